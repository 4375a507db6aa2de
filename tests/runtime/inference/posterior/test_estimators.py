"""The hybrid and Bayes estimators."""

import os
import signal
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import symsde
from symsde import SDE, ParameterError

SINE = "dX = -(X - 1) dt + (t1 + t2*(1 + sin(t3*X))) dW"
BOX = {"t1": (0.01, 20), "t2": (0, 20), "t3": (0, 20)}
MODEL = SDE(SINE, bounds=BOX)
TRUTH = {"t1": 1, "t2": 4, "t3": 8}
WALK = "dX = mu dt + s dW"


def sine_path(seed):
    return MODEL.simulate(TRUTH, 10_000, 1e-4, seed=seed, x0=1, substeps=10)["X"]


@pytest.fixture(scope="module")
def path():
    return sine_path(1)


@pytest.fixture(scope="module")
def walk():
    return np.append(0, np.random.default_rng(0).normal(0.3, 2, 30).cumsum())


@pytest.mark.filterwarnings("ignore::symsde.ConvergenceWarning")  # Two steps now and then miss.
def test_the_published_rows_for_q_02():
    paths = 30
    fits = [MODEL.fit(sine_path(seed), method="hybrid", q=0.2, seed=seed) for seed in range(paths)]
    for found, mean, sd in [
        ([fit.initial for fit in fits], [1.064, 4.488, 7.998], [0.021, 0.250, 0.026]),
        ([fit.params for fit in fits], [1.008, 4.058, 7.999], [0.012, 0.157, 0.024]),
    ]:
        assert (np.abs(np.mean(found, axis=0) - mean) < 4 * np.array(sd) / np.sqrt(paths)).all()


def test_the_initial_estimate_is_the_tempered_posterior_mean(walk):
    grid = np.linspace(0.5, 6, 20_001)
    H = stats.norm.logpdf(np.diff(walk)[:, None], 0, grid).sum(axis=0)
    weights = np.exp(H / 30 ** (1 - 2 * 0.3))
    model = SDE(WALK, bounds={"s": (0.5, 6)})
    options = {"method": "hybrid", "q": 0.3, "draws": 10_000, "mpcn_k": 0.7, "mpcn_nu": 3}
    means = [model.fit(walk, 1, seed=seed, **options).initial["s"] for seed in range(12)]
    assert abs(np.mean(means) - weights @ grid / weights.sum()) < 4 * stats.sem(means)


@pytest.mark.parametrize(("q", "count"), [(0.5, 1), (0.26, 1), (0.25, 2), (0.125, 3), (0.05, 4)])
def test_newton_steps_from_a_start(walk, q, count):
    squares, expected = np.mean(np.diff(walk) ** 2), [1.5]
    for _ in range(count):
        s = expected[-1]
        expected.append(s - (squares / s**3 - 1 / s) / (1 / s**2 - 3 * squares / s**4))
    fit = SDE(WALK).fit(walk, 1, method="hybrid", q=q, start={"s": 1.5})
    assert fit.steps["s"].to_numpy() == pytest.approx(expected)
    assert fit.params.to_numpy() == pytest.approx([np.diff(walk).mean(), expected[-1]])
    assert fit.bse["s"] == pytest.approx(expected[-1] / np.sqrt(60))  # From Gamma.


def test_the_best_q_is_kept(path):
    fit = MODEL.fit(path, method="hybrid", q=[0.05, 0.2, 0.1], draws=20_000)
    assert (fit.q, len(fit.steps), fit.converged) == (0.2, 3, True)
    assert fit.params.to_numpy() == pytest.approx(fit.steps.iloc[-1].to_numpy())


def test_steps_that_leave_the_box_are_shown_but_not_returned(path):
    with pytest.warns(symsde.SymsdeWarning) as caught:
        fit = MODEL.fit(path, method="hybrid", q=0.05, draws=5000)
    assert {symsde.BoundaryWarning, symsde.ConvergenceWarning} <= {w.category for w in caught}
    assert fit.steps.iloc[-1].max() > 20 >= fit.params.max()
    assert not fit.converged


def test_a_vector_response_with_a_covariate_and_unknown_drift(numpy_backend):
    scale = "dY1 = {}exp(a + b*Z) dW1; dY2 = c dW1 + exp(a) dW2"
    truth, z = {"a": -1, "b": 0.5, "c": 0.3}, np.sin(np.arange(1001) / 30)
    data = SDE(scale.format("3*cos(Y2) dt + "), covariates=["Z"]).simulate(
        truth, 1000, 0.001, seed=0, x0=0, covariates=z
    )
    model = SDE(scale.format(""), covariates=["Z"], bounds=dict.fromkeys(truth, (-3, 3)))
    fit = model.fit(data, method="hybrid", q=0.25, draws=5000)
    assert ((fit.params - pd.Series(truth)).abs() < 4 * fit.bse).all()


@pytest.mark.parametrize("start", [None, {"t1": 15, "t2": 0.1, "t3": 19}])
def test_the_posterior_has_the_asymptotic_spread(path, start):
    fit, maximum = MODEL.fit(path, method="bayes", start=start), MODEL.fit(path, cov="model")
    assert (fit.bse / maximum.bse).to_numpy() == pytest.approx(1, abs=0.15)
    assert ((fit.params - maximum.params).abs() < 0.2 * maximum.bse).all()
    assert fit.params.to_numpy() == pytest.approx(fit.draws.mean().to_numpy())
    assert fit.conf_int(0.1)["upper"].to_numpy() == pytest.approx(
        fit.draws.quantile(0.95).to_numpy()
    )
    assert (fit.draws.shape, fit.converged) == ((16_000, 3), True)


@pytest.mark.parametrize("sampler", ["adaptive", "mpcn"])
@pytest.mark.parametrize("joint", [False, True])
def test_a_small_sample_posterior_matches_quadrature(walk, sampler, joint):
    mu, s = np.meshgrid(np.linspace(-3, 3, 601), np.linspace(0.6, 6, 541))
    log_density = stats.norm.logpdf(np.diff(walk)[:, None, None], mu, s).sum(axis=0)
    weights = np.exp(log_density - 2 * (mu + 1) ** 2 - s)
    weights /= weights.sum()
    prior = {"mu": stats.norm(-1, 0.5), "s": stats.expon()}
    if joint:
        prior = lambda p: -2 * (p["mu"] + 1) ** 2 - p["s"] if p["s"] > 0 else -np.inf  # noqa: E731
    fit = SDE(WALK).fit(walk, 1, method="bayes", prior=prior, sampler=sampler, draws=20_000)
    for name, grid in (("mu", mu), ("s", s)):
        mean = np.sum(weights * grid)
        sd = np.sqrt(np.sum(weights * (grid - mean) ** 2))
        assert abs(fit.params[name] - mean) < 4 * sd / np.sqrt(fit.ess[name])
        assert abs(fit.bse[name] - sd) < 4 * sd / np.sqrt(fit.ess[name])


def test_two_peaks_get_their_true_weights():
    t = np.arange(2001) * 0.01
    changes = 0.01 * (np.sin(3 * t) + 0.99 * np.sin(7 * t))[:-1]
    grid = np.linspace(1, 10, 9001)
    H = -0.5 * np.sum((changes - 0.01 * np.sin(grid[:, None] * t[:-1])) ** 2, axis=1) / 0.001
    weights = np.exp(H - H.max())
    model = SDE("dX = sin(w*t) dt + sqrt(0.1) dW", bounds={"w": (1, 10)})
    with pytest.warns(symsde.PeakWarning):
        fit = model.fit(np.append(0, changes.cumsum()), 0.01, method="bayes")
    share = weights[grid < 5].sum() / weights.sum()
    assert 0.1 < share < 0.9
    assert abs((fit.draws["w"] < 5).mean() - share) < 4 * 0.5 / np.sqrt(fit.ess["w"])


@pytest.mark.parametrize(
    ("text", "truth", "ends", "prior"),
    [
        ("dX = -a^2*X dt + dW", 1.5, (-4, 4), stats.norm(-1, 1.5)),
        ("dX = 4*sin(17*t + a) dt + dW", 3.3, (-np.pi, np.pi), None),
    ],
    ids=["sign", "phase"],
)
@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_copies_of_a_peak_get_their_true_weights(numpy_backend, text, truth, ends, prior):
    model = SDE(text, bounds={"a": ends})
    data = model.simulate({"a": truth}, 600, 0.02, seed=1, x0=0)
    grid = np.linspace(*ends, 2000)
    H = np.array([model.loglike({"a": a}, data) for a in grid]) + (
        prior.logpdf(grid) if prior else 0
    )
    share = np.exp(H - H.max())[grid < 0].sum() / np.exp(H - H.max()).sum()
    with pytest.warns(symsde.PeakWarning, match="more than one mode"):
        fit = model.fit(data, method="bayes", prior=prior and {"a": prior})
    assert 0.1 < share < 0.9
    assert abs((fit.draws["a"] < 0).mean() - share) < 4 * 0.5 / np.sqrt(fit.ess["a"])


@pytest.mark.parametrize("sampler", ["adaptive", "mpcn"])
def test_the_scale_is_reported_positive_under_a_two_sided_prior(walk, sampler):
    model = SDE(WALK, bounds={"mu": (-5, 5)})
    fit = model.fit(walk, 1, method="bayes", prior={"s": stats.norm(1, 3)}, sampler=sampler)
    assert (fit.draws["s"] > 0).all()


def test_a_stuck_chain_is_reported(path):
    with pytest.warns(symsde.ConvergenceWarning, match="effective sample size"):
        fit = MODEL.fit(path, method="bayes", sampler="mpcn", draws=5000)
    assert not fit.converged
    assert fit.acceptance_rate < 0.01


def test_with_levy_noise_the_spread_is_not_offered_as_an_interval():
    model = SDE("dX = s dJ", noise="vg", bounds={"s": (0, 10)})
    data = model.simulate({"s": 1, "eta": 1}, 5000, 0.02, seed=0)
    with pytest.warns(symsde.PosteriorWarning, match="not a valid interval"):
        fit = model.fit(data, method="bayes")
    assert fit.bse["s"] > 4 * fit.draws["s"].std()
    assert "not a valid interval" in " ".join(fit.summary().split())


def test_the_seed_fixes_the_draws(walk):
    model = SDE(WALK, bounds={"mu": (-5, 5), "s": (0, 9)})
    first, again, other = (
        model.fit(walk, 1, method="bayes", seed=s, draws=5000) for s in (1, 1, 2)
    )
    assert first.draws.equals(again.draws)
    assert not first.draws.equals(other.draws)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "bayes"}, "proper prior for: mu, s"),
        ({"method": "bayes", "prior": {"mu": stats.norm()}}, "proper prior for: s"),
        ({"method": "hybrid"}, "proper prior for: s"),
        ({"method": "bayes", "prior": {"mu": (0, 1)}}, "SciPy distribution"),
        ({"method": "bayes", "prior": {"s": stats.uniform(-3, 1)}}, "outside its bounds"),
        ({"method": "bayes", "prior": lambda params: None}, "one log density"),
        ({"method": "bayes", "draws": 100, "burn": 100}, "includes the burn-in"),
        ({"method": "bayes", "mpcn_k": 0.5}, "sampler='mpcn'"),
        ({"method": "hybrid", "q": 0.6}, "q must be"),
        ({"method": "hybrid", "mpcn_k": 1}, "between 0 and 1"),
    ],
)
def test_bad_requests(walk, options, message):
    with pytest.raises(ParameterError, match=message):
        SDE(WALK, bounds={"s": (0, None)}).fit(walk, 1, **options)


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
@pytest.mark.parametrize("method", ["hybrid", "bayes"])
def test_a_long_run_shows_progress_and_stops_on_ctrl_c(path, method):
    code = f"""
import signal, symsde
signal.signal(signal.SIGINT, signal.default_int_handler)
model = symsde.SDE({SINE!r}, bounds={BOX})
try:
    model.fit(model.simulate({TRUTH}, 100_000, 1e-5, x0=1), method={method!r}, draws=4_000_000)
except KeyboardInterrupt:
    print("stopped")
"""
    terminal, end = os.openpty()
    environment = os.environ | {"TERM": "xterm"}
    command = [sys.executable, "-c", code]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=end, env=environment) as process:
        os.close(end)
        shown = b""
        while b"Sampling" not in shown:
            shown += os.read(terminal, 1000)
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60)[0].strip() == b"stopped"
    os.close(terminal)
