"""The kernels of typed equations: the emitter against mpmath, the derivation by other routes."""

import mpmath
import numpy as np
import oracle
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from symsde import EquationError
from symsde.data.expressions import evaluate
from symsde.kernels import Kernels
from symsde.kernels.equations import euler_kernels, simulation_kernels
from symsde.kernels.loading import python_module
from symsde.symbolic.emit import numpy as numpy_emitter
from symsde.symbolic.language.equations import read_system
from symsde.symbolic.sde.analysis import structure_of
from symsde.symbolic.sde.coefficients import Coefficients
from symsde.symbolic.transitions import euler, simulation

FORMS = [
    *("({} + {})", "({} - {})", "{}*{}", "{}/(1 + ({})^2)", "max({}, {})", "min({}, {})"),
    *("abs({})^b", "sqrt(max({}, 0))", "log(2 + sin({}))", "exp(tanh({}))", "cos({})", "({})^3"),
    *("atan({})", "sign(X - 1)*{}", "(1 + ({})^2)^(-3/2)"),
]


def expressions(*leaves):
    def grow(parts):
        return st.builds(str.format, st.sampled_from(FORMS), parts, parts)

    return st.recursive(st.sampled_from([*leaves, "a", "b", "c", "t", "1/3"]), grow, max_leaves=5)


ONE, TWO = expressions("X"), expressions("X", "Y")
EQUATIONS = st.one_of(
    st.builds("dX = ({}) dt + (s + ({})^2) dJ".format, ONE, ONE),
    st.builds("dX = ({}) dt + s dW1 + ({}) dW2".format, ONE, ONE),
    st.builds(
        "dX = ({}) dt + s dJ1 + ({}) dJ2; dY = -Y dt + (1 + ({})^2) dJ2".format, TWO, TWO, TWO
    ),
)
SYSTEM = (
    "dX = (a*tanh(b*Y) - sqrt(max(X - c, 0))) dt + s*abs(X)^g dJ1 + r*cos(t) dJ2;"
    "dY = min(a*X, log(1 + Y^2))*sign(X) dt + (1 + b^2*Y^2)^(3/2) dJ2 - c*r dJ1"
)


def draw(kernel, rng, n=3):
    scalars = {s.name: rng.uniform(0.3, 1.5) for s in kernel.scalars} | {
        "use_drift": rng.integers(2)
    }
    series = {s.name: rng.uniform(0.1 if s.name == "h" else -2, 2, n) for s in kernel.series}
    state = rng.uniform(0.5, 2, len(kernel.state)) if hasattr(kernel, "state") else None
    return scalars, series, state


def interpret(module):
    return Kernels(python_module(numpy_emitter.source(module)))


@settings(max_examples=30)
@given(text=EQUATIONS, seed=st.integers(0, 10**6))
def test_random_equations_agree_with_mpmath(text, seed):
    try:
        modules = [derive(read_system(text)) for derive in (euler.module, simulation.module)]
    except EquationError:
        assume(False)
    rng, compared = np.random.default_rng(seed), 0
    for module in modules:
        kernels = interpret(module)
        for kernel in (kernel for kernel in module.kernels if kernel.outputs):
            compared += oracle.check(kernel, [kernels[kernel.name]], *draw(kernel, rng))
    assert compared > 10


@pytest.mark.parametrize("text", [SYSTEM, "dX = k*(m - X) dt + s*X^g dW"])
def test_compiled_kernels_agree_with_mpmath(text):
    system, rng = read_system(text), np.random.default_rng(0)
    for derive, load in ((euler.module, euler_kernels), (simulation.module, simulation_kernels)):
        for kernel in derive(system).kernels:
            routines = [load(system)[kernel.name]]
            assert sum(oracle.check(kernel, routines, *draw(kernel, rng)) for _ in range(5)) > 0


@pytest.mark.parametrize(
    "text",
    [
        "dX = k*(m - X^2)/s dt + s*(1 + X^2)^g dW",
        "dX = a*sin(b*t) dt + s dW1 + exp(b*X) dW2",
        "dX = a*b*Y dt + s*X dW1 + r dW2; dY = -a*X dt + b^2 dW1 + sqrt(s + Y^2) dW2 + r*X dW3",
        "dX = a dt + s dW1 + r*Y dW3; dY = b*X dW1 + s dW2; dZ = a*b*Z dt + r^2 dW2 + exp(a*Z) dW3",
    ],
)
def test_derivatives_agree_with_differences_of_the_normal_density(text):
    """The density from the parsed text and mpmath's matrices, differenced at 50 digits."""
    system, rng = read_system(text), np.random.default_rng(1)
    d, h = len(system.variables), 0.3
    start, end = rng.uniform(0.5, 1.5, (2, d))
    theta = rng.uniform(0.5, 1.5, len(system.parameters))
    functions = {"add": lambda *v: sum(v), "mul": lambda *v: mpmath.fprod(v), "pow": mpmath.power}
    functions |= {"neg": lambda v: -v, "inv": lambda v: 1 / v}

    def moments(theta):
        values = dict(zip((*system.variables, *system.parameters), (*start, *theta), strict=True))

        def value(node):
            if not node.args:
                return mpmath.mpmathify(
                    (values | {"t": 0.7})[node.name] if node.name else node.number
                )
            return (functions.get(node.op) or getattr(mpmath, node.op))(*map(value, node.args))

        scale = mpmath.matrix([[value(node) for node in row] for row in system.scale])
        return h * mpmath.matrix([value(node) for node in system.drift]), h * scale * scale.T

    def log_density(*theta, averaged=False):
        mean, cov = moments(theta)
        error = (truth[0] if averaged else mpmath.matrix(list(end - start))) - mean
        spread = error * error.T + (truth[1] if averaged else mpmath.zeros(d))
        squares = sum((cov**-1 * spread)[k, k] for k in range(d))
        return -(mpmath.log(mpmath.det(2 * mpmath.pi * cov)) + squares) / 2

    with mpmath.workdps(50):
        at, units = [mpmath.mpf(value) for value in theta], np.eye(len(theta), dtype=int)
        truth = moments(at)

        def second(function):
            return [[mpmath.diff(function, at, (i + j).tolist()) for j in units] for i in units]

        expected = {
            "score": [mpmath.diff(log_density, at, i.tolist()) for i in units],
            "hessian": second(log_density),
            "information": second(lambda *theta: -log_density(*theta, averaged=True)),
        }
        height = float(log_density(*at))
    kernels = interpret(euler.module(system))
    series = {f"x{k}": start[k] for k in range(d)} | {f"x{k}_end": end[k] for k in range(d)}
    series |= {"h": h, "t": 0.7}
    series |= kernels["features"]({}, series)
    for name in ("contrast", "derivatives"):
        found = kernels[name](np.append(theta, 1), series)
        assert -(found["log_det"] + found["squares"]) / 2 == pytest.approx(height, rel=1e-12)
    for name, values in expected.items():
        assert found[name] == pytest.approx(np.array(values, float), rel=1e-10, abs=1e-12), name


@pytest.mark.parametrize(
    "term", ["sqrt(max(X - c, 0))", "abs(X - c)^g", "max(X*c, 0)^g", "sqrt(abs(c*X))"]
)
def test_derivatives_are_finite_at_kinks(term):
    system = read_system(f"dX = a*{term} dt + (s + {term}) dW")
    kernels = interpret(euler.module(system))
    series = {"x0": np.array([-1, 0, 0.5, 1]), "x0_end": 0.0, "h": 1.0}
    found = kernels["derivatives"](np.full(len(system.parameters) + 1, 0.5), series)
    assert all(np.isfinite(values).all() for values in found.values())


@pytest.mark.parametrize(
    ("text", "linear", "multimodal", "flips"),
    [
        ("dX = (a + b*X) dt + s*X^g dW", "a b", "", ["s"]),
        ("dX = k*(m - X) dt + sqrt(v*X) dW", "m k", "", []),
        ("dX = exp(a + b*X) dW", "", "", []),
        ("dX = (a + b*(1 + sin(c*X))) dW", "", "a b c", ["a b"]),
        ("dX = a*sin(w*t) dt + s dW", "a", "w", ["s", "a w"]),
        ("dX = s dW1; dY = u*(r dW1 + sqrt(1 - r^2) dW2)", "", "s u r", ["s r", "u r"]),
        ("dX = s dW1; dY = u dW1 + v dW2", "", "", ["s u", "v"]),
        ("dX = (a + b*X)*(c + t) dt + dW", "a b c", "a b c", []),
        ("dX = s*X dt + s dW", "", "s", []),
    ],
)
def test_structure(text, linear, multimodal, flips):
    system = read_system(text)
    structure, names = structure_of(Coefficients.of(system)), system.parameters
    assert [names[i] for i in structure.linear] == linear.split()
    assert [
        name for i, name in enumerate(names) if i not in structure.unimodal
    ] == multimodal.split()
    assert [" ".join(names[i] for i in flip) for flip in structure.sign_symmetries] == flips


@given(text=EQUATIONS, seed=st.integers(0, 99))
def test_claimed_symmetries_hold(text, seed):
    system, rng = read_system(text), np.random.default_rng(seed)
    structure, d = structure_of(Coefficients.of(system)), len(system.variables)
    data = {name: rng.normal() for name in ("X", "Y", "t")}

    def moments(theta):
        values = data | dict(zip(system.parameters, theta, strict=True))
        entries = np.array([evaluate(node, values) for node in system.coefficients()])
        return entries[:d], entries[d:].reshape(d, -1) @ entries[d:].reshape(d, -1).T

    theta = rng.uniform(0.5, 1.5, len(system.parameters))
    changes = [
        (theta * np.where(np.isin(range(len(theta)), flip), -1, 1), 1)
        for flip in structure.sign_symmetries
    ]
    for powers, shifts in structure.factors:
        changes.append((theta * 3 ** np.array(powers) + np.log(3) * np.array(shifts), 9))
    drift, variance = moments(theta)
    for changed, factor in changes:
        assert moments(changed)[0] == pytest.approx(drift)
        assert moments(changed)[1] == pytest.approx(factor * variance)
