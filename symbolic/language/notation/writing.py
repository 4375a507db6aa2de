"""Pieces as text in the grammar, with the origin of each character."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..grammar import Origins
from ..syntax import RING, quoted
from .lines import Noise, Statement, as_noise, without_d
from .pieces import BASES, Piece, Pieces, Unreadable, everything
from .products import Products
from .roles import Roles
from .words import PI

#: Some text, or a noise that has no number yet; and where it came from.
_Written = Iterator[tuple[str | Noise, Piece]]
_DIRAC = "delta", "\u03b4"


class Translation(NamedTuple):
    text: str
    origins: Origins
    #: A message for each reading that may not be the one meant.
    doubts: tuple[str, ...]


class Writer:
    """`terse` is whether the text leaves out the signs of multiplication."""

    def __init__(
        self, lines: Sequence[Statement], covariates: Sequence[str], latex: bool, terse: bool
    ) -> None:
        self._lines, self._roles = lines, Roles(lines, covariates)
        self._products, self._is_rate = Products(self._roles, latex, terse), False
        #: What a line such as <xi(t) xi(s)> = 2 D delta(t - s) gives as a noise's variance.
        self._variances = {
            as_noise(line.noises[0]): strength
            for line in lines
            if len(line.noises) == 2
            and as_noise(line.noises[0]) == as_noise(line.noises[1])
            and (strength := _strength(line.right))
        }

    def translation(self) -> Translation:
        parts = [part for line in self._lines for part in self._line(line)]
        names = _numbered([text for text, _ in parts if isinstance(text, Noise)])
        texts = [names[text] if isinstance(text, Noise) else text for text, _ in parts]
        places = [(piece.start, piece.end) for _, piece in parts]
        origins = [place for text, place in zip(texts, places, strict=True) for _ in text]
        return Translation("".join(texts), origins, (*dict.fromkeys(self._products.doubts),))

    def _line(self, line: Statement) -> _Written:
        self._is_rate = bool(line.head and line.head.order)
        last = [*line.left, *filter(None, [line.equals]), *line.right][-1]
        end = replace(last, start=last.end, end=last.end + 1)
        if line.noises:
            yield from self._correlation(line)
        elif line.head:
            yield from self._equation(line, line.head)
        else:
            yield from self._defined(line.left) if line.equals else self._sequence(line.left)
            yield from [(line.equals.text, line.equals)] if line.equals else ()
            yield from self._sequence(line.right)
        yield ";", end

    def _equation(self, line: Statement, head: Piece) -> _Written:
        name, divided = self._roles.variable(head, is_head=True).name, line.coefficient[1:]
        if head.order > 1:
            yield f"`d{name}`=`{name}_dot` dt;", head
            name += "_dot"
        change = f"d {head.transform}({quoted(name)})" if head.transform else f"`d{name}`"
        yield change + "/dt" * self._is_rate, head
        relative = len(divided) == 2 and divided[0].is_sign("/") and not head.order
        if relative and self._roles.variable(divided[1]).is_name(name) and not line.others:
            yield f"/{quoted(name)}", divided[1]
            divided = ()
        yield "=", line.equals or head
        for piece in line.right[-1:] if not self._is_rate else ():
            if (other := without_d(piece)) and other.name in self._roles.states:
                message = f"{piece.name} cannot stand on the right. Write out its terms."
                raise Unreadable(piece, message)
        if not (divided or line.others):
            yield from self._sequence(line.right)
            return
        yield "((", head
        yield from self._sequence(line.right)
        for sign, pieces in ((")-(", line.others), ("))/((", line.coefficient if divided else ())):
            if pieces:
                yield sign, pieces[0]
                yield from self._sequence(pieces)
        yield "))", head

    def _defined(self, left: Pieces) -> _Written:
        if len(left) == 1 and left[0].kind == "name" and left[0].timed == "(t)" and not left[0].sup:
            yield f"{quoted(left[0].name)}(t)", left[0]
        elif len(left) == 2 and left[0].kind == "name" and left[1].kind == "group":
            yield quoted(left[0].name), left[0]
            yield from self._brackets(left[1])
        else:
            yield from self._sequence(left)

    def _correlation(self, line: Statement) -> _Written:
        noises = [*map(as_noise, line.noises)]
        if len(set(noises)) == 1:
            if noises[0] not in self._roles.noises:
                raise Unreadable(line.noises[0], "This is not a noise of any equation. Remove it.")
            return
        if self._variances.keys() & set(noises):
            message = "Correlated noises have the variance 1. Move their sizes to the equations."
            raise Unreadable(line.noises[0], message)
        yield "corr(", line.noises[0]
        for noise, piece, after in zip(noises, line.noises, [",", ")="], strict=True):
            yield noise, piece
            yield after, piece
        strength = _strength(line.right)
        yield from self._sequence(strength) if strength else [("1", line.noises[1])]

    def _sequence(self, pieces: Pieces) -> _Written:
        ring = ""
        for piece in self._products.explicit(pieces):
            if noise := self._roles.noise(piece):
                yield from self._noise(piece, noise, ring)
            elif ring:
                raise Unreadable(piece, "The ring goes right before a noise. Move it there.")
            elif piece.kind == "sign":
                yield "" if piece.text == RING else piece.text, piece
            else:
                yield from self._factor(piece)
            ring = RING * piece.is_sign(RING)

    def _noise(self, piece: Piece, noise: Noise, ring: str) -> _Written:
        is_white = piece.order or not without_d(piece)
        if is_white and not self._is_rate:
            message = "White noise needs dX/dt on the left. With dX, write dW for it and its dt."
            raise Unreadable(piece, message)
        if noise.label == "H" and "H" not in self._roles.states:
            raise Unreadable(piece, "Fractional Brownian motion is not supported. Use dW.")
        is_power = piece.sup and piece.sup.kind == "number" and not piece.timed
        if piece.order > 1 or (is_power and len(self._roles.noises) < 2):
            raise Unreadable(piece, "A noise takes no power or derivative. Remove it.")
        yield "(", piece
        if variance := self._variances.pop(noise, None):
            yield "sqrt(", piece
            yield from self._sequence(variance)
            yield ")*", piece
            self._variances[noise] = variance
        yield ring, piece
        yield noise, piece
        yield "/dt" * bool(is_white) + ")", piece

    def _factor(self, piece: Piece) -> _Written:
        power, roles = piece.sup, self._roles
        if power and piece.kind == "name" and self._is_label(power, piece):
            piece, power = replace(piece, label=f"{piece.label}_{power.name}"), None
        if power and piece.is_name("e") and not (piece.quoted or self._is_a_name("e")):
            piece, power = replace(piece, kind="function", text="exp", inner=(power,)), None
        if piece.kind == "function":
            if power and any(part.is_sign("-") for part in power.inner) and piece.text in _INVERSES:
                raise Unreadable(piece, f"Write a{piece.text}(x) or 1/{piece.text}(x).")
            logarithm = piece.text in BASES and not roles.has_transform(piece)
            yield "(log" if logarithm else piece.text, piece
            yield from self._brackets(piece)
            yield from [(f"/log({BASES[piece.text]}))", piece)] if logarithm else ()
        elif piece.kind == "group":
            yield from self._brackets(piece)
        else:
            yield f" {self._name(piece) if piece.kind == 'name' else piece.text} ", piece
        if power:
            yield "^(", power
            yield from self._sequence([power])
            yield ")", power

    def _brackets(self, piece: Piece) -> _Written:
        if piece.text == "\u27e8":
            raise Unreadable(piece, "An average cannot stand here. Name it as a parameter.")
        yield "(", replace(piece, end=piece.start + 1)
        yield from self._sequence(piece.inner)
        yield ")", replace(piece, start=piece.end - 1)

    def _is_label(self, power: Piece, base: Piece) -> bool:
        """As the S in sigma^S dW^S."""
        labels = {noise.label for noise in self._roles.noises}
        return power.kind == "name" and power.name in labels and base.name != "e"

    def _is_a_name(self, name: str) -> bool:
        bare = (piece for piece in self._roles.pieces if piece.is_name(name) and not piece.sup)
        return name in self._roles.varying or any(bare)

    def _name(self, piece: Piece) -> str:
        name, roles = piece.name, self._roles
        if piece.transform:
            raise Unreadable(piece, "This cannot stand on the right. Write out its terms.")
        if piece.order and name in roles.states:
            if piece.order >= roles.states[name].order:
                message = f"The derivative of {name} cannot stand here. Write out its terms."
                raise Unreadable(piece, message)
            name += "_dot"
        elif piece.order and name in roles.varying:
            raise Unreadable(piece, f"Write {name}'(x) with its argument, or name a covariate.")
        elif piece.order:
            name += "_prime" * piece.order
        if piece.timed and f"{name}_t" in roles.covariates:
            name += "_t"
        elif piece.timed and name not in roles.varying:
            if piece.timed == "(t)" or any(head.timed for head in roles.states.values()):
                raise Unreadable(piece, _NO_LAW.format(name))
            name += "_t"
        if piece.quoted or (name in roles.varying and name != quoted(name)):
            return f"`{name}`"
        return "pi" if name in PI else name


_INVERSES = "sin", "cos", "tan"
_NO_LAW = (
    "{0} varies in time, but has no equation. Give it one or a definition, name it in covariates, "
    "or write {0} alone for a constant. White noise is xi(t)."
)


def _strength(pieces: Pieces) -> list[Piece]:
    """A rate of covariance without its dt or delta(t - s); empty if that leaves 1."""
    kept: list[Piece] = []
    for piece in pieces:
        is_lag = piece.kind == "group" and any(p.text == "t" for p in everything(piece.inner))
        if is_lag and kept and kept[-1].is_name(*_DIRAC):
            kept.pop()
        elif is_lag and kept and kept[-1].kind == "name" and kept[-1].text.endswith(_DIRAC[1]):
            kept[-1] = replace(kept[-1], text=kept[-1].text[:-1])
        elif not piece.is_name("dt") or piece is not pieces[-1]:
            kept.append(piece)
    return kept[:-1] if kept and kept[-1].is_sign("*") else kept


def _numbered(noises: Sequence[Noise]) -> dict[Noise, str]:
    """dW, or dW1, dW2, ... in order, unless the text has numbered them itself. Likewise dJ."""
    names = {}
    for kind in ("dW", "dJ"):
        own = [*dict.fromkeys(n for n in noises if (n.letter == "J") == (kind == "dJ"))]
        one_letter = len({noise.letter for noise in own}) == 1
        as_given = one_letter and all(n.label.isascii() and n.label.isdigit() for n in own)
        for k, noise in enumerate(own, 1):
            names[noise] = kind + (noise.label if as_given else str(k) * (len(own) > 1))
    return names
