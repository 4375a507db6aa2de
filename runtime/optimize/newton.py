"""Local steps: Newton's method or Fisher scoring, damped, within bounds.

Every step is worked out in units of each parameter's standard error, so the path taken does not
depend on the units of the data or of the parameters. Distances are squared, in those units.
"""

from typing import NamedTuple

import numpy as np

from symsde.kernels import Array, Indices
from symsde.likelihoods import Evaluation, Likelihood, ParameterSpace
from symsde.likelihoods.protocol import SAFE_CURVATURE, ClosedForms
from symsde.linalg import informative
from symsde.linalg.spectrum import spectrum

from .links import InVariances, Linked

#: By default, the steps end at this distance from the maximum, or at this number.
_TOLERANCE, _ITERATIONS = 1e-12, 200
#: Where rounding or a kink lets no step gain anything, this distance still counts as there.
_STALLED = 1e-3
#: A distance that has shrunk by this factor shows that the quadratic model is all but exact.
_NEGLIGIBLE = 1e-6
#: Multiples of a value's rounding error: a gain that is not worth a pass over the data, one that
#: cannot be told from none, and one that further damping cannot rescue.
_SMALL_GAIN, _HIDDEN_GAIN, _NO_GAIN = 1e3, 10, 1e-3
#: An integral over effects has long, bent ridges, which a straight step leaves. So one that fails
#: is followed by another with this damping, which leads back to the ridge but not along it.
_ACROSS_RIDGE = 0.02
#: Such a ridge may have no end. Steps are given up once so many of them gain under the second
#: figure.
_PATIENCE, _CREEPING = 12, 0.01
#: The damping grows by the first factor after a failure, and shrinks by the second after a success.
_GROWTH, _SHRINKAGE, _MOST_DAMPING = 10, 30, 1e30
#: Without a Hessian: the tolerance; the longest step that tells of the curvature at its end; and
#: the multiple of the information at which a curvature marks an edge.
_SCORING_TOLERANCE, _LOCAL, _EDGE = 1e-8, 9.0, 100


class Maximum(NamedTuple):
    """Where local steps ended."""

    at: Evaluation
    converged: bool


def local_maximum(
    likelihood: Likelihood,
    start: Array,
    tolerance: float = _TOLERANCE,
    iterations: int = _ITERATIONS,
) -> Maximum | None:
    """The maximum that steps from `start` lead to; None if the likelihood is not finite there."""
    if thresholds := likelihood.space.thresholds:  # No slope says where they should go.
        likelihood = likelihood.holding({i: likelihood.space.clip(start)[i] for i in thresholds})
    if likelihood.space.squared or not likelihood.has_hessian:
        surface = InVariances(likelihood)
        first = surface.link(likelihood.space.clip(start))
        top = _newton(surface, first, max(tolerance, _SCORING_TOLERANCE), iterations)
        if top is None:
            return None
        at = top.at if likelihood.has_hessian else _without_secants(top.at)
        return top._replace(at=surface.unlinked(at))
    if likelihood.space.domain is None:
        return _newton(likelihood, start, tolerance, iterations)
    linked = Linked(likelihood, *likelihood.space.domain)
    found = _newton(linked, linked.link(start), tolerance, iterations)
    last = found and likelihood.evaluate(linked.inverse(found.at.theta)[0])
    return Maximum(last, found.converged) if found and last else None


def _newton(
    surface: Likelihood | Linked | InVariances, start: Array, tolerance: float, iterations: int
) -> Maximum | None:
    space = surface.space
    evaluate = surface.solved if isinstance(surface, ClosedForms) else surface.evaluate
    if (at := evaluate(space.clip(start))) is None:
        return None
    damping, before = 0.0, _STALLED  # So a start that is all but there needs only one pass.
    heights = list[float]()
    for _ in range(iterations):
        model, hidden = _Quadratic(space, at), _HIDDEN_GAIN * at.rounding
        # The ratio of two distances is about how much the next step changes the curvature. If that
        # is negligible, so is what a pass over the data could add to the step.
        if model.distance <= max(tolerance, min(_NEGLIGIBLE * before, _SMALL_GAIN * at.rounding)):
            if space.contains(theta := surface.move(at, model.step(0.0))):
                at = at._replace(theta=theta, value=at.value + model.distance / 2)
            return Maximum(at, converged=True)
        before = model.distance
        heights.append(at.value)
        if at.slack and len(heights) > _PATIENCE and at.value < heights[-_PATIENCE] + _CREEPING:
            return Maximum(at, converged=model.distance < _STALLED * _CREEPING)
        while True:
            trial = evaluate(space.clip(surface.move(at, model.step(damping))))
            if trial and at.slack and not trial.value > at.value:
                step = _Quadratic(space, trial).step(_ACROSS_RIDGE)
                trial = evaluate(space.clip(surface.move(trial, step))) or trial
            if trial is not None and trial.value > at.value:
                break
            # So near the top, the values differ by less than their rounding, but the step is good.
            if trial is not None and model.distance < hidden:
                closer = _Quadratic(space, trial).distance < model.distance / 2
                if trial.value > at.value - hidden and closer:
                    break
                return Maximum(at, converged=model.distance < _STALLED)
            if damping > 1 and model.distance < at.slack:
                return Maximum(at, converged=True)
            damping = max(_GROWTH * damping, model.least_damping)
            if model.distance / (1 + damping) < _NO_GAIN * at.rounding or damping > _MOST_DAMPING:
                return Maximum(at, converged=model.distance < _STALLED)
        at = trial if surface.has_hessian else _with_secant(at, trial)
        damping = damping / _SHRINKAGE if damping > _SHRINKAGE * model.least_damping else 0.0
    return Maximum(at, converged=_Quadratic(space, at).distance < _STALLED**2)


def _with_secant(before: Evaluation, after: Evaluation) -> Evaluation:
    """Scoring gains only a fixed share at each step. So learn the Hessian from the scores' change.

    This is Powell's symmetric update of the difference between Hessian and information, with the
    information as the metric.
    """
    step, information = after.theta - before.theta, (before.information + after.information) / 2
    pull = information @ step
    if not 0 < (length := pull @ step) < _LOCAL:
        return after
    excess = -before.hessian - before.information
    missed = (before.score - after.score - pull - excess @ step) / length
    half = (missed - pull * (missed @ step) / (2 * length))[:, None] * pull
    return after._replace(hessian=-(after.information + excess + half + half.T))


def _without_secants(at: Evaluation) -> Evaluation:
    """They are too rough for errors. They do show an edge, where the information vanishes."""
    learnt, known = -at.hessian.diagonal(), at.information.diagonal()
    return at._replace(
        hessian=-at.information - np.diag(np.where(learnt > _EDGE * known, learnt, 0))
    )


class _Quadratic:
    """The likelihood near a point, in the parameters that no bound holds back."""

    def __init__(self, space: ParameterSpace, at: Evaluation) -> None:
        self._size, free = len(at.theta), space.free
        at_lower, at_upper = at.theta <= space.lower, at.theta >= space.upper
        if np.count_nonzero(at_lower | at_upper) == self._size - len(free):
            self._fit(at, free)
            return
        at_lower, at_upper, score = at_lower[free], at_upper[free], at.score[free]
        moving = ~((at_lower & (score <= 0)) | (at_upper & (score >= 0)))
        self._fit(at, free[moving])
        # The joint step can push through a bound that a parameter's own slope leads away from.
        step, distance = self.step(0.0)[free], self.distance
        if (blocked := (at_lower & (step < 0)) | (at_upper & (step > 0))).any():
            self._fit(at, free[moving & ~blocked])
            if self.distance < _NEGLIGIBLE * distance:
                self._fit(at, free[moving])

    def _fit(self, at: Evaluation, moving: Indices) -> None:
        self._moving, score = moving, at.score[moving]
        values, vectors = informative(at.information, moving)
        slope = score @ vectors
        self.distance = float(slope @ (slope / values))
        # Newton's method where the Hessian is safely negative, and Fisher scoring elsewhere.
        observed, turned = spectrum(-at.hessian, moving, vectors)
        if len(values) and observed[0] > SAFE_CURVATURE * values[0]:
            values, vectors, slope = observed, turned, score @ turned
            # At b = 0 in b^2, the information vanishes with the score, and only this gets small.
            self.distance = min(self.distance, float(slope @ (slope / values)))
        self._values, self._vectors, self._slope = values, vectors, slope
        self.least_damping = float(values[0]) if len(values) else 1.0

    def step(self, damping: float) -> Array:
        step = np.zeros(self._size)
        step[self._moving] = self._vectors @ (self._slope / (self._values + damping))
        return step
