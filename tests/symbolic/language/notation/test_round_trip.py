"""Random models, printed in each notation, read back the same. Other text is refused cleanly."""

from dataclasses import dataclass

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from symsde import SDE, EquationError
from symsde.symbolic.language.equations import read_system

pytestmark = pytest.mark.filterwarnings("ignore::symsde.EquationWarning")

STATES = ["X", "Y", "v", "r"]
GREEK = {"alpha": "α", "kappa": "κ", "sigma": "σ", "theta": "θ"}
PARAMETERS = ["a", "b", "k", "K", "c_1", *GREEK]


def trees(states):
    leaves = st.sampled_from([*states, *states, *PARAMETERS, "2", "0.5", "t"])
    return st.recursive(
        leaves,
        lambda inner: (
            st.tuples(st.sampled_from("+-**/"), inner, inner)
            | st.tuples(st.just("^"), inner, st.sampled_from(["2", "3", "b"]))
            | st.tuples(st.sampled_from(["sqrt", "exp", "log", "sin", "abs"]), inner)
        ),
        max_leaves=5,
    )


@st.composite
def models(draw):
    """For each state: a drift, and a scale for each noise. Every state stands in its drift."""
    states = draw(st.lists(st.sampled_from(STATES), min_size=1, max_size=2, unique=True))
    tree, noises = trees(states), draw(st.integers(1, 2))
    return {x: [("-", draw(tree), x), *(draw(tree) for _ in range(noises))] for x in states}


@dataclass(frozen=True)
class Notation:
    """The forms of one way to write. It shares no code with the reader."""

    state: str = "{}"
    times: str = "*"
    minus: str = " - "
    brackets: str = "({})"
    fraction: str = "(({})/({}))"
    power: str = "{}^{}"
    root: str = "sqrt({})"
    call: str = "{}({})"
    greek: str = "name"
    left: str = "d{} = "
    dt: str = " dt"
    noises: tuple[str, str, str] = (" dW", " dW1", " dW2")
    between: str = "\n"
    whole: str = "{}"

    def text(self, tree, is_factor=False):
        if isinstance(tree, str):
            if tree in GREEK:
                return {"name": tree, "letter": GREEK[tree], "command": f"\\{tree} "}[self.greek]
            return self.state.format(tree) if tree in STATES else tree
        op, *args = tree
        if op in "+-":
            text = (
                self.text(args[0]) + (" + " if op == "+" else self.minus) + self.text(args[1], True)
            )
            return self.brackets.format(text) if is_factor else text
        if op == "*":
            left, right = (self.text(each, True) for each in args)
            # No one leaves out the sign before a number, or before what looks like an argument.
            needs_sign = right[0].isdigit() or right.startswith(
                ("(t)", "(t -", "(t +", "(t −", r"\left(t")
            )
            return left + (" * " if needs_sign else self.times) + right
        if op == "/":
            return self.fraction.format(*map(self.text, args))
        if op == "^":
            is_name = isinstance(args[0], str) and not args[0][0].isdigit()
            base = self.text(args[0]) if is_name else self.call.format("abs", self.text(args[0]))
            return self.power.format(base, args[1])
        return (self.root.format if op == "sqrt" else lambda x: self.call.format(op, x))(
            self.text(args[0])
        )

    def model(self, model):
        lines = []
        for x, (drift, *scales) in model.items():
            noises = self.noises[1:] if len(scales) > 1 else self.noises
            terms = [self.text(scale, True) + dW for scale, dW in zip(scales, noises, strict=False)]
            lines.append(
                self.left.format(self.state.format(x))
                + " + ".join([self.text(drift, True) + self.dt, *terms])
            )
        return self.whole.format(self.between.join(lines))


LATEX = {
    "times": " ",
    "brackets": r"\left({}\right)",
    "fraction": r"\frac{{{}}}{{{}}}",
    "power": "{}^{{{}}}",
    "root": r"\sqrt{{{}}}",
    "call": r"\operatorname{{{}}}({})",
    "greek": "command",
    "between": r" \\ ",
}
NOTATIONS = {
    "subscripts": Notation(state="{}_t", noises=(" dB_t", " dB1_t", " dB2_t"), between="; "),
    "arguments": Notation(state="{}(t)", times=" ", noises=(" dZ(t)", " dZ_1(t)", " dZ_2(t)")),
    "unicode": Notation(
        times="·", minus=" − ", root="√({})", greek="letter", noises=(" dW", " dW₁", " dW₂")
    ),
    "implied": Notation(times=" ", greek="letter", noises=(" dz", " dz1", " dz2"), between=", "),
    "latex": Notation(
        **LATEX,
        state="{}_{{t}}",
        left=r"\mathrm{{d}}{} &= ",
        dt=r"\,\mathrm{d}t",
        noises=(r"\,\mathrm{d}W_t", r"\,\mathrm{d}W^{1}_t", r"\,\mathrm{d}W^{2}_t"),
        whole=r"$$\begin{{aligned}} {} \end{{aligned}}$$",
    ),
    "langevin": Notation(left="d{}/dt = ", dt="", noises=("*xi(t)", "*xi1(t)", "*xi2(t)")),
    "langevin in latex": Notation(
        **LATEX, left=r"\dot{{{}}} = ", dt="", noises=(r"\,\eta(t)", r"\,\eta_1(t)", r"\,\eta_2(t)")
    ),
}


def is_a_model(plain):
    """Some have no value at all, as one with log(2 - 2) has none."""
    try:
        return read_system(plain) is not None
    except EquationError:
        return False


@pytest.mark.parametrize("name", NOTATIONS)
@settings(max_examples=60, deadline=None)
@given(models())
def test_each_notation_reads_back_the_same(same, name, model):
    notation = NOTATIONS[name]
    plain = Notation(greek="letter" if notation.greek == "letter" else "name").model(model)
    if is_a_model(plain):
        text = notation.model(model)
        same(text, plain)
        same(SDE(text).summary(), plain)


@settings(max_examples=60, deadline=None)
@given(models())
def test_stratonovich_against_sympy(same, model):
    notation = Notation(noises=(" ∘ dW", " ∘ dW1", " ∘ dW2"))
    if not is_a_model(Notation().model(model)) or "abs" in notation.model(model):
        return
    symbols = {name: sp.Symbol(name) for name in [*STATES, *PARAMETERS, "t"]}
    scale = {
        x: [sp.sympify(notation.text(b), symbols) for b in row[1:]] for x, row in model.items()
    }
    lines = []
    for x, line in zip(model, Notation().model(model).splitlines(), strict=True):
        terms = (
            c * b.diff(symbols[y]) for y in model for b, c in zip(scale[x], scale[y], strict=True)
        )
        if (correction := sum(terms) / 2).has(sp.zoo, sp.nan, sp.I):
            return
        lines.append(f"{line} + ({str(correction).replace('E', 'exp(1)')}) dt")
    same(notation.model(model), "\n".join(lines), where_finite=True)


WORDS = [
    *"()[]{}|+-*/^_=;,.'`$&<>~#%\n 2atXYdeξπ²₁√∘⟨⟩",
    "dX",
    "dX_t",
    "dX/dt",
    " dt",
    " dW",
    "dB_t",
    "dW1",
    "dW2",
    "(t)",
    "xi(t)",
    "log",
    "sin",
    "corr",
    "d log ",
    "f(u)",
    "Y ~ normal(X, e)",
    "X(0)",
    " ~ normal",
    r"\frac",
    r"\sqrt",
    r"\dot",
    r"\left(",
    r"\right)",
    "\\\\",
    r"\mathrm{d}",
    r"\alpha",
    r"\bar",
    r"\,",
]


@settings(max_examples=500, deadline=None)
@given(
    st.lists(st.sampled_from(WORDS), max_size=10),
    st.sampled_from(["{}", "dX = {} dW", "{}; dX = a dt + dB"]),
)
def test_any_text_is_a_model_that_prints_or_an_equation_error(same, words, frame):
    text = frame.format("".join(words))
    if is_a_model(text):
        model = SDE(text)
        assert model._repr_latex_().startswith("$$")
        same(model.summary(), text)
