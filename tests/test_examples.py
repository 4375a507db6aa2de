"""Each example runs, warns only as it says it does, and finds what its docstring claims."""

import runpy
import warnings
from pathlib import Path

import pytest
from matplotlib import pyplot

from symsde import CoarseStepWarning, MisfitWarning, SymsdeWarning

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


@pytest.fixture
def run(monkeypatch, tmp_path, capsys):
    """Runs a script, and gives its variables."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(pyplot, "show", lambda: pyplot.gcf().canvas.draw())

    def run(name, warns=()):
        script = EXAMPLES / f"{name}.py"
        if "from arch" in script.read_text("utf-8"):
            pytest.importorskip("arch", reason="the data come with arch, in the extra 'examples'")
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", SymsdeWarning)
            variables = runpy.run_path(str(script), run_name="__main__")
        assert [warning.category for warning in caught] == list(warns)
        assert variables["fit"].converged
        assert str(variables["fit"].summary()) in capsys.readouterr().out
        assert not any(tmp_path.iterdir())
        return variables

    return run


def test_every_example_has_a_test():
    scripts = [script.stem for script in EXAMPLES.glob("*.py")]
    assert scripts
    assert [name for name in scripts if f"test_{name}" not in globals()] == []


def test_diffusion(run):
    found = run("diffusion", warns=[CoarseStepWarning])
    fit, pvalues = found["fit"], found["table"]["pvalue"]
    assert not fit.warnings
    assert fit.params["k"] > 1.03 * found["euler"].params["k"]
    assert (pvalues[["OU", "CIR"]] < 0.05).all()
    assert (pvalues[["g = 1", "g = 3/2"]] > 0.05).all()


def test_levy_noise(run):
    found = run("levy_noise")
    aic = found["laws"]["aic"]
    assert aic.idxmin() == "nig"
    assert aic["normal"] > aic["nig"] + 100
    assert found["fit"].conf_int().loc["rho", "lower"] > 0
    assert 10 < found["meaning"].loc["half-life in days", "estimate"] < 20
    assert 0.8 < found["covered"] < 0.9


def test_bns(run):
    found = run("bns")
    fit = found["fit"]
    assert fit.conf_int().loc["rho", "upper"] < 0
    assert fit.residual_tests().loc[("X", "autocorrelation of squares"), "pvalue"] < 0.001
    assert 0.3 < found["brownian"] < 0.5


def test_realized_bns(run):
    found = run("realized_bns")
    assert found["fit"].params["zeta"] == pytest.approx(252 * found["rv"][:"2013"].mean(), rel=0.05)
    assert found["loss"].idxmin() == "BNS"


def test_car1(run):
    found = run("car1", warns=[MisfitWarning])
    error = found["rates"] - found["truth"]["a"]
    assert -0.002 < error.loc["ratio", "exact"] <= 0
    assert error.loc["ratio", "noisy"] > 0.1
    assert error.loc["moments", "noisy"] == pytest.approx(error.loc["moments", "exact"], abs=0.02)


def test_hidden_states(run):
    found = run("hidden_states")
    assert found["inside"] == pytest.approx(0.95, abs=0.02)
    assert found["fit"].params["w"] == pytest.approx(2, abs=0.1)


def test_panels(run):
    found = run("panels")
    fit, truth = found["fit"], found["truth"]
    assert all(abs(fit.params[name] - value) < 3 * fit.bse[name] for name, value in truth.items())


def test_nonlinear_states(run):
    found = run("nonlinear_states")
    assert found["fit"].params["rho"] < -0.5
    assert found["agreement"] > 0.8
    assert 30 < found["population"].params["K"] < 50
