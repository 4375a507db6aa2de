# cython: language_level=3, cdivision=True
# Emitted from symbolic/bns/optimal.py. Do not edit: run `make generate`.
"""The optimal BNS estimator."""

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
    LOOP(equations_loop)
    LOOP(information_loop)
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


# The estimating equations, their information and their outer product.
# Scalars: zeta, eta, lambda, mu, beta, rho, K3, K4, dt
# Series: v0, v1, x
# Outputs: value, information, meat
cdef void equations_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, lambda_, mu, beta, rho, K3, K4, dt, _u0, _u1, _u2, _u3, _u4, _u5, _u6
    cdef double K_0_2_0, _u7, _u8, K_1_1_0, K_0_1_1, km_1_1, _u9, _u10, _u11, _u12, _u13, _u14
    cdef double K_0_3_0, _u15, K_1_2_0, _u16, K_0_2_1, km_1_2, _u17, _u18, _u19, K_1_0_0, _u20
    cdef double _u21, _u22, _u23, K_2_0_0, _u24, K_1_0_1, K_0_0_2, _u25, _u26, _u27, _u28, _c0
    cdef double _u29, _c1, _u30, K_2_1_0, K_1_1_1, K_0_1_2, _u31, km_2_1, _u32, _u33, _u34, K_3_0_0
    cdef double K_2_0_1, K_1_0_2, _u35, K_0_0_3, _u36, _u37, _u38, _u39, _u40, _u41, _u42, km_3_0
    cdef double _u43, _u44, _u45, _u46, K_0_4_0, _u47, m_0_4, C22, _u48, K_1_3_0, _u49, K_0_3_1
    cdef double km_1_3, _u50, m_1_3, C23, K_2_2_0, K_1_2_1, _u51, K_0_2_2, km_2_2, _u52, _c2, _c3
    cdef double _c4, _u53, K_3_1_0, K_2_1_1, K_1_1_2, K_0_1_3, km_3_1, _c5, _c6, _u54, K_4_0_0
    cdef double K_3_0_1, K_2_0_2, K_1_0_3, K_0_0_4, _u55, km_4_0, _u56, L1_0, _c7, Li1_0, L2_0
    cdef double _u57, _c8, _c9, _c10, _c11, L3_0, _c12, _u58, _c13, _c14, _c15, L4_0, _c16, _c17
    cdef double _c18, _c19, _c20, root0, _u59, K_0_0_1, _u60, dK_0_1_0_zeta, _u61, dK_0_1_0_lambda
    cdef double dK_0_0_1_zeta, dK_1_0_0_zeta, dK_0_0_1_lambda, _u62, dK_1_0_0_lambda, dK_0_2_0_eta
    cdef double _u63, _u64, dK_0_2_0_lambda, dK_0_1_1_eta, dK_1_1_0_eta, _u65, _u66
    cdef double dK_0_1_1_lambda, _u67, dK_1_1_0_lambda, dK_0_0_2_eta, dK_2_0_0_eta, dK_1_0_1_eta
    cdef double dK_0_0_2_lambda, dK_2_0_0_lambda, dK_1_0_1_lambda, _c21, G_102, _c22, _u68, _c23
    cdef double _u69, _c24, G_105, G_106, G_107, _c25, _c26, _c27, _u70, G_109, G_110, white_G
    cdef double _c28, _c29, _c30, _c31, _c32
    zeta = p[0]
    eta = p[1]
    lambda_ = p[2]
    mu = p[3]
    beta = p[4]
    rho = p[5]
    K3 = p[6]
    K4 = p[7]
    dt = p[8]
    _u0 = dt*lambda_
    _u1 = -_u0
    _u2 = expm1(_u1)
    _u3 = powi(_u2, 2)
    _u4 = exp(_u1)
    _u5 = 2.0*_u2
    _u6 = _u3 - _u4*_u5
    K_0_2_0 = _u6*eta
    _u7 = 1.0/lambda_
    _u8 = _u3*_u7
    K_1_1_0 = _u8*eta
    K_0_1_1 = -_u5*eta
    km_1_1 = K_0_1_1*rho + K_1_1_0*beta
    _u9 = 2.0*_u0
    _u10 = exp(-_u9)
    _u11 = 3.0*_u2
    _u12 = powi(_u2, 3)
    _u13 = _u12 - 3.0*_u3*_u4
    _u14 = -_u13 - _u10*_u11
    K_0_3_0 = _u14*K3
    _u15 = -_u13*_u7
    K_1_2_0 = (1.0/2.0)*_u15*K3
    _u16 = (3.0/2.0)*K3
    K_0_2_1 = _u16*_u6
    km_1_2 = K_0_2_1*rho + K_1_2_0*beta
    _u17 = log_tail(1.0, _u0)
    _u18 = _u17*_u7
    _u19 = _u18*zeta
    K_1_0_0 = _u19
    _u20 = 1.0/powi(lambda_, 2)
    _u21 = _u20*eta
    _u22 = log_tail(2.0, _u0)
    _u23 = 2.0*_u22
    K_2_0_0 = _u21*_u23
    _u24 = 2.0*_u18
    K_1_0_1 = _u24*eta
    K_0_0_2 = _u9*eta
    _u25 = powi(rho, 2)
    _u26 = powi(beta, 2)
    _u27 = 2.0*rho
    _u28 = K_1_0_1*_u27
    _c0 = K_1_0_0 + K_0_0_2*_u25 + K_2_0_0*_u26 + _u28*beta
    _u29 = _u2*_u7
    _c1 = -_u29
    _u30 = _u20*K3
    K_2_1_0 = -_u12*_u30
    K_1_1_1 = _u16*_u8
    K_0_1_2 = -_u11*K3
    _u31 = _u27*beta
    km_2_1 = K_1_1_0 + K_0_1_2*_u25 + K_1_1_1*_u31 + K_2_1_0*_u26
    _u32 = 1.0/powi(lambda_, 3)
    _u33 = log_tail(3.0, _u0)
    _u34 = 3.0*K3
    K_3_0_0 = _u32*_u33*_u34
    K_2_0_1 = 3.0*_u22*_u30
    K_1_0_2 = _u18*_u34
    _u35 = 3.0*_u0
    K_0_0_3 = _u35*K3
    _u36 = powi(rho, 3)
    _u37 = powi(beta, 3)
    _u38 = 3.0*rho
    _u39 = 3.0*K_2_0_0
    _u40 = 3.0*beta
    _u41 = K_1_0_2*_u25
    _u42 = _u26*_u38
    km_3_0 = K_0_0_3*_u36 + K_1_0_1*_u38 + K_2_0_1*_u42 + K_3_0_0*_u37 + _u39*beta + _u40*_u41
    _u43 = 4.0*_u2
    _u44 = powi(_u2, 4)
    _u45 = _u44 - 4.0*_u12*_u4
    _u46 = _u45 + 6.0*_u10*_u3
    K_0_4_0 = K4*(_u46 - _u43*exp(-_u35))
    _u47 = powi(K_0_2_0, 2)
    m_0_4 = K_0_4_0 + 3.0*_u47
    C22 = m_0_4 - _u47
    _u48 = (1.0/3.0)*K4
    K_1_3_0 = _u46*_u48*_u7
    _u49 = (4.0/3.0)*K4
    K_0_3_1 = _u14*_u49
    km_1_3 = K_0_3_1*rho + K_1_3_0*beta
    _u50 = K_0_2_0*km_1_1
    m_1_3 = km_1_3 + 3.0*_u50
    C23 = m_1_3 - _u50
    K_2_2_0 = _u20*_u45*_u48
    K_1_2_1 = (2.0/3.0)*_u15*K4
    _u51 = 2.0*K4
    K_0_2_2 = _u51*_u6
    km_2_2 = K_1_2_0 + K_0_2_2*_u25 + K_1_2_1*_u31 + K_2_2_0*_u26
    _u52 = powi(km_1_1, 2)
    _c2 = km_2_2 + 2.0*_u52
    _c3 = -K_0_2_0
    _c4 = -_u52
    _u53 = _u32*K4
    K_3_1_0 = _u44*_u53
    K_2_1_1 = -_u12*_u20*_u49
    K_1_1_2 = _u51*_u8
    K_0_1_3 = -_u43*K4
    km_3_1 = (
        K_0_1_3*_u36 + K_1_1_1*_u38 + K_2_1_0*_u40 + K_2_1_1*_u42 + K_3_1_0*_u37 + K_1_1_2*_u25*_u40
    )
    _c5 = 3.0*km_1_1
    _c6 = -km_1_1
    _u54 = 4.0*K4
    K_4_0_0 = _u54*log_tail(4.0, _u0)/powi(lambda_, 4)
    K_3_0_1 = 4.0*_u33*_u53
    K_2_0_2 = _u20*_u22*_u54
    K_1_0_3 = _u18*_u54
    K_0_0_4 = _u0*_u54
    _u55 = 6.0*_u26
    km_4_0 = (
        _u39 + 6.0*_u41 + K_0_0_4*powi(rho, 4) + K_3_0_0*_u55 + K_4_0_0*powi(beta, 4) +
        K_2_0_2*_u25*_u55 + 4.0*K_1_0_3*_u36*beta + 4.0*K_3_0_1*_u37*rho + 12.0*K_2_0_1*beta*rho
    )
    _u56 = 1.0/K_0_2_0
    L1_0 = _u56*km_1_1
    _c7 = -K_0_2_0*powi(L1_0, 2)
    Li1_0 = -L1_0
    L2_0 = K_0_3_0*_u56
    _u57 = K_0_2_0*L1_0
    _c8 = km_1_2 - L2_0*_u57
    _c9 = C22 - K_0_2_0*powi(L2_0, 2)
    _c10 = -L2_0
    _c11 = -Li1_0
    L3_0 = _u56*km_1_2
    _c12 = km_2_1 - L3_0*_u57
    _u58 = K_0_2_0*L2_0
    _c13 = C23 - L3_0*_u58
    _c14 = -K_0_2_0*powi(L3_0, 2)
    _c15 = -L3_0
    L4_0 = _u56*km_2_1
    _c16 = km_3_0 - L4_0*_u57
    _c17 = -L4_0*_u58
    _c18 = -K_0_2_0*L3_0*L4_0
    _c19 = -K_0_2_0*powi(L4_0, 2)
    _c20 = -L4_0
    root0 = 1.0/sqrt(K_0_2_0)
    _u59 = _u0*zeta
    K_0_0_1 = _u59
    _u60 = -_u2
    dK_0_1_0_zeta = _u60
    _u61 = dt*zeta
    dK_0_1_0_lambda = _u4*_u61
    dK_0_0_1_zeta = _u0
    dK_1_0_0_zeta = _u18
    dK_0_0_1_lambda = _u61
    _u62 = _u17*_u20
    dK_1_0_0_lambda = -_u29*_u61 - _u62*zeta
    dK_0_2_0_eta = _u6
    _u63 = 2.0*eta
    _u64 = _u63*dt
    dK_0_2_0_lambda = _u10*_u64
    dK_0_1_1_eta = -_u5
    dK_1_1_0_eta = _u8
    _u65 = _u4*dt
    _u66 = _u63*_u65
    dK_0_1_1_lambda = _u66
    _u67 = _u21*_u3
    dK_1_1_0_lambda = -_u67 - _u29*_u66
    dK_0_0_2_eta = _u9
    dK_2_0_0_eta = _u20*_u23
    dK_1_0_1_eta = _u24
    dK_0_0_2_lambda = _u64
    dK_2_0_0_lambda = 2.0*_u67*dt - 4.0*_u22*_u32*eta
    dK_1_0_1_lambda = -_u29*_u64 - _u62*_u63
    _c21 = -_u65
    G_102 = dK_0_0_1_zeta*rho + dK_1_0_0_zeta*beta
    _c22 = dK_0_0_1_lambda*rho + dK_1_0_0_lambda*beta
    _u68 = _u2*_u20
    _c23 = _u68*beta
    _u69 = _u65*_u7
    _c24 = _u69*beta
    G_105 = dK_0_1_1_eta*rho + dK_1_1_0_eta*beta
    G_106 = dK_0_1_1_lambda*rho + dK_1_1_0_lambda*beta
    G_107 = _u25*dK_0_0_2_eta + _u26*dK_2_0_0_eta + _u31*dK_1_0_1_eta
    _c25 = dK_1_0_0_lambda + _u25*dK_0_0_2_lambda + _u26*dK_2_0_0_lambda + _u31*dK_1_0_1_lambda
    _c26 = _u68
    _c27 = _u69
    _u70 = 2.0*beta
    G_109 = _u28 + K_2_0_0*_u70
    G_110 = K_0_0_2*_u27 + K_1_0_1*_u70
    white_G = dK_0_1_0_zeta*root0
    _c28 = Li1_0*dK_0_1_0_zeta
    _c29 = -_u19*beta - _u59*rho - mu*dt
    _c30 = _u29*beta
    _c31 = _u2*zeta
    _c32 = _u60
    c[0] = dt
    c[1] = K_0_2_0
    c[2] = K_1_1_0
    c[3] = K_0_1_1
    c[4] = K_1_0_0
    c[5] = _c0
    c[6] = _c1
    c[7] = _c2
    c[8] = _c3
    c[9] = _c4
    c[10] = km_3_1
    c[11] = _c5
    c[12] = _c6
    c[13] = km_4_0
    c[14] = _c7
    c[15] = Li1_0
    c[16] = _c8
    c[17] = _c9
    c[18] = _c10
    c[19] = _c11
    c[20] = _c12
    c[21] = _c13
    c[22] = _c14
    c[23] = _c15
    c[24] = _c16
    c[25] = _c17
    c[26] = _c18
    c[27] = _c19
    c[28] = _c20
    c[29] = root0
    c[30] = K_0_0_1
    c[31] = dK_0_1_0_zeta
    c[32] = dK_0_1_0_lambda
    c[33] = dK_1_0_0_zeta
    c[34] = dK_0_2_0_eta
    c[35] = dK_0_2_0_lambda
    c[36] = _c21
    c[37] = G_102
    c[38] = _c22
    c[39] = _c23
    c[40] = _c24
    c[41] = G_105
    c[42] = G_106
    c[43] = G_107
    c[44] = _c25
    c[45] = _c26
    c[46] = _c27
    c[47] = G_109
    c[48] = G_110
    c[49] = white_G
    c[50] = _c28
    c[51] = _c29
    c[52] = _c30
    c[53] = _c31
    c[54] = _c32


cdef void equations_loop "equations_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double dt, K_0_2_0, K_1_1_0, K_0_1_1, K_1_0_0, _c0, _c1, _c2, _c3, _c4, km_3_1, _c5, _c6
    cdef double km_4_0, _c7, Li1_0, _c8, _c9, _c10, _c11, _c12, _c13, _c14, _c15, _c16, _c17, _c18
    cdef double _c19, _c20, root0, K_0_0_1, dK_0_1_0_zeta, dK_0_1_0_lambda, dK_1_0_0_zeta
    cdef double dK_0_2_0_eta, dK_0_2_0_lambda, _c21, G_102, _c22, _c23, _c24, G_105, G_106, G_107
    cdef double _c25, _c26, _c27, G_109, G_110, white_G, _c28, _c29, _c30, _c31, _c32, v0, v1, x
    cdef double _t0, km_2_0, m_2_2, C24, C33, m_3_1, C34, _t1, m_4_0, C44, D1, _t2, L2_1, D2, Li2_0
    cdef double Li2_1, L3_1, _t3, _t4, L3_2, D3, Li3_0, Li3_1, Li3_2, L4_1, L4_2, L4_3, D4, Li4_0
    cdef double Li4_1, Li4_2, Li4_3, root1, root2, root3, root4, G, G_103, G_104, G_108
    cdef double white_G_112, white_G_113, _t5, white_G_114, white_G_115, white_G_116, white_G_117
    cdef double _t6, _t7, white_G_118, white_G_119, white_G_120, white_G_121, white_G_122
    cdef double white_G_123, _t8, _t9, white_G_124, _t10, white_G_125, white_G_126, white_G_127
    cdef double white_G_128, white_G_129, _t11, _t12, white_G_130, _t13, _t14, white_G_131
    cdef double white_G_132, white_G_133, white_G_134, white_G_135, Q_i, R_i, m, m_139, m_140
    cdef double white_m, white_m_142, white_m_143, white_m_144, white_m_145, psi0, psi1, psi2, psi3
    cdef double psi4, psi5
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        dt = c[0]
        K_0_2_0 = c[1]
        K_1_1_0 = c[2]
        K_0_1_1 = c[3]
        K_1_0_0 = c[4]
        _c0 = c[5]
        _c1 = c[6]
        _c2 = c[7]
        _c3 = c[8]
        _c4 = c[9]
        km_3_1 = c[10]
        _c5 = c[11]
        _c6 = c[12]
        km_4_0 = c[13]
        _c7 = c[14]
        Li1_0 = c[15]
        _c8 = c[16]
        _c9 = c[17]
        _c10 = c[18]
        _c11 = c[19]
        _c12 = c[20]
        _c13 = c[21]
        _c14 = c[22]
        _c15 = c[23]
        _c16 = c[24]
        _c17 = c[25]
        _c18 = c[26]
        _c19 = c[27]
        _c20 = c[28]
        root0 = c[29]
        K_0_0_1 = c[30]
        dK_0_1_0_zeta = c[31]
        dK_0_1_0_lambda = c[32]
        dK_1_0_0_zeta = c[33]
        dK_0_2_0_eta = c[34]
        dK_0_2_0_lambda = c[35]
        _c21 = c[36]
        G_102 = c[37]
        _c22 = c[38]
        _c23 = c[39]
        _c24 = c[40]
        G_105 = c[41]
        G_106 = c[42]
        G_107 = c[43]
        _c25 = c[44]
        _c26 = c[45]
        _c27 = c[46]
        G_109 = c[47]
        G_110 = c[48]
        white_G = c[49]
        _c28 = c[50]
        _c29 = c[51]
        _c30 = c[52]
        _c31 = c[53]
        _c32 = c[54]
        v0 = w[0][i]
        v1 = w[1][i]
        x = w[2][i]
        _t0 = _c1*v0
        km_2_0 = _c0 + _t0
        m_2_2 = _c2 + K_0_2_0*km_2_0
        C24 = m_2_2 + _c3*km_2_0
        C33 = _c4 + m_2_2
        m_3_1 = km_3_1 + _c5*km_2_0
        C34 = m_3_1 + _c6*km_2_0
        _t1 = powi(km_2_0, 2)
        m_4_0 = km_4_0 + 3.0*_t1
        C44 = m_4_0 - _t1
        D1 = _c7 + km_2_0
        _t2 = 1.0/D1
        L2_1 = _c8*_t2
        D2 = _c9 - D1*powi(L2_1, 2)
        Li2_0 = _c10 + L2_1*_c11
        Li2_1 = -L2_1
        L3_1 = _c12*_t2
        _t3 = 1.0/D2
        _t4 = D1*L2_1
        L3_2 = _t3*(_c13 - L3_1*_t4)
        D3 = C33 + _c14 - D1*powi(L3_1, 2) - D2*powi(L3_2, 2)
        Li3_0 = _c15 + L3_1*_c11 - L3_2*Li2_0
        Li3_1 = -L3_1 - L3_2*Li2_1
        Li3_2 = -L3_2
        L4_1 = _c16*_t2
        L4_2 = _t3*(C24 + _c17 - L4_1*_t4)
        L4_3 = (C34 + _c18 - D1*L3_1*L4_1 - D2*L3_2*L4_2)/D3
        D4 = C44 + _c19 - D1*powi(L4_1, 2) - D2*powi(L4_2, 2) - D3*powi(L4_3, 2)
        Li4_0 = _c20 + L4_1*_c11 - L4_2*Li2_0 - L4_3*Li3_0
        Li4_1 = -L4_1 - L4_2*Li2_1 - L4_3*Li3_1
        Li4_2 = -L4_2 - L4_3*Li3_2
        Li4_3 = -L4_3
        root1 = 1.0/sqrt(D1)
        root2 = 1.0/sqrt(D2)
        root3 = 1.0/sqrt(D3)
        root4 = 1.0/sqrt(D4)
        G = dK_0_1_0_lambda + _c21*v0
        G_103 = _c22 + _c23*v0 + _c24*v0
        G_104 = K_1_0_0 + _t0
        G_108 = _c25 + _c26*v0 + _c27*v0
        white_G_112 = G*root0
        white_G_113 = G_102*root1 + _c28*root1
        _t5 = Li1_0*root1
        white_G_114 = G*_t5 + G_103*root1
        white_G_115 = root1*dt
        white_G_116 = G_104*root1
        white_G_117 = K_0_0_1*root1
        _t6 = Li2_1*root2
        _t7 = Li2_0*root2
        white_G_118 = G_102*_t6 + _t7*dK_0_1_0_zeta
        white_G_119 = dK_0_2_0_eta*root2
        white_G_120 = G*_t7 + G_103*_t6 + dK_0_2_0_lambda*root2
        white_G_121 = _t6*dt
        white_G_122 = G_104*_t6
        white_G_123 = K_0_0_1*_t6
        _t8 = Li3_1*root3
        _t9 = Li3_0*root3
        white_G_124 = G_102*_t8 + _t9*dK_0_1_0_zeta
        _t10 = Li3_2*root3
        white_G_125 = G_105*root3 + _t10*dK_0_2_0_eta
        white_G_126 = G*_t9 + G_103*_t8 + G_106*root3 + _t10*dK_0_2_0_lambda
        white_G_127 = _t8*dt
        white_G_128 = G_104*_t8 + K_1_1_0*root3
        white_G_129 = K_0_0_1*_t8 + K_0_1_1*root3
        _t11 = Li4_1*root4
        _t12 = Li4_0*root4
        white_G_130 = G_102*_t11 + _t12*dK_0_1_0_zeta + dK_1_0_0_zeta*root4
        _t13 = Li4_3*root4
        _t14 = Li4_2*root4
        white_G_131 = G_105*_t13 + G_107*root4 + _t14*dK_0_2_0_eta
        white_G_132 = G*_t12 + G_103*_t11 + G_106*_t13 + G_108*root4 + _t14*dK_0_2_0_lambda
        white_G_133 = _t11*dt
        white_G_134 = G_104*_t11 + G_109*root4 + K_1_1_0*_t13
        white_G_135 = G_110*root4 + K_0_0_1*_t11 + K_0_1_1*_t13
        Q_i = _c29 + x + _c30*v0
        R_i = _c31 + v1 + _c32*v0 - v0
        m = _c3 + powi(R_i, 2)
        m_139 = _c6 + Q_i*R_i
        m_140 = powi(Q_i, 2) - km_2_0
        white_m = R_i*root0
        white_m_142 = Q_i*root1 + R_i*_t5
        white_m_143 = Q_i*_t6 + R_i*_t7 + m*root2
        white_m_144 = Q_i*_t8 + R_i*_t9 + _t10*m + m_139*root3
        white_m_145 = Q_i*_t11 + R_i*_t12 + _t13*m_139 + _t14*m + m_140*root4
        psi0 = (
            white_G*white_m + white_G_113*white_m_142 + white_G_118*white_m_143 +
            white_G_124*white_m_144 + white_G_130*white_m_145
        )
        psi1 = white_G_119*white_m_143 + white_G_125*white_m_144 + white_G_131*white_m_145
        psi2 = (
            white_G_112*white_m + white_G_114*white_m_142 + white_G_120*white_m_143 +
            white_G_126*white_m_144 + white_G_132*white_m_145
        )
        psi3 = (
            white_G_115*white_m_142 + white_G_121*white_m_143 + white_G_127*white_m_144 +
            white_G_133*white_m_145
        )
        psi4 = (
            white_G_116*white_m_142 + white_G_122*white_m_143 + white_G_128*white_m_144 +
            white_G_134*white_m_145
        )
        psi5 = (
            white_G_117*white_m_142 + white_G_123*white_m_143 + white_G_129*white_m_144 +
            white_G_135*white_m_145
        )
        w[17][i] = white_G_112
        w[10][i] = white_G_113
        w[18][i] = white_G_114
        w[22][i] = white_G_115
        w[26][i] = white_G_116
        w[30][i] = white_G_117
        w[11][i] = white_G_118
        w[14][i] = white_G_119
        w[19][i] = white_G_120
        w[23][i] = white_G_121
        w[27][i] = white_G_122
        w[31][i] = white_G_123
        w[12][i] = white_G_124
        w[15][i] = white_G_125
        w[20][i] = white_G_126
        w[24][i] = white_G_127
        w[28][i] = white_G_128
        w[32][i] = white_G_129
        w[13][i] = white_G_130
        w[16][i] = white_G_131
        w[21][i] = white_G_132
        w[25][i] = white_G_133
        w[29][i] = white_G_134
        w[33][i] = white_G_135
        w[3][i] = psi0
        w[4][i] = psi1
        w[5][i] = psi2
        w[6][i] = psi3
        w[7][i] = psi4
        w[8][i] = psi5
        w[9][i] = white_G


equations = (
    '''{
        "scalars": ["zeta", "eta", "lambda", "mu", "beta", "rho", "K3", "K4", "dt"], "series":
        ["v0", "v1", "x"], "constants": 55, "width": 34, "totals": 48, "values": {"value": [0, 1, 2,
        3, 4, 5], "information": [[6, 7, 8, 9, 10, 11], [7, 12, 13, 14, 15, 16], [8, 13, 17, 18, 19,
        20], [9, 14, 18, 21, 22, 23], [10, 15, 19, 22, 24, 25], [11, 16, 20, 23, 25, 26]], "meat":
        [[27, 28, 29, 30, 31, 32], [28, 33, 34, 35, 36, 37], [29, 34, 38, 39, 40, 41], [30, 35, 39,
        42, 43, 44], [31, 36, 40, 43, 45, 46], [32, 37, 41, 44, 46, 47]]}, "reductions": [["dot",
        27, 1.0, 3, 3], ["dot", 28, 1.0, 4, 3], ["dot", 33, 1.0, 4, 4], ["dot", 29, 1.0, 5, 3],
        ["dot", 34, 1.0, 5, 4], ["dot", 38, 1.0, 5, 5], ["dot", 30, 1.0, 6, 3], ["dot", 35, 1.0, 6,
        4], ["dot", 39, 1.0, 6, 5], ["dot", 42, 1.0, 6, 6], ["dot", 31, 1.0, 7, 3], ["dot", 36, 1.0,
        7, 4], ["dot", 40, 1.0, 7, 5], ["dot", 43, 1.0, 7, 6], ["dot", 45, 1.0, 7, 7], ["dot", 32,
        1.0, 8, 3], ["dot", 37, 1.0, 8, 4], ["dot", 41, 1.0, 8, 5], ["dot", 44, 1.0, 8, 6], ["dot",
        46, 1.0, 8, 7], ["dot", 47, 1.0, 8, 8], ["dot", 6, 1.0, 9, 9], ["dot", 6, 1.0, 10, 10],
        ["dot", 6, 1.0, 11, 11], ["dot", 6, 1.0, 12, 12], ["dot", 6, 1.0, 13, 13], ["dot", 7, 1.0,
        14, 11], ["dot", 12, 1.0, 14, 14], ["dot", 7, 1.0, 15, 12], ["dot", 12, 1.0, 15, 15],
        ["dot", 7, 1.0, 16, 13], ["dot", 12, 1.0, 16, 16], ["dot", 8, 1.0, 17, 9], ["dot", 17, 1.0,
        17, 17], ["dot", 8, 1.0, 18, 10], ["dot", 17, 1.0, 18, 18], ["dot", 8, 1.0, 19, 11], ["dot",
        13, 1.0, 19, 14], ["dot", 17, 1.0, 19, 19], ["dot", 8, 1.0, 20, 12], ["dot", 13, 1.0, 20,
        15], ["dot", 17, 1.0, 20, 20], ["dot", 8, 1.0, 21, 13], ["dot", 13, 1.0, 21, 16], ["dot",
        17, 1.0, 21, 21], ["dot", 9, 1.0, 22, 10], ["dot", 18, 1.0, 22, 18], ["dot", 21, 1.0, 22,
        22], ["dot", 9, 1.0, 23, 11], ["dot", 14, 1.0, 23, 14], ["dot", 18, 1.0, 23, 19], ["dot",
        21, 1.0, 23, 23], ["dot", 9, 1.0, 24, 12], ["dot", 14, 1.0, 24, 15], ["dot", 18, 1.0, 24,
        20], ["dot", 21, 1.0, 24, 24], ["dot", 9, 1.0, 25, 13], ["dot", 14, 1.0, 25, 16], ["dot",
        18, 1.0, 25, 21], ["dot", 21, 1.0, 25, 25], ["dot", 10, 1.0, 26, 10], ["dot", 19, 1.0, 26,
        18], ["dot", 22, 1.0, 26, 22], ["dot", 24, 1.0, 26, 26], ["dot", 10, 1.0, 27, 11], ["dot",
        15, 1.0, 27, 14], ["dot", 19, 1.0, 27, 19], ["dot", 22, 1.0, 27, 23], ["dot", 24, 1.0, 27,
        27], ["dot", 10, 1.0, 28, 12], ["dot", 15, 1.0, 28, 15], ["dot", 19, 1.0, 28, 20], ["dot",
        22, 1.0, 28, 24], ["dot", 24, 1.0, 28, 28], ["dot", 10, 1.0, 29, 13], ["dot", 15, 1.0, 29,
        16], ["dot", 19, 1.0, 29, 21], ["dot", 22, 1.0, 29, 25], ["dot", 24, 1.0, 29, 29], ["dot",
        11, 1.0, 30, 10], ["dot", 20, 1.0, 30, 18], ["dot", 23, 1.0, 30, 22], ["dot", 25, 1.0, 30,
        26], ["dot", 26, 1.0, 30, 30], ["dot", 11, 1.0, 31, 11], ["dot", 16, 1.0, 31, 14], ["dot",
        20, 1.0, 31, 19], ["dot", 23, 1.0, 31, 23], ["dot", 25, 1.0, 31, 27], ["dot", 26, 1.0, 31,
        31], ["dot", 11, 1.0, 32, 12], ["dot", 16, 1.0, 32, 15], ["dot", 20, 1.0, 32, 20], ["dot",
        23, 1.0, 32, 24], ["dot", 25, 1.0, 32, 28], ["dot", 26, 1.0, 32, 32], ["dot", 11, 1.0, 33,
        13], ["dot", 16, 1.0, 33, 16], ["dot", 20, 1.0, 33, 21], ["dot", 23, 1.0, 33, 25], ["dot",
        25, 1.0, 33, 29], ["dot", 26, 1.0, 33, 33], ["sum", 0, 1.0, 3, 0], ["sum", 1, 1.0, 4, 0],
        ["sum", 2, 1.0, 5, 0], ["sum", 3, 1.0, 6, 0], ["sum", 4, 1.0, 7, 0], ["sum", 5, 1.0, 8, 0]]
    }''',
    export(<void *>equations_setup),
    export(<void *>equations_loop),
)


# The information, for V0 with the given weights.
# Scalars: zeta, eta, lambda, mu, beta, rho, K3, K4, dt
# Series: v0, weight
# Outputs: value
cdef void information_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, lambda_, beta, rho, K3, K4, dt, _u0, _u1, _u2, _u3, _u4, _u5, _u6
    cdef double K_0_2_0, _u7, _u8, K_1_1_0, K_0_1_1, km_1_1, _u9, _u10, _u11, _u12, _u13, _u14
    cdef double K_0_3_0, _u15, K_1_2_0, _u16, K_0_2_1, km_1_2, _u17, _u18, K_1_0_0, _u19, _u20
    cdef double _u21, _u22, K_2_0_0, _u23, K_1_0_1, K_0_0_2, _u24, _u25, _u26, _u27, _c0, _u28, _c1
    cdef double _u29, K_2_1_0, K_1_1_1, K_0_1_2, _u30, km_2_1, _u31, _u32, _u33, K_3_0_0, K_2_0_1
    cdef double K_1_0_2, _u34, K_0_0_3, _u35, _u36, _u37, _u38, _u39, _u40, _u41, km_3_0, _u42
    cdef double _u43, _u44, _u45, K_0_4_0, _u46, m_0_4, C22, _u47, K_1_3_0, _u48, K_0_3_1, km_1_3
    cdef double _u49, m_1_3, C23, K_2_2_0, K_1_2_1, _u50, K_0_2_2, km_2_2, _u51, _c2, _c3, _c4
    cdef double _u52, K_3_1_0, K_2_1_1, K_1_1_2, K_0_1_3, km_3_1, _c5, _c6, _u53, K_4_0_0, K_3_0_1
    cdef double K_2_0_2, K_1_0_3, K_0_0_4, _u54, km_4_0, _u55, L1_0, _c7, Li1_0, L2_0, _u56, _c8
    cdef double _c9, _c10, _c11, L3_0, _c12, _u57, _c13, _c14, _c15, L4_0, _c16, _c17, _c18, _c19
    cdef double _c20, root0, K_0_0_1, dK_0_1_0_zeta, _u58, dK_0_1_0_lambda, dK_0_0_1_zeta
    cdef double dK_1_0_0_zeta, dK_0_0_1_lambda, _u59, dK_1_0_0_lambda, dK_0_2_0_eta, _u60, _u61
    cdef double dK_0_2_0_lambda, dK_0_1_1_eta, dK_1_1_0_eta, _u62, _u63, dK_0_1_1_lambda, _u64
    cdef double dK_1_1_0_lambda, dK_0_0_2_eta, dK_2_0_0_eta, dK_1_0_1_eta, dK_0_0_2_lambda
    cdef double dK_2_0_0_lambda, dK_1_0_1_lambda, _c21, G_102, _c22, _u65, _c23, _u66, _c24, G_105
    cdef double G_106, G_107, _c25, _c26, _c27, _u67, G_109, G_110, white_G, _c28
    zeta = p[0]
    eta = p[1]
    lambda_ = p[2]
    beta = p[4]
    rho = p[5]
    K3 = p[6]
    K4 = p[7]
    dt = p[8]
    _u0 = dt*lambda_
    _u1 = -_u0
    _u2 = expm1(_u1)
    _u3 = powi(_u2, 2)
    _u4 = exp(_u1)
    _u5 = 2.0*_u2
    _u6 = _u3 - _u4*_u5
    K_0_2_0 = _u6*eta
    _u7 = 1.0/lambda_
    _u8 = _u3*_u7
    K_1_1_0 = _u8*eta
    K_0_1_1 = -_u5*eta
    km_1_1 = K_0_1_1*rho + K_1_1_0*beta
    _u9 = 2.0*_u0
    _u10 = exp(-_u9)
    _u11 = 3.0*_u2
    _u12 = powi(_u2, 3)
    _u13 = _u12 - 3.0*_u3*_u4
    _u14 = -_u13 - _u10*_u11
    K_0_3_0 = _u14*K3
    _u15 = -_u13*_u7
    K_1_2_0 = (1.0/2.0)*_u15*K3
    _u16 = (3.0/2.0)*K3
    K_0_2_1 = _u16*_u6
    km_1_2 = K_0_2_1*rho + K_1_2_0*beta
    _u17 = log_tail(1.0, _u0)
    _u18 = _u17*_u7
    K_1_0_0 = _u18*zeta
    _u19 = 1.0/powi(lambda_, 2)
    _u20 = _u19*eta
    _u21 = log_tail(2.0, _u0)
    _u22 = 2.0*_u21
    K_2_0_0 = _u20*_u22
    _u23 = 2.0*_u18
    K_1_0_1 = _u23*eta
    K_0_0_2 = _u9*eta
    _u24 = powi(rho, 2)
    _u25 = powi(beta, 2)
    _u26 = 2.0*rho
    _u27 = K_1_0_1*_u26
    _c0 = K_1_0_0 + K_0_0_2*_u24 + K_2_0_0*_u25 + _u27*beta
    _u28 = _u2*_u7
    _c1 = -_u28
    _u29 = _u19*K3
    K_2_1_0 = -_u12*_u29
    K_1_1_1 = _u16*_u8
    K_0_1_2 = -_u11*K3
    _u30 = _u26*beta
    km_2_1 = K_1_1_0 + K_0_1_2*_u24 + K_1_1_1*_u30 + K_2_1_0*_u25
    _u31 = 1.0/powi(lambda_, 3)
    _u32 = log_tail(3.0, _u0)
    _u33 = 3.0*K3
    K_3_0_0 = _u31*_u32*_u33
    K_2_0_1 = 3.0*_u21*_u29
    K_1_0_2 = _u18*_u33
    _u34 = 3.0*_u0
    K_0_0_3 = _u34*K3
    _u35 = powi(rho, 3)
    _u36 = powi(beta, 3)
    _u37 = 3.0*rho
    _u38 = 3.0*K_2_0_0
    _u39 = 3.0*beta
    _u40 = K_1_0_2*_u24
    _u41 = _u25*_u37
    km_3_0 = K_0_0_3*_u35 + K_1_0_1*_u37 + K_2_0_1*_u41 + K_3_0_0*_u36 + _u38*beta + _u39*_u40
    _u42 = 4.0*_u2
    _u43 = powi(_u2, 4)
    _u44 = _u43 - 4.0*_u12*_u4
    _u45 = _u44 + 6.0*_u10*_u3
    K_0_4_0 = K4*(_u45 - _u42*exp(-_u34))
    _u46 = powi(K_0_2_0, 2)
    m_0_4 = K_0_4_0 + 3.0*_u46
    C22 = m_0_4 - _u46
    _u47 = (1.0/3.0)*K4
    K_1_3_0 = _u45*_u47*_u7
    _u48 = (4.0/3.0)*K4
    K_0_3_1 = _u14*_u48
    km_1_3 = K_0_3_1*rho + K_1_3_0*beta
    _u49 = K_0_2_0*km_1_1
    m_1_3 = km_1_3 + 3.0*_u49
    C23 = m_1_3 - _u49
    K_2_2_0 = _u19*_u44*_u47
    K_1_2_1 = (2.0/3.0)*_u15*K4
    _u50 = 2.0*K4
    K_0_2_2 = _u50*_u6
    km_2_2 = K_1_2_0 + K_0_2_2*_u24 + K_1_2_1*_u30 + K_2_2_0*_u25
    _u51 = powi(km_1_1, 2)
    _c2 = km_2_2 + 2.0*_u51
    _c3 = -K_0_2_0
    _c4 = -_u51
    _u52 = _u31*K4
    K_3_1_0 = _u43*_u52
    K_2_1_1 = -_u12*_u19*_u48
    K_1_1_2 = _u50*_u8
    K_0_1_3 = -_u42*K4
    km_3_1 = (
        K_0_1_3*_u35 + K_1_1_1*_u37 + K_2_1_0*_u39 + K_2_1_1*_u41 + K_3_1_0*_u36 + K_1_1_2*_u24*_u39
    )
    _c5 = 3.0*km_1_1
    _c6 = -km_1_1
    _u53 = 4.0*K4
    K_4_0_0 = _u53*log_tail(4.0, _u0)/powi(lambda_, 4)
    K_3_0_1 = 4.0*_u32*_u52
    K_2_0_2 = _u19*_u21*_u53
    K_1_0_3 = _u18*_u53
    K_0_0_4 = _u0*_u53
    _u54 = 6.0*_u25
    km_4_0 = (
        _u38 + 6.0*_u40 + K_0_0_4*powi(rho, 4) + K_3_0_0*_u54 + K_4_0_0*powi(beta, 4) +
        K_2_0_2*_u24*_u54 + 4.0*K_1_0_3*_u35*beta + 4.0*K_3_0_1*_u36*rho + 12.0*K_2_0_1*beta*rho
    )
    _u55 = 1.0/K_0_2_0
    L1_0 = _u55*km_1_1
    _c7 = -K_0_2_0*powi(L1_0, 2)
    Li1_0 = -L1_0
    L2_0 = K_0_3_0*_u55
    _u56 = K_0_2_0*L1_0
    _c8 = km_1_2 - L2_0*_u56
    _c9 = C22 - K_0_2_0*powi(L2_0, 2)
    _c10 = -L2_0
    _c11 = -Li1_0
    L3_0 = _u55*km_1_2
    _c12 = km_2_1 - L3_0*_u56
    _u57 = K_0_2_0*L2_0
    _c13 = C23 - L3_0*_u57
    _c14 = -K_0_2_0*powi(L3_0, 2)
    _c15 = -L3_0
    L4_0 = _u55*km_2_1
    _c16 = km_3_0 - L4_0*_u56
    _c17 = -L4_0*_u57
    _c18 = -K_0_2_0*L3_0*L4_0
    _c19 = -K_0_2_0*powi(L4_0, 2)
    _c20 = -L4_0
    root0 = 1.0/sqrt(K_0_2_0)
    K_0_0_1 = _u0*zeta
    dK_0_1_0_zeta = -_u2
    _u58 = dt*zeta
    dK_0_1_0_lambda = _u4*_u58
    dK_0_0_1_zeta = _u0
    dK_1_0_0_zeta = _u18
    dK_0_0_1_lambda = _u58
    _u59 = _u17*_u19
    dK_1_0_0_lambda = -_u28*_u58 - _u59*zeta
    dK_0_2_0_eta = _u6
    _u60 = 2.0*eta
    _u61 = _u60*dt
    dK_0_2_0_lambda = _u10*_u61
    dK_0_1_1_eta = -_u5
    dK_1_1_0_eta = _u8
    _u62 = _u4*dt
    _u63 = _u60*_u62
    dK_0_1_1_lambda = _u63
    _u64 = _u20*_u3
    dK_1_1_0_lambda = -_u64 - _u28*_u63
    dK_0_0_2_eta = _u9
    dK_2_0_0_eta = _u19*_u22
    dK_1_0_1_eta = _u23
    dK_0_0_2_lambda = _u61
    dK_2_0_0_lambda = 2.0*_u64*dt - 4.0*_u21*_u31*eta
    dK_1_0_1_lambda = -_u28*_u61 - _u59*_u60
    _c21 = -_u62
    G_102 = dK_0_0_1_zeta*rho + dK_1_0_0_zeta*beta
    _c22 = dK_0_0_1_lambda*rho + dK_1_0_0_lambda*beta
    _u65 = _u19*_u2
    _c23 = _u65*beta
    _u66 = _u62*_u7
    _c24 = _u66*beta
    G_105 = dK_0_1_1_eta*rho + dK_1_1_0_eta*beta
    G_106 = dK_0_1_1_lambda*rho + dK_1_1_0_lambda*beta
    G_107 = _u24*dK_0_0_2_eta + _u25*dK_2_0_0_eta + _u30*dK_1_0_1_eta
    _c25 = dK_1_0_0_lambda + _u24*dK_0_0_2_lambda + _u25*dK_2_0_0_lambda + _u30*dK_1_0_1_lambda
    _c26 = _u65
    _c27 = _u66
    _u67 = 2.0*beta
    G_109 = _u27 + K_2_0_0*_u67
    G_110 = K_0_0_2*_u26 + K_1_0_1*_u67
    white_G = dK_0_1_0_zeta*root0
    _c28 = Li1_0*dK_0_1_0_zeta
    c[0] = dt
    c[1] = K_0_2_0
    c[2] = K_1_1_0
    c[3] = K_0_1_1
    c[4] = K_1_0_0
    c[5] = _c0
    c[6] = _c1
    c[7] = _c2
    c[8] = _c3
    c[9] = _c4
    c[10] = km_3_1
    c[11] = _c5
    c[12] = _c6
    c[13] = km_4_0
    c[14] = _c7
    c[15] = Li1_0
    c[16] = _c8
    c[17] = _c9
    c[18] = _c10
    c[19] = _c11
    c[20] = _c12
    c[21] = _c13
    c[22] = _c14
    c[23] = _c15
    c[24] = _c16
    c[25] = _c17
    c[26] = _c18
    c[27] = _c19
    c[28] = _c20
    c[29] = root0
    c[30] = K_0_0_1
    c[31] = dK_0_1_0_zeta
    c[32] = dK_0_1_0_lambda
    c[33] = dK_1_0_0_zeta
    c[34] = dK_0_2_0_eta
    c[35] = dK_0_2_0_lambda
    c[36] = _c21
    c[37] = G_102
    c[38] = _c22
    c[39] = _c23
    c[40] = _c24
    c[41] = G_105
    c[42] = G_106
    c[43] = G_107
    c[44] = _c25
    c[45] = _c26
    c[46] = _c27
    c[47] = G_109
    c[48] = G_110
    c[49] = white_G
    c[50] = _c28


cdef void information_loop "information_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double dt, K_0_2_0, K_1_1_0, K_0_1_1, K_1_0_0, _c0, _c1, _c2, _c3, _c4, km_3_1, _c5, _c6
    cdef double km_4_0, _c7, Li1_0, _c8, _c9, _c10, _c11, _c12, _c13, _c14, _c15, _c16, _c17, _c18
    cdef double _c19, _c20, root0, K_0_0_1, dK_0_1_0_zeta, dK_0_1_0_lambda, dK_1_0_0_zeta
    cdef double dK_0_2_0_eta, dK_0_2_0_lambda, _c21, G_102, _c22, _c23, _c24, G_105, G_106, G_107
    cdef double _c25, _c26, _c27, G_109, G_110, white_G, _c28, v0, weight, _t0, km_2_0, m_2_2, C24
    cdef double C33, m_3_1, C34, _t1, m_4_0, C44, D1, _t2, L2_1, D2, Li2_0, Li2_1, L3_1, _t3, _t4
    cdef double L3_2, D3, Li3_0, Li3_1, Li3_2, L4_1, L4_2, L4_3, D4, Li4_0, Li4_1, Li4_2, Li4_3
    cdef double root1, root2, root3, root4, G, G_103, G_104, G_108, white_G_112, white_G_113
    cdef double white_G_114, white_G_115, white_G_116, white_G_117, _t5, _t6, white_G_118
    cdef double white_G_119, white_G_120, white_G_121, white_G_122, white_G_123, _t7, _t8
    cdef double white_G_124, _t9, white_G_125, white_G_126, white_G_127, white_G_128, white_G_129
    cdef double _t10, _t11, white_G_130, _t12, _t13, white_G_131, white_G_132, white_G_133
    cdef double white_G_134, white_G_135, weighted, weighted_153, weighted_154, weighted_155
    cdef double weighted_156, weighted_157, weighted_158, weighted_159, weighted_160, weighted_161
    cdef double weighted_162, weighted_163, weighted_164, weighted_165, weighted_166, weighted_167
    cdef double weighted_168, weighted_169, weighted_170, weighted_171, weighted_172, weighted_173
    cdef double weighted_174, weighted_175, weighted_176
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        dt = c[0]
        K_0_2_0 = c[1]
        K_1_1_0 = c[2]
        K_0_1_1 = c[3]
        K_1_0_0 = c[4]
        _c0 = c[5]
        _c1 = c[6]
        _c2 = c[7]
        _c3 = c[8]
        _c4 = c[9]
        km_3_1 = c[10]
        _c5 = c[11]
        _c6 = c[12]
        km_4_0 = c[13]
        _c7 = c[14]
        Li1_0 = c[15]
        _c8 = c[16]
        _c9 = c[17]
        _c10 = c[18]
        _c11 = c[19]
        _c12 = c[20]
        _c13 = c[21]
        _c14 = c[22]
        _c15 = c[23]
        _c16 = c[24]
        _c17 = c[25]
        _c18 = c[26]
        _c19 = c[27]
        _c20 = c[28]
        root0 = c[29]
        K_0_0_1 = c[30]
        dK_0_1_0_zeta = c[31]
        dK_0_1_0_lambda = c[32]
        dK_1_0_0_zeta = c[33]
        dK_0_2_0_eta = c[34]
        dK_0_2_0_lambda = c[35]
        _c21 = c[36]
        G_102 = c[37]
        _c22 = c[38]
        _c23 = c[39]
        _c24 = c[40]
        G_105 = c[41]
        G_106 = c[42]
        G_107 = c[43]
        _c25 = c[44]
        _c26 = c[45]
        _c27 = c[46]
        G_109 = c[47]
        G_110 = c[48]
        white_G = c[49]
        _c28 = c[50]
        v0 = w[0][i]
        weight = w[1][i]
        _t0 = _c1*v0
        km_2_0 = _c0 + _t0
        m_2_2 = _c2 + K_0_2_0*km_2_0
        C24 = m_2_2 + _c3*km_2_0
        C33 = _c4 + m_2_2
        m_3_1 = km_3_1 + _c5*km_2_0
        C34 = m_3_1 + _c6*km_2_0
        _t1 = powi(km_2_0, 2)
        m_4_0 = km_4_0 + 3.0*_t1
        C44 = m_4_0 - _t1
        D1 = _c7 + km_2_0
        _t2 = 1.0/D1
        L2_1 = _c8*_t2
        D2 = _c9 - D1*powi(L2_1, 2)
        Li2_0 = _c10 + L2_1*_c11
        Li2_1 = -L2_1
        L3_1 = _c12*_t2
        _t3 = 1.0/D2
        _t4 = D1*L2_1
        L3_2 = _t3*(_c13 - L3_1*_t4)
        D3 = C33 + _c14 - D1*powi(L3_1, 2) - D2*powi(L3_2, 2)
        Li3_0 = _c15 + L3_1*_c11 - L3_2*Li2_0
        Li3_1 = -L3_1 - L3_2*Li2_1
        Li3_2 = -L3_2
        L4_1 = _c16*_t2
        L4_2 = _t3*(C24 + _c17 - L4_1*_t4)
        L4_3 = (C34 + _c18 - D1*L3_1*L4_1 - D2*L3_2*L4_2)/D3
        D4 = C44 + _c19 - D1*powi(L4_1, 2) - D2*powi(L4_2, 2) - D3*powi(L4_3, 2)
        Li4_0 = _c20 + L4_1*_c11 - L4_2*Li2_0 - L4_3*Li3_0
        Li4_1 = -L4_1 - L4_2*Li2_1 - L4_3*Li3_1
        Li4_2 = -L4_2 - L4_3*Li3_2
        Li4_3 = -L4_3
        root1 = 1.0/sqrt(D1)
        root2 = 1.0/sqrt(D2)
        root3 = 1.0/sqrt(D3)
        root4 = 1.0/sqrt(D4)
        G = dK_0_1_0_lambda + _c21*v0
        G_103 = _c22 + _c23*v0 + _c24*v0
        G_104 = K_1_0_0 + _t0
        G_108 = _c25 + _c26*v0 + _c27*v0
        white_G_112 = G*root0
        white_G_113 = G_102*root1 + _c28*root1
        white_G_114 = G_103*root1 + G*Li1_0*root1
        white_G_115 = root1*dt
        white_G_116 = G_104*root1
        white_G_117 = K_0_0_1*root1
        _t5 = Li2_1*root2
        _t6 = Li2_0*root2
        white_G_118 = G_102*_t5 + _t6*dK_0_1_0_zeta
        white_G_119 = dK_0_2_0_eta*root2
        white_G_120 = G*_t6 + G_103*_t5 + dK_0_2_0_lambda*root2
        white_G_121 = _t5*dt
        white_G_122 = G_104*_t5
        white_G_123 = K_0_0_1*_t5
        _t7 = Li3_1*root3
        _t8 = Li3_0*root3
        white_G_124 = G_102*_t7 + _t8*dK_0_1_0_zeta
        _t9 = Li3_2*root3
        white_G_125 = G_105*root3 + _t9*dK_0_2_0_eta
        white_G_126 = G*_t8 + G_103*_t7 + G_106*root3 + _t9*dK_0_2_0_lambda
        white_G_127 = _t7*dt
        white_G_128 = G_104*_t7 + K_1_1_0*root3
        white_G_129 = K_0_0_1*_t7 + K_0_1_1*root3
        _t10 = Li4_1*root4
        _t11 = Li4_0*root4
        white_G_130 = G_102*_t10 + _t11*dK_0_1_0_zeta + dK_1_0_0_zeta*root4
        _t12 = Li4_3*root4
        _t13 = Li4_2*root4
        white_G_131 = G_105*_t12 + G_107*root4 + _t13*dK_0_2_0_eta
        white_G_132 = G*_t11 + G_103*_t10 + G_106*_t12 + G_108*root4 + _t13*dK_0_2_0_lambda
        white_G_133 = _t10*dt
        white_G_134 = G_104*_t10 + G_109*root4 + K_1_1_0*_t12
        white_G_135 = G_110*root4 + K_0_0_1*_t10 + K_0_1_1*_t12
        weighted = white_G*weight
        weighted_153 = white_G_112*weight
        weighted_154 = white_G_113*weight
        weighted_155 = white_G_114*weight
        weighted_156 = white_G_115*weight
        weighted_157 = white_G_116*weight
        weighted_158 = white_G_117*weight
        weighted_159 = white_G_118*weight
        weighted_160 = white_G_119*weight
        weighted_161 = white_G_120*weight
        weighted_162 = white_G_121*weight
        weighted_163 = white_G_122*weight
        weighted_164 = white_G_123*weight
        weighted_165 = white_G_124*weight
        weighted_166 = white_G_125*weight
        weighted_167 = white_G_126*weight
        weighted_168 = white_G_127*weight
        weighted_169 = white_G_128*weight
        weighted_170 = white_G_129*weight
        weighted_171 = white_G_130*weight
        weighted_172 = white_G_131*weight
        weighted_173 = white_G_132*weight
        weighted_174 = white_G_133*weight
        weighted_175 = white_G_134*weight
        weighted_176 = white_G_135*weight
        w[15][i] = white_G_112
        w[5][i] = white_G_113
        w[16][i] = white_G_114
        w[20][i] = white_G_115
        w[24][i] = white_G_116
        w[28][i] = white_G_117
        w[7][i] = white_G_118
        w[12][i] = white_G_119
        w[17][i] = white_G_120
        w[21][i] = white_G_121
        w[25][i] = white_G_122
        w[29][i] = white_G_123
        w[9][i] = white_G_124
        w[13][i] = white_G_125
        w[18][i] = white_G_126
        w[22][i] = white_G_127
        w[26][i] = white_G_128
        w[30][i] = white_G_129
        w[11][i] = white_G_130
        w[14][i] = white_G_131
        w[19][i] = white_G_132
        w[23][i] = white_G_133
        w[27][i] = white_G_134
        w[31][i] = white_G_135
        w[2][i] = weighted
        w[35][i] = weighted_153
        w[4][i] = weighted_154
        w[36][i] = weighted_155
        w[40][i] = weighted_156
        w[44][i] = weighted_157
        w[48][i] = weighted_158
        w[6][i] = weighted_159
        w[32][i] = weighted_160
        w[37][i] = weighted_161
        w[41][i] = weighted_162
        w[45][i] = weighted_163
        w[49][i] = weighted_164
        w[8][i] = weighted_165
        w[33][i] = weighted_166
        w[38][i] = weighted_167
        w[42][i] = weighted_168
        w[46][i] = weighted_169
        w[50][i] = weighted_170
        w[10][i] = weighted_171
        w[34][i] = weighted_172
        w[39][i] = weighted_173
        w[43][i] = weighted_174
        w[47][i] = weighted_175
        w[51][i] = weighted_176
        w[3][i] = white_G


information = (
    '''{
        "scalars": ["zeta", "eta", "lambda", "mu", "beta", "rho", "K3", "K4", "dt"], "series":
        ["v0", "weight"], "constants": 51, "width": 52, "totals": 21, "values": {"value": [[0, 1, 2,
        3, 4, 5], [1, 6, 7, 8, 9, 10], [2, 7, 11, 12, 13, 14], [3, 8, 12, 15, 16, 17], [4, 9, 13,
        16, 18, 19], [5, 10, 14, 17, 19, 20]]}, "reductions": [["dot", 0, 1.0, 3, 2], ["dot", 0,
        1.0, 5, 4], ["dot", 0, 1.0, 7, 6], ["dot", 0, 1.0, 9, 8], ["dot", 0, 1.0, 11, 10], ["dot",
        1, 1.0, 12, 6], ["dot", 1, 1.0, 13, 8], ["dot", 1, 1.0, 14, 10], ["dot", 2, 1.0, 15, 2],
        ["dot", 2, 1.0, 16, 4], ["dot", 2, 1.0, 17, 6], ["dot", 2, 1.0, 18, 8], ["dot", 2, 1.0, 19,
        10], ["dot", 3, 1.0, 20, 4], ["dot", 3, 1.0, 21, 6], ["dot", 3, 1.0, 22, 8], ["dot", 3, 1.0,
        23, 10], ["dot", 4, 1.0, 24, 4], ["dot", 4, 1.0, 25, 6], ["dot", 4, 1.0, 26, 8], ["dot", 4,
        1.0, 27, 10], ["dot", 5, 1.0, 28, 4], ["dot", 5, 1.0, 29, 6], ["dot", 5, 1.0, 30, 8],
        ["dot", 5, 1.0, 31, 10], ["dot", 6, 1.0, 32, 12], ["dot", 7, 1.0, 32, 17], ["dot", 8, 1.0,
        32, 21], ["dot", 9, 1.0, 32, 25], ["dot", 10, 1.0, 32, 29], ["dot", 6, 1.0, 33, 13], ["dot",
        7, 1.0, 33, 18], ["dot", 8, 1.0, 33, 22], ["dot", 9, 1.0, 33, 26], ["dot", 10, 1.0, 33, 30],
        ["dot", 6, 1.0, 34, 14], ["dot", 7, 1.0, 34, 19], ["dot", 8, 1.0, 34, 23], ["dot", 9, 1.0,
        34, 27], ["dot", 10, 1.0, 34, 31], ["dot", 11, 1.0, 35, 15], ["dot", 11, 1.0, 36, 16],
        ["dot", 12, 1.0, 36, 20], ["dot", 13, 1.0, 36, 24], ["dot", 14, 1.0, 36, 28], ["dot", 11,
        1.0, 37, 17], ["dot", 12, 1.0, 37, 21], ["dot", 13, 1.0, 37, 25], ["dot", 14, 1.0, 37, 29],
        ["dot", 11, 1.0, 38, 18], ["dot", 12, 1.0, 38, 22], ["dot", 13, 1.0, 38, 26], ["dot", 14,
        1.0, 38, 30], ["dot", 11, 1.0, 39, 19], ["dot", 12, 1.0, 39, 23], ["dot", 13, 1.0, 39, 27],
        ["dot", 14, 1.0, 39, 31], ["dot", 15, 1.0, 40, 20], ["dot", 16, 1.0, 40, 24], ["dot", 17,
        1.0, 40, 28], ["dot", 15, 1.0, 41, 21], ["dot", 16, 1.0, 41, 25], ["dot", 17, 1.0, 41, 29],
        ["dot", 15, 1.0, 42, 22], ["dot", 16, 1.0, 42, 26], ["dot", 17, 1.0, 42, 30], ["dot", 15,
        1.0, 43, 23], ["dot", 16, 1.0, 43, 27], ["dot", 17, 1.0, 43, 31], ["dot", 18, 1.0, 44, 24],
        ["dot", 19, 1.0, 44, 28], ["dot", 18, 1.0, 45, 25], ["dot", 19, 1.0, 45, 29], ["dot", 18,
        1.0, 46, 26], ["dot", 19, 1.0, 46, 30], ["dot", 18, 1.0, 47, 27], ["dot", 19, 1.0, 47, 31],
        ["dot", 20, 1.0, 48, 28], ["dot", 20, 1.0, 49, 29], ["dot", 20, 1.0, 50, 30], ["dot", 20,
        1.0, 51, 31]]
    }''',
    export(<void *>information_setup),
    export(<void *>information_loop),
)
