"""A model's variables from the columns of a file, by definitions such as `V=250*rv5`."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from symsde.kernels import Array
from symsde.symbolic.errors import DataError
from symsde.symbolic.language.grammar import parse_expression
from symsde.symbolic.language.syntax import Node, mistake

from .expressions import evaluate
from .reading import Contents
from .reading.cells.names import plain
from .reading.cells.options import listing, no_column
from .table import Mask, format_label
from .times import names_time

#: The names of a closing price, from the most evident to the least.
_CLOSES = (
    r"close|close last|closing price|close price|schluss(kurs)?|cl[oô]ture|cierre|chiusura|"
    r"fechamento|zamkniecie|\u7ec8\u503c|\u7d42\u5024|\u6536\u76d8\u4ef7?",
    r"adj(usted)? ?close",
    r"(?!.*\b(prev|previous|adj|adjusted|to)\b).* close",
    r"last|last price|px last|settle|dernier|[uú]ltimo|zuletzt",
    r"price|kurs",
)


def define_variables(
    contents: Contents,
    names: Sequence[str],
    definitions: Sequence[str],
    rows: slice | Mask = slice(None),
    inputs: Sequence[str] = (),
) -> tuple[pd.DataFrame, dict[str, str]]:
    """A column for each of `names` over `rows`, and the text that defines each.

    One without a definition is the column of that name or, if all the others are `inputs`, the
    evident one.
    """
    texts = _by_name(definitions, names, contents)
    for name in names:
        if name in texts:
            continue
        column = contents.find(name)
        if column is None and [each for each in names if each not in inputs] == [name]:
            taken = [contents.find(texts.get(each, each)) for each in inputs] + time_columns(
                contents
            )
            rest = {key: values for key, values in contents.columns.items() if key not in taken}
            column = _evident(replace(contents, columns=rest)) if rest else None
        if column is None:
            example = contents.numeric()[0]
            raise DataError(
                f'Say which column is {name}, as in --var "{name}={_quoted(example)}". '
                f"The numeric columns are: {listing(contents.numeric())}."
            )
        texts[name] = column
    columns = {name: _values(name, texts[name], contents, rows) for name in names}
    return pd.DataFrame(columns, contents.index[rows]), {name: texts[name] for name in names}


def time_columns(contents: Contents) -> list[str]:
    """In a file without times, the columns that are named like them and run one way."""

    def is_ordered(values: object) -> bool:
        steps = np.diff(values) if isinstance(values, np.ndarray) else np.zeros(0)
        return bool(steps.any() and ((steps >= 0).all() or (steps <= 0).all()))

    own = {} if contents.attrs["time"] or len(contents.numeric()) < 2 else contents.columns
    return [name for name, values in own.items() if names_time(name) and is_ordered(values)]


def columns_used(contents: Contents, texts: dict[str, str]) -> list[str]:
    """The columns that the definitions in `texts` refer to."""
    nodes = (node for text in texts.values() for node in _tree(text, contents).walk())
    return list(
        {found: None for node in nodes if node.name and (found := contents.find(node.name))}
    )


def _tree(text: str, contents: Contents) -> Node:
    whole = contents.find(text)
    return Node("name", name=whole) if whole else parse_expression(text, differences=True)


def _by_name(
    definitions: Sequence[str], names: Sequence[str], contents: Contents
) -> dict[str, str]:
    texts: dict[str, str] = {}
    for definition in definitions:
        name, equals, text = (part.strip() for part in definition.partition("="))
        bare = not equals or "`" in name or contents.find(definition.strip())
        if bare and len(names) == 1:
            name, text = names[0], definition.strip()
        elif bare or name not in names:
            raise DataError(
                f"--var {definition!r} defines none of the model's variables, {', '.join(names)}. "
                f'Write it as --var "{names[0]}=expression".'
            )
        if name in texts:
            raise DataError(f"--var defines {name} twice. Keep one definition.")
        texts[name] = text
    return texts


def _quoted(column: str) -> str:
    return column if column.isidentifier() else f"`{column}`"


def _evident(contents: Contents) -> str | None:
    """The only numeric column, not counting empty and constant ones, or else the closing price."""

    def varies(name: str) -> bool:
        values = contents.columns[name]
        return not isinstance(values, np.ndarray) or np.fmin.reduce(values) < np.fmax.reduce(values)

    numeric = contents.numeric()
    varying = [name for name in numeric if varies(name)] or numeric
    for pattern in _CLOSES:
        if closes := [name for name in contents.columns if re.fullmatch(pattern, plain(name))]:
            if len(varying) > 1 or closes[0] not in numeric:
                return closes[0] if len(closes) == 1 else None
            break
    if len(varying) == 1:
        return varying[0]
    return None if contents.has_header else _close_of_bars(contents, varying[:4])


def _close_of_bars(contents: Contents, names: list[str]) -> str | None:
    """The last of four unnamed columns that behave as open, high, low and close."""
    if len(names) < 4 or len(contents.index) < 10:
        return None
    bars = np.array([contents.values(name) for name in names])
    first, high, low, last = bars[:, np.isfinite(bars).all(axis=0)]
    bounded = (high >= np.maximum(first, last)) & (low <= np.minimum(first, last))
    follows = np.abs(first[1:] - last[:-1]).sum() < np.abs(last[1:] - first[:-1]).sum()
    return names[3] if bounded.all() and follows else None


def _values(name: str, text: str, contents: Contents, rows: slice | Mask) -> Array:
    tree = _tree(text, contents)
    inputs: dict[str, Array] = {}
    for node in tree.walk():
        if node.op in ("name", "differential") and node.name not in inputs:
            if (column := contents.find(node.name)) is None:
                raise mistake(text, node.start, node.end, no_column(node.name, contents.numeric()))
            inputs[node.name] = contents.values(column)
    if not inputs:
        hint = "Put back-quotes around a name that is a number, as in `4`."
        raise DataError(f"{name}={text} uses no column of the file. {hint}")
    index = contents.index
    series = np.asarray(index.codes[0]) if isinstance(index, pd.MultiIndex) else None
    values, present = _evaluate(tree, inputs, len(index), series)
    undefined = np.zeros(len(values), bool)
    undefined[rows] = (present & ~np.isfinite(values))[rows]
    if undefined.any():
        row = int(undefined.argmax())
        found = ", ".join(f"{column} is {array[row]:g}" for column, array in inputs.items())
        raise DataError(
            f"{name}={text} has no finite value at {format_label(contents.index[row])}, where "
            f"{found}. Correct the data or the expression."
        )
    return np.where(present, values, np.nan)[rows]


def _evaluate(
    tree: Node, inputs: dict[str, Array], length: int, series: NDArray[Any] | None
) -> tuple[Array, Mask]:
    """The values of `tree`, and the rows that have all that it needs.

    diff() is the change since the last row that has a value, so a holiday loses no change. It
    starts again in each of `series`.
    """
    known, present = dict(inputs), np.ones(length, bool)

    def without_differences(node: Node) -> Node:
        if node.op in ("name", "differential"):
            present[np.isnan(inputs[node.name])] = False
        if node.op != "diff":
            return replace(node, args=tuple(map(without_differences, node.args)))
        values, given = _evaluate(node.args[0], inputs, length, series)
        rows = np.flatnonzero(given)
        present[~given] = present[rows[:1]] = False
        if series is not None:
            present[rows[1:][np.diff(series[rows]) != 0]] = False
        changes = known[key := f"`{node.start}"] = np.full(length, np.nan)
        with np.errstate(all="ignore"):
            changes[rows[1:]] = np.diff(values[rows])
        return Node("name", name=key)

    return np.broadcast_to(evaluate(without_differences(tree), known), length), present
