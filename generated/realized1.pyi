# Emitted from symbolic/bns/realized.py. Do not edit: run `make generate`.
"""Realized variance; factors: 1."""

FACTS: str

value: tuple[str, *tuple[object, ...]]
"""The quasi-log-likelihood alone.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: rv
State: m0, P00
Outputs: value
"""

scoring: tuple[str, *tuple[object, ...]]
"""The same with its score and its information.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: rv
State: m0, P00, m0_d0, m0_d1, P00_d1, m0_d2, P00_d2, m0_d3, P00_d3
Outputs: value, score, information
"""

derivatives: tuple[str, *tuple[object, ...]]
"""The same with its Hessian too.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: rv
State: m0, P00, m0_d0, m0_d1, P00_d1, m0_d2, P00_d2, m0_d3, P00_d3, m0_d0_0, m0_d0_1, m0_d0_2,
m0_d0_3, m0_d1_1, P00_d1_1, m0_d1_2, P00_d1_2, m0_d1_3, P00_d1_3, m0_d2_2, P00_d2_2, m0_d2_3,
P00_d2_3, m0_d3_3, P00_d3_3
Outputs: value, score, information, hessian
"""

scores: tuple[str, *tuple[object, ...]]
"""The score of each day.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: rv
State: m0, P00, m0_d0, m0_d1, P00_d1, m0_d2, P00_d2, m0_d3, P00_d3
Outputs: scores
"""

filter: tuple[str, *tuple[object, ...]]
"""The prediction, its error and its variance, and the variance given the days so far.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: rv
State: m0, P00
Outputs: mean, error, variance, filtered, M
"""

smoother: tuple[str, *tuple[object, ...]]
"""The variance over each day given all days.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: filtered, error, variance, rv, M0
State: r0
Outputs: smoothed
"""

ahead: tuple[str, *tuple[object, ...]]
"""A path on which each day is its prediction times a ratio.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: ratio
State: m0, P00
Outputs: rv
"""

inflated: tuple[str, *tuple[object, ...]]
"""The parameters that the filter sees, and their derivatives.

Scalars: zeta, lambda1, eta1, noise_var, mu, beta, rho, dt, skew, jumps, discount
Outputs: value, jacobian
"""

returns: tuple[str, *tuple[object, ...]]
"""The conditions on the returns, and their derivatives.

Scalars: zeta, lambda1, eta1, noise_var, mu, beta, rho, dt, skew, jumps, discount
Series: x, rv, past, future, reach0
Outputs: value, jacobian
"""

conditions: tuple[str, *tuple[object, ...]]
"""The same for each day.

Scalars: zeta, lambda1, eta1, noise_var, mu, beta, rho, dt, skew, jumps, discount
Series: x, rv, past, future, reach0
Outputs: psi
"""

autocovariance: tuple[str, *tuple[object, ...]]
"""The variance of one factor's Y, and its autocovariance at a lag of 1 or more.

Scalars: dt
Series: lambda, eta, lag
Outputs: variance, lagged
"""
