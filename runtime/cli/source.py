"""The file that a command reads: its options, and the data and the description that they give."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import typer

from symsde.data.reading import Contents, Options, load
from symsde.data.table import format_label
from symsde.data.variables import define_variables
from symsde.symbolic.errors import DataError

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
    option("COLUMN", "The column of times, or none. Repeat it for a date and a time.", "--time"),
]
DayFirst = Annotated[
    bool | None,
    typer.Option("--dayfirst/--monthfirst", help="The order in dates such as 01/02/2020."),
]
DateFormat = Annotated[
    str | None, option("FORMAT", "The format of the dates, such as %y/%m/%d.", "--date-format")
]
Duplicates = Annotated[
    str | None, option("RULE", "For rows with the same time: first, last or mean.", "--duplicates")
]
Decimal = Annotated[str | None, option("MARK", "The decimal mark: . or ,", "--decimal")]
Missing = Annotated[
    list[str] | None, option("TEXT", "A further mark for a missing value.", "--missing")
]
Sep = Annotated[str | None, option("CHARACTER", "The separator, or tab or space.", "--sep")]
Encoding = Annotated[str | None, option("NAME", "The encoding, such as cp1250.", "--encoding")]
Sheet = Annotated[str | None, option("NAME", "The sheet of a workbook.", "--sheet")]


def read_source(
    file: str | Path,
    names: Sequence[str],
    var: Sequence[str] | None = None,
    *,
    start: str | None = None,
    end: str | None = None,
    time: Sequence[str] | None = None,
    **reading: Any,
) -> tuple[pd.DataFrame, str]:
    """The variables `names` from `start` to `end`, and one line that says what was read.

    `reading` has the other keywords of `read`.
    """
    no_time = [name.lower() for name in time or ()] == ["none"]
    options = Options.checked(time=False if no_time else time or None, **reading)
    contents = load(str(file), options)
    frame, texts = define_variables(contents, names, var or (), _rows(contents.index, start, end))
    return frame, _describe(frame, texts, contents)


def _rows(index: pd.Index[Any], start: str | None, end: str | None) -> slice:
    first = 0 if start is None else int((index < _span(start, "--from", index)[0]).sum())
    stop = len(index) if end is None else int((index < _span(end, "--to", index)[1]).sum())
    if first >= stop:
        raise DataError(
            f"No row lies within --from and --to. The file runs from {format_label(index[0])} to "
            f"{format_label(index[-1])}: choose times between those, the earlier first."
        )
    return slice(first, stop)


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
    if attrs["time"]:
        first, last = map(format_label, (frame.index[0], frame.index[-1]))
        line += f", {first} to {last}"
    else:
        line += " in the file's order"
    if missing := int(frame.isna().any(axis=1).sum()):
        line += f", {missing:,} with missing values"
    dropped = {**attrs["dropped"], "out of range": len(contents.index) - len(frame)}
    counts = ", ".join(f"{count:,} {why}" for why, count in dropped.items() if count)
    line += f"; rows dropped: {counts or 'none'}"
    return "".join(character if character.isprintable() else " " for character in line)
