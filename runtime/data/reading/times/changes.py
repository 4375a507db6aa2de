"""Local times across a change of the clocks, where the file gives no offsets."""

from __future__ import annotations

import re
from datetime import timedelta, timezone
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.data.reading.cells.spellings import ZONES
from symsde.data.table import Mask

from .dates import Ints

#: A place for each rule of summer time, the names of its zones, and its standard time from UTC.
#: North America's zones all change at 02:00 on their own clocks, so one stands for them all.
_RULES = {
    "Europe/Brussels": ("CET CEST MEZ MESZ", 1),
    "Europe/London": ("WET WEST BST", 0),
    "Europe/Athens": ("EET EEST", 2),
    "America/New_York": ("EST EDT CST CDT MST MDT PST PDT AKST AKDT", -5),
    "Australia/Sydney": ("AEST AEDT", 10),
    "Pacific/Auckland": ("NZST NZDT", 12),
}
_HOUR = np.timedelta64(1, "h")
_NO_TIME = np.timedelta64(0, "h")
#: Where no hour repeats, the largest chance that gaps of one hour fell on the changes by accident.
_CHANCE = 1e-4


class StandardTimes(NamedTuple):
    times: pd.DatetimeIndex
    #: The rows of an hour that the clocks skipped.
    skipped: Mask
    changes: int


def named_zone(name: str) -> str | None:
    """The zone with summer time that a column's name gives, as in "MTU (CET/CEST)"."""
    return next((word for word in re.findall("[A-Z]+", name) if word in ZONES), None)


def standard_times(
    index: pd.DatetimeIndex, name: str, series: Ints | None, empty: Mask
) -> StandardTimes | None:
    """`index` in standard time, if its rows show that the clocks change.

    They do if an hour repeats, or is lacking from even steps, just when some zone's clocks changed.
    `series` numbers the series of each row, and `empty` marks the rows that have no value.
    """
    if index.tz or len(index) < 3 or re.search(r"(?<![a-z])(utc|gmt)", name, re.IGNORECASE):
        return None
    times = index.to_numpy()
    rows: slice | NDArray[np.intp] = slice(None, None, 1 if times[0] <= times[-1] else -1)
    if series is not None:
        rows = np.arange(len(times))[rows][np.argsort(series[rows], kind="stable")]
    times, empty = times[rows], empty[rows]
    steps = np.diff(times)
    within = np.ones(len(steps), bool) if series is None else np.diff(series[rows]) == 0
    usual = np.median(steps[within][:1001]) if within.any() else _NO_TIME
    if not _NO_TIME < usual <= _HOUR:
        return None
    odd = np.flatnonzero((steps != usual) & within)
    jumps = odd[steps[odd] == usual + _HOUR]
    falls = odd[(steps[odd] <= _NO_TIME) & (steps[odd] > -_HOUR)]
    suspects = pd.DatetimeIndex(times[np.concatenate([jumps, falls, np.flatnonzero(empty)])])
    suspects = suspects[(suspects.day_of_week == 6) & (suspects.hour <= 4)]
    suspects = suspects[(suspects.year > 1900) & (suspects.year < 2200)]
    zone = named_zone(name)
    for place, (zones, hours) in _RULES.items():
        if not len(suspects) or (zone and zone not in zones.split()):
            continue
        days = suspects.normalize().unique()
        if (_summer(days, place, hours) == _summer(days + 6 * _HOUR, place, hours)).all():
            continue
        # Some publishers label an interval by its end.
        for shift in (_NO_TIME, usual):
            local = pd.DatetimeIndex(times - shift)
            if (found := _convert(local, within, empty, usual, place, hours)) is None:
                continue
            left = np.diff(found.times.to_numpy()[~found.skipped])
            chance = (np.mean(left == usual + _HOUR)) ** found.changes
            if zone or (left <= _NO_TIME).sum() < (steps <= _NO_TIME).sum() or chance < _CHANCE:
                standard, skipped = np.empty_like(times), np.empty_like(empty)
                standard[rows], skipped[rows] = (found.times + shift).to_numpy(), found.skipped
                result = pd.DatetimeIndex(standard, name=index.name)
                if zone:
                    offset = ZONES[zone.replace("DT", "ST")] if "America" in place else hours
                    result = result.tz_localize(timezone(timedelta(hours=offset)))
                return StandardTimes(result, skipped, found.changes)
    return None


def _summer(local: pd.DatetimeIndex, place: str, hours: int) -> Mask:
    """Which times are in summer time. A repeated one is taken for its first passing."""
    aware = local.tz_localize(place, np.ones(len(local), bool), "shift_backward")
    return np.asarray(aware.tz_localize(None) - aware.tz_convert(None) > hours * _HOUR)


def _convert(
    local: pd.DatetimeIndex,
    within: Mask,
    empty: Mask,
    usual: np.timedelta64,
    place: str,
    hours: int,
) -> StandardTimes | None:
    """The standard times under one rule, if it explains an odd step and makes none."""
    times, summer = local.to_numpy(), _summer(local, place, hours)
    skipped = np.asarray(local.tz_localize(place, np.ones(len(local), bool), "NaT").isna())
    repeated = np.asarray(local.tz_localize(place, "NaT", "shift_backward").isna())
    if (skipped & ~empty).any() or (~skipped).sum() < 2:
        return None
    for row in np.flatnonzero(repeated[1:] & repeated[:-1] & within) + 1:
        if times[row] - times[row - 1] < _HOUR:
            summer[row] = summer[row - 1] and times[row] > times[row - 1]
    standard, kept = times - summer * _HOUR, np.flatnonzero(~skipped)
    joined = np.diff(np.append(0, np.cumsum(~within))[kept]) == 0
    changes = (summer[kept][1:] != summer[kept][:-1]) & joined
    before, after = np.diff(times[kept])[changes], np.diff(standard[kept])[changes]
    # A file may lack one of the two hours that have the same name.
    made = (after <= _NO_TIME) | ((before == usual) & ~repeated[kept][:-1][changes])
    if made.any() or not ((before <= _NO_TIME) | (after == usual)).any():
        return None
    days = np.unique(times[kept][1:][changes].astype("datetime64[D]"))
    return StandardTimes(pd.DatetimeIndex(standard), skipped, len(days))
