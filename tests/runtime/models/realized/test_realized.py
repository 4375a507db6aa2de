"""The BNS model on realized variance, and realized measures from prices."""

import numpy as np
import pandas as pd
import pytest
from replication import assert_calibrated, replicate
from scipy import linalg, stats

import symsde
from symsde import BNS, MisfitWarning, RealizedBNS, SymsdeError, realized_measures, study

DT = 1 / 250
ONE = {"zeta": 0.04, "lambda": 25, "eta": 6e-4, "noise_var": 2e-9}
TWO = {"zeta": 0.04, "lambda1": 5, "eta1": 4e-4, "lambda2": 90, "eta2": 4e-4, "noise_var": 2e-9}
RETURNS = {"mu": 0.3, "beta": -0.5, "rho": -0.25}


@pytest.fixture(scope="module")
def days():
    return RealizedBNS().simulate(ONE | RETURNS, 3000, DT, seed=0, intraday=78)


@pytest.fixture
def sp500(shared_data):
    frame = symsde.read(shared_data / "real" / "sp500_realized_variance.csv")
    return frame.set_axis(["X", "RV"], axis=1)


def covariance(params, n):
    """Of n days of integrated variance, from the published autocovariances."""
    row = np.zeros(n)
    for rate, eta in np.reshape(list(params)[1:-1], (-1, 2)):
        g = np.exp(-rate * DT)
        row[0] += 2 * eta * (g - 1 + rate * DT) / rate**2
        row[1:] += eta * ((1 - g) / rate) ** 2 * g ** np.arange(n - 1)
    return linalg.toeplitz(row)


@pytest.mark.parametrize(("factors", "params"), [(1, ONE), (2, TWO)])
def test_the_filter_against_the_full_covariance_matrix(factors, params):
    model = RealizedBNS(factors)
    rv = model.simulate(params, 120, DT, seed=1)["RV"].iloc[1:].copy()
    rv.iloc[[30, 70, 71]] = np.nan
    fit, seen = model.fit(rv, fixed=params), rv.notna().to_numpy()
    signal, mean = covariance(params.values(), 120), params["zeta"] * DT
    total = signal + params["noise_var"] * np.eye(120)

    def given(rows):
        return mean + signal[:, rows] @ np.linalg.solve(total[np.ix_(rows, rows)], rv[rows] - mean)

    law = stats.multivariate_normal(cov=total[np.ix_(seen, seen)] * 1e8)
    assert fit.llf == pytest.approx(law.logpdf(1e4 * (rv[seen] - mean)) + 117 * np.log(1e4))
    assert fit.smoothed.to_numpy() == pytest.approx(given(seen), rel=1e-9)
    for row in (0, 30, 72, 119):
        assert fit.filtered.iloc[row] == pytest.approx(given(seen & (np.arange(120) <= row))[row])
    assert fit.predict().iloc[72] == pytest.approx(given(seen & (np.arange(120) < 72))[72])
    assert model.fit(rv.dropna(), fixed=params).llf == pytest.approx(fit.llf)


def test_the_estimate_is_the_maximum(days):
    model = RealizedBNS()
    fit = model.fit(days["RV"])
    for name in ONE:
        up, down = (
            model.fit(days["RV"], fixed=dict(fit.params) | {name: fit.params[name] * k}).llf
            for k in (1.001, 0.999)
        )
        assert abs(up - down) < 0.02 * (2 * fit.llf - up - down)
    scaled = model.fit(days["RV"] * 1e4)
    assert (scaled.bse / [1e4, 1, 1e8, 1e8]).to_numpy() == pytest.approx(
        fit.bse.to_numpy(), rel=1e-3
    )


def test_the_errors_are_newey_and_wests(days):
    """From the full covariance matrix, whose Cholesky factor gives each day's term."""
    rv = days["RV"].to_numpy()[1:401]
    fit = RealizedBNS().fit(rv, DT)
    theta, unit = fit.params.to_numpy(), np.eye(4)

    def terms(ratios):
        params = theta * ratios
        factor = np.linalg.cholesky(covariance(params, 400) + params[-1] * np.eye(400))
        errors = linalg.solve_triangular(factor, rv - params[0] * DT, lower=True)
        return -np.log(factor.diagonal()) - errors**2 / 2

    def scores(ratios):
        return np.array([terms(ratios + d) - terms(ratios - d) for d in 1e-4 * unit]) / 2e-4

    hessian = [(scores(1 + d) - scores(1 - d)).sum(axis=1) / 2e-4 for d in 1e-4 * unit]
    influence = theta[:, None] * np.linalg.solve(hessian, scores(np.ones(4)))
    weights = linalg.toeplitz(np.maximum(1 - np.arange(400) / 21, 0))
    assert "with 20 lags" in fit.summary()
    expected = influence @ weights @ influence.T
    assert fit.cov_params().to_numpy() == pytest.approx(expected, rel=1e-3, abs=0)


@pytest.mark.parametrize(("rate", "lags"), [(2, 400), (12, 105), (150, 40)])
def test_the_lags_cover_the_memory_within_limits(rate, lags):
    rv = RealizedBNS().simulate(ONE | {"lambda": rate}, 8000, DT, seed=0)["RV"]
    fit = RealizedBNS().fit(rv, fixed={"lambda": rate})
    assert f"with {lags} lags" in " ".join(fit.summary().split())


@pytest.mark.parametrize(("factors", "name"), [(1, "lambda"), (1, "zeta"), (2, "lambda2")])
def test_a_profile_is_the_fit_with_that_value_fixed(factors, name, tmp_path):
    model = RealizedBNS(factors)
    rv = model.simulate([ONE, TWO][factors - 1], 3000, DT, seed=1)["RV"]
    fit = model.fit(rv)
    found = fit.profile(name)
    assert found.max() == pytest.approx(fit.llf, abs=1e-6)
    for value, height in found.iloc[[12, 20]].items():
        assert height == pytest.approx(model.fit(rv, fixed={name: value}).llf, abs=1e-6)
        assert height < fit.llf - 0.1
    fit.save(tmp_path / "fit.json")
    assert symsde.load(tmp_path / "fit.json").profile(name).equals(found)


def test_with_returns_only_the_filters_own_parameters_have_a_profile(days):
    alone, joint = RealizedBNS().fit(days["RV"]), RealizedBNS().fit(days)
    expected = alone.profile("lambda", [20, 30]).to_numpy()
    assert joint.profile("lambda", [20, 30]).to_numpy() == pytest.approx(expected, abs=1e-6)
    for name in ("eta", "rho"):
        with pytest.raises(SymsdeError, match="These have one: lambda, noise_var"):
            joint.profile(name)
    assert len(joint.plot("profile").axes) == 2
    assert len(RealizedBNS().fit(days, jumps=False).plot("profile").axes) == 4


@pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")
def test_more_factors_than_squared_returns_can_show(days):
    one, two = (RealizedBNS(factors).fit(days[["X"]]) for factors in (1, 2))
    assert one.llf - 1e-6 < two.llf < one.llf + 10


@pytest.mark.parametrize("unit", [1e-35, 1e40])
def test_any_unit_within_the_limit(days, unit):
    plain, scaled = (RealizedBNS().fit(days["RV"] * factor) for factor in (1, unit))
    assert scaled.tvalues.to_numpy() == pytest.approx(plain.tvalues.to_numpy(), rel=1e-5)


def test_sp500(sp500):
    fit = RealizedBNS().fit(sp500["RV"], DT)
    assert np.exp(-fit.params["lambda"] * DT) == pytest.approx(0.948104, abs=1e-6)
    assert fit.llf == pytest.approx(36688.758, abs=5e-4)
    with pytest.warns(MisfitWarning, match="more than this model allows"):
        assert RealizedBNS().fit(sp500, DT).params["rho"] < 0


def test_two_factors_forecast_as_well_as_har(sp500):
    rv = sp500["RV"]
    lags = pd.concat([rv.rolling(k).mean().shift() for k in (1, 5, 22)], axis=1).assign(one=1)
    har = lags @ np.linalg.lstsq(lags[22:3000], rv[22:3000])[0]
    ours = RealizedBNS(2).fit(rv[:3000], DT).predict(rv)
    for loss in (lambda p: (rv - p) ** 2, lambda p: rv / p - np.log(rv / p) - 1):
        assert loss(ours)[3000:].mean() < loss(har)[3000:].mean()


@pytest.mark.parametrize(
    ("model", "params", "options"),
    [
        (RealizedBNS(), ONE | RETURNS, {"intraday": 78}),
        (RealizedBNS(), ONE | RETURNS | {"rho": 0}, {"intraday": 78}),
        (
            RealizedBNS(law="ig"),
            ONE | RETURNS | {"lambda": 100, "rho": -0.1, "noise_var": 5e-9},
            {},
        ),
        (RealizedBNS(2), TWO | RETURNS | {"rho": -0.1}, {"intraday": 26}),
    ],
)
def test_the_joint_fit_recovers_the_parameters(model, params, options):
    found = study(model, params, 6000, DT, 100, workers=1, simulate=options)
    table = found.table().drop(["noise_var"] if options else [])
    assert (table["bias"].abs() < 0.3 * table["sd"] + 3 * table["bias_mcse"]).all()
    assert_calibrated((found.estimates - pd.Series(params))[table.index], found.bse[table.index])


def test_the_joint_covariance_has_the_correlations_of_the_estimates():
    def task(rng):
        days = RealizedBNS().simulate(ONE | RETURNS, 6000, DT, seed=rng, intraday=13)
        fit = RealizedBNS().fit(days)
        return fit.params, fit.cov_params() / np.outer(fit.bse, fit.bse)

    estimates, correlations = zip(*replicate(task, 400, seed=0), strict=True)
    pairs = np.triu_indices(7, 1)
    seen, claimed = np.corrcoef(estimates, rowvar=False)[pairs], np.mean(correlations, 0)[pairs]
    assert np.abs(np.arctanh(seen) - np.arctanh(claimed)).max() < 4 / np.sqrt(400)  # Fisher's z


def test_price_jumps_inflate_a_fit_that_ignores_them(days):
    alone, joint = RealizedBNS().fit(days["RV"]), RealizedBNS().fit(days)
    zeta, rate, eta, noise, _, _, rho = joint.params
    expected = [
        zeta + 2 * rho**2 * rate * eta,
        rate,
        eta + 6 * rho**2 * rate * eta**2 / zeta,
        noise,
    ]
    assert alone.params.to_numpy() == pytest.approx(expected, rel=1e-9)
    assert RealizedBNS().fit(days, jumps=False).params[:4].equals(alone.params)
    assert joint.predict().to_numpy() == pytest.approx(alone.predict().to_numpy(), nan_ok=True)
    with pytest.warns(MisfitWarning, match="RealizedBNS"):
        plug_in = BNS(None).fit(days.iloc[1:].assign(V=days["RV"] / DT))
    assert plug_in.params["lambda"] > 25 + 4 * plug_in.bse["lambda"]


def test_returns_alone(days):
    fit = RealizedBNS().fit(days[["X"]])
    squares = RealizedBNS().fit((days["X"] - days["X"].mean()) ** 2)
    assert fit.params.to_numpy() == pytest.approx(squares.params.to_numpy())
    assert "times as large" in " ".join(fit.summary().split())
    assert fit.predict(days["X"]).equals(fit.predict())
    assert fit.bootstrap(3).estimates["noise_var"].min() > 10 * ONE["noise_var"]


def test_forecasts_follow_the_filter(days):
    fit = RealizedBNS().fit(days["RV"])
    found, level = fit.forecast(10, paths=40_000).summary_frame(), fit.params["zeta"] * DT
    first = fit.predict(np.append(days["RV"], 0.0)).iloc[-1]
    expected = level + (first - level) * np.exp(-fit.params["lambda"] * DT * np.arange(10))
    assert (np.abs(found["mean"] - expected) < 4 * found["sd"] / 200).all()
    band = fit.predict(alpha=0.1)
    assert days["RV"].between(band["lower"], band["upper"]).mean() == pytest.approx(0.9, abs=0.002)
    assert band["lower"].min() > 0


def test_wrong_units_are_pointed_out(days):
    with pytest.warns(MisfitWarning, match="not annualised"):
        RealizedBNS().fit(days.assign(RV=250 * days["RV"]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda d: RealizedBNS(5), "limit is 4"),
        (lambda d: RealizedBNS().fit(d["X"]), "To fit returns, name them"),
        (lambda d: RealizedBNS().fit(d.rename(columns={"RV": "rv5"})), "Rename that column"),
        (lambda d: RealizedBNS().fit(d["RV"].iloc[:30]), "too few rows"),
        (lambda d: RealizedBNS().fit(np.ones(99), DT), "constant"),
        (lambda d: RealizedBNS().fit(np.arange(99), np.linspace(1, 2, 98)), "equal length"),
        (lambda d: RealizedBNS().fit(d, fixed={"zeta": 1}), "cannot be fixed"),
        (lambda d: RealizedBNS().simulate(ONE | {"eta": -1}, 9, DT), "0 or more"),
        (lambda d: realized_measures(d["V"]), "no times"),
    ],
)
def test_mistakes(days, call, message):
    with pytest.raises(SymsdeError, match=message):
        call(days)


def test_realized_measures_leave_out_nights_and_breaks():
    sessions = [("09:00", "11:30"), ("13:00", "15:00")]
    dates, rng = pd.bdate_range("2021-03-10", periods=6), np.random.default_rng(0)
    times = [
        pd.date_range(f"{d:%F} {a}", f"{d:%F} {b}", freq="5min") for d in dates for a, b in sessions
    ]
    logs = [rng.normal() + 1e-3 * rng.normal(size=len(part)).cumsum() for part in times]
    prices = pd.Series(np.exp(np.concatenate(logs)), times[0].append(times[1:]))
    found = realized_measures(prices.tz_localize("America/New_York"))
    morning, afternoon = np.diff(logs[2]), np.diff(logs[3])
    pairs = np.concatenate([np.abs(r[1:] * r[:-1]) for r in (morning, afternoon)])
    both = np.append(morning, afternoon)
    assert found.index.tolist() == dates.tolist()
    assert found.iloc[1].tolist() == pytest.approx(
        [both.sum(), both @ both, np.pi / 2 * pairs.mean() * 54, 54]
    )


def test_a_trading_day_can_start_in_the_evening():
    times = pd.date_range("2021-03-01 17:00", periods=49, freq="h")
    found = realized_measures(pd.Series(np.exp(np.arange(49) / 100), times), day_starts="17:30")
    assert found["returns"].to_dict() == {
        pd.Timestamp("2021-03-02"): 24,
        pd.Timestamp("2021-03-03"): 24,
    }


def test_eurusd(shared_data):
    prices = symsde.read(shared_data / "real" / "eurusd_5min.tsv")["<CLOSE>"]
    found, monday = realized_measures(prices), np.diff(np.log(prices["2021-09-06"]))
    assert len(found) == 87
    assert found.loc["2021-09-06", "RV"] == pytest.approx(monday @ monday)
