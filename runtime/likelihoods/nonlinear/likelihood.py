"""The likelihood that the grid filter or the extended filter gives, summed over any series."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import numpy as np

from symsde.arguments import Box
from symsde.data.panels.edges import spread
from symsde.filters.nonlinear.extended import ExtendedFilter
from symsde.filters.nonlinear.grid import GridFilter
from symsde.filters.nonlinear.grid_rows import start_of
from symsde.filters.nonlinear.series import ROUGH, OneSeries, RowTerms, nonlinear_form
from symsde.filters.state_space import NO_PARAMETERS, is_linear
from symsde.kernels import Array, Indices
from symsde.likelihoods.kalman.conditioning import conditioned
from symsde.likelihoods.parameters import ParameterSpace, StartValues
from symsde.likelihoods.protocol import Evaluation, Grouped, Piloted
from symsde.likelihoods.readings import Readings
from symsde.linalg import block, inverse
from symsde.progress import tick
from symsde.symbolic.errors import EstimationError
from symsde.symbolic.language.system import System

from .start_values import guesses

#: Rows on which guesses are followed, and the fewest series of a panel among them.
_SCREENING, _FEWEST_SERIES = 1_000, 8
#: For each filter, the guesses and those that are followed: for each parameter, and the most.
_GUESSES = {"grid": (4, 48), "extended": (40, 320)}
_TRIES = {"grid": (0.3, 4), "extended": (1.2, 10)}
#: The rows on which they are ranked.
_GUESSING = {"grid": 300, "extended": 1_000}
#: The best guess is followed too in each of so many ranges of the rate; in two, from so many rows.
_RATES, _LONG = 4, 600
#: A diffuse state starts with so many times its size as its SD: if all is linear, and otherwise.
_DIFFUSE, _WIDE = 5e3, 3.0
#: The noise of a value in each row, at a fineness of 0 and at a rough one.
_NOISE, _ROUGH_NOISE = 1e-11, 1e-8
#: A filter is made finer while that changes the log-likelihood by more than the first of a pair,
#: unless the finer pass took more work than the second.
_WANTED, _FINEST = ((1e-3, 1e7), (0.1, 1e9)), 6
#: A step takes a correlation at most this share of the way to 1 or -1, where a grid is costly.
_TOWARD_BOUND = 0.7
#: On a grid: the largest correlation, and the least error, as a share of a usual change.
_CORRELATION, _LEAST_ERROR = 0.99, 0.02
#: The value jumps a little where a mesh changes. See `Evaluation.slack`.
_SLACK = 0.01
#: Over the span, the noise that a model without any gets for its search is this share of each
#: state.
_JITTER = 1.0
#: The change in the value under which a move of the estimate is rounding, along a flat direction.
_FLAT = 1e-6
_TOO_COSTLY = {
    "grid": "The readings are too sharp beside the noise for a grid. Use likelihood='extended'.",
    "extended": "The equations are too stiff. Fix the fastest rate, or drop its state.",
}


def series_of(data: Readings, kind: str, space: ParameterSpace) -> tuple[OneSeries, ...]:
    """The filter "grid" or "extended" on each series."""
    system, edges = data.system, data.edges.tolist()
    parts = [data.rows.between(*pair) for pair in pairwise(edges)]
    if kind == "grid":
        # With seen states a pass is costly, and smooth enough for a rough grid to do, as a rule.
        return tuple(GridFilter(system, rows, ROUGH * bool(system.exact)) for rows in parts)
    unbounded = ParameterSpace(space.names, *np.full((2, len(space.names)), [[-np.inf], [np.inf]]))
    wide, first = guesses(system, data.rows, unbounded, 2).states, [None] * len(parts)
    if linear := is_linear(system):
        is_given = (
            ~np.isnan(data.rows.y.T) & ~conditioned(data, np.zeros(len(system.seen)), space)[1]
        )
        first = np.split(is_given, edges[1:-1])  # type: ignore[assignment]
    wide[1] *= [
        _DIFFUSE * _roughness(data.rows.y)
        if linear
        else 1
        if k in nonlinear_form(system).bent
        else _WIDE
        for k in range(wide.shape[1])
    ]
    return tuple(
        ExtendedFilter(system, rows, 0, wide, own) for rows, own in zip(parts, first, strict=True)
    )


def _within_reach(space: ParameterSpace, data: Readings) -> ParameterSpace:
    """A grid cannot follow a correlation to 1 or an error to 0, so the search stops short."""
    system, lower, upper = data.system, space.lower.copy(), space.upper.copy()
    for i in map(system.parameters.index, system.correlations if system.exact else ()):
        lower[i], upper[i] = np.clip([lower[i], upper[i]], -_CORRELATION, _CORRELATION)
    for reading, y in zip(system.seen, data.rows.y, strict=True):
        if reading.sd.op == "name" and reading.sd.name in system.parameters:
            i, changes = system.parameters.index(reading.sd.name), np.diff(y[~np.isnan(y)])
            least = _LEAST_ERROR * float(np.median(np.abs(changes))) if len(changes) else 0.0
            lower[i] = max(lower[i], min(least, upper[i] / 2))
    return replace(space, lower=lower, upper=upper)


def _roughness(y: Array) -> float:
    """The share of a column's spread that its noise makes. A wider start is lost to rounding."""
    columns = [own[~np.isnan(own)] for own in y]
    shares = [np.diff(own, 2).std() / own.std() for own in columns if len(own) > 3]
    return min((share for share in shares if share > 0), default=1.0)


@dataclass(frozen=True)
class OverSeries(Grouped):
    """What the likelihoods of all three filters have. `whole` gives the start values."""

    whole: Readings
    series: tuple[OneSeries, ...]
    #: For each series, what turns the density of its cells into that of the columns.
    jacobians: Array

    advice = "drop what the data do not show, such as an error of about 0"
    has_hessian = False

    @property
    def system(self) -> System:
        return self.whole.system

    @cached_property
    def sizes(self) -> Indices:
        return np.array([each.nobs for each in self.series], np.intp)

    @cached_property
    def nobs(self) -> int:
        return int(self.sizes.sum())

    @property
    def conditioned(self) -> int:
        """The number of values on which it is conditional."""
        return sum(int(np.isfinite(s.rows.y).sum() - s.counted.sum()) for s in self.series)

    def of_series(self, chosen: Indices) -> Self:
        own = tuple(self.series[k] for k in chosen.tolist())
        return replace(self, series=own, jacobians=self.jacobians[chosen])


@dataclass(frozen=True)
class FilterLikelihood(OverSeries):
    #: The maxima of an earlier search, which are then the only start values.
    known: Array | None = None
    #: The last evaluation. The errors ask again for the point at which the search ended.
    _last: dict[bytes, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    names_copies = True

    @staticmethod
    def of(
        data: Readings, kind: str, bounds: Box, fixed: Mapping[str, float]
    ) -> "FilterLikelihood":
        """`kind` is "grid" or "extended"."""
        system, form = data.system, nonlinear_form(data.system)
        space = ParameterSpace.of_roles(system.parameters, bounds, form, may_vanish=kind != "grid")
        space = _within_reach(space, data) if kind == "grid" else space
        series = series_of(data, kind, space)
        jacobians = data.jacobians(np.vstack([each.counted for each in series]))
        own = FilterLikelihood if system.noises or not form.bent else CurveLikelihood
        return own(space.holding(space.positions(fixed)), data, series, jacobians)

    @property
    def kind(self) -> str:
        return "grid" if isinstance(self.series[0], GridFilter) else "extended"

    @property
    def name(self) -> str:  # type: ignore[override]
        return f"{self.kind} filter's likelihood"

    @property
    def is_unbounded(self) -> bool:
        return any(each.sd is None or each.sd.names() for each in self.system.starts)

    def values(self, thetas: Array) -> Array:
        count = len(self.series)
        found = [
            self.series_values(np.tile(theta, (count, 1))).sum() for theta in np.atleast_2d(thetas)
        ]
        return np.reshape(found, thetas.shape[:-1])

    def series_values(self, thetas: Array) -> Array:
        found = self._terms(thetas, NO_PARAMETERS)
        return np.asarray([each.logs.sum() if each else -np.inf for each in found] + self.jacobians)

    def evaluate(self, theta: Array) -> Evaluation | None:
        free, size = self.space.free, len(theta)
        if (found := self._with_scores(theta)) is None:
            return None
        score, information, outer = np.zeros(size), np.zeros((size, size)), np.zeros((size, size))
        score[free], information[free[:, None], free] = found.scores.sum(axis=0), found.information
        outer[free[:, None], free] = found.scores.T @ found.scores
        noise = _ROUGH_NOISE if self.series[0].fineness <= ROUGH else _NOISE
        value = float(found.logs.sum() + self.jacobians.sum())
        at = self.checked(
            theta, value, (score, -information, information), noise * max(self.nobs, 100)
        )
        return at and at._replace(outer_scores=outer, slack=_SLACK)

    def scores(self, theta: Array) -> Iterator[Array]:
        """Each row has one, which is 0 unless it counts."""
        scores = np.zeros((len(theta), sum(each.rows.count for each in self.series)))
        scores[self.space.free] = found.scores.T if (found := self._with_scores(theta)) else np.nan
        yield scores

    def for_errors(self, at: Evaluation) -> Evaluation:
        return self.with_differences(at)

    def curvature(self, at: Evaluation) -> Array:
        return -at.hessian

    def score_variance(self, at: Evaluation) -> Array:
        return -at.hessian

    def start_values(self) -> StartValues:
        if self.known is not None:
            return StartValues(self.known, tries=len(self.known))
        free = len(self.space.free)
        count, tries = (
            min(math.ceil(each * free), most)
            for each, most in (_GUESSES[self.kind], _TRIES[self.kind])
        )
        rows, _, rates = guesses(self.system, self.whole.rows, self.space, max(count, 2 * _RATES))
        order = np.argsort(
            -(values := self.coarse(_GUESSING[self.kind]).values(rows)), kind="stable"
        )
        if self._has_frequency():
            return StartValues(rows[order[:1]], np.abs(rows[order[0]]))
        # Slow states with large errors, and fast ones with small errors, often make a maximum each.
        shares = np.array_split(np.argsort(rates), _RATES if self.nobs < _LONG else 2)
        chosen = [*dict.fromkeys([*order[:tries], *(own[values[own].argmax()] for own in shares)])]
        return StartValues(rows[chosen], tries=len(chosen))

    def resumed(self, maxima: Array) -> Self:
        return replace(self, known=maxima)

    def screening_size(self, varied: Sequence[int]) -> int:
        return _SCREENING

    def coarse(self, size: int) -> Self:
        """It is rough, and has the first rows of some series."""
        if self.known is not None:
            return self
        share = 1.0 if self.nobs <= 2 * size else size / self.nobs
        count = min(max(int(share * len(self.series)), _FEWEST_SERIES), len(self.series))
        part = self.of_series(spread(len(self.series), count))
        share = 1.0 if part.nobs <= 2 * size else size / part.nobs
        rows = (each.rows.between(0, math.ceil(share * each.rows.count)) for each in part.series)
        return replace(
            part,
            series=tuple(each.on(own, ROUGH) for each, own in zip(part.series, rows, strict=True)),
        )

    def move(self, at: Evaluation, step: Array) -> Array:
        """Ridges such as b*N = constant are straight in logarithms. A long step is not bent."""
        for i in map(self.system.parameters.index, self.system.correlations):
            room = _TOWARD_BOUND * (1 - at.theta[i] * np.sign(step[i]))
            step = step * min(1, room / abs(step[i])) if step[i] else step
        ratios = np.divide(step, at.theta, out=np.full(len(step), np.inf), where=at.theta != 0)
        ratios[[*map(self.system.parameters.index, self.system.correlations)]] = np.inf
        return np.where(np.abs(ratios) < 1, at.theta * np.exp(ratios.clip(-1, 1)), at.theta + step)

    def refined(
        self, theta: Array, wanted: Sequence[tuple[float, float]] = _WANTED
    ) -> tuple[Self, float]:
        """One that is fine enough at `theta`, if that can be; and what a finer one changes.

        That is the log-likelihood, or the estimate in its standard errors, whichever is more.
        """
        own, at, free = self, self.evaluate(theta), self.space.free
        while at is not None:
            fineness = own.series[0].fineness + 1
            finer = own.with_fineness(fineness)
            if (other := finer.evaluate(theta)) is None:
                break
            error, work = abs(other.value - at.value), finer._last[theta.tobytes()].work
            inside = np.setdiff1d(free, self.space.on_bound(theta)).astype(np.intp)
            if len(inside) and error > _FLAT:
                change = (other.score - at.score)[inside]
                moved = float(change @ inverse(block(at.information, inside)) @ change)
                error = max(error, math.sqrt(abs(moved)))
            if fineness > _FINEST or not any(
                error > least and work < most for least, most in wanted
            ):
                return own, error
            own, at = finer, other
        return own, math.inf if at else 0.0

    def failure(self, candidates: Array) -> Exception:
        system, theta = self.system, np.ascontiguousarray(candidates[0])
        message = f"The {self.name} is not finite at any parameters tried. "
        if cause := self.cause(theta):
            return EstimationError(message + cause)
        message += "A law or a coefficient may have no value where the states go. Give start=."
        states = nonlinear_form(system).stationary
        if self.kind == "grid":
            states = list(system.hidden) * (start_of(system) == "stationary")
        if states:
            message += (
                " If the bounds or the fixed values leave no stationary law to start in, give a "
                f"start such as {system.columns[states[0]]}(0) = x0."
            )
        return EstimationError(message)

    def cause(self, theta: Array, is_of_filter: bool = False) -> str:
        """Why there is no value at `theta`, if that is known; or only if the filter is at fault."""
        is_whole = len(self.series) == len(self.whole.edges) - 1
        for each, first in zip(self.series, self.whole.edges.tolist(), strict=False):
            row, is_too_costly = each.why_not(theta)
            if is_too_costly:
                return _TOO_COSTLY[self.kind]
            if row is not None and is_whole and not is_of_filter:
                return (
                    f"At the best guess, {self.whole.label(first + row)} has no density. Check its "
                    "values, the order of each law's arguments, and that the law has a value there."
                )
        return ""

    def with_fineness(self, fineness: int) -> Self:
        return replace(self, series=tuple(each.on(each.rows, fineness) for each in self.series))

    def _has_frequency(self) -> bool:
        """Whether a free parameter stands with t or a covariate in a sine."""
        inputs, free = (
            {"t", *self.system.covariates},
            {self.space.names[i] for i in self.space.free},
        )
        parts = (part for node in self.system.expressions() for part in node.walk())
        angles = ({*part.names()} for part in parts if part.op in ("sin", "cos"))
        return any(names & inputs and names & free for names in angles)

    def _terms(self, thetas: Array, free: Indices) -> list[RowTerms | None]:
        tick()
        found = (
            each.terms(np.ascontiguousarray(own), free)
            for each, own in zip(self.series, thetas, strict=True)
        )
        return [each if each and np.isfinite(each.logs).all() else None for each in found]

    def _with_scores(self, theta: Array) -> RowTerms | None:
        if (key := theta.tobytes()) not in self._last:
            found = self._terms(np.tile(theta, (len(self.series), 1)), self.space.free)
            if None in found:
                return None
            logs, scores, informations, works = zip(*found, strict=True)
            self._last.clear()
            self._last[key] = RowTerms(
                np.concatenate(logs), np.vstack(scores), np.sum(informations, axis=0), sum(works)
            )
        terms: RowTerms = self._last[key]
        return terms


@dataclass(frozen=True)
class CurveLikelihood(FilterLikelihood, Piloted):
    """For states without noise. A curve that is out of phase makes a maximum of its own.

    With some noise, the filter follows the data, and those maxima are gone.
    """

    def pilot(self) -> FilterLikelihood:
        def with_noise(series: Any) -> OneSeries:
            span = series.rows.steps_to(0, series.rows.count).sum() or series.rows.dt
            found: OneSeries = replace(series, jitter=_JITTER**2 / span, fineness=ROUGH)
            return found

        series = tuple(map(with_noise, self.series))
        return FilterLikelihood(self.space, self.whole, series, self.jacobians, self.known)
