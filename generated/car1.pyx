# cython: language_level=3, cdivision=True
# Emitted from symbolic/car1.py. Do not edit: run `make generate`.
"""The non-negative OU model."""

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
    double log1p "symsde_log1p"(double)
    double hypot "symsde_hypot"(double, double)

cdef extern from *:
    """
    LOOP(equal_steps_loop)
    LOOP(unequal_steps_loop)
    LOOP(unequal_sums_loop)
    LOOP(equations_loop)
    LOOP(residuals_loop)
    LOOP(laplace_loop)
    LOOP(chance_loop)
    LOOP(limit_loop)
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


cdef inline double dilog_of_minus(double x) noexcept nogil:
    cdef double y = log1p(1/x if x > 1 else x)
    cdef double series = 4.518980029619918e-16*powi(y, 19) - 1.9939295860721074e-14*powi(y, 17) + 8.921691020456452e-13*powi(y, 15) - 4.0647616451442256e-11*powi(y, 13) + 1.8978869988971e-09*powi(y, 11) - 9.185773074661964e-08*powi(y, 9) + 4.72411186696901e-06*powi(y, 7) - 0.0002777777777777778*powi(y, 5) + 0.027777777777777776*powi(y, 3) + y*y/4 + y
    return series - 1.6449340668482264 - powi(log(x), 2)/2 if x > 1 else -series


cdef inline double where(double x, double a, double b) noexcept nogil:
    return a if x > 0 else b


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


# The largest Y0/Y1 - 1, and the sums that give everything else.
# Series: y0, y1
# Outputs: fall, deficit, sums
cdef void equal_steps_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void equal_steps_loop "equal_steps_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double y0, y1, _t0, change, rise
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        y0 = w[0][i]
        y1 = w[1][i]
        _t0 = -y1
        change = -_t0 - y0
        rise = change/y1
        w[3][i] = _t0
        w[4][i] = change
        w[2][i] = where(y1, -rise, -1.0)


equal_steps = (
    '''{
        "series": ["y0", "y1"], "width": 5, "totals": 9, "values": {"fall": 0, "fall_at": 1,
        "deficit": 2, "deficit_at": 3, "sums": [4, 5, 6, 7, 8]}, "reductions": [["dot", 6, 1.0, 0,
        0], ["dot", 7, 1.0, 4, 0], ["dot", 8, 1.0, 4, 4], ["max", 0, 1, 2, 0], ["max", 2, 1, 3, 0],
        ["sum", 4, 1.0, 0, 0], ["sum", 5, 1.0, 4, 0]]
    }''',
    export(<void *>equal_steps_setup),
    export(<void *>equal_steps_loop),
)


# The fastest fall of log Y.
# Series: y0, y1, h
# Outputs: a, deficit, sums
cdef void unequal_steps_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void unequal_steps_loop "unequal_steps_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double y0, y1, h, _t0, change, rise
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        y0 = w[0][i]
        y1 = w[1][i]
        h = w[2][i]
        _t0 = -y1
        change = -_t0 - y0
        rise = change/y1
        w[4][i] = _t0
        w[5][i] = change
        w[3][i] = where(y1, log1p(-rise)/h, -1.0)


unequal_steps = (
    '''{
        "series": ["y0", "y1", "h"], "width": 6, "totals": 9, "values": {"a": 0, "a_at": 1,
        "deficit": 2, "deficit_at": 3, "sums": [4, 5, 6, 7, 8]}, "reductions": [["dot", 6, 1.0, 0,
        0], ["dot", 7, 1.0, 5, 0], ["dot", 8, 1.0, 5, 5], ["max", 0, 1, 3, 0], ["max", 2, 1, 4, 0],
        ["sum", 4, 1.0, 0, 0], ["sum", 5, 1.0, 5, 0]]
    }''',
    export(<void *>unequal_steps_setup),
    export(<void *>unequal_steps_loop),
)


# a from the largest fall over equal steps.
# Scalars: fall, h
# Outputs: a
cdef void rate_setup(const double *p, double *c) noexcept nogil:
    cdef double fall, h
    fall = p[0]
    h = p[1]
    c[0] = log1p(fall)/h


rate = (
    '''{
        "scalars": ["fall", "h"], "constants": 1, "values": {"a": 0}
    }''',
    export(<void *>rate_setup),
)


# The sums over the steps at a.
# Scalars: a
# Series: y0, y1, h
# Outputs: sums
cdef void unequal_sums_setup(const double *p, double *c) noexcept nogil:
    cdef double a, _c0, _c1, _c2, _c3
    a = p[0]
    _c0 = -a
    _c1 = 1.0/a
    _c2 = 1.0/powi(a, 2)
    _c3 = -2.0*a
    c[0] = a
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2
    c[4] = _c3


cdef void unequal_sums_loop "unequal_sums_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double a, _c0, _c1, _c2, _c3, y0, y1, h, change, _t0, _t1, _t2, _t3, _t4
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        a = c[0]
        _c0 = c[1]
        _c1 = c[2]
        _c2 = c[3]
        _c3 = c[4]
        y0 = w[0][i]
        y1 = w[1][i]
        h = w[2][i]
        change = y1 - y0
        _t0 = _c0*h
        _t1 = expm1(_t0)
        _t2 = _t1*y0
        _t3 = change - _t2
        _t4 = _c1*_t1
        w[3][i] = _t3
        w[7][i] = _t4
        w[4][i] = powi(_t3, 2)
        w[5][i] = _t3*_t4
        w[6][i] = _t3*y0
        w[8][i] = _c2*powi(_t1, 2)
        w[9][i] = _c1*_t2
        w[10][i] = _c1*expm1(_c3*h)
        w[11][i] = h*exp(_t0)
        w[12][i] = change + a*h*(y0 + (1.0/2.0)*change)


unequal_sums = (
    '''{
        "scalars": ["a"], "series": ["y0", "y1", "h"], "constants": 5, "width": 13, "totals": 11,
        "values": {"sums": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}, "reductions": [["sum", 10, 1.0, 2,
        0], ["sum", 0, 1.0, 3, 0], ["sum", 1, 1.0, 4, 0], ["sum", 2, -1.0, 5, 0], ["sum", 3, 1.0, 6,
        0], ["sum", 4, -1.0, 7, 0], ["sum", 5, 1.0, 8, 0], ["sum", 6, -1.0, 9, 0], ["sum", 7, -0.5,
        10, 0], ["sum", 8, 1.0, 11, 0], ["sum", 9, 1.0, 12, 0]]
    }''',
    export(<void *>unequal_sums_setup),
    export(<void *>unequal_sums_loop),
)


# The same for equal steps, with no pass over the data.
# Scalars: a, h, count, sum_y, sum_d, sum_yy, sum_yd, sum_dd
# Outputs: sums
cdef void equal_sums_setup(const double *p, double *c) noexcept nogil:
    cdef double a, h, count, sum_y, sum_d, sum_yy, sum_yd, sum_dd, _u0, _u1, _u2, _u3, _u4, _u5
    cdef double _u6, _u7
    a = p[0]
    h = p[1]
    count = p[2]
    sum_y = p[3]
    sum_d = p[4]
    sum_yy = p[5]
    sum_yd = p[6]
    sum_dd = p[7]
    _u0 = a*h
    _u1 = -_u0
    _u2 = expm1(_u1)
    _u3 = _u2*sum_y
    _u4 = powi(_u2, 2)
    _u5 = 1.0/a
    _u6 = _u2*_u5
    _u7 = count*h
    c[0] = sum_d - _u3
    c[1] = sum_dd + _u4*sum_yy - 2.0*_u2*sum_yd
    c[2] = _u4*_u5*sum_y - _u6*sum_d
    c[3] = sum_yd - _u2*sum_yy
    c[4] = -_u6*count
    c[5] = _u4*count/powi(a, 2)
    c[6] = -_u3*_u5
    c[7] = -(1.0/2.0)*_u5*count*expm1(-2.0*_u0)
    c[8] = _u7*exp(_u1)
    c[9] = _u0*sum_y + sum_d*(1.0 + (1.0/2.0)*_u0)
    c[10] = _u7


equal_sums = (
    '''{
        "scalars": ["a", "h", "count", "sum_y", "sum_d", "sum_yy", "sum_yd", "sum_dd"], "constants":
        11, "values": {"sums": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}
    }''',
    export(<void *>equal_sums_setup),
)


# sigma and gamma at a, and the moment equation for a.
# Scalars: a, sum_Z, sum_ZZ, sum_Ze, sum_Zy, sum_e, sum_ee, sum_ey, sum_v, sum_slope, sum_recovered,
# sum_h
# Outputs: sigma, gamma, equation, variance
cdef void profile_setup(const double *p, double *c) noexcept nogil:
    cdef double a, sum_Z, sum_ZZ, sum_Ze, sum_Zy, sum_e, sum_ee, sum_ey, sum_v, sum_slope
    cdef double sum_recovered, sum_h, _u0, _u1
    a = p[0]
    sum_Z = p[1]
    sum_ZZ = p[2]
    sum_Ze = p[3]
    sum_Zy = p[4]
    sum_e = p[5]
    sum_ee = p[6]
    sum_ey = p[7]
    sum_v = p[8]
    sum_slope = p[9]
    sum_recovered = p[10]
    sum_h = p[11]
    _u0 = sum_Z/sum_e
    _u1 = sum_ZZ + sum_ee*powi(sum_Z, 2)/powi(sum_e, 2) - 2.0*_u0*sum_Ze
    c[0] = sqrt(_u1)/sqrt(sum_v)
    c[1] = sum_v*powi(sum_recovered, 2)/(_u1*powi(sum_h, 2))
    c[2] = sum_Zy - _u0*sum_ey
    c[3] = 2.0*a*sum_v/powi(sum_slope, 2)


profile = (
    '''{
        "scalars": ["a", "sum_Z", "sum_ZZ", "sum_Ze", "sum_Zy", "sum_e", "sum_ee", "sum_ey",
        "sum_v", "sum_slope", "sum_recovered", "sum_h"], "constants": 4, "values": {"sigma": 0,
        "gamma": 1, "equation": 2, "variance": 3}
    }''',
    export(<void *>profile_setup),
)


# The derivative of the estimating functions, and their covariance in two ways.
# Scalars: a, sigma, gamma
# Series: y0, y1, h
# Outputs: slopes, robust, model
cdef void equations_setup(const double *p, double *c) noexcept nogil:
    cdef double a, sigma, gamma, _u0, _u1, _u2, _u3, _c0, _c1, _c2, _u4, _u5, _c3, _c4, _u6, _c5
    cdef double _c6, _c7, _c8, _u7, _u8, _c9, dcentred_a, _c10, dcentred_sigma, _u9, _u10, _c11
    cdef double dcentred_gamma, _c12, _c13, _c14
    a = p[0]
    sigma = p[1]
    gamma = p[2]
    _u0 = 1.0/a
    _u1 = sqrt(gamma)
    _u2 = _u0*_u1
    _u3 = _u2*sigma
    _c0 = -_u3
    _c1 = -a
    _c2 = _u3
    _u4 = powi(sigma, 2)
    _u5 = _u0*_u4
    _c3 = -(1.0/2.0)*_u5
    _c4 = -2.0*a
    _u6 = 1.0/_u1
    _c5 = -(2.0/3.0)*_u0*_u6*powi(sigma, 3)
    _c6 = -3.0*a
    _c7 = -(3.0/2.0)*_u0*powi(sigma, 4)/gamma
    _c8 = -4.0*a
    _u7 = 1.0/powi(a, 2)
    _u8 = _u1*_u7*sigma
    _c9 = -_u8
    dcentred_a = _u8
    _c10 = _u2
    dcentred_sigma = -_u2
    _u9 = _u0*sigma
    _u10 = (1.0/2.0)*_u6*_u9
    _c11 = _u10
    dcentred_gamma = -_u10
    _c12 = (1.0/2.0)*_u4*_u7
    _c13 = _u5
    _c14 = -_u9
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
    c[10] = dcentred_a
    c[11] = _c10
    c[12] = dcentred_sigma
    c[13] = _c11
    c[14] = dcentred_gamma
    c[15] = _c12
    c[16] = _c13
    c[17] = _c14


cdef void equations_loop "equations_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, dcentred_a, _c10, dcentred_sigma
    cdef double _c11, dcentred_gamma, _c12, _c13, _c14, y0, y1, h, change, centred, _t0, _t1, R
    cdef double _t2, _t3, k2, k3, k4, psi0, psi2, _t4, dR_a, dpsi0_a, dR_sigma, dpsi0_sigma
    cdef double dR_gamma, dpsi0_gamma, dk2_a, _t5, dpsi2_a, dk2_sigma, dpsi2_sigma, dpsi2_gamma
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
        dcentred_a = c[10]
        _c10 = c[11]
        dcentred_sigma = c[12]
        _c11 = c[13]
        dcentred_gamma = c[14]
        _c12 = c[15]
        _c13 = c[16]
        _c14 = c[17]
        y0 = w[0][i]
        y1 = w[1][i]
        h = w[2][i]
        change = y1 - y0
        centred = _c0 + y0
        _t0 = _c1*h
        _t1 = expm1(_t0)
        R = change + _c2*_t1 - _t1*y0
        _t2 = _c4*h
        _t3 = expm1(_t2)
        k2 = _c3*_t3
        k3 = _c5*expm1(_c6*h)
        k4 = _c7*expm1(_c8*h)
        psi0 = R*centred
        psi2 = powi(R, 2) - k2
        _t4 = h*exp(_t0)
        dR_a = _c0*_t4 + _c9*_t1 + _t4*y0
        dpsi0_a = R*dcentred_a + centred*dR_a
        dR_sigma = _c10*_t1
        dpsi0_sigma = R*dcentred_sigma + centred*dR_sigma
        dR_gamma = _c11*_t1
        dpsi0_gamma = R*dcentred_gamma + centred*dR_gamma
        dk2_a = _c12*_t3 + _c13*h*exp(_t2)
        _t5 = 2.0*R
        dpsi2_a = _t5*dR_a - dk2_a
        dk2_sigma = _c14*_t3
        dpsi2_sigma = _t5*dR_sigma - dk2_sigma
        dpsi2_gamma = _t5*dR_gamma
        w[16][i] = centred
        w[13][i] = R
        w[17][i] = k2
        w[18][i] = k3
        w[19][i] = k4
        w[12][i] = psi0
        w[14][i] = psi2
        w[6][i] = dR_a
        w[3][i] = dpsi0_a
        w[7][i] = dR_sigma
        w[4][i] = dpsi0_sigma
        w[8][i] = dR_gamma
        w[5][i] = dpsi0_gamma
        w[9][i] = dpsi2_a
        w[10][i] = dpsi2_sigma
        w[11][i] = dpsi2_gamma
        w[15][i] = k2*powi(centred, 2)


equations = (
    '''{
        "scalars": ["a", "sigma", "gamma"], "series": ["y0", "y1", "h"], "constants": 18, "width":
        20, "totals": 21, "values": {"slopes": [[0, 1, 2], [3, 4, 5], [6, 7, 8]], "robust": [[9, 10,
        11], [10, 12, 13], [11, 13, 14]], "model": [[15, 16, 17], [16, 18, 19], [17, 19, 20]]},
        "reductions": [["dot", 9, 1.0, 12, 12], ["dot", 10, 1.0, 13, 12], ["dot", 12, 1.0, 13, 13],
        ["dot", 11, 1.0, 14, 12], ["dot", 13, 1.0, 14, 13], ["dot", 14, 1.0, 14, 14], ["dot", 16,
        1.0, 17, 16], ["dot", 20, 2.0, 17, 17], ["dot", 17, 1.0, 18, 16], ["sum", 0, 1.0, 3, 0],
        ["sum", 1, 1.0, 4, 0], ["sum", 2, 1.0, 5, 0], ["sum", 3, 1.0, 6, 0], ["sum", 4, 1.0, 7, 0],
        ["sum", 5, 1.0, 8, 0], ["sum", 6, 1.0, 9, 0], ["sum", 7, 1.0, 10, 0], ["sum", 8, 1.0, 11,
        0], ["sum", 15, 1.0, 15, 0], ["sum", 18, 1.0, 17, 0], ["sum", 19, 1.0, 18, 0], ["sum", 20,
        1.0, 19, 0]]
    }''',
    export(<void *>equations_setup),
    export(<void *>equations_loop),
)


# Z, the same less its mean, its deviation, and the driver's increment.
# Scalars: a, sigma, gamma
# Series: y0, y1, h
# Outputs: innovation, raw, deviation, increment
cdef void residuals_setup(const double *p, double *c) noexcept nogil:
    cdef double a, sigma, gamma, _c0, _u0, _c1, _c2, _c3, _c4
    a = p[0]
    sigma = p[1]
    gamma = p[2]
    _c0 = -a
    _u0 = 1.0/a
    _c1 = _u0*sigma*sqrt(gamma)
    _c2 = -(1.0/2.0)*_u0*powi(sigma, 2)
    _c3 = -2.0*a
    _c4 = 1.0/sigma
    c[0] = a
    c[1] = _c0
    c[2] = _c1
    c[3] = _c2
    c[4] = _c3
    c[5] = _c4


cdef void residuals_loop "residuals_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double a, _c0, _c1, _c2, _c3, _c4, y0, y1, h, change, _t0, _t1, R, k2
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        a = c[0]
        _c0 = c[1]
        _c1 = c[2]
        _c2 = c[3]
        _c3 = c[4]
        _c4 = c[5]
        y0 = w[0][i]
        y1 = w[1][i]
        h = w[2][i]
        change = y1 - y0
        _t0 = expm1(_c0*h)
        _t1 = change - _t0*y0
        R = _t1 + _c1*_t0
        k2 = _c2*expm1(_c3*h)
        w[3][i] = _t1
        w[4][i] = R
        w[5][i] = sqrt(k2)
        w[6][i] = _c4*(change + a*h*(y0 + (1.0/2.0)*change))


residuals = (
    '''{
        "scalars": ["a", "sigma", "gamma"], "series": ["y0", "y1", "h"], "constants": 6, "width": 7,
        "keep": [3, 4, 5, 6], "columns": {"innovation": 0, "raw": 1, "deviation": 2, "increment": 3}
    }''',
    export(<void *>residuals_setup),
    export(<void *>residuals_loop),
)


# log F, and (-s)^n F^(n)/F for n from 1 up.
# Scalars: shape
# Series: s
# Outputs: log_value, derivatives
cdef void laplace_setup(const double *p, double *c) noexcept nogil:
    cdef double shape, _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11
    shape = p[0]
    _c0 = 2.0*shape
    _c1 = 6.0*shape
    _c2 = 24.0*shape
    _c3 = 120.0*shape
    _c4 = 720.0*shape
    _c5 = 5040.0*shape
    _c6 = 40320.0*shape
    _c7 = 362880.0*shape
    _c8 = 3628800.0*shape
    _c9 = 39916800.0*shape
    _c10 = 479001600.0*shape
    _c11 = 6227020800.0*shape
    c[0] = shape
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


cdef void laplace_loop "laplace_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double shape, _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11, s_, u, tail
    cdef double tail14, tail13, tail12, tail11, tail10, tail9, tail8, tail7, tail6, tail5, tail4
    cdef double tail3, tail2, tail1, km_1, km_2, m_2, km_3, m_3, km_4, m_4, km_5, m_5, km_6, m_6
    cdef double km_7, m_7, km_8, m_8, km_9, m_9, km_10, m_10, km_11, m_11, km_12, m_12, km_13, m_13
    cdef double km_14, m_14
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        shape = c[0]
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
        s_ = w[0][i]
        u = s_/(1.0 + s_)
        tail = log_tail(14.0, log1p(s_))
        tail14 = tail + (1.0/14.0)*powi(u, 14)
        tail13 = tail14 + (1.0/13.0)*powi(u, 13)
        tail12 = tail13 + (1.0/12.0)*powi(u, 12)
        tail11 = tail12 + (1.0/11.0)*powi(u, 11)
        tail10 = tail11 + (1.0/10.0)*powi(u, 10)
        tail9 = tail10 + (1.0/9.0)*powi(u, 9)
        tail8 = tail9 + (1.0/8.0)*powi(u, 8)
        tail7 = tail8 + (1.0/7.0)*powi(u, 7)
        tail6 = tail7 + (1.0/6.0)*powi(u, 6)
        tail5 = tail6 + (1.0/5.0)*powi(u, 5)
        tail4 = tail5 + (1.0/4.0)*powi(u, 4)
        tail3 = tail4 + (1.0/3.0)*powi(u, 3)
        tail2 = tail3 + (1.0/2.0)*powi(u, 2)
        tail1 = tail2 + u
        km_1 = tail1*shape
        km_2 = tail2*shape
        m_2 = km_2 + powi(km_1, 2)
        km_3 = _c0*tail3
        m_3 = km_3 + km_1*m_2 + 2.0*km_1*km_2
        km_4 = _c1*tail4
        m_4 = km_4 + km_1*m_3 + 3.0*km_1*km_3 + 3.0*km_2*m_2
        km_5 = _c2*tail5
        m_5 = km_5 + km_1*m_4 + 4.0*km_1*km_4 + 4.0*km_2*m_3 + 6.0*km_3*m_2
        km_6 = _c3*tail6
        m_6 = km_6 + km_1*m_5 + 5.0*km_1*km_5 + 5.0*km_2*m_4 + 10.0*km_3*m_3 + 10.0*km_4*m_2
        km_7 = _c4*tail7
        m_7 = (
            km_7 + km_1*m_6 + 6.0*km_1*km_6 + 6.0*km_2*m_5 + 15.0*km_3*m_4 + 15.0*km_5*m_2 +
            20.0*km_4*m_3
        )
        km_8 = _c5*tail8
        m_8 = (
            km_8 + km_1*m_7 + 7.0*km_1*km_7 + 7.0*km_2*m_6 + 21.0*km_3*m_5 + 21.0*km_6*m_2 +
            35.0*km_4*m_4 + 35.0*km_5*m_3
        )
        km_9 = _c6*tail9
        m_9 = (
            km_9 + km_1*m_8 + 8.0*km_1*km_8 + 8.0*km_2*m_7 + 28.0*km_3*m_6 + 28.0*km_7*m_2 +
            56.0*km_4*m_5 + 56.0*km_6*m_3 + 70.0*km_5*m_4
        )
        km_10 = _c7*tail10
        m_10 = (
            km_10 + km_1*m_9 + 9.0*km_1*km_9 + 9.0*km_2*m_8 + 36.0*km_3*m_7 + 36.0*km_8*m_2 +
            84.0*km_4*m_6 + 84.0*km_7*m_3 + 126.0*km_5*m_5 + 126.0*km_6*m_4
        )
        km_11 = _c8*tail11
        m_11 = (
            km_11 + km_1*m_10 + 10.0*km_1*km_10 + 10.0*km_2*m_9 + 45.0*km_3*m_8 + 45.0*km_9*m_2 +
            120.0*km_4*m_7 + 120.0*km_8*m_3 + 210.0*km_5*m_6 + 210.0*km_7*m_4 + 252.0*km_6*m_5
        )
        km_12 = _c9*tail12
        m_12 = (
            km_12 + km_1*m_11 + 11.0*km_1*km_11 + 11.0*km_2*m_10 + 55.0*km_10*m_2 + 55.0*km_3*m_9 +
            165.0*km_4*m_8 + 165.0*km_9*m_3 + 330.0*km_5*m_7 + 330.0*km_8*m_4 + 462.0*km_6*m_6 +
            462.0*km_7*m_5
        )
        km_13 = _c10*tail13
        m_13 = (
            km_13 + km_1*m_12 + 12.0*km_1*km_12 + 12.0*km_2*m_11 + 66.0*km_11*m_2 + 66.0*km_3*m_10 +
            220.0*km_10*m_3 + 220.0*km_4*m_9 + 495.0*km_5*m_8 + 495.0*km_9*m_4 + 792.0*km_6*m_7 +
            792.0*km_8*m_5 + 924.0*km_7*m_6
        )
        km_14 = _c11*tail14
        m_14 = (
            km_14 + km_1*m_13 + 13.0*km_1*km_13 + 13.0*km_2*m_12 + 78.0*km_12*m_2 + 78.0*km_3*m_11 +
            286.0*km_11*m_3 + 286.0*km_4*m_10 + 715.0*km_10*m_4 + 715.0*km_5*m_9 + 1287.0*km_6*m_8 +
            1287.0*km_9*m_5 + 1716.0*km_7*m_7 + 1716.0*km_8*m_6
        )
        w[2][i] = km_1
        w[3][i] = m_2
        w[4][i] = m_3
        w[5][i] = m_4
        w[6][i] = m_5
        w[7][i] = m_6
        w[8][i] = m_7
        w[9][i] = m_8
        w[10][i] = m_9
        w[11][i] = m_10
        w[12][i] = m_11
        w[13][i] = m_12
        w[14][i] = m_13
        w[15][i] = m_14
        w[1][i] = shape*dilog_of_minus(s_)


laplace = (
    '''{
        "scalars": ["shape"], "series": ["s"], "constants": 13, "width": 16, "keep": [1, 2, 3, 4, 5,
        6, 7, 8, 9, 10, 11, 12, 13, 14, 15], "columns": {"log_value": 0, "derivatives": [1, 2, 3, 4,
        5, 6, 7, 8, 9, 10, 11, 12, 13, 14]}
    }''',
    export(<void *>laplace_setup),
    export(<void *>laplace_loop),
)


# The logarithm of the chance that one pair comes within `gap` of a.
# Series: a, gamma, h, gap, log_moment
# Outputs: value
cdef void chance_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void chance_loop "chance_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double a, gamma, h, gap, log_moment, _t0, _t1
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        a = w[0][i]
        gamma = w[1][i]
        h = w[2][i]
        gap = w[3][i]
        log_moment = w[4][i]
        _t0 = gamma*h
        _t1 = a*h
        w[5][i] = (
            log_moment + _t0*((1.0/2.0)*_t1 + log(exp(-_t1)*expm1(gap*h))) + log(1.0 + _t0) -
            log_gig(0.0, 2.0 + _t0, 0.0)
        )


chance = (
    '''{
        "series": ["a", "gamma", "h", "gap", "log_moment"], "width": 6, "keep": [5], "columns":
        {"value": 0}
    }''',
    export(<void *>chance_setup),
    export(<void *>chance_loop),
)


# The scale of the Weibull limit.
# Series: a, gamma, h, count, log_moment
# Outputs: scale
cdef void limit_setup(const double *p, double *c) noexcept nogil:
    pass


cdef void limit_loop "limit_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double a, gamma, h, count, log_moment, _t0, _t1
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        a = w[0][i]
        gamma = w[1][i]
        h = w[2][i]
        count = w[3][i]
        log_moment = w[4][i]
        _t0 = gamma*h
        _t1 = a*h
        w[5][i] = (
            exp((log_gig(0.0, 2.0 + _t0, 0.0) - log_moment - log(count) - log(1.0 + _t0) -
            _t0*((1.0/2.0)*_t1 + log(h*exp(-_t1))))/(gamma*h))
        )


limit = (
    '''{
        "series": ["a", "gamma", "h", "count", "log_moment"], "width": 6, "keep": [5], "columns":
        {"scale": 0}
    }''',
    export(<void *>limit_setup),
    export(<void *>limit_loop),
)
