"""Data that have been read and checked. This is where every fit begins."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from symsde.kernels import Array
from symsde.symbolic.errors import DataError, DataWarning, ParameterError

from .calendars import calendar, calendar_years, elapsed_in
from .clock import Clock, read_clock
from .containers import as_pandas
from .table import Table, as_table, format_label
from .times import as_times, find_times, has_column, own_index
from .timing import YEAR, Timing, unit_name

#: Up to a week of dates may not show their calendar, such as whether a market opens at weekends.
_TOO_FEW_DATES = 7
#: Calendars whose steps differ by less than this factor, as 1/252 and 1/365 do, can be confused.
_ALIKE = 1.6


@dataclass(frozen=True)
class Observations:
    """Named columns with their missing values, the rows that count, and the steps between them.

    A subclass adds the arrays that some kernels read.
    """

    table: Table
    clock: Clock

    @staticmethod
    def read(
        data: Any, names: Sequence[str], timing: Timing, *, copy: bool = True, fewest: int = 1
    ) -> Observations:
        """The columns `names` of any container, with at least `fewest` steps."""
        table = as_table(data, names, timing, copy=copy)
        return Observations(table, read_clock(table, timing, table.absent(), fewest))

    def column(self, name: str) -> Array:
        """A variable in the rows that count."""
        return self.table.padded(name)[self.clock.rows]

    def label(self, position: int) -> str:
        """A row, by its position among those that count."""
        return self.table.label(self.clock.row(position))

    def describe_time(self) -> str:
        """What t is in an equation."""
        clock, first = self.clock, self.table.labels(self.clock.rows)[:1]
        if clock.known_times is None:
            return "t is 0 in the first row, and adds up the steps."
        start = f"{clock.known_times[0]:.10g}"
        if first.dtype.kind in "fm":
            return f"t is the data's own time, from {start}."
        unit = unit_name(clock.unit) if clock.unit else "calendar years"
        return f"t is in {unit}, and is {start} at {format_label(first[0])}."

    def warnings(self) -> list[DataWarning]:
        """The doubts about the times."""
        return [DataWarning(doubt) for doubt in self.clock.doubts]

    def read_like(self, read: Callable[[Any, Timing], Self], data: Any, timing: Timing) -> Self:
        """`read` for new data. Unless told otherwise, they take their times as these did."""
        data, clock, is_told = as_pandas(data), self.clock, timing.unit is not None
        unit = clock.unit or (YEAR if clock.source.startswith("from the dates") else None)
        if timing.unit and unit and timing.unit != unit:
            raise ParameterError(
                f"The parameters are for time in {unit_name(unit)}, not {unit_name(timing.unit)}. "
                "Leave unit out, or fit again with it."
            )
        is_named = timing.time is not None
        if not is_named and clock.column is not None and has_column(data, clock.column):
            timing = replace(timing, time=clock.column)
        timing = replace(timing, unit=timing.unit or clock.unit)
        if timing.dt is not None:
            return read(data, timing)
        index = find_times(data, self.table.columns, timing).used
        times = (
            None
            if (index := own_index(data) if index is None else index) is None
            else as_times(index)
        )
        is_told |= is_named and isinstance(times, np.ndarray)
        if times is None or (clock.source.startswith("given") and not is_told):
            return read(data, replace(timing, dt=clock.dt))
        if isinstance(times, np.ndarray) or timing.unit:
            return read(data, timing)
        if isinstance(times, pd.TimedeltaIndex):
            return read(data, replace(timing, dt=clock.dt))
        with suppress(DataError):
            found = read(data, timing)
            alike = 1 / _ALIKE < found.clock.dt / clock.dt < _ALIKE
            is_clear = found.clock.dt == clock.dt or not (alike or found.clock.doubts)
            if found.clock.count > _TOO_FEW_DATES and is_clear:
                return found
        found = read(data, replace(timing, dt=self._steps_among_own_dates(times), time=index))
        return replace(found, clock=replace(found.clock, doubts=()))

    def continued(self, new: Observations) -> Observations:
        """New data, with t counted as it is in these."""
        own, labels = (each.table.labels(each.clock.rows) for each in (self, new))
        if labels.dtype.kind in "fm" and new.clock.known_times is not None:
            return new
        first, dates, known = as_times(own[:1]), as_times(labels), self.clock.known_times
        if (
            isinstance(first, pd.DatetimeIndex)
            and isinstance(dates, pd.DatetimeIndex)
            and known is not None
        ):
            times = known[0] + since(first, dates, self.clock.unit)
            return Observations(new.table, replace(new.clock, known_times=times))
        if own.dtype.kind in "iu" or labels[0] not in own:
            raise DataError(
                "The equation uses t, and the time of the new data is unknown. Index them by t, "
                "as floats, or start them at a date that is in the fitted data."
            )
        start = float(self.clock.times()[own.get_loc(labels[0])])
        return Observations(new.table, replace(new.clock, known_times=None, start=start))

    def _steps_among_own_dates(self, new: pd.DatetimeIndex) -> float | Array:
        own = as_times(self.table.labels(self.clock.rows))
        is_ordered = len(new) > 1 and new.is_unique and new.is_monotonic_increasing
        if not (isinstance(own, pd.DatetimeIndex) and is_ordered):
            return self.clock.dt
        own, new = own.tz_localize(None), new.tz_localize(None)
        every = pd.DatetimeIndex(own.unique().union(new.unique()))
        found = calendar(every)
        multiples = np.diff(np.append(0, np.cumsum(found.multiples))[every.get_indexer(new)])
        return self.clock.dt if (multiples == 1).all() else np.asarray(found.unit * multiples)


def since(first: pd.DatetimeIndex, dates: pd.DatetimeIndex, unit: float | None) -> Array:
    """The time from the one date `first` to each of `dates`, by default in calendar years."""
    if first.tz and dates.tz:
        dates = dates.tz_convert(first.tz)
    else:
        first, dates = first.tz_localize(None), dates.tz_localize(None)
    every = dates if first[0] == dates[0] else pd.DatetimeIndex(first.append(dates))
    return (elapsed_in(every, unit) if unit else calendar_years(every))[-len(dates) :]
