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
    for i in range((n + 15) & -16):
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
    for i in range((n + 15) & -16):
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
    for i in range((n + 15) & -16):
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
    cdef double eta, t, _u0, _c0, _u1, _c1, _u2, _u3, _u4, constant, _u5, _c2, _c3, ddistance_x
    cdef double _c4, _c5, _u6, _u7, _u8, _c6, dconstant_eta, _c7, _c8, _c9, _u9, _u10, _c10
    cdef double ddconstant_eta_eta, _c11, _c12, _c13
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
    ddistance_x = _u0
    _c4 = _u2 - 3.0/2.0
    _c5 = (1.0/2.0)/_u1
    _u6 = _u4*t
    _u7 = 1.0/eta
    _u8 = -_u5
    _c6 = _u7*_u8 - _u6
    dconstant_eta = t*log_gig(1.0, _u3, 0.0) - _u6 - _u7 - t
    _c7 = _u2 - 5.0/2.0
    _c8 = -t
    _c9 = -(1.0/4.0)/powi(sqrt(eta), 3)
    _u9 = 1.0/powi(eta, 2)
    _u10 = _u7*t
    _c10 = -2.0*_u10 - _u8*_u9
    ddconstant_eta_eta = _u9 + powi(t, 2)*log_gig(2.0, _u3, 0.0) - _u10
    _c11 = -constant
    _c12 = -dconstant_eta
    _c13 = -ddconstant_eta_eta
    c[0] = t
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2
    c[4] = _c3
    c[5] = ddistance_x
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


cdef void vg_density_slopes_loop "vg_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double t, _c0, _c1, _c2, _c3, ddistance_x, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11, _c12
    cdef double _c13, x, distance, root_b, r, _t0, integral, droot_b_x, dr_x, _t1, _t2, _t3, _t4
    cdef double dintegral_x, dr_eta, _t5, _t6, dintegral_eta, _t7, ddintegral_x_x, ddr_x_eta, _t8
    cdef double _t9, ddintegral_x_eta, ddr_eta_eta, ddintegral_eta_eta
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        t = c[0]
        _c0 = c[1]
        _c1 = c[2]
        _c2 = c[3]
        _c3 = c[4]
        ddistance_x = c[5]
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
        x = w[0][i]
        distance = _c0*x
        root_b = absolute(distance)
        r = _c1*root_b
        _t0 = log_gig(0.0, _c3, r)
        integral = _c2 + _t0
        droot_b_x = ddistance_x*sign(distance)
        dr_x = _c1*droot_b_x
        _t1 = log_gig(0.0, _c4, r)
        _t2 = 2.0*exp(_t1 - _t0)
        _t3 = _t2*r
        _t4 = _t3*dr_x
        dintegral_x = -_t4
        dr_eta = _c5*root_b
        _t5 = log_gig(1.0, _c3, r)
        _t6 = _t3*dr_eta
        dintegral_eta = _c6 + _t5*t - _t6
        _t7 = 2.0*r*exp(log_gig(0.0, _c7, r) - _t1)
        ddintegral_x_x = -_t2*powi(dr_x, 2) - _t4*(_t4 - _t7*dr_x)
        ddr_x_eta = _c5*droot_b_x
        _t8 = log_gig(1.0, _c4, r)
        _t9 = _t6 + _c8*_t5 + _t8*t - _t7*dr_eta
        ddintegral_x_eta = -_t3*ddr_x_eta - _t4*_t9 - _t2*dr_eta*dr_x
        ddr_eta_eta = _c9*root_b
        ddintegral_eta_eta = (
            _c10 + t*(t*log_gig(2.0, _c3, r) - _t6*(_t8 - _t5)) - _t2*powi(dr_eta, 2) -
            _t3*ddr_eta_eta - _t6*_t9
        )
        w[2][i] = dintegral_x
        w[4][i] = ddintegral_x_x
        w[5][i] = ddintegral_x_eta
        w[1][i] = _c11 + integral
        w[3][i] = _c12 + dintegral_eta
        w[6][i] = _c13 + ddintegral_eta_eta


vg_density_slopes = (
    '''{
        "scalars": ["eta", "t"], "series": ["x"], "constants": 16, "width": 7, "keep": [1, 2, 3, 4,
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
    for i in range((n + 15) & -16):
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
    cdef double _c2, _u8, _u9, _u10, constant, _u11, _u12, _c3, _c4, ddistance_x, _c5, _u13
    cdef double dbeta_eta, _u14, drate_eta, dy_eta, ddistance_eta, _u15, _u16, _c6, _u17, _u18
    cdef double _u19, _c7, _u20, dconstant_eta, dbeta_rho, dvariance_rho, _u21, _u22, drate_rho
    cdef double dy_rho, _c8, _u23, _u24, _u25, _c9, _u26, _c10, _c11, dconstant_rho, _c12, _c13
    cdef double dddistance_x_rho, ddbeta_eta_eta, ddrate_eta_eta, ddy_eta_eta, dddistance_eta_eta
    cdef double _c14, _u27, _c15, _u28, _u29, _c16, _u30, _u31, _c17, ddconstant_eta_eta
    cdef double ddbeta_eta_rho, _u32, _u33, _u34, ddrate_eta_rho, ddy_eta_rho, dddistance_eta_rho
    cdef double _c18, _u35, _c19, _c20, _c21, _u36, _u37, _u38, ddrate_rho_rho, _u39, _c22, _c23
    cdef double _c24, _c25, _c26, _u40, _c27, _c28, ddconstant_rho_rho, _c29, _c30, _c31, _c32
    cdef double _c33, _u41, _c34, _c35, _c36, _c37, _c38, _c39, _c40, _c41, _c42, _u42, _c43, _c44
    cdef double _c45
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
    ddistance_x = _u6
    _c5 = _u8 - 3.0/2.0
    _u13 = (1.0/2.0)/_u0
    dbeta_eta = _u13*rho
    _u14 = _u2*beta
    drate_eta = 1.0 + _u14*dbeta_eta
    dy_eta = dbeta_eta*t
    ddistance_eta = _u6*dy_eta
    _u15 = 1.0/_u7
    _u16 = _u15*drate_eta
    _c6 = (1.0/2.0)*_u16
    _u17 = 1.0/rate
    _u18 = -_u11
    _u19 = _u17*_u18
    _c7 = _u19*drate_eta - _u12*t
    _u20 = 1.0/eta
    dconstant_eta = t*log_gig(1.0, _u9, 0.0) - _u20 - t - _u10*t
    dbeta_rho = _u0
    dvariance_rho = -2.0*rho
    _u21 = 1.0/powi(variance, 2)
    _u22 = _u1*_u21
    drate_rho = _u2*beta*dbeta_rho - (1.0/2.0)*_u22*dvariance_rho
    dy_rho = dbeta_rho*t
    _c8 = _u6*dy_rho
    _u23 = 1.0/powi(sqrt(variance), 3)
    _u24 = (1.0/4.0)*_u23*_u4*dvariance_rho
    _u25 = -_u24
    _c9 = _u25
    _u26 = _u15*drate_rho
    _c10 = (1.0/2.0)*_u26
    _c11 = _u19*drate_rho
    dconstant_rho = _u3*dvariance_rho
    _c12 = _u8 - 5.0/2.0
    _c13 = -t
    dddistance_x_rho = _u25
    ddbeta_eta_eta = -(1.0/4.0)*rho/powi(sqrt(eta), 3)
    ddrate_eta_eta = _u14*ddbeta_eta_eta + _u2*powi(dbeta_eta, 2)
    ddy_eta_eta = ddbeta_eta_eta*t
    dddistance_eta_eta = _u6*ddy_eta_eta
    _c14 = _u16
    _u27 = (1.0/2.0)*_u15
    _c15 = _u27*ddrate_eta_eta
    _u28 = powi(drate_eta, 2)
    _u29 = (1.0/4.0)/powi(sqrt(rate), 3)
    _c16 = -_u28*_u29
    _u30 = _u18/powi(rate, 2)
    _u31 = 2.0*t
    _c17 = _u17*_u18*ddrate_eta_eta - _u28*_u30 - _u17*_u31*drate_eta
    ddconstant_eta_eta = 1.0/powi(eta, 2) + powi(t, 2)*log_gig(2.0, _u9, 0.0) - _u20*t
    ddbeta_eta_rho = _u13
    _u32 = _u2*dbeta_eta
    _u33 = _u21*dvariance_rho
    _u34 = _u33*beta
    ddrate_eta_rho = _u14*ddbeta_eta_rho + _u32*dbeta_rho - _u34*dbeta_eta
    ddy_eta_rho = ddbeta_eta_rho*t
    dddistance_eta_rho = _u6*ddy_eta_rho - _u24*dy_eta
    _c18 = _u27*ddrate_eta_rho
    _u35 = drate_eta*drate_rho
    _c19 = -_u29*_u35
    _c20 = _u17*_u18*ddrate_eta_rho - _u30*_u35 - _u17*drate_rho*t
    _c21 = -_u31
    _u36 = powi(dvariance_rho, 2)
    _u37 = _u36/powi(variance, 3)
    _u38 = 2.0*dbeta_rho
    ddrate_rho_rho = _u22 + _u1*_u37 + _u2*powi(dbeta_rho, 2) - _u34*_u38
    _u39 = _u23*_u5
    _c22 = -_u39*dvariance_rho*dy_rho
    _c23 = _u39
    _c24 = (3.0/8.0)*_u36*_u4/powi(sqrt(variance), 5)
    _c25 = _u26
    _c26 = _u27*ddrate_rho_rho
    _u40 = powi(drate_rho, 2)
    _c27 = -_u29*_u40
    _c28 = _u19*ddrate_rho_rho - _u30*_u40
    ddconstant_rho_rho = -_u2 - (1.0/2.0)*_u21*_u36
    _c29 = -constant
    _c30 = _u14
    _c31 = _u14*dy_eta - dconstant_eta
    _c32 = _u32
    _c33 = _u14*dy_rho - dconstant_rho
    _u41 = _u2*dbeta_rho
    _c34 = _u41
    _c35 = -_u34
    _c36 = _u2*dbeta_rho - _u34
    _c37 = _u14*ddy_eta_eta + 2.0*_u32*dy_eta - ddconstant_eta_eta
    _c38 = _u2*ddbeta_eta_eta
    _c39 = _u14*ddy_eta_rho + _u32*dy_rho + _u41*dy_eta - _u34*dy_eta
    _c40 = _u2*ddbeta_eta_rho
    _c41 = -_u33*dbeta_eta
    _c42 = 2.0*_u2*dbeta_rho*dy_rho - ddconstant_rho_rho - 2.0*_u34*dy_rho
    _u42 = 2.0*beta
    _c43 = _u21*_u42
    _c44 = -_u33*_u38
    _c45 = _u37*_u42
    c[0] = t
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2
    c[4] = _c3
    c[5] = _c4
    c[6] = ddistance_x
    c[7] = _c5
    c[8] = ddistance_eta
    c[9] = _c6
    c[10] = _c7
    c[11] = _c8
    c[12] = _c9
    c[13] = _c10
    c[14] = _c11
    c[15] = _c12
    c[16] = _c13
    c[17] = dddistance_x_rho
    c[18] = dddistance_eta_eta
    c[19] = _c14
    c[20] = _c15
    c[21] = _c16
    c[22] = _c17
    c[23] = dddistance_eta_rho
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
    c[39] = _c33
    c[40] = _c34
    c[41] = _c35
    c[42] = _c36
    c[43] = _c37
    c[44] = _c38
    c[45] = _c39
    c[46] = _c40
    c[47] = _c41
    c[48] = _c42
    c[49] = _c43
    c[50] = _c44
    c[51] = _c45


cdef void skewed_vg_density_slopes_loop "skewed_vg_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double t, _c0, _c1, _c2, _c3, _c4, ddistance_x, _c5, ddistance_eta, _c6, _c7, _c8, _c9
    cdef double _c10, _c11, _c12, _c13, dddistance_x_rho, dddistance_eta_eta, _c14, _c15, _c16
    cdef double _c17, dddistance_eta_rho, _c18, _c19, _c20, _c21, _c22, _c23, _c24, _c25, _c26
    cdef double _c27, _c28, _c29, _c30, _c31, _c32, _c33, _c34, _c35, _c36, _c37, _c38, _c39, _c40
    cdef double _c41, _c42, _c43, _c44, _c45, x, y, distance, root_b, r, _t0, integral, _t1
    cdef double droot_b_x, dr_x, _t2, _t3, _t4, _t5, _t6, _t7, dintegral_x, droot_b_eta, dr_eta
    cdef double _t8, _t9, dintegral_eta, ddistance_rho, droot_b_rho, dr_rho, _t10, _t11
    cdef double dintegral_rho, _t12, ddintegral_x_x, ddr_x_eta, _t13, _t14, _t15, ddintegral_x_eta
    cdef double ddroot_b_x_rho, ddr_x_rho, _t16, ddintegral_x_rho, ddroot_b_eta_eta, ddr_eta_eta
    cdef double _t17, ddintegral_eta_eta, ddroot_b_eta_rho, ddr_eta_rho, ddintegral_eta_rho
    cdef double dddistance_rho_rho, ddroot_b_rho_rho, ddr_rho_rho, ddintegral_rho_rho
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        t = c[0]
        _c0 = c[1]
        _c1 = c[2]
        _c2 = c[3]
        _c3 = c[4]
        _c4 = c[5]
        ddistance_x = c[6]
        _c5 = c[7]
        ddistance_eta = c[8]
        _c6 = c[9]
        _c7 = c[10]
        _c8 = c[11]
        _c9 = c[12]
        _c10 = c[13]
        _c11 = c[14]
        _c12 = c[15]
        _c13 = c[16]
        dddistance_x_rho = c[17]
        dddistance_eta_eta = c[18]
        _c14 = c[19]
        _c15 = c[20]
        _c16 = c[21]
        _c17 = c[22]
        dddistance_eta_rho = c[23]
        _c18 = c[24]
        _c19 = c[25]
        _c20 = c[26]
        _c21 = c[27]
        _c22 = c[28]
        _c23 = c[29]
        _c24 = c[30]
        _c25 = c[31]
        _c26 = c[32]
        _c27 = c[33]
        _c28 = c[34]
        _c29 = c[35]
        _c30 = c[36]
        _c31 = c[37]
        _c32 = c[38]
        _c33 = c[39]
        _c34 = c[40]
        _c35 = c[41]
        _c36 = c[42]
        _c37 = c[43]
        _c38 = c[44]
        _c39 = c[45]
        _c40 = c[46]
        _c41 = c[47]
        _c42 = c[48]
        _c43 = c[49]
        _c44 = c[50]
        _c45 = c[51]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        root_b = absolute(distance)
        r = _c2*root_b
        _t0 = log_gig(0.0, _c4, r)
        integral = _c3 + _t0
        _t1 = sign(distance)
        droot_b_x = _t1*ddistance_x
        dr_x = _c2*droot_b_x
        _t2 = -log_gig(0.0, _c5, r)
        _t3 = exp(-_t0 - _t2)
        _t4 = 2.0*_t3
        _t5 = _t4*r
        _t6 = _t5*dr_x
        _t7 = -_t6
        dintegral_x = _t7
        droot_b_eta = _t1*ddistance_eta
        dr_eta = _c2*droot_b_eta + _c6*root_b
        _t8 = log_gig(1.0, _c4, r)
        _t9 = _t5*dr_eta
        dintegral_eta = _c7 + _t8*t - _t9
        ddistance_rho = _c8 + _c9*y
        droot_b_rho = _t1*ddistance_rho
        dr_rho = _c10*root_b + _c2*droot_b_rho
        _t10 = _t5*dr_rho
        _t11 = -_t10
        dintegral_rho = _c11 + _t11
        _t12 = 2.0*r*exp(_t2 + log_gig(0.0, _c12, r))
        ddintegral_x_x = -_t4*powi(dr_x, 2) - _t6*(-_t7 - _t12*dr_x)
        ddr_x_eta = _c6*droot_b_x
        _t13 = _t4*dr_x
        _t14 = log_gig(1.0, _c5, r)
        _t15 = _t9 + _c13*_t8 + _t14*t - _t12*dr_eta
        ddintegral_x_eta = -_t13*dr_eta - _t15*_t6 - _t5*ddr_x_eta
        ddroot_b_x_rho = _t1*dddistance_x_rho
        ddr_x_rho = _c10*droot_b_x + _c2*ddroot_b_x_rho
        _t16 = -_t11 - _t12*dr_rho
        ddintegral_x_rho = -_t13*dr_rho - _t16*_t6 - _t5*ddr_x_rho
        ddroot_b_eta_eta = _t1*dddistance_eta_eta
        ddr_eta_eta = _c14*droot_b_eta + _c15*root_b + _c16*root_b + _c2*ddroot_b_eta_eta
        _t17 = _t14 - _t8
        ddintegral_eta_eta = (
            _c17 + t*(t*log_gig(2.0, _c4, r) - _t17*_t9) - _t15*_t9 - _t4*powi(dr_eta, 2) -
            _t5*ddr_eta_eta
        )
        ddroot_b_eta_rho = _t1*dddistance_eta_rho
        ddr_eta_rho = (
            _c10*droot_b_eta + _c18*root_b + _c19*root_b + _c2*ddroot_b_eta_rho + _c6*droot_b_rho
        )
        ddintegral_eta_rho = (
            _c20 + _c21*_t17*_t3*dr_rho*r - _t16*_t9 - _t5*ddr_eta_rho - _t4*dr_eta*dr_rho
        )
        dddistance_rho_rho = _c22 + _c23*y + _c24*y
        ddroot_b_rho_rho = _t1*dddistance_rho_rho
        ddr_rho_rho = _c2*ddroot_b_rho_rho + _c25*droot_b_rho + _c26*root_b + _c27*root_b
        ddintegral_rho_rho = _c28 - _t10*_t16 - _t4*powi(dr_rho, 2) - _t5*ddr_rho_rho
        w[5][i] = ddintegral_x_x
        w[1][i] = _c29 + integral + _c30*y
        w[2][i] = _c30 + dintegral_x
        w[3][i] = _c31 + dintegral_eta + _c32*y
        w[4][i] = _c33 + dintegral_rho + _c34*y + _c35*y
        w[6][i] = _c32 + ddintegral_x_eta
        w[7][i] = _c36 + ddintegral_x_rho
        w[8][i] = _c37 + ddintegral_eta_eta + _c38*y
        w[9][i] = _c39 + ddintegral_eta_rho + _c40*y + _c41*y
        w[10][i] = _c42 + ddintegral_rho_rho + _c43*y + _c44*y + _c45*y


skewed_vg_density_slopes = (
    '''{
        "scalars": ["eta", "rho", "t"], "series": ["x"], "constants": 52, "width": 11, "keep": [1,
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
    for i in range((n + 15) & -16):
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
    cdef double _u7, _c3, _u8, _u9, _u10, constant, _c4, ddistance_x, _u11, dbeta_eta, _u12
    cdef double drate_eta, dy_eta, ddistance_eta, _u13, _c5, _u14, _u15, _c6, _u16, _c7
    cdef double dconstant_eta, dbeta_rho, dvariance_rho, _u17, _u18, drate_rho, dy_rho, _c8, _u19
    cdef double _u20, _u21, _c9, _u22, _c10, _c11, dconstant_rho, _u23, _c12, _c13, _c14, _c15
    cdef double dddistance_x_rho, ddbeta_eta_eta, ddrate_eta_eta, ddy_eta_eta, dddistance_eta_eta
    cdef double _c16, _c17, _c18, _c19, _u24, _c20, _u25, _u26, _c21, _u27, _c22
    cdef double ddconstant_eta_eta, ddbeta_eta_rho, _u28, _u29, _u30, ddrate_eta_rho, ddy_eta_rho
    cdef double dddistance_eta_rho, _c23, _u31, _c24, _c25, _u32, _u33, _u34, ddrate_rho_rho, _u35
    cdef double _c26, _c27, _c28, _c29, _c30, _u36, _c31, _c32, ddconstant_rho_rho, _c33, _c34
    cdef double _c35, _c36, _c37, _u37, _c38, _c39, _c40, _c41, _c42, _c43, _c44, _c45, _c46, _u38
    cdef double _c47, _c48, _c49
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
    ddistance_x = _u6
    _u11 = (1.0/2.0)/_u0
    dbeta_eta = _u11*rho
    _u12 = _u2*beta
    drate_eta = 1.0/2.0 + _u12*dbeta_eta
    dy_eta = dbeta_eta*t
    ddistance_eta = _u6*dy_eta
    _u13 = (1.0/4.0)*_u10
    _c5 = _u13
    _u14 = 1.0/_u7
    _u15 = _u14*drate_eta
    _c6 = (1.0/2.0)*_u15
    _u16 = 1.0/rate
    _c7 = _u16*drate_eta
    dconstant_eta = -t - (1.0/2.0)*_u9
    dbeta_rho = _u0
    dvariance_rho = -2.0*rho
    _u17 = 1.0/powi(variance, 2)
    _u18 = _u1*_u17
    drate_rho = _u2*beta*dbeta_rho - (1.0/2.0)*_u18*dvariance_rho
    dy_rho = dbeta_rho*t
    _c8 = _u6*dy_rho
    _u19 = 1.0/powi(sqrt(variance), 3)
    _u20 = (1.0/4.0)*_u19*_u4*dvariance_rho
    _u21 = -_u20
    _c9 = _u21
    _u22 = _u14*drate_rho
    _c10 = (1.0/2.0)*_u22
    _c11 = _u16*drate_rho
    dconstant_rho = _u3*dvariance_rho
    _u23 = powi(ddistance_x, 2)
    _c12 = _u23
    _c13 = -_u23
    _c14 = ddistance_eta*ddistance_x
    _c15 = -ddistance_x
    dddistance_x_rho = _u21
    ddbeta_eta_eta = -(1.0/4.0)*rho/powi(sqrt(eta), 3)
    ddrate_eta_eta = _u12*ddbeta_eta_eta + _u2*powi(dbeta_eta, 2)
    ddy_eta_eta = ddbeta_eta_eta*t
    dddistance_eta_eta = _u6*ddy_eta_eta
    _c16 = powi(ddistance_eta, 2)
    _c17 = -_u13
    _c18 = -ddistance_eta
    _c19 = _u15
    _u24 = (1.0/2.0)*_u14
    _c20 = _u24*ddrate_eta_eta
    _u25 = powi(drate_eta, 2)
    _u26 = (1.0/4.0)/powi(sqrt(rate), 3)
    _c21 = -_u25*_u26
    _u27 = 1.0/powi(rate, 2)
    _c22 = _u16*ddrate_eta_eta - _u25*_u27
    ddconstant_eta_eta = (1.0/2.0)/powi(eta, 2)
    ddbeta_eta_rho = _u11
    _u28 = _u2*dbeta_eta
    _u29 = _u17*dvariance_rho
    _u30 = _u29*beta
    ddrate_eta_rho = _u12*ddbeta_eta_rho + _u28*dbeta_rho - _u30*dbeta_eta
    ddy_eta_rho = ddbeta_eta_rho*t
    dddistance_eta_rho = _u6*ddy_eta_rho - _u20*dy_eta
    _c23 = _u24*ddrate_eta_rho
    _u31 = drate_eta*drate_rho
    _c24 = -_u26*_u31
    _c25 = _u16*ddrate_eta_rho - _u27*_u31
    _u32 = powi(dvariance_rho, 2)
    _u33 = _u32/powi(variance, 3)
    _u34 = 2.0*dbeta_rho
    ddrate_rho_rho = _u18 + _u1*_u33 + _u2*powi(dbeta_rho, 2) - _u30*_u34
    _u35 = _u19*_u5
    _c26 = -_u35*dvariance_rho*dy_rho
    _c27 = _u35
    _c28 = (3.0/8.0)*_u32*_u4/powi(sqrt(variance), 5)
    _c29 = _u22
    _c30 = _u24*ddrate_rho_rho
    _u36 = powi(drate_rho, 2)
    _c31 = -_u26*_u36
    _c32 = _u16*ddrate_rho_rho - _u27*_u36
    ddconstant_rho_rho = -_u2 - (1.0/2.0)*_u17*_u32
    _c33 = -constant
    _c34 = _u12
    _c35 = _u12*dy_eta - dconstant_eta
    _c36 = _u28
    _c37 = _u12*dy_rho - dconstant_rho
    _u37 = _u2*dbeta_rho
    _c38 = _u37
    _c39 = -_u30
    _c40 = _u2*dbeta_rho - _u30
    _c41 = _u12*ddy_eta_eta + 2.0*_u28*dy_eta - ddconstant_eta_eta
    _c42 = _u2*ddbeta_eta_eta
    _c43 = _u12*ddy_eta_rho + _u28*dy_rho + _u37*dy_eta - _u30*dy_eta
    _c44 = _u2*ddbeta_eta_rho
    _c45 = -_u29*dbeta_eta
    _c46 = 2.0*_u2*dbeta_rho*dy_rho - ddconstant_rho_rho - 2.0*_u30*dy_rho
    _u38 = 2.0*beta
    _c47 = _u17*_u38
    _c48 = -_u29*_u34
    _c49 = _u33*_u38
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = ddistance_x
    c[6] = ddistance_eta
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
    c[18] = dddistance_x_rho
    c[19] = dddistance_eta_eta
    c[20] = _c16
    c[21] = _c17
    c[22] = _c18
    c[23] = _c19
    c[24] = _c20
    c[25] = _c21
    c[26] = _c22
    c[27] = dddistance_eta_rho
    c[28] = _c23
    c[29] = _c24
    c[30] = _c25
    c[31] = _c26
    c[32] = _c27
    c[33] = _c28
    c[34] = _c29
    c[35] = _c30
    c[36] = _c31
    c[37] = _c32
    c[38] = _c33
    c[39] = _c34
    c[40] = _c35
    c[41] = _c36
    c[42] = _c37
    c[43] = _c38
    c[44] = _c39
    c[45] = _c40
    c[46] = _c41
    c[47] = _c42
    c[48] = _c43
    c[49] = _c44
    c[50] = _c45
    c[51] = _c46
    c[52] = _c47
    c[53] = _c48
    c[54] = _c49


cdef void nig_density_slopes_loop "nig_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, ddistance_x, ddistance_eta, _c5, _c6, _c7, _c8, _c9, _c10
    cdef double _c11, _c12, _c13, _c14, _c15, dddistance_x_rho, dddistance_eta_eta, _c16, _c17
    cdef double _c18, _c19, _c20, _c21, _c22, dddistance_eta_rho, _c23, _c24, _c25, _c26, _c27
    cdef double _c28, _c29, _c30, _c31, _c32, _c33, _c34, _c35, _c36, _c37, _c38, _c39, _c40, _c41
    cdef double _c42, _c43, _c44, _c45, _c46, _c47, _c48, _c49, x, y, distance, _t0, root_b, r, _t1
    cdef double integral, _t2, _t3, droot_b_x, dr_x, _t4, _t5, _t6, _t7, _t8, dintegral_x, _t9
    cdef double droot_b_eta, dr_eta, _t10, _t11, dintegral_eta, ddistance_rho, droot_b_rho, dr_rho
    cdef double _t12, _t13, dintegral_rho, _t14, _t15, ddroot_b_x_x, ddr_x_x, _t16, ddintegral_x_x
    cdef double _t17, _t18, ddroot_b_x_eta, ddr_x_eta, _t19, _t20, ddintegral_x_eta, _t21, _t22
    cdef double ddroot_b_x_rho, ddr_x_rho, _t23, ddintegral_x_rho, ddroot_b_eta_eta, ddr_eta_eta
    cdef double ddintegral_eta_eta, ddroot_b_eta_rho, ddr_eta_rho, ddintegral_eta_rho
    cdef double dddistance_rho_rho, _t24, ddroot_b_rho_rho, ddr_rho_rho, ddintegral_rho_rho
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        ddistance_x = c[5]
        ddistance_eta = c[6]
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
        dddistance_x_rho = c[18]
        dddistance_eta_eta = c[19]
        _c16 = c[20]
        _c17 = c[21]
        _c18 = c[22]
        _c19 = c[23]
        _c20 = c[24]
        _c21 = c[25]
        _c22 = c[26]
        dddistance_eta_rho = c[27]
        _c23 = c[28]
        _c24 = c[29]
        _c25 = c[30]
        _c26 = c[31]
        _c27 = c[32]
        _c28 = c[33]
        _c29 = c[34]
        _c30 = c[35]
        _c31 = c[36]
        _c32 = c[37]
        _c33 = c[38]
        _c34 = c[39]
        _c35 = c[40]
        _c36 = c[41]
        _c37 = c[42]
        _c38 = c[43]
        _c39 = c[44]
        _c40 = c[45]
        _c41 = c[46]
        _c42 = c[47]
        _c43 = c[48]
        _c44 = c[49]
        _c45 = c[50]
        _c46 = c[51]
        _c47 = c[52]
        _c48 = c[53]
        _c49 = c[54]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        _t0 = hypot(_c2, distance)
        root_b = _t0
        r = _c3*root_b
        _t1 = log_gig(0.0, -1.0, r)
        integral = _c4 + _t1
        _t2 = 1.0/_t0
        _t3 = _t2*distance
        droot_b_x = _t3*ddistance_x
        dr_x = _c3*droot_b_x
        _t4 = log_gig(0.0, -2.0, r)
        _t5 = 2.0*exp(_t4 - _t1)
        _t6 = _t5*r
        _t7 = _t6*dr_x
        _t8 = -_t7
        dintegral_x = _t8
        _t9 = _c5*_t2 + _t3*ddistance_eta
        droot_b_eta = _t9
        dr_eta = _c3*droot_b_eta + _c6*root_b
        _t10 = _t6*dr_eta
        _t11 = -_t10
        dintegral_eta = _c7 + _t11
        ddistance_rho = _c8 + _c9*y
        droot_b_rho = _t3*ddistance_rho
        dr_rho = _c10*root_b + _c3*droot_b_rho
        _t12 = _t6*dr_rho
        _t13 = -_t12
        dintegral_rho = _c11 + _t13
        _t14 = 1.0/powi(_t0, 3)
        _t15 = _t14*powi(distance, 2)
        ddroot_b_x_x = _c12*_t2 + _c13*_t15
        ddr_x_x = _c3*ddroot_b_x_x
        _t16 = 2.0*r*exp(log_gig(0.0, -3.0, r) - _t4)
        ddintegral_x_x = -_t5*powi(dr_x, 2) - _t6*ddr_x_x - _t7*(-_t8 - _t16*dr_x)
        _t17 = _t9/powi(_t0, 2)
        _t18 = _t17*distance
        ddroot_b_x_eta = _c14*_t2 + _c15*_t18
        ddr_x_eta = _c3*ddroot_b_x_eta + _c6*droot_b_x
        _t19 = _t5*dr_x
        _t20 = -_t11 - _t16*dr_eta
        ddintegral_x_eta = -_t19*dr_eta - _t20*_t7 - _t6*ddr_x_eta
        _t21 = _t2*ddistance_rho
        _t22 = _t15*ddistance_rho
        ddroot_b_x_rho = _c15*_t22 + _t21*ddistance_x + _t3*dddistance_x_rho
        ddr_x_rho = _c10*droot_b_x + _c3*ddroot_b_x_rho
        _t23 = -_t13 - _t16*dr_rho
        ddintegral_x_rho = -_t19*dr_rho - _t23*_t7 - _t6*ddr_x_rho
        ddroot_b_eta_eta = _c16*_t2 + _c17*_t17 + _c18*_t18 + _t3*dddistance_eta_eta
        ddr_eta_eta = _c19*droot_b_eta + _c20*root_b + _c21*root_b + _c3*ddroot_b_eta_eta
        ddintegral_eta_eta = _c22 - _t10*_t20 - _t5*powi(dr_eta, 2) - _t6*ddr_eta_eta
        ddroot_b_eta_rho = (
            _c18*_t22 + _t21*ddistance_eta + _t3*dddistance_eta_rho +
            _c17*_t14*ddistance_rho*distance
        )
        ddr_eta_rho = (
            _c10*droot_b_eta + _c23*root_b + _c24*root_b + _c3*ddroot_b_eta_rho + _c6*droot_b_rho
        )
        ddintegral_eta_rho = _c25 - _t10*_t23 - _t6*ddr_eta_rho - _t5*dr_eta*dr_rho
        dddistance_rho_rho = _c26 + _c27*y + _c28*y
        _t24 = powi(ddistance_rho, 2)
        ddroot_b_rho_rho = _t2*_t24 + _t3*dddistance_rho_rho - _t15*_t24
        ddr_rho_rho = _c29*droot_b_rho + _c3*ddroot_b_rho_rho + _c30*root_b + _c31*root_b
        ddintegral_rho_rho = _c32 - _t12*_t23 - _t5*powi(dr_rho, 2) - _t6*ddr_rho_rho
        w[5][i] = ddintegral_x_x
        w[1][i] = _c33 + integral + _c34*y
        w[2][i] = _c34 + dintegral_x
        w[3][i] = _c35 + dintegral_eta + _c36*y
        w[4][i] = _c37 + dintegral_rho + _c38*y + _c39*y
        w[6][i] = _c36 + ddintegral_x_eta
        w[7][i] = _c40 + ddintegral_x_rho
        w[8][i] = _c41 + ddintegral_eta_eta + _c42*y
        w[9][i] = _c43 + ddintegral_eta_rho + _c44*y + _c45*y
        w[10][i] = _c46 + ddintegral_rho_rho + _c47*y + _c48*y + _c49*y


nig_density_slopes = (
    '''{
        "scalars": ["eta", "rho", "t"], "series": ["x"], "constants": 55, "width": 11, "keep": [1,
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
    for i in range((n + 15) & -16):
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
    cdef double _c0, _u7, _u8, _u9, rate, _u10, _u11, _u12, _c1, _u13, _u14, _u15, _c2, _u16, _c3
    cdef double constant, _c4, ddistance_x, _u17, _u18, _u19, dG1_omega, _u20, _u21, _u22, _u23
    cdef double dG0_omega, _u24, da_omega, _u25, _u26, _u27, dG2_omega, _u28, dk2_omega, _u29, _u30
    cdef double dbeta_omega, _u31, drate_omega, dy_omega, ddistance_omega, _u32, _u33, _u34, _u35
    cdef double _u36, _u37, _u38, _u39, _u40, _c5, _u41, _u42, _c6, _u43, _c7, dconstant_omega
    cdef double dbeta_rho, dvariance_rho, _u44, _u45, drate_rho, dy_rho, _c8, _u46, _u47, _u48, _c9
    cdef double _u49, _c10, _c11, dconstant_rho, _u50, _c12, _c13, _c14, _c15, dddistance_x_rho
    cdef double ddG1_omega_omega, ddG0_omega_omega, dda_omega_omega, ddG2_omega_omega
    cdef double ddk2_omega_omega, ddbeta_omega_omega, ddrate_omega_omega, ddy_omega_omega
    cdef double dddistance_omega_omega, _c16, _c17, _u51, _c18, _c19, _c20, _c21, _c22, _u52, _c23
    cdef double _u53, _u54, _c24, _u55, _c25, ddconstant_omega_omega, ddbeta_omega_rho, _u56, _u57
    cdef double _u58, ddrate_omega_rho, ddy_omega_rho, dddistance_omega_rho, _c26, _c27, _c28, _u59
    cdef double _u60, _u61, ddrate_rho_rho, _u62, _c29, _c30, _c31, _c32, _c33, _u63, _c34, _c35
    cdef double ddconstant_rho_rho, _c36, _c37, _c38, _c39, _c40, _u64, _c41, _c42, _c43, _c44
    cdef double _c45, _c46, _c47, _c48, _c49, _u65, _c50, _c51, _c52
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
    _u14 = sqrt(_u13)
    _u15 = _u0*_u14
    _c2 = _u15
    _u16 = sqrt(rate)
    _c3 = _u16
    constant = G0 + (1.0/2.0)*log(2.0*3.141592653589793*variance) - log(a)
    _c4 = -(1.0/2.0)*log(rate)
    ddistance_x = _u12
    _u17 = exp(_u1 - _u2)
    _u18 = _u0*_u17
    _u19 = -_u18
    dG1_omega = _u19
    _u20 = log_gig(0.0, 0.0, _u0)
    _u21 = exp(_u20 - _u1)
    _u22 = _u0*_u21
    _u23 = -_u22
    dG0_omega = _u23
    _u24 = dG1_omega - dG0_omega
    da_omega = _u24*_u4
    _u25 = exp(_u2 - _u3)
    _u26 = _u0*_u25
    _u27 = -_u26
    dG2_omega = _u27
    _u28 = dG0_omega + dG2_omega - 2.0*dG1_omega
    dk2_omega = _u28*_u5
    _u29 = (1.0/2.0)/powi(sqrt(k2), 3)
    _u30 = _u29*dk2_omega
    dbeta_omega = -_u30*rho
    _u31 = _u8*beta
    drate_omega = da_omega + _u31*dbeta_omega
    dy_omega = dbeta_omega*t
    ddistance_omega = _u12*dy_omega
    _u32 = (1.0/2.0)*_u14
    _u33 = 1.0/powi(a, 2)
    _u34 = 1.0/_u14
    _u35 = _u33*_u34
    _u36 = _u35*da_omega
    _u37 = (1.0/4.0)*omega
    _u38 = _u36*_u37
    _u39 = _u32 - _u38
    _u40 = _u15*_u39
    _c5 = _u40
    _u41 = 1.0/_u16
    _u42 = _u41*drate_omega
    _c6 = (1.0/2.0)*_u42
    _u43 = (1.0/2.0)/rate
    _c7 = -_u43*drate_omega
    dconstant_omega = dG0_omega - _u13*da_omega
    dbeta_rho = _u6
    dvariance_rho = -2.0*rho
    _u44 = 1.0/powi(variance, 2)
    _u45 = _u44*_u7
    drate_rho = _u8*beta*dbeta_rho - (1.0/2.0)*_u45*dvariance_rho
    dy_rho = dbeta_rho*t
    _c8 = _u12*dy_rho
    _u46 = 1.0/powi(sqrt(variance), 3)
    _u47 = (1.0/4.0)*_u10*_u46*dvariance_rho
    _u48 = -_u47
    _c9 = _u48
    _u49 = _u41*drate_rho
    _c10 = (1.0/2.0)*_u49
    _c11 = -_u43*drate_rho
    dconstant_rho = _u9*dvariance_rho
    _u50 = powi(ddistance_x, 2)
    _c12 = _u50
    _c13 = -_u50
    _c14 = ddistance_omega*ddistance_x
    _c15 = -ddistance_x
    dddistance_x_rho = _u48
    ddG1_omega_omega = -(1.0/2.0)*_u17 - _u18*(-_u19 - _u22)
    ddG0_omega_omega = -(1.0/2.0)*_u21 - _u22*(-_u23 - _u0*exp(log_gig(0.0, -1.0, _u0) - _u20))
    dda_omega_omega = _u4*powi(_u24, 2) + _u4*(ddG1_omega_omega - ddG0_omega_omega)
    ddG2_omega_omega = -(1.0/2.0)*_u25 - _u26*(-_u18 - _u27)
    ddk2_omega_omega = (
        _u5*powi(_u28, 2) + _u5*(ddG0_omega_omega + ddG2_omega_omega - 2.0*ddG1_omega_omega)
    )
    ddbeta_omega_omega = (
        (3.0/4.0)*rho*powi(dk2_omega, 2)/powi(sqrt(k2), 5) - _u29*ddk2_omega_omega*rho
    )
    ddrate_omega_omega = dda_omega_omega + _u31*ddbeta_omega_omega + _u8*powi(dbeta_omega, 2)
    ddy_omega_omega = ddbeta_omega_omega*t
    dddistance_omega_omega = _u12*ddy_omega_omega
    _c16 = powi(ddistance_omega, 2)
    _c17 = _u32*_u39
    _u51 = powi(da_omega, 2)
    _c18 = (
        _u15*((1.0/2.0)*_u34*_u51*omega/powi(a, 3) - (1.0/2.0)*_u36 - _u35*_u37*dda_omega_omega -
        (1.0/8.0)*_u51*omega/(powi(sqrt(_u13), 3)*powi(a, 4)))
    )
    _c19 = -ddistance_omega
    _c20 = -_u40
    _c21 = -_u38*_u39
    _c22 = _u42
    _u52 = (1.0/2.0)*_u41
    _c23 = _u52*ddrate_omega_omega
    _u53 = powi(drate_omega, 2)
    _u54 = (1.0/4.0)/powi(sqrt(rate), 3)
    _c24 = -_u53*_u54
    _u55 = 1.0/powi(rate, 2)
    _c25 = (1.0/2.0)*_u53*_u55 - _u43*ddrate_omega_omega
    ddconstant_omega_omega = ddG0_omega_omega + _u33*_u51 - _u13*dda_omega_omega
    ddbeta_omega_rho = -_u30
    _u56 = _u8*dbeta_omega
    _u57 = _u44*dvariance_rho
    _u58 = _u57*beta
    ddrate_omega_rho = _u31*ddbeta_omega_rho + _u56*dbeta_rho - _u58*dbeta_omega
    ddy_omega_rho = ddbeta_omega_rho*t
    dddistance_omega_rho = _u12*ddy_omega_rho - _u47*dy_omega
    _c26 = _u52*ddrate_omega_rho
    _c27 = -_u54*drate_omega*drate_rho
    _c28 = (1.0/2.0)*_u55*drate_omega*drate_rho - _u43*ddrate_omega_rho
    _u59 = powi(dvariance_rho, 2)
    _u60 = _u59/powi(variance, 3)
    _u61 = 2.0*dbeta_rho
    ddrate_rho_rho = _u45 + _u60*_u7 + _u8*powi(dbeta_rho, 2) - _u58*_u61
    _u62 = _u11*_u46
    _c29 = -_u62*dvariance_rho*dy_rho
    _c30 = _u62
    _c31 = (3.0/8.0)*_u10*_u59/powi(sqrt(variance), 5)
    _c32 = _u49
    _c33 = _u52*ddrate_rho_rho
    _u63 = powi(drate_rho, 2)
    _c34 = -_u54*_u63
    _c35 = (1.0/2.0)*_u55*_u63 - _u43*ddrate_rho_rho
    ddconstant_rho_rho = -_u8 - (1.0/2.0)*_u44*_u59
    _c36 = -constant
    _c37 = _u31
    _c38 = _u31*dy_omega - dconstant_omega
    _c39 = _u56
    _c40 = _u31*dy_rho - dconstant_rho
    _u64 = _u8*dbeta_rho
    _c41 = _u64
    _c42 = -_u58
    _c43 = _u8*dbeta_rho - _u58
    _c44 = _u31*ddy_omega_omega + 2.0*_u56*dy_omega - ddconstant_omega_omega
    _c45 = _u8*ddbeta_omega_omega
    _c46 = _u31*ddy_omega_rho + _u56*dy_rho + _u64*dy_omega - _u58*dy_omega
    _c47 = _u8*ddbeta_omega_rho
    _c48 = -_u57*dbeta_omega
    _c49 = 2.0*_u8*dbeta_rho*dy_rho - ddconstant_rho_rho - 2.0*_u58*dy_rho
    _u65 = 2.0*beta
    _c50 = _u44*_u65
    _c51 = -_u57*_u61
    _c52 = _u60*_u65
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = ddistance_x
    c[6] = ddistance_omega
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
    c[18] = dddistance_x_rho
    c[19] = dddistance_omega_omega
    c[20] = _c16
    c[21] = _c17
    c[22] = _c18
    c[23] = _c19
    c[24] = _c20
    c[25] = _c21
    c[26] = _c22
    c[27] = _c23
    c[28] = _c24
    c[29] = _c25
    c[30] = dddistance_omega_rho
    c[31] = _c26
    c[32] = _c27
    c[33] = _c28
    c[34] = _c29
    c[35] = _c30
    c[36] = _c31
    c[37] = _c32
    c[38] = _c33
    c[39] = _c34
    c[40] = _c35
    c[41] = _c36
    c[42] = _c37
    c[43] = _c38
    c[44] = _c39
    c[45] = _c40
    c[46] = _c41
    c[47] = _c42
    c[48] = _c43
    c[49] = _c44
    c[50] = _c45
    c[51] = _c46
    c[52] = _c47
    c[53] = _c48
    c[54] = _c49
    c[55] = _c50
    c[56] = _c51
    c[57] = _c52


cdef void hyperbolic_density_slopes_loop "hyperbolic_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, ddistance_x, ddistance_omega, _c5, _c6, _c7, _c8, _c9
    cdef double _c10, _c11, _c12, _c13, _c14, _c15, dddistance_x_rho, dddistance_omega_omega, _c16
    cdef double _c17, _c18, _c19, _c20, _c21, _c22, _c23, _c24, _c25, dddistance_omega_rho, _c26
    cdef double _c27, _c28, _c29, _c30, _c31, _c32, _c33, _c34, _c35, _c36, _c37, _c38, _c39, _c40
    cdef double _c41, _c42, _c43, _c44, _c45, _c46, _c47, _c48, _c49, _c50, _c51, _c52, x, y
    cdef double distance, _t0, root_b, r, _t1, integral, _t2, _t3, droot_b_x, dr_x, _t4, _t5, _t6
    cdef double _t7, _t8, dintegral_x, _t9, droot_b_omega, dr_omega, _t10, _t11, dintegral_omega
    cdef double ddistance_rho, droot_b_rho, dr_rho, _t12, _t13, dintegral_rho, _t14, _t15
    cdef double ddroot_b_x_x, ddr_x_x, _t16, ddintegral_x_x, _t17, _t18, ddroot_b_x_omega
    cdef double ddr_x_omega, _t19, _t20, ddintegral_x_omega, _t21, _t22, ddroot_b_x_rho, ddr_x_rho
    cdef double _t23, ddintegral_x_rho, ddroot_b_omega_omega, ddr_omega_omega
    cdef double ddintegral_omega_omega, ddroot_b_omega_rho, ddr_omega_rho, ddintegral_omega_rho
    cdef double dddistance_rho_rho, _t24, ddroot_b_rho_rho, ddr_rho_rho, ddintegral_rho_rho
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        ddistance_x = c[5]
        ddistance_omega = c[6]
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
        dddistance_x_rho = c[18]
        dddistance_omega_omega = c[19]
        _c16 = c[20]
        _c17 = c[21]
        _c18 = c[22]
        _c19 = c[23]
        _c20 = c[24]
        _c21 = c[25]
        _c22 = c[26]
        _c23 = c[27]
        _c24 = c[28]
        _c25 = c[29]
        dddistance_omega_rho = c[30]
        _c26 = c[31]
        _c27 = c[32]
        _c28 = c[33]
        _c29 = c[34]
        _c30 = c[35]
        _c31 = c[36]
        _c32 = c[37]
        _c33 = c[38]
        _c34 = c[39]
        _c35 = c[40]
        _c36 = c[41]
        _c37 = c[42]
        _c38 = c[43]
        _c39 = c[44]
        _c40 = c[45]
        _c41 = c[46]
        _c42 = c[47]
        _c43 = c[48]
        _c44 = c[49]
        _c45 = c[50]
        _c46 = c[51]
        _c47 = c[52]
        _c48 = c[53]
        _c49 = c[54]
        _c50 = c[55]
        _c51 = c[56]
        _c52 = c[57]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        _t0 = hypot(_c2, distance)
        root_b = _t0
        r = _c3*root_b
        _t1 = log_gig(0.0, 1.0/2.0, r)
        integral = _c4 + _t1
        _t2 = 1.0/_t0
        _t3 = _t2*distance
        droot_b_x = _t3*ddistance_x
        dr_x = _c3*droot_b_x
        _t4 = log_gig(0.0, -1.0/2.0, r)
        _t5 = 2.0*exp(_t4 - _t1)
        _t6 = _t5*r
        _t7 = _t6*dr_x
        _t8 = -_t7
        dintegral_x = _t8
        _t9 = _c5*_t2 + _t3*ddistance_omega
        droot_b_omega = _t9
        dr_omega = _c3*droot_b_omega + _c6*root_b
        _t10 = _t6*dr_omega
        _t11 = -_t10
        dintegral_omega = _c7 + _t11
        ddistance_rho = _c8 + _c9*y
        droot_b_rho = _t3*ddistance_rho
        dr_rho = _c10*root_b + _c3*droot_b_rho
        _t12 = _t6*dr_rho
        _t13 = -_t12
        dintegral_rho = _c11 + _t13
        _t14 = 1.0/powi(_t0, 3)
        _t15 = _t14*powi(distance, 2)
        ddroot_b_x_x = _c12*_t2 + _c13*_t15
        ddr_x_x = _c3*ddroot_b_x_x
        _t16 = 2.0*r*exp(log_gig(0.0, -3.0/2.0, r) - _t4)
        ddintegral_x_x = -_t5*powi(dr_x, 2) - _t6*ddr_x_x - _t7*(-_t8 - _t16*dr_x)
        _t17 = _t9/powi(_t0, 2)
        _t18 = _t17*distance
        ddroot_b_x_omega = _c14*_t2 + _c15*_t18
        ddr_x_omega = _c3*ddroot_b_x_omega + _c6*droot_b_x
        _t19 = _t5*dr_x
        _t20 = -_t11 - _t16*dr_omega
        ddintegral_x_omega = -_t19*dr_omega - _t20*_t7 - _t6*ddr_x_omega
        _t21 = _t2*ddistance_rho
        _t22 = _t15*ddistance_rho
        ddroot_b_x_rho = _c15*_t22 + _t21*ddistance_x + _t3*dddistance_x_rho
        ddr_x_rho = _c10*droot_b_x + _c3*ddroot_b_x_rho
        _t23 = -_t13 - _t16*dr_rho
        ddintegral_x_rho = -_t19*dr_rho - _t23*_t7 - _t6*ddr_x_rho
        ddroot_b_omega_omega = (
            _c16*_t2 + _c17*_t2 + _c18*_t2 + _c19*_t18 + _c20*_t17 + _c21*_t2 +
            _t3*dddistance_omega_omega
        )
        ddr_omega_omega = _c22*droot_b_omega + _c23*root_b + _c24*root_b + _c3*ddroot_b_omega_omega
        ddintegral_omega_omega = _c25 - _t10*_t20 - _t5*powi(dr_omega, 2) - _t6*ddr_omega_omega
        ddroot_b_omega_rho = (
            _c19*_t22 + _t21*ddistance_omega + _t3*dddistance_omega_rho +
            _c20*_t14*ddistance_rho*distance
        )
        ddr_omega_rho = (
            _c10*droot_b_omega + _c26*root_b + _c27*root_b + _c3*ddroot_b_omega_rho +
            _c6*droot_b_rho
        )
        ddintegral_omega_rho = _c28 - _t10*_t23 - _t6*ddr_omega_rho - _t5*dr_omega*dr_rho
        dddistance_rho_rho = _c29 + _c30*y + _c31*y
        _t24 = powi(ddistance_rho, 2)
        ddroot_b_rho_rho = _t2*_t24 + _t3*dddistance_rho_rho - _t15*_t24
        ddr_rho_rho = _c3*ddroot_b_rho_rho + _c32*droot_b_rho + _c33*root_b + _c34*root_b
        ddintegral_rho_rho = _c35 - _t12*_t23 - _t5*powi(dr_rho, 2) - _t6*ddr_rho_rho
        w[5][i] = ddintegral_x_x
        w[1][i] = _c36 + integral + _c37*y
        w[2][i] = _c37 + dintegral_x
        w[3][i] = _c38 + dintegral_omega + _c39*y
        w[4][i] = _c40 + dintegral_rho + _c41*y + _c42*y
        w[6][i] = _c39 + ddintegral_x_omega
        w[7][i] = _c43 + ddintegral_x_rho
        w[8][i] = _c44 + ddintegral_omega_omega + _c45*y
        w[9][i] = _c46 + ddintegral_omega_rho + _c47*y + _c48*y
        w[10][i] = _c49 + ddintegral_rho_rho + _c50*y + _c51*y + _c52*y


hyperbolic_density_slopes = (
    '''{
        "scalars": ["omega", "rho", "t"], "series": ["x"], "constants": 58, "width": 11, "keep": [1,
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
    for i in range((n + 15) & -16):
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
    cdef double beta, variance, _c0, _u9, _u10, _u11, rate, _u12, _u13, _u14, _c1, _u15, _u16, _u17
    cdef double _c2, _u18, _c3, _u19, constant, _u20, _u21, _c4, _c5, ddistance_x, _c6, _u22, _u23
    cdef double _u24, dG1_omega, _u25, _u26, _u27, _u28, dG0_omega, _u29, _u30, da_omega, _u31
    cdef double _u32, _u33, dG2_omega, _u34, _u35, dk2_omega, _u36, _u37, dbeta_omega, _u38
    cdef double drate_omega, dy_omega, ddistance_omega, _u39, _u40, _u41, _u42, _u43, _u44, _u45
    cdef double _u46, _u47, _c7, _u48, _u49, _c8, _u50, _u51, _u52, _c9, _u53, dconstant_omega
    cdef double dbeta_rho, dvariance_rho, _u54, _u55, drate_rho, dy_rho, _c10, _u56, _u57, _u58
    cdef double _c11, _u59, _c12, _u60, _c13, dconstant_rho, _u61, dG1_p, _u62, dG0_p, _u63, da_p
    cdef double _u64, dG2_p, _u65, dk2_p, _u66, dbeta_p, drate_p, dy_p, ddistance_p, _u67, _u68
    cdef double _u69, _u70, _c14, _u71, _c15, _u72, _c16, _u73, dconstant_p, _u74, _c17, _c18, _c19
    cdef double _c20, _c21, dddistance_x_rho, _c22, ddG1_omega_omega, ddG0_omega_omega
    cdef double dda_omega_omega, ddG2_omega_omega, ddk2_omega_omega, _u75, _u76, ddbeta_omega_omega
    cdef double ddrate_omega_omega, ddy_omega_omega, dddistance_omega_omega, _c23, _c24, _u77, _u78
    cdef double _u79, _u80, _c25, _c26, _c27, _c28, _c29, _u81, _c30, _u82, _u83, _c31, _u84, _c32
    cdef double _u85, ddconstant_omega_omega, ddbeta_omega_rho, _u86, _u87, _u88, ddrate_omega_rho
    cdef double ddy_omega_rho, dddistance_omega_rho, _c33, _u89, _c34, _c35, ddG1_omega_p
    cdef double ddG0_omega_p, dda_omega_p, ddG2_omega_p, ddk2_omega_p, ddbeta_omega_p
    cdef double ddrate_omega_p, ddy_omega_p, dddistance_omega_p, _c36, _u90, _u91, _c37, _c38, _c39
    cdef double _u92, _c40, _c41, ddconstant_omega_p, _u93, _u94, _u95, ddrate_rho_rho, _u96, _c42
    cdef double _c43, _c44, _c45, _c46, _u97, _c47, _c48, ddconstant_rho_rho, ddbeta_rho_p, _u98
    cdef double ddrate_rho_p, ddy_rho_p, dddistance_rho_p, _c49, _u99, _c50, _c51, ddG1_p_p
    cdef double ddG0_p_p, dda_p_p, ddG2_p_p, ddk2_p_p, ddbeta_p_p, ddrate_p_p, ddy_p_p
    cdef double dddistance_p_p, _c52, _c53, _c54, _u100, _c55, _c56, _c57, _c58, _u101, _c59, _c60
    cdef double ddconstant_p_p, _c61, _c62, _c63, _c64, _c65, _c66, _c67, _c68, _u102, _c69, _c70
    cdef double _c71, _c72, _c73, _c74, _c75, _c76, _c77, _c78, _u103, _c79, _c80, _c81, _c82, _c83
    cdef double _c84, _c85, _c86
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
    _u16 = sqrt(_u15)
    _u17 = _u0*_u16
    _c2 = _u17
    _u18 = sqrt(rate)
    _c3 = _u18
    _u19 = log(a)
    constant = G0 + (1.0/2.0)*log(2.0*3.141592653589793*variance) - _u19*p_
    _u20 = p_ - 1.0/2.0
    _u21 = log(rate)
    _c4 = -_u20*_u21
    _c5 = _u20
    ddistance_x = _u14
    _c6 = p_ - 3.0/2.0
    _u22 = exp(_u1 - _u3)
    _u23 = _u0*_u22
    _u24 = -_u23
    dG1_omega = _u24
    _u25 = p_ - 1.0
    _u26 = -log_gig(0.0, _u25, _u0)
    _u27 = exp(-_u1 - _u26)
    _u28 = _u0*_u27
    dG0_omega = -_u28
    _u29 = dG1_omega - dG0_omega
    _u30 = _u29*_u6
    da_omega = _u30
    _u31 = exp(_u3 - _u5)
    _u32 = _u0*_u31
    _u33 = -_u32
    dG2_omega = _u33
    _u34 = dG0_omega + dG2_omega - 2.0*dG1_omega
    _u35 = _u34*_u7
    dk2_omega = _u35
    _u36 = (1.0/2.0)/powi(sqrt(k2), 3)
    _u37 = _u36*dk2_omega
    dbeta_omega = -_u37*rho
    _u38 = _u10*beta
    drate_omega = da_omega + _u38*dbeta_omega
    dy_omega = dbeta_omega*t
    ddistance_omega = _u14*dy_omega
    _u39 = (1.0/2.0)*_u16
    _u40 = 1.0/powi(a, 2)
    _u41 = 1.0/_u16
    _u42 = _u40*_u41
    _u43 = _u42*da_omega
    _u44 = (1.0/4.0)*omega
    _u45 = _u43*_u44
    _u46 = _u39 - _u45
    _u47 = _u17*_u46
    _c7 = _u47
    _u48 = 1.0/_u18
    _u49 = _u48*drate_omega
    _c8 = (1.0/2.0)*_u49
    _u50 = -_u20
    _u51 = 1.0/rate
    _u52 = _u51*drate_omega
    _c9 = _u50*_u52
    _u53 = _u15*da_omega
    dconstant_omega = dG0_omega - _u53*p_
    dbeta_rho = _u8
    dvariance_rho = -2.0*rho
    _u54 = 1.0/powi(variance, 2)
    _u55 = _u54*_u9
    drate_rho = _u10*beta*dbeta_rho - (1.0/2.0)*_u55*dvariance_rho
    dy_rho = dbeta_rho*t
    _c10 = _u14*dy_rho
    _u56 = 1.0/powi(sqrt(variance), 3)
    _u57 = (1.0/4.0)*_u12*_u56*dvariance_rho
    _u58 = -_u57
    _c11 = _u58
    _u59 = _u48*drate_rho
    _c12 = (1.0/2.0)*_u59
    _u60 = _u51*drate_rho
    _c13 = _u50*_u60
    dconstant_rho = _u11*dvariance_rho
    _u61 = log_gig(1.0, _u2, _u0)
    dG1_p = _u61
    _u62 = log_gig(1.0, p_, _u0)
    dG0_p = _u62
    _u63 = dG1_p - dG0_p
    da_p = _u6*_u63
    _u64 = log_gig(1.0, _u4, _u0)
    dG2_p = _u64
    _u65 = dG0_p + dG2_p - 2.0*dG1_p
    dk2_p = _u65*_u7
    _u66 = _u36*dk2_p
    dbeta_p = -_u66*rho
    drate_p = da_p + _u38*dbeta_p
    dy_p = dbeta_p*t
    ddistance_p = _u14*dy_p
    _u67 = _u40*da_p
    _u68 = powi(omega, 2)
    _u69 = (1.0/8.0)*_u68
    _u70 = _u67*_u69
    _c14 = -_u70
    _u71 = _u48*drate_p
    _c15 = (1.0/2.0)*_u71
    _u72 = _u50*_u51
    _c16 = _u72*drate_p - _u21
    _u73 = _u15*p_
    dconstant_p = dG0_p - _u19 - _u73*da_p
    _u74 = powi(ddistance_x, 2)
    _c17 = _u74
    _c18 = -_u74
    _c19 = p_ - 5.0/2.0
    _c20 = ddistance_omega*ddistance_x
    _c21 = -ddistance_x
    dddistance_x_rho = _u58
    _c22 = ddistance_p*ddistance_x
    ddG1_omega_omega = -(1.0/2.0)*_u22 - _u23*(-_u24 - _u28)
    ddG0_omega_omega = -(1.0/2.0)*_u27 - _u28*(_u28 - _u0*exp(_u26 + log_gig(0.0, p_ - 2.0, _u0)))
    dda_omega_omega = _u6*powi(_u29, 2) + _u6*(ddG1_omega_omega - ddG0_omega_omega)
    ddG2_omega_omega = -(1.0/2.0)*_u31 - _u32*(-_u23 - _u33)
    ddk2_omega_omega = (
        _u7*powi(_u34, 2) + _u7*(ddG0_omega_omega + ddG2_omega_omega - 2.0*ddG1_omega_omega)
    )
    _u75 = _u36*rho
    _u76 = 1.0/powi(sqrt(k2), 5)
    ddbeta_omega_omega = (3.0/4.0)*_u76*rho*powi(dk2_omega, 2) - _u75*ddk2_omega_omega
    ddrate_omega_omega = dda_omega_omega + _u10*powi(dbeta_omega, 2) + _u38*ddbeta_omega_omega
    ddy_omega_omega = ddbeta_omega_omega*t
    dddistance_omega_omega = _u14*ddy_omega_omega
    _c23 = powi(ddistance_omega, 2)
    _c24 = _u39*_u46
    _u77 = 1.0/powi(a, 3)
    _u78 = powi(da_omega, 2)
    _u79 = _u42*_u44
    _u80 = (1.0/8.0)*omega/(powi(sqrt(_u15), 3)*powi(a, 4))
    _c25 = _u17*((1.0/2.0)*_u41*_u77*_u78*omega - (1.0/2.0)*_u43 - _u78*_u80 - _u79*dda_omega_omega)
    _c26 = -ddistance_omega
    _c27 = -_u47
    _c28 = -_u45*_u46
    _c29 = _u49
    _u81 = (1.0/2.0)*_u48
    _c30 = _u81*ddrate_omega_omega
    _u82 = powi(drate_omega, 2)
    _u83 = (1.0/4.0)/powi(sqrt(rate), 3)
    _c31 = -_u82*_u83
    _u84 = _u50/powi(rate, 2)
    _c32 = _u72*ddrate_omega_omega - _u82*_u84
    _u85 = _u40*p_
    ddconstant_omega_omega = ddG0_omega_omega + _u78*_u85 - _u73*dda_omega_omega
    ddbeta_omega_rho = -_u37
    _u86 = _u10*dbeta_omega
    _u87 = _u54*dvariance_rho
    _u88 = _u87*beta
    ddrate_omega_rho = _u38*ddbeta_omega_rho + _u86*dbeta_rho - _u88*dbeta_omega
    ddy_omega_rho = ddbeta_omega_rho*t
    dddistance_omega_rho = _u14*ddy_omega_rho - _u57*dy_omega
    _c33 = _u81*ddrate_omega_rho
    _u89 = drate_omega*drate_rho
    _c34 = -_u83*_u89
    _c35 = _u72*ddrate_omega_rho - _u84*_u89
    ddG1_omega_p = -_u23*(_u62 - _u61)
    ddG0_omega_p = -_u28*(log_gig(1.0, _u25, _u0) - _u62)
    dda_omega_p = _u30*_u63 + _u6*(ddG1_omega_p - ddG0_omega_p)
    ddG2_omega_p = -_u32*(_u61 - _u64)
    ddk2_omega_p = _u35*_u65 + _u7*(ddG0_omega_p + ddG2_omega_p - 2.0*ddG1_omega_p)
    ddbeta_omega_p = (3.0/4.0)*_u76*dk2_omega*dk2_p*rho - _u75*ddk2_omega_p
    ddrate_omega_p = dda_omega_p + _u38*ddbeta_omega_p + _u86*dbeta_p
    ddy_omega_p = ddbeta_omega_p*t
    dddistance_omega_p = _u14*ddy_omega_p
    _c36 = ddistance_omega*ddistance_p
    _u90 = (1.0/4.0)*_u41*_u67
    _u91 = da_omega*da_p
    _c37 = _u17*((1.0/2.0)*_u41*_u77*da_omega*da_p*omega - _u90 - _u79*dda_omega_p - _u80*_u91)
    _c38 = -_u46*_u90*omega
    _c39 = _u81*ddrate_omega_p
    _u92 = drate_omega*drate_p
    _c40 = -_u83*_u92
    _c41 = _u50*_u51*ddrate_omega_p - _u52 - _u84*_u92
    ddconstant_omega_p = ddG0_omega_p + _u85*_u91 - _u53 - _u73*dda_omega_p
    _u93 = powi(dvariance_rho, 2)
    _u94 = _u93/powi(variance, 3)
    _u95 = 2.0*dbeta_rho
    ddrate_rho_rho = _u55 + _u10*powi(dbeta_rho, 2) + _u9*_u94 - _u88*_u95
    _u96 = _u13*_u56
    _c42 = -_u96*dvariance_rho*dy_rho
    _c43 = _u96
    _c44 = (3.0/8.0)*_u12*_u93/powi(sqrt(variance), 5)
    _c45 = _u59
    _c46 = _u81*ddrate_rho_rho
    _u97 = powi(drate_rho, 2)
    _c47 = -_u83*_u97
    _c48 = _u72*ddrate_rho_rho - _u84*_u97
    ddconstant_rho_rho = -_u10 - (1.0/2.0)*_u54*_u93
    ddbeta_rho_p = -_u66
    _u98 = _u10*dbeta_rho
    ddrate_rho_p = _u38*ddbeta_rho_p + _u98*dbeta_p - _u88*dbeta_p
    ddy_rho_p = ddbeta_rho_p*t
    dddistance_rho_p = _u14*ddy_rho_p - _u57*dy_p
    _c49 = _u81*ddrate_rho_p
    _u99 = drate_p*drate_rho
    _c50 = -_u83*_u99
    _c51 = _u50*_u51*ddrate_rho_p - _u60 - _u84*_u99
    ddG1_p_p = log_gig(2.0, _u2, _u0)
    ddG0_p_p = log_gig(2.0, p_, _u0)
    dda_p_p = _u6*powi(_u63, 2) + _u6*(ddG1_p_p - ddG0_p_p)
    ddG2_p_p = log_gig(2.0, _u4, _u0)
    ddk2_p_p = _u7*powi(_u65, 2) + _u7*(ddG0_p_p + ddG2_p_p - 2.0*ddG1_p_p)
    ddbeta_p_p = (3.0/4.0)*_u76*rho*powi(dk2_p, 2) - _u75*ddk2_p_p
    ddrate_p_p = dda_p_p + _u10*powi(dbeta_p, 2) + _u38*ddbeta_p_p
    ddy_p_p = ddbeta_p_p*t
    dddistance_p_p = _u14*ddy_p_p
    _c52 = powi(ddistance_p, 2)
    _c53 = -ddistance_p
    _c54 = -_u40*_u69*dda_p_p
    _u100 = powi(da_p, 2)
    _c55 = (1.0/4.0)*_u100*_u68*_u77
    _c56 = _u70
    _c57 = _u71
    _c58 = _u81*ddrate_p_p
    _u101 = powi(drate_p, 2)
    _c59 = -_u101*_u83
    _c60 = _u50*_u51*ddrate_p_p - _u101*_u84 - 2.0*_u51*drate_p
    ddconstant_p_p = ddG0_p_p + _u100*_u85 - _u73*dda_p_p - 2.0*_u15*da_p
    _c61 = -constant
    _c62 = _u38
    _c63 = _u38*dy_omega - dconstant_omega
    _c64 = _u86
    _c65 = _u38*dy_rho - dconstant_rho
    _c66 = _u98
    _c67 = -_u88
    _c68 = _u38*dy_p - dconstant_p
    _u102 = _u10*dbeta_p
    _c69 = _u102
    _c70 = _u10*dbeta_rho - _u88
    _c71 = _u38*ddy_omega_omega + 2.0*_u86*dy_omega - ddconstant_omega_omega
    _c72 = _u10*ddbeta_omega_omega
    _c73 = _u38*ddy_omega_rho + _u86*dy_rho + _u98*dy_omega - _u88*dy_omega
    _c74 = _u10*ddbeta_omega_rho
    _c75 = -_u87*dbeta_omega
    _c76 = _u102*dy_omega + _u38*ddy_omega_p + _u86*dy_p - ddconstant_omega_p
    _c77 = _u10*ddbeta_omega_p
    _c78 = 2.0*_u10*dbeta_rho*dy_rho - ddconstant_rho_rho - 2.0*_u88*dy_rho
    _u103 = 2.0*beta
    _c79 = _u103*_u54
    _c80 = -_u87*_u95
    _c81 = _u103*_u94
    _c82 = _u102*dy_rho + _u38*ddy_rho_p + _u98*dy_p - _u88*dy_p
    _c83 = _u10*ddbeta_rho_p
    _c84 = -_u87*dbeta_p
    _c85 = _u38*ddy_p_p + 2.0*_u102*dy_p - ddconstant_p_p
    _c86 = _u10*ddbeta_p_p
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = _c5
    c[6] = ddistance_x
    c[7] = _c6
    c[8] = ddistance_omega
    c[9] = _c7
    c[10] = _c8
    c[11] = _c9
    c[12] = _c10
    c[13] = _c11
    c[14] = _c12
    c[15] = _c13
    c[16] = ddistance_p
    c[17] = _c14
    c[18] = _c15
    c[19] = _c16
    c[20] = _c17
    c[21] = _c18
    c[22] = _c19
    c[23] = _c20
    c[24] = _c21
    c[25] = dddistance_x_rho
    c[26] = _c22
    c[27] = dddistance_omega_omega
    c[28] = _c23
    c[29] = _c24
    c[30] = _c25
    c[31] = _c26
    c[32] = _c27
    c[33] = _c28
    c[34] = _c29
    c[35] = _c30
    c[36] = _c31
    c[37] = _c32
    c[38] = dddistance_omega_rho
    c[39] = _c33
    c[40] = _c34
    c[41] = _c35
    c[42] = dddistance_omega_p
    c[43] = _c36
    c[44] = _c37
    c[45] = _c38
    c[46] = _c39
    c[47] = _c40
    c[48] = _c41
    c[49] = _c42
    c[50] = _c43
    c[51] = _c44
    c[52] = _c45
    c[53] = _c46
    c[54] = _c47
    c[55] = _c48
    c[56] = dddistance_rho_p
    c[57] = _c49
    c[58] = _c50
    c[59] = _c51
    c[60] = dddistance_p_p
    c[61] = _c52
    c[62] = _c53
    c[63] = _c54
    c[64] = _c55
    c[65] = _c56
    c[66] = _c57
    c[67] = _c58
    c[68] = _c59
    c[69] = _c60
    c[70] = _c61
    c[71] = _c62
    c[72] = _c63
    c[73] = _c64
    c[74] = _c65
    c[75] = _c66
    c[76] = _c67
    c[77] = _c68
    c[78] = _c69
    c[79] = _c70
    c[80] = _c71
    c[81] = _c72
    c[82] = _c73
    c[83] = _c74
    c[84] = _c75
    c[85] = _c76
    c[86] = _c77
    c[87] = _c78
    c[88] = _c79
    c[89] = _c80
    c[90] = _c81
    c[91] = _c82
    c[92] = _c83
    c[93] = _c84
    c[94] = _c85
    c[95] = _c86


cdef void gh_density_slopes_loop "gh_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, ddistance_x, _c6, ddistance_omega, _c7, _c8, _c9
    cdef double _c10, _c11, _c12, _c13, ddistance_p, _c14, _c15, _c16, _c17, _c18, _c19, _c20, _c21
    cdef double dddistance_x_rho, _c22, dddistance_omega_omega, _c23, _c24, _c25, _c26, _c27, _c28
    cdef double _c29, _c30, _c31, _c32, dddistance_omega_rho, _c33, _c34, _c35, dddistance_omega_p
    cdef double _c36, _c37, _c38, _c39, _c40, _c41, _c42, _c43, _c44, _c45, _c46, _c47, _c48
    cdef double dddistance_rho_p, _c49, _c50, _c51, dddistance_p_p, _c52, _c53, _c54, _c55, _c56
    cdef double _c57, _c58, _c59, _c60, _c61, _c62, _c63, _c64, _c65, _c66, _c67, _c68, _c69, _c70
    cdef double _c71, _c72, _c73, _c74, _c75, _c76, _c77, _c78, _c79, _c80, _c81, _c82, _c83, _c84
    cdef double _c85, _c86, x, y, distance, _t0, root_b, r, _t1, integral, _t2, _t3, droot_b_x
    cdef double dr_x, _t4, _t5, _t6, _t7, _t8, dintegral_x, _t9, droot_b_omega, dr_omega, _t10
    cdef double _t11, dintegral_omega, ddistance_rho, droot_b_rho, dr_rho, _t12, _t13
    cdef double dintegral_rho, _t14, droot_b_p, dr_p, _t15, _t16, _t17, dintegral_p, _t18, _t19
    cdef double ddroot_b_x_x, ddr_x_x, _t20, ddintegral_x_x, _t21, _t22, _t23, ddroot_b_x_omega
    cdef double ddr_x_omega, _t24, _t25, ddintegral_x_omega, _t26, _t27, ddroot_b_x_rho, ddr_x_rho
    cdef double _t28, ddintegral_x_rho, _t29, ddroot_b_x_p, ddr_x_p, _t30, _t31, ddintegral_x_p
    cdef double _t32, _t33, ddroot_b_omega_omega, ddr_omega_omega, ddintegral_omega_omega, _t34
    cdef double ddroot_b_omega_rho, ddr_omega_rho, _t35, ddintegral_omega_rho, ddroot_b_omega_p
    cdef double ddr_omega_p, ddintegral_omega_p, dddistance_rho_rho, _t36, ddroot_b_rho_rho
    cdef double ddr_rho_rho, ddintegral_rho_rho, ddroot_b_rho_p, ddr_rho_p, ddintegral_rho_p
    cdef double ddroot_b_p_p, ddr_p_p, ddintegral_p_p
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        _c5 = c[5]
        ddistance_x = c[6]
        _c6 = c[7]
        ddistance_omega = c[8]
        _c7 = c[9]
        _c8 = c[10]
        _c9 = c[11]
        _c10 = c[12]
        _c11 = c[13]
        _c12 = c[14]
        _c13 = c[15]
        ddistance_p = c[16]
        _c14 = c[17]
        _c15 = c[18]
        _c16 = c[19]
        _c17 = c[20]
        _c18 = c[21]
        _c19 = c[22]
        _c20 = c[23]
        _c21 = c[24]
        dddistance_x_rho = c[25]
        _c22 = c[26]
        dddistance_omega_omega = c[27]
        _c23 = c[28]
        _c24 = c[29]
        _c25 = c[30]
        _c26 = c[31]
        _c27 = c[32]
        _c28 = c[33]
        _c29 = c[34]
        _c30 = c[35]
        _c31 = c[36]
        _c32 = c[37]
        dddistance_omega_rho = c[38]
        _c33 = c[39]
        _c34 = c[40]
        _c35 = c[41]
        dddistance_omega_p = c[42]
        _c36 = c[43]
        _c37 = c[44]
        _c38 = c[45]
        _c39 = c[46]
        _c40 = c[47]
        _c41 = c[48]
        _c42 = c[49]
        _c43 = c[50]
        _c44 = c[51]
        _c45 = c[52]
        _c46 = c[53]
        _c47 = c[54]
        _c48 = c[55]
        dddistance_rho_p = c[56]
        _c49 = c[57]
        _c50 = c[58]
        _c51 = c[59]
        dddistance_p_p = c[60]
        _c52 = c[61]
        _c53 = c[62]
        _c54 = c[63]
        _c55 = c[64]
        _c56 = c[65]
        _c57 = c[66]
        _c58 = c[67]
        _c59 = c[68]
        _c60 = c[69]
        _c61 = c[70]
        _c62 = c[71]
        _c63 = c[72]
        _c64 = c[73]
        _c65 = c[74]
        _c66 = c[75]
        _c67 = c[76]
        _c68 = c[77]
        _c69 = c[78]
        _c70 = c[79]
        _c71 = c[80]
        _c72 = c[81]
        _c73 = c[82]
        _c74 = c[83]
        _c75 = c[84]
        _c76 = c[85]
        _c77 = c[86]
        _c78 = c[87]
        _c79 = c[88]
        _c80 = c[89]
        _c81 = c[90]
        _c82 = c[91]
        _c83 = c[92]
        _c84 = c[93]
        _c85 = c[94]
        _c86 = c[95]
        x = w[0][i]
        y = _c0 + x
        distance = _c1*y
        _t0 = hypot(_c2, distance)
        root_b = _t0
        r = _c3*root_b
        _t1 = log_gig(0.0, _c5, r)
        integral = _c4 + _t1
        _t2 = 1.0/_t0
        _t3 = _t2*distance
        droot_b_x = _t3*ddistance_x
        dr_x = _c3*droot_b_x
        _t4 = -log_gig(0.0, _c6, r)
        _t5 = 2.0*exp(-_t1 - _t4)
        _t6 = _t5*r
        _t7 = _t6*dr_x
        _t8 = -_t7
        dintegral_x = _t8
        _t9 = _c7*_t2 + _t3*ddistance_omega
        droot_b_omega = _t9
        dr_omega = _c3*droot_b_omega + _c8*root_b
        _t10 = _t6*dr_omega
        _t11 = -_t10
        dintegral_omega = _c9 + _t11
        ddistance_rho = _c10 + _c11*y
        droot_b_rho = _t3*ddistance_rho
        dr_rho = _c12*root_b + _c3*droot_b_rho
        _t12 = _t6*dr_rho
        _t13 = -_t12
        dintegral_rho = _c13 + _t13
        _t14 = _c14*_t2 + _t3*ddistance_p
        droot_b_p = _t14
        dr_p = _c15*root_b + _c3*droot_b_p
        _t15 = _t6*dr_p
        _t16 = -_t15
        _t17 = log_gig(1.0, _c5, r)
        dintegral_p = _c16 + _t16 + _t17
        _t18 = 1.0/powi(_t0, 3)
        _t19 = _t18*powi(distance, 2)
        ddroot_b_x_x = _c17*_t2 + _c18*_t19
        ddr_x_x = _c3*ddroot_b_x_x
        _t20 = 2.0*r*exp(_t4 + log_gig(0.0, _c19, r))
        ddintegral_x_x = -_t5*powi(dr_x, 2) - _t6*ddr_x_x - _t7*(-_t8 - _t20*dr_x)
        _t21 = _c21*distance
        _t22 = 1.0/powi(_t0, 2)
        _t23 = _t22*_t9
        ddroot_b_x_omega = _c20*_t2 + _t21*_t23
        ddr_x_omega = _c3*ddroot_b_x_omega + _c8*droot_b_x
        _t24 = _t5*dr_x
        _t25 = -_t11 - _t20*dr_omega
        ddintegral_x_omega = -_t24*dr_omega - _t25*_t7 - _t6*ddr_x_omega
        _t26 = _t2*ddistance_rho
        _t27 = _t19*ddistance_rho
        ddroot_b_x_rho = _c21*_t27 + _t26*ddistance_x + _t3*dddistance_x_rho
        ddr_x_rho = _c12*droot_b_x + _c3*ddroot_b_x_rho
        _t28 = -_t13 - _t20*dr_rho
        ddintegral_x_rho = -_t24*dr_rho - _t28*_t7 - _t6*ddr_x_rho
        _t29 = _t14*_t22
        ddroot_b_x_p = _c22*_t2 + _t21*_t29
        ddr_x_p = _c15*droot_b_x + _c3*ddroot_b_x_p
        _t30 = _t17 - log_gig(1.0, _c6, r)
        _t31 = -_t16 - _t30 - _t20*dr_p
        ddintegral_x_p = -_t24*dr_p - _t31*_t7 - _t6*ddr_x_p
        _t32 = _c27*_t22
        _t33 = _c26*distance
        ddroot_b_omega_omega = (
            _c23*_t2 + _c24*_t2 + _c25*_t2 + _c28*_t2 + _t23*_t33 + _t3*dddistance_omega_omega +
            _t32*_t9
        )
        ddr_omega_omega = _c29*droot_b_omega + _c3*ddroot_b_omega_omega + _c30*root_b + _c31*root_b
        ddintegral_omega_omega = _c32 - _t10*_t25 - _t5*powi(dr_omega, 2) - _t6*ddr_omega_omega
        _t34 = ddistance_rho*distance
        ddroot_b_omega_rho = (
            _c26*_t27 + _t26*ddistance_omega + _t3*dddistance_omega_rho + _c27*_t18*_t34
        )
        ddr_omega_rho = (
            _c12*droot_b_omega + _c3*ddroot_b_omega_rho + _c33*root_b + _c34*root_b +
            _c8*droot_b_rho
        )
        _t35 = _t5*dr_omega
        ddintegral_omega_rho = _c35 - _t10*_t28 - _t35*dr_rho - _t6*ddr_omega_rho
        ddroot_b_omega_p = (
            _c36*_t2 + _c37*_t2 + _c38*_t2 + _t14*_t32 + _t29*_t33 + _t3*dddistance_omega_p
        )
        ddr_omega_p = (
            _c15*droot_b_omega + _c3*ddroot_b_omega_p + _c39*root_b + _c40*root_b + _c8*droot_b_p
        )
        ddintegral_omega_p = _c41 - _t10*_t31 - _t35*dr_p - _t6*ddr_omega_p
        dddistance_rho_rho = _c42 + _c43*y + _c44*y
        _t36 = powi(ddistance_rho, 2)
        ddroot_b_rho_rho = _t2*_t36 + _t3*dddistance_rho_rho - _t19*_t36
        ddr_rho_rho = _c3*ddroot_b_rho_rho + _c45*droot_b_rho + _c46*root_b + _c47*root_b
        ddintegral_rho_rho = _c48 - _t12*_t28 - _t5*powi(dr_rho, 2) - _t6*ddr_rho_rho
        ddroot_b_rho_p = _t26*ddistance_p + _t3*dddistance_rho_p - _t29*_t34
        ddr_rho_p = (
            _c12*droot_b_p + _c15*droot_b_rho + _c3*ddroot_b_rho_p + _c49*root_b + _c50*root_b
        )
        ddintegral_rho_p = _c51 - _t12*_t31 - _t6*ddr_rho_p - _t5*dr_p*dr_rho
        ddroot_b_p_p = (
            _c52*_t2 + _c54*_t2 + _c55*_t2 + _c56*_t29 + _t3*dddistance_p_p + _c53*_t29*distance
        )
        ddr_p_p = _c3*ddroot_b_p_p + _c57*droot_b_p + _c58*root_b + _c59*root_b
        ddintegral_p_p = (
            _c60 + _t15*_t30 + log_gig(2.0, _c5, r) - _t15*_t31 - _t5*powi(dr_p, 2) - _t6*ddr_p_p
        )
        w[6][i] = ddintegral_x_x
        w[1][i] = _c61 + integral + _c62*y
        w[2][i] = _c62 + dintegral_x
        w[3][i] = _c63 + dintegral_omega + _c64*y
        w[4][i] = _c65 + dintegral_rho + _c66*y + _c67*y
        w[5][i] = _c68 + dintegral_p + _c69*y
        w[7][i] = _c64 + ddintegral_x_omega
        w[8][i] = _c70 + ddintegral_x_rho
        w[9][i] = _c69 + ddintegral_x_p
        w[10][i] = _c71 + ddintegral_omega_omega + _c72*y
        w[11][i] = _c73 + ddintegral_omega_rho + _c74*y + _c75*y
        w[12][i] = _c76 + ddintegral_omega_p + _c77*y
        w[13][i] = _c78 + ddintegral_rho_rho + _c79*y + _c80*y + _c81*y
        w[14][i] = _c82 + ddintegral_rho_p + _c83*y + _c84*y
        w[15][i] = _c85 + ddintegral_p_p + _c86*y


gh_density_slopes = (
    '''{
        "scalars": ["omega", "rho", "p", "t"], "series": ["x"], "constants": 96, "width": 16,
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
    for i in range((n + 15) & -16):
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
    cdef double ddistance_x, _c4, _u8, dconstant_nu, _u9, _c5, _c6, _c7, _c8, _c9, ddconstant_nu_nu
    cdef double _c10, _c11, _c12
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
    ddistance_x = _u0
    _c4 = (1.0/2.0)*log_gig(1.0, _u6, 0.0) - (1.0/2.0)/_u5
    _u8 = 1.0/_u2
    dconstant_nu = (1.0/2.0)*log_gig(1.0, _u3, 0.0) - 1.0/nu - (1.0/2.0)*_u4 - (1.0/4.0)*_u8*nu
    _u9 = powi(ddistance_x, 2)
    _c5 = _u9
    _c6 = -_u9
    _c7 = _u7
    _c8 = -(1.0/4.0)*ddistance_x
    _c9 = (1.0/4.0)/powi(_u5, 2) + (1.0/4.0)*log_gig(2.0, _u6, 0.0)
    ddconstant_nu_nu = (
        1.0/powi(nu, 2) + (1.0/4.0)*log_gig(2.0, _u3, 0.0) + (1.0/8.0)*nu/powi(_u2, 2) -
        (1.0/2.0)*_u8
    )
    _c10 = -constant
    _c11 = -dconstant_nu
    _c12 = -ddconstant_nu_nu
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = ddistance_x
    c[5] = _c4
    c[6] = _c5
    c[7] = _c6
    c[8] = _c7
    c[9] = _c8
    c[10] = _c9
    c[11] = _c10
    c[12] = _c11
    c[13] = _c12


cdef void t_density_slopes_loop "t_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, ddistance_x, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11, _c12, x
    cdef double distance, _t0, root_b, _t1, integral, _t2, droot_b_x, _t3, _t4, dintegral_x
    cdef double droot_b_nu, _t5, dintegral_nu, _t6, ddroot_b_x_x, _t7, ddintegral_x_x
    cdef double ddroot_b_x_nu, ddintegral_x_nu, ddroot_b_nu_nu, ddintegral_nu_nu
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        ddistance_x = c[4]
        _c4 = c[5]
        _c5 = c[6]
        _c6 = c[7]
        _c7 = c[8]
        _c8 = c[9]
        _c9 = c[10]
        _c10 = c[11]
        _c11 = c[12]
        _c12 = c[13]
        x = w[0][i]
        distance = _c0*x
        _t0 = hypot(_c1, distance)
        root_b = _t0
        _t1 = log(root_b)
        integral = _c2 + _c3*_t1
        _t2 = 1.0/_t0
        droot_b_x = _t2*ddistance_x*distance
        _t3 = 1.0/root_b
        _t4 = _t3*droot_b_x
        dintegral_x = _c3*_t4
        droot_b_nu = (1.0/4.0)*_t2
        _t5 = _c3*_t3
        dintegral_nu = _c4 + _t5*droot_b_nu - _t1
        _t6 = 1.0/powi(_t0, 3)
        ddroot_b_x_x = _c5*_t2 + _c6*_t6*powi(distance, 2)
        _t7 = _c7/powi(root_b, 2)
        ddintegral_x_x = _t5*ddroot_b_x_x + _t7*powi(droot_b_x, 2)
        ddroot_b_x_nu = _c8*_t6*distance
        ddintegral_x_nu = _t5*ddroot_b_x_nu + _t7*droot_b_nu*droot_b_x - _t4
        ddroot_b_nu_nu = -(1.0/16.0)*_t6
        ddintegral_nu_nu = _c9 + _t5*ddroot_b_nu_nu + _t7*powi(droot_b_nu, 2) - 2.0*_t3*droot_b_nu
        w[2][i] = dintegral_x
        w[4][i] = ddintegral_x_x
        w[5][i] = ddintegral_x_nu
        w[1][i] = _c10 + integral
        w[3][i] = _c11 + dintegral_nu
        w[6][i] = _c12 + ddintegral_nu_nu


t_density_slopes = (
    '''{
        "scalars": ["nu", "t"], "series": ["x"], "constants": 14, "width": 7, "keep": [1, 2, 3, 4,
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
    for i in range((n + 15) & -16):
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
    cdef double gamma, t, _u0, _u1, _c0, dtau_x, _u2, _c1, ddtau_x_gamma, _c2, _u3, _u4, _u5, _c3
    cdef double _u6, _c4, _c5, _c6, _u7, _c7, _u8, _c8, _c9, _c10, _c11, _c12, _c13, _c14, _c15
    cdef double _c16
    gamma = p[0]
    t = p[1]
    _u0 = sqrt(gamma)
    _u1 = 1.0/_u0
    _c0 = _u1
    dtau_x = _u1
    _u2 = -(1.0/2.0)/powi(sqrt(gamma), 3)
    _c1 = _u2
    ddtau_x_gamma = _u2
    _c2 = (3.0/4.0)/powi(sqrt(gamma), 5)
    _u3 = gamma*t
    _u4 = 1.0 + _u3
    _u5 = log(gamma)
    _c3 = _u3*_u5 + log(_u3) - log(_u0) - log_gig(0.0, _u4, 0.0)
    _u6 = _u3 - 1.0
    _c4 = _u6
    _c5 = -gamma
    _c6 = -dtau_x*gamma
    _u7 = _u6*dtau_x
    _c7 = _u7
    _u8 = 1.0/gamma
    _c8 = t + (1.0/2.0)*_u8 + _u5*t - t*log_gig(1.0, _u4, 0.0)
    _c9 = -_u6*powi(dtau_x, 2)
    _c10 = -dtau_x - ddtau_x_gamma*gamma
    _c11 = _u6*ddtau_x_gamma
    _c12 = dtau_x*t
    _c13 = -_u7
    _c14 = _u8*t - (1.0/2.0)/powi(gamma, 2) - powi(t, 2)*log_gig(2.0, _u4, 0.0)
    _c15 = -_u6
    _c16 = 2.0*t
    c[0] = t
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2
    c[4] = _c3
    c[5] = _c4
    c[6] = _c5
    c[7] = _c6
    c[8] = _c7
    c[9] = _c8
    c[10] = _c9
    c[11] = _c10
    c[12] = _c11
    c[13] = _c12
    c[14] = _c13
    c[15] = _c14
    c[16] = _c15
    c[17] = _c16


cdef void gamma_density_slopes_loop "gamma_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double t, _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11, _c12, _c13, _c14
    cdef double _c15, _c16, x, tau, dtau_gamma, ddtau_gamma_gamma, _t0, _t1, _t2, _t3
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        t = c[0]
        _c0 = c[1]
        _c1 = c[2]
        _c2 = c[3]
        _c3 = c[4]
        _c4 = c[5]
        _c5 = c[6]
        _c6 = c[7]
        _c7 = c[8]
        _c8 = c[9]
        _c9 = c[10]
        _c10 = c[11]
        _c11 = c[12]
        _c12 = c[13]
        _c13 = c[14]
        _c14 = c[15]
        _c15 = c[16]
        _c16 = c[17]
        x = w[0][i]
        tau = _c0*x
        dtau_gamma = _c1*x
        ddtau_gamma_gamma = _c2*x
        _t0 = log(tau)
        _t1 = 1.0/tau
        _t2 = _t1*dtau_gamma
        _t3 = 1.0/powi(tau, 2)
        w[1][i] = _c3 + _c4*_t0 + _c5*tau
        w[2][i] = _c6 + _c7*_t1
        w[3][i] = _c8 + _c4*_t2 + _c5*dtau_gamma + _t0*t - tau
        w[4][i] = _c9*_t3
        w[5][i] = _c10 + _c11*_t1 + _c12*_t1 + _c13*_t3*dtau_gamma
        w[6][i] = (
            _c14 + _c16*_t2 + _c5*ddtau_gamma_gamma + _c15*_t3*powi(dtau_gamma, 2) +
            _c4*_t1*ddtau_gamma_gamma - 2.0*dtau_gamma
        )


gamma_density_slopes = (
    '''{
        "scalars": ["gamma", "t"], "series": ["x"], "constants": 18, "width": 7, "keep": [1, 2, 3,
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
    for i in range((n + 15) & -16):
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
    cdef double gamma, t, _u0, _u1, _c0, dtau_x, _u2, _c1, ddtau_x_gamma, _c2, _u3, _c3, _u4, _c4
    cdef double _u5, _c5, _c6, _u6, _c7, _c8, _u7, _c9, _c10, _u8, _c11, _u9, _c12, _c13, _c14
    cdef double _c15, _c16, _c17, _c18, _c19, _c20
    gamma = p[0]
    t = p[1]
    _u0 = sqrt(gamma)
    _u1 = 1.0/_u0
    _c0 = _u1
    dtau_x = _u1
    _u2 = -(1.0/2.0)/powi(sqrt(gamma), 3)
    _c1 = _u2
    ddtau_x_gamma = _u2
    _c2 = (3.0/4.0)/powi(sqrt(gamma), 5)
    _u3 = powi(t, 2)
    _c3 = gamma*t - log(_u0) - (1.0/2.0)*log(2.0*3.141592653589793/(_u3*gamma))
    _u4 = (1.0/2.0)*gamma
    _c4 = -_u4
    _u5 = _u3*_u4
    _c5 = -_u5
    _c6 = -_u4*dtau_x
    _u6 = (3.0/2.0)*dtau_x
    _c7 = -_u6
    _c8 = _u5*dtau_x
    _u7 = (1.0/2.0)*_u3
    _c9 = -_u7
    _c10 = _u5
    _u8 = powi(dtau_x, 2)
    _c11 = (3.0/2.0)*_u8
    _u9 = _u3*gamma
    _c12 = -_u8*_u9
    _c13 = -(1.0/2.0)*dtau_x - _u4*ddtau_x_gamma
    _c14 = -(3.0/2.0)*ddtau_x_gamma
    _c15 = _u7*dtau_x
    _c16 = _u6
    _c17 = _u5*ddtau_x_gamma
    _c18 = -_u9*dtau_x
    _c19 = _u3
    _c20 = -_u9
    c[0] = t
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2
    c[4] = _c3
    c[5] = _c4
    c[6] = _c5
    c[7] = _c6
    c[8] = _c7
    c[9] = _c8
    c[10] = _c9
    c[11] = _c10
    c[12] = _c11
    c[13] = _c12
    c[14] = _c13
    c[15] = _c14
    c[16] = _c15
    c[17] = _c16
    c[18] = _c17
    c[19] = _c18
    c[20] = _c19
    c[21] = _c20


cdef void ig_density_slopes_loop "ig_density_slopes_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double t, _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11, _c12, _c13, _c14
    cdef double _c15, _c16, _c17, _c18, _c19, _c20, x, tau, dtau_gamma, ddtau_gamma_gamma, _t0, _t1
    cdef double _t2, _t3, _t4, _t5
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        t = c[0]
        _c0 = c[1]
        _c1 = c[2]
        _c2 = c[3]
        _c3 = c[4]
        _c4 = c[5]
        _c5 = c[6]
        _c6 = c[7]
        _c7 = c[8]
        _c8 = c[9]
        _c9 = c[10]
        _c10 = c[11]
        _c11 = c[12]
        _c12 = c[13]
        _c13 = c[14]
        _c14 = c[15]
        _c15 = c[16]
        _c16 = c[17]
        _c17 = c[18]
        _c18 = c[19]
        _c19 = c[20]
        _c20 = c[21]
        x = w[0][i]
        tau = _c0*x
        dtau_gamma = _c1*x
        ddtau_gamma_gamma = _c2*x
        _t0 = 1.0/tau
        _t1 = 1.0/powi(tau, 2)
        _t2 = (3.0/2.0)*_t0
        _t3 = _t1*dtau_gamma
        _t4 = 1.0/powi(tau, 3)
        _t5 = powi(dtau_gamma, 2)
        w[1][i] = _c3 + _c4*tau + _c5*_t0 - (3.0/2.0)*log(tau)
        w[2][i] = _c6 + _c7*_t0 + _c8*_t1
        w[3][i] = t + _c10*_t3 + _c4*dtau_gamma + _c9*_t0 - (1.0/2.0)*tau - _t2*dtau_gamma
        w[4][i] = _c11*_t1 + _c12*_t4
        w[5][i] = _c13 + _c14*_t0 + _c15*_t1 + _c16*_t3 + _c17*_t1 + _c18*_t4*dtau_gamma
        w[6][i] = (
            _c19*_t3 + _c4*ddtau_gamma_gamma + (3.0/2.0)*_t1*_t5 + _c10*_t1*ddtau_gamma_gamma +
            _c20*_t4*_t5 - dtau_gamma - _t2*ddtau_gamma_gamma
        )


ig_density_slopes = (
    '''{
        "scalars": ["gamma", "t"], "series": ["x"], "constants": 22, "width": 7, "keep": [1, 2, 3,
        4, 5, 6], "columns": {"value": 0, "gradient": [1, 2], "hessian": [[3, 4], [4, 5]]}
    }''',
    export(<void *>ig_density_slopes_setup),
    export(<void *>ig_density_slopes_loop),
)
