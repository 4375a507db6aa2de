"""Hubalek and Posedel: the table of asymptotic deviations, and the histograms."""

import numpy as np
from tables import SEED, figure, table

import symsde

TRUTH = {"nu": 2.56, "alpha": 64, "lambda": 256, "mu": 1.2, "beta": -0.5, "rho": -0.1}
PUBLISHED = ["4.86", "125", "650", "7.36", "253", "0.526"]


def section(share, prices):
    model, n, reps = symsde.BNS("gamma"), 8000, round(10_000 * share)
    found = symsde.study(model, TRUTH, n, 1 / 250, reps, SEED, fit={"cov": "model"})
    rows = found.table()
    theory = np.sqrt(np.diag(model.asymptotic_cov(TRUTH, 1 / 250)))
    comparison = table(
        ["", *TRUTH],
        [
            ["Truth", *TRUTH.values()],
            ["Mean of the estimates", *(f"{v:.4g}" for v in rows["mean"])],
            ["SD times √n: published", *PUBLISHED],
            ["symsde's formula", *(f"{v:.4g}" for v in theory)],
            ["over the paths", *(f"{v:.4g}" for v in rows["sd"] * np.sqrt(n))],
            ["Coverage of 95% intervals", *(f"{v:.3f}" for v in rows["coverage"])],
        ],
    )
    return f"""\
## The explicit BNS estimator

Hubalek and Posedel, "Asymptotic analysis and explicit estimation of a class of stochastic
volatility models with jumps using the martingale estimating function approach". There are
{reps:,} paths of 8,000 days, with dt = 1/250.

{comparison}

{figure(found.plot(), "bns", "Histograms of the six estimates against their normal limits")}

Corrections: some printed coefficients of the covariance hold only for a step of 1, and the sums for
the cumulants cancel at small λ·dt. symsde derives both afresh."""
