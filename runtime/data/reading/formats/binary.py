"""Workbooks and Parquet files."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from symsde.arguments import option
from symsde.data.reading.cells.grid import Grid, from_rows
from symsde.data.reading.cells.kinds import Stored
from symsde.data.reading.cells.layout import SAMPLE, Row, TableLayout, find_layout
from symsde.data.reading.cells.limits import within
from symsde.data.reading.cells.options import Options, listing, match
from symsde.symbolic.errors import DataError

WORKBOOK = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
PARQUET = b"PAR1"
_CELLS = "cells in a sheet or an irregular table"
#: Where .xlsx, .xlsb (in its record BrtWbProp) and .ods files say that days count from 1904.
_FROM_1904 = {
    "xl/workbook.xml": rb"""date1904=["'](1|true)""",
    "xl/workbook.bin": rb"(?s)\A.{,400}?\x99\x01[\x0c-\x7f][%b]"
    % re.escape(bytes(range(1, 256, 2))),
    "content.xml": rb"""null-date [^<>]*date-value=["']1904""",
}
#: From this day on, serial days are off by the 29 February 1900 that spreadsheets count.
_LONGEST_DAYS = 60


def read_workbook(data: bytes, options: Options) -> Grid:
    """The table on the sheet that is named, or on the only sheet that has one."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    sheet = options.sheet
    tables: dict[str, tuple[list[Row], TableLayout]] = {}
    with _damaged("workbook"):
        _check_extent(data)
        day_zero = datetime(1904, 1, 1) if _counts_from_1904(data) else datetime(1899, 12, 31)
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
            rows: list[Row] = _as_text(cells, day_zero)
            if (layout := find_layout(rows[:SAMPLE], options.layout)) and layout.numeric:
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
    grid.from_1904 = day_zero.year == 1904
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


def _counts_from_1904(data: bytes) -> bool:
    """Whether serial days count from 1904. calamine applies that only to cells shown as dates."""
    if not data.startswith(WORKBOOK[0]):
        # The record DATEMODE of an .xls file: its number, its length and its flag.
        found = re.search(b"\x22\0\x02\0([\0\x01])\0", data)
        return bool(found and found[1] == b"\x01")
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return any(
            re.search(pattern, archive.read(name))
            for name, pattern in _FROM_1904.items()
            if name in archive.namelist()
        )


def _as_text(cells: list[list[Any]], day_zero: datetime) -> list[Row]:
    """Among times of day, one past 24 hours comes as a date just after `day_zero`."""
    clocked = {j for row in cells for j, cell in enumerate(row) if isinstance(cell, time)}
    for row, j in product(cells, clocked):
        if isinstance(cell := row[j], date):
            moment = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
            if 0 <= (moment - day_zero).days < _LONGEST_DAYS:
                row[j] = moment - day_zero
    return [tuple(map(_text, row)) for row in cells]


def _text(cell: Any) -> str:
    if isinstance(cell, timedelta):
        seconds, milliseconds = divmod(round(abs(cell).total_seconds() * 1000), 1000)
        clock = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}.{milliseconds:03}"
        return "-" * (cell.days < 0) + clock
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
