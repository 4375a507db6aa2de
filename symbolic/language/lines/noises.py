"""From correlated noises and Stratonovich integrals to Ito integrals of independent noises."""

from collections.abc import Sequence
from dataclasses import replace

from ..calculus import applied, derivative
from ..constants import constant_value, within_limits
from ..syntax import ONE, RING, ZERO, Line, Node, has_differential, joined, mistake_at
from .terms import Terms, differential_terms

#: The correlation of each pair of noises that has one.
Correlations = dict[frozenset[str], Node]


def is_correlation(left: Node) -> bool:
    """Whether this is the left side of  dW1*dW2 = rho dt  or of  corr(dW1, dW2) = rho."""
    form = left.op == "mul" or (left.op == "call" and left.name == "corr")
    return form and [argument.op for argument in left.args] == ["differential"] * 2


def read_correlations(text: str, lines: Sequence[Line], noises: Sequence[str]) -> Correlations:
    found: Correlations = {}
    for left, right in lines:
        pair, value = frozenset(noise.name for noise in left.args), right
        for noise in left.args:
            if noise.name not in noises:
                message = f"{noise.name} is in no equation. Use it, or remove this line."
                raise mistake_at(text, noise, message)
            if noise.name.startswith("dJ"):
                message = "Only Brownian motions take a correlation. For dJ, give a joint law."
                raise mistake_at(text, noise, message)
        if len(pair) == 1 or pair in found:
            message = "This correlation is known already. Remove it, or name two other noises."
            raise mistake_at(text, left, message)
        if has_differential(right):
            value = (terms := differential_terms(text, right)).pop("dt", ZERO)
            if terms:
                raise mistake_at(text, right, "A correlation has no noise. Write it as rho dt.")
        if abs(constant_value(value) or 0) > 1:
            raise mistake_at(text, value, "A correlation lies between -1 and 1. Correct it.")
        found[pair] = value
    return found


def as_ito(
    text: str, variables: Sequence[str], equations: Sequence[Terms], correlations: Correlations
) -> list[Terms]:
    """b o dW is b dW + (1/2) sum over j of (db/dX_j) d<X_j, W>."""
    converted = []
    for terms in equations:
        own: Terms = {}
        for name, coefficient in terms.items():
            if name.startswith(RING) and not name.startswith(f"{RING}dW"):
                message = "Only an integral in dW can be Stratonovich's. Remove the ring."
                raise mistake_at(text, coefficient, message)
            _add(own, name.removeprefix(RING), coefficient)
        converted.append(own)
    for terms, own in zip(equations, converted, strict=True):
        for name in (name for name in terms if name.startswith(RING)):
            for variable, other in zip(variables, converted, strict=True):
                parts = [
                    joined("mul", scale, _correlation(correlations, noise, name[1:]))
                    for noise, scale in other.items()
                ]
                if (rate := joined("add", *parts)) != ZERO:
                    slope = within_limits(text, derivative(text, terms[name], variable))
                    if slope != ZERO:
                        _add(own, "dt", applied("u*v/2", rate, slope))
    return converted


def cholesky(text: str, noises: Sequence[str], correlations: Correlations) -> list[list[Node]]:
    """The lower triangular L with L L' as the correlations. Unless they are valid, it is NaN."""
    L = [[ZERO] * len(noises) for _ in noises]
    for i, row in enumerate(L):
        for j in range(i + 1):
            products = [
                applied("u^2", u) if i == j and u != ZERO else joined("mul", u, v)
                for u, v in zip(row[:j], L[j], strict=False)
            ]
            given = _correlation(correlations, noises[i], noises[j])
            rest = joined("add", given, *(joined("neg", product) for product in products))
            if i == j and (constant_value(rest) or 0) < 0:
                message = "No noises can have these correlations together. Make some smaller."
                raise mistake_at(text, rest, message)
            if i == j:
                rest = rest if rest == ONE else joined("sqrt", rest)
            elif L[j][j] != ONE:
                rest = joined("mul", rest, joined("inv", L[j][j]))
            row[j] = within_limits(text, rest)
    return L


def independent(row: Sequence[Node], L: Sequence[Sequence[Node]]) -> tuple[Node, ...]:
    """A row of the scale, times L."""

    def entry(m: int) -> Node:
        pairs = [(c, own[m]) for c, own in zip(row, L, strict=True) if c is not ZERO]
        terms = [c if u == ONE else _times(c, u) for c, u in pairs if u != ZERO]
        return terms[0] if len(terms) == 1 else joined("add", *terms)

    return tuple(map(entry, range(len(row))))


def _times(coefficient: Node, factor: Node) -> Node:
    return replace(joined("mul", coefficient, factor), start=coefficient.start, end=coefficient.end)


def _correlation(correlations: Correlations, one: str, other: str) -> Node:
    return ONE if one == other else correlations.get(frozenset([one, other]), ZERO)


def _add(terms: Terms, name: str, coefficient: Node) -> None:
    terms[name] = joined("add", terms[name], coefficient) if name in terms else coefficient
