"""Criteria and nested tests."""

import numpy as np
import pytest

from symsde import BNS, SDE, CriterionWarning, DataError, ParameterError, compare
from symsde.symbolic.errors import collected_warnings

OU = SDE("dX = k*(m - X) dt + s dW")
CIR = SDE("dX = k*(m - X) dt + s*sqrt(X) dW")
CKLS = SDE("dX = k*(m - X) dt + s*X^g dW")


@pytest.fixture(scope="module")
def path():
    return CIR.simulate({"k": 2, "m": 1, "s": 0.5}, 5000, 0.02, seed=0)["X"]


def test_criteria_and_the_test_of_cir_within_ckls(path):
    fits = {"OU": OU.fit(path), "CIR": CIR.fit(path), "CKLS": CKLS.fit(path)}
    table = compare(fits)
    for name, fit in fits.items():
        assert table.loc[name, ["llf", "aic", "bic"]].tolist() == [fit.llf, fit.aic, fit.bic]
    assert table["within"].tolist() == ["CKLS", "CKLS", ""]
    for name, g in (("OU", 0), ("CIR", 0.5)):
        found = table.loc[name, ["statistic", "pvalue", "df"]].tolist()
        assert found == pytest.approx(fits["CKLS"].wald_test({"g": g}), rel=1e-5)
    assert table.loc["CIR", "tic"] == pytest.approx(table.loc["CIR", "aic"], abs=0.5)


@pytest.mark.parametrize("seed", range(8))
def test_a_useless_squared_parameter_does_not_win(seed, numpy_backend):
    x = OU.simulate({"k": 2, "m": 1, "s": 0.2}, 10_000, 0.01, seed=seed)
    with collected_warnings():
        table = compare([OU.fit(x), SDE("dX = k*(m - X) dt + sqrt(a^2 + b^2*X^2) dW").fit(x)])
    assert table["tic"].to_numpy() == pytest.approx(table["aic"].to_numpy(), abs=1)


def test_names_and_forms_need_not_match(path, numpy_backend):
    large = SDE("dr = (a + b*r) dt + exp(c)*r^g dW").fit(path)
    table = compare([CKLS.fit(path, fixed={"g": 0.5, "k": 2}), CIR.fit(path), large])
    assert table.index[0] == f"{CKLS}, g = 0.5, k = 2"
    assert table["within"].tolist() == [str(CIR), str(large.model), ""]
    assert table["statistic"].iloc[1] == pytest.approx(large.wald_test({"g": 0.5}).statistic, 1e-5)


def test_models_that_are_not_nested_get_no_test(path):
    bounded = SDE(CKLS.text, bounds={"g": (0.2, 2)}).fit(path)
    for fits in ([OU.fit(path, fixed={"m": 1}), CIR.fit(path)], [OU.fit(path), bounded]):
        table = compare(fits)
        assert (table["within"] == "").all()
        assert table["pvalue"].isna().all()


@pytest.mark.parametrize(
    ("small", "large", "note"),
    [
        ("dX = s dW", "dX = (a + b*X) dt + s dW", "without mean reversion"),
        ("dX = s dW", OU.text, "not identified under the smaller model"),
    ],
)
def test_a_test_that_would_not_hold_is_withheld(path, small, large, note, numpy_backend):
    row = compare([SDE(small).fit(path), SDE(large).fit(path)]).iloc[0]
    assert note in row["note"]
    assert np.isnan(row["pvalue"])


def test_the_test_keeps_its_size_under_heavy_tails(numpy_backend):
    model, reps = SDE("dX = -k*X dt + s*exp(b*tanh(X)) dJ"), 400
    truth = {"k": 1, "s": 1, "b": 0, "eta": 5, "rho": 0}
    paths = SDE(model.text, "nig").simulate(truth, 3000, 0.05, seed=0, paths=reps)
    with collected_warnings() as caught:
        pairs = [[model.fit(paths.loc[i], fixed=f) for f in ({"b": 0}, None)] for i in range(reps)]
        tables = [compare(pair) for pair in pairs]
    assert CriterionWarning in map(type, caught)
    rejected = np.mean([table["pvalue"].iloc[0] < 0.1 for table in tables])
    assert abs(rejected - 0.1) < 3 * np.sqrt(0.09 / reps)
    assert np.mean([2 * table["llf"].diff().iloc[1] > 2.71 for table in tables]) > 0.3


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda x: (x.iloc[1:], None), "5,000 and 4,999 observations"),
        (lambda x: (np.log(x), None), "other values"),
        (lambda x: (x, 0.01), "other time steps"),
    ],
)
def test_different_data_are_refused(path, change, cause):
    with pytest.raises(DataError, match=cause):
        compare([OU.fit(path), OU.fit(*change(path))])


def test_mistakes(path):
    truth = {"nu": 2.56, "alpha": 64, "lambda": 256, "mu": 1.2, "beta": -0.5, "rho": -0.1}
    with pytest.raises(ParameterError, match="no likelihood"):
        compare([BNS().fit(BNS().simulate(truth, 500, 0.004, seed=0))])
    for bad in ([], OU.fit(path), [OU], None):
        with pytest.raises(ParameterError, match="takes a list of fits"):
            compare(bad)
