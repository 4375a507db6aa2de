"""The tree that the grammar builds. Loads no SymPy."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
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


@dataclass(frozen=True)
class Node:
    """A leaf or an operation, and the stretch of text it came from.

    Leaves: "number", "pi", "name", "differential". Operations: "add" and "mul" of any number of
    arguments, "neg", "inv" (a divisor within "mul"), "pow", and the names in COLUMN_FUNCTIONS.
    """

    op: str
    args: tuple[Node, ...] = ()
    name: str = ""
    number: Fraction = Fraction(0)
    start: int = field(default=0, compare=False, repr=False)
    end: int = field(default=0, compare=False, repr=False)
    depth: int = field(default=0, compare=False, repr=False)

    def walk(self) -> Iterator[Node]:
        """This node and all below it, in the order of the text."""
        yield self
        for argument in self.args:
            yield from argument.walk()

    def names(self) -> list[str]:
        """The names used, in order of first appearance."""
        return list(dict.fromkeys(node.name for node in self.walk() if node.op == "name"))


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
