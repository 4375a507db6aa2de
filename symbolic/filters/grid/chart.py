"""One hidden state in the coordinate xi along which a grid is evenly spaced.

Where the state's variance vanishes at one or two ends, x = end + span*y, with y > 0 or 0 < y < 1.
Then y is xi^2 or sin(xi)^2 if the variance vanishes as y does, and otherwise exp(xi) or its
logistic. So for the usual scales xi is Lamperti's transform, and its noise is constant:

    d xi = alpha dt + sigma dW.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp

from ...kernels.functions import absolute, larger, ln, log_base, square_root
from ..linear import affine
from ..starts import at_random

#: Larger expressions are not factorised.
_MOST_OPERATIONS = 120
#: A variance that vanishes as y to this power or more keeps the state from that end.
_STEEP = sp.Rational(3, 2)


@dataclass(frozen=True)
class Chart:
    """`x` is the state as a function of `xi`, and `inverse` is xi as one of the state."""

    xi: sp.Symbol
    x: sp.Expr
    inverse: sp.Expr
    alpha: sp.Expr
    #: The square of sigma.
    variance: sp.Expr
    #: How many of the ends 0 and pi/2 xi has.
    ends: int
    #: For each end near which the state is a squared Bessel process: its place, and the a of the
    #: drift a/u that Lamperti's u has there.
    bessel: list[tuple[sp.Expr, sp.Expr]]

    @staticmethod
    def of(
        state: sp.Symbol, drift: sp.Expr, variance: sp.Expr, theta: Sequence[sp.Symbol]
    ) -> "Chart":
        """The coefficients must be `within` their domain."""
        y, variance = sp.Symbol("y", positive=True), tidy(variance)
        end, span, orders = _ends(state, variance, theta)
        is_root = any((order >= _STEEP) is not sp.true for order in orders)
        xi = sp.Symbol("xi", positive=True) if is_root else sp.Symbol("xi", real=True)
        y = y if orders else sp.Symbol("y", real=True)
        # y as a function of xi; its inverse; and the square of its slope, as a function of y.
        forward, backward, J = {
            (0, False): (xi, y, sp.S.One),
            (1, True): (xi**2, sp.sqrt(y), 4 * y),
            (1, False): (sp.exp(xi), sp.log(y), y**2),
            (2, True): (sp.sin(xi) ** 2, sp.asin(sp.sqrt(y)), 4 * y * (1 - y)),
            (2, False): (1 / (1 + sp.exp(-xi)), sp.log(y / (1 - y)), (y * (1 - y)) ** 2),
        }[len(orders), is_root]
        a, V = (
            (each.xreplace({state: end + span * y})) for each in (drift / span, variance / span**2)
        )
        own = tidy(V / J)
        pull = a - own * J.diff(y) / 4
        alpha = (
            tidy(pull / y).subs(y, forward)
            if y**2 == J
            else pull.subs(y, forward) / forward.diff(xi)
        )
        simple = [k for k, order in enumerate(orders) if order == 1]
        bessel = [(k * sp.pi / 2, tidy((2 * a / V.diff(y)).subs(y, k)) - sp.S.Half) for k in simple]
        return Chart(
            xi,
            end + span * forward,
            backward.xreplace({y: (state - end) / span}),
            printable(alpha),
            printable(own.subs(y, forward)),
            len(orders) * is_root,
            [(place, printable(a)) for place, a in bessel if not a.has(sp.nan, sp.zoo, sp.oo)],
        )


def within(value: Any, state: sp.Symbol) -> Any:
    """`value` where its roots and logarithms have values, so that SymPy may simplify them."""

    def inner(argument: sp.Expr) -> sp.Expr:
        """There, a guard such as max(X, 0) does nothing."""
        return argument.replace(
            lambda p: isinstance(p, larger) and 0 in p.args and p.has(state),
            lambda p: sp.Add(*p.args),
        )

    value = value.replace(square_root, lambda argument: sp.sqrt(inner(argument)))
    for function in (ln, log_base):
        value = value.replace(
            lambda p, f=function: isinstance(p, f) and p.has(state),
            lambda p: sp.log(inner(p.args[0])),
        )
    return value


def tidy(value: sp.Expr) -> sp.Expr:
    """With what cancels cancelled."""
    return sp.factor(value) if sp.count_ops(value) <= _MOST_OPERATIONS else value


def printable(value: sp.Expr) -> sp.Expr:
    """Back in the functions that a kernel may call."""
    value = value.replace(
        lambda p: isinstance(p, sp.log) and p.has(sp.exp), lambda p: sp.expand_log(p, force=True)
    )
    return value.replace(sp.Abs, absolute).replace(
        lambda p: p.is_Pow and not (2 * p.exp).is_Integer,
        lambda p: sp.exp(p.exp * log_base(p.base)),
    )


def _ends(
    x: sp.Symbol, variance: sp.Expr, theta: Sequence[sp.Symbol]
) -> tuple[sp.Expr, sp.Expr, list[sp.Expr]]:
    """The end and the span of the state's interval, and the order of the zero at each end."""
    orders: dict[sp.Expr, sp.Expr] = {}
    for factor in sp.Mul.make_args(variance):
        base, order = factor.as_base_exp()
        if isinstance(factor, sp.exp) and len(logs := factor.atoms(sp.log)) == 1:
            base, order = (log := logs.pop()).args[0], factor.exp.xreplace({log: 1})
        parts = affine(base, [x]) if base.has(x) and not order.is_negative else None
        if parts and (root := -parts[1] / parts[0]).free_symbols <= {*theta}:
            orders[root] = orders.get(root, 0) + order
    if not orders:
        return sp.S.Zero, sp.S.One, []

    def typical(value: sp.Expr) -> float:
        return float(at_random(sp.Matrix([value]), 0)[0, 0])

    *others, last = sorted(orders, key=typical)
    if others and typical(last) > 0 < typical(variance.xreplace({x: (others[-1] + last) / 2})):
        return others[-1], last - others[-1], [orders[others[-1]], orders[last]]
    is_below = typical(variance.xreplace({x: last + 1})) < 0
    return last, sp.Integer(-1 if is_below else 1), [orders[last]]
