"""Forecasts: ahead of the sample by simulation, and one step ahead of each row of new data."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from statistics import NormalDist
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from symsde.arguments import number, tail_levels
from symsde.data import transforms
from symsde.data.timing import Timing
from symsde.kernels import Array
from symsde.symbolic.errors import MisfitWarning, ParameterError, warn

from .fitted import Fitted, OneStep, labelled

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: A band over a gap sums at most this many errors, so many times.
_MOST_SUMMED, _DRAWS = 200, 20_000
#: Gauss-Hermite nodes, which give a lognormal mean to rounding up to an SD of 2.
_NODES = 24
_LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)


class Forecast:
    """Simulated paths from the last observation. Rows are the steps ahead, from 1.

    With several variables, columns have the variable as their first level. For a panel, rows have
    the series as theirs.
    """

    def __init__(self, fitted: Fitted, names: Sequence[str], values: Array) -> None:
        self._fitted, self._names, self._from_last_row = fitted, list(names), values
        self._values = values[..., 1:].reshape(*values.shape[:2], -1)
        self._index: pd.Index[Any] = pd.RangeIndex(1, values.shape[-1], name="step")
        if (labels := fitted.series()) is not None:
            self._index = pd.MultiIndex.from_product([labels, self._index])

    @property
    def mean(self) -> Any:
        """The mean of the paths: a Series, or a DataFrame with a column for each variable."""
        return labelled(self._values.mean(axis=1), self._index, self._names)

    @property
    def paths(self) -> pd.DataFrame:
        """A column for each path."""
        frames = [pd.DataFrame(v.T, self._index).rename_axis(columns="path") for v in self._values]
        return _by_variable(frames, self._names)

    def quantile(self, q: float | Sequence[float] = _LEVELS) -> Any:
        """A column for each level in `q`. One number gives the shape of `mean`."""
        levels = [number(level, "q") for level in np.ravel(q)]
        if not all(0 <= level <= 1 for level in levels):
            raise ParameterError(
                "q must lie between 0 and 1, as 0.05 does for the fifth percentile."
            )
        found = np.quantile(self._values, levels, axis=1)
        if np.ndim(q) == 0:
            return labelled(found[0], self._index, self._names)
        return _table(dict(zip(levels, found, strict=True)), self._index, self._names)

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        """The band that holds 1 - alpha of the paths at each step: columns lower and upper."""
        return _table(self._band(alpha), self._index, self._names)

    def summary_frame(self, alpha: float = 0.05) -> pd.DataFrame:
        """The mean, the standard deviation and the band."""
        columns = {"mean": self._values.mean(axis=1), "sd": self._values.std(axis=1)}
        return _table(columns | self._band(alpha), self._index, self._names)

    def plot(self) -> Figure:
        """A Matplotlib figure of the last observations, the mean, and a fan of bands."""
        return self._draw(managed=True)

    def _draw(self, managed: bool) -> Figure:
        from .pictures.charts import fans

        return fans(self._fitted, self._names, self._from_last_row, managed)

    def __repr__(self) -> str:
        return (
            f"Forecast from {self._values.shape[1]:,} paths, with 95% bands\n{self.summary_frame()}"
        )

    def _band(self, alpha: float) -> dict[str, Array]:
        return {end: np.quantile(self._values, p, axis=1) for end, p in tail_levels(alpha).items()}


def predict(fitted: Fitted, data: Any, timing: Timing, alpha: float | None) -> Any:
    """See `Result.predict`."""
    new = fitted if data is None else fitted.on(data, timing)
    for doubt in new.data.warnings() if data is not None else ():
        warn(doubt, depth=1)
    found = new.one_step()
    table = found.table

    def in_rows(values: Array) -> Array:
        rows = np.full((len(values), table.length), np.nan)
        rows[:, found.ends] = values
        return rows

    functions = found.transforms or [""] * len(found.names)
    states = [*map(transforms.forward, functions, map(table.padded, found.names))]
    centres, deviations = np.array(states) - in_rows(found.errors), in_rows(found.deviations)
    centres = centres if found.means is None else in_rows(found.means)
    means, sds = np.swapaxes([*map(_moments, functions, centres, deviations)], 0, 1)
    index = table.labels(slice(None))
    if alpha is None:
        return labelled(means, index, found.names)
    levels = tail_levels(alpha)
    if found.quantile is None:
        ends = [centres + deviations * in_rows(q) for q in _scaled_ends(fitted, found, levels)]
    else:
        ends = [in_rows(found.quantile(level)) for level in levels.values()]
    band = {
        name: np.array([*map(transforms.backward, functions, end)])
        for name, end in zip(levels, ends, strict=True)
    }
    return _table({"mean": means, "sd": sds, **band}, index, found.names)


def _scaled_ends(fitted: Fitted, found: OneStep, levels: Mapping[str, float]) -> Array:
    """The quantiles of the errors `found`, in their deviations, from the fit's own errors."""
    past = fitted.one_step()
    scaled = past.errors / past.deviations
    ratios = np.broadcast_to(found.steps / fitted.data.clock.dt, found.errors.shape[1])
    if not fitted.gaussian and ratios.min() < 0.5 * np.min(past.steps) / fitted.data.clock.dt:
        message = (
            "The new data have shorter steps than the fit's, over which noise has heavier tails, "
            "so the bands are off. Fit data with such steps."
        )
        warn(MisfitWarning(message), depth=2)
    counts = np.clip(np.round(ratios), 1, _MOST_SUMMED).astype(int)
    ends = np.empty((2, *found.errors.shape))
    for count in np.unique(counts):
        quantiles = np.nanquantile(_summed(scaled, count), list(levels.values()), axis=1)
        if fitted.has_states and fitted.gaussian:
            quantiles[:] = [[NormalDist().inv_cdf(level)] for level in levels.values()]
        ends[:, :, counts == count] = quantiles[:, :, None]
    return ends


def _moments(transform: str, centres: Array, deviations: Array) -> tuple[Array, Array]:
    """The mean and the SD of a column, if its `transform` is normal with these."""
    if not transform:
        return centres, deviations
    nodes, weights = np.polynomial.hermite_e.hermegauss(_NODES)
    values = transforms.backward(transform, centres + deviations * nodes[:, None])
    means = np.average(values, axis=0, weights=weights)
    return means, np.sqrt(np.average((values - means) ** 2, axis=0, weights=weights))


def _summed(scaled: Array, count: int) -> Array:
    """Scaled errors over `count` steps, which are nearer to normal than those over one."""
    if count == 1:
        return scaled
    rng = np.random.default_rng(0)
    total = sum(rng.choice(scaled, _DRAWS, axis=1) for _ in range(count))
    return np.asarray(total / np.sqrt(count))


def _table(
    columns: Mapping[Any, Array], index: pd.Index[Any], names: Sequence[str]
) -> pd.DataFrame:
    frames = [
        pd.DataFrame({label: values[k] for label, values in columns.items()}, index)
        for k in range(len(names))
    ]
    return _by_variable(frames, names)


def _by_variable(frames: list[pd.DataFrame], names: Sequence[str]) -> pd.DataFrame:
    return frames[0] if len(frames) == 1 else pd.concat(frames, axis=1, keys=list(names))
