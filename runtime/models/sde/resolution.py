"""Whether the step is short enough for the order, and the span long enough for the drift."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symsde.kernels import Array
from symsde.kernels.equations import euler_kernels
from symsde.symbolic.errors import CoarseStepWarning, ShortSpanWarning, SymsdeWarning

from .contrast import Contrast
from .orders import EXACT, Order
from .sample import Sample, take

#: The k*dt, as each order estimates it, at which its mean reversion is off by 3 to 5%.
COARSE: dict[Order, float] = {1: 0.1, 2: 0.35, 3: 0.78, 4: 1.2}
#: Estimated mean reversion is too large by about 4/span: a quarter, where k*span is estimated so.
SHORT = 20
#: The k*dt beyond which the expansion of exp(-k*dt) leaves (-1, 1), at about any order.
_DIVERGES = 2
_STEPS_USED = 2_000
#: The k*dt of a substep, where paths must stand for the equation itself.
_FINE = 0.01


@dataclass(frozen=True)
class Stiffness:
    """How much the coefficients change within a step, on average over the sample."""

    sample: Sample
    #: dt times the drift's Jacobian, and dt times the largest squared slope of the scale.
    drift: Array
    scale: float
    step: float

    @classmethod
    def at(cls, sample: Sample, theta: Array) -> Stiffness:
        part = sample.thinned(_STEPS_USED)
        sums = euler_kernels(sample.system)["stiffness"](np.append(theta, 1), part)
        count, h = len(part["x0"]), part["h"]
        drift = np.where(np.isfinite(sums["drift"]), sums["drift"] / count, 0)
        scale = max(value for value in [0.0, *sums["scale"].tolist()] if value >= 0) / count
        return cls(sample, drift, scale, h.mean() if isinstance(h, np.ndarray) else h)

    @cached_property
    def rates(self) -> NDArray[Any]:
        """The eigenvalues of `drift`."""
        return _eigenvalues(self.drift)

    @cached_property
    def rate(self) -> float:
        """dt times the fastest rate of reversion or growth."""
        return float(np.abs(self.rates).max())

    @property
    def largest(self) -> float:
        return max(self.rate, self.scale)

    def substeps(self) -> int:
        """Euler steps for each row that leave paths almost no bias."""
        return int(np.clip(np.ceil(self.largest / _FINE - 1e-6), 1, 1000))

    def reversions(self, free: Collection[int]) -> float:
        """The span times the slowest rate of reversion that the parameters `free` set."""
        reverting = euler_kernels(self.sample.system).facts["reverting"]
        rows = np.array([k for k, own in enumerate(reverting) if any(i in free for i in own)])
        if not len(rows):
            return math.inf
        rates = _eigenvalues(self.drift[rows[:, None], rows])
        if len(rates) > 1 and rates.any():  # A common trend has the rate 0 by construction.
            rates = rates[np.abs(rates) > 1e-9 * np.abs(rates).max()]
        return float(-rates.real.max() * self.sample.count)


def of_span(stiffness: Stiffness, free: Collection[int]) -> Iterator[SymsdeWarning]:
    """Whether mean reversion is so slow that its estimate is far from normal."""
    if abs(reversions := stiffness.reversions(free)) < SHORT:
        found = (
            f"only {reversions / math.log(2):.2g} half-lives" if reversions > 0 else "none of it"
        )
        yield ShortSpanWarning(
            f"The span is short for mean reversion this slow: the data show {found}. The estimate "
            "overstates it, and the drift's intervals and p-values do not hold. Use "
            "fit.correct_bias(), or a longer span; more frequent data will not help."
        )


def of_step(
    stiffness: Stiffness, contrast: Contrast, theta: Array, order: Order
) -> Iterator[SymsdeWarning]:
    """Whether the coefficients change more within a step than the order allows for."""
    if isinstance(order, str):
        return
    sample = stiffness.sample
    if harm := _harm_of_gaps(stiffness, contrast, theta, order):
        remedy = "Fit the stretches between gaps on their own."
        yield CoarseStepWarning(
            f"{harm} The longest ends in {sample.label(int(np.argmax(sample.clock.steps)) + 1)}. "
            f"{f'Use order={EXACT!r}.' if contrast.kernels.facts['polynomial'] else remedy}"
        )
        return
    measures = {
        "the drift's rate of reversion or growth": stiffness.rate,
        "the squared slope of the scale": stiffness.scale,
    }
    if order > 1:
        measures["the rate that its last terms imply"] = _implied(contrast, sample, theta, order)
    what = max(measures, key=measures.__getitem__)
    if measures[what] > COARSE[order]:
        name = "the Euler approximation" if order == 1 else f"order={order}"
        yield CoarseStepWarning(
            f"The step is too coarse for {name}: dt times {what} is {measures[what]:.2g}, above "
            f"{COARSE[order]}. The estimates are biased, and the errors do not allow for that. "
            f"{_remedy(contrast, sample, order, measures[what])}"
        )


def _harm_of_gaps(stiffness: Stiffness, contrast: Contrast, theta: Array, order: int) -> str | None:
    """Euler's error grows with the time in gaps. A polynomial's can explode in a single one."""
    sample, steps = stiffness.sample, stiffness.sample.clock.steps
    if not isinstance(steps, np.ndarray):
        return None
    if order == 1:
        sizes = steps * stiffness.rate / stiffness.step
        gaps = (sizes > 5 * COARSE[1]) & (steps > 5 * sample.clock.dt)
        if (share := steps[gaps].sum() / steps.sum()) <= 0.02:
            return None
        return (
            f"Gaps too long for the Euler approximation make {share:.0%} of the time, so mean "
            "reversion is understated."
        )
    long = np.flatnonzero(steps > 2.5 * sample.clock.dt)
    if not len(long := long[np.argsort(-steps[long])[:_STEPS_USED]]):
        return None
    # A gap can pull the estimated rate down, but then the mean's last term stays large.
    rows, edges = np.tile(np.append(theta, 1), (len(long), 1)), np.arange(len(long) + 1)
    each = contrast.kernels["last_terms"](rows, take(sample.series, long), edges=edges)
    if steps.max() * stiffness.largest / stiffness.step < _DIVERGES and each["last"].max() < 4:
        return None
    return (
        f"A gap is too long for order={order}. Even one such step can ruin the estimates and "
        "their errors."
    )


def _implied(contrast: Contrast, sample: Sample, theta: Array, order: int) -> float:
    """In exp(k dt), the last term over the first is (k dt)^(order - 1)/order!. Solve for k dt."""
    part = sample.thinned(10 * _STEPS_USED)
    sums = contrast.call("last_terms", theta, part)
    of_mean = sums["last"].sum() / sums["first"].sum() if sums["first"].any() else 0.0
    ratio = math.sqrt(max(of_mean, sums["share"].max() / len(part["x0"])))
    return float((math.factorial(order) * ratio) ** (1 / (order - 1)))


def _remedy(contrast: Contrast, sample: Sample, order: int, measure: float) -> str:
    if contrast.kernels.facts["polynomial"]:
        return f"Use order={EXACT!r}."
    if sample.system.levy or order == 4:
        return "Use more frequent data."
    # Euler's own figure is too low, and it does not see how the drift bends.
    needed = 2.2 * measure if order == 1 else measure
    if enough := [higher for higher in range(order + 1, 5) if COARSE[higher] > needed]:
        return f"Use order={enough[0]}."
    return "Use order=4, and if that warns too, more frequent data."


def _eigenvalues(matrix: Array) -> NDArray[Any]:
    return matrix[0] if len(matrix) == 1 else np.linalg.eigvals(matrix)
