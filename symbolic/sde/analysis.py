"""Read the structure of an equation from its coefficients.

That lets the search use closed forms, choose signs, and tell when one start is enough.
"""

from collections.abc import Sequence
from functools import reduce
from operator import xor
from typing import Any

import sympy as sp
from sympy.polys.domains import GF
from sympy.polys.matrices import DomainMatrix

from ..kernels.functions import absolute, larger, sign, square_root
from .coefficients import Coefficients
from .generator import is_polynomial
from .structure import Structure

_ODD = (sp.sin, sp.tan, sp.asin, sp.atan, sp.sinh, sp.tanh, sign)
_EVEN = (sp.cos, sp.cosh, absolute)


def structure_of(model: Coefficients) -> Structure:
    """Everything that the runtime must know of the equation's form."""
    theta, a, c = list(model.theta), model.drift, model.scale
    slopes = {p: _derivative(a, p) for p in theta}
    linear = [p for p in theta if a.has(p) and not c.has(p) and not slopes[p].has(p)]
    # In k*(m - X), a Gauss-Newton step and then solving for m is exact, so simple slopes go first.
    linear.sort(key=lambda p: sp.count_ops(slopes[p]))
    flat = [p for p in theta if slopes[p].is_zero_matrix and _derivative(c, p).is_zero_matrix]
    entries = sp.Tuple(*a, *c)

    def positions(chosen: Any) -> list[int]:
        return [i for i, p in enumerate(theta) if p in chosen]

    def inside(*functions: Any) -> list[int]:
        return positions(sp.Tuple(*entries.atoms(*functions)).free_symbols)

    return Structure(
        in_drift=positions(a.free_symbols),
        in_scale=positions(c.free_symbols),
        without_slope=positions(flat),
        in_sign=inside(sign),
        periodic=inside(sp.sin, sp.cos, sp.tan),
        unimodal=positions([*_unimodal_in_drift(linear, slopes), *_unimodal_in_scale(model)]),
        linear=[theta.index(p) for p in linear],
        coupled=[positions(slopes[p].free_symbols) for p in theta],
        exponents=[positions(_exponents_beside(p, entries)) for p in theta],
        factors=_factors(model),
        sign_symmetries=sign_symmetries(model),
        reverting=[positions(_in_slope(model, k)) for k in range(a.rows)],
        polynomial=(polynomial := is_polynomial(model)),
        normal=polynomial and not c.has(*model.states),
    )


def _derivative(matrix: sp.Matrix, symbol: sp.Symbol) -> sp.Matrix:
    """The derivative of each entry; quick where most do not hold `symbol`."""
    if symbol not in matrix.free_symbols:
        return sp.zeros(*matrix.shape)
    return matrix.applyfunc(lambda entry: entry.diff(symbol))


def _in_slope(model: Coefficients, k: int) -> set[sp.Symbol]:
    """The symbols in the slope of a drift. In mu X dt + s X dW, that is growth, not reversion."""
    x, a = model.states[k], model.drift[k]

    def vanishes(entry: sp.Expr) -> bool:
        return any(f.has(x) and not f.atoms(sp.Add) for f in sp.Mul.make_args(entry))

    if not (a / x).has(*model.states) and all(map(vanishes, model.scale[k, :].values())):
        return set()
    return set().union(*(a.diff(y).free_symbols for y in model.states))


def _exponents_beside(p: sp.Symbol, entries: sp.Tuple) -> set[sp.Symbol]:
    """The symbols in the exponentials that p multiplies, as g is for b in b*X^g."""
    products = [product.args for product in entries.atoms(sp.Mul) if p in product.args]
    beside = [factor for factors in products for factor in factors if isinstance(factor, sp.exp)]
    found: set[sp.Symbol] = sp.Tuple(*beside).free_symbols
    return set() if p in found else found


def _unimodal_in_drift(
    linear: Sequence[sp.Symbol], slopes: dict[sp.Symbol, sp.Matrix]
) -> list[sp.Symbol]:
    """Those that make no second maximum: a change of parameters makes the drift linear in them.

    That is so for k*(m - X), with k*m as the new parameter, but not for (a + b*X)*(c + Z).
    """

    def absorbed(m: sp.Symbol, k: sp.Symbol) -> bool:
        return not (slopes[m] / k).has(*linear)

    return [
        p
        for p in linear
        if all(absorbed(p, q) or absorbed(q, p) for q in linear if slopes[p].has(q))
    ]


def _unimodal_in_scale(model: Coefficients) -> list[sp.Symbol]:
    """Those that make no second maximum: the scale's logarithm is linear in them or in theirs.

    Several noises in one equation can make several, unless each has a free constant coefficient.
    """
    c = model.scale
    holders = {p: [entry for entry in c.values() if entry.has(p)] for p in model.theta}

    def is_free_constant(entry: sp.Expr) -> bool:
        return bool(holders.get(entry) == [entry])

    rows = (c[k, :].values() for k in range(c.rows))
    mixed = any(len(row) > 1 and not all(map(is_free_constant, row)) for row in rows)

    def is_unimodal(p: sp.Symbol) -> bool:
        rates = (_log_slope(entry, p) for entry in holders[p])
        return all(not rate.has(*model.theta) or (rate * p).is_number for rate in rates)

    own = [p for p in model.theta if holders[p] and not model.drift.has(p)]
    return [] if mixed else [p for p in own if is_unimodal(p)]


def _log_slope(entry: sp.Expr, p: sp.Symbol) -> sp.Expr:
    entry = entry.replace(square_root, sp.sqrt)
    return sp.powsimp(entry.diff(p) / entry, combine="exp")


def _factors(model: Coefficients) -> list[tuple[list[float], list[float]]]:
    """Ways to multiply the whole scale by k and leave the drift alone.

    Each takes every parameter p to  p k^power + shift log k.
    """
    theta, entries = list(model.theta), model.scale.values()
    zeros = [0.0] * len(theta)
    ways = []
    for i, p in enumerate(theta):
        rates = {_log_slope(entry, p) for entry in entries}
        if len(rates) == 1 and (rate := rates.pop()).is_Number and rate and not model.drift.has(p):
            ways.append((zeros, [*zeros[:i], float(1 / rate), *zeros[i + 1 :]]))

    equations: list[sp.Expr] = [p for p in theta if model.drift.has(p)]
    for entry in entries:
        equations.append(_degree(entry, theta, equations) - 1)
    for solution in sp.linsolve(equations, theta) if theta else []:
        powers = solution.xreplace(dict.fromkeys(theta, sp.S.Zero))
        ways.append(([float(power) for power in powers], zeros))
    return ways


def _degree(part: sp.Expr, theta: Sequence[sp.Symbol], equations: list[sp.Expr]) -> sp.Expr:
    """The power of k that `part` gains, with each parameter's symbol standing for its own power.

    The conditions for there to be such a power are added to `equations`.
    """
    if part in theta or not part.has(*theta):
        return part if part in theta else sp.S.Zero
    degrees = [_degree(argument, theta, equations) for argument in part.args]
    if part.is_Mul:
        return sp.Add(*degrees)
    if part.is_Pow or isinstance(part, square_root):
        return degrees[0] * (part.exp if part.is_Pow else sp.S.Half)
    if part.is_Add or isinstance(part, (larger, absolute)):
        equations += [degree - degrees[0] for degree in degrees[1:]]
        return degrees[0]
    equations += degrees
    return sp.S.Zero


def sign_symmetries(model: Coefficients) -> list[list[int]]:
    """Sets of parameters whose signs can change together without changing a or c c'.

    A set's first parameter is in no other set, so each of those can be made positive. They are
    taken from the factors of a whole row of the scale, or else from its diagonal, if possible.
    """
    c = model.scale
    entries = [(k, m) for k in range(c.rows) for m in range(c.cols)]
    places = sorted(entries, key=lambda at: at[0] != at[1])
    ranked = [p for at in places for p in model.theta if c[at].has(p)]
    factors = [[sp.Mul.make_args(entry) for entry in c[k, :].values()] for k in range(c.rows)]
    sizes = [p for p in ranked if any(row and all(p in own for own in row) for row in factors)]
    order = list(dict.fromkeys([*sizes, *ranked, *model.theta]))
    even: list[frozenset[sp.Symbol]] = []
    for entry in model.drift:
        even.append(_parity(entry, model.theta, even))
    for m in range(c.cols):
        column = [_parity(entry, model.theta, even) for entry in c[:, m].values()]
        even += [parity ^ column[0] for parity in column]
    if not order:
        return []
    rows = [[int(p in parity) for p in order] for parity in dict.fromkeys(even)]
    basis = DomainMatrix.from_list(rows, GF(2)).nullspace()
    sets = basis.rref()[0].to_list() if basis.shape[0] else []
    return [
        [model.theta.index(p) for p, bit in zip(order, row, strict=True) if bit] for row in sets
    ]


def _parity(
    part: sp.Expr, theta: Sequence[sp.Symbol], even: list[frozenset[sp.Symbol]]
) -> frozenset[sp.Symbol]:
    """The parameters whose changes of sign each change the sign of `part`.

    Sets in which the number of changes must be even for that to hold are added to `even`.
    """
    none: frozenset[sp.Symbol] = frozenset()
    if part in theta or not part.has(*theta):
        return frozenset([part]) if part in theta else none
    parities = [_parity(argument, theta, even) for argument in part.args]
    if part.is_Mul:
        return reduce(xor, parities)
    if part.is_Add:
        even += [parity ^ parities[0] for parity in parities[1:]]
        return parities[0]
    if isinstance(part, _ODD) or (part.is_Pow and part.exp.is_odd):
        return parities[0]
    if not (isinstance(part, _EVEN) or (part.is_Pow and part.exp.is_even)):
        even += parities
    return none
