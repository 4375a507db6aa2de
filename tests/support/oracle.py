"""The mpmath backend: a kernel evaluated at 50 digits, straight from its description.

Each value comes with its natural scale: a first-order bound on how far rounding errors of relative
size 1 in every input and operation could move it. The oracle knows nothing of the emitter's plan.
"""

import math

import mpmath
import numpy as np
import sympy as sp
from hypothesis import strategies as st

from symsde.symbolic.kernels.functions import TABLE, if_observed
from symsde.symbolic.kernels.kernel import MapReduce, Max, Scan, Sum, entries, map_entries

TOLERANCE = 2e-15
NAN = (mpmath.nan, mpmath.nan)


def evaluate(node, known):
    """(value, scale) of a SymPy expression. `known` holds those of symbols, and caches the rest."""
    node = sp.sympify(node)
    if node not in known:
        if node.is_Atom:
            value = mpmath.mpf(node.evalf(60))
            known[node] = value, 0 if node.is_Integer else abs(value)
        else:
            known[node] = _apply(node, [evaluate(argument, known) for argument in node.args])
    return known[node]


def _apply(node, arguments):
    values, scales = zip(*arguments, strict=True)
    if isinstance(node, if_observed):
        return arguments[2 if mpmath.isnan(values[0]) else 1]
    if any(map(mpmath.isnan, values)):
        return NAN
    if node.is_Add:
        return mpmath.fsum(values), mpmath.fsum(scales) + mpmath.fsum(map(abs, values))
    if node.is_Mul:
        function = lambda *factors: mpmath.fprod(factors)  # noqa: E731
    else:
        function = mpmath.power if node.is_Pow else TABLE[type(node)].mpmath
    try:
        value = function(*values)
    except ZeroDivisionError:
        return NAN
    if isinstance(value, mpmath.mpc) or not abs(value) < 1e150:
        return NAN
    scale, nudge = 2 * abs(value) + 1e-150, mpmath.mpf(10) ** -25
    if type(node) in TABLE:
        scale += TABLE[type(node)].error / TOLERANCE * (1 + abs(value))
    for i, error in enumerate(scales):
        if error:
            moved = function(*values[:i], values[i] + error * nudge, *values[i + 1 :])
            scale += abs(moved - value) / nudge
    return value, scale


@mpmath.workdps(50)
def reference(kernel, scalars, series=None, state=None):
    """Outputs by name, as (values, scales) arrays shaped as the runtime shapes them."""
    base = {symbol: _exact(scalars[symbol.name]) for symbol in kernel.scalars}
    if not isinstance(kernel, MapReduce):
        known = _with_steps(kernel, base)
        return {
            name: _arrays(map_entries(lambda e: np.array(evaluate(e, known), float), output))
            for name, output in kernel.outputs.items()
        }
    n = len(next(iter(series.values())))
    scan = isinstance(kernel, Scan)
    carried = {}
    if scan and state is None:
        known = dict(base)
        for symbol, value in kernel.steps.needed(kernel.initial.values()):
            known[symbol] = evaluate(value, known)
        carried = {symbol: evaluate(kernel.initial[symbol], known) for symbol in kernel.state}
    elif scan:
        carried = dict(zip(kernel.state, map(_exact, state), strict=True))
    rows, seen = [None] * n, {}
    for i in reversed(range(n)) if scan and kernel.backward else range(n):
        row = tuple(series[symbol.name][i] for symbol in kernel.series)
        if scan or row not in seen:
            inputs = dict(zip(kernel.series, map(_exact, row), strict=True))
            seen[row] = _with_steps(kernel, base | inputs | carried)
        rows[i] = seen[row]
        if scan:
            carried = {s: evaluate(value, rows[i]) for s, value in kernel.state.items()}

    def over_rows(entry):
        term = entry.term if isinstance(entry, Sum | Max) else entry
        pairs = [evaluate(term, known) for known in rows]
        if isinstance(entry, Sum):
            values, scales = zip(*pairs, strict=True)
            return np.array([mpmath.fsum(values), 2 * mpmath.fsum(scales)], float)
        return np.array(max(pairs) if isinstance(entry, Max) else pairs, float)

    def position(entry):
        return np.array([np.argmax([evaluate(entry.term, known)[0] for known in rows]), 0.0])

    outputs = {name: _arrays(map_entries(over_rows, o)) for name, o in kernel.outputs.items()}
    for name, output in kernel.outputs.items():
        if isinstance(next(entries(output), None), Max):
            outputs[f"{name}_at"] = _arrays(map_entries(position, output))
    if state is not None:
        outputs["state"] = _arrays([np.array(pair, float) for pair in carried.values()])
    return outputs


def _exact(value):
    return mpmath.mpf(float(value)), abs(mpmath.mpf(float(value)))


def _with_steps(kernel, known):
    known = dict(known)
    roots = [getattr(e, "term", e) for output in kernel.outputs.values() for e in entries(output)]
    roots += getattr(kernel, "state", {}).values()
    for symbol, value in kernel.steps.needed(map(sp.sympify, roots)):
        known[symbol] = evaluate(value, known)
    return known


def _arrays(nested):
    pairs = np.array(nested, float)
    pairs = pairs.reshape(*pairs.shape, 2) if pairs.size == 0 else pairs
    return pairs[..., 0], pairs[..., 1]


def is_slow(kernel):
    """Whether it is long, or calls a function that mpmath takes milliseconds over."""
    roots = [getattr(e, "term", e) for output in kernel.outputs.values() for e in entries(output)]
    parts = sp.Tuple(*roots, *kernel.steps.values.values())
    return len(parts) > 150 or any(TABLE[type(call)].error for call in parts.atoms(*TABLE))


def log_uniform(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


def numbers(kernel, symbol):
    """Values for one input, from the kernel's ranges or else the symbol's assumptions."""
    low, high = kernel.ranges.get(symbol) or ((1e-3, 1e2) if symbol.is_positive else (-10, 10))
    if low > 0:
        return log_uniform(low, high)
    return st.floats(low, high).map(lambda value: round(value, 12))


@st.composite
def inputs(draw, kernel):
    """(scalars, series, state) for any kernel. Lengths fall on both sides of a block's."""
    scalars = {symbol.name: draw(numbers(kernel, symbol)) for symbol in kernel.scalars}
    if not isinstance(kernel, MapReduce):
        return scalars, None, None
    distinct = draw(st.integers(1, 4))
    lengths = [1, 7, 256, 600]
    if isinstance(kernel, Scan):  # mpmath must take every step, which is slow for a large state.
        lengths = [1, 5, 259] if len(kernel.state) < 3 else [1, 3]
    n = draw(st.sampled_from(lengths))
    order = np.random.default_rng(draw(st.integers(0, 99))).integers(distinct, size=n)
    series = {
        symbol.name: np.array([draw(numbers(kernel, symbol)) for _ in range(distinct)])[order]
        for symbol in kernel.series
    }
    given = () if getattr(kernel, "initial", None) else getattr(kernel, "state", ())
    state = [draw(numbers(kernel, symbol)) for symbol in given]
    return scalars, series, np.array(state) if state else None


def check(kernel, routines, scalars, series, state):
    """Assert that each routine agrees with mpmath. Returns how many values were compared."""
    expected = reference(kernel, scalars, series, state)
    compared = 0
    for routine in routines:
        carried = None if state is None else state.copy()
        results = [routine(scalars, series, carried) | {"state": carried}]
        if state is not None:
            carried = np.tile(state[:, None], 3)
            paths = routine.paths(scalars, series, carried) | {"state": carried}
            results.append({name: values[..., 2] for name, values in paths.items()})
        assert expected.keys() <= results[0].keys()
        for found in results:
            for name in expected.keys() & found.keys():
                values, scales = expected[name]
                if values.size:
                    assert np.shape(found[name]) == values.shape, name
                    defined = np.isfinite(values) & np.isfinite(scales)
                    close = np.abs(found[name] - np.where(defined, values, 0)) <= TOLERANCE * scales
                    assert (close | ~defined).all(), (kernel.name, name, found[name], values)
                    compared += defined.sum()
    return compared
