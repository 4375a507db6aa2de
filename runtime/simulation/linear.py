"""Exact paths of a system that is linear in its states."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from symsde.data.expressions import evaluate
from symsde.filters.rows import Rows, blank
from symsde.filters.state_space import StateSpace
from symsde.kernels import Array
from symsde.linalg.stacks import roots
from symsde.symbolic.errors import ParameterError, SimulationError
from symsde.symbolic.language.system import System

from .euler import Sampler, TimeGrid
from .variates import standard_normal

#: Levy noise enters evenly over each substep, and there are at least so many in a step.
LEVY_SUBSTEPS = 16
#: The pieces in a step, where the coefficients bend. They leave an error of about (rate*h/16)^4.
_RESOLUTION = 16
#: Values that are drawn at once.
_VALUES = 2**18
NO_STATIONARY_LAW = (
    "At these parameters, the hidden states have no stationary law to start in. Give x0, or a line "
    "such as X(0) = 0."
)


def on_grid(system: System, grid: TimeGrid, interpolate: str) -> StateSpace:
    """The system on rows in which nothing is seen."""
    inputs = grid.covariates | ({"t": grid.times} if system.uses_time else {})
    usual = float(np.median(np.extract(grid.steps, grid.steps))) if np.any(grid.steps) else 1.0
    rows = Rows(blank(len(system.seen), len(grid.times)), grid.steps, usual, inputs, interpolate)
    return StateSpace(system, rows, np.zeros(len(system.seen)), resolution=_RESOLUTION)


def first_states(model: StateSpace, theta: Array, paths: int, rng: Generator) -> Array:
    """Draws from the law at the start, as (state, path). A diffuse state is 0."""
    if (running := model.start(model.entries(theta))).failed:
        raise ParameterError(NO_STATIONARY_LAW)
    return normal_draws(*running.law()[:2], paths, rng)


def normal_draws(mean: Array, cov: Array, paths: int, rng: Generator) -> Array:
    """As (state, path). The covariance may be singular, and its states in any units."""
    if not np.isfinite([mean, *cov]).all():
        raise ParameterError("A coefficient has no value at the start. Check the parameters.")
    return np.asarray(mean[:, None] + roots(cov) @ standard_normal(rng, (len(mean), paths)))


def fill_exactly(
    model: StateSpace,
    theta: Array,
    rng: Generator,
    values: Array,
    sampler: Sampler | None = None,
    substeps: int = 1,
) -> None:
    """Fill `values` (state, path, time) from its first row. Without `sampler`, noise is normal."""
    d, paths, count = values.shape
    parts = 1 if sampler is None else max(substeps, LEVY_SUBSTEPS)
    state, size = np.ascontiguousarray(values[:, :, 0].T), max(_VALUES // (parts * paths * d), 1)
    for first in range(0, count - 1, size):
        rows = model.rows.between(first, stop := min(first + size + 1, count))
        own = (
            replace(model, rows=rows.divided(parts), resolution=1)
            if sampler
            else replace(model, rows=rows)
        )
        running, done, found = own.start(own.entries(theta), with_law=False), 0, []
        forcing = _forcing(own, theta, sampler, paths) if sampler else None
        for stretch in own.stretches(theta, width=paths * d):
            ends = np.arange(len(stretch.steps))[stretch.own]
            if forcing is None:
                noise = standard_normal(rng, (len(stretch.steps), paths, d))
            else:
                noise = forcing[done : (done := done + len(ends))].repeat(
                    np.diff(ends, prepend=-1), axis=0
                )
            running.draw(
                stretch.steps, stretch.columns, stretch.places, state, noise, bool(sampler)
            )
            found.append(noise[stretch.own])
        values[:, :, first:stop] = np.concatenate(found)[::parts].T
        if not np.isfinite(state).all():
            row = first + int(np.isfinite(values[:, :, first:stop]).all(axis=(0, 1)).argmin())
            raise SimulationError(
                f"The path explodes or becomes undefined in row {row}. Check that the parameters "
                "make the equation stable, and that its coefficients have values there."
            )


def _forcing(model: StateSpace, theta: Array, sampler: Sampler, paths: int) -> Array:
    """The noise over the step to each row, per unit of time, as (row, path, state)."""
    system, rows = model.system, model.rows
    h = rows.steps_to(0, rows.count)[:, None]
    h = np.where(h > 0, h, rows.dt)
    noises = sampler(h if isinstance(rows.steps, np.ndarray) else rows.steps, (rows.count, paths))
    middles = rows.within(np.arange(rows.count), 0.5)
    known = {
        name: middles[alias][:, None] for name, alias in system.aliases.items() if alias in middles
    }
    known |= dict(zip(system.parameters, theta, strict=True))
    terms = (
        [evaluate(c, known) * noise for c, noise in zip(row, noises, strict=True)]
        for row in system.scale
    )
    return np.stack([sum(each) / np.sqrt(h) for each in terms], axis=2)
