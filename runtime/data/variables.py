"""A model's variables from the columns of a file, by definitions such as `V=250*rv5`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from symsde.kernels import Array
from symsde.symbolic.errors import DataError, did_you_mean
from symsde.symbolic.grammar import parse_expression
from symsde.symbolic.syntax import Node, mistake

from .expressions import evaluate
from .table import as_floats, format_label


def define_variables(
    frame: pd.DataFrame, names: Sequence[str], definitions: Sequence[str]
) -> pd.DataFrame:
    """A column for each of `names`. One without a definition is the column of that name."""
    texts: dict[str, str] = {}
    for definition in definitions:
        name, equals, text = (part.strip() for part in definition.partition("="))
        if not equals or name not in names:
            raise DataError(
                f"--var {definition!r} defines none of the model's variables, {', '.join(names)}. "
                f'Write it as --var "{names[0]}=expression".'
            )
        if name in texts:
            raise DataError(f"--var defines {name} twice. Keep one definition.")
        texts[name] = text
    if len(names) == frame.shape[1] == 1 and not texts:
        return frame.set_axis(list(names), axis=1)
    for name in names:
        if name not in texts and _match(name, frame) is None:
            raise DataError(
                f'The file has no column {name!r}. Say which to use, as in --var "{name}=column". '
                f"Its columns are: {_listing(frame)}."
            )
    columns = {name: _values(name, texts.get(name, name), frame) for name in names}
    return pd.DataFrame(columns, index=frame.index)


def _values(name: str, text: str, frame: pd.DataFrame) -> Array:
    tree = Node("name", name=text) if text in frame.columns else parse_expression(text)
    inputs: dict[str, Array] = {}
    for node in tree.walk():
        if node.op in ("name", "differential") and node.name not in inputs:
            column = _match(node.name, frame)
            if column is None:
                raise mistake(
                    text,
                    node.start,
                    node.end,
                    f"The file has no column {node.name!r}."
                    f"{did_you_mean(node.name, frame.columns)} Its columns are: {_listing(frame)}.",
                )
            inputs[node.name] = as_floats(frame[column], f"Column {column!r}")
    values = np.broadcast_to(evaluate(tree, inputs), len(frame))
    present = np.ones(len(frame), bool)
    for array in inputs.values():
        present &= ~np.isnan(array)
    if (undefined := present & ~np.isfinite(values)).any():
        row = int(undefined.argmax())
        found = ", ".join(f"{column} is {array[row]:g}" for column, array in inputs.items())
        raise DataError(
            f"{name}={text} has no finite value at {format_label(frame.index[row])}"
            f"{f', where {found}' if found else ''}. Correct the data or the expression."
        )
    return np.where(present, values, np.nan)


def _match(name: str, frame: pd.DataFrame) -> Any:
    """The column of that name or, failing that, the only one that differs just in case."""
    if name in frame.columns:
        return name
    alike = [column for column in frame.columns if column.casefold() == name.casefold()]
    return alike[0] if len(alike) == 1 else None


def _listing(frame: pd.DataFrame) -> str:
    return ", ".join(repr(column[:40]) for column in frame.columns[:50])
