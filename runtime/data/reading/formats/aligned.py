"""Text in which the place of a word in its line shows its column."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeAlias

from symsde.data.reading.cells.kinds import Kind, kind
from symsde.data.reading.cells.layout import Row, TableLayout, is_comment, uncommented
from symsde.data.reading.cells.names import are_years, is_date, is_time, months, part

Span: TypeAlias = tuple[int, int]

#: A header in comments has no more lines than this: two of names, and one of units.
_MOST_LINES = 3
_WORD = re.compile(r"\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_DESCRIBED = re.compile(r"\s*col(?:umn)?\.? ?(\d{1,4})\s*[:=).-]?\s+(\S.{,79})", re.IGNORECASE)


def commented_names(
    rows: Sequence[Row], written: Sequence[str], layout: TableLayout, spaced: bool
) -> TableLayout:
    """The layout with the names that comments give. `written` has the line of each row.

    Between spaces, a comment may have a word for each column by chance. So where the words stand
    counts for more than how many they are.
    """
    if layout.header and not (spaced and is_comment(rows[layout.header[0]])):
        return layout
    comments = {
        i: uncommented(written[i].expandtabs()) for i in range(layout.start) if is_comment(rows[i])
    }
    comments = {i: text for i, text in comments.items() if re.search(r"[^\W_]", text)}
    block = list(comments)[::-1][:_MOST_LINES]
    block = [i for count, i in enumerate(block) if i == block[0] - count]
    if not block:
        return layout
    data = [line for row, line in zip(rows, written, strict=True) if layout.is_data(row)]
    spans = _columns(data, layout.width) if spaced else []
    placed = _placed({i: comments[i] for i in block}, spans)
    counted = _counted(comments, block, layout, spaced)
    indented = placed and not any(names[0] for names in placed.values())
    found = placed if indented or not counted else counted
    found = found or _described(comments, layout.width)
    if not found:
        numbered = bool(layout.names) and not layout.names[0] and data[0].split()[0] in ("0", "1")
        return layout if numbered else replace(layout, header=(), names=())
    return _named(layout, found)


def stacked_names(rows: Sequence[Row], written: Sequence[str], layout: TableLayout) -> TableLayout:
    """The layout with names from two lines between spaces, of which one leaves columns out."""
    if len({len(rows[i]) for i in layout.header}) < 2:
        return layout
    data = [line for row, line in zip(rows, written, strict=True) if layout.is_data(row)]
    lines = {i: written[i].expandtabs() for i in layout.header[::-1]}
    if len(found := _placed(lines, _columns(data, layout.width))) < 2:
        fullest = max(layout.header, key=lambda i: len(rows[i]))
        found = {fullest: [*rows[fullest], *[""] * layout.width]}
    return _named(layout, found)


def _named(layout: TableLayout, lines: dict[int, list[str]]) -> TableLayout:
    """The layout with the names that `lines` give together."""
    header = tuple(sorted(lines))
    names = (" ".join(filter(None, (lines[i][j] for i in header))) for j in range(layout.width))
    return replace(layout, header=header, names=tuple(names))


def _columns(lines: Sequence[str], width: int) -> list[Span]:
    """Where the cells of each column start and end; nothing unless the columns are apart."""
    rows = [[word.span() for word in _WORD.finditer(line.expandtabs())] for line in lines]
    columns = zip(*(row for row in rows if len(row) == width), strict=True)
    spans = [(min(a for a, _ in cells), max(b for _, b in cells)) for cells in columns]
    return spans if all(spans[j][1] < spans[j + 1][0] for j in range(len(spans) - 1)) else []


def _under(span: Span, columns: Sequence[Span]) -> list[int]:
    return [j for j, (start, end) in enumerate(columns) if start < span[1] and span[0] < end]


def _placed(lines: dict[int, str], columns: Sequence[Span]) -> dict[int, list[str]]:
    """What stands over each column in `lines`, which go upward, until one is prose."""
    found: dict[int, list[str]] = {}
    for i, line in lines.items():
        names, phrases = [""] * len(columns), list(_PHRASE.finditer(line))
        for phrase in phrases:
            under = _under(phrase.span(), columns)
            under = under or _under((phrase.start() - 2, phrase.end() + 2), columns)
            words = [word.strip("(),") for word in phrase[0].split()]
            if len(under) == 1 and not names[under[0]]:
                names[under[0]] = phrase[0]
            elif len(under) == len(words) and not (found or names[under[0]]):
                names[under[0] : under[-1] + 1] = words
            elif not found or not under:  # Further up, a phrase may head several columns.
                names = []
                break
        prose = not any(names) or (len(phrases) == 1 and phrases[0].start() < 4)
        if prose or any(kind(name) is Kind.NUMBER for name in names):
            break
        found[i] = names
    return found if any(sum(map(bool, names)) > 1 for names in found.values()) else {}


def _counted(
    comments: dict[int, str], block: list[int], layout: TableLayout, spaced: bool
) -> dict[int, list[str]]:
    """The comment with a name for each column: the last, or one that names a time."""
    found = {}
    for i, text in reversed(comments.items()):
        for pattern in (r"\s{2,}", r"\s*,\s*", r"\s+"):
            names = re.split(pattern, text.strip())
            if len(names) != layout.width or not layout.is_names(names):
                continue
            timed = any(is_time(name) or is_date(name) or part(name) == 0 for name in names)
            listed = pattern != r"\s+" or "  " not in text.strip() or len(block) == 1 or timed
            if listed and ((timed and (spaced or i in block)) or (spaced and i == block[0])):
                found[i] = names
                break
    near = [i for i in block if i in found] or list(found)[:1]
    # Units repeat, and are in brackets.
    best = max(near, key=lambda i: len({n for n in found[i] if n[:1] not in "(["}), default=None)
    return {} if best is None else {best: found[best]}


def _described(comments: dict[int, str], width: int) -> dict[int, list[str]]:
    """Names from a comment for each column, such as "Column 2: depth (m)"."""
    found = {i: m for i, text in comments.items() if (m := _DESCRIBED.match(text))}
    if [int(m[1]) for m in found.values()] != list(range(1, width + 1)):
        return {}
    return {i: [m[2] * (int(m[1]) == j + 1) for j in range(width)] for i, m in found.items()}


def with_all_months(
    rows: Sequence[Row], written: Sequence[str], layout: TableLayout
) -> tuple[list[Row], TableLayout]:
    """Years by months between spaces, with an empty cell for each that a short row lacks.

    NOAA's indices start with a line of their first and last years, and end with one that holds
    their code for a missing value.
    """
    rows = list(rows)
    years = [i for i, row in enumerate(rows) if row and re.fullmatch(r"\d{4}", row[0])]
    if len(years) > 1 and len(rows[years[0]]) == 2 and rows[years[0]][0] == rows[years[1]][0]:
        years.pop(0)
        layout = replace(layout, start=years[0])
        if len(code := next(iter(rows[years[-1] + 1 :]), ())) == 1:
            for i in years:
                rows[i] = ["" if _same_number(cell, code[0]) else cell for cell in rows[i]]
    if not are_years([rows[i][0] for i in years]):
        return rows, layout
    # The notes above and below have numbers too.
    start = next((i for i in years if i >= layout.start), layout.start)
    layout = replace(layout, key=0, digits=4, numeric=tuple(range(1, layout.width)), start=start)
    for i in range(years[-1] + 1, len(rows)):
        if len(rows[i]) != layout.width:
            rows[i] = [" ".join(rows[i])]
    columns = _columns([written[i] for i in years], layout.width)
    ends_with_months = (months(layout.names) or [12])[-1] == layout.width - 1
    for i in (i for i in years if 1 < len(rows[i]) < layout.width):
        # Fortran fills a whole field with stars, which then touch the cell before.
        line = re.sub(r"\*{4,}", lambda stars: " " * len(stars[0]), written[i].expandtabs())
        words = list(_WORD.finditer(line))
        places = [_under(word.span(), columns) for word in words]
        cells = {under[0]: w[0] for under, w in zip(places, words, strict=True) if len(under) == 1}
        if len(cells) == len(words) and "  " in written[i].strip():
            rows[i] = [cells.get(j, "") for j in range(layout.width)]
        elif i == years[-1] and ends_with_months:
            rows[i] = [*rows[i], *[""] * (layout.width - len(rows[i]))]
    return rows, layout


def _same_number(cell: str, code: str) -> bool:
    try:
        return float(cell) == float(code)
    except ValueError:
        return False
