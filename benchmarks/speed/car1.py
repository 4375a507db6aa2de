"""The minimum-ratio estimator."""

import numpy as np
from timing import race, report

import symsde

PAPER = {"a": 0.6, "sigma": 1, "gamma": 2}


def numpy_estimates(y, h):
    phi = np.min(y[1:] / y[:-1])
    a = -np.log(phi) / h
    sigma = np.sqrt(2 * a * np.var(y[1:] - phi * y[:-1]) / (1 - phi**2))
    total = y[-1] - y[0] + a * h * (y.sum() - (y[0] + y[-1]) / 2)
    return a, sigma, (total / (sigma * h * (len(y) - 1))) ** 2


def run() -> None:
    model, h = symsde.CAR1(), 0.01
    y = model.simulate(PAPER, 10_000_000, h, seed=0)["Y"].to_numpy()
    ours, peer = lambda: model.fit(y, h, cov="none", copy=False), lambda: numpy_estimates(y, h)
    assert np.allclose(ours().params, peer(), rtol=1e-9)
    report("CAR1 point estimates, n = 10,000,000", *race(ours, peer, 10), "NumPy")
