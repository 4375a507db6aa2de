"""Timing for the benchmarks. Each figure is a ratio to a peer measured in the same run."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable


def race(
    ours: Callable[[], object], peer: Callable[[], object], rounds: int
) -> tuple[float, float]:
    """The best time of each over `rounds`, taking turns so that both meet the same noise."""
    best = [float("inf")] * 2
    for _ in range(rounds):
        for i, function in enumerate((ours, peer)):
            start = time.perf_counter()
            function()
            best[i] = min(best[i], time.perf_counter() - start)
    return best[0], best[1]


def best(function: Callable[[], object], rounds: int) -> float:
    """The best time over `rounds`, for a task whose peer cannot run here."""
    return race(function, lambda: None, rounds)[0]


def cold(setup: str, statement: str) -> float:
    """The seconds that `statement` takes in a new process with an empty cache."""
    code = f"import time, symsde\n{setup}\nt = time.perf_counter()\n{statement}\n"
    with tempfile.TemporaryDirectory() as cache:
        done = subprocess.run(
            [sys.executable, "-c", code + "print(time.perf_counter() - t)"],
            env=os.environ | {"SYMSDE_CACHE_DIR": cache},
            capture_output=True,
            check=True,
        )
    return float(done.stdout)


def report(what: str, ours: float, peer: float | None = None, peer_name: str = "") -> None:
    """Print one line of the table."""
    line = f"{what:<52}{ours * 1e3:>10.2f} ms"
    if peer is not None:
        ratio = f"{peer / ours:.1f}x faster" if ours < peer else f"{ours / peer:.2f}x the time"
        line += f"   {peer_name} {peer * 1e3:.2f} ms   {ratio}"
    print(line, flush=True)
