"""The particle filter. It starts from another filter's law, once a diffuse state is fixed.

The particles are shared among islands, which run apart on threads for some rows and are then drawn
anew from all. The islands depend on the number of particles alone, and so do the digits.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from symsde.filters.rows import Rows
from symsde.kernels import Array, Indices, builtin, threads
from symsde.kernels.equations import filter_kernels
from symsde.progress import tick
from symsde.symbolic.errors import EstimationError
from symsde.symbolic.language.system import System

from .clouds import Cloud, predictive
from .loops import Island, resampled
from .series import OneSeries, Substeps, as_matrix, nonlinear_form
from .track import POINTS, Marginals, Track

#: The most islands, and the fewest particles in one.
_ISLANDS, _ISLAND_SIZE = 8, 2048
#: Islands run apart for at most so many rows, and so many substeps of a particle.
_ROWS_APART, _MOVES_APART = 128, 2e7
#: The fastest rate, times a substep; and the fewest and the most substeps where they are not exact.
_SUBSTEP, _FEWEST, MOST_SUBSTEPS = 0.05, 2, 256
#: The first of those for a chain, which takes many runs. It changes a rate by under 0.5%.
_ROUGH_SUBSTEP = 0.25
#: The substeps in a step over which t changes the coefficients.
_TIMED = 8
#: The states at which the rates are looked at, and the quantile of those that counts.
_PROBES, _FAST = 64, 0.9
#: The smoother looks between so many rows ahead and twice that. It keeps the second number of
#: points.
_LAG, _KEPT = 50, 4 * POINTS


def substeps_for(
    system: System, theta: Array, states: Array, inputs: Array, dt: float, share: float = _SUBSTEP
) -> int:
    """How many a step of `dt` needs near `states` (state, point), with `inputs` (point, input)."""
    if nonlinear_form(system).is_decoupled and not system.moves_with_time:
        return 1
    routine, some = (
        filter_kernels(system, "particles")["rates"],
        slice(None, None, states.shape[1] // _PROBES + 1),
    )
    series: dict[str, Any] = dict.fromkeys(routine.layout.series, 0.0)
    series |= {f"x{k}": own for k, own in enumerate(states[:, some])}
    for k, own in enumerate(np.broadcast_to(inputs, (states.shape[1], inputs.shape[1]))[some].T):
        series[f"ua{k}"] = series[f"ub{k}"] = own
    found = routine(theta, series)
    jacobians = np.nan_to_num(np.moveaxis(found["jacobian"], 2, 0), posinf=0, neginf=0)
    rates = np.maximum(
        np.abs(np.linalg.eigvals(jacobians)).max(axis=1),
        np.nan_to_num(found["turning"]).max(axis=0),
    )
    return int(
        np.clip(
            np.ceil(np.quantile(rates, _FAST) * dt / share),
            _TIMED if system.moves_with_time else _FEWEST,
            MOST_SUBSTEPS,
        )
    )


class Course(NamedTuple):
    """The arrays that `Island.run` takes."""

    pieces: Array
    edges: Indices
    cells: Array

    @staticmethod
    def of(system: System, rows: Rows, theta: Array, substeps: int) -> "Course":
        own, y = Substeps.of(system, rows, theta, substeps), rows.y.T
        left = rows.steps_to(0, rows.count)[own.owners] * (1 - own.stops)
        left[np.diff(own.owners, append=-1) != 0] = 0
        inputs = as_matrix(system, rows.inputs, rows.count)
        pieces = np.column_stack([own.lengths, left, own.before, own.after, y[own.owners]])
        cells = np.column_stack([np.zeros((rows.count, 2)), inputs, inputs, y])
        return Course(
            np.ascontiguousarray(pieces), own.edges(rows.count), np.ascontiguousarray(cells)
        )

    def rows(self, first: int, stop: int) -> tuple[Array, Indices, Array]:
        return self.pieces, self.edges[first : stop + 1], self.cells[first:stop]


def island(system: System, theta: Array, count: int, rng: Generator) -> Island:
    stream = rng.integers(1, 2**64, 32, np.uint64)
    return Island(
        filter_kernels(system, "particles"), theta, builtin("noise")["normal_pairs"], stream, count
    )


def paths(system: System, rows: Rows, theta: Array, rng: Generator, values: Array) -> None:
    """Fill `values` (state, path, row) from its first row. Nothing is seen in `rows`."""
    states, logs = values[:, :, 0].copy(), np.zeros(values.shape[1])
    substeps = substeps_for(
        system, theta, states, as_matrix(system, rows.inputs, rows.count)[:1], rows.dt
    )
    course, own = Course.of(system, rows, theta, substeps), island(system, theta, len(logs), rng)
    for row in range(1, rows.count):
        own.run(states, logs, *course.rows(row, row + 1), np.empty((1, 2)), False)
        values[:, :, row] = states


class ParticleRun(NamedTuple):
    """The log-likelihood, and the fewest effective particles in any row."""

    value: float
    effective: float


@dataclass(frozen=True)
class ParticleFilter:
    origin: OneSeries
    count: int
    #: In a usual step. By default, as few as the rates at the first particles allow.
    substeps: int | None = None
    _courses: dict[int, Course] = field(default_factory=dict, init=False, repr=False, compare=False)

    def run(self, theta: Array, rng: Generator) -> ParticleRun:
        system, rows = self.origin.system, self.origin.rows
        if (first := self.origin.first_particles(theta, self.count, rng)) is None:
            return ParticleRun(-np.inf, 0.0)
        value, effective, states = first[0].sum(), float(self.count), np.ascontiguousarray(first[1])
        course, weights = self._course(theta, states), np.zeros(self.count)
        ends = np.linspace(
            0, self.count, np.clip(self.count // _ISLAND_SIZE, 1, _ISLANDS) + 1
        ).astype(int)
        shares = [slice(*pair) for pair in pairwise(ends)]
        islands = [island(system, theta, own.stop - own.start, rng) for own in shares]
        length = max(int(_MOVES_APART * rows.count / self.count / (len(course.pieces) + 1)), 1)
        length = min(length, _ROWS_APART) if len(islands) > 1 else length
        for begin in range(len(first[0]), rows.count, length):
            part = course.rows(begin, stop := min(begin + length, rows.count))
            levels = np.empty((len(islands), stop - begin, 2))

            def advance(
                low: int,
                high: int,
                part: tuple[Array, Indices, Array] = part,
                levels: Array = levels,
                states: Array = states,
            ) -> None:
                for k in range(low, high):
                    islands[k].run(states[:, shares[k]], weights[shares[k]], *part, levels[k])

            threads.share(advance, len(islands), len(islands))
            value += np.logaddexp.reduce(levels[:, -1, 0] + np.log(np.diff(ends) / self.count))
            if not value > -np.inf:
                return ParticleRun(-np.inf, 0.0)
            effective = min(effective, float(levels[..., 1].sum(axis=0).min()))
            if stop < rows.count:
                states = states.take(resampled(_normalised(weights), rng.random()), axis=1)
                weights[:] = 0
            tick()
        return ParticleRun(float(value), effective)

    def track(self, theta: Array, rng: Generator) -> Track:
        """The smoother follows each particle's ancestors back over a fixed lag."""
        system, rows = self.origin.system, self.origin.rows
        d, history = len(system.variables), list[tuple[Array, Indices]]()
        predicted, filtered, smoothed = np.empty((3, d, rows.count, _KEPT))
        some, means, sds = (
            np.linspace(0, self.count - 1, _KEPT).astype(int),
            *np.empty((2, 2, d, rows.count)),
        )
        for row, (before, states, ancestors) in enumerate(self._generations(theta, rng)):
            predicted[:, row], filtered[:, row] = before[:, some], states[:, some]
            means[0, :, row], sds[0, :, row] = states.mean(axis=1), states.std(axis=1)
            history.append((states, ancestors))
            if len(history) == 2 * _LAG or row == rows.count - 1:
                line = np.arange(self.count)
                for back, (own, parents) in enumerate(history[::-1]):
                    own, line = own[:, line], parents[line]
                    smoothed[:, row - back] = own[:, some]
                    means[1, :, row - back], sds[1, :, row - back] = (
                        own.mean(axis=1),
                        own.std(axis=1),
                    )
                del history[:_LAG]
        laws = [
            Marginals(m, s, Marginals.of_points(own).quantiles)
            for m, s, own in zip(means, sds, (filtered, smoothed), strict=True)
        ]
        even, is_open = (
            np.ones((rows.count, _KEPT)),
            np.cumsum(self.origin.counted.any(axis=1)) == 0,
        )
        clouds = Cloud(predicted, even * ~is_open[:, None]), Cloud(filtered[..., ::8], even[:, ::8])
        return Track(
            laws[0],
            laws[1],
            smoothed[..., :: _KEPT // POINTS],
            lambda: predictive(system, rows, theta, *clouds),
            lambda count, rng: states[:, rng.integers(self.count, size=count)],
        )

    def _generations(self, theta: Array, rng: Generator) -> Iterator[tuple[Array, Array, Indices]]:
        """By row: equally likely states before its readings and after, and their ancestors."""
        system, rows, same = self.origin.system, self.origin.rows, np.arange(self.count)
        failure = EstimationError(
            "No particle can give these data. Check for faulty values, or raise particles."
        )
        if (first := self.origin.first_particles(theta, self.count, rng)) is None:
            raise failure
        states = np.ascontiguousarray(first[1])
        yield from [(states, states, same)] * len(first[0])
        course, own = self._course(theta, states), island(system, theta, self.count, rng)
        blank = np.where(np.arange(len(rows.y))[:, None] < len(system.exact), rows.y, np.nan)
        unread, level = (
            Course.of(system, replace(rows, y=blank), theta, self._substeps(theta, states)),
            np.empty((1, 2)),
        )
        for row in range(len(first[0]), rows.count):
            before, states, logs = states.copy(), states.copy(), np.zeros((2, self.count))
            own.run(before, logs[1], *unread.rows(row, row + 1), level, False)
            before = (
                before[:, resampled(_normalised(logs[1]), rng.random())] if level[0, 1] else before
            )
            own.run(states, logs[0], *course.rows(row, row + 1), level, False)
            if not level[0, 1]:
                raise failure
            ancestors = resampled(_normalised(logs[0]), rng.random())
            states = states.take(ancestors, axis=1)
            yield before, states, ancestors

    def _substeps(self, theta: Array, states: Array) -> int:
        own = self.origin
        return self.substeps or substeps_for(
            own.system, theta, states, own.row_inputs[:1], own.rows.dt, _ROUGH_SUBSTEP
        )

    def _course(self, theta: Array, states: Array) -> Course:
        system, rows, substeps = self.origin.system, self.origin.rows, self._substeps(theta, states)
        if substeps not in self._courses:
            self._courses[substeps] = Course.of(system, rows, theta, substeps)
        return self._courses[substeps]


def _normalised(logs: Array) -> Array:
    """Weights, of which the largest is 1. A particle that has no value has none."""
    return np.asarray(np.exp(np.fmax(logs - np.fmax.reduce(logs), -math.inf)))
