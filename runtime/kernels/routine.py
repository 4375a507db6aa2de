"""Kernels as Python callables, whichever backend runs them."""

import json
from collections.abc import Mapping
from functools import cache
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import threads
from .driver import Driver
from .interpreter import Interpreter
from .layout import Array, Indices, Layout

#: A long series is summed in pieces of about this many values in columns, so the digits do not
#: depend on the threads. A thread is woken for no less than a piece.
_PIECE = 2**18


class Routine:
    """One kernel. Inputs that it does not name are ignored."""

    def __init__(self, layout: Layout, setup: Any, *loops: Any) -> None:
        #: The prebuilt filters call the setup and the loops themselves.
        self.layout, self.code = layout, (setup, *loops)
        self._driver = (Interpreter if callable(setup) else Driver)(layout, setup, *loops)
        self._values = {name: np.array(at, np.intp) for name, at in layout.values.items()}
        self._columns = {name: _selector(at) for name, at in layout.columns.items()}
        self._piece = max(_PIECE // max(layout.width, 4) // 1024, 4) * 1024
        self._maxima = [place for kind, place, *_ in layout.reductions if kind == "max"]
        #: For the name of an output, the routine of `Layout.gram`.
        self.gram = cache(lambda output: Routine(layout.gram(output), setup, *loops))

    def __call__(
        self,
        scalars: Mapping[str, Any] | Array,
        series: Mapping[str, ArrayLike] | None = None,
        state: Array | None = None,
        edges: Indices | None = None,
        starts: Indices | None = None,
    ) -> dict[str, Any]:
        """The outputs by name.

        Parameters
        ----------
        scalars
            A mapping, a vector in the layout's order, or a matrix of such rows. A matrix gives a
            first axis to the outputs that have no value per observation.
        series
            The observations by name. One number stands for all of them.
        state
            Where a scan starts, with a row for each row of `scalars`. It is advanced in place. A
            filter starts by default at its `initial` state.
        edges
            Row r of `scalars` is then for the observations from edges[r] to edges[r + 1] alone.
        starts
            The first observation of each of several series that lie end to end, from 0. A filter
            restarts at each, and sums run over them all.

        Returns
        -------
        dict
            Outputs with a value per observation have that axis last.
        """
        layout = self.layout
        vector = self._vector(scalars)
        rows = vector if vector.ndim == 2 else vector[None]
        outputs: dict[str, Any] = {}
        if series is None:
            totals = self._constants(rows)
        else:
            arrays = self._arrays(series)
            n = max([len(array) for array in arrays if array.ndim], default=1)
            columns = np.empty((len(layout.keep), n)) if layout.keep else None
            if n > 2 * self._piece and len(rows) == 1 and edges is None and not layout.state:
                starts = np.arange(0, n, self._piece)
            if starts is None:
                totals = self._along(rows, arrays, n, columns, state, edges)
            else:
                totals = np.array([self._pooled(row, arrays, n, columns, starts) for row in rows])
            if columns is not None:
                columns = columns[:, ::-1] if layout.backward else columns
                outputs = {name: columns[at] for name, at in self._columns.items()}
            for place in self._maxima if layout.backward else ():
                totals[:, place + 1] = n - 1 - totals[:, place + 1]
        first = totals[0] if vector.ndim == 1 else None
        for name, at in self._values.items():
            outputs[name] = totals[:, at] if first is None else first[at]
        return outputs

    def paths(
        self,
        scalars: Mapping[str, Any] | Array,
        series: Mapping[str, ArrayLike],
        state: Array,
        every: int = 1,
    ) -> dict[str, Array]:
        """Scan the paths that are the columns of `state`, keeping every `every`-th step.

        A series is a number, or has shape (steps,) or (steps, paths). Outputs end in the axes
        (steps/every, paths).
        """
        arrays = self._arrays(series)
        steps = max(len(array) for array in arrays if array.ndim)
        columns = np.empty((len(self.layout.keep), steps // every, state.shape[1]))
        self._driver.across(self._vector(scalars), arrays, every, columns, state)
        columns = columns[:, ::-1] if self.layout.backward else columns
        return {name: columns[at] for name, at in self._columns.items()}

    def initial(self, scalars: Array) -> Array:
        """A filter's first state: a row for each row of `scalars`, or for the one vector."""
        return self._constants(np.atleast_2d(scalars)).take(self.layout.initial, axis=1)

    def _constants(self, rows: Array) -> Array:
        constants = np.empty((len(rows), self.layout.constants))
        self._driver.point(rows, constants)
        return constants

    def _along(
        self,
        rows: Array,
        arrays: list[Array],
        n: int,
        columns: Array | None,
        state: Array | None,
        edges: Indices | None,
    ) -> Array:
        """A row of totals for each row of scalars. Threads share the rows, if they write apart."""
        totals, spans = np.empty((len(rows), self.layout.totals)), None
        if self.layout.state:
            state = self.initial(rows) if state is None else np.atleast_2d(state)
        if edges is not None:
            spans = np.column_stack([edges[:-1], edges[1:]])
            spans = n - spans[:, [1, 0]].copy() if self.layout.backward else spans
        shares = n * self.layout.width * (len(rows) if edges is None else 1) // _PIECE
        if shares < 2 or (columns is not None and edges is None):
            self._driver.along(rows, arrays, n, totals, columns, state, spans)
            return totals

        def run(first: int, stop: int) -> None:
            own: list[Any] = [None if part is None else part[first:stop] for part in (state, spans)]
            self._driver.along(rows[first:stop], arrays, n, totals[first:stop], columns, *own)

        threads.share(run, len(rows), shares)
        return totals

    def _pooled(
        self, row: Array, arrays: list[Array], n: int, columns: Array | None, starts: Indices
    ) -> Array:
        """The totals over several stretches, added in order whichever threads run them."""
        rows = np.tile(row, (len(starts), 1))
        parts = self._along(rows, arrays, n, columns, None, np.append(starts, n))
        with np.errstate(all="ignore"):
            totals: Array = parts.sum(axis=0)
        for place in self._maxima:
            totals[place : place + 2] = parts[parts[:, place].argmax(), place : place + 2]
        return totals

    def _vector(self, scalars: Mapping[str, Any] | Array) -> Array:
        if isinstance(scalars, np.ndarray):
            return np.ascontiguousarray(scalars, np.float64)
        return np.array([scalars[name] for name in self.layout.scalars], np.float64)

    def _arrays(self, series: Mapping[str, ArrayLike]) -> list[Array]:
        arrays = [np.asarray(series[name], np.float64) for name in self.layout.series]
        if self.layout.backward:
            return [array[::-1] if array.ndim else array for array in arrays]
        return arrays


class Kernels:
    """The kernels of an emitted module by name, and its facts."""

    def __init__(self, module: ModuleType) -> None:
        self.facts: dict[str, Any] = json.loads(module.FACTS)
        self._module = module
        self._routines: dict[str, Routine] = {}

    def get(self, name: str) -> Routine | None:
        """A kernel that the module may lack."""
        return self[name] if hasattr(self._module, name) else None

    def __getitem__(self, name: str) -> Routine:
        if name not in self._routines:
            layout, *code = getattr(self._module, name)
            self._routines[name] = Routine(Layout(**json.loads(layout)), *code)
        return self._routines[name]


def _selector(places: Any) -> Any:
    """An index for `places`: a slice where it can be, since a slice copies nothing."""
    if isinstance(places, int):
        return places
    if places and isinstance(first := places[0], int):
        stop = first + len(places)
        if places == list(range(first, stop)):
            return slice(first, stop)
    return np.array(places, np.intp)
