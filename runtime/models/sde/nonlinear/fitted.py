"""Hidden states that are not linear, at the estimate: their laws, residuals and paths ahead."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from symsde.data.expressions import evaluate
from symsde.filters.nonlinear import particles
from symsde.filters.nonlinear.grid_rows import start_of
from symsde.filters.nonlinear.series import OneSeries, known_values, nonlinear_form
from symsde.filters.nonlinear.track import Marginals, Predictive, Track
from symsde.filters.rows import Rows
from symsde.kernels import Array
from symsde.likelihoods.nonlinear.likelihood import FilterLikelihood, OverSeries
from symsde.likelihoods.nonlinear.particles import ParticleLikelihood
from symsde.models.sde.hidden.base import FittedFilter
from symsde.models.sde.hidden.choice import origin_of
from symsde.models.sde.hidden.instants import time_labels, with_instants
from symsde.models.sde.hidden.paths import path_options
from symsde.results.fitted import ForecastRequest, OneStep, States
from symsde.simulation.linear import on_grid
from symsde.symbolic.errors import EstimationError
from symsde.symbolic.language.system import System

from .checks import exactness

#: The fewest particles that give the states and the residuals.
_PARTICLES = 4_000
#: A value of the likelihood costs about so many times one of a fully seen equation.
_EFFORT = {"grid": 600.0, "extended": 600.0, "particle": np.inf}


def diffuse_and_stationary(system: System, name: str) -> tuple[list[int], list[int]]:
    """The states that start so in the filter `name`."""
    form, (k, *_) = nonlinear_form(system), (*system.hidden, 0)
    if (origin_of(system) if name == "particle" else name) != "grid":
        return form.diffuse, form.stationary
    seen = [j for j in range(len(system.variables)) if j != k]
    return seen + [k] * (start_of(system) == "diffuse"), [k] * (start_of(system) == "stationary")


@dataclass(frozen=True)
class FittedNonlinear(FittedFilter):
    """By the grid filter, the extended one, or particles."""

    gaussian = brownian = True
    residual_name = "Quantile residuals"
    if_not_normal = "a law's tails are wrong"

    @property
    def likelihood_name(self) -> str:  # type: ignore[override]
        return str(self.estimate.call["likelihood"])

    @property
    def effort(self) -> float:  # type: ignore[override]
        return _EFFORT[self.likelihood_name]

    def likelihood(self) -> OverSeries:
        if self.likelihood_name != "particle":
            return self._refined
        return ParticleLikelihood.like(
            self._filtering, self.estimate.call.get("particles"), np.random.default_rng(0)
        )

    def facts(self) -> dict[str, str]:
        return {"Likelihood": exactness(self.data.system, self.likelihood_name)}

    def nested_test(self, large: Any, order: list[int]) -> tuple[float, int, str] | None:
        return (
            None
            if "particle" in (self.likelihood_name, large.likelihood_name)
            else super().nested_test(large, order)
        )

    def states(self, smoothed: bool, at: Any = None) -> States:
        index, rows, track = time_labels(self.data), slice(None), self._tracks[0]
        if at is not None:
            merged, rows, index = with_instants(self.data, at)  # type: ignore[assignment]
            track = self._track(self._filtering.series[0], self.theta, merged)
        means, sds, quantiles = track.smoothed if smoothed else track.filtered
        names = self.data.system.variables
        return States(
            index,
            names,
            means[:, rows],
            sds[:, rows],
            quantiles=lambda levels: quantiles(levels)[..., rows],
        )

    def signals(self) -> States:
        """Where the states set only a column's SD, the band is that of the column."""
        system, rows, points = self.data.system, self.data.rows, self._tracks[0].points
        known, parts, titles = known_values(system, self.theta, rows.inputs, points), [], {}
        names = [each.label for each in system.seen]
        for name, each in zip(names, system.seen, strict=True):
            own = np.broadcast_to(evaluate(each.mean, known), points.shape[1:])
            if not system.holds_state(each.mean) and not each.is_count:
                sds = np.sqrt(
                    np.mean(np.broadcast_to(evaluate(each.sd, known), own.shape) ** 2, axis=1)
                )
                parts.append(Marginals.normal(own.mean(axis=1)[None], sds[None]))
                titles[name] = f"{name}, and the band of its smoothed SD"
            else:
                parts.append(Marginals.of_points(own[None]))
                titles |= {} if each in system.readings else {name: name}
        means, sds = np.vstack([p.means for p in parts]), np.vstack([p.sds for p in parts])

        def quantiles(levels: Sequence[float]) -> Array:
            return np.concatenate([part.quantiles(levels) for part in parts], axis=1)

        shown = [each.mean.name for each in system.seen if each.mean.op == "name"]
        return States(time_labels(self.data), names, means, sds, rows.y, shown, quantiles, titles)

    def one_step(self) -> OneStep:
        seen, clock = self.data.system.seen, self.data.clock
        means, sds = (self._joined(lambda law, j, k=k: law.moments[k]) for k in range(2))
        names, functions = [each.column for each in seen], [each.transform for each in seen]

        def quantile(level: float) -> Array:
            return self._joined(lambda law, j: law.quantile(level, seen[j].is_count))

        errors = self.data.rows.y - means
        return OneStep(
            self.data.table, clock.rows, names, errors, sds, clock.dt, functions, means, quantile
        )

    def standardised(self) -> Any:
        """Each cell's normal score, in its law given the rows before."""
        seen, rng = self.data.system.seen, np.random.default_rng(0)
        columns = iter([own for each in self._filtering.series for own in each.rows.y])
        return self.one_step().labelled(
            self._joined(lambda law, j: law.residuals(next(columns), seen[j].is_count, rng))
        )

    def noise_steps(self) -> tuple[Sequence[str], Array]:
        raise EstimationError(
            "The noise is recovered only for linear states. See fit.smooth() and fit.std_resid."
        )

    def resampling(self, model: Any) -> dict[str, Any]:
        system, rows = self.data.system, self.data.rows
        states = np.nan_to_num(self._tracks[0].filtered.means)
        how = path_options(
            system, self.theta, states, self._filtering.series[0].row_inputs, rows.dt
        )
        return self._resampling(model, diffuse_and_stationary(system, self.likelihood_name)[0], how)

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        (grid, values), system, rng = self._room_ahead(request), self.data.system, request.rng
        states = values[: len(system.variables)]
        states[:, :, 0] = self._tracks[0].last(request.paths, rng)
        with np.errstate(all="ignore"):
            particles.paths(
                system,
                on_grid(system, grid, self.data.rows.interpolate).rows,
                self.theta,
                rng,
                states,
            )
        if not np.isfinite(states).all():
            raise EstimationError("Some paths explode or become undefined. Ask for fewer steps.")
        return self._columns_ahead(grid, values, rng)

    @cached_property
    def _filtering(self) -> FilterLikelihood:
        name, system = self.likelihood_name, self.data.system
        with np.errstate(all="ignore"):
            return FilterLikelihood.of(
                self.data,
                origin_of(system) if name == "particle" else name,
                self.bounds,
                self.estimate.call["fixed"],
            )

    @cached_property
    def _refined(self) -> FilterLikelihood:
        return self._filtering.with_fineness(self.estimate.details.get("fineness", 0))

    @cached_property
    def _tracks(self) -> list[Track]:
        """One for each series."""
        series = self._filtering.series
        thetas = [self.theta] * len(series) if self.thetas is None else self.thetas
        return [
            self._track(each, theta, each.rows) for each, theta in zip(series, thetas, strict=True)
        ]

    @cached_property
    def _laws(self) -> list[list[Predictive]]:
        with np.errstate(all="ignore"):
            return [track.predictive() for track in self._tracks]

    @np.errstate(all="ignore")
    def _track(self, series: OneSeries, theta: Array, rows: Rows) -> Track:
        own, theta = (
            series.on(rows, self.estimate.details.get("fineness", 0)),
            np.ascontiguousarray(theta),
        )
        if self.likelihood_name != "particle":
            return own.track(theta)
        count = max(self.estimate.call.get("particles", 0), _PARTICLES)
        return particles.ParticleFilter(own, count).track(theta, np.random.default_rng(0))

    @np.errstate(all="ignore")
    def _joined(self, part: Any) -> Array:
        """`part(law, column)` of every series, as (column, row). It is NaN until a row counts."""
        found = np.hstack([[part(law, j) for j, law in enumerate(own)] for own in self._laws])
        is_open = [
            np.cumsum(each.counted.any(axis=1)) == 0
            if each.counted.sum() < np.isfinite(each.rows.y).sum()
            else np.zeros(each.rows.count, bool)
            for each in self._filtering.series
        ]
        return np.where(np.concatenate(is_open), np.nan, found)

    def __getstate__(self) -> dict[str, Any]:
        """What has been worked out holds functions, which do not pickle."""
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}
