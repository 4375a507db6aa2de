"""The sizes of parameters, by dimensional analysis.

Terms that are added should be of like size, the argument of a function of size 1, and drift and
scale of the size that the data show. In logarithms those are linear equations in the sizes of the
parameters, so start values follow any change of units.
"""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from symsde.data.expressions import evaluate
from symsde.kernels import Array
from symsde.symbolic.language.syntax import RELATIONS, ZERO, Node, rewritten

#: A parameter starts at this share of its size. At 1, sqrt(1 - rho^2) and 1/(1 - a) break down.
SHARE = 0.7
#: A correlation starts here, where any number of them are valid together.
WEAK = 0.01
#: Weights of the equations that say more or less than the usual one.
SURE, ROUGH, _DOUBTFUL, _FAINT = 10.0, 0.1, 0.01, 1e-4
#: Sizes stay within exp of this either way, so that their squares are finite.
_LARGEST_LOG = 300
#: The power of its argument's size that each of these functions has.
_POWERS = {"neg": 1, "abs": 1, "inv": -1, "sqrt": 0.5}


class SizeEquations:
    """Equations in log sizes. A form has a coefficient for each parameter, then a constant."""

    def __init__(self, unknowns: Sequence[str], values: Mapping[str, Any]) -> None:
        """A name among `values` is data, even if it is among the `unknowns`."""
        self._position, self._values = {name: i for i, name in enumerate(unknowns)}, values
        self._unit = np.eye(len(self._position) + 1)
        # A faint pull towards size 1 settles what nothing else does.
        self._rows = list(_FAINT * self._unit[:-1])
        self._sizes: dict[int, float | Array] = {}
        self.locations: dict[int, Array] = {}
        #: -1 or 1 for a location that must lie below or above the data.
        self.sides: dict[int, int] = {}

    def require(self, node: Node, log_size: float | Array, weight: float = 1.0) -> None:
        """An array gives a size for each of several solutions."""
        if node != ZERO:
            row = weight * self._form(node)
            self._sizes[len(self._rows)] = weight * log_size
            self._rows.append(row)

    def solve(self, spread: Callable[[int], Array] | None = None) -> Array:
        """The sizes. For several, `spread(count)` gives errors as (equation, solution)."""
        rows = np.array(self._rows)
        sides = -rows[:, -1:] if spread is None else spread(len(rows)) - rows[:, -1:]
        for k, log_size in self._sizes.items():
            sides[k] = log_size - rows[k, -1]
        sides[: len(self._position)] = 0
        kept = np.isfinite(rows).all(axis=1) & np.isfinite(sides).all(axis=1)
        logs = np.linalg.lstsq(rows[kept, :-1], sides[kept], rcond=None)[0]
        sizes = np.exp(logs.clip(-_LARGEST_LOG, _LARGEST_LOG)).T
        return np.asarray(sizes[0] if spread is None else sizes)

    def _is_data(self, node: Node) -> bool:
        return (
            node.name in self._values if node.op == "name" else all(map(self._is_data, node.args))
        )

    def _form(self, node: Node, positive: bool = False) -> Array:
        """`positive` is whether `node` is a factor under a root, a power or a logarithm."""
        if node.op == "name" and node.name not in self._values:
            return np.asarray(self._unit[self._position[node.name]])
        if self._is_data(node):
            return np.asarray(log_size_of(evaluate(node, self._values)) * self._unit[-1])
        if node.op in RELATIONS.values():
            self._form(Node("add", (node.args[0], Node("neg", node.args[1:]))))
            return np.zeros(len(self._unit))
        exponent = node.args[1] if node.op == "pow" else None
        whole_power = exponent is not None and exponent.op == "number" and exponent.number % 1 == 0
        rooted = node.op in ("sqrt", "log", "pow") and not whole_power
        inherited = positive and node.op in ("mul", "inv")
        forms = [self._form(argument, rooted or inherited) for argument in node.args]
        if node.op in ("add", "min", "max"):
            forms = [form for form in forms if math.isfinite(form[-1])] or forms
            self._rows += [form - forms[0] for form in forms[1:]]
            difference = self._location(node, positive)
            return forms[0] if difference is None else difference
        if node.op == "mul":
            return np.asarray(sum(forms))
        if node.op == "pow":
            if self._is_data(node.args[1]):
                return float(np.mean(evaluate(node.args[1], self._values))) * forms[0]
            self._rows.append(forms[1])
            return SHARE * forms[0]
        if node.op in _POWERS:
            return _POWERS[node.op] * forms[0]
        self._rows.append(forms[0] * (_DOUBTFUL if node.op in ("log", "sign") else 1))
        return np.zeros(len(self._unit))

    def _location(self, node: Node, positive: bool) -> Array | None:
        """For m - X or X - m, note where m lies; the difference has the size of X's spread."""
        if node.op != "add" or sorted(term.op == "neg" for term in node.args) != [False, True]:
            return None
        terms = [term.args[0] if term.op == "neg" else term for term in node.args]
        for parameter, data in (terms, terms[::-1]):
            if parameter.op == "log" and self._is_data(data):  # As in log(m) - log(X).
                self.require(parameter.args[0], np.mean(evaluate(data, self._values)), SURE)
            unknown = parameter.op == "name" and not self._is_data(parameter)
            if unknown and self._is_data(data) and np.ndim(values := evaluate(data, self._values)):
                i = self._position[parameter.name]
                self.locations[i] = values
                if positive:
                    self.sides[i] = 1 if parameter in node.args else -1
                return np.asarray(np.log(values.std()) * self._unit[-1])
        return None


def states_first(node: Node, states: Collection[str]) -> Node:
    """A sum takes the size of its first term, and m - X should have that of X."""

    def ordered(part: Node) -> Node | None:
        if part.op != "add":
            return None
        terms = [states_first(term, states) for term in part.args]
        terms.sort(key=lambda term: any(name in states for name in term.names()), reverse=True)
        return replace(part, args=tuple(terms))

    return rewritten(node, ordered)


def log_size_of(values: Array) -> float:
    return float(np.log(np.add.reduce(np.abs(values), axis=None) / np.size(values)))
