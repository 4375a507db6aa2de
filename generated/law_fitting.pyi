# Emitted from symbolic/laws/fitting.py. Do not edit: run `make generate`.
"""The fit of a law."""

FACTS: str

distance: tuple[str, *tuple[object, ...]]
"""Minus half the squared distance of exp(i angle) from exp(a + i b).

Series: angle, a, b
Outputs: value, gradient, hessian
"""

standardised: tuple[str, *tuple[object, ...]]
"""x in standard units.

Series: location, scale, x
Outputs: value, gradient, hessian
"""

log_jacobian: tuple[str, *tuple[object, ...]]
"""What that adds to a log density.

Series: location, scale
Outputs: value, gradient, hessian
"""

inverse_link: tuple[str, *tuple[object, ...]]
"""The point of an interval that z stands for, by a logit, a logarithm or neither.

Series: z, low, high, has_low, has_high
Outputs: value, gradient, hessian
"""
