"""A linear system at its estimate: its states, its innovations, and paths ahead."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from symsde.data.expressions import evaluate
from symsde.data.observations import Observations
from symsde.filters import states
from symsde.filters.panel import ManySeries
from symsde.filters.state_space import StateSpace, form_of
from symsde.kernels import Array
from symsde.laws import Law
from symsde.laws.built_in import NOISES
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.models.sde.noise import law_sampler
from symsde.results.fitted import ForecastRequest, OneStep, States
from symsde.simulation.linear import fill_exactly, normal_draws, on_grid
from symsde.symbolic.errors import EstimationError, ParameterError

from .base import FittedFilter
from .instants import time_labels, with_gaps_filled, with_instants
from .recovery import noise_steps


@dataclass(frozen=True)
class FittedLinear(FittedFilter):
    """By the Kalman filter."""

    #: For one series of a panel, the system on its rows.
    model: StateSpace | None = None

    likelihood_name = "kalman"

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
        names = [each.label for each in system.seen]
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

    def with_data(self, data: Observations) -> Self:
        return replace(super().with_data(data), model=None)

    def member(self, k: int) -> Self:
        assert isinstance(self._model, ManySeries)
        return replace(super().member(k), model=self._model.member(k))

    def resampling(self, model: Any) -> dict[str, Any]:
        self._require_law()
        return self._resampling(model, form_of(self.data.system).diffuse, {"scheme": "exact"})

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        (grid, values), system, rng = self._room_ahead(request), self.data.system, request.rng
        d = len(system.variables)
        values[:d, :, 0] = normal_draws(*self._model.run(self.theta).law()[:2], request.paths, rng)
        sampler = None
        if self.components or (request.by_law and system.levy):
            self._require_law()
            sampler = law_sampler(system, self.components, self.estimate.by_name(), rng)
        fill_exactly(
            on_grid(system, grid, self.data.rows.interpolate), self.theta, rng, values[:d], sampler
        )
        return self._columns_ahead(grid, values, rng)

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
