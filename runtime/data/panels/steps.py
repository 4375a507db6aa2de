"""The time rules of a panel. They are those of one series, with one unit for all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
import pandas as pd

from symsde.arguments import option
from symsde.data import doubts
from symsde.data.calendars import elapsed_in, is_trading_days
from symsde.data.clock import Clock, elapsed, given_steps, read_clock, rounding_of
from symsde.data.table import Mask, Table
from symsde.data.times import INDEX, Times, TimeSource, as_times
from symsde.data.timing import DAY, YEAR, Timing, unit_name
from symsde.kernels import Array, Indices
from symsde.symbolic.errors import DataError

from .edges import owners, ranks, within
from .table import PanelClock, PanelTable

#: Series share a calendar if, on average, so many have each date, and their usual step is from
#: one of those dates to the next. Patients' visits on weekdays are not a market's days.
_SHARED = 1.5


@dataclass(frozen=True)
class Ticks:
    """A step is the change of `readings` from row to row; without those, it is `rules.dt`."""

    readings: Array | None
    #: All but the rows and their steps.
    rules: Clock
    #: The rows at which no series has a value, and no time passes.
    holidays: Mask | None = None

    def on_rows(self, rows: Indices, edges: Indices, **counts: Any) -> Ticks:
        """For some rows of a table with these edges."""
        readings: Any = ranks(edges) * self.rules.dt if self.readings is None else self.readings
        times = self.rules.known_times
        if times is None:
            times = readings - readings[edges[:-1]].repeat(np.diff(edges))
        return Ticks(readings[rows], replace(self.rules, known_times=times[rows], **counts))


def ticks_of(
    table: PanelTable,
    times: Times | None,
    likely: Sequence[pd.Index[Any]],
    timing: Timing,
    filled: Mask | None,
) -> Ticks:
    """`filled` marks the rows that have any value."""
    name, unit = None if table.index is None else table.index.name, timing.unit
    blank = Clock(
        slice(None), 0, 0.0, 0.0, "", unit=unit, column=None if name is None else str(name)
    )
    if isinstance(times, pd.DatetimeIndex) and (
        shared := _by_calendar(table, times, timing, filled)
    ):
        return replace(shared, rules=replace(shared.rules, column=blank.column))
    numbers, source = None, "from the time index" if name in (None, INDEX) else f"from {name!r}"
    if isinstance(times, np.ndarray):
        numbers, source = times, source + (f", taken to be in {unit_name(unit)}" if unit else "")
    elif times is not None:
        length = unit or (1.0 if isinstance(times, pd.TimedeltaIndex) else YEAR)
        numbers = elapsed_in(times if times.dtype.kind == "m" else times - times.min(), length)
        source, blank = f"{source}: elapsed {unit_name(length)}", replace(blank, unit=length)
    if timing.dt is not None:
        own = numbers if isinstance(times, np.ndarray) or unit else None
        found = [*_of_given_step(table, times, likely, timing)][:1]
        return _given(table, timing, replace(blank, unit=unit, known_times=own, doubts=(*found,)))
    if numbers is None or table.index is None:
        raise DataError(doubts.unknown_step(likely))
    found = [*doubts.of_numbers(table.index, unit)] if isinstance(times, np.ndarray) else []
    is_guess = isinstance(times, pd.DatetimeIndex) and not unit
    if is_guess and np.median(np.diff(numbers)[within(table.edges)]) < DAY / YEAR / 2:
        found.append(
            "The series share no calendar, so time is in elapsed years. To confirm or change that, "
            f"give {option('unit', 'day')} or another unit."
        )
    return Ticks(numbers, replace(blank, source=source, known_times=numbers, doubts=(*found,)))


def with_steps(table: PanelTable, ticks: Ticks, may_repeat: bool) -> PanelClock:
    """The clock of the rows that are left."""
    steps: Any = ticks.rules.dt
    dt = ticks.rules.dt
    if (readings := ticks.readings) is not None:
        changes, is_step = np.diff(readings), within(table.edges)
        changes[table.edges[1:-1] - 1] = changes[is_step.argmax()] if is_step.any() else 0
        least, most = changes.min(), changes.max()
        if not most:
            raise DataError(
                "No series has rows at two times. Check the columns of labels and times."
            )
        if not (least or may_repeat):
            row = int(np.argmax(is_step & (changes == 0))) + 1
            raise DataError(
                f"The time repeats in {table.label(row)}. Keep one row for each time, or name "
                "every column that tells the series apart with by= (--by)."
            )
        ends = readings[np.append(table.edges[:-1], table.edges[1:] - 1)]
        if most - least <= rounding_of(np.abs(ends).max(), most):
            usual = float(np.diff(ends.reshape(2, -1), axis=0).sum() / np.count_nonzero(is_step))
            steps = dt if abs(usual - dt) <= rounding_of(0, dt) else usual
        else:
            steps = changes[is_step]
        dt = dt or float(np.median(steps if least else steps[steps > 0]))
    rules = {each.name: getattr(ticks.rules, each.name) for each in fields(Clock)}
    rules |= {"count": table.length, "steps": steps, "dt": dt}
    return PanelClock(**rules, edges=table.edges)


def _by_calendar(
    table: PanelTable, dates: pd.DatetimeIndex, timing: Timing, filled: Mask | None
) -> Ticks | None:
    """The rules of one series, on all the dates there are; None unless the series share them."""
    if np.ndim(timing.dt):
        return None
    places, distinct = dates.factorize(sort=True)
    moves = np.diff(places)[within(table.edges)]
    if len(table.series) > 1 and (
        len(dates) < _SHARED * len(distinct) or not moves.any() or np.median(moves[moves > 0]) > 1
    ):
        return None
    is_open = np.ones(len(distinct), bool)
    if filled is not None and not timing.unit:
        has_value = np.bincount(places, filled) > 0
        is_open = has_value if is_trading_days(pd.DatetimeIndex(distinct[has_value])) else is_open
    days = pd.DatetimeIndex(distinct[is_open], name=dates.name)
    source = TimeSource(days if dates.name is not None else None)
    clock = read_clock(Table({}, days, len(days), source=source), timing, None, 1)
    own = np.maximum(np.cumsum(is_open) - 1, 0)[places]
    rules = replace(clock, known_times=clock.times()[own])
    holidays = None if is_open.all() else ~is_open[places]
    return Ticks(elapsed(clock.steps, len(days) - 1)[own], rules, holidays)


def _given(table: PanelTable, timing: Timing, blank: Clock) -> Ticks:
    """`dt` is one number, or has one for each step: of every series alike, or of all in turn."""
    sizes, in_unit = (
        np.diff(table.edges) - 1,
        f", in {unit_name(timing.unit)}" if timing.unit else "",
    )
    is_shared = np.shape(timing.dt) == (sizes[0],) and not np.ptp(sizes)
    steps = given_steps(timing.dt, int(sizes[0] if is_shared else sizes.sum()), may_be_zero=True)
    if not isinstance(steps, np.ndarray):
        return Ticks(None, replace(blank, dt=steps, source=f"given{in_unit}"))
    changes = np.zeros(table.length)
    changes[1:][within(table.edges)] = np.tile(steps, len(sizes)) if is_shared else steps
    readings: Any = pd.Series(changes).groupby(owners(table.edges)).cumsum().to_numpy(np.float64)
    return Ticks(readings, replace(blank, source=f"given for each step{in_unit}"))


def _of_given_step(
    table: PanelTable, times: Times | None, likely: Sequence[pd.Index[Any]], timing: Timing
) -> Iterator[str]:
    """Whether the times, or columns that may be, contradict rows in order at one step."""
    used = [] if table.index is None else [(table.index, times)]
    for labels, own in used or [(each, _if_known(each)) for each in likely]:
        if own is None or np.ndim(timing.dt):
            continue
        is_numbers = isinstance(own, np.ndarray)
        values = own if isinstance(own, np.ndarray) else elapsed_in(own, timing.unit or DAY)
        if ((steps := np.diff(values)[within(table.edges)]) < 0).any():
            yield (
                f"Each series' rows were fitted in their order, but {labels.name!r} is not in "
                f"order. If it holds the times, give {option('time', str(labels.name))}."
            )
        elif np.isfinite(steps).all():
            joined: Any = elapsed(steps, len(steps))
            if not is_numbers:
                joined = pd.to_timedelta(joined * (timing.unit or DAY), "s")
            yield from doubts.of_given_step(labels, joined, timing, bool(used))


def _if_known(labels: pd.Index[Any]) -> Times | None:
    if labels.dtype.kind in "iu":
        return labels.to_numpy(np.float64, na_value=np.nan)
    return as_times(labels)
