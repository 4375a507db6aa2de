"""The Gaussian quasi-likelihood of one step, and its derivatives.

A step has the mean h a and the covariance h S; in Euler's, a is the drift and S = c c'. With the
residual r = dX - h a and any W such that W'W = (h S)^-1, put

    z = W r,    u_i = h W da/d theta_i,    M_i = h W (dS/d theta_i) W',    y = W'z.

Then the step adds  l = -(log det(2 pi h S) + z'z)/2,  and

    score_i    = u_i'z + (z'M_i z - tr M_i)/2
    Gamma_ij   = u_i'u_j + tr(M_i M_j)/2
    Hessian_ij = tr(M_i M_j)/2 - (u_i + M_i z)'(u_j + M_j z) + h y'a_ij + h tr((y y' - W'W) S_ij)/2.

W comes from S = L D L'. Every entry is a named step, and only a and S are differentiated, so
the work grows as a polynomial in the dimension.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TypeAlias

import sympy as sp

from ..kernels.kernel import Steps, symmetric
from ..sde.coefficients import h

#: L, the diagonal of D, and L^-1, where S = L D L'.
Factors: TypeAlias = tuple[sp.Matrix, list[sp.Expr], sp.Matrix]


class Gaussian:
    """One step's terms, for the residual `r`. Derivatives are in `theta`.

    `factors` are those of S, if they are known.
    """

    def __init__(
        self,
        a: sp.Matrix,
        S: sp.Matrix,
        theta: Sequence[sp.Symbol],
        r: Sequence[sp.Expr],
        steps: Steps,
        factors: Factors | None = None,
    ) -> None:
        self.a, self.S, self.theta, self.r, self.steps = a, S, theta, sp.Matrix(r), steps
        self.d = a.rows
        self.L, D, self.L_inverse = factors or factorise(self.named("S", S), steps)
        self.variances = [steps.let(f"variance{k}", h * pivot) for k, pivot in enumerate(D)]
        self.uncorrelated = self.named("e", self.L_inverse * self.r)

    def named(self, name: str, matrix: sp.Matrix) -> sp.Matrix:
        """`matrix` with each entry as a step."""
        return sp.Matrix(
            *matrix.shape, lambda k, m: self.steps.let(f"{name}_{k}_{m}", matrix[k, m])
        )

    def derivative(self, matrix: sp.Matrix, symbol: sp.Symbol) -> sp.Matrix:
        """The derivative of each entry."""
        entries = {at: self.steps.diff(entry, symbol) for at, entry in matrix.todok().items()}
        return sp.Matrix.from_dok(*matrix.shape, entries)

    def log_determinant(self) -> sp.Expr:
        """log det(2 pi h S)."""
        return sp.Add(*(sp.log(self.steps.let("spread", 2 * sp.pi * v)) for v in self.variances))

    def squared_length(self) -> sp.Expr:
        """z'z, without a square root."""
        return sp.Add(*(e**2 / v for e, v in zip(self.uncorrelated, self.variances, strict=True)))

    @cached_property
    def W(self) -> sp.Matrix:
        roots = self.named("root", sp.Matrix([1 / sp.sqrt(v) for v in self.variances]))
        return self.named("W", sp.diag(*roots) * self.L_inverse)

    @cached_property
    def z(self) -> sp.Matrix:
        return self.named("z", self.W * self.r)

    @cached_property
    def hW(self) -> sp.Matrix:
        return self.named("hW", h * self.W)

    @cached_property
    def da(self) -> list[sp.Matrix]:
        return [self.derivative(self.a, p) for p in self.theta]

    @cached_property
    def dS(self) -> list[sp.Matrix]:
        return [self.derivative(self.S, p) for p in self.theta]

    @cached_property
    def u(self) -> list[sp.Matrix]:
        return [
            self.named(f"u{i}", self.hW * self.named(f"da{i}", da)) for i, da in enumerate(self.da)
        ]

    @cached_property
    def M(self) -> list[sp.Matrix]:
        def whiten(i: int, dS: sp.Matrix) -> sp.Matrix:
            half = self.named(f"N{i}", self.hW * self.named(f"dS{i}", dS))
            rows = symmetric(self.d, lambda k, m: half[m, :].dot(self.W[k, :]))
            return self.named(f"M{i}", sp.Matrix(rows))

        return [whiten(i, dS) for i, dS in enumerate(self.dS)]

    @cached_property
    def Mz(self) -> list[sp.Matrix]:
        return [self.named(f"Mz{i}", M * self.z) for i, M in enumerate(self.M)]

    def score(self) -> list[sp.Expr]:
        return [
            _dot(u, self.z) + _dot(Mz, self.z) / 2 - M.trace() / 2
            for u, M, Mz in zip(self.u, self.M, self.Mz, strict=True)
        ]

    def gamma(self, i: int, j: int) -> sp.Expr:
        return _dot(self.u[i], self.u[j]) + self._half_trace[i][j]

    def hessian(self, i: int, j: int) -> sp.Expr:
        of_drift, of_variance = self._weights
        second = [
            *zip(of_drift, self.derivative(self.da[i], self.theta[j]), strict=True),
            *zip(of_variance, self.derivative(self.dS[i], self.theta[j]), strict=True),
        ]
        bending = sp.Add(*(w * v for w, v in second if v != 0))
        curvature = self.steps.let(f"curvature{i}_{j}", bending)
        return self._half_trace[i][j] - _dot(self._total[i], self._total[j]) + curvature

    @cached_property
    def _half_trace(self) -> list[list[sp.Expr]]:
        return symmetric(len(self.theta), lambda i, j: _dot(self.M[i], self.M[j]) / 2)

    @cached_property
    def _total(self) -> list[sp.Matrix]:
        return [self.named(f"v{i}", u + self.Mz[i]) for i, u in enumerate(self.u)]

    @cached_property
    def _weights(self) -> tuple[sp.Matrix, sp.Matrix]:
        """The derivatives of l in a and in S."""
        y = self.named("y", self.W.T * self.z)
        return self.named("la", h * y), self.named("lS", (y * y.T - self.W.T * self.W) * (h / 2))


def factorise(
    S: sp.Matrix, steps: Steps, pivot: Callable[[int, sp.Expr], sp.Expr] = lambda k, value: value
) -> Factors:
    """The factors of S. `pivot` may change each entry of D."""
    L, inverse = sp.eye(S.rows), sp.eye(S.rows)
    D: list[sp.Expr] = []
    for k in range(S.rows):
        for m in range(k):
            known = sum(L[k, q] * L[m, q] * D[q] for q in range(m))
            L[k, m] = steps.let(f"L{k}_{m}", (S[k, m] - known) / D[m])
        rest = steps.let(f"D{k}", S[k, k] - sum(L[k, q] ** 2 * D[q] for q in range(k)))
        D.append(pivot(k, rest))
        for m in range(k):
            entry = -sum(L[k, q] * inverse[q, m] for q in range(m, k))
            inverse[k, m] = steps.let(f"Li{k}_{m}", entry)
    return L, D, inverse


def _dot(first: sp.Matrix, second: sp.Matrix) -> sp.Expr:
    """The sum of the products of corresponding entries."""
    other = second.todok()
    return sp.Add(*(value * other[at] for at, value in first.todok().items() if at in other))
