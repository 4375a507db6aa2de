"""A typed equation at its estimate: residuals, recovered noise, and paths ahead."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, Self

import numpy as np
from numpy.random import Generator

from symsde.arguments import Box
from symsde.data.observations import Observations
from symsde.data.panels import member
from symsde.data.timing import Timing
from symsde.kernels import Array
from symsde.laws import Law
from symsde.laws.built_in import NOISES
from symsde.laws.law import family_of
from symsde.likelihoods.gaussian.base import GaussianLikelihood
from symsde.likelihoods.gaussian.orders import Order, likelihood_of, unrecoverable
from symsde.likelihoods.gaussian.stiffness import Stiffness
from symsde.likelihoods.gaussian.transitions import Transitions, read_transitions, transitions_of
from symsde.models.sde.noise import Component, law_sampler, resampler, wild_sampler
from symsde.results.fitted import Fitted, ForecastRequest, OneStep
from symsde.simulation.arguments import as_columns, read_covariates
from symsde.simulation.euler import Sampler, TimeGrid, fill_paths
from symsde.simulation.frames import allocate
from symsde.symbolic.errors import EstimationError, MisfitWarning, ParameterError, warn

from .ahead import resample_paths
from .bias import GridBootstrap
from .nesting import nested_test

#: A law's band for one step is found from this many draws. It should hold the second share of the
#: residuals, to within the third and their sampling error.
_DRAWS, _BAND, _SLACK = 20_000, 0.9, 0.05


@dataclass(frozen=True)
class FittedSDE(Fitted):
    """`bounds` are those of the model, and `components` its laws."""

    data: Transitions
    bounds: Box
    components: Sequence[Component]
    empirical: bool
    #: For a panel whose parameters vary, a row of them for each series.
    thetas: Array | None = None
    #: For one series of a panel, the `_pool` of them all.
    residuals: Array | None = None

    likelihood_name = "gaussian"

    @property
    def theta(self) -> Array:
        return self.estimate.values[: len(self.data.system.parameters)]

    @property
    def order(self) -> Order:
        order: Order = self.estimate.call.get("order", 1)
        return order

    @property
    def brownian(self) -> bool:  # type: ignore[override]
        return not self.data.system.levy

    @property
    def gaussian(self) -> bool:  # type: ignore[override]
        return self.brownian and (self.order == 1 or self.likelihood().structure.normal)

    def likelihood(self) -> GaussianLikelihood:
        return likelihood_of(self.data, self.order, self.bounds, self.estimate.call["fixed"])

    def noise(self) -> Law | dict[str, Law] | None:
        if self.empirical:
            return Law.empirical(self._found()["standardised"].T, self.data.clock.dt)
        laws = {each.label: each.at(self.estimate.by_name()) for each in self.components}
        if not laws:
            return Law("normal") if self.brownian else None
        return laws if len(laws) > 1 else laws.popitem()[1]

    def laws(self) -> Sequence[str | Law]:
        own = {each.law.name: each.law for each in self.components if each.law.name not in NOISES}
        usable = [law for law in own.values() if law.dim == 1 and family_of(law).has_density]
        return [*NOISES, *usable]

    def nested_test(self, large: Fitted, order: list[int]) -> tuple[float, int, str] | None:
        if not isinstance(large, FittedSDE):
            return None
        if self.data.system.transforms != tuple(large.data.system.transforms[k] for k in order):
            return None
        small = self.likelihood(), self.theta
        return nested_test(small, (large.likelihood(), large.theta), order)

    def corrected(self, errors: Array, reps: int, alpha: float, seed: int) -> dict[str, Any]:
        system, column, pool = self.data.system, self.data.column, self._pool()
        inputs = {system.aliases[name]: column(name) for name in system.covariates}
        grid = TimeGrid(self.data.clock.times(), self.data.clock.steps, self._substeps(), inputs)

        def simulate(theta: Array, paths: int, rng: Generator) -> Array:
            values = allocate(len(system.variables), self.data.count, paths)
            values[:, :, 0] = self.data.state(0)[:, None]
            sampler = wild_sampler(pool, grid.substeps, rng)
            cholesky = bool(self._unrecoverable())
            fill_paths(system, theta, grid, sampler, values, cholesky, may_explode=True)
            return values

        own = errors[: len(self.theta)]
        test = GridBootstrap(self.likelihood(), self.theta, own, simulate, reps, seed)
        with np.errstate(all="ignore"):
            return {system.parameters[i]: row for i, row in test.table(alpha).items()}

    def one_step(self) -> OneStep:
        found = self._found()
        table, clock, system = self.data.table, self.data.clock, self.data.system
        errors = found["raw"], found["deviation"], clock.steps
        return OneStep(table, clock.ends(), system.columns, *errors, system.transforms)

    def standardised(self) -> Any:
        return self.one_step().labelled(self._found()["standardised"])

    def noise_steps(self) -> tuple[Sequence[str], Array]:
        if self._unrecoverable():
            raise EstimationError(
                f"The noise cannot be recovered, since {self._unrecoverable()}. See fit.std_resid."
            )
        names = [differential[1:] for differential in self.data.system.noises]
        return names, self._found()["standardised"] * np.sqrt(self.data.clock.steps)

    def on(self, data: Any, timing: Timing) -> Fitted:
        system = self.data.system
        new = self.data.read_like(partial(read_transitions, system), data, timing)
        if system.uses_time:
            new = transitions_of(system, self.data.continued(new))
        return replace(self, data=new)

    def with_data(self, data: Observations) -> Self:
        return replace(self, data=transitions_of(self.data.system, data))

    def member(self, k: int) -> Self:
        """One series of a panel, at its own parameters."""
        estimate = (
            self.estimate if self.thetas is None else replace(self.estimate, values=self.thetas[k])
        )
        own = self.with_data(member(self.data, k, self.data.clock.dt))
        return replace(own, estimate=estimate, thetas=None, residuals=self._centred)

    def resampling(self, model: Any) -> dict[str, Any]:
        """Levy noise without a law is resampled from the residuals."""
        system, simulated = self.data.system, model
        substeps = self._substeps()
        if system.levy and not self.components:
            if substeps > 1:
                raise ParameterError(
                    "At this order, a bootstrap draws the noise within each step, so it needs a "
                    "law. Fit the model with one, as in SDE(text, noise='nig')."
                )
            noise = self.noise_steps()[1] / np.sqrt(self.data.clock.steps)
            law = Law.empirical(noise.T, self.data.clock.dt)
            simulated = type(model)(model.text, law, model.covariates)
        column, clock = self.data.column, self.data.clock
        by_calendar = system.uses_time and clock.follows_calendar
        options = {
            "x0": {name: column(name)[0] for name in system.columns},
            "t0": clock.times()[slice(None) if by_calendar else 0] if system.uses_time else 0,
            "covariates": {name: column(name) for name in system.covariates} or None,
            "substeps": substeps,
        }
        steps = {"dt": np.full(self.data.count, clock.steps)} if by_calendar else {}
        return super().resampling(simulated) | {"fit_model": model, "simulate": options, **steps}

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        system, clock = self.data.system, self.data.clock
        values = allocate(len(system.variables), request.steps, request.paths)
        values[:, :, 0] = self.data.state(-1)[:, None]
        covariates = self._future_covariates(request)
        grid = TimeGrid(clock.times_ahead(request.steps), clock.dt, 1, covariates)
        if request.by_law and not self.empirical:
            grid = replace(grid, substeps=self._substeps())
            fill_paths(system, self.theta, grid, self._by_law(request), values)
        elif self.order == 1:
            sampler = resampler(self._pool(), request.rng)
            fill_paths(system, self.theta, grid, sampler, values, bool(self._unrecoverable()))
        else:
            resample_paths(self.likelihood(), self.theta, grid, self._pool(), request.rng, values)
        return system.columns, as_columns(system, values)

    def _unrecoverable(self) -> str | None:
        return unrecoverable(self.data.system, self.order)

    def _found(self) -> dict[str, Array]:
        with np.errstate(all="ignore"):
            if self.thetas is None:
                return self.likelihood().call("residuals", self.theta)
            return self.likelihood().call("residuals", self.thetas, self.data.edges)

    @cached_property
    def _centred(self) -> Array:
        return self._pool()

    def _substeps(self) -> int:
        """An Euler fit describes Euler steps. Any other describes the equation itself."""
        return 1 if self.order == 1 else Stiffness.at(self.likelihood(), self.theta).substeps()

    def _future_covariates(self, request: ForecastRequest) -> dict[str, Array]:
        """A step uses the covariates at its start, so the first uses the last observed."""
        if request.steps == 1 and request.covariates is None:
            given = {name: np.zeros(1) for name in self.data.system.covariates}
        else:
            given = read_covariates(
                self.data.system, request.covariates, request.steps, "steps ahead"
            )
        return {
            self.data.system.aliases[name]: np.append(self.data.column(name)[-1], values)
            for name, values in given.items()
        }

    def _pool(self) -> Array:
        """The residuals to resample. They are centred, to keep the drift."""
        if self.residuals is not None:
            return self.residuals
        pool = self._found()["standardised"]
        return np.asarray(pool - pool.mean(axis=1, keepdims=True))

    def _by_law(self, request: ForecastRequest) -> Sampler:
        if self.data.system.levy and not self.components:
            raise ParameterError(
                "noise='law' needs a fitted law. Fit the model with one, as in "
                "SDE(text, noise='nig'), or leave the option out to resample the residuals."
            )
        sampler = partial(law_sampler, self.data.system, self.components, self.estimate.by_name())
        if not self._unrecoverable() and self.residuals is None:
            draws = sampler(np.random.default_rng(0))(self.data.clock.dt, (_DRAWS,))
            _check_band(np.array(draws), self._found()["standardised"])
        return sampler(request.rng)


def _check_band(draws: Array, residuals: Array) -> None:
    """A law that fits long blocks can be far off for one step."""
    lower, upper = np.quantile(draws, [(1 - _BAND) / 2, (1 + _BAND) / 2], axis=1, keepdims=True)
    shares = ((lower <= residuals) & (residuals <= upper)).mean(axis=1)
    worst = shares[np.abs(shares - _BAND).argmax()]
    if abs(worst - _BAND) > _SLACK + 1 / math.sqrt(residuals.shape[1]):
        message = (
            f"The law's {_BAND:.0%} band for one step holds {worst:.0%} of the residuals, so its "
            "short forecasts are off. Leave out noise='law' to resample the residuals, or fit the "
            "law on shorter blocks."
        )
        warn(MisfitWarning(message), depth=3)
