"""Standard errors: their formulas by another route, and their coverage."""

import numpy as np
import pytest
from replication import replicate
from scipy import optimize

from symsde import SDE

CKLS = "dX = k*(m - X) dt + s*X^g dW"
OU_VG = SDE("dX = a1*(a2 - X) dt + g dJ", noise="vg")


@pytest.mark.parametrize("method", ["joint", "stepwise"])
def test_robust_errors_are_the_sandwich_of_the_estimating_equations(method):
    model = SDE(CKLS)
    x = model.simulate({"k": 3, "m": 1, "s": 0.5, "g": 0.7}, 2000, 0.02, seed=0)["X"].to_numpy()

    def scores(theta):
        k, m, s, g = theta
        r, variance = np.diff(x) - 0.02 * k * (m - x[:-1]), 0.02 * s**2 * x[:-1] ** (2 * g)
        excess = (r if method == "joint" else np.diff(x)) ** 2 / variance - 1
        return np.array(
            [r * (m - x[:-1]) / variance, r * k / variance, excess / s, excess * np.log(x[:-1])]
        )

    fit = model.fit(x, 0.02, method=method)
    theta = fit.params.to_numpy()
    slope = optimize.approx_fprime(theta, lambda theta: scores(theta).sum(axis=1), 1e-8)
    influence = np.linalg.solve(slope, scores(theta))
    assert fit.cov_params().to_numpy() == pytest.approx(influence @ influence.T, rel=1e-4, abs=1e-9)


def test_model_errors_for_skewed_levy_noise_and_irregular_steps(numpy_backend):
    rng = np.random.default_rng(0)
    h = rng.uniform(0.01, 0.03, 3000)
    x = np.append(0, np.cumsum(0.5 * h + 2 * (rng.gamma(h) - h)))
    fit = SDE("dX = a dt + c dJ").fit(x, h, cov="model")
    a, c = fit.params
    nu3, nu4 = (np.sum(((np.diff(x) - a * h) / c) ** k) / h.sum() for k in (3, 4))
    cross = c**2 * nu3 / (2 * h.sum())
    expected = [[c**2 / h.sum(), cross], [cross, c**2 * nu4 * np.sum(1 / h) / (4 * 3000**2)]]
    assert fit.cov_params().to_numpy() == pytest.approx(np.array(expected))


def test_model_errors_for_a_levy_system_approach_the_robust_ones():
    model = SDE("dX = -k*X dt + a dJ1 + 0.3 dJ2; dY = -Y dt + b dJ1 + c dJ2", noise="vg")
    truth = {"k": 1, "a": 1, "b": -0.5, "c": 0.7, "J1.eta": 1, "J2.eta": 2}
    path = model.simulate(truth, 400_000, 0.01, seed=0, x0=0)
    ratio = model.fit(path, cov="model").bse / model.fit(path).bse
    # k's robust error has a relative SD of 3% over this span; the others use the same sums.
    assert ratio.to_numpy() == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize(
    ("model", "truth", "n", "dt"),
    [
        (SDE(CKLS), {"k": 1, "m": 1, "s": 0.3, "g": 0.7}, 10_000, 0.02),
        (OU_VG, {"a1": 0.4, "a2": 0.25, "g": 0.25, "eta": 1}, 20_000, 0.05),
    ],
    ids=["dW", "dJ"],
)
def test_intervals_cover(model, truth, n, dt):
    without_law = SDE(model.text)

    def task(rng):
        path = model.simulate(truth, n, dt, seed=rng)
        fits = [without_law.fit(path, cov=cov) for cov in ("robust", "model")]
        return [
            (f.params - [truth[name] for name in f.params.index]).abs() < 1.96 * f.bse for f in fits
        ]

    covered = np.mean(replicate(task, 1000, seed=7), axis=0)
    assert ((covered >= 0.93) & (covered <= 0.97)).all(), covered
