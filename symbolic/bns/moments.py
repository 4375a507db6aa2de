"""Joint cumulants and moments of the return X over a step and the variance V1 at its end.

Given the driver, X is normal: X = mu Delta + beta Y + sqrt(Y) N(0, 1) + rho Z. So, with
q = a beta + a^2/2 and k the cumulant function of (S, U, Z),

    log E[exp(a X + b V1) | V0] = a mu Delta + (q eps + b g) V0 + k(q, b, a rho).

Cumulants are its coefficients. Under the stationary law, V0's own cumulant function of
q eps + b g replaces the middle term.
"""

from math import comb, factorial

import sympy as sp

from ..cumulants import Table, moments_from_cumulants
from ..kernels.kernel import Steps
from ..ou import K, dt, eps, g, trivariate_cumulant

mu, beta, rho = sp.symbols("mu beta rho", real=True)
v0 = sp.Symbol("v0", positive=True)


def period_return(Y: sp.Expr, Z: sp.Expr, normal: sp.Expr) -> sp.Expr:
    """X, from the integrated variance, the driver's increment and a standard normal draw."""
    return mu * dt + beta * Y + sp.sqrt(Y) * normal + rho * Z


def _q_power(i: int, n: int) -> sp.Expr:
    """The coefficient of a^n in q^i/i!."""
    if not i <= n <= 2 * i:
        return sp.S.Zero
    return sp.Rational(comb(i, n - i), 2 ** (n - i) * factorial(i)) * beta ** (2 * i - n)


def _from_driver(n: int, m: int, joint: Table) -> sp.Expr:
    terms = (
        sp.Rational(factorial(n), factorial(k)) * _q_power(i, n - k) * rho**k * joint(i, m, k)
        for k in range(n + 1)
        for i in range((n - k + 1) // 2, n - k + 1)
    )
    return sp.Add(*terms) + (mu * dt if (n, m) == (1, 0) else 0)


def _from_start(n: int, m: int, start: Table) -> sp.Expr:
    terms = (factorial(n) * _q_power(i, n) * eps**i * g**m * start(i + m) for i in range(n + 1))
    return sp.Add(*terms)


def cumulant(
    n: int, m: int, start: sp.Expr | None = v0, joint: Table = trivariate_cumulant
) -> sp.Expr:
    """The cumulant of order (n, m) of (X, V1) given V0 = `start`; stationary if that is None."""

    def of_start(order: int) -> sp.Expr:
        if start is None:
            return K(order) if order else sp.S.Zero
        return start if order == 1 else sp.S.Zero

    return _from_driver(n, m, joint) + _from_start(n, m, of_start)


def named_joint(steps: Steps) -> Table:
    """The trivariate cumulants, each as a step."""
    return lambda *index: steps.let("K_{}_{}_{}".format(*index), trivariate_cumulant(*index))


def moments(steps: Steps, start: sp.Expr | None = v0) -> Table:
    """E[X^n V1^m | V0 = start] as a function of (n, m); stationary if `start` is None."""
    joint = named_joint(steps)
    return moments_from_cumulants(lambda n, m: cumulant(n, m, start, joint), steps)
