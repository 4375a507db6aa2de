"""A typed equation in SymPy: its coefficients, structure, generator and simulation."""
