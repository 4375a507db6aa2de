# cython: language_level=3, cdivision=True
# Emitted from symbolic/bns/realized.py. Do not edit: run `make generate`.
"""Realized variance; factors: 2."""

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
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: rv
# State: m0, m1, P00, P01, P11
# Outputs: value
cdef void value_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5
    cdef double g_1, _u6, _u7, eps, _u8, _u9, eps_3, K, K_5, _u10, K_6, _u11, K_7, K_8, K_9, _c0
    cdef double _c1, _c2, _c3, _c4, _c5
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    lambda2 = p[3]
    eta2 = p[4]
    noise_var = p[5]
    dt = p[6]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = dt*lambda2
    _u4 = -_u3
    _u5 = exp(_u4)
    g_1 = _u5
    _u6 = 1.0/lambda1
    _u7 = expm1(_u1)
    eps = -_u6*_u7
    _u8 = 1.0/lambda2
    _u9 = expm1(_u4)
    eps_3 = -_u8*_u9
    K = 2.0*eta1*log_tail(2.0, _u0)/powi(lambda1, 2)
    K_5 = 2.0*eta2*log_tail(2.0, _u3)/powi(lambda2, 2)
    _u10 = powi(_u7, 2)
    K_6 = _u10*_u6*eta1
    _u11 = powi(_u9, 2)
    K_7 = _u11*_u8*eta2
    K_8 = eta1*(_u10 - 2.0*_u2*_u7)
    K_9 = eta2*(_u11 - 2.0*_u5*_u9)
    _c0 = dt*zeta
    _c1 = K + K_5 + noise_var
    _c2 = powi(g, 2)
    _c3 = g*g_1
    _c4 = powi(g_1, 2)
    _c5 = 2.0*3.141592653589793
    c[0] = g
    c[1] = g_1
    c[2] = eps
    c[3] = eps_3
    c[4] = K_6
    c[5] = K_7
    c[6] = K_8
    c[7] = K_9
    c[8] = _c0
    c[9] = _c1
    c[10] = _c2
    c[11] = _c3
    c[12] = _c4
    c[13] = _c5
    c[14] = 0.0
    c[15] = eta1
    c[16] = eta2


cdef void value_step "value_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, g_1, eps, eps_3, K_6, K_7, K_8, K_9, _c0, _c1, _c2, _c3, _c4, _c5, m0, m1, P00
    cdef double P01, P11, rv, spread, spread_11, mean, F, e, weight, M, M_17, gain, gain_19, m_next
    cdef double m_next_21, P_next, P_next_23, P_next_24, two_pi_F, squares
    g = c[0]
    g_1 = c[1]
    eps = c[2]
    eps_3 = c[3]
    K_6 = c[4]
    K_7 = c[5]
    K_8 = c[6]
    K_9 = c[7]
    _c0 = c[8]
    _c1 = c[9]
    _c2 = c[10]
    _c3 = c[11]
    _c4 = c[12]
    _c5 = c[13]
    m0 = s[0]
    m1 = s[1]
    P00 = s[2]
    P01 = s[3]
    P11 = s[4]
    rv = w[0][i]
    spread = eps*P00 + eps_3*P01
    spread_11 = eps*P01 + eps_3*P11
    mean = _c0 + eps*m0 + eps_3*m1
    F = _c1 + eps*spread + eps_3*spread_11
    e = if_observed(rv, rv - mean, 0.0)
    weight = if_observed(rv, 1.0/F, 0.0)
    M = K_6 + g*spread
    M_17 = K_7 + g_1*spread_11
    gain = M*weight
    gain_19 = M_17*weight
    m_next = e*gain + g*m0
    m_next_21 = e*gain_19 + g_1*m1
    P_next = K_8 + _c2*P00 - M*gain
    P_next_23 = _c3*P01 - M_17*gain
    P_next_24 = K_9 + _c4*P11 - M_17*gain_19
    two_pi_F = if_observed(rv, F*_c5, 1.0)
    squares = weight*powi(e, 2)
    w[1][i] = two_pi_F
    w[2][i] = squares
    s[0] = m_next
    s[1] = m_next_21
    s[2] = P_next
    s[3] = P_next_23
    s[4] = P_next_24


cdef void value_along "value_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        value_step(c, s, w, i, 0)  # step i of one path


value = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["rv"], "state": ["m0", "m1", "P00", "P01", "P11"], "initial": [14, 14, 15, 14, 16],
        "constants": 17, "width": 3, "totals": 1, "values": {"value": 0}, "reductions": [["log", 0,
        -0.5, 1, 0], ["sum", 0, -0.5, 2, 0]]
    }''',
    export(<void *>value_setup),
    export(<void *>value_along),
)


# The same with its score and its information.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: rv
# State: m0, m1, P00, P01, P11, m0_d0, m1_d0, m0_d1, m1_d1, P00_d1, P01_d1, P11_d1, m0_d2, m1_d2,
# P00_d2, P01_d2, P11_d2, m0_d3, m1_d3, P00_d3, P01_d3, P11_d3, m0_d4, m1_d4, P00_d4, P01_d4, P11_d4,
# m0_d5, m1_d5, P00_d5, P01_d5, P11_d5
# Outputs: value, score, information
cdef void scoring_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5
    cdef double g_1, _u6, _u7, _u8, eps, _u9, _u10, _u11, eps_3, _u12, _u13, _u14, _u15, K, _u16
    cdef double _u17, _u18, _u19, K_5, _u20, _u21, K_6, _u22, _u23, K_7, _u24, K_8, _u25, K_9, _c0
    cdef double _c1, _c2, _c3, _c4, _c5, _u26, dK__v1, _u27, deps__v1, dK__v2, _u28, dK_5__v3, _u29
    cdef double deps_3__v3, dK_5__v4, dK_6__v1, dg__v1, _u30, dK_8__v1, _c6, _c7, dK_6__v2
    cdef double dK_8__v2, dK_7__v3, dg_1__v3, _c8, dK_9__v3, _c9, dK_7__v4, dK_9__v4
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    lambda2 = p[3]
    eta2 = p[4]
    noise_var = p[5]
    dt = p[6]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = dt*lambda2
    _u4 = -_u3
    _u5 = exp(_u4)
    g_1 = _u5
    _u6 = 1.0/lambda1
    _u7 = expm1(_u1)
    _u8 = _u6*_u7
    eps = -_u8
    _u9 = 1.0/lambda2
    _u10 = expm1(_u4)
    _u11 = _u10*_u9
    eps_3 = -_u11
    _u12 = log_tail(2.0, _u0)
    _u13 = 1.0/powi(lambda1, 2)
    _u14 = 2.0*_u13
    _u15 = _u12*_u14
    K = _u15*eta1
    _u16 = log_tail(2.0, _u3)
    _u17 = 1.0/powi(lambda2, 2)
    _u18 = 2.0*_u17
    _u19 = _u16*_u18
    K_5 = _u19*eta2
    _u20 = powi(_u7, 2)
    _u21 = _u20*_u6
    K_6 = _u21*eta1
    _u22 = powi(_u10, 2)
    _u23 = _u22*_u9
    K_7 = _u23*eta2
    _u24 = _u20 - 2.0*_u2*_u7
    K_8 = _u24*eta1
    _u25 = _u22 - 2.0*_u10*_u5
    K_9 = _u25*eta2
    _c0 = dt*zeta
    _c1 = K + K_5 + noise_var
    _c2 = powi(g, 2)
    _c3 = g*g_1
    _c4 = powi(g_1, 2)
    _c5 = 2.0*3.141592653589793
    _u26 = _u20*eta1
    dK__v1 = _u14*_u26*dt - 4.0*_u12*eta1/powi(lambda1, 3)
    _u27 = _u2*dt
    deps__v1 = _u13*_u7 + _u27*_u6
    dK__v2 = _u15
    _u28 = _u22*eta2
    dK_5__v3 = _u18*_u28*dt - 4.0*_u16*eta2/powi(lambda2, 3)
    _u29 = _u5*dt
    deps_3__v3 = _u10*_u17 + _u29*_u9
    dK_5__v4 = _u19
    dK_6__v1 = -_u13*_u26 - 2.0*_u27*_u8*eta1
    dg__v1 = -_u27
    _u30 = 2.0*dt
    dK_8__v1 = _u30*eta1*exp(-2.0*_u0)
    _c6 = 2.0*dg__v1*g
    _c7 = dg__v1*g_1
    dK_6__v2 = _u21
    dK_8__v2 = _u24
    dK_7__v3 = -_u17*_u28 - 2.0*_u11*_u29*eta2
    dg_1__v3 = -_u29
    _c8 = dg_1__v3*g
    dK_9__v3 = _u30*eta2*exp(-2.0*_u3)
    _c9 = 2.0*dg_1__v3*g_1
    dK_7__v4 = _u23
    dK_9__v4 = _u25
    c[0] = dt
    c[1] = g
    c[2] = g_1
    c[3] = eps
    c[4] = eps_3
    c[5] = K_6
    c[6] = K_7
    c[7] = K_8
    c[8] = K_9
    c[9] = _c0
    c[10] = _c1
    c[11] = _c2
    c[12] = _c3
    c[13] = _c4
    c[14] = _c5
    c[15] = dK__v1
    c[16] = deps__v1
    c[17] = dK__v2
    c[18] = dK_5__v3
    c[19] = deps_3__v3
    c[20] = dK_5__v4
    c[21] = dK_6__v1
    c[22] = dg__v1
    c[23] = dK_8__v1
    c[24] = _c6
    c[25] = _c7
    c[26] = dK_6__v2
    c[27] = dK_8__v2
    c[28] = dK_7__v3
    c[29] = dg_1__v3
    c[30] = _c8
    c[31] = dK_9__v3
    c[32] = _c9
    c[33] = dK_7__v4
    c[34] = dK_9__v4
    c[35] = 0.0
    c[36] = eta1
    c[37] = eta2
    c[38] = 1.0


cdef void scoring_step "scoring_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double dt, g, g_1, eps, eps_3, K_6, K_7, K_8, K_9, _c0, _c1, _c2, _c3, _c4, _c5, dK__v1
    cdef double deps__v1, dK__v2, dK_5__v3, deps_3__v3, dK_5__v4, dK_6__v1, dg__v1, dK_8__v1, _c6
    cdef double _c7, dK_6__v2, dK_8__v2, dK_7__v3, dg_1__v3, _c8, dK_9__v3, _c9, dK_7__v4, dK_9__v4
    cdef double m0, m1, P00, P01, P11, m0_d0, m1_d0, m0_d1, m1_d1, P00_d1, P01_d1, P11_d1, m0_d2
    cdef double m1_d2, P00_d2, P01_d2, P11_d2, m0_d3, m1_d3, P00_d3, P01_d3, P11_d3, m0_d4, m1_d4
    cdef double P00_d4, P01_d4, P11_d4, m0_d5, m1_d5, P00_d5, P01_d5, P11_d5, rv, spread, spread_11
    cdef double mean, F, e, weight, M, M_17, gain, gain_19, m_next, m_next_21, P_next, P_next_23
    cdef double P_next_24, two_pi_F, _t0, squares, dmean__v0, de__v0, _t1, dsquares__v0, slope
    cdef double dspread__v1, dspread_11__v1, dF__v1, _t2, dweight__v1, dmean__v1, de__v1
    cdef double dsquares__v1, dtwo_pi_F__v1, _t3, slope_41, dspread__v2, dspread_11__v2, dF__v2
    cdef double dweight__v2, dmean__v2, de__v2, dsquares__v2, dtwo_pi_F__v2, slope_51, dspread__v3
    cdef double dspread_11__v3, dF__v3, dweight__v3, dmean__v3, de__v3, dsquares__v3, dtwo_pi_F__v3
    cdef double slope_62, dspread__v4, dspread_11__v4, dF__v4, dweight__v4, dmean__v4, de__v4
    cdef double dsquares__v4, dtwo_pi_F__v4, slope_72, dspread__v5, dspread_11__v5, dF__v5
    cdef double dweight__v5, dmean__v5, de__v5, dsquares__v5, dtwo_pi_F__v5, slope_81, dm_next__v0
    cdef double dm_next_21__v0, dM__v1, dgain__v1, dm_next__v1, dM_17__v1, dgain_19__v1
    cdef double dm_next_21__v1, dP_next__v1, dP_next_23__v1, dP_next_24__v1, dM__v2, dgain__v2
    cdef double dm_next__v2, dM_17__v2, dgain_19__v2, dm_next_21__v2, dP_next__v2, dP_next_23__v2
    cdef double dP_next_24__v2, dM__v3, dgain__v3, dm_next__v3, dM_17__v3, dgain_19__v3
    cdef double dm_next_21__v3, dP_next__v3, dP_next_23__v3, dP_next_24__v3, dM__v4, dgain__v4
    cdef double dm_next__v4, dM_17__v4, dgain_19__v4, dm_next_21__v4, dP_next__v4, dP_next_23__v4
    cdef double dP_next_24__v4, dM__v5, dgain__v5, dm_next__v5, dM_17__v5, dgain_19__v5
    cdef double dm_next_21__v5, dP_next__v5, dP_next_23__v5, dP_next_24__v5, root, u, u_141, u_142
    cdef double u_143, u_144, u_145, v, v_147, v_148, v_149, v_150
    dt = c[0]
    g = c[1]
    g_1 = c[2]
    eps = c[3]
    eps_3 = c[4]
    K_6 = c[5]
    K_7 = c[6]
    K_8 = c[7]
    K_9 = c[8]
    _c0 = c[9]
    _c1 = c[10]
    _c2 = c[11]
    _c3 = c[12]
    _c4 = c[13]
    _c5 = c[14]
    dK__v1 = c[15]
    deps__v1 = c[16]
    dK__v2 = c[17]
    dK_5__v3 = c[18]
    deps_3__v3 = c[19]
    dK_5__v4 = c[20]
    dK_6__v1 = c[21]
    dg__v1 = c[22]
    dK_8__v1 = c[23]
    _c6 = c[24]
    _c7 = c[25]
    dK_6__v2 = c[26]
    dK_8__v2 = c[27]
    dK_7__v3 = c[28]
    dg_1__v3 = c[29]
    _c8 = c[30]
    dK_9__v3 = c[31]
    _c9 = c[32]
    dK_7__v4 = c[33]
    dK_9__v4 = c[34]
    m0 = s[0]
    m1 = s[1]
    P00 = s[2]
    P01 = s[3]
    P11 = s[4]
    m0_d0 = s[5]
    m1_d0 = s[6]
    m0_d1 = s[7]
    m1_d1 = s[8]
    P00_d1 = s[9]
    P01_d1 = s[10]
    P11_d1 = s[11]
    m0_d2 = s[12]
    m1_d2 = s[13]
    P00_d2 = s[14]
    P01_d2 = s[15]
    P11_d2 = s[16]
    m0_d3 = s[17]
    m1_d3 = s[18]
    P00_d3 = s[19]
    P01_d3 = s[20]
    P11_d3 = s[21]
    m0_d4 = s[22]
    m1_d4 = s[23]
    P00_d4 = s[24]
    P01_d4 = s[25]
    P11_d4 = s[26]
    m0_d5 = s[27]
    m1_d5 = s[28]
    P00_d5 = s[29]
    P01_d5 = s[30]
    P11_d5 = s[31]
    rv = w[0][i]
    spread = eps*P00 + eps_3*P01
    spread_11 = eps*P01 + eps_3*P11
    mean = _c0 + eps*m0 + eps_3*m1
    F = _c1 + eps*spread + eps_3*spread_11
    e = if_observed(rv, rv - mean, 0.0)
    weight = if_observed(rv, 1.0/F, 0.0)
    M = K_6 + g*spread
    M_17 = K_7 + g_1*spread_11
    gain = M*weight
    gain_19 = M_17*weight
    m_next = e*gain + g*m0
    m_next_21 = e*gain_19 + g_1*m1
    P_next = K_8 + _c2*P00 - M*gain
    P_next_23 = _c3*P01 - M_17*gain
    P_next_24 = K_9 + _c4*P11 - M_17*gain_19
    two_pi_F = if_observed(rv, F*_c5, 1.0)
    _t0 = powi(e, 2)
    squares = _t0*weight
    dmean__v0 = dt + eps*m0_d0 + eps_3*m1_d0
    de__v0 = if_observed(rv, -dmean__v0, 0.0)
    _t1 = 2.0*e*weight
    dsquares__v0 = _t1*de__v0
    slope = -(1.0/2.0)*dsquares__v0
    dspread__v1 = P00_d1*eps + P01_d1*eps_3 + deps__v1*P00
    dspread_11__v1 = P01_d1*eps + P11_d1*eps_3 + deps__v1*P01
    dF__v1 = dK__v1 + deps__v1*spread + dspread_11__v1*eps_3 + dspread__v1*eps
    _t2 = 1.0/powi(F, 2)
    dweight__v1 = if_observed(rv, -_t2*dF__v1, 0.0)
    dmean__v1 = deps__v1*m0 + eps*m0_d1 + eps_3*m1_d1
    de__v1 = if_observed(rv, -dmean__v1, 0.0)
    dsquares__v1 = _t0*dweight__v1 + _t1*de__v1
    dtwo_pi_F__v1 = if_observed(rv, _c5*dF__v1, 0.0)
    _t3 = (1.0/2.0)/two_pi_F
    slope_41 = -(1.0/2.0)*dsquares__v1 - _t3*dtwo_pi_F__v1
    dspread__v2 = P00_d2*eps + P01_d2*eps_3
    dspread_11__v2 = P01_d2*eps + P11_d2*eps_3
    dF__v2 = dK__v2 + dspread_11__v2*eps_3 + dspread__v2*eps
    dweight__v2 = if_observed(rv, -_t2*dF__v2, 0.0)
    dmean__v2 = eps*m0_d2 + eps_3*m1_d2
    de__v2 = if_observed(rv, -dmean__v2, 0.0)
    dsquares__v2 = _t0*dweight__v2 + _t1*de__v2
    dtwo_pi_F__v2 = if_observed(rv, _c5*dF__v2, 0.0)
    slope_51 = -(1.0/2.0)*dsquares__v2 - _t3*dtwo_pi_F__v2
    dspread__v3 = P00_d3*eps + P01_d3*eps_3 + deps_3__v3*P01
    dspread_11__v3 = P01_d3*eps + P11_d3*eps_3 + deps_3__v3*P11
    dF__v3 = dK_5__v3 + deps_3__v3*spread_11 + dspread_11__v3*eps_3 + dspread__v3*eps
    dweight__v3 = if_observed(rv, -_t2*dF__v3, 0.0)
    dmean__v3 = deps_3__v3*m1 + eps*m0_d3 + eps_3*m1_d3
    de__v3 = if_observed(rv, -dmean__v3, 0.0)
    dsquares__v3 = _t0*dweight__v3 + _t1*de__v3
    dtwo_pi_F__v3 = if_observed(rv, _c5*dF__v3, 0.0)
    slope_62 = -(1.0/2.0)*dsquares__v3 - _t3*dtwo_pi_F__v3
    dspread__v4 = P00_d4*eps + P01_d4*eps_3
    dspread_11__v4 = P01_d4*eps + P11_d4*eps_3
    dF__v4 = dK_5__v4 + dspread_11__v4*eps_3 + dspread__v4*eps
    dweight__v4 = if_observed(rv, -_t2*dF__v4, 0.0)
    dmean__v4 = eps*m0_d4 + eps_3*m1_d4
    de__v4 = if_observed(rv, -dmean__v4, 0.0)
    dsquares__v4 = _t0*dweight__v4 + _t1*de__v4
    dtwo_pi_F__v4 = if_observed(rv, _c5*dF__v4, 0.0)
    slope_72 = -(1.0/2.0)*dsquares__v4 - _t3*dtwo_pi_F__v4
    dspread__v5 = P00_d5*eps + P01_d5*eps_3
    dspread_11__v5 = P01_d5*eps + P11_d5*eps_3
    dF__v5 = 1.0 + dspread_11__v5*eps_3 + dspread__v5*eps
    dweight__v5 = if_observed(rv, -_t2*dF__v5, 0.0)
    dmean__v5 = eps*m0_d5 + eps_3*m1_d5
    de__v5 = if_observed(rv, -dmean__v5, 0.0)
    dsquares__v5 = _t0*dweight__v5 + _t1*de__v5
    dtwo_pi_F__v5 = if_observed(rv, _c5*dF__v5, 0.0)
    slope_81 = -(1.0/2.0)*dsquares__v5 - _t3*dtwo_pi_F__v5
    dm_next__v0 = de__v0*gain + g*m0_d0
    dm_next_21__v0 = de__v0*gain_19 + g_1*m1_d0
    dM__v1 = dK_6__v1 + dg__v1*spread + dspread__v1*g
    dgain__v1 = M*dweight__v1 + dM__v1*weight
    dm_next__v1 = de__v1*gain + dg__v1*m0 + dgain__v1*e + g*m0_d1
    dM_17__v1 = dspread_11__v1*g_1
    dgain_19__v1 = M_17*dweight__v1 + dM_17__v1*weight
    dm_next_21__v1 = de__v1*gain_19 + dgain_19__v1*e + g_1*m1_d1
    dP_next__v1 = dK_8__v1 + P00_d1*_c2 + _c6*P00 - M*dgain__v1 - dM__v1*gain
    dP_next_23__v1 = P01_d1*_c3 + _c7*P01 - M_17*dgain__v1 - dM_17__v1*gain
    dP_next_24__v1 = P11_d1*_c4 - M_17*dgain_19__v1 - dM_17__v1*gain_19
    dM__v2 = dK_6__v2 + dspread__v2*g
    dgain__v2 = M*dweight__v2 + dM__v2*weight
    dm_next__v2 = de__v2*gain + dgain__v2*e + g*m0_d2
    dM_17__v2 = dspread_11__v2*g_1
    dgain_19__v2 = M_17*dweight__v2 + dM_17__v2*weight
    dm_next_21__v2 = de__v2*gain_19 + dgain_19__v2*e + g_1*m1_d2
    dP_next__v2 = dK_8__v2 + P00_d2*_c2 - M*dgain__v2 - dM__v2*gain
    dP_next_23__v2 = P01_d2*_c3 - M_17*dgain__v2 - dM_17__v2*gain
    dP_next_24__v2 = P11_d2*_c4 - M_17*dgain_19__v2 - dM_17__v2*gain_19
    dM__v3 = dspread__v3*g
    dgain__v3 = M*dweight__v3 + dM__v3*weight
    dm_next__v3 = de__v3*gain + dgain__v3*e + g*m0_d3
    dM_17__v3 = dK_7__v3 + dg_1__v3*spread_11 + dspread_11__v3*g_1
    dgain_19__v3 = M_17*dweight__v3 + dM_17__v3*weight
    dm_next_21__v3 = de__v3*gain_19 + dg_1__v3*m1 + dgain_19__v3*e + g_1*m1_d3
    dP_next__v3 = P00_d3*_c2 - M*dgain__v3 - dM__v3*gain
    dP_next_23__v3 = P01_d3*_c3 + _c8*P01 - M_17*dgain__v3 - dM_17__v3*gain
    dP_next_24__v3 = dK_9__v3 + P11_d3*_c4 + _c9*P11 - M_17*dgain_19__v3 - dM_17__v3*gain_19
    dM__v4 = dspread__v4*g
    dgain__v4 = M*dweight__v4 + dM__v4*weight
    dm_next__v4 = de__v4*gain + dgain__v4*e + g*m0_d4
    dM_17__v4 = dK_7__v4 + dspread_11__v4*g_1
    dgain_19__v4 = M_17*dweight__v4 + dM_17__v4*weight
    dm_next_21__v4 = de__v4*gain_19 + dgain_19__v4*e + g_1*m1_d4
    dP_next__v4 = P00_d4*_c2 - M*dgain__v4 - dM__v4*gain
    dP_next_23__v4 = P01_d4*_c3 - M_17*dgain__v4 - dM_17__v4*gain
    dP_next_24__v4 = dK_9__v4 + P11_d4*_c4 - M_17*dgain_19__v4 - dM_17__v4*gain_19
    dM__v5 = dspread__v5*g
    dgain__v5 = M*dweight__v5 + dM__v5*weight
    dm_next__v5 = de__v5*gain + dgain__v5*e + g*m0_d5
    dM_17__v5 = dspread_11__v5*g_1
    dgain_19__v5 = M_17*dweight__v5 + dM_17__v5*weight
    dm_next_21__v5 = de__v5*gain_19 + dgain_19__v5*e + g_1*m1_d5
    dP_next__v5 = P00_d5*_c2 - M*dgain__v5 - dM__v5*gain
    dP_next_23__v5 = P01_d5*_c3 - M_17*dgain__v5 - dM_17__v5*gain
    dP_next_24__v5 = P11_d5*_c4 - M_17*dgain_19__v5 - dM_17__v5*gain_19
    root = sqrt(weight)
    u = de__v0*root
    u_141 = de__v1*root
    u_142 = de__v2*root
    u_143 = de__v3*root
    u_144 = de__v4*root
    u_145 = de__v5*root
    v = dF__v1*weight
    v_147 = dF__v2*weight
    v_148 = dF__v3*weight
    v_149 = dF__v4*weight
    v_150 = dF__v5*weight
    w[1][i] = two_pi_F
    w[2][i] = squares
    w[3][i] = slope
    w[4][i] = slope_41
    w[5][i] = slope_51
    w[6][i] = slope_62
    w[7][i] = slope_72
    w[8][i] = slope_81
    w[9][i] = u
    w[10][i] = u_141
    w[11][i] = u_142
    w[12][i] = u_143
    w[13][i] = u_144
    w[14][i] = u_145
    w[15][i] = v
    w[16][i] = v_147
    w[17][i] = v_148
    w[18][i] = v_149
    w[19][i] = v_150
    s[0] = m_next
    s[1] = m_next_21
    s[2] = P_next
    s[3] = P_next_23
    s[4] = P_next_24
    s[5] = dm_next__v0
    s[6] = dm_next_21__v0
    s[7] = dm_next__v1
    s[8] = dm_next_21__v1
    s[9] = dP_next__v1
    s[10] = dP_next_23__v1
    s[11] = dP_next_24__v1
    s[12] = dm_next__v2
    s[13] = dm_next_21__v2
    s[14] = dP_next__v2
    s[15] = dP_next_23__v2
    s[16] = dP_next_24__v2
    s[17] = dm_next__v3
    s[18] = dm_next_21__v3
    s[19] = dP_next__v3
    s[20] = dP_next_23__v3
    s[21] = dP_next_24__v3
    s[22] = dm_next__v4
    s[23] = dm_next_21__v4
    s[24] = dP_next__v4
    s[25] = dP_next_23__v4
    s[26] = dP_next_24__v4
    s[27] = dm_next__v5
    s[28] = dm_next_21__v5
    s[29] = dP_next__v5
    s[30] = dP_next_23__v5
    s[31] = dP_next_24__v5


cdef void scoring_along "scoring_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        scoring_step(c, s, w, i, 0)  # step i of one path


scoring = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["rv"], "state": ["m0", "m1", "P00", "P01", "P11", "m0_d0", "m1_d0", "m0_d1", "m1_d1",
        "P00_d1", "P01_d1", "P11_d1", "m0_d2", "m1_d2", "P00_d2", "P01_d2", "P11_d2", "m0_d3",
        "m1_d3", "P00_d3", "P01_d3", "P11_d3", "m0_d4", "m1_d4", "P00_d4", "P01_d4", "P11_d4",
        "m0_d5", "m1_d5", "P00_d5", "P01_d5", "P11_d5"], "initial": [35, 35, 36, 35, 37, 35, 35, 35,
        35, 35, 35, 35, 35, 35, 38, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 38, 35, 35, 35, 35,
        35], "constants": 39, "width": 20, "totals": 28, "values": {"value": 0, "score": [1, 2, 3,
        4, 5, 6], "information": [[7, 8, 9, 10, 11, 12], [8, 13, 14, 15, 16, 17], [9, 14, 18, 19,
        20, 21], [10, 15, 19, 22, 23, 24], [11, 16, 20, 23, 25, 26], [12, 17, 21, 24, 26, 27]]},
        "reductions": [["dot", 7, 1.0, 9, 9], ["dot", 8, 1.0, 10, 9], ["dot", 13, 1.0, 10, 10],
        ["dot", 9, 1.0, 11, 9], ["dot", 14, 1.0, 11, 10], ["dot", 18, 1.0, 11, 11], ["dot", 10, 1.0,
        12, 9], ["dot", 15, 1.0, 12, 10], ["dot", 19, 1.0, 12, 11], ["dot", 22, 1.0, 12, 12],
        ["dot", 11, 1.0, 13, 9], ["dot", 16, 1.0, 13, 10], ["dot", 20, 1.0, 13, 11], ["dot", 23,
        1.0, 13, 12], ["dot", 25, 1.0, 13, 13], ["dot", 12, 1.0, 14, 9], ["dot", 17, 1.0, 14, 10],
        ["dot", 21, 1.0, 14, 11], ["dot", 24, 1.0, 14, 12], ["dot", 26, 1.0, 14, 13], ["dot", 27,
        1.0, 14, 14], ["dot", 13, 0.5, 15, 15], ["dot", 14, 0.5, 16, 15], ["dot", 18, 0.5, 16, 16],
        ["dot", 15, 0.5, 17, 15], ["dot", 19, 0.5, 17, 16], ["dot", 22, 0.5, 17, 17], ["dot", 16,
        0.5, 18, 15], ["dot", 20, 0.5, 18, 16], ["dot", 23, 0.5, 18, 17], ["dot", 25, 0.5, 18, 18],
        ["dot", 17, 0.5, 19, 15], ["dot", 21, 0.5, 19, 16], ["dot", 24, 0.5, 19, 17], ["dot", 26,
        0.5, 19, 18], ["dot", 27, 0.5, 19, 19], ["log", 0, -0.5, 1, 0], ["sum", 0, -0.5, 2, 0],
        ["sum", 1, 1.0, 3, 0], ["sum", 2, 1.0, 4, 0], ["sum", 3, 1.0, 5, 0], ["sum", 4, 1.0, 6, 0],
        ["sum", 5, 1.0, 7, 0], ["sum", 6, 1.0, 8, 0]]
    }''',
    export(<void *>scoring_setup),
    export(<void *>scoring_along),
)


# The same with its Hessian too.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: rv
# State: m0, m1, P00, P01, P11, m0_d0, m1_d0, m0_d1, m1_d1, P00_d1, P01_d1, P11_d1, m0_d2, m1_d2,
# P00_d2, P01_d2, P11_d2, m0_d3, m1_d3, P00_d3, P01_d3, P11_d3, m0_d4, m1_d4, P00_d4, P01_d4, P11_d4,
# m0_d5, m1_d5, P00_d5, P01_d5, P11_d5, m0_d0_0, m1_d0_0, m0_d0_1, m1_d0_1, m0_d0_2, m1_d0_2, m0_d0_3,
# m1_d0_3, m0_d0_4, m1_d0_4, m0_d0_5, m1_d0_5, m0_d1_1, m1_d1_1, P00_d1_1, P01_d1_1, P11_d1_1,
# m0_d1_2, m1_d1_2, P00_d1_2, P01_d1_2, P11_d1_2, m0_d1_3, m1_d1_3, P00_d1_3, P01_d1_3, P11_d1_3,
# m0_d1_4, m1_d1_4, P00_d1_4, P01_d1_4, P11_d1_4, m0_d1_5, m1_d1_5, P00_d1_5, P01_d1_5, P11_d1_5,
# m0_d2_2, m1_d2_2, P00_d2_2, P01_d2_2, P11_d2_2, m0_d2_3, m1_d2_3, P00_d2_3, P01_d2_3, P11_d2_3,
# m0_d2_4, m1_d2_4, P00_d2_4, P01_d2_4, P11_d2_4, m0_d2_5, m1_d2_5, P00_d2_5, P01_d2_5, P11_d2_5,
# m0_d3_3, m1_d3_3, P00_d3_3, P01_d3_3, P11_d3_3, m0_d3_4, m1_d3_4, P00_d3_4, P01_d3_4, P11_d3_4,
# m0_d3_5, m1_d3_5, P00_d3_5, P01_d3_5, P11_d3_5, m0_d4_4, m1_d4_4, P00_d4_4, P01_d4_4, P11_d4_4,
# m0_d4_5, m1_d4_5, P00_d4_5, P01_d4_5, P11_d4_5, m0_d5_5, m1_d5_5, P00_d5_5, P01_d5_5, P11_d5_5
# Outputs: value, score, information, hessian
cdef void derivatives_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5
    cdef double g_1, _u6, _u7, _u8, eps, _u9, _u10, _u11, eps_3, _u12, _u13, _u14, _u15, K, _u16
    cdef double _u17, _u18, _u19, K_5, _u20, _u21, K_6, _u22, _u23, K_7, _u24, _u25, K_8, _u26
    cdef double _u27, K_9, _c0, _c1, _c2, _c3, _c4, _c5, _u28, _u29, _u30, _u31, _u32, dK__v1, _u33
    cdef double _u34, deps__v1, dK__v2, _u35, _u36, _u37, _u38, dK_5__v3, _u39, _u40, deps_3__v3
    cdef double dK_5__v4, _u41, _u42, dK_6__v1, dg__v1, _u43, _u44, dK_8__v1, _u45, _c6, _u46, _c7
    cdef double dK_6__v2, dK_8__v2, _u47, _u48, dK_7__v3, dg_1__v3, _u49, _c8, _u50, _u51, dK_9__v3
    cdef double _u52, _c9, dK_7__v4, dK_9__v4, _u53, _u54, _u55, _u56, _u57, ddK__v1__v13
    cdef double ddeps__v1__v13, _c10, ddK__v1__v14, _u58, _u59, _u60, ddK_5__v3__v15
    cdef double ddeps_3__v3__v15, _c11, ddK_5__v3__v16, ddg__v1__v13, ddK_6__v1__v13, _c12, _u61
    cdef double ddK_8__v1__v13, _c13, _c14, _c15, _c16, _c17, ddK_6__v1__v14, ddK_8__v1__v14, _c18
    cdef double ddg_1__v3__v15, ddK_7__v3__v15, _c19, _c20, _c21, ddK_9__v3__v15, _c22, _c23, _c24
    cdef double ddK_7__v3__v16, ddK_9__v3__v16
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    lambda2 = p[3]
    eta2 = p[4]
    noise_var = p[5]
    dt = p[6]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = dt*lambda2
    _u4 = -_u3
    _u5 = exp(_u4)
    g_1 = _u5
    _u6 = 1.0/lambda1
    _u7 = expm1(_u1)
    _u8 = _u6*_u7
    eps = -_u8
    _u9 = 1.0/lambda2
    _u10 = expm1(_u4)
    _u11 = _u10*_u9
    eps_3 = -_u11
    _u12 = log_tail(2.0, _u0)
    _u13 = 1.0/powi(lambda1, 2)
    _u14 = 2.0*_u13
    _u15 = _u12*_u14
    K = _u15*eta1
    _u16 = log_tail(2.0, _u3)
    _u17 = 1.0/powi(lambda2, 2)
    _u18 = 2.0*_u17
    _u19 = _u16*_u18
    K_5 = _u19*eta2
    _u20 = powi(_u7, 2)
    _u21 = _u20*_u6
    K_6 = _u21*eta1
    _u22 = powi(_u10, 2)
    _u23 = _u22*_u9
    K_7 = _u23*eta2
    _u24 = 2.0*_u7
    _u25 = _u20 - _u2*_u24
    K_8 = _u25*eta1
    _u26 = 2.0*_u10
    _u27 = _u22 - _u26*_u5
    K_9 = _u27*eta2
    _c0 = dt*zeta
    _c1 = K + K_5 + noise_var
    _c2 = powi(g, 2)
    _c3 = g*g_1
    _c4 = powi(g_1, 2)
    _c5 = 2.0*3.141592653589793
    _u28 = 1.0/powi(lambda1, 3)
    _u29 = 4.0*_u12*_u28
    _u30 = _u13*_u20
    _u31 = _u30*eta1
    _u32 = 2.0*dt
    dK__v1 = _u31*_u32 - _u29*eta1
    _u33 = _u13*_u7
    _u34 = _u2*dt
    deps__v1 = _u33 + _u34*_u6
    dK__v2 = _u15
    _u35 = 1.0/powi(lambda2, 3)
    _u36 = 4.0*_u16*_u35
    _u37 = _u17*_u22
    _u38 = _u37*eta2
    dK_5__v3 = _u32*_u38 - _u36*eta2
    _u39 = _u10*_u17
    _u40 = _u5*dt
    deps_3__v3 = _u39 + _u40*_u9
    dK_5__v4 = _u19
    _u41 = 2.0*eta1
    _u42 = _u34*_u8
    dK_6__v1 = -_u31 - _u41*_u42
    dg__v1 = -_u34
    _u43 = exp(-2.0*_u0)
    _u44 = _u32*_u43
    dK_8__v1 = _u44*eta1
    _u45 = 2.0*dg__v1
    _c6 = _u45*g
    _u46 = dg__v1*g_1
    _c7 = _u46
    dK_6__v2 = _u21
    dK_8__v2 = _u25
    _u47 = 2.0*eta2
    _u48 = _u11*_u40
    dK_7__v3 = -_u38 - _u47*_u48
    dg_1__v3 = -_u40
    _u49 = dg_1__v3*g
    _c8 = _u49
    _u50 = exp(-2.0*_u3)
    _u51 = _u32*_u50
    dK_9__v3 = _u51*eta2
    _u52 = 2.0*dg_1__v3
    _c9 = _u52*g_1
    dK_7__v4 = _u23
    dK_9__v4 = _u27
    _u53 = _u20*_u28
    _u54 = 8.0*dt
    _u55 = powi(dt, 2)
    _u56 = _u2*_u55
    _u57 = 4.0*_u33*eta1
    ddK__v1__v13 = 12.0*_u12*eta1/powi(lambda1, 4) - _u56*_u57 - _u53*_u54*eta1
    ddeps__v1__v13 = -_u14*_u34 - _u24*_u28 - _u56*_u6
    _c10 = 2.0*deps__v1
    ddK__v1__v14 = _u30*_u32 - _u29
    _u58 = _u22*_u35
    _u59 = _u5*_u55
    _u60 = 4.0*_u39*eta2
    ddK_5__v3__v15 = 12.0*_u16*eta2/powi(lambda2, 4) - _u59*_u60 - _u54*_u58*eta2
    ddeps_3__v3__v15 = -_u18*_u40 - _u26*_u35 - _u59*_u9
    _c11 = 2.0*deps_3__v3
    ddK_5__v3__v16 = _u32*_u37 - _u36
    ddg__v1__v13 = _u56
    ddK_6__v1__v13 = _u34*_u57 + _u41*_u53 + _u41*_u56*_u8 + _u41*_u43*_u55*_u6
    _c12 = _u45
    _u61 = 4.0*_u55
    ddK_8__v1__v13 = -_u43*_u61*eta1
    _c13 = 2.0*powi(dg__v1, 2)
    _c14 = 2.0*ddg__v1__v13*g
    _c15 = 4.0*dg__v1*g
    _c16 = ddg__v1__v13*g_1
    _c17 = 2.0*_u46
    ddK_6__v1__v14 = -_u30 - 2.0*_u42
    ddK_8__v1__v14 = _u44
    _c18 = dg_1__v3*dg__v1
    ddg_1__v3__v15 = _u59
    ddK_7__v3__v15 = _u40*_u60 + _u47*_u58 + _u11*_u47*_u59 + _u47*_u50*_u55*_u9
    _c19 = _u52
    _c20 = ddg_1__v3__v15*g
    _c21 = 2.0*_u49
    ddK_9__v3__v15 = -_u50*_u61*eta2
    _c22 = 2.0*powi(dg_1__v3, 2)
    _c23 = 2.0*ddg_1__v3__v15*g_1
    _c24 = 4.0*dg_1__v3*g_1
    ddK_7__v3__v16 = -_u37 - 2.0*_u48
    ddK_9__v3__v16 = _u51
    c[0] = dt
    c[1] = g
    c[2] = g_1
    c[3] = eps
    c[4] = eps_3
    c[5] = K_6
    c[6] = K_7
    c[7] = K_8
    c[8] = K_9
    c[9] = _c0
    c[10] = _c1
    c[11] = _c2
    c[12] = _c3
    c[13] = _c4
    c[14] = _c5
    c[15] = dK__v1
    c[16] = deps__v1
    c[17] = dK__v2
    c[18] = dK_5__v3
    c[19] = deps_3__v3
    c[20] = dK_5__v4
    c[21] = dK_6__v1
    c[22] = dg__v1
    c[23] = dK_8__v1
    c[24] = _c6
    c[25] = _c7
    c[26] = dK_6__v2
    c[27] = dK_8__v2
    c[28] = dK_7__v3
    c[29] = dg_1__v3
    c[30] = _c8
    c[31] = dK_9__v3
    c[32] = _c9
    c[33] = dK_7__v4
    c[34] = dK_9__v4
    c[35] = ddK__v1__v13
    c[36] = ddeps__v1__v13
    c[37] = _c10
    c[38] = ddK__v1__v14
    c[39] = ddK_5__v3__v15
    c[40] = ddeps_3__v3__v15
    c[41] = _c11
    c[42] = ddK_5__v3__v16
    c[43] = ddg__v1__v13
    c[44] = ddK_6__v1__v13
    c[45] = _c12
    c[46] = ddK_8__v1__v13
    c[47] = _c13
    c[48] = _c14
    c[49] = _c15
    c[50] = _c16
    c[51] = _c17
    c[52] = ddK_6__v1__v14
    c[53] = ddK_8__v1__v14
    c[54] = _c18
    c[55] = ddg_1__v3__v15
    c[56] = ddK_7__v3__v15
    c[57] = _c19
    c[58] = _c20
    c[59] = _c21
    c[60] = ddK_9__v3__v15
    c[61] = _c22
    c[62] = _c23
    c[63] = _c24
    c[64] = ddK_7__v3__v16
    c[65] = ddK_9__v3__v16
    c[66] = 0.0
    c[67] = eta1
    c[68] = eta2
    c[69] = 1.0


cdef void derivatives_step "derivatives_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double dt, g, g_1, eps, eps_3, K_6, K_7, K_8, K_9, _c0, _c1, _c2, _c3, _c4, _c5, dK__v1
    cdef double deps__v1, dK__v2, dK_5__v3, deps_3__v3, dK_5__v4, dK_6__v1, dg__v1, dK_8__v1, _c6
    cdef double _c7, dK_6__v2, dK_8__v2, dK_7__v3, dg_1__v3, _c8, dK_9__v3, _c9, dK_7__v4, dK_9__v4
    cdef double ddK__v1__v13, ddeps__v1__v13, _c10, ddK__v1__v14, ddK_5__v3__v15, ddeps_3__v3__v15
    cdef double _c11, ddK_5__v3__v16, ddg__v1__v13, ddK_6__v1__v13, _c12, ddK_8__v1__v13, _c13
    cdef double _c14, _c15, _c16, _c17, ddK_6__v1__v14, ddK_8__v1__v14, _c18, ddg_1__v3__v15
    cdef double ddK_7__v3__v15, _c19, _c20, _c21, ddK_9__v3__v15, _c22, _c23, _c24, ddK_7__v3__v16
    cdef double ddK_9__v3__v16, m0, m1, P00, P01, P11, m0_d0, m1_d0, m0_d1, m1_d1, P00_d1, P01_d1
    cdef double P11_d1, m0_d2, m1_d2, P00_d2, P01_d2, P11_d2, m0_d3, m1_d3, P00_d3, P01_d3, P11_d3
    cdef double m0_d4, m1_d4, P00_d4, P01_d4, P11_d4, m0_d5, m1_d5, P00_d5, P01_d5, P11_d5, m0_d0_0
    cdef double m1_d0_0, m0_d0_1, m1_d0_1, m0_d0_2, m1_d0_2, m0_d0_3, m1_d0_3, m0_d0_4, m1_d0_4
    cdef double m0_d0_5, m1_d0_5, m0_d1_1, m1_d1_1, P00_d1_1, P01_d1_1, P11_d1_1, m0_d1_2, m1_d1_2
    cdef double P00_d1_2, P01_d1_2, P11_d1_2, m0_d1_3, m1_d1_3, P00_d1_3, P01_d1_3, P11_d1_3
    cdef double m0_d1_4, m1_d1_4, P00_d1_4, P01_d1_4, P11_d1_4, m0_d1_5, m1_d1_5, P00_d1_5
    cdef double P01_d1_5, P11_d1_5, m0_d2_2, m1_d2_2, P00_d2_2, P01_d2_2, P11_d2_2, m0_d2_3
    cdef double m1_d2_3, P00_d2_3, P01_d2_3, P11_d2_3, m0_d2_4, m1_d2_4, P00_d2_4, P01_d2_4
    cdef double P11_d2_4, m0_d2_5, m1_d2_5, P00_d2_5, P01_d2_5, P11_d2_5, m0_d3_3, m1_d3_3
    cdef double P00_d3_3, P01_d3_3, P11_d3_3, m0_d3_4, m1_d3_4, P00_d3_4, P01_d3_4, P11_d3_4
    cdef double m0_d3_5, m1_d3_5, P00_d3_5, P01_d3_5, P11_d3_5, m0_d4_4, m1_d4_4, P00_d4_4
    cdef double P01_d4_4, P11_d4_4, m0_d4_5, m1_d4_5, P00_d4_5, P01_d4_5, P11_d4_5, m0_d5_5
    cdef double m1_d5_5, P00_d5_5, P01_d5_5, P11_d5_5, rv, spread, spread_11, mean, F, e, weight, M
    cdef double M_17, gain, gain_19, m_next, m_next_21, P_next, P_next_23, P_next_24, two_pi_F, _t0
    cdef double squares, dmean__v0, de__v0, _t1, _t2, dsquares__v0, slope, dspread__v1
    cdef double dspread_11__v1, dF__v1, _t3, dweight__v1, dmean__v1, de__v1, dsquares__v1
    cdef double dtwo_pi_F__v1, _t4, slope_41, dspread__v2, dspread_11__v2, dF__v2, dweight__v2
    cdef double dmean__v2, de__v2, dsquares__v2, dtwo_pi_F__v2, slope_51, dspread__v3
    cdef double dspread_11__v3, dF__v3, dweight__v3, dmean__v3, de__v3, dsquares__v3, dtwo_pi_F__v3
    cdef double slope_62, dspread__v4, dspread_11__v4, dF__v4, dweight__v4, dmean__v4, de__v4
    cdef double dsquares__v4, dtwo_pi_F__v4, slope_72, dspread__v5, dspread_11__v5, dF__v5
    cdef double dweight__v5, dmean__v5, de__v5, dsquares__v5, dtwo_pi_F__v5, slope_81, dm_next__v0
    cdef double dm_next_21__v0, dM__v1, dgain__v1, dm_next__v1, dM_17__v1, dgain_19__v1
    cdef double dm_next_21__v1, dP_next__v1, dP_next_23__v1, dP_next_24__v1, dM__v2, dgain__v2
    cdef double dm_next__v2, dM_17__v2, dgain_19__v2, dm_next_21__v2, dP_next__v2, dP_next_23__v2
    cdef double dP_next_24__v2, dM__v3, dgain__v3, dm_next__v3, dM_17__v3, dgain_19__v3
    cdef double dm_next_21__v3, dP_next__v3, dP_next_23__v3, dP_next_24__v3, dM__v4, dgain__v4
    cdef double dm_next__v4, dM_17__v4, dgain_19__v4, dm_next_21__v4, dP_next__v4, dP_next_23__v4
    cdef double dP_next_24__v4, dM__v5, dgain__v5, dm_next__v5, dM_17__v5, dgain_19__v5
    cdef double dm_next_21__v5, dP_next__v5, dP_next_23__v5, dP_next_24__v5, root, u, u_141, u_142
    cdef double u_143, u_144, u_145, v, v_147, v_148, v_149, v_150, ddmean__v0__v12, dde__v0__v12
    cdef double ddsquares__v0__v12, dslope__v12, ddmean__v0__v13, dde__v0__v13, _t5, _t6, _t7
    cdef double ddsquares__v0__v13, dslope__v13, ddmean__v0__v14, dde__v0__v14, _t8
    cdef double ddsquares__v0__v14, dslope__v14, ddmean__v0__v15, dde__v0__v15, _t9
    cdef double ddsquares__v0__v15, dslope__v15, ddmean__v0__v16, dde__v0__v16, _t10
    cdef double ddsquares__v0__v16, dslope__v16, ddmean__v0__v17, dde__v0__v17, _t11
    cdef double ddsquares__v0__v17, dslope__v17, ddspread_11__v1__v13, ddspread__v1__v13
    cdef double ddF__v1__v13, _t12, ddweight__v1__v13, ddmean__v1__v13, dde__v1__v13, _t13
    cdef double ddsquares__v1__v13, ddtwo_pi_F__v1__v13, _t14, dslope_41__v13, ddspread_11__v1__v14
    cdef double ddspread__v1__v14, ddF__v1__v14, ddweight__v1__v14, ddmean__v1__v14, dde__v1__v14
    cdef double _t15, _t16, _t17, _t18, ddsquares__v1__v14, ddtwo_pi_F__v1__v14, dslope_41__v14
    cdef double ddspread_11__v1__v15, ddspread__v1__v15, ddF__v1__v15, ddweight__v1__v15
    cdef double ddmean__v1__v15, dde__v1__v15, ddsquares__v1__v15, ddtwo_pi_F__v1__v15
    cdef double dslope_41__v15, ddspread_11__v1__v16, ddspread__v1__v16, ddF__v1__v16
    cdef double ddweight__v1__v16, ddmean__v1__v16, dde__v1__v16, ddsquares__v1__v16
    cdef double ddtwo_pi_F__v1__v16, dslope_41__v16, ddspread_11__v1__v17, ddspread__v1__v17
    cdef double ddF__v1__v17, ddweight__v1__v17, ddmean__v1__v17, dde__v1__v17, ddsquares__v1__v17
    cdef double ddtwo_pi_F__v1__v17, dslope_41__v17, ddspread_11__v2__v14, ddspread__v2__v14
    cdef double ddF__v2__v14, ddweight__v2__v14, ddmean__v2__v14, dde__v2__v14, ddsquares__v2__v14
    cdef double ddtwo_pi_F__v2__v14, dslope_51__v14, ddspread_11__v2__v15, ddspread__v2__v15
    cdef double ddF__v2__v15, ddweight__v2__v15, ddmean__v2__v15, dde__v2__v15, _t19, _t20, _t21
    cdef double _t22, ddsquares__v2__v15, ddtwo_pi_F__v2__v15, dslope_51__v15, ddspread_11__v2__v16
    cdef double ddspread__v2__v16, ddF__v2__v16, ddweight__v2__v16, ddmean__v2__v16, dde__v2__v16
    cdef double ddsquares__v2__v16, ddtwo_pi_F__v2__v16, dslope_51__v16, ddspread_11__v2__v17
    cdef double ddspread__v2__v17, ddF__v2__v17, ddweight__v2__v17, ddmean__v2__v17, dde__v2__v17
    cdef double ddsquares__v2__v17, ddtwo_pi_F__v2__v17, dslope_51__v17, ddspread_11__v3__v15
    cdef double ddspread__v3__v15, ddF__v3__v15, ddweight__v3__v15, ddmean__v3__v15, dde__v3__v15
    cdef double ddsquares__v3__v15, ddtwo_pi_F__v3__v15, dslope_62__v15, ddspread_11__v3__v16
    cdef double ddspread__v3__v16, ddF__v3__v16, ddweight__v3__v16, ddmean__v3__v16, dde__v3__v16
    cdef double _t23, _t24, _t25, _t26, ddsquares__v3__v16, ddtwo_pi_F__v3__v16, dslope_62__v16
    cdef double ddspread_11__v3__v17, ddspread__v3__v17, ddF__v3__v17, ddweight__v3__v17
    cdef double ddmean__v3__v17, dde__v3__v17, ddsquares__v3__v17, ddtwo_pi_F__v3__v17
    cdef double dslope_62__v17, ddspread_11__v4__v16, ddspread__v4__v16, ddF__v4__v16
    cdef double ddweight__v4__v16, ddmean__v4__v16, dde__v4__v16, ddsquares__v4__v16
    cdef double ddtwo_pi_F__v4__v16, dslope_72__v16, ddspread_11__v4__v17, ddspread__v4__v17
    cdef double ddF__v4__v17, ddweight__v4__v17, ddmean__v4__v17, dde__v4__v17, _t27
    cdef double ddsquares__v4__v17, ddtwo_pi_F__v4__v17, dslope_72__v17, ddspread_11__v5__v17
    cdef double ddspread__v5__v17, ddF__v5__v17, ddweight__v5__v17, ddmean__v5__v17, dde__v5__v17
    cdef double ddsquares__v5__v17, ddtwo_pi_F__v5__v17, dslope_81__v17, ddm_next__v0__v12
    cdef double ddm_next_21__v0__v12, ddm_next__v0__v13, ddm_next_21__v0__v13, ddm_next__v0__v14
    cdef double ddm_next_21__v0__v14, ddm_next__v0__v15, ddm_next_21__v0__v15, ddm_next__v0__v16
    cdef double ddm_next_21__v0__v16, ddm_next__v0__v17, ddm_next_21__v0__v17, ddM__v1__v13
    cdef double ddgain__v1__v13, ddm_next__v1__v13, ddM_17__v1__v13, ddgain_19__v1__v13
    cdef double ddm_next_21__v1__v13, _t28, ddP_next__v1__v13, ddP_next_23__v1__v13
    cdef double ddP_next_24__v1__v13, ddM__v1__v14, ddgain__v1__v14, ddm_next__v1__v14
    cdef double ddM_17__v1__v14, ddgain_19__v1__v14, ddm_next_21__v1__v14, ddP_next__v1__v14
    cdef double ddP_next_23__v1__v14, ddP_next_24__v1__v14, ddM__v1__v15, ddgain__v1__v15
    cdef double ddm_next__v1__v15, ddM_17__v1__v15, ddgain_19__v1__v15, ddm_next_21__v1__v15
    cdef double ddP_next__v1__v15, ddP_next_23__v1__v15, ddP_next_24__v1__v15, ddM__v1__v16
    cdef double ddgain__v1__v16, ddm_next__v1__v16, ddM_17__v1__v16, ddgain_19__v1__v16
    cdef double ddm_next_21__v1__v16, ddP_next__v1__v16, ddP_next_23__v1__v16, ddP_next_24__v1__v16
    cdef double ddM__v1__v17, ddgain__v1__v17, ddm_next__v1__v17, ddM_17__v1__v17
    cdef double ddgain_19__v1__v17, ddm_next_21__v1__v17, ddP_next__v1__v17, ddP_next_23__v1__v17
    cdef double ddP_next_24__v1__v17, ddM__v2__v14, ddgain__v2__v14, ddm_next__v2__v14
    cdef double ddM_17__v2__v14, ddgain_19__v2__v14, ddm_next_21__v2__v14, _t29, ddP_next__v2__v14
    cdef double ddP_next_23__v2__v14, ddP_next_24__v2__v14, ddM__v2__v15, ddgain__v2__v15
    cdef double ddm_next__v2__v15, ddM_17__v2__v15, ddgain_19__v2__v15, ddm_next_21__v2__v15
    cdef double ddP_next__v2__v15, ddP_next_23__v2__v15, ddP_next_24__v2__v15, ddM__v2__v16
    cdef double ddgain__v2__v16, ddm_next__v2__v16, ddM_17__v2__v16, ddgain_19__v2__v16
    cdef double ddm_next_21__v2__v16, ddP_next__v2__v16, ddP_next_23__v2__v16, ddP_next_24__v2__v16
    cdef double ddM__v2__v17, ddgain__v2__v17, ddm_next__v2__v17, ddM_17__v2__v17
    cdef double ddgain_19__v2__v17, ddm_next_21__v2__v17, ddP_next__v2__v17, ddP_next_23__v2__v17
    cdef double ddP_next_24__v2__v17, ddM__v3__v15, ddgain__v3__v15, ddm_next__v3__v15
    cdef double ddM_17__v3__v15, ddgain_19__v3__v15, ddm_next_21__v3__v15, _t30, ddP_next__v3__v15
    cdef double ddP_next_23__v3__v15, ddP_next_24__v3__v15, ddM__v3__v16, ddgain__v3__v16
    cdef double ddm_next__v3__v16, ddM_17__v3__v16, ddgain_19__v3__v16, ddm_next_21__v3__v16
    cdef double ddP_next__v3__v16, ddP_next_23__v3__v16, ddP_next_24__v3__v16, ddM__v3__v17
    cdef double ddgain__v3__v17, ddm_next__v3__v17, ddM_17__v3__v17, ddgain_19__v3__v17
    cdef double ddm_next_21__v3__v17, ddP_next__v3__v17, ddP_next_23__v3__v17, ddP_next_24__v3__v17
    cdef double ddM__v4__v16, ddgain__v4__v16, ddm_next__v4__v16, ddM_17__v4__v16
    cdef double ddgain_19__v4__v16, ddm_next_21__v4__v16, _t31, ddP_next__v4__v16
    cdef double ddP_next_23__v4__v16, ddP_next_24__v4__v16, ddM__v4__v17, ddgain__v4__v17
    cdef double ddm_next__v4__v17, ddM_17__v4__v17, ddgain_19__v4__v17, ddm_next_21__v4__v17
    cdef double ddP_next__v4__v17, ddP_next_23__v4__v17, ddP_next_24__v4__v17, ddM__v5__v17
    cdef double ddgain__v5__v17, _t32, ddm_next__v5__v17, ddM_17__v5__v17, ddgain_19__v5__v17
    cdef double ddm_next_21__v5__v17, _t33, ddP_next__v5__v17, ddP_next_23__v5__v17
    cdef double ddP_next_24__v5__v17
    dt = c[0]
    g = c[1]
    g_1 = c[2]
    eps = c[3]
    eps_3 = c[4]
    K_6 = c[5]
    K_7 = c[6]
    K_8 = c[7]
    K_9 = c[8]
    _c0 = c[9]
    _c1 = c[10]
    _c2 = c[11]
    _c3 = c[12]
    _c4 = c[13]
    _c5 = c[14]
    dK__v1 = c[15]
    deps__v1 = c[16]
    dK__v2 = c[17]
    dK_5__v3 = c[18]
    deps_3__v3 = c[19]
    dK_5__v4 = c[20]
    dK_6__v1 = c[21]
    dg__v1 = c[22]
    dK_8__v1 = c[23]
    _c6 = c[24]
    _c7 = c[25]
    dK_6__v2 = c[26]
    dK_8__v2 = c[27]
    dK_7__v3 = c[28]
    dg_1__v3 = c[29]
    _c8 = c[30]
    dK_9__v3 = c[31]
    _c9 = c[32]
    dK_7__v4 = c[33]
    dK_9__v4 = c[34]
    ddK__v1__v13 = c[35]
    ddeps__v1__v13 = c[36]
    _c10 = c[37]
    ddK__v1__v14 = c[38]
    ddK_5__v3__v15 = c[39]
    ddeps_3__v3__v15 = c[40]
    _c11 = c[41]
    ddK_5__v3__v16 = c[42]
    ddg__v1__v13 = c[43]
    ddK_6__v1__v13 = c[44]
    _c12 = c[45]
    ddK_8__v1__v13 = c[46]
    _c13 = c[47]
    _c14 = c[48]
    _c15 = c[49]
    _c16 = c[50]
    _c17 = c[51]
    ddK_6__v1__v14 = c[52]
    ddK_8__v1__v14 = c[53]
    _c18 = c[54]
    ddg_1__v3__v15 = c[55]
    ddK_7__v3__v15 = c[56]
    _c19 = c[57]
    _c20 = c[58]
    _c21 = c[59]
    ddK_9__v3__v15 = c[60]
    _c22 = c[61]
    _c23 = c[62]
    _c24 = c[63]
    ddK_7__v3__v16 = c[64]
    ddK_9__v3__v16 = c[65]
    m0 = s[0]
    m1 = s[1]
    P00 = s[2]
    P01 = s[3]
    P11 = s[4]
    m0_d0 = s[5]
    m1_d0 = s[6]
    m0_d1 = s[7]
    m1_d1 = s[8]
    P00_d1 = s[9]
    P01_d1 = s[10]
    P11_d1 = s[11]
    m0_d2 = s[12]
    m1_d2 = s[13]
    P00_d2 = s[14]
    P01_d2 = s[15]
    P11_d2 = s[16]
    m0_d3 = s[17]
    m1_d3 = s[18]
    P00_d3 = s[19]
    P01_d3 = s[20]
    P11_d3 = s[21]
    m0_d4 = s[22]
    m1_d4 = s[23]
    P00_d4 = s[24]
    P01_d4 = s[25]
    P11_d4 = s[26]
    m0_d5 = s[27]
    m1_d5 = s[28]
    P00_d5 = s[29]
    P01_d5 = s[30]
    P11_d5 = s[31]
    m0_d0_0 = s[32]
    m1_d0_0 = s[33]
    m0_d0_1 = s[34]
    m1_d0_1 = s[35]
    m0_d0_2 = s[36]
    m1_d0_2 = s[37]
    m0_d0_3 = s[38]
    m1_d0_3 = s[39]
    m0_d0_4 = s[40]
    m1_d0_4 = s[41]
    m0_d0_5 = s[42]
    m1_d0_5 = s[43]
    m0_d1_1 = s[44]
    m1_d1_1 = s[45]
    P00_d1_1 = s[46]
    P01_d1_1 = s[47]
    P11_d1_1 = s[48]
    m0_d1_2 = s[49]
    m1_d1_2 = s[50]
    P00_d1_2 = s[51]
    P01_d1_2 = s[52]
    P11_d1_2 = s[53]
    m0_d1_3 = s[54]
    m1_d1_3 = s[55]
    P00_d1_3 = s[56]
    P01_d1_3 = s[57]
    P11_d1_3 = s[58]
    m0_d1_4 = s[59]
    m1_d1_4 = s[60]
    P00_d1_4 = s[61]
    P01_d1_4 = s[62]
    P11_d1_4 = s[63]
    m0_d1_5 = s[64]
    m1_d1_5 = s[65]
    P00_d1_5 = s[66]
    P01_d1_5 = s[67]
    P11_d1_5 = s[68]
    m0_d2_2 = s[69]
    m1_d2_2 = s[70]
    P00_d2_2 = s[71]
    P01_d2_2 = s[72]
    P11_d2_2 = s[73]
    m0_d2_3 = s[74]
    m1_d2_3 = s[75]
    P00_d2_3 = s[76]
    P01_d2_3 = s[77]
    P11_d2_3 = s[78]
    m0_d2_4 = s[79]
    m1_d2_4 = s[80]
    P00_d2_4 = s[81]
    P01_d2_4 = s[82]
    P11_d2_4 = s[83]
    m0_d2_5 = s[84]
    m1_d2_5 = s[85]
    P00_d2_5 = s[86]
    P01_d2_5 = s[87]
    P11_d2_5 = s[88]
    m0_d3_3 = s[89]
    m1_d3_3 = s[90]
    P00_d3_3 = s[91]
    P01_d3_3 = s[92]
    P11_d3_3 = s[93]
    m0_d3_4 = s[94]
    m1_d3_4 = s[95]
    P00_d3_4 = s[96]
    P01_d3_4 = s[97]
    P11_d3_4 = s[98]
    m0_d3_5 = s[99]
    m1_d3_5 = s[100]
    P00_d3_5 = s[101]
    P01_d3_5 = s[102]
    P11_d3_5 = s[103]
    m0_d4_4 = s[104]
    m1_d4_4 = s[105]
    P00_d4_4 = s[106]
    P01_d4_4 = s[107]
    P11_d4_4 = s[108]
    m0_d4_5 = s[109]
    m1_d4_5 = s[110]
    P00_d4_5 = s[111]
    P01_d4_5 = s[112]
    P11_d4_5 = s[113]
    m0_d5_5 = s[114]
    m1_d5_5 = s[115]
    P00_d5_5 = s[116]
    P01_d5_5 = s[117]
    P11_d5_5 = s[118]
    rv = w[0][i]
    spread = eps*P00 + eps_3*P01
    spread_11 = eps*P01 + eps_3*P11
    mean = _c0 + eps*m0 + eps_3*m1
    F = _c1 + eps*spread + eps_3*spread_11
    e = if_observed(rv, rv - mean, 0.0)
    weight = if_observed(rv, 1.0/F, 0.0)
    M = K_6 + g*spread
    M_17 = K_7 + g_1*spread_11
    gain = M*weight
    gain_19 = M_17*weight
    m_next = e*gain + g*m0
    m_next_21 = e*gain_19 + g_1*m1
    P_next = K_8 + _c2*P00 - M*gain
    P_next_23 = _c3*P01 - M_17*gain
    P_next_24 = K_9 + _c4*P11 - M_17*gain_19
    two_pi_F = if_observed(rv, F*_c5, 1.0)
    _t0 = powi(e, 2)
    squares = _t0*weight
    dmean__v0 = dt + eps*m0_d0 + eps_3*m1_d0
    de__v0 = if_observed(rv, -dmean__v0, 0.0)
    _t1 = 2.0*weight
    _t2 = _t1*e
    dsquares__v0 = _t2*de__v0
    slope = -(1.0/2.0)*dsquares__v0
    dspread__v1 = P00_d1*eps + P01_d1*eps_3 + deps__v1*P00
    dspread_11__v1 = P01_d1*eps + P11_d1*eps_3 + deps__v1*P01
    dF__v1 = dK__v1 + deps__v1*spread + dspread_11__v1*eps_3 + dspread__v1*eps
    _t3 = 1.0/powi(F, 2)
    dweight__v1 = if_observed(rv, -_t3*dF__v1, 0.0)
    dmean__v1 = deps__v1*m0 + eps*m0_d1 + eps_3*m1_d1
    de__v1 = if_observed(rv, -dmean__v1, 0.0)
    dsquares__v1 = _t0*dweight__v1 + _t2*de__v1
    dtwo_pi_F__v1 = if_observed(rv, _c5*dF__v1, 0.0)
    _t4 = (1.0/2.0)/two_pi_F
    slope_41 = -(1.0/2.0)*dsquares__v1 - _t4*dtwo_pi_F__v1
    dspread__v2 = P00_d2*eps + P01_d2*eps_3
    dspread_11__v2 = P01_d2*eps + P11_d2*eps_3
    dF__v2 = dK__v2 + dspread_11__v2*eps_3 + dspread__v2*eps
    dweight__v2 = if_observed(rv, -_t3*dF__v2, 0.0)
    dmean__v2 = eps*m0_d2 + eps_3*m1_d2
    de__v2 = if_observed(rv, -dmean__v2, 0.0)
    dsquares__v2 = _t0*dweight__v2 + _t2*de__v2
    dtwo_pi_F__v2 = if_observed(rv, _c5*dF__v2, 0.0)
    slope_51 = -(1.0/2.0)*dsquares__v2 - _t4*dtwo_pi_F__v2
    dspread__v3 = P00_d3*eps + P01_d3*eps_3 + deps_3__v3*P01
    dspread_11__v3 = P01_d3*eps + P11_d3*eps_3 + deps_3__v3*P11
    dF__v3 = dK_5__v3 + deps_3__v3*spread_11 + dspread_11__v3*eps_3 + dspread__v3*eps
    dweight__v3 = if_observed(rv, -_t3*dF__v3, 0.0)
    dmean__v3 = deps_3__v3*m1 + eps*m0_d3 + eps_3*m1_d3
    de__v3 = if_observed(rv, -dmean__v3, 0.0)
    dsquares__v3 = _t0*dweight__v3 + _t2*de__v3
    dtwo_pi_F__v3 = if_observed(rv, _c5*dF__v3, 0.0)
    slope_62 = -(1.0/2.0)*dsquares__v3 - _t4*dtwo_pi_F__v3
    dspread__v4 = P00_d4*eps + P01_d4*eps_3
    dspread_11__v4 = P01_d4*eps + P11_d4*eps_3
    dF__v4 = dK_5__v4 + dspread_11__v4*eps_3 + dspread__v4*eps
    dweight__v4 = if_observed(rv, -_t3*dF__v4, 0.0)
    dmean__v4 = eps*m0_d4 + eps_3*m1_d4
    de__v4 = if_observed(rv, -dmean__v4, 0.0)
    dsquares__v4 = _t0*dweight__v4 + _t2*de__v4
    dtwo_pi_F__v4 = if_observed(rv, _c5*dF__v4, 0.0)
    slope_72 = -(1.0/2.0)*dsquares__v4 - _t4*dtwo_pi_F__v4
    dspread__v5 = P00_d5*eps + P01_d5*eps_3
    dspread_11__v5 = P01_d5*eps + P11_d5*eps_3
    dF__v5 = 1.0 + dspread_11__v5*eps_3 + dspread__v5*eps
    dweight__v5 = if_observed(rv, -_t3*dF__v5, 0.0)
    dmean__v5 = eps*m0_d5 + eps_3*m1_d5
    de__v5 = if_observed(rv, -dmean__v5, 0.0)
    dsquares__v5 = _t0*dweight__v5 + _t2*de__v5
    dtwo_pi_F__v5 = if_observed(rv, _c5*dF__v5, 0.0)
    slope_81 = -(1.0/2.0)*dsquares__v5 - _t4*dtwo_pi_F__v5
    dm_next__v0 = de__v0*gain + g*m0_d0
    dm_next_21__v0 = de__v0*gain_19 + g_1*m1_d0
    dM__v1 = dK_6__v1 + dg__v1*spread + dspread__v1*g
    dgain__v1 = M*dweight__v1 + dM__v1*weight
    dm_next__v1 = de__v1*gain + dg__v1*m0 + dgain__v1*e + g*m0_d1
    dM_17__v1 = dspread_11__v1*g_1
    dgain_19__v1 = M_17*dweight__v1 + dM_17__v1*weight
    dm_next_21__v1 = de__v1*gain_19 + dgain_19__v1*e + g_1*m1_d1
    dP_next__v1 = dK_8__v1 + P00_d1*_c2 + _c6*P00 - M*dgain__v1 - dM__v1*gain
    dP_next_23__v1 = P01_d1*_c3 + _c7*P01 - M_17*dgain__v1 - dM_17__v1*gain
    dP_next_24__v1 = P11_d1*_c4 - M_17*dgain_19__v1 - dM_17__v1*gain_19
    dM__v2 = dK_6__v2 + dspread__v2*g
    dgain__v2 = M*dweight__v2 + dM__v2*weight
    dm_next__v2 = de__v2*gain + dgain__v2*e + g*m0_d2
    dM_17__v2 = dspread_11__v2*g_1
    dgain_19__v2 = M_17*dweight__v2 + dM_17__v2*weight
    dm_next_21__v2 = de__v2*gain_19 + dgain_19__v2*e + g_1*m1_d2
    dP_next__v2 = dK_8__v2 + P00_d2*_c2 - M*dgain__v2 - dM__v2*gain
    dP_next_23__v2 = P01_d2*_c3 - M_17*dgain__v2 - dM_17__v2*gain
    dP_next_24__v2 = P11_d2*_c4 - M_17*dgain_19__v2 - dM_17__v2*gain_19
    dM__v3 = dspread__v3*g
    dgain__v3 = M*dweight__v3 + dM__v3*weight
    dm_next__v3 = de__v3*gain + dgain__v3*e + g*m0_d3
    dM_17__v3 = dK_7__v3 + dg_1__v3*spread_11 + dspread_11__v3*g_1
    dgain_19__v3 = M_17*dweight__v3 + dM_17__v3*weight
    dm_next_21__v3 = de__v3*gain_19 + dg_1__v3*m1 + dgain_19__v3*e + g_1*m1_d3
    dP_next__v3 = P00_d3*_c2 - M*dgain__v3 - dM__v3*gain
    dP_next_23__v3 = P01_d3*_c3 + _c8*P01 - M_17*dgain__v3 - dM_17__v3*gain
    dP_next_24__v3 = dK_9__v3 + P11_d3*_c4 + _c9*P11 - M_17*dgain_19__v3 - dM_17__v3*gain_19
    dM__v4 = dspread__v4*g
    dgain__v4 = M*dweight__v4 + dM__v4*weight
    dm_next__v4 = de__v4*gain + dgain__v4*e + g*m0_d4
    dM_17__v4 = dK_7__v4 + dspread_11__v4*g_1
    dgain_19__v4 = M_17*dweight__v4 + dM_17__v4*weight
    dm_next_21__v4 = de__v4*gain_19 + dgain_19__v4*e + g_1*m1_d4
    dP_next__v4 = P00_d4*_c2 - M*dgain__v4 - dM__v4*gain
    dP_next_23__v4 = P01_d4*_c3 - M_17*dgain__v4 - dM_17__v4*gain
    dP_next_24__v4 = dK_9__v4 + P11_d4*_c4 - M_17*dgain_19__v4 - dM_17__v4*gain_19
    dM__v5 = dspread__v5*g
    dgain__v5 = M*dweight__v5 + dM__v5*weight
    dm_next__v5 = de__v5*gain + dgain__v5*e + g*m0_d5
    dM_17__v5 = dspread_11__v5*g_1
    dgain_19__v5 = M_17*dweight__v5 + dM_17__v5*weight
    dm_next_21__v5 = de__v5*gain_19 + dgain_19__v5*e + g_1*m1_d5
    dP_next__v5 = P00_d5*_c2 - M*dgain__v5 - dM__v5*gain
    dP_next_23__v5 = P01_d5*_c3 - M_17*dgain__v5 - dM_17__v5*gain
    dP_next_24__v5 = P11_d5*_c4 - M_17*dgain_19__v5 - dM_17__v5*gain_19
    root = sqrt(weight)
    u = de__v0*root
    u_141 = de__v1*root
    u_142 = de__v2*root
    u_143 = de__v3*root
    u_144 = de__v4*root
    u_145 = de__v5*root
    v = dF__v1*weight
    v_147 = dF__v2*weight
    v_148 = dF__v3*weight
    v_149 = dF__v4*weight
    v_150 = dF__v5*weight
    ddmean__v0__v12 = eps*m0_d0_0 + eps_3*m1_d0_0
    dde__v0__v12 = if_observed(rv, -ddmean__v0__v12, 0.0)
    ddsquares__v0__v12 = _t1*powi(de__v0, 2) + _t2*dde__v0__v12
    dslope__v12 = -(1.0/2.0)*ddsquares__v0__v12
    ddmean__v0__v13 = deps__v1*m0_d0 + eps*m0_d0_1 + eps_3*m1_d0_1
    dde__v0__v13 = if_observed(rv, -ddmean__v0__v13, 0.0)
    _t5 = _t1*de__v0
    _t6 = 2.0*dweight__v1
    _t7 = de__v0*e
    ddsquares__v0__v13 = _t2*dde__v0__v13 + _t5*de__v1 + _t6*_t7
    dslope__v13 = -(1.0/2.0)*ddsquares__v0__v13
    ddmean__v0__v14 = eps*m0_d0_2 + eps_3*m1_d0_2
    dde__v0__v14 = if_observed(rv, -ddmean__v0__v14, 0.0)
    _t8 = 2.0*dweight__v2
    ddsquares__v0__v14 = _t2*dde__v0__v14 + _t5*de__v2 + _t7*_t8
    dslope__v14 = -(1.0/2.0)*ddsquares__v0__v14
    ddmean__v0__v15 = deps_3__v3*m1_d0 + eps*m0_d0_3 + eps_3*m1_d0_3
    dde__v0__v15 = if_observed(rv, -ddmean__v0__v15, 0.0)
    _t9 = 2.0*dweight__v3
    ddsquares__v0__v15 = _t2*dde__v0__v15 + _t5*de__v3 + _t7*_t9
    dslope__v15 = -(1.0/2.0)*ddsquares__v0__v15
    ddmean__v0__v16 = eps*m0_d0_4 + eps_3*m1_d0_4
    dde__v0__v16 = if_observed(rv, -ddmean__v0__v16, 0.0)
    _t10 = 2.0*dweight__v4
    ddsquares__v0__v16 = _t10*_t7 + _t2*dde__v0__v16 + _t5*de__v4
    dslope__v16 = -(1.0/2.0)*ddsquares__v0__v16
    ddmean__v0__v17 = eps*m0_d0_5 + eps_3*m1_d0_5
    dde__v0__v17 = if_observed(rv, -ddmean__v0__v17, 0.0)
    _t11 = 2.0*dweight__v5
    ddsquares__v0__v17 = _t11*_t7 + _t2*dde__v0__v17 + _t5*de__v5
    dslope__v17 = -(1.0/2.0)*ddsquares__v0__v17
    ddspread_11__v1__v13 = P01_d1*_c10 + P01_d1_1*eps + P11_d1_1*eps_3 + ddeps__v1__v13*P01
    ddspread__v1__v13 = P00_d1*_c10 + P00_d1_1*eps + P01_d1_1*eps_3 + ddeps__v1__v13*P00
    ddF__v1__v13 = (
        ddK__v1__v13 + _c10*dspread__v1 + ddeps__v1__v13*spread + ddspread_11__v1__v13*eps_3 +
        ddspread__v1__v13*eps
    )
    _t12 = 1.0/powi(F, 3)
    ddweight__v1__v13 = if_observed(rv, 2.0*_t12*powi(dF__v1, 2) - _t3*ddF__v1__v13, 0.0)
    ddmean__v1__v13 = _c10*m0_d1 + ddeps__v1__v13*m0 + eps*m0_d1_1 + eps_3*m1_d1_1
    dde__v1__v13 = if_observed(rv, -ddmean__v1__v13, 0.0)
    _t13 = 4.0*e
    ddsquares__v1__v13 = (
        _t0*ddweight__v1__v13 + _t1*powi(de__v1, 2) + _t2*dde__v1__v13 + _t13*de__v1*dweight__v1
    )
    ddtwo_pi_F__v1__v13 = if_observed(rv, _c5*ddF__v1__v13, 0.0)
    _t14 = 1.0/powi(two_pi_F, 2)
    dslope_41__v13 = (
        (1.0/2.0)*_t14*powi(dtwo_pi_F__v1, 2) - (1.0/2.0)*ddsquares__v1__v13 -
        _t4*ddtwo_pi_F__v1__v13
    )
    ddspread_11__v1__v14 = P01_d1_2*eps + P01_d2*deps__v1 + P11_d1_2*eps_3
    ddspread__v1__v14 = P00_d1_2*eps + P00_d2*deps__v1 + P01_d1_2*eps_3
    ddF__v1__v14 = (
        ddK__v1__v14 + ddspread_11__v1__v14*eps_3 + ddspread__v1__v14*eps + deps__v1*dspread__v2
    )
    ddweight__v1__v14 = if_observed(rv, 2.0*_t12*dF__v1*dF__v2 - _t3*ddF__v1__v14, 0.0)
    ddmean__v1__v14 = deps__v1*m0_d2 + eps*m0_d1_2 + eps_3*m1_d1_2
    dde__v1__v14 = if_observed(rv, -ddmean__v1__v14, 0.0)
    _t15 = _t1*de__v1
    _t16 = 2.0*de__v1
    _t17 = _t16*e
    _t18 = _t6*e
    ddsquares__v1__v14 = (
        _t0*ddweight__v1__v14 + _t15*de__v2 + _t17*dweight__v2 + _t18*de__v2 + _t2*dde__v1__v14
    )
    ddtwo_pi_F__v1__v14 = if_observed(rv, _c5*ddF__v1__v14, 0.0)
    dslope_41__v14 = (
        (1.0/2.0)*_t14*dtwo_pi_F__v1*dtwo_pi_F__v2 - (1.0/2.0)*ddsquares__v1__v14 -
        _t4*ddtwo_pi_F__v1__v14
    )
    ddspread_11__v1__v15 = P01_d1_3*eps + P01_d3*deps__v1 + P11_d1*deps_3__v3 + P11_d1_3*eps_3
    ddspread__v1__v15 = P00_d1_3*eps + P00_d3*deps__v1 + P01_d1*deps_3__v3 + P01_d1_3*eps_3
    ddF__v1__v15 = (
        ddspread_11__v1__v15*eps_3 + ddspread__v1__v15*eps + deps_3__v3*dspread_11__v1 +
        deps__v1*dspread__v3
    )
    ddweight__v1__v15 = if_observed(rv, 2.0*_t12*dF__v1*dF__v3 - _t3*ddF__v1__v15, 0.0)
    ddmean__v1__v15 = deps_3__v3*m1_d1 + deps__v1*m0_d3 + eps*m0_d1_3 + eps_3*m1_d1_3
    dde__v1__v15 = if_observed(rv, -ddmean__v1__v15, 0.0)
    ddsquares__v1__v15 = (
        _t0*ddweight__v1__v15 + _t15*de__v3 + _t17*dweight__v3 + _t18*de__v3 + _t2*dde__v1__v15
    )
    ddtwo_pi_F__v1__v15 = if_observed(rv, _c5*ddF__v1__v15, 0.0)
    dslope_41__v15 = (
        (1.0/2.0)*_t14*dtwo_pi_F__v1*dtwo_pi_F__v3 - (1.0/2.0)*ddsquares__v1__v15 -
        _t4*ddtwo_pi_F__v1__v15
    )
    ddspread_11__v1__v16 = P01_d1_4*eps + P01_d4*deps__v1 + P11_d1_4*eps_3
    ddspread__v1__v16 = P00_d1_4*eps + P00_d4*deps__v1 + P01_d1_4*eps_3
    ddF__v1__v16 = ddspread_11__v1__v16*eps_3 + ddspread__v1__v16*eps + deps__v1*dspread__v4
    ddweight__v1__v16 = if_observed(rv, 2.0*_t12*dF__v1*dF__v4 - _t3*ddF__v1__v16, 0.0)
    ddmean__v1__v16 = deps__v1*m0_d4 + eps*m0_d1_4 + eps_3*m1_d1_4
    dde__v1__v16 = if_observed(rv, -ddmean__v1__v16, 0.0)
    ddsquares__v1__v16 = (
        _t0*ddweight__v1__v16 + _t15*de__v4 + _t17*dweight__v4 + _t18*de__v4 + _t2*dde__v1__v16
    )
    ddtwo_pi_F__v1__v16 = if_observed(rv, _c5*ddF__v1__v16, 0.0)
    dslope_41__v16 = (
        (1.0/2.0)*_t14*dtwo_pi_F__v1*dtwo_pi_F__v4 - (1.0/2.0)*ddsquares__v1__v16 -
        _t4*ddtwo_pi_F__v1__v16
    )
    ddspread_11__v1__v17 = P01_d1_5*eps + P01_d5*deps__v1 + P11_d1_5*eps_3
    ddspread__v1__v17 = P00_d1_5*eps + P00_d5*deps__v1 + P01_d1_5*eps_3
    ddF__v1__v17 = ddspread_11__v1__v17*eps_3 + ddspread__v1__v17*eps + deps__v1*dspread__v5
    ddweight__v1__v17 = if_observed(rv, 2.0*_t12*dF__v1*dF__v5 - _t3*ddF__v1__v17, 0.0)
    ddmean__v1__v17 = deps__v1*m0_d5 + eps*m0_d1_5 + eps_3*m1_d1_5
    dde__v1__v17 = if_observed(rv, -ddmean__v1__v17, 0.0)
    ddsquares__v1__v17 = (
        _t0*ddweight__v1__v17 + _t15*de__v5 + _t17*dweight__v5 + _t18*de__v5 + _t2*dde__v1__v17
    )
    ddtwo_pi_F__v1__v17 = if_observed(rv, _c5*ddF__v1__v17, 0.0)
    dslope_41__v17 = (
        (1.0/2.0)*_t14*dtwo_pi_F__v1*dtwo_pi_F__v5 - (1.0/2.0)*ddsquares__v1__v17 -
        _t4*ddtwo_pi_F__v1__v17
    )
    ddspread_11__v2__v14 = P01_d2_2*eps + P11_d2_2*eps_3
    ddspread__v2__v14 = P00_d2_2*eps + P01_d2_2*eps_3
    ddF__v2__v14 = ddspread_11__v2__v14*eps_3 + ddspread__v2__v14*eps
    ddweight__v2__v14 = if_observed(rv, 2.0*_t12*powi(dF__v2, 2) - _t3*ddF__v2__v14, 0.0)
    ddmean__v2__v14 = eps*m0_d2_2 + eps_3*m1_d2_2
    dde__v2__v14 = if_observed(rv, -ddmean__v2__v14, 0.0)
    ddsquares__v2__v14 = (
        _t0*ddweight__v2__v14 + _t1*powi(de__v2, 2) + _t2*dde__v2__v14 + _t13*de__v2*dweight__v2
    )
    ddtwo_pi_F__v2__v14 = if_observed(rv, _c5*ddF__v2__v14, 0.0)
    dslope_51__v14 = (
        (1.0/2.0)*_t14*powi(dtwo_pi_F__v2, 2) - (1.0/2.0)*ddsquares__v2__v14 -
        _t4*ddtwo_pi_F__v2__v14
    )
    ddspread_11__v2__v15 = P01_d2_3*eps + P11_d2*deps_3__v3 + P11_d2_3*eps_3
    ddspread__v2__v15 = P00_d2_3*eps + P01_d2*deps_3__v3 + P01_d2_3*eps_3
    ddF__v2__v15 = ddspread_11__v2__v15*eps_3 + ddspread__v2__v15*eps + deps_3__v3*dspread_11__v2
    ddweight__v2__v15 = if_observed(rv, 2.0*_t12*dF__v2*dF__v3 - _t3*ddF__v2__v15, 0.0)
    ddmean__v2__v15 = deps_3__v3*m1_d2 + eps*m0_d2_3 + eps_3*m1_d2_3
    dde__v2__v15 = if_observed(rv, -ddmean__v2__v15, 0.0)
    _t19 = _t1*de__v2
    _t20 = 2.0*de__v2
    _t21 = _t20*e
    _t22 = _t8*e
    ddsquares__v2__v15 = (
        _t0*ddweight__v2__v15 + _t19*de__v3 + _t2*dde__v2__v15 + _t21*dweight__v3 + _t22*de__v3
    )
    ddtwo_pi_F__v2__v15 = if_observed(rv, _c5*ddF__v2__v15, 0.0)
    dslope_51__v15 = (
        (1.0/2.0)*_t14*dtwo_pi_F__v2*dtwo_pi_F__v3 - (1.0/2.0)*ddsquares__v2__v15 -
        _t4*ddtwo_pi_F__v2__v15
    )
    ddspread_11__v2__v16 = P01_d2_4*eps + P11_d2_4*eps_3
    ddspread__v2__v16 = P00_d2_4*eps + P01_d2_4*eps_3
    ddF__v2__v16 = ddspread_11__v2__v16*eps_3 + ddspread__v2__v16*eps
    ddweight__v2__v16 = if_observed(rv, 2.0*_t12*dF__v2*dF__v4 - _t3*ddF__v2__v16, 0.0)
    ddmean__v2__v16 = eps*m0_d2_4 + eps_3*m1_d2_4
    dde__v2__v16 = if_observed(rv, -ddmean__v2__v16, 0.0)
    ddsquares__v2__v16 = (
        _t0*ddweight__v2__v16 + _t19*de__v4 + _t2*dde__v2__v16 + _t21*dweight__v4 + _t22*de__v4
    )
    ddtwo_pi_F__v2__v16 = if_observed(rv, _c5*ddF__v2__v16, 0.0)
    dslope_51__v16 = (
        (1.0/2.0)*_t14*dtwo_pi_F__v2*dtwo_pi_F__v4 - (1.0/2.0)*ddsquares__v2__v16 -
        _t4*ddtwo_pi_F__v2__v16
    )
    ddspread_11__v2__v17 = P01_d2_5*eps + P11_d2_5*eps_3
    ddspread__v2__v17 = P00_d2_5*eps + P01_d2_5*eps_3
    ddF__v2__v17 = ddspread_11__v2__v17*eps_3 + ddspread__v2__v17*eps
    ddweight__v2__v17 = if_observed(rv, 2.0*_t12*dF__v2*dF__v5 - _t3*ddF__v2__v17, 0.0)
    ddmean__v2__v17 = eps*m0_d2_5 + eps_3*m1_d2_5
    dde__v2__v17 = if_observed(rv, -ddmean__v2__v17, 0.0)
    ddsquares__v2__v17 = (
        _t0*ddweight__v2__v17 + _t19*de__v5 + _t2*dde__v2__v17 + _t21*dweight__v5 + _t22*de__v5
    )
    ddtwo_pi_F__v2__v17 = if_observed(rv, _c5*ddF__v2__v17, 0.0)
    dslope_51__v17 = (
        (1.0/2.0)*_t14*dtwo_pi_F__v2*dtwo_pi_F__v5 - (1.0/2.0)*ddsquares__v2__v17 -
        _t4*ddtwo_pi_F__v2__v17
    )
    ddspread_11__v3__v15 = P01_d3_3*eps + P11_d3*_c11 + P11_d3_3*eps_3 + ddeps_3__v3__v15*P11
    ddspread__v3__v15 = P00_d3_3*eps + P01_d3*_c11 + P01_d3_3*eps_3 + ddeps_3__v3__v15*P01
    ddF__v3__v15 = (
        ddK_5__v3__v15 + _c11*dspread_11__v3 + ddeps_3__v3__v15*spread_11 +
        ddspread_11__v3__v15*eps_3 + ddspread__v3__v15*eps
    )
    ddweight__v3__v15 = if_observed(rv, 2.0*_t12*powi(dF__v3, 2) - _t3*ddF__v3__v15, 0.0)
    ddmean__v3__v15 = _c11*m1_d3 + ddeps_3__v3__v15*m1 + eps*m0_d3_3 + eps_3*m1_d3_3
    dde__v3__v15 = if_observed(rv, -ddmean__v3__v15, 0.0)
    ddsquares__v3__v15 = (
        _t0*ddweight__v3__v15 + _t1*powi(de__v3, 2) + _t2*dde__v3__v15 + _t13*de__v3*dweight__v3
    )
    ddtwo_pi_F__v3__v15 = if_observed(rv, _c5*ddF__v3__v15, 0.0)
    dslope_62__v15 = (
        (1.0/2.0)*_t14*powi(dtwo_pi_F__v3, 2) - (1.0/2.0)*ddsquares__v3__v15 -
        _t4*ddtwo_pi_F__v3__v15
    )
    ddspread_11__v3__v16 = P01_d3_4*eps + P11_d3_4*eps_3 + P11_d4*deps_3__v3
    ddspread__v3__v16 = P00_d3_4*eps + P01_d3_4*eps_3 + P01_d4*deps_3__v3
    ddF__v3__v16 = (
        ddK_5__v3__v16 + ddspread_11__v3__v16*eps_3 + ddspread__v3__v16*eps +
        deps_3__v3*dspread_11__v4
    )
    ddweight__v3__v16 = if_observed(rv, 2.0*_t12*dF__v3*dF__v4 - _t3*ddF__v3__v16, 0.0)
    ddmean__v3__v16 = deps_3__v3*m1_d4 + eps*m0_d3_4 + eps_3*m1_d3_4
    dde__v3__v16 = if_observed(rv, -ddmean__v3__v16, 0.0)
    _t23 = _t1*de__v3
    _t24 = 2.0*de__v3
    _t25 = _t24*e
    _t26 = _t9*e
    ddsquares__v3__v16 = (
        _t0*ddweight__v3__v16 + _t2*dde__v3__v16 + _t23*de__v4 + _t25*dweight__v4 + _t26*de__v4
    )
    ddtwo_pi_F__v3__v16 = if_observed(rv, _c5*ddF__v3__v16, 0.0)
    dslope_62__v16 = (
        (1.0/2.0)*_t14*dtwo_pi_F__v3*dtwo_pi_F__v4 - (1.0/2.0)*ddsquares__v3__v16 -
        _t4*ddtwo_pi_F__v3__v16
    )
    ddspread_11__v3__v17 = P01_d3_5*eps + P11_d3_5*eps_3 + P11_d5*deps_3__v3
    ddspread__v3__v17 = P00_d3_5*eps + P01_d3_5*eps_3 + P01_d5*deps_3__v3
    ddF__v3__v17 = ddspread_11__v3__v17*eps_3 + ddspread__v3__v17*eps + deps_3__v3*dspread_11__v5
    ddweight__v3__v17 = if_observed(rv, 2.0*_t12*dF__v3*dF__v5 - _t3*ddF__v3__v17, 0.0)
    ddmean__v3__v17 = deps_3__v3*m1_d5 + eps*m0_d3_5 + eps_3*m1_d3_5
    dde__v3__v17 = if_observed(rv, -ddmean__v3__v17, 0.0)
    ddsquares__v3__v17 = (
        _t0*ddweight__v3__v17 + _t2*dde__v3__v17 + _t23*de__v5 + _t25*dweight__v5 + _t26*de__v5
    )
    ddtwo_pi_F__v3__v17 = if_observed(rv, _c5*ddF__v3__v17, 0.0)
    dslope_62__v17 = (
        (1.0/2.0)*_t14*dtwo_pi_F__v3*dtwo_pi_F__v5 - (1.0/2.0)*ddsquares__v3__v17 -
        _t4*ddtwo_pi_F__v3__v17
    )
    ddspread_11__v4__v16 = P01_d4_4*eps + P11_d4_4*eps_3
    ddspread__v4__v16 = P00_d4_4*eps + P01_d4_4*eps_3
    ddF__v4__v16 = ddspread_11__v4__v16*eps_3 + ddspread__v4__v16*eps
    ddweight__v4__v16 = if_observed(rv, 2.0*_t12*powi(dF__v4, 2) - _t3*ddF__v4__v16, 0.0)
    ddmean__v4__v16 = eps*m0_d4_4 + eps_3*m1_d4_4
    dde__v4__v16 = if_observed(rv, -ddmean__v4__v16, 0.0)
    ddsquares__v4__v16 = (
        _t0*ddweight__v4__v16 + _t1*powi(de__v4, 2) + _t2*dde__v4__v16 + _t13*de__v4*dweight__v4
    )
    ddtwo_pi_F__v4__v16 = if_observed(rv, _c5*ddF__v4__v16, 0.0)
    dslope_72__v16 = (
        (1.0/2.0)*_t14*powi(dtwo_pi_F__v4, 2) - (1.0/2.0)*ddsquares__v4__v16 -
        _t4*ddtwo_pi_F__v4__v16
    )
    ddspread_11__v4__v17 = P01_d4_5*eps + P11_d4_5*eps_3
    ddspread__v4__v17 = P00_d4_5*eps + P01_d4_5*eps_3
    ddF__v4__v17 = ddspread_11__v4__v17*eps_3 + ddspread__v4__v17*eps
    ddweight__v4__v17 = if_observed(rv, 2.0*_t12*dF__v4*dF__v5 - _t3*ddF__v4__v17, 0.0)
    ddmean__v4__v17 = eps*m0_d4_5 + eps_3*m1_d4_5
    dde__v4__v17 = if_observed(rv, -ddmean__v4__v17, 0.0)
    _t27 = 2.0*de__v4
    ddsquares__v4__v17 = (
        _t0*ddweight__v4__v17 + _t2*dde__v4__v17 + _t1*de__v4*de__v5 + _t10*de__v5*e +
        _t27*dweight__v5*e
    )
    ddtwo_pi_F__v4__v17 = if_observed(rv, _c5*ddF__v4__v17, 0.0)
    dslope_72__v17 = (
        (1.0/2.0)*_t14*dtwo_pi_F__v4*dtwo_pi_F__v5 - (1.0/2.0)*ddsquares__v4__v17 -
        _t4*ddtwo_pi_F__v4__v17
    )
    ddspread_11__v5__v17 = P01_d5_5*eps + P11_d5_5*eps_3
    ddspread__v5__v17 = P00_d5_5*eps + P01_d5_5*eps_3
    ddF__v5__v17 = ddspread_11__v5__v17*eps_3 + ddspread__v5__v17*eps
    ddweight__v5__v17 = if_observed(rv, 2.0*_t12*powi(dF__v5, 2) - _t3*ddF__v5__v17, 0.0)
    ddmean__v5__v17 = eps*m0_d5_5 + eps_3*m1_d5_5
    dde__v5__v17 = if_observed(rv, -ddmean__v5__v17, 0.0)
    ddsquares__v5__v17 = (
        _t0*ddweight__v5__v17 + _t1*powi(de__v5, 2) + _t2*dde__v5__v17 + _t13*de__v5*dweight__v5
    )
    ddtwo_pi_F__v5__v17 = if_observed(rv, _c5*ddF__v5__v17, 0.0)
    dslope_81__v17 = (
        (1.0/2.0)*_t14*powi(dtwo_pi_F__v5, 2) - (1.0/2.0)*ddsquares__v5__v17 -
        _t4*ddtwo_pi_F__v5__v17
    )
    ddm_next__v0__v12 = dde__v0__v12*gain + g*m0_d0_0
    ddm_next_21__v0__v12 = dde__v0__v12*gain_19 + g_1*m1_d0_0
    ddm_next__v0__v13 = dde__v0__v13*gain + de__v0*dgain__v1 + dg__v1*m0_d0 + g*m0_d0_1
    ddm_next_21__v0__v13 = dde__v0__v13*gain_19 + de__v0*dgain_19__v1 + g_1*m1_d0_1
    ddm_next__v0__v14 = dde__v0__v14*gain + de__v0*dgain__v2 + g*m0_d0_2
    ddm_next_21__v0__v14 = dde__v0__v14*gain_19 + de__v0*dgain_19__v2 + g_1*m1_d0_2
    ddm_next__v0__v15 = dde__v0__v15*gain + de__v0*dgain__v3 + g*m0_d0_3
    ddm_next_21__v0__v15 = dde__v0__v15*gain_19 + de__v0*dgain_19__v3 + dg_1__v3*m1_d0 + g_1*m1_d0_3
    ddm_next__v0__v16 = dde__v0__v16*gain + de__v0*dgain__v4 + g*m0_d0_4
    ddm_next_21__v0__v16 = dde__v0__v16*gain_19 + de__v0*dgain_19__v4 + g_1*m1_d0_4
    ddm_next__v0__v17 = dde__v0__v17*gain + de__v0*dgain__v5 + g*m0_d0_5
    ddm_next_21__v0__v17 = dde__v0__v17*gain_19 + de__v0*dgain_19__v5 + g_1*m1_d0_5
    ddM__v1__v13 = ddK_6__v1__v13 + _c12*dspread__v1 + ddg__v1__v13*spread + ddspread__v1__v13*g
    ddgain__v1__v13 = M*ddweight__v1__v13 + _t6*dM__v1 + ddM__v1__v13*weight
    ddm_next__v1__v13 = (
        _c12*m0_d1 + _t16*dgain__v1 + dde__v1__v13*gain + ddg__v1__v13*m0 + ddgain__v1__v13*e +
        g*m0_d1_1
    )
    ddM_17__v1__v13 = ddspread_11__v1__v13*g_1
    ddgain_19__v1__v13 = M_17*ddweight__v1__v13 + _t6*dM_17__v1 + ddM_17__v1__v13*weight
    ddm_next_21__v1__v13 = (
        _t16*dgain_19__v1 + dde__v1__v13*gain_19 + ddgain_19__v1__v13*e + g_1*m1_d1_1
    )
    _t28 = 2.0*dgain__v1
    ddP_next__v1__v13 = (
        ddK_8__v1__v13 + P00_d1*_c15 + P00_d1_1*_c2 + _c13*P00 + _c14*P00 - M*ddgain__v1__v13 -
        _t28*dM__v1 - ddM__v1__v13*gain
    )
    ddP_next_23__v1__v13 = (
        P01_d1*_c17 + P01_d1_1*_c3 + _c16*P01 - M_17*ddgain__v1__v13 - _t28*dM_17__v1 -
        ddM_17__v1__v13*gain
    )
    ddP_next_24__v1__v13 = (
        P11_d1_1*_c4 - M_17*ddgain_19__v1__v13 - ddM_17__v1__v13*gain_19 -
        2.0*dM_17__v1*dgain_19__v1
    )
    ddM__v1__v14 = ddK_6__v1__v14 + ddspread__v1__v14*g + dg__v1*dspread__v2
    ddgain__v1__v14 = (
        M*ddweight__v1__v14 + dM__v1*dweight__v2 + dM__v2*dweight__v1 + ddM__v1__v14*weight
    )
    ddm_next__v1__v14 = (
        dde__v1__v14*gain + ddgain__v1__v14*e + de__v1*dgain__v2 + de__v2*dgain__v1 + dg__v1*m0_d2 +
        g*m0_d1_2
    )
    ddM_17__v1__v14 = ddspread_11__v1__v14*g_1
    ddgain_19__v1__v14 = (
        M_17*ddweight__v1__v14 + dM_17__v1*dweight__v2 + dM_17__v2*dweight__v1 +
        ddM_17__v1__v14*weight
    )
    ddm_next_21__v1__v14 = (
        dde__v1__v14*gain_19 + ddgain_19__v1__v14*e + de__v1*dgain_19__v2 + de__v2*dgain_19__v1 +
        g_1*m1_d1_2
    )
    ddP_next__v1__v14 = (
        ddK_8__v1__v14 + P00_d1_2*_c2 + P00_d2*_c6 - M*ddgain__v1__v14 - dM__v1*dgain__v2 -
        dM__v2*dgain__v1 - ddM__v1__v14*gain
    )
    ddP_next_23__v1__v14 = (
        P01_d1_2*_c3 + P01_d2*_c7 - M_17*ddgain__v1__v14 - dM_17__v1*dgain__v2 - dM_17__v2*dgain__v1
        - ddM_17__v1__v14*gain
    )
    ddP_next_24__v1__v14 = (
        P11_d1_2*_c4 - M_17*ddgain_19__v1__v14 - dM_17__v1*dgain_19__v2 - dM_17__v2*dgain_19__v1 -
        ddM_17__v1__v14*gain_19
    )
    ddM__v1__v15 = ddspread__v1__v15*g + dg__v1*dspread__v3
    ddgain__v1__v15 = (
        M*ddweight__v1__v15 + dM__v1*dweight__v3 + dM__v3*dweight__v1 + ddM__v1__v15*weight
    )
    ddm_next__v1__v15 = (
        dde__v1__v15*gain + ddgain__v1__v15*e + de__v1*dgain__v3 + de__v3*dgain__v1 + dg__v1*m0_d3 +
        g*m0_d1_3
    )
    ddM_17__v1__v15 = ddspread_11__v1__v15*g_1 + dg_1__v3*dspread_11__v1
    ddgain_19__v1__v15 = (
        M_17*ddweight__v1__v15 + dM_17__v1*dweight__v3 + dM_17__v3*dweight__v1 +
        ddM_17__v1__v15*weight
    )
    ddm_next_21__v1__v15 = (
        dde__v1__v15*gain_19 + ddgain_19__v1__v15*e + de__v1*dgain_19__v3 + de__v3*dgain_19__v1 +
        dg_1__v3*m1_d1 + g_1*m1_d1_3
    )
    ddP_next__v1__v15 = (
        P00_d1_3*_c2 + P00_d3*_c6 - M*ddgain__v1__v15 - dM__v1*dgain__v3 - dM__v3*dgain__v1 -
        ddM__v1__v15*gain
    )
    ddP_next_23__v1__v15 = (
        P01_d1*_c8 + P01_d1_3*_c3 + P01_d3*_c7 + _c18*P01 - M_17*ddgain__v1__v15 -
        dM_17__v1*dgain__v3 - dM_17__v3*dgain__v1 - ddM_17__v1__v15*gain
    )
    ddP_next_24__v1__v15 = (
        P11_d1*_c9 + P11_d1_3*_c4 - M_17*ddgain_19__v1__v15 - dM_17__v1*dgain_19__v3 -
        dM_17__v3*dgain_19__v1 - ddM_17__v1__v15*gain_19
    )
    ddM__v1__v16 = ddspread__v1__v16*g + dg__v1*dspread__v4
    ddgain__v1__v16 = (
        M*ddweight__v1__v16 + dM__v1*dweight__v4 + dM__v4*dweight__v1 + ddM__v1__v16*weight
    )
    ddm_next__v1__v16 = (
        dde__v1__v16*gain + ddgain__v1__v16*e + de__v1*dgain__v4 + de__v4*dgain__v1 + dg__v1*m0_d4 +
        g*m0_d1_4
    )
    ddM_17__v1__v16 = ddspread_11__v1__v16*g_1
    ddgain_19__v1__v16 = (
        M_17*ddweight__v1__v16 + dM_17__v1*dweight__v4 + dM_17__v4*dweight__v1 +
        ddM_17__v1__v16*weight
    )
    ddm_next_21__v1__v16 = (
        dde__v1__v16*gain_19 + ddgain_19__v1__v16*e + de__v1*dgain_19__v4 + de__v4*dgain_19__v1 +
        g_1*m1_d1_4
    )
    ddP_next__v1__v16 = (
        P00_d1_4*_c2 + P00_d4*_c6 - M*ddgain__v1__v16 - dM__v1*dgain__v4 - dM__v4*dgain__v1 -
        ddM__v1__v16*gain
    )
    ddP_next_23__v1__v16 = (
        P01_d1_4*_c3 + P01_d4*_c7 - M_17*ddgain__v1__v16 - dM_17__v1*dgain__v4 - dM_17__v4*dgain__v1
        - ddM_17__v1__v16*gain
    )
    ddP_next_24__v1__v16 = (
        P11_d1_4*_c4 - M_17*ddgain_19__v1__v16 - dM_17__v1*dgain_19__v4 - dM_17__v4*dgain_19__v1 -
        ddM_17__v1__v16*gain_19
    )
    ddM__v1__v17 = ddspread__v1__v17*g + dg__v1*dspread__v5
    ddgain__v1__v17 = (
        M*ddweight__v1__v17 + dM__v1*dweight__v5 + dM__v5*dweight__v1 + ddM__v1__v17*weight
    )
    ddm_next__v1__v17 = (
        dde__v1__v17*gain + ddgain__v1__v17*e + de__v1*dgain__v5 + de__v5*dgain__v1 + dg__v1*m0_d5 +
        g*m0_d1_5
    )
    ddM_17__v1__v17 = ddspread_11__v1__v17*g_1
    ddgain_19__v1__v17 = (
        M_17*ddweight__v1__v17 + dM_17__v1*dweight__v5 + dM_17__v5*dweight__v1 +
        ddM_17__v1__v17*weight
    )
    ddm_next_21__v1__v17 = (
        dde__v1__v17*gain_19 + ddgain_19__v1__v17*e + de__v1*dgain_19__v5 + de__v5*dgain_19__v1 +
        g_1*m1_d1_5
    )
    ddP_next__v1__v17 = (
        P00_d1_5*_c2 + P00_d5*_c6 - M*ddgain__v1__v17 - dM__v1*dgain__v5 - dM__v5*dgain__v1 -
        ddM__v1__v17*gain
    )
    ddP_next_23__v1__v17 = (
        P01_d1_5*_c3 + P01_d5*_c7 - M_17*ddgain__v1__v17 - dM_17__v1*dgain__v5 - dM_17__v5*dgain__v1
        - ddM_17__v1__v17*gain
    )
    ddP_next_24__v1__v17 = (
        P11_d1_5*_c4 - M_17*ddgain_19__v1__v17 - dM_17__v1*dgain_19__v5 - dM_17__v5*dgain_19__v1 -
        ddM_17__v1__v17*gain_19
    )
    ddM__v2__v14 = ddspread__v2__v14*g
    ddgain__v2__v14 = M*ddweight__v2__v14 + _t8*dM__v2 + ddM__v2__v14*weight
    ddm_next__v2__v14 = _t20*dgain__v2 + dde__v2__v14*gain + ddgain__v2__v14*e + g*m0_d2_2
    ddM_17__v2__v14 = ddspread_11__v2__v14*g_1
    ddgain_19__v2__v14 = M_17*ddweight__v2__v14 + _t8*dM_17__v2 + ddM_17__v2__v14*weight
    ddm_next_21__v2__v14 = (
        _t20*dgain_19__v2 + dde__v2__v14*gain_19 + ddgain_19__v2__v14*e + g_1*m1_d2_2
    )
    _t29 = 2.0*dgain__v2
    ddP_next__v2__v14 = P00_d2_2*_c2 - M*ddgain__v2__v14 - _t29*dM__v2 - ddM__v2__v14*gain
    ddP_next_23__v2__v14 = (
        P01_d2_2*_c3 - M_17*ddgain__v2__v14 - _t29*dM_17__v2 - ddM_17__v2__v14*gain
    )
    ddP_next_24__v2__v14 = (
        P11_d2_2*_c4 - M_17*ddgain_19__v2__v14 - ddM_17__v2__v14*gain_19 -
        2.0*dM_17__v2*dgain_19__v2
    )
    ddM__v2__v15 = ddspread__v2__v15*g
    ddgain__v2__v15 = (
        M*ddweight__v2__v15 + dM__v2*dweight__v3 + dM__v3*dweight__v2 + ddM__v2__v15*weight
    )
    ddm_next__v2__v15 = (
        dde__v2__v15*gain + ddgain__v2__v15*e + de__v2*dgain__v3 + de__v3*dgain__v2 + g*m0_d2_3
    )
    ddM_17__v2__v15 = ddspread_11__v2__v15*g_1 + dg_1__v3*dspread_11__v2
    ddgain_19__v2__v15 = (
        M_17*ddweight__v2__v15 + dM_17__v2*dweight__v3 + dM_17__v3*dweight__v2 +
        ddM_17__v2__v15*weight
    )
    ddm_next_21__v2__v15 = (
        dde__v2__v15*gain_19 + ddgain_19__v2__v15*e + de__v2*dgain_19__v3 + de__v3*dgain_19__v2 +
        dg_1__v3*m1_d2 + g_1*m1_d2_3
    )
    ddP_next__v2__v15 = (
        P00_d2_3*_c2 - M*ddgain__v2__v15 - dM__v2*dgain__v3 - dM__v3*dgain__v2 - ddM__v2__v15*gain
    )
    ddP_next_23__v2__v15 = (
        P01_d2*_c8 + P01_d2_3*_c3 - M_17*ddgain__v2__v15 - dM_17__v2*dgain__v3 - dM_17__v3*dgain__v2
        - ddM_17__v2__v15*gain
    )
    ddP_next_24__v2__v15 = (
        P11_d2*_c9 + P11_d2_3*_c4 - M_17*ddgain_19__v2__v15 - dM_17__v2*dgain_19__v3 -
        dM_17__v3*dgain_19__v2 - ddM_17__v2__v15*gain_19
    )
    ddM__v2__v16 = ddspread__v2__v16*g
    ddgain__v2__v16 = (
        M*ddweight__v2__v16 + dM__v2*dweight__v4 + dM__v4*dweight__v2 + ddM__v2__v16*weight
    )
    ddm_next__v2__v16 = (
        dde__v2__v16*gain + ddgain__v2__v16*e + de__v2*dgain__v4 + de__v4*dgain__v2 + g*m0_d2_4
    )
    ddM_17__v2__v16 = ddspread_11__v2__v16*g_1
    ddgain_19__v2__v16 = (
        M_17*ddweight__v2__v16 + dM_17__v2*dweight__v4 + dM_17__v4*dweight__v2 +
        ddM_17__v2__v16*weight
    )
    ddm_next_21__v2__v16 = (
        dde__v2__v16*gain_19 + ddgain_19__v2__v16*e + de__v2*dgain_19__v4 + de__v4*dgain_19__v2 +
        g_1*m1_d2_4
    )
    ddP_next__v2__v16 = (
        P00_d2_4*_c2 - M*ddgain__v2__v16 - dM__v2*dgain__v4 - dM__v4*dgain__v2 - ddM__v2__v16*gain
    )
    ddP_next_23__v2__v16 = (
        P01_d2_4*_c3 - M_17*ddgain__v2__v16 - dM_17__v2*dgain__v4 - dM_17__v4*dgain__v2 -
        ddM_17__v2__v16*gain
    )
    ddP_next_24__v2__v16 = (
        P11_d2_4*_c4 - M_17*ddgain_19__v2__v16 - dM_17__v2*dgain_19__v4 - dM_17__v4*dgain_19__v2 -
        ddM_17__v2__v16*gain_19
    )
    ddM__v2__v17 = ddspread__v2__v17*g
    ddgain__v2__v17 = (
        M*ddweight__v2__v17 + dM__v2*dweight__v5 + dM__v5*dweight__v2 + ddM__v2__v17*weight
    )
    ddm_next__v2__v17 = (
        dde__v2__v17*gain + ddgain__v2__v17*e + de__v2*dgain__v5 + de__v5*dgain__v2 + g*m0_d2_5
    )
    ddM_17__v2__v17 = ddspread_11__v2__v17*g_1
    ddgain_19__v2__v17 = (
        M_17*ddweight__v2__v17 + dM_17__v2*dweight__v5 + dM_17__v5*dweight__v2 +
        ddM_17__v2__v17*weight
    )
    ddm_next_21__v2__v17 = (
        dde__v2__v17*gain_19 + ddgain_19__v2__v17*e + de__v2*dgain_19__v5 + de__v5*dgain_19__v2 +
        g_1*m1_d2_5
    )
    ddP_next__v2__v17 = (
        P00_d2_5*_c2 - M*ddgain__v2__v17 - dM__v2*dgain__v5 - dM__v5*dgain__v2 - ddM__v2__v17*gain
    )
    ddP_next_23__v2__v17 = (
        P01_d2_5*_c3 - M_17*ddgain__v2__v17 - dM_17__v2*dgain__v5 - dM_17__v5*dgain__v2 -
        ddM_17__v2__v17*gain
    )
    ddP_next_24__v2__v17 = (
        P11_d2_5*_c4 - M_17*ddgain_19__v2__v17 - dM_17__v2*dgain_19__v5 - dM_17__v5*dgain_19__v2 -
        ddM_17__v2__v17*gain_19
    )
    ddM__v3__v15 = ddspread__v3__v15*g
    ddgain__v3__v15 = M*ddweight__v3__v15 + _t9*dM__v3 + ddM__v3__v15*weight
    ddm_next__v3__v15 = _t24*dgain__v3 + dde__v3__v15*gain + ddgain__v3__v15*e + g*m0_d3_3
    ddM_17__v3__v15 = (
        ddK_7__v3__v15 + _c19*dspread_11__v3 + ddg_1__v3__v15*spread_11 + ddspread_11__v3__v15*g_1
    )
    ddgain_19__v3__v15 = M_17*ddweight__v3__v15 + _t9*dM_17__v3 + ddM_17__v3__v15*weight
    ddm_next_21__v3__v15 = (
        _c19*m1_d3 + _t24*dgain_19__v3 + dde__v3__v15*gain_19 + ddg_1__v3__v15*m1 +
        ddgain_19__v3__v15*e + g_1*m1_d3_3
    )
    _t30 = 2.0*dgain__v3
    ddP_next__v3__v15 = P00_d3_3*_c2 - M*ddgain__v3__v15 - _t30*dM__v3 - ddM__v3__v15*gain
    ddP_next_23__v3__v15 = (
        P01_d3*_c21 + P01_d3_3*_c3 + _c20*P01 - M_17*ddgain__v3__v15 - _t30*dM_17__v3 -
        ddM_17__v3__v15*gain
    )
    ddP_next_24__v3__v15 = (
        ddK_9__v3__v15 + P11_d3*_c24 + P11_d3_3*_c4 + _c22*P11 + _c23*P11 - M_17*ddgain_19__v3__v15
        - ddM_17__v3__v15*gain_19 - 2.0*dM_17__v3*dgain_19__v3
    )
    ddM__v3__v16 = ddspread__v3__v16*g
    ddgain__v3__v16 = (
        M*ddweight__v3__v16 + dM__v3*dweight__v4 + dM__v4*dweight__v3 + ddM__v3__v16*weight
    )
    ddm_next__v3__v16 = (
        dde__v3__v16*gain + ddgain__v3__v16*e + de__v3*dgain__v4 + de__v4*dgain__v3 + g*m0_d3_4
    )
    ddM_17__v3__v16 = ddK_7__v3__v16 + ddspread_11__v3__v16*g_1 + dg_1__v3*dspread_11__v4
    ddgain_19__v3__v16 = (
        M_17*ddweight__v3__v16 + dM_17__v3*dweight__v4 + dM_17__v4*dweight__v3 +
        ddM_17__v3__v16*weight
    )
    ddm_next_21__v3__v16 = (
        dde__v3__v16*gain_19 + ddgain_19__v3__v16*e + de__v3*dgain_19__v4 + de__v4*dgain_19__v3 +
        dg_1__v3*m1_d4 + g_1*m1_d3_4
    )
    ddP_next__v3__v16 = (
        P00_d3_4*_c2 - M*ddgain__v3__v16 - dM__v3*dgain__v4 - dM__v4*dgain__v3 - ddM__v3__v16*gain
    )
    ddP_next_23__v3__v16 = (
        P01_d3_4*_c3 + P01_d4*_c8 - M_17*ddgain__v3__v16 - dM_17__v3*dgain__v4 - dM_17__v4*dgain__v3
        - ddM_17__v3__v16*gain
    )
    ddP_next_24__v3__v16 = (
        ddK_9__v3__v16 + P11_d3_4*_c4 + P11_d4*_c9 - M_17*ddgain_19__v3__v16 -
        dM_17__v3*dgain_19__v4 - dM_17__v4*dgain_19__v3 - ddM_17__v3__v16*gain_19
    )
    ddM__v3__v17 = ddspread__v3__v17*g
    ddgain__v3__v17 = (
        M*ddweight__v3__v17 + dM__v3*dweight__v5 + dM__v5*dweight__v3 + ddM__v3__v17*weight
    )
    ddm_next__v3__v17 = (
        dde__v3__v17*gain + ddgain__v3__v17*e + de__v3*dgain__v5 + de__v5*dgain__v3 + g*m0_d3_5
    )
    ddM_17__v3__v17 = ddspread_11__v3__v17*g_1 + dg_1__v3*dspread_11__v5
    ddgain_19__v3__v17 = (
        M_17*ddweight__v3__v17 + dM_17__v3*dweight__v5 + dM_17__v5*dweight__v3 +
        ddM_17__v3__v17*weight
    )
    ddm_next_21__v3__v17 = (
        dde__v3__v17*gain_19 + ddgain_19__v3__v17*e + de__v3*dgain_19__v5 + de__v5*dgain_19__v3 +
        dg_1__v3*m1_d5 + g_1*m1_d3_5
    )
    ddP_next__v3__v17 = (
        P00_d3_5*_c2 - M*ddgain__v3__v17 - dM__v3*dgain__v5 - dM__v5*dgain__v3 - ddM__v3__v17*gain
    )
    ddP_next_23__v3__v17 = (
        P01_d3_5*_c3 + P01_d5*_c8 - M_17*ddgain__v3__v17 - dM_17__v3*dgain__v5 - dM_17__v5*dgain__v3
        - ddM_17__v3__v17*gain
    )
    ddP_next_24__v3__v17 = (
        P11_d3_5*_c4 + P11_d5*_c9 - M_17*ddgain_19__v3__v17 - dM_17__v3*dgain_19__v5 -
        dM_17__v5*dgain_19__v3 - ddM_17__v3__v17*gain_19
    )
    ddM__v4__v16 = ddspread__v4__v16*g
    ddgain__v4__v16 = M*ddweight__v4__v16 + _t10*dM__v4 + ddM__v4__v16*weight
    ddm_next__v4__v16 = _t27*dgain__v4 + dde__v4__v16*gain + ddgain__v4__v16*e + g*m0_d4_4
    ddM_17__v4__v16 = ddspread_11__v4__v16*g_1
    ddgain_19__v4__v16 = M_17*ddweight__v4__v16 + _t10*dM_17__v4 + ddM_17__v4__v16*weight
    ddm_next_21__v4__v16 = (
        _t27*dgain_19__v4 + dde__v4__v16*gain_19 + ddgain_19__v4__v16*e + g_1*m1_d4_4
    )
    _t31 = 2.0*dgain__v4
    ddP_next__v4__v16 = P00_d4_4*_c2 - M*ddgain__v4__v16 - _t31*dM__v4 - ddM__v4__v16*gain
    ddP_next_23__v4__v16 = (
        P01_d4_4*_c3 - M_17*ddgain__v4__v16 - _t31*dM_17__v4 - ddM_17__v4__v16*gain
    )
    ddP_next_24__v4__v16 = (
        P11_d4_4*_c4 - M_17*ddgain_19__v4__v16 - ddM_17__v4__v16*gain_19 -
        2.0*dM_17__v4*dgain_19__v4
    )
    ddM__v4__v17 = ddspread__v4__v17*g
    ddgain__v4__v17 = (
        M*ddweight__v4__v17 + dM__v4*dweight__v5 + dM__v5*dweight__v4 + ddM__v4__v17*weight
    )
    ddm_next__v4__v17 = (
        dde__v4__v17*gain + ddgain__v4__v17*e + de__v4*dgain__v5 + de__v5*dgain__v4 + g*m0_d4_5
    )
    ddM_17__v4__v17 = ddspread_11__v4__v17*g_1
    ddgain_19__v4__v17 = (
        M_17*ddweight__v4__v17 + dM_17__v4*dweight__v5 + dM_17__v5*dweight__v4 +
        ddM_17__v4__v17*weight
    )
    ddm_next_21__v4__v17 = (
        dde__v4__v17*gain_19 + ddgain_19__v4__v17*e + de__v4*dgain_19__v5 + de__v5*dgain_19__v4 +
        g_1*m1_d4_5
    )
    ddP_next__v4__v17 = (
        P00_d4_5*_c2 - M*ddgain__v4__v17 - dM__v4*dgain__v5 - dM__v5*dgain__v4 - ddM__v4__v17*gain
    )
    ddP_next_23__v4__v17 = (
        P01_d4_5*_c3 - M_17*ddgain__v4__v17 - dM_17__v4*dgain__v5 - dM_17__v5*dgain__v4 -
        ddM_17__v4__v17*gain
    )
    ddP_next_24__v4__v17 = (
        P11_d4_5*_c4 - M_17*ddgain_19__v4__v17 - dM_17__v4*dgain_19__v5 - dM_17__v5*dgain_19__v4 -
        ddM_17__v4__v17*gain_19
    )
    ddM__v5__v17 = ddspread__v5__v17*g
    ddgain__v5__v17 = M*ddweight__v5__v17 + _t11*dM__v5 + ddM__v5__v17*weight
    _t32 = 2.0*de__v5
    ddm_next__v5__v17 = _t32*dgain__v5 + dde__v5__v17*gain + ddgain__v5__v17*e + g*m0_d5_5
    ddM_17__v5__v17 = ddspread_11__v5__v17*g_1
    ddgain_19__v5__v17 = M_17*ddweight__v5__v17 + _t11*dM_17__v5 + ddM_17__v5__v17*weight
    ddm_next_21__v5__v17 = (
        _t32*dgain_19__v5 + dde__v5__v17*gain_19 + ddgain_19__v5__v17*e + g_1*m1_d5_5
    )
    _t33 = 2.0*dgain__v5
    ddP_next__v5__v17 = P00_d5_5*_c2 - M*ddgain__v5__v17 - _t33*dM__v5 - ddM__v5__v17*gain
    ddP_next_23__v5__v17 = (
        P01_d5_5*_c3 - M_17*ddgain__v5__v17 - _t33*dM_17__v5 - ddM_17__v5__v17*gain
    )
    ddP_next_24__v5__v17 = (
        P11_d5_5*_c4 - M_17*ddgain_19__v5__v17 - ddM_17__v5__v17*gain_19 -
        2.0*dM_17__v5*dgain_19__v5
    )
    w[1][i] = two_pi_F
    w[2][i] = squares
    w[3][i] = slope
    w[4][i] = slope_41
    w[5][i] = slope_51
    w[6][i] = slope_62
    w[7][i] = slope_72
    w[8][i] = slope_81
    w[9][i] = u
    w[10][i] = u_141
    w[11][i] = u_142
    w[12][i] = u_143
    w[13][i] = u_144
    w[14][i] = u_145
    w[15][i] = v
    w[16][i] = v_147
    w[17][i] = v_148
    w[18][i] = v_149
    w[19][i] = v_150
    w[20][i] = dslope__v12
    w[21][i] = dslope__v13
    w[22][i] = dslope__v14
    w[23][i] = dslope__v15
    w[24][i] = dslope__v16
    w[25][i] = dslope__v17
    w[26][i] = dslope_41__v13
    w[27][i] = dslope_41__v14
    w[28][i] = dslope_41__v15
    w[29][i] = dslope_41__v16
    w[30][i] = dslope_41__v17
    w[31][i] = dslope_51__v14
    w[32][i] = dslope_51__v15
    w[33][i] = dslope_51__v16
    w[34][i] = dslope_51__v17
    w[35][i] = dslope_62__v15
    w[36][i] = dslope_62__v16
    w[37][i] = dslope_62__v17
    w[38][i] = dslope_72__v16
    w[39][i] = dslope_72__v17
    w[40][i] = dslope_81__v17
    s[0] = m_next
    s[1] = m_next_21
    s[2] = P_next
    s[3] = P_next_23
    s[4] = P_next_24
    s[5] = dm_next__v0
    s[6] = dm_next_21__v0
    s[7] = dm_next__v1
    s[8] = dm_next_21__v1
    s[9] = dP_next__v1
    s[10] = dP_next_23__v1
    s[11] = dP_next_24__v1
    s[12] = dm_next__v2
    s[13] = dm_next_21__v2
    s[14] = dP_next__v2
    s[15] = dP_next_23__v2
    s[16] = dP_next_24__v2
    s[17] = dm_next__v3
    s[18] = dm_next_21__v3
    s[19] = dP_next__v3
    s[20] = dP_next_23__v3
    s[21] = dP_next_24__v3
    s[22] = dm_next__v4
    s[23] = dm_next_21__v4
    s[24] = dP_next__v4
    s[25] = dP_next_23__v4
    s[26] = dP_next_24__v4
    s[27] = dm_next__v5
    s[28] = dm_next_21__v5
    s[29] = dP_next__v5
    s[30] = dP_next_23__v5
    s[31] = dP_next_24__v5
    s[32] = ddm_next__v0__v12
    s[33] = ddm_next_21__v0__v12
    s[34] = ddm_next__v0__v13
    s[35] = ddm_next_21__v0__v13
    s[36] = ddm_next__v0__v14
    s[37] = ddm_next_21__v0__v14
    s[38] = ddm_next__v0__v15
    s[39] = ddm_next_21__v0__v15
    s[40] = ddm_next__v0__v16
    s[41] = ddm_next_21__v0__v16
    s[42] = ddm_next__v0__v17
    s[43] = ddm_next_21__v0__v17
    s[44] = ddm_next__v1__v13
    s[45] = ddm_next_21__v1__v13
    s[46] = ddP_next__v1__v13
    s[47] = ddP_next_23__v1__v13
    s[48] = ddP_next_24__v1__v13
    s[49] = ddm_next__v1__v14
    s[50] = ddm_next_21__v1__v14
    s[51] = ddP_next__v1__v14
    s[52] = ddP_next_23__v1__v14
    s[53] = ddP_next_24__v1__v14
    s[54] = ddm_next__v1__v15
    s[55] = ddm_next_21__v1__v15
    s[56] = ddP_next__v1__v15
    s[57] = ddP_next_23__v1__v15
    s[58] = ddP_next_24__v1__v15
    s[59] = ddm_next__v1__v16
    s[60] = ddm_next_21__v1__v16
    s[61] = ddP_next__v1__v16
    s[62] = ddP_next_23__v1__v16
    s[63] = ddP_next_24__v1__v16
    s[64] = ddm_next__v1__v17
    s[65] = ddm_next_21__v1__v17
    s[66] = ddP_next__v1__v17
    s[67] = ddP_next_23__v1__v17
    s[68] = ddP_next_24__v1__v17
    s[69] = ddm_next__v2__v14
    s[70] = ddm_next_21__v2__v14
    s[71] = ddP_next__v2__v14
    s[72] = ddP_next_23__v2__v14
    s[73] = ddP_next_24__v2__v14
    s[74] = ddm_next__v2__v15
    s[75] = ddm_next_21__v2__v15
    s[76] = ddP_next__v2__v15
    s[77] = ddP_next_23__v2__v15
    s[78] = ddP_next_24__v2__v15
    s[79] = ddm_next__v2__v16
    s[80] = ddm_next_21__v2__v16
    s[81] = ddP_next__v2__v16
    s[82] = ddP_next_23__v2__v16
    s[83] = ddP_next_24__v2__v16
    s[84] = ddm_next__v2__v17
    s[85] = ddm_next_21__v2__v17
    s[86] = ddP_next__v2__v17
    s[87] = ddP_next_23__v2__v17
    s[88] = ddP_next_24__v2__v17
    s[89] = ddm_next__v3__v15
    s[90] = ddm_next_21__v3__v15
    s[91] = ddP_next__v3__v15
    s[92] = ddP_next_23__v3__v15
    s[93] = ddP_next_24__v3__v15
    s[94] = ddm_next__v3__v16
    s[95] = ddm_next_21__v3__v16
    s[96] = ddP_next__v3__v16
    s[97] = ddP_next_23__v3__v16
    s[98] = ddP_next_24__v3__v16
    s[99] = ddm_next__v3__v17
    s[100] = ddm_next_21__v3__v17
    s[101] = ddP_next__v3__v17
    s[102] = ddP_next_23__v3__v17
    s[103] = ddP_next_24__v3__v17
    s[104] = ddm_next__v4__v16
    s[105] = ddm_next_21__v4__v16
    s[106] = ddP_next__v4__v16
    s[107] = ddP_next_23__v4__v16
    s[108] = ddP_next_24__v4__v16
    s[109] = ddm_next__v4__v17
    s[110] = ddm_next_21__v4__v17
    s[111] = ddP_next__v4__v17
    s[112] = ddP_next_23__v4__v17
    s[113] = ddP_next_24__v4__v17
    s[114] = ddm_next__v5__v17
    s[115] = ddm_next_21__v5__v17
    s[116] = ddP_next__v5__v17
    s[117] = ddP_next_23__v5__v17
    s[118] = ddP_next_24__v5__v17


cdef void derivatives_along "derivatives_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        derivatives_step(c, s, w, i, 0)  # step i of one path


derivatives = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["rv"], "state": ["m0", "m1", "P00", "P01", "P11", "m0_d0", "m1_d0", "m0_d1", "m1_d1",
        "P00_d1", "P01_d1", "P11_d1", "m0_d2", "m1_d2", "P00_d2", "P01_d2", "P11_d2", "m0_d3",
        "m1_d3", "P00_d3", "P01_d3", "P11_d3", "m0_d4", "m1_d4", "P00_d4", "P01_d4", "P11_d4",
        "m0_d5", "m1_d5", "P00_d5", "P01_d5", "P11_d5", "m0_d0_0", "m1_d0_0", "m0_d0_1", "m1_d0_1",
        "m0_d0_2", "m1_d0_2", "m0_d0_3", "m1_d0_3", "m0_d0_4", "m1_d0_4", "m0_d0_5", "m1_d0_5",
        "m0_d1_1", "m1_d1_1", "P00_d1_1", "P01_d1_1", "P11_d1_1", "m0_d1_2", "m1_d1_2", "P00_d1_2",
        "P01_d1_2", "P11_d1_2", "m0_d1_3", "m1_d1_3", "P00_d1_3", "P01_d1_3", "P11_d1_3", "m0_d1_4",
        "m1_d1_4", "P00_d1_4", "P01_d1_4", "P11_d1_4", "m0_d1_5", "m1_d1_5", "P00_d1_5", "P01_d1_5",
        "P11_d1_5", "m0_d2_2", "m1_d2_2", "P00_d2_2", "P01_d2_2", "P11_d2_2", "m0_d2_3", "m1_d2_3",
        "P00_d2_3", "P01_d2_3", "P11_d2_3", "m0_d2_4", "m1_d2_4", "P00_d2_4", "P01_d2_4",
        "P11_d2_4", "m0_d2_5", "m1_d2_5", "P00_d2_5", "P01_d2_5", "P11_d2_5", "m0_d3_3", "m1_d3_3",
        "P00_d3_3", "P01_d3_3", "P11_d3_3", "m0_d3_4", "m1_d3_4", "P00_d3_4", "P01_d3_4",
        "P11_d3_4", "m0_d3_5", "m1_d3_5", "P00_d3_5", "P01_d3_5", "P11_d3_5", "m0_d4_4", "m1_d4_4",
        "P00_d4_4", "P01_d4_4", "P11_d4_4", "m0_d4_5", "m1_d4_5", "P00_d4_5", "P01_d4_5",
        "P11_d4_5", "m0_d5_5", "m1_d5_5", "P00_d5_5", "P01_d5_5", "P11_d5_5"], "initial": [66, 66,
        67, 66, 68, 66, 66, 66, 66, 66, 66, 66, 66, 66, 69, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66,
        66, 69, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66,
        66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66,
        66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66,
        66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66, 66,
        66, 66], "constants": 70, "width": 41, "totals": 49, "values": {"value": 0, "score": [1, 2,
        3, 4, 5, 6], "information": [[7, 8, 9, 10, 11, 12], [8, 13, 14, 15, 16, 17], [9, 14, 18, 19,
        20, 21], [10, 15, 19, 22, 23, 24], [11, 16, 20, 23, 25, 26], [12, 17, 21, 24, 26, 27]],
        "hessian": [[28, 29, 30, 31, 32, 33], [29, 34, 35, 36, 37, 38], [30, 35, 39, 40, 41, 42],
        [31, 36, 40, 43, 44, 45], [32, 37, 41, 44, 46, 47], [33, 38, 42, 45, 47, 48]]},
        "reductions": [["dot", 7, 1.0, 9, 9], ["dot", 8, 1.0, 10, 9], ["dot", 13, 1.0, 10, 10],
        ["dot", 9, 1.0, 11, 9], ["dot", 14, 1.0, 11, 10], ["dot", 18, 1.0, 11, 11], ["dot", 10, 1.0,
        12, 9], ["dot", 15, 1.0, 12, 10], ["dot", 19, 1.0, 12, 11], ["dot", 22, 1.0, 12, 12],
        ["dot", 11, 1.0, 13, 9], ["dot", 16, 1.0, 13, 10], ["dot", 20, 1.0, 13, 11], ["dot", 23,
        1.0, 13, 12], ["dot", 25, 1.0, 13, 13], ["dot", 12, 1.0, 14, 9], ["dot", 17, 1.0, 14, 10],
        ["dot", 21, 1.0, 14, 11], ["dot", 24, 1.0, 14, 12], ["dot", 26, 1.0, 14, 13], ["dot", 27,
        1.0, 14, 14], ["dot", 13, 0.5, 15, 15], ["dot", 14, 0.5, 16, 15], ["dot", 18, 0.5, 16, 16],
        ["dot", 15, 0.5, 17, 15], ["dot", 19, 0.5, 17, 16], ["dot", 22, 0.5, 17, 17], ["dot", 16,
        0.5, 18, 15], ["dot", 20, 0.5, 18, 16], ["dot", 23, 0.5, 18, 17], ["dot", 25, 0.5, 18, 18],
        ["dot", 17, 0.5, 19, 15], ["dot", 21, 0.5, 19, 16], ["dot", 24, 0.5, 19, 17], ["dot", 26,
        0.5, 19, 18], ["dot", 27, 0.5, 19, 19], ["log", 0, -0.5, 1, 0], ["sum", 0, -0.5, 2, 0],
        ["sum", 1, 1.0, 3, 0], ["sum", 2, 1.0, 4, 0], ["sum", 3, 1.0, 5, 0], ["sum", 4, 1.0, 6, 0],
        ["sum", 5, 1.0, 7, 0], ["sum", 6, 1.0, 8, 0], ["sum", 28, 1.0, 20, 0], ["sum", 29, 1.0, 21,
        0], ["sum", 30, 1.0, 22, 0], ["sum", 31, 1.0, 23, 0], ["sum", 32, 1.0, 24, 0], ["sum", 33,
        1.0, 25, 0], ["sum", 34, 1.0, 26, 0], ["sum", 35, 1.0, 27, 0], ["sum", 36, 1.0, 28, 0],
        ["sum", 37, 1.0, 29, 0], ["sum", 38, 1.0, 30, 0], ["sum", 39, 1.0, 31, 0], ["sum", 40, 1.0,
        32, 0], ["sum", 41, 1.0, 33, 0], ["sum", 42, 1.0, 34, 0], ["sum", 43, 1.0, 35, 0], ["sum",
        44, 1.0, 36, 0], ["sum", 45, 1.0, 37, 0], ["sum", 46, 1.0, 38, 0], ["sum", 47, 1.0, 39, 0],
        ["sum", 48, 1.0, 40, 0]]
    }''',
    export(<void *>derivatives_setup),
    export(<void *>derivatives_along),
)


# The score of each day.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: rv
# State: m0, m1, P00, P01, P11, m0_d0, m1_d0, m0_d1, m1_d1, P00_d1, P01_d1, P11_d1, m0_d2, m1_d2,
# P00_d2, P01_d2, P11_d2, m0_d3, m1_d3, P00_d3, P01_d3, P11_d3, m0_d4, m1_d4, P00_d4, P01_d4, P11_d4,
# m0_d5, m1_d5, P00_d5, P01_d5, P11_d5
# Outputs: scores
cdef void scores_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5
    cdef double g_1, _u6, _u7, _u8, eps, _u9, _u10, _u11, eps_3, _u12, _u13, _u14, _u15, K, _u16
    cdef double _u17, _u18, _u19, K_5, _u20, _u21, K_6, _u22, _u23, K_7, _u24, K_8, _u25, K_9, _c0
    cdef double _c1, _c2, _c3, _c4, _c5, _u26, dK__v1, _u27, deps__v1, dK__v2, _u28, dK_5__v3, _u29
    cdef double deps_3__v3, dK_5__v4, dK_6__v1, dg__v1, _u30, dK_8__v1, _c6, _c7, dK_6__v2
    cdef double dK_8__v2, dK_7__v3, dg_1__v3, _c8, dK_9__v3, _c9, dK_7__v4, dK_9__v4
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    lambda2 = p[3]
    eta2 = p[4]
    noise_var = p[5]
    dt = p[6]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = dt*lambda2
    _u4 = -_u3
    _u5 = exp(_u4)
    g_1 = _u5
    _u6 = 1.0/lambda1
    _u7 = expm1(_u1)
    _u8 = _u6*_u7
    eps = -_u8
    _u9 = 1.0/lambda2
    _u10 = expm1(_u4)
    _u11 = _u10*_u9
    eps_3 = -_u11
    _u12 = log_tail(2.0, _u0)
    _u13 = 1.0/powi(lambda1, 2)
    _u14 = 2.0*_u13
    _u15 = _u12*_u14
    K = _u15*eta1
    _u16 = log_tail(2.0, _u3)
    _u17 = 1.0/powi(lambda2, 2)
    _u18 = 2.0*_u17
    _u19 = _u16*_u18
    K_5 = _u19*eta2
    _u20 = powi(_u7, 2)
    _u21 = _u20*_u6
    K_6 = _u21*eta1
    _u22 = powi(_u10, 2)
    _u23 = _u22*_u9
    K_7 = _u23*eta2
    _u24 = _u20 - 2.0*_u2*_u7
    K_8 = _u24*eta1
    _u25 = _u22 - 2.0*_u10*_u5
    K_9 = _u25*eta2
    _c0 = dt*zeta
    _c1 = K + K_5 + noise_var
    _c2 = powi(g, 2)
    _c3 = g*g_1
    _c4 = powi(g_1, 2)
    _c5 = 2.0*3.141592653589793
    _u26 = _u20*eta1
    dK__v1 = _u14*_u26*dt - 4.0*_u12*eta1/powi(lambda1, 3)
    _u27 = _u2*dt
    deps__v1 = _u13*_u7 + _u27*_u6
    dK__v2 = _u15
    _u28 = _u22*eta2
    dK_5__v3 = _u18*_u28*dt - 4.0*_u16*eta2/powi(lambda2, 3)
    _u29 = _u5*dt
    deps_3__v3 = _u10*_u17 + _u29*_u9
    dK_5__v4 = _u19
    dK_6__v1 = -_u13*_u26 - 2.0*_u27*_u8*eta1
    dg__v1 = -_u27
    _u30 = 2.0*dt
    dK_8__v1 = _u30*eta1*exp(-2.0*_u0)
    _c6 = 2.0*dg__v1*g
    _c7 = dg__v1*g_1
    dK_6__v2 = _u21
    dK_8__v2 = _u24
    dK_7__v3 = -_u17*_u28 - 2.0*_u11*_u29*eta2
    dg_1__v3 = -_u29
    _c8 = dg_1__v3*g
    dK_9__v3 = _u30*eta2*exp(-2.0*_u3)
    _c9 = 2.0*dg_1__v3*g_1
    dK_7__v4 = _u23
    dK_9__v4 = _u25
    c[0] = dt
    c[1] = g
    c[2] = g_1
    c[3] = eps
    c[4] = eps_3
    c[5] = K_6
    c[6] = K_7
    c[7] = K_8
    c[8] = K_9
    c[9] = _c0
    c[10] = _c1
    c[11] = _c2
    c[12] = _c3
    c[13] = _c4
    c[14] = _c5
    c[15] = dK__v1
    c[16] = deps__v1
    c[17] = dK__v2
    c[18] = dK_5__v3
    c[19] = deps_3__v3
    c[20] = dK_5__v4
    c[21] = dK_6__v1
    c[22] = dg__v1
    c[23] = dK_8__v1
    c[24] = _c6
    c[25] = _c7
    c[26] = dK_6__v2
    c[27] = dK_8__v2
    c[28] = dK_7__v3
    c[29] = dg_1__v3
    c[30] = _c8
    c[31] = dK_9__v3
    c[32] = _c9
    c[33] = dK_7__v4
    c[34] = dK_9__v4
    c[35] = 0.0
    c[36] = eta1
    c[37] = eta2
    c[38] = 1.0


cdef void scores_step "scores_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double dt, g, g_1, eps, eps_3, K_6, K_7, K_8, K_9, _c0, _c1, _c2, _c3, _c4, _c5, dK__v1
    cdef double deps__v1, dK__v2, dK_5__v3, deps_3__v3, dK_5__v4, dK_6__v1, dg__v1, dK_8__v1, _c6
    cdef double _c7, dK_6__v2, dK_8__v2, dK_7__v3, dg_1__v3, _c8, dK_9__v3, _c9, dK_7__v4, dK_9__v4
    cdef double m0, m1, P00, P01, P11, m0_d0, m1_d0, m0_d1, m1_d1, P00_d1, P01_d1, P11_d1, m0_d2
    cdef double m1_d2, P00_d2, P01_d2, P11_d2, m0_d3, m1_d3, P00_d3, P01_d3, P11_d3, m0_d4, m1_d4
    cdef double P00_d4, P01_d4, P11_d4, m0_d5, m1_d5, P00_d5, P01_d5, P11_d5, rv, spread, spread_11
    cdef double mean, F, e, weight, M, M_17, gain, gain_19, m_next, m_next_21, P_next, P_next_23
    cdef double P_next_24, two_pi_F, dmean__v0, de__v0, _t0, dsquares__v0, slope, dspread__v1
    cdef double dspread_11__v1, dF__v1, _t1, dweight__v1, dmean__v1, de__v1, _t2, dsquares__v1
    cdef double dtwo_pi_F__v1, _t3, slope_41, dspread__v2, dspread_11__v2, dF__v2, dweight__v2
    cdef double dmean__v2, de__v2, dsquares__v2, dtwo_pi_F__v2, slope_51, dspread__v3
    cdef double dspread_11__v3, dF__v3, dweight__v3, dmean__v3, de__v3, dsquares__v3, dtwo_pi_F__v3
    cdef double slope_62, dspread__v4, dspread_11__v4, dF__v4, dweight__v4, dmean__v4, de__v4
    cdef double dsquares__v4, dtwo_pi_F__v4, slope_72, dspread__v5, dspread_11__v5, dF__v5
    cdef double dweight__v5, dmean__v5, de__v5, dsquares__v5, dtwo_pi_F__v5, slope_81, dm_next__v0
    cdef double dm_next_21__v0, dM__v1, dgain__v1, dm_next__v1, dM_17__v1, dgain_19__v1
    cdef double dm_next_21__v1, dP_next__v1, dP_next_23__v1, dP_next_24__v1, dM__v2, dgain__v2
    cdef double dm_next__v2, dM_17__v2, dgain_19__v2, dm_next_21__v2, dP_next__v2, dP_next_23__v2
    cdef double dP_next_24__v2, dM__v3, dgain__v3, dm_next__v3, dM_17__v3, dgain_19__v3
    cdef double dm_next_21__v3, dP_next__v3, dP_next_23__v3, dP_next_24__v3, dM__v4, dgain__v4
    cdef double dm_next__v4, dM_17__v4, dgain_19__v4, dm_next_21__v4, dP_next__v4, dP_next_23__v4
    cdef double dP_next_24__v4, dM__v5, dgain__v5, dm_next__v5, dM_17__v5, dgain_19__v5
    cdef double dm_next_21__v5, dP_next__v5, dP_next_23__v5, dP_next_24__v5
    dt = c[0]
    g = c[1]
    g_1 = c[2]
    eps = c[3]
    eps_3 = c[4]
    K_6 = c[5]
    K_7 = c[6]
    K_8 = c[7]
    K_9 = c[8]
    _c0 = c[9]
    _c1 = c[10]
    _c2 = c[11]
    _c3 = c[12]
    _c4 = c[13]
    _c5 = c[14]
    dK__v1 = c[15]
    deps__v1 = c[16]
    dK__v2 = c[17]
    dK_5__v3 = c[18]
    deps_3__v3 = c[19]
    dK_5__v4 = c[20]
    dK_6__v1 = c[21]
    dg__v1 = c[22]
    dK_8__v1 = c[23]
    _c6 = c[24]
    _c7 = c[25]
    dK_6__v2 = c[26]
    dK_8__v2 = c[27]
    dK_7__v3 = c[28]
    dg_1__v3 = c[29]
    _c8 = c[30]
    dK_9__v3 = c[31]
    _c9 = c[32]
    dK_7__v4 = c[33]
    dK_9__v4 = c[34]
    m0 = s[0]
    m1 = s[1]
    P00 = s[2]
    P01 = s[3]
    P11 = s[4]
    m0_d0 = s[5]
    m1_d0 = s[6]
    m0_d1 = s[7]
    m1_d1 = s[8]
    P00_d1 = s[9]
    P01_d1 = s[10]
    P11_d1 = s[11]
    m0_d2 = s[12]
    m1_d2 = s[13]
    P00_d2 = s[14]
    P01_d2 = s[15]
    P11_d2 = s[16]
    m0_d3 = s[17]
    m1_d3 = s[18]
    P00_d3 = s[19]
    P01_d3 = s[20]
    P11_d3 = s[21]
    m0_d4 = s[22]
    m1_d4 = s[23]
    P00_d4 = s[24]
    P01_d4 = s[25]
    P11_d4 = s[26]
    m0_d5 = s[27]
    m1_d5 = s[28]
    P00_d5 = s[29]
    P01_d5 = s[30]
    P11_d5 = s[31]
    rv = w[0][i]
    spread = eps*P00 + eps_3*P01
    spread_11 = eps*P01 + eps_3*P11
    mean = _c0 + eps*m0 + eps_3*m1
    F = _c1 + eps*spread + eps_3*spread_11
    e = if_observed(rv, rv - mean, 0.0)
    weight = if_observed(rv, 1.0/F, 0.0)
    M = K_6 + g*spread
    M_17 = K_7 + g_1*spread_11
    gain = M*weight
    gain_19 = M_17*weight
    m_next = e*gain + g*m0
    m_next_21 = e*gain_19 + g_1*m1
    P_next = K_8 + _c2*P00 - M*gain
    P_next_23 = _c3*P01 - M_17*gain
    P_next_24 = K_9 + _c4*P11 - M_17*gain_19
    two_pi_F = if_observed(rv, F*_c5, 1.0)
    dmean__v0 = dt + eps*m0_d0 + eps_3*m1_d0
    de__v0 = if_observed(rv, -dmean__v0, 0.0)
    _t0 = 2.0*e*weight
    dsquares__v0 = _t0*de__v0
    slope = -(1.0/2.0)*dsquares__v0
    dspread__v1 = P00_d1*eps + P01_d1*eps_3 + deps__v1*P00
    dspread_11__v1 = P01_d1*eps + P11_d1*eps_3 + deps__v1*P01
    dF__v1 = dK__v1 + deps__v1*spread + dspread_11__v1*eps_3 + dspread__v1*eps
    _t1 = 1.0/powi(F, 2)
    dweight__v1 = if_observed(rv, -_t1*dF__v1, 0.0)
    dmean__v1 = deps__v1*m0 + eps*m0_d1 + eps_3*m1_d1
    de__v1 = if_observed(rv, -dmean__v1, 0.0)
    _t2 = powi(e, 2)
    dsquares__v1 = _t0*de__v1 + _t2*dweight__v1
    dtwo_pi_F__v1 = if_observed(rv, _c5*dF__v1, 0.0)
    _t3 = (1.0/2.0)/two_pi_F
    slope_41 = -(1.0/2.0)*dsquares__v1 - _t3*dtwo_pi_F__v1
    dspread__v2 = P00_d2*eps + P01_d2*eps_3
    dspread_11__v2 = P01_d2*eps + P11_d2*eps_3
    dF__v2 = dK__v2 + dspread_11__v2*eps_3 + dspread__v2*eps
    dweight__v2 = if_observed(rv, -_t1*dF__v2, 0.0)
    dmean__v2 = eps*m0_d2 + eps_3*m1_d2
    de__v2 = if_observed(rv, -dmean__v2, 0.0)
    dsquares__v2 = _t0*de__v2 + _t2*dweight__v2
    dtwo_pi_F__v2 = if_observed(rv, _c5*dF__v2, 0.0)
    slope_51 = -(1.0/2.0)*dsquares__v2 - _t3*dtwo_pi_F__v2
    dspread__v3 = P00_d3*eps + P01_d3*eps_3 + deps_3__v3*P01
    dspread_11__v3 = P01_d3*eps + P11_d3*eps_3 + deps_3__v3*P11
    dF__v3 = dK_5__v3 + deps_3__v3*spread_11 + dspread_11__v3*eps_3 + dspread__v3*eps
    dweight__v3 = if_observed(rv, -_t1*dF__v3, 0.0)
    dmean__v3 = deps_3__v3*m1 + eps*m0_d3 + eps_3*m1_d3
    de__v3 = if_observed(rv, -dmean__v3, 0.0)
    dsquares__v3 = _t0*de__v3 + _t2*dweight__v3
    dtwo_pi_F__v3 = if_observed(rv, _c5*dF__v3, 0.0)
    slope_62 = -(1.0/2.0)*dsquares__v3 - _t3*dtwo_pi_F__v3
    dspread__v4 = P00_d4*eps + P01_d4*eps_3
    dspread_11__v4 = P01_d4*eps + P11_d4*eps_3
    dF__v4 = dK_5__v4 + dspread_11__v4*eps_3 + dspread__v4*eps
    dweight__v4 = if_observed(rv, -_t1*dF__v4, 0.0)
    dmean__v4 = eps*m0_d4 + eps_3*m1_d4
    de__v4 = if_observed(rv, -dmean__v4, 0.0)
    dsquares__v4 = _t0*de__v4 + _t2*dweight__v4
    dtwo_pi_F__v4 = if_observed(rv, _c5*dF__v4, 0.0)
    slope_72 = -(1.0/2.0)*dsquares__v4 - _t3*dtwo_pi_F__v4
    dspread__v5 = P00_d5*eps + P01_d5*eps_3
    dspread_11__v5 = P01_d5*eps + P11_d5*eps_3
    dF__v5 = 1.0 + dspread_11__v5*eps_3 + dspread__v5*eps
    dweight__v5 = if_observed(rv, -_t1*dF__v5, 0.0)
    dmean__v5 = eps*m0_d5 + eps_3*m1_d5
    de__v5 = if_observed(rv, -dmean__v5, 0.0)
    dsquares__v5 = _t0*de__v5 + _t2*dweight__v5
    dtwo_pi_F__v5 = if_observed(rv, _c5*dF__v5, 0.0)
    slope_81 = -(1.0/2.0)*dsquares__v5 - _t3*dtwo_pi_F__v5
    dm_next__v0 = de__v0*gain + g*m0_d0
    dm_next_21__v0 = de__v0*gain_19 + g_1*m1_d0
    dM__v1 = dK_6__v1 + dg__v1*spread + dspread__v1*g
    dgain__v1 = M*dweight__v1 + dM__v1*weight
    dm_next__v1 = de__v1*gain + dg__v1*m0 + dgain__v1*e + g*m0_d1
    dM_17__v1 = dspread_11__v1*g_1
    dgain_19__v1 = M_17*dweight__v1 + dM_17__v1*weight
    dm_next_21__v1 = de__v1*gain_19 + dgain_19__v1*e + g_1*m1_d1
    dP_next__v1 = dK_8__v1 + P00_d1*_c2 + _c6*P00 - M*dgain__v1 - dM__v1*gain
    dP_next_23__v1 = P01_d1*_c3 + _c7*P01 - M_17*dgain__v1 - dM_17__v1*gain
    dP_next_24__v1 = P11_d1*_c4 - M_17*dgain_19__v1 - dM_17__v1*gain_19
    dM__v2 = dK_6__v2 + dspread__v2*g
    dgain__v2 = M*dweight__v2 + dM__v2*weight
    dm_next__v2 = de__v2*gain + dgain__v2*e + g*m0_d2
    dM_17__v2 = dspread_11__v2*g_1
    dgain_19__v2 = M_17*dweight__v2 + dM_17__v2*weight
    dm_next_21__v2 = de__v2*gain_19 + dgain_19__v2*e + g_1*m1_d2
    dP_next__v2 = dK_8__v2 + P00_d2*_c2 - M*dgain__v2 - dM__v2*gain
    dP_next_23__v2 = P01_d2*_c3 - M_17*dgain__v2 - dM_17__v2*gain
    dP_next_24__v2 = P11_d2*_c4 - M_17*dgain_19__v2 - dM_17__v2*gain_19
    dM__v3 = dspread__v3*g
    dgain__v3 = M*dweight__v3 + dM__v3*weight
    dm_next__v3 = de__v3*gain + dgain__v3*e + g*m0_d3
    dM_17__v3 = dK_7__v3 + dg_1__v3*spread_11 + dspread_11__v3*g_1
    dgain_19__v3 = M_17*dweight__v3 + dM_17__v3*weight
    dm_next_21__v3 = de__v3*gain_19 + dg_1__v3*m1 + dgain_19__v3*e + g_1*m1_d3
    dP_next__v3 = P00_d3*_c2 - M*dgain__v3 - dM__v3*gain
    dP_next_23__v3 = P01_d3*_c3 + _c8*P01 - M_17*dgain__v3 - dM_17__v3*gain
    dP_next_24__v3 = dK_9__v3 + P11_d3*_c4 + _c9*P11 - M_17*dgain_19__v3 - dM_17__v3*gain_19
    dM__v4 = dspread__v4*g
    dgain__v4 = M*dweight__v4 + dM__v4*weight
    dm_next__v4 = de__v4*gain + dgain__v4*e + g*m0_d4
    dM_17__v4 = dK_7__v4 + dspread_11__v4*g_1
    dgain_19__v4 = M_17*dweight__v4 + dM_17__v4*weight
    dm_next_21__v4 = de__v4*gain_19 + dgain_19__v4*e + g_1*m1_d4
    dP_next__v4 = P00_d4*_c2 - M*dgain__v4 - dM__v4*gain
    dP_next_23__v4 = P01_d4*_c3 - M_17*dgain__v4 - dM_17__v4*gain
    dP_next_24__v4 = dK_9__v4 + P11_d4*_c4 - M_17*dgain_19__v4 - dM_17__v4*gain_19
    dM__v5 = dspread__v5*g
    dgain__v5 = M*dweight__v5 + dM__v5*weight
    dm_next__v5 = de__v5*gain + dgain__v5*e + g*m0_d5
    dM_17__v5 = dspread_11__v5*g_1
    dgain_19__v5 = M_17*dweight__v5 + dM_17__v5*weight
    dm_next_21__v5 = de__v5*gain_19 + dgain_19__v5*e + g_1*m1_d5
    dP_next__v5 = P00_d5*_c2 - M*dgain__v5 - dM__v5*gain
    dP_next_23__v5 = P01_d5*_c3 - M_17*dgain__v5 - dM_17__v5*gain
    dP_next_24__v5 = P11_d5*_c4 - M_17*dgain_19__v5 - dM_17__v5*gain_19
    w[1][i] = slope
    w[2][i] = slope_41
    w[3][i] = slope_51
    w[4][i] = slope_62
    w[5][i] = slope_72
    w[6][i] = slope_81
    s[0] = m_next
    s[1] = m_next_21
    s[2] = P_next
    s[3] = P_next_23
    s[4] = P_next_24
    s[5] = dm_next__v0
    s[6] = dm_next_21__v0
    s[7] = dm_next__v1
    s[8] = dm_next_21__v1
    s[9] = dP_next__v1
    s[10] = dP_next_23__v1
    s[11] = dP_next_24__v1
    s[12] = dm_next__v2
    s[13] = dm_next_21__v2
    s[14] = dP_next__v2
    s[15] = dP_next_23__v2
    s[16] = dP_next_24__v2
    s[17] = dm_next__v3
    s[18] = dm_next_21__v3
    s[19] = dP_next__v3
    s[20] = dP_next_23__v3
    s[21] = dP_next_24__v3
    s[22] = dm_next__v4
    s[23] = dm_next_21__v4
    s[24] = dP_next__v4
    s[25] = dP_next_23__v4
    s[26] = dP_next_24__v4
    s[27] = dm_next__v5
    s[28] = dm_next_21__v5
    s[29] = dP_next__v5
    s[30] = dP_next_23__v5
    s[31] = dP_next_24__v5


cdef void scores_along "scores_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        scores_step(c, s, w, i, 0)  # step i of one path


scores = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["rv"], "state": ["m0", "m1", "P00", "P01", "P11", "m0_d0", "m1_d0", "m0_d1", "m1_d1",
        "P00_d1", "P01_d1", "P11_d1", "m0_d2", "m1_d2", "P00_d2", "P01_d2", "P11_d2", "m0_d3",
        "m1_d3", "P00_d3", "P01_d3", "P11_d3", "m0_d4", "m1_d4", "P00_d4", "P01_d4", "P11_d4",
        "m0_d5", "m1_d5", "P00_d5", "P01_d5", "P11_d5"], "initial": [35, 35, 36, 35, 37, 35, 35, 35,
        35, 35, 35, 35, 35, 35, 38, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 38, 35, 35, 35, 35,
        35], "constants": 39, "width": 7, "keep": [1, 2, 3, 4, 5, 6], "columns": {"scores": [0, 1,
        2, 3, 4, 5]}
    }''',
    export(<void *>scores_setup),
    export(<void *>scores_along),
)


# The prediction, its error and its variance, and the variance given the days so far.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: rv
# State: m0, m1, P00, P01, P11
# Outputs: mean, error, variance, filtered, M
cdef void filter_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5
    cdef double g_1, _u6, _u7, eps, _u8, _u9, eps_3, K, K_5, _u10, K_6, _u11, K_7, K_8, K_9, _c0
    cdef double _c1, _c2, _c3, _c4, _c5
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    lambda2 = p[3]
    eta2 = p[4]
    noise_var = p[5]
    dt = p[6]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = dt*lambda2
    _u4 = -_u3
    _u5 = exp(_u4)
    g_1 = _u5
    _u6 = 1.0/lambda1
    _u7 = expm1(_u1)
    eps = -_u6*_u7
    _u8 = 1.0/lambda2
    _u9 = expm1(_u4)
    eps_3 = -_u8*_u9
    K = 2.0*eta1*log_tail(2.0, _u0)/powi(lambda1, 2)
    K_5 = 2.0*eta2*log_tail(2.0, _u3)/powi(lambda2, 2)
    _u10 = powi(_u7, 2)
    K_6 = _u10*_u6*eta1
    _u11 = powi(_u9, 2)
    K_7 = _u11*_u8*eta2
    K_8 = eta1*(_u10 - 2.0*_u2*_u7)
    K_9 = eta2*(_u11 - 2.0*_u5*_u9)
    _c0 = dt*zeta
    _c1 = K + K_5 + noise_var
    _c2 = powi(g, 2)
    _c3 = g*g_1
    _c4 = powi(g_1, 2)
    _c5 = -noise_var
    c[0] = g
    c[1] = g_1
    c[2] = eps
    c[3] = eps_3
    c[4] = K_6
    c[5] = K_7
    c[6] = K_8
    c[7] = K_9
    c[8] = _c0
    c[9] = _c1
    c[10] = _c2
    c[11] = _c3
    c[12] = _c4
    c[13] = _c5
    c[14] = 0.0
    c[15] = eta1
    c[16] = eta2


cdef void filter_step "filter_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, g_1, eps, eps_3, K_6, K_7, K_8, K_9, _c0, _c1, _c2, _c3, _c4, _c5, m0, m1, P00
    cdef double P01, P11, rv, spread, spread_11, mean, F, e, weight, M, M_17, gain, gain_19, m_next
    cdef double m_next_21, P_next, P_next_23, P_next_24
    g = c[0]
    g_1 = c[1]
    eps = c[2]
    eps_3 = c[3]
    K_6 = c[4]
    K_7 = c[5]
    K_8 = c[6]
    K_9 = c[7]
    _c0 = c[8]
    _c1 = c[9]
    _c2 = c[10]
    _c3 = c[11]
    _c4 = c[12]
    _c5 = c[13]
    m0 = s[0]
    m1 = s[1]
    P00 = s[2]
    P01 = s[3]
    P11 = s[4]
    rv = w[0][i]
    spread = eps*P00 + eps_3*P01
    spread_11 = eps*P01 + eps_3*P11
    mean = _c0 + eps*m0 + eps_3*m1
    F = _c1 + eps*spread + eps_3*spread_11
    e = if_observed(rv, rv - mean, 0.0)
    weight = if_observed(rv, 1.0/F, 0.0)
    M = K_6 + g*spread
    M_17 = K_7 + g_1*spread_11
    gain = M*weight
    gain_19 = M_17*weight
    m_next = e*gain + g*m0
    m_next_21 = e*gain_19 + g_1*m1
    P_next = K_8 + _c2*P00 - M*gain
    P_next_23 = _c3*P01 - M_17*gain
    P_next_24 = K_9 + _c4*P11 - M_17*gain_19
    w[1][i] = mean
    w[3][i] = F
    w[2][i] = e
    w[5][i] = M
    w[6][i] = M_17
    w[4][i] = mean + e*weight*(F + _c5)
    s[0] = m_next
    s[1] = m_next_21
    s[2] = P_next
    s[3] = P_next_23
    s[4] = P_next_24


cdef void filter_along "filter_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        filter_step(c, s, w, i, 0)  # step i of one path


filter = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["rv"], "state": ["m0", "m1", "P00", "P01", "P11"], "initial": [14, 14, 15, 14, 16],
        "constants": 17, "width": 7, "keep": [1, 2, 3, 4, 5, 6], "columns": {"mean": 0, "error": 1,
        "variance": 2, "filtered": 3, "M": [4, 5]}
    }''',
    export(<void *>filter_setup),
    export(<void *>filter_along),
)


# The variance over each day given all days.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: filtered, error, variance, rv, M0, M1
# State: r0, r1
# Outputs: smoothed
cdef void smoother_setup(const double *p, double *c) noexcept nogil:
    cdef double lambda1, lambda2, noise_var, dt, _u0, _c0, _c1, _u1, _c2, _c3
    lambda1 = p[1]
    lambda2 = p[3]
    noise_var = p[5]
    dt = p[6]
    _u0 = -dt*lambda1
    _c0 = exp(_u0)
    _c1 = -expm1(_u0)/lambda1
    _u1 = -dt*lambda2
    _c2 = exp(_u1)
    _c3 = -expm1(_u1)/lambda2
    c[0] = noise_var
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2
    c[4] = _c3
    c[5] = 0.0


cdef void smoother_step "smoother_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double noise_var, _c0, _c1, _c2, _c3, r0, r1, filtered, error, variance, rv, M0, M1, later
    cdef double _t0, surprise
    noise_var = c[0]
    _c0 = c[1]
    _c1 = c[2]
    _c2 = c[3]
    _c3 = c[4]
    r0 = s[0]
    r1 = s[1]
    filtered = w[0][i]
    error = w[1][i]
    variance = w[2][i]
    rv = w[3][i]
    M0 = w[4][i]
    M1 = w[5][i]
    later = M0*r0 + M1*r1
    _t0 = 1.0/variance
    surprise = if_observed(rv, _t0*(error - later), 0.0)
    w[6][i] = filtered + later*if_observed(rv, _t0*noise_var, 1.0)
    s[0] = _c0*r0 + _c1*surprise
    s[1] = _c2*r1 + _c3*surprise


cdef void smoother_along "smoother_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        smoother_step(c, s, w, i, 0)  # step i of one path


smoother = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["filtered", "error", "variance", "rv", "M0", "M1"], "state": ["r0", "r1"], "initial": [5,
        5], "backward": true, "constants": 6, "width": 7, "keep": [6], "columns": {"smoothed": 0}
    }''',
    export(<void *>smoother_setup),
    export(<void *>smoother_along),
)


# A path on which each day is its prediction times a ratio.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: ratio
# State: m0, m1, P00, P01, P11
# Outputs: rv
cdef void ahead_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5
    cdef double g_1, _u6, _u7, eps, _u8, _u9, eps_3, K, K_5, _u10, K_6, _u11, K_7, K_8, K_9, _u12
    cdef double _c0, _c1, _c2, _c3, _c4, _c5
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    lambda2 = p[3]
    eta2 = p[4]
    noise_var = p[5]
    dt = p[6]
    _u0 = dt*lambda1
    _u1 = -_u0
    _u2 = exp(_u1)
    g = _u2
    _u3 = dt*lambda2
    _u4 = -_u3
    _u5 = exp(_u4)
    g_1 = _u5
    _u6 = 1.0/lambda1
    _u7 = expm1(_u1)
    eps = -_u6*_u7
    _u8 = 1.0/lambda2
    _u9 = expm1(_u4)
    eps_3 = -_u8*_u9
    K = 2.0*eta1*log_tail(2.0, _u0)/powi(lambda1, 2)
    K_5 = 2.0*eta2*log_tail(2.0, _u3)/powi(lambda2, 2)
    _u10 = powi(_u7, 2)
    K_6 = _u10*_u6*eta1
    _u11 = powi(_u9, 2)
    K_7 = _u11*_u8*eta2
    K_8 = eta1*(_u10 - 2.0*_u2*_u7)
    K_9 = eta2*(_u11 - 2.0*_u5*_u9)
    _u12 = dt*zeta
    _c0 = _u12
    _c1 = K + K_5 + noise_var
    _c2 = (1.0/100.0)*_u12
    _c3 = powi(g, 2)
    _c4 = g*g_1
    _c5 = powi(g_1, 2)
    c[0] = g
    c[1] = g_1
    c[2] = eps
    c[3] = eps_3
    c[4] = K_6
    c[5] = K_7
    c[6] = K_8
    c[7] = K_9
    c[8] = _c0
    c[9] = _c1
    c[10] = _c2
    c[11] = _c3
    c[12] = _c4
    c[13] = _c5


cdef void ahead_step "ahead_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, g_1, eps, eps_3, K_6, K_7, K_8, K_9, _c0, _c1, _c2, _c3, _c4, _c5, m0, m1, P00
    cdef double P01, P11, ratio, spread, spread_11, mean, F, drawn, e, weight, M, M_18, gain
    cdef double gain_20, m_next, m_next_22, P_next, P_next_24, P_next_25
    g = c[0]
    g_1 = c[1]
    eps = c[2]
    eps_3 = c[3]
    K_6 = c[4]
    K_7 = c[5]
    K_8 = c[6]
    K_9 = c[7]
    _c0 = c[8]
    _c1 = c[9]
    _c2 = c[10]
    _c3 = c[11]
    _c4 = c[12]
    _c5 = c[13]
    m0 = s[0*BLOCK + j]
    m1 = s[1*BLOCK + j]
    P00 = s[2*BLOCK + j]
    P01 = s[3*BLOCK + j]
    P11 = s[4*BLOCK + j]
    ratio = w[0][i]
    spread = eps*P00 + eps_3*P01
    spread_11 = eps*P01 + eps_3*P11
    mean = _c0 + eps*m0 + eps_3*m1
    F = _c1 + eps*spread + eps_3*spread_11
    drawn = ratio*larger(mean, _c2)
    e = if_observed(drawn, drawn - mean, 0.0)
    weight = if_observed(drawn, 1.0/F, 0.0)
    M = K_6 + g*spread
    M_18 = K_7 + g_1*spread_11
    gain = M*weight
    gain_20 = M_18*weight
    m_next = e*gain + g*m0
    m_next_22 = e*gain_20 + g_1*m1
    P_next = K_8 + _c3*P00 - M*gain
    P_next_24 = _c4*P01 - M_18*gain
    P_next_25 = K_9 + _c5*P11 - M_18*gain_20
    w[1][i] = drawn
    s[0*BLOCK + j] = m_next
    s[1*BLOCK + j] = m_next_22
    s[2*BLOCK + j] = P_next
    s[3*BLOCK + j] = P_next_24
    s[4*BLOCK + j] = P_next_25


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
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["ratio"], "state": ["m0", "m1", "P00", "P01", "P11"], "constants": 14, "width": 2, "keep":
        [1], "columns": {"rv": 0}
    }''',
    export(<void *>ahead_setup),
    export(<void *>ahead_along),
    export(<void *>ahead_across),
)


# The parameters that the filter sees, and their derivatives.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, mu, beta, rho, dt, skew, jumps, discount
# Outputs: value, jacobian
cdef void inflated_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, noise_var, rho, skew, jumps, _u0, _u1, activity
    cdef double _u2, _u3, _u4, in_mean, _u5, _u6, _u7, _u8, _u9, excess, excess_3, _u10
    cdef double din_mean_lambda1, din_mean_eta1, din_mean_lambda2, din_mean_eta2, din_mean_rho
    cdef double _u11, _u12, dexcess_zeta, dexcess_lambda1, _u13, _u14, dexcess_eta1, dexcess_eta2
    cdef double _u15, dexcess_rho, dexcess_3_zeta, _u16, dexcess_3_eta1, dexcess_3_lambda2
    cdef double dexcess_3_eta2, dexcess_3_rho
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    lambda2 = p[3]
    eta2 = p[4]
    noise_var = p[5]
    rho = p[8]
    skew = p[10]
    jumps = p[11]
    _u0 = eta1*lambda1
    _u1 = eta2*lambda2
    activity = _u0 + _u1
    _u2 = activity*jumps
    _u3 = powi(rho, 2)
    _u4 = 2.0*_u3
    in_mean = _u2*_u4
    _u5 = 1.0/zeta
    _u6 = eta1 + eta2
    _u7 = _u5*_u6*jumps*skew
    _u8 = 3.0*_u3
    _u9 = _u7*_u8
    excess = _u0*_u9
    excess_3 = _u1*_u9
    _u10 = _u4*jumps
    din_mean_lambda1 = _u10*eta1
    din_mean_eta1 = _u10*lambda1
    din_mean_lambda2 = _u10*eta2
    din_mean_eta2 = _u10*lambda2
    din_mean_rho = 4.0*_u2*rho
    _u11 = _u8*jumps*skew
    _u12 = _u11*_u6/powi(zeta, 2)
    dexcess_zeta = -_u0*_u12
    dexcess_lambda1 = _u9*eta1
    _u13 = _u11*_u5
    _u14 = _u0*_u13
    dexcess_eta1 = _u14 + _u9*lambda1
    dexcess_eta2 = _u14
    _u15 = 6.0*_u7*rho
    dexcess_rho = _u0*_u15
    dexcess_3_zeta = -_u1*_u12
    _u16 = _u1*_u13
    dexcess_3_eta1 = _u16
    dexcess_3_lambda2 = _u9*eta2
    dexcess_3_eta2 = _u16 + _u9*lambda2
    dexcess_3_rho = _u1*_u15
    c[0] = in_mean + zeta
    c[1] = lambda1
    c[2] = excess + eta1
    c[3] = lambda2
    c[4] = excess_3 + eta2
    c[5] = noise_var
    c[6] = 1.0
    c[7] = din_mean_lambda1
    c[8] = din_mean_eta1
    c[9] = din_mean_lambda2
    c[10] = din_mean_eta2
    c[11] = 0.0
    c[12] = din_mean_rho
    c[13] = dexcess_zeta
    c[14] = dexcess_lambda1
    c[15] = 1.0 + dexcess_eta1
    c[16] = dexcess_eta2
    c[17] = dexcess_rho
    c[18] = dexcess_3_zeta
    c[19] = dexcess_3_eta1
    c[20] = dexcess_3_lambda2
    c[21] = 1.0 + dexcess_3_eta2
    c[22] = dexcess_3_rho


inflated = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "mu", "beta", "rho",
        "dt", "skew", "jumps", "discount"], "constants": 23, "values": {"value": [0, 1, 2, 3, 4, 5],
        "jacobian": [[6, 7, 8, 9, 10, 11, 11, 11, 12], [11, 6, 11, 11, 11, 11, 11, 11, 11], [13, 14,
        15, 11, 16, 11, 11, 11, 17], [11, 11, 11, 6, 11, 11, 11, 11, 11], [18, 11, 19, 20, 21, 11,
        11, 11, 22], [11, 11, 11, 11, 11, 6, 11, 11, 11]]}
    }''',
    export(<void *>inflated_setup),
)


# The conditions on the returns, and their derivatives.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, mu, beta, rho, dt, skew, jumps, discount
# Series: x, rv, past, future, reach0, reach1
# Outputs: value, jacobian
cdef void returns_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, mu, beta, rho, dt, skew, jumps, discount, _u0
    cdef double _u1, activity, _u2, _u3, _u4, in_mean, _u5, _u6, _u7, _u8, _u9, excess, excess_3
    cdef double _u10, _u11, _c0, _c1, _u12, _c2, _u13, _u14, _u15, _u16, _u17, _u18, _u19, _u20
    cdef double _u21, _u22, _c3, _u23, _u24, _u25, _u26, _u27, _u28, _u29, _u30, _u31, _u32, _c4
    cdef double _u33, din_mean_lambda1, din_mean_eta1, din_mean_lambda2, din_mean_eta2
    cdef double din_mean_rho, _u34, _u35, dexcess_zeta, dexcess_lambda1, _u36, _u37, dexcess_eta1
    cdef double dexcess_eta2, _u38, dexcess_rho, dexcess_3_zeta, _u39, dexcess_3_eta1
    cdef double dexcess_3_lambda2, dexcess_3_eta2, dexcess_3_rho, dA_zeta, _u40, _u41, _u42
    cdef double dA_lambda1, _u43, dA_eta1, dA_lambda2, dA_eta2, dA_mu, _c5, dA_rho, _u44, _c6, _u45
    cdef double _c7, _c8, _u46, _u47, _c9, _u48, _c10, _c11, _c12, _c13, _c14, _u49, _u50, _c15
    cdef double _u51, _c16, _c17, _c18, _c19, _c20, _c21, _c22, _c23
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    lambda2 = p[3]
    eta2 = p[4]
    mu = p[6]
    beta = p[7]
    rho = p[8]
    dt = p[9]
    skew = p[10]
    jumps = p[11]
    discount = p[12]
    _u0 = eta1*lambda1
    _u1 = eta2*lambda2
    activity = _u0 + _u1
    _u2 = activity*jumps
    _u3 = powi(rho, 2)
    _u4 = 2.0*_u3
    in_mean = _u2*_u4
    _u5 = 1.0/zeta
    _u6 = eta1 + eta2
    _u7 = _u5*_u6*jumps*skew
    _u8 = 3.0*_u3
    _u9 = _u7*_u8
    excess = _u0*_u9
    excess_3 = _u1*_u9
    _u10 = 1.0/_u6
    _u11 = _u10*activity*rho
    _c0 = -dt*(mu + _u11*zeta)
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
    _u23 = 2.0*rho*eta2*lambda2 - excess_3*beta
    _u24 = 1.0/powi(lambda2, 2)
    _u25 = -dt*lambda2
    _u26 = exp(_u25)
    _u27 = _u26*discount
    _u28 = 1.0 - _u27
    _u29 = 1.0/_u28
    _u30 = expm1(_u25)
    _u31 = powi(_u30, 2)
    _u32 = _u24*_u29*_u31
    _c4 = -_u23*_u32
    _u33 = _u4*jumps
    din_mean_lambda1 = _u33*eta1
    din_mean_eta1 = _u33*lambda1
    din_mean_lambda2 = _u33*eta2
    din_mean_eta2 = _u33*lambda2
    din_mean_rho = 4.0*_u2*rho
    _u34 = _u8*jumps*skew
    _u35 = _u34*_u6/powi(zeta, 2)
    dexcess_zeta = -_u0*_u35
    dexcess_lambda1 = _u9*eta1
    _u36 = _u34*_u5
    _u37 = _u0*_u36
    dexcess_eta1 = _u37 + _u9*lambda1
    dexcess_eta2 = _u37
    _u38 = 6.0*_u7*rho
    dexcess_rho = _u0*_u38
    dexcess_3_zeta = -_u1*_u35
    _u39 = _u1*_u36
    dexcess_3_eta1 = _u39
    dexcess_3_lambda2 = _u9*eta2
    dexcess_3_eta2 = _u39 + _u9*lambda2
    dexcess_3_rho = _u1*_u38
    dA_zeta = -_u11*dt
    _u40 = beta*dt
    _u41 = rho*zeta
    _u42 = _u10*_u41*dt
    dA_lambda1 = _u40*din_mean_lambda1 - _u42*eta1
    _u43 = _u41*activity/powi(_u6, 2)
    dA_eta1 = _u40*din_mean_eta1 - dt*(_u10*rho*lambda1*zeta - _u43)
    dA_lambda2 = _u40*din_mean_lambda2 - _u42*eta2
    dA_eta2 = _u40*din_mean_eta2 - dt*(_u10*rho*lambda2*zeta - _u43)
    dA_mu = -dt
    _c5 = _u12
    dA_rho = din_mean_rho*beta*dt - _u10*activity*dt*zeta
    _u44 = _u32*beta
    _c6 = _u44*dexcess_3_zeta
    _u45 = _u22*beta
    _c7 = _u45*dexcess_zeta
    _c8 = -_u22*(2.0*rho*eta1 - dexcess_lambda1*beta)
    _u46 = _u13*_u21
    _u47 = 2.0*_u19
    _c9 = _u46*_u47/powi(lambda1, 3)
    _u48 = _u14*dt
    _c10 = _u13*_u16*_u20*_u47*_u48
    _c11 = _u17*_u46*_u48/powi(_u18, 2)
    _c12 = -_u22*(2.0*rho*lambda1 - dexcess_eta1*beta)
    _c13 = _u44*dexcess_3_eta1
    _c14 = -_u32*(2.0*rho*eta2 - dexcess_3_lambda2*beta)
    _u49 = _u23*_u31
    _u50 = 2.0*_u29
    _c15 = _u49*_u50/powi(lambda2, 3)
    _u51 = _u24*dt
    _c16 = _u23*_u26*_u30*_u50*_u51
    _c17 = _u27*_u49*_u51/powi(_u28, 2)
    _c18 = -_u32*(2.0*rho*lambda2 - dexcess_3_eta2*beta)
    _c19 = _u45*dexcess_eta2
    _c20 = _u22*excess
    _c21 = _u32*excess_3
    _c22 = -_u22*(2.0*eta1*lambda1 - dexcess_rho*beta)
    _c23 = -_u32*(2.0*eta2*lambda2 - dexcess_3_rho*beta)
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = dA_zeta
    c[6] = dA_lambda1
    c[7] = dA_eta1
    c[8] = dA_lambda2
    c[9] = dA_eta2
    c[10] = dA_mu
    c[11] = _c5
    c[12] = dA_rho
    c[13] = _c6
    c[14] = _c7
    c[15] = _c8
    c[16] = _c9
    c[17] = _c10
    c[18] = _c11
    c[19] = _c12
    c[20] = _c13
    c[21] = _c14
    c[22] = _c15
    c[23] = _c16
    c[24] = _c17
    c[25] = _c18
    c[26] = _c19
    c[27] = _c20
    c[28] = _c21
    c[29] = _c22
    c[30] = _c23


cdef void returns_loop "returns_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, dA_zeta, dA_lambda1, dA_eta1, dA_lambda2, dA_eta2, dA_mu
    cdef double _c5, dA_rho, _c6, _c7, _c8, _c9, _c10, _c11, _c12, _c13, _c14, _c15, _c16, _c17
    cdef double _c18, _c19, _c20, _c21, _c22, _c23, x, rv, past, future, reach0, reach1, A, psi1
    cdef double psi2, dA_beta, dpsi1_zeta, dpsi1_lambda1, dpsi1_eta1, dpsi1_lambda2, dpsi1_eta2
    cdef double dpsi1_mu, dpsi1_beta, dpsi1_rho, dpsi2_zeta, dpsi2_lambda1, dpsi2_eta1
    cdef double dpsi2_lambda2, dpsi2_eta2, dpsi2_mu, dpsi2_beta, dpsi2_rho
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        dA_zeta = c[5]
        dA_lambda1 = c[6]
        dA_eta1 = c[7]
        dA_lambda2 = c[8]
        dA_eta2 = c[9]
        dA_mu = c[10]
        _c5 = c[11]
        dA_rho = c[12]
        _c6 = c[13]
        _c7 = c[14]
        _c8 = c[15]
        _c9 = c[16]
        _c10 = c[17]
        _c11 = c[18]
        _c12 = c[19]
        _c13 = c[20]
        _c14 = c[21]
        _c15 = c[22]
        _c16 = c[23]
        _c17 = c[24]
        _c18 = c[25]
        _c19 = c[26]
        _c20 = c[27]
        _c21 = c[28]
        _c22 = c[29]
        _c23 = c[30]
        x = w[0][i]
        rv = w[1][i]
        past = w[2][i]
        future = w[3][i]
        reach0 = w[4][i]
        reach1 = w[5][i]
        A = _c0 + x + _c1*(_c2 + rv)
        psi1 = A*past
        psi2 = A*future + _c3*reach0 + _c4*reach1
        dA_beta = _c5 - rv
        dpsi1_zeta = dA_zeta*past
        dpsi1_lambda1 = dA_lambda1*past
        dpsi1_eta1 = dA_eta1*past
        dpsi1_lambda2 = dA_lambda2*past
        dpsi1_eta2 = dA_eta2*past
        dpsi1_mu = dA_mu*past
        dpsi1_beta = dA_beta*past
        dpsi1_rho = dA_rho*past
        dpsi2_zeta = _c6*reach1 + _c7*reach0 + dA_zeta*future
        dpsi2_lambda1 = _c10*reach0 + _c11*reach0 + _c8*reach0 + _c9*reach0 + dA_lambda1*future
        dpsi2_eta1 = _c12*reach0 + _c13*reach1 + dA_eta1*future
        dpsi2_lambda2 = _c14*reach1 + _c15*reach1 + _c16*reach1 + _c17*reach1 + dA_lambda2*future
        dpsi2_eta2 = _c18*reach1 + _c19*reach0 + dA_eta2*future
        dpsi2_mu = dA_mu*future
        dpsi2_beta = _c20*reach0 + _c21*reach1 + dA_beta*future
        dpsi2_rho = _c22*reach0 + _c23*reach1 + dA_rho*future
        w[6][i] = A
        w[7][i] = psi1
        w[8][i] = psi2
        w[15][i] = dA_beta
        w[17][i] = dpsi1_zeta
        w[18][i] = dpsi1_lambda1
        w[19][i] = dpsi1_eta1
        w[20][i] = dpsi1_lambda2
        w[21][i] = dpsi1_eta2
        w[22][i] = dpsi1_mu
        w[23][i] = dpsi1_beta
        w[24][i] = dpsi1_rho
        w[25][i] = dpsi2_zeta
        w[26][i] = dpsi2_lambda1
        w[27][i] = dpsi2_eta1
        w[28][i] = dpsi2_lambda2
        w[29][i] = dpsi2_eta2
        w[30][i] = dpsi2_mu
        w[31][i] = dpsi2_beta
        w[32][i] = dpsi2_rho
        w[9][i] = dA_zeta
        w[10][i] = dA_lambda1
        w[11][i] = dA_eta1
        w[12][i] = dA_lambda2
        w[13][i] = dA_eta2
        w[14][i] = dA_mu
        w[16][i] = dA_rho


returns = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "mu", "beta", "rho",
        "dt", "skew", "jumps", "discount"], "series": ["x", "rv", "past", "future", "reach0",
        "reach1"], "constants": 31, "width": 33, "totals": 28, "values": {"value": [0, 1, 2],
        "jacobian": [[3, 4, 5, 6, 7, 8, 9, 10, 11], [12, 13, 14, 15, 16, 8, 17, 18, 19], [20, 21,
        22, 23, 24, 8, 25, 26, 27]]}, "reductions": [["sum", 0, 1.0, 6, 0], ["sum", 1, 1.0, 7, 0],
        ["sum", 2, 1.0, 8, 0], ["sum", 3, 1.0, 9, 0], ["sum", 4, 1.0, 10, 0], ["sum", 5, 1.0, 11,
        0], ["sum", 6, 1.0, 12, 0], ["sum", 7, 1.0, 13, 0], ["sum", 9, 1.0, 14, 0], ["sum", 10, 1.0,
        15, 0], ["sum", 11, 1.0, 16, 0], ["sum", 12, 1.0, 17, 0], ["sum", 13, 1.0, 18, 0], ["sum",
        14, 1.0, 19, 0], ["sum", 15, 1.0, 20, 0], ["sum", 16, 1.0, 21, 0], ["sum", 17, 1.0, 22, 0],
        ["sum", 18, 1.0, 23, 0], ["sum", 19, 1.0, 24, 0], ["sum", 20, 1.0, 25, 0], ["sum", 21, 1.0,
        26, 0], ["sum", 22, 1.0, 27, 0], ["sum", 23, 1.0, 28, 0], ["sum", 24, 1.0, 29, 0], ["sum",
        25, 1.0, 30, 0], ["sum", 26, 1.0, 31, 0], ["sum", 27, 1.0, 32, 0]]
    }''',
    export(<void *>returns_setup),
    export(<void *>returns_loop),
)


# The same for each day.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, mu, beta, rho, dt, skew, jumps, discount
# Series: x, rv, past, future, reach0, reach1
# Outputs: psi
cdef void conditions_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, mu, beta, rho, dt, skew, jumps, discount, _u0
    cdef double _u1, activity, _u2, in_mean, _u3, _u4, excess, excess_3, _c0, _c1, _c2, _u5, _c3
    cdef double _u6, _c4
    zeta = p[0]
    lambda1 = p[1]
    eta1 = p[2]
    lambda2 = p[3]
    eta2 = p[4]
    mu = p[6]
    beta = p[7]
    rho = p[8]
    dt = p[9]
    skew = p[10]
    jumps = p[11]
    discount = p[12]
    _u0 = eta1*lambda1
    _u1 = eta2*lambda2
    activity = _u0 + _u1
    _u2 = jumps*powi(rho, 2)
    in_mean = 2.0*_u2*activity
    _u3 = eta1 + eta2
    _u4 = 3.0*_u2*_u3*skew/zeta
    excess = _u0*_u4
    excess_3 = _u1*_u4
    _c0 = -dt*(mu + activity*rho*zeta/_u3)
    _c1 = -beta
    _c2 = -in_mean*dt
    _u5 = -dt*lambda1
    _c3 = (
        -powi(expm1(_u5), 2)*(2.0*rho*eta1*lambda1 - excess*beta)/(powi(lambda1, 2)*(1.0 -
        discount*exp(_u5)))
    )
    _u6 = -dt*lambda2
    _c4 = (
        -powi(expm1(_u6), 2)*(2.0*rho*eta2*lambda2 - excess_3*beta)/(powi(lambda2, 2)*(1.0 -
        discount*exp(_u6)))
    )
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4


cdef void conditions_loop "conditions_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, x, rv, past, future, reach0, reach1, A, psi1, psi2
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        x = w[0][i]
        rv = w[1][i]
        past = w[2][i]
        future = w[3][i]
        reach0 = w[4][i]
        reach1 = w[5][i]
        A = _c0 + x + _c1*(_c2 + rv)
        psi1 = A*past
        psi2 = A*future + _c3*reach0 + _c4*reach1
        w[6][i] = A
        w[7][i] = psi1
        w[8][i] = psi2


conditions = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "mu", "beta", "rho",
        "dt", "skew", "jumps", "discount"], "series": ["x", "rv", "past", "future", "reach0",
        "reach1"], "constants": 5, "width": 9, "keep": [6, 7, 8], "columns": {"psi": [0, 1, 2]}
    }''',
    export(<void *>conditions_setup),
    export(<void *>conditions_loop),
)
