"""The lines of a text, and what each one says: an equation, a definition, or a law of the noise."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from .pieces import GREEK, Piece, Pieces, Unreadable, everything

#: After a d, these are noises, and so they are with a dot.
_BROWNIAN = re.compile(
    r"([WBZJwz\u03c9\u03b2\u03be\u03b7]|omega|beta|xi|eta)([0-9]*)(t?)",
)
#: As functions of t, these are white noise.
_WHITE = re.compile(
    r"([\u03be\u03b7\u03b6\u03b5\u0393w]|xi|eta|zeta|epsilon|varepsilon|eps|Gamma)([0-9]*)()",
)
#: What may stand around two noises on the left of their correlation.
_AVERAGES = {"d", "e", "corr", "cor", "cov", "correlation", "covariance"}


class Noise(NamedTuple):
    """Its letter, and all that tells it from others with that letter."""

    letter: str
    label: str


@dataclass(frozen=True)
class Statement:
    """A line. In an equation, `head` is the variable, without its d."""

    left: Pieces
    equals: Piece | None
    right: Pieces
    head: Piece | None = None
    #: In an equation, the head's term without it, and the other terms on the left.
    coefficient: Pieces = ()
    others: Pieces = ()
    #: The noises whose mean or product the line gives.
    noises: Pieces = ()


def noise_of(piece: Piece, white: bool = False) -> Noise | None:
    """The noise that a name would be, after a d or as white noise."""
    if piece.kind != "name" or piece.quoted or piece.transform:
        return None
    if not (found := (_WHITE if white else _BROWNIAN).fullmatch(piece.text)):
        return None
    return Noise(found[1], _label(piece, found[2]))


def as_noise(piece: Piece) -> Noise:
    """The noise of a name that is known to be one."""
    return noise_of(piece) or noise_of(piece, True) or Noise(piece.text, _label(piece, ""))


def without_d(piece: Piece) -> Piece | None:
    """X for dX."""
    if piece.kind != "name" or piece.text in GREEK or not re.fullmatch("d.+", piece.text):
        return None
    return replace(piece, text=piece.text[1:], loose_d=False)


def is_differential(piece: Piece) -> bool:
    """Whether it looks like dt or a noise's differential."""
    return bool((bare := without_d(piece)) and (bare.name == "t" or noise_of(bare)))


def statements(pieces: Pieces) -> list[Statement]:
    return [_statement(line) for line in _lines(pieces)]


def _label(piece: Piece, digits: str) -> str:
    raised = [part.name for part in everything([piece.sup] if piece.sup else [])]
    return "_".join(filter(str.isalnum, [digits, *piece.label.split("_"), *raised]))


def _lines(pieces: Pieces) -> Iterator[list[Piece]]:
    """A break or a comma ends a line only if an equals sign follows before the next."""
    parts: list[list[Piece]] = [[]]
    for piece in pieces:
        if piece.kind == "break" or piece.is_sign(","):
            parts.append([])
        parts[-1].append(piece)
    line: list[Piece] = []
    for part in parts:
        content = [piece for piece in part[:1] if not _separates(piece)] + part[1:]
        ends = part[:1] and part[0].text == ";"
        if ends or (_has_equals(content) and _has_equals(line)):
            yield from [_trimmed(line)] if line else ()
            line = []
        line += part if content and line and part[0].is_sign(",") else content
    yield from [_trimmed(line)] if line else ()


def _separates(piece: Piece) -> bool:
    return piece.kind == "break" or piece.is_sign(",")


def _has_equals(pieces: Pieces) -> bool:
    return any(piece.is_sign("=", "~") for piece in pieces)


def _trimmed(line: list[Piece]) -> list[Piece]:
    """Without the number of the equation, and the end of its sentence."""
    last, before = line[-1], line[max(len(line) - 2, 0)]
    is_number = last.kind == "group" and [part.kind for part in last.inner] == ["number"]
    apart = last.spaced and (before.kind != "sign" or before.is_sign(",", "."))
    if len(line) > 1 and is_number and apart and last.text == "(" and not last.sup:
        line = line[:-1]
    return line[:-1] if len(line) > 1 and line[-1].is_sign(",", ".") else line


def _statement(line: list[Piece]) -> Statement:
    places = [k for k, piece in enumerate(line) if piece.is_sign("=", "~")]
    if not places:
        return Statement(line, None, [])
    left, equals, right = line[: places[0]], line[places[0]], line[places[0] + 1 :]
    if equals.text == "~":
        return Statement(left, equals, right)
    for one, other in ((left, right), (right, left)):
        if noises := _averaged(one, other, is_left=one is left):
            return Statement(one, equals, other, noises=noises)
    plain, terms = Statement(left, equals, right), _terms(left)
    moves = any(map(is_differential, everything([*left[1:], *right])))
    heads = [
        (piece.order, -k, -i, head)
        for k, term in enumerate(terms)
        for i, piece in enumerate(term)
        if not (i and term[i - 1].is_sign("/")) and (head := _head(piece, moves))
    ]
    if not heads:
        return plain
    _, k, i, head = max(heads, key=lambda each: each[:3])
    if head.order > 2:
        raise Unreadable(head, "Only first and second derivatives are read. Write it as a system.")
    coefficient = terms.pop(-k)
    times = [head.sign("*")] * bool(i and coefficient[-i - 1].kind != "sign")
    coefficient[-i : 1 - i] = [*times, Piece("number", "1", head.start, head.end)]
    others = [piece for each in terms for piece in each]
    return replace(plain, head=head, coefficient=coefficient, others=others)


def _head(piece: Piece, moves: bool) -> Piece | None:
    """The variable that `piece` is the change of. A line of differentials `moves`."""
    if piece.kind == "name" and piece.order:
        return piece
    return without_d(piece) if (moves or piece.transform) and piece.name != "dt" else None


def _terms(pieces: Pieces) -> list[list[Piece]]:
    """The terms of a sum with their signs. Fractions lose their brackets."""
    terms: list[list[Piece]] = [[]]
    for piece in pieces:
        term = terms[-1]
        if piece.is_sign("+", "-") and term and term[-1].kind != "sign":
            terms.append([piece])
        elif _is_fraction(piece) and not (term and term[-1].is_sign("/")):
            term += [*piece.inner, piece.sign("*")]
        else:
            term[len(term) - (piece.is_sign("*", "/") and _ends_in_star(term)) :] = [piece]
    return [term[:-1] if _ends_in_star(term) else term for term in terms]


def _ends_in_star(term: Pieces) -> bool:
    return bool(term and term[-1].is_sign("*"))


def _is_fraction(piece: Piece) -> bool:
    signs = {part.text for part in piece.inner if part.kind == "sign"}
    return piece.kind == "group" and not piece.sup and signs <= {"/", "*"}


def _averaged(side: Pieces, other: Pieces, is_left: bool) -> list[Piece]:
    """The noises in dW1 dW2, corr(dW1, dW2), d<W1, W2>, E[xi(t) xi(s)] or <xi(t)> = 0."""
    names, is_average = list[Piece](), False
    stack = [*reversed(side)]
    while stack:
        piece = stack.pop()
        if piece.kind == "group":
            is_average |= piece.text != "(" and piece.text != "{"
            stack += reversed(piece.inner)
        elif piece.kind == "name" and piece.name.lower() in _AVERAGES and not piece.timed:
            is_average = True
        elif piece.kind == "name":
            if stack and stack[-1].kind == "group" and stack[-1].text == "(" and not piece.timed:
                piece = replace(piece, timed="(t)")
                stack.pop()
            names.append(piece)
        elif piece.is_sign("<", ">"):
            is_average = True
        elif not piece.is_sign("*", ","):
            return []
    differentials = [bare for each in names if (bare := without_d(each)) and noise_of(bare)]
    if len(names) == len(differentials) == 2 and (is_left or is_average):
        return differentials
    is_zero = [piece.text for piece in other] == ["0"]
    evident = all(each.timed or noise_of(each) or is_differential(each) for each in names)
    if is_average and evident and (len(names) == 2 or (len(names) == 1 and is_zero)):
        return differentials or names
    return []
