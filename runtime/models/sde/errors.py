"""The covariance of a quasi-likelihood estimate."""

from __future__ import annotations

import numpy as np

from symsde.inference.covariance import inverse, sandwich
from symsde.inference.optimise import Indices, Point, block
from symsde.kernels import Array
from symsde.symbolic.errors import EstimationError

from .contrast import Contrast
from .sample import Sample


def robust_cov(
    contrast: Contrast, sample: Sample, point: Point, used: Indices, first_stage: Contrast | None
) -> Array:
    """The sandwich for the parameters `used`, with the outer product of the steps' scores.

    Parameters that `first_stage` estimated, with the drift taken as zero, solve its equations.
    """
    theta, curvature = point.theta, -point.hessian
    if first_stage is not None:
        early = first_stage.free
        curvature[early] = 0
        curvature[early[:, None], early] = -block(
            first_stage.call("derivatives", theta)["hessian"], early
        )
    meat = np.zeros((len(used), len(used)))
    for chunk in sample.chunks(len(theta)):
        scores = contrast.call("scores", theta, chunk)["scores"]
        if first_stage is not None:
            scores[early] = first_stage.call("scores", theta, chunk)["scores"][early]
        scores = scores if len(used) == len(theta) else scores[used]
        meat += scores @ scores.T
    return sandwich(inverse(block(curvature, used), block(point.information, used)), meat)


def model_cov(contrast: Contrast, sample: Sample, point: Point, used: Indices) -> Array:
    """Gamma^-1 for Brownian noise, and Gamma^-1 Sigma Gamma^-1 for Levy noise."""
    gamma = block(point.information, used)
    meat = _levy_meat(contrast, sample, point.theta, used) if sample.system.levy else gamma
    return sandwich(inverse(gamma, gamma), meat)


def _levy_meat(contrast: Contrast, sample: Sample, theta: Array, used: Indices) -> Array:
    """The score's covariance, from the noise's third and fourth moments per unit of time."""
    d = len(sample.system.variables)
    if len(sample.system.noises) != d:
        raise EstimationError(
            "cov='model' needs the moments of the noise, which cannot be recovered when there are "
            "more noises than variables. Use cov='robust'."
        )
    size = d + d * (d + 1) // 2
    moments = np.zeros((size, size))
    for chunk in sample.chunks(size * len(theta)):
        powers = contrast.call("loadings", theta, chunk)["powers"]
        moments += powers @ powers.T
    moments /= np.broadcast_to(sample.series["h"], sample.count).sum()
    moments[:d, :d] = np.eye(d)  # The noise is standardised.
    meat = np.zeros((len(used), len(used)))
    for chunk in sample.chunks(size * len(theta)):
        loadings = contrast.call("loadings", theta, chunk)["loadings"][used]
        meat += np.tensordot(loadings, moments @ loadings, axes=([1, 2], [1, 2]))
    return meat
