"""From typed equations to a system  dX = drift dt + scale dNoise.  Loads no SymPy."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from ..errors import EquationError, did_you_mean
from .grammar import parse_equations
from .syntax import FUNCTIONS, Node, mistake, spelled

MAX_VARIABLES = 12
MAX_NOISES = 24
MAX_PARAMETERS = 120
MAX_DEGREE = 100

ZERO = Node("number")
ONE = Node("number", number=Fraction(1))


@dataclass(frozen=True)
class System:
    """Equations with every name given its role. A coefficient that is absent is ZERO."""

    text: str
    variables: tuple[str, ...]
    covariates: tuple[str, ...]
    parameters: tuple[str, ...]
    noises: tuple[str, ...]
    drift: tuple[Node, ...]
    #: A row for each variable, a column for each noise.
    scale: tuple[tuple[Node, ...], ...]

    def coefficients(self) -> Iterator[Node]:
        """The entries of the drift, then those of the scale."""
        yield from self.drift
        for row in self.scale:
            yield from row

    @cached_property
    def uses_time(self) -> bool:
        return any("t" in node.names() for node in self.coefficients())

    @cached_property
    def levy(self) -> tuple[str, ...]:
        """The noises that are Levy processes."""
        return tuple(noise for noise in self.noises if noise.startswith("dJ"))

    @cached_property
    def aliases(self) -> dict[str, str]:
        """The name in code for each of the user's names, which never reach code themselves."""
        groups = {"x": self.variables, "z": self.covariates, "p": self.parameters}
        named = {n: f"{prefix}{i}" for prefix, names in groups.items() for i, n in enumerate(names)}
        return named | {"t": "t"}

    @cached_property
    def identity(self) -> str:
        """The same for systems that differ only in names and spacing."""
        shape = len(self.variables), len(self.covariates), [noise[1] for noise in self.noises]
        entries = " ".join(spelled(node, self.aliases) for node in self.coefficients())
        return f"{shape} {len(self.parameters)} {entries}"

    def source(self, node: Node) -> str:
        """The text that `node` came from."""
        return self.text[node.start : node.end]


def read_system(text: str, covariates: Sequence[str] = ()) -> System:
    """Parse `text`, and check that it is a model."""
    sides = parse_equations(text)
    _refuse_beyond(len(sides), MAX_VARIABLES, "equations")
    variables: list[str] = []
    rights = []
    for left, right in sides:
        name, factor = _left_side(text, left)
        if name in variables:
            raise _at(text, left, f"{name} has two equations. Keep one, or rename the variable.")
        variables.append(name)
        rights.append(right if factor is None else replace(right, op="mul", args=(factor, right)))
    names = [node for right in rights for node in right.walk() if node.op == "name"]
    _check_names(text, names, variables, covariates)
    terms = [_differential_terms(text, right) for right in rights]
    for coefficient in (node for each in terms for node in each.values()):
        check_sizes(text, coefficient)

    known = {*variables, *covariates, "t"}
    parameters = list(dict.fromkeys(node.name for node in names if node.name not in known))
    noises = sorted(
        {noise for each in terms for noise in each} - {"dt"},
        key=lambda noise: (noise[1] == "J", len(noise), noise),
    )
    _refuse_beyond(len(noises), MAX_NOISES, "noises")
    _refuse_beyond(len(parameters), MAX_PARAMETERS, "parameters")
    system = System(
        text,
        tuple(variables),
        tuple(covariates),
        tuple(parameters),
        tuple(noises),
        tuple(each.get("dt", ZERO) for each in terms),
        tuple(tuple(each.get(noise, ZERO) for noise in noises) for each in terms),
    )
    _check_typos(system, names)
    return system


def with_exponents(system: System, values: Mapping[str, float]) -> System:
    """`system` with numbers for the exponents that `values` make whole or half, as in X^g."""

    def put_in(node: Node) -> Node:
        if node.op == "name" and node.name in values:
            return Node("number", number=Fraction(values[node.name]))
        return replace(node, args=tuple(map(put_in, node.args)))

    def change(node: Node) -> Node:
        args = tuple(map(change, node.args))
        if node.op == "pow" and (value := constant_value(put_in(args[1]))) in (0, 0.5, 1, 2):
            args = args[0], Node("number", number=Fraction(value or 0))
        return replace(node, args=args) if args else node

    if not values:
        return system
    scale = tuple(tuple(map(change, row)) for row in system.scale)
    return replace(system, drift=tuple(map(change, system.drift)), scale=scale)


def constant_value(node: Node) -> float | None:
    """The value of a node without names; None if it has any, and NaN if it has no value."""
    if node.op == "name":
        return None
    values = [constant_value(argument) for argument in node.args]
    if any(value is None for value in values):
        return None
    try:
        value = float(_arithmetic(node)(*values))
    except (ArithmeticError, ValueError):
        return math.nan
    return value if math.isfinite(value) else math.nan


def _arithmetic(node: Node) -> Callable[..., float]:
    operations: dict[str, Callable[..., float]] = {
        "number": lambda: float(node.number),
        "pi": lambda: math.pi,
        "add": lambda *terms: math.fsum(terms),
        "mul": lambda *factors: math.prod(factors),
        "neg": lambda x: -x,
        "inv": lambda x: 1 / x,
        "sign": lambda x: (x > 0) - (x < 0),
        "abs": abs,
        "min": min,
        "max": max,
    }
    return operations.get(node.op) or getattr(math, node.op)


def _at(text: str, node: Node, message: str) -> EquationError:
    return mistake(text, node.start, node.end, message)


def _refuse_beyond(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise EquationError(f"There are {count} {what}, and the limit is {limit}. Use fewer.")


def _left_side(text: str, left: Node) -> tuple[str, Node | None]:
    """The variable of `dX` or `dX/X`, and the divisor if there is one."""
    head, divisor = left, None
    if left.op == "mul" and len(left.args) == 2 and left.args[1].op == "inv":
        head, divisor = left.args[0], left.args[1].args[0]
    if head.op == "differential":
        raise _at(
            text, head, f"{head.name} stands for time or noise. Give the variable another name."
        )
    name = head.name[1:]
    if head.op != "name" or not head.name.startswith("d") or name in ("", "pi", *FUNCTIONS):
        raise _at(text, left, "The left side must be d and a variable's name, as in dX or dX/X.")
    if divisor is not None and divisor != Node("name", name=name):
        raise _at(text, divisor, f"Only {name} can divide d{name}. Move this to the right side.")
    return name, divisor


def _check_names(
    text: str, names: Sequence[Node], variables: Sequence[str], covariates: Sequence[str]
) -> None:
    for node in names:
        if node.name in FUNCTIONS:
            raise _at(text, node, f"{node.name} is a function. Write {node.name}(...).")
        if node.name.startswith("d") and node.name[1:] in (*variables, *covariates):
            message = f"{node.name} cannot stand on the right. Write out its terms in dt and noise."
            raise _at(text, node, message)
    used = {node.name for node in names}
    for position, name in enumerate(covariates):
        if name in ("t", *variables, *covariates[:position]):
            raise EquationError(f"{name!r} is already time, a variable or a covariate. Rename it.")
        if name not in used:
            raise EquationError(
                f"The covariate {name!r} is not in the equations.{did_you_mean(name, used)} "
                "Use it, or leave it out of covariates."
            )


def _check_typos(system: System, names: Sequence[Node]) -> None:
    """Refuse a parameter that looks like a slip for a variable that is never used."""
    used = {node.name for node in names}
    whole = {(node.start, node.name) for node in system.coefficients() if node.op == "name"}
    for variable in (name for name in system.variables if name not in used):
        for node in (node for node in names if node.name in system.parameters):
            # In dS = mu dt + s dW, s is plainly a parameter.
            alone = (node.start, node.name) in whole
            if meant := _meant(node.name, variable, alone, len(system.variables) == 1):
                message = (
                    f"{node.name} would be a parameter, and the variable {variable} is never used. "
                    f"Write {meant}, or give the parameter another name."
                )
                raise _at(system.text, node, message)


def _meant(name: str, variable: str, alone: bool, scalar: bool) -> str | None:
    lower = variable.casefold()
    spellings = lower, f"{lower}_t", f"{lower}t", lower.removesuffix("_t")
    if not alone and name.casefold() in spellings:
        return variable
    if variable.removesuffix(name).rstrip("_") in FUNCTIONS and variable.endswith(name):
        return f"{variable} for the variable itself"
    factor = name.removesuffix(variable)
    if scalar and variable.isupper() and factor != name and factor.islower() and factor.isalnum():
        return f"{factor}*{variable}"
    return None


def _differential_terms(text: str, right: Node) -> dict[str, Node]:
    """The coefficient of each differential."""
    if not _has_differential(right):
        raise _no_differential(text, right)
    if right.op == "differential":
        return {right.name: replace(ONE, start=right.start, end=right.end)}
    if right.op == "add":
        collected: dict[str, list[Node]] = {}
        for term in right.args:
            for name, node in _differential_terms(text, term).items():
                collected.setdefault(name, []).append(node)
        return {name: _combined("add", nodes) for name, nodes in collected.items()}
    carriers = [argument for argument in right.args if _has_differential(argument)]
    if right.op not in ("mul", "neg") or len(carriers) > 1:
        raise _at(
            text,
            right,
            "Each term must be a coefficient times one of dt, dW or dJ. "
            "Check for a missing + or a misplaced bracket.",
        )
    inner = _differential_terms(text, carriers[0])
    if right.op == "neg":
        return {name: replace(right, args=(node,)) for name, node in inner.items()}
    others = [argument for argument in right.args if argument is not carriers[0]]
    return {
        name: _combined("mul", others if node == ONE else [*others, node])
        for name, node in inner.items()
    }


def _combined(op: str, nodes: Sequence[Node]) -> Node:
    if len(nodes) == 1:
        return nodes[0]
    start, end = min(node.start for node in nodes), max(node.end for node in nodes)
    return Node(op, tuple(nodes), start=start, end=end)


def _has_differential(node: Node) -> bool:
    return any(part.op == "differential" for part in node.walk())


def _no_differential(text: str, term: Node) -> EquationError:
    advice = "Put a coefficient that is a sum in brackets, as in (a + b*X) dt."
    for name in term.names():
        if glued := re.fullmatch(r"(.+)(d(?:t|[WJ]\d*))", name):
            advice = f"Did you mean '{glued[1]} {glued[2]}'?"
        elif re.fullmatch(r"d[A-Zwjbz](_?\w)?", name):
            advice = f"Noise is dW, dW1, ... (Brownian) or dJ, dJ1, ... (Levy), not {name}."
    return _at(text, term, f"This term has no dt, dW or dJ. {advice}")


def check_sizes(text: str, node: Node) -> float:
    """Refuse constants without a value and huge powers. Returns the degree of `node`."""
    degrees = [check_sizes(text, argument) for argument in node.args]
    value = constant_value(node)
    if value is not None and math.isnan(value):
        raise _at(text, node, "This has no finite value. Correct it.")
    if node.op == "name" or value is not None:
        return float(value is None)
    degree = 1.0
    if node.op == "pow" and (exponent := constant_value(node.args[1])) is not None:
        degree = degrees[0] * abs(exponent)
    elif node.op in ("add", "mul", "neg", "inv"):
        degree = sum(degrees) if node.op == "mul" else max(degrees)
    if degree > MAX_DEGREE:
        raise _at(text, node, f"The powers here add up to more than {MAX_DEGREE}. Lower them.")
    return degree
