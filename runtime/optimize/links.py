"""Other coordinates for local steps: logarithms and logits for open intervals, and variances."""

import numpy as np

from symsde.kernels import Array, builtin
from symsde.laws.family import Derivatives
from symsde.likelihoods import Evaluation, Likelihood, ParameterSpace
from symsde.likelihoods.protocol import ALL_BUT_ZERO
from symsde.linalg import block, unit_diagonal

#: No step changes a logarithm or a logit by more than this.
_LONGEST_STEP = 1.5
#: No direction is taken to have less curvature than this, on a unit diagonal.
_LEAST_CURVATURE = 1e-8


class Linked:
    """A likelihood in z, the links of its free parameters. It has what Newton's method uses."""

    has_hessian = True

    def __init__(self, likelihood: Likelihood, low: Array, high: Array) -> None:
        self._likelihood, self._own = likelihood, likelihood.space
        self._low, self._high = low[self._own.free], high[self._own.free]
        self._has_low, self._has_high = np.isfinite(self._low), np.isfinite(self._high)
        self.space = ParameterSpace((), self.link(self._own.lower), self.link(self._own.upper))

    def link(self, theta: Array) -> Array:
        """z, from all the parameters."""
        free = self._own.clip(theta)[self._own.free]
        above = np.where(self._has_low, np.log(free - self._low), 0)
        below = np.where(self._has_high, np.log(self._high - free), 0)
        return np.where(self._has_low | self._has_high, above - below, free)

    def inverse(self, z: Array) -> tuple[Array, Array, Array]:
        """All the parameters, and the first and second derivatives of the free ones in z."""
        ends = {"low": self._low, "high": self._high}
        known = {"has_low": self._has_low, "has_high": self._has_high}
        found = builtin("law_fitting")["inverse_link"]({}, {"z": z, **ends, **known})
        theta, free = self._own.lower.copy(), self._own.free
        inside = np.where(z <= self.space.lower, theta[free], found["value"])
        theta[free] = np.where(z >= self.space.upper, self._own.upper[free], inside)
        return theta, found["gradient"][0], found["hessian"][0, 0]

    def evaluate(self, z: Array) -> Evaluation | None:
        """The links bend the surface, so steps follow its observed curvature, made positive."""
        (theta, first, second), free = self.inverse(z), self._own.free
        if (at := self._likelihood.evaluate(theta)) is None:
            return None
        outer = Derivatives(z, at.score[free], block(at.hessian, free))
        bends = np.eye(len(z))[..., None] * np.diag(second)
        _, score, hessian = outer.chained(np.diag(first), bends)
        unit = unit_diagonal(np.abs(hessian))
        sizes, axes = np.linalg.eigh(hessian * np.outer(unit, unit))
        axes = axes / np.where(unit > 0, unit, np.inf)[:, None]
        information = axes * np.maximum(np.abs(sizes), _LEAST_CURVATURE) @ axes.T
        return Evaluation(z, at.value, score, hessian, information, at.rounding)

    def move(self, at: Evaluation, step: Array) -> Array:
        longest = np.abs(step[self._has_low | self._has_high]).max(initial=0)
        return np.asarray(at.theta + step / max(1, longest / _LONGEST_STEP))


class InVariances:
    """A likelihood in the squares of the parameters that enter only so.

    In those, its Hessian must be made of information, which changes with the slopes alone.
    """

    def __init__(self, likelihood: Likelihood) -> None:
        own = likelihood.space
        self._likelihood, self.move = likelihood, likelihood.move
        self.has_hessian = likelihood.has_hessian
        self._squared = np.zeros(len(own.lower), bool)
        self._squared[[i for i in own.squared if 0 <= own.lower[i] < own.upper[i]]] = True
        self.space = ParameterSpace((), self.link(own.lower), self.link(own.upper))

    def link(self, theta: Array) -> Array:
        return np.where(self._squared, theta * theta, theta)

    def evaluate(self, z: Array) -> Evaluation | None:
        theta = np.where(self._squared, np.maximum(np.sqrt(z), ALL_BUT_ZERO), z)
        at = self._likelihood.evaluate(theta)
        return at and _rescaled(at, z, np.where(self._squared, 0.5 / theta, 1))

    def unlinked(self, at: Evaluation) -> Evaluation:
        own, theta = self._likelihood.space, np.where(self._squared, np.sqrt(at.theta), at.theta)
        theta = np.where(at.theta <= self.space.lower, own.lower, np.minimum(theta, own.upper))
        return _rescaled(at, theta, np.where(self._squared, 2 * theta, 1))


def _rescaled(at: Evaluation, theta: Array, slopes: Array) -> Evaluation:
    both = slopes[:, None] * slopes
    outer = None if at.outer_scores is None else both * at.outer_scores
    return Evaluation(
        theta,
        at.value,
        slopes * at.score,
        both * at.hessian,
        both * at.information,
        at.rounding,
        outer,
        at.slack,
    )
