"""Runs kernels that were emitted as NumPy code: the driver's twin for machines with no compiler."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .layout import Array, Indices, Layout

#: Values held in columns at one time.
_CHUNK_VALUES = 2**17


class Interpreter:
    """One kernel. A series is a 0-d array if it is the same for all observations."""

    def __init__(self, layout: Layout, setup: Callable[..., None], *loops: Callable[..., None]):
        self._layout = layout
        self._setup = setup
        self._loops = loops

    @np.errstate(all="ignore")
    def point(self, scalars: Array, values: Array) -> None:
        """Fill a row of `values` for each row of `scalars`."""
        self._setup(scalars.T, values.T)

    @np.errstate(all="ignore")
    def along(
        self,
        scalars: Array,
        series: list[Array],
        n: int,
        totals: Array,
        columns: Array | None,
        state: Array | None,
        spans: Indices | None,
    ) -> None:
        """Loop over n observations for each row of `scalars`, with its row of `totals` and `state`.

        With `spans`, row r loops from spans[r, 0] up to spans[r, 1] only. Where rows overlap,
        `columns` are left as the last has them.
        """
        layout = self._layout
        chunk = max(256, _CHUNK_VALUES // max(layout.width, 1))
        ranges = [(0, n)] * len(scalars) if spans is None else spans.tolist()
        states = np.empty((len(scalars), 0)) if state is None else state
        for row, total, own, (begin, stop) in zip(scalars, totals, states, ranges, strict=True):
            constants, carried = self._constants(row), list(own)
            total[:] = 0
            for kind, place, *_ in layout.reductions:
                if kind == "max":
                    total[place : place + 2] = -np.inf, -1
            for first in range(begin, stop, chunk):
                rows = slice(first, min(first + chunk, stop))
                block = np.empty((layout.width, rows.stop - first))
                for column, values in zip(block, series, strict=False):
                    column[:] = values[rows] if values.ndim else values
                for observations in block.T if carried else [block]:
                    for loop in self._loops:
                        loop(constants, carried, observations)
                self._reduce(block, first, total)
                if columns is not None:
                    columns[:, rows] = block[list(layout.keep)]
            own[:] = carried

    @np.errstate(all="ignore")
    def across(
        self, scalars: Array, series: list[Array], every: int, columns: Array, state: Array
    ) -> None:
        """Scan many paths side by side, keeping the columns of every `every`-th step.

        A series has shape (), (steps,) or (steps, paths); `columns` has (kept, rows, paths).
        """
        constants = self._constants(scalars)
        carried: list[Any] = list(state.copy())
        for step in range(every * columns.shape[1]):
            block = np.empty((self._layout.width, state.shape[1]))
            for column, values in zip(block, series, strict=False):
                column[:] = values[step] if values.ndim else values
            self._loops[0](constants, carried, block)
            if (step + 1) % every == 0:
                columns[:, step // every] = block[list(self._layout.keep)]
        for row, values in zip(state, carried, strict=True):
            row[:] = values

    def _constants(self, scalars: Array) -> Array:
        constants = np.empty(self._layout.constants)
        self._setup(scalars, constants)
        return constants

    def _reduce(self, block: Array, first: int, totals: Array) -> None:
        for kind, place, weight, a, b in self._layout.reductions:
            if kind == "dot":
                totals[place] += weight * (block[a] @ block[b])
            elif kind == "max":
                if (best := np.fmax.reduce(block[a])) > totals[place]:
                    totals[place : place + 2] = best, first + np.argmax(block[a] == best)
            else:
                totals[place] += weight * (np.log(block[a]) if kind == "log" else block[a]).sum()
