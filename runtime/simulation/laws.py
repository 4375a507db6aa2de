"""Draws from the lines with a law: the starts of the states, and what is seen of them."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.random import Generator

from symsde.data import transforms
from symsde.data.expressions import evaluate
from symsde.filters.nonlinear.series import nonlinear_form
from symsde.kernels import Array
from symsde.symbolic.errors import ParameterError, SimulationError
from symsde.symbolic.language.system import System, at_start

from .euler import TimeGrid
from .variates import standard_normal

#: NumPy draws no larger count.
_MOST_COUNT = 1e18


def draw_starts(
    system: System,
    theta: Array,
    grid: TimeGrid,
    first: Array,
    given: Collection[int],
    rng: Generator,
) -> None:
    """Set the states in `first` (state, path) that have a start, and are not among the `given`."""
    known = _known(system, theta, grid, 0)
    for state, mean, sd in system.starts:
        if state not in given:
            first[state] = evaluate(mean, known)
            first[state] += evaluate(sd, known) * standard_normal(rng, first.shape[1:]) if sd else 0
        if not np.isfinite(first[state]).all():
            raise ParameterError(f"{system.columns[state]}(0) has no value. Check the parameters.")
        known[at_start(system.columns[state])] = transforms.backward(
            system.transforms[state], first[state]
        )


def draw_readings(
    system: System, theta: Array, grid: TimeGrid, states: Array, rng: Generator, out: Array
) -> None:
    """Fill `out` (column, path, time) for the observation lines. `states` has the same axes."""
    known = _known(system, theta, grid, slice(None)) | dict(
        zip(system.variables, states, strict=True)
    )
    for column, reading in zip(out, system.readings, strict=True):
        name, own = (
            reading.column,
            (known | _not_below_0(system, states) if reading.is_count else known),
        )
        arguments = np.broadcast_arrays(
            column, *(evaluate(node, own) for node in reading.arguments)
        )
        with np.errstate(all="ignore"):
            column[:] = transforms.backward(
                reading.transform, _drawn(reading.law, rng, *arguments[1:])
            )
        inputs = [known[each] for each in system.covariates if each in reading.names()]
        if (bad := ~np.isfinite(column) & ~np.isnan(inputs).any(axis=0)).any():
            raise SimulationError(
                f"The law of {name} has no value in row {bad.any(axis=0).argmax()}. Check that its "
                "arguments have one for every value of the states."
            )


def _not_below_0(system: System, states: Array) -> dict[str, Array]:
    """A step can take a population that dies out just below 0. It then gives no counts."""
    positive = nonlinear_form(system).positive if (states < 0).any() else ()
    return {system.variables[k]: np.maximum(states[k], 0) for k in positive}


def _drawn(law: str, rng: Generator, first: Array, *others: Array) -> Array:
    """NaN where the arguments are outside the law's domain."""
    if law == "normal":
        return np.asarray(first + others[0] * standard_normal(rng, first.shape))
    last = others[-1] if others else np.ones(first.shape)
    if law == "binomial":
        is_valid = (first >= 0) & (first < _MOST_COUNT) & (last >= 0) & (last <= 1)
        drawn = rng.binomial(
            np.round(np.where(is_valid, first, 0)).astype(np.int64), np.where(is_valid, last, 0)
        )
        return np.where(is_valid, drawn, np.nan)
    shape = np.where(last > 0, last, np.nan)
    if law == "student_t":
        return np.asarray(first + others[0] * rng.standard_t(shape))
    means = first * rng.gamma(shape) / shape if others else first
    is_valid = (means >= 0) & (means < _MOST_COUNT)
    return np.where(is_valid, rng.poisson(np.where(is_valid, means, 0)), np.nan)


def _known(system: System, theta: Array, grid: TimeGrid, rows: int | slice) -> dict[str, Any]:
    inputs = {name: grid.covariates[system.aliases[name]][rows] for name in system.covariates}
    return {**dict(zip(system.parameters, theta, strict=True)), **inputs, "t": grid.times[rows]}
