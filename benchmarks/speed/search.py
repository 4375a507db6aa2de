"""The global fit and the hybrid estimator, in units of one NumPy evaluation of the contrast."""

import numpy as np
from sine import BOX, SINE, TRUTH, numpy_contrast, sine_path
from timing import race, report

import symsde


def run() -> None:
    model, x, h = symsde.SDE(SINE, bounds=BOX), sine_path(10_000, seed=0).to_numpy(), 1e-4
    for what, options, rounds in [
        ("Global fit, n = 10,000", {}, 20),
        ("Hybrid fit, q = 0.2, n = 10,000", {"method": "hybrid", "q": 0.2}, 3),
        ("Bayes fit, n = 10,000", {"method": "bayes"}, 3),
    ]:

        def fit(options=options):
            return model.fit(x, h, **options)

        assert np.allclose(fit().params, list(TRUTH.values()), rtol=0.1)
        ours, hundred = race(
            fit, lambda: [numpy_contrast(x, h, 1, 4, 8) for _ in range(100)], rounds
        )
        report(what, ours, hundred / 100, "one NumPy contrast")
