"""The limit law of the minimum-ratio estimate under the gamma driver, and its calibration.

The expected number of pairs within a gap of a is N (gap/scale)^alpha, so at the estimate's own gap
its logarithm is nearly that of an exponential variable. Taken with gamma as estimated at each a,
that is a pivot. A parametric bootstrap gives its law, and inverting it gives quantiles for a.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.random import Generator

from symsde.inference.spread import SCORES
from symsde.kernels import Array, builtin
from symsde.progress import progress
from symsde.simulation.ou import gamma_process_paths

from .steps import ObservedPairs, PairSums

#: The limit is trusted if its median gap is under this share of the estimate. Past that, the
#: calibrated intervals cover too little. No sample is long enough beyond `_HOPELESS` gamma h.
_LARGEST_GAP, _HOPELESS = 0.08, 50
_REPLICATIONS = 399
#: Up to this alpha, paths of `_LONGEST` steps are as near the limit as any longer ones.
_NEAR_LIMIT, _LONGEST = 2.5, 50_000
_VALUES_AT_ONCE = 2**17


def log_moment(alpha: float, shape: float) -> float:
    """log E Y^alpha, for the stationary law in units of sigma b."""
    from scipy.special import logsumexp

    if alpha >= 12:
        return _between_whole_moments(alpha, shape)
    order, step = math.floor(alpha) + 2, 0.2
    reach = min(700, 6 + math.sqrt(100 / shape))
    log_s = np.arange(-40 - math.log(shape + order), reach, step)
    found = builtin("car1")["laplace"]({"shape": shape}, {"s": np.exp(log_s)})
    with np.errstate(divide="ignore"):
        terms = found["log_value"] + np.log(found["derivatives"][order - 1]) - alpha * log_s
    return float(logsumexp(terms)) + math.log(step) - math.lgamma(order - alpha)


def _between_whole_moments(alpha: float, shape: float) -> float:
    """Y has cumulants shape (n - 1)!/n, which give m_n/n! by the usual recurrence."""
    from scipy.special import gammaln

    orders = np.arange(round(alpha) + 8)
    scaled, log_orders = np.zeros(len(orders)), np.log(orders[1:])
    for n in orders[1:]:
        scaled[n] = math.log(shape / n) + np.logaddexp.reduce(scaled[n - 1 :: -1] - log_orders[:n])
    return float(Chebyshev.fit(orders[-15:], (scaled + gammaln(orders + 1))[-15:], 14)(alpha))


def limit_scale(a: float, gamma: float, h: float, count: int) -> float:
    """The scale of the Weibull law of a less its estimate."""
    inputs = {"a": a, "gamma": gamma, "h": h, "count": count}
    found = builtin("car1")["limit"]({}, inputs | {"log_moment": log_moment(gamma * h, gamma / a)})
    return float(found["scale"][0])


@dataclass(frozen=True)
class _Pivot:
    """For steps of a few lengths, with how many there are of each."""

    lengths: Array
    counts: Array

    @classmethod
    def of(cls, h: float | Array, count: int) -> Self:
        if not isinstance(h, np.ndarray):
            return cls(np.array([h]), np.array([count]))
        # The shortest steps decide the estimate, so those over 16 times as long share a group.
        octaves = np.log2(h / h.min())
        _, group, counts = np.unique(
            np.minimum(np.round(4 * octaves), 16 + np.round(octaves) // 4), False, True, True
        )
        return cls(np.bincount(group, h) / counts, counts.astype(float))

    def __call__(self, gaps: Array, along: Array, theta: Callable[[Any], tuple[Any, Any]]) -> Array:
        """Each gap's pivot at (a, gamma) = theta(along). The moments are smooth along that."""
        a, gamma = theta(along)
        ends = np.array([along.min(), along.max()]) + np.array([-1e-6, 1e-6]) * np.abs(along).max()
        nodes = np.polynomial.chebyshev.chebpts1(3 if ends[1] < 1.2 * ends[0] else 7)
        nodes = ends.mean() + np.ptp(ends) / 2 * nodes
        parts = []
        for h, count in zip(self.lengths, self.counts, strict=True):
            moments = [
                log_moment(min(g * h, 20 * _HOPELESS), g / rate) / (g * h)
                for rate, g in np.broadcast(*theta(nodes))
            ]
            curve = Chebyshev.fit(np.log(nodes), moments, len(nodes) - 1)
            moment = curve(np.log(along)) * gamma * h
            inputs = {"a": a, "gamma": gamma, "h": h, "gap": gaps, "log_moment": moment}
            parts.append(math.log(count) + builtin("car1")["chance"]({}, inputs)["value"])
        return np.asarray(np.logaddexp.reduce(parts, axis=0))


def gap_quantiles(
    steps: ObservedPairs, estimate: float, floor: float, rng: Generator
) -> Array | None:
    """Quantiles of a less its estimate, at SCORES; None where the limit is no guide.

    Gaps far under `floor` come out as 0.
    """
    from scipy.special import log_ndtr

    if steps.profile(estimate)["gamma"] * np.min(steps.series["h"]) > _HOPELESS:
        return None

    def gamma_at(a: Array) -> Array:
        return np.array([steps.profile(value)["gamma"] for value in a])

    pivot, limit = _Pivot.of(steps.series["h"], steps.count), np.log(-log_ndtr(-SCORES))
    gaps = np.geomspace(1e-3 * floor, _LARGEST_GAP * estimate, 60)
    curve = pivot(gaps, estimate + gaps, lambda a: (a, gamma_at(a)))
    if curve[gaps <= floor][-1] > limit[-1]:
        return np.zeros(len(SCORES))
    if not curve[-1] > (median := limit[len(limit) // 2]):
        return None

    def solve(levels: Array) -> Array:
        nonlocal gaps, curve
        while curve[-1] < levels.max() and gaps[-1] * steps.clock.dt < 20:
            more = gaps[-1] * np.geomspace(1.05, 4, 28)
            values = pivot(more, estimate + more, lambda a: (a, gamma_at(a)))
            gaps, curve = np.append(gaps, more), np.append(curve, values)
        rising = np.maximum.accumulate(np.nan_to_num(curve, nan=-np.inf))
        return np.exp(np.interp(levels, rising, np.log(gaps), left=-np.inf))

    centre = estimate + float(solve(np.array([median]))[0])
    draws = np.sort(_bootstrap(steps, centre, rng))
    ranks = np.log(-np.log1p(-np.arange(1, len(draws) + 1) / (len(draws) + 1)))
    return solve(limit + np.interp(limit, ranks, draws - ranks))


def _bootstrap(steps: ObservedPairs, a: float, rng: Generator) -> Array:
    """The pivot on paths simulated at a. The innovations give gaps that rounding would hide."""
    _, sigma, gamma = steps.at(a)
    h, count = steps.series["h"], steps.count
    if gamma * steps.clock.dt <= _NEAR_LIMIT and count > _LONGEST:
        h, count = h[:: count // _LONGEST][:_LONGEST] if np.ndim(h) else h, _LONGEST
    batch = max(1, _VALUES_AT_ONCE // count)
    gaps, gammas = [], []
    with progress("Calibrating", _REPLICATIONS) as advance, np.errstate(all="ignore"):
        for first in range(0, _REPLICATIONS, batch):
            paths = np.empty((min(batch, _REPLICATIONS - first), count + 1))
            Z = gamma_process_paths(a, sigma, gamma, h, None, paths, rng)
            gaps += list(np.fmin.reduce(np.log1p(Z / (np.exp(-a * h) * paths[:, :-1])) / h, axis=1))
            gammas += [PairSums.of(y, h).profile(a)["gamma"] for y in paths]
            advance(len(paths))
    return _Pivot.of(h, count)(np.maximum(gaps, 1e-300), np.array(gammas), lambda g: (a, g))
