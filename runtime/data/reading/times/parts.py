"""Dates from a column for each part: the year, the month, the day, and so on to the second."""

from functools import partial

import numpy as np
import pandas as pd

from symsde.data.reading.cells import names
from symsde.data.reading.cells.grid import Grid
from symsde.data.reading.cells.options import Options, listing
from symsde.symbolic.errors import DataError

from .dates import Ints, days_from, in_order, not_a_date, parse_dates
from .numeric import as_numbers

#: The largest hour, minute and second, and the seconds in each.
_CLOCK = ((24, 3600), (59, 60), (60, 1))
#: Without names, the share of steps in the month that must lead to the next month.
_CONSECUTIVE = 0.8


def find_parts(grid: Grid, options: Options) -> list[int]:
    """The columns of the parts, largest first; none unless they start with a year and a month."""
    return _by_name(grid, options) or _by_values(grid, options)


def _by_name(grid: Grid, options: Options) -> list[int]:
    sizes = [names.part(name) for name in grid.names]
    for j, name in enumerate(grid.names):
        if j and sizes[j - 1] == 3 and names.plain(name) in ("mm", "mn", "mi"):
            sizes[j] = 4
    parts: list[int] = []
    while len(parts) in sizes:
        parts.append(sizes.index(len(parts)))
    if len(parts) < 2:
        return []
    # A column `min` after the hour may as well be a minimum.
    for count in range(3, len(parts)):
        values = _whole(grid, parts[count], options, 0, _CLOCK[count - 3][0])
        beside = parts[count] == parts[count - 1] + 1
        if values is None or not beside or not _repeat(grid, parts[:count]):
            return parts[:count]
    return parts


def _by_values(grid: Grid, options: Options) -> list[int]:
    """Unnamed columns that count through the calendar, after any that label the rows."""
    for first in range(min(len(grid.columns) - 2, 3)):
        if grid.is_named(first) or grid.is_named(first + 1):
            continue
        year = _whole(grid, first, options, 1600, 2200)
        month = None if year is None else _whole(grid, first + 1, options, 1, 12)
        if year is None or month is None:
            continue
        steps = np.diff(year * (4 if _are_quarters(year, month) else 12) + month)
        if not (len(steps) > 1 and steps.any()):
            continue
        if (np.abs(steps[steps != 0]) == 1).mean() < _CONSECUTIVE:
            continue
        parts, key = [first, first + 1], year * 100 + month
        for j, (low, high) in enumerate([(1, 31), (0, 24), (0, 59), (0, 60)], first + 2):
            if j + 1 >= len(grid.columns) or (np.diff(key) != 0).all():
                break
            values = _whole(grid, j, options, low, high)
            if values is None or not (options.by or in_order(key * 100 + values)):
                break
            parts, key = [*parts, j], key * 100 + values
        return parts
    return []


def _whole(grid: Grid, j: int, options: Options, low: int, high: int) -> Ints | None:
    """The column, if it has only whole numbers from `low` to `high`."""
    if not str(grid.columns[j][0]).removesuffix(".0").isdecimal():
        return None
    values = as_numbers(grid, j, options)
    if values is None or (values % 1).any() or values.min() < low or values.max() > high:
        return None
    return values.astype(np.int64)


def _repeat(grid: Grid, columns: list[int]) -> bool:
    return bool(pd.DataFrame({j: grid.columns[j] for j in columns}).duplicated().any())


def _are_quarters(year: Ints, month: Ints) -> bool:
    return bool(month.max() == 4 and np.ptp(year) > 0 and len(set(year * 4 + month)) == len(year))


def from_parts(grid: Grid, columns: list[int], options: Options) -> pd.DatetimeIndex:
    """The times that `columns` give together."""
    name = grid.names[columns[1]]
    if names.is_day(name):
        return _at_time(_days_of_year(grid, columns, options), grid, columns[2:], options)
    parts = [grid.text(j) for j in columns[:3]]
    quarters = names.plain(name).startswith("q")
    if len(columns) == 2 and not grid.is_named(columns[1]):
        year, month = (_whole(grid, j, options, 1, 9999) for j in columns)
        quarters = year is not None and month is not None and _are_quarters(year, month)
    if quarters:
        parts[1] = np.array(["Q" + cell.lstrip("Qq") for cell in parts[1]], object)
    cells = np.array(["-".join(row) for row in zip(*parts, strict=True)], object)

    def holds(row: int) -> str:
        return f"The year, month and day are {cells[row][:40]!r} on line {grid.lines[row]:,}"

    numbers = [_whole(grid, j, options, 1, 9999) for j in columns[:3]]
    year, month, day = (*numbers, None)[:3]
    if year is not None and month is not None and day is not None and year.min() > 99:
        days = days_from(year, month, day)
        if np.isnat(days).any():
            raise not_a_date(holds, int(np.isnat(days).argmax()))
        index = pd.DatetimeIndex(days.astype("datetime64[us]"))
    else:
        index = parse_dates(cells, holds, options)
    return _at_time(index, grid, columns[3:], options)


def _days_of_year(grid: Grid, columns: list[int], options: Options) -> pd.DatetimeIndex:
    year, day = (
        _whole(grid, columns[0], options, 1000, 9998),
        _whole(grid, columns[1], options, 1, 366),
    )
    if year is None or day is None:
        raise DataError(
            f"Columns {listing([grid.names[j] for j in columns[:2]])} are not a year and a day "
            "from 1 to 366. Give time (--time) the year, the month and the day, in that order."
        )
    years = (year - 1970).astype("datetime64[Y]")
    days = years + (day - 1).astype("timedelta64[D]")
    if (beyond := days.astype("datetime64[Y]") != years).any():
        raise not_a_date(partial(grid.holds, columns[1]), int(beyond.argmax()))
    return pd.DatetimeIndex(days.astype("datetime64[us]"))


def _at_time(
    index: pd.DatetimeIndex, grid: Grid, columns: list[int], options: Options
) -> pd.DatetimeIndex:
    """The days at the hour, the minute and the second that `columns` give."""
    for j, (most, seconds) in zip(columns, _CLOCK, strict=False):
        values = as_numbers(grid, j, options)
        if values is None or values.min() < 0 or values.max() > most:
            row = 0 if values is None else int(((values < 0) | (values > most)).argmax())
            raise not_a_date(partial(grid.holds, j), row)
        index += np.round(values * seconds * 1e6).astype("timedelta64[us]")
    return index
