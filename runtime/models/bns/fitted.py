"""The BNS model at its estimate: residuals, and paths ahead."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from symsde.data.timing import Timing
from symsde.kernels import Array, builtin
from symsde.results.fitted import Fitted, ForecastRequest, OneStep
from symsde.simulation.frames import allocate

from .laws import cumulant_scalars
from .pairs import Pairs, read_pairs
from .paths import COLUMNS, fill_paths
from .proxy import scaled


@dataclass(frozen=True)
class FittedBNS(Fitted):
    data: Pairs
    law: str | None

    def one_step(self) -> OneStep:
        data, found = self.data, builtin("bns")["residuals"](self._scalars(), self.data.series)
        errors, deviations = found["raw"], found["deviation"]
        return OneStep(data.table, data.ends, COLUMNS[:2], errors, deviations, data.clock.dt)

    def on(self, data: Any, timing: Timing) -> Fitted:
        pairs = self.data.read_like(partial(read_pairs, copy=False, fewest=1), data, timing)
        scale = self.estimate.details.get("proxy_scale")
        return replace(self, data=scaled(pairs, scale) if scale else pairs)

    def resampling(self, model: Any) -> dict[str, Any]:
        start = {"x0": self.data.series["v0"][0]}
        return super().resampling(model) | {"dt": self.data.clock.dt, "simulate": start}

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        request.refuse_all_but_law()
        values = allocate(len(COLUMNS), request.steps, request.paths)
        fill_paths(self.law, self._scalars(), self.data.column("V")[-1], values, request.rng)
        return COLUMNS[:2], values[:2]

    def _scalars(self) -> dict[str, float]:
        params = self.estimate.by_name()
        return params | cumulant_scalars(self.law, params, None, 2) | {"dt": self.data.clock.dt}
