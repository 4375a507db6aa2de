"""Forecast fans, posterior traces and likelihood profiles."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from symsde.canvas import DATA, FAINT, MODEL, grid, histogram, label, legend
from symsde.data.table import Table
from symsde.kernels import Array


def fan(table: Table, names: Sequence[str], values: Array, managed: bool) -> Figure:
    """The last observations, then the mean and the bands. `values` is (name, path, step)."""
    figure, panels = grid(len(names), 1, managed, height=3.4)
    steps = np.arange(values.shape[2])
    for panel, name, paths in zip(panels, names, values, strict=True):
        past = table.padded(name)
        past = past[~np.isnan(past)][-max(3 * len(steps), 30) :]
        panel.plot(np.arange(1 - len(past), 1), past, color=DATA, linewidth=0.9, label="observed")
        for share, shade in [(0.95, 0.15), (0.8, 0.25), (0.5, 0.4)]:
            lower, upper = np.quantile(paths, [0.5 - share / 2, 0.5 + share / 2], axis=0)
            panel.fill_between(
                steps, lower, upper, color=MODEL, alpha=shade, linewidth=0, label=f"{share:.0%}"
            )
        panel.plot(steps, paths.mean(axis=0), color=MODEL, linewidth=1.4, label="mean")
        panel.xaxis.set_major_locator(MaxNLocator(integer=True))
        legend(panel)
        label(panel, f"Forecast of {name}", "steps after the last observation")
    return figure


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
