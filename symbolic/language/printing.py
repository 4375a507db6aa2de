"""Trees as text in the grammar, to show how a model was read."""

from collections.abc import Sequence

from .syntax import ONE, RELATIONS, RING, ZERO, Line, Node, quoted
from .system import System

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SIGNS = {op: sign for sign, op in RELATIONS.items()}


def written(lines: Sequence[Line]) -> str:
    """Text that reads back as `lines`."""
    sides = ((a, "~", b.args[0]) if b.op == "law" else (a, "=", b) for a, b in lines)
    return "\n".join(f"{_text(a, is_left=True)} {sign} {_text(b)}" for a, sign, b in sides)


def roles(system: System) -> dict[str, list[str]]:
    """The names of each kind that the system has."""
    found = {
        "States": system.variables,
        "Hidden": [system.variables[k] for k in system.hidden],
        "Seen": [each.column for each in system.seen] if system.needs_filter else (),
        "Covariates": system.covariates,
        "Parameters": system.parameters,
        "Noises": system.noises,
    }
    return {kind: list(names) for kind, names in found.items() if names}


def ito_drifts(system: System) -> list[str]:
    """Each drift as it is fitted, after any conversion from Stratonovich's form."""
    pairs = zip(system.variables, system.drift, strict=True)
    return [f"Ito drift of {name}: {_text(drift)}" for name, drift in pairs if drift != ZERO]


def _text(node: Node, level: int = _SUM, is_left: bool = False) -> str:
    text, own = _bare(node, is_left)
    return f"({text})" if own < level else text


def _bare(node: Node, is_left: bool) -> tuple[str, int]:
    op, args = node.op, node.args
    if op == "number":
        return repr(float(node.number)).removesuffix(".0"), _ATOM
    if op == "name":
        kept = (node.quoted and not is_left) or node.name == "dpi"
        return f"`{node.name}`" if kept else quoted(node.name), _ATOM
    if op in ("pi", "differential"):
        return node.name.replace(RING, f"{RING} ") or "pi", _ATOM
    if op == "add":
        terms = [_text(term, _PRODUCT) for term in args]
        rest = (f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms[1:])
        return terms[0] + "".join(rest), _SUM
    if op == "neg":
        return f"-{_text(args[0], _PRODUCT)}", _PRODUCT
    if op in ("mul", "inv"):
        return _product(args if op == "mul" else (node,), is_left), _PRODUCT
    if op == "pow":
        return f"{_text(args[0], _ATOM)}^{_text(args[1], _POWER)}", _POWER
    if op in _SIGNS:
        return f"({_text(args[0])} {_SIGNS[op]} {_text(args[1])})", _ATOM
    if op == "change":
        return f"d {_text(args[0])}", _ATOM
    return f"{node.name or op}({', '.join(map(_text, args))})", _ATOM


def _product(factors: Sequence[Node], is_left: bool) -> str:
    text = ""
    for factor in (ONE, *factors) if factors[0].op == "inv" else factors:
        if factor.op == "inv":
            text += f"/{_text(factor.args[0], _POWER)}"
        elif not text:
            text = _text(factor, _PRODUCT, is_left)
        else:
            part = _text(factor, _PRODUCT)
            part = f"({part})" if part[0] == "-" else part
            text += (
                " " if part.startswith(("dt", "dW", "dJ", RING)) and not factor.names() else "*"
            ) + part
    return text
