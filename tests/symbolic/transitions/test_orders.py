"""The mean and covariance of a step beyond Euler's, against routes that share no code with them."""

import mpmath
import numpy as np
import oracle
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from symsde import SDE
from symsde.data.timing import Timing
from symsde.kernels import Kernels
from symsde.kernels.equations import exact_kernels, expansion_kernels
from symsde.kernels.loading import python_module
from symsde.likelihoods.gaussian.orders import likelihood_of
from symsde.likelihoods.gaussian.transitions import read_transitions, series_of
from symsde.symbolic.emit import numpy as numpy_emitter
from symsde.symbolic.language.equations import read_system
from symsde.symbolic.transitions import expansion, moments

EXACT = "exact-moments"
CIR = "dX = k*(m - X) dt + s*sqrt(X) dW"
BENT = "dX = (a*sin(t) - b*X^3) dt + s*(1 + X^2)^g dW"
PAIR = "dX = (a*Y - X^3) dt + s*sqrt(1 + Y^2) dW1; dY = -b*tanh(Y) dt + r*X dW1 + s dW2"
AFFINE = (
    "dX = (a + b*t - k*X + Y) dt + s*sqrt(Y) dW1;"
    "dY = (Z - c*Y) dt + r*sqrt(Y) dW1 + sqrt(1 + s*X^2) dW2"
)


def step(model, params, order, start, h, t=0.0):
    """The mean at the end of one step, and the covariance."""
    system = model._system
    names = [*system.variables, *system.covariates]
    data = {name: np.array([x, x]) for name, x in zip(names, start, strict=True)}
    sample = read_transitions(system, data, Timing(h))
    rows = {system.aliases[name]: values[:1] for name, values in data.items()}
    starts = np.array([rows[system.aliases[name]] for name in system.variables])
    series = series_of(system, starts, starts, rows | {"h": h, "t": t})
    held = likelihood_of(sample, order, model._bounds, params)
    found = held.on(sample.on(series)).call("moments", held.space.lower)
    factor = found["factor"][..., 0]
    return np.array(start[: len(factor)]) + found["mean"][:, 0], factor @ factor.T


@pytest.mark.parametrize(
    ("text", "order"),
    [(CIR, 2), (CIR, EXACT), (BENT, 4), (PAIR, 2), (AFFINE, EXACT), (CIR[:-1] + "J", EXACT)],
)
def test_kernels_agree_with_mpmath(text, order):
    system, rng = read_system(text, ["Z"] * ("Z" in text)), np.random.default_rng(0)
    module = moments.module(system) if order == EXACT else expansion.module(system, order)
    backends = [Kernels(python_module(numpy_emitter.source(module)))]
    if text == CIR:
        backends += [exact_kernels(system) if order == EXACT else expansion_kernels(system, order)]
    for kernel in module.kernels:
        compared = 0
        for _ in range(3):
            scalars = {s.name: rng.uniform(0.3, 0.9) for s in kernel.scalars}
            series = {s.name: rng.uniform(0.9, 1.5, 2) for s in getattr(kernel, "series", ())}
            routines = [backend[kernel.name] for backend in backends]
            compared += oracle.check(kernel, routines, scalars, series or None, None)
        assert compared > 0, kernel.name


def generator_series(drift, scale, states, at, terms):
    """Taylor coefficients in h of the mean and the covariance, by plain differentiation."""
    S, t = scale * scale.T, sp.Symbol("t")

    def expectation(f):
        found = []
        for j in range(terms + 1):
            found.append(float(f.subs(at)) / sp.factorial(j))
            slopes = sp.Matrix([f]).jacobian(states)
            if j < terms:
                f = f.diff(t) + slopes.dot(drift) + (S * slopes.jacobian(states)).trace() / 2
        return np.polynomial.Polynomial(np.array(found, float))

    means = [expectation(x) for x in states]
    pairs = list(zip(states, means, strict=True))
    return means, [[(expectation(x * y) - m * n).cutdeg(terms) for y, n in pairs] for x, m in pairs]


@pytest.mark.usefixtures("numpy_backend")
@pytest.mark.parametrize(("text", "order"), [(BENT, 2), (BENT, 3), (BENT, 4), (PAIR, 2), (PAIR, 3)])
def test_the_expansion_is_the_generators_series(text, order):
    """The mean is the series itself. The covariance differs from it by O(h^(order + 1))."""
    X, Y, t = sp.symbols("X Y t")
    a, b, s, r = 0.7, 0.9, 0.6, 0.4
    drift, scale = {
        BENT: ([a * sp.sin(t) - b * X**3], [[s * (1 + X**2) ** 2]]),
        PAIR: ([a * Y - X**3, -b * sp.tanh(Y)], [[s * sp.sqrt(1 + Y**2), 0], [r * X, s]]),
    }[text]
    states, start = [X, Y][: len(drift)], [0.5, -0.8][: len(drift)]
    at = {**dict(zip(states, start, strict=True)), t: 0.3}
    means, covariances = generator_series(sp.Matrix(drift), sp.Matrix(scale), states, at, order)
    gaps = []
    for h in (0.004, 0.002):
        params = {"a": a, "b": b, "s": s, "r": r, "g": 2}
        mean, cov = step(SDE(text), params, order, start, h, t=0.3)
        assert mean == pytest.approx([series(h) for series in means], rel=1e-14)
        gaps.append(np.abs(cov - [[series(h) for series in row] for row in covariances]).max())
    assert np.log2(gaps[0] / gaps[1]) == pytest.approx(order + 1, abs=0.1)


@pytest.mark.usefixtures("numpy_backend")
@pytest.mark.parametrize(("text", "order"), [(BENT, 2), (BENT, 3), (BENT, 4), (PAIR, 2)])
@given(data=st.data())
def test_the_covariance_stays_positive(text, order, data):
    model = SDE(text)
    params = {name: data.draw(st.floats(-3, 3)) for name in model.param_names} | {"s": 0.5, "g": 1}
    start = [data.draw(st.floats(-2, 2)) for _ in model.variables]
    cov = step(model, params, order, start, data.draw(oracle.log_uniform(1e-3, 3)))[1]
    assert (cov.diagonal() > 0).all()
    assert np.linalg.det(cov / np.sqrt(np.outer(cov.diagonal(), cov.diagonal()))) > -1e-12


def closed_form(name, k, m, s, x, h):
    g = mpmath.exp(-k * h)
    if name == "gbm":
        return x * g, (x * g) ** 2 * mpmath.expm1(s**2 * h)
    if name == "ou":
        return m + (x - m) * g, s**2 * (1 - g**2) / (2 * k)
    return m + (x - m) * g, s**2 / k * (x * g * (1 - g) + m * (1 - g) ** 2 / 2)


@pytest.mark.usefixtures("numpy_backend")
@pytest.mark.parametrize("k", [1e-30, 1e-9, 1e-4, 0.5, -3, 8])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("ou", "dX = k*(m - X) dt + s dJ"),
        ("cir", CIR),
        ("cir", "dX = k*(m - X) dt + s*X^g dW"),
        ("gbm", "dX/X = -k dt + s dW"),
    ],
)
def test_exact_moments_have_their_closed_forms(name, text, k):
    for x, m in [(0.7, 1.2), (1e6 + 1, 1e6)]:
        mean, cov = step(SDE(text), {"k": k, "m": m, "s": 0.3, "g": 0.5}, EXACT, [x], 0.5)
        with mpmath.workdps(80):
            expected = closed_form(name, *map(mpmath.mpf, (k, m, 0.3, x, 0.5)))
        assert mean[0] == pytest.approx(float(expected[0]), rel=1e-13, abs=1e-15 * x)
        assert cov[0, 0] == pytest.approx(float(expected[1]), rel=1e-11, abs=0)


@pytest.mark.usefixtures("numpy_backend")
def test_exact_moments_of_a_system_solve_its_moment_equations():
    a, b, k, s, c, r, z, t0 = 0.3, -0.4, 1.5, 0.6, 2.0, -0.5, 1.7, 0.2

    def rates(t, v):
        x, y, xx, xy, yy = v
        level = a + b * t
        return [
            level - k * x + y,
            z - c * y,
            2 * (level * x - k * xx + xy) + s**2 * y,
            level * y - (k + c) * xy + yy + z * x + s * r * y,
            2 * (z * y - c * yy) + r**2 * y + 1 + s * xx,
        ]

    first = [0.5, 2.0, 0.25, 1.0, 4.0]
    x, y, xx, xy, yy = solve_ivp(rates, (t0, 1), first, "DOP853", rtol=1e-13, atol=1e-14).y[:, -1]
    params = {"a": a, "b": b, "k": k, "s": s, "c": c, "r": r}
    model = SDE(AFFINE, covariates=["Z"])
    mean, cov = step(model, params, EXACT, [0.5, 2.0, z], 1 - t0, t0)
    assert mean == pytest.approx([x, y], rel=1e-10)
    assert cov == pytest.approx(np.array([[xx, xy], [xy, yy]]) - np.outer(mean, mean), rel=1e-10)


@pytest.mark.usefixtures("numpy_backend")
@pytest.mark.parametrize("equal", [True, False], ids=["equal", "unequal"])
@pytest.mark.parametrize(("text", "order"), [(BENT, 3), (PAIR, 2), (CIR, EXACT), (AFFINE, EXACT)])
def test_derivatives_agree_with_differences(text, order, equal):
    system, rng = read_system(text, ["Z"] * ("Z" in text)), np.random.default_rng(0)
    data = {name: rng.uniform(0.5, 1.5, 30) for name in "XYZ"}
    steps = 0.2 if equal else rng.choice([0.05, 0.1, 0.3], 29)
    sample = read_transitions(system, data, Timing(steps))
    theta = rng.uniform(0.3, 0.8, len(system.parameters))
    likelihood = likelihood_of(sample, order, np.full((2, len(theta)), [[-np.inf], [np.inf]]), {})
    point, scores = likelihood.evaluate(theta), likelihood.call("scores", theta)["scores"]
    for i, move in enumerate(1e-6 * np.eye(len(theta))):
        up, down = likelihood.evaluate(theta + move), likelihood.evaluate(theta - move)
        assert point.score[i] == pytest.approx((up.value - down.value) / 2e-6, rel=1e-6, abs=1e-6)
        assert point.hessian[i] == pytest.approx((up.score - down.score) / 2e-6, rel=1e-5, abs=1e-5)
    assert likelihood.values(theta) == pytest.approx(point.value, rel=1e-13)
    assert scores.sum(axis=1) == pytest.approx(point.score, rel=1e-10)
    assert likelihood.outer_scores(theta) == pytest.approx(scores @ scores.T, rel=1e-10)
