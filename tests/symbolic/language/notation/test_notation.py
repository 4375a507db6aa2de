"""Equations as books, papers and keyboards have them."""

import numpy as np
import pandas as pd
import pytest

from symsde import SDE, EquationError, EquationWarning

OU = "dX = k*(m - X) dt + s dW"
CIR = "dr = kappa*(theta - r) dt + sigma*sqrt(r) dW"
PAIR = "dx_1 = -a*x_1 dt + b dW1; dx_2 = x_1/(1 + c) dt + dW2"


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("dX = a*X dt + s*X_t dW", "dX = a*X dt + s*X dW"),
        ("dX = sin(2*π*t) dt + s dW", "dX = sin(2*pi*t) dt + s dW"),
        ("dX_t = k*(m - X_t) dt + s dW_t", OU),
        ("dX(t) = k*(m - X(t)) dt + s dB(t)", OU),
        ("dXt = k(m − Xt)dt + s dWt", OU),
        ("dX = k*(m - X) dt + s dZ", OU),
        ("dX = k*(m - X) dt + s*dz", OU),
        ("dX = k*(m - X)dt + s*dB", OU),
        ("dX = k[m - X] dt + s dW.", OU),
        ("dX = k*(m - X) dt + s dW  # Vasicek", OU),
        ("dZ = -k*Z dt + s dB", "dZ = -k*Z dt + s dW"),
        ("dB = r B dt + s B dZ", "dB = r*B dt + s*B dW"),
        ("dX = k*(m " + "- " * 31 + "X) dt + s dB", OU),
        ("dX = a*Xdt + s dW", "dX = a*X dt + s dW"),
        (r"dr_t = \kappa(\theta - r_t)\,dt + \sigma\sqrt{r_t}\,dW_t", CIR),
        (
            r"$$\mathrm{d}r_{t} = \kappa\left(\theta-r_{t}\right)\mathrm{d}t"
            r" + \sigma r_t^{1/2}\mathrm{d}W_{t}$$",
            CIR,
        ),
        (r"{\displaystyle dr_{t}=\kappa (\theta -r_{t})\,dt+\sigma {\sqrt {r_{t}}}\,dW_{t}}", CIR),
        (r"dx_{1} &= -a x_{1}\,dt + b\,dW_1 \\ dx_{2} &= \frac{x_1}{1 + c}\,dt + dW_2", PAIR),
        (
            r"{\displaystyle {\begin{aligned}dx_1&=-ax_1\,dt+b\,dW_1\\"
            r"dx_2&={\frac {x_1}{1+c}}\,dt+dW_2\end{aligned}}}",
            PAIR,
        ),
        ("dx₁ = −a x₁ dt + b dW₁, dx₂ = x₁/(1 + c) dt + dW₂", PAIR),
        ("dX = k(m - X) dt + 2X dW", "dX = k*(m - X) dt + 2*X dW"),
        ("dX = −k·X dt + σ√X dW", "dX = -k*X dt + σ*sqrt(X) dW"),
        ("dX = a dt + s*X² dW", "dX = a dt + s*X^2 dW"),
        ("dX = -kX dt + s|X| dW", "dX = -k*X dt + s*abs(X) dW"),
        ("dX = -k*ln(X) dt + s dW", "dX = -k*log(X) dt + s dW"),
        (r"dX = a e^{-bX}\,dt + s\,dW", "dX = a*exp(-b*X) dt + s dW"),
        ("dx/dt = -k*x + s*xi(t)", "dx = -k*x dt + s dW"),
        ("dx/dt = -k*x + s*eta(t)", "dx = -k*x dt + s dW"),
        ("dx/dt = -k*x + s*ξ(t)", "dx = -k*x dt + s dW"),
        (
            r"\gamma\dot{x} = -k x + \xi(t), \langle\xi(t)\xi(t')\rangle = 2D\delta(t - t')",
            "dx = -k*x/gamma dt + sqrt(2*D)/gamma dW",
        ),
        ("m x'' + c x' + k x = s ξ(t)", "dx = x_dot dt; dx_dot = -(c*x_dot + k*x)/m dt + s/m dW"),
        ("dX = a*X dt + s*X ∘ dW", "dX = (a + s^2/2)*X dt + s*X dW"),
        (r"dX = aX\,dt + sX \circ dW", "dX = (a + s^2/2)*X dt + s*X dW"),
        ("a = k*(m - X)\ndX = a dt + s dW", OU),
        ("dX = -f(X - m) dt + s dW; f(u) = k*u", OU),
        ("U(x) = a*x^4 - b*x^2; dX = -U'(X) dt + s dW", "dX = (2*b*X - 4*a*X^3) dt + s dW"),
        (r"dX = -(a \mathbf{1}_{\{X > 0.3\}} + b) X\,dt + dW", "dX = -(a*(X > 0.3) + b)*X dt + dW"),
    ],
)
def test_it_is_read(same, text, plain):
    assert same(text, plain) > 0


@pytest.mark.parametrize(
    ("text", "name", "shown"),
    [
        ("dN = rN*(1 - N/K) dt + s*N dW", "rN", r"r\*N"),
        ("dS = μ*S dt + σS dW", "σS", r"σ\*S"),
        ("dX = -k*X dt + e^(a*X) dW", "e", r"exp\(a\*X\)"),
        ("dX = -k*X dt + a*sin(wt) dt + s dW", "wt", r"w\*t"),
    ],
)
def test_a_doubtful_name_stays_a_parameter_and_warns_unless_quoted(text, name, shown):
    with pytest.warns(EquationWarning, match=shown):
        assert name in SDE(text).param_names
    head, _, tail = text.rpartition(name)
    assert name in SDE(f"{head}`{name}`{tail}").param_names


def test_the_doubt_stays_with_the_fit():
    path = SDE(OU).simulate({"k": 2, "m": 5, "s": 1}, 3000, 0.02, seed=0)
    with pytest.warns(EquationWarning):
        fit = SDE("dX = k*(m - X) dt + sX dW").fit(path)
    assert "write s*X" in " ".join(str(fit.summary()).split())


def test_dlogs_on_prices_warns_and_the_hint_works():
    prices = pd.Series(
        100 * np.exp(np.cumsum(np.random.default_rng(0).normal(0, 0.0126, 4000))), name="S"
    )
    with pytest.warns(EquationWarning, match=r"d log\(S\)"):
        SDE("dlogS = mu dt + s dW").fit(prices, 1 / 252)
    assert SDE("d log(S) = mu dt + s dW").fit(prices, 1 / 252).params["s"] == pytest.approx(
        0.2, rel=0.04
    )
    assert not SDE("dlogS = mu dt + s dW").fit(np.log(prices).rename("logS"), 1 / 252).warnings


@pytest.mark.parametrize(
    ("text", "marked", "message"),
    [
        (r"dX_t = \kappa(\theta - X_t\,dt + \sigma\,dW_t", "(", "never closed"),
        (r"dX_t = \foo X_t\,dt + dW_t", r"\foo", "not read"),
        ("dX_t = a dt + sqr(X_t) dB_t", "sqr", "Did you mean 'sqrt'"),
        ("dX = a dt + lg(X) dB", "lg", "not a function"),
        ("dX = f(X) dt + s dB", "f", "not a function"),
        ("dX_t = θ_t dt + s dB_t", "θ_t", "varies in time"),
        ("dX = -k X(t - 1) dt + s dB", "(t - 1)", "only the present"),
        ("dX = a/2b dt + s dB", "2b", "where this divisor ends"),
        ("dX = sin aX dt + dB", "sin aX", "where this argument ends"),
        ("dX = -k X dt + s ξ(t)", "ξ(t)", "White noise needs dX/dt"),
        ("dX = -k X dt + s dB^H", "dB^H", "Fractional"),
        ("dX = a dt + s dZ; dZ = b dt + c dW", "dZ", "cannot stand on the right"),
        ("dX = a\u0350 dt + s dB", "\u0350", "Of accents"),
        ("dX = a dt + s ∘ dJ", "s", "Only an integral in dW"),
        ("a = b; b = a; dX = a dt + dW", "a", "through itself"),
        ("c = 2; dX = a dt + dW", "c", "never used"),
        ("X = 2; dX = a dt + dW", "X", "already"),
        ("dX = dW1; dY = dW2; dW1*dW2 = 1.5 dt", "1.5", "between -1 and 1"),
        ("dX = dW1; dY = dW2; corr(dW1, dW3) = rho", "dW3", "in no equation"),
    ],
)
def test_a_mistake_is_marked_in_the_users_own_text(text, marked, message):
    with pytest.raises(EquationError, match=message) as caught:
        SDE(text)
    *_, line, carets = str(caught.value).splitlines()
    assert (line.strip(), line[carets.index("^") : len(carets)]) == (text, marked)


@pytest.mark.parametrize(
    "text",
    [
        "dX = a0 dt + dW; " + "; ".join(f"a{k} = a{k + 1}*a{k + 1}" for k in range(60)),
        "dX = f0(X) dt + dW; "
        + "; ".join(f"f{k}(u) = f{k + 1}(f{k + 1}(u))" for k in range(40))
        + "; f40(u) = u*u",
        "dX = " + r"\frac{" * 900 + "a" + "}{b}" * 900 + " dt",
        "dX = " + r"\sqrt" * 1900 + " a dt",
        "dX = a dt + " + "dW" * 2000,
        "dX = " + "exp(X*" * 25 + "X" + ")" * 25 + "^X" * 25 + " ∘ dW + " + "√" * 3000,
    ],
    ids=range(6),
)
def test_text_that_would_grow_without_end_is_refused(text):
    with pytest.raises(EquationError):
        SDE(text)


def test_a_tower_of_powers_prints(same):
    text = "dX = " + "X^" * 30 + "a dt + dW"
    assert same(SDE(text).summary(), text)


def test_a_model_shows_how_it_was_read():
    model = SDE(r"dr_t = \kappa(\theta - r_t)\,dt + \sigma r_t \circ dB_t")
    assert str(model).splitlines() == [
        "dr = kappa*(theta - r) dt + sigma*r ∘ dW",
        "# States: r",
        "# Parameters: kappa, theta, sigma",
        "# Noises: dW",
        "# Ito drift of r: kappa*(theta - r) + sigma*r*sigma/2",
    ]
    assert str(SDE(OU)) == OU
    assert SDE(OU).summary() == f"{OU}\n# States: X\n# Parameters: k, m, s\n# Noises: dW"
    assert r"\text{Parameters: } \kappa, \theta, \sigma" in model._repr_latex_().replace(" ,", ",")
