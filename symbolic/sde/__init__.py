"""A typed equation in SymPy: its coefficients, its structure and its generator."""
