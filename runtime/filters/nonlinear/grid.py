"""The filter on a grid, for one hidden state. It chooses its own mesh at each set of parameters.

A pass reports what its mesh should have been: where the state went, how sharp the readings were,
and how far into a tail any row drew it. If the mesh was too coarse for that, the pass is made
again.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.random import Generator

from symsde.filters.rows import Rows
from symsde.filters.state_space import NO_PARAMETERS
from symsde.kernels import Array, Indices
from symsde.symbolic.errors import EstimationError

from . import nodes
from .grid_rows import GridRows, start_of
from .loops import GridLoop
from .mesh import GridPlan, Mesh, even_plan, plan
from .opening import ENDS, NO_DENSITY, Opening, Region, region
from .series import ROUGH, Failure, RowTerms, Substeps
from .track import Track

#: The passes in which a mesh must be found.
_ATTEMPTS = 6
#: The square of the reach exceeds that of the deepest row by this, which leaves out a share
#: exp(-half of it) of any row's likelihood. It grows by the second figure with each step of
#: fineness.
_BEYOND, _BEYOND_STEP = 32, 12
#: The depth that any row is taken to have, and that by which it may exceed what it was given. A
#: reach may be short by the third figure.
_USUAL_DEPTH, _LEEWAY, _SHORT = 8.0, 6.0, 0.1
#: The depth of a row counts from 2 to this power rows before it.
_DOUBLINGS = 5
#: A diffuse start covers this reach of the law that fixes it, and up to so many more nodes of a
#: heavy tail.
_CORE, _TAIL = 3.0, 1500
#: Masses underflow past this reach.
_FARTHEST = 36.0
#: The rate of the drift, times a substep, at a fineness of 0.
_SUBSTEP = 0.1
#: A state that reverts so many times in a step has forgotten all, and more substeps gain nothing.
_FASTEST = 15.0
#: In one pass: the pairs of nodes for each row and in all, at a fineness of 0; and the substeps.
_PAIRS_PER_ROW, _PAIRS, _MOST_SUBSTEPS = 1e5, 1e8, 2e6
#: The quantiles of the filter's mode at which the mesh is chosen.
_TYPICAL = np.array([0.03, 0.25, 0.5, 0.75, 0.97])


class Survey(NamedTuple):
    """What a pass has shown: typical values of xi, `GridLoop.sharpness`, and each row's depth."""

    typical: Array
    sharpness: float
    depths: Array


class Sweep(NamedTuple):
    """A pass that has ended. `terms` has each row's log-likelihood and score."""

    loop: GridLoop
    plan: GridPlan
    floors: Array
    terms: Array


@dataclass(frozen=True)
class GridFilter(GridRows):
    #: The last survey, and the last mesh with its plan. They spare the next pass its first attempt.
    _last: dict[str, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def on(self, rows: Rows, fineness: int) -> Self:
        other = replace(self, rows=rows, fineness=fineness)
        if "survey" in self._last:
            other._last["survey"] = self._last["survey"]
        return other

    def terms(self, theta: Array, free: Indices) -> RowTerms | None:
        own, kept = self._without_empty_rows
        if (found := own.sweep(theta, free)) is None:
            return None
        terms = np.zeros((self.rows.count, 1 + len(free)))
        terms[kept] = found.terms
        given, terms[: self._fixing + 1] = terms[: self._fixing + 1].sum(axis=0), 0
        if self._fixing >= 0 and self.counted[self._fixing].any():
            if (first := self._up_to_fixing.sweep(theta, free)) is None:
                return None
            terms[self._fixing] = given - first.terms.sum(axis=0)
        scores = terms[:, 1:]
        return RowTerms(terms[:, 0], scores, scores.T @ scores, found.loop.work)

    def why_not(self, theta: Array) -> Failure:
        self._last.clear()
        self.sweep(theta, NO_PARAMETERS)
        return Failure(self._last.get("lost"), self._last.get("is_too_fine", False))

    def track(self, theta: Array) -> Track:
        record: list[Any] = []
        if (found := self.sweep(theta, NO_PARAMETERS, record)) is None:
            raise EstimationError(
                "The data have no density at these parameters. Check for faulty values."
            )
        laws = nodes.smoothed(found.loop, found.plan, found.floors, record)
        return nodes.track(self.system, self.rows, theta, laws, self._states(theta), self._fixing)

    def first_particles(
        self, theta: Array, count: int, rng: Generator
    ) -> tuple[Array, Array] | None:
        last = max(
            self._fixing, int((~np.isnan(self.rows.y[: len(self.seen)])).all(axis=0).argmax())
        )
        first, record = self.on(self.rows.between(0, last + 1), max(self.fineness, 0)), list[Any]()
        if (found := first.sweep(theta, NO_PARAMETERS, record)) is None:
            return None
        level, _, _, node, masses = record[-1]
        xi = (
            node + 0.5 + rng.choice(len(masses), count, p=masses / masses.sum())
        ) * found.plan.spacings[level]
        own = first.terms(theta, NO_PARAMETERS)
        return own and (own.logs, self._states(theta)(xi[None], [last])[:, 0])

    def sweep(self, theta: Array, free: Indices, record: list[Any] | None = None) -> Sweep | None:
        """A pass on a mesh that is fine enough; None if there is none, or no density."""
        if (survey := self._last.pop("survey", None)) and (
            found := self._settled(theta, free, survey, record)
        ):
            return found
        opening = self._opening(theta)
        if start_of(self.system) == "given":
            typical = np.array([opening.centre()])
        elif within := self._first_region(opening, 0, math.sqrt(_BEYOND)):
            typical = np.clip(
                within.mean + within.sd * np.array([-1, 0, 1]),
                (within.low + within.mean) / 2,
                (within.high + within.mean) / 2,
            )
        else:
            return None
        return self._settled(theta, free, Survey(typical, 0.0, np.array([_USUAL_DEPTH])), record)

    def _settled(
        self, theta: Array, free: Indices, survey: Survey, record: list[Any] | None
    ) -> Sweep | None:
        needs, (mesh, own) = self._needs(theta, survey), self._last.get("mesh", (None, None))
        depths = np.full(self.rows.count, _USUAL_DEPTH)
        depths[: len(survey.depths)] = survey.depths[: len(depths)]
        for attempt in range(_ATTEMPTS):
            if needs is None:
                return None
            if mesh is None or not mesh.serves(needs, is_lean=not attempt):
                mesh = needs.with_margin()
                own = self._plan(theta, mesh)
                self._last["mesh"] = mesh, own
            reaches = np.minimum(self._reach(_ahead(depths)), mesh.reach)
            if (found := self._pass(theta, free, mesh, own, reaches, record)) is None:
                return None
            sweep, (means, seen), is_whole = found
            is_deep = self._reach(np.fmax(seen - _LEEWAY, 0)) > reaches + _SHORT
            self._last["lost"] = None if is_whole else int(np.isnan(means).argmax())
            if not (is_whole or is_deep.any()):
                return None
            means = np.sort(means[np.isfinite(means)])
            typical = means[(_TYPICAL * len(means)).astype(int)] if len(means) else survey.typical
            # A row that drew the state as far as the grid reached may need much more.
            seen = np.where(
                seen > reaches**2 - _LEEWAY, (2 * reaches) ** 2, np.fmax(seen, _USUAL_DEPTH)
            )
            is_short = (is_deep & (reaches < _FARTHEST - _SHORT)).any()
            depths = np.maximum(seen, depths) if is_short else seen
            if not is_whole:  # The later rows may be as bad.
                depths[np.isnan(found[1][0])] = depths.max()
            survey = Survey(typical, sweep.loop.sharpness, depths)
            needs = self._needs(theta, survey)
            # A reach that stays short only loses mass, and `refined` then tells how much.
            is_short &= attempt < _ATTEMPTS - 2
            if needs and is_whole and not is_short and mesh.serves(needs._replace(reach=0)):
                self._last["survey"] = survey
                return sweep
        return None

    def _pass(
        self,
        theta: Array,
        free: Indices,
        mesh: Mesh,
        own: GridPlan,
        reaches: Array,
        record: list[Any] | None,
    ) -> tuple[Sweep, Array, bool] | None:
        """With its `surveys`, and whether it reached the end. None if the mesh is too fine."""
        opening, is_flat = self._opening(theta), start_of(self.system) == "diffuse"
        within = self._first_region(opening, own.spacings[0], reaches[0], mesh)
        if not (start := within and opening.masses(within, own.spacings[0], free, is_flat)):
            self._last["is_too_fine"] = within is not None
            return None
        own = own._replace(spacings=np.append(start[0], own.spacings[1:]))
        loop, count = GridLoop(self.kernels, theta, free, own, mesh.reach), self.rows.count
        terms, surveys = np.zeros((count, 1 + len(free))), np.full((count, 2), np.nan)
        is_row = own.stages[:, 1] >= 0
        floors = np.exp(-(reaches**2) / 2)[np.cumsum(is_row) - is_row]
        budget = (_PAIRS_PER_ROW * count + _PAIRS) * 4.0**self.fineness
        if record is not None:
            record.clear()
        is_whole = loop.run(start[2], start[1], own.stages, floors, terms, surveys, budget, record)
        self._last["is_too_fine"] = loop.is_too_fine
        return None if loop.is_too_fine else (Sweep(loop, own, floors, terms), surveys.T, is_whole)

    def _reach(self, depths: Any) -> Any:
        return np.minimum(np.sqrt(depths + _BEYOND + _BEYOND_STEP * self.fineness), _FARTHEST)

    def _needs(self, theta: Array, survey: Survey) -> Mesh | None:
        routine, facts, inputs = self.kernels["local"], self.kernels.facts, self._some_inputs
        points = np.tile(survey.typical, len(inputs))
        columns = [points, points, *inputs.repeat(len(survey.typical), axis=0).T]
        found = routine(
            np.append(theta, [self.rows.dt, 0]),
            dict(zip(routine.layout.series, columns, strict=True)),
        )
        motion, rate = (
            float(found["precision"].max()),
            float(np.abs(found["rate"]).max()) * self.rows.dt,
        )
        if np.abs(found["rate"]).min() * self.rows.dt > _FASTEST:
            return None
        is_curved = any(self._is_curved[k] for k in facts["moving"])
        resolution = (
            0.0
            if facts["is_normal"] and not is_curved
            else max(rate / _SUBSTEP, 2) * 2.0**self.fineness
        )
        if not (0 < motion < np.inf and resolution * self.rows.count < _MOST_SUBSTEPS):
            return None
        finer = 2.0**self.fineness if self.fineness > ROUGH else 0.55
        return Mesh(
            finer * motion,
            finer * survey.sharpness,
            math.ceil(resolution),
            max(1.0, 2 * rate),
            float(self._reach(survey.depths.max())),
        )

    def _plan(self, theta: Array, mesh: Mesh) -> GridPlan:
        facts = self.kernels.facts
        if not (mesh.resolution or facts["moving"] or np.ndim(self.rows.steps)):
            return even_plan(mesh, self.rows, *self._scalars)
        own = Substeps.of(self.system, self.rows, theta, mesh.resolution)
        ends = (self.seen.T[own.owners - 1], self.seen.T[own.owners])
        before, after = (
            np.hstack([inputs, ends[0] + share[:, None] * (ends[1] - ends[0])])
            for inputs, share in ((own.before, own.starts), (own.after, own.stops))
        )
        own = own._replace(before=before, after=after)
        return plan(
            mesh,
            self.rows,
            own,
            facts["moving"],
            facts["ends"],
            *self._scalars,
            bool(len(self.seen)),
        )

    def _opening(self, theta: Array) -> Opening:
        return Opening(self.kernels, theta, self._scalars[1][0])

    def _first_region(
        self, opening: Opening, spacing: float, reach: float, mesh: Mesh | None = None
    ) -> Region | None:
        """A diffuse state is flat wherever the row that fixes it can have come from."""
        if start_of(self.system) != "diffuse":
            return opening.region(spacing, reach)
        row = self._fixing
        name = "reading" if self._telling[row].any() else "link"
        scalars = np.append(opening.theta, self._scalars[name == "reading"][row])

        def density(xi: Array) -> Array:
            found = self.kernels[name](scalars, {"xi0": xi, "xi1": xi})["values"][0]
            return (
                np.where(found > NO_DENSITY, found, -np.inf) if name == "reading" else np.log(found)
            )

        ends = self.kernels.facts["ends"]
        if (core := region(density, 0.0, ends, _CORE)) is None or mesh is None:
            return core
        lower, upper = ENDS[ends]
        whole = region(density, 0.0, ends, reach + 2) or core._replace(low=lower, high=upper)
        steps = self.rows.steps_to(0, row + 1).sum() / self.rows.dt
        wider = 2 * reach * math.sqrt(steps / mesh.motion * 2.0 ** max(self.fineness, 0))
        low = max(whole.low, core.low - _TAIL * spacing) - wider
        high = min(whole.high, core.high + _TAIL * spacing) + wider
        return core._replace(low=max(low, lower), high=min(high, upper))

    def _states(self, theta: Array) -> nodes.StatesAt:
        def at(xi: Array, rows: Any = slice(None)) -> Array:
            x = self.kernels["state"](np.append(theta, self._scalars[1][0]), {"xi0": xi.ravel()})[
                "x"
            ]
            states = np.empty((len(self.system.variables), *xi.shape))
            states[self.system.exact] = self.seen[:, rows, None]
            states[self.system.hidden[0]] = x.reshape(xi.shape)
            return states

        return at

    @cached_property
    def _up_to_fixing(self) -> Self:
        """The filter of the cells on which the likelihood is conditional."""
        rows = self.rows.between(0, self._fixing + 1)
        y = np.where(self.counted[: rows.count].T, np.nan, rows.y)
        return self.on(replace(rows, y=y), self.fineness)._without_empty_rows[0]

    @cached_property
    def _without_empty_rows(self) -> tuple[Self, Any]:
        """A seen state's step is best kept whole. A diffuse state is flat until it is seen."""
        rows, is_kept = self.rows, np.asarray(~np.isnan(self.rows.y).all(axis=0))
        first = int(is_kept.argmax()) if start_of(self.system) == "diffuse" else 0
        if not len(self.seen) or self.system.covariates:
            is_kept[first:] = True
        is_kept[first] = True
        if is_kept.all():
            return self, slice(None)
        steps = np.diff(np.cumsum(rows.steps_to(0, rows.count))[is_kept])
        inputs = {name: values[is_kept] for name, values in rows.inputs.items()}
        return self.on(
            replace(rows, y=rows.y[:, is_kept], steps=steps, inputs=inputs), self.fineness
        ), is_kept


def _ahead(depths: Array) -> Array:
    """For each row, the deepest among it and those that soon follow, whose tails begin there."""
    for doubling in range(_DOUBLINGS):
        depths = np.maximum(depths, np.append(depths[2**doubling :], depths[-(2**doubling) :]))
    return depths
