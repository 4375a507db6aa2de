"""The explicit estimator: its estimating functions, their root, and its covariance.

The paper's functions are V1, V1 V0, V1^2, X, X V0 and X V1, each less its mean given V0. With the
innovations R = V1 - E[V1 | V0] and Q = X - E[X | V0], and w = V0 - mean V0, they span the same
space as

    psi = (R w,  R,  R^2 - Var(V1 | V0),  Q w,  Q R - Cov(X, V1 | V0),  Q).

So root and covariance are the same, and in this form nothing cancels as lambda Delta goes to 0.
Equation i brings in one new parameter, THETA[i], so the system is triangular. The covariance of
sqrt(n) (estimate - truth) is  J Upsilon J',  with J = -E[d psi/d theta]^-1 and
Upsilon = E[psi psi'].
"""

import sympy as sp
from sympy.codegen.cfunctions import log1p

from ..cumulants import Table, moments_from_cumulants
from ..kernels.kernel import Steps, symmetric
from ..ou import K, dt, eta, g, lam, u, zeta
from .moments import beta, cumulant, moments, mu, named_joint, rho, v0

PARAMETERS = (zeta, eta, lam, mu, beta, rho)
THETA = (lam, zeta, eta, beta, rho, mu)

x, v1, R, Q, w = sp.symbols("x v1 R Q w", real=True)

#: d = V1 - V0 stands in for V1, whose moments nearly equal V0's when the variance is persistent.
d = sp.Symbol("d", real=True)
mean_v, var_v, var_d = sp.symbols("mean_v var_v var_d", positive=True)
mean_d, mean_x, cov_dv, cov_xv, cov_xd = sp.symbols("mean_d mean_x cov_dv cov_xv cov_xd", real=True)
SAMPLE_MEANS = {v0: mean_v, d: mean_d, x: mean_x}
SAMPLE_COVARIANCES = {
    (v0, v0): var_v,
    (d, v0): cov_dv,
    (d, d): var_d,
    (x, v0): cov_xv,
    (x, d): cov_xd,
}
SAMPLE_MOMENTS = (*SAMPLE_MEANS.values(), *SAMPLE_COVARIANCES.values())


def estimating_functions(steps: Steps) -> list[sp.Expr]:
    """The six functions as the paper states them."""
    moment = moments(steps)
    orders = [(0, 1, 0), (0, 1, 1), (0, 2, 0), (1, 0, 0), (1, 0, 1), (1, 1, 0)]
    return [(x**n * v1**m - moment(n, m)) * v0**k for n, m, k in orders]


def psi(second: Table = cumulant) -> list[sp.Expr]:
    """The centred functions, as polynomials in R, Q and w. `second` gives the two constants."""
    return [R * w, R, R**2 - second(0, 2), Q * w, Q * R - second(1, 1), Q]


def innovations() -> dict[sp.Symbol, sp.Expr]:
    """R, Q and w in terms of one observation (v0, d, x)."""
    expected_change = sp.expand(cumulant(0, 1).subs(g, 1 - u) - v0)
    return {R: d - expected_change, Q: x - cumulant(1, 0), w: v0 - mean_v}


def root(steps: Steps) -> dict[sp.Symbol, sp.Expr]:
    """The parameters at which psi has sample mean zero, from SAMPLE_MOMENTS."""
    equations = [_sample_mean(function) for function in psi()]
    unknown = sp.Symbol("unknown")
    decay = steps.let("decay", _solve_linear(equations[0].subs(u, unknown), unknown))
    found = {lam: steps.let("lambda_hat", -log1p(-decay) / dt)}
    for equation, parameter in zip(equations[1:], THETA[1:], strict=True):
        value = _solve_linear(equation, parameter).subs(u, decay).subs(g, 1 - decay)
        found[parameter] = steps.let(f"{parameter}_hat", value.xreplace(found))
    return {parameter: found[parameter] for parameter in PARAMETERS}


def _sample_mean(function: sp.Expr) -> sp.Expr:
    """The sample mean of one of psi. A product's factors have mean zero at the root."""
    affine = innovations()
    total = sp.S.Zero
    for powers, coefficient in sp.Poly(function, *affine).terms():
        factors = [
            f for f, power in zip(affine.values(), powers, strict=True) for _ in range(power)
        ]
        if len(factors) == 2:
            total += coefficient * _sample_covariance(*factors)
        else:
            total += coefficient * sp.Mul(*factors).xreplace(SAMPLE_MEANS)
    return total


def _sample_covariance(first: sp.Expr, second: sp.Expr) -> sp.Expr:
    return sum(
        first.diff(a) * second.diff(b) * value
        for pair, value in SAMPLE_COVARIANCES.items()
        for a, b in dict.fromkeys([pair, pair[::-1]])
    )


def _solve_linear(equation: sp.Expr, unknown: sp.Symbol) -> sp.Expr:
    slope = equation.diff(unknown)
    assert not slope.has(unknown)
    return -equation.subs(unknown, 0) / slope


def influence(steps: Steps, centre: sp.Expr = mean_v, spread: sp.Expr = var_v) -> sp.Matrix:
    """J, a row for each of PARAMETERS, where V0 has mean `centre` and variance `spread`.

    The innovations are uncorrelated with any affine function of V0, both under the model and in
    the sample at the root. So one formula serves for the model's errors and the robust ones.
    """
    affine = innovations()

    def sensitivity(function: sp.Expr, parameter: sp.Symbol) -> sp.Expr:
        total = function.diff(parameter)
        for innovation in (R, Q):
            weight = function.diff(innovation).subs({R: 0, Q: 0})
            slope = affine[innovation].diff(parameter)
            total += weight.subs(w, 0) * slope.subs(v0, centre)
            total += weight.diff(w) * slope.diff(v0) * spread
        return total

    rows: list[sp.Matrix] = []
    for i, function in enumerate(psi()):
        A = [steps.let(f"A_{i}{j}", sensitivity(function, THETA[j])) for j in range(i + 1)]
        row = -sum((A[j] * rows[j] for j in range(i)), sp.eye(6)[i, :]) / A[i]
        rows.append(sp.Matrix([[steps.let(f"J_{i}{j}", row[j]) for j in range(6)]]))
    return sp.Matrix.vstack(*(rows[THETA.index(parameter)] for parameter in PARAMETERS))


def upsilon(steps: Steps) -> sp.Matrix:
    """E[psi psi'] under the stationary law."""
    joint = named_joint(steps)

    def centred(n: int, m: int) -> sp.Expr:
        if n + m == 1:
            return sp.S.Zero
        value = cumulant(n, m, v0, joint)
        level = steps.let(f"k_{n}_{m}", value.subs(v0, zeta))
        return level + steps.let(f"slope_{n}_{m}", value.diff(v0)) * w

    inner = Steps()
    moment = moments_from_cumulants(centred, inner)
    of_w = [1, 0, eta, K(3)]
    functions = psi(centred)

    def entry(i: int, j: int) -> sp.Expr:
        terms = sp.Poly(functions[i] * functions[j], Q, R).terms()
        given_v0 = sp.Poly(sum(c * inner.inline(moment(n, m)) for (n, m), c in terms), w)
        return steps.let(f"upsilon_{i}{j}", sum(c * of_w[k] for (k,), c in given_v0.terms()))

    return sp.Matrix(symmetric(6, entry))


def asymptotic_cov(steps: Steps) -> sp.Matrix:
    """J Upsilon J', in the order of PARAMETERS."""
    J = influence(steps, zeta, eta)
    product = J * upsilon(steps)
    left = sp.Matrix(6, 6, lambda i, j: steps.let(f"JU_{i}{j}", product[i, j]))
    return sp.Matrix(symmetric(6, lambda i, j: left[i, :].dot(J[j, :])))
