"""The non-negative OU model at its estimate: residuals, the driver, and paths ahead."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from symsde.inference.fitted import Fitted, ForecastRequest, OneStep
from symsde.kernels import Array, builtin
from symsde.laws import Law
from symsde.laws.built_in import DRIVERS
from symsde.simulation.frames import allocate
from symsde.simulation.ou import gamma_process_paths, paths_from_innovations
from symsde.symbolic.errors import DataError, MisfitWarning, ParameterError, warn

from .steps import FEWEST_STEPS, ObservedPairs, read_steps


@dataclass
class FittedCAR1(Fitted):
    law: str | None
    params: dict[str, float]
    steps: ObservedPairs

    def __post_init__(self) -> None:
        self.table, self.clock, self.laws = self.steps.table, self.steps.clock, DRIVERS
        self.block = "auto"
        self.noise = Law(self.law, gamma=self.params["gamma"]) if self.law else None

    def one_step(self) -> OneStep:
        found = self._found()
        ends = self.clock.ends()
        return OneStep(
            self.table, ends, ["Y"], found["raw"][None], found["deviation"][None], self.clock.steps
        )

    def noise_steps(self) -> tuple[Sequence[str], Array]:
        return ["L"], self._found()["increment"][None]

    def on(self, data: Any, dt: Any) -> Fitted:
        steps = self.read_like(lambda step: read_steps(data, step, False, fewest=1), data, dt)
        return replace(self, steps=steps)

    def resampling(self, model: Any) -> dict[str, Any]:
        start = {"x0": self.steps.series["y0"][0]}
        return {"model": model, "n": self.steps.count, "dt": self.clock.steps, "simulate": start}

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        request.refuse_covariates()
        values = allocate(1, request.steps, request.paths)
        paths, last, h = values[0], float(self.steps.series["y1"][-1]), self.clock.dt
        a, sigma, gamma = self.params.values()
        if request.by_law:
            if self.law is None:
                raise ParameterError("noise='law' needs a law. Fit CAR1('gamma'), or leave it out.")
            gamma_process_paths(a, sigma, gamma, h, last, paths, request.rng)
            return ["Y"], values
        usual = np.broadcast_to(np.abs(self.clock.steps / h - 1) < 0.05, self.steps.count)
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
        return builtin("car1")["residuals"](self.params, self.steps.series)
