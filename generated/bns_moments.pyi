# Emitted from symbolic/bns/kernels.py. Do not edit: run `make generate`.
"""Joint moments of return and variance in the BNS model, to order 4."""

FACTS: str

conditional: tuple[str, *tuple[object, ...]]
"""m_n_k is E[X^n V^k | v0].

Scalars: zeta, eta, K3, K4, lambda, mu, beta, rho, dt, v0
Outputs: m_0_0, m_0_1, m_0_2, m_0_3, m_0_4, m_1_0, m_1_1, m_1_2, m_1_3, m_2_0, m_2_1, m_2_2, m_3_0,
m_3_1, m_4_0
"""

stationary: tuple[str, *tuple[object, ...]]
"""m_n_k is E[X^n V^k].

Scalars: zeta, eta, K3, K4, lambda, mu, beta, rho, dt
Outputs: m_0_0, m_0_1, m_0_2, m_0_3, m_0_4, m_1_0, m_1_1, m_1_2, m_1_3, m_2_0, m_2_1, m_2_2, m_3_0,
m_3_1, m_4_0
"""
