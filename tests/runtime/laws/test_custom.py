"""A law that a user brings gives what the built-in one does."""

import pickle

import numpy as np
import pytest
import sympy as sp
from scipy import special, stats

from symsde import SDE, Law, MisfitWarning, SymsdeError

OU = "dX = a1*(a2 - X) dt + g dJ"
PAIR = "dX = -a*X dt + g dJ1; dY = -b*Y dt + s dJ2"
START, BOUNDS = {"eta": 3}, {"eta": (0, None)}
x, u, t, eta = sp.symbols("x u t eta")
BUILT_IN = Law("vg", eta=2)


def rvs(rng, size, t, eta):
    return rng.standard_normal(size) * np.sqrt(rng.gamma(eta * t, 1 / eta, size))


def pdf(x, t, eta):
    order, z = eta * t - 0.5, np.abs(x) * np.sqrt(2 * eta)
    return (
        np.sqrt(2 * eta / np.pi) / special.gamma(eta * t) * (z / 2) ** order * special.kv(order, z)
    )


def density(x, eta):
    order, z = eta * t - sp.S.Half, abs(x) * sp.sqrt(2 * eta)
    return sp.sqrt(2 * eta / sp.pi) / sp.gamma(eta * t) * (z / 2) ** order * sp.besselk(order, z)


WAYS = {
    "functions": lambda: Law.from_functions(START, rvs=rvs, pdf=pdf, bounds=BOUNDS),
    "density": lambda: Law.from_density(density(x, eta), START, bounds=BOUNDS),
    "cf": lambda: Law.from_cf((1 + u**2 / (2 * eta)) ** (-eta * t), START, bounds=BOUNDS),
    "cf as text, at t = 1": lambda: Law.from_cf("(1 + u^2/(2*eta))^-eta", START, bounds=BOUNDS),
}


@pytest.fixture(scope="module")
def path():
    return SDE(OU, BUILT_IN).simulate({"a1": 0.4, "a2": 0.25, "g": 0.25}, 10_000, 0.05, seed=0)


@pytest.mark.parametrize("way", WAYS)
def test_functions_and_fit(way, path):
    law, points = pickle.loads(pickle.dumps(WAYS[way]()))(eta=2), np.array([-3, -0.2, 0.5, 4])
    for method in ("logpdf", "cdf"):
        theirs = getattr(BUILT_IN, method)(points, 0.7)
        assert getattr(law, method)(points, 0.7) == pytest.approx(theirs, rel=1e-8)
    assert law.ppf([0.01, 0.7], 0.7) == pytest.approx(BUILT_IN.ppf([0.01, 0.7], 0.7), rel=1e-7)
    assert law.cf([0.3, -1], 0.7) == pytest.approx(BUILT_IN.cf([0.3, -1], 0.7), abs=1e-6)
    assert law.cumulants(4, 0.7) == pytest.approx(BUILT_IN.cumulants(4, 0.7), abs=1e-7)
    assert stats.kstest(law.rvs(3000, 0.7, seed=1), lambda x: BUILT_IN.cdf(x, 0.7)).pvalue > 0.01
    ours, theirs = SDE(OU, law).fit(path), SDE(OU, "vg").fit(path)
    assert ours.params.to_numpy() == pytest.approx(theirs.params.to_numpy(), rel=1e-5)
    assert ours.bse.to_numpy() == pytest.approx(theirs.bse.to_numpy(), rel=0.01)


def test_a_skewed_characteristic_function_with_a_drift():
    law = Law.from_cf("exp(-I*u*t*sqrt(k))*(1 - I*u/sqrt(k))^(-k*t)", {"k": 2})
    theirs = stats.gamma(2 * 0.3, loc=-0.3 * np.sqrt(2), scale=np.sqrt(0.5))
    points = np.array([-0.42, 0, 3])
    assert law.pdf(points, 0.3) == pytest.approx(theirs.pdf(points), rel=1e-9)
    assert law.cumulants(3) == pytest.approx([0, 1, np.sqrt(2)])


@pytest.mark.parametrize("t", [0.02, 1])
def test_poisson_jumps(t):
    law = Law.from_cf("exp(t*(0.1*(exp(-3*I*u - 0.005*u^2) - 1 + 3*I*u) - 0.0495*u^2))")
    counts, points = np.arange(30)[:, None], np.array([-6, -3, -1, 0, 0.1, 1])
    given = stats.norm(0.3 * t - 3 * counts, np.sqrt(0.099 * t + 0.01 * counts))
    weights = stats.poisson.pmf(counts[:, 0], 0.1 * t)
    assert law.pdf(points, t) == pytest.approx(weights @ given.pdf(points), abs=1e-9)
    assert law.cdf(points, t) == pytest.approx(weights @ given.cdf(points), abs=1e-9)
    if t == 1:
        assert law.rvs(10**5, seed=0).var() == pytest.approx(1, abs=4 * np.sqrt(10.2 / 10**5))
        with pytest.raises(SymsdeError, match="cannot be inverted"):
            Law.from_cf("exp(t*(cos(u) - 1))").pdf(0.3)


def test_joint_laws(numpy_backend):
    x1, x2, eta1, eta2 = sp.symbols("x1 x2 eta1 eta2")
    options = {"bounds": dict.fromkeys(["eta1", "eta2"], (0, None)), "dim": 2}
    start = {"eta1": 1.5, "eta2": 3}
    in_python = Law.from_functions(
        start,
        rvs=lambda rng, size, t, eta1, eta2: np.c_[
            rvs(rng, size, t, eta1), rvs(rng, size, t, eta2)
        ],
        pdf=lambda x, t, eta1, eta2: pdf(x[:, 0], t, eta1) * pdf(x[:, 1], t, eta2),
        **options,
    )
    model = SDE(PAIR, in_python)
    assert model.param_names == ["a", "g", "b", "s", "eta1", "eta2"]
    data = model.simulate({"a": 0.4, "g": 0.2, "b": 0.3, "s": 0.1}, 10_000, 0.05, seed=0)
    apart = SDE(PAIR, "vg").fit(data)
    for law in (
        in_python,
        Law.from_density(density(x1, eta1) * density(x2, eta2), start, **options),
    ):
        fit = SDE(PAIR, law).fit(data)
        assert fit.params.to_numpy() == pytest.approx(apart.params.to_numpy(), rel=1e-4)
        assert fit.bse.to_numpy() == pytest.approx(apart.bse.to_numpy(), rel=0.05)
    cf = "(1 + u1^2/(2*eta1))^(-eta1*t)*(1 + u2^2/(2*eta2))^(-eta2*t)"
    fit = SDE(PAIR, Law.from_cf(cf, start, **options)).fit(data)
    assert (np.abs(fit.params[4:] - [1.5, 3]) < 3 * fit.bse[4:]).all()


def test_the_empirical_law(path):
    fit = SDE(OU, "empirical").fit(path)
    law, residuals = fit.noise, fit.increments(None)
    assert list(fit.params.index) == ["a1", "a2", "g"]
    assert law.cumulants(2, 0.05) == pytest.approx([0, 0.05])
    assert law.ppf(0.95, 0.05) == pytest.approx(residuals.quantile(0.95), rel=0.01)
    assert law.cumulants()[3] == pytest.approx(stats.kurtosis(residuals) * 0.05)
    assert law.cf(1.0) == pytest.approx(np.exp(1j * law.rvs(10**5, seed=0)).mean(), abs=0.01)
    again = SDE(OU, law).simulate(fit.params, 10_000, 0.05, seed=1)
    assert SDE(OU).fit(again).params["g"] == pytest.approx(fit.params["g"], abs=4 * fit.bse["g"])


def test_a_law_that_is_not_standardised_is_pointed_out(path):
    wide = Law.from_density("exp(-abs(x)/b)/(2*b)", {"b": 1}, bounds={"b": (0, None)})
    with pytest.warns(MisfitWarning, match="variance 1.[1-3]"):
        SDE(OU, wide).fit(path)
    shifted = Law.from_functions(rvs=lambda rng, size, t: rng.normal(1, 1, size))
    with pytest.warns(MisfitWarning, match="must have mean 0 and variance t"):
        SDE("dX = dJ", shifted).simulate({}, 10, 0.1)


def test_a_pole_in_a_written_density_is_pointed_out(path):
    with pytest.warns(MisfitWarning, match="pole or a cusp"):
        SDE(OU, WAYS["functions"]()).fit(path, block=0.1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Law.from_functions(START), "sampler or a density"),
        (lambda: Law.from_functions(START, pdf=lambda x: x), r"function of \(x, t, eta\)"),
        (lambda: Law.from_functions(pdf=lambda x, t: 1.0).pdf([0, 1]), r"shape \(2,\)"),
        (lambda: Law.from_functions(START, rvs=rvs).pdf(0), "no density"),
        (lambda: Law.from_functions({"t": 1}, rvs=rvs), "cannot be named 't'"),
        (lambda: Law.from_functions({"eta": 0}, rvs=rvs, bounds=BOUNDS), "strictly within"),
        (lambda: Law.from_density("exp(-x^2/k)"), "uses 'k'"),
        (lambda: Law.from_density("__import__(x)"), "not a function"),
        (lambda: Law.from_density(sp.erf(x)), "erf is not supported"),
        (lambda: Law.from_density(pdf), "text or a SymPy expression"),
        (lambda: Law.from_density("exp(-x^2)").pdf(0, t=2), "no density at t = 2"),
        (lambda: Law.empirical([1, 1, 1]), "values that vary"),
    ],
)
def test_mistakes(call, message):
    with pytest.raises(SymsdeError, match=message):
        call()
