"""What a caller says about time: `dt`, `time` and `unit`."""

import datetime
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from symsde.symbolic.errors import ParameterError, did_you_mean

DAY = 86_400.0
YEAR = 365.25 * DAY
#: Each unit in seconds, and its short spellings.
_UNITS = {
    "nanosecond": (1e-9, "ns"),
    "microsecond": (1e-6, "us micros"),
    "millisecond": (1e-3, "ms msec millis"),
    "second": (1.0, "s sec secs"),
    "minute": (60.0, "min mins"),
    "hour": (3600.0, "h hr hrs"),
    "day": (DAY, "d"),
    "week": (7 * DAY, "w wk"),
    "month": (YEAR / 12, ""),
    "quarter": (YEAR / 4, ""),
    "year": (YEAR, "y yr yrs"),
}
SECONDS = {
    word: seconds
    for name, (seconds, short) in _UNITS.items()
    for word in (name, f"{name}s", *short.split())
}


@dataclass(frozen=True)
class Timing:
    """`time` is the name of a column or the times themselves, and `unit` is in seconds."""

    dt: Any = None
    time: Any = None
    unit: float | None = None

    @classmethod
    def of(cls, dt: Any = None, time: Any = None, unit: Any = None) -> Self:
        """From the arguments of a public method."""
        return cls(dt, time, None if unit is None else _seconds(unit))


def unit_name(seconds: float) -> str:
    """A unit in the plural, as in "time in days"."""
    known = (f"{name}s" for name, (length, _) in _UNITS.items() if length == seconds)
    return next(known, f"units of {seconds:.10g} s")


def _seconds(unit: Any) -> float:
    if isinstance(unit, str) and unit.strip().lower() in SECONDS:
        return SECONDS[unit.strip().lower()]
    # Without letters, pandas would read a number as nanoseconds.
    is_length = isinstance(unit, str) and re.fullmatch(r"\s*\d[\d.]* ?[A-Za-z]+\s*", unit[:80])
    if is_length and (word := unit.lstrip("0123456789. ").strip().lower()) in SECONDS:
        with suppress(ValueError):
            if seconds := float(re.sub("[A-Za-z]", "", unit)) * SECONDS[word]:
                return seconds
    if isinstance(unit, datetime.timedelta | np.timedelta64):
        with suppress(ValueError, OverflowError):
            if (seconds := pd.Timedelta(unit) / pd.Timedelta(seconds=1)) > 0:
                return seconds
    raise ParameterError(
        f"unit cannot be {unit!r:.40}.{did_you_mean(str(unit)[:40], _UNITS)} Give 'second', "
        "'minute', 'hour', 'day', 'week', 'month' or 'year', or a positive length such as '15 min' "
        "or a Timedelta."
    )
