"""Reading a clean file of 5 million rows, beside pandas.read_csv with date parsing."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from timing import race, report

import symsde

ROWS = 5_000_000


def run() -> None:
    prices = 100 * np.exp(np.cumsum(np.random.default_rng(0).normal(0, 1e-4, ROWS)))
    times = pd.date_range("2010-01-01", periods=ROWS, freq="min", name="Date")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "prices.csv")
        pd.DataFrame({"Close": prices.round(4)}, times).to_csv(path)

        def ours():
            return symsde.read(path)

        def peer():
            return pd.read_csv(path, index_col=0, parse_dates=True)

        pd.testing.assert_frame_equal(ours(), peer())
        report(f"Read a CSV file, {ROWS:,} rows", *race(ours, peer, 3), "pandas.read_csv")
