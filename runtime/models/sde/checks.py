"""Reasons not to trust a fit, as warnings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from symsde.kernels import Array
from symsde.symbolic.errors import (
    BoundaryWarning,
    CoarseStepWarning,
    ConvergenceWarning,
    IdentificationWarning,
    PeakWarning,
    SymsdeWarning,
)

from .contrast import Contrast
from .sample import Sample
from .search import Peaks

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
    sample: Sample, theta: Array, bound: list[int], flat: list[int]
) -> Iterator[SymsdeWarning]:
    """Why some parameters have no standard error."""
    if bound:
        values = ", ".join(f"{listed(sample, [i])} = {theta[i]:g}" for i in bound)
        yield BoundaryWarning(
            f"The estimate is on a bound: {values}. It has no standard error, and the others' "
            "errors take it as fixed there. Widen the bound, or pass the value in fixed=."
        )
    if flat:
        yield IdentificationWarning(
            f"These parameters are not identified: {listed(sample, flat)}. Other values of them "
            "fit equally well, so they have no standard errors. Fix some with fixed=, or remove "
            "them from the equation."
        )


def of_step(contrast: Contrast, sample: Sample, theta: Array) -> Iterator[SymsdeWarning]:
    """Whether the coefficients change much within a step."""
    part = sample.thinned(2_000)
    sums = contrast.call("stiffness", theta, part)
    rates = np.nan_to_num(sums["drift"] / len(part["x0"]), posinf=0, neginf=0)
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
