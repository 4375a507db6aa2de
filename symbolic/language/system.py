"""A system  dX = drift dt + scale dNoise,  in Ito's sense and with independent noises."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from .constants import constant_value
from .syntax import RELATIONS, ZERO, Line, Node, joined, spelled

#: The laws through which a column can be seen, with their arguments. A lognormal column is read as
#: a normal one in logarithms.
READING_LAWS = {
    "normal": ("mean", "sd"),
    "lognormal": ("mean_of_log", "sd"),
    "student_t": ("location", "scale", "df"),
    "poisson": ("mean",),
    "negative_binomial": ("mean", "size"),
    "binomial": ("trials", "p"),
}
_COUNT_LAWS = "poisson", "negative_binomial", "binomial"


class Reading(NamedTuple):
    """A column, or a function of it, follows one of the `READING_LAWS`."""

    column: str
    transform: str
    law: str
    arguments: tuple[Node, ...]

    @property
    def is_count(self) -> bool:
        return self.law in _COUNT_LAWS

    @property
    def mean(self) -> Node:
        """For Student's law, its centre."""
        return joined("mul", *self.arguments) if self.law == "binomial" else self.arguments[0]

    @property
    def sd(self) -> Node:
        """The scale of the error. That of a count is no argument of its law, and stands as ZERO."""
        return ZERO if self.is_count else self.arguments[1]

    @property
    def label(self) -> str:
        """What follows the law: the column, or a function of it such as log(Y)."""
        return f"{self.transform}({self.column})" if self.transform else self.column

    def names(self) -> set[str]:
        return {name for node in self.arguments for name in node.names()}


class Start(NamedTuple):
    """The law of a state, by position, in the first row. Without `sd`, its value is `mean`."""

    state: int
    mean: Node
    sd: Node | None

    def arguments(self) -> tuple[Node, Node]:
        return self.mean, self.sd or ZERO


def at_start(column: str) -> str:
    """The name that X(0) has in a tree. No name in a text has a back-quote."""
    return f"{column}`0"


@dataclass(frozen=True)
class System:
    """Equations with every name given its role. A coefficient that is absent is ZERO."""

    text: str
    #: What the equations are for, such as X or log(S); the name of each in the data, X or S; and
    #: the function between the two, if any.
    variables: tuple[str, ...]
    columns: tuple[str, ...]
    transforms: tuple[str, ...]
    covariates: tuple[str, ...]
    parameters: tuple[str, ...]
    noises: tuple[str, ...]
    drift: tuple[Node, ...]
    #: A row for each variable, a column for each noise.
    scale: tuple[tuple[Node, ...], ...]
    #: The lines of the text, as they were read.
    lines: tuple[Line, ...]
    #: The parameters that are correlations, and what has a value only if all of those are valid.
    correlations: tuple[str, ...] = ()
    pivots: tuple[Node, ...] = ()
    is_stratonovich: bool = False
    #: Whether the text needed more than the grammar; and where it may have been misread.
    is_translated: bool = False
    doubts: tuple[str, ...] = ()
    #: The observation lines, the starts, and the positions of the states that are not in the data.
    readings: tuple[Reading, ...] = ()
    starts: tuple[Start, ...] = ()
    hidden: tuple[int, ...] = ()

    def coefficients(self) -> Iterator[Node]:
        """The entries of the drift, then those of the scale."""
        yield from self.drift
        for row in self.scale:
            yield from row

    def expressions(self) -> Iterator[Node]:
        """The coefficients, and then the arguments of every law."""
        yield from self.coefficients()
        for reading in self.readings:
            yield from reading.arguments
        for start in self.starts:
            yield from start.arguments()

    @cached_property
    def seen(self) -> list[Reading]:
        """How each column of the data arises. A state that is not hidden is seen exactly."""
        named = zip(self.columns, self.transforms, self.variables, strict=True)
        exact = [
            Reading(name, f, "normal", (Node("name", name=variable), ZERO))
            for name, f, variable in named
        ]
        return [*(exact[k] for k in self.exact), *self.readings]

    @cached_property
    def needs_filter(self) -> bool:
        """Whether the likelihood is more than that of each step given the last."""
        return bool(self.hidden or self.readings or any(each.sd for each in self.starts))

    @cached_property
    def uses_time(self) -> bool:
        return any("t" in node.names() for node in self.expressions())

    @cached_property
    def moves_with_time(self) -> bool:
        """Whether t stands in a coefficient, and not only in a law."""
        return any("t" in node.names() for node in self.coefficients())

    @property
    def exact(self) -> list[int]:
        """The states that are seen. They are the first columns."""
        return [k for k in range(len(self.variables)) if k not in self.hidden]

    def holds_state(self, node: Node) -> bool:
        return not set(self.variables).isdisjoint(node.names())

    @cached_property
    def comparisons(self) -> list[Node]:
        """For each indicator that varies, the difference of its sides."""
        parts = (part for node in self.expressions() for part in node.walk())
        sides = dict.fromkeys(part.args for part in parts if part.op in RELATIONS.values())
        gaps = (Node("add", (left, Node("neg", (right,)))) for left, right in sides)
        return [gap for gap in gaps if not set(gap.names()) <= set(self.parameters)]

    @cached_property
    def thresholds(self) -> list[int]:
        """The positions of the parameters within those."""
        inside = {name for gap in self.comparisons for name in gap.names()}
        return [i for i, name in enumerate(self.parameters) if name in inside]

    @cached_property
    def levy(self) -> tuple[str, ...]:
        """The noises that are Levy processes."""
        return tuple(noise for noise in self.noises if noise.startswith("dJ"))

    @cached_property
    def aliases(self) -> dict[str, str]:
        """The name in code for each of the user's names, which never reach code themselves."""
        groups = {"x": self.variables, "z": self.covariates, "p": self.parameters}
        named = {n: f"{prefix}{i}" for prefix, names in groups.items() for i, n in enumerate(names)}
        firsts = {at_start(name): f"first{k}" for k, name in enumerate(self.columns) if self.starts}
        return named | firsts | {"t": "t"}

    @cached_property
    def identity(self) -> str:
        """The same for systems that differ only in names and spacing."""
        shape = len(self.variables), len(self.covariates), [noise[1] for noise in self.noises]
        entries = " ".join(spelled(node, self.aliases) for node in self.expressions())
        starts = [(each.state, each.sd is None) for each in self.starts]
        laws = [each.law for each in self.readings]
        return f"{shape} {len(self.parameters)} {entries} {self.hidden} {starts} {laws}"

    @cached_property
    def unobserved(self) -> "System":
        """The same states without the observation lines. A stand-in shows the first of them."""
        if not self.readings:
            return self
        first = Reading("", "", "normal", (Node("name", name=self.variables[0]), ZERO))
        return replace(self, readings=(first,))

    def source(self, node: Node) -> str:
        """The text that `node` came from."""
        return self.text[node.start : node.end]


def with_exponents(system: System, values: Mapping[str, float]) -> System:
    """`system` with numbers for the exponents that `values` make whole or half, as in X^g."""

    def put_in(node: Node) -> Node:
        if node.op == "name" and node.name in values:
            return Node("number", number=Fraction(values[node.name]))
        return replace(node, args=tuple(map(put_in, node.args)))

    def change(node: Node) -> Node:
        args = tuple(map(change, node.args))
        if node.op == "pow" and (value := constant_value(put_in(args[1]))) in (0, 0.5, 1, 2):
            args = args[0], Node("number", number=Fraction(value or 0))
        return replace(node, args=args) if args else node

    if not values:
        return system
    scale = tuple(tuple(map(change, row)) for row in system.scale)
    return replace(system, drift=tuple(map(change, system.drift)), scale=scale)
