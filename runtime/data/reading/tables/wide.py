"""Tables with a row for each series, and years or dates across the header."""

from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.arguments import option
from symsde.data.reading.cells import names
from symsde.data.reading.cells.grid import Grid
from symsde.data.reading.cells.kinds import Kind, kind
from symsde.data.reading.cells.limits import LIMITS, within
from symsde.data.reading.cells.options import Options
from symsde.symbolic.errors import DataError

#: The name of the values, where the file gives them none.
VALUE = "value"


def is_wide(grid: Grid, options: Options) -> bool:
    """Whether the table is to be turned. One whose rows have times of their own is not."""
    if options.layout in ("wide", "long") or options.time is not None:
        return options.layout == "wide"
    periods = _periods(grid)
    # Parquet has no rows of titles, so its header is never in doubt.
    if not (grid.across or len(periods) > max(len(grid.names) / 2, 3)):
        ending = names.ending_years(grid.header or ())
        labelled = len(ending) > max(len(grid.names) / 2, 3) and grid.mostly(0, Kind.TEXT)
        if labelled and not any(grid.mostly(j, Kind.DATE) for j in range(min(ending))):
            _doubt_layout(grid, ending)
        return False
    others = [j for j in range(len(grid.names)) if j not in periods and j < max(periods, default=0)]
    for j in others:
        timed = names.suggests_time(grid.names[j]) and grid.mostly(j, Kind.NUMBER)
        dated = (grid.mostly(j, Kind.DATE) or grid.mostly(j, Kind.CLOCK)) and j == others[0]
        if (timed or dated) and len(set(grid.text(j))) == len(grid.lines) > 1:
            return False
    if not periods or not others or options.by or any(grid.mostly(j, Kind.TEXT) for j in others):
        return bool(periods)
    _doubt_layout(grid, periods)
    return False


def _doubt_layout(grid: Grid, periods: dict[int, str]) -> None:
    grid.doubts.append(
        f"The header has the times {grid.names[min(periods)]!r} to {grid.names[max(periods)]!r}, "
        f"but each column is read as a series. If each row is one, give "
        f"{option('layout', 'wide')}; if not, {option('layout', 'long')}."
    )


def turned(grid: Grid, options: Options) -> Grid:
    """The table with a row for each time, and a column for each series.

    With `by`, the rows of its series are stacked, and the other labels name the columns.
    """
    if options.time is not None:
        raise DataError("The times of a wide table are in its header. Leave out time (--time).")
    if len(periods := _periods(grid)) < 2:
        periods = names.ending_years(grid.header or ())
    if dated := len(periods) > 1:
        _check_periods(grid, periods)
    else:
        periods = {j: n for j, n in enumerate(grid.header or ()) if kind(n) is Kind.NUMBER}
    if len(periods) < 2:
        raise DataError(
            f"The header has no years, dates or numbers for {option('layout', 'wide')}. "
            "Check the file, or leave the option out."
        )
    within("cells in a sheet or an irregular table", len(periods) * len(grid.lines))
    cells = np.array([grid.text(j) for j in periods], object)
    for row in np.flatnonzero([len(cell) == 4 for cell in cells[0]]).tolist():
        if len(periods) > 3 and _are_next_years(list(cells[:, row])):
            raise DataError(
                f"Line {grid.lines[row]:,} has other years than the header. Put each table in a "
                "file of its own."
            )
    labels = _labels(grid, periods)
    table = Grid(list(labels), list(labels.values()), grid.lines)
    by = [table.position(name, "by") for name in options.by or ()]
    series = _codes([table.columns[j] for j in by], len(grid.lines))
    codes, distinct = pd.factorize(_series_names(table, by, series))
    if len(distinct) > LIMITS["columns"]:
        raise DataError(
            f"The table has {len(distinct):,} series, past the limit of {LIMITS['columns']:,} "
            "columns. Keep fewer rows, or stack them: name their labels with by= (--by)."
        )
    count, times = series.max() + 1, np.array(list(periods.values()), object)
    within("cells in a sheet or an irregular table", len(distinct) * count * len(times))
    values = np.full((len(distinct), count, len(times)), "", object)
    values[codes, series] = cells.T
    lines = np.zeros((len(distinct), count), np.intp)
    lines[codes, series] = grid.lines
    firsts = np.unique(series, return_index=True)[1]
    keys = [np.repeat(table.columns[j][firsts], len(times)) for j in by]
    time = "time" if not dated else "year" if all(map(str.isdecimal, times)) else "date"
    return replace(
        grid,
        header=[time, *(table.names[j] for j in by), *distinct],
        columns=[np.tile(times, count), *keys, *values.reshape(len(distinct), -1)],
        lines=np.full(count * len(times), grid.header_line),
        cell_lines={j: np.repeat(found, len(times)) for j, found in enumerate(lines, 1 + len(by))},
        choices={**grid.choices, "layout": "wide"},
    )


def _periods(grid: Grid) -> dict[int, str]:
    return {j: found for j, name in enumerate(grid.header or ()) if (found := names.period(name))}


def _check_periods(grid: Grid, periods: dict[int, str]) -> None:
    """Leave no time out in silence, and take none twice."""
    first, last = min(periods), max(periods)
    years = [j for j, found in periods.items() if found.isdecimal()]
    repeated = [time for time, count in Counter(periods.values()).items() if count > 1]
    odd = [
        name
        for j, name in enumerate(grid.names)
        if j not in periods
        and (kind(name) is Kind.NUMBER or (first < j < last and name[:1].isdigit()))
        and grid.is_named(j)
        and grid.mostly(j, Kind.NUMBER)
    ]
    if repeated:
        problem = f"has {repeated[0]!r} twice"
    elif 0 < len(years) < len(periods):
        problem = "has both years and shorter periods"
    elif odd:
        problem = f"has {odd[0][:40]!r}, which is not a time like the others"
    else:
        return
    raise DataError(
        f"The times run across the header, but it {problem}. Keep one column for each time, or "
        f"read the table as it is written with {option('layout', 'long')}."
    )


def _are_next_years(cells: list[str]) -> bool:
    return names.are_years(cells) and abs(int(cells[-1]) - int(cells[0])) == len(cells) - 1


def _labels(grid: Grid, periods: dict[int, str]) -> dict[str, NDArray[Any]]:
    """The columns that describe a series. Eurostat joins them, under "unit,geo\\TIME_PERIOD"."""
    others = [j for j in range(len(grid.names)) if j not in periods]
    others = [j for j in others if j < min(periods) or (j > max(periods) and grid.is_named(j))]
    labels: dict[str, NDArray[Any]] = {}
    for j in others:
        name, cells = grid.names[j], grid.text(j)
        parts = name.partition("\\")[0].split(",")
        if "\\" in name and all(cell.count(",") == len(parts) - 1 for cell in cells):
            split = np.array([cell.split(",") for cell in cells], object)
            labels |= dict(zip(parts, split.T, strict=True))
        else:
            labels[name] = cells
    return labels


def _codes(columns: list[NDArray[Any]], length: int) -> NDArray[np.intp]:
    """A number for each combination of labels."""
    codes = np.zeros(length, np.intp)
    for column in columns:
        codes = pd.factorize(codes * length + pd.factorize(column)[0])[0]
    return codes


def _series_names(table: Grid, by: list[int], series: NDArray[np.intp]) -> NDArray[Any]:
    """The fewest labels, words before numbers, that tell apart the rows of each of `series`."""
    length = len(series)

    def told_apart(columns: list[int]) -> int:
        """The rows that `columns` give a name of their own."""
        labels = [table.columns[j] for j in columns]
        named = np.any([label != "" for label in labels], axis=0) if labels else slice(None)
        return len(np.unique(_codes([series, *labels], length)[named]))

    if told_apart([]) == length and (by or not table.columns):
        return np.full(length, VALUE, object)
    others = [j for j in range(len(table.columns)) if j not in by]
    words = [j for j in others if not table.mostly(j, Kind.NUMBER)]
    chosen = [j for j in words if told_apart([j]) == length][:1]
    for j in [*words, *others[:1]] if not chosen else ():
        if told_apart([*chosen, j]) > told_apart(chosen) or not chosen:
            chosen.append(j)
    for j in chosen[::-1]:  # A later label may have made it needless.
        if (rest := [k for k in chosen if k != j]) and told_apart(rest) == told_apart(chosen):
            chosen = rest
    found = [" ".join(filter(None, (table.columns[j][i] for j in chosen))) for i in range(length)]
    counts = Counter(zip(series, found, strict=True))
    return np.array(
        [
            name if name and counts[code, name] == 1 else f"{name} line {line}".lstrip()
            for code, name, line in zip(series, found, table.lines, strict=True)
        ],
        object,
    )
