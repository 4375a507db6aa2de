"""The picture of a panel: small multiples of a few series, or a summary of many."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from symsde.canvas import DATA, FAINT, MODEL, grid, label, legend, time_axis
from symsde.data import transforms
from symsde.data.panels.edges import spread
from symsde.data.table import format_label
from symsde.data.times import as_times
from symsde.results.fitted import Fitted

from .diagnostics import against_law
from .states import band

#: Up to so many series each get a panel. Of more, so many are drawn in one.
FEW, _SAMPLE = 12, 40
#: The most columns that are drawn, the most effects, and the most points of a line.
_COLUMNS, _EFFECTS, _POINTS = 2, 400, 1500
#: Series' mean residuals pass this many of their errors once in 20.
_USUAL = 1.96


def draw(fitted: Fitted, kind: str, managed: bool) -> Figure:
    """`kind` is "states" for the series alone, or "diagnostics" for the effects and checks too."""
    labels, names = fitted.series(), list(fitted.one_step().names)[:_COLUMNS]
    assert labels is not None
    is_few = len(labels) <= FEW or kind == "states"
    shown = labels[spread(len(labels), FEW if is_few else _SAMPLE)]
    members = [*fitted.of_series(shown).members()]
    effects = fitted.effects() if kind == "diagnostics" else None
    varying = [] if effects is None else list(effects.columns.unique(0))
    residuals = pd.DataFrame(fitted.standardised() if kind == "diagnostics" else None)
    residuals = residuals.iloc[:, :_COLUMNS].dropna(axis=1, thresh=3)
    count = len(names) * (len(members) if is_few else 1)
    figure, every = grid(count + 3 * residuals.shape[1] + len(varying), 3, managed, 2.4)
    panels = iter(every)
    for k, name in enumerate(names):
        if not is_few:
            _together(next(panels), members, name, len(labels))
        for own, one in members if is_few else ():
            _alone(panel := next(panels), one, k, name)
            label(panel, f"{name} in {labels.name} {format_label(own)}"[-48:])
    if is_few:
        legend(every[0])
    for name in varying:
        assert effects is not None
        _caterpillar(next(panels), effects[name], name)
    for name in map(str, residuals):
        e = residuals[name].dropna()
        against_law(next(panels), next(panels), e.to_numpy(), 1, None, f"Residuals of {name}")
        _by_series(next(panels), e, name)
    return figure


def _alone(panel: Axes, one: Fitted, k: int, name: str) -> None:
    """The data with their smoothed mean, or without a filter with each step's prediction."""
    if signals := one.signals():
        times = as_times(signals.index)
        band(panel, signals if times is None else replace(signals, index=pd.Index(times)), k)
        return
    found, values = one.one_step(), one.data.column(name)
    x, every = time_axis(panel, _times(one)), slice(None, None, len(values) // _POINTS + 1)
    function = found.transforms[k] if found.transforms else ""
    centres = transforms.forward(function, values[1:]) - found.errors[k]
    ends = (
        transforms.backward(function, centres + z * found.deviations[k]) for z in (-_USUAL, _USUAL)
    )
    style: dict[str, Any] = {"color": MODEL, "alpha": 0.25, "linewidth": 0}
    panel.fill_between(
        x[1:][every], *(end[every] for end in ends), label="95%, one step ahead", **style
    )
    marker = "." if len(values) < 60 else ""
    panel.plot(x[every], values[every], marker=marker, color=DATA, linewidth=0.8, label="data")


def _together(panel: Axes, members: list[tuple[Any, Fitted]], name: str, count: int) -> None:
    for _, one in members:
        series = pd.Series(one.data.column(name), _times(one)).dropna()
        series = series.iloc[:: len(series) // _POINTS + 1]
        panel.plot(time_axis(panel, series.index), series, color=DATA, linewidth=0.6, alpha=0.5)
    label(panel, f"{name} in {len(members)} of {count:,} series")


def _caterpillar(panel: Axes, effects: Any, name: str) -> None:
    own = effects.sort_values("estimate").iloc[ranks := spread(len(effects), _EFFECTS)]
    values, reach = own["estimate"], _USUAL * own["se"]
    panel.vlines(ranks + 1, values - reach, values + reach, color=FAINT, alpha=0.6, linewidth=0.7)
    panel.plot(ranks + 1, values, ".", color=DATA, markersize=3)
    label(panel, f"Each series' {name}, with 95% intervals", "rank")


def _by_series(panel: Axes, residuals: pd.Series[float], name: str) -> None:
    """Series that differ in level spread sideways, and those that differ in scale up and down."""
    groups = residuals.groupby(level=0)
    sums = groups.sum().to_numpy() / np.sqrt(groups.size().to_numpy())
    scales = np.sqrt((residuals**2).groupby(level=0).mean().to_numpy())
    some = spread(len(sums), _POINTS)
    panel.axvspan(-_USUAL, _USUAL, color=FAINT, alpha=0.2, linewidth=0)
    panel.axhline(1, color=FAINT, linewidth=0.6)
    panel.plot(sums[some], scales[some], ".", color=DATA, markersize=4)
    label(panel, f"Residuals of {name}, by series", "mean, in standard errors", "root mean square")


def _times(one: Fitted) -> pd.Index[Any]:
    index = one.data.table.index
    times = None if index is None else as_times(index)
    return pd.Index(one.data.clock.times() if times is None else times)
