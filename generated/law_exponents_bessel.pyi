# Emitted from symbolic/laws/kernels.py. Do not edit: run `make generate`.
"""Exponents of laws that are not closed under convolution."""

FACTS: str

hyperbolic_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the hyperbolic law, as real and imaginary parts.

Scalars: omega, rho, t
Series: s_re, s_im
Outputs: value
"""

hyperbolic_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the hyperbolic law, as real and imaginary parts.

Scalars: omega, rho, t
Series: s_re, s_im
Outputs: gradient, hessian
"""

gh_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the gh law, as real and imaginary parts.

Scalars: omega, rho, p, t
Series: s_re, s_im
Outputs: value
"""

gh_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the gh law, as real and imaginary parts.

Scalars: omega, rho, p, t
Series: s_re, s_im
Outputs: gradient, hessian
"""

t_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the t law, as real and imaginary parts.

Scalars: nu, t
Series: s_re, s_im
Outputs: value
"""

t_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the t law, as real and imaginary parts.

Scalars: nu, t
Series: s_re, s_im
Outputs: gradient, hessian
"""
