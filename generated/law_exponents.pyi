# Emitted from symbolic/laws/kernels.py. Do not edit: run `make generate`.
"""Exponents of laws."""

FACTS: str

normal_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the normal law, as real and imaginary parts.

Scalars: t
Series: s_re, s_im
Outputs: value
"""

vg_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the vg law, as real and imaginary parts.

Scalars: eta, t
Series: s_re, s_im
Outputs: value
"""

vg_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the vg law, as real and imaginary parts.

Scalars: eta, t
Series: s_re, s_im
Outputs: gradient, hessian
"""

skewed_vg_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the skewed_vg law, as real and imaginary parts.

Scalars: eta, rho, t
Series: s_re, s_im
Outputs: value
"""

skewed_vg_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the skewed_vg law, as real and imaginary parts.

Scalars: eta, rho, t
Series: s_re, s_im
Outputs: gradient, hessian
"""

nig_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the nig law, as real and imaginary parts.

Scalars: eta, rho, t
Series: s_re, s_im
Outputs: value
"""

nig_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the nig law, as real and imaginary parts.

Scalars: eta, rho, t
Series: s_re, s_im
Outputs: gradient, hessian
"""

bilateral_gamma_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the bilateral_gamma law, as real and imaginary parts.

Scalars: delta1, delta2, t
Series: s_re, s_im
Outputs: value
"""

bilateral_gamma_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the bilateral_gamma law, as real and imaginary parts.

Scalars: delta1, delta2, t
Series: s_re, s_im
Outputs: gradient, hessian
"""

nts_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the nts law, as real and imaginary parts.

Scalars: eta, rho, alpha, t
Series: s_re, s_im
Outputs: value
"""

nts_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the nts law, as real and imaginary parts.

Scalars: eta, rho, alpha, t
Series: s_re, s_im
Outputs: gradient, hessian
"""

gamma_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the gamma law, as real and imaginary parts.

Scalars: gamma, t
Series: s_re, s_im
Outputs: value
"""

gamma_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the gamma law, as real and imaginary parts.

Scalars: gamma, t
Series: s_re, s_im
Outputs: gradient, hessian
"""

ig_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the ig law, as real and imaginary parts.

Scalars: gamma, t
Series: s_re, s_im
Outputs: value
"""

ig_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the ig law, as real and imaginary parts.

Scalars: gamma, t
Series: s_re, s_im
Outputs: gradient, hessian
"""

compound_poisson_exponent: tuple[str, *tuple[object, ...]]
"""The exponent of the compound_poisson law, as real and imaginary parts.

Scalars: gamma, t
Series: s_re, s_im
Outputs: value
"""

compound_poisson_exponent_slopes: tuple[str, *tuple[object, ...]]
"""The exponent's derivatives of the compound_poisson law, as real and imaginary parts.

Scalars: gamma, t
Series: s_re, s_im
Outputs: gradient, hessian
"""
