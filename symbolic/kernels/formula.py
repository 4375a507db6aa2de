"""A derived formula as users see it: a SymPy expression, plain text or LaTeX."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

import sympy as sp

from ..language.typeset import LATEX
from .functions import plain
from .kernel import Steps, needed

#: A formula with more nodes than this is printed with its named steps.
_LONGEST_WRITTEN_OUT = 240


@dataclass(frozen=True)
class Formula:
    """An expression or a matrix, and the steps that define its symbols."""

    value: sp.Basic
    steps: Steps
    #: Symbols that stand for recurring parts in print, such as g for exp(-lambda dt).
    shorthand: Mapping[sp.Symbol, sp.Expr] = field(default_factory=dict)

    def substituted(self, values: Mapping[sp.Symbol, sp.Expr]) -> Self:
        """The formula with `values` put in for some of its inputs."""
        steps = Steps()
        steps.values = {s: step.xreplace(values) for s, step in self.steps.needed([self.value])}
        return replace(self, value=self.value.xreplace(values), steps=steps)

    def expression(self) -> sp.Basic:
        """One SymPy object with every step written out, in symbols without assumptions."""
        steps = Steps()
        steps.values = {symbol: _public(value) for symbol, value in self.steps.values.items()}
        return steps.inline(_public(self.value))

    def text(self) -> str:
        """Plain text, a line for each row."""
        value, steps = self._shown()
        rows = value.tolist() if value.is_Matrix else [[value]]
        lines = [f"[{', '.join(map(str, row))}]" if len(row) > 1 else str(row[0]) for row in rows]
        definitions = [f"  {symbol} = {step}" for symbol, step in steps]
        return "\n".join([*lines, *(["where", *definitions] if steps else [])])

    def latex(self) -> str:
        """LaTeX for math mode."""
        value, steps = self._shown()
        if not steps:
            return _latex(value)
        definitions = [f"{_latex(symbol)} &= {_latex(step)}" for symbol, step in steps]
        lines = " \\\\\n".join([f"& {_latex(value)}", r"& \text{where}", *definitions])
        return f"\\begin{{aligned}}\n{lines}\n\\end{{aligned}}"

    def _shown(self) -> tuple[sp.Basic, list[tuple[sp.Symbol, sp.Expr]]]:
        sizes: dict[sp.Symbol, int] = {}

        def size(value: sp.Basic) -> int:
            return sum(sizes.get(node, 1) for node in sp.preorder_traversal(sp.sympify(value)))

        for symbol, step in self.steps.values.items():
            sizes[symbol] = size(step)
        value, steps = self.value, list(self.steps.values.items())
        if size(value) <= _LONGEST_WRITTEN_OUT:
            value, steps = self.steps.inline(value), []
        short = [(part, symbol) for symbol, part in self.shorthand.items()]
        short += [(-part, -symbol) for part, symbol in short]
        value = value.subs(short)
        steps = [*self.shorthand.items(), *((symbol, step.subs(short)) for symbol, step in steps)]
        return _public(value), [(symbol, _public(step)) for symbol, step in needed(steps, [value])]


def _public(value: sp.Basic) -> sp.Basic:
    """`value` in SymPy's own functions, and in symbols that equal a user's Symbol(name)."""
    return plain(value).xreplace({s: sp.Symbol(s.name) for s in value.free_symbols})


def _latex(value: sp.Basic) -> str:
    """SymPy would pass a name such as a user's `a}b` through as it is."""
    odd = (s for s in value.free_symbols if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", s.name))
    names = {symbol: LATEX.name(symbol.name) for symbol in odd} | {sp.Symbol("dt"): r"\Delta"}
    return str(sp.latex(value, symbol_names=names))
