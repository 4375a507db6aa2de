"""The cells of the table, without the rows around and among them that are not data."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symsde.arguments import option
from symsde.symbolic.errors import DataError

from .kinds import Kind, Stored, kind
from .layout import Row, TableLayout, filled, is_comment
from .limits import within
from .options import match, no_column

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
    choices: dict[str, Any] = field(default_factory=dict)
    #: What the user is to be warned of.
    doubts: list[str] = field(default_factory=list)
    #: The number of values with a flag, in each column that has any.
    flagged: dict[str, int] = field(default_factory=dict)
    #: The text above the table.
    preamble: str = ""
    #: Whether serial days count from 1904, and whether the header holds times.
    from_1904: bool = False
    across: bool = False
    header_line: int = 1
    #: In a table that was turned, the lines of the cells of each column of values.
    cell_lines: dict[int, NDArray[np.intp]] = field(default_factory=dict)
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
        line = self.cell_lines.get(column, self.lines)[row]
        return f"Column {self.names[column]!r} holds {cell[:40]!r} on line {line:,}"

    def position(self, name: str, keyword: str) -> int:
        """The column that an option names."""
        if (found := match(name, self.names)) is None:
            remedy = f"Give {keyword} (--{keyword}) one of them."
            raise DataError(f"{no_column(name, self.names)} {remedy}")
        return self.names.index(found)

    def is_named(self, column: int) -> bool:
        return bool(self.header and self.header[column])

    def sample(self, column: int) -> Any:
        """Some cells from all parts of a column."""
        return self.columns[column][:: max(len(self.lines) // 50, 1)]

    def mostly(self, column: int, wanted: Kind) -> bool:
        if (dtype := self.columns[column].dtype.kind) != "O":
            return wanted is (Kind.DATE if dtype == "M" else Kind.NUMBER)
        cells = self.sample(column)
        return 2 * sum(kind(cell.strip()) is wanted for cell in cells) >= len(cells)

    def text(self, column: int) -> NDArray[Any]:
        """A column as text, whatever the format gave."""
        cells = self.columns[column]
        if cells.dtype.kind == "O":
            return np.asarray(cells)
        if cells.dtype.kind == "M":
            return np.array(list(map(str, cells)), object)
        texts = (str(cell).removesuffix(".0") for cell in cells.tolist())
        return np.array(["" if text == "nan" else Stored(text) for text in texts], object)


def dropped_above(rows: Sequence[Row], layout: TableLayout) -> Counter[str]:
    """The counts of the rows above the data that give no names."""
    first = layout.header[0] if layout.header else layout.start
    above = (i for i in range(min(layout.start, len(rows))) if i not in layout.header)
    return Counter(_why(rows[i], "title" if i < first else "subheading") for i in above)


def find_end(rows: Sequence[Row], layout: TableLayout) -> tuple[int, Counter[str]]:
    """The position after the last row of data, and the counts of the rows from there on."""

    def is_summary(row: Row) -> bool:
        label = next(filter(None, row), "")
        return layout.key is None and not layout.across and bool(_SUMMARY.fullmatch(label))

    end = len(rows)
    while end and not (
        layout.is_data(last := rows[end - 1])
        and (layout.has_number(last) or not layout.numeric or layout.across)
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
    width, notes = layout.width, 0
    cells = np.full((len(kept), width), "", object)
    for position, i in enumerate(kept):
        row = rows[i]
        if len(row) != width:
            if _has_note(row, layout):
                notes += 1
            else:
                _check_length(row, lines[i], layout, sep)
            row = row[:width]
        cells[position, : len(row)] = row
    header = layout.names if layout.header else None
    grid = Grid(header, list(cells.T), [lines[i] for i in kept], dropped, sep, across=layout.across)
    grid.preamble = preamble(rows, layout)
    grid.header_line = lines[layout.header[0]] if layout.header else 1
    if notes:
        grid.choices["notes"] = notes
    return grid


def preamble(rows: Sequence[Row], layout: TableLayout) -> str:
    """The text above the data."""
    return "\n".join(" ".join(row) for row in rows[: layout.start])


def _has_note(row: Row, layout: TableLayout) -> bool:
    """Whether words or a mark follow the last cell. After text they may have slipped from it."""
    last, after = layout.width - 1, next(filter(None, row[layout.width :]), "")
    if not after or last not in layout.numeric or kind(row[last]) is Kind.TEXT:
        return False
    return after == "*" or (kind(after) is Kind.TEXT and not after[0].isdigit())


def _why(row: Row, otherwise: str) -> str:
    return "blank" if not any(row) else "comment" if is_comment(row) else otherwise


def _is_aside(row: Row, layout: TableLayout) -> bool:
    """Whether a row among the data can be left out with no loss. Others are kept, to be refused."""
    if not row or is_comment(row) or (len(row) == 1 < layout.width and not row[0]):
        return True
    if layout.across:
        return not any(row[j] for j in layout.numeric if j < len(row))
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
