"""Estimates and intervals for the drift that hold when the span is short.

This follows Hansen, "The grid bootstrap and the autoregressive model". A trial value of a rate of
reversion is tested against paths simulated at that value, with the other parameters at their best.
The interval is the values that are not rejected, and the estimate is the value at which the data's
statistic is the paths' median. The statistic is the efficient score, so no path is refitted.

Given the rates, the drift's other parameters are nearly normal. Their intervals are projections of
the region where the squares of the two normal scores add up to the critical value.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np

from symsde.inference.covariance import ScoreEquations
from symsde.kernels import Array, Indices
from symsde.likelihoods import Evaluation
from symsde.likelihoods.gaussian.base import GaussianLikelihood
from symsde.likelihoods.gaussian.stiffness import Stiffness
from symsde.likelihoods.gaussian.transitions import Transitions, series_of
from symsde.linalg import FLAT, block, unidentified
from symsde.optimize import local_maximum
from symsde.progress import progress
from symsde.symbolic.errors import EstimationError, SimulationError, collected_warnings

#: (parameters, number of paths, random numbers) gives paths with axes (variable, path, row).
Simulator = Callable[[Array, int, np.random.Generator], Array]

#: Simulated values that are held at one time: 16 MB.
_VALUES_AT_ONCE = 2**21
#: Where to look for an end, in standard errors from the estimate. Beyond these, there is none.
_REACH = (1, 2, 3, 4.5, 7, 12, 25, 100, 1000)
#: How near to no reversion at all paths are simulated, in standard errors.
_NEAR = 1e-3
#: In standard errors, a rate this near 0 is 0. In log-likelihood, a profile this near its top is.
_NEGLIGIBLE = 1e-6
#: The rate at which reversion ends is found to this many standard errors.
_EDGE_ERROR = 1e-9
#: A normal score is matched to this, a quarter of its Monte Carlo error on 1,000 paths; or the
#: value to this many standard errors. Scores are cut off at the last, so that none is infinite.
_SCORE_TOLERANCE, _VALUE_TOLERANCE, _LARGEST_SCORE = 0.01, 1e-3, 8
#: Shares of a rate's interval at which the other parameters are found, closest at the ends.
_ACROSS = (1 - np.cos(np.linspace(0, np.pi, 11))) / 2
#: An error that grows by this factor between the last two values tested has no bound.
_SPREADING = 2


@dataclass(frozen=True)
class GridBootstrap:
    """Tests around the estimate `theta`. `errors` is NaN where a parameter has none."""

    likelihood: GaussianLikelihood
    theta: Array
    errors: Array
    simulate: Simulator
    reps: int
    seed: int

    @property
    def used(self) -> Indices:
        return np.flatnonzero(self.errors > 0)

    def table(self, alpha: float) -> dict[int, list[float]]:
        """For each parameter of the drift: its corrected value and the ends of its interval."""
        structure, used = self.likelihood.structure, set(self.used.tolist())
        rows = [used.intersection(row) for row in structure.reverting]
        if not (rates := sorted(set[int]().union(*rows))):
            raise EstimationError(
                "No rate of mean reversion has a standard error in this fit, so there is nothing "
                "to correct. Fit a drift such as k*(m - X), with k free and with errors."
            )
        end, table, curves = -NormalDist().inv_cdf(alpha / 2), {}, []
        with progress("Correcting", len(rates)) as advance:
            for i in rates:
                curves.append(_TestCurve(self, i, all(row == {i} for row in rows if i in row)))
                table[i] = [curves[-1].solve(level) for level in (0.0, end, -end)]
                advance(1)
        centre, _ = self._given({i: table[i][0] for i in rates})
        pairs = zip(rates, curves, strict=True)
        bands = [band for i, curve in pairs for band in self._bands(i, curve, table[i][1:], end)]
        for j in used.intersection(structure.in_drift).difference(rates):
            lower = max(min(low[j] for low, _ in bands), self.likelihood.space.lower[j])
            upper = min(max(high[j] for _, high in bands), self.likelihood.space.upper[j])
            table[j] = [centre[j], lower, upper]
        return table

    def best(self, values: dict[int, float], start: Array) -> Evaluation | None:
        """The highest point with some parameters held at `values`."""
        found = local_maximum(self.likelihood.holding(values), start, _NEGLIGIBLE)
        return found.at if found else None

    def statistics(self, found: dict[str, Any], i: int) -> Array:
        """The efficient score of parameter i over its deviation, for each row of derivatives."""
        used = self.used
        score, gamma = found["score"][:, used], found["information"][:, used[:, None], used]
        unit = 1 / np.sqrt(gamma.diagonal(0, 1, 2))
        gamma = gamma * unit[:, :, None] * unit[:, None, :] + FLAT / 10 * np.eye(len(used))
        valid, at = np.isfinite(gamma).all(axis=(1, 2)), used.tolist().index(i)
        row = np.linalg.inv(gamma[valid])[:, at]
        terms = self.likelihood.nobs * len(self.likelihood.data.system.variables)
        spread = found["squares"][valid] / terms
        values = (row * (unit * score)[valid]).sum(axis=1) / np.sqrt(row[:, at] * spread)
        return np.asarray(values[np.isfinite(values)])

    def simulated(self, theta: Array, i: int) -> Array:
        """The statistic on paths at `theta`. Every call uses the same random numbers."""
        n, rng, found = self.likelihood.nobs, np.random.default_rng(self.seed), []
        at_once = max(1, _VALUES_AT_ONCE // n)
        for first in range(0, self.reps, at_once):
            count = min(at_once, self.reps - first)
            with collected_warnings():
                steps = self._end_to_end(self.simulate(theta, count, rng))
            rows, edges = np.tile(theta, (count, 1)), n * np.arange(count + 1)
            outputs = self.likelihood.on(steps).call("derivatives", rows, edges)
            found.append(self.statistics(outputs, i))
        return np.concatenate(found)

    def _end_to_end(self, paths: Array) -> Transitions:
        system, own = self.likelihood.data.system, self.likelihood.data.series
        given = ["h", *(system.aliases[z] for z in system.covariates), *["t"] * system.uses_time]
        count = paths.shape[1]
        inputs = {k: np.tile(own[k], count) if np.ndim(own[k]) else own[k] for k in given}
        return self.likelihood.data.on(series_of(system, paths[:, :, :-1], paths[:, :, 1:], inputs))

    def _given(self, values: dict[int, float]) -> tuple[Array, Array]:
        """The other parameters and their errors, given `values`. NaN where they are undefined."""
        centre, errors = np.full((2, len(self.theta)), np.nan)
        if point := self.best(values, self.theta):
            used = np.setdiff1d(self.used, list(values))
            used = used[~unidentified(block(point.information, used))]
            cov = ScoreEquations(self.likelihood, point, used).robust()
            centre[used], errors[used] = point.theta[used], np.sqrt(cov.diagonal())
        return centre, errors

    def _bands(
        self, i: int, curve: _TestCurve, ends: list[float], end: float
    ) -> list[tuple[Array, Array]]:
        """The other parameters' ranges, at values across the interval of rate i."""
        known = sorted(pair for pair in curve.scores.items() if math.isfinite(pair[1]))
        values, scores = np.transpose(known)
        lower, upper = np.where(np.isfinite(ends), ends, values[[0, -1]])
        bands = []
        for value in lower + (upper - lower) * _ACROSS:
            centre, errors = self._given({i: value})
            reach = errors * math.sqrt(max(end**2 - np.interp(value, values, scores) ** 2, 0))
            bands.append((np.fmax(centre - reach, -np.inf), np.fmin(centre + reach, np.inf)))
        first, last = bands[0], bands[-1]
        for band, place, inner, limit in ((first, 0, 1, ends[0]), (last, -1, -2, ends[1])):
            if math.isinf(limit):  # What still spreads at the last value tested has no end either.
                far, near = (self._given({i: values[at]})[1] for at in (place, inner))
                width = np.where(far > _SPREADING * near, np.inf, 0)
                bands.append((band[0] - width, band[1] + width))
        return bands


class _TestCurve:
    """The normal score of the data's statistic among the paths', as one rate varies.

    If that parameter `alone` sets its variable's rate, and the estimate reverts, trial values stop
    where reversion does.
    """

    def __init__(self, test: GridBootstrap, i: int, alone: bool) -> None:
        self._test, self._i, self._error = test, i, float(test.errors[i])
        self._centre = float(test.theta[i])
        self._best = {self._centre: test.theta}
        self._stops = alone and self._reversions(self._centre) > 0
        self.scores: dict[float, float] = {}

    def solve(self, level: float) -> float:
        """The value nearest the estimate whose score is `level`. The score falls as it rises."""
        from scipy.optimize import brentq

        space, near = self._test.likelihood.space, self._centre
        side = math.copysign(1, self._score(near) - level)
        limit = float((space.upper if side > 0 else space.lower)[self._i])
        untested = False

        def excess(value: float) -> float:
            """Positive short of the root. Each value costs a simulation, so near enough is 0."""
            gap = np.nan_to_num(side * (self._score(value) - level), nan=-_LARGEST_SCORE)
            return float(max(gap, -_LARGEST_SCORE) * (abs(gap) > _SCORE_TOLERANCE))

        for reach in _REACH:
            far = self._centre + side * reach * self._error
            if self._stops and self._reversions(far) <= 0:
                edge = float(brentq(self._reversions, near, far, xtol=_EDGE_ERROR * self._error))
                edge *= abs(edge) > _NEGLIGIBLE * self._error
                limit = side * min(side * limit, side * edge) + 0.0
            if last := side * far >= side * limit:
                far = limit - side * min(_NEAR * self._error, abs(limit - near))
            try:
                if excess(far) <= 0:
                    return float(brentq(excess, near, far, xtol=_VALUE_TOLERANCE * self._error))
                near = far
            except SimulationError:  # A value that cannot be tested is not rejected.
                untested = True
            if last:
                return math.nan if untested and not level else limit
        return limit if level else math.nan

    def _reversions(self, value: float) -> float:
        theta = self._test.theta.copy()
        theta[self._i] = value
        return Stiffness.at(self._test.likelihood, theta).reversions([self._i])

    def _score(self, value: float) -> float:
        """NaN where the data have no density, which rules the value out."""
        if value not in self.scores:
            self.scores[value] = self._tested(value)
        return self.scores[value]

    def _tested(self, value: float) -> float:
        test, i = self._test, self._i
        nearest = min(self._best, key=lambda known: abs(known - value))
        if (point := test.best({i: value}, self._best[nearest])) is None:
            return math.nan
        self._best[value] = point.theta
        observed = test.statistics(test.likelihood.call("derivatives", point.theta[None]), i)
        others = np.sort(test.simulated(point.theta, i))
        if len(others) < test.reps / 2 or not len(observed):
            raise SimulationError(
                "Most paths simulated at the estimate explode or have no likelihood, so the bias "
                "cannot be found. Check that the equation keeps its paths within its domain."
            )
        return _normal_score(observed[0], others)


def _normal_score(value: float, ordered: Array) -> float:
    """The normal quantile at the rank of `value`. Beyond all the others, it goes on linearly."""
    inside = min(max(value, ordered[0]), ordered[-1])
    rank = np.interp(inside, ordered, np.arange(1, len(ordered) + 1) / (len(ordered) + 1))
    return float(NormalDist().inv_cdf(rank) + (value - inside) / ordered.std())
