"""Inference on recovered noise: its increments, the fit of a law, and the choice among laws."""
