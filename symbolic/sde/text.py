"""SymPy expressions as equations in the grammar, so that both ways in meet the same checks."""

import re
from typing import Any

import sympy as sp
from sympy.printing.str import StrPrinter

from ..errors import EquationError
from ..language.notation.pieces import GREEK
from ..language.syntax import quoted


class _Printer(StrPrinter):
    """A symbol is a name beyond doubt, so one that could be read otherwise is back-quoted."""

    def __init__(self, variables: list[str]) -> None:
        super().__init__()
        self._variables = variables

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        name, own = symbol.name, self._variables
        doubtful = name == "e" or (name.endswith(("t", *own)) and name not in ("t", *own, *GREEK))
        return f"`{name}`" if _name(name) == name and doubtful else _name(name)

    _print_Dummy = _print_Symbol

    def _print_Float(self, number: sp.Float) -> str:
        return repr(float(number))

    def _print_Exp1(self, _: sp.Expr) -> str:
        return "exp(1)"

    def _print_Function(self, call: sp.Expr) -> str:
        known = isinstance(call, sp.Abs | sp.Max | sp.Min)
        name = type(call).__name__
        return f"{name.lower() if known else name}({self.stringify(call.args, ', ')})"

    _print_LatticeOp = _print_Function


def equations(variables: Any, drift: Any, scale: Any, differential: str) -> str:
    """The text of  d variables = drift dt + scale `differential`."""
    states, a, c = _matrix(variables, "variables"), _matrix(drift, "drift"), _matrix(scale, "scale")
    if not all(x.is_Symbol for x in states):
        raise EquationError("variables must be SymPy symbols, as in sympy.Symbol('X').")
    if len(states) == 1:
        c = c.reshape(1, len(c))
    if len(a) != len(states) or c.rows != len(states):
        raise EquationError(
            f"There are {len(states)} variables, {len(a)} drifts and {c.rows} rows in the scale. "
            "Give a drift and a row for each variable."
        )
    everything = sp.Tuple(*states, *a, *c)
    for atom in everything.atoms():
        if not (atom.is_Symbol or atom in (sp.pi, sp.E) or (atom.is_Number and atom.is_finite)):
            raise EquationError(f"{atom} is not supported. Use symbols, real numbers, pi and E.")
    if len({s.name for s in everything.free_symbols}) < len(everything.free_symbols):
        raise EquationError("Two different symbols have one name. Create each symbol once.")
    noises = [differential] if c.cols == 1 else [f"{differential}{m + 1}" for m in range(c.cols)]
    lines, printer = [], _Printer([x.name for x in states])
    for k, x in enumerate(states):
        pairs = zip([a[k], *c[k, :]], ["dt", *noises], strict=True)
        terms = [f"({printer.doprint(value)}) {d}" for value, d in pairs if value != 0]
        lines.append(f"{_name('d' + x.name)} = {' + '.join(terms) or '0 dt'}")
    return "\n".join(lines)


def _matrix(value: Any, what: str) -> sp.Matrix:
    def convert(item: Any) -> Any:
        if isinstance(item, list | tuple):
            return [convert(entry) for entry in item]
        return sp.sympify(item, strict=True)  # Strict: text is refused, never evaluated.

    try:
        converted = value if isinstance(value, sp.MatrixBase) else convert(value)
        return sp.Matrix(
            [converted] if isinstance(converted, sp.Expr) and not converted.is_Matrix else converted
        )
    except (TypeError, ValueError):
        raise EquationError(
            f"{what} must be a SymPy expression, a matrix, or lists of expressions. "
            "For text, use SDE(text)."
        ) from None


def _name(name: str) -> str:
    if re.search(r"[`\n;=]", name):
        raise EquationError(f"The symbol {name!r} holds a reserved character. Rename it.")
    return quoted(name)
