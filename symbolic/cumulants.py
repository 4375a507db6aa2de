"""Joint moments from joint cumulants, and back.

With a multi-index a, and e a unit index such that a >= e,

    m_a = sum over b <= a - e of C(a - e, b) k_(b+e) m_(a-e-b).
"""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import product
from math import comb, prod

import sympy as sp

from .kernels.kernel import Steps

Table = Callable[..., sp.Expr]


def moments_from_cumulants(cumulant: Table, steps: Steps, name: str = "m") -> Table:
    """The moments, as a function of their orders. Each is a step, so none is expanded."""

    @cache
    def named_cumulant(*index: int) -> sp.Expr:
        return steps.let(f"k{name}_{_label(index)}", cumulant(*index))

    @cache
    def moment(*index: int) -> sp.Expr:
        if not any(index):
            return sp.S.One
        axis = next(i for i, order in enumerate(index) if order)
        unit = [int(i == axis) for i in range(len(index))]
        rest = [a - e for a, e in zip(index, unit, strict=True)]
        terms = (
            prod(map(comb, rest, b))
            * named_cumulant(*(i + e for i, e in zip(b, unit, strict=True)))
            * moment(*(r - i for r, i in zip(rest, b, strict=True)))
            for b in product(*(range(r + 1) for r in rest))
        )
        return steps.let(f"{name}_{_label(index)}", sp.Add(*terms))

    return moment


def cumulants_from_moments(moments: Sequence[sp.Expr], steps: Steps) -> list[sp.Expr]:
    """The cumulants of one variable. Both lists start at order 1."""
    found: list[sp.Expr] = []
    for n, moment in enumerate(moments):
        known = sum(comb(n, b) * found[b] * moments[n - 1 - b] for b in range(n))
        found.append(steps.let(f"k{n + 1}", moment - known))
    return found


def _label(index: tuple[int, ...]) -> str:
    return "_".join(map(str, index))
