"""What the summary says of a fit by a filter, and what may be wrong with it."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from symsde.data.panels import PanelClock
from symsde.filters.panel import ManySeries
from symsde.filters.state_space import form_of
from symsde.kernels import Array
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.likelihoods.readings import Readings
from symsde.models.sde.seen.checks import SHORT
from symsde.symbolic import errors
from symsde.symbolic.errors import SymsdeWarning
from symsde.symbolic.language.system import System

#: An error of integration that could move an estimate by a twentieth of its standard error.
_ROUGH_ENOUGH = 1e-3
#: Aliases exist from half a cycle in a step, if the steps are equal to within this share.
_NYQUIST, _EQUAL_STEPS = 0.5, 0.01
#: Rows that fix a slope from this share of a usual step leave it a variance that is 100,000 times
#: the later one. The smoother loses the square of that to rounding.
_CLOSE = 3e-3


def notes(
    data: Readings, stationary: Sequence[int], diffuse: Sequence[int], count: int
) -> Iterator[str]:
    """For states that start so, and a likelihood that is conditional on `count` values."""
    system, y = data.system, data.rows.y

    def listed(states: Sequence[int]) -> str:
        return ", ".join(system.variables[k] for k in states)

    if stationary := [k for k in stationary if k in system.hidden]:
        yield f"The start of {listed(stationary)} is drawn from the stationary law."
    if diffuse := [k for k in diffuse if k in system.hidden]:
        yield f"The start of {listed(diffuse)} is diffuse."
    is_panel = isinstance(data.clock, PanelClock)
    if system.starts:
        where = "each series' first row" if is_panel else data.label(0)
        yield f"{system.columns[system.starts[0].state]}(0) is the state in {where}."
    if count:
        first = "the first value" if count == 1 else f"{count:,} first values"
        yield f"The likelihood is conditional on {first}{', over all series' * is_panel}."
    if data.clock.holidays:
        yield (
            f"{data.clock.holidays:,} weekdays without any value were taken as a market's "
            "holidays, in which no time passes. If they are missing values, give unit='day' and "
            "no dt."
        )
    if missing := np.count_nonzero(np.isnan(y)):
        yield f"{missing:,} of {y.size:,} cells are missing. The rest of their rows is used."
    if {name for node in system.coefficients() for name in node.names()} & {*system.covariates}:
        how = "keep their value" if data.rows.interpolate == "hold" else "run in a straight line"
        counts = "".join(
            f" Missing values of {name}, filled in so: {n:,}." for name, n in data.filled.items()
        )
        yield f"Inputs {how} from each row to the next.{counts}"
    if system.uses_time:
        yield data.describe_time()


def of_structure(system: System, unobservable: Sequence[int]) -> Iterator[SymsdeWarning]:
    yield from map(errors.EquationWarning, system.doubts)
    if states := [system.variables[k] for k in unobservable]:
        yield errors.IdentificationWarning(
            f"These states cannot be told from the data: {', '.join(states)}. They can change in a "
            "way that no column shows, so their smoothed values rest on the model alone. Observe "
            "one of them, or leave one out."
        )


def of_rates(likelihood: KalmanLikelihood, theta: Array) -> Iterator[SymsdeWarning]:
    """Whether the span shows the slowest mean reversion, and the step the fastest motion."""
    model, form = likelihood.model, form_of(likelihood.model.system)
    rows, matrices = model.rows, model.matrices(theta)
    if not (
        set(form.structural) & set(likelihood.space.free.tolist())
        and np.isfinite(matrices["A"]).all()
    ):
        return
    rates = np.linalg.eigvals(matrices["A"])
    steps = np.extract(rows.steps, rows.steps)
    span = model.span * len(likelihood.sizes)
    reverting = -np.linalg.eigvals(matrices["A"][np.ix_(form.settled, form.settled)]).real
    yield from of_span(reverting, span)
    cycles = np.abs(rates.imag).max() * rows.dt / (2 * np.pi)
    if (
        cycles > _NYQUIST
        and np.abs(steps / rows.dt - np.round(steps / rows.dt)).max() < _EQUAL_STEPS
    ):
        yield errors.PeakWarning(
            f"At the estimate, the system turns {cycles:.2g} cycles in a step. Data at this step "
            "can hardly tell that from a whole cycle more or less. Give bounds that hold only the "
            "speed that you believe, or use more frequent data."
        )


def of_span(rates: Any, span: float) -> Iterator[SymsdeWarning]:
    """Whether the data show the slowest of these rates of reversion."""
    if len(rates) and (reversions := rates.min() * span) < SHORT:
        yield errors.ShortSpanWarning(
            f"The span is short for mean reversion this slow: the data show only "
            f"{reversions / math.log(2):.2g} half-lives. The estimate overstates it, and the "
            "drift's intervals and p-values do not hold. fit.bootstrap() shows by how much."
        )


def of_integration(error: float) -> Iterator[SymsdeWarning]:
    if error > _ROUGH_ENOUGH:
        yield errors.CoarseStepWarning(
            "The coefficients change too sharply within a step to integrate them exactly: the "
            f"log-likelihood is uncertain by {error:.2g}. Put a row at each time where they jump."
        )


def of_later_starts(data: Readings) -> Iterator[SymsdeWarning]:
    """A covariate that only a start uses, such as a dose, counts in the first row alone."""
    system = data.system
    starts = [node for each in system.starts for node in each.arguments()]
    others = [
        *system.coefficients(),
        *(node for each in system.seen for node in each.arguments),
    ]
    used = [{name for node in nodes for name in node.names()} for nodes in (starts, others)]
    edges = data.edges
    for name in (name for name in system.covariates if name in used[0] - used[1]):
        values = np.nan_to_num(data.column(name))
        firsts = values[edges[:-1]].repeat(np.diff(edges))
        is_again = np.append(False, (values[:-1] == 0) & (firsts[1:] != 0))
        is_again[edges[:-1]] = False
        if (ignored := (values != 0) & ((values != firsts) | is_again)).any():
            row = int(ignored.argmax())
            yield errors.DataWarning(
                f"{name} sets a start, so only its value in the first row is used, and not the "
                f"{values[row]:g} in {data.label(row)}. Put the value in every row at the first "
                "time. For a later dose, add a covariate to the drift, as a rate."
            )


def of_close_rows(likelihood: KalmanLikelihood) -> Iterator[SymsdeWarning]:
    """Whether the rows that fix a diffuse start are all but at one time."""
    model, form = likelihood.model, form_of(likelihood.model.system)
    if len(form.diffuse) < 2 or not isinstance(steps := model.rows.steps, np.ndarray):
        return
    if not set(form.diffuse) & set(model.system.hidden):
        return
    cells, width = np.flatnonzero(~np.isnan(model.rows.y.T)), len(model.floors)
    ordinals, edges = np.array([model.conditioned or [-1]]), np.array([0, model.rows.count])
    if isinstance(model, ManySeries):
        ordinals, edges = model.ordinals, model.edges
    firsts = np.searchsorted(cells, edges[:-1] * width)[:, None]
    times = np.append(0, np.cumsum(steps))[cells[firsts + np.maximum(ordinals, 0)] // width]
    gaps = np.diff(times, axis=1) / model.rows.dt
    if ((gaps > 0) & (gaps < _CLOSE)).any():
        yield errors.DataWarning(
            "The first rows, which fix the diffuse start, are so close in time that rounding "
            "spoils the smoothed states there, and may move the estimates. Give those rows the "
            "same time, leave one out, or give each state a start such as X(0) ~ normal(0, 10)."
        )
