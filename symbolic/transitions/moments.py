"""Exact moments, where the drift is affine and the squared scale is at most quadratic.

The generator then keeps the degree of a polynomial, so moments follow a linear system. Let u be the
conditional mean's distance from a fixed centre, C the conditional covariance, and A the drift's
Jacobian. Then

    d u^n/dt = L u^n without the noise,
    dC/dt    = A C + C A' + S(u) + the quadratic part of S at C.

With M the matrix of that system, the mean change over a step and C are polynomials in the start,
whose coefficients are entries of exp(h M) - I. Nothing cancels as h A goes to 0, as it would in
E X^2 - (E X)^2. The step's kernels take those coefficients over h as their parameters, beta.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import count
from math import prod
from typing import Any, TypeVar

import sympy as sp

from ..errors import ParameterError
from ..kernels.kernel import Module, Point, Steps, symmetric
from ..language.system import System
from ..sde.analysis import structure_of
from ..sde.coefficients import Coefficients
from ..sde.generator import Generator, Power, is_polynomial
from ..sde.structure import MomentSystem
from .step import Transition

#: Entries of M and of its first and second derivatives.
MAX_ENTRIES = 2_000_000
#: Powers in the system of one moment.
MAX_POWERS = 500

_Key = TypeVar("_Key", bound=Hashable)


def module(system: System) -> Module:
    """M with its derivatives, and the kernels of a step in terms of beta."""
    model, steps = Coefficients.of(system), Steps()
    dW = "Use order=2, 3 or 4: start with order=2, and a warning says if the step needs more."
    _require_polynomial(model, "With dJ, only order=1 applies." if system.levy else dW)
    y = [*model.states, *model.inputs]
    centre = sp.symbols(f"centre:{len(y)}")
    at_centre = dict(zip(y, centre, strict=True))
    L = Generator(model, y, 2, lambda label, value: steps.let(label, value.xreplace(at_centre)))
    outputs = [*(("u", L.power(k)) for k in range(L.d)), *(("C", pair) for pair in L.pairs())]
    M = _closure(outputs, lambda key: _rate(L, *key))
    place = {key: k for k, key in enumerate(M)}
    flow, entries = _flow(M, place, model.theta, centre, steps)

    steps = Steps()
    u = [steps.let(f"u{k}", y[k] - centre[k]) for k in range(len(y))]
    beta: dict[sp.Symbol, int] = {}
    polynomials = {}
    for key in outputs:
        terms = []
        for kind, n in _closure(M[key], M.__getitem__):
            if kind == "u":
                beta[symbol := sp.Symbol(f"beta{len(beta)}")] = place[key] * len(M) + place[kind, n]
                terms.append(symbol * steps.let("power", prod(map(pow, u, n))))
        polynomials[key] = sp.Add(*terms)
    a = sp.Matrix([polynomials[key] for key in outputs[: L.d]])
    S = sp.Matrix(symmetric(L.d, lambda m, k: polynomials["C", (k, m)]))
    step = Transition(model, a, S, list(beta), steps, given=[*centre, *model.theta])
    layout = MomentSystem(len(M), entries, [*beta.values()], [*map(str, y)])
    return Module(
        source="a typed equation",
        doc="Estimation by exact moments.",
        kernels=[flow, *step.beyond_euler(model.scale, levy=bool(system.levy))],
        facts={"structure": vars(structure_of(model)), "system": vars(layout)},
    )


def moment_module(system: System, n: Power) -> Module:
    """The generator as a matrix on the powers of the states that E X^n needs, lowest first."""
    model, steps = Coefficients.of(system), Steps()
    _require_polynomial(model, "Average over paths from simulate instead.")
    at_zero = dict.fromkeys(model.states, sp.S.Zero)
    L = Generator(model, model.states, 2, lambda name, v: steps.let(name, v.xreplace(at_zero)))

    def rate(power: Power) -> Mapping[Power, sp.Expr]:
        if next(counter) == MAX_POWERS:
            raise ParameterError(
                f"This moment rests on more than {MAX_POWERS} others. Ask for a lower one."
            )
        return {other: value for other, value in L(power).items() if value != 0}

    counter = count()
    M = _closure([n], rate)
    powers = sorted(M, key=lambda power: (sum(power), power))
    place = {power: k for k, power in enumerate(powers)}
    entries = {place[p] * len(M) + place[q]: value for p in M for q, value in M[p].items()}
    kernel = Point(
        name="generator",
        doc="The entries of the matrix that are not zero.",
        scalars=model.theta,
        outputs={"entries": list(entries.values())},
        steps=steps,
    )
    known = {"powers": powers, "entries": list(entries)}
    return Module(source="a typed equation", doc="A moment.", kernels=[kernel], facts=known)


def _require_polynomial(model: Coefficients, remedy: str) -> None:
    if not is_polynomial(model):
        raise ParameterError(
            "Exact moments need a drift that is affine, and a squared scale that is at most "
            "quadratic, in the variables, the covariates and t. This equation is not of that "
            f"form. {remedy}"
        )


def _rate(L: Generator, kind: str, index: Any) -> dict[Any, sp.Expr]:
    """The time derivative of a power of u, or of an entry of C, as a row of M."""
    if kind == "u":
        return {("u", n): value for n, value in L(index, noise=False).items()}
    row = {("u", n): value for n, value in L.S[index].items()}
    second = L(L.power(*index))
    return row | {("C", pair): second[n] for pair in L.pairs() if (n := L.power(*pair)) in second}


def _closure(
    start: Iterable[_Key], rate: Callable[[_Key], Mapping[_Key, sp.Expr]]
) -> dict[_Key, Mapping[_Key, sp.Expr]]:
    """The rows of `start`, and of all that they lead to."""
    rows: dict[_Key, Mapping[_Key, sp.Expr]] = {}
    pending = list(start)
    for key in pending:
        if key not in rows:
            rows[key] = rate(key)
            pending += rows[key]
    return rows


def _flow(
    M: Mapping[Any, Mapping[Any, sp.Expr]],
    place: Mapping[Any, int],
    theta: Any,
    centre: Any,
    steps: Steps,
) -> tuple[Point, list[int]]:
    """M, each dM/d theta_i, and each second derivative for i <= j; and the entries' places."""
    size = len(M)
    if (len(theta) + 1) * (len(theta) + 2) // 2 * size**2 > MAX_ENTRIES:
        raise ParameterError(
            f"Exact moments of this system need {size} equations in {len(theta)} parameters, "
            "which is past the limit. Use order=2, or fewer variables."
        )

    def slope(matrix: dict[int, sp.Expr], p: sp.Symbol) -> dict[int, sp.Expr]:
        return {at: d for at, value in matrix.items() if (d := steps.diff(value, p)) != 0}

    own = {place[row] * size + place[key]: value for row in M for key, value in M[row].items()}
    first = [slope(own, p) for p in theta]
    jets = [own, *first, *(slope(d, p) for i, d in enumerate(first) for p in theta[i:])]
    entries = {k * size**2 + at: value for k, jet in enumerate(jets) for at, value in jet.items()}
    kernel = Point(
        name="flow",
        doc="The entries of M and of its derivatives that are not zero.",
        scalars=[*centre, *theta],
        outputs={"entries": list(entries.values())},
        steps=steps,
    )
    return kernel, list(entries)
