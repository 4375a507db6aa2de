"""The fit of a linear system by the Kalman filter, and what may be wrong with it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from symsde.arguments import Box
from symsde.filters.state_space import form_of
from symsde.inference.conclusion import conclude
from symsde.inference.covariance import ScoreEquations
from symsde.inference.estimate import Estimate
from symsde.inference.methods import solve
from symsde.kernels import Array
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.likelihoods.kalman.readings import Readings
from symsde.models.sde.checks import SHORT
from symsde.symbolic import errors
from symsde.symbolic.errors import DataError, EstimationError, SymsdeWarning
from symsde.symbolic.language.system import System

#: An error of integration that could move an estimate by a twentieth of its standard error.
ROUGH_ENOUGH = 1e-3
#: The fit is repeated on shorter pieces at most so many times.
_REFITS = 3
#: Aliases exist from half a cycle in a step, if the steps are equal to within this share.
_NYQUIST, _EQUAL_STEPS = 0.5, 0.01


def require_filter(system: System, fixed: Mapping[str, float]) -> None:
    """Refuse what the Kalman filter cannot fit."""
    form_of(system)
    if free := [
        system.parameters[i] for i in system.thresholds if system.parameters[i] not in fixed
    ]:
        raise EstimationError(
            f"The Kalman likelihood has no slope in the threshold {free[0]}. Give it in fixed=, "
            "and compare the fits at several values."
        )


def estimate_by_filter(
    data: Readings,
    bounds: Box,
    call: Mapping[str, Any],
    kind: type[KalmanLikelihood],
    **options: Any,
) -> tuple[Estimate, ScoreEquations]:
    """`call` has the method, cov, start and fixed of the fit, and `options` go to `solve`."""
    likelihood, start = kind.of(data, bounds, call["fixed"]), call["start"]
    _require_enough(data, likelihood)
    for _ in range(_REFITS):
        solution = solve(likelihood, call["method"], start, **options)
        finer, error = likelihood.refined(solution.theta)
        if finer is likelihood:
            break
        likelihood, start = finer, dict(zip(likelihood.space.names, solution.theta, strict=True))
        solution = replace(solution, at=None)
    found, equations = conclude(likelihood, solution, call["method"], call["cov"])
    doubts = [
        *_of_structure(data.system),
        *_of_rates(likelihood, found.values),
        *of_integration(error),
    ]
    return found.remarking(_notes(data, likelihood), doubts), equations


def of_integration(error: float) -> Iterator[SymsdeWarning]:
    if error > ROUGH_ENOUGH:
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
