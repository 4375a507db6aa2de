# Emitted from symbolic/laws/kernels.py. Do not edit: run `make generate`.
"""Log densities of laws."""

FACTS: str

normal_density: tuple[str, *tuple[object, ...]]
"""The log density of the normal law.

Scalars: t
Series: x
Outputs: value
"""

normal_density_slopes: tuple[str, *tuple[object, ...]]
"""The log density of the normal law, with its derivatives.

Scalars: t
Series: x
Outputs: value, gradient, hessian
"""

vg_density: tuple[str, *tuple[object, ...]]
"""The log density of the vg law.

Scalars: eta, t
Series: x
Outputs: value
"""

vg_density_slopes: tuple[str, *tuple[object, ...]]
"""The log density of the vg law, with its derivatives.

Scalars: eta, t
Series: x
Outputs: value, gradient, hessian
"""

skewed_vg_density: tuple[str, *tuple[object, ...]]
"""The log density of the skewed_vg law.

Scalars: eta, rho, t
Series: x
Outputs: value
"""

skewed_vg_density_slopes: tuple[str, *tuple[object, ...]]
"""The log density of the skewed_vg law, with its derivatives.

Scalars: eta, rho, t
Series: x
Outputs: value, gradient, hessian
"""

nig_density: tuple[str, *tuple[object, ...]]
"""The log density of the nig law.

Scalars: eta, rho, t
Series: x
Outputs: value
"""

nig_density_slopes: tuple[str, *tuple[object, ...]]
"""The log density of the nig law, with its derivatives.

Scalars: eta, rho, t
Series: x
Outputs: value, gradient, hessian
"""

hyperbolic_density: tuple[str, *tuple[object, ...]]
"""The log density of the hyperbolic law.

Scalars: omega, rho, t
Series: x
Outputs: value
"""

hyperbolic_density_slopes: tuple[str, *tuple[object, ...]]
"""The log density of the hyperbolic law, with its derivatives.

Scalars: omega, rho, t
Series: x
Outputs: value, gradient, hessian
"""

gh_density: tuple[str, *tuple[object, ...]]
"""The log density of the gh law.

Scalars: omega, rho, p, t
Series: x
Outputs: value
"""

gh_density_slopes: tuple[str, *tuple[object, ...]]
"""The log density of the gh law, with its derivatives.

Scalars: omega, rho, p, t
Series: x
Outputs: value, gradient, hessian
"""

t_density: tuple[str, *tuple[object, ...]]
"""The log density of the t law.

Scalars: nu, t
Series: x
Outputs: value
"""

t_density_slopes: tuple[str, *tuple[object, ...]]
"""The log density of the t law, with its derivatives.

Scalars: nu, t
Series: x
Outputs: value, gradient, hessian
"""

gamma_density: tuple[str, *tuple[object, ...]]
"""The log density of the gamma law.

Scalars: gamma, t
Series: x
Outputs: value
"""

gamma_density_slopes: tuple[str, *tuple[object, ...]]
"""The log density of the gamma law, with its derivatives.

Scalars: gamma, t
Series: x
Outputs: value, gradient, hessian
"""

ig_density: tuple[str, *tuple[object, ...]]
"""The log density of the ig law.

Scalars: gamma, t
Series: x
Outputs: value
"""

ig_density_slopes: tuple[str, *tuple[object, ...]]
"""The log density of the ig law, with its derivatives.

Scalars: gamma, t
Series: x
Outputs: value, gradient, hessian
"""
