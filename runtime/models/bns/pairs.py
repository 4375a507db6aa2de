"""The triples (V0, V1, X) that the explicit estimator uses, and their sample moments."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symsde.data.clock import Clock, read_clock
from symsde.data.observations import Observations
from symsde.data.table import Table, as_table
from symsde.data.timing import Timing
from symsde.kernels import Array, builtin
from symsde.symbolic.errors import DataError

FEWEST_PAIRS = 10


@dataclass(frozen=True)
class Pairs(Observations):
    """Consecutive rows that are one usual step apart."""

    #: The row at the end of each pair.
    ends: slice | NDArray[np.intp]
    series: dict[str, Array]
    moments: dict[str, float]
    #: Pairs that span a gap.
    left_out: int = 0

    @property
    def count(self) -> int:
        return len(self.series["x"])


def read_pairs(data: Any, timing: Timing, copy: bool, fewest: int = FEWEST_PAIRS) -> Pairs:
    """Check the data and reduce it. Complete, regular data is read once and never copied."""
    table = as_table(data, ["X", "V"], timing, copy=copy, per_period=["X"])
    x, v = table.columns["X"], table.columns["V"]
    series = {"v0": v[:-1], "v1": v[1:], "x": x}
    moments, lowest = _sample_moments(series) if len(x) else ({}, 0.0)
    complete = bool(moments) and bool(np.isfinite(list(moments.values())).all())
    absent = None if complete else table.absent()
    if not complete or min(lowest, v[0]) < 0:
        table.refuse_negative(
            "V", "It is a variance: check that X and V are not swapped, and that V is no logarithm."
        )
    if absent is not None:
        absent = absent[0], np.isnan(v)  # A row that lacks only its return can still start a pair.
    clock = read_clock(table, timing, absent, fewest)
    if complete and isinstance(clock.steps, float):
        return Pairs(table, clock, slice(1, None), series, moments)
    return pairs_of(table, clock, fewest)


def pairs_of(table: Table, clock: Clock, fewest: int) -> Pairs:
    """The usable pairs of data that have been read."""
    x, v = table.columns["X"], table.columns["V"]
    rows = np.arange(table.length)[clock.rows]
    usable = (np.abs(clock.steps / clock.dt - 1) < 1e-4) & ~np.isnan(x[rows[1:] - 1])
    starts, ends = rows[:-1][usable], rows[1:][usable]
    if len(ends) < max(fewest, 0.1 * len(usable)):
        raise DataError(
            f"Only {len(ends):,} of {len(usable):,} pairs of rows are complete and one step of "
            f"{clock.dt:.6g} apart. The estimator needs equal steps, and at least {fewest} "
            "such pairs. Sample the data on a regular grid."
        )
    series = {"v0": v[starts], "v1": v[ends], "x": x[ends - 1]}
    return Pairs(table, clock, ends, series, _sample_moments(series)[0], len(usable) - len(ends))


def _sample_moments(series: dict[str, Array]) -> tuple[dict[str, float], float]:
    """The means and covariances, and the lowest V1."""
    kernels = builtin("bns")
    count = len(series["x"])
    v0, v1, x = (series[name][:: count // 64 + 1] for name in ("v0", "v1", "x"))
    with np.errstate(all="ignore"):
        # The medians are values from the data, so that a constant has exactly zero variance.
        shifts = np.sort([v0, v1 - v0, x])[:, len(x) // 2]
    found = kernels["pair_sums"](shifts, series)
    moments = kernels["sample_moments"](np.concatenate([found["sums"], shifts, [count]]))
    return moments, -found["deficit"]
