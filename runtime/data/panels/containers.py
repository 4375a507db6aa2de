"""Where a container keeps the series' labels and their times."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from pandas.api.typing import DataFrameGroupBy, SeriesGroupBy

from symsde.data.containers import as_pandas
from symsde.data.times import INDEX, as_labels, as_times, names_time
from symsde.kernels import Indices
from symsde.symbolic.errors import DataError, ParameterError, did_you_mean


class Stacked(NamedTuple):
    """Rows in any order. Row i belongs to the series labels[codes[i]], and `labels` ascend."""

    #: The other columns by name, or the one Series.
    values: Any
    codes: Indices
    labels: pd.Index[Any]
    by: tuple[str, ...]
    times: pd.Index[Any] | None
    #: Columns that may be the times, if none was taken for them.
    likely: tuple[pd.Index[Any], ...]


def is_panel(data: Any, by: Any) -> bool:
    """Whether `data`, in pandas, are several series: by labels, by their index, or as a list."""
    if isinstance(data, DataFrameGroupBy | SeriesGroupBy):
        raise DataError(
            "The data are grouped. Pass the frame itself, and name the column with by=."
        )
    if by is not None:
        return not (isinstance(by, list | tuple) and not by)
    if isinstance(data, pd.Series | pd.DataFrame):
        return isinstance(data.index, pd.MultiIndex)
    if isinstance(data, Mapping):
        return (
            bool(data)
            and all(
                isinstance(each, pd.DataFrame)
                or isinstance(getattr(each, "index", 0), pd.MultiIndex)
                for each in data.values()
            )
            and not _are_single_columns(data)
        )
    if not (isinstance(data, list | tuple) and data and _is_series(data[0])):
        return False
    return any(_is_series(each) and (isinstance(each, Mapping) or len(each) > 1) for each in data)


def stacked(data: Any, variables: Collection[str], by: Any, time: Any) -> Stacked:
    """`time` is that of `Timing`."""
    frame = _as_one(data, by)
    columns = {str(key): key for key in frame} if isinstance(frame, pd.DataFrame) else {}
    if isinstance(frame, pd.DataFrame) and not frame.columns.is_unique:
        twice = frame.columns[frame.columns.duplicated()][0]
        raise DataError(f"Two columns are named {twice!r}. Rename or drop one.")
    index = frame.index
    levels = {str(name): k for k, name in enumerate(index.names) if name is not None}

    def find(name: Any, role: str) -> Any:
        if str(name) in columns:
            return frame[columns[str(name)]]
        if str(name) in levels or (name == INDEX and role == "time"):
            return index.get_level_values(levels.get(str(name), -1))
        known = [*columns, *levels]
        raise DataError(
            f"The data has no {name!r} to be the {role}.{did_you_mean(str(name), known)} Name "
            f"one of: {', '.join(known[:20]) or 'nothing'}; or pass one for each row."
        )

    is_named = isinstance(time, str | int)
    if by is None:
        own = [k for k in range(index.nlevels) if not is_named or k != levels.get(str(time))]
        if len(own) == index.nlevels and (time is None or index.is_unique):
            own.pop(_time_level(index, own))
        parts, names = [_level(index, k) for k in own], tuple(index.names[k] for k in own)
    else:
        names = _names(by, len(frame))
        parts = [_coded(find(name, "series' label")) for name in names] or [
            _coded(_aligned(by, index))
        ]
        own = [levels[name] for name in names if name in levels and name not in columns]
    others = {name: key for name, key in columns.items() if name not in (*names, *variables)}
    times: pd.Index[Any] | None
    likely: list[pd.Index[Any]]
    if time is not None:
        given = find(time, "time") if is_named else _aligned(as_pandas(time), index)
        if np.shape(given) != (len(frame),):
            raise DataError("time must name a column, or have one time for each row.")
        times, likely = as_labels(given, time if is_named else None), []
    else:
        left = [k for k in range(index.nlevels) if k not in own]
        last = index.get_level_values(left[_time_level(index, left)]) if left else None
        times, likely = _evident_times(
            last, index.nlevels > 1, {n: frame[k] for n, k in others.items()}
        )
    skipped = {*names, None if times is None else str(times.name)}.difference(variables)
    plain = {name: _plain(frame[key]) for name, key in columns.items() if name not in skipped}
    values = plain if isinstance(frame, pd.DataFrame) else _plain(frame)
    codes, labels = _combined(parts)
    labels = labels.rename("/".join(str(name) for name in names if name is not None) or "series")
    return Stacked(values, codes, labels, () if by is None else names, times, tuple(likely))


def _time_level(index: pd.Index[Any], levels: list[int]) -> int:
    """The last of some levels, unless only another one has dates or is named like a time."""
    heads = [index[:1].get_level_values(k) for k in levels]
    timed = [
        k
        for k, head in enumerate(heads)
        if head.dtype.kind in "Mm" or isinstance(head, pd.PeriodIndex) or names_time(head.name)
    ]
    return timed[-1] if timed and heads[-1].dtype.kind != "f" else -1


def _aligned(values: Any, index: pd.Index[Any]) -> Any:
    """A Series with the rows of the data in another order is matched by its index."""
    if not isinstance(values, pd.Series) or values.index.equals(index):
        return values
    is_match = (
        values.index.is_unique and len(values) == len(index) and index.isin(values.index).all()
    )
    return values.reindex(index) if is_match else values


def _is_series(each: Any) -> bool:
    return hasattr(each, "__len__") and not isinstance(each, str) and getattr(each, "ndim", 1) > 0


def _are_single_columns(data: Mapping[Any, Any]) -> bool:
    """As in {"X": frame[["Close"]]}, which is one series."""
    return all(
        each.ndim == 2 and each.shape[1] == 1 and each.index.nlevels == 1 and key not in each
        for key, each in data.items()
    ) and len({str(each.columns[0]) for each in data.values()}) == len(data)


def _as_one(data: Any, by: Any) -> Any:
    """A Series or a DataFrame. Series that come apart get their position or key as a level."""
    if isinstance(data, pd.Series | pd.DataFrame):
        return data
    is_nested = isinstance(data, Mapping) and all(np.ndim(v) == 2 for v in data.values())
    try:
        if by is not None or (isinstance(data, Mapping) and not is_nested):
            return _in_pandas(data)
        parts = [*map(_in_pandas, data.values() if is_nested else data)]
    except (ValueError, TypeError) as error:
        raise DataError(
            f"The data do not make a table ({error!s:.100}). Pass a DataFrame with by=, or a list "
            "with one Series or DataFrame for each series."
        ) from None
    keys = list(data) if is_nested else range(len(parts))
    first = next((part for part in parts if len(part)), parts[0])
    for key, part in zip(keys, parts, strict=True):
        if len(part) and _form(part) != _form(first):
            raise DataError(
                f"Series {key!r:.40} differs from the first in its columns, or in its kind of "
                "index. Give them all the same."
            )
    kept = {key: part for key, part in zip(keys, parts, strict=True) if len(part)}
    return pd.concat(kept or {keys[0]: first})


def _in_pandas(data: Any) -> Any:
    if isinstance(data := as_pandas(data), pd.Series | pd.DataFrame):
        return data
    if isinstance(data, Mapping):
        return pd.DataFrame(dict(data), copy=False)
    values = np.ma.filled(data.astype(float), np.nan) if np.ma.isMaskedArray(data) else data
    return pd.Series(np.ravel(values) if np.shape(values)[1:] == (1,) else values)


def _form(part: Any) -> tuple[Any, ...]:
    kind = part.index.dtype.kind
    return part.ndim, {*map(str, part)} if part.ndim == 2 else None, kind if kind != "u" else "i"


def _plain(column: pd.Series[Any]) -> pd.Series[Any]:
    return pd.Series(column.array, name=column.name, copy=False)


def _names(by: Any, rows: int) -> tuple[str, ...]:
    """The columns that `by` names; none if it holds a label for each row."""
    if isinstance(by, str | int) and not isinstance(by, bool):
        return (str(by),)
    if np.ndim(by) == 1 and len(by) == rows:
        return ()
    if isinstance(by, list | tuple) and len(by) <= 20:
        return tuple(map(str, by))
    raise ParameterError(
        f"by must name the column that tells the series apart, or hold {rows:,} labels, one for "
        "each row."
    )


def _level(index: pd.Index[Any], k: int) -> tuple[Indices, pd.Index[Any]]:
    assert isinstance(index, pd.MultiIndex)
    codes, level = np.asarray(index.codes[k]), index.levels[k]
    if len(codes) and codes.min() >= 0 and level.is_monotonic_increasing:
        ordered, used = _coded(codes)
        return ordered, _tidy(level[used.to_numpy()])
    return _coded(index.get_level_values(k))


def _coded(labels: Any) -> tuple[Indices, pd.Index[Any]]:
    """The position of each row's label among the distinct ones, which ascend."""
    found = pd.Index(as_pandas(labels), copy=False, tupleize_cols=False)
    if isinstance(found.dtype, np.dtype) and found.dtype.kind in "iu" and len(found):
        values = found.to_numpy()  # Numbers in order need no table of hashes.
        firsts = np.append(0, np.flatnonzero(values[1:] != values[:-1]) + 1)
        if (values[firsts[1:]] > values[firsts[:-1]]).all():
            codes: Any = np.arange(len(firsts), dtype=np.int32)
            return codes.repeat(np.diff(firsts, append=len(values))), pd.Index(values[firsts])
    try:
        codes, distinct = found.factorize(sort=True)
    except TypeError:
        codes, distinct = found.astype(str).factorize(sort=True)
    if (codes < 0).any():
        raise DataError(
            f"Row {codes.argmin()} has no label in {found.name or 'by'!r}, so it belongs to no "
            "series. Give it one, or drop the row."
        )
    return codes, _tidy(distinct)


def _tidy(labels: pd.Index[Any]) -> pd.Index[Any]:
    """Whole numbers are written without a point."""
    if isinstance(labels, pd.CategoricalIndex):
        labels = pd.Index(labels.tolist())
    is_whole = (
        labels.dtype.kind == "f" and (np.abs(labels) < 2**53).all() and not (labels % 1).any()
    )
    return labels.astype(np.int64) if is_whole else labels


def _combined(parts: list[tuple[Indices, pd.Index[Any]]]) -> tuple[Indices, pd.Index[Any]]:
    """Several labels become one text, as `read` writes it."""
    if len(parts) == 1:
        return parts[0]
    distinct, codes = np.unique([each for each, _ in parts], axis=1, return_inverse=True)
    texts = [labels[own].astype(str) for (_, labels), own in zip(parts, distinct, strict=True)]
    labels = pd.Index([*map("/".join, zip(*texts, strict=True))])
    if not labels.is_unique:
        raise DataError(
            "Two series have the same label once its parts are joined by /. Rename one."
        )
    return codes.ravel(), labels


def _evident_times(
    index: pd.Index[Any] | None, is_level: bool, columns: Mapping[str, Any]
) -> tuple[pd.Index[Any] | None, list[pd.Index[Any]]]:
    """The index, or one column of dates, or one named time; and otherwise those that may be."""
    if index is not None and len(index):
        is_counted = index.dtype.kind in "iu"
        if (is_level and index.name is not None) if is_counted else as_times(index[:1]) is not None:
            return as_labels(index, index.name), []
    labels = [pd.Index(values, name=name, copy=False) for name, values in columns.items()]
    numbers = [each for each in labels if each.dtype.kind in "fiu" and names_time(each.name)]
    dates = [e for e in labels if e.dtype.kind not in "fiub" and _is_dated(e)]
    evident = dates or [each for each in numbers if str(each.name).lower() in ("t", "time")]
    if len(evident) == 1:
        return as_labels(evident[0], evident[0].name), []
    if index is not None and index.dtype.kind in "iu" and names_time(index.name):
        numbers.append(index)
    return None, [*dates, *numbers]


def _is_dated(labels: pd.Index[Any]) -> bool:
    if len(labels) and isinstance(labels[0], str):
        return names_time(labels.name) or (
            labels[0][4:5] == "-" and as_times(labels[:1]) is not None
        )
    return as_times(labels[:1]) is not None
