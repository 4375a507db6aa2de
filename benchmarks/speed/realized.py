"""The one-factor fit to realized variance, which is an ARMA(1, 1) fit."""

import warnings

import numpy as np
from statsmodels.tsa.arima.model import ARIMA
from timing import race, report

import symsde


def run() -> None:
    model, truth = (
        symsde.RealizedBNS(),
        {"zeta": 0.03, "lambda": 13, "eta": 3e-3, "noise_var": 2e-8},
    )
    rv = model.simulate(truth, 5000, 1 / 250, seed=0)["RV"].to_numpy()[1:]

    def peer():
        with warnings.catch_warnings(action="ignore"):
            return ARIMA(1e4 * rv, order=(1, 0, 1)).fit()  # Unscaled, it stops short.

    def ours():
        return model.fit(rv, 1 / 250)

    assert np.isclose(ours().llf, peer().llf + len(rv) * np.log(1e4), rtol=0, atol=0.01)
    report("RealizedBNS fit with errors, n = 5,000", *race(ours, peer, 10), "statsmodels")
