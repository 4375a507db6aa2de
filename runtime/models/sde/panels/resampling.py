"""The bootstrap of a panel, which draws whole series with replacement."""

import hashlib
from dataclasses import dataclass
from typing import Any

import numpy as np

from symsde.arguments import Params, Seed, generator
from symsde.data.observations import Observations
from symsde.data.panels import PanelTable, of_series
from symsde.inference.estimate import Estimate
from symsde.models.base import Model
from symsde.symbolic.errors import EstimationError, MisfitWarning, warn

#: With fewer series than this, the spread of their resamples is a tenth too small, and skewed.
_FEW_SERIES = 10


@dataclass(frozen=True)
class Resampled(Model):
    """Stands in a study for the model whose paths are fitted."""

    data: Observations
    names: list[str]

    _sample = "resamples"

    @property
    def param_names(self) -> list[str]:
        return self.names

    def simulate(self, params: Params, n: int, dt: Any, *, seed: Seed = None) -> Observations:
        count = _count(self.data)
        return of_series(self.data, generator(seed).integers(count, size=count), relabel=True)

    def _spec(self) -> dict[str, Any]:
        table = self.data.table
        assert isinstance(table, PanelTable)
        arrays = [*table.columns.values(), table.edges, self.data.clock.times()]
        digest = hashlib.sha256(np.concatenate(arrays).astype("<f8").tobytes()).hexdigest()
        return {"kind": "series", "data": digest}


def resampling(model: Model, data: Observations, estimate: Estimate) -> dict[str, Any]:
    """See `Fitted.resampling`. Only the shared parameters are compared."""
    if (count := _count(data)) < 2:
        raise EstimationError("A bootstrap of a panel needs several series. Fit without each=.")
    if count < _FEW_SERIES:
        message = f"Resamples of only {count} series understate the errors. Trust the fit's own."
        warn(MisfitWarning(message), depth=2)
    shared = dict(zip(estimate.names[: len(estimate.cov)], estimate.values.tolist(), strict=False))
    own = {"params": shared, "n": estimate.nobs, "dt": None, "simulate": {}}
    return {"model": Resampled(data, list(shared)), "fit_model": model, **own}


def _count(data: Observations) -> int:
    assert isinstance(data.table, PanelTable)
    return len(data.table.series)
