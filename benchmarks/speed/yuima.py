"""The tasks that yuima was timed on, with paths of the same models and lengths.

The diffusions run in yuima if R has it. Other times are quoted: version 1.15.34 on one core of a
machine like that in docs/benchmarks.md, good to a factor of two.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from ckls import DT, MODEL, TRUTH
from sine import BOX, SINE, sine_path
from timing import best, report

import symsde

OU_VG = symsde.SDE("dX = a1*(a2 - X) dt + g dJ", noise="vg")
OU_VG_TRUTH = {"a1": 0.4, "a2": 0.25, "g": 0.25, "eta": 1}
_QMLE = """
a <- commandArgs(TRUE); suppressMessages(library(yuima))
model <- setModel(drift = a[3], diffusion = a[4], state.variable = "X", solve.variable = "X")
data <- setYuima(model = model, data = setData(scan(a[1], quiet = TRUE), delta = as.numeric(a[2])))
start <- setNames(as.list(as.numeric(strsplit(a[6], " ")[[1]])), strsplit(a[5], " ")[[1]])
near <- function(side) lapply(start, function(v) v + side * 0.9 * abs(v))
seconds <- system.time(fit <- qmle(data, start = start, lower = near(-1), upper = near(1),
  method = "L-BFGS-B", joint = TRUE, rcpp = TRUE))[["elapsed"]]
cat(seconds, fit@coef[names(start)])
"""


def measured(x, dt, drift, scale, start):
    """yuima's seconds and estimates; None if it cannot run."""
    if not (rscript := shutil.which("Rscript")):
        return None
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(data := Path(folder, "x.txt"), x)
        (script := Path(folder, "fit.R")).write_text(_QMLE)
        named = " ".join(start), " ".join(map(str, start.values()))
        command = [rscript, script, data, str(dt), drift, scale, *named]
        done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        print(f"  yuima did not run: {done.stderr.strip()[-200:]}")
        return None
    return np.array(done.stdout.splitlines()[-1].split(), float)


def diffusions() -> None:
    ckls = MODEL.simulate(TRUTH, 5000, DT, seed=0, x0=1)["X"].to_numpy()
    sine, peak = sine_path(10_000, seed=0).to_numpy(), {"t1": 1, "t2": 4, "t3": 8}
    for what, model, task, quoted in [
        ("CKLS fit, n = 5,000", MODEL, (ckls, DT, "a + b*X", "s*X^g", TRUTH), 3.8),
        (
            "Sine fit, n = 10,000; yuima starts at the truth",
            symsde.SDE(SINE, bounds=BOX),
            (sine, 1e-4, "0", "t1 + t2*(1 + sin(t3*X))", peak),
            3.6,
        ),
    ]:
        fit, found = model.fit(*task[:2]), measured(*task)
        assert found is None or (np.abs(found[1:] - fit.params) < fit.bse).all()
        peer = (quoted, "yuima (quoted)") if found is None else (found[0], "yuima")
        report(what, best(lambda model=model, task=task: model.fit(*task[:2]), 20), *peer)


def levy() -> None:
    def simulate():
        return OU_VG.simulate(OU_VG_TRUTH, 50_000, 0.02, seed=0)

    def fit():
        return OU_VG.fit(path, method="stepwise")

    path = simulate()
    assert (np.abs(fit().params - list(OU_VG_TRUTH.values())) < 4 * fit().bse).all()
    report("OU-VG fit with its law, n = 50,000", best(fit, 20), 26, "yuima (quoted)")
    report("OU-VG simulation, n = 50,000", best(simulate, 50), 2.8, "yuima (quoted)")


def run() -> None:
    diffusions()
    levy()
