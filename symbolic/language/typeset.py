"""Equations as LaTeX or as MathML, in the form that they were typed. Loads no SymPy."""

import html
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from .grammar import parse_equations
from .notation.pieces import GREEK_NAMES
from .syntax import RELATIONS, RING, Node, has_differential

#: The letter for each name that LaTeX has a command for.
_GREEK = {
    name: unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
    for case, names in GREEK_NAMES.items()
    for name in names
}
_COMMANDS = {letter: f"\\{name} " for name, letter in _GREEK.items()}
_ESCAPES = {character: f"\\{character}" for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


def latex_text(text: str) -> str:
    """`text` for LaTeX's text mode."""
    greek = {letter: f"${command.strip()}$" for letter, command in _COMMANDS.items()}
    return text.translate(str.maketrans(_ESCAPES | greek))


@dataclass(frozen=True)
class Notation:
    """`forms` are format strings. `letters` and `text` make a user's characters safe."""

    forms: Mapping[str, str]
    letters: Callable[[str], str]
    text: Callable[[str], str]

    def equations(self, text: str) -> str:
        """The equations in `text`, aligned at their equals signs."""
        equations = parse_equations(text) if text else []
        sides = (("law", a, b.args[0]) if b.op == "law" else ("row", a, b) for a, b in equations)
        rows = [self._form(kind, self._left(a, b), self._node(b)) for kind, a, b in sides]
        return self._form("table", self.forms["between rows"].join(rows))

    def name(self, name: str) -> str:
        """Greek names become letters, and digits or what follows _ become a subscript."""
        parts = re.fullmatch(r"([^\W\d_]+)(?:_([^\W_]+)|(\d+))?", name)
        if not parts or any(not (c.isascii() or c in _COMMANDS) for c in name):
            return self._form("text", self.text(name))
        base, subscript = (_GREEK.get(part, part) for part in (parts[1], parts[2] or parts[3]))
        base = self._form("letter" if len(base) == 1 else "word", self.letters(base))
        if not subscript:
            return base
        kind = "number" if subscript.isdigit() else "letter"
        return self._form("subscript", base, self._form(kind, self.letters(subscript)))

    def _form(self, kind: str, *parts: str) -> str:
        return self.forms[kind].format(*parts)

    def _left(self, left: Node, right: Node) -> str:
        """On the left of an equation, dr is a differential too."""
        head = left.args[0] if left.op == "mul" else left
        if head.op == "name" and head.name[0] == "d" and (left.args or has_differential(right)):
            head = replace(head, op="differential")
            left = replace(left, args=(head, *left.args[1:])) if left.args else head
        return self._node(left)

    def _node(self, node: Node, level: int = _SUM) -> str:
        """`node`, in brackets if it binds more loosely than `level`."""
        text, own = self._unbracketed(node)
        return self._form("brackets", text) if own < level else text

    def _unbracketed(self, node: Node) -> tuple[str, int]:
        if node.op == "number":
            digits, _, power = f"{float(node.number):.15g}".partition("e")
            plain = self._form("number", digits)
            if power:
                return self._form("scaled", plain, str(int(power))), _PRODUCT
            return plain, _ATOM
        if _is_differential(node):
            plain = self._form("differential", self.name(node.name.removeprefix(RING)[1:]))
            return self._form("ring", plain) if node.name[0] == RING else plain, _ATOM
        if node.op == "change":
            return self._form("differential", self._node(node.args[0])), _ATOM
        if node.op in RELATIONS.values():
            return self._form("indicator", self._form(node.op, *map(self._node, node.args))), _ATOM
        if node.op in ("name", "pi"):
            return self.name(node.name or "pi"), _ATOM
        if node.op == "add":
            first, *rest = node.args
            terms = (
                self._node(t) if _is_negative(t) else self._form("plus", self._node(t, _PRODUCT))
                for t in rest
            )
            return self._node(first) + "".join(terms), _SUM
        if node.op == "neg":
            return self._form("minus", self._node(node.args[0], _PRODUCT)), _SUM
        if node.op == "mul":
            return self._product(node.args), _SUM if _is_negative(node) else _PRODUCT
        if node.op == "pow":
            base, exponent = node.args
            return self._form("power", self._node(base, _ATOM), self._node(exponent)), _POWER
        inside = self.forms["comma"].join(map(self._node, node.args))
        if node.op in ("sqrt", "abs"):
            return self._form(node.op, inside), _ATOM
        if node.op == "call":
            name = self.name(node.name.rstrip("'")) + self.forms["prime"] * node.name.count("'")
            return name + self._form("brackets", inside), _POWER
        return self._form("function", node.op, self._form("brackets", inside)), _POWER

    def _product(self, factors: tuple[Node, ...]) -> str:
        if factors[0].op == "neg":
            return self._form("minus", self._product((*factors[0].args, *factors[1:])))
        below = [factor.args[0] for factor in factors if factor.op == "inv"]
        above = [factor for factor in factors if factor.op != "inv"]
        last = [above.pop()] if len(above) > 1 and _is_differential(above[-1]) else []
        if not below:
            return self._side_by_side(above + last)
        top, bottom = (
            self._node(p[0]) if len(p) == 1 else self._side_by_side(p) for p in (above, below)
        )
        fraction = self._form("fraction", top, bottom)
        return self.forms["space"].join([fraction, *map(self._node, last)])

    def _side_by_side(self, factors: list[Node]) -> str:
        text = self._node(factors[0], _PRODUCT)
        for factor in factors[1:]:
            starts_with_number = (
                next(part for part in factor.walk() if not part.args).op == "number"
            )
            joint = (
                "times" if starts_with_number and factor.op in ("number", "pow", "mul") else "space"
            )
            text += self.forms[joint] + self._node(factor, _PRODUCT)
        return text


def _is_differential(node: Node) -> bool:
    return node.op == "differential" or bool(re.match(r"d[A-Z]", node.name))


def _is_negative(node: Node) -> bool:
    return node.op == "neg" or (node.op == "mul" and node.args[0].op == "neg")


LATEX = Notation(
    {
        "table": "\\begin{{aligned}}\n{}\n\\end{{aligned}}",
        "row": "{} &= {}",
        "law": r"{} &\sim {}",
        "between rows": " \\\\\n",
        "letter": "{}",
        "word": r"\mathit{{{}}}",
        "text": r"\text{{{}}}",
        "number": "{}",
        "scaled": r"{} \times 10^{{{}}}",
        "subscript": "{}_{{{}}}",
        "differential": r"\mathrm{{d}}{}",
        "brackets": r"\left({}\right)",
        "plus": " + {}",
        "minus": " - {}",
        "space": r"\,",
        "times": r" \cdot ",
        "fraction": r"\frac{{{}}}{{{}}}",
        "power": "{{{}}}^{{{}}}",
        "sqrt": r"\sqrt{{{}}}",
        "abs": r"\left|{}\right|",
        "function": r"\operatorname{{{}}}{}",
        "comma": ", ",
        "prime": "'",
        "ring": r"\circ {}",
        "indicator": r"\mathbf{{1}}_{{\{{{}\}}}}",
        "greater": "{} > {}",
        "greater_equal": r"{} \geq {}",
        "less": "{} < {}",
        "less_equal": r"{} \leq {}",
    },
    letters=lambda letters: letters.translate(str.maketrans(_COMMANDS)),
    text=latex_text,
)
_ROW = (
    '<mtr><mtd style="text-align:right">{}</mtd>'
    '<mtd style="text-align:left;padding-left:0"><mo>=</mo><mrow>{}</mrow></mtd></mtr>'
)
MATHML = Notation(
    {
        "table": '<math display="block"><mtable displaystyle="true">{}</mtable></math>',
        "row": _ROW,
        "law": _ROW.replace("<mo>=", "<mo>&sim;"),
        "between rows": "",
        "letter": "<mi>{}</mi>",
        "word": "<mi>{}</mi>",
        "text": "<mtext>{}</mtext>",
        "number": "<mn>{}</mn>",
        "scaled": "{}<mo>&times;</mo><msup><mn>10</mn><mn>{}</mn></msup>",
        "subscript": "<msub>{}{}</msub>",
        "differential": '<mi mathvariant="normal">d</mi>{}',
        "brackets": "<mrow><mo>(</mo><mrow>{}</mrow><mo>)</mo></mrow>",
        "plus": "<mo>+</mo>{}",
        "minus": "<mo>&minus;</mo>{}",
        "space": '<mspace width="0.22em"></mspace>',
        "times": "<mo>&sdot;</mo>",
        "fraction": "<mfrac><mrow>{}</mrow><mrow>{}</mrow></mfrac>",
        "power": "<msup><mrow>{}</mrow><mrow>{}</mrow></msup>",
        "sqrt": "<msqrt>{}</msqrt>",
        "abs": "<mrow><mo>|</mo><mrow>{}</mrow><mo>|</mo></mrow>",
        "function": "<mi>{}</mi>{}",
        "comma": "<mo>,</mo>",
        "prime": "<mo>&prime;</mo>",
        "ring": "<mo>&compfn;</mo>{}",
        "indicator": "<msub><mn>&#x1D7CF;</mn><mrow><mo>{{</mo>{}<mo>}}</mo></mrow></msub>",
        "greater": "{}<mo>&gt;</mo>{}",
        "greater_equal": "{}<mo>&ge;</mo>{}",
        "less": "{}<mo>&lt;</mo>{}",
        "less_equal": "{}<mo>&le;</mo>{}",
    },
    letters=html.escape,
    text=html.escape,
)
