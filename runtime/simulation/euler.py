"""Euler paths of a typed equation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from symsde.kernels import Array
from symsde.kernels.equations import simulation_kernels
from symsde.symbolic.errors import DomainWarning, SimulationError, warn
from symsde.symbolic.language.system import System

#: (h, shape) gives increments of unit variance, an array for each noise.
Sampler = Callable[[Any, tuple[int, ...]], Sequence[Array]]

#: Values that stay in the cache, and the paths in one call of a kernel's loop.
_VALUES_AT_ONCE, _BLOCK = 2**15, 256
#: With fewer paths than this, one after another is faster than side by side.
_SIDE_BY_SIDE = 8


@dataclass(frozen=True)
class TimeGrid:
    """The times of the rows, the steps between them, and each covariate's value in them."""

    times: Array
    steps: float | Array
    substeps: int
    covariates: dict[str, Array]

    def series(self, rows: slice, with_time: bool) -> dict[str, Any]:
        """The inputs of the substeps that start in `rows`."""
        count = self.substeps
        h = self.steps[rows] / count if isinstance(self.steps, np.ndarray) else self.steps / count
        series: dict[str, Any] = {k: np.repeat(z[rows], count) for k, z in self.covariates.items()}
        if with_time:
            series["t"] = (self.times[rows, None] + np.multiply.outer(h, np.arange(count))).ravel()
        length = (rows.stop - rows.start) * count
        series["h"] = np.repeat(h, count) if np.ndim(h) else np.broadcast_to(h, length)
        return series


def fill_paths(
    system: System,
    theta: Array,
    grid: TimeGrid,
    sampler: Sampler,
    values: Array,
    cholesky: bool = False,
    may_explode: bool = False,
) -> None:
    """Fill `values` (variable, path, time) from its first row."""
    euler = simulation_kernels(system, cholesky)["euler"]
    _, paths, rows = values.shape
    width = max(_BLOCK, _VALUES_AT_ONCE // (rows * grid.substeps)) if paths >= _SIDE_BY_SIDE else 1
    width = min(width, paths)
    length = max(1, _VALUES_AT_ONCE // (width * grid.substeps))
    held = np.empty(paths)
    for first_path in range(0, paths, width):
        group = values[:, first_path : first_path + width]
        state = np.vstack([group[:, :, 0], np.zeros(group.shape[1])])
        for first in range(0, rows - 1, length):
            last = min(first + length, rows - 1)
            series = grid.series(slice(first, last), system.uses_time)
            shape = (len(series["h"]), group.shape[1])
            h = series["h"][:, None] if isinstance(grid.steps, np.ndarray) else series["h"][0]
            noises = {f"noise{m}": draws for m, draws in enumerate(sampler(h, shape))}
            part = group[:, :, first + 1 : last + 1]
            if width == 1:
                series |= {name: noise[:, 0] for name, noise in noises.items()}
                path = euler(theta, series, state[:, 0])["path"]
                part[:, 0] = path[:, grid.substeps - 1 :: grid.substeps]
            else:
                path = euler.paths(theta, series | noises, state, grid.substeps)["path"]
                part[:] = path.swapaxes(1, 2)
            if not (may_explode or np.isfinite(state).all()):
                raise _exploded(
                    system, grid, group[:, :, : last + 1], first_path if paths > 1 else None
                )
        held[first_path : first_path + width] = state[-1]
    if held.any():
        message = (
            f"{held.sum():,.0f} of {paths * (rows - 1) * grid.substeps:,} substeps, on "
            f"{np.count_nonzero(held):,} of {paths:,} paths, would have left the equation's "
            "domain, and the path stayed where it was. If that is frequent, it biases the paths "
            "away from the boundary. Say what happens outside, as sqrt(max(X, 0)) does, or raise "
            "substeps."
        )
        warn(DomainWarning(message), depth=1)


def _exploded(
    system: System, grid: TimeGrid, group: Array, first_path: int | None
) -> SimulationError:
    row, path, _ = np.argwhere(~np.isfinite(group.T))[0]
    which = "The path" if first_path is None else f"Path {first_path + path}"
    before = dict(zip(system.variables, group[:, path, row - 1], strict=True))
    before |= {z: grid.covariates[system.aliases[z]][row - 1] for z in system.covariates}
    return SimulationError(
        f"{which} explodes or becomes undefined at t = {grid.times[row]:g} (row {row}), after "
        f"{', '.join(f'{name} = {value:g}' for name, value in before.items())}. Check that the "
        "coefficients have values there. If the equation itself is stable, raise substeps."
    )
