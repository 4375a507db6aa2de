"""Find the highest peak of the contrast.

One climb is enough if the equation's form allows only one peak. Otherwise many candidates are
screened on part of the data, and the best of them are climbed. Then each parameter that makes
peaks is scanned again from the highest, until none leads higher.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import cycle, islice
from typing import Any

import numpy as np

from symsde.inference.optimise import Indices, Peak, block, climb
from symsde.kernels import Array
from symsde.progress import progress
from symsde.symbolic.errors import DataError, EstimationError

from .candidates import Candidates
from .contrast import Contrast
from .guesses import Guesses
from .sample import Sample, by_user_name

#: Steps used for screening. Each step tells much of the scale, but little of the drift.
_SCALE_STEPS, _DRIFT_STEPS = 2_000, 20_000
#: Terms of the contrast in one screening, and in one call.
_MOST_TERMS, _TERMS_AT_ONCE = 10**9, 10**7
_ROUNDS = 3
_CLIMBS = 10
#: Peaks on part of the data that are within this of the best are climbed on all of it.
_CONTENDER = 25.0


@dataclass(frozen=True)
class Peaks:
    """The distinct peaks that were found, highest first."""

    found: list[Peak]
    #: Parameters inside sin, cos or tan whose range was too wide, or unbounded, to cover.
    uncovered: list[int]


def find_peaks(contrast: Contrast, sample: Sample, guesses: Guesses, start: Array | None) -> Peaks:
    """Climb from `start`, if there is one, and from as many guesses as the equation calls for."""
    free = contrast.free.tolist()
    wild = [i for i in free if i not in contrast.kernels.facts["tame"]]
    peaks = [] if start is None else _climbs(contrast, [start])
    if wild or not any(peak.converged for peak in peaks):
        for theta in _warmed(contrast, sample, guesses.centre):
            if climbed := _climbs(contrast, [theta]):
                peaks += climbed
                break
    settled = [peak.point.theta for peak in peaks if peak.converged]
    if settled and not wild:
        return Peaks(_distinct(contrast, peaks), [])

    base, varied = (settled[0], wild) if settled else (guesses.centre, free)
    candidates = Candidates(contrast, sample, guesses, base, varied)
    rows = candidates.everywhere(base)
    in_drift = contrast.use_drift and not set(varied).isdisjoint(contrast.kernels.facts["in_drift"])
    linear = contrast.linear if in_drift else contrast.linear[:0]
    peaks = _distinct(contrast, peaks + _screen(contrast, sample, rows, in_drift, linear))
    if not peaks:
        raise _no_density(contrast, sample, rows)
    axes = list(candidates.cycles) or (wild[:8] if len(peaks) > 2 else [])
    unimproved = 0
    for axis in islice(cycle(axes), _ROUNDS * len(axes)):
        best = peaks[0].point
        others = np.array([i for i in free if i != axis and i not in candidates.cycles], np.intp)
        found = _screen(contrast, sample, candidates.along(best.theta, axis), in_drift, others)
        peaks = _distinct(contrast, peaks + found)
        unimproved = unimproved + 1 if peaks[0].point.value < best.value + 1e-3 else 0
        if unimproved == len(axes):
            break
    return Peaks(_without_cut_off(contrast, peaks, candidates), candidates.uncovered())


def _without_cut_off(contrast: Contrast, peaks: list[Peak], candidates: Candidates) -> list[Peak]:
    """Drop lower peaks with a phase on its bound: those are the slopes of the next period's."""
    phases = [
        i
        for i in contrast.kernels.facts["periodic"]
        if i in candidates.varied and i not in candidates.cycles
    ]

    def cut_off(theta: Array) -> bool:
        return any(theta[i] in (contrast.lower[i], contrast.upper[i]) for i in phases)

    return peaks[:1] + [peak for peak in peaks[1:] if not cut_off(peak.point.theta)]


def positive_signs(contrast: Contrast, theta: Array) -> Array:
    """Among the equivalent choices of sign that the bounds allow, the conventional one."""
    movable = set(contrast.free.tolist())
    for flip in contrast.kernels.facts["flips"]:
        if theta[flip[0]] < 0 and all(i in movable or theta[i] == 0 for i in flip):
            flipped = theta.copy()
            flipped[flip] = 0.0 - theta[flip]
            if ((contrast.lower <= flipped) & (flipped <= contrast.upper)).all():
                theta = flipped
    return theta


def _climbs(contrast: Contrast, starts: list[Array], **options: Any) -> list[Peak]:
    peaks = []
    for start in starts:
        if (peak := climb(contrast, start, **options)) is not None:
            theta = positive_signs(contrast, peak.point.theta)
            point = peak.point if theta is peak.point.theta else contrast.point(theta)
            peaks.append(replace(peak, point=point or peak.point))
    return peaks


def _warmed(contrast: Contrast, sample: Sample, start: Array) -> list[Array]:
    """Starts to try in turn. For a long series, the peak of a part saves passes over the whole."""
    if sample.count < 10 * _SCALE_STEPS:
        return [start]
    part = contrast.on(sample.thinned(max(_SCALE_STEPS, sample.count // 50)))
    peak = climb(part, start, tolerance=1e-2, iterations=30)
    return [peak.point.theta, start] if peak and peak.converged else [start]


def _screen(
    contrast: Contrast, sample: Sample, rows: Array, in_drift: bool, moving: Indices
) -> list[Peak]:
    """Screen `rows` on part of the data, each after a step in `moving`, and climb from the best.

    If several peaks are nearly level there, the part may hide the true one, and a larger is used.
    """
    steps = _DRIFT_STEPS if in_drift else _SCALE_STEPS
    while True:
        part = contrast.on(sample.thinned(steps))
        starts = _best_rows(part, rows, moving)
        rough = _distinct(part, _climbs(part, starts, tolerance=1e-3, iterations=40))
        level = [peak for peak in rough if peak.point.value > rough[0].point.value - _CONTENDER]
        if len(level) < 3 or steps >= sample.count or 5 * steps * len(rows) > _MOST_TERMS:
            break
        steps *= 5
    peaks = _climbs(contrast, [peak.point.theta for peak in level])
    if not peaks and steps < sample.count:
        # Only steps outside the part rule those out, so look for what holds on all of them.
        peaks = _climbs(contrast, _best_rows(contrast, rows[:: len(rows) // 256 + 1], moving))
    return peaks


def _best_rows(contrast: Contrast, rows: Array, moving: Indices) -> list[Array]:
    # In batches, so that Ctrl-C is noticed and the derivatives of a large model fit in memory.
    size = int(np.clip(_TERMS_AT_ONCE // len(contrast.series["x0"]), 1, 128))
    batches = []
    with progress("Searching", len(rows)) as advance:
        for first in range(0, len(rows), size):
            batches.append(contrast.improved(rows[first : first + size], moving))
            advance(size)
    thetas, values = (np.concatenate(parts) for parts in zip(*batches, strict=True))
    return [thetas[i] for i in _best_apart(values)]


def _best_apart(values: Array) -> list[int]:
    """The best candidates. Most must lie apart along the grid, so as not to share one peak."""
    ranked = [i for i in np.argsort(-values, kind="stable")[:2000].tolist() if values[i] > -np.inf]
    chosen: list[int] = []
    for i in ranked:
        if all(abs(i - other) > min(len(values) // 32, 48) for other in chosen):
            chosen.append(i)
            if len(chosen) == _CLIMBS - 3:
                break
    return list(dict.fromkeys([*ranked[:4], *chosen]))


def _distinct(contrast: Contrast, peaks: list[Peak]) -> list[Peak]:
    """One of each peak, highest first. Equal heights mark a symmetry, and the earlier one stays."""
    kept: list[Peak] = []
    for peak in peaks:
        for position, other in enumerate(kept):
            gap = (peak.point.theta - other.point.theta)[contrast.free]
            rise = peak.point.value - other.point.value
            level = abs(rise) < 1e-7 + 100 * peak.point.noise
            if level or gap @ block(other.point.information, contrast.free) @ gap < 1:
                if (peak.converged and not other.converged) if level else rise > 0:
                    kept[position] = peak
                break
        else:
            kept.append(peak)
    return sorted(kept, key=lambda peak: -peak.point.value)


def _no_density(contrast: Contrast, sample: Sample, candidates: Array) -> Exception:
    """Name the first row without a density, for the candidate that has the fewest such rows."""
    failures = (
        ~np.isfinite(contrast.call("residuals", theta)["standardised"]).all(axis=0)
        for theta in candidates[:: len(candidates) // 16]
    )
    bad = min(failures, key=np.count_nonzero)
    if bad.any() and not bad.all():
        row = int(bad.argmax())
        values = by_user_name(sample.system, sample.series)
        found = ", ".join(f"{name} = {column[row]:g}" for name, column in values.items())
        return DataError(
            f"The scale is zero or has no value in {sample.label(row)}, where {found}, so the next "
            "step has no density. Set such values to NaN, or use a scale that stays positive there."
        )
    return EstimationError(
        "The quasi-likelihood is not finite at any parameters tried: the scale is singular, or a "
        "coefficient has no value. Check the equation, its bounds and fixed values, or give start=."
    )
