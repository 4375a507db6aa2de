"""Series of a panel whose random effects the data leave uncertain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from statistics import NormalDist
from typing import Any

import numpy as np

from symsde.data.table import Mask
from symsde.kernels import Array, Indices
from symsde.results.fitted import Fitted, ForecastRequest, OneStep, States

#: The values of the effects among which the paths of a forecast are shared.
_VALUES = 20


@dataclass(frozen=True)
class UncertainSeries(Fitted):
    """`centre` is the series at its estimated effects, and `covariance` is theirs."""

    centre: Fitted
    positions: Indices
    in_logs: Mask
    covariance: Array

    def one_step(self) -> OneStep:
        return self.centre.one_step()

    def states(self, smoothed: bool, at: Any = None) -> States:
        return self._widened(lambda one: one.states(smoothed, at))

    def signals(self) -> States | None:
        return self._widened(lambda one: one.signals()) if self.centre.has_states else None

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        points = _points(len(self.positions))
        shares = np.bincount(np.arange(request.paths) % len(points))
        found = [
            self._at(point).ahead(replace(request, paths=paths))
            for point, paths in zip(points, shares.tolist(), strict=False)
        ]
        return found[0][0], np.concatenate([values for _, values in found], axis=1)

    def _widened(self, states: Callable[[Fitted], Any]) -> States:
        """The variance that the effects add is exact where they enter linearly."""
        found: States = states(self.centre)
        variances = found.sds**2
        for axis in np.eye(len(self.positions)):
            change = states(self._at(axis)).means - states(self._at(-axis)).means
            variances = variances + np.nan_to_num(change / 2) ** 2
        return replace(found, sds=np.sqrt(variances), quantiles=None)

    def _at(self, z: Array) -> Fitted:
        """With the effects so many of their SDs away."""
        theta, sds = self.centre.theta.copy(), np.sqrt(np.maximum(self.covariance.diagonal(), 0))
        units = np.where(sds > 0, sds, 1)
        sizes, axes = np.linalg.eigh(self.covariance / np.outer(units, units))
        own, move = theta[self.positions], sds * (axes @ (np.sqrt(np.maximum(sizes, 0)) * z))
        ratios = np.exp(np.divide(move, own, out=np.zeros(len(own)), where=self.in_logs))
        theta[self.positions] = np.where(self.in_logs, own * ratios, own + move)
        return replace(self.centre, estimate=replace(self.centre.estimate, values=theta))


@dataclass(frozen=True)
class NewSeries(Fitted):
    """Data whose effects are known only by their law. Each pair moves one by an SD each way."""

    centre: Fitted
    pairs: Sequence[Sequence[Fitted]]

    def one_step(self) -> OneStep:
        found = self.centre.one_step()
        variances = found.deviations**2
        for pair in self.pairs:
            down, up = (each.one_step() for each in pair)
            means = [-each.errors if each.means is None else each.means for each in (down, up)]
            wider = (down.deviations**2 + up.deviations**2) / 2 - found.deviations**2
            variances = variances + np.nan_to_num(
                ((means[1] - means[0]) / 2) ** 2 + np.maximum(wider, 0)
            )
        return replace(found, deviations=np.sqrt(variances), quantile=None)


@cache
def _points(dimensions: int) -> Array:
    """Normal quantiles along each axis, mixed, with a mean of 0 and a unit covariance."""
    quantiles = [NormalDist().inv_cdf((k + 0.5) / _VALUES) for k in range(_VALUES)]
    points = np.random.default_rng(0).permuted(np.tile(quantiles, (dimensions, 1)), axis=1)
    return np.asarray(np.linalg.solve(np.linalg.cholesky(points @ points.T / _VALUES), points).T)
