"""One equation: whose it is, and the coefficient of each differential in it."""

import re
from dataclasses import replace
from typing import NamedTuple

from ...errors import EquationError
from ..syntax import FUNCTIONS, ONE, Node, has_differential, mistake_at

#: The coefficient of each differential, by its name.
Terms = dict[str, Node]

DT = Node("differential", name="dt")
_PER_TIME = Node("inv", (DT,))


class LeftSide(NamedTuple):
    """dX, dX/X, dX/dt or d log(X)."""

    column: str
    #: One of `TRANSFORMS`, or empty.
    transform: str = ""
    divisor: Node | None = None
    is_rate: bool = False

    @property
    def variable(self) -> str:
        """What the equation is for."""
        return f"{self.transform}({self.column})" if self.transform else self.column


def left_side(text: str, left: Node) -> LeftSide:
    head, divisor = left, None
    if left.op == "mul" and len(left.args) == 2 and left.args[1].op == "inv":
        head, divisor = left.args[0], left.args[1].args[0]
    if head.op == "differential":
        message = f"{head.name} stands for time or noise. Give the variable another name."
        raise mistake_at(text, head, message)
    name, transform = head.name[1:], ""
    valid = head.op == "name" and head.name.startswith("d")
    if head.op == "change":
        (call,) = head.args
        name, transform, valid = call.args[0].name, call.name or call.op, call.args[0].op == "name"
    if not valid or name in ("", *FUNCTIONS) or (name == "pi" and not head.quoted):
        message = "The left side must be d and a variable's name, as in dX, dX/X or d log(X)."
        raise mistake_at(text, left, message)
    if divisor not in (None, DT) and (transform or divisor != Node("name", name=name)):
        message = f"Only {name} or dt can divide d{name}. Move this to the right side."
        raise mistake_at(text, divisor or left, message)
    return LeftSide(name, transform, None if divisor == DT else divisor, divisor == DT)


def terms_of(text: str, left: LeftSide, right: Node) -> Terms:
    """The terms of the change in `left.variable`."""
    if left.divisor is not None:
        right = replace(right, op="mul", args=(left.divisor, right))
    return differential_terms(text, _times_dt(text, right) if left.is_rate else right)


def differential_terms(text: str, right: Node) -> Terms:
    if not has_differential(right):
        raise _no_differential(text, right)
    if right.op == "differential":
        return {right.name: replace(ONE, start=right.start, end=right.end)}
    if right.op == "add":
        collected: dict[str, list[Node]] = {}
        for term in right.args:
            for name, node in differential_terms(text, term).items():
                collected.setdefault(name, []).append(node)
        return {name: _combined("add", nodes) for name, nodes in collected.items()}
    carriers = [argument for argument in right.args if has_differential(argument)]
    if right.op not in ("mul", "neg") or len(carriers) > 1:
        raise mistake_at(
            text,
            right,
            "Each term must be a coefficient times one of dt, dW or dJ. "
            "Check for a missing + or a misplaced bracket.",
        )
    inner = differential_terms(text, carriers[0])
    if right.op == "neg":
        return {name: replace(right, args=(node,)) for name, node in inner.items()}
    others = [argument for argument in right.args if argument is not carriers[0]]
    return {
        name: _combined("mul", others if node == ONE else [*others, node])
        for name, node in inner.items()
    }


def _times_dt(text: str, rate: Node) -> Node:
    """The right side of dX/dt, in which white noise is dW/dt."""
    if not has_differential(rate):
        return replace(rate, op="mul", args=(rate, DT))
    if rate == DT:
        raise mistake_at(text, rate, "The left side is divided by dt already. Remove one of them.")
    if rate.op in ("add", "neg"):
        return replace(rate, args=tuple(_times_dt(text, term) for term in rate.args))
    if rate.op != "mul":
        return rate
    factors = [factor for factor in rate.args if factor != _PER_TIME]
    if len(rate.args) - len(factors) > 1 or not any(map(has_differential, factors)):
        raise mistake_at(text, rate, "Only a noise can be divided by dt, as in s*dW/dt.")
    return replace(
        rate, args=(*(_times_dt(text, f) if has_differential(f) else f for f in factors),)
    )


def _combined(op: str, nodes: list[Node]) -> Node:
    if len(nodes) < 2:
        return nodes[0] if nodes else ONE
    start, end = min(node.start for node in nodes), max(node.end for node in nodes)
    return Node(op, tuple(nodes), start=start, end=end)


def _no_differential(text: str, term: Node) -> EquationError:
    advice = "Put a coefficient that is a sum in brackets, as in (a + b*X) dt."
    for name in term.names():
        if glued := re.fullmatch(r"(.+)(d(?:t|[WJ]\d*))", name):
            advice = f"Did you mean '{glued[1]} {glued[2]}'?"
        elif re.fullmatch(r"d[A-Zjbq](_?\w)?", name):
            advice = f"Noise is dW, dW1, ... (Brownian) or dJ, dJ1, ... (Levy), not {name}."
    return mistake_at(text, term, f"This term has no dt, dW or dJ. {advice}")
