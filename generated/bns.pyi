# Emitted from symbolic/bns/kernels.py. Do not edit: run `make generate`.
"""The explicit estimator of the BNS model."""

FACTS: str

pair_sums: tuple[str, *tuple[object, ...]]
"""Sums and products of V0, V1 - V0 and X, about rough means so that little cancels.

Scalars: shift_v, shift_d, shift_x
Series: v0, v1, x
Outputs: sums, deficit
"""

sample_moments: tuple[str, *tuple[object, ...]]
"""Means and covariances from the results of pair_sums.

Scalars: sum_v0, sum_d, sum_x, sum_v0_v0, sum_d_v0, sum_d_d, sum_x_v0, sum_x_d, sum_x_x, shift_v,
shift_d, shift_x, count
Outputs: mean_v, mean_d, mean_x, var_v, cov_dv, var_d, cov_xv, cov_xd, var_x
"""

root: tuple[str, *tuple[object, ...]]
"""The root of the estimating equations.

Scalars: mean_v, mean_d, mean_x, var_v, cov_dv, var_d, cov_xv, cov_xd, dt
Outputs: zeta, eta, lambda, mu, beta, rho
"""

influence: tuple[str, *tuple[object, ...]]
"""The derivative of the estimate in the sample mean of the estimating functions.

Scalars: zeta, eta, lambda, mu, beta, rho, dt, mean_v, var_v
Outputs: jacobian
"""

outer_product: tuple[str, *tuple[object, ...]]
"""The sum of psi psi' over the pairs.

Scalars: zeta, eta, lambda, mu, beta, rho, dt, mean_v
Series: v0, v1, x
Outputs: meat
"""

residuals: tuple[str, *tuple[object, ...]]
"""X and V less their conditional means, and their conditional SDs.

Scalars: zeta, eta, lambda, mu, beta, rho, dt
Series: v0, v1, x
Outputs: raw, deviation
"""

proxy: tuple[str, *tuple[object, ...]]
"""The equation for a proxy's scale, its derivatives, and all seven's outer product.

Scalars: zeta, eta, lambda, mu, beta, rho, dt, mean_v
Series: v0, v1, x
Outputs: excess, diffusive, slopes, meat
"""

rescaling: tuple[str, *tuple[object, ...]]
"""The derivative of the parameters in the logarithm of V's scale.

Scalars: zeta, eta, lambda, mu, beta, rho
Outputs: slopes
"""

returns: tuple[str, *tuple[object, ...]]
"""The return over each step of a simulated path.

Scalars: mu, beta, rho, dt
Series: Y, Z, normal
Outputs: X
"""
