"""Kernels as Python callables, whichever backend runs them."""

import json
from collections.abc import Mapping
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .driver import Driver
from .interpreter import Interpreter
from .layout import Array, Layout


class Routine:
    """One kernel. Inputs that it does not name are ignored."""

    def __init__(self, layout: str, setup: Any, *loops: Any) -> None:
        self.layout = Layout(**json.loads(layout))
        self._driver = (Interpreter if callable(setup) else Driver)(self.layout, setup, *loops)
        self._values = {name: np.array(at, np.intp) for name, at in self.layout.values.items()}
        self._columns = {name: _selector(at) for name, at in self.layout.columns.items()}

    def __call__(
        self,
        scalars: Mapping[str, Any] | Array,
        series: Mapping[str, ArrayLike] | None = None,
        state: Array | None = None,
    ) -> dict[str, Any]:
        """The outputs by name. Those with a value per observation have that axis last.

        `scalars` is a mapping, a vector in the layout's order, or a matrix of such rows, which
        gives the other outputs a first axis of its own. A series may be one number for all
        observations. A scan advances `state` in place.
        """
        layout = self.layout
        vector = self._vector(scalars)
        rows = vector if vector.ndim == 2 else vector[None]
        outputs: dict[str, Any] = {}
        if series is None:
            totals = np.empty((len(rows), layout.constants))
            self._driver.point(rows, totals)
        else:
            arrays = self._arrays(series)
            n = max((len(array) for array in arrays if array.ndim), default=1)
            totals = np.empty((len(rows), layout.totals))
            columns = np.empty((len(layout.keep), n)) if layout.keep else None
            self._driver.along(rows, arrays, n, totals, columns, state)
            if columns is not None:
                columns = columns[:, ::-1] if layout.backward else columns
                outputs = {name: columns[at] for name, at in self._columns.items()}
            if layout.backward:
                for kind, place, *_ in layout.reductions:
                    if kind == "max":
                        totals[:, place + 1] = n - 1 - totals[:, place + 1]
        for name, at in self._values.items():
            outputs[name] = totals[:, at] if vector.ndim == 2 else totals[0][at]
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
            self._routines[name] = Routine(*getattr(self._module, name))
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
