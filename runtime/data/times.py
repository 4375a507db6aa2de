"""Where the times of the rows are, in an index or a column, and what kind they are."""

from __future__ import annotations

import datetime
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from symsde.kernels import Array
from symsde.symbolic.errors import DataError, did_you_mean

from .containers import as_pandas
from .timing import SECONDS, Timing

Times: TypeAlias = pd.DatetimeIndex | pd.TimedeltaIndex | Array
#: What `time` calls an index that has no name.
INDEX = "index"
_TIME_WORDS = {"time", "times", "date", "dates", "datetime", "timestamp", "epoch", "elapsed"}
_TIME_WORDS |= {"frame", "frames", "jd", "mjd", "hjd", "bjd", "doy", "zeit", "datum"}
_TIME_WORDS |= {word for word in SECONDS if len(word) > 3 or word in ("day", "sec")}
_ISO = re.compile(r"\s*\d{4}-\d\d")
_OFFSET = re.compile(r"\d:?\d\d(?:\.\d+)? ?([+-])(\d\d):?(\d\d)?$")
#: So many labels, evenly spread, show both of a year's offsets from UTC.
_OFFSETS_SEEN = 200


@dataclass(frozen=True)
class TimeSource:
    """The labels that replace the data's index, if any do, or else those that may be times."""

    used: pd.Index[Any] | None = None
    likely: tuple[pd.Index[Any], ...] = ()

    @property
    def name(self) -> Any:
        return None if self.used is None else self.used.name


def find_times(data: Any, variables: Collection[str], timing: Timing) -> TimeSource:
    """`data` is in pandas.

    Beside `dt`, a column is never taken unless it is named or nothing else can be meant.
    """
    index, columns = own_index(data), data if isinstance(data, Mapping | pd.DataFrame) else {}
    if timing.time is not None:
        return TimeSource(_named(timing.time, columns, index))
    if index is not None and not isinstance(index, pd.MultiIndex) and _holds_times(index):
        return TimeSource()
    others = [key for key in columns if str(key) not in variables]
    likely = [labels for key in others if (labels := _if_times(columns[key], key)) is not None]
    if index is not None and index.dtype.kind in "iu" and not _counts_rows(index):
        likely.append(index.rename(INDEX) if index.name is None else index)
    evident = [labels for labels in likely if labels.dtype.kind not in "fiu"]
    evident = evident or [labels for labels in likely if str(labels.name).lower() in ("t", "time")]
    is_beside_lone_series = len(variables) == 1 and len(others) == len(list(columns)) == 2
    if len(evident) == 1 and (timing.dt is None or is_beside_lone_series):
        return TimeSource(as_labels(evident[0], evident[0].name))
    if timing.dt is not None and isinstance(data, pd.DataFrame):  # These may show stacked series.
        named = [key for key in others if str(key).lower() in ("t", "time") and data[key].ndim == 1]
        taken = [labels.name for labels in likely]
        likely += [
            pd.Index(data[key])
            for key in named
            if key not in taken and data[key].dtype.kind in "fiu"
        ]
    return TimeSource(likely=tuple(likely))


def as_times(index: pd.Index[Any]) -> Times | None:
    """Labels as dates, durations or floats; None if they only number or name the rows."""
    if isinstance(index, pd.DatetimeIndex | pd.TimedeltaIndex):
        return index
    if isinstance(index, pd.PeriodIndex):
        return index.to_timestamp()
    if index.dtype.kind == "f":
        return index.to_numpy(np.float64, copy=True, na_value=np.nan)
    if index.dtype.kind in "iub" or not len(index):
        return None
    try:
        if index.dtype.kind == "m" or isinstance(index[0], datetime.timedelta):
            return pd.TimedeltaIndex(index.astype(object))
        offsets = {_offset(label) for label in index[:: len(index) // _OFFSETS_SEEN + 1]}
        if offsets == {None}:
            return pd.DatetimeIndex(pd.to_datetime(index, format="ISO8601"))
        dates = pd.DatetimeIndex(pd.to_datetime(index, format="ISO8601", utc=True))
        # In the largest offset, each midnight stays on its own date.
        return dates.tz_convert(datetime.timezone(max(o for o in offsets if o is not None)))
    except (TypeError, ValueError):
        return None


def directions(times: Times) -> Array:
    """For each step: 1 if time runs forward, 0 if it repeats, and -1 if it runs backward."""
    ticks = times if isinstance(times, np.ndarray) else times.view(np.int64)
    return np.asarray(
        np.greater(ticks[1:], ticks[:-1]).view(np.int8) - np.less(ticks[1:], ticks[:-1])
    )


def names_time(name: Any) -> bool:
    """Whether a column of numbers by this name may hold times. T is more often a temperature."""
    found = words(name)
    return not _TIME_WORDS.isdisjoint(found) or (found[:1] == ["t"] and str(name)[0] == "t")


def words(name: Any) -> list[str]:
    """The words of a column's name, in lower case."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(name)[:200]).lower())


def has_column(data: Any, name: str) -> bool:
    """Whether `time=name` finds times in `data`, other than the numbers of its rows."""
    if isinstance(data, Mapping | pd.DataFrame) and name in map(str, data):
        return True
    index = own_index(data)
    return index is not None and not _counts_rows(index) and name in (str(index.name), INDEX)


def own_index(data: Any) -> pd.Index[Any] | None:
    """The index of a Series or a frame, or the most telling among those of a dict."""
    values = data.values() if isinstance(data, Mapping) else [data]
    indexes = [v.index for v in values if isinstance(v, pd.Series | pd.DataFrame)]
    return max(indexes, key=lambda index: (index.dtype.kind not in "iu", len(index)), default=None)


def _counts_rows(index: pd.Index[Any]) -> bool:
    return isinstance(index, pd.RangeIndex) and abs(index.step) == 1 and index.name is None


def _holds_times(index: pd.Index[Any]) -> bool:
    return index.dtype.kind in "fMm" or as_times(index[:1]) is not None


def _if_times(values: Any, name: Any) -> pd.Index[Any] | None:
    """A column of dates or durations, or one of numbers in order that is named like a time."""
    if (
        not isinstance(values, pd.Series | pd.Index | np.ndarray | list | range)
        or np.ndim(values[:1]) != 1
        or not len(values)
    ):
        return None
    head = pd.Index(np.asarray(values[:1]) if isinstance(values, list | range) else values[:1])
    if head.dtype.kind in "fiu":
        if not names_time(name):
            return None
        labels = pd.Index(values, name=name, copy=False)
        is_ordered = labels.is_monotonic_increasing or labels.is_monotonic_decreasing
        return labels if is_ordered and labels[0] != labels[-1] else None
    if isinstance(head[0], str) and not _ISO.match(head[0]):
        return pd.Index(values, name=name) if names_time(name) else None
    return pd.Index(values, name=name) if as_times(head) is not None else None


def _named(time: Any, columns: Any, index: pd.Index[Any] | None) -> pd.Index[Any]:
    if not isinstance(time, str | int):
        values = as_pandas(time)
        if np.ndim(values) != 1:
            raise DataError(
                f"time cannot be {time!r:.40}. Give the name of a column, or a time for each row."
            )
        return as_labels(values, None)
    keys = {str(key): key for key in columns}
    if str(time) in keys:
        if np.ndim(values := columns[keys[str(time)]]) != 1:
            raise DataError(f"{time!r} is not one column. Keep one, with a time for each row.")
        return as_labels(values, keys[str(time)])
    if index is not None and time in (index.name, INDEX):
        return as_labels(index, INDEX if index.name is None else index.name)
    known = [*keys, *([] if index is None else [INDEX if index.name is None else str(index.name)])]
    remedy = f"Name one of: {', '.join(known[:20])}" if known else "It has no names"
    raise DataError(
        f"The data has no {time!r} to be the time.{did_you_mean(str(time), known)} {remedy}; or "
        "pass the times themselves as time=."
    )


def as_labels(values: Any, name: Any) -> pd.Index[Any]:
    """Numbers become floats, which is what marks an index as times."""
    if getattr(values, "dtype", None) == np.float64:
        floats: pd.Index[Any] = pd.Index(np.array(values), name=name, copy=False)
        return floats
    labels = pd.Index(values).set_names([name]) if not isinstance(values, pd.MultiIndex) else values
    if labels.dtype == object:
        labels = labels.infer_objects()
    if labels.dtype.kind in "fiu":
        return pd.Index(labels.to_numpy(np.float64, na_value=np.nan), name=name)
    if len(labels) and as_times(labels) is None:
        unread = next(
            (label for label in labels[:1000] if as_times(pd.Index([label])) is None), labels[0]
        )
        raise DataError(
            f"The times{'' if name is None else f' in {name!r}'} are neither numbers nor ISO "
            f"dates: one is {unread!r:.40}. Convert them with pd.to_datetime(..., format=...) or "
            "pd.to_numeric, or read the file with symsde.read."
        )
    return labels


def _offset(label: Any) -> datetime.timedelta | None:
    if isinstance(label, datetime.datetime) and label is not pd.NaT:
        return label.utcoffset()
    if not isinstance(label, str) or not (found := _OFFSET.search(label[11:40])):
        return datetime.timedelta() if isinstance(label, str) and label.endswith("Z") else None
    size = datetime.timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
    return size if found[1] == "+" else -size
