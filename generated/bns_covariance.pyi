# Emitted from symbolic/bns/kernels.py. Do not edit: run `make generate`.
"""The asymptotic covariance of the explicit BNS estimator."""

FACTS: str

asymptotic_cov: tuple[str, *tuple[object, ...]]
"""The covariance of sqrt(n) (estimate - truth) for zeta, eta, lambda, mu, beta, rho.

Scalars: zeta, eta, K3, K4, lambda, mu, beta, rho, dt
Outputs: cov
"""
