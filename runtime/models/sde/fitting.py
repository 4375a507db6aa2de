"""A fit in progress, and the methods that only maximise."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

from symsde.inference.optimise import Point
from symsde.kernels import Array
from symsde.kernels.equations import euler_kernels
from symsde.symbolic.errors import DataError, EstimationError, ParameterError, SymsdeWarning

from . import checks
from .contrast import Contrast
from .guesses import Guesses, guess
from .orders import Order, step_kernels
from .peaks import Peaks
from .sample import Sample
from .search import find_peaks, follow_peaks


@dataclass
class Fitting:
    """A fit in progress. Each stage moves some of `theta`."""

    sample: Sample
    box: tuple[Array, Array]
    fixed: dict[int, float]
    start: dict[int, float]
    order: Order = 1
    converged: bool = True
    warnings: list[SymsdeWarning] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    #: What a method adds to the result, by attribute.
    details: dict[str, Any] = field(default_factory=dict)
    #: The local maxima of the stage that had the most.
    peaks: list[Point] = field(default_factory=list)
    #: The derivatives at `theta`, if a stage has them in all free parameters.
    summit: Point | None = None
    #: The stage that took the drift as zero, while its estimates stand.
    driftless: Contrast | None = None

    def __post_init__(self) -> None:
        self.euler, names = euler_kernels(self.sample.system), self.sample.system.parameters
        held = {names[i]: value for i, value in self.fixed.items()}
        self.kernels = step_kernels(self.sample, self.order, held)
        self.free = [i for i in range(len(self.sample.system.parameters)) if i not in self.fixed]
        self._require_estimable()
        self.guesses: Guesses = guess(self.sample, self.fixed, *self.box)
        self.theta = self.guesses.centre

    def contrast(
        self, free: list[int], use_drift: bool = True, box: tuple[Array, Array] | None = None
    ) -> Contrast:
        """The contrast in the parameters `free`, with the others where they are."""
        series = self.sample.series
        return Contrast(self.kernels, series, self.theta, free, box or self.box, use_drift)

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
        if len(contrast.free):
            peaks = self.search(contrast)
            self.record(contrast, peaks)
            self.theta = peaks.found[0].point.theta
            if contrast.free.tolist() == self.free and contrast.use_drift:
                self.summit = peaks.found[0].point

    def search(self, contrast: Contrast) -> Peaks:
        """The peaks of the contrast. Nothing moves."""
        free, guesses = contrast.free.tolist(), self.guesses
        if contrast.lower is not self.box[0]:
            guesses = guess(self.sample, self.fixed, contrast.lower, contrast.upper)
        centre = self.theta.copy()
        centre[free] = guesses.centre[free]
        start = None
        if given := [i for i in free if i in self.start]:
            start = centre.copy()
            start[given] = [self.start[i] for i in given]
        guesses = replace(guesses, centre=centre)
        if self.order == 1:
            return find_peaks(contrast, self.sample, guesses, start)
        return follow_peaks(contrast, self.euler, self.sample, guesses, start)

    def record(self, contrast: Contrast, peaks: Peaks, at_peak: bool = True) -> None:
        """Keep what a search says. `at_peak` is whether the estimate rests on its top."""
        if len(peaks.found) >= len(self.peaks):
            self.peaks = [peak.point for peak in peaks.found if peak.converged]
        found = [*checks.of_rivals(contrast, self.sample, peaks)]
        if at_peak and not peaks.found[0].converged:
            self.converged = False
            found.insert(0, checks.not_converged(contrast, self.sample))
        self.warnings += [w for w in found if str(w) not in map(str, self.warnings)]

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
