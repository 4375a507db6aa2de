"""The law of one step of an equation, by each approximation, and its likelihood."""
