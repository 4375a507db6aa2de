"""The rows in order of series and time, one for each."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.arguments import option
from symsde.data.reading.cells.grid import Grid
from symsde.data.reading.cells.numbers import Unusable
from symsde.data.reading.times.changes import named_zone, standard_times
from symsde.data.reading.times.dates import Ints
from symsde.data.table import format_label
from symsde.kernels import Array
from symsde.symbolic.errors import DataError

from .series import SeriesLabels, given_once


@dataclass(frozen=True)
class FileRows:
    """The time, the values, the line and perhaps the series of each row."""

    times: pd.Index[Any]
    columns: dict[str, Array | Unusable]
    lines: Any
    series: SeriesLabels | None = None

    def numbers(self) -> dict[str, Array]:
        return {n: c for n, c in self.columns.items() if not isinstance(c, Unusable)}

    def take(self, rows: NDArray[Any]) -> FileRows:
        columns = self.columns | {name: values[rows] for name, values in self.numbers().items()}
        series = self.series and replace(self.series, codes=self.series.codes[rows])
        lines = self.lines
        lines = np.arange(lines.start, lines.stop) if isinstance(lines, range) else np.array(lines)
        return FileRows(self.times[rows], columns, lines[rows], series)

    def index(self) -> pd.Index[Any]:
        if self.series is None:
            return self.times
        return pd.MultiIndex.from_arrays([self.series.labels[self.series.codes], self.times])


def with_series(rows: FileRows, grid: Grid) -> FileRows:
    """The rows that name their series, in which a value that is given once holds throughout."""
    if rows.series is None:
        return rows
    if (unnamed := rows.series.codes < 0).any():
        grid.dropped["no series"] = int(unnamed.sum())
        grid.doubts.append(
            f"Rows with no {rows.series.labels.name!r} are left out: {unnamed.sum():,}, the first "
            f"on line {rows.lines[int(unnamed.argmax())]:,}. Label them, or delete them."
        )
    codes, rows = rows.series.codes[~unnamed], rows.take(np.flatnonzero(~unnamed))
    times = pd.Series(rows.times)
    first = ~pd.Series(codes).duplicated() | (times == times.groupby(codes).transform("min"))
    numbers = rows.numbers()
    found = {name: given_once(values, codes, first.to_numpy()) for name, values in numbers.items()}
    held = {name: values for name, values in found.items() if values is not None}
    # Where nothing else was measured, it is a measurement itself.
    if not held or all(np.isnan(v).all() for name, v in numbers.items() if name not in held):
        return rows
    grid.choices["held"] = list(held)
    return replace(rows, columns=rows.columns | held)


def in_standard_time(rows: FileRows, grid: Grid, name: str, duplicates: str | None) -> FileRows:
    """The rows without changes of the clocks. `name` is that of the columns of times."""
    if not isinstance(rows.times, pd.DatetimeIndex) or (
        duplicates not in (None, "keep") and not named_zone(name)
    ):
        return rows
    empty = np.ones(len(rows.times), bool)
    for values in rows.numbers().values():
        empty &= np.isnan(values)
    codes = None if rows.series is None else rows.series.codes
    if (found := standard_times(rows.times, name, codes, empty)) is None:
        return rows
    grid.choices["clock_changes"] = found.changes
    grid.dropped["skipped hour"] = int(found.skipped.sum())
    return replace(rows, times=found.times).take(np.flatnonzero(~found.skipped))


def in_time_order(rows: FileRows, grid: Grid, duplicates: str | None, *, stacked: bool) -> FileRows:
    """The rows by series and ascending time. Only a time of `stacked` series may repeat."""
    if rows.series is None and rows.times.is_monotonic_increasing and rows.times.is_unique:
        return rows
    order = rows.times.argsort(kind="stable")
    if rows.series is not None:
        order = order[np.argsort(rows.series.codes[order], kind="stable")]
    rows = rows.take(order)
    new = np.append(True, rows.times[1:] != rows.times[:-1])
    if rows.series is not None:
        new[1:] |= np.diff(rows.series.codes) != 0
    if new.all() or duplicates == "keep" or (stacked and duplicates is None):
        return rows
    starts, groups = np.flatnonzero(new), np.cumsum(new)
    grid.dropped["repeated"] = len(new) - len(starts)
    if duplicates in ("first", "last"):
        return rows.take(starts if duplicates == "first" else np.append(starts[1:], len(new)) - 1)
    grouped = {name: pd.Series(values).groupby(groups) for name, values in rows.numbers().items()}
    if duplicates is None:
        # In a series, a row for a dose and one for a sample may complete each other.
        clash = np.full(len(starts), rows.series is None) & (np.diff(starts, append=len(new)) > 1)
        for values in grouped.values():
            clash |= (values.max() > values.min()).to_numpy()
        if clash.any():
            raise _repeated(rows, grid, int(starts[clash.argmax()]))
    merged = {
        name: np.asarray(values.mean() if duplicates else values.first(), np.float64)
        for name, values in grouped.items()
    }
    return replace(rows.take(starts), columns=rows.columns | merged)


def positions(codes: Ints) -> pd.Index[Any]:
    """Each row's position in its series."""
    return pd.Index(pd.Series(codes).groupby(codes).cumcount().to_numpy())


def _repeated(rows: FileRows, grid: Grid, at: int) -> DataError:
    time = f"time {format_label(rows.times[at])}"
    if "age" in grid.choices:
        time = f"age {-rows.times[at]:.15g}"
    more = "keep the rows of one, or read them all with by= (--by)"
    if rows.series is not None:
        time += f" of series {rows.series.labels.tolist()[rows.series.codes[at]]!r:.40}"
        more = "name every column that tells them apart with by= (--by)"
    return DataError(
        f"The {time} is on line {rows.lines[at]:,} and again on line {rows.lines[at + 1]:,}. Say "
        f"which row to keep with {option('duplicates', 'last')}, 'first' or 'mean', or name "
        f"another column of times with time= (--time). If the file stacks several series, {more}."
    )
