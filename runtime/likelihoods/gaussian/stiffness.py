"""How fast an equation moves, against its step and against its span."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symsde.kernels import Array
from symsde.kernels.equations import euler_kernels

from .base import GaussianLikelihood
from .transitions import MANY_STEPS

#: The k*dt of a substep, where paths must stand for the equation itself; and the most substeps.
_FINE, _MOST_SUBSTEPS = 0.01, 1000
#: Relative to the largest, a rate or an excess under this is rounding.
_NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class Stiffness:
    """How much the coefficients change within a step, on average over the sample."""

    likelihood: GaussianLikelihood
    #: dt times the drift's Jacobian, and dt times the largest squared slope of the scale.
    drift: Array
    scale: float
    step: float

    @staticmethod
    def at(likelihood: GaussianLikelihood, theta: Array) -> "Stiffness":
        part = likelihood.data.thinned(MANY_STEPS)
        sums, h = euler_kernels(part.system)["stiffness"](theta, part.series), part.series["h"]
        drift = np.where(np.isfinite(sums["drift"]), sums["drift"] / part.count, 0)
        scale = max(value for value in [0.0, *sums["scale"].tolist()] if value >= 0) / part.count
        return Stiffness(likelihood, drift, scale, h.mean() if isinstance(h, np.ndarray) else h)

    @cached_property
    def rates(self) -> NDArray[Any]:
        """The eigenvalues of `drift`."""
        return _eigenvalues(self.drift)

    @cached_property
    def rate(self) -> float:
        """dt times the fastest rate of reversion or growth."""
        return float(np.abs(self.rates).max())

    @property
    def largest(self) -> float:
        return max(self.rate, self.scale)

    def substeps(self) -> int:
        """Euler steps for each row that leave paths almost no bias."""
        return int(np.clip(np.ceil(self.largest / _FINE * (1 - _NEGLIGIBLE)), 1, _MOST_SUBSTEPS))

    def reversions(self, among: Collection[int] | None = None) -> float:
        """The span times the slowest rate of reversion that some parameters set: the free ones."""
        chosen = set(self.likelihood.space.free.tolist() if among is None else among)
        reverting = self.likelihood.structure.reverting
        rows = np.array([k for k, own in enumerate(reverting) if chosen.intersection(own)])
        if not len(rows):
            return math.inf
        rates = _eigenvalues(self.drift[rows[:, None], rows])
        if len(rates) > 1 and rates.any():  # A common trend has the rate 0 by construction.
            rates = rates[np.abs(rates) > _NEGLIGIBLE * np.abs(rates).max()]
        return float(-rates.real.max() * self.likelihood.nobs)


def _eigenvalues(matrix: Array) -> NDArray[Any]:
    return matrix[0] if len(matrix) == 1 else np.linalg.eigvals(matrix)
