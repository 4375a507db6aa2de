"""Paths of a system with starts and observation lines."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from symsde.arguments import choice, numbers_by_name
from symsde.data import transforms
from symsde.filters.nonlinear.extended import ExtendedFilter
from symsde.filters.nonlinear.grid import GridFilter
from symsde.filters.nonlinear.grid_rows import start_of
from symsde.filters.nonlinear.particles import substeps_for
from symsde.filters.nonlinear.series import OneSeries, nonlinear_form
from symsde.filters.state_space import NO_PARAMETERS, form_of, is_linear
from symsde.kernels import Array
from symsde.simulation.arguments import read_start, read_state
from symsde.simulation.euler import TimeGrid
from symsde.simulation.laws import draw_starts
from symsde.simulation.linear import NO_STATIONARY_LAW, first_states, on_grid
from symsde.studies.design import Design
from symsde.symbolic.errors import ParameterError, SymsdeError, collected_warnings
from symsde.symbolic.language.system import System

#: The fineness of the grid on which a stationary law is drawn from.
_FINE = 3
#: Euler's scheme takes so many substeps for each of the particle filter's.
_EULER = 10
#: Those of the path on which a study measures how many it needs.
_PILOT_SUBSTEPS = 100


def is_exact(system: System, scheme: Any) -> bool:
    """Whether paths come from the transitions of a linear system, and not from Euler's steps."""
    if choice(scheme, "scheme", ["auto", "euler", "exact"]) == "exact" and not is_linear(
        system.unobserved
    ):
        raise ParameterError(
            "scheme='exact' is for a system that is linear in its states, with a scale that is "
            "free of them. Use scheme='euler', with substeps."
        )
    return scheme == "exact" or (
        scheme == "auto" and system.needs_filter and is_linear(system.unobserved)
    )


def starting_states(
    system: System, theta: Array, grid: TimeGrid, x0: Any, paths: int, rng: Generator
) -> Array:
    """As (state, path): those of `x0`, or else by their starts, or else as the filter has them."""
    if isinstance(x0, Mapping | pd.Series):
        seen = [each.column for each in system.readings]
        named = numbers_by_name(x0, "x0", [*system.columns, *seen, *system.covariates])
        pairs = enumerate(zip(system.columns, system.transforms, strict=True))
        given = {k: transforms.forward(f, named[name]) for k, (name, f) in pairs if name in named}
    else:
        given = {} if x0 is None else dict(enumerate(read_state(system, x0)))
    first = np.zeros((len(system.variables), paths))
    if others := set(range(len(first))).difference(given, (each.state for each in system.starts)):
        if not is_linear(own := system.unobserved):
            first += read_start(system, theta, grid, None)[:, None]
            _draw_stationary(system, theta, grid, first, others, rng)
        elif others.intersection(form_of(own).stationary):
            first = first_states(on_grid(own, grid, "hold"), theta, paths, rng)
    for k, value in given.items():
        first[k] = value
    draw_starts(system, theta, grid, first, given, rng)
    return first


@np.errstate(all="ignore")
def _draw_stationary(
    system: System, theta: Array, grid: TimeGrid, first: Array, others: set[int], rng: Generator
) -> None:
    """Put draws in `first` for the hidden states among `others` that a filter would start so."""
    form, exact = nonlinear_form(system), system.exact
    y = np.full((len(system.seen), 1), np.nan)
    y[: len(exact), 0] = first[exact, 0]
    rows = replace(on_grid(system, grid, "hold").rows.between(0, 1), y=y)
    own: OneSeries
    if form.obstacle:
        chosen, own = (
            others.intersection(form.stationary),
            ExtendedFilter(system, rows, 0, np.array([first[:, 0], 0 * first[:, 0]])),
        )
    else:
        chosen, own = others.intersection(system.hidden), GridFilter(system, rows, _FINE)
        chosen = chosen if chosen and start_of(system) == "stationary" else set()
    if not chosen:
        return
    if own.terms(theta, NO_PARAMETERS) is None:
        raise ParameterError(NO_STATIONARY_LAW)
    first[[*chosen]] = own.track(theta).last(first.shape[1], rng)[[*chosen]]


def path_options(
    system: System, theta: Array, states: Array, inputs: Array, dt: float
) -> dict[str, Any]:
    """The options of `simulate` whose paths pass for the model's own, near `states`."""
    if is_linear(system.unobserved):
        return {"scheme": "exact"}
    with np.errstate(all="ignore"):
        return {"substeps": _EULER * substeps_for(system, theta, states, inputs, dt)}


def pilot_options(model: Any, design: Design) -> dict[str, Any]:
    """The same for a study, from one path of it."""
    system: System = model._system
    with suppress(SymsdeError), collected_warnings():
        values = {name: design.params[name] for name in system.parameters}
        options = {"seed": 0, **design.simulate, "substeps": _PILOT_SUBSTEPS, "paths": None}
        pilot = model.simulate(values, design.n, design.dt, **options)
        states = np.array(
            [*map(transforms.forward, system.transforms, pilot[[*system.columns]].to_numpy().T)]
        )
        inputs = pilot[[*system.covariates]].assign(
            **{"`t": pilot.index} if system.uses_time else {}
        )
        theta, dt = np.array([*values.values()]), float(np.median(design.dt))
        return path_options(system, theta, np.nan_to_num(states), inputs.to_numpy(np.float64), dt)
    return {"substeps": _PILOT_SUBSTEPS}


def blanked(columns: Array, missing: Any) -> Array:
    """`columns` (column, path, time), with NaN in the cells that `missing` marks."""
    mask, shape = np.asarray(missing), (columns.shape[2], len(columns))
    if mask.shape not in (shape, shape[:1]) or not np.isin(mask, (0, 1)).all():
        raise ParameterError(
            f"missing must hold True or False for each of {shape[0]:,} rows, or for each of "
            f"{shape[0]:,} by {shape[1]} cells."
        )
    return np.where(np.atleast_2d(mask.T)[:, None], np.nan, columns)
