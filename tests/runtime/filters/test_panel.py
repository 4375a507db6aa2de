"""The filter over many series is the filter of each alone."""

import numpy as np
import pandas as pd
import pytest

from symsde import SDE

pytestmark = pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")

MODELS = {
    "stationary": ("dX = a*(b - X) dt + c dW; Y ~ normal(X, e)", {}),
    "diffuse": ("dX = V dt; dV = (a - b*V) dt + c dW; Y ~ normal(X, e)", {}),
    "seen": ("dY = (V - a*Y) dt + e dW1; dV = -b*V dt + c dW2", {"hidden": ["V"]}),
    "starts": (
        "dX = -a*X dt + c dW; X(0) ~ normal(b*u, 0.3); Y ~ normal(X + u, e*(1 + u^2))",
        {"covariates": ["u"]},
    ),
    "ramp": (
        "dX = (b*u - a*X) dt + c dW; Y ~ normal(X, e)",
        {"covariates": ["u"], "interpolate": "linear"},
    ),
    "curved": ("dX = (b*sin(t) + (t > 1.23) - a*X) dt + c dW; Y ~ normal(X, e)", {}),
    "logs": ("dX = a*(b - X) dt + c dW; Y ~ lognormal(X, e)", {}),
}


@pytest.fixture(scope="module")
def parts():
    rng, found = np.random.default_rng(0), []
    for size in (9, 30, 5, 60, 12):
        times = rng.uniform(0, 3) + np.cumsum(
            rng.choice([0, 0.25, 0.5, 0.7], size, p=[0.1, 0.4, 0.3, 0.2])
        )
        y = np.where(rng.uniform(size=size) < 0.15, np.nan, rng.lognormal(size=size))
        u = np.where(np.arange(size) % 4 == 2, np.nan, rng.normal(size=size))
        found.append(
            pd.DataFrame({"Y": y, "u": u}, times)[~pd.Index(times).duplicated() | (size == 60)]
        )
    return found


@pytest.mark.parametrize("name", MODELS)
def test_each_series_has_the_value_and_the_states_that_it_has_alone(parts, name):
    model = SDE(MODELS[name][0], **MODELS[name][1])
    if name == "seen":
        parts = [part[~part.index.duplicated()] for part in parts]
    own = pd.DataFrame(np.random.default_rng(1).uniform(0.4, 1.5, (5, 4)), columns=list("abce"))
    alone = [model.loglike(own.loc[k], part) for k, part in enumerate(parts)]
    assert model.loglike(own, parts) == pytest.approx(sum(alone), abs=1e-5)
    fit, fits = (
        model.fit(parts, fixed=own.loc[0]),
        [model.fit(part, fixed=own.loc[0]) for part in parts],
    )
    assert (fit.llf, fit.nobs) == (
        pytest.approx(sum(f.llf for f in fits), abs=1e-5),
        sum(f.nobs for f in fits),
    )
    for found in (
        lambda f: f.smooth(),
        lambda f: f.filter(),
        lambda f: f.std_resid,
        lambda f: f.smooth(at=[3.83] if name != "ramp" else None),
    ):
        expected = pd.concat(dict(enumerate(map(found, fits))))
        assert found(fit).index.equals(expected.index)
        assert found(fit).to_numpy() == pytest.approx(expected.to_numpy(), abs=1e-5, nan_ok=True)


@pytest.mark.parametrize("name", MODELS)
def test_each_series_has_its_own_derivatives(parts, name):
    model = SDE(MODELS[name][0], **MODELS[name][1])
    fit = model.fit(
        [part[~part.index.duplicated()] for part in parts], fixed=dict.fromkeys("abce", 0.8)
    )
    likelihood = fit._fitted.likelihood()
    likelihood = likelihood.within(
        type(likelihood.space)(list("abce"), np.zeros(4), np.full(4, 9.0))
    )
    thetas = np.random.default_rng(1).uniform(0.4, 1.5, (5, 4))
    terms, (scores, edges) = likelihood.by_series(thetas), likelihood.own_scores(thetas)
    assert pytest.approx(terms.scores) == np.add.reduceat(scores, edges[:-1], axis=1).T
    for i, move in enumerate(1e-6 * np.eye(4)):
        change = likelihood.series_values(thetas + move) - likelihood.series_values(thetas - move)
        assert change / 2e-6 == pytest.approx(terms.scores[:, i], rel=1e-5, abs=1e-6)
    shared = likelihood.by_series(np.tile(thetas[0], (5, 1)))
    assert shared.informations.sum(axis=0) == pytest.approx(
        likelihood.evaluate(thetas[0]).information
    )


def test_redrawn_series_have_the_law_of_the_model():
    model, params = SDE(MODELS["stationary"][0]), {"a": 0.7, "b": 2, "c": 1, "e": 0.5}
    blank = [np.array([0.0, 1, np.nan, 0])] * 4000
    likelihood = model.fit(blank, 0.5, fixed=params)._fitted.likelihood()
    drawn = likelihood.redrawn(np.tile([*params.values()], (4000, 1)), np.random.default_rng(0))
    y, t = drawn.model.rows.y.reshape(4000, 4), np.array([0, 0.5, 1.5])
    assert np.isnan(y[:, 2]).all()
    assert y[:, [0, 1, 3]].mean(axis=0) == pytest.approx(2, abs=0.055)
    expected = np.exp(-0.7 * abs(t[:, None] - t)) / 1.4 + 0.25 * np.eye(3)
    assert np.cov(y[:, [0, 1, 3]].T) == pytest.approx(expected, abs=0.075)


def test_the_digits_do_not_depend_on_the_threads(monkeypatch):
    model = SDE(MODELS["stationary"][0])
    panel, found = (
        model.simulate({"a": 0.7, "b": 2, "c": 1, "e": 0.5}, 9, 0.5, paths=3000, seed=1),
        [],
    )
    for threads in "13":
        monkeypatch.setenv("SYMSDE_THREADS", threads)
        found.append(model.fit(panel).summary().to_frame())
    assert found[0].equals(found[1])
