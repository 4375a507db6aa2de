"""Arrays, indexes and frames as JSON and back, exactly."""

from __future__ import annotations

import base64
import datetime
import math
from typing import Any

import numpy as np
import pandas as pd

#: Longer arrays are stored as bytes.
_LONGEST_LIST = 256
_TYPES = {"f": "<f8", "i": "<i8", "u": "<i8"}


def number_out(value: float | None) -> float | str | None:
    """JSON has no NaN or infinity, so those are text."""
    return None if value is None else float(value) if math.isfinite(value) else str(float(value))


def array_out(array: Any) -> dict[str, Any]:
    array = np.asarray(array)
    flat = array.astype(_TYPES[array.dtype.kind]).ravel()
    head = {"type": flat.dtype.str, "shape": list(array.shape)}
    if len(flat) > _LONGEST_LIST:
        return head | {"base64": base64.b64encode(flat.tobytes()).decode()}
    return head | {"values": [v if isinstance(v, int) else number_out(v) for v in flat.tolist()]}


def array_in(stored: dict[str, Any]) -> Any:
    kind = {"<f8": float, "<i8": int}[stored["type"]]
    if "base64" in stored:
        flat = np.frombuffer(base64.b64decode(stored["base64"], validate=True), stored["type"])
    else:
        flat = np.array([kind(value) for value in stored["values"]], stored["type"])
    return flat.astype(kind).reshape(stored["shape"])


def index_out(index: pd.Index[Any]) -> dict[str, Any]:
    """Labels that are not numbers or times are kept as text."""
    name = {"name": None if index.name is None else str(index.name)}
    if isinstance(index, pd.MultiIndex):
        levels = [index_out(index.get_level_values(k)) for k in range(index.nlevels)]
        return {"kind": "levels", "levels": levels}
    if isinstance(index, pd.RangeIndex):
        return name | {"kind": "range", "range": [index.start, index.stop, index.step]}
    if isinstance(index, pd.DatetimeIndex | pd.TimedeltaIndex):
        times: Any = index
        zone = _zone_out(index) if isinstance(index, pd.DatetimeIndex) else None
        kind = "dates" if isinstance(index, pd.DatetimeIndex) else "durations"
        ticks = array_out(times.asi8)
        return name | {"kind": kind, "unit": times.unit, "zone": zone, "ticks": ticks}
    if isinstance(index, pd.PeriodIndex):
        ticks = array_out(index.asi8)
        return name | {"kind": "periods", "frequency": index.freqstr, "ticks": ticks}
    if index.dtype.kind in _TYPES:
        return name | {"kind": "numbers", "numbers": array_out(index.to_numpy())}
    return name | {"kind": "text", "text": [str(label) for label in index]}


def index_in(stored: dict[str, Any]) -> pd.Index[Any]:
    kind, name = stored["kind"], stored.get("name")
    if kind == "levels":
        return pd.MultiIndex.from_arrays([index_in(level) for level in stored["levels"]])
    if kind == "range":
        return pd.RangeIndex(*stored["range"]).rename(name)
    found: Any
    if kind == "periods":
        periods: Any = pd.PeriodIndex
        found = periods.from_ordinals(array_in(stored["ticks"]), freq=stored["frequency"])
    elif kind in ("dates", "durations"):
        unit = {"dates": "datetime64", "durations": "timedelta64"}[kind] + f"[{stored['unit']}]"
        found = pd.Index(array_in(stored["ticks"]).view(unit))
        if stored["zone"] is not None:
            found = found.tz_localize("UTC").tz_convert(_zone_in(stored["zone"]))
    else:
        found = array_in(stored["numbers"]) if kind == "numbers" else stored["text"]
    index: pd.Index[Any] = pd.Index(found, name=name)
    return index


def _zone_out(index: pd.DatetimeIndex) -> str | float | None:
    """A zone's name or, failing that, its first offset in seconds."""
    if index.tz is None:
        return None
    offset = index[0].utcoffset() or datetime.timedelta()
    name: str | None = getattr(index.tz, "key", None) or getattr(index.tz, "zone", None)
    return name or offset.total_seconds()


def _zone_in(zone: str | float) -> str | datetime.tzinfo:
    """A name is checked, and then left to pandas, whose class for it depends on its version."""
    from zoneinfo import ZoneInfo

    if isinstance(zone, str):
        return ZoneInfo(zone).key
    return datetime.timezone(datetime.timedelta(seconds=zone))


def value_out(value: Any) -> Any:
    """A number, None, a Series or a DataFrame of numbers."""
    if not isinstance(value, pd.Series | pd.DataFrame):
        return number_out(value)
    labels = {"columns": list(value)} if isinstance(value, pd.DataFrame) else {"name": value.name}
    return labels | {"index": index_out(value.index), "values": array_out(value.to_numpy(float))}


def value_in(stored: Any) -> Any:
    if not isinstance(stored, dict):
        return None if stored is None else float(stored)
    values, index = array_in(stored["values"]), index_in(stored["index"])
    if "columns" in stored:
        return pd.DataFrame(values, index, stored["columns"])
    return pd.Series(values, index, name=stored["name"])
