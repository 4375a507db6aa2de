"""Forecasts and one-step predictions."""

import numpy as np
import pandas as pd
import pytest

from symsde import BNS, SDE, MisfitWarning, SymsdeError

OU = "dX = a1*(a2 - X) dt + g dJ"
TRUTH = {"a1": 0.4, "a2": 0.25, "g": 0.25, "eta": 1}


@pytest.fixture(scope="module")
def path():
    return SDE(OU, "vg").simulate(TRUTH, 10_000, 0.05, seed=0)["X"]


@pytest.mark.parametrize("noise", ["residuals", "law"])
def test_mean_and_spread_follow_the_recursion(path, noise):
    fit = SDE(OU, "vg").fit(path)
    found = fit.forecast(40, paths=40_000, seed=1, noise=noise)
    a1, a2, g, _ = fit.params
    decay = (1 - 0.05 * a1) ** np.arange(1, 41)
    sd = g * np.sqrt(0.05 * (1 - decay**2) / (1 - decay[0] ** 2))
    assert (np.abs(found.mean - a2 - (path.iloc[-1] - a2) * decay) < 4 * sd / 200).all()
    assert found.summary_frame()["sd"].to_numpy() == pytest.approx(
        sd, rel=4 * np.sqrt(62 / 4) / 200
    )
    assert found.paths.shape == (40, 40_000)
    assert found.conf_int(0.1)["upper"].equals(found.paths.quantile(0.95, axis=1).rename("upper"))
    assert found.quantile(0.5).equals(found.quantile()[0.5].rename("X"))


@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_a_law_that_misses_single_steps_is_pointed_out(path):
    with pytest.warns(MisfitWarning, match="band for one step holds 9[6-9]%"):
        SDE(OU, "normal").fit(np.cumsum(np.diff(path) ** 3), 0.05).forecast(noise="law")


def test_covariates_and_time_go_on_from_the_last_row(numpy_backend):
    model = SDE("dX = (a*Z + b*t) dt + s dW", covariates=["Z"])
    z = np.random.default_rng(0).normal(size=201)
    fit = model.fit(model.simulate({"a": 2, "b": 1, "s": 1e-6}, 200, 0.1, seed=0, covariates=z))
    found = fit.forecast(3, covariates={"Z": [5, 7, 100]}).mean
    assert np.diff(found) == pytest.approx([0.1 * (10 + 20.1), 0.1 * (14 + 20.2)], abs=1e-5)
    assert fit.forecast(1).mean[1] == pytest.approx(found[1], abs=1e-5)
    with pytest.raises(SymsdeError, match="each of the 3 steps ahead"):
        fit.forecast(3)


def test_more_noises_than_variables(numpy_backend):
    model = SDE("dX = -X dt + s dW1 + X/2 dW2; dY = -Y dt + dW1 + dW3")
    data = model.simulate({"s": 0.5}, 5000, 0.01, seed=0)
    fit = model.fit(data)
    paths, s = fit.forecast(1, paths=50_000).paths, fit.params["s"]
    expected = np.array([[s**2 + data["X"].iloc[-1] ** 2 / 4, s], [s, 2]]) * 0.01
    assert np.cov(paths["X"].loc[1], paths["Y"].loc[1]) == pytest.approx(expected, rel=0.1)


def test_predictions_line_up_with_the_rows_they_predict(path):
    fit = SDE(OU).fit(path.iloc[:5000])
    a1, a2, g = fit.params
    new = path.iloc[5000:]
    expected = (new + 0.05 * a1 * (a2 - new)).shift()
    pd.testing.assert_series_equal(fit.predict(new), expected)
    assert fit.predict(new.to_numpy()[:2])[1] == pytest.approx(expected.iloc[1])
    band = fit.predict(new, alpha=0.1).iloc[1:]
    assert band["sd"].to_numpy() == pytest.approx(g * np.sqrt(0.05))
    inside = new.iloc[1:].between(band["lower"], band["upper"])
    assert inside.mean() == pytest.approx(0.9, abs=0.02)
    assert (path.iloc[:5000] - fit.predict()).dropna().to_numpy() == pytest.approx(fit.resid)


def test_new_dates_keep_the_fit_s_step_and_time(numpy_backend):
    model = SDE("dX = b*sin(6*t) dt + s dW")
    x = model.simulate({"b": 5, "s": 1}, 999, 1 / 365.25, seed=0)["X"]
    x.index = pd.date_range("2020-01-01", periods=1000)
    fit = model.fit(x)
    weekdays = x["2020-06-01":"2020-06-04"]
    assert fit.predict(weekdays)[1:].to_numpy() == pytest.approx(fit.predict()[weekdays.index[1:]])
    with pytest.raises(SymsdeError, match="time of the new data is unknown"):
        fit.predict(x.to_numpy())


def test_bands_hold_over_longer_steps():
    new = SDE(OU, "vg").simulate(TRUTH | {"a1": 0.04}, 60_000, 0.05, seed=1)["X"]
    fit = SDE(OU).fit(new)
    band = fit.predict(new.iloc[::10], alpha=0.1).iloc[1:]
    assert new.iloc[10::10].between(band["lower"], band["upper"]).mean() == pytest.approx(
        0.9, abs=0.015
    )
    with pytest.warns(MisfitWarning, match="shorter steps"):
        SDE(OU).fit(new.iloc[::10]).predict(new, alpha=0.1)


@pytest.mark.parametrize(("frequency", "monday"), [("B", 1 / 252), ("D", 3 / 365.25)])
def test_two_rows_follow_the_fit_s_calendar(path, frequency, monday):
    x = pd.Series(path.to_numpy()[:500], pd.date_range("2020-01-01", periods=500, freq=frequency))
    fit = SDE("dX = s dJ").fit(x)
    for days in (["2020-03-06", "2020-03-09"], ["2024-03-08", "2024-03-11"]):
        found = fit.predict(pd.Series([1.0, 2.0], pd.to_datetime(days)), alpha=0.1)
        assert found["sd"].iloc[1] == pytest.approx(fit.params["s"] * np.sqrt(monday))


def test_bns():
    model = BNS()
    params = {"nu": 2.56, "alpha": 64, "lambda": 25, "mu": 1.2, "beta": -0.5, "rho": -0.1}
    data = model.simulate(params, 4000, 1 / 250, seed=0)
    fit = model.fit(data)
    found = fit.forecast(2, paths=50_000).summary_frame().loc[1]
    for name, orders in {"X": (1, 0), "V": (0, 1)}.items():
        mean = model.moment(*orders, fit.params, 1 / 250, v0=data["V"].iloc[-1])
        assert found[name, "mean"] == pytest.approx(mean, abs=4 * found[name, "sd"] / 50_000**0.5)
        before = model.moment(*orders, fit.params, 1 / 250, v0=data["V"].iloc[-2])
        assert fit.predict(data.iloc[-3:])[name].iloc[-1] == pytest.approx(before)
    with pytest.raises(SymsdeError, match="needs a law"):
        BNS(None).fit(data).forecast()
