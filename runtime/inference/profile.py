"""A log-likelihood along one parameter, with the others at their best."""

import math

import numpy as np

from symsde.kernels import Array
from symsde.likelihoods import Likelihood
from symsde.likelihoods.protocol import Thresholded
from symsde.optimize import local_maximum

#: By default, a profile has this many points, up to this many standard errors each way.
_POINTS, _REACH = 33, 4
#: That of a threshold is rough, and has up to this many over its whole range.
_SPLITS = 200
#: Each point is found to about this much in log-likelihood.
_TOLERANCE = 1e-8
#: What stands in for a standard error is at least this share of the estimate. Without any
#: information, it is at least the second figure.
_LEAST_SHARE, _UNINFORMED = 0.05, 0.1


@np.errstate(all="ignore")
def profile(
    likelihood: Likelihood, theta: Array, position: int, values: Array | None, error: float
) -> tuple[Array, Array]:
    """Values of one parameter, and the highest log-likelihood at each.

    Each local search starts where the last ended, outward from the estimate `theta`.
    """
    if (
        values is None
        and isinstance(likelihood, Thresholded)
        and position in likelihood.space.thresholds
    ):
        splits = likelihood.splits(theta, position)
        values = np.union1d(splits[:: len(splits) // _SPLITS + 1], theta[position])
    if values is None:
        reach = _REACH * (error if error > 0 else _natural_error(likelihood, theta, position))
        ends = likelihood.space.clip(theta + np.array([[-reach], [reach]]))[:, position]
        values = np.linspace(ends[0], ends[1], _POINTS)
    heights, order = np.full(len(values), -np.inf), np.argsort(values)
    above = values[order] >= theta[position]
    for side in (order[above], order[~above][::-1]):
        start = theta
        for k in side:
            if found := local_maximum(likelihood.holding({position: values[k]}), start, _TOLERANCE):
                start, heights[k] = found.at.theta, found.at.value
    return values, heights


def _natural_error(likelihood: Likelihood, theta: Array, position: int) -> float:
    """For a parameter without a standard error, its error if the others were known."""
    at = likelihood.evaluate(theta)
    information = at.information[position, position] if at else 0
    error = 1 / math.sqrt(information) if information > 0 else _UNINFORMED
    return max(error, _LEAST_SHARE * abs(float(theta[position])))
