"""Data that have been read and checked. This is where every fit begins."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from symsde.kernels import Array
from symsde.symbolic.errors import DataError

from .calendars import calendar
from .clock import Clock, read_clock
from .table import Table, as_table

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
        data: Any, names: Sequence[str], dt: Any, *, copy: bool = True, fewest: int = 1
    ) -> Observations:
        """The columns `names` of any container, with at least `fewest` steps."""
        table = as_table(data, names, copy=copy)
        return Observations(table, read_clock(table, dt, table.absent(), fewest))

    def column(self, name: str) -> Array:
        """A variable in the rows that count."""
        return self.table.padded(name)[self.clock.rows]

    def label(self, position: int) -> str:
        """A row, by its position among those that count."""
        return self.table.label(self.clock.row(position))

    def read_like(self, read: Callable[[Any], Self], data: Any, dt: Any) -> Self:
        """`read(dt)` for new data. Without `dt`, they take their steps as the fitted data did."""
        values = data.values() if isinstance(data, Mapping) else [data]
        indexes = [v.index for v in values if isinstance(v, pd.Series | pd.DataFrame)]
        if dt is not None:
            return read(dt)
        if self.clock.source.startswith("given") or all(i.dtype.kind in "iu" for i in indexes):
            return read(self.clock.dt)
        if all(index.dtype.kind == "f" for index in indexes):
            return read(None)
        with suppress(DataError):
            found = read(None)
            alike = 1 / _ALIKE < found.clock.dt / self.clock.dt < _ALIKE
            is_clear = found.clock.dt == self.clock.dt or not alike
            if found.clock.count > _TOO_FEW_DATES and is_clear:
                return found
        return read(self._steps_among_own_dates(indexes[0]))

    def _steps_among_own_dates(self, new: pd.Index[Any]) -> float | Array:
        own = self.table.labels(self.clock.rows)
        dated = isinstance(own, pd.DatetimeIndex) and isinstance(new, pd.DatetimeIndex)
        if not (dated and len(new) > 1 and new.is_unique and new.is_monotonic_increasing):
            return self.clock.dt
        own, new = (pd.DatetimeIndex(index).tz_localize(None) for index in (own, new))
        every = pd.DatetimeIndex(own.unique().union(new.unique()))
        found = calendar(every)
        multiples = np.diff(np.append(0, np.cumsum(found.multiples))[every.get_indexer(new)])
        return self.clock.dt if (multiples == 1).all() else np.asarray(found.unit * multiples)
