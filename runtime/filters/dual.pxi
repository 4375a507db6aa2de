# Dual numbers: a value, and then its derivatives in p parameters. Whatever is computed in them
# carries its own derivatives, so the product rule below is the only one that is written out.
# Matrices hold them by rows. Everything is inlined, so that constant sizes unroll the loops.

cdef extern from "kernel.h":
    """
    typedef double *__restrict Out;
    typedef const double *__restrict In;
    #undef CYTHON_INLINE
    #define CYTHON_INLINE INLINED
    """
    ctypedef double *Out
    ctypedef const double *In


cdef inline void clear(Out z, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        z[i] = 0


cdef inline void assign(Out z, In x, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        z[i] = x[i]


cdef inline void add_multiple(Out z, double factor, In x, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        z[i] += factor*x[i]


cdef inline void add_product(Out z, double sign, In x, In y, Py_ssize_t p) noexcept nogil:
    cdef Py_ssize_t i
    cdef double a = sign*x[0], b = sign*y[0]
    z[0] += a*y[0]
    for i in range(1, 1 + p):
        z[i] += a*y[i] + b*x[i]


cdef inline void reciprocal(Out z, In x, Py_ssize_t p) noexcept nogil:
    cdef Py_ssize_t i
    cdef double value = 1/x[0]
    z[0] = value
    for i in range(1, 1 + p):
        z[i] = -value*(value*x[i])


cdef inline bint is_zero(In x, Py_ssize_t p) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(1 + p):
        if x[i] != 0:
            return False
    return True


cdef inline void add_matrix_product(
    double *Z, const double *X, const double *Y, Py_ssize_t columns, Py_ssize_t d, Py_ssize_t p
) noexcept nogil:
    """Z += X Y, where X is d by d."""
    cdef Py_ssize_t i, j, k, w = 1 + p
    for i in range(d):
        for k in range(d):
            if d < 3 or not is_zero(X + (i*d + k)*w, p):
                for j in range(columns):
                    add_product(Z + (i*columns + j)*w, 1, X + (i*d + k)*w, Y + (k*columns + j)*w, p)


cdef inline void mirror(double *Z, Py_ssize_t d, Py_ssize_t p) noexcept nogil:
    """Copy the upper triangle to the lower."""
    cdef Py_ssize_t i, j, w = 1 + p
    for i in range(d):
        for j in range(i):
            assign(Z + (i*d + j)*w, Z + (j*d + i)*w, w)
