"""Typed equations: the contrast, a whole fit, simulation, and the first use of a model."""

import contextlib
import io
import warnings

import numba
import numpy as np
from pymle.core.TransitionDensity import EulerDensity
from pymle.fit.AnalyticalMLE import AnalyticalMLE
from pymle.models import CKLS as PymleCKLS
from sine import BOX, SINE, numpy_contrast, sine_path
from timing import cold, race, report

import symsde

CKLS = "dX = (a + b*X) dt + s*X^g dW"
TRUTH = {"a": 1.0, "b": -1.0, "s": 0.3, "g": 0.7}
DT = 0.01


@numba.njit
def numba_paths(rng, a, b, s, g, n, paths):
    out = np.empty((paths, n + 1))
    root = np.sqrt(DT)
    for j in range(paths):
        x = out[j, 0] = 1.0
        for i in range(n):
            x = out[j, i + 1] = x + (a + b * x) * DT + s * x**g * root * rng.standard_normal()
    return out


def contrast() -> None:
    model, params = symsde.SDE(SINE, bounds=BOX), {"t1": 1, "t2": 4, "t3": 8}
    y, h = sine_path(100_000, seed=0).to_numpy(), 1e-5
    ours, peer = lambda: model.loglike(params, y, h), lambda: numpy_contrast(y, h, 1, 4, 8)
    assert np.isclose(ours(), peer(), rtol=1e-12)
    report("Sine loglike, n = 100,000", *race(ours, peer, 200), "NumPy")


def fit() -> None:
    model = symsde.SDE(CKLS)
    x = model.simulate(TRUTH, 100_000, DT, seed=0, x0=1)["X"].to_numpy()

    def peer():
        density = EulerDensity(PymleCKLS())
        bounds = [(0, 5), (-5, 0), (0.01, 2), (0.1, 2)]
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            estimator = AnalyticalMLE(x, bounds, DT, density=density)
            return estimator.estimate_params(np.array([0.5, -0.5, 0.2, 0.5]))

    assert np.allclose(model.fit(x, DT).params, peer().params, rtol=1e-2)
    report("CKLS fit with errors, n = 100,000", *race(lambda: model.fit(x, DT), peer, 5), "pymle")


def simulation() -> None:
    model = symsde.SDE(CKLS)
    for n, paths in [(1_000_000, 1), (1000, 1000)]:

        def ours(n=n, paths=paths):
            return model.simulate(TRUTH, n, DT, seed=0, x0=1, paths=paths if paths > 1 else None)

        def peer(n=n, paths=paths):
            return numba_paths(np.random.default_rng(0), *TRUTH.values(), n, paths)

        assert np.isclose(ours()["X"].std(), peer().std(), rtol=0.05)
        report(f"CKLS Euler, {paths:,} x {n:,} steps", *race(ours, peer, 15), "Numba")


def first_use() -> None:
    scalar = f"m = symsde.SDE({CKLS!r}); m.fit(m.simulate({TRUTH}, 500, 0.01, seed=0, x0=1))"
    report("New scalar model: simulate and fit, from cold", cold("", scalar))
    rows = range(1, 6)
    text = "; ".join(
        f"dX{i} = (b{i} + {' + '.join(f'a{i}{j}*X{j}' for j in rows)}) dt + "
        + " + ".join(f"c{i}{j}*sqrt(1 + X{j}^2) dW{j}" for j in rows)
        for i in rows
    )
    setup = f"import numpy as np; m = symsde.SDE({text!r}); x = np.arange(9.0)"
    call = "m.loglike(dict.fromkeys(m.param_names, 1), dict.fromkeys(m.variables, x), 1)"
    report("Full 5-dimensional model, 55 parameters, from cold", cold(setup, call))


def run() -> None:
    contrast()
    fit()
    simulation()
    first_use()
