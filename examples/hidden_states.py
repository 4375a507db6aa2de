"""Measurement noise, a hidden velocity, and CARMA, on simulated data at uneven times."""

import numpy as np

import symsde

steps = np.random.default_rng(1).exponential(0.2, 1500)
swing = symsde.SDE("""
    dX = V dt
    dV = -(w^2*X + g*V) dt + s dW
    Y ~ normal(X, e)
""")
path = swing.simulate({"w": 2, "g": 0.4, "s": 1, "e": 0.2}, len(steps), steps, seed=1)

# Only Y is passed. The velocity is never seen, and the position only with error.
fit = swing.fit(path["Y"])
print(fit.summary())

velocity = fit.smooth()["V"]
inside = path["V"].between(velocity["lower"], velocity["upper"]).mean()
print(f"The 95% band holds the true velocity in {inside:.0%} of the rows.")

# With known error bars and no equation in mind, let the data choose an order.
curve = path[["Y"]].assign(error=0.2)
print(symsde.CARMA(2, 1, errors="error").compare_orders(curve))
