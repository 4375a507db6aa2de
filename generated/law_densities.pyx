# cython: language_level=3, cdivision=True
# Emitted from symbolic/laws/kernels.py. Do not edit: run `make generate`.
"""Log densities of laws."""

from cpython.pycapsule cimport PyCapsule_New

cdef extern from "kernel.h" nogil:
    enum: BLOCK
    ctypedef double Column[BLOCK]
    ctypedef const double *Constants
    ctypedef double *State
    ctypedef Column *Columns
    double powi "symsde_powi"(double, int)
    double sqrt "symsde_sqrt"(double)
    double fabs "symsde_fabs"(double)
    double exp "symsde_exp"(double)
    double log "symsde_log"(double)
    double expm1 "symsde_expm1"(double)
    double hypot "symsde_hypot"(double, double)

cdef extern from *:
    """
    LOOP(normal_density_loop)
    LOOP(normal_density_slopes_loop)
    LOOP(vg_density_loop)
    LOOP(vg_density_slopes_loop)
    LOOP(skewed_vg_density_loop)
    LOOP(skewed_vg_density_slopes_loop)
    LOOP(nig_density_loop)
    LOOP(nig_density_slopes_loop)
    LOOP(hyperbolic_density_loop)
    LOOP(hyperbolic_density_slopes_loop)
    LOOP(gh_density_loop)
    LOOP(gh_density_slopes_loop)
    LOOP(t_density_loop)
    LOOP(t_density_slopes_loop)
    LOOP(gamma_density_loop)
    LOOP(gamma_density_slopes_loop)
    LOOP(ig_density_loop)
    LOOP(ig_density_slopes_loop)
    """


cdef inline double sign(double x) noexcept nogil:
    return 1 if x > 0 else -1 if x < 0 else x


cdef inline double absolute(double x) noexcept nogil:
    return fabs(x)


cdef inline double log_gig(double k, double nu, double r) noexcept nogil:
    if not (r >= 0 and nu == nu):
        return log(-1.0)
    cdef double n = fabs(nu), floor = r if r > 1e-150 else 1e-150, width = hypot(n, 2*floor)
    cdef double a = (n + width)/2, b = floor*(floor/a), h = 1/sqrt(16 + 2.2*width)
    cdef double total = 1, first = 0, second = 0, up = expm1(h), down = expm1(-h)
    cdef double reflection = 0 if nu > 0 else 2*log(r), y, term, rise, fall
    cdef int side, j
    for side in range(-1, 2 if width < 1e12 else -1, 2):
        rise = fall = 0  # expm1(|y|) and expm1(-|y|)
        for j in range(1, 4000):
            y, rise, fall = side*j*h, rise + up*(1 + rise), fall + down*(1 + fall)
            term = exp(n*y - (a*rise + b*fall if side > 0 else a*fall + b*rise))
            total, first, second = total + term, first + y*term, second + y*y*term
            if term < 1e-19:
                break
    if width >= 1e12:
        total = sqrt(6.283185307179586/width)/h
        first, second = -total*n/(2*width*width), total/width
    if k == 0:
        return n*log(a) - width + log(h*total) + (nu*reflection if nu else -reflection*(r == 0))
    if k == 1:
        return (log(a) + first/total)*(1 if nu > 0 else -1) + reflection
    return second/total - powi(first/total, 2)


cdef object export(void *function):
    return PyCapsule_New(function, "symsde.kernel", NULL)


FACTS = '{}'


# The log density of the normal law.
# Scalars: t
# Series: x
# Outputs: value
cdef void normal_density_setup(const double *p, double *c) noexcept nogil:
    cdef double t, _c0, _c1
    t = p[0]
    _c0 = -(1.0/2.0)*log(2.0*3.141592653589793*t)
    _c1 = -(1.0/2.0)/t
    c[0] = _c0
    c[1] = _c1


cdef void normal_density_loop "normal_density_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, x
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        x = w[0][i]
        w[1][i] = _c0 + _c1*powi(x, 2)


normal_density = (
    '''{
        "scalars": ["t"], "series": ["x"], "constants": 2, "width": 2, "keep": [1], "columns":
        {"value": 0}
    }''',
    export(<void *>normal_density_setup),
    export(<void *>normal_density_loop),
)


# The log density of the normal law, with its derivatives.
# Scalars: t
# Series: x
# Outputs: value, gradient, hessian
cdef void normal_density_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double t, _c0, _u0, _c1, _c2
    t = p[0]
    _c0 = -(1.0/2.0)*log(2.0*3.141592653589793*t)
    _u0 = 1.0/t
    _c1 = -(1.0/2.0)*_u0
    _c2 = -_u0
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2


cdef void normal_density_slopes_loop "normal_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, x
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        x = w[0][i]
        w[1][i] = _c0 + _c1*powi(x, 2)
        w[2][i] = _c2*x
        w[3][i] = _c2


normal_density_slopes = (
    '''{
        "scalars": ["t"], "series": ["x"], "constants": 3, "width": 4, "keep": [1, 2, 3], "columns":
        {"value": 0, "gradient": [1], "hessian": [[2]]}
    }''',
    export(<void *>normal_density_slopes_setup),
    export(<void *>normal_density_slopes_loop),
)


# The log density of the vg law.
# Scalars: eta, t
# Series: x
# Outputs: value
cdef void vg_density_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, t, _c0, _c1, _u0, _u1, constant, _u2, _c2, _c3, _c4
    eta = p[0]
    t = p[1]
    _c0 = (1.0/2.0)*sqrt(2.0)
    _c1 = sqrt(eta)
    _u0 = eta*t
    _u1 = log(eta)
    constant = (
        (1.0/2.0)*log(2.0*3.141592653589793) + log_gig(0.0, 1.0 + _u0, 0.0) - log(_u0) - _u0*_u1
    )
    _u2 = _u0 - 1.0/2.0
    _c2 = -_u1*_u2
    _c3 = _u2
    _c4 = -constant
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4


cdef void vg_density_loop "vg_density_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, x, distance, root_b, r, integral
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        x = w[0][i]
        distance = _c0*x
        root_b = absolute(distance)
        r = _c1*root_b
        integral = _c2 + log_gig(0.0, _c3, r)
        w[1][i] = _c4 + integral


vg_density = (
    '''{
        "scalars": ["eta", "t"], "series": ["x"], "constants": 5, "width": 2, "keep": [1],
        "columns": {"value": 0}
    }''',
    export(<void *>vg_density_setup),
    export(<void *>vg_density_loop),
)


# The log density of the vg law, with its derivatives.
# Scalars: eta, t
# Series: x
# Outputs: value, gradient, hessian
cdef void vg_density_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, t, _u0, _c0, _u1, _c1, _u2, _u3, _u4, constant, _u5, _c2, _c3, ddistance_0
    cdef double _c4, _u6, _u7, dconstant_1, _c5, _c6, _c7, _u8, _u9, _u10, ddconstant_1_1, _c8, _c9
    cdef double _c10, _c11, _c12, _c13, _c14, _c15
    eta = p[0]
    t = p[1]
    _u0 = (1.0/2.0)*sqrt(2.0)
    _c0 = _u0
    _u1 = sqrt(eta)
    _c1 = _u1
    _u2 = eta*t
    _u3 = 1.0 + _u2
    _u4 = log(eta)
    constant = (1.0/2.0)*log(2.0*3.141592653589793) + log_gig(0.0, _u3, 0.0) - log(_u2) - _u2*_u4
    _u5 = _u2 - 1.0/2.0
    _c2 = -_u4*_u5
    _c3 = _u5
    ddistance_0 = _u0
    _c4 = (1.0/2.0)/_u1
    _u6 = 1.0/eta
    _u7 = _u4*t
    dconstant_1 = t*log_gig(1.0, _u3, 0.0) - _u6 - _u7 - t
    _c5 = _u2 - 3.0/2.0
    _c6 = -_u7 - _u5*_u6
    _c7 = -(1.0/4.0)/powi(sqrt(eta), 3)
    _u8 = 1.0/powi(eta, 2)
    _u9 = powi(t, 2)
    _u10 = _u6*t
    ddconstant_1_1 = _u8 + _u9*log_gig(2.0, _u3, 0.0) - _u10
    _c8 = _u2 - 5.0/2.0
    _c9 = -t
    _c10 = _u5*_u8 - 2.0*_u10
    _c11 = -2.0*t
    _c12 = _u9
    _c13 = -constant
    _c14 = -dconstant_1
    _c15 = -ddconstant_1_1
    c[0] = t
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2
    c[4] = _c3
    c[5] = ddistance_0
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


cdef void vg_density_slopes_loop "vg_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double t, _c0, _c1, _c2, _c3, ddistance_0, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11, _c12
    cdef double _c13, _c14, _c15, x, distance, root_b, r, _t0, integral, droot_b_0, dr_0, dr_1, _t1
    cdef double _t2, _t3, _t4, _t5, dintegral_0, _t6, _t7, _t8, dintegral_1, ddr_0_1, ddr_1_1, _t9
    cdef double _t10, ddintegral_0_0, _t11, _t12, ddintegral_0_1, ddintegral_1_1
    cdef Py_ssize_t i
    for i in range(BLOCK):
        t = c[0]
        _c0 = c[1]
        _c1 = c[2]
        _c2 = c[3]
        _c3 = c[4]
        ddistance_0 = c[5]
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
        x = w[0][i]
        distance = _c0*x
        root_b = absolute(distance)
        r = _c1*root_b
        _t0 = log_gig(0.0, _c3, r)
        integral = _c2 + _t0
        droot_b_0 = ddistance_0*sign(distance)
        dr_0 = _c1*droot_b_0
        dr_1 = _c4*root_b
        _t1 = log_gig(0.0, _c5, r)
        _t2 = exp(_t1 - _t0)
        _t3 = 2.0*_t2
        _t4 = _t3*dr_0
        _t5 = _t4*r
        dintegral_0 = -_t5
        _t6 = log_gig(1.0, _c3, r)
        _t7 = _t3*r
        _t8 = _t7*dr_1
        dintegral_1 = _c6 + _t6*t - _t8
        ddr_0_1 = _c4*droot_b_0
        ddr_1_1 = _c7*root_b
        _t9 = _t7 - 2.0*r*exp(log_gig(0.0, _c8, r) - _t1)
        _t10 = -_t4 - _t5*_t9
        ddintegral_0_0 = _t10*dr_0
        _t11 = log_gig(1.0, _c5, r)
        _t12 = _c9*_t6 + _t11*t
        ddintegral_0_1 = _t10*dr_1 - _t12*_t5 - _t7*ddr_0_1
        ddintegral_1_1 = (
            _c10 + _c12*log_gig(2.0, _c3, r) + dr_1*(_c11*_t2*r*(_t11 - _t6) - _t3*dr_1 - _t8*_t9) -
            _t12*_t8 - _t7*ddr_1_1
        )
        w[2][i] = dintegral_0
        w[4][i] = ddintegral_0_0
        w[5][i] = ddintegral_0_1
        w[1][i] = _c13 + integral
        w[3][i] = _c14 + dintegral_1
        w[6][i] = _c15 + ddintegral_1_1


vg_density_slopes = (
    '''{
        "scalars": ["eta", "t"], "series": ["x"], "constants": 18, "width": 7, "keep": [1, 2, 3, 4,
        5, 6], "columns": {"value": 0, "gradient": [1, 2], "hessian": [[3, 4], [4, 5]]}
    }''',
    export(<void *>vg_density_slopes_setup),
    export(<void *>vg_density_slopes_loop),
)


# The log density of the skewed_vg law.
# Scalars: eta, rho, t
# Series: x
# Outputs: value
cdef void skewed_vg_density_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, t, beta, variance, _c0, _u0, rate, _c1, _c2, _u1, constant, _u2, _c3, _c4
    cdef double _c5, _c6
    eta = p[0]
    rho = p[1]
    t = p[2]
    beta = rho*sqrt(eta)
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = beta*t
    _u0 = 1.0/variance
    rate = eta + (1.0/2.0)*_u0*powi(beta, 2)
    _c1 = (1.0/2.0)*sqrt(2.0)/sqrt(variance)
    _c2 = sqrt(rate)
    _u1 = eta*t
    constant = (
        (1.0/2.0)*log(2.0*3.141592653589793*variance) + log_gig(0.0, 1.0 + _u1, 0.0) - log(_u1) -
        _u1*log(eta)
    )
    _u2 = _u1 - 1.0/2.0
    _c3 = -_u2*log(rate)
    _c4 = _u2
    _c5 = -constant
    _c6 = _u0*beta
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = _c5
    c[6] = _c6


cdef void skewed_vg_density_loop "skewed_vg_density_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, _c6, x, y, distance, root_b, r, integral
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        _c5 = c[5]
        _c6 = c[6]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        root_b = absolute(distance)
        r = _c2*root_b
        integral = _c3 + log_gig(0.0, _c4, r)
        w[1][i] = _c5 + integral + _c6*y


skewed_vg_density = (
    '''{
        "scalars": ["eta", "rho", "t"], "series": ["x"], "constants": 7, "width": 2, "keep": [1],
        "columns": {"value": 0}
    }''',
    export(<void *>skewed_vg_density_setup),
    export(<void *>skewed_vg_density_loop),
)


# The log density of the skewed_vg law, with its derivatives.
# Scalars: eta, rho, t
# Series: x
# Outputs: value, gradient, hessian
cdef void skewed_vg_density_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, t, _u0, beta, variance, _c0, _u1, _u2, _u3, rate, _u4, _u5, _u6, _c1, _u7
    cdef double _c2, _u8, _u9, _u10, constant, _u11, _u12, _c3, _c4, _u13, dbeta_1, dbeta_2
    cdef double dvariance_2, dy_1, dy_2, _u14, drate_1, _u15, _u16, drate_2, ddistance_0
    cdef double ddistance_1, _c5, _u17, _u18, _u19, _u20, _u21, _c6, _u22, _c7, _c8, _u23
    cdef double dconstant_1, dconstant_2, _c9, _u24, _u25, _c10, _c11, ddbeta_1_1, ddbeta_1_2
    cdef double ddy_1_1, ddy_1_2, ddrate_1_1, _u26, _u27, ddrate_1_2, _u28, _u29, _u30, _u31, _u32
    cdef double ddrate_2_2, dddistance_0_2, dddistance_1_1, dddistance_1_2, _c12, _c13, _c14, _c15
    cdef double _c16, _u33, _c17, _c18, _c19, _c20, _c21, _u34, ddconstant_1_1, ddconstant_2_2
    cdef double _c22, _c23, _u35, _u36, _u37, _c24, _c25, _c26, _c27, _c28, _c29, _c30, _c31, _u38
    cdef double _c32, _c33, _c34, _c35, _c36, _c37, _c38, _c39, _u39, _c40, _c41, _c42, _c43, _c44
    cdef double _c45, _c46, _c47, _c48, _c49
    eta = p[0]
    rho = p[1]
    t = p[2]
    _u0 = sqrt(eta)
    beta = _u0*rho
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = beta*t
    _u1 = powi(beta, 2)
    _u2 = 1.0/variance
    _u3 = (1.0/2.0)*_u2
    rate = eta + _u1*_u3
    _u4 = sqrt(2.0)
    _u5 = (1.0/2.0)*_u4
    _u6 = _u5/sqrt(variance)
    _c1 = _u6
    _u7 = sqrt(rate)
    _c2 = _u7
    _u8 = eta*t
    _u9 = 1.0 + _u8
    _u10 = log(eta)
    constant = (
        (1.0/2.0)*log(2.0*3.141592653589793*variance) + log_gig(0.0, _u9, 0.0) - log(_u8) - _u10*_u8
    )
    _u11 = _u8 - 1.0/2.0
    _u12 = log(rate)
    _c3 = -_u11*_u12
    _c4 = _u11
    _u13 = (1.0/2.0)/_u0
    dbeta_1 = _u13*rho
    dbeta_2 = _u0
    dvariance_2 = -2.0*rho
    dy_1 = dbeta_1*t
    dy_2 = dbeta_2*t
    _u14 = _u2*beta
    drate_1 = 1.0 + _u14*dbeta_1
    _u15 = 1.0/powi(variance, 2)
    _u16 = _u1*_u15
    drate_2 = _u2*beta*dbeta_2 - (1.0/2.0)*_u16*dvariance_2
    ddistance_0 = _u6
    ddistance_1 = _u6*dy_1
    _c5 = _u6*dy_2
    _u17 = _u4*dvariance_2
    _u18 = 1.0/powi(sqrt(variance), 3)
    _u19 = (1.0/4.0)*_u18
    _u20 = _u17*_u19
    _u21 = -_u20
    _c6 = _u21
    _u22 = (1.0/2.0)/_u7
    _c7 = _u22*drate_1
    _c8 = _u22*drate_2
    _u23 = 1.0/eta
    dconstant_1 = t*log_gig(1.0, _u9, 0.0) - _u23 - t - _u10*t
    dconstant_2 = _u3*dvariance_2
    _c9 = _u8 - 3.0/2.0
    _u24 = 1.0/rate
    _u25 = _u11*_u24
    _c10 = -_u12*t - _u25*drate_1
    _c11 = -_u25*drate_2
    ddbeta_1_1 = -(1.0/4.0)*rho/powi(sqrt(eta), 3)
    ddbeta_1_2 = _u13
    ddy_1_1 = ddbeta_1_1*t
    ddy_1_2 = ddbeta_1_2*t
    ddrate_1_1 = _u14*ddbeta_1_1 + _u2*powi(dbeta_1, 2)
    _u26 = _u2*dbeta_2
    _u27 = _u15*dbeta_1
    ddrate_1_2 = _u14*ddbeta_1_2 + _u26*dbeta_1 - _u27*beta*dvariance_2
    _u28 = _u15*dvariance_2
    _u29 = _u28*beta
    _u30 = _u2*dbeta_2 - _u29
    _u31 = dvariance_2/powi(variance, 3)
    _u32 = _u15*dbeta_2
    ddrate_2_2 = _u16 + _u30*dbeta_2 + dvariance_2*(_u1*_u31 - _u32*beta)
    dddistance_0_2 = _u21
    dddistance_1_1 = _u6*ddy_1_1
    dddistance_1_2 = _u6*ddy_1_2 - _u20*dy_1
    _c12 = -_u20*dy_2
    _c13 = -_u19*_u4*dy_2
    _c14 = (3.0/8.0)*_u17/powi(sqrt(variance), 5)
    _c15 = _u18*_u5
    _c16 = _u22
    _u33 = (1.0/4.0)/powi(sqrt(rate), 3)
    _c17 = -_u33*drate_1
    _c18 = _u22*ddrate_1_1
    _c19 = _u22*ddrate_1_2
    _c20 = -_u33*drate_2
    _c21 = _u22*ddrate_2_2
    _u34 = powi(t, 2)
    ddconstant_1_1 = 1.0/powi(eta, 2) + _u34*log_gig(2.0, _u9, 0.0) - _u23*t
    ddconstant_2_2 = -_u2 - (1.0/2.0)*_u15*powi(dvariance_2, 2)
    _c22 = _u8 - 5.0/2.0
    _c23 = -t
    _u35 = _u24*t
    _u36 = 1.0/powi(rate, 2)
    _u37 = _u11*_u36*drate_1 - _u35
    _c24 = _u37*drate_1 - _u25*ddrate_1_1 - _u35*drate_1
    _c25 = -2.0*t
    _c26 = _u34
    _c27 = _u37*drate_2 - _u25*ddrate_1_2
    _c28 = _u11*_u36*powi(drate_2, 2) - _u25*ddrate_2_2
    _c29 = -constant
    _c30 = _u14
    _c31 = _u14*dy_1 - dconstant_1
    _u38 = _u2*dbeta_1
    _c32 = _u38
    _c33 = _u14*dy_2 - dconstant_2
    _c34 = _u26
    _c35 = -_u29
    _c36 = _u30
    _c37 = _u14*ddy_1_1 + 2.0*_u38*dy_1 - ddconstant_1_1
    _c38 = _u2*ddbeta_1_1
    _c39 = _u14*ddy_1_2 + _u26*dy_1 + _u38*dy_2
    _u39 = _u15*beta
    _c40 = -_u39*dy_1
    _c41 = -_u27
    _c42 = _u2*ddbeta_1_2
    _c43 = _u30*dy_2 - ddconstant_2_2
    _c44 = _u2*dy_2
    _c45 = -_u28
    _c46 = -_u39*dy_2
    _c47 = -_u32
    _c48 = 2.0*_u31*beta
    _c49 = 2.0*_u39
    c[0] = t
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2
    c[4] = _c3
    c[5] = _c4
    c[6] = dbeta_2
    c[7] = dvariance_2
    c[8] = drate_1
    c[9] = drate_2
    c[10] = ddistance_0
    c[11] = ddistance_1
    c[12] = _c5
    c[13] = _c6
    c[14] = _c7
    c[15] = _c8
    c[16] = _c9
    c[17] = _c10
    c[18] = _c11
    c[19] = dddistance_0_2
    c[20] = dddistance_1_1
    c[21] = dddistance_1_2
    c[22] = _c12
    c[23] = _c13
    c[24] = _c14
    c[25] = _c15
    c[26] = _c16
    c[27] = _c17
    c[28] = _c18
    c[29] = _c19
    c[30] = _c20
    c[31] = _c21
    c[32] = _c22
    c[33] = _c23
    c[34] = _c24
    c[35] = _c25
    c[36] = _c26
    c[37] = _c27
    c[38] = _c28
    c[39] = _c29
    c[40] = _c30
    c[41] = _c31
    c[42] = _c32
    c[43] = _c33
    c[44] = _c34
    c[45] = _c35
    c[46] = _c36
    c[47] = _c37
    c[48] = _c38
    c[49] = _c39
    c[50] = _c40
    c[51] = _c41
    c[52] = _c42
    c[53] = _c43
    c[54] = _c44
    c[55] = _c45
    c[56] = _c46
    c[57] = _c47
    c[58] = _c48
    c[59] = _c49


cdef void skewed_vg_density_slopes_loop "skewed_vg_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double t, _c0, _c1, _c2, _c3, _c4, dbeta_2, dvariance_2, drate_1, drate_2, ddistance_0
    cdef double ddistance_1, _c5, _c6, _c7, _c8, _c9, _c10, _c11, dddistance_0_2, dddistance_1_1
    cdef double dddistance_1_2, _c12, _c13, _c14, _c15, _c16, _c17, _c18, _c19, _c20, _c21, _c22
    cdef double _c23, _c24, _c25, _c26, _c27, _c28, _c29, _c30, _c31, _c32, _c33, _c34, _c35, _c36
    cdef double _c37, _c38, _c39, _c40, _c41, _c42, _c43, _c44, _c45, _c46, _c47, _c48, _c49, x, y
    cdef double distance, root_b, r, _t0, integral, ddistance_2, _t1, droot_b_0, droot_b_1
    cdef double droot_b_2, dr_0, dr_1, dr_2, _t2, _t3, _t4, _t5, _t6, dintegral_0, _t7, _t8, _t9
    cdef double dintegral_1, _t10, dintegral_2, dddistance_2_2, ddroot_b_0_2, ddroot_b_1_1
    cdef double ddroot_b_1_2, ddroot_b_2_2, ddr_0_1, ddr_0_2, _t11, ddr_1_1, ddr_1_2, ddr_2_2, _t12
    cdef double _t13, ddintegral_0_0, _t14, _t15, ddintegral_0_1, ddintegral_0_2, _t16
    cdef double ddintegral_1_1, ddintegral_1_2, ddintegral_2_2
    cdef Py_ssize_t i
    for i in range(BLOCK):
        t = c[0]
        _c0 = c[1]
        _c1 = c[2]
        _c2 = c[3]
        _c3 = c[4]
        _c4 = c[5]
        dbeta_2 = c[6]
        dvariance_2 = c[7]
        drate_1 = c[8]
        drate_2 = c[9]
        ddistance_0 = c[10]
        ddistance_1 = c[11]
        _c5 = c[12]
        _c6 = c[13]
        _c7 = c[14]
        _c8 = c[15]
        _c9 = c[16]
        _c10 = c[17]
        _c11 = c[18]
        dddistance_0_2 = c[19]
        dddistance_1_1 = c[20]
        dddistance_1_2 = c[21]
        _c12 = c[22]
        _c13 = c[23]
        _c14 = c[24]
        _c15 = c[25]
        _c16 = c[26]
        _c17 = c[27]
        _c18 = c[28]
        _c19 = c[29]
        _c20 = c[30]
        _c21 = c[31]
        _c22 = c[32]
        _c23 = c[33]
        _c24 = c[34]
        _c25 = c[35]
        _c26 = c[36]
        _c27 = c[37]
        _c28 = c[38]
        _c29 = c[39]
        _c30 = c[40]
        _c31 = c[41]
        _c32 = c[42]
        _c33 = c[43]
        _c34 = c[44]
        _c35 = c[45]
        _c36 = c[46]
        _c37 = c[47]
        _c38 = c[48]
        _c39 = c[49]
        _c40 = c[50]
        _c41 = c[51]
        _c42 = c[52]
        _c43 = c[53]
        _c44 = c[54]
        _c45 = c[55]
        _c46 = c[56]
        _c47 = c[57]
        _c48 = c[58]
        _c49 = c[59]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        root_b = absolute(distance)
        r = _c2*root_b
        _t0 = log_gig(0.0, _c4, r)
        integral = _c3 + _t0
        ddistance_2 = _c5 + _c6*y
        _t1 = sign(distance)
        droot_b_0 = _t1*ddistance_0
        droot_b_1 = _t1*ddistance_1
        droot_b_2 = _t1*ddistance_2
        dr_0 = _c2*droot_b_0
        dr_1 = _c2*droot_b_1 + _c7*root_b
        dr_2 = _c2*droot_b_2 + _c8*root_b
        _t2 = -log_gig(0.0, _c9, r)
        _t3 = exp(-_t0 - _t2)
        _t4 = 2.0*_t3
        _t5 = _t4*dr_0
        _t6 = _t5*r
        dintegral_0 = -_t6
        _t7 = log_gig(1.0, _c4, r)
        _t8 = _t4*r
        _t9 = _t8*dr_1
        dintegral_1 = _c10 + _t7*t - _t9
        _t10 = _t8*dr_2
        dintegral_2 = _c11 - _t10
        dddistance_2_2 = _c12 + _c15*y + dvariance_2*(_c13 + _c14*y)
        ddroot_b_0_2 = _t1*dddistance_0_2
        ddroot_b_1_1 = _t1*dddistance_1_1
        ddroot_b_1_2 = _t1*dddistance_1_2
        ddroot_b_2_2 = _t1*dddistance_2_2
        ddr_0_1 = _c7*droot_b_0
        ddr_0_2 = _c2*ddroot_b_0_2 + _c8*droot_b_0
        _t11 = _c16*droot_b_1 + _c17*root_b
        ddr_1_1 = _c18*root_b + _c2*ddroot_b_1_1 + _c7*droot_b_1 + _t11*drate_1
        ddr_1_2 = _c19*root_b + _c2*ddroot_b_1_2 + _c7*droot_b_2 + _t11*drate_2
        ddr_2_2 = (
            _c2*ddroot_b_2_2 + _c21*root_b + _c8*droot_b_2 + drate_2*(_c16*droot_b_2 + _c20*root_b)
        )
        _t12 = 2.0*_t3*r - 2.0*r*exp(_t2 + log_gig(0.0, _c22, r))
        _t13 = -_t5 - _t12*_t6
        ddintegral_0_0 = _t13*dr_0
        _t14 = log_gig(1.0, _c9, r)
        _t15 = _c23*_t7 + _t14*t
        ddintegral_0_1 = _t13*dr_1 - _t15*_t6 - _t8*ddr_0_1
        ddintegral_0_2 = _t13*dr_2 - _t8*ddr_0_2
        _t16 = _c25*_t3*r*(_t14 - _t7) - _t12*_t9 - _t4*dr_1
        ddintegral_1_1 = _c24 + _c26*log_gig(2.0, _c4, r) + _t16*dr_1 - _t15*_t9 - _t8*ddr_1_1
        ddintegral_1_2 = _c27 + _t16*dr_2 - _t8*ddr_1_2
        ddintegral_2_2 = _c28 + dr_2*(-_t10*_t12 - _t4*dr_2) - _t8*ddr_2_2
        w[5][i] = ddintegral_0_0
        w[1][i] = _c29 + integral + _c30*y
        w[2][i] = _c30 + dintegral_0
        w[3][i] = _c31 + dintegral_1 + _c32*y
        w[4][i] = _c33 + dintegral_2 + _c34*y + _c35*y
        w[6][i] = _c32 + ddintegral_0_1
        w[7][i] = _c36 + ddintegral_0_2
        w[8][i] = _c37 + ddintegral_1_1 + _c38*y
        w[9][i] = _c39 + ddintegral_1_2 + _c42*y + dvariance_2*(_c40 + _c41*y)
        w[10][i] = (
            _c43 + ddintegral_2_2 + _c49*y + dbeta_2*(_c44 + _c45*y) + dvariance_2*(_c46 + _c47*y +
            _c48*y)
        )


skewed_vg_density_slopes = (
    '''{
        "scalars": ["eta", "rho", "t"], "series": ["x"], "constants": 60, "width": 11, "keep": [1,
        2, 3, 4, 5, 6, 7, 8, 9, 10], "columns": {"value": 0, "gradient": [1, 2, 3], "hessian": [[4,
        5, 6], [5, 7, 8], [6, 8, 9]]}
    }''',
    export(<void *>skewed_vg_density_slopes_setup),
    export(<void *>skewed_vg_density_slopes_loop),
)


# The log density of the nig law.
# Scalars: eta, rho, t
# Series: x
# Outputs: value
cdef void nig_density_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, t, _u0, beta, variance, _c0, _u1, rate, _u2, _c1, _c2, _c3, _u3, constant
    cdef double _c4, _c5, _c6
    eta = p[0]
    rho = p[1]
    t = p[2]
    _u0 = sqrt(eta)
    beta = _u0*rho
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = beta*t
    _u1 = 1.0/variance
    rate = (1.0/2.0)*eta + (1.0/2.0)*_u1*powi(beta, 2)
    _u2 = (1.0/2.0)*sqrt(2.0)
    _c1 = _u2/sqrt(variance)
    _c2 = _u0*_u2*t
    _c3 = sqrt(rate)
    _u3 = 2.0*3.141592653589793
    constant = (1.0/2.0)*log(_u3*variance) + (1.0/2.0)*log(_u3/(eta*powi(t, 2))) - eta*t
    _c4 = log(rate)
    _c5 = -constant
    _c6 = _u1*beta
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = _c5
    c[6] = _c6


cdef void nig_density_loop "nig_density_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, _c6, x, y, distance, root_b, r, integral
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        _c5 = c[5]
        _c6 = c[6]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        root_b = hypot(_c2, distance)
        r = _c3*root_b
        integral = _c4 + log_gig(0.0, -1.0, r)
        w[1][i] = _c5 + integral + _c6*y


nig_density = (
    '''{
        "scalars": ["eta", "rho", "t"], "series": ["x"], "constants": 7, "width": 2, "keep": [1],
        "columns": {"value": 0}
    }''',
    export(<void *>nig_density_setup),
    export(<void *>nig_density_loop),
)


# The log density of the nig law, with its derivatives.
# Scalars: eta, rho, t
# Series: x
# Outputs: value, gradient, hessian
cdef void nig_density_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, t, _u0, beta, variance, _c0, _u1, _u2, _u3, rate, _u4, _u5, _u6, _c1, _c2
    cdef double _u7, _c3, _u8, _u9, _u10, constant, _c4, _u11, dbeta_1, dbeta_2, dvariance_2, dy_1
    cdef double dy_2, _u12, drate_1, _u13, _u14, drate_2, ddistance_0, ddistance_1, _c5, _u15, _u16
    cdef double _u17, _u18, _u19, _c6, _u20, _c7, _u21, _c8, _c9, dconstant_1, dconstant_2, _u22
    cdef double _c10, _c11, ddbeta_1_1, ddbeta_1_2, ddy_1_1, ddy_1_2, ddrate_1_1, _u23, _u24
    cdef double ddrate_1_2, _u25, _u26, _u27, _u28, _u29, ddrate_2_2, dddistance_0_2
    cdef double dddistance_1_1, dddistance_1_2, _c12, _c13, _c14, _c15, _c16, _c17, _c18, _c19
    cdef double _c20, _c21, _c22, _u30, _c23, _c24, _c25, _c26, _c27, ddconstant_1_1
    cdef double ddconstant_2_2, _u31, _c28, _c29, _c30, _c31, _c32, _c33, _u32, _c34, _c35, _c36
    cdef double _c37, _c38, _c39, _c40, _c41, _u33, _c42, _c43, _c44, _c45, _c46, _c47, _c48, _c49
    cdef double _c50, _c51
    eta = p[0]
    rho = p[1]
    t = p[2]
    _u0 = sqrt(eta)
    beta = _u0*rho
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = beta*t
    _u1 = powi(beta, 2)
    _u2 = 1.0/variance
    _u3 = (1.0/2.0)*_u2
    rate = (1.0/2.0)*eta + _u1*_u3
    _u4 = sqrt(2.0)
    _u5 = (1.0/2.0)*_u4
    _u6 = _u5/sqrt(variance)
    _c1 = _u6
    _c2 = _u0*_u5*t
    _u7 = sqrt(rate)
    _c3 = _u7
    _u8 = 2.0*3.141592653589793
    _u9 = 1.0/eta
    _u10 = powi(t, 2)
    constant = (1.0/2.0)*log(_u8*variance) + (1.0/2.0)*log(_u8*_u9/_u10) - eta*t
    _c4 = log(rate)
    _u11 = (1.0/2.0)/_u0
    dbeta_1 = _u11*rho
    dbeta_2 = _u0
    dvariance_2 = -2.0*rho
    dy_1 = dbeta_1*t
    dy_2 = dbeta_2*t
    _u12 = _u2*beta
    drate_1 = 1.0/2.0 + _u12*dbeta_1
    _u13 = 1.0/powi(variance, 2)
    _u14 = _u1*_u13
    drate_2 = _u2*beta*dbeta_2 - (1.0/2.0)*_u14*dvariance_2
    ddistance_0 = _u6
    ddistance_1 = _u6*dy_1
    _c5 = _u6*dy_2
    _u15 = _u4*dvariance_2
    _u16 = 1.0/powi(sqrt(variance), 3)
    _u17 = (1.0/4.0)*_u16
    _u18 = _u15*_u17
    _u19 = -_u18
    _c6 = _u19
    _u20 = (1.0/4.0)*_u10
    _c7 = _u20
    _u21 = (1.0/2.0)/_u7
    _c8 = _u21*drate_1
    _c9 = _u21*drate_2
    dconstant_1 = -t - (1.0/2.0)*_u9
    dconstant_2 = _u3*dvariance_2
    _u22 = 1.0/rate
    _c10 = _u22*drate_1
    _c11 = _u22*drate_2
    ddbeta_1_1 = -(1.0/4.0)*rho/powi(sqrt(eta), 3)
    ddbeta_1_2 = _u11
    ddy_1_1 = ddbeta_1_1*t
    ddy_1_2 = ddbeta_1_2*t
    ddrate_1_1 = _u12*ddbeta_1_1 + _u2*powi(dbeta_1, 2)
    _u23 = _u2*dbeta_2
    _u24 = _u13*dbeta_1
    ddrate_1_2 = _u12*ddbeta_1_2 + _u23*dbeta_1 - _u24*beta*dvariance_2
    _u25 = _u13*dvariance_2
    _u26 = _u25*beta
    _u27 = _u2*dbeta_2 - _u26
    _u28 = dvariance_2/powi(variance, 3)
    _u29 = _u13*dbeta_2
    ddrate_2_2 = _u14 + _u27*dbeta_2 + dvariance_2*(_u1*_u28 - _u29*beta)
    dddistance_0_2 = _u19
    dddistance_1_1 = _u6*ddy_1_1
    dddistance_1_2 = _u6*ddy_1_2 - _u18*dy_1
    _c12 = -_u18*dy_2
    _c13 = -_u17*_u4*dy_2
    _c14 = (3.0/8.0)*_u15/powi(sqrt(variance), 5)
    _c15 = _u16*_u5
    _c16 = -ddistance_0
    _c17 = -_u20*ddistance_0
    _c18 = -ddistance_1
    _c19 = -_u20
    _c20 = -(1.0/16.0)*powi(t, 4)
    _c21 = -_u20*ddistance_1
    _c22 = _u21
    _u30 = (1.0/4.0)/powi(sqrt(rate), 3)
    _c23 = -_u30*drate_1
    _c24 = _u21*ddrate_1_1
    _c25 = _u21*ddrate_1_2
    _c26 = -_u30*drate_2
    _c27 = _u21*ddrate_2_2
    ddconstant_1_1 = (1.0/2.0)/powi(eta, 2)
    ddconstant_2_2 = -_u2 - (1.0/2.0)*_u13*powi(dvariance_2, 2)
    _u31 = 1.0/powi(rate, 2)
    _c28 = _u22*ddrate_1_1 - _u31*powi(drate_1, 2)
    _c29 = _u22*ddrate_1_2 - _u31*drate_1*drate_2
    _c30 = _u22*ddrate_2_2 - _u31*powi(drate_2, 2)
    _c31 = -constant
    _c32 = _u12
    _c33 = _u12*dy_1 - dconstant_1
    _u32 = _u2*dbeta_1
    _c34 = _u32
    _c35 = _u12*dy_2 - dconstant_2
    _c36 = _u23
    _c37 = -_u26
    _c38 = _u27
    _c39 = _u12*ddy_1_1 + 2.0*_u32*dy_1 - ddconstant_1_1
    _c40 = _u2*ddbeta_1_1
    _c41 = _u12*ddy_1_2 + _u23*dy_1 + _u32*dy_2
    _u33 = _u13*beta
    _c42 = -_u33*dy_1
    _c43 = -_u24
    _c44 = _u2*ddbeta_1_2
    _c45 = _u27*dy_2 - ddconstant_2_2
    _c46 = _u2*dy_2
    _c47 = -_u25
    _c48 = -_u33*dy_2
    _c49 = -_u29
    _c50 = 2.0*_u28*beta
    _c51 = 2.0*_u33
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = dbeta_2
    c[6] = dvariance_2
    c[7] = drate_1
    c[8] = drate_2
    c[9] = ddistance_0
    c[10] = ddistance_1
    c[11] = _c5
    c[12] = _c6
    c[13] = _c7
    c[14] = _c8
    c[15] = _c9
    c[16] = _c10
    c[17] = _c11
    c[18] = dddistance_0_2
    c[19] = dddistance_1_1
    c[20] = dddistance_1_2
    c[21] = _c12
    c[22] = _c13
    c[23] = _c14
    c[24] = _c15
    c[25] = _c16
    c[26] = _c17
    c[27] = _c18
    c[28] = _c19
    c[29] = _c20
    c[30] = _c21
    c[31] = _c22
    c[32] = _c23
    c[33] = _c24
    c[34] = _c25
    c[35] = _c26
    c[36] = _c27
    c[37] = _c28
    c[38] = _c29
    c[39] = _c30
    c[40] = _c31
    c[41] = _c32
    c[42] = _c33
    c[43] = _c34
    c[44] = _c35
    c[45] = _c36
    c[46] = _c37
    c[47] = _c38
    c[48] = _c39
    c[49] = _c40
    c[50] = _c41
    c[51] = _c42
    c[52] = _c43
    c[53] = _c44
    c[54] = _c45
    c[55] = _c46
    c[56] = _c47
    c[57] = _c48
    c[58] = _c49
    c[59] = _c50
    c[60] = _c51


cdef void nig_density_slopes_loop "nig_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, dbeta_2, dvariance_2, drate_1, drate_2, ddistance_0
    cdef double ddistance_1, _c5, _c6, _c7, _c8, _c9, _c10, _c11, dddistance_0_2, dddistance_1_1
    cdef double dddistance_1_2, _c12, _c13, _c14, _c15, _c16, _c17, _c18, _c19, _c20, _c21, _c22
    cdef double _c23, _c24, _c25, _c26, _c27, _c28, _c29, _c30, _c31, _c32, _c33, _c34, _c35, _c36
    cdef double _c37, _c38, _c39, _c40, _c41, _c42, _c43, _c44, _c45, _c46, _c47, _c48, _c49, _c50
    cdef double _c51, x, y, distance, _t0, root_b, r, _t1, integral, ddistance_2, _t2, _t3
    cdef double droot_b_0, _t4, droot_b_1, droot_b_2, dr_0, dr_1, dr_2, _t5, _t6, _t7, _t8, _t9
    cdef double dintegral_0, _t10, _t11, dintegral_1, _t12, dintegral_2, dddistance_2_2, _t13, _t14
    cdef double _t15, ddroot_b_0_0, _t16, ddroot_b_0_1, _t17, ddroot_b_0_2, _t18, ddroot_b_1_1
    cdef double ddroot_b_1_2, ddroot_b_2_2, ddr_0_0, ddr_0_1, ddr_0_2, _t19, ddr_1_1, ddr_1_2
    cdef double ddr_2_2, _t20, _t21, ddintegral_0_0, ddintegral_0_1, ddintegral_0_2, _t22
    cdef double ddintegral_1_1, ddintegral_1_2, ddintegral_2_2
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        dbeta_2 = c[5]
        dvariance_2 = c[6]
        drate_1 = c[7]
        drate_2 = c[8]
        ddistance_0 = c[9]
        ddistance_1 = c[10]
        _c5 = c[11]
        _c6 = c[12]
        _c7 = c[13]
        _c8 = c[14]
        _c9 = c[15]
        _c10 = c[16]
        _c11 = c[17]
        dddistance_0_2 = c[18]
        dddistance_1_1 = c[19]
        dddistance_1_2 = c[20]
        _c12 = c[21]
        _c13 = c[22]
        _c14 = c[23]
        _c15 = c[24]
        _c16 = c[25]
        _c17 = c[26]
        _c18 = c[27]
        _c19 = c[28]
        _c20 = c[29]
        _c21 = c[30]
        _c22 = c[31]
        _c23 = c[32]
        _c24 = c[33]
        _c25 = c[34]
        _c26 = c[35]
        _c27 = c[36]
        _c28 = c[37]
        _c29 = c[38]
        _c30 = c[39]
        _c31 = c[40]
        _c32 = c[41]
        _c33 = c[42]
        _c34 = c[43]
        _c35 = c[44]
        _c36 = c[45]
        _c37 = c[46]
        _c38 = c[47]
        _c39 = c[48]
        _c40 = c[49]
        _c41 = c[50]
        _c42 = c[51]
        _c43 = c[52]
        _c44 = c[53]
        _c45 = c[54]
        _c46 = c[55]
        _c47 = c[56]
        _c48 = c[57]
        _c49 = c[58]
        _c50 = c[59]
        _c51 = c[60]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        _t0 = hypot(_c2, distance)
        root_b = _t0
        r = _c3*root_b
        _t1 = log_gig(0.0, -1.0, r)
        integral = _c4 + _t1
        ddistance_2 = _c5 + _c6*y
        _t2 = 1.0/_t0
        _t3 = _t2*ddistance_0
        droot_b_0 = _t3*distance
        _t4 = _t2*ddistance_1
        droot_b_1 = _c7*_t2 + _t4*distance
        droot_b_2 = _t2*ddistance_2*distance
        dr_0 = _c3*droot_b_0
        dr_1 = _c3*droot_b_1 + _c8*root_b
        dr_2 = _c3*droot_b_2 + _c9*root_b
        _t5 = log_gig(0.0, -2.0, r)
        _t6 = exp(_t5 - _t1)
        _t7 = 2.0*_t6
        _t8 = _t7*dr_0
        _t9 = _t8*r
        dintegral_0 = -_t9
        _t10 = _t7*r
        _t11 = _t10*dr_1
        dintegral_1 = _c10 - _t11
        _t12 = _t10*dr_2
        dintegral_2 = _c11 - _t12
        dddistance_2_2 = _c12 + _c15*y + dvariance_2*(_c13 + _c14*y)
        _t13 = 1.0/powi(_t0, 3)
        _t14 = _t13*powi(distance, 2)
        _t15 = _t3 + _c16*_t14
        ddroot_b_0_0 = _t15*ddistance_0
        _t16 = _t13*distance
        ddroot_b_0_1 = _c17*_t16 + _t15*ddistance_1
        _t17 = _t2*distance
        ddroot_b_0_2 = _t15*ddistance_2 + _t17*dddistance_0_2
        _t18 = _t4 + _c18*_t14 + _c19*_t16
        ddroot_b_1_1 = _c20*_t13 + _c21*_t16 + _t17*dddistance_1_1 + _t18*ddistance_1
        ddroot_b_1_2 = _t17*dddistance_1_2 + _t18*ddistance_2
        ddroot_b_2_2 = _t17*dddistance_2_2 + ddistance_2*(_t2*ddistance_2 - _t14*ddistance_2)
        ddr_0_0 = _c3*ddroot_b_0_0
        ddr_0_1 = _c3*ddroot_b_0_1 + _c8*droot_b_0
        ddr_0_2 = _c3*ddroot_b_0_2 + _c9*droot_b_0
        _t19 = _c22*droot_b_1 + _c23*root_b
        ddr_1_1 = _c24*root_b + _c3*ddroot_b_1_1 + _c8*droot_b_1 + _t19*drate_1
        ddr_1_2 = _c25*root_b + _c3*ddroot_b_1_2 + _c8*droot_b_2 + _t19*drate_2
        ddr_2_2 = (
            _c27*root_b + _c3*ddroot_b_2_2 + _c9*droot_b_2 + drate_2*(_c22*droot_b_2 + _c26*root_b)
        )
        _t20 = 2.0*_t6*r - 2.0*r*exp(log_gig(0.0, -3.0, r) - _t5)
        _t21 = -_t8 - _t20*_t9
        ddintegral_0_0 = _t21*dr_0 - _t10*ddr_0_0
        ddintegral_0_1 = _t21*dr_1 - _t10*ddr_0_1
        ddintegral_0_2 = _t21*dr_2 - _t10*ddr_0_2
        _t22 = -_t11*_t20 - _t7*dr_1
        ddintegral_1_1 = _c28 + _t22*dr_1 - _t10*ddr_1_1
        ddintegral_1_2 = _c29 + _t22*dr_2 - _t10*ddr_1_2
        ddintegral_2_2 = _c30 + dr_2*(-_t12*_t20 - _t7*dr_2) - _t10*ddr_2_2
        w[5][i] = ddintegral_0_0
        w[1][i] = _c31 + integral + _c32*y
        w[2][i] = _c32 + dintegral_0
        w[3][i] = _c33 + dintegral_1 + _c34*y
        w[4][i] = _c35 + dintegral_2 + _c36*y + _c37*y
        w[6][i] = _c34 + ddintegral_0_1
        w[7][i] = _c38 + ddintegral_0_2
        w[8][i] = _c39 + ddintegral_1_1 + _c40*y
        w[9][i] = _c41 + ddintegral_1_2 + _c44*y + dvariance_2*(_c42 + _c43*y)
        w[10][i] = (
            _c45 + ddintegral_2_2 + _c51*y + dbeta_2*(_c46 + _c47*y) + dvariance_2*(_c48 + _c49*y +
            _c50*y)
        )


nig_density_slopes = (
    '''{
        "scalars": ["eta", "rho", "t"], "series": ["x"], "constants": 61, "width": 11, "keep": [1,
        2, 3, 4, 5, 6, 7, 8, 9, 10], "columns": {"value": 0, "gradient": [1, 2, 3], "hessian": [[4,
        5, 6], [5, 7, 8], [6, 8, 9]]}
    }''',
    export(<void *>nig_density_slopes_setup),
    export(<void *>nig_density_slopes_loop),
)


# The log density of the hyperbolic law.
# Scalars: omega, rho, t
# Series: x
# Outputs: value
cdef void hyperbolic_density_setup(const double *p, double *c) noexcept nogil:
    cdef double omega, rho, t, _u0, G0, G1, G2, a, k2, beta, variance, _c0, _u1, rate, _c1, _c2
    cdef double _c3, constant, _c4, _c5, _c6
    omega = p[0]
    rho = p[1]
    t = p[2]
    _u0 = (1.0/2.0)*omega
    G0 = log_gig(0.0, 1.0, _u0)
    G1 = log_gig(0.0, 2.0, _u0)
    G2 = log_gig(0.0, 3.0, _u0)
    a = exp(G1 - G0)
    k2 = exp(G0 + G2 - 2.0*G1) - 1.0
    beta = rho/sqrt(k2)
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = beta*t
    _u1 = 1.0/variance
    rate = a + (1.0/2.0)*_u1*powi(beta, 2)
    _c1 = (1.0/2.0)*sqrt(2.0)/sqrt(variance)
    _c2 = _u0*sqrt(1.0/a)
    _c3 = sqrt(rate)
    constant = G0 + (1.0/2.0)*log(2.0*3.141592653589793*variance) - log(a)
    _c4 = -(1.0/2.0)*log(rate)
    _c5 = -constant
    _c6 = _u1*beta
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = _c5
    c[6] = _c6


cdef void hyperbolic_density_loop "hyperbolic_density_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, _c6, x, y, distance, root_b, r, integral
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        _c5 = c[5]
        _c6 = c[6]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        root_b = hypot(_c2, distance)
        r = _c3*root_b
        integral = _c4 + log_gig(0.0, 1.0/2.0, r)
        w[1][i] = _c5 + integral + _c6*y


hyperbolic_density = (
    '''{
        "scalars": ["omega", "rho", "t"], "series": ["x"], "constants": 7, "width": 2, "keep": [1],
        "columns": {"value": 0}
    }''',
    export(<void *>hyperbolic_density_setup),
    export(<void *>hyperbolic_density_loop),
)


# The log density of the hyperbolic law, with its derivatives.
# Scalars: omega, rho, t
# Series: x
# Outputs: value, gradient, hessian
cdef void hyperbolic_density_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double omega, rho, t, _u0, _u1, G0, _u2, G1, _u3, G2, _u4, a, _u5, k2, _u6, beta, variance
    cdef double _c0, _u7, _u8, _u9, rate, _u10, _u11, _u12, _c1, _u13, _c2, _u14, _c3, constant
    cdef double _c4, _u15, _u16, _u17, _u18, dG0_1, _u19, _u20, _u21, dG1_1, _u22, _u23, _u24
    cdef double dG2_1, _u25, _u26, da_1, _u27, _u28, _u29, dk2_1, _u30, _u31, dbeta_1, dbeta_2
    cdef double dvariance_2, dy_1, dy_2, _u32, drate_1, _u33, _u34, drate_2, ddistance_0
    cdef double ddistance_1, _c5, _u35, _u36, _u37, _u38, _u39, _c6, _u40, _u41, _c7, _u42, _u43
    cdef double _u44, _u45, _u46, _c8, _u47, _c9, _c10, dconstant_1, dconstant_2, _u48, _c11, _c12
    cdef double ddG0_1_1, ddG1_1_1, ddG2_1_1, dda_1_1, ddk2_1_1, ddbeta_1_1, ddbeta_1_2, ddy_1_1
    cdef double ddy_1_2, ddrate_1_1, _u49, _u50, ddrate_1_2, _u51, _u52, _u53, _u54, _u55
    cdef double ddrate_2_2, dddistance_0_2, dddistance_1_1, dddistance_1_2, _c13, _c14, _c15, _c16
    cdef double _c17, _c18, _c19, _u56, _c20, _u57, _u58, _c21, _c22, _c23, _c24, _c25, _c26, _c27
    cdef double _c28, _c29, _c30, _c31, _c32, _c33, _c34, _u59, _c35, _c36, _c37, _c38, _c39
    cdef double ddconstant_1_1, ddconstant_2_2, _u60, _c40, _c41, _c42, _c43, _c44, _c45, _u61
    cdef double _c46, _c47, _c48, _c49, _c50, _c51, _c52, _c53, _u62, _c54, _c55, _c56, _c57, _c58
    cdef double _c59, _c60, _c61, _c62, _c63
    omega = p[0]
    rho = p[1]
    t = p[2]
    _u0 = (1.0/2.0)*omega
    _u1 = log_gig(0.0, 1.0, _u0)
    G0 = _u1
    _u2 = log_gig(0.0, 2.0, _u0)
    G1 = _u2
    _u3 = log_gig(0.0, 3.0, _u0)
    G2 = _u3
    _u4 = exp(G1 - G0)
    a = _u4
    _u5 = exp(G0 + G2 - 2.0*G1)
    k2 = _u5 - 1.0
    _u6 = 1.0/sqrt(k2)
    beta = _u6*rho
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = beta*t
    _u7 = powi(beta, 2)
    _u8 = 1.0/variance
    _u9 = (1.0/2.0)*_u8
    rate = a + _u7*_u9
    _u10 = sqrt(2.0)
    _u11 = (1.0/2.0)*_u10
    _u12 = _u11/sqrt(variance)
    _c1 = _u12
    _u13 = 1.0/a
    _c2 = _u0*sqrt(_u13)
    _u14 = sqrt(rate)
    _c3 = _u14
    constant = G0 + (1.0/2.0)*log(2.0*3.141592653589793*variance) - log(a)
    _c4 = -(1.0/2.0)*log(rate)
    _u15 = log_gig(0.0, 0.0, _u0)
    _u16 = exp(_u15 - _u1)
    _u17 = _u0*_u16
    _u18 = -_u17
    dG0_1 = _u18
    _u19 = exp(_u1 - _u2)
    _u20 = _u0*_u19
    _u21 = -_u20
    dG1_1 = _u21
    _u22 = exp(_u2 - _u3)
    _u23 = _u0*_u22
    _u24 = -_u23
    dG2_1 = _u24
    _u25 = _u4*dG0_1 - _u4*dG1_1
    _u26 = -_u25
    da_1 = _u26
    _u27 = _u5*dG0_1
    _u28 = _u5*dG2_1
    _u29 = _u27 + _u28 - 2.0*_u5*dG1_1
    dk2_1 = _u29
    _u30 = (1.0/2.0)/powi(sqrt(k2), 3)
    _u31 = _u30*dk2_1
    dbeta_1 = -_u31*rho
    dbeta_2 = _u6
    dvariance_2 = -2.0*rho
    dy_1 = dbeta_1*t
    dy_2 = dbeta_2*t
    _u32 = _u8*beta
    drate_1 = da_1 + _u32*dbeta_1
    _u33 = 1.0/powi(variance, 2)
    _u34 = _u33*_u7
    drate_2 = _u8*beta*dbeta_2 - (1.0/2.0)*_u34*dvariance_2
    ddistance_0 = _u12
    ddistance_1 = _u12*dy_1
    _c5 = _u12*dy_2
    _u35 = _u10*dvariance_2
    _u36 = 1.0/powi(sqrt(variance), 3)
    _u37 = (1.0/4.0)*_u36
    _u38 = _u35*_u37
    _u39 = -_u38
    _c6 = _u39
    _u40 = (1.0/4.0)*_u13
    _u41 = _u40*omega
    _c7 = _u41
    _u42 = 1.0/powi(a, 2)
    _u43 = powi(omega, 2)
    _u44 = _u42*_u43
    _u45 = (1.0/8.0)*_u44
    _u46 = _u45*da_1
    _c8 = -_u46
    _u47 = (1.0/2.0)/_u14
    _c9 = _u47*drate_1
    _c10 = _u47*drate_2
    dconstant_1 = dG0_1 - _u13*da_1
    dconstant_2 = _u9*dvariance_2
    _u48 = (1.0/2.0)/rate
    _c11 = -_u48*drate_1
    _c12 = -_u48*drate_2
    ddG0_1_1 = -(1.0/2.0)*_u16 - _u17*(-_u18 - _u0*exp(log_gig(0.0, -1.0, _u0) - _u15))
    ddG1_1_1 = -(1.0/2.0)*_u19 - _u20*(-_u17 - _u21)
    ddG2_1_1 = -(1.0/2.0)*_u22 - _u23*(-_u20 - _u24)
    dda_1_1 = _u25*dG0_1 + _u26*dG1_1 + _u4*ddG1_1_1 - _u4*ddG0_1_1
    ddk2_1_1 = (
        _u29*dG0_1 + _u29*dG2_1 + _u5*ddG0_1_1 + _u5*ddG2_1_1 + dG1_1*(4.0*_u5*dG1_1 - 2.0*_u27 -
        2.0*_u28) - 2.0*_u5*ddG1_1_1
    )
    ddbeta_1_1 = (3.0/4.0)*rho*powi(dk2_1, 2)/powi(sqrt(k2), 5) - _u30*ddk2_1_1*rho
    ddbeta_1_2 = -_u31
    ddy_1_1 = ddbeta_1_1*t
    ddy_1_2 = ddbeta_1_2*t
    ddrate_1_1 = dda_1_1 + _u32*ddbeta_1_1 + _u8*powi(dbeta_1, 2)
    _u49 = _u8*dbeta_2
    _u50 = _u33*dbeta_1
    ddrate_1_2 = _u32*ddbeta_1_2 + _u49*dbeta_1 - _u50*beta*dvariance_2
    _u51 = _u33*dvariance_2
    _u52 = _u51*beta
    _u53 = _u8*dbeta_2 - _u52
    _u54 = dvariance_2/powi(variance, 3)
    _u55 = _u33*dbeta_2
    ddrate_2_2 = _u34 + _u53*dbeta_2 + dvariance_2*(_u54*_u7 - _u55*beta)
    dddistance_0_2 = _u39
    dddistance_1_1 = _u12*ddy_1_1
    dddistance_1_2 = _u12*ddy_1_2 - _u38*dy_1
    _c13 = -_u38*dy_2
    _c14 = -_u10*_u37*dy_2
    _c15 = (3.0/8.0)*_u35/powi(sqrt(variance), 5)
    _c16 = _u11*_u36
    _c17 = -ddistance_0
    _c18 = -_u41*ddistance_0
    _c19 = _u46*ddistance_0
    _u56 = (1.0/4.0)*_u42*omega
    _c20 = -_u56
    _u57 = 1.0/powi(a, 3)
    _u58 = (1.0/32.0)*_u57*powi(omega, 3)
    _c21 = _u58
    _c22 = -(1.0/64.0)*da_1*powi(omega, 4)/powi(a, 4)
    _c23 = (1.0/4.0)*_u43*_u57*da_1
    _c24 = _u45*ddistance_1
    _c25 = -ddistance_1
    _c26 = -_u41
    _c27 = _u46
    _c28 = _u40
    _c29 = -(1.0/16.0)*_u44
    _c30 = -_u56*da_1
    _c31 = -_u45*dda_1_1
    _c32 = _u58*da_1
    _c33 = -_u41*ddistance_1
    _c34 = _u47
    _u59 = (1.0/4.0)/powi(sqrt(rate), 3)
    _c35 = -_u59*drate_1
    _c36 = _u47*ddrate_1_1
    _c37 = _u47*ddrate_1_2
    _c38 = -_u59*drate_2
    _c39 = _u47*ddrate_2_2
    ddconstant_1_1 = ddG0_1_1 + _u42*powi(da_1, 2) - _u13*dda_1_1
    ddconstant_2_2 = -_u8 - (1.0/2.0)*_u33*powi(dvariance_2, 2)
    _u60 = 1.0/powi(rate, 2)
    _c40 = (1.0/2.0)*_u60*powi(drate_1, 2) - _u48*ddrate_1_1
    _c41 = (1.0/2.0)*_u60*drate_1*drate_2 - _u48*ddrate_1_2
    _c42 = (1.0/2.0)*_u60*powi(drate_2, 2) - _u48*ddrate_2_2
    _c43 = -constant
    _c44 = _u32
    _c45 = _u32*dy_1 - dconstant_1
    _u61 = _u8*dbeta_1
    _c46 = _u61
    _c47 = _u32*dy_2 - dconstant_2
    _c48 = _u49
    _c49 = -_u52
    _c50 = _u53
    _c51 = _u32*ddy_1_1 + 2.0*_u61*dy_1 - ddconstant_1_1
    _c52 = _u8*ddbeta_1_1
    _c53 = _u32*ddy_1_2 + _u49*dy_1 + _u61*dy_2
    _u62 = _u33*beta
    _c54 = -_u62*dy_1
    _c55 = -_u50
    _c56 = _u8*ddbeta_1_2
    _c57 = _u53*dy_2 - ddconstant_2_2
    _c58 = _u8*dy_2
    _c59 = -_u51
    _c60 = -_u62*dy_2
    _c61 = -_u55
    _c62 = 2.0*_u54*beta
    _c63 = 2.0*_u62
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = da_1
    c[6] = dbeta_2
    c[7] = dvariance_2
    c[8] = drate_1
    c[9] = drate_2
    c[10] = ddistance_0
    c[11] = ddistance_1
    c[12] = _c5
    c[13] = _c6
    c[14] = _c7
    c[15] = _c8
    c[16] = _c9
    c[17] = _c10
    c[18] = _c11
    c[19] = _c12
    c[20] = dddistance_0_2
    c[21] = dddistance_1_1
    c[22] = dddistance_1_2
    c[23] = _c13
    c[24] = _c14
    c[25] = _c15
    c[26] = _c16
    c[27] = _c17
    c[28] = _c18
    c[29] = _c19
    c[30] = _c20
    c[31] = _c21
    c[32] = _c22
    c[33] = _c23
    c[34] = _c24
    c[35] = _c25
    c[36] = _c26
    c[37] = _c27
    c[38] = _c28
    c[39] = _c29
    c[40] = _c30
    c[41] = _c31
    c[42] = _c32
    c[43] = _c33
    c[44] = _c34
    c[45] = _c35
    c[46] = _c36
    c[47] = _c37
    c[48] = _c38
    c[49] = _c39
    c[50] = _c40
    c[51] = _c41
    c[52] = _c42
    c[53] = _c43
    c[54] = _c44
    c[55] = _c45
    c[56] = _c46
    c[57] = _c47
    c[58] = _c48
    c[59] = _c49
    c[60] = _c50
    c[61] = _c51
    c[62] = _c52
    c[63] = _c53
    c[64] = _c54
    c[65] = _c55
    c[66] = _c56
    c[67] = _c57
    c[68] = _c58
    c[69] = _c59
    c[70] = _c60
    c[71] = _c61
    c[72] = _c62
    c[73] = _c63


cdef void hyperbolic_density_slopes_loop "hyperbolic_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, da_1, dbeta_2, dvariance_2, drate_1, drate_2, ddistance_0
    cdef double ddistance_1, _c5, _c6, _c7, _c8, _c9, _c10, _c11, _c12, dddistance_0_2
    cdef double dddistance_1_1, dddistance_1_2, _c13, _c14, _c15, _c16, _c17, _c18, _c19, _c20
    cdef double _c21, _c22, _c23, _c24, _c25, _c26, _c27, _c28, _c29, _c30, _c31, _c32, _c33, _c34
    cdef double _c35, _c36, _c37, _c38, _c39, _c40, _c41, _c42, _c43, _c44, _c45, _c46, _c47, _c48
    cdef double _c49, _c50, _c51, _c52, _c53, _c54, _c55, _c56, _c57, _c58, _c59, _c60, _c61, _c62
    cdef double _c63, x, y, distance, _t0, root_b, r, _t1, integral, ddistance_2, _t2, _t3
    cdef double droot_b_0, _t4, droot_b_1, droot_b_2, dr_0, dr_1, dr_2, _t5, _t6, _t7, _t8, _t9
    cdef double dintegral_0, _t10, _t11, dintegral_1, _t12, dintegral_2, dddistance_2_2, _t13, _t14
    cdef double _t15, ddroot_b_0_0, _t16, ddroot_b_0_1, _t17, ddroot_b_0_2, _t18, ddroot_b_1_1
    cdef double ddroot_b_1_2, ddroot_b_2_2, ddr_0_0, ddr_0_1, ddr_0_2, _t19, ddr_1_1, ddr_1_2
    cdef double ddr_2_2, _t20, _t21, ddintegral_0_0, ddintegral_0_1, ddintegral_0_2, _t22
    cdef double ddintegral_1_1, ddintegral_1_2, ddintegral_2_2
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        da_1 = c[5]
        dbeta_2 = c[6]
        dvariance_2 = c[7]
        drate_1 = c[8]
        drate_2 = c[9]
        ddistance_0 = c[10]
        ddistance_1 = c[11]
        _c5 = c[12]
        _c6 = c[13]
        _c7 = c[14]
        _c8 = c[15]
        _c9 = c[16]
        _c10 = c[17]
        _c11 = c[18]
        _c12 = c[19]
        dddistance_0_2 = c[20]
        dddistance_1_1 = c[21]
        dddistance_1_2 = c[22]
        _c13 = c[23]
        _c14 = c[24]
        _c15 = c[25]
        _c16 = c[26]
        _c17 = c[27]
        _c18 = c[28]
        _c19 = c[29]
        _c20 = c[30]
        _c21 = c[31]
        _c22 = c[32]
        _c23 = c[33]
        _c24 = c[34]
        _c25 = c[35]
        _c26 = c[36]
        _c27 = c[37]
        _c28 = c[38]
        _c29 = c[39]
        _c30 = c[40]
        _c31 = c[41]
        _c32 = c[42]
        _c33 = c[43]
        _c34 = c[44]
        _c35 = c[45]
        _c36 = c[46]
        _c37 = c[47]
        _c38 = c[48]
        _c39 = c[49]
        _c40 = c[50]
        _c41 = c[51]
        _c42 = c[52]
        _c43 = c[53]
        _c44 = c[54]
        _c45 = c[55]
        _c46 = c[56]
        _c47 = c[57]
        _c48 = c[58]
        _c49 = c[59]
        _c50 = c[60]
        _c51 = c[61]
        _c52 = c[62]
        _c53 = c[63]
        _c54 = c[64]
        _c55 = c[65]
        _c56 = c[66]
        _c57 = c[67]
        _c58 = c[68]
        _c59 = c[69]
        _c60 = c[70]
        _c61 = c[71]
        _c62 = c[72]
        _c63 = c[73]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        _t0 = hypot(_c2, distance)
        root_b = _t0
        r = _c3*root_b
        _t1 = log_gig(0.0, 1.0/2.0, r)
        integral = _c4 + _t1
        ddistance_2 = _c5 + _c6*y
        _t2 = 1.0/_t0
        _t3 = _t2*ddistance_0
        droot_b_0 = _t3*distance
        _t4 = _t2*ddistance_1
        droot_b_1 = _c7*_t2 + _c8*_t2 + _t4*distance
        droot_b_2 = _t2*ddistance_2*distance
        dr_0 = _c3*droot_b_0
        dr_1 = _c3*droot_b_1 + _c9*root_b
        dr_2 = _c10*root_b + _c3*droot_b_2
        _t5 = log_gig(0.0, -1.0/2.0, r)
        _t6 = exp(_t5 - _t1)
        _t7 = 2.0*_t6
        _t8 = _t7*dr_0
        _t9 = _t8*r
        dintegral_0 = -_t9
        _t10 = _t7*r
        _t11 = _t10*dr_1
        dintegral_1 = _c11 - _t11
        _t12 = _t10*dr_2
        dintegral_2 = _c12 - _t12
        dddistance_2_2 = _c13 + _c16*y + dvariance_2*(_c14 + _c15*y)
        _t13 = 1.0/powi(_t0, 3)
        _t14 = _t13*powi(distance, 2)
        _t15 = _t3 + _c17*_t14
        ddroot_b_0_0 = _t15*ddistance_0
        _t16 = _t13*distance
        ddroot_b_0_1 = _c18*_t16 + _c19*_t16 + _t15*ddistance_1
        _t17 = _t2*distance
        ddroot_b_0_2 = _t15*ddistance_2 + _t17*dddistance_0_2
        _t18 = _t4 + _c25*_t14 + _c26*_t16 + _c27*_t16
        ddroot_b_1_1 = (
            _c28*_t2 + _c29*_t13 + _c30*_t2 + _c31*_t2 + _c32*_t13 + _c33*_t16 + _t17*dddistance_1_1
            + _t18*ddistance_1 + da_1*(_c20*_t2 + _c21*_t13 + _c22*_t13 + _c23*_t2 + _c24*_t16)
        )
        ddroot_b_1_2 = _t17*dddistance_1_2 + _t18*ddistance_2
        ddroot_b_2_2 = _t17*dddistance_2_2 + ddistance_2*(_t2*ddistance_2 - _t14*ddistance_2)
        ddr_0_0 = _c3*ddroot_b_0_0
        ddr_0_1 = _c3*ddroot_b_0_1 + _c9*droot_b_0
        ddr_0_2 = _c10*droot_b_0 + _c3*ddroot_b_0_2
        _t19 = _c34*droot_b_1 + _c35*root_b
        ddr_1_1 = _c3*ddroot_b_1_1 + _c36*root_b + _c9*droot_b_1 + _t19*drate_1
        ddr_1_2 = _c3*ddroot_b_1_2 + _c37*root_b + _c9*droot_b_2 + _t19*drate_2
        ddr_2_2 = (
            _c10*droot_b_2 + _c3*ddroot_b_2_2 + _c39*root_b + drate_2*(_c34*droot_b_2 + _c38*root_b)
        )
        _t20 = 2.0*_t6*r - 2.0*r*exp(log_gig(0.0, -3.0/2.0, r) - _t5)
        _t21 = -_t8 - _t20*_t9
        ddintegral_0_0 = _t21*dr_0 - _t10*ddr_0_0
        ddintegral_0_1 = _t21*dr_1 - _t10*ddr_0_1
        ddintegral_0_2 = _t21*dr_2 - _t10*ddr_0_2
        _t22 = -_t11*_t20 - _t7*dr_1
        ddintegral_1_1 = _c40 + _t22*dr_1 - _t10*ddr_1_1
        ddintegral_1_2 = _c41 + _t22*dr_2 - _t10*ddr_1_2
        ddintegral_2_2 = _c42 + dr_2*(-_t12*_t20 - _t7*dr_2) - _t10*ddr_2_2
        w[5][i] = ddintegral_0_0
        w[1][i] = _c43 + integral + _c44*y
        w[2][i] = _c44 + dintegral_0
        w[3][i] = _c45 + dintegral_1 + _c46*y
        w[4][i] = _c47 + dintegral_2 + _c48*y + _c49*y
        w[6][i] = _c46 + ddintegral_0_1
        w[7][i] = _c50 + ddintegral_0_2
        w[8][i] = _c51 + ddintegral_1_1 + _c52*y
        w[9][i] = _c53 + ddintegral_1_2 + _c56*y + dvariance_2*(_c54 + _c55*y)
        w[10][i] = (
            _c57 + ddintegral_2_2 + _c63*y + dbeta_2*(_c58 + _c59*y) + dvariance_2*(_c60 + _c61*y +
            _c62*y)
        )


hyperbolic_density_slopes = (
    '''{
        "scalars": ["omega", "rho", "t"], "series": ["x"], "constants": 74, "width": 11, "keep": [1,
        2, 3, 4, 5, 6, 7, 8, 9, 10], "columns": {"value": 0, "gradient": [1, 2, 3], "hessian": [[4,
        5, 6], [5, 7, 8], [6, 8, 9]]}
    }''',
    export(<void *>hyperbolic_density_slopes_setup),
    export(<void *>hyperbolic_density_slopes_loop),
)


# The log density of the gh law.
# Scalars: omega, rho, p, t
# Series: x
# Outputs: value
cdef void gh_density_setup(const double *p, double *c) noexcept nogil:
    cdef double omega, rho, p_, t, _u0, G0, G1, G2, a, k2, beta, variance, _c0, _u1, rate, _c1, _c2
    cdef double _c3, constant, _u2, _c4, _c5, _c6, _c7
    omega = p[0]
    rho = p[1]
    p_ = p[2]
    t = p[3]
    _u0 = (1.0/2.0)*omega
    G0 = log_gig(0.0, p_, _u0)
    G1 = log_gig(0.0, 1.0 + p_, _u0)
    G2 = log_gig(0.0, 2.0 + p_, _u0)
    a = exp(G1 - G0)
    k2 = exp(G0 + G2 - 2.0*G1) - 1.0
    beta = rho/sqrt(k2)
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = beta*t
    _u1 = 1.0/variance
    rate = a + (1.0/2.0)*_u1*powi(beta, 2)
    _c1 = (1.0/2.0)*sqrt(2.0)/sqrt(variance)
    _c2 = _u0*sqrt(1.0/a)
    _c3 = sqrt(rate)
    constant = G0 + (1.0/2.0)*log(2.0*3.141592653589793*variance) - p_*log(a)
    _u2 = p_ - 1.0/2.0
    _c4 = -_u2*log(rate)
    _c5 = _u2
    _c6 = -constant
    _c7 = _u1*beta
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = _c5
    c[6] = _c6
    c[7] = _c7


cdef void gh_density_loop "gh_density_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, x, y, distance, root_b, r, integral
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        _c5 = c[5]
        _c6 = c[6]
        _c7 = c[7]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        root_b = hypot(_c2, distance)
        r = _c3*root_b
        integral = _c4 + log_gig(0.0, _c5, r)
        w[1][i] = _c6 + integral + _c7*y


gh_density = (
    '''{
        "scalars": ["omega", "rho", "p", "t"], "series": ["x"], "constants": 8, "width": 2, "keep":
        [1], "columns": {"value": 0}
    }''',
    export(<void *>gh_density_setup),
    export(<void *>gh_density_loop),
)


# The log density of the gh law, with its derivatives.
# Scalars: omega, rho, p, t
# Series: x
# Outputs: value, gradient, hessian
cdef void gh_density_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double omega, rho, p_, t, _u0, _u1, G0, _u2, _u3, G1, _u4, _u5, G2, _u6, a, _u7, k2, _u8
    cdef double beta, variance, _c0, _u9, _u10, _u11, rate, _u12, _u13, _u14, _c1, _u15, _c2, _u16
    cdef double _c3, _u17, constant, _u18, _u19, _c4, _c5, _u20, _u21, _u22, _u23, dG0_1, _u24
    cdef double dG0_3, _u25, _u26, _u27, dG1_1, _u28, dG1_3, _u29, _u30, _u31, dG2_1, _u32, dG2_3
    cdef double _u33, _u34, da_1, _u35, _u36, da_3, _u37, _u38, _u39, _u40, dk2_1, _u41, _u42, _u43
    cdef double dk2_3, _u44, _u45, dbeta_1, dbeta_2, _u46, dbeta_3, dvariance_2, dy_1, dy_2, dy_3
    cdef double _u47, drate_1, _u48, _u49, drate_2, drate_3, ddistance_0, ddistance_1, _c6, _u50
    cdef double _u51, _u52, _u53, _u54, _c7, ddistance_3, _u55, _u56, _c8, _u57, _u58, _u59, _u60
    cdef double _u61, _c9, _u62, _c10, _u63, _c11, _c12, _c13, _u64, dconstant_1, dconstant_2, _u65
    cdef double dconstant_3, _c14, _u66, _u67, _c15, _u68, _c16, _u69, _c17, ddG0_1_1, ddG0_1_3
    cdef double ddG0_3_3, ddG1_1_1, ddG1_1_3, ddG1_3_3, ddG2_1_1, ddG2_1_3, ddG2_3_3, dda_1_1
    cdef double dda_1_3, dda_3_3, _u70, ddk2_1_1, ddk2_1_3, ddk2_3_3, _u71, _u72, ddbeta_1_1
    cdef double ddbeta_1_2, ddbeta_1_3, ddbeta_2_3, ddbeta_3_3, ddy_1_1, ddy_1_2, ddy_1_3, ddy_2_3
    cdef double ddy_3_3, ddrate_1_1, _u73, _u74, ddrate_1_2, _u75, ddrate_1_3, _u76, _u77, _u78
    cdef double _u79, _u80, ddrate_2_2, ddrate_2_3, ddrate_3_3, dddistance_0_2, dddistance_1_1
    cdef double dddistance_1_2, dddistance_1_3, _c18, _c19, _c20, _c21, dddistance_2_3
    cdef double dddistance_3_3, _c22, _c23, _c24, _c25, _u81, _c26, _u82, _u83, _c27, _u84, _c28
    cdef double _u85, _c29, _c30, _c31, _c32, _c33, _c34, _c35, _c36, _c37, _c38, _c39, _c40, _c41
    cdef double _c42, _c43, _c44, _c45, _c46, _c47, _u86, _c48, _c49, _c50, _c51, _c52, _c53, _c54
    cdef double _c55, _c56, _u87, _u88, ddconstant_1_1, ddconstant_1_3, ddconstant_2_2
    cdef double ddconstant_3_3, _c57, _u89, _u90, _c58, _c59, _c60, _c61, _c62, _c63, _c64, _c65
    cdef double _c66, _c67, _c68, _c69, _c70, _c71, _u91, _c72, _c73, _c74, _c75, _c76, _u92, _c77
    cdef double _c78, _c79, _c80, _c81, _c82, _c83, _c84, _c85, _c86, _c87, _c88, _c89, _c90, _c91
    cdef double _c92
    omega = p[0]
    rho = p[1]
    p_ = p[2]
    t = p[3]
    _u0 = (1.0/2.0)*omega
    _u1 = log_gig(0.0, p_, _u0)
    G0 = _u1
    _u2 = 1.0 + p_
    _u3 = log_gig(0.0, _u2, _u0)
    G1 = _u3
    _u4 = 2.0 + p_
    _u5 = log_gig(0.0, _u4, _u0)
    G2 = _u5
    _u6 = exp(G1 - G0)
    a = _u6
    _u7 = exp(G0 + G2 - 2.0*G1)
    k2 = _u7 - 1.0
    _u8 = 1.0/sqrt(k2)
    beta = _u8*rho
    variance = (1.0 + rho)*(1.0 - rho)
    _c0 = beta*t
    _u9 = powi(beta, 2)
    _u10 = 1.0/variance
    _u11 = (1.0/2.0)*_u10
    rate = a + _u11*_u9
    _u12 = sqrt(2.0)
    _u13 = (1.0/2.0)*_u12
    _u14 = _u13/sqrt(variance)
    _c1 = _u14
    _u15 = 1.0/a
    _c2 = _u0*sqrt(_u15)
    _u16 = sqrt(rate)
    _c3 = _u16
    _u17 = log(a)
    constant = G0 + (1.0/2.0)*log(2.0*3.141592653589793*variance) - _u17*p_
    _u18 = p_ - 1.0/2.0
    _u19 = log(rate)
    _c4 = -_u18*_u19
    _c5 = _u18
    _u20 = p_ - 1.0
    _u21 = -log_gig(0.0, _u20, _u0)
    _u22 = exp(-_u1 - _u21)
    _u23 = _u0*_u22
    dG0_1 = -_u23
    _u24 = log_gig(1.0, p_, _u0)
    dG0_3 = _u24
    _u25 = exp(_u1 - _u3)
    _u26 = _u0*_u25
    _u27 = -_u26
    dG1_1 = _u27
    _u28 = log_gig(1.0, _u2, _u0)
    dG1_3 = _u28
    _u29 = exp(_u3 - _u5)
    _u30 = _u0*_u29
    _u31 = -_u30
    dG2_1 = _u31
    _u32 = log_gig(1.0, _u4, _u0)
    dG2_3 = _u32
    _u33 = _u6*dG0_1 - _u6*dG1_1
    _u34 = -_u33
    da_1 = _u34
    _u35 = _u6*dG0_3 - _u6*dG1_3
    _u36 = -_u35
    da_3 = _u36
    _u37 = _u7*dG0_1
    _u38 = _u7*dG2_1
    _u39 = 2.0*_u7
    _u40 = _u37 + _u38 - _u39*dG1_1
    dk2_1 = _u40
    _u41 = _u7*dG0_3
    _u42 = _u7*dG2_3
    _u43 = _u41 + _u42 - _u39*dG1_3
    dk2_3 = _u43
    _u44 = (1.0/2.0)/powi(sqrt(k2), 3)
    _u45 = _u44*dk2_1
    dbeta_1 = -_u45*rho
    dbeta_2 = _u8
    _u46 = _u44*dk2_3
    dbeta_3 = -_u46*rho
    dvariance_2 = -2.0*rho
    dy_1 = dbeta_1*t
    dy_2 = dbeta_2*t
    dy_3 = dbeta_3*t
    _u47 = _u10*beta
    drate_1 = da_1 + _u47*dbeta_1
    _u48 = 1.0/powi(variance, 2)
    _u49 = _u48*_u9
    drate_2 = _u10*beta*dbeta_2 - (1.0/2.0)*_u49*dvariance_2
    drate_3 = da_3 + _u47*dbeta_3
    ddistance_0 = _u14
    ddistance_1 = _u14*dy_1
    _c6 = _u14*dy_2
    _u50 = _u12*dvariance_2
    _u51 = 1.0/powi(sqrt(variance), 3)
    _u52 = (1.0/4.0)*_u51
    _u53 = _u50*_u52
    _u54 = -_u53
    _c7 = _u54
    ddistance_3 = _u14*dy_3
    _u55 = (1.0/4.0)*_u15
    _u56 = _u55*omega
    _c8 = _u56
    _u57 = 1.0/powi(a, 2)
    _u58 = powi(omega, 2)
    _u59 = _u57*_u58
    _u60 = (1.0/8.0)*_u59
    _u61 = _u60*da_1
    _c9 = -_u61
    _u62 = _u60*da_3
    _c10 = -_u62
    _u63 = (1.0/2.0)/_u16
    _c11 = _u63*drate_1
    _c12 = _u63*drate_2
    _c13 = _u63*drate_3
    _u64 = _u15*da_1
    dconstant_1 = dG0_1 - _u64*p_
    dconstant_2 = _u11*dvariance_2
    _u65 = _u15*da_3
    dconstant_3 = dG0_3 - _u17 - _u65*p_
    _c14 = p_ - 3.0/2.0
    _u66 = 1.0/rate
    _u67 = _u66*drate_1
    _c15 = -_u18*_u67
    _u68 = _u66*drate_2
    _c16 = -_u18*_u68
    _u69 = _u66*drate_3
    _c17 = -_u19 - _u18*_u69
    ddG0_1_1 = -(1.0/2.0)*_u22 - _u23*(_u23 - _u0*exp(_u21 + log_gig(0.0, p_ - 2.0, _u0)))
    ddG0_1_3 = -_u23*(log_gig(1.0, _u20, _u0) - _u24)
    ddG0_3_3 = log_gig(2.0, p_, _u0)
    ddG1_1_1 = -(1.0/2.0)*_u25 - _u26*(-_u23 - _u27)
    ddG1_1_3 = -_u26*(_u24 - _u28)
    ddG1_3_3 = log_gig(2.0, _u2, _u0)
    ddG2_1_1 = -(1.0/2.0)*_u29 - _u30*(-_u26 - _u31)
    ddG2_1_3 = -_u30*(_u28 - _u32)
    ddG2_3_3 = log_gig(2.0, _u4, _u0)
    dda_1_1 = _u33*dG0_1 + _u34*dG1_1 + _u6*ddG1_1_1 - _u6*ddG0_1_1
    dda_1_3 = _u33*dG0_3 + _u34*dG1_3 + _u6*ddG1_1_3 - _u6*ddG0_1_3
    dda_3_3 = _u35*dG0_3 + _u36*dG1_3 + _u6*ddG1_3_3 - _u6*ddG0_3_3
    _u70 = 4.0*_u7*dG1_1 - 2.0*_u37 - 2.0*_u38
    ddk2_1_1 = _u40*dG0_1 + _u40*dG2_1 + _u7*ddG0_1_1 + _u7*ddG2_1_1 + _u70*dG1_1 - _u39*ddG1_1_1
    ddk2_1_3 = _u40*dG0_3 + _u40*dG2_3 + _u7*ddG0_1_3 + _u7*ddG2_1_3 + _u70*dG1_3 - _u39*ddG1_1_3
    ddk2_3_3 = (
        _u43*dG0_3 + _u43*dG2_3 + _u7*ddG0_3_3 + _u7*ddG2_3_3 + dG1_3*(4.0*_u7*dG1_3 - 2.0*_u41 -
        2.0*_u42) - _u39*ddG1_3_3
    )
    _u71 = _u44*rho
    _u72 = 1.0/powi(sqrt(k2), 5)
    ddbeta_1_1 = (3.0/4.0)*_u72*rho*powi(dk2_1, 2) - _u71*ddk2_1_1
    ddbeta_1_2 = -_u45
    ddbeta_1_3 = (3.0/4.0)*_u72*dk2_1*dk2_3*rho - _u71*ddk2_1_3
    ddbeta_2_3 = -_u46
    ddbeta_3_3 = (3.0/4.0)*_u72*rho*powi(dk2_3, 2) - _u71*ddk2_3_3
    ddy_1_1 = ddbeta_1_1*t
    ddy_1_2 = ddbeta_1_2*t
    ddy_1_3 = ddbeta_1_3*t
    ddy_2_3 = ddbeta_2_3*t
    ddy_3_3 = ddbeta_3_3*t
    ddrate_1_1 = dda_1_1 + _u10*powi(dbeta_1, 2) + _u47*ddbeta_1_1
    _u73 = _u10*dbeta_2
    _u74 = _u48*dbeta_1
    ddrate_1_2 = _u47*ddbeta_1_2 + _u73*dbeta_1 - _u74*beta*dvariance_2
    _u75 = _u10*dbeta_1
    ddrate_1_3 = dda_1_3 + _u47*ddbeta_1_3 + _u75*dbeta_3
    _u76 = _u48*dvariance_2
    _u77 = _u76*beta
    _u78 = _u10*dbeta_2 - _u77
    _u79 = dvariance_2/powi(variance, 3)
    _u80 = _u48*dbeta_2
    ddrate_2_2 = _u49 + _u78*dbeta_2 + dvariance_2*(_u79*_u9 - _u80*beta)
    ddrate_2_3 = _u47*ddbeta_2_3 + _u78*dbeta_3
    ddrate_3_3 = dda_3_3 + _u10*powi(dbeta_3, 2) + _u47*ddbeta_3_3
    dddistance_0_2 = _u54
    dddistance_1_1 = _u14*ddy_1_1
    dddistance_1_2 = _u14*ddy_1_2 - _u53*dy_1
    dddistance_1_3 = _u14*ddy_1_3
    _c18 = -_u53*dy_2
    _c19 = -_u12*_u52*dy_2
    _c20 = (3.0/8.0)*_u50/powi(sqrt(variance), 5)
    _c21 = _u13*_u51
    dddistance_2_3 = _u14*ddy_2_3 - _u53*dy_3
    dddistance_3_3 = _u14*ddy_3_3
    _c22 = -ddistance_0
    _c23 = -_u56*ddistance_0
    _c24 = _u61*ddistance_0
    _c25 = _u62*ddistance_0
    _u81 = (1.0/4.0)*_u57*omega
    _c26 = -_u81
    _u82 = 1.0/powi(a, 3)
    _u83 = (1.0/32.0)*_u82*powi(omega, 3)
    _c27 = _u83
    _u84 = (1.0/64.0)*powi(omega, 4)/powi(a, 4)
    _c28 = -_u84*da_1
    _u85 = (1.0/4.0)*_u58*_u82
    _c29 = _u85*da_1
    _c30 = _u60*ddistance_1
    _c31 = -ddistance_1
    _c32 = -_u56
    _c33 = _u61
    _c34 = _u55
    _c35 = -(1.0/16.0)*_u59
    _c36 = -_u81*da_1
    _c37 = -_u60*dda_1_1
    _c38 = _u83*da_1
    _c39 = -_u56*ddistance_1
    _c40 = -_u60*dda_1_3
    _c41 = _u62
    _c42 = -_u84*da_3
    _c43 = _u85*da_3
    _c44 = _u60*ddistance_3
    _c45 = -ddistance_3
    _c46 = -_u60*dda_3_3
    _c47 = _u63
    _u86 = (1.0/4.0)/powi(sqrt(rate), 3)
    _c48 = -_u86*drate_1
    _c49 = _u63*ddrate_1_1
    _c50 = _u63*ddrate_1_2
    _c51 = _u63*ddrate_1_3
    _c52 = -_u86*drate_2
    _c53 = _u63*ddrate_2_2
    _c54 = _u63*ddrate_2_3
    _c55 = -_u86*drate_3
    _c56 = _u63*ddrate_3_3
    _u87 = _u57*p_
    _u88 = _u15*p_
    ddconstant_1_1 = ddG0_1_1 + _u87*powi(da_1, 2) - _u88*dda_1_1
    ddconstant_1_3 = ddG0_1_3 + _u87*da_1*da_3 - _u64 - _u88*dda_1_3
    ddconstant_2_2 = -_u10 - (1.0/2.0)*_u48*powi(dvariance_2, 2)
    ddconstant_3_3 = ddG0_3_3 + da_3*(_u57*da_3*p_ - _u15) - _u65 - _u88*dda_3_3
    _c57 = p_ - 5.0/2.0
    _u89 = _u18*_u66
    _u90 = 1.0/powi(rate, 2)
    _c58 = _u18*_u90*powi(drate_1, 2) - _u89*ddrate_1_1
    _c59 = _u18*_u90*drate_1*drate_2 - _u89*ddrate_1_2
    _c60 = _u18*_u90*drate_1*drate_3 - _u67 - _u89*ddrate_1_3
    _c61 = _u18*_u90*powi(drate_2, 2) - _u89*ddrate_2_2
    _c62 = _u18*_u90*drate_2*drate_3 - _u68 - _u89*ddrate_2_3
    _c63 = drate_3*(_u18*_u90*drate_3 - _u66) - _u69 - _u89*ddrate_3_3
    _c64 = -constant
    _c65 = _u47
    _c66 = _u47*dy_1 - dconstant_1
    _c67 = _u75
    _c68 = _u47*dy_2 - dconstant_2
    _c69 = _u73
    _c70 = -_u77
    _c71 = _u47*dy_3 - dconstant_3
    _u91 = _u10*dbeta_3
    _c72 = _u91
    _c73 = _u78
    _c74 = _u47*ddy_1_1 + 2.0*_u75*dy_1 - ddconstant_1_1
    _c75 = _u10*ddbeta_1_1
    _c76 = _u47*ddy_1_2 + _u73*dy_1 + _u75*dy_2
    _u92 = _u48*beta
    _c77 = -_u92*dy_1
    _c78 = -_u74
    _c79 = _u10*ddbeta_1_2
    _c80 = _u47*ddy_1_3 + _u75*dy_3 + _u91*dy_1 - ddconstant_1_3
    _c81 = _u10*ddbeta_1_3
    _c82 = _u78*dy_2 - ddconstant_2_2
    _c83 = _u10*dy_2
    _c84 = -_u76
    _c85 = -_u92*dy_2
    _c86 = -_u80
    _c87 = 2.0*_u79*beta
    _c88 = 2.0*_u92
    _c89 = _u47*ddy_2_3 + _u78*dy_3
    _c90 = _u10*ddbeta_2_3
    _c91 = _u47*ddy_3_3 + 2.0*_u91*dy_3 - ddconstant_3_3
    _c92 = _u10*ddbeta_3_3
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = _c5
    c[6] = da_1
    c[7] = da_3
    c[8] = dbeta_2
    c[9] = dbeta_3
    c[10] = dvariance_2
    c[11] = drate_1
    c[12] = drate_2
    c[13] = drate_3
    c[14] = ddistance_0
    c[15] = ddistance_1
    c[16] = _c6
    c[17] = _c7
    c[18] = ddistance_3
    c[19] = _c8
    c[20] = _c9
    c[21] = _c10
    c[22] = _c11
    c[23] = _c12
    c[24] = _c13
    c[25] = _c14
    c[26] = _c15
    c[27] = _c16
    c[28] = _c17
    c[29] = dddistance_0_2
    c[30] = dddistance_1_1
    c[31] = dddistance_1_2
    c[32] = dddistance_1_3
    c[33] = _c18
    c[34] = _c19
    c[35] = _c20
    c[36] = _c21
    c[37] = dddistance_2_3
    c[38] = dddistance_3_3
    c[39] = _c22
    c[40] = _c23
    c[41] = _c24
    c[42] = _c25
    c[43] = _c26
    c[44] = _c27
    c[45] = _c28
    c[46] = _c29
    c[47] = _c30
    c[48] = _c31
    c[49] = _c32
    c[50] = _c33
    c[51] = _c34
    c[52] = _c35
    c[53] = _c36
    c[54] = _c37
    c[55] = _c38
    c[56] = _c39
    c[57] = _c40
    c[58] = _c41
    c[59] = _c42
    c[60] = _c43
    c[61] = _c44
    c[62] = _c45
    c[63] = _c46
    c[64] = _c47
    c[65] = _c48
    c[66] = _c49
    c[67] = _c50
    c[68] = _c51
    c[69] = _c52
    c[70] = _c53
    c[71] = _c54
    c[72] = _c55
    c[73] = _c56
    c[74] = _c57
    c[75] = _c58
    c[76] = _c59
    c[77] = _c60
    c[78] = _c61
    c[79] = _c62
    c[80] = _c63
    c[81] = _c64
    c[82] = _c65
    c[83] = _c66
    c[84] = _c67
    c[85] = _c68
    c[86] = _c69
    c[87] = _c70
    c[88] = _c71
    c[89] = _c72
    c[90] = _c73
    c[91] = _c74
    c[92] = _c75
    c[93] = _c76
    c[94] = _c77
    c[95] = _c78
    c[96] = _c79
    c[97] = _c80
    c[98] = _c81
    c[99] = _c82
    c[100] = _c83
    c[101] = _c84
    c[102] = _c85
    c[103] = _c86
    c[104] = _c87
    c[105] = _c88
    c[106] = _c89
    c[107] = _c90
    c[108] = _c91
    c[109] = _c92


cdef void gh_density_slopes_loop "gh_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, da_1, da_3, dbeta_2, dbeta_3, dvariance_2, drate_1
    cdef double drate_2, drate_3, ddistance_0, ddistance_1, _c6, _c7, ddistance_3, _c8, _c9, _c10
    cdef double _c11, _c12, _c13, _c14, _c15, _c16, _c17, dddistance_0_2, dddistance_1_1
    cdef double dddistance_1_2, dddistance_1_3, _c18, _c19, _c20, _c21, dddistance_2_3
    cdef double dddistance_3_3, _c22, _c23, _c24, _c25, _c26, _c27, _c28, _c29, _c30, _c31, _c32
    cdef double _c33, _c34, _c35, _c36, _c37, _c38, _c39, _c40, _c41, _c42, _c43, _c44, _c45, _c46
    cdef double _c47, _c48, _c49, _c50, _c51, _c52, _c53, _c54, _c55, _c56, _c57, _c58, _c59, _c60
    cdef double _c61, _c62, _c63, _c64, _c65, _c66, _c67, _c68, _c69, _c70, _c71, _c72, _c73, _c74
    cdef double _c75, _c76, _c77, _c78, _c79, _c80, _c81, _c82, _c83, _c84, _c85, _c86, _c87, _c88
    cdef double _c89, _c90, _c91, _c92, x, y, distance, _t0, root_b, r, _t1, integral, ddistance_2
    cdef double _t2, _t3, droot_b_0, _t4, droot_b_1, droot_b_2, _t5, droot_b_3, dr_0, dr_1, dr_2
    cdef double dr_3, _t6, _t7, _t8, _t9, _t10, dintegral_0, _t11, _t12, dintegral_1, _t13
    cdef double dintegral_2, _t14, _t15, dintegral_3, dddistance_2_2, _t16, _t17, _t18
    cdef double ddroot_b_0_0, _t19, ddroot_b_0_1, _t20, ddroot_b_0_2, ddroot_b_0_3, _t21, _t22
    cdef double ddroot_b_1_1, ddroot_b_1_2, ddroot_b_1_3, _t23, ddroot_b_2_2, _t24, ddroot_b_2_3
    cdef double ddroot_b_3_3, ddr_0_0, ddr_0_1, ddr_0_2, ddr_0_3, _t25, ddr_1_1, ddr_1_2, ddr_1_3
    cdef double _t26, ddr_2_2, ddr_2_3, ddr_3_3, _t27, _t28, ddintegral_0_0, ddintegral_0_1
    cdef double ddintegral_0_2, _t29, ddintegral_0_3, _t30, ddintegral_1_1, ddintegral_1_2
    cdef double ddintegral_1_3, _t31, ddintegral_2_2, ddintegral_2_3, ddintegral_3_3, _t32
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        _c5 = c[5]
        da_1 = c[6]
        da_3 = c[7]
        dbeta_2 = c[8]
        dbeta_3 = c[9]
        dvariance_2 = c[10]
        drate_1 = c[11]
        drate_2 = c[12]
        drate_3 = c[13]
        ddistance_0 = c[14]
        ddistance_1 = c[15]
        _c6 = c[16]
        _c7 = c[17]
        ddistance_3 = c[18]
        _c8 = c[19]
        _c9 = c[20]
        _c10 = c[21]
        _c11 = c[22]
        _c12 = c[23]
        _c13 = c[24]
        _c14 = c[25]
        _c15 = c[26]
        _c16 = c[27]
        _c17 = c[28]
        dddistance_0_2 = c[29]
        dddistance_1_1 = c[30]
        dddistance_1_2 = c[31]
        dddistance_1_3 = c[32]
        _c18 = c[33]
        _c19 = c[34]
        _c20 = c[35]
        _c21 = c[36]
        dddistance_2_3 = c[37]
        dddistance_3_3 = c[38]
        _c22 = c[39]
        _c23 = c[40]
        _c24 = c[41]
        _c25 = c[42]
        _c26 = c[43]
        _c27 = c[44]
        _c28 = c[45]
        _c29 = c[46]
        _c30 = c[47]
        _c31 = c[48]
        _c32 = c[49]
        _c33 = c[50]
        _c34 = c[51]
        _c35 = c[52]
        _c36 = c[53]
        _c37 = c[54]
        _c38 = c[55]
        _c39 = c[56]
        _c40 = c[57]
        _c41 = c[58]
        _c42 = c[59]
        _c43 = c[60]
        _c44 = c[61]
        _c45 = c[62]
        _c46 = c[63]
        _c47 = c[64]
        _c48 = c[65]
        _c49 = c[66]
        _c50 = c[67]
        _c51 = c[68]
        _c52 = c[69]
        _c53 = c[70]
        _c54 = c[71]
        _c55 = c[72]
        _c56 = c[73]
        _c57 = c[74]
        _c58 = c[75]
        _c59 = c[76]
        _c60 = c[77]
        _c61 = c[78]
        _c62 = c[79]
        _c63 = c[80]
        _c64 = c[81]
        _c65 = c[82]
        _c66 = c[83]
        _c67 = c[84]
        _c68 = c[85]
        _c69 = c[86]
        _c70 = c[87]
        _c71 = c[88]
        _c72 = c[89]
        _c73 = c[90]
        _c74 = c[91]
        _c75 = c[92]
        _c76 = c[93]
        _c77 = c[94]
        _c78 = c[95]
        _c79 = c[96]
        _c80 = c[97]
        _c81 = c[98]
        _c82 = c[99]
        _c83 = c[100]
        _c84 = c[101]
        _c85 = c[102]
        _c86 = c[103]
        _c87 = c[104]
        _c88 = c[105]
        _c89 = c[106]
        _c90 = c[107]
        _c91 = c[108]
        _c92 = c[109]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        _t0 = hypot(_c2, distance)
        root_b = _t0
        r = _c3*root_b
        _t1 = log_gig(0.0, _c5, r)
        integral = _c4 + _t1
        ddistance_2 = _c6 + _c7*y
        _t2 = 1.0/_t0
        _t3 = _t2*ddistance_0
        droot_b_0 = _t3*distance
        _t4 = _t2*ddistance_1
        droot_b_1 = _c8*_t2 + _c9*_t2 + _t4*distance
        droot_b_2 = _t2*ddistance_2*distance
        _t5 = _t2*ddistance_3
        droot_b_3 = _c10*_t2 + _t5*distance
        dr_0 = _c3*droot_b_0
        dr_1 = _c11*root_b + _c3*droot_b_1
        dr_2 = _c12*root_b + _c3*droot_b_2
        dr_3 = _c13*root_b + _c3*droot_b_3
        _t6 = log_gig(0.0, _c14, r)
        _t7 = exp(_t6 - _t1)
        _t8 = 2.0*_t7
        _t9 = _t8*dr_0
        _t10 = _t9*r
        dintegral_0 = -_t10
        _t11 = _t8*r
        _t12 = _t11*dr_1
        dintegral_1 = _c15 - _t12
        _t13 = _t11*dr_2
        dintegral_2 = _c16 - _t13
        _t14 = _t11*dr_3
        _t15 = log_gig(1.0, _c5, r)
        dintegral_3 = _c17 + _t15 - _t14
        dddistance_2_2 = _c18 + _c21*y + dvariance_2*(_c19 + _c20*y)
        _t16 = 1.0/powi(_t0, 3)
        _t17 = _t16*powi(distance, 2)
        _t18 = _t3 + _c22*_t17
        ddroot_b_0_0 = _t18*ddistance_0
        _t19 = _t16*distance
        ddroot_b_0_1 = _c23*_t19 + _c24*_t19 + _t18*ddistance_1
        _t20 = _t2*distance
        ddroot_b_0_2 = _t18*ddistance_2 + _t20*dddistance_0_2
        ddroot_b_0_3 = _c25*_t19 + _t18*ddistance_3
        _t21 = _c26*_t2 + _c27*_t16 + _c28*_t16 + _c29*_t2 + _c30*_t19
        _t22 = _t4 + _c31*_t17 + _c32*_t19 + _c33*_t19
        ddroot_b_1_1 = (
            _c34*_t2 + _c35*_t16 + _c36*_t2 + _c37*_t2 + _c38*_t16 + _c39*_t19 + _t20*dddistance_1_1
            + _t21*da_1 + _t22*ddistance_1
        )
        ddroot_b_1_2 = _t20*dddistance_1_2 + _t22*ddistance_2
        ddroot_b_1_3 = _c40*_t2 + _t20*dddistance_1_3 + _t21*da_3 + _t22*ddistance_3
        _t23 = _t2*ddistance_2 - _t17*ddistance_2
        ddroot_b_2_2 = _t20*dddistance_2_2 + _t23*ddistance_2
        _t24 = _c41*_t19
        ddroot_b_2_3 = _t20*dddistance_2_3 + _t23*ddistance_3 + _t24*ddistance_2
        ddroot_b_3_3 = (
            _c46*_t2 + _t20*dddistance_3_3 + da_3*(_c42*_t16 + _c43*_t2 + _c44*_t19) +
            ddistance_3*(_t24 + _t5 + _c45*_t17)
        )
        ddr_0_0 = _c3*ddroot_b_0_0
        ddr_0_1 = _c11*droot_b_0 + _c3*ddroot_b_0_1
        ddr_0_2 = _c12*droot_b_0 + _c3*ddroot_b_0_2
        ddr_0_3 = _c13*droot_b_0 + _c3*ddroot_b_0_3
        _t25 = _c47*droot_b_1 + _c48*root_b
        ddr_1_1 = _c11*droot_b_1 + _c3*ddroot_b_1_1 + _c49*root_b + _t25*drate_1
        ddr_1_2 = _c11*droot_b_2 + _c3*ddroot_b_1_2 + _c50*root_b + _t25*drate_2
        ddr_1_3 = _c11*droot_b_3 + _c3*ddroot_b_1_3 + _c51*root_b + _t25*drate_3
        _t26 = _c47*droot_b_2 + _c52*root_b
        ddr_2_2 = _c12*droot_b_2 + _c3*ddroot_b_2_2 + _c53*root_b + _t26*drate_2
        ddr_2_3 = _c12*droot_b_3 + _c3*ddroot_b_2_3 + _c54*root_b + _t26*drate_3
        ddr_3_3 = (
            _c13*droot_b_3 + _c3*ddroot_b_3_3 + _c56*root_b + drate_3*(_c47*droot_b_3 + _c55*root_b)
        )
        _t27 = 2.0*_t7*r - 2.0*r*exp(log_gig(0.0, _c57, r) - _t6)
        _t28 = -_t9 - _t10*_t27
        ddintegral_0_0 = _t28*dr_0 - _t11*ddr_0_0
        ddintegral_0_1 = _t28*dr_1 - _t11*ddr_0_1
        ddintegral_0_2 = _t28*dr_2 - _t11*ddr_0_2
        _t29 = log_gig(1.0, _c14, r) - _t15
        ddintegral_0_3 = _t28*dr_3 - _t10*_t29 - _t11*ddr_0_3
        _t30 = -_t12*_t27 - _t8*dr_1
        ddintegral_1_1 = _c58 + _t30*dr_1 - _t11*ddr_1_1
        ddintegral_1_2 = _c59 + _t30*dr_2 - _t11*ddr_1_2
        ddintegral_1_3 = _c60 + _t30*dr_3 - _t11*ddr_1_3 - _t12*_t29
        _t31 = -_t13*_t27 - _t8*dr_2
        ddintegral_2_2 = _c61 + _t31*dr_2 - _t11*ddr_2_2
        ddintegral_2_3 = _c62 + _t31*dr_3 - _t11*ddr_2_3 - _t13*_t29
        ddintegral_3_3 = (
            _c63 + dr_3*(-_t11*_t29 - _t14*_t27 - _t8*dr_3) + log_gig(2.0, _c5, r) - _t11*ddr_3_3 -
            _t14*_t29
        )
        _t32 = _c83 + _c84*y
        w[6][i] = ddintegral_0_0
        w[1][i] = _c64 + integral + _c65*y
        w[2][i] = _c65 + dintegral_0
        w[3][i] = _c66 + dintegral_1 + _c67*y
        w[4][i] = _c68 + dintegral_2 + _c69*y + _c70*y
        w[5][i] = _c71 + dintegral_3 + _c72*y
        w[7][i] = _c67 + ddintegral_0_1
        w[8][i] = _c73 + ddintegral_0_2
        w[9][i] = _c72 + ddintegral_0_3
        w[10][i] = _c74 + ddintegral_1_1 + _c75*y
        w[11][i] = _c76 + ddintegral_1_2 + _c79*y + dvariance_2*(_c77 + _c78*y)
        w[12][i] = _c80 + ddintegral_1_3 + _c81*y
        w[13][i] = (
            _c82 + ddintegral_2_2 + _c88*y + _t32*dbeta_2 + dvariance_2*(_c85 + _c86*y + _c87*y)
        )
        w[14][i] = _c89 + ddintegral_2_3 + _c90*y + _t32*dbeta_3
        w[15][i] = _c91 + ddintegral_3_3 + _c92*y


gh_density_slopes = (
    '''{
        "scalars": ["omega", "rho", "p", "t"], "series": ["x"], "constants": 110, "width": 16,
        "keep": [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], "columns": {"value": 0,
        "gradient": [1, 2, 3, 4], "hessian": [[5, 6, 7, 8], [6, 9, 10, 11], [7, 10, 12, 13], [8, 11,
        13, 14]]}
    }''',
    export(<void *>gh_density_slopes_setup),
    export(<void *>gh_density_slopes_loop),
)


# The log density of the t law.
# Scalars: nu, t
# Series: x
# Outputs: value
cdef void t_density_setup(const double *p, double *c) noexcept nogil:
    cdef double nu, _c0, _u0, _u1, _c1, constant, _c2, _c3, _c4
    nu = p[0]
    _c0 = (1.0/2.0)*sqrt(2.0)
    _u0 = (1.0/2.0)*nu
    _u1 = _u0 - 1.0
    _c1 = sqrt(_u1)
    constant = (
        (1.0/2.0)*log(2.0*3.141592653589793) + log_gig(0.0, 1.0 + _u0, 0.0) - log(_u0) -
        _u0*log(_u1)
    )
    _c2 = log_gig(0.0, 3.0/2.0 + _u0, 0.0) - log(1.0/2.0 + _u0)
    _c3 = -1.0 - nu
    _c4 = -constant
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4


cdef void t_density_loop "t_density_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, x, distance, root_b, integral
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        x = w[0][i]
        distance = _c0*x
        root_b = hypot(_c1, distance)
        integral = _c2 + _c3*log(root_b)
        w[1][i] = _c4 + integral


t_density = (
    '''{
        "scalars": ["nu", "t"], "series": ["x"], "constants": 5, "width": 2, "keep": [1], "columns":
        {"value": 0}
    }''',
    export(<void *>t_density_setup),
    export(<void *>t_density_loop),
)


# The log density of the t law, with its derivatives.
# Scalars: nu, t
# Series: x
# Outputs: value, gradient, hessian
cdef void t_density_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double nu, _u0, _c0, _u1, _u2, _c1, _u3, _u4, constant, _u5, _u6, _c2, _u7, _c3
    cdef double ddistance_0, _u8, dconstant_1, _c4, _c5, _c6, ddconstant_1_1, _c7, _c8, _c9, _c10
    cdef double _c11
    nu = p[0]
    _u0 = (1.0/2.0)*sqrt(2.0)
    _c0 = _u0
    _u1 = (1.0/2.0)*nu
    _u2 = _u1 - 1.0
    _c1 = sqrt(_u2)
    _u3 = 1.0 + _u1
    _u4 = log(_u2)
    constant = (1.0/2.0)*log(2.0*3.141592653589793) + log_gig(0.0, _u3, 0.0) - log(_u1) - _u1*_u4
    _u5 = 1.0/2.0 + _u1
    _u6 = 3.0/2.0 + _u1
    _c2 = log_gig(0.0, _u6, 0.0) - log(_u5)
    _u7 = 1.0 + nu
    _c3 = -_u7
    ddistance_0 = _u0
    _u8 = 1.0/_u2
    dconstant_1 = (1.0/2.0)*log_gig(1.0, _u3, 0.0) - 1.0/nu - (1.0/2.0)*_u4 - (1.0/4.0)*_u8*nu
    _c4 = (1.0/2.0)*log_gig(1.0, _u6, 0.0) - (1.0/2.0)/_u5
    _c5 = -ddistance_0
    _c6 = -(1.0/4.0)*ddistance_0
    ddconstant_1_1 = (
        1.0/powi(nu, 2) + (1.0/4.0)*log_gig(2.0, _u3, 0.0) + (1.0/8.0)*nu/powi(_u2, 2) -
        (1.0/2.0)*_u8
    )
    _c7 = _u7
    _c8 = (1.0/4.0)/powi(_u5, 2) + (1.0/4.0)*log_gig(2.0, _u6, 0.0)
    _c9 = -constant
    _c10 = -dconstant_1
    _c11 = -ddconstant_1_1
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = ddistance_0
    c[5] = _c4
    c[6] = _c5
    c[7] = _c6
    c[8] = _c7
    c[9] = _c8
    c[10] = _c9
    c[11] = _c10
    c[12] = _c11


cdef void t_density_slopes_loop "t_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, ddistance_0, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11, x
    cdef double distance, _t0, root_b, _t1, integral, _t2, _t3, droot_b_0, droot_b_1, _t4, _t5
    cdef double dintegral_0, _t6, dintegral_1, _t7, ddroot_b_0_0, ddroot_b_0_1, ddroot_b_1_1, _t8
    cdef double _t9, ddintegral_0_0, _t10, ddintegral_0_1, ddintegral_1_1
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        ddistance_0 = c[4]
        _c4 = c[5]
        _c5 = c[6]
        _c6 = c[7]
        _c7 = c[8]
        _c8 = c[9]
        _c9 = c[10]
        _c10 = c[11]
        _c11 = c[12]
        x = w[0][i]
        distance = _c0*x
        _t0 = hypot(_c1, distance)
        root_b = _t0
        _t1 = log(root_b)
        integral = _c2 + _c3*_t1
        _t2 = 1.0/_t0
        _t3 = _t2*ddistance_0
        droot_b_0 = _t3*distance
        droot_b_1 = (1.0/4.0)*_t2
        _t4 = 1.0/root_b
        _t5 = _t4*droot_b_0
        dintegral_0 = _c3*_t5
        _t6 = _t4*droot_b_1
        dintegral_1 = _c4 + _c3*_t6 - _t1
        _t7 = 1.0/powi(_t0, 3)
        ddroot_b_0_0 = ddistance_0*(_t3 + _c5*_t7*powi(distance, 2))
        ddroot_b_0_1 = _c6*_t7*distance
        ddroot_b_1_1 = -(1.0/16.0)*_t7
        _t8 = _c3*_t4
        _t9 = _c7/powi(root_b, 2)
        ddintegral_0_0 = _t8*ddroot_b_0_0 + _t9*powi(droot_b_0, 2)
        _t10 = _t9*droot_b_1
        ddintegral_0_1 = _t10*droot_b_0 + _t8*ddroot_b_0_1 - _t5
        ddintegral_1_1 = _c8 + _t8*ddroot_b_1_1 + droot_b_1*(_t10 - _t4) - _t6
        w[2][i] = dintegral_0
        w[4][i] = ddintegral_0_0
        w[5][i] = ddintegral_0_1
        w[1][i] = _c9 + integral
        w[3][i] = _c10 + dintegral_1
        w[6][i] = _c11 + ddintegral_1_1


t_density_slopes = (
    '''{
        "scalars": ["nu", "t"], "series": ["x"], "constants": 13, "width": 7, "keep": [1, 2, 3, 4,
        5, 6], "columns": {"value": 0, "gradient": [1, 2], "hessian": [[3, 4], [4, 5]]}
    }''',
    export(<void *>t_density_slopes_setup),
    export(<void *>t_density_slopes_loop),
)


# The log density of the gamma law.
# Scalars: gamma, t
# Series: x
# Outputs: value
cdef void gamma_density_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, _u0, _c0, _u1, _c1, _c2, _c3
    gamma = p[0]
    t = p[1]
    _u0 = sqrt(gamma)
    _c0 = 1.0/_u0
    _u1 = gamma*t
    _c1 = _u1*log(gamma) + log(_u1) - log(_u0) - log_gig(0.0, 1.0 + _u1, 0.0)
    _c2 = _u1 - 1.0
    _c3 = -gamma
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3


cdef void gamma_density_loop "gamma_density_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, x, tau
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        x = w[0][i]
        tau = _c0*x
        w[1][i] = _c1 + _c2*log(tau) + _c3*tau


gamma_density = (
    '''{
        "scalars": ["gamma", "t"], "series": ["x"], "constants": 4, "width": 2, "keep": [1],
        "columns": {"value": 0}
    }''',
    export(<void *>gamma_density_setup),
    export(<void *>gamma_density_loop),
)


# The log density of the gamma law, with its derivatives.
# Scalars: gamma, t
# Series: x
# Outputs: value, gradient, hessian
cdef void gamma_density_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, _u0, _u1, _c0, dtau_0, _u2, _c1, ddtau_0_1, _c2, _u3, _u4, _u5, _c3, _u6
    cdef double _c4, _c5, _u7, _c6, _c7, _c8, _c9, _c10
    gamma = p[0]
    t = p[1]
    _u0 = sqrt(gamma)
    _u1 = 1.0/_u0
    _c0 = _u1
    dtau_0 = _u1
    _u2 = -(1.0/2.0)/powi(sqrt(gamma), 3)
    _c1 = _u2
    ddtau_0_1 = _u2
    _c2 = (3.0/4.0)/powi(sqrt(gamma), 5)
    _u3 = gamma*t
    _u4 = 1.0 + _u3
    _u5 = log(gamma)
    _c3 = _u3*_u5 + log(_u3) - log(_u0) - log_gig(0.0, _u4, 0.0)
    _u6 = _u3 - 1.0
    _c4 = _u6
    _c5 = -gamma
    _u7 = 1.0/gamma
    _c6 = t + (1.0/2.0)*_u7 + _u5*t - t*log_gig(1.0, _u4, 0.0)
    _c7 = -_u6*powi(dtau_0, 2)
    _c8 = -_u6*dtau_0
    _c9 = _u7*t - (1.0/2.0)/powi(gamma, 2) - powi(t, 2)*log_gig(2.0, _u4, 0.0)
    _c10 = -_u6
    c[0] = t
    c[1] = _c0
    c[2] = dtau_0
    c[3] = _c1
    c[4] = ddtau_0_1
    c[5] = _c2
    c[6] = _c3
    c[7] = _c4
    c[8] = _c5
    c[9] = _c6
    c[10] = _c7
    c[11] = _c8
    c[12] = _c9
    c[13] = _c10


cdef void gamma_density_slopes_loop "gamma_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double t, _c0, dtau_0, _c1, ddtau_0_1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, _c10, x
    cdef double tau, dtau_1, ddtau_1_1, _t0, _t1, _t2, _t3, _t4, _t5
    cdef Py_ssize_t i
    for i in range(BLOCK):
        t = c[0]
        _c0 = c[1]
        dtau_0 = c[2]
        _c1 = c[3]
        ddtau_0_1 = c[4]
        _c2 = c[5]
        _c3 = c[6]
        _c4 = c[7]
        _c5 = c[8]
        _c6 = c[9]
        _c7 = c[10]
        _c8 = c[11]
        _c9 = c[12]
        _c10 = c[13]
        x = w[0][i]
        tau = _c0*x
        dtau_1 = _c1*x
        ddtau_1_1 = _c2*x
        _t0 = log(tau)
        _t1 = 1.0/tau
        _t2 = _c5 + _c4*_t1
        _t3 = 1.0/powi(tau, 2)
        _t4 = _t1*t - 1.0
        _t5 = _t3*dtau_1
        w[1][i] = _c3 + _c4*_t0 + _c5*tau
        w[2][i] = _t2*dtau_0
        w[3][i] = _c6 + _t0*t + _t2*dtau_1 - tau
        w[4][i] = _c7*_t3
        w[5][i] = _c8*_t5 + _t2*ddtau_0_1 + _t4*dtau_0
        w[6][i] = _c9 + _t2*ddtau_1_1 + _t4*dtau_1 + dtau_1*(_t4 + _c10*_t5)


gamma_density_slopes = (
    '''{
        "scalars": ["gamma", "t"], "series": ["x"], "constants": 14, "width": 7, "keep": [1, 2, 3,
        4, 5, 6], "columns": {"value": 0, "gradient": [1, 2], "hessian": [[3, 4], [4, 5]]}
    }''',
    export(<void *>gamma_density_slopes_setup),
    export(<void *>gamma_density_slopes_loop),
)


# The log density of the ig law.
# Scalars: gamma, t
# Series: x
# Outputs: value
cdef void ig_density_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, _u0, _c0, _u1, _c1, _u2, _c2, _c3
    gamma = p[0]
    t = p[1]
    _u0 = sqrt(gamma)
    _c0 = 1.0/_u0
    _u1 = powi(t, 2)
    _c1 = gamma*t - log(_u0) - (1.0/2.0)*log(2.0*3.141592653589793/(_u1*gamma))
    _u2 = (1.0/2.0)*gamma
    _c2 = -_u2
    _c3 = -_u1*_u2
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3


cdef void ig_density_loop "ig_density_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, x, tau
    cdef Py_ssize_t i
    for i in range(BLOCK):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        x = w[0][i]
        tau = _c0*x
        w[1][i] = _c1 + _c2*tau + _c3/tau - (3.0/2.0)*log(tau)


ig_density = (
    '''{
        "scalars": ["gamma", "t"], "series": ["x"], "constants": 4, "width": 2, "keep": [1],
        "columns": {"value": 0}
    }''',
    export(<void *>ig_density_setup),
    export(<void *>ig_density_loop),
)


# The log density of the ig law, with its derivatives.
# Scalars: gamma, t
# Series: x
# Outputs: value, gradient, hessian
cdef void ig_density_slopes_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, _u0, _u1, _c0, dtau_0, _u2, _c1, ddtau_0_1, _c2, _u3, _c3, _u4, _c4, _u5
    cdef double _c5, _c6, _u6, _c7, _c8, _c9, _c10
    gamma = p[0]
    t = p[1]
    _u0 = sqrt(gamma)
    _u1 = 1.0/_u0
    _c0 = _u1
    dtau_0 = _u1
    _u2 = -(1.0/2.0)/powi(sqrt(gamma), 3)
    _c1 = _u2
    ddtau_0_1 = _u2
    _c2 = (3.0/4.0)/powi(sqrt(gamma), 5)
    _u3 = powi(t, 2)
    _c3 = gamma*t - log(_u0) - (1.0/2.0)*log(2.0*3.141592653589793/(_u3*gamma))
    _u4 = (1.0/2.0)*gamma
    _c4 = -_u4
    _u5 = _u3*_u4
    _c5 = -_u5
    _c6 = _u5
    _u6 = (1.0/2.0)*_u3
    _c7 = -_u6
    _c8 = powi(dtau_0, 2)
    _c9 = -_u3*gamma
    _c10 = _u6
    c[0] = t
    c[1] = _c0
    c[2] = dtau_0
    c[3] = _c1
    c[4] = ddtau_0_1
    c[5] = _c2
    c[6] = _c3
    c[7] = _c4
    c[8] = _c5
    c[9] = _c6
    c[10] = _c7
    c[11] = _c8
    c[12] = _c9
    c[13] = _c10


cdef void ig_density_slopes_loop "ig_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double t, _c0, dtau_0, _c1, ddtau_0_1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, _c10, x
    cdef double tau, dtau_1, ddtau_1_1, _t0, _t1, _t2, _t3, _t4, _t5
    cdef Py_ssize_t i
    for i in range(BLOCK):
        t = c[0]
        _c0 = c[1]
        dtau_0 = c[2]
        _c1 = c[3]
        ddtau_0_1 = c[4]
        _c2 = c[5]
        _c3 = c[6]
        _c4 = c[7]
        _c5 = c[8]
        _c6 = c[9]
        _c7 = c[10]
        _c8 = c[11]
        _c9 = c[12]
        _c10 = c[13]
        x = w[0][i]
        tau = _c0*x
        dtau_1 = _c1*x
        ddtau_1_1 = _c2*x
        _t0 = 1.0/tau
        _t1 = 1.0/powi(tau, 2)
        _t2 = _c4 + _c6*_t1 - (3.0/2.0)*_t0
        _t3 = (3.0/2.0)*_t1 + _c9/powi(tau, 3)
        _t4 = _c10*_t1 - 1.0/2.0
        _t5 = _t3*dtau_1
        w[1][i] = _c3 + _c4*tau + _c5*_t0 - (3.0/2.0)*log(tau)
        w[2][i] = _t2*dtau_0
        w[3][i] = t + _c7*_t0 + _t2*dtau_1 - (1.0/2.0)*tau
        w[4][i] = _c8*_t3
        w[5][i] = _t2*ddtau_0_1 + _t4*dtau_0 + _t5*dtau_0
        w[6][i] = _t2*ddtau_1_1 + _t4*dtau_1 + dtau_1*(_t4 + _t5)


ig_density_slopes = (
    '''{
        "scalars": ["gamma", "t"], "series": ["x"], "constants": 14, "width": 7, "keep": [1, 2, 3,
        4, 5, 6], "columns": {"value": 0, "gradient": [1, 2], "hessian": [[3, 4], [4, 5]]}
    }''',
    export(<void *>ig_density_slopes_setup),
    export(<void *>ig_density_slopes_loop),
)
