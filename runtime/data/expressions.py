"""The value of a parsed expression over arrays."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from symsde.symbolic.language.syntax import RELATIONS, Node

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "add": lambda *terms: reduce(np.add, terms),
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
    "neg": np.negative,
    "inv": np.reciprocal,
    "pow": np.power,
    "pi": lambda: np.float64(np.pi),
}


def evaluate(node: Node, values: Mapping[str, Any]) -> Any:
    """`node` with `values` for its names. Outside a function's domain the result is not finite."""
    with np.errstate(all="ignore"):
        return _evaluate(node, values)


def _evaluate(node: Node, values: Mapping[str, Any]) -> Any:
    if node.op == "number":
        return np.float64(node.number)
    if node.op in ("name", "differential"):
        return values[node.name]
    if node.op == "mul":
        product = np.float64(1)
        for factor in node.args:
            if factor.op == "inv":
                product = product / _evaluate(factor.args[0], values)
            else:
                product = product * _evaluate(factor, values)
        return product
    operation = _OPERATIONS.get(node.op) or getattr(np, node.op)
    arguments = [_evaluate(argument, values) for argument in node.args]
    if node.op in RELATIONS.values():  # A comparison with what has no value has none.
        return np.where(np.isnan(arguments[0] - arguments[1]), np.nan, operation(*arguments))
    return operation(*arguments)
