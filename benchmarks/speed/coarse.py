"""CIR at k*dt = 0.5, beside pymle's Kessler and exact densities: time, and bias."""

import warnings
from functools import partial

import numpy as np
import pandas as pd
from cir import CIR, DT, TRUTH, exact_paths
from peers import pymle_fit
from pymle.core.TransitionDensity import ExactDensity, KesslerDensity
from pymle.models import CIR as PymleCIR
from timing import race, report

#: Both sides take more steps on some paths than on others, so the time is a mean too.
PATHS, TIMED = 16, 8


def ours(order):
    def fit(x):
        with warnings.catch_warnings(action="ignore"):
            return CIR.fit(x, DT, order=order).params.to_numpy()

    return fit


def theirs(density):
    """From a start further off, its exact fit stalls."""
    bounds, start = [(0.5, 4), (0.5, 2), (0.2, 1)], [1.5, 0.8, 0.4]
    return lambda x: pymle_fit(density(PymleCIR()), x, DT, bounds, start)


def run() -> None:
    paths = exact_paths(20_000, PATHS, np.random.default_rng(0))
    fits = {f"order={order}": ours(order) for order in (1, 2, 3, 4, "exact-moments")}
    fits |= {"pymle Kessler": theirs(KesslerDensity), "pymle exact": theirs(ExactDensity)}
    errors = {
        name: np.array([*map(fit, paths)]) / [*TRUTH.values()] - 1 for name, fit in fits.items()
    }
    assert np.abs(errors["order=exact-moments"] - errors["pymle exact"]).mean() < 0.01
    for own, peer in [
        *((f"order={order}", "pymle Kessler") for order in (2, 3, 4, "exact-moments")),
        ("order=exact-moments", "pymle exact"),
    ]:
        times = [race(partial(fits[own], x), partial(fits[peer], x), 2, 10) for x in paths[:TIMED]]
        report(f"CIR fit with errors, {own}, n = 20,000", *np.mean(times, axis=0), peer)
    bias = pd.DataFrame({name: 100 * e.mean(axis=0) for name, e in errors.items()}, [*TRUTH]).T
    mcse = errors["pymle exact"].std(axis=0).max() / np.sqrt(PATHS)
    print(f"  Bias in % over {PATHS} paths, within {100 * mcse:.1f}:")
    print("  " + bias.round(1).to_string().replace("\n", "\n  "))
