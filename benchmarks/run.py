"""Run the benchmarks on one core unless they say otherwise: all of them, or those named."""

import importlib
import sys

import numpy as np
from threadpoolctl import threadpool_limits
from timing import cores

ALL = """contrast sde scaling coarse search hidden nonlinear panels yuima bns realized car1
study reading library startup"""

if __name__ == "__main__":
    # Once it has freed a large array, glibc keeps memory for reuse. Without this, peers that make
    # many temporary arrays are several times slower, depending on what ran before them.
    np.empty(30 * 2**20, np.uint8)
    with threadpool_limits(1), cores(1):
        for name in sys.argv[1:] or ALL.split():
            importlib.import_module(f"speed.{name}").run()
