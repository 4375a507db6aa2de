# cython: language_level=3, cdivision=True
# Emitted from symbolic/laws/kernels.py. Do not edit: run `make generate`.
"""Cumulants and constants of laws."""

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


# Cumulants from moments.
# Scalars: m1, m2, m3, m4, m5, m6, m7, m8
# Outputs: cumulants
cdef void cumulants_setup(const double *p, double *c) noexcept nogil:
    cdef double m1, m2, m3, m4, m5, m6, m7, m8, k2, k3, k4, k5, k6, k7, k8
    m1 = p[0]
    m2 = p[1]
    m3 = p[2]
    m4 = p[3]
    m5 = p[4]
    m6 = p[5]
    m7 = p[6]
    m8 = p[7]
    k2 = m2 - powi(m1, 2)
    k3 = m3 - m1*m2 - 2.0*k2*m1
    k4 = m4 - m1*m3 - 3.0*k2*m2 - 3.0*k3*m1
    k5 = m5 - m1*m4 - 6.0*k3*m2 - 4.0*k2*m3 - 4.0*k4*m1
    k6 = m6 - m1*m5 - 10.0*k3*m3 - 10.0*k4*m2 - 5.0*k2*m4 - 5.0*k5*m1
    k7 = m7 - m1*m6 - 20.0*k4*m3 - 15.0*k3*m4 - 15.0*k5*m2 - 6.0*k2*m5 - 6.0*k6*m1
    k8 = m8 - m1*m7 - 35.0*k4*m4 - 35.0*k5*m3 - 21.0*k3*m5 - 21.0*k6*m2 - 7.0*k2*m6 - 7.0*k7*m1
    c[0] = m1
    c[1] = k2
    c[2] = k3
    c[3] = k4
    c[4] = k5
    c[5] = k6
    c[6] = k7
    c[7] = k8


cumulants = (
    '''{
        "scalars": ["m1", "m2", "m3", "m4", "m5", "m6", "m7", "m8"], "constants": 8, "values":
        {"cumulants": [0, 1, 2, 3, 4, 5, 6, 7]}
    }''',
    export(<void *>cumulants_setup),
)


# The cumulants and constants of the normal law.
# Scalars: t
# Outputs: centre, strip, wide_strip, tail_index, cumulants
cdef void normal_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double t
    t = p[0]
    c[0] = 0.0
    c[1] = -1e+150
    c[2] = 1e+150
    c[3] = 9.0
    c[4] = t


normal_shape = (
    '''{
        "scalars": ["t"], "constants": 5, "values": {"centre": 0, "strip": [1, 2], "wide_strip": [1,
        2], "tail_index": 3, "cumulants": [0, 4, 0, 0, 0, 0, 0, 0]}
    }''',
    export(<void *>normal_shape_setup),
)


# The cumulants and constants of the vg law.
# Scalars: eta, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
cdef void vg_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, t, root
    eta = p[0]
    t = p[1]
    root = sqrt(2.0)*sqrt(eta)
    c[0] = 0.0
    c[1] = -root
    c[2] = root
    c[3] = 18.0
    c[4] = t
    c[5] = 3.0*t/eta
    c[6] = 30.0*t/powi(eta, 2)
    c[7] = 630.0*t/powi(eta, 3)
    c[8] = 1.0


vg_shape = (
    '''{
        "scalars": ["eta", "t"], "constants": 9, "values": {"centre": 0, "strip": [1, 2],
        "wide_strip": [1, 2], "tail_index": 3, "cumulants": [0, 4, 0, 5, 0, 6, 0, 7], "beta": 0,
        "sigma": 8}
    }''',
    export(<void *>vg_shape_setup),
)


# The cumulants and constants of the skewed_vg law.
# Scalars: eta, rho, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
cdef void skewed_vg_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, t, beta, variance, _u0, root, _u1, _u2, _u3, _u4, _u5, _u6, _u7, _u8, _u9
    cdef double _u10, _u11, _u12, _u13, _u14, _u15, _u16
    eta = p[0]
    rho = p[1]
    t = p[2]
    beta = rho*sqrt(eta)
    variance = (1.0 + rho)*(1.0 - rho)
    _u0 = powi(beta, 2)
    root = sqrt(_u0 + 2.0*variance*eta)
    _u1 = 1.0/variance
    _u2 = 1.0/eta
    _u3 = powi(beta, 3)
    _u4 = 1.0/powi(eta, 2)
    _u5 = 3.0*_u2
    _u6 = powi(variance, 2)
    _u7 = powi(beta, 4)
    _u8 = 1.0/powi(eta, 3)
    _u9 = powi(beta, 5)
    _u10 = 1.0/powi(eta, 4)
    _u11 = 30.0*_u4
    _u12 = powi(variance, 3)
    _u13 = powi(beta, 6)
    _u14 = 1.0/powi(eta, 5)
    _u15 = 1.0/powi(eta, 6)
    _u16 = 630.0*_u8
    c[0] = -beta*t
    c[1] = _u1*(-beta - root)
    c[2] = _u1*(root - beta)
    c[3] = 18.0
    c[4] = 0.0
    c[5] = t*(variance + _u0*_u2)
    c[6] = t*(2.0*_u3*_u4 + _u5*beta*variance)
    c[7] = t*(_u5*_u6 + 6.0*_u7*_u8 + 12.0*_u0*_u4*variance)
    c[8] = t*(24.0*_u10*_u9 + _u11*_u6*beta + 60.0*_u3*_u8*variance)
    c[9] = t*(_u11*_u12 + 120.0*_u13*_u14 + 270.0*_u0*_u6*_u8 + 360.0*_u10*_u7*variance)
    c[10] = (
        t*(720.0*_u15*powi(beta, 7) + _u12*_u16*beta + 2520.0*_u10*_u3*_u6 +
        2520.0*_u14*_u9*variance)
    )
    c[11] = (
        t*(_u16*powi(variance, 4) + 5040.0*powi(beta, 8)/powi(eta, 7) + 10080.0*_u0*_u10*_u12 +
        20160.0*_u13*_u15*variance + 25200.0*_u14*_u6*_u7)
    )
    c[12] = beta
    c[13] = sqrt(variance)


skewed_vg_shape = (
    '''{
        "scalars": ["eta", "rho", "t"], "constants": 14, "values": {"centre": 0, "strip": [1, 2],
        "wide_strip": [1, 2], "tail_index": 3, "cumulants": [4, 5, 6, 7, 8, 9, 10, 11], "beta": 12,
        "sigma": 13}
    }''',
    export(<void *>skewed_vg_shape_setup),
)


# The cumulants and constants of the nig law.
# Scalars: eta, rho, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
cdef void nig_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, t, b, beta, variance, _u0, root, _u1, _u2, _u3, _u4, _u5, _u6, _u7, _u8
    cdef double _u9, _u10, _u11, _u12, _u13, _u14, _u15, _u16
    eta = p[0]
    rho = p[1]
    t = p[2]
    b = (1.0/2.0)*eta
    beta = rho*sqrt(eta)
    variance = (1.0 + rho)*(1.0 - rho)
    _u0 = powi(beta, 2)
    root = sqrt(_u0 + 2.0*b*variance)
    _u1 = 1.0/variance
    _u2 = 1.0/eta
    _u3 = powi(beta, 3)
    _u4 = 1.0/powi(eta, 2)
    _u5 = 3.0*_u2
    _u6 = powi(variance, 2)
    _u7 = powi(beta, 4)
    _u8 = 1.0/powi(eta, 3)
    _u9 = powi(beta, 5)
    _u10 = 1.0/powi(eta, 4)
    _u11 = 45.0*_u4
    _u12 = powi(variance, 3)
    _u13 = powi(beta, 6)
    _u14 = 1.0/powi(eta, 5)
    _u15 = 1.0/powi(eta, 6)
    _u16 = 1575.0*_u8
    c[0] = -beta*t
    c[1] = _u1*(-beta - root)
    c[2] = _u1*(root - beta)
    c[3] = 18.0
    c[4] = 0.0
    c[5] = t*(variance + _u0*_u2)
    c[6] = t*(3.0*_u3*_u4 + _u5*beta*variance)
    c[7] = t*(_u5*_u6 + 15.0*_u7*_u8 + 18.0*_u0*_u4*variance)
    c[8] = t*(105.0*_u10*_u9 + _u11*_u6*beta + 150.0*_u3*_u8*variance)
    c[9] = t*(_u11*_u12 + 945.0*_u13*_u14 + 675.0*_u0*_u6*_u8 + 1575.0*_u10*_u7*variance)
    c[10] = (
        t*(10395.0*_u15*powi(beta, 7) + _u12*_u16*beta + 11025.0*_u10*_u3*_u6 +
        19845.0*_u14*_u9*variance)
    )
    c[11] = (
        t*(_u16*powi(variance, 4) + 135135.0*powi(beta, 8)/powi(eta, 7) + 44100.0*_u0*_u10*_u12 +
        198450.0*_u14*_u6*_u7 + 291060.0*_u13*_u15*variance)
    )
    c[12] = beta
    c[13] = sqrt(variance)


nig_shape = (
    '''{
        "scalars": ["eta", "rho", "t"], "constants": 14, "values": {"centre": 0, "strip": [1, 2],
        "wide_strip": [1, 2], "tail_index": 3, "cumulants": [4, 5, 6, 7, 8, 9, 10, 11], "beta": 12,
        "sigma": 13}
    }''',
    export(<void *>nig_shape_setup),
)


# The cumulants and constants of the bilateral_gamma law.
# Scalars: delta1, delta2, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, up, down
cdef void bilateral_gamma_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double delta1, delta2, t, _u0, _u1, mean, up, down, _u2
    delta1 = p[0]
    delta2 = p[1]
    t = p[2]
    _u0 = 1.0/delta1
    _u1 = 1.0/delta2
    mean = 1.0/sqrt(_u0 + _u1)
    up = _u0*mean
    down = _u1*mean
    _u2 = mean*t
    c[0] = 0.0
    c[1] = -1.0/down
    c[2] = 1.0/up
    c[3] = 9.0
    c[4] = _u2*(down + up)
    c[5] = 2.0*_u2*(powi(up, 2) - powi(down, 2))
    c[6] = 6.0*_u2*(powi(down, 3) + powi(up, 3))
    c[7] = 24.0*_u2*(powi(up, 4) - powi(down, 4))
    c[8] = 120.0*_u2*(powi(down, 5) + powi(up, 5))
    c[9] = 720.0*_u2*(powi(up, 6) - powi(down, 6))
    c[10] = 5040.0*_u2*(powi(down, 7) + powi(up, 7))
    c[11] = up
    c[12] = down


bilateral_gamma_shape = (
    '''{
        "scalars": ["delta1", "delta2", "t"], "constants": 13, "values": {"centre": 0, "strip": [1,
        2], "wide_strip": [1, 2], "tail_index": 3, "cumulants": [0, 4, 5, 6, 7, 8, 9, 10], "up": 11,
        "down": 12}
    }''',
    export(<void *>bilateral_gamma_shape_setup),
)


# The cumulants and constants of the nts law.
# Scalars: eta, rho, alpha, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
cdef void nts_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double eta, rho, alpha, t, _u0, b, beta, variance, _u1, root, _u2, _u3, _u4, _u5, _u6, _u7
    cdef double _u8, _u9, _u10, _u11, _u12, _u13, _u14, _u15, _u16, _u17, _u18, _u19, _u20, _u21
    cdef double _u22, _u23, _u24, _u25, _u26, _u27, _u28, _u29, _u30, _u31
    eta = p[0]
    rho = p[1]
    alpha = p[2]
    t = p[3]
    _u0 = 1.0 - alpha
    b = _u0*eta
    beta = rho*sqrt(eta)
    variance = (1.0 + rho)*(1.0 - rho)
    _u1 = powi(beta, 2)
    root = sqrt(_u1 + 2.0*b*variance)
    _u2 = 1.0/variance
    _u3 = 1.0/eta
    _u4 = 3.0*_u3
    _u5 = 2.0 - alpha
    _u6 = _u5*powi(beta, 3)
    _u7 = 1.0/(_u0*powi(eta, 2))
    _u8 = powi(variance, 2)
    _u9 = 1.0/(powi(_u0, 2)*powi(eta, 3))
    _u10 = 3.0 - alpha
    _u11 = _u10*_u5
    _u12 = _u11*powi(beta, 4)
    _u13 = _u5*_u7
    _u14 = 15.0*_u13
    _u15 = 1.0/(powi(_u0, 3)*powi(eta, 4))
    _u16 = 4.0 - alpha
    _u17 = _u11*_u16
    _u18 = _u17*powi(beta, 5)
    _u19 = _u10*_u6
    _u20 = powi(variance, 3)
    _u21 = _u11*_u9
    _u22 = 1.0/(powi(_u0, 4)*powi(eta, 5))
    _u23 = 5.0 - alpha
    _u24 = _u17*_u23
    _u25 = _u24*powi(beta, 6)
    _u26 = _u15*_u16
    _u27 = 105.0*_u21
    _u28 = 6.0 - alpha
    _u29 = _u24*_u28
    _u30 = 1.0/(powi(_u0, 5)*powi(eta, 6))
    _u31 = _u22*_u23
    c[0] = -beta*t
    c[1] = _u2*(-beta - root)
    c[2] = _u2*(root - beta)
    c[3] = 18.0
    c[4] = 0.0
    c[5] = t*(variance + _u1*_u3)
    c[6] = t*(_u6*_u7 + _u4*beta*variance)
    c[7] = t*(_u12*_u9 + _u4*_u8 + 6.0*_u1*_u13*variance)
    c[8] = t*(_u15*_u18 + _u14*_u8*beta + 10.0*_u19*_u9*variance)
    c[9] = t*(_u14*_u20 + _u22*_u25 + 15.0*_u12*_u26*variance + 45.0*_u1*_u21*_u8)
    c[10] = (
        t*(_u20*_u27*beta + _u29*_u30*powi(beta, 7) + 21.0*_u18*_u31*variance + 105.0*_u19*_u26*_u8)
    )
    c[11] = (
        t*(_u27*powi(variance, 4) + 28.0*_u25*_u28*_u30*variance + 210.0*_u12*_u16*_u31*_u8 +
        420.0*_u1*_u15*_u17*_u20 + _u29*powi(beta, 8)*(7.0 - alpha)/(powi(_u0, 6)*powi(eta, 7)))
    )
    c[12] = beta
    c[13] = sqrt(variance)


nts_shape = (
    '''{
        "scalars": ["eta", "rho", "alpha", "t"], "constants": 14, "values": {"centre": 0, "strip":
        [1, 2], "wide_strip": [1, 2], "tail_index": 3, "cumulants": [4, 5, 6, 7, 8, 9, 10, 11],
        "beta": 12, "sigma": 13}
    }''',
    export(<void *>nts_shape_setup),
)


# The cumulants and constants of the hyperbolic law.
# Scalars: omega, rho, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
cdef void hyperbolic_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double omega, rho, t, _u0, G0, G1, G2, G3, G4, G5, G6, G7, G8, a, _u1, k2, _u2, k3, _u3
    cdef double _u4, k4, _u5, _u6, k5, _u7, _u8, k6, _u9, _u10, _u11, k7, _u12, k8, beta, variance
    cdef double _u13, _u14, root, root_29, _u15, _u16, _u17, _u18, _u19, _u20, _u21, _u22
    omega = p[0]
    rho = p[1]
    t = p[2]
    _u0 = (1.0/2.0)*omega
    G0 = log_gig(0.0, 1.0, _u0)
    G1 = log_gig(0.0, 2.0, _u0)
    G2 = log_gig(0.0, 3.0, _u0)
    G3 = log_gig(0.0, 4.0, _u0)
    G4 = log_gig(0.0, 5.0, _u0)
    G5 = log_gig(0.0, 6.0, _u0)
    G6 = log_gig(0.0, 7.0, _u0)
    G7 = log_gig(0.0, 8.0, _u0)
    G8 = log_gig(0.0, 9.0, _u0)
    a = exp(G1 - G0)
    _u1 = exp(G0 + G2 - 2.0*G1)
    k2 = _u1 - 1.0
    _u2 = exp(G3 + 2.0*G0 - 3.0*G1)
    k3 = _u2 - _u1 - 2.0*k2
    _u3 = exp(G4 + 3.0*G0 - 4.0*G1)
    _u4 = 3.0*k2
    k4 = _u3 - _u2 - 3.0*k3 - _u1*_u4
    _u5 = exp(G5 + 4.0*G0 - 5.0*G1)
    _u6 = 6.0*k3
    k5 = _u5 - _u3 - 4.0*k4 - _u1*_u6 - 4.0*_u2*k2
    _u7 = exp(G6 + 5.0*G0 - 6.0*G1)
    _u8 = 10.0*k4
    k6 = _u7 - _u5 - 5.0*k5 - _u1*_u8 - 10.0*_u2*k3 - 5.0*_u3*k2
    _u9 = exp(G7 + 6.0*G0 - 7.0*G1)
    _u10 = 15.0*k3
    _u11 = 15.0*k5
    k7 = _u9 - _u7 - 6.0*k6 - _u1*_u11 - _u10*_u3 - 20.0*_u2*k4 - 6.0*_u5*k2
    _u12 = 21.0*k6
    k8 = (
        exp(G8 + 7.0*G0 - 8.0*G1) - _u9 - 7.0*k7 - _u1*_u12 - 35.0*_u2*k5 - 35.0*_u3*k4 -
        21.0*_u5*k3 - 7.0*_u7*k2
    )
    beta = rho/sqrt(k2)
    variance = (1.0 + rho)*(1.0 - rho)
    _u13 = powi(beta, 2)
    _u14 = 2.0*variance
    root = sqrt(_u13 + _u14*a)
    root_29 = sqrt(_u13 + _u14*(a + where(-2.0, (4.0/5.0)*a/powi(omega, 2), 0.0)))
    _u15 = 1.0/variance
    _u16 = powi(beta, 3)
    _u17 = powi(beta, 4)
    _u18 = powi(variance, 2)
    _u19 = powi(beta, 5)
    _u20 = powi(beta, 6)
    _u21 = powi(variance, 3)
    _u22 = 105.0*k4
    c[0] = -beta*t
    c[1] = _u15*(-beta - root)
    c[2] = _u15*(root - beta)
    c[3] = _u15*(-beta - root_29)
    c[4] = _u15*(root_29 - beta)
    c[5] = 18.0
    c[6] = 0.0
    c[7] = t*(variance + _u13*k2)
    c[8] = t*(_u16*k3 + _u4*beta*variance)
    c[9] = t*(_u17*k4 + _u18*_u4 + _u13*_u6*variance)
    c[10] = t*(_u19*k5 + _u10*_u18*beta + _u16*_u8*variance)
    c[11] = t*(_u10*_u21 + _u20*k6 + _u11*_u17*variance + 45.0*_u13*_u18*k4)
    c[12] = t*(k7*powi(beta, 7) + _u12*_u19*variance + _u21*_u22*beta + 105.0*_u16*_u18*k5)
    c[13] = (
        t*(_u22*powi(variance, 4) + k8*powi(beta, 8) + 28.0*_u20*k7*variance + 210.0*_u17*_u18*k6 +
        420.0*_u13*_u21*k5)
    )
    c[14] = beta
    c[15] = sqrt(variance)


hyperbolic_shape = (
    '''{
        "scalars": ["omega", "rho", "t"], "constants": 16, "values": {"centre": 0, "strip": [1, 2],
        "wide_strip": [3, 4], "tail_index": 5, "cumulants": [6, 7, 8, 9, 10, 11, 12, 13], "beta":
        14, "sigma": 15}
    }''',
    export(<void *>hyperbolic_shape_setup),
)


# The cumulants and constants of the gh law.
# Scalars: omega, rho, p, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
cdef void gh_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double omega, rho, p_, t, _u0, G0, _u1, G1, G2, G3, G4, G5, G6, G7, G8, a, _u2, k2, _u3
    cdef double k3, _u4, _u5, k4, _u6, _u7, k5, _u8, _u9, k6, _u10, _u11, _u12, k7, _u13, k8, beta
    cdef double variance, _u14, _u15, root, root_29, _u16, _u17, _u18, _u19, _u20, _u21, _u22, _u23
    omega = p[0]
    rho = p[1]
    p_ = p[2]
    t = p[3]
    _u0 = (1.0/2.0)*omega
    G0 = log_gig(0.0, p_, _u0)
    _u1 = 1.0 + p_
    G1 = log_gig(0.0, _u1, _u0)
    G2 = log_gig(0.0, 2.0 + p_, _u0)
    G3 = log_gig(0.0, 3.0 + p_, _u0)
    G4 = log_gig(0.0, 4.0 + p_, _u0)
    G5 = log_gig(0.0, 5.0 + p_, _u0)
    G6 = log_gig(0.0, 6.0 + p_, _u0)
    G7 = log_gig(0.0, 7.0 + p_, _u0)
    G8 = log_gig(0.0, 8.0 + p_, _u0)
    a = exp(G1 - G0)
    _u2 = exp(G0 + G2 - 2.0*G1)
    k2 = _u2 - 1.0
    _u3 = exp(G3 + 2.0*G0 - 3.0*G1)
    k3 = _u3 - _u2 - 2.0*k2
    _u4 = exp(G4 + 3.0*G0 - 4.0*G1)
    _u5 = 3.0*k2
    k4 = _u4 - _u3 - 3.0*k3 - _u2*_u5
    _u6 = exp(G5 + 4.0*G0 - 5.0*G1)
    _u7 = 6.0*k3
    k5 = _u6 - _u4 - 4.0*k4 - _u2*_u7 - 4.0*_u3*k2
    _u8 = exp(G6 + 5.0*G0 - 6.0*G1)
    _u9 = 10.0*k4
    k6 = _u8 - _u6 - 5.0*k5 - _u2*_u9 - 10.0*_u3*k3 - 5.0*_u4*k2
    _u10 = exp(G7 + 6.0*G0 - 7.0*G1)
    _u11 = 15.0*k3
    _u12 = 15.0*k5
    k7 = _u10 - _u8 - 6.0*k6 - _u11*_u4 - _u12*_u2 - 20.0*_u3*k4 - 6.0*_u6*k2
    _u13 = 21.0*k6
    k8 = (
        exp(G8 + 7.0*G0 - 8.0*G1) - _u10 - 7.0*k7 - _u13*_u2 - 35.0*_u3*k5 - 35.0*_u4*k4 -
        21.0*_u6*k3 - 7.0*_u8*k2
    )
    beta = rho/sqrt(k2)
    variance = (1.0 + rho)*(1.0 - rho)
    _u14 = powi(beta, 2)
    _u15 = 2.0*variance
    root = sqrt(_u14 + _u15*a)
    root_29 = sqrt(_u14 + _u15*(a + where(-_u1, (4.0/5.0)*a*powi(p_, 2)/powi(omega, 2), 0.0)))
    _u16 = 1.0/variance
    _u17 = powi(beta, 3)
    _u18 = powi(beta, 4)
    _u19 = powi(variance, 2)
    _u20 = powi(beta, 5)
    _u21 = powi(beta, 6)
    _u22 = powi(variance, 3)
    _u23 = 105.0*k4
    c[0] = -beta*t
    c[1] = _u16*(-beta - root)
    c[2] = _u16*(root - beta)
    c[3] = _u16*(-beta - root_29)
    c[4] = _u16*(root_29 - beta)
    c[5] = 18.0
    c[6] = 0.0
    c[7] = t*(variance + _u14*k2)
    c[8] = t*(_u17*k3 + _u5*beta*variance)
    c[9] = t*(_u18*k4 + _u19*_u5 + _u14*_u7*variance)
    c[10] = t*(_u20*k5 + _u11*_u19*beta + _u17*_u9*variance)
    c[11] = t*(_u11*_u22 + _u21*k6 + _u12*_u18*variance + 45.0*_u14*_u19*k4)
    c[12] = t*(k7*powi(beta, 7) + _u13*_u20*variance + _u22*_u23*beta + 105.0*_u17*_u19*k5)
    c[13] = (
        t*(_u23*powi(variance, 4) + k8*powi(beta, 8) + 28.0*_u21*k7*variance + 210.0*_u18*_u19*k6 +
        420.0*_u14*_u22*k5)
    )
    c[14] = beta
    c[15] = sqrt(variance)


gh_shape = (
    '''{
        "scalars": ["omega", "rho", "p", "t"], "constants": 16, "values": {"centre": 0, "strip": [1,
        2], "wide_strip": [3, 4], "tail_index": 5, "cumulants": [6, 7, 8, 9, 10, 11, 12, 13],
        "beta": 14, "sigma": 15}
    }''',
    export(<void *>gh_shape_setup),
)


# The cumulants and constants of the t law.
# Scalars: nu, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, beta, sigma
cdef void t_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double nu, t, _u0, _u1, _u2, _u3, k2, _u4, _u5, k3, _u6, k4, root
    nu = p[0]
    t = p[1]
    _u0 = (1.0/2.0)*nu
    _u1 = 1.0/(_u0 - 2.0)
    _u2 = _u0 - 1.0
    _u3 = _u1*_u2
    k2 = _u3 - 1.0
    _u4 = 1.0/(_u0 - 3.0)
    _u5 = _u1*_u4*powi(_u2, 2)
    k3 = _u5 - _u3 - 2.0*k2
    _u6 = 3.0*k2
    k4 = _u1*_u4*powi(_u2, 3)/(_u0 - 4.0) - _u5 - 3.0*k3 - _u3*_u6
    root = _u0*sqrt(2.0)*sqrt(1.0/((5.0/2.0)*nu - 5.0))
    c[0] = 0.0
    c[1] = -root
    c[2] = root
    c[3] = nu
    c[4] = t
    c[5] = _u6*t
    c[6] = 15.0*k3*t
    c[7] = 105.0*k4*t
    c[8] = 1.0


t_shape = (
    '''{
        "scalars": ["nu", "t"], "constants": 9, "values": {"centre": 0, "strip": [0, 0],
        "wide_strip": [1, 2], "tail_index": 3, "cumulants": [0, 4, 0, 5, 0, 6, 0, 7], "beta": 0,
        "sigma": 8}
    }''',
    export(<void *>t_shape_setup),
)


# The cumulants and constants of the gamma law.
# Scalars: gamma, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, mean, limit
cdef void gamma_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, _u0
    gamma = p[0]
    t = p[1]
    _u0 = sqrt(gamma)
    c[0] = 0.0
    c[1] = -1e+150
    c[2] = _u0
    c[3] = 9.0
    c[4] = _u0*t
    c[5] = t
    c[6] = 2.0*t/_u0
    c[7] = 6.0*t/gamma
    c[8] = 24.0*t/powi(sqrt(gamma), 3)
    c[9] = 120.0*t/powi(gamma, 2)
    c[10] = 720.0*t/powi(sqrt(gamma), 5)
    c[11] = 5040.0*t/powi(gamma, 3)
    c[12] = gamma


gamma_shape = (
    '''{
        "scalars": ["gamma", "t"], "constants": 13, "values": {"centre": 0, "strip": [1, 2],
        "wide_strip": [1, 2], "tail_index": 3, "cumulants": [4, 5, 6, 7, 8, 9, 10, 11], "mean": 2,
        "limit": 12}
    }''',
    export(<void *>gamma_shape_setup),
)


# The cumulants and constants of the ig law.
# Scalars: gamma, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, mean, limit
cdef void ig_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, b, _u0, _u1
    gamma = p[0]
    t = p[1]
    b = (1.0/2.0)*gamma
    _u0 = sqrt(gamma)
    _u1 = 1.0/_u0
    c[0] = 0.0
    c[1] = -1e+150
    c[2] = _u1*b
    c[3] = 9.0
    c[4] = _u0*t
    c[5] = t
    c[6] = 3.0*_u1*t
    c[7] = 15.0*t/gamma
    c[8] = 105.0*t/powi(sqrt(gamma), 3)
    c[9] = 945.0*t/powi(gamma, 2)
    c[10] = 10395.0*t/powi(sqrt(gamma), 5)
    c[11] = 135135.0*t/powi(gamma, 3)
    c[12] = _u0
    c[13] = b


ig_shape = (
    '''{
        "scalars": ["gamma", "t"], "constants": 14, "values": {"centre": 0, "strip": [1, 2],
        "wide_strip": [1, 2], "tail_index": 3, "cumulants": [4, 5, 6, 7, 8, 9, 10, 11], "mean": 12,
        "limit": 13}
    }''',
    export(<void *>ig_shape_setup),
)


# The cumulants and constants of the compound_poisson law.
# Scalars: gamma, t
# Outputs: centre, strip, wide_strip, tail_index, cumulants, mean, limit
cdef void compound_poisson_shape_setup(const double *p, double *c) noexcept nogil:
    cdef double gamma, t, b, _u0, _u1
    gamma = p[0]
    t = p[1]
    b = 2.0*gamma
    _u0 = sqrt(gamma)
    _u1 = 1.0/_u0
    c[0] = 0.0
    c[1] = -1e+150
    c[2] = _u1*b
    c[3] = 9.0
    c[4] = _u0*t
    c[5] = t
    c[6] = (3.0/2.0)*_u1*t
    c[7] = 3.0*t/gamma
    c[8] = (15.0/2.0)*t/powi(sqrt(gamma), 3)
    c[9] = (45.0/2.0)*t/powi(gamma, 2)
    c[10] = (315.0/4.0)*t/powi(sqrt(gamma), 5)
    c[11] = 315.0*t/powi(gamma, 3)
    c[12] = _u0
    c[13] = b


compound_poisson_shape = (
    '''{
        "scalars": ["gamma", "t"], "constants": 14, "values": {"centre": 0, "strip": [1, 2],
        "wide_strip": [1, 2], "tail_index": 3, "cumulants": [4, 5, 6, 7, 8, 9, 10, 11], "mean": 12,
        "limit": 13}
    }''',
    export(<void *>compound_poisson_shape_setup),
)
