"""The explicit BNS estimator."""

import tracemalloc

import numpy as np
from timing import cold, race, report

import symsde

PAPER = {"nu": 2.56, "alpha": 64, "lambda": 256, "mu": 1.2, "beta": -0.5, "rho": -0.1}


def run() -> None:
    model = symsde.BNS("gamma")
    path = model.simulate(PAPER, n=10_000_000, dt=1 / 250, seed=0)
    x, v = path["X"].to_numpy()[1:], path["V"].to_numpy()

    def fit() -> symsde.Result:
        return model.fit({"X": x, "V": v}, dt=1 / 250, cov="model", copy=False)

    found = fit()
    assert (np.abs(found.params - list(PAPER.values())) < 4 * found.bse).all()
    report("BNS fit, n = 10,000,000", *race(fit, lambda: np.dot(x, v[1:]), 15), "np.dot")
    tracemalloc.start()
    fit()
    print(f"  peak memory {tracemalloc.get_traced_memory()[1] / 1e3:.0f} kB, for 160 MB of data")
    tracemalloc.stop()
    report("BNS moment (4, 4), from cold", cold("", f"symsde.BNS().moment(4, 4, {PAPER}, 1/250)"))
