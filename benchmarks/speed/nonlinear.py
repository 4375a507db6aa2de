"""Nonlinear hidden states, beside filters in NumPy."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import optimize
from timing import best, cold, race, report

import symsde

TEXT = "dX = k*(m - X) dt + s dW; R ~ normal(0, exp(X/2))"
VOLATILITY, TRUTH = symsde.SDE(TEXT), {"k": 0.0262, "m": -0.919, "s": 0.174}
HESTON = symsde.SDE(
    "d log(S) = (mu - V/2) dt + sqrt(V) dW1; dV = k*(m - V) dt + s*sqrt(V) dW2; dW1*dW2 = rho dt",
    hidden=["V"],
)
HESTON_TRUTH = {"mu": 0.05, "k": 4, "m": 0.04, "s": 0.4, "rho": -0.7}
POUND = Path(__file__).parents[3] / "shared/data/field/pound_dollar.csv"
NODES, PARTICLES = 200, 10_000


def returns() -> np.ndarray:
    if not POUND.exists():
        print("The pound/dollar returns are simulated.", file=sys.stderr)
        return VOLATILITY.simulate(TRUTH, 944, 1, seed=1)["R"].to_numpy()
    values = pd.read_csv(POUND)["return"].to_numpy()
    return values - values.mean()


def grid_in_numpy(x: np.ndarray, y: np.ndarray) -> float:
    """Minus the log-likelihood at (log k, m, log s), on nodes over 14 stationary SDs."""
    k, m, s = np.exp(x[0]), x[1], np.exp(x[2])
    decay, sd = np.exp(-k), s / np.sqrt(2 * k)
    z = np.linspace(-7, 7, NODES)
    step = np.exp(-((z - decay * z[:, None]) ** 2) / (2 * (1 - decay**2)))
    step /= step.sum(axis=1, keepdims=True)
    states, masses, total = m + sd * z, np.exp(-(z**2) / 2), 0.0
    densities = np.exp(-(states + y[:, None] ** 2 * np.exp(-states)) / 2) / np.sqrt(2 * np.pi)
    masses /= masses.sum()
    for density in densities:
        masses = masses * density
        total += np.log(whole := masses.sum())
        masses = masses @ step / whole
    return -total


def particles_in_numpy(y: np.ndarray) -> float:
    """The same bootstrap filter, with systematic resampling when half the particles are spent."""
    rng, (k, m, s) = np.random.default_rng(0), TRUTH.values()
    decay, sd = np.exp(-k), s / np.sqrt(2 * k)
    x, weights, total = (
        m + sd * rng.standard_normal(PARTICLES),
        np.full(PARTICLES, 1 / PARTICLES),
        0.0,
    )
    for value in y:
        x = m + decay * (x - m) + sd * np.sqrt(1 - decay**2) * rng.standard_normal(PARTICLES)
        weights *= np.exp(-(x + value**2 * np.exp(-x)) / 2)
        total += np.log(whole := weights.sum())
        weights /= whole
        if weights @ weights > 2 / PARTICLES:
            points = (rng.random() + np.arange(PARTICLES)) / PARTICLES
            x = x[np.searchsorted(weights.cumsum()[:-1], points)]
            weights[:] = 1 / PARTICLES
    return total - len(y) * np.log(2 * np.pi) / 2


def run() -> None:
    y = returns()

    def peer():
        """BFGS's inverse Hessian stands for the errors."""
        return -optimize.minimize(
            grid_in_numpy, [np.log(0.1), np.log(y.var()), np.log(0.3)], (y,)
        ).fun

    assert abs(VOLATILITY.fit(y, 1).llf - peer()) < 1e-3
    report(
        "Stochastic volatility, 945 returns",
        *race(lambda: VOLATILITY.fit(y, 1), peer, 3, 3),
        "NumPy grid",
    )

    def ours():
        return VOLATILITY.loglike(TRUTH, y, 1, likelihood="particle", particles=PARTICLES)

    assert abs(ours() - particles_in_numpy(y)) < 1
    report(
        "Its particle filter, 10,000 particles",
        *race(ours, lambda: particles_in_numpy(y), 5, 3),
        "NumPy",
    )
    prices = HESTON.simulate(HESTON_TRUTH, 5000, 1 / 252, seed=1, substeps=50)["S"]
    HESTON.fit(prices)
    report("Heston from 5,000 prices, with its check", best(lambda: HESTON.fit(prices), 2))
    setup = f"model = symsde.SDE({TEXT!r}); y = model.simulate({TRUTH}, 944, 1, seed=1)"
    report("The first fit of a new model on the grid", cold(setup, "model.fit(y)"))
