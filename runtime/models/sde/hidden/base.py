"""What a fit by any filter has: its rows, its series, its bootstrap and its forecasts' frame."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self

import numpy as np
from numpy.random import Generator

from symsde.arguments import Box
from symsde.data import transforms
from symsde.data.observations import Observations
from symsde.data.panels import member
from symsde.data.timing import Timing
from symsde.inference.nesting import of_fixed
from symsde.kernels import Array
from symsde.likelihoods.protocol import Grouped
from symsde.likelihoods.readings import Readings, read_readings, readings_of
from symsde.models.sde.noise import Component
from symsde.results.fitted import Fitted, ForecastRequest
from symsde.simulation.arguments import read_covariates
from symsde.simulation.euler import TimeGrid
from symsde.simulation.frames import allocate
from symsde.simulation.laws import draw_readings
from symsde.symbolic.errors import EstimationError, ParameterError


@dataclass(frozen=True)
class FittedFilter(Fitted):
    """`bounds` are those of the model, and `components` its laws."""

    data: Readings
    bounds: Box
    components: Sequence[Component]
    #: For a panel whose parameters vary, a row of them for each series.
    thetas: Array | None = None

    has_states = True

    @property
    def theta(self) -> Array:
        return self.estimate.values[: len(self.data.system.parameters)]

    def likelihood(self) -> Grouped:
        raise NotImplementedError

    def on(self, data: Any, timing: Timing) -> Fitted:
        system, interpolate = self.data.system, self.data.rows.interpolate
        new = self.data.read_like(partial(read_readings, system, interpolate), data, timing)
        return self.with_data(self.data.continued(new) if system.uses_time else new)

    def with_data(self, data: Observations) -> Self:
        return replace(self, data=readings_of(self.data.system, self.data.rows.interpolate, data))

    def member(self, k: int) -> Self:
        """One series of a panel, at its own parameters."""
        estimate = (
            self.estimate if self.thetas is None else replace(self.estimate, values=self.thetas[k])
        )
        own = member(self.data, k, self.data.clock.dt)
        rows = self.data.rows.between(*self.data.edges[k : k + 2].tolist())
        data = replace(self.data, table=own.table, clock=own.clock, rows=rows, log_slopes=None)
        return replace(self, data=data, estimate=estimate, thetas=None)

    def nested_test(self, large: Fitted, order: list[int]) -> tuple[float, int, str] | None:
        """For the same equations with more parameters fixed."""
        if (
            not isinstance(large, FittedFilter)
            or large.data.system.identity != self.data.system.identity
        ):
            return None
        return of_fixed(self.likelihood().space, large.likelihood(), large.theta)

    def corrected(self, errors: Array, reps: int, alpha: float, seed: int) -> dict[str, Any]:
        raise EstimationError(
            "The bias correction is for the Gaussian quasi-likelihood of a fully seen equation. "
            "fit.bootstrap().table() shows this fit's bias."
        )

    def _resampling(
        self, model: Any, diffuse: Sequence[int], how: Mapping[str, Any]
    ) -> dict[str, Any]:
        """Paths lack the cells that the data lack. A diffuse state starts at its smoothed value."""
        system, rows, clock = self.data.system, self.data.rows, self.data.clock
        missing = np.isnan(rows.y.T)
        first = np.nan_to_num(self.states(True).means[:, 0]) if diffuse else np.empty(0)
        options = {
            "x0": {
                system.columns[k]: transforms.backward(system.transforms[k], first[k])
                for k in diffuse
            },
            "t0": clock.times() if system.uses_time else 0,
            "covariates": {
                name: _finite(rows.inputs[system.aliases[name]]) for name in system.covariates
            }
            or None,
            **how,
            "missing": missing if missing.any() else None,
        }
        steps = np.full(rows.count - 1, clock.steps) if system.uses_time else clock.steps
        return {"model": model, "n": rows.count - 1, "dt": steps, "simulate": options}

    def _room_ahead(self, request: ForecastRequest) -> tuple[TimeGrid, Array]:
        """The times of a forecast, and an array for its states and then its readings."""
        if request.by_law is False:
            raise ParameterError("This model forecasts from its law. Leave out noise='residuals'.")
        system, clock = self.data.system, self.data.clock
        grid = TimeGrid(
            clock.times_ahead(request.steps), clock.dt, 1, self._future_covariates(request)
        )
        return grid, allocate(
            len(system.variables) + len(system.readings), request.steps, request.paths
        )

    def _columns_ahead(
        self, grid: TimeGrid, values: Array, rng: Generator
    ) -> tuple[Sequence[str], Array]:
        """What `ahead` gives, once `values` has the states."""
        system, d = self.data.system, len(self.data.system.variables)
        draw_readings(system, self.theta, grid, values[:d], rng, values[d:])
        exact = [transforms.backward(system.transforms[k], values[k]) for k in system.exact]
        return [each.column for each in system.seen], np.array([*exact, *values[d:]])

    def _future_covariates(self, request: ForecastRequest) -> dict[str, Array]:
        """Error bars that are not given stay as they usually are."""
        system, inputs = self.data.system, self.data.rows.inputs
        moving = [*system.coefficients(), *(each.mean for each in system.readings)]
        needed = any(set(node.names()) & set(system.covariates) for node in moving)
        past = {name: _finite(inputs[system.aliases[name]]) for name in system.covariates}
        if request.covariates is None and not needed:
            given = {
                name: np.full(request.steps, np.median(values)) for name, values in past.items()
            }
        else:
            given = read_covariates(system, request.covariates, request.steps, "steps ahead")
        return {system.aliases[name]: np.append(past[name][-1], given[name]) for name in past}


def _finite(values: Array) -> Array:
    """A covariate that lacks a value only where its cell does."""
    return np.where(np.isnan(values), np.nanmedian(values), values)
