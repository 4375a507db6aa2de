"""Dates written as numbers: compact digits, epochs, years and the serial days of spreadsheets."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.arguments import option
from symsde.data.reading.cells.options import Options
from symsde.symbolic.errors import DataError

from .dates import DAYFIRST, Days, Holds, Ints, days_from, full_years, in_order

#: The `date_format` for a count from 1970.
EPOCH = "%s"
#: The serial days of 1 January 1970, in workbooks that count from 1900 and from 1904.
_SERIAL_1970 = {False: 25_569, True: 24_107}
#: Before this, few instruments logged a count from 1970.
_LOGGED_SINCE = pd.Timestamp("2000-01-01")
_DAY = 86_400


def parse_stamps(
    values: NDArray[Any], holds: Holds, options: Options, *, certain: bool, from_1904: bool = False
) -> pd.DatetimeIndex | None:
    """The dates that `values` stand for, if any.

    Forms that ordinary numbers often have are read only if the column is `certain` to hold dates.
    """
    low, high = float(values.min()), float(values.max())
    if not -9e18 < low <= high < 9e18 or (high < 1e7 and not certain):
        return None
    whole = values.astype(np.int64)
    found = None
    if options.date_format == EPOCH:
        found = _epoch(values, low, high, certain)
        return None if found is None else _as_index(found)
    if (whole == values).all() and low > 0:
        found = _compact(whole, holds, options, certain)
    elif certain and 1000 < low <= high < 2200:
        hundredths = np.round(values * 100).astype(np.int64)
        if np.allclose(hundredths, values * 100, rtol=0, atol=1e-6):
            found = _valid(days_from(hundredths // 100, hundredths % 100, np.ones_like(whole)))
    if found is None and certain and 10_000 <= low <= high < 80_000:
        milliseconds = np.round(
            (values - _SERIAL_1970[from_1904]) * 86_400_000.0, -1 if high > low else 0
        )
        found = milliseconds.astype(np.int64).astype("datetime64[ms]")
    if found is None:
        found = _epoch(values, low, high, certain)
    return None if found is None else _as_index(found)


def is_implausible(values: NDArray[Any], dates: pd.DatetimeIndex) -> bool:
    """Whether `values`, read as a count of days or from 1970, gave unlikely dates and steps."""
    if len(dates) < 3:
        return False
    last, now = dates.max(), pd.Timestamp.now()
    if 10_000 <= values.min() <= values.max() < 80_000:
        # Serial days, unless they are 10131 for 31 January 2001.
        days = np.abs(np.diff(values))
        counted = np.allclose(days, np.abs(np.diff(dates.to_numpy())) / np.timedelta64(1, "D"))
        step = float(np.median(days))
        periodic = step % 7 == 0 or abs(step - 30.44 * round(step / 30.44)) < 2
        return counted and step >= 10 and not periodic and last.year > now.year + 10
    if _LOGGED_SINCE <= last <= now + pd.Timedelta(days=366) or values.max() < 1e8:
        return False
    if str(int(values[0])).startswith(f"{dates[0]:%Y%m%d}"):
        return False
    seconds = dates.to_numpy().astype("datetime64[s]").astype(np.int64)
    steps = np.abs(np.diff(seconds))
    step = int(np.median(steps))
    on_the_clock = (seconds % 60 == 0).mean() > 0.9 and step > 0 and _DAY % step == 0
    return not on_the_clock and step < 0.9 * _DAY and bool(np.ptp(values) > 0)


def _as_index(found: Days) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(found if found.dtype == "datetime64[ns]" else found.astype("M8[us]"))


def _valid(days: Days) -> Days | None:
    plausible = (days >= np.datetime64("1600-01-01")) & (days < np.datetime64("2200-01-01"))
    return days if plausible.all() else None


def _compact(values: Ints, holds: Holds, options: Options, certain: bool) -> Days | None:
    length, ones = len(str(values.max())), np.ones_like(values)
    if length in (8, 10, 12, 14):
        day, clock = np.divmod(values * 10 ** (14 - length), 10**6)
        days = _valid(days_from(day // 10**4, day // 100 % 100, day % 100))
        if days is not None and (seconds := seconds_of_day(clock)) is not None:
            return np.asarray(days + seconds.astype("timedelta64[s]"))
    if not certain:
        return None
    a, b, c = values // 10**4, values // 100 % 100, values % 100
    readings: dict[str, Days] = {}
    if length == 4:
        readings["%Y"] = days_from(values, ones, ones)
    elif length in (7, 8):
        year, first, second = values % 10**4, values // 10**6, a % 100
        readings["%d%m%Y"] = days_from(year, second, first)
        readings["%m%d%Y"] = days_from(year, first, second)
    elif length == 5 and len(values) > 31:  # A leading zero is lost; or else, serial days.
        readings["%y%m%d"] = days_from(full_years(a), b, c)
    elif length == 6:
        readings["%Y%m"] = days_from(values // 100, c, ones)
        readings["%y%m%d"] = days_from(full_years(a), b, c)
        readings["%d%m%y"] = days_from(full_years(c), b, a)
        readings["%m%d%y"] = days_from(full_years(c), a, b)
    unwanted = {True: ("%m", "%y"), False: ("%d",), None: ()}[options.dayfirst]
    valid = {
        form: days
        for form, days in readings.items()
        if _valid(days) is not None and not form.startswith(unwanted)
    }
    if length < 7:
        ordered = {form: days for form, days in valid.items() if in_order(days)}
        valid = ordered or {form: days for form, days in valid.items() if form[1] in "Yy"}
    if "%Y%m" in valid and len(values) > 12:
        months = np.unique(valid["%Y%m"].astype("datetime64[M]")).astype(np.int64)
        if len(set(np.diff(months))) == 1:
            return valid["%Y%m"]
    if len({days.tobytes() for days in valid.values()}) > 1:
        forms = " or ".join(option("date_format", form) for form in valid)
        raise DataError(
            f"{holds(0)}, and no other row shows which digits are the day, the month and the "
            f"year. Give {DAYFIRST if length > 6 else forms}."
        )
    return next(iter(valid.values()), None)


def seconds_of_day(clock: Ints) -> Ints | None:
    """The seconds from midnight of times such as 93000, if all are times."""
    hours, minutes, seconds = clock // 10**4, clock // 100 % 100, clock % 100
    valid = (clock >= 0) & (clock <= 240_000) & (minutes < 60) & (seconds < 60)
    return hours * 3600 + minutes * 60 + seconds if valid.all() else None


def _epoch(values: NDArray[Any], low: float, high: float, certain: bool) -> Days | None:
    """Counts from 1970. The unit is the one that puts the last between 1973 and 2100."""
    for unit, per_second in (("s", 1), ("ms", 10**3), ("us", 10**6), ("ns", 10**9)):
        if 1e8 <= high / per_second < 4.1e9 and low / per_second > (-4e9 if certain else 1e8):
            if values.dtype.kind == "f" and per_second < 10**6:
                values, unit = np.round(values * (10**6 // per_second)), "us"
            return values.astype(np.int64).astype(f"datetime64[{unit}]")
    return None
