from symsde.kernels import Array, Indices

def spectrum(matrix: Array, indices: Indices, basis: Array | None = None) -> tuple[Array, Array]:
    """Rising values, and columns V = basis times a rotation, with V' B V = diag(values).

    B is the rows and columns `indices` of `matrix`. By default, the basis scales B to a diagonal
    of ones, and is 0 where B's diagonal is.
    """
