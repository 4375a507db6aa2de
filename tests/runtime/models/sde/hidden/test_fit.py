"""Models with observation lines, as users meet them."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.integrate import quad
from scipy.optimize import curve_fit

import symsde
from symsde import SDE, DataError, DataWarning, EquationError, EstimationError, ParameterError

pytestmark = pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")

OU = "dX = k*(m - X) dt + s dW"
NOISY, TRUTH = SDE(f"{OU}; Y ~ normal(X, e)"), {"k": 2, "m": 1, "s": 1, "e": 0.2}
SWING = "dX = V dt; dV = -(a*X + g*V) dt + s dW"


@pytest.fixture(scope="module")
def path():
    return NOISY.simulate(TRUTH, 2000, 0.05, seed=1)


@pytest.fixture(scope="module")
def fit(path):
    return NOISY.fit(path["Y"])


def near(fit, truth):
    gaps = (fit.params - pd.Series(truth)).dropna() / fit.bse
    assert (gaps.abs().dropna() < 3.6).all(), fit.summary()
    assert fit.converged


def test_estimates_states_and_forecasts_are_calibrated():
    """A fifth of the cells are missing, at uneven times. Each z should be standard normal."""
    rng, found = np.random.default_rng(2), []
    for seed in range(150):
        steps = np.append(rng.exponential(0.1, 800), [0.1] * 3)
        full = NOISY.simulate(TRUTH, 803, steps, seed=seed)
        own = NOISY.fit(full["Y"].iloc[:801].mask(rng.random(801) < 0.2))
        state, ahead = own.smooth()["X"].iloc[400], own.smooth(at=full.index[-1])["X"].iloc[0]
        found.append(
            [
                *((own.params - pd.Series(TRUTH)) / own.bse),
                (full["X"].iloc[400] - state["mean"]) / state["sd"],
                (full["X"].iloc[-1] - ahead["mean"]) / ahead["sd"],
            ]
        )
    assert np.abs(np.mean(found, axis=0)).max() < 0.33
    assert np.abs(np.std(found, axis=0) - 1).max() < 0.2


def test_the_result(fit, path):
    assert (fit.likelihood, fit.nobs, NOISY.variables, NOISY.states) == (
        "kalman",
        2001,
        ["Y"],
        ["X"],
    )
    assert SDE(OU).fit(path["X"].iloc[::1], order="exact-moments").likelihood == "gaussian"
    assert list(fit.smooth().columns) == [("X", part) for part in ("mean", "sd", "lower", "upper")]
    assert fit.smooth().index.equals(path.index)
    assert (fit.smooth()["X", "sd"] <= fit.filter()["X", "sd"] + 1e-12).all()
    assert stats.kstest(fit.std_resid, "norm").pvalue > 0.01
    assert (fit.residual_tests()["pvalue"] > 0.001).all()
    assert NOISY.loglike(fit.params, path) == pytest.approx(fit.llf, abs=1e-7)
    assert fit.profile("e").max() == pytest.approx(fit.llf, abs=1e-6)
    assert pickle.loads(pickle.dumps(fit)).summary() == fit.summary()


def test_forecasts_follow_the_filter(fit, path):
    table, (k, m, s, e) = fit.forecast(30, paths=40_000).summary_frame(), fit.params
    last, decay = fit.filter()["X"].iloc[-1], np.exp(-k * 0.05 * np.arange(1, 31))
    variance = last["sd"] ** 2 * decay**2 + s**2 / (2 * k) * (1 - decay**2)
    np.testing.assert_allclose(table["mean"], m + (last["mean"] - m) * decay, atol=0.012)
    np.testing.assert_allclose(table["sd"] ** 2, variance + e**2, rtol=0.035)
    ahead = fit.smooth(at=path.index[-1] + 0.05 * np.arange(1, 31))["X"]
    np.testing.assert_allclose(ahead["sd"] ** 2, variance, rtol=1e-9)
    band = fit.predict(path, alpha=0.1)
    assert ((band["lower"] < path["Y"]) & (path["Y"] < band["upper"])).mean() == pytest.approx(
        0.9, abs=0.01
    )


def test_smoothing_between_rows_is_smoothing_a_missing_row(path):
    days = path["Y"].iloc[:200].set_axis(pd.date_range("2020", periods=200, tz="Europe/Rome"))
    gone, params = days.index[[0, 50, 51, 199]], {"k": 0.1, "m": 1, "s": 0.2, "e": 0.2}
    blank = NOISY.fit(days.mask(days.index.isin(gone)), unit="day", fixed=params).smooth()
    absent = NOISY.fit(days.drop(gone), unit="day", fixed=params)
    np.testing.assert_allclose(absent.smooth(at=gone[::-1]), blank.loc[gone[::-1]], rtol=1e-9)
    np.testing.assert_allclose(absent.smooth(at="2020-02-20"), blank.loc[gone[1:2]], rtol=1e-9)
    with pytest.raises(ParameterError, match="times like those of the data"):
        absent.smooth(at=3.5)
    with pytest.raises(DataError, match="before the first row"):
        SDE("dX = s dW; Y ~ normal(X, e)").fit(path["Y"]).smooth(at=-1)


def test_several_readings_at_one_time(path):
    twice = pd.concat(
        [path["Y"], path["X"] + 0.2 * np.random.default_rng(3).normal(size=2001)],
        axis=1,
        keys=["A", "B"],
    )
    wide = SDE(f"{OU}; A ~ normal(X, e); B ~ normal(X, e)").fit(twice)
    long = NOISY.fit(twice.stack().droplevel(1))
    assert long.llf == pytest.approx(wide.llf, abs=1e-6)
    assert long.bootstrap(3).estimates.notna().all(axis=None)
    exact = SDE(f"{OU}; Y ~ normal(X, 0)")
    assert exact.fit(path["X"].repeat(2)).llf == pytest.approx(exact.fit(path["X"]).llf, abs=1e-6)
    with pytest.raises(EstimationError, match="two exact readings"):
        exact.fit(twice.stack().droplevel(1))


def test_a_fully_seen_system_is_the_exact_fit_and_uses_partial_rows():
    model = SDE("dX = -a*X dt + s dW1; dY = (c*X - b*Y) dt + r dW2; corr(dW1, dW2) = rho")
    truth = {"a": 1, "s": 1, "c": 1.5, "b": 2, "r": 0.5, "rho": -0.4}
    path = model.simulate(truth, 1500, 0.4, seed=4, scheme="exact")
    fit, peer = model.fit(path, likelihood="kalman"), model.fit(path, order="exact-moments")
    assert (fit.llf, fit.nobs) == (pytest.approx(peer.llf, abs=1e-6), peer.nobs)
    np.testing.assert_allclose(fit.bse, peer.bse, rtol=0.1)
    alternating = path.mask(np.arange(1501)[:, None] % 2 == [0, 1])
    near(model.fit(alternating, likelihood="kalman"), truth)
    assert abs(fit.bootstrap(30).table().loc["b", "mean"] - fit.params["b"]) < fit.bse["b"]


def test_hidden_states_without_observation_lines_and_fewer_noises():
    truth = {"a": 4, "g": 0.5, "s": 1}
    model = SDE(SWING, hidden=["V"])
    path = model.simulate(truth, 2000, 0.1, seed=5)
    fit, whole = model.fit(path["X"]), SDE(f"{SWING}; Y ~ normal(X, 0)")
    near(fit, truth)
    first = stats.norm.logpdf(path["X"].iloc[0], scale=np.sqrt(1 / (2 * 4 * 0.5)))
    assert model.loglike(truth, path) == pytest.approx(whole.loglike(truth, path["X"]) - first)
    assert np.corrcoef(fit.smooth()["V", "mean"], path["V"])[0, 1] > 0.99
    assert SDE(SWING).fit(path).likelihood == "kalman"
    with pytest.raises(DataError, match="hidden="):
        SDE("dX = V dt + r dW1; dV = -V dt + s dW2").fit(path["X"])


def test_an_sd_of_zero_is_an_ordinary_result():
    fits = [NOISY.fit(NOISY.simulate(TRUTH | {"e": 0}, 1000, 0.1, seed=seed)) for seed in range(30)]
    zeros = [fit for fit in fits if fit.params["e"] == 0]
    assert 8 <= len(zeros) <= 22
    assert all(fit.converged and not fit.warnings for fit in fits)
    assert zeros[0].bse.isna().tolist() == [False, False, False, True]
    assert "highest at e = 0" in zeros[0].summary()
    white = np.random.default_rng(0).normal(size=300)
    for text in ("dX = s dW; Y ~ normal(X, e)", "dX = sqrt(s) dW; Y ~ normal(X, sqrt(e))"):
        level = SDE(text).fit(white[:-1] - 0.3 * white[1:], 1)
        assert (level.params["s"], level.warnings) == (0, ())


def test_what_is_not_identified_is_named(path):
    with pytest.warns(symsde.IdentificationWarning, match="not identified: m, s, b"):
        SDE(f"{OU}; Y ~ normal(b*X, e)").fit(path["Y"])
    with pytest.warns(symsde.IdentificationWarning) as caught:
        fit = SDE("dA = s dW1; dB = r dW2; dC = -C dt + dW3; Y ~ normal(A + B + C, e)").fit(
            path["Y"]
        )
    assert "states cannot be told from the data: A, B." in str([str(w.message) for w in caught])
    assert np.isinf(fit.smooth().xs("sd", axis=1, level=1).iloc[5]).tolist() == [True, True, False]


def test_starts():
    model = SDE(
        "dG = -ka*G dt; dC = (ka*G - ke*C) dt + s dW; Y ~ normal(C, e); G(0) = dose; C(0) = 0",
        covariates=["dose"],
    )
    truth = {"ka": 1.5, "ke": 0.1, "s": 0.2, "e": 0.1}
    path = model.simulate(truth, 300, 0.1, seed=6, covariates=np.full(301, 10.0))
    np.testing.assert_allclose(path["G"], 10 * np.exp(-1.5 * path.index), atol=1e-12)
    near(model.fit(path), truth)
    pair = SDE("dA = dW1; dB = dW2; A(0) ~ normal(1, 2); B(0) ~ normal(b + c*A(0), 0.5)")
    first = pair.simulate({"b": 1, "c": 3}, 1, 1, paths=20_000, seed=7).xs(0.0, level="time")
    np.testing.assert_allclose([*first.mean(), *first.cov().iloc[1]], [1, 4, 12, 36.25], rtol=0.05)
    steps = stats.norm.logpdf([1, -1]).sum()
    expected = stats.multivariate_normal([1, 4], [[4, 12], [12, 36.25]]).logpdf([2, 6]) + steps
    assert pair.loglike({"b": 1, "c": 3}, {"A": [2, 3], "B": [6, 5]}, 1) == pytest.approx(expected)
    assert SDE(f"{OU}; X(0) = 7").simulate({"k": 1, "m": 0, "s": 1}, 3, 0.1)["X"].iloc[0] == 7


@pytest.mark.filterwarnings("ignore::symsde.PeakWarning")
def test_a_free_start_does_not_collapse_the_error():
    """With e at 0 and x0 on the first value, the likelihood has no bound."""
    model = SDE(f"{OU}; Y ~ normal(X, e); X(0) = x0")
    for seed in range(10):
        fit = model.fit(model.simulate(TRUTH | {"x0": 3}, 200, 0.05, seed=seed))
        assert fit.converged
        assert fit.params["e"] > 0.1


def test_an_equation_without_noise_is_least_squares():
    model, t = SDE("dX = -k*X dt; Y ~ normal(X, e); X(0) = x0"), np.linspace(0, 5, 60)
    y = 4 * np.exp(-0.7 * t) + 0.1 * np.random.default_rng(8).normal(size=60)
    expected = curve_fit(lambda t, k, x0: x0 * np.exp(-k * t), t, y)[0]
    np.testing.assert_allclose(model.fit(y, time=t).params[["k", "x0"]], expected, rtol=1e-5)
    assert SDE("dX = -k*X dt; Y ~ normal(X, e)").fit(y, time=t).params["k"] == pytest.approx(
        0.7, abs=0.06
    )


def test_logarithms(path, fit):
    for text in (
        f"{OU}; N ~ lognormal(X, e)",
        f"{OU}; log(N) ~ normal(X, e)",
        "d log(S) = k*(m - log(S)) dt + s dW; N ~ lognormal(log(S), e)",
    ):
        own = SDE(text).fit(np.exp(path["Y"]))
        assert own.llf == pytest.approx(fit.llf - path["Y"].sum(), abs=1e-6)
        np.testing.assert_allclose(own.forecast(2).paths, np.exp(fit.forecast(2).paths), rtol=1e-4)


def test_a_season_and_an_input():
    model = SDE("dX = k*(a*sin(2*pi*t) + b*u - X) dt + s dW; Y ~ normal(X, e)", covariates=["u"])
    truth, u = (
        {"k": 6, "a": 2, "b": -1, "s": 1, "e": 0.2},
        np.random.default_rng(9).normal(size=601),
    )
    u[300] = u[299]
    path = model.simulate(truth, 600, 1 / 12, seed=90, covariates=u)
    fit = model.fit(path.assign(u=path["u"].mask(np.arange(601) == 300)))
    near(fit, truth)
    assert "filled in so: 1" in " ".join(fit.summary().split())
    assert fit.forecast(3, covariates=[0, 0, 0]).mean.shape == (3,)
    assert fit.bootstrap(2).estimates.notna().all(axis=None)
    np.testing.assert_allclose(
        fit.predict(path.iloc[400:]).iloc[50:], fit.predict().iloc[450:], rtol=1e-4
    )
    with pytest.raises(DataError, match="u is unknown"):
        fit.smooth(at=60)


@pytest.mark.parametrize("noise", ["dW", "dJ"])
def test_paths_have_the_moments_of_the_equation_when_coefficients_bend(noise):
    text = f"dX = 3*(sin(4*t) + u - X) dt + (1 + t) {noise}; Y ~ normal(X, 0.5); X(0) = 1"
    model = SDE(text, "vg" if noise == "dJ" else None, ["u"], interpolate="linear")
    params = {"eta": 20} if noise == "dJ" else {}
    last = model.simulate(params, 2, 0.5, seed=1, paths=40_000, covariates=[0, 2, 4]).iloc[2::3]
    mean = np.exp(-3) + quad(lambda t: 3 * np.exp(3 * t - 3) * (np.sin(4 * t) + 4 * t), 0, 1)[0]
    variance = quad(lambda t: np.exp(6 * t - 6) * (1 + t) ** 2, 0, 1)[0]
    assert last["X"].mean() == pytest.approx(mean, abs=0.014)
    assert last.var()[["X", "Y"]].tolist() == pytest.approx([variance, variance + 0.25], rel=0.03)


def test_a_free_frequency_is_searched():
    model = SDE("dX = -k*X dt + s dW; Y ~ normal(X + a*sin(w*t), e)", bounds={"w": (0.5, 10)})
    truth = {"k": 1, "s": 0.5, "a": 1, "w": 6.1, "e": 0.3}
    near(model.fit(model.simulate(truth, 800, 0.1, seed=10)), truth)


def test_bayes_compare_and_studies(path, fit):
    bounds = {"k": (0, 20), "m": (-5, 5), "s": (0, 5), "e": (0, 2)}
    posterior = SDE(NOISY.text, bounds=bounds).fit(path, method="bayes", draws=8000)
    assert (abs(posterior.params - fit.params) < 0.4 * fit.bse).all()
    np.testing.assert_allclose(posterior.bse, fit.bse, rtol=0.2)
    fits = {
        "noise": fit,
        "none": NOISY.fit(path, fixed={"e": 0}),
        "m": NOISY.fit(path, fixed={"m": 1}),
    }
    table = symsde.compare(fits)
    assert table.loc["none", "aic"] > table.loc["noise", "aic"] + 50
    assert table.loc["m", "pvalue"] == pytest.approx(fit.wald_test({"m": 1}).pvalue, rel=1e-3)
    with (
        pytest.raises(DataError, match=r"normal\(X, 0\)"),
        pytest.warns(symsde.MisfitWarning, match="Kalman"),
    ):
        symsde.compare([fit, SDE(OU).fit(path["Y"])])
    study = symsde.study(NOISY, TRUTH, 1000, 0.1, reps=40, workers=1).table()
    assert (abs(study["mean"] - pd.Series(TRUTH)) < study["sd"]).all()


def test_pictures_and_the_report(fit, tmp_path):
    titles = [panel.get_title() for panel in fit._draw("diagnostics", managed=False).axes]
    assert titles[:2] == ["Y, and its mean without error", "Standardised innovations of Y"]
    fit.report(tmp_path / "fit.html")
    assert "&sim;" in (tmp_path / "fit.html").read_text()
    with pytest.raises(ParameterError, match="Only a CARMA fit"):
        fit.plot("spectrum")


@pytest.mark.parametrize("index", [np.arange(300), pd.date_range("2020", periods=300, tz="UTC")])
def test_the_band_of_the_picture_widens_in_a_gap(path, index):
    data = path["Y"].iloc[:300].set_axis(pd.Index(index, name="time")).iloc[np.r_[:100, 200:300]]
    signals = SDE("dX = s dW; Y ~ normal(X, e)").fit(data)._fitted.signals()
    assert signals.index.is_monotonic_increasing
    assert signals.sds.max() > 3 * signals.sds.min()
    np.testing.assert_array_equal(signals.values[~np.isnan(signals.values)], data)


def test_the_kalman_filter_points_at_what_is_not_linear():
    model = SDE("dX = r*X*(1 - X) dt + s*X dW; Y ~ normal(X, e); X(0) = 0.1")
    path = model.simulate({"r": 1, "s": 0.1, "e": 0.05}, 3000, 0.01, seed=11)
    assert (path["X"].iloc[0], (path["Y"] - path["X"]).std()) == (
        0.1,
        pytest.approx(0.05, rel=0.05),
    )
    with pytest.raises(EquationError, match=r"linear in the states(.|\n)*\^\^\^"):
        model.fit(path, likelihood="kalman")


@pytest.mark.parametrize(("left", "hidden"), [("d log(X)", ["X", "Z"]), ("dX", ["Z"])])
def test_a_start_takes_the_value_of_another_column(left, hidden, numpy_backend):
    model = SDE(f"{left} = dW1; dZ = dW2; X(0) = 5; Z(0) = X(0); Y ~ normal(Z, e)", hidden=hidden)
    data = pd.DataFrame({"X": [5, np.nan], "Y": [5.2, np.nan]})[model.variables]
    expected = -np.log(2 * np.pi * 0.1**2) / 2 - 2
    assert model.loglike({"e": 0.1}, data, 1) == pytest.approx(expected)


@pytest.mark.parametrize(
    "text",
    [
        r"dX_t = k(m - X_t)\,dt + s\,dW_t, \quad Y_t \sim \mathrm{Normal}(X_t, e)",
        "dX(t) = k(m - X(t)) dt + s dB(t)\nY(t) ~ normal(X(t), e)",
        "Y ~ normal(f(X), e)\nf(u) = (u^2 + u)/1 - u^2\ndX = k*(m - X) dt + s dW",
        NOISY.summary(),
    ],
)
def test_notations(text, path, fit):
    assert SDE(text).loglike(fit.params, path["Y"]) == pytest.approx(fit.llf)


@pytest.mark.parametrize(
    ("lines", "options", "message"),
    [
        ("X ~ normal(X, e)", {}, "a name of its own"),
        ("Y ~ N(X, e^2)", {}, "here it is the SD"),
        ("Y ~ norml(X, e)", {}, "Did you mean 'normal'"),
        ("Y ~ normal(X)", {}, "two arguments"),
        ("Y ~ X + e", {}, "not a law"),
        ("Y + 1 ~ normal(X, e)", {}, "left side of ~"),
        ("Y ~ normal(X, e); Y ~ normal(X, f)", {}, "two laws"),
        ("Y ~ normal(X, e*Y)", {}, "a law of its own"),
        ("Y ~ normal(X dt, e)", {}, "Only an equation"),
        ("X(0) = 1; X(0) = 2", {}, "two starts"),
        ("X(0) = X", {}, r"Write X\(0\)"),
        ("X(0) = X(0)", {}, "starts above it"),
        ("X(1) = 0", {}, "start"),
        ("X_0 = 1", {}, r"write X\(0\)"),
        ("Y ~ normal(X, e)", {"hidden": ["x"]}, "Did you mean 'X'"),
        ("", {"hidden": "X"}, "nothing is seen"),
        ("; ".join(f"Y{k} ~ normal(X, e)" for k in range(51)), {}, "limit is 50"),
    ],
)
def test_mistakes_in_the_text(lines, options, message):
    with pytest.raises(EquationError, match=message):
        SDE(f"{OU}; {lines}", **options)


def test_mistakes_in_the_call(path):
    bars = SDE(f"{OU}; Y ~ normal(X, error)", covariates=["error"])
    for call, kind, message in [
        (lambda: NOISY.fit(path, order=2), ParameterError, "exact at any step"),
        (lambda: NOISY.fit(path, likelihood="gaussian"), ParameterError, "every state seen"),
        (lambda: NOISY.fit(path, likelihood="kalmann"), ParameterError, "Did you mean 'kalman'"),
        (lambda: NOISY.fit(path, method="stepwise"), ParameterError, "method='joint'"),
        (lambda: NOISY.fit(path, fixed={"k": -1}), EstimationError, "no stationary law"),
        (lambda: NOISY.fit(path.iloc[:4]), DataError, "too few"),
        (lambda: NOISY.fit(path * 0), DataError, "constant"),
        (lambda: NOISY.fit(path["Y"].iloc[::-1]), DataError, "backward"),
        (lambda: bars.fit(path.assign(error=-99)), DataError, "SD of Y is -99"),
        (lambda: NOISY.simulate(TRUTH | {"k": -1}, 5, 1), ParameterError, "no stationary law"),
        (lambda: NOISY.simulate(TRUTH, 5, 1, missing=[1]), ParameterError, "each of 6 rows"),
        (lambda: SDE(OU).fit(path["X"], order=2).smooth(), EstimationError, "no filter"),
        (lambda: SDE(OU, interpolate="linear").fit(path["X"]), ParameterError, "kalman"),
    ]:
        with pytest.raises(kind, match=message):
            call()
    with pytest.warns(symsde.DataWarning, match=r"covariates=\['error'\]"):
        SDE(bars.text).fit(path.assign(error=0.2))


def test_a_start_whose_variance_could_vanish_gives_the_regular_maximum():
    y = np.cumsum(np.random.default_rng(3).normal(0, 0.3, 100)) + np.random.default_rng(4).normal(
        size=100
    )
    level = "dX = s dW; Y ~ normal(X, e); X(0)"
    free, known = (SDE(f"{level} {start}").fit(y, 1) for start in ("~ normal(x0, s0)", "= x0"))
    assert free.params["s0"] == 0
    assert free.llf == pytest.approx(known.llf, abs=1e-6)
    assert "X(0) is the state in row 0" in free.summary()


@pytest.mark.parametrize(
    "pulse", ["100*(t > 2.3)*(t < 2.4)", "10*exp(-(t - 2.35)^2/0.0018)/0.0751988"]
)
def test_a_pulse_between_two_rows_is_not_missed(pulse):
    times = np.array([0, 2, 4, 6, 8, 12.0])
    exact = np.where(times > 2.35, 10 * np.exp(-0.2 * (times - 2.35)), 0)
    model = SDE(f"dX = (-k*X + {pulse}) dt; X(0) = 0; Y ~ normal(X, e)")
    expected = stats.norm.logpdf(np.zeros(6), scale=0.1).sum()
    assert model.loglike({"k": 0.2, "e": 0.1}, pd.Series(exact, times)) == pytest.approx(
        expected, abs=1e-3
    )


def test_times_after_a_market_s_last_row_are_trading_days():
    model, truth = SDE(f"{OU}; Y ~ normal(X, e)"), {"k": 20, "m": 1, "s": 1, "e": 0.05}
    days = pd.bdate_range("2021-01-04", periods=303)
    y = pd.Series(model.simulate(truth, 299, 1 / 252, seed=1)["Y"].to_numpy(), days[:300])
    by_date = model.fit(y, fixed=truth).smooth(at=days[300:])
    by_step = model.fit(y.to_numpy(), 1 / 252, fixed=truth).smooth(at=np.arange(300, 303) / 252)
    assert days[299].day_name() == "Friday"
    assert by_date.to_numpy() == pytest.approx(by_step.to_numpy())
    assert "12 weekdays without any value" in model.fit(y.mask(np.arange(300) % 25 == 7)).summary()


def test_first_rows_that_all_but_coincide_warn_of_the_diffuse_start():
    y = np.random.default_rng(0).normal(size=60).cumsum()
    model = SDE("dX = V dt; dV = s dW; Y ~ normal(X, e)")
    with pytest.warns(DataWarning, match="so close in time"):
        model.fit(pd.Series(y, np.append([0, 1e-4], np.arange(1.0, 59))))
    assert not model.fit(pd.Series(y, np.append([0, 0], np.arange(1.0, 59)))).warnings


def test_a_correlation_typed_out_is_not_taken_for_a_scale():
    lines = "dX = -k*X dt + a dW1; dY = b*(r dW1 + sqrt(1 - r^2) dW2); "
    lines += "U ~ normal(X, e); V ~ normal(X + Y, e)"
    path = SDE(lines).simulate({"k": 1, "a": 1, "b": 1, "r": 0.5, "e": 0.1}, 800, 0.1, seed=1)
    bounded = SDE(lines, bounds={"r": (-1, 1)}).fit(path)
    assert SDE(lines).fit(path).llf == pytest.approx(bounded.llf, abs=1e-4)


def test_predicted_bands_are_the_filter_s():
    model = SDE(f"{OU}; Y ~ normal(X, e)")
    band = model.fit(model.simulate({"k": 1, "m": 1, "s": 1, "e": 0.5}, 200, 0.5, seed=1)).predict(
        alpha=0.05
    )
    assert (band["upper"] - band["mean"]).to_numpy() == pytest.approx(
        1.959964 * band["sd"].to_numpy()
    )
