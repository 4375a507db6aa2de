# cython: language_level=3, cdivision=True
# Emitted from symbolic/laws/kernels.py. Do not edit: run `make generate`.
"""Exponents of laws."""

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
    double log "symsde_log"(double)
    double expm1 "symsde_expm1"(double)
    double log1p "symsde_log1p"(double)
    double sin "symsde_sin"(double)
    double cos "symsde_cos"(double)
    double atan2 "symsde_atan2"(double, double)
    double hypot "symsde_hypot"(double, double)

cdef extern from *:
    """
    LOOP(normal_exponent_loop)
    LOOP(vg_exponent_loop)
    LOOP(vg_exponent_slopes_loop)
    LOOP(skewed_vg_exponent_loop)
    LOOP(skewed_vg_exponent_slopes_loop)
    LOOP(nig_exponent_loop)
    LOOP(nig_exponent_slopes_loop)
    LOOP(bilateral_gamma_exponent_loop)
    LOOP(bilateral_gamma_exponent_slopes_loop)
    LOOP(nts_exponent_loop)
    LOOP(nts_exponent_slopes_loop)
    LOOP(nts_exponent_slopes_loop1)
    LOOP(nts_exponent_slopes_loop2)
    LOOP(gamma_exponent_loop)
    LOOP(gamma_exponent_slopes_loop)
    LOOP(ig_exponent_loop)
    LOOP(ig_exponent_slopes_loop)
    LOOP(compound_poisson_exponent_loop)
    LOOP(compound_poisson_exponent_slopes_loop)
    """


cdef inline double where(double x, double a, double b) noexcept nogil:
    return a if x > 0 else b


cdef inline double ln(double x) noexcept nogil:
    return log(x)


cdef object export(void *function):
    return PyCapsule_New(function, "symsde.kernel", NULL)


FACTS = '{}'


# The exponent of the normal law, as real and imaginary parts.
# Scalars: t
# Series: s_re, s_im
# Outputs: value
cdef void normal_exponent_setup(const double *p, double *c) noexcept nogil:
    cdef double t, _c0
    t = p[0]
    _c0 = (1.0/2.0)*t
    c[0] = _c0


cdef void normal_exponent_loop "normal_exponent_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, s_re, s_im, re, im, re_2, im_3
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        s_re = w[0][i]
        s_im = w[1][i]
        re = powi(s_re, 2) - powi(s_im, 2)
        im = 2.0*s_im*s_re
        re_2 = _c0*re
        im_3 = _c0*im
        w[2][i] = re_2
        w[3][i] = im_3


normal_exponent = (
    '''{
        "scalars": ["t"], "series": ["s_re", "s_im"], "constants": 1, "width": 4, "keep": [2, 3],
        "columns": {"value": [0, 1]}
    }''',
    export(<void *>normal_exponent_setup),
    export(<void *>normal_exponent_loop),
)


# The exponent of the vg law, as real and imaginary parts.
# Scalars: eta, t
# Series: s_re, s_im
# Outputs: value
cdef void vg_exponent_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, t, _c0, _c1
    eta = p[0]
    t = p[1]
    _c0 = -1.0/eta
    _c1 = -eta*t
    c[0] = _c0
    c[1] = _c1


cdef void vg_exponent_loop "vg_exponent_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, s_re, s_im, re, im, re_9, im_10, re_11, im_12, _t0, re_13, im_14, re_15
    cdef double re_16, im_17
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        s_re = w[0][i]
        s_im = w[1][i]
        re = powi(s_re, 2) - powi(s_im, 2)
        im = 2.0*s_im*s_re
        re_9 = (1.0/2.0)*re
        im_10 = (1.0/2.0)*im
        re_11 = _c0*re_9
        im_12 = _c0*im_10
        _t0 = 1.0 + re_11
        re_13 = ln(hypot(_t0, im_12))
        im_14 = atan2(im_12, _t0)
        re_15 = (
            where(hypot(re_11, im_12) - 1.0/2.0, re_13, (1.0/2.0)*log1p(powi(im_12, 2) + re_11*(2.0
            + re_11)))
        )
        re_16 = _c1*re_15
        im_17 = _c1*im_14
        w[2][i] = re_16
        w[3][i] = im_17


vg_exponent = (
    '''{
        "scalars": ["eta", "t"], "series": ["s_re", "s_im"], "constants": 2, "width": 4, "keep": [2,
        3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>vg_exponent_setup),
    export(<void *>vg_exponent_loop),
)


# The exponent's derivatives of the vg law, as real and imaginary parts.
# Scalars: eta, t
# Series: s_re, s_im
# Outputs: gradient, hessian
cdef void vg_exponent_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, t, _u0, _c0, _c1, _c2, _c3
    eta = p[0]
    t = p[1]
    _u0 = 1.0/eta
    _c0 = -_u0
    _c1 = -t
    _c2 = -_u0*t
    _c3 = t/powi(eta, 3)
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3


cdef void vg_exponent_slopes_loop "vg_exponent_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, s_re, s_im, re, im, re_9, im_10, re_11, im_12, _t0, re_13
    cdef double im_14, re_15, re_18, im_19, re_20, scale, re_22, im_23, re_24, im_25, re_26, im_27
    cdef double re_28, im_29, re_30, im_31, re_32, im_33, re_34, im_35, re_36, im_37, re_38, im_39
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        s_re = w[0][i]
        s_im = w[1][i]
        re = powi(s_re, 2) - powi(s_im, 2)
        im = 2.0*s_im*s_re
        re_9 = (1.0/2.0)*re
        im_10 = (1.0/2.0)*im
        re_11 = _c0*re_9
        im_12 = _c0*im_10
        _t0 = 1.0 + re_11
        re_13 = ln(hypot(_t0, im_12))
        im_14 = atan2(im_12, _t0)
        re_15 = (
            where(hypot(re_11, im_12) - 1.0/2.0, re_13, (1.0/2.0)*log1p(powi(im_12, 2) + re_11*(2.0
            + re_11)))
        )
        re_18 = _c1*re_15
        im_19 = _c1*im_14
        re_20 = _t0
        scale = 1.0/hypot(re_20, im_12)
        re_22 = re_20*scale
        im_23 = im_12*scale
        re_24 = re_22*scale
        im_25 = -im_23*scale
        re_26 = _c2*re_9
        im_27 = _c2*im_10
        re_28 = re_24*re_26 - im_25*im_27
        im_29 = im_25*re_26 + im_27*re_24
        re_30 = re_18 + re_28
        im_31 = im_19 + im_29
        re_32 = powi(re_9, 2) - powi(im_10, 2)
        im_33 = 2.0*im_10*re_9
        re_34 = powi(re_24, 2) - powi(im_25, 2)
        im_35 = 2.0*im_25*re_24
        re_36 = _c3*re_32
        im_37 = _c3*im_33
        re_38 = re_34*re_36 - im_35*im_37
        im_39 = im_35*re_36 + im_37*re_34
        w[2][i] = re_30
        w[3][i] = im_31
        w[4][i] = re_38
        w[5][i] = im_39


vg_exponent_slopes = (
    '''{
        "scalars": ["eta", "t"], "series": ["s_re", "s_im"], "constants": 4, "width": 6, "keep": [2,
        3, 4, 5], "columns": {"gradient": [[0, 1]], "hessian": [[[2, 3]]]}
    }''',
    export(<void *>vg_exponent_slopes_setup),
    export(<void *>vg_exponent_slopes_loop),
)


# The exponent of the skewed_vg law, as real and imaginary parts.
# Scalars: eta, rho, t
# Series: s_re, s_im
# Outputs: value
cdef void skewed_vg_exponent_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, t, beta, variance, _c0, _c1, _c2
    eta = p[0]
    rho = p[1]
    t = p[2]
    beta = rho*sqrt(eta)
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = (1.0/2.0)*variance
    _c1 = -1.0/eta
    _c2 = -eta*t
    c[0] = beta
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2


cdef void skewed_vg_exponent_loop "skewed_vg_exponent_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double beta, _c0, _c1, _c2, s_re, s_im, re, im, re_23, re_24, im_25, re_26, im_27, _t0
    cdef double re_28, im_29, re_30, re_31, im_32
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        beta = c[0]
        _c0 = c[1]
        _c1 = c[2]
        _c2 = c[3]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        re_23 = beta + re
        re_24 = re_23*s_re - im*s_im
        im_25 = im*s_re + re_23*s_im
        re_26 = _c1*re_24
        im_27 = _c1*im_25
        _t0 = 1.0 + re_26
        re_28 = ln(hypot(_t0, im_27))
        im_29 = atan2(im_27, _t0)
        re_30 = (
            where(hypot(re_26, im_27) - 1.0/2.0, re_28, (1.0/2.0)*log1p(powi(im_27, 2) + re_26*(2.0
            + re_26)))
        )
        re_31 = _c2*re_30
        im_32 = _c2*im_29
        w[2][i] = re_31
        w[3][i] = im_32


skewed_vg_exponent = (
    '''{
        "scalars": ["eta", "rho", "t"], "series": ["s_re", "s_im"], "constants": 4, "width": 4,
        "keep": [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>skewed_vg_exponent_setup),
    export(<void *>skewed_vg_exponent_loop),
)


# The exponent's derivatives of the skewed_vg law, as real and imaginary parts.
# Scalars: eta, rho, t
# Series: s_re, s_im
# Outputs: gradient, hessian
cdef void skewed_vg_exponent_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, t, _u0, beta, variance, _u1, dbeta_eta, dbeta_rho, dvariance_rho
    cdef double ddbeta_eta_eta, ddbeta_eta_rho, _c0, _u2, _c1, _c2, _c3, _u3, _c4, _u4, _c5, _c6
    cdef double _c7, _c8, _c9, _c10, _c11, _c12, _c13, _c14
    eta = p[0]
    rho = p[1]
    t = p[2]
    _u0 = sqrt(eta)
    beta = _u0*rho
    variance = (1.0 + rho)*(1.0 - rho)
    _u1 = (1.0/2.0)/_u0
    dbeta_eta = _u1*rho
    dbeta_rho = _u0
    dvariance_rho = -2.0*rho
    ddbeta_eta_eta = -(1.0/4.0)*rho/powi(sqrt(eta), 3)
    ddbeta_eta_rho = _u1
    _c0 = (1.0/2.0)*variance
    _u2 = 1.0/eta
    _c1 = -_u2
    _c2 = -t
    _c3 = -dbeta_eta*t
    _u3 = 1.0/powi(eta, 2)
    _c4 = _u3
    _u4 = eta*t
    _c5 = -_u4
    _c6 = (1.0/2.0)*dvariance_rho
    _c7 = -dbeta_rho*t
    _c8 = -ddbeta_eta_eta*t
    _c9 = -2.0*t
    _c10 = _u4
    _c11 = -2.0/powi(eta, 3)
    _c12 = 2.0*_u3
    _c13 = -ddbeta_eta_rho*t
    _c14 = _u2*t
    c[0] = t
    c[1] = beta
    c[2] = dbeta_eta
    c[3] = dbeta_rho
    c[4] = ddbeta_eta_eta
    c[5] = ddbeta_eta_rho
    c[6] = _c0
    c[7] = _c1
    c[8] = _c2
    c[9] = _c3
    c[10] = _c4
    c[11] = _c5
    c[12] = _c6
    c[13] = _c7
    c[14] = _c8
    c[15] = _c9
    c[16] = _c10
    c[17] = _c11
    c[18] = _c12
    c[19] = _c13
    c[20] = _c14


cdef void skewed_vg_exponent_slopes_loop "skewed_vg_exponent_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double t, beta, dbeta_eta, dbeta_rho, ddbeta_eta_eta, ddbeta_eta_rho, _c0, _c1, _c2, _c3
    cdef double _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11, _c12, _c13, _c14, s_re, s_im, re, im
    cdef double re_23, re_24, im_25, re_26, im_27, _t0, re_28, im_29, re_30, re_33, im_34, re_35
    cdef double im_36, re_37, scale, re_39, im_40, re_41, im_42, re_43, im_44, re_45, im_46, re_47
    cdef double im_48, re_49, im_50, re_51, im_52, re_53, im_54, re_55, im_56, re_57, im_58, re_59
    cdef double re_60, im_61, re_62, im_63, re_64, im_65, re_66, im_67, re_68, im_69, re_70, im_71
    cdef double re_72, im_73, re_74, im_75, re_76, im_77, re_78, im_79, re_80, im_81, re_82, im_83
    cdef double re_84, im_85, re_86, im_87, re_88, im_89, re_90, im_91, re_92, im_93, re_94, im_95
    cdef double re_96, im_97, re_98, im_99, re_100, im_101, re_102, im_103, re_104, im_105, re_106
    cdef double im_107, re_108, im_109, re_110, im_111, re_112, im_113, re_114, im_115, re_116
    cdef double im_117, re_118, im_119, re_120, im_121, re_122, im_123, re_124, im_125, re_126
    cdef double im_127, re_128, im_129, re_130, im_131, re_132, im_133, re_134, im_135, re_136
    cdef double im_137
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        t = c[0]
        beta = c[1]
        dbeta_eta = c[2]
        dbeta_rho = c[3]
        ddbeta_eta_eta = c[4]
        ddbeta_eta_rho = c[5]
        _c0 = c[6]
        _c1 = c[7]
        _c2 = c[8]
        _c3 = c[9]
        _c4 = c[10]
        _c5 = c[11]
        _c6 = c[12]
        _c7 = c[13]
        _c8 = c[14]
        _c9 = c[15]
        _c10 = c[16]
        _c11 = c[17]
        _c12 = c[18]
        _c13 = c[19]
        _c14 = c[20]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        re_23 = beta + re
        re_24 = re_23*s_re - im*s_im
        im_25 = im*s_re + re_23*s_im
        re_26 = _c1*re_24
        im_27 = _c1*im_25
        _t0 = 1.0 + re_26
        re_28 = ln(hypot(_t0, im_27))
        im_29 = atan2(im_27, _t0)
        re_30 = (
            where(hypot(re_26, im_27) - 1.0/2.0, re_28, (1.0/2.0)*log1p(powi(im_27, 2) + re_26*(2.0
            + re_26)))
        )
        re_33 = _c2*re_30
        im_34 = _c2*im_29
        re_35 = _c3*s_re
        im_36 = _c3*s_im
        re_37 = _t0
        scale = 1.0/hypot(re_37, im_27)
        re_39 = re_37*scale
        im_40 = im_27*scale
        re_41 = re_39*scale
        im_42 = -im_40*scale
        re_43 = _c4*re_24
        im_44 = _c4*im_25
        re_45 = dbeta_eta*s_re
        im_46 = dbeta_eta*s_im
        re_47 = _c1*re_45
        im_48 = _c1*im_46
        re_49 = re_43 + re_47
        im_50 = im_44 + im_48
        re_51 = _c5*re_41
        im_52 = _c5*im_42
        re_53 = re_49*re_51 - im_50*im_52
        im_54 = im_50*re_51 + im_52*re_49
        re_55 = re_33 + re_35 + re_53
        im_56 = im_34 + im_36 + im_54
        re_57 = _c6*s_re
        im_58 = _c6*s_im
        re_59 = dbeta_rho + re_57
        re_60 = re_59*s_re - im_58*s_im
        im_61 = im_58*s_re + re_59*s_im
        re_62 = re_60*t
        im_63 = im_61*t
        re_64 = re_41*re_62 - im_42*im_63
        im_65 = im_42*re_62 + im_63*re_41
        re_66 = _c7*s_re
        im_67 = _c7*s_im
        re_68 = re_64 + re_66
        im_69 = im_65 + im_67
        re_70 = _c8*s_re
        im_71 = _c8*s_im
        re_72 = _c9*re_41
        im_73 = _c9*im_42
        re_74 = re_49*re_72 - im_50*im_73
        im_75 = im_50*re_72 + im_73*re_49
        re_76 = powi(re_41, 2) - powi(im_42, 2)
        im_77 = 2.0*im_42*re_41
        re_78 = powi(re_49, 2) - powi(im_50, 2)
        im_79 = 2.0*im_50*re_49
        re_80 = _c10*re_76
        im_81 = _c10*im_77
        re_82 = re_78*re_80 - im_79*im_81
        im_83 = im_79*re_80 + im_81*re_78
        re_84 = ddbeta_eta_eta*s_re
        im_85 = ddbeta_eta_eta*s_im
        re_86 = _c1*re_84
        im_87 = _c1*im_85
        re_88 = _c11*re_24
        im_89 = _c11*im_25
        re_90 = _c12*re_45
        im_91 = _c12*im_46
        re_92 = re_86 + re_88 + re_90
        im_93 = im_87 + im_89 + im_91
        re_94 = re_51*re_92 - im_52*im_93
        im_95 = im_52*re_92 + im_93*re_51
        re_96 = re_70 + re_74 + re_82 + re_94
        im_97 = im_71 + im_75 + im_83 + im_95
        re_98 = _c13*s_re
        im_99 = _c13*s_im
        re_100 = _c14*re_60
        im_101 = _c14*im_61
        re_102 = re_100*re_41 - im_101*im_42
        im_103 = im_101*re_41 + im_42*re_100
        re_104 = _c2*re_60
        im_105 = _c2*im_61
        re_106 = re_104*re_76 - im_105*im_77
        im_107 = im_105*re_76 + im_77*re_104
        re_108 = re_106*re_49 - im_107*im_50
        im_109 = im_107*re_49 + im_50*re_106
        re_110 = _c4*re_60
        im_111 = _c4*im_61
        re_112 = ddbeta_eta_rho*s_re
        im_113 = ddbeta_eta_rho*s_im
        re_114 = _c1*re_112
        im_115 = _c1*im_113
        re_116 = re_110 + re_114
        im_117 = im_111 + im_115
        re_118 = re_116*re_51 - im_117*im_52
        im_119 = im_117*re_51 + im_52*re_116
        re_120 = re_102 + re_108 + re_118 + re_98
        im_121 = im_103 + im_109 + im_119 + im_99
        re_122 = powi(s_re, 2) - powi(s_im, 2)
        im_123 = 2.0*s_im*s_re
        re_124 = -re_122
        im_125 = -im_123
        re_126 = re_124*t
        im_127 = im_125*t
        re_128 = re_126*re_41 - im_127*im_42
        im_129 = im_127*re_41 + im_42*re_126
        re_130 = powi(re_60, 2) - powi(im_61, 2)
        im_131 = 2.0*im_61*re_60
        re_132 = _c14*re_130
        im_133 = _c14*im_131
        re_134 = re_132*re_76 - im_133*im_77
        im_135 = im_133*re_76 + im_77*re_132
        re_136 = re_128 + re_134
        im_137 = im_129 + im_135
        w[2][i] = re_55
        w[3][i] = im_56
        w[4][i] = re_68
        w[5][i] = im_69
        w[6][i] = re_96
        w[7][i] = im_97
        w[8][i] = re_120
        w[9][i] = im_121
        w[10][i] = re_136
        w[11][i] = im_137


skewed_vg_exponent_slopes = (
    '''{
        "scalars": ["eta", "rho", "t"], "series": ["s_re", "s_im"], "constants": 21, "width": 12,
        "keep": [2, 3, 4, 5, 6, 7, 8, 9, 10, 11], "columns": {"gradient": [[0, 1], [2, 3]],
        "hessian": [[[4, 5], [6, 7]], [[6, 7], [8, 9]]]}
    }''',
    export(<void *>skewed_vg_exponent_slopes_setup),
    export(<void *>skewed_vg_exponent_slopes_loop),
)


# The exponent of the nig law, as real and imaginary parts.
# Scalars: eta, rho, t
# Series: s_re, s_im
# Outputs: value
cdef void nig_exponent_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, t, b, beta, variance, _c0, _c1, _c2
    eta = p[0]
    rho = p[1]
    t = p[2]
    b = (1.0/2.0)*eta
    beta = rho*sqrt(eta)
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = (1.0/2.0)*variance
    _c1 = -1.0/b
    _c2 = -2.0*b*t
    c[0] = beta
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2


cdef void nig_exponent_loop "nig_exponent_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double beta, _c0, _c1, _c2, s_re, s_im, re, im, re_31, re_32, im_33, re_34, im_35, _t0
    cdef double re_36, im_37, re_38, re_39, im_40, re_41, im_42, re_43, im_44
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        beta = c[0]
        _c0 = c[1]
        _c1 = c[2]
        _c2 = c[3]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        re_31 = beta + re
        re_32 = re_31*s_re - im*s_im
        im_33 = im*s_re + re_31*s_im
        re_34 = _c1*re_32
        im_35 = _c1*im_33
        _t0 = 1.0 + re_34
        re_36 = ln(hypot(_t0, im_35))
        im_37 = atan2(im_35, _t0)
        re_38 = (
            where(hypot(re_34, im_35) - 1.0/2.0, re_36, (1.0/2.0)*log1p(powi(im_35, 2) + re_34*(2.0
            + re_34)))
        )
        re_39 = (1.0/2.0)*re_38
        im_40 = (1.0/2.0)*im_37
        re_41 = cos(im_40)*expm1(re_39) - 2.0*powi(sin((1.0/2.0)*im_40), 2)
        im_42 = exp(re_39)*sin(im_40)
        re_43 = _c2*re_41
        im_44 = _c2*im_42
        w[2][i] = re_43
        w[3][i] = im_44


nig_exponent = (
    '''{
        "scalars": ["eta", "rho", "t"], "series": ["s_re", "s_im"], "constants": 4, "width": 4,
        "keep": [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>nig_exponent_setup),
    export(<void *>nig_exponent_loop),
)


# The exponent's derivatives of the nig law, as real and imaginary parts.
# Scalars: eta, rho, t
# Series: s_re, s_im
# Outputs: gradient, hessian
cdef void nig_exponent_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, t, b, _u0, beta, variance, _u1, dbeta_eta, dbeta_rho, dvariance_rho
    cdef double ddbeta_eta_eta, ddbeta_eta_rho, _c0, _u2, _c1, _c2, _c3, _u3, _c4, _u4, _c5, _c6
    cdef double _c7, _c8, _c9, _c10, _c11, _c12, _c13, _c14, _c15
    eta = p[0]
    rho = p[1]
    t = p[2]
    b = (1.0/2.0)*eta
    _u0 = sqrt(eta)
    beta = _u0*rho
    variance = (1.0 + rho)*(1.0 - rho)
    _u1 = (1.0/2.0)/_u0
    dbeta_eta = _u1*rho
    dbeta_rho = _u0
    dvariance_rho = -2.0*rho
    ddbeta_eta_eta = -(1.0/4.0)*rho/powi(sqrt(eta), 3)
    ddbeta_eta_rho = _u1
    _c0 = (1.0/2.0)*variance
    _u2 = 1.0/b
    _c1 = -_u2
    _c2 = -t
    _c3 = -dbeta_eta*t
    _u3 = 1.0/powi(b, 2)
    _c4 = (1.0/2.0)*_u3
    _u4 = b*t
    _c5 = -_u4
    _c6 = -dbeta_rho*t
    _c7 = (1.0/2.0)*dvariance_rho
    _c8 = -ddbeta_eta_eta*t
    _c9 = _u3
    _c10 = -(1.0/2.0)/powi(b, 3)
    _c11 = -(1.0/2.0)*_u4
    _c12 = -ddbeta_eta_rho*t
    _c13 = -(1.0/2.0)*t
    _c14 = _u2
    _c15 = -_u3
    c[0] = beta
    c[1] = dbeta_eta
    c[2] = dbeta_rho
    c[3] = ddbeta_eta_eta
    c[4] = ddbeta_eta_rho
    c[5] = _c0
    c[6] = _c1
    c[7] = _c2
    c[8] = _c3
    c[9] = _c4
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


cdef void nig_exponent_slopes_loop "nig_exponent_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double beta, dbeta_eta, dbeta_rho, ddbeta_eta_eta, ddbeta_eta_rho, _c0, _c1, _c2, _c3, _c4
    cdef double _c5, _c6, _c7, _c8, _c9, _c10, _c11, _c12, _c13, _c14, _c15, s_re, s_im, re, im
    cdef double re_31, re_32, im_33, re_34, im_35, _t0, re_36, im_37, re_38, re_39, im_40, _t1
    cdef double re_41, _t2, im_42, re_45, im_46, re_47, im_48, re_49, scale, re_51, im_52, re_53
    cdef double im_54, re_55, im_56, re_57, im_58, re_59, im_60, re_61, im_62, re_63, im_64, re_65
    cdef double re_66, im_67, re_68, im_69, re_70, im_71, re_72, im_73, re_74, im_75, re_76, re_77
    cdef double im_78, re_79, im_80, re_81, im_82, re_83, im_84, re_85, im_86, re_87, im_88, re_89
    cdef double im_90, re_91, im_92, re_93, im_94, re_95, im_96, re_97, im_98, re_99, im_100
    cdef double re_101, im_102, re_103, im_104, re_105, im_106, re_107, im_108, re_109, im_110
    cdef double re_111, im_112, re_113, im_114, re_115, im_116, re_117, im_118, re_119, im_120
    cdef double re_121, im_122, re_123, im_124, re_125, im_126, re_127, im_128, re_129, im_130
    cdef double re_131, im_132, re_133, im_134, re_135, im_136, re_137, im_138, re_139, im_140
    cdef double re_141, im_142, re_143, im_144, re_145, im_146, re_147, im_148, re_149, im_150
    cdef double re_151, im_152, re_153, im_154, re_155, im_156, re_157, im_158, re_159, im_160
    cdef double re_161, im_162, re_163, im_164, re_165, im_166, re_167, im_168, re_169, im_170
    cdef double re_171, im_172, re_173, im_174, re_175, im_176, re_177, im_178, re_179, im_180
    cdef double re_181, im_182, re_183, im_184, re_185, im_186, re_187, im_188, re_189, im_190
    cdef double re_191, im_192
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        beta = c[0]
        dbeta_eta = c[1]
        dbeta_rho = c[2]
        ddbeta_eta_eta = c[3]
        ddbeta_eta_rho = c[4]
        _c0 = c[5]
        _c1 = c[6]
        _c2 = c[7]
        _c3 = c[8]
        _c4 = c[9]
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
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        re_31 = beta + re
        re_32 = re_31*s_re - im*s_im
        im_33 = im*s_re + re_31*s_im
        re_34 = _c1*re_32
        im_35 = _c1*im_33
        _t0 = 1.0 + re_34
        re_36 = ln(hypot(_t0, im_35))
        im_37 = atan2(im_35, _t0)
        re_38 = (
            where(hypot(re_34, im_35) - 1.0/2.0, re_36, (1.0/2.0)*log1p(powi(im_35, 2) + re_34*(2.0
            + re_34)))
        )
        re_39 = (1.0/2.0)*re_38
        im_40 = (1.0/2.0)*im_37
        _t1 = cos(im_40)
        re_41 = _t1*expm1(re_39) - 2.0*powi(sin((1.0/2.0)*im_40), 2)
        _t2 = exp(re_39)
        im_42 = _t2*sin(im_40)
        re_45 = _c2*re_41
        im_46 = _c2*im_42
        re_47 = _c3*s_re
        im_48 = _c3*s_im
        re_49 = _t0
        scale = 1.0/hypot(re_49, im_35)
        re_51 = re_49*scale
        im_52 = im_35*scale
        re_53 = re_51*scale
        im_54 = -im_52*scale
        re_55 = _c4*re_32
        im_56 = _c4*im_33
        re_57 = dbeta_eta*s_re
        im_58 = dbeta_eta*s_im
        re_59 = _c1*re_57
        im_60 = _c1*im_58
        re_61 = re_55 + re_59
        im_62 = im_56 + im_60
        re_63 = re_53*re_61 - im_54*im_62
        im_64 = im_54*re_61 + im_62*re_53
        re_65 = _t1*_t2
        re_66 = _c5*re_63
        im_67 = _c5*im_64
        re_68 = re_65*re_66 - im_42*im_67
        im_69 = im_42*re_66 + im_67*re_65
        re_70 = re_45 + re_47 + re_68
        im_71 = im_46 + im_48 + im_69
        re_72 = _c6*s_re
        im_73 = _c6*s_im
        re_74 = _c7*s_re
        im_75 = _c7*s_im
        re_76 = dbeta_rho + re_74
        re_77 = re_76*s_re - im_75*s_im
        im_78 = im_75*s_re + re_76*s_im
        re_79 = _c1*re_77
        im_80 = _c1*im_78
        re_81 = re_53*re_79 - im_54*im_80
        im_82 = im_54*re_79 + im_80*re_53
        re_83 = _c5*re_81
        im_84 = _c5*im_82
        re_85 = re_65*re_83 - im_42*im_84
        im_86 = im_42*re_83 + im_84*re_65
        re_87 = re_72 + re_85
        im_88 = im_73 + im_86
        re_89 = _c8*s_re
        im_90 = _c8*s_im
        re_91 = _c2*re_63
        im_92 = _c2*im_64
        re_93 = re_65*re_91 - im_42*im_92
        im_94 = im_42*re_91 + im_92*re_65
        re_95 = _c9*re_57
        im_96 = _c9*im_58
        re_97 = ddbeta_eta_eta*s_re
        im_98 = ddbeta_eta_eta*s_im
        re_99 = _c1*re_97
        im_100 = _c1*im_98
        re_101 = _c10*re_32
        im_102 = _c10*im_33
        re_103 = re_101 + re_95 + re_99
        im_104 = im_100 + im_102 + im_96
        re_105 = re_103*re_53 - im_104*im_54
        im_106 = im_104*re_53 + im_54*re_103
        re_107 = powi(re_53, 2) - powi(im_54, 2)
        im_108 = 2.0*im_54*re_53
        re_109 = powi(re_61, 2) - powi(im_62, 2)
        im_110 = 2.0*im_62*re_61
        re_111 = -re_107
        im_112 = -im_108
        re_113 = re_109*re_111 - im_110*im_112
        im_114 = im_110*re_111 + im_112*re_109
        re_115 = re_105 + re_113
        im_116 = im_106 + im_114
        re_117 = _c5*re_115
        im_118 = _c5*im_116
        re_119 = re_117*re_65 - im_118*im_42
        im_120 = im_118*re_65 + im_42*re_117
        re_121 = powi(re_63, 2) - powi(im_64, 2)
        im_122 = 2.0*im_64*re_63
        re_123 = _c11*re_121
        im_124 = _c11*im_122
        re_125 = re_123*re_65 - im_124*im_42
        im_126 = im_124*re_65 + im_42*re_123
        re_127 = re_119 + re_125 + re_89 + re_93
        im_128 = im_120 + im_126 + im_90 + im_94
        re_129 = _c12*s_re
        im_130 = _c12*s_im
        re_131 = _c13*re_81
        im_132 = _c13*im_82
        re_133 = re_131*re_65 - im_132*im_42
        im_134 = im_132*re_65 + im_42*re_131
        re_135 = _c4*re_77
        im_136 = _c4*im_78
        re_137 = ddbeta_eta_rho*s_re
        im_138 = ddbeta_eta_rho*s_im
        re_139 = _c1*re_137
        im_140 = _c1*im_138
        re_141 = re_135 + re_139
        im_142 = im_136 + im_140
        re_143 = re_141*re_53 - im_142*im_54
        im_144 = im_142*re_53 + im_54*re_141
        re_145 = _c14*re_77
        im_146 = _c14*im_78
        re_147 = re_107*re_145 - im_108*im_146
        im_148 = im_108*re_145 + im_146*re_107
        re_149 = re_147*re_61 - im_148*im_62
        im_150 = im_148*re_61 + im_62*re_147
        re_151 = re_143 + re_149
        im_152 = im_144 + im_150
        re_153 = _c5*re_151
        im_154 = _c5*im_152
        re_155 = re_153*re_65 - im_154*im_42
        im_156 = im_154*re_65 + im_42*re_153
        re_157 = _c11*re_63
        im_158 = _c11*im_64
        re_159 = re_157*re_81 - im_158*im_82
        im_160 = im_158*re_81 + im_82*re_157
        re_161 = re_159*re_65 - im_160*im_42
        im_162 = im_160*re_65 + im_42*re_159
        re_163 = re_129 + re_133 + re_155 + re_161
        im_164 = im_130 + im_134 + im_156 + im_162
        re_165 = powi(s_re, 2) - powi(s_im, 2)
        im_166 = 2.0*s_im*s_re
        re_167 = -re_165
        im_168 = -im_166
        re_169 = _c1*re_167
        im_170 = _c1*im_168
        re_171 = re_169*re_53 - im_170*im_54
        im_172 = im_170*re_53 + im_54*re_169
        re_173 = powi(re_77, 2) - powi(im_78, 2)
        im_174 = 2.0*im_78*re_77
        re_175 = _c15*re_173
        im_176 = _c15*im_174
        re_177 = re_107*re_175 - im_108*im_176
        im_178 = im_108*re_175 + im_176*re_107
        re_179 = re_171 + re_177
        im_180 = im_172 + im_178
        re_181 = _c5*re_179
        im_182 = _c5*im_180
        re_183 = re_181*re_65 - im_182*im_42
        im_184 = im_182*re_65 + im_42*re_181
        re_185 = powi(re_81, 2) - powi(im_82, 2)
        im_186 = 2.0*im_82*re_81
        re_187 = _c11*re_185
        im_188 = _c11*im_186
        re_189 = re_187*re_65 - im_188*im_42
        im_190 = im_188*re_65 + im_42*re_187
        re_191 = re_183 + re_189
        im_192 = im_184 + im_190
        w[2][i] = re_70
        w[3][i] = im_71
        w[4][i] = re_87
        w[5][i] = im_88
        w[6][i] = re_127
        w[7][i] = im_128
        w[8][i] = re_163
        w[9][i] = im_164
        w[10][i] = re_191
        w[11][i] = im_192


nig_exponent_slopes = (
    '''{
        "scalars": ["eta", "rho", "t"], "series": ["s_re", "s_im"], "constants": 21, "width": 12,
        "keep": [2, 3, 4, 5, 6, 7, 8, 9, 10, 11], "columns": {"gradient": [[0, 1], [2, 3]],
        "hessian": [[[4, 5], [6, 7]], [[6, 7], [8, 9]]]}
    }''',
    export(<void *>nig_exponent_slopes_setup),
    export(<void *>nig_exponent_slopes_loop),
)


# The exponent of the bilateral_gamma law, as real and imaginary parts.
# Scalars: delta1, delta2, t
# Series: s_re, s_im
# Outputs: value
cdef void bilateral_gamma_exponent_setup(const double *p, double *c) noexcept nogil:
    cdef double delta1, delta2, t, _u0, _u1, mean, up, down, _c0, _c1
    delta1 = p[0]
    delta2 = p[1]
    t = p[2]
    _u0 = 1.0/delta1
    _u1 = 1.0/delta2
    mean = 1.0/sqrt(_u0 + _u1)
    up = _u0*mean
    down = _u1*mean
    _c0 = -up
    _c1 = -t
    c[0] = delta1
    c[1] = delta2
    c[2] = down
    c[3] = _c0
    c[4] = _c1


cdef void bilateral_gamma_exponent_loop "bilateral_gamma_exponent_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double delta1, delta2, down, _c0, _c1, s_re, s_im, re, im, _t0, re_20, im_21, re_22, re_23
    cdef double im_24, re_25, im_26, _t1, re_27, im_28, re_29, re_30, im_31, re_32, im_33, re_34
    cdef double im_35
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        delta1 = c[0]
        delta2 = c[1]
        down = c[2]
        _c0 = c[3]
        _c1 = c[4]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        _t0 = 1.0 + re
        re_20 = ln(hypot(_t0, im))
        im_21 = atan2(im, _t0)
        re_22 = where(hypot(re, im) - 1.0/2.0, re_20, (1.0/2.0)*log1p(powi(im, 2) + re*(2.0 + re)))
        re_23 = re_22*delta1
        im_24 = im_21*delta1
        re_25 = down*s_re
        im_26 = down*s_im
        _t1 = 1.0 + re_25
        re_27 = ln(hypot(_t1, im_26))
        im_28 = atan2(im_26, _t1)
        re_29 = (
            where(hypot(re_25, im_26) - 1.0/2.0, re_27, (1.0/2.0)*log1p(powi(im_26, 2) + re_25*(2.0
            + re_25)))
        )
        re_30 = re_29*delta2
        im_31 = im_28*delta2
        re_32 = re_23 + re_30
        im_33 = im_24 + im_31
        re_34 = _c1*re_32
        im_35 = _c1*im_33
        w[2][i] = re_34
        w[3][i] = im_35


bilateral_gamma_exponent = (
    '''{
        "scalars": ["delta1", "delta2", "t"], "series": ["s_re", "s_im"], "constants": 5, "width":
        4, "keep": [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>bilateral_gamma_exponent_setup),
    export(<void *>bilateral_gamma_exponent_loop),
)


# The exponent's derivatives of the bilateral_gamma law, as real and imaginary parts.
# Scalars: delta1, delta2, t
# Series: s_re, s_im
# Outputs: gradient, hessian
cdef void bilateral_gamma_exponent_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double delta1, delta2, t, _u0, _u1, _u2, mean, up, down, _u3, _u4, _u5, dmean_delta1
    cdef double dup_delta1, ddown_delta1, _u6, dmean_delta2, dup_delta2, ddown_delta2, _u7, _u8
    cdef double ddmean_delta1_delta1, dddown_delta1_delta1, _u9, ddup_delta1_delta1
    cdef double ddmean_delta1_delta2, dddown_delta1_delta2, ddup_delta1_delta2, _u10
    cdef double ddmean_delta2_delta2, dddown_delta2_delta2, ddup_delta2_delta2, _c0, _u11, _c1
    cdef double _u12, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11, _c12, _c13, _c14, _c15
    cdef double _c16, _c17, _c18, _c19, _c20
    delta1 = p[0]
    delta2 = p[1]
    t = p[2]
    _u0 = 1.0/delta1
    _u1 = 1.0/delta2
    _u2 = _u0 + _u1
    mean = 1.0/sqrt(_u2)
    up = _u0*mean
    down = _u1*mean
    _u3 = 1.0/powi(delta1, 2)
    _u4 = 1.0/powi(sqrt(_u2), 3)
    _u5 = (1.0/2.0)*_u4
    dmean_delta1 = _u3*_u5
    dup_delta1 = _u0*dmean_delta1 - _u3*mean
    ddown_delta1 = _u1*dmean_delta1
    _u6 = 1.0/powi(delta2, 2)
    dmean_delta2 = _u5*_u6
    dup_delta2 = _u0*dmean_delta2
    ddown_delta2 = _u1*dmean_delta2 - _u6*mean
    _u7 = 1.0/powi(delta1, 3)
    _u8 = 1.0/powi(sqrt(_u2), 5)
    ddmean_delta1_delta1 = (3.0/4.0)*_u8/powi(delta1, 4) - _u4*_u7
    dddown_delta1_delta1 = _u1*ddmean_delta1_delta1
    _u9 = 2.0*mean
    ddup_delta1_delta1 = _u0*ddmean_delta1_delta1 + _u7*_u9 - 2.0*_u3*dmean_delta1
    ddmean_delta1_delta2 = (3.0/4.0)*_u3*_u6*_u8
    dddown_delta1_delta2 = _u1*ddmean_delta1_delta2 - _u6*dmean_delta1
    ddup_delta1_delta2 = _u0*ddmean_delta1_delta2 - _u3*dmean_delta2
    _u10 = 1.0/powi(delta2, 3)
    ddmean_delta2_delta2 = (3.0/4.0)*_u8/powi(delta2, 4) - _u10*_u4
    dddown_delta2_delta2 = _u1*ddmean_delta2_delta2 + _u10*_u9 - 2.0*_u6*dmean_delta2
    ddup_delta2_delta2 = _u0*ddmean_delta2_delta2
    _c0 = -up
    _u11 = ddown_delta1*delta2
    _c1 = _u11
    _u12 = dup_delta1*delta1
    _c2 = -_u12
    _c3 = -t
    _c4 = ddown_delta2*delta2
    _c5 = -dup_delta2*delta1
    _c6 = -2.0*dup_delta1
    _c7 = dddown_delta1_delta1*delta2
    _c8 = -ddup_delta1_delta1*delta1
    _c9 = -delta1*powi(dup_delta1, 2)
    _c10 = -delta2*powi(ddown_delta1, 2)
    _c11 = -dup_delta2
    _c12 = dddown_delta1_delta2*delta2
    _c13 = -ddup_delta1_delta2*delta1
    _c14 = -_u11*ddown_delta2
    _c15 = -_u12*dup_delta2
    _c16 = 2.0*ddown_delta2
    _c17 = dddown_delta2_delta2*delta2
    _c18 = -ddup_delta2_delta2*delta1
    _c19 = -delta1*powi(dup_delta2, 2)
    _c20 = -delta2*powi(ddown_delta2, 2)
    c[0] = down
    c[1] = ddown_delta1
    c[2] = _c0
    c[3] = _c1
    c[4] = _c2
    c[5] = _c3
    c[6] = _c4
    c[7] = _c5
    c[8] = _c6
    c[9] = _c7
    c[10] = _c8
    c[11] = _c9
    c[12] = _c10
    c[13] = _c11
    c[14] = _c12
    c[15] = _c13
    c[16] = _c14
    c[17] = _c15
    c[18] = _c16
    c[19] = _c17
    c[20] = _c18
    c[21] = _c19
    c[22] = _c20


cdef void bilateral_gamma_exponent_slopes_loop "bilateral_gamma_exponent_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double down, ddown_delta1, _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11
    cdef double _c12, _c13, _c14, _c15, _c16, _c17, _c18, _c19, _c20, s_re, s_im, re, im, _t0
    cdef double re_20, im_21, re_22, re_25, im_26, _t1, re_27, im_28, re_29, re_36, scale, re_38
    cdef double im_39, re_40, im_41, re_42, im_43, re_44, im_45, re_46, scale_47, re_48, im_49
    cdef double re_50, im_51, re_52, im_53, re_54, im_55, re_56, im_57, re_58, im_59, re_60, im_61
    cdef double re_62, im_63, re_64, im_65, re_66, im_67, re_68, im_69, re_70, im_71, re_72, im_73
    cdef double re_74, im_75, re_76, im_77, re_78, im_79, re_80, im_81, re_82, im_83, re_84, im_85
    cdef double re_86, im_87, re_88, im_89, re_90, im_91, re_92, im_93, re_94, im_95, re_96, im_97
    cdef double re_98, im_99, re_100, im_101, re_102, im_103, re_104, im_105, re_106, im_107
    cdef double re_108, im_109, re_110, im_111, re_112, im_113, re_114, im_115, re_116, im_117
    cdef double re_118, im_119, re_120, im_121, re_122, im_123, re_124, im_125, re_126, im_127
    cdef double re_128, im_129, re_130, im_131, re_132, im_133, re_134, im_135, re_136, im_137
    cdef double re_138, im_139, re_140, im_141, re_142, im_143, re_144, im_145, re_146, im_147
    cdef double re_148, im_149, re_150, im_151, re_152, im_153
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        down = c[0]
        ddown_delta1 = c[1]
        _c0 = c[2]
        _c1 = c[3]
        _c2 = c[4]
        _c3 = c[5]
        _c4 = c[6]
        _c5 = c[7]
        _c6 = c[8]
        _c7 = c[9]
        _c8 = c[10]
        _c9 = c[11]
        _c10 = c[12]
        _c11 = c[13]
        _c12 = c[14]
        _c13 = c[15]
        _c14 = c[16]
        _c15 = c[17]
        _c16 = c[18]
        _c17 = c[19]
        _c18 = c[20]
        _c19 = c[21]
        _c20 = c[22]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        _t0 = 1.0 + re
        re_20 = ln(hypot(_t0, im))
        im_21 = atan2(im, _t0)
        re_22 = where(hypot(re, im) - 1.0/2.0, re_20, (1.0/2.0)*log1p(powi(im, 2) + re*(2.0 + re)))
        re_25 = down*s_re
        im_26 = down*s_im
        _t1 = 1.0 + re_25
        re_27 = ln(hypot(_t1, im_26))
        im_28 = atan2(im_26, _t1)
        re_29 = (
            where(hypot(re_25, im_26) - 1.0/2.0, re_27, (1.0/2.0)*log1p(powi(im_26, 2) + re_25*(2.0
            + re_25)))
        )
        re_36 = _t1
        scale = 1.0/hypot(re_36, im_26)
        re_38 = re_36*scale
        im_39 = im_26*scale
        re_40 = re_38*scale
        im_41 = -im_39*scale
        re_42 = _c1*s_re
        im_43 = _c1*s_im
        re_44 = re_40*re_42 - im_41*im_43
        im_45 = im_41*re_42 + im_43*re_40
        re_46 = _t0
        scale_47 = 1.0/hypot(re_46, im)
        re_48 = re_46*scale_47
        im_49 = im*scale_47
        re_50 = re_48*scale_47
        im_51 = -im_49*scale_47
        re_52 = _c2*s_re
        im_53 = _c2*s_im
        re_54 = re_50*re_52 - im_51*im_53
        im_55 = im_51*re_52 + im_53*re_50
        re_56 = re_22 + re_44 + re_54
        im_57 = im_21 + im_45 + im_55
        re_58 = _c3*re_56
        im_59 = _c3*im_57
        re_60 = _c4*s_re
        im_61 = _c4*s_im
        re_62 = re_40*re_60 - im_41*im_61
        im_63 = im_41*re_60 + im_61*re_40
        re_64 = _c5*s_re
        im_65 = _c5*s_im
        re_66 = re_50*re_64 - im_51*im_65
        im_67 = im_51*re_64 + im_65*re_50
        re_68 = re_29 + re_62 + re_66
        im_69 = im_28 + im_63 + im_67
        re_70 = _c3*re_68
        im_71 = _c3*im_69
        re_72 = _c6*s_re
        im_73 = _c6*s_im
        re_74 = re_50*re_72 - im_51*im_73
        im_75 = im_51*re_72 + im_73*re_50
        re_76 = _c7*s_re
        im_77 = _c7*s_im
        re_78 = re_40*re_76 - im_41*im_77
        im_79 = im_41*re_76 + im_77*re_40
        re_80 = _c8*s_re
        im_81 = _c8*s_im
        re_82 = re_50*re_80 - im_51*im_81
        im_83 = im_51*re_80 + im_81*re_50
        re_84 = powi(s_re, 2) - powi(s_im, 2)
        im_85 = 2.0*s_im*s_re
        re_86 = powi(re_50, 2) - powi(im_51, 2)
        im_87 = 2.0*im_51*re_50
        re_88 = _c9*re_84
        im_89 = _c9*im_85
        re_90 = re_86*re_88 - im_87*im_89
        im_91 = im_87*re_88 + im_89*re_86
        re_92 = powi(re_40, 2) - powi(im_41, 2)
        im_93 = 2.0*im_41*re_40
        re_94 = _c10*re_84
        im_95 = _c10*im_85
        re_96 = re_92*re_94 - im_93*im_95
        im_97 = im_93*re_94 + im_95*re_92
        re_98 = re_74 + re_78 + re_82 + re_90 + re_96
        im_99 = im_75 + im_79 + im_83 + im_91 + im_97
        re_100 = _c3*re_98
        im_101 = _c3*im_99
        re_102 = ddown_delta1*s_re
        im_103 = ddown_delta1*s_im
        re_104 = re_102*re_40 - im_103*im_41
        im_105 = im_103*re_40 + im_41*re_102
        re_106 = _c11*s_re
        im_107 = _c11*s_im
        re_108 = re_106*re_50 - im_107*im_51
        im_109 = im_107*re_50 + im_51*re_106
        re_110 = _c12*s_re
        im_111 = _c12*s_im
        re_112 = re_110*re_40 - im_111*im_41
        im_113 = im_111*re_40 + im_41*re_110
        re_114 = _c13*s_re
        im_115 = _c13*s_im
        re_116 = re_114*re_50 - im_115*im_51
        im_117 = im_115*re_50 + im_51*re_114
        re_118 = _c14*re_84
        im_119 = _c14*im_85
        re_120 = re_118*re_92 - im_119*im_93
        im_121 = im_119*re_92 + im_93*re_118
        re_122 = _c15*re_84
        im_123 = _c15*im_85
        re_124 = re_122*re_86 - im_123*im_87
        im_125 = im_123*re_86 + im_87*re_122
        re_126 = re_104 + re_108 + re_112 + re_116 + re_120 + re_124
        im_127 = im_105 + im_109 + im_113 + im_117 + im_121 + im_125
        re_128 = _c3*re_126
        im_129 = _c3*im_127
        re_130 = _c16*s_re
        im_131 = _c16*s_im
        re_132 = re_130*re_40 - im_131*im_41
        im_133 = im_131*re_40 + im_41*re_130
        re_134 = _c17*s_re
        im_135 = _c17*s_im
        re_136 = re_134*re_40 - im_135*im_41
        im_137 = im_135*re_40 + im_41*re_134
        re_138 = _c18*s_re
        im_139 = _c18*s_im
        re_140 = re_138*re_50 - im_139*im_51
        im_141 = im_139*re_50 + im_51*re_138
        re_142 = _c19*re_84
        im_143 = _c19*im_85
        re_144 = re_142*re_86 - im_143*im_87
        im_145 = im_143*re_86 + im_87*re_142
        re_146 = _c20*re_84
        im_147 = _c20*im_85
        re_148 = re_146*re_92 - im_147*im_93
        im_149 = im_147*re_92 + im_93*re_146
        re_150 = re_132 + re_136 + re_140 + re_144 + re_148
        im_151 = im_133 + im_137 + im_141 + im_145 + im_149
        re_152 = _c3*re_150
        im_153 = _c3*im_151
        w[2][i] = re_58
        w[3][i] = im_59
        w[4][i] = re_70
        w[5][i] = im_71
        w[6][i] = re_100
        w[7][i] = im_101
        w[8][i] = re_128
        w[9][i] = im_129
        w[10][i] = re_152
        w[11][i] = im_153


bilateral_gamma_exponent_slopes = (
    '''{
        "scalars": ["delta1", "delta2", "t"], "series": ["s_re", "s_im"], "constants": 23, "width":
        12, "keep": [2, 3, 4, 5, 6, 7, 8, 9, 10, 11], "columns": {"gradient": [[0, 1], [2, 3]],
        "hessian": [[[4, 5], [6, 7]], [[6, 7], [8, 9]]]}
    }''',
    export(<void *>bilateral_gamma_exponent_slopes_setup),
    export(<void *>bilateral_gamma_exponent_slopes_loop),
)


# The exponent of the nts law, as real and imaginary parts.
# Scalars: eta, rho, alpha, t
# Series: s_re, s_im
# Outputs: value
cdef void nts_exponent_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, alpha, t, b, beta, variance, _c0, _c1, _c2
    eta = p[0]
    rho = p[1]
    alpha = p[2]
    t = p[3]
    b = eta*(1.0 - alpha)
    beta = rho*sqrt(eta)
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = (1.0/2.0)*variance
    _c1 = -1.0/b
    _c2 = -b*t/alpha
    c[0] = alpha
    c[1] = beta
    c[2] = _c0
    c[3] = _c1
    c[4] = _c2


cdef void nts_exponent_loop "nts_exponent_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double alpha, beta, _c0, _c1, _c2, s_re, s_im, re, im, re_31, re_32, im_33, re_34, im_35
    cdef double _t0, re_36, im_37, re_38, re_39, im_40, re_41, im_42, re_43, im_44
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        alpha = c[0]
        beta = c[1]
        _c0 = c[2]
        _c1 = c[3]
        _c2 = c[4]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        re_31 = beta + re
        re_32 = re_31*s_re - im*s_im
        im_33 = im*s_re + re_31*s_im
        re_34 = _c1*re_32
        im_35 = _c1*im_33
        _t0 = 1.0 + re_34
        re_36 = ln(hypot(_t0, im_35))
        im_37 = atan2(im_35, _t0)
        re_38 = (
            where(hypot(re_34, im_35) - 1.0/2.0, re_36, (1.0/2.0)*log1p(powi(im_35, 2) + re_34*(2.0
            + re_34)))
        )
        re_39 = re_38*alpha
        im_40 = im_37*alpha
        re_41 = cos(im_40)*expm1(re_39) - 2.0*powi(sin((1.0/2.0)*im_40), 2)
        im_42 = exp(re_39)*sin(im_40)
        re_43 = _c2*re_41
        im_44 = _c2*im_42
        w[2][i] = re_43
        w[3][i] = im_44


nts_exponent = (
    '''{
        "scalars": ["eta", "rho", "alpha", "t"], "series": ["s_re", "s_im"], "constants": 5,
        "width": 4, "keep": [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>nts_exponent_setup),
    export(<void *>nts_exponent_loop),
)


# The exponent's derivatives of the nts law, as real and imaginary parts.
# Scalars: eta, rho, alpha, t
# Series: s_re, s_im
# Outputs: gradient, hessian
cdef void nts_exponent_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, alpha, t, _u0, b, _u1, beta, variance, _u2, dbeta_eta, db_eta, dbeta_rho
    cdef double dvariance_rho, db_alpha, ddbeta_eta_eta, ddbeta_eta_rho, _c0, _u3, _c1, _c2, _u4
    cdef double _u5, _c3, _u6, _c4, _u7, _u8, _c5, _c6, _c7, _u9, _u10, _c8, _u11, _u12, _c9, _u13
    cdef double _c10, _c11, _c12, _u14, _u15, _c13, _c14, _c15, _c16, _c17, _c18, _c19, _c20, _c21
    cdef double _c22, _u16, _c23, _c24, _u17, _c25, _c26, _c27, _c28, _u18, _c29, _c30, _c31, _c32
    eta = p[0]
    rho = p[1]
    alpha = p[2]
    t = p[3]
    _u0 = 1.0 - alpha
    b = _u0*eta
    _u1 = sqrt(eta)
    beta = _u1*rho
    variance = (1.0 + rho)*(1.0 - rho)
    _u2 = (1.0/2.0)/_u1
    dbeta_eta = _u2*rho
    db_eta = _u0
    dbeta_rho = _u1
    dvariance_rho = -2.0*rho
    db_alpha = -eta
    ddbeta_eta_eta = -(1.0/4.0)*rho/powi(sqrt(eta), 3)
    ddbeta_eta_rho = _u2
    _c0 = (1.0/2.0)*variance
    _u3 = 1.0/b
    _c1 = -_u3
    _c2 = -dbeta_eta*t
    _u4 = 1.0/powi(b, 2)
    _u5 = _u4*db_eta
    _c3 = _u5
    _u6 = b*t
    _c4 = -_u6
    _u7 = 1.0/alpha
    _u8 = db_eta*t
    _c5 = -_u7*_u8
    _c6 = -dbeta_rho*t
    _c7 = (1.0/2.0)*dvariance_rho
    _u9 = 1.0/powi(alpha, 2)
    _u10 = _u6*_u9
    _c8 = _u10
    _u11 = _u7*t
    _u12 = _u11*db_alpha
    _c9 = -_u12
    _u13 = _u4*db_alpha
    _c10 = _u13
    _c11 = -_u6*_u7
    _c12 = -ddbeta_eta_eta*t
    _u14 = 1.0/powi(b, 3)
    _u15 = 2.0*_u14
    _c13 = -_u15*powi(db_eta, 2)
    _c14 = 2.0*_u5
    _c15 = -2.0*_u8
    _c16 = -_u6*alpha
    _c17 = -ddbeta_eta_rho*t
    _c18 = _u3
    _c19 = -_u8
    _c20 = _u11
    _c21 = _u8*_u9
    _c22 = -_u4
    _u16 = _u14*db_alpha
    _c23 = -2.0*_u16*db_eta
    _c24 = -_u13
    _u17 = db_alpha*t
    _c25 = -_u17
    _c26 = _u16
    _c27 = -2.0*_u6/powi(alpha, 3)
    _c28 = 2.0*_u17*_u9
    _u18 = powi(db_alpha, 2)
    _c29 = -_u18/powi(b, 4)
    _c30 = -_u15*_u18
    _c31 = -2.0*_u12
    _c32 = 2.0*_u10
    c[0] = alpha
    c[1] = beta
    c[2] = dbeta_eta
    c[3] = dbeta_rho
    c[4] = ddbeta_eta_eta
    c[5] = ddbeta_eta_rho
    c[6] = _c0
    c[7] = _c1
    c[8] = _c2
    c[9] = _c3
    c[10] = _c4
    c[11] = _c5
    c[12] = _c6
    c[13] = _c7
    c[14] = _c8
    c[15] = _c9
    c[16] = _c10
    c[17] = _c11
    c[18] = _c12
    c[19] = _c13
    c[20] = _c14
    c[21] = _c15
    c[22] = _c16
    c[23] = _c17
    c[24] = _c18
    c[25] = _c19
    c[26] = _c20
    c[27] = _c21
    c[28] = _c22
    c[29] = _c23
    c[30] = _c24
    c[31] = _c25
    c[32] = _c26
    c[33] = _c27
    c[34] = _c28
    c[35] = _c29
    c[36] = _c30
    c[37] = _c31
    c[38] = _c32


cdef void nts_exponent_slopes_loop "nts_exponent_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double alpha, beta, dbeta_eta, dbeta_rho, ddbeta_eta_eta, _c0, _c1, _c2, _c3, _c4, _c5
    cdef double _c6, _c7, _c8, _c9, _c10, _c11, _c12, _c13, _c14, _c15, _c16, _c17, s_re, s_im, re
    cdef double im, re_31, re_32, im_33, re_34, im_35, _t0, re_36, im_37, re_38, re_39, im_40, _t1
    cdef double re_41, _t2, im_42, re_45, im_46, re_47, scale, re_49, im_50, re_51, im_52, re_53
    cdef double im_54, re_55, im_56, re_57, im_58, re_59, im_60, re_61, im_62, re_63, re_64, im_65
    cdef double re_66, im_67, re_68, im_69, re_70, im_71, re_72, im_73, re_74, im_75, re_76, re_77
    cdef double im_78, re_79, im_80, re_81, im_82, re_83, im_84, re_85, im_86, re_87, im_88, re_89
    cdef double im_90, re_91, im_92, re_93, im_94, re_95, im_96, re_97, im_98, re_99, im_100
    cdef double re_101, im_102, re_103, im_104, re_105, im_106, re_107, im_108, re_109, im_110
    cdef double re_111, im_112, re_113, im_114, re_115, im_116, re_117, im_118, re_119, im_120
    cdef double re_121, im_122, re_123, im_124, re_125, im_126, re_127, im_128, re_129, im_130
    cdef double re_131, im_132, re_133, im_134, re_135, im_136, re_137, im_138, re_139, im_140
    cdef double re_141, im_142, re_143, im_144, re_145, im_146, re_147
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        alpha = c[0]
        beta = c[1]
        dbeta_eta = c[2]
        dbeta_rho = c[3]
        ddbeta_eta_eta = c[4]
        _c0 = c[6]
        _c1 = c[7]
        _c2 = c[8]
        _c3 = c[9]
        _c4 = c[10]
        _c5 = c[11]
        _c6 = c[12]
        _c7 = c[13]
        _c8 = c[14]
        _c9 = c[15]
        _c10 = c[16]
        _c11 = c[17]
        _c12 = c[18]
        _c13 = c[19]
        _c14 = c[20]
        _c15 = c[21]
        _c16 = c[22]
        _c17 = c[23]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        re_31 = beta + re
        re_32 = re_31*s_re - im*s_im
        im_33 = im*s_re + re_31*s_im
        re_34 = _c1*re_32
        im_35 = _c1*im_33
        _t0 = 1.0 + re_34
        re_36 = ln(hypot(_t0, im_35))
        im_37 = atan2(im_35, _t0)
        re_38 = (
            where(hypot(re_34, im_35) - 1.0/2.0, re_36, (1.0/2.0)*log1p(powi(im_35, 2) + re_34*(2.0
            + re_34)))
        )
        re_39 = re_38*alpha
        im_40 = im_37*alpha
        _t1 = cos(im_40)
        re_41 = _t1*expm1(re_39) - 2.0*powi(sin((1.0/2.0)*im_40), 2)
        _t2 = exp(re_39)
        im_42 = _t2*sin(im_40)
        re_45 = _c2*s_re
        im_46 = _c2*s_im
        re_47 = _t0
        scale = 1.0/hypot(re_47, im_35)
        re_49 = re_47*scale
        im_50 = im_35*scale
        re_51 = re_49*scale
        im_52 = -im_50*scale
        re_53 = dbeta_eta*s_re
        im_54 = dbeta_eta*s_im
        re_55 = _c1*re_53
        im_56 = _c1*im_54
        re_57 = _c3*re_32
        im_58 = _c3*im_33
        re_59 = re_55 + re_57
        im_60 = im_56 + im_58
        re_61 = re_51*re_59 - im_52*im_60
        im_62 = im_52*re_59 + im_60*re_51
        re_63 = _t1*_t2
        re_64 = _c4*re_61
        im_65 = _c4*im_62
        re_66 = re_63*re_64 - im_42*im_65
        im_67 = im_42*re_64 + im_65*re_63
        re_68 = _c5*re_41
        im_69 = _c5*im_42
        re_70 = re_45 + re_66 + re_68
        im_71 = im_46 + im_67 + im_69
        re_72 = _c6*s_re
        im_73 = _c6*s_im
        re_74 = _c7*s_re
        im_75 = _c7*s_im
        re_76 = dbeta_rho + re_74
        re_77 = re_76*s_re - im_75*s_im
        im_78 = im_75*s_re + re_76*s_im
        re_79 = _c1*re_77
        im_80 = _c1*im_78
        re_81 = re_51*re_79 - im_52*im_80
        im_82 = im_52*re_79 + im_80*re_51
        re_83 = _c4*re_81
        im_84 = _c4*im_82
        re_85 = re_63*re_83 - im_42*im_84
        im_86 = im_42*re_83 + im_84*re_63
        re_87 = re_72 + re_85
        im_88 = im_73 + im_86
        re_89 = _c8*re_41
        im_90 = _c8*im_42
        re_91 = _c9*re_41
        im_92 = _c9*im_42
        re_93 = _c10*re_32
        im_94 = _c10*im_33
        re_95 = re_51*re_93 - im_52*im_94
        im_96 = im_52*re_93 + im_94*re_51
        re_97 = re_95*alpha
        im_98 = im_96*alpha
        re_99 = re_38 + re_97
        im_100 = im_37 + im_98
        re_101 = _c11*re_99
        im_102 = _c11*im_100
        re_103 = re_101*re_63 - im_102*im_42
        im_104 = im_102*re_63 + im_42*re_101
        re_105 = re_103 + re_89 + re_91
        im_106 = im_104 + im_90 + im_92
        re_107 = _c12*s_re
        im_108 = _c12*s_im
        re_109 = ddbeta_eta_eta*s_re
        im_110 = ddbeta_eta_eta*s_im
        re_111 = _c1*re_109
        im_112 = _c1*im_110
        re_113 = _c13*re_32
        im_114 = _c13*im_33
        re_115 = _c14*re_53
        im_116 = _c14*im_54
        re_117 = re_111 + re_113 + re_115
        im_118 = im_112 + im_114 + im_116
        re_119 = re_117*re_51 - im_118*im_52
        im_120 = im_118*re_51 + im_52*re_117
        re_121 = powi(re_51, 2) - powi(im_52, 2)
        im_122 = 2.0*im_52*re_51
        re_123 = powi(re_59, 2) - powi(im_60, 2)
        im_124 = 2.0*im_60*re_59
        re_125 = -re_121
        im_126 = -im_122
        re_127 = re_123*re_125 - im_124*im_126
        im_128 = im_124*re_125 + im_126*re_123
        re_129 = re_119 + re_127
        im_130 = im_120 + im_128
        re_131 = _c4*re_129
        im_132 = _c4*im_130
        re_133 = re_131*re_63 - im_132*im_42
        im_134 = im_132*re_63 + im_42*re_131
        re_135 = _c15*re_61
        im_136 = _c15*im_62
        re_137 = re_135*re_63 - im_136*im_42
        im_138 = im_136*re_63 + im_42*re_135
        re_139 = powi(re_61, 2) - powi(im_62, 2)
        im_140 = 2.0*im_62*re_61
        re_141 = _c16*re_139
        im_142 = _c16*im_140
        re_143 = re_141*re_63 - im_142*im_42
        im_144 = im_142*re_63 + im_42*re_141
        re_145 = re_107 + re_133 + re_137 + re_143
        im_146 = im_108 + im_134 + im_138 + im_144
        re_147 = _c17*s_re
        w[20][i] = re_32
        w[21][i] = im_33
        w[22][i] = re_41
        w[23][i] = im_42
        w[24][i] = re_51
        w[25][i] = im_52
        w[26][i] = re_53
        w[27][i] = im_54
        w[28][i] = re_59
        w[29][i] = im_60
        w[30][i] = re_61
        w[31][i] = im_62
        w[32][i] = re_63
        w[33][i] = re_64
        w[34][i] = im_65
        w[2][i] = re_70
        w[3][i] = im_71
        w[35][i] = re_77
        w[36][i] = im_78
        w[37][i] = re_81
        w[38][i] = im_82
        w[39][i] = re_83
        w[40][i] = im_84
        w[4][i] = re_87
        w[5][i] = im_88
        w[41][i] = re_95
        w[42][i] = im_96
        w[43][i] = re_99
        w[44][i] = im_100
        w[6][i] = re_105
        w[7][i] = im_106
        w[45][i] = re_121
        w[46][i] = im_122
        w[8][i] = re_145
        w[9][i] = im_146
        w[47][i] = re_147


cdef void nts_exponent_slopes_loop1 "nts_exponent_slopes_loop1"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double ddbeta_eta_rho, _c1, _c3, _c4, _c5, _c10, _c16, _c17, _c18, _c19, _c20, _c21, _c22
    cdef double _c23, _c24, _c25, _c26, s_re, s_im, re_32, im_33, re_41, im_42, re_51, im_52, re_53
    cdef double im_54, re_59, im_60, re_61, im_62, re_63, re_64, im_65, re_77, im_78, re_81, im_82
    cdef double re_99, im_100, re_121, im_122, re_147, im_148, re_149, im_150, re_151, im_152
    cdef double re_153, im_154, re_155, im_156, re_157, im_158, re_159, im_160, re_161, im_162
    cdef double re_163, im_164, re_165, im_166, re_167, im_168, re_169, im_170, re_171, im_172
    cdef double re_173, im_174, re_175, im_176, re_177, im_178, re_179, im_180, re_181, im_182
    cdef double re_183, im_184, re_185, im_186, re_187, im_188, re_189, im_190, re_191, im_192
    cdef double re_193, im_194, re_195, im_196, re_197, im_198, re_199, im_200, re_201, im_202
    cdef double re_203, im_204, re_205, im_206, re_207, im_208, re_209, im_210, re_211, im_212
    cdef double re_213, im_214, re_215, im_216, re_217, im_218, re_219, im_220, re_221, im_222
    cdef double re_223, im_224, re_225, im_226, re_227, im_228, re_229, im_230, re_231, im_232
    cdef double re_233, im_234, re_235, im_236, re_237, im_238, re_239, im_240, re_241, im_242
    cdef double re_243, im_244, re_245, im_246, re_247, im_248, re_249, im_250, re_251, im_252
    cdef double re_253, im_254, re_255, im_256, re_257, im_258, re_259, im_260, re_261, im_262
    cdef double re_263, im_264, re_265, im_266, re_267
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        ddbeta_eta_rho = c[5]
        _c1 = c[7]
        _c3 = c[9]
        _c4 = c[10]
        _c5 = c[11]
        _c10 = c[16]
        _c16 = c[22]
        _c17 = c[23]
        _c18 = c[24]
        _c19 = c[25]
        _c20 = c[26]
        _c21 = c[27]
        _c22 = c[28]
        _c23 = c[29]
        _c24 = c[30]
        _c25 = c[31]
        _c26 = c[32]
        s_re = w[0][i]
        s_im = w[1][i]
        re_32 = w[20][i]
        im_33 = w[21][i]
        re_41 = w[22][i]
        im_42 = w[23][i]
        re_51 = w[24][i]
        im_52 = w[25][i]
        re_53 = w[26][i]
        im_54 = w[27][i]
        re_59 = w[28][i]
        im_60 = w[29][i]
        re_61 = w[30][i]
        im_62 = w[31][i]
        re_63 = w[32][i]
        re_64 = w[33][i]
        im_65 = w[34][i]
        re_77 = w[35][i]
        im_78 = w[36][i]
        re_81 = w[37][i]
        im_82 = w[38][i]
        re_99 = w[43][i]
        im_100 = w[44][i]
        re_121 = w[45][i]
        im_122 = w[46][i]
        re_147 = w[47][i]
        im_148 = _c17*s_im
        re_149 = ddbeta_eta_rho*s_re
        im_150 = ddbeta_eta_rho*s_im
        re_151 = _c1*re_149
        im_152 = _c1*im_150
        re_153 = _c3*re_77
        im_154 = _c3*im_78
        re_155 = re_151 + re_153
        im_156 = im_152 + im_154
        re_157 = re_155*re_51 - im_156*im_52
        im_158 = im_156*re_51 + im_52*re_155
        re_159 = _c18*re_77
        im_160 = _c18*im_78
        re_161 = re_121*re_159 - im_122*im_160
        im_162 = im_122*re_159 + im_160*re_121
        re_163 = re_161*re_59 - im_162*im_60
        im_164 = im_162*re_59 + im_60*re_161
        re_165 = re_157 + re_163
        im_166 = im_158 + im_164
        re_167 = _c4*re_165
        im_168 = _c4*im_166
        re_169 = re_167*re_63 - im_168*im_42
        im_170 = im_168*re_63 + im_42*re_167
        re_171 = _c19*re_81
        im_172 = _c19*im_82
        re_173 = re_171*re_63 - im_172*im_42
        im_174 = im_172*re_63 + im_42*re_171
        re_175 = _c16*re_61
        im_176 = _c16*im_62
        re_177 = re_175*re_81 - im_176*im_82
        im_178 = im_176*re_81 + im_82*re_175
        re_179 = re_177*re_63 - im_178*im_42
        im_180 = im_178*re_63 + im_42*re_177
        re_181 = re_147 + re_169 + re_173 + re_179
        im_182 = im_148 + im_170 + im_174 + im_180
        re_183 = _c20*re_41
        im_184 = _c20*im_42
        re_185 = _c21*re_41
        im_186 = _c21*im_42
        re_187 = _c22*re_32
        im_188 = _c22*im_33
        re_189 = _c10*re_53
        im_190 = _c10*im_54
        re_191 = _c23*re_32
        im_192 = _c23*im_33
        re_193 = re_187 + re_189 + re_191
        im_194 = im_188 + im_190 + im_192
        re_195 = re_193*re_51 - im_194*im_52
        im_196 = im_194*re_51 + im_52*re_193
        re_197 = _c24*re_32
        im_198 = _c24*im_33
        re_199 = re_121*re_197 - im_122*im_198
        im_200 = im_122*re_197 + im_198*re_121
        re_201 = re_199*re_59 - im_200*im_60
        im_202 = im_200*re_59 + im_60*re_199
        re_203 = re_195 + re_201
        im_204 = im_196 + im_202
        re_205 = _c4*re_203
        im_206 = _c4*im_204
        re_207 = re_205*re_63 - im_206*im_42
        im_208 = im_206*re_63 + im_42*re_205
        re_209 = _c25*re_61
        im_210 = _c25*im_62
        re_211 = re_209*re_63 - im_210*im_42
        im_212 = im_210*re_63 + im_42*re_209
        re_213 = re_64*re_99 - im_100*im_65
        im_214 = im_100*re_64 + im_65*re_99
        re_215 = re_213*re_63 - im_214*im_42
        im_216 = im_214*re_63 + im_42*re_213
        re_217 = _c5*re_99
        im_218 = _c5*im_100
        re_219 = re_217*re_63 - im_218*im_42
        im_220 = im_218*re_63 + im_42*re_217
        re_221 = re_183 + re_185 + re_207 + re_211 + re_215 + re_219
        im_222 = im_184 + im_186 + im_208 + im_212 + im_216 + im_220
        re_223 = powi(s_re, 2) - powi(s_im, 2)
        im_224 = 2.0*s_im*s_re
        re_225 = -re_223
        im_226 = -im_224
        re_227 = _c1*re_225
        im_228 = _c1*im_226
        re_229 = re_227*re_51 - im_228*im_52
        im_230 = im_228*re_51 + im_52*re_227
        re_231 = powi(re_77, 2) - powi(im_78, 2)
        im_232 = 2.0*im_78*re_77
        re_233 = _c22*re_231
        im_234 = _c22*im_232
        re_235 = re_121*re_233 - im_122*im_234
        im_236 = im_122*re_233 + im_234*re_121
        re_237 = re_229 + re_235
        im_238 = im_230 + im_236
        re_239 = _c4*re_237
        im_240 = _c4*im_238
        re_241 = re_239*re_63 - im_240*im_42
        im_242 = im_240*re_63 + im_42*re_239
        re_243 = powi(re_81, 2) - powi(im_82, 2)
        im_244 = 2.0*im_82*re_81
        re_245 = _c16*re_243
        im_246 = _c16*im_244
        re_247 = re_245*re_63 - im_246*im_42
        im_248 = im_246*re_63 + im_42*re_245
        re_249 = re_241 + re_247
        im_250 = im_242 + im_248
        re_251 = _c10*re_77
        im_252 = _c10*im_78
        re_253 = re_251*re_51 - im_252*im_52
        im_254 = im_252*re_51 + im_52*re_251
        re_255 = _c26*re_77
        im_256 = _c26*im_78
        re_257 = re_255*re_32 - im_256*im_33
        im_258 = im_256*re_32 + im_33*re_255
        re_259 = re_121*re_257 - im_122*im_258
        im_260 = im_122*re_257 + im_258*re_121
        re_261 = re_253 + re_259
        im_262 = im_254 + im_260
        re_263 = _c4*re_261
        im_264 = _c4*im_262
        re_265 = re_263*re_63 - im_264*im_42
        im_266 = im_264*re_63 + im_42*re_263
        re_267 = _c25*re_81
        w[10][i] = re_181
        w[11][i] = im_182
        w[12][i] = re_221
        w[13][i] = im_222
        w[14][i] = re_249
        w[15][i] = im_250
        w[48][i] = re_265
        w[49][i] = im_266
        w[50][i] = re_267


cdef void nts_exponent_slopes_loop2 "nts_exponent_slopes_loop2"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double alpha, _c11, _c25, _c27, _c28, _c29, _c30, _c31, _c32, re_32, im_33, re_41, im_42
    cdef double re_51, im_52, re_63, im_82, re_83, im_84, re_95, im_96, re_99, im_100, re_121
    cdef double im_122, re_265, im_266, re_267, im_268, re_269, im_270, re_271, im_272, re_273
    cdef double im_274, re_275, im_276, re_277, im_278, re_279, im_280, re_281, im_282, re_283
    cdef double im_284, re_285, im_286, re_287, im_288, re_289, im_290, re_291, im_292, re_293
    cdef double im_294, re_295, im_296, re_297, im_298, re_299, im_300, re_301, im_302, re_303
    cdef double im_304, re_305, im_306, re_307, im_308, re_309, im_310, re_311, im_312, re_313
    cdef double im_314, re_315, im_316, re_317, im_318
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        alpha = c[0]
        _c11 = c[17]
        _c25 = c[31]
        _c27 = c[33]
        _c28 = c[34]
        _c29 = c[35]
        _c30 = c[36]
        _c31 = c[37]
        _c32 = c[38]
        re_32 = w[20][i]
        im_33 = w[21][i]
        re_41 = w[22][i]
        im_42 = w[23][i]
        re_51 = w[24][i]
        im_52 = w[25][i]
        re_63 = w[32][i]
        im_82 = w[38][i]
        re_83 = w[39][i]
        im_84 = w[40][i]
        re_95 = w[41][i]
        im_96 = w[42][i]
        re_99 = w[43][i]
        im_100 = w[44][i]
        re_121 = w[45][i]
        im_122 = w[46][i]
        re_265 = w[48][i]
        im_266 = w[49][i]
        re_267 = w[50][i]
        im_268 = _c25*im_82
        re_269 = re_267*re_63 - im_268*im_42
        im_270 = im_268*re_63 + im_42*re_267
        re_271 = re_83*re_99 - im_100*im_84
        im_272 = im_100*re_83 + im_84*re_99
        re_273 = re_271*re_63 - im_272*im_42
        im_274 = im_272*re_63 + im_42*re_271
        re_275 = re_265 + re_269 + re_273
        im_276 = im_266 + im_270 + im_274
        re_277 = _c27*re_41
        im_278 = _c27*im_42
        re_279 = _c28*re_41
        im_280 = _c28*im_42
        re_281 = powi(re_99, 2) - powi(im_100, 2)
        im_282 = 2.0*im_100*re_99
        re_283 = _c11*re_281
        im_284 = _c11*im_282
        re_285 = re_283*re_63 - im_284*im_42
        im_286 = im_284*re_63 + im_42*re_283
        re_287 = 2.0*re_95
        im_288 = 2.0*im_96
        re_289 = powi(re_32, 2) - powi(im_33, 2)
        im_290 = 2.0*im_33*re_32
        re_291 = _c29*re_289
        im_292 = _c29*im_290
        re_293 = re_121*re_291 - im_122*im_292
        im_294 = im_122*re_291 + im_292*re_121
        re_295 = _c30*re_32
        im_296 = _c30*im_33
        re_297 = re_295*re_51 - im_296*im_52
        im_298 = im_296*re_51 + im_52*re_295
        re_299 = re_293 + re_297
        im_300 = im_294 + im_298
        re_301 = re_299*alpha
        im_302 = im_300*alpha
        re_303 = re_287 + re_301
        im_304 = im_288 + im_302
        re_305 = _c11*re_303
        im_306 = _c11*im_304
        re_307 = re_305*re_63 - im_306*im_42
        im_308 = im_306*re_63 + im_42*re_305
        re_309 = _c31*re_99
        im_310 = _c31*im_100
        re_311 = re_309*re_63 - im_310*im_42
        im_312 = im_310*re_63 + im_42*re_309
        re_313 = _c32*re_99
        im_314 = _c32*im_100
        re_315 = re_313*re_63 - im_314*im_42
        im_316 = im_314*re_63 + im_42*re_313
        re_317 = re_277 + re_279 + re_285 + re_307 + re_311 + re_315
        im_318 = im_278 + im_280 + im_286 + im_308 + im_312 + im_316
        w[16][i] = re_275
        w[17][i] = im_276
        w[18][i] = re_317
        w[19][i] = im_318


nts_exponent_slopes = (
    '''{
        "scalars": ["eta", "rho", "alpha", "t"], "series": ["s_re", "s_im"], "constants": 39,
        "width": 51, "keep": [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19],
        "columns": {"gradient": [[0, 1], [2, 3], [4, 5]], "hessian": [[[6, 7], [8, 9], [10, 11]],
        [[8, 9], [12, 13], [14, 15]], [[10, 11], [14, 15], [16, 17]]]}
    }''',
    export(<void *>nts_exponent_slopes_setup),
    export(<void *>nts_exponent_slopes_loop),
    export(<void *>nts_exponent_slopes_loop1),
    export(<void *>nts_exponent_slopes_loop2),
)


# The exponent of the gamma law, as real and imaginary parts.
# Scalars: gamma, t
# Series: s_re, s_im
# Outputs: value
cdef void gamma_exponent_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, _c0, _c1
    gamma = p[0]
    t = p[1]
    _c0 = -1.0/sqrt(gamma)
    _c1 = -gamma*t
    c[0] = _c0
    c[1] = _c1


cdef void gamma_exponent_loop "gamma_exponent_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, s_re, s_im, re, im, _t0, re_3, im_4, re_5, re_6, im_7
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        _t0 = 1.0 + re
        re_3 = ln(hypot(_t0, im))
        im_4 = atan2(im, _t0)
        re_5 = where(hypot(re, im) - 1.0/2.0, re_3, (1.0/2.0)*log1p(powi(im, 2) + re*(2.0 + re)))
        re_6 = _c1*re_5
        im_7 = _c1*im_4
        w[2][i] = re_6
        w[3][i] = im_7


gamma_exponent = (
    '''{
        "scalars": ["gamma", "t"], "series": ["s_re", "s_im"], "constants": 2, "width": 4, "keep":
        [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>gamma_exponent_setup),
    export(<void *>gamma_exponent_loop),
)


# The exponent's derivatives of the gamma law, as real and imaginary parts.
# Scalars: gamma, t
# Series: s_re, s_im
# Outputs: gradient, hessian
cdef void gamma_exponent_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, _u0, _c0, _c1, _c2, _u1, _c3, _c4
    gamma = p[0]
    t = p[1]
    _u0 = 1.0/sqrt(gamma)
    _c0 = -_u0
    _c1 = -t
    _c2 = -(1.0/2.0)*_u0*t
    _u1 = (1.0/4.0)*t
    _c3 = -_u1/powi(sqrt(gamma), 3)
    _c4 = _u1/powi(gamma, 2)
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4


cdef void gamma_exponent_slopes_loop "gamma_exponent_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, s_re, s_im, re, im, _t0, re_3, im_4, re_5, re_8, im_9
    cdef double re_10, scale, re_12, im_13, re_14, im_15, re_16, im_17, re_18, im_19, re_20, im_21
    cdef double re_22, im_23, re_24, im_25, re_26, im_27, re_28, im_29, re_30, im_31, re_32, im_33
    cdef double re_34, im_35
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        _t0 = 1.0 + re
        re_3 = ln(hypot(_t0, im))
        im_4 = atan2(im, _t0)
        re_5 = where(hypot(re, im) - 1.0/2.0, re_3, (1.0/2.0)*log1p(powi(im, 2) + re*(2.0 + re)))
        re_8 = _c1*re_5
        im_9 = _c1*im_4
        re_10 = _t0
        scale = 1.0/hypot(re_10, im)
        re_12 = re_10*scale
        im_13 = im*scale
        re_14 = re_12*scale
        im_15 = -im_13*scale
        re_16 = _c2*s_re
        im_17 = _c2*s_im
        re_18 = re_14*re_16 - im_15*im_17
        im_19 = im_15*re_16 + im_17*re_14
        re_20 = re_18 + re_8
        im_21 = im_19 + im_9
        re_22 = _c3*s_re
        im_23 = _c3*s_im
        re_24 = re_14*re_22 - im_15*im_23
        im_25 = im_15*re_22 + im_23*re_14
        re_26 = powi(s_re, 2) - powi(s_im, 2)
        im_27 = 2.0*s_im*s_re
        re_28 = powi(re_14, 2) - powi(im_15, 2)
        im_29 = 2.0*im_15*re_14
        re_30 = _c4*re_26
        im_31 = _c4*im_27
        re_32 = re_28*re_30 - im_29*im_31
        im_33 = im_29*re_30 + im_31*re_28
        re_34 = re_24 + re_32
        im_35 = im_25 + im_33
        w[2][i] = re_20
        w[3][i] = im_21
        w[4][i] = re_34
        w[5][i] = im_35


gamma_exponent_slopes = (
    '''{
        "scalars": ["gamma", "t"], "series": ["s_re", "s_im"], "constants": 5, "width": 6, "keep":
        [2, 3, 4, 5], "columns": {"gradient": [[0, 1]], "hessian": [[[2, 3]]]}
    }''',
    export(<void *>gamma_exponent_slopes_setup),
    export(<void *>gamma_exponent_slopes_loop),
)


# The exponent of the ig law, as real and imaginary parts.
# Scalars: gamma, t
# Series: s_re, s_im
# Outputs: value
cdef void ig_exponent_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, b, _c0, _c1
    gamma = p[0]
    t = p[1]
    b = (1.0/2.0)*gamma
    _c0 = -sqrt(gamma)/b
    _c1 = -2.0*b*t
    c[0] = _c0
    c[1] = _c1


cdef void ig_exponent_loop "ig_exponent_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, s_re, s_im, re, im, _t0, re_7, im_8, re_9, re_10, im_11, re_12, im_13
    cdef double re_14, im_15
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        _t0 = 1.0 + re
        re_7 = ln(hypot(_t0, im))
        im_8 = atan2(im, _t0)
        re_9 = where(hypot(re, im) - 1.0/2.0, re_7, (1.0/2.0)*log1p(powi(im, 2) + re*(2.0 + re)))
        re_10 = (1.0/2.0)*re_9
        im_11 = (1.0/2.0)*im_8
        re_12 = cos(im_11)*expm1(re_10) - 2.0*powi(sin((1.0/2.0)*im_11), 2)
        im_13 = exp(re_10)*sin(im_11)
        re_14 = _c1*re_12
        im_15 = _c1*im_13
        w[2][i] = re_14
        w[3][i] = im_15


ig_exponent = (
    '''{
        "scalars": ["gamma", "t"], "series": ["s_re", "s_im"], "constants": 2, "width": 4, "keep":
        [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>ig_exponent_setup),
    export(<void *>ig_exponent_loop),
)


# The exponent's derivatives of the ig law, as real and imaginary parts.
# Scalars: gamma, t
# Series: s_re, s_im
# Outputs: gradient, hessian
cdef void ig_exponent_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, b, _u0, _u1, _c0, _c1, _u2, _c2, _u3, _c3, _u4, _c4, _c5, _c6, _c7, _c8
    gamma = p[0]
    t = p[1]
    b = (1.0/2.0)*gamma
    _u0 = 1.0/b
    _u1 = sqrt(gamma)
    _c0 = -_u0*_u1
    _c1 = -t
    _u2 = (1.0/2.0)/powi(b, 2)
    _c2 = _u1*_u2
    _u3 = 1.0/_u1
    _c3 = -(1.0/2.0)*_u0*_u3
    _u4 = b*t
    _c4 = -_u4
    _c5 = _u2*_u3
    _c6 = -(1.0/2.0)*_u1/powi(b, 3)
    _c7 = (1.0/4.0)*_u0/powi(sqrt(gamma), 3)
    _c8 = -(1.0/2.0)*_u4
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = _c5
    c[6] = _c6
    c[7] = _c7
    c[8] = _c8


cdef void ig_exponent_slopes_loop "ig_exponent_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, s_re, s_im, re, im, _t0, re_7, im_8
    cdef double re_9, re_10, im_11, _t1, re_12, _t2, im_13, re_16, im_17, re_18, scale, re_20
    cdef double im_21, re_22, im_23, re_24, im_25, re_26, im_27, re_28, im_29, re_30, im_31, re_32
    cdef double re_33, im_34, re_35, im_36, re_37, im_38, re_39, im_40, re_41, im_42, re_43, im_44
    cdef double re_45, im_46, re_47, im_48, re_49, im_50, re_51, im_52, re_53, im_54, re_55, im_56
    cdef double re_57, im_58, re_59, im_60, re_61, im_62, re_63, im_64, re_65, im_66, re_67, im_68
    cdef double re_69, im_70, re_71, im_72, re_73, im_74
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        _c5 = c[5]
        _c6 = c[6]
        _c7 = c[7]
        _c8 = c[8]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        _t0 = 1.0 + re
        re_7 = ln(hypot(_t0, im))
        im_8 = atan2(im, _t0)
        re_9 = where(hypot(re, im) - 1.0/2.0, re_7, (1.0/2.0)*log1p(powi(im, 2) + re*(2.0 + re)))
        re_10 = (1.0/2.0)*re_9
        im_11 = (1.0/2.0)*im_8
        _t1 = cos(im_11)
        re_12 = _t1*expm1(re_10) - 2.0*powi(sin((1.0/2.0)*im_11), 2)
        _t2 = exp(re_10)
        im_13 = _t2*sin(im_11)
        re_16 = _c1*re_12
        im_17 = _c1*im_13
        re_18 = _t0
        scale = 1.0/hypot(re_18, im)
        re_20 = re_18*scale
        im_21 = im*scale
        re_22 = re_20*scale
        im_23 = -im_21*scale
        re_24 = _c2*s_re
        im_25 = _c2*s_im
        re_26 = _c3*s_re
        im_27 = _c3*s_im
        re_28 = re_24 + re_26
        im_29 = im_25 + im_27
        re_30 = re_22*re_28 - im_23*im_29
        im_31 = im_23*re_28 + im_29*re_22
        re_32 = _t1*_t2
        re_33 = _c4*re_30
        im_34 = _c4*im_31
        re_35 = re_32*re_33 - im_13*im_34
        im_36 = im_13*re_33 + im_34*re_32
        re_37 = re_16 + re_35
        im_38 = im_17 + im_36
        re_39 = _c1*re_30
        im_40 = _c1*im_31
        re_41 = re_32*re_39 - im_13*im_40
        im_42 = im_13*re_39 + im_40*re_32
        re_43 = _c5*s_re
        im_44 = _c5*s_im
        re_45 = _c6*s_re
        im_46 = _c6*s_im
        re_47 = _c7*s_re
        im_48 = _c7*s_im
        re_49 = re_43 + re_45 + re_47
        im_50 = im_44 + im_46 + im_48
        re_51 = re_22*re_49 - im_23*im_50
        im_52 = im_23*re_49 + im_50*re_22
        re_53 = powi(re_22, 2) - powi(im_23, 2)
        im_54 = 2.0*im_23*re_22
        re_55 = powi(re_28, 2) - powi(im_29, 2)
        im_56 = 2.0*im_29*re_28
        re_57 = -re_53
        im_58 = -im_54
        re_59 = re_55*re_57 - im_56*im_58
        im_60 = im_56*re_57 + im_58*re_55
        re_61 = re_51 + re_59
        im_62 = im_52 + im_60
        re_63 = _c4*re_61
        im_64 = _c4*im_62
        re_65 = re_32*re_63 - im_13*im_64
        im_66 = im_13*re_63 + im_64*re_32
        re_67 = powi(re_30, 2) - powi(im_31, 2)
        im_68 = 2.0*im_31*re_30
        re_69 = _c8*re_67
        im_70 = _c8*im_68
        re_71 = re_32*re_69 - im_13*im_70
        im_72 = im_13*re_69 + im_70*re_32
        re_73 = re_41 + re_65 + re_71
        im_74 = im_42 + im_66 + im_72
        w[2][i] = re_37
        w[3][i] = im_38
        w[4][i] = re_73
        w[5][i] = im_74


ig_exponent_slopes = (
    '''{
        "scalars": ["gamma", "t"], "series": ["s_re", "s_im"], "constants": 9, "width": 6, "keep":
        [2, 3, 4, 5], "columns": {"gradient": [[0, 1]], "hessian": [[[2, 3]]]}
    }''',
    export(<void *>ig_exponent_slopes_setup),
    export(<void *>ig_exponent_slopes_loop),
)


# The exponent of the compound_poisson law, as real and imaginary parts.
# Scalars: gamma, t
# Series: s_re, s_im
# Outputs: value
cdef void compound_poisson_exponent_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, b, _c0, _c1
    gamma = p[0]
    t = p[1]
    b = 2.0*gamma
    _c0 = -sqrt(gamma)/b
    _c1 = b*t
    c[0] = _c0
    c[1] = _c1


cdef void compound_poisson_exponent_loop "compound_poisson_exponent_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, s_re, s_im, re, im, _t0, re_6, im_7, re_8, re_9, im_10, re_11, im_12
    cdef double re_13, im_14
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        _t0 = 1.0 + re
        re_6 = ln(hypot(_t0, im))
        im_7 = atan2(im, _t0)
        re_8 = where(hypot(re, im) - 1.0/2.0, re_6, (1.0/2.0)*log1p(powi(im, 2) + re*(2.0 + re)))
        re_9 = -re_8
        im_10 = -im_7
        re_11 = cos(im_10)*expm1(re_9) - 2.0*powi(sin((1.0/2.0)*im_10), 2)
        im_12 = exp(re_9)*sin(im_10)
        re_13 = _c1*re_11
        im_14 = _c1*im_12
        w[2][i] = re_13
        w[3][i] = im_14


compound_poisson_exponent = (
    '''{
        "scalars": ["gamma", "t"], "series": ["s_re", "s_im"], "constants": 2, "width": 4, "keep":
        [2, 3], "columns": {"value": [0, 1]}
    }''',
    export(<void *>compound_poisson_exponent_setup),
    export(<void *>compound_poisson_exponent_loop),
)


# The exponent's derivatives of the compound_poisson law, as real and imaginary parts.
# Scalars: gamma, t
# Series: s_re, s_im
# Outputs: gradient, hessian
cdef void compound_poisson_exponent_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, b, _u0, _u1, _c0, _c1, _u2, _c2, _u3, _c3, _u4, _c4, _c5, _c6, _c7, _c8
    cdef double _c9
    gamma = p[0]
    t = p[1]
    b = 2.0*gamma
    _u0 = 1.0/b
    _u1 = sqrt(gamma)
    _c0 = -_u0*_u1
    _c1 = 2.0*t
    _u2 = 2.0/powi(b, 2)
    _c2 = _u1*_u2
    _u3 = 1.0/_u1
    _c3 = -(1.0/2.0)*_u0*_u3
    _u4 = b*t
    _c4 = -_u4
    _c5 = -4.0*t
    _c6 = _u4
    _c7 = -8.0*_u1/powi(b, 3)
    _c8 = _u2*_u3
    _c9 = (1.0/4.0)*_u0/powi(sqrt(gamma), 3)
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = _c5
    c[6] = _c6
    c[7] = _c7
    c[8] = _c8
    c[9] = _c9


cdef void compound_poisson_exponent_slopes_loop "compound_poisson_exponent_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, s_re, s_im, re, im, _t0, re_6
    cdef double im_7, re_8, re_9, im_10, _t1, re_11, _t2, im_12, re_15, im_16, re_17, scale, re_19
    cdef double im_20, re_21, im_22, re_23, im_24, re_25, im_26, re_27, im_28, re_29, im_30, re_31
    cdef double re_32, im_33, re_34, im_35, re_36, im_37, re_38, im_39, re_40, im_41, re_42, im_43
    cdef double re_44, im_45, re_46, im_47, re_48, im_49, re_50, im_51, re_52, im_53, re_54, im_55
    cdef double re_56, im_57, re_58, im_59, re_60, im_61, re_62, im_63, re_64, im_65, re_66, im_67
    cdef double re_68, im_69, re_70, im_71, re_72, im_73
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        _c5 = c[5]
        _c6 = c[6]
        _c7 = c[7]
        _c8 = c[8]
        _c9 = c[9]
        s_re = w[0][i]
        s_im = w[1][i]
        re = _c0*s_re
        im = _c0*s_im
        _t0 = 1.0 + re
        re_6 = ln(hypot(_t0, im))
        im_7 = atan2(im, _t0)
        re_8 = where(hypot(re, im) - 1.0/2.0, re_6, (1.0/2.0)*log1p(powi(im, 2) + re*(2.0 + re)))
        re_9 = -re_8
        im_10 = -im_7
        _t1 = cos(im_10)
        re_11 = _t1*expm1(re_9) - 2.0*powi(sin((1.0/2.0)*im_10), 2)
        _t2 = exp(re_9)
        im_12 = _t2*sin(im_10)
        re_15 = _c1*re_11
        im_16 = _c1*im_12
        re_17 = _t0
        scale = 1.0/hypot(re_17, im)
        re_19 = re_17*scale
        im_20 = im*scale
        re_21 = re_19*scale
        im_22 = -im_20*scale
        re_23 = _c2*s_re
        im_24 = _c2*s_im
        re_25 = _c3*s_re
        im_26 = _c3*s_im
        re_27 = re_23 + re_25
        im_28 = im_24 + im_26
        re_29 = re_21*re_27 - im_22*im_28
        im_30 = im_22*re_27 + im_28*re_21
        re_31 = _t1*_t2
        re_32 = _c4*re_29
        im_33 = _c4*im_30
        re_34 = re_31*re_32 - im_12*im_33
        im_35 = im_12*re_32 + im_33*re_31
        re_36 = re_15 + re_34
        im_37 = im_16 + im_35
        re_38 = _c5*re_29
        im_39 = _c5*im_30
        re_40 = re_31*re_38 - im_12*im_39
        im_41 = im_12*re_38 + im_39*re_31
        re_42 = powi(re_29, 2) - powi(im_30, 2)
        im_43 = 2.0*im_30*re_29
        re_44 = _c6*re_42
        im_45 = _c6*im_43
        re_46 = re_31*re_44 - im_12*im_45
        im_47 = im_12*re_44 + im_45*re_31
        re_48 = _c7*s_re
        im_49 = _c7*s_im
        re_50 = _c8*s_re
        im_51 = _c8*s_im
        re_52 = _c9*s_re
        im_53 = _c9*s_im
        re_54 = re_48 + re_50 + re_52
        im_55 = im_49 + im_51 + im_53
        re_56 = re_21*re_54 - im_22*im_55
        im_57 = im_22*re_54 + im_55*re_21
        re_58 = powi(re_21, 2) - powi(im_22, 2)
        im_59 = 2.0*im_22*re_21
        re_60 = powi(re_27, 2) - powi(im_28, 2)
        im_61 = 2.0*im_28*re_27
        re_62 = -re_58
        im_63 = -im_59
        re_64 = re_60*re_62 - im_61*im_63
        im_65 = im_61*re_62 + im_63*re_60
        re_66 = re_56 + re_64
        im_67 = im_57 + im_65
        re_68 = _c4*re_66
        im_69 = _c4*im_67
        re_70 = re_31*re_68 - im_12*im_69
        im_71 = im_12*re_68 + im_69*re_31
        re_72 = re_40 + re_46 + re_70
        im_73 = im_41 + im_47 + im_71
        w[2][i] = re_36
        w[3][i] = im_37
        w[4][i] = re_72
        w[5][i] = im_73


compound_poisson_exponent_slopes = (
    '''{
        "scalars": ["gamma", "t"], "series": ["s_re", "s_im"], "constants": 10, "width": 6, "keep":
        [2, 3, 4, 5], "columns": {"gradient": [[0, 1]], "hessian": [[[2, 3]]]}
    }''',
    export(<void *>compound_poisson_exponent_slopes_setup),
    export(<void *>compound_poisson_exponent_slopes_loop),
)
