"""The parameters of a law from increments of the noise."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from symsde.kernels import Array
from symsde.laws.family import Family, Parameter, Theta
from symsde.symbolic.errors import EstimationError, ParameterError

from . import m_functions
from .objective import Objective, Summit

#: A density is too sharp for the likelihood if its characteristic function is still this large at
#: 100 over the deviation. For variance gamma, these mean eta t below 0.65 and below 1.5. The second
#: holds where the sharp point moves with the parameters, which makes kinks in the likelihood.
_POLE, _CUSP = 3e-3, 5e-6
#: About the error that the equation's estimate leaves in an increment, in deviations.
_SECANT = 0.03


@dataclass(frozen=True)
class Constraints:
    """What the user has said about a law's parameters, by their own names."""

    bounds: Mapping[str, tuple[float, float]]
    fixed: Mapping[str, float]
    start: Mapping[str, float]

    def applied(self, parameter: Parameter, t: float) -> Parameter:
        """`parameter` with the search and the starts of a fit to increments over time t."""
        name, unit = parameter.name, 1 / t if parameter.is_rate else 1
        if name in self.fixed:
            return replace(parameter, search=(self.fixed[name],) * 2, starts=(self.fixed[name],))
        ends = [unit * end for end in parameter.search]
        for side, bound in enumerate(self.bounds.get(name, ())):
            if parameter.domain[0] < bound < parameter.domain[1]:
                ends[side] = bound
        if ends[0] >= ends[1]:
            raise ParameterError(
                f"The bounds of {name} leave nothing of the range that is searched, "
                f"{unit * parameter.search[0]:g} to {unit * parameter.search[1]:g}. Widen them."
            )
        starts = [unit * start for start in parameter.starts]
        starts += [self.start[name]] if name in self.start else []
        return replace(parameter, search=(ends[0], ends[1]), starts=tuple(dict.fromkeys(starts)))


@dataclass(frozen=True)
class LawFit:
    """`method` is "likelihood", "smooth" or "custom". `sharp` is whether the density is."""

    summit: Summit
    method: str
    sharp: bool


def fit_law(
    family: Family, x: Array, durations: Array, constraints: Constraints, m_function: Any
) -> LawFit:
    """Maximise the M-function. "auto" is the likelihood, unless the density is too sharp for it."""
    t = float(np.median(durations))
    parameters = [constraints.applied(each, t) for each in family.parameters]
    starts = list(product(*(each.starts for each in parameters)))

    def maximise(m: m_functions.MFunction, is_density: bool = False) -> Summit | None:
        total = m_functions.over_blocks(m, x, durations, is_density)
        return Objective(total, parameters).maximise(starts)

    if callable(m_function):
        return _found(maximise(m_functions.users(m_function, family)), "custom", family)
    if not family.has_exponent:
        if m_function == "smooth":
            raise family.lacks("characteristic function for m_function='smooth'")
        found = _found(maximise(family.slopes, True), "likelihood", family)
        sharp = _has_pole(family, t, found.summit.theta)
        return LawFit(_with_secant(family, x, durations, found.summit), found.method, sharp)

    pilot = _found(maximise(m_functions.smooth(family)), "smooth", family)
    pilot = replace(pilot, sharp=_is_sharp(family, t, pilot.summit.theta, parameters))
    if m_function == "smooth" or (m_function == "auto" and (pilot.sharp or family.dim > 1)):
        return pilot
    starts = [pilot.summit.theta] if not pilot.summit.on_bound else [pilot.summit.theta, *starts]
    summit = maximise(family.slopes, True)
    sharp = summit is None or _is_sharp(family, t, summit.theta, parameters)
    if m_function == "auto" and sharp:
        return replace(pilot, sharp=True)
    summit = _found(summit, "likelihood", family).summit
    if _sharpness(family, t, summit.theta) > _CUSP:
        summit = _with_secant(family, x, durations, summit)
    return LawFit(summit, "likelihood", sharp or pilot.sharp)


def _with_secant(family: Family, x: Array, durations: Array, summit: Summit) -> Summit:
    """The score's derivative in x as a secant. At a cusp, one increment can rule the tangent."""
    hessian, width = summit.slopes.hessian.copy(), _SECANT * np.sqrt(durations)
    for k, axis in enumerate(np.eye(family.dim)):
        shift = np.outer(width, axis).reshape(x.shape)
        above, below = (
            m_functions.over_blocks(family.slopes, moved, durations, True)(summit.theta).gradient
            for moved in (x + shift, x - shift)
        )
        secant = (above - below) / (2 * width)
        hessian[:, k] = np.where(np.isfinite(secant), secant, hessian[:, k])
    return replace(summit, slopes=summit.slopes._replace(hessian=hessian))


def _found(summit: Summit | None, method: str, family: Family) -> LawFit:
    if summit is None:
        raise EstimationError(
            f"The law {family.name!r} cannot be fitted: its M-function is not finite at every "
            "increment for the start values. If it is a density, an increment lies outside its "
            "support, or on a pole. Give other start values, or a longer block."
        )
    return LawFit(summit, method, sharp=False)


def _is_sharp(family: Family, t: float, theta: Theta, parameters: list[Parameter]) -> bool:
    if family.dim > 1:
        return False
    moved = tuple(
        value if each.search[0] == each.search[1] else (value + sum(each.search) / 3) / 1.5
        for value, each in zip(theta, parameters, strict=True)
    )
    moves = not math.isclose(family.centre(t, theta), family.centre(t, moved), abs_tol=1e-300)
    return _sharpness(family, t, theta) > (_CUSP if moves else _POLE)


def _sharpness(family: Family, t: float, theta: Theta) -> float:
    return float(abs(family.cf(np.array([100 / math.sqrt(t)]), t, theta)[0]))


def _has_pole(family: Family, t: float, theta: Theta) -> bool:
    """Whether a density that was written out still climbs steeply very near 0."""
    if family.dim > 1:
        return False
    near, nearer = family.log_density(math.sqrt(t) * np.array([1e-3, 1e-6]), t, theta)
    return bool(nearer - near > 0.1)
