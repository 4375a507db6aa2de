"""Tables with a row for each year, and a column for each month."""

import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np

from symsde.arguments import option
from symsde.data.reading.cells import names, spellings
from symsde.data.reading.cells.grid import Grid
from symsde.data.reading.cells.kinds import Kind, kind
from symsde.data.reading.cells.options import Options, listing
from symsde.symbolic.errors import DataError

from .wide import VALUE

_OPTION = option("layout", "months")


def months_hint(grid: Grid) -> list[str]:
    """What to tell someone who reads such a table as it is written."""
    if len(grid.names) < 13 or not _years(grid):
        return []
    unnamed = grid.header is None and len(grid.names) < 15 and _years(grid)[0] == 0
    if not (names.months(grid.header or ()) or (unnamed and names.are_years(list(grid.text(0))))):
        return []
    return [f"The file has a row a year and a column a month. For one series, give {_OPTION}."]


def by_month(grid: Grid, options: Options) -> Grid:
    """The table with a row for each month. Columns of words are kept, since they may be labels."""
    if options.time is False or len(options.time or ()) > 1:
        raise DataError(f"With {_OPTION}, time (--time) can only name the column of years.")
    named = names.months(grid.header or ())
    by = [grid.position(name, "by") for name in options.by or ()]
    years = [grid.position(name, "time") for name in options.time or ()]
    years = years or [j for j in _years(grid) if j not in [*named, *by]]
    if not years:
        raise DataError(
            f"{_OPTION} needs a column of years, and the file has {listing(grid.names)}. Name it "
            "with time= (--time), or leave the layout out."
        )
    year, after = years[0], list(range(years[0] + 1, len(grid.names)))
    # Without a header, a thirteenth column is the year's mean or sum. DJF to NDJ are seasons.
    seasons = [name[1:2] for name in grid.names[year + 1 : year + 13]] == list("JFMAMJJASOND")
    if not named and not (seasons or (grid.header is None and len(after) in (12, 13))):
        raise DataError(
            f"{_OPTION} needs a column for each of the twelve months, and the file has "
            f"{listing(grid.names)}. Name them Jan to Dec, or leave the layout out."
        )
    months = named or after[:12]
    order = [spellings.month(grid.names[j]) or number for number, j in enumerate(months, 1)]
    if order[0] != 1 and all((b - a) % 12 == 1 for a, b in pairwise(order)):
        raise DataError(
            f"The months start with {grid.names[months[0]]!r}, so a row covers parts of two years. "
            "Rearrange the table so that each row runs from January to December."
        )
    grid = _without_empty_rows(grid, [year, *months])
    cells = grid.text(year)
    for row, cell in enumerate(cells):
        if not re.fullmatch(r"[0-9]{4}([.,]0+|\*)?", cell):
            raise DataError(f"{grid.holds(year, row)}, which is not a year. Correct the row.")
    others = [j for j in range(len(grid.names)) if j != year and j not in months]
    labels = [j for j in others if j in by or j < months[0] or grid.mostly(j, Kind.TEXT)]
    labels = [j for j in labels if j in by or grid.is_named(j) or not grid.mostly(j, Kind.NUMBER)]
    dates = np.array([f"{cell[:4]}-{month:02}" for cell in cells for month in order], object)
    values = np.array([grid.text(j) for j in months], object).T.ravel()
    lines = np.repeat(grid.lines, 12)
    if grid.cell_lines:
        lines = np.array([grid.cell_lines[j] for j in months]).T.ravel()
    return replace(
        grid,
        header=["date", *(grid.names[j] for j in labels), VALUE],
        columns=[dates, *(np.repeat(grid.text(j), 12) for j in labels), values],
        lines=lines,
        cell_lines={},
        choices={**grid.choices, "layout": "months"},
    )


def _without_empty_rows(grid: Grid, columns: list[int]) -> Grid:
    """The table without the rows that have nothing in `columns`, such as one of dashes."""
    kept = np.any([[kind(c) is not Kind.MISSING for c in grid.text(j)] for j in columns], axis=0)
    if kept.all() or not kept.any():
        return grid
    return replace(
        grid,
        columns=[column[kept] for column in grid.columns],
        lines=np.asarray(grid.lines)[kept],
        cell_lines={j: lines[kept] for j, lines in grid.cell_lines.items()},
        dropped=grid.dropped + Counter(note=int((~kept).sum())),
    )


def _years(grid: Grid) -> list[int]:
    """The columns that may hold years, those that are named so first."""

    def has_years(j: int) -> bool:
        cells = [str(cell) for cell in grid.sample(j)]
        return 2 * sum(bool(re.fullmatch(r"[12]\d{3}([.,]0+|\*)?", c)) for c in cells) > len(cells)

    found = [j for j in range(len(grid.names)) if (j < 8 or names.part(grid.names[j]) == 0)]
    return sorted(filter(has_years, found), key=lambda j: names.part(grid.names[j]) != 0)
