"""The tree that the grammar builds. Loads no SymPy."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from ..errors import EquationError

#: The functions that users may call, each with its fewest and most arguments.
FUNCTIONS: dict[str, tuple[int, int]] = {
    **dict.fromkeys(("sqrt", "exp", "log", "expm1", "log1p", "abs", "sign"), (1, 1)),
    **dict.fromkeys(("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"), (1, 1)),
    **dict.fromkeys(("min", "max"), (2, 10)),
}
#: Expressions over the columns of a file may also take the change from row to row.
COLUMN_FUNCTIONS = {**FUNCTIONS, "diff": (1, 1)}
#: The comparisons. Each is 1 where it holds, and 0 elsewhere.
RELATIONS = {">": "greater", ">=": "greater_equal", "<": "less", "<=": "less_equal"}
#: The ring that makes an integral Stratonovich's.
RING = "\u2218"


@dataclass(frozen=True)
class Node:
    """A leaf or an operation, and the stretch of text it came from.

    Leaves: "number", "pi", "name", "differential". Operations: "add" and "mul" of any number of
    arguments, "neg", "inv" (a divisor within "mul"), "pow", the names in COLUMN_FUNCTIONS, and
    those of RELATIONS. Three more last only until a system is built: "call" of a function that the
    text defines, "change", which is the d of d log(S), and "law", which is all that follows a ~.
    """

    op: str
    args: tuple[Node, ...] = ()
    name: str = ""
    number: Fraction = Fraction(0)
    start: int = field(default=0, compare=False, repr=False)
    end: int = field(default=0, compare=False, repr=False)
    depth: int = field(default=0, compare=False, repr=False)
    #: Whether a name stood in back-quotes, so that it is beyond doubt.
    quoted: bool = field(default=False, compare=False, repr=False)

    def walk(self) -> Iterator[Node]:
        """This node and all below it, in the order of the text."""
        yield self
        for argument in self.args:
            yield from argument.walk()

    def names(self) -> list[str]:
        """The names used, in order of first appearance."""
        return list(dict.fromkeys(node.name for node in self.walk() if node.op == "name"))


ZERO = Node("number")
ONE = Node("number", number=Fraction(1))
#: The left and the right side of a line.
Line = tuple[Node, Node]


def joined(op: str, *args: Node) -> Node:
    """A node that spans its arguments. Sums and products leave out what has no effect."""
    if op in ("mul", "neg") and ZERO in args:
        return ZERO
    if op in ("add", "mul"):
        neutral = ZERO if op == "add" else ONE
        args = tuple(argument for argument in args if argument != neutral)
        if len(args) < 2 and not (args and args[0].op == "inv"):
            return args[0] if args else neutral
    placed = [argument for argument in args if argument.end] or args
    return Node(op, args, start=min(a.start for a in placed), end=max(a.end for a in placed))


def rewritten(node: Node, rule: Callable[[Node], Node | None]) -> Node:
    """`node` with each outermost part replaced for which `rule` gives something."""
    if (found := rule(node)) is not None:
        return found
    return replace(node, args=tuple(rewritten(a, rule) for a in node.args)) if node.args else node


def substituted(node: Node, values: Mapping[str, Node]) -> Node:
    """`node` with `values` for some of its names."""
    return rewritten(node, lambda part: values.get(part.name) if part.op == "name" else None)


def has_differential(node: Node) -> bool:
    return any(part.op == "differential" for part in node.walk())


def quoted(name: str) -> str:
    """A name as the grammar must have it."""
    special = name in ("pi", "\u03c0") or re.fullmatch(r"d(t|[WJ][0-9]*)", name)
    return name if name.isidentifier() and not special else f"`{name}`"


def spelled(node: Node, aliases: Mapping[str, str]) -> str:
    """Text that is the same for trees that differ only in their names."""
    if node.op == "name":
        return aliases[node.name]
    if node.op == "number":
        return str(node.number)
    return f"{node.op}({','.join(spelled(argument, aliases) for argument in node.args)})"


def mistake(text: str, start: int, end: int, message: str) -> EquationError:
    """An error that shows its line of `text`, with carets under start:end."""
    first = max(text.rfind("\n", 0, start) + 1, start - 60)
    line = text[first:].split("\n", 1)[0][: start - first + 60]
    shown = "".join(character if character.isprintable() else " " for character in line)
    carets = "^" * max(1, min(end, first + len(line)) - start)
    return EquationError(f"{message}\n    {shown}\n    {' ' * (start - first)}{carets}")


def mistake_at(text: str, node: Node, message: str) -> EquationError:
    """The same, with carets under `node`."""
    return mistake(text, node.start, node.end, message)
