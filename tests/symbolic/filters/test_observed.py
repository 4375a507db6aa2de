"""Each law of observation, in all its forms, against SciPy."""

import numpy as np
import pytest
import sympy as sp
from scipy import special, stats

from symsde import SDE, EquationError
from symsde.filters.nonlinear.track import Predictive
from symsde.kernels.loading import interpreted
from symsde.symbolic.filters.grid.bessel_ends import first_weight, log_scaled_bessel
from symsde.symbolic.filters.observed import ColumnLaw
from symsde.symbolic.kernels.kernel import MapReduce, Module, Steps

LAWS = {
    "normal": ((3.0, 2.0), stats.norm(3, 2)),
    "student_t": ((3.0, 2.0, 7.0), stats.t(7, 3, 2)),
    "poisson": ((4.5,), stats.poisson(4.5)),
    "negative_binomial": ((4.5, 1.5), stats.nbinom(1.5, 0.25)),
    "binomial": ((12.0, 0.3), stats.binom(12, 0.3)),
}
VALUES = np.array([0.0, 1, 4, 12])


def evaluated(name, expression, steps=None, **series):
    symbols = [sp.Symbol(each) for each in series]
    outputs = {"value": expression}
    kernel = MapReduce(
        name="f", doc="", scalars=(), series=symbols, outputs=outputs, steps=steps or Steps()
    )
    module = Module(source="tests", doc="", kernels=[kernel])
    return interpreted(f"test of {name}", lambda: module)["f"]({}, series)["value"]


@pytest.mark.parametrize("name", LAWS)
def test_the_density_is_scipys(name):
    arguments, law = LAWS[name]
    given = {f"a{k}": value for k, value in enumerate(arguments)}
    density = ColumnLaw(name, [*map(sp.Symbol, given)]).log_density(sp.Symbol("y"))
    expected = (law.logpdf if name in ("normal", "student_t") else law.logpmf)(VALUES)
    assert evaluated(name, density, y=VALUES, **given) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("name", LAWS)
def test_the_distribution_and_the_moments_are_scipys(name):
    arguments, law = LAWS[name]
    own = Predictive(name, [np.full((4, 1), each) for each in arguments], np.ones((4, 1)))
    assert own.cdf(VALUES) == pytest.approx(law.cdf(VALUES))
    assert [each[0] for each in own.moments] == pytest.approx([law.mean(), law.std()])
    is_count = name not in ("normal", "student_t")
    assert own.quantile(0.9, is_count) == pytest.approx(law.ppf(0.9), abs=1e-6)


@pytest.mark.parametrize("name", LAWS)
def test_the_draws_follow_the_law(name, numpy_backend):
    (first, *rest), law = LAWS[name]
    model = SDE(f"dX = 0 dt; X(0) = a; Y ~ {name}({', '.join(['X', *map(str, rest)])})")
    draws = model.simulate({"a": first}, 19_999, 1, seed=0)["Y"].to_numpy()
    # A share has an error of at most 0.0036.
    assert (draws[:, None] <= VALUES).mean(axis=0) == pytest.approx(law.cdf(VALUES), abs=0.012)


@pytest.mark.parametrize("size", [999, 1001, 1e9, 1e18])
def test_a_law_near_its_limit_keeps_its_digits(size):
    y, a = sp.symbols("y a")
    counts = ColumnLaw("negative_binomial", [sp.Integer(4), a]).log_density(y)
    readings = ColumnLaw("student_t", [sp.S.Zero, sp.Integer(4), a]).log_density(y)
    is_near = size > 1e6
    count = stats.poisson(4) if is_near else stats.nbinom(size, size / (size + 4))
    reading = stats.norm(0, 4) if is_near else stats.t(size, 0, 4)
    found = evaluated("limits", [counts, readings], y=VALUES, a=size)
    assert found == pytest.approx(
        np.array([count.logpmf(VALUES), reading.logpdf(VALUES)]), abs=1e-7
    )


def test_a_count_of_0_is_certain_at_a_mean_of_0():
    density = ColumnLaw("poisson", [sp.Symbol("a")]).log_density(sp.Symbol("y"))
    with np.errstate(all="ignore"):
        found = evaluated("edges", density, y=[0, 1, 0], a=[0, 0, -1])
    assert found[0] == pytest.approx(0, abs=1e-13)
    assert found[1] < -1e30
    assert np.isnan(found[2])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("Y ~ poisson(X, 2)", "one argument"),
        ("Y ~ student_t(X, 2)", "three arguments"),
        ("Y ~ poison(X)", "poisson"),
        ("log(Y) ~ poisson(X)", "count itself"),
        ("X(0) ~ poisson(3)", "must be normal"),
    ],
)
def test_a_mistaken_law_is_explained(line, message):
    with pytest.raises(EquationError, match=message):
        SDE(f"dX = -X dt + dW; {line}")


def test_the_laws_are_read_from_latex():
    model = SDE(r"dX_t = -kX_t\,dt + \sigma\,dW_t \\ Y \sim \mathrm{Poisson}(\exp(X_t))")
    assert [each.law for each in model._system.readings] == ["poisson"]
    assert model.param_names == ["k", "sigma"]


def test_the_bessel_function_is_right_on_both_sides_of_its_switch():
    nu, z = (
        each.ravel()
        for each in np.meshgrid([-0.9, -0.4, 0, 1.3, 7, 40], np.geomspace(1e-3, 1e5, 60))
    )
    value = log_scaled_bessel(*sp.symbols("nu z"), steps := Steps())
    expected = np.log(np.sqrt(2 * np.pi * z) * special.ive(nu, z))
    assert evaluated("bessel", value, steps, nu=nu, z=z) == pytest.approx(expected, abs=4e-5)


@pytest.mark.parametrize("a", [-0.4, 0.25, 0.6])
def test_the_first_weight_mends_the_midpoint_rule(a):
    u = (np.arange(200) + 0.5) / 20
    terms, exact = u ** (2 * a) * np.exp(-(u**2)) / 20, special.gamma(a + 0.5) / 2
    mended = terms.sum() + terms[0] * (
        evaluated("weight", first_weight(sp.Symbol("a")), a=[a])[0] - 1
    )
    assert abs(mended - exact) < abs(terms.sum() - exact) / 50


@pytest.mark.parametrize("law", ["student_t(X_t, e, 4)", "negative_binomial(exp(X_t), e)"])
def test_a_law_keeps_its_name_in_textbook_notation(law):
    model = SDE(f"dX_t = k(m - X_t) dt + s dW_t; Y ~ {law}")
    assert model._system.readings[0].law == law.partition("(")[0]
    assert model.param_names == ["k", "m", "s", "e"]
