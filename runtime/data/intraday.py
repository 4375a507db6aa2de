"""Daily returns and measures of variance from prices within the day."""

from typing import Any

import numpy as np
import pandas as pd

from symsde.symbolic.errors import DataError

from .calendars import closures
from .clock import time_index
from .table import as_table


def realized_measures(prices: Any, day_starts: str = "00:00") -> pd.DataFrame:
    """For each day: the log return X, realized variance RV, bipower variation BV, and `returns`,
    their number.

    `prices` is a Series with times as its index. Moves across a closure, such as a night, a weekend
    or a daily break, are left out. A return belongs to the day in which it ends. `day_starts` is
    the time at which a trading day begins; one after noon belongs to the next date.
    """
    table = as_table(prices, ["price"], copy=False)
    table.absent()  # Refuses infinite values.
    times, values = time_index(table), table.columns["price"]
    if not isinstance(times, pd.DatetimeIndex):
        raise DataError("The prices have no times. Pass a Series indexed by date and time of day.")
    if (bad := values <= 0).any():
        raise DataError(
            f"The price is {values[bad.argmax()]:g} in {table.label(int(bad.argmax()))}. "
            "Pass positive prices, not returns or logarithms."
        )
    times, values = times[known := ~np.isnan(values)], values[known]
    if len(times) < 3 or pd.Series(times).diff().median() > pd.Timedelta(hours=12):
        raise DataError("Realized variance needs several prices a day. Pass intraday prices.")
    days = (times.tz_localize(None) + _shift(day_starts)).normalize()[1:]
    returns = np.where(closures(times), np.nan, np.diff(np.log(values)))
    previous = np.append(np.nan, np.where(days[1:] == days[:-1], returns[:-1], np.nan))
    products = np.abs(returns * previous)
    parts = pd.DataFrame({"X": returns, "RV": returns**2, "BV": products}, days.rename("date"))
    grouped = parts.groupby(level=0)
    daily, count = grouped.sum(), grouped["X"].count()
    daily["BV"] = np.pi / 2 * grouped["BV"].mean() * count
    return daily.assign(returns=count)[count > 0]


def _shift(day_starts: str) -> pd.Timedelta:
    try:
        hours, minutes = map(int, day_starts.split(":"))
        if not (0 <= hours < 24 and 0 <= minutes < 60):
            raise ValueError
    except (ValueError, AttributeError):
        raise DataError(
            f"day_starts cannot be {day_starts!r:.40}. Give a time such as '17:00'."
        ) from None
    start = pd.Timedelta(hours=hours, minutes=minutes)
    return pd.Timedelta(days=int(start > pd.Timedelta(hours=12))) - start
