"""The log density of the hidden state's step, up to terms in xi0 alone.

The filter makes each node's steps add up to 1. The density is exact if xi is an OU process.
Otherwise it is Ait-Sahalia's expansion to order h: with u = int dxi/sigma, its drift b, and
lam = -(b^2 + b_u)/2,

    -(u1 - u0)^2/(2h) - log sigma(xi1) + int b du + h lam(u1)/2.

Near an end where b is a/u, that diverges, so Bessel's transition takes the place of those terms.
If that end absorbs the state, the step is taken given that it does not.
"""

from functools import cached_property

import sympy as sp

from ...kernels.functions import larger, where
from ...sde.coefficients import h
from ..nonlinear import mean_growth
from .bessel_ends import first_weight, is_absorbing, log_scaled_bessel
from .chart import printable
from .symbols import GridSymbols, gauss, spacing

#: h lam is kept under this, where a scale such as X^g makes it diverge at an end.
_MOST_GAIN = 1


class Move(GridSymbols):
    @cached_property
    def normal_step(self) -> tuple[sp.Expr, sp.Expr]:
        """Its mean and its variance. Coefficients are averaged with the weights of their decay."""
        assert self.linear is not None
        z = self.steps.let("z", h * self.at(self.linear[0], 0))

        def total(value: sp.Expr, z: sp.Expr) -> sp.Expr:
            if not value.has(*self.inputs):
                return h * mean_growth(z) * value
            weights = {x: w * sp.exp(z * (1 - x)) for x, w in gauss(4)}
            mean = sum(w * self.at(value, 0, x) for x, w in weights.items()) / sum(weights.values())
            return h * mean_growth(z) * mean

        mean = sp.exp(z) * self.xi0 + self.steps.let("shift", total(self.linear[1], z))
        return mean, self.steps.let("spread", total(self.chart.variance, 2 * z))

    @cached_property
    def lamperti(self) -> tuple[sp.Expr, sp.Expr, sp.Expr]:
        """sigma, b and b_u."""
        sigma = sp.sqrt(self.chart.variance)
        b = (self.chart.alpha - self.chart.variance.diff(self.xi) / 4) / sigma
        return printable(sigma), printable(b), printable(sigma * b.diff(self.xi))

    def distances(self, xi: sp.Expr) -> list[tuple[int, sp.Expr, sp.Expr]]:
        """For each Bessel end: the direction away from it, its a, and its distance in u."""
        ends, inverse = self.chart.bessel, 1 / self.lamperti[0]
        signs = [-1 if place else 1 for place, _ in ends]
        return [
            (sign, self.at(a, 0), self.steps.let("u", sign * self.integral(inverse, place, xi)))
            for sign, (place, a) in zip(signs, ends, strict=True)
        ]

    def first_cell(self, xi: sp.Expr) -> sp.Expr:
        """The logarithm of a node's weight, which differs from 1 beside a Bessel end."""
        total = sp.S.Zero
        for place, a in (end for end in self.chart.bessel if not is_absorbing(end[1])):
            excess = self.steps.let("excess", sp.log(first_weight(self.at(a, 0))))
            total += where(spacing - (place - xi if place else xi), excess, 0)
        return total

    def move(self) -> sp.Expr:
        let, (xi0, xi1) = self.steps.let, (self.xi0, self.xi1)
        if self.linear:
            mean, variance = self.normal_step
            return -(let("gap", xi1 - mean) ** 2) / (2 * variance)
        sigma, b, slope = self.lamperti
        total = self.first_cell(xi1) - self.integral(1 / sigma, xi0, xi1) ** 2 / (2 * h)
        total -= sp.log(self.at(sigma, xi1)) if sigma.has(self.xi) else 0
        lam = -(self.at(b, xi1) ** 2 + self.at(slope, xi1)) / 2
        for share, weight in gauss(3):
            xi = let("xi", xi0 + share * (xi1 - xi0))
            smooth = self.at(b, xi) - sum(sign * a / u for sign, a, u in self.distances(xi))
            total += weight * (xi1 - xi0) * let("smooth", smooth) / self.at(sigma, xi)
        for (_, a, u0), (_, _, u1) in zip(self.distances(xi0), self.distances(xi1), strict=True):
            lam += a * (a - 1) / (2 * u1**2)
            order = sp.S.Half - a if is_absorbing(a) else a - sp.S.Half
            total += a * sp.log(u1) + log_scaled_bessel(order, let("z", u0 * u1 / h), self.steps)
        return total - larger(-h * lam, -_MOST_GAIN) / 2

    def band(self) -> tuple[sp.Expr, sp.Expr]:
        """About where a step from xi0 ends, and its variance."""
        if self.linear:
            return self.normal_step
        alpha, variance = self.chart.alpha, self.chart.variance
        pull = -larger(-h * self.at(printable(alpha.diff(self.xi)), self.xi0), 0)
        centre = self.xi0 + h * self.at(alpha, self.xi0) * mean_growth(self.steps.let("z", pull))
        return centre, h * self.at(variance, self.xi0)
