"""Delimited text: find its separator, and cut it into cells."""

import csv
import io
import re
import warnings
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np
import pandas as pd

from symsde.arguments import option
from symsde.data.reading.cells.grid import Grid, dropped_above, find_end, from_rows, preamble
from symsde.data.reading.cells.kinds import MISSING, NINES, Kind, kind, number
from symsde.data.reading.cells.layout import SAMPLE, Row, TableLayout, filled, find_layout
from symsde.data.reading.cells.limits import LIMITS, within
from symsde.data.reading.cells.names import months
from symsde.data.reading.cells.options import Options, match
from symsde.symbolic.errors import DataError

from .aligned import commented_names, stacked_names, with_all_months

#: Files of more bytes than this go to the parser of pandas, if they are regular.
LARGE = 2**20
#: Stands for no separator: a file of one column.
_NONE = "\x1f"
#: In order of preference. Two spaces stand for two or more, and one for any number.
_SEPARATORS = ("\t", ";", "|", ",", _NONE, "  ", " ")
_SPACES = {
    "  ": rb"[ \t]{2,}|\t",
    " ": rb"(?<![ \t])(?:(?<!\d)[ \t]+|[ \t]+(?![ \t]|\d\d?:\d\d|[AP]M\b))",
}


def read_delimited(data: bytes, options: Options) -> Grid:
    """The table in UTF-8 text."""
    _check_size(data)
    sep = options.sep
    if declared := re.match(rb'"?sep=([^\w"\n])"?\1*\n', data):
        sep, data = sep or declared[1].decode("latin-1"), data[declared.end() - 1 :]
    head = _head(data)
    if re.fullmatch(rb'"(?=[^\n]*[^\d\n][,;\t]\S)[^"\n]+"\n("[^"\n]+"\n*)+', head):
        # A spreadsheet that took each line for one cell puts quotes around it.
        data, head = data.replace(b'"', b""), head.replace(b'"', b"")
    sep = sep or _find_separator(head, options)
    written, spaced = data, sep in _SPACES
    if spaced:
        data, head = _tabbed(data, sep), _tabbed(head, sep)
    delimiter, shown = ("\t", " ") if spaced else (sep, sep)
    rows, lines = _rows(head, delimiter)
    if (layout := find_layout(rows, options.layout)) is None:
        raise DataError(
            "The file has no rows of numbers. Check that it is the right one, or name its "
            f"separator, as in {option('sep', ';')}."
        )
    if spaced:
        layout = stacked_names(rows, _as_written(written, lines), layout)
    if sep != _NONE:
        layout = commented_names(rows, _as_written(written, lines), layout, spaced)
    monthly = options.layout == "months" or bool(months(layout.names))
    fast = len(data) > LARGE and not layout.across and options.layout != "months"
    if fast and (grid := _regular(data, rows, lines, layout, sep, options)):
        return grid
    within("cells in a sheet or an irregular table", data.count(b"\n") * layout.width)
    rows, lines = _rows(data, delimiter)
    _check_quotes(rows, lines, data.count(b"\n") + 1, layout, delimiter)
    if monthly and spaced:
        rows, layout = with_all_months(rows, _as_written(written, lines), layout)
    _check_ending(data, rows, lines, layout)
    return from_rows(rows, lines, layout, shown)


def _as_written(data: bytes, lines: list[int]) -> list[str]:
    """The lines that have these numbers, with their spaces."""
    found = list(islice(io.BytesIO(data), lines[-1]))
    return [found[i - 1].decode("utf-8", "replace").rstrip() for i in lines]


def _check_size(data: bytes) -> None:
    if not data or data.isspace():
        raise DataError("The file is empty. Check the download, or the command that wrote it.")
    within("lines", _line_ends(data, len(data)))
    start, longest = 0, LIMITS["bytes in a line"]
    while len(data) - start > longest:
        start = data.rfind(b"\n", start, start + longest + 1) + 1
        within("bytes in a line", 0 if start else longest + 1)


def _line_ends(data: bytes, stop: int) -> int:
    """As `bytes.count`, several times faster."""
    codes = np.frombuffer(data, np.uint8)[:stop]
    return sum(int(np.count_nonzero(codes[i : i + 2**18] == 10)) for i in range(0, stop, 2**18))


def _head(data: bytes) -> bytes:
    """The first lines, among which comments do not count."""
    end, count = 0, 0
    for line in islice(io.BytesIO(data), 100 * SAMPLE):
        end, count = end + len(line), count + (line[:1] not in b"#\n")
        if count >= SAMPLE or (end > LARGE // 4 and count >= 50):
            break
    return data[:end]


def _tabbed(data: bytes, sep: str) -> bytes:
    """The text with a tab for each run of spaces that separates cells."""
    pieces = re.split(rb'("[^"\n]*")', b"\n".join(map(bytes.strip, data.split(b"\n"))))
    pieces[::2] = [re.sub(_SPACES[sep], b"\t", piece) for piece in pieces[::2]]
    return b"".join(pieces)


def _rows(data: bytes, sep: str) -> tuple[list[Row], list[int]]:
    """The rows as stripped cells, and the line on which each starts."""
    text = io.TextIOWrapper(io.BytesIO(data), "utf-8", "replace", newline="\n")
    reader = csv.reader(text, delimiter=sep, skipinitialspace=True)
    rows: list[Row] = []
    lines = [1]
    try:
        for row in reader:
            rows.append(tuple(map(str.strip, row)))
            lines.append(reader.line_num + 1)
    except csv.Error:
        raise _open_quote(lines[-1]) from None
    return rows, lines[:-1]


def _open_quote(line: int) -> DataError:
    return DataError(
        f"Line {line:,} opens a quote that it does not close, or has an overlong cell. Correct it."
    )


def _check_quotes(
    rows: list[Row], lines: list[int], last: int, layout: TableLayout, sep: str
) -> None:
    """A quoted cell may run over several lines, but not over rows of data."""
    for row, line, following in zip(rows, lines, [*lines[1:], last], strict=True):
        if following > line + 1:
            for inner in "".join(row).split("\n")[1:]:
                if len(cells := inner.split(sep)) >= layout.width and layout.is_data(cells):
                    raise _open_quote(line)


def _check_ending(
    data: bytes, rows: Sequence[Row], lines: Sequence[int], layout: TableLayout
) -> None:
    """A download that broke off ends in a short row, whose last number may be short too."""
    if data.endswith(b"\n") or len(rows[-1]) >= layout.width or not layout.is_data(rows[-1]):
        return
    earlier = [row for row in rows[-SAMPLE:-1] if layout.is_data(row)]
    if layout.has_number(rows[-1]) and all(row[layout.width - 1 :] for row in earlier):
        raise DataError(
            f"The file breaks off within line {lines[-1]:,}. Download it again, or delete the line."
        )


def _trials(head: bytes, options: Options) -> Iterator[tuple[str, TableLayout, list[Row]]]:
    """Each separator that gives a table, with its layout and its rows."""
    failure, found = None, False
    for sep in _SEPARATORS:
        if sep.encode() not in head and sep != _NONE:
            continue
        try:
            rows, _ = _rows(_tabbed(head, sep), "\t") if sep in _SPACES else _rows(head, sep)
            layout = find_layout(rows, options.layout)
        except DataError as error:
            failure = failure or error
            continue
        if layout and (sep == _NONE or any(len(row) > 1 for row in rows if layout.is_data(row))):
            found = True
            yield sep, layout, rows
    if failure and not found:
        raise failure


def _find_separator(head: bytes, options: Options) -> str:
    """The separator that leaves most digits in numbers and dates, under a header that fits."""
    scores, fits, layouts = {}, {}, {}
    for sep, layout, rows in _trials(head, options):
        data = [row for row in rows[layout.start :] if layout.is_data(row)]
        values = "".join(cell for row in data for cell in row if _is_value(cell, sep))
        values += "".join(layout.names[j] for j in layout.numeric) if layout.across else ""
        scores[sep], layouts[sep] = values.translate(NINES).count("9"), layout
        fitting = sum(filled(row) <= layout.width <= len(row) for row in data)
        whole = sep != _NONE or not any(re.search("[,;\t|]", name) for name in layout.names)
        fits[sep] = bool(layout.header) and whole and 2 * fitting > len(data)
    if not scores:
        return ","
    best = max(scores.values())
    sep = max(scores, key=lambda s: (fits[s] and 2 * scores[s] >= best, scores[s] >= 0.9 * best))
    vague = len(layouts[sep].names) < 2 and not layouts[sep].digits
    # 1,5 then 2,25 under one name may be R's row numbers, or decimal commas.
    vague |= fits.get(_NONE, False) and layouts[sep].names[:-1] == ("",)
    if sep == "," and vague and scores.get(_NONE) == best:
        if options.decimal is None:
            raise DataError(
                "The commas may separate two columns or lie within the numbers of one. Say which, "
                f"with {option('sep', ',')} or {option('decimal', ',')}."
            )
        return _NONE
    return sep


def _is_value(cell: str, sep: str) -> bool:
    """Where spaces may separate cells, a flag after one may be a column of its own."""
    if sep in (_NONE, "  ") and " " in cell and (found := number(cell.translate(NINES))):
        return not found.flag
    return kind(cell) is not Kind.TEXT


def _regular(
    data: bytes, rows: list[Row], lines: list[int], layout: TableLayout, sep: str, options: Options
) -> Grid | None:
    """The table by the parser of pandas; None unless each of its lines is a row of data."""
    tail_start = data.rfind(b"\n", 0, max(len(data) - 2**16, 0)) + 1
    delimiter = "\t" if sep in _SPACES else sep
    tail, tail_lines = _rows(data[tail_start:], delimiter)
    end, dropped = find_end(tail, layout)
    if not end or any(len(row) < layout.width for row in tail[end - 1 : end]):
        return None
    if any("\n" in cell for row in tail[end - 1 :] for cell in row):
        return None
    first = lines[layout.start]
    after = tail_lines[end] if end < len(tail) else tail_lines[-1] + 1
    count = _line_ends(data, tail_start) + after - first
    stream = io.BytesIO(data)
    start = sum(map(len, islice(stream, first - 1)))
    stop = tail_start + sum(map(len, islice(io.BytesIO(data[tail_start:]), after - 1)))
    sample = [row for row in rows[layout.start :] if len(row) >= layout.width]
    mark = options.decimal or _plain_mark(sample, layout, sep)
    if not mark or not sample or data.find(b"#", start, stop) >= 0:
        return None
    width = max(layout.width, len(sample[0]))
    plain = re.compile(rf"[-+]?\d*\{mark}?\d+([eE][-+]?\d+)?")
    markers = MISSING.union(options.missing or ())
    # The labels 007 and 7 differ.
    ids = {match(name, layout.names) or name for name in options.by or ()}
    texts = [
        j
        for j, name in enumerate(layout.names or map(str, range(layout.width)))
        if name in ids
        or not all(plain.fullmatch(row[j]) or row[j].lower() in markers for row in sample)
    ]
    spelled = {spelling for m in markers for spelling in (m, m.upper(), m.title(), "NaN")}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", pd.errors.DtypeWarning)
            warnings.simplefilter("error", pd.errors.ParserWarning)
            frame = pd.read_csv(
                stream if stop == len(data) else io.BytesIO(data[start:stop]),
                sep=delimiter,
                header=None,
                names=range(width),
                index_col=False,
                dtype=dict.fromkeys(texts, object),
                decimal=mark,
                keep_default_na=False,
                na_values={j: spelled for j in range(width) if j not in texts},  # type: ignore[misc]
                skipinitialspace=True,
            )
    except (ValueError, OverflowError, pd.errors.DtypeWarning, pd.errors.ParserWarning):
        return None
    columns = [frame[j].to_numpy() for j in range(width)]
    numbers = [j for j in range(width) if j not in texts]
    if len(frame) != count or any(columns[j].dtype.kind not in "fi" for j in numbers):
        return None
    if frame.iloc[:, layout.width :].notna().any(axis=None):
        return None
    absent = frame[numbers].isna()
    if sep in _SPACES and absent.any(axis=None):
        return None
    if numbers and (bare := absent.all(axis=1).to_numpy()).any():
        if layout.key is None or layout.digits:
            return None
        if any(kind(cell.strip()) is not Kind.DATE for cell in columns[layout.key][bare]):
            return None
    for j in texts:
        if any(cell != cell.strip() for cell in columns[j][:SAMPLE]):
            columns[j] = frame[j].str.strip().to_numpy(object)
    header = layout.names if layout.header else None
    dropped += dropped_above(rows, layout)
    grid = Grid(header, columns[: layout.width], range(first, first + count), dropped, sep, mark)
    grid.preamble = preamble(rows, layout)
    return grid


def _plain_mark(sample: list[Row], layout: TableLayout, sep: str) -> str | None:
    """The decimal mark, if the first rows leave no doubt of it."""
    shapes = {row[j].translate(NINES) for row in sample for j in layout.numeric if j < len(row)}
    marks = {found.marks for found in map(number, shapes) if found and found.marked}
    if len(decided := marks - {".,"}) == 1:
        return decided.pop()
    doubtful = any("," in shape for shape in shapes) or (marks and "999" in shapes)
    return "." if sep in (",", _NONE) and not decided and not doubtful else None
