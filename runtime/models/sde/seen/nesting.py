"""Whether one fitted equation is a special case of another, and the robust test of that.

Names and forms need not match. The smaller model is nested if the larger has parameters that give
the same drift and squared scale on the data, and can follow any small change in them. The
directions in which the larger can leave the smaller are then the restrictions of a Wald test.
"""

from typing import Any

import numpy as np

from symsde.inference.conclusion import robust_at
from symsde.kernels import Array
from symsde.kernels.equations import slope_kernels
from symsde.likelihoods.gaussian.base import GaussianLikelihood
from symsde.likelihoods.gaussian.stiffness import Stiffness

from .checks import SHORT

#: A likelihood with its estimate.
Fit = tuple[GaussianLikelihood, Array]

#: The rows at which coefficients are compared, and the most evaluations to match them.
_POINTS, _EVALUATIONS = 200, 200
#: Coefficients count as the same within this, relative to their size, and their slopes within more.
_SAME, _SAME_SLOPE = 1e-8, 1e-5
#: A change of a parameter by less than this share of its size is none. So is what a change by its
#: whole size does to the coefficients, if that is less.
_NEGLIGIBLE = 1e-6
#: Slopes of length 1 are dependent if a singular value is under this share of the largest.
_DEPENDENT = 1e-7
#: The misfit where a coefficient has no value.
_FAR = 1e10


def nested_test(small: Fit, large: Fit, order: list[int]) -> tuple[float, int, str] | None:
    """See `Fitted.nested_test`."""
    (likelihood, estimate), free = large, large[0].space.free
    target, along = _coefficients(*small, list(range(len(order))))
    sizes = _sizes(target, small[0], len(order))

    def misfit(values: Array) -> tuple[Array, Array]:
        theta = estimate.copy()
        theta[free] = values
        found, slopes = _coefficients(likelihood, theta, order)
        return ((found - target) / sizes).ravel(), (slopes / sizes).reshape(len(free), -1).T

    null = estimate.copy()
    if (matched := _matching(misfit, estimate[free], likelihood)) is None:
        return None
    null[free] = matched
    slopes, lengths = _normalised(misfit(matched)[1], np.fmax(abs(matched), abs(estimate[free])))
    along = (along / sizes).reshape(len(along), len(slopes)).T
    along, _ = _normalised(along, np.abs(small[1][small[0].space.free]))
    tangents, _, rank, _ = np.linalg.lstsq(slopes, along, rcond=_DEPENDENT)
    if rank < len(free):
        reason = "no test: a parameter is not identified under the smaller model"
        return np.nan, len(free) - along.shape[1], reason
    if np.linalg.norm(slopes @ tangents - along, axis=0).max(initial=0) > _SAME_SLOPE:
        return None
    basis, strengths, _ = np.linalg.svd(tangents)
    restrictions = basis[:, np.count_nonzero(strengths > _SAME_SLOPE) :].T * lengths
    df, cov = len(restrictions), robust_at(*large)[0]
    if np.isnan(cov).any():
        return np.nan, df, "no test: the larger fit has a parameter without a standard error"
    # Whether the restrictions hold mean reversion at or near zero.
    at_null, at_small = Stiffness.at(likelihood, null), Stiffness.at(*small)
    if abs(at_null.reversions()) < SHORT <= abs(at_small.reversions()):
        return np.nan, df, "no test: without mean reversion, the statistic is not chi-squared"
    gap = restrictions @ (estimate - null)[free]
    return float(gap @ np.linalg.solve(restrictions @ cov @ restrictions.T, gap)), df, ""


def _coefficients(
    likelihood: GaussianLikelihood, theta: Array, order: list[int]
) -> tuple[Array, Array]:
    """Rows of the drift, then of the squared scale; and their slopes in each free parameter."""
    data, d = likelihood.data.thinned(_POINTS), len(order)
    found = slope_kernels(data.system)["coefficients"](theta, data.series)
    rows = [*order, *(d + d * k + m for k in order for m in order)]
    slopes = found["slopes"].reshape(len(rows), len(theta), data.count)[rows]
    return found["value"][rows], np.nan_to_num(slopes.swapaxes(0, 1)[likelihood.space.free])


def _sizes(target: Array, small: GaussianLikelihood, d: int) -> Array:
    """For a drift, its size or what the span can tell from 0; for a covariance, its deviations'."""
    deviations = np.sqrt(target[d :: d + 1].mean(axis=1))
    span = small.data.clock.dt * small.nobs
    drifts = np.abs(target[:d]).mean(axis=1) + deviations / np.sqrt(span)
    return np.append(drifts, np.outer(deviations, deviations))[:, None]


def _matching(misfit: Any, start: Array, large: GaussianLikelihood) -> Array | None:
    """Free parameters within the bounds at which `misfit` vanishes."""
    from scipy.optimize import least_squares

    units, space = np.where(start == 0, 1, np.abs(start)), large.space
    if not np.isfinite(misfit(start)[0]).all():
        return None

    def residuals(x: Any) -> Any:
        return np.nan_to_num(misfit(x * units)[0], nan=_FAR, posinf=_FAR, neginf=-_FAR)

    options: dict[str, Any] = dict.fromkeys(["xtol", "ftol", "gtol"], 5 * np.finfo(float).eps)
    options |= {"jac": lambda x: misfit(x * units)[1] * units, "max_nfev": _EVALUATIONS}
    found = least_squares(residuals, start / units, x_scale="jac", **options)
    null = np.asarray(found.x * units)
    outside = np.abs(null - null.clip(space.lower[space.free], space.upper[space.free]))
    return null if (outside <= _NEGLIGIBLE * units).all() and abs(found.fun).max() < _SAME else None


def _normalised(columns: Array, sizes: Array) -> tuple[Array, Array]:
    """Each parameter's slopes with a length of 1, or 0 if it moves nothing; and the lengths."""
    lengths = np.linalg.norm(columns, axis=0)
    moves = lengths * np.where(sizes > 0, sizes, 1) > _NEGLIGIBLE
    return columns * moves / np.where(moves, lengths, 1), lengths
