"""Whether the data look like a diffusion seen through noise.

An error in one row enters the step to it and the step from it with opposite signs. So neighbouring
residuals are negatively correlated, and the scale falls when rows are thinned. A long step does
both to the changes too, but leaves the residuals uncorrelated.
"""

from collections.abc import Iterator

import numpy as np

from symsde.data.panels.edges import totals, within
from symsde.data.table import Mask
from symsde.kernels import Array, Indices
from symsde.likelihoods.gaussian.base import GaussianLikelihood
from symsde.symbolic.errors import MisfitWarning
from symsde.symbolic.language.syntax import quoted

#: Clean data fall so many standard errors below 0 once in 740 fits.
_SIGNIFICANT = 3
#: From this correlation down, noise makes the scale at least a fifth too large.
_MATTERS = -0.15
#: Noise alone gives -0.5. Well below that, the drift misses something that alternates.
_BEYOND_NOISE = -0.75
#: Steps that show such a correlation beyond doubt, and the fewest that can show any.
_MOST_STEPS, _FEWEST_STEPS = 5_000, 20
#: Thinning keeps one row in so many.
_THINNING = 4


def of_measurement_noise(likelihood: GaussianLikelihood, theta: Array) -> Iterator[MisfitWarning]:
    """A warning for each variable that looks so."""
    data = likelihood.data
    if data.count < _FEWEST_STEPS:
        return
    first = max(data.count - _MOST_STEPS, 0) // 2
    part = likelihood.on(data.take(slice(first, first + _MOST_STEPS))) if first else likelihood
    found, series, system = part.call("residuals", theta), part.data.series, data.system
    for k, (raw, deviations) in enumerate(zip(found["raw"], found["deviation"], strict=True)):
        residuals = raw / deviations
        if not residuals[1:] @ residuals[:-1] < 0:
            continue
        starts = series[f"x{k}"]
        drifts = np.array([np.ones_like(starts), starts - starts.mean()]) * series["h"] / deviations
        correlation, statistic = _lag_one(residuals, drifts)
        if not (_BEYOND_NOISE < correlation < _MATTERS and statistic < -_SIGNIFICANT):
            continue
        if (
            min(map(_thinned_variance, (residuals, (series[f"x{k}_end"] - starts) / deviations)))
            < 1
        ):
            taken = {*system.aliases, *system.columns, *system.parameters}
            seen, size = (next(name for name in _names(stem) if name not in taken) for stem in "Ye")
            yield MisfitWarning(
                f"{system.columns[k]} looks like a diffusion seen through measurement noise: "
                f"beyond the drift, its changes have a lag-one correlation of {correlation:.2f}, "
                "and its scale falls when rows are thinned. Mean reversion and the scale are then "
                "overstated, at any order. Add the line "
                f"{seen} ~ normal({quoted(system.columns[k])}, {size})"
                + (", which the Kalman filter fits." if likelihood.structure.normal else ".")
            )


def may_be_noisy(residuals: Array, starts: Array, weights: Array, edges: Indices) -> Mask:
    """For many series at once, whether `_lag_one` comes near to a warning."""
    sizes, is_later = np.diff(edges), np.append(False, within(edges))
    centred = starts - (totals(starts, edges) / sizes).repeat(sizes)
    before = np.roll(residuals, 1) * is_later
    first, second = weights * is_later, centred * weights * is_later

    def without(values: Array, drift: Array) -> Array:
        slopes = np.nan_to_num(totals(values * drift, edges) / totals(drift**2, edges))
        return np.asarray(values - slopes.repeat(sizes) * drift)

    products = residuals * without(without(before, first), without(second, first))
    statistics = totals(products, edges) / np.sqrt(totals(products**2, edges))
    return np.asarray((sizes >= _FEWEST_STEPS) & ~(statistics > -0.99 * _SIGNIFICANT))


def _lag_one(residuals: Array, drifts: Array) -> tuple[float, float]:
    """The slope of a residual on the one before, and Durbin's statistic for it.

    What the rows of `drifts` explain is removed first, since the fit has done the same. The
    statistic is normalised by its own terms, so that jumps and a changing scale do not inflate it.
    """
    inputs = drifts[:, 1:] / np.maximum(np.abs(drifts).max(axis=1, keepdims=True), 1e-300)
    if not np.isfinite(gram := inputs @ inputs.T).all():
        return 0.0, 0.0
    before = residuals[:-1] - np.linalg.lstsq(gram, inputs @ residuals[:-1])[0] @ inputs
    products = residuals[1:] * before
    return products.sum() / (before @ before), products.sum() / np.sqrt(products @ products)


def _thinned_variance(changes: Array) -> float:
    """The variance per step over several steps, as a share of that over one."""
    levels = np.cumsum(changes - changes.mean())
    return float(np.var(levels[_THINNING:] - levels[:-_THINNING]) / (_THINNING * changes.var()))


def _names(stem: str) -> Iterator[str]:
    yield stem
    yield from (f"{stem}{number}" for number in range(1, 10_000))
