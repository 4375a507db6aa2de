"""Characters, whether plain, Unicode or LaTeX, into pieces within their brackets."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from ..grammar import MAX_NESTING
from ..syntax import FUNCTIONS, RING
from ..system import READING_LAWS
from .pieces import BASES, GREEK, SYNONYMS, Piece, Unreadable


def _tagged(tag: str) -> str:
    blocks = [
        *range(0xB2, 0xBF),
        *range(0x2B0, 0x2E4),
        *range(0x1D2C, 0x1DC0),
        *range(0x2070, 0x20A0),
    ]
    return "".join(c for c in map(chr, blocks) if unicodedata.decomposition(c).startswith(tag))


_RAISED, _LOWERED, _FRACTIONS = _tagged("<super>"), _tagged("<sub>"), "\u00bc-\u00be\u2150-\u215e"
#: Characters that stand for others.
_ALIKE = {
    "-": "\u2212\u2010\u2011\u2012\u2013\u2014",
    "*": "\u00b7\u00d7\u22c5\u2022\u2219\u2217",
    "/": "\u00f7\u2044\u2215",
    "=": "\u2261\u2254",
    "'": "\u2032\u2019",
    "d": "\u2202",
    " ": "\u200b\u2060\u2061\u2062\ufeff",
    "\u0394": "\u2206",
    "\u27e8": "\u2329\u3008",
    "\u27e9": "\u232a\u3009",
    RING: "\u25e6\u25cb\u00b0\u26ac",
}
_SAME = {character: usual for usual, others in _ALIKE.items() for character in others}
_SIGNS = {
    **dict.fromkeys([r"\cdot", r"\times", r"\ast", r"\star"], "*"),
    **dict.fromkeys([r"\le", r"\leq", r"\leqslant", "\u2264", "\u2a7d"], "<="),
    **dict.fromkeys([r"\ge", r"\geq", r"\geqslant", "\u2265", "\u2a7e"], ">="),
    **dict.fromkeys([r"\vert", r"\lvert", r"\rvert"], "|"),
    **dict.fromkeys([r"\equiv", r"\coloneqq", r"\triangleq", ":="], "="),
    r"\lt": "<",
    r"\gt": ">",
    r"\circ": RING,
    r"\prime": "'",
    "**": "^",
    r"\div": "/",
    r"\{": "[",
    r"\}": "]",
    r"\lbrace": "[",
    r"\rbrace": "]",
    r"\lbrack": "[",
    r"\rbrack": "]",
    r"\langle": "\u27e8",
    r"\rangle": "\u27e9",
}
_LETTERS = {
    **dict.fromkeys([r"\d", r"\dd", r"\ud", r"\dif", r"\diff", r"\partial"], "d"),
    r"\ell": "ell",
    r"\hbar": "hbar",
    r"\infty": "inf",
    "\u221e": "inf",
    r"\E": "E",
    **{f"\\{name}": name for name in GREEK},
}
_ACCENTS = {
    "\u0307": "dot",
    "\u0308": "ddot",
    "\u0304": "bar",
    "\u0305": "bar",
    "\u0302": "hat",
    "\u0303": "tilde",
}
#: A longer word is one name.
_LONGEST_GLUED = 40
_CLOSING = {"(": ")", "[": "]", "{": "}", "\u27e8": "\u27e9", "|": "|"}

_FONT = r"\\(?:math(?:rm|it|bf|sf|bb|bbm|ds|cal)|text(?:rm|it)?|mbox|operatorname|boldsymbol|bm)"
_LETTER = rf"(?![{_RAISED}{_LOWERED}{_FRACTIONS}])[^\W\d_]"
_MARK = "[\u0300-\u036f]"
_LAYOUT = rf"""
    [^\S\n] | [$&~] | \#.* | \\[,;:!\ \[\]()] | \\left\\\{{(?=\s*\\begin) | \\(?:left|right)\.
  | \\begin\{{(?:array|alignat\*?|alignedat)\}}\{{[^{{}}]*\}}
  | \\(?:begin|end)\{{(?!.?matrix)[^{{}}]*\}} | \\(?:label|tag|hspace)\*?\{{[^{{}}]*\}}
  | \\(?:left|right|[bB]igg?[lrm]?|displaystyle|textstyle|nonumber|notag|rm|{_FONT[2:]})(?![a-zA-Z])
"""


#: The laws whose names end in what is no subscript.
_TITLES = r"(?i:student\\?_t|negative\\?_binomial)"


def _pattern(latex: bool, terse: bool) -> re.Pattern[str]:
    # Without braces, LaTeX lowers one character. A word there was typed by hand, and is kept whole.
    one = r"[0-9]+|(?![a-z]*dt)[a-z]{3,}|[^\W_]" if latex else rf"(?:{_LETTER}|[0-9])+"
    subscript = rf"t(?=d\w|[A-Z\u0391-\u03c9]|[a-z]_t)|{r'[0-9]+t?(?!d)|[0-9]+|' * terse}{one}"
    parts = {
        "break": rf"[\n;]|\\\\(?:\[[^\]]*\])?|\\q?quad\b|\b(?:with|where|and)\b"
        rf"|{_FONT}\{{\s*(?:with|where|and)\W*?\}}",
        "title": rf"(?:{_FONT}\s*\{{)?{_TITLES}\}}?(?=\s*(?:\\left)?\()",
        "whole": rf"{_FONT}\s*\{{\s*(?:{_LETTER}|[0-9])+\s*\}}|\{{\\rm\s+\w+\s*\}}",
        # In LaTeX, a tilde is a space.
        "law": r"\\sim(?![a-zA-Z])|\u223c|~" + rf"(?=\s*(?i:{'|'.join(READING_LAWS)})\()" * latex,
        "layout": _LAYOUT + "| %.*" * latex,
        "quoted": r"`[^`\n]+`",
        "number": rf"(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[{_FRACTIONS}]",
        "sub": rf"_(?:{subscript})|[{_LOWERED}]+",
        "sup": f"[{_RAISED}]+",
        "accent": _MARK,
        "name": rf"{_LETTER}(?={_MARK})|{_LETTER}(?:{_LETTER}(?!{_MARK})|[0-9])*",
        "sign": r"\\[a-zA-Z]+|\\.|\*\*|[<>:]=|.",
    }
    return re.compile("|".join(f"(?P<{kind}>{part})" for kind, part in parts.items()), re.VERBOSE)


def is_latex(text: str) -> bool:
    return bool(re.search(r"\\[a-zA-Z,;]|\$", re.sub(r"`[^`\n]+`|#.*", "", text)))


def is_terse(text: str) -> bool:
    """Whether its writer leaves out the signs of multiplication. A star as in x^* is none."""
    return is_latex(text) or not re.search(r"(?<![*^{])\*(?!\*|\s*[-+\u2212)}]|\s*$)", text)


def scanned(text: str) -> list[Piece]:
    """The pieces of `text`. Each group holds those within its brackets."""
    stack: list[tuple[Piece | None, list[Piece]]] = [(None, [])]
    for piece in _pieces(text):
        opening, inner = stack[-1]
        if opening and piece.is_sign(_CLOSING[opening.text]):
            stack.pop()
            stack[-1][1].extend(_closed(replace(opening, kind="group", end=piece.end), inner))
        elif piece.is_sign(*_CLOSING):
            if len(stack) > MAX_NESTING:
                message = f"This is nested more than {MAX_NESTING} levels deep. Simplify it."
                raise Unreadable(piece, message)
            stack.append((piece, []))
        elif piece.is_sign(*_CLOSING.values()):
            if opening:
                break
            raise Unreadable(piece, "This bracket was never opened. Remove it, or add a '('.")
        else:
            inner.append(piece)
    if opening := stack[-1][0]:
        raise Unreadable(
            opening, f"This bracket is never closed. Add a {_CLOSING[opening.text]!r}."
        )
    return stack[0][1]


def _closed(group: Piece, inner: list[Piece]) -> list[Piece]:
    """Braces around whole equations, as Wikipedia has them, only end a line."""
    if group.text == "{" and any(piece.is_sign("=", "~") for piece in inner):
        return [*inner, replace(group, kind="break", text="\n", start=group.end - 1)]
    return [replace(group, inner=tuple(piece for piece in inner if piece.kind != "break"))]


def _pieces(text: str) -> Iterator[Piece]:
    usual, spaced = "".join(map(_usual, text)), False
    for match in _pattern(is_latex(text), is_terse(text)).finditer(usual):
        piece = Piece(match.lastgroup or "", match[0], *match.span(), spaced)
        if piece.kind == "quoted":
            name = text[piece.start + 1 : piece.end - 1]
            yield replace(piece, kind="name", text=name, whole=True, quoted=True)
        elif piece.kind != "layout":
            yield from _meaning(piece)
        spaced = piece.kind in ("layout", "break")


def _usual(character: str) -> str:
    """One character for another: a plain letter for an italic one, and so on."""
    plain = unicodedata.normalize("NFKC", character)
    if len(plain) > 1 or character in _RAISED + _LOWERED:
        return character
    return _SAME.get(plain, plain)


def _meaning(piece: Piece) -> Iterator[Piece]:
    kind, text = piece.kind, unicodedata.normalize("NFKC", piece.text)
    if kind == "whole":
        text = re.findall(r"\w+", text)[-1]
        piece = replace(piece, kind="number" if text.isdigit() else "name", text=text, whole=True)
    if kind == "title":
        name = re.findall(r"\w+", text.replace("\\_", "_"))[-1]
        yield replace(piece, kind="name", text=name, whole=True)
    elif piece.kind == "name":
        yield from _word(piece)
    elif kind in ("sub", "accent"):
        yield replace(piece, text=_ACCENTS.get(text, text.removeprefix("_")))
    elif kind == "sup":
        inner = (replace(p, start=piece.start, end=piece.end) for p in _pieces(text))
        yield piece.sign("^")
        yield replace(piece, kind="group", text="{", inner=(*inner,))
    elif "\u2044" in text and kind == "number":
        above, below = (replace(piece, text=digits) for digits in text.split("\u2044"))
        yield replace(piece, kind="group", text="(", inner=(above, piece.sign("/"), below))
    elif kind == "law":
        yield replace(piece, kind="sign", text="~")
    elif kind != "sign":
        yield piece
    elif text in _LETTERS:
        yield replace(piece, kind="name", text=_LETTERS[text], whole=True)
    elif text in _SIGNS or not (text.startswith("\\") or text == "\u221a"):
        yield replace(piece, text=_SIGNS.get(text, piece.text))
    elif function := _function(text[1:].replace("sqrt", "")):
        yield replace(piece, kind="function", text=function)
    elif text == "\u221a":
        yield replace(piece, kind="function", text="sqrt")
    else:
        yield replace(piece, kind="command", text=text[1:])


def _word(piece: Piece) -> Iterator[Piece]:
    """A function or a differential may be written against what comes before or after it."""
    text, bare = piece.text, unicodedata.normalize("NFD", piece.text)
    glued = len(text) <= _LONGEST_GLUED and re.fullmatch(
        r"(.+?)(d(?:t|[WBZJwz][0-9]*t?))|(d|[\u0391-\u03c9]+)(sqrt|exp|sin|cos|tanh|ln|log)"
        r"|(sin|cos)([\u0391-\u03c9].*)|([\u0391-\u03c9])(d.+)|([^d]+)([\u03be\u03b7][0-9]*)",
        text,
    )
    if function := _function(text):
        yield replace(piece, kind="function", text=function)
    elif re.fullmatch(rf"d?.{_MARK}", bare) and bare[-1] in _ACCENTS:
        yield replace(piece, text=bare[:-1])
        yield replace(piece, kind="accent", text=_ACCENTS[bare[-1]])
    elif glued and not piece.whole:
        first, second = filter(None, glued.groups())
        middle = piece.start + len(first)
        yield from _word(replace(piece, text=first, end=middle))
        yield from _word(replace(piece, text=second, start=middle, spaced=False))
    else:
        yield piece


def _function(word: str) -> str | None:
    lower = word.lower()
    return SYNONYMS.get(lower, lower) if lower in {*FUNCTIONS, *SYNONYMS, *BASES, "logit"} else None
