"""The time rules."""

import numpy as np
import pandas as pd
import pytest

from symsde import DataError
from symsde.data.clock import read_clock
from symsde.data.table import as_table
from symsde.data.timing import Timing


def clock(index, dt=None, blank=()):
    values = np.ones(len(index))
    values[list(blank)] = np.nan
    table = as_table(pd.Series(values, index), ["X"], copy=True)
    return read_clock(table, Timing(dt), table.absent(), fewest=2)


def sessions(*hours, days=10, freq="5min"):
    bars = pd.date_range("2024-03-04", periods=days * 24 * 12, freq=freq, tz="America/New_York")
    bars = bars[bars.day_of_week < 5]
    return bars[
        np.sort(np.concatenate([bars.indexer_between_time(*h, include_end=False) for h in hours]))
    ]


@pytest.mark.parametrize(
    ("index", "step"),
    [
        (pd.bdate_range("2020-01-01", periods=100).delete([10, 40, 41]), 1 / 252),
        (pd.bdate_range("2020-01-01", periods=100, freq="C", weekmask="1111110"), 1 / 252),
        (pd.bdate_range("2020-01-01", periods=100, freq="C", weekmask="1111001"), 1 / 252),
        (pd.bdate_range("2020-01-01", periods=100).strftime("%Y-%m-%d"), 1 / 252),
        (pd.Index(pd.bdate_range("2020-01-01", periods=100).date), 1 / 252),
        (pd.date_range("2020-01-01", periods=400), 1 / 365.25),
        (pd.date_range("2020-01-01", periods=400, tz="Europe/Oslo"), 1 / 365.25),
        (pd.date_range("2020-01-01", periods=50, freq="W"), 1 / 52),
        (pd.date_range("2020-01-01", periods=50, freq="BME"), 1 / 12),
        (pd.period_range("2020-01", periods=50, freq="M"), 1 / 12),
        (pd.date_range("2020-01-01", periods=50, freq="QS"), 1 / 4),
        (pd.date_range("1950-01-01", periods=50, freq="YS"), 1),
        (pd.date_range("2020-01-01", periods=500, freq="h"), 1 / 24 / 365.25),
        (sessions(("09:30", "16:00")), 1 / 252 / 78),
        (sessions(("09:30", "16:00")).tz_convert("UTC"), 1 / 252 / 78),
        (sessions(("09:00", "11:30"), ("12:30", "15:00")), 1 / 252 / 60),
        (sessions(("00:00", "23:59")), 1 / 252 / 288),
        (pd.Index(1e6 + np.arange(100) * 0.01), 0.01),
    ],
)
def test_regular_calendars(index, step):
    found = clock(index)
    assert isinstance(found.steps, float)
    assert found.steps == pytest.approx(step, rel=1e-9)
    assert found.dt == pytest.approx(step, rel=1e-9)


@pytest.mark.parametrize(
    ("index", "dt"),
    [
        (pd.RangeIndex(300), 0.1),
        (pd.RangeIndex(300), np.full(299, 0.1)),
        (pd.Index(np.arange(300.0)), None),
        (pd.date_range("2020-01-01", periods=300), None),
        (pd.date_range("2020-01-01", periods=300), 1),
        (pd.date_range("2000-01-01", periods=300, freq="MS"), None),
        (sessions(("09:30", "16:00"))[:300], None),
    ],
)
def test_a_missing_value_lengthens_the_step(index, dt):
    found = clock(index, dt, blank=[0, 5, 6, 299])
    assert found.steps / found.dt == pytest.approx([1, 1, 1, 3] + [1] * 291)
    assert (found.missing, found.holidays) == (4, 0)
    assert "rows with missing values: 4" in found.describe()


@pytest.mark.parametrize("dt", [None, 1 / 252])
def test_a_blank_trading_day_is_a_holiday(dt):
    found = clock(pd.bdate_range("2020-01-01", periods=100), dt, blank=[0, 5, 6])
    assert (found.steps, found.holidays, found.missing, found.times()[0]) == (1 / 252, 3, 0, 0)
    days = pd.date_range("2020-01-01", periods=100)
    assert clock(days, dt, blank=np.flatnonzero(days.day_of_week > 4)).steps == 1 / 252


def test_absent_dates_lengthen_the_step():
    months = clock(pd.date_range("2000-01-01", periods=50, freq="MS").delete(3))
    assert months.steps[:4] * 12 == pytest.approx([1, 1, 2, 1])
    hole = clock(pd.bdate_range("2020-01-01", periods=400).delete(range(100, 200)))
    assert hole.steps.max() * 252 == pytest.approx(101 * 252 / 261, abs=1)
    odd = clock(pd.DatetimeIndex(["2020-01-01", "2020-01-04", "2020-01-20", "2020-01-22"]))
    assert odd.steps * 365.25 == pytest.approx([3, 16, 2])


def test_t_is_the_float_index_or_starts_at_zero():
    assert clock(pd.Index([5.0, 6.0, 8.0])).times() == pytest.approx([5, 6, 8])
    assert clock(pd.RangeIndex(4), 0.5, blank=[0]).times() == pytest.approx([0.5, 1, 1.5])


def test_real_five_minute_bars(shared_data):
    file = pd.read_csv(shared_data / "real/eurusd_5min.tsv", sep="\t")
    found = clock(pd.DatetimeIndex(file["<DATE>"] + " " + file["<TIME>"]))
    assert found.dt == pytest.approx(1 / 252 / 288)
    assert np.max(found.steps) < 40 * found.dt


@pytest.mark.parametrize(
    ("index", "dt", "message"),
    [
        (pd.RangeIndex(9), None, "Give dt"),
        (pd.Index(range(1990, 2000)), None, "Give dt"),
        (pd.date_range("2020-01-01", periods=9)[::-1], 1, "oldest first"),
        (pd.Index([0.0, 1.0, 1.0, 2.0]), None, "repeats in row 2"),
        (pd.Index([0.0, np.nan, 1.0, 2.0]), None, "Row 1 has no time"),
        (pd.RangeIndex(9), [1.0] * 9, "9 values for 8 steps"),
        (pd.RangeIndex(4), [1, 0, 1], "dt is 0 at step 1"),
    ],
)
def test_bad_times(index, dt, message):
    with pytest.raises(DataError, match=message):
        clock(index, dt)
