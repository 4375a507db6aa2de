"""The noise that drives a linear system, from the filter of one more state for each: its sum.

The filtered sum is the best guess at the noise so far. With exact readings at short steps, it is
the recovered driver of Brockwell, Davis and Yang, "Estimation for non-negative Levy-driven CARMA
processes". It also takes uneven times, gaps and errors.
"""

from dataclasses import replace

import numpy as np

from symsde.data.clock import Clock
from symsde.filters.state_space import NO_PARAMETERS, StateSpace
from symsde.filters.states import filtered
from symsde.inference.covariance import ScoreEquations
from symsde.inference.noise.blocks import Blocks
from symsde.kernels import Array, Indices
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.models.sde.laws import Increments, blocks_for_law
from symsde.symbolic.errors import MisfitWarning
from symsde.symbolic.language.calculus import applied
from symsde.symbolic.language.syntax import ONE, ZERO, Node
from symsde.symbolic.language.system import Start

#: If the data hide more than this share of the noise's variance, they also thin its tails.
_HIDDEN_SHARE = 0.1
#: Rows that show that share.
_ROWS = 2_000


def noise_steps(model: StateSpace, theta: Array, free: Indices = NO_PARAMETERS) -> Array:
    """For each noise, its increment over each step, and then that one's derivatives."""
    d = len(model.system.variables)
    means = [
        found["means"][:, d:, : 1 + len(free)]
        for found, _ in _with_sums(model).recorded(np.append(theta, 0), ["means"], free)
    ]
    return np.asarray(np.diff(np.concatenate(means), axis=0).transpose(1, 2, 0))


def recover(equations: ScoreEquations, clock: Clock, length: object) -> Increments:
    """For the fit of a law."""
    likelihood, theta, blocks = (
        equations.likelihood,
        equations.at.theta,
        blocks_for_law(clock, length),
    )
    assert isinstance(likelihood, KalmanLikelihood)
    steps = noise_steps(likelihood.model, theta, equations.used)
    sums, terms = blocks.sums([steps])[..., :-1], equations.all_terms.copy()
    terms[:, 1] += terms[:, 0]
    doubts = []
    if (hidden := _hidden_share(likelihood.model, theta, blocks)) > _HIDDEN_SHARE:
        message = (
            f"The data hide {hidden:.0%} of the noise's variance over a block, so the recovered "
            "noise is too smooth, and its law too near the normal. Give a longer block. The "
            "equation's own parameters hold."
        )
        doubts.append(MisfitWarning(message))
    return Increments(
        blocks, sums[:, 0], sums[:, 1:], equations.bread @ blocks.sums([terms[:, 1:]]), doubts
    )


def _hidden_share(model: StateSpace, theta: Array, blocks: Blocks) -> float:
    """Of the variance of a sum that forgets over one block, what the rows leave unknown."""
    rate = 1 / np.median(blocks.durations)
    summed = _with_sums(replace(model, rows=model.rows.between(0, _ROWS)))
    sds = filtered(summed, np.append(theta, rate))[1][:, len(model.system.variables) :]
    return float(2 * rate * np.median(sds, axis=0).max() ** 2)


def _with_sums(model: StateSpace) -> StateSpace:
    """One more parameter is the rate at which the sums forget."""
    system = model.system
    d, count = len(system.variables), len(system.noises)
    names, places = tuple(f"{noise}`sum" for noise in system.noises), range(d, d + count)
    rate = Node("name", name="`rate")
    summed = replace(
        system,
        variables=system.variables + names,
        columns=system.columns + names,
        transforms=system.transforms + ("",) * count,
        parameters=(*system.parameters, rate.name),
        drift=system.drift
        + tuple(applied("-u*v", rate, Node("name", name=name)) for name in names),
        scale=system.scale + tuple(tuple(ONE if i == j else ZERO for j in places) for i in places),
        starts=system.starts + tuple(Start(k, ZERO, None) for k in places),
        hidden=system.hidden + tuple(places),
    )
    return replace(model, system=summed)
