"""The fit of a fully seen equation."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from symsde.arguments import Box
from symsde.data.timing import Timing
from symsde.inference.conclusion import conclude
from symsde.inference.methods import solve
from symsde.likelihoods.gaussian.orders import likelihood_of, read_order
from symsde.likelihoods.gaussian.transitions import read_transitions
from symsde.models.sde.request import FitRequest
from symsde.symbolic.errors import warn
from symsde.symbolic.language.system import System

from . import checks
from .fitted import FittedSDE
from .recovery import recover


def fit_by_steps(request: FitRequest, order: Any) -> FittedSDE:
    system, call, chosen = request.system, request.call, read_order(order, request.system)
    unknown = [name for name in system.parameters if name not in call["fixed"]]
    fewest = len(unknown) // len(system.variables) + 2
    steps = read_transitions(system, request.data, request.timing, copy=request.copy, fewest=fewest)
    request.check_block(steps)
    likelihood = likelihood_of(steps, chosen, request.bounds, call["fixed"])
    checks.require_estimable(likelihood)
    with np.errstate(all="ignore"):
        solution = solve(likelihood, call["method"], call["start"], **request.solving)
        checks.require_noise(likelihood, solution.theta)
        found, equations = conclude(likelihood, solution, call["method"], call["cov"])
        doubts = checks.of_approximation(likelihood, chosen, found, equations)
        notes = [steps.describe_time()] if system.uses_time else []
        found = found.remarking(notes, [*checks.of_reading(steps), *doubts])
        noise = partial(recover, likelihood, equations, found, chosen, call["block"])
        found = replace(request.with_laws(found, equations, noise), call=call | {"order": chosen})
    return FittedSDE(steps, found, request.bounds, request.components, request.empirical)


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
