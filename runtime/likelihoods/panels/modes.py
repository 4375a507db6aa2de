"""The maximum of every series in coordinates of its own, by Newton steps taken side by side.

A wrapper needs these to have a value at all, thousands of times in one fit.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from symsde.arguments import Box
from symsde.data.table import Mask
from symsde.kernels import Array, Indices
from symsde.likelihoods.protocol import SAFE_CURVATURE, Grouped, SeriesTerms
from symsde.linalg.stacks import inverses, least_eigenvalues

#: The most steps, and the shortest share of one that is tried.
_ITERATIONS, _SHORTEST = 100, 1e-9
#: A step that fails is tried again at this share. Scoring's steps are stretched by up to the
#: second.
_SHRINKAGE, _STRETCH = 0.25, 4.0
#: A gain under this share of the value cannot be told from rounding; and the distance that still
#: counts as there if no step gains anything.
_ROUNDING, _STALLED = 1e-13, 1e-4

#: For some series and their coordinates: the likelihood's parameters.
Parameters = Callable[[Indices, Array], Array]
#: For the same and the likelihood's terms there: the terms of what is maximized, in the
#: coordinates.
Objective = Callable[[Indices, Array, SeriesTerms], SeriesTerms]


class Modes(NamedTuple):
    """Where the steps ended. `terms` are the likelihood's own, and `step` is the one left."""

    x: Array
    terms: SeriesTerms
    step: Array
    #: Its squared length in standard errors; NaN for a series without a value.
    distance: Array
    #: The coordinates that no bound holds back.
    moving: Mask

    @property
    def converged(self) -> Mask:
        return self.distance < _STALLED


def modes(
    likelihood: Grouped,
    parameters: Parameters,
    objective: Objective,
    start: Array,
    bounds: Box,
    tolerance: float,
) -> Modes:
    """From `start`, as (series, coordinate), until every distance is under `tolerance`."""
    x, rows, part = start.copy(), np.arange(len(start)), likelihood

    def at(x: Array) -> tuple[Array, Array, Modes]:
        terms = part.by_series(parameters(rows, x))
        own = objective(rows, x, terms)
        return own.values, own.scores, Modes(x, terms, *_step(own, x, bounds, part.has_hessian))

    values, scores, best = at(x)
    values, scores, shares = values.copy(), scores.copy(), np.ones(len(x))
    for _ in range(_ITERATIONS):
        if not (active := (best.distance > tolerance) & (shares > _SHORTEST)).any():
            break
        if np.count_nonzero(active) < len(rows) / 2:
            part = likelihood.of_series(rows := np.flatnonzero(active))
        step = np.where(active[rows, None], shares[rows, None] * best.step[rows], 0)
        heights, slopes, trial = at(np.clip(best.x[rows] + step, *bounds))
        is_level = heights > values[rows] - _ROUNDING * (np.abs(values[rows]) + part.sizes)
        is_better = (heights > values[rows]) | (
            is_level & (trial.distance < best.distance[rows] / 2)
        )
        is_better &= active[rows] & np.isfinite(trial.distance)
        onward = 1.0
        if (
            not part.has_hessian
        ):  # The secant of the slope along the step says how far it should go.
            left = (slopes * step).sum(axis=1) / (scores[rows] * step).sum(axis=1)
            onward = np.nan_to_num(shares[rows] / np.maximum(1 - left, 0), nan=1).clip(
                1 / _STRETCH, _STRETCH
            )
        shares[rows] = np.where(is_better, onward, _SHRINKAGE * shares[rows])
        if len(rows) == len(x) and is_better.all():
            values, scores, best = heights, slopes, trial
            continue
        old = [values, scores, best.x, *best.terms, *best[2:]]
        new = [heights, slopes, trial.x, *trial.terms, *trial[2:]]
        for whole, own in zip(old, new, strict=True):
            whole[rows[is_better]] = own[is_better]
    return best


def curvatures(terms: SeriesTerms) -> Array:
    """Minus each Hessian where that is safely positive, and otherwise the information."""
    least = least_eigenvalues(-terms.hessians, terms.informations)
    return np.where((least > SAFE_CURVATURE)[:, None, None], -terms.hessians, terms.informations)


def _step(own: SeriesTerms, x: Array, bounds: Box, has_hessian: bool) -> tuple[Array, Array, Mask]:
    moving = ~(((x <= bounds[0]) & (own.scores <= 0)) | ((x >= bounds[1]) & (own.scores >= 0)))
    curvature = curvatures(own) if has_hessian else own.informations
    step = np.einsum("sab,sb->sa", inverses(curvature, moving), own.scores)
    distance = np.einsum("sa,sa->s", step, own.scores)
    return step, np.where(np.isfinite(own.values + distance), distance, np.nan), moving
