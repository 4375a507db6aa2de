"""A typed equation at its estimate: residuals, recovered noise, and paths ahead."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import Generator

from symsde.arguments import Box
from symsde.inference.covariance import unidentified
from symsde.inference.fitted import Fitted, ForecastRequest, OneStep
from symsde.inference.optimise import block
from symsde.kernels import Array
from symsde.laws import Law
from symsde.laws.built_in import NOISES
from symsde.laws.law import family_of
from symsde.simulation.frames import allocate
from symsde.symbolic.errors import DataError, EstimationError, MisfitWarning, ParameterError, warn

from .ahead import resample_paths
from .bias import GridBootstrap
from .contrast import Contrast, StepKernels
from .errors import Scores, irregular, robust_cov
from .noise import Component, law_sampler, resampler, wild_sampler
from .orders import Order, step_kernels, unrecoverable
from .paths import Sampler, TimeGrid, fill_paths
from .profiles import profile
from .resolution import Stiffness
from .sample import Sample, read_sample
from .simulating import read_covariates


@dataclass
class FittedSDE(Fitted):
    """`values` holds every parameter by name, the laws' too."""

    sample: Sample
    values: dict[str, float]
    components: Sequence[Component]
    empirical: bool
    block: Any
    #: The bounds of the equation's parameters, and those that were fixed.
    box: Box
    fixed: Sequence[str]
    order: Order = 1

    def __post_init__(self) -> None:
        self.table, self.clock, self._system = (
            self.sample.table,
            self.sample.clock,
            self.sample.system,
        )
        self.theta = np.array([self.values[name] for name in self._system.parameters])
        self.free = [i for i, name in enumerate(self._system.parameters) if name not in self.fixed]
        self.brownian = not self._system.levy
        self._unrecoverable = unrecoverable(self._system, self.order)
        own = {each.law.name: each.law for each in self.components}
        formulas = [law for law in own.values() if law.dim == 1 and family_of(law).has_density]
        self.laws = [*NOISES, *(law for law in formulas if law.name not in NOISES)]

    @cached_property
    def noise(self) -> Law | dict[str, Law] | None:  # type: ignore[override]
        if self.empirical:
            return Law.empirical(self._found()["standardised"].T, self.clock.dt)
        laws = {each.label: each.at(self.values) for each in self.components}
        if not laws:
            return None if self._system.levy else Law("normal")
        return laws if len(laws) > 1 else laws.popitem()[1]

    @cached_property
    def gaussian(self) -> bool:  # type: ignore[override]
        return self.brownian and (self.order == 1 or self._kernels().facts["normal"])

    def profiled(self) -> list[str]:
        return [name for name in self._system.parameters if name not in self.fixed]

    def profile(self, name: str, values: Array | None, error: float) -> tuple[Array, Array]:
        names = self._system.parameters
        if name not in self.profiled():
            raise ParameterError(f"{name} is fixed or belongs to the law, so it has no profile.")
        with np.errstate(all="ignore"):
            return profile(self._contrast(), self.theta, names.index(name), values, error)

    def robust(self) -> tuple[Array, float]:
        """The robust covariance of the free parameters, and Takeuchi's count of them."""
        contrast = self._contrast()
        if not self.free:
            return np.empty((0, 0)), 0.0
        if (point := contrast.point(self.theta)) is None:
            return np.full((len(self.free),) * 2, np.nan), math.nan
        free = contrast.free
        inside = ~np.isin(free, np.concatenate(irregular(contrast, point)))
        scores = Scores(contrast, self.sample, point, free[inside], None)
        regular = inside.all() and not unidentified(block(point.information, free)).any()
        cov = robust_cov(scores) if regular else np.full((len(free),) * 2, np.nan)
        return cov, float(np.trace(scores.influence @ scores.outer) + (~inside).sum())

    def corrected(self, errors: Array, reps: int, alpha: float, seed: int) -> dict[str, Any]:
        system, rows, pool = self._system, self._rows(), self._pool()
        inputs = {system.aliases[name]: rows[name] for name in system.covariates}
        grid = TimeGrid(self.clock.times(), self.clock.steps, self._substeps(), inputs)

        def simulate(theta: Array, paths: int, rng: Generator) -> Array:
            values = allocate(len(system.variables), self.sample.count, paths)
            values[:, :, 0] = [[rows[name][0]] for name in system.variables]
            sampler = wild_sampler(pool, grid.substeps, rng)
            cholesky = bool(self._unrecoverable)
            fill_paths(system, theta, grid, sampler, values, cholesky, may_explode=True)
            return values

        own = errors[: len(self.theta)]
        test = GridBootstrap(self._contrast(), self.sample, self.theta, own, simulate, reps, seed)
        with np.errstate(all="ignore"):
            return {system.parameters[i]: row for i, row in test.table(alpha).items()}

    def one_step(self) -> OneStep:
        found = self._found()
        ends, names = self.clock.ends(), self._system.variables
        return OneStep(self.table, ends, names, found["raw"], found["deviation"], self.clock.steps)

    def standardised(self) -> Any:
        return self.one_step().labelled(self._found()["standardised"])

    def noise_steps(self) -> tuple[Sequence[str], Array]:
        if self._unrecoverable:
            raise EstimationError(
                f"The noise cannot be recovered, since {self._unrecoverable}. See fit.std_resid."
            )
        names = [differential[1:] for differential in self._system.noises]
        return names, self._found()["standardised"] * np.sqrt(self.clock.steps)

    def on(self, data: Any, dt: Any) -> Fitted:
        def read(step: Any) -> Sample:
            return read_sample(self._system, data, step, copy=False, fewest=1, start=self._time_of)

        return replace(self, sample=self.read_like(read, data, dt))

    def resampling(self, model: Any) -> dict[str, Any]:
        """Levy noise without a law is resampled from the residuals."""
        system, simulated = self._system, model
        substeps = self._substeps()
        if system.levy and not self.components:
            if substeps > 1:
                raise ParameterError(
                    "At this order, a bootstrap draws the noise within each step, so it needs a "
                    "law. Fit the model with one, as in SDE(text, noise='nig')."
                )
            noise = self.noise_steps()[1] / np.sqrt(self.clock.steps)
            simulated = type(model)(
                model.text, Law.empirical(noise.T, self.clock.dt), model.covariates
            )
        used = self._rows()
        options = {
            "x0": {name: used[name][0] for name in system.variables},
            "t0": self.clock.times()[0] if system.uses_time else 0,
            "covariates": {name: used[name] for name in system.covariates} or None,
            "substeps": substeps,
        }
        steps = {"n": self.sample.count, "dt": self.clock.steps}
        return {"model": simulated, "fit_model": model, "simulate": options, **steps}

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        system, last = self._system, self.clock.row(self.clock.count - 1)
        values = allocate(len(system.variables), request.steps, request.paths)
        values[:, :, 0] = [[self.table.columns[name][last]] for name in system.variables]
        covariates = self._future_covariates(request, last)
        times = self.clock.times()[-1] + self.clock.dt * np.arange(request.steps + 1)
        grid = TimeGrid(times, self.clock.dt, 1, covariates)
        if request.by_law and not self.empirical:
            grid = replace(grid, substeps=self._substeps())
            fill_paths(system, self.theta, grid, self._by_law(request), values)
        elif self.order == 1:
            sampler = resampler(self._pool(), request.rng)
            fill_paths(system, self.theta, grid, sampler, values, bool(self._unrecoverable))
        else:
            kernels, pool = self._kernels(), self._pool()
            resample_paths(system, kernels, self.theta, grid, pool, request.rng, values)
        return system.variables, values

    def _kernels(self) -> StepKernels:
        held = {name: self.values[name] for name in self.fixed}
        return step_kernels(self.sample, self.order, held)

    def _contrast(self) -> Contrast:
        return Contrast(self._kernels(), self.sample.series, self.theta, self.free, self.box)

    def _found(self) -> dict[str, Array]:
        return self._contrast().call("residuals", self.theta)

    def _rows(self) -> dict[str, Array]:
        return {name: values[self.clock.rows] for name, values in self.table.columns.items()}

    def _substeps(self) -> int:
        """An Euler fit describes Euler steps. Any other describes the equation itself."""
        return 1 if self.order == 1 else Stiffness.at(self.sample, self.theta).substeps()

    def _time_of(self, label: Any) -> float:
        """The time t of the first row of new data that have no float index."""
        rows = self.table.labels(self.clock.rows)
        if rows.dtype.kind in "iu" or label not in rows:
            raise DataError(
                "The equation uses t, and the time of the new data is unknown. Index them by t, "
                "as floats, or start them at a date that is in the fitted data."
            )
        return float(self.clock.times()[rows.get_loc(label)])

    def _future_covariates(self, request: ForecastRequest, last: int) -> dict[str, Array]:
        """A step uses the covariates at its start, so the first uses the last observed."""
        if request.steps == 1 and request.covariates is None:
            given = {name: np.zeros(1) for name in self._system.covariates}
        else:
            given = read_covariates(self._system, request.covariates, request.steps, "steps ahead")
        return {
            self._system.aliases[name]: np.append(self.table.columns[name][last], values)
            for name, values in given.items()
        }

    def _pool(self) -> Array:
        """The residuals to resample. They are centred, to keep the drift."""
        pool = self._found()["standardised"]
        return np.asarray(pool - pool.mean(axis=1, keepdims=True))

    def _by_law(self, request: ForecastRequest) -> Sampler:
        if self._system.levy and not self.components:
            raise ParameterError(
                "noise='law' needs a fitted law. Fit the model with one, as in "
                "SDE(text, noise='nig'), or leave the option out to resample the residuals."
            )
        if not self._unrecoverable:
            check = law_sampler(
                self._system, self.components, self.values, np.random.default_rng(0)
            )
            _check_band(np.array(check(self.clock.dt, (20_000,))), self._found()["standardised"])
        return law_sampler(self._system, self.components, self.values, request.rng)


def _check_band(draws: Array, residuals: Array) -> None:
    """A law that fits long blocks can be far off for one step."""
    lower, upper = np.quantile(draws, [0.05, 0.95], axis=1, keepdims=True)
    shares = ((lower <= residuals) & (residuals <= upper)).mean(axis=1)
    worst = shares[np.abs(shares - 0.9).argmax()]
    if abs(worst - 0.9) > 0.05 + 1 / math.sqrt(residuals.shape[1]):
        message = (
            f"The law's 90% band for one step holds {worst:.0%} of the residuals, so its short "
            "forecasts are off. Leave out noise='law' to resample the residuals, or fit the law "
            "on shorter blocks."
        )
        warn(MisfitWarning(message), depth=3)
