"""The errors of a panel's fit, its warnings, and the repair of short series' bias."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from replication import assert_calibrated, assert_covers, replicate
from scipy.optimize import brentq

import symsde
from symsde import SDE
from symsde.symbolic.errors import collected_warnings

pytestmark = pytest.mark.filterwarnings("ignore::symsde.CoarseStepWarning")

TEXT, TRUTH = "dX = k*(m - X) dt + s dW", {"k": 1.0, "m": 2.0, "s": 0.5}
OU = SDE(TEXT)


def euler(rng, count=100, steps=9, m=2.0, s=0.5, x0=1.0, dt=0.25):
    """By a route of its own. `m`, `s` and `x0` may have a value for each series."""
    x = [np.broadcast_to(x0, count)]
    for noise in rng.normal(0, np.sqrt(dt), (steps, count)):
        x.append(x[-1] + (m - x[-1]) * dt + s * noise)
    return pd.Series(
        np.ravel(x, "F"), pd.MultiIndex.from_product([range(count), dt * np.arange(steps + 1)])
    )


def messages(panel, model=OU, **options):
    with collected_warnings():
        return " ".join(map(str, model.fit(panel, **options).warnings))


def test_clustered_errors_are_those_of_a_clustered_regression():
    panel = euler(np.random.default_rng(0), s=np.linspace(0.2, 1, 100))
    fit, before = (
        SDE("dX = (a + b*X) dt + s dW").fit(panel),
        panel.groupby(level=0).shift().dropna(),
    )
    clusters = {"groups": before.index.codes[0], "use_correction": False}
    model = sm.OLS(
        4 * (panel[before.index] - before).to_numpy(), sm.add_constant(before.to_numpy())
    )
    expected = model.fit(cov_type="cluster", cov_kwds=clusters)
    assert fit.cov_type == "cluster"
    assert fit.bse[["a", "b"]].to_numpy() == pytest.approx(expected.bse * np.sqrt(100 / 99))


def test_auto_clusters_only_where_there_are_enough_series():
    rng = np.random.default_rng(0)
    many, few = euler(rng, 30), euler(rng, 29)
    lopsided = [*(many[k] for k in range(30)), euler(rng, 1, 500)[0]]
    assert [OU.fit(each).cov_type for each in (many, few, lopsided)] == [
        "cluster",
        "robust",
        "robust",
    ]
    assert "some tens of series" in messages(few, cov="cluster")
    with pytest.raises(symsde.ParameterError, match="needs several series"):
        OU.fit(many[0], cov="cluster")


def test_clustered_errors_hold_when_scales_differ_and_those_of_steps_do_not():
    def task(rng):
        panel = euler(rng, s=np.sqrt(rng.uniform(0.02, 0.48, 100)), steps=19)
        fit = OU.fit(panel)
        return fit.params - pd.Series(TRUTH), fit.bse, OU.fit(panel, cov="robust").bse

    errors, bse, by_steps = map(pd.DataFrame, zip(*replicate(task, 400, 1), strict=True))
    assert_calibrated(errors, bse)
    assert (errors["s"].abs().to_numpy() < 1.96 * by_steps["s"]).mean() < 0.85


def test_the_errors_of_a_random_level_and_of_its_effects_hold():
    def task(rng):
        levels = rng.normal(2, 0.7, 100)
        fit = OU.fit(euler(rng, m=levels, steps=19), random="m")
        first = fit.effects["m"].iloc[0]
        errors = fit.params - pd.Series(TRUTH | {"sd(m)": 0.7})
        return {**errors, "first": first["estimate"] - levels[0]}, {**fit.bse, "first": first["se"]}

    assert_calibrated(*map(pd.DataFrame, zip(*replicate(task, 200, 2), strict=True)))


def with_own_levels(rng, steps):
    levels = rng.normal(2, 1, 100)
    return euler(rng, steps=steps, m=levels, x0=levels + rng.normal(0, 0.5, 100))


def test_the_correction_is_the_closed_form_for_an_autoregression():
    """Dhaene and Jochmans give the mean of the profile score."""
    panel, lags = with_own_levels(np.random.default_rng(0), 12), np.arange(1, 12)
    x = panel.unstack().to_numpy()
    before, after = (part - part.mean(axis=1, keepdims=True) for part in (x[:, :-1], x[:, 1:]))

    def adjusted(r):
        errors = after - r * before
        return (errors * before).sum() / (errors**2).sum() + (12 - lags) @ r ** (lags - 1) / (
            12 * 11
        )

    with pytest.warns(symsde.ShortSpanWarning, match="k is too high.*s is too low.*correct_bias"):
        row = OU.fit(panel, each="m").correct_bias().loc["k"]
    assert row["corrected"] == pytest.approx(4 * (1 - brentq(adjusted, 0.5, 0.85)), abs=0.03)
    assert row["estimate"] > row["upper"] > 1 > row["lower"]


def test_corrected_intervals_hold():
    def task(rng):
        table = OU.fit(with_own_levels(rng, 19), each="m").correct_bias(5, rng, alpha=0.5)[:2]
        return (table["lower"] < [1, 0.5]) & (table["upper"] > [1, 0.5])

    assert_covers(replicate(task, 150, 3), 0.5)


def test_the_fit_of_a_filter_is_corrected_too():
    model = SDE(f"{TEXT}; Y ~ normal(X, 0.1)")
    panel = model.simulate(TRUTH | {"sd(m)": 1}, 11, 0.4, paths=300, seed=1)
    with pytest.warns(symsde.ShortSpanWarning, match="k is too high"):
        table = model.fit(panel, each="m").correct_bias(100)
    assert table.loc["k", "lower"] < 1 < table.loc["k", "upper"] < table.loc["k", "estimate"]


def test_long_series_with_own_levels_do_not_warn():
    assert (
        messages(euler(np.random.default_rng(0), 3, 4000, m=np.arange(3.0), dt=0.05), each="m")
        == ""
    )


@pytest.mark.parametrize(("count", "steps"), [(200, 19), (5, 500)])
def test_a_pooled_fit_warns_of_levels_that_differ_and_only_then(count, steps):
    def task(rng):
        levels, first = rng.normal(2, 3, count), rng.normal(0, 0.35, count)
        panels = (euler(rng, count, steps, m, x0=m + first, dt=0.08) for m in (levels, 2))
        return ["series differ" in messages(panel) for panel in panels]

    differing, alike = np.mean(replicate(task, 60, 4), axis=0)
    assert (differing > 0.9, alike < 0.04) == (True, True)


def test_a_level_that_follows_the_first_value_warns_and_the_remedy_works():
    rng = np.random.default_rng(0)
    levels = rng.normal(2, 1, 200)
    panel = euler(rng, 200, 19, levels, x0=levels + rng.normal(0, 0.35, 200), dt=0.05)
    assert "X(0) ~ normal(m, s0)" in messages(panel, random="m")
    fit = SDE(f"{TEXT}; X(0) ~ normal(m, s0)").fit(panel, random="m")
    assert abs(fit.params["sd(m)"] - 1) < 3 * fit.bse["sd(m)"] < 0.5
    # The dense normal density rises all the way from s0 = 0 to this.
    assert fit.peaks.index.tolist() == pytest.approx([2623.0962], abs=1e-3)


def test_what_own_levels_absorb_is_not_identified():
    panel = (
        euler(np.random.default_rng(0), 10, 200).to_frame("X").assign(w=np.arange(10.0).repeat(201))
    )
    with (
        pytest.warns(symsde.IdentificationWarning, match="not identified: b"),
        pytest.warns(symsde.ShortSpanWarning),
    ):
        fit = SDE("dX = k*(m + b*w - X) dt + s dW", covariates=["w"]).fit(panel, each="m")
    assert list(fit.bse.dropna().index) == ["k", "s", "m[0]"]


def test_few_series_and_a_rough_integral_warn():
    rng = np.random.default_rng(0)
    assert "few to show how m varies" in messages(euler(rng, 4, 50, np.arange(4.0)), random="m")
    model = SDE(f"{TEXT}; Y ~ normal(X, 0.1)")
    with pytest.warns(symsde.ConvergenceWarning, match="integral over k.*bound it below"):
        model.loglike(TRUTH | {"k": 0.3, "sd(k)": 1}, euler(rng, 200, 3))
