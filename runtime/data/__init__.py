"""From files and containers to arrays with their time steps."""
