"""The kernels of the filter on a grid: its steps, its readings, its start and its mesh."""

from dataclasses import replace
from typing import Any

import sympy as sp

from ...kernels.functions import if_observed, log_base
from ...kernels.kernel import MapReduce, Module
from ...language.system import System
from ..observed import normal
from .bessel_ends import is_absorbing
from .chart import printable, within
from .link import Link
from .move import Move
from .symbols import spacing

#: Where sigma varies, a band is wider by this factor.
_WIDER = sp.Rational(13, 10)


class _GridKernels(Move, Link):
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
        return replace(own, scalars=own.scalars[:count], series=[*own.series, *own.scalars[count:]])


def module(system: System) -> Module:
    grid = _GridKernels(system)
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
        kernels.append(
            grid.kernel("weight", pair[:1], values=grid.with_slopes(grid.first_cell(grid.xi0)))
        )
    if grid.seen:
        kernels.append(grid.kernel("link", pair, values=grid.link()))
    own = sp.Tuple(grid.chart.alpha, grid.chart.variance)
    facts = {
        "start": start,
        "ends": grid.chart.ends,
        "absorbs": any(is_absorbing(a) for _, a in grid.chart.bessel),
        "is_normal": grid.linear is not None,
        "moving": [k for k, name in enumerate(grid.inputs) if own.has(name)],
    }
    return Module(source="a typed equation", doc="The grid filter.", kernels=kernels, facts=facts)
