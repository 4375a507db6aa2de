"""Laws side by side, each fitted to the same increments by maximum likelihood."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from symsde.kernels import Array, builtin
from symsde.laws import Law
from symsde.laws.family import Derivatives, Family, Parameter, Theta, by_differences
from symsde.laws.law import family_of
from symsde.likelihoods.law import LawLikelihood
from symsde.optimize import Maximum, local_maximum, maximize
from symsde.progress import progress
from symsde.symbolic.errors import EstimationError, ParameterError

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
#: Increments crowd if this share of them, and more than so many, lie within this many deviations.
_CROWD, _SMALLEST_CROWD, _CLOSE = 0.01, 5, 1e-3
#: Log-likelihoods that differ by less than this are level.
_LEVEL = 1e-6


@dataclass(frozen=True)
class _Located:
    """The law at t = 1 with a location and a scale, which lead its parameters.

    A rising law has no location. Its increments below `floor` are censored, which lets a law with
    an atom at 0 be compared with densities.
    """

    family: Family
    parameters: list[Parameter]
    x: Array
    floor: float

    def terms(self, theta: Theta) -> Derivatives:
        """The log density of each increment that is seen, and then the term of all the others."""
        seen, shape, kernels = self.x[self.x > self.floor], theta[2:], builtin("law_fitting")
        inputs: dict[str, Any] = {"x": seen, "location": theta[0], "scale": theta[1]}
        z, size = Derivatives(**kernels["standardised"]({}, inputs)), len(theta)
        # The derivatives of (z, shape) in the parameters.
        jacobian = np.eye(size)[:, 1:, None].repeat(len(seen), axis=2)
        second = np.zeros((size, *jacobian.shape))
        jacobian[:2, 0], second[:2, :2, 0] = z.gradient, z.hessian
        value, gradient, hessian = self.family.slopes(z.value, 1, shape).chained(jacobian, second)
        added = Derivatives(**kernels["log_jacobian"]({}, inputs))
        gradient[:2] += added.gradient
        hessian[:2, :2] += added.hessian
        found = Derivatives(value + added.value, gradient, hessian)
        if len(seen) == len(self.x):
            return found
        # The tails have no formula. A dummy point takes the place of the location, which is held.
        low = by_differences(self._log_cdf, self.parameters[1:], np.zeros(1), 1, theta[1:])
        pairs = zip(found, low, strict=True)
        return Derivatives(*(np.append(a, (len(self.x) - len(seen)) * b, -1) for a, b in pairs))

    def distance(self, theta: Theta) -> float:
        """The Kolmogorov-Smirnov distance, over the increments that are not censored."""
        x = np.sort(self.x)
        y = (np.maximum(x, self.floor) - theta[0]) / theta[1] - self.family.centre(1, theta[2:])
        mass, ranks = np.exp(self.family.log_tails(y, 1, theta[2:])[0]), np.arange(len(x))
        gaps = np.maximum(mass - ranks / len(x), (ranks + 1) / len(x) - mass)
        return float(gaps[x > self.floor].max())

    def _log_cdf(self, _: Array, t: float, rest: Theta) -> Array:
        return self.family.log_tails(np.array([self.floor / rest[0]]), t, rest[1:])[0]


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
    parameters = [
        Parameter("location", _LINE, (0, 0) if family.rises else _LINE, (0,)),
        Parameter("scale", (0, math.inf), (1e-3, 1e3), (1,)),
        *(
            replace(each, search=(floors.get(each.name, each.search[0]), each.search[1]))
            for each in family.parameters
        ),
    ]
    starts = [(0, 1, x.mean() ** 2)] if family.rises else product(*(p.starts for p in parameters))
    located = _Located(family, parameters, x, _CENSORED * x.mean() if family.rises else -math.inf)
    likelihood = LawLikelihood.of(located.terms, len(x), parameters, starts)
    space = likelihood.space
    try:
        top = maximize(likelihood).found[0]
    except EstimationError:
        return math.nan, len(space.free), math.nan, "no finite likelihood"
    if not (top.converged or family.rises):
        top = _on_cusp(located, top)
    notes = [f"{space.names[i]} on a bound" for i in space.on_bound(top.at.theta)]
    notes += ["not converged"] * (not top.converged)
    llf = top.at.value - np.count_nonzero(x > located.floor) * math.log(unit)
    return llf, len(space.free), located.distance(tuple(top.at.theta.tolist())), "; ".join(notes)


def _is_crowded(x: Array) -> bool:
    ordered, span = np.sort(x), max(_SMALLEST_CROWD, int(_CROWD * len(x)))
    return bool((ordered[span:] - ordered[:-span]).min() < _CLOSE)


def _on_cusp(located: _Located, top: Maximum) -> Maximum:
    """A cusp in the density stops Newton's method on an increment. Hold it there, and go on."""
    family, others = located.family, located.parameters[1:]
    location, *rest = top.at.theta.tolist()
    cusp = location + rest[0] * family.centre(1, tuple(rest[1:]))

    def placed(rest: Theta) -> Theta:
        return cusp - rest[0] * family.centre(1, rest[1:]), *rest

    def value(_: Array, t: float, rest: Theta) -> Array:
        location, scale, *shape = placed(rest)
        return family.log_density((located.x - location) / scale, t, tuple(shape)) - math.log(scale)

    terms = partial(by_differences, value, others, np.empty((len(located.x), 0)), 1)
    found = local_maximum(LawLikelihood.of(terms, len(located.x), others, []), np.array(rest))
    if found is None or found.at.value < top.at.value - _LEVEL:
        return top
    theta = np.array(placed(tuple(found.at.theta.tolist())))
    return found._replace(at=found.at._replace(theta=theta))
