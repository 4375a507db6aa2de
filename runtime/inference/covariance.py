"""The covariance of an estimate that solves a set of estimating equations."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from symsde.kernels import Array, Indices
from symsde.likelihoods import Evaluation, Likelihood
from symsde.likelihoods.protocol import Grouped
from symsde.linalg import FLAT, block, inverse, unit_diagonal

#: Newey and West's lags cover this many memories of the scores. They are at least this multiple of
#: the cube root of n, the usual rate, and at most this share of n.
_MEMORIES, _CUBE_ROOTS, _LARGEST_SHARE = 5, 2, 1 / 20
#: From so many series, and twice the parameters, clustered intervals of 95% cover 93% or more.
MANY_SERIES = 30


@dataclass(frozen=True)
class ScoreEquations:
    """The equations score = 0, which the parameters `used` solve at a point.

    Those that are free in `first_stage` were estimated by it, and solve its equations.
    """

    likelihood: Likelihood
    at: Evaluation
    used: Indices
    first_stage: Likelihood | None = None
    #: Whether only whole series are taken as independent.
    is_clustered: bool = False

    @cached_property
    def bread(self) -> Array:
        """The derivative of the estimate in the equations."""
        curvature = -self.at.hessian
        if self.first_stage and (first := self.first_stage.evaluate(self.at.theta)):
            early = self.first_stage.space.free
            curvature[early] = 0
            curvature[early[:, None], early] = -block(first.hessian, early)
        return inverse(block(curvature, self.used), block(self.at.information, self.used))

    @cached_property
    def meat(self) -> Array:
        """The covariance of the equations, from their terms."""
        return by_cluster(self.series_scores) if self.is_clustered else self.per_observation

    @cached_property
    def series_scores(self) -> Array:
        """Each series' term in each equation, as (series, equation)."""
        likelihood, first, theta = self.likelihood, self.first_stage, self.at.theta
        assert isinstance(likelihood, Grouped)
        scores = likelihood.series_scores(theta).copy()
        if isinstance(first, Grouped):
            scores[:, first.space.free] = first.series_scores(theta)[:, first.space.free]
        return scores[:, self.used]

    @cached_property
    def per_observation(self) -> Array:
        """The covariance of the equations, where their terms are not clustered."""
        if self.lags:
            return long_run(self.all_terms, self.lags)
        if self.first_stage is None:
            known = self.at.outer_scores
            return block(
                self.likelihood.outer_scores(self.at.theta) if known is None else known, self.used
            )
        return np.asarray(sum(part @ part.T for part in self.terms()))

    @cached_property
    def lags(self) -> int:
        """How many lags of the scores' autocorrelation count."""
        if self.is_clustered or not (memory := self.likelihood.memory(self.at.theta)):
            return 0
        n = self.all_terms.shape[1]
        wanted = max(_CUBE_ROOTS * n ** (1 / 3), _MEMORIES * memory)
        return math.ceil(min(_LARGEST_SHARE * n, wanted))

    @cached_property
    def all_terms(self) -> Array:
        return np.hstack([*self.terms()])

    def terms(self) -> Iterator[Array]:
        """Each observation's term in each equation, some observations at a time."""
        first, theta = self.first_stage, self.at.theta
        early = first.scores(theta) if first else iter(())
        for scores in self.likelihood.scores(theta):
            if first:
                scores[first.space.free] = next(early)[first.space.free]
            yield scores if len(self.used) == len(theta) else scores[self.used]

    def robust(self) -> Array:
        """The sandwich, which holds as long as the scores have mean 0."""
        return sandwich(self.bread, self.meat)

    def by_model(self) -> Array:
        """The covariance if the model is right: for a true likelihood, the inverse information."""
        meat = block(self.likelihood.score_variance(self.at), self.used)
        curvature = block(self.likelihood.curvature(self.at), self.used)
        return sandwich(inverse(curvature, block(self.at.information, self.used)), meat)


def effective_series(likelihood: Likelihood) -> float:
    """The number of series. One that is much longer than the rest leaves them little weight."""
    if not isinstance(likelihood, Grouped):
        return 1.0
    sizes = likelihood.sizes.astype(np.float64)
    return float(len(sizes) if likelihood.scores_by_series else sizes.sum() ** 2 / (sizes @ sizes))


def has_many_series(likelihood: Likelihood) -> bool:
    """Whether errors can be clustered by series."""
    return effective_series(likelihood) >= max(MANY_SERIES, 2 * len(likelihood.space.free))


def by_cluster(scores: Array) -> Array:
    """The covariance of the sum of the rows, which has been made 0."""
    return np.asarray(scores.T @ scores * len(scores) / max(len(scores) - 1, 1))


def sandwich(influence: Array, meat: Array) -> Array:
    """influence meat influence', exactly symmetric.

    `meat` is the covariance of the equations, and `influence` is the derivative of the estimate
    in them. With a Jacobian and a covariance, this is the delta method.
    """
    product = influence @ meat @ influence.T
    return np.asarray((product + product.T) / 2)


def long_run(terms: Array, lags: int) -> Array:
    """Newey and West's covariance of the sum of the columns, as that of its moving sums."""
    margin = np.zeros((len(terms), lags + 1))
    totals = np.hstack([margin, terms, margin[:, 1:]]).cumsum(axis=1)
    windows = totals[:, lags + 1 :] - totals[:, : -lags - 1]
    return np.asarray(windows @ windows.T / (lags + 1))


def with_leading_block(matrix: Array, leading: Array) -> Array:
    """`matrix` with a better estimate of its first rows and columns.

    The cross terms change by the linear map that takes the old block to the new, so the result
    stays positive semidefinite.
    """
    size, unit = len(leading), unit_diagonal(leading)

    def power(part: Array, exponent: float) -> Array:
        values, vectors = np.linalg.eigh(part * np.outer(unit, unit))
        values, vectors = values[values > FLAT], vectors[:, values > FLAT]
        return np.asarray(vectors * values**exponent @ vectors.T)

    cross = power(matrix[:size, :size], -0.5) @ (unit[:, None] * matrix[:size, size:])
    cross = np.sqrt(leading.diagonal())[:, None] * (power(leading, 0.5) @ cross)
    return np.block([[leading, cross], [cross.T, matrix[size:, size:]]])
