"""`read`, and the stages that it runs: bytes, cells, times, numbers, order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd

from symsde.data.table import format_label
from symsde.kernels import Array
from symsde.symbolic.errors import DataError

from .cells.grid import Grid
from .cells.kinds import Kind, kind
from .cells.numbers import Unusable, read_numbers
from .cells.options import Options, match, no_column, option, texts
from .formats.binary import PARQUET, WORKBOOK, read_parquet, read_workbook
from .formats.delimited import read_delimited
from .formats.opening import Source, as_utf8, read_bytes
from .times.columns import beside, find_times, row_names


@dataclass(frozen=True)
class Contents:
    """A file's columns in order of time. One that is unusable raises only when it is asked for."""

    index: pd.Index[Any]
    columns: dict[str, Array | Unusable]
    has_header: bool
    attrs: dict[str, Any]

    def numeric(self) -> list[str]:
        """The names of the columns that are meant as numbers."""
        return [n for n, c in self.columns.items() if not isinstance(c, Unusable) or c.numeric]

    def find(self, name: str) -> str | None:
        """The column that `name` refers to, whatever its case."""
        return match(name, list(self.columns))

    def values(self, name: str) -> Array:
        if isinstance(column := self.columns[name], Unusable):
            raise DataError(column.message)
        return column


def read(
    path: Source,
    *,
    columns: str | Sequence[str] | None = None,
    time: str | Sequence[str] | Literal[False] | None = None,
    dayfirst: bool | None = None,
    date_format: str | None = None,
    duplicates: Literal["first", "last", "mean"] | None = None,
    decimal: Literal[".", ","] | None = None,
    missing: str | float | Sequence[str | float] | None = None,
    sep: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> pd.DataFrame:
    """The numeric columns of a file, with its times as an ascending index and NaN where missing.

    `path` is a path, "-" for standard input, or an open file: delimited text, a workbook or
    Parquet, compressed or not. No option is needed unless the file is ambiguous, and then a
    DataError names the one that settles it. `attrs["dropped"]` counts the rows left out.

    columns: the columns to return. Faults in the others are then ignored.
    time: the column of times, or those of the date and the time of day. False for none.
    dayfirst: whether 01/02/2020 is in February.
    date_format: the format of the dates, as for `strptime`.
    duplicates: what to keep of rows with the same time, in the file's order.
    decimal: the decimal mark.
    missing: texts or numbers that mean a missing value, beside the usual ones.
    sep, encoding: the separator and the encoding of a text file.
    sheet: the name of the sheet in a workbook.
    """
    options = Options.checked(
        time=time,
        dayfirst=dayfirst,
        date_format=date_format,
        duplicates=duplicates,
        decimal=decimal,
        missing=missing,
        sep=sep,
        encoding=encoding,
        sheet=sheet,
    )
    wanted = None if columns is None else texts(columns, "columns")
    contents = load(path, options)
    chosen = {}
    for name in contents.numeric() if wanted is None else wanted:
        if (found := contents.find(name)) is None:
            raise DataError(no_column(name, contents.numeric()))
        if wanted is None and isinstance(column := contents.columns[found], Unusable):
            other = " To read only other columns, name them in columns= (--var)."
            raise DataError(column.message + other * (len(contents.numeric()) > 1))
        chosen[found] = contents.values(found)
    frame = pd.DataFrame(chosen, contents.index)
    frame.attrs.update(contents.attrs)
    return frame


def load(source: Source, options: Options) -> Contents:
    """All columns of a file."""
    grid = _grid(source, options)
    if not len(grid.lines):
        raise DataError("The file has no rows of numbers. Check that it is the right one.")
    if sum(kind(name) is Kind.DATE for name in grid.names) > max(len(grid.names) / 2, 3):
        raise DataError(
            "The dates run across the header. Transpose the table: a row for each date."
        )
    index, used = find_times(grid, options) or (pd.RangeIndex(len(grid.lines)), [])
    time = [grid.names[j] for j in used]
    skipped = {*used, *row_names(grid)}
    found = read_numbers(grid, [j for j in range(len(grid.names)) if j not in skipped], options)
    if used:
        found |= beside(grid, used[0])
    columns = {
        grid.names[j]: column
        for j, column in found.items()
        if isinstance(column, Unusable)
        or (grid.header and grid.header[j])
        or not np.isnan(column).all()
    }
    if used:
        index = index.rename(time[0] if grid.header and grid.header[used[0]] else None)
        index, columns = _in_order(index, columns, grid, options.duplicates)
    text = [name for name, c in columns.items() if isinstance(c, Unusable) and not c.numeric]
    if len(text) == len(columns):
        example = next((c.message for c in columns.values() if isinstance(c, Unusable)), None)
        raise DataError(f"The file has no column of numbers. {example or 'Check the download.'}")
    attrs = {"time": time, "dropped": dict(+grid.dropped), "text_columns": text, **grid.choices}
    return Contents(index, columns, grid.header is not None, attrs)


def _grid(source: Source, options: Options) -> Grid:
    data = read_bytes(source)
    if data.startswith(WORKBOOK):
        return read_workbook(data, options.sheet)
    if options.sheet is not None:
        raise DataError("The file is not a workbook. Leave out sheet (--sheet).")
    if data.startswith(PARQUET) and b"\0" in data:
        return read_parquet(data)
    data, inferred = as_utf8(data, options.encoding)
    grid = read_delimited(data, options)
    if inferred:
        grid.choices["encoding"] = inferred
    return grid


def _in_order(
    index: pd.Index[Any], columns: dict[str, Array | Unusable], grid: Grid, duplicates: str | None
) -> tuple[pd.Index[Any], dict[str, Array | Unusable]]:
    """The rows by ascending time, one for each."""
    if index.is_monotonic_increasing and index.is_unique:
        return index, columns
    order = index.argsort(kind="stable")
    index = index[order]
    starts = np.flatnonzero(np.append(True, index[1:] != index[:-1]))
    ends = np.append(starts[1:], len(index))
    if len(starts) < len(index) and duplicates is None:
        at = int(starts[(ends - starts > 1).argmax()])
        raise DataError(
            f"The time {format_label(index[at])} is on line {grid.lines[order[at]]:,} and again on "
            f"line {grid.lines[order[at + 1]]:,}. Say which row to keep with "
            f"{option('duplicates', 'last')}, 'first' or 'mean', or name another column of times "
            "with time= (--time). If the file stacks several series, keep the rows of one."
        )
    grid.dropped["repeated"] = len(index) - len(starts)

    def pick(values: Array) -> Array:
        if duplicates == "mean":
            groups = np.repeat(starts, ends - starts)
            return np.asarray(pd.Series(values[order]).groupby(groups).mean(), np.float64)
        return values[order[ends - 1 if duplicates == "last" else starts]]

    return index[starts], {n: c if isinstance(c, Unusable) else pick(c) for n, c in columns.items()}
