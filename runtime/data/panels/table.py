"""The table and the clock of a panel, and some of its series."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.data.clock import Clock, elapsed
from symsde.data.observations import Observations
from symsde.data.table import Table, format_label
from symsde.kernels import Array, Indices

from .edges import of_steps, owners, positions, ranks


@dataclass(frozen=True, kw_only=True)
class PanelTable(Table):
    """`index` has the times alone. Series k has the label series[k], and the rows from edges[k]."""

    series: pd.Index[Any]
    edges: Indices
    #: The columns that held the labels.
    by: tuple[str, ...] = ()
    #: The labels of the series that were too short to use.
    left_out: tuple[Any, ...] = ()

    def label(self, row: int) -> str:
        k = int(np.searchsorted(self.edges, row, "right")) - 1
        name = f"series {format_label(self.series[k]):.60}"
        if self.index is None or self.index.dtype.kind in "iu":
            return f"row {self.times()[row]} of {name}"
        return f"{name} at {format_label(self.index[row])}"

    def labels(self, rows: slice | NDArray[np.intp]) -> pd.Index[Any]:
        codes, times = self.times()[rows].factorize(sort=True)
        levels: Any = [self.series, times]
        both: Any = [owners(self.edges)[rows], codes]
        return pd.MultiIndex(levels, both, names=[self.series.name, self.times().name])

    def of_series(self, chosen: Indices, relabel: bool = False) -> PanelTable:
        """The others count as left out, unless these get new labels."""
        rows, edges = positions(self.edges, chosen)
        series = pd.RangeIndex(len(chosen)) if relabel else self.series[chosen]
        others = () if relabel else (*self.left_out, *self.series.delete(chosen).tolist())
        return replace(
            self, **_on_rows(self, rows, len(rows)), series=series, edges=edges, left_out=others
        )

    def times(self) -> pd.Index[Any]:
        """The second level of `labels`."""
        return pd.Index(ranks(self.edges)) if self.index is None else self.index


@dataclass(frozen=True, kw_only=True)
class PanelClock(Clock):
    """Every row is used. `steps` are those within the series."""

    edges: Indices

    @property
    def step_count(self) -> int:
        return self.count - len(self.edges) + 1

    def times(self) -> Array:
        if self.known_times is not None:
            return self.known_times
        if not isinstance(self.steps, np.ndarray):
            return np.asarray(ranks(self.edges) * self.steps)
        running = elapsed(self.joined(0.0), self.count - 1)
        return np.asarray(running - running[self.edges[:-1]].repeat(np.diff(self.edges)))

    def ends(self) -> Indices:
        return np.delete(np.arange(self.count), self.edges[:-1])

    def joined(self, between: float) -> Array:
        """The steps from each row to the next, with that one `between` the series."""
        steps = np.broadcast_to(self.steps, self.step_count)
        return np.insert(steps, of_steps(self.edges)[1:-1], between)


def of_series(data: Observations, chosen: Indices, relabel: bool = False) -> Observations:
    """Some series of a panel. If they are given new labels, they may repeat."""
    table, clock = data.table, data.clock
    assert isinstance(table, PanelTable)
    (rows, edges), steps = positions(table.edges, chosen), clock.steps
    if isinstance(steps, np.ndarray):
        steps = steps[positions(of_steps(table.edges), chosen)[0]]
    times = None if clock.known_times is None else clock.known_times[rows]
    changes: dict[str, Any] = {"steps": steps, "known_times": times, "edges": edges}
    return Observations(
        table.of_series(chosen, relabel), replace(clock, count=len(rows), **changes)
    )


def member(data: Observations, k: int, usual: float | None = None) -> Observations:
    """One series of a panel, as plain data. Its usual step is by default its own."""
    table, clock = data.table, data.clock
    assert isinstance(table, PanelTable)
    first, stop = table.edges[k : k + 2].tolist()
    rows, steps, dt = slice(first, stop), clock.steps, clock.dt
    if isinstance(steps, np.ndarray):
        steps = steps[first - k : stop - k - 1]
        dt = float(np.median(steps[steps > 0])) if steps.any() else dt
        steps = dt if (steps == dt).all() else steps
    times = None if clock.known_times is None else clock.known_times[rows]
    own = {each.name: getattr(clock, each.name) for each in fields(Clock)}
    own |= {"count": stop - first, "steps": steps, "dt": usual or dt, "known_times": times}
    own |= {"doubts": (), "missing": 0, "holidays": 0}
    return Observations(
        Table(**_on_rows(table, rows, stop - first), names=table.names), Clock(**own)
    )


def _on_rows(table: Table, rows: slice | Indices, length: int) -> dict[str, Any]:
    columns = {name: values[rows] for name, values in table.columns.items()}
    index = None if table.index is None else table.index[rows]
    return {"columns": columns, "index": index, "length": length}
