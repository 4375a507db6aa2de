# Emitted from symbolic/bns/transform.py. Do not edit: run `make generate`.
"""The characteristic function of the BNS model."""

FACTS: str

gamma_conditional: tuple[str, *tuple[object, ...]]
"""E exp(i u X + i w V1), as its real and imaginary parts.

Scalars: nu, alpha, lambda, mu, beta, rho, dt, v0
Series: u, w
Outputs: value
"""

gamma_stationary: tuple[str, *tuple[object, ...]]
"""E exp(i u X + i w V1), as its real and imaginary parts.

Scalars: nu, alpha, lambda, mu, beta, rho, dt
Series: u, w
Outputs: value
"""

ig_conditional: tuple[str, *tuple[object, ...]]
"""E exp(i u X + i w V1), as its real and imaginary parts.

Scalars: delta, gamma, lambda, mu, beta, rho, dt, v0
Series: u, w
Outputs: value
"""

ig_stationary: tuple[str, *tuple[object, ...]]
"""E exp(i u X + i w V1), as its real and imaginary parts.

Scalars: delta, gamma, lambda, mu, beta, rho, dt
Series: u, w
Outputs: value
"""
