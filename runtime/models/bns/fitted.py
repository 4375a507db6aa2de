"""The BNS model at its estimate: residuals, and paths ahead."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from symsde.inference.fitted import Fitted, ForecastRequest, OneStep
from symsde.kernels import Array, builtin
from symsde.simulation.frames import allocate

from .laws import cumulant_scalars
from .pairs import Pairs, read_pairs
from .paths import COLUMNS, fill_paths
from .proxy import scaled


@dataclass
class FittedBNS(Fitted):
    law: str | None
    params: dict[str, float]
    pairs: Pairs
    #: What V in the pairs is, over the proxy that the user gave.
    scale: float

    def __post_init__(self) -> None:
        self.table, self.clock = self.pairs.table, self.pairs.clock
        self.block = "auto"
        moments = cumulant_scalars(self.law, self.params, None, 2)
        self._scalars = self.params | moments | {"dt": self.clock.dt}

    def one_step(self) -> OneStep:
        found = builtin("bns")["residuals"](self._scalars, self.pairs.series)
        return OneStep(
            self.table,
            self.pairs.ends,
            COLUMNS[:2],
            found["raw"],
            found["deviation"],
            self.clock.dt,
        )

    def on(self, data: Any, dt: Any) -> Fitted:
        pairs = self.read_like(lambda step: read_pairs(data, step, False, fewest=1), data, dt)
        return replace(self, pairs=pairs if self.scale == 1 else scaled(pairs, self.scale))

    def resampling(self, model: Any) -> dict[str, Any]:
        start = {"x0": self.pairs.series["v0"][0]}
        return {"model": model, "n": self.pairs.count, "dt": self.clock.dt, "simulate": start}

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        request.refuse_all_but_law()
        values = allocate(len(COLUMNS), request.steps, request.paths)
        start = self.table.columns["V"][self.clock.row(self.clock.count - 1)]
        fill_paths(self.law, self._scalars, start, values, request.rng)
        return COLUMNS[:2], values[:2]
