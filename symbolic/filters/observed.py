"""The laws through which a column is seen: each one's log density, mean and variance.

Outside its domain a log density is NaN, which the filters take as no density. Their derivatives
come from `Steps.diff`.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import sympy as sp
from sympy.codegen.cfunctions import log1p

from ..kernels.functions import larger, log_base, where
from ..kernels.gamma import ln_gamma

#: From here, two terms of Stirling's series are right to 3e-12.
_LARGE = 1000


def log_of(value: sp.Expr) -> sp.Expr:
    """Exponentials are undone, so that exp(X) costs nothing and cannot overflow."""
    powers = [factor for factor in sp.Mul.make_args(value) if isinstance(factor, sp.exp)]
    rest = value / sp.Mul(*powers)
    return sp.Add(*(power.exp for power in powers)) + (0 if rest == 1 else log_base(rest))


def log_rising(x: sp.Expr, n: sp.Expr) -> sp.Expr:
    """log(Gamma(x + n)/(Gamma(x) x^n)). It tends to 0 as x grows, where logarithms cancel."""
    by_stirling = (x + n - sp.S.Half) * log1p(n / x) - n - n / (12 * x * (x + n))
    return where(x - _LARGE, by_stirling, ln_gamma(x + n) - ln_gamma(x) - n * log_base(x))


def normal(y: sp.Expr, mean: sp.Expr, sd: sp.Expr) -> sp.Expr:
    return -(sp.log(2 * sp.pi).n(17) + log_of(sd**2) + (y - mean) ** 2 / sd**2) / 2


def student_t(y: sp.Expr, location: sp.Expr, scale: sp.Expr, df: sp.Expr) -> sp.Expr:
    constant = log_rising(df / 2, sp.S.Half) - sp.log(2 * sp.pi).n(17) / 2
    square = (y - location) ** 2 / scale**2
    return constant - log_of(scale**2) / 2 - (df + 1) / 2 * log1p(square / df)


def poisson(y: sp.Expr, mean: sp.Expr) -> sp.Expr:
    return y * log_of(mean) - mean - ln_gamma(y + 1)


def negative_binomial(y: sp.Expr, mean: sp.Expr, size: sp.Expr) -> sp.Expr:
    ways = log_rising(size, y) - ln_gamma(y + 1)
    return ways + y * log_of(mean) - (y + size) * log1p(mean / size)


def binomial(y: sp.Expr, trials: sp.Expr, p: sp.Expr) -> sp.Expr:
    ways = ln_gamma(trials + 1) - ln_gamma(y + 1) - ln_gamma(trials - y + 1)
    return ways + y * log_of(p) + (trials - y) * log_base(1 - p)


_DENSITIES: dict[str, Callable[..., sp.Expr]] = {
    law.__name__: law for law in (normal, student_t, poisson, negative_binomial, binomial)
}
#: For Student's law, the centre and the inverse of its information, which exist for any df.
_MOMENTS: dict[str, Callable[..., tuple[sp.Expr, sp.Expr]]] = {
    "normal": lambda mean, sd: (mean, sd**2),
    "student_t": lambda location, scale, df: (location, scale**2 * (df + 3) / (df + 1)),
    "poisson": lambda mean: (mean, mean),
    "negative_binomial": lambda mean, size: (mean, mean + mean**2 / size),
    "binomial": lambda trials, p: (trials * p, larger(trials * p * (1 - p), 0)),
}


class ColumnLaw(NamedTuple):
    """The law of one column, given the states."""

    name: str
    arguments: Sequence[sp.Expr]

    def log_density(self, y: sp.Expr) -> sp.Expr:
        return _DENSITIES[self.name](y, *self.arguments)

    def moments(self) -> tuple[sp.Expr, sp.Expr]:
        """The mean and the variance."""
        return _MOMENTS[self.name](*self.arguments)

    def changed(self, change: Callable[[sp.Expr], sp.Expr]) -> "ColumnLaw":
        return self._replace(arguments=[*map(change, self.arguments)])
