"""A panel of 10,000 series of 100 rows, beside one series of as many rows and a Python loop."""

import tracemalloc
import warnings

import numpy as np
from timing import race, report

import symsde

OU, TRUTH = symsde.SDE("dX = k*(m - X) dt + s dW"), {"k": 1, "m": 2, "s": 0.5}
SERIES, ROWS, DT = 10_000, 100, 0.05
COLUMNS = {"by": "path", "time": "time"}


def run() -> None:
    one = OU.simulate(TRUTH, SERIES * ROWS - 1, DT, seed=1).reset_index()
    alike = OU.simulate(TRUTH, ROWS - 1, DT, paths=SERIES, seed=1).reset_index()
    apart = OU.simulate(TRUTH | {"sd(m)": 1}, ROWS - 1, DT, paths=SERIES, seed=1).reset_index()

    def single():
        return OU.fit(one, time="time")

    def loop():
        return [OU.fit(rows, time="time").params for _, rows in apart.groupby("path")]

    def separate():
        return OU.fit_each(apart, **COLUMNS, workers=1).params

    with warnings.catch_warnings(action="ignore"):
        report(
            "10,000 series of 100 rows", *race(lambda: OU.fit(alike, **COLUMNS), single, 15), "one"
        )
        for kind, rounds in (("each", 8), ("random", 2)):
            times = race(lambda own=kind: OU.fit(apart, **COLUMNS, **{own: "m"}), single, rounds)
            report(f'The same with {kind}="m"', *times, "one")
        tracemalloc.start()
        OU.fit(apart, **COLUMNS, each="m").summary()
        print(f"  memory with each: {tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB")
        tracemalloc.stop()
        assert np.allclose(separate(), loop(), rtol=1e-5)
        report("fit_each", *race(separate, loop, 1, 3), "loop")
