"""A linear system at its estimate: its states, its innovations, and paths ahead."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, Self

import numpy as np

from symsde.arguments import Box
from symsde.data import transforms
from symsde.data.expressions import evaluate
from symsde.data.observations import Observations
from symsde.data.panels import member
from symsde.data.timing import Timing
from symsde.filters import states
from symsde.filters.panel import ManySeries
from symsde.filters.state_space import StateSpace, form_of
from symsde.inference.nesting import of_fixed
from symsde.kernels import Array
from symsde.laws import Law
from symsde.laws.built_in import NOISES
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.likelihoods.kalman.readings import Readings, read_readings, readings_of
from symsde.models.sde.noise import Component, law_sampler
from symsde.results.fitted import Fitted, ForecastRequest, OneStep, States
from symsde.simulation.arguments import read_covariates
from symsde.simulation.euler import TimeGrid
from symsde.simulation.frames import allocate
from symsde.simulation.laws import draw_readings
from symsde.simulation.linear import fill_exactly, normal_draws, on_grid
from symsde.symbolic.errors import EstimationError, ParameterError

from .instants import time_labels, with_gaps_filled, with_instants
from .recovery import noise_steps


@dataclass(frozen=True)
class FittedLinear(Fitted):
    """`bounds` are those of the model, and `components` its laws."""

    data: Readings
    bounds: Box
    components: Sequence[Component]
    #: For a panel whose parameters vary, a row of them for each series.
    thetas: Array | None = None
    #: For one series of a panel, the system on its rows.
    model: StateSpace | None = None

    likelihood_name = "kalman"
    has_states = True

    @property
    def theta(self) -> Array:
        return self.estimate.values[: len(self.data.system.parameters)]

    @property
    def brownian(self) -> bool:  # type: ignore[override]
        return not self.data.system.levy

    @property
    def gaussian(self) -> bool:  # type: ignore[override]
        return self.brownian

    @property
    def clusters(self) -> bool:  # type: ignore[override]
        """One jump shows in several innovations."""
        return not self.brownian

    def likelihood(self) -> KalmanLikelihood:
        return self._likelihood

    def noise(self) -> Law | dict[str, Law] | None:
        laws = {each.label: each.at(self.estimate.by_name()) for each in self.components}
        if not laws:
            return Law("normal") if self.brownian else None
        return laws if len(laws) > 1 else laws.popitem()[1]

    def laws(self) -> Sequence[str | Law]:
        return NOISES

    def states(self, smoothed: bool, at: Any = None) -> States:
        model, index, rows = self._model, time_labels(self.data), slice(None)
        names = self.data.system.variables
        if at is not None:
            merged, rows, index = with_instants(self.data, at)  # type: ignore[assignment]
            model = replace(model, rows=merged)
        with np.errstate(all="ignore"):
            found = (
                states.smoothed(model, self.theta, np.eye(len(names)))
                if smoothed
                else states.filtered(model, self.theta)
            )
        return States(index, names, found[0][rows].T, found[1][rows].T)

    def signals(self) -> States:
        system, (rows, index) = self.data.system, with_gaps_filled(self.data)
        known: dict[str, Any] = dict(zip(system.parameters, self.theta, strict=True))
        known |= {name: rows.inputs[a] for name, a in system.aliases.items() if a in rows.inputs}
        # A mean is linear in the states, so its values at each unit vector and at 0 give it.
        corners = np.eye(d := len(system.variables), d + 1)[:, :, None]
        known |= dict(zip(system.variables, corners, strict=True))
        means = np.array(
            [
                np.broadcast_to(evaluate(each.mean, known), (d + 1, rows.count))
                for each in system.seen
            ]
        )
        weights = (means[:, :-1] - means[:, -1:]).transpose(2, 0, 1)
        with np.errstate(all="ignore"):
            centres, sds = states.smoothed(replace(self._model, rows=rows), self.theta, weights)
        names = [f"{f}({name})" if f else name for name, f, _, _ in system.seen]
        shown = [each.mean.name for each in system.seen if each.mean.op == "name"]
        return States(index, names, centres.T + means[:, -1], sds.T, rows.y, shown)

    def one_step(self) -> OneStep:
        (_, _, means, variances), seen = self._errors(), self.data.system.seen
        errors, clock = self.data.rows.y - means, self.data.clock
        names, functions = [each.column for each in seen], [each.transform for each in seen]
        deviations = np.sqrt(np.where(variances > 0, variances, np.nan))
        return OneStep(
            self.data.table, clock.rows, names, errors, deviations, clock.dt, functions, means
        )

    def standardised(self) -> Any:
        """A cell's error is also given the cells before it in its row, so none correlate."""
        errors, variances, _, _ = self._errors()
        return self.one_step().labelled(errors / np.sqrt(variances))

    def noise_steps(self) -> tuple[Sequence[str], Array]:
        if not (noises := self.data.system.noises):
            raise EstimationError("The states have no noise to recover. See fit.resid.")
        return [each[1:] for each in noises], noise_steps(self._model, self.theta)[:, 0]

    def on(self, data: Any, timing: Timing) -> Fitted:
        system, interpolate = self.data.system, self.data.rows.interpolate
        new = self.data.read_like(partial(read_readings, system, interpolate), data, timing)
        if system.uses_time:
            new = readings_of(system, interpolate, self.data.continued(new))
        return replace(self, data=new, model=None)

    def with_data(self, data: Observations) -> Self:
        return replace(self, data=readings_of(self.data.system, self.data.rows.interpolate, data))

    def member(self, k: int) -> Self:
        """One series of a panel, at its own parameters."""
        assert isinstance(self._model, ManySeries)
        estimate = (
            self.estimate if self.thetas is None else replace(self.estimate, values=self.thetas[k])
        )
        own, model = member(self.data, k, self.data.clock.dt), self._model.member(k)
        data = replace(
            self.data, table=own.table, clock=own.clock, rows=model.rows, log_slopes=None
        )
        return replace(self, data=data, estimate=estimate, thetas=None, model=model)

    def nested_test(self, large: Fitted, order: list[int]) -> tuple[float, int, str] | None:
        """For the same equations with more parameters fixed."""
        if (
            not isinstance(large, FittedLinear)
            or large.data.system.identity != self.data.system.identity
        ):
            return None
        return of_fixed(self.likelihood().space, large.likelihood(), large.theta)

    def corrected(self, errors: Array, reps: int, alpha: float, seed: int) -> dict[str, Any]:
        raise EstimationError(
            "The bias correction is for the Gaussian quasi-likelihood of a fully seen equation. "
            "fit.bootstrap().table() shows this fit's bias."
        )

    def resampling(self, model: Any) -> dict[str, Any]:
        """Paths lack the cells that the data lack. A diffuse state starts at its smoothed value."""
        system, rows, clock = self.data.system, self.data.rows, self.data.clock
        self._require_law()
        diffuse, missing = form_of(system).diffuse, np.isnan(rows.y.T)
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
            "scheme": "exact",
            "missing": missing if missing.any() else None,
        }
        steps = np.full(rows.count - 1, clock.steps) if system.uses_time else clock.steps
        return {"model": model, "n": rows.count - 1, "dt": steps, "simulate": options}

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        if request.by_law is False:
            raise ParameterError("This model forecasts from its law. Leave out noise='residuals'.")
        system, clock, rng = self.data.system, self.data.clock, request.rng
        d, grid = (
            len(system.variables),
            TimeGrid(
                clock.times_ahead(request.steps), clock.dt, 1, self._future_covariates(request)
            ),
        )
        values = allocate(d + len(system.readings), request.steps, request.paths)
        values[:d, :, 0] = normal_draws(*self._model.run(self.theta).law()[:2], request.paths, rng)
        sampler = None
        if self.components or (request.by_law and system.levy):
            self._require_law()
            sampler = law_sampler(system, self.components, self.estimate.by_name(), rng)
        fill_exactly(
            on_grid(system, grid, self.data.rows.interpolate), self.theta, rng, values[:d], sampler
        )
        draw_readings(system, self.theta, grid, values[:d], rng, values[d:])
        exact = [
            transforms.backward(system.transforms[k], values[k])
            for k in range(d)
            if k not in system.hidden
        ]
        return [each.column for each in system.seen], np.array([*exact, *values[d:]])

    @cached_property
    def _likelihood(self) -> KalmanLikelihood:
        with np.errstate(all="ignore"):
            whole = KalmanLikelihood.of(self.data, self.bounds, self.estimate.call["fixed"])
            return whole.refined(self.theta)[0]

    @property
    def _model(self) -> StateSpace:
        return self.model or self._likelihood.model

    def _errors(self) -> Array:
        """The innovations, their variances, and the means and variances given the rows before."""
        theta = self.theta if self.thetas is None else self.thetas
        parts = [found["errors"] for found, _ in self._model.recorded(theta, ["errors"])]
        return np.concatenate(parts).T

    def _require_law(self) -> None:
        if self.data.system.levy and not self.components:
            raise ParameterError(
                "Paths with dJ need its law. Fit the model with one, as in noise='nig'."
            )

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
