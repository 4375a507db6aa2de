# cython: language_level=3, cdivision=True
# Emitted from symbolic/bns/kernels.py. Do not edit: run `make generate`.
"""The explicit estimator of the BNS model."""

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
    double log1p "symsde_log1p"(double)

cdef extern from *:
    """
    LOOP(pair_sums_loop)
    LOOP(outer_product_loop)
    LOOP(residuals_loop)
    LOOP(proxy_loop)
    LOOP(returns_loop)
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


# Sums and products of V0, V1 - V0 and X, about rough means so that little cancels.
# Scalars: shift_v, shift_d, shift_x
# Series: v0, v1, x
# Outputs: sums, deficit
cdef void pair_sums_setup(const double *p, double *c) noexcept nogil:
    cdef double shift_v, shift_d, shift_x, _c0, _c1, _c2
    shift_v = p[0]
    shift_d = p[1]
    shift_x = p[2]
    _c0 = -shift_v
    _c1 = -shift_d
    _c2 = -shift_x
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2


cdef void pair_sums_loop "pair_sums_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, v0, v1, x, _t0, change, v0_shifted, d_shifted, x_shifted
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        v0 = w[0][i]
        v1 = w[1][i]
        x = w[2][i]
        _t0 = -v1
        change = -_t0 - v0
        v0_shifted = _c0 + v0
        d_shifted = _c1 + change
        x_shifted = _c2 + x
        w[6][i] = _t0
        w[3][i] = v0_shifted
        w[4][i] = d_shifted
        w[5][i] = x_shifted


pair_sums = (
    '''{
        "scalars": ["shift_v", "shift_d", "shift_x"], "series": ["v0", "v1", "x"], "constants": 3,
        "width": 7, "totals": 11, "values": {"sums": [0, 1, 2, 3, 4, 5, 6, 7, 8], "deficit": 9,
        "deficit_at": 10}, "reductions": [["dot", 3, 1.0, 3, 3], ["dot", 4, 1.0, 4, 3], ["dot", 5,
        1.0, 4, 4], ["dot", 6, 1.0, 5, 3], ["dot", 7, 1.0, 5, 4], ["dot", 8, 1.0, 5, 5], ["max", 9,
        1, 6, 0], ["sum", 0, 1.0, 3, 0], ["sum", 1, 1.0, 4, 0], ["sum", 2, 1.0, 5, 0]]
    }''',
    export(<void *>pair_sums_setup),
    export(<void *>pair_sums_loop),
)


# Means and covariances from the results of pair_sums.
# Scalars: sum_v0, sum_d, sum_x, sum_v0_v0, sum_d_v0, sum_d_d, sum_x_v0, sum_x_d, sum_x_x, shift_v,
# shift_d, shift_x, count
# Outputs: mean_v, mean_d, mean_x, var_v, cov_dv, var_d, cov_xv, cov_xd, var_x
cdef void sample_moments_setup(const double *p, double *c) noexcept nogil:
    cdef double sum_v0, sum_d, sum_x, sum_v0_v0, sum_d_v0, sum_d_d, sum_x_v0, sum_x_d, sum_x_x
    cdef double shift_v, shift_d, shift_x, count, _u0, _u1, _u2
    sum_v0 = p[0]
    sum_d = p[1]
    sum_x = p[2]
    sum_v0_v0 = p[3]
    sum_d_v0 = p[4]
    sum_d_d = p[5]
    sum_x_v0 = p[6]
    sum_x_d = p[7]
    sum_x_x = p[8]
    shift_v = p[9]
    shift_d = p[10]
    shift_x = p[11]
    count = p[12]
    _u0 = 1.0/count
    _u1 = _u0*sum_v0
    _u2 = _u0*sum_d
    c[0] = _u1 + shift_v
    c[1] = _u2 + shift_d
    c[2] = shift_x + _u0*sum_x
    c[3] = _u0*(sum_v0_v0 - _u0*powi(sum_v0, 2))
    c[4] = _u0*(sum_d_v0 - _u1*sum_d)
    c[5] = _u0*(sum_d_d - _u0*powi(sum_d, 2))
    c[6] = _u0*(sum_x_v0 - _u1*sum_x)
    c[7] = _u0*(sum_x_d - _u2*sum_x)
    c[8] = _u0*(sum_x_x - _u0*powi(sum_x, 2))


sample_moments = (
    '''{
        "scalars": ["sum_v0", "sum_d", "sum_x", "sum_v0_v0", "sum_d_v0", "sum_d_d", "sum_x_v0",
        "sum_x_d", "sum_x_x", "shift_v", "shift_d", "shift_x", "count"], "constants": 9, "values":
        {"mean_v": 0, "mean_d": 1, "mean_x": 2, "var_v": 3, "cov_dv": 4, "var_d": 5, "cov_xv": 6,
        "cov_xd": 7, "var_x": 8}
    }''',
    export(<void *>sample_moments_setup),
)


# The root of the estimating equations.
# Scalars: mean_v, mean_d, mean_x, var_v, cov_dv, var_d, cov_xv, cov_xd, dt
# Outputs: zeta, eta, lambda, mu, beta, rho
cdef void root_setup(const double *p, double *c) noexcept nogil:
    cdef double mean_v, mean_d, mean_x, var_v, cov_dv, var_d, cov_xv, cov_xd, dt, _u0, decay, _u1
    cdef double lambda_hat, _u2, _u3, _u4, zeta_hat, _u5, eta_hat, beta_hat, _u6, _u7, _u8, rho_hat
    cdef double mu_hat
    mean_v = p[0]
    mean_d = p[1]
    mean_x = p[2]
    var_v = p[3]
    cov_dv = p[4]
    var_d = p[5]
    cov_xv = p[6]
    cov_xd = p[7]
    dt = p[8]
    _u0 = 1.0/var_v
    decay = -_u0*cov_dv
    _u1 = 1.0/dt
    lambda_hat = -_u1*log1p(-decay)
    _u2 = lambda_hat*dt
    _u3 = expm1(-_u2)
    _u4 = 1.0/_u3
    zeta_hat = _u4*(_u3*mean_v - mean_d)
    _u5 = powi(decay, 2)
    eta_hat = (2.0*_u3*cov_dv - var_d - _u5*var_v)/(2.0*_u3*(1.0 - decay) - _u5)
    beta_hat = _u0*lambda_hat*cov_xv/decay
    _u6 = beta_hat/lambda_hat
    _u7 = _u6*decay
    _u8 = _u6*powi(_u3, 2)
    rho_hat = (1.0/2.0)*_u4*(_u3*cov_xv + _u7*cov_dv + _u8*eta_hat + _u8*var_v - cov_xd)/eta_hat
    mu_hat = -_u1*(_u7*mean_v + _u2*rho_hat*zeta_hat + _u6*zeta_hat*log_tail(1.0, _u2) - mean_x)
    c[0] = zeta_hat
    c[1] = eta_hat
    c[2] = lambda_hat
    c[3] = mu_hat
    c[4] = beta_hat
    c[5] = rho_hat


root = (
    '''{
        "scalars": ["mean_v", "mean_d", "mean_x", "var_v", "cov_dv", "var_d", "cov_xv", "cov_xd",
        "dt"], "constants": 6, "values": {"zeta": 0, "eta": 1, "lambda": 2, "mu": 3, "beta": 4,
        "rho": 5}
    }''',
    export(<void *>root_setup),
)


# The derivative of the estimate in the sample mean of the estimating functions.
# Scalars: zeta, eta, lambda, mu, beta, rho, dt, mean_v, var_v
# Outputs: jacobian
cdef void influence_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, lambda_, beta, rho, dt, mean_v, var_v, _u0, _u1, _u2, _u3, A_00, J_00
    cdef double _u4, A_10, _u5, A_11, _u6, J_10, J_11, _u7, A_20, _u8, A_22, _u9, J_20, J_22, _u10
    cdef double _u11, _u12, _u13, _u14, _u15, A_30, _u16, A_33, _u17, J_30, J_33, _u18, A_40, _u19
    cdef double A_42, A_43, A_44, _u20, J_40, J_42, J_43, J_44, _u21, A_50, _u22, A_51, A_53, A_54
    cdef double A_55, _u23, J_50, J_51, _u24, J_52, J_53, J_54, J_55
    zeta = p[0]
    eta = p[1]
    lambda_ = p[2]
    beta = p[4]
    rho = p[5]
    dt = p[6]
    mean_v = p[7]
    var_v = p[8]
    _u0 = dt*lambda_
    _u1 = -_u0
    _u2 = exp(_u1)
    _u3 = _u2*dt
    A_00 = _u3*var_v
    J_00 = -1.0/A_00
    _u4 = _u3*mean_v
    A_10 = _u4 - _u3*zeta
    _u5 = expm1(_u1)
    A_11 = _u5
    _u6 = 1.0/A_11
    J_10 = -A_10*J_00*_u6
    J_11 = -_u6
    _u7 = 2.0*eta
    A_20 = -_u7*dt*exp(-2.0*_u0)
    _u8 = powi(_u5, 2)
    A_22 = 2.0*_u2*_u5 - _u8
    _u9 = 1.0/A_22
    J_20 = -A_20*J_00*_u9
    J_22 = -_u9
    _u10 = 1.0/powi(lambda_, 2)
    _u11 = _u10*beta
    _u12 = _u11*_u5
    _u13 = 1.0/lambda_
    _u14 = _u13*beta
    _u15 = _u14*_u3
    A_30 = var_v*(-_u12 - _u15)
    _u16 = _u13*_u5
    A_33 = _u16*var_v
    _u17 = 1.0/A_33
    J_30 = -A_30*J_00*_u17
    J_33 = -_u17
    _u18 = 2.0*_u5*eta
    A_40 = _u15*_u18 + _u11*_u8*eta - _u3*_u7*rho
    _u19 = _u13*_u8
    A_42 = 2.0*_u5*rho - _u19*beta
    A_43 = -_u19*eta
    A_44 = _u18
    _u20 = 1.0/A_44
    J_40 = _u20*(-A_40*J_00 - A_42*J_20 - A_43*J_30)
    J_42 = -A_42*J_22*_u20
    J_43 = -A_43*J_33*_u20
    J_44 = -_u20
    _u21 = log_tail(1.0, _u0)
    A_50 = _u10*_u21*beta*zeta + _u13*_u5*beta*dt*zeta - _u12*mean_v - _u14*_u4 - rho*dt*zeta
    _u22 = _u13*_u21
    A_51 = -_u0*rho - _u22*beta
    A_53 = _u16*mean_v - _u22*zeta
    A_54 = -_u0*zeta
    A_55 = -dt
    _u23 = 1.0/A_55
    J_50 = _u23*(-A_50*J_00 - A_51*J_10 - A_53*J_30 - A_54*J_40)
    J_51 = -A_51*J_11*_u23
    _u24 = A_54*_u23
    J_52 = -J_42*_u24
    J_53 = _u23*(-A_53*J_33 - A_54*J_43)
    J_54 = -J_44*_u24
    J_55 = -_u23
    c[0] = J_10
    c[1] = J_11
    c[2] = 0.0
    c[3] = J_20
    c[4] = J_22
    c[5] = J_00
    c[6] = J_50
    c[7] = J_51
    c[8] = J_52
    c[9] = J_53
    c[10] = J_54
    c[11] = J_55
    c[12] = J_30
    c[13] = J_33
    c[14] = J_40
    c[15] = J_42
    c[16] = J_43
    c[17] = J_44


influence = (
    '''{
        "scalars": ["zeta", "eta", "lambda", "mu", "beta", "rho", "dt", "mean_v", "var_v"],
        "constants": 18, "values": {"jacobian": [[0, 1, 2, 2, 2, 2], [3, 2, 4, 2, 2, 2], [5, 2, 2,
        2, 2, 2], [6, 7, 8, 9, 10, 11], [12, 2, 2, 13, 2, 2], [14, 2, 15, 16, 17, 2]]}
    }''',
    export(<void *>influence_setup),
)


# The sum of psi psi' over the pairs.
# Scalars: zeta, eta, lambda, mu, beta, rho, dt, mean_v
# Series: v0, v1, x
# Outputs: meat
cdef void outer_product_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, lambda_, mu, beta, rho, dt, mean_v, _u0, _u1, _u2, _c0, _c1, _u3, _c2
    cdef double _c3, _c4, _u4, _c5, _c6
    zeta = p[0]
    eta = p[1]
    lambda_ = p[2]
    mu = p[3]
    beta = p[4]
    rho = p[5]
    dt = p[6]
    mean_v = p[7]
    _u0 = dt*lambda_
    _u1 = -_u0
    _u2 = expm1(_u1)
    _c0 = _u2*zeta
    _c1 = -_u2
    _u3 = beta/lambda_
    _c2 = -mu*dt - _u0*rho*zeta - _u3*zeta*log_tail(1.0, _u0)
    _c3 = _u2*_u3
    _c4 = -mean_v
    _u4 = powi(_u2, 2)
    _c5 = -eta*(_u4 - 2.0*_u2*exp(_u1))
    _c6 = 2.0*_u2*rho*eta - _u3*_u4*eta
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = _c5
    c[6] = _c6


cdef void outer_product_loop "outer_product_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, _c6, v0, v1, x, change, R_i, Q_i, w_i, psi_0, psi_2
    cdef double psi_3, psi_4
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        _c5 = c[5]
        _c6 = c[6]
        v0 = w[0][i]
        v1 = w[1][i]
        x = w[2][i]
        change = v1 - v0
        R_i = _c0 + change + _c1*v0
        Q_i = _c2 + x + _c3*v0
        w_i = _c4 + v0
        psi_0 = R_i*w_i
        psi_2 = _c5 + powi(R_i, 2)
        psi_3 = Q_i*w_i
        psi_4 = _c6 + Q_i*R_i
        w[4][i] = R_i
        w[8][i] = Q_i
        w[3][i] = psi_0
        w[5][i] = psi_2
        w[6][i] = psi_3
        w[7][i] = psi_4


outer_product = (
    '''{
        "scalars": ["zeta", "eta", "lambda", "mu", "beta", "rho", "dt", "mean_v"], "series": ["v0",
        "v1", "x"], "constants": 7, "width": 9, "totals": 21, "values": {"meat": [[0, 1, 2, 3, 4,
        5], [1, 6, 7, 8, 9, 10], [2, 7, 11, 12, 13, 14], [3, 8, 12, 15, 16, 17], [4, 9, 13, 16, 18,
        19], [5, 10, 14, 17, 19, 20]]}, "reductions": [["dot", 0, 1.0, 3, 3], ["dot", 1, 1.0, 4, 3],
        ["dot", 6, 1.0, 4, 4], ["dot", 2, 1.0, 5, 3], ["dot", 7, 1.0, 5, 4], ["dot", 11, 1.0, 5, 5],
        ["dot", 3, 1.0, 6, 3], ["dot", 8, 1.0, 6, 4], ["dot", 12, 1.0, 6, 5], ["dot", 15, 1.0, 6,
        6], ["dot", 4, 1.0, 7, 3], ["dot", 9, 1.0, 7, 4], ["dot", 13, 1.0, 7, 5], ["dot", 16, 1.0,
        7, 6], ["dot", 18, 1.0, 7, 7], ["dot", 5, 1.0, 8, 3], ["dot", 10, 1.0, 8, 4], ["dot", 14,
        1.0, 8, 5], ["dot", 17, 1.0, 8, 6], ["dot", 19, 1.0, 8, 7], ["dot", 20, 1.0, 8, 8]]
    }''',
    export(<void *>outer_product_setup),
    export(<void *>outer_product_loop),
)


# X and V less their conditional means, and their conditional SDs.
# Scalars: zeta, eta, lambda, mu, beta, rho, dt
# Series: v0, v1, x
# Outputs: raw, deviation
cdef void residuals_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, lambda_, mu, beta, rho, dt, _u0, _u1, _u2, _c0, _c1, _u3, _u4, _u5, _c2
    cdef double _u6, _c3, _u7, _c4, _c5, _c6
    zeta = p[0]
    eta = p[1]
    lambda_ = p[2]
    mu = p[3]
    beta = p[4]
    rho = p[5]
    dt = p[6]
    _u0 = dt*lambda_
    _u1 = -_u0
    _u2 = expm1(_u1)
    _c0 = _u2*zeta
    _c1 = -_u2
    _u3 = 1.0/lambda_
    _u4 = _u3*log_tail(1.0, _u0)
    _u5 = _u4*zeta
    _c2 = -_u5*beta - mu*dt - _u0*rho*zeta
    _u6 = _u2*_u3
    _c3 = _u6*beta
    _u7 = 2.0*eta
    _c4 = (
        _u5 + _u0*_u7*powi(rho, 2) + _u7*powi(beta, 2)*log_tail(2.0, _u0)/powi(lambda_, 2) +
        4.0*_u4*beta*rho*eta
    )
    _c5 = -_u6
    _c6 = sqrt(eta)*sqrt(powi(_u2, 2) - 2.0*_u2*exp(_u1))
    c[0] = _c0
    c[1] = _c1
    c[2] = _c2
    c[3] = _c3
    c[4] = _c4
    c[5] = _c5
    c[6] = _c6


cdef void residuals_loop "residuals_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, _c6, v0, v1, x, change, R_i, Q_i
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        _c0 = c[0]
        _c1 = c[1]
        _c2 = c[2]
        _c3 = c[3]
        _c4 = c[4]
        _c5 = c[5]
        _c6 = c[6]
        v0 = w[0][i]
        v1 = w[1][i]
        x = w[2][i]
        change = v1 - v0
        R_i = _c0 + change + _c1*v0
        Q_i = _c2 + x + _c3*v0
        w[4][i] = R_i
        w[3][i] = Q_i
        w[5][i] = sqrt(_c4 + _c5*v0)
        w[6][i] = _c6


residuals = (
    '''{
        "scalars": ["zeta", "eta", "lambda", "mu", "beta", "rho", "dt"], "series": ["v0", "v1",
        "x"], "constants": 7, "width": 7, "keep": [3, 4, 5, 6], "columns": {"raw": [0, 1],
        "deviation": [2, 3]}
    }''',
    export(<void *>residuals_setup),
    export(<void *>residuals_loop),
)


# The equation for a proxy's scale, its derivatives, and all seven's outer product.
# Scalars: zeta, eta, lambda, mu, beta, rho, dt, mean_v
# Series: v0, v1, x
# Outputs: excess, diffusive, slopes, meat
cdef void proxy_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, lambda_, mu, beta, rho, dt, mean_v, _u0, _u1, _u2, _u3, _c0, _c1, _u4
    cdef double _u5, _u6, _u7, _u8, _c2, _u9, _u10, _c3, _c4, _u11, _u12, _c5, _u13, _c6, _u14
    cdef double _u15, _u16, _u17, _u18, _u19, _u20, _u21, _u22, _u23, _u24, _c7, _c8, _c9, _c10
    cdef double _c11, _c12, _u25, _u26, _u27, _u28, _u29, _c13, _c14, _c15, _c16, _c17
    zeta = p[0]
    eta = p[1]
    lambda_ = p[2]
    mu = p[3]
    beta = p[4]
    rho = p[5]
    dt = p[6]
    mean_v = p[7]
    _u0 = dt*lambda_
    _u1 = -_u0
    _u2 = expm1(_u1)
    _u3 = _u2*zeta
    _c0 = _u3
    _c1 = -_u2
    _u4 = 1.0/lambda_
    _u5 = log_tail(1.0, _u0)
    _u6 = _u4*_u5
    _u7 = _u6*zeta
    _u8 = _u0*rho
    _c2 = -_u7*beta - _u8*zeta - mu*dt
    _u9 = _u2*_u4
    _u10 = _u9*beta
    _c3 = _u10
    _c4 = -mean_v
    _u11 = powi(_u2, 2)
    _u12 = exp(_u1)
    _c5 = -eta*(_u11 - 2.0*_u12*_u2)
    _u13 = beta*eta
    _c6 = 2.0*_u2*rho*eta - _u11*_u13*_u4
    _u14 = 2.0*powi(rho, 2)
    _u15 = _u0*_u14
    _u16 = powi(beta, 2)
    _u17 = log_tail(2.0, _u0)
    _u18 = _u16*_u17
    _u19 = 1.0/powi(lambda_, 2)
    _u20 = 2.0*_u19
    _u21 = _u18*_u20
    _u22 = rho*eta
    _u23 = 4.0*_u6
    _u24 = _u23*beta
    _c7 = -_u7 - _u15*eta - _u21*eta - _u22*_u24
    _c8 = _u9
    _c9 = _u7
    _c10 = -_u9
    _c11 = _u6
    _c12 = -_u15 - _u21 - _u24*rho
    _u25 = _u19*_u5
    _u26 = dt*eta
    _u27 = _u4*dt
    _u28 = 4.0*eta
    _u29 = 4.0*_u22
    _c13 = (
        _u25*zeta + _u27*_u3 + _u10*_u29*dt + _u18*_u28/powi(lambda_, 3) + _u25*_u29*beta -
        _u14*_u26 - _u11*_u16*_u20*_u26
    )
    _c14 = -_u19*_u2
    _c15 = -_u12*_u27
    _c16 = -_u22*_u23 - 4.0*_u13*_u17*_u19
    _c17 = -_u13*_u23 - _u28*_u8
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
    c[10] = _c10
    c[11] = _c11
    c[12] = _c12
    c[13] = _c13
    c[14] = _c14
    c[15] = _c15
    c[16] = _c16
    c[17] = _c17


cdef void proxy_loop "proxy_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double _c0, _c1, _c2, _c3, _c4, _c5, _c6, _c7, _c8, _c9, _c10, _c11, _c12, _c13, _c14
    cdef double _c15, _c16, _c17, v0, v1, x, change, R_i, Q_i, w_i, psi_0, psi_2, psi_3, psi_4
    cdef double excess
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
        _c10 = c[10]
        _c11 = c[11]
        _c12 = c[12]
        _c13 = c[13]
        _c14 = c[14]
        _c15 = c[15]
        _c16 = c[16]
        _c17 = c[17]
        v0 = w[0][i]
        v1 = w[1][i]
        x = w[2][i]
        change = v1 - v0
        R_i = _c0 + change + _c1*v0
        Q_i = _c2 + x + _c3*v0
        w_i = _c4 + v0
        psi_0 = R_i*w_i
        psi_2 = _c5 + powi(R_i, 2)
        psi_3 = Q_i*w_i
        psi_4 = _c6 + Q_i*R_i
        excess = _c7 + powi(Q_i, 2) + _c8*v0
        w[11][i] = R_i
        w[15][i] = Q_i
        w[10][i] = psi_0
        w[12][i] = psi_2
        w[13][i] = psi_3
        w[14][i] = psi_4
        w[3][i] = excess
        w[4][i] = _c9 + _c10*v0
        w[5][i] = _c11
        w[6][i] = _c12
        w[7][i] = _c13 + _c14*v0 + _c15*v0
        w[8][i] = _c16
        w[9][i] = _c17


proxy = (
    '''{
        "scalars": ["zeta", "eta", "lambda", "mu", "beta", "rho", "dt", "mean_v"], "series": ["v0",
        "v1", "x"], "constants": 18, "width": 16, "totals": 36, "values": {"excess": 0, "diffusive":
        1, "slopes": [2, 3, 4, 5, 6, 7], "meat": [[8, 9, 10, 11, 12, 13, 14], [9, 15, 16, 17, 18,
        19, 20], [10, 16, 21, 22, 23, 24, 25], [11, 17, 22, 26, 27, 28, 29], [12, 18, 23, 27, 30,
        31, 32], [13, 19, 24, 28, 31, 33, 34], [14, 20, 25, 29, 32, 34, 35]]}, "reductions":
        [["dot", 35, 1.0, 3, 3], ["dot", 14, 1.0, 10, 3], ["dot", 8, 1.0, 10, 10], ["dot", 20, 1.0,
        11, 3], ["dot", 9, 1.0, 11, 10], ["dot", 15, 1.0, 11, 11], ["dot", 25, 1.0, 12, 3], ["dot",
        10, 1.0, 12, 10], ["dot", 16, 1.0, 12, 11], ["dot", 21, 1.0, 12, 12], ["dot", 29, 1.0, 13,
        3], ["dot", 11, 1.0, 13, 10], ["dot", 17, 1.0, 13, 11], ["dot", 22, 1.0, 13, 12], ["dot",
        26, 1.0, 13, 13], ["dot", 32, 1.0, 14, 3], ["dot", 12, 1.0, 14, 10], ["dot", 18, 1.0, 14,
        11], ["dot", 23, 1.0, 14, 12], ["dot", 27, 1.0, 14, 13], ["dot", 30, 1.0, 14, 14], ["dot",
        34, 1.0, 15, 3], ["dot", 13, 1.0, 15, 10], ["dot", 19, 1.0, 15, 11], ["dot", 24, 1.0, 15,
        12], ["dot", 28, 1.0, 15, 13], ["dot", 31, 1.0, 15, 14], ["dot", 33, 1.0, 15, 15], ["sum",
        0, 1.0, 3, 0], ["sum", 1, 1.0, 4, 0], ["sum", 2, -1.0, 5, 0], ["sum", 3, 1.0, 6, 0], ["sum",
        4, 1.0, 7, 0], ["sum", 6, 1.0, 8, 0], ["sum", 7, 1.0, 9, 0]]
    }''',
    export(<void *>proxy_setup),
    export(<void *>proxy_loop),
)


# The derivative of the parameters in the logarithm of V's scale.
# Scalars: zeta, eta, lambda, mu, beta, rho
# Outputs: slopes
cdef void rescaling_setup(const double *p, double *c) noexcept nogil:
    cdef double zeta, eta, beta, rho
    zeta = p[0]
    eta = p[1]
    beta = p[4]
    rho = p[5]
    c[0] = zeta
    c[1] = 2.0*eta
    c[2] = 0.0
    c[3] = -beta
    c[4] = -rho


rescaling = (
    '''{
        "scalars": ["zeta", "eta", "lambda", "mu", "beta", "rho"], "constants": 5, "values":
        {"slopes": [0, 1, 2, 2, 3, 4]}
    }''',
    export(<void *>rescaling_setup),
)


# The return over each step of a simulated path.
# Scalars: mu, beta, rho, dt
# Series: Y, Z, normal
# Outputs: X
cdef void returns_setup(const double *p, double *c) noexcept nogil:
    cdef double mu, beta, rho, dt, _c0
    mu = p[0]
    beta = p[1]
    rho = p[2]
    dt = p[3]
    _c0 = mu*dt
    c[0] = beta
    c[1] = rho
    c[2] = _c0


cdef void returns_loop "returns_loop"(Constants c, State s, Columns w, int n) noexcept nogil:
    cdef double beta, rho, _c0, Y, Z, normal
    cdef Py_ssize_t i
    for i in range((n + 15) & -16):
        beta = c[0]
        rho = c[1]
        _c0 = c[2]
        Y = w[0][i]
        Z = w[1][i]
        normal = w[2][i]
        w[3][i] = _c0 + beta*Y + normal*sqrt(Y) + rho*Z


returns = (
    '''{
        "scalars": ["mu", "beta", "rho", "dt"], "series": ["Y", "Z", "normal"], "constants": 3,
        "width": 4, "keep": [3], "columns": {"X": 0}
    }''',
    export(<void *>returns_setup),
    export(<void *>returns_loop),
)
