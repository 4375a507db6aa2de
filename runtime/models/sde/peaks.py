"""Telling peaks apart, and choosing among the copies that a symmetry makes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from symsde.inference.optimise import Peak, block
from symsde.kernels import Array

from .contrast import Contrast


@dataclass(frozen=True)
class Peaks:
    """What a search found, highest first."""

    #: One of each set of copies.
    found: list[Peak]
    #: With the copies, which matter to a posterior.
    every: list[Peak]
    #: Parameters inside sin, cos or tan whose range was too wide, or unbounded, to cover.
    uncovered: Sequence[int] = ()


def apart(contrast: Contrast, peaks: list[Peak]) -> list[Peak]:
    """One peak for each place, highest first. Among level ones, the earlier stay in front."""
    kept: list[Peak] = []
    for peak in peaks:
        for position, other in enumerate(kept):
            gap = (peak.point.theta - other.point.theta)[contrast.free]
            if gap @ block(other.point.information, contrast.free) @ gap < 1:
                if _better(peak, other):
                    kept[position] = peak
                break
        else:
            kept.insert(next((i for i, k in enumerate(kept) if _better(peak, k)), len(kept)), peak)
    best = max(kept, key=lambda peak: peak.point.value, default=None)
    return sorted(kept, key=lambda p: -(best if best and _level(p, best) else p).point.value)


def without_copies(contrast: Contrast, peaks: list[Peak], phases: Sequence[int] = ()) -> list[Peak]:
    """Equal heights mark a symmetry; a phase on its bound is the flank of a copy beyond it."""
    kept = peaks[:1]
    for peak in peaks[1:]:
        theta = peak.point.theta
        cut_off = any(theta[i] in (contrast.lower[i], contrast.upper[i]) for i in phases)
        if not (cut_off or any(_level(peak, other) for other in kept)):
            kept.append(peak)
    return kept


def conventional(contrast: Contrast, peak: Peak, phases: Sequence[int] = ()) -> Peak:
    """The copy of `peak` with positive signs and phases nearest 0, where the bounds allow."""
    theta = positive_signs(contrast, peak.point.theta, flips(contrast, peak.point.theta))
    for i in phases:
        turned = theta.copy()
        turned[i] -= 2 * np.pi * np.round(theta[i] / (2 * np.pi))
        if contrast.inside(turned) and abs(contrast.value(turned) - peak.point.value) < _noise(
            peak
        ):
            theta = turned
    if (theta == peak.point.theta).all():
        return peak
    return replace(peak, point=contrast.point(theta) or peak.point)


def flips(contrast: Contrast, theta: Array) -> list[list[int]]:
    """The sets of parameters that are free to change sign together without changing the model."""
    movable = set(contrast.free.tolist())
    every: list[list[int]] = contrast.kernels.facts["flips"]
    return [flip for flip in every if all(i in movable or theta[i] == 0 for i in flip)]


def flipped(thetas: Array, flip: list[int]) -> Array:
    """One row or many, with the signs in `flip` changed."""
    result = thetas.copy()
    result[..., flip] = 0.0 - thetas[..., flip]
    return result


def positive_signs(contrast: Contrast, thetas: Array, chosen: list[list[int]]) -> Array:
    """One row or many, with the first parameter of each flip positive if the bounds allow."""
    for flip in chosen:
        if (negative := thetas[..., flip[0]] < 0).any():
            other = flipped(thetas, flip)
            thetas = np.where((negative & contrast.inside(other))[..., None], other, thetas)
    return thetas


def _noise(peak: Peak) -> float:
    return 1e-7 + 100 * peak.point.noise


def _level(peak: Peak, other: Peak) -> bool:
    return abs(peak.point.value - other.point.value) < _noise(peak)


def _better(peak: Peak, other: Peak) -> bool:
    if _level(peak, other):
        return peak.converged and not other.converged
    return peak.point.value > other.point.value
