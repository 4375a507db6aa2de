"""Steps in years from a date index."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from symsde.kernels import Array
from symsde.symbolic.errors import DataError

TRADING_DAYS = 252
CALENDAR_DAYS = 365.25
#: No exchange closes for longer, so a longer hole in daily data is missing data.
_LONGEST_CLOSURE_DAYS = 14
_PERIODS = (("weeks", 7, 52), ("months", 30.44, 12), ("quarters", 91.31, 4), ("years", 365.25, 1))


@dataclass(frozen=True)
class Calendar:
    """The usual step `unit` in years, and each step as a multiple of it."""

    unit: float
    multiples: Array
    description: str


def is_trading_days(dates: pd.DatetimeIndex) -> bool:
    """Whether there is a row a day, but for some day of the week."""
    gaps = _gaps_in_days(dates)
    if len(gaps) == 0 or gaps.min() < 0.5 or np.round(np.median(gaps)) != 1:
        return False
    per_weekday = np.bincount(dates.day_of_week, minlength=7)
    if gaps.sum() < 6.5:
        return not per_weekday[5:].any()
    return bool(per_weekday.min() <= 0.1 * per_weekday.max())


def calendar(dates: pd.DatetimeIndex) -> Calendar:
    """The calendar that ascending `dates` follow."""
    gaps = _gaps_in_days(dates)
    usual = float(np.median(gaps))
    if usual < 0.9:
        return _intraday(dates, gaps, usual)
    if is_trading_days(dates):
        holes = gaps > _LONGEST_CLOSURE_DAYS
        multiples = np.where(holes, np.round(gaps * TRADING_DAYS / CALENDAR_DAYS), 1.0)
        return Calendar(1 / TRADING_DAYS, multiples, f"trading days, 1/{TRADING_DAYS} of a year")
    for name, days, per_year in (("calendar days", 1, CALENDAR_DAYS), *_PERIODS):
        periods = gaps / days
        whole = np.maximum(np.round(periods), 1)
        regular = np.abs(periods - whole) < 0.15
        if abs(usual / days - 1) < 0.1 and regular.mean() >= 0.8:
            length = f", 1/{per_year:g} of a year" if per_year > 1 else ""
            return Calendar(1 / per_year, np.where(regular, whole, periods), name + length)
    return Calendar(usual / CALENDAR_DAYS, gaps / usual, f"elapsed days over {CALENDAR_DAYS}")


def _intraday(dates: pd.DatetimeIndex, gaps: Array, bar: float) -> Calendar:
    local = dates.tz_localize(None).to_numpy()
    midnight = local.astype("datetime64[D]")
    day = (midnight - midnight[0]).astype(np.intp)
    multiples = gaps / bar
    closed = closures(dates)
    open_multiples = np.where(closed, 1.0, multiples)
    per_day = np.bincount(day, np.concatenate([[1.0], open_multiples]))
    bars = float(np.quantile(per_day[per_day > 0], 0.75, method="higher"))

    weekday = (dates[0].day_of_week + np.arange(len(per_day))) % 7
    full_day = bars * bar > 0.95
    # The first and last days may be cut short, so they count only if they are well filled.
    whole = per_day > 0.5 * bars
    whole[1:-1] = True
    saturdays = per_day[whole & (weekday == 5)]
    if day[-1] == 0 or (full_day and len(saturdays) == 0):
        raise DataError(
            "These intraday data are too short to show when their market closes. Give dt: the "
            f"share of a trading day over {TRADING_DAYS}, or of a full day over {CALENDAR_DAYS}."
        )
    length = pd.Timedelta(days=bar).round("us").total_seconds()
    if full_day and np.median(saturdays) > 0.5 * bars:
        text = f"bars of {length:g} s, in a market that never closes, over {CALENDAR_DAYS} days"
        return Calendar(bar / CALENDAR_DAYS, multiples, text)
    text = (
        f"bars of {length:g} s, {bars:g} to a trading day of 1/{TRADING_DAYS}; "
        f"{closed.sum():,} closures count as one bar each"
    )
    return Calendar(1 / (TRADING_DAYS * bars), open_multiples, text)


def closures(dates: pd.DatetimeIndex) -> np.ndarray:
    """Which intraday steps are pauses that run into another day, or that recur at one time."""
    gaps, local = _gaps_in_days(dates), dates.tz_localize(None).to_numpy()
    day = local.astype("datetime64[D]")
    time_of_day = (local - day)[:-1]
    pauses = (gaps > 1.5 * np.median(gaps)) & (gaps >= 15 / (24 * 60))
    starts, counts = np.unique(time_of_day[pauses], return_counts=True)
    recurring = starts[counts >= max(2, 0.25 * len(np.unique(day)))]
    return np.asarray(pauses & ((day[1:] > day[:-1]) | np.isin(time_of_day, recurring)))


def _gaps_in_days(dates: pd.DatetimeIndex) -> Array:
    instants = (dates.tz_convert(None) if dates.tz else dates).to_numpy()
    return np.asarray(np.diff(instants) / np.timedelta64(1, "D"), np.float64)
