"""The likelihood, and the space that the form of the system gives it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from symsde.arguments import Box
from symsde.filters.state_space import StateSpace, form_of
from symsde.kernels import Array, Indices
from symsde.likelihoods.parameters import ParameterSpace, StartValues
from symsde.likelihoods.protocol import LEVY_CAVEAT, ClosedForms, Evaluation
from symsde.symbolic.errors import EstimationError

from .readings import Readings
from .start_values import guesses, improved, sizes_of, with_levels

#: Rows on which guesses are improved, and on which the best are followed.
_GUESSING, _SCREENING = 1_000, 2_000
#: For one state: the guesses, and those that are followed on a short series and on a long one.
_FEW_GUESSES, _SHORT_TRIES, _LONG_TRIES = 12, 5, 2
#: For more, the guesses for each state and in all; and the least and the most that are followed.
_PER_STATE, _MOST_GUESSES, _TRIES = 32, 128, (3, 16)
#: They are as many as this number of operations allows for one pass of each.
_OPERATIONS = 1e8
#: The first rows nearly always fix a diffuse start. This width makes stretches of about 1,000.
_FEW_ROWS = 100
#: Where the states have no variance, that of a cell is at least this share of a change's.
_LEAST_VARIANCE = 1e-8
#: No step changes the logarithm of a divisor by more than this.
_LONGEST_STEP = 2.0
#: Pieces are halved until that changes the log-likelihood by less than the first figure, or there
#: are the second in a usual step, or the third in all.
EXACT_ENOUGH, _FINEST, _MOST_PIECES = 1e-6, 256, 2e7


@dataclass(frozen=True)
class KalmanLikelihood(ClosedForms):
    """`jacobian` turns the density of the cells that count into that of the columns."""

    model: StateSpace
    count: int
    jacobian: float = 0.0

    advice = "observe more of the states"
    has_hessian = False
    names_copies = True

    @classmethod
    def of(cls, data: Readings, bounds: Box, fixed: Mapping[str, float]) -> Self:
        system, form = data.system, form_of(data.system)
        lower, upper = (ends[: len(system.parameters)].copy() for ends in bounds)
        squared = [i for i in form.squared if upper[i] > 0 and i not in form.divisors]
        vanishing = [*squared, *(i for i in form.variances if upper[i] > 0)]
        lower[vanishing] = np.maximum(lower[vanishing], 0)
        space = ParameterSpace(
            system.parameters,
            lower,
            upper,
            unimodal=[i for i in range(len(lower)) if i not in form.periodic],
            periodic=form.periodic,
            sign_symmetries=form.sign_symmetries,
            scales=form.scales,
            vanishing=vanishing,
            squared=squared,
        )
        floors = np.array(
            [_LEAST_VARIANCE * sizes_of(column).change ** 2 for column in data.rows.y]
        )
        model = _conditioned(StateSpace(system, data.rows, floors), space)
        counted = ~np.isnan(data.rows.y.T)
        if model.conditioned:
            counted.flat[np.flatnonzero(counted)[list(model.conditioned)]] = False
        jacobian = 0.0 if data.log_slopes is None else float((data.log_slopes.T * counted).sum())
        space = space.holding(space.positions(fixed))
        return cls(space, model, int(np.count_nonzero(counted.any(axis=1))), jacobian)

    @property
    def name(self) -> str:  # type: ignore[override]
        return "Kalman quasi-likelihood" if self.model.system.levy else "Kalman likelihood"

    @property
    def nobs(self) -> int:
        return self.count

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
            scores = np.zeros((len(theta), len(found["scores"])))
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
            count, tries = _FEW_GUESSES, _SHORT_TRIES if self.count < _GUESSING else _LONG_TRIES
        part = self.coarse(_GUESSING)
        rows = improved(part.model, self.space, guesses(self.model, self.space, count))
        if set(self.space.periodic).isdisjoint(self.space.free.tolist()):
            return StartValues(rows, tries=tries)
        best = rows[part.values(rows).argmax()]
        return StartValues(best[None], np.abs(best))

    def coarse(self, size: int) -> Self:
        rows = self.model.rows
        if self.count <= 2 * size:
            return self
        stop = int(size * rows.count / self.count)
        return replace(
            self, model=replace(self.model, rows=rows.between(0, stop)), count=size, jacobian=0.0
        )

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
            finer = replace(own, model=replace(own.model, resolution=2 * own.model.resolution))
            change = abs(value - (value := float(finer.values(theta))))
            if not change > tolerance:
                return own, change
            pieces = 4 * finer.model.resolution * finer.model.rows.count
            if finer.model.resolution >= _FINEST or pieces > _MOST_PIECES:
                return finer, change
            own = finer


def _conditioned(model: StateSpace, space: ParameterSpace) -> StateSpace:
    """With the cells that do not count: those that fix a diffuse start, and a seen state's first.

    They are found once, at moderate parameters, so that every value is a density of the same cells.
    """
    system, form, y, cells = model.system, form_of(model.system), model.rows.y, set[int]()
    exact = [k for k in range(len(system.variables)) if k not in system.hidden]
    for column in (exact.index(k) for k in form.stationary if k in exact):
        row = int(np.isnan(y[column]).argmin())
        cells.add(
            int(
                np.count_nonzero(~np.isnan(y[:, :row]))
                + np.count_nonzero(~np.isnan(y[:column, row]))
            )
        )
    if not form.diffuse:
        return replace(model, conditioned=sorted(cells))
    unbounded = ParameterSpace(space.names, *np.full((2, len(space.names)), [[-np.inf], [np.inf]]))
    searching = replace(model, conditioned=None)
    for theta in (
        theta for each in (unbounded, space) for theta in guesses(model, each, _PER_STATE)
    ):
        running = searching.start(searching.entries(theta))
        for stretch in searching.stretches(theta, width=_FEW_ROWS):
            running.advance(*stretch[:4])
            if running.failed or len(running.conditioned) == len(form.diffuse):
                break
        if not running.failed or len(running.conditioned) == len(form.diffuse):
            break
    return replace(model, conditioned=sorted(cells.union(running.conditioned)))
