"""Read a plain CSV file: a header row, commas, decimal points and ISO dates."""

from __future__ import annotations

import codecs
import warnings
from pathlib import Path
from typing import Any

import pandas as pd

from symsde.symbolic.errors import DataError

from .table import format_label

_PLAIN = (
    "Save it as plain CSV in UTF-8: one header row, commas between columns, decimal points, "
    "and dates as 2020-12-31."
)
_TIME_NAMES = ("t", "time")
_DATE_NAMES = ("date", "datetime", "timestamp", "observation_date")


def read_csv(path: Path) -> pd.DataFrame:
    """The file's columns, indexed by its dates or times in ascending order if it has any.

    A column that is not all numbers is kept as text.
    """
    frame = _read(path)
    header = [
        name.strip() for name in _read(path, header=None, nrows=1, dtype=str).fillna("").iloc[0]
    ]
    if len(header) == 1 and any(separator in header[0] for separator in ";\t|"):
        raise DataError(f"The columns of {path} are not separated by commas. {_PLAIN}")
    if len(named := [name for name in header if name]) > len(set(named)):
        raise DataError(f"Two columns of {path} have the same name. Rename one.")
    frame.columns = pd.Index([name or str(position) for position, name in enumerate(header)])
    if frame.empty:
        raise DataError(f"{path} has no rows of data. {_PLAIN}")
    column = _time_column(frame)
    if column is None:
        return frame
    frame = frame.dropna(how="all")
    frame = frame.set_axis(_times(frame.pop(column), path)).sort_index(kind="stable")
    if frame.index.has_duplicates:
        repeated = format_label(frame.index[frame.index.duplicated()][0])
        raise DataError(f"The time {repeated} is in {path} twice. Keep one row for each time.")
    return frame


def _read(path: Path, **options: Any) -> pd.DataFrame:
    try:
        with path.open("rb") as file:
            wide = file.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        with warnings.catch_warnings():
            warnings.simplefilter("error", pd.errors.ParserWarning)
            frame: pd.DataFrame = pd.read_csv(
                path,
                encoding="utf-16" if wide else "utf-8-sig",
                compression=None,
                index_col=False,
                skipinitialspace=True,
                na_values=["."],
                low_memory=False,
                **options,
            )
    except OSError as error:
        raise DataError(f"Cannot open {path}: {error.strerror}. Check the path.") from None
    except (ValueError, pd.errors.ParserWarning) as error:
        raise DataError(f"Cannot read {path} ({str(error).strip()}). {_PLAIN}") from None
    return frame


def _time_column(frame: pd.DataFrame) -> str | None:
    for name in frame.columns:
        if name.lower() in (*_TIME_NAMES, *_DATE_NAMES):
            return name
        if not pd.api.types.is_numeric_dtype(frame[name]):
            sample = frame[name].dropna().head(20).astype(str)
            if sample.str.match(r"\s*\d{1,4}([-/. ])\w{1,9}\1\d{1,4}").mean() > 0.5:
                return name
    return None


def _times(column: pd.Series[Any], path: Path) -> pd.Index[Any]:
    times: pd.Series[Any]
    if str(column.name).lower() in _TIME_NAMES and pd.api.types.is_numeric_dtype(column):
        times = column.astype(float)
    else:
        text = column.astype(str).str.strip()
        try:
            times = pd.to_datetime(text, format="ISO8601", errors="coerce")
        except ValueError:  # The offsets differ, as they do across a change of the clocks.
            times = pd.to_datetime(text, format="ISO8601", errors="coerce", utc=True)
    if (unread := times.isna()).any():
        raise DataError(
            f"Column {column.name!r} of {path} holds {str(column[unread].iloc[0])!r} in data row "
            f"{column.index[unread][0] + 1}, which is not a date or time. {_PLAIN}"
        )
    return pd.Index(times)
