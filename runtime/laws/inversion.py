"""Densities and tails from an exponent, with relative accuracy far into the tails.

With K(s) = log E exp(s y), the density is Im of the integral of exp(K(s) - s y) ds/pi along a ray
into the upper half-plane. The ray starts near the saddle point on the real axis, so little cancels,
and leans toward the sign of y, so the integrand dies out even where K grows only as a logarithm.
The trapezoid rule in log |s - start| converges exponentially. Nearby points share a ray.

In a heavy tail, the saddle point lies on a branch cut, and the path first runs along the cut.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from symsde.kernels import Array
from symsde.symbolic.errors import ParameterError

Complex: TypeAlias = NDArray[np.complexfloating[Any, Any]]
#: The weights at some points s, a row for each integral.
Rows: TypeAlias = Callable[[Complex], Complex]

#: Points nearer than this to the centre are taken at this distance.
NEAREST = 1e-140
#: A Gaussian exponent grows beyond 45 degrees from the vertical, so rays lean half as far.
_RIGHT, _LEFT = 3 * math.pi / 8, 5 * math.pi / 8
_STEP, _FIRST = 0.06, -3.7
_NODES_AT_ONCE, _POINTS_AT_ONCE = 128, 1024
#: The logarithm of the cancellation that sharing a ray may cost.
_LOSS = 4.0
_GOOD_ENOUGH = 1e-11
_MOST_NODES = 2**18


@dataclass(frozen=True)
class Exponent:
    """K for one law at one time. It is finite on the real axis within `strip`."""

    function: Callable[[Complex], Complex]
    strip: tuple[float, float]
    #: Between the strip and these ends, K has an imaginary part that is accurate however small.
    wide_strip: tuple[float, float]
    #: The standard deviation.
    scale: float


@dataclass(frozen=True)
class Integral:
    """`sums` times exp(`level`), a row for each weight. `error` is relative, for the first row."""

    level: Array
    sums: Array
    error: Array
    start: Array
    angle: Array


def density(exponent: Exponent, y: Array, weights: Rows | None) -> Integral:
    """The density, then the same integral with each row of `weights(s)` in the integrand."""

    def rows(s: Complex) -> Complex:
        return np.vstack([np.ones_like(s), *([] if weights is None else [weights(s)])])

    return _integrate(exponent, y, rows)


def log_tails(exponent: Exponent, y: Array) -> tuple[Array, Array]:
    """log P(Y <= y) and log P(Y > y). The weight 1/s has a pole at 0, whose side decides which."""
    found = _integrate(exponent, y, lambda s: 1 / s[None])
    value, share = found.sums[0], found.angle / math.pi
    lower = np.where(found.start == 0, 1 - share, 0) - value
    upper = np.where(found.start == 0, share, 0) + value
    lower, upper = (found.level + np.log(np.maximum(p, 1e-300)) for p in (lower, upper))
    use_lower = (found.start < 0) | ((found.start == 0) & (lower < upper))
    small = np.minimum(np.where(use_lower, lower, upper), 0)
    small[(found.error == np.inf) & (found.level < -600)] = -np.inf
    large = np.log(-np.expm1(small))
    return np.where(use_lower, small, large), np.where(use_lower, large, small)


def _integrate(exponent: Exponent, y: Array, rows: Rows) -> Integral:
    y = np.copysign(np.clip(np.abs(y), NEAREST, 1e150), y)
    ladder, heights, rung = _starts(exponent, y)
    start, level = ladder[rung], heights[rung] - ladder[rung] * y
    error, angle = np.full(len(y), np.inf), np.full(len(y), math.pi / 2)
    sums = np.zeros((len(rows(np.array([1j / exponent.scale]))), len(y)))
    for k in np.unique(rung):
        gaps = np.abs(np.delete(ladder, k) - ladder[k])
        for side, direction in ((1, _RIGHT), (-1, _LEFT), (1, _LEFT), (-1, _RIGHT)):
            for at in _batches((rung == k) & (side * y > 0) & (error > _GOOD_ENOUGH)):
                reach = gaps.min(initial=1 / (np.abs(y[at]).max() + exponent.scale))
                ray = _Ray(exponent, ladder[k], heights[k], direction, reach)
                found, estimate = ray.integrate(y[at], rows)
                at, found = at[better := estimate < error[at]], found[:, better]
                sums[:, at], error[at], angle[at] = found, estimate[better], direction
        if (edge := float(np.clip(ladder[k], *exponent.strip))) != ladder[k]:
            for at in _batches(rung == k):
                top, found, unseen = _along_cut(exponent, edge, ladder[k], y[at], rows)
                both = np.maximum(top, level[at])
                of_ray = np.nan_to_num(sums[:, at]) * np.exp(level[at] - both)
                sums[:, at], level[at] = of_ray + found * np.exp(top - both), both
                error[at] = np.minimum(error[at], 1) * np.abs(of_ray[0] / sums[0, at])
                error[at[unseen > both - 20]] = np.inf
    if not any(exponent.wide_strip):  # Nothing is known of K off the imaginary axis.
        failed = ~(error * np.abs(sums[0]) <= 1e-10 * np.maximum(np.abs(sums[0]), 1))
        for at in _batches(failed):
            sums[:, at], error[at], angle[at] = _upward(exponent, y[at], rows), 0, math.pi / 2
    return Integral(level, sums, error, start, angle)


def _upward(exponent: Exponent, y: Array, rows: Rows) -> Array:
    """The plain Fourier integral, for a K that grows along leaning rays, as with Poisson jumps.

    The midpoint rule makes the law periodic, so it serves within `reach`. Beyond, nothing is left.
    """
    reach = 100 * max(1, exponent.scale)
    step, sums = math.pi / (2 * reach), 0
    for first in range(0, _MOST_NODES, 2048):
        s = 1j * step * (np.arange(first, first + 2048) + 0.5)
        values = exponent.function(s)
        waves = np.exp(values - np.outer(np.clip(y, -reach, reach), s))
        sums = sums + (rows(s) @ waves.T).real * (step / math.pi)
        if values.real.max() < -38:
            return np.asarray(sums)
    raise ParameterError(
        f"The characteristic function cannot be inverted at t = {exponent.scale**2:g}: it grows "
        "off the real axis, and dies out too slowly along it. Give the law a density and a sampler."
    )


def _batches(chosen: NDArray[np.bool_]) -> Iterator[NDArray[np.intp]]:
    places = np.flatnonzero(chosen)
    for first in range(0, len(places), _POINTS_AT_ONCE):
        yield places[first : first + _POINTS_AT_ONCE]


def _along_cut(
    exponent: Exponent, edge: float, end: float, y: Array, rows: Rows
) -> tuple[Array, Array, Array]:
    """The level and the sums on the upper side of the cut, from the strip's edge to `end`.

    The third value is the most that the level could be where K's phase underflows.
    """
    v = np.arange(-14 - math.log1p(abs(end - edge) * np.abs(y).max()), 3.7, _STEP / 2)
    odds = np.exp(-v - np.exp(v))
    s = edge + (end - edge) / (1 + odds) + 0j
    lengths = (end - edge) * odds / (1 + odds) ** 2 * (1 + np.exp(v)) * (_STEP / 2 / math.pi)
    values, weights = exponent.function(s), np.nan_to_num(rows(s), posinf=0, neginf=0)
    if end < 0:  # On the left cut, the values are those from below.
        values, weights = values.conj(), weights.conj()
    powers = values.real - np.outer(y, s.real)
    powers += np.log(np.abs(lengths))
    top = (powers + np.log(np.abs(np.sin(values.imag)))).max(axis=1)
    factors = (weights * np.exp(1j * values.imag)).imag * np.sign(end)
    sums = np.nan_to_num(factors @ np.exp(np.minimum(powers.T - top, 700)))
    hidden = np.where(np.abs(values.imag) < 1e-290, math.log(1e-290), -np.inf)
    return top, sums, (powers + hidden).max(axis=1)


def _starts(exponent: Exponent, y: Array) -> tuple[Array, Array, NDArray[np.intp]]:
    """A ladder of real points, K on it, and for each y a rung where K(s) - s y is nearly least."""
    rungs = [np.zeros(1)]
    for edge, end in zip(exponent.strip, exponent.wide_strip, strict=True):
        rungs += [np.array([edge])] * (edge != end)
        if end:
            margin = min(0.5, max(1e-13, 1 / (abs(end) * (np.abs(y).max() + exponent.scale))))
            outward = 4.0 ** np.arange(250) / exponent.scale
            inward = 1 - margin * 4.0 ** np.arange(int(math.log(0.5 / margin, 4)) + 1)
            rungs += [np.copysign(outward[outward < abs(end) / 4], end), end * inward]
    ladder = np.unique(np.concatenate(rungs))
    if len(ladder) == 1:
        return ladder, np.zeros(1), np.zeros(len(y), np.intp)
    for _ in range(60):
        heights = np.where(ladder == 0, 0, exponent.function(ladder + 0j).real)
        ladder, heights = ladder[finite := np.isfinite(heights)], heights[finite]
        gaps = np.diff(ladder)
        slopes = np.maximum.accumulate(np.diff(heights) / gaps)
        rung = np.searchsorted(slopes, y)
        # K is convex, so the chords on either side bound what lies between the rungs.
        below, above = np.maximum(rung - 1, 0), np.minimum(rung, len(gaps) - 1)
        loss = np.maximum(gaps[above] * (y - slopes[below]), gaps[below] * (slopes[above] - y))
        rough = (loss > _LOSS + 1e-13 * np.abs(heights[rung])) & (below != above)
        if not rough.any():
            break
        split = np.union1d(below[rough], above[rough])
        ladder, coarse = np.union1d(ladder, ladder[split] + gaps[split] / 2), ladder
    else:
        ladder = coarse
    return ladder, heights, rung


@dataclass(frozen=True)
class _Ray:
    """`height` is K near `origin`. The integrand changes little within `reach` of the origin."""

    exponent: Exponent
    origin: float
    height: float
    angle: float
    reach: float

    def integrate(self, y: Array, rows: Rows) -> tuple[Array, Array]:
        """The sums and their error: rounding, plus the squared change from every other node."""
        heading = np.exp(1j * self.angle)
        sums: Any = None
        half, size = np.zeros(len(y)), np.zeros(len(y))
        active = np.arange(len(y))
        for first in range(0, 12_000, _NODES_AT_ONCE):
            v = _FIRST + _STEP * np.arange(first, first + _NODES_AT_ONCE)
            logarithm = v - np.exp(-v) - 2
            offsets = self.reach * np.exp(logarithm) * heading
            s = self.origin + offsets
            values, weights = self.exponent.function(s), rows(s)
            weights = np.nan_to_num(weights, posinf=0, neginf=0) * (_STEP * (1 + np.exp(-v)))
            powers = values - self.height - np.outer(y[active], offsets)
            spent = np.logical_or.accumulate(powers.real + np.maximum(logarithm, 0) < -42, axis=1)
            terms = np.exp(powers, out=np.zeros_like(powers), where=~spent) * (offsets / math.pi)
            sums = np.zeros((len(weights), len(y))) if sums is None else sums
            sums[:, active] += (weights @ terms.T).imag
            half[active] += 2 * (terms[:, ::2] @ weights[0, ::2]).imag
            size[active] += np.abs(terms) @ np.abs(weights[0])
            active = active[~spent[:, -1] & np.isfinite(size[active])]
            if not len(active):
                break
        size[active] = np.inf
        error = 4e-16 * size / np.abs(sums[0]) + ((half - sums[0]) / sums[0]) ** 2
        return sums, np.where(np.isfinite(error), error, np.inf)
