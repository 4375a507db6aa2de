"""The model at its estimate: filtered and smoothed variance, predictions, and paths ahead."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from symsde.inference.fitted import Fitted, ForecastRequest, OneStep
from symsde.kernels import Array
from symsde.simulation.frames import allocate
from symsde.symbolic.errors import ParameterError

from .days import Days, read_days
from .likelihood import Likelihood, kernels_for


@dataclass
class FittedRealized(Fitted):
    """`theta` is what the filter sees, with price jumps. `squares` is whether RV is X squared."""

    theta: Array
    days: Days
    squares: bool

    def __post_init__(self) -> None:
        self.table, self.clock, self.block = self.days.table, self.days.clock, "auto"
        self.clusters, self._factors = True, len(self.theta) // 2 - 1
        self._spread: float | None = None

    def one_step(self) -> OneStep:
        """For bands, the errors are taken to grow in proportion to the prediction."""
        found, slots = self._filter()[0], self.days.slots
        deviations = self._floored(found["mean"][slots]) * (self._spread or self._ratios().std())
        return OneStep(
            self.table,
            self.clock.rows,
            ["RV"],
            found["error"][None, slots],
            deviations[None],
            self.clock.dt,
        )

    def standardised(self) -> Any:
        found = self._filter()[0]
        return self.one_step().labelled(
            (found["error"] / np.sqrt(found["variance"]))[None, self.days.slots]
        )

    def variance(self, kind: str) -> pd.Series[float]:
        found = self._filter()[0]
        series = found | self.days.series | {f"M{k}": row for k, row in enumerate(found["M"])}
        scalars = np.append(self.theta, self.clock.dt)
        found |= kernels_for(self._factors)["smoother"](scalars, series, np.zeros(self._factors))
        slots = self.days.slot_of_each_row()
        values = np.where(slots >= 0, found[kind][slots], np.nan)
        return pd.Series(values, self.table.labels(slice(None)), name=kind)

    def on(self, data: Any, dt: Any) -> Fitted:
        squares = self.squares
        data = (
            {"X": data}
            if squares and not hasattr(data, "columns") and not isinstance(data, dict)
            else data
        )
        mean = float(np.nanmean(self.table.columns["X"])) if squares else None
        other = replace(
            self, days=self.read_like(lambda h: read_days(data, h, False, 1, mean), data, dt)
        )
        other._spread = float(self._ratios().std())
        return other

    def resampling(self, model: Any) -> dict[str, Any]:
        options = {"intraday": 1, "observed": ["X"]} if self.squares else {}
        return {"model": model, "n": len(self.days.slots), "dt": self.clock.dt, "simulate": options}

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        request.refuse_covariates()
        if request.by_law:
            raise ParameterError("This model forecasts from its residuals. Leave out noise='law'.")
        values, ratios = allocate(1, request.steps, request.paths), self._ratios()
        draws = request.rng.choice(ratios / ratios.mean(), (request.steps, request.paths))
        state = np.tile(self._filter()[1][:, None], request.paths)
        kernel = kernels_for(self._factors)["ahead"]
        values[0, :, 0] = self.days.rv[-1]
        values[0, :, 1:] = kernel.paths(
            np.append(self.theta, self.clock.dt), {"ratio": draws}, state
        )["rv"].T
        return ["RV"], values

    def _filter(self) -> tuple[dict[str, Any], Array]:
        return Likelihood(self.days, self._factors).run("filter", self.theta)

    def _floored(self, means: Array) -> Array:
        return np.asarray(np.maximum(means, self.theta[0] * self.clock.dt / 100))

    def _ratios(self) -> Array:
        return np.asarray(
            (self.days.rv / self._floored(self._filter()[0]["mean"]))[self.days.slots]
        )
