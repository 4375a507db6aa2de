# Dual numbers: a value, and then its derivatives in p parameters. Whatever is computed in them
# carries its own derivatives, so the product rule below is the only one that is written out.
# p is a multiple of 4. Matrices hold them by rows.
# Everything is inlined, so that constant sizes unroll the loops.

cdef extern from "kernel.h" nogil:
    """
    #undef CYTHON_INLINE
    #define CYTHON_INLINE INLINED
    /* Derivatives come in fours. Left to itself, the compiler groups them now with the value and
       now without, and each load then waits for the stores before it. */
    #ifdef __GNUC__
    typedef double Lanes __attribute__((vector_size(32), aligned(8)));
    #else
    typedef double Lanes;
    #endif
    #define LANES(statement) \\
        for (Py_ssize_t i = 0; i < p; i += sizeof(Lanes)/sizeof(double)) { statement; }
    #define AT(x) (*(Lanes *)((x) + i))
    static INLINED void clear_lanes(double *z, Py_ssize_t p) { LANES(Lanes no = {0}; AT(z) = no) }
    static INLINED void scale_lanes(double *z, double a, const double *x, Py_ssize_t p) {
        LANES(AT(z) = a*AT(x))
    }
    static INLINED void add_lanes(double *z, double a, const double *x, Py_ssize_t p) {
        LANES(AT(z) += a*AT(x))
    }
    static INLINED void add_two(
        double *z, double a, const double *x, double b, const double *y, Py_ssize_t p
    ) {
        LANES(AT(z) += a*AT(x) + b*AT(y))
    }
    """
    void clear_lanes(double *z, Py_ssize_t p)
    void scale_lanes(double *z, double a, const double *x, Py_ssize_t p)
    void add_lanes(double *z, double a, const double *x, Py_ssize_t p)
    void add_two(double *z, double a, const double *x, double b, const double *y, Py_ssize_t p)


# These three take `count` doubles, which make whole dual numbers.
cdef inline void clear(double *z, Py_ssize_t count, Py_ssize_t p) noexcept nogil:
    cdef Py_ssize_t i = 0
    while i < count:
        z[i] = 0
        clear_lanes(z + i + 1, p)
        i += 1 + p


cdef inline void assign(double *z, const double *x, Py_ssize_t count, Py_ssize_t p) noexcept nogil:
    cdef Py_ssize_t i = 0
    while i < count:
        z[i] = x[i]
        scale_lanes(z + i + 1, 1, x + i + 1, p)
        i += 1 + p


cdef inline void add_multiple(
    double *z, double factor, const double *x, Py_ssize_t count, Py_ssize_t p
) noexcept nogil:
    cdef Py_ssize_t i = 0
    while i < count:
        z[i] += factor*x[i]
        add_lanes(z + i + 1, factor, x + i + 1, p)
        i += 1 + p


cdef inline void add_product(
    double *z, double sign, const double *x, const double *y, Py_ssize_t p
) noexcept nogil:
    cdef double a = sign*x[0], b = sign*y[0]
    z[0] += a*y[0]
    add_two(z + 1, a, y + 1, b, x + 1, p)


cdef inline void reciprocal(double *z, const double *x, Py_ssize_t p) noexcept nogil:
    cdef double value = 1/x[0]
    z[0] = value
    scale_lanes(z + 1, value, x + 1, p)
    scale_lanes(z + 1, -value, z + 1, p)


cdef inline bint is_zero(const double *x, Py_ssize_t p) noexcept nogil:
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
            assign(Z + (i*d + j)*w, Z + (j*d + i)*w, w, p)
