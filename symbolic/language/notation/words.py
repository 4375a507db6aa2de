"""Whether some letters are one name, or a product without its signs."""

import re
from collections.abc import Collection, Sequence

from .pieces import GREEK, is_greek

PI = "pi", "\u03c0"
#: A letter, with any digits and subscript.
_ATOM = re.compile(r"[^\W\d_][0-9]*(?:_\w+)?")
#: What makes letters a word, whichever of them are names too.
_WORD = re.compile(r"max|min|inf|bar|eq|eps")
#: In LaTeX, a longer run of letters is taken for a word.
_MOST_LETTERS = 5


def glued(name: str, varying: Collection[str], others: Collection[str]) -> list[str]:
    """The factors, if `name` is a coefficient and then names that are `varying`; or else none."""
    rest, factors = name, list[str]()
    while rest not in GREEK and (endings := [v for v in varying if rest.endswith(v)]):
        factors.insert(0, max(endings, key=len))
        rest = rest.removesuffix(factors[0])
    if not factors or name in varying or name in GREEK or _WORD.search(name):
        return []
    is_letter = re.fullmatch(r"([^\W\d_]|[A-Za-z]+)(_?[0-9]+)?", rest)
    if rest in others or (is_letter and (len(is_letter[1]) == 1 or is_letter[1] in GREEK)):
        return [rest, *factors]
    return factors if not rest else []


def factors_of(
    name: str, varying: Collection[str], alone: Collection[str], latex: bool
) -> list[str]:
    """The factors of a word in a text that leaves out the signs of multiplication.

    `alone` has the names that stand by themselves somewhere.
    """
    atoms = _ATOM.findall(name)
    if name in varying or is_greek(name) or "".join(atoms) != name or _WORD.search(name):
        return [name]
    unknown = [a for a in atoms if not (a in varying or a in alone or is_greek(a))]
    ends_varying = atoms[-1] in varying
    if found := glued(name, varying, alone):
        return found
    if not unknown or (len(unknown) == 1 and (ends_varying or PI[1] in atoms)):
        return atoms
    is_word = len(atoms) > _MOST_LETTERS or re.search("[a-z]{3}", name.partition("_")[0])
    leads = atoms[0] in varying and not ends_varying  # As in CL or Vm: a coefficient comes first.
    return atoms if latex and len(unknown) < len(atoms) and not (is_word or leads) else [name]


def is_evident(factors: Sequence[str], varying: Collection[str], alone: Collection[str]) -> bool:
    """Whether these factors, written as one word, can hardly have been meant as a name."""
    moving = [factor for factor in factors if factor in varying]
    greek = all(is_greek(factor) for factor in factors if factor not in varying)
    if len(moving) == len(factors) or PI[1] in factors or (greek and not moving):
        return True
    capitals = all(factor == "t" or factor[0].isupper() for factor in moving)
    return (greek and capitals) or any(factor not in (*alone, "t") for factor in moving)
