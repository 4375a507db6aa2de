"""Steps from dates: in years by the calendar that they follow, or in a given unit."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from symsde.arguments import option
from symsde.kernels import Array

from .timing import YEAR

TRADING_DAYS = 252
CALENDAR_DAYS = 365.25
#: No exchange closes for longer, so a longer hole in daily data is missing data.
_LONGEST_CLOSURE_DAYS = 14
#: Markets close on one or two of these days of the week, Thursday to Sunday.
_WEEKEND, _MOST_CLOSED = 3, 2
#: A day of the week is closed if it has under this share of the rows of the fullest.
_CLOSED = 0.1
#: Holidays take at most 8% of a market's weekdays. This allows for twice that, and for one week.
_MOST_HOLIDAYS, _HOLIDAY_WEEK = 0.15, 5
_ELAPSED = f"For elapsed time, give {option('unit', 'year')} or another unit."
_PERIODS = (("weeks", 7, 52), ("months", 30.44, 12), ("quarters", 91.31, 4), ("years", 365.25, 1))


@dataclass(frozen=True)
class Calendar:
    """The usual step `unit` in years, and each step as a multiple of it."""

    unit: float
    multiples: Array
    description: str
    #: Whether the steps, added up, drift away from the elapsed years.
    drifts: bool = False
    #: Why this may not be the calendar, if it may not.
    doubt: str = ""


def is_trading_days(dates: pd.DatetimeIndex) -> bool:
    """Whether there is a row a day, but for some day of the week."""
    gaps = _gaps_in_days(dates)
    is_daily = len(gaps) > 0 and gaps.min() >= 0.5 and np.round(np.median(gaps)) == 1
    return bool(is_daily and _closed_days(dates).any())


def trading_days_after(dates: pd.DatetimeIndex, later: pd.DatetimeIndex) -> Array:
    """From the last of `dates`, a market's days, to each of `later`. Holidays are not known."""
    later = later.tz_convert(dates.tz) if later.tz and dates.tz else later
    last, is_open = dates.tz_localize(None)[-1], ~_closed_days(dates)
    days, parts = np.divmod(np.asarray((later.tz_localize(None) - last) / pd.Timedelta(days=1)), 1)
    first = np.datetime64(last.date()) + 1
    ends = first + days.astype(np.int64)
    return np.asarray(np.busday_count(first, ends, is_open) + parts * np.is_busday(ends, is_open))


def elapsed_in(times: pd.DatetimeIndex | pd.TimedeltaIndex, unit: float) -> Array:
    """Durations, or the time since the first date, in a unit of so many seconds.

    In months, quarters or years, dates that are whole months apart count each month the same.
    """
    if isinstance(times, pd.TimedeltaIndex):
        return np.asarray(times.to_numpy() / np.timedelta64(1, "s") / unit, np.float64)
    if unit in (YEAR / 12, YEAR / 4, YEAR) and len(times) > 1 and _are_months(times):
        months = 12 * times.year.to_numpy(np.float64) + times.month.to_numpy()
        return np.asarray((months - months[0]) / round(12 * unit / YEAR))
    return elapsed_in(times - times[0], unit)


def calendar_years(dates: pd.DatetimeIndex) -> Array:
    """The years since the first date, by the local clock."""
    local = dates.tz_localize(None)
    return elapsed_in(local - local[0], YEAR)


def calendar(dates: pd.DatetimeIndex) -> Calendar:
    """The calendar that ascending `dates` follow."""
    gaps = _gaps_in_days(dates)
    usual = float(np.median(gaps))
    if usual < 0.9:
        return _intraday(dates, gaps, usual)
    if is_trading_days(dates):
        holes = gaps > _LONGEST_CLOSURE_DAYS
        multiples = np.where(holes, np.round(gaps * TRADING_DAYS / CALENDAR_DAYS), 1.0)
        text = f"trading days, 1/{TRADING_DAYS} of a year"
        return Calendar(1 / TRADING_DAYS, multiples, text, True, _unlike_trading_days(dates, holes))
    for name, days, per_year in (("calendar days", 1, CALENDAR_DAYS), *_PERIODS):
        periods = gaps / days
        whole = np.maximum(np.round(periods), 1)
        regular = np.abs(periods - whole) < 0.15
        if abs(usual / days - 1) < 0.1 and regular.mean() >= 0.8:
            length = f", 1/{per_year:g} of a year" if per_year > 1 else ""
            multiples = np.where(regular, whole, periods)
            return Calendar(1 / per_year, multiples, name + length, drifts=name == "weeks")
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
    length = bar * 86_400
    if (not closed.any() and (gaps.sum() < 1 or (full_day and len(saturdays) == 0))) or day[
        -1
    ] == 0:
        doubt = (
            "These data are too short to show whether they are a market's, so time is in elapsed "
            f"years. To confirm or change that, give {option('unit', 'second')} or another unit. "
            f"For a market, give dt: the share of a trading day over {TRADING_DAYS}."
        )
        text = f"steps of {length:g} s, in years of {CALENDAR_DAYS} days"
        return Calendar(bar / CALENDAR_DAYS, multiples, text, doubt=doubt)
    if full_day and np.median(saturdays) > 0.5 * bars:
        text = f"bars of {length:g} s, in a market that never closes, over {CALENDAR_DAYS} days"
        return Calendar(bar / CALENDAR_DAYS, multiples, text)
    text = (
        f"bars of {length:g} s, {bars:g} to a trading day of 1/{TRADING_DAYS}; "
        f"{closed.sum():,} closures count as one bar each"
    )
    doubt = (
        f"{closed.sum():,} pauses, such as nights, were taken for a market's closures, in which no "
        f"time passes, and each day for 1/{TRADING_DAYS} of a year. But these data have no "
        f"weekends off, as a market has. {_ELAPSED}"
    )
    unit = 1 / (TRADING_DAYS * bars)
    return Calendar(unit, open_multiples, text, True, "" if _has_weekend(dates) else doubt)


def _closed_days(dates: pd.DatetimeIndex) -> np.ndarray:
    """Which days of the week have hardly a row. Under a week shows only the usual weekend."""
    per_weekday = np.bincount(dates.day_of_week, minlength=7)
    if dates[-1] - dates[0] < pd.Timedelta(days=6.5):
        return (np.arange(7) >= 5) & (not per_weekday[5:].any())
    return np.asarray(per_weekday <= _CLOSED * per_weekday.max())


def _has_weekend(dates: pd.DatetimeIndex) -> bool:
    closed = _closed_days(dates)
    return bool(0 < closed.sum() <= _MOST_CLOSED and not closed[:_WEEKEND].any())


def _unlike_trading_days(dates: pd.DatetimeIndex, holes: np.ndarray) -> str:
    days = dates.tz_localize(None).to_numpy().astype("datetime64[D]")
    skipped = np.busday_count(days[:-1] + 1, days[1:], weekmask=~_closed_days(dates))
    absent = int(skipped[~holes & (skipped > 0)].sum())
    if not _has_weekend(dates):
        cause = "the days without rows are not a market's weekend"
    elif absent > _MOST_HOLIDAYS * (len(dates) + absent) + _HOLIDAY_WEEK:
        cause = (
            f"{absent / (len(dates) + absent):.0%} of the weekdays lack a value, unlike a market's"
        )
    else:
        return ""
    return (
        "The dates were taken for a market's trading days, each 1/252 of a year after the last "
        f"however many days lie between. But {cause}. {_ELAPSED}"
    )


def _are_months(dates: pd.DatetimeIndex) -> bool:
    """Whether all fall on one day of the month, to within a weekend and a short month."""
    if dates[1] - dates[0] < pd.Timedelta(days=25):
        return False
    from_end = (dates.days_in_month - dates.day).to_numpy()
    is_apart = _gaps_in_days(dates).min() > 24
    return bool(is_apart and min(np.ptp(dates.day.to_numpy()), np.ptp(from_end)) <= 4)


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
