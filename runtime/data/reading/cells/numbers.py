"""From columns of text to numbers. The decimal mark is decided from whole columns."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.arguments import option
from symsde.kernels import Array

from .grid import Grid
from .kinds import NINES, Number, Stored, is_missing, number
from .options import Options

#: Numbers that publishers write for a missing value.
_SENTINELS = (-99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999)
#: A code lies far beyond the data: no other value reaches this share of it.
_APART = 0.7
_NINES = re.compile(r"(?<![\w.,-])(?:-9\.99+|-?99+0*(?:\.[09]+)?)(?![.,]?\d| ?%)")
_OF_MISSING = re.compile(r"missing|no[ _]?data|fill[ _]?value|not available", re.IGNORECASE)
_AS_PYTHON = {
    mark[0]: str.maketrans(
        "dD" + mark, "ee" + "." * len(mark), other + "'\u2019 \u00a0\u2009\u202f"
    )
    for mark, other in ((".\uff0e", ","), (",", ".\uff0e"))
}


@dataclass(frozen=True)
class Unusable:
    """Why a column gives no numbers. One that is `numeric` was meant to."""

    message: str
    numeric: bool = True


class _Text:
    """A column of text, with its rows grouped by their shapes."""

    def __init__(self, cells: NDArray[Any], markers: frozenset[str], stored: bool) -> None:
        self.cells = cells
        joined = "\0".join(cells)
        shapes = np.array(joined.translate(NINES).split("\0"), object)
        if len(shapes) != len(cells):
            shapes = np.array([cell.translate(NINES) for cell in cells], object)
        if markers:
            shapes[[cell.lower() in markers for cell in cells]] = ""
        self.stored = np.zeros(len(cells), bool)
        if stored:
            self.stored[:] = [isinstance(cell, Stored) for cell in cells]
            shapes[self.stored] = ""
        codes, distinct = pd.factorize(shapes)
        groups = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes))[:-1])
        self.numbers: list[tuple[Number, NDArray[np.intp]]] = []
        self.others = np.zeros(len(cells), bool)
        for shape, rows in zip(distinct, groups, strict=True):
            if found := number(shape.rstrip()):
                self.numbers.append((found, rows))
            elif shape.strip().lower().lstrip("+-") in ("inf", "infinity"):
                self.stored[rows] = True
            else:
                self.others[rows] = not is_missing(shape.strip())
        self.mark = self._own_mark(joined)

    def _own_mark(self, joined: str) -> str | None:
        """The mark that most of the telling cells have. Thousands never follow a lone 0."""
        votes = {m: sum(len(rows) for n, rows in self.numbers if n.marks == m) for m in ".,"}
        if any(votes.values()):
            return max(votes, key=votes.__getitem__)
        found = self.doubtful() is not None and re.search(r"(?<![\d.,])0([.,])\d", joined)
        return found[1] if found else None

    def doubtful(self) -> int | None:
        """The first row, such as 1,234, whose value depends on the mark."""
        return min(
            (int(r[0]) for n, r in self.numbers if n.marked and n.marks == ".,"), default=None
        )

    def is_numeric(self) -> bool:
        """Whether it is mostly numbers, or numbers among a few words that recur."""
        others = int(self.others.sum())
        count = int(self.stored.sum()) + sum(len(rows) for _, rows in self.numbers)
        if others and all((n.scale or n.flag) and not n.marked for n, _ in self.numbers):
            count = int(self.stored.sum())  # Terms and labels, such as 3M, 1Y and 2E.
        if count >= others or not count:
            return count >= others
        return len(set(self.cells[~self.others])) > 3 * len(set(self.cells[self.others]))


def read_numbers(
    grid: Grid, columns: Iterable[int], options: Options
) -> dict[int, Array | Unusable]:
    """The values of each of `columns`, or why it has none."""
    markers = frozenset(marker.lower() for marker in options.missing or ())
    result: dict[int, Array | Unusable] = {}
    texts = {}
    for j in columns:
        cells = grid.columns[j]
        if cells.dtype.kind in "if":
            result[j] = _without_sentinels(np.asarray(cells, np.float64), grid, j, options)
        elif cells.dtype.kind == "M":
            result[j] = Unusable(f"Column {grid.names[j]!r} holds dates. Use another.", False)
        elif (text := _Text(cells, markers, grid.sep is None)).is_numeric():
            texts[j] = text
        else:
            cell = grid.holds(j, int(text.others.argmax()))
            result[j] = Unusable(f"{cell}, and is mostly text. Use a column of numbers.", False)
    marks = {mark for mark in (grid.mark, *(text.mark for text in texts.values())) if mark}
    shared = marks.pop() if len(marks) == 1 else None
    for j, text in texts.items():
        mark = options.decimal or text.mark or shared
        if mark is None and (row := text.doubtful()) is not None and not _is_point(text, grid):
            result[j] = Unusable(
                f"{grid.holds(j, row)}, and the file does not show whether that mark is for "
                f"decimals or thousands. Name the decimal mark: {option('decimal', '.')} or "
                f"{option('decimal', ',')}."
            )
        else:
            result[j] = _convert(text, mark or ".", grid, j, options)
    return dict(sorted(result.items()))


def _is_point(text: _Text, grid: Grid) -> bool:
    """Whether 1.234 can be taken as written: nothing in the file suggests points for thousands."""
    examples = [(n, text.cells[rows[0]][n.digits]) for n, rows in text.numbers]
    if any("," in digits or (len(digits) == 3 and not n.marked) for n, digits in examples):
        return False
    dotted = any(re.match(r"\d\d?\.\d\d?\.\d\d", str(column[0])) for column in grid.columns)
    return grid.sep == "," or not (grid.sep in (";", None) or dotted)


def _convert(text: _Text, mark: str, grid: Grid, j: int, options: Options) -> Array | Unusable:
    values = np.full(len(text.cells), np.nan)
    values[text.stored] = [float(cell) for cell in text.cells[text.stored]]
    strays, table = text.others.copy(), _AS_PYTHON[mark]
    units = {n.unit: rows for n, rows in text.numbers[::-1]}
    for n, rows in text.numbers:
        suffix = f"e{n.scale}" if n.scale else ""
        digits = f"{suffix}\0".join(cell[n.digits] for cell in text.cells[rows]) + suffix
        if mark not in n.marks:
            strays[rows] = True
            continue
        try:
            values[rows] = n.sign * np.array(list(map(float, digits.translate(table).split("\0"))))
        except ValueError:
            strays[rows] = True
        if n.marked and n.marks == ".," and mark not in digits:
            strays[rows] |= [cell[n.digits][0] == "0" for cell in text.cells[rows]]
    if strays.any():
        row = int(strays.argmax())
        remedy = f"declare it missing with {option('missing', text.cells[row][:40])}"
        if not text.others[row]:
            remedy = f"name the decimal mark, now taken as {option('decimal', mark)}"
        return Unusable(f"{grid.holds(j, row)}, which is not a number. Correct it, or {remedy}.")
    bare = [rows for n, rows in text.numbers if not n.unit] + [np.flatnonzero(text.stored)]
    if len(units.keys() - {""}) > 1 or ("%" in units and any(values[r].any() for r in bare)):
        row = max(int(rows[0]) for rows in units.values())
        return Unusable(f"{grid.holds(j, row)}, in another unit than other rows. Use one unit.")
    flagged = [(n, rows) for n, rows in text.numbers if n.flag]
    # Beside values that have a currency, 50p is in pence.
    lettered = [rows for n, rows in flagged if n.flag.isalpha() and not n.unit]
    if lettered and units.keys() - {""}:
        cell = grid.holds(j, int(lettered[0][0]))
        return Unusable(f"{cell}, in another unit than other rows. Use one unit.")
    if flagged:
        grid.flagged[grid.names[j]] = sum(len(rows) for _, rows in flagged)
    return _without_sentinels(values, grid, j, options)


def _without_sentinels(values: Array, grid: Grid, j: int, options: Options) -> Array | Unusable:
    """Numbers that the user or the file declares missing become NaN. Other codes are refused."""
    if options.missing is not None:
        for marker in options.missing:
            with suppress(ValueError):
                values = np.where(values == float(marker), np.nan, values)
        return values
    for code in _declared(grid.preamble):
        found = values == code
        if found.any() and not (values[~found] / code > _APART).any():
            values = np.where(found, np.nan, values)
            grid.choices["missing"] = sorted({*grid.choices.get("missing", ()), code})
    if np.fmin.reduce(values) in _SENTINELS:
        suspects = np.isin(values, _SENTINELS)
        row = int(suspects.argmax())
        if not (values[~suspects] < _APART * values[row]).any():
            return Unusable(
                f"{grid.holds(j, row)}, which looks like a code for a missing value. Declare it "
                f"with {option('missing', f'{values[row]:g}')}, or keep it with "
                f"{option('missing', '')}."
            )
    return values


@lru_cache(maxsize=1)
def _declared(preamble: str) -> tuple[float, ...]:
    """The codes of nines that the text above a table gives for missing values, the widest first."""
    lines = filter(_OF_MISSING.search, preamble.splitlines())
    codes = {float(code) for line in lines for code in _NINES.findall(line)}
    return tuple(sorted(codes, key=abs, reverse=True))
