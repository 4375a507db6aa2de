"""Telling local maxima apart, and choosing among the copies that a symmetry makes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from symsde.likelihoods import Likelihood, ParameterSpace
from symsde.linalg import block

from .newton import Maximum

#: Two values are level if they differ by less than this, plus so many rounding errors.
_LEVEL, _ROUNDINGS = 1e-7, 100


class Stretch(NamedTuple):
    """The values of a threshold that fit nearly as well as the best."""

    low: float
    high: float
    #: Whether they reach an end of those that were scanned.
    is_open: bool


class Maxima(NamedTuple):
    """What a search found, highest first."""

    #: One of each set of copies.
    found: list[Maximum]
    #: With the copies, which matter to a posterior.
    every: list[Maximum]
    #: Frequencies whose range was too wide, or unbounded, to cover.
    uncovered: Sequence[int] = ()
    stretches: Mapping[int, Stretch] = {}


def distinct(space: ParameterSpace, maxima: list[Maximum]) -> list[Maximum]:
    """One for each place, to a standard error, highest first. Of level ones, the earlier lead."""
    kept: list[Maximum] = []
    for new in maxima:
        for position, other in enumerate(kept):
            gap = (new.at.theta - other.at.theta)[space.free]
            if gap @ block(other.at.information, space.free) @ gap < 1:
                if _better(new, other):
                    kept[position] = new
                break
        else:
            kept.insert(next((i for i, k in enumerate(kept) if _better(new, k)), len(kept)), new)
    top = max((each.at.value for each in kept), default=0)
    return sorted(kept, key=lambda each: -(top if _level(each, top) else each.at.value))


def without_copies(
    space: ParameterSpace, maxima: list[Maximum], phases: Sequence[int] = ()
) -> list[Maximum]:
    """Equal heights mark a symmetry; a phase on its bound is the flank of a copy beyond it."""
    kept = maxima[:1]
    for new in maxima[1:]:
        cut_off = set(phases).intersection(space.on_bound(new.at.theta))
        if not (cut_off or any(_level(new, other.at.value) for other in kept)):
            kept.append(new)
    return kept


def conventional(likelihood: Likelihood, maximum: Maximum, phases: Sequence[int] = ()) -> Maximum:
    """The copy to report. Its phases are nearest 0, where the bounds allow."""
    theta = likelihood.conventional(maximum.at.theta)
    for i in phases:
        turned = theta.copy()
        turned[i] -= 2 * np.pi * np.round(theta[i] / (2 * np.pi))
        allowed = likelihood.space.contains(turned)
        if allowed and _level(maximum, likelihood.values(turned[None])[0]):
            theta = turned
    if (theta == maximum.at.theta).all():
        return maximum
    return maximum._replace(at=likelihood.evaluate(theta) or maximum.at)


def _level(maximum: Maximum, value: float) -> bool:
    return abs(maximum.at.value - value) < _LEVEL + _ROUNDINGS * maximum.at.rounding


def _better(new: Maximum, other: Maximum) -> bool:
    if _level(new, other.at.value):
        return new.converged and not other.converged
    return new.at.value > other.at.value
