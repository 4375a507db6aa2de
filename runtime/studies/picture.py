"""A study's estimates against their limit laws."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from scipy import stats

from symsde.canvas import MODEL, grid, histogram, label, legend
from symsde.kernels import Array


def histograms(
    estimates: pd.DataFrame,
    truth: pd.Series[float],
    errors: pd.Series[float],
    limits: Sequence[Callable[[Array], Array] | None],
    managed: bool,
) -> Figure:
    """Without a limit density, the normal one with the mean reported error stands in."""
    columns = len(estimates.columns.unique(-1))
    figure, panels = grid(estimates.shape[1], 3 if columns in (5, 6) else min(columns, 4), managed)
    for k, (panel, limit) in enumerate(zip(panels, limits, strict=True)):
        name, values = estimates.columns[k], estimates.iloc[:, k].dropna()
        label(panel, ": ".join(name) if isinstance(name, tuple) else name)
        if values.empty:
            continue
        points, centre = histogram(panel, values), truth.iloc[k]
        if limit is None and errors.iloc[k] > 0:
            limit = stats.norm(values.mean() if np.isnan(centre) else centre, errors.iloc[k]).pdf
        if limit is not None:
            panel.plot(points, limit(points), color=MODEL, linewidth=1.4, label="limit law")
        if not np.isnan(centre):
            panel.axvline(centre, color="black", linewidth=0.8, label="truth")
        panel.xaxis.set_major_locator(MaxNLocator(5))
    if panels[0].get_legend_handles_labels()[0]:
        legend(panels[0])
    return figure
