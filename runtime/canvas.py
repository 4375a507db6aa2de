"""What all pictures share: the figure, the colours, and labels that stay text."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

DATA, MODEL, FAINT = "#0072b2", "#d55e00", "#888888"
_MOST_POINTS = 8000


def grid(count: int, columns: int, managed: bool, height: float = 2.7) -> tuple[Figure, list[Axes]]:
    """A figure of `count` panels. pyplot knows of it, and so can show it, if it is `managed`."""
    columns = min(count, columns)
    rows = -(-count // columns)
    options: dict[str, Any] = {
        "figsize": (max(3.8 * columns, 7.5 if height > 3 else 4.5), height * rows),
        "layout": ConstrainedLayoutEngine(h_pad=0.1),
    }
    if managed:
        from matplotlib import pyplot

        figure = pyplot.figure(**options)
    else:
        figure = Figure(**options)
    panels = [figure.add_subplot(rows, columns, k + 1) for k in range(count)]
    for panel in panels:
        panel.spines[["top", "right"]].set_visible(False)
        panel.tick_params(labelsize=8)
    return figure, panels


def label(panel: Axes, title: str, x: str = "", y: str = "") -> None:
    """Name a panel. A dollar sign in a user's name must not start mathematics."""
    plain: dict[str, Any] = {"parse_math": False, "usetex": False}
    panel.set_title(title if len(title) <= 48 else f"{title[:47]}\u2026", fontsize=10, **plain)
    panel.set_xlabel(x, fontsize=9, **plain)
    panel.set_ylabel(y, fontsize=9, **plain)


def legend(panel: Axes) -> None:
    for text in panel.legend(fontsize=8, frameon=False).get_texts():
        text.set(parse_math=False, usetex=False)


def time_axis(panel: Axes, index: Any) -> Any:
    """The labels as Matplotlib can draw them, with ticks to suit."""
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    if isinstance(index, pd.DatetimeIndex):
        index = index.tz_localize(None)
        locator = AutoDateLocator(minticks=3, maxticks=8)  # type: ignore[no-untyped-call]
        panel.xaxis.set_major_locator(locator)
        panel.xaxis.set_major_formatter(ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
    elif index.dtype.kind not in "iuf":
        index = np.arange(len(index))
    return np.asarray(index)


def line(panel: Axes, series: pd.Series[float]) -> None:
    """A series over its index. A long one keeps the extremes of each stretch."""
    series = series.dropna()
    index = time_axis(panel, series.index)
    values, kept = series.to_numpy(), np.arange(len(series))
    if (size := 2 * len(values) // _MOST_POINTS) > 2:
        stretches = values[: len(values) // size * size].reshape(-1, size)
        extremes = np.array([stretches.argmin(axis=1), stretches.argmax(axis=1)])
        kept = np.union1d(extremes + size * np.arange(len(stretches)), kept[stretches.size :])
    panel.plot(index[kept], values[kept], color=DATA, linewidth=0.6)


def histogram(panel: Axes, values: Any) -> Any:
    """A density histogram that far outliers do not flatten. Returns a fine grid over its range."""
    values = np.asarray(values)
    low, high = np.quantile(values, [0.002, 0.998])
    margin = 0.05 * (high - low) or 1e-9 * abs(low) or 1.0
    edges = np.linspace(low - margin, high + margin, int(np.clip(len(values) ** 0.5, 10, 60)) + 1)
    heights = np.histogram(values, edges)[0] / (len(values) * (edges[1] - edges[0]))
    panel.stairs(heights, edges, fill=True, color=DATA, alpha=0.35)
    panel.set_ylim(0, 1.35 * heights.max())
    return np.linspace(edges[0], edges[-1], 300)
