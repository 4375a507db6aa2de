"""Which columns give the time of a row, and that time."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.data.reading.cells import names
from symsde.data.reading.cells.grid import Grid
from symsde.data.reading.cells.kinds import Kind, kind
from symsde.data.reading.cells.numbers import Unusable, read_numbers
from symsde.data.reading.cells.options import Options, match, no_column, option
from symsde.symbolic.errors import DataError

from .dates import days_from, in_order, not_a_date, parse_dates, with_clock
from .stamps import parse_stamps, seconds_of_day

#: The times, and the columns that they come from.
Times: TypeAlias = "tuple[pd.Index[Any], list[int]]"

_ROW_NAMES = ("rownames", "row names", "unnamed 0", "index")
_PARTS = (
    ("year", "yr", "yyyy", "yy", "jahr"),
    ("month", "mon", "mo", "mm", "monat", "quarter", "qtr"),
    ("day", "dy", "dd", "tag"),
)
_HOURS = ("hour", "hr", "hh", "stunde")


def find_times(grid: Grid, options: Options) -> Times | None:
    """The times of the rows, if the file has any."""
    if options.time is False:
        return None
    if options.time:
        first, *second = (_position(name, grid) for name in options.time)
        index = _index(grid, first, options, certain=not names.is_time(grid.names[first]))
        if index is None:
            index = _floats(grid, first, options)
        if second and not isinstance(index, pd.DatetimeIndex):
            raise not_a_date(partial(grid.holds, first), 0)
        return _at_clock(grid, (index, [first]), options, second)
    found = _dates(grid, options) or _from_parts(grid, options)
    if found:
        return _at_clock(grid, found, options, [])
    return _without_dates(grid, options)


def row_names(grid: Grid) -> list[int]:
    """The first column, if it only numbers the rows."""
    if grid.header is None or (grid.header[0] and names.plain(grid.header[0]) not in _ROW_NAMES):
        return []
    values = _numbers(grid, 0, Options())
    if values is None or (values % 1).any() or len(grid.columns) == 1:
        return []
    counts = values[0] in (0, 1) and (np.diff(values) == 1).all()
    return [0] if counts or not grid.header[0] else []


def beside(grid: Grid, time: int) -> dict[int, Unusable]:
    """The columns of other tables on the same rows, each after a column of its own dates."""
    if grid.header is None:
        return {}
    twins = [j for j, name in enumerate(grid.header) if name == grid.header[time]]
    starts = [j for j in twins if j == time or _mostly(grid, j, Kind.DATE)]
    return {
        j: Unusable(
            f"Column {grid.names[j]!r} has other dates, in column {grid.names[start]!r}. "
            f"Read it with {option('time', grid.names[start])}."
        )
        for start, stop in pairwise([*starts, len(grid.names)])
        if start != time and not np.array_equal(grid.columns[start], grid.columns[time])
        for j in range(start + 1, stop)
        if _mostly(grid, j, Kind.NUMBER) or grid.header[j]
    }


def _position(name: str, grid: Grid) -> int:
    if (found := match(name, grid.names)) is None:
        raise DataError(f"{no_column(name, grid.names)} Give time (--time) one of them.")
    return grid.names.index(found)


def _sample(grid: Grid, j: int) -> Any:
    return grid.columns[j][:: max(len(grid.lines) // 50, 1)]


def _mostly(grid: Grid, j: int, wanted: Kind) -> bool:
    if (dtype := grid.columns[j].dtype.kind) != "O":
        return wanted is (Kind.DATE if dtype == "M" else Kind.NUMBER)
    cells = _sample(grid, j)
    return 2 * sum(kind(cell.strip()) is wanted for cell in cells) >= len(cells)


def _numbers(grid: Grid, j: int, options: Options) -> NDArray[Any] | None:
    """The column as numbers, exact if they are whole; None unless every row has one."""
    cells = grid.columns[j]
    if cells.dtype.kind == "i":
        return np.asarray(cells)
    if not _mostly(grid, j, Kind.NUMBER):
        return None
    if cells.dtype.kind == "O":
        with suppress(ValueError, OverflowError):
            return np.array(list(map(int, cells)), np.int64)
    values = read_numbers(grid, [j], replace(options, missing=()))[j]
    if isinstance(values, Unusable):  # The other columns may show the decimal mark.
        values = read_numbers(grid, range(len(grid.columns)), replace(options, missing=()))[j]
    return None if isinstance(values, Unusable) or not np.isfinite(values).all() else values


def _floats(grid: Grid, j: int, options: Options) -> pd.Index[Any]:
    if (values := _numbers(grid, j, options)) is not None:
        return pd.Index(values.astype(np.float64))
    found = read_numbers(grid, [j], replace(options, missing=()))[j]
    if not isinstance(found, Unusable):
        raise not_a_date(partial(grid.holds, j), int(np.isfinite(found).argmin()))
    if found.numeric:
        raise DataError(found.message)
    raise not_a_date(partial(grid.holds, j), 0)


def _index(grid: Grid, j: int, options: Options, *, certain: bool) -> pd.Index[Any] | None:
    """The column as dates or times of day; None if it holds numbers that are neither."""
    cells, holds = grid.columns[j], partial(grid.holds, j)
    if isinstance(cells, pd.DatetimeIndex):
        if cells.hasnans:
            raise not_a_date(holds, int(cells.isna().argmax()))
        return cells
    if options.date_format:
        return parse_dates(cells.astype(str).astype(object), holds, options)
    if _mostly(grid, j, Kind.CLOCK):
        midnight = pd.DatetimeIndex(np.zeros(len(cells), "datetime64[s]"))
        elapsed = with_clock(midnight, cells, holds).tz_localize(None) - midnight
        if not in_order(elapsed):
            raise DataError(
                f"Column {grid.names[j]!r} has times of day, out of order and without dates. Add "
                "the dates, or keep the rows in the file's order with time=False (--time none)."
            )
        return elapsed
    if not _mostly(grid, j, Kind.NUMBER):
        return parse_dates(cells, holds, options)
    values = _numbers(grid, j, options)
    return None if values is None else parse_stamps(values, holds, options, certain=certain)


def _dates(grid: Grid, options: Options) -> Times | None:
    """The column of dates. Of several, one that varies, then one named as such, then the first."""

    def rank(j: int) -> tuple[bool, bool]:
        cells = _sample(grid, j)
        return len(set(cells)) == 1, not (names.is_date(grid.names[j]) or _is_time(grid, j))

    first = len(row_names(grid)) if len(grid.columns) > 1 and _counts(grid) else 0
    for j in sorted(range(len(grid.columns)), key=rank):
        name, is_date = grid.names[j], names.is_date(grid.names[j])
        unnamed = j == first and not (grid.header and grid.header[j]) and len(grid.columns) > 1
        index = None
        if _mostly(grid, j, Kind.CLOCK) or not any(map(str, _sample(grid, j))):
            continue
        if _mostly(grid, j, Kind.DATE) or is_date:
            index = _index(grid, j, options, certain=True)
            if index is None:
                index = _floats(grid, j, options)
                if index.min() > 1e4:
                    raise not_a_date(partial(grid.holds, j), _odd_stamp(grid, j, options))
        elif options.date_format and (j == first or names.suggests_time(name)):
            index = _index(grid, j, options, certain=True)
        elif (names.suggests_time(name) or unnamed) and _mostly(grid, j, Kind.NUMBER):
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
    values, plain = _numbers(grid, j, options), names.plain(grid.names[j])
    if values is None:
        dated = all(re.fullmatch(r"(19|20)\d\d[01]\d[0-3]\d", str(c)) for c in grid.columns[j][:3])
        return _floats(grid, j, options) if dated else None
    ordered = in_order(values) and values[0] != values[-1]
    if plain in _PARTS[0] and len(np.unique(values)) < len(values):
        return None
    six = 100_000 <= values.min() <= values.max() < 10**6
    certain = ordered and (names.suggests_date(grid.names[j]) or (six and plain != "data"))
    index = parse_stamps(values, partial(grid.holds, j), options, certain=certain)
    if index is None and (row := _odd_stamp(grid, j, options)) > 0.5 * len(values) > 10:
        raise not_a_date(partial(grid.holds, j), row)
    if index is not None and unnamed and not ordered and values.max() >= 10**8:
        return None
    return index


def _odd_stamp(grid: Grid, j: int, options: Options) -> int:
    """The first row that is no compact date, in a column that is mostly such; otherwise 0."""
    values = _numbers(grid, j, options)
    if values is None or not 10**7 < np.median(values) < 10**8:
        return 0
    whole = np.clip(values, 0, 10**8).astype(np.int64)
    odd = np.isnat(days_from(whole // 10**4, whole // 100 % 100, whole % 100))
    return int(odd.argmax()) if odd.mean() < 0.2 else 0


def _from_parts(grid: Grid, options: Options) -> Times | None:
    """Dates from columns for the year, the month or quarter, and perhaps the day."""
    plain = [names.plain(name) for name in grid.names]
    found = [next((j for j, name in enumerate(plain) if name in part), None) for part in _PARTS]
    if found[0] is None or found[1] is None:
        return None
    columns = [j for j in found if j is not None]
    parts = [[str(cell) for cell in grid.columns[j]] for j in columns]
    if plain[found[1]].startswith("q"):
        parts[1] = ["Q" + cell.lstrip("Qq") for cell in parts[1]]
    cells = np.array(["-".join(row) for row in zip(*parts, strict=True)], object)

    def holds(row: int) -> str:
        return f"The year, month and day are {cells[row][:40]!r} on line {grid.lines[row]:,}"

    return parse_dates(cells, holds, options), columns


def _at_clock(grid: Grid, times: Times, options: Options, given: list[int]) -> Times:
    """Add the time of day, if the dates have none and another column does."""
    index, columns = times
    if not isinstance(index, pd.DatetimeIndex) or not (given or index[:100].is_normalized):
        return times
    for j in given or [j for j in range(len(grid.columns)) if j not in columns]:
        hours = names.plain(grid.names[j]) in _HOURS
        named = bool(given) or hours or _is_time(grid, j)
        cells, holds = grid.columns[j], partial(grid.holds, j)
        if not (named or abs(j - columns[-1]) == 1) or not (given or index.is_normalized):
            continue
        if _mostly(grid, j, Kind.CLOCK):
            if (cells == "").any() and index.has_duplicates:
                raise not_a_date(holds, int((cells == "").argmax()))
            return with_clock(index, cells, holds), [*columns, j]
        values = _numbers(grid, j, options) if named else None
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
            j or (v := _numbers(grid, j, options)) is None or not in_order(v)
        ):
            continue
        if _is_time(grid, j) or (j == 0 and _mostly(grid, j, Kind.CLOCK)):
            index = _index(grid, j, options, certain=False)
            return (_floats(grid, j, options) if index is None else index), [j]
    if grid.header and not grid.header[0] and len(grid.columns) > 1:
        values = _numbers(grid, 0, options)
        if values is not None and values.dtype.kind == "f" and in_order(values):
            return pd.Index(values), [0]
    if _mostly(grid, 0, Kind.TEXT):
        dated = r"\d[-/.:]\d+[-/.:]\d|(?<!\d)(19|20)\d\d(?!\d)"
        cells = _sample(grid, 0)
        likely = names.suggests_time(grid.names[0]) and any(map(str.isdigit, cells[0]))
        if likely or (len(set(cells)) > 1 and all(re.search(dated, cell) for cell in cells)):
            raise not_a_date(partial(grid.holds, 0), 0)
    return None
