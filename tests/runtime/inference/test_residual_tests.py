"""The portmanteau test holds its level, whatever the law of uncorrelated residuals."""

import numpy as np
import pytest
from replication import LEVELS, assert_covers, replicate
from scipy import signal, stats

from symsde.inference.residual_tests import LAGS, portmanteau


@pytest.mark.parametrize("clustering", [0, 0.25])
def test_its_level(clustering):
    def task(rng):
        log_scale = signal.lfilter([clustering], [1, -0.9], rng.normal(size=5000))
        return portmanteau(np.exp(log_scale) * rng.normal(size=5000))

    statistics = np.array(replicate(task, 500, seed=0))
    for level in LEVELS:
        assert_covers(statistics < stats.chi2.ppf(level, LAGS), level)


def test_two_jumps_in_a_row_are_no_autocorrelation():
    e = np.random.default_rng(0).normal(size=2000)
    e[700:702] = 30
    assert portmanteau(e) < stats.chi2.ppf(0.95, LAGS)
