# cython: language_level=3, cdivision=True
# Emitted from symbolic/noise.py. Do not edit: run `make generate`.
"""Random variables."""

from cpython.pycapsule cimport PyCapsule_New

cdef extern from "kernel.h" nogil:
    enum: BLOCK
    ctypedef double Column[BLOCK]
    ctypedef const double *Constants
    ctypedef double *State
    ctypedef Column *Columns
    double powi "symsde_powi"(double, int)
    double sqrt "symsde_sqrt"(double)
    double log "symsde_log"(double)
    double sin "symsde_sin"(double)
    double cos "symsde_cos"(double)

cdef extern from *:
    """
    LOOP(normal_pairs_loop)
    LOOP(exponential_loop)
    """


cdef object export(void *function):
    return PyCapsule_New(function, "symsde.kernel", NULL)


FACTS = '{}'


# Two independent standard normal variables from two uniform ones on [0, 1).
# Series: first, second
# Outputs: normals
cdef void normal_pairs_setup(const double *p, double *c) noexcept nogil:
    cdef double _c0, _c1
    _c0 = sqrt(2.0)
    _c1 = 2.0*3.141592653589793
    c[0] = _c0
    c[1] = _c1


cdef void normal_pairs_loop "normal_pairs_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, first, second, _t0, _t1
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        first = w[0][i]
        second = w[1][i]
        _t0 = _c1*second
        _t1 = _c0*sqrt(-log(1.0 - first))
        w[2][i] = _t1*cos(_t0)
        w[3][i] = _t1*sin(_t0)


normal_pairs = (
    '''{
        "series": ["first", "second"], "constants": 2, "width": 4, "keep": [2, 3], "columns":
        {"normals": [0, 1]}
    }''',
    export(<void *>normal_pairs_setup),
    export(<void *>normal_pairs_loop),
)


# An exponential variable from a uniform one on [0, 1).
# Scalars: mean
# Series: first
# Outputs: value
cdef void exponential_setup(const double *p, double *c) noexcept nogil:
    cdef double mean, _c0
    mean = p[0]
    _c0 = -mean
    c[0] = _c0


cdef void exponential_loop "exponential_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, first
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        first = w[0][i]
        w[1][i] = _c0*log(1.0 - first)


exponential = (
    '''{
        "scalars": ["mean"], "series": ["first"], "constants": 1, "width": 2, "keep": [1],
        "columns": {"value": 0}
    }''',
    export(<void *>exponential_setup),
    export(<void *>exponential_loop),
)
