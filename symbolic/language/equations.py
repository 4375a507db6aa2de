"""From a user's text to a system. Loads no SymPy.

Text that is a model in the grammar is taken as it stands. Any other goes through `notation` first.
"""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from ..errors import EquationError, did_you_mean
from .calculus import TRANSFORMS, applied
from .constants import check_sizes, within_limits
from .doubts import doubts, refuse_slips
from .grammar import parse_equations, require_short
from .lines import laws
from .lines import noises as noise_forms
from .lines.definitions import Definitions
from .lines.terms import LeftSide, left_side, terms_of
from .notation import translate
from .syntax import FUNCTIONS, RING, ZERO, Line, Node, has_differential, mistake_at, rewritten
from .system import Reading, Start, System, at_start

MAX_VARIABLES = 12
MAX_NOISES = 24
MAX_READINGS = 50
MAX_PARAMETERS = 120

#: What marks a name as the value at time t.
_AT_T = re.compile(r"(?<=.)(_t|\u209c)$")


def read_system(
    text: str, covariates: Sequence[str] = (), hidden: Sequence[str] | None = None
) -> System:
    """Read `text`, and check that it is a model. With observation lines, `hidden` is all states."""
    system = _in_any_notation(text, covariates)
    for name in (name for name in hidden or () if name not in (*system.columns, *system.variables)):
        raise EquationError(
            f"hidden names {name!r}, which has no equation.{did_you_mean(name, system.columns)} "
            f"Choose from the states: {', '.join(system.columns)}."
        )
    if hidden is None:
        hidden = system.columns if system.readings else ()
    pairs = enumerate(zip(system.columns, system.variables, strict=True))
    system = replace(system, hidden=tuple(k for k, names in pairs if set(names) & set(hidden)))
    if not system.seen:
        raise EquationError(
            "Every state is hidden, so nothing is seen. Add a line such as "
            f"Y ~ normal({system.variables[0]}, e), or leave a state out of hidden."
        )
    _refuse_beyond(len(system.seen), MAX_READINGS, "columns that are seen")
    return system


def _in_any_notation(text: str, covariates: Sequence[str]) -> System:
    require_short(text)
    with suppress(EquationError):
        return _system(text, parse_equations(text), covariates)
    found = translate(text, covariates)
    system = _system(text, parse_equations(found.text, text, found.origins), covariates)
    return replace(system, is_translated=True, doubts=(*found.doubts, *system.doubts))


def _system(text: str, lines: Sequence[Line], covariates: Sequence[str]) -> System:
    changes = {left.name for left, right in lines if has_differential(right)}
    moving = [line for line in lines if _is_equation(*line, changes)] or lines[:1]
    if moving[0][1].op == "law":
        raise mistake_at(text, moving[0][0], "There is no equation. Add one, as dX = s dW.")
    _refuse_beyond(len(moving), MAX_VARIABLES, "equations")
    lefts = [left_side(text, left) for left, _ in moving]
    columns, variables = [left.column for left in lefts], [left.variable for left in lefts]
    for k in (k for k, name in enumerate(columns) if name in columns[:k]):
        message = f"{columns[k]} has two equations. Keep one, or rename the variable."
        raise mistake_at(text, moving[k][0], message)
    known = [*columns, *covariates, "t"]
    is_moving = [any(line is each for each in moving) for line in lines]
    owned = [*known, *(left.name for left, _ in lines)]
    lines = [(left, _with_known_spellings(text, right, owned)) for left, right in lines]
    rights = [right for (_, right), flag in zip(lines, is_moving, strict=True) if flag]
    others = [line for line, flag in zip(lines, is_moving, strict=True) if not flag]
    firsts = [line for line in others if laws.is_start(line[0], columns)]
    others = [line for line in others if not laws.is_start(line[0], columns)]
    observing = [line for line in others if line[1].op == "law"]
    others = [line for line in others if line[1].op != "law"]
    pairs = [line for line in others if noise_forms.is_correlation(line[0])]
    defining = [line for line in others if not noise_forms.is_correlation(line[0])]
    defining = [(a, b if a.args else _in_states(b, lefts)) for a, b in defining]
    definitions = Definitions(text, defining, known)

    def expanded(node: Node) -> Node:
        return _in_states(definitions.written_out(_in_states(node, lefts)), lefts, every=True)

    definitions.require_used([*rights, *(right for _, right in (*pairs, *observing, *firsts))])
    readings = laws.read_readings(text, observing, known, expanded)
    starts = laws.read_starts(text, firsts, columns, [left.transform for left in lefts], expanded)
    rights, pairs = [*map(expanded, rights)], [(left, expanded(right)) for left, right in pairs]
    nodes = [*(left.divisor for left in lefts if left.divisor), *rights, *(b for _, b in pairs)]
    nodes += [node for each in readings for node in each.arguments]
    nodes += [node for each in starts for node in each.arguments()]
    names = [part for node in nodes for part in node.walk() if part.op == "name"]
    names.sort(key=lambda node: node.start)
    _check_names(text, names, columns, covariates)
    _check_laws(text, names, readings, starts, variables)
    terms = [terms_of(text, left, right) for left, right in zip(lefts, rights, strict=True)]
    noises = sorted(
        {noise.removeprefix(RING) for each in terms for noise in each} - {"dt"},
        key=lambda noise: (noise[1] == "J", len(noise), noise),
    )
    _refuse_beyond(len(noises), MAX_NOISES, "noises")
    given = noise_forms.read_correlations(text, pairs, noises)
    ito = noise_forms.as_ito(text, variables, terms, given)
    L = noise_forms.cholesky(text, noises, given)
    known += [*variables, *map(at_start, columns)]
    parameters = list(dict.fromkeys(node.name for node in names if node.name not in known))
    _refuse_beyond(len(parameters), MAX_PARAMETERS, "parameters")
    system = System(
        text=text,
        variables=tuple(variables),
        columns=tuple(columns),
        transforms=tuple(left.transform for left in lefts),
        covariates=tuple(covariates),
        parameters=tuple(parameters),
        noises=tuple(noises),
        drift=tuple(each.get("dt", ZERO) for each in ito),
        scale=tuple(noise_forms.independent([e.get(n, ZERO) for n in noises], L) for e in ito),
        lines=tuple(lines),
        correlations=tuple(node.name for node in given.values() if node.name in parameters),
        pivots=tuple(row[i] for i, row in enumerate(L) if row[i].names()),
        is_stratonovich=any(name.startswith(RING) for each in terms for name in each),
        readings=tuple(readings),
        starts=tuple(starts),
    )
    for coefficient in system.expressions():
        check_sizes(text, within_limits(text, coefficient))
    refuse_slips(system, names)
    return replace(system, doubts=tuple(doubts(system, names)))


def _is_equation(left: Node, right: Node, changes: set[str]) -> bool:
    """Otherwise, it is a correlation, a definition or a law. `changes` are left sides like dX."""
    if right.op == "law":
        return False
    if left.op == "name":
        uses_one = any(name.startswith("d") for name in changes.intersection(right.names()))
        return left.name.startswith("d") and (has_differential(right) or uses_one)
    return left.op != "call" and not noise_forms.is_correlation(left)


def _with_known_spellings(text: str, right: Node, known: Collection[str]) -> Node:
    """X_t is X, and the Greek pi is the constant, unless the text gives them another role."""

    def meaning(node: Node) -> Node | None:
        if node.op != "name" or node.quoted or node.name in known:
            return None
        if node.name == "\u03c0":
            return replace(node, op="pi", name="")
        return replace(node, name=bare) if (bare := _AT_T.sub("", node.name)) in known else None

    return rewritten(right, meaning)


def _in_states(node: Node, lefts: Sequence[LeftSide], every: bool = False) -> Node:
    """With d log(S) on the left, log(S) is a variable. With `every`, S is its exponential."""
    by_column = {left.column: left for left in lefts if left.transform}

    def meaning(part: Node) -> Node | None:
        inner = part.args[0] if len(part.args) == 1 else part
        if inner.op != "name" or not (left := by_column.get(inner.name)):
            return None
        variable = Node("name", name=left.variable, start=part.start, end=part.end)
        if inner is not part:
            return variable if left.transform in (part.op, part.name) else None
        return applied(TRANSFORMS[left.transform].inverse, variable) if every else None

    return rewritten(node, meaning) if by_column else node


def _refuse_beyond(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise EquationError(f"There are {count} {what}, and the limit is {limit}. Use fewer.")


def _check_laws(
    text: str,
    names: Sequence[Node],
    readings: Sequence[Reading],
    starts: Sequence[Start],
    variables: Sequence[str],
) -> None:
    seen = {each.column for each in readings}
    for node in (node for node in names if node.name in seen):
        message = (
            f"{node.name} is a column with a law of its own, so it cannot stand here. Use a state, "
            "or pass a copy of the column as a covariate."
        )
        raise mistake_at(text, node, message)
    for part in (part for each in starts for node in each.arguments() for part in node.walk()):
        if part.op == "name" and part.name in variables:
            message = f"A start cannot use a state at other times. Write {part.name}(0)."
            raise mistake_at(text, part, message)


def _check_names(
    text: str, names: Sequence[Node], variables: Sequence[str], covariates: Sequence[str]
) -> None:
    for node in names:
        if node.name in FUNCTIONS:
            raise mistake_at(text, node, f"{node.name} is a function. Write {node.name}(...).")
        if node.name.startswith("d") and node.name[1:] in (*variables, *covariates):
            message = f"{node.name} cannot stand on the right. Write out its terms in dt and noise."
            raise mistake_at(text, node, message)
    used = {node.name for node in names}
    for position, name in enumerate(covariates):
        if name in ("t", *variables, *covariates[:position]):
            raise EquationError(f"{name!r} is already time, a variable or a covariate. Rename it.")
        if name not in used:
            raise EquationError(
                f"The covariate {name!r} is not in the equations.{did_you_mean(name, used)} "
                "Use it, or leave it out of covariates."
            )
