"""What a nonlinear filter says of the states and of the cells, in every row."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array

#: The equally likely points that stand for the smoothed states in a row.
POINTS = 128
#: A quantile is sought within so many spreads of the mean, by so many halvings.
_SPREADS, _HALVINGS = 60, 36
#: No residual is taken further out than this probability, which is 8.2 SDs.
_RAREST = 1e-16


def normal_quantiles(levels: Iterable[float]) -> Array:
    return np.array([NormalDist().inv_cdf(level) for level in levels])


class Marginals(NamedTuple):
    """The law of each state, as (state, row). `quantiles` puts an axis of levels before those."""

    means: Array
    sds: Array
    quantiles: Callable[[Sequence[float]], Array]

    @staticmethod
    def normal(means: Array, sds: Array) -> "Marginals":
        return Marginals(
            means, sds, lambda levels: means + sds * normal_quantiles(levels)[:, None, None]
        )

    @staticmethod
    def of_points(points: Array) -> "Marginals":
        """From equally likely points, along the last axis."""
        return Marginals(
            points.mean(axis=-1),
            points.std(axis=-1),
            lambda levels: np.quantile(points, levels, axis=-1, method="hazen"),
        )


@dataclass(frozen=True)
class Predictive:
    """A column's law in each row given the rows before: a mixture, with arrays as (row, part)."""

    law: str
    arguments: Sequence[Any]
    weights: Array

    @cached_property
    def moments(self) -> tuple[Array, Array]:
        """The mean and the SD."""
        mean, variance = _MOMENTS[self.law](*self.arguments)
        centre = self._mixed(mean)
        return centre, np.sqrt(self._mixed(variance + (mean - centre[:, None]) ** 2))

    def lost(self) -> float:
        """The largest share of a row's weight at which the law has no value."""
        is_lost = np.isnan(_MOMENTS[self.law](*self.arguments)[0])
        return float(((self.weights * is_lost).sum(axis=1) / self.weights.sum(axis=1)).max())

    def cdf(self, y: Array) -> Array:
        from scipy import special

        return self._mixed(_DISTRIBUTIONS[self.law](special, y[:, None], *self.arguments))

    def quantile(self, level: float, is_count: bool) -> Array:
        centre, spread = self.moments
        if self.law == "student_t":  # It may have no SD.
            spread = np.sqrt(
                self._mixed(self.arguments[1] ** 2 + (self.arguments[0] - centre[:, None]) ** 2)
            )
        low, high = centre - _SPREADS * spread, centre + _SPREADS * spread
        if is_count:
            low, high = np.maximum(np.floor(low) - 1, -1), np.ceil(high)
        for _ in range(_HALVINGS):
            middle = np.ceil((low + high) / 2) if is_count else (low + high) / 2
            if not (middle < high).any():
                break
            is_low = self.cdf(middle) < level
            low, high = np.where(is_low, middle, low), np.where(is_low, high, middle)
        return np.asarray(high + 0.0)

    def residuals(self, y: Array, is_count: bool, rng: Generator) -> Array:
        """The normal score of each value. A count is spread evenly over its own probability.

        After Dunn and Smyth, "Randomized quantile residuals".
        """
        from scipy.special import ndtri

        levels = self.cdf(y)
        if is_count:
            levels -= rng.random(len(y)) * (levels - np.where(y > 0, self.cdf(y - 1), 0))
        return np.asarray(ndtri(np.clip(levels, _RAREST, 1 - _RAREST)))

    def _mixed(self, values: Any) -> Array:
        """Parts at which the law has no value are left out."""
        weights = np.where(np.isnan(values) | ~(self.weights > 0), 0, self.weights)
        return np.asarray(
            np.where(weights > 0, weights * values, 0).sum(axis=1) / weights.sum(axis=1)
        )


def _valid(value: Any, most: float = np.inf) -> Any:
    return np.where((value >= 0) & (value <= most), value, np.nan)


_MOMENTS: dict[str, Callable[..., tuple[Any, Any]]] = {
    "normal": lambda mean, sd: (mean, sd**2),
    "student_t": lambda centre, scale, df: (centre, scale**2 * df / np.maximum(df - 2, 0)),
    "poisson": lambda mean: (_valid(mean), mean),
    "negative_binomial": lambda mean, size: (_valid(mean), mean + mean**2 / size),
    "binomial": lambda trials, p: (trials * _valid(p, 1), trials * p * (1 - p)),
}
_DISTRIBUTIONS: dict[str, Callable[..., Any]] = {
    "normal": lambda f, y, mean, sd: f.ndtr((y - mean) / np.abs(sd)),
    "student_t": lambda f, y, centre, scale, df: f.stdtr(df, (y - centre) / np.abs(scale)),
    "poisson": lambda f, y, mean: f.pdtr(y, mean),
    "negative_binomial": lambda f, y, mean, size: f.betainc(size, y + 1, size / (size + mean)),
    "binomial": lambda f, y, trials, p: np.where(
        y >= trials, 1, f.betainc(trials - y, y + 1, 1 - p)
    ),
}


class Track(NamedTuple):
    filtered: Marginals
    smoothed: Marginals
    #: Equally likely values of the smoothed states, as (state, row, point).
    points: Array
    #: Gives each column's law.
    predictive: Callable[[], list[Predictive]]
    #: Gives so many draws of the states in the last row, as (state, draw).
    last: Callable[[int, Generator], Array]
