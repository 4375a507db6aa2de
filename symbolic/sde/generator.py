"""The generator of an equation, acting on powers of the distance u = y - y0 from a point.

With S = c c', it is  L f = sum of a_k df/dy_k + sum of S_km d2f/dy_k dy_m / 2.  The variables y are
the states, and may go on with time, whose drift is 1, and covariates, which stay as they are within
a step. A polynomial in u is a mapping from each power's exponents to its coefficient.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import TypeAlias

import sympy as sp

from ..kernels.functions import absolute, larger, square_root
from ..kernels.kernel import Steps
from .coefficients import Coefficients, t

Power: TypeAlias = tuple[int, ...]
Polynomial: TypeAlias = dict[Power, sp.Expr]


class Generator:
    """L, with the Taylor coefficients of a and S up to `degree`. `name` turns each into a step."""

    def __init__(
        self,
        model: Coefficients,
        y: Sequence[sp.Symbol],
        degree: int,
        name: Callable[[str, sp.Expr], sp.Expr],
    ) -> None:
        self.d, self.size = len(model.states), len(y)
        rates = [*model.drift, *(sp.Integer(z == t) for z in y[self.d :])]
        S = squared_scale(model)

        def expand(label: str, value: sp.Expr) -> Polynomial:
            terms = _taylor(value, y, degree).items()
            return {n: name(f"{label}_{'_'.join(map(str, n))}", term) for n, term in terms}

        self.a = [expand(f"a{k}", rate) for k, rate in enumerate(rates)]
        self.S = {(k, m): expand(f"S{k}_{m}", S[k, m]) for k, m in self.pairs()}

    def pairs(self) -> list[tuple[int, int]]:
        """The places in the lower triangle of a covariance."""
        return [(k, m) for k in range(self.d) for m in range(k + 1)]

    def power(self, *variables: int) -> Power:
        """The product of some of the u."""
        return tuple(variables.count(k) for k in range(self.size))

    def __call__(self, n: Power, noise: bool = True) -> Polynomial:
        """L u^n. Without `noise`, only the drift acts."""
        parts = [(n[k], self.power(k), rate) for k, rate in enumerate(self.a)]
        for (k, m), entry in self.S.items() if noise else ():
            parts.append((math.comb(n[k], 2) if k == m else n[k] * n[m], self.power(k, m), entry))
        terms = defaultdict(list)
        for factor, lost, polynomial in parts:
            for gained, coefficient in polynomial.items() if factor else ():
                power = tuple(i - j + k for i, j, k in zip(n, lost, gained, strict=True))
                terms[power].append(factor * coefficient)
        return {power: sp.Add(*summands) for power, summands in terms.items()}


def squared_scale(model: Coefficients) -> sp.Matrix:
    """c c', with the roots of states squared away. sqrt(max(X, 0))^2 is X, as within the domain."""

    def is_square(part: sp.Expr) -> bool:
        rooted = part.is_Pow and isinstance(part.base, (square_root, absolute))
        return bool(rooted and part.exp.is_even and part.base.has(*model.states, *model.inputs))

    def collapse(part: sp.Expr) -> sp.Expr:
        inner = part.base.args[0]
        if isinstance(part.base, absolute):
            return inner**part.exp
        if isinstance(inner, larger) and 0 in inner.args:
            inner = sp.Add(*inner.args)
        return inner ** (part.exp / 2)

    c = model.scale.applyfunc(lambda entry: sp.factor_terms(entry) if entry.is_Add else entry)
    return (c * c.T).applyfunc(lambda entry: entry.replace(is_square, collapse))


def is_polynomial(model: Coefficients) -> bool:
    """Whether the drift is affine, and the squared scale at most quadratic, in all that varies."""
    varying = {*model.states, *model.inputs}

    def degree(part: sp.Expr) -> float:
        if varying.isdisjoint(part.free_symbols) or part.is_Symbol:
            return float(part in varying)
        if part.is_Add or part.is_Mul:
            return float((max if part.is_Add else sum)([degree(a) for a in part.args]))
        whole = part.is_Pow and part.exp.is_Integer and part.exp > 0
        return degree(part.base) * int(part.exp) if whole else math.inf

    return max(map(degree, model.drift)) <= 1 and max(map(degree, squared_scale(model))) <= 2


def _taylor(value: sp.Expr, y: Sequence[sp.Symbol], degree: int) -> Polynomial:
    """The coefficients that are not zero."""
    found: Polynomial = {}
    steps = Steps()

    def descend(derivative: sp.Expr, n: Power, first: int) -> None:
        if derivative != 0:
            found[n] = derivative / math.prod(map(math.factorial, n))
            for k in range(first, len(y)) if sum(n) < degree else ():
                descend(steps.diff(derivative, y[k]), (*n[:k], n[k] + 1, *n[k + 1 :]), k)

    descend(value, (0,) * len(y), 0)
    return found
