"""Read expressions and equations into trees. Loads no SymPy, and evaluates no text."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken

from ..errors import EquationError, did_you_mean
from .syntax import COLUMN_FUNCTIONS, FUNCTIONS, RELATIONS, Line, Node, mistake

MAX_LENGTH = 10_000
MAX_NESTING = 40

_GRAMMAR = r"""
expression: sum
system: _NEXT* equation (_NEXT+ equation)* _NEXT*
equation: sum "=" sum
        | sum "~" sum -> law

?sum: product (SIGN product)*
?product: unary (TIMES unary | DIFFERENTIAL)*
?unary: SIGN unary | power
?power: atom (_POWER unary)?
?atom: NUMBER -> number
     | NAME -> name
     | QUOTED -> quoted
     | DIFFERENTIAL -> differential
     | NAME PRIME? OPEN sum ("," sum)* CLOSE -> call
     | CHANGE NAME OPEN sum CLOSE -> change
     | OPEN sum CLOSE -> group
     | OPEN sum (RELATION sum)+ CLOSE -> indicator

// A new line starts a new equation only if it holds an equals sign or a ~.
_NEXT.3: /;|\n(?=(`[^`\n]*`|[^\n;#`])*((?<![<>])=|~))/
DIFFERENTIAL.2: /(\u2218\s*)?d(t|[WJ][0-9]*)(?!\w)/
CHANGE.2: /d[ \t]*(?=(log|log10|log1p|logit|sqrt)\s*\()/
RELATION: /[<>]=?/
PRIME: /'(?=\()/
_POWER.2: "^" | "**"
NAME: /[^\W0-9]\w*/
QUOTED: /`[^`\n]+`/
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
SIGN: /[-+\u2212]/
TIMES: /[*\/\u00b7\u00d7]/
OPEN: "("
CLOSE: ")"
%ignore /\s/
%ignore /#[^\n]*/
"""

#: Where each character of a text stood in the one that it was made from: (start, end).
Origins = Sequence[tuple[int, int]]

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
    require_short(text)
    try:
        node: Node = _parse(text, "expression", differences)
    except _Refused as refusal:
        raise mistake(text, *refusal.args) from None
    for call in (part for part in node.walk() if part.op in ("call", "change")):
        raise not_a_function(text, call, COLUMN_FUNCTIONS if differences else FUNCTIONS)
    return node


def parse_equations(text: str, source: str = "", origins: Origins = ()) -> list[Line]:
    """The left and right side of each line in `text`.

    If `text` was made from `source`, the nodes and any error point there, by way of `origins`.
    """

    def span(start: int, end: int) -> tuple[int, int]:
        if not origins:
            return start, end
        covered = origins[start:end] or origins[-1:]
        return min(first for first, _ in covered), max(last for _, last in covered)

    def moved(node: Node) -> Node:
        start, end = span(node.start, node.end)
        return replace(node, args=tuple(map(moved, node.args)), start=start, end=end)

    try:
        lines: list[Line] = _parse(text, "system")
    except _Refused as refusal:
        start, end, message = refusal.args
        raise mistake(source or text, *span(start, end), message) from None
    return [(moved(left), moved(right)) for left, right in lines] if origins else lines


def require_short(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise EquationError(
            f"The text has {len(text):,} characters, and the limit is {MAX_LENGTH:,}. Shorten it."
        )


def not_a_function(text: str, call: Node, functions: Collection[str]) -> EquationError:
    """The error for a call of what is not among `functions`."""
    name = call.name.rstrip("'") or "d"
    if name.lower() in _OTHER_SPELLINGS:
        advice = f" Write {_OTHER_SPELLINGS[name.lower()]}."
    else:
        advice = did_you_mean(name, functions) or f" The functions are {', '.join(functions)}."
        advice += f" If it is a parameter, write {name}*(...). To define it, add {name}(x) = ..."
    end = min(call.end, call.start + len(name) + (text[call.start] == "\\"))
    return mistake(text, call.start, end, f"{name!r} is not a function.{advice}")


def _parse(text: str, start: str, differences: bool = False) -> Any:
    try:
        return _parser(differences).parse(text, start)
    except UnexpectedCharacters as error:
        at = error.pos_in_stream or 0
        raise _Refused(at, at + 1, _explain_character(text[at])) from None
    except UnexpectedToken as error:
        raise _Refused(*_explain_token(text, error.token, start)) from None


@cache
def _parser(differences: bool) -> Lark:
    build = _Build(COLUMN_FUNCTIONS if differences else FUNCTIONS)
    return Lark(
        _GRAMMAR, start=["expression", "system"], parser="lalr", lexer="basic", transformer=build
    )


def _explain_character(character: str) -> str:
    remedies = {
        **dict.fromkeys("[]{}", "Only round brackets group terms. Write ( and )."),
        "\\": "LaTeX is not read here. Write plain text, such as sigma*sqrt(X).",
        "\u221a": "The root sign is not read here. Write sqrt(X).",
        "|": "Bars are not read here. Write abs(X).",
        "\u2218": "The ring of a Stratonovich integral goes right before its dW. Move it there.",
    }
    return remedies.get(character, f"The character {character!r} has no meaning here. Remove it.")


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
    if before[-1] in "+-*/^(,=~":
        return at, end, f"Something is missing after {before[-1]!r}. Add a number or a name."
    if at_end and opened:
        return opened[-1], opened[-1] + 1, "This bracket is never closed. Add a ')'."
    if at_end and start == "system":
        return at, end, f"An equation needs an equals sign, as in {example}."
    if token.type == "RELATION":
        advice = "Put an indicator in brackets, as in a*(X > 0). Limits on a parameter are bounds."
        return at, end, f"A comparison does not belong here. {advice}"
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
        **dict.fromkeys("=~", "Separate equations with ';'."),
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

    def indicator(self, items: list[Any]) -> Node:
        opening, *chain, closing = items
        pairs, span = zip(chain[1::2], pairwise(chain[::2]), strict=True), (opening, closing)
        each = [_node(RELATIONS[relation], *sides, span=span) for relation, sides in pairs]
        return each[0] if len(each) == 1 else _node("mul", *each)

    def change(self, items: list[Any]) -> Node:
        return _node("change", self.call(items[1:]), span=(items[0], items[-1]))

    def equation(self, items: list[Node]) -> tuple[Node, ...]:
        return tuple(items)

    def law(self, items: list[Node]) -> tuple[Node, ...]:
        return items[0], _node("law", items[1])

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
        return _node("name", span=(items[0], items[0]), name=items[0][1:-1], quoted=True)

    def differential(self, items: list[Token]) -> Node:
        return _node("differential", span=(items[0], items[0]), name="".join(items[0].split()))

    def call(self, items: list[Any]) -> Node:
        token, closing = items[0], items[-1]
        arguments, name = [item for item in items if isinstance(item, Node)], str(token)
        name += "'" * (items[1] == "'")
        if name not in self._functions:
            return _node("call", *arguments, span=(token, closing), name=name)
        fewest, most = self._functions[name]
        if not fewest <= len(arguments) <= most:
            wanted = "one argument" if most == 1 else f"{fewest} to {most} arguments"
            raise _refuse(token, f"{name} takes {wanted}, not {len(arguments)}.")
        return _node(name, *arguments, span=(token, closing))
