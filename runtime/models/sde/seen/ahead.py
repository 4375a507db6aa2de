"""Paths from a step's own mean and covariance, for the orders beyond Euler's."""

import numpy as np
from numpy.random import Generator

from symsde.data.expressions import evaluate
from symsde.kernels import Array
from symsde.likelihoods.gaussian.base import GaussianLikelihood
from symsde.likelihoods.gaussian.transitions import by_user_name, series_of
from symsde.simulation.euler import TimeGrid
from symsde.symbolic.errors import DomainWarning, SimulationError, warn

#: How often a step is drawn before giving up, and the share of redrawn steps that biases paths.
_REDRAWS, _MANY_REDRAWN = 20, 0.01


def resample_paths(
    likelihood: GaussianLikelihood,
    theta: Array,
    grid: TimeGrid,
    pool: Array,
    rng: Generator,
    values: Array,
) -> None:
    """Fill `values` (variable, path, time) from its first row, with the columns of `pool` as noise.

    A draw that would leave the equation's domain is drawn again.
    """
    system, (_, paths, rows) = likelihood.data.system, values.shape
    params, redrawn = dict(zip(system.parameters, theta, strict=True)), 0
    for row in range(rows - 1):
        start, end = values[:, :, row], values[:, :, row + 1]
        inputs = {"h": grid.steps, "t": grid.times[row]}
        inputs |= {name: z[row] for name, z in grid.covariates.items()}
        steps = likelihood.data.on(series_of(system, start, start, inputs))
        step = likelihood.on(steps).call("moments", theta)
        known = params | by_user_name(system, inputs)
        left = np.arange(paths)
        for attempt in range(_REDRAWS):
            noise = pool[:, rng.integers(pool.shape[1], size=len(left))]
            shock = np.einsum("kmn,mn->kn", step["factor"][..., left], noise)
            end[:, left] = start[:, left] + step["mean"][:, left] + shock
            state = known | dict(zip(system.variables, end[:, left], strict=True))
            valid = np.isfinite(end[:, left]).all(axis=0)
            for coefficient in system.coefficients():
                valid &= np.isfinite(evaluate(coefficient, state))
            if not len(left := left[~valid]):
                break
            redrawn += 0 if attempt else len(left)
        else:
            raise SimulationError(
                f"Paths leave the equation's domain, or explode, {row + 1} steps ahead. Forecast "
                "fewer steps, or pass noise='law'."
            )
    if (share := redrawn / (paths * (rows - 1))) > _MANY_REDRAWN:
        message = (
            f"{share:.1%} of the resampled steps would have left the equation's domain and were "
            "drawn again, which biases the paths away from its boundary. Pass noise='law'."
        )
        warn(DomainWarning(message), depth=2)
