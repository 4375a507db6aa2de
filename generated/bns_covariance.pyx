# cython: language_level=3, cdivision=True
# Emitted from symbolic/bns/kernels.py. Do not edit: run `make generate`.
"""The asymptotic covariance of the explicit BNS estimator."""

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


# The covariance of sqrt(n) (estimate - truth) for zeta, eta, lambda, mu, beta, rho.
# Scalars: zeta, eta, K3, K4, lambda, mu, beta, rho, dt
# Outputs: cov
cdef void asymptotic_cov_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, K3, K4, lambda_, beta, rho, dt, _u0, _u1, _u2, _u3, _u4, A_00, J_00, _u5
    cdef double A_11, J_11, _u6, _u7, A_20, _u8, _u9, A_22, _u10, J_20, J_22, _u11, _u12, _u13
    cdef double _u14, _u15, A_30, _u16, A_33, _u17, J_30, J_33, _u18, A_40, _u19, A_42, _u20, A_43
    cdef double _u21, A_44, _u22, J_40, J_42, J_43, J_44, _u23, _u24, A_50, _u25, A_51, _u26, _u27
    cdef double A_53, A_54, A_55, _u28, J_50, J_51, _u29, J_52, J_53, J_54, J_55, K_0_2_0, K_1_1_0
    cdef double K_0_1_1, k_1_1, upsilon_00, _u30, _u31, _u32, _u33, K_0_3_0, upsilon_03, _u34
    cdef double K_1_2_0, _u35, K_0_2_1, k_1_2, _u36, _u37, K_0_4_0, upsilon_22, _u38, K_1_3_0
    cdef double K_0_3_1, k_1_3, upsilon_24, K_1_0_0, _u39, K_2_0_0, K_1_0_1, K_0_0_2, _u40, _u41
    cdef double _u42, k_2_0, slope_2_0, upsilon_33, K_2_1_0, K_1_1_1, K_0_1_2, k_2_1, upsilon_35
    cdef double K_2_2_0, K_1_2_1, K_0_2_2, k_2_2, upsilon_44, JU_01, JU_02, JU_04, JU_05, JU_10
    cdef double JU_11, JU_12, JU_13, JU_14, JU_15, JU_20, JU_23, JU_30, JU_31, JU_32, JU_33, JU_34
    cdef double JU_35, JU_40, JU_43, JU_50, JU_52, JU_53, JU_54
    zeta = p[0]
    eta = p[1]
    K3 = p[2]
    K4 = p[3]
    lambda_ = p[4]
    beta = p[6]
    rho = p[7]
    dt = p[8]
    _u0 = dt*lambda_
    _u1 = -_u0
    _u2 = exp(_u1)
    _u3 = dt*eta
    _u4 = _u2*_u3
    A_00 = _u4
    J_00 = -1.0/A_00
    _u5 = expm1(_u1)
    A_11 = _u5
    J_11 = -1.0/A_11
    _u6 = 2.0*_u0
    _u7 = exp(-_u6)
    A_20 = -2.0*_u3*_u7
    _u8 = powi(_u5, 2)
    _u9 = _u8 - 2.0*_u2*_u5
    A_22 = -_u9
    _u10 = 1.0/A_22
    J_20 = -A_20*J_00*_u10
    J_22 = -_u10
    _u11 = 1.0/powi(lambda_, 2)
    _u12 = _u11*beta
    _u13 = _u12*_u5
    _u14 = 1.0/lambda_
    _u15 = _u14*_u2*beta
    A_30 = eta*(-_u13 - _u15*dt)
    _u16 = _u14*_u5
    A_33 = _u16*eta
    _u17 = 1.0/A_33
    J_30 = -A_30*J_00*_u17
    J_33 = -_u17
    _u18 = 2.0*rho
    A_40 = _u12*_u8*eta + 2.0*_u16*_u4*beta - _u18*_u4
    _u19 = _u14*_u8
    A_42 = 2.0*_u5*rho - _u19*beta
    _u20 = _u19*eta
    A_43 = -_u20
    _u21 = 2.0*_u5*eta
    A_44 = _u21
    _u22 = 1.0/A_44
    J_40 = _u22*(-A_40*J_00 - A_42*J_20 - A_43*J_30)
    J_42 = -A_42*J_22*_u22
    J_43 = -A_43*J_33*_u22
    J_44 = -_u22
    _u23 = dt*zeta
    _u24 = log_tail(1.0, _u0)
    A_50 = _u11*_u24*beta*zeta + _u14*_u5*beta*dt*zeta - _u13*zeta - _u15*_u23 - _u23*rho
    _u25 = _u14*_u24
    A_51 = -_u0*rho - _u25*beta
    _u26 = _u25*zeta
    _u27 = -_u16*zeta
    A_53 = -_u26 - _u27
    A_54 = -_u0*zeta
    A_55 = -dt
    _u28 = 1.0/A_55
    J_50 = _u28*(-A_50*J_00 - A_53*J_30 - A_54*J_40)
    J_51 = -A_51*J_11*_u28
    _u29 = A_54*_u28
    J_52 = -J_42*_u29
    J_53 = _u28*(-A_53*J_33 - A_54*J_43)
    J_54 = -J_44*_u29
    J_55 = -_u28
    K_0_2_0 = _u9*eta
    K_1_1_0 = _u20
    K_0_1_1 = -_u21
    k_1_1 = K_0_1_1*rho + K_1_1_0*beta
    upsilon_00 = K_0_2_0*eta
    _u30 = 3.0*_u5
    _u31 = powi(_u5, 3)
    _u32 = _u31 - 3.0*_u2*_u8
    _u33 = -_u32 - _u30*_u7
    K_0_3_0 = _u33*K3
    upsilon_03 = k_1_1*eta
    _u34 = -_u14*_u32
    K_1_2_0 = (1.0/2.0)*_u34*K3
    _u35 = (3.0/2.0)*K3
    K_0_2_1 = _u35*_u9
    k_1_2 = K_0_2_1*rho + K_1_2_0*beta
    _u36 = powi(_u5, 4) - 4.0*_u2*_u31
    _u37 = _u36 + 6.0*_u7*_u8
    K_0_4_0 = K4*(_u37 - 4.0*_u5*exp(-3.0*_u0))
    upsilon_22 = K_0_4_0 + 2.0*powi(K_0_2_0, 2)
    _u38 = (1.0/3.0)*K4
    K_1_3_0 = _u14*_u37*_u38
    K_0_3_1 = (4.0/3.0)*_u33*K4
    k_1_3 = K_0_3_1*rho + K_1_3_0*beta
    upsilon_24 = k_1_3 + 2.0*K_0_2_0*k_1_1
    K_1_0_0 = _u26
    _u39 = 2.0*eta
    K_2_0_0 = _u11*_u39*log_tail(2.0, _u0)
    K_1_0_1 = _u25*_u39
    K_0_0_2 = _u6*eta
    _u40 = powi(rho, 2)
    _u41 = powi(beta, 2)
    _u42 = _u18*beta
    k_2_0 = K_1_0_0 + _u27 + K_0_0_2*_u40 + K_1_0_1*_u42 + K_2_0_0*_u41
    slope_2_0 = -_u16
    upsilon_33 = k_2_0*eta + slope_2_0*K3
    K_2_1_0 = -_u11*_u31*K3
    K_1_1_1 = _u19*_u35
    K_0_1_2 = -_u30*K3
    k_2_1 = K_1_1_0 + K_0_1_2*_u40 + K_1_1_1*_u42 + K_2_1_0*_u41
    upsilon_35 = slope_2_0*eta
    K_2_2_0 = _u11*_u36*_u38
    K_1_2_1 = (2.0/3.0)*_u34*K4
    K_0_2_2 = 2.0*_u9*K4
    k_2_2 = K_1_2_0 + K_0_2_2*_u40 + K_1_2_1*_u42 + K_2_2_0*_u41
    upsilon_44 = k_2_2 + powi(k_1_1, 2) + K_0_2_0*k_2_0
    JU_01 = J_11*K_0_2_0
    JU_02 = J_11*K_0_3_0
    JU_04 = J_11*k_1_2
    JU_05 = J_11*k_1_1
    JU_10 = J_20*upsilon_00
    JU_11 = J_22*K_0_3_0
    JU_12 = J_22*upsilon_22
    JU_13 = J_20*upsilon_03
    JU_14 = J_22*upsilon_24
    JU_15 = J_22*k_1_2
    JU_20 = J_00*upsilon_00
    JU_23 = J_00*upsilon_03
    JU_30 = J_50*upsilon_00 + J_53*upsilon_03
    JU_31 = J_51*K_0_2_0 + J_52*K_0_3_0 + J_54*k_1_2 + J_55*k_1_1
    JU_32 = J_51*K_0_3_0 + J_52*upsilon_22 + J_54*upsilon_24 + J_55*k_1_2
    JU_33 = J_50*upsilon_03 + J_53*upsilon_33 + J_55*upsilon_35
    JU_34 = J_51*k_1_2 + J_52*upsilon_24 + J_54*upsilon_44 + J_55*k_2_1
    JU_35 = J_51*k_1_1 + J_52*k_1_2 + J_53*upsilon_35 + J_54*k_2_1 + J_55*k_2_0
    JU_40 = J_30*upsilon_00 + J_33*upsilon_03
    JU_43 = J_30*upsilon_03 + J_33*upsilon_33
    JU_50 = J_40*upsilon_00 + J_43*upsilon_03
    JU_52 = J_42*upsilon_22 + J_44*upsilon_24
    JU_53 = J_40*upsilon_03 + J_43*upsilon_33
    JU_54 = J_42*upsilon_24 + J_44*upsilon_44
    c[0] = JU_01*J_11
    c[1] = JU_02*J_22
    c[2] = 0.0
    c[3] = JU_01*J_51 + JU_02*J_52 + JU_04*J_54 + JU_05*J_55
    c[4] = JU_02*J_42 + JU_04*J_44
    c[5] = JU_10*J_20 + JU_12*J_22
    c[6] = JU_10*J_00
    c[7] = JU_10*J_50 + JU_11*J_51 + JU_12*J_52 + JU_13*J_53 + JU_14*J_54 + JU_15*J_55
    c[8] = JU_10*J_30 + JU_13*J_33
    c[9] = JU_10*J_40 + JU_12*J_42 + JU_13*J_43 + JU_14*J_44
    c[10] = JU_20*J_00
    c[11] = JU_20*J_50 + JU_23*J_53
    c[12] = JU_20*J_30 + JU_23*J_33
    c[13] = JU_20*J_40 + JU_23*J_43
    c[14] = JU_30*J_50 + JU_31*J_51 + JU_32*J_52 + JU_33*J_53 + JU_34*J_54 + JU_35*J_55
    c[15] = JU_30*J_30 + JU_33*J_33
    c[16] = JU_30*J_40 + JU_32*J_42 + JU_33*J_43 + JU_34*J_44
    c[17] = JU_40*J_30 + JU_43*J_33
    c[18] = JU_40*J_40 + JU_43*J_43
    c[19] = JU_50*J_40 + JU_52*J_42 + JU_53*J_43 + JU_54*J_44


asymptotic_cov = (
    '''{
        "scalars": ["zeta", "eta", "K3", "K4", "lambda", "mu", "beta", "rho", "dt"], "constants":
        20, "values": {"cov": [[0, 1, 2, 3, 2, 4], [1, 5, 6, 7, 8, 9], [2, 6, 10, 11, 12, 13], [3,
        7, 11, 14, 15, 16], [2, 8, 12, 15, 17, 18], [4, 9, 13, 16, 18, 19]]}
    }''',
    export(<void *>asymptotic_cov_setup),
)
