"""What the labels of the rows say against the way their times were taken."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from symsde.arguments import option
from symsde.kernels import Array

from .calendars import calendar, elapsed_in
from .times import INDEX, Times, as_times, directions, names_time, words
from .timing import SECONDS, Timing, unit_name

#: A step is off if it differs from the usual by more than months do from each other. Such steps
#: matter once their excess or shortfall is the second share of the span.
_OFF, _MATTERS = 0.11, 0.01
#: Two series that take turns repeat half their times.
_STACKED = 0.4
#: Whole numbers in these ranges may be dates written as yyyymm or yyyymmdd.
_DIGITS = {"%Y%m": (180_001, 219_912), "%Y%m%d": (18_000_101, 21_991_231)}
_WRITTEN_DATES = [
    f"{start} {year}"
    for start in ("%d %m", "%m %d", "%d %b", "%b %d", "%d %B", "%B %d", "%b", "%B")
    for year in ("%Y", "%y")
]
#: So many labels, evenly spread, show which way they run.
_TEXTS_SEEN = 100


def unknown_step(likely: Sequence[pd.Index[Any]]) -> str:
    """The error for data without times or `dt`."""
    start = "The time step is unknown: the data has neither dates nor float times as its index."
    step = "dt, such as 1/252 for trading days in years"
    if not likely:
        return f"{start} Give {step}."
    where = " or ".join(map(_place, likely[:3]))
    return (
        f"{start} If the times are in {where}, {_way_to(likely[0])}. For equal steps, give {step}."
    )


def of_given_step(
    labels: pd.Index[Any], times: Times | None, timing: Timing, is_used: bool
) -> Iterator[str]:
    """Whether `labels` contradict rows in order at one step. `times` are those labels, if known."""
    if times is None and labels.dtype.kind in "iu":
        times = _digits_as_dates(labels)
        times = labels.to_numpy(np.float64, na_value=np.nan) if times is None else times
    if times is None:
        if _is_text_newest_first(labels):
            yield _backward(labels)
        return
    moves, is_named = directions(times), str(labels.name).lower() in ("t", "time")
    restarts = (moves < 0).any() and (is_named or not isinstance(times, np.ndarray))
    if (moves > 0).any() and (restarts or (is_named and (moves == 0).mean() > _STACKED)):
        yield (
            f"The rows were fitted as one series, but the times in {_place(labels)} "
            f"{'start again' if restarts else 'repeat'}. If they are several series, the "
            "estimates are wrong: name the column of their labels with by= (--by)."
        )
        return
    if (moves < 0).any():
        is_time = not isinstance(times, np.ndarray) or names_time(labels.name)
        yield from [_backward(labels)] if is_time and (moves <= 0).all() else ()
        return
    times = times if moves.all() else times[np.append(True, moves > 0)]
    if np.ndim(timing.dt) or len(times) < 3:
        return
    steps, why = _steps(times, timing.unit)
    usual = float(steps[0] if np.ptp(steps) <= _OFF * steps[0] else np.median(steps))
    off = np.abs(steps / usual - 1) if np.ptp(steps) > _OFF * usual else np.zeros(1)
    remedy = "leave dt out" + ("" if is_used else f" and {_way_to(labels)}")
    if off[off > _OFF].sum() > _MATTERS * len(steps):
        if why and timing.unit is None:
            remedy += f", with {option('unit', 'day')} or another unit"
        yield (
            f"dt makes every step the same, but {_place(labels)} shows uneven ones, from "
            f"{steps.min() / usual:.3g} to {steps.max() / usual:.3g} times the usual. If those are "
            f"the times, the estimates are wrong: {remedy}. To keep equal steps without this "
            "warning, pass the values alone."
        )
    elif (
        timing.unit
        and not isinstance(times, np.ndarray)
        and abs(float(timing.dt) / usual - 1) > _OFF
    ):
        yield (
            f"dt is {float(timing.dt):g}, but {_place(labels)} shows steps of {usual:g} "
            f"{unit_name(timing.unit)}. The fit uses dt; to use the times, {remedy}."
        )


def of_numbers(labels: pd.Index[Any], unit: float | None) -> Iterator[str]:
    """For numbers that are used as times."""
    if _digits_as_dates(labels) is not None:
        yield (
            f"The times in {_place(labels)} were used as numbers, but they look like dates such as "
            f"{labels[0]:.0f}. If they are, {_way_to(labels)}."
        )
    named = [SECONDS[word] for word in words(labels.name) if word in SECONDS]
    if unit and len(named) == 1 and named[0] != unit:
        yield (
            f"Numbers are used as they are, so the times in {_place(labels)} were not converted "
            f"to {unit_name(unit)}. To convert them, multiply them by {named[0] / unit:.6g}."
        )


def of_unused_dates(likely: Sequence[pd.Index[Any]]) -> Iterator[str]:
    """For an equation in t, fitted with `dt` beside dates that are not its times."""
    for labels in likely:
        dates = as_times(labels)
        is_dated = isinstance(dates, pd.DatetimeIndex) and (directions(dates) > 0).all()
        if is_dated and isinstance(dates, pd.DatetimeIndex) and calendar(dates).drifts:
            yield (
                f"t adds up dt, and so drifts away from the dates in {_place(labels)}. For t to "
                f"follow the calendar, {_way_to(labels)}."
            )
            return


def _steps(times: Times, unit: float | None) -> tuple[Array, bool]:
    """The steps that the labels show, and whether they are not those of their calendar."""
    if isinstance(times, np.ndarray):
        return np.diff(times), False
    steps = np.diff(elapsed_in(times, unit or 1.0))
    if unit or isinstance(times, pd.TimedeltaIndex) or np.ptp(steps) <= _OFF * steps[0]:
        return steps, False
    found = calendar(times)
    return (steps, True) if found.doubt else (found.multiples, False)


def _place(labels: pd.Index[Any]) -> str:
    return "the index" if labels.name in (None, INDEX) else repr(str(labels.name)[:80])


def _way_to(labels: pd.Index[Any]) -> str:
    """How to make `labels` the times."""
    give = f"give {option('time', INDEX if labels.name is None else str(labels.name)[:80])}"
    if labels.dtype.kind in "fiu":
        if _digits_as_dates(labels) is None:
            return give
    elif as_times(labels[:1]) is not None:
        return give
    return f"convert them with pd.to_datetime(..., format=...) and {give}"


def _backward(labels: pd.Index[Any]) -> str:
    return (
        f"The rows were fitted in their order, but {_place(labels)} shows the newest first. If "
        "those are the times, the estimates are wrong: reverse the rows, as data[::-1] does."
    )


def _digits_as_dates(labels: pd.Index[Any]) -> pd.DatetimeIndex | None:
    """Only a run past the end of a year or a month tells these from a count."""
    if labels.hasnans or len(labels) < 2:
        return None
    for form, (low, high) in _DIGITS.items():
        if (
            low <= labels[0] <= high
            and low <= labels[-1] <= high
            and labels[0] // 100 != labels[-1] // 100
        ):
            values = labels.to_numpy(np.float64)
            dates = pd.to_datetime(
                values.astype(np.int64).astype(str), format=form, errors="coerce"
            )
            return None if dates.hasnans or (values % 1).any() else dates
    return None


def _is_text_newest_first(labels: pd.Index[Any]) -> bool:
    """For dates in another form than ISO. Either order of day and month will do."""
    if len(labels) < 2 or not isinstance(labels[0], str):
        return False
    some = labels[:: len(labels) // _TEXTS_SEEN + 1].astype(str)
    texts = some.str[:40].str.replace(r"[^\w:]+", " ", regex=True).str.split().str[:3].str.join(" ")
    found = (pd.to_datetime(texts, format=form, errors="coerce") for form in _WRITTEN_DATES)
    return any(dates.is_monotonic_decreasing and dates[0] > dates[-1] for dates in found)
