"""The example of Kamatani, Nogita and Uchida, which several benchmarks and studies share."""

import numpy as np

import symsde

SINE = "dX = (t1 + t2*(1 + sin(t3*X))) dW"
BOX = {"t1": (0.01, 20), "t2": (0, 20), "t3": (0, 20)}
TRUTH = {"t1": 1.0, "t2": 4.0, "t3": 8.0}
_WITH_DRIFT = symsde.SDE("dX = -(X - 1) dt + (t1 + t2*(1 + sin(t3*X))) dW")


def sine_path(n, seed):
    return _WITH_DRIFT.simulate(TRUTH, n, 1 / n, seed=seed, x0=1, substeps=10)["X"]


def numpy_contrast(x, h, t1, t2, t3):
    variance = h * (t1 + t2 * (1 + np.sin(t3 * x[:-1]))) ** 2
    return -0.5 * np.sum(np.log(2 * np.pi * variance) + np.diff(x) ** 2 / variance)
