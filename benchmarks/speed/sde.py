"""CKLS: a whole fit beside pymle, and simulation beside Numba."""

import numba
import numpy as np
from ckls import DT, MODEL, TRUTH, path
from peers import pymle_fit
from pymle.core.TransitionDensity import EulerDensity
from pymle.models import CKLS
from timing import race, report


@numba.njit
def numba_paths(rng, a, b, s, g, n, paths):
    out = np.empty((paths, n + 1))
    root = np.sqrt(DT)
    for j in range(paths):
        x = out[j, 0] = 1.0
        for i in range(n):
            x = out[j, i + 1] = x + (a + b * x) * DT + s * x**g * root * rng.standard_normal()
    return out


def fit() -> None:
    x = path(100_000)

    def peer():
        bounds = [(0, 5), (-5, 0), (0.01, 2), (0.1, 2)]
        return pymle_fit(EulerDensity(CKLS()), x, DT, bounds, [0.5, -0.5, 0.2, 0.5])

    def ours():
        return MODEL.fit(x, DT)

    assert np.allclose(ours().params, peer(), rtol=1e-2)
    report("CKLS fit with errors, n = 100,000", *race(ours, peer, 8, repeats=10), "pymle")


def simulation() -> None:
    for n, paths in [(1_000_000, 1), (1000, 1000)]:

        def ours(n=n, paths=paths):
            return MODEL.simulate(TRUTH, n, DT, seed=0, x0=1, paths=paths if paths > 1 else None)

        def peer(n=n, paths=paths):
            return numba_paths(np.random.default_rng(0), *TRUTH.values(), n, paths)

        assert np.isclose(ours()["X"].std(), peer().std(), rtol=0.05)
        report(f"CKLS Euler, {paths:,} x {n:,} steps", *race(ours, peer, 15), "Numba")


def run() -> None:
    fit()
    simulation()
