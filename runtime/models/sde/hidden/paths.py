"""Paths of a system with starts and observation lines."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from symsde.arguments import choice, numbers_by_name
from symsde.data import transforms
from symsde.filters.state_space import form_of, is_linear
from symsde.kernels import Array
from symsde.simulation.arguments import read_start, read_state
from symsde.simulation.euler import TimeGrid
from symsde.simulation.laws import draw_starts
from symsde.simulation.linear import first_states, on_grid
from symsde.symbolic.errors import ParameterError
from symsde.symbolic.language.system import System


def is_exact(system: System, scheme: Any) -> bool:
    """Whether paths come from the transitions of a linear system, and not from Euler's steps."""
    if choice(scheme, "scheme", ["auto", "euler", "exact"]) == "exact" and not is_linear(system):
        raise ParameterError(
            "scheme='exact' is for a system that is linear in its states, with a scale that is "
            "free of them. Use scheme='euler', with substeps."
        )
    return scheme == "exact" or (scheme == "auto" and system.needs_filter and is_linear(system))


def starting_states(
    system: System, theta: Array, grid: TimeGrid, x0: Any, paths: int, rng: Generator
) -> Array:
    """As (state, path): those of `x0`, or else by their starts, or else as the filter has them."""
    if isinstance(x0, Mapping | pd.Series):
        seen = [each.column for each in system.readings]
        named = numbers_by_name(x0, "x0", [*system.columns, *seen, *system.covariates])
        own = enumerate(zip(system.columns, system.transforms, strict=True))
        given = {k: transforms.forward(f, named[name]) for k, (name, f) in own if name in named}
    else:
        given = {} if x0 is None else dict(enumerate(read_state(system, x0)))
    first = np.zeros((len(system.variables), paths))
    if others := set(range(len(first))).difference(given, (each.state for each in system.starts)):
        if not is_linear(system):
            first += read_start(system, theta, grid, None)[:, None]
        elif others.intersection(form_of(system).stationary):
            first = first_states(on_grid(system, grid, "hold"), theta, paths, rng)
    for k, value in given.items():
        first[k] = value
    draw_starts(system, theta, grid, first, given, rng)
    return first


def blanked(columns: Array, missing: Any) -> Array:
    """`columns` (column, path, time), with NaN in the cells that `missing` marks."""
    mask, shape = np.asarray(missing), (columns.shape[2], len(columns))
    if mask.shape not in (shape, shape[:1]) or not np.isin(mask, (0, 1)).all():
        raise ParameterError(
            f"missing must hold True or False for each of {shape[0]:,} rows, or for each of "
            f"{shape[0]:,} by {shape[1]} cells."
        )
    return np.where(np.atleast_2d(mask.T)[:, None], np.nan, columns)
