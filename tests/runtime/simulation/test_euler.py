import numpy as np
import pytest
from scipy import stats

from symsde import SDE, DataError, DomainWarning, Law, ParameterError, SimulationError
from symsde.simulation.variates import standard_normal

OU = "dX = k*(m - X) dt + s dW"
CIR = "dX = k*(m - X) dt + s*sqrt(X) dW"
ROUGH = {"k": 1, "m": 0.05, "s": 1}


def within_error(sample, expected):
    return abs(np.mean(sample) - expected) < 4 * stats.sem(sample)


def test_normal_draws():
    draws = standard_normal(np.random.default_rng(0), (2, 200_001))
    assert stats.kstest(draws.ravel(), "norm").pvalue > 0.001
    assert within_error(draws.ravel() ** 4, 3)
    assert within_error(draws[0] ** 2 * draws[1] ** 2, 1)  # The two halves of each pair.


@pytest.mark.parametrize("h", [1e-3, 0.5])
def test_variance_gamma_has_its_characteristic_function(h):
    increments = Law("vg", eta=2).rvs(10**6, h, seed=1)
    for u in (0.5, 3, 20):
        assert within_error(np.cos(u * increments), (1 + u**2 / 4) ** (-2 * h))


@pytest.mark.parametrize("paths", [5, 20_000])
@pytest.mark.parametrize("substeps", [1, 7])
def test_the_moments_are_those_of_the_euler_scheme(paths, substeps):
    n = 20_000 // paths
    frame = SDE(OU).simulate(
        {"k": 1, "m": 2, "s": 3}, n, 0.5, seed=0, x0=1, paths=paths, substeps=substeps
    )
    x, h = frame["X"].to_numpy().reshape(paths, n + 1), 0.5 / substeps
    errors = (x[:, 1:] - 2 - (1 - h) ** substeps * (x[:, :-1] - 2)).ravel()
    assert within_error(errors, 0)
    assert within_error(errors**2, 9 * h * sum((1 - h) ** (2 * j) for j in range(substeps)))
    assert frame.index.names == ["path", "time"]
    assert frame.loc[paths - 1].index.to_numpy() == pytest.approx(0.5 * np.arange(n + 1))


@pytest.mark.parametrize("paths", [None, 300])
def test_time_covariates_and_irregular_steps(paths):
    rng = np.random.default_rng(0)
    h, z = rng.uniform(0.1, 1, 20_000 if paths is None else 200), rng.normal(size=20_001)
    z = z[: len(h) + 1]
    model = SDE("dX = t dt; dY = a*Z dt", covariates="Z")
    frame = model.simulate(
        {"a": 2}, len(h), h, x0={"Y": 1, "X": 0}, covariates=z, substeps=4, paths=paths
    )
    path = frame if paths is None else frame.loc[paths - 1]
    t = np.append(0, h.cumsum())
    assert path["X"].to_numpy() == pytest.approx(t**2 / 2 - np.append(0, np.cumsum(h**2)) / 8)
    assert path["Y"].to_numpy() == pytest.approx(1 + 2 * np.append(0, np.cumsum(h * z[:-1])))
    assert list(path["Z"]) == list(z)


def test_a_non_square_scale_with_both_kinds_of_noise(numpy_backend):
    model = SDE("dX = dW + eta dJ; dY = 2 dW - dW2", noise="vg")
    assert model.param_names == ["eta", "J.eta"]
    ends = model.simulate({"eta": 3, "J.eta": 2}, 1, 1, seed=0, x0=0, paths=10**5, substeps=3)
    X, Y = ends.iloc[1::2].to_numpy().T
    for sample, expected in [(X**2, 10), (X * Y, 2), (Y**2, 5), (X**4, 300 + 81 * 1.5), (Y**4, 75)]:
        assert within_error(sample, expected)


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (CIR, 0.05),
        ("dX = k*m*X dt + s*X dW", 1),
        ("dX = k*m dt + s dW", 0),
        ("dX = -k*m*X dt + s dW", 0),
    ],
)
def test_the_default_start(numpy_backend, text, start):
    assert SDE(text).simulate(ROUGH, 1, 1e-6, seed=0)["X"].iloc[0] == pytest.approx(start)


@pytest.mark.parametrize("paths", [None, 50])
def test_a_step_out_of_the_domain_is_not_taken(paths):
    with pytest.warns(DomainWarning) as caught:
        frame = SDE(CIR).simulate(ROUGH, 2000, 0.01, seed=0, paths=paths)
    x = frame["X"].to_numpy().reshape(-1, 2001)
    assert (x >= 0).all()
    assert str(caught[0].message).startswith(f"{(np.diff(x) == 0).sum():,} of {x[:, 1:].size:,}")


def test_truncation_needs_no_rule(numpy_backend):
    x = SDE(CIR.replace("sqrt(X)", "sqrt(max(X, 0))")).simulate(ROUGH, 2000, 0.01, seed=0)["X"]
    assert np.isfinite(x).all()
    assert x.min() < 0


@pytest.mark.parametrize("paths", [None, 50])
@pytest.mark.parametrize("text", ["dX = X^3 dt + dW", "dX = (X^3 - X^2) dt + sqrt(1 + X^2) dW"])
def test_an_explosion_is_an_error(numpy_backend, text, paths):
    with pytest.raises(SimulationError, match="explodes or becomes undefined at t = "):
        SDE(text).simulate({}, 100, 0.1, seed=0, x0=10, paths=paths)


@pytest.mark.parametrize(
    ("text", "options", "error", "message"),
    [
        (CIR, {"x0": -1}, ParameterError, "no value at the start, X = -1"),
        (CIR, {"x0": [1, 2]}, ParameterError, "x0 has 2 values"),
        (CIR, {"substeps": 0}, ParameterError, "substeps"),
        (CIR, {"paths": 2.5}, ParameterError, "paths"),
        (CIR, {"covariates": [1] * 6}, ParameterError, "no covariates"),
        (CIR, {"dt": [1, 2]}, DataError, "2 values for 5 steps"),
        (CIR.replace("dW", "dJ"), {}, ParameterError, "noise='vg'"),
    ],
)
def test_bad_requests(text, options, error, message):
    with pytest.raises(error, match=message):
        SDE(text).simulate(ROUGH, **{"n": 5, "dt": 0.01} | options)
