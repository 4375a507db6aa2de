"""Realized variance on a grid of equal periods, some of which may not have been seen."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from symsde.data.clock import Clock, read_clock
from symsde.data.containers import as_pandas
from symsde.data.observations import Observations
from symsde.data.table import Table, as_table
from symsde.data.timing import Timing
from symsde.kernels import Array, Indices
from symsde.symbolic.errors import DataError

FEWEST = 50
#: At least this share of the periods must be seen.
_SPARSEST = 0.1


@dataclass(frozen=True)
class Days(Observations):
    """`slots` places each row that is used. `rv` is NaN where a period is not seen."""

    slots: Indices
    rv: Array

    def slot_of_each_row(self) -> Indices:
        """-1 for a row without a value, unless its neighbours leave a period for each."""
        every = np.arange(self.table.length)
        rows = every[self.clock.rows]
        before = np.searchsorted(rows, every, "right") - 1
        room = np.append(np.diff(rows) == np.diff(self.slots), False)[before]
        slots = self.slots[before] + every - rows[before]
        return np.where(room | (rows[before] == every), slots, -1)

    def returns(self) -> Array:
        """X for each period, or NaN."""
        x = np.full(len(self.rv), np.nan)
        x[self.slots] = self.column("X")
        return x


def observed(data: Any) -> list[str]:
    """Which of RV and X the data have. A lone series, or a lone column of another name, is RV."""
    data = as_pandas(data)
    names = list(map(str, data)) if isinstance(data, Mapping | pd.DataFrame) else []
    found: list[str] = [name for name in ("RV", "X") if name in names]
    if found == ["X"] and (near := [name for name in names if name.lower().startswith("rv")]):
        raise DataError(
            f"The data has X and {near[0]!r}, but no 'RV'. Rename that column, or pass X alone."
        )
    return found or ["RV"]


def read_days(
    data: Any, timing: Timing, copy: bool, fewest: int = FEWEST, mean: float | None = None
) -> Days:
    """With returns alone, RV is their squared distance from `mean`, by default their own."""
    table = as_table(data, observed(data), timing, copy=copy)
    absent = table.absent()
    if "RV" not in table.columns:
        x = table.columns["X"]
        centre = float(np.nanmean(x)) if mean is None and len(x) else mean or 0.0
        table = replace(table, columns=table.columns | {"RV": (x - centre) ** 2})
    table.refuse_negative(
        "RV",
        "It is a variance: check that it is no logarithm. To fit returns, name them: "
        "{'X': returns}.",
    )
    absent = absent and (absent[0], np.isnan(table.columns["RV"]))
    return days_of(table, read_clock(table, timing, absent, fewest))


def days_of(table: Table, clock: Clock) -> Days:
    """The grid of data that have been read."""
    multiples = np.broadcast_to(clock.steps / clock.dt, clock.count - 1)
    whole = np.round(multiples)
    if (uneven := (np.abs(multiples - whole) > 0.01) | (whole < 1)).any():
        step = int(uneven.argmax())
        raise DataError(
            f"The step to {table.label(clock.row(step + 1))} is {multiples[step]:.4g} times the "
            f"usual {clock.dt:.6g}. The model needs periods of equal length, though some may be "
            "missing. Give dt as one number."
        )
    if whole.sum() * _SPARSEST > clock.count:
        raise DataError(
            f"Only {clock.count:,} of {whole.sum() + 1:,.0f} periods are seen. Check the times, "
            "or fit a stretch with fewer gaps."
        )
    slots = np.concatenate([[0], np.cumsum(whole)]).astype(np.intp)
    rv = np.full(slots[-1] + 1, np.nan)
    rv[slots] = table.columns["RV"][clock.rows]
    return Days(table, clock, slots, rv)
