"""The rows of a fit, with further times among them at which nothing is seen."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from symsde.data.calendars import elapsed_in, is_trading_days, trading_days_after
from symsde.data.clock import elapsed
from symsde.data.times import as_times, directions
from symsde.data.timing import YEAR
from symsde.filters.rows import Rows
from symsde.filters.state_space import form_of, is_linear
from symsde.kernels import Array, Indices
from symsde.likelihoods.readings import Readings
from symsde.symbolic.errors import DataError, ParameterError

#: Times that make a band look smooth.
_DRAWN = 1000


def time_labels(data: Readings) -> pd.Index[Any]:
    """The rows' labels, or their times t where the labels only count them."""
    index = data.table.index
    if index is None or (index.name is None and index.equals(pd.RangeIndex(len(index)))):
        return pd.Index(data.clock.times(), name="time")
    return data.table.labels(data.clock.rows)


def with_instants(data: Readings, at: Any) -> tuple[Rows, Indices, pd.Index[Any]]:
    """The rows with those of `at`; their positions; and their labels."""
    rows, labels = data.rows, _labels(at)
    own, wanted = _as_numbers(time_labels(data), labels)
    times = elapsed(rows.steps, rows.count - 1)
    asked = _ahead_by_calendar(data, labels, _extended(wanted, own, times, _pace(data)), times[-1])
    if asked.min() < 0 and not _is_timeless(data):
        raise DataError(
            f"{labels[int(asked.argmin())]} is before the first row, where the states start. "
            "Ask for later times."
        )
    if asked.max() > times[-1] + rows.dt and (inputs := _driving(data)):
        raise DataError(
            f"{labels[int(asked.argmax())]} is over a step after the last row, where {inputs[0]} "
            "is unknown. Use fit.forecast with covariates=, or add rows that have only the inputs."
        )
    every = np.concatenate([times, asked])
    order = np.argsort(every, kind="stable")
    before = np.maximum(np.searchsorted(times, asked, "right") - 1, 0)
    filled = {}
    for name, values in rows.inputs.items():
        is_held = rows.interpolate == "hold" and name != "t"
        between = (
            _extended(asked, times, values) if name == "t" else np.interp(asked, times, values)
        )
        filled[name] = np.append(values, values[before] if is_held else between)[order]
    y = np.hstack([rows.y, np.full((len(rows.y), len(asked)), np.nan)])[:, order]
    merged = replace(rows, y=y, steps=np.diff(every[order]), inputs=filled)
    return merged, np.argsort(order)[rows.count :], labels


def with_gaps_filled(data: Readings) -> tuple[Rows, pd.Index[Any]]:
    """For a picture: the rows, and even times among them, since a band widens in a gap."""
    own = time_labels(data)
    times = own.to_numpy(np.float64) if own.dtype.kind in "iu" else as_times(own)
    is_dense = not np.ndim(data.rows.steps) and data.rows.count > _DRAWN / 10
    if is_dense or times is None or (directions(times) < 0).any() or times[0] == times[-1]:
        return data.rows, own
    known: Any = pd.Index(times)
    at = known[0] + (known[-1] - known[0]) * pd.Index(np.arange(1, _DRAWN) / _DRAWN)
    rows, added, _ = with_instants(data, at)
    order = np.append(np.delete(np.arange(rows.count), added), added).argsort()
    return rows, known.append(at)[order]


def _labels(at: Any) -> pd.Index[Any]:
    if np.ndim(at) > 1 or not np.size(at):
        raise ParameterError("at must be one time, or a list of times.")
    labels: pd.Index[Any] = pd.Index(at if np.ndim(at) else [at])
    return labels


def _as_numbers(own: pd.Index[Any], labels: pd.Index[Any]) -> tuple[Array, Array]:
    """The two on one scale."""
    mine, theirs = (
        each.to_numpy(np.float64) if each.dtype.kind in "iu" else as_times(each)
        for each in (own, labels)
    )
    if isinstance(mine, pd.DatetimeIndex) and isinstance(theirs, pd.DatetimeIndex):
        theirs = (
            theirs.tz_convert(mine.tz)
            if theirs.tz and mine.tz
            else theirs.tz_localize(None).tz_localize(mine.tz)
        )
        mine, theirs = mine - mine[0], theirs - mine[0]
    if isinstance(mine, pd.TimedeltaIndex) and isinstance(theirs, pd.TimedeltaIndex):
        mine, theirs = elapsed_in(mine, 1.0), elapsed_in(theirs, 1.0)
    if not (
        isinstance(mine, np.ndarray)
        and isinstance(theirs, np.ndarray)
        and np.isfinite(theirs).all()
    ):
        raise ParameterError(f"at must hold times like those of the data, such as {own[-1]}.")
    if (np.diff(mine) < 0).any():
        raise DataError("The data's labels do not ascend, so they are no times. Fit with time=.")
    return mine, theirs


def _extended(x: Array, xs: Array, ys: Array, slope: Any = 1.0) -> Array:
    """Linear between the points, and at their mean slope beyond them. One point needs a `slope`."""
    if xs[-1] == xs[0] and slope is None:
        raise DataError("The series has rows at one time only, so other times cannot be placed.")
    slope = (ys[-1] - ys[0]) / (xs[-1] - xs[0]) if xs[-1] > xs[0] else slope
    return np.asarray(np.interp(x, xs, ys) + slope * (x - np.clip(x, xs[0], xs[-1])))


def _pace(data: Readings) -> float | None:
    """The time that one unit of the labels takes, where the clock says so."""
    if data.clock.source.startswith("given"):
        return 1.0 if time_labels(data).name == "time" else None
    return 1.0 if time_labels(data).dtype.kind == "f" else 1 / (data.clock.unit or YEAR)


def _ahead_by_calendar(data: Readings, labels: pd.Index[Any], asked: Array, end: float) -> Array:
    """After the last row too, no time passes while a market is closed."""
    own, dates, is_ahead = as_times(time_labels(data)), as_times(labels), asked > end
    is_dated = isinstance(own, pd.DatetimeIndex) and isinstance(dates, pd.DatetimeIndex)
    if not (is_dated and is_ahead.any()) or (data.clock.unit and data.clock.source[:5] != "given"):
        return asked
    assert isinstance(own, pd.DatetimeIndex)
    assert isinstance(dates, pd.DatetimeIndex)
    if "closures" in data.clock.source:
        raise DataError(
            "The market's hours after the last row are unknown. Use fit.forecast, or add rows "
            "without values at those times."
        )
    if not is_trading_days(own):
        return asked
    return np.where(is_ahead, end + data.clock.dt * trading_days_after(own, dates), asked)


def _driving(data: Readings) -> list[str]:
    used = {name for node in data.system.coefficients() for name in node.names()}
    return [name for name in data.system.covariates if name in used]


def _is_timeless(data: Readings) -> bool:
    """Whether the states have one law at all times."""
    if not is_linear(data.system):
        return False
    form = form_of(data.system)
    return len(form.stationary) == len(data.system.variables) and not form.places["motion"]
