"""From a column of text to dates. The order of day and month is decided from all of it."""

import re
import warnings
from collections.abc import Callable
from contextlib import suppress
from datetime import date, timedelta, timezone
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.arguments import option
from symsde.data.reading.cells import spellings
from symsde.data.reading.cells.kinds import NINES
from symsde.data.reading.cells.options import Options
from symsde.symbolic.errors import DataError

Ints: TypeAlias = NDArray[np.int64]
Days: TypeAlias = NDArray[np.datetime64]
#: The start of a message about a row's cell.
Holds: TypeAlias = Callable[[int], str]

DAYFIRST = "dayfirst=True (--dayfirst) or dayfirst=False (--monthfirst)"
_ISO = re.compile(r"\d{4}([-./])\d\d\1\d\d([ T]\d\d:\d\d(:\d\d(\.\d+)?)?)?")
_ORDERS = {"dmy": (2, 1, 0), "mdy": (2, 0, 1), "ymd": (0, 1, 2)}


def not_a_date(holds: Holds, row: int) -> DataError:
    return DataError(
        f"{holds(row)}, which is not a date or time like the others. Correct it, give the format "
        f"as in {option('date_format', '%d/%m/%Y')}, or name another column with time= (--time). "
        "To keep the rows in the file's order, use time=False (--time none)."
    )


def in_order(values: Any) -> bool:
    """Whether `values` never fall, or never rise."""
    return bool((values[1:] >= values[:-1]).all() or (values[1:] <= values[:-1]).all())


def days_from(year: Ints, month: Ints, day: Ints) -> Days:
    """The dates, with NaT for those that do not exist."""
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1).astype("timedelta64[D]")
    valid = (month >= 1) & (month <= 12) & (days.astype("datetime64[M]") == months)
    return np.where(valid & (year > 0) & (year < 9999), days, np.datetime64("NaT", "D"))


def full_years(years: Ints) -> Ints:
    """Years of two digits, in the latest century that ends them by ten years from now."""
    latest = date.today().year + 10
    running = np.unwrap(years, period=100).astype(np.int64)
    if in_order(running):
        return np.asarray(running + (latest - running.max()) // 100 * 100)
    return np.asarray(latest - (latest - years) % 100)


def parse_dates(cells: NDArray[Any], holds: Holds, options: Options) -> pd.DatetimeIndex:
    """The dates and times in `cells`."""
    if options.date_format:
        return _by_format(cells, holds, options.date_format)
    if _spans_years(cells[0]) and all(map(_spans_years, cells)) and len(set(cells)) > 1:
        return pd.DatetimeIndex(np.array([cell[:4] for cell in cells], "M8[Y]").astype("M8[us]"))
    if _ISO.fullmatch(cells[0]):
        with suppress(ValueError, FutureWarning), warnings.catch_warnings():
            warnings.simplefilter("error", FutureWarning)
            index = pd.to_datetime(pd.Index(cells, dtype="object"), format="ISO8601", cache=False)
            # pandas also reads a bare year, and words such as "today".
            if index.tz is None and min(map(len, cells)) >= 8:
                return pd.DatetimeIndex(index)
    day_texts, clock_texts = _split(cells)
    codes, distinct = pd.factorize(day_texts)
    firsts = np.unique(codes, return_index=True)[1]
    days = _days(distinct, lambda i: holds(int(firsts[i])), options.dayfirst)
    return with_clock(pd.DatetimeIndex(days[codes].astype("datetime64[s]")), clock_texts, holds)


def _spans_years(cell: str) -> bool:
    """Whether the cell may be a fiscal year or a season, such as 2002/03."""
    found = re.fullmatch(r"([12][0-9]{3})[-/]([0-9]{2})", cell)
    return bool(found and (int(found[1]) + 1) % 100 == int(found[2]))


def _split(cells: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The days and the times of day. Cells of one shape are cut at the same places."""
    cuts: dict[str, tuple[int, int]] = {}
    days, clocks = np.empty(len(cells), object), np.empty(len(cells), object)
    for start in range(0, len(cells), 2**16):
        block = cells[start : start + 2**16].tolist()
        shapes = "\n".join(block).translate(NINES).split("\n")
        if len(shapes) != len(block):
            shapes = [cell.translate(NINES) for cell in block]
        for shape in set(shapes) - cuts.keys():
            found = spellings.CLOCK.search(shape)
            cuts[shape] = found.span() if found else (0, 0)
        pairs = [cuts[shape] for shape in shapes]
        rows = slice(start, start + len(block))
        days[rows] = [cell[:a] + cell[b:] for cell, (a, b) in zip(block, pairs, strict=True)]
        clocks[rows] = [cell[a:b] for cell, (a, b) in zip(block, pairs, strict=True)]
    return days, clocks


def _by_format(cells: NDArray[Any], holds: Holds, form: str) -> pd.DatetimeIndex:
    try:
        index = pd.to_datetime(cells, format=form, errors="coerce", utc="%z" in form.lower())
    except (ValueError, re.error) as error:
        raise DataError(f"date_format (--date-format) is not valid: {error}. Correct it.") from None
    if index.hasnans:
        raise DataError(
            f"{holds(int(index.isna().argmax()))}, which does not match "
            f"{option('date_format', form)}. Correct the one or the other."
        )
    return pd.DatetimeIndex(index)


def _days(texts: Any, holds: Holds, dayfirst: bool | None) -> Days:
    parsed = []
    for i, text in enumerate(texts):
        if (found := spellings.day(text)) is None:
            raise not_a_date(holds, i)
        parsed.append(found)
    fields = np.array([found[1:4] for found in parsed], np.int64)
    unordered = np.array([found.order == "?" for found in parsed])
    short = np.array([found.short_year for found in parsed])

    def reading(order: str) -> Days:
        year, month, day = np.where(unordered[:, None], fields[:, _ORDERS[order]], fields).T
        if short.any():
            year[short] = full_years(year[short])
        return days_from(year, month, day)

    orders = {True: ["dmy"], False: ["mdy"], None: ["dmy", "mdy"]}[dayfirst]
    readings = {order: reading(order) for order in orders}
    valid = {order: days for order, days in readings.items() if not np.isnat(days).any()}
    if dayfirst is None and (short & unordered).all():
        days = reading("ymd")
        if not np.isnat(days).any() and in_order(days):
            valid = {order: other for order, other in valid.items() if in_order(other)}
            valid["ymd"] = days
    if not valid:
        absent = [np.isnat(days) for days in readings.values()]
        row = int(min(absent, key=np.sum).argmax())
        if unordered[row] and not np.isnat(reading("mdy" if dayfirst else "dmy")[row]):
            raise DataError(
                f"{holds(row)}, against the order of day and month that is given or that other "
                f"rows have. Correct it, or choose between {DAYFIRST}."
            )
        raise not_a_date(holds, row)
    days, *others = valid.values()
    for other in others:
        if (differ := days != other).any():
            row = int(differ.argmax())
            year = f", or {option('date_format', '%y/%m/%d')}" if "ymd" in valid else ""
            raise DataError(
                f"{holds(row)}, which may be {days[row]} or {other[row]}, and no other row settles "
                f"it. Give {DAYFIRST}{year}."
            )
    if unordered.any() and not unordered.all() and not in_order(days):
        raise DataError(
            f"{holds(int((unordered != unordered[0]).argmax()))}, spelled unlike the first row, "
            "and the dates are out of order. A spreadsheet may have swapped day and month in some "
            "of them. Spell all dates alike."
        )
    return days


def with_clock(days: pd.DatetimeIndex, texts: NDArray[Any], holds: Holds) -> pd.DatetimeIndex:
    """`days` at the times of day in `texts`, in the standard time of their zone."""
    codes, distinct = pd.factorize(texts)
    times = []
    for i, text in enumerate(distinct):
        if (found := spellings.time_of_day(text.strip())) is None:
            raise not_a_date(holds, int((codes == i).argmax()))
        times.append(found)
    elapsed = np.array([time.nanoseconds for time in times], np.int64)
    if not elapsed.any():
        return days
    unit = "ns" if (elapsed % 1000).any() else "us"
    local = days + elapsed.astype("timedelta64[ns]").astype(f"timedelta64[{unit}]")[codes]
    zones = [time.zone for time in times]
    if len(set(zones)) == 1 and not isinstance(zones[0], int):
        return pd.DatetimeIndex(local)
    for i, zone in enumerate(zones):
        if not isinstance(zone, int) and zone not in spellings.ZONES:
            raise DataError(
                f"{holds(int((codes == i).argmax()))}, whose time zone is absent or unknown, and "
                "other rows have another. Give every row an offset, such as +01:00."
            )
    offsets = np.array(
        [z if isinstance(z, int) else 3600 * spellings.ZONES[z or ""] for z in zones]
    )
    standard = timezone(timedelta(seconds=int(offsets.min())))
    shifts = (offsets - offsets.min()).astype("timedelta64[s]")
    return pd.DatetimeIndex(local - shifts[codes]).tz_localize(standard)
