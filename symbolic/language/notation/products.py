"""Factors side by side: which are products, and which are a function and its argument."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import replace

from ...errors import did_you_mean
from ..syntax import FUNCTIONS, RING
from ..system import READING_LAWS
from .lines import is_differential
from .marks import is_comparison, refuse_lag
from .pieces import Piece, Pieces, Unreadable, everything, is_greek
from .roles import Roles
from .words import factors_of, is_evident

#: Before brackets, these short names are likelier a function that the grammar lacks than a factor.
_SHORT_FUNCTIONS = {"lg", "tg", "sh", "ch", "th", "sq", "sg", "ex"}
_SHORT_GREEK = "eps", "lam"
_INDICATORS = ("1", "I", "chi", "\u03c7", "ind", "indicator")
_DELTA = "Delta", "\u0394"


class Products:
    """Puts in the signs that a text leaves out. `doubts` gathers the readings that may be wrong."""

    def __init__(self, roles: Roles, latex: bool, terse: bool) -> None:
        self._roles, self._latex, self._terse = roles, latex, terse
        self.doubts: list[str] = []

    def explicit(self, pieces: Pieces) -> list[Piece]:
        """`pieces` with * between factors, and with each function holding its argument."""
        factors = deque(
            factor for piece in self._with_deltas(pieces) for factor in self._cut(piece)
        )
        found: list[Piece] = []
        while factors:
            piece = self._next(factors)
            before = found[-1] if found else piece.sign("(")
            rings = piece.is_name("o") and factors and self._roles.noise(factors[0])
            piece = piece.sign(RING) if rings and before.kind != "sign" else piece
            if is_comparison(piece) and before.name in _INDICATORS and not self._varies(before):
                found.pop()
                before = found[-1] if found else piece.sign("(")
            if before.kind != "sign" and (piece.kind != "sign" or piece.is_sign(RING)):
                self._check_divisor(found, piece)
                found += [piece.sign("*")] * self._multiplies(before, piece)
            found.append(piece)
        return found

    def _varies(self, piece: Piece) -> bool:
        return piece.kind == "name" and piece.name in self._roles.varying

    def _with_deltas(self, pieces: Pieces) -> Iterator[Piece]:
        """A capital delta and the parameter after it are one name."""
        left = deque(pieces)
        while left:
            piece = left.popleft()
            after = left[0] if left and piece.is_name(*_DELTA) and not piece.sup else None
            if (
                after
                and after.kind == "name"
                and not (self._varies(after) or is_differential(after))
            ):
                text = piece.text + left.popleft().text
                piece = replace(
                    after, text=text, start=piece.start, spaced=piece.spaced, whole=True
                )
            yield piece

    def _cut(self, piece: Piece) -> list[Piece]:
        """A word as its factors. The marks go with the last."""
        roles = self._roles
        if piece.kind != "name" or piece.is_name("dt") or roles.noise(piece):
            return [piece]
        piece = roles.variable(piece)
        if piece.transform or self._varies(piece):
            return [piece]
        if piece.loose_d:
            d = Piece("name", "d", piece.start, piece.start + 1, piece.spaced)
            return [d, *self._cut(replace(piece, text=piece.text[1:], loose_d=False, spaced=True))]
        exponential = piece.sup and any(part.kind == "name" for part in everything([piece.sup]))
        if self._terse and exponential and re.fullmatch(r".[0-9]*e", piece.name):
            names = [piece.name[:-1], "e"]
        elif piece.whole or piece.name.lower() in READING_LAWS or not (self._terse or piece.timed):
            return [piece]
        else:
            names = factors_of(piece.name, roles.varying, roles.alone, self._latex)
            self._doubt(piece, names)
        if len(names) == 1:
            return [piece]
        plain = Piece("name", "", piece.start, piece.end, whole=True)
        cut = [*(replace(plain, text=name) for name in names[:-1])]
        cut.append(replace(piece, text=names[-1], label="", spaced=False, whole=True))
        return [replace(cut[0], spaced=piece.spaced), *cut[1:]]

    def _doubt(self, piece: Piece, names: list[str]) -> None:
        roles, name = self._roles, piece.name
        if len(names) == 1:
            if (
                self._latex
                and name[0] in roles.states
                and name[1:2].isalpha()
                and not is_greek(name)
            ):
                self.doubts.append(
                    f"{name} is read as one parameter. For a product, put a space after {name[0]}. "
                    f"To keep it, write \\mathrm{{{name}}}."
                )
        elif not (self._latex or piece.timed or is_evident(names, roles.varying, roles.alone)):
            self.doubts.append(
                f"{name} is read as a product. To confirm that, write {' '.join(names)} with a "
                f"space. For one parameter, write it in back-quotes: `{name}`."
            )

    def _next(self, factors: deque[Piece]) -> Piece:
        """The next factor. A function takes its argument with it."""
        piece, roles = factors.popleft(), self._roles
        if piece.kind == "function" and not piece.inner:
            argument = self._bare_argument(piece, factors)
            return replace(piece, inner=(*argument,), end=argument[-1].end)
        after = factors[0] if factors else piece.sign("")
        if piece.kind != "name" or after.kind != "group" or after.text == "{" or piece.timed:
            return piece
        if piece.name in (*roles.states, *roles.covariates):
            refuse_lag(after)
            is_start = [part.text for part in after.inner] == ["0"] and piece.name in roles.states
            if is_start and after.text == "(":
                call = replace(factors.popleft(), kind="function", text=piece.name)
                return replace(call, start=piece.start, spaced=piece.spaced)
            if [part.kind for part in after.inner] == ["number"] and not after.spaced:
                message = "Only a variable's present value can be used. Name a parameter for this."
                raise Unreadable(after, message)
        elif self._is_call(piece, after):
            name = piece.name + "'" * piece.order
            call = replace(factors.popleft(), kind="function", text=name, start=piece.start)
            return replace(call, spaced=piece.spaced, sup=call.sup or piece.sup)
        return piece

    def _is_call(self, piece: Piece, brackets: Piece) -> bool:
        """A name that is no function is then refused, and never becomes a parameter."""
        name, inner, roles = piece.name, brackets.inner, self._roles
        if name in roles.defined or piece.name == "dt" or roles.noise(piece):
            return bool(roles.defined.get(name)) and brackets.text == "("
        if is_comparison(brackets) or piece.quoted or piece.sup:
            return False
        one_name = len(inner) == 1 and inner[0].kind == "name" and not inner[0].sup
        if piece.order or any(part.is_sign(",") for part in inner):
            return True
        is_letter = is_greek(name) or name in _SHORT_GREEK
        is_word = re.fullmatch("[A-Za-z][a-z]{2,}[0-9]*", name) and not is_letter
        is_near = len(name) > 2 and did_you_mean(name, FUNCTIONS) and not is_letter
        has_argument = one_name and brackets.text == "("
        return bool(is_word or is_near or name in _SHORT_FUNCTIONS or has_argument)

    def _bare_argument(self, function: Piece, factors: deque[Piece]) -> list[Piece]:
        """That of sin x, of cos 2 pi t, or of a root sign."""
        run = []
        for piece in factors:
            is_noise = self._roles.noise(piece) or piece.is_name("dt")
            if piece.kind not in ("name", "number") or is_noise:
                break
            run.append(piece)
            if self._varies(piece):
                break
        if not run:
            name = function.text
            raise Unreadable(function, f"{name} is a function. Write {name}(...).")
        is_angle = function.text != "sqrt" and (run[-1].is_name("t") or run[0].kind == "number")
        if len(run) > 1 and not is_angle:
            if function.text != "sqrt" or not run[1].spaced:
                where = replace(function, end=run[-1].end)
                raise Unreadable(where, "It is unclear where this argument ends. Add brackets.")
            run = run[:1]
        return [factors.popleft() for _ in run]

    def _multiplies(self, before: Piece, piece: Piece) -> bool:
        """Otherwise, the grammar says that an operator is missing."""
        is_phrase = all(
            each.kind == "name"
            and re.fullmatch("[a-z]{3,}", each.name)
            and not (is_greek(each.name) or self._varies(each))
            for each in (before, piece)
        )
        return not is_phrase and (piece.kind != "number" or piece.sup is not None)

    def _check_divisor(self, found: Pieces, piece: Piece) -> None:
        """Books mean either a/(b c) or (a/b) c by a/b c."""
        if len(found) < 2 or not found[-2].is_sign("/") or piece.is_sign(RING):
            return
        divisor = found[-1]
        if piece.is_name("dt") or self._roles.noise(piece):
            return
        if piece.kind != "group" and not piece.spaced:
            where = replace(divisor, end=piece.end)
            message = "It is unclear where this divisor ends. Write a/(b*c), or a/b*c."
            raise Unreadable(where, message)
        if divisor.kind == "name" and not (piece.kind == "group" and piece.spaced):
            self.doubts.append(
                f"Only {divisor.name} is read as the divisor, and not the factor after it. Put "
                "brackets around the divisor or around the fraction."
            )
