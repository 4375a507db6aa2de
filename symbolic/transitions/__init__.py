"""One step of an equation, by each approximation: its likelihood, and its simulation."""
