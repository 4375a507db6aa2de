"""The hybrid multi-step estimator of Kamatani, Nogita and Uchida.

With H the contrast without drift, take the mean of the density exp(H/n^(1 - 2q)) times the prior,
and then floor(-log2 q) Newton steps on H/n. Among several q, keep the result with the largest H.
"""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.random import Generator

from symsde.arguments import number
from symsde.inference.checks import RIVAL
from symsde.inference.solution import Solution, drift_stage, scale_stage
from symsde.kernels import Array
from symsde.likelihoods import Likelihood
from symsde.linalg import FLAT, block, unit_diagonal
from symsde.optimize import maximize
from symsde.progress import progress
from symsde.symbolic import errors
from symsde.symbolic.errors import ParameterError

from .density import MPCN_DRAWS, Posterior, read_sampling
from .mpcn import mpcn
from .priors import read_prior

OPTIONS = ("q", "draws", "burn", "prior", "mpcn_k", "mpcn_nu")
#: The paper's values of q, and the range allowed. The lowest takes 30 steps.
_GRID, _Q_RANGE = tuple(round(0.05 * i, 2) for i in range(1, 11)), (1e-9, 0.5)


class _Run(NamedTuple):
    """The estimator for one q. `path` is the initial estimate, and then each raw step."""

    q: float
    path: Array
    #: The row of `path` that is returned, and H there.
    chosen: int
    height: float
    acceptance_rate: float | None


def multi_step(
    likelihood: Likelihood, start: Mapping[int, float], options: Mapping[str, Any], rng: Generator
) -> Solution:
    """Estimate the scale. Any parameters of the drift follow, as in the stepwise method."""
    stage = scale_stage(likelihood, "hybrid")
    if not (scale := stage.space.free.tolist()):
        raise ParameterError("method='hybrid' estimates the scale, which has no free parameter.")
    grid, sampling = _read_q(options.get("q", _GRID)), read_sampling(options, *MPCN_DRAWS)
    if given := {i: start[i] for i in scale if i in start}:
        if missing := [i for i in scale if i not in given]:
            raise ParameterError(
                "With method='hybrid', start replaces the Bayes step, so it also needs "
                f"{stage.space.listed(missing)}."
            )
        if stage.evaluate(initial := stage.space.holding(given).lower) is None:
            raise ParameterError("The quasi-likelihood is not finite at start. Give other values.")
        maxima = maximize(stage, start)._replace(uncovered=[])
        runs = [_newton_steps(stage, initial, q, None) for q in grid]
    else:
        prior = read_prior(options.get("prior"), stage.space, "hybrid")
        stage, runs = stage.within(prior.space), []
        maxima = Posterior(stage, prior).maxima(start)
        with progress("Sampling", len(grid) * sampling.draws) as advance:
            for q in grid:
                target = Posterior(stage, prior, stage.nobs ** (2 * q - 1))
                chain = mpcn(target, target.best_start(maxima.every, rng), *sampling, rng, advance)
                initial = target.complete(target.folded(chain.draws[0]).mean(axis=0))
                runs.append(_newton_steps(stage, initial, q, chain.acceptance_rate))
    best = _summarised(stage, max(runs, key=lambda run: run.height), maxima.found[0].at.value)
    return drift_stage(likelihood, stage, Solution.of_search(stage, maxima).then(best), start)


def _read_q(q: Any) -> list[float]:
    grid = [number(value, "q") for value in ([q] if np.ndim(q) == 0 else q)]
    if not grid or not all(_Q_RANGE[0] <= value <= _Q_RANGE[1] for value in grid):
        raise ParameterError("q must be a number in (0, 0.5], such as 0.2, or a list of them.")
    return grid


def _newton_steps(stage: Likelihood, initial: Array, q: float, rate: float | None) -> _Run:
    free = stage.space.free
    path = np.full((math.floor(-math.log2(q)) + 1, len(initial)), np.nan)
    path[0] = initial
    for step in range(1, len(path)):
        if (at := stage.evaluate(path[step - 1])) is None:
            break
        unit = unit_diagonal(block(at.information, free))
        scaled = block(at.hessian, free) * np.outer(unit, unit)
        path[step] = at.theta
        if np.abs(np.linalg.eigvalsh(scaled)).min() > FLAT:
            path[step, free] -= unit * np.linalg.solve(scaled, unit * at.score[free])
        else:  # The paper puts the identity in place of a singular Hessian of H/n.
            path[step, free] -= at.score[free] / stage.nobs
    heights = np.where(stage.space.contains(path), stage.values(path), -np.inf)
    chosen = len(path) - 1 if heights[-1] > -np.inf else int(heights.argmax())
    return _Run(q, path, chosen, float(heights[chosen]), rate)


def _summarised(stage: Likelihood, run: _Run, highest: float) -> Solution:
    free, rate, shortfall = stage.space.free, run.acceptance_rate, max(highest - run.height, 0.0)
    index = pd.RangeIndex(len(run.path), name="step")
    steps = pd.DataFrame(run.path[:, free], index, [stage.space.names[i] for i in free])
    origin = "start" if rate is None else f"MpCN ({rate:.1%} accepted)"
    note = (
        f"q = {run.q:g}: the initial estimate is from {origin}; Newton steps: {len(steps) - 1}. "
        f"The result is {shortfall:.2g} below the highest peak of H."
    )
    warnings: list[errors.SymsdeWarning] = []
    if run.chosen < len(steps) - 1:
        message = (
            "The last Newton step is outside the bounds, so the result is the best point inside "
            f"them, step {run.chosen}. See fit.steps. Raise q, or use method='stepwise'."
        )
        warnings.append(errors.BoundaryWarning(message))
    if shortfall > RIVAL:
        message = (
            f"The Newton steps have not converged: they end {shortfall:.3g} below the highest peak "
            "in log-likelihood, so the errors are too small for this estimate. Try other values "
            "of q, or use method='stepwise'."
        )
        warnings.append(errors.ConvergenceWarning(message))
    details = {"q": run.q, "steps": steps, "acceptance_rate": rate}
    return Solution(run.path[run.chosen], shortfall <= RIVAL, (), warnings, [note], details)
