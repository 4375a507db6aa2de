# cython: language_level=3, cdivision=True
# Emitted from symbolic/bns/transform.py. Do not edit: run `make generate`.
"""The characteristic function of the BNS model."""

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
    double expm1 "symsde_expm1"(double)
    double log1p "symsde_log1p"(double)
    double sin "symsde_sin"(double)
    double cos "symsde_cos"(double)
    double atan2 "symsde_atan2"(double, double)
    double hypot "symsde_hypot"(double, double)

cdef extern from *:
    """
    LOOP(gamma_conditional_loop)
    LOOP(gamma_stationary_loop)
    LOOP(ig_conditional_loop)
    LOOP(ig_stationary_loop)
    """


cdef inline double where(double x, double a, double b) noexcept nogil:
    return a if x > 0 else b


cdef inline double ln(double x) noexcept nogil:
    return log(x)


cdef object export(void *function):
    return PyCapsule_New(function, "symsde.kernel", NULL)


FACTS = '{}'


# E exp(i u X + i w V1), as its real and imaginary parts.
# Scalars: nu, alpha, lambda, mu, beta, rho, dt, v0
# Series: u, w
# Outputs: value
cdef void gamma_conditional_setup(const double *p, double *c) noexcept nogil:
    cdef double nu, alpha, lambda_, mu, beta, rho, dt, v0, _u0, _u1, _c0, _u2, _u3, _u4, _c1, _c2
    cdef double _c3, _c4, _c5, _c6, _c7
    nu = p[0]
    alpha = p[1]
    lambda_ = p[2]
    mu = p[3]
    beta = p[4]
    rho = p[5]
    dt = p[6]
    v0 = p[7]
    _u0 = dt*lambda_
    _u1 = -_u0
    _c0 = exp(_u1)
    _u2 = 1.0/lambda_
    _u3 = expm1(_u1)
    _u4 = _u2*_u3
    _c1 = -_u4
    _c2 = _u2
    _c3 = _u4
    _c4 = -_u3
    _c5 = -alpha
    _c6 = _u0
    _c7 = mu*dt
    c[0] = nu
    c[1] = alpha
    c[2] = beta
    c[3] = rho
    c[4] = v0
    c[5] = _c0
    c[6] = _c1
    c[7] = _c2
    c[8] = _c3
    c[9] = _c4
    c[10] = _c5
    c[11] = _c6
    c[12] = _c7


cdef void gamma_conditional_loop "gamma_conditional_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double nu, alpha, beta, rho, v0, _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, u, w_, im, im_7
    cdef double re, re_9, im_10, im_11, re_12, im_13, re_14, im_15, im_16, im_17, re_18, im_19
    cdef double re_20, scale, re_22, im_23, re_24, im_25, re_26, im_27, im_28, im_29, im_30, im_31
    cdef double re_32, im_33, scale_34, re_35, im_36, re_37, im_38, re_39, im_40, re_41, im_42, _t0
    cdef double re_43, im_44, re_45, re_46, im_47, re_48, im_49, re_50, im_51, re_52, im_53, re_54
    cdef double im_55, im_56, re_57, im_58, _t1, re_59, im_60
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        nu = c[0]
        alpha = c[1]
        beta = c[2]
        rho = c[3]
        v0 = c[4]
        _c0 = c[5]
        _c1 = c[6]
        _c2 = c[7]
        _c3 = c[8]
        _c4 = c[9]
        _c5 = c[10]
        _c6 = c[11]
        _c7 = c[12]
        u = w[0][i]
        w_ = w[1][i]
        im = _c0*w_
        im_7 = beta*u
        re = -(1.0/2.0)*powi(u, 2)
        re_9 = _c1*re
        im_10 = _c1*im_7
        im_11 = im + im_10
        re_12 = re_9*v0
        im_13 = im_11*v0
        re_14 = _c2*re
        im_15 = _c2*im_7
        im_16 = rho*u
        im_17 = im_15 + im_16
        re_18 = -re_14
        im_19 = -im_17
        re_20 = re_18 + alpha
        scale = 1.0/hypot(re_20, im_19)
        re_22 = re_20*scale
        im_23 = im_19*scale
        re_24 = re_22*scale
        im_25 = -im_23*scale
        re_26 = _c3*re
        im_27 = _c3*im_7
        im_28 = _c4*w_
        im_29 = im_27 + im_28
        im_30 = im_16 + w_
        im_31 = -im_30
        re_32 = re_26 + alpha
        im_33 = im_29 + im_31
        scale_34 = 1.0/hypot(re_32, im_33)
        re_35 = re_32*scale_34
        im_36 = im_33*scale_34
        re_37 = re_35*scale_34
        im_38 = -im_36*scale_34
        re_39 = -re_26
        im_40 = -im_29
        re_41 = re_37*re_39 - im_38*im_40
        im_42 = im_38*re_39 + im_40*re_37
        _t0 = 1.0 + re_41
        re_43 = ln(hypot(_t0, im_42))
        im_44 = atan2(im_42, _t0)
        re_45 = (
            where(hypot(re_41, im_42) - 1.0/2.0, re_43, (1.0/2.0)*log1p(powi(im_42, 2) + re_41*(2.0
            + re_41)))
        )
        re_46 = _c5*re_45
        im_47 = _c5*im_44
        re_48 = _c6*re_14
        im_49 = _c6*im_17
        re_50 = re_46 + re_48
        im_51 = im_47 + im_49
        re_52 = re_24*nu
        im_53 = im_25*nu
        re_54 = re_50*re_52 - im_51*im_53
        im_55 = im_51*re_52 + im_53*re_50
        im_56 = _c7*u
        re_57 = re_12 + re_54
        im_58 = im_13 + im_55 + im_56
        _t1 = exp(re_57)
        re_59 = _t1*cos(im_58)
        im_60 = _t1*sin(im_58)
        w[2][i] = re_59
        w[3][i] = im_60


gamma_conditional = (
    '''{
        "scalars": ["nu", "alpha", "lambda", "mu", "beta", "rho", "dt", "v0"], "series": ["u", "w"],
        "constants": 13, "width": 4, "keep": [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>gamma_conditional_setup),
    export(<void *>gamma_conditional_loop),
)


# E exp(i u X + i w V1), as its real and imaginary parts.
# Scalars: nu, alpha, lambda, mu, beta, rho, dt
# Series: u, w
# Outputs: value
cdef void gamma_stationary_setup(const double *p, double *c) noexcept nogil:
    cdef double nu, alpha, lambda_, mu, beta, rho, dt, _u0, _u1, _c0, _u2, _u3, _u4, _c1, _c2, _c3
    cdef double _c4, _c5, _c6, _c7, _c8, _c9
    nu = p[0]
    alpha = p[1]
    lambda_ = p[2]
    mu = p[3]
    beta = p[4]
    rho = p[5]
    dt = p[6]
    _u0 = dt*lambda_
    _u1 = -_u0
    _c0 = exp(_u1)
    _u2 = 1.0/lambda_
    _u3 = expm1(_u1)
    _u4 = _u2*_u3
    _c1 = -_u4
    _c2 = -1.0/alpha
    _c3 = -nu
    _c4 = _u2
    _c5 = _u4
    _c6 = -_u3
    _c7 = -alpha
    _c8 = _u0
    _c9 = mu*dt
    c[0] = nu
    c[1] = alpha
    c[2] = beta
    c[3] = rho
    c[4] = _c0
    c[5] = _c1
    c[6] = _c2
    c[7] = _c3
    c[8] = _c4
    c[9] = _c5
    c[10] = _c6
    c[11] = _c7
    c[12] = _c8
    c[13] = _c9


cdef void gamma_stationary_loop "gamma_stationary_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double nu, alpha, beta, rho, _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, u, w_, im
    cdef double im_7, re, re_9, im_10, im_11, re_12, im_13, _t0, re_14, im_15, re_16, re_17, im_18
    cdef double re_19, im_20, im_21, im_22, re_23, im_24, re_25, scale, re_27, im_28, re_29, im_30
    cdef double re_31, im_32, im_33, im_34, im_35, im_36, re_37, im_38, scale_39, re_40, im_41
    cdef double re_42, im_43, re_44, im_45, re_46, im_47, _t1, re_48, im_49, re_50, re_51, im_52
    cdef double re_53, im_54, re_55, im_56, re_57, im_58, re_59, im_60, im_61, re_62, im_63, _t2
    cdef double re_64, im_65
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        nu = c[0]
        alpha = c[1]
        beta = c[2]
        rho = c[3]
        _c0 = c[4]
        _c1 = c[5]
        _c2 = c[6]
        _c3 = c[7]
        _c4 = c[8]
        _c5 = c[9]
        _c6 = c[10]
        _c7 = c[11]
        _c8 = c[12]
        _c9 = c[13]
        u = w[0][i]
        w_ = w[1][i]
        im = _c0*w_
        im_7 = beta*u
        re = -(1.0/2.0)*powi(u, 2)
        re_9 = _c1*re
        im_10 = _c1*im_7
        im_11 = im + im_10
        re_12 = _c2*re_9
        im_13 = _c2*im_11
        _t0 = 1.0 + re_12
        re_14 = ln(hypot(_t0, im_13))
        im_15 = atan2(im_13, _t0)
        re_16 = (
            where(hypot(re_12, im_13) - 1.0/2.0, re_14, (1.0/2.0)*log1p(powi(im_13, 2) + re_12*(2.0
            + re_12)))
        )
        re_17 = _c3*re_16
        im_18 = _c3*im_15
        re_19 = _c4*re
        im_20 = _c4*im_7
        im_21 = rho*u
        im_22 = im_20 + im_21
        re_23 = -re_19
        im_24 = -im_22
        re_25 = re_23 + alpha
        scale = 1.0/hypot(re_25, im_24)
        re_27 = re_25*scale
        im_28 = im_24*scale
        re_29 = re_27*scale
        im_30 = -im_28*scale
        re_31 = _c5*re
        im_32 = _c5*im_7
        im_33 = _c6*w_
        im_34 = im_32 + im_33
        im_35 = im_21 + w_
        im_36 = -im_35
        re_37 = re_31 + alpha
        im_38 = im_34 + im_36
        scale_39 = 1.0/hypot(re_37, im_38)
        re_40 = re_37*scale_39
        im_41 = im_38*scale_39
        re_42 = re_40*scale_39
        im_43 = -im_41*scale_39
        re_44 = -re_31
        im_45 = -im_34
        re_46 = re_42*re_44 - im_43*im_45
        im_47 = im_43*re_44 + im_45*re_42
        _t1 = 1.0 + re_46
        re_48 = ln(hypot(_t1, im_47))
        im_49 = atan2(im_47, _t1)
        re_50 = (
            where(hypot(re_46, im_47) - 1.0/2.0, re_48, (1.0/2.0)*log1p(powi(im_47, 2) + re_46*(2.0
            + re_46)))
        )
        re_51 = _c7*re_50
        im_52 = _c7*im_49
        re_53 = _c8*re_19
        im_54 = _c8*im_22
        re_55 = re_51 + re_53
        im_56 = im_52 + im_54
        re_57 = re_29*nu
        im_58 = im_30*nu
        re_59 = re_55*re_57 - im_56*im_58
        im_60 = im_56*re_57 + im_58*re_55
        im_61 = _c9*u
        re_62 = re_17 + re_59
        im_63 = im_18 + im_60 + im_61
        _t2 = exp(re_62)
        re_64 = _t2*cos(im_63)
        im_65 = _t2*sin(im_63)
        w[2][i] = re_64
        w[3][i] = im_65


gamma_stationary = (
    '''{
        "scalars": ["nu", "alpha", "lambda", "mu", "beta", "rho", "dt"], "series": ["u", "w"],
        "constants": 14, "width": 4, "keep": [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>gamma_stationary_setup),
    export(<void *>gamma_stationary_loop),
)


# E exp(i u X + i w V1), as its real and imaginary parts.
# Scalars: delta, gamma, lambda, mu, beta, rho, dt, v0
# Series: u, w
# Outputs: value
cdef void ig_conditional_setup(const double *p, double *c) noexcept nogil:
    cdef double delta, gamma, lambda_, mu, beta, rho, dt, v0, _u0, _u1, _c0, _u2, _u3, _u4, _c1
    cdef double _c2, _c3, _u5, re_26, _c4, _c5, _c6, _c7
    delta = p[0]
    gamma = p[1]
    lambda_ = p[2]
    mu = p[3]
    beta = p[4]
    rho = p[5]
    dt = p[6]
    v0 = p[7]
    _u0 = dt*lambda_
    _u1 = -_u0
    _c0 = exp(_u1)
    _u2 = 1.0/lambda_
    _u3 = expm1(_u1)
    _u4 = _u2*_u3
    _c1 = -_u4
    _c2 = _u4
    _c3 = -_u3
    _u5 = powi(gamma, 2)
    re_26 = _u5
    _c4 = _u5
    _c5 = _u2
    _c6 = _u0
    _c7 = mu*dt
    c[0] = delta
    c[1] = beta
    c[2] = rho
    c[3] = v0
    c[4] = _c0
    c[5] = _c1
    c[6] = _c2
    c[7] = _c3
    c[8] = re_26
    c[9] = _c4
    c[10] = _c5
    c[11] = _c6
    c[12] = _c7


cdef void ig_conditional_loop "ig_conditional_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double delta, beta, rho, v0, _c0, _c1, _c2, _c3, re_26, _c4, _c5, _c6, _c7, u, w_, im
    cdef double im_12, re, re_14, im_15, im_16, re_17, im_18, re_19, im_20, im_21, im_22, im_23
    cdef double im_24, im_25, re_27, im_28, re_29, im_30, _t0, re_31, im_32, re_33, im_34, re_35
    cdef double im_36, re_37, im_38, re_39, im_40, _t1, re_41, im_42, re_43, im_44, scale, re_46
    cdef double im_47, re_48, im_49, re_50, im_51, re_52, im_53, im_54, re_55, im_56, re_57, re_58
    cdef double im_59, re_60, im_61, _t2, re_62, im_63, scale_64, re_65, im_66, re_67, im_68, re_69
    cdef double im_70, scale_71, re_72, im_73, re_74, im_75, re_76, im_77, re_78, im_79, _t3, re_80
    cdef double im_81, re_82, re_83, im_84, re_85, re_86, im_87, re_88, im_89, re_90, im_91, re_92
    cdef double im_93, im_94, re_95, im_96, _t4, re_97, im_98
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        delta = c[0]
        beta = c[1]
        rho = c[2]
        v0 = c[3]
        _c0 = c[4]
        _c1 = c[5]
        _c2 = c[6]
        _c3 = c[7]
        re_26 = c[8]
        _c4 = c[9]
        _c5 = c[10]
        _c6 = c[11]
        _c7 = c[12]
        u = w[0][i]
        w_ = w[1][i]
        im = _c0*w_
        im_12 = beta*u
        re = -(1.0/2.0)*powi(u, 2)
        re_14 = _c1*re
        im_15 = _c1*im_12
        im_16 = im + im_15
        re_17 = re_14*v0
        im_18 = im_16*v0
        re_19 = _c2*re
        im_20 = _c2*im_12
        im_21 = _c3*w_
        im_22 = im_20 + im_21
        im_23 = rho*u
        im_24 = im_23 + w_
        im_25 = -2.0*im_24
        re_27 = ln(hypot(re_26, im_25))
        im_28 = atan2(im_25, re_26)
        re_29 = (1.0/2.0)*re_27
        im_30 = (1.0/2.0)*im_28
        _t0 = exp(re_29)
        re_31 = _t0*cos(im_30)
        im_32 = _t0*sin(im_30)
        re_33 = 2.0*re_19
        im_34 = 2.0*im_22
        re_35 = _c4 + re_33
        im_36 = im_25 + im_34
        re_37 = ln(hypot(re_35, im_36))
        im_38 = atan2(im_36, re_35)
        re_39 = (1.0/2.0)*re_37
        im_40 = (1.0/2.0)*im_38
        _t1 = exp(re_39)
        re_41 = _t1*cos(im_40)
        im_42 = _t1*sin(im_40)
        re_43 = re_31 + re_41
        im_44 = im_32 + im_42
        scale = 1.0/hypot(re_43, im_44)
        re_46 = re_43*scale
        im_47 = im_44*scale
        re_48 = re_46*scale
        im_49 = -im_47*scale
        re_50 = re_33*re_48 - im_34*im_49
        im_51 = im_34*re_48 + im_49*re_33
        re_52 = _c5*re
        im_53 = _c5*im_12
        im_54 = im_23 + im_53
        re_55 = -2.0*re_52
        im_56 = -2.0*im_54
        re_57 = _c4 + re_55
        re_58 = ln(hypot(re_57, im_56))
        im_59 = atan2(im_56, re_57)
        re_60 = (1.0/2.0)*re_58
        im_61 = (1.0/2.0)*im_59
        _t2 = exp(re_60)
        re_62 = _t2*cos(im_61)
        im_63 = _t2*sin(im_61)
        scale_64 = 1.0/hypot(re_62, im_63)
        re_65 = re_62*scale_64
        im_66 = im_63*scale_64
        re_67 = re_65*scale_64
        im_68 = -im_66*scale_64
        re_69 = re_41 + re_62
        im_70 = im_42 + im_63
        scale_71 = 1.0/hypot(re_69, im_70)
        re_72 = re_69*scale_71
        im_73 = im_70*scale_71
        re_74 = re_72*scale_71
        im_75 = -im_73*scale_71
        re_76 = -re_50
        im_77 = -im_51
        re_78 = re_74*re_76 - im_75*im_77
        im_79 = im_75*re_76 + im_77*re_74
        _t3 = 1.0 + re_78
        re_80 = ln(hypot(_t3, im_79))
        im_81 = atan2(im_79, _t3)
        re_82 = (
            where(hypot(re_78, im_79) - 1.0/2.0, re_80, (1.0/2.0)*log1p(powi(im_79, 2) + re_78*(2.0
            + re_78)))
        )
        re_83 = -2.0*re_82
        im_84 = -2.0*im_81
        re_85 = _c6 + re_83
        re_86 = re_52*re_67 - im_54*im_68
        im_87 = im_54*re_67 + im_68*re_52
        re_88 = re_85*re_86 - im_84*im_87
        im_89 = im_84*re_86 + im_87*re_85
        re_90 = re_50 + re_88
        im_91 = im_51 + im_89
        re_92 = re_90*delta
        im_93 = im_91*delta
        im_94 = _c7*u
        re_95 = re_17 + re_92
        im_96 = im_18 + im_93 + im_94
        _t4 = exp(re_95)
        re_97 = _t4*cos(im_96)
        im_98 = _t4*sin(im_96)
        w[2][i] = re_97
        w[3][i] = im_98


ig_conditional = (
    '''{
        "scalars": ["delta", "gamma", "lambda", "mu", "beta", "rho", "dt", "v0"], "series": ["u",
        "w"], "constants": 13, "width": 4, "keep": [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>ig_conditional_setup),
    export(<void *>ig_conditional_loop),
)


# E exp(i u X + i w V1), as its real and imaginary parts.
# Scalars: delta, gamma, lambda, mu, beta, rho, dt
# Series: u, w
# Outputs: value
cdef void ig_stationary_setup(const double *p, double *c) noexcept nogil:
    cdef double delta, gamma, lambda_, mu, beta, rho, dt, _u0, _u1, _u2, _u3, _u4, _c0, _c1, _u5
    cdef double re_20, _c2, _c3, _c4, _c5, _c6, _c7, _c8
    delta = p[0]
    gamma = p[1]
    lambda_ = p[2]
    mu = p[3]
    beta = p[4]
    rho = p[5]
    dt = p[6]
    _u0 = 1.0/lambda_
    _u1 = dt*lambda_
    _u2 = -_u1
    _u3 = expm1(_u2)
    _u4 = _u0*_u3
    _c0 = _u4
    _c1 = -_u3
    _u5 = powi(gamma, 2)
    re_20 = _u5
    _c2 = _u5
    _c3 = _u0
    _c4 = _u1
    _c5 = exp(_u2)
    _c6 = -_u4
    _c7 = 2.0*delta
    _c8 = mu*dt
    c[0] = delta
    c[1] = gamma
    c[2] = beta
    c[3] = rho
    c[4] = _c0
    c[5] = _c1
    c[6] = re_20
    c[7] = _c2
    c[8] = _c3
    c[9] = _c4
    c[10] = _c5
    c[11] = _c6
    c[12] = _c7
    c[13] = _c8


cdef void ig_stationary_loop "ig_stationary_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double delta, gamma, beta, rho, _c0, _c1, re_20, _c2, _c3, _c4, _c5, _c6, _c7, _c8, u, w_
    cdef double im, re, re_13, im_14, im_15, im_16, im_17, im_18, im_19, re_21, im_22, re_23, im_24
    cdef double _t0, re_25, im_26, re_27, im_28, re_29, im_30, re_31, im_32, re_33, im_34, _t1
    cdef double re_35, im_36, re_37, im_38, scale, re_40, im_41, re_42, im_43, re_44, im_45, re_46
    cdef double im_47, im_48, re_49, im_50, re_51, re_52, im_53, re_54, im_55, _t2, re_56, im_57
    cdef double scale_58, re_59, im_60, re_61, im_62, re_63, im_64, scale_65, re_66, im_67, re_68
    cdef double im_69, re_70, im_71, re_72, im_73, _t3, re_74, im_75, re_76, re_77, im_78, re_79
    cdef double re_80, im_81, re_82, im_83, re_84, im_85, re_86, im_87, im_88, re_89, im_90, im_91
    cdef double re_92, im_93, re_94, re_95, im_96, re_97, im_98, _t4, re_99, im_100, re_101
    cdef double scale_102, re_103, im_104, re_105, im_106, re_107, im_108, re_109, im_110, im_111
    cdef double re_112, im_113, _t5, re_114, im_115
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        delta = c[0]
        gamma = c[1]
        beta = c[2]
        rho = c[3]
        _c0 = c[4]
        _c1 = c[5]
        re_20 = c[6]
        _c2 = c[7]
        _c3 = c[8]
        _c4 = c[9]
        _c5 = c[10]
        _c6 = c[11]
        _c7 = c[12]
        _c8 = c[13]
        u = w[0][i]
        w_ = w[1][i]
        im = beta*u
        re = -(1.0/2.0)*powi(u, 2)
        re_13 = _c0*re
        im_14 = _c0*im
        im_15 = _c1*w_
        im_16 = im_14 + im_15
        im_17 = rho*u
        im_18 = im_17 + w_
        im_19 = -2.0*im_18
        re_21 = ln(hypot(re_20, im_19))
        im_22 = atan2(im_19, re_20)
        re_23 = (1.0/2.0)*re_21
        im_24 = (1.0/2.0)*im_22
        _t0 = exp(re_23)
        re_25 = _t0*cos(im_24)
        im_26 = _t0*sin(im_24)
        re_27 = 2.0*re_13
        im_28 = 2.0*im_16
        re_29 = _c2 + re_27
        im_30 = im_19 + im_28
        re_31 = ln(hypot(re_29, im_30))
        im_32 = atan2(im_30, re_29)
        re_33 = (1.0/2.0)*re_31
        im_34 = (1.0/2.0)*im_32
        _t1 = exp(re_33)
        re_35 = _t1*cos(im_34)
        im_36 = _t1*sin(im_34)
        re_37 = re_25 + re_35
        im_38 = im_26 + im_36
        scale = 1.0/hypot(re_37, im_38)
        re_40 = re_37*scale
        im_41 = im_38*scale
        re_42 = re_40*scale
        im_43 = -im_41*scale
        re_44 = re_27*re_42 - im_28*im_43
        im_45 = im_28*re_42 + im_43*re_27
        re_46 = _c3*re
        im_47 = _c3*im
        im_48 = im_17 + im_47
        re_49 = -2.0*re_46
        im_50 = -2.0*im_48
        re_51 = _c2 + re_49
        re_52 = ln(hypot(re_51, im_50))
        im_53 = atan2(im_50, re_51)
        re_54 = (1.0/2.0)*re_52
        im_55 = (1.0/2.0)*im_53
        _t2 = exp(re_54)
        re_56 = _t2*cos(im_55)
        im_57 = _t2*sin(im_55)
        scale_58 = 1.0/hypot(re_56, im_57)
        re_59 = re_56*scale_58
        im_60 = im_57*scale_58
        re_61 = re_59*scale_58
        im_62 = -im_60*scale_58
        re_63 = re_35 + re_56
        im_64 = im_36 + im_57
        scale_65 = 1.0/hypot(re_63, im_64)
        re_66 = re_63*scale_65
        im_67 = im_64*scale_65
        re_68 = re_66*scale_65
        im_69 = -im_67*scale_65
        re_70 = -re_44
        im_71 = -im_45
        re_72 = re_68*re_70 - im_69*im_71
        im_73 = im_69*re_70 + im_71*re_68
        _t3 = 1.0 + re_72
        re_74 = ln(hypot(_t3, im_73))
        im_75 = atan2(im_73, _t3)
        re_76 = (
            where(hypot(re_72, im_73) - 1.0/2.0, re_74, (1.0/2.0)*log1p(powi(im_73, 2) + re_72*(2.0
            + re_72)))
        )
        re_77 = -2.0*re_76
        im_78 = -2.0*im_75
        re_79 = _c4 + re_77
        re_80 = re_46*re_61 - im_48*im_62
        im_81 = im_48*re_61 + im_62*re_46
        re_82 = re_79*re_80 - im_78*im_81
        im_83 = im_78*re_80 + im_81*re_79
        re_84 = re_44 + re_82
        im_85 = im_45 + im_83
        re_86 = re_84*delta
        im_87 = im_85*delta
        im_88 = _c5*w_
        re_89 = _c6*re
        im_90 = _c6*im
        im_91 = im_88 + im_90
        re_92 = -2.0*re_89
        im_93 = -2.0*im_91
        re_94 = _c2 + re_92
        re_95 = ln(hypot(re_94, im_93))
        im_96 = atan2(im_93, re_94)
        re_97 = (1.0/2.0)*re_95
        im_98 = (1.0/2.0)*im_96
        _t4 = exp(re_97)
        re_99 = _t4*cos(im_98)
        im_100 = _t4*sin(im_98)
        re_101 = re_99 + gamma
        scale_102 = 1.0/hypot(re_101, im_100)
        re_103 = re_101*scale_102
        im_104 = im_100*scale_102
        re_105 = re_103*scale_102
        im_106 = -im_104*scale_102
        re_107 = _c7*re_89
        im_108 = _c7*im_91
        re_109 = re_105*re_107 - im_106*im_108
        im_110 = im_106*re_107 + im_108*re_105
        im_111 = _c8*u
        re_112 = re_109 + re_86
        im_113 = im_110 + im_111 + im_87
        _t5 = exp(re_112)
        re_114 = _t5*cos(im_113)
        im_115 = _t5*sin(im_113)
        w[2][i] = re_114
        w[3][i] = im_115


ig_stationary = (
    '''{
        "scalars": ["delta", "gamma", "lambda", "mu", "beta", "rho", "dt"], "series": ["u", "w"],
        "constants": 14, "width": 4, "keep": [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>ig_stationary_setup),
    export(<void *>ig_stationary_loop),
)
