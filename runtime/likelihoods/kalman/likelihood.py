"""The likelihood, and the space that the form of the system gives it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from symsde.arguments import Box
from symsde.data.panels.edges import spread
from symsde.filters.panel import ManySeries
from symsde.filters.state_space import StateSpace, form_of
from symsde.kernels import Array, Indices
from symsde.likelihoods.parameters import ParameterSpace, StartValues
from symsde.likelihoods.protocol import LEVY_CAVEAT, ClosedForms, Evaluation, Grouped, SeriesTerms
from symsde.likelihoods.readings import Readings
from symsde.simulation.variates import standard_normal
from symsde.symbolic.errors import EstimationError

from .conditioning import conditioned
from .start_values import guesses, improved, sizes_of, with_levels

#: Rows on which guesses are improved, and on which the best are followed.
_GUESSING, _SCREENING = 1_000, 2_000
#: For one state: the guesses, and those that are followed on a short series and on a long one.
_FEW_GUESSES, _SHORT_TRIES, _LONG_TRIES = 12, 5, 2
#: For more, the guesses for each state and in all; and the least and the most that are followed.
_PER_STATE, _MOST_GUESSES, _TRIES = 32, 128, (3, 16)
#: They are as many as this number of operations allows for one pass of each.
_OPERATIONS = 1e8
#: A part of a panel has at least so many series, and may have so many rows of each.
_FEWEST_SERIES = 10
#: Where the states have no variance, that of a cell is at least this share of a change's.
_LEAST_VARIANCE = 1e-8
#: No step changes the logarithm of a divisor by more than this.
_LONGEST_STEP = 2.0
#: Pieces are halved until that changes the log-likelihood by less than the first figure, or there
#: are the second in a usual step, or the third in all.
EXACT_ENOUGH, _FINEST, _MOST_PIECES = 1e-6, 256, 2e7
#: Two coarse sets of pieces can both miss a narrow bump. So many in a step look for one, and have
#: found it if they change the log-likelihood by the second figure.
_PROBE, _MISSED = 64, 1e-3


@dataclass(frozen=True)
class KalmanLikelihood(ClosedForms, Grouped):
    """For each series, `counts` has the rows that count.

    `jacobians` turn the density of the cells that count into that of the columns.
    """

    model: StateSpace
    counts: Indices
    jacobians: Array

    advice = "observe more of the states"
    has_hessian = False
    names_copies = True

    @classmethod
    def of(cls, data: Readings, bounds: Box, fixed: Mapping[str, float]) -> Self:
        space = ParameterSpace.of_roles(data.system.parameters, bounds, form_of(data.system))
        floors = np.array(
            [_LEAST_VARIANCE * sizes_of(column).change ** 2 for column in data.rows.y]
        )
        model, counted = conditioned(data, floors, space)
        jacobians = data.jacobians(counted)
        counts = np.add.reduceat(counted.any(axis=1), data.edges[:-1], dtype=np.intp)
        return cls(space.holding(space.positions(fixed)), model, counts, jacobians)

    @property
    def name(self) -> str:  # type: ignore[override]
        return "Kalman quasi-likelihood" if self.model.system.levy else "Kalman likelihood"

    @cached_property
    def nobs(self) -> int:
        return int(self.counts.sum())

    @cached_property
    def jacobian(self) -> float:
        return float(self.jacobians.sum())

    @property
    def caveat(self) -> str | None:
        if not self.model.system.levy:
            return None
        return LEVY_CAVEAT

    @property
    def is_unbounded(self) -> bool:
        return any(each.sd is None or each.sd.names() for each in self.model.system.starts)

    def values(self, thetas: Array) -> Array:
        rows = np.atleast_2d(thetas)
        pairs = zip(rows, self.model.entries(rows), strict=True)
        found = np.array([self.model.run(theta, entries=entries).value for theta, entries in pairs])
        return np.asarray(found.reshape(thetas.shape[:-1]) + self.jacobian)

    def evaluate(self, theta: Array) -> Evaluation | None:
        found = self.model.run(theta, self.space.free)
        score, information, outer = found.derivatives(self.space.free, len(theta))
        at = self.checked(theta, found.value + self.jacobian, (score, -information, information))
        return at and at._replace(outer_scores=outer)

    def solved(self, theta: Array) -> Evaluation | None:
        return self.evaluate(theta)

    def solvable(self, varied: Sequence[int]) -> Indices:
        return np.intersect1d(form_of(self.model.system).levels, self.space.free).astype(np.intp)

    def improved(self, thetas: Array, moving: Indices) -> tuple[Array, Array]:
        if not len(levels := np.intersect1d(moving, self.solvable(()))):
            return thetas, self.values(thetas)
        moved, values, _ = with_levels(self.model, thetas, levels)
        outside = ~self.space.contains(moved)
        moved, values = self.space.clip(moved), values + self.jacobian
        values[outside] = self.values(moved[outside]) if outside.any() else ()
        return moved, values

    def scores(self, theta: Array) -> Iterator[Array]:
        """Each row has one, which is 0 unless it counts."""
        free = self.space.free
        for found, _ in self.model.recorded(theta, ["scores"], free):
            scores = np.zeros((theta.shape[-1], len(found["scores"])))
            scores[free] = found["scores"].T[: len(free)]
            yield scores

    def memory(self, theta: Array) -> float:
        """Unless the noise is normal, innovations are uncorrelated but not independent."""
        return float(bool(self.model.system.levy))

    def start_values(self) -> StartValues:
        d, m, p = len(self.model.system.variables), len(self.model.floors), len(self.space.free)
        work = min(self.model.rows.count, _SCREENING) * (4 * d**3 + m * (d * d + p)) * (1 + p)
        count, tries = min(_PER_STATE * d, _MOST_GUESSES), int(np.clip(_OPERATIONS / work, *_TRIES))
        if d == m == 1 and p <= 4:
            count, tries = _FEW_GUESSES, _SHORT_TRIES if self.nobs < _GUESSING else _LONG_TRIES
        elif len(self.counts) > 1 and not self.model.system.hidden:
            count, tries = _FEW_GUESSES, _TRIES[0]
        part = self.coarse(_GUESSING)
        rows = improved(part.model, self.space, guesses(self.model, self.space, count))
        if set(self.space.periodic).isdisjoint(self.space.free.tolist()):
            return StartValues(rows, tries=tries)
        best = rows[part.values(rows).argmax()]
        return StartValues(best[None], np.abs(best))

    def coarse(self, size: int) -> Self:
        if self.nobs <= 2 * size:
            return self
        model, share, count = self.model, size / self.nobs, len(self.counts)
        if isinstance(model, ManySeries):
            chosen = spread(count, max(int(share * count), _FEWEST_SERIES))
            longest = 2 * int(share * model.rows.count / len(chosen)) + _FEWEST_SERIES
            counts = np.minimum(self.counts[chosen], longest)
            part: StateSpace = model.of_series(chosen, longest)
        else:
            counts = np.array([size])
            part = replace(model, rows=model.rows.between(0, int(share * model.rows.count)))
        return replace(self, model=part, counts=counts, jacobians=np.zeros(len(counts)))

    @property
    def sizes(self) -> Indices:
        return self.counts

    def of_series(self, chosen: Indices) -> Self:
        own = {"counts": self.counts[chosen], "jacobians": self.jacobians[chosen]}
        return replace(self, model=self._panel.of_series(chosen), **own)  # type: ignore[arg-type]

    def by_series(self, thetas: Array) -> SeriesTerms:
        (count, p), free = thetas.shape, self.space.free
        found = self._panel.sweep(thetas, free, apart=True)
        scores, informations = np.zeros((count, p)), np.zeros((count, p, p))
        scores[:, free] = found.sums[:, 3 : 3 + len(free)]
        informations[:, free[:, None], free] = found.information[:, : len(free), : len(free)]
        return SeriesTerms(found.sums[:, 0] + self.jacobians, scores, -informations, informations)

    def series_values(self, thetas: Array) -> Array:
        return np.asarray(self._panel.sweep(thetas).sums[:, 0] + self.jacobians)

    def own_scores(self, thetas: Array) -> tuple[Array, Indices]:
        return np.hstack([*self.scores(thetas)]), self._panel.edges

    def redrawn(self, thetas: Array, rng: np.random.Generator) -> Self:
        model = self._panel
        found = model.sweep(thetas, noise=standard_normal(rng, model.rows.y.T.shape))
        y = np.vstack([outputs["draws"][batch.own] for outputs, batch in found.batches]).T
        return replace(self, model=replace(model, rows=replace(model.rows, y=y)))

    @property
    def _panel(self) -> ManySeries:
        assert isinstance(self.model, ManySeries)
        return self.model

    def screening_size(self, varied: Sequence[int]) -> int:
        return _SCREENING

    def move(self, at: Evaluation, step: Array) -> Array:
        """Ridges such as R*C = constant are straight in logarithms."""
        theta = at.theta + step
        if divisors := [i for i in form_of(self.model.system).divisors if at.theta[i]]:
            logs = step[divisors] / at.theta[divisors]
            share = 1 / max(1, np.abs(logs).max() / _LONGEST_STEP)
            theta = at.theta + share * step
            theta[divisors] = at.theta[divisors] * np.exp(share * logs)
        return np.asarray(theta)

    def failure(self, candidates: Array) -> Exception:
        form, system = form_of(self.model.system), self.model.system
        message = (
            f"The {self.name} is not finite at any parameters tried. A coefficient may have no "
            "value in some row, or a column no variance, as when two exact readings of one state "
            "differ. Correct that, or give start=."
        )
        if states := [system.variables[k] for k in form.stationary]:
            message += (
                f" If the bounds or the fixed values leave {', '.join(states)} no stationary law "
                f"to start in, give a start such as {system.columns[form.stationary[0]]}(0) ~ "
                "normal(0, 1)."
            )
        return EstimationError(message)

    def refined(self, theta: Array, tolerance: float = EXACT_ENOUGH) -> tuple[Self, float]:
        """With pieces short enough at `theta`, if that can be; and the last change in the value."""
        if self.model.course != "curved":
            return self, 0.0
        own, value = self, float(self.values(theta))
        while True:
            finer = own._with_pieces(2 * own.model.resolution)
            change = abs(value - (value := float(finer.values(theta))))
            if not change > tolerance:
                part = own.coarse(_GUESSING)
                probe = part._with_pieces(max(_PROBE, own.model.resolution))
                if not (missed := float(abs(probe.values(theta) - part.values(theta)))) > _MISSED:
                    return own, change
                change = missed
            pieces = 4 * finer.model.resolution * finer.model.rows.count
            if finer.model.resolution >= _FINEST or pieces > _MOST_PIECES:
                return finer, change
            own = finer

    def _with_pieces(self, resolution: int) -> Self:
        return replace(self, model=replace(self.model, resolution=resolution))
