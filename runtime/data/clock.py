"""The time rules: which rows count, and how long each step between them is."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.arguments import number
from symsde.kernels import Array
from symsde.symbolic.errors import DataError

from .calendars import calendar, is_trading_days
from .table import Mask, Table, as_floats


@dataclass(frozen=True)
class Clock:
    """The rows of a table that are used, and the steps between them."""

    rows: slice | NDArray[np.intp]
    count: int
    #: One number if all steps are equal.
    steps: float | Array
    #: The usual step.
    dt: float
    source: str
    #: The float index of the rows used, if there is one.
    index_times: Array | None = None
    #: The time of the first row used.
    start: float = 0.0
    holidays: int = 0
    missing: int = 0

    def times(self) -> Array:
        """The time t of each row used."""
        if self.index_times is not None:
            return self.index_times
        return self.start + elapsed(self.steps, self.count - 1)

    def row(self, position: int) -> int:
        """The table's row for a position among the rows used."""
        return position if isinstance(self.rows, slice) else int(self.rows[position])

    def ends(self) -> slice | NDArray[np.intp]:
        """The table's row at the end of each step."""
        return slice(1, None) if isinstance(self.rows, slice) else self.rows[1:]

    def describe(self) -> str:
        """The step, where it came from, and what was left out."""
        text = f"{self.dt:.6g} ({self.source})"
        if isinstance(self.steps, np.ndarray):
            text += f"; steps run from {self.steps.min():.4g} to {self.steps.max():.4g}"
        counts = {"holidays": self.holidays, "rows with missing values": self.missing}
        return text + "".join(f"; {what}: {count:,}" for what, count in counts.items() if count)


def elapsed(steps: float | Array, count: int) -> Array:
    """The time from the start to each end of `count` steps."""
    if isinstance(steps, np.ndarray):
        return np.concatenate([[0.0], np.cumsum(steps)])
    return np.arange(count + 1, dtype=np.float64) * steps


def given_steps(dt: Any, count: int) -> float | Array:
    """`dt` as one positive number, or as one for each of `count` steps."""
    if isinstance(dt, str) or not hasattr(dt, "__len__") or getattr(dt, "ndim", 1) == 0:
        return number(dt, "dt", positive=True)
    steps = as_floats(dt, "dt", copy=True)
    if len(steps) != count:
        raise DataError(
            f"dt has {len(steps):,} values for {count:,} steps. "
            "Give one number, or one for each step between rows."
        )
    if (bad := ~(np.isfinite(steps) & (steps > 0))).any():
        at = int(bad.argmax())
        raise DataError(
            f"dt is {steps[at]:g} at step {at}. Every step must be positive and finite."
        )
    return steps


def read_clock(table: Table, dt: Any, absent: tuple[Mask, Mask] | None, fewest: int) -> Clock:
    """Apply the time rules. `absent` is `table.absent()`; `fewest` is the least number of steps."""
    used = None if absent is None else np.flatnonzero(~absent[1])
    count = table.length if used is None else len(used)
    if count <= fewest:
        raise DataError(
            f"There are too few rows: {count:,} complete ones, and this model needs at least "
            f"{fewest + 1}. Pass a longer series."
        )
    times = time_index(table)
    filled = None if absent is None else ~absent[0]
    steps, usual, source = _row_steps(times, dt, table.length, filled)

    holidays, start = 0, 0.0
    if used is not None and filled is not None:
        steps = np.broadcast_to(steps, table.length - 1)
        if isinstance(times, pd.DatetimeIndex) and is_trading_days(times[filled]):
            holidays = int((~filled).sum())
            if source == "given":
                steps = np.where(filled[1:], steps, 0.0)
                steps[: filled.argmax()] = 0
        start = float(steps[: used[0]].sum())
        steps = np.add.reduceat(steps[: used[-1]], used[:-1])
    if isinstance(steps, np.ndarray) and np.ptp(steps) <= 1e-12 * usual:
        steps = float(steps[0])
    rows = slice(None) if used is None else used
    index_times = times[rows] if isinstance(times, np.ndarray) else None
    missing = table.length - count - holidays
    return Clock(rows, count, steps, usual, source, index_times, start, holidays, missing)


def _row_steps(
    times: pd.DatetimeIndex | Array | None, dt: Any, length: int, filled: Mask | None
) -> tuple[float | Array, float, str]:
    """The steps between all rows, the usual step, and their source."""
    if dt is not None:
        steps = given_steps(dt, length - 1)
        if isinstance(steps, np.ndarray):
            return steps, float(np.median(steps)), "given for each step"
        return steps, steps, "given"
    if times is None:
        raise DataError(
            "The time step is unknown: the data has neither dates nor float times as its index. "
            "Give dt, such as 1/252 for trading days in years."
        )
    if isinstance(times, np.ndarray):
        steps = np.diff(times)
        usual = float(times[-1] - times[0]) / len(steps)
        rounding = 4 * np.spacing(max(abs(times[0]), abs(times[-1]))) + 1e-9 * usual
        if np.ptp(steps) <= rounding:
            return usual, usual, "from the time index"
        return steps, float(np.median(steps)), "from the time index"
    known = np.arange(length) if filled is None else np.flatnonzero(filled)
    found = calendar(times[known])
    steps = np.zeros(length - 1)
    steps[known[1:] - 1] = found.unit * found.multiples
    return steps, found.unit, f"from the dates: {found.description}"


def time_index(table: Table) -> pd.DatetimeIndex | Array | None:
    """The index as dates or as float times, checked; None if it only numbers or names the rows."""
    index = table.index
    if index is None or index.dtype.kind in "ium":
        return None
    times: pd.DatetimeIndex | Array | None = None
    if index.dtype.kind == "f":
        times = index.to_numpy(np.float64, copy=True, na_value=np.nan)
    elif isinstance(index, pd.PeriodIndex):
        times = index.to_timestamp()
    elif isinstance(index, pd.DatetimeIndex):
        times = index
    else:
        with suppress(TypeError, ValueError):
            times = pd.DatetimeIndex(pd.to_datetime(index, format="ISO8601"))
    if times is None:
        return None
    unknown = ~np.isfinite(times) if isinstance(times, np.ndarray) else times.isna()
    if unknown.any():
        raise DataError(f"Row {unknown.argmax()} has no time. Correct the index, or drop the row.")
    if (backward := np.asarray(times[1:] <= times[:-1])).any():
        row = int(backward.argmax()) + 1
        if times[row] == times[row - 1]:
            raise DataError(f"The time repeats in {table.label(row)}. Keep one row for each time.")
        raise DataError(
            f"Time runs backward in {table.label(row)}. Sort the rows oldest first, "
            "as data.sort_index() does."
        )
    return times
