"""The one intake for data: any container becomes float arrays by variable name."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.kernels import Array
from symsde.symbolic.errors import DataError, did_you_mean

from .containers import as_pandas
from .times import TimeSource, find_times
from .timing import Timing

Mask: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True)
class Table:
    """Columns by name. One that belongs to periods, such as a return, has no first row."""

    columns: dict[str, Array]
    index: pd.Index[Any] | None
    length: int
    #: What the data themselves call each variable, where they have a name for it.
    names: Mapping[str, str] = field(default_factory=dict)
    source: TimeSource = field(default_factory=TimeSource)

    def label(self, row: int) -> str:
        """A row as users would look it up: its position from 0, and its index label."""
        if self.index is None or self.index[row] == row:
            return f"row {row}"
        return f"row {row} ({format_label(self.index[row])})"

    def labels(self, rows: slice | NDArray[np.intp]) -> pd.Index[Any]:
        """The index of some rows."""
        index = pd.RangeIndex(self.length) if self.index is None else self.index
        return index[rows]

    def padded(self, name: str) -> Array:
        """A column with a value for every row."""
        values = self.columns[name]
        return values if len(values) == self.length else np.append(np.nan, values)

    def refuse_negative(self, name: str, remedy: str) -> None:
        """For a column that cannot be below 0."""
        values = self.columns[name]
        if (negative := values < 0).any():
            row = int(negative.argmax())
            raise DataError(f"{name} is negative in {self.label(row)}: {values[row]:g}. {remedy}")

    def absent(self) -> tuple[Mask, Mask] | None:
        """The rows that lack every value and those that lack any; None if no row does.

        Infinite values are an error.
        """
        with np.errstate(all="ignore"):
            if all(np.isfinite(values.sum()) for values in self.columns.values()):
                return None
        every, some = np.ones(self.length, bool), np.zeros(self.length, bool)
        for name, values in self.columns.items():
            offset = self.length - len(values)
            if (infinite := np.isinf(values)).any():
                raise DataError(
                    f"{name} is infinite in {self.label(offset + int(infinite.argmax()))}. "
                    "Correct the value, or set it to NaN to mark it as missing."
                )
            if np.isnan(values).all() and len(values):
                raise DataError(f"Every value of {name} is missing. Check its column.")
            every[offset:] &= np.isnan(values)
            some[offset:] |= np.isnan(values)
        return every, some


def format_label(label: Any) -> str:
    """An index label, without the time of day if that is midnight."""
    if isinstance(label, pd.Timestamp) and label == label.normalize():
        return label.strftime("%Y-%m-%d")
    return f"{label:g}" if isinstance(label, float) else str(label)


def as_table(
    data: Any,
    names: Sequence[str],
    timing: Timing | None = None,
    *,
    copy: bool,
    per_period: Collection[str] = (),
    is_lone: bool = False,
) -> Table:
    """The variables `names` of `data`. With `timing`, a column of times becomes the index.

    Those in `per_period` may come with one value fewer than the others. If the first `is_lone`,
    the others are its covariates, and it is the one column that is left, whatever its name.
    """
    data = as_pandas(data)
    source = TimeSource() if timing is None else find_times(data, names, timing)
    given, own_names = _select(data, names, source, is_lone)
    columns = {name: as_floats(values, name, copy=copy) for name, values in given.items()}
    first = next(name for name in names if name not in per_period)
    length = len(columns[first])
    for name, values in columns.items():
        if name in per_period and len(values) in (length, length - 1):
            columns[name] = values[1:] if len(values) == length else values
        elif len(values) != length:
            rule = (
                f"{first} needs as many, or one more" if name in per_period else "they must agree"
            )
            raise DataError(
                f"The lengths do not match: {name} has {len(values):,} values and {first} has "
                f"{length:,}, but {rule}. Line them up in one DataFrame."
            )
    index = _common_index(given, length)
    if (times := source.used) is not None and len(times) != length:
        raise DataError(
            f"There are {len(times):,} times for {length:,} rows of {first}. Give one for each."
        )
    return Table(columns, index if times is None else times, length, own_names, source)


def as_floats(values: Any, name: str, *, copy: bool = False) -> Array:
    """A one-dimensional float64 array, with NaN for missing values."""
    if isinstance(values, pd.Series | pd.Index) and not isinstance(values.dtype, np.dtype):
        values = values.to_numpy(object, na_value=np.nan)
    try:
        raw = np.asanyarray(values)
    except ValueError:
        raise DataError(f"{name} is ragged. Pass one number for each row.") from None
    if raw.ndim == 2 and raw.shape[1] == 1:
        raw = np.ravel(raw) if isinstance(raw, np.matrix) else raw[:, 0]
    if raw.ndim != 1:
        found = f"has shape {raw.shape}" if raw.ndim else f"is a single {type(values).__name__}"
        raise DataError(f"{name} {found}. Pass one series of numbers for each variable.")
    if raw.dtype.kind in "OUS":
        return _parse_objects(raw, name)
    if raw.dtype.kind not in "fiub":
        raise DataError(f"{name} holds {raw.dtype} values. Pass real numbers.")
    if isinstance(raw, np.ma.MaskedArray):
        return np.asarray(np.ma.filled(raw.astype(np.float64), np.nan))
    return np.array(raw, np.float64, copy=True if copy else None)


def _parse_objects(raw: NDArray[Any], name: str) -> Array:
    result = np.empty(len(raw))
    for row, value in enumerate(raw.tolist()):
        try:
            result[row] = np.nan if value is None or value is pd.NA else float(value)
        except (TypeError, ValueError, OverflowError):
            raise DataError(
                f"{name} holds {value!r:.40} in row {row}, which is not a number. "
                "Correct it, or set it to NaN to mark it as missing."
            ) from None
    return result


def _select(
    data: Any, names: Sequence[str], source: TimeSource, is_lone: bool
) -> tuple[dict[str, Any], dict[str, str]]:
    """The values of each variable, and the data's own name for it."""
    if not isinstance(data, Mapping | pd.DataFrame):
        if len(names) > 1:
            example = ", ".join(f"{name!r}: ..." for name in names)
            raise DataError(
                f"The model has the variables {', '.join(names)}, but the data has no names. "
                f"Pass a DataFrame with those columns, or a dict: {{{example}}}."
            )
        is_named = isinstance(data, pd.Series) and data.name is not None
        return {names[0]: data}, {names[0]: str(data.name)} if is_named else {}
    keys = [key for key in data.keys() if source.name is None or key != source.name]  # noqa: SIM118
    spare = [key for key in keys if str(key) not in names[1:]]
    if len(spare) == 1 and len(keys) == len(names) and (len(names) == 1 or is_lone):
        own = dict(zip(names[1:], names[1:], strict=True)) | {names[0]: str(spare[0])}
        found = {str(key): key for key in keys}
        return {name: data[found[own[name]]] for name in names}, own
    found = {str(key): key for key in data.keys()}  # noqa: SIM118
    for name in names:
        if name not in found:
            timed = f", and the times with time={source.likely[0].name!r}" if source.likely else ""
            raise DataError(
                f"The data has no {name!r}.{did_you_mean(name, found)} It has: "
                f"{', '.join(list(found)[:20]) or 'nothing'}. Name one column for each of "
                f"{', '.join(names)}{timed}."
            )
    return {name: data[found[name]] for name in names}, {name: name for name in names}


def _common_index(given: Mapping[str, Any], length: int) -> pd.Index[Any] | None:
    """The index of the rows. Series are matched by position, so theirs must agree."""
    indexes = {name: v.index for name, v in given.items() if isinstance(v, pd.Series)}
    labelled = {name: index for name, index in indexes.items() if index.dtype.kind not in "iu"}
    if not labelled:
        return next((index for index in indexes.values() if len(index) == length), None)
    owner = max(labelled, key=lambda name: len(labelled[name]))
    index = labelled[owner]
    if isinstance(index, pd.MultiIndex):
        raise DataError(
            "The index has several levels, as simulated paths have, and this takes one series. "
            "Pass one, such as data.loc[0]."
        )
    for name, other in labelled.items():
        if not other.equals(index[len(index) - len(other) :]):
            raise DataError(
                f"{name} and {owner} have different indexes. Line them up in one DataFrame, "
                "or pass arrays to match them by position."
            )
    if len(index) < length:
        raise DataError(
            f"{owner} has an index but lacks the first row, so that row has no time. "
            "Pass every variable as a Series, or every one as an array."
        )
    return index
