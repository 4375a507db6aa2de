"""The law of observed increments."""

import math
from typing import Self

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array
from symsde.symbolic.errors import DataError

from .family import Family, Theta, cumulants_of
from .inversion import Complex

#: The number of sums that stand for the law over several steps.
_SUMS = 50_000


class Empirical(Family):
    """Over k times `step`, the sum of k values drawn with replacement.

    Over any other time, k is rounded, to 1 at least, and the sum is scaled to the variance t.
    """

    name = "empirical"
    has_density = False

    def __init__(self, values: Array, step: float) -> None:
        """`values` has a row for each increment. They are centred, and scaled to variance 1."""
        if len(values) < 2 or not np.isfinite(values).all() or not np.ptp(values, axis=0).all():
            raise DataError("An empirical law needs finite values that vary. Check them.")
        self.dim = 1 if values.ndim == 1 else values.shape[1]
        self.values, self.step = (values - values.mean(axis=0)) / values.std(axis=0), step

    @classmethod
    def restored(cls, values: Array, step: float) -> Self:
        """From values that are already standardised, to the last digit."""
        law = cls(values, step)
        law.values = values
        return law

    def draw(self, rng: Generator, t: float | Array, shape: tuple[int, ...], theta: Theta) -> Array:
        counts = self._counts(np.broadcast_to(t, shape))
        total = self.values[rng.integers(len(self.values), size=shape)]
        for k in range(1, int(counts.max(initial=1))):
            more = counts > k
            total[more] += self.values[rng.integers(len(self.values), size=np.count_nonzero(more))]
        return np.asarray((total.T * np.sqrt(t / counts).T).T)

    def log_density(self, x: Array, t: float, theta: Theta) -> Array:
        from scipy.stats import gaussian_kde

        return np.asarray(gaussian_kde(self._sample(t).T).logpdf(x.T))

    def log_tails(self, y: Array, t: float, theta: Theta) -> tuple[Array, Array]:
        sample = np.sort(self._sample(t))
        mass = np.searchsorted(sample, y, "right") / len(sample)
        return np.log(mass), np.log1p(-mass)

    def quantile(self, p: Array, t: float, theta: Theta) -> Array:
        return np.asarray(np.quantile(self._sample(t), p, method="inverted_cdf"))

    def cf(self, u: Array, t: float, theta: Theta) -> Complex:
        count = int(self._counts(t))
        values = math.sqrt(t / count) * self.values
        return np.array([np.exp(1j * np.dot(values, point)).mean() ** count for point in u])

    def cumulants(self, order: int, t: float, theta: Theta) -> Array:
        count, powers = int(self._counts(t)), np.arange(1, order + 1)
        moments = (self.values[:, None] ** powers).mean(axis=0)
        return np.asarray(count * (t / count) ** (powers / 2) * cumulants_of(moments))

    def _counts(self, t: float | Array) -> Array:
        return np.asarray(np.maximum(np.round(t / self.step), 1))

    def _sample(self, t: float) -> Array:
        if self._counts(t) == 1:
            return np.asarray(math.sqrt(t) * self.values)
        return self.draw(np.random.default_rng(0), t, (_SUMS,), ())
