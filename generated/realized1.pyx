# cython: language_level=3, cdivision=True
# Emitted from symbolic/bns/realized.py. Do not edit: run `make generate`.
"""Realized variance; factors: 1."""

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
    STEP(value_step)
    STEP(scoring_step)
    STEP(derivatives_step)
    STEP(scores_step)
    STEP(filter_step)
    STEP(smoother_step)
    STEP(ahead_step)
    LOOP(value_along)
    LOOP(scoring_along)
    LOOP(derivatives_along)
    LOOP(scores_along)
    LOOP(filter_along)
    LOOP(smoother_along)
    LOOP(ahead_along)
    LOOP(ahead_across)
    LOOP(returns_loop)
    LOOP(conditions_loop)
    LOOP(autocovariance_loop)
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


cdef inline double if_observed(double x, double a, double b) noexcept nogil:
    return a if x == x else b


cdef inline double larger(double a, double b) noexcept nogil:
    return a if (a > b) | (a != a) else b


cdef object export(void *function):
    return PyCapsule_New(function, "symsde.kernel", NULL)


FACTS = '{}'


# The quasi-log-likelihood alone.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: rv
# State: m0, P00
# Outputs: value
cdef void value_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, eps, K, _u5, K_3
    cdef double K_4, _c0, _c1, _c2, _c3
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    noise_var = p[3]
    dt = p[4]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = 1.0/lambda1
    _u4 = expm1(_u1)
    eps = -_u3*_u4
    K = 2.0*eta1*log_tail(2.0, _u0)/powi(lambda1, 2)
    _u5 = powi(_u4, 2)
    K_3 = _u3*_u5*eta1
    K_4 = eta1*(_u5 - 2.0*_u2*_u4)
    _c0 = dt*zeta
    _c1 = K + noise_var
    _c2 = powi(g, 2)
    _c3 = 2.0*3.141592653589793
    c[0] = g
    c[1] = eps
    c[2] = K_3
    c[3] = K_4
    c[4] = _c0
    c[5] = _c1
    c[6] = _c2
    c[7] = _c3
    c[8] = 0.0
    c[9] = eta1


cdef void value_step "value_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, eps, K_3, K_4, _c0, _c1, _c2, _c3, m0, P00, rv, spread, mean, F, e, weight, M
    cdef double gain, m_next, P_next, two_pi_F, squares
    g = c[0]
    eps = c[1]
    K_3 = c[2]
    K_4 = c[3]
    _c0 = c[4]
    _c1 = c[5]
    _c2 = c[6]
    _c3 = c[7]
    m0 = s[0]
    P00 = s[1]
    rv = w[0][i]
    spread = eps*P00
    mean = _c0 + eps*m0
    F = _c1 + eps*spread
    e = if_observed(rv, rv - mean, 0.0)
    weight = if_observed(rv, 1.0/F, 0.0)
    M = K_3 + g*spread
    gain = M*weight
    m_next = e*gain + g*m0
    P_next = K_4 + _c2*P00 - M*gain
    two_pi_F = if_observed(rv, F*_c3, 1.0)
    squares = weight*powi(e, 2)
    w[1][i] = two_pi_F
    w[2][i] = squares
    s[0] = m_next
    s[1] = P_next


cdef void value_along "value_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        value_step(c, s, w, i, 0)  # step i of one path


value = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["rv"], "state": ["m0",
        "P00"], "initial": [8, 9], "constants": 10, "width": 3, "totals": 1, "values": {"value": 0},
        "reductions": [["log", 0, -0.5, 1, 0], ["sum", 0, -0.5, 2, 0]]
    }''',
    export(<void *>value_setup),
    export(<void *>value_along),
)


# The same with its score and its information.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: rv
# State: m0, P00, m0_d0, m0_d1, P00_d1, m0_d2, P00_d2, m0_d3, P00_d3
# Outputs: value, score, information
cdef void scoring_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5, eps, _u6, _u7
    cdef double _u8, _u9, K, _u10, _u11, K_3, _u12, K_4, _c0, _c1, _c2, _c3, _u13, dK__v1, _u14
    cdef double deps__v1, dK__v2, _u15, dK_3__v1, dg__v1, dK_4__v1, _c4, dK_3__v2, dK_4__v2
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    noise_var = p[3]
    dt = p[4]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = 1.0/lambda1
    _u4 = expm1(_u1)
    _u5 = _u3*_u4
    eps = -_u5
    _u6 = log_tail(2.0, _u0)
    _u7 = 1.0/powi(lambda1, 2)
    _u8 = 2.0*_u7
    _u9 = _u6*_u8
    K = _u9*eta1
    _u10 = powi(_u4, 2)
    _u11 = _u10*_u3
    K_3 = _u11*eta1
    _u12 = _u10 - 2.0*_u2*_u4
    K_4 = _u12*eta1
    _c0 = dt*zeta
    _c1 = K + noise_var
    _c2 = powi(g, 2)
    _c3 = 2.0*3.141592653589793
    _u13 = _u10*eta1
    dK__v1 = _u13*_u8*dt - 4.0*_u6*eta1/powi(lambda1, 3)
    _u14 = _u2*dt
    deps__v1 = _u14*_u3 + _u4*_u7
    dK__v2 = _u9
    _u15 = 2.0*eta1
    dK_3__v1 = -_u13*_u7 - _u14*_u15*_u5
    dg__v1 = -_u14
    dK_4__v1 = _u15*dt*exp(-2.0*_u0)
    _c4 = 2.0*dg__v1*g
    dK_3__v2 = _u11
    dK_4__v2 = _u12
    c[0] = dt
    c[1] = g
    c[2] = eps
    c[3] = K_3
    c[4] = K_4
    c[5] = _c0
    c[6] = _c1
    c[7] = _c2
    c[8] = _c3
    c[9] = dK__v1
    c[10] = deps__v1
    c[11] = dK__v2
    c[12] = dK_3__v1
    c[13] = dg__v1
    c[14] = dK_4__v1
    c[15] = _c4
    c[16] = dK_3__v2
    c[17] = dK_4__v2
    c[18] = 0.0
    c[19] = eta1
    c[20] = 1.0


cdef void scoring_step "scoring_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double dt, g, eps, K_3, K_4, _c0, _c1, _c2, _c3, dK__v1, deps__v1, dK__v2, dK_3__v1
    cdef double dg__v1, dK_4__v1, _c4, dK_3__v2, dK_4__v2, m0, P00, m0_d0, m0_d1, P00_d1, m0_d2
    cdef double P00_d2, m0_d3, P00_d3, rv, spread, mean, F, e, weight, M, gain, m_next, P_next
    cdef double two_pi_F, _t0, squares, dmean__v0, de__v0, _t1, dsquares__v0, slope, dspread__v1
    cdef double dF__v1, _t2, dweight__v1, dmean__v1, de__v1, dsquares__v1, dtwo_pi_F__v1, _t3
    cdef double slope_29, dspread__v2, dF__v2, dweight__v2, dmean__v2, de__v2, dsquares__v2
    cdef double dtwo_pi_F__v2, slope_38, dspread__v3, dF__v3, dweight__v3, dmean__v3, de__v3
    cdef double dsquares__v3, dtwo_pi_F__v3, slope_46, dm_next__v0, dM__v1, dgain__v1, dm_next__v1
    cdef double dP_next__v1, dM__v2, dgain__v2, dm_next__v2, dP_next__v2, dM__v3, dgain__v3
    cdef double dm_next__v3, dP_next__v3, root, u, u_67, u_68, u_69, v, v_71, v_72
    dt = c[0]
    g = c[1]
    eps = c[2]
    K_3 = c[3]
    K_4 = c[4]
    _c0 = c[5]
    _c1 = c[6]
    _c2 = c[7]
    _c3 = c[8]
    dK__v1 = c[9]
    deps__v1 = c[10]
    dK__v2 = c[11]
    dK_3__v1 = c[12]
    dg__v1 = c[13]
    dK_4__v1 = c[14]
    _c4 = c[15]
    dK_3__v2 = c[16]
    dK_4__v2 = c[17]
    m0 = s[0]
    P00 = s[1]
    m0_d0 = s[2]
    m0_d1 = s[3]
    P00_d1 = s[4]
    m0_d2 = s[5]
    P00_d2 = s[6]
    m0_d3 = s[7]
    P00_d3 = s[8]
    rv = w[0][i]
    spread = eps*P00
    mean = _c0 + eps*m0
    F = _c1 + eps*spread
    e = if_observed(rv, rv - mean, 0.0)
    weight = if_observed(rv, 1.0/F, 0.0)
    M = K_3 + g*spread
    gain = M*weight
    m_next = e*gain + g*m0
    P_next = K_4 + _c2*P00 - M*gain
    two_pi_F = if_observed(rv, F*_c3, 1.0)
    _t0 = powi(e, 2)
    squares = _t0*weight
    dmean__v0 = dt + eps*m0_d0
    de__v0 = if_observed(rv, -dmean__v0, 0.0)
    _t1 = 2.0*e*weight
    dsquares__v0 = _t1*de__v0
    slope = -(1.0/2.0)*dsquares__v0
    dspread__v1 = P00_d1*eps + deps__v1*P00
    dF__v1 = dK__v1 + deps__v1*spread + dspread__v1*eps
    _t2 = 1.0/powi(F, 2)
    dweight__v1 = if_observed(rv, -_t2*dF__v1, 0.0)
    dmean__v1 = deps__v1*m0 + eps*m0_d1
    de__v1 = if_observed(rv, -dmean__v1, 0.0)
    dsquares__v1 = _t0*dweight__v1 + _t1*de__v1
    dtwo_pi_F__v1 = if_observed(rv, _c3*dF__v1, 0.0)
    _t3 = (1.0/2.0)/two_pi_F
    slope_29 = -(1.0/2.0)*dsquares__v1 - _t3*dtwo_pi_F__v1
    dspread__v2 = P00_d2*eps
    dF__v2 = dK__v2 + dspread__v2*eps
    dweight__v2 = if_observed(rv, -_t2*dF__v2, 0.0)
    dmean__v2 = eps*m0_d2
    de__v2 = if_observed(rv, -dmean__v2, 0.0)
    dsquares__v2 = _t0*dweight__v2 + _t1*de__v2
    dtwo_pi_F__v2 = if_observed(rv, _c3*dF__v2, 0.0)
    slope_38 = -(1.0/2.0)*dsquares__v2 - _t3*dtwo_pi_F__v2
    dspread__v3 = P00_d3*eps
    dF__v3 = 1.0 + dspread__v3*eps
    dweight__v3 = if_observed(rv, -_t2*dF__v3, 0.0)
    dmean__v3 = eps*m0_d3
    de__v3 = if_observed(rv, -dmean__v3, 0.0)
    dsquares__v3 = _t0*dweight__v3 + _t1*de__v3
    dtwo_pi_F__v3 = if_observed(rv, _c3*dF__v3, 0.0)
    slope_46 = -(1.0/2.0)*dsquares__v3 - _t3*dtwo_pi_F__v3
    dm_next__v0 = de__v0*gain + g*m0_d0
    dM__v1 = dK_3__v1 + dg__v1*spread + dspread__v1*g
    dgain__v1 = M*dweight__v1 + dM__v1*weight
    dm_next__v1 = de__v1*gain + dg__v1*m0 + dgain__v1*e + g*m0_d1
    dP_next__v1 = dK_4__v1 + P00_d1*_c2 + _c4*P00 - M*dgain__v1 - dM__v1*gain
    dM__v2 = dK_3__v2 + dspread__v2*g
    dgain__v2 = M*dweight__v2 + dM__v2*weight
    dm_next__v2 = de__v2*gain + dgain__v2*e + g*m0_d2
    dP_next__v2 = dK_4__v2 + P00_d2*_c2 - M*dgain__v2 - dM__v2*gain
    dM__v3 = dspread__v3*g
    dgain__v3 = M*dweight__v3 + dM__v3*weight
    dm_next__v3 = de__v3*gain + dgain__v3*e + g*m0_d3
    dP_next__v3 = P00_d3*_c2 - M*dgain__v3 - dM__v3*gain
    root = sqrt(weight)
    u = de__v0*root
    u_67 = de__v1*root
    u_68 = de__v2*root
    u_69 = de__v3*root
    v = dF__v1*weight
    v_71 = dF__v2*weight
    v_72 = dF__v3*weight
    w[1][i] = two_pi_F
    w[2][i] = squares
    w[3][i] = slope
    w[4][i] = slope_29
    w[5][i] = slope_38
    w[6][i] = slope_46
    w[7][i] = u
    w[8][i] = u_67
    w[9][i] = u_68
    w[10][i] = u_69
    w[11][i] = v
    w[12][i] = v_71
    w[13][i] = v_72
    s[0] = m_next
    s[1] = P_next
    s[2] = dm_next__v0
    s[3] = dm_next__v1
    s[4] = dP_next__v1
    s[5] = dm_next__v2
    s[6] = dP_next__v2
    s[7] = dm_next__v3
    s[8] = dP_next__v3


cdef void scoring_along "scoring_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        scoring_step(c, s, w, i, 0)  # step i of one path


scoring = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["rv"], "state": ["m0",
        "P00", "m0_d0", "m0_d1", "P00_d1", "m0_d2", "P00_d2", "m0_d3", "P00_d3"], "initial": [18,
        19, 18, 18, 18, 18, 20, 18, 18], "constants": 21, "width": 14, "totals": 15, "values":
        {"value": 0, "score": [1, 2, 3, 4], "information": [[5, 6, 7, 8], [6, 9, 10, 11], [7, 10,
        12, 13], [8, 11, 13, 14]]}, "reductions": [["dot", 5, 1.0, 7, 7], ["dot", 6, 1.0, 8, 7],
        ["dot", 9, 1.0, 8, 8], ["dot", 7, 1.0, 9, 7], ["dot", 10, 1.0, 9, 8], ["dot", 12, 1.0, 9,
        9], ["dot", 8, 1.0, 10, 7], ["dot", 11, 1.0, 10, 8], ["dot", 13, 1.0, 10, 9], ["dot", 14,
        1.0, 10, 10], ["dot", 9, 0.5, 11, 11], ["dot", 10, 0.5, 12, 11], ["dot", 12, 0.5, 12, 12],
        ["dot", 11, 0.5, 13, 11], ["dot", 13, 0.5, 13, 12], ["dot", 14, 0.5, 13, 13], ["log", 0,
        -0.5, 1, 0], ["sum", 0, -0.5, 2, 0], ["sum", 1, 1.0, 3, 0], ["sum", 2, 1.0, 4, 0], ["sum",
        3, 1.0, 5, 0], ["sum", 4, 1.0, 6, 0]]
    }''',
    export(<void *>scoring_setup),
    export(<void *>scoring_along),
)


# The same with its Hessian too.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: rv
# State: m0, P00, m0_d0, m0_d1, P00_d1, m0_d2, P00_d2, m0_d3, P00_d3, m0_d0_0, m0_d0_1, m0_d0_2,
# m0_d0_3, m0_d1_1, P00_d1_1, m0_d1_2, P00_d1_2, m0_d1_3, P00_d1_3, m0_d2_2, P00_d2_2, m0_d2_3,
# P00_d2_3, m0_d3_3, P00_d3_3
# Outputs: value, score, information, hessian
cdef void derivatives_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5, eps, _u6, _u7
    cdef double _u8, _u9, K, _u10, _u11, K_3, _u12, _u13, K_4, _c0, _c1, _c2, _c3, _u14, _u15, _u16
    cdef double _u17, _u18, dK__v1, _u19, _u20, deps__v1, dK__v2, _u21, _u22, dK_3__v1, dg__v1
    cdef double _u23, _u24, dK_4__v1, _u25, _c4, dK_3__v2, dK_4__v2, _u26, _u27, _u28, _u29, _u30
    cdef double ddK__v1__v9, ddeps__v1__v9, _c5, ddK__v1__v10, ddg__v1__v9, _u31, ddK_3__v1__v9
    cdef double _c6, ddK_4__v1__v9, _c7, _c8, _c9, ddK_3__v1__v10, ddK_4__v1__v10
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    noise_var = p[3]
    dt = p[4]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = 1.0/lambda1
    _u4 = expm1(_u1)
    _u5 = _u3*_u4
    eps = -_u5
    _u6 = log_tail(2.0, _u0)
    _u7 = 1.0/powi(lambda1, 2)
    _u8 = 2.0*_u7
    _u9 = _u6*_u8
    K = _u9*eta1
    _u10 = powi(_u4, 2)
    _u11 = _u10*_u3
    K_3 = _u11*eta1
    _u12 = 2.0*_u4
    _u13 = _u10 - _u12*_u2
    K_4 = _u13*eta1
    _c0 = dt*zeta
    _c1 = K + noise_var
    _c2 = powi(g, 2)
    _c3 = 2.0*3.141592653589793
    _u14 = 1.0/powi(lambda1, 3)
    _u15 = 4.0*_u14*_u6
    _u16 = _u10*_u7
    _u17 = _u16*eta1
    _u18 = 2.0*dt
    dK__v1 = _u17*_u18 - _u15*eta1
    _u19 = _u4*_u7
    _u20 = _u2*dt
    deps__v1 = _u19 + _u20*_u3
    dK__v2 = _u9
    _u21 = 2.0*eta1
    _u22 = _u20*_u5
    dK_3__v1 = -_u17 - _u21*_u22
    dg__v1 = -_u20
    _u23 = exp(-2.0*_u0)
    _u24 = _u18*_u23
    dK_4__v1 = _u24*eta1
    _u25 = 2.0*dg__v1
    _c4 = _u25*g
    dK_3__v2 = _u11
    dK_4__v2 = _u13
    _u26 = _u10*_u14
    _u27 = powi(dt, 2)
    _u28 = _u2*_u27
    _u29 = 4.0*eta1
    _u30 = _u19*_u29
    ddK__v1__v9 = 12.0*_u6*eta1/powi(lambda1, 4) - _u28*_u30 - 8.0*_u26*dt*eta1
    ddeps__v1__v9 = -_u12*_u14 - _u20*_u8 - _u28*_u3
    _c5 = 2.0*deps__v1
    ddK__v1__v10 = _u16*_u18 - _u15
    ddg__v1__v9 = _u28
    _u31 = _u23*_u27
    ddK_3__v1__v9 = _u20*_u30 + _u21*_u26 + _u21*_u28*_u5 + _u21*_u3*_u31
    _c6 = _u25
    ddK_4__v1__v9 = -_u29*_u31
    _c7 = 2.0*powi(dg__v1, 2)
    _c8 = 2.0*ddg__v1__v9*g
    _c9 = 4.0*dg__v1*g
    ddK_3__v1__v10 = -_u16 - 2.0*_u22
    ddK_4__v1__v10 = _u24
    c[0] = dt
    c[1] = g
    c[2] = eps
    c[3] = K_3
    c[4] = K_4
    c[5] = _c0
    c[6] = _c1
    c[7] = _c2
    c[8] = _c3
    c[9] = dK__v1
    c[10] = deps__v1
    c[11] = dK__v2
    c[12] = dK_3__v1
    c[13] = dg__v1
    c[14] = dK_4__v1
    c[15] = _c4
    c[16] = dK_3__v2
    c[17] = dK_4__v2
    c[18] = ddK__v1__v9
    c[19] = ddeps__v1__v9
    c[20] = _c5
    c[21] = ddK__v1__v10
    c[22] = ddg__v1__v9
    c[23] = ddK_3__v1__v9
    c[24] = _c6
    c[25] = ddK_4__v1__v9
    c[26] = _c7
    c[27] = _c8
    c[28] = _c9
    c[29] = ddK_3__v1__v10
    c[30] = ddK_4__v1__v10
    c[31] = 0.0
    c[32] = eta1
    c[33] = 1.0


cdef void derivatives_step "derivatives_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double dt, g, eps, K_3, K_4, _c0, _c1, _c2, _c3, dK__v1, deps__v1, dK__v2, dK_3__v1
    cdef double dg__v1, dK_4__v1, _c4, dK_3__v2, dK_4__v2, ddK__v1__v9, ddeps__v1__v9, _c5
    cdef double ddK__v1__v10, ddg__v1__v9, ddK_3__v1__v9, _c6, ddK_4__v1__v9, _c7, _c8, _c9
    cdef double ddK_3__v1__v10, ddK_4__v1__v10, m0, P00, m0_d0, m0_d1, P00_d1, m0_d2, P00_d2, m0_d3
    cdef double P00_d3, m0_d0_0, m0_d0_1, m0_d0_2, m0_d0_3, m0_d1_1, P00_d1_1, m0_d1_2, P00_d1_2
    cdef double m0_d1_3, P00_d1_3, m0_d2_2, P00_d2_2, m0_d2_3, P00_d2_3, m0_d3_3, P00_d3_3, rv
    cdef double spread, mean, F, e, weight, M, gain, m_next, P_next, two_pi_F, _t0, squares
    cdef double dmean__v0, de__v0, _t1, _t2, dsquares__v0, slope, dspread__v1, dF__v1, _t3
    cdef double dweight__v1, dmean__v1, de__v1, dsquares__v1, dtwo_pi_F__v1, _t4, slope_29
    cdef double dspread__v2, dF__v2, dweight__v2, dmean__v2, de__v2, dsquares__v2, dtwo_pi_F__v2
    cdef double slope_38, dspread__v3, dF__v3, dweight__v3, dmean__v3, de__v3, dsquares__v3
    cdef double dtwo_pi_F__v3, slope_46, dm_next__v0, dM__v1, dgain__v1, dm_next__v1, dP_next__v1
    cdef double dM__v2, dgain__v2, dm_next__v2, dP_next__v2, dM__v3, dgain__v3, dm_next__v3
    cdef double dP_next__v3, root, u, u_67, u_68, u_69, v, v_71, v_72, ddmean__v0__v8, dde__v0__v8
    cdef double ddsquares__v0__v8, dslope__v8, ddmean__v0__v9, dde__v0__v9, _t5, _t6, _t7
    cdef double ddsquares__v0__v9, dslope__v9, ddmean__v0__v10, dde__v0__v10, _t8
    cdef double ddsquares__v0__v10, dslope__v10, ddmean__v0__v11, dde__v0__v11, ddsquares__v0__v11
    cdef double dslope__v11, ddspread__v1__v9, ddF__v1__v9, _t9, ddweight__v1__v9, ddmean__v1__v9
    cdef double dde__v1__v9, ddsquares__v1__v9, ddtwo_pi_F__v1__v9, _t10, dslope_29__v9
    cdef double ddspread__v1__v10, ddF__v1__v10, ddweight__v1__v10, ddmean__v1__v10, dde__v1__v10
    cdef double _t11, _t12, _t13, _t14, ddsquares__v1__v10, ddtwo_pi_F__v1__v10, dslope_29__v10
    cdef double ddspread__v1__v11, ddF__v1__v11, ddweight__v1__v11, ddmean__v1__v11, dde__v1__v11
    cdef double _t15, ddsquares__v1__v11, ddtwo_pi_F__v1__v11, dslope_29__v11, ddspread__v2__v10
    cdef double ddF__v2__v10, ddweight__v2__v10, ddmean__v2__v10, dde__v2__v10, _t16
    cdef double ddsquares__v2__v10, ddtwo_pi_F__v2__v10, dslope_38__v10, ddspread__v2__v11
    cdef double ddF__v2__v11, ddweight__v2__v11, ddmean__v2__v11, dde__v2__v11, _t17
    cdef double ddsquares__v2__v11, ddtwo_pi_F__v2__v11, dslope_38__v11, ddspread__v3__v11
    cdef double ddF__v3__v11, ddweight__v3__v11, ddmean__v3__v11, dde__v3__v11, ddsquares__v3__v11
    cdef double ddtwo_pi_F__v3__v11, dslope_46__v11, ddm_next__v0__v8, ddm_next__v0__v9
    cdef double ddm_next__v0__v10, ddm_next__v0__v11, ddM__v1__v9, _t18, ddgain__v1__v9
    cdef double ddm_next__v1__v9, ddP_next__v1__v9, ddM__v1__v10, ddgain__v1__v10
    cdef double ddm_next__v1__v10, ddP_next__v1__v10, ddM__v1__v11, ddgain__v1__v11
    cdef double ddm_next__v1__v11, ddP_next__v1__v11, ddM__v2__v10, _t19, ddgain__v2__v10
    cdef double ddm_next__v2__v10, ddP_next__v2__v10, ddM__v2__v11, ddgain__v2__v11
    cdef double ddm_next__v2__v11, ddP_next__v2__v11, ddM__v3__v11, _t20, ddgain__v3__v11
    cdef double ddm_next__v3__v11, ddP_next__v3__v11
    dt = c[0]
    g = c[1]
    eps = c[2]
    K_3 = c[3]
    K_4 = c[4]
    _c0 = c[5]
    _c1 = c[6]
    _c2 = c[7]
    _c3 = c[8]
    dK__v1 = c[9]
    deps__v1 = c[10]
    dK__v2 = c[11]
    dK_3__v1 = c[12]
    dg__v1 = c[13]
    dK_4__v1 = c[14]
    _c4 = c[15]
    dK_3__v2 = c[16]
    dK_4__v2 = c[17]
    ddK__v1__v9 = c[18]
    ddeps__v1__v9 = c[19]
    _c5 = c[20]
    ddK__v1__v10 = c[21]
    ddg__v1__v9 = c[22]
    ddK_3__v1__v9 = c[23]
    _c6 = c[24]
    ddK_4__v1__v9 = c[25]
    _c7 = c[26]
    _c8 = c[27]
    _c9 = c[28]
    ddK_3__v1__v10 = c[29]
    ddK_4__v1__v10 = c[30]
    m0 = s[0]
    P00 = s[1]
    m0_d0 = s[2]
    m0_d1 = s[3]
    P00_d1 = s[4]
    m0_d2 = s[5]
    P00_d2 = s[6]
    m0_d3 = s[7]
    P00_d3 = s[8]
    m0_d0_0 = s[9]
    m0_d0_1 = s[10]
    m0_d0_2 = s[11]
    m0_d0_3 = s[12]
    m0_d1_1 = s[13]
    P00_d1_1 = s[14]
    m0_d1_2 = s[15]
    P00_d1_2 = s[16]
    m0_d1_3 = s[17]
    P00_d1_3 = s[18]
    m0_d2_2 = s[19]
    P00_d2_2 = s[20]
    m0_d2_3 = s[21]
    P00_d2_3 = s[22]
    m0_d3_3 = s[23]
    P00_d3_3 = s[24]
    rv = w[0][i]
    spread = eps*P00
    mean = _c0 + eps*m0
    F = _c1 + eps*spread
    e = if_observed(rv, rv - mean, 0.0)
    weight = if_observed(rv, 1.0/F, 0.0)
    M = K_3 + g*spread
    gain = M*weight
    m_next = e*gain + g*m0
    P_next = K_4 + _c2*P00 - M*gain
    two_pi_F = if_observed(rv, F*_c3, 1.0)
    _t0 = powi(e, 2)
    squares = _t0*weight
    dmean__v0 = dt + eps*m0_d0
    de__v0 = if_observed(rv, -dmean__v0, 0.0)
    _t1 = 2.0*weight
    _t2 = _t1*e
    dsquares__v0 = _t2*de__v0
    slope = -(1.0/2.0)*dsquares__v0
    dspread__v1 = P00_d1*eps + deps__v1*P00
    dF__v1 = dK__v1 + deps__v1*spread + dspread__v1*eps
    _t3 = 1.0/powi(F, 2)
    dweight__v1 = if_observed(rv, -_t3*dF__v1, 0.0)
    dmean__v1 = deps__v1*m0 + eps*m0_d1
    de__v1 = if_observed(rv, -dmean__v1, 0.0)
    dsquares__v1 = _t0*dweight__v1 + _t2*de__v1
    dtwo_pi_F__v1 = if_observed(rv, _c3*dF__v1, 0.0)
    _t4 = (1.0/2.0)/two_pi_F
    slope_29 = -(1.0/2.0)*dsquares__v1 - _t4*dtwo_pi_F__v1
    dspread__v2 = P00_d2*eps
    dF__v2 = dK__v2 + dspread__v2*eps
    dweight__v2 = if_observed(rv, -_t3*dF__v2, 0.0)
    dmean__v2 = eps*m0_d2
    de__v2 = if_observed(rv, -dmean__v2, 0.0)
    dsquares__v2 = _t0*dweight__v2 + _t2*de__v2
    dtwo_pi_F__v2 = if_observed(rv, _c3*dF__v2, 0.0)
    slope_38 = -(1.0/2.0)*dsquares__v2 - _t4*dtwo_pi_F__v2
    dspread__v3 = P00_d3*eps
    dF__v3 = 1.0 + dspread__v3*eps
    dweight__v3 = if_observed(rv, -_t3*dF__v3, 0.0)
    dmean__v3 = eps*m0_d3
    de__v3 = if_observed(rv, -dmean__v3, 0.0)
    dsquares__v3 = _t0*dweight__v3 + _t2*de__v3
    dtwo_pi_F__v3 = if_observed(rv, _c3*dF__v3, 0.0)
    slope_46 = -(1.0/2.0)*dsquares__v3 - _t4*dtwo_pi_F__v3
    dm_next__v0 = de__v0*gain + g*m0_d0
    dM__v1 = dK_3__v1 + dg__v1*spread + dspread__v1*g
    dgain__v1 = M*dweight__v1 + dM__v1*weight
    dm_next__v1 = de__v1*gain + dg__v1*m0 + dgain__v1*e + g*m0_d1
    dP_next__v1 = dK_4__v1 + P00_d1*_c2 + _c4*P00 - M*dgain__v1 - dM__v1*gain
    dM__v2 = dK_3__v2 + dspread__v2*g
    dgain__v2 = M*dweight__v2 + dM__v2*weight
    dm_next__v2 = de__v2*gain + dgain__v2*e + g*m0_d2
    dP_next__v2 = dK_4__v2 + P00_d2*_c2 - M*dgain__v2 - dM__v2*gain
    dM__v3 = dspread__v3*g
    dgain__v3 = M*dweight__v3 + dM__v3*weight
    dm_next__v3 = de__v3*gain + dgain__v3*e + g*m0_d3
    dP_next__v3 = P00_d3*_c2 - M*dgain__v3 - dM__v3*gain
    root = sqrt(weight)
    u = de__v0*root
    u_67 = de__v1*root
    u_68 = de__v2*root
    u_69 = de__v3*root
    v = dF__v1*weight
    v_71 = dF__v2*weight
    v_72 = dF__v3*weight
    ddmean__v0__v8 = eps*m0_d0_0
    dde__v0__v8 = if_observed(rv, -ddmean__v0__v8, 0.0)
    ddsquares__v0__v8 = _t1*powi(de__v0, 2) + _t2*dde__v0__v8
    dslope__v8 = -(1.0/2.0)*ddsquares__v0__v8
    ddmean__v0__v9 = deps__v1*m0_d0 + eps*m0_d0_1
    dde__v0__v9 = if_observed(rv, -ddmean__v0__v9, 0.0)
    _t5 = _t1*de__v0
    _t6 = dweight__v1*e
    _t7 = 2.0*de__v0
    ddsquares__v0__v9 = _t2*dde__v0__v9 + _t5*de__v1 + _t6*_t7
    dslope__v9 = -(1.0/2.0)*ddsquares__v0__v9
    ddmean__v0__v10 = eps*m0_d0_2
    dde__v0__v10 = if_observed(rv, -ddmean__v0__v10, 0.0)
    _t8 = _t7*e
    ddsquares__v0__v10 = _t2*dde__v0__v10 + _t5*de__v2 + _t8*dweight__v2
    dslope__v10 = -(1.0/2.0)*ddsquares__v0__v10
    ddmean__v0__v11 = eps*m0_d0_3
    dde__v0__v11 = if_observed(rv, -ddmean__v0__v11, 0.0)
    ddsquares__v0__v11 = _t2*dde__v0__v11 + _t5*de__v3 + _t8*dweight__v3
    dslope__v11 = -(1.0/2.0)*ddsquares__v0__v11
    ddspread__v1__v9 = P00_d1*_c5 + P00_d1_1*eps + ddeps__v1__v9*P00
    ddF__v1__v9 = ddK__v1__v9 + _c5*dspread__v1 + ddeps__v1__v9*spread + ddspread__v1__v9*eps
    _t9 = 1.0/powi(F, 3)
    ddweight__v1__v9 = if_observed(rv, 2.0*_t9*powi(dF__v1, 2) - _t3*ddF__v1__v9, 0.0)
    ddmean__v1__v9 = _c5*m0_d1 + ddeps__v1__v9*m0 + eps*m0_d1_1
    dde__v1__v9 = if_observed(rv, -ddmean__v1__v9, 0.0)
    ddsquares__v1__v9 = (
        _t0*ddweight__v1__v9 + _t1*powi(de__v1, 2) + _t2*dde__v1__v9 + 4.0*_t6*de__v1
    )
    ddtwo_pi_F__v1__v9 = if_observed(rv, _c3*ddF__v1__v9, 0.0)
    _t10 = 1.0/powi(two_pi_F, 2)
    dslope_29__v9 = (
        (1.0/2.0)*_t10*powi(dtwo_pi_F__v1, 2) - (1.0/2.0)*ddsquares__v1__v9 - _t4*ddtwo_pi_F__v1__v9
    )
    ddspread__v1__v10 = P00_d1_2*eps + P00_d2*deps__v1
    ddF__v1__v10 = ddK__v1__v10 + ddspread__v1__v10*eps + deps__v1*dspread__v2
    ddweight__v1__v10 = if_observed(rv, 2.0*_t9*dF__v1*dF__v2 - _t3*ddF__v1__v10, 0.0)
    ddmean__v1__v10 = deps__v1*m0_d2 + eps*m0_d1_2
    dde__v1__v10 = if_observed(rv, -ddmean__v1__v10, 0.0)
    _t11 = _t1*de__v1
    _t12 = 2.0*de__v1
    _t13 = _t12*e
    _t14 = 2.0*de__v2
    ddsquares__v1__v10 = (
        _t0*ddweight__v1__v10 + _t11*de__v2 + _t13*dweight__v2 + _t14*_t6 + _t2*dde__v1__v10
    )
    ddtwo_pi_F__v1__v10 = if_observed(rv, _c3*ddF__v1__v10, 0.0)
    dslope_29__v10 = (
        (1.0/2.0)*_t10*dtwo_pi_F__v1*dtwo_pi_F__v2 - (1.0/2.0)*ddsquares__v1__v10 -
        _t4*ddtwo_pi_F__v1__v10
    )
    ddspread__v1__v11 = P00_d1_3*eps + P00_d3*deps__v1
    ddF__v1__v11 = ddspread__v1__v11*eps + deps__v1*dspread__v3
    ddweight__v1__v11 = if_observed(rv, 2.0*_t9*dF__v1*dF__v3 - _t3*ddF__v1__v11, 0.0)
    ddmean__v1__v11 = deps__v1*m0_d3 + eps*m0_d1_3
    dde__v1__v11 = if_observed(rv, -ddmean__v1__v11, 0.0)
    _t15 = 2.0*de__v3
    ddsquares__v1__v11 = (
        _t0*ddweight__v1__v11 + _t11*de__v3 + _t13*dweight__v3 + _t15*_t6 + _t2*dde__v1__v11
    )
    ddtwo_pi_F__v1__v11 = if_observed(rv, _c3*ddF__v1__v11, 0.0)
    dslope_29__v11 = (
        (1.0/2.0)*_t10*dtwo_pi_F__v1*dtwo_pi_F__v3 - (1.0/2.0)*ddsquares__v1__v11 -
        _t4*ddtwo_pi_F__v1__v11
    )
    ddspread__v2__v10 = P00_d2_2*eps
    ddF__v2__v10 = ddspread__v2__v10*eps
    ddweight__v2__v10 = if_observed(rv, 2.0*_t9*powi(dF__v2, 2) - _t3*ddF__v2__v10, 0.0)
    ddmean__v2__v10 = eps*m0_d2_2
    dde__v2__v10 = if_observed(rv, -ddmean__v2__v10, 0.0)
    _t16 = dweight__v2*e
    ddsquares__v2__v10 = (
        _t0*ddweight__v2__v10 + _t1*powi(de__v2, 2) + _t2*dde__v2__v10 + 4.0*_t16*de__v2
    )
    ddtwo_pi_F__v2__v10 = if_observed(rv, _c3*ddF__v2__v10, 0.0)
    dslope_38__v10 = (
        (1.0/2.0)*_t10*powi(dtwo_pi_F__v2, 2) - (1.0/2.0)*ddsquares__v2__v10 -
        _t4*ddtwo_pi_F__v2__v10
    )
    ddspread__v2__v11 = P00_d2_3*eps
    ddF__v2__v11 = ddspread__v2__v11*eps
    ddweight__v2__v11 = if_observed(rv, 2.0*_t9*dF__v2*dF__v3 - _t3*ddF__v2__v11, 0.0)
    ddmean__v2__v11 = eps*m0_d2_3
    dde__v2__v11 = if_observed(rv, -ddmean__v2__v11, 0.0)
    _t17 = dweight__v3*e
    ddsquares__v2__v11 = (
        _t0*ddweight__v2__v11 + _t14*_t17 + _t15*_t16 + _t2*dde__v2__v11 + _t1*de__v2*de__v3
    )
    ddtwo_pi_F__v2__v11 = if_observed(rv, _c3*ddF__v2__v11, 0.0)
    dslope_38__v11 = (
        (1.0/2.0)*_t10*dtwo_pi_F__v2*dtwo_pi_F__v3 - (1.0/2.0)*ddsquares__v2__v11 -
        _t4*ddtwo_pi_F__v2__v11
    )
    ddspread__v3__v11 = P00_d3_3*eps
    ddF__v3__v11 = ddspread__v3__v11*eps
    ddweight__v3__v11 = if_observed(rv, 2.0*_t9*powi(dF__v3, 2) - _t3*ddF__v3__v11, 0.0)
    ddmean__v3__v11 = eps*m0_d3_3
    dde__v3__v11 = if_observed(rv, -ddmean__v3__v11, 0.0)
    ddsquares__v3__v11 = (
        _t0*ddweight__v3__v11 + _t1*powi(de__v3, 2) + _t2*dde__v3__v11 + 4.0*_t17*de__v3
    )
    ddtwo_pi_F__v3__v11 = if_observed(rv, _c3*ddF__v3__v11, 0.0)
    dslope_46__v11 = (
        (1.0/2.0)*_t10*powi(dtwo_pi_F__v3, 2) - (1.0/2.0)*ddsquares__v3__v11 -
        _t4*ddtwo_pi_F__v3__v11
    )
    ddm_next__v0__v8 = dde__v0__v8*gain + g*m0_d0_0
    ddm_next__v0__v9 = dde__v0__v9*gain + de__v0*dgain__v1 + dg__v1*m0_d0 + g*m0_d0_1
    ddm_next__v0__v10 = dde__v0__v10*gain + de__v0*dgain__v2 + g*m0_d0_2
    ddm_next__v0__v11 = dde__v0__v11*gain + de__v0*dgain__v3 + g*m0_d0_3
    ddM__v1__v9 = ddK_3__v1__v9 + _c6*dspread__v1 + ddg__v1__v9*spread + ddspread__v1__v9*g
    _t18 = 2.0*dM__v1
    ddgain__v1__v9 = M*ddweight__v1__v9 + _t18*dweight__v1 + ddM__v1__v9*weight
    ddm_next__v1__v9 = (
        _c6*m0_d1 + _t12*dgain__v1 + dde__v1__v9*gain + ddg__v1__v9*m0 + ddgain__v1__v9*e +
        g*m0_d1_1
    )
    ddP_next__v1__v9 = (
        ddK_4__v1__v9 + P00_d1*_c9 + P00_d1_1*_c2 + _c7*P00 + _c8*P00 - M*ddgain__v1__v9 -
        _t18*dgain__v1 - ddM__v1__v9*gain
    )
    ddM__v1__v10 = ddK_3__v1__v10 + ddspread__v1__v10*g + dg__v1*dspread__v2
    ddgain__v1__v10 = (
        M*ddweight__v1__v10 + dM__v1*dweight__v2 + dM__v2*dweight__v1 + ddM__v1__v10*weight
    )
    ddm_next__v1__v10 = (
        dde__v1__v10*gain + ddgain__v1__v10*e + de__v1*dgain__v2 + de__v2*dgain__v1 + dg__v1*m0_d2 +
        g*m0_d1_2
    )
    ddP_next__v1__v10 = (
        ddK_4__v1__v10 + P00_d1_2*_c2 + P00_d2*_c4 - M*ddgain__v1__v10 - dM__v1*dgain__v2 -
        dM__v2*dgain__v1 - ddM__v1__v10*gain
    )
    ddM__v1__v11 = ddspread__v1__v11*g + dg__v1*dspread__v3
    ddgain__v1__v11 = (
        M*ddweight__v1__v11 + dM__v1*dweight__v3 + dM__v3*dweight__v1 + ddM__v1__v11*weight
    )
    ddm_next__v1__v11 = (
        dde__v1__v11*gain + ddgain__v1__v11*e + de__v1*dgain__v3 + de__v3*dgain__v1 + dg__v1*m0_d3 +
        g*m0_d1_3
    )
    ddP_next__v1__v11 = (
        P00_d1_3*_c2 + P00_d3*_c4 - M*ddgain__v1__v11 - dM__v1*dgain__v3 - dM__v3*dgain__v1 -
        ddM__v1__v11*gain
    )
    ddM__v2__v10 = ddspread__v2__v10*g
    _t19 = 2.0*dM__v2
    ddgain__v2__v10 = M*ddweight__v2__v10 + _t19*dweight__v2 + ddM__v2__v10*weight
    ddm_next__v2__v10 = _t14*dgain__v2 + dde__v2__v10*gain + ddgain__v2__v10*e + g*m0_d2_2
    ddP_next__v2__v10 = P00_d2_2*_c2 - M*ddgain__v2__v10 - _t19*dgain__v2 - ddM__v2__v10*gain
    ddM__v2__v11 = ddspread__v2__v11*g
    ddgain__v2__v11 = (
        M*ddweight__v2__v11 + dM__v2*dweight__v3 + dM__v3*dweight__v2 + ddM__v2__v11*weight
    )
    ddm_next__v2__v11 = (
        dde__v2__v11*gain + ddgain__v2__v11*e + de__v2*dgain__v3 + de__v3*dgain__v2 + g*m0_d2_3
    )
    ddP_next__v2__v11 = (
        P00_d2_3*_c2 - M*ddgain__v2__v11 - dM__v2*dgain__v3 - dM__v3*dgain__v2 - ddM__v2__v11*gain
    )
    ddM__v3__v11 = ddspread__v3__v11*g
    _t20 = 2.0*dM__v3
    ddgain__v3__v11 = M*ddweight__v3__v11 + _t20*dweight__v3 + ddM__v3__v11*weight
    ddm_next__v3__v11 = _t15*dgain__v3 + dde__v3__v11*gain + ddgain__v3__v11*e + g*m0_d3_3
    ddP_next__v3__v11 = P00_d3_3*_c2 - M*ddgain__v3__v11 - _t20*dgain__v3 - ddM__v3__v11*gain
    w[1][i] = two_pi_F
    w[2][i] = squares
    w[3][i] = slope
    w[4][i] = slope_29
    w[5][i] = slope_38
    w[6][i] = slope_46
    w[7][i] = u
    w[8][i] = u_67
    w[9][i] = u_68
    w[10][i] = u_69
    w[11][i] = v
    w[12][i] = v_71
    w[13][i] = v_72
    w[14][i] = dslope__v8
    w[15][i] = dslope__v9
    w[16][i] = dslope__v10
    w[17][i] = dslope__v11
    w[18][i] = dslope_29__v9
    w[19][i] = dslope_29__v10
    w[20][i] = dslope_29__v11
    w[21][i] = dslope_38__v10
    w[22][i] = dslope_38__v11
    w[23][i] = dslope_46__v11
    s[0] = m_next
    s[1] = P_next
    s[2] = dm_next__v0
    s[3] = dm_next__v1
    s[4] = dP_next__v1
    s[5] = dm_next__v2
    s[6] = dP_next__v2
    s[7] = dm_next__v3
    s[8] = dP_next__v3
    s[9] = ddm_next__v0__v8
    s[10] = ddm_next__v0__v9
    s[11] = ddm_next__v0__v10
    s[12] = ddm_next__v0__v11
    s[13] = ddm_next__v1__v9
    s[14] = ddP_next__v1__v9
    s[15] = ddm_next__v1__v10
    s[16] = ddP_next__v1__v10
    s[17] = ddm_next__v1__v11
    s[18] = ddP_next__v1__v11
    s[19] = ddm_next__v2__v10
    s[20] = ddP_next__v2__v10
    s[21] = ddm_next__v2__v11
    s[22] = ddP_next__v2__v11
    s[23] = ddm_next__v3__v11
    s[24] = ddP_next__v3__v11


cdef void derivatives_along "derivatives_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        derivatives_step(c, s, w, i, 0)  # step i of one path


derivatives = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["rv"], "state": ["m0",
        "P00", "m0_d0", "m0_d1", "P00_d1", "m0_d2", "P00_d2", "m0_d3", "P00_d3", "m0_d0_0",
        "m0_d0_1", "m0_d0_2", "m0_d0_3", "m0_d1_1", "P00_d1_1", "m0_d1_2", "P00_d1_2", "m0_d1_3",
        "P00_d1_3", "m0_d2_2", "P00_d2_2", "m0_d2_3", "P00_d2_3", "m0_d3_3", "P00_d3_3"], "initial":
        [31, 32, 31, 31, 31, 31, 33, 31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 31,
        31, 31], "constants": 34, "width": 24, "totals": 25, "values": {"value": 0, "score": [1, 2,
        3, 4], "information": [[5, 6, 7, 8], [6, 9, 10, 11], [7, 10, 12, 13], [8, 11, 13, 14]],
        "hessian": [[15, 16, 17, 18], [16, 19, 20, 21], [17, 20, 22, 23], [18, 21, 23, 24]]},
        "reductions": [["dot", 5, 1.0, 7, 7], ["dot", 6, 1.0, 8, 7], ["dot", 9, 1.0, 8, 8], ["dot",
        7, 1.0, 9, 7], ["dot", 10, 1.0, 9, 8], ["dot", 12, 1.0, 9, 9], ["dot", 8, 1.0, 10, 7],
        ["dot", 11, 1.0, 10, 8], ["dot", 13, 1.0, 10, 9], ["dot", 14, 1.0, 10, 10], ["dot", 9, 0.5,
        11, 11], ["dot", 10, 0.5, 12, 11], ["dot", 12, 0.5, 12, 12], ["dot", 11, 0.5, 13, 11],
        ["dot", 13, 0.5, 13, 12], ["dot", 14, 0.5, 13, 13], ["log", 0, -0.5, 1, 0], ["sum", 0, -0.5,
        2, 0], ["sum", 1, 1.0, 3, 0], ["sum", 2, 1.0, 4, 0], ["sum", 3, 1.0, 5, 0], ["sum", 4, 1.0,
        6, 0], ["sum", 15, 1.0, 14, 0], ["sum", 16, 1.0, 15, 0], ["sum", 17, 1.0, 16, 0], ["sum",
        18, 1.0, 17, 0], ["sum", 19, 1.0, 18, 0], ["sum", 20, 1.0, 19, 0], ["sum", 21, 1.0, 20, 0],
        ["sum", 22, 1.0, 21, 0], ["sum", 23, 1.0, 22, 0], ["sum", 24, 1.0, 23, 0]]
    }''',
    export(<void *>derivatives_setup),
    export(<void *>derivatives_along),
)


# The score of each day.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: rv
# State: m0, P00, m0_d0, m0_d1, P00_d1, m0_d2, P00_d2, m0_d3, P00_d3
# Outputs: scores
cdef void scores_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5, eps, _u6, _u7
    cdef double _u8, _u9, K, _u10, _u11, K_3, _u12, K_4, _c0, _c1, _c2, _c3, _u13, dK__v1, _u14
    cdef double deps__v1, dK__v2, _u15, dK_3__v1, dg__v1, dK_4__v1, _c4, dK_3__v2, dK_4__v2
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    noise_var = p[3]
    dt = p[4]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = 1.0/lambda1
    _u4 = expm1(_u1)
    _u5 = _u3*_u4
    eps = -_u5
    _u6 = log_tail(2.0, _u0)
    _u7 = 1.0/powi(lambda1, 2)
    _u8 = 2.0*_u7
    _u9 = _u6*_u8
    K = _u9*eta1
    _u10 = powi(_u4, 2)
    _u11 = _u10*_u3
    K_3 = _u11*eta1
    _u12 = _u10 - 2.0*_u2*_u4
    K_4 = _u12*eta1
    _c0 = dt*zeta
    _c1 = K + noise_var
    _c2 = powi(g, 2)
    _c3 = 2.0*3.141592653589793
    _u13 = _u10*eta1
    dK__v1 = _u13*_u8*dt - 4.0*_u6*eta1/powi(lambda1, 3)
    _u14 = _u2*dt
    deps__v1 = _u14*_u3 + _u4*_u7
    dK__v2 = _u9
    _u15 = 2.0*eta1
    dK_3__v1 = -_u13*_u7 - _u14*_u15*_u5
    dg__v1 = -_u14
    dK_4__v1 = _u15*dt*exp(-2.0*_u0)
    _c4 = 2.0*dg__v1*g
    dK_3__v2 = _u11
    dK_4__v2 = _u12
    c[0] = dt
    c[1] = g
    c[2] = eps
    c[3] = K_3
    c[4] = K_4
    c[5] = _c0
    c[6] = _c1
    c[7] = _c2
    c[8] = _c3
    c[9] = dK__v1
    c[10] = deps__v1
    c[11] = dK__v2
    c[12] = dK_3__v1
    c[13] = dg__v1
    c[14] = dK_4__v1
    c[15] = _c4
    c[16] = dK_3__v2
    c[17] = dK_4__v2
    c[18] = 0.0
    c[19] = eta1
    c[20] = 1.0


cdef void scores_step "scores_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double dt, g, eps, K_3, K_4, _c0, _c1, _c2, _c3, dK__v1, deps__v1, dK__v2, dK_3__v1
    cdef double dg__v1, dK_4__v1, _c4, dK_3__v2, dK_4__v2, m0, P00, m0_d0, m0_d1, P00_d1, m0_d2
    cdef double P00_d2, m0_d3, P00_d3, rv, spread, mean, F, e, weight, M, gain, m_next, P_next
    cdef double two_pi_F, dmean__v0, de__v0, _t0, dsquares__v0, slope, dspread__v1, dF__v1, _t1
    cdef double dweight__v1, dmean__v1, de__v1, _t2, dsquares__v1, dtwo_pi_F__v1, _t3, slope_29
    cdef double dspread__v2, dF__v2, dweight__v2, dmean__v2, de__v2, dsquares__v2, dtwo_pi_F__v2
    cdef double slope_38, dspread__v3, dF__v3, dweight__v3, dmean__v3, de__v3, dsquares__v3
    cdef double dtwo_pi_F__v3, slope_46, dm_next__v0, dM__v1, dgain__v1, dm_next__v1, dP_next__v1
    cdef double dM__v2, dgain__v2, dm_next__v2, dP_next__v2, dM__v3, dgain__v3, dm_next__v3
    cdef double dP_next__v3
    dt = c[0]
    g = c[1]
    eps = c[2]
    K_3 = c[3]
    K_4 = c[4]
    _c0 = c[5]
    _c1 = c[6]
    _c2 = c[7]
    _c3 = c[8]
    dK__v1 = c[9]
    deps__v1 = c[10]
    dK__v2 = c[11]
    dK_3__v1 = c[12]
    dg__v1 = c[13]
    dK_4__v1 = c[14]
    _c4 = c[15]
    dK_3__v2 = c[16]
    dK_4__v2 = c[17]
    m0 = s[0]
    P00 = s[1]
    m0_d0 = s[2]
    m0_d1 = s[3]
    P00_d1 = s[4]
    m0_d2 = s[5]
    P00_d2 = s[6]
    m0_d3 = s[7]
    P00_d3 = s[8]
    rv = w[0][i]
    spread = eps*P00
    mean = _c0 + eps*m0
    F = _c1 + eps*spread
    e = if_observed(rv, rv - mean, 0.0)
    weight = if_observed(rv, 1.0/F, 0.0)
    M = K_3 + g*spread
    gain = M*weight
    m_next = e*gain + g*m0
    P_next = K_4 + _c2*P00 - M*gain
    two_pi_F = if_observed(rv, F*_c3, 1.0)
    dmean__v0 = dt + eps*m0_d0
    de__v0 = if_observed(rv, -dmean__v0, 0.0)
    _t0 = 2.0*e*weight
    dsquares__v0 = _t0*de__v0
    slope = -(1.0/2.0)*dsquares__v0
    dspread__v1 = P00_d1*eps + deps__v1*P00
    dF__v1 = dK__v1 + deps__v1*spread + dspread__v1*eps
    _t1 = 1.0/powi(F, 2)
    dweight__v1 = if_observed(rv, -_t1*dF__v1, 0.0)
    dmean__v1 = deps__v1*m0 + eps*m0_d1
    de__v1 = if_observed(rv, -dmean__v1, 0.0)
    _t2 = powi(e, 2)
    dsquares__v1 = _t0*de__v1 + _t2*dweight__v1
    dtwo_pi_F__v1 = if_observed(rv, _c3*dF__v1, 0.0)
    _t3 = (1.0/2.0)/two_pi_F
    slope_29 = -(1.0/2.0)*dsquares__v1 - _t3*dtwo_pi_F__v1
    dspread__v2 = P00_d2*eps
    dF__v2 = dK__v2 + dspread__v2*eps
    dweight__v2 = if_observed(rv, -_t1*dF__v2, 0.0)
    dmean__v2 = eps*m0_d2
    de__v2 = if_observed(rv, -dmean__v2, 0.0)
    dsquares__v2 = _t0*de__v2 + _t2*dweight__v2
    dtwo_pi_F__v2 = if_observed(rv, _c3*dF__v2, 0.0)
    slope_38 = -(1.0/2.0)*dsquares__v2 - _t3*dtwo_pi_F__v2
    dspread__v3 = P00_d3*eps
    dF__v3 = 1.0 + dspread__v3*eps
    dweight__v3 = if_observed(rv, -_t1*dF__v3, 0.0)
    dmean__v3 = eps*m0_d3
    de__v3 = if_observed(rv, -dmean__v3, 0.0)
    dsquares__v3 = _t0*de__v3 + _t2*dweight__v3
    dtwo_pi_F__v3 = if_observed(rv, _c3*dF__v3, 0.0)
    slope_46 = -(1.0/2.0)*dsquares__v3 - _t3*dtwo_pi_F__v3
    dm_next__v0 = de__v0*gain + g*m0_d0
    dM__v1 = dK_3__v1 + dg__v1*spread + dspread__v1*g
    dgain__v1 = M*dweight__v1 + dM__v1*weight
    dm_next__v1 = de__v1*gain + dg__v1*m0 + dgain__v1*e + g*m0_d1
    dP_next__v1 = dK_4__v1 + P00_d1*_c2 + _c4*P00 - M*dgain__v1 - dM__v1*gain
    dM__v2 = dK_3__v2 + dspread__v2*g
    dgain__v2 = M*dweight__v2 + dM__v2*weight
    dm_next__v2 = de__v2*gain + dgain__v2*e + g*m0_d2
    dP_next__v2 = dK_4__v2 + P00_d2*_c2 - M*dgain__v2 - dM__v2*gain
    dM__v3 = dspread__v3*g
    dgain__v3 = M*dweight__v3 + dM__v3*weight
    dm_next__v3 = de__v3*gain + dgain__v3*e + g*m0_d3
    dP_next__v3 = P00_d3*_c2 - M*dgain__v3 - dM__v3*gain
    w[1][i] = slope
    w[2][i] = slope_29
    w[3][i] = slope_38
    w[4][i] = slope_46
    s[0] = m_next
    s[1] = P_next
    s[2] = dm_next__v0
    s[3] = dm_next__v1
    s[4] = dP_next__v1
    s[5] = dm_next__v2
    s[6] = dP_next__v2
    s[7] = dm_next__v3
    s[8] = dP_next__v3


cdef void scores_along "scores_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        scores_step(c, s, w, i, 0)  # step i of one path


scores = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["rv"], "state": ["m0",
        "P00", "m0_d0", "m0_d1", "P00_d1", "m0_d2", "P00_d2", "m0_d3", "P00_d3"], "initial": [18,
        19, 18, 18, 18, 18, 20, 18, 18], "constants": 21, "width": 5, "keep": [1, 2, 3, 4],
        "columns": {"scores": [0, 1, 2, 3]}
    }''',
    export(<void *>scores_setup),
    export(<void *>scores_along),
)


# The prediction, its error and its variance, and the variance given the days so far.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: rv
# State: m0, P00
# Outputs: mean, error, variance, filtered, M
cdef void filter_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, eps, K, _u5, K_3
    cdef double K_4, _c0, _c1, _c2, _c3
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    noise_var = p[3]
    dt = p[4]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = 1.0/lambda1
    _u4 = expm1(_u1)
    eps = -_u3*_u4
    K = 2.0*eta1*log_tail(2.0, _u0)/powi(lambda1, 2)
    _u5 = powi(_u4, 2)
    K_3 = _u3*_u5*eta1
    K_4 = eta1*(_u5 - 2.0*_u2*_u4)
    _c0 = dt*zeta
    _c1 = K + noise_var
    _c2 = powi(g, 2)
    _c3 = -noise_var
    c[0] = g
    c[1] = eps
    c[2] = K_3
    c[3] = K_4
    c[4] = _c0
    c[5] = _c1
    c[6] = _c2
    c[7] = _c3
    c[8] = 0.0
    c[9] = eta1


cdef void filter_step "filter_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, eps, K_3, K_4, _c0, _c1, _c2, _c3, m0, P00, rv, spread, mean, F, e, weight, M
    cdef double gain, m_next, P_next
    g = c[0]
    eps = c[1]
    K_3 = c[2]
    K_4 = c[3]
    _c0 = c[4]
    _c1 = c[5]
    _c2 = c[6]
    _c3 = c[7]
    m0 = s[0]
    P00 = s[1]
    rv = w[0][i]
    spread = eps*P00
    mean = _c0 + eps*m0
    F = _c1 + eps*spread
    e = if_observed(rv, rv - mean, 0.0)
    weight = if_observed(rv, 1.0/F, 0.0)
    M = K_3 + g*spread
    gain = M*weight
    m_next = e*gain + g*m0
    P_next = K_4 + _c2*P00 - M*gain
    w[1][i] = mean
    w[3][i] = F
    w[2][i] = e
    w[5][i] = M
    w[4][i] = mean + e*weight*(F + _c3)
    s[0] = m_next
    s[1] = P_next


cdef void filter_along "filter_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        filter_step(c, s, w, i, 0)  # step i of one path


filter = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["rv"], "state": ["m0",
        "P00"], "initial": [8, 9], "constants": 10, "width": 6, "keep": [1, 2, 3, 4, 5], "columns":
        {"mean": 0, "error": 1, "variance": 2, "filtered": 3, "M": [4]}
    }''',
    export(<void *>filter_setup),
    export(<void *>filter_along),
)


# The variance over each day given all days.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: filtered, error, variance, rv, M0
# State: r0
# Outputs: smoothed
cdef void smoother_setup(const double *p, double *c) noexcept nogil:
    cdef double lambda1, noise_var, dt, _u0, _c0, _c1
    lambda1 = p[1]
    noise_var = p[3]
    dt = p[4]
    _u0 = -dt*lambda1
    _c0 = exp(_u0)
    _c1 = -expm1(_u0)/lambda1
    c[0] = noise_var
    c[1] = _c0
    c[2] = _c1
    c[3] = 0.0


cdef void smoother_step "smoother_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double noise_var, _c0, _c1, r0, filtered, error, variance, rv, M0, later, _t0, surprise
    noise_var = c[0]
    _c0 = c[1]
    _c1 = c[2]
    r0 = s[0]
    filtered = w[0][i]
    error = w[1][i]
    variance = w[2][i]
    rv = w[3][i]
    M0 = w[4][i]
    later = M0*r0
    _t0 = 1.0/variance
    surprise = if_observed(rv, _t0*(error - later), 0.0)
    w[5][i] = filtered + later*if_observed(rv, _t0*noise_var, 1.0)
    s[0] = _c0*r0 + _c1*surprise


cdef void smoother_along "smoother_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        smoother_step(c, s, w, i, 0)  # step i of one path


smoother = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["filtered", "error",
        "variance", "rv", "M0"], "state": ["r0"], "initial": [3], "backward": true, "constants": 4,
        "width": 6, "keep": [5], "columns": {"smoothed": 0}
    }''',
    export(<void *>smoother_setup),
    export(<void *>smoother_along),
)


# A path on which each day is its prediction times a ratio.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: ratio
# State: m0, P00
# Outputs: rv
cdef void ahead_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, eps, K, _u5, K_3
    cdef double K_4, _u6, _c0, _c1, _c2, _c3
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    noise_var = p[3]
    dt = p[4]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = 1.0/lambda1
    _u4 = expm1(_u1)
    eps = -_u3*_u4
    K = 2.0*eta1*log_tail(2.0, _u0)/powi(lambda1, 2)
    _u5 = powi(_u4, 2)
    K_3 = _u3*_u5*eta1
    K_4 = eta1*(_u5 - 2.0*_u2*_u4)
    _u6 = dt*zeta
    _c0 = _u6
    _c1 = K + noise_var
    _c2 = (1.0/100.0)*_u6
    _c3 = powi(g, 2)
    c[0] = g
    c[1] = eps
    c[2] = K_3
    c[3] = K_4
    c[4] = _c0
    c[5] = _c1
    c[6] = _c2
    c[7] = _c3


cdef void ahead_step "ahead_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, eps, K_3, K_4, _c0, _c1, _c2, _c3, m0, P00, ratio, spread, mean, F, drawn, e
    cdef double weight, M, gain, m_next, P_next
    g = c[0]
    eps = c[1]
    K_3 = c[2]
    K_4 = c[3]
    _c0 = c[4]
    _c1 = c[5]
    _c2 = c[6]
    _c3 = c[7]
    m0 = s[0*BLOCK + j]
    P00 = s[1*BLOCK + j]
    ratio = w[0][i]
    spread = eps*P00
    mean = _c0 + eps*m0
    F = _c1 + eps*spread
    drawn = ratio*larger(mean, _c2)
    e = if_observed(drawn, drawn - mean, 0.0)
    weight = if_observed(drawn, 1.0/F, 0.0)
    M = K_3 + g*spread
    gain = M*weight
    m_next = e*gain + g*m0
    P_next = K_4 + _c3*P00 - M*gain
    w[1][i] = drawn
    s[0*BLOCK + j] = m_next
    s[1*BLOCK + j] = P_next


cdef void ahead_along "ahead_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        ahead_step(c, s, w, i, 0)  # step i of one path


cdef void ahead_across "ahead_across"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        ahead_step(c, s, w, i, i)  # one step of path i


ahead = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["ratio"], "state":
        ["m0", "P00"], "constants": 8, "width": 2, "keep": [1], "columns": {"rv": 0}
    }''',
    export(<void *>ahead_setup),
    export(<void *>ahead_along),
    export(<void *>ahead_across),
)


# The parameters that the filter sees, and their derivatives.
# Scalars: zeta, lambda1, eta1, noise_var, mu, beta, rho, dt, skew, jumps, discount
# Outputs: value, jacobian
cdef void inflated_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, noise_var, rho, skew, jumps, _u0, activity, _u1, _u2, _u3
    cdef double in_mean, _u4, _u5, _u6, _u7, _u8, excess, _u9, din_mean_lambda1, din_mean_eta1
    cdef double din_mean_rho, _u10, dexcess_zeta, dexcess_lambda1, dexcess_eta1, dexcess_rho
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    noise_var = p[3]
    rho = p[6]
    skew = p[8]
    jumps = p[9]
    _u0 = eta1*lambda1
    activity = _u0
    _u1 = activity*jumps
    _u2 = powi(rho, 2)
    _u3 = 2.0*_u2
    in_mean = _u1*_u3
    _u4 = 1.0/zeta
    _u5 = _u2*_u4*jumps*skew
    _u6 = powi(eta1, 2)
    _u7 = 3.0*_u6
    _u8 = _u5*_u7
    excess = _u8*lambda1
    _u9 = _u3*jumps
    din_mean_lambda1 = _u9*eta1
    din_mean_eta1 = _u9*lambda1
    din_mean_rho = 4.0*_u1*rho
    _u10 = jumps*lambda1*skew
    dexcess_zeta = -_u10*_u2*_u7/powi(zeta, 2)
    dexcess_lambda1 = _u8
    dexcess_eta1 = 6.0*_u0*_u5
    dexcess_rho = 6.0*_u10*_u4*_u6*rho
    c[0] = in_mean + zeta
    c[1] = lambda1
    c[2] = excess + eta1
    c[3] = noise_var
    c[4] = 1.0
    c[5] = din_mean_lambda1
    c[6] = din_mean_eta1
    c[7] = 0.0
    c[8] = din_mean_rho
    c[9] = dexcess_zeta
    c[10] = dexcess_lambda1
    c[11] = 1.0 + dexcess_eta1
    c[12] = dexcess_rho


inflated = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "mu", "beta", "rho", "dt", "skew",
        "jumps", "discount"], "constants": 13, "values": {"value": [0, 1, 2, 3], "jacobian": [[4, 5,
        6, 7, 7, 7, 8], [7, 4, 7, 7, 7, 7, 7], [9, 10, 11, 7, 7, 7, 12], [7, 7, 7, 4, 7, 7, 7]]}
    }''',
    export(<void *>inflated_setup),
)


# The conditions on the returns, and their derivatives.
# Scalars: zeta, lambda1, eta1, noise_var, mu, beta, rho, dt, skew, jumps, discount
# Series: x, rv, past, future, reach0
# Outputs: value, jacobian
cdef void returns_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, mu, beta, rho, dt, skew, jumps, discount, _u0, activity, _u1
    cdef double _u2, _u3, in_mean, _u4, _u5, _u6, _u7, _u8, excess, _u9, _u10, _u11, _c0, _c1, _u12
    cdef double _c2, _u13, _u14, _u15, _u16, _u17, _u18, _u19, _u20, _u21, _u22, _c3, _u23
    cdef double din_mean_lambda1, din_mean_eta1, din_mean_rho, _u24, dexcess_zeta, dexcess_lambda1
    cdef double dexcess_eta1, dexcess_rho, _u25, dA_zeta, _u26, dA_lambda1, dA_eta1, dA_mu, _c4
    cdef double dA_rho, _c5, _c6, _u27, _u28, _c7, _u29, _c8, _c9, _c10, _c11, _c12
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    mu = p[4]
    beta = p[5]
    rho = p[6]
    dt = p[7]
    skew = p[8]
    jumps = p[9]
    discount = p[10]
    _u0 = eta1*lambda1
    activity = _u0
    _u1 = activity*jumps
    _u2 = powi(rho, 2)
    _u3 = 2.0*_u2
    in_mean = _u1*_u3
    _u4 = 1.0/zeta
    _u5 = _u2*_u4*jumps*skew
    _u6 = powi(eta1, 2)
    _u7 = 3.0*_u6
    _u8 = _u5*_u7
    excess = _u8*lambda1
    _u9 = rho*zeta
    _u10 = 1.0/eta1
    _u11 = _u10*activity
    _c0 = -dt*(mu + _u11*_u9)
    _c1 = -beta
    _u12 = in_mean*dt
    _c2 = -_u12
    _u13 = 2.0*rho*eta1*lambda1 - excess*beta
    _u14 = 1.0/powi(lambda1, 2)
    _u15 = -dt*lambda1
    _u16 = exp(_u15)
    _u17 = _u16*discount
    _u18 = 1.0 - _u17
    _u19 = 1.0/_u18
    _u20 = expm1(_u15)
    _u21 = powi(_u20, 2)
    _u22 = _u14*_u19*_u21
    _c3 = -_u13*_u22
    _u23 = _u3*jumps
    din_mean_lambda1 = _u23*eta1
    din_mean_eta1 = _u23*lambda1
    din_mean_rho = 4.0*_u1*rho
    _u24 = jumps*lambda1*skew
    dexcess_zeta = -_u2*_u24*_u7/powi(zeta, 2)
    dexcess_lambda1 = _u8
    dexcess_eta1 = 6.0*_u0*_u5
    dexcess_rho = 6.0*_u24*_u4*_u6*rho
    _u25 = _u11*dt
    dA_zeta = -_u25*rho
    _u26 = beta*dt
    dA_lambda1 = _u26*din_mean_lambda1 - _u9*dt
    dA_eta1 = _u26*din_mean_eta1 - dt*(_u10*rho*lambda1*zeta - _u9*activity/_u6)
    dA_mu = -dt
    _c4 = _u12
    dA_rho = din_mean_rho*beta*dt - _u25*zeta
    _c5 = _u22*dexcess_zeta*beta
    _c6 = -_u22*(2.0*rho*eta1 - dexcess_lambda1*beta)
    _u27 = _u13*_u21
    _u28 = 2.0*_u19
    _c7 = _u27*_u28/powi(lambda1, 3)
    _u29 = _u14*dt
    _c8 = _u13*_u16*_u20*_u28*_u29
    _c9 = _u17*_u27*_u29/powi(_u18, 2)
    _c10 = -_u22*(2.0*rho*lambda1 - dexcess_eta1*beta)
    _c11 = _u22*excess
    _c12 = -_u22*(2.0*eta1*lambda1 - dexcess_rho*beta)
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = dA_zeta
    c[5] = dA_lambda1
    c[6] = dA_eta1
    c[7] = dA_mu
    c[8] = _c4
    c[9] = dA_rho
    c[10] = _c5
    c[11] = _c6
    c[12] = _c7
    c[13] = _c8
    c[14] = _c9
    c[15] = _c10
    c[16] = _c11
    c[17] = _c12


cdef void returns_loop "returns_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, dA_zeta, dA_lambda1, dA_eta1, dA_mu, _c4, dA_rho, _c5, _c6, _c7
    cdef double _c8, _c9, _c10, _c11, _c12, x, rv, past, future, reach0, A, psi1, psi2, dA_beta
    cdef double dpsi1_zeta, dpsi1_lambda1, dpsi1_eta1, dpsi1_mu, dpsi1_beta, dpsi1_rho, dpsi2_zeta
    cdef double dpsi2_lambda1, dpsi2_eta1, dpsi2_mu, dpsi2_beta, dpsi2_rho
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        dA_zeta = c[4]
        dA_lambda1 = c[5]
        dA_eta1 = c[6]
        dA_mu = c[7]
        _c4 = c[8]
        dA_rho = c[9]
        _c5 = c[10]
        _c6 = c[11]
        _c7 = c[12]
        _c8 = c[13]
        _c9 = c[14]
        _c10 = c[15]
        _c11 = c[16]
        _c12 = c[17]
        x = w[0][i]
        rv = w[1][i]
        past = w[2][i]
        future = w[3][i]
        reach0 = w[4][i]
        A = _c0 + x + _c1*(_c2 + rv)
        psi1 = A*past
        psi2 = A*future + _c3*reach0
        dA_beta = _c4 - rv
        dpsi1_zeta = dA_zeta*past
        dpsi1_lambda1 = dA_lambda1*past
        dpsi1_eta1 = dA_eta1*past
        dpsi1_mu = dA_mu*past
        dpsi1_beta = dA_beta*past
        dpsi1_rho = dA_rho*past
        dpsi2_zeta = _c5*reach0 + dA_zeta*future
        dpsi2_lambda1 = _c6*reach0 + _c7*reach0 + _c8*reach0 + _c9*reach0 + dA_lambda1*future
        dpsi2_eta1 = _c10*reach0 + dA_eta1*future
        dpsi2_mu = dA_mu*future
        dpsi2_beta = _c11*reach0 + dA_beta*future
        dpsi2_rho = _c12*reach0 + dA_rho*future
        w[5][i] = A
        w[6][i] = psi1
        w[7][i] = psi2
        w[12][i] = dA_beta
        w[14][i] = dpsi1_zeta
        w[15][i] = dpsi1_lambda1
        w[16][i] = dpsi1_eta1
        w[17][i] = dpsi1_mu
        w[18][i] = dpsi1_beta
        w[19][i] = dpsi1_rho
        w[20][i] = dpsi2_zeta
        w[21][i] = dpsi2_lambda1
        w[22][i] = dpsi2_eta1
        w[23][i] = dpsi2_mu
        w[24][i] = dpsi2_beta
        w[25][i] = dpsi2_rho
        w[8][i] = dA_zeta
        w[9][i] = dA_lambda1
        w[10][i] = dA_eta1
        w[11][i] = dA_mu
        w[13][i] = dA_rho


returns = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "mu", "beta", "rho", "dt", "skew",
        "jumps", "discount"], "series": ["x", "rv", "past", "future", "reach0"], "constants": 18,
        "width": 26, "totals": 22, "values": {"value": [0, 1, 2], "jacobian": [[3, 4, 5, 6, 7, 8,
        9], [10, 11, 12, 6, 13, 14, 15], [16, 17, 18, 6, 19, 20, 21]]}, "reductions": [["sum", 0,
        1.0, 5, 0], ["sum", 1, 1.0, 6, 0], ["sum", 2, 1.0, 7, 0], ["sum", 3, 1.0, 8, 0], ["sum", 4,
        1.0, 9, 0], ["sum", 5, 1.0, 10, 0], ["sum", 7, 1.0, 11, 0], ["sum", 8, 1.0, 12, 0], ["sum",
        9, 1.0, 13, 0], ["sum", 10, 1.0, 14, 0], ["sum", 11, 1.0, 15, 0], ["sum", 12, 1.0, 16, 0],
        ["sum", 13, 1.0, 17, 0], ["sum", 14, 1.0, 18, 0], ["sum", 15, 1.0, 19, 0], ["sum", 16, 1.0,
        20, 0], ["sum", 17, 1.0, 21, 0], ["sum", 18, 1.0, 22, 0], ["sum", 19, 1.0, 23, 0], ["sum",
        20, 1.0, 24, 0], ["sum", 21, 1.0, 25, 0]]
    }''',
    export(<void *>returns_setup),
    export(<void *>returns_loop),
)


# The same for each day.
# Scalars: zeta, lambda1, eta1, noise_var, mu, beta, rho, dt, skew, jumps, discount
# Series: x, rv, past, future, reach0
# Outputs: psi
cdef void conditions_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, mu, beta, rho, dt, skew, jumps, discount, activity, _u0
    cdef double in_mean, excess, _c0, _c1, _c2, _u1, _c3
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    mu = p[4]
    beta = p[5]
    rho = p[6]
    dt = p[7]
    skew = p[8]
    jumps = p[9]
    discount = p[10]
    activity = eta1*lambda1
    _u0 = jumps*powi(rho, 2)
    in_mean = 2.0*_u0*activity
    excess = 3.0*_u0*lambda1*skew*powi(eta1, 2)/zeta
    _c0 = -dt*(mu + activity*rho*zeta/eta1)
    _c1 = -beta
    _c2 = -in_mean*dt
    _u1 = -dt*lambda1
    _c3 = (
        -powi(expm1(_u1), 2)*(2.0*rho*eta1*lambda1 - excess*beta)/(powi(lambda1, 2)*(1.0 -
        discount*exp(_u1)))
    )
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3


cdef void conditions_loop "conditions_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, x, rv, past, future, reach0, A, psi1, psi2
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        x = w[0][i]
        rv = w[1][i]
        past = w[2][i]
        future = w[3][i]
        reach0 = w[4][i]
        A = _c0 + x + _c1*(_c2 + rv)
        psi1 = A*past
        psi2 = A*future + _c3*reach0
        w[5][i] = A
        w[6][i] = psi1
        w[7][i] = psi2


conditions = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "mu", "beta", "rho", "dt", "skew",
        "jumps", "discount"], "series": ["x", "rv", "past", "future", "reach0"], "constants": 4,
        "width": 8, "keep": [5, 6, 7], "columns": {"psi": [0, 1, 2]}
    }''',
    export(<void *>conditions_setup),
    export(<void *>conditions_loop),
)


# The variance of one factor's Y, and its autocovariance at a lag of 1 or more.
# Scalars: dt
# Series: lambda, eta, lag
# Outputs: variance, lagged
cdef void autocovariance_setup(const double *p, double *c) noexcept nogil:
    cdef double dt, _c0
    dt = p[0]
    _c0 = -dt
    c[0] = dt
    c[1] = _c0


cdef void autocovariance_loop "autocovariance_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double dt, _c0, lambda_, eta, lag, _t1, _t0, _t2
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        dt = c[0]
        _c0 = c[1]
        lambda_ = w[0][i]
        eta = w[1][i]
        lag = w[2][i]
        _t1 = eta/powi(lambda_, 2)
        _t0 = _c0*lambda_
        _t2 = _t1*powi(expm1(_t0), 2)
        w[3][i] = _t2 + 2.0*_t1*log_tail(2.0, dt*lambda_)
        w[4][i] = _t2*exp(_t0*(lag - 1.0))


autocovariance = (
    '''{
        "scalars": ["dt"], "series": ["lambda", "eta", "lag"], "constants": 2, "width": 5, "keep":
        [3, 4], "columns": {"variance": 0, "lagged": 1}
    }''',
    export(<void *>autocovariance_setup),
    export(<void *>autocovariance_loop),
)
