"""Start values by dimensional analysis.

Terms that are added should be of like size, the argument of a function of size 1, and drift and
scale of the size that the data show. In logarithms those are linear equations in the sizes of the
parameters, so the guesses follow any change of units.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from symsde.data.expressions import evaluate
from symsde.kernels import Array
from symsde.symbolic.language.equations import ZERO, System
from symsde.symbolic.language.syntax import Node

from .sample import Sample, Series, by_user_name

#: Candidates run from this many decades below a parameter's natural size to this many above.
_DECADES = -2.0, 2.0
_STEPS_USED = 512


@dataclass(frozen=True)
class Guesses:
    """Where each parameter is likely to be."""

    centre: Array
    sizes: Array
    #: For a parameter that data are subtracted from, such as m in m - X, those data.
    locations: dict[int, Array]

    def spread(self, i: int, uniform: Array, lower: float, upper: float, positive: bool) -> Array:
        """Candidates for parameter i, from numbers in (0, 1): over its box if it has one."""
        if np.isfinite(lower) and np.isfinite(upper):
            return lower + (upper - lower) * uniform
        if i in self.locations:
            # Half lie among the data, and a quarter on each side, as c must in sqrt(X - c).
            values, position = self.locations[i], 2 * uniform - 0.5
            beyond = np.abs(position - 0.5) - 0.5
            gap = np.where(beyond > 0, values.std() * 10 ** (5 * beyond - 1), 0)
            among = np.quantile(values, np.clip(position, 0, 1))
            return np.asarray(np.clip(among + np.sign(position) * gap, lower, upper))
        one_sided = np.isfinite(lower) or np.isfinite(upper)
        signed = (
            uniform
            if one_sided or positive
            else (uniform - 1 / 3) * np.where(uniform < 1 / 3, 3, 1.5)
        )
        sizes = self.sizes[i] * 10 ** (_DECADES[0] + np.abs(signed) * np.ptp(_DECADES))
        if one_sided:
            return np.asarray(lower + sizes if np.isfinite(lower) else upper - sizes)
        return np.asarray(np.sign(signed) * sizes)


def guess(sample: Sample, known: dict[int, float], lower: Array, upper: Array) -> Guesses:
    """Guesses for every parameter. Those in `known` keep their values."""
    system, series = sample.system, sample.thinned(_STEPS_USED)
    balance = _Balance(system, series, known)
    h = series["h"]
    span = (h.mean() if isinstance(h, np.ndarray) else h) * sample.count
    with np.errstate(all="ignore"):
        for k, (drift, row) in enumerate(zip(system.drift, system.scale, strict=True)):
            changes = series[f"x{k}_end"] - series[f"x{k}"]
            scale = _log_size(changes / np.sqrt(series["h"]))
            for entry in row:
                balance.require(entry, scale, weight=1.0)
            balance.require(drift, scale + np.log(3 / np.sqrt(span)), weight=0.1)
    sizes = balance.solve()
    centre = 0.7 * sizes  # Not 1, where sqrt(1 - rho^2) and 1/(1 - a) break down.
    for i, values in balance.locations.items():
        side = balance.sides.get(i, 0)
        centre[i] = np.sort(values)[(1 + side) * (len(values) - 1) // 2]
        centre[i] += side and 2 * side * values.std()
    for i in np.flatnonzero((centre <= lower) | (centre >= upper)).tolist():
        inward = min(sizes[i], (upper[i] - lower[i]) / 2)
        if lower[i] < -centre[i] < upper[i]:
            centre[i] = -centre[i]
        else:
            centre[i] = lower[i] + inward if centre[i] <= lower[i] else upper[i] - inward
    centre[list(known)] = list(known.values())
    return Guesses(centre, sizes, balance.locations)


class _Balance:
    """Equations in log sizes. A form has a coefficient for each parameter, then a constant."""

    def __init__(self, system: System, series: Series, known: dict[int, float]) -> None:
        self._position = {name: i for i, name in enumerate(system.parameters)}
        self._values = by_user_name(system, series)
        self._values |= {
            system.parameters[i]: np.float64(value) for i, value in known.items() if value
        }
        self._unit = np.eye(len(self._position) + 1)
        # A faint pull towards size 1 settles what nothing else does.
        self._rows = list(1e-4 * self._unit[:-1])
        self.locations: dict[int, Array] = {}
        #: -1 or 1 for a location that must lie below or above the data.
        self.sides: dict[int, int] = {}

    def require(self, node: Node, log_size: float, weight: float) -> None:
        if node != ZERO:
            self._rows.append(weight * (self._form(node) - log_size * self._unit[-1]))

    def solve(self) -> Array:
        rows = np.array(self._rows)
        rows = rows[np.isfinite(rows).all(axis=1)]
        logs = np.linalg.lstsq(rows[:, :-1], -rows[:, -1], rcond=None)[0]
        return np.asarray(np.exp(logs.clip(-300, 300)))

    def _is_data(self, node: Node) -> bool:
        return (
            node.name in self._values if node.op == "name" else all(map(self._is_data, node.args))
        )

    def _form(self, node: Node, positive: bool = False) -> Array:
        """`positive` is whether `node` is a factor under a root, a power or a logarithm."""
        if node.op == "name" and node.name not in self._values:
            return np.asarray(self._unit[self._position[node.name]])
        if self._is_data(node):
            return np.asarray(_log_size(evaluate(node, self._values)) * self._unit[-1])
        whole_power = (
            node.op == "pow" and node.args[1].op == "number" and node.args[1].number % 1 == 0
        )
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
            return 0.7 * forms[0]
        if (power := {"neg": 1, "abs": 1, "inv": -1, "sqrt": 0.5}.get(node.op)) is not None:
            return power * forms[0]
        self._rows.append(forms[0] * (0.01 if node.op in ("log", "sign") else 1))
        return np.zeros(len(self._unit))

    def _location(self, node: Node, positive: bool) -> Array | None:
        """For m - X or X - m, note where m lies; the difference has the size of X's spread."""
        if (
            node.op != "add"
            or len(node.args) != 2
            or [a.op == "neg" for a in node.args].count(True) != 1
        ):
            return None
        terms = [term.args[0] if term.op == "neg" else term for term in node.args]
        for parameter, data in (terms, terms[::-1]):
            if parameter.op == "log" and self._is_data(data):  # As in log(m) - log(X).
                self.require(parameter.args[0], np.mean(evaluate(data, self._values)), weight=10.0)
            unknown = parameter.op == "name" and not self._is_data(parameter)
            if unknown and self._is_data(data) and np.ndim(values := evaluate(data, self._values)):
                i = self._position[parameter.name]
                self.locations[i] = values
                if positive:
                    self.sides[i] = 1 if parameter in node.args else -1
                return np.asarray(np.log(values.std()) * self._unit[-1])
        return None


def _log_size(values: Array) -> float:
    return float(np.log(np.add.reduce(np.abs(values), axis=None) / np.size(values)))
