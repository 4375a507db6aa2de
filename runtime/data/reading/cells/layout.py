"""Where the table lies among the rows of a file, and what its columns are called."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby, pairwise
from typing import TypeAlias

from .kinds import Kind, kind
from .limits import within
from .names import are_years, ending_years, is_date, is_time, part, period, suggests_time

Row: TypeAlias = Sequence[str]

#: The number of rows from which the layout is found.
SAMPLE = 1000
#: So many years in order do not fall side by side in a row of data by chance.
_MANY_YEARS = 6
_VALUES = (Kind.NUMBER, Kind.DATE)
_COMMENT = re.compile(r"#+|//|%|;|!|\*\s|HDR(?!\S)")
_LABEL = r"\s*(?i:(data[ _])?(columns?|fields?|variables|format|header))\s*[:=]"
_ABOUT = re.compile(r".*:|source|units?|frequency|description|type|quelle|einheit", re.IGNORECASE)
_UNIT = re.compile(r"[(\[].*[)\]]|%|[$\u20ac\u00a3]|(in )?(USD|EUR|GBP|percent)|units?|\d+[sdn]")


@dataclass(frozen=True)
class TableLayout:
    width: int
    #: The columns that are mostly numbers.
    numeric: tuple[int, ...]
    #: The column whose dates mark the rows of data, and their length if they are only digits.
    key: int | None
    digits: int = 0
    #: The position of the first row of data.
    start: int = 0
    #: The positions of the rows that give the names, and the names. A header may be absent.
    header: tuple[int, ...] = ()
    names: tuple[str, ...] = ()
    #: Whether the names of the numeric columns are times.
    across: bool = False

    def is_data(self, row: Row) -> bool:
        """Whether the row has a date or, in a table without dates, a number."""
        if self.across and not self.has_number(row):
            absent = all(kind(row[j]) is Kind.MISSING for j in self.numeric if j < len(row))
            return absent and filled(row) > 1 and not is_comment(row)
        if self.key is None:
            return self.has_number(row) and not is_comment(row)
        cell = row[self.key] if self.key < len(row) else ""
        if self.digits:
            return len(cell) == self.digits and cell.isdecimal()
        return kind(cell) is Kind.DATE and not (self.key and is_comment(row))

    def has_number(self, row: Row) -> bool:
        return any(kind(row[j]) is Kind.NUMBER for j in self.numeric if j < len(row))

    def is_doubtful(self, row: Row) -> bool:
        """Whether a row next to the data belongs to them, though it does not look it."""
        if is_comment(row) or not any(row):
            return False
        if self.key is None:
            rule = any("--" in cell for cell in row)
            return all(kind(c) is Kind.MISSING for c in row) and not (rule or self.names_time())
        cell = row[self.key] if self.key < len(row) else ""
        return 2 * sum(map(str.isdigit, cell)) >= max(len(cell), 1) and self.has_number(row)

    def names_time(self) -> bool:
        """Whether the header names a column of times, so that no row is known by its position."""
        return any(is_time(name) or is_date(name) for name in self.names)

    def is_names(self, row: Row) -> bool:
        """Whether the row has text over every column of values."""
        return all(j < len(row) and _is_name(row[j]) for j in self.numeric)


def is_comment(row: Row) -> bool:
    return bool(row and _COMMENT.match(row[0]) and kind(row[0]) is Kind.TEXT)


def filled(row: Row) -> int:
    """The length of a row without its trailing empty cells."""
    return next((j + 1 for j in reversed(range(len(row))) if row[j]), 0)


def uncommented(text: str) -> str:
    """`text` with spaces for the mark of a comment, and for a label such as "Columns:"."""
    return re.sub(rf"^\s*({_COMMENT.pattern})({_LABEL})?", lambda m: " " * len(m[0]), text)


def find_layout(rows: Sequence[Row], given: str | None = None) -> TableLayout | None:
    """The layout of the first rows of a file; None if they hold no table.

    `given` is the option `layout`.
    """
    if (layout := _columns(rows)) is None:
        return None
    # Above rows that start with their dates, a row of dates describes the columns.
    dated = layout.key == 0 and len({row[0] for row in rows if layout.is_data(row)}) > 1
    if (given == "wide" or not dated) and (across := _across(rows, given == "wide")):
        within("columns", across.width)
        return across
    data = [i for i, row in enumerate(rows) if layout.is_data(row)]
    if not data:
        return None
    start = _start(rows, data, layout)
    while start > 1 and layout.is_doubtful(rows[start - 1]) and any(map(any, rows[: start - 1])):
        start -= 1
    layout = _with_names(rows, replace(layout, start=start))
    within("columns", layout.width)
    return layout


def _across(rows: Sequence[Row], certain: bool) -> TableLayout | None:
    """The layout, if the first long row with numbers or dates is a header of years or dates."""
    least = 2 if certain else 3
    rows = [() if is_comment(row) else row for row in rows]
    if (longest := max(map(len, rows))) < least:
        return None

    @cache
    def size(i: int) -> int:
        return sum(kind(cell) in _VALUES for cell in rows[i])

    for i, row in enumerate(rows):
        times = {j: found for j, cell in enumerate(row) if (found := period(cell))}
        if certain and len(times) < least:
            numbers = {j: cell for j, cell in enumerate(row) if kind(cell) is Kind.NUMBER}
            times = max(numbers, ending_years(row), key=len)
        if len(times) >= least and 2 * len(times) >= size(i):
            break
        if size(i) >= least and (
            2 * size(i) >= longest or all(2 * size(i) >= size(k) for k in range(len(rows)))
        ):
            return None
    else:
        return None
    after = [k for k in range(i + 1, len(rows)) if size(k)]
    below = [rows[k] for k in after]
    if not below or not (certain or _is_header(times, rows[:i], rows[i + 1 : after[0]], below)):
        return None
    names = tuple(row[: filled(row)])
    # R and the tables of weather services give the first column no name.
    unnamed = 0 in times and all(len(other) == len(row) + 1 and other[-1] for other in below[:1])
    names, numeric = ("",) * unnamed + names, tuple(j + unnamed for j in times)
    width = max(len(names), min(len(row), max(map(filled, below))))
    names += ("",) * (width - len(names))
    return TableLayout(width, numeric, None, 0, i + 1, (i,), names, across=True)


def _is_header(
    times: dict[int, str], above: Sequence[Row], between: Sequence[Row], below: Sequence[Row]
) -> bool:
    """Whether years or dates in a row name the columns, and are neither a title nor values."""

    def names(row: Row) -> int:
        return len({row[j] for j in times if j < len(row) and kind(row[j]) is Kind.TEXT})

    if any(names(row) > 1 for row in between) or max(map(len, below)) <= max(times):
        return False
    named = any(names(row) == len(times) for row in above)
    under = [row[j] for row in below[:20] for j in times if j < len(row) and row[j]]
    if sum(kind(cell) is Kind.NUMBER for cell in under) <= sum(kind(c) is Kind.DATE for c in under):
        return False
    if not all(map(str.isdecimal, times.values())):
        return not named
    years = list(map(int, times.values()))
    if len({(b > a) - (b < a) for a, b in pairwise(years)}) > 1 or years[0] == years[1]:
        return False
    if len(years) >= _MANY_YEARS:
        return not are_years([below[0][j] for j in times if j < len(below[0])])
    alike = 2 * sum(period(cell) is not None for cell in under) >= len(under)
    return not (alike or named)


def _columns(rows: Sequence[Row]) -> TableLayout | None:
    within("columns", max(map(filled, rows), default=0))
    typed = [(row, [kind(cell) for cell in row]) for row in rows if not is_comment(row)]
    typed = [(row, kinds) for row, kinds in typed if any(k in _VALUES for k in kinds)]
    if typed:  # A note after a row may have numbers and dates of its own.
        usual = Counter(len(row) for row, _ in typed).most_common(1)[0][0]
        typed = [(row, k[:usual] if k[usual : usual + 1] == [Kind.TEXT] else k) for row, k in typed]
    counts = Counter((j, k) for _, kinds in typed for j, k in enumerate(kinds))
    columns = range(max((filled(row) for row, _ in typed), default=0))
    dated = [j for j in columns if counts[j, Kind.DATE] >= 0.4 * len(typed)]
    key = max(dated, key=lambda j: counts[j, Kind.DATE] > 0.9 * len(typed), default=None)
    if key is not None:
        typed = [(row, kinds) for row, kinds in typed if kinds[key : key + 1] == [Kind.DATE]]
        counts = Counter((j, k) for _, kinds in typed for j, k in enumerate(kinds))
    numeric = [j for j in columns if counts[j, Kind.NUMBER] >= max(counts[j, Kind.TEXT], 1)]
    if not numeric and key is None:
        return None
    digits = 0
    if key is None and len(numeric) > 1:
        lengths = Counter(len(row[0]) for row, _ in typed if row[0].isdecimal())
        length, count = (lengths.most_common(1) or [(0, 0)])[0]
        if length in (6, 8) and count > 0.6 * len(typed) and _ordered(typed, length):
            key, digits, numeric = 0, length, numeric[1:]
    width = Counter(len(row) for row, _ in typed).most_common(1)[0][0]
    return TableLayout(width, tuple(j for j in numeric if j != key), key, digits)


def _ordered(typed: list[tuple[Row, list[Kind]]], length: int) -> bool:
    """Whether the first column could be compact dates: in order, with a month where one goes."""
    cells = [row[0] for row, _ in typed if len(row[0]) == length and row[0].isdecimal()]
    months = all("01" <= cell[4:6] <= "12" for cell in cells)
    return months and sorted(cells) in (cells, cells[::-1])


def _start(rows: Sequence[Row], data: list[int], layout: TableLayout) -> int:
    """The first row of data. Titles may have dates and numbers too, and so may a header."""

    def is_sound(row: Row) -> bool:
        kinds = [kind(row[j]) if j < len(row) else Kind.TEXT for j in layout.numeric]
        return Kind.NUMBER in kinds and Kind.TEXT not in kinds and Kind.DATE not in kinds

    start = data[0]
    sound = next((i for i in data if is_sound(rows[i])), start)
    for i in range(start + 1, sound):
        row = rows[i]
        if layout.is_names(row) and not (layout.is_data(row) or is_comment(row)):
            start = next(j for j in data if j > i)
    for i in range(start + 1, min(data[:6][-1], data[len(data) // 3] + 1)):
        # A header further down, which names the time, ends a short table of settings.
        row = rows[i]
        timed = any(is_time(cell) or is_date(cell) for cell in row)
        if timed and layout.is_names(row) and not layout.is_data(row) and row not in rows[:i]:
            start = next(j for j in data if j > i)
    first = rows[start]
    if layout.key is None and start < data[-1] and not any(map(layout.is_names, rows[:start])):
        following = next(j for j in data if j > start)
        counted = [cell for cell in first if cell] == [str(j) for j in range(sum(map(bool, first)))]
        whole = all(cell.isdecimal() for cell in rows[following])
        if (counted and len(first) > 1 and not (whole and first[0])) or (
            0 in layout.numeric and kind(first[0]) is Kind.TEXT
        ):
            return following
    return start


def _is_name(cell: str) -> bool:
    return bool(cell) and kind(cell) not in _VALUES


def _with_names(rows: Sequence[Row], layout: TableLayout) -> TableLayout:
    """The header is the likeliest row of the last paragraph above the data that could hold one."""
    needed = [*layout.numeric] or [j for j in range(layout.width) if j != layout.key]
    above = list(rows[: layout.start])

    def cover(row: Row) -> int:
        return sum(bool(row[j]) for j in needed if j < len(row))

    def could(i: int) -> bool:
        row = above[i]
        if is_comment(row) or not cover(row) or (filled(row) == 1 and layout.width > 2):
            return False
        return 2 * cover(row) >= len(needed) or (filled(row) > 1 and i == layout.start - 1)

    def rank(i: int) -> tuple[int, ...]:
        row, cells = above[i], [cell for cell in above[i] if cell]
        key = row[layout.key or 0] if (layout.key or 0) < len(row) else ""
        return (
            filled(row) <= layout.width,
            cover(row),
            not any(kind(cell) is Kind.DATE for cell in cells) and not _ABOUT.fullmatch(key),
            suggests_time(key) and len(key) < 20,
            len(set(cells)) == len(cells),
            layout.is_names(row),
            not all(_UNIT.fullmatch(cell) for cell in cells[-1:]),
            min(filled(row), layout.width),
            not any(" " in cell for cell in cells[1:] or cells),
        )

    runs = groupby(range(layout.start), lambda i: any(above[i]))
    paragraphs = [found for _, run in runs if (found := [i for i in run if could(i)])]
    if not paragraphs:
        return _commented_names(above, layout)
    best = max((max(rows, key=rank) for rows in paragraphs[::-1]), key=lambda i: rank(i)[:4])
    paragraph = next(rows for rows in paragraphs if best in rows)
    header, names = [best], list(above[best])
    others = [i for i in paragraph if i != best and abs(i - best) == 1]
    named = [name for name in names if name]
    if others and len(set(named)) < len(named):
        header = sorted([best, others[-1]])
        names = _stacked(above[header[0]], above[header[1]], layout.key)
    for i in range(best + 1, layout.start):
        # pandas writes the name of the index on a row of its own.
        if filled(above[i]) == 1 and layout.key == 0 and suggests_time(above[i][0]):
            names[0] = above[i][0]
    if len(names) == layout.width - 1 and _has_row_names(rows, layout, names):
        names.insert(0, "")
    width = max(filled(names), min(len(names), layout.width))
    return replace(layout, header=tuple(header), names=tuple(names[:width]), width=width)


def _stacked(upper: Row, lower: Row, key: int | None) -> list[str]:
    """Names in two levels. An empty upper cell continues a merged one."""
    names, group = [], ""
    for j in range(max(len(upper), len(lower))):
        top, bottom = (row[j] if j < len(row) else "" for row in (upper, lower))
        names.append(f"{top or (group if bottom else '')} {bottom}".strip())
        group = "" if j == key else top or group
    return names


def _commented_names(above: list[Row], layout: TableLayout) -> TableLayout:
    """NumPy writes the header as a comment."""
    for i, row in reversed(list(enumerate(above))):
        if not is_comment(row):
            continue
        names = [uncommented(row[0]).strip(), *row[1:]]
        # A lone # is the comment's mark, or else the name of the row numbers.
        names = names[1:] if len(names) > layout.width and not names[0] else names
        if len(names) == layout.width and layout.is_names([names[0] or "#", *names[1:]]):
            named = replace(layout, header=(i,), names=tuple(names))
            if i == len(above) - 1 or named.names_time():
                return named
    return layout


def _has_row_names(rows: Sequence[Row], layout: TableLayout, names: Row) -> bool:
    """R leaves the row names out of the header. Unquoted decimal commas also add a cell."""
    data = [row for row in rows[layout.start :] if layout.is_data(row)]
    if all(row[0] == str(i) for i, row in enumerate(data, 1)):
        return True
    if are_years([row[0] for row in data]):
        return part(names[0]) != 0 and not suggests_time(names[0])
    labelled = 0 not in layout.numeric and not (is_date(names[0]) or is_time(names[0]))
    return labelled and not all(row[-1].isdecimal() or not row[-1] for row in data)
