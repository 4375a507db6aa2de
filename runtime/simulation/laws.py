"""Draws from the lines with a law: the starts of the states, and what is seen of them."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.random import Generator

from symsde.data import transforms
from symsde.data.expressions import evaluate
from symsde.kernels import Array
from symsde.symbolic.errors import ParameterError, SimulationError
from symsde.symbolic.language.system import System, at_start

from .euler import TimeGrid
from .variates import standard_normal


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
    for column, (name, transform, mean, sd) in zip(out, system.readings, strict=True):
        with np.errstate(all="ignore"):
            drawn = evaluate(mean, known) + evaluate(sd, known) * standard_normal(rng, column.shape)
        column[:] = transforms.backward(transform, drawn)
        inputs = [known[each] for each in system.covariates if each in (*mean.names(), *sd.names())]
        if (bad := ~np.isfinite(column) & ~np.isnan(inputs).any(axis=0)).any():
            raise SimulationError(
                f"The law of {name} has no value in row {bad.any(axis=0).argmax()}. Check that its "
                "arguments have one for every value of the states."
            )


def _known(system: System, theta: Array, grid: TimeGrid, rows: int | slice) -> dict[str, Any]:
    inputs = {name: grid.covariates[system.aliases[name]][rows] for name in system.covariates}
    return {**dict(zip(system.parameters, theta, strict=True)), **inputs, "t": grid.times[rows]}
