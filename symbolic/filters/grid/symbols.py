"""What the kernels of a grid share.

All have the same scalars: the parameters; h; the spacing; the inputs at the two ends of the step,
among which are the seen states; the cells; and the time for which each seen state had gone unseen
before the step. Their "values" are a number and then its derivative in each parameter.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import sympy as sp

from ...kernels.functions import where
from ...kernels.kernel import MapReduce, Steps
from ...language.system import System
from ...sde.coefficients import h
from ..linear import affine
from ..nonlinear import HiddenModel
from .chart import Chart, printable, within

#: A log density below this counts as none.
NO_DENSITY = -1e30

spacing = sp.Symbol("spacing")


def gauss(count: int) -> list[tuple[sp.Float, sp.Float]]:
    """Nodes and weights for the mean over (0, 1)."""
    pairs = zip(*np.polynomial.legendre.leggauss(count), strict=True)
    return [(sp.Float((1 + node) / 2, 17), sp.Float(weight / 2, 17)) for node, weight in pairs]


class GridSymbols:
    """A step runs from xi0 to xi1, in the coordinate of `chart`."""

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
        rule = gauss(3) if value.has(self.xi) else [(0, 1)]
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
