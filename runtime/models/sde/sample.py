"""Data for a typed equation: checked, and cut into steps under the names that kernels use."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from symsde.data.clock import Clock, read_clock
from symsde.data.expressions import evaluate
from symsde.data.table import Table, as_table
from symsde.kernels import Array
from symsde.kernels.equations import euler_kernels
from symsde.symbolic.errors import DataError, EstimationError
from symsde.symbolic.language.equations import ZERO, System

Series = dict[str, Any]
_CHUNK_VALUES = 2**17


@dataclass(frozen=True)
class Sample:
    """`series` holds each input at the start of every step, `x0_end`, ..., and the steps `h`."""

    system: System
    table: Table
    clock: Clock
    series: Series

    _thinned: dict[int, Series] = field(default_factory=dict, init=False, repr=False)

    @property
    def count(self) -> int:
        return self.clock.count - 1

    def label(self, position: int) -> str:
        """A row, by its position among those used."""
        return self.table.label(self.clock.row(position))

    def thinned(self, most: int) -> Series:
        """At most `most` steps, spread over the sample, but not so evenly as to alias a cycle."""
        if self.count <= most:
            return self.series
        if most not in self._thinned:
            places = (_jittered(most) * (self.count / most)).astype(np.intp)
            self._thinned[most] = take(self.series, places)
        return self._thinned[most]

    def chunks(self, width: int) -> Iterator[Series]:
        """The steps in pieces small enough for `width` values of each to stay in the cache."""
        size = max(256, _CHUNK_VALUES // max(width, 1))
        for first in range(0, self.count, size):
            yield take(self.series, slice(first, first + size))


def read_sample(
    system: System,
    data: Any,
    dt: Any,
    *,
    copy: bool,
    fewest: int,
    start: Callable[[Any], float] | None = None,
) -> Sample:
    """Check that the system has a quasi-likelihood and that the data are in its domain.

    Without a float index, `start` gives the time t from the label of the first row used.
    """
    require_likelihood(system)
    _require_observed(system, data)
    table = as_table(data, [*system.variables, *system.covariates], copy=copy)
    clock = read_clock(table, dt, table.absent(), fewest)
    if start and system.uses_time and clock.index_times is None:
        clock = replace(clock, start=start(table.labels(clock.rows)[0]))
    return sample_of(system, table, clock)


def sample_of(system: System, table: Table, clock: Clock) -> Sample:
    """The steps of data that have been read."""
    rows = {system.aliases[name]: values[clock.rows] for name, values in table.columns.items()}
    if system.uses_time:
        rows["t"] = clock.times()
    kernel = euler_kernels(system)["features"]
    features = kernel(np.empty(0), rows) if kernel.layout.columns else {}
    series: Series = {name: values[:-1] for name, values in (rows | features).items()}
    series |= {f"x{k}_end": rows[f"x{k}"][1:] for k in range(len(system.variables))}
    sample = Sample(system, table, clock, series | {"h": clock.steps})
    with np.errstate(all="ignore"):
        suspect = [values for values in features.values() if not np.isfinite(values.sum())]
    if suspect and not (finite := np.isfinite(suspect).all(axis=0)).all():
        row = int(finite.argmin())
        # No step starts in the last row, so only its variables must be in the domain.
        last = {name: v[-1 if name.startswith("x") else -2] for name, v in rows.items()}
        if row < sample.count or not np.isfinite([*kernel(np.empty(0), last).values()]).all():
            raise _outside_domain(sample, rows, row)
    return sample


def series_of(system: System, starts: Array, ends: Array, inputs: Series) -> Series:
    """Steps that need no checks. `starts` and `ends` have the variables as their first axis."""
    series = inputs | {f"x{k}": values.ravel() for k, values in enumerate(starts)}
    series |= {f"x{k}_end": values.ravel() for k, values in enumerate(ends)}
    kernel = euler_kernels(system)["features"]
    return series | (kernel(np.empty(0), series) if kernel.layout.columns else {})


def by_user_name(system: System, series: Series) -> Series:
    """The variables, covariates and time among `series`."""
    return {name: series[alias] for name, alias in system.aliases.items() if alias in series}


def take(series: Series, rows: Any) -> Series:
    """Some of the steps."""
    return {name: v[rows] if isinstance(v, np.ndarray) else v for name, v in series.items()}


@lru_cache(8)
def _jittered(count: int) -> Array:
    steps = np.arange(count)
    return np.asarray(steps + np.modf(steps**2 * 0.6180339887498949)[0])


def require_likelihood(system: System) -> None:
    """Refuse a system whose steps have no quasi-likelihood."""
    if 0 < len(system.levy) < len(system.noises):
        raise EstimationError(
            "An equation with both dW and dJ can be simulated but not fitted: the quasi-likelihood "
            "sees only their total variance, and cannot tell them apart. Fit it with dJ alone, "
            "which may include a Brownian part."
        )
    quiet = [
        x
        for x, row in zip(system.variables, system.scale, strict=True)
        if all(c is ZERO for c in row)
    ]
    if quiet or len(system.noises) < len(system.variables):
        cause = f"d{quiet[0]} has no noise" if quiet else "there are fewer noises than variables"
        raise EstimationError(
            f"This model can be simulated but not fitted: {cause}, so the steps have no density. "
            "Give each variable a noise of its own, or pass one as a covariate."
        )


def _require_observed(system: System, data: Any) -> None:
    if len(system.variables) == 1:
        return
    if isinstance(data, Mapping | pd.DataFrame):
        names = [str(name) for name in data]
        absent = [name for name in system.variables if name not in names]
        if not absent or {name.lower() for name in absent} <= {name.lower() for name in names}:
            return
        found = f"The data has no {', '.join(absent)}"
    elif getattr(data, "ndim", 1) == 1:
        found = "The data is one series"
    else:
        return
    raise DataError(
        f"{found}, and the quasi-likelihood needs all of {', '.join(system.variables)} observed, "
        "as named columns. For stochastic volatility from prices alone, this method cannot work: "
        "see the BNS models: symsde.RealizedBNS takes realized variance, or the returns alone."
    )


def _outside_domain(sample: Sample, rows: Series, position: int) -> DataError:
    system = sample.system
    values = {name: column[position] for name, column in by_user_name(system, rows).items()}
    culprit = None
    for node in (part for coefficient in system.coefficients() for part in coefficient.walk()):
        if set(node.names()) <= values.keys():
            culprit = culprit if np.isfinite(evaluate(node, values)) else node
        elif node.op == "pow" and set(node.args[0].names()) <= values.keys():
            culprit = node if evaluate(node.args[0], values) < 0 else culprit
    names = [name for name in (culprit.names() if culprit else values) if name in values]
    what = "A coefficient"
    if culprit:
        what = ("1/" if culprit.op == "inv" else "") + system.source(culprit)
    return DataError(
        f"{what} has no value in {sample.label(position)}, where "
        f"{', '.join(f'{name} = {values[name]:g}' for name in names)}. The data are outside the "
        "model's domain: correct or shift them, or use an equation that allows such values."
    )
