import numpy as np
import pytest
from bns_reference import DT, PAPER
from scipy import stats

from symsde import BNS, ParameterError


@pytest.fixture(scope="module")
def path():
    return BNS().simulate(PAPER, n=2000, dt=DT, seed=1)


@pytest.fixture(scope="module")
def fit(path):
    return BNS().fit(path)


def test_intervals_and_p_values(fit):
    lower, upper = stats.norm.interval(0.9, fit.params, fit.bse)
    assert list(fit.conf_int().columns) == ["lower", "upper"]
    assert pytest.approx(np.array([lower, upper])) == fit.conf_int(alpha=0.1).to_numpy().T
    assert fit.pvalues.to_numpy() == pytest.approx(
        2 * stats.norm.sf(fit.tvalues.abs()), rel=1e-10, abs=0
    )
    with pytest.raises(ParameterError, match=r"use 0\.05"):
        fit.conf_int(95)


def test_wald_test(fit):
    assert fit.wald_test({"beta": 0}).pvalue == pytest.approx(fit.pvalues["beta"])
    distance = fit.params[["nu", "alpha"]] - [2.56, 64]
    expected = distance @ np.linalg.inv(fit.cov_params().iloc[:2, :2]) @ distance
    test = fit.wald_test({"nu": 2.56, "alpha": 64})
    assert tuple(test) == pytest.approx((expected, stats.chi2.sf(expected, 2), 2))


def test_without_errors(path):
    fit = BNS().fit(path, cov="none")
    assert fit.bse.isna().all()
    assert "nan" not in fit.summary()
    with pytest.raises(ParameterError, match="no standard error"):
        fit.wald_test({"beta": 0})


def test_the_summary_says_how_the_numbers_were_made(fit):
    text = fit.summary()
    assert repr(text) == str(text)
    for part in ("Gamma-OU", "robust", "2,000 steps", "0.004 (from the time index)"):
        assert part in text


def test_editing_a_series_leaves_the_fit_alone(fit):
    before = fit.summary()
    params = fit.params
    params["beta"] = 0
    assert fit.summary() == before
