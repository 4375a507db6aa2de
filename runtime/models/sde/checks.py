"""Reasons not to trust a fit, as warnings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from symsde.inference.covariance import inverse
from symsde.inference.optimise import Indices, Point, block
from symsde.kernels import Array
from symsde.symbolic.errors import (
    BoundaryWarning,
    CoarseStepWarning,
    ConvergenceWarning,
    IdentificationWarning,
    MisfitWarning,
    PeakWarning,
    SymsdeWarning,
)

from .contrast import Contrast
from .peaks import Peaks
from .sample import Sample

#: At k*dt = 0.1, the Euler contrast understates mean reversion and scale by 5%.
COARSE = 0.1
#: A peak within this of the highest, in log-likelihood, is a rival.
RIVAL = 5.0


def listed(sample: Sample, positions: Iterable[int]) -> str:
    """The names of some parameters."""
    return ", ".join(sample.system.parameters[i] for i in positions)


def not_converged(contrast: Contrast, sample: Sample) -> SymsdeWarning:
    """For a climb that did not reach a top."""
    return ConvergenceWarning(
        "The fit has not converged: the quasi-likelihood was still rising in "
        f"{listed(sample, contrast.free)}, so neither estimates nor errors can be trusted. "
        "It may have no maximum. Give bounds or start values, or simplify the equation."
    )


def of_rivals(contrast: Contrast, sample: Sample, peaks: Peaks) -> Iterator[SymsdeWarning]:
    """Whether the highest peak stands alone."""
    best, *others = peaks.found
    for rival in [peak for peak in others if peak.converged][:1]:
        if (drop := best.point.value - rival.point.value) < RIVAL:
            theta = rival.point.theta
            where = ", ".join(f"{listed(sample, [i])} = {theta[i]:.5g}" for i in contrast.free)
            yield PeakWarning(
                f"Another peak is only {drop:.2g} lower in log-likelihood, at {where}. One "
                "estimate and its errors cannot describe both. See fit.peaks, and narrow the "
                "bounds if you can."
            )
    if peaks.uncovered:
        yield PeakWarning(
            f"The quasi-likelihood has many peaks along {listed(sample, peaks.uncovered)}, and the "
            "search could not cover them all, so a higher one may exist. Give finite bounds, as "
            "narrow as you can."
        )
    if jumpy := [i for i in contrast.free if i in contrast.kernels.facts["in_sign"]]:
        yield PeakWarning(
            f"The quasi-likelihood may jump in {listed(sample, jumpy)}, inside sign(), and neither "
            "the search nor the errors allow for that. Check it over a grid of fixed values."
        )


def of_errors(
    sample: Sample, theta: Array, bound: list[int], edge: list[int], flat: list[int]
) -> Iterator[SymsdeWarning]:
    """Why some parameters have no standard error."""
    if bound:
        values = ", ".join(f"{listed(sample, [i])} = {theta[i]:g}" for i in bound)
        yield BoundaryWarning(
            f"The estimate is on a bound: {values}. It has no standard error, and the others' "
            "errors take it as fixed there. Widen the bound, or pass the value in fixed=."
        )
    if edge:
        yield BoundaryWarning(
            f"The estimate of {listed(sample, edge)} is at the edge of what the model can express, "
            "as 0 is for a parameter that enters as its square. It has no standard error, and the "
            "others' errors take it as fixed. Pass the value in fixed=, or drop the term."
        )
    if flat:
        yield IdentificationWarning(
            f"These parameters are not identified: {listed(sample, flat)}. Other values of them "
            "fit equally well, or too nearly so to compute, so their estimates are arbitrary and "
            "have no errors. Fix or remove some, or centre inputs far from 0, as in t - 2000."
        )


def of_sandwich(sample: Sample, point: Point, used: Indices, cov: Array) -> Iterator[SymsdeWarning]:
    """If a few steps decide a parameter, they fit exactly, and its robust error vanishes."""
    gamma = block(point.information, used)
    if small := used[cov.diagonal()[used] < 0.1 * inverse(gamma, gamma).diagonal()].tolist():
        yield MisfitWarning(
            f"The robust error of {listed(sample, small)} is under a third of the model's. If a "
            "few rows decide it, as with a one-day event, it is far too small: use cov='model'."
        )


def of_ignored_drift(driftless: Contrast, full: Contrast, theta: Array) -> Iterator[SymsdeWarning]:
    """Whether a stage that took the drift as zero mistook much of it for noise."""
    without, within = (float(c.call("contrast", theta)["squares"]) for c in (driftless, full))
    share = 1 - within / without
    # The scale is too large by share/2, and its relative error is about 1/sqrt(2 n).
    if share > COARSE or (share > 0.01 and share * np.sqrt(without / 2) > 3):
        yield CoarseStepWarning(
            f"The step is too coarse to fit the scale without the drift, which makes {share:.0%} "
            "of the squared increments. The scale is overstated, and its errors do not allow for "
            "that. Use method='joint' or 'three-step'."
        )


def of_step(contrast: Contrast, sample: Sample, theta: Array) -> Iterator[SymsdeWarning]:
    """Whether the coefficients change much within a step."""
    part = sample.thinned(2_000)
    sums = contrast.call("stiffness", theta, part)
    rates = np.nan_to_num(sums["drift"] / len(part["x0"]), posinf=0, neginf=0)
    if isinstance(steps := sample.clock.steps, np.ndarray):
        rate = np.abs(np.linalg.eigvals(rates)).max() / part["h"].mean()
        gaps = (rate * steps > 5 * COARSE) & (steps > 5 * sample.clock.dt)
        if (share := steps[gaps].sum() / steps.sum()) > 0.02:
            longest = int(steps.argmax()) + 1
            yield CoarseStepWarning(
                f"Gaps too long for the Euler approximation make {share:.0%} of the time, so mean "
                f"reversion is understated. The longest ends in {sample.label(longest)}. "
                "Fit the stretches between gaps on their own."
            )
            return
    measures = {
        "the drift's rate of reversion or growth": np.abs(np.linalg.eigvals(rates)).max(),
        "the squared slope of the scale": np.nan_to_num(sums["scale"]).max() / len(part["x0"]),
    }
    what = max(measures, key=measures.__getitem__)
    if measures[what] > COARSE:
        yield CoarseStepWarning(
            f"The step is too coarse for the Euler approximation: dt times {what} is "
            f"{measures[what]:.2g}, above {COARSE}. The estimates are biased, and the errors do "
            "not allow for that. Use more frequent data."
        )
