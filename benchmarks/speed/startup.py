"""A new process: the command line on a cached model, and the first use of a model."""

import subprocess
import sys
import tempfile
from pathlib import Path

from ckls import CKLS, DT, MODEL, TRUTH
from timing import cold, cores, race, report


def command_line() -> None:
    def running(*command):
        return lambda: subprocess.run(command, check=True, capture_output=True)

    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "path.csv")
        MODEL.simulate(TRUTH, 5000, DT, seed=0).to_csv(file)
        ours = running(Path(sys.executable).with_name("symsde"), "fit", CKLS, file)
        peer = running(sys.executable, "-c", "import pandas, scipy.optimize")
        report(
            "symsde fit, cached model, 5,000 rows", *race(ours, peer, 8), "importing pandas, SciPy"
        )


def first_use() -> None:
    setup = f"import numpy as np; m = symsde.SDE({CKLS!r}); x = 2 + np.sin(np.arange(500.0) ** 2)"
    report("New scalar model: first fit", min(cold(setup, "m.fit(x, 1)") for _ in range(3)))
    report("Its first simulation", cold(setup, f"m.simulate({TRUTH}, 500, 0.01, x0=1)"))
    report("Its first fit at order 4", cold(setup, "m.fit(x, 1, order=4)"))
    rows = range(1, 6)
    text = "; ".join(
        f"dX{i} = (b{i} + {' + '.join(f'a{i}{j}*X{j}' for j in rows)}) dt + "
        + " + ".join(f"c{i}{j}*sqrt(1 + X{j}^2) dW{j}" for j in rows)
        for i in rows
    )
    setup = f"import numpy as np; m = symsde.SDE({text!r}); x = np.arange(9.0)"
    call = "m.loglike(dict.fromkeys(m.param_names, 1), dict.fromkeys(m.variables, x), 1)"
    report("Full 5-dimensional model, 55 parameters, from cold", cold(setup, call))


def run() -> None:
    with cores(2):
        command_line()
        first_use()
