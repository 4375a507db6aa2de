"""The picture of a fit with a filter: the data and the states with their bands, and the checks."""

from contextlib import suppress

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from symsde.canvas import DATA, FAINT, MODEL, grid, label, legend, time_axis
from symsde.results.fitted import Curves, Fitted, States
from symsde.symbolic.errors import ParameterError, SymsdeError

from .diagnostics import against_law, autocorrelation

#: The most columns and states that are drawn, the most columns that are checked, and the most rows.
_SERIES, _CHECKED, _ROWS = 6, 3, 6000


def draw(fitted: Fitted, kind: str, managed: bool) -> Figure:
    """`kind` is "states", "spectrum", or "diagnostics" for both and the innovations."""
    spectra = None if kind == "states" else fitted.spectra()
    if kind == "spectrum" and spectra is None:
        raise ParameterError("Only a CARMA fit has a spectrum to plot. Use kind='diagnostics'.")
    series = [] if kind == "spectrum" else _series(fitted, with_states=spectra is None)
    residuals = pd.DataFrame(fitted.standardised() if kind == "diagnostics" else None)
    residuals = residuals.iloc[:, :_CHECKED].dropna(axis=1, thresh=3)
    figure, panels = grid(
        2 * (len(series) + bool(spectra) + 2 * residuals.shape[1]), 2, managed, 2.5
    )
    figure.set_figwidth(10)
    rows = zip(panels[::2], panels[1::2], strict=True)
    for states, k in series:
        band(panel := _joined(*next(rows)), states, k)
        own, is_state = states.names[k], states.values is None
        title = f"The hidden state {own}" if is_state else f"{own}, and its mean without error"
        label(panel, states.titles.get(own, title))
        legend(panel)
    if spectra:
        left, right = next(rows)
        _curves(left, spectra[0], "Spectrum", "cycles per unit of time")
        left.set(xscale="log", yscale="log")
        left.set_ylim(bottom=max(left.get_ylim()[0], spectra[0].band.min() / 100))
        _curves(right, spectra[1], "Autocovariance", "lag")
    for name, column in residuals.items():
        (course, lags), (quantiles, density), e = next(rows), next(rows), column.dropna()
        some = e.iloc[:: len(e) // _ROWS + 1]
        course.plot(time_axis(course, some.index), some, ".", color=DATA, markersize=2)
        label(course, f"{fitted.residual_name} of {name}")
        autocorrelation(lags, e.to_numpy(), "Their autocorrelation")
        if (
            fitted.brownian
            or name != residuals.columns[0]
            or not _driver(fitted, quantiles, density)
        ):
            against_law(
                quantiles,
                density,
                e.to_numpy(),
                1,
                None,
                fitted.residual_name.split()[-1].capitalize(),
            )
    return figure


def _series(fitted: Fitted, with_states: bool) -> list[tuple[States, int]]:
    """The columns, and then the states that no column shows."""
    signals = fitted.signals()
    is_filled = signals is not None and len(signals.index) > fitted.data.clock.count
    states = fitted.states(smoothed=True, at=signals.index if signals and is_filled else None)
    assert signals is not None
    others = [k for k, name in enumerate(states.names) if with_states and name not in signals.shown]
    return [
        *((signals, k) for k in range(min(len(signals.names), _SERIES))),
        *((states, k) for k in others[:_SERIES]),
    ]


def _joined(left: Axes, right: Axes) -> Axes:
    place = left.get_subplotspec()
    assert place is not None
    left.set_subplotspec(place.get_gridspec()[place.rowspan.start, :])
    right.remove()
    return left


def band(panel: Axes, states: States, k: int) -> None:
    rows = slice(None, None, len(states.index) // _ROWS + 1)
    frame, name = states.frame(0.05).iloc[rows], states.names[k]
    x, own = time_axis(panel, frame.index), frame[name].replace([-np.inf, np.inf], np.nan)
    if states.values is not None:
        size = np.clip(40 / np.sqrt(np.isfinite(states.values[k, rows]).sum() + 1), 1.5, 5)
        panel.plot(
            x, states.values[k, rows], ".", color=DATA, markersize=size, label="data", zorder=3
        )
    panel.fill_between(
        x, own["lower"], own["upper"], color=MODEL, alpha=0.25, linewidth=0, label="95% band"
    )
    panel.plot(x, own["mean"], color=MODEL, linewidth=1, label="smoothed")


def _curves(panel: Axes, curves: Curves, title: str, x: str) -> None:
    panel.fill_between(
        curves.points,
        *curves.band,
        color=FAINT,
        alpha=0.25,
        linewidth=0,
        label="90% of simulated data",
    )
    panel.plot(curves.grid, curves.model, color=MODEL, linewidth=1.4, label="model")
    panel.plot(curves.points, curves.estimates, ".", color=DATA, markersize=4, label="data")
    label(panel, title, x)
    legend(panel)


def _driver(fitted: Fitted, quantiles: Axes, density: Axes) -> bool:
    """The first noise against its law, if there is enough of it."""
    with suppress(SymsdeError):
        names, rows, t = fitted.equal_increments("auto")
        law = laws.get(names[0]) if isinstance(laws := fitted.noise(), dict) else laws
        against_law(quantiles, density, rows[0], t, law, f"Increments of {names[0]} over {t:.3g}")
        return True
    return False
