"""The mean and the covariance of a step by the Ito-Taylor expansion.

After Kessler, "Estimation of an ergodic diffusion from discrete observations". With u = X_h - X_0,

    E u^n = sum over j of h^j L^j u^n / j!,  at u = 0,

and order p keeps the terms up to h^p in the mean and in the covariance. Two changes, both beyond
that order, make the covariance accurate and positive:

- Mean reversion would turn the polynomial negative. So with A the drift's Jacobian, the factor
  exp(h (A_kk + A_mm)/2) is taken out of each entry, and the rest is expanded.
- In the L D L' of that rest, a pivot D below a floor f, a quarter of Euler's pivot, becomes
  f/(1 + v + v^2) with v = 1 - D/f. That is positive, and joins D with two continuous derivatives.
"""

from functools import cache
from itertools import count
from math import factorial

import sympy as sp

from ..errors import ParameterError
from ..kernels.functions import reciprocal_or_0, where
from ..kernels.kernel import MapReduce, Module, Steps, Sum, symmetric
from ..language.system import System
from ..sde.analysis import structure_of
from ..sde.coefficients import Coefficients, h, t
from ..sde.generator import Generator, Power
from .gaussian import Factors, factorise
from .step import Transition

#: Terms of the coefficients' Taylor series, in all. Deriving and compiling grow faster than this.
MAX_TERMS = 600


def module(system: System, order: int) -> Module:
    """The contrast of that order, and all that comes from it."""
    plain = Coefficients.of(system)
    model, features = plain.with_features()
    steps, symbols = Steps(), {part: symbol for symbol, part in features.items()}
    varying, terms = [*model.states, *model.inputs], count()

    def name(label: str, value: sp.Expr) -> sp.Expr:
        """The parameters' own factor is a step apart, so its derivatives stay out of the loop."""
        if next(terms) == MAX_TERMS:
            raise ParameterError(
                f"At order={order}, this system's expansion is past the limit of {MAX_TERMS} "
                "terms. Use a lower order, or fewer variables."
            )
        factored = sp.factor_terms(value.xreplace(symbols))
        fixed, rest = factored.as_independent(*varying, as_Add=False)
        return steps.let(label, steps.let(f"k{label}", fixed) * steps.let(f"v{label}", rest))

    L = Generator(plain, [*plain.states, *[t] * system.uses_time], 2 * order - 2, name)
    means, spreads, rates = _series(L, order, steps)
    a = sp.Matrix([steps.let(f"mean{k}", _at_step(own)) for k, own in enumerate(means)])
    rest = sp.Matrix(symmetric(L.d, lambda m, k: steps.let("rest", _at_step(spreads[k, m]))))
    lower, D, inverse = _positive(rest, model.scale * model.scale.T, steps)
    positive = steps.each("positive", lower * sp.diag(*D) * lower.T)

    def grown(matrix: sp.Matrix, sign: int) -> sp.Matrix:
        growth = sp.Matrix(L.d, L.d, lambda k, m: sp.exp(h * (rates[k] + sign * rates[m]) / 2))
        return steps.each("grown", steps.each("growth", growth).multiply_elementwise(matrix))

    # Rounding would lose a small pivot in factoring S again.
    factors = grown(lower, -1), [*grown(sp.diag(*D), 1).diagonal()], grown(inverse, -1)
    step = Transition(model, a, grown(positive, 1), model.theta, steps, factors=factors)
    kernels = [
        *step.beyond_euler(model.scale, levy=False),
        _last_terms(step, means, [spreads[k, k][-1] / positive[k, k] for k in range(L.d)]),
    ]
    doc, facts = f"Estimation at order {order}.", {"structure": vars(structure_of(plain))}
    return Module(source="a typed equation", doc=doc, kernels=kernels, facts=facts)


def _series(
    L: Generator, order: int, steps: Steps
) -> tuple[list[list[sp.Expr]], dict[tuple[int, int], list[sp.Expr]], list[sp.Expr]]:
    """Coefficients of h, h^2, ... in the means, and in the covariances less growth; and A_kk."""

    @cache
    def term(j: int, n: Power) -> sp.Expr:
        """The coefficient of h^j in E u^n. Each power of h brings two of u, or one of time."""
        if j == 0 or not any(n) or sum(n) + sum(n[L.d :]) > 2 * j:
            return sp.Integer(j == 0 and not any(n))
        total = sp.Add(*(value * term(j - 1, power) for power, value in L(n).items()))
        return steps.let(f"E{j}_{'_'.join(map(str, n))}", total / j)

    means = [[term(j, L.power(k)) for j in range(1, order + 1)] for k in range(L.d)]
    rates = [L.a[k].get(L.power(k), sp.S.Zero) for k in range(L.d)]
    spreads = {}
    for k, m in L.pairs():
        central = [
            term(j + 1, L.power(k, m)) - sum(means[k][i] * means[m][j - 1 - i] for i in range(j))
            for j in range(order)
        ]
        central = [steps.let(f"C{j}_{k}_{m}", value) for j, value in enumerate(central)]
        decay = steps.let(f"decay{k}_{m}", -(rates[k] + rates[m]) / 2)
        spreads[k, m] = [
            steps.let(f"R{j}", sum(central[j - i] * decay**i / factorial(i) for i in range(j + 1)))
            for j in range(order)
        ]
        if order > 1:
            # Multiplied out, this term loses the drift's square, which would cancel in rounding.
            named = [central[1], decay, term(2, L.power(k, m))]
            value = central[1] + central[0] * decay
            for symbol in named:
                value = value.xreplace({symbol: steps.values.get(symbol, symbol)})
            spreads[k, m][1] = steps.let("R1", sp.expand(value))
    return means, spreads, rates


def _at_step(coefficients: list[sp.Expr]) -> sp.Expr:
    return sp.Add(*(value * h**j for j, value in enumerate(coefficients)))


def _positive(S: sp.Matrix, euler: sp.Matrix, steps: Steps) -> Factors:
    """The factors of S with its small pivots raised. They have no value where Euler's have none."""
    _, pivots, _ = factorise(steps.each("euler", euler), steps)

    def raised(k: int, pivot: sp.Expr) -> sp.Expr:
        floor = steps.let(f"floor{k}", pivots[k] / 4)
        v = steps.let(f"short{k}", 1 - pivot * steps.let(f"over{k}", reciprocal_or_0(floor)))
        share = steps.let(f"share{k}", 1 / steps.let(f"bend{k}", 1 + v + v**2))
        return steps.let(f"raised{k}", where(pivot - floor, pivot, floor * share))

    return factorise(S, steps, raised)


def _last_terms(step: Transition, means: list[list[sp.Expr]], shares: list[sp.Expr]) -> MapReduce:
    last = h ** (len(means[0]) - 1)
    weights = [h / variance for variance in step.S.diagonal()]
    return step.kernel(
        "last_terms",
        "Squares of the mean's first and last terms, and of the last term's share of the variance.",
        first=[Sum(w * terms[0] ** 2) for w, terms in zip(weights, means, strict=True)],
        last=[Sum(w * (last * terms[-1]) ** 2) for w, terms in zip(weights, means, strict=True)],
        share=[Sum((last * share) ** 2) for share in shares],
    )
