"""CARMA."""

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, linalg, stats

from symsde import CARMA, SDE, MisfitWarning, ParameterError

pytestmark = pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")

MODEL, TRUTH = CARMA(3, 1), {"a1": 0.7, "a2": 1.2, "a3": 0.3, "b0": 1.1, "sigma": 2, "mean": 5}
STEPS = np.random.default_rng(0).exponential(0.5, 3000) + 0.01


@pytest.fixture(scope="module")
def path():
    return MODEL.simulate(TRUTH, 3000, STEPS, seed=1)


def by_residues(lags):
    """The autocovariance as a sum over the roots of a."""
    a, b = np.poly1d([1, 0.7, 1.2, 0.3]), np.poly1d([1, 1.1])
    return (
        4
        * sum(
            b(z) * b(-z) / (a.deriv()(z) * a(-z)) * np.exp(z * np.abs(lags)) for z in a.roots
        ).real
    )


def test_the_second_moments_and_the_likelihood(path):
    lags, f = np.linspace(-3, 20, 24), np.linspace(0, 2, 21)
    np.testing.assert_allclose(MODEL.autocovariance(TRUTH, lags), by_residues(lags), atol=1e-12)
    z = 2j * np.pi * f
    np.testing.assert_allclose(
        MODEL.spectrum(TRUTH, f), 4 * np.abs((z + 1.1) / np.polyval([1, 0.7, 1.2, 0.3], z)) ** 2
    )
    assert 2 * integrate.quad(lambda f: MODEL.spectrum(TRUTH, f), 0, np.inf)[0] == pytest.approx(
        by_residues(0)
    )
    some = path["Y"].iloc[:600:10]
    cov = by_residues(np.subtract.outer(*[some.index.to_numpy()] * 2))
    assert MODEL.loglike(TRUTH, some) == pytest.approx(
        stats.multivariate_normal(np.full(60, 5), cov).logpdf(some), abs=1e-8
    )
    assert linalg.eigvalsh(cov).min() > 0


def test_the_fit_reports_the_root_of_b_that_is_negative(path):
    assert MODEL.param_names == list(TRUTH)
    fit = MODEL.fit(path, start=TRUTH | {"b0": -1.1})
    assert (abs(fit.params - pd.Series(TRUTH)) < 3.5 * fit.bse).all()
    assert len(fit.peaks.query("b0 < 0")) == 0
    titles = [panel.get_title() for panel in fit._draw("spectrum", managed=False).axes]
    assert titles == ["Spectrum", "Autocovariance"]
    for curves in fit._fitted.spectra():
        inside = (curves.band[0] < curves.estimates) & (curves.estimates < curves.band[1])
        assert inside.mean() > 0.7
    assert fit.bootstrap(2).estimates.notna().all(axis=None)


def test_the_table_of_orders_finds_the_true_one(path):
    table = CARMA(3, 2).compare_orders(path.iloc[:1500])
    assert list(table.index) == [(1, 0), (2, 0), (2, 1), (3, 0), (3, 1), (3, 2)]
    assert table["bic"].idxmin() == (3, 1)


def test_error_bars():
    model, truth = CARMA(2, 0, errors="dy"), {"a1": 0.5, "a2": 2, "sigma": 1, "mean": 0}
    path = model.simulate(
        truth, 3000, STEPS, seed=2, covariates=np.random.default_rng(2).uniform(0.1, 0.6, 3001)
    )
    fit = model.fit(path.rename(columns={"Y": "flux"}))
    assert (abs(fit.params - pd.Series(truth)) < 3.5 * fit.bse).all()
    assert fit.forecast(3).mean.shape == (3,)


def test_the_driver_and_its_law_are_recovered():
    model, truth = (
        CARMA(2, 1, "nig"),
        {"a1": 1, "a2": 4, "b0": 2, "sigma": 1, "mean": 0, "eta": 1, "rho": 0.4},
    )
    found = []
    for seed in range(12):
        fit = model.fit(model.simulate(truth, 20_000, 0.05, seed=seed))
        found.append((fit.params - pd.Series(truth)) / fit.bse)
    scores = pd.DataFrame(found)
    assert scores.mean().abs().max() < 1
    assert scores.std().between(0.45, 1.7).all()
    assert fit.increments().var() == pytest.approx(1, rel=0.1)
    assert fit.noise.name == "nig"
    noisy = CARMA(1, 0, "vg", errors="e")
    data = noisy.simulate(
        {"a1": 1, "sigma": 1, "mean": 0, "eta": 1}, 4000, 0.05, seed=0, covariates=np.ones(4001)
    )
    with pytest.warns(MisfitWarning, match="hide"):
        noisy.fit(data)


def test_the_recovered_driver_is_the_one_that_made_the_path():
    text = "dX1 = X2 dt; dX2 = -(1.4*X2 + 0.5*X1) dt + dJ; dL = dJ; Y ~ normal(0.6*X1 + X2, 0)"
    path = SDE(text, "vg").simulate({"eta": 1}, 5000, 0.02, seed=3)
    fit = CARMA(2, 1).fit(path["Y"], fixed={"a1": 1.4, "a2": 0.5, "b0": 0.6, "sigma": 1, "mean": 0})
    np.testing.assert_allclose(fit.increments()[10:], np.diff(path["L"].iloc[::50])[10:], atol=0.06)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((2, 2), "below p"),
        ((0, 0), "from 1 up"),
        ((13, 0), "limit is 12"),
        ((2, 1, "gauss"), "noise"),
    ],
)
def test_mistakes(arguments, message):
    with pytest.raises(ParameterError, match=message):
        CARMA(*arguments)
