# cython: language_level=3, cdivision=True
# Emitted from symbolic/laws/fitting.py. Do not edit: run `make generate`.
"""The fit of a law."""

from cpython.pycapsule cimport PyCapsule_New

cdef extern from "kernel.h" nogil:
    enum: BLOCK
    ctypedef double Column[BLOCK]
    ctypedef const double *Constants
    ctypedef double *State
    ctypedef Column *Columns
    double powi "symsde_powi"(double, int)
    double exp "symsde_exp"(double)
    double log "symsde_log"(double)
    double sin "symsde_sin"(double)
    double cos "symsde_cos"(double)

cdef extern from *:
    """
    LOOP(distance_loop)
    LOOP(standardised_loop)
    LOOP(log_jacobian_loop)
    LOOP(inverse_link_loop)
    """


cdef inline double where(double x, double a, double b) noexcept nogil:
    return a if x > 0 else b


cdef object export(void *function):
    return PyCapsule_New(function, "symsde.kernel", NULL)


FACTS = '{}'


# Minus half the squared distance of exp(i angle) from exp(a + i b).
# Series: angle, a, b
# Outputs: value, gradient, hessian
cdef void distance_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void distance_loop "distance_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double angle, a, b, _t0, _t1, _t2, _t3, _t4, _t5
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        angle = w[0][i]
        a = w[1][i]
        b = w[2][i]
        _t0 = exp(2.0*a)
        _t1 = angle - b
        _t2 = exp(a)
        _t3 = _t2*cos(_t1)
        _t4 = -_t3
        _t5 = _t2*sin(_t1)
        w[8][i] = _t3
        w[7][i] = _t4
        w[6][i] = _t5
        w[3][i] = -1.0/2.0 - _t4 - (1.0/2.0)*_t0
        w[4][i] = -_t5
        w[5][i] = -_t0 - _t4
        w[9][i] = -_t4 - 2.0*_t0


distance = (
    '''{
        "series": ["angle", "a", "b"], "width": 10, "keep": [3, 4, 5, 6, 7, 8, 9], "columns":
        {"value": 0, "gradient": [1, 2, 3], "hessian": [[4, 1, 5], [1, 6, 3], [5, 3, 4]]}
    }''',
    export(<void *>distance_setup),
    export(<void *>distance_loop),
)


# x in standard units.
# Series: location, scale, x
# Outputs: value, gradient, hessian
cdef void standardised_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void standardised_loop "standardised_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double location, scale, x, _t0, _t1, _t2, _t3
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        location = w[0][i]
        scale = w[1][i]
        x = w[2][i]
        _t0 = 1.0/scale
        _t1 = location - x
        _t2 = -_t1
        _t3 = 1.0/powi(scale, 2)
        w[7][i] = _t3
        w[3][i] = _t0*_t2
        w[4][i] = -_t0
        w[5][i] = -_t2*_t3
        w[6][i] = 0.0
        w[8][i] = -2.0*_t1/powi(scale, 3)


standardised = (
    '''{
        "series": ["location", "scale", "x"], "width": 9, "keep": [3, 4, 5, 6, 7, 8], "columns":
        {"value": 0, "gradient": [1, 2], "hessian": [[3, 4], [4, 5]]}
    }''',
    export(<void *>standardised_setup),
    export(<void *>standardised_loop),
)


# What that adds to a log density.
# Series: location, scale
# Outputs: value, gradient, hessian
cdef void log_jacobian_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void log_jacobian_loop "log_jacobian_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double scale
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        scale = w[1][i]
        w[2][i] = -log(scale)
        w[3][i] = 0.0
        w[4][i] = -1.0/scale
        w[5][i] = 1.0/powi(scale, 2)


log_jacobian = (
    '''{
        "series": ["location", "scale"], "width": 6, "keep": [2, 3, 4, 5], "columns": {"value": 0,
        "gradient": [1, 2], "hessian": [[1, 1], [1, 3]]}
    }''',
    export(<void *>log_jacobian_setup),
    export(<void *>log_jacobian_loop),
)


# The point of an interval that z stands for, by a logit, a logarithm or neither.
# Series: z, low, high, has_low, has_high
# Outputs: value, gradient, hessian
cdef void inverse_link_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void inverse_link_loop "inverse_link_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double z, low, high, has_low, has_high, _t0, _t1, _t2, _t3, _t4, _t5, _t6
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        z = w[0][i]
        low = w[1][i]
        high = w[2][i]
        has_low = w[3][i]
        has_high = w[4][i]
        _t0 = has_high*has_low
        _t1 = exp(-z)
        _t2 = 1.0 + _t1
        _t3 = high - low
        _t4 = exp(z)
        _t5 = -_t1
        _t6 = _t1*_t3/powi(_t2, 2)
        w[5][i] = (
            where(_t0, low + _t3/_t2, where(has_low, _t4 + low, where(has_high, _t5 + high, z)))
        )
        w[6][i] = where(_t0, _t6, where(has_low, _t4, where(has_high, _t1, 1.0)))
        w[7][i] = (
            where(_t0, 2.0*_t3*exp(-2.0*z)/powi(_t2, 3) - _t6, where(has_low, _t4, where(has_high,
            _t5, 0.0)))
        )


inverse_link = (
    '''{
        "series": ["z", "low", "high", "has_low", "has_high"], "width": 8, "keep": [5, 6, 7],
        "columns": {"value": 0, "gradient": [1], "hessian": [[2]]}
    }''',
    export(<void *>inverse_link_setup),
    export(<void *>inverse_link_loop),
)
