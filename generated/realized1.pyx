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
    STEP(derivatives_step)
    STEP(scores_step)
    STEP(value_step)
    STEP(filter_step)
    STEP(smoother_step)
    STEP(ahead_step)
    LOOP(derivatives_along)
    LOOP(derivatives_across)
    LOOP(scores_along)
    LOOP(scores_across)
    LOOP(value_along)
    LOOP(value_across)
    LOOP(filter_along)
    LOOP(filter_across)
    LOOP(smoother_along)
    LOOP(smoother_across)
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


cdef inline double larger(double a, double b) noexcept nogil:
    return a if (a > b) | (a != a) else b


cdef object export(void *function):
    return PyCapsule_New(function, "symsde.kernel", NULL)


FACTS = '{}'


# The stationary state, followed by its derivatives.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Outputs: values
cdef void start_setup(const double *p, double *c) noexcept nogil:
    cdef double eta1
    eta1 = p[2]
    c[0] = 0.0
    c[1] = eta1
    c[2] = 1.0


start = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "constants": 3, "values":
        {"values": [0, 1, 0, 0, 0, 0, 0, 0, 2, 0]}
    }''',
    export(<void *>start_setup),
)


# The quasi-log-likelihood, its score and its information.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: rv, seen
# State: m0, P00, dm0_dzeta, dm0_dlambda1, dm0_deta1, dm0_dnoise_var, dP00_dzeta, dP00_dlambda1,
# dP00_deta1, dP00_dnoise_var
# Outputs: value, score, information
cdef void derivatives_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5, eps, _u6, _u7
    cdef double _u8, _u9, K, _u10, _u11, K_3, _u12, K_4, _c0, _c1, _c2, _u13, dg_1, deps_1, _u14
    cdef double dK_1, dK_2, _u15, dK_3_1, dK_3_2, dK_4_1, dK_4_2, dF_5, de_0, de_4, _c3, _c4, dM_5
    cdef double _c5, _c6, _c7, _c8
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
    _u13 = _u2*dt
    dg_1 = -_u13
    deps_1 = _u13*_u3 + _u4*_u7
    _u14 = _u10*eta1
    dK_1 = _u14*_u8*dt - 4.0*_u6*eta1/powi(lambda1, 3)
    dK_2 = _u9
    _u15 = 2.0*eta1
    dK_3_1 = -_u14*_u7 - _u13*_u15*_u5
    dK_3_2 = _u11
    dK_4_1 = _u15*dt*exp(-2.0*_u0)
    dK_4_2 = _u12
    dF_5 = powi(eps, 2)
    de_0 = -dt
    de_4 = -eps
    _c3 = -dK_2
    _c4 = -dF_5
    dM_5 = eps*g
    _c5 = 2.0*dg_1*g
    _c6 = -dK_3_2
    _c7 = -dM_5
    _c8 = 2.0*3.141592653589793
    c[0] = g
    c[1] = eps
    c[2] = K_3
    c[3] = K_4
    c[4] = _c0
    c[5] = _c1
    c[6] = _c2
    c[7] = dg_1
    c[8] = deps_1
    c[9] = dK_1
    c[10] = dK_2
    c[11] = dK_3_1
    c[12] = dK_3_2
    c[13] = dK_4_1
    c[14] = dK_4_2
    c[15] = dF_5
    c[16] = de_0
    c[17] = de_4
    c[18] = _c3
    c[19] = _c4
    c[20] = dM_5
    c[21] = _c5
    c[22] = _c6
    c[23] = _c7
    c[24] = _c8


cdef void derivatives_step "derivatives_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, eps, K_3, K_4, _c0, _c1, _c2, dg_1, deps_1, dK_1, dK_2, dK_3_1, dK_3_2, dK_4_1
    cdef double dK_4_2, dF_5, de_0, de_4, _c3, _c4, dM_5, _c5, _c6, _c7, _c8, m0, P00, dm0_dzeta
    cdef double dm0_dlambda1, dm0_deta1, dm0_dnoise_var, dP00_dzeta, dP00_dlambda1, dP00_deta1
    cdef double dP00_dnoise_var, rv, seen, spread, mean, F, e, weight, M, gain, m_next, P_next
    cdef double dspread_1, dmean_1, dF_1, de_1, _t0, dweight_1, dweight_2, dweight_3, dweight_5
    cdef double dM_1, dgain_1, dgain_2, dgain_3, dgain_5, dm_next_0, dm_next_1, dm_next_2
    cdef double dm_next_3, dm_next_4, dm_next_5, dP_next_1, dP_next_2, dP_next_3, dP_next_5, total
    cdef double total_50, total_51, total_52, total_53, total_54, total_55, total_56, total_57
    cdef double total_58, total_59, total_60, total_61, total_62, total_63, total_64, root, z, u
    cdef double u_68, u_69, u_70, v, v_72, v_73, v_74, _t1, score, score_76, score_77, score_78
    cdef double unseen, two_pi_F
    g = c[0]
    eps = c[1]
    K_3 = c[2]
    K_4 = c[3]
    _c0 = c[4]
    _c1 = c[5]
    _c2 = c[6]
    dg_1 = c[7]
    deps_1 = c[8]
    dK_1 = c[9]
    dK_2 = c[10]
    dK_3_1 = c[11]
    dK_3_2 = c[12]
    dK_4_1 = c[13]
    dK_4_2 = c[14]
    dF_5 = c[15]
    de_0 = c[16]
    de_4 = c[17]
    _c3 = c[18]
    _c4 = c[19]
    dM_5 = c[20]
    _c5 = c[21]
    _c6 = c[22]
    _c7 = c[23]
    _c8 = c[24]
    m0 = s[0*BLOCK + j]
    P00 = s[1*BLOCK + j]
    dm0_dzeta = s[2*BLOCK + j]
    dm0_dlambda1 = s[3*BLOCK + j]
    dm0_deta1 = s[4*BLOCK + j]
    dm0_dnoise_var = s[5*BLOCK + j]
    dP00_dzeta = s[6*BLOCK + j]
    dP00_dlambda1 = s[7*BLOCK + j]
    dP00_deta1 = s[8*BLOCK + j]
    dP00_dnoise_var = s[9*BLOCK + j]
    rv = w[0][i]
    seen = w[1][i]
    spread = eps*P00
    mean = _c0 + eps*m0
    F = _c1 + eps*spread
    e = rv - mean
    weight = seen/F
    M = K_3 + g*spread
    gain = M*weight
    m_next = e*gain + g*m0
    P_next = K_4 + _c2*P00 - M*gain
    dspread_1 = deps_1*P00
    dmean_1 = deps_1*m0
    dF_1 = dK_1 + deps_1*spread + dspread_1*eps
    de_1 = -dmean_1
    _t0 = seen/powi(F, 2)
    dweight_1 = -_t0*dF_1
    dweight_2 = _c3*_t0
    dweight_3 = -_t0
    dweight_5 = _c4*_t0
    dM_1 = dK_3_1 + dg_1*spread + dspread_1*g
    dgain_1 = M*dweight_1 + dM_1*weight
    dgain_2 = M*dweight_2 + dK_3_2*weight
    dgain_3 = M*dweight_3
    dgain_5 = M*dweight_5 + dM_5*weight
    dm_next_0 = de_0*gain
    dm_next_1 = de_1*gain + dg_1*m0 + dgain_1*e
    dm_next_2 = dgain_2*e
    dm_next_3 = dgain_3*e
    dm_next_4 = g + de_4*gain
    dm_next_5 = dgain_5*e
    dP_next_1 = dK_4_1 + _c5*P00 - M*dgain_1 - dM_1*gain
    dP_next_2 = dK_4_2 + _c6*gain - M*dgain_2
    dP_next_3 = -M*dgain_3
    dP_next_5 = _c2 + _c7*gain - M*dgain_5
    total = de_0 + de_4*dm0_dzeta
    total_50 = de_1 + de_4*dm0_dlambda1
    total_51 = de_4*dm0_deta1
    total_52 = de_4*dm0_dnoise_var
    total_53 = dF_5*dP00_dzeta
    total_54 = dF_1 + dF_5*dP00_dlambda1
    total_55 = dK_2 + dF_5*dP00_deta1
    total_56 = 1.0 + dF_5*dP00_dnoise_var
    total_57 = dm_next_0 + dm_next_4*dm0_dzeta + dm_next_5*dP00_dzeta
    total_58 = dm_next_1 + dm_next_4*dm0_dlambda1 + dm_next_5*dP00_dlambda1
    total_59 = dm_next_2 + dm_next_4*dm0_deta1 + dm_next_5*dP00_deta1
    total_60 = dm_next_3 + dm_next_4*dm0_dnoise_var + dm_next_5*dP00_dnoise_var
    total_61 = dP_next_5*dP00_dzeta
    total_62 = dP_next_1 + dP_next_5*dP00_dlambda1
    total_63 = dP_next_2 + dP_next_5*dP00_deta1
    total_64 = dP_next_3 + dP_next_5*dP00_dnoise_var
    root = sqrt(weight)
    z = e*root
    u = -root*total
    u_68 = -root*total_50
    u_69 = -root*total_51
    u_70 = -root*total_52
    v = total_53*weight
    v_72 = total_54*weight
    v_73 = total_55*weight
    v_74 = total_56*weight
    _t1 = (1.0/2.0)*powi(z, 2) - 1.0/2.0
    score = _t1*v + u*z
    score_76 = _t1*v_72 + u_68*z
    score_77 = _t1*v_73 + u_69*z
    score_78 = _t1*v_74 + u_70*z
    unseen = 1.0 - seen
    two_pi_F = unseen + F*_c8*seen
    w[2][i] = z
    w[8][i] = u
    w[10][i] = u_68
    w[12][i] = u_69
    w[14][i] = u_70
    w[9][i] = v
    w[11][i] = v_72
    w[13][i] = v_73
    w[15][i] = v_74
    w[4][i] = score
    w[5][i] = score_76
    w[6][i] = score_77
    w[7][i] = score_78
    w[3][i] = two_pi_F
    s[0*BLOCK + j] = m_next
    s[1*BLOCK + j] = P_next
    s[2*BLOCK + j] = total_57
    s[3*BLOCK + j] = total_58
    s[4*BLOCK + j] = total_59
    s[5*BLOCK + j] = total_60
    s[6*BLOCK + j] = total_61
    s[7*BLOCK + j] = total_62
    s[8*BLOCK + j] = total_63
    s[9*BLOCK + j] = total_64


cdef void derivatives_along "derivatives_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        derivatives_step(c, s, w, i, 0)  # step i of one path


cdef void derivatives_across "derivatives_across"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        derivatives_step(c, s, w, i, i)  # one step of path i


derivatives = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["rv", "seen"],
        "state": ["m0", "P00", "dm0_dzeta", "dm0_dlambda1", "dm0_deta1", "dm0_dnoise_var",
        "dP00_dzeta", "dP00_dlambda1", "dP00_deta1", "dP00_dnoise_var"], "constants": 25, "width":
        16, "totals": 15, "values": {"value": 0, "score": [1, 2, 3, 4], "information": [[5, 6, 7,
        8], [6, 9, 10, 11], [7, 10, 12, 13], [8, 11, 13, 14]]}, "reductions": [["dot", 0, -0.5, 2,
        2], ["dot", 5, 1.0, 8, 8], ["dot", 5, 0.5, 9, 9], ["dot", 6, 1.0, 10, 8], ["dot", 9, 1.0,
        10, 10], ["dot", 6, 0.5, 11, 9], ["dot", 9, 0.5, 11, 11], ["dot", 7, 1.0, 12, 8], ["dot",
        10, 1.0, 12, 10], ["dot", 12, 1.0, 12, 12], ["dot", 7, 0.5, 13, 9], ["dot", 10, 0.5, 13,
        11], ["dot", 12, 0.5, 13, 13], ["dot", 8, 1.0, 14, 8], ["dot", 11, 1.0, 14, 10], ["dot", 13,
        1.0, 14, 12], ["dot", 14, 1.0, 14, 14], ["dot", 8, 0.5, 15, 9], ["dot", 11, 0.5, 15, 11],
        ["dot", 13, 0.5, 15, 13], ["dot", 14, 0.5, 15, 15], ["log", 0, -0.5, 3, 0], ["sum", 1, 1.0,
        4, 0], ["sum", 2, 1.0, 5, 0], ["sum", 3, 1.0, 6, 0], ["sum", 4, 1.0, 7, 0]]
    }''',
    export(<void *>derivatives_setup),
    export(<void *>derivatives_along),
    export(<void *>derivatives_across),
)


# The score of each day.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: rv, seen
# State: m0, P00, dm0_dzeta, dm0_dlambda1, dm0_deta1, dm0_dnoise_var, dP00_dzeta, dP00_dlambda1,
# dP00_deta1, dP00_dnoise_var
# Outputs: scores
cdef void scores_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5, eps, _u6, _u7
    cdef double _u8, _u9, K, _u10, _u11, K_3, _u12, K_4, _c0, _c1, _c2, _u13, dg_1, deps_1, _u14
    cdef double dK_1, dK_2, _u15, dK_3_1, dK_3_2, dK_4_1, dK_4_2, dF_5, de_0, de_4, _c3, _c4, dM_5
    cdef double _c5, _c6, _c7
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
    _u13 = _u2*dt
    dg_1 = -_u13
    deps_1 = _u13*_u3 + _u4*_u7
    _u14 = _u10*eta1
    dK_1 = _u14*_u8*dt - 4.0*_u6*eta1/powi(lambda1, 3)
    dK_2 = _u9
    _u15 = 2.0*eta1
    dK_3_1 = -_u14*_u7 - _u13*_u15*_u5
    dK_3_2 = _u11
    dK_4_1 = _u15*dt*exp(-2.0*_u0)
    dK_4_2 = _u12
    dF_5 = powi(eps, 2)
    de_0 = -dt
    de_4 = -eps
    _c3 = -dK_2
    _c4 = -dF_5
    dM_5 = eps*g
    _c5 = 2.0*dg_1*g
    _c6 = -dK_3_2
    _c7 = -dM_5
    c[0] = g
    c[1] = eps
    c[2] = K_3
    c[3] = K_4
    c[4] = _c0
    c[5] = _c1
    c[6] = _c2
    c[7] = dg_1
    c[8] = deps_1
    c[9] = dK_1
    c[10] = dK_2
    c[11] = dK_3_1
    c[12] = dK_3_2
    c[13] = dK_4_1
    c[14] = dK_4_2
    c[15] = dF_5
    c[16] = de_0
    c[17] = de_4
    c[18] = _c3
    c[19] = _c4
    c[20] = dM_5
    c[21] = _c5
    c[22] = _c6
    c[23] = _c7


cdef void scores_step "scores_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, eps, K_3, K_4, _c0, _c1, _c2, dg_1, deps_1, dK_1, dK_2, dK_3_1, dK_3_2, dK_4_1
    cdef double dK_4_2, dF_5, de_0, de_4, _c3, _c4, dM_5, _c5, _c6, _c7, m0, P00, dm0_dzeta
    cdef double dm0_dlambda1, dm0_deta1, dm0_dnoise_var, dP00_dzeta, dP00_dlambda1, dP00_deta1
    cdef double dP00_dnoise_var, rv, seen, spread, mean, F, e, weight, M, gain, m_next, P_next
    cdef double dspread_1, dmean_1, dF_1, de_1, _t0, dweight_1, dweight_2, dweight_3, dweight_5
    cdef double dM_1, dgain_1, dgain_2, dgain_3, dgain_5, dm_next_0, dm_next_1, dm_next_2
    cdef double dm_next_3, dm_next_4, dm_next_5, dP_next_1, dP_next_2, dP_next_3, dP_next_5, total
    cdef double total_50, total_51, total_52, total_53, total_54, total_55, total_56, total_57
    cdef double total_58, total_59, total_60, total_61, total_62, total_63, total_64, root, z, u
    cdef double u_68, u_69, u_70, v, v_72, v_73, v_74, _t1, score, score_76, score_77, score_78
    g = c[0]
    eps = c[1]
    K_3 = c[2]
    K_4 = c[3]
    _c0 = c[4]
    _c1 = c[5]
    _c2 = c[6]
    dg_1 = c[7]
    deps_1 = c[8]
    dK_1 = c[9]
    dK_2 = c[10]
    dK_3_1 = c[11]
    dK_3_2 = c[12]
    dK_4_1 = c[13]
    dK_4_2 = c[14]
    dF_5 = c[15]
    de_0 = c[16]
    de_4 = c[17]
    _c3 = c[18]
    _c4 = c[19]
    dM_5 = c[20]
    _c5 = c[21]
    _c6 = c[22]
    _c7 = c[23]
    m0 = s[0*BLOCK + j]
    P00 = s[1*BLOCK + j]
    dm0_dzeta = s[2*BLOCK + j]
    dm0_dlambda1 = s[3*BLOCK + j]
    dm0_deta1 = s[4*BLOCK + j]
    dm0_dnoise_var = s[5*BLOCK + j]
    dP00_dzeta = s[6*BLOCK + j]
    dP00_dlambda1 = s[7*BLOCK + j]
    dP00_deta1 = s[8*BLOCK + j]
    dP00_dnoise_var = s[9*BLOCK + j]
    rv = w[0][i]
    seen = w[1][i]
    spread = eps*P00
    mean = _c0 + eps*m0
    F = _c1 + eps*spread
    e = rv - mean
    weight = seen/F
    M = K_3 + g*spread
    gain = M*weight
    m_next = e*gain + g*m0
    P_next = K_4 + _c2*P00 - M*gain
    dspread_1 = deps_1*P00
    dmean_1 = deps_1*m0
    dF_1 = dK_1 + deps_1*spread + dspread_1*eps
    de_1 = -dmean_1
    _t0 = seen/powi(F, 2)
    dweight_1 = -_t0*dF_1
    dweight_2 = _c3*_t0
    dweight_3 = -_t0
    dweight_5 = _c4*_t0
    dM_1 = dK_3_1 + dg_1*spread + dspread_1*g
    dgain_1 = M*dweight_1 + dM_1*weight
    dgain_2 = M*dweight_2 + dK_3_2*weight
    dgain_3 = M*dweight_3
    dgain_5 = M*dweight_5 + dM_5*weight
    dm_next_0 = de_0*gain
    dm_next_1 = de_1*gain + dg_1*m0 + dgain_1*e
    dm_next_2 = dgain_2*e
    dm_next_3 = dgain_3*e
    dm_next_4 = g + de_4*gain
    dm_next_5 = dgain_5*e
    dP_next_1 = dK_4_1 + _c5*P00 - M*dgain_1 - dM_1*gain
    dP_next_2 = dK_4_2 + _c6*gain - M*dgain_2
    dP_next_3 = -M*dgain_3
    dP_next_5 = _c2 + _c7*gain - M*dgain_5
    total = de_0 + de_4*dm0_dzeta
    total_50 = de_1 + de_4*dm0_dlambda1
    total_51 = de_4*dm0_deta1
    total_52 = de_4*dm0_dnoise_var
    total_53 = dF_5*dP00_dzeta
    total_54 = dF_1 + dF_5*dP00_dlambda1
    total_55 = dK_2 + dF_5*dP00_deta1
    total_56 = 1.0 + dF_5*dP00_dnoise_var
    total_57 = dm_next_0 + dm_next_4*dm0_dzeta + dm_next_5*dP00_dzeta
    total_58 = dm_next_1 + dm_next_4*dm0_dlambda1 + dm_next_5*dP00_dlambda1
    total_59 = dm_next_2 + dm_next_4*dm0_deta1 + dm_next_5*dP00_deta1
    total_60 = dm_next_3 + dm_next_4*dm0_dnoise_var + dm_next_5*dP00_dnoise_var
    total_61 = dP_next_5*dP00_dzeta
    total_62 = dP_next_1 + dP_next_5*dP00_dlambda1
    total_63 = dP_next_2 + dP_next_5*dP00_deta1
    total_64 = dP_next_3 + dP_next_5*dP00_dnoise_var
    root = sqrt(weight)
    z = e*root
    u = -root*total
    u_68 = -root*total_50
    u_69 = -root*total_51
    u_70 = -root*total_52
    v = total_53*weight
    v_72 = total_54*weight
    v_73 = total_55*weight
    v_74 = total_56*weight
    _t1 = (1.0/2.0)*powi(z, 2) - 1.0/2.0
    score = _t1*v + u*z
    score_76 = _t1*v_72 + u_68*z
    score_77 = _t1*v_73 + u_69*z
    score_78 = _t1*v_74 + u_70*z
    w[2][i] = score
    w[3][i] = score_76
    w[4][i] = score_77
    w[5][i] = score_78
    s[0*BLOCK + j] = m_next
    s[1*BLOCK + j] = P_next
    s[2*BLOCK + j] = total_57
    s[3*BLOCK + j] = total_58
    s[4*BLOCK + j] = total_59
    s[5*BLOCK + j] = total_60
    s[6*BLOCK + j] = total_61
    s[7*BLOCK + j] = total_62
    s[8*BLOCK + j] = total_63
    s[9*BLOCK + j] = total_64


cdef void scores_along "scores_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        scores_step(c, s, w, i, 0)  # step i of one path


cdef void scores_across "scores_across"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        scores_step(c, s, w, i, i)  # one step of path i


scores = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["rv", "seen"],
        "state": ["m0", "P00", "dm0_dzeta", "dm0_dlambda1", "dm0_deta1", "dm0_dnoise_var",
        "dP00_dzeta", "dP00_dlambda1", "dP00_deta1", "dP00_dnoise_var"], "constants": 24, "width":
        6, "keep": [2, 3, 4, 5], "columns": {"scores": [0, 1, 2, 3]}
    }''',
    export(<void *>scores_setup),
    export(<void *>scores_along),
    export(<void *>scores_across),
)


# The quasi-log-likelihood alone.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: rv, seen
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


cdef void value_step "value_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, eps, K_3, K_4, _c0, _c1, _c2, _c3, m0, P00, rv, seen, spread, mean, F, e, weight
    cdef double M, gain, m_next, P_next, root, z, unseen, two_pi_F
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
    rv = w[0][i]
    seen = w[1][i]
    spread = eps*P00
    mean = _c0 + eps*m0
    F = _c1 + eps*spread
    e = rv - mean
    weight = seen/F
    M = K_3 + g*spread
    gain = M*weight
    m_next = e*gain + g*m0
    P_next = K_4 + _c2*P00 - M*gain
    root = sqrt(weight)
    z = e*root
    unseen = 1.0 - seen
    two_pi_F = unseen + F*_c3*seen
    w[2][i] = z
    w[3][i] = two_pi_F
    s[0*BLOCK + j] = m_next
    s[1*BLOCK + j] = P_next


cdef void value_along "value_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        value_step(c, s, w, i, 0)  # step i of one path


cdef void value_across "value_across"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        value_step(c, s, w, i, i)  # one step of path i


value = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["rv", "seen"],
        "state": ["m0", "P00"], "constants": 8, "width": 4, "totals": 1, "values": {"value": 0},
        "reductions": [["dot", 0, -0.5, 2, 2], ["log", 0, -0.5, 3, 0]]
    }''',
    export(<void *>value_setup),
    export(<void *>value_along),
    export(<void *>value_across),
)


# The prediction, its error and its variance, and the variance given the days so far.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: rv, seen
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


cdef void filter_step "filter_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, eps, K_3, K_4, _c0, _c1, _c2, _c3, m0, P00, rv, seen, spread, mean, F, e, weight
    cdef double M, gain, m_next, P_next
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
    rv = w[0][i]
    seen = w[1][i]
    spread = eps*P00
    mean = _c0 + eps*m0
    F = _c1 + eps*spread
    e = rv - mean
    weight = seen/F
    M = K_3 + g*spread
    gain = M*weight
    m_next = e*gain + g*m0
    P_next = K_4 + _c2*P00 - M*gain
    w[2][i] = mean
    w[4][i] = F
    w[3][i] = e
    w[6][i] = M
    w[5][i] = mean + e*weight*(F + _c3)
    s[0*BLOCK + j] = m_next
    s[1*BLOCK + j] = P_next


cdef void filter_along "filter_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        filter_step(c, s, w, i, 0)  # step i of one path


cdef void filter_across "filter_across"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        filter_step(c, s, w, i, i)  # one step of path i


filter = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["rv", "seen"],
        "state": ["m0", "P00"], "constants": 8, "width": 7, "keep": [2, 3, 4, 5, 6], "columns":
        {"mean": 0, "error": 1, "variance": 2, "filtered": 3, "M": [4]}
    }''',
    export(<void *>filter_setup),
    export(<void *>filter_along),
    export(<void *>filter_across),
)


# The variance over each day given all days.
# Scalars: zeta, lambda1, eta1, noise_var, dt
# Series: filtered, error, variance, seen, M0
# State: r0
# Outputs: smoothed
cdef void smoother_setup(const double *p, double *c) noexcept nogil:
    cdef double lambda1, noise_var, dt, _c0, _u0, _c1, _c2
    lambda1 = p[1]
    noise_var = p[3]
    dt = p[4]
    _c0 = -noise_var
    _u0 = -dt*lambda1
    _c1 = exp(_u0)
    _c2 = -expm1(_u0)/lambda1
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2


cdef void smoother_step "smoother_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double _c0, _c1, _c2, r0, filtered, error, variance, seen, M0, later, _t0, surprise
    _c0 = c[0]
    _c1 = c[1]
    _c2 = c[2]
    r0 = s[0*BLOCK + j]
    filtered = w[0][i]
    error = w[1][i]
    variance = w[2][i]
    seen = w[3][i]
    M0 = w[4][i]
    later = M0*r0
    _t0 = seen/variance
    surprise = _t0*(error - later)
    w[5][i] = filtered + later*(1.0 - _t0*(_c0 + variance))
    s[0*BLOCK + j] = _c1*r0 + _c2*surprise


cdef void smoother_along "smoother_along"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        smoother_step(c, s, w, i, 0)  # step i of one path


cdef void smoother_across "smoother_across"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        smoother_step(c, s, w, i, i)  # one step of path i


smoother = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "dt"], "series": ["filtered", "error",
        "variance", "seen", "M0"], "state": ["r0"], "backward": true, "constants": 3, "width": 6,
        "keep": [5], "columns": {"smoothed": 0}
    }''',
    export(<void *>smoother_setup),
    export(<void *>smoother_along),
    export(<void *>smoother_across),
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
    e = drawn - mean
    weight = 1.0/F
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
    cdef double in_mean, _u4, _u5, _u6, _u7, _u8, excess, _u9, din_mean_1, din_mean_2, din_mean_6
    cdef double _u10, dexcess_0, dexcess_1, dexcess_2, dexcess_6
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
    din_mean_1 = _u9*eta1
    din_mean_2 = _u9*lambda1
    din_mean_6 = 4.0*_u1*rho
    _u10 = jumps*lambda1*skew
    dexcess_0 = -_u10*_u2*_u7/powi(zeta, 2)
    dexcess_1 = _u8
    dexcess_2 = 6.0*_u0*_u5
    dexcess_6 = 6.0*_u10*_u4*_u6*rho
    c[0] = in_mean + zeta
    c[1] = lambda1
    c[2] = excess + eta1
    c[3] = noise_var
    c[4] = 1.0
    c[5] = din_mean_1
    c[6] = din_mean_2
    c[7] = 0.0
    c[8] = din_mean_6
    c[9] = dexcess_0
    c[10] = dexcess_1
    c[11] = 1.0 + dexcess_2
    c[12] = dexcess_6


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
    cdef double _c2, _u13, _u14, _u15, _u16, _u17, _u18, _u19, _u20, _u21, _u22, _u23, _u24, _c3
    cdef double _u25, din_mean_1, din_mean_2, din_mean_6, _u26, dexcess_0, dexcess_1, dexcess_2
    cdef double dexcess_6, _u27, dA_0, _u28, _u29, dA_1, dA_2, dA_4, _c4, dA_6, _u30, _c5, _u31
    cdef double _c6, _c7, _u32, _c8, _u33, _c9, _c10, _u34, _c11, _c12, _c13, _c14, _c15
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
    _u15 = dt*lambda1
    _u16 = -_u15
    _u17 = exp(_u16)
    _u18 = _u17*discount
    _u19 = 1.0 - _u18
    _u20 = 1.0/_u19
    _u21 = expm1(_u16)
    _u22 = powi(_u21, 2)
    _u23 = _u20*_u22
    _u24 = _u14*_u23
    _c3 = -_u13*_u24
    _u25 = _u3*jumps
    din_mean_1 = _u25*eta1
    din_mean_2 = _u25*lambda1
    din_mean_6 = 4.0*_u1*rho
    _u26 = jumps*lambda1*skew
    dexcess_0 = -_u2*_u26*_u7/powi(zeta, 2)
    dexcess_1 = _u8
    dexcess_2 = 6.0*_u0*_u5
    dexcess_6 = 6.0*_u26*_u4*_u6*rho
    _u27 = _u11*dt
    dA_0 = -_u27*rho
    _u28 = beta*dt
    _u29 = _u9*dt
    dA_1 = _u28*din_mean_1 - _u29
    dA_2 = _u28*din_mean_2 + _u29*activity/_u6 - _u10*_u15*_u9
    dA_4 = -dt
    _c4 = _u12
    dA_6 = din_mean_6*beta*dt - _u27*zeta
    _u30 = _u24*beta
    _c5 = _u30*dexcess_0
    _u31 = 2.0*_u23
    _c6 = _u13*_u31/powi(lambda1, 3)
    _c7 = _u30*dexcess_1
    _u32 = 2.0*rho
    _c8 = -_u24*_u32*eta1
    _u33 = _u13*_u14*dt
    _c9 = 2.0*_u17*_u20*_u21*_u33
    _c10 = _u18*_u22*_u33/powi(_u19, 2)
    _u34 = 1.0/lambda1
    _c11 = -_u23*_u32*_u34
    _c12 = _u30*dexcess_2
    _c13 = _u24*excess
    _c14 = -_u31*_u34*eta1
    _c15 = _u30*dexcess_6
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = dA_0
    c[5] = dA_1
    c[6] = dA_2
    c[7] = dA_4
    c[8] = _c4
    c[9] = dA_6
    c[10] = _c5
    c[11] = _c6
    c[12] = _c7
    c[13] = _c8
    c[14] = _c9
    c[15] = _c10
    c[16] = _c11
    c[17] = _c12
    c[18] = _c13
    c[19] = _c14
    c[20] = _c15


cdef void returns_loop "returns_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, dA_0, dA_1, dA_2, dA_4, _c4, dA_6, _c5, _c6, _c7, _c8, _c9
    cdef double _c10, _c11, _c12, _c13, _c14, _c15, x, rv, past, future, reach0, A, psi1, psi2
    cdef double dA_5, dpsi1_0, dpsi1_1, dpsi1_2, dpsi1_4, dpsi1_5, dpsi1_6, dpsi2_0, dpsi2_1
    cdef double dpsi2_2, dpsi2_4, dpsi2_5, dpsi2_6
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        dA_0 = c[4]
        dA_1 = c[5]
        dA_2 = c[6]
        dA_4 = c[7]
        _c4 = c[8]
        dA_6 = c[9]
        _c5 = c[10]
        _c6 = c[11]
        _c7 = c[12]
        _c8 = c[13]
        _c9 = c[14]
        _c10 = c[15]
        _c11 = c[16]
        _c12 = c[17]
        _c13 = c[18]
        _c14 = c[19]
        _c15 = c[20]
        x = w[0][i]
        rv = w[1][i]
        past = w[2][i]
        future = w[3][i]
        reach0 = w[4][i]
        A = _c0 + x + _c1*(_c2 + rv)
        psi1 = A*past
        psi2 = A*future + _c3*reach0
        dA_5 = _c4 - rv
        dpsi1_0 = dA_0*past
        dpsi1_1 = dA_1*past
        dpsi1_2 = dA_2*past
        dpsi1_4 = dA_4*past
        dpsi1_5 = dA_5*past
        dpsi1_6 = dA_6*past
        dpsi2_0 = _c5*reach0 + dA_0*future
        dpsi2_1 = _c10*reach0 + _c6*reach0 + _c7*reach0 + _c8*reach0 + _c9*reach0 + dA_1*future
        dpsi2_2 = _c11*reach0 + _c12*reach0 + dA_2*future
        dpsi2_4 = dA_4*future
        dpsi2_5 = _c13*reach0 + dA_5*future
        dpsi2_6 = _c14*reach0 + _c15*reach0 + dA_6*future
        w[5][i] = A
        w[6][i] = psi1
        w[7][i] = psi2
        w[12][i] = dA_5
        w[14][i] = dpsi1_0
        w[15][i] = dpsi1_1
        w[16][i] = dpsi1_2
        w[17][i] = dpsi1_4
        w[18][i] = dpsi1_5
        w[19][i] = dpsi1_6
        w[20][i] = dpsi2_0
        w[21][i] = dpsi2_1
        w[22][i] = dpsi2_2
        w[23][i] = dpsi2_4
        w[24][i] = dpsi2_5
        w[25][i] = dpsi2_6
        w[8][i] = dA_0
        w[9][i] = dA_1
        w[10][i] = dA_2
        w[11][i] = dA_4
        w[13][i] = dA_6


returns = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "noise_var", "mu", "beta", "rho", "dt", "skew",
        "jumps", "discount"], "series": ["x", "rv", "past", "future", "reach0"], "constants": 21,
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
    for i in range(BLOCK):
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
# Scalars: lambda, eta, dt
# Series: lag
# Outputs: variance, lagged
cdef void autocovariance_setup(const double *p, double *c) noexcept nogil:
    cdef double lambda_, eta, dt, _u0, _u2, _u1, _u3, _c0, _c1, _c2
    lambda_ = p[0]
    eta = p[1]
    dt = p[2]
    _u0 = dt*lambda_
    _u2 = eta/powi(lambda_, 2)
    _u1 = -_u0
    _u3 = _u2*powi(expm1(_u1), 2)
    _c0 = _u3 + 2.0*_u2*log_tail(2.0, _u0)
    _c1 = _u3
    _c2 = _u1
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2


cdef void autocovariance_loop "autocovariance_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, lag
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        lag = w[0][i]
        w[1][i] = _c0
        w[2][i] = _c1*exp(_c2*(lag - 1.0))


autocovariance = (
    '''{
        "scalars": ["lambda", "eta", "dt"], "series": ["lag"], "constants": 3, "width": 3, "keep":
        [1, 2], "columns": {"variance": 0, "lagged": 1}
    }''',
    export(<void *>autocovariance_setup),
    export(<void *>autocovariance_loop),
)
