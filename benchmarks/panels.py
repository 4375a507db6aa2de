"""One replication of each study of panels: 200 series of 20 rows."""

import numpy as np
import pandas as pd

import symsde

TEXT = "dX = k*(m - X) dt + s dW"
OU, POSITIVE = symsde.SDE(TEXT), symsde.SDE(TEXT, bounds={"k": (0, None)})
NOISY = symsde.SDE(f"{TEXT}; Y ~ normal(X, e)")
TRUTH, SERIES, STEPS, DT = {"k": 1.0, "m": 2.0, "s": 0.5}, 200, 19, 0.25


def panel(model, truth, rng):
    return model.simulate(
        truth, STEPS, DT, paths=SERIES, seed=rng, x0=None if model is NOISY else 1
    )


def pooled(rng):
    return TRUTH, OU.fit(panel(OU, TRUTH, rng))


def scales_differ(rng):
    """The pooled s is the root mean square of the series' own."""
    spread = 0.3
    fit = OU.fit(panel(OU, TRUTH | {"sd(s)": spread}, rng))
    return TRUTH | {"s": TRUTH["s"] * np.exp(spread**2)}, fit


def random_level(rng):
    truth = TRUTH | {"sd(m)": 0.7}
    return truth, OU.fit(panel(OU, truth, rng), random="m")


def random_rate(rng):
    truth = TRUTH | {"sd(k)": 0.4}
    return truth, POSITIVE.fit(panel(POSITIVE, truth, rng), random="k")


def noisy_level(rng):
    truth = TRUTH | {"e": 0.2, "sd(m)": 0.7}
    return truth, NOISY.fit(panel(NOISY, truth, rng), random="m")


def judged(design):
    """For each parameter: its error, its standard error, and whether the interval held."""

    def task(rng):
        truth, fit = design(rng)
        return _rows(pd.Series(truth), fit.params, fit.conf_int())

    return task


def own_levels(rng):
    """The same for the fit with each=, and for its correction."""
    fit = OU.fit(panel(OU, TRUTH | {"sd(m)": 0.7}, rng), each="m")
    truth, table = pd.Series(TRUTH).drop("m"), fit.correct_bias(200, seed=rng)
    found = {"fit": (fit.params, fit.conf_int()), "corrected": (table["corrected"], table)}
    return pd.concat({name: _rows(truth, *own) for name, own in found.items()})


def _rows(truth, values, ends):
    ends = ends.loc[truth.index]
    covered = (ends["lower"] <= truth) & (truth <= ends["upper"])
    errors = (ends["upper"] - ends["lower"]) / (2 * 1.959964)
    return pd.DataFrame({"bias": values[truth.index] - truth, "se": errors, "coverage": covered})


TASKS = {
    "Pooled": judged(pooled),
    "Pooled, with scales that differ": judged(scales_differ),
    "A random level": judged(random_level),
    "A random rate": judged(random_rate),
    "A random level, seen with noise": judged(noisy_level),
    "A level for each series": own_levels,
}
