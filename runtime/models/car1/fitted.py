"""The non-negative OU model at its estimate: residuals, the driver, and paths ahead."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from symsde.data.timing import Timing
from symsde.kernels import Array, builtin
from symsde.laws import Law
from symsde.laws.built_in import DRIVERS
from symsde.results.fitted import Fitted, ForecastRequest, OneStep
from symsde.simulation.frames import allocate
from symsde.simulation.ou import gamma_process_paths, paths_from_innovations
from symsde.symbolic.errors import DataError, MisfitWarning, ParameterError, warn

from .steps import FEWEST_STEPS, ObservedPairs, read_steps


@dataclass(frozen=True)
class FittedCAR1(Fitted):
    data: ObservedPairs
    law: str | None

    def noise(self) -> Law | None:
        return Law(self.law, gamma=self.theta[2]) if self.law else None

    def laws(self) -> Sequence[str]:
        return DRIVERS

    def one_step(self) -> OneStep:
        found, table, clock = self._found(), self.data.table, self.data.clock
        errors, deviations = found["raw"][None], found["deviation"][None]
        return OneStep(table, clock.ends(), ["Y"], errors, deviations, clock.steps)

    def noise_steps(self) -> tuple[Sequence[str], Array]:
        return ["L"], self._found()["increment"][None]

    def on(self, data: Any, timing: Timing) -> Fitted:
        steps = self.data.read_like(partial(read_steps, copy=False, fewest=1), data, timing)
        return replace(self, data=steps)

    def resampling(self, model: Any) -> dict[str, Any]:
        start = {"x0": self.data.series["y0"][0]}
        return super().resampling(model) | {"simulate": start}

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        request.refuse_covariates()
        values = allocate(1, request.steps, request.paths)
        paths, last, h = values[0], float(self.data.series["y1"][-1]), self.data.clock.dt
        a, sigma, gamma = self.theta.tolist()
        if request.by_law:
            if self.law is None:
                raise ParameterError("noise='law' needs a law. Fit CAR1('gamma'), or leave it out.")
            gamma_process_paths(a, sigma, gamma, h, last, paths, request.rng)
            return ["Y"], values
        usual = np.broadcast_to(np.abs(self.data.clock.steps / h - 1) < 0.05, self.data.count)
        if usual.sum() < FEWEST_STEPS:
            raise DataError(
                f"Too few steps have the usual length, {h:g}, to resample. Use noise='law'."
            )
        paths[:, 0] = last
        draws = request.rng.choice(self._found()["innovation"][usual], paths[:, 1:].shape)
        paths[:, 1:] = paths_from_innovations(a, h, paths[:, 0], draws)
        if (share := np.mean(paths[:, 1:] < 0)) > 1e-3:
            message = (
                f"The data fall faster than the model allows, so {share:.1%} of the forecast "
                "values were negative, and are set to 0. noise='law' keeps to the model."
            )
            warn(MisfitWarning(message), depth=1)
        np.maximum(paths, 0, out=paths)
        return ["Y"], values

    def _found(self) -> dict[str, Array]:
        return builtin("car1")["residuals"](self.estimate.by_name(), self.data.series)
