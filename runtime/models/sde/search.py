"""Find the highest peak of the contrast.

One climb is enough if the equation's form allows only one peak. Otherwise many candidates are
screened on part of the data, and the best of them are climbed.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from symsde.data.expressions import evaluate
from symsde.inference.optimise import Peak, block, climb
from symsde.kernels import Array
from symsde.progress import progress
from symsde.symbolic.errors import DataError, EstimationError

from .contrast import Contrast
from .guesses import Guesses
from .sample import Sample, by_user_name

#: Steps used for screening. Each step tells much of the scale, but little of the drift.
_SCALE_STEPS, _DRIFT_STEPS = 2_000, 20_000
_MOST_CANDIDATES = 32_768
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
    uncovered: list[int] = []
    if wild or not any(peak.converged for peak in peaks):
        settled = [peak.point.theta for peak in peaks if peak.converged]
        base, varied = (settled[0], wild) if settled else (guesses.centre, free)
        cycles = _cycles(contrast, sample, guesses, base, varied)
        candidates = _candidates(contrast, guesses, base, varied, cycles)
        peaks += _screen(contrast, sample, candidates, varied)
        boxed = np.isfinite(contrast.upper - contrast.lower)
        uncovered = [i for i, n in cycles.items() if not boxed[i] or n > len(candidates) / 4]
    if not peaks:
        raise _no_density(contrast, sample, candidates)
    return Peaks(_distinct(contrast, peaks), uncovered)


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


def _cycles(
    contrast: Contrast, sample: Sample, guesses: Guesses, base: Array, varied: list[int]
) -> dict[int, float]:
    """For each frequency, about how many peaks lie along its range. Phases are left out."""
    periodic = [i for i in varied if i in contrast.kernels.facts["periodic"]]
    if not periodic:
        return {}
    system = sample.system
    values = by_user_name(system, sample.thinned(256)) | dict(
        zip(system.parameters, base, strict=True)
    )
    nodes = [node for entry in system.coefficients() for node in entry.walk()]
    cycles = {}
    for i in periodic:
        name = system.parameters[i]
        grid = np.sort(
            guesses.spread(i, np.linspace(0, 1, 257), contrast.lower[i], contrast.upper[i], True)
        )
        for node in nodes:
            if node.op in ("sin", "cos", "tan") and name in node.names():
                with np.errstate(all="ignore"):
                    angles = evaluate(node.args[0], values | {name: grid[:, None]})
                    # The widest gap between candidates decides what they can miss.
                    turns = np.nan_to_num(np.diff(angles, axis=0).std(axis=1)).max() * 256 / 2
                if turns > 1e-6:
                    cycles[i] = max(cycles.get(i, 0.0), float(turns))
    return cycles


def _candidates(
    contrast: Contrast, guesses: Guesses, base: Array, varied: list[int], cycles: dict[int, float]
) -> Array:
    """Rows spread evenly over the ranges of the varied parameters, by a Kronecker sequence."""
    wanted = 8 * 2 ** min(len(varied), 4) * np.prod([max(n, 1.0) for n in cycles.values()])
    count = int(np.clip(wanted, 64 * min(len(varied), 8), _MOST_CANDIDATES))
    golden = 2.0
    for _ in range(30):
        golden = (1 + golden) ** (1 / (len(varied) + 1))
    pivots = {flip[0] for flip in contrast.kernels.facts["flips"]}
    rows = np.tile(base, (count, 1))
    for axis, i in enumerate(sorted(varied, key=lambda i: -cycles.get(i, 0))):
        # The parameter that needs the finest cover gets an even grid.
        uniform = (np.arange(count) + 0.5) * (golden**-axis if axis else 1 / count) % 1
        rows[:, i] = guesses.spread(i, uniform, contrast.lower[i], contrast.upper[i], i in pivots)
    return rows


def _screen(contrast: Contrast, sample: Sample, candidates: Array, varied: list[int]) -> list[Peak]:
    in_drift = contrast.use_drift and not set(varied).isdisjoint(contrast.kernels.facts["in_drift"])
    part = contrast.on(sample.thinned(_DRIFT_STEPS if in_drift else _SCALE_STEPS))
    # In batches, so that Ctrl-C is noticed and the derivatives of a large model fit in memory.
    batches = []
    with progress("Searching", len(candidates)) as advance:
        for rows in np.array_split(candidates, len(candidates) // 64):
            batches.append(part.profiled(rows, in_drift))
            advance(len(rows))
    thetas, values = (np.concatenate(parts) for parts in zip(*batches, strict=True))
    starts = [thetas[i] for i in _best_apart(values)]
    rough = _distinct(part, _climbs(part, starts, tolerance=1e-3, iterations=40))
    peaks: list[Peak] = []
    for peak in rough:
        if not peaks or peak.point.value > rough[0].point.value - _CONTENDER:
            peaks += _climbs(contrast, [peak.point.theta])
    if peaks or part.series is contrast.series:
        return peaks
    # Only a step outside the part rules those out, so look for what holds on all of them.
    thetas, values = contrast.profiled(candidates[:: len(candidates) // 256 + 1], False)
    return _climbs(contrast, [thetas[i] for i in _best_apart(values)])


def _best_apart(values: Array) -> list[int]:
    """The best candidates. Half must lie apart along the grid, so as not to share one peak."""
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
    """Name the first row at which none of the candidates gives a density, if there is one."""
    hopeless = np.ones(sample.count, bool)
    for theta in candidates[:: len(candidates) // 16]:
        hopeless &= ~np.isfinite(contrast.call("residuals", theta)["standardised"]).all(axis=0)
    if hopeless.any() and not hopeless.all():
        row = int(hopeless.argmax())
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
