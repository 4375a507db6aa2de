# Emitted from symbolic/noise.py. Do not edit: run `make generate`.
"""Random variables."""

FACTS: str

normal_pairs: tuple[str, *tuple[object, ...]]
"""Two independent standard normal variables from two uniform ones on [0, 1).

Series: first, second
Outputs: normals
"""

exponential: tuple[str, *tuple[object, ...]]
"""An exponential variable from a uniform one on [0, 1).

Scalars: mean
Series: first
Outputs: value
"""
