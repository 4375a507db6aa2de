import json
import sys

import numpy as np
import pandas as pd
import processes
import pytest
from bns_reference import DT, PAPER

from symsde import BNS, SDE
from symsde.cli.app import main

VARIABLES = ["--var", "X=ret", "--var", "V=250*`daily var`", "--dt", "1/250"]


@pytest.fixture
def symsde(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["symsde", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


@pytest.fixture(scope="module")
def path():
    return BNS().simulate(PAPER, n=400, dt=DT, seed=0)


@pytest.fixture
def table(path):
    columns = {"ret": path["X"].to_numpy(), "daily var": path["V"].to_numpy() / 250}
    return pd.DataFrame(columns, index=pd.bdate_range("2020-01-01", periods=401, name="day"))


@pytest.fixture
def file(table, tmp_path):
    table.to_csv(tmp_path / "data.csv")
    return tmp_path / "data.csv"


def test_demo(symsde):
    status, out, _ = symsde("demo")
    rows = {row[0]: row[1:] for row in map(str.split, out.splitlines()[3:])}
    assert status == 0
    for name, truth in PAPER.items():
        shown, estimate, error, _ = map(float, rows[name])
        assert shown == truth
        assert abs(estimate - truth) < 4 * error


def test_sp500(symsde, shared_data):
    file = shared_data / "real/sp500_realized_variance.csv"
    status, out, err = symsde(
        "fit", "bns", file, "--var", "X=open_to_close", "--var", "V=250*rv5", "--dt", "1/250"
    )
    assert (status, err) == (0, "")
    for reference in (
        "91.459022",
        "0.027895798",
        "0.004521047",
        "0.029590171",
        "2.8827791",
        "-0.036739838",
    ):
        assert reference in out


@pytest.mark.parametrize(
    "save",
    [
        lambda table, file: table.to_csv(file),
        lambda table, file: table[::-1].to_csv(file),
        lambda table, file: table.to_csv(file, encoding="utf-8-sig", lineterminator="\r\n"),
        lambda table, file: table.to_csv(file, encoding="utf-16"),
        lambda table, file: table.to_csv(file, index=False, na_rep="."),
        lambda table, file: table.rename(columns=str.upper).assign(note="a").to_csv(file),
    ],
)
def test_json_matches_the_library(symsde, path, table, file, save):
    save(table, file)
    status, out, _ = symsde(
        "fit", "bns", file, *VARIABLES, "--json", "--law", "ig", "--cov", "model"
    )
    found, expected = json.loads(out), BNS("ig").fit(path, cov="model")
    assert (status, found["nobs"], found["dt"], found["converged"]) == (0, 400, DT, True)
    assert found["params"] == pytest.approx(expected.params.to_dict())
    assert found["bse"] == pytest.approx(expected.bse.to_dict())


def test_a_saved_simulation_needs_no_option(symsde, path, tmp_path):
    path.to_csv(tmp_path / "path.csv")
    found = json.loads(symsde("fit", "bns", tmp_path / "path.csv", "--json", "--cov", "none")[1])
    assert found["params"] == pytest.approx(BNS().fit(path).params.to_dict())
    assert found["bse"]["rho"] is None


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], 'as in --var "X=ret"'),
        (["--var", "X=rett", "--var", "V=ret"], "Did you mean 'ret'"),
        (["--var", "X=ret", "--var", "V=daily var"], None),
        (["--var", "X=ret", "--var", "V=2*daily var"], "back-quotes"),
        (["--var", "X=ret", "--var", "V=log(ret)"], "no finite value at 2020-"),
        (["--var", "X=ret", "--var", "V=__import__('os')"], "has no meaning"),
        (["--var", "Y=ret"], "none of the model's variables"),
        ([*VARIABLES, "--dt", "day"], "--dt takes a number"),
        ([*VARIABLES, "--dt", "1/0"], "--dt must be finite"),
        ([*VARIABLES, "--dt", "9^9^9^9"], "--dt must be finite"),
        ([*VARIABLES, "--law", "normal"], "Choose from"),
    ],
)
@pytest.mark.filterwarnings("default::symsde.MisfitWarning")
def test_bad_options(symsde, file, arguments, message):
    status, out, err = symsde("fit", "bns", file, *arguments)
    if message is None:
        assert status == 0
        assert err.startswith("MisfitWarning: ")
    else:
        assert (status, out) == (2, "")
        assert message in err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"X,V\n", "no rows"),
        (b"X,V,V\n1,2,3\n", "'V (1)', 'V (2)'"),
        (b"X,V\n1,2,3\n1,2,3\n", "Line 2 has 3 cells"),
        (b"X,V\n1,2\n1,abc\n", "'abc' on line 3"),
        (b"d,X,V\n01/02/2020,1,2\n02/02/2020,1,2\n", "--dayfirst"),
        (b"d,X,V\n2020-01-01,1,2\n2020-01-01,1,2\n", "--duplicates"),
        (np.random.default_rng(0).bytes(999), "not text"),
    ],
    ids=range(8),
)
def test_bad_files(symsde, file, content, message):
    file.write_bytes(content)
    status, _, err = symsde("fit", "bns", file, "--dt", "1")
    assert status == 2
    assert message in err
    assert "Check the path" in symsde("fit", "bns", file.with_name("absent.csv"))[2]


@pytest.mark.filterwarnings("ignore::symsde.CoarseStepWarning")
def test_an_equation(symsde, table, file):
    text = "dV = k*(m - V) dt + s dJ"
    expected = SDE(text).fit(np.log(table["daily var"]))
    status, out, _ = symsde("fit", text, file, "--var", "V=log(`daily var`)", "--json")
    assert json.loads(out)["params"] == pytest.approx(expected.params.to_dict())
    assert (status, json.loads(out)["warnings"][0]["kind"]) == (0, "CoarseStepWarning")
    assert "is not a model" in symsde("fit", "heston", file)[2]


def test_derive(symsde):
    assert symsde("derive", "bns", "cumulant", 0, 1, 0)[1].split() == [
        *("u*zeta", "where", "u", "=", "1", "-", "exp(-dt*lambda)")
    ]
    latex = symsde("derive", "bns", "cumulant", 0, 0, 1, "--law", "gamma", "--latex")[1]
    assert latex.strip() == r"\frac{\Delta \lambda \nu}{\alpha}"
    assert len(symsde("derive", "bns", "covariance")[1]) < 20_000


def test_generate_check(symsde, root, tmp_path):
    assert symsde("generate", root / "generated", "--check")[0] == 0
    assert symsde("generate", tmp_path, "--check")[0] == 1


def test_a_built_in_fit_loads_nothing_heavy():
    code = f"""
import symsde.cli.app
model = symsde.BNS()
model.fit(model.simulate({PAPER}, 99, {DT}, seed=0)).summary()
"""
    assert processes.run(code + processes.HEAVY_IMPORTS) == "[]"
