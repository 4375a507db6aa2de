# Emitted from symbolic/panels.py. Do not edit: run `make generate`.
"""Random effects."""

FACTS: str

plain: tuple[str, *tuple[object, ...]]
"""A series' value of a parameter.

Series: centre, sd, z
Outputs: value, gradient, hessian
"""

in_logs: tuple[str, *tuple[object, ...]]
"""A series' value of a parameter.

Series: centre, sd, z
Outputs: value, gradient, hessian
"""
