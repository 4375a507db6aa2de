"""The density of the seen states' increments, given both ends of the hidden state's step.

With r the regression of their noise on that of xi, Ito's formula gives

    dY = r o dxi + psi dt + noise of variance gamma dt,    psi = a - r alpha - r' sigma^2/2,

whose integrals are taken by the trapezoid rule. Terms of order h^3 make that exact if xi is an OU
process and psi is linear in it. A factor f(Y) of the scale is first divided out.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import chain, product
from typing import Any

import sympy as sp

from ...kernels.functions import if_observed, larger, log_base, reciprocal_or_0, where
from ...sde.coefficients import h
from ...transitions.gaussian import factorise
from .chart import printable, tidy
from .symbols import GridSymbols, gauss

#: An exponential of less would be slow, and of no weight.
_LEAST_EXPONENT = -600
#: Under this, a square is small enough for a series.
_SERIES = sp.Rational(1, 1000)
#: Larger expressions are not multiplied out.
_MOST_OPERATIONS = 200


class Link(GridSymbols):
    @cached_property
    def increments(self) -> tuple[list[sp.Expr], sp.Matrix, sp.Expr]:
        """Each seen state's residual, their covariance, and the log of the Jacobian."""
        let, chart, k, exact = self.steps.let, self.chart, self.k, self.hidden.exact
        f = [self._own_factor(i, y) for i, y in zip(exact, self.seen, strict=True)]
        V = sp.Matrix(len(f), len(f), lambda i, j: tidy(self.V[exact[i], exact[j]] / (f[i] * f[j])))
        shared = sp.Matrix([tidy(self.V[i, k] / own) for i, own in zip(exact, f, strict=True)])
        gamma = (V - shared * shared.T / self.V[k, k]).applyfunc(tidy)
        held = dict(zip(self.inputs, self.before, strict=True))
        held = {y: held[y] for y in self.seen}

        def ends(value: sp.Expr, is_noise: bool = False) -> sp.Expr:
            value = value.xreplace(held) if is_noise else value
            return let("mean", (self.at(value, self.xi0, 0) + self.at(value, self.xi1, 1)) / 2)

        # The integral of an OU bridge has the variance sigma^2 h^3 `bridge`.
        z = let("z", h * self.at(self.linear[0], 0)) if self.linear else sp.S.Zero
        bridge = sp.Rational(1, 12) - z**2 / 120 + 17 * z**4 / 20160
        if z != 0:
            bridge = let(
                "bridge", where(z**2 - _SERIES, (1 - 2 * sp.tanh(z / 2) / z) / z**2, bridge)
            )
        residuals, slopes, jacobian = [], [], sp.S.Zero
        for i, (y, cell) in enumerate(zip(self.seen, self.hidden.cells, strict=False)):
            drift = self.along(tidy(self.drift[exact[i]] / f[i]) - f[i].diff(y) * V[i, i] / 2)
            r = self.along(tidy(shared[i] / self.V[k, k])) * chart.x.diff(self.xi)
            r = r.xreplace(held)
            psi = drift - printable(tidy(r * chart.alpha + r.diff(self.xi) * chart.variance / 2))
            psi = printable(psi)
            slopes.append(ends(printable(psi.diff(self.xi) * sp.sqrt(chart.variance)), True))
            inverse, change = printable(1 / f[i]), let("change", cell - held[y])
            rule = gauss(4) if f[i].has(y) else [(0, 1)]
            rise = change * sum(w * inverse.xreplace({y: held[y] + x * change}) for x, w in rule)
            mean = ends(r) * (self.xi1 - self.xi0) + h * ends(psi)
            mean -= h**2 * z * bridge * ends(printable(psi.diff(self.xi)) * chart.alpha, True)
            mean += self.since[i] * self.at(drift, self.xi0, 0)
            residuals.append(
                let("residual", if_observed(cell, self.collected(let("rise", rise) - mean), 0))
            )
            own = sp.log(inverse.xreplace({y: cell}) ** 2) / 2 - sp.log(2 * sp.pi).n(17) / 2
            own -= (h + self.since[i]) * ends(printable(f[i] * drift.diff(y))) / 2
            jacobian += if_observed(cell, own, 0)

        def covariance(i: int, j: int) -> sp.Expr:
            own = h * ends(self.along(gamma[i, j]), True) + slopes[i] * slopes[j] * h**3 * bridge
            gap = -larger(-self.since[i], -self.since[j])
            own += gap * self.at(self.along(V[i, j]), self.xi0, 0)
            own = self.collected(own)
            for cell in dict.fromkeys([self.hidden.cells[i], self.hidden.cells[j]]):
                own = if_observed(cell, own, int(i == j))
            return let("S", own)

        return residuals, sp.Matrix(len(f), len(f), covariance), jacobian

    def collected(self, value: sp.Expr) -> sp.Expr:
        """`value` multiplied out, so that all that is free of xi leaves the loop."""
        ends, written = (self.xi0, self.xi1), dict[sp.Symbol, sp.Expr]()
        for name, own in self.steps.needed([value]):
            if (own := own.xreplace(written)).has(*ends):
                written[name] = own

        def terms(part: sp.Expr) -> dict[sp.Expr, sp.Expr]:
            """The factor of each product of functions of xi."""
            if not part.has(*ends):
                return {sp.S.One: part}
            if not (part.is_Add or part.is_Mul):
                return {part: sp.S.One}
            parts, found = [terms(each).items() for each in part.args], defaultdict[Any, Any](int)
            for chosen in product(*parts) if part.is_Mul else ([each] for each in chain(*parts)):
                shapes, factors = zip(*chosen, strict=True)
                found[sp.Mul(*shapes)] += sp.Mul(*factors)
            return {shape: self.steps.let("factor", factor) for shape, factor in found.items()}

        if sp.count_ops(whole := value.xreplace(written)) > _MOST_OPERATIONS:
            return value
        return sp.Add(*(factor * shape for shape, factor in terms(whole).items()))

    def _own_factor(self, k: int, y: sp.Symbol) -> sp.Expr:
        """The f(Y) that divides all of a seen state's scale, if the rest is free of Y."""
        factors = sp.Mul.make_args(tidy(self.V[k, k]))
        own = sp.Mul(*(each for each in factors if each.has(y)))
        if not own.free_symbols <= {y, *self.theta}:
            return sp.S.One
        return sp.powdenest(sp.sqrt(own), force=True).replace(sp.Abs, lambda x: x)

    def whitened(self, residuals: Sequence[sp.Expr]) -> tuple[sp.Expr, sp.Expr]:
        """The quadratic form of `residuals`, and the inverse of the covariance's determinant."""
        _, D, inverse = factorise(self.increments[1], self.steps)
        precisions = [self.steps.let("precision", reciprocal_or_0(each)) for each in D]
        errors = self.steps.each("e", inverse * sp.Matrix(residuals))
        return sum(e**2 * q for e, q in zip(errors, precisions, strict=True)), sp.Mul(*precisions)

    def link(self) -> list[sp.Expr]:
        """The density itself, and the derivatives of its logarithm."""
        let, (residuals, S, jacobian) = self.steps.let, self.increments
        square, precision = self.whitened(residuals)
        exponent = let("exponent", jacobian - square / 2)
        density = sp.exp(larger(exponent, _LEAST_EXPONENT)) * sp.sqrt(precision)
        density, D = let("density", density), factorise(S, self.steps)[1]
        logarithm = exponent - sum(map(log_base, D)) / 2
        values = [density, *(self.steps.diff(logarithm, p) for p in self.theta)]
        return [where(density, value, 0) for value in values]
