"""A kernel is plain data: named inputs, SymPy outputs, and one of three loop shapes."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import sympy as sp

from .functions import if_observed, where


@dataclass(frozen=True)
class Sum:
    """The sum of `term` over the observations.

    Parts of the form `number*a*b` or `number*log(a)`, with symbols a and b, need no code of
    their own. That keeps a Hessian's code linear in the number of parameters, and takes one
    logarithm for a whole series.
    """

    term: sp.Expr


@dataclass(frozen=True)
class Max:
    """The largest `term` over the observations, NaN aside.

    An output `name` made of these comes with `name_at`, the first position of each.
    """

    term: sp.Expr


#: An expression, a reduction, or nested lists of one kind of them.
Output: TypeAlias = Any


class Steps:
    """Named intermediate values, each defined by earlier ones.

    SymPy sees only the name, so it can neither expand the value nor reorder its arithmetic.
    """

    def __init__(self) -> None:
        self.values: dict[sp.Symbol, sp.Expr] = {}
        self._symbols: dict[sp.Expr, sp.Symbol] = {}
        self._slopes: dict[tuple[sp.Expr, sp.Symbol], sp.Expr] = {}
        self._variables = sp.numbered_symbols("_v")

    def let(self, name: str, value: sp.Expr) -> sp.Expr:
        """A symbol that stands for `value`. Atoms stand for themselves."""
        value = sp.sympify(value, strict=True)
        if value.is_Atom:
            return value
        if value not in self._symbols:
            symbol = sp.Symbol(name)
            if symbol in self.values:
                symbol = sp.Symbol(f"{name}_{len(self.values)}")
            self.values[symbol] = value
            self._symbols[value] = symbol
        return self._symbols[value]

    def each(self, name: str, matrix: sp.Matrix) -> sp.Matrix:
        """`let` for every entry, by rows. The order of `Matrix.applyfunc` varies between runs."""
        return sp.Matrix([[self.let(name, entry) for entry in row] for row in matrix.tolist()])

    def inline(self, expression: sp.Basic) -> sp.Basic:
        """`expression` with every step written out."""
        written: dict[sp.Symbol, sp.Expr] = {}
        for symbol, value in self.values.items():
            written[symbol] = value.xreplace(written)
        return expression.xreplace(written)

    def needed(self, expressions: Iterable[sp.Basic]) -> list[tuple[sp.Symbol, sp.Expr]]:
        """The steps that `expressions` depend on, in order."""
        return needed(list(self.values.items()), expressions)

    def variable(self, slopes: Mapping[sp.Symbol, sp.Expr]) -> sp.Symbol:
        """A new symbol for `diff`, in which some of the inputs have these derivatives."""
        variable = next(self._variables)
        self._slopes |= {(symbol, variable): slope for symbol, slope in slopes.items()}
        return variable

    def diff(self, value: sp.Expr, symbol: sp.Symbol) -> sp.Expr:
        """The derivative of `value`, by the chain rule through the steps."""
        if (value, symbol) in self._slopes:
            return self._slopes[value, symbol]
        if value in self.values:
            slope = self.let(f"d{value}_{symbol}", self.diff(self.values[value], symbol))
        elif value.is_Atom:
            return sp.S.One if value == symbol else sp.S.Zero
        elif isinstance(value, (where, if_observed)):  # The branch not taken may have no value.
            a, b = (self.diff(branch, symbol) for branch in value.args[1:])
            slope = a if a == b else value.func(value.args[0], a, b)
        else:
            inner = [self.diff(argument, symbol) for argument in value.args]
            slope = sp.Add(*(_partial(value, i) * d for i, d in enumerate(inner) if d != 0))
        return self._slopes.setdefault((value, symbol), slope)

    def jacobian(self, values: Sequence[sp.Expr], inputs: Sequence[sp.Symbol]) -> sp.Matrix:
        """A row of derivatives for each of `values`."""
        slopes = [self.diff(sp.sympify(value), symbol) for value in values for symbol in inputs]
        return sp.Matrix(len(values), len(inputs), slopes)

    def slopes(
        self, value: sp.Expr, inputs: Sequence[sp.Symbol]
    ) -> tuple[list[sp.Expr], list[list[sp.Expr]]]:
        """The gradient and the Hessian of `value`."""
        if not inputs:
            return [], []
        gradient = list(self.jacobian([value], inputs))
        hessian = self.jacobian(gradient, inputs)
        return gradient, symmetric(len(inputs), lambda i, j: hessian[i, j])


def _partial(value: sp.Expr, position: int) -> sp.Expr:
    """The derivative in one argument. SymPy's `diff` is many times slower."""
    if value.is_Add:
        return sp.S.One
    if value.is_Mul:
        return sp.Mul(*value.args[:position], *value.args[position + 1 :])
    if value.is_Pow:
        return value * sp.log(value.base) if position else value.exp * value.base ** (value.exp - 1)
    return value.fdiff(position + 1)


def needed(
    steps: Sequence[tuple[sp.Symbol, sp.Expr]], expressions: Iterable[sp.Basic]
) -> list[tuple[sp.Symbol, sp.Expr]]:
    """Those of the assignments `steps` that `expressions` depend on."""
    used = set().union(*(expression.free_symbols for expression in expressions))
    kept = []
    for symbol, value in reversed(steps):
        if symbol in used:
            used |= value.free_symbols
            kept.append((symbol, value))
    return kept[::-1]


@dataclass(frozen=True, kw_only=True)
class Point:
    """Outputs evaluated once per vector of scalars."""

    name: str
    doc: str
    scalars: Sequence[sp.Symbol]
    outputs: Mapping[str, Output]
    steps: Steps = field(default_factory=Steps)
    #: Where tests draw an input, if its SymPy assumptions do not say enough.
    ranges: Mapping[sp.Symbol, tuple[float, float]] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class MapReduce(Point):
    """A loop over observations. A plain output has a value for each; `Sum` and `Max` reduce."""

    series: Sequence[sp.Symbol]


@dataclass(frozen=True, kw_only=True)
class Scan(MapReduce):
    """A recurrence. `state` maps each carried symbol to its value at the next observation.

    A filter has `initial`: each one's value where a series starts, as a function of the scalars.
    A simulation has none. Its caller gives the state, and it can also run many paths side by side.
    """

    state: Mapping[sp.Symbol, sp.Expr]
    initial: Mapping[sp.Symbol, sp.Expr] = field(default_factory=dict)
    backward: bool = False


Kernel: TypeAlias = Point | MapReduce | Scan


@dataclass(frozen=True, kw_only=True)
class Module:
    """Kernels that are compiled together, and what the runtime must know of them without SymPy."""

    source: str
    doc: str
    kernels: Sequence[Kernel]
    facts: Mapping[str, Any] = field(default_factory=dict)
    #: False if a kernel calls a function that has no Cython form.
    compiled: bool = True


def entries(output: Output) -> Iterator[Any]:
    """The expressions or reductions of an output, row by row."""
    if isinstance(output, list | tuple):
        for item in output:
            yield from entries(item)
    else:
        yield output


def map_entries(function: Callable[[Any], Any], output: Output) -> Any:
    """An output of the same shape, with `function` applied to each entry."""
    if isinstance(output, list | tuple):
        return [map_entries(function, item) for item in output]
    return function(output)


def symmetric(size: int, entry: Callable[[int, int], Any]) -> list[list[Any]]:
    """A symmetric matrix as nested lists; `entry(i, j)` is called once for each i <= j."""
    upper = {(i, j): entry(i, j) for i in range(size) for j in range(i, size)}
    return [[upper[min(i, j), max(i, j)] for j in range(size)] for i in range(size)]
