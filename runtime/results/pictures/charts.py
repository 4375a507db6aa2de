"""Forecast fans, posterior traces and likelihood profiles."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from symsde.canvas import DATA, FAINT, MODEL, grid, histogram, label, legend
from symsde.data.table import format_label
from symsde.kernels import Array
from symsde.results.fitted import Fitted

_MOST_FANS = 12


def fans(fitted: Fitted, names: Sequence[str], values: Array, managed: bool) -> Figure:
    """One for each variable and, in a panel, for each of the first series. See `Fitted.ahead`."""
    own = [("", fitted, values)]
    if values.ndim == 4:
        members = islice(fitted.members(), max(_MOST_FANS // len(names), 1))
        own = [
            (f" in {getattr(fitted.series(), 'name', '')} {format_label(x)}", one, values[:, :, k])
            for k, (x, one) in enumerate(members)
        ]
    layout = (1, managed, 3.4) if len(own) == 1 else (3, managed, 2.4)
    figure, every = grid(len(names) * len(own), *layout)
    panels = iter(every)
    for k, name in enumerate(names):
        for where, one, paths in own:
            _fan(panel := next(panels), one.data.table.padded(name), paths[k])
            label(panel, f"Forecast of {name}{where}", "steps after the last observation")
    for panel in every[: None if len(own) == 1 else 1]:
        legend(panel)
    return figure


def _fan(panel: Axes, past: Array, paths: Array) -> None:
    """The last observations, then the mean and the bands."""
    steps = np.arange(paths.shape[1])
    past = past[~np.isnan(past)][-max(3 * len(steps), 30) :]
    panel.plot(np.arange(1 - len(past), 1), past, color=DATA, linewidth=0.9, label="observed")
    for share, shade in [(0.95, 0.15), (0.8, 0.25), (0.5, 0.4)]:
        lower, upper = np.quantile(paths, [0.5 - share / 2, 0.5 + share / 2], axis=0)
        panel.fill_between(
            steps, lower, upper, color=MODEL, alpha=shade, linewidth=0, label=f"{share:.0%}"
        )
    panel.plot(steps, paths.mean(axis=0), color=MODEL, linewidth=1.4, label="mean")
    panel.xaxis.set_major_locator(MaxNLocator(integer=True))


def traces(draws: pd.DataFrame, managed: bool) -> Figure:
    """For each parameter, its chains and its posterior."""
    figure, panels = grid(2 * draws.shape[1], 2, managed, height=2.0)
    for k, (name, column) in enumerate(draws.items()):
        trace, density = panels[2 * k : 2 * k + 2]
        for _, chain in column.groupby(level="chain"):
            kept = np.arange(0, len(chain), len(chain) // 2000 + 1)
            trace.plot(kept, chain.to_numpy()[kept], linewidth=0.4, alpha=0.7)
        label(trace, f"Chains of {name}", "draw")
        histogram(density, column)
        density.axvline(column.mean(), color=MODEL, linewidth=1.2)
        label(density, f"Posterior of {name}, with its mean")
    return figure


def profiles(curves: list[pd.Series[float]], params: Any, errors: Any, managed: bool) -> Figure:
    """Each profile beside the parabola that the reported error implies."""
    figure, panels = grid(len(curves), 3 if len(curves) != 4 else 2, managed)
    for panel, heights in zip(panels, curves, strict=True):
        name = heights.index.name
        points, estimate = heights.index.to_numpy(), params[name]
        panel.plot(points, heights - heights.max(), color=DATA, label="profile")
        if (error := errors[name]) > 0:
            parabola = -(((points - estimate) / error) ** 2) / 2
            panel.plot(points, parabola, "--", color=MODEL, linewidth=1, label="from the error")
        panel.axvline(estimate, color=FAINT, linewidth=0.6)
        panel.set_ylim(max(panel.get_ylim()[0], -30), 0.5)
        panel.xaxis.set_major_locator(MaxNLocator(5))
        label(panel, f"Profile of {name}", y="log-likelihood from its peak")
    legend(panels[0])
    return figure
