"""Run the benchmarks on one thread: all of them, or those named."""

import importlib
import sys

import numpy as np  # noqa: F401 (threadpoolctl limits only the libraries already loaded)
from threadpoolctl import threadpool_limits

ALL = ["bns", "realized", "sde", "search", "levy", "car1", "reading", "study"]

if __name__ == "__main__":
    with threadpool_limits(1):
        for name in sys.argv[1:] or ALL:
            importlib.import_module(name).run()
