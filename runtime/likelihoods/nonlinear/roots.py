"""Solve an expression for one of its names, in many guesses at once."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from symsde.data.expressions import evaluate
from symsde.kernels import Array
from symsde.symbolic.language.syntax import Node

#: A root is looked for among these multiples of a size, and then by so many halvings.
_LADDER, _HALVINGS = np.geomspace(1e-7, 1e7, 57), 14
#: A negative root counts as this much further off, in logarithms.
_NEGATIVE = 20


def solve_for_one(
    sizes: Mapping[str, Array],
    values: dict[str, Any],
    node: Node,
    target: Any,
    among: Iterable[str],
    may_be_0: bool = False,
) -> str:
    """Change the first name in `among` by which most guesses can have node = target, and give it.

    A parameter may not be 0, since a rate of 0 would hold any state at rest.
    """
    for name in (name for name in among if name in node.names()):
        roots = _roots(node, values, name, sizes[name], target, may_be_0)
        if np.isfinite(roots).mean() > 0.5:
            values[name] = np.where(np.isfinite(roots), roots, values[name])
            return name
    return ""


def _roots(
    node: Node, values: Mapping[str, Any], name: str, sizes: Array, target: Any, may_be_0: bool
) -> Array:
    """For each guess, the root nearest its size; or NaN."""
    known = {own: np.reshape(value, (-1, 1)) for own, value in values.items()}

    def gap(points: Array) -> Array:
        return np.asarray(evaluate(node, known | {name: points}) - np.reshape(target, (-1, 1)))

    ladder = sizes[:, None] * np.concatenate([-_LADDER[::-1], _LADDER])
    signs = np.sign(gap(ladder))
    crosses = (signs[:, :-1] * signs[:, 1:] <= 0) & (signs[:, :-1] != signs[:, 1:])
    crosses[:, len(_LADDER) - 1] &= may_be_0
    distances = np.abs(np.log(np.abs(ladder[:, 1:]) / sizes[:, None])) + _NEGATIVE * (
        ladder[:, 1:] < 0
    )
    at = np.where(crosses, distances, np.inf).argmin(axis=1)[:, None]
    ends, sign = np.take_along_axis(ladder, at + np.arange(2), 1), np.take_along_axis(signs, at, 1)
    low, high = ends[:, :1], ends[:, 1:]
    for _ in range(_HALVINGS):
        is_low = np.sign(gap(middle := (low + high) / 2)) == sign
        low, high = np.where(is_low, middle, low), np.where(is_low, high, middle)
    is_pole = np.abs(gap(low))[:, 0] > np.abs(gap(ends)).max(axis=1)
    return np.where(crosses.any(axis=1) & ~is_pole, (low + high)[:, 0] / 2, np.nan)
