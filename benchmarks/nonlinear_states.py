"""Studies of hidden states that are not linear: the search, the bias and the coverage."""

import warnings
from collections import Counter

import numpy as np
import pandas as pd

import symsde
from symsde.optimize import local_maximum

SEED = 2024
HESTON = symsde.SDE(
    "d log(S) = (mu - V/2) dt + sqrt(V) dW1; dV = k*(m - V) dt + s*sqrt(V) dW2; dW1*dW2 = rho dt",
    hidden=["V"],
)
# The predators' unit is free, so their rate of predation is 1.
PREY = symsde.SDE("""
    dX = X*(a - Y) dt + s1*X dW1
    dY = Y*(c*X - d) dt + s2*Y dW2
    X(0) = x0; Y(0) = y0
    prey ~ lognormal(log(X), e)
""")
EPIDEMIC = symsde.SDE("""
    infections = b*S*I/10000
    dS = -infections dt - sqrt(infections) dW1
    dI = (infections - g*I) dt + sqrt(infections) dW1 - sqrt(g*I) dW2
    I(0) = i0; S(0) = 10000 - I(0)
    cases ~ poisson(r*I)
""")
KNOWN = symsde.SDE(EPIDEMIC.text.replace("r*I", "0.3*I"))
#: The model, the truth, the steps and their length, the paths, and Euler's substeps.
DESIGNS = {
    "heston": (
        HESTON,
        {"mu": 0.05, "k": 4, "m": 0.04, "s": 0.4, "rho": -0.7},
        5000,
        1 / 252,
        200,
        200,
    ),
    "prey": (
        PREY,
        {"a": 1, "s1": 0.1, "c": 0.02, "d": 0.8, "s2": 0.1, "x0": 70, "y0": 0.6, "e": 0.1},
        300,
        0.25,
        100,
        2000,
    ),
    "epidemic": (EPIDEMIC, {"b": 0.5, "g": 0.2, "i0": 30, "r": 0.3}, 50, 1, 100, 1000),
    "epidemic, r known": (KNOWN, {"b": 0.5, "g": 0.2, "i0": 30}, 50, 1, 100, 1000),
}


def run(*names: str) -> None:
    for name in names or DESIGNS:
        model, truth, n, dt, paths, substeps = DESIGNS[name]
        truth, errors, sizes, reached, kinds = (
            pd.Series(truth)[model.param_names],
            [],
            [],
            0,
            Counter(),
        )
        for path in range(paths):
            with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
                rng = np.random.default_rng([SEED, path])
                fit = model.fit(
                    model.simulate(truth, n, dt, seed=rng, substeps=substeps)[model.variables]
                )
                found = local_maximum(fit._fitted.likelihood(), truth.to_numpy(float))
            reached += fit.llf > found.at.value - 0.01
            errors.append(fit.params - truth)
            sizes.append(fit.bse)
            kinds.update(type(each).__name__ for each in fit.warnings)
        errors, sizes = pd.DataFrame(errors).to_numpy(), pd.DataFrame(sizes).to_numpy()
        table = {
            "bias/se": errors.mean(axis=0) / np.nanmean(sizes, axis=0),
            "sd/se": errors.std(axis=0) / np.nanmean(sizes, axis=0),
            "coverage": (np.abs(errors) < 1.96 * sizes).mean(axis=0),
        }
        print(f"\n{name}: {reached} of {paths} reach the maximum found from the truth")
        print(f"Warnings: {dict(kinds) or 'none'}")
        print(pd.DataFrame(table, truth.index).T.round(3), flush=True)
