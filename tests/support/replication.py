"""A seeded loop for the statistical tests, and their checks of coverage."""

import numpy as np
import pandas as pd
from scipy import stats

from symsde.studies.design import stream
from symsde.symbolic.errors import collected_warnings

#: In a few hundred paths, 95% intervals that are far too wide pass. 50% intervals do not.
LEVELS = 0.5, 0.95


def replicate(task, count, seed):
    """What `task` gives on each of `count` streams. Some paths will warn, which is no failure."""
    with collected_warnings():
        return [task(stream(seed, index)) for index in range(count)]


def assert_covers(covered, level, sigmas=3.5):
    """`covered` has a row for each path: whether each interval held the truth."""
    shares, error = pd.DataFrame(covered).mean(), np.sqrt(level * (1 - level) / len(covered))
    assert ((shares - level).abs() < sigmas * error).all(), (level, shares)


def assert_calibrated(errors, bse):
    """Normal intervals are neither too narrow nor too wide. Both have a row for each path."""
    for level in LEVELS:
        half_widths = stats.norm.interval(level)[1] * bse[errors.columns].to_numpy()
        assert_covers(errors.abs() < half_widths, level)
