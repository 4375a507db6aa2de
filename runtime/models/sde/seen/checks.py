"""Whether an equation can be fitted to these data, and whether its approximation holds there."""

import math
import re
from collections.abc import Iterator
from itertools import compress

import numpy as np

from symsde.data.doubts import of_unused_dates
from symsde.inference.checks import of_model_errors
from symsde.inference.covariance import ScoreEquations
from symsde.inference.estimate import Estimate
from symsde.kernels import Array
from symsde.likelihoods.gaussian.aliasing import near_usual
from symsde.likelihoods.gaussian.base import GaussianLikelihood
from symsde.likelihoods.gaussian.exact_moments import ExactMoments
from symsde.likelihoods.gaussian.orders import EXACT, ORDERS, Order
from symsde.likelihoods.gaussian.stiffness import Stiffness
from symsde.likelihoods.gaussian.transitions import FEW_STEPS, MANY_STEPS, Transitions
from symsde.likelihoods.protocol import SCREENING_SIZE
from symsde.symbolic import errors
from symsde.symbolic.errors import CoarseStepWarning, DataError, EstimationError, SymsdeWarning

from .measurement import of_measurement_noise

#: The k*dt, as each order estimates it, at which its mean reversion is off by 3 to 5%.
COARSE = {1: 0.1, 2: 0.35, 3: 0.78, 4: 1.2}
#: Euler's own k*dt is too low, and it does not see how the drift bends. This allows for both.
_EULER_MARGIN = 2.2
#: Estimated mean reversion is too large by about 4/span: a quarter, where k*span is estimated so.
SHORT = 20
#: For Euler, a gap is this many times the usual step and the limit. Gaps may fill this share.
EULER_GAP, _TIME_IN_GAPS = 5, 0.02
#: For an expansion, it is this many usual steps: a weekend among weekdays is one.
_GAP = 2.5
#: The k*dt beyond which the expansion of exp(-k*dt) leaves (-1, 1), at about any order; and the
#: square of a last term that is two deviations large.
_DIVERGES, _LARGE_TERM = 2, 4
#: Residuals under this share of the level are rounding.
_NO_NOISE = 1e-13
#: An ignored drift matters at this share of the squares, or from the second if the scale's bias is
#: so many errors.
_LARGE_SHARE, _SMALL_SHARE, _BIASED = 0.1, 0.01, 3
#: Aliases exist from half a cycle in a step, if half the steps are within this share of the usual.
_NYQUIST, _MOST, _EQUAL_STEPS = 0.5, 0.5, 0.1
#: Hardly any measured quantity has a logarithm above this.
_LARGEST_LOG = 40


def require_estimable(likelihood: GaussianLikelihood) -> None:
    """Before the search."""
    space, series = likelihood.space, likelihood.data.series
    smooth = set(space.free.tolist()).difference(space.thresholds)
    if flat := [i for i in likelihood.structure.without_slope if i in smooth]:
        raise EstimationError(
            f"The quasi-likelihood has no slope in {space.listed(flat)}: it cancels out, or stands "
            "only inside sign(). Give a value in fixed=, or write a threshold as (X > c)."
        )
    for k, name in enumerate(likelihood.data.system.variables):
        starts, ends = series[f"x{k}"], series[f"x{k}_end"]
        if starts[0] == ends[-1] and (ends == starts[0]).all():
            raise DataError(f"{name} is constant, so there is nothing to fit. Check the data.")


def require_noise(likelihood: GaussianLikelihood, theta: Array) -> None:
    """After it."""

    def explained(part: GaussianLikelihood) -> list[str]:
        largest = np.abs(part.call("residuals", theta)["raw"]).max(axis=1)
        levels = np.array([np.abs(part.data.series[f"x{k}"]).max() for k in range(len(largest))])
        return [*compress(part.data.system.variables, largest <= _NO_NOISE * levels)]

    if explained(likelihood.coarse(FEW_STEPS)) and (names := explained(likelihood)):
        raise DataError(
            f"The drift explains {names[0]} exactly, so there is no noise to estimate. "
            "Check that the data are observations, not a computed trend."
        )


def of_reading(steps: Transitions) -> Iterator[SymsdeWarning]:
    """What may have been misread: the model's own doubts, and dlogS for the column S."""
    system = steps.system
    yield from map(errors.EquationWarning, system.doubts)
    yield from (
        map(errors.DataWarning, of_unused_dates(steps.table.source.likely))
        if system.uses_time
        else ()
    )
    if len(system.columns) > 1 or not (
        found := re.fullmatch(r"(?:log|ln)_?(\w+)", system.columns[0])
    ):
        return
    name, values = steps.table.names.get(found[0], ""), steps.column(found[0])
    is_named_otherwise = name and not re.search("log|ln", name.lower())
    if values.min() > 0 and (is_named_otherwise or (not name and values.max() > _LARGEST_LOG)):
        yield errors.EquationWarning(
            f"{found[0]} is only a name: the data were fitted as they are, and no logarithm was "
            f"taken. To take it, write d log({found[1]}) on the left. If the data are logarithms "
            f"already, name them {found[0]}."
        )


def of_approximation(
    likelihood: GaussianLikelihood,
    theta: Array,
    order: Order,
    estimate: Estimate,
    equations: ScoreEquations,
) -> Iterator[SymsdeWarning]:
    """Whether the step is short enough for the method, and the span long enough for the drift."""
    stiffness = Stiffness.at(likelihood, theta)
    yield from (noise := [*of_measurement_noise(likelihood, theta)])
    if isinstance(equations.first_stage, GaussianLikelihood) and not noise:
        yield from _of_ignored_drift(equations.first_stage, likelihood, theta)
    if isinstance(order, int) and not noise:
        message = _harm_of_gaps(stiffness, theta, order) or _harm_of_step(stiffness, theta, order)
        yield from [CoarseStepWarning(message)] if message else ()
    if abs(reversions := stiffness.reversions()) < SHORT:
        remedy = "Use fit.correct_bias(),"
        if len(likelihood.sizes) > 1:
            remedy = "Series whose levels differ look the same: try random= or each=,"
        seen = f"only {reversions / math.log(2):.2g} half-lives" if reversions > 0 else "none of it"
        yield errors.ShortSpanWarning(
            f"The span is short for mean reversion this slow: the data show {seen}. The estimate "
            "overstates it, and the drift's intervals and p-values do not hold. "
            f"{remedy} or a longer span; more frequent data will not help."
        )
    if isinstance(likelihood, ExactMoments):
        yield from _of_exact_moments(likelihood, stiffness, theta)
    assumes_normal = estimate.cov_type in ("model", "posterior")
    is_plain = equations.likelihood is likelihood
    if order != 1 and assumes_normal and is_plain and not likelihood.structure.normal:
        yield from of_model_errors(equations, estimate.cov)


def _of_ignored_drift(
    first_stage: GaussianLikelihood, full: GaussianLikelihood, theta: Array
) -> Iterator[SymsdeWarning]:
    """Whether a stage that took the drift as zero mistook much of it for noise."""
    without, within = (float(f.call("contrast", theta)["squares"]) for f in (first_stage, full))
    share = 1 - within / without
    # The scale is too large by share/2, and its relative error is about 1/sqrt(2 n).
    if share > _LARGE_SHARE or (share > _SMALL_SHARE and share * np.sqrt(without / 2) > _BIASED):
        yield CoarseStepWarning(
            f"The step is too coarse to fit the scale without the drift, which makes {share:.0%} "
            "of the squared increments. The scale is overstated, and its errors do not allow for "
            "that. Use method='joint' or 'three-step'."
        )


def _of_exact_moments(
    likelihood: ExactMoments, stiffness: Stiffness, theta: Array
) -> Iterator[SymsdeWarning]:
    """They can be those of an alias, or of no process at all, as if a variance were negative."""
    data = likelihood.data
    cycles = np.abs(stiffness.rates.imag).max() * data.clock.dt / stiffness.step / (2 * np.pi)
    if cycles > _NYQUIST and near_usual(data, _EQUAL_STEPS).mean() > _MOST:
        yield errors.PeakWarning(
            f"At the estimate, the system turns {cycles:.2g} cycles in a step. Data at this step "
            "cannot tell that from a whole cycle more or less. Give bounds that hold only the "
            "speed that you believe, or use more frequent data."
        )
    if np.isnan(likelihood.coarse(MANY_STEPS).pilot().call("residuals", theta)["deviation"]).any():
        yield errors.MisfitWarning(
            "At the estimate, the scale has no value in some rows, so the equation does not "
            "describe these data. Give bounds that keep the scale's parameters in its domain."
        )


def _harm_of_gaps(stiffness: Stiffness, theta: Array, order: int) -> str | None:
    """Euler's error grows with the time in gaps. A polynomial's can explode in a single one."""
    likelihood, data = stiffness.likelihood, stiffness.likelihood.data
    if not isinstance(steps := data.clock.steps, np.ndarray):
        return None
    apart = "Fit the stretches between gaps on their own."
    remedy = f"Use order={EXACT!r}." if likelihood.structure.polynomial else apart
    ending = f"The longest ends in {data.step_label(int(np.argmax(steps)), end=True)}. {remedy}"
    if order == 1:
        sizes = steps * stiffness.rate / stiffness.step
        gaps = (sizes > EULER_GAP * COARSE[1]) & (steps > EULER_GAP * data.clock.dt)
        if (share := steps[gaps].sum() / steps.sum()) <= _TIME_IN_GAPS:
            return None
        return (
            f"Gaps too long for the Euler approximation make {share:.0%} of the time, so mean "
            f"reversion is understated. {ending}"
        )
    long = np.flatnonzero(steps > _GAP * data.clock.dt)
    if not len(long := long[np.argsort(-steps[long])[:MANY_STEPS]]):
        return None
    # A gap can pull the estimated rate down, but then the mean's last term stays large.
    rows, edges = np.tile(theta, (len(long), 1)), np.arange(len(long) + 1)
    last = likelihood.on(data.take(long)).call("last_terms", rows, edges)["last"]
    if steps.max() * stiffness.largest / stiffness.step < _DIVERGES and last.max() < _LARGE_TERM:
        return None
    return (
        f"A gap is too long for order={order}. Even one such step can ruin the estimates and "
        f"their errors. {ending}"
    )


def _harm_of_step(stiffness: Stiffness, theta: Array, order: int) -> str | None:
    """Whether the coefficients change more within a step than the order allows for."""
    measures = {
        "the drift's rate of reversion or growth": stiffness.rate,
        "the squared slope of the scale": stiffness.scale,
    }
    if order > 1:
        implied = _implied(stiffness.likelihood, theta, order)
        measures["the rate that its last terms imply"] = implied
    if not measures[what := max(measures, key=measures.__getitem__)] > COARSE[order]:
        return None
    name = "the Euler approximation" if order == 1 else f"order={order}"
    return (
        f"The step is too coarse for {name}: dt times {what} is {measures[what]:.2g}, above "
        f"{COARSE[order]}. The estimates are biased, and the errors do not allow for that. "
        f"{_remedy(stiffness.likelihood, order, measures[what])}"
    )


def _implied(likelihood: GaussianLikelihood, theta: Array, order: int) -> float:
    """In exp(k dt), the last term over the first is (k dt)^(order - 1)/order!. Solve for k dt."""
    part = likelihood.coarse(SCREENING_SIZE)
    sums = part.call("last_terms", theta)
    of_mean = sums["last"].sum() / sums["first"].sum() if sums["first"].any() else 0.0
    ratio = math.sqrt(max(of_mean, sums["share"].max() / part.nobs))
    return float((math.factorial(order) * ratio) ** (1 / (order - 1)))


def _remedy(likelihood: GaussianLikelihood, order: int, measure: float) -> str:
    if likelihood.structure.polynomial:
        return f"Use order={EXACT!r}."
    if likelihood.data.system.levy or order == ORDERS[-1]:
        return "Use more frequent data."
    needed = _EULER_MARGIN * measure if order == 1 else measure
    if enough := [higher for higher in ORDERS[order:] if COARSE[higher] > needed]:
        return f"Use order={enough[0]}."
    return "Use order=4, and if that warns too, more frequent data."
