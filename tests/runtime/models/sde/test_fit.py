"""Estimates, warnings and errors of the maximising methods."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import symsde
from symsde import SDE, DataError, EstimationError, ParameterError

OU, CKLS = "dX = k*(m - X) dt + s dW", "dX = k*(m - X) dt + s*X^g dW"
TRUTH = {"k": 1, "m": 2, "s": 0.3, "g": 0.7}


@pytest.fixture(scope="module")
def x():
    return SDE(CKLS).simulate(TRUTH, 3000, 0.01, seed=1, x0=2)["X"].to_numpy()


def ckls_loglike(x, h, k, m, s, g):
    mean, sd = x[:-1] + h * k * (m - x[:-1]), abs(s) * x[:-1] ** g * np.sqrt(h)
    return stats.norm.logpdf(x[1:], mean, sd).sum()


def brute_force(function, start):
    options = {"xatol": 1e-9, "fatol": 1e-11, "maxfev": 20_000}
    return optimize.minimize(
        lambda p: -function(*p), start, method="Nelder-Mead", options=options
    ).x


def test_loglike_with_irregular_steps(x):
    h = np.random.default_rng(0).uniform(0.005, 0.02, 3000)
    expected = ckls_loglike(x, h, **TRUTH)
    assert SDE(CKLS).loglike(TRUTH, x, h) == pytest.approx(expected, rel=1e-13)
    timed = pd.Series(x, np.append(0, h.cumsum()))
    assert SDE(CKLS).loglike(TRUTH, timed) == pytest.approx(expected, rel=1e-10)
    assert SDE(CKLS).loglike(TRUTH | {"s": 0}, x, h) == -np.inf


def test_each_method_is_its_definition(x):
    scale = brute_force(lambda s, g: ckls_loglike(x, 0.01, 0, 0, s, g), [0.3, 0.7])
    drift = brute_force(lambda k, m: ckls_loglike(x, 0.01, k, m, *scale), [1, 2])
    again = brute_force(lambda s, g: ckls_loglike(x, 0.01, *drift, s, g), scale)
    joint = brute_force(lambda *p: ckls_loglike(x, 0.01, *p), [1, 2, 0.3, 0.7])
    expected = {"stepwise": [*drift, *scale], "three-step": [*drift, *again], "joint": joint}
    for method, params in expected.items():
        fit = SDE(CKLS).fit(x, 0.01, method=method)
        assert fit.params.to_numpy() == pytest.approx(params, rel=2e-6)
        assert fit.llf == pytest.approx(ckls_loglike(x, 0.01, *fit.params))
    assert (fit.aic, fit.bic) == pytest.approx((8 - 2 * fit.llf, 4 * np.log(3000) - 2 * fit.llf))


@pytest.mark.parametrize(
    ("text", "truth"),
    [
        (OU, {"k": 1, "m": -2, "s": 0.5}),
        ("dX = k*(m - X) dt + s*sqrt(X) dW", {"k": 1, "m": 2, "s": 0.5}),
        (CKLS, TRUTH),
        ("dX = mu*X dt + s*X dW", {"mu": 0.1, "s": 0.4}),
        ("dX = k*X*(m - X) dt + s*X^(3/2) dW", {"k": 2, "m": 1, "s": 0.4}),
        ("dX = k*X*(m - log(X)) dt + s*X dW", {"k": 1, "m": 0.5, "s": 0.4}),
        ("dX = k*X*(log(m) - log(X)) dt + s*X dW", {"k": 1, "m": 2, "s": 0.4}),
        ("dX = r*X*(1 - X/K) dt + s*X dW", {"r": 1, "K": 2, "s": 0.3}),
        ("dX = (m - X)/tau dt + sqrt(2*v/tau) dW", {"m": 1, "tau": 2, "v": 0.3}),
        ("dX = -k*X dt + exp(a + b*X) dW", {"k": 2, "a": -1, "b": 0.5}),
        ("dX = -k*(X - m) dt + sqrt(a + b*X^2) dW", {"k": 1, "m": 0.3, "a": 0.5, "b": 0.3}),
    ],
)
@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_the_maximum_is_reached_in_any_units(numpy_backend, text, truth):
    model = SDE(text)
    path = model.simulate(truth, 2000, 0.01, seed=3, x0=1)["X"].to_numpy()

    def loglike(*values):
        return model.loglike(dict(zip(truth, values, strict=True)), path, 0.01)

    maximum = loglike(*brute_force(loglike, list(truth.values())))
    for unit, time in [(1, 1), (1e-6, 1), (1e6, 1), (1e3, 1e4), (1e-3, 1e-4)]:
        fit = model.fit(path * unit, 0.01 * time)
        assert fit.converged
        assert fit.llf + 2000 * np.log(unit) == pytest.approx(maximum, abs=1e-6)


def test_an_explosive_sample_gives_negative_reversion(numpy_backend):
    path = SDE(OU).simulate({"k": -0.3, "m": 1, "s": 1}, 1000, 0.01, seed=0, x0=5)["X"].to_numpy()
    slope, intercept = np.polyfit(path[:-1], np.diff(path) / 0.01, 1)
    with pytest.warns(symsde.ShortSpanWarning, match="none of it"):
        fit = SDE(OU).fit(path, 0.01, start={"k": 5, "s": -1})
    assert fit.params[["k", "m"]].to_numpy() == pytest.approx([-slope, -intercept / slope])
    assert fit.params["s"] > 0


def test_fixed_values_and_bounds(x):
    fit = SDE(CKLS).fit(x, 0.01, fixed={"g": 0.5, "m": 1.9})
    expected = brute_force(lambda k, s: ckls_loglike(x, 0.01, k, 1.9, s, 0.5), [1, 0.3])
    assert fit.params[["k", "s", "m", "g"]].to_numpy() == pytest.approx([*expected, 1.9, 0.5], 1e-6)
    assert list(fit.bse.isna()) == [False, True, False, True]
    assert fit.aic == pytest.approx(4 - 2 * fit.llf)
    with pytest.warns(symsde.BoundaryWarning, match="m = 1.9, g = 0.5"):
        bounded = SDE(CKLS, bounds={"g": (None, 0.5), "m": (0, 1.9), "s": (0, np.inf)}).fit(x, 0.01)
    assert bounded.params.to_numpy() == pytest.approx(fit.params.to_numpy())
    assert "on bound" in bounded.summary()
    assert SDE(CKLS).fit(x, 0.01, fixed=TRUTH).llf == pytest.approx(ckls_loglike(x, 0.01, **TRUTH))
    assert SDE(CKLS, bounds={"s": (-5, 0)}).fit(x, 0.01).params["s"] < 0


def test_missing_values_lengthen_the_step(x):
    holes = x.copy()
    holes[[0, 10, 11, 500]] = np.nan
    kept = np.flatnonzero(~np.isnan(holes))
    fit = SDE(CKLS).fit(holes, 0.01)
    assert fit.llf == pytest.approx(ckls_loglike(x[kept], 0.01 * np.diff(kept), *fit.params))
    assert list(fit.resid.index) == list(kept[1:])


def test_residuals_recover_the_noise(numpy_backend):
    model = SDE("dX = -X dt + a dW1 + 0.5*Y dW2; dY = (2 - Y) dt - 0.2 dW1 + 0.3 dW2")
    path = model.simulate({"a": 1}, 500, 0.01, seed=0, x0=[0, 2])
    fit = model.fit(path)
    a, b, (X, Y) = fit.params["a"], 0.5, path.to_numpy().T
    raw = np.array([np.diff(X) + 0.01 * X[:-1], np.diff(Y) - 0.01 * (2 - Y[:-1])])
    first, second = 0.1 * fit.std_resid.to_numpy().T
    assert pytest.approx(raw) == fit.resid.to_numpy().T
    assert np.array([a * first + b * Y[:-1] * second, 0.3 * second - 0.2 * first]) == pytest.approx(
        raw
    )


def test_covariates_and_time(numpy_backend):
    model = SDE("dY = (a*Z + b*cos(t)) dt + s dW", covariates=["Z"])
    z = np.random.default_rng(0).normal(size=1001)
    path = model.simulate({"a": 3, "b": 1, "s": 1}, 1000, 0.05, seed=0, covariates={"Z": z})
    design = np.column_stack([z, np.cos(path.index)])[:-1]
    expected = np.linalg.lstsq(design, np.diff(path["Y"]) / 0.05)[0]
    assert model.fit(path).params[["a", "b"]].to_numpy() == pytest.approx(expected)


def test_unidentified_parameters_are_named(numpy_backend, x):
    with pytest.warns(symsde.IdentificationWarning, match="not identified: a, b, s1, s2"):
        fit = SDE("dX = k*(a + b - X) dt + s1 dW1 + s2 dW2").fit(x, 0.01)
    plain = SDE(OU).fit(x, 0.01)
    assert (fit.llf, fit.bse["k"]) == pytest.approx((plain.llf, plain.bse["k"]))
    assert fit.bse.drop("k").isna().all()
    assert "IdentificationWarning" in fit.summary()


@pytest.mark.parametrize(
    ("scale", "ends"),
    [("sqrt(X - c)", {"c": 3}), ("sqrt((X - l)*(u - X))", {"l": 4, "u": 7}), ("(X - c)", {"c": 4})],
)
def test_parameters_that_decide_the_domain_need_no_start(numpy_backend, scale, ends):
    model, truth = SDE(f"dX = k*(m - X) dt + s*{scale} dW"), {"k": 2, "m": 5, "s": 0.5} | ends
    fit = model.fit(model.simulate(truth, 3000, 0.01, seed=1, x0=5))
    assert fit.wald_test(truth).pvalue > 0.001


def test_a_maximum_where_a_squared_parameter_is_zero(numpy_backend):
    model = SDE("dX = -k*X dt + a dW1 + b*X dW2")
    path = model.simulate({"k": 1, "a": 1, "b": 0}, 3000, 0.01, seed=2)
    with pytest.warns(symsde.BoundaryWarning, match="b is at the edge"):
        fit = model.fit(path)
    nested = model.fit(path, fixed={"b": 0})
    assert fit.converged
    assert fit.bse.to_numpy() == pytest.approx(nested.bse.to_numpy(), rel=1e-5, nan_ok=True)


def test_time_need_not_be_in_the_domain_in_the_last_row(numpy_backend):
    bridge = SDE("dX = -X/(1 - t) dt + s dW")
    assert bridge.fit(bridge.simulate({"s": 1}, 128, 1 / 128, seed=0, x0=0)).nobs == 128


def test_a_phase_is_reported_near_zero(numpy_backend):
    model = SDE("dX = k*(m + A*sin(2*pi*t + phi) - X) dt + s dW")
    truth = {"k": 2, "m": 1, "A": 5, "phi": -2, "s": 1}
    assert abs(model.fit(model.simulate(truth, 3000, 0.01, seed=1)).params["phi"]) <= np.pi


def test_a_robust_error_that_rests_on_one_row_is_reported(numpy_backend):
    model = SDE("dX = (b*Z - k*X) dt + s dW", covariates=["Z"])
    event = np.arange(3001) == 100
    path = model.simulate({"b": 0, "k": 1, "s": 1}, 3000, 0.01, seed=1, covariates=event)
    with pytest.warns(symsde.MisfitWarning, match="robust error of b "):
        model.fit(path)


def test_a_drift_too_large_to_ignore_is_reported(numpy_backend):
    model = SDE("dX = mu dt + s dW")
    path = model.simulate({"mu": 10, "s": 1}, 3000, 0.01, seed=1)
    with pytest.warns(symsde.CoarseStepWarning, match="without the drift"):
        model.fit(path, method="stepwise")
    assert model.fit(path, method="three-step").wald_test({"s": 1}).pvalue > 0.001


def test_a_coarse_step_is_reported(x):
    with pytest.warns(symsde.CoarseStepWarning, match="reversion"):
        SDE(CKLS).fit(x[::50], 0.5)


def test_a_likelihood_without_a_maximum_is_reported(numpy_backend):
    path = np.random.default_rng(0).normal(size=60).cumsum()
    data = {"X": np.append(path, [path[-1]] * 40), "Z": np.arange(100) >= 59}
    with pytest.warns(symsde.ConvergenceWarning):
        fit = SDE("dX = exp(a + b*Z) dW", covariates=["Z"]).fit(data, 1)
    assert not fit.converged
    assert "NOT CONVERGED" in fit.summary()


def test_criteria_are_not_claimed_for_levy_noise(numpy_backend, x):
    fit = SDE(CKLS.replace("dW", "dJ")).fit(x, 0.01)
    assert "not valid for Levy noise" in fit.summary()
    with pytest.warns(symsde.CriterionWarning):
        assert fit.aic == pytest.approx(8 - 2 * fit.llf)


def test_the_backends_agree(x, monkeypatch):
    compiled = SDE(CKLS).fit(x, 0.01)
    monkeypatch.setenv("SYMSDE_BACKEND", "numpy")
    fit = SDE(CKLS).fit(x, 0.01)
    assert fit.params.to_numpy() == pytest.approx(compiled.params.to_numpy(), rel=1e-10)
    assert fit.bse.to_numpy() == pytest.approx(compiled.bse.to_numpy(), rel=1e-10)
    again = SDE(CKLS).simulate(TRUTH, 3000, 0.01, seed=1, x0=2)["X"].to_numpy()
    assert again == pytest.approx(x, rel=1e-12)


def test_models_and_results_pickle(x):
    fit = SDE(CKLS, bounds={"g": (0, 2)}).fit(x, 0.01)
    again = pickle.loads(pickle.dumps(fit))
    assert again.resid.equals(fit.resid)
    assert again.model.fit(x, 0.01).summary() == again.summary() == fit.summary()


@pytest.mark.parametrize(
    ("scale", "row", "value", "message"),
    [
        ("s*sqrt(X)", 7, -0.1, r"sqrt\(X\) has no value in row 7 \(2020-01-10\), where X = -0.1"),
        ("s*sqrt(X)", 99, -1, "row 99"),
        ("s*X^g", 7, -1, r"X\^g has no value in row 7"),
        ("s*log(X)", 7, 0, r"log\(X\) has no value in row 7"),
        ("s/X", 7, 0, "1/X has no value in row 7"),
        ("s*sqrt(X)", 7, 0, "scale is zero or has no value in row 7"),
        ("s*X^g", 7, 0, "scale is zero or has no value in row 7"),
        ("sqrt(s*X)", 7, -1, "scale is zero or has no value in row 7"),
        ("s", 7, np.inf, "infinite in row 7"),
    ],
)
def test_data_outside_the_domain(numpy_backend, x, scale, row, value, message):
    data = pd.Series(x[:100].copy(), pd.bdate_range("2020-01-01", periods=100))
    data.iloc[[2, row]] = np.nan, value
    with pytest.raises(DataError, match=message):
        SDE(f"dX = k*(m - X) dt + {scale} dW").fit(data)


@pytest.mark.parametrize(
    ("text", "options", "error", "message"),
    [
        ("dX = s dW + g dJ", {}, EstimationError, "both dW and dJ"),
        ("dX = -X dt + dW", {}, ParameterError, "no parameters"),
        ("dX = a dt", {}, EstimationError, "dX has no noise"),
        ("dX = sqrt(V) dW1; dV = k*(m - V) dt + s dW2", {}, DataError, "BNS"),
        ("dX = a*sign(X - c) dt + s dW", {}, EstimationError, "no slope in c"),
        ("dX = s*X dt + s dW", {"method": "stepwise"}, ParameterError, "share s"),
        (OU, {"method": "stepwize"}, ParameterError, "Did you mean 'stepwise'"),
        (OU, {"fixed": {"S": 1}}, ParameterError, "Did you mean 's'"),
        (OU, {"fixed": {"s": 0}}, EstimationError, "not finite"),
        (OU, {"start": [1, 2, 3]}, ParameterError, "map names to values"),
        (OU, {"q": 0.2}, ParameterError, "It is for 'hybrid'"),
        ("dX = s dJ1 + X dJ2", {"cov": "model"}, EstimationError, "cannot be recovered"),
    ],
)
def test_refusals(numpy_backend, x, text, options, error, message):
    with pytest.raises(error, match=message):
        SDE(text).fit(x, 0.01, **options)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (np.ones(50), "constant"),
        (0.9 ** np.arange(50), "explains X exactly"),
        ([1, 2, 4], "too few"),
    ],
)
def test_degenerate_data(numpy_backend, data, message):
    with pytest.raises(DataError, match=message):
        SDE(OU).fit(data, 1)


@pytest.mark.parametrize(
    "bounds", [{"k": (2, 1)}, {"k": 1}, {"K": (0, 1)}, {"k": (np.nan, 1)}, [(0, 1)]]
)
def test_bad_bounds(bounds):
    with pytest.raises(ParameterError, match="bound"):
        SDE(OU, bounds=bounds)
