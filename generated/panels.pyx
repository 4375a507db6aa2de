# cython: language_level=3, cdivision=True
# Emitted from symbolic/panels.py. Do not edit: run `make generate`.
"""Random effects."""

from cpython.pycapsule cimport PyCapsule_New

cdef extern from "kernel.h" nogil:
    enum: BLOCK
    ctypedef double Column[BLOCK]
    ctypedef const double *Constants
    ctypedef double *State
    ctypedef Column *Columns
    double powi "symsde_powi"(double, int)
    double exp "symsde_exp"(double)

cdef extern from *:
    """
    LOOP(plain_loop)
    LOOP(in_logs_loop)
    """


cdef object export(void *function):
    return PyCapsule_New(function, "symsde.kernel", NULL)


FACTS = '{}'


# A series' value of a parameter.
# Series: centre, sd, z
# Outputs: value, gradient, hessian
cdef void plain_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void plain_loop "plain_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double centre, sd, z
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        centre = w[0][i]
        sd = w[1][i]
        z = w[2][i]
        w[3][i] = centre + sd*z
        w[4][i] = 1.0
        w[5][i] = 0.0


plain = (
    '''{
        "series": ["centre", "sd", "z"], "width": 6, "keep": [3, 4, 2, 1, 5], "columns": {"value":
        0, "gradient": [1, 2, 3], "hessian": [[4, 4, 4], [4, 4, 1], [4, 1, 4]]}
    }''',
    export(<void *>plain_setup),
    export(<void *>plain_loop),
)


# A series' value of a parameter.
# Series: centre, sd, z
# Outputs: value, gradient, hessian
cdef void in_logs_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void in_logs_loop "in_logs_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double centre, sd, z, _t0, _t1, _t2
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        centre = w[0][i]
        sd = w[1][i]
        z = w[2][i]
        _t0 = sd*z
        _t1 = exp(_t0)
        _t2 = _t1*centre
        w[4][i] = _t1
        w[3][i] = _t2
        w[5][i] = _t2*z
        w[6][i] = _t2*sd
        w[7][i] = 0.0
        w[8][i] = _t1*z
        w[9][i] = _t1*sd
        w[10][i] = _t2*powi(z, 2)
        w[11][i] = _t2 + _t0*_t2
        w[12][i] = _t2*powi(sd, 2)


in_logs = (
    '''{
        "series": ["centre", "sd", "z"], "width": 13, "keep": [3, 4, 5, 6, 7, 8, 9, 10, 11, 12],
        "columns": {"value": 0, "gradient": [1, 2, 3], "hessian": [[4, 5, 6], [5, 7, 8], [6, 8, 9]]}
    }''',
    export(<void *>in_logs_setup),
    export(<void *>in_logs_loop),
)
