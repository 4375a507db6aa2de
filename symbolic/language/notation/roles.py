"""What each name in a text is, as the left sides of its lines show."""

import re
from collections.abc import Sequence
from dataclasses import replace

from .lines import Noise, Statement, as_noise, noise_of, without_d
from .pieces import Piece, Unreadable, everything

#: Without (t), the first of these that a Langevin equation has is its noise.
_BARE_NOISES = ("\u03be", "xi"), ("\u03b7", "eta")


class Roles:
    """The variables, definitions and noises of `lines`."""

    def __init__(self, lines: Sequence[Statement], covariates: Sequence[str]) -> None:
        self.pieces = [p for line in lines for p in everything([*line.left, *line.right])]
        rights = [p for line in lines for p in everything([*line.others, *line.right])]
        heads = [line.head for line in lines if line.head]
        noises = [bare for piece in rights if (bare := without_d(piece)) and noise_of(bare)]
        #: Whether subscripts were lost, so that X_t is Xt.
        self._flat = any(re.search("[WBZJwz0-9]t$", noise.text) for noise in noises)
        #: The letters whose superscripts number the variables.
        raised = [head.name for head in heads if head.sup]
        self._numbered = {name for name in raised if raised.count(name) > 1}
        for head in (head for head in heads if head.sup and head.name not in self._numbered):
            raise Unreadable(head, "The left side cannot have a power. Name that variable instead.")
        self.states: dict[str, Piece] = {}
        self.states = {self.variable(head, is_head=True).name: head for head in heads}
        self.covariates = set(covariates)
        #: The number of arguments that each definition has.
        self.defined = {
            line.left[0].name: len(line.left[1:]) + (line.left[0].timed == "(t)")
            for line in lines
            if line.left and line.left[0].kind == "name" and not (line.head or line.noises)
        }
        self.varying = {*self.states, *covariates, *self.defined, "t"}
        self.varying |= {f"{name}_dot" for name, head in self.states.items() if head.order > 1}
        self.alone = {piece.name for piece in rights if piece.kind == "name"}
        self._declared = {as_noise(noise) for line in lines for noise in line.noises}
        self._bare: Sequence[str] = ()
        self.noises = {noise for piece in rights if (noise := self.noise(piece))}
        if not self.noises and any(head.order for head in heads):
            letters = {noise.letter for p in rights if (noise := noise_of(p, white=True))}
            self._bare = next((own for own in _BARE_NOISES if letters.intersection(own)), ())

    def variable(self, piece: Piece, is_head: bool = False) -> Piece:
        """`piece` without what only marks it as a variable: a number above it, or a lost _t."""
        if piece.sup and piece.name in self._numbered and piece.sup.kind in ("name", "number"):
            piece = replace(piece, label=f"{piece.label}_{piece.sup.name}", sup=None)
        stem = piece.text.removesuffix("t")
        is_state = is_head or any(stem.endswith(name) for name in self.states)
        if self._flat and is_state and stem not in ("", "d", piece.text) and not piece.label:
            return replace(piece, text=stem, timed="_t") if not piece.whole else piece
        return piece

    def noise(self, piece: Piece) -> Noise | None:
        """The noise of dW, of W with a dot, or of xi(t). A name with another role is none."""
        bare = without_d(piece)
        if piece.kind != "name" or self.variable(bare or piece).name in self.varying:
            return None
        if bare or piece.order:
            return noise_of(bare or piece)
        white = noise_of(piece, white=True)
        if piece.timed and not white and as_noise(piece) in self._declared:
            return as_noise(piece)
        return white if white and (piece.timed or white.letter in self._bare) else None

    def has_transform(self, call: Piece) -> bool:
        """Whether an equation is for this function of a variable."""
        head = self.states.get(call.inner[0].name) if len(call.inner) == 1 else None
        return bool(head and head.transform == call.text)
