"""A series as the kernels of a grid take it, and the rows of it that count."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from symsde.data.table import Mask
from symsde.kernels import Array, Indices, Kernels
from symsde.kernels.equations import filter_kernels
from symsde.symbolic.language.system import System

from .opening import can_be_stationary
from .series import OneSeries, as_matrix, input_names

#: The rows whose inputs count toward the mesh.
_INPUT_ROWS = 24

_stationary: dict[str, bool] = {}


def start_of(system: System) -> str:
    """How the hidden state starts: "given", "stationary" or "diffuse"."""
    kernels = filter_kernels(system, "grid")
    if system.identity not in _stationary:
        _stationary[system.identity] = can_be_stationary(kernels, len(system.parameters))
    if kernels.facts["start"] == "given":
        return "given"
    return "stationary" if _stationary[system.identity] else "diffuse"


@dataclass(frozen=True)
class GridRows(OneSeries):
    """What `GridFilter` knows of its series before any parameters."""

    @cached_property
    def kernels(self) -> Kernels:
        return filter_kernels(self.system, "grid")

    @cached_property
    def counted(self) -> Mask:
        counted = ~np.isnan(self.rows.y.T)
        counted[:, : len(self.seen)] = ~np.isnan(self._linked)
        counted.flat[: self._fixing * counted.shape[1] + self._fixing_column + 1] = False
        return counted

    @cached_property
    def _telling(self) -> Mask:
        """The cells of the observation lines that can fix a diffuse state."""
        return self.informative(range(len(self.seen), len(self.rows.y)))

    @cached_property
    def _fixing_column(self) -> int:
        """The first cell in the row `_fixing` that fixes the state, or else the last."""
        is_fixing = self._telling[self._fixing]
        return (
            int(is_fixing.argmax())
            if self._fixing >= 0 and is_fixing.any()
            else len(self.rows.y) - 1
        )

    @cached_property
    def seen(self) -> Array:
        """The states that are seen, as (state, row), in straight lines across their gaps."""
        y = self.rows.y[: len(self.system.exact)]
        times = np.cumsum(self.rows.steps_to(0, self.rows.count))
        filled = [
            np.where(gap, np.interp(times, times[~gap], own[~gap]), own)
            for own, gap in zip(y, np.isnan(y), strict=True)
        ]
        return np.reshape(filled, y.shape)

    @cached_property
    def _earlier(self) -> Indices:
        """For each row and seen state, the last row before it that has a value; or -1."""
        is_seen = ~np.isnan(self.rows.y[: len(self.seen)].T)
        latest = np.maximum.accumulate(np.where(is_seen, np.arange(self.rows.count)[:, None], -1))
        return np.vstack([np.full((1, len(self.seen)), -1), latest[:-1]])

    @cached_property
    def _linked(self) -> Array:
        """The values of the seen states that follow another."""
        return np.where(self._earlier >= 0, self.rows.y[: len(self.seen)].T, np.nan)

    @cached_property
    def _scalars(self) -> tuple[Array, Array]:
        """Those of the kernels "link" and "reading" after the parameters, for each row."""
        rows, count, earlier = self.rows, self.rows.count, np.maximum(self._earlier, 0)
        steps = rows.steps_to(0, count)
        times, held = np.cumsum(steps), np.take_along_axis(self.seen.T, earlier, axis=0)
        since = np.maximum(np.append(0, times[:-1])[:, None] - times[earlier], 0)
        before, after = (
            as_matrix(self.system, rows.within(np.arange(count), share), count)
            for share in (0.0, 1.0)
        )
        cells, own = (
            np.hstack([self._linked, rows.y[len(self.seen) :].T]),
            [self.row_inputs, self.seen.T],
        )
        links = np.column_stack([steps, 0 * steps, before, held, after, self.seen.T, cells, since])
        readings = np.column_stack([steps, 0 * steps, *own, *own, cells, since])
        return np.ascontiguousarray(links), np.ascontiguousarray(readings)

    @cached_property
    def _some_inputs(self) -> Array:
        """The series of the kernel "local" after xi, in a few rows."""
        scalars = self._scalars[1][:, 2:].copy()
        width, m = 2 * (self.row_inputs.shape[1] + len(self.seen)), len(self.rows.y)
        scalars[:, width : width + len(self.seen)], scalars[:, width + m :] = self.seen.T, 0
        if not (self.kernels.facts["moving"] or len(self.seen)):
            return scalars[:1]
        return scalars[:: len(scalars) // _INPUT_ROWS + 1]

    @cached_property
    def _is_curved(self) -> list[bool]:
        """For each input, whether it changes within a step."""
        is_linear = self.rows.interpolate == "linear"
        return [is_linear or name == "t" for name in input_names(self.system)] + [True] * len(
            self.seen
        )

    @cached_property
    def _fixing(self) -> int:
        """The row that fixes a diffuse state; -1 if it is not diffuse."""
        if start_of(self.system) != "diffuse":
            return -1
        is_fixing = self._telling.any(axis=1)
        if not is_fixing.any():
            is_fixing = (np.nan_to_num(self._linked - np.roll(self.seen.T, 1, axis=0)) != 0).any(
                axis=1
            )
        return int(np.append(is_fixing, True).argmax().clip(max=self.rows.count - 1))
