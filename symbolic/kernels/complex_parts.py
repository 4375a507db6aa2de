"""Complex expressions as pairs of real ones, so that every backend can evaluate them.

Logarithms and powers take the principal branch.
"""

from collections.abc import Mapping
from functools import reduce
from typing import TypeAlias

import sympy as sp
from sympy.codegen.cfunctions import expm1, hypot, log1p

from ..errors import EquationError
from .bessel import complex_log_gig, log_gig_of_square
from .functions import ln, log_base, reciprocal_or_0, square_root, where
from .kernel import Steps

Pair: TypeAlias = tuple[sp.Expr, sp.Expr]

_THROUGH_EXP = (sp.sin, sp.cos, sp.tan, sp.sinh, sp.cosh, sp.tanh)


class ComplexParts:
    """Splits expressions over `steps`, adding steps of its own. `inputs` are the complex ones."""

    def __init__(self, steps: Steps, inputs: Mapping[sp.Symbol, Pair]) -> None:
        self._steps = steps
        self._known: dict[sp.Expr, Pair] = {sp.I: (sp.S.Zero, sp.S.One), **inputs}

    def __call__(self, node: sp.Expr) -> Pair:
        """The real and the imaginary part of `node`."""
        if node not in self._known:
            self._known[node] = self._split(node)
        return self._known[node]

    def _split(self, node: sp.Expr) -> Pair:
        if node in self._steps.values:
            pair = self(self._steps.values[node])
            return (node, sp.S.Zero) if pair == (self._steps.values[node], 0) else pair
        pairs = [self(argument) for argument in node.args]
        if all(y == 0 for _, y in pairs):
            return node.func(*(x for x, _ in pairs)) if pairs else node, sp.S.Zero
        if node.is_Add:
            return self._named(*(sp.Add(*parts) for parts in zip(*pairs, strict=True)))
        if node.is_Mul:
            return reduce(self._product, sorted(pairs, key=lambda pair: pair[1] != 0))
        if node.is_Pow and node.exp.is_Integer:
            base = pairs[0] if node.exp > 0 else self._reciprocal(*pairs[0])
            return reduce(self._product, [base] * abs(int(node.exp)))
        if node.is_Pow or isinstance(node, square_root):
            power = pairs[1] if node.is_Pow else (sp.S.Half, sp.S.Zero)
            return self._exp(*self._product(power, self._log(*pairs[0])))
        if isinstance(node, log_gig_of_square):
            arguments = (pairs[0][0], pairs[1][0], *pairs[2])
            return self._named(*(complex_log_gig(part, *arguments) for part in (0, 1)))
        return self._function(node, *pairs[0])

    def _function(self, node: sp.Expr, x: sp.Expr, y: sp.Expr) -> Pair:
        if isinstance(node, sp.exp):
            return self._exp(x, y)
        if isinstance(node, expm1):
            return self._named(expm1(x) * sp.cos(y) - 2 * sp.sin(y / 2) ** 2, sp.exp(x) * sp.sin(y))
        if isinstance(node, sp.log | ln | log_base):
            return self._log(x, y)
        if isinstance(node, reciprocal_or_0):
            return self._reciprocal(x, y)
        if isinstance(node, log1p):
            far, phase = self._log(1 + x, y)
            near = log1p(x * (2 + x) + y**2) / 2
            return self._named(where(hypot(x, y) - sp.S.Half, far, near), phase)
        if isinstance(node, _THROUGH_EXP):
            argument = self._steps.let("angle", node.args[0])
            return self(node.func(argument).rewrite(sp.exp))
        raise EquationError(
            f"{type(node).__name__} cannot take a complex argument here. "
            "Write it with exp, log, powers, and circular or hyperbolic functions."
        )

    def _named(self, x: sp.Expr, y: sp.Expr) -> Pair:
        return self._steps.let("re", x), self._steps.let("im", y)

    def _product(self, first: Pair, second: Pair) -> Pair:
        (a, b), (c, d) = first, second
        return (a * c, sp.S.Zero) if b == d == 0 else self._named(a * c - b * d, a * d + b * c)

    def _reciprocal(self, x: sp.Expr, y: sp.Expr) -> Pair:
        """Scaled twice, since the squared modulus can overflow."""
        scale = self._steps.let("scale", 1 / hypot(x, y))
        cosine, sine = self._named(x * scale, y * scale)
        return self._named(cosine * scale, -sine * scale)

    def _exp(self, x: sp.Expr, y: sp.Expr) -> Pair:
        return self._named(sp.exp(x) * sp.cos(y), sp.exp(x) * sp.sin(y))

    def _log(self, x: sp.Expr, y: sp.Expr) -> Pair:
        if y == 0:
            return self._named(ln(x), y)
        return self._named(ln(hypot(x, y)), sp.atan2(y, x, evaluate=False))
