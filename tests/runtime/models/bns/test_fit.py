import pickle
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from bns_reference import DT, PAPER, PAPER_IG
from replication import assert_calibrated

from symsde import BNS, DataError, EstimationError, MisfitWarning, ParameterError


@pytest.fixture(scope="module")
def path():
    return BNS().simulate(PAPER, n=2000, dt=DT, seed=11)


@pytest.fixture
def arrays(path):
    return {"X": path["X"].to_numpy()[1:].copy(), "V": path["V"].to_numpy().copy()}


def estimates(data, dt=DT, **options):
    return BNS().fit(data, dt, **options).params.to_numpy()


def test_sp500_reference(shared_data):
    file = pd.read_csv(shared_data / "real/sp500_realized_variance.csv")
    with pytest.warns(MisfitWarning, match="RealizedBNS"):
        fit = BNS(None).fit({"X": file["open_to_close"], "V": 250 * file["rv5"]}, dt=DT)
    expected = [0.027895798, 0.004521047, 91.45902228, 0.029590171, 2.882779077, -0.036739838]
    assert fit.params.to_numpy() == pytest.approx(expected, abs=5e-9)


@pytest.mark.parametrize(("law", "params"), [("gamma", PAPER), ("ig", PAPER_IG)])
def test_intervals_cover(law, params):
    model, reps, truth = BNS(law), 300, pd.Series(params)
    paths = [model.simulate(params, n=8000, dt=DT, seed=seed) for seed in range(reps)]
    for cov in ("robust", "model"):
        fits = [model.fit(path, cov=cov) for path in paths]
        errors = pd.DataFrame([fit.params - truth for fit in fits])
        assert_calibrated(errors, pd.DataFrame([fit.bse for fit in fits]))


def test_robust_errors_equal_the_infinitesimal_jackknife(arrays):
    """The closed-form root of weighted moments, differentiated in each weight by a complex step."""
    x, v0, v1 = arrays["X"][:200], arrays["V"][:200], arrays["V"][1:201]

    def root(weights):
        def mean(values):
            return weights @ values / weights.sum()

        var = mean(v0**2) - mean(v0) ** 2
        g = (mean(v1 * v0) - mean(v1) * mean(v0)) / var
        lam = -np.log(g) / DT
        eps, zeta = (1 - g) / lam, (mean(v1) - g * mean(v0)) / (1 - g)
        residual = v1 - g * v0 - (1 - g) * zeta
        eta = mean(residual**2) / (1 - g**2)
        beta = (mean(x * v0) - mean(x) * mean(v0)) / (eps * var)
        rho = (mean(x * residual) - beta * eta * lam * eps**2) / (2 * eta * lam * eps)
        mu = (mean(x) - beta * (eps * mean(v0) + zeta * (DT - eps))) / DT - rho * lam * zeta
        return np.array([zeta**2 / eta, zeta / eta, lam, mu, beta, rho])

    influence = np.array([root(1 + 1e-20j * unit).imag * 1e20 for unit in np.eye(200)])
    fit = BNS().fit({"X": x, "V": arrays["V"][:201]}, DT)
    assert fit.params.to_numpy() == pytest.approx(root(np.ones(200)), rel=1e-10)
    assert fit.cov_params().to_numpy() == pytest.approx(influence.T @ influence, rel=1e-8)


def test_model_errors_are_the_asymptotic_ones(path):
    fit = BNS().fit(path, cov="model")
    expected = BNS().asymptotic_cov(fit.params, DT) / 2000
    assert fit.cov_params().to_numpy() == pytest.approx(expected.to_numpy())
    with pytest.raises(ParameterError, match="cumulants="):
        BNS(None).fit(path, cov="model")
    nu, alpha = fit.params[["nu", "alpha"]]
    free = BNS(None).fit(path, cov="model", cumulants=(2 * nu / alpha**3, 6 * nu / alpha**4))
    assert free.bse["rho"] == pytest.approx(fit.bse["rho"])


def test_every_container_gives_the_same(path, arrays):
    x, v = arrays.values()
    frozen = v.copy()
    frozen.flags.writeable = False
    for data in [
        path,
        {"X": list(x), "V": tuple(v)},
        {"X": np.concatenate([[9.0], x]), "V": frozen},
        {"X": np.repeat(x, 3)[::3], "V": v[::-1].copy()[::-1]},
        {"X": x.astype(">f8"), "V": v[:, None]},
        {"X": path["X"].dropna(), "V": path["V"].astype("Float64")},
    ]:
        for copy in (True, False):
            assert list(estimates(data, copy=copy)) == list(estimates(arrays))
    for narrow in [
        {"X": x.astype("f4"), "V": v.astype("f4")},
        {"X": 100 * x, "V": (1e4 * v).astype(int)},
    ]:
        wide = {name: values.astype(float) for name, values in narrow.items()}
        assert list(estimates(narrow)) == list(estimates(wide))


def test_a_high_level_costs_no_digits(arrays):
    with pytest.warns(MisfitWarning):
        lifted = BNS(None).fit({"X": arrays["X"] + 1e3, "V": arrays["V"] + 1e4}, DT).params
    plain = BNS(None).fit(arrays, DT).params
    names = ["eta", "lambda", "beta", "rho"]
    assert lifted[names].to_numpy() == pytest.approx(plain[names].to_numpy(), rel=1e-8)


def test_borrowed_data_is_not_copied():
    path = BNS().simulate(PAPER, n=4_000_000, dt=DT, seed=0)
    data = {"X": path["X"].to_numpy(), "V": path["V"].to_numpy()}
    for cov in ("model", "robust"):
        BNS().fit(data, DT, cov=cov, copy=False)
        tracemalloc.start()
        BNS().fit(data, DT, cov=cov, copy=False)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < len(path) / 4  # Less than even a mask.


def test_a_fit_keeps_its_own_copy(arrays):
    fit, expected = BNS().fit(arrays, DT), BNS().fit(arrays, DT).resid
    arrays["X"][:] = 0
    assert fit.resid.equals(expected)
    assert pickle.loads(pickle.dumps(fit)).summary() == fit.summary()


def test_residuals(path):
    fit = BNS().fit(path)
    assert fit.resid.index.equals(path.index[1:])
    assert fit.resid.mean().to_numpy() == pytest.approx([0, 0], abs=1e-15)
    squares = fit.std_resid**2
    assert ((squares.mean() - 1).abs() < 4 * squares.sem()).all()
    assert (fit.llf, fit.aic, fit.bic, fit.converged) == (None, None, None, True)


def test_pairs_that_span_a_gap_are_left_out(arrays):
    arrays["V"][100] = arrays["X"][500] = np.nan
    fit = BNS().fit(arrays, DT)
    assert sorted(set(range(1, 2001)) - set(fit.resid.index)) == [100, 101, 501]
    assert fit.nobs == 1997
    assert fit.resid.mean().to_numpy() == pytest.approx([0, 0], abs=1e-15)
    assert "left out" in fit.summary()


def test_a_blank_trading_day_is_a_holiday(path):
    days = pd.bdate_range("2010-01-04", periods=2002)
    dated = path.set_axis(days.delete(700)).reindex(days)
    fit = BNS().fit(dated, DT)
    assert list(fit.params) == list(estimates(path))
    assert "holidays: 1" in fit.summary()
    assert BNS().fit(dated).dt == 1 / 252


@pytest.mark.parametrize("change", [{"V": 1 / 250}, {"X": 100}])
def test_wrong_units_are_noticed(arrays, change):
    with pytest.warns(MisfitWarning, match="variance per unit of time"):
        fit = BNS().fit({name: v * change.get(name, 1) for name, v in arrays.items()}, DT)
    assert "MisfitWarning" in fit.summary()


def put(values, row, value):
    values = values.copy()
    values[row] = value
    return values


@pytest.mark.parametrize(
    ("spoil", "error", "message"),
    [
        (lambda x, v: (x, 1.0 + np.arange(2001) % 2), EstimationError, "must be positive"),
        (lambda x, v: (x, 1.001 ** np.arange(2001)), EstimationError, "below 1"),
        (lambda x, v: (x, 1 + 0.99 ** np.arange(2001)), EstimationError, "little but decay"),
        (lambda x, v: (x, np.full(2001, 0.1)), DataError, "V is constant"),
        (lambda x, v: (0 * x, v), DataError, "X is constant"),
        (lambda x, v: (x, put(v, 0, -1)), DataError, "negative in row 0"),
        (lambda x, v: (x, put(v, 2000, -1)), DataError, "negative in row 2000"),
        (lambda x, v: (x, put(put(v, 3, np.nan), 9, -1)), DataError, "negative in row 9"),
        (lambda x, v: (x, put(v, 7, np.inf)), DataError, "V is infinite in row 7"),
        (lambda x, v: (put(x, 7, -np.inf), v), DataError, "X is infinite in row 8"),
        (lambda x, v: (x[:-1], v), DataError, "X has 1,999 values and V has 2,001"),
        (lambda x, v: (v, x), DataError, "lengths do not match"),
        (lambda x, v: (x[:4], v[:5]), DataError, "too few rows"),
        (lambda x, v: ([], []), DataError, "too few rows"),
        (lambda x, v: (x * np.nan, v), DataError, "Every value of X is missing"),
        (lambda x, v: (x, v * 1e200), DataError, "Rescale"),
        (lambda x, v: (x + 0j, v), DataError, "real numbers"),
        (lambda x, v: (["a", *x], v), DataError, "'a' in row 0"),
        (lambda x, v: (x.reshape(2, -1), v), DataError, "shape"),
    ],
)
def test_bad_data(arrays, spoil, error, message):
    x, v = spoil(*arrays.values())
    with pytest.raises(error, match=message):
        BNS().fit({"X": x, "V": v}, DT)


def test_bad_calls(path, arrays):
    with pytest.raises(DataError, match="Give dt"):
        BNS().fit(arrays)
    with pytest.raises(DataError, match="no names"):
        BNS().fit(arrays["V"], DT)
    with pytest.raises(DataError, match="Did you mean 'v'"):
        BNS().fit(path.rename(columns={"V": "v"}))
    with pytest.raises(DataError, match="different indexes"):
        BNS().fit({"X": path["X"].iloc[:-1], "V": path["V"]})
    with pytest.raises(DataError, match=r"data\.loc\[0\]"):
        BNS().fit(BNS().simulate(PAPER, n=20, dt=DT, paths=2))
    with pytest.raises(DataError, match="equal steps"):
        BNS().fit(arrays, np.random.default_rng(0).uniform(1, 2, 2000))
    with pytest.raises(ParameterError, match="dt must be positive"):
        BNS().fit(arrays, -1)
    with pytest.raises(ParameterError, match="cannot hold one fixed"):
        BNS().fit(path, fixed={"beta": 0})
