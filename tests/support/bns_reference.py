"""BNS moments and covariance by routes that share nothing with the package, at 80 digits."""

from functools import cache
from math import comb, factorial

import mpmath
from mpmath import mp, mpf

PAPER = {"nu": 2.56, "alpha": 64, "lambda": 256, "mu": 1.2, "beta": -0.5, "rho": -0.1}
PAPER_IG = {"delta": 0.32, "gamma": 8, "lambda": 256, "mu": 1.2, "beta": -0.5, "rho": -0.1}
DT = 1 / 250


class Generator:
    """The generator of (X, V) maps polynomials to polynomials of no higher degree."""

    @mp.workdps(80)
    def __init__(self, params, dt, degree):
        p = {name: mpf(value) for name, value in params.items()}
        lam, mu, beta, rho = (p[name] for name in ("lambda", "mu", "beta", "rho"))
        if "nu" in p:
            self.cumulant = lambda n: p["nu"] * factorial(n - 1) / p["alpha"] ** n
        else:
            self.cumulant = lambda n: p["delta"] * mp.fac2(2 * n - 3) / p["gamma"] ** (2 * n - 1)
        self.dt = mpf(dt)
        self.basis = [(n, m) for n in range(degree + 1) for m in range(degree + 1 - n)]
        at = {pair: i for i, pair in enumerate(self.basis)}
        A = mp.zeros(len(at))
        for (n, m), row in at.items():
            A[row, row] -= lam * m
            if n >= 1:
                A[row, at[n - 1, m]] += n * mu
                A[row, at[n - 1, m + 1]] += n * beta
            if n >= 2:
                A[row, at[n - 2, m + 1]] += mpf(n * (n - 1)) / 2
            for i in range(n + 1):
                for j in range(i == 0, m + 1):
                    jump = lam * (i + j) * self.cumulant(i + j) * rho**i
                    A[row, at[n - i, m - j]] += comb(n, i) * comb(m, j) * jump
        self.flow, self.at, self.degree = mp.expm(A * self.dt), at, degree
        self.stationary = cache(self._stationary)

    def _stationary(self, k):
        terms = (
            comb(k - 1, i) * self.cumulant(i + 1) * self.stationary(k - 1 - i) for i in range(k)
        )
        return sum(terms) if k else mpf(1)

    def polynomial(self, n, m):
        """The coefficients of E[X^n V1^m | V0 = v] in v."""
        return [self.flow[self.at[n, m], self.at[0, k]] for k in range(self.degree + 1)]

    @mp.workdps(80)
    def moment(self, n, m, v0=None, times_v0=0):
        power = self.stationary if v0 is None else lambda k: mpf(v0) ** k
        return sum(c * power(k + times_v0) for k, c in enumerate(self.polynomial(n, m)))


@mp.workdps(80)
def paper_covariance(params, dt):
    """D Sigma D' as the paper builds it: raw moments, and its root differentiated numerically."""
    model = Generator(params, dt, 4)
    orders = [(0, 1, 0), (0, 1, 1), (0, 2, 0), (1, 0, 0), (1, 0, 1), (1, 1, 0)]
    means = [[0] * k + model.polynomial(n, m) for n, m, k in orders]
    upsilon = mp.zeros(6)
    for i, (n, m, k) in enumerate(orders):
        for j, (a, b, c) in enumerate(orders):
            product = sum(
                f * g * model.stationary(r + s)
                for r, f in enumerate(means[i])
                for s, g in enumerate(means[j])
            )
            upsilon[i, j] = model.moment(n + a, m + b, times_v0=k + c) - product
    P = mp.eye(6)
    for i in range(6):
        P[i, 0] -= means[i][1]
        P[i, 2] -= means[i][2]

    def root(v, vv0, vv, x, xv0, xv):
        eta = vv - v**2
        g = (vv0 - v**2) / eta
        lam = -mp.log(g) / model.dt
        eps = (1 - g) / lam
        beta = (xv0 - v * x) / (eps * eta)
        rho = (xv - v * x - beta * eps * eta) / (2 * (1 - g) * eta)
        mu = x / model.dt - (beta + lam * rho) * v
        law = [v**2 / eta, v / eta] if "nu" in params else [mp.sqrt(v**3 / eta), mp.sqrt(v / eta)]
        return [*law, lam, mu, beta, rho]

    xi = [model.moment(n, m, times_v0=k) for n, m, k in orders]
    D = mpmath.jacobian(root, xi) * P**-1
    return D * upsilon * D.T
