"""Lines that say what is seen, as  Y ~ normal(X, e),  and where a state starts, as  X(0) = x0."""

from collections.abc import Callable, Sequence

from ...errors import did_you_mean
from ..calculus import TRANSFORMS, applied
from ..syntax import ZERO, Line, Node, has_differential, mistake_at, rewritten
from ..system import READING_LAWS, Reading, Start, at_start

_LAWS = {name: f"{name}({', '.join(arguments)})" for name, arguments in READING_LAWS.items()}
#: Other programs' names, whose arguments often mean something else.
_ELSEWHERE = {
    ("n", "gaussian"): " In books, its second argument is often a variance; here it is the SD.",
    ("t", "student"): " For Student's law, mind the order of the arguments.",
    ("nb", "negbin", "nbinom"): " The negative binomial law takes its mean and its size.",
}
#: Writes out the definitions in a tree.
_Expand = Callable[[Node], Node]


def is_start(left: Node, columns: Sequence[str]) -> bool:
    return left.op == "call" and left.name in columns and left.args == (ZERO,)


def with_starts(text: str, node: Node, known: Sequence[str]) -> Node:
    """`node`, in which X(0) has become a name, for X among `known`."""

    def meaning(part: Node) -> Node | None:
        if part.op == "call" and part.args == (ZERO,) and part.name in known:
            return Node("name", name=at_start(part.name), start=part.start, end=part.end)
        return None

    return rewritten(node, meaning)


def read_readings(
    text: str, lines: Sequence[Line], taken: Sequence[str], expand: _Expand
) -> list[Reading]:
    """`taken` are the names that have another role."""
    readings: list[Reading] = []
    for left, right in lines:
        name, transform = left, ""
        if (left.name or left.op) in TRANSFORMS and len(left.args) == 1:
            name, transform = left.args[0], left.name or left.op
        is_at_t = name.op == "call" and name.args == (Node("name", name="t"),)
        if name.op != "name" and not is_at_t:
            message = "The left side of ~ must be a column, as in Y or log(Y), or a start, as X(0)."
            raise mistake_at(text, left, message)
        if name.name in taken:
            message = (
                f"{name.name} is already time, a state or a covariate. Give what is seen a name of "
                "its own, as in Y ~ normal(X, e)."
            )
            raise mistake_at(text, name, message)
        if name.name in (each.column for each in readings):
            raise mistake_at(text, name, f"{name.name} has two laws. Keep one.")
        law, arguments = _law(text, right, expand)
        reading = Reading(name.name, transform, law, arguments)
        if law == "lognormal" and transform:
            raise mistake_at(text, right, f"lognormal takes the logarithm. Write {name.name} ~ ...")
        if reading.is_count and transform:
            raise mistake_at(text, left, f"{law} is for the count itself. Write {name.name} ~ ...")
        in_logs = reading._replace(transform="log", law="normal")
        readings.append(in_logs if law == "lognormal" else reading)
    return readings


def read_starts(
    text: str,
    lines: Sequence[Line],
    columns: Sequence[str],
    transforms: Sequence[str],
    expand: _Expand,
) -> list[Start]:
    """Each may use those above it."""
    starts: list[Start] = []
    for left, right in lines:
        above, state = [columns[each.state] for each in starts], columns.index(left.name)
        if left.name in above:
            raise mistake_at(text, left, f"{left.name} has two starts. Keep one.")
        for part in right.walk():
            if is_start(part, columns) and part.name not in above:
                raise mistake_at(
                    text, part, "A start can use only the starts above it. Reorder them."
                )
        right, transform = with_starts(text, right, above), transforms[state]
        if right.op != "law":
            value = _plain(text, expand(right))
            mean = applied(TRANSFORMS[transform].forward, value) if transform else value
            starts.append(Start(state, mean, None))
            continue
        law, arguments = _law(text, right, expand)
        if law != {"": "normal", "log": "lognormal"}.get(transform):
            wanted = {"": _LAWS["normal"], "log": _LAWS["lognormal"]}.get(
                transform, "= and a value"
            )
            raise mistake_at(
                text,
                right,
                f"A start must be normal in what its equation is for. Write {wanted}.",
            )
        starts.append(Start(state, *arguments))
    return starts


def _law(text: str, right: Node, expand: _Expand) -> tuple[str, tuple[Node, ...]]:
    (call,) = right.args
    name = call.name.lower()
    if call.op != "call" or name not in _LAWS:
        hint = did_you_mean(name, _LAWS) if call.op == "call" else ""
        hint = next((advice for names, advice in _ELSEWHERE.items() if name in names), hint)
        raise mistake_at(
            text,
            call,
            f"This is not a law that is read.{hint} Write one of {', '.join(_LAWS.values())}.",
        )
    if len(call.args) != (count := len(READING_LAWS[name])):
        wanted = ("one argument", "two arguments", "three arguments")[count - 1]
        raise mistake_at(text, call, f"{name} takes {wanted}. Write {_LAWS[name]}.")
    return name, tuple(_plain(text, expand(argument)) for argument in call.args)


def _plain(text: str, node: Node) -> Node:
    if has_differential(node):
        raise mistake_at(text, node, "Only an equation has dt or a noise. Remove it here.")
    return node
