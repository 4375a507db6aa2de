"""Stacks of small symmetric matrices, with the stack as the first axis. Units do not matter."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from symsde.kernels import Array

from . import FLAT


def diagonals(matrices: Array) -> Array:
    return np.asarray(matrices.diagonal(axis1=1, axis2=2))


def inverses(matrices: Array, used: NDArray[np.bool_] | bool = True) -> Array:
    """Each one's inverse in the rows and columns `used`, and where it is not flat; 0 elsewhere."""
    unit = _units(matrices) * used
    if matrices.shape[1] == 1:
        return np.asarray(unit[:, :, None] ** 2)
    values, vectors = np.linalg.eigh(_scaled(matrices, unit))
    vectors = unit[:, :, None] * vectors
    weights = (values > FLAT) / np.maximum(values, FLAT)
    return np.asarray(vectors * weights[:, None] @ vectors.swapaxes(1, 2))


def least_eigenvalues(matrices: Array, beside: Array | None = None) -> Array:
    """On a unit diagonal; or on that of `beside`, and as a share of its own least eigenvalue."""
    unit = _units(matrices if beside is None else beside)

    def least(stack: Array) -> Any:
        scaled = _scaled(stack, unit)
        return scaled[:, 0, 0] if stack.shape[1] == 1 else np.linalg.eigvalsh(scaled)[:, 0]

    return np.asarray(least(matrices) / (1 if beside is None else np.maximum(least(beside), FLAT)))


def _units(matrices: Array) -> Array:
    sizes = diagonals(matrices)
    usable = (sizes > 0) & (sizes < np.inf)
    return np.asarray(usable / np.sqrt(np.where(usable, sizes, 1)))


def _scaled(matrices: Array, unit: Array) -> Array:
    scaled = matrices * unit[:, :, None] * unit[:, None, :]
    return np.where(np.isfinite(scaled), scaled, 0)


def roots(covariances: Array) -> Array:
    """A square root of each. They may be singular, and their variables in any units."""
    sds = np.sqrt(np.maximum(covariances.diagonal(axis1=-2, axis2=-1), 0))
    units = np.where(sds > 0, sds, 1)
    values, vectors = np.linalg.eigh(covariances / (units[..., None] * units[..., None, :]))
    scaled = vectors * np.sqrt(np.maximum(values, 0))[..., None, :]
    return np.asarray(sds[..., None] * (scaled @ vectors.swapaxes(-1, -2)))
