"""Times, units and hidden states on the command line."""

import json
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from symsde import CARMA, SDE

pytestmark = pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")

OU = "dX = k*(m - X) dt + s dW"
BARS = SDE(f"{OU}; Y ~ normal(X, error)", covariates=["error"])
DAYS = np.cumsum(np.random.default_rng(0).integers(0, 5, 1001))


@pytest.fixture
def run(symsde):
    def checked(*arguments, status=0):
        code, out, err = symsde(*arguments)
        assert (code or 0) == status, err
        return SimpleNamespace(out=out, err=err)

    return checked


@pytest.fixture
def curve(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = BARS.simulate(
        {"k": 0.05, "m": 9, "s": 0.3}, 1000, np.diff(DAYS), seed=1, covariates=np.full(1001, 0.4)
    )
    frame = pd.DataFrame({"day": DAYS, "flux": path["Y"].to_numpy(), "error": 0.4})
    frame.to_csv("curve.csv", index=False)
    return frame


@pytest.mark.parametrize("name", ["day", "seconds", "hours", "frame", "mjd", "time_s"])
def test_a_column_of_times_is_named_and_then_used(run, curve, name):
    frame = curve.drop_duplicates("day")[["day", "flux"]].rename(columns={"day": name})
    frame.to_csv("plain.csv", index=False)
    assert f"--time {name}" in run("fit", OU, "plain.csv", status=2).err
    assert "uneven" in run("fit", OU, "plain.csv", "--dt", "1", "--json").out
    found = json.loads(run("fit", OU, "plain.csv", "--time", name, "--json").out)
    assert found["llf"] == pytest.approx(SDE(OU).fit(frame, time=name).llf)


def test_the_unit(run, curve):
    curve.assign(day=pd.date_range("2020", periods=1001, freq="6h")).to_csv(
        "dated.csv", index=False
    )
    assert json.loads(run("fit", OU, "dated.csv", "--unit", "hour", "--json").out)["dt"] == 6
    assert "unit cannot be" in run("fit", OU, "dated.csv", "--unit", "huor", status=2).err


def test_error_bars_and_repeated_times(run, curve):
    fit, shared = BARS.fit(curve, time="day"), ("curve.csv", "--time", "day", "--json")
    found = json.loads(
        run("fit", BARS.text, *shared, "--covariate", "error", "--states", "states.csv").out
    )
    assert (found["likelihood"], found["llf"]) == ("kalman", pytest.approx(fit.llf))
    np.testing.assert_allclose(
        pd.read_csv("states.csv")["X.sd"], fit.smooth()["X", "sd"], rtol=1e-6
    )
    found = json.loads(run("fit", "carma(1,0)", *shared, "--errors", "error").out)
    assert found["params"]["a1"] == pytest.approx(fit.params["k"], rel=1e-4)
    assert "--errors is for carma" in run("fit", OU, *shared, "--errors", "error", status=2).err
    assert "--states needs" in run("fit", OU, *shared, "--states", "s.csv", status=2).err


def test_simulate_and_study(run, curve):
    swing = "dX = V dt; dV = -(a*X + g*V) dt + s dW"
    shared = "--hidden", "V", "-p", "a=4,g=0.5,s=1", "-n", "500", "--dt", "0.2"
    run("simulate", swing, *shared, "--seed", "1", "-o", "swing.csv")
    found = json.loads(run("fit", swing, "swing.csv", "--hidden", "V", "--json").out)
    assert found["llf"] == pytest.approx(
        CARMA(2).fit(pd.read_csv("swing.csv", index_col=0)["X"], fixed={"mean": 0}).llf, abs=3
    )
    table = json.loads(run("study", swing, *shared, "--reps", "4", "--workers", "1", "--json").out)[
        "table"
    ]
    assert table["a"]["mean"] == pytest.approx(4, abs=0.4)
