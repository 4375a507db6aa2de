"""`read`, and the stages that it runs: bytes, cells, layout, times, numbers, order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from symsde.arguments import option
from symsde.kernels import Array
from symsde.symbolic.errors import DataError, DataWarning, warn

from .cells.grid import Grid
from .cells.numbers import Unusable, read_numbers
from .cells.options import Options, match, no_column, texts
from .formats.binary import PARQUET, WORKBOOK, read_parquet, read_workbook
from .formats.delimited import read_delimited
from .formats.opening import Source, as_utf8, read_bytes
from .tables.events import with_true_samples
from .tables.months import by_month, months_hint
from .tables.order import FileRows, in_standard_time, in_time_order, positions, with_series
from .tables.series import Stack, find_stack, label_series, series_times
from .tables.wide import is_wide, turned
from .times.columns import beside, find_times, row_names


@dataclass(frozen=True)
class Contents:
    """A file's columns in order of time. One that is unusable raises only when it is asked for."""

    index: pd.Index[Any]
    columns: dict[str, Array | Unusable]
    has_header: bool
    attrs: dict[str, Any]
    #: What may have been misread, and how else the file could be read.
    doubts: list[str]
    hints: list[str]
    stack: Stack | None

    def warnings(self) -> list[DataWarning]:
        """The doubts."""
        texts = list(self.doubts)
        if self.stack:
            remedy = f"To keep them apart, give {option('by', self.stack.columns)}."
            texts.insert(0, f"{self.stack.cause()} {remedy}")
        return [DataWarning(text) for text in dict.fromkeys(texts)]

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
    duplicates: Literal["first", "last", "mean", "keep"] | None = None,
    decimal: Literal[".", ","] | None = None,
    missing: str | float | Sequence[str | float] | None = None,
    sep: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    by: str | Sequence[str] | None = None,
    layout: Literal["months", "wide", "long"] | None = None,
) -> pd.DataFrame:
    """The numeric columns of a file, with its times as an ascending index and NaN where missing.

    No option is needed unless the file is ambiguous. Then a DataError or a DataWarning names the
    one that settles it.

    Parameters
    ----------
    path : str, path or file
        Delimited text, a workbook or Parquet, compressed or not. "-" is standard input.
    columns : str or list of str, optional
        The columns to return. Faults in the others are then ignored.
    time : str, list of str or False, optional
        The column of times, or those of their parts, such as the year and the month. "-age" counts
        a column backward, and "+counter" keeps one as numbers. False keeps the file's order.
    dayfirst : bool, optional
        Whether 01/02/2020 is in February.
    date_format : str, optional
        The format of the dates, as for `strptime`. "%s" is a count from 1970.
    duplicates : {"first", "last", "mean", "keep"}, optional
        What to keep of rows with the same time, in the file's order. A filter can use them all.
    decimal : {".", ","}, optional
        The decimal mark.
    missing : str, float or list, optional
        Texts or numbers that mean a missing value, beside the usual ones.
    sep, encoding : str, optional
        The separator and the encoding of a text file.
    sheet : str, optional
        The name of the sheet in a workbook.
    by : str or list of str, optional
        The columns that tell several series apart. An empty list says that there is only one.
    layout : {"months", "wide", "long"}, optional
        A row a year and a column a month; times across the header; or a row for each time.

    Returns
    -------
    pandas.DataFrame
        With `by`, its index is (series, time). `attrs` says what was left out and what was chosen.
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
        by=by,
        layout=layout,
    )
    wanted = None if columns is None else texts(columns, "columns")
    contents = load(path, options)
    for warning in contents.warnings():
        warn(warning)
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
    if wide := is_wide(grid, options):
        grid = turned(grid, options)
    if options.layout == "months":
        grid = by_month(grid, options)
    if wide or options.layout == "months":
        options = replace(options, time=(grid.names[0],))
    by = [grid.position(name, "by") for name in options.by or ()]
    series = label_series(grid, by) if by else None
    found = find_times(grid, options)
    if series and not found and options.time is None:
        found = series_times(grid, series, by, options)
    unnamed = positions(series.codes) if series else pd.RangeIndex(len(grid.lines))
    index, used = found or (unnamed, [])
    if both := set(by) & set(used):
        raise DataError(
            f"Column {grid.names[min(both)]!r} gives the times. Give by (--by) the column of the "
            "labels, or name another column of times with time= (--time)."
        )
    time = [grid.names[j] for j in used]
    if used:
        index = index.rename(time[0] if grid.is_named(used[0]) else None)
    columns = _columns(grid, used, by, options)
    rows = with_true_samples(FileRows(index, columns, grid.lines, series), grid)
    rows = with_series(rows, grid)
    rows = in_standard_time(rows, grid, " ".join(time), options.duplicates)
    stack = None
    if options.by is None and not (wide and options.layout != "months"):
        stack = find_stack(grid, index if used else None, used, options)
    rows = in_time_order(rows, grid, options.duplicates, stacked=stack is not None)
    text = [name for name, c in columns.items() if isinstance(c, Unusable) and not c.numeric]
    if len(text) == len(columns):
        example = next((c.message for c in columns.values() if isinstance(c, Unusable)), None)
        raise DataError(f"The file has no column of numbers. {example or 'Check the download.'}")
    attrs = {"time": time, "dropped": dict(+grid.dropped), "text_columns": text, **grid.choices}
    if by:
        attrs["by"] = [grid.names[j] for j in by]
    if flagged := {name: count for name, count in grid.flagged.items() if name in columns}:
        attrs["flagged"] = flagged
    hints = [] if options.layout else months_hint(grid)
    has_header = grid.header is not None
    return Contents(rows.index(), rows.columns, has_header, attrs, grid.doubts, hints, stack)


def _columns(
    grid: Grid, times: list[int], by: list[int], options: Options
) -> dict[str, Array | Unusable]:
    """The columns other than those of `times` and `by`, but for empty ones that have no name."""
    skipped = {*times, *by, *row_names(grid)}
    found = read_numbers(grid, [j for j in range(len(grid.names)) if j not in skipped], options)
    if times:
        found |= beside(grid, times[0])
    return {
        grid.names[j]: column
        for j, column in found.items()
        if isinstance(column, Unusable) or grid.is_named(j) or not np.isnan(column).all()
    }


def _grid(source: Source, options: Options) -> Grid:
    data = read_bytes(source)
    if data.startswith(WORKBOOK):
        return read_workbook(data, options)
    if options.sheet is not None:
        raise DataError("The file is not a workbook. Leave out sheet (--sheet).")
    if data.startswith(PARQUET) and b"\0" in data:
        return read_parquet(data)
    data, inferred = as_utf8(data, options.encoding)
    grid = read_delimited(data, options)
    if inferred:
        grid.choices["encoding"] = inferred
    return grid
