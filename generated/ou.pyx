# cython: language_level=3, cdivision=True
# Emitted from symbolic/ou.py. Do not edit: run `make generate`.
"""The non-negative Ornstein-Uhlenbeck process and its stationary laws."""

from cpython.pycapsule cimport PyCapsule_New

cdef extern from "kernel.h" nogil:
    enum: BLOCK
    ctypedef double Column[BLOCK]
    ctypedef const double *Constants
    ctypedef double *State
    ctypedef Column *Columns
    double powi "symsde_powi"(double, int)
    double sqrt "symsde_sqrt"(double)
    double exp "symsde_exp"(double)
    double expm1 "symsde_expm1"(double)

cdef extern from *:
    """
    STEP(recursion_step)
    LOOP(jump_shares_loop)
    LOOP(recursion_along)
    LOOP(recursion_across)
    """


cdef inline double log_tail(double n, double x) noexcept nogil:
    cdef double u = -expm1(-x), total = 0
    cdef int k
    if u < 0.9:
        for k in range(<int>n + (40 if u < 0.3 else 400), <int>n, -1):
            total = u*(1.0/k + total)
        return powi(u, <int>n)*total
    for k in range(<int>n, 0, -1):
        total = u*(1.0/k + total)
    return x - total


cdef object export(void *function):
    return PyCapsule_New(function, "symsde.kernel", NULL)


FACTS = '{}'


# The first 4 cumulants of the gamma law.
# Scalars: nu, alpha
# Outputs: cumulants
cdef void gamma_cumulants_setup(const double *p, double *c) noexcept nogil:
    cdef double nu, alpha
    nu = p[0]
    alpha = p[1]
    c[0] = nu/alpha
    c[1] = nu/powi(alpha, 2)
    c[2] = 2.0*nu/powi(alpha, 3)
    c[3] = 6.0*nu/powi(alpha, 4)


gamma_cumulants = (
    '''{
        "scalars": ["nu", "alpha"], "constants": 4, "values": {"cumulants": [0, 1, 2, 3]}
    }''',
    export(<void *>gamma_cumulants_setup),
)


# The parameters of the gamma law with a given mean and variance.
# Scalars: zeta, eta
# Outputs: parameters, jacobian
cdef void gamma_parameters_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, _u0, _u1, _u2, _u3
    zeta = p[0]
    eta = p[1]
    _u0 = 1.0/eta
    _u1 = powi(zeta, 2)
    _u2 = _u0*zeta
    _u3 = 1.0/powi(eta, 2)
    c[0] = _u0*_u1
    c[1] = _u2
    c[2] = 2.0*_u2
    c[3] = -_u1*_u3
    c[4] = _u0
    c[5] = -_u3*zeta


gamma_parameters = (
    '''{
        "scalars": ["zeta", "eta"], "constants": 6, "values": {"parameters": [0, 1], "jacobian":
        [[2, 3], [4, 5]]}
    }''',
    export(<void *>gamma_parameters_setup),
)


# The first 4 cumulants of the ig law.
# Scalars: delta, gamma
# Outputs: cumulants
cdef void ig_cumulants_setup(const double *p, double *c) noexcept nogil:
    cdef double delta, gamma
    delta = p[0]
    gamma = p[1]
    c[0] = delta/gamma
    c[1] = delta/powi(gamma, 3)
    c[2] = 3.0*delta/powi(gamma, 5)
    c[3] = 15.0*delta/powi(gamma, 7)


ig_cumulants = (
    '''{
        "scalars": ["delta", "gamma"], "constants": 4, "values": {"cumulants": [0, 1, 2, 3]}
    }''',
    export(<void *>ig_cumulants_setup),
)


# The parameters of the ig law with a given mean and variance.
# Scalars: zeta, eta
# Outputs: parameters, jacobian
cdef void ig_parameters_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, _u0, _u1, _u2, _u3, _u4
    zeta = p[0]
    eta = p[1]
    _u0 = 1.0/sqrt(eta)
    _u1 = powi(sqrt(zeta), 3)
    _u2 = sqrt(zeta)
    _u3 = _u0*_u2
    _u4 = (1.0/2.0)/powi(sqrt(eta), 3)
    c[0] = _u0*_u1
    c[1] = _u3
    c[2] = (3.0/2.0)*_u3
    c[3] = -_u1*_u4
    c[4] = (1.0/2.0)*_u0/_u2
    c[5] = -_u2*_u4


ig_parameters = (
    '''{
        "scalars": ["zeta", "eta"], "constants": 6, "values": {"parameters": [0, 1], "jacobian":
        [[2, 3], [4, 5]]}
    }''',
    export(<void *>ig_parameters_setup),
)


# What a jump adds to U and to S, by its age at the end of the step.
# Scalars: lambda
# Series: size, age
# Outputs: U, S
cdef void jump_shares_setup(const double *p, double *c) noexcept nogil:
    cdef double lambda_, _c0, _c1
    lambda_ = p[0]
    _c0 = -lambda_
    _c1 = -1.0/lambda_
    c[0] = _c0
    c[1] = _c1


cdef void jump_shares_loop "jump_shares_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, size, age, _t0
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        size = w[0][i]
        age = w[1][i]
        _t0 = _c0*age
        w[2][i] = size*exp(_t0)
        w[3][i] = _c1*size*expm1(_t0)


jump_shares = (
    '''{
        "scalars": ["lambda"], "series": ["size", "age"], "constants": 2, "width": 4, "keep": [2,
        3], "columns": {"U": 0, "S": 1}
    }''',
    export(<void *>jump_shares_setup),
    export(<void *>jump_shares_loop),
)


# The weights in U and S, averaged over a step.
# Scalars: lambda, dt
# Outputs: U, S
cdef void mean_shares_setup(const double *p, double *c) noexcept nogil:
    cdef double lambda_, dt, _u0, _u1
    lambda_ = p[0]
    dt = p[1]
    _u0 = 1.0/dt
    _u1 = dt*lambda_
    c[0] = -_u0*expm1(-_u1)/lambda_
    c[1] = _u0*log_tail(1.0, _u1)/powi(lambda_, 2)


mean_shares = (
    '''{
        "scalars": ["lambda", "dt"], "constants": 2, "values": {"U": 0, "S": 1}
    }''',
    export(<void *>mean_shares_setup),
)


# The process at the end of each step, and its integral over the step.
# Series: decay, weight, U, S
# State: v0
# Outputs: V, Y
cdef void recursion_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void recursion_step "recursion_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double v0, decay, weight, U, S, _t0
    v0 = s[0*BLOCK + j]
    decay = w[0][i]
    weight = w[1][i]
    U = w[2][i]
    S = w[3][i]
    _t0 = U + decay*v0
    w[4][i] = _t0
    w[5][i] = S + v0*weight
    s[0*BLOCK + j] = _t0


cdef void recursion_along "recursion_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        recursion_step(c, s, w, i, 0)  # step i of one path


cdef void recursion_across "recursion_across"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        recursion_step(c, s, w, i, i)  # one step of path i


recursion = (
    '''{
        "series": ["decay", "weight", "U", "S"], "state": ["v0"], "width": 6, "keep": [4, 5],
        "columns": {"V": 0, "Y": 1}
    }''',
    export(<void *>recursion_setup),
    export(<void *>recursion_along),
    export(<void *>recursion_across),
)
