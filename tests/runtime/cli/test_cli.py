import json

import numpy as np
import pandas as pd
import processes
import pytest
import sympy
from bns_reference import DT, PAPER

from symsde import BNS, CAR1, SDE, RealizedBNS, load, study

VARIABLES = ["--var", "X=ret", "--var", "V=250*`daily var`", "--dt", "1/250"]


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


@pytest.mark.parametrize(
    ("example", "count"),
    [([], 6), (["sde"], 4), (["levy"], 4), (["car1"], 3), (["realized-bns"], 4)],
)
def test_demo(symsde, example, count):
    status, out, _ = symsde("demo", *example)
    rows = [list(map(float, line.split()[1:])) for line in out.splitlines()[3:]]
    assert (status, len(rows)) == (0, count)
    for truth, estimate, error, _ in rows:
        assert abs(estimate - truth) < 4 * error


@pytest.mark.parametrize(
    "command", ["fit", "read", "simulate", "study", "demo", "derive", "generate"]
)
def test_each_help_has_an_example(symsde, command):
    assert f"  symsde {command} " in symsde(command, "--help")[1]


@pytest.mark.filterwarnings("default::symsde.MisfitWarning")
def test_sp500(symsde, shared_data):
    file = shared_data / "real/sp500_realized_variance.csv"
    status, out, err = symsde(
        "fit", "bns", file, "--var", "X=open_to_close", "--var", "V=250*rv5", "--dt", "1/250"
    )
    assert status == 0
    assert err.startswith("Read X = open_to_close, V = 250*rv5: 5,079 rows, 2000-01-03 to 2020")
    assert "; step 0.004\nMisfitWarning: The autocorrelations of V" in err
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
        assert err.splitlines()[1].startswith("MisfitWarning: ")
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


def test_simulate_feeds_fit(symsde, tmp_path):
    text, file = "dX = k*(m - X) dt + s dJ", tmp_path / "path.csv"
    model, truth = (
        SDE(text, "nig", bounds={"k": (None, 9)}),
        {"k": 2, "m": 1, "s": 0.5, "eta": 1, "rho": 0},
    )
    given = ["-p", "k=2, m=1,s=1/2", "-p", "eta=1,rho=0", "--n", 4000, "--dt", 0.02, "--seed", 1]
    file.write_text(symsde("simulate", text, *given, "--noise", "nig", "--x0", "X=3")[1])
    options = ["--noise", "nig", "--bounds", "k=,9", "--fixed", "m=1", "--method", "three-step"]
    options += ["--block", "1/2", "--from", 10, "--to", 70, "--json"]
    outputs = ["--save", tmp_path / "fit.json", "--report", tmp_path / "fit.html"]
    status, out, _ = symsde("fit", text, file, *options, *outputs)
    path = model.simulate(truth, 4000, 0.02, seed=1, x0=3).loc[10:70]
    expected = model.fit(path, fixed={"m": 1}, method="three-step", block=0.5)
    assert (status, json.loads(out)["params"]) == (0, pytest.approx(expected.params.to_dict()))
    assert load(tmp_path / "fit.json").params.to_dict() == json.loads(out)["params"]
    assert "path.csv. Read X" in (tmp_path / "fit.html").read_text("utf-8")


def test_car1_and_covariates(symsde, tmp_path):
    file = tmp_path / "path.csv"
    symsde("simulate", "car1", "--n", 500, "--dt", 0.5, "--seed", 1, "--output", file)
    path = CAR1().simulate({"a": 0.6, "sigma": 1, "gamma": 2}, 500, 0.5, seed=1)
    found = json.loads(symsde("fit", "car1", file, "--json", "--noise", "none")[1])
    assert found["params"] == pytest.approx(CAR1(None).fit(path).params.to_dict())
    assert found["bse"]["a"] is None
    text = "dY = (a + b*Z) dW"
    out = symsde("fit", text, file, "--covariate", "Z", "--var", "Z=sqrt(Y)", "--json")[1]
    expected = SDE(text, covariates=["Z"]).fit(path.assign(Z=np.sqrt(path["Y"])))
    assert json.loads(out)["params"] == pytest.approx(expected.params.to_dict())


def test_realized_bns(symsde, tmp_path):
    file, given = tmp_path / "path.csv", "zeta=0.04,lambda=50,eta=6e-4,noise_var=2e-9,rho=-0.1"
    symsde(
        "simulate", "realized-bns", "-p", given, "--n", 2000, "--dt", DT, "--seed", 1, "-o", file
    )
    data = pd.read_csv(file, index_col=0)
    for options, columns, more in [
        ([], ["RV"], {}),
        (["--var", "X=X"], ["X"], {}),
        (["--var", "X=X", "--var", "RV=RV", "--no-jumps"], ["RV", "X"], {"jumps": False}),
    ]:
        found = json.loads(symsde("fit", "realized-bns", file, "--json", *options)[1])["params"]
        assert found == pytest.approx(RealizedBNS().fit(data[columns], **more).params.to_dict())


def test_study(symsde, tmp_path):
    arguments = ["study", "car1", "--n", 200, "--dt", 0.1, "--reps", 5, "--cov", "none"]
    status, out, _ = symsde(*arguments, "--method", "ratio,moments", "-o", tmp_path / "all.csv")
    expected = study(CAR1(), {"a": 0.6, "sigma": 1, "gamma": 2}, 200, 0.1, 5, fit={"cov": "none"})
    assert (status, "moments" in out) == (0, True)
    written = pd.read_csv(tmp_path / "all.csv")["ratio:sigma"]
    assert written.to_numpy() == pytest.approx(expected.estimates["sigma"].to_numpy())
    found = json.loads(symsde(*arguments, "--json")[1])["table"]["gamma"]
    assert (found["mean"], found["se"]) == (expected.estimates["gamma"].mean(), None)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["fit", "bns", "{}", "--bounds", "mu=0,1"], "is for equations"),
        (["fit", "dX = s dW", "{}", "--bounds", "s=1"], "NAME=LOW,HIGH"),
        (["fit", "dX = s dW", "{}", "--fixed", "s"], "NAME=VALUE"),
        (["fit", "dX = s dW", "{}", "--report", "{}"], "different files"),
        (["fit", "dX = s dW", "{}", "--save", "{}/fit.json"], "folder that exists"),
        (["fit", "car", "{}"], "Did you mean 'car1'"),
        (["simulate", "dX = s dW", "--n", "5", "--dt", "1"], "lacks s"),
        (["simulate", "bns", "--n", "5", "--dt", "1", "--seed", "-1"], "seed must be"),
        (["study", "bns", "--n", "50", "--dt", "1", "--method", "best"], "method cannot be"),
        (["study", "bns", "--n", "50", "--dt", "1", "--scheduler", ""], "Cannot reach"),
        (["derive", "car1", "root"], "Choose from"),
        (["demo", "heston"], "Choose from"),
    ],
)
def test_mistakes_in_other_options(symsde, file, arguments, message):
    before = file.read_bytes()
    status, out, err = symsde(*(argument.format(file) for argument in arguments))
    assert (status, out, file.read_bytes()) == (2, "", before)
    assert message in err


def test_the_formulas_of_an_equation(symsde, numpy_backend):
    model, values = SDE("dX = h*(r0 - X) dt + s*X^g dW"), {"h": 2, "r0": 1, "s": 0.3, "g": 0.7}
    at = values | {"X": 1.2, "dX": 0.05, "dt": 0.01}
    contrast = model.derive("contrast")
    assert float(contrast.subs(at)) == pytest.approx(model.loglike(values, [1.2, 1.25], 0.01))
    names = sympy.symbols(model.param_names)
    hessian = np.array(sympy.hessian(contrast, names).subs(at), float)
    assert np.array(model.derive("hessian").subs(at), float) == pytest.approx(hessian)
    assert symsde("derive", "dX = a dt + s dW", "gamma")[1] == "[dt/s**2, 0]\n[0, 2/s**2]\n"
    pair = SDE("dX = r0 dt + s dW1; dY = X dW1 + dW2").derive("contrast")
    assert {s.name for s in pair.free_symbols} == {"r0", "s", "X", "dX", "dY", "dt"}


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
