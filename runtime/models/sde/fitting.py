"""Fit a typed equation: the stages of each method, and then the errors and the checks."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from symsde.inference.covariance import unidentified
from symsde.inference.optimise import Point, block
from symsde.inference.result import Estimate
from symsde.kernels import Array
from symsde.symbolic.errors import DataError, EstimationError, ParameterError, SymsdeWarning

from . import checks
from .compiled import fitting_kernels
from .contrast import Contrast
from .errors import model_cov, robust_cov
from .guesses import Guesses, guess
from .sample import Sample
from .search import Peaks, find_peaks


@dataclass
class Fitting:
    """A fit in progress. Each stage moves some of `theta`."""

    sample: Sample
    box: tuple[Array, Array]
    fixed: dict[int, float]
    start: dict[int, float]
    converged: bool = True
    warnings: list[SymsdeWarning] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    peaks: Peaks | None = None
    #: The stage that took the drift as zero, while its estimates stand.
    driftless: Contrast | None = None

    def __post_init__(self) -> None:
        self.kernels = fitting_kernels(self.sample.system)
        self.free = [i for i in range(len(self.sample.system.parameters)) if i not in self.fixed]
        self._require_estimable()
        self.guesses: Guesses = guess(self.sample, self.fixed, *self.box)
        self.theta = self.guesses.centre

    def contrast(self, free: list[int], use_drift: bool = True) -> Contrast:
        """The contrast in the parameters `free`, with the others where they are."""
        return Contrast(self.kernels, self.sample.series, self.theta, free, self.box, use_drift)

    def run(self, method: str) -> None:
        """Carry out "joint", "stepwise" or "three-step"."""
        if method == "joint":
            self.maximise(self.contrast(self.free))
            return
        scale, drift = self.split(method)
        self.driftless = self.contrast(scale, use_drift=False)
        self.maximise(self.driftless)
        self.maximise(self.contrast(drift))
        if method == "three-step":
            self.driftless = None
            self.start |= {i: self.theta[i] for i in scale}
            self.maximise(self.contrast(scale))

    def split(self, method: str) -> tuple[list[int], list[int]]:
        """The free parameters of the scale and of the drift, which must not overlap."""
        scale, drift = (
            [i for i in self.free if i in self.kernels.facts[k]] for k in ("in_scale", "in_drift")
        )
        if shared := [i for i in scale if i in drift]:
            raise ParameterError(
                f"method={method!r} fits the scale apart from the drift, but they share "
                f"{checks.listed(self.sample, shared)}. Use method='joint'."
            )
        return scale, drift

    def maximise(self, contrast: Contrast) -> None:
        """Move the contrast's free parameters to its highest peak."""
        free = contrast.free.tolist()
        if not free:
            return
        centre = self.theta.copy()
        centre[free] = self.guesses.centre[free]
        start = None
        if given := [i for i in free if i in self.start]:
            start = centre.copy()
            start[given] = [self.start[i] for i in given]
        peaks = find_peaks(contrast, self.sample, replace(self.guesses, centre=centre), start)
        if self.peaks is None or len(peaks.found) >= len(self.peaks.found):
            self.peaks = peaks
        self.theta = peaks.found[0].point.theta
        self.converged &= peaks.found[0].converged
        found = checks.of_search(contrast, self.sample, peaks)
        self.warnings += [w for w in found if str(w) not in map(str, self.warnings)]

    def estimate(self, method: str, cov: str) -> Estimate:
        """The estimate as it stands, with its errors."""
        sample, theta, names = self.sample, self.theta, self.sample.system.parameters
        contrast = self.contrast(self.free)
        point = self._point(contrast)
        bound = [i for i in self.free if theta[i] in (self.box[0][i], self.box[1][i])]
        used = np.array([i for i in self.free if i not in bound], np.intp)
        flat = used[unidentified(block(point.information, used))].tolist()

        matrix = np.full((len(theta), len(theta)), np.nan)
        if cov == "robust":
            matrix[used[:, None], used] = robust_cov(contrast, sample, point, used, self.driftless)
        elif cov == "model":
            matrix[used[:, None], used] = model_cov(contrast, sample, point, used)
        matrix[flat, :] = matrix[:, flat] = np.nan
        if (matrix.diagonal() < 0).any():
            raise EstimationError(
                "The noise's moments give a negative variance in this sample. Use cov='robust'."
            )
        reasons = {"fixed": self.fixed, "on bound": bound, "not identified": flat}
        return Estimate(
            names=names,
            values=theta,
            cov=matrix,
            cov_type=cov,
            method=method,
            nobs=sample.count,
            clock=sample.clock,
            residuals=partial(_residuals, sample, theta),
            llf=point.value,
            degrees_of_freedom=len(self.free),
            criteria_caveat=_LEVY_CRITERIA if sample.system.levy else None,
            converged=self.converged,
            remarks={names[i]: reason for reason, where in reasons.items() for i in where},
            notes=self.notes,
            warnings=[
                *self.warnings,
                *checks.of_errors(sample, theta, bound, flat),
                *checks.of_step(contrast, sample, theta),
            ],
            peaks=[(p.point.theta, p.point.value) for p in self.peaks.found if p.converged]
            if self.peaks
            else [],
        )

    def _point(self, contrast: Contrast) -> Point:
        point = contrast.point(self.theta)
        if point is None:
            raise EstimationError(
                "The quasi-likelihood is not finite at these parameters: the scale is zero, or a "
                "coefficient has no value. Check the fixed values and the bounds."
            )
        series = self.sample.thinned(256)
        errors = np.abs(contrast.call("residuals", self.theta, series)["raw"]).max(axis=1)
        for k, name in enumerate(self.sample.system.variables):
            if errors[k] <= 1e-14 * np.abs(series[f"x{k}"]).max() and self._exact(contrast, k):
                raise DataError(
                    f"The drift explains {name} exactly, so there is no noise to estimate. "
                    "Check that the data are observations, not a computed trend."
                )
        return point

    def _exact(self, contrast: Contrast, k: int) -> bool:
        errors = contrast.call("residuals", self.theta)["raw"][k]
        return bool(np.abs(errors).max() <= 1e-14 * np.abs(self.sample.series[f"x{k}"]).max())

    def _require_estimable(self) -> None:
        if flat := [i for i in self.free if i in self.kernels.facts["flat"]]:
            raise EstimationError(
                f"The quasi-likelihood has no slope in {checks.listed(self.sample, flat)}: it "
                "cancels out, or stands only inside sign(). Give a value in fixed=, and compare "
                "fit.llf over several."
            )
        series = self.sample.series
        for k, name in enumerate(self.sample.system.variables):
            starts, ends = series[f"x{k}"], series[f"x{k}_end"]
            if starts[0] == ends[-1] and (ends == starts[0]).all():
                raise DataError(f"{name} is constant, so there is nothing to fit. Check the data.")


_LEVY_CRITERIA = (
    "AIC and BIC are not valid for Levy noise: they penalise the scale's parameters too little. "
    "Compare nested models with wald_test."
)


def _residuals(sample: Sample, theta: Array) -> tuple[Any, Any]:
    found = fitting_kernels(sample.system)["residuals"](np.append(theta, 1), sample.series)
    names = sample.system.variables
    return sample.labelled(found["raw"], names), sample.labelled(found["standardised"], names)
