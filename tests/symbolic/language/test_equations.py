"""The grammar, and what makes a system of it."""

import math

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from symsde import SDE, EquationError
from symsde.data.expressions import evaluate
from symsde.symbolic.language.equations import read_system
from symsde.symbolic.language.grammar import parse_expression
from symsde.symbolic.sde.coefficients import Coefficients

VALUES = {"X": 2.0, "a": 3.0, "b": 5.0, "t": 7.0}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1/2", 0.5),
        ("a - b - X", -4),
        ("a/b/X", 0.3),
        ("a/b*X", 1.2),
        ("-X^2", -4),
        ("X**-1", 0.5),
        ("X^a^X", 512),
        ("X^1/2", 1),
        ("+a*-b", -15),
        ("a \u2212 X\u00d7b", -7),
        ("1e-1 + .5 + 2.", 2.6),
        ("min(a, b, X) + max(a, b)*sign(-X) + abs(-a)", 0),
        ("cos(pi*t)", -1),
        ("`a`*log1p(X)", 3 * math.log(3)),
    ],
)
def test_arithmetic(text, expected):
    assert evaluate(parse_expression(text), VALUES) == pytest.approx(expected)


@pytest.mark.parametrize(
    "text",
    [
        "dX = a*X dt + b*X dW",
        "dX=a*X*dt+b*X*dW;",
        "dX = X*(a dt + b dW)",
        "dX/X = a dt + b dW",
        "\n dX = dt*a*X\r\n   + X*b dW\n",
        "dX = a*X/2 dt - (-b*X)dW + a*X*dt/2",
    ],
)
def test_spellings_of_one_model(text):
    model = Coefficients.of(read_system(text))
    x, a, b = sp.symbols("x0 p0 p1")
    assert (list(model.drift), list(model.scale)) == ([a * x], [b * x])


def test_roles():
    system = read_system("dX = a*Z dt + b dW2\ndY = sin(pi*t) dt + c dW10 + Y dW1", ["Z"])
    assert (system.variables, system.parameters) == (("X", "Y"), ("a", "b", "c"))
    assert (system.noises, system.uses_time) == (("dW1", "dW2", "dW10"), True)


def test_awkward_names_are_ordinary(numpy_backend):
    names = [
        "lambda",
        "gamma",
        "beta",
        "S",
        "N",
        "E",
        "I",
        "delta",
        "double",
        "int",
        "np",
        "x0",
        "p1",
        "h",
        "λ",
        "__import__",
    ]
    model = SDE(f"dX = ({' + '.join(names)}) dt + `a'''b` dW")
    assert model.param_names == [*names, "a'''b"]
    params = dict.fromkeys(names, 1) | {"a'''b": 0}
    assert model.simulate(params, 1, 1, x0=0)["X"].iloc[1] == len(names)


def test_a_parameter_may_be_the_lower_case_of_a_variable():
    assert SDE("dS/S = mu dt + s dW").param_names == ["mu", "s"]
    assert SDE("dX = mu_X dt + sigma_X dW").param_names == ["mu_X", "sigma_X"]
    assert SDE("dS = mu dt + s dW").param_names == SDE("dS = mu*S dt + s*S dW").param_names


def test_names_and_spacing_do_not_change_the_identity():
    first, second = read_system("dX = -k*X dt + s dW"), read_system("dr=-a*r*dt+b*dW")
    assert first.identity == second.identity != read_system("dX = -k*X dt + s dJ").identity


@pytest.mark.parametrize(
    ("text", "marked", "message"),
    [
        ("dX = k*(m - X dt + s dW", "(", "never closed"),
        ("dX = k*m - X) dt + s dW", ")", "never opened"),
        ("dX = a dt + sqr(X) dW", "sqr", "Did you mean 'sqrt'"),
        ("dX = a dt + gamma(X) dW", "gamma", "not a function"),
        ("dX = a dt + max(X) dW", "max(X)", "2 to 10 arguments"),
        ("dX = a dt + sqrt*X dW", "sqrt", "is a function"),
        ("dX = a + b*X dt + s dW", "a", "in brackets"),
        ("dX = a dt s dW", "a dt s dW", r"missing \+"),
        ("dX = a dt * s dW", "a dt * s dW", "one of dt, dW or dJ"),
        ("dX = a dt + s*dW^2", "dW^2", "no power"),
        ("dX = k*(m - x) dt + s*sqrt(x) dW", "x", "Write X"),
        ("dlogX = -k*log(X) dt + s dW", "X", "Write logX"),
        ("dX = 0,5 dt + s dW", ",", "with a point"),
        ("X = a dt + s dW", "X", "left side"),
        ("dX = a dt; dX = b dW", "dX", "two equations"),
        ("dX = a dW; dY = b*dX", "dX", "cannot stand on the right"),
        ("dX = 9^9^9^9 dt", "9^9^9", "no finite value"),
        ("dX = log(-1) dt", "log(-1)", "no finite value"),
        ("dX = 1e999999999 dt", "1e999999999", "out of range"),
        ("dX = (2*X)^1e9 dt", "(2*X)^1e9", "more than 100"),
        ("dX = __import__('os') dt", "_import", "marks no name"),
        ("dX = a dt + s ? dW", "?", "no meaning"),
    ],
)
def test_a_mistake_is_marked_and_explained(text, marked, message):
    with pytest.raises(EquationError, match=message) as caught:
        SDE(text)
    *_, line, carets = str(caught.value).splitlines()
    assert line[carets.index("^") : len(carets)] == marked


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "Something is missing"),
        ("dX = a dt +", "missing after"),
        ("a dt + s dW", "equals sign"),
        ("dX = " + "a dt + " * 10**6, "limit is 10,000"),
        ("dX = " + "(" * 3000 + "a" + ")" * 3000 + " dt", "nested"),
        ("dX = " + "-" * 9000 + "a dt", "nested"),
        ("dX = " + "a^" * 4000 + "a dt", "nested"),
        (";".join(f"dX{i} = dW{i}" for i in range(13)), "13 equations"),
        ("dX = " + "+".join(f"a{i} dt" for i in range(121)), "121 parameters"),
    ],
    ids=range(9),
)
def test_empty_and_huge_text_is_refused(text, message):
    with pytest.raises(EquationError, match=message):
        SDE(text)


@pytest.mark.parametrize(
    "coefficient",
    ["exp(a + 9^9*log(9))", "9^(X - X + 9^9)", "((1 + 1e-99)^100)^1e50", "2^(a + 9^9)"],
)
def test_sympy_is_never_asked_for_a_huge_number(coefficient):
    (drift,) = Coefficients.of(read_system(f"dX = {coefficient} dt")).drift
    assert len(str(drift)) < 200


@settings(max_examples=400)
@given(
    st.lists(
        st.sampled_from([*"()+-*/^=;,.`\n X2a", "dX", " dt", " dW", "sqrt", "dX="]), max_size=14
    )
)
def test_any_text_gives_a_system_or_an_equation_error(pieces):
    try:
        assert read_system("dX=" + "".join(pieces)).variables[0] == "X"
    except EquationError as error:
        message = str(error)
        assert message.strip(), "an error must say something"


def test_covariates_are_checked():
    with pytest.raises(EquationError, match="Did you mean 'z'"):
        SDE("dY = exp(z) dW", covariates=["Z"])
    with pytest.raises(EquationError, match="already"):
        SDE("dY = Y dW", covariates=["Y"])


def test_from_sympy():
    X, Y, k, lam = sp.symbols("X Y k lambda")
    scale = sp.Matrix([[sp.sqrt(sp.Max(X, 0)), 0], [sp.Abs(Y) ** 0.25, sp.E * sp.Min(k, 2)]])
    model = SDE.from_sympy(
        [X, Y], [-k * X / 2, lam * sp.sin(sp.pi * sp.Symbol("t"))], scale, levy=True
    )
    system = model._system
    values = {"X": 4, "Y": -16, "k": 3, "lambda": 5, "t": 0.5}
    assert [evaluate(node, values) for node in system.coefficients()] == [
        -6,
        5,
        2,
        0,
        2,
        2 * math.e,
    ]
    assert (system.noises, sorted(system.parameters)) == (("dJ1", "dJ2"), ["k", "lambda"])
    assert SDE.from_sympy(X, 0, k).text == "dX = (k) dW"


@pytest.mark.parametrize("drift", ["a*X", sp.I, sp.oo, sp.gamma(sp.Symbol("X")), [1, 2]])
def test_from_sympy_refuses(drift):
    with pytest.raises(EquationError):
        SDE.from_sympy(sp.Symbol("X"), drift, 1)


def test_a_name_that_is_only_a_time_mark_is_a_parameter():
    assert list(read_system("dx/dt = _t - k*x").parameters) == ["_t", "k"]
