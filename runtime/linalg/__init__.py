"""Small matrices. The symmetric ones are scaled first, so that units of measure do not matter."""

import numpy as np

from symsde.kernels import Array, Indices

from .spectrum import spectrum

#: Directions with less information than this, relative to the parameters in them, are flat. It is
#: a few hundred rounding errors.
FLAT = 1e-13
#: A parameter takes part in a flat direction if it has more than this share of it.
_PART = 1e-8


def block(matrix: Array, indices: Indices) -> Array:
    """The rows and columns `indices`."""
    return matrix.take(indices, 0).take(indices, 1)


def unit_diagonal(information: Array) -> Array:
    """Factors that give `information` a diagonal of ones; 0 where its diagonal is 0."""
    diagonal = information.diagonal()
    return np.asarray((diagonal > 0) / np.sqrt(np.where(diagonal > 0, diagonal, 1)))


def informative(information: Array, indices: Indices) -> tuple[Array, Array]:
    """The `spectrum` of some parameters' information, without its flat directions."""
    values, vectors = spectrum(information, indices)
    if len(values) and not values[0] > FLAT:
        return values[values > FLAT], vectors[:, values > FLAT]
    return values, vectors


def inverse(matrix: Array, information: Array | None = None) -> Array:
    """The inverse of `matrix`, in the directions where it, or `information`, is not flat."""
    basis = informative(matrix if information is None else information, np.arange(len(matrix)))[1]
    reduced = basis.T @ matrix @ basis
    try:
        return np.asarray(basis @ np.linalg.solve(reduced, basis.T))
    except np.linalg.LinAlgError:
        return np.asarray(basis @ np.linalg.pinv(reduced, rcond=0) @ basis.T)


def unidentified(information: Array) -> np.ndarray:
    """Which parameters take part in a direction where `information` is flat."""
    vectors = informative(information, np.arange(len(information)))[1]
    return np.asarray(1 - (vectors * vectors).sum(axis=1) * information.diagonal() > _PART)
