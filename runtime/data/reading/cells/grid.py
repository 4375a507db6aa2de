"""The cells of the table, without the rows around and among them that are not data."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symsde.symbolic.errors import DataError

from .kinds import Kind, kind
from .layout import Row, TableLayout, filled, is_comment
from .limits import within
from .options import option

_SUMMARY = re.compile(
    r"(grand |sub)?(totals?|sum|summe|gesamt|mean|average|avg|median|count|min|max|minimum|"
    r"maximum|std|stdev|rows|records|source|notes?|page)\b.*|.*:",
    re.IGNORECASE,
)


@dataclass
class Grid:
    """Columns of stripped text, or of values where the format or the parser gives them."""

    #: Empty for a column that the header leaves unnamed; None without a header.
    header: Sequence[str] | None
    #: Arrays of text or numbers, or indexes of dates.
    columns: list[Any]
    #: The line in the file of each row, from 1.
    lines: Sequence[int] | NDArray[np.intp]
    dropped: Counter[str] = field(default_factory=Counter)
    #: The separator, and the decimal mark of the columns that are numbers already.
    sep: str | None = None
    mark: str | None = None
    #: Choices that the reader made, such as the sheet.
    choices: dict[str, str] = field(default_factory=dict)
    names: list[str] = field(init=False)

    def __post_init__(self) -> None:
        given = self.header or [""] * len(self.columns)
        taken = Counter(given)
        self.names = [
            f"{name} ({j})".lstrip() if taken[name or str(j)] > bool(name) else name or str(j)
            for j, name in enumerate(" ".join(name.splitlines()) for name in given)
        ]

    def holds(self, column: int, row: int) -> str:
        """The start of a message about one cell."""
        cell = self.columns[column][row]
        cell = f"{cell:.15g}".replace("nan", "") if isinstance(cell, float) else str(cell)
        return f"Column {self.names[column]!r} holds {cell[:40]!r} on line {self.lines[row]:,}"


def dropped_above(rows: Sequence[Row], layout: TableLayout) -> Counter[str]:
    """The counts of the rows above the data that give no names."""
    first = layout.header[0] if layout.header else layout.start
    above = (i for i in range(min(layout.start, len(rows))) if i not in layout.header)
    return Counter(_why(rows[i], "title" if i < first else "subheading") for i in above)


def find_end(rows: Sequence[Row], layout: TableLayout) -> tuple[int, Counter[str]]:
    """The position after the last row of data, and the counts of the rows from there on."""

    def is_summary(row: Row) -> bool:
        return layout.key is None and bool(_SUMMARY.fullmatch(next(filter(None, row), "")))

    end = len(rows)
    while end and not (
        layout.is_data(last := rows[end - 1])
        and (layout.has_number(last) or not layout.numeric)
        and not is_summary(last)
    ):
        end -= 1
    for i in range(end, len(rows)):
        row = rows[i]
        if i > end and len(row) == 1 < layout.width:
            break
        if (layout.is_data(row) or layout.is_doubtful(row)) and not is_summary(row):
            end = i + 1
        elif any(row) and not is_comment(row):
            break
    return end, Counter(_why(row, "footer") for row in rows[end:])


def from_rows(
    rows: Sequence[Row], lines: Sequence[int], layout: TableLayout, sep: str | None
) -> Grid:
    """The table in `rows`, each of which starts on one of `lines`."""
    within("cells in a sheet or an irregular table", len(rows) * layout.width)
    end, dropped = find_end(rows, layout)
    dropped += dropped_above(rows, layout)
    above = {tuple(row[: filled(row)]) for row in rows[: layout.start] if any(row)}
    # In a single column an empty line is a missing value, unless the file is double-spaced.
    gaps = layout.width == 1 and 3 * sum(not row for row in rows[:end]) < end
    kept = []
    for i in range(layout.start, end):
        row = rows[i]
        if layout.is_data(row) and (layout.key is not None or tuple(row) not in above):
            kept.append(i)
        elif tuple(row[: filled(row)]) in above and not is_comment(row):
            dropped["repeated header"] += 1
        elif _is_aside(row, layout) and not (gaps and not row):
            dropped[_why(row, "note")] += 1
        else:
            kept.append(i)
    width = layout.width
    cells = np.full((len(kept), width), "", object)
    for position, i in enumerate(kept):
        row = rows[i]
        if len(row) != width:
            _check_length(row, lines[i], layout, sep)
            row = row[:width]
        cells[position, : len(row)] = row
    header = layout.names if layout.header else None
    return Grid(header, list(cells.T), [lines[i] for i in kept], dropped, sep)


def _why(row: Row, otherwise: str) -> str:
    return "blank" if not any(row) else "comment" if is_comment(row) else otherwise


def _is_aside(row: Row, layout: TableLayout) -> bool:
    """Whether a row among the data can be left out with no loss. Others are kept, to be refused."""
    if not row or is_comment(row) or (len(row) == 1 < layout.width and not row[0]):
        return True
    if layout.key is None and not layout.names_time():
        return False
    if all(kind(cell) is Kind.MISSING for cell in row):
        return True
    return filled(row) == 1 and not (row[0][0].isdigit() or layout.is_data(row))


def _check_length(row: Row, line: int, layout: TableLayout, sep: str | None) -> None:
    """A short row lacks its last values, but between spaces there is no telling which it lacks."""
    if filled(row) > layout.width or (sep == " " and 1 < len(row) < layout.width):
        raise DataError(
            f"Line {line:,} has {filled(row)} cells where the table has {layout.width}: "
            f"{(sep or ' ').join(row)[:80]!r}. Give each column a name and each row a cell for it, "
            f"put quotes around numbers that hold the separator, or name the separator, as in "
            f"{option('sep', ';')}."
        )
