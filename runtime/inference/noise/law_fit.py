"""The parameters of a law from increments of the noise."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from symsde.inference.solution import Solution, maximum_of
from symsde.kernels import Array
from symsde.laws.family import Derivatives, Family, Parameter, Theta
from symsde.likelihoods import m_functions
from symsde.likelihoods.law import LawLikelihood
from symsde.symbolic.errors import EstimationError, ParameterError

#: A density is too sharp for the likelihood if its characteristic function is still this large at
#: 100 over the deviation. For variance gamma, these mean eta t below 0.65 and below 1.5. The second
#: holds where the sharp point moves with the parameters, which makes kinks in the likelihood.
_POLE, _CUSP = 3e-3, 5e-6
#: About the error that the equation's estimate leaves in an increment, in deviations.
_SECANT = 0.03
#: A log density has a pole if it rises by this much between these distances from 0.
_POLE_RISE, _NEAR_POLE = 0.1, np.array([1e-3, 1e-6])


@dataclass(frozen=True)
class LawOptions:
    """What the user has said about the laws. The mappings use the model's names."""

    block: Any
    m_function: Any
    bounds: Mapping[str, tuple[float, float]]
    fixed: Mapping[str, float]
    start: Mapping[str, float]

    def applied(self, parameter: Parameter, name: str, t: float) -> Parameter:
        """`parameter` under that name, with the search and the starts for increments over t."""
        unit = 1 / t if parameter.is_rate else 1
        if name in self.fixed:
            return Parameter(name, parameter.domain, (self.fixed[name],) * 2, (self.fixed[name],))
        ends = [unit * end for end in parameter.search]
        for side, bound in enumerate(self.bounds[name]):
            if parameter.domain[0] < bound < parameter.domain[1]:
                ends[side] = bound
        if ends[0] >= ends[1]:
            raise ParameterError(
                f"The bounds of {name} leave nothing of the range that is searched, "
                f"{unit * parameter.search[0]:g} to {unit * parameter.search[1]:g}. Widen them."
            )
        starts = [unit * start for start in parameter.starts]
        starts += [self.start[name]] if name in self.start else []
        return Parameter(name, parameter.domain, (ends[0], ends[1]), tuple(dict.fromkeys(starts)))


class LawFit(NamedTuple):
    """`method` is "likelihood", "smooth" or "custom". `sharp` is whether the density is."""

    likelihood: LawLikelihood
    solution: Solution
    method: str
    #: Each increment's M-function at the estimate, with derivatives in the increment first.
    terms: Derivatives
    sharp: bool = False

    @property
    def theta(self) -> Theta:
        return tuple(self.solution.theta.tolist())


def fit_law(
    family: Family, parameters: list[Parameter], x: Array, durations: Array, m_function: Any
) -> LawFit:
    """Maximize the M-function. "auto" is the likelihood, unless the density is too sharp for it."""
    t = float(np.median(durations))
    starts = list(product(*(each.starts for each in parameters)))

    def by(method: str, m: m_functions.MFunction, starts: list[Theta]) -> LawFit:
        terms = m_functions.over_blocks(m, x, durations, is_density=method == "likelihood")
        likelihood = LawLikelihood.of(terms, len(x), parameters, starts)
        solution = maximum_of(likelihood)
        at_estimate = likelihood.terms(tuple(solution.theta.tolist()))
        return LawFit(likelihood, solution, method, at_estimate)

    if callable(m_function):
        return by("custom", m_functions.users(m_function, family), starts)
    if not family.has_exponent:
        if m_function == "smooth":
            raise family.lacks("characteristic function for m_function='smooth'")
        found = _with_secant(family, x, durations, by("likelihood", family.slopes, starts))
        return found._replace(sharp=_has_pole(family, t, found.theta))

    pilot = by("smooth", m_functions.smooth(family), starts)
    pilot = pilot._replace(sharp=_is_sharp(family, t, pilot.theta, parameters))
    if m_function == "smooth" or (m_function == "auto" and (pilot.sharp or family.dim > 1)):
        return pilot
    doubtful = bool(pilot.likelihood.space.on_bound(pilot.solution.theta))
    try:
        found = by("likelihood", family.slopes, [pilot.theta, *starts * doubtful])
    except EstimationError:
        if m_function != "auto":
            raise
        return pilot._replace(sharp=True)
    if (sharp := _is_sharp(family, t, found.theta, parameters)) and m_function == "auto":
        return pilot._replace(sharp=True)
    if _sharpness(family, t, found.theta) > _CUSP:
        found = _with_secant(family, x, durations, found)
    return found._replace(sharp=sharp or pilot.sharp)


def _with_secant(family: Family, x: Array, durations: Array, found: LawFit) -> LawFit:
    """The score's derivative in x as a secant. At a cusp, one increment can rule the tangent."""
    hessian, width = found.terms.hessian.copy(), _SECANT * np.sqrt(durations)
    for k, axis in enumerate(np.eye(family.dim)):
        shift = np.outer(width, axis).reshape(x.shape)
        above, below = (
            m_functions.over_blocks(family.slopes, moved, durations, True)(found.theta).gradient
            for moved in (x + shift, x - shift)
        )
        secant = (above - below) / (2 * width)
        hessian[:, k] = np.where(np.isfinite(secant), secant, hessian[:, k])
    return found._replace(terms=found.terms._replace(hessian=hessian))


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
    """Whether a density that was written out still rises steeply very near 0."""
    if family.dim > 1:
        return False
    near, nearer = family.log_density(math.sqrt(t) * _NEAR_POLE, t, theta)
    return bool(nearer - near > _POLE_RISE)
