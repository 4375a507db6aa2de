"""Read expressions and equations into trees. Loads no SymPy, and evaluates no text."""

import re
from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken

from ..errors import EquationError, did_you_mean
from .syntax import COLUMN_FUNCTIONS, FUNCTIONS, Node, mistake

MAX_LENGTH = 10_000
MAX_NESTING = 40

_GRAMMAR = r"""
expression: sum
system: _NEXT* equation (_NEXT+ equation)* _NEXT*
equation: sum "=" sum

?sum: product (SIGN product)*
?product: unary (TIMES unary | DIFFERENTIAL)*
?unary: SIGN unary | power
?power: atom (_POWER unary)?
?atom: NUMBER -> number
     | NAME -> name
     | QUOTED -> quoted
     | DIFFERENTIAL -> differential
     | NAME OPEN sum ("," sum)* CLOSE -> call
     | OPEN sum CLOSE -> group

// A new line starts a new equation only if it holds an equals sign.
_NEXT.3: /;|\n(?=[^=\n;]*=)/
DIFFERENTIAL.2: /d(t|[WJ][0-9]*)(?!\w)/
_POWER.2: "^" | "**"
NAME: /[^\W0-9]\w*/
QUOTED: /`[^`\n]+`/
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
SIGN: /[-+\u2212]/
TIMES: /[*\/\u00b7\u00d7]/
OPEN: "("
CLOSE: ")"
%ignore /\s/
"""

_OTHER_SPELLINGS = {
    "ln": "log(x)",
    "log10": "log(x)/log(10)",
    "log2": "log(x)/log(2)",
    "pow": "x^y",
    "power": "x^y",
    "sgn": "sign(x)",
    "arctan": "atan(x)",
}


class _Refused(Exception):
    """Arguments: start, end, message. `_parse` adds the text."""


def parse_expression(text: str, *, differences: bool = False) -> Node:
    """The tree of an expression, such as `250*rv5`. With `differences`, diff is a function."""
    node: Node = _parse(text, "expression", differences)
    return node


def parse_equations(text: str) -> list[tuple[Node, Node]]:
    """The left and right side of each equation in `text`."""
    sides: list[tuple[Node, Node]] = _parse(text, "system")
    return sides


def _parse(text: str, start: str, differences: bool = False) -> Any:
    if len(text) > MAX_LENGTH:
        raise EquationError(
            f"The text has {len(text):,} characters, and the limit is {MAX_LENGTH:,}. Shorten it."
        )
    try:
        return _parser(differences).parse(text, start)
    except _Refused as refusal:
        raise mistake(text, *refusal.args) from None
    except UnexpectedCharacters as error:
        at = error.pos_in_stream or 0
        raise mistake(text, at, at + 1, _explain_character(text[at])) from None
    except UnexpectedToken as error:
        raise mistake(text, *_explain_token(text, error.token, start)) from None


@cache
def _parser(differences: bool) -> Lark:
    build = _Build(COLUMN_FUNCTIONS if differences else FUNCTIONS)
    return Lark(
        _GRAMMAR, start=["expression", "system"], parser="lalr", lexer="basic", transformer=build
    )


def _explain_character(character: str) -> str:
    if character in "[]{}":
        return "Only round brackets group terms. Write ( and )."
    if character == "\\":
        return "LaTeX is not read. Write plain text, such as sigma*sqrt(X)."
    if character == "\u221a":
        return "The root sign is not read. Write sqrt(X)."
    if character == "|":
        return "Bars are not read. Write abs(X)."
    return f"The character {character!r} has no meaning here. Remove it."


def _explain_token(text: str, token: Token, start: str) -> tuple[int, int, str]:
    at_end = token.type in ("$END", "_NEXT")
    at = len(text.rstrip()) if token.type == "$END" else token.start_pos or 0
    end = at + 1 if at_end else token.end_pos or at
    before = text[:at].rstrip()
    example = "dX = k*(m - X) dt + s dW" if start == "system" else "250*x"
    opened = []
    for position, character in enumerate(before):
        if character == "(":
            opened.append(position)
        elif character == ")" and opened:
            opened.pop()
    if not before:
        return at, end, f"Something is missing here. Write, for example, {example}."
    if before[-1] in "+-*/^(,=":
        return at, end, f"Something is missing after {before[-1]!r}. Add a number or a name."
    if at_end and opened:
        return opened[-1], opened[-1] + 1, "This bracket is never closed. Add a ')'."
    if at_end and start == "system":
        return at, end, f"An equation needs an equals sign, as in {example}."
    if token.type == "CLOSE":
        return at, end, "This bracket was never opened. Remove it, or add a '('."
    if token.type in ("NAME", "NUMBER", "QUOTED", "OPEN"):
        advice = "Write * to multiply"
        if start == "expression":
            advice += ", or put a name that has spaces between back-quotes"
        elif re.fullmatch(r"d\w+", token):
            advice = (
                "Noise is dW, dW1, ... (Brownian) or dJ, dJ1, ... (Levy), time is dt, "
                "and equations are separated by ';'"
            )
        return at, end, f"An operator is missing before {str(token)!r}. {advice}."
    remedy = {
        "=": "Separate equations with ';'.",
        ",": "Write decimals with a point, and separate equations with ';'.",
    }
    return at, end, f"{str(token)!r} does not belong here. {remedy.get(token, 'Remove it.')}"


def _node(op: str, *args: Node, span: tuple[Any, Any] | None = None, **fields: Any) -> Node:
    first, last = span or (args[0], args[-1])
    start = first.start_pos if isinstance(first, Token) else first.start
    end = last.end_pos if isinstance(last, Token) else last.end
    depth = 1 + max((argument.depth for argument in args), default=0)
    return _within_limit(Node(op, args, start=start or 0, end=end or 0, depth=depth, **fields))


def _within_limit(node: Node) -> Node:
    if node.depth > MAX_NESTING:
        message = f"This is nested more than {MAX_NESTING} levels deep. Simplify it."
        raise _Refused(node.start, node.end, message)
    return node


def _refuse(token: Token, message: str) -> _Refused:
    return _Refused(token.start_pos, token.end_pos, message)


class _Build(Transformer[Token, Any]):
    """Makes a node for each rule as the parser finishes it, so that nothing recurses."""

    def __init__(self, functions: dict[str, tuple[int, int]]) -> None:
        super().__init__()
        self._functions = functions

    def expression(self, items: list[Node]) -> Node:
        return items[0]

    def system(self, items: list[Any]) -> list[Any]:
        return items

    def equation(self, items: list[Node]) -> tuple[Node, ...]:
        return tuple(items)

    def sum(self, items: list[Any]) -> Node:
        rest = (self.unary(items[i : i + 2]) for i in range(1, len(items), 2))
        return _node("add", items[0], *rest)

    def product(self, items: list[Any]) -> Node:
        factors = []
        for before, item in zip([None, *items], items, strict=False):
            if isinstance(item, Node):
                factors.append(_node("inv", item) if before == "/" else item)
            elif item.type == "DIFFERENTIAL":
                factors.append(self.differential([item]))
        return _node("mul", *factors)

    def unary(self, items: list[Any]) -> Node:
        sign, operand = items
        node: Node = operand if sign == "+" else _node("neg", operand, span=(sign, operand))
        return node

    def power(self, items: list[Node]) -> Node:
        return _node("pow", *items)

    def group(self, items: list[Any]) -> Node:
        opening, node, closing = items
        wider = replace(node, start=opening.start_pos, end=closing.end_pos, depth=node.depth + 1)
        return _within_limit(wider)

    def number(self, items: list[Token]) -> Node:
        (token,) = items
        digits, _, exponent = token.lower().partition("e")
        if len(digits) > 100 or len(exponent) > 5 or abs(int(exponent or 0)) + len(digits) > 305:
            raise _refuse(token, "This number is out of range. Keep within 1e-300 to 1e300.")
        return _node("number", span=(token, token), number=Fraction(str(token)))

    def name(self, items: list[Token]) -> Node:
        (token,) = items
        if not token.isidentifier():
            raise _refuse(token, f"{str(token)!r} is not a name. Write powers with ^, as in X^2.")
        if token == "pi":
            return _node("pi", span=(token, token))
        return _node("name", span=(token, token), name=str(token))

    def quoted(self, items: list[Token]) -> Node:
        return _node("name", span=(items[0], items[0]), name=items[0][1:-1])

    def differential(self, items: list[Token]) -> Node:
        return _node("differential", span=(items[0], items[0]), name=str(items[0]))

    def call(self, items: list[Any]) -> Node:
        token, _, *arguments, closing = items
        name = str(token)
        if name not in self._functions:
            advice = _advice_on_call(name, arguments, self._functions)
            raise _refuse(token, f"{name!r} is not a function.{advice}")
        fewest, most = self._functions[name]
        if not fewest <= len(arguments) <= most:
            wanted = "one argument" if most == 1 else f"{fewest} to {most} arguments"
            raise _refuse(token, f"{name} takes {wanted}, not {len(arguments)}.")
        return _node(name, *arguments, span=(token, closing))


def _advice_on_call(name: str, arguments: list[Node], functions: Collection[str]) -> str:
    if name.lower() in _OTHER_SPELLINGS:
        return f" Write {_OTHER_SPELLINGS[name.lower()]}."
    if [argument.name for argument in arguments] == ["t"] and not did_you_mean(name, functions):
        return f" For a variable, write {name} alone; to multiply, write {name}*t."
    return did_you_mean(name, functions) or (
        f" The functions are {', '.join(sorted(functions))}."
        f" If it is a parameter, write {name}*(...)."
    )
