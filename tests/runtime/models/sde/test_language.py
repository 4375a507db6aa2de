"""Fits of correlated noises, of d log(S), and of indicators with thresholds."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import symsde
from symsde import SDE, DataError, ParameterError

pytestmark = pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")

THREE = SDE("""
    dX = a dW1; dY = b dW2; dZ = c dW3
    dW1*dW2 = r12 dt; corr(dW1, dW3) = r13; corr(dW2, dW3) = r23
""")


@pytest.mark.parametrize("truth", [(0.6, -0.3, 0.2), (0.97, 0.96, 0.99), (-0.49, -0.49, -0.49)])
def test_correlations_are_those_of_the_sample(truth):
    params = dict(zip(THREE.param_names, (1, 2, 3, *truth), strict=True))
    path = THREE.simulate(params, 4000, 0.01, seed=1)
    fit, changes = THREE.fit(path), np.diff(path, axis=0)
    products = changes.T @ changes / 40
    sizes = np.sqrt(products.diagonal())
    sample = (products / np.outer(sizes, sizes))[np.triu_indices(3, 1)]
    np.testing.assert_allclose(fit.params, [*sizes, *sample], rtol=1e-5)
    errors = (1 - np.square(truth)) / np.sqrt(4000)
    np.testing.assert_allclose(fit.bse[3:], errors, rtol=0.15)
    assert (np.abs(sample - truth) < 4 * errors).all()


def test_correlations_stay_valid():
    params = dict(zip(THREE.param_names, (1, 1, 1, 0.9, 0.9, -0.9), strict=True))
    with pytest.raises(ParameterError, match="positive definite"):
        THREE.simulate(params, 10, 0.01)
    path = THREE.simulate(params | {"r23": 0.9}, 500, 0.01, seed=0)
    assert THREE.loglike(params, path) == -np.inf
    with pytest.raises(ParameterError, match="r12"):
        THREE.fit(path, fixed={"r12": 1.2})
    assert 0.62 < THREE.fit(path, fixed={"r12": 0.9, "r13": 0.9}).params["r23"] < 1


LOG = SDE("d log(S) = k*(m - log(S)) dt + s dW")
PLAIN = SDE("dX = k*(m - X) dt + s dW")
TRUTH = {"k": 2, "m": 3, "s": 0.8}


@pytest.fixture(scope="module")
def prices():
    return LOG.simulate(TRUTH, 3000, 0.02, x0=20, seed=2)["S"]


def test_a_function_of_a_column_is_applied_and_llf_is_the_columns(prices):
    logs = PLAIN.simulate(TRUTH, 3000, 0.02, x0=np.log(20), seed=2)["X"]
    np.testing.assert_allclose(np.log(prices), logs)
    fit, plain = LOG.fit(prices), PLAIN.fit(logs)
    np.testing.assert_allclose([fit.params, fit.bse], [plain.params, plain.bse], rtol=1e-6)
    k, m, s = fit.params
    law = stats.lognorm(s * 0.02**0.5, scale=np.exp(logs + k * (m - logs) * 0.02).to_numpy()[:-1])
    assert fit.llf == pytest.approx(law.logpdf(prices.to_numpy()[1:]).sum(), abs=1e-6)
    assert LOG.loglike(fit.params, prices) == pytest.approx(fit.llf)
    np.testing.assert_allclose(
        fit.predict(alpha=0.1)[["mean", "sd"]][1:].T, [law.mean(), law.std()]
    )
    np.testing.assert_allclose(fit.forecast(5).paths, np.exp(plain.forecast(5).paths), rtol=1e-6)
    np.testing.assert_allclose(
        fit.bootstrap(5).table()["mean"], plain.bootstrap(5).table()["mean"], rtol=1e-5
    )
    assert fit.profile("s").to_numpy().max() == pytest.approx(fit.llf, abs=0.01)


def test_it_compares_with_an_equation_for_the_column_itself(prices):
    table = symsde.compare({"log": LOG.fit(prices), "level": PLAIN.fit(prices)})
    assert "log" in str(table)
    assert LOG.fit(prices).aic < PLAIN.fit(prices).aic - 100


@pytest.mark.parametrize("name", ["log10", "log1p", "logit", "sqrt"])
def test_each_function_gives_a_density_of_the_column(name):
    model, grid = SDE(f"d {name}(P) = a dt + s dW"), np.linspace(0.02, 0.98, 97)
    heights = [model.loglike({"a": 0.02, "s": 0.04}, [0.4, 0.4, p], 1) for p in grid]
    first = model.loglike({"a": 0.02, "s": 0.04}, [0.4, 0.4], 1)
    assert np.trapezoid(np.exp(np.array(heights) - first), grid) == pytest.approx(1, abs=1e-4)


def test_a_value_outside_the_functions_domain(prices):
    with pytest.raises(DataError, match=r"S is 0 in row 7.*log\(S\)"):
        LOG.fit(prices.where(np.arange(3001) != 7, 0))


REGIMES = SDE("dX = -k*X dt + (a*(X > c) + b*(X <= c)) dW")


@pytest.fixture(scope="module")
def regimes():
    return REGIMES.simulate({"k": 2, "a": 1.3, "b": 0.8, "c": 0.2}, 1500, 0.02, seed=3)["X"]


def test_an_indicator_without_a_parameter_is_least_squares():
    model = SDE("dX = -(a*(X > 0) + b*(X <= 0))*X dt + s dW")
    x = model.simulate({"a": 1, "b": 4, "s": 1}, 5000, 0.02, seed=0)["X"].to_numpy()
    inputs = -0.02 * x[:-1, None] * np.column_stack([x[:-1] > 0, x[:-1] <= 0])
    fit = model.fit(x, 0.02)
    np.testing.assert_allclose(fit.params[:2], np.linalg.lstsq(inputs, np.diff(x))[0], rtol=1e-7)
    assert np.isfinite(fit.bse).all()


def test_a_threshold_is_the_best_of_all_splits_and_has_no_wald_error(regimes):
    fit, x = REGIMES.fit(regimes), regimes.to_numpy()
    starts, changes = x[:-1], np.diff(x)

    def height(c):
        above, weights = starts > c, np.ones(len(starts))
        for _ in range(20):
            slope = (weights * starts) @ changes / ((weights * starts) @ starts)
            squares = (changes - slope * starts) ** 2
            weights = 1 / np.where(above, squares[above].mean(), squares[~above].mean())
        return stats.norm.logpdf(changes, slope * starts, weights**-0.5).sum()

    assert fit.llf == pytest.approx(max(map(height, np.sort(starts)[75:-76])), abs=1e-6)
    assert fit.params["c"] == pytest.approx(0.2, abs=0.03)
    assert fit.bse.isna().to_dict() == {"k": False, "a": False, "c": True, "b": False}
    assert "threshold" in str(fit.summary())
    held = REGIMES.fit(regimes, fixed={"c": fit.params["c"]})
    np.testing.assert_allclose(fit.bse, held.bse, rtol=1e-5)
    assert fit.profile("c").to_numpy().max() == pytest.approx(fit.llf, abs=1e-3)


def test_two_thresholds_and_one_in_time():
    band = SDE("dX = -k*X dt + (s + a*(X > u) + b*(X < l)) dW")
    truth = {"k": 2, "s": 0.6, "a": 0.8, "b": 0.5, "u": 0.3, "l": -0.25}
    path = band.simulate(truth, 3000, 0.02, seed=4)
    fit = band.fit(path)
    assert fit.llf >= band.loglike(truth, path)
    np.testing.assert_allclose(fit.params[["u", "l"]], [0.3, -0.25], atol=0.03)
    broken = SDE("dX = -k*X dt + (s + a*(t > T)) dW")
    path = broken.simulate({"k": 2, "s": 1, "a": 1, "T": 13}, 2000, 0.02, seed=5)
    assert broken.fit(path).params["T"] == pytest.approx(13, abs=0.4)


def test_a_posterior_gives_a_threshold_an_interval(regimes):
    bounds = {"k": (0, 10), "a": (0.1, 5), "b": (0.1, 5), "c": (-0.5, 0.8)}
    fit = SDE(REGIMES.text, bounds=bounds).fit(regimes, method="bayes", draws=30_000)
    low, high = fit.conf_int(0.01).loc["c"]
    assert 0.1 < low < 0.2 < high < 0.3


@pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")
@pytest.mark.parametrize(
    "options", [{"method": "stepwise"}, {"method": "three-step"}, {"order": 2}]
)
def test_other_methods_find_the_threshold(regimes, options):
    assert REGIMES.fit(regimes, **options).params["c"] == pytest.approx(0.2, abs=0.03)


def test_a_stratonovich_fit_is_the_ito_fit_in_other_terms():
    ito = SDE("dX = a*X dt + s*X dW")
    path = ito.simulate({"a": 0.1, "s": 0.4}, 2000, 0.004, x0=1, seed=6)
    (a, s), fit = ito.fit(path).params, SDE("dX = a*X dt + s*X \u2218 dW").fit(path)
    pd.testing.assert_series_equal(
        fit.params, pd.Series({"a": a - s**2 / 2, "s": s}), check_names=False, rtol=1e-5
    )
