"""`symsde read`."""

from __future__ import annotations

from typing import Annotated, Any

import numpy as np
import pandas as pd

from symsde.arguments import printable
from symsde.data.reading import Contents
from symsde.data.reading.cells.numbers import Unusable
from symsde.data.reading.cells.options import listing
from symsde.data.table import Mask, format_label
from symsde.data.variables import columns_used, define_variables
from symsde.kernels import Array
from symsde.results.summary import aligned
from symsde.symbolic.errors import warn

from . import source
from .options import option

#: The most columns that are listed, unless --var names them.
_MOST_COLUMNS = 40
_UNITS = (("day", 86_400), ("hour", 3600), ("minute", 60), ("second", 1))


def read(
    file: source.File,
    var: Annotated[
        list[str] | None,
        option("EXPRESSION", "Show only this column, or one such as X=log(Close).", "--var"),
    ] = None,
    first: source.From = None,
    last: source.To = None,
    by: source.By = None,
    layout: source.LayoutName = None,
    time: source.Time = None,
    dayfirst: source.DayFirst = None,
    date_format: source.DateFormat = None,
    duplicates: source.Duplicates = None,
    decimal: source.Decimal = None,
    missing: source.Missing = None,
    sep: source.Sep = None,
    encoding: source.Encoding = None,
    sheet: source.Sheet = None,
) -> None:
    """Show what is understood of a file: its columns, times and step, and the rows left out.

    \b
    Examples:
      symsde read prices.csv
      symsde read temperatures.csv --layout months
      symsde read tracks.csv --by TRACK_ID --var POSITION_X
    """
    contents = source.open_source(
        file,
        by=by,
        layout=layout,
        time=time,
        dayfirst=dayfirst,
        date_format=date_format,
        duplicates=duplicates,
        decimal=decimal,
        missing=missing or None,
        sep=sep,
        encoding=encoding,
        sheet=sheet,
    )
    for warning in contents.warnings():
        warn(warning)
    inside = source.between(contents.index.get_level_values(-1), first, last)
    columns, used = _defined(contents, var, inside) if var else _all(contents, inside)
    facts = _facts(contents, inside, used)
    width = max(map(len, facts)) + 2
    for what, fact in facts.items():
        print(f"{what + ':':<{width}}{printable(fact)}")
    shown = list(columns)[: None if var else _MOST_COLUMNS]
    header = ["column", "values", "missing", "first", "last", "least", "greatest"]
    print(f"\n{aligned([header, *(_column(name, columns[name]) for name in shown)])}")
    if more := len(columns) - len(shown):
        print(f"and {more:,} more. Show one with --var.")
    faults = [c for c in contents.columns.values() if isinstance(c, Unusable) and c.numeric]
    for fault in () if var else faults[:_MOST_COLUMNS]:
        print(f"\nNot read: {printable(fault.message)}")


def _all(contents: Contents, inside: Mask) -> tuple[dict[str, Array], list[str]]:
    columns = {n: c[inside] for n, c in contents.columns.items() if not isinstance(c, Unusable)}
    return columns, list(columns)


def _defined(
    contents: Contents, var: list[str], inside: Mask
) -> tuple[dict[str, Array], list[str]]:
    """The values of each definition, and the columns that they use."""
    columns, used = {}, []
    for definition in var:
        name, equals, text = definition.partition("=")
        bare = not equals or "`" in name or contents.find(definition.strip())
        frame, texts = define_variables(
            contents, ["X"], [f"X={definition if bare else text}"], inside
        )
        columns[definition] = frame["X"].to_numpy()
        used += columns_used(contents, texts)
    return columns, list(dict.fromkeys(used))


def _facts(contents: Contents, inside: Mask, columns: list[str]) -> dict[str, str]:
    attrs, index = contents.attrs, contents.index[inside]
    times = index.get_level_values(-1)
    facts = {key.capitalize(): attrs[key] for key in ("sheet", "encoding") if key in attrs}
    facts["Rows"] = f"{len(index):,}"
    same = np.ones(len(index) - 1, bool)
    if isinstance(index, pd.MultiIndex):
        same = np.diff(index.codes[0]) == 0
        sizes = np.diff(np.flatnonzero(np.concatenate([[True], ~same, [True]])))
        labels = [repr(label) for label in index.get_level_values(0).unique()[:4].tolist()]
        rows = f"{sizes.min():,}" + f" to {sizes.max():,}" * bool(np.ptp(sizes))
        facts["Series"] = (
            f"{len(sizes):,} by {listing(attrs['by'])}, of {rows} rows: "
            f"{', '.join(labels[:3])}{', ...' * (len(labels) > 3)}"
        )
    if attrs["time"]:
        origin = "" if "layout" in attrs else f", from {listing(attrs['time'])}"
        facts["Times"] = f"{format_label(times.min())} to {format_label(times.max())}{origin}"
        facts["Step"] = _step(times, same)
    else:
        facts["Times"] = "none, so the rows are in the file's order. Name a column with --time."
    dropped = {**attrs["dropped"], "out of range": int((~inside).sum())}
    counts = ", ".join(f"{count:,} {why}" for why, count in dropped.items() if count)
    facts["Rows left out"] = counts or "none"
    if attrs["text_columns"]:
        facts["Text left out"] = listing(attrs["text_columns"])
    if choices := source.choices(attrs, columns):
        facts["Notes"] = "; ".join(choices)
    return facts


def _step(times: pd.Index[Any], same: Mask) -> str:
    """The usual step within a series, and the range of the steps if they differ."""
    if not same.any():
        return "none"
    if isinstance(times, pd.DatetimeIndex) and (times.is_month_start | times.is_month_end).all():
        steps = np.diff(times.year * 12 + times.month)[same]
        if times.is_normalized and steps.all() and len(set(times.is_month_start)) == 1:
            return _usual(steps, (("year", 12), ("month", 1)))
    if isinstance(times, pd.DatetimeIndex | pd.TimedeltaIndex):
        elapsed = pd.Series(times).diff().to_numpy()[1:]
        return _usual(elapsed[same] / np.timedelta64(1, "s"), _UNITS)
    with np.errstate(all="ignore"):
        return _usual(np.diff(times.to_numpy())[same], ())


def _usual(steps: Any, units: tuple[tuple[str, int], ...]) -> str:
    def spelled(step: float) -> str:
        if not units:
            return f"{step:.6g}"
        unit, size = next((each for each in units if step >= each[1]), units[-1])
        return f"{step / size:.6g} {unit}{'s' * (step != size)}"

    low, usual, high = map(spelled, np.quantile(steps, [0, 0.5, 1], method="lower").tolist())
    return usual if low == high else f"usually {usual}; from {low} to {high}"


def _column(name: str, values: Array) -> list[str]:
    known = values[~np.isnan(values)]
    ends = (known[0], known[-1], known.min(), known.max()) if len(known) else ()
    shown = [f"{value:.7g}" for value in ends] or [""] * 4
    return [printable(name[:60]), f"{len(known):,}", f"{len(values) - len(known):,}", *shown]
