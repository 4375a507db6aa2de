"""The hybrid multi-step estimator of Kamatani, Nogita and Uchida.

With H the contrast without drift, take the mean of the density exp(H/n^(1 - 2q)) times the prior,
and then floor(-log2 q) Newton steps on H/n. Among several q, keep the result with the largest H.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from symsde.arguments import number
from symsde.inference.mpcn import mpcn
from symsde.inference.optimise import FLAT, block, unit_diagonal
from symsde.inference.priors import read_prior
from symsde.kernels import Array
from symsde.progress import progress
from symsde.symbolic.errors import BoundaryWarning, ConvergenceWarning, ParameterError

from . import checks
from .contrast import Contrast
from .fitting import Fitting
from .posterior import Posterior, Sampling, search_under

OPTIONS = ("q", "draws", "burn", "prior", "mpcn_k", "mpcn_nu")
_GRID = tuple(round(0.05 * i, 2) for i in range(1, 11))


@dataclass(frozen=True)
class _Run:
    """The estimator for one q. `path` is the initial estimate, and then each raw step."""

    q: float
    path: Array
    #: The row of `path` that is returned, and H there.
    chosen: int
    height: float
    acceptance_rate: float | None


def fit_hybrid(fitting: Fitting, options: dict[str, Any], rng: Generator) -> None:
    """Estimate the scale. Any parameters of the drift follow, as in the stepwise method."""
    scale, drift = fitting.split("hybrid")
    if not scale:
        raise ParameterError(
            "method='hybrid' estimates the scale, which has no free parameter here."
        )
    grid, sampling = _read_q(options.get("q", _GRID)), Sampling.read(options, 50_000, 0.1, rng)
    contrast = fitting.contrast(scale, use_drift=False)
    if given := [i for i in scale if i in fitting.start]:
        if missing := [i for i in scale if i not in given]:
            raise ParameterError(
                "With method='hybrid', start replaces the Bayes step, so it also needs "
                f"{checks.listed(fitting.sample, missing)}."
            )
        initial = fitting.theta.copy()
        initial[scale] = [fitting.start[i] for i in scale]
        if contrast.point(initial) is None:
            raise ParameterError("The quasi-likelihood is not finite at start. Give other values.")
        peaks = fitting.search(contrast)
        runs = [_newton(contrast, fitting, initial, q, None) for q in grid]
    else:
        names = fitting.sample.system.parameters
        prior = read_prior(options.get("prior"), names, fitting.box, scale, "hybrid")
        peaks = search_under(fitting, prior, scale, use_drift=False)
        contrast = fitting.contrast(scale, use_drift=False, box=prior.box)
        runs = []
        with progress("Sampling", len(grid) * sampling.draws) as advance:
            for q in grid:
                target = Posterior(
                    contrast, prior, fitting.theta, fitting.sample.count ** (2 * q - 1)
                )
                start = target.best_start(peaks.every, rng)
                chain = mpcn(
                    target, start, sampling.draws, sampling.burn, sampling.constants, rng, advance
                )
                initial = target.complete(target.folded(chain.draws[0]).mean(axis=0))
                runs.append(_newton(contrast, fitting, initial, q, chain.acceptance_rate))
    best = max(runs, key=lambda run: run.height)
    fitting.theta, fitting.driftless = best.path[best.chosen], contrast
    fitting.record(contrast, replace(peaks, uncovered=[] if given else peaks.uncovered))
    _report(fitting, scale, best, peaks.found[0].point.value)
    fitting.maximise(fitting.contrast(drift))


def _read_q(q: Any) -> list[float]:
    grid = [number(value, "q") for value in ([q] if np.ndim(q) == 0 else q)]
    if not grid or not all(1e-9 <= value <= 0.5 for value in grid):
        raise ParameterError("q must be a number in (0, 0.5], such as 0.2, or a list of them.")
    return grid


def _newton(
    contrast: Contrast, fitting: Fitting, initial: Array, q: float, rate: float | None
) -> _Run:
    free = contrast.free
    path = np.full((math.floor(-math.log2(q)) + 1, len(initial)), np.nan)
    path[0] = initial
    for step in range(1, len(path)):
        if (point := contrast.point(path[step - 1])) is None:
            break
        hessian, unit = block(point.hessian, free), unit_diagonal(block(point.information, free))
        scaled = hessian * np.outer(unit, unit)
        path[step] = point.theta
        if np.abs(np.linalg.eigvalsh(scaled)).min() > FLAT:
            path[step, free] -= unit * np.linalg.solve(scaled, unit * point.score[free])
        else:  # The paper puts the identity in place of a singular Hessian of H/n.
            path[step, free] -= point.score[free] / fitting.sample.count
    heights = np.where(contrast.inside(path), contrast.value(path), -np.inf)
    chosen = len(path) - 1 if heights[-1] > -np.inf else int(heights.argmax())
    return _Run(q, path, chosen, float(heights[chosen]), rate)


def _report(fitting: Fitting, scale: list[int], run: _Run, summit: float) -> None:
    names = [fitting.sample.system.parameters[i] for i in scale]
    steps = pd.DataFrame(run.path[:, scale], pd.RangeIndex(len(run.path), name="step"), names)
    fitting.details |= {"q": run.q, "steps": steps, "acceptance_rate": run.acceptance_rate}
    shortfall = max(summit - run.height, 0.0)
    origin = (
        "start" if run.acceptance_rate is None else f"MpCN ({run.acceptance_rate:.1%} accepted)"
    )
    fitting.notes.append(
        f"q = {run.q:g}: the initial estimate is from {origin}; Newton steps: {len(steps) - 1}. "
        f"The result is {shortfall:.2g} below the highest peak of H."
    )
    if run.chosen < len(steps) - 1:
        fitting.warnings.append(
            BoundaryWarning(
                "The last Newton step is outside the bounds, so the result is the best point "
                f"inside them, step {run.chosen}. See fit.steps. Raise q, or use method='stepwise'."
            )
        )
    if shortfall > checks.RIVAL:
        fitting.converged = False
        fitting.warnings.append(
            ConvergenceWarning(
                f"The Newton steps have not converged: they end {shortfall:.3g} below the highest "
                "peak in log-likelihood, so the errors are too small for this estimate. "
                "Try other values of q, or use method='stepwise'."
            )
        )
