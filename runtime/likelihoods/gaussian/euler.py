"""Euler's quasi-likelihood, with closed forms for a linear drift and for a factor of the scale."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from symsde.kernels import Array, Indices
from symsde.likelihoods.protocol import ClosedForms, Evaluation, Staged
from symsde.linalg import FLAT, informative

from .base import GaussianLikelihood, value_of

#: A closed form costs a pass over the data, so it must gain this much. If Newton steps are needed
#: anyway and the drift is plainly linear, it must gain the second amount for each term.
_LEAST_GAIN, _LEAST_GAIN_PER_TERM = 1e-3, 0.003
#: What least squares leaves of the squares is lost to rounding below this share.
_LEAST_SHARE = 1e-12
#: Added to a unit diagonal, this holds a step back in flat directions.
_RIDGE = 10 * FLAT


class Euler(GaussianLikelihood, ClosedForms, Staged):
    """The coefficients are held at their values at the start of each step."""

    _DRIFT_WEIGHT = 1.0

    def drift_and_scale(self) -> tuple[Sequence[int], Sequence[int]]:
        return self.structure.in_drift, self.structure.in_scale

    def without_drift(self) -> "DriftFreeEuler":
        return DriftFreeEuler(self.space, self.data, self.kernels, self.structure)

    def solved(self, theta: Array) -> Evaluation | None:
        found = self.call("derivatives", theta)
        at = self._evaluation(theta, found)
        if at is None or not self._gain(found) > self._least_gain:
            return at
        squares = found["squares"]
        if len(self._linear):
            theta, gain = self._scoring_step(theta, found, self._linear)
            squares = max(squares - 2 * gain, _LEAST_SHARE * squares)
        other = self.evaluate(self._best_factor(theta, squares)[0])
        return other if other is not None and other.value > at.value else at

    def solvable(self, varied: Sequence[int]) -> Indices:
        return self._linear[:0] if set(varied).isdisjoint(self.structure.in_drift) else self._linear

    def improved(self, thetas: Array, moving: Indices) -> tuple[Array, Array]:
        """A scoring step, which is exact for the linear parameters, and then the best factor."""
        if len(moving):
            if self._factor and len(moving) > len(self._linear):
                thetas, _ = self._best_factor(thetas, self.call("contrast", thetas)["squares"])
            found = self.call("derivatives", thetas)
            stepped, _ = self._scoring_step(thetas, found, moving)
            after = self.call("contrast", stepped)
            gained = value_of(after) > value_of(found)
            thetas = np.where(gained[:, None], stepped, thetas)
            found = {name: np.where(gained, after[name], found[name]) for name in after}
        else:
            found = self.call("contrast", thetas)
        thetas, gain = self._best_factor(thetas, found["squares"])
        values = value_of(found) + gain
        return thetas, np.where(np.isfinite(values), values, -np.inf)

    def _scalars(self, theta: Array) -> Array:
        scalars = np.empty((*theta.shape[:-1], theta.shape[-1] + 1))
        scalars[..., :-1], scalars[..., -1] = theta, self._DRIFT_WEIGHT
        return scalars

    @cached_property
    def _linear(self) -> Indices:
        """Free parameters in which the drift is jointly linear."""
        linear, free = list[int](), self.space.free.tolist()
        for i in self.structure.linear:
            if i in free and set(self.structure.coupled[i]).isdisjoint(linear):
                linear.append(i)
        return np.array(linear, np.intp)

    @cached_property
    def _factor(self) -> tuple[Array, Array] | None:
        """A way to multiply the scale that moves no fixed parameter. See `Structure.factors`."""
        fixed = self.space.fixed
        for powers, shifts in reversed(self.structure.factors):
            pairs = enumerate(zip(powers, shifts, strict=True))
            moved = [i for i, (power, shift) in pairs if shift or (power and fixed.get(i, 1))]
            if moved and fixed.keys().isdisjoint(moved):
                return np.array(powers), np.array(shifts)
        return None

    @cached_property
    def _least_gain(self) -> float:
        free, linear = set(self.space.free.tolist()), set(self._linear.tolist())
        plain = free.intersection(self.structure.in_drift) <= linear
        needs_newton = len(free) > len(linear) + 1
        return _LEAST_GAIN_PER_TERM * self._terms if plain and needs_newton else _LEAST_GAIN

    def _gain(self, found: dict[str, Any]) -> float:
        """What the closed forms would gain, bounds aside."""
        squares, gain = float(found["squares"]), 0.0
        if len(self._linear):
            values, vectors = informative(found["information"], self._linear)
            slope = found["score"][self._linear] @ vectors
            gain = float(slope @ (slope / values)) / 2
        if self._factor and squares > 0:
            ratio = max(squares - 2 * gain, _LEAST_SHARE * squares) / self._terms
            gain += self._terms * (ratio - 1 - math.log(ratio)) / 2 if ratio else 0.0
        return gain

    def _scoring_step(
        self, theta: Array, found: dict[str, Any], moving: Indices
    ) -> tuple[Array, Any]:
        """Where a step of Fisher scoring leads within the bounds, and the gain it predicts."""
        score = found["score"][..., moving]
        gamma = found["information"][..., moving[:, None], moving]
        if theta.ndim == 1:
            values, vectors = informative(found["information"], moving)
            step = vectors @ (score @ vectors / values)
        else:
            step = _solve_each(gamma, score)
        moved = theta.copy()
        moved[..., moving] += step
        moved = self.space.clip(moved)
        step = (moved - theta)[..., moving]
        return moved, np.sum(step * (score - 0.5 * (gamma @ step[..., None])[..., 0]), axis=-1)

    def _best_factor(self, theta: Array, squares: Any) -> tuple[Array, Any]:
        """The scale times the factor that makes z'z average 1, and its gain, bounds aside."""
        if not self._factor:
            return theta, 0.0
        (powers, shifts), log_k = self._factor, 0.5 * np.log(squares / self._terms)
        moved = theta * np.exp(powers * log_k[..., None]) + shifts * log_k[..., None]
        return self.space.clip(moved), 0.5 * (squares - self._terms) - self._terms * log_k


class DriftFreeEuler(Euler):
    """The same with a drift of zero, whose parameters must then be held."""

    _DRIFT_WEIGHT = 0.0


def _solve_each(gamma: Array, score: Array) -> Array:
    """Gamma^-1 score for each row."""
    scale = 1 / np.sqrt(np.maximum(np.diagonal(gamma, 0, -2, -1), np.finfo(float).tiny))
    matrix = gamma * scale[..., None] * scale[..., None, :]
    matrix[~np.isfinite(matrix).all(axis=(-2, -1))] = 0
    matrix += _RIDGE * np.eye(score.shape[-1])
    return np.asarray(scale * np.linalg.solve(matrix, (scale * score)[..., None])[..., 0])
