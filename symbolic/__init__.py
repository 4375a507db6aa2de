"""Equations, derivations and code emission.

Importing this package loads no SymPy. Neither do its leaf modules, `errors`, `syntax`,
`grammar` and `equations`, which the runtime shares.
"""
