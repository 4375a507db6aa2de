"""The states of a linear system given the rows so far, or given all rows."""

import numpy as np

from symsde.kernels import Array
from symsde.symbolic.errors import DataError

from .smoother import smooth
from .state_space import StateSpace

#: The most numbers that the smoother keeps, which take 8 GB.
MAX_RECORDED = 10**9
#: A state is still diffuse if it has more than this share of the infinite variance.
_DIFFUSE = 1e-20


def filtered(model: StateSpace, theta: Array) -> tuple[Array, Array]:
    """The means and the SDs, as (row, state). A state that is still diffuse has NaN and inf."""
    means, variances = [], []
    for found, _ in model.recorded(theta, ["means", "matrices"]):
        P, B = found["matrices"][:, 0], found["matrices"][:, 1]
        infinite = (B**2).sum(axis=2)
        is_diffuse = infinite > _DIFFUSE * infinite.sum(axis=1, keepdims=True)
        means.append(found["means"][:, :, 0])
        variances.append(np.where(is_diffuse, np.inf, P.diagonal(axis1=1, axis2=2)))
    return _with_sds(np.vstack(means), np.vstack(variances))


def smoothed(model: StateSpace, theta: Array, weights: Array) -> tuple[Array, Array]:
    """The same for some sums of the states. `weights` is (sum, state), or has that for each row."""
    d, count = weights.shape[-1], model.rows.count
    pieces = 2 * model.resolution if model.course == "curved" else 1
    if (size := count * pieces * 3 * (d + 1) * (d + len(model.floors))) > MAX_RECORDED:
        raise DataError(
            f"The smoother would keep {size:,} numbers, and the limit is {MAX_RECORDED:,}. Use "
            "fit.filter(), or fit a shorter stretch with every parameter in fixed=."
        )
    names, done, own = ["means", "matrices", "cells"], 0, []
    parts: dict[str, list[Array]] = {name: [] for name in names}
    for found, stretch in model.recorded(theta, names, every_piece=True):
        own.append(np.arange(done, done := done + len(stretch.steps))[stretch.own])
        for name in names:
            parts[name].append(found[name])
    rows = np.concatenate(own)
    means, matrices, cells = (np.concatenate(parts.pop(name)) for name in names)
    if weights.ndim == 3:
        weights = weights.repeat(np.diff(rows, prepend=-1), axis=0)
    every = np.broadcast_to(weights, (done, *weights.shape[-2:]))
    return _with_sds(*smooth(means[:, :, 0], matrices, cells, every)[:, rows])


def _with_sds(means: Array, variances: Array) -> tuple[Array, Array]:
    return np.where(np.isinf(variances), np.nan, means), np.sqrt(np.maximum(variances, 0))
