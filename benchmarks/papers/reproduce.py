"""Rerun the four papers' studies, and write docs/papers.md with its figures."""

import argparse
import sys
import time

import matplotlib
import of_bns
import of_car1
import of_hybrid
import of_levy
from tables import DOCS, SEED

HEAD = f"""\
# The papers, reproduced

`make reproduce` writes this page, with seed {SEED}; add `PRICES=file` for the S&P 500. It takes
about 25 minutes on two cores. Over R paths, a mean has a Monte Carlo error of SD/√R, and an SD one
of about SD/√(2R)."""

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prices", nargs="?", help="daily closes of the S&P 500, 1951 to 2020")
    parser.add_argument("--share", type=float, default=1.0, help="the share of the paths to run")
    arguments = parser.parse_args()
    matplotlib.use("agg")
    sections = {}
    for paper in (of_levy, of_bns, of_car1, of_hybrid):  # A bad file of prices shows first.
        begin = time.monotonic()
        sections[paper] = paper.section(arguments.share, arguments.prices)
        print(f"{paper.__name__}: {time.monotonic() - begin:.0f} s", file=sys.stderr)
    ordered = [sections[paper] for paper in (of_bns, of_hybrid, of_car1, of_levy)]
    (DOCS / "papers.md").write_text("\n\n".join([HEAD, *ordered]) + "\n", encoding="utf-8")
