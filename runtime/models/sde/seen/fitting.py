"""The fit of a fully seen equation."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from symsde.arguments import Box
from symsde.data.timing import Timing
from symsde.inference.covariance import ScoreEquations
from symsde.likelihoods.gaussian.orders import likelihood_of, read_order
from symsde.likelihoods.gaussian.transitions import read_transitions, transitions_of
from symsde.models.sde.request import FitRequest, Solved
from symsde.symbolic.errors import DataError, warn
from symsde.symbolic.language.system import System

from . import checks
from .fitted import FittedSDE
from .recovery import recover


def fit_by_steps(request: FitRequest, order: Any) -> tuple[FittedSDE, Solved, ScoreEquations]:
    """In a panel whose parameters vary, the estimate is that of the shared ones."""
    system, call, chosen = request.system, request.call, read_order(order, request.system)
    unknown = [name for name in system.parameters if name not in call["fixed"]]
    fewest = len(unknown) // len(system.variables) + 2
    if request.read is None:
        steps = read_transitions(
            system, request.data, request.timing, copy=request.copy, fewest=fewest
        )
    elif (steps := transitions_of(system, request.read)).count < fewest:
        raise DataError(
            f"There are too few rows: they make {steps.count:,} steps, and this model needs at "
            f"least {fewest}. Pass more."
        )
    request.check_block(steps)
    likelihood = likelihood_of(steps, chosen, request.bounds, request.shared_fixed)
    checks.require_estimable(likelihood)
    with np.errstate(all="ignore"):
        solved = request.solved(likelihood)
        checks.require_noise(likelihood, solved.typical)
        found, equations = request.concluded(solved, request.usual_cov())
        doubts = checks.of_approximation(likelihood, solved.typical, chosen, found, equations)
        notes = [steps.describe_time()] if system.uses_time else []
        found = found.remarking(notes, [*checks.of_reading(steps), *doubts])
        noise = partial(recover, likelihood, equations, found, chosen, call["block"])
        found = replace(
            request.with_laws(found, equations, noise), call={**found.call, "order": chosen}
        )
    fitted = FittedSDE(steps, found, request.bounds, request.components, request.empirical)
    return fitted, solved, equations


def value_by_steps(
    system: System, bounds: Box, values: Mapping[str, float], data: Any, timing: Timing, order: Any
) -> float:
    """For `SDE.loglike`."""
    chosen, steps = read_order(order, system), read_transitions(system, data, timing)
    for doubt in steps.warnings():
        warn(doubt, depth=1)
    held = likelihood_of(steps, chosen, bounds, values)
    with np.errstate(all="ignore"):
        return float(held.values(held.space.lower))
