"""Equations, derivations and code emission.

Importing this package loads no SymPy. Neither do the parts that the runtime shares: `errors`,
`language`, `chain_rule` and `sde.structure`.
"""
