"""Expressions of the parameters."""

import numpy as np
import pytest

from symsde import CAR1, SDE, MisfitWarning, SymsdeError

OU = SDE("dX = k*(m - X) dt + s dW", bounds={"k": (0.1, 10), "m": (-5, 5), "s": (0.01, 5)})


@pytest.fixture(scope="module")
def path():
    return OU.simulate({"k": 2, "m": 1, "s": 0.5}, 20_000, 0.02, seed=0)


@pytest.fixture(scope="module")
def fit(path):
    return OU.fit(path)


def test_it_equals_the_fit_of_the_model_written_in_that_quantity(path, fit, numpy_backend):
    other = SDE("dX = log(2)/H*(m - X) dt + sqrt(2*v*log(2)/H) dW").fit(path)
    table = fit.derived({"H": "log(2)/k", "v": "s^2/(2*k)"}, alpha=0.1)
    expected = np.c_[other.params, other.bse, other.conf_int(0.1)][[0, 2]]
    assert table.to_numpy() == pytest.approx(expected, rel=1e-5)
    assert [*table.index, *table] == ["H", "v", "estimate", "se", "lower", "upper"]


def test_one_expression_gives_a_series_and_may_use_dt(fit):
    row = fit.derived("exp(-k*dt)")
    value = np.exp(-0.02 * fit.params["k"])
    assert row[["estimate", "se"]].tolist() == pytest.approx([value, 0.02 * value * fit.bse["k"]])
    assert fit.derived(["exp(-k*dt)", "2*pi"]).iloc[0].equals(row)
    assert fit.derived("2*pi")["se"] == 0


def test_a_fixed_parameter_is_a_constant_and_a_missing_error_spreads(path):
    held = OU.fit(path, fixed={"m": 1})
    assert held.derived("k*m")["se"] == pytest.approx(held.bse["k"])
    assert np.isnan(OU.fit(path, cov="none").derived("k*m")[1:]).all()


def test_a_posterior_gives_its_own_quantiles(path):
    fit = OU.fit(path.iloc[:3000], method="bayes")
    ends = np.quantile(np.log(2) / fit.draws["k"], [0.025, 0.975])
    assert fit.derived("log(2)/k")[2:].to_numpy() == pytest.approx(ends)
    assert fit.derived("2*k")["se"] == pytest.approx(2 * fit.bse["k"])


def test_an_interval_that_is_not_normal_carries_over():
    fit = CAR1().fit(CAR1().simulate({"a": 0.6, "sigma": 1, "gamma": 2}, 1000, 1, seed=0))
    ends = 1 / fit.conf_int().loc["a"].to_numpy()[::-1]
    assert fit.derived("1/a")[2:].to_numpy() == pytest.approx(ends, rel=1e-4)


def test_such_an_interval_needs_no_error_and_survives_other_parameters():
    path = CAR1().simulate({"a": 0.6, "sigma": 1, "gamma": 2}, 2000, 0.5, seed=1)
    fit, robust = CAR1().fit(path), CAR1().fit(path, cov="robust")
    for each, text in ((fit, "a + 1e-12*sigma"), (robust, "a")):
        ends = each.conf_int().loc["a"].to_numpy()
        assert each.derived(text)[2:].to_numpy() == pytest.approx(ends, rel=1e-8)
    assert np.isnan(robust.derived("a")["se"])
    with pytest.warns(MisfitWarning, match="far from linear"):
        turning = fit.derived("abs(gamma - 2)")
    farthest = (fit.conf_int().loc["gamma"] - 2).abs().max()
    assert turning[2:].to_numpy() == pytest.approx([0, farthest], abs=2e-3)


def test_a_ratio_whose_denominator_may_be_zero_warns(fit):
    with pytest.warns(MisfitWarning, match="far from linear within the errors of k, m") as caught:
        fit.derived("k/(m - 1)")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("log(2)/K", "Did you mean 'k'"),
        ("log(-k)", "no finite value"),
        ("k +", "k \\+"),
        ("__import__('os')", None),
        ("k m", None),
        (np.log, "takes text"),
    ],
)
def test_mistakes(fit, expression, message):
    with pytest.raises(SymsdeError, match=message):
        fit.derived(expression)
