# cython: language_level=3, cdivision=True, boundscheck=False, wraparound=False
"""The smoother of Durbin and Koopman, "Time Series Analysis by State Space Methods".

Backward over what the filter recorded, with L = I - K z':

    r = z v/F + L'r,    N = z z'/F + L'N L;    mean = a + P r,    variance = P - P N P.

While the start is diffuse, r and N also have the terms of higher order in the infinite variance.
Stacked, they follow the same recursion, with [P, B B'] for P and a block triangular L.
"""

from libc.math cimport INFINITY, isnan

import numpy as np

# A state keeps its infinite variance if more than this share of that is left.
cdef double UNRESOLVED = 1e-7


cdef void pull_back(
    double[::1] r, double[:, ::1] N, const double[:, ::1] L, double[:, ::1] work, Py_ssize_t size
) noexcept nogil:
    """r = L'r and N = L'N L."""
    cdef Py_ssize_t i, j, k
    for j in range(size):
        work[size, j] = 0
        for k in range(size):
            work[size, j] += r[k]*L[k, j]
        for i in range(size):
            work[i, j] = 0
            for k in range(size):
                work[i, j] += N[i, k]*L[k, j]
    for i in range(size):
        r[i] = work[size, i]
        for j in range(size):
            N[i, j] = 0
            for k in range(size):
                N[i, j] += L[k, i]*work[k, j]


cdef double spread(const double[:, :, :, ::1] matrices, Py_ssize_t row) noexcept nogil:
    """The trace of B B'."""
    cdef double total = 0
    cdef Py_ssize_t i, j
    for i in range(matrices.shape[2]):
        for j in range(matrices.shape[2]):
            total += matrices[row, 1, i, j]**2
    return total


def smooth(
    const double[:, :] means, const double[:, :, :, ::1] matrices, const double[:, :, ::1] cells,
    const double[:, :, :] weights,
):
    """The mean and the variance of some sums of the states, with `weights` (row, sum, state).

    A cell that made no update is NaN.
    """
    cdef Py_ssize_t n = means.shape[0], d = means.shape[1], size = d, row, cell, i, j, k
    if weights.shape[0] != n or weights.shape[2] != d:
        raise ValueError("wrong shape of weights")
    if (matrices.shape[0], matrices.shape[1], matrices.shape[2], matrices.shape[3]) != (n, 3, d, d):
        raise ValueError("wrong shape of matrices")
    if cells.shape[0] != n or cells.shape[2] != 3*d + 3:
        raise ValueError("wrong shape of cells")
    result = np.zeros((2, n, weights.shape[1]))
    cdef double[:, :, ::1] out = result
    cdef double[::1] r = np.zeros(2*d), P = np.zeros(2*d)
    cdef double[:, ::1] N = np.zeros((2*d, 2*d)), L = np.zeros((2*d, 2*d))
    cdef double[:, ::1] work = np.zeros((2*d + 1, 2*d))
    cdef double v, F, diffuse, infinite, left, part
    cdef const double *z
    cdef const double *M
    cdef const double *K
    with nogil:
        for row in range(n - 1, -1, -1):
            for i in range(weights.shape[1]):
                P[:] = 0
                infinite = 0
                for k in range(d):
                    part = 0
                    for j in range(d):
                        part += weights[row, i, j]*matrices[row, 1, j, k]
                        P[k] += weights[row, i, j]*matrices[row, 0, j, k]
                    for j in range(d):
                        P[d + j] += part*matrices[row, 1, j, k]
                    infinite += part*part
                    out[0, row, i] += weights[row, i, k]*means[row, k]
                    out[1, row, i] += weights[row, i, k]*P[k]
                left = infinite
                for j in range(size):
                    out[0, row, i] += P[j]*r[j]
                    for k in range(size):
                        out[1, row, i] -= P[j]*N[j, k]*P[k]
                for j in range(d, size):
                    for k in range(d):
                        left -= P[j]*N[j, k]*P[d + k]
                if left > UNRESOLVED*infinite and infinite > UNRESOLVED**3*spread(matrices, row):
                    out[1, row, i] = INFINITY
            for cell in range(cells.shape[1] - 1, -1, -1):
                v, F, diffuse = cells[row, cell, 0], cells[row, cell, 1], cells[row, cell, 2]
                if isnan(v):
                    continue
                z = &cells[row, cell, 3]
                M, K, size = z + d, z + 2*d, 2*d if diffuse else size
                for i in range(d):
                    for j in range(d):
                        L[i, j] = L[d + i, d + j] = (i == j) - K[i]*z[j]
                        L[i, d + j] = (K[i]*F - M[i])*z[j]/diffuse if diffuse else 0
                pull_back(r, N, L, work, size)
                for i in range(d):
                    r[d + i if diffuse else i] += z[i]*v/(diffuse or F)
                    for j in range(d):
                        if diffuse:
                            N[i, d + j] += z[i]*z[j]/diffuse
                            N[d + i, j] += z[i]*z[j]/diffuse
                            N[d + i, d + j] -= z[i]*z[j]/diffuse*F/diffuse
                        else:
                            N[i, j] += z[i]*z[j]/F
            for i in range(d):
                for j in range(d):
                    L[i, j] = L[d + i, d + j] = (i == j) + matrices[row, 2, i, j]
                    L[i, d + j] = 0
            pull_back(r, N, L, work, size)
    return result
