"""The fit of a linear system by the Kalman filter."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from symsde.arguments import Box
from symsde.data.timing import Timing
from symsde.filters.state_space import form_of
from symsde.inference.covariance import ScoreEquations
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.likelihoods.parameters import ParameterSpace
from symsde.likelihoods.readings import (
    Readings,
    of_unused_columns,
    read_readings,
    readings_of,
)
from symsde.models.sde.request import FitRequest, Solved
from symsde.symbolic.errors import DataError, EstimationError, ParameterError, SymsdeWarning, warn
from symsde.symbolic.language.system import System

from . import checks
from .fitted import FittedLinear
from .recovery import recover

#: The error that `loglike` aims at.
_LOGLIKE_ERROR = 1e-9


def rests_on_few_rows(system: System) -> bool:
    """As a parameter of a start does. Its robust error would then vanish."""
    started = (name for each in system.starts for node in each.arguments() for name in node.names())
    return not system.noises or not set(system.parameters).isdisjoint(started)


def fit_by_filter(
    request: FitRequest, interpolate: str, kind: type[KalmanLikelihood]
) -> tuple[FittedLinear, Solved, ScoreEquations]:
    """In a panel whose parameters vary, the estimate is that of the shared ones."""
    system, call = request.system, request.call
    require_filter(system, call["fixed"])
    if request.empirical:
        raise ParameterError("noise='empirical' needs every state seen. Name a law, or none.")
    data, form = readings_for(request, interpolate), form_of(system)
    request.check_block(data)
    with np.errstate(all="ignore"):
        likelihood = kind.of(data, request.bounds, request.shared_fixed)
        require_enough(data, conditioned := likelihood.model.conditioned_count, likelihood.space)
        solved = request.solved(likelihood)
        found, equations = request.concluded(solved, request.usual_cov(rests_on_few_rows(system)))
        doubts: list[SymsdeWarning] = [
            *of_unused_columns(system, request.data),
            *checks.of_structure(system, form.unobservable),
        ]
        doubts += [
            *checks.of_rates(solved.inner, solved.typical),
            *checks.of_close_rows(likelihood),
        ]
        doubts += checks.of_later_starts(data)
        doubts += () if request.variation.random else checks.of_integration(solved.error)
        found = found.remarking(
            checks.notes(data, form.stationary, form.diffuse, conditioned), doubts
        )
        found = request.with_laws(
            found, equations, partial(recover, equations, data.clock, call["block"])
        )
    found = replace(found, call={**found.call, "likelihood": "kalman"})
    return FittedLinear(data, found, request.bounds, request.components), solved, equations


def value_by_filter(
    system: System,
    bounds: Box,
    values: Mapping[str, float],
    data: Any,
    timing: Timing,
    interpolate: str,
) -> float:
    """For `SDE.loglike`."""
    require_filter(system, values)
    rows = read_readings(system, interpolate, data, timing)
    with np.errstate(all="ignore"):
        held = KalmanLikelihood.of(rows, bounds, values)
        held, error = held.refined(held.space.lower, _LOGLIKE_ERROR)
        value = float(held.values(held.space.lower))
    for doubt in (*rows.warnings(), *checks.of_integration(error)):
        warn(doubt, depth=1)
    return value


def require_filter(system: System, fixed: Mapping[str, float]) -> None:
    """Refuse what the Kalman filter cannot fit."""
    form_of(system)
    refuse_thresholds(system, fixed)


def refuse_thresholds(system: System, fixed: Mapping[str, float]) -> None:
    if free := [
        system.parameters[i] for i in system.thresholds if system.parameters[i] not in fixed
    ]:
        raise EstimationError(
            f"A filter's likelihood has no slope in the threshold {free[0]}. Give it in fixed=, "
            "and compare the fits at several values."
        )


def readings_for(request: FitRequest, interpolate: str) -> Readings:
    if request.read is not None:
        return readings_of(request.system, interpolate, request.read)
    return read_readings(
        request.system, interpolate, request.data, request.timing, copy=request.copy
    )


def require_enough(data: Readings, conditioned: int, space: ParameterSpace) -> None:
    y = data.rows.y
    cells = np.count_nonzero(~np.isnan(y)) - conditioned
    if cells <= len(space.free):
        raise DataError(
            f"There are too few values: {cells:,} that count, for {len(space.free)} "
            "parameters. Pass a longer series."
        )
    for reading, column in zip(data.system.seen, y, strict=True):
        if np.count_nonzero(~np.isnan(column[:100])) != 1 and not np.fmin.reduce(
            column
        ) < np.fmax.reduce(column):
            raise DataError(
                f"{reading.column} is constant, so there is nothing to fit. Check the data."
            )
