"""The minimum-ratio and the moment estimator, with their errors and their check on each other."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.random import Generator

from symsde.inference import spread
from symsde.inference.covariance import sandwich
from symsde.inference.estimate import Estimate
from symsde.inference.spread import SCORES
from symsde.kernels import Array, builtin
from symsde.symbolic.errors import EstimationError, MisfitWarning

from .limit import gap_quantiles
from .rounding import relative_error
from .steps import ObservedPairs

NAMES = ("a", "sigma", "gamma")
#: The two estimates of a disagree beyond chance when this many errors apart.
_DISAGREE = 3.3


def by_moments(steps: ObservedPairs, cov: str) -> Estimate:
    """a from the lag-one regression."""
    a = steps.moment_estimate()
    if a is None:
        raise EstimationError(
            "The moment equation has no root: the lag-one autocorrelation of Y must be between 0 "
            "and 1. Sample more often if it is not positive, or use a longer series if it is 1."
        )
    return _estimate(steps, a, "moments", cov)


def by_ratio(steps: ObservedPairs, cov: str, rng: Generator) -> Estimate:
    """a from the fastest fall. Only `cov="model"` takes the driver to be a gamma process."""
    a, step = steps.fastest_fall()
    if not a > 0:
        raise EstimationError(
            "Y never falls, except perhaps to 0, so it shows no decay to estimate. "
            "Check that it is a level, not a running total."
        )
    estimate = _estimate(steps, a, "ratio", "none")
    notes = [f"a is the fastest fall, {steps.describe(step)}."]
    if steps.first["deficit"] == 0:
        notes.append("Falls to 0 are left out of a, but count in sigma and gamma.")
    estimate, moments = replace(estimate, cov_type=cov, notes=notes), steps.moment_estimate()
    pair = np.array([steps.series["y0"][step], steps.series["y1"][step]])
    h = np.broadcast_to(steps.series["h"], steps.count)[step]
    rounding = float(relative_error(steps.series["y0"], pair).sum() / h) + 1e-15 * a
    gaps = gap_quantiles(steps, a, min(rounding, 1e-3 * a), rng) if cov == "model" else None
    if gaps is not None:
        estimate = _with_limit_law(estimate, steps, rounding, gaps)
    elif cov != "none":
        estimate = _as_lower_bound(estimate, steps, rounding, moments)
    warnings = list(_disagreement(estimate, steps, step, moments, cov == "model"))
    if gaps is not None and not warnings:
        warnings += _of_lone_pair(steps, a, step, 2 * (gaps[-1] + rounding) + 1e-9 * a)
    return replace(estimate, warnings=warnings)


def _of_lone_pair(steps: ObservedPairs, a: float, step: int, reach: float) -> list[MisfitWarning]:
    """Under the model, other pairs are all but sure to fall within `reach` of the fastest."""
    if (lead := a - steps.runner_up(step)) <= reach:
        return []
    message = (
        f"The fastest fall, {steps.describe(step)}, leads the next by {lead:.2g}, where the model "
        f"allows {reach:.2g}. So Y has noise or rounding that the intervals do not allow for. Use "
        "method='moments', which has robust errors."
    )
    return [MisfitWarning(message)]


def _estimate(steps: ObservedPairs, a: float, method: str, cov: str) -> Estimate:
    theta, matrix = steps.at(a), np.full((3, 3), np.nan)
    if not theta[1] ** 2 * steps.clock.dt * steps.count > 1e-12 * steps.first["sums"][-1]:
        raise EstimationError(
            "Y follows one smooth decay, so there is no noise to estimate. "
            "Use a longer series, in which it also rises."
        )
    if cov != "none":
        found = builtin("car1")["equations"](theta, steps.series)
        matrix = sandwich(_inverse(found["slopes"], theta), found[cov])
    return Estimate(
        names=NAMES, values=theta, cov=matrix, cov_type=cov, method=method, nobs=steps.count
    )


def _inverse(slopes: Array, theta: Array) -> Array:
    """Inverted free of units, since Y may be of any size."""
    rows = 1 / np.abs(slopes * theta).max(axis=1)
    return np.asarray(theta[:, None] * np.linalg.inv(rows[:, None] * slopes * theta) * rows)


def _with_limit_law(
    estimate: Estimate, steps: ObservedPairs, rounding: float, gaps: Array
) -> Estimate:
    """sigma and gamma follow a, so their intervals are centred on the corrected values."""
    a = float(estimate.values[0])
    bias, variance = spread.mean_and_variance(gaps)
    corrected = steps.at(a + bias)
    found = builtin("car1")["equations"](corrected, steps.series)
    given_a = _inverse(found["slopes"][1:, 1:], corrected[1:])
    along = np.append(1, -given_a @ found["slopes"][1:, 0])
    matrix = (variance + rounding**2 / 3) * np.outer(along, along)
    matrix[1:, 1:] += sandwich(given_a, found["model"][1:, 1:])
    quantiles = {"a": np.maximum(a + gaps + rounding * np.clip(SCORES, -1, 1), 0)}
    for i in (1, 2):
        quantiles[NAMES[i]] = corrected[i] * np.exp(SCORES * math.sqrt(matrix[i, i]) / corrected[i])
    notes = [
        "The estimate of a cannot exceed the truth, but for rounding. The intervals allow for "
        "that, by the Weibull limit with a bootstrap, and need a gamma driver. Corrected for "
        f"bias: {', '.join(f'{n} = {v:.6g}' for n, v in zip(NAMES, corrected, strict=True))}."
    ]
    if rounding > spread.quantile(gaps, 0.975):
        notes.append(
            f"Rounding in the data, not sampling, limits a: to about {rounding:.1g}, judged by the "
            "digits that Y has. Any noise in Y limits it more."
        )
    details = {"bias_corrected": pd.Series(corrected, NAMES, name="bias_corrected")}
    return replace(estimate.remarking(notes), cov=matrix, quantiles=quantiles, details=details)


def _as_lower_bound(
    estimate: Estimate, steps: ObservedPairs, rounding: float, moments: float | None
) -> Estimate:
    """With no law, only the moment estimator says how far the bound lies below a."""
    from scipy.special import log_ndtr, ndtri_exp

    a = float(estimate.values[0])
    reason = (
        "gamma times the step is too large for the Weibull limit in a sample this short"
        if estimate.cov_type == "model"
        else "no law is assumed"
    )
    note = f"Since {reason}, the estimate of a is only a lower bound."
    estimate = replace(estimate, cov_type="robust", remarks={"a": "lower bound"})
    if moments is None:
        note += " There is no moment estimate to set beside it, and so no errors."
        return estimate.remarking([note])
    other = _estimate(steps, moments, "moments", "robust")
    errors, offset = np.sqrt(other.cov.diagonal()), estimate.values - other.values
    tables = other.values[:, None] + errors[:, None] * SCORES
    own = tables + offset[:, None]
    tables = np.where(SCORES < 0, np.minimum(tables, own), np.maximum(tables, own))
    # The upper ends are those of the moment estimator's law, cut off below at the bound.
    tails = log_ndtr(-SCORES) + log_ndtr((moments - a) / errors[0])
    tables[0] = np.where(SCORES < 0, max(a - rounding, 0), moments - errors[0] * ndtri_exp(tails))
    matrix = other.cov + np.outer(offset, offset)
    matrix[0, :] = matrix[:, 0] = np.nan
    note += (
        f" The moment estimate is {moments:.6g}, with the 95% interval "
        f"{moments - 1.96 * errors[0]:.5g} to {moments + 1.96 * errors[0]:.5g}. Above, a's "
        "interval is that estimator's given the bound, and the others span both estimators'."
    )
    quantiles = dict(zip(NAMES, tables, strict=True))
    return replace(estimate, cov=matrix, quantiles=quantiles, notes=[*estimate.notes, note])


def _disagreement(
    estimate: Estimate, steps: ObservedPairs, step: int, moments: float | None, assumes_law: bool
) -> Iterator[MisfitWarning]:
    a = float(estimate.values[0])
    if moments is None:
        if steps.profile(1e-6 / (steps.count * steps.clock.dt))["equation"] < 0:
            return  # Y has no memory left after a step, which any large a explains.
        moments, margin = 0.0, 2 * _DISAGREE**2 / (steps.count * steps.clock.dt)
    else:
        margin = _DISAGREE * math.sqrt(steps.profile(moments)["variance"])
    both = f"The fastest fall gives a = {a:.6g}, and the autocorrelation gives {moments:.6g}"
    pair, remedy = steps.describe(step), "Use method='moments', which has robust errors."
    highest = spread.quantile(estimate.quantiles["a"], 0.995) if estimate.details else math.inf
    if a > moments + margin:
        yield MisfitWarning(
            f"{both}, which is beyond chance. The estimate rests on one pair, {pair}, and noise "
            f"or rounding there ruins it. {remedy}"
        )
    elif moments - margin > highest:
        yield MisfitWarning(
            f"{both}. Under a gamma driver, some pair would fall faster than the one {pair}. The "
            f"driver has a drift or another law, so the intervals are wrong. {remedy}"
        )
    elif moments - margin > a and estimate.remarks and assumes_law:
        yield MisfitWarning(
            f"{both}. With steps this long, or a driver that has a drift or another law, even the "
            f"pair {pair} falls well short of a. {remedy}"
        )
