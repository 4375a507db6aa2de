"""A system's drift and scale in SymPy, under the aliases that code uses for its names."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from ..kernels.functions import absolute, larger, ln, log_base, sign, square_root, where
from ..kernels.kernel import MapReduce, Module, Steps
from ..language.constants import MAX_DEGREE, constant_value
from ..language.syntax import Node, mistake
from ..language.system import System

h = sp.Symbol("h", positive=True)
t = sp.Symbol("t")

_OPERATIONS: dict[str, Callable[..., sp.Expr]] = {
    "pi": lambda: sp.pi,
    "add": sp.Add,
    "mul": sp.Mul,
    "neg": lambda x: -x,
    "inv": lambda x: 1 / x,
    "sqrt": square_root,
    "log": ln,
    "log1p": lambda x: ln(1 + x) if x.is_number else log1p(x),
    "expm1": expm1,
    "abs": absolute,
    "sign": sign,
    "greater": lambda a, b: where(a - b, 1, 0),
    "greater_equal": lambda a, b: where(b - a, 0, 1),
    "less": lambda a, b: where(b - a, 1, 0),
    "less_equal": lambda a, b: where(a - b, 0, 1),
    "max": lambda *terms: reduce(larger, terms),
    "min": lambda *terms: -reduce(larger, [-term for term in terms]),
}


@dataclass(frozen=True)
class Coefficients:
    """The drift, a column, and the scale, a matrix with a column for each noise."""

    drift: sp.Matrix
    scale: sp.Matrix
    states: Sequence[sp.Symbol]
    #: What else varies with the observations: covariates, time and features.
    inputs: Sequence[sp.Symbol]
    theta: Sequence[sp.Symbol]

    @classmethod
    def of(cls, system: System) -> Coefficients:
        def symbols(names: Sequence[str]) -> list[sp.Symbol]:
            return [sp.Symbol(system.aliases[name]) for name in names]

        d, m = len(system.variables), len(system.noises)
        entries = [from_tree(node, system.text, system.aliases) for node in system.coefficients()]
        return cls(
            drift=sp.Matrix(entries[:d]),
            scale=sp.Matrix(d, m, entries[d:]),
            states=symbols(system.variables),
            inputs=[*symbols(system.covariates), *[t] * system.uses_time],
            theta=symbols(system.parameters),
        )

    def with_features(self) -> tuple[Coefficients, dict[sp.Symbol, sp.Expr]]:
        """Name the costly parts that depend on the data alone, such as log X in X^g.

        These features are then computed once for a fit, not once for each iteration.
        """
        names: dict[sp.Expr, sp.Symbol] = {}

        def is_feature(part: sp.Expr) -> bool:
            costly = part.atoms(sp.Function) or any(p.exp.is_negative for p in part.atoms(sp.Pow))
            return bool(costly and part.free_symbols and not part.has(*self.theta))

        def lift(part: sp.Expr) -> sp.Expr:
            if is_feature(part):
                return names.setdefault(part, sp.Symbol(f"f{len(names)}"))
            return part.func(*map(lift, part.args)) if part.args else part

        drift, scale = (sp.Matrix(*m.shape, [*map(lift, m)]) for m in (self.drift, self.scale))
        lifted = replace(self, drift=drift, scale=scale, inputs=[*self.inputs, *names.values()])
        return lifted, {symbol: part for part, symbol in names.items()}


def slopes_module(system: System) -> Module:
    """The drift and the squared scale with their derivatives, which tell if models are nested."""
    model, steps = Coefficients.of(system), Steps()
    scale = steps.each("c", model.scale)
    entries = [*model.drift, *(scale * scale.T)]
    kernel = MapReduce(
        name="coefficients",
        doc="The entries of the drift and of the squared scale, and their derivatives.",
        scalars=model.theta,
        series=[*model.states, *model.inputs],
        outputs={"value": entries, "slopes": steps.jacobian(entries, model.theta).tolist()},
        steps=steps,
    )
    return Module(source="a typed equation", doc="Coefficients.", kernels=[kernel])


def from_tree(node: Node, text: str, aliases: Mapping[str, str]) -> sp.Expr:
    """A part of `text` in SymPy, with a symbol for the alias of each name."""
    value = _convert(node, aliases)
    if value.has(sp.zoo, sp.nan, sp.oo, -sp.oo, sp.I, sp.AccumBounds):
        raise mistake(text, node.start, node.end, "This has no finite value. Correct it.")
    return value


def _convert(node: Node, aliases: Mapping[str, str]) -> sp.Expr:
    if node.op == "number":
        return sp.Rational(node.number.numerator, node.number.denominator)
    if node.op == "name":
        return sp.Symbol(aliases[node.name])
    arguments = [_convert(argument, aliases) for argument in node.args]
    if node.op == "pow":
        return _power(node, *arguments)
    return (_OPERATIONS.get(node.op) or getattr(sp, node.op))(*arguments)


def _power(node: Node, base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    """Whole and half powers are exact. Any other needs a base of 0 or more."""
    small = exponent.is_Rational and abs(exponent) <= MAX_DEGREE and not node.args[1].names()
    if (value := constant_value(node)) is not None:
        simple = small and base.is_Rational and max(abs(base.p), base.q) < 10**6
        if not (simple and exponent.q == 1):
            return sp.Rational(value)  # Exact arithmetic could take unbounded time.
        return base**exponent
    if small and exponent.q <= 2:
        return (base if exponent.q == 1 else square_root(base)) ** exponent.p
    return sp.exp(exponent * log_base(base))
