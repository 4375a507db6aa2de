"""Workbooks and Parquet files."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from typing import Any

import numpy as np
import pandas as pd

from symsde.data.reading.cells.grid import Grid, from_rows
from symsde.data.reading.cells.kinds import Stored
from symsde.data.reading.cells.layout import SAMPLE, Row, TableLayout, find_layout
from symsde.data.reading.cells.limits import within
from symsde.data.reading.cells.options import listing, match, option
from symsde.symbolic.errors import DataError

WORKBOOK = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
PARQUET = b"PAR1"
_CELLS = "cells in a sheet or an irregular table"


def read_workbook(data: bytes, sheet: str | None) -> Grid:
    """The table on `sheet`, or on the only sheet that has one."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    tables: dict[str, tuple[list[Row], TableLayout]] = {}
    with _damaged("workbook"):
        _check_extent(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        names = [s.name for s in sheets if sheet or s.visible == SheetVisibleEnum.Visible]
        if sheet is not None:
            if (found := match(sheet, names)) is None:
                raise DataError(
                    f"The workbook has no sheet {sheet!r}. Give sheet (--sheet) one of: "
                    f"{listing(names)}."
                )
            names = [found]
        for name in names:
            cells = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows: list[Row] = [tuple(map(_text, row)) for row in cells]
            if (layout := find_layout(rows[:SAMPLE])) and layout.numeric:
                tables[name] = rows, layout
    if not tables:
        raise DataError(f"There are no rows of numbers on {listing(names)}. Check the workbook.")
    # Sheets of notes have a few dates and numbers too.
    sizes = {name: sum(map(layout.is_data, rows)) for name, (rows, layout) in tables.items()}
    largest = max(sizes.values())
    likely = [
        name
        for name, (_, layout) in tables.items()
        if sizes[name] >= min(largest, 20 if layout.key is None else 3)
    ]
    if len(likely) > 1:
        raise DataError(
            f"The sheets {listing(likely)} all hold tables. "
            f"Choose one, as in {option('sheet', likely[0])}."
        )
    rows, layout = tables[likely[0]]
    grid = from_rows(rows, range(1, len(rows) + 1), layout, None)
    if len(sheets) > 1:
        grid.choices["sheet"] = likely[0]
    return grid


def _check_extent(data: bytes) -> None:
    """A sheet is loaded as a full rectangle, so one far cell in a small file would fill memory."""
    if not data.startswith(WORKBOOK[0]):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in archive.namelist():
            if re.search(r"worksheets/[^/]*\.xml$", name):
                text, height, letters = archive.read(name), 0, set()
                for cell in re.finditer(rb""" r=["']([A-Z]+)(\d+)["'][^<>]*(?<!/)>""", text):
                    height = max(height, int(cell[2]))
                    letters.add(cell[1])
                last = max(letters, key=lambda column: (len(column), column), default=b"")
                within(_CELLS, height * sum((c - 64) * 26**i for i, c in enumerate(last[::-1])))


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return Stored(int(cell) if cell.is_integer() and abs(cell) < 1e19 else cell)
    if isinstance(cell, datetime):  # Days as floats are good to a millisecond.
        return (cell + timedelta(microseconds=500)).isoformat(" ", "milliseconds")
    if isinstance(cell, date | time):
        return cell.isoformat()
    return str(cell).strip()


def read_parquet(data: bytes) -> Grid:
    """The table of a Parquet file, with its index as the first columns."""
    try:
        from pyarrow.parquet import ParquetFile
    except ImportError:
        raise DataError(
            "Parquet files need pyarrow. Install it with: pip install pyarrow"
        ) from None
    with _damaged("Parquet file"):
        file = ParquetFile(io.BytesIO(data))
        within("lines", file.metadata.num_rows)
        within("columns", file.metadata.num_columns)
        within("cells in a Parquet table", file.metadata.num_rows * file.metadata.num_columns)
        groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
        within("bytes", sum(group.total_byte_size for group in groups))
        frame = file.read(use_threads=False).to_pandas(use_threads=False)
        levels = [frame.index.get_level_values(i) for i in range(frame.index.nlevels)]
        named = [(level.name or "", level) for level in levels] + list(frame.items())
        names = [" ".join(map(str, n)) if isinstance(n, tuple) else str(n) for n, _ in named]
        columns = [_column(pd.Series(values)) for _, values in named]
    return Grid([name.strip() for name in names], columns, range(1, len(frame) + 1))


def _column(values: pd.Series[Any]) -> Any:
    if values.dtype.kind == "M":
        return pd.DatetimeIndex(values)
    if values.dtype.kind in "iuf":
        whole = values.dtype.kind == "i" and not values.hasnans
        return values.to_numpy(np.int64) if whole else values.to_numpy(float, na_value=np.nan)
    cells = zip(values.to_numpy(object), values.isna(), strict=True)
    return np.array(["" if absent else str(cell).strip() for cell, absent in cells], object)


@contextmanager
def _damaged(what: str) -> Iterator[None]:
    """The libraries raise many classes for a damaged file, and a Rust panic is no Exception."""
    try:
        yield
    except (DataError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise DataError(
            f"The {what} cannot be read ({error!s:.200}). Download it again, or save it as CSV."
        ) from None
