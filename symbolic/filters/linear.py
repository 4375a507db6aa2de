"""A system that is linear in its states, as the entries that the Kalman filter takes.

    dX = (A X + c) dt + S dW,    V = S S';
    each column is  o + z'X  plus noise of variance R;
    the starts that the text gives have this `mean` and `cov`.

Any entry may depend on the parameters, on t and on the covariates. The kernels give the entries
that are not 0, and their derivatives: "first" all of them at one time, and "motion" and "reading"
those of the first two lines that vary with the rows. Those two have twins, "motion_by_row" and
"reading_by_row", for parameters that vary with the rows too.
"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

import sympy as sp

from ..kernels.functions import square_root
from ..kernels.kernel import Kernel, MapReduce, Module, Point, Steps
from ..language.syntax import ZERO, Node
from ..language.system import Start, System, at_start
from ..sde.coefficients import Coefficients, from_tree, t
from . import starts
from .form import PARTS, LinearForm, Places, offsets
from .roles import positions, roles

#: Larger expressions are not multiplied out to see whether the states cancel.
_MOST_OPERATIONS = 40


class NotLinear(Exception):
    """Its argument is the position of the culprit among `System.expressions`."""


@dataclass(frozen=True)
class Linear:
    """`parts` has the matrices of `PARTS`. `sizes` are the SDs of the columns and the starts."""

    model: Coefficients
    parts: dict[str, sp.Matrix]
    means: list[sp.Expr]
    sizes: list[sp.Expr]

    @staticmethod
    def of(system: System) -> "Linear":
        model, d = Coefficients.of(system), len(system.variables)
        trees = [*system.expressions()]
        firsts = [sp.Symbol(system.aliases.get(at_start(name), "")) for name in system.columns]

        def value(node: Node) -> sp.Expr:
            return from_tree(node, system.text, system.aliases)

        def split(node: Node, among: Sequence[sp.Symbol], is_free: bool = False) -> list[sp.Expr]:
            """The slope in each of `among`, and then the rest."""
            found = affine(value(node), among)
            if found is None or (is_free and any(found[:-1])):
                raise NotLinear(trees.index(node))
            return found

        drift = sp.Matrix([split(node, model.states) for node in system.drift])
        S = sp.Matrix(
            d,
            len(system.noises),
            [split(n, model.states, True)[-1] for row in system.scale for n in row],
        )
        if others := [reading for reading in system.readings if reading.law != "normal"]:
            raise NotLinear(trees.index(others[0].arguments[0]))
        means = sp.Matrix([split(each.mean, model.states) for each in system.seen])
        sds = [split(each.sd, model.states, True)[-1] for each in system.seen]
        start, spread = sp.zeros(d, 1), sp.zeros(d, d)
        # X(0) is the column, so it is no sum of states if the equation is for log(X), or X is data.
        drawn = [each.state for each in system.starts if each.sd or each.state in system.hidden]
        plain = [k for k in drawn if not system.transforms[k]]
        for each in system.starts:
            if each.sd is None and each.state not in system.hidden:
                continue  # The data have it.
            *slopes, rest = split(each.mean, firsts)
            if any(slope != 0 and k not in plain for k, slope in enumerate(slopes)):
                raise NotLinear(trees.index(each.mean))
            start[each.state] = rest + sp.Matrix(slopes).dot(start)
            spread[each.state, :] = sp.Matrix([slopes]) * spread
            spread[each.state, each.state] = split(each.sd or ZERO, firsts, True)[-1]
        roots = {square_root(p): sp.sqrt(p) for p in model.theta}  # So that sqrt(v)^2 is v.
        S, spread, errors = (m.xreplace(roots) for m in (S, spread, sp.Matrix(sds)))
        parts = [drift[:, :d], S * S.T, drift[:, d], sp.zeros(d, 1), means[:, :d], means[:, d]]
        parts += [errors.multiply_elementwise(errors), start, spread * spread.T]
        laws = [
            *((each.mean, each.sd) for each in system.seen),
            *map(Start.arguments, system.starts),
        ]
        centres, sizes = ([*map(value, nodes)] for nodes in zip(*laws, strict=True))
        return Linear(model, dict(zip(PARTS, parts, strict=True)), centres, sizes)

    def symbols(self, *names: str) -> set[sp.Symbol]:
        return set().union(*(self.parts[name].free_symbols for name in names))

    def course(self, moving: set[sp.Symbol]) -> str:
        """How the coefficients run within a step, where the inputs `moving` are linear in t."""
        if not moving & self.symbols("A", "V", "c"):
            return "constant"
        is_straight = all(affine(entry, [*moving]) is not None for entry in self.parts["c"])
        return "ramp" if is_straight and not moving & self.symbols("A", "V") else "curved"


def affine(value: sp.Expr, among: Sequence[sp.Symbol]) -> list[sp.Expr] | None:
    """The slopes and the intercept; None unless those are free of `among`."""
    inside = [part for part in value.atoms(sp.Function) if part.has(*among)]
    slopes = [value.diff(x) if x in value.free_symbols else sp.S.Zero for x in among]
    found = [*slopes, value.xreplace(dict.fromkeys(among, sp.S.Zero))]
    if not inside and not any(each.has(*among, sp.zoo, sp.nan) for each in found):
        return found
    has_large_power = any(abs(p.exp) > 2 for p in value.atoms(sp.Pow) if p.exp.is_number)
    if inside or has_large_power or sp.count_ops(value) > _MOST_OPERATIONS:
        return None
    return None if (expanded := sp.expand(value)) == value else affine(expanded, among)


def module(system: System) -> Module:
    """If the system is not linear, there are no kernels, and the facts name the culprit."""
    about = {"source": "a typed equation", "doc": "The entries of a linear state-space model."}
    try:
        linear = Linear.of(system)
    except NotLinear as error:
        return Module(kernels=[], facts={"culprit": error.args[0]}, **about)  # type: ignore[arg-type]
    model, steps = linear.model, Steps()
    first = offsets(len(system.variables), len(system.seen))
    values: dict[tuple[int, int], sp.Expr] = {}
    for name, matrix in linear.parts.items():
        for position, entry in enumerate(matrix, first[name]):
            used = entry.free_symbols
            values[position, -1] = entry
            values |= {
                (position, i): steps.diff(entry, p) for i, p in enumerate(model.theta) if p in used
            }
    values = {place: value for place, value in values.items() if value != 0}
    varying = [place for place, value in values.items() if value.free_symbols & {*model.inputs}]
    places: dict[str, Places] = {
        "first": list(values),
        "motion": [place for place in varying if place[0] < first["z"]],
        "reading": [place for place in varying if first["z"] <= place[0] < first["mean"]],
    }
    kernels: list[Kernel] = []
    for name, own in places.items():
        shared = {"name": name, "doc": "Entries and their derivatives.", "steps": steps}
        shared["outputs"] = {"values": [values[place] for place in own]}
        if name == "first":
            kernels.append(Point(scalars=[*model.theta, *model.inputs], **shared))  # type: ignore[arg-type]
        elif own:
            kernels.append(MapReduce(scalars=model.theta, series=model.inputs, **shared))  # type: ignore[arg-type]
            shared["name"] = f"{name}_by_row"
            kernels.append(MapReduce(scalars=(), series=[*model.theta, *model.inputs], **shared))  # type: ignore[arg-type]
    return Module(kernels=kernels, facts=asdict(_form(system, linear, places)), **about)  # type: ignore[arg-type]


def _form(system: System, linear: Linear, places: dict[str, Places]) -> LinearForm:
    model, parts, structural = linear.model, linear.parts, linear.symbols("A", "z")
    timed = {t} & {*model.inputs}
    flags = starts.classify(system, parts, model.inputs)
    return LinearForm(
        places=places,
        courses={"hold": linear.course(timed), "linear": linear.course({*model.inputs})},
        settled=flags.settled,
        stationary=flags.stationary,
        diffuse=flags.diffuse,
        unobservable=starts.unobservable(parts, model.inputs),
        structural=positions(model, structural),
        couplings=positions(model, structural - parts["A"].diagonal().free_symbols),
        levels=positions(model, _levels(linear)),
        **roles(model, linear.means, linear.sizes, structural),
    )


def _levels(linear: Linear) -> list[sp.Symbol]:
    others, found = linear.symbols("A", "V", "z", "R", "cov"), list[sp.Symbol]()
    entries = [entry for name in ("c", "o", "mean") for entry in linear.parts[name]]
    for p in (p for p in linear.model.theta if p not in others):
        slopes = [entry.diff(p) for entry in entries if entry.has(p)]
        found += [p] if slopes and not any(slope.has(p, *found) for slope in slopes) else []
    return found
