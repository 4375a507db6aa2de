"""Any system with hidden states in SymPy, and what its form says about the filters that suit it."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np
import sympy as sp
from sympy.codegen.cfunctions import expm1

from ..kernels.functions import absolute, ln, log_base, square_root, where
from ..kernels.kernel import Module
from ..language.calculus import TRANSFORMS, applied
from ..language.syntax import Node
from ..language.system import System, at_start
from ..sde.coefficients import Coefficients, from_tree
from . import starts
from .form import NonlinearForm
from .linear import affine
from .observed import ColumnLaw
from .roles import roles

#: A point of rest is solved for up to so many states.
_MOST_RESTING = 4
#: Under this size, (exp(z) - 1)/z is taken from its series.
_SERIES = sp.Rational(1, 10**5)


@dataclass(frozen=True)
class HiddenModel:
    """`laws` and `cells` are for each column that is seen. The first are those of seen states."""

    system: System
    coefficients: Coefficients
    laws: list[ColumnLaw]
    cells: Sequence[sp.Symbol]

    @staticmethod
    def of(system: System) -> "HiddenModel":
        laws = [
            ColumnLaw(each.law, [from_tree(n, system.text, system.aliases) for n in each.arguments])
            for each in system.seen
        ]
        return HiddenModel(system, Coefficients.of(system), laws, sp.symbols(f"y:{len(laws)}"))

    @property
    def exact(self) -> list[int]:
        return self.system.exact

    @property
    def readings(self) -> list[tuple[ColumnLaw, sp.Symbol]]:
        """The law and the cell of each observation line."""
        return [*zip(self.laws, self.cells, strict=True)][len(self.exact) :]

    @cached_property
    def jacobian(self) -> sp.Matrix:
        return self.coefficients.drift.jacobian(self.coefficients.states)

    def starts(self) -> Iterator[tuple[int, sp.Expr, sp.Expr]]:
        """Each state with a start, its mean and its SD, in the first values of the states above."""
        system, x = self.system, self.coefficients.states

        def value(node: Node) -> sp.Expr:
            return from_tree(node, system.text, system.aliases)

        firsts: dict[sp.Symbol, sp.Expr] = {}
        for each in system.starts:
            k, transform = each.state, system.transforms[each.state]
            if each.sd or k in system.hidden:
                mean, sd = (value(node).xreplace(firsts) for node in each.arguments())
                yield k, mean, sd
            own = Node("name", name=system.variables[k])
            column = value(applied(TRANSFORMS[transform].inverse, own)) if transform else x[k]
            firsts[sp.Symbol(system.aliases[at_start(system.columns[k])])] = column

    def signal(self, law: ColumnLaw) -> sp.Expr:
        """The smallest part of a law that holds all its states; or else all those of its mean."""
        states = self.coefficients.states
        arguments = law.arguments[:: -1 if law.name == "binomial" else 1]
        if not (own := [each for each in arguments if each.has(*states)]):
            return sp.S.Zero
        inner = [*_nested(own[0], states)]
        holding = (s for s in inner if not sp.Tuple(*own).xreplace({s: sp.Dummy()}).has(*states))
        return ([*holding] or inner)[-1]

    def rest(self, chosen: Sequence[int]) -> dict[int, tuple[sp.Expr, sp.Expr]]:
        """Where the drifts of these states vanish, and a wide SD about that, if it can be solved.

        That is so where growth rates are linear in the states, or in their exponentials.
        """
        model, unknowns = self.coefficients, [sp.Dummy() for _ in chosen]
        x = [model.states[k] for k in chosen]
        factors = [sp.Mul.make_args(sp.factor_terms(model.drift[k])) for k in chosen]
        rates = sp.Tuple(*(sp.Mul(*(f for f in own if f.is_Add)) for own in factors))
        in_logs = [rates.has(sp.exp(each)) for each in x]
        atoms = [sp.exp(each) if flag else each for each, flag in zip(x, in_logs, strict=True)]
        rates = rates.xreplace(dict(zip(atoms, unknowns, strict=True)))
        rows = [affine(rate, unknowns) for rate in rates]
        if len(x) > _MOST_RESTING or rates.has(*model.states) or None in rows:
            return {}
        matrix = sp.Matrix(rows)
        if (determinant := sp.expand(matrix[:, :-1].det(method="berkowitz"))) == 0:
            return {}
        values = -matrix[:, :-1].adjugate() * matrix[:, -1] / determinant
        if 0 in values:
            return {}
        found = zip(chosen, values, in_logs, strict=True)
        return {k: (ln(u), sp.S.Half) if flag else (u, u / 2) for k, u, flag in found}


def _nested(part: sp.Expr, states: Sequence[sp.Symbol]) -> Iterator[sp.Expr]:
    """`part`, and then each part within it that holds all its states."""
    yield part
    if len(inner := [each for each in part.args if each.has(*states)]) == 1:
        yield from _nested(inner[0], states)


def positive_part(value: sp.Expr) -> sp.Expr:
    """gcc does not vectorise a chain of `larger`, which must pass NaN on."""
    return where(value, value, 0)


def truncated(value: Any, states: Sequence[sp.Symbol]) -> Any:
    """With roots and powers of the states taken as 0 below their domain, where a step may end."""
    return value.replace(
        lambda part: isinstance(part, (square_root, log_base)) and part.has(*states),
        lambda part: part.func(positive_part(part.args[0])),
    )


def mean_growth(z: sp.Expr) -> sp.Expr:
    """(exp(z) - 1)/z, the mean of exp over a step."""
    if z == 0:
        return sp.S.One
    return where(absolute(z) - _SERIES, expm1(z) / z, 1 + z / 2 + z**2 / 6)


def module(system: System) -> Module:
    """It has facts alone."""
    facts = asdict(form_of(HiddenModel.of(system)))
    return Module(source="a typed equation", doc="Its form.", kernels=[], facts=facts)


def form_of(hidden: HiddenModel) -> NonlinearForm:
    system, model = hidden.system, hidden.coefficients
    x, A, d = model.states, hidden.jacobian, len(system.variables)
    by_drift = starts.closure([[A[i, j] != 0 for j in range(d)] for i in range(d)])
    by_any = starts.closure(
        [[A[i, j] != 0 or model.scale[i, :].has(x[j]) for j in range(d)] for i in range(d)]
    )

    def reaching(parts: Sequence[sp.Expr], links: Any) -> set[int]:
        return set(
            np.flatnonzero(links[[sp.Tuple(*parts).has(each) for each in x]].any(axis=0)).tolist()
        )

    def moves(i: int, j: int) -> bool:
        """Ito's -V/2 in a drift shows next to nothing of the variance V."""
        is_ito = model.scale[i, :].has(x[j]) and A[i, j].free_symbols <= {x[j]}
        return bool(A[i, j] != 0 and not is_ito)

    by_means = starts.closure([[moves(i, j) for j in range(d)] for i in range(d)])
    felt = reaching([each for law in hidden.laws for each in law.arguments], by_any)
    in_means = reaching([law.moments()[0] for law in hidden.laws], by_means)
    in_signals = reaching([*map(hidden.signal, hidden.laws)], by_means)
    V = model.scale * model.scale.T if model.scale.cols else sp.zeros(d, d)
    flags = starts.classify(system, {"A": A, "c": model.drift, "V": V}, model.inputs)
    bent = [k for k in range(d) if any(A[j, :].has(*x) for j in np.flatnonzero(by_drift[k]))]
    diffuse = sorted({*flags.diffuse, *(k for k in flags.stationary if k in bent)})
    stationary = [k for k in flags.stationary if k not in bent]
    settled = by_drift[[k for k in stationary if k in system.hidden]].any(axis=0)
    diffuse = sorted({*diffuse, *(k for k in stationary if not settled[k])})
    wide = [k for k in diffuse if k in bent and k in system.hidden]
    noisy = by_drift @ np.array([V[k, k] != 0 for k in range(d)])
    resting = hidden.rest(np.flatnonzero(by_drift[wide].any(axis=0)).tolist()) if wide else {}
    rooted = sp.Tuple(*model.scale.atoms(square_root, log_base))
    positive = [k for k in range(d) if rooted.has(x[k]) or (k in bent and _vanishes(model, k))]
    laws = [*hidden.laws, *(ColumnLaw("normal", each[1:]) for each in hidden.starts())]
    sds = [law.arguments[1] for law in laws if law.name in ("normal", "student_t")]
    centres = [
        each
        for law in laws
        for place, each in enumerate(law.arguments)
        if place != 1 or law.name not in ("normal", "student_t")
    ]
    own = sp.Tuple(*(e for k in system.hidden for e in (model.drift[k], *model.scale[k, :])))
    return NonlinearForm(
        settled=np.flatnonzero(settled).tolist(),
        stationary=[k for k in stationary if settled[k]],
        diffuse=diffuse,
        resting=sorted(resting),
        startless=[k for k in wide if not noisy[k] or (k in positive and k not in resting)],
        volatilities=sorted((felt - in_means) & {*system.hidden}),
        blind=sorted((felt - in_signals) & {*system.hidden}),
        unobservable=sorted({*system.hidden} - felt),
        obstacle=_obstacle(hidden, V),
        has_feedback=any(own.has(x[k]) for k in hidden.exact),
        is_decoupled=bool(A.is_diagonal())
        and V.is_diagonal() is True
        and not sp.Tuple(*A, *model.scale).has(*x),
        bent=bent,
        positive=positive,
        **roles(model, centres, sds, A.free_symbols),
    )


def _vanishes(model: Coefficients, k: int) -> bool:
    return bool(model.drift[k].xreplace({model.states[k]: sp.S.Zero}) == 0)


def _obstacle(hidden: HiddenModel, V: sp.Matrix) -> str:
    if len(states := hidden.system.hidden) != 1:
        return "several"
    if V[states[0], states[0]] == 0:
        return "noiseless"
    is_exact = any(law.name == "normal" and law.arguments[1] == 0 for law, _ in hidden.readings)
    return "exact" * (
        is_exact or any(each.sd and each.state in hidden.exact for each in hidden.system.starts)
    )
