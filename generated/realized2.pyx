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
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Outputs: values
cdef void start_setup(const double *p, double *c) noexcept nogil:
    cdef double eta1, eta2
    eta1 = p[2]
    eta2 = p[4]
    c[0] = 0.0
    c[1] = eta1
    c[2] = eta2
    c[3] = 1.0


start = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "constants":
        4, "values": {"values": [0, 0, 1, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0]}
    }''',
    export(<void *>start_setup),
)


# The quasi-log-likelihood, its score and its information.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: rv, seen
# State: m0, m1, P00, P01, P11, dm0_dzeta, dm0_dlambda1, dm0_deta1, dm0_dlambda2, dm0_deta2,
# dm0_dnoise_var, dm1_dzeta, dm1_dlambda1, dm1_deta1, dm1_dlambda2, dm1_deta2, dm1_dnoise_var,
# dP00_dzeta, dP00_dlambda1, dP00_deta1, dP00_dlambda2, dP00_deta2, dP00_dnoise_var, dP01_dzeta,
# dP01_dlambda1, dP01_deta1, dP01_dlambda2, dP01_deta2, dP01_dnoise_var, dP11_dzeta, dP11_dlambda1,
# dP11_deta1, dP11_dlambda2, dP11_deta2, dP11_dnoise_var
# Outputs: value, score, information
cdef void derivatives_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5
    cdef double g_1, _u6, _u7, _u8, eps, _u9, _u10, _u11, eps_3, _u12, _u13, _u14, _u15, K, _u16
    cdef double _u17, _u18, _u19, K_5, _u20, _u21, K_6, _u22, _u23, K_7, _u24, K_8, _u25, K_9, _c0
    cdef double _c1, _c2, _c3, _c4, _u26, dg_1, _u27, dg_1_3, deps_1, deps_3_3, _u28, dK_1, dK_2
    cdef double _u29, dK_5_3, dK_5_4, dK_6_1, dK_6_2, dK_7_3, dK_7_4, _u30, dK_8_1, dK_8_2, dK_9_3
    cdef double dK_9_4, dF_8, dF_9, dF_10, de_0, de_6, de_7, _c5, _c6, _c7, _c8, _c9, dM_8, dM_9
    cdef double dM_17_9, dM_17_10, _c10, _c11, _c12, _c13, _c14, _c15, _c16, _c17, _c18, _c19, _c20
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
    _u26 = _u2*dt
    dg_1 = -_u26
    _u27 = _u5*dt
    dg_1_3 = -_u27
    deps_1 = _u13*_u7 + _u26*_u6
    deps_3_3 = _u10*_u17 + _u27*_u9
    _u28 = _u20*eta1
    dK_1 = _u14*_u28*dt - 4.0*_u12*eta1/powi(lambda1, 3)
    dK_2 = _u15
    _u29 = _u22*eta2
    dK_5_3 = _u18*_u29*dt - 4.0*_u16*eta2/powi(lambda2, 3)
    dK_5_4 = _u19
    dK_6_1 = -_u13*_u28 - 2.0*_u26*_u8*eta1
    dK_6_2 = _u21
    dK_7_3 = -_u17*_u29 - 2.0*_u11*_u27*eta2
    dK_7_4 = _u23
    _u30 = 2.0*dt
    dK_8_1 = _u30*eta1*exp(-2.0*_u0)
    dK_8_2 = _u24
    dK_9_3 = _u30*eta2*exp(-2.0*_u3)
    dK_9_4 = _u25
    dF_8 = powi(eps, 2)
    dF_9 = 2.0*eps*eps_3
    dF_10 = powi(eps_3, 2)
    de_0 = -dt
    de_6 = -eps
    de_7 = -eps_3
    _c5 = -dK_2
    _c6 = -dK_5_4
    _c7 = -dF_8
    _c8 = -dF_9
    _c9 = -dF_10
    dM_8 = eps*g
    dM_9 = eps_3*g
    dM_17_9 = eps*g_1
    dM_17_10 = eps_3*g_1
    _c10 = 2.0*dg_1*g
    _c11 = -dK_6_2
    _c12 = -dM_8
    _c13 = -dM_9
    _c14 = dg_1*g_1
    _c15 = dg_1_3*g
    _c16 = -dK_7_4
    _c17 = -dM_17_9
    _c18 = -dM_17_10
    _c19 = 2.0*dg_1_3*g_1
    _c20 = 2.0*3.141592653589793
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
    c[13] = dg_1
    c[14] = dg_1_3
    c[15] = deps_1
    c[16] = deps_3_3
    c[17] = dK_1
    c[18] = dK_2
    c[19] = dK_5_3
    c[20] = dK_5_4
    c[21] = dK_6_1
    c[22] = dK_6_2
    c[23] = dK_7_3
    c[24] = dK_7_4
    c[25] = dK_8_1
    c[26] = dK_8_2
    c[27] = dK_9_3
    c[28] = dK_9_4
    c[29] = dF_8
    c[30] = dF_9
    c[31] = dF_10
    c[32] = de_0
    c[33] = de_6
    c[34] = de_7
    c[35] = _c5
    c[36] = _c6
    c[37] = _c7
    c[38] = _c8
    c[39] = _c9
    c[40] = dM_8
    c[41] = dM_9
    c[42] = dM_17_9
    c[43] = dM_17_10
    c[44] = _c10
    c[45] = _c11
    c[46] = _c12
    c[47] = _c13
    c[48] = _c14
    c[49] = _c15
    c[50] = _c16
    c[51] = _c17
    c[52] = _c18
    c[53] = _c19
    c[54] = _c20


cdef void derivatives_step "derivatives_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, g_1, eps, eps_3, K_6, K_7, K_8, K_9, _c0, _c1, _c2, _c3, _c4, dg_1, dg_1_3
    cdef double deps_1, deps_3_3, dK_1, dK_2, dK_5_3, dK_5_4, dK_6_1, dK_6_2, dK_7_3, dK_7_4
    cdef double dK_8_1, dK_8_2, dK_9_3, dK_9_4, dF_8, dF_9, dF_10, de_0, de_6, de_7, _c5, _c6, _c7
    cdef double _c8, _c9, dM_8, dM_9, dM_17_9, dM_17_10, _c10, _c11, _c12, _c13, _c14, _c15, _c16
    cdef double _c17, _c18, _c19, _c20, m0, m1, P00, P01, P11, dm0_dzeta, dm0_dlambda1, dm0_deta1
    cdef double dm0_dlambda2, dm0_deta2, dm0_dnoise_var, dm1_dzeta, dm1_dlambda1, dm1_deta1
    cdef double dm1_dlambda2, dm1_deta2, dm1_dnoise_var, dP00_dzeta, dP00_dlambda1, dP00_deta1
    cdef double dP00_dlambda2, dP00_deta2, dP00_dnoise_var, dP01_dzeta, dP01_dlambda1, dP01_deta1
    cdef double dP01_dlambda2, dP01_deta2, dP01_dnoise_var, dP11_dzeta, dP11_dlambda1, dP11_deta1
    cdef double dP11_dlambda2, dP11_deta2, dP11_dnoise_var, rv, seen, spread, spread_11, mean, F, e
    cdef double weight, M, M_17, gain, gain_19, m_next, m_next_21, P_next, P_next_23, P_next_24
    cdef double dspread_1, dspread_3, dspread_11_1, dspread_11_3, dmean_1, dmean_3, dF_1, dF_3
    cdef double de_1, de_3, _t0, dweight_1, dweight_2, dweight_3, dweight_4, dweight_5, dweight_8
    cdef double dweight_9, dweight_10, dM_1, dM_3, dM_17_1, dM_17_3, dgain_1, dgain_2, dgain_3
    cdef double dgain_4, dgain_5, dgain_8, dgain_9, dgain_10, dgain_19_1, dgain_19_2, dgain_19_3
    cdef double dgain_19_4, dgain_19_5, dgain_19_8, dgain_19_9, dgain_19_10, dm_next_0, dm_next_1
    cdef double dm_next_2, dm_next_3, dm_next_4, dm_next_5, dm_next_6, dm_next_7, dm_next_8
    cdef double dm_next_9, dm_next_10, dm_next_21_0, dm_next_21_1, dm_next_21_2, dm_next_21_3
    cdef double dm_next_21_4, dm_next_21_5, dm_next_21_6, dm_next_21_7, dm_next_21_8, dm_next_21_9
    cdef double dm_next_21_10, dP_next_1, dP_next_2, dP_next_3, dP_next_4, dP_next_5, dP_next_8
    cdef double dP_next_9, dP_next_10, dP_next_23_1, dP_next_23_2, dP_next_23_3, dP_next_23_4
    cdef double dP_next_23_5, dP_next_23_8, dP_next_23_9, dP_next_23_10, dP_next_24_1, dP_next_24_2
    cdef double dP_next_24_3, dP_next_24_4, dP_next_24_5, dP_next_24_8, dP_next_24_9, dP_next_24_10
    cdef double total, total_136, total_137, total_138, total_139, total_140, total_141, total_142
    cdef double total_143, total_144, total_145, total_146, total_147, total_148, total_149
    cdef double total_150, total_151, total_152, total_153, total_154, total_155, total_156
    cdef double total_157, total_158, total_159, total_160, total_161, total_162, total_163
    cdef double total_164, total_165, total_166, total_167, total_168, total_169, total_170
    cdef double total_171, total_172, total_173, total_174, total_175, total_176, root, z, u, u_180
    cdef double u_181, u_182, u_183, u_184, v, v_186, v_187, v_188, v_189, v_190, _t1, score
    cdef double score_192, score_193, score_194, score_195, score_196, unseen, two_pi_F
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
    dg_1 = c[13]
    dg_1_3 = c[14]
    deps_1 = c[15]
    deps_3_3 = c[16]
    dK_1 = c[17]
    dK_2 = c[18]
    dK_5_3 = c[19]
    dK_5_4 = c[20]
    dK_6_1 = c[21]
    dK_6_2 = c[22]
    dK_7_3 = c[23]
    dK_7_4 = c[24]
    dK_8_1 = c[25]
    dK_8_2 = c[26]
    dK_9_3 = c[27]
    dK_9_4 = c[28]
    dF_8 = c[29]
    dF_9 = c[30]
    dF_10 = c[31]
    de_0 = c[32]
    de_6 = c[33]
    de_7 = c[34]
    _c5 = c[35]
    _c6 = c[36]
    _c7 = c[37]
    _c8 = c[38]
    _c9 = c[39]
    dM_8 = c[40]
    dM_9 = c[41]
    dM_17_9 = c[42]
    dM_17_10 = c[43]
    _c10 = c[44]
    _c11 = c[45]
    _c12 = c[46]
    _c13 = c[47]
    _c14 = c[48]
    _c15 = c[49]
    _c16 = c[50]
    _c17 = c[51]
    _c18 = c[52]
    _c19 = c[53]
    _c20 = c[54]
    m0 = s[0*BLOCK + j]
    m1 = s[1*BLOCK + j]
    P00 = s[2*BLOCK + j]
    P01 = s[3*BLOCK + j]
    P11 = s[4*BLOCK + j]
    dm0_dzeta = s[5*BLOCK + j]
    dm0_dlambda1 = s[6*BLOCK + j]
    dm0_deta1 = s[7*BLOCK + j]
    dm0_dlambda2 = s[8*BLOCK + j]
    dm0_deta2 = s[9*BLOCK + j]
    dm0_dnoise_var = s[10*BLOCK + j]
    dm1_dzeta = s[11*BLOCK + j]
    dm1_dlambda1 = s[12*BLOCK + j]
    dm1_deta1 = s[13*BLOCK + j]
    dm1_dlambda2 = s[14*BLOCK + j]
    dm1_deta2 = s[15*BLOCK + j]
    dm1_dnoise_var = s[16*BLOCK + j]
    dP00_dzeta = s[17*BLOCK + j]
    dP00_dlambda1 = s[18*BLOCK + j]
    dP00_deta1 = s[19*BLOCK + j]
    dP00_dlambda2 = s[20*BLOCK + j]
    dP00_deta2 = s[21*BLOCK + j]
    dP00_dnoise_var = s[22*BLOCK + j]
    dP01_dzeta = s[23*BLOCK + j]
    dP01_dlambda1 = s[24*BLOCK + j]
    dP01_deta1 = s[25*BLOCK + j]
    dP01_dlambda2 = s[26*BLOCK + j]
    dP01_deta2 = s[27*BLOCK + j]
    dP01_dnoise_var = s[28*BLOCK + j]
    dP11_dzeta = s[29*BLOCK + j]
    dP11_dlambda1 = s[30*BLOCK + j]
    dP11_deta1 = s[31*BLOCK + j]
    dP11_dlambda2 = s[32*BLOCK + j]
    dP11_deta2 = s[33*BLOCK + j]
    dP11_dnoise_var = s[34*BLOCK + j]
    rv = w[0][i]
    seen = w[1][i]
    spread = eps*P00 + eps_3*P01
    spread_11 = eps*P01 + eps_3*P11
    mean = _c0 + eps*m0 + eps_3*m1
    F = _c1 + eps*spread + eps_3*spread_11
    e = rv - mean
    weight = seen/F
    M = K_6 + g*spread
    M_17 = K_7 + g_1*spread_11
    gain = M*weight
    gain_19 = M_17*weight
    m_next = e*gain + g*m0
    m_next_21 = e*gain_19 + g_1*m1
    P_next = K_8 + _c2*P00 - M*gain
    P_next_23 = _c3*P01 - M_17*gain
    P_next_24 = K_9 + _c4*P11 - M_17*gain_19
    dspread_1 = deps_1*P00
    dspread_3 = deps_3_3*P01
    dspread_11_1 = deps_1*P01
    dspread_11_3 = deps_3_3*P11
    dmean_1 = deps_1*m0
    dmean_3 = deps_3_3*m1
    dF_1 = dK_1 + deps_1*spread + dspread_1*eps + dspread_11_1*eps_3
    dF_3 = dK_5_3 + deps_3_3*spread_11 + dspread_11_3*eps_3 + dspread_3*eps
    de_1 = -dmean_1
    de_3 = -dmean_3
    _t0 = seen/powi(F, 2)
    dweight_1 = -_t0*dF_1
    dweight_2 = _c5*_t0
    dweight_3 = -_t0*dF_3
    dweight_4 = _c6*_t0
    dweight_5 = -_t0
    dweight_8 = _c7*_t0
    dweight_9 = _c8*_t0
    dweight_10 = _c9*_t0
    dM_1 = dK_6_1 + dg_1*spread + dspread_1*g
    dM_3 = dspread_3*g
    dM_17_1 = dspread_11_1*g_1
    dM_17_3 = dK_7_3 + dg_1_3*spread_11 + dspread_11_3*g_1
    dgain_1 = M*dweight_1 + dM_1*weight
    dgain_2 = M*dweight_2 + dK_6_2*weight
    dgain_3 = M*dweight_3 + dM_3*weight
    dgain_4 = M*dweight_4
    dgain_5 = M*dweight_5
    dgain_8 = M*dweight_8 + dM_8*weight
    dgain_9 = M*dweight_9 + dM_9*weight
    dgain_10 = M*dweight_10
    dgain_19_1 = M_17*dweight_1 + dM_17_1*weight
    dgain_19_2 = M_17*dweight_2
    dgain_19_3 = M_17*dweight_3 + dM_17_3*weight
    dgain_19_4 = M_17*dweight_4 + dK_7_4*weight
    dgain_19_5 = M_17*dweight_5
    dgain_19_8 = M_17*dweight_8
    dgain_19_9 = M_17*dweight_9 + dM_17_9*weight
    dgain_19_10 = M_17*dweight_10 + dM_17_10*weight
    dm_next_0 = de_0*gain
    dm_next_1 = de_1*gain + dg_1*m0 + dgain_1*e
    dm_next_2 = dgain_2*e
    dm_next_3 = de_3*gain + dgain_3*e
    dm_next_4 = dgain_4*e
    dm_next_5 = dgain_5*e
    dm_next_6 = g + de_6*gain
    dm_next_7 = de_7*gain
    dm_next_8 = dgain_8*e
    dm_next_9 = dgain_9*e
    dm_next_10 = dgain_10*e
    dm_next_21_0 = de_0*gain_19
    dm_next_21_1 = de_1*gain_19 + dgain_19_1*e
    dm_next_21_2 = dgain_19_2*e
    dm_next_21_3 = de_3*gain_19 + dg_1_3*m1 + dgain_19_3*e
    dm_next_21_4 = dgain_19_4*e
    dm_next_21_5 = dgain_19_5*e
    dm_next_21_6 = de_6*gain_19
    dm_next_21_7 = g_1 + de_7*gain_19
    dm_next_21_8 = dgain_19_8*e
    dm_next_21_9 = dgain_19_9*e
    dm_next_21_10 = dgain_19_10*e
    dP_next_1 = dK_8_1 + _c10*P00 - M*dgain_1 - dM_1*gain
    dP_next_2 = dK_8_2 + _c11*gain - M*dgain_2
    dP_next_3 = -M*dgain_3 - dM_3*gain
    dP_next_4 = -M*dgain_4
    dP_next_5 = -M*dgain_5
    dP_next_8 = _c2 + _c12*gain - M*dgain_8
    dP_next_9 = _c13*gain - M*dgain_9
    dP_next_10 = -M*dgain_10
    dP_next_23_1 = _c14*P01 - M_17*dgain_1 - dM_17_1*gain
    dP_next_23_2 = -M_17*dgain_2
    dP_next_23_3 = _c15*P01 - M_17*dgain_3 - dM_17_3*gain
    dP_next_23_4 = _c16*gain - M_17*dgain_4
    dP_next_23_5 = -M_17*dgain_5
    dP_next_23_8 = -M_17*dgain_8
    dP_next_23_9 = _c3 + _c17*gain - M_17*dgain_9
    dP_next_23_10 = _c18*gain - M_17*dgain_10
    dP_next_24_1 = -M_17*dgain_19_1 - dM_17_1*gain_19
    dP_next_24_2 = -M_17*dgain_19_2
    dP_next_24_3 = dK_9_3 + _c19*P11 - M_17*dgain_19_3 - dM_17_3*gain_19
    dP_next_24_4 = dK_9_4 + _c16*gain_19 - M_17*dgain_19_4
    dP_next_24_5 = -M_17*dgain_19_5
    dP_next_24_8 = -M_17*dgain_19_8
    dP_next_24_9 = _c17*gain_19 - M_17*dgain_19_9
    dP_next_24_10 = _c4 + _c18*gain_19 - M_17*dgain_19_10
    total = de_0 + de_6*dm0_dzeta + de_7*dm1_dzeta
    total_136 = de_1 + de_6*dm0_dlambda1 + de_7*dm1_dlambda1
    total_137 = de_6*dm0_deta1 + de_7*dm1_deta1
    total_138 = de_3 + de_6*dm0_dlambda2 + de_7*dm1_dlambda2
    total_139 = de_6*dm0_deta2 + de_7*dm1_deta2
    total_140 = de_6*dm0_dnoise_var + de_7*dm1_dnoise_var
    total_141 = dF_10*dP11_dzeta + dF_8*dP00_dzeta + dF_9*dP01_dzeta
    total_142 = dF_1 + dF_10*dP11_dlambda1 + dF_8*dP00_dlambda1 + dF_9*dP01_dlambda1
    total_143 = dK_2 + dF_10*dP11_deta1 + dF_8*dP00_deta1 + dF_9*dP01_deta1
    total_144 = dF_3 + dF_10*dP11_dlambda2 + dF_8*dP00_dlambda2 + dF_9*dP01_dlambda2
    total_145 = dK_5_4 + dF_10*dP11_deta2 + dF_8*dP00_deta2 + dF_9*dP01_deta2
    total_146 = 1.0 + dF_10*dP11_dnoise_var + dF_8*dP00_dnoise_var + dF_9*dP01_dnoise_var
    total_147 = (
        dm_next_0 + dm_next_10*dP11_dzeta + dm_next_6*dm0_dzeta + dm_next_7*dm1_dzeta +
        dm_next_8*dP00_dzeta + dm_next_9*dP01_dzeta
    )
    total_148 = (
        dm_next_1 + dm_next_10*dP11_dlambda1 + dm_next_6*dm0_dlambda1 + dm_next_7*dm1_dlambda1 +
        dm_next_8*dP00_dlambda1 + dm_next_9*dP01_dlambda1
    )
    total_149 = (
        dm_next_2 + dm_next_10*dP11_deta1 + dm_next_6*dm0_deta1 + dm_next_7*dm1_deta1 +
        dm_next_8*dP00_deta1 + dm_next_9*dP01_deta1
    )
    total_150 = (
        dm_next_3 + dm_next_10*dP11_dlambda2 + dm_next_6*dm0_dlambda2 + dm_next_7*dm1_dlambda2 +
        dm_next_8*dP00_dlambda2 + dm_next_9*dP01_dlambda2
    )
    total_151 = (
        dm_next_4 + dm_next_10*dP11_deta2 + dm_next_6*dm0_deta2 + dm_next_7*dm1_deta2 +
        dm_next_8*dP00_deta2 + dm_next_9*dP01_deta2
    )
    total_152 = (
        dm_next_5 + dm_next_10*dP11_dnoise_var + dm_next_6*dm0_dnoise_var + dm_next_7*dm1_dnoise_var
        + dm_next_8*dP00_dnoise_var + dm_next_9*dP01_dnoise_var
    )
    total_153 = (
        dm_next_21_0 + dm_next_21_10*dP11_dzeta + dm_next_21_6*dm0_dzeta + dm_next_21_7*dm1_dzeta +
        dm_next_21_8*dP00_dzeta + dm_next_21_9*dP01_dzeta
    )
    total_154 = (
        dm_next_21_1 + dm_next_21_10*dP11_dlambda1 + dm_next_21_6*dm0_dlambda1 +
        dm_next_21_7*dm1_dlambda1 + dm_next_21_8*dP00_dlambda1 + dm_next_21_9*dP01_dlambda1
    )
    total_155 = (
        dm_next_21_2 + dm_next_21_10*dP11_deta1 + dm_next_21_6*dm0_deta1 + dm_next_21_7*dm1_deta1 +
        dm_next_21_8*dP00_deta1 + dm_next_21_9*dP01_deta1
    )
    total_156 = (
        dm_next_21_3 + dm_next_21_10*dP11_dlambda2 + dm_next_21_6*dm0_dlambda2 +
        dm_next_21_7*dm1_dlambda2 + dm_next_21_8*dP00_dlambda2 + dm_next_21_9*dP01_dlambda2
    )
    total_157 = (
        dm_next_21_4 + dm_next_21_10*dP11_deta2 + dm_next_21_6*dm0_deta2 + dm_next_21_7*dm1_deta2 +
        dm_next_21_8*dP00_deta2 + dm_next_21_9*dP01_deta2
    )
    total_158 = (
        dm_next_21_5 + dm_next_21_10*dP11_dnoise_var + dm_next_21_6*dm0_dnoise_var +
        dm_next_21_7*dm1_dnoise_var + dm_next_21_8*dP00_dnoise_var + dm_next_21_9*dP01_dnoise_var
    )
    total_159 = dP_next_10*dP11_dzeta + dP_next_8*dP00_dzeta + dP_next_9*dP01_dzeta
    total_160 = (
        dP_next_1 + dP_next_10*dP11_dlambda1 + dP_next_8*dP00_dlambda1 + dP_next_9*dP01_dlambda1
    )
    total_161 = dP_next_2 + dP_next_10*dP11_deta1 + dP_next_8*dP00_deta1 + dP_next_9*dP01_deta1
    total_162 = (
        dP_next_3 + dP_next_10*dP11_dlambda2 + dP_next_8*dP00_dlambda2 + dP_next_9*dP01_dlambda2
    )
    total_163 = dP_next_4 + dP_next_10*dP11_deta2 + dP_next_8*dP00_deta2 + dP_next_9*dP01_deta2
    total_164 = (
        dP_next_5 + dP_next_10*dP11_dnoise_var + dP_next_8*dP00_dnoise_var +
        dP_next_9*dP01_dnoise_var
    )
    total_165 = dP_next_23_10*dP11_dzeta + dP_next_23_8*dP00_dzeta + dP_next_23_9*dP01_dzeta
    total_166 = (
        dP_next_23_1 + dP_next_23_10*dP11_dlambda1 + dP_next_23_8*dP00_dlambda1 +
        dP_next_23_9*dP01_dlambda1
    )
    total_167 = (
        dP_next_23_2 + dP_next_23_10*dP11_deta1 + dP_next_23_8*dP00_deta1 + dP_next_23_9*dP01_deta1
    )
    total_168 = (
        dP_next_23_3 + dP_next_23_10*dP11_dlambda2 + dP_next_23_8*dP00_dlambda2 +
        dP_next_23_9*dP01_dlambda2
    )
    total_169 = (
        dP_next_23_4 + dP_next_23_10*dP11_deta2 + dP_next_23_8*dP00_deta2 + dP_next_23_9*dP01_deta2
    )
    total_170 = (
        dP_next_23_5 + dP_next_23_10*dP11_dnoise_var + dP_next_23_8*dP00_dnoise_var +
        dP_next_23_9*dP01_dnoise_var
    )
    total_171 = dP_next_24_10*dP11_dzeta + dP_next_24_8*dP00_dzeta + dP_next_24_9*dP01_dzeta
    total_172 = (
        dP_next_24_1 + dP_next_24_10*dP11_dlambda1 + dP_next_24_8*dP00_dlambda1 +
        dP_next_24_9*dP01_dlambda1
    )
    total_173 = (
        dP_next_24_2 + dP_next_24_10*dP11_deta1 + dP_next_24_8*dP00_deta1 + dP_next_24_9*dP01_deta1
    )
    total_174 = (
        dP_next_24_3 + dP_next_24_10*dP11_dlambda2 + dP_next_24_8*dP00_dlambda2 +
        dP_next_24_9*dP01_dlambda2
    )
    total_175 = (
        dP_next_24_4 + dP_next_24_10*dP11_deta2 + dP_next_24_8*dP00_deta2 + dP_next_24_9*dP01_deta2
    )
    total_176 = (
        dP_next_24_5 + dP_next_24_10*dP11_dnoise_var + dP_next_24_8*dP00_dnoise_var +
        dP_next_24_9*dP01_dnoise_var
    )
    root = sqrt(weight)
    z = e*root
    u = -root*total
    u_180 = -root*total_136
    u_181 = -root*total_137
    u_182 = -root*total_138
    u_183 = -root*total_139
    u_184 = -root*total_140
    v = total_141*weight
    v_186 = total_142*weight
    v_187 = total_143*weight
    v_188 = total_144*weight
    v_189 = total_145*weight
    v_190 = total_146*weight
    _t1 = (1.0/2.0)*powi(z, 2) - 1.0/2.0
    score = _t1*v + u*z
    score_192 = _t1*v_186 + u_180*z
    score_193 = _t1*v_187 + u_181*z
    score_194 = _t1*v_188 + u_182*z
    score_195 = _t1*v_189 + u_183*z
    score_196 = _t1*v_190 + u_184*z
    unseen = 1.0 - seen
    two_pi_F = unseen + F*_c20*seen
    w[2][i] = z
    w[10][i] = u
    w[12][i] = u_180
    w[14][i] = u_181
    w[16][i] = u_182
    w[18][i] = u_183
    w[20][i] = u_184
    w[11][i] = v
    w[13][i] = v_186
    w[15][i] = v_187
    w[17][i] = v_188
    w[19][i] = v_189
    w[21][i] = v_190
    w[4][i] = score
    w[5][i] = score_192
    w[6][i] = score_193
    w[7][i] = score_194
    w[8][i] = score_195
    w[9][i] = score_196
    w[3][i] = two_pi_F
    s[0*BLOCK + j] = m_next
    s[1*BLOCK + j] = m_next_21
    s[2*BLOCK + j] = P_next
    s[3*BLOCK + j] = P_next_23
    s[4*BLOCK + j] = P_next_24
    s[5*BLOCK + j] = total_147
    s[6*BLOCK + j] = total_148
    s[7*BLOCK + j] = total_149
    s[8*BLOCK + j] = total_150
    s[9*BLOCK + j] = total_151
    s[10*BLOCK + j] = total_152
    s[11*BLOCK + j] = total_153
    s[12*BLOCK + j] = total_154
    s[13*BLOCK + j] = total_155
    s[14*BLOCK + j] = total_156
    s[15*BLOCK + j] = total_157
    s[16*BLOCK + j] = total_158
    s[17*BLOCK + j] = total_159
    s[18*BLOCK + j] = total_160
    s[19*BLOCK + j] = total_161
    s[20*BLOCK + j] = total_162
    s[21*BLOCK + j] = total_163
    s[22*BLOCK + j] = total_164
    s[23*BLOCK + j] = total_165
    s[24*BLOCK + j] = total_166
    s[25*BLOCK + j] = total_167
    s[26*BLOCK + j] = total_168
    s[27*BLOCK + j] = total_169
    s[28*BLOCK + j] = total_170
    s[29*BLOCK + j] = total_171
    s[30*BLOCK + j] = total_172
    s[31*BLOCK + j] = total_173
    s[32*BLOCK + j] = total_174
    s[33*BLOCK + j] = total_175
    s[34*BLOCK + j] = total_176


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
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["rv", "seen"], "state": ["m0", "m1", "P00", "P01", "P11", "dm0_dzeta", "dm0_dlambda1",
        "dm0_deta1", "dm0_dlambda2", "dm0_deta2", "dm0_dnoise_var", "dm1_dzeta", "dm1_dlambda1",
        "dm1_deta1", "dm1_dlambda2", "dm1_deta2", "dm1_dnoise_var", "dP00_dzeta", "dP00_dlambda1",
        "dP00_deta1", "dP00_dlambda2", "dP00_deta2", "dP00_dnoise_var", "dP01_dzeta",
        "dP01_dlambda1", "dP01_deta1", "dP01_dlambda2", "dP01_deta2", "dP01_dnoise_var",
        "dP11_dzeta", "dP11_dlambda1", "dP11_deta1", "dP11_dlambda2", "dP11_deta2",
        "dP11_dnoise_var"], "constants": 55, "width": 22, "totals": 28, "values": {"value": 0,
        "score": [1, 2, 3, 4, 5, 6], "information": [[7, 8, 9, 10, 11, 12], [8, 13, 14, 15, 16, 17],
        [9, 14, 18, 19, 20, 21], [10, 15, 19, 22, 23, 24], [11, 16, 20, 23, 25, 26], [12, 17, 21,
        24, 26, 27]]}, "reductions": [["dot", 0, -0.5, 2, 2], ["dot", 7, 1.0, 10, 10], ["dot", 7,
        0.5, 11, 11], ["dot", 8, 1.0, 12, 10], ["dot", 13, 1.0, 12, 12], ["dot", 8, 0.5, 13, 11],
        ["dot", 13, 0.5, 13, 13], ["dot", 9, 1.0, 14, 10], ["dot", 14, 1.0, 14, 12], ["dot", 18,
        1.0, 14, 14], ["dot", 9, 0.5, 15, 11], ["dot", 14, 0.5, 15, 13], ["dot", 18, 0.5, 15, 15],
        ["dot", 10, 1.0, 16, 10], ["dot", 15, 1.0, 16, 12], ["dot", 19, 1.0, 16, 14], ["dot", 22,
        1.0, 16, 16], ["dot", 10, 0.5, 17, 11], ["dot", 15, 0.5, 17, 13], ["dot", 19, 0.5, 17, 15],
        ["dot", 22, 0.5, 17, 17], ["dot", 11, 1.0, 18, 10], ["dot", 16, 1.0, 18, 12], ["dot", 20,
        1.0, 18, 14], ["dot", 23, 1.0, 18, 16], ["dot", 25, 1.0, 18, 18], ["dot", 11, 0.5, 19, 11],
        ["dot", 16, 0.5, 19, 13], ["dot", 20, 0.5, 19, 15], ["dot", 23, 0.5, 19, 17], ["dot", 25,
        0.5, 19, 19], ["dot", 12, 1.0, 20, 10], ["dot", 17, 1.0, 20, 12], ["dot", 21, 1.0, 20, 14],
        ["dot", 24, 1.0, 20, 16], ["dot", 26, 1.0, 20, 18], ["dot", 27, 1.0, 20, 20], ["dot", 12,
        0.5, 21, 11], ["dot", 17, 0.5, 21, 13], ["dot", 21, 0.5, 21, 15], ["dot", 24, 0.5, 21, 17],
        ["dot", 26, 0.5, 21, 19], ["dot", 27, 0.5, 21, 21], ["log", 0, -0.5, 3, 0], ["sum", 1, 1.0,
        4, 0], ["sum", 2, 1.0, 5, 0], ["sum", 3, 1.0, 6, 0], ["sum", 4, 1.0, 7, 0], ["sum", 5, 1.0,
        8, 0], ["sum", 6, 1.0, 9, 0]]
    }''',
    export(<void *>derivatives_setup),
    export(<void *>derivatives_along),
    export(<void *>derivatives_across),
)


# The score of each day.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: rv, seen
# State: m0, m1, P00, P01, P11, dm0_dzeta, dm0_dlambda1, dm0_deta1, dm0_dlambda2, dm0_deta2,
# dm0_dnoise_var, dm1_dzeta, dm1_dlambda1, dm1_deta1, dm1_dlambda2, dm1_deta2, dm1_dnoise_var,
# dP00_dzeta, dP00_dlambda1, dP00_deta1, dP00_dlambda2, dP00_deta2, dP00_dnoise_var, dP01_dzeta,
# dP01_dlambda1, dP01_deta1, dP01_dlambda2, dP01_deta2, dP01_dnoise_var, dP11_dzeta, dP11_dlambda1,
# dP11_deta1, dP11_dlambda2, dP11_deta2, dP11_dnoise_var
# Outputs: scores
cdef void scores_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, lambda1, eta1, lambda2, eta2, noise_var, dt, _u0, _u1, _u2, g, _u3, _u4, _u5
    cdef double g_1, _u6, _u7, _u8, eps, _u9, _u10, _u11, eps_3, _u12, _u13, _u14, _u15, K, _u16
    cdef double _u17, _u18, _u19, K_5, _u20, _u21, K_6, _u22, _u23, K_7, _u24, K_8, _u25, K_9, _c0
    cdef double _c1, _c2, _c3, _c4, _u26, dg_1, _u27, dg_1_3, deps_1, deps_3_3, _u28, dK_1, dK_2
    cdef double _u29, dK_5_3, dK_5_4, dK_6_1, dK_6_2, dK_7_3, dK_7_4, _u30, dK_8_1, dK_8_2, dK_9_3
    cdef double dK_9_4, dF_8, dF_9, dF_10, de_0, de_6, de_7, _c5, _c6, _c7, _c8, _c9, dM_8, dM_9
    cdef double dM_17_9, dM_17_10, _c10, _c11, _c12, _c13, _c14, _c15, _c16, _c17, _c18, _c19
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
    _u26 = _u2*dt
    dg_1 = -_u26
    _u27 = _u5*dt
    dg_1_3 = -_u27
    deps_1 = _u13*_u7 + _u26*_u6
    deps_3_3 = _u10*_u17 + _u27*_u9
    _u28 = _u20*eta1
    dK_1 = _u14*_u28*dt - 4.0*_u12*eta1/powi(lambda1, 3)
    dK_2 = _u15
    _u29 = _u22*eta2
    dK_5_3 = _u18*_u29*dt - 4.0*_u16*eta2/powi(lambda2, 3)
    dK_5_4 = _u19
    dK_6_1 = -_u13*_u28 - 2.0*_u26*_u8*eta1
    dK_6_2 = _u21
    dK_7_3 = -_u17*_u29 - 2.0*_u11*_u27*eta2
    dK_7_4 = _u23
    _u30 = 2.0*dt
    dK_8_1 = _u30*eta1*exp(-2.0*_u0)
    dK_8_2 = _u24
    dK_9_3 = _u30*eta2*exp(-2.0*_u3)
    dK_9_4 = _u25
    dF_8 = powi(eps, 2)
    dF_9 = 2.0*eps*eps_3
    dF_10 = powi(eps_3, 2)
    de_0 = -dt
    de_6 = -eps
    de_7 = -eps_3
    _c5 = -dK_2
    _c6 = -dK_5_4
    _c7 = -dF_8
    _c8 = -dF_9
    _c9 = -dF_10
    dM_8 = eps*g
    dM_9 = eps_3*g
    dM_17_9 = eps*g_1
    dM_17_10 = eps_3*g_1
    _c10 = 2.0*dg_1*g
    _c11 = -dK_6_2
    _c12 = -dM_8
    _c13 = -dM_9
    _c14 = dg_1*g_1
    _c15 = dg_1_3*g
    _c16 = -dK_7_4
    _c17 = -dM_17_9
    _c18 = -dM_17_10
    _c19 = 2.0*dg_1_3*g_1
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
    c[13] = dg_1
    c[14] = dg_1_3
    c[15] = deps_1
    c[16] = deps_3_3
    c[17] = dK_1
    c[18] = dK_2
    c[19] = dK_5_3
    c[20] = dK_5_4
    c[21] = dK_6_1
    c[22] = dK_6_2
    c[23] = dK_7_3
    c[24] = dK_7_4
    c[25] = dK_8_1
    c[26] = dK_8_2
    c[27] = dK_9_3
    c[28] = dK_9_4
    c[29] = dF_8
    c[30] = dF_9
    c[31] = dF_10
    c[32] = de_0
    c[33] = de_6
    c[34] = de_7
    c[35] = _c5
    c[36] = _c6
    c[37] = _c7
    c[38] = _c8
    c[39] = _c9
    c[40] = dM_8
    c[41] = dM_9
    c[42] = dM_17_9
    c[43] = dM_17_10
    c[44] = _c10
    c[45] = _c11
    c[46] = _c12
    c[47] = _c13
    c[48] = _c14
    c[49] = _c15
    c[50] = _c16
    c[51] = _c17
    c[52] = _c18
    c[53] = _c19


cdef void scores_step "scores_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, g_1, eps, eps_3, K_6, K_7, K_8, K_9, _c0, _c1, _c2, _c3, _c4, dg_1, dg_1_3
    cdef double deps_1, deps_3_3, dK_1, dK_2, dK_5_3, dK_5_4, dK_6_1, dK_6_2, dK_7_3, dK_7_4
    cdef double dK_8_1, dK_8_2, dK_9_3, dK_9_4, dF_8, dF_9, dF_10, de_0, de_6, de_7, _c5, _c6, _c7
    cdef double _c8, _c9, dM_8, dM_9, dM_17_9, dM_17_10, _c10, _c11, _c12, _c13, _c14, _c15, _c16
    cdef double _c17, _c18, _c19, m0, m1, P00, P01, P11, dm0_dzeta, dm0_dlambda1, dm0_deta1
    cdef double dm0_dlambda2, dm0_deta2, dm0_dnoise_var, dm1_dzeta, dm1_dlambda1, dm1_deta1
    cdef double dm1_dlambda2, dm1_deta2, dm1_dnoise_var, dP00_dzeta, dP00_dlambda1, dP00_deta1
    cdef double dP00_dlambda2, dP00_deta2, dP00_dnoise_var, dP01_dzeta, dP01_dlambda1, dP01_deta1
    cdef double dP01_dlambda2, dP01_deta2, dP01_dnoise_var, dP11_dzeta, dP11_dlambda1, dP11_deta1
    cdef double dP11_dlambda2, dP11_deta2, dP11_dnoise_var, rv, seen, spread, spread_11, mean, F, e
    cdef double weight, M, M_17, gain, gain_19, m_next, m_next_21, P_next, P_next_23, P_next_24
    cdef double dspread_1, dspread_3, dspread_11_1, dspread_11_3, dmean_1, dmean_3, dF_1, dF_3
    cdef double de_1, de_3, _t0, dweight_1, dweight_2, dweight_3, dweight_4, dweight_5, dweight_8
    cdef double dweight_9, dweight_10, dM_1, dM_3, dM_17_1, dM_17_3, dgain_1, dgain_2, dgain_3
    cdef double dgain_4, dgain_5, dgain_8, dgain_9, dgain_10, dgain_19_1, dgain_19_2, dgain_19_3
    cdef double dgain_19_4, dgain_19_5, dgain_19_8, dgain_19_9, dgain_19_10, dm_next_0, dm_next_1
    cdef double dm_next_2, dm_next_3, dm_next_4, dm_next_5, dm_next_6, dm_next_7, dm_next_8
    cdef double dm_next_9, dm_next_10, dm_next_21_0, dm_next_21_1, dm_next_21_2, dm_next_21_3
    cdef double dm_next_21_4, dm_next_21_5, dm_next_21_6, dm_next_21_7, dm_next_21_8, dm_next_21_9
    cdef double dm_next_21_10, dP_next_1, dP_next_2, dP_next_3, dP_next_4, dP_next_5, dP_next_8
    cdef double dP_next_9, dP_next_10, dP_next_23_1, dP_next_23_2, dP_next_23_3, dP_next_23_4
    cdef double dP_next_23_5, dP_next_23_8, dP_next_23_9, dP_next_23_10, dP_next_24_1, dP_next_24_2
    cdef double dP_next_24_3, dP_next_24_4, dP_next_24_5, dP_next_24_8, dP_next_24_9, dP_next_24_10
    cdef double total, total_136, total_137, total_138, total_139, total_140, total_141, total_142
    cdef double total_143, total_144, total_145, total_146, total_147, total_148, total_149
    cdef double total_150, total_151, total_152, total_153, total_154, total_155, total_156
    cdef double total_157, total_158, total_159, total_160, total_161, total_162, total_163
    cdef double total_164, total_165, total_166, total_167, total_168, total_169, total_170
    cdef double total_171, total_172, total_173, total_174, total_175, total_176, root, z, u, u_180
    cdef double u_181, u_182, u_183, u_184, v, v_186, v_187, v_188, v_189, v_190, _t1, score
    cdef double score_192, score_193, score_194, score_195, score_196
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
    dg_1 = c[13]
    dg_1_3 = c[14]
    deps_1 = c[15]
    deps_3_3 = c[16]
    dK_1 = c[17]
    dK_2 = c[18]
    dK_5_3 = c[19]
    dK_5_4 = c[20]
    dK_6_1 = c[21]
    dK_6_2 = c[22]
    dK_7_3 = c[23]
    dK_7_4 = c[24]
    dK_8_1 = c[25]
    dK_8_2 = c[26]
    dK_9_3 = c[27]
    dK_9_4 = c[28]
    dF_8 = c[29]
    dF_9 = c[30]
    dF_10 = c[31]
    de_0 = c[32]
    de_6 = c[33]
    de_7 = c[34]
    _c5 = c[35]
    _c6 = c[36]
    _c7 = c[37]
    _c8 = c[38]
    _c9 = c[39]
    dM_8 = c[40]
    dM_9 = c[41]
    dM_17_9 = c[42]
    dM_17_10 = c[43]
    _c10 = c[44]
    _c11 = c[45]
    _c12 = c[46]
    _c13 = c[47]
    _c14 = c[48]
    _c15 = c[49]
    _c16 = c[50]
    _c17 = c[51]
    _c18 = c[52]
    _c19 = c[53]
    m0 = s[0*BLOCK + j]
    m1 = s[1*BLOCK + j]
    P00 = s[2*BLOCK + j]
    P01 = s[3*BLOCK + j]
    P11 = s[4*BLOCK + j]
    dm0_dzeta = s[5*BLOCK + j]
    dm0_dlambda1 = s[6*BLOCK + j]
    dm0_deta1 = s[7*BLOCK + j]
    dm0_dlambda2 = s[8*BLOCK + j]
    dm0_deta2 = s[9*BLOCK + j]
    dm0_dnoise_var = s[10*BLOCK + j]
    dm1_dzeta = s[11*BLOCK + j]
    dm1_dlambda1 = s[12*BLOCK + j]
    dm1_deta1 = s[13*BLOCK + j]
    dm1_dlambda2 = s[14*BLOCK + j]
    dm1_deta2 = s[15*BLOCK + j]
    dm1_dnoise_var = s[16*BLOCK + j]
    dP00_dzeta = s[17*BLOCK + j]
    dP00_dlambda1 = s[18*BLOCK + j]
    dP00_deta1 = s[19*BLOCK + j]
    dP00_dlambda2 = s[20*BLOCK + j]
    dP00_deta2 = s[21*BLOCK + j]
    dP00_dnoise_var = s[22*BLOCK + j]
    dP01_dzeta = s[23*BLOCK + j]
    dP01_dlambda1 = s[24*BLOCK + j]
    dP01_deta1 = s[25*BLOCK + j]
    dP01_dlambda2 = s[26*BLOCK + j]
    dP01_deta2 = s[27*BLOCK + j]
    dP01_dnoise_var = s[28*BLOCK + j]
    dP11_dzeta = s[29*BLOCK + j]
    dP11_dlambda1 = s[30*BLOCK + j]
    dP11_deta1 = s[31*BLOCK + j]
    dP11_dlambda2 = s[32*BLOCK + j]
    dP11_deta2 = s[33*BLOCK + j]
    dP11_dnoise_var = s[34*BLOCK + j]
    rv = w[0][i]
    seen = w[1][i]
    spread = eps*P00 + eps_3*P01
    spread_11 = eps*P01 + eps_3*P11
    mean = _c0 + eps*m0 + eps_3*m1
    F = _c1 + eps*spread + eps_3*spread_11
    e = rv - mean
    weight = seen/F
    M = K_6 + g*spread
    M_17 = K_7 + g_1*spread_11
    gain = M*weight
    gain_19 = M_17*weight
    m_next = e*gain + g*m0
    m_next_21 = e*gain_19 + g_1*m1
    P_next = K_8 + _c2*P00 - M*gain
    P_next_23 = _c3*P01 - M_17*gain
    P_next_24 = K_9 + _c4*P11 - M_17*gain_19
    dspread_1 = deps_1*P00
    dspread_3 = deps_3_3*P01
    dspread_11_1 = deps_1*P01
    dspread_11_3 = deps_3_3*P11
    dmean_1 = deps_1*m0
    dmean_3 = deps_3_3*m1
    dF_1 = dK_1 + deps_1*spread + dspread_1*eps + dspread_11_1*eps_3
    dF_3 = dK_5_3 + deps_3_3*spread_11 + dspread_11_3*eps_3 + dspread_3*eps
    de_1 = -dmean_1
    de_3 = -dmean_3
    _t0 = seen/powi(F, 2)
    dweight_1 = -_t0*dF_1
    dweight_2 = _c5*_t0
    dweight_3 = -_t0*dF_3
    dweight_4 = _c6*_t0
    dweight_5 = -_t0
    dweight_8 = _c7*_t0
    dweight_9 = _c8*_t0
    dweight_10 = _c9*_t0
    dM_1 = dK_6_1 + dg_1*spread + dspread_1*g
    dM_3 = dspread_3*g
    dM_17_1 = dspread_11_1*g_1
    dM_17_3 = dK_7_3 + dg_1_3*spread_11 + dspread_11_3*g_1
    dgain_1 = M*dweight_1 + dM_1*weight
    dgain_2 = M*dweight_2 + dK_6_2*weight
    dgain_3 = M*dweight_3 + dM_3*weight
    dgain_4 = M*dweight_4
    dgain_5 = M*dweight_5
    dgain_8 = M*dweight_8 + dM_8*weight
    dgain_9 = M*dweight_9 + dM_9*weight
    dgain_10 = M*dweight_10
    dgain_19_1 = M_17*dweight_1 + dM_17_1*weight
    dgain_19_2 = M_17*dweight_2
    dgain_19_3 = M_17*dweight_3 + dM_17_3*weight
    dgain_19_4 = M_17*dweight_4 + dK_7_4*weight
    dgain_19_5 = M_17*dweight_5
    dgain_19_8 = M_17*dweight_8
    dgain_19_9 = M_17*dweight_9 + dM_17_9*weight
    dgain_19_10 = M_17*dweight_10 + dM_17_10*weight
    dm_next_0 = de_0*gain
    dm_next_1 = de_1*gain + dg_1*m0 + dgain_1*e
    dm_next_2 = dgain_2*e
    dm_next_3 = de_3*gain + dgain_3*e
    dm_next_4 = dgain_4*e
    dm_next_5 = dgain_5*e
    dm_next_6 = g + de_6*gain
    dm_next_7 = de_7*gain
    dm_next_8 = dgain_8*e
    dm_next_9 = dgain_9*e
    dm_next_10 = dgain_10*e
    dm_next_21_0 = de_0*gain_19
    dm_next_21_1 = de_1*gain_19 + dgain_19_1*e
    dm_next_21_2 = dgain_19_2*e
    dm_next_21_3 = de_3*gain_19 + dg_1_3*m1 + dgain_19_3*e
    dm_next_21_4 = dgain_19_4*e
    dm_next_21_5 = dgain_19_5*e
    dm_next_21_6 = de_6*gain_19
    dm_next_21_7 = g_1 + de_7*gain_19
    dm_next_21_8 = dgain_19_8*e
    dm_next_21_9 = dgain_19_9*e
    dm_next_21_10 = dgain_19_10*e
    dP_next_1 = dK_8_1 + _c10*P00 - M*dgain_1 - dM_1*gain
    dP_next_2 = dK_8_2 + _c11*gain - M*dgain_2
    dP_next_3 = -M*dgain_3 - dM_3*gain
    dP_next_4 = -M*dgain_4
    dP_next_5 = -M*dgain_5
    dP_next_8 = _c2 + _c12*gain - M*dgain_8
    dP_next_9 = _c13*gain - M*dgain_9
    dP_next_10 = -M*dgain_10
    dP_next_23_1 = _c14*P01 - M_17*dgain_1 - dM_17_1*gain
    dP_next_23_2 = -M_17*dgain_2
    dP_next_23_3 = _c15*P01 - M_17*dgain_3 - dM_17_3*gain
    dP_next_23_4 = _c16*gain - M_17*dgain_4
    dP_next_23_5 = -M_17*dgain_5
    dP_next_23_8 = -M_17*dgain_8
    dP_next_23_9 = _c3 + _c17*gain - M_17*dgain_9
    dP_next_23_10 = _c18*gain - M_17*dgain_10
    dP_next_24_1 = -M_17*dgain_19_1 - dM_17_1*gain_19
    dP_next_24_2 = -M_17*dgain_19_2
    dP_next_24_3 = dK_9_3 + _c19*P11 - M_17*dgain_19_3 - dM_17_3*gain_19
    dP_next_24_4 = dK_9_4 + _c16*gain_19 - M_17*dgain_19_4
    dP_next_24_5 = -M_17*dgain_19_5
    dP_next_24_8 = -M_17*dgain_19_8
    dP_next_24_9 = _c17*gain_19 - M_17*dgain_19_9
    dP_next_24_10 = _c4 + _c18*gain_19 - M_17*dgain_19_10
    total = de_0 + de_6*dm0_dzeta + de_7*dm1_dzeta
    total_136 = de_1 + de_6*dm0_dlambda1 + de_7*dm1_dlambda1
    total_137 = de_6*dm0_deta1 + de_7*dm1_deta1
    total_138 = de_3 + de_6*dm0_dlambda2 + de_7*dm1_dlambda2
    total_139 = de_6*dm0_deta2 + de_7*dm1_deta2
    total_140 = de_6*dm0_dnoise_var + de_7*dm1_dnoise_var
    total_141 = dF_10*dP11_dzeta + dF_8*dP00_dzeta + dF_9*dP01_dzeta
    total_142 = dF_1 + dF_10*dP11_dlambda1 + dF_8*dP00_dlambda1 + dF_9*dP01_dlambda1
    total_143 = dK_2 + dF_10*dP11_deta1 + dF_8*dP00_deta1 + dF_9*dP01_deta1
    total_144 = dF_3 + dF_10*dP11_dlambda2 + dF_8*dP00_dlambda2 + dF_9*dP01_dlambda2
    total_145 = dK_5_4 + dF_10*dP11_deta2 + dF_8*dP00_deta2 + dF_9*dP01_deta2
    total_146 = 1.0 + dF_10*dP11_dnoise_var + dF_8*dP00_dnoise_var + dF_9*dP01_dnoise_var
    total_147 = (
        dm_next_0 + dm_next_10*dP11_dzeta + dm_next_6*dm0_dzeta + dm_next_7*dm1_dzeta +
        dm_next_8*dP00_dzeta + dm_next_9*dP01_dzeta
    )
    total_148 = (
        dm_next_1 + dm_next_10*dP11_dlambda1 + dm_next_6*dm0_dlambda1 + dm_next_7*dm1_dlambda1 +
        dm_next_8*dP00_dlambda1 + dm_next_9*dP01_dlambda1
    )
    total_149 = (
        dm_next_2 + dm_next_10*dP11_deta1 + dm_next_6*dm0_deta1 + dm_next_7*dm1_deta1 +
        dm_next_8*dP00_deta1 + dm_next_9*dP01_deta1
    )
    total_150 = (
        dm_next_3 + dm_next_10*dP11_dlambda2 + dm_next_6*dm0_dlambda2 + dm_next_7*dm1_dlambda2 +
        dm_next_8*dP00_dlambda2 + dm_next_9*dP01_dlambda2
    )
    total_151 = (
        dm_next_4 + dm_next_10*dP11_deta2 + dm_next_6*dm0_deta2 + dm_next_7*dm1_deta2 +
        dm_next_8*dP00_deta2 + dm_next_9*dP01_deta2
    )
    total_152 = (
        dm_next_5 + dm_next_10*dP11_dnoise_var + dm_next_6*dm0_dnoise_var + dm_next_7*dm1_dnoise_var
        + dm_next_8*dP00_dnoise_var + dm_next_9*dP01_dnoise_var
    )
    total_153 = (
        dm_next_21_0 + dm_next_21_10*dP11_dzeta + dm_next_21_6*dm0_dzeta + dm_next_21_7*dm1_dzeta +
        dm_next_21_8*dP00_dzeta + dm_next_21_9*dP01_dzeta
    )
    total_154 = (
        dm_next_21_1 + dm_next_21_10*dP11_dlambda1 + dm_next_21_6*dm0_dlambda1 +
        dm_next_21_7*dm1_dlambda1 + dm_next_21_8*dP00_dlambda1 + dm_next_21_9*dP01_dlambda1
    )
    total_155 = (
        dm_next_21_2 + dm_next_21_10*dP11_deta1 + dm_next_21_6*dm0_deta1 + dm_next_21_7*dm1_deta1 +
        dm_next_21_8*dP00_deta1 + dm_next_21_9*dP01_deta1
    )
    total_156 = (
        dm_next_21_3 + dm_next_21_10*dP11_dlambda2 + dm_next_21_6*dm0_dlambda2 +
        dm_next_21_7*dm1_dlambda2 + dm_next_21_8*dP00_dlambda2 + dm_next_21_9*dP01_dlambda2
    )
    total_157 = (
        dm_next_21_4 + dm_next_21_10*dP11_deta2 + dm_next_21_6*dm0_deta2 + dm_next_21_7*dm1_deta2 +
        dm_next_21_8*dP00_deta2 + dm_next_21_9*dP01_deta2
    )
    total_158 = (
        dm_next_21_5 + dm_next_21_10*dP11_dnoise_var + dm_next_21_6*dm0_dnoise_var +
        dm_next_21_7*dm1_dnoise_var + dm_next_21_8*dP00_dnoise_var + dm_next_21_9*dP01_dnoise_var
    )
    total_159 = dP_next_10*dP11_dzeta + dP_next_8*dP00_dzeta + dP_next_9*dP01_dzeta
    total_160 = (
        dP_next_1 + dP_next_10*dP11_dlambda1 + dP_next_8*dP00_dlambda1 + dP_next_9*dP01_dlambda1
    )
    total_161 = dP_next_2 + dP_next_10*dP11_deta1 + dP_next_8*dP00_deta1 + dP_next_9*dP01_deta1
    total_162 = (
        dP_next_3 + dP_next_10*dP11_dlambda2 + dP_next_8*dP00_dlambda2 + dP_next_9*dP01_dlambda2
    )
    total_163 = dP_next_4 + dP_next_10*dP11_deta2 + dP_next_8*dP00_deta2 + dP_next_9*dP01_deta2
    total_164 = (
        dP_next_5 + dP_next_10*dP11_dnoise_var + dP_next_8*dP00_dnoise_var +
        dP_next_9*dP01_dnoise_var
    )
    total_165 = dP_next_23_10*dP11_dzeta + dP_next_23_8*dP00_dzeta + dP_next_23_9*dP01_dzeta
    total_166 = (
        dP_next_23_1 + dP_next_23_10*dP11_dlambda1 + dP_next_23_8*dP00_dlambda1 +
        dP_next_23_9*dP01_dlambda1
    )
    total_167 = (
        dP_next_23_2 + dP_next_23_10*dP11_deta1 + dP_next_23_8*dP00_deta1 + dP_next_23_9*dP01_deta1
    )
    total_168 = (
        dP_next_23_3 + dP_next_23_10*dP11_dlambda2 + dP_next_23_8*dP00_dlambda2 +
        dP_next_23_9*dP01_dlambda2
    )
    total_169 = (
        dP_next_23_4 + dP_next_23_10*dP11_deta2 + dP_next_23_8*dP00_deta2 + dP_next_23_9*dP01_deta2
    )
    total_170 = (
        dP_next_23_5 + dP_next_23_10*dP11_dnoise_var + dP_next_23_8*dP00_dnoise_var +
        dP_next_23_9*dP01_dnoise_var
    )
    total_171 = dP_next_24_10*dP11_dzeta + dP_next_24_8*dP00_dzeta + dP_next_24_9*dP01_dzeta
    total_172 = (
        dP_next_24_1 + dP_next_24_10*dP11_dlambda1 + dP_next_24_8*dP00_dlambda1 +
        dP_next_24_9*dP01_dlambda1
    )
    total_173 = (
        dP_next_24_2 + dP_next_24_10*dP11_deta1 + dP_next_24_8*dP00_deta1 + dP_next_24_9*dP01_deta1
    )
    total_174 = (
        dP_next_24_3 + dP_next_24_10*dP11_dlambda2 + dP_next_24_8*dP00_dlambda2 +
        dP_next_24_9*dP01_dlambda2
    )
    total_175 = (
        dP_next_24_4 + dP_next_24_10*dP11_deta2 + dP_next_24_8*dP00_deta2 + dP_next_24_9*dP01_deta2
    )
    total_176 = (
        dP_next_24_5 + dP_next_24_10*dP11_dnoise_var + dP_next_24_8*dP00_dnoise_var +
        dP_next_24_9*dP01_dnoise_var
    )
    root = sqrt(weight)
    z = e*root
    u = -root*total
    u_180 = -root*total_136
    u_181 = -root*total_137
    u_182 = -root*total_138
    u_183 = -root*total_139
    u_184 = -root*total_140
    v = total_141*weight
    v_186 = total_142*weight
    v_187 = total_143*weight
    v_188 = total_144*weight
    v_189 = total_145*weight
    v_190 = total_146*weight
    _t1 = (1.0/2.0)*powi(z, 2) - 1.0/2.0
    score = _t1*v + u*z
    score_192 = _t1*v_186 + u_180*z
    score_193 = _t1*v_187 + u_181*z
    score_194 = _t1*v_188 + u_182*z
    score_195 = _t1*v_189 + u_183*z
    score_196 = _t1*v_190 + u_184*z
    w[2][i] = score
    w[3][i] = score_192
    w[4][i] = score_193
    w[5][i] = score_194
    w[6][i] = score_195
    w[7][i] = score_196
    s[0*BLOCK + j] = m_next
    s[1*BLOCK + j] = m_next_21
    s[2*BLOCK + j] = P_next
    s[3*BLOCK + j] = P_next_23
    s[4*BLOCK + j] = P_next_24
    s[5*BLOCK + j] = total_147
    s[6*BLOCK + j] = total_148
    s[7*BLOCK + j] = total_149
    s[8*BLOCK + j] = total_150
    s[9*BLOCK + j] = total_151
    s[10*BLOCK + j] = total_152
    s[11*BLOCK + j] = total_153
    s[12*BLOCK + j] = total_154
    s[13*BLOCK + j] = total_155
    s[14*BLOCK + j] = total_156
    s[15*BLOCK + j] = total_157
    s[16*BLOCK + j] = total_158
    s[17*BLOCK + j] = total_159
    s[18*BLOCK + j] = total_160
    s[19*BLOCK + j] = total_161
    s[20*BLOCK + j] = total_162
    s[21*BLOCK + j] = total_163
    s[22*BLOCK + j] = total_164
    s[23*BLOCK + j] = total_165
    s[24*BLOCK + j] = total_166
    s[25*BLOCK + j] = total_167
    s[26*BLOCK + j] = total_168
    s[27*BLOCK + j] = total_169
    s[28*BLOCK + j] = total_170
    s[29*BLOCK + j] = total_171
    s[30*BLOCK + j] = total_172
    s[31*BLOCK + j] = total_173
    s[32*BLOCK + j] = total_174
    s[33*BLOCK + j] = total_175
    s[34*BLOCK + j] = total_176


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
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["rv", "seen"], "state": ["m0", "m1", "P00", "P01", "P11", "dm0_dzeta", "dm0_dlambda1",
        "dm0_deta1", "dm0_dlambda2", "dm0_deta2", "dm0_dnoise_var", "dm1_dzeta", "dm1_dlambda1",
        "dm1_deta1", "dm1_dlambda2", "dm1_deta2", "dm1_dnoise_var", "dP00_dzeta", "dP00_dlambda1",
        "dP00_deta1", "dP00_dlambda2", "dP00_deta2", "dP00_dnoise_var", "dP01_dzeta",
        "dP01_dlambda1", "dP01_deta1", "dP01_dlambda2", "dP01_deta2", "dP01_dnoise_var",
        "dP11_dzeta", "dP11_dlambda1", "dP11_deta1", "dP11_dlambda2", "dP11_deta2",
        "dP11_dnoise_var"], "constants": 54, "width": 8, "keep": [2, 3, 4, 5, 6, 7], "columns":
        {"scores": [0, 1, 2, 3, 4, 5]}
    }''',
    export(<void *>scores_setup),
    export(<void *>scores_along),
    export(<void *>scores_across),
)


# The quasi-log-likelihood alone.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: rv, seen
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


cdef void value_step "value_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, g_1, eps, eps_3, K_6, K_7, K_8, K_9, _c0, _c1, _c2, _c3, _c4, _c5, m0, m1, P00
    cdef double P01, P11, rv, seen, spread, spread_11, mean, F, e, weight, M, M_17, gain, gain_19
    cdef double m_next, m_next_21, P_next, P_next_23, P_next_24, root, z, unseen, two_pi_F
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
    rv = w[0][i]
    seen = w[1][i]
    spread = eps*P00 + eps_3*P01
    spread_11 = eps*P01 + eps_3*P11
    mean = _c0 + eps*m0 + eps_3*m1
    F = _c1 + eps*spread + eps_3*spread_11
    e = rv - mean
    weight = seen/F
    M = K_6 + g*spread
    M_17 = K_7 + g_1*spread_11
    gain = M*weight
    gain_19 = M_17*weight
    m_next = e*gain + g*m0
    m_next_21 = e*gain_19 + g_1*m1
    P_next = K_8 + _c2*P00 - M*gain
    P_next_23 = _c3*P01 - M_17*gain
    P_next_24 = K_9 + _c4*P11 - M_17*gain_19
    root = sqrt(weight)
    z = e*root
    unseen = 1.0 - seen
    two_pi_F = unseen + F*_c5*seen
    w[2][i] = z
    w[3][i] = two_pi_F
    s[0*BLOCK + j] = m_next
    s[1*BLOCK + j] = m_next_21
    s[2*BLOCK + j] = P_next
    s[3*BLOCK + j] = P_next_23
    s[4*BLOCK + j] = P_next_24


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
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["rv", "seen"], "state": ["m0", "m1", "P00", "P01", "P11"], "constants": 14, "width": 4,
        "totals": 1, "values": {"value": 0}, "reductions": [["dot", 0, -0.5, 2, 2], ["log", 0, -0.5,
        3, 0]]
    }''',
    export(<void *>value_setup),
    export(<void *>value_along),
    export(<void *>value_across),
)


# The prediction, its error and its variance, and the variance given the days so far.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: rv, seen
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


cdef void filter_step "filter_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double g, g_1, eps, eps_3, K_6, K_7, K_8, K_9, _c0, _c1, _c2, _c3, _c4, _c5, m0, m1, P00
    cdef double P01, P11, rv, seen, spread, spread_11, mean, F, e, weight, M, M_17, gain, gain_19
    cdef double m_next, m_next_21, P_next, P_next_23, P_next_24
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
    rv = w[0][i]
    seen = w[1][i]
    spread = eps*P00 + eps_3*P01
    spread_11 = eps*P01 + eps_3*P11
    mean = _c0 + eps*m0 + eps_3*m1
    F = _c1 + eps*spread + eps_3*spread_11
    e = rv - mean
    weight = seen/F
    M = K_6 + g*spread
    M_17 = K_7 + g_1*spread_11
    gain = M*weight
    gain_19 = M_17*weight
    m_next = e*gain + g*m0
    m_next_21 = e*gain_19 + g_1*m1
    P_next = K_8 + _c2*P00 - M*gain
    P_next_23 = _c3*P01 - M_17*gain
    P_next_24 = K_9 + _c4*P11 - M_17*gain_19
    w[2][i] = mean
    w[4][i] = F
    w[3][i] = e
    w[6][i] = M
    w[7][i] = M_17
    w[5][i] = mean + e*weight*(F + _c5)
    s[0*BLOCK + j] = m_next
    s[1*BLOCK + j] = m_next_21
    s[2*BLOCK + j] = P_next
    s[3*BLOCK + j] = P_next_23
    s[4*BLOCK + j] = P_next_24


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
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["rv", "seen"], "state": ["m0", "m1", "P00", "P01", "P11"], "constants": 14, "width": 8,
        "keep": [2, 3, 4, 5, 6, 7], "columns": {"mean": 0, "error": 1, "variance": 2, "filtered": 3,
        "M": [4, 5]}
    }''',
    export(<void *>filter_setup),
    export(<void *>filter_along),
    export(<void *>filter_across),
)


# The variance over each day given all days.
# Scalars: zeta, lambda1, eta1, lambda2, eta2, noise_var, dt
# Series: filtered, error, variance, seen, M0, M1
# State: r0, r1
# Outputs: smoothed
cdef void smoother_setup(const double *p, double *c) noexcept nogil:
    cdef double lambda1, lambda2, noise_var, dt, _c0, _u0, _c1, _c2, _u1, _c3, _c4
    lambda1 = p[1]
    lambda2 = p[3]
    noise_var = p[5]
    dt = p[6]
    _c0 = -noise_var
    _u0 = -dt*lambda1
    _c1 = exp(_u0)
    _c2 = -expm1(_u0)/lambda1
    _u1 = -dt*lambda2
    _c3 = exp(_u1)
    _c4 = -expm1(_u1)/lambda2
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4


cdef void smoother_step "smoother_step"(Constants c, State s, Columns w, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, r0, r1, filtered, error, variance, seen, M0, M1, later
    cdef double _t0, surprise
    _c0 = c[0]
    _c1 = c[1]
    _c2 = c[2]
    _c3 = c[3]
    _c4 = c[4]
    r0 = s[0*BLOCK + j]
    r1 = s[1*BLOCK + j]
    filtered = w[0][i]
    error = w[1][i]
    variance = w[2][i]
    seen = w[3][i]
    M0 = w[4][i]
    M1 = w[5][i]
    later = M0*r0 + M1*r1
    _t0 = seen/variance
    surprise = _t0*(error - later)
    w[6][i] = filtered + later*(1.0 - _t0*(_c0 + variance))
    s[0*BLOCK + j] = _c1*r0 + _c2*surprise
    s[1*BLOCK + j] = _c3*r1 + _c4*surprise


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
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "dt"], "series":
        ["filtered", "error", "variance", "seen", "M0", "M1"], "state": ["r0", "r1"], "backward":
        true, "constants": 5, "width": 7, "keep": [6], "columns": {"smoothed": 0}
    }''',
    export(<void *>smoother_setup),
    export(<void *>smoother_along),
    export(<void *>smoother_across),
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
    e = drawn - mean
    weight = 1.0/F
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
    cdef double _u2, _u3, _u4, in_mean, _u5, _u6, _u7, _u8, _u9, excess, excess_3, _u10, din_mean_1
    cdef double din_mean_2, din_mean_3, din_mean_4, din_mean_8, _u11, _u12, dexcess_0, dexcess_1
    cdef double _u13, _u14, dexcess_2, dexcess_4, _u15, dexcess_8, dexcess_3_0, _u16, dexcess_3_2
    cdef double dexcess_3_3, dexcess_3_4, dexcess_3_8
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
    din_mean_1 = _u10*eta1
    din_mean_2 = _u10*lambda1
    din_mean_3 = _u10*eta2
    din_mean_4 = _u10*lambda2
    din_mean_8 = 4.0*_u2*rho
    _u11 = _u8*jumps*skew
    _u12 = _u11*_u6/powi(zeta, 2)
    dexcess_0 = -_u0*_u12
    dexcess_1 = _u9*eta1
    _u13 = _u11*_u5
    _u14 = _u0*_u13
    dexcess_2 = _u14 + _u9*lambda1
    dexcess_4 = _u14
    _u15 = 6.0*_u7*rho
    dexcess_8 = _u0*_u15
    dexcess_3_0 = -_u1*_u12
    _u16 = _u1*_u13
    dexcess_3_2 = _u16
    dexcess_3_3 = _u9*eta2
    dexcess_3_4 = _u16 + _u9*lambda2
    dexcess_3_8 = _u1*_u15
    c[0] = in_mean + zeta
    c[1] = lambda1
    c[2] = excess + eta1
    c[3] = lambda2
    c[4] = excess_3 + eta2
    c[5] = noise_var
    c[6] = 1.0
    c[7] = din_mean_1
    c[8] = din_mean_2
    c[9] = din_mean_3
    c[10] = din_mean_4
    c[11] = 0.0
    c[12] = din_mean_8
    c[13] = dexcess_0
    c[14] = dexcess_1
    c[15] = 1.0 + dexcess_2
    c[16] = dexcess_4
    c[17] = dexcess_8
    c[18] = dexcess_3_0
    c[19] = dexcess_3_2
    c[20] = dexcess_3_3
    c[21] = 1.0 + dexcess_3_4
    c[22] = dexcess_3_8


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
    cdef double _u21, _u22, _u23, _u24, _c3, _u25, _u26, _u27, _u28, _u29, _u30, _u31, _u32, _u33
    cdef double _u34, _u35, _u36, _c4, _u37, din_mean_1, din_mean_2, din_mean_3, din_mean_4
    cdef double din_mean_8, _u38, _u39, dexcess_0, dexcess_1, _u40, _u41, dexcess_2, dexcess_4
    cdef double _u42, dexcess_8, dexcess_3_0, _u43, dexcess_3_2, dexcess_3_3, dexcess_3_4
    cdef double dexcess_3_8, dA_0, _u44, _u45, _u46, _u47, dA_1, _u48, _u49, dA_2, dA_3, dA_4, dA_6
    cdef double _c5, dA_8, _u50, _c6, _u51, _c7, _u52, _c8, _c9, _u53, _c10, _u54, _u55, _c11, _c12
    cdef double _u56, _c13, _c14, _c15, _u57, _c16, _c17, _c18, _u58, _c19, _c20, _u59, _c21, _c22
    cdef double _c23, _c24, _c25, _c26, _c27, _c28, _c29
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
    _u25 = 2.0*rho*eta2*lambda2 - excess_3*beta
    _u26 = 1.0/powi(lambda2, 2)
    _u27 = dt*lambda2
    _u28 = -_u27
    _u29 = exp(_u28)
    _u30 = _u29*discount
    _u31 = 1.0 - _u30
    _u32 = 1.0/_u31
    _u33 = expm1(_u28)
    _u34 = powi(_u33, 2)
    _u35 = _u32*_u34
    _u36 = _u26*_u35
    _c4 = -_u25*_u36
    _u37 = _u4*jumps
    din_mean_1 = _u37*eta1
    din_mean_2 = _u37*lambda1
    din_mean_3 = _u37*eta2
    din_mean_4 = _u37*lambda2
    din_mean_8 = 4.0*_u2*rho
    _u38 = _u8*jumps*skew
    _u39 = _u38*_u6/powi(zeta, 2)
    dexcess_0 = -_u0*_u39
    dexcess_1 = _u9*eta1
    _u40 = _u38*_u5
    _u41 = _u0*_u40
    dexcess_2 = _u41 + _u9*lambda1
    dexcess_4 = _u41
    _u42 = 6.0*_u7*rho
    dexcess_8 = _u0*_u42
    dexcess_3_0 = -_u1*_u39
    _u43 = _u1*_u40
    dexcess_3_2 = _u43
    dexcess_3_3 = _u9*eta2
    dexcess_3_4 = _u43 + _u9*lambda2
    dexcess_3_8 = _u1*_u42
    dA_0 = -_u11*dt
    _u44 = beta*dt
    _u45 = _u10*zeta
    _u46 = _u45*dt
    _u47 = _u46*rho
    dA_1 = _u44*din_mean_1 - _u47*eta1
    _u48 = activity*rho*dt*zeta/powi(_u6, 2)
    _u49 = _u45*rho
    dA_2 = _u48 + _u44*din_mean_2 - _u15*_u49
    dA_3 = _u44*din_mean_3 - _u47*eta2
    dA_4 = _u48 + _u44*din_mean_4 - _u27*_u49
    dA_6 = -dt
    _c5 = _u12
    dA_8 = din_mean_8*beta*dt - _u46*activity
    _u50 = _u24*beta
    _c6 = _u50*dexcess_0
    _u51 = _u36*beta
    _c7 = _u51*dexcess_3_0
    _u52 = 2.0*_u23
    _c8 = _u13*_u52/powi(lambda1, 3)
    _c9 = _u50*dexcess_1
    _u53 = 2.0*rho
    _c10 = -_u24*_u53*eta1
    _u54 = 2.0*dt
    _u55 = _u13*_u14
    _c11 = _u17*_u20*_u21*_u54*_u55
    _c12 = _u18*_u22*_u55*dt/powi(_u19, 2)
    _u56 = 1.0/lambda1
    _c13 = -_u23*_u53*_u56
    _c14 = _u50*dexcess_2
    _c15 = _u51*dexcess_3_2
    _u57 = 2.0*_u35
    _c16 = _u25*_u57/powi(lambda2, 3)
    _c17 = _u51*dexcess_3_3
    _c18 = -_u36*_u53*eta2
    _u58 = _u25*_u26
    _c19 = _u29*_u32*_u33*_u54*_u58
    _c20 = _u30*_u34*_u58*dt/powi(_u31, 2)
    _u59 = 1.0/lambda2
    _c21 = -_u35*_u53*_u59
    _c22 = _u51*dexcess_3_4
    _c23 = _u50*dexcess_4
    _c24 = _u24*excess
    _c25 = _u36*excess_3
    _c26 = -_u52*_u56*eta1
    _c27 = -_u57*_u59*eta2
    _c28 = _u51*dexcess_3_8
    _c29 = _u50*dexcess_8
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = dA_0
    c[6] = dA_1
    c[7] = dA_2
    c[8] = dA_3
    c[9] = dA_4
    c[10] = dA_6
    c[11] = _c5
    c[12] = dA_8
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
    c[31] = _c24
    c[32] = _c25
    c[33] = _c26
    c[34] = _c27
    c[35] = _c28
    c[36] = _c29


cdef void returns_loop "returns_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, dA_0, dA_1, dA_2, dA_3, dA_4, dA_6, _c5, dA_8, _c6, _c7
    cdef double _c8, _c9, _c10, _c11, _c12, _c13, _c14, _c15, _c16, _c17, _c18, _c19, _c20, _c21
    cdef double _c22, _c23, _c24, _c25, _c26, _c27, _c28, _c29, x, rv, past, future, reach0, reach1
    cdef double A, psi1, psi2, dA_7, dpsi1_0, dpsi1_1, dpsi1_2, dpsi1_3, dpsi1_4, dpsi1_6, dpsi1_7
    cdef double dpsi1_8, dpsi2_0, dpsi2_1, dpsi2_2, dpsi2_3, dpsi2_4, dpsi2_6, dpsi2_7, dpsi2_8
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        dA_0 = c[5]
        dA_1 = c[6]
        dA_2 = c[7]
        dA_3 = c[8]
        dA_4 = c[9]
        dA_6 = c[10]
        _c5 = c[11]
        dA_8 = c[12]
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
        _c24 = c[31]
        _c25 = c[32]
        _c26 = c[33]
        _c27 = c[34]
        _c28 = c[35]
        _c29 = c[36]
        x = w[0][i]
        rv = w[1][i]
        past = w[2][i]
        future = w[3][i]
        reach0 = w[4][i]
        reach1 = w[5][i]
        A = _c0 + x + _c1*(_c2 + rv)
        psi1 = A*past
        psi2 = A*future + _c3*reach0 + _c4*reach1
        dA_7 = _c5 - rv
        dpsi1_0 = dA_0*past
        dpsi1_1 = dA_1*past
        dpsi1_2 = dA_2*past
        dpsi1_3 = dA_3*past
        dpsi1_4 = dA_4*past
        dpsi1_6 = dA_6*past
        dpsi1_7 = dA_7*past
        dpsi1_8 = dA_8*past
        dpsi2_0 = _c6*reach0 + _c7*reach1 + dA_0*future
        dpsi2_1 = _c10*reach0 + _c11*reach0 + _c12*reach0 + _c8*reach0 + _c9*reach0 + dA_1*future
        dpsi2_2 = _c13*reach0 + _c14*reach0 + _c15*reach1 + dA_2*future
        dpsi2_3 = _c16*reach1 + _c17*reach1 + _c18*reach1 + _c19*reach1 + _c20*reach1 + dA_3*future
        dpsi2_4 = _c21*reach1 + _c22*reach1 + _c23*reach0 + dA_4*future
        dpsi2_6 = dA_6*future
        dpsi2_7 = _c24*reach0 + _c25*reach1 + dA_7*future
        dpsi2_8 = _c26*reach0 + _c27*reach1 + _c28*reach1 + _c29*reach0 + dA_8*future
        w[6][i] = A
        w[7][i] = psi1
        w[8][i] = psi2
        w[15][i] = dA_7
        w[17][i] = dpsi1_0
        w[18][i] = dpsi1_1
        w[19][i] = dpsi1_2
        w[20][i] = dpsi1_3
        w[21][i] = dpsi1_4
        w[22][i] = dpsi1_6
        w[23][i] = dpsi1_7
        w[24][i] = dpsi1_8
        w[25][i] = dpsi2_0
        w[26][i] = dpsi2_1
        w[27][i] = dpsi2_2
        w[28][i] = dpsi2_3
        w[29][i] = dpsi2_4
        w[30][i] = dpsi2_6
        w[31][i] = dpsi2_7
        w[32][i] = dpsi2_8
        w[9][i] = dA_0
        w[10][i] = dA_1
        w[11][i] = dA_2
        w[12][i] = dA_3
        w[13][i] = dA_4
        w[14][i] = dA_6
        w[16][i] = dA_8


returns = (
    '''{
        "scalars": ["zeta", "lambda1", "eta1", "lambda2", "eta2", "noise_var", "mu", "beta", "rho",
        "dt", "skew", "jumps", "discount"], "series": ["x", "rv", "past", "future", "reach0",
        "reach1"], "constants": 37, "width": 33, "totals": 28, "values": {"value": [0, 1, 2],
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
    for i in range(BLOCK):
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
