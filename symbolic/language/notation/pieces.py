"""What notation is cut into, and the alphabet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

_LOWER = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_UPPER = "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
#: The names of the Greek letters that LaTeX has a command for, by case.
GREEK_NAMES = {"SMALL": _LOWER.split(), "CAPITAL": _UPPER.split()}
GREEK = {*_LOWER.split(), *_UPPER.split(), "varepsilon", "vartheta", "varrho", "varsigma", "varphi"}
#: Other names of the grammar's functions, and the two logarithms that it lacks.
SYNONYMS = {"ln": "log", "sgn": "sign", "arcsin": "asin", "arccos": "acos", "arctan": "atan"}
BASES = {"log10": "10", "log2": "2"}


@dataclass(frozen=True)
class Piece:
    """A stretch of the user's text.

    The kinds are "name", "number", "sign", "break" (which may end a line), "group" (in the bracket
    `text`), and "function" (of `inner`, once it has found its argument). "command", "sub", "sup"
    and "accent" last only until they are attached to what they mark.
    """

    kind: str
    text: str
    start: int
    end: int
    #: Whether there is a space before it.
    spaced: bool = False
    inner: tuple["Piece", ...] = ()
    #: The exponent, unless it turns out to be a label.
    sup: "Piece | None" = None
    #: What follows a name's letters: its subscripts and accents, each after an underscore.
    label: str = ""
    #: "_t" or "(t)", if the name is marked as varying.
    timed: str = ""
    #: The order of a derivative, by dots, primes or d/dt.
    order: int = 0
    #: The log of d log(S).
    transform: str = ""
    #: Whether the letters are one name for certain, and whether back-quotes say so.
    whole: bool = False
    quoted: bool = False
    #: Whether the first letter is a d that stood apart.
    loose_d: bool = False

    @property
    def name(self) -> str:
        return self.text + self.label

    def is_sign(self, *texts: str) -> bool:
        return self.kind == "sign" and self.text in texts

    def is_name(self, *texts: str) -> bool:
        return self.kind == "name" and self.name in texts

    def sign(self, text: str) -> "Piece":
        """A sign that is put in at this place."""
        return Piece("sign", text, self.start, self.end)


Pieces = Sequence[Piece]


class Unreadable(Exception):
    """Arguments: the piece, and the message. `translate` adds the text."""


def group(pieces: Pieces, at: Piece | None = None) -> Piece:
    """`pieces` in round brackets."""
    first, last = (at, at) if at else (pieces[0], pieces[-1])
    return Piece("group", "(", first.start, last.end, first.spaced, tuple(pieces))


def everything(pieces: Pieces) -> Iterator[Piece]:
    """The pieces and all within them."""
    for piece in pieces:
        yield piece
        yield from everything([*piece.inner, *filter(None, [piece.sup])])


def is_greek(name: str) -> bool:
    """Whether this is one Greek letter, or its name, with any subscript."""
    base = name.partition("_")[0].rstrip("0123456789")
    return base in GREEK or (len(base) == 1 and "\u0391" <= base <= "\u03c9")
