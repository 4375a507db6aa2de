"""Order a kernel's work, for any backend.

A plan has a setup, which runs once per vector of scalars and fills the constants c, and a loop
body, which reads and writes columns w of observations. Reductions are rows of a table over those
columns; the driver carries them out.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any, TypeAlias

import sympy as sp

from ..kernels.kernel import Kernel, MapReduce, Max, Scan, Sum, entries, map_entries, needed

Assignment: TypeAlias = tuple[sp.Symbol, sp.Expr]

#: Statements in one loop. The C compiler's time grows faster than the length of a loop.
STAGE_LENGTH = 120
#: A loop up to this long stays whole, since values that cross a cut go through memory.
LONGEST_WHOLE = 280


@dataclass(frozen=True)
class Stage:
    """Straight-line code: load from arrays, assign, store to arrays.

    A place is (array, index), with arrays p (scalars), c (constants), s (state) and w (columns).
    """

    loads: list[tuple[sp.Symbol, tuple[str, int]]]
    assignments: list[Assignment]
    stores: list[tuple[tuple[str, int], sp.Expr]]


@dataclass(frozen=True)
class Plan:
    """The code of a kernel, and the layout by which the runtime calls it."""

    kernel: Kernel
    setup: Stage
    loop: list[Stage]
    layout: dict[str, Any]


class _Slots(dict[Any, int]):
    """Numbers its keys in the order they are first asked for."""

    def __missing__(self, key: Any) -> int:
        self[key] = len(self)
        return self[key]


def plan(kernel: Kernel) -> Plan:
    """Remove dead and repeated work from `kernel`, and move its invariants out of the loop."""
    if isinstance(kernel, MapReduce):
        return _plan_loop(kernel)
    constants = _Slots()
    outputs = {
        name: map_entries(lambda entry: constants[_expression(entry)], output)
        for name, output in kernel.outputs.items()
    }
    setup = _setup(kernel, list(kernel.steps.values.items()), list(constants))
    layout = {"scalars": _names(kernel.scalars), "constants": len(constants), "values": outputs}
    return Plan(kernel, setup, [], layout)


def _plan_loop(kernel: MapReduce) -> Plan:
    state = dict(kernel.state) if isinstance(kernel, Scan) else {}
    columns = _Slots({symbol: i for i, symbol in enumerate(kernel.series)})
    outputs = _place_outputs(kernel, columns)
    roots = [*list(columns)[len(kernel.series) :], *map(_expression, state.values())]
    places = [("w", i) for i in range(len(kernel.series), len(columns))]
    places += [("s", i) for i in range(len(state))]

    initial = kernel.initial if isinstance(kernel, Scan) else {}
    starts = [_expression(initial[symbol]) for symbol in state if initial]

    steps = kernel.steps.needed([*roots, *starts])
    invariant, body, roots = _hoist(steps, roots, {*kernel.series, *state})
    body, roots = _share(body, roots, "t")

    homes = {symbol: ("w", i) for i, symbol in enumerate(kernel.series)}
    homes |= {symbol: ("s", i) for i, symbol in enumerate(state)}
    used = _symbols([*(value for _, value in body), *roots])
    constants = [s for s in (*kernel.scalars, *(symbol for symbol, _ in invariant)) if s in used]
    homes |= {symbol: ("c", i) for i, symbol in enumerate(constants)}
    constants += [value for value in dict.fromkeys(starts) if value not in constants]
    spare = count(len(columns))
    length = max(len(body) + len(roots), 1)
    length = length if state or length <= LONGEST_WHOLE else STAGE_LENGTH
    loop = _stages(body, list(zip(places, roots, strict=True)), homes, spare, length)

    layout = {
        "scalars": _names(kernel.scalars),
        "series": _names(kernel.series),
        "state": _names(state),
        "initial": [constants.index(value) for value in starts],
        "backward": isinstance(kernel, Scan) and kernel.backward,
        "constants": len(constants),
        "width": next(spare),
        **outputs,
    }
    layout = {key: value for key, value in layout.items() if value}
    return Plan(kernel, _setup(kernel, invariant, constants), loop, layout)


def _place_outputs(kernel: MapReduce, columns: _Slots) -> dict[str, Any]:
    """Give each output its place among the kept columns or the totals."""
    kept, totals = _Slots(), _Slots()
    mapped: dict[str, Any] = {}
    reduced: dict[str, Any] = {}
    for name, output in kernel.outputs.items():
        first = next(entries(output), None)
        if isinstance(first, Max):
            reduced[name] = map_entries(lambda e: (totals[e], totals["at", e])[0], output)
            reduced[f"{name}_at"] = map_entries(lambda e: totals["at", e], output)
        elif isinstance(first, Sum):
            reduced[name] = map_entries(totals.__getitem__, output)
        else:
            mapped[name] = map_entries(lambda e: kept[columns[_expression(e)]], output)
    reductions: list[list[Any]] = []
    for entry, total in totals.items():
        if isinstance(entry, Max):
            reductions.append(["max", total, 1, columns[_expression(entry.term)], 0])
        elif isinstance(entry, Sum):
            reductions += [
                [kind, total, float(weight), columns[a], 0 if b is None else columns[b]]
                for kind, weight, a, b in _parts(_expression(entry.term))
            ]
    # The driver computes a reduction once if its repeats follow it.
    reductions = [[*row[:3], *sorted(row[3:], reverse=True)] for row in reductions]
    reductions.sort(key=lambda row: (row[0], row[3:]))
    return {
        "keep": list(kept),
        "columns": mapped,
        "totals": len(totals),
        "values": reduced,
        "reductions": reductions,
    }


def _parts(term: sp.Expr) -> Iterator[tuple[str, sp.Expr, sp.Expr, sp.Expr | None]]:
    """Split a summand into products of two symbols, logarithms of one, and the rest."""
    rest = []
    for part in sp.Add.make_args(term):
        weight, factors = part.as_coeff_Mul()
        squared = factors.is_Pow and factors.exp == 2
        pair = (factors.base,) * 2 if squared else sp.Mul.make_args(factors)
        if len(pair) == 2 and all(factor.is_Symbol for factor in pair):
            yield "dot", weight, pair[0], pair[1]
        elif isinstance(factors, sp.log) and factors.args[0].is_Symbol:
            yield "log", weight, factors.args[0], None
        else:
            rest.append(part)
    if (remainder := sp.Add(*rest)) != 0:
        weight, column = remainder.as_coeff_Mul()
        yield "sum", weight, column, None


def _hoist(
    steps: list[Assignment], roots: list[sp.Expr], varying: set[sp.Symbol]
) -> tuple[list[Assignment], list[Assignment], list[sp.Expr]]:
    """Separate what depends on the scalars alone, also within a sum or a product."""
    invariant: list[Assignment] = []
    body: list[Assignment] = []
    names = sp.numbered_symbols("_c")
    done: dict[sp.Expr, sp.Expr] = {}

    def fixed(expression: sp.Expr) -> bool:
        return varying.isdisjoint(expression.free_symbols)

    def lift(expression: sp.Expr) -> sp.Expr:
        if expression.is_Atom:
            return expression
        if expression not in done:
            if fixed(expression):
                done[expression] = next(names)
                invariant.append((done[expression], expression))
            elif expression.is_Add or expression.is_Mul:
                constant = expression.func(*(a for a in expression.args if fixed(a)))
                others = (lift(a) for a in expression.args if not fixed(a))
                done[expression] = expression.func(lift(constant), *others)
            else:
                done[expression] = expression.func(*map(lift, expression.args))
        return done[expression]

    for symbol, value in steps:
        if fixed(value):
            invariant.append((symbol, value))
        else:
            varying.add(symbol)
            body.append((symbol, lift(value)))
    return invariant, body, [lift(root) for root in roots]


def _share(
    steps: list[Assignment], roots: list[sp.Expr], prefix: str
) -> tuple[list[Assignment], list[sp.Expr]]:
    """Name the common subexpressions, and put every assignment before its first use."""
    common, values = sp.cse(
        [*(value for _, value in steps), *roots], sp.numbered_symbols(f"_{prefix}"), order="none"
    )
    pending = dict(common)
    position = {symbol: i for i, symbol in enumerate(pending)}
    ordered: list[Assignment] = []

    def define_parts_of(value: sp.Expr) -> None:
        for symbol in sorted(value.free_symbols & position.keys(), key=position.__getitem__):
            if symbol in pending:
                part = pending.pop(symbol)
                define_parts_of(part)
                ordered.append((symbol, part))

    for i, value in enumerate(values):
        define_parts_of(value)
        if i < len(steps):
            ordered.append((steps[i][0], value))
    return ordered, values[len(steps) :]


def _setup(kernel: Kernel, steps: list[Assignment], constants: list[sp.Expr]) -> Stage:
    steps, values = _share(needed(steps, constants), constants, "u")
    homes = {symbol: ("p", i) for i, symbol in enumerate(kernel.scalars)}
    return _stage(steps, [(("c", i), value) for i, value in enumerate(values)], homes)


def _stages(
    body: list[Assignment],
    stores: list[tuple[tuple[str, int], sp.Expr]],
    homes: dict[sp.Symbol, tuple[str, int]],
    spare: Iterator[int],
    length: int,
) -> list[Stage]:
    """Cut a long loop into several. A value that crosses a cut is kept in a column."""
    defined = {symbol for symbol, _ in body}
    own_column = {value: place for place, value in stores if value in defined and place[0] == "w"}
    statements: list[tuple[Any, sp.Expr]] = [*body]
    statements += [store for store in stores if own_column.get(store[1]) != store[0]]
    pieces = [statements[i : i + length] for i in range(0, len(statements), length)]
    reads = [_symbols(value for _, value in piece) for piece in pieces]
    last_read = {symbol: i for i, symbols in enumerate(reads) for symbol in symbols}
    stages = []
    for i, piece in enumerate(pieces):
        assignments = [item for item in piece if isinstance(item[0], sp.Symbol)]
        saved = {
            symbol: own_column.get(symbol) or ("w", next(spare))
            for symbol, _ in assignments
            if symbol in own_column or last_read.get(symbol, i) > i
        }
        written = [(place, symbol) for symbol, place in saved.items()] + piece[len(assignments) :]
        stages.append(_stage(assignments, written, homes))
        homes |= saved
    return stages


def _stage(
    assignments: list[Assignment],
    stores: list[tuple[tuple[str, int], sp.Expr]],
    homes: dict[sp.Symbol, tuple[str, int]],
) -> Stage:
    read = _symbols([*(value for _, value in assignments), *(value for _, value in stores)])
    read -= {symbol for symbol, _ in assignments}
    if unknown := read - homes.keys():
        raise ValueError(f"not among the kernel's inputs: {sorted(_names(unknown))}")
    loads = sorted(((s, homes[s]) for s in read), key=lambda load: load[1])
    return Stage(loads, assignments, stores)


def _symbols(expressions: Iterable[sp.Expr]) -> set[sp.Symbol]:
    return set().union(*(expression.free_symbols for expression in expressions))


def _names(symbols: Iterable[sp.Symbol]) -> list[str]:
    return [symbol.name for symbol in symbols]


def _expression(value: Any) -> sp.Expr:
    return sp.sympify(value, strict=True)
