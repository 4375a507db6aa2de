"""A user's expression of the parameters, with its gradient."""

from collections.abc import Mapping

import sympy as sp

from .kernels.kernel import Module, Point, Steps
from .language.syntax import Node
from .sde.coefficients import from_tree


def module(tree: Node, text: str, aliases: Mapping[str, str]) -> Module:
    """The kernel's scalars are the aliases, in their order."""
    value, steps = from_tree(tree, text, aliases), Steps()
    scalars = [sp.Symbol(alias) for alias in aliases.values()]
    kernel = Point(
        name="derived",
        doc="The expression and its gradient.",
        scalars=scalars,
        outputs={"value": value, "gradient": [steps.diff(value, symbol) for symbol in scalars]},
    )
    return Module(source="an expression", doc="A derived quantity.", kernels=[kernel])
