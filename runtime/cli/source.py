"""The file that a command reads: its options, and the data and the description that they give."""

from __future__ import annotations

import math
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import pandas as pd
import typer

from symsde.data.reading import Contents, Options, load
from symsde.data.table import Mask, format_label
from symsde.data.variables import columns_used, define_variables, time_columns
from symsde.symbolic.errors import DataError, warn

from .options import option

File = Annotated[
    str, typer.Argument(help="CSV or other text, Excel or Parquet; - for standard input.")
]
Var = Annotated[
    list[str] | None,
    option("NAME=EXPRESSION", "Define a variable from the columns, as in X=log(Close).", "--var"),
]
From = Annotated[
    str | None, option("TIME", "The first time to use, such as 2018 or 2018-06-15.", "--from")
]
To = Annotated[str | None, option("TIME", "The last time to use; 2018 includes all of it.", "--to")]
Time = Annotated[
    list[str] | None,
    option(
        "COLUMN",
        "The column of times, or none. Repeat it for parts, such as year and month. -COLUMN "
        "counts backward, and +COLUMN stays numbers.",
        "--time",
    ),
]
DayFirst = Annotated[
    bool | None,
    typer.Option("--dayfirst/--monthfirst", help="The order in dates such as 01/02/2020."),
]
DateFormat = Annotated[
    str | None, option("FORMAT", "The format of the dates, such as %y/%m/%d.", "--date-format")
]
Duplicates = Annotated[
    str | None,
    option("RULE", "For rows with the same time: first, last, mean or keep.", "--duplicates"),
]
Decimal = Annotated[str | None, option("MARK", "The decimal mark: . or ,", "--decimal")]
Missing = Annotated[
    list[str] | None, option("TEXT", "A further mark for a missing value.", "--missing")
]
Sep = Annotated[str | None, option("CHARACTER", "The separator, or tab or space.", "--sep")]
Encoding = Annotated[str | None, option("NAME", "The encoding, such as cp1250.", "--encoding")]
Sheet = Annotated[str | None, option("NAME", "The sheet of a workbook.", "--sheet")]
By = Annotated[
    list[str] | None,
    option("COLUMN", "The column that tells series apart, or none. Repeat it for several.", "--by"),
]
LayoutName = Annotated[
    str | None,
    option(
        "NAME",
        "months for a row a year and a column a month; wide for times across the header; long "
        "for a row for each time.",
        "--layout",
    ),
]
_LAYOUTS = {"months": "one series from years by months", "wide": "times from across the header"}


def open_source(
    file: str | Path,
    *,
    time: Sequence[str] | None = None,
    by: Sequence[str] | None = None,
    **reading: Any,
) -> Contents:
    """The contents of a file. `reading` has the other keywords of `read`."""
    no_time, no_series = ([name.lower() for name in flag or ()] == ["none"] for flag in (time, by))
    options = Options.checked(
        time=False if no_time else time or None, by=[] if no_series else by or None, **reading
    )
    contents = load(str(file), options)
    for hint in contents.hints:
        print(f"Hint: {hint}", file=sys.stderr)
    return contents


def read_source(
    file: str | Path,
    names: Sequence[str],
    var: Sequence[str] | None = None,
    *,
    start: str | None = None,
    end: str | None = None,
    inputs: Sequence[str] = (),
    **reading: Any,
) -> tuple[pd.DataFrame, str]:
    """The variables `names` from `start` to `end`, and one line that says what was read.

    `reading` has the other keywords of `read`.
    """
    contents = open_source(file, **reading)
    if contents.stack and not contents.index.is_unique:
        raise DataError(str(contents.warnings()[0]))
    for warning in contents.warnings():
        warn(warning)
    rows = between(contents.index.get_level_values(-1), start, end)
    frame, texts = define_variables(contents, names, var or (), rows, inputs)
    # The fit names these if it lacks a step, or if they contradict dt.
    likely = {
        name: contents.values(name)[rows] for name in time_columns(contents) if name not in names
    }
    return frame.assign(**likely), _describe(frame, texts, contents)


def between(times: pd.Index[Any], start: str | None, end: str | None) -> Mask:
    """Which of `times` lie within --from and --to."""
    inside = np.ones(len(times), bool)
    if start is not None:
        inside &= times >= _span(start, "--from", times)[0]
    if end is not None:
        inside &= times < _span(end, "--to", times)[1]
    if not inside.any():
        raise DataError(
            f"No row lies within --from and --to. The file runs from {format_label(times.min())} "
            f"to {format_label(times.max())}: choose times between those, the earlier first."
        )
    return inside


def choices(attrs: dict[str, Any], columns: Sequence[str]) -> list[str]:
    """What the reader did to the times, and to the values of `columns`."""
    found = []
    if "layout" in attrs:
        found.append(_LAYOUTS[attrs["layout"]])
    if "age" in attrs:
        found.append(f"time is minus {attrs['age']}, so the oldest row is first")
    if "clock_changes" in attrs:
        found.append(f"in standard time; clock changes: {attrs['clock_changes']:,}")
    if held := [name for name in attrs.get("held", ()) if name in columns]:
        found.append(f"given once for each series, and held: {', '.join(held)}")
    if flagged := sum(attrs.get("flagged", {}).get(name, 0) for name in columns):
        found.append(f"values read without their flags: {flagged:,}")
    if "missing" in attrs:
        codes = ", ".join(f"{code:g}" for code in attrs["missing"])
        found.append(f"missing, as the text above the table says: {codes}")
    if unseen := sum(attrs.get("no_sample", {}).get(name, 0) for name in columns):
        found.append(f"values left out by MDV or EVID: {unseen:,}")
    if "notes" in attrs:
        found.append(f"rows read without their notes: {attrs['notes']:,}")
    return found


def _span(text: str, flag: str, index: pd.Index[Any]) -> tuple[Any, Any]:
    """The first time that `text` covers, and the first after it."""
    dated = isinstance(index, pd.DatetimeIndex)
    if not dated and index.dtype.kind != "f":
        raise DataError(
            f"{flag} needs dates or times, and the file has none. Name their column with --time."
        )
    try:
        if not isinstance(index, pd.DatetimeIndex):
            if not math.isnan(number := float(text)):
                return number, math.nextafter(number, math.inf)
        elif re.fullmatch(r"\d{4}(-?[Qq]\d|-\d\d?(-\d\d?([ T]\d\d?(:\d\d){1,2})?)?)?|\d{8}", text):
            period = pd.Period(text)
            starts = period.start_time, (period + 1).start_time
            first, after = (each.tz_localize(index.tz, True, "shift_forward") for each in starts)
            return first, after
    except (ValueError, OverflowError):
        pass
    wanted = "a date, such as 2018, 2018-06, 2018-06-15 or '2018-06-15 09:30'"
    raise DataError(f"{flag} cannot be {text!r:.40}. Give {wanted if dated else 'a number'}.")


def _describe(frame: pd.DataFrame, texts: dict[str, str], contents: Contents) -> str:
    attrs = contents.attrs
    line = "Read " + ", ".join(n if n == text else f"{n} = {text}" for n, text in texts.items())
    if "sheet" in attrs:
        line += f" from sheet {attrs['sheet']}"
    if "encoding" in attrs:
        line += f" as {attrs['encoding']}"
    line += f": {len(frame):,} row{'s' * (len(frame) != 1)}"
    if "by" in attrs and frame.index.nlevels > 1:
        line += f" in {frame.index.get_level_values(0).nunique():,} series"
    if attrs["time"]:
        times = frame.index.get_level_values(-1)
        first, last = map(format_label, (times.min(), times.max()))
        line += f", {first} to {last}"
    else:
        line += " in the file's order"
    if missing := int(frame.isna().any(axis=1).sum()):
        line += f", {missing:,} with missing values"
    line += "".join(f"; {choice}" for choice in choices(attrs, columns_used(contents, texts)))
    dropped = {**attrs["dropped"], "out of range": len(contents.index) - len(frame)}
    counts = ", ".join(f"{count:,} {why}" for why, count in dropped.items() if count)
    line += f"; rows dropped: {counts or 'none'}"
    return "".join(character if character.isprintable() else " " for character in line)
