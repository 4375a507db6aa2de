"""Data for a typed equation: checked, and cut into steps under the names that kernels use."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from symsde.data import transforms
from symsde.data.containers import as_pandas
from symsde.data.expressions import evaluate
from symsde.data.observations import Observations
from symsde.data.panels import PanelClock
from symsde.data.panels.edges import of_steps, positions, totals, within
from symsde.data.timing import Timing
from symsde.kernels import Array, Indices
from symsde.kernels.equations import euler_kernels
from symsde.symbolic.errors import DataError, EstimationError
from symsde.symbolic.language.syntax import ZERO
from symsde.symbolic.language.system import System

Series = dict[str, Any]
#: Values that fit the second-level cache, and the steps in one call of a kernel's loop.
_CHUNK_VALUES, _BLOCK = 2**17, 256
#: Steps that are enough for a rough figure, such as a start value.
FEW_STEPS = 512
#: Steps that give an average, or a scale's parameters, to a few percent.
MANY_STEPS = 2_000


@dataclass(frozen=True)
class Transitions(Observations):
    """`series` holds each input at the start of every step, `x0_end`, ..., and the steps `h`.

    It may hold only some of the steps that the clock has.
    """

    system: System
    series: Series
    #: What makes a log density of all steps one of the columns, for an equation such as d log(S).
    log_jacobian: float = 0.0
    #: For a panel, the step at which each series starts, and its share of `log_jacobian`.
    edges: Indices | None = None
    log_jacobians: Array | None = None
    _thinned: dict[int, Transitions] = field(default_factory=dict, init=False, repr=False)

    @property
    def count(self) -> int:
        return len(self.series["x0"])

    def state(self, position: int) -> Array:
        """The variables in one of the rows that count."""
        pairs = zip(self.system.transforms, self.system.columns, strict=True)
        return np.array([transforms.forward(f, self.column(name)[position]) for f, name in pairs])

    def named(self) -> Series:
        """The variables, covariates and time at the start of each step, by the user's names."""
        return by_user_name(self.system, self.series)

    def on(self, series: Series) -> Transitions:
        """Other steps of the same equation."""
        return Transitions(self.table, self.clock, self.system, series)

    def take(self, rows: Any) -> Transitions:
        """Some of the steps."""
        pairs = self.series.items()
        return self.on({name: v[rows] if isinstance(v, np.ndarray) else v for name, v in pairs})

    @property
    def series_edges(self) -> Indices:
        return np.array([0, self.count]) if self.edges is None else self.edges

    def of_series(self, chosen: Indices) -> Transitions:
        """The steps of some series."""
        steps, edges = positions(self.series_edges, chosen)
        own = None if self.log_jacobians is None else self.log_jacobians[chosen]
        total = 0.0 if own is None else float(own.sum())
        return replace(self.take(steps), log_jacobian=total, edges=edges, log_jacobians=own)

    def step_label(self, step: int, end: bool = False) -> str:
        """The row at which a step starts, or ends."""
        before = 0 if self.edges is None else int(np.searchsorted(self.edges, step, "right")) - 1
        return self.label(step + before + end)

    def thinned(self, most: int) -> Transitions:
        """At most `most` steps, spread over the sample, but not so evenly as to alias a cycle."""
        if self.count > most and most not in self._thinned:
            self._thinned[most] = self.take((_jittered(most) * (self.count / most)).astype(np.intp))
        return self._thinned.get(most, self)

    def chunks(self, width: int) -> Iterator[Transitions]:
        """The steps in pieces small enough for `width` values of each to stay in the cache."""
        size = max(_BLOCK, _CHUNK_VALUES // max(width, 1))
        return (self.take(slice(first, first + size)) for first in range(0, self.count, size))


def read_transitions(
    system: System, data: Any, timing: Timing, *, copy: bool = False, fewest: int = 1
) -> Transitions:
    """Check that the system has a quasi-likelihood and that the data are in its domain."""
    require_likelihood(system)
    require_observed(system, data := as_pandas(data))
    names = [*system.columns, *system.covariates]
    return transitions_of(system, Observations.read(data, names, timing, copy=copy, fewest=fewest))


def transitions_of(system: System, data: Observations) -> Transitions:
    """The steps of data that have been read."""
    rows, slopes = _states(system, data)
    rows |= {system.aliases[name]: data.column(name) for name in system.covariates}
    if system.uses_time:
        rows["t"] = data.clock.times()
    features, clock = _features(system, rows), data.clock
    edges = clock.edges if isinstance(clock, PanelClock) else np.array([0, clock.count])
    kept = within(edges) if len(edges) > 2 else slice(None)
    series: Series = {name: values[:-1][kept] for name, values in (rows | features).items()}
    series |= {f"x{k}_end": rows[f"x{k}"][1:][kept] for k in range(len(system.variables))}
    shares = None if slopes is None else totals(slopes[1:][kept], of_steps(edges))
    steps = Transitions(
        data.table,
        clock,
        system,
        series | {"h": clock.steps},
        0.0 if shares is None else float(shares.sum()),
        of_steps(edges) if isinstance(clock, PanelClock) else None,
        shares,
    )
    with np.errstate(all="ignore"):
        suspect = [values for values in features.values() if not np.isfinite(values.sum())]
    if suspect and not (finite := np.asarray(np.isfinite(suspect).all(axis=0))).all():
        # No step starts in a series' last row, so only its variables must be in the domain.
        ends = edges[1:] - 1
        last = {name: v[ends if name.startswith("x") else ends - 1] for name, v in rows.items()}
        finite[ends] |= np.isfinite([*_features(system, last).values()]).all(axis=0)
        if not finite.all():
            raise _outside_domain(steps, rows, int(finite.argmin()))
    return steps


def series_of(system: System, starts: Array, ends: Array, inputs: Series) -> Series:
    """Steps that need no checks. `starts` and `ends` have the variables as their first axis."""
    series = inputs | {f"x{k}": values.ravel() for k, values in enumerate(starts)}
    series |= {f"x{k}_end": values.ravel() for k, values in enumerate(ends)}
    return series | _features(system, series)


def by_user_name(system: System, series: Series) -> Series:
    """The variables, covariates and time among `series`."""
    return {name: series[alias] for name, alias in system.aliases.items() if alias in series}


def _states(system: System, data: Observations) -> tuple[Series, Array | None]:
    """The variables, and the sum of the logarithms of their slopes in the columns."""
    rows, total = {}, None
    for k, (transform, name) in enumerate(zip(system.transforms, system.columns, strict=True)):
        column = data.column(name)
        rows[f"x{k}"] = transforms.forward(transform, column)
        if transform:
            slopes = transforms.log_slope(transform, column)
            if not (valid := np.isfinite(rows[f"x{k}"]) & np.isfinite(slopes)).all():
                row = int(valid.argmin())
                raise DataError(
                    f"{name} is {column[row]:g} in {data.label(row)}, which is not inside the "
                    f"domain of {system.variables[k]}. Pass {name} itself, and set faulty values "
                    "to NaN."
                )
            total = slopes if total is None else total + slopes
    return rows, total


def _features(system: System, rows: Series) -> Series:
    kernel = euler_kernels(system)["features"]
    return kernel(np.empty(0), rows) if kernel.layout.columns else {}


@lru_cache(8)
def _jittered(count: int) -> Array:
    steps, golden_ratio = np.arange(count), (np.sqrt(5) - 1) / 2
    return np.asarray(steps + np.modf(steps**2 * golden_ratio)[0])


def require_likelihood(system: System) -> None:
    """Refuse a system whose steps have no quasi-likelihood."""
    if 0 < len(system.levy) < len(system.noises):
        raise EstimationError(
            "An equation with both dW and dJ can be simulated but not fitted: the quasi-likelihood "
            "sees only their total variance, and cannot tell them apart. Fit it with dJ alone, "
            "which may include a Brownian part."
        )
    if cause := without_density(system):
        raise EstimationError(
            f"This model can be simulated but not fitted: {cause}, so Euler's steps have no "
            "density. Give each variable a noise of its own, or pass one as a covariate. If it has "
            "some noise, use likelihood='kalman', or 'extended' if it is not linear."
        )


def without_density(system: System) -> str | None:
    """Why a step's covariance is singular, if it is."""
    rows = zip(system.variables, system.scale, strict=True)
    if quiet := [x for x, row in rows if all(c is ZERO for c in row)]:
        return f"d{quiet[0]} has no noise"
    return (
        "there are fewer noises than variables"
        if len(system.noises) < len(system.variables)
        else None
    )


def require_observed(system: System, data: Any) -> None:
    if len(system.variables) == 1:
        return
    if isinstance(data, Mapping | pd.DataFrame):
        names = [str(name) for name in data]
        absent = [name for name in system.columns if name not in names]
        if not absent or {name.lower() for name in absent} <= {name.lower() for name in names}:
            return
        found = f"The data has no {', '.join(absent)}"
    elif getattr(data, "ndim", 1) == 1:
        found = "The data is one series"
    else:
        return
    raise DataError(
        f"{found}, and the quasi-likelihood needs all of {', '.join(system.columns)} observed, "
        "as named columns. If the system is linear, name the others in hidden=[...]. For "
        "stochastic volatility from prices alone, see the BNS models: symsde.RealizedBNS takes "
        "realized variance, or the returns alone."
    )


def _outside_domain(steps: Transitions, rows: Series, position: int) -> DataError:
    system = steps.system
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
        f"{what} has no value in {steps.label(position)}, where "
        f"{', '.join(f'{name} = {values[name]:g}' for name in names)}. The data are outside the "
        "model's domain: correct or shift them, or use an equation that allows such values."
    )
