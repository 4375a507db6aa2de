"""Several series in one table: which rows belong to each, and the signs that a file has them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from symsde.arguments import option
from symsde.data.reading.cells import names
from symsde.data.reading.cells.grid import Grid
from symsde.data.reading.cells.kinds import Kind, kind
from symsde.data.reading.cells.options import Options, listing
from symsde.data.reading.times.columns import Times, column_times
from symsde.data.reading.times.dates import Ints
from symsde.data.reading.times.numeric import as_numbers
from symsde.data.table import Mask
from symsde.symbolic.errors import DataError

_SUFFIX = r"( ?(id|ids|name|no|nr|num|number|n|index|idx|code|(local )?identifier))"
#: What has a series of its own, even if no two are seen at one time. Then what may follow another.
_SUBJECTS = re.compile(
    r"(track|trajectory|traj|particle|individual|animal|subject|subj|usubj|patient|participant|"
    rf"person|path|replicate){_SUFFIX}?|id|pid"
)
_SOURCES = re.compile(
    r"(entity|country|region|geo|ref area|city|station|site|ticker|permno|asset|series|sensor|"
    rf"device|cell|object|well|trial|run|rep|firm|company){_SUFFIX}?|tag{_SUFFIX}|symbol"
)
#: What may give the time within a series, from the most evident to the least. What may as well
#: be measured, such as a reaction time, counts only if the rows are in its order.
_TIMES = {
    r"(position|pos) t|(elapsed time|time)( \w{1,3}| seconds| minutes| hours| days)?": False,
    r"year|yr|[bhmr]?jd|second|minute|hour|day|week|month": False,
    r"t|.*\btime\b.*|elapsed|tafd|age|(sec|hr)s?|(second|minute|hour|day|week|month)s": True,
    r"(frame|slice|step|visit|wave|period|occasion|timepoint)( (n|no|number|index))?": False,
}
_CYCLES = re.compile(r"\b(season|weekday|dow|quarter|month|week|day|hour|minute|period|year)s?\b")
#: The fewest rows in the average series, for a column to be taken for labels. Trackers leave many
#: short tracks, so one step is enough where the name is that of a subject.
_FEWEST_ROWS, _FEWEST_OF_A_SUBJECT = 3, 2
#: The share of rows that may repeat a time within their series, as a dose and a sample do.
_FEW = 0.2
#: The same for labels whose name says nothing: enough for an hour that the clocks repeat.
_VERY_FEW = 0.02
#: The most columns that are tried, alone and in pairs.
_MOST_TRIED = 8
#: A column that is the same on so many rows, spread over the file, is taken for constant.
_PROBES = 10_000


@dataclass(frozen=True)
class SeriesLabels:
    """The series of each row, as a position among `labels`; -1 for a row that names none."""

    codes: Ints
    labels: pd.Index[Any]


class Stack(NamedTuple):
    """Several series that were read as one: the columns that label them, and the first label."""

    columns: list[str]
    size: int
    first: Any

    def cause(self) -> str:
        return (
            f"The file seems to hold {self.size:,} series, told apart by "
            f"{listing(self.columns)}, and they are read as one."
        )


def label_series(grid: Grid, columns: list[int]) -> SeriesLabels:
    """The series that `columns` name. The labels of several columns are joined by "/"."""
    parts = [_labels(grid, j) for j in columns]
    name = "/".join(grid.names[j] for j in columns)
    if len(parts) == 1:
        codes, labels = parts[0].codes, parts[0].labels
    else:
        combined = _combined([part.codes + 1 for part in parts])
        firsts = np.unique(combined, return_index=True)[1]
        texts = [np.array([*map(str, p.labels), ""], object)[p.codes[firsts]] for p in parts]
        joined = ["/".join(row) if any(row) else None for row in zip(*texts, strict=True)]
        places, labels = pd.factorize(pd.Index(joined), sort=True)
        if len(labels) < sum(label is not None for label in joined):
            raise DataError(
                f"Two series get the same label when {name!r} are joined by '/'. Rename one."
            )
        codes = places[combined]
    if (codes < 0).all():
        raise DataError(f"Column {name!r} is empty. Give by (--by) the column of the labels.")
    return SeriesLabels(np.asarray(codes, np.int64), labels.rename(name))


def _labels(grid: Grid, j: int) -> SeriesLabels:
    """One column's labels: whole numbers if all are written as such, and otherwise text."""
    codes, distinct = pd.factorize(grid.text(j))
    texts = [" ".join(str(text).split()) for text in distinct]  # Any blank is one space.
    given = [text for text in texts if kind(text) is not Kind.MISSING]
    whole = {text: int(value) for text in given if (value := _whole(text)) is not None}
    labels: list[Any] = [text or None for text in texts]  # Among words, NA is Namibia.
    if len(set(whole.values())) == len(given):
        labels = [whole.get(text) for text in texts]
    places, found = pd.factorize(np.array(labels, object), sort=True)
    codes = places[codes]
    named = np.flatnonzero(codes >= 0)
    if len(named) and named[0] == 0 and (np.diff(codes[named]) != 0).all() and _once(codes, named):
        codes = codes[named][np.cumsum(codes >= 0) - 1]
    return SeriesLabels(np.asarray(codes, np.int64), pd.Index(list(found)))


def _once(codes: Ints, named: Any) -> bool:
    """Whether labels stand only on the first row of their series, as those of merged cells do."""
    return bool(
        2 * len(named) <= len(codes) and (np.diff(named, append=len(codes)) > 1).mean() > 0.5
    )


def _whole(text: str) -> float | None:
    if re.fullmatch(r"-?(0|[1-9][0-9]{,17})", text):
        return int(text)
    if re.fullmatch(r"-?[0-9]{1,9}\.[0-9]+([eE][-+]0[0-9])?", text) and float(text).is_integer():
        return float(text)
    return None


def _combined(codes: list[Any]) -> Ints:
    """A number for each combination of `codes`, none of which is negative."""
    found = codes[0]
    for more in codes[1:]:
        found = pd.factorize(found)[0] * (int(more.max()) + 1) + more
    return np.asarray(pd.factorize(found)[0], np.int64)


def _time_columns(grid: Grid, skipped: list[int]) -> list[tuple[int, bool]]:
    """The columns that may give the time within a series, and whether each may be measured."""
    plain = {j: names.plain(name) for j, name in enumerate(grid.names) if j not in skipped}
    found = [(j, False) for j in plain if names.is_age(grid.names[j])]
    for form, measured in _TIMES.items():
        found += [(j, measured) for j, name in plain.items() if re.fullmatch(form, name)]
    return [(j, measured) for j, measured in found if grid.mostly(j, Kind.NUMBER)]


def series_times(grid: Grid, series: SeriesLabels, by: list[int], options: Options) -> Times | None:
    """Times from a column such as `frame`, which has the time only once there are series."""
    named, unordered = series.codes >= 0, []
    for j, measured in _time_columns(grid, by):
        values, name = as_numbers(grid, j, options), grid.names[j]
        if values is None or _repeats([series.codes[named], pd.factorize(values[named])[0]]) > _FEW:
            continue
        if not measured or _rises(values, series.codes):
            dated = names.suggests_date(name) or names.part(name) == 0
            return column_times(grid, j, options, certain=dated), [j]
        unordered.append(name)
    grid.doubts += [
        f"The rows of each series stay in the file's order, which is not that of {name!r}. If that "
        f"is their time, give {option('time', name)}; if not, time=False (--time none)."
        for name in unordered[:1]
    ]
    return None


def _repeats(codes: list[Any]) -> float:
    """The share of rows that have the codes of an earlier one."""
    combined = _combined(codes)
    return 1 - (int(combined.max()) + 1) / len(combined)


def _rises(times: Any, codes: Any) -> bool:
    """Whether the rows of every series are in order of time, one way or the other."""
    order = np.argsort(codes, kind="stable")
    steps = np.diff(times[order])[np.diff(codes[order]) == 0]
    return bool((steps >= 0).all() or (steps <= 0).all())


def find_stack(
    grid: Grid, index: pd.Index[Any] | None, used: list[int], options: Options
) -> Stack | None:
    """The signs that the rows, whose times are `index`, belong to several series."""
    exact = index is not None
    ranks = {j: _rank(grid.names[j]) for j in range(len(grid.names)) if j not in used}
    for j, _ in () if exact else _time_columns(grid, []):
        if index is None and (values := as_numbers(grid, j, options)) is not None:
            index = pd.Index(values, copy=False)
            del ranks[j]
    # Unless the times repeat or fall back, only a name shows series. Someone who says what to do
    # with repeated times knows of them.
    most = 1 if index is None or _is_one_run(index) or options.duplicates else 3
    tried = [j for j in sorted(ranks, key=ranks.__getitem__) if ranks[j] <= most]
    found: dict[int, Ints] = {}
    for j in tried:
        if len(found) < _MOST_TRIED and (codes := _candidate(grid, j)) is not None:
            found[j] = codes
    if not found:
        return None
    times = None if index is None else pd.factorize(index, sort=True)[0]
    choices = [[j] for j in found] + [list(pair) for pair in combinations(found, 2)]
    # What leaves no time twice in a series is best. Failing that, a name must do.
    for allowed in (0, _FEW, 1):
        for columns in choices:
            codes, rank = _combined([found[j] for j in columns]), min(ranks[j] for j in columns)
            words = all(grid.mostly(j, Kind.TEXT) or _has_suffix(grid.names[j]) for j in columns)
            if len(columns) > 1 and (allowed == 1 or rank > 1 or times is None):
                continue
            if _are_series(codes, times, rank, words, allowed, exact=exact):
                labels = label_series(grid, columns).labels
                return Stack([grid.names[j] for j in columns], len(labels), labels.tolist()[0])
    return None


def _is_one_run(times: pd.Index[Any]) -> bool:
    return bool((times[1:] > times[:-1]).all() or (times[1:] < times[:-1]).all())


def _rank(name: str) -> int:
    """0 for a subject, 1 for a source, 2 for another label, 3 for any name, 4 for a time."""
    plain = names.plain(name)
    if _SUBJECTS.fullmatch(plain) or _SOURCES.fullmatch(plain):
        return 0 if _SUBJECTS.fullmatch(plain) else 1
    return 4 if _CYCLES.search(plain) or names.suggests_time(name) else 3 - _has_suffix(name)


def _has_suffix(name: str) -> bool:
    return bool(re.search(r"(^| )(id|code|identifier|name|no)$", names.plain(name)))


def _candidate(grid: Grid, j: int) -> Ints | None:
    """The codes of a column of words or whole numbers that has few of them, but more than one."""
    cells = [str(cell).strip() for cell in grid.sample(j)]
    column, absent = grid.columns[j], sum(cell in ("", "nan", ".") for cell in cells)
    if column.dtype.kind == "M" or 2 * absent > len(cells):
        return None
    if len({*column[:: max(len(column) // _PROBES, 1)].tolist(), column[-1]}) == 1:
        return None
    if any(kind(c) not in (Kind.TEXT, Kind.MISSING) and not _is_count(c) for c in cells):
        return None
    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    count = sum(kind(str(text).strip()) is not Kind.MISSING for text in distinct[:100])
    return codes if count > 1 and len(distinct) * _FEWEST_OF_A_SUBJECT <= len(codes) else None


def _is_count(text: str) -> bool:
    return text.isdecimal() or _whole(text) is not None


def _are_series(
    codes: Ints, times: Any, rank: int, words: bool, allowed: float, *, exact: bool
) -> bool:
    """Whether `codes` label series. The less their name says, the more the times must show.

    `words` is false for numbers that may be measured, and `exact` for times that are a guess.
    """
    count = int(codes.max()) + 1
    if count * (_FEWEST_ROWS if rank else _FEWEST_OF_A_SUBJECT) > len(codes):
        return False
    blocks = np.count_nonzero(np.diff(codes)) + 1 == count
    if times is None:
        return rank <= 1 and (blocks or words)
    repeats = _repeats([times])
    if _repeats([codes, times]) > (allowed if rank <= 1 else min(allowed, _VERY_FEW)):
        return False
    ends = pd.Series(times).groupby(codes).agg(["min", "max"]).sort_values("min").to_numpy()
    overlap = bool((ends[1:, 0] < np.maximum.accumulate(ends[:, 1])[:-1]).any())
    if rank <= 1:
        return (blocks or words or repeats > _FEW) and (overlap or rank == 0)
    restarts = blocks and overlap and _rises(times, codes)
    return restarts or (repeats > _FEW and words and (exact or overlap))


def given_once(values: Any, series: Ints, first: Mask) -> Any | None:
    """`values` for all rows of each series, if series have one only on a row that is `first`."""
    given = ~np.isnan(values)
    counts = np.bincount(series[given], minlength=series.max() + 1)
    present = np.count_nonzero(np.bincount(series))
    if given.all() or (given & ~first).any() or counts.max() != 1 or 2 * counts.sum() <= present:
        return None
    held = np.full(len(counts), np.nan)
    held[series[given]] = values[given]
    return held[series]
