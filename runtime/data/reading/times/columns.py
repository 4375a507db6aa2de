"""Which columns give the time of a row, and that time."""

from __future__ import annotations

import re
from functools import partial
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from symsde.arguments import option
from symsde.data.reading.cells import names
from symsde.data.reading.cells.grid import Grid
from symsde.data.reading.cells.kinds import Kind
from symsde.data.reading.cells.numbers import Unusable
from symsde.data.reading.cells.options import Options, match
from symsde.symbolic.errors import DataError

from .dates import days_from, in_order, not_a_date, parse_dates, with_clock
from .intervals import durations, starts
from .numeric import as_ages, as_numbers, as_times, doubt_direction, doubt_order, holds_ages
from .parts import find_parts, from_parts
from .stamps import EPOCH, is_implausible, parse_stamps, seconds_of_day

#: The times, and the columns that they come from.
Times: TypeAlias = "tuple[pd.Index[Any], list[int]]"

_ROW_NAMES = ("rownames", "row names", "unnamed 0", "index")
#: A day in digits, such as 200131, has at least six.
_COMPACT_DATE = 100_000


def find_times(grid: Grid, options: Options) -> Times | None:
    """The times of the rows, if the file has any."""
    if options.time is False:
        return None
    if options.time:
        return _given(grid, options.time, options)
    found = _dates(grid, options)
    if not found and (parts := find_parts(grid, options)):
        found = from_parts(grid, parts, options), parts
    if found:
        return _at_clock(grid, found, options, [])
    if not (found := _without_dates(grid, options) or _unnamed_years(grid)) and not options.by:
        doubt_order(grid, options)
    return found


def column_times(grid: Grid, j: int, options: Options, *, certain: bool) -> pd.Index[Any]:
    """One column as times of whatever sort it holds. See `parse_stamps` for `certain`."""
    if ages := holds_ages(grid, j, options):
        return as_ages(grid, j, options)
    if ages is None:
        doubt_direction(grid, j)
    name = grid.names[j]
    certain &= not (names.counts_time(name) or names.may_be_age(name))
    if certain and names.counts_days(name) and (days := as_numbers(grid, j, options)) is not None:
        certain = bool(days.max() >= _COMPACT_DATE)
    index = _index(grid, j, options, certain=certain)
    return as_times(grid, j, options) if index is None else index


def _given(grid: Grid, time: tuple[str, ...], options: Options) -> Times:
    """The times in the columns that are named. A sign before one name keeps it as numbers."""
    if len(time) == 1 and time[0][:1] in ("+", "-") and not match(time[0], grid.names):
        j = grid.position(time[0][1:], "time")
        return (as_ages if time[0][0] == "-" else as_times)(grid, j, options), [j]
    first, *others = columns = [grid.position(name, "time") for name in time]
    if len(others) > 1 or (others and re.fullmatch(r"\d{4}", grid.text(first)[0])):
        return from_parts(grid, columns, options), columns
    index = column_times(grid, first, options, certain=not _is_time(grid, first))
    if others and not isinstance(index, pd.DatetimeIndex):
        raise not_a_date(partial(grid.holds, first), 0)
    return _at_clock(grid, (index, [first]), options, others)


def row_names(grid: Grid) -> list[int]:
    """The first column, if it only numbers the rows."""
    if grid.header is None or (grid.header[0] and names.plain(grid.header[0]) not in _ROW_NAMES):
        return []
    values = as_numbers(grid, 0, Options())
    if values is None or (values % 1).any() or len(grid.columns) == 1:
        return []
    counts = values[0] in (0, 1) and (np.diff(values) == 1).all()
    return [0] if counts or not grid.header[0] else []


def beside(grid: Grid, time: int) -> dict[int, Unusable]:
    """The columns of other tables on the same rows, each after a column of its own dates."""
    if grid.header is None:
        return {}
    twins = [j for j, name in enumerate(grid.header) if name == grid.header[time]]
    starts = [j for j in twins if j == time or grid.mostly(j, Kind.DATE)]
    return {
        j: Unusable(
            f"Column {grid.names[j]!r} has other dates, in column {grid.names[start]!r}. "
            f"Read it with {option('time', grid.names[start])}."
        )
        for start, stop in pairwise([*starts, len(grid.names)])
        if start != time and not np.array_equal(grid.columns[start], grid.columns[time])
        for j in range(start + 1, stop)
        if grid.mostly(j, Kind.NUMBER) or grid.header[j]
    }


def _index(grid: Grid, j: int, options: Options, *, certain: bool) -> pd.Index[Any] | None:
    """The column as dates or times of day; None if it holds numbers that are neither."""
    cells, holds = grid.columns[j], partial(grid.holds, j)
    if isinstance(cells, pd.DatetimeIndex):
        if cells.hasnans:
            raise not_a_date(holds, int(cells.isna().argmax()))
        return cells
    if options.date_format == EPOCH:
        return _from_stamps(grid, j, options, certain=True)
    if cells.dtype.kind == "O":
        cells = starts(cells)
    if options.date_format:
        return parse_dates(cells.astype(str).astype(object), holds, options)
    if grid.mostly(j, Kind.CLOCK):
        if (elapsed := durations(grid, j)) is not None:
            return elapsed
        midnight = pd.DatetimeIndex(np.zeros(len(cells), "datetime64[s]"))
        elapsed = with_clock(midnight, cells, holds).tz_localize(None) - midnight
        # Each of several series starts again, and so falls back to where the first began.
        falls = elapsed[1:][elapsed[1:] < elapsed[:-1]]
        if not in_order(elapsed) and not (options.by and (falls == elapsed[0]).all()):
            raise DataError(
                f"Column {grid.names[j]!r} has times of day, out of order and without dates. Add "
                "the dates, or keep the rows in the file's order with time=False (--time none)."
            )
        return elapsed
    if not grid.mostly(j, Kind.NUMBER):
        return parse_dates(cells, holds, options)
    return _from_stamps(grid, j, options, certain=certain)


def _from_stamps(grid: Grid, j: int, options: Options, *, certain: bool) -> pd.Index[Any] | None:
    """Dates from a column of numbers, with a warning if they may be a counter's."""
    values, holds, name = as_numbers(grid, j, options), partial(grid.holds, j), grid.names[j]
    index = None
    if values is not None:
        index = parse_stamps(values, holds, options, certain=certain, from_1904=grid.from_1904)
    if options.date_format == EPOCH:
        if index is None:
            raise not_a_date(holds, 0)
    elif values is None or index is None:
        return None
    elif (per_second := names.per_second(name)) and values.max() < 1e8 * per_second:
        return None  # In the unit that its name gives, it ends before 1973.
    elif is_implausible(values, index):
        step = pd.Timedelta(np.median(np.abs(np.diff(index.to_numpy())))).total_seconds()
        grid.doubts.append(
            f"Column {name!r} is read as dates from {index.min():%Y-%m-%d}, {step:g} s apart, but "
            "may be a counter, such as the milliseconds since a start. If it is, give "
            f"{option('time', '+' + name)} to keep its numbers."
            + f" If it counts from 1970, give {option('date_format', EPOCH)}."
            * bool(values.max() >= 1e8)
        )
    return index


def _dates(grid: Grid, options: Options) -> Times | None:
    """The column of dates. Of several, one that varies, then one named as such, then the first."""

    def rank(j: int) -> tuple[bool, bool]:
        cells = grid.sample(j)
        return len(set(cells)) == 1, not (names.is_date(grid.names[j]) or _is_time(grid, j))

    first = len(row_names(grid)) if len(grid.columns) > 1 and _counts(grid) else 0
    for j in sorted(range(len(grid.columns)), key=rank):
        name, is_date = grid.names[j], names.is_date(grid.names[j])
        unnamed = j == first and not (grid.header and grid.header[j]) and len(grid.columns) > 1
        index = None
        if grid.mostly(j, Kind.CLOCK) or not any(map(str, grid.sample(j))):
            continue
        if names.is_age(name) and grid.mostly(j, Kind.NUMBER):
            continue
        if grid.mostly(j, Kind.DATE) or is_date:
            index = _index(grid, j, options, certain=True)
            if index is None:
                index = as_times(grid, j, options)
                if index.min() > 1e4:
                    error = not_a_date(partial(grid.holds, j), _odd_stamp(grid, j, options))
                    raise DataError(f"{error} For a counter, give {option('time', '+' + name)}.")
        elif options.date_format and (j == first or names.suggests_time(name)):
            index = _index(grid, j, options, certain=True)
        elif (names.suggests_time(name) or unnamed) and grid.mostly(j, Kind.NUMBER):
            index = _stamps(grid, j, options, unnamed)
        if index is not None:
            return index, [j]
    return None


def _counts(grid: Grid) -> bool:
    return str(grid.columns[0][0]) in ("0", "1")


def _is_time(grid: Grid, j: int) -> bool:
    return names.is_time(grid.names[j])


def _stamps(grid: Grid, j: int, options: Options, unnamed: bool) -> pd.Index[Any] | None:
    """Dates in a numeric column that may as well hold something else."""
    values, name = as_numbers(grid, j, options), grid.names[j]
    if values is None:
        dated = all(re.fullmatch(r"(19|20)\d\d[01]\d[0-3]\d", str(c)) for c in grid.columns[j][:3])
        return as_times(grid, j, options) if dated else None
    if values.max() < _COMPACT_DATE and not names.suggests_date(name):
        return None
    ordered = in_order(values) and values[0] != values[-1]
    if names.part(name) == 0 and len(np.unique(values)) < len(values):
        return None
    six = 100_000 <= values.min() <= values.max() < 10**6
    certain = ordered and (names.suggests_date(name) or (six and names.plain(name) != "data"))
    if unnamed and not ordered and values.max() >= 10**8 and not options.by:
        return None
    index = _from_stamps(grid, j, options, certain=certain and not names.counts_time(name))
    if index is None and (row := _odd_stamp(grid, j, options)) > 0.5 * len(values) > 10:
        raise not_a_date(partial(grid.holds, j), row)
    return index


def _odd_stamp(grid: Grid, j: int, options: Options) -> int:
    """The first row that is no compact date, in a column that is mostly such; otherwise 0."""
    values = as_numbers(grid, j, options)
    if values is None or values.max() <= 10**7 or not 10**7 < np.median(values) < 10**8:
        return 0
    whole = np.clip(values, 0, 10**8).astype(np.int64)
    odd = np.isnat(days_from(whole // 10**4, whole // 100 % 100, whole % 100))
    return int(odd.argmax()) if odd.mean() < 0.2 else 0


def _at_clock(grid: Grid, times: Times, options: Options, given: list[int]) -> Times:
    """Add the time of day, if the dates have none and another column does."""
    index, columns = times
    if not isinstance(index, pd.DatetimeIndex) or not (given or index[:100].is_normalized):
        return times
    for j in given or [j for j in range(len(grid.columns)) if j not in columns]:
        hours = names.part(grid.names[j]) == 3
        named = bool(given) or hours or _is_time(grid, j)
        cells, holds = grid.columns[j], partial(grid.holds, j)
        if not (named or abs(j - columns[-1]) == 1) or not (given or index.is_normalized):
            continue
        spans = named or names.plain(grid.names[j]) == "hours"
        spans &= bool(re.fullmatch(r"\d\d?\s?[-\u2013]\s?\d\d?", str(cells[0])))
        if spans or grid.mostly(j, Kind.CLOCK):
            cells = starts(cells, hours=spans)
            if (cells == "").any() and index.has_duplicates:
                raise not_a_date(holds, int((cells == "").argmax()))
            return with_clock(index, cells, holds), [*columns, j]
        values = as_numbers(grid, j, options) if named else None
        if values is not None and values.dtype.kind == "i":
            scale = 10**4 if values.max() <= 24 else 100 if values.max() <= 2400 else 1
            seconds = seconds_of_day(values * scale)
            if seconds is not None and (given or index.has_duplicates or np.ptp(values) == 0):
                return index + seconds.astype("timedelta64[s]"), [*columns, j]
        if given:
            raise not_a_date(holds, 0)
    return times


def _without_dates(grid: Grid, options: Options) -> Times | None:
    """Float times or times of day. Labels that look like times but are not read are refused."""
    for j in sorted(range(len(grid.columns)), key=lambda j: grid.names[j] == "T"):
        if grid.names[j] == "T" and (
            j or (v := as_numbers(grid, j, options)) is None or not in_order(v)
        ):
            continue
        if _is_time(grid, j) or (j == 0 and grid.mostly(j, Kind.CLOCK)):
            return column_times(grid, j, options, certain=False), [j]
    if grid.header and not grid.header[0] and len(grid.columns) > 1:
        values = as_numbers(grid, 0, options)
        if values is not None and values.dtype.kind == "f" and in_order(values):
            return pd.Index(values), [0]
    if grid.mostly(0, Kind.TEXT):
        dated = r"\d[-/.:]\d+[-/.:]\d|(?<!\d)(19|20)\d\d(?!\d)"
        cells = grid.sample(0)
        likely = names.suggests_time(grid.names[0]) and any(map(str.isdigit, cells[0]))
        labels = any(match(name, grid.names) == grid.names[0] for name in options.by or ())
        alike = len(set(cells)) > 1 and all(re.search(dated, cell) for cell in cells)
        if (likely or alike) and not labels:
            raise not_a_date(partial(grid.holds, 0), 0)
    return None


def _unnamed_years(grid: Grid) -> Times | None:
    """Years in a first column that has no name."""
    if grid.is_named(0) or len(grid.columns) < 2 or len(grid.lines) > 1000:
        return None
    if not names.are_years(cells := list(grid.text(0))):
        return None
    return pd.DatetimeIndex(np.array(cells, "datetime64[Y]").astype("datetime64[us]")), [0]
