# Emitted from symbolic/bns/optimal.py. Do not edit: run `make generate`.
"""The optimal BNS estimator."""

FACTS: str

equations: tuple[str, *tuple[object, ...]]
"""The estimating equations, their information and their outer product.

Scalars: zeta, eta, lambda, mu, beta, rho, K3, K4, dt
Series: v0, v1, x
Outputs: value, information, meat
"""

information: tuple[str, *tuple[object, ...]]
"""The information, for V0 with the given weights.

Scalars: zeta, eta, lambda, mu, beta, rho, K3, K4, dt
Series: v0, weight
Outputs: value
"""
