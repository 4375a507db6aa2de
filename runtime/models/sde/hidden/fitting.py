"""The fit of a linear system by the Kalman filter, and what may be wrong with it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from symsde.arguments import Box, choice
from symsde.data.timing import Timing
from symsde.filters.state_space import form_of, is_linear
from symsde.inference.conclusion import conclude
from symsde.inference.methods import solve
from symsde.inference.solution import Solution
from symsde.kernels import Array
from symsde.likelihoods.gaussian.transitions import without_density
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.likelihoods.kalman.readings import Readings, of_unused_columns, read_readings
from symsde.models.sde.request import FitRequest
from symsde.models.sde.seen.checks import SHORT
from symsde.symbolic import errors
from symsde.symbolic.errors import DataError, EstimationError, ParameterError, SymsdeWarning, warn
from symsde.symbolic.language.system import System

from .fitted import FittedLinear
from .recovery import recover

#: An error of integration that could move an estimate by a twentieth of its standard error.
_ROUGH_ENOUGH = 1e-3
#: The error that `loglike` aims at.
_LOGLIKE_ERROR = 1e-9
#: The fit is repeated on shorter pieces at most so many times.
_REFITS = 3
#: Aliases exist from half a cycle in a step, if the steps are equal to within this share.
_NYQUIST, _EQUAL_STEPS = 0.5, 0.01


def uses_filter(system: System, likelihood: Any, order: Any, interpolate: str) -> bool:
    """Whether these options of a fit choose the Kalman filter."""
    if choice(likelihood, "likelihood", ["auto", "gaussian", "kalman"]) == "auto":
        is_singular = bool(system.noises) and without_density(system) is not None
        uses = system.needs_filter or (is_singular and order == 1 and is_linear(system))
    elif not (uses := likelihood == "kalman") and system.needs_filter:
        raise ParameterError(
            "likelihood='gaussian' needs every state seen, and no line with ~. Leave it out."
        )
    if uses and order != 1:
        raise ParameterError("The Kalman filter is exact at any step. Leave out order.")
    if not uses and interpolate != "hold":
        raise ParameterError(
            "interpolate='linear' is for likelihood='kalman'. Give that, or leave it out."
        )
    return uses


def rests_on_few_rows(system: System) -> bool:
    """As a parameter of a start does. Its robust error would then vanish."""
    started = (name for each in system.starts for node in each.arguments() for name in node.names())
    return not system.noises or not set(system.parameters).isdisjoint(started)


def fit_by_filter(
    request: FitRequest, interpolate: str, kind: type[KalmanLikelihood]
) -> FittedLinear:
    system, call = request.system, request.call
    _require_filter(system, call["fixed"])
    if request.empirical:
        raise ParameterError("noise='empirical' needs every state seen. Name a law, or none.")
    data = read_readings(system, interpolate, request.data, request.timing, copy=request.copy)
    request.check_block(data)
    with np.errstate(all="ignore"):
        likelihood = kind.of(data, request.bounds, call["fixed"])
        _require_enough(data, likelihood)
        likelihood, solution, error = _solved(likelihood, request)
        found, equations = conclude(likelihood, solution, call["method"], call["cov"])
        doubts: list[SymsdeWarning] = [
            *of_unused_columns(system, request.data),
            *_of_structure(system),
        ]
        doubts += [*_of_rates(likelihood, found.values), *_of_integration(error)]
        found = found.remarking(_notes(data, likelihood), doubts)
        found = request.with_laws(
            found, equations, partial(recover, equations, data.clock, call["block"])
        )
    found = replace(found, call=call | {"likelihood": "kalman"})
    return FittedLinear(data, found, request.bounds, request.components)


def value_by_filter(
    system: System,
    bounds: Box,
    values: Mapping[str, float],
    data: Any,
    timing: Timing,
    interpolate: str,
) -> float:
    """For `SDE.loglike`."""
    _require_filter(system, values)
    rows = read_readings(system, interpolate, data, timing)
    with np.errstate(all="ignore"):
        held = KalmanLikelihood.of(rows, bounds, values)
        held, error = held.refined(held.space.lower, _LOGLIKE_ERROR)
        value = float(held.values(held.space.lower))
    for doubt in (*rows.warnings(), *_of_integration(error)):
        warn(doubt, depth=1)
    return value


def _solved(
    likelihood: KalmanLikelihood, request: FitRequest
) -> tuple[KalmanLikelihood, Solution, float]:
    """On pieces that are short enough at the estimate; and the error that they leave."""
    start = request.call["start"]
    for _ in range(_REFITS):
        solution = solve(likelihood, request.call["method"], start, **request.solving)
        finer, error = likelihood.refined(solution.theta)
        if finer is likelihood:
            return likelihood, solution, error
        likelihood, start = finer, dict(zip(likelihood.space.names, solution.theta, strict=True))
    return likelihood, replace(solution, at=None), error


def _require_filter(system: System, fixed: Mapping[str, float]) -> None:
    """Refuse what the Kalman filter cannot fit."""
    form_of(system)
    if free := [
        system.parameters[i] for i in system.thresholds if system.parameters[i] not in fixed
    ]:
        raise EstimationError(
            f"The Kalman likelihood has no slope in the threshold {free[0]}. Give it in fixed=, "
            "and compare the fits at several values."
        )


def _of_integration(error: float) -> Iterator[SymsdeWarning]:
    if error > _ROUGH_ENOUGH:
        yield errors.CoarseStepWarning(
            "The coefficients change too sharply within a step to integrate them exactly: the "
            f"log-likelihood is uncertain by {error:.2g}. Put a row at each time where they jump."
        )


def _require_enough(data: Readings, likelihood: KalmanLikelihood) -> None:
    y = data.rows.y
    cells = np.count_nonzero(~np.isnan(y)) - len(likelihood.model.conditioned or ())
    if cells <= len(likelihood.space.free):
        raise DataError(
            f"There are too few values: {cells:,} that count, for {len(likelihood.space.free)} "
            "parameters. Pass a longer series."
        )
    for reading, column in zip(data.system.seen, y, strict=True):
        if np.count_nonzero(~np.isnan(column[:100])) != 1 and not np.fmin.reduce(
            column
        ) < np.fmax.reduce(column):
            raise DataError(
                f"{reading.column} is constant, so there is nothing to fit. Check the data."
            )


def _notes(data: Readings, likelihood: KalmanLikelihood) -> Iterator[str]:
    system, form, y = data.system, form_of(data.system), data.rows.y

    def listed(states: list[int]) -> str:
        return ", ".join(system.variables[k] for k in states)

    if stationary := [k for k in form.stationary if k in system.hidden]:
        yield f"The start of {listed(stationary)} is drawn from the stationary law."
    if diffuse := [k for k in form.diffuse if k in system.hidden]:
        yield f"The start of {listed(diffuse)} is diffuse."
    if count := len(likelihood.model.conditioned or ()):
        first = "the first value" if count == 1 else f"{count} first values"
        yield f"The likelihood is conditional on {first}."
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


def _of_structure(system: System) -> Iterator[SymsdeWarning]:
    yield from map(errors.EquationWarning, system.doubts)
    if states := [system.variables[k] for k in form_of(system).unobservable]:
        yield errors.IdentificationWarning(
            f"These states cannot be told from the data: {', '.join(states)}. They can change in a "
            "way that no column shows, so their smoothed values rest on the model alone. Observe "
            "one of them, or leave one out."
        )


def _of_rates(likelihood: KalmanLikelihood, theta: Array) -> Iterator[SymsdeWarning]:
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
    span = steps.sum() if np.ndim(rows.steps) else rows.dt * (rows.count - 1)
    reverting = -np.linalg.eigvals(matrices["A"][np.ix_(form.settled, form.settled)]).real
    if len(reverting) and (reversions := reverting.min() * span) < SHORT:
        yield errors.ShortSpanWarning(
            f"The span is short for mean reversion this slow: the data show only "
            f"{reversions / math.log(2):.2g} half-lives. The estimate overstates it, and the "
            "drift's intervals and p-values do not hold. fit.bootstrap() shows by how much."
        )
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
