"""The profile likelihood of the shared parameters, where each series has values of its own.

The information in all parameters is an arrow matrix. Each series is taken to its own maximum, and
its block is folded into the shared one by a Schur complement, so the work is linear in the series.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from symsde.data.panels.edges import totals
from symsde.data.table import Mask
from symsde.kernels import Array, Indices
from symsde.likelihoods.protocol import ALL_BUT_ZERO, Evaluation, Grouped, SeriesTerms
from symsde.linalg import FLAT
from symsde.linalg.stacks import diagonals, inverses
from symsde.symbolic.chain_rule import eliminated

from .base import Effects, Wrapper, rearranged
from .modes import Modes, curvatures, modes

#: The squared distance, in standard errors, within which a series is at its maximum. What is left
#: is then taken by the quadratic model.
_TOLERANCE = 1e-9
#: A phase is sought from so many points of its period.
_PHASES = 4
#: A parameter takes part in a flat direction if it has more than this share of it.
_FLAT_PART = 1e-3


class Profiled(NamedTuple):
    """The series at their own maxima."""

    modes: Modes
    #: A row of all the inner parameters for each series.
    thetas: Array
    terms: SeriesTerms
    #: The inverse of each one's own curvature; and its values' derivatives in the shared ones.
    inverses: Array
    slopes: Array


@dataclass(frozen=True)
class EachSeries(Wrapper):
    """The steps of series k begin at anchors[k]."""

    anchors: Array

    @classmethod
    def of(cls, inner: Grouped, own: Indices, guesses: Array) -> Self:
        """`guesses` are rows of all the inner parameters, the best first."""
        shared = np.setdiff1d(np.arange(guesses.shape[1]), own)
        space, count = rearranged(inner.space, shared.tolist()), len(inner.sizes)
        whole = cls(space, inner, own, guesses[:, shared], np.tile(guesses[0, own], (count, 1)))
        if not (periodic := np.isin(own, inner.space.periodic)).any():
            return whole
        turns = np.arange(_PHASES)[:, None, None] * np.eye(len(own))[periodic] * 2 * np.pi / _PHASES
        starts = [*guesses[1:, own], *(guesses[0, own] + turns.reshape(-1, len(own)))]
        tried = [
            replace(whole, anchors=np.tile(start, (count, 1))).profiled(whole.guesses[0])
            for start in starts
        ]
        best = np.argmax([each.terms.values for each in tried], axis=0)
        found = np.array([each.thetas[:, own] for each in tried])[best, np.arange(count)]
        return replace(whole, anchors=found)

    @property
    def scores_by_series(self) -> bool:  # type: ignore[override]
        return self.inner.scores_by_series

    @cached_property
    def shared(self) -> Indices:
        return np.setdiff1d(np.arange(len(self.inner.space.names)), self.varying)

    def of_series(self, chosen: Indices) -> Self:
        return replace(self, inner=self.inner.of_series(chosen), anchors=self.anchors[chosen])

    def profiled(self, theta: Array) -> Profiled:
        found: Profiled = self._remembered(self._profiled, self.tiled(theta))
        return found

    def by_series(self, thetas: Array) -> SeriesTerms:
        found: Profiled = self._remembered(self._profiled, thetas)
        return found.terms

    def scores(self, theta: Array) -> Iterator[Array]:
        yield self.own_scores(self.tiled(theta))[0]

    def own_scores(self, thetas: Array) -> tuple[Array, Indices]:
        """The efficient scores: those along the path on which the series keep to their maxima."""
        found: Profiled = self._remembered(self._profiled, thetas)
        scores, edges = self.inner.own_scores(found.thetas)
        along = found.slopes.transpose(1, 2, 0).repeat(np.diff(edges), axis=2)
        return scores[self.shared] + np.einsum("ain,an->in", along, scores[self.varying]), edges

    def memory(self, theta: Array) -> float:
        return self.inner.memory(self.typical(theta))

    def curvature(self, at: Evaluation) -> Array:
        return self.inner.curvature(at)

    def score_variance(self, at: Evaluation) -> Array:
        return self.curvature(at)

    def refined(self, theta: Array) -> tuple[Self, float]:
        inner, error = self.inner.refined(self.typical(theta))
        return self if inner is self.inner else replace(self, inner=inner), error

    def typical(self, theta: Array) -> Array:
        whole: Array = self.profiled(theta).thetas[0].copy()
        whole[self.varying] = np.median(self.profiled(theta).thetas[:, self.varying], axis=0)
        return whole

    def effects(self, thetas: Array) -> Effects:
        """Their covariances are the model's."""
        found: Profiled = self._remembered(self._profiled, thetas)
        information = found.modes.terms.informations[:, self.varying[:, None], self.varying]
        model = inverses(information, found.modes.moving)
        # Against the information, the inverse has a unit diagonal unless something is flat.
        undecided = ~(np.abs(diagonals(model @ information) - 1) < _FLAT_PART)
        undecided |= found.thetas[:, self.varying] == self.inner.space.lower[self.varying]
        slopes = eliminated(found.modes.terms.informations, model, self.varying, self.shared)[0]
        return Effects(found.thetas, self.varying, model, slopes, undecided)

    def robust_covariances(self, theta: Array) -> Array:
        """The same as sandwiches of each series' own observations."""
        found, q = self.profiled(theta), len(self.varying)
        scores, edges = self.inner.own_scores(found.thetas)
        own = [scores[i] for i in self.varying.tolist()]
        meat = np.array([[totals(a * b, edges) for a in own] for b in own]).transpose(2, 0, 1)
        factor = self.sizes / np.maximum(self.sizes - q, 1)
        return np.asarray(found.inverses @ meat @ found.inverses * factor[:, None, None])

    def _profiled(self, shared: Array) -> Profiled:
        space, own, squared = self.inner.space, self.varying, self._squared
        whole = np.empty((len(shared), len(space.names)))
        whole[:, self.shared] = shared

        def parameters(rows: Indices, x: Array) -> Array:
            thetas = whole[rows]
            thetas[:, own] = np.where(squared, np.maximum(np.sqrt(x), ALL_BUT_ZERO), x)
            return thetas

        def objective(rows: Indices, x: Array, terms: SeriesTerms) -> SeriesTerms:
            block = (slice(None), own[:, None], own)
            found = terms.scores[:, own], terms.hessians[block], terms.informations[block]
            if not squared.any():
                return SeriesTerms(terms.values, *found)
            rates = np.where(squared, 0.5 / parameters(rows, x)[:, own], 1)
            both = rates[:, :, None] * rates[:, None]
            return SeriesTerms(terms.values, rates * found[0], both * found[1], both * found[2])

        low, high, start = (
            np.where(squared, each**2, each)
            for each in (space.lower[own], space.upper[own], self.anchors)
        )
        found = modes(
            self.inner, parameters, objective, start.clip(low, high), (low, high), _TOLERANCE
        )
        last = np.where(found.converged[:, None], found.x + found.step, found.x).clip(low, high)
        whole[:, own] = np.where(squared, np.sqrt(last), last)
        mirrors = [signs for signs in space.sign_symmetries if {*signs} <= {*own.tolist()}]
        if ((positive := space.with_positive(whole, mirrors)) != whole)[
            :, own
        ].any() and np.isfinite(whole).all():
            return replace(self, anchors=positive[:, own])._profiled(shared)
        return Profiled(found, whole, *self._folded(found))

    def _folded(self, found: Modes) -> tuple[SeriesTerms, Array, Array]:
        terms, own, shared = found.terms, self.varying, self.shared
        block = (slice(None), own[:, None], own)
        mine = SeriesTerms(*terms[:2], terms.hessians[block], terms.informations[block])
        inverse = inverses(mine.informations, found.moving)
        slopes, information = eliminated(terms.informations, inverse, own, shared)
        # What is left of a parameter that the series' own can replace is rounding.
        is_left = diagonals(information) > FLAT * diagonals(terms.informations)[:, shared]
        curvature = information
        if self.has_hessian:
            inverse = inverses(curvatures(mine), found.moving)
            slopes, curvature = eliminated(-terms.hessians, inverse, own, shared)
        scores = terms.scores[:, shared] + np.einsum("sai,sa->si", slopes, terms.scores[:, own])
        if not is_left.all():
            information = information * (is_left[:, :, None] & is_left[:, None])
        values = terms.values + np.where(found.converged, found.distance / 2, 0)
        values[np.isnan(found.distance)] = -np.inf
        hessians = -(curvature if self.has_hessian else information)
        return SeriesTerms(values, scores, hessians, information), inverse, slopes

    @cached_property
    def _squared(self) -> Mask:
        """The series' own parameters in whose squares steps are taken."""
        space = self.inner.space
        return np.isin(self.varying, space.squared) & (space.lower[self.varying] >= 0)
