"""Times that stay numbers: counts forward, and ages, which count back."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.arguments import option
from symsde.data.reading.cells import names
from symsde.data.reading.cells.grid import Grid
from symsde.data.reading.cells.kinds import Kind
from symsde.data.reading.cells.numbers import Unusable, read_numbers
from symsde.data.reading.cells.options import Options
from symsde.symbolic.errors import DataError

from .dates import not_a_date

#: In years, past the age of any living subject, and past any age after 1950.
_LIFETIME = 150
_AGES_ABOVE = re.compile(r"(?i:before present|paleo|palaeo)|(?:yrs?|years|ka|cal)\.? ?B\.?P\b")
_SHORT_UNIT = re.compile(r"(?<![a-z])(d|days?|h|hours?|w|wks?|weeks?|mo|months?|min|s)\b", re.I)


def as_numbers(grid: Grid, j: int, options: Options) -> NDArray[Any] | None:
    """The column as numbers, exact if they are whole; None unless every row has one."""
    cells = grid.columns[j]
    if cells.dtype.kind == "i":
        return np.asarray(cells)
    if not grid.mostly(j, Kind.NUMBER):
        return None
    if cells.dtype.kind == "O":
        with suppress(ValueError, OverflowError):
            return np.array(list(map(int, cells)), np.int64)
    values = read_numbers(grid, [j], replace(options, missing=()))[j]
    if isinstance(values, Unusable):  # The other columns may show the decimal mark.
        values = read_numbers(grid, range(len(grid.columns)), replace(options, missing=()))[j]
    return None if isinstance(values, Unusable) or not np.isfinite(values).all() else values


def as_times(grid: Grid, j: int, options: Options) -> pd.Index[Any]:
    """The column as float times."""
    if (values := as_numbers(grid, j, options)) is not None:
        return pd.Index(values.astype(np.float64), copy=False)
    found = read_numbers(grid, [j], replace(options, missing=()))[j]
    if not isinstance(found, Unusable):
        raise not_a_date(partial(grid.holds, j), int(np.isfinite(found).argmin()))
    if found.numeric:
        raise DataError(found.message)
    raise not_a_date(partial(grid.holds, j), 0)


def as_ages(grid: Grid, j: int, options: Options) -> pd.Index[Any]:
    """Minus the column, so that time runs from the oldest row."""
    grid.choices["age"] = grid.names[j]
    return 0.0 - as_times(grid, j, options)


def holds_ages(grid: Grid, j: int, options: Options) -> bool | None:
    """Whether the column counts time back from the present; None if that is in doubt."""
    name = grid.names[j]
    if not (names.is_age(name) or names.may_be_age(name)) or not grid.mostly(j, Kind.NUMBER):
        return False
    values = _known(grid, j, options)
    if not len(values) or (values.max() <= 0 and values.min() < -_LIFETIME):
        return False  # The publisher has changed the sign already.
    cored = any("depth" in names.plain(other) for other in grid.names)
    if names.is_age(name) or _AGES_ABOVE.search(grid.preamble):
        return True
    if "age" not in names.plain(name):
        return None if values.max() > 0 else False
    if _SHORT_UNIT.search(name):
        return False
    old = values.max() > _LIFETIME
    return True if cored and old else None if cored or old else False


def doubt_direction(grid: Grid, j: int) -> None:
    """Warn of a column of times that may be ages."""
    name = grid.names[j]
    grid.doubts.append(
        f"Column {name!r} is taken to count time forward, but it may be an age before the present. "
        f"If it is, give {option('time', '-' + name)}; if not, {option('time', '+' + name)}."
    )


def doubt_order(grid: Grid, options: Options) -> None:
    """Warn if rows that have no times are likely to be in order of age."""
    ages = {j: holds_ages(grid, j, options) for j in range(len(grid.names))}
    for j in sorted((j for j in ages if ages[j] is not False), key=lambda j: not ages[j]):
        steps = np.diff(_known(grid, j, options))
        if not len(steps) or (steps > 0).mean() <= (0.5 if ages[j] else 0.9):
            continue
        name = grid.names[j]
        if ages[j]:
            grid.doubts.append(
                f"Column {name!r} is an age that grows down the file, so the rows run backward in "
                f"time. To have the oldest first, give {option('time', name)}."
            )
        else:
            grid.doubts.append(
                f"If column {name!r} is an age before the present, the rows run backward in time. "
                f"Then give {option('time', '-' + name)}; if not, {option('time', '+' + name)}."
            )
        return


def _known(grid: Grid, j: int, options: Options) -> NDArray[Any]:
    values = read_numbers(grid, [j], replace(options, missing=options.missing or ()))[j]
    return np.empty(0) if isinstance(values, Unusable) else values[np.isfinite(values)]
