"""The model language: its grammar, what a text means, and its typeset form. No SymPy is loaded."""
