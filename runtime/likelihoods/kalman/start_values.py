"""Start values for a linear system with hidden states.

The data show the spread of each column and the size of its changes. They do not show the states'
own rates, nor how much of a change is error. So those are drawn at random, and dimensional analysis
turns each draw into parameters. One pass of the filter then sets their levels and their scale.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from symsde.filters.state_space import StateSpace, form_of
from symsde.kernels import Array, Indices
from symsde.likelihoods.dimensions import ROUGH, SHARE, SURE, WEAK, SizeEquations, states_first
from symsde.likelihoods.parameters import ParameterSpace, drawn_within
from symsde.linalg import block, inverse
from symsde.symbolic.language.syntax import ZERO, Node, joined
from symsde.symbolic.language.system import at_start

#: Rates run from the first multiple of 1/span to the second of 1/dt.
_SLOWEST, _FASTEST = 1.0, 3.0
#: Many short series can show a rate this much slower than one of them does.
_BEYOND_SERIES = 10
#: An error's SD lies between these shares of the size of a change.
_LEAST_ERROR, _MOST_ERROR = 0.05, 1.0
#: In logarithms: the SD between terms that are added, and between rates that are alike.
_UNLIKE = 0.7
#: With more than two states, a coupling is made smaller by up to this many decades.
_WEAKER = 1.5
#: The rows whose values tell the sizes.
_ROWS = 2_000


class ColumnSizes(NamedTuple):
    """The SD of a column, and that of its error if that made all of its changes."""

    spread: float
    change: float


def sizes_of(column: Array) -> ColumnSizes:
    values = column[:_ROWS][~np.isnan(column[:_ROWS])]
    values = values if len(values) > _ROWS // 10 else column[~np.isnan(column)][:_ROWS]
    if len(values) < 2 or not (spread := float(values.std())):
        return ColumnSizes(*[float(np.abs(values).max(initial=0)) or 1.0] * 2)
    return ColumnSizes(spread, math.sqrt(np.mean(np.diff(values) ** 2) / 2))


def guesses(model: StateSpace, space: ParameterSpace, count: int) -> Array:
    """`count` vectors of parameters, which follow any change of units. The first is moderate."""
    rng, system, form = np.random.default_rng(0), model.system, form_of(model.system)
    thetas = _sizes(model, space, count, rng)[:, : len(space.names)]
    thetas[0] *= SHARE
    for i in map(system.parameters.index, system.correlations):
        thetas[:, i] = WEAK
    thetas[:, list(space.fixed)] = list(space.fixed.values())
    signed = [i for i in form.structural if i in space.free and i not in form.divisors]
    trace = np.trace(model.matrices(thetas[0])["A"])
    for i in (i for i in signed if i not in form.couplings):  # As in a*X, for a below 0.
        if np.trace(model.matrices(space.mirrored(thetas[0], [i]))["A"]) < trace:
            thetas[:, i] *= -1
            trace = np.trace(model.matrices(thetas[0])["A"])
    for i in (i for i in signed if i in form.couplings):
        thetas[1::2, i] *= rng.choice([-1, 1], count // 2)
    if len(system.variables) > 2:
        weaker = 10 ** -rng.uniform(0, _WEAKER, (len(thetas[2::3]), 1))
        thetas[2::3, [i for i in signed if i in form.couplings]] *= weaker
    return drawn_within(space, thetas, rng)


def with_levels(model: StateSpace, thetas: Array, levels: Indices) -> tuple[Array, Array, Array]:
    """Each row with its `levels` by generalised least squares; its value; and its mean square."""
    thetas, values, squares = thetas.copy(), np.empty(len(thetas)), np.ones(len(thetas))
    for k, entries in enumerate(model.entries(thetas)):
        found = model.run(thetas[k], levels, entries)
        score, information, _ = found.derivatives(levels, thetas.shape[1])
        values[k], gain = found.value, 0.0
        if values[k] == -np.inf or not np.isfinite(information).all():
            continue
        if len(levels):
            shift = inverse(block(information, levels)) @ score[levels]
            thetas[k, levels] += shift
            gain = float(shift @ score[levels])
        _, cells, total = found.counts
        values[k], squares[k] = values[k] + gain / 2, (total - gain) / max(cells, 1)
    return thetas, values, squares


def improved(model: StateSpace, space: ParameterSpace, thetas: Array) -> Array:
    """With the levels solved for, and the noises scaled to the residuals."""
    form, powers = form_of(model.system), np.zeros(len(space.names))
    powers[form.scales], powers[form.variances] = 0.5, 1
    thetas, _, squares = with_levels(
        model, thetas, np.intersect1d(form.levels, space.free).astype(np.intp)
    )
    return space.clip(thetas * np.where(squares > 0, squares, 1)[:, None] ** powers)


def _sizes(model: StateSpace, space: ParameterSpace, count: int, rng: Generator) -> Array:
    system, rows = model.system, model.rows
    known = {
        name: rows.inputs[alias][:_ROWS]
        for name, alias in system.aliases.items()
        if alias in rows.inputs
    }
    known = {
        name: values[np.isfinite(values)] if np.isnan(values).any() else values
        for name, values in known.items()
    }
    shortest = min(map(len, known.values()), default=0)
    known = {name: values[:shortest] for name, values in known.items()}
    held = {space.names[i]: np.float64(value) for i, value in space.fixed.items() if value}
    firsts = [*map(at_start, system.columns)]
    equations = SizeEquations([*space.names, *system.variables, *firsts], known | held)
    columns = [*map(sizes_of, rows.y)]

    for reading, sizes in zip(system.seen, columns, strict=True):
        terms = reading.mean.args if reading.mean.op == "add" else (reading.mean,)
        for term in terms:
            unlike = rng.normal(0, _UNLIKE, count) * (sum(map(system.holds_state, terms)) > 1)
            equations.require(
                states_first(term, system.variables),
                math.log(sizes.spread) + unlike,
                SURE if system.holds_state(term) else ROUGH,
            )
        shares = rng.uniform(math.log(_LEAST_ERROR), math.log(_MOST_ERROR), count)
        equations.require(reading.sd, math.log(sizes.change) + shares, SURE)
    for name, first, drift, row, rate in zip(
        system.variables,
        firsts,
        system.drift,
        system.scale,
        _rates(model, columns, count, rng),
        strict=True,
    ):
        per_state = Node("inv", (Node("name", name=name),))
        equations.require(
            joined("mul", states_first(drift, system.variables), per_state), rate, SURE
        )
        equations.require(joined("mul", Node("name", name=first), per_state), 0.0, SURE)
        for entry in row:
            equations.require(joined("mul", entry, per_state), (rate + math.log(2)) / 2, SURE)
    for start in system.starts:
        per_state = Node("inv", (Node("name", name=system.variables[start.state]),))
        equations.require(joined("mul", start.mean, per_state), 0.0, 1.0)
        equations.require(joined("mul", start.sd or ZERO, per_state), 0.0, 1.0)
    return equations.solve(
        lambda size: rng.normal(0, _UNLIKE, (size, count)) * (np.arange(count) > 0)
    )


def _rates(model: StateSpace, columns: list[ColumnSizes], count: int, rng: Generator) -> Array:
    """Their logarithms, as (state, draw). In half the draws, all states share a time scale."""
    rows, d = model.rows, len(model.system.variables)
    span = rows.steps_to(0, min(rows.count, _ROWS)).sum()
    span = min(span, _BEYOND_SERIES * model.span) or rows.dt
    low, high = math.log(_SLOWEST / span), math.log(_FASTEST / rows.dt)
    shared = low + (high - low) * (np.arange(count) + 0.5) / count
    seen = np.mean([2 * math.log(each.change / each.spread) for each in columns]) - math.log(
        2 * rows.dt
    )
    shared[0] = np.clip(seen, low, high)
    rates = shared + rng.normal(0, _UNLIKE, (d, count)) * (d > 1)
    if d > 1:
        rates[:, 1::4] = rng.uniform(low, high, rates[:, 1::4].shape)
        rates[:, 2::4] = rng.uniform(low, high, rates[:, 2::4].shape)
    return np.asarray(rates)
