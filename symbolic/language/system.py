"""A system  dX = drift dt + scale dNoise,  in Ito's sense and with independent noises."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from .constants import constant_value
from .syntax import RELATIONS, Line, Node, spelled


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

    def coefficients(self) -> Iterator[Node]:
        """The entries of the drift, then those of the scale."""
        yield from self.drift
        for row in self.scale:
            yield from row

    @cached_property
    def uses_time(self) -> bool:
        return any("t" in node.names() for node in self.coefficients())

    @cached_property
    def comparisons(self) -> list[Node]:
        """For each indicator that varies, the difference of its sides."""
        parts = (part for coefficient in self.coefficients() for part in coefficient.walk())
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
        return named | {"t": "t"}

    @cached_property
    def identity(self) -> str:
        """The same for systems that differ only in names and spacing."""
        shape = len(self.variables), len(self.covariates), [noise[1] for noise in self.noises]
        entries = " ".join(spelled(node, self.aliases) for node in self.coefficients())
        return f"{shape} {len(self.parameters)} {entries}"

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
