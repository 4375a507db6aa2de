"""The Kalman filter's quasi-likelihood of realized variance."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, combinations
from typing import Any

import numpy as np

from symsde.kernels import Array, Kernels, builtin, on_demand, recipe

from .parameters import ParameterSpace, StartValues
from .protocol import Evaluation, Likelihood

#: The places of the rates among (zeta, lambda1, eta1, ..., noise_var).
RATES = slice(1, -1, 2)
_PREBUILT = 2
#: lambda times the span is searched down to the first, and lambda dt up to the second. Beyond
#: them, a factor is a constant or white noise.
_SLOWEST, _FASTEST = 1e-3, 10.0
#: Start values of lambda dt, and the lags whose autocovariances give the rest.
_START_RATES = np.geomspace(1e-3, 3, 9)
_LAGS = np.array([1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144])
#: At the start, each factor and the noise have at least these shares of the variance.
_LEAST_SHARE, _LEAST_NOISE = 1e-3, 0.01
#: With several factors there can be several maxima, so this many starts are followed.
_TRIES = 6


def kernels_for(factors: int) -> Kernels:
    """See `symbolic/bns/realized.py`."""
    if factors <= _PREBUILT:
        return builtin(f"realized{factors}")
    return on_demand(*recipe("bns.realized.module", factors))


@dataclass(frozen=True)
class RealizedVariance(Likelihood):
    """`rv` has a value for each period of length `dt`, which is NaN if it was not seen."""

    rv: Array
    dt: float

    name = "Gaussian quasi-likelihood"
    advice = "use fewer factors or a fixed noise_var, since a fast factor looks like noise"
    _DERIVATIVES = "derivatives"

    @staticmethod
    def of(
        names: Sequence[str], rv: Array, dt: float, fixed: Mapping[str, float]
    ) -> "RealizedVariance":
        lower, upper = np.zeros(len(names)), np.full(len(names), np.inf)
        lower[RATES], upper[RATES] = _SLOWEST / (len(rv) * dt), _FASTEST / dt
        factors = [(i, i + 1) for i in range(len(names))[RATES]]
        space = ParameterSpace(names, lower, upper, components=factors)
        return RealizedVariance(space.holding(space.positions(fixed)), rv, dt)

    @cached_property
    def kernels(self) -> Kernels:
        return kernels_for(len(self.space.components))

    @cached_property
    def nobs(self) -> int:
        return int(np.count_nonzero(self.rv == self.rv))

    @property
    def caveat(self) -> str:
        return (
            "AIC and BIC are not valid here, since realized variance is far from Gaussian. Compare "
            "numbers of factors by their predictions of new data."
        )

    def call(self, kernel: str, theta: Array) -> dict[str, Any]:
        """Run a filter at one vector of parameters, or at each row of a matrix."""
        scalars = np.empty((*theta.shape[:-1], theta.shape[-1] + 1))
        scalars[..., :-1], scalars[..., -1] = theta, self.dt
        return self.kernels[kernel](scalars, {"rv": self.rv})

    def values(self, thetas: Array) -> Array:
        return np.asarray(np.fmax(self.call("value", thetas)["value"], -np.inf))

    def evaluate(self, theta: Array) -> Evaluation | None:
        found = self.call(self._DERIVATIVES, theta)
        hessian = found.get("hessian", -found["information"])
        return self.checked(theta, found["value"], (found["score"], hessian, found["information"]))

    def scores(self, theta: Array) -> Iterator[Array]:
        yield self.call("scores", theta)["scores"]

    def coarse(self, size: int) -> Likelihood:
        return _ByScoring(self.space, self.rv, self.dt)

    def move(self, at: Evaluation, step: Array) -> Array:
        """Rates move by factors, of at most e."""
        target, rates = at.theta + step, at.theta[RATES]
        target[RATES] = rates * np.exp(np.clip(step[RATES] / rates, -1, 1))
        return target

    def memory(self, theta: Array) -> float:
        """The errors of a linear filter are uncorrelated, but their squares are not."""
        rates, etas = theta[1:-1].reshape(-1, 2).T
        return float(1 / (rates[etas > 0].min(initial=rates.max()) * self.dt))

    def start_values(self) -> StartValues:
        """For each choice of rates, the variances that best match the autocovariances."""
        from scipy.optimize import nnls

        seen, dt, count = 1.0 * ~np.isnan(self.rv), self.dt, len(self.space.components)
        values, lags = np.fmax(self.rv, 0), _LAGS[len(self.rv) / 4 > _LAGS]  # NaN becomes 0.
        mean = values.sum() / self.nobs
        centred = values - mean * seen
        pairs = [(centred[k:] @ centred[:-k], seen[k:] @ seen[:-k]) for k in lags]
        variance = centred @ centred / self.nobs
        sample = np.array([total / max(terms, 1) / variance for total, terms in pairs])
        rates, rows = _START_RATES / dt, []
        grid = {"lambda": rates.repeat(len(lags)), "lag": np.tile(lags, len(rates))}
        shapes = builtin("realized1")["autocovariance"]({"dt": dt}, {"eta": dt**-2, **grid})
        lagged, at_zero = shapes["lagged"].reshape(len(rates), -1), shapes["variance"][:: len(lags)]
        for chosen in map(list, combinations(range(len(rates)), count)):
            shares = nnls(lagged[chosen].T, sample)[0] + _LEAST_SHARE
            explained = shares @ at_zero[chosen]
            etas = shares * min(1, (1 - _LEAST_NOISE) / explained) * variance / dt**2
            noise = max(1 - explained, _LEAST_NOISE) * variance
            rows.append([mean / dt, *chain(*zip(rates[chosen], etas, strict=True)), noise])
        return StartValues(np.array(rows), tries=1 if count == 1 else _TRIES)


class _ByScoring(RealizedVariance):
    """With the information in place of the Hessian, which costs several times as much."""

    _DERIVATIVES = "scoring"
