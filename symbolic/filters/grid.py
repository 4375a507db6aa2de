"""The kernels of the filter on a grid, for one hidden state in the coordinate of its `Chart`.

"move" is the log density of a step from xi0 to xi1, up to terms in xi0 alone, since the filter
makes each node's steps add up to 1. It is exact if xi is an OU process. Otherwise it is Ait-Sahalia's
expansion to order h: with u = int dxi/sigma, its drift b, and lam = -(b^2 + b_u)/2,

    -(u1 - u0)^2/(2h) - log sigma(xi1) + int b du + h lam(u1)/2.

Near an end where b is a/u, that diverges, so Bessel's transition takes the place of those terms.

"link" is the density of the seen states' increments, given both ends of the hidden state's step.
With r the regression of their noise on that of xi, Ito's formula gives

    dY = r o dxi + psi dt + noise of variance gamma dt,    psi = a - r alpha - r' sigma^2/2,

whose integrals are taken by the trapezoid rule. A factor f(Y) of the scale is first divided out.

All kernels have the same scalars: the parameters; h; the spacing; the inputs at the two ends of the
step, among which are the seen states; the cells; and the time for which each seen state had gone
unseen before the step. Their "values" are a number and then its derivative in each parameter.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import chain, product
from typing import Any

import numpy as np
import sympy as sp

from ..kernels.functions import if_observed, larger, log_base, reciprocal_or_0, where
from ..kernels.kernel import MapReduce, Module, Steps
from ..language.system import System
from ..sde.coefficients import h
from ..transitions.gaussian import factorise
from .bessel_ends import first_weight, log_scaled_bessel
from .chart import Chart, printable, tidy, within
from .linear import affine
from .nonlinear import HiddenModel, mean_growth
from .observed import normal

#: A log density below this counts as none. Its exponential would be slow, and of no weight.
NO_DENSITY = -1e30
_LEAST_EXPONENT = -600
#: h lam is kept under this, where a scale such as X^g makes it diverge at an end.
_MOST_GAIN = 1
#: Under this, a square is small enough for a series.
_SERIES = sp.Rational(1, 1000)
#: Larger expressions are not multiplied out.
_MOST_OPERATIONS = 200
#: Where sigma varies, a band is wider by this factor.
_WIDER = sp.Rational(13, 10)

spacing = sp.Symbol("spacing")


def _gauss(count: int) -> list[tuple[sp.Float, sp.Float]]:
    """Nodes and weights for the mean over (0, 1)."""
    pairs = zip(*np.polynomial.legendre.leggauss(count), strict=True)
    return [(sp.Float((1 + node) / 2, 17), sp.Float(weight / 2, 17)) for node, weight in pairs]


class _Grid:
    def __init__(self, system: System) -> None:
        self.hidden = hidden = HiddenModel.of(system)
        model, self.steps = hidden.coefficients, Steps()
        self.theta, self.k = model.theta, system.hidden[0]
        self.state, self.seen = model.states[self.k], [model.states[k] for k in hidden.exact]
        self.inputs = [*model.inputs, *self.seen]
        self.before, self.after = (sp.symbols(f"{n}:{len(self.inputs)}") for n in ("ua", "ub"))
        self.since = sp.symbols(f"since:{len(self.seen)}")
        self.drift, scale = (within(each, self.state) for each in (model.drift, model.scale))
        self.V = scale * scale.T
        self.chart = Chart.of(self.state, self.drift[self.k], self.V[self.k, self.k], self.theta)
        self.xi = self.chart.xi
        self.xi0, self.xi1 = sp.symbols("xi0 xi1")

    def at(self, value: Any, xi: Any, share: Any = sp.S.Half) -> Any:
        """`value` at a point, a `share` of the way through the step."""
        ends = zip(self.inputs, self.before, self.after, strict=True)
        place = {name: self.steps.let("u", a + share * (b - a)) for name, a, b in ends}
        return self.steps.let("at", sp.sympify(value).xreplace(place | {self.xi: xi}))

    def along(self, value: sp.Expr) -> sp.Expr:
        """A function of the state as one of xi."""
        return printable(value.subs(self.state, self.chart.x))

    def integral(self, value: sp.Expr, start: Any, end: Any, share: Any = sp.S.Half) -> sp.Expr:
        rule = _gauss(3) if value.has(self.xi) else [(0, 1)]
        points = ((self.steps.let("xi", start + x * (end - start)), w) for x, w in rule)
        total = sum(weight * self.at(value, point, share) for point, weight in points)
        return self.steps.let("integral", (end - start) * total)

    def kernel(self, name: str, series: Sequence[sp.Symbol], **outputs: Any) -> MapReduce:
        scalars = [*self.theta, h, spacing, *self.before, *self.after]
        scalars += [*self.hidden.cells, *self.since]
        return MapReduce(
            name=name, doc=name, scalars=scalars, series=series, outputs=outputs, steps=self.steps
        )

    def with_slopes(self, value: sp.Expr) -> list[sp.Expr]:
        value = self.steps.let("value", value)
        kept = where(value - NO_DENSITY, value, NO_DENSITY)
        return [kept, *(self.steps.diff(kept, p) for p in self.theta)]

    @cached_property
    def linear(self) -> list[sp.Expr] | None:
        """The slope and the intercept of alpha, if xi is an OU process."""
        is_even = not (self.chart.variance.has(self.xi) or self.chart.ends)
        return affine(self.chart.alpha, [self.xi]) if is_even else None

    @cached_property
    def normal_step(self) -> tuple[sp.Expr, sp.Expr]:
        """Its mean and its variance. Coefficients are averaged with the weights of their decay."""
        assert self.linear is not None
        z = self.steps.let("z", h * self.at(self.linear[0], 0))

        def total(value: sp.Expr, z: sp.Expr) -> sp.Expr:
            if not value.has(*self.inputs):
                return h * mean_growth(z) * value
            weights = {x: w * sp.exp(z * (1 - x)) for x, w in _gauss(4)}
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
        for place, a in self.chart.bessel:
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
        for share, weight in _gauss(3):
            xi = let("xi", xi0 + share * (xi1 - xi0))
            smooth = self.at(b, xi) - sum(sign * a / u for sign, a, u in self.distances(xi))
            total += weight * (xi1 - xi0) * let("smooth", smooth) / self.at(sigma, xi)
        for (_, a, u0), (_, _, u1) in zip(self.distances(xi0), self.distances(xi1), strict=True):
            lam += a * (a - 1) / (2 * u1**2)
            total += a * sp.log(u1) + log_scaled_bessel(a - sp.S.Half, let("z", u0 * u1 / h), self.steps)
        return total - larger(-h * lam, -_MOST_GAIN) / 2

    def band(self) -> tuple[sp.Expr, sp.Expr]:
        """About where a step from xi0 ends, and its variance."""
        if self.linear:
            return self.normal_step
        alpha, variance = self.chart.alpha, self.chart.variance
        pull = -larger(-h * self.at(printable(alpha.diff(self.xi)), self.xi0), 0)
        centre = self.xi0 + h * self.at(alpha, self.xi0) * mean_growth(self.steps.let("z", pull))
        return centre, h * self.at(variance, self.xi0)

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
            bridge = let("bridge", where(z**2 - _SERIES, (1 - 2 * sp.tanh(z / 2) / z) / z**2, bridge))
        residuals, slopes, jacobian = [], [], sp.S.Zero
        for i, (y, cell) in enumerate(zip(self.seen, self.hidden.cells, strict=False)):
            drift = self.along(tidy(self.drift[exact[i]] / f[i]) - f[i].diff(y) * V[i, i] / 2)
            r = self.along(tidy(shared[i] / self.V[k, k])) * chart.x.diff(self.xi)
            r = r.xreplace(held)
            psi = drift - printable(tidy(r * chart.alpha + r.diff(self.xi) * chart.variance / 2))
            psi = printable(psi)
            slopes.append(ends(printable(psi.diff(self.xi) * sp.sqrt(chart.variance)), True))
            inverse, change = printable(1 / f[i]), let("change", cell - held[y])
            rule = _gauss(4) if f[i].has(y) else [(0, 1)]
            rise = change * sum(w * inverse.xreplace({y: held[y] + x * change}) for x, w in rule)
            mean = ends(r) * (self.xi1 - self.xi0) + h * ends(psi)
            mean -= h**2 * z * bridge * ends(printable(psi.diff(self.xi)) * chart.alpha, True)
            mean += self.since[i] * self.at(drift, self.xi0, 0)
            residuals.append(let("residual", if_observed(cell, self.collected(let("rise", rise) - mean), 0)))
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
        ends, written = (self.xi0, self.xi1), {}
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

    def reading(self) -> sp.Expr:
        total = sp.S.Zero
        for law, cell in self.hidden.readings:
            own = law.changed(lambda value: self.along(within(value, self.state)))
            total += if_observed(cell, self.at(own.log_density(cell), self.xi0, 1), 0)
        return total

    def start(self) -> tuple[str, dict[str, Any]]:
        """The log density at xi1 is "level", plus the sum of the "rise" from each xi0 to xi1."""
        chart, given = self.chart, {k: law for k, *law in self.hidden.starts()}
        zero = self.with_slopes(sp.S.Zero)
        if self.k in given:
            mean, sd = (self.at(each, 0, 0) for each in given[self.k])
            centre = self.at(chart.inverse.xreplace({self.state: mean}), 0, 0)
            slope = printable(chart.x.diff(self.xi))
            # A start that is known is blurred by `spacing`, so that it has a slope.
            variance = self.steps.let("v", sd**2 + (spacing * self.at(slope, centre)) ** 2)
            level = normal(self.at(chart.x, self.xi1), mean, sp.sqrt(variance))
            level += log_base(self.at(slope, self.xi1) ** 2) / 2
            return "given", {"rise": zero, "level": self.with_slopes(level), "centre": centre}
        if self.drift[self.k].has(*self.inputs):
            return "diffuse", {"rise": zero, "level": zero, "centre": 0}
        rise = self.integral(2 * chart.alpha / chart.variance, self.xi0, self.xi1, 0)
        level = self.first_cell(self.xi1) - sp.log(self.at(chart.variance, self.xi1, 0))
        found = {"rise": self.with_slopes(rise), "level": self.with_slopes(level)}
        return "stationary", found | {"centre": 0}

    def local(self) -> MapReduce:
        """What sets the spacing and the substeps near xi0. Here the inputs vary with the points."""
        precision, rate = 1 / self.band()[1], sp.S.Zero
        if not self.linear:
            rate = self.at(self.lamperti[2], self.xi0)
            rate += sum(a / u**2 for _, a, u in self.distances(self.xi0))
        if self.seen:
            slopes = [self.steps.diff(each, self.xi1) for each in self.increments[0]]
            precision += self.whitened(slopes)[0]
        own = self.kernel("local", [self.xi0, self.xi1], precision=precision, rate=rate)
        count = len(self.theta) + 2
        return MapReduce(
            **vars(own)
            | {"scalars": own.scalars[:count], "series": [*own.series, *own.scalars[count:]]}
        )


def module(system: System) -> Module:
    grid = _Grid(system)
    (centre, variance), (start, first) = grid.band(), grid.start()
    pair, sd = [grid.xi0, grid.xi1], sp.sqrt(variance)
    sd *= _WIDER if grid.chart.variance.has(grid.xi) else 1
    kernels = [
        grid.kernel("move", pair, values=grid.with_slopes(grid.move())),
        grid.kernel("band", pair[:1], values=[centre, sd]),
        grid.kernel("start", pair, **first),
        grid.kernel("state", pair[:1], x=grid.at(grid.chart.x, grid.xi0)),
        grid.local(),
    ]
    if grid.hidden.readings:
        kernels.append(grid.kernel("reading", pair[:1], values=grid.with_slopes(grid.reading())))
    if grid.chart.bessel:
        kernels.append(grid.kernel("weight", pair[:1], values=grid.with_slopes(grid.first_cell(grid.xi0))))
    if grid.seen:
        kernels.append(grid.kernel("link", pair, values=grid.link()))
    own = sp.Tuple(grid.chart.alpha, grid.chart.variance)
    facts = {
        "start": start,
        "ends": grid.chart.ends,
        "is_normal": grid.linear is not None,
        "moving": [k for k, name in enumerate(grid.inputs) if own.has(name)],
    }
    return Module(source="a typed equation", doc="The grid filter.", kernels=kernels, facts=facts)
