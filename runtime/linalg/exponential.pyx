# cython: language_level=3, cdivision=True, boundscheck=False, wraparound=False
"""exp(h M) - I for many h, with its derivatives in the parameters of M.

A jet is a matrix, then its derivative in each of p parameters, then its second derivatives for
i <= j; it may stop after the first or the second of these parts. Taylor's series gives the jet at
a fraction of h, and E -> 2 E + E E doubles the step. Leaving out I keeps small entries exact.
"""

from libc.math cimport NAN, fabs, frexp, isfinite, ldexp
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

# Enough where |h M| < 1/4, also for second derivatives of entries that start at the third power.
cdef enum:
    TERMS = 16


cdef void add_product(const double *x, const double *y, double *z, int n) noexcept nogil:
    cdef int i, j, k
    cdef double factor
    for i in range(n):
        for k in range(n):
            factor = x[i*n + k]
            if factor != 0:
                for j in range(n):
                    z[i*n + j] += factor*y[k*n + j]


cdef void add_jet_product(
    const double *x, const double *y, double *z, int n, int p, int parts
) noexcept nogil:
    cdef Py_ssize_t size = n*n, at
    cdef int i, j
    add_product(x, y, z, n)
    for at in range(1, parts):
        add_product(x + at*size, y, z + at*size, n)
        add_product(x, y + at*size, z + at*size, n)
    at = 1 + p
    for i in range(1, 1 + p if parts > at else 0):
        for j in range(i, 1 + p):
            add_product(x + i*size, y + j*size, z + at*size, n)
            add_product(x + j*size, y + i*size, z + at*size, n)
            at += 1


def mean_rates(
    const double[:, :, ::1] jet,
    int p,
    const double[::1] steps,
    const Py_ssize_t[::1] places,
    double[:, :, ::1] out,
):
    cdef int parts = jet.shape[0], n = jet.shape[1], i, j, k, doublings
    cdef Py_ssize_t size = <Py_ssize_t>parts*n*n, at, row
    cdef double norm = 0, total, x
    if jet.shape[2] != n or parts not in (1, 1 + p, (p + 1)*(p + 2)//2) or (
        out.shape[0] != steps.shape[0] or out.shape[1] != parts or out.shape[2] != places.shape[0]
    ):
        raise ValueError("wrong shape of jet or out")
    for at in range(places.shape[0]):
        if not 0 <= places[at] < n*n:
            raise ValueError("a place is outside the matrix")
    for i in range(n):
        for j in range(n):
            norm += fabs(jet[0, i, j])
    if not isfinite(norm):
        out[:] = NAN
        return
    norm = norm or 1
    cdef double *powers = <double *>calloc((TERMS + 2)*size, sizeof(double))
    if powers == NULL:
        raise MemoryError
    cdef double *E = powers + TERMS*size
    cdef double *previous = E + size
    cdef const double *M = &jet[0, 0, 0]
    with nogil:
        for at in range(size):
            powers[at] = M[at]/norm
        for k in range(1, TERMS):
            add_jet_product(powers, powers + (k - 1)*size, powers + k*size, n, p, parts)
        for row in range(steps.shape[0]):
            frexp(4*norm*steps[row], &doublings)
            doublings = min(max(doublings, 0), 1100)
            x = ldexp(norm*steps[row], -doublings)
            for at in range(size):
                E[at] = 0
            for k in range(TERMS, 0, -1):
                total = x/k
                for at in range(size):
                    E[at] = total*(E[at] + powers[(k - 1)*size + at])
            for k in range(doublings):
                memcpy(previous, E, size*sizeof(double))
                for at in range(size):
                    E[at] *= 2
                add_jet_product(previous, previous, E, n, p, parts)
            for k in range(parts):
                for at in range(places.shape[0]):
                    out[row, k, at] = E[<Py_ssize_t>k*n*n + places[at]]/steps[row]
    free(powers)
