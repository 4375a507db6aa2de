"""The covariance of an estimate that solves a set of estimating equations."""

import numpy as np
from numpy.typing import NDArray

from symsde.kernels import Array

from .optimise import FLAT, unit_diagonal


def sandwich(influence: Array, meat: Array) -> Array:
    """influence meat influence', exactly symmetric.

    `meat` is the covariance of the equations, and `influence` is the derivative of the estimate
    in them. With a Jacobian and a covariance, this is the delta method.
    """
    product = influence @ meat @ influence.T
    return np.asarray((product + product.T) / 2)


def long_run(terms: Array, lags: int) -> Array:
    """Newey and West's covariance of the sum of the columns, as that of its moving sums."""
    totals = np.cumsum(np.pad(terms, ((0, 0), (lags + 1, lags))), axis=1)
    windows = totals[:, lags + 1 :] - totals[:, : -lags - 1]
    return np.asarray(windows @ windows.T / (lags + 1))


def with_leading_block(matrix: Array, leading: Array) -> Array:
    """`matrix` with a better estimate of its first rows and columns.

    The cross terms change by the linear map that takes the old block to the new, so the result
    stays positive semidefinite.
    """
    size, unit = len(leading), unit_diagonal(leading)

    def power(part: Array, exponent: float) -> Array:
        values, vectors = np.linalg.eigh(part * np.outer(unit, unit))
        values, vectors = values[values > FLAT], vectors[:, values > FLAT]
        return np.asarray(vectors * values**exponent @ vectors.T)

    cross = power(matrix[:size, :size], -0.5) @ (unit[:, None] * matrix[:size, size:])
    cross = np.sqrt(leading.diagonal())[:, None] * (power(leading, 0.5) @ cross)
    return np.block([[leading, cross], [cross.T, matrix[size:, size:]]])


def inverse(matrix: Array, information: Array) -> Array:
    """The inverse of `matrix`, in the directions where `information` is not flat."""
    scale, basis, _ = _directions(information)
    basis = scale[:, None] * basis
    return np.asarray(basis @ np.linalg.pinv(basis.T @ matrix @ basis, rcond=0) @ basis.T)


def unidentified(information: Array) -> NDArray[np.bool_]:
    """Which parameters take part in a direction where `information` is flat."""
    return np.asarray(np.linalg.norm(_directions(information)[2], axis=1) > 1e-4)


def _directions(information: Array) -> tuple[Array, Array, Array]:
    """The factors that give a unit diagonal, and then the informative and the flat directions."""
    scale = unit_diagonal(information)
    values, vectors = np.linalg.eigh(information * np.outer(scale, scale))
    return scale, vectors[:, values > FLAT], vectors[:, values <= FLAT]
