"""Expressions and statements in the syntax that Cython and Python share."""

import json
import keyword
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import sympy as sp

from ..kernels.functions import TABLE, Forms
from ..kernels.kernel import Module
from .plan import Plan, Stage

WIDTH = 100
_TAKEN = {
    *keyword.kwlist,
    *(forms.name for forms in TABLE.values()),
    *("c", "i", "j", "n", "p", "s", "w", "np", "sqrt", "fabs", "powi", "range"),
    *("by", "cdef", "cimport", "cpdef", "ctypedef", "double", "include", "int", "sizeof"),
}


def identifier(symbol: sp.Symbol) -> str:
    """The variable for `symbol`. Anything but a plain ASCII name is refused."""
    name: str = symbol.name
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", name):
        raise ValueError(f"a kernel's symbols need plain names, not {name!r}")
    return f"{name}_" if name in _TAKEN else name


def expression(node: sp.Expr) -> str:
    """`node` as code. Every number is floating point, since 1/2 is 0 in C."""
    if node.is_Symbol:
        return identifier(node)
    if node.is_Rational and not node.is_Integer and max(abs(node.p), node.q) < 2**53:
        return f"{node.p}.0/{node.q}.0"
    if node.is_Number or node.is_NumberSymbol:
        return repr(float(node)).replace("inf", "1e999")
    if node.is_Add:
        terms = sorted(map(expression, node.args), key=lambda term: term.startswith("-"))
        return terms[0] + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in terms[1:])
    if node.is_Mul or node.is_Pow:
        return _product(node)
    return f"{TABLE[type(node)].name}({', '.join(map(expression, node.args))})"


def _product(node: sp.Expr) -> str:
    negative, above, below = False, [], []
    for factor in sp.Mul.make_args(node):
        if factor.is_Number and factor < 0:
            negative, factor = not negative, -factor
        base, exponent = (factor.base, factor.exp) if factor.is_Pow else (factor, sp.S.One)
        if exponent.is_Number and exponent < 0:
            below.append(_power(base, -exponent))
        elif factor != 1:
            above.append(_power(base, exponent))
    text = "*".join(above) or "1.0"
    if below:
        denominator = "*".join(below)
        text += f"/({denominator})" if len(below) > 1 else f"/{denominator}"
    return f"-{text}" if negative else text


def _power(base: sp.Expr, exponent: sp.Expr) -> str:
    text = expression(base)
    if exponent == 1:
        compound = base.is_Add or base.is_Mul or base.is_Pow or (base.is_Number and "/" in text)
        return f"({text})" if compound else text
    if exponent.is_Rational and exponent.q == 2:
        return f"sqrt({text})" if exponent.p == 1 else f"powi(sqrt({text}), {exponent.p})"
    if exponent.is_Integer and exponent < 1024:
        return f"powi({text}, {exponent})"
    raise ValueError(f"write this power with exp and log: {base}**{exponent}")


def banner(module: Module) -> str:
    """The first lines of an emitted file."""
    return f'# Emitted from {module.source}. Do not edit: run `make generate`.\n"""{module.doc}"""'


def statements(stage: Stage, place: Callable[[str, int], str], indent: str) -> list[str]:
    """The lines of `stage`; `place` spells an element of an array."""
    pairs = [(identifier(symbol), place(*home)) for symbol, home in stage.loads]
    pairs += [(identifier(symbol), expression(value)) for symbol, value in stage.assignments]
    pairs += [(place(*home), expression(value)) for home, value in stage.stores]
    lines = []
    for target, value in pairs:
        if len(line := f"{indent}{target} = {value}") <= WIDTH:
            lines.append(line)
        else:
            lines += [f"{indent}{target} = (", *wrap(value, indent + "    "), f"{indent})"]
    return lines or [f"{indent}pass"]


def wrap(text: str, indent: str) -> list[str]:
    """`text` broken at spaces only."""
    return textwrap.wrap(
        text,
        WIDTH,
        initial_indent=indent,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def json_literal(fields: Mapping[str, Any], indent: str = "") -> str:
    """A string literal holding `fields` as JSON, which compiles far faster than a dict."""
    text = json.dumps(dict(fields))
    if not re.fullmatch(r'(?:"\w*"|[-+.,:\w {}\[\]])*', text, re.ASCII):
        raise ValueError("a module's facts may hold only numbers and plain names")
    lines = wrap(text[1:-1], indent + "    ")
    return "\n".join(["'''{", *lines, f"{indent}}}'''"]) if lines else "'{}'"


def functions_used(plans: Iterable[Plan]) -> list[Forms]:
    """The table's entries that `plans` call, in the table's order."""
    stages = [stage for plan in plans for stage in (plan.setup, *plan.loop)]
    values = [value for stage in stages for _, value in (*stage.assignments, *stage.stores)]
    used = {type(call) for value in values for call in value.atoms(sp.Function)}
    return [forms for function, forms in TABLE.items() if function in used]
