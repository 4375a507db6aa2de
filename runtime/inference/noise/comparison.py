"""Laws side by side, each fitted to the same increments by maximum likelihood."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from symsde.kernels import Array
from symsde.laws import Law
from symsde.laws.family import Family, Parameter, Slopes, Theta, by_differences
from symsde.laws.law import family_of
from symsde.progress import progress
from symsde.symbolic.errors import ParameterError

from .objective import Objective, Summit

#: With a free location, a pole on any increment makes the likelihood infinite. These rule that out.
_FLOORS = {
    "vg": {"eta": 0.6},
    "skewed-vg": {"eta": 0.6},
    "bilateral-gamma": {"delta1": 0.6, "delta2": 0.6},
    "nts": {"alpha": 0.1},
    "gh": {"omega": 0.05},
}
#: Where increments crowd on one value, as zero returns do, even a cusp would reward them. These
#: laws then have a floor of 1, which makes the peak a plain corner.
_CUSPED = ("vg", "skewed-vg", "bilateral-gamma")
_LINE = (-math.inf, math.inf)
#: Increments of a rising process under this share of their mean count only as being so small.
_CENSORED = 0.05


@dataclass(frozen=True)
class _Located:
    """The law at t = 1 with a location and a scale, which lead its parameters.

    A rising law has no location. Its increments below `floor` are censored, which lets a law with
    an atom at 0 be compared with densities.
    """

    family: Family
    x: Array
    floor: float

    def slopes(self, theta: Theta) -> Slopes:
        location, scale, shape = theta[0], theta[1], theta[2:]
        low = self.x <= self.floor
        z = (np.append(self.x[~low], [self.floor] * int(low.any())) - location) / scale
        value, gradient, hessian = self.family.slopes(z, 1, shape)
        seen = np.arange(len(z)) < np.count_nonzero(~low)
        if low.any():
            edge = by_differences(self._log_cdf, self.family.parameters, np.log(z[-1:]), 1, shape)
            to_z = np.array([1 / z[-1], *[1] * len(shape)])
            value[-1], gradient[:, -1] = edge.value[0], edge.gradient[:, 0] * to_z
            hessian[..., -1] = edge.hessian[..., 0] * np.outer(to_z, to_z)
            hessian[0, 0, -1] -= gradient[0, -1] / z[-1]
        rows = [0, 0, *range(1, len(gradient))]
        chain = np.vstack([np.full(len(z), -1 / scale), -z / scale, np.ones((len(shape), len(z)))])
        hessian = hessian[np.ix_(rows, rows)] * chain * chain[:, None]
        hessian[[0, 1], [1, 0]] += gradient[0] / scale**2
        hessian[1, 1] += (2 * z * gradient[0] + seen) / scale**2
        gradient = gradient[rows] * chain
        gradient[1] -= seen / scale
        count = np.where(seen, 1, np.count_nonzero(low))
        return Slopes(count * (value - seen * math.log(scale)), count * gradient, count * hessian)

    def distance(self, theta: Theta) -> float:
        """The Kolmogorov-Smirnov distance, over the increments that are not censored."""
        x = np.sort(self.x)
        y = (np.maximum(x, self.floor) - theta[0]) / theta[1] - self.family.centre(1, theta[2:])
        mass, ranks = np.exp(self.family.log_tails(y, 1, theta[2:])[0]), np.arange(len(x))
        gaps = np.maximum(mass - ranks / len(x), (ranks + 1) / len(x) - mass)
        return float(gaps[x > self.floor].max())

    def _log_cdf(self, log_z: Array, t: float, shape: Theta) -> Array:
        return self.family.log_tails(np.exp(log_z), t, shape)[0]


def compare_laws(increments: Array, laws: Any, default: Sequence[str | Law]) -> pd.DataFrame:
    """A row for each law, lowest AIC first. Each row of `increments` is fitted on its own."""
    chosen = default if laws is None else [laws] if isinstance(laws, str | Law) else list(laws)
    families = [family_of(law if isinstance(law, Law) else Law(law)) for law in chosen]
    rises = family_of(Law(str(default[0]))).rises
    for family in families:
        if family.dim > 1 or family.rises != rises or not family.has_density:
            raise ParameterError(
                f"The law {family.name!r} cannot be compared on these increments. "
                f"Choose from {', '.join(law for law in default if isinstance(law, str))}."
            )
    if not families or len({family.name for family in families}) < len(families):
        raise ParameterError(
            "laws must hold at least one law, and no name twice. Give your own laws name=."
        )
    rows = {}
    with progress("Fitting laws", len(families)) as advance, np.errstate(all="ignore"):
        for family in families:
            llf, count, distance, notes = zip(*(_fit(family, x) for x in increments), strict=True)
            rows[family.name] = {
                "llf": sum(llf),
                "aic": 2 * sum(count) - 2 * sum(llf),
                "bic": math.log(increments.shape[1]) * sum(count) - 2 * sum(llf),
                "ks": max(distance),
                "df": sum(count),
                "note": "; ".join(dict.fromkeys(note for note in notes if note)),
            }
            advance(1)
    return pd.DataFrame.from_dict(rows, "index").rename_axis("law").sort_values("aic")


def _fit(family: Family, x: Array) -> tuple[float, int, float, str]:
    """The log-likelihood, the number of parameters, the distance, and any caveat."""
    unit, floors = float(x.std()), _FLOORS.get(family.name, {})
    x = (x - (0 if family.rises else x.mean())) / unit
    if family.name in _CUSPED and _is_crowded(x):
        floors = dict.fromkeys(floors, 1.0)
    located = _Located(family, x, _CENSORED * x.mean() if family.rises else -math.inf)
    parameters = [
        Parameter("location", _LINE, (0, 0) if family.rises else _LINE, (0,)),
        Parameter("scale", (0, math.inf), (1e-3, 1e3), (1,)),
        *(
            replace(each, search=(floors.get(each.name, each.search[0]), each.search[1]))
            for each in family.parameters
        ),
    ]
    starts = [(0, 1, x.mean() ** 2)] if family.rises else product(*(p.starts for p in parameters))
    objective = Objective(located.slopes, parameters)
    summit = objective.maximise(starts, iterations=60)
    if summit is None:
        return math.nan, len(objective.free), math.nan, "no finite likelihood"
    if not summit.converged:
        summit = _polished(located, parameters, summit)
    notes = [f"{parameters[i].name} on a bound" for i in summit.on_bound]
    notes += ["not converged"] * (not summit.converged)
    llf = summit.value - np.count_nonzero(x > located.floor) * math.log(unit)
    return llf, len(objective.free), located.distance(summit.theta), "; ".join(notes)


def _is_crowded(x: Array) -> bool:
    """Whether a hundredth of the increments, and at least six, lie within 0.001 deviations."""
    ordered, span = np.sort(x), max(5, len(x) // 100)
    return bool((ordered[span:] - ordered[:-span]).min() < 1e-3)


def _polished(located: _Located, parameters: list[Parameter], summit: Summit) -> Summit:
    """A cusp in the density stops Newton's method on an increment. Hold it there, and go on."""
    family = located.family
    cusp = summit.theta[0] + summit.theta[1] * family.centre(1, summit.theta[2:])

    def placed(rest: Theta) -> Theta:
        return cusp - rest[0] * family.centre(1, rest[1:]), *rest

    def value(_: Array, t: float, rest: Theta) -> Array:
        location, scale, *shape = placed(rest)
        return family.log_density((located.x - location) / scale, t, tuple(shape)) - math.log(scale)

    def slopes(rest: Theta) -> Slopes:
        return by_differences(value, parameters[1:], np.empty((len(located.x), 0)), 1, rest)

    found = None if family.rises else Objective(slopes, parameters[1:]).maximise([summit.theta[1:]])
    if found is None or found.value < summit.value - 1e-6:
        return summit
    return replace(found, theta=placed(found.theta), on_bound=[i + 1 for i in found.on_bound])
