"""What a panel's fit offers: the references, and all that the fit of one series has."""

import pickle
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import symsde
from symsde import SDE, DataError, EstimationError, ParameterError
from symsde.symbolic.errors import collected_warnings

pytestmark = pytest.mark.filterwarnings(
    "ignore::symsde.ShortSpanWarning",
    "ignore::symsde.CoarseStepWarning",
    "ignore::symsde.MisfitWarning",
)

TEXT, TRUTH = "dX = k*(m - X) dt + s dW", {"k": 1, "m": 2, "s": 0.5}
OU, NOISY = SDE(TEXT), SDE(f"{TEXT}; Y ~ normal(X, e)")
DOSED = "dG = -ka*G dt; dC = (ka*G/V - ke*C) dt + s dW; conc ~ normal(C, e); G(0) = dose; C(0) = 0"


@pytest.fixture(scope="module")
def panel():
    return NOISY.simulate(TRUTH | {"e": 0.1, "sd(m)": 1}, 40, 0.2, paths=32, seed=1)


@pytest.fixture(scope="module")
def own(panel):
    return OU.fit(panel, each="m")


def test_the_reference_of_the_survey(shared_data):
    survey = pd.read_csv(shared_data / "field" / "anomia.csv").set_axis(
        ["id", "time", "A", "B"], axis=1
    )
    fit = SDE(
        "dA = (c1 + a11*A + a12*B) dt + s1 dW1; dB = (c2 + a21*A + a22*B) dt + s2 dW2; "
        "corr(dW1, dW2) = rho; A(0) ~ normal(a0, sa); B(0) ~ normal(b0 + c*A(0), sb)"
    ).fit(survey, by="id", time="time")
    assert fit.llf == pytest.approx(-11707.96452, abs=1e-4)
    assert fit.params[["a11", "a12", "s2", "c"]].tolist() == pytest.approx(
        [-0.447282, 0.232498, 0.393077, 0.386705], abs=2e-5
    )


def test_the_reference_of_the_drug_is_the_lower_of_two_peaks(shared_data):
    doses = pd.read_csv(shared_data / "field" / "theophylline.csv")
    fit = SDE(DOSED, covariates=["dose"]).fit(doses, by="subject")
    (ka, V, ke, s, e), dense = fit.params, 0
    for _, rows in doses.groupby("subject"):
        t = rows["time"].to_numpy()
        mean = rows["dose"] * ka / V / (ka - ke) * (np.exp(-ke * t) - np.exp(-ka * t))
        cov = s**2 / (2 * ke) * (np.exp(-ke * abs(t[:, None] - t)) - np.exp(-ke * (t[:, None] + t)))
        dense += stats.multivariate_normal(mean, cov + e**2 * np.eye(len(t))).logpdf(rows["conc"])
    assert [dense, -228.27571] == pytest.approx(fit.peaks.index[:2].tolist(), abs=1e-4)
    assert dense == pytest.approx(-210.83531, abs=1e-4)
    usual = SDE(DOSED, covariates=["dose"], bounds={"ka": (0.5, None)}).fit(doses, by="subject")
    assert usual.params.tolist() == pytest.approx(
        [1.46733, 0.480406, 0.0825879, 0.492449, 1.17589], rel=1e-4
    )


@pytest.mark.parametrize(
    ("model", "options"),
    [
        (OU, {}),
        (OU, {"method": "stepwise"}),
        (OU, {"order": "exact-moments"}),
        (SDE("d log(X) = k*(m - log(X)) dt + s dW"), {}),
        (SDE("dX = k*(m - X) dt + s dJ", "nig"), {}),
        (NOISY, {}),
        (symsde.CARMA(2, 1), {}),
    ],
)
def test_one_series_as_a_panel_is_the_plain_fit(model, options):
    path = SDE("dX = k*(m - X) dt + s dJ", "nig").simulate(
        {"k": 3, "m": 5, "s": 1, "eta": 1, "rho": 0}, 1500, 0.02, seed=1
    )["X"]
    path = (path + 0.05 * np.sin(np.arange(1501) ** 2)).set_axis(
        pd.bdate_range("2015-01-05", periods=1501)
    )
    path.iloc[[0, 40]] = np.nan
    with collected_warnings():
        plain, fit = model.fit(path, **options), model.fit([path], **options)
    assert (fit.nobs, fit.dt, fit.cov_type) == (plain.nobs, plain.dt, plain.cov_type)
    assert fit.llf == pytest.approx(plain.llf, abs=1e-6)
    assert fit.summary().to_frame().to_numpy() == pytest.approx(
        plain.summary().to_frame().to_numpy(), rel=1e-3, abs=1e-4, nan_ok=True
    )
    assert [type(each) for each in fit.warnings] == [type(each) for each in plain.warnings]
    assert fit.resid[0].to_numpy() == pytest.approx(plain.resid.to_numpy(), abs=1e-5, nan_ok=True)


def test_residuals_predictions_and_forecasts_use_each_series_own_values(panel, own):
    k, level, x = own.params["k"], own.params["m[5]"], panel.loc[5, "X"].to_numpy()
    assert own.resid[5].to_numpy() == pytest.approx(np.diff(x) - k * (level - x[:-1]) * 0.2)
    later = own.predict(panel.loc[[7, 5]])
    assert later[5].to_numpy()[1:] == pytest.approx(x[1:] - own.resid[5].to_numpy())
    forecast = own.forecast(30, series=[5, 9], paths=4000)
    assert list(forecast.mean.index[[0, -1]]) == [(5, 1), (9, 30)]
    assert forecast.mean[5, 30] == pytest.approx(level, abs=0.025)
    assert own.forecast(2, paths=50).summary_frame().shape == (64, 4)
    with pytest.raises(DataError, match="no m for 99"):
        own.predict(panel.rename({5: 99}, level=0))
    with pytest.raises(ParameterError, match="no series '99'"):
        own.forecast(series=99)


def test_states_use_each_series_effect_and_a_new_series_gets_the_centre(panel):
    fit = NOISY.fit(panel, random="m")
    params = fit.params.drop("sd(m)")
    alone = NOISY.fit(panel.loc[3], fixed={**params, "m": fit.effects.loc[3, ("m", "estimate")]})
    assert fit.smooth().loc[3, ("X", "mean")].to_numpy() == pytest.approx(
        alone.smooth()["X", "mean"].to_numpy()
    )
    centre = NOISY.fit(panel.loc[3], fixed=params).predict()
    assert fit.predict(panel.loc[3]).to_numpy() == pytest.approx(centre.to_numpy())
    assert fit.predict(panel.loc[[3]].rename({3: 99}, level=0))[99].to_numpy() == pytest.approx(
        centre.to_numpy()
    )
    assert pickle.loads(pickle.dumps(fit)).summary() == fit.summary()


def test_bands_include_the_uncertainty_of_a_random_level():
    """The same model has the level as a second state, which the filter takes exactly."""
    params = TRUTH | {"e": 0.5, "sd(m)": 1}
    few = NOISY.simulate(params, 3, 0.2, paths=8, seed=1)
    fit = NOISY.fit(few, random="m", fixed=params)
    twin = SDE(
        "dM = 0 dt; dX = k*(M - X) dt + s dW; Y ~ normal(X, e); M(0) ~ normal(2, 1); "
        "X(0) ~ normal(M(0), s/sqrt(2*k))"
    ).fit(few, fixed={"k": 1, "s": 0.5, "e": 0.5})
    assert fit.llf == pytest.approx(twin.llf)
    assert fit.smooth()["X"].to_numpy() == pytest.approx(twin.smooth()["X"].to_numpy())
    ours, exact = (
        each.forecast(20, series=2, paths=40_000).summary_frame() for each in (fit, twin)
    )
    assert ours.to_numpy() == pytest.approx(exact.to_numpy(), abs=0.05)


def test_a_covariate_that_is_constant_carries_on_in_a_forecast():
    model, weights = (
        SDE("dX = k*(b*w + u - X) dt + s dW", covariates=["w", "u"]),
        np.arange(1.0, 9)[:, None],
    )
    inputs = {"w": weights, "u": np.sin(np.arange(201))}
    paths = model.simulate(
        {"k": 1, "b": 2, "s": 0.1}, 200, 0.05, paths=8, seed=1, covariates=inputs
    )
    assert paths["w"].groupby("path").first().tolist() == weights.ravel().tolist()
    future = pd.DataFrame(
        {"u": np.repeat([0.0, 5], 200)}, pd.MultiIndex.from_product([[0, 7], range(200)])
    )
    mean = model.fit(paths).forecast(200, series=[0, 7], covariates=future, paths=200).mean
    assert mean[:, 200].tolist() == pytest.approx([2, 21], abs=0.1)


def test_a_column_of_covariates_as_long_as_the_paths_stays_one_for_each_time():
    model, column = SDE("dX = w dt + dW", covariates=["w"]), np.arange(4.0)[:, None]
    with pytest.warns(symsde.DataWarning, match="one for each time"):
        paths = model.simulate({}, 3, 1, paths=4, covariates={"w": column})
    assert paths.loc[2, "w"].tolist() == [0, 1, 2, 3]


def test_tables_for_paths_are_matched_by_their_labels():
    model = SDE("dX = b*w dt + s dW", covariates=["w"])
    params = pd.DataFrame({"b": [3, 1, 2], "s": 1e-9}, list("cab"))
    starts, inputs = (pd.DataFrame({name: [10, 20, 30]}, list("abc")) for name in "Xw")
    paths = model.simulate(params, 1, 1, x0=starts, covariates={"w": inputs})["X"]
    assert [paths[label].tolist() for label in "ac"] == [
        pytest.approx([10, 20]),
        pytest.approx([30, 120]),
    ]
    with pytest.raises(ParameterError, match="different labels"):
        model.simulate(params, 1, 1, x0=starts.set_axis(list("xyz")), covariates={"w": inputs})
    fit = model.fit(
        model.simulate(params.assign(b=1, s=1e-3), 50, 1, covariates={"w": inputs}, seed=1)
    )
    mean = fit.forecast(3, covariates=-inputs, paths=10).mean
    assert mean["c"].diff().iloc[1:].tolist() == pytest.approx([-30, -30], abs=0.01)


def test_bands_for_a_new_series_include_the_spread_of_the_effects():
    model = SDE("dX = -k*X dt; X(0) = a; Y ~ normal(X, e)")
    params = {"k": 0.1, "a": 9, "e": 0.3, "sd(a)": 2}
    panel = model.simulate(params, 5, 1, paths=10, seed=1)
    fit, wide = (
        model.fit(panel, random="a", fixed=params),
        np.hypot(0.3, 2 * np.exp(-0.1 * np.arange(6))),
    )
    both = fit.predict(panel.loc[:1].rename({1: 99}, level=0), alpha=0.05)["sd"]
    assert (both[0].to_numpy(), both[99].to_numpy()) == (pytest.approx(0.3), pytest.approx(wide))
    for new in (panel.loc[0], [panel.loc[0]]):
        assert fit.predict(new, alpha=0.05)["sd"].to_numpy() == pytest.approx(wide)


def test_a_dose_after_the_first_row_warns():
    model = SDE("dX = -k*X dt; X(0) = dose; Y ~ normal(X, e)", covariates=["dose"])
    trial = model.simulate(
        {"k": 0.3, "e": 0.1}, 5, 1, paths=3, seed=1, covariates=[4, 0, 0, 0, 0, 0]
    )
    assert not model.fit(trial).warnings
    trial.loc[(1, 3.0), "dose"] = 4
    with pytest.warns(symsde.DataWarning, match="not the 4 in series 1 at 3"):
        model.fit(trial)


def test_a_ridge_between_slow_reversion_and_a_random_level_is_followed_to_its_top(shared_data):
    survey = pd.read_csv(shared_data / "field" / "anomia.csv").query("id % 9 == 2")
    fit = SDE(f"{TEXT}; anomia ~ normal(X, e)").fit(survey, by="id", random="m")
    assert (fit.llf, fit.params["k"]) == pytest.approx((-700.95, 1.69), abs=0.01)


def test_the_bootstrap_resamples_series():
    scales = OU.simulate(TRUTH | {"sd(s)": 0.5}, 30, 0.1, paths=60, seed=1)
    fit = OU.fit(scales)
    found = fit.bootstrap(300, workers=1)
    assert found.estimates["s"].std() == pytest.approx(fit.bse["s"], rel=0.2)
    assert found.estimates["s"].std() > 2 * OU.fit(scales, cov="robust").bse["s"]
    assert "300 resamples" in repr(found)


def test_a_study_makes_panels(own):
    fits = {"random": {"random": "m"}, "each": {"each": "m"}}
    table = symsde.study(
        OU, TRUTH | {"sd(m)": 1}, 40, 0.2, 3, simulate={"paths": 30}, methods=fits
    ).table()
    assert table.loc[("random", "sd(m)"), ["truth", "reps"]].tolist() == [1, 3]
    assert table.loc[("each", "m"), "reps"] == 0
    assert list(own.bootstrap(2).estimates) == ["k", "s"]


def test_paths_have_their_own_parameters_starts_and_labels(own):
    ends = OU.simulate(TRUTH | {"s": 1e-9, "sd(m)": 0.7}, 1, 1, paths=2000, seed=1)["X"].unstack()
    assert (ends[0].max(), ends[1].std()) == (pytest.approx(2), pytest.approx(0.7, rel=0.06))
    scales = (
        OU.simulate(TRUTH | {"k": 0, "sd(s)": 0.4}, 2000, 1, paths=400, seed=1)["X"]
        .unstack()
        .diff(axis=1)
        .std(axis=1)
    )
    assert [np.log(scales).mean(), np.log(scales).std()] == pytest.approx(
        [np.log(0.5), 0.4], abs=0.06
    )
    table = pd.DataFrame({"k": 1, "m": [5, 9], "s": 1e-9}, pd.Index(["b", "a"], name="animal"))
    paths = OU.simulate(table, 1, 0.5, x0=pd.DataFrame({"X": [1, 3]}))["X"]
    assert (paths.index.names[0], paths["b"].tolist(), paths["a"].tolist()) == (
        "animal",
        pytest.approx([1, 3]),
        pytest.approx([3, 6]),
    )
    assert OU.simulate(own.params, 3, 0.2).index.levels[0].tolist() == list(range(32))


def test_fits_are_compared(panel, own):
    fits = [OU.fit(panel), own, OU.fit(panel, random="m"), OU.fit(panel, each="m", fixed={"k": 1})]
    table = symsde.compare(fits)
    assert table["parameters"].tolist() == [3, 34, 4, 33]
    assert table["statistic"].iloc[3] == pytest.approx(own.wald_test({"k": 1}).statistic)
    assert "SD of 0" in table["note"].iloc[0]


def test_a_contrast_of_two_series_needs_no_matrix_of_them_all():
    many = OU.simulate(TRUTH, 9, 0.2, paths=10_000, seed=1)
    tracemalloc.start()
    fit = OU.fit(many, each="m")
    text, gap = fit.summary(), fit.derived("`m[7]` - `m[9000]`")
    test, peak = fit.wald_test({"m[7]": 2}), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (peak < 8e8 / 10, len(text) < 3000) == (True, True)
    assert gap["se"] == pytest.approx(np.hypot(*fit.bse[["m[7]", "m[9000]"]]), rel=1e-3)
    assert test.statistic == pytest.approx(((fit.params["m[7]"] - 2) / fit.bse["m[7]"]) ** 2)


def test_lags_of_the_residual_tests_stay_within_a_series():
    noise = np.random.default_rng(0).normal(size=1001)
    chained = [np.cumsum([0, noise[k], noise[k + 1]]) for k in range(1000)]
    tests = SDE("dX = s dW").fit(chained, 1).residual_tests().loc["X", "autocorrelation"]
    assert (tests["df"], tests["pvalue"] > 0.01) == (1, True)


def test_pictures_show_a_few_series_one_by_one_and_many_together(panel, own, tmp_path):
    def titles(figure):
        return [axes.get_title() for axes in figure.axes]

    assert titles(own.plot())[:2] == ["X in 32 of 32 series", "Each series' m, with 95% intervals"]
    assert titles(own.plot("states", series=[3, 4])) == ["X in path 3", "X in path 4"]
    named = NOISY.fit(panel.loc[:2].rename({0: "$a$", 1: "<b>", 2: "c"}, level=0), each="m")
    assert titles(named.plot())[:2] == ["Y in path $a$", "Y in path <b>"]
    named.report(tmp_path / "fit.html")
    page = (tmp_path / "fit.html").read_text()
    assert ("m[&lt;b&gt;]" in page, page.count("<img"), "Not drawn" in page) == (True, 3, False)


def test_a_posterior_of_random_effects_agrees_with_the_maximum(panel):
    model = SDE(TEXT, bounds={"k": (0, 5), "m": (-5, 9), "s": (0, 2)})
    options = {"random": "m", "fixed": {"k": 1, "s": 0.5, "sd(m)": 1}}
    top, mean = (
        model.fit(panel.loc[:9], **options, **own)
        for own in ({}, {"method": "bayes", "draws": 1500})
    )
    assert mean.params["m"] == pytest.approx(top.params["m"], abs=0.15 * top.bse["m"])
    assert mean.bse["m"] == pytest.approx(top.bse["m"], rel=0.15)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"each": "mu"}, "each has the unknown name 'mu'"),
        ({"each": "m", "random": ["m"]}, "both each and random"),
        ({"each": "m", "fixed": {"m": 1}}, "both each and fixed"),
        ({"random": "m", "fixed": {"sd(m)": -1}}, "outside its bounds"),
        ({"random": 3}, "a name or a list"),
        ({"each": "m", "method": "bayes"}, "does not go with each"),
        ({"random": "m", "method": "stepwise"}, "does not go with random"),
    ],
)
def test_mistakes_name_their_cause(panel, options, message):
    with pytest.raises(ParameterError, match=message):
        OU.fit(panel, **options)


def test_what_a_panel_cannot_have_is_refused(panel):
    with pytest.raises(ParameterError, match="law of dJ"):
        SDE("dX = k*(m - X) dt + s dJ", "nig").fit(panel, each="m")
    with pytest.raises(EstimationError, match="threshold c"):
        SDE("dX = (a*(X > c) - X) dt + s dW").fit(panel, random="a")
    with pytest.raises(DataError, match=r"X is constant in the series 1, .* if s varies"):
        OU.fit([panel.loc[0, "X"], 0 * panel.loc[1, "X"]], random="s")
    with pytest.raises(EstimationError, match="w is a frequency"):
        SDE("dX = sin(w*t + p) dt + s dW").fit(panel, random=["w", "p"])
    with pytest.raises(EstimationError, match="bias that each= leaves"):
        OU.fit(panel).correct_bias()
    with pytest.raises(DataError, match="takes one series"):
        symsde.CAR1().fit(panel["X"])
    with pytest.raises(ParameterError, match=r"lacks m\[1\]"):
        OU.loglike({"k": 1, "s": 1, "m[0]": 1}, panel.loc[:1])
