"""Fits of nonlinear hidden states, as a user meets them."""

import io
import json
import signal
import sys

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import symsde
from symsde import SDE, ApproximationWarning, DataError, EstimationError, ParameterError, progress
from symsde.optimize import local_maximum
from symsde.symbolic.errors import collected_warnings

OU = "dX = k*(m - X) dt + s dW"
COUNTS = SDE(f"{OU}; Y ~ poisson(exp(X))")
TRUTH = {"k": 0.4, "m": 1, "s": 0.6}
HESTON = SDE(
    "dS = mu*S dt + sqrt(V)*S dW1; dV = k*(m - V) dt + s*sqrt(V) dW2; dW1*dW2 = rho dt",
    hidden=["V"],
)
PREY = SDE(
    "dX = X*(a - Y) dt + s*X dW1; dY = Y*(c*X - d) dt + s*Y dW2; X(0) = x0; Y(0) = y0;"
    "prey ~ lognormal(log(X), e)"
)
BLIND = "dX = -k*X dt + exp(V/2) dW1; dV = a*(m - V) dt + s dW2; Y ~ normal(X, 0.3)"


@pytest.fixture(scope="module")
def path():
    return COUNTS.simulate(TRUTH, 1500, 1, seed=1)


@pytest.fixture(scope="module")
def fit(path):
    return COUNTS.fit(path["Y"])


def assert_recovers(fit, truth):
    """The estimate is the maximum found from the truth, and is within its errors of that."""
    truth = pd.Series(truth, dtype=float)[fit.params.index]
    with np.errstate(all="ignore"):
        assert fit.llf > local_maximum(fit._fitted.likelihood(), truth.to_numpy()).at.value - 0.01
    assert 0.15 < ((fit.params - truth) / fit.bse).abs().max() < 3.5


@pytest.mark.parametrize(
    ("file", "law", "expected", "llf"),
    [
        ("pound_dollar", "normal(0, exp(X/2))", [0.0262144, -0.919336, 0.173733], -918.65263),
        ("polio", "poisson(exp(X))", [0.460208, -0.0724533, 0.812468], -257.44915),
        ("parus", "poisson(exp(X))", [2.59845, 5.2477, 0.557494], -142.98623),
    ],
)
def test_the_references(shared_data, file, law, expected, llf):
    y = pd.read_csv(shared_data / "field" / f"{file}.csv").iloc[:, 1].to_numpy()
    found = SDE(f"{OU}; Y ~ {law}").fit(y - y.mean() if "normal" in law else y, 1)
    assert found.llf == pytest.approx(llf, abs=2e-5)
    assert found.params.to_numpy() == pytest.approx(expected, rel=1e-3)


def test_heston_on_the_sp500_tracks_the_vix(shared_data):
    closes = symsde.read(shared_data / "real" / "sp500_close.csv")["Close"]["2005":]
    found = HESTON.fit(closes)
    vix = symsde.read(shared_data / "real" / "vix.csv")["CLOSE"]
    assert found.converged
    assert found.conf_int().loc["rho", "upper"] < -0.5
    assert np.sqrt(found.filter()["V", "mean"]).corr(vix) > 0.85


def test_counts_are_recovered_exactly(fit):
    assert_recovers(fit, TRUTH)
    assert (fit.likelihood, fit.warnings) == ("grid", ())
    assert "exact to quadrature" in fit.summary()
    assert "stationary law" in fit.summary()


def test_the_errors_match_the_spread_of_the_estimates():
    # The SD of 60 estimates has an error of 9%.
    found = symsde.study(COUNTS, TRUTH, n=400, dt=1, reps=60, seed=0, workers=1).table()
    assert (found["se"] / found["sd"]).between(0.7, 1.35).all()


def test_the_bands_and_the_residuals_are_calibrated(fit, path):
    for states in (fit.filter()["X"], fit.smooth()["X"]):
        assert 0.925 < path["X"].between(states["lower"], states["upper"]).mean() < 0.975
    assert fit.smooth()["X", "sd"].mean() < 0.95 * fit.filter()["X", "sd"].mean()
    assert stats.kstest(fit.std_resid, "norm").pvalue > 0.01
    assert (fit.residual_tests()["pvalue"] > 0.005).all()
    band = fit.predict(alpha=0.2)
    assert (band[["lower", "upper"]] % 1 == 0).all(axis=None)
    assert path["Y"].between(band["lower"], band["upper"]).mean() > 0.8
    assert path["Y"].between(band["lower"], band["upper"], "neither").mean() < 0.8


def test_a_forecast_starts_at_the_filter_and_ends_at_the_stationary_law(fit):
    (k, m, s), ahead = fit.params, fit.forecast(30, paths=40_000)
    after = fit.smooth(at=[1501.0])["X"].iloc[0]
    assert ahead.mean.iloc[0] == pytest.approx(
        np.exp(after["mean"] + after["sd"] ** 2 / 2), rel=0.03
    )
    assert ahead.mean.iloc[-1] == pytest.approx(np.exp(m + s**2 / (4 * k)), rel=0.03)
    assert (ahead.paths % 1 == 0).all(axis=None)


def test_it_is_drawn_reported_and_compared(fit, path, tmp_path):
    titles = [panel.get_title() for panel in fit.plot().axes]
    assert {"The hidden state X", "Quantile residuals of Y"} <= {*titles}
    short, held = (
        COUNTS.fit(path["Y"][:150], fixed=fixed) for fixed in ({"k": 1}, {"k": 1, "m": 0})
    )
    short.report(tmp_path / "fit.html")
    assert "Likelihood profiles" in (tmp_path / "fit.html").read_text("utf-8")
    assert symsde.compare({"free": short, "held": held}).loc["held", "pvalue"] < 0.01


def test_heston_is_recovered_from_prices_alone():
    truth = {"mu": 0.05, "k": 4, "m": 0.04, "s": 0.35, "rho": -0.7}
    frame = HESTON.simulate(truth, 2500, 1 / 252, seed=2, substeps=50)
    found = HESTON.fit(frame["S"])
    assert_recovers(found, truth)
    assert not found.warnings
    assert "approximate" in found.summary()
    assert "a particle filter's log-likelihood differs" in " ".join(found.summary().parts.notes)
    variance = found.smooth()["V"]
    assert variance["lower"].min() > 0
    assert 0.88 < frame["V"].between(variance["lower"], variance["upper"]).mean() < 0.995
    assert (found.residual_tests()["pvalue"] > 0.005).all()


def test_a_stationary_variance_is_simulated_from_its_law():
    truth = {"mu": 0, "k": 4, "m": 0.04, "s": 0.35, "rho": 0}
    first = HESTON.simulate(truth, 1, 1e-6, seed=0, paths=3000)["V"].xs(0, level="time")
    assert stats.kstest(first, stats.gamma(0.32 / 0.35**2, scale=0.35**2 / 8).cdf).pvalue > 0.01


@pytest.mark.parametrize("seed", [0, 1])
def test_predators_are_recovered_from_their_prey(seed):
    truth = {"a": 1, "s": 0.08, "c": 0.02, "d": 0.8, "x0": 70, "y0": 0.6, "e": 0.1}
    frame = PREY.simulate(truth, 160, 0.25, seed=seed, substeps=500)
    found = PREY.fit(frame["prey"])
    assert_recovers(found, truth)
    assert (found.likelihood, found.warnings) == ("extended", ())
    assert found.smooth()["Y", "mean"].corr(frame["Y"]) > 0.95


def test_a_start_on_the_first_value_without_error_is_no_maximum():
    y = PREY.simulate(
        {"a": 1, "s": 0.1, "c": 0.02, "d": 0.8, "x0": 70, "y0": 0.6, "e": 0.1},
        30,
        0.25,
        seed=0,
        substeps=50,
    )["prey"]
    spike = {"a": 1, "s": 0.3, "c": 0.02, "d": 0.8, "x0": y.iloc[0], "y0": 0.6, "e": 1e-60}
    assert PREY.loglike(spike, y) == -np.inf


def test_an_epidemic_curve_is_recovered():
    model = SDE(
        "dS = -b*S*I dt; dI = (b*S*I - g*I) dt; I(0) = i0; S(0) = 1 - I(0); Y ~ poisson(N*I)"
    )
    truth = {"b": 0.5, "g": 0.2, "i0": 0.001, "N": 3000}
    assert_recovers(model.fit(model.simulate(truth, 60, 1, seed=3, substeps=1000)["Y"]), truth)


def test_an_approximation_that_fails_its_check_warns():
    """The sign of X cannot be seen, so its law has two peaks."""
    model = SDE("dX = (m - X) dt + s dW; Y ~ normal(X^2, 0.3)")
    y = model.simulate({"m": 0.3, "s": 1.5}, 200, 0.3, seed=0)["Y"]
    with collected_warnings():
        rough = model.fit(y, likelihood="extended", fixed={"m": 0.3})
    assert "ApproximationWarning: The approximation fails its check" in rough.summary()
    assert not model.fit(y, fixed={"m": 0.3}).warnings


def test_a_population_that_can_die_out_is_checked():
    model = SDE("dN = r*N*(1 - N/30) dt + s*sqrt(N) dW; N(0) = 30; Y ~ poisson(N)")
    found = model.fit(model.simulate({"r": 1, "s": 1}, 80, 1, seed=0, substeps=100)["Y"])
    assert_recovers(found, {"r": 1, "s": 1})
    assert "approximate" in found.summary()
    assert "particle filter" in found.summary()


def test_a_state_that_only_sets_a_variance_is_never_fitted_in_silence(numpy_backend):
    model, y = SDE(BLIND), np.sin(np.arange(8) ** 2)
    with pytest.raises(EstimationError, match=r"V only sets a variance.*method='bayes'"):
        model.fit(y, 1)
    with pytest.warns(ApproximationWarning, match="V only sets a variance"):
        model.loglike({"k": 1, "a": 1, "m": 0, "s": 1}, y, 1, likelihood="extended")
    double = "d log(S) = -(U + V)/2 dt + sqrt(U + V) dW; dU = (m - U) dt + sqrt(U) dW1;"
    double += "dV = (m - V) dt + sqrt(V) dW2"
    with pytest.raises(EstimationError, match="U, V only sets a variance"):
        SDE(double, hidden=["U", "V"]).fit(np.exp(y), 1)


@pytest.mark.filterwarnings("ignore::symsde.ConvergenceWarning")
def test_particle_mcmc_has_the_exact_posterior(path):
    model = SDE(COUNTS.text, bounds={"m": (-3, 4), "s": (0, 3)})
    y, fixed = path["Y"].iloc[:60], {"k": 0.4}
    found = model.fit(y, method="bayes", likelihood="particle", fixed=fixed, draws=1500)
    exact = model.fit(y, fixed=fixed)._fitted.likelihood()
    points = np.reshape(
        np.meshgrid([0.4], np.linspace(0, 2, 15), np.linspace(0.1, 1.5, 15)), (3, -1)
    ).T
    with np.errstate(all="ignore"):
        weights = np.exp(exact.values(points) - found.llf)
    mean = weights @ points / weights.sum()
    sds = np.sqrt(weights @ (points - mean) ** 2 / weights.sum())[1:]
    errors = sds / np.sqrt(found.ess.to_numpy())
    assert found.ess.min() > 100
    assert (np.abs(found.params.to_numpy() - mean)[1:] < 3.5 * errors).all()
    assert found.bse.to_numpy()[1:] == pytest.approx(sds, rel=0.2)
    own, states = found.smooth()["X"], model.fit(y, fixed=found.params).smooth()["X"]
    assert (own["mean"] - states["mean"]).abs().mean() < 0.15 * states["sd"].mean()
    assert own["sd"].mean() == pytest.approx(states["sd"].mean(), rel=0.1)
    with pytest.raises(EstimationError, match="no profile"):
        found.profile("m")


def test_slow_reversion_on_a_short_span_warns():
    y = COUNTS.simulate({"k": 0.01, "m": 4, "s": 0.1}, 200, 1, seed=0)["Y"]
    with pytest.warns(symsde.ShortSpanWarning):
        slow = COUNTS.fit(y)
    assert not COUNTS.fit(y, fixed={"k": slow.params["k"]}).warnings


def test_a_panel_is_the_sum_of_its_series():
    many = COUNTS.simulate(TRUTH | {"sd(m)": 0.7}, 25, 1, paths=5, seed=0)["Y"]
    alone = sum(COUNTS.loglike(TRUTH, many.loc[k]) for k in range(5))
    assert COUNTS.loglike(TRUTH, many) == pytest.approx(alone, abs=1e-6)
    assert COUNTS.loglike(TRUTH, many, likelihood="particle") == pytest.approx(alone, abs=0.5)
    fixed = {"k": 0.4, "s": 0.6}
    each = COUNTS.fit(many, each="m", fixed=fixed)
    own = [COUNTS.fit(many.loc[k], fixed=fixed).params["m"] for k in range(5)]
    assert each.effects["m", "estimate"].to_numpy() == pytest.approx(own, abs=1e-3)
    assert each.smooth().index.equals(many.index)
    assert each.forecast(2, paths=50).mean.shape == (10,)
    with pytest.warns(symsde.MisfitWarning, match="5 series are few"):
        shrunk = COUNTS.fit(many, random="m", fixed=fixed).effects["m", "estimate"]
    assert 0.3 < shrunk.std() / np.std(own, ddof=1) < 1


def test_a_diffuse_state_is_fixed_by_the_first_count_above_0():
    model = SDE("dX = s dW; Y ~ poisson(exp(X))")
    found = model.fit([np.nan, 0, 0, 2, 1, 4, 3, 9, 5, 14, 11, 6], 1)
    assert found.nobs == 8
    assert found.std_resid.isna().sum() == 4
    assert "diffuse" in found.summary()
    assert np.isinf(found.filter()["X", "sd"]).tolist() == [True] * 3 + [False] * 9
    with pytest.raises(DataError, match=r"X\(0\) ~ normal"):
        model.fit([0] * 9, 1)
    x = np.linspace(-25, 8, 1500)
    step, masses, logs = stats.norm.pdf(x, x[:, None], 0.5) * (x[1] - x[0]), np.ones(len(x)), []
    for count in [0, 0, 2, 1, 4]:
        logs.append(np.log((masses := masses * stats.poisson.pmf(count, np.exp(x))).sum()))
        masses = masses / masses.sum() @ step
    assert model.loglike({"s": 0.5}, [0, 0, 2, 1, 4], 1) == pytest.approx(sum(logs[3:]), abs=1e-6)


@pytest.mark.parametrize("value", [-1, 2.5])
def test_a_value_that_is_no_count_names_its_row(value):
    y = pd.Series([3, 1, value, 4, 0, 2, 5], pd.period_range("2020-01", periods=7, freq="M"))
    with pytest.raises(DataError, match=rf"Y is {value} in .*2020-03.*whole numbers"):
        COUNTS.fit(y, 1)
    with pytest.raises(DataError, match="up to the 4 trials"):
        SDE(f"{OU}; Y ~ binomial(n, X)", covariates=["n"]).fit({"Y": [3, 1, 5], "n": [4, 4, 4]}, 1)


@pytest.mark.parametrize(
    ("text", "options", "error", "message"),
    [
        (COUNTS.text, {"likelihood": "particle"}, ParameterError, "method='bayes'"),
        (COUNTS.text, {"particles": 100}, ParameterError, "likelihood='particle'"),
        (COUNTS.text, {"order": 2}, ParameterError, "own substeps"),
        (BLIND, {"likelihood": "grid"}, ParameterError, "exactly one hidden state"),
        ("dX = -k*X dt + s dJ; Y ~ poisson(exp(X))", {}, EstimationError, "With dJ"),
        ("dX = r*X*(1 - X) dt; Y ~ poisson(X)", {}, EstimationError, r"X\(0\) = x0"),
    ],
)
def test_what_a_filter_cannot_do_is_refused(text, options, error, message):
    with pytest.raises(error, match=message):
        SDE(text).fit([1, 3, 0, 2, 5, 1, 1, 4], 1, **options)


def test_a_long_fit_shows_progress(path, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    monkeypatch.setenv("TERM", "xterm")
    COUNTS.fit(path["Y"][:100])
    assert "Fitting" in terminal.getvalue()


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a POSIX timer")
@pytest.mark.parametrize("kind", ["grid", "extended", "particle"])
def test_a_signal_stops_a_pass(path, kind):
    y, options = np.tile(path["Y"], 300), {"particles": 10**5} if kind == "particle" else {}
    COUNTS.loglike(TRUTH, y[:9], 1, likelihood=kind)
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.5)
        with pytest.raises(KeyboardInterrupt):
            COUNTS.loglike(TRUTH, y, 1, likelihood=kind, **options)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def test_the_command_line(symsde, path, tmp_path):
    path[["Y"]].iloc[:200].to_csv(file := tmp_path / "counts.csv")
    status, out, _ = symsde("fit", COUNTS.text, file, "--json", "--states", tmp_path / "x.csv")
    assert not status
    assert json.loads(out)["likelihood"] == "grid"
    assert json.loads(out)["llf"] == pytest.approx(COUNTS.fit(path["Y"].iloc[:200]).llf)
    assert len(pd.read_csv(tmp_path / "x.csv")["X.mean"]) == 200
    status, _, errors = symsde("fit", COUNTS.text, file, "--particles", 10)
    assert status
    assert "particle" in errors


def test_a_curve_over_six_decades_is_recovered():
    model = SDE("dN = r*N*(1 - N/K) dt; N(0) = n0; Y ~ lognormal(log(N), e)")
    truth = {"r": 2e-4, "K": 1e9, "n0": 1e3, "e": 0.1}
    assert_recovers(model.fit(model.simulate(truth, 40, 3600, seed=1, substeps=2000)["Y"]), truth)


def test_saturating_elimination_is_no_worse_than_linear(shared_data):
    frame = pd.read_csv(shared_data / "field" / "theophylline.csv")
    text = "dG = -ka*G dt; dC = (ka*G/V - {}) dt; G(0) = dose; C(0) = 0; conc ~ normal(C, e)"
    with collected_warnings():
        linear, saturating = (
            SDE(text.format(loss), covariates=["dose"]).fit(frame, by="subject", time="time").llf
            for loss in ("ke*C", "Vm*C/(Km + C)")
        )
    assert saturating > linear - 0.01


def test_a_heavy_tail_can_fix_a_diffuse_state():
    model, y = SDE("dX = s dW; Y ~ student_t(X, 1, 3)"), [0.3, 1.2, -0.5, 9.0, 0.8]
    x = np.linspace(-60, 60, 1201)
    step, masses, logs = stats.norm.pdf(x, x[:, None], 0.5) / 10, np.ones(len(x)), []
    for value in y:
        logs.append(np.log((masses := masses * stats.t.pdf(value, 3, x)).sum()))
        masses = masses / masses.sum() @ step
    assert model.loglike({"s": 0.5}, y, 1) == pytest.approx(sum(logs[1:]), abs=1e-4)


def test_a_drift_that_overflows_far_out_still_has_its_stationary_law():
    model = SDE("dX = k*(m - X) dt + s*X dW; Y ~ normal(X, 0.1)")
    law = stats.invgamma(1 + 2 / 0.5**2, scale=2 / 0.5**2)
    expected = np.log(law.expect(lambda x: stats.norm.pdf(1.3, x, 0.1), lb=0.3, ub=2.3))
    assert model.loglike({"k": 1, "m": 1, "s": 0.5}, [1.3, np.nan], 1) == pytest.approx(expected)


def test_counts_without_any_noise_of_the_state():
    y = np.random.default_rng(2).binomial(20, 0.25, 100)
    still = COUNTS.loglike({"k": 1, "m": 1.6, "s": 0}, y, 1)
    assert still == pytest.approx(stats.poisson.logpmf(y, np.exp(1.6)).sum())
    with collected_warnings():
        found = COUNTS.fit(y, 1)
    assert {type(each) for each in found.warnings} >= {symsde.BoundaryWarning}
    held = COUNTS.fit(y, 1, fixed={"k": 1, "s": 0})
    assert held.llf == pytest.approx(found.llf, abs=0.01)
    assert held.bse["m"] == pytest.approx(y.std() / y.mean() / 10, rel=0.05)


def test_huge_counts_go_to_the_extended_filter():
    y = COUNTS.simulate(truth := TRUTH | {"m": 20}, 100, 1, seed=0)["Y"]
    with pytest.warns(ApproximationWarning, match="could not check"):
        assert_recovers(COUNTS.fit(y), truth)
    with pytest.warns(ApproximationWarning, match="too sharp"):
        assert COUNTS.loglike(truth, y, likelihood="grid") == -np.inf


def test_a_law_without_a_value_where_the_state_goes_warns(path):
    with collected_warnings():
        found = SDE(f"{OU}; Y ~ poisson(X)").fit(path["Y"].iloc[:100] // 3)
    assert "no proper model" in str(found.warnings)


def test_a_failure_names_its_cause():
    model = SDE("dC = (1 - k*C) dt; C(0) = 0; Y ~ lognormal(log(C), e)")
    with pytest.raises(EstimationError, match="row 0 has no density"):
        model.fit([0.1, 0.5, 0.7, 0.9, 0.8], 1)
