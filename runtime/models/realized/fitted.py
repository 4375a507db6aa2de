"""The model at its estimate: filtered and smoothed variance, predictions, and paths ahead."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from symsde.data.timing import Timing
from symsde.kernels import Array
from symsde.likelihoods.realized import RealizedVariance
from symsde.results.fitted import Fitted, ForecastRequest, OneStep
from symsde.simulation.frames import allocate
from symsde.symbolic.errors import ParameterError

from .days import Days, read_days
from .estimator import OF_RETURNS
from .leverage import constants

#: A linear prediction can fall below 0. For ratios, it is raised to this share of the mean.
_FLOOR = 0.01


@dataclass(frozen=True)
class FittedRealized(Fitted):
    """`spread` is the SD of RV over its prediction, if it comes from other data than these."""

    data: Days
    law: str
    spread: float | None = None

    clusters = True
    likelihood_name = "kalman"

    @cached_property
    def theta(self) -> Array:
        """What the filter sees, with price jumps."""
        if not self._with_returns:
            return self.estimate.values
        given = constants(self.data.clock.dt, self.law, self.estimate.call["jumps"])
        found = self.likelihood().kernels["inflated"](np.append(self.estimate.values, given))
        return np.asarray(found["value"])

    def likelihood(self) -> RealizedVariance:
        names = [name for name in self.estimate.names if name not in OF_RETURNS]
        fixed = self.estimate.call["fixed"]
        return RealizedVariance.of(names, self.data.rv, self.data.clock.dt, fixed)

    def profiled(self) -> list[str]:
        """With price jumps taken out, zeta and eta are not the filter's own parameters."""
        shifted = ("zeta", "eta") if self._with_returns and self.estimate.call["jumps"] else ()
        return [name for name in super().profiled() if not name.startswith(shifted)]

    def one_step(self) -> OneStep:
        """For bands, the errors are taken to grow in proportion to the prediction."""
        table, clock, slots = self.data.table, self.data.clock, self.data.slots
        errors, spread = self._filter()["error"][None, slots], self.spread or self._ratios().std()
        return OneStep(table, clock.rows, ["RV"], errors, self._levels()[None] * spread, clock.dt)

    def standardised(self) -> Any:
        found = self._filter()
        scaled = found["error"] / np.sqrt(found["variance"])
        return self.one_step().labelled(scaled[None, self.data.slots])

    def variance(self, kind: str) -> pd.Series[float]:
        found = self._filter()
        series = found | {"rv": self.data.rv} | {f"M{k}": row for k, row in enumerate(found["M"])}
        scalars = np.append(self.theta, self.data.clock.dt)
        found |= self.likelihood().kernels["smoother"](scalars, series)
        slots = self.data.slot_of_each_row()
        values = np.where(slots >= 0, found[kind][slots], np.nan)
        return pd.Series(values, self.data.table.labels(slice(None)), name=kind)

    def on(self, data: Any, timing: Timing) -> Fitted:
        mean = float(np.nanmean(self.data.table.columns["X"])) if self._of_squares else None
        if self._of_squares and not hasattr(data, "columns") and not isinstance(data, dict):
            data = {"X": data}
        days = self.data.read_like(
            partial(read_days, copy=False, fewest=1, mean=mean), data, timing
        )
        return replace(self, data=days, spread=float(self._ratios().std()))

    def resampling(self, model: Any) -> dict[str, Any]:
        options = {"intraday": 1, "observed": ["X"]} if self._of_squares else {}
        return super().resampling(model) | {"dt": self.data.clock.dt, "simulate": options}

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        request.refuse_covariates()
        if request.by_law:
            raise ParameterError("This model forecasts from its residuals. Leave out noise='law'.")
        values, ratios = allocate(1, request.steps, request.paths), self._ratios()
        draws = request.rng.choice(ratios / ratios.mean(), (request.steps, request.paths))
        kernels, scalars = self.likelihood().kernels, np.append(self.theta, self.data.clock.dt)
        state = kernels["filter"].initial(scalars)
        kernels["filter"](scalars, {"rv": self.data.rv}, state)  # This advances the state.
        paths = kernels["ahead"].paths(scalars, {"ratio": draws}, state.T.repeat(request.paths, 1))
        values[0, :, 0], values[0, :, 1:] = self.data.rv[-1], paths["rv"].T
        return ["RV"], values

    @property
    def _with_returns(self) -> bool:
        return "rho" in self.estimate.names

    @property
    def _of_squares(self) -> bool:
        return "X" in self.data.table.columns and not self._with_returns

    def _filter(self) -> dict[str, Any]:
        return self.likelihood().call("filter", self.theta)

    def _levels(self) -> Array:
        least = _FLOOR * self.theta[0] * self.data.clock.dt
        return np.asarray(np.maximum(self._filter()["mean"][self.data.slots], least))

    def _ratios(self) -> Array:
        return np.asarray(self.data.column("RV") / self._levels())
