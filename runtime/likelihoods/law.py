"""The likelihood of a law for increments of the noise, or another M-function in its place."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from symsde.kernels import Array
from symsde.laws.family import Derivatives, Parameter, Theta
from symsde.symbolic.errors import EstimationError

from .parameters import ParameterSpace, StartValues
from .protocol import Evaluation, Likelihood

#: The relative error of a log density that is found by inversion or by a series.
_ACCURACY = 1e-13


@dataclass(frozen=True)
class LawLikelihood(Likelihood):
    """A sum over `count` increments.

    `terms` gives each one's value and derivatives, of which the last are in the parameters.
    """

    terms: Callable[[Theta], Derivatives]
    count: int
    starts: Array

    advice = "try a shorter block, or a simpler law from fit.compare_noise()"

    @staticmethod
    def of(
        terms: Callable[[Theta], Derivatives],
        count: int,
        parameters: Sequence[Parameter],
        starts: Iterable[Theta],
    ) -> "LawLikelihood":
        ends = [(*each.search, *each.domain) for each in parameters]
        lower, upper, low, high = np.reshape(ends, (-1, 4)).T
        space = ParameterSpace([each.name for each in parameters], lower, upper, (low, high))
        return LawLikelihood(space, lru_cache(2)(terms), count, np.array([*starts], float))

    @property
    def nobs(self) -> int:
        return self.count

    def values(self, thetas: Array) -> Array:
        return np.array([at.value if at else -np.inf for at in map(self.evaluate, thetas)])

    def evaluate(self, theta: Array) -> Evaluation | None:
        """An M-function has no expected curvature of its own, so the scores' variance stands in."""
        value, gradient, hessian = self.terms(tuple(theta.tolist()))
        own = slice(len(gradient) - len(theta), None)
        scores, rounding = gradient[own], _ACCURACY * (np.abs(value).sum() + self.count)
        derivatives = scores.sum(axis=-1), hessian[own, own].sum(axis=-1), scores @ scores.T
        return self.checked(theta, value.sum(), derivatives, rounding)

    def scores(self, theta: Array) -> Iterator[Array]:
        yield self.terms(tuple(theta.tolist())).gradient[-len(theta) :]

    def start_values(self) -> StartValues:
        return StartValues(self.starts)

    def failure(self, candidates: Array) -> Exception:
        return EstimationError(
            f"The law with the parameters {', '.join(self.space.names)} cannot be fitted: its "
            "M-function is not finite at every increment for the start values. If it is a density, "
            "an increment lies outside its support, or on a pole. Give other start values, or a "
            "longer block."
        )
