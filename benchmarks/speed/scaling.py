"""A CKLS fit from 500 steps to 10 million: overhead, threads and memory."""

import tracemalloc

from ckls import DT, MODEL, path
from timing import best, cores, race, report


def run() -> None:
    short = path(500, dt=0.06)
    report("CKLS fit with errors, n = 500", best(lambda: MODEL.fit(short, 0.06), 300))
    x = path(10_000_000)

    def fit(threads, n=None):
        with cores(threads):
            return MODEL.fit(x[:n], DT)

    one, two = fit(1), fit(2)
    assert one.params.equals(two.params)
    assert one.cov_params().equals(two.cov_params())
    title = "The same, n = 10,000,000, two threads"
    report(title, *race(lambda: fit(2), lambda: fit(1), 7), "one thread")
    report(title, *race(lambda: fit(2), lambda: fit(2, 1_000_000), 7), "n = 1,000,000")
    tracemalloc.start()
    fit(2)
    print(f"  extra memory: {tracemalloc.get_traced_memory()[1] / x.nbytes:.2f} times the data")
    tracemalloc.stop()
