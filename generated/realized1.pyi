# Emitted from symbolic/bns/realized.py. Do not edit: run `make generate`.
"""Realized variance; factors: 1."""

FACTS: str

start: tuple[str, *tuple[object, ...]]
"""The stationary state, followed by its derivatives.

Scalars: zeta, lambda1, eta1, noise_var, dt
Outputs: values
"""

derivatives: tuple[str, *tuple[object, ...]]
"""The quasi-log-likelihood, its score and its information.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: rv, seen
State: m0, P00, dm0_dzeta, dm0_dlambda1, dm0_deta1, dm0_dnoise_var, dP00_dzeta, dP00_dlambda1,
dP00_deta1, dP00_dnoise_var
Outputs: value, score, information
"""

scores: tuple[str, *tuple[object, ...]]
"""The score of each day.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: rv, seen
State: m0, P00, dm0_dzeta, dm0_dlambda1, dm0_deta1, dm0_dnoise_var, dP00_dzeta, dP00_dlambda1,
dP00_deta1, dP00_dnoise_var
Outputs: scores
"""

value: tuple[str, *tuple[object, ...]]
"""The quasi-log-likelihood alone.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: rv, seen
State: m0, P00
Outputs: value
"""

filter: tuple[str, *tuple[object, ...]]
"""The prediction, its error and its variance, and the variance given the days so far.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: rv, seen
State: m0, P00
Outputs: mean, error, variance, filtered, M
"""

smoother: tuple[str, *tuple[object, ...]]
"""The variance over each day given all days.

Scalars: zeta, lambda1, eta1, noise_var, dt
Series: filtered, error, variance, seen, M0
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

Scalars: lambda, eta, dt
Series: lag
Outputs: variance, lagged
"""
