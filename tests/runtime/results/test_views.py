"""Summaries in every form, pictures and reports."""

import base64
import io
import shutil
import subprocess
from html.parser import HTMLParser

import numpy as np
import pytest
from bns_reference import DT, PAPER
from matplotlib import image, pyplot
from replication import replicate
from scipy import stats

from symsde import BNS, CAR1, SDE, BoundaryWarning, ShortSpanWarning, SymsdeError

OU = "dX = k*(m - X) dt + s dW"
TRUTH = {"k": 1, "m": 1, "s": 0.5}
HOSTILE = r"</td><script>alert(1)</script>$\frac{$}%_&"


@pytest.fixture(scope="module")
def path():
    return SDE(OU).simulate(TRUTH, 3000, 0.02, seed=0)["X"]


@pytest.fixture(scope="module")
def hostile(path):
    text = f"`d{HOSTILE}` = κ*(`m{HOSTILE}` - `{HOSTILE}`) dt + sigma_1 dW"
    with pytest.warns(ShortSpanWarning), pytest.warns(BoundaryWarning):
        return SDE(text, bounds={f"m{HOSTILE}": (0, 0.5)}).fit(path)


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize(
    ("model", "truth", "dt"),
    [
        (SDE(OU), TRUTH, 0.02),
        (SDE(OU.replace("dW", "dJ"), "vg"), TRUTH | {"eta": 1}, 0.02),
        (BNS(), PAPER, DT),
        (CAR1(), {"a": 0.6, "sigma": 1, "gamma": 2}, 0.1),
    ],
    ids=["dW", "dJ", "bns", "car1"],
)
def test_residual_tests_seldom_reject_the_true_model(model, truth, dt):
    def task(rng):
        fit = model.fit(model.simulate(truth, 3000, dt, seed=rng), cov="none")
        return fit.residual_tests()["pvalue"] < 0.05

    rejected = np.sum(replicate(task, 200, seed=0), axis=0)
    assert (rejected <= stats.binom.ppf(0.999, 200, 0.05)).all()


@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_a_wrong_model_is_visible(path):
    steps = np.diff(path)
    assert "rejected" not in SDE(OU).fit(path).summary()
    for changed, meaning in [
        (steps[1:] + 0.3 * steps[:-1], "the drift misses"),
        (steps * (2 + np.sin(np.arange(3000) / 50)), "volatility clusters"),
        (steps**3, "try dJ"),
    ]:
        assert meaning in SDE(OU).fit(np.cumsum(changed), 0.02).summary()
    fit = SDE(OU).fit(path)
    found = fit.residual_tests().loc["X", "normality"]
    assert [found.statistic, found.pvalue] == pytest.approx(stats.jarque_bera(fit.std_resid))


def test_the_summary_as_a_frame(path):
    fit = SDE(OU).fit(path)
    frame = fit.summary().to_frame()
    assert list(frame) == ["estimate", "se", "z", "pvalue", "lower", "upper"]
    assert frame["se"].tolist() == fit.bse.tolist()
    assert frame[["lower", "upper"]].equals(fit.conf_int())


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        (
            "dX = -(a - b*X)/2 dt + 3e-9 dW1",
            r"- \frac{a - b\,X}{2}\,\mathrm{d}t + 3 \times 10^{-9}",
        ),
        (
            "dX = a*(-X)^2 dt - (b + c) dW",
            r"{\left( - X\right)}^{2}\,\mathrm{d}t - \left(b + c\right)",
        ),
        (
            "dX = X*2^a dt + sqrt(abs(X)) dJ",
            r"X \cdot {2}^{a}\,\mathrm{d}t + \sqrt{\left|X\right|}",
        ),
        (
            "dX = lambda_up dt + (X^a)^b dW",
            r"\lambda _{up}\,\mathrm{d}t + {\left({X}^{a}\right)}^{b}",
        ),
        ("dX = (a - (b - X)) dt + c*(-X) dW", r"a - \left(b - X\right)\right)"),
    ],
)
def test_typesetting(text, latex):
    assert latex in SDE(text)._repr_latex_()


def test_a_user_s_text_stays_text_in_the_report(hostile, tmp_path):
    hostile.report(tmp_path / "fit.html", source=HOSTILE)
    page = Page((tmp_path / "fit.html").read_text("utf-8"))
    tags = [tag for tag, _ in page.tags]
    assert not {"script", "link", "a"} & set(tags)
    assert {"math", "msub", "table"} <= set(tags)
    assert page.text.count(HOSTILE) >= 6
    assert "BoundaryWarning" in page.text
    pictures = [fields["src"] for tag, fields in page.tags if tag == "img"]
    assert len(pictures) == 3
    for source in pictures:
        pixels = image.imread(io.BytesIO(base64.b64decode(source.split("png;base64,")[1])))
        assert pixels.std() > 0.05
    assert "script" not in [tag for tag, _ in Page(hostile._repr_html_()).tags]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(hostile, tmp_path):
    body = hostile.summary().to_latex()
    source = (
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    (tmp_path / "fit.tex").write_text(source, "utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "fit.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]


def test_the_latex_escapes(hostile):
    latex = hostile.summary().to_latex()
    assert r"\$\textbackslash{}frac\{\$\}\%\_\&" in latex
    assert HOSTILE not in latex


def test_a_user_s_text_stays_text_in_pictures(hostile):
    for figure in (hostile.plot(), hostile.plot("profile"), hostile.forecast(3).plot()):
        figure.savefig(io.BytesIO())
        assert any(HOSTILE[:30] in panel.get_title() for panel in figure.axes)


def test_the_diagnostics_show_the_data_and_the_law():
    model = SDE("dX = -k*X dt + s dJ", "nig")
    x = model.simulate({"k": 1, "s": 1, "eta": 1, "rho": 0.5}, 50_000, 0.02, seed=0)["X"]
    fit = model.fit(x)
    series, _, quantiles, _, _, density = fit.plot().axes
    shown = series.lines[0].get_ydata()
    assert (len(shown) < 10_000, shown.min(), shown.max()) == (True, x.min(), x.max())
    points, heights = density.lines[-1].get_data()
    assert heights == pytest.approx(fit.noise.pdf(points))
    expected, observed = quantiles.lines[1].get_data()
    assert observed[-1] == pytest.approx(fit.increments().max())
    assert expected[-1] == pytest.approx(fit.noise.ppf(1 - 0.5 / 1000))
    assert pyplot.get_fignums()


@pytest.mark.parametrize(
    ("model", "truth", "panels"),
    [(BNS(), PAPER, 12), (CAR1(), {"a": 60, "sigma": 1, "gamma": 9}, 6)],
)
@pytest.mark.parametrize("n", [12, 1000])
def test_every_model_has_a_picture_and_a_report(model, truth, panels, n, tmp_path):
    fit = model.fit(model.simulate(truth, n, DT, seed=3), cov="none")
    assert len(fit.plot().axes) == panels
    fit.report(tmp_path / "fit.html")
    assert (tmp_path / "fit.html").read_text("utf-8").count("<img") == 2
    with pytest.raises(SymsdeError, match="no likelihood"):
        fit.plot("profile")


def test_profiles_and_traces(path):
    model = SDE(OU, bounds={"k": (0, 5), "m": (-5, 5), "s": (0, 5)})
    fit = model.fit(path)
    profile = fit.profile("k")
    assert profile.max() == pytest.approx(fit.llf)
    assert profile.iloc[-1] == pytest.approx(model.fit(path, fixed={"k": profile.index[-1]}).llf)
    assert fit.profile("s", [0.4]).iloc[0] == pytest.approx(model.fit(path, fixed={"s": 0.4}).llf)
    with pytest.raises(SymsdeError, match="method='bayes'"):
        fit.plot("trace")
    assert len(model.fit(path, method="bayes").plot("trace").axes[0].lines) == 8
