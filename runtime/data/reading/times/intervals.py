"""Stretches of time: the starts of intervals, and durations that may pass a day."""

import re
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.data.reading.cells import spellings
from symsde.data.reading.cells.grid import Grid
from symsde.data.reading.cells.kinds import NINES

from .dates import not_a_date

#: 09:00-10:00 is an interval, or a time ten hours behind UTC.
_JOINED = re.compile(r"(?<![\d:])(\d\d?):(\d\d)(?::00)?(-(\d\d?):(\d\d)(?::00)?)$")
#: ENTSO-E names the zone only where the clocks change.
_ZONE = re.compile(r" ?\(([A-Z]{3,4})\)$")
#: The most seconds that pandas holds in nanoseconds.
_LONGEST = 9 * 10**9


def starts(cells: NDArray[Any], *, hours: bool = False) -> NDArray[Any]:
    """The starts of any intervals in `cells`. With `hours`, they are written like 9-10."""
    if hours:
        return np.array([re.sub(r"\s?[-\u2013]\s?\d\d?$", ":00", cell) for cell in cells], object)
    if _are_joined(cells[:1000]):
        return np.array([re.sub(r"-\d\d?:\d\d(:00)?$", "", cell) for cell in cells], object)
    if spellings.interval_start(cells[0]) == cells[0]:
        return cells
    shapes = [cell.translate(NINES) for cell in cells]
    ends = {shape: len(spellings.interval_start(shape)) for shape in set(shapes)}
    found = [cell[: ends[shape]] for cell, shape in zip(cells, shapes, strict=True)]
    if all(map(_ZONE.search, found)):
        return np.array([_ZONE.sub(r" \1", cell) for cell in found], object)
    return np.array([_ZONE.sub("", cell) for cell in found], object)


def _are_joined(cells: NDArray[Any]) -> bool:
    """Whether what follows the dash moves with the time, as no zone's offset does."""
    if not _JOINED.search(cells[0]):
        return False
    times = [found for cell in cells if (found := _JOINED.search(cell))]
    lengths = [(60 * (int(m[4]) - int(m[1])) + int(m[5]) - int(m[2])) % 1440 for m in times]
    return len({m[3] for m in times}) > 2 and 2 * lengths.count(lengths[0]) > len(lengths)


def durations(grid: Grid, j: int) -> pd.TimedeltaIndex | None:
    """The column as durations, if it has any of over 24 hours."""
    codes, distinct = pd.factorize(grid.columns[j])
    matches = [spellings.DURATION.fullmatch(cell.strip()) for cell in distinct]
    times = [spellings.time_of_day(m[0]) for m in matches if m and (m[1] or int(m[2]) > 23)]
    if all(times) and not any(m and (m[1] or len(m[2]) > 2) for m in matches):
        return None
    nanoseconds = []
    for i, found in enumerate(matches):
        days, hours, minutes, seconds = (
            (int(n or 0) for n in found.groups()[:4]) if found else [0] * 4
        )
        whole = ((days * 24 + hours) * 60 + minutes) * 60 + seconds
        if not found or max(minutes, seconds) > 59 or whole > _LONGEST:
            raise not_a_date(partial(grid.holds, j), int((codes == i).argmax()))
        nanoseconds.append(whole * 10**9 + int((found[5] or "").ljust(9, "0")))
    if any(m and not (m[1] or m[4]) for m in matches):
        grid.doubts.append(
            f"{grid.holds(j, len(codes) - 1)}, and is read as hours and minutes. If it has minutes "
            "and seconds, write the hours too, as in 0:25:30; if not, the seconds, as in 25:30:00."
        )
    return pd.TimedeltaIndex(np.array(nanoseconds, "timedelta64[ns]")[codes])
