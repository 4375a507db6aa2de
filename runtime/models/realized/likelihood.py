"""The Kalman filter's quasi-likelihood, and the search for its maximum."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np

from symsde.inference.optimise import Peak, Point, block, climb
from symsde.kernels import Array, Kernels, builtin, on_demand

from .days import Days

if TYPE_CHECKING:
    from symsde.symbolic.kernels.kernel import Module

_PREBUILT = 2
_LAGS = np.array([1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144])
#: lambda dt is searched up to this. Beyond it, a factor is white noise.
_FASTEST = 10.0


def kernels_for(factors: int) -> Kernels:
    """See `symbolic/bns/realized.py`."""

    def derive() -> Module:
        from symsde.symbolic.bns import realized

        return realized.module(factors)

    return (
        builtin(f"realized{factors}")
        if factors <= _PREBUILT
        else on_demand(f"realized {factors}", derive)
    )


class Likelihood:
    """Of (zeta, lambda1, eta1, ..., noise_var), with those in `fixed` held."""

    def __init__(self, days: Days, factors: int, fixed: Mapping[int, float] | None = None) -> None:
        self.days, self.factors, self.fixed = days, factors, dict(fixed or {})
        self.kernels, size = kernels_for(factors), 2 * factors + 2
        self.free = np.array([i for i in range(size) if i not in self.fixed], np.intp)
        self.lower, self.upper = np.zeros(size), np.full(size, np.inf)
        self.rates = slice(1, size - 1, 2)
        self.lower[self.rates] = 1e-3 / (len(days.rv) * days.clock.dt)
        self.upper[self.rates] = _FASTEST / days.clock.dt
        for i, value in self.fixed.items():
            self.lower[i] = self.upper[i] = value
        self._newton = False

    def run(self, name: str, theta: Array) -> tuple[dict[str, Any], Array]:
        """A scan from the stationary state: its outputs, and its last state."""
        scalars, kernel = np.append(theta, self.days.clock.dt), self.kernels[name]
        state = kernel.initial(scalars)[0]
        return kernel(scalars, self.days.series, state), state

    def settle(self, theta: Array) -> Point | None:
        """See `optimise.Objective`. Near the top, the Hessian is a difference of exact scores."""
        theta = np.clip(theta, self.lower, self.upper)
        found = self.run("derivatives", theta)[0]
        value, score, information = float(found["value"]), found["score"], found["information"]
        if not (math.isfinite(value) and np.isfinite(information).all()):
            return None
        hessian = -information
        for i in self.free if self._newton else ():
            if information[i, i] > 0:
                moved = theta.copy()
                moved[i] += min(1e-6 / math.sqrt(information[i, i]), 1e-5 * theta[i] or math.inf)
                hessian[i] = (self.run("derivatives", moved)[0]["score"] - score) / (moved - theta)[
                    i
                ]
        noise = 1e-15 * (abs(value) + len(self.days.rv))
        return Point(theta, value, score, (hessian + hessian.T) / 2, information, noise)

    def move(self, point: Point, step: Array) -> Array:
        """See `optimise.Objective`. Rates move by factors."""
        target, rates = point.theta + step, point.theta[self.rates]
        target[self.rates] = rates * np.exp(np.clip(step[self.rates] / rates, -1, 1))
        return target

    def maximise(self, start: Mapping[int, float]) -> Peak | None:
        """The highest peak, with the factors slowest first unless some value is fixed."""
        guesses = [np.clip(theta, self.lower, self.upper) for theta in self._guesses()]
        heights = np.nan_to_num(
            [self.run("value", theta)[0]["value"] for theta in guesses], nan=-np.inf
        )
        starts = [guesses[k] for k in np.argsort(-heights)[: 1 if self.factors == 1 else 6]]
        if start:
            starts.append(np.array([start.get(i, value) for i, value in enumerate(starts[0])]))
        self._newton = False
        rough = [peak for theta in starts if (peak := climb(self, theta, 1e-2, iterations=40))]
        if not rough:
            return None
        theta = max(rough, key=lambda peak: peak.point.value).point.theta
        if not self.fixed.keys() & range(1, len(theta) - 1):
            pairs = theta[1:-1].reshape(-1, 2)
            theta[1:-1] = pairs[np.argsort(pairs[:, 0])].ravel()
        self._newton = True
        return climb(self, theta, tolerance=1e-9)

    def errors(self, theta: Array) -> Array:
        """Standard errors as if the days were Gaussian, for comparing designs."""
        information = block(self.run("derivatives", theta)[0]["information"], self.free)
        unit = np.outer(*[np.sqrt(information.diagonal())] * 2)
        return np.asarray(np.sqrt(np.linalg.pinv(information / unit).diagonal() / unit.diagonal()))

    def _guesses(self) -> Iterator[Array]:
        """For each choice of rates, the variances that best match the autocovariances."""
        from scipy.optimize import nnls

        days, dt = self.days, self.days.clock.dt
        mean = days.rv.sum() / days.seen.sum()
        centred, lags = (days.rv - mean) * days.seen, _LAGS[len(days.rv) / 4 > _LAGS]
        pairs = [(centred[k:] @ centred[:-k], days.seen[k:] @ days.seen[:-k]) for k in lags]
        variance = centred @ centred / days.seen.sum()
        sample = np.array([total / max(count, 1) / variance for total, count in pairs])
        shapes = {}
        for rate in np.geomspace(1e-3, 3, 9) / dt:
            inputs = {"lambda": rate, "eta": 1 / dt**2, "dt": dt}
            shapes[rate] = builtin("realized1")["autocovariance"](inputs, {"lag": lags})
        for rates in combinations(shapes, self.factors):
            shares = nnls(np.array([shapes[rate]["lagged"] for rate in rates]).T, sample)[0] + 1e-3
            explained = shares @ [shapes[rate]["variance"][0] for rate in rates]
            etas = shares * min(1, 0.99 / explained) * variance / dt**2
            noise = max(1 - explained, 0.01) * variance
            yield np.array([mean / dt, *np.c_[rates, etas].ravel(), noise])
