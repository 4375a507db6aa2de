"""What one cell holds. Cells that differ only in their digits have the same shape."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from . import spellings

#: Missing values, in lower case. Ice, Eqp and the like are those of the US Geological Survey.
#: One with a digit is listed by its shape too.
_MARKERS = (
    ".|..|...|-|--|---|\u2013|\u2014|\u2212|\u2026|?|:|*|**|***|na|n/a|n.a.|n.a|n/d|n.d.|nd|nc|"
    "nan|-nan|nat|<na>|null|(null)|none|nil|missing|no data|not available|k.a.|n.v.|\\n|$-|$ -|"
    "#n/a|#n/a n/a|#na|#nv|#n/d|#n/b|#value!|#wert!|#div/0!|#div/9!|#num!|#ref!|#null!|"
    "****|*****|******|*******|(na)|n/e|ice|eqp|ssn|bkw|dis|mnt|rat|fld|"
)
MISSING = frozenset(_MARKERS.split("|"))
#: The digits, point and minus of East Asian keyboards.
_FULL_WIDTH = "".join(map(chr, range(0xFF10, 0xFF1A))) + "\uff0e\uff0d"
NINES = str.maketrans("012345678" + _FULL_WIDTH, "9" * 19 + ".-")

_UNIT = (
    r"(?:US|AU?|CA?|HK|NZ|R|S)?[$\u00a2-\u00a5\u20a0-\u20bf]|kr\.?|z\u0142|K\u010d|Fr\.|"
    "USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|HKD|INR|SEK|NOK|DKK|PLN|CZK|BRL|MXN|ZAR|RUB|KRW|TRY|%"
)
_SIGN = r"[-+\u2212\u2013]"
_NUMBER = re.compile(
    rf"'?(?P<a>{_SIGN}|\()?\s*(?P<before>{_UNIT})?\s*(?P<b>{_SIGN}|\()?\s*"
    r"(?P<digits>[.,]?9(?:[9.,'\u2019\s]*9)?[.,]?)(?P<exponent>[eEdD][-+]?9+)?"
    rf"(?P<scale>[kKMBT])?(?P<c>-|\))?\s*(?P<after>{_UNIT})?(?P<d>\))?"
)
#: What publishers put after a value: a mark, a footnote, Eurostat's letters, a word or a comment.
#: Letters that may be a scale or a unit, as in 2m, 3 bn and 5 ns, are no flags.
_FLAG = re.compile(
    r"(?:[*#\u2020\u2021]{1,3}|[(\[](?:[A-Za-jlno-z]|9|rev|est)(?<![KMBT])[)\]]"
    r"|(?<= )(?!(?:bn|[nupf]s)$)[bcdefinprsuz]{1,4}|[prePRE]|(?<= )#\s.*"
    r"|\(?(?i:provisional|preliminary|estimated?|revised|forecast|prov\.|est\.)\)?)$"
)
_VALID = {
    mark: re.compile(
        rf"(9*|9{{1,3}}(?P<s>[{other}'\u2019\s])(999(?P=s))*999|99?,(99,)+999)(\{mark}9*)?"
    )
    for mark, other in (".,", ",.")
}
_SCALES = {None: 0, "k": 3, "K": 3, "M": 6, "B": 9, "T": 12}


class Stored(str):
    """The text of a cell that a workbook stores as a number, so that its mark is a point."""

    __slots__ = ()


class Kind(Enum):
    MISSING = auto()
    NUMBER = auto()
    DATE = auto()
    CLOCK = auto()
    TEXT = auto()


class Number(NamedTuple):
    """How to read the numbers of one shape."""

    digits: slice
    #: The decimal marks under which they are numbers.
    marks: str
    #: Whether they have a point or a comma.
    marked: bool
    sign: int
    #: The power of ten of a suffix such as M.
    scale: int
    unit: str
    #: The flag after them, such as * or p.
    flag: str = ""


@lru_cache(maxsize=4096)
def number(shape: str) -> Number | None:
    """How to read `shape`, if it is that of a number."""
    if len(shape) > 400:
        return None
    shape = re.sub(r"\s", " ", shape)
    if (found := _unflagged(shape)) or not (flag := _FLAG.search(shape)):
        return found
    found = _unflagged(shape[: flag.start()].rstrip())
    return found and found._replace(flag=flag[0])


def is_missing(shape: str) -> bool:
    """Whether `shape` marks a missing value. Eurostat's colon may have a flag, and dashes too."""
    flagged = r": ?@?[A-Za-z]{1,4}|-{2,3} ?[*#]"
    return shape.lower() in MISSING or bool(re.fullmatch(flagged, shape))


def _unflagged(shape: str) -> Number | None:
    if not (found := _NUMBER.fullmatch(shape)):
        return None
    digits = found["digits"]
    marks = "".join(m for m in ".," if _VALID[m].fullmatch(digits) and digits.count(m) < 2)
    signs = "".join(found[place] or "" for place in "abcd")
    if not marks or not re.fullmatch(rf"{_SIGN}?|\(\)", signs):
        return None
    if found["exponent"] and found["scale"]:
        return None
    return Number(
        slice(found.start("digits"), max(found.end("digits"), found.end("exponent"))),
        marks,
        "." in digits or "," in digits,
        1 if signs in ("", "+") else -1,
        _SCALES[found["scale"]],
        found["before"] or found["after"] or "",
    )


def kind(cell: str) -> Kind:
    """What a stripped cell looks like. A date in digits alone looks like a number."""
    return _kind(cell.translate(NINES)) if len(cell) < 400 else Kind.TEXT


@lru_cache(maxsize=4096)
def _kind(shape: str) -> Kind:
    if is_missing(shape):
        return Kind.MISSING
    if number(shape) or shape.lower().lstrip("+-") in ("inf", "infinity"):
        return Kind.NUMBER
    day, clock = spellings.split(spellings.interval_start(shape))
    if (clock and not day) or spellings.DURATION.fullmatch(shape):
        return Kind.CLOCK
    return Kind.DATE if spellings.day(day) else Kind.TEXT
