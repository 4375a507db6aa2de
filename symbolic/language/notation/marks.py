"""Subscripts, exponents, accents, fractions and derivatives, attached to what they mark."""

import re
from collections import deque
from dataclasses import replace

from ..calculus import TRANSFORMS
from ..grammar import MAX_NESTING
from ..syntax import RELATIONS
from .pieces import GREEK, Piece, Pieces, Unreadable, everything, group

_DOTS = {"dot": 1, "ddot": 2}
_ACCENTS = {"overline": "bar", "widehat": "hat", "widetilde": "tilde", "underline": "low"}
_ACCENTS |= {name: name for name in ("bar", "hat", "tilde", *_DOTS)}
_FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac")
_SIGN_WORDS = {"+": "plus", "-": "minus", "*": "star"}
_PAST = "An equation can use only the present. Remove the lag, or pass that series as a covariate."


def attached(pieces: Pieces, latex: bool) -> list[Piece]:
    """The same with every mark made part of its piece."""
    return _Reader(pieces, latex, 0).all()


def is_comparison(piece: Piece) -> bool:
    return piece.kind == "group" and any(part.is_sign(*RELATIONS) for part in piece.inner)


def refuse_lag(piece: Piece) -> None:
    """For the brackets after a variable, as in X(t - 1)."""
    if len(piece.inner) > 1 and piece.inner[0].is_name("t") and piece.inner[1].is_sign("+", "-"):
        raise Unreadable(piece, _PAST)


class _Reader:
    def __init__(self, pieces: Pieces, latex: bool, depth: int) -> None:
        self._left, self._latex, self._depth = deque(pieces), latex, depth

    def all(self) -> list[Piece]:
        found = []
        while self._left:
            found.append(self._marked(self._atom()))
        return _with_derivatives(_with_differentials(found))

    def _next_is(self, kind: str, *texts: str) -> bool:
        ahead = self._left[0] if self._left else None
        return bool(ahead and ahead.kind == kind and (not texts or ahead.text in texts))

    def _atom(self) -> Piece:
        """The next piece, without its marks."""
        piece = self._left.popleft()
        if piece.kind == "group":
            inner = _Reader(piece.inner, self._latex, self._depth + 1).all()
            if piece.text == "|":
                return replace(piece, kind="function", text="abs", inner=(*inner,))
            if piece.text == "{" and len(inner) == 1 and not inner[0].sup:
                return replace(inner[0], spaced=piece.spaced)
            return replace(piece, inner=(*inner,))
        if piece.kind in ("sub", "accent"):
            raise Unreadable(piece, "This marks no name. Put it right after one, or remove it.")
        return self._command(piece) if piece.kind == "command" else piece

    def _argument(self, owner: Piece, one_digit: bool = False) -> Piece:
        """What a command or a ^ applies to. In LaTeX, that is one character or a group."""
        if not self._left or self._left[0].kind in ("break", "sign"):
            raise Unreadable(owner, f"Something is missing after {owner.text!r}. Add it.")
        if (depth := self._depth) > MAX_NESTING:
            raise Unreadable(owner, f"This is nested more than {MAX_NESTING} levels. Simplify it.")
        piece = self._left[0]
        letters = piece.kind == "name" and piece.text not in GREEK and not piece.whole
        if self._latex and (letters or (one_digit and piece.text.isdigit())) and piece.text[1:]:
            kind = "number" if piece.text[1:].isdigit() else "name"
            self._left[0] = replace(piece, kind=kind, text=piece.text[1:], start=piece.start + 1)
            return replace(piece, text=piece.text[0], end=piece.start + 1)
        self._depth += 1
        found, self._depth = self._atom(), depth
        return found

    def _command(self, piece: Piece) -> Piece:
        if piece.text in _FRACTIONS:
            above, below = (self._argument(piece, one_digit=True) for _ in range(2))
            top = above.inner if above.kind == "group" and _is_product(above) else [above]
            under = below.inner if below.kind == "group" and len(below.inner) == 1 else [below]
            parts = _with_derivatives([*top, piece.sign("/"), *under])
            whole = replace(piece, end=below.end)
            return replace(parts[0], spaced=piece.spaced) if not parts[1:] else group(parts, whole)
        if piece.text == "sqrt":
            degree = self._atom() if self._next_is("group", "[") else None
            root = replace(piece, kind="function", inner=(self._argument(piece),))
            root = replace(root, end=root.inner[0].end)
            if degree:
                power = group([replace(degree, kind="number", text="1"), piece.sign("/"), degree])
                return group([replace(group(root.inner), sup=power)], root)
            return root
        if piece.text in _ACCENTS:
            base = self._argument(piece)
            marked = _accented(base, replace(piece, text=_ACCENTS[piece.text]))
            return replace(marked, start=piece.start, spaced=piece.spaced)
        raise Unreadable(
            piece,
            f"The command \\{piece.text} is not read. Write scalar equations in the usual "
            "functions. A symbol of your own can be a plain name.",
        )

    def _marked(self, piece: Piece) -> Piece:
        """`piece` with the marks that follow it."""
        while self._left and piece.kind not in ("sign", "break"):
            mark = self._left[0]
            if piece.kind == "function" and not piece.inner and mark.kind == "group":
                argument = self._atom()
                inner = argument.inner if argument.kind == "group" else (argument,)
                inner = (argument,) if is_comparison(argument) else inner
                piece = replace(piece, inner=inner or (argument,), end=argument.end)
            elif piece.kind == "name" and not piece.timed and _is_at_t(mark):
                piece = replace(piece, timed="(t)", end=self._left.popleft().end)
            elif mark.kind == "accent":
                piece = _accented(piece, self._left.popleft())
            elif mark.kind == "sub" or mark.is_sign("_"):
                piece = self._lowered(piece, self._left.popleft())
            elif mark.is_sign("^") and not piece.sup:
                piece = self._raised(piece, self._left.popleft())
            elif piece.kind == "name" and mark.is_sign("'", "\u2033"):
                order = piece.order + 1 + (mark.text != "'")
                piece = replace(piece, order=order, end=self._left.popleft().end)
            elif piece.kind == "name" and self._is_star():
                piece = _labelled(piece, "star", self._left.popleft())
            else:
                break
        return piece

    def _is_star(self) -> bool:
        """As in (x* - x), where no factor follows."""
        star, after = self._left[0], self._left[1] if len(self._left) > 1 else None
        ends = after is None or after.is_sign("/") or (after.is_sign("+", "-") and after.spaced)
        return star.is_sign("*") and not star.spaced and ends

    def _lowered(self, piece: Piece, mark: Piece) -> Piece:
        parts = [mark]
        if mark.kind == "sign":
            if not self._left or self._left[0].kind == "break":
                raise Unreadable(mark, "Something is missing after '_'. Add the subscript.")
            parts = [*everything([self._left[0]])]
            if any(part.is_sign(*RELATIONS) for part in parts):  # An indicator.
                return group([self._atom()], replace(piece, end=parts[0].end))
            mark = self._left.popleft()
        text = "".join(part.text for part in parts if part.kind != "group" and part.text != "_")
        if re.match(r"t[-+]\w", text):
            raise Unreadable(mark, _PAST)
        *labels, last = re.sub(r"^([0-9]+)t$", r"\1,t", text).split(",")
        timed = "_t" * bool(re.fullmatch(r"t\^?-?", last) or labels[:1] == ["t"])
        label = "_".join(each for each in (*labels, last) if not re.fullmatch(r"t\^?-?", each))
        label = _SIGN_WORDS.get(label, label)
        if piece.text == "log" and label in ("10", "2", "e"):
            return replace(piece, text=f"log{label}".removesuffix("e"))
        if piece.kind == "group" and timed and not label:  # As in d[W1, W2]_t.
            return piece
        if piece.is_name("d") and timed and not label:  # A partial derivative.
            return group([piece, piece.sign("/"), replace(piece, text="dt")])
        if piece.kind != "name" or not re.fullmatch(r"\w+", label or timed):
            raise Unreadable(mark, "A subscript is letters or digits, after a name. Change this.")
        return replace(_labelled(piece, label, mark), timed=piece.timed or timed)

    def _raised(self, piece: Piece, mark: Piece) -> Piece:
        alone = self._left[0] if self._left else mark
        signs = [part.text for part in everything([alone]) if part.kind != "group"]
        operand_follows = len(self._left) > 1 and self._left[1].kind != "sign"
        has_operand = alone.is_sign("+") and operand_follows and not self._left[1].spaced
        if signs in (["*"], ["'"], ["+"]) and not has_operand:
            alone = self._left.popleft()
            if signs == ["+"]:  # The positive part.
                zero = Piece("number", "0", alone.start, alone.end)
                inner = piece, alone.sign(","), zero
                return Piece("function", "max", piece.start, alone.end, piece.spaced, inner)
            if piece.kind == "name":
                starred = _labelled(piece, "star", alone)
                return starred if signs == ["*"] else replace(piece, order=piece.order + 1)
            raise Unreadable(alone, "This marks no name. Put it right after one, or remove it.")
        sign = [self._left.popleft()] if self._next_is("sign", "+", "-") else []
        braced = self._next_is("group", "{")
        power = self._argument(mark)
        if piece.kind == "name" and braced and (label := _as_label(power, piece)):
            return _labelled(piece, label, power)
        subscripted = self._next_is("sub") and self._left[0].text != "t" and power.kind == "name"
        own_marks = self._next_is("sign", "^") or (subscripted and not self._latex)
        if not braced and (own_marks or power.kind == "function"):
            self._depth += 1
            power = self._marked(power)
            self._depth -= 1
        return replace(piece, sup=group([*sign, power]) if sign else power, end=power.end)


def _as_label(power: Piece, base: Piece) -> str:
    """A superscript that is no exponent, as in X^{(1)} and V^{max}."""
    if power.kind == "group" and len(power.inner) == 1 and power.inner[0].text.isdigit():
        return power.inner[0].text
    is_word = power.kind == "name" and power.whole and power.text not in GREEK
    is_word |= power.kind == "function" and not power.inner
    return power.text if is_word and not power.label and base.text != "e" else ""


def _labelled(piece: Piece, label: str, mark: Piece) -> Piece:
    return replace(piece, label=piece.label + f"_{label}" * bool(label), end=mark.end)


def _accented(piece: Piece, accent: Piece) -> Piece:
    if piece.kind != "name":
        raise Unreadable(accent, "An accent goes on one name. Move it, or remove it.")
    if not accent.text.isascii():
        raise Unreadable(
            accent, "Of accents, only dots, bars, hats and tildes are read. Remove it."
        )
    if accent.text in _DOTS:
        return replace(piece, order=piece.order + _DOTS[accent.text])
    return _labelled(piece, accent.text, max(accent, piece, key=lambda each: each.end))


def _is_at_t(piece: Piece) -> bool:
    inner = [part.text for part in piece.inner]
    return piece.kind == "group" and piece.text == "(" and inner in (["t"], ["t", "-"])


def _is_product(piece: Piece) -> bool:
    return not piece.sup and all(part.kind != "sign" for part in piece.inner)


def _with_differentials(pieces: Pieces) -> list[Piece]:
    """A d that stands apart joins the name after it, as in d X, d(X) and d log S."""
    found, left = list[Piece](), deque(pieces)
    while left:
        d = left.popleft()
        after = left[0] if left and d.is_name("d") and not d.quoted else d
        inner = after.inner if after.kind == "group" and not after.sup else [after]
        if after.kind == "function" and not after.inner and len(left) > 1:
            inner = [after, left[1]]
        transform = inner[0].text if inner and inner[0].kind == "function" else ""
        parts = [*inner[0].inner, *inner[1:]] if transform else inner
        fits = len(parts) == 1 and parts[0].kind == "name" and transform in ("", *TRANSFORMS)
        if after is d or not fits or parts[0].text == "dt":
            found.append(d)
            continue
        for _ in range(len(inner) if after.kind == "function" else 1):
            last = left.popleft()
        name = parts[0]
        joined = replace(name, text=f"d{name.text}", transform=transform, loose_d=True)
        found.append(replace(joined, start=d.start, end=last.end, spaced=d.spaced))
        if d.sup:  # The d^2 x of a second derivative.
            found[-1] = replace(found[-1], sup=d.sup)
    return found


def _with_derivatives(pieces: Pieces) -> list[Piece]:
    """dX/dt, d^2X/dt^2 and d/dt X become X with an order."""
    found: list[Piece] = []
    for piece in pieces:
        found.append(piece)
        operator = found[-2].inner if len(found) > 1 and found[-2].kind == "group" else found[-4:-1]
        if (order := _order(found[-3:])) and (top := found[-3]).text != "d":
            sup = top.sup if order == 1 else None
            name = replace(top, text=top.text[1:], sup=sup, order=order, loose_d=False)
            found[-3:] = [replace(name, end=piece.end)]
        elif piece.kind == "name" and (order := _order(operator)) and operator[0].is_name("d"):
            first = -2 if found[-2].kind == "group" else -4
            found[first:] = [replace(piece, order=order, start=found[first].start)]
    return found


def _order(pieces: Pieces) -> int:
    """That of the derivative d.../dt which these three pieces are; 0 if they are none."""
    if len(pieces) != 3 or not (pieces[1].is_sign("/") and pieces[2].is_name("dt")):
        return 0
    top, powers = pieces[0], [piece.sup.text if piece.sup else "" for piece in pieces[::2]]
    if top.kind != "name" or not top.text.startswith("d"):
        return 0
    return 2 if powers == ["2", "2"] else int(not powers[1])
