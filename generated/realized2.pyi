# Emitted from symbolic/bns/realized.py. Do not edit: run `make generate`.
"""Realized variance; factors: 2."""

FACTS: str

value: tuple[str, *tuple[object, ...]]
"""The quasi-log-likelihood alone.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: rv
State: m0, m1, P00, P01, P11
Outputs: value
"""

scoring: tuple[str, *tuple[object, ...]]
"""The same with its score and its information.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: rv
State: m0, m1, P00, P01, P11, m0_d0, m1_d0, m0_d1, m1_d1, P00_d1, P01_d1, P11_d1, m0_d2, m1_d2,
P00_d2, P01_d2, P11_d2, m0_d3, m1_d3, P00_d3, P01_d3, P11_d3, m0_d4, m1_d4, P00_d4, P01_d4, P11_d4,
m0_d5, m1_d5, P00_d5, P01_d5, P11_d5
Outputs: value, score, information
"""

derivatives: tuple[str, *tuple[object, ...]]
"""The same with its Hessian too.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: rv
State: m0, m1, P00, P01, P11, m0_d0, m1_d0, m0_d1, m1_d1, P00_d1, P01_d1, P11_d1, m0_d2, m1_d2,
P00_d2, P01_d2, P11_d2, m0_d3, m1_d3, P00_d3, P01_d3, P11_d3, m0_d4, m1_d4, P00_d4, P01_d4, P11_d4,
m0_d5, m1_d5, P00_d5, P01_d5, P11_d5, m0_d0_0, m1_d0_0, m0_d0_1, m1_d0_1, m0_d0_2, m1_d0_2, m0_d0_3,
m1_d0_3, m0_d0_4, m1_d0_4, m0_d0_5, m1_d0_5, m0_d1_1, m1_d1_1, P00_d1_1, P01_d1_1, P11_d1_1,
m0_d1_2, m1_d1_2, P00_d1_2, P01_d1_2, P11_d1_2, m0_d1_3, m1_d1_3, P00_d1_3, P01_d1_3, P11_d1_3,
m0_d1_4, m1_d1_4, P00_d1_4, P01_d1_4, P11_d1_4, m0_d1_5, m1_d1_5, P00_d1_5, P01_d1_5, P11_d1_5,
m0_d2_2, m1_d2_2, P00_d2_2, P01_d2_2, P11_d2_2, m0_d2_3, m1_d2_3, P00_d2_3, P01_d2_3, P11_d2_3,
m0_d2_4, m1_d2_4, P00_d2_4, P01_d2_4, P11_d2_4, m0_d2_5, m1_d2_5, P00_d2_5, P01_d2_5, P11_d2_5,
m0_d3_3, m1_d3_3, P00_d3_3, P01_d3_3, P11_d3_3, m0_d3_4, m1_d3_4, P00_d3_4, P01_d3_4, P11_d3_4,
m0_d3_5, m1_d3_5, P00_d3_5, P01_d3_5, P11_d3_5, m0_d4_4, m1_d4_4, P00_d4_4, P01_d4_4, P11_d4_4,
m0_d4_5, m1_d4_5, P00_d4_5, P01_d4_5, P11_d4_5, m0_d5_5, m1_d5_5, P00_d5_5, P01_d5_5, P11_d5_5
Outputs: value, score, information, hessian
"""

scores: tuple[str, *tuple[object, ...]]
"""The score of each day.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: rv
State: m0, m1, P00, P01, P11, m0_d0, m1_d0, m0_d1, m1_d1, P00_d1, P01_d1, P11_d1, m0_d2, m1_d2,
P00_d2, P01_d2, P11_d2, m0_d3, m1_d3, P00_d3, P01_d3, P11_d3, m0_d4, m1_d4, P00_d4, P01_d4, P11_d4,
m0_d5, m1_d5, P00_d5, P01_d5, P11_d5
Outputs: scores
"""

filter: tuple[str, *tuple[object, ...]]
"""The prediction, its error and its variance, and the variance given the days so far.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: rv
State: m0, m1, P00, P01, P11
Outputs: mean, error, variance, filtered, M
"""

smoother: tuple[str, *tuple[object, ...]]
"""The variance over each day given all days.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: filtered, error, variance, rv, M0, M1
State: r0, r1
Outputs: smoothed
"""

ahead: tuple[str, *tuple[object, ...]]
"""A path on which each day is its prediction times a ratio.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: ratio
State: m0, m1, P00, P01, P11
Outputs: rv
"""

inflated: tuple[str, *tuple[object, ...]]
"""The parameters that the filter sees, and their derivatives.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, mu, beta, rho, dt, skew, jumps, discount
Outputs: value, jacobian
"""

returns: tuple[str, *tuple[object, ...]]
"""The conditions on the returns, and their derivatives.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, mu, beta, rho, dt, skew, jumps, discount
Series: x, rv, past, future, reach0, reach1
Outputs: value, jacobian
"""

conditions: tuple[str, *tuple[object, ...]]
"""The same for each day.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, mu, beta, rho, dt, skew, jumps, discount
Series: x, rv, past, future, reach0, reach1
Outputs: psi
"""
