"""The frames and arrays of other libraries, as those of pandas."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from symsde.symbolic.errors import DataError

_OWN = (np.ndarray, pd.Series, pd.DataFrame, pd.Index, list, tuple)


def as_pandas(data: Any) -> Any:
    """An xarray object, or a frame or series that narwhals knows, in pandas. Others stay."""
    if isinstance(data, _OWN):
        return data
    if _is_xarray(data):
        return _from_xarray(data)
    if isinstance(data, Mapping):
        return {key: _series(v) if _is_xarray(v) and v.ndim == 1 else v for key, v in data.items()}
    import narwhals.stable.v1 as nw

    found = nw.from_native(data, pass_through=True, allow_series=True)
    found = found.collect() if isinstance(found, nw.LazyFrame) else found
    if isinstance(found, nw.DataFrame):
        return pd.DataFrame({name: _column(found[name]) for name in found.columns}, copy=False)
    return _column(found) if isinstance(found, nw.Series) else data


def _column(series: Any) -> "pd.Series[Any]":
    """By way of NumPy, since `to_pandas` needs pyarrow."""
    import narwhals.stable.v1 as nw

    kind = series.dtype
    values = (series.cast(nw.Float64) if kind == nw.Decimal else series).to_numpy()
    column = pd.Series(
        values if values.ndim == 1 else list(values), name=series.name or None, copy=False
    )
    if zone := getattr(kind, "time_zone", None):
        return column.dt.tz_localize("UTC").dt.tz_convert(zone)
    return column


def _is_xarray(data: Any) -> bool:
    """Without importing it. A subclass counts."""
    return any(kind.__module__.startswith("xarray.") for kind in type(data).__mro__) and hasattr(
        data, "coords"
    )


def _from_xarray(data: Any) -> Any:
    """The coordinates along the one dimension become columns, which `time` can name."""
    data = data.squeeze(drop=True)
    if hasattr(data, "data_vars"):
        arrays = {**data.coords, **data.data_vars}
        along = {key: array for key, array in arrays.items() if key not in data.indexes}
        return {key: _series(v) if v.ndim == 1 else v for key, v in along.items()}
    if data.ndim == 1:
        others = {key: v for key, v in data.coords.items() if key not in data.indexes and v.ndim}
        timed = len(others) == 1 and not data.indexes
        return _series(data).set_axis(_series(*others.values())) if timed else _series(data)
    if data.ndim == 2 and "time" in data.dims:
        return data.transpose("time", ...).to_pandas()
    raise DataError(
        f"The array has the dimensions {', '.join(map(str, data.dims)) or 'of one value'}. Select "
        "one series along time, as data.sel(...) or data.isel(...) does."
    )


def _series(array: Any) -> "pd.Series[Any]":
    index = array.indexes.get(array.dims[0])
    return pd.Series(array.to_numpy(), index, name=array.name, copy=False)
