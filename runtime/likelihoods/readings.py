"""Data for a filter: every row, with any cells missing, and the inputs filled in between."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from symsde.data import transforms
from symsde.data.clock import clock_for_filter, elapsed
from symsde.data.containers import as_pandas
from symsde.data.expressions import evaluate
from symsde.data.observations import Observations
from symsde.data.panels import PanelClock
from symsde.data.panels.edges import totals
from symsde.data.table import Mask, as_table
from symsde.data.timing import Timing
from symsde.filters.rows import Rows
from symsde.kernels import Array, Indices
from symsde.symbolic.errors import DataError, DataWarning
from symsde.symbolic.language.system import Reading, System


@dataclass(frozen=True)
class Readings(Observations):
    """`rows` are those of the clock."""

    system: System
    rows: Rows
    #: What makes each cell's log density one of the column itself; None if no column needs it.
    log_slopes: Array | None
    #: The number of values that were filled in, for each covariate that had any.
    filled: Mapping[str, int]

    @property
    def edges(self) -> Indices:
        """Series k has the rows from edges[k]."""
        clock = self.clock
        return clock.edges if isinstance(clock, PanelClock) else np.array([0, clock.count])

    def jacobians(self, counted: Mask) -> Array:
        """For each series, what turns the density of these cells into that of the columns."""
        if self.log_slopes is None:
            return np.zeros(len(self.edges) - 1)
        return totals((self.log_slopes.T * counted).sum(axis=1), self.edges)


def read_readings(
    system: System, interpolate: str, data: Any, timing: Timing, *, copy: bool = False
) -> Readings:
    """The columns that the system sees, and its covariates."""
    names, data = [*(each.column for each in system.seen), *system.covariates], as_pandas(data)
    table = as_table(data, names, timing, copy=copy, is_lone=len(system.seen) == 1)
    return readings_of(system, interpolate, Observations(table, clock_for_filter(table, timing)))


def readings_of(system: System, interpolate: str, data: Observations) -> Readings:
    """From data that have been read."""
    columns, slopes = zip(*(_column(system, each, data) for each in system.seen), strict=True)
    in_motion = {name for node in system.coefficients() for name in node.names()}
    in_starts = {
        name for each in system.starts for node in each.arguments() for name in node.names()
    }
    inputs, filled, clock = {}, {}, data.clock
    edges = clock.edges if isinstance(clock, PanelClock) else np.array([0, clock.count])
    for name in system.covariates:
        values = data.column(name)
        if name in in_motion | in_starts and (lacking := np.isnan(values[edges[:-1]])).any():
            row = data.label(edges[lacking.argmax()])
            raise DataError(
                f"The covariate {name} has no value in {row}, where the states start. "
                "Give it one, or leave out the first rows."
            )
        if name in in_motion and (absent := np.isnan(values)).any():
            values, filled[name] = _filled(values, absent, interpolate, data), int(absent.sum())
        inputs[system.aliases[name]] = values
    if system.uses_time:
        inputs["t"] = data.clock.times()
    y = columns[0][None] if len(columns) == 1 else np.array(columns)
    steps = clock.joined(0.0) if isinstance(clock, PanelClock) else clock.steps
    rows = Rows(y, steps, clock.dt, inputs, interpolate)
    is_transformed = any(each.transform for each in system.seen)
    log_slopes = np.array(np.broadcast_arrays(*slopes)) if is_transformed else None
    return Readings(data.table, data.clock, system, rows, log_slopes, filled)


def of_unused_columns(system: System, data: Any) -> list[DataWarning]:
    """A column that is meant as an input, but was not declared, would be fitted as a parameter."""
    data = as_pandas(data)
    columns = set(map(str, data)) if isinstance(data, Mapping | pd.DataFrame) else set()
    return [
        DataWarning(
            f"{name} was fitted as a parameter, but the data have a column of that name. To use "
            f"the column, give covariates=[{name!r}] (--covariate {name}); otherwise rename one."
        )
        for name in system.parameters
        if name in columns
    ]


def _column(system: System, reading: Reading, data: Observations) -> tuple[Array, Any]:
    """A cell has no value if a covariate in its law has none."""
    name, values = reading.column, data.column(reading.column)
    for covariate in reading.names().intersection(system.covariates):
        if (absent := np.isnan(data.column(covariate))).any():
            values = np.where(absent, np.nan, values)
    if reading.sd.names() and set(reading.sd.names()) <= set(system.covariates):
        sds = evaluate(reading.sd, {each: data.column(each) for each in system.covariates})
        if (bad := ~(sds >= 0) & ~np.isnan(values)).any():
            raise DataError(
                f"The SD of {name} is {sds[bad.argmax()]:g} in {data.label(int(bad.argmax()))}. "
                "Correct it, or set it to NaN to leave that value out."
            )
    if reading.is_count:
        _require_counts(system, reading, values, data)
    if not reading.transform:
        return values, 0.0
    found = transforms.forward(reading.transform, values)
    slopes = transforms.log_slope(reading.transform, values)
    if (bad := ~(np.isfinite(found) & np.isfinite(slopes)) & ~np.isnan(values)).any():
        raise DataError(
            f"{name} is {values[bad.argmax()]:g} in {data.label(int(bad.argmax()))}, which is not "
            f"inside the domain of {reading.transform}. Set faulty values to NaN."
        )
    return found, np.where(np.isnan(values), 0, slopes)


def _require_counts(system: System, reading: Reading, values: Array, data: Observations) -> None:
    name, most = reading.column, np.full(len(values), np.inf)
    if reading.law == "binomial" and set((trials := reading.arguments[0]).names()) <= {
        *system.covariates
    }:
        most[:] = evaluate(trials, {each: data.column(each) for each in trials.names()})
    if (
        bad := ((values < 0) | (values != np.round(values)) | (values > most)) & ~np.isnan(values)
    ).any():
        row = int(bad.argmax())
        limit = f" up to the {most[row]:g} trials" if most[row] < np.inf else ""
        raise DataError(
            f"{name} is {values[row]:.15g} in {data.label(row)}, but {reading.law} gives only "
            f"whole numbers from 0{limit}. Correct it, or set it to NaN. For a rate or a share, "
            "pass the count itself, or use a law such as lognormal."
        )


def _filled(values: Array, absent: Any, interpolate: str, data: Observations) -> Array:
    held = values[np.maximum.accumulate(np.where(absent, 0, np.arange(len(values))))]
    if interpolate == "hold":
        return held
    clock, steps = data.clock, data.clock.steps
    if isinstance(clock, PanelClock):  # No line runs on into the next series.
        absent, steps = absent.copy(), clock.joined(clock.dt)
        absent[clock.edges[1:] - 1] = False
    times = elapsed(steps, len(values) - 1)
    return np.where(absent, np.interp(times, times[~absent], held[~absent]), held)
