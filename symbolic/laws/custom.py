"""A law from a user's density or characteristic function, as text or in SymPy."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, Self

import sympy as sp

from ..errors import EquationError, did_you_mean
from ..kernels.bessel import log_gamma, log_gig, log_gig_of_square
from ..kernels.complex_parts import ComplexParts
from ..kernels.functions import TABLE, absolute, larger, ln, log_base, sign, square_root
from ..kernels.kernel import Module, Steps
from ..language.grammar import parse_expression
from ..sde.coefficients import from_tree
from . import kernels
from .clocks import t
from .families import LawFormulas

_RENAMED = {sp.Abs: absolute, sp.sign: sign, sp.log: ln, sp.loggamma: log_gamma}
_CUMULANTS = 4


@dataclass(frozen=True)
class Written:
    """An expression in the aliases v0, v1, ... (its arguments), p0, p1, ..., t and I."""

    expression: sp.Expr
    is_cf: bool
    dim: int
    count: int

    @classmethod
    def read(cls, given: Any, is_cf: bool, dim: int, parameters: Sequence[str]) -> Self:
        """Check the user's formula, and rename its symbols."""
        letter, what = ("u", "characteristic function") if is_cf else ("x", "density")
        arguments = [letter] if dim == 1 else [f"{letter}{k + 1}" for k in range(dim)]
        aliases = {name: f"p{i}" for i, name in enumerate(parameters)} | {"t": "t"}
        aliases |= {name: f"v{k}" for k, name in enumerate(arguments)}
        if isinstance(given, str):
            tree = parse_expression(given)
            aliases = {"I": "I"} | aliases if is_cf else aliases
            names = {node.name for node in tree.walk() if node.name}
        elif isinstance(given, sp.Expr):
            names = {symbol.name for symbol in given.free_symbols}
        else:
            raise EquationError(
                f"The {what} must be text or a SymPy expression. "
                "For Python functions, use Law.from_functions."
            )
        for name in sorted(names - aliases.keys()):
            raise EquationError(
                f"The {what} uses {name!r}, which is not {', '.join(arguments)}, t or a parameter."
                f"{did_you_mean(name, aliases)} Give it a start value in params."
            )
        for name in (name for name in (*arguments, *parameters) if name not in names):
            raise EquationError(f"The {what} does not use {name}. Add it, or correct its name.")
        if isinstance(given, str):
            found = from_tree(tree, given, aliases)
        else:
            found = given.xreplace({s: sp.Symbol(aliases[s.name]) for s in given.free_symbols})
        found = found.xreplace({sp.Symbol("t"): t, sp.Symbol("I"): sp.I})
        if found.has(sp.nan, sp.zoo, sp.oo, -sp.oo) or (found.has(sp.I) and not is_cf):
            raise EquationError(f"The {what} has a part without a finite real value. Correct it.")
        return cls(found, is_cf, dim, len(parameters))

    @property
    def has_time(self) -> bool:
        return bool(self.expression.has(t))

    @property
    def identity(self) -> str:
        return f"law {self.is_cf} {self.dim} {self.count} {sp.srepr(self.expression)}"

    def module(self) -> Module:
        """Kernels named as a built-in law's are, after "law"."""
        family = self._of_cf() if self.is_cf else self._of_density()
        found = [*kernels.densities("law", family), *kernels.exponents("law", family)]
        every = [kernels.shape("law", family), *found]
        return Module(source="a typed law", doc="A law.", kernels=every, compiled=False)

    def _of_density(self) -> LawFormulas:
        return LawFormulas(
            parameters=sp.symbols(f"p:{self.count}"),
            steps=Steps(),
            log_density=_logarithm(self.expression, real=True),
            points=sp.symbols(f"v:{self.dim}"),
        )

    def _of_cf(self) -> LawFormulas:
        """E exp(s J) is the function at u = -i s. In one dimension, only Re u > 0 is needed."""
        tilts, expression = sp.symbols(f"v:{self.dim}"), self.expression
        if self.dim == 1:
            positive = sp.Dummy(positive=True)
            expression = expression.replace(absolute, sp.Abs).replace(sign, sp.sign)
            expression = expression.xreplace({tilts[0]: positive}).xreplace({positive: tilts[0]})
        whole = _logarithm(expression.xreplace({s: -sp.I * s for s in tilts}), real=False)
        whole *= 1 if self.has_time else t
        steps, centre, cumulants = Steps(), sp.S.Zero, []
        if self.dim == 1:
            (s,), real_part = tilts, ComplexParts(steps, {})
            slopes = ((term / s) for term in sp.Add.make_args(sp.expand_mul(whole)))
            centre = sp.Add(*(slope for slope in slopes if not slope.has(s, sp.I)))
            at_0 = [whole.diff(s, n + 1).xreplace({s: 0}) for n in range(_CUMULANTS)]
            if not sp.Tuple(*at_0).has(sp.nan, sp.zoo, log_gig_of_square):
                cumulants = [real_part(value)[0] for value in at_0]
            whole = sp.expand_mul(whole) - sp.expand_mul(s * centre)
        return LawFormulas(
            parameters=sp.symbols(f"p:{self.count}"),
            steps=steps,
            exponent=whole,
            centre=centre,
            cumulants=cumulants,
            tilts=tilts,
        )


def _logarithm(node: sp.Expr, real: bool) -> sp.Expr:
    """The logarithm factor by factor, so that tails do not underflow and phases do not wrap."""
    if node.is_Mul:
        return sp.Add(*(_logarithm(factor, real) for factor in node.args))
    if isinstance(node, sp.exp):
        return _emittable(node.args[0], real)
    if node.is_Pow or isinstance(node, square_root):
        power = _emittable(node.exp, real) if node.is_Pow else sp.S.Half
        return power * _logarithm(node.args[0], real)
    if isinstance(node, sp.gamma):
        return log_gamma(_emittable(node.args[0], real))
    if isinstance(node, sp.besselk):
        nu, z = (_emittable(argument, real) for argument in node.args)
        G = log_gig_of_square(0, nu, z**2 / 4) if z.has(sp.I) else log_gig(0, nu, z / 2)
        return G - nu * ln(z / 2) - sp.log(2)
    value = _emittable(node, real)
    return ln(absolute(value) if real or (value.is_number and value.is_real) else value)


def _emittable(node: sp.Expr, real: bool) -> sp.Expr:
    """`node` in the functions that kernels have."""
    if isinstance(node, sp.gamma | sp.besselk):
        return sp.exp(_logarithm(node, real))
    arguments = [_emittable(argument, real) for argument in node.args]
    if node.is_Pow and not (node.exp.is_Rational and node.exp.q <= 2 and abs(node.exp) < 100):
        return sp.exp(arguments[1] * log_base(arguments[0]))
    if isinstance(node, sp.Max | sp.Min):
        flip = 1 if isinstance(node, sp.Max) else -1
        return flip * reduce(larger, [flip * argument for argument in arguments])
    known: Mapping[Any, Any] = {**{f: f for f in (*TABLE, sp.Add, sp.Mul, sp.Pow)}, **_RENAMED}
    if node.args and type(node) not in known:
        raise EquationError(
            f"{type(node).__name__} is not supported in a law. Use the functions of equations, "
            "gamma, loggamma or besselk, or write the law in Python with Law.from_functions."
        )
    return known[type(node)](*arguments) if node.args else node
