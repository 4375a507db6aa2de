"""A sum of M-functions as the optimiser sees it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from symsde.inference.optimise import Point, block, climb, unit_diagonal
from symsde.kernels import Array
from symsde.laws.family import Parameter, Slopes, Theta

_LONGEST_STEP = 1.5


@dataclass(frozen=True)
class Summit:
    """Where a climb ended, with the M-function of each increment there."""

    theta: Theta
    slopes: Slopes
    converged: bool
    #: The positions of the free parameters that lie on an end of their search.
    on_bound: list[int]

    @property
    def value(self) -> float:
        return float(self.slopes.value.sum())


class Objective:
    """Each parameter is mapped to the whole line: by a logarithm, or a logit if it has two ends.

    A parameter whose search is a single point is fixed. The last rows of the slopes are theirs.
    """

    def __init__(self, m: Callable[[Theta], Slopes], parameters: Sequence[Parameter]) -> None:
        self._m = lru_cache(maxsize=2)(m)
        self._search = np.array([each.search for each in parameters], float).reshape(-1, 2).T
        self._low, self._high = np.array([p.domain for p in parameters], float).reshape(-1, 2).T
        self._has_low, self._has_high = np.isfinite(self._low), np.isfinite(self._high)
        self.free = np.flatnonzero(self._search[0] < self._search[1])
        self.lower, self.upper = (self._to_line(ends) for ends in self._search)

    def maximise(self, starts: Iterable[Theta], iterations: int = 100) -> Summit | None:
        """Climb from the best of `starts`. None if the sum is not finite at any."""
        points = [self.settle(self._to_line(np.clip(start, *self._search))) for start in starts]
        best = max((point for point in points if point), key=lambda p: p.value, default=None)
        peak = best and climb(self, best.theta, tolerance=1e-10, iterations=iterations)
        if not peak:
            return None
        z = peak.point.theta
        on_bound = [i for i in self.free.tolist() if z[i] in (self.lower[i], self.upper[i])]
        theta = self._from_line(z)[0]
        return Summit(theta, self._m(theta), peak.converged, on_bound)

    def settle(self, theta: Array) -> Point | None:
        """See `optimise.Objective`."""
        z = np.clip(theta, self.lower, self.upper)
        values, first, second = self._from_line(z)
        found = self._m(values)
        own = slice(len(found.gradient) - len(z), None)
        score = found.gradient[own].sum(axis=-1)
        hessian = found.hessian[own, own].sum(axis=-1) * np.outer(first, first)
        hessian += np.diag(score * second)
        value, free = float(found.value.sum()), self.free
        if not (
            math.isfinite(value + score[free].sum()) and np.isfinite(block(hessian, free)).all()
        ):
            return None
        # An M-function has no expected curvature of its own, so the observed one is made positive.
        unit = unit_diagonal(np.abs(block(hessian, free)))
        sizes, axes = np.linalg.eigh(block(hessian, free) * np.outer(unit, unit))
        axes = axes / np.where(unit > 0, unit, np.inf)[:, None]
        information = np.zeros_like(hessian)
        information[free[:, None], free] = axes * np.maximum(np.abs(sizes), 1e-8) @ axes.T
        noise = 1e-13 * (np.abs(found.value).sum() + len(found.value))
        return Point(z, value, score * first, hessian, information, noise)

    def move(self, point: Point, step: Array) -> Array:
        """See `optimise.Objective`."""
        mapped = np.abs(step[self._has_low | self._has_high])
        return np.asarray(point.theta + step / max(1, mapped.max(initial=0) / _LONGEST_STEP))

    def _to_line(self, theta: Array) -> Array:
        above = np.where(self._has_low, np.log(theta - self._low), 0)
        below = np.where(self._has_high, np.log(self._high - theta), 0)
        return np.where(self._has_low | self._has_high, above - below, theta)

    def _from_line(self, z: Array) -> tuple[Theta, Array, Array]:
        """The parameters, and their first and second derivatives in z."""
        share, width = 1 / (1 + np.exp(-z)), self._high - self._low
        slope = width * share * (1 - share)
        cases = [self._has_low & self._has_high, self._has_low, self._has_high]
        up, down = np.exp(z), np.exp(-z)
        theta = np.select(cases, [self._low + width * share, self._low + up, self._high - down], z)
        theta = np.select([z <= self.lower, z >= self.upper], list(self._search), theta)
        first = np.select(cases, [slope, up, down], 1.0)
        return tuple(theta.tolist()), first, np.select(cases, [slope * (1 - 2 * share), up, -down])
