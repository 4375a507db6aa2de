"""Between a column and the function of it that an equation is for, as S and log(S).

A `transform` is one of `TRANSFORMS`, or empty for none.
"""

from typing import Any

import numpy as np

from symsde.symbolic.language.calculus import TRANSFORMS, applied, derivative
from symsde.symbolic.language.syntax import Node

from .expressions import evaluate

_U = Node("name", name="u")


def forward(transform: str, column: Any) -> Any:
    """Not finite outside the function's domain."""
    return _at(applied(TRANSFORMS[transform].forward, _U), column) if transform else column


def backward(transform: str, state: Any) -> Any:
    return _at(applied(TRANSFORMS[transform].inverse, _U), state) if transform else state


def log_slope(transform: str, column: Any) -> Any:
    """What turns a log density of the function into one of the column."""
    slope = derivative("", applied(TRANSFORMS[transform].forward, _U), "u")
    with np.errstate(all="ignore"):
        return np.log(_at(slope, column))


def _at(node: Node, values: Any) -> Any:
    return evaluate(node, {"u": values})
