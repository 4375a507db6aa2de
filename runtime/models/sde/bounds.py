"""Bounds on parameters."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from symsde.arguments import by_name, number
from symsde.kernels import Array
from symsde.symbolic.errors import ParameterError


def read_bounds(bounds: Any, names: Sequence[str]) -> tuple[Array, Array]:
    """The lower and the upper bounds of all parameters, infinite where none is given."""
    box = np.tile([[-math.inf], [math.inf]], len(names))
    for name, pair in by_name(bounds, "bounds", names).items():
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise ParameterError(
                f"The bounds of {name} must be a pair, such as (0, 2) or (0, None)."
            )
        ends = box[:, names.index(name)]
        for side, value in enumerate(pair):
            if value is not None and value != ends[side]:
                ends[side] = number(value, f"A bound of {name}")
        if ends[0] >= ends[1]:
            raise ParameterError(
                f"The lower bound of {name}, {ends[0]:g}, must be below the upper, {ends[1]:g}. "
                "To hold a parameter at one value, use fit(fixed=...)."
            )
    return box[0], box[1]


def within_bounds(
    values: dict[int, float], what: str, names: Sequence[str], box: tuple[Array, Array]
) -> dict[int, float]:
    """`values`, by position, if each lies within its bounds."""
    for i, value in values.items():
        if not box[0][i] <= value <= box[1][i]:
            raise ParameterError(
                f"{names[i]} in {what} is {value:g}, outside its bounds ({box[0][i]:g}, "
                f"{box[1][i]:g}). Change the value or the bounds."
            )
    return values
