"""A linear system on its rows: the entries that the filter takes, and passes over the rows.

Coefficients that bend within a step are replaced by constant ones over two halves of each of its
pieces. That is the fourth-order scheme of Blanes and Moan, "Fourth- and sixth-order commutator-free
Magnus integrators for linear and non-linear dynamical systems".
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar, NamedTuple

import numpy as np

from symsde.kernels import Array, Indices, Kernels
from symsde.kernels.equations import linear_kernels
from symsde.symbolic.filters.form import LinearForm, offsets
from symsde.symbolic.language.syntax import mistake_at
from symsde.symbolic.language.system import System

from .kalman import DIFFUSE, FITTED, SETTLED, STATIONARY, Filter, lanes
from .pieces import pieces
from .rows import Inputs, Rows

#: Gauss's two nodes lie this far from the middle of a piece.
_NODE = math.sqrt(3) / 6
#: In one call of the filter: the most operations, so that Ctrl-C is noticed; the most values, so
#: that they stay in the cache; and the fewest rows.
_OPERATIONS, _VALUES, _FEWEST_ROWS = 2e8, 2**17, 16
#: See `Filter`.
_MANY_USES = 10**6
NO_PARAMETERS: Indices = np.empty(0, np.intp)


def is_linear(system: System) -> bool:
    return "culprit" not in linear_kernels(system).facts


def form_of(system: System) -> LinearForm:
    """An error shows where the system is not linear, if it is not."""
    facts = (kernels := linear_kernels(system)).facts
    if "culprit" in facts:
        message = (
            "The Kalman filter needs drifts and means that are linear in the states, and scales "
            "and SDs that are free of them, with normal laws. This is not so. Use "
            "likelihood='auto', or an equation for log(X) if that is linear."
        )
        raise mistake_at(system.text, [*system.expressions()][facts["culprit"]], message)
    return _form(kernels)


@lru_cache(64)
def _form(kernels: Kernels) -> LinearForm:
    return LinearForm(**kernels.facts)


class RowBatch(NamedTuple):
    """Some rows as the filter takes them. With pieces, `own` are the positions of the rows."""

    steps: Array
    y: Array
    columns: Array | None
    places: Indices | None
    own: slice | Indices


class _Lanes(NamedTuple):
    """Where each kernel's values go, among dual numbers in some of the parameters."""

    tangents: int
    places: dict[str, Indices]
    starts: np.ndarray
    #: Whether A or V vary, and whether the covariance can settle.
    moves: bool
    may_settle: bool


@lru_cache(256)
def _lanes(kernels: Kernels, states: int, columns: int, free: tuple[int, ...]) -> _Lanes:
    form, first, count = _form(kernels), offsets(states, columns), lanes(states, len(free))
    lane, end = {-1: 0} | {i: k for k, i in enumerate(free, 1)}, first["end"] * (1 + count)
    motion = form.places["motion"]
    rises = [(entry + states if entry >= first["c"] else -1, i) for entry, i in motion]
    places = {
        name: np.array(
            [e * (1 + count) + lane[i] if i in lane and e >= 0 else end for e, i in own], np.intp
        )
        for name, own in (form.places | {"rise": rises}).items()
    }
    starts = np.zeros(states, np.int8)
    for flag, chosen in (
        (SETTLED, form.settled),
        (STATIONARY, form.stationary),
        (DIFFUSE, form.diffuse),
    ):
        starts[chosen] |= flag
    moves = any(entry < first["c"] for entry, _ in motion)
    only_means = all(first["o"] <= entry < first["R"] for entry, _ in form.places["reading"])
    return _Lanes(count, places, starts, moves, only_means and not moves)


@dataclass(frozen=True)
class StateSpace:
    """`conditioned` and `floors` are those of `Filter`."""

    system: System
    rows: Rows
    floors: Array
    conditioned: Sequence[int] | None = ()
    #: The pieces in a usual step, if the coefficients bend.
    resolution: int = 1

    _filter: ClassVar[type[Filter]] = Filter

    @property
    def course(self) -> str:
        return form_of(self.system).courses[self.rows.interpolate]

    @property
    def span(self) -> float:
        """The time that a series takes."""
        steps = self.rows.steps
        return float(
            steps.sum() if isinstance(steps, np.ndarray) else steps * (self.rows.count - 1)
        )

    @property
    def conditioned_count(self) -> int:
        return len(self.conditioned or ())

    def entries(self, thetas: Array) -> Array:
        """What `start` takes, for one vector of parameters or for each of many."""
        if firsts := [values[0] for values in self.rows.inputs.values()]:
            tail = np.broadcast_to(firsts, (*thetas.shape[:-1], len(firsts)))
            thetas = np.concatenate([thetas, tail], axis=-1)
        return np.ascontiguousarray(linear_kernels(self.system)["first"](thetas)["values"])

    def matrices(self, theta: Array) -> dict[str, Array]:
        """A, V and z in the first row."""
        d, first = len(self.system.variables), offsets(len(self.system.variables), len(self.floors))
        every = np.zeros(first["end"] + 1)
        every[self._lanes(NO_PARAMETERS).places["first"]] = self.entries(theta)
        shapes = {"A": d, "V": d, "z": len(self.floors)}
        return {
            name: every[first[name] :][: rows * d].reshape(rows, d) for name, rows in shapes.items()
        }

    def start(
        self,
        entries: Array,
        free: Indices = NO_PARAMETERS,
        with_law: bool = True,
        uses: int = _MANY_USES,
    ) -> Filter:
        """A filter before the first row, with derivatives in the parameters `free`."""
        own = self._lanes(free)
        starts = (
            own.starts | FITTED * _has_fitted_start(self.system) if with_law else 0 * own.starts
        )
        arrays = entries, own.places["first"], starts.astype(np.int8), self.floors
        flags = self.course == "ramp", 1 if own.moves else uses, own.may_settle
        return self._filter(*arrays, own.tangents, self.rows.dt, self.conditioned, *flags)

    def run(
        self, theta: Array, free: Indices = NO_PARAMETERS, entries: Array | None = None
    ) -> Filter:
        """The filter after the last row."""
        running = self.start(self.entries(theta) if entries is None else entries, free)
        for stretch in self.stretches(theta, free) if not running.failed else ():
            running.advance(*stretch[:4])
        return running

    def recorded(
        self,
        theta: Array,
        names: Sequence[str],
        free: Indices = NO_PARAMETERS,
        every_piece: bool = False,
    ) -> Iterator[tuple[dict[str, Array], RowBatch]]:
        """Some outputs of `Filter.advance`, a stretch at a time."""
        running, shapes = self.start(self.entries(theta), free), self.output_shapes(free)
        for stretch in self.stretches(theta, free, sum(math.prod(shapes[name]) for name in names)):
            outputs = {name: np.full((len(stretch.steps), *shapes[name]), np.nan) for name in names}
            running.advance(*stretch[:4], **outputs)
            own = slice(None) if every_piece else stretch.own
            yield {name: each[own] for name, each in outputs.items()}, stretch

    def output_shapes(self, free: Indices) -> dict[str, tuple[int, ...]]:
        """What each output of the filter has for a row."""
        d, m, p = len(self.system.variables), len(self.floors), self._lanes(free).tangents
        laws = {"means": (d, 1 + p), "matrices": (3, d, d)}
        return {"scores": (p,), "errors": (m, 4), "cells": (m, 3 * d + 3), **laws}

    def stretches(
        self, theta: Array, free: Indices = NO_PARAMETERS, width: int = 0
    ) -> Iterator[RowBatch]:
        """All the rows. The caller needs `width` values for each."""
        rows, own, course = self.rows, self._lanes(free), self.course
        d, m, w = len(own.starts), len(self.floors), 1 + own.tangents
        width += 1 + 2 * len(own.places["motion"]) + len(own.places["reading"])
        size = min(_OPERATIONS / (w * (4 * d**3 + m * (d * d + w))), _VALUES / width)
        size = max(int(size / (2 * self.resolution if course == "curved" else 1)), _FEWEST_ROWS)
        for first in range(0, rows.count, size):
            yield self.batch(theta, first, min(first + size, rows.count), free)

    def batch(self, theta: Array, first: int, stop: int, free: Indices) -> RowBatch:
        """The rows from `first` up to `stop`. `theta` is one vector, or has one for each row."""
        kernels, rows, own = linear_kernels(self.system), self.rows, self._lanes(free)
        plain = RowBatch(rows.steps_to(first, stop), rows.y[:, first:stop], None, None, slice(None))
        if not (len(own.places["motion"]) or len(own.places["reading"])):
            return plain
        ends, found = np.arange(first, stop), dict[str, Array]()

        def entries(name: str, inputs: Inputs, at: Indices) -> Array:
            if theta.ndim == 1:
                return np.asarray(kernels[name](theta, inputs)["values"])
            aliases = map(self.system.aliases.__getitem__, self.system.parameters)
            by_row = inputs | dict(zip(aliases, theta[at - first].T, strict=True))
            return np.asarray(kernels[f"{name}_by_row"]({}, by_row)["values"])

        def motion(at: Indices, share: float | Array) -> Array:
            return entries("motion", rows.within(at, share), at)

        if len(own.places["reading"]):
            inputs = {name: values[first:stop] for name, values in rows.inputs.items()}
            found["reading"] = entries("reading", inputs, ends)
        if self.course == "curved":
            owners, middles, widths = pieces(self.system, rows, theta, ends, self.resolution)
            early, late = (motion(ends[owners], middles + x * widths) for x in (-_NODE, _NODE))
            mean, lean = (early + late) / 2, 2 * _NODE * (late - early)
            found = {name: values[:, owners.repeat(2)] for name, values in found.items()}
            found["motion"] = np.stack([mean - lean, mean + lean], axis=2).reshape(len(mean), -1)
            y, last = np.full((len(plain.y), 2 * len(owners)), np.nan), np.bincount(owners).cumsum()
            y[:, 2 * last - 1] = plain.y
            halves = (plain.steps[owners] * widths / 2).repeat(2)
            plain = RowBatch(halves, y, None, None, 2 * last - 1)
        elif len(own.places["motion"]):
            found["motion"] = motion(ends, 0.0)
            if self.course == "ramp":
                found["rise"] = motion(ends, 1.0) - found["motion"]
        places = np.concatenate([own.places[name] for name in found])
        columns = np.ascontiguousarray(np.vstack([*found.values()]))
        return plain._replace(columns=columns, places=places)

    def _lanes(self, free: Indices) -> _Lanes:
        sizes = len(self.system.variables), len(self.floors)
        return _lanes(linear_kernels(self.system), *sizes, tuple(free.tolist()))


def _has_fitted_start(system: System) -> bool:
    return any(each.sd is not None and each.sd.names() for each in system.starts)
