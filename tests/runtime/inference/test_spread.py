"""A table of quantiles gives back the law that it came from."""

import pytest
from scipy import stats

from symsde.inference import spread

LAW = stats.gamma(3, scale=2)
TABLE = LAW.ppf(stats.norm.cdf(spread.SCORES))


def test_its_moments():
    assert spread.mean_and_variance(TABLE) == pytest.approx(LAW.stats(), rel=1e-4)


@pytest.mark.parametrize("p", [0.001, 0.3, 0.975])
def test_its_quantiles_and_scores(p):
    assert spread.quantile(TABLE, p) == pytest.approx(LAW.ppf(p), rel=1e-3)
    assert spread.score(TABLE, LAW.ppf(p)) == pytest.approx(stats.norm.ppf(p), abs=1e-3)
