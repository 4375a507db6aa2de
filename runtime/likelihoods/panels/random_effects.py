"""The marginal likelihood, where some parameters follow a normal law across the series.

A series has the integral of exp(l), where l(theta, z) is its log-likelihood at the effects that
standard normal z give (see `symbolic/panels.py`), plus the log density of z. Gauss-Hermite nodes
are placed about the mode of l, by its curvature there. By Louis, "Finding the observed information
matrix when using the EM algorithm",

    score = E[l'],    Hessian = E[l''] + Var[l'],

over the law of z given the series. Both hold along any path z + B theta. That of the mode is taken,
since on it the two terms of the Hessian do not cancel, and the information of l is near that of
the integral.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import product
from typing import Any, NamedTuple, Self

import numpy as np

from symsde.kernels import Array, Indices, builtin
from symsde.likelihoods.protocol import Evaluation, Grouped, SeriesTerms
from symsde.symbolic.chain_rule import chain_gradient, chain_information

from .base import Effects, Wrapper, rearranged
from .modes import modes

MOST_EFFECTS = 6
#: The squared distance from a mode, in its SDs, within which nodes are well placed.
_TOLERANCE = 1e-7
#: Modes are sought within so many SDs of the law.
_FARTHEST = 1e4
#: Nodes along each axis to begin with, for up to two effects and for more. Three are exact for
#: effects that enter linearly. Then the most along an axis, and in all.
_NODES, _FEWEST_NODES, _FINEST, _MOST_NODES = 5, 3, 65, 5_000
#: Nodes are added while that changes the log-likelihood by this much, and no pass takes more than
#: the second number of terms.
_EXACT_ENOUGH, _MOST_TERMS = 1e-3, 3e7
#: The score is a quadrature of its own, so its root may be a little off the top of the value.
_SLACK = 0.2
#: Numbers that are held for the nodes of one call.
_VALUES_AT_ONCE = 2**20
#: An SD that falls to within this many standard errors of 0 is 0.
_VANISHING = 1e-2
#: The step away from an SD of 0 that is no maximum, in standard errors.
_NUDGE = 0.3
#: The information on a variance is at most this multiple of the spread of the series' scores.
_OVERSTATED = 10
#: The spread of the scores counts from so many series for each parameter. The information of l
#: keeps at least the square of the second figure as its share.
_PER_PARAMETER, _LEAST_SHARE = 4, 0.01


def sd_name(name: str) -> str:
    return f"sd({name})"


def effect(centre: float, sd: float, z: Array | float, in_logs: bool) -> Array:
    """The values of a random parameter at standard normal `z`."""
    kernel = builtin("panels")["in_logs" if in_logs else "plain"]
    return np.asarray(kernel({}, {"centre": centre, "sd": sd, "z": np.atleast_1d(z)})["value"])


class _Placed(NamedTuple):
    """Nodes z = mode + root x for each series; and B, as (effect, parameter, series)."""

    modes: Array
    roots: Array
    paths: Array
    #: The value of l at the mode, without its constant.
    heights: Array


@dataclass(frozen=True)
class RandomEffects(Wrapper):
    """Its parameters are the others of `inner`, and then the centre and the SD of each effect."""

    in_logs: Sequence[bool]
    #: Along each axis.
    nodes: int
    _copies: dict[int, Grouped] = field(default_factory=dict, init=False, repr=False, compare=False)

    scores_by_series = True

    @classmethod
    def of(
        cls, inner: Grouped, random: Indices, in_logs: Sequence[bool], guesses: Array, sds: Array
    ) -> Self:
        """`guesses` are rows of the inner parameters, and `sds` has the SDs that go with each."""
        others = np.setdiff1d(np.arange(len(inner.space.names)), random)
        order = [*others.tolist(), *random.repeat(2).tolist()]
        space, spreads = rearranged(inner.space, order), range(len(others) + 1, len(order), 2)
        names, lower, upper = list(space.names), space.lower, space.upper
        for k in spreads:
            names[k], lower[k], upper[k] = sd_name(names[k]), 0, np.inf
        logs = {k - 1 for k, is_log in zip(spreads, in_logs, strict=True) if is_log}
        lower[list(logs)] = np.maximum(lower[list(logs)], 0)
        space = replace(
            space,
            names=names,
            sign_symmetries=[each for each in space.sign_symmetries if logs.isdisjoint(each)],
            vanishing=[*(k for k in space.vanishing if k < len(others)), *spreads],
            squared=[k for k in space.squared if k < len(others)],
        )
        whole = cls(
            space, inner, random, guesses, in_logs, _NODES if len(random) <= 2 else _FEWEST_NODES
        )
        return replace(whole, guesses=whole.rows_of(guesses, sds))

    @property
    def name(self) -> str:  # type: ignore[override]
        return f"marginal {self.inner.name}"

    @property
    def slack(self) -> float:
        return _SLACK

    @cached_property
    def others(self) -> Indices:
        return np.setdiff1d(np.arange(len(self.inner.space.names)), self.varying)

    @cached_property
    def centres(self) -> Indices:
        """Their positions. Each SD follows its centre."""
        return len(self.others) + 2 * np.arange(len(self.varying))

    def rows_of(self, thetas: Array, sds: Array) -> Array:
        """Rows of its own parameters, from rows of the inner ones that hold the centres."""
        rows = thetas[:, [*self.others, *self.varying.repeat(2)]]
        rows[:, self.centres + 1] = sds
        return rows

    def typical(self, theta: Array) -> Array:
        return np.asarray(self._at(theta[None], np.zeros((1, len(self.varying))))[0][0])

    def by_series(self, thetas: Array) -> SeriesTerms:
        found: SeriesTerms = self._remembered(self._integrated, thetas)
        return found

    def evaluate(self, theta: Array) -> Evaluation | None:
        """The information of l overstates that of the integral, most of all along a ridge.

        So among many series, the spread of their scores takes its place.
        """
        if (at := super().evaluate(theta)) is None:
            return None
        scores = self.series_scores(theta)
        centred = scores - scores.mean(axis=0)
        share = np.clip(_PER_PARAMETER * len(theta) / len(scores), _LEAST_SHARE, 1) ** 2
        information = self._tempered(share * at.information, (centred * centred).sum(axis=0))
        information += (1 - share) * centred.T @ centred
        at = at._replace(
            information=information, hessian=at.hessian if self.has_hessian else -information
        )
        return at._replace(score=self._off_saddles(at))

    def _tempered(self, information: Array, spread: Array) -> Array:
        """Given an effect, a small variance that pins it down is known without limit.

        In the integral it is not, and steps by that information would stall short of the maximum.
        """
        most, given = _OVERSTATED * spread, information.diagonal()
        differ = (most > given).any()  # The scores of series that are alike tell nothing.
        own = [k for k in self.space.squared if differ and 0 < most[k] < given[k]]
        factors = np.ones(len(given))
        factors[own] = np.sqrt(most[own] / given[own])
        return np.asarray(information * factors[:, None] * factors)

    def _off_saddles(self, at: Evaluation) -> Array:
        """An SD has no slope at 0. It gets one if the likelihood rises from there on both sides."""
        theta, score, terms = at.theta, at.score.copy(), self.by_series(self.tiled(at.theta))
        for k, is_log in zip(self.centres.tolist(), self.in_logs, strict=True):
            if not theta[k + 1] and k + 1 in self.space.free:
                own = terms.scores[:, k]
                rise = (
                    own @ own + terms.hessians[:, k, k].sum() + is_log * own.sum() / (theta[k] or 1)
                )
                score[k + 1] = _NUDGE * np.sqrt(at.information[k + 1, k + 1]) * (rise > 0)
        return score

    def series_values(self, thetas: Array) -> Array:
        placed, total = self._placed(thetas), np.zeros(len(thetas))
        for inner, rows, z, weights in self._batches(thetas, placed):
            values = inner.series_values(self._at(rows, z)[0])
            total += self._masses(values, z, weights, placed).sum(axis=0)
        return self._log_integrals(total, placed)

    def scores(self, theta: Array) -> Iterator[Array]:
        yield self.series_scores(theta).T

    def own_scores(self, thetas: Array) -> tuple[Array, Indices]:
        return self.by_series(thetas).scores.T, np.arange(len(thetas) + 1)

    def coarse(self, size: int) -> Self:
        part = super().coarse(size)
        return part if self.nodes == _FEWEST_NODES else replace(part, nodes=_FEWEST_NODES)

    def curvature(self, at: Evaluation) -> Array:
        return -at.hessian

    def score_variance(self, at: Evaluation) -> Array:
        return -at.hessian

    def move(self, at: Evaluation, step: Array) -> Array:
        """The likelihood is even in an SD. So a step past 0 is mirrored, since 0 would trap it.

        Where the maximum is at 0, steps close in on it fast, but would never arrive.
        """
        theta, sds = at.theta + step, self.centres + 1
        sizes, before = np.abs(theta[sds]), at.theta[sds]
        is_near = sizes * np.sqrt(at.information[sds, sds]) < _VANISHING
        theta[sds] = np.where(is_near & ((sizes < before) | (before == 0)), 0, sizes)
        for k in self.centres[np.array(self.in_logs)].tolist():
            theta[k] = at.theta[k] * np.exp(np.clip(step[k] / at.theta[k], -2, 2))
        return np.asarray(theta)

    def refined(self, theta: Array) -> tuple[Self, float]:
        inner, rough = self.inner.refined(self.typical(theta))
        own = self if inner is self.inner else replace(self, inner=inner)
        value, q = float(own.values(theta)), len(self.varying)
        while True:
            nodes = 2 * own.nodes - 1 if (2 * own.nodes - 1) ** q <= _MOST_NODES else own.nodes + 1
            finer = replace(own, nodes=nodes)
            change = abs(value - (value := float(finer.values(theta))))
            if not change > _EXACT_ENOUGH or nodes**q > min(_MOST_NODES, _MOST_TERMS / self.nobs):
                return own, max(change, rough)
            if nodes >= _FINEST:
                return finer, max(change, rough)
            own = finer

    def redrawn(self, thetas: Array, rng: np.random.Generator) -> Self | None:
        z = rng.standard_normal((len(thetas), len(self.varying)))
        drawn = self.inner.redrawn(self._at(thetas, z)[0], rng)
        return None if drawn is None else replace(self, inner=drawn)

    def effects(self, thetas: Array) -> Effects:
        """Their means and covariances given each series."""
        placed, count, q = self._placed(thetas), len(thetas), len(self.varying)
        whole, slopes, _ = self._at(thetas, placed.modes)
        total, first, second = np.zeros(count), np.zeros((count, q)), np.zeros((count, q, q))
        for inner, rows, z, weights in self._batches(thetas, placed):
            own = self._at(rows, z)[0]
            masses = self._masses(inner.series_values(own), z, weights, placed)
            gaps = own[:, self.varying].reshape(-1, count, q) - whole[:, self.varying]
            total += masses.sum(axis=0)
            first += np.einsum("ks,ksa->sa", masses, gaps)
            second += np.einsum("ks,ksa,ksb->sab", masses, gaps, gaps)
        first, second = first / total[:, None], second / total[:, None, None]
        whole[:, self.varying] += first
        jacobian = self._jacobian(slopes, placed.paths)[0][:, self.varying].T
        covariances = second - first[:, :, None] * first[:, None]
        return Effects(whole, self.varying, covariances, jacobian, np.zeros((count, q), bool))

    def _at(self, thetas: Array, z: Array) -> tuple[Array, Array, Array]:
        """The inner parameters; and each effect's derivatives in its centre, its SD and its z."""
        found = [
            builtin("panels")["in_logs" if is_log else "plain"](
                {}, {"centre": thetas[:, k], "sd": thetas[:, k + 1], "z": own}
            )
            for k, is_log, own in zip(self.centres.tolist(), self.in_logs, z.T, strict=True)
        ]
        whole = np.empty((len(z), len(self.inner.space.names)))
        whole[:, self.others] = thetas[:, : len(self.others)]
        whole[:, self.varying] = np.transpose([each["value"] for each in found])
        return whole, *(
            np.array([each[name] for each in found]) for name in ("gradient", "hessian")
        )  # type: ignore[return-value]

    def _placed(self, thetas: Array) -> _Placed:
        found: _Placed = self._remembered(self._at_modes, thetas)
        return found

    def _at_modes(self, thetas: Array) -> _Placed:
        own, q = self.varying, len(self.varying)

        def objective(rows: Indices, z: Array, terms: SeriesTerms) -> SeriesTerms:
            _, slopes, bends = self._at(thetas[rows], z)
            rates, scores = slopes[:, 2].T, terms.scores[:, own]
            both, block = rates[:, :, None] * rates[:, None], (slice(None), own[:, None], own)
            bending = (bends[:, 2, 2].T * scores - 1)[:, :, None] * np.eye(q)
            return SeriesTerms(
                terms.values - (z * z).sum(axis=1) / 2,
                rates * scores - z,
                both * terms.hessians[block] + bending,
                both * terms.informations[block] + np.eye(q),
            )

        zeros, box = np.zeros((len(thetas), q)), (np.full(q, -_FARTHEST), np.full(q, _FARTHEST))
        found = modes(
            self.inner,
            lambda rows, z: self._at(thetas[rows], z)[0],
            objective,
            zeros,
            box,
            _TOLERANCE,
        )
        lacks = np.isnan(found.distance)
        top = objective(np.arange(len(thetas)), found.x, found.terms)
        sizes, axes = np.linalg.eigh(np.where(lacks[:, None, None], np.eye(q), top.informations))
        roots = axes / np.sqrt(np.maximum(sizes, 1))[:, None] @ axes.swapaxes(1, 2)
        slopes = self._at(thetas, found.x)[1]
        direct = self._jacobian(slopes, np.zeros((q, thetas.shape[1], len(thetas))))[0]
        pull = np.einsum("as,saj,ijs->sai", slopes[:, 2], found.terms.informations[:, own], direct)
        paths = np.ascontiguousarray(-(roots @ roots @ pull).transpose(1, 2, 0))
        return _Placed(found.x, roots, paths, np.where(lacks, -np.inf, top.values))

    def _jacobian(self, slopes: Array, paths: Array) -> tuple[Array, Array]:
        """As (parameter, inner parameter, row); and that of each effect's three arguments."""
        q, p, count = paths.shape
        arguments = np.zeros((q, p, 3, count))
        arguments[np.arange(q), self.centres, 0] = arguments[np.arange(q), self.centres + 1, 1] = 1
        arguments[:, :, 2] = paths
        jacobian = np.zeros((p, len(self.inner.space.names), count))
        jacobian[np.arange(len(self.others)), self.others] = 1
        for i, own, slope in zip(self.varying.tolist(), arguments, slopes, strict=True):
            jacobian[:, i] = chain_gradient(own[None], slope[None])
        return jacobian, arguments

    def _batches(
        self, thetas: Array, placed: _Placed
    ) -> Iterator[tuple[Grouped, Array, Array, Array]]:
        """Some nodes at a time: copies of the series, their parameters and z, and the weights."""
        (count, p), q = thetas.shape, len(self.varying)
        points, weights = _rule(self.nodes, q)
        size = max(_VALUES_AT_ONCE // (self.nobs + count * p * p * (2 + q)), 1)
        for own in np.array_split(np.arange(len(points)), -(-len(points) // size)):
            if len(own) not in self._copies:
                self._copies[len(own)] = self.inner.of_series(np.tile(np.arange(count), len(own)))
            z = placed.modes + np.einsum("sab,kb->ksa", placed.roots, points[own])
            yield (
                self._copies[len(own)],
                np.tile(thetas, (len(own), 1)),
                z.reshape(-1, q),
                weights[own],
            )

    def _masses(self, values: Array, z: Array, weights: Array, placed: _Placed) -> Array:
        """As (node, series), relative to the mode."""
        heights = (values - (z * z).sum(axis=1) / 2).reshape(len(weights), -1) - placed.heights
        return np.where(heights > -np.inf, np.exp(heights + weights[:, None]), 0)

    def _log_integrals(self, total: Array, placed: _Placed) -> Array:
        values = placed.heights + np.log(total) + np.linalg.slogdet(placed.roots)[1]
        return np.where(np.isfinite(values), values, -np.inf)

    def _integrated(self, thetas: Array) -> SeriesTerms:
        placed, count = self._placed(thetas), len(thetas)
        sums: dict[str, Any] = defaultdict(float)
        for inner, rows, z, weights in self._batches(thetas, placed):
            whole, slopes, bends = self._at(rows, z)
            terms = inner.by_series(whole)
            masses = self._masses(terms.values, z, weights, placed)
            score, hessian, information = (
                np.where(masses.ravel() > 0, each.T, 0) for each in terms[1:]
            )
            paths = np.tile(placed.paths, len(weights))
            jacobian, arguments = self._jacobian(slopes, paths)
            own = chain_gradient(jacobian[None], score[None])
            own -= chain_gradient(paths[:, :, None], z.T[:, None])
            found = {"mass": np.ones(len(z)), "score": own}
            found["information"] = chain_information(jacobian[None], information[None])
            if self.has_hessian:
                bending = chain_information(arguments, bends * score[self.varying, None, None])
                found["hessian"] = (
                    chain_information(jacobian[None], hessian[None]) + bending + own[:, None] * own
                )
            for name, each in found.items():
                sums[name] += (each.reshape(*each.shape[:-1], -1, count) * masses).sum(axis=-2)
        means = {name: each / sums["mass"] for name, each in sums.items()}
        score, prior = means["score"], np.einsum("ais,ajs->ijs", placed.paths, placed.paths)
        hessian = -(information := means["information"] + prior)
        if self.has_hessian:
            hessian = means["hessian"] - prior - score[:, None] * score
        return SeriesTerms(
            self._log_integrals(sums["mass"], placed), score.T, hessian.T, information.T
        )


@lru_cache(32)
def _rule(nodes: int, dimensions: int) -> tuple[Array, Array]:
    """The nodes x; and the logarithm of each one's weight times exp(x'x/2)."""
    points, weights = np.polynomial.hermite_e.hermegauss(nodes)
    logs = np.log(weights / weights.sum()) + points**2 / 2
    every = np.array([*product(range(nodes), repeat=dimensions)])
    return points[every], logs[every].sum(axis=1)
