"""The kernels of the extended filter, which keeps the mean m and the covariance P of the states.

Between rows, with A the Jacobian of the drift a, and c the scale, both taken at m,

    m' = a,    P' = A P + P A' + c c'.

A cell depends on the states through its signal s. With H the gradient of that at m, it has the mean
mu = s(m) and the variance v = H P H'. Given the cell, t = (s - mu)/sqrt(v) has other moments, and

    m += P H' E[t]/sqrt(v),    P -= P H' H P (1 - Var[t])/v.

For a normal cell, linear in its signal, that is Kalman's update. Otherwise the moments come from
quadrature. A signal that must be positive is taken as lognormal, so that its mean stays positive.

Each point of a loop is one direction in the parameters. Its series are z = (m, P) and the sums of a
quadrature, then their derivatives in that direction, and then the direction. Its "values" are some
numbers, and then their derivatives.
"""

from collections.abc import Sequence
from typing import Any

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from ..kernels.functions import larger, ln, log_base, reciprocal_or_0, square_root, where
from ..kernels.kernel import Kernel, MapReduce, Module, Steps, symmetric
from ..language.system import System
from .nonlinear import HiddenModel, form_of, truncated
from .observed import ColumnLaw, normal

#: v is raised by this share of what one cell would leave of it, so that v = 0 has a slope.
_BLUR, _TINY = sp.Rational(1, 10**10), sp.Rational(1, 10**150)
_LEAST_EXPONENT = -600
#: The values at which a law is tried, to see whether its signal must be positive.
_NEGATIVE, _PARAMETER = -sp.Rational(37, 10), sp.Rational(1, 2)

s, node, shift, elapsed, jitter = sp.symbols("signal node shift elapsed jitter")
mu, v = sp.symbols("signal_mean signal_variance")


class _Moments:
    def __init__(self, system: System) -> None:
        self.hidden = HiddenModel.of(system)
        self.model = model = self.hidden.coefficients
        self.steps, d = Steps(), len(model.states)
        self.m = sp.Matrix(model.states)
        self.P = sp.Matrix(symmetric(d, lambda i, j: sp.Symbol(f"P{i}_{j}")))
        self.sums = sp.symbols("sum:3")
        varying = [*self.packed(self.m, self.P), *self.sums]
        self.tangents = {each: sp.Symbol(f"d_{each}") for each in (*varying, *model.theta)}
        self.series = [*varying, *self.tangents.values()]
        self.direction = self.steps.variable(self.tangents)

    @staticmethod
    def packed(m: sp.Matrix, P: sp.Matrix) -> list[sp.Expr]:
        return [*m, *(P[i, j] for i in range(P.rows) for j in range(i, P.rows))]

    def kernel(
        self, name: str, scalars: Sequence[Any], values: Sequence[Any], *more: Any
    ) -> Kernel:
        values = [self.steps.let("value", each) for each in values]
        return MapReduce(
            name=name,
            doc=name,
            scalars=[*self.model.theta, *self.model.inputs, *scalars],
            series=[*self.series, *more],
            outputs={"values": [*values, *(self.steps.diff(v, self.direction) for v in values)]},
            steps=self.steps,
        )

    def motion(self) -> Kernel:
        """`jitter` adds noise in proportion to each state, to search a model that has none."""
        model, each = self.model, self.steps.each
        rates = sp.symbols(f"rate:{len(model.inputs)}")
        now = {
            u: self.steps.let("u", u + r * elapsed)
            for u, r in zip(model.inputs, rates, strict=True)
        }
        a, c = (truncated(part, model.states) for part in (model.drift, model.scale))
        A, c = each("A", a.jacobian(self.m).xreplace(now)), each("c", c.xreplace(now))
        AP = each("AP", A * self.P)
        V = jitter * sp.diag(*(x**2 for x in self.m)) + (c * c.T if c.cols else 0 * AP)
        values = self.packed(a.xreplace(now), AP + AP.T + V)
        return self.kernel("motion", [*rates, jitter], values, elapsed)

    def start(self) -> Kernel:
        """z with the given starts put in, and those at rest."""
        form, m, P = form_of(self.hidden), self.m.copy(), self.P.copy()
        rest = self.hidden.rest(form.resting) if form.resting else {}
        laws = [(k, *rest[k]) for k in rest if k in form.diffuse and k in self.hidden.system.hidden]
        for k, mean, sd in (*laws, *self.hidden.starts()):
            above = dict(zip(self.m, m, strict=True))
            H = sp.Matrix([mean]).jacobian(self.m).xreplace(above)
            m[k], shared = self.steps.let("m", mean.xreplace(above)), self.steps.each("P", H * P)
            P[k, :], P[:, k] = shared, shared.T
            P[k, k] = self.steps.let("P", shared.dot(H) + sd.xreplace(above) ** 2)
        return self.kernel("start", [], self.packed(m, P))

    def column(self, j: int) -> tuple[bool, list[Kernel]]:
        """Whether it needs quadrature, and its kernels."""
        law, y, let = self.hidden.laws[j], self.hidden.cells[j], self.steps.let
        is_closed = law.name == "normal" and not law.arguments[1].has(*self.m)
        is_logged = is_closed and isinstance(law.arguments[0], ln)
        signal = law.arguments[0] if is_closed else self.hidden.signal(law)
        signal = signal.args[0] if is_logged else signal
        own = law.changed(lambda value: value.xreplace({signal: s}) if signal != 0 else value)
        H = self.steps.each("H", sp.Matrix([signal]).jacobian(self.m))
        gain = self.steps.each("gain", self.P * H.T)
        mean, variance = let("mu", signal), let("v", H.dot(gain))
        if is_closed and not is_logged:
            centre, total = mean, let("F", variance + law.arguments[1] ** 2)
            first, second = (y - centre) / total, 1 / total
            value = normal(y, centre, sp.sqrt(total))
        else:
            centre, noise = (each.xreplace({s: mean}) for each in own.moments())
            slope, widening = (let("d", each.diff(s).xreplace({s: mean})) for each in own.moments())
            precision = let("q", slope**2 * noise + widening**2 / 2)
            variance = let("v", variance + _BLUR * noise**2 * reciprocal_or_0(precision) + _TINY)
            total = let("F", noise + slope**2 * variance)
        if is_logged:
            w = let("w", log1p(variance / mean**2))
            centre, total = let("centre", sp.log(mean) - w / 2), let("F", w + law.arguments[1] ** 2)
            share = let("share", w / total)
            rise = let("rise", expm1(share * (y - centre) - share * w / 2))
            left = (mean * (1 + rise)) ** 2 * expm1(w * law.arguments[1] ** 2 / total)
            first, second = mean * rise / variance, (1 - left / variance) / variance
            value = normal(y, centre, sp.sqrt(total))
        elif not is_closed:
            E, E2 = (let("E", each / self.sums[0]) for each in self.sums[1:])
            first, second = E / sp.sqrt(variance), (1 - E2 + E**2) / variance
            value = sp.log(self.sums[0]) + shift
        m, P = self.m + gain * let("first", first), self.P - gain * gain.T * let("second", second)
        kernels = [
            self.kernel(f"signal{j}", [], [mean, variance, centre, total]),
            self.kernel(f"cell{j}", [y, shift], [*self.packed(m, P), value, centre, total]),
        ]
        return not is_closed, kernels + ([] if is_closed else self.quadrature(j, own, y))

    def quadrature(self, j: int, law: ColumnLaw, y: sp.Symbol) -> list[Kernel]:
        """Here the points are the nodes of a standard normal, and all else is a scalar.

        "weight" is the log of the integrand, and then the law's arguments. "moments" is the
        integrand times 1, t and t^2, each followed by its derivatives in mu, v, m and theta.
        """
        let, point, t = self.steps.let, mu + sp.sqrt(v) * node, node
        if _needs_positive(law):
            w = let("w", log1p(v * reciprocal_or_0(mu) ** 2))
            change = let("change", mu * expm1(sp.sqrt(w + _TINY) * node - w / 2))
            point, t = mu * sp.exp(sp.sqrt(w + _TINY) * node - w / 2), change / sp.sqrt(v)
        point = let("point", point)
        law = law.changed(lambda value: value.xreplace({s: point}))
        weight = let("weight", law.log_density(y) + normal(node, 0, sp.S.One))
        excess = let("excess", weight - shift - _LEAST_EXPONENT)
        f = let("f", sp.exp(larger(weight - shift, _LEAST_EXPONENT)))
        inputs = [mu, v, *self.m, *self.model.theta]
        parts = [where(excess, let("part", f * t**power), 0) for power in range(3)]
        moments = [each for part in parts for each in (part, *self.steps.jacobian([part], inputs))]
        scalars = [*self.model.theta, *self.model.inputs, y, shift, mu, v, *self.m]
        shared: dict[str, Any] = {"scalars": scalars, "series": [node], "steps": self.steps}
        return [
            MapReduce(name=f"{name}{j}", doc=name, outputs={"values": values}, **shared)
            for name, values in (("weight", [weight, *law.arguments]), ("moments", moments))
        ]


def _needs_positive(law: ColumnLaw) -> bool:
    """Whether the law has no density at some negative signal."""
    parts = sp.Tuple(*law.arguments)
    guarded = [call.args[0] for call in parts.atoms(square_root, ln, log_base)]
    if law.name not in ("normal", "student_t"):
        guarded += law.arguments
    return any(_may_be_negative(each) for each in guarded if each.has(s))


def _may_be_negative(value: sp.Expr) -> bool:
    others = dict.fromkeys(value.free_symbols, _PARAMETER)
    plain = value.replace(larger, lambda *arguments: sp.Max(*arguments))
    return plain.xreplace(others | {s: _NEGATIVE}).evalf().is_nonnegative is not True


def module(system: System) -> Module:
    moments = _Moments(system)
    columns = [moments.column(j) for j in range(len(system.seen))]
    kernels = [moments.motion(), moments.start(), *(each for _, own in columns for each in own)]
    facts = {"integrated": [j for j, (flag, _) in enumerate(columns) if flag]}
    return Module(
        source="a typed equation", doc="The extended filter.", kernels=kernels, facts=facts
    )
