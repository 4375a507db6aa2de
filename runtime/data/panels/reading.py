"""From any container to a panel: rows put in order, and series too short left out."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from symsde.data.observations import Observations
from symsde.data.table import Mask, as_table
from symsde.data.times import Times, TimeSource, as_times, directions
from symsde.data.timing import Timing
from symsde.kernels import Indices
from symsde.symbolic.errors import DataError

from .containers import Stacked, stacked
from .edges import edges_of, owners, positions, totals, within
from .steps import Ticks, ticks_of, with_steps
from .table import PanelTable


def read_panel(
    data: Any,
    seen: Sequence[str],
    covariates: Sequence[str],
    by: Any,
    timing: Timing,
    *,
    for_filter: bool,
    copy: bool = False,
    faults: dict[Any, str] | None = None,
) -> Observations:
    """The columns of `data`, which are in pandas.

    A filter keeps rows with missing values, takes several at one time, and can use a series that
    has one value. Otherwise a series needs two complete rows. With `faults`, a series that has an
    infinite value or a repeated time is left out too, and entered there with the reason.
    """
    names = [*seen, *covariates]
    stack = stacked(data, names, by, timing.time)
    if not len(stack.codes):
        raise DataError("The data have no rows. Pass some.")
    table, times, likely = _in_order(stack, names, len(seen) == 1 and for_filter, copy)
    if faults is not None:
        table, times, likely = _without_faulty(table, times, likely, for_filter, faults)
    table = _with_constants(table, covariates)
    absent = table.absent()
    ticks = ticks_of(table, times, likely, timing, None if absent is None else ~absent[0])
    usable = None if absent is None else ~absent[1]
    if for_filter and absent is not None:
        usable = ~np.asarray(np.isnan([table.columns[name] for name in seen]).all(axis=0))
    counts = np.diff(table.edges) if usable is None else totals(usable, table.edges)
    if not (is_used := counts >= (1 if for_filter else 2)).any() or table.length == len(counts):
        raise DataError(
            f"None of the {len(counts):,} series has two {'' if for_filter else 'complete '}rows. "
            f"Check that {table.series.name!r} labels whole series, and not single rows."
        )
    kept = None if for_filter else usable
    if ticks.holidays is not None:
        kept = ~ticks.holidays if kept is None else kept & ~ticks.holidays
    if kept is not None or not is_used.all():
        table, ticks = _on_rows(table, ticks, is_used, kept)
    return Observations(table, with_steps(table, ticks, may_repeat=for_filter))


def _in_order(
    stack: Stacked, names: Sequence[str], is_lone: bool, copy: bool
) -> tuple[PanelTable, Times | None, list[pd.Index[Any]]]:
    index, likely, codes = stack.times, list(stack.likely), stack.codes
    source = TimeSource(None if index is None else index[:0].copy(deep=True))
    times = (
        None
        if index is None
        else index.to_numpy()
        if index.dtype == np.float64
        else as_times(index)
    )
    keys: Any = times if times is None or isinstance(times, np.ndarray) else times.view(np.int64)
    if times is not None and not (np.isfinite(keys.sum()) and not getattr(times, "hasnans", 0)):
        row = int(np.argmax(~np.isfinite(times) if isinstance(times, np.ndarray) else times.isna()))
        raise DataError(f"Row {row} has no time. Correct it, or drop the row.")
    changes = np.flatnonzero(codes[1:] != codes[:-1]) + 1
    edges = np.concatenate([[0], changes, [len(codes)]])
    is_sorted = np.array_equal(codes[edges[:-1]], np.arange(len(stack.labels)))
    if is_sorted and keys is not None:
        is_sorted = not (within(edges) & (keys[1:] < keys[:-1])).any()
    table = as_table(stack.values, names, copy=copy and is_sorted, is_lone=is_lone)
    columns = table.columns
    if not is_sorted:
        order = np.lexsort([codes] if keys is None else [keys, codes])
        columns = {name: values[order] for name, values in columns.items()}
        index, times = (None if each is None else each[order] for each in (index, times))  # type: ignore[assignment]
        likely, edges = [each[order] for each in likely], edges_of(np.bincount(codes))
    series = {"series": stack.labels, "edges": edges, "by": stack.by}
    return PanelTable(columns, index, table.length, table.names, source, **series), times, likely  # type: ignore[arg-type]


def _without_faulty(
    table: PanelTable,
    times: Any,
    likely: list[pd.Index[Any]],
    may_repeat: bool,
    faults: dict[Any, str],
) -> tuple[PanelTable, Times | None, list[pd.Index[Any]]]:
    reasons = {f"{name} is infinite": np.isinf(values) for name, values in table.columns.items()}
    if times is not None and not may_repeat:
        reasons["The time repeats"] = np.append(
            False, within(table.edges) & (directions(times) == 0)
        )
    found, series = dict[int, str](), owners(table.edges)
    for reason, marked in reasons.items():
        own, firsts = np.unique(series[marked], return_index=True)
        for k, row in zip(own.tolist(), np.flatnonzero(marked)[firsts].tolist(), strict=True):
            found[k] = f"{reason} in {table.label(row)}. Correct that row, or drop it."
    if len(found) in (0, len(table.series)):  # A fault of them all is one of the call.
        return table, times, likely
    faults |= {table.series[k]: reason for k, reason in found.items()}
    kept = np.delete(np.arange(len(table.series)), list(found))
    rows = positions(table.edges, kept)[0]
    return (
        table.of_series(kept),
        None if times is None else times[rows],
        [each[rows] for each in likely],
    )


def _with_constants(table: PanelTable, covariates: Collection[str]) -> PanelTable:
    """A covariate holds for a series' rows if most series give it once, and none two values."""
    columns = dict(table.columns)
    for name in covariates:
        given = ~np.isnan(values := columns[name])
        if not given.all() and np.median(totals(given, table.edges)) <= 1:
            low, high = (each.reduceat(values, table.edges[:-1]) for each in (np.fmin, np.fmax))
            columns[name] = values if (low < high).any() else low.repeat(np.diff(table.edges))
    return replace(table, columns=columns)


def _on_rows(
    table: PanelTable, ticks: Ticks, is_used: Mask, kept: Mask | None
) -> tuple[PanelTable, Ticks]:
    """The rows `kept` of the series that are used."""
    of_used = is_used.repeat(np.diff(table.edges))
    chosen = of_used if kept is None else of_used & kept
    rows: Indices = np.flatnonzero(chosen)
    holidays = 0 if ticks.holidays is None else int(np.count_nonzero(ticks.holidays & of_used))
    missing = int(np.count_nonzero(of_used)) - len(rows) - holidays
    own = replace(
        table,
        columns={name: values[rows] for name, values in table.columns.items()},
        index=table.times()[rows],
        length=len(rows),
        series=table.series[is_used],
        edges=edges_of(totals(chosen, table.edges)[is_used]),  # type: ignore[arg-type]
        left_out=(*table.left_out, *table.series[~is_used].tolist()),
    )
    return own, ticks.on_rows(rows, table.edges, holidays=holidays, missing=missing)
