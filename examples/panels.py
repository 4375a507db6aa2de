"""A drug given to 24 simulated patients, who differ in how fast they absorb it and in volume."""

import numpy as np

import symsde

model = symsde.SDE(
    """
    dG = -ka*G dt
    dC = (ka*G/V - ke*C) dt
    conc ~ normal(C, e)
    G(0) = dose
    C(0) = 0
    """,
    covariates=["dose"],
    bounds={"ka": (0.3, None), "V": (0, None)},
)
truth = {"ka": 1.5, "ke": 0.08, "V": 0.5, "e": 0.5, "sd(ka)": 0.5, "sd(V)": 0.2}
steps, doses = np.diff([0, 0.25, 0.5, 1, 2, 4, 6, 9, 12, 24]), np.linspace(3, 6, 24)[:, None]
trial = model.simulate(truth, len(steps), steps, paths=24, seed=2, covariates={"dose": doses})

# Only the concentrations and the doses are passed. Both effects are normal in logarithms.
fit = model.fit(trial[["conc", "dose"]], random=["ka", "V"])
print(fit.summary())
print(fit.effects.head())

# What is still in the gut of the first patient, two hours after the dose.
print(fit.smooth(at=2.0).loc[0, "G"])
