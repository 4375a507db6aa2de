"""The time rules: which rows count, and how long each step between them is."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.arguments import number
from symsde.kernels import Array
from symsde.symbolic.errors import DataError

from . import doubts
from .calendars import CALENDAR_DAYS, calendar, calendar_years, elapsed_in, is_trading_days
from .table import Mask, Table, as_floats
from .times import INDEX, Times, as_times, directions
from .timing import Timing, unit_name

#: A given dt within this share of a calendar's step, as 1/250 or 1/260 is of 1/252, is in years.
_IN_YEARS = 0.1
#: In days. It keeps rounding from moving a date to the one before.
_SECOND = 1 / 86_400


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
    #: The time t of the rows used, where their labels give it.
    known_times: Array | None = None
    #: The time of the first row used.
    start: float = 0.0
    holidays: int = 0
    missing: int = 0
    #: The unit of time in seconds, if one was chosen.
    unit: float | None = None
    #: Whether t counts calendar years, which the steps do not add up to.
    follows_calendar: bool = False
    #: The column that held the times.
    column: str | None = None
    doubts: tuple[str, ...] = ()

    @property
    def step_count(self) -> int:
        return self.count - 1

    def times(self) -> Array:
        """The time t of each row used."""
        if self.known_times is not None:
            return self.known_times
        return self.start + elapsed(self.steps, self.count - 1)

    def times_ahead(self, count: int) -> Array:
        """The time t of the last row, and after each of `count` usual steps.

        A market's coming days and hours repeat those of its last whole weeks, up to a year.
        """
        times, ahead = self.times(), np.arange(count + 1)
        if not self.follows_calendar:
            return np.asarray(times[-1] + self.dt * ahead)
        days = (times[-1] - times[0]) * CALENDAR_DAYS + _SECOND
        period = (7 * min(days // 7, 52) or max(days // 1, 1)) / CALENDAR_DAYS
        taken = elapsed(self.steps, self.count - 1) / self.dt
        before = np.interp(times[-1] - period + _SECOND / CALENDAR_DAYS, times, taken)
        turns, left = np.divmod(ahead - 1, length := max(np.ceil(taken[-1] - before), 1))
        repeated = np.interp(taken[-1] - length + left + 1, taken, times)
        return np.asarray(repeated + (turns + 1) * period)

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


def rounding_of(largest_time: float, step: float) -> float:
    """Steps that differ by no more than this are equal."""
    return float(4 * np.spacing(largest_time) + 1e-9 * step)


def given_steps(dt: Any, count: int, may_be_zero: bool = False) -> float | Array:
    """`dt` as one positive number, or as one for each of `count` steps."""
    if isinstance(dt, str) or not hasattr(dt, "__len__") or getattr(dt, "ndim", 1) == 0:
        return number(dt, "dt", positive=True)
    steps = as_floats(dt, "dt", copy=True)
    if len(steps) != count:
        raise DataError(
            f"dt has {len(steps):,} values for {count:,} steps. "
            "Give one number, or one for each step between rows."
        )
    if (bad := ~(np.isfinite(steps) & ((steps > 0) | (may_be_zero & (steps == 0))))).any():
        at = int(bad.argmax())
        raise DataError(
            f"dt is {steps[at]:g} at step {at}. Every step must be positive and finite."
        )
    return steps


def read_clock(
    table: Table, timing: Timing, absent: tuple[Mask, Mask] | None, fewest: int
) -> Clock:
    """Apply the time rules. `absent` is `table.absent()`; `fewest` is the least number of steps."""
    used = None if absent is None else np.flatnonzero(~absent[1])
    count = table.length if used is None else len(used)
    if count <= fewest:
        raise DataError(
            f"There are too few rows: {count:,} complete ones, and this model needs at least "
            f"{fewest + 1}. Pass a longer series."
        )
    filled = None if absent is None else ~absent[0]
    # Beside dt, durations are only labels.
    is_durations = table.index is not None and table.index.dtype.kind == "m"
    times = None if is_durations and timing.dt is not None else time_index(table)
    if timing.dt is None:
        clock = _of_times(table, times, timing.unit, filled)
    else:
        clock = _of_given_steps(table, times, timing, filled)
    if used is not None and filled is not None:
        has_holidays = isinstance(times, pd.DatetimeIndex) and is_trading_days(times[filled])
        clock = _on_rows(clock, used, filled, has_holidays and not timing.unit)
    if isinstance(clock.steps, np.ndarray) and np.ptp(clock.steps) <= 1e-12 * clock.dt:
        clock = replace(clock, steps=float(clock.steps[0]))
    return clock if table.source.name is None else replace(clock, column=str(table.source.name))


def clock_for_filter(table: Table, timing: Timing) -> Clock:
    """A filter uses every row but a market's holidays, and takes several rows at one time."""
    absent = table.absent()
    if np.ndim(timing.dt):
        given = given_steps(timing.dt, table.length - 1, may_be_zero=True)
        moves, timing = np.asarray(given > 0), replace(timing, dt=np.extract(given, given))
    elif timing.dt is None and (times := time_index(table, repeats=True)) is not None:
        moves = directions(times) > 0
    else:
        moves = np.ones(1, bool)
    if moves.all():
        dates = (
            None if absent is None or timing.unit or table.index is None else as_times(table.index)
        )
        if absent and isinstance(dates, pd.DatetimeIndex) and is_trading_days(dates[~absent[0]]):
            return read_clock(table, timing, (absent[0], absent[0]), 1)
        return read_clock(table, timing, None, 1)
    firsts = np.flatnonzero(np.append(True, moves))
    index = None if table.index is None else table.index[firsts]
    source = replace(table.source, likely=())
    clock = read_clock(Table({}, index, len(firsts), source=source), timing, None, 1)
    steps, counts = np.zeros(table.length - 1), np.diff(firsts, append=table.length)
    steps[moves] = clock.steps
    known = None if clock.known_times is None else clock.known_times.repeat(counts)
    return replace(clock, count=table.length, steps=steps, known_times=known)


def time_index(table: Table, repeats: bool = False) -> Times | None:
    """The index as times, checked; None if it only numbers or names the rows."""
    if table.index is None or (times := as_times(table.index)) is None:
        return None
    column = None if table.source.name == INDEX else table.source.name
    unknown = ~np.isfinite(times) if isinstance(times, np.ndarray) else times.isna()
    if unknown.any():
        place = "the index" if column is None else repr(column)
        raise DataError(f"Row {unknown.argmax()} has no time. Correct {place}, or drop the row.")
    if (backward := directions(times) <= -int(repeats)).any():
        row = int(backward.argmax()) + 1
        if times[row] == times[row - 1]:
            more = " If they are several series, give by=. A filter takes them all, without dt."
            raise DataError(
                f"The time repeats in {table.label(row)}. Keep one row for each time.{more}"
            )
        sort = "data.sort_index()" if column is None else f"data.sort_values({column!r})"
        if backward.all() and isinstance(table.index[0], str):
            sort = "data[::-1]"  # Text with offsets from UTC does not sort by time.
        raise DataError(
            f"Time runs backward in {table.label(row)}. Sort the rows oldest first, as {sort} does."
        )
    return times


def _of_times(table: Table, times: Times | None, unit: float | None, filled: Mask | None) -> Clock:
    """The clock of all rows, from their labels."""
    if times is None:
        text = [table.index] if table.index is not None and table.index.dtype.kind == "O" else []
        raise DataError(doubts.unknown_step(table.source.likely or text))
    column = table.source.name
    source = "from the time index" if column in (None, INDEX) else f"from {str(column)!r}"
    if isinstance(times, np.ndarray):
        found = tuple(doubts.of_numbers(table.labels(slice(None)), unit))
        source += f", taken to be in {unit_name(unit)}" if unit else ""
        return replace(_of_numbers(times, source), unit=unit, doubts=found)
    if isinstance(times, pd.TimedeltaIndex) or unit:
        source += f": elapsed {unit_name(unit := unit or 1.0)}"
        return replace(_of_numbers(elapsed_in(times, unit), source), unit=unit)
    known = np.arange(table.length) if filled is None else np.flatnonzero(filled)
    guess = calendar(times[known])
    steps = np.zeros(table.length - 1)
    steps[known[1:] - 1] = guess.unit * guess.multiples
    source = "from the dates" + ("" if column in (None, INDEX) else f" in {str(column)!r}")
    clock = Clock(slice(None), table.length, steps, guess.unit, f"{source}: {guess.description}")
    clock = replace(clock, doubts=(guess.doubt,) if guess.doubt else ())
    return _by_calendar(clock, times, filled) if guess.drifts else clock


def _of_numbers(times: Array, source: str) -> Clock:
    steps = np.diff(times)
    usual = float(times[-1] - times[0]) / len(steps)
    if np.ptp(steps) <= rounding_of(max(abs(times[0]), abs(times[-1])), usual):
        return Clock(slice(None), len(times), usual, usual, source, times)
    return Clock(slice(None), len(times), steps, float(np.median(steps)), source, times)


def _of_given_steps(
    table: Table, times: Times | None, timing: Timing, filled: Mask | None
) -> Clock:
    """The clock of all rows, from `dt`. Their labels may still give t."""
    steps, unit = given_steps(timing.dt, table.length - 1), timing.unit
    each = isinstance(steps, np.ndarray)
    source = "given" + " for each step" * each + (f", in {unit_name(unit)}" if unit else "")
    usual = float(np.median(steps) if each else steps)
    found: list[str] = []
    if table.index is not None and table.index.dtype.kind not in "iu":
        own = as_times(table.index) if table.index.dtype.kind == "m" else times
        found += doubts.of_given_step(table.index, own, replace(timing, dt=steps), True)
    for labels in table.source.likely:
        found += doubts.of_given_step(labels, as_times(labels), replace(timing, dt=steps), False)
    clock = Clock(slice(None), table.length, steps, usual, source, unit=unit, doubts=(*found[:1],))
    if isinstance(times, np.ndarray):
        return replace(clock, known_times=times)
    if not isinstance(times, pd.DatetimeIndex):
        return clock
    if unit:
        return replace(clock, known_times=elapsed_in(times, unit))
    guess = calendar(times if filled is None else times[filled])
    in_years = guess.drifts and abs(usual / guess.unit - 1) < _IN_YEARS
    return _by_calendar(clock, times, filled) if in_years else clock


def _by_calendar(clock: Clock, dates: pd.DatetimeIndex, filled: Mask | None) -> Clock:
    """t is 0 in the first row that has a value."""
    years = calendar_years(dates)
    first = 0 if filled is None else filled.argmax()
    return replace(clock, known_times=years - years[first], follows_calendar=True)


def _on_rows(clock: Clock, used: NDArray[np.intp], filled: Mask, has_holidays: bool) -> Clock:
    """From the clock of all rows. A holiday is a trading day without any value."""
    steps = np.broadcast_to(clock.steps, clock.count - 1)
    holidays = int((~filled).sum()) if has_holidays else 0
    if has_holidays and clock.source == "given":
        steps = np.where(filled[1:], steps, 0.0)
        steps[: filled.argmax()] = 0
    return replace(
        clock,
        rows=used,
        count=len(used),
        steps=np.add.reduceat(steps[: used[-1]], used[:-1]),
        known_times=None if clock.known_times is None else clock.known_times[used],
        start=float(steps[: used[0]].sum()),
        holidays=holidays,
        missing=clock.count - len(used) - holidays,
    )
