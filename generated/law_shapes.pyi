# Emitted from symbolic/laws/kernels.py. Do not edit: run `make generate`.
"""Cumulants and constants of laws."""

FACTS: str

cumulants: tuple[str, *tuple[object, ...]]
"""Cumulants from moments.

Scalars: m1, m2, m3, m4, m5, m6, m7, m8
Outputs: cumulants
"""

normal_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the normal law.

Scalars: t
Outputs: centre, strip, wide_strip, tail_index, cumulants
"""

vg_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the vg law.

Scalars: eta, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
"""

skewed_vg_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the skewed_vg law.

Scalars: eta, rho, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
"""

nig_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the nig law.

Scalars: eta, rho, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
"""

bilateral_gamma_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the bilateral_gamma law.

Scalars: delta1, delta2, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, up, down
"""

nts_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the nts law.

Scalars: eta, rho, alpha, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
"""

hyperbolic_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the hyperbolic law.

Scalars: omega, rho, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
"""

gh_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the gh law.

Scalars: omega, rho, p, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
"""

t_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the t law.

Scalars: nu, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
"""

gamma_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the gamma law.

Scalars: gamma, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, mean, limit
"""

ig_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the ig law.

Scalars: gamma, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, mean, limit
"""

compound_poisson_shape: tuple[str, *tuple[object, ...]]
"""The cumulants and constants of the compound_poisson law.

Scalars: gamma, t
Outputs: centre, strip, wide_strip, tail_index, cumulants, mean, limit
"""
