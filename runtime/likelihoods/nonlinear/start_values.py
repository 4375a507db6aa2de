"""Start values for hidden states that are not linear.

As for the Kalman filter, rates and shares of noise are drawn at random, and dimensional analysis
turns each draw into parameters. That gives sizes, but not levels, such as the m about which X must
lie for exp(X) to match some counts. So each law is then solved for the state that gives the
column's level, each drift for the parameter that holds its state there, and each start for its own.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from symsde.data.expressions import evaluate
from symsde.filters.nonlinear.series import nonlinear_form
from symsde.filters.rows import Rows
from symsde.kernels import Array
from symsde.likelihoods.dimensions import ROUGH, SURE, WEAK, SizeEquations, states_first
from symsde.likelihoods.parameters import ParameterSpace, drawn_within
from symsde.symbolic.language.syntax import ZERO, Node, joined
from symsde.symbolic.language.system import Reading, System, at_start

from .roots import solve_for_one

#: Rates run from the first multiple of 1/span to the second of 1/dt.
_SLOWEST, _FASTEST = 2.0, 1.5
#: In logarithms, the SD of each equation's error, and that between rates that are alike.
_UNLIKE = 0.6
#: The ranges of: an error's SD, as a share of a change; a state's spread, as one of its size, if it
#: is positive and if it is not; the size of a negative binomial law; and Student's df.
_ERRORS, _VARIATION, _SPREAD = (0.1, 1.0), (0.05, 1.0), (0.3, 1.5)
_SIZES, _DEGREES = (2, 30), (4, 10)
#: The rows whose values tell the sizes, and those that tell a start.
_ROWS, _FIRST_ROWS = 2_000, 2


class Guesses(NamedTuple):
    """Rows of parameters, of which the first is moderate; and the first states that go with it."""

    thetas: Array
    #: A centre and a size for each state.
    states: Array
    #: The logarithm of the rate that each was drawn for.
    rates: Array


class _Column(NamedTuple):
    """`node` should be about `level` over the rows, and about `first` at the start."""

    reading: Reading
    node: Node
    level: Array
    first: float
    spread: float
    change: float


class _Guessing:
    def __init__(self, system: System, rows: Rows, space: ParameterSpace, count: int) -> None:
        self.system, self.rows, self.space, self.count = system, rows, space, count
        self.form, self.rng = nonlinear_form(system), np.random.default_rng(0)
        self.states, self.exact = set(system.variables), system.exact
        self.inputs = {
            name: np.nan_to_num(own := rows.inputs[alias][:_ROWS], nan=np.nanmedian(own))
            for name, alias in system.aliases.items()
            if alias in rows.inputs
        }
        self._started = {each.state for each in system.starts if each.mean != ZERO}
        self.columns = [*map(self._column, system.seen, rows.y)]
        self.span = float(rows.steps_to(0, min(rows.count, _ROWS)).sum()) or rows.dt
        self.rates = self.drawn([min(_SLOWEST / self.span, 1 / rows.dt), _FASTEST / rows.dt])

    def _column(self, reading: Reading, y: Array) -> _Column:
        y = y[~np.isnan(y)][:_ROWS] if not np.isnan(y).all() else np.ones(1)
        spread = float(y.std()) or float(np.abs(y).max()) or 1.0
        change = math.sqrt(np.mean(np.diff(y) ** 2) / 2) if y.std() else spread
        if not self.system.holds_state(reading.mean):
            return _Column(reading, reading.sd, np.full(self.count, spread), spread, spread, change)
        level, first = np.full(self.count, y.mean()), float(y[:_FIRST_ROWS].mean())
        if self.system.starts:  # A state that starts far off comes to rest at the end, if at all.
            level[2::4] = y[-len(y) // 10 :].mean()
        if reading.is_count:
            level, first = np.maximum(level, 0.5 / len(y)), max(first, 0.5)
        return _Column(reading, reading.mean, level, first, spread, change)

    def drawn(self, ends: Sequence[float]) -> Array:
        """Logarithms, evenly spread in random order. The first is in the middle."""
        low, high = np.log(ends)
        return np.append(
            (low + high) / 2, self.rng.permutation(np.linspace(low, high, self.count - 1))
        )

    def sizes(self) -> Array:
        """As (guess, name), for the parameters and then the states."""
        system, space = self.system, self.space
        held = {space.names[i]: np.float64(value) for i, value in space.fixed.items() if value}
        names = [*space.names, *system.variables, *map(at_start, system.columns)]
        equations = SizeEquations(names, self.inputs | held)
        for column in self.columns:
            self._require_of_column(equations, column)
        for k, name in enumerate(system.variables):
            rate = self.rates + self.noise() * (len(system.variables) > 1)
            self._require_of_state(equations, k, rate)
            per_state = Node("inv", (Node("name", name=name),))
            first = Node("name", name=at_start(system.columns[k]))
            equations.require(joined("mul", first, per_state), 0.0)
            is_sole = k in self.form.positive and k not in self._read()  # No column tells its size.
            for node in (n for each in system.starts if each.state == k for n in each.arguments()):
                weight = 1.0 if node.names() else SURE * is_sole
                equations.require(joined("mul", node, per_state), 0.0, weight)
        return equations.solve(lambda size: np.array([self.noise() for _ in range(size)]))

    def noise(self) -> Array:
        return np.append(0, self.rng.normal(0, _UNLIKE, self.count - 1))

    def _read(self) -> set[int]:
        names = {name for column in self.columns for name in column.node.names()}
        return {k for k, name in enumerate(self.system.variables) if name in names}

    def _require_of_column(self, equations: SizeEquations, column: _Column) -> None:
        reading, node = column.reading, column.node
        positive = {self.system.variables[k] for k in self.form.positive}
        if not self.system.holds_state(reading.mean):
            equations.require(reading.mean, math.log(column.spread / 10), ROUGH)
            equations.require(node, math.log(column.spread), SURE)
        else:
            is_level = (
                reading.is_count
                or not positive.isdisjoint(node.names())
                or any(part.op == "exp" for part in node.walk())
            )
            size = np.log(np.hypot(column.level, column.spread / 3) if is_level else column.spread)
            if node.op == "log":
                node, size = node.args[0], column.level
            for term in node.args if node.op == "add" else (node,):
                equations.require(
                    states_first(term, self.states),
                    size,
                    SURE if self.system.holds_state(term) else ROUGH,
                )
            equations.require(reading.sd, math.log(column.change) + self.drawn(_ERRORS), SURE)
        if reading.law in ("negative_binomial", "student_t"):
            ends = _SIZES if reading.is_count else _DEGREES
            equations.require(reading.arguments[-1], self.drawn(ends), SURE)

    def _require_of_state(self, equations: SizeEquations, k: int, rate: Array) -> None:
        system = self.system
        per_state = Node("inv", (Node("name", name=system.variables[k]),))
        drift, row = states_first(system.drift[k], self.states), system.scale[k]
        in_drifts = {name for node in system.drift for name in node.names()}
        if k in self.exact:
            size = math.log(self.columns[self.exact.index(k)].change * math.sqrt(2 / self.rows.dt))
            for entry in row:
                equations.require(entry, size, SURE)
            if self.form.volatilities:
                equations.require(drift, size - math.log(self.span) / 2, ROUGH)
                return
        equations.require(joined("mul", drift, per_state), rate, SURE)
        spread = self.drawn(_VARIATION if k in (*self.form.positive, *self.form.bent) else _SPREAD)
        for entry in row if k not in self.exact else ():
            if set(entry.names()).intersection(system.parameters).difference(in_drifts):
                equations.require(
                    joined("mul", entry, per_state), (rate + math.log(2)) / 2 + spread, SURE
                )

    def guesses(self) -> Guesses:
        system, space, form = self.system, self.space, self.form
        names = [*space.names, *system.variables]
        sizes = dict(zip(names, self.sizes().T, strict=False))
        values: dict[str, Any] = sizes | {name: np.median(own) for name, own in self.inputs.items()}
        for k, name in enumerate(system.variables):
            values[name] = sizes[name] * (k in form.positive or k in self._started)
        values |= {name: np.full(self.count, WEAK) for name in system.correlations}
        values |= {space.names[i]: np.full(self.count, own) for i, own in space.fixed.items()}
        free = [space.names[i] for i in space.free if space.names[i] not in system.correlations]
        in_scales = {name for row in system.scale for entry in row for name in entry.names()}
        free = [name for name in free if name not in in_scales]
        self._turn_signs(values, sizes, free)
        solve = partial(solve_for_one, sizes)
        self._locate(values, solve, free)
        firsts = values | {name: own[0] for name, own in self.inputs.items()}
        for column in self.columns:
            solve(firsts, column.node, column.first, system.variables, may_be_0=True)
        in_motion = {name for node in system.coefficients() for name in node.names()}
        pairs = zip(system.columns, system.variables, strict=True)
        known = firsts | {at_start(column): firsts[state] for column, state in pairs}
        free = [name for name in free if name not in in_motion]
        for start in system.starts:
            own = firsts[system.variables[start.state]]
            own = own * np.exp(self.noise() * (start.state not in self._read()))
            if found := solve(known, start.mean, own, free):
                values[found] = known[found]
                free.remove(found)
        thetas = np.column_stack(
            [np.broadcast_to(values[name], self.count) for name in space.names]
        )
        thetas = space.clip(drawn_within(space, thetas, self.rng))
        states = [
            [np.ravel(each[name])[0] for name in system.variables] for each in (firsts, sizes)
        ]
        return Guesses(thetas, np.array(states), self.rates)

    def _turn_signs(self, values: dict[str, Any], sizes: dict[str, Array], free: list[str]) -> None:
        """So that a linear drift reverts, as a*X does for a below 0."""
        for k, state in enumerate(self.system.variables):
            if k in self.form.bent or k not in self.form.stationary + self.form.diffuse:
                continue

            def slope(values: dict[str, Any], k: int = k, state: str = state) -> Any:
                up, down = (
                    evaluate(self.system.drift[k], values | {state: x * sizes[state]})
                    for x in (2, 1)
                )
                return up - down

            for name in free:
                is_turned = (slope(values) > 0) & (slope(values | {name: -values[name]}) < 0)
                values[name] = np.where(is_turned, -values[name], values[name])

    def _locate(self, values: dict[str, Any], solve: Callable[..., str], free: list[str]) -> None:
        """Put each state where its column shows it, and make that its point of rest."""
        system, free, located = self.system, list(free), dict[str, _Column]()
        for column in self.columns:
            others = [name for name in system.variables if name not in located]
            if name := solve(values, column.node, column.level, others, may_be_0=True):
                located[name] = column
        volatilities = [system.variables[k] for k in self.form.volatilities]
        for k, column in zip(self.exact, self.columns, strict=False):
            variance = joined("add", *(joined("mul", entry, entry) for entry in system.scale[k]))
            solve(
                values, variance, 2 * column.change**2 / self.rows.dt, volatilities, may_be_0=True
            )
        given = {each.state for each in system.starts}
        for k, (state, drift) in enumerate(zip(system.variables, system.drift, strict=True)):
            before, is_free = dict(values), state in located and k in self.form.stationary
            if name := solve(values, drift, 0.0, free):
                free.remove(name)
                if k in given:  # It may never come to rest, as an epidemic does not.
                    values[name] = np.where(np.arange(self.count) % 2, before[name], values[name])
            elif is_free and solve(values, drift, 0.0, [state], may_be_0=True):
                solve(values, located[state].node, located[state].level, free)


@np.errstate(all="ignore")
def guesses(system: System, rows: Rows, space: ParameterSpace, count: int) -> Guesses:
    """`count` of them, which follow any change of units."""
    return _Guessing(system, rows, space, count).guesses()
