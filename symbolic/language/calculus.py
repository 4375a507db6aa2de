"""Derivatives of trees, and the functions that an equation may be for.

SymPy differentiates all that is compiled. These few rules are needed to read an equation, which
must not load it.
"""

from contextlib import suppress
from functools import cache
from typing import NamedTuple

from ..errors import EquationError
from .grammar import parse_expression
from .syntax import ONE, ZERO, Node, joined, mistake_at

#: The derivative of each function of u.
_SLOPES = {
    "neg": "-1",
    "inv": "-1/u^2",
    "sqrt": "1/(2*sqrt(u))",
    "exp": "exp(u)",
    "expm1": "exp(u)",
    "log": "1/u",
    "log1p": "1/(1 + u)",
    "abs": "sign(u)",
    "sin": "cos(u)",
    "cos": "-sin(u)",
    "tan": "1 + tan(u)^2",
    "asin": "1/sqrt(1 - u^2)",
    "acos": "-1/sqrt(1 - u^2)",
    "atan": "1/(1 + u^2)",
    "sinh": "cosh(u)",
    "cosh": "sinh(u)",
    "tanh": "1 - tanh(u)^2",
}


class Transform(NamedTuple):
    """An increasing function of u, and its inverse."""

    forward: str
    inverse: str


#: The functions that can stand in  d log(S) = ...
TRANSFORMS = {
    "log": Transform("log(u)", "exp(u)"),
    "log10": Transform("log(u)/log(10)", "exp(u*log(10))"),
    "log1p": Transform("log1p(u)", "expm1(u)"),
    "logit": Transform("log(u/(1 - u))", "1/(1 + exp(-u))"),
    "sqrt": Transform("sqrt(u)", "max(u, 0)^2"),
}

_template = cache(parse_expression)


def applied(formula: str, u: Node, v: Node = ZERO) -> Node:
    """`formula` at the trees u and v. Its own nodes take the place of u in the text."""

    def placed(node: Node) -> Node:
        if node.op == "name":
            return {"u": u, "v": v}[node.name]
        return Node(node.op, (*map(placed, node.args),), "", node.number, u.start, u.end)

    return placed(_template(formula))


def derivative(text: str, node: Node, name: str) -> Node:
    """The derivative of `node` in `name`."""
    if not node.args:
        return ONE if node.op == "name" and node.name == name else ZERO
    op, args = node.op, node.args
    slopes = [derivative(text, argument, name) for argument in args]
    if op == "add" or all(slope == ZERO for slope in slopes):
        return joined("add", *slopes)
    if op == "neg":
        return joined("neg", *slopes)
    if op == "mul":
        terms = (joined("mul", *args[:k], slope, *args[k + 1 :]) for k, slope in enumerate(slopes))
        return joined("add", *terms)
    if op == "pow":
        partials = [applied("v*u^(v - 1)", *args), applied("u^v*log(u)", *args)]
    elif op in ("min", "max"):  # Of equal arguments, the first counts.
        strict = "greater" if op == "max" else "less"
        partials = [
            joined(
                "mul",
                *(joined(strict, u, other) for other in args[:k]),
                *(joined(f"{strict}_equal", u, other) for other in args[k + 1 :]),
            )
            for k, u in enumerate(args)
        ]
    elif op in _SLOPES:
        partials = [applied(_SLOPES[op], *args)]
    else:
        message = f"This jumps with {name}, so it has no derivative. Write out the Ito equation."
        raise mistake_at(text, node, message)
    return joined("add", *(joined("mul", *pair) for pair in zip(partials, slopes, strict=True)))


def slope_if_linear(node: Node, name: str) -> Node | None:
    """The derivative in `name`, if it does not depend on that."""
    with suppress(EquationError):
        if name not in (slope := derivative("", node, name)).names():
            return slope
    return None
