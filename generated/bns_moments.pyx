# cython: language_level=3, cdivision=True
# Emitted from symbolic/bns/kernels.py. Do not edit: run `make generate`.
"""Joint moments of return and variance in the BNS model, to order 4."""

from cpython.pycapsule cimport PyCapsule_New

cdef extern from "kernel.h" nogil:
    enum: BLOCK
    ctypedef double Column[BLOCK]
    ctypedef const double *Constants
    ctypedef double *State
    ctypedef Column *Columns
    double powi "symsde_powi"(double, int)
    double exp "symsde_exp"(double)
    double expm1 "symsde_expm1"(double)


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


# m_n_k is E[X^n V^k | v0].
# Scalars: zeta, eta, K3, K4, lambda, mu, beta, rho, dt, v0
# Outputs: m_0_0, m_0_1, m_0_2, m_0_3, m_0_4, m_1_0, m_1_1, m_1_2, m_1_3, m_2_0, m_2_1, m_2_2, m_3_0,
# m_3_1, m_4_0
cdef void conditional_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, K3, K4, lambda_, mu, beta, rho, dt, v0, _u0, _u1, _u2, K_0_1_0, _u3
    cdef double km_0_1, _u4, _u5, _u6, K_0_2_0, m_0_2, _u7, _u8, _u9, _u10, _u11, _u12, K_0_3_0
    cdef double _u13, m_0_3, _u14, _u15, _u16, _u17, _u18, K_0_4_0, _u19, _u20, m_0_4, _u21, _u22
    cdef double K_1_0_0, K_0_0_1, _u23, km_1_0, _u24, K_1_1_0, K_0_1_1, km_1_1, m_1_1, _u25
    cdef double K_1_2_0, _u26, K_0_2_1, km_1_2, m_1_2, _u27, K_1_3_0, _u28, K_0_3_1, km_1_3, m_1_3
    cdef double _u29, _u30, _u31, _u32, K_2_0_0, K_1_0_1, K_0_0_2, _u33, _u34, _u35, _u36, km_2_0
    cdef double m_2_0, _u37, K_2_1_0, K_1_1_1, K_0_1_2, km_2_1, m_2_1, K_2_2_0, K_1_2_1, _u38
    cdef double K_0_2_2, km_2_2, _u39, m_2_2, _u40, _u41, _u42, K_3_0_0, K_2_0_1, K_1_0_2, K_0_0_3
    cdef double _u43, _u44, _u45, _u46, _u47, _u48, _u49, km_3_0, _u50, m_3_0, _u51, K_3_1_0
    cdef double K_2_1_1, K_1_1_2, K_0_1_3, km_3_1, m_3_1, _u52, K_4_0_0, K_3_0_1, K_2_0_2, K_1_0_3
    cdef double K_0_0_4, _u53, km_4_0, m_4_0
    zeta = p[0]
    eta = p[1]
    K3 = p[2]
    K4 = p[3]
    lambda_ = p[4]
    mu = p[5]
    beta = p[6]
    rho = p[7]
    dt = p[8]
    v0 = p[9]
    _u0 = dt*lambda_
    _u1 = -_u0
    _u2 = expm1(_u1)
    K_0_1_0 = -_u2*zeta
    _u3 = exp(_u1)
    km_0_1 = K_0_1_0 + _u3*v0
    _u4 = powi(_u2, 2)
    _u5 = 2.0*_u2
    _u6 = _u4 - _u3*_u5
    K_0_2_0 = _u6*eta
    m_0_2 = K_0_2_0 + powi(km_0_1, 2)
    _u7 = 2.0*_u0
    _u8 = exp(-_u7)
    _u9 = 3.0*_u2
    _u10 = powi(_u2, 3)
    _u11 = _u10 - 3.0*_u3*_u4
    _u12 = -_u11 - _u8*_u9
    K_0_3_0 = _u12*K3
    _u13 = 2.0*km_0_1
    m_0_3 = K_0_3_0 + K_0_2_0*_u13 + km_0_1*m_0_2
    _u14 = 3.0*_u0
    _u15 = 4.0*_u2
    _u16 = powi(_u2, 4)
    _u17 = _u16 - 4.0*_u10*_u3
    _u18 = _u17 + 6.0*_u4*_u8
    K_0_4_0 = K4*(_u18 - _u15*exp(-_u14))
    _u19 = 3.0*m_0_2
    _u20 = 3.0*km_0_1
    m_0_4 = K_0_4_0 + K_0_2_0*_u19 + K_0_3_0*_u20 + km_0_1*m_0_3
    _u21 = 1.0/lambda_
    _u22 = _u21*log_tail(1.0, _u0)
    K_1_0_0 = _u22*zeta
    K_0_0_1 = _u0*zeta
    _u23 = _u2*_u21*v0
    km_1_0 = K_0_0_1*rho + K_1_0_0*beta + mu*dt - _u23*beta
    _u24 = _u21*_u4
    K_1_1_0 = _u24*eta
    K_0_1_1 = -_u5*eta
    km_1_1 = K_0_1_1*rho + K_1_1_0*beta
    m_1_1 = km_1_1 + km_0_1*km_1_0
    _u25 = -_u11*_u21
    K_1_2_0 = (1.0/2.0)*_u25*K3
    _u26 = (3.0/2.0)*K3
    K_0_2_1 = _u26*_u6
    km_1_2 = K_0_2_1*rho + K_1_2_0*beta
    m_1_2 = km_1_2 + _u13*km_1_1 + km_1_0*m_0_2
    _u27 = (1.0/3.0)*K4
    K_1_3_0 = _u18*_u21*_u27
    _u28 = (4.0/3.0)*K4
    K_0_3_1 = _u12*_u28
    km_1_3 = K_0_3_1*rho + K_1_3_0*beta
    m_1_3 = km_1_3 + _u19*km_1_1 + _u20*km_1_2 + km_1_0*m_0_3
    _u29 = 2.0*eta
    _u30 = 1.0/powi(lambda_, 2)
    _u31 = log_tail(2.0, _u0)
    _u32 = _u30*_u31
    K_2_0_0 = _u29*_u32
    K_1_0_1 = _u22*_u29
    K_0_0_2 = _u7*eta
    _u33 = powi(rho, 2)
    _u34 = powi(beta, 2)
    _u35 = beta*rho
    _u36 = 2.0*_u35
    km_2_0 = K_1_0_0 + K_0_0_2*_u33 + K_1_0_1*_u36 + K_2_0_0*_u34 - _u23
    m_2_0 = km_2_0 + powi(km_1_0, 2)
    _u37 = _u30*K3
    K_2_1_0 = -_u10*_u37
    K_1_1_1 = _u24*_u26
    K_0_1_2 = -_u9*K3
    km_2_1 = K_1_1_0 + K_0_1_2*_u33 + K_1_1_1*_u36 + K_2_1_0*_u34
    m_2_1 = km_2_1 + km_0_1*km_2_0 + km_1_0*km_1_1 + km_1_0*m_1_1
    K_2_2_0 = _u17*_u27*_u30
    K_1_2_1 = (2.0/3.0)*_u25*K4
    _u38 = 2.0*K4
    K_0_2_2 = _u38*_u6
    km_2_2 = K_1_2_0 + K_0_2_2*_u33 + K_1_2_1*_u36 + K_2_2_0*_u34
    _u39 = 2.0*m_1_1
    m_2_2 = km_2_2 + _u13*km_2_1 + _u39*km_1_1 + km_1_0*km_1_2 + km_1_0*m_1_2 + km_2_0*m_0_2
    _u40 = 1.0/powi(lambda_, 3)
    _u41 = log_tail(3.0, _u0)
    _u42 = 3.0*K3
    K_3_0_0 = _u40*_u41*_u42
    K_2_0_1 = 3.0*_u31*_u37
    K_1_0_2 = _u22*_u42
    K_0_0_3 = _u14*K3
    _u43 = powi(rho, 3)
    _u44 = powi(beta, 3)
    _u45 = 3.0*rho
    _u46 = 3.0*K_2_0_0
    _u47 = 3.0*beta
    _u48 = K_1_0_2*_u33
    _u49 = _u34*_u45
    km_3_0 = K_0_0_3*_u43 + K_1_0_1*_u45 + K_2_0_1*_u49 + K_3_0_0*_u44 + _u46*beta + _u47*_u48
    _u50 = 2.0*km_1_0
    m_3_0 = km_3_0 + _u50*km_2_0 + km_1_0*m_2_0
    _u51 = _u40*K4
    K_3_1_0 = _u16*_u51
    K_2_1_1 = -_u10*_u28*_u30
    K_1_1_2 = _u24*_u38
    K_0_1_3 = -_u15*K4
    km_3_1 = (
        K_0_1_3*_u43 + K_1_1_1*_u45 + K_2_1_0*_u47 + K_2_1_1*_u49 + K_3_1_0*_u44 + K_1_1_2*_u33*_u47
    )
    m_3_1 = km_3_1 + _u39*km_2_0 + _u50*km_2_1 + km_0_1*km_3_0 + km_1_0*m_2_1 + km_1_1*m_2_0
    _u52 = 4.0*K4
    K_4_0_0 = _u52*log_tail(4.0, _u0)/powi(lambda_, 4)
    K_3_0_1 = 4.0*_u41*_u51
    K_2_0_2 = _u32*_u52
    K_1_0_3 = _u22*_u52
    K_0_0_4 = _u0*_u52
    _u53 = 6.0*_u34
    km_4_0 = (
        _u46 + 6.0*_u48 + K_0_0_4*powi(rho, 4) + K_3_0_0*_u53 + K_4_0_0*powi(beta, 4) +
        12.0*K_2_0_1*_u35 + K_2_0_2*_u33*_u53 + 4.0*K_1_0_3*_u43*beta + 4.0*K_3_0_1*_u44*rho
    )
    m_4_0 = km_4_0 + km_1_0*m_3_0 + 3.0*km_1_0*km_3_0 + 3.0*km_2_0*m_2_0
    c[0] = 1.0
    c[1] = km_0_1
    c[2] = m_0_2
    c[3] = m_0_3
    c[4] = m_0_4
    c[5] = km_1_0
    c[6] = m_1_1
    c[7] = m_1_2
    c[8] = m_1_3
    c[9] = m_2_0
    c[10] = m_2_1
    c[11] = m_2_2
    c[12] = m_3_0
    c[13] = m_3_1
    c[14] = m_4_0


conditional = (
    '''{
        "scalars": ["zeta", "eta", "K3", "K4", "lambda", "mu", "beta", "rho", "dt", "v0"],
        "constants": 15, "values": {"m_0_0": 0, "m_0_1": 1, "m_0_2": 2, "m_0_3": 3, "m_0_4": 4,
        "m_1_0": 5, "m_1_1": 6, "m_1_2": 7, "m_1_3": 8, "m_2_0": 9, "m_2_1": 10, "m_2_2": 11,
        "m_3_0": 12, "m_3_1": 13, "m_4_0": 14}
    }''',
    export(<void *>conditional_setup),
)


# m_n_k is E[X^n V^k].
# Scalars: zeta, eta, K3, K4, lambda, mu, beta, rho, dt
# Outputs: m_0_0, m_0_1, m_0_2, m_0_3, m_0_4, m_1_0, m_1_1, m_1_2, m_1_3, m_2_0, m_2_1, m_2_2, m_3_0,
# m_3_1, m_4_0
cdef void stationary_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, K3, K4, lambda_, mu, beta, rho, dt, _u0, _u1, _u2, _u3, K_0_1_0, _u4
    cdef double km_0_1, _u5, _u6, _u7, K_0_2_0, _u8, _u9, km_0_2, m_0_2, _u10, _u11, _u12, _u13
    cdef double K_0_3_0, _u14, _u15, km_0_3, _u16, m_0_3, _u17, _u18, _u19, _u20, _u21, _u22
    cdef double K_0_4_0, _u23, km_0_4, _u24, _u25, m_0_4, _u26, _u27, K_1_0_0, K_0_0_1, _u28
    cdef double km_1_0, _u29, K_1_1_0, K_0_1_1, _u30, _u31, km_1_1, m_1_1, _u32, K_1_2_0, _u33
    cdef double K_0_2_1, _u34, km_1_2, m_1_2, _u35, K_1_3_0, _u36, K_0_3_1, km_1_3, m_1_3, _u37
    cdef double _u38, _u39, _u40, K_2_0_0, K_1_0_1, K_0_0_2, _u41, _u42, _u43, _u44, _u45, km_2_0
    cdef double m_2_0, _u46, K_2_1_0, _u47, K_1_1_1, K_0_1_2, km_2_1, m_2_1, K_2_2_0, K_1_2_1, _u48
    cdef double K_0_2_2, km_2_2, _u49, m_2_2, _u50, _u51, _u52, K_3_0_0, K_2_0_1, K_1_0_2, K_0_0_3
    cdef double _u53, _u54, _u55, _u56, _u57, _u58, _u59, _u60, _u61, _u62, km_3_0, _u63, m_3_0
    cdef double _u64, K_3_1_0, K_2_1_1, K_1_1_2, K_0_1_3, km_3_1, m_3_1, _u65, _u66, K_4_0_0
    cdef double K_3_0_1, K_2_0_2, K_1_0_3, K_0_0_4, _u67, _u68, km_4_0, m_4_0
    zeta = p[0]
    eta = p[1]
    K3 = p[2]
    K4 = p[3]
    lambda_ = p[4]
    mu = p[5]
    beta = p[6]
    rho = p[7]
    dt = p[8]
    _u0 = dt*lambda_
    _u1 = -_u0
    _u2 = expm1(_u1)
    _u3 = _u2*zeta
    K_0_1_0 = -_u3
    _u4 = exp(_u1)
    km_0_1 = K_0_1_0 + _u4*zeta
    _u5 = powi(_u2, 2)
    _u6 = 2.0*_u2
    _u7 = _u5 - _u4*_u6
    K_0_2_0 = _u7*eta
    _u8 = 2.0*_u0
    _u9 = exp(-_u8)
    km_0_2 = K_0_2_0 + _u9*eta
    m_0_2 = km_0_2 + powi(km_0_1, 2)
    _u10 = 3.0*_u2
    _u11 = powi(_u2, 3)
    _u12 = _u11 - 3.0*_u4*_u5
    _u13 = -_u12 - _u10*_u9
    K_0_3_0 = _u13*K3
    _u14 = 3.0*_u0
    _u15 = exp(-_u14)
    km_0_3 = K_0_3_0 + _u15*K3
    _u16 = 2.0*km_0_1
    m_0_3 = km_0_3 + _u16*km_0_2 + km_0_1*m_0_2
    _u17 = 4.0*_u2
    _u18 = _u5*_u9
    _u19 = powi(_u2, 4)
    _u20 = _u11*_u4
    _u21 = _u19 - 4.0*_u20
    _u22 = _u21 + 6.0*_u18
    K_0_4_0 = K4*(_u22 - _u15*_u17)
    _u23 = 4.0*_u0
    km_0_4 = K_0_4_0 + K4*exp(-_u23)
    _u24 = 3.0*km_0_1
    _u25 = 3.0*m_0_2
    m_0_4 = km_0_4 + _u24*km_0_3 + _u25*km_0_2 + km_0_1*m_0_3
    _u26 = 1.0/lambda_
    _u27 = _u26*log_tail(1.0, _u0)
    K_1_0_0 = _u27*zeta
    K_0_0_1 = _u0*zeta
    _u28 = _u26*_u3
    km_1_0 = K_0_0_1*rho + K_1_0_0*beta + mu*dt - _u28*beta
    _u29 = _u5*eta
    K_1_1_0 = _u26*_u29
    K_0_1_1 = -_u6*eta
    _u30 = _u2*_u26
    _u31 = _u30*_u4*eta
    km_1_1 = K_0_1_1*rho + K_1_1_0*beta - _u31*beta
    m_1_1 = km_1_1 + km_0_1*km_1_0
    _u32 = -_u12*_u26
    K_1_2_0 = (1.0/2.0)*_u32*K3
    _u33 = (3.0/2.0)*K3
    K_0_2_1 = _u33*_u7
    _u34 = _u30*_u9*K3
    km_1_2 = K_0_2_1*rho + K_1_2_0*beta - _u34*beta
    m_1_2 = km_1_2 + _u16*km_1_1 + km_1_0*m_0_2
    _u35 = (1.0/3.0)*K4
    K_1_3_0 = _u22*_u26*_u35
    _u36 = (4.0/3.0)*K4
    K_0_3_1 = _u13*_u36
    km_1_3 = K_0_3_1*rho + K_1_3_0*beta - _u15*_u30*beta*K4
    m_1_3 = km_1_3 + _u24*km_1_2 + _u25*km_1_1 + km_1_0*m_0_3
    _u37 = 2.0*eta
    _u38 = 1.0/powi(lambda_, 2)
    _u39 = log_tail(2.0, _u0)
    _u40 = _u38*_u39
    K_2_0_0 = _u37*_u40
    K_1_0_1 = _u27*_u37
    K_0_0_2 = _u8*eta
    _u41 = powi(rho, 2)
    _u42 = powi(beta, 2)
    _u43 = beta*rho
    _u44 = 2.0*_u43
    _u45 = _u38*_u42
    km_2_0 = K_1_0_0 + K_0_0_2*_u41 + K_1_0_1*_u44 + K_2_0_0*_u42 + _u29*_u45 - _u28
    m_2_0 = km_2_0 + powi(km_1_0, 2)
    _u46 = _u38*K3
    K_2_1_0 = -_u11*_u46
    _u47 = _u26*_u5
    K_1_1_1 = _u33*_u47
    K_0_1_2 = -_u10*K3
    km_2_1 = K_1_1_0 + K_0_1_2*_u41 + K_1_1_1*_u44 + K_2_1_0*_u42 + _u4*_u42*_u46*_u5 - _u31
    m_2_1 = km_2_1 + km_0_1*km_2_0 + km_1_0*km_1_1 + km_1_0*m_1_1
    K_2_2_0 = _u21*_u35*_u38
    K_1_2_1 = (2.0/3.0)*_u32*K4
    _u48 = 2.0*K4
    K_0_2_2 = _u48*_u7
    km_2_2 = K_1_2_0 + K_0_2_2*_u41 + K_1_2_1*_u44 + K_2_2_0*_u42 + _u18*_u45*K4 - _u34
    _u49 = 2.0*m_1_1
    m_2_2 = km_2_2 + _u16*km_2_1 + _u49*km_1_1 + km_1_0*km_1_2 + km_1_0*m_1_2 + km_2_0*m_0_2
    _u50 = 1.0/powi(lambda_, 3)
    _u51 = log_tail(3.0, _u0)
    _u52 = 3.0*K3
    K_3_0_0 = _u50*_u51*_u52
    K_2_0_1 = 3.0*_u39*_u46
    K_1_0_2 = _u27*_u52
    K_0_0_3 = _u14*K3
    _u53 = powi(rho, 3)
    _u54 = powi(beta, 3)
    _u55 = 3.0*rho
    _u56 = 3.0*K_2_0_0
    _u57 = 3.0*beta
    _u58 = K_1_0_2*_u41
    _u59 = _u42*_u55
    _u60 = _u11*_u50*K3
    _u61 = 3.0*_u5
    _u62 = _u38*_u61*eta
    km_3_0 = (
        K_0_0_3*_u53 + K_1_0_1*_u55 + K_2_0_1*_u59 + K_3_0_0*_u54 + _u56*beta + _u57*_u58 +
        _u62*beta - _u54*_u60
    )
    _u63 = 2.0*km_1_0
    m_3_0 = km_3_0 + _u63*km_2_0 + km_1_0*m_2_0
    _u64 = _u50*K4
    K_3_1_0 = _u19*_u64
    K_2_1_1 = -_u11*_u36*_u38
    K_1_1_2 = _u47*_u48
    K_0_1_3 = -_u17*K4
    km_3_1 = (
        K_0_1_3*_u53 + K_1_1_1*_u55 + K_2_1_0*_u57 + K_2_1_1*_u59 + K_3_1_0*_u54 + K_1_1_2*_u41*_u57
        + _u4*_u46*_u61*beta - _u20*_u54*_u64
    )
    m_3_1 = km_3_1 + _u49*km_2_0 + _u63*km_2_1 + km_0_1*km_3_0 + km_1_0*m_2_1 + km_1_1*m_2_0
    _u65 = 1.0/powi(lambda_, 4)
    _u66 = 4.0*K4
    K_4_0_0 = _u65*_u66*log_tail(4.0, _u0)
    K_3_0_1 = 4.0*_u51*_u64
    K_2_0_2 = _u40*_u66
    K_1_0_3 = _u27*_u66
    K_0_0_4 = _u23*K4
    _u67 = powi(beta, 4)
    _u68 = 6.0*_u42
    km_4_0 = (
        _u56 + _u62 + 6.0*_u58 + K_0_0_4*powi(rho, 4) + K_3_0_0*_u68 + K_4_0_0*_u67 +
        12.0*K_2_0_1*_u43 + K_2_0_2*_u41*_u68 + 4.0*K_1_0_3*_u53*beta + 4.0*K_3_0_1*_u54*rho +
        _u19*_u65*_u67*K4 - _u60*_u68
    )
    m_4_0 = km_4_0 + km_1_0*m_3_0 + 3.0*km_1_0*km_3_0 + 3.0*km_2_0*m_2_0
    c[0] = 1.0
    c[1] = km_0_1
    c[2] = m_0_2
    c[3] = m_0_3
    c[4] = m_0_4
    c[5] = km_1_0
    c[6] = m_1_1
    c[7] = m_1_2
    c[8] = m_1_3
    c[9] = m_2_0
    c[10] = m_2_1
    c[11] = m_2_2
    c[12] = m_3_0
    c[13] = m_3_1
    c[14] = m_4_0


stationary = (
    '''{
        "scalars": ["zeta", "eta", "K3", "K4", "lambda", "mu", "beta", "rho", "dt"], "constants":
        15, "values": {"m_0_0": 0, "m_0_1": 1, "m_0_2": 2, "m_0_3": 3, "m_0_4": 4, "m_1_0": 5,
        "m_1_1": 6, "m_1_2": 7, "m_1_3": 8, "m_2_0": 9, "m_2_1": 10, "m_2_2": 11, "m_3_0": 12,
        "m_3_1": 13, "m_4_0": 14}
    }''',
    export(<void *>stationary_setup),
)
