"""Heston's model from the S&P 500's prices alone, and a population that is seen through counts."""

import numpy as np
from arch.data import sp500, vix

import symsde

heston = symsde.SDE(
    """
    d log(S) = (mu - V/2) dt + sqrt(V) dW1
    dV = k*(m - V) dt + s*sqrt(V) dW2
    dW1*dW2 = rho dt
    """,
    hidden=["V"],
)
fit = heston.fit(sp500.load()["Close"]["2014":])
print(fit.summary())

# The fit never saw option prices, and yet its volatility follows theirs.
volatility = np.sqrt(fit.filter()["V", "mean"])
agreement = volatility.corr(vix.load()["vix"])
print(f"The filtered volatility has a correlation of {agreement:.2f} with the VIX.")

logistic = symsde.SDE("dN = r*N*(1 - N/K) dt + s*N dW; count ~ poisson(N)")
years = logistic.simulate({"r": 0.5, "K": 40, "s": 0.3}, 100, 1, seed=1, substeps=100)
population = logistic.fit(years["count"])
print(population.forecast(5).summary_frame())
