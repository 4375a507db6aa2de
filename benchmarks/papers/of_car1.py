"""Brockwell, Davis and Yang: both tables, and the histogram of the recovered driver."""

from tables import SEED, cells, figure, moments, table

import symsde

TRUTH = {"a": 0.6, "sigma": 1, "gamma": 2}
PUBLISHED = {
    1: [(0.59269, 0.99796, 1.99598), (0.00381, 0.01587, 0.05416)],
    0.1: [(0.59999, 1.00011, 2.00529), (0, 0.01281, 0.03226)],
    0.01: [(0.6, 0.9999, 2.00547), (0, 0.01175, 0.02762)],
}


def section(share, prices):
    model, reps, rows = symsde.CAR1(), round(1000 * share), []
    for h, theirs in PUBLISHED.items():
        found = symsde.study(model, TRUTH, round(5000 / h), h, reps, SEED, fit={"cov": "none"})
        rows += [[h, "published", *cells(*theirs, 5)], ["", "symsde", *moments(found.estimates, 5)]]
        if h == 1:
            histograms = figure(found.plot(), "car1", "Estimates at h = 1, with the Weibull limit")
    fit = model.fit(model.simulate(TRUTH, 500_000, 0.01, seed=SEED))
    return f"""\
## The non-negative OU estimator

Brockwell, Davis and Yang, "Estimation for non-negative Lévy-driven Ornstein-Uhlenbeck processes".
The truth is (0.6, 1, 2), over 5,000 units of time. Cells are the mean (SD), over 100 paths in the
paper and {reps:,} here.

{table(["h", "", *TRUTH], rows)}

{histograms}

One path at h = 0.01. The last panel is the paper's histogram of the recovered driver.

{figure(fit.plot(), "car1-path", "One path, its residuals and its recovered driver")}

Corrections:

- `gamma` is the square of the mean increment, not the mean.
- The printed σ² = 2a·var Y does not give the published SDs. The variance of the innovations does.
- As h → 0, c tends to exp(E log Y), which is 2.1926 here, not to exp(E 1/Y), which is 1.634.
- The paper's paths are Euler's. Exact ones do not give its mean of `a` at h = 0.1, or that of
  `gamma` at h = 1."""
