"""The picture of a fit: six panels for each variable."""

from contextlib import suppress

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy import stats

from symsde.canvas import DATA, FAINT, MODEL, grid, histogram, label, legend, line
from symsde.kernels import Array
from symsde.laws import Law
from symsde.results.fitted import Fitted
from symsde.symbolic.errors import SymsdeError

_LAGS = 40


def diagnostics(fitted: Fitted, managed: bool) -> Figure:
    """The series, its residuals and their autocorrelations, and the noise against its law."""
    residuals = pd.DataFrame(fitted.standardised())
    figure, panels = grid(6 * residuals.shape[1], 3, managed)
    noise = None
    with suppress(SymsdeError):  # Brownian noise is best seen step by step.
        noise = None if fitted.brownian else fitted.equal_increments("auto")
    index, columns = fitted.data.table.labels(slice(None)), fitted.one_step().names
    for k, name in enumerate(map(str, residuals)):
        series, scaled, quantiles, plain, squares, density = panels[6 * k : 6 * k + 6]
        line(series, pd.Series(fitted.data.table.padded(columns[k]), index))
        label(series, columns[k])
        line(scaled, residuals[name])
        label(scaled, f"Standardised residuals of {name}")
        e = residuals[name].dropna().to_numpy()
        autocorrelation(plain, e, "Autocorrelation of residuals")
        autocorrelation(squares, e**2, "Autocorrelation of their squares")
        if noise is None:
            against_law(quantiles, density, e, 1, None, "Residuals")
        else:
            names, rows, t = noise
            law = laws.get(names[k]) if isinstance(laws := fitted.noise(), dict) else laws
            what = f"Increments of {names[k]} over {t:.3g}"
            against_law(quantiles, density, rows[k], t, law, what)
    return figure


def autocorrelation(panel: Axes, values: Array, title: str) -> None:
    centred = values - values.mean()
    lags = np.arange(1, min(_LAGS, len(values) // 2) + 1)
    heights = [centred[k:] @ centred[:-k] / max(centred @ centred, 1e-300) for k in lags]
    band = 1.96 / np.sqrt(len(values))
    panel.axhspan(-band, band, color=FAINT, alpha=0.25, linewidth=0)
    panel.vlines(lags, 0, heights, color=DATA, linewidth=2)
    panel.axhline(0, color=FAINT, linewidth=0.6)
    label(panel, title, "lag (shaded: 95% for independence)")


def against_law(
    quantiles: Axes, density: Axes, values: Array, t: float, law: Law | None, what: str
) -> None:
    """Without a law of its own, the normal one with the sample's mean and variance stands in."""
    ranks = _ranks(len(values))
    levels, points = (ranks + 0.5) / len(values), histogram(density, values)
    normal = stats.norm(values.mean(), values.std())
    name, expected = "normal", normal.ppf(levels)
    density.plot(points, normal.pdf(points), "--", color=FAINT, linewidth=1, label="normal")
    if law is not None and law.dim == 1 and law.name != "normal":
        with suppress(SymsdeError):  # A law may have a sampler alone.
            name, expected, heights = law.name, law.ppf(levels, t), law.pdf(points, t)
            density.plot(points, heights, color=MODEL, linewidth=1.4, label=f"fitted {name}")
    elif np.ptp(values):
        smooth = stats.gaussian_kde(values[:: len(values) // 20_000 + 1])(points)
        density.plot(points, smooth, color=DATA, linewidth=1, label="kernel estimate")
    legend(density)
    label(density, what)
    quantiles.plot(expected[[0, -1]], expected[[0, -1]], color=MODEL, linewidth=1)
    quantiles.plot(expected, np.sort(values)[ranks], ".", color=DATA, markersize=3)
    label(quantiles, f"QQ plot: {what[0].lower()}{what[1:]}", f"{name} quantiles")


def _ranks(count: int) -> NDArray[np.intp]:
    """Every rank in the tails, and fewer toward the middle."""
    lower = np.unique(np.geomspace(1, max(count / 2, 1), 300).astype(int)) - 1
    return np.union1d(lower, count - 1 - lower)
