"""The optimiser: damped Newton steps within bounds.

Every step is worked out in units of each parameter's standard error, so the path taken does not
depend on the units of the data or of the parameters.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from symsde.kernels import Array, Indices
from symsde.linalg.spectrum import spectrum

#: Directions with less information than this, relative to the parameters in them, are flat.
FLAT = 1e-13
#: The search ends when the maximum is this close, as a squared distance in standard errors.
TOLERANCE = 1e-12
#: Where rounding or a kink lets no step gain anything, this much distance still counts as there.
_STALLED = 1e-3
_MAX_ITERATIONS = 200


@dataclass(frozen=True)
class Point:
    """A log-likelihood with its derivatives. `information` is the expected curvature."""

    theta: Array
    value: float
    score: Array
    hessian: Array
    information: Array
    #: The size of the rounding error in `value`.
    noise: float


@dataclass(frozen=True)
class Peak:
    """Where a climb ended."""

    point: Point
    converged: bool


class Objective(Protocol):
    """What the optimiser climbs. Only the parameters in `free` move."""

    free: Indices
    lower: Array
    upper: Array

    def settle(self, theta: Array) -> Point | None:
        """The point `theta`, put within the bounds, or a better one that closed forms give.

        None if the objective is not finite there.
        """

    def move(self, point: Point, step: Array) -> Array:
        """Where `step` leads: point.theta + step, to first order."""


def climb(
    objective: Objective,
    start: Array,
    tolerance: float = TOLERANCE,
    iterations: int = _MAX_ITERATIONS,
) -> Peak | None:
    """The peak above `start`; None if the objective is not finite there."""
    point = objective.settle(start)
    if point is None:
        return None
    damping = before = 0.0
    for _ in range(iterations):
        model = _Quadratic(objective, point)
        # The ratio of two distances is about how much the next step changes the curvature. If that
        # is negligible, so is what a pass over the data could add to the step.
        if model.distance <= max(tolerance, min(1e-6 * before, 1e3 * point.noise)):
            return Peak(_top(objective, point, model), converged=True)
        before = model.distance
        while True:
            trial = objective.settle(objective.move(point, model.step(damping)))
            if trial is not None and trial.value > point.value:
                break
            # So near the top, the values differ by less than their rounding, but the step is good.
            if trial is not None and model.distance < 10 * point.noise:
                closer = _Quadratic(objective, trial).distance < model.distance / 2
                if trial.value > point.value - 10 * point.noise and closer:
                    break
                return Peak(point, converged=model.distance < _STALLED)
            damping = max(10 * damping, model.least_damping)
            if model.distance / (1 + damping) < 1e-3 * point.noise or damping > 1e30:
                return Peak(point, converged=model.distance < _STALLED)
        point, damping = trial, damping / 30 if damping > 30 * model.least_damping else 0.0
    return Peak(point, converged=_Quadratic(objective, point).distance < _STALLED**2)


def _top(objective: Objective, point: Point, model: _Quadratic) -> Point:
    """`point` after one more step, by the quadratic model alone."""
    theta = objective.move(point, model.step(0.0))
    if not ((objective.lower <= theta) & (theta <= objective.upper)).all():
        return point
    return replace(point, theta=theta, value=point.value + model.distance / 2)


def unit_diagonal(information: Array) -> Array:
    """Factors that give `information` a diagonal of ones; 0 where its diagonal is 0."""
    diagonal = information.diagonal()
    return np.asarray((diagonal > 0) / np.sqrt(np.where(diagonal > 0, diagonal, 1)))


def informative(information: Array, indices: Indices) -> tuple[Array, Array]:
    """The `spectrum` of some parameters' information, without its flat directions."""
    values, vectors = spectrum(information, indices)
    if len(values) and not values[0] > FLAT:
        return values[values > FLAT], vectors[:, values > FLAT]
    return values, vectors


def block(matrix: Array, indices: Indices) -> Array:
    """The rows and columns `indices`."""
    return matrix.take(indices, 0).take(indices, 1)


class _Quadratic:
    """The objective near a point, in the parameters that no bound holds back."""

    def __init__(self, objective: Objective, point: Point) -> None:
        self._size = len(point.theta)
        free = objective.free
        bounded = (point.theta <= objective.lower) | (point.theta >= objective.upper)
        if not np.count_nonzero(bounded):
            self._fit(point, free)
            return
        at_lower = point.theta[free] <= objective.lower[free]
        at_upper = point.theta[free] >= objective.upper[free]
        moving = ~((at_lower & (point.score[free] <= 0)) | (at_upper & (point.score[free] >= 0)))
        self._fit(point, free[moving])
        if (moving & (at_lower | at_upper)).any():
            # The joint step can push through a bound that a parameter's own slope leads away from.
            step = self.step(0.0)[free]
            blocked = (at_lower & (step < 0)) | (at_upper & (step > 0))
            distance = self.distance
            if blocked.any():
                self._fit(point, free[moving & ~blocked])
                if self.distance < 1e-6 * distance:
                    self._fit(point, free[moving])

    def _fit(self, point: Point, moving: Indices) -> None:
        self._moving, score = moving, point.score[moving]
        values, vectors = informative(point.information, moving)
        slope = score @ vectors
        self.distance = float(slope @ (slope / values))
        # Newton's method where the Hessian is safely negative, and Fisher scoring elsewhere.
        observed, turned = spectrum(-point.hessian, moving, vectors)
        if len(values) and observed[0] > 0.01 * values[0]:
            values, vectors, slope = observed, turned, score @ turned
            # At b = 0 in b^2, the information vanishes with the score, and only this gets small.
            self.distance = min(self.distance, float(slope @ (slope / values)))
        self._values, self._vectors, self._slope = values, vectors, slope
        self.least_damping = float(values[0]) if len(values) else 1.0

    def step(self, damping: float) -> Array:
        step = np.zeros(self._size)
        step[self._moving] = self._vectors @ (self._slope / (self._values + damping))
        return step
