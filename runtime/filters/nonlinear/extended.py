"""The extended filter, for any number of states. `symbolic/filters/extended.py` derives it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.random import Generator

from symsde.data.table import Mask
from symsde.filters.rows import Rows
from symsde.filters.state_space import NO_PARAMETERS
from symsde.kernels import Array, Indices, Kernels
from symsde.kernels.equations import filter_kernels
from symsde.linalg.stacks import roots
from symsde.symbolic.errors import EstimationError

from .loops import ExtendedLoop
from .series import ROUGH, Failure, OneSeries, RowTerms, Substeps, nonlinear_form
from .track import POINTS, Marginals, Predictive, Track, normal_quantiles

#: The tolerance of a step of integration at a fineness of 0, and its factor for each step of that.
_TOLERANCE, _TIGHTER = 1e-7, 1e-2
#: The most steps of integration for each row and in all. A search takes a tenth of both.
_STEPS_PER_ROW, _STEPS = 500, 50_000
#: A cell's own score counts as information less and less from this squared standardised error.
_SURPRISE = 10.0
#: The least variance of a cell, as a share of its column's.
_LEAST_VARIANCE = 1e-16
#: The loop takes a log density of this size for none.
_IMPOSSIBLE = 1e90
#: Newton's steps to the stationary moments: one for the means, one for the covariance, and one for
#: their derivatives.
_NEWTON_STEPS = 3
#: The nodes that stand for a signal in the law of a cell.
_NODES = np.linspace(-6, 6, 193)
#: In the smoother, a share of the largest variance that counts as none.
_SINGULAR = 1e-13


class _Recorded(NamedTuple):
    """See `ExtendedLoop.run`."""

    moments: Array
    flows: Array
    signals: Array


@dataclass(frozen=True)
class ExtendedFilter(OneSeries):
    """`wide` has the mean and the SD with which each state would start if it were diffuse."""

    wide: Array
    #: The first cells, on which the likelihood is conditional, if they are known exactly.
    conditioned: Mask | None = None
    #: Noise of this variance, per unit of time and of each state's square, is added.
    jitter: float = 0.0
    _last: dict[str, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def on(self, rows: Rows, fineness: int) -> Self:
        return replace(self, rows=rows, fineness=fineness)

    @cached_property
    def kernels(self) -> Kernels:
        return filter_kernels(self.system, "extended")

    @cached_property
    def counted(self) -> Mask:
        counted, form = ~np.isnan(self._cells), nonlinear_form(self.system)
        if self.conditioned is not None:
            known = min(len(counted), len(self.conditioned))
            counted[:known] &= ~self.conditioned[:known]
            return counted
        for j, k in enumerate(self.system.exact):
            if k in form.stationary or (k in form.diffuse and k not in self._known):
                counted[counted[:, j].argmax(), j] = False
        if count := len({*form.diffuse} & {*self.system.hidden}):
            fixing = np.flatnonzero(self.informative(range(counted.shape[1])) & counted)
            counted.flat[: (fixing[:count][-1] if len(fixing) else counted.size) + 1] = False
        return counted

    def terms(self, theta: Array, free: Indices) -> RowTerms | None:
        directions = np.zeros((len(theta), max(len(free), 1)))
        directions[free, np.arange(len(free))] = 1
        if (found := self._run(theta, directions)) is None:
            return None
        terms, work = found[0][..., : 1 + len(free)] * self.counted[:, :, None, None], found[1]
        if (self.counted & (terms[:, :, 2, 0] < self._floors)).any():
            return None
        by_row = terms[:, :, 0].sum(axis=1)
        return RowTerms(by_row[:, 0], by_row[:, 1:], self._information(terms), work)

    def why_not(self, theta: Array) -> Failure:
        self._last["failure"] = Failure(None, False)
        self.terms(theta, NO_PARAMETERS)
        found: Failure = self._last["failure"]
        return found

    def track(self, theta: Array) -> Track:
        recorded, d = self._recorded(theta), len(self.system.variables)
        if recorded is None:
            raise EstimationError(
                "The data have no density at these parameters. Check for faulty values."
            )
        means, covariances = self._unpacked(recorded.moments)
        smooth, spreads = means[:, 1].copy(), covariances[:, 1].copy()
        units = np.sqrt(np.abs(covariances[1:, 0].diagonal(axis1=1, axis2=2)))
        units = np.where(units > 0, units, 1)[:, None] * np.where(units > 0, units, 1)[:, :, None]
        inverses = np.linalg.pinv(covariances[1:, 0] / units, _SINGULAR, hermitian=True) / units
        gains = covariances[:-1, 1] @ recorded.flows[1:].swapaxes(1, 2) @ inverses
        for row in range(self.rows.count - 2, -1, -1):  # Rauch, Tung and Striebel's smoother.
            smooth[row] += gains[row] @ (smooth[row + 1] - means[row + 1, 0])
            spreads[row] += gains[row] @ (spreads[row + 1] - covariances[row + 1, 0]) @ gains[row].T

        def marginals(mean: Array, covariance: Array) -> Marginals:
            return Marginals.normal(
                mean.T, np.sqrt(covariance.diagonal(axis1=1, axis2=2).clip(0)).T
            )

        scores = np.tile(normal_quantiles((np.arange(POINTS) + 0.5) / POINTS), (d, 1))
        scores = np.random.default_rng(0).permuted(scores, axis=1)
        scores = np.linalg.solve(np.linalg.cholesky(scores @ scores.T / POINTS), scores)
        return Track(
            marginals(means[:, 1], covariances[:, 1]),
            marginals(smooth, spreads),
            (smooth[..., None] + roots(spreads) @ scores).swapaxes(0, 1),
            lambda: [self._predictive(theta, recorded, j) for j in range(len(self.rows.y))],
            lambda count, rng: self._draws(recorded.moments[-1, 1], count, rng),
        )

    def first_particles(
        self, theta: Array, count: int, rng: Generator
    ) -> tuple[Array, Array] | None:
        is_given = ~np.isnan(self._cells) & ~self.counted
        is_given[0, : len(self.system.exact)] |= ~np.isnan(self._cells[0, : len(self.system.exact)])
        if not is_given.any():
            start = self._start(theta, np.zeros((len(theta), 1)))
            return (
                None
                if start is None
                else (np.empty(0), self._draws(start[: len(start) // 2, 0], count, rng))
            )
        first = self.on(
            self.rows.between(0, np.flatnonzero(is_given.any(axis=1))[-1] + 1), self.fineness
        )
        terms, recorded = first.terms(theta, NO_PARAMETERS), first._recorded(theta)
        return terms and recorded and (terms.logs, self._draws(recorded.moments[-1, 1], count, rng))

    def _run(self, theta: Array, directions: Array, *outputs: Array) -> tuple[Array, float] | None:
        """The `terms` of the loop, and its work."""
        if (start := self._start(theta, directions)) is None:
            return None
        (count, m), lanes, rough = self._cells.shape, directions.shape[1], self.fineness <= ROUGH
        budget = (
            (_STEPS_PER_ROW * count + _STEPS) / (10 if rough else 1) * 3.0 ** max(self.fineness, 0)
        )
        sizes = len(self.system.variables), m, self.row_inputs.shape[1]
        loop = ExtendedLoop(
            self.kernels, theta, directions, *sizes, _TOLERANCE * _TIGHTER**self.fineness, budget
        )
        terms, inputs = np.zeros((count, m, 3, 1 + lanes)), np.ascontiguousarray(self.row_inputs)
        if not loop.run(start, *self._pieces(theta), inputs, self._cells, terms, *outputs):
            reached = np.flatnonzero(terms[:, :, 0, 0].any(axis=1))
            last = int(np.append(-1, reached)[-1])
            row = last + (last < 0 or bool((np.abs(terms[last, :, 0, 0]) < _IMPOSSIBLE).all()))
            self._last["failure"] = Failure(min(row, count - 1), loop.work > budget)
            return None
        return terms, 50.0 * len(start) * loop.work

    def _recorded(self, theta: Array) -> _Recorded | None:
        d, (count, m) = len(self.system.variables), self._cells.shape
        found = _Recorded(
            np.empty((count, 2, d * (d + 3) // 2)), np.empty((count, d, d)), np.empty((count, m, 4))
        )
        return self._run(theta, np.zeros((len(theta), d)), *found) and found

    def _information(self, terms: Array) -> Array:
        """That of normal cells with these means and variances.

        Another law may have parameters that those two miss, so half comes from its own scores.
        """
        total = np.zeros((terms.shape[-1] - 1,) * 2)
        for j, is_counted in enumerate(self.counted.T if len(total) else ()):
            scores, means, variances = terms[is_counted, j].swapaxes(0, 1)
            precisions = np.where(variances[:, :1] > 0, 1 / variances[:, :1], 0)
            parts = [means[:, 1:] * np.sqrt(precisions), variances[:, 1:] * precisions / np.sqrt(2)]
            if j in self.kernels.facts["integrated"]:
                squares = (self._cells[is_counted, j, None] - means[:, :1]) ** 2 * precisions
                parts.append(scores[:, 1:] / np.sqrt(1 + squares / _SURPRISE))
            total += sum(part.T @ part for part in parts) / (len(parts) - 1)
        return total

    def _start(self, theta: Array, directions: Array) -> Array | None:
        """z and its derivatives, as (entry, lane); None if there is no stationary law."""
        form, (first, second), d = (
            nonlinear_form(self.system),
            self._pairs,
            len(self.system.variables),
        )
        variances = np.where(
            (first == second) & np.isin(first, form.diffuse), self.wide[1, first] ** 2, 0
        )
        z = np.zeros((2, d + len(first), directions.shape[1]))
        z[0] = np.append(self.wide[0], variances)[:, None]
        for k, value in self._known.items():
            z[0, k], z[0, d + np.flatnonzero(first == k)] = value, 0
        z = self._call("start", theta, z, directions)
        if settled := form.settled:
            own = np.append(
                settled, d + np.flatnonzero(np.isin(first, settled) & np.isin(second, settled))
            )
            z[1, own] = 0
            for _ in range(_NEWTON_STEPS):
                probes = np.stack(
                    [z[0, :, :1].repeat(len(own), axis=1), np.eye(z.shape[1])[:, own]]
                )
                every = np.concatenate([probes, z], axis=2)
                values, slopes = self._call(
                    "motion",
                    theta,
                    every,
                    np.hstack([np.zeros((len(theta), len(own))), directions]),
                )[:, own]
                jacobian = slopes[:, : len(own)]
                if not (
                    np.isfinite(slopes).all()
                    and np.linalg.eigvals(jacobian[: len(settled), : len(settled)]).real.max() < 0
                ):
                    return None
                changes = np.linalg.solve(
                    jacobian, np.hstack([values[:, :1], slopes[:, len(own) :]])
                )
                z[0, own] -= changes[:, :1]
            z[1, own] = -changes[:, 1:]
            z = self._call("start", theta, z, directions)
        return np.ascontiguousarray(z.reshape(-1, z.shape[2])) if np.isfinite(z).all() else None

    def _call(self, name: str, theta: Array, z: Array, directions: Array) -> Array:
        """A kernel in the first row. `z` and the result are (value or derivative, entry, lane)."""
        routine, unused = self.kernels[name], [0.0] * 3
        scalars = np.zeros(len(routine.layout.scalars))
        scalars[: len(theta) + self.row_inputs.shape[1]] = np.append(theta, self.row_inputs[0])
        columns = [*z[0], *unused, *z[1], *unused, *directions, 0.0]
        series = dict(zip(routine.layout.series, columns, strict=False))
        return np.array(routine(scalars, series)["values"]).reshape(z.shape)

    def _pieces(self, theta: Array) -> tuple[Array, Indices]:
        """They depend on no parameter that is free."""
        if "pieces" not in self._last:
            own = Substeps.of(
                self.system,
                self.rows,
                theta,
                2**self.fineness * self.system.moves_with_time * (self.fineness > 0),
            )
            rates = (own.after - own.before) / own.lengths[:, None]
            pieces = np.column_stack(
                [own.lengths, own.before, rates, np.full(len(rates), self.jitter)]
            )
            self._last["pieces"] = np.ascontiguousarray(pieces), own.edges(self.rows.count)
        found: tuple[Array, Indices] = self._last["pieces"]
        return found

    def _predictive(self, theta: Array, recorded: _Recorded, j: int) -> Predictive:
        signals, is_open = recorded.signals[:, j], ~np.isnan(self.rows.y[j]) & ~self.counted[:, j]
        weights = np.where(
            np.arange(len(signals)) <= np.append(-1, np.flatnonzero(is_open))[-1], 0.0, 1.0
        )[:, None]
        if j not in self.kernels.facts["integrated"]:
            return Predictive("normal", [signals[:, 2:3], np.sqrt(signals[:, 3:])], weights)
        means, zeros = (
            recorded.moments[:, 0, : len(self.system.variables)],
            np.zeros((len(signals), 2)),
        )
        scalars = np.hstack(
            [np.tile(theta, (len(signals), 1)), self.row_inputs, zeros, signals[:, :2], means]
        )
        edges, nodes = len(_NODES) * np.arange(len(signals) + 1), np.tile(_NODES, len(signals))
        found = self.kernels[f"weight{j}"](scalars, {"node": nodes}, edges=edges)["values"][1:]
        arguments = found.reshape(len(found), len(signals), -1)
        return Predictive(self.system.seen[j].law, [*arguments], weights * np.exp(-(_NODES**2) / 2))

    def _unpacked(self, z: Array) -> tuple[Array, Array]:
        d, (first, second) = len(self.system.variables), self._pairs
        covariances = np.empty((*z.shape[:-1], d, d))
        covariances[..., first, second] = covariances[..., second, first] = z[..., d:]
        return z[..., :d], covariances

    def _draws(self, z: Array, count: int, rng: Generator) -> Array:
        """A state that must be positive is lognormal, with the same mean and variance."""
        mean, covariance = self._unpacked(z)
        draws = mean[:, None] + roots(covariance) @ rng.standard_normal((len(mean), count))
        given = [each.state for each in self.system.starts]
        for k in nonlinear_form(self.system).positive:
            if mean[k] > 0 and covariance[k, k] > 0 and (draws[k].min() < 0 or k not in given):
                w, scores = (
                    np.log1p(covariance[k, k] / mean[k] ** 2),
                    (draws[k] - mean[k]) / np.sqrt(covariance[k, k]),
                )
                draws[k] = mean[k] * np.exp(np.sqrt(w) * scores - w / 2)
        return np.asarray(draws)

    @cached_property
    def _pairs(self) -> tuple[Indices, Indices]:
        return np.triu_indices(len(self.system.variables))

    @cached_property
    def _floors(self) -> Array:
        """A cell with less variance is a spike, as if x0 is the first value and has no error."""
        pairs = zip(self.system.seen, self.rows.y, strict=True)
        columns = (y[~np.isnan(y)] * (not each.is_count) for each, y in pairs)
        return np.array([_LEAST_VARIANCE * y.var() if len(y) else 0.0 for y in columns])

    @cached_property
    def _known(self) -> dict[int, float]:
        """The seen states that start at their value in the first row."""
        pairs = zip(self.system.exact, self.rows.y[:, 0].tolist(), strict=False)
        diffuse = nonlinear_form(self.system).diffuse
        return {k: value for k, value in pairs if k in diffuse and not np.isnan(value)}

    @cached_property
    def _cells(self) -> Array:
        cells = self.rows.y.T.copy()
        cells[0, [self.system.exact.index(k) for k in self._known]] = np.nan
        return cells
