"""Parts of a tree that hold no names, and how large a tree may be."""

import math
import operator
from collections.abc import Callable

from ..errors import EquationError
from .syntax import Node, mistake_at

MAX_DEGREE = 100
#: The most nodes and levels in a tree, once definitions and correlations are written out.
MAX_NODES, MAX_LEVELS = 20_000, 100

_OPERATIONS: dict[str, Callable[..., float]] = {
    "pi": lambda: math.pi,
    "add": lambda *terms: math.fsum(terms),
    "mul": lambda *factors: math.prod(factors),
    "neg": operator.neg,
    "inv": lambda x: 1 / x,
    "sign": lambda x: (x > 0) - (x < 0),
    "abs": abs,
    "min": min,
    "max": max,
    "greater": operator.gt,
    "greater_equal": operator.ge,
    "less": operator.lt,
    "less_equal": operator.le,
}


def constant_value(node: Node) -> float | None:
    """The value of a node without names; None if it has any, and NaN if it has no value."""
    if node.op in ("name", "number"):
        return float(node.number) if node.op == "number" else None
    values = []
    for argument in node.args:
        if (value := constant_value(argument)) is None:
            return None
        values.append(value)
    try:
        value = float((_OPERATIONS.get(node.op) or getattr(math, node.op))(*values))
    except (ArithmeticError, ValueError):
        return math.nan
    return value if math.isfinite(value) else math.nan


def check_sizes(text: str, node: Node) -> float:
    """Refuse constants without a value and huge powers. Returns the degree of `node`."""
    degrees = [check_sizes(text, argument) for argument in node.args]
    value = constant_value(node)
    if value is not None and math.isnan(value):
        raise mistake_at(text, node, "This has no finite value. Correct it.")
    if node.op == "name" or value is not None:
        return float(value is None)
    degree = 1.0
    if node.op == "pow" and (exponent := constant_value(node.args[1])) is not None:
        degree = degrees[0] * abs(exponent)
    elif node.op in ("add", "mul", "neg", "inv"):
        degree = sum(degrees) if node.op == "mul" else max(degrees)
    if degree > MAX_DEGREE:
        message = f"The powers here add up to more than {MAX_DEGREE}. Lower them."
        raise mistake_at(text, node, message)
    return degree


def within_limits(text: str, node: Node) -> Node:
    """`node`, unless it is too large. It may hold one part many times over."""
    level, count = [node], 0
    for _ in range(MAX_LEVELS):
        if (count := count + len(level)) + sum(len(part.args) for part in level) > MAX_NODES:
            break
        if not (level := [argument for part in level for argument in part.args]):
            return node
    raise too_large(text, node)


def too_large(text: str, node: Node) -> EquationError:
    message = (
        f"Written out, this has over {MAX_NODES:,} parts or {MAX_LEVELS} levels. Use fewer "
        "definitions within each other, or fewer correlations."
    )
    return mistake_at(text, node, message)
