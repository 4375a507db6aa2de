"""The OU process with variance gamma noise, beside yuima's quoted times for the same task."""

import numpy as np
from timing import best, report

import symsde

OU_VG = symsde.SDE("dX = a1*(a2 - X) dt + g dJ", noise="vg")
OU_VG_TRUTH = {"a1": 0.4, "a2": 0.25, "g": 0.25, "eta": 1}


def run() -> None:
    def simulate():
        return OU_VG.simulate(OU_VG_TRUTH, 50_000, 0.02, seed=0)

    def fit():
        return OU_VG.fit(path, method="stepwise")

    path = simulate()
    assert (np.abs(fit().params - list(OU_VG_TRUTH.values())) < 4 * fit().bse).all()
    report("OU-VG fit with its law, n = 50,000", best(fit, 20), 26, "yuima (quoted)")
    report("OU-VG simulation, n = 50,000", best(simulate, 50), 2.8, "yuima (quoted)")
