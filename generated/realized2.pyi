# Emitted from symbolic/bns/realized.py. Do not edit: run `make generate`.
"""Realized variance; factors: 2."""

FACTS: str

start: tuple[str, *tuple[object, ...]]
"""The stationary state, followed by its derivatives.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Outputs: values
"""

derivatives: tuple[str, *tuple[object, ...]]
"""The quasi-log-likelihood, its score and its information.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: rv, seen
State: m0, m1, P00, P01, P11, dm0_dzeta, dm0_dlambda1, dm0_deta1, dm0_dlambda2, dm0_deta2,
dm0_dnoise_var, dm1_dzeta, dm1_dlambda1, dm1_deta1, dm1_dlambda2, dm1_deta2, dm1_dnoise_var,
dP00_dzeta, dP00_dlambda1, dP00_deta1, dP00_dlambda2, dP00_deta2, dP00_dnoise_var, dP01_dzeta,
dP01_dlambda1, dP01_deta1, dP01_dlambda2, dP01_deta2, dP01_dnoise_var, dP11_dzeta, dP11_dlambda1,
dP11_deta1, dP11_dlambda2, dP11_deta2, dP11_dnoise_var
Outputs: value, score, information
"""

scores: tuple[str, *tuple[object, ...]]
"""The score of each day.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: rv, seen
State: m0, m1, P00, P01, P11, dm0_dzeta, dm0_dlambda1, dm0_deta1, dm0_dlambda2, dm0_deta2,
dm0_dnoise_var, dm1_dzeta, dm1_dlambda1, dm1_deta1, dm1_dlambda2, dm1_deta2, dm1_dnoise_var,
dP00_dzeta, dP00_dlambda1, dP00_deta1, dP00_dlambda2, dP00_deta2, dP00_dnoise_var, dP01_dzeta,
dP01_dlambda1, dP01_deta1, dP01_dlambda2, dP01_deta2, dP01_dnoise_var, dP11_dzeta, dP11_dlambda1,
dP11_deta1, dP11_dlambda2, dP11_deta2, dP11_dnoise_var
Outputs: scores
"""

value: tuple[str, *tuple[object, ...]]
"""The quasi-log-likelihood alone.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: rv, seen
State: m0, m1, P00, P01, P11
Outputs: value
"""

filter: tuple[str, *tuple[object, ...]]
"""The prediction, its error and its variance, and the variance given the days so far.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: rv, seen
State: m0, m1, P00, P01, P11
Outputs: mean, error, variance, filtered, M
"""

smoother: tuple[str, *tuple[object, ...]]
"""The variance over each day given all days.

Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
Series: filtered, error, variance, seen, M0, M1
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
