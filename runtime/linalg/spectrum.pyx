# cython: language_level=3, cdivision=True, boundscheck=False, wraparound=False
"""Eigenvectors of a small symmetric matrix, by Jacobi's rotations.

A fit needs dozens of these, and through NumPy their overhead would be most of a small fit's time.
"""

from libc.math cimport copysign, fabs, hypot, sqrt

import numpy as np

cdef enum:
    SWEEPS = 60


cdef inline void rotate(double *x, double *y, int count, int stride, double c, double s) noexcept nogil:
    cdef int k
    for k in range(count):
        x[k*stride], y[k*stride] = c*x[k*stride] - s*y[k*stride], s*x[k*stride] + c*y[k*stride]


cdef void diagonalise(double *a, int n, double *vectors, int rows) noexcept nogil:
    """Turn `a` until it is diagonal, and the columns of `vectors` with it."""
    cdef int i, j, sweep
    cdef bint turned = True
    cdef double ratio, tangent, c
    for sweep in range(SWEEPS):
        if not turned:
            return
        turned = False
        for i in range(n):
            for j in range(i + 1, n):
                if fabs(a[i*n + j]) > 1e-17*sqrt(fabs(a[i*n + i]))*sqrt(fabs(a[j*n + j])):
                    turned = True
                    ratio = (a[j*n + j] - a[i*n + i])/(2*a[i*n + j])
                    tangent = copysign(1, ratio)/(fabs(ratio) + hypot(1, ratio))
                    c = 1/sqrt(1 + tangent*tangent)
                    rotate(a + i*n, a + j*n, n, 1, c, tangent*c)
                    rotate(a + i, a + j, n, n, c, tangent*c)
                    rotate(vectors + i, vectors + j, rows, n, c, tangent*c)
                    a[i*n + j] = a[j*n + i] = 0


def spectrum(const double[:, :] matrix, const Py_ssize_t[:] indices, const double[:, :] basis=None):
    cdef int rows = indices.shape[0], n = rows if basis is None else basis.shape[1], i, j, k, least
    cdef double entry
    for i in range(rows):
        if not 0 <= indices[i] < min(matrix.shape[0], matrix.shape[1]):
            raise IndexError("an index is outside the matrix")
    if basis is not None and (basis.shape[0] != rows or n > rows):
        raise ValueError("wrong shape of basis")
    memory = np.zeros((3*rows + 1, n))
    if n == 0:
        return memory[0], memory[1:rows + 1]
    cdef double[:, ::1] view = memory
    cdef double *values = &view[0, 0]
    cdef double *vectors = values + n
    cdef double *half = vectors + rows*n
    cdef double *a = half + rows*n
    for i in range(rows):
        if basis is not None:
            for j in range(n):
                vectors[i*n + j] = basis[i, j]
        elif matrix[indices[i], indices[i]] > 0:
            vectors[i*n + i] = 1/sqrt(matrix[indices[i], indices[i]])
    for i in range(rows):
        for k in range(rows):
            entry = matrix[indices[i], indices[k]]
            for j in range(n):
                half[i*n + j] += entry*vectors[k*n + j]
    for i in range(n):
        for j in range(i + 1):
            for k in range(rows):
                a[i*n + j] += vectors[k*n + i]*half[k*n + j]
            a[j*n + i] = a[i*n + j]
    diagonalise(a, n, vectors, rows)
    for i in range(n):
        values[i] = a[i*n + i]
    for i in range(n):
        least = i
        for j in range(i, n):
            if values[j] < values[least]:
                least = j
        values[i], values[least] = values[least], values[i]
        for k in range(rows):
            vectors[k*n + i], vectors[k*n + least] = vectors[k*n + least], vectors[k*n + i]
    return memory[0], memory[1:rows + 1]
