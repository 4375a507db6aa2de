"""Slow mean reversion: the warning, and the correction."""

import numpy as np
import pandas as pd
import pytest
from replication import assert_covers
from scipy.signal import lfilter

from symsde import CAR1, SDE, EstimationError, ParameterError, ShortSpanWarning
from symsde.symbolic.errors import collected_warnings

OU = SDE("dX = k*(m - X) dt + s dW")


def path(k, n=240, dt=0.25, seed=0):
    """Stationary, with mean 5."""
    g, noise = np.exp(-k * dt), np.random.default_rng(seed).normal(size=n + 1)
    noise[0] /= np.sqrt(1 - g**2)
    return 5 + 0.5 * lfilter([1], [1, -g], noise)


def quietly(model, *arguments, **options):
    with collected_warnings():
        return model.fit(*arguments, **options)


def test_the_warning_follows_the_span_and_not_the_rows():
    with pytest.warns(ShortSpanWarning, match="half-lives.*correct_bias"):
        OU.fit(path(0.036, 60_000, 0.001), 0.001)
    assert not OU.fit(path(0.3, 1000), 0.25).warnings
    assert not OU.fit(path(0.036), 0.25, fixed={"k": 0.036}).warnings


def test_in_a_system_the_slowest_reversion_decides(numpy_backend):
    model, fast = SDE("dX = k*(m - X) dt + s dW1; dY = c*(5 - Y) dt + e dW2"), path(0.3, 1000)
    with pytest.warns(ShortSpanWarning):
        model.fit({"X": path(0.002, 1000, seed=1), "Y": fast}, 0.25)
    assert not model.fit({"X": path(0.3, 1000, seed=1), "Y": fast}, 0.25).warnings


def test_growth_has_no_reversion_to_warn_of(numpy_backend):
    prices = np.exp(path(1e-6) / 50 - 2)
    assert not SDE("dS/S = mu dt + s dW").fit(prices, 0.25).warnings


def test_the_correction_is_median_unbiased_and_covers():
    paths, k = 80, 0.036
    fits = [quietly(OU, path(k, seed=seed), 0.25) for seed in range(paths)]
    rows = pd.DataFrame([fit.correct_bias(100, alpha=0.1).loc["k"] for fit in fits])
    assert (rows["estimate"] > k).mean() > 0.8
    assert abs((rows["corrected"] > k).mean() - 0.5) < 3 * np.sqrt(0.25 / paths)
    halves = pd.DataFrame([fit.correct_bias(100, alpha=0.5).loc["k"] for fit in fits])
    for level, ends in [(0.9, rows), (0.5, halves)]:
        assert_covers((ends["lower"] <= k) & (k <= ends["upper"]), level, 3)


def test_over_a_long_span_it_is_the_known_bias_and_the_usual_interval():
    """The median of the estimate is about 3/T too high."""
    fit = OU.fit(path(0.3, 2000), 0.25)
    table = fit.correct_bias(4000)
    shift = table.loc["k", "estimate"] - table.loc["k", "corrected"]
    assert shift == pytest.approx(3 / 500, abs=4 * 1.25 * fit.bse["k"] / np.sqrt(4000))
    widths = (table["upper"] - table["lower"]) / fit.bse
    assert widths.to_numpy() == pytest.approx(2 * 1.96, rel=0.08)
    assert table.loc["s", "corrected"] == fit.params["s"]


def test_it_does_not_depend_on_how_the_drift_is_written(numpy_backend):
    x = path(0.25, seed=2)
    own = quietly(OU, x, 0.25).correct_bias(200).loc["k"].to_numpy()
    other = quietly(SDE("dX = (a + b*X) dt + s dW"), x, 0.25).correct_bias(200).loc["b"]
    assert -other[["estimate", "corrected", "upper", "lower"]].to_numpy() == pytest.approx(
        own, 0.02
    )


def test_if_there_may_be_no_reversion_the_mean_is_unbounded():
    fit = quietly(OU, path(0.036, seed=1), 0.25, order="exact-moments")
    table = fit.correct_bias(200, seed=1)
    assert table.loc["k", "lower"] == 0
    assert table.loc["m", ["lower", "upper"]].tolist() == [-np.inf, np.inf]
    assert table.equals(fit.correct_bias(200, seed=1))


def test_so_it_is_with_a_time_scale_in_place_of_the_rate(numpy_backend):
    fit = quietly(SDE("dX = (m - X)/tau dt + s dW"), path(0.036, seed=1), 0.25)
    table = fit.correct_bias(200, seed=1)
    assert table.loc["tau", "upper"] == np.inf
    assert table.loc["m", ["lower", "upper"]].tolist() == [-np.inf, np.inf]


def test_paths_that_explode_reject_nothing(numpy_backend):
    spreads = pytest.importorskip("arch.data.default").load()
    fit = quietly(SDE("dX = k*(m - X) dt + s*X^g dW"), spreads["BAA"] - spreads["AAA"])
    assert fit.params["g"] > 1
    assert fit.tvalues["k"] < 1.5
    assert fit.correct_bias(200).loc["k", "lower"] == 0


def test_refusals():
    fit = quietly(OU, path(0.036), 0.25)
    with pytest.raises(ParameterError, match="give 40 to"):
        fit.correct_bias(10)
    with pytest.raises(EstimationError, match="nothing to correct"):
        OU.fit(path(0.036), 0.25, fixed={"k": 0.036}).correct_bias()
    spiky = CAR1().simulate({"a": 0.6, "sigma": 1, "gamma": 2}, 500, 1, seed=0)
    with pytest.raises(EstimationError, match="for typed equations"):
        CAR1().fit(spiky, method="moments").correct_bias()
