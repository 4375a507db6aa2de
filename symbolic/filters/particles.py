"""The kernels of the particle filter.

Over a substep h the drift's flow is taken by Runge and Kutta's rule. Noise is added with the scale
c at the middle of that flow, carried on for h/2 by the drift's Jacobian A, with Milstein's term:

    x1 = flow + (I + A h/2) c dW + sum over m of (c_m . grad) c_m (dW_m^2 - h)/2.

For an OU process, both parts are replaced by the exact ones.

If some states are seen, c is Cholesky's factor with the hidden states first, and those are moved
first. The seen ones are then drawn from the bridge to their next values, after Durham and Gallant,
"Numerical techniques for maximum likelihood estimation of continuous-time diffusion processes".
Otherwise the noise is drawn toward the next normal reading, if there is one. The weights undo both.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import sympy as sp

from ..kernels.functions import if_observed, ln, reciprocal_or_0, square_root, where
from ..kernels.kernel import MapReduce, Module, Steps
from ..language.system import System
from ..sde.coefficients import h
from ..transitions.gaussian import factorise
from .linear import affine
from .nonlinear import HiddenModel, mean_growth, positive_part, truncated

#: The time from the end of the substep to the next row.
left = sp.Symbol("left")
_TINY = sp.Rational(1, 10**150)


class _Substep:
    def __init__(self, hidden: HiddenModel) -> None:
        self.hidden, self.steps = hidden, Steps()
        model = hidden.coefficients
        self.x, self.inputs = model.states, model.inputs
        self.before, self.after = (sp.symbols(f"{n}:{len(self.inputs)}") for n in ("ua", "ub"))
        self.a, self.c = truncated(model.drift, self.x), truncated(model.scale, self.x)
        self.flow = self._flow()
        self.middle = [
            self.steps.let("mid", (x + y) / 2) for x, y in zip(self.x, self.flow, strict=True)
        ]

    def at(self, value: sp.Matrix, x: Sequence[sp.Expr], share: Any = sp.S.Half) -> sp.Matrix:
        ends = zip(self.inputs, self.before, self.after, strict=True)
        place = {name: self.steps.let("u", a + share * (b - a)) for name, a, b in ends}
        return self.steps.each("at", value.xreplace(place | dict(zip(self.x, x, strict=True))))

    def _flow(self) -> list[sp.Expr]:
        x, slopes = sp.Matrix(self.x), [sp.zeros(len(self.x), 1)]
        for share in (0, sp.S.Half, sp.S.Half, 1):
            slopes.append(self.at(self.a, self.steps.each("x", x + share * h * slopes[-1]), share))
        flow = x + h * (slopes[1] + 2 * slopes[2] + 2 * slopes[3] + slopes[4]) / 6
        for k, own in enumerate(self.x):
            parts = affine(self.a[k], [own])
            if parts is not None and not sp.Tuple(*parts).has(*self.x):
                rate, rest = self.at(sp.Matrix(parts), self.x)
                flow[k] = sp.exp(rate * h) * own + h * mean_growth(rate * h) * rest
        return [*self.steps.each("flow", flow)]

    def factor(self, V: sp.Matrix, order: Sequence[int]) -> sp.Matrix:
        """Cholesky's columns for the states `order`, of a covariance that may be singular."""
        L = sp.zeros(V.rows, len(order))
        for m, k in enumerate(order):
            pivot = self.steps.let("pivot", V[k, k] - L[k, :].dot(L[k, :]))
            if pivot != 0:
                root = self.steps.let("root", square_root(positive_part(pivot)))
                for i in (i for i in range(V.rows) if i not in order[: m + 1]):
                    own = (V[i, k] - L[i, :].dot(L[k, :])) * reciprocal_or_0(root)
                    L[i, m] = self.steps.let("L", own)
                L[k, m] = root
        return L

    def loadings(self, x: Sequence[sp.Expr]) -> sp.Matrix:
        """Those of all states on the noises that move the hidden ones."""
        c = self.at(self.c, x)
        if not (self.hidden.exact and c.cols):
            return c
        return self.factor(self.steps.each("V", c * c.T), self.hidden.system.hidden)

    def turning(self, L: sp.Matrix, x: Sequence[sp.Expr]) -> sp.Matrix:
        """(c_m . grad) c_m, for each noise m."""
        turns = sp.zeros(*L.shape)
        for m in range(L.cols):
            along = self.steps.variable(dict(zip(x, L[:, m], strict=True)))
            turns[:, m] = sp.Matrix([self.steps.diff(each, along) for each in L[:, m]])
        return self.steps.each("turn", turns)

    def lead(self, L: sp.Matrix) -> sp.Matrix:
        """About the mean of the hidden noises, given the seen states' next values."""
        exact, cells = self.hidden.exact, self.hidden.cells
        c, span = self.at(self.c, self.middle)[exact, :], h + left
        misses = [
            y - self.x[k] - span * (self.flow[k] - self.x[k]) / h
            for k, y in zip(exact, cells, strict=False)
        ]
        misses = [if_observed(y, miss, 0) for y, miss in zip(cells, misses, strict=False)]
        V = sp.Matrix(
            len(exact),
            len(exact),
            lambda i, j: if_observed(cells[i] + cells[j], c[i, :].dot(c[j, :]), 0),
        )
        _, D, inverse = factorise(V + _TINY * sp.eye(len(exact)), self.steps)
        pull = inverse.T * sp.diag(*(1 / each for each in D)) * inverse * sp.Matrix(misses)
        return self.steps.each("lead", L[exact, :].T * pull * sp.sqrt(h) / span)

    def toward_reading(self, L: sp.Matrix, noises: sp.Matrix) -> tuple[sp.Matrix, sp.Expr]:
        """About the noises given the first normal reading; and the log of that map's Jacobian."""
        let, x = self.steps.let, sp.Matrix(self.x)
        for law, y in self.hidden.readings:
            mean = law.arguments[0]
            inner = mean.args[0] if isinstance(mean, ln) else mean
            # A mean that bends more may have a second root, which guided particles would miss.
            if law.name == "normal" and mean.has(*x) and affine(inner, self.x) is not None:
                at = self.at(truncated(sp.Matrix(law.arguments), self.x), self.flow, 1)
                H = self.at(sp.Matrix(law.arguments[:1]).jacobian(x), self.flow, 1)
                loads, miss = self.steps.each("load", (H * L).T), y - at[0]
                miss -= left / h * H.dot(sp.Matrix(self.flow) - x)
                rest = let("rest", at[1] ** 2 + left * loads.dot(loads))
                total = let("total", rest + h * loads.dot(loads))
                kept = let("kept", sp.sqrt(rest / total))
                pull = (sp.sqrt(h) * miss - h * loads.dot(noises) / (1 + kept)) / total
                pull, log_kept = let("pull", pull), let("log_kept", sp.log(kept))
                return noises + loads * if_observed(y, pull, 0), if_observed(y, log_kept, 0)
        return noises, sp.S.Zero

    def moved(self, is_guided: bool) -> tuple[sp.Matrix, sp.Matrix, Sequence[sp.Symbol], sp.Expr]:
        """The states after the hidden noise; the covariance left; the noises; the log weight."""
        L, A = self.loadings(self.middle), self.at(self.hidden.jacobian, self.middle)
        noises, carried = sp.symbols(f"noise:{L.cols}"), h * A / 2
        for k in range(A.rows):
            is_fixed = not self.hidden.jacobian[k, k].has(*self.x)
            carried[k, k] = sp.sqrt(mean_growth(2 * h * A[k, k])) if is_fixed else 1 + carried[k, k]
        carried, x = self.steps.each("carried", carried), sp.Matrix(self.flow)
        weight = sp.S.Zero
        if L.cols:
            drawn, log_volume = sp.Matrix(noises), sp.S.Zero
            if is_guided and self.hidden.exact:
                drawn += self.lead(L)
            elif is_guided:
                drawn, log_volume = self.toward_reading(L, drawn)
            drawn = self.steps.each("drawn", drawn)
            x += carried * self.steps.each("shock", L * sp.sqrt(h) * drawn)
            x += self.turning(L, self.middle) * sp.Matrix([h * (n**2 - 1) / 2 for n in drawn])
            weight = log_volume + sum(n**2 - e**2 for n, e in zip(noises, drawn, strict=True)) / 2
        x, exact = self.steps.each("moved", x), self.hidden.exact
        rest = sp.zeros(len(exact), len(exact))
        for end in (self.x, self.flow) if exact and self.c.cols else ():
            point = [
                self.middle[k] if k in exact else (x[k] if end is self.flow else own)
                for k, own in enumerate(end)
            ]
            c, shared = self.at(self.c, point)[exact, :], self.loadings(point)[exact, :]
            rest += h * (c * c.T - shared * shared.T) / 2
        own = carried[exact, exact] if exact else rest
        return x, self.steps.each("rest", own * rest * own.T), noises, weight

    def bridged(self, x: sp.Matrix, rest: sp.Matrix) -> tuple[sp.Matrix, sp.Expr, Sequence[Any]]:
        """With the seen states drawn too; the log weight; and the noises that this takes."""
        let, exact, x = self.steps.let, self.hidden.exact, x.copy()
        L, noises = self.factor(rest, range(len(exact))), sp.symbols(f"own:{len(exact)}")
        scale, errors, weight = self.at(self.c, self.middle), list[sp.Expr](), sp.S.Zero
        for j, (k, y) in enumerate(zip(exact, self.hidden.cells, strict=False)):
            mean = let("mean", x[k] + sum(L[j, q] * e for q, e in enumerate(errors)))
            sd = L[j, j]
            ahead = let(
                "ahead",
                left * (sd**2 / h + positive_part(scale[k, :].dot(scale[k, :]) - sd**2 / h)),
            )
            total = let("total", sd**2 + ahead)
            miss = let("miss", y - mean - left * (self.flow[k] - self.x[k]) / h)
            drawn = let("drawn", sd * miss / total + sp.sqrt(ahead / total) * noises[j])
            errors.append(let("error", if_observed(y, drawn, noises[j])))
            # On the way, the weight is a ratio of two normal densities. At the end it is one alone.
            is_last = let("is_last", where(left, 0, 1))
            share = (ahead + is_last / (2 * sp.pi).n(17)) / total
            weight += (
                if_observed(y, (1 - is_last) * noises[j] ** 2 - drawn**2 + sp.log(share), 0) / 2
            )
            x[k] = mean + sd * errors[-1]
        return x, weight, noises

    def rates(self) -> dict[str, Any]:
        """The Jacobian, and how fast each state's noise changes the scale."""
        L = self.loadings(self.x)
        c, turns = self.at(self.c, self.x), self.turning(L, self.x)
        own = [
            turns[k, :].dot(turns[k, :]) * reciprocal_or_0(c[k, :].dot(c[k, :]))
            for k in range(L.rows if L.cols else 0)
        ]
        return {"jacobian": self.at(self.hidden.jacobian, self.x).tolist(), "turning": [0, *own]}


def module(system: System) -> Module:
    """The scalars are the parameters, h, `left`, the inputs at both ends, and the cells.

    "increment" and "rates" take all but the parameters as series.
    """
    hidden = HiddenModel.of(system)
    step, theta = _Substep(hidden), hidden.coefficients.theta
    *guided, noises, lead = step.moved(is_guided=True)
    drawn, weight, own = step.bridged(*guided)
    x, rest, _, _ = step.moved(is_guided=False)
    reading = sp.S.Zero
    for law, y in hidden.readings:
        law = law.changed(lambda value: truncated(value, step.x))
        if law.name in ("poisson", "negative_binomial") and not law.arguments[0].has(sp.exp):
            law = law._replace(arguments=[positive_part(law.arguments[0]), *law.arguments[1:]])
        reading += if_observed(y, step.at(sp.Matrix([law.log_density(y)]), step.x, 1)[0], 0)
    row = [h, left, *step.before, *step.after, *hidden.cells]
    move = MapReduce(
        name="move",
        doc="One substep: the states, and the logarithm of the weight.",
        scalars=[*theta, *row],
        series=[*step.x, *noises, *own],
        outputs={"values": [*drawn, lead + weight]},
        steps=step.steps,
    )
    by_row = replace(move, scalars=theta, series=[*step.x, *noises, *row])
    means = {"means": [x[k] for k in hidden.exact], "variances": [*rest.diagonal()] if own else []}
    kernels = [
        move,
        replace(move, name="reading", series=step.x, outputs={"values": [reading]}),
        replace(by_row, name="rates", outputs=step.rates()),
        *[replace(by_row, name="increment", outputs=means)] * bool(own),
    ]
    facts = {"noises": len(noises), "is_bridged": all(each != 0 for each in means["variances"])}
    return Module(
        source="a typed equation", doc="The particle filter.", kernels=kernels, facts=facts
    )
