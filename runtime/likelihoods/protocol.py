"""What a way of fitting must provide, and the few things that only some can."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from symsde.kernels import Array, Indices
from symsde.linalg import block
from symsde.symbolic.errors import EstimationError

from .parameters import ParameterSpace, StartValues

#: The rounding error of a long sum, relative to the sizes of its terms.
_ROUNDING = 1e-15
#: The step of a difference, in standard errors.
_DIFFERENCE = 1e-3
#: Observations on which candidates are screened, unless a likelihood knows that fewer will do.
SCREENING_SIZE = 20_000
#: The `Likelihood.caveat` of one that takes Levy noise as normal.
LEVY_CAVEAT = (
    "AIC and BIC are not valid for Levy noise: they penalise the scale's parameters too little. "
    "Use symsde.compare, or wald_test."
)

#: This SD stands for 0, where it would leave no slope to tell whether its square should grow.
ALL_BUT_ZERO = 1e-60
#: The Hessian is used if its least curvature is at least this share of the information's.
SAFE_CURVATURE = 0.01


class Evaluation(NamedTuple):
    """A log-likelihood at `theta`, with its derivatives in all the parameters."""

    theta: Array
    value: float
    score: Array
    hessian: Array
    #: The expected curvature, or another positive semidefinite estimate of it.
    information: Array
    #: The size of the rounding error in `value`.
    rounding: float
    #: What `Likelihood.outer_scores` gives, if the same pass has it.
    outer_scores: Array | None = None
    #: If the score is only near the slope of `value`, the squared distance from its root, in
    #: standard errors, at which the value may stop rising.
    slack: float = 0.0


@dataclass(frozen=True)
class Likelihood(ABC):
    """The log-likelihood of some data, or a quasi-likelihood, as a function on `space`.

    This is all that the search, the covariances, the checks, profiles and posteriors know. A
    subclass is a frozen dataclass that holds its data, and gives the five abstract members. The
    others have defaults. Callers turn off NumPy's floating-point warnings.
    """

    space: ParameterSpace

    #: What the summary calls it.
    name = "likelihood"
    #: What a warning suggests when the data do not determine the parameters.
    advice = "use a simpler model"
    #: Without one, `evaluate` gives minus the information in its place.
    has_hessian = True
    #: Whether the summary names a second maximum of the same height, which `conventional` missed.
    names_copies = False

    @property
    @abstractmethod
    def nobs(self) -> int:
        """The number of observations."""

    @abstractmethod
    def values(self, thetas: Array) -> Array:
        """The value at each row of parameters; -inf where there is no density."""

    @abstractmethod
    def evaluate(self, theta: Array) -> Evaluation | None:
        """The value with its derivatives, as `checked` returns them."""

    @abstractmethod
    def scores(self, theta: Array) -> Iterator[Array]:
        """The score of each observation, as matrices (parameter, observation) that follow on."""

    @abstractmethod
    def start_values(self) -> StartValues:
        """Where the search begins."""

    @property
    def caveat(self) -> str | None:
        """Why AIC, BIC and the spread of a posterior do not hold, if they do not."""
        return None

    @property
    def is_unbounded(self) -> bool:
        """Whether it can rise without end, as where a variance may vanish at one observation.

        A search that is still rising then gives way to any maximum that was reached.
        """
        return False

    def conventional(self, theta: Array) -> Array:
        """Of the parameters that make the same model, those to report."""
        return self.space.conventional(theta)

    def coarse(self, size: int) -> "Likelihood":
        """A cheaper version for the search, such as one of at most `size` observations."""
        return self

    def screening_size(self, varied: Sequence[int]) -> int:
        """How many observations tell good values of these parameters from bad ones."""
        return SCREENING_SIZE

    def move(self, at: Evaluation, step: Array) -> Array:
        """Where `step` leads. It is theta + step to first order, and may bend to follow a ridge."""
        return at.theta + step

    def outer_scores(self, theta: Array) -> Array:
        """The sum over the observations of each score times its transpose."""
        return np.asarray(sum(part @ part.T for part in self.scores(theta)))

    def score_variance(self, at: Evaluation) -> Array:
        """The covariance of the whole score, if the model is right."""
        return at.information

    def for_errors(self, at: Evaluation) -> Evaluation:
        """`at` with a better Hessian, if its own is too rough for anything but steps."""
        return at

    def with_differences(self, at: Evaluation) -> Evaluation:
        """`at` with a Hessian from differences of the score, for `for_errors`."""
        at = self.evaluate(at.theta) or at
        hessian, space, far = at.hessian.copy(), self.space, list[int]()
        own = np.array([i for i in space.free.tolist() if at.information[i, i] > 0], np.intp)
        own = np.setdiff1d(own, space.on_bound(at.theta)).astype(np.intp)
        for i in own.tolist():
            moved = at.theta.copy()
            moved[i] += _DIFFERENCE / np.sqrt(at.information[i, i]) * (1 - 2 * (moved[i] < 0))
            if near := self.evaluate(moved):
                hessian[own, i] = (near.score - at.score)[own] / (moved[i] - at.theta[i])
                far += [i] * bool(abs(moved[i] - at.theta[i]) > abs(at.theta[i]) > 0)
        # A step longer than its parameter tells only the size of its own curvature.
        others = np.setdiff1d(own, far).astype(np.intp)
        for i in far:
            hessian[others, i], hessian[i, i] = hessian[i, others], -abs(hessian[i, i])
        return at._replace(hessian=(hessian + hessian.T) / 2)

    def curvature(self, at: Evaluation) -> Array:
        """Minus the Hessian, as errors take it that trust the model."""
        return at.information

    def refined(self, theta: Array) -> tuple[Self, float]:
        """One whose integrals are fine enough at `theta`, if that can be; and its error there."""
        return self, 0.0

    def resumed(self, maxima: Array) -> Self:
        """For a search that goes on from these rows. A costly one then makes no other guesses."""
        return self

    def memory(self, theta: Array) -> float:
        """Over how many observations the scores' correlation falls by a factor e; 0 for none."""
        return 0.0

    def failure(self, candidates: Array) -> Exception:
        """The error to raise when none of these rows has a finite value."""
        return EstimationError(
            f"The {self.name} is not finite at any parameters tried. Check the model, its bounds "
            "and fixed values, or give start=."
        )

    def within(self, space: ParameterSpace) -> Self:
        """The same likelihood with other bounds."""
        return self if space is self.space else replace(self, space=space)

    def holding(self, values: Mapping[int, float]) -> Self:
        """The same likelihood with more parameters fixed."""
        return self.within(self.space.holding(values))

    def checked(
        self,
        theta: Array,
        value: float,
        derivatives: tuple[Array, Array, Array],
        rounding: float | None = None,
    ) -> Evaluation | None:
        """The evaluation with this (score, Hessian, information); None unless it is finite."""
        used, free = derivatives, self.space.free
        if len(free) < len(theta):
            used = used[0][free], block(used[1], free), block(used[2], free)
        if not math.isfinite(value + sum([sum(part.ravel().tolist()) for part in used])):
            return None
        rounding = rounding or _ROUNDING * (abs(value) + self.nobs)
        return Evaluation(theta, float(value), *derivatives, rounding)


class ClosedForms(Likelihood):
    """A likelihood in which some parameters can be solved for, given the others."""

    @abstractmethod
    def solved(self, theta: Array) -> Evaluation | None:
        """`evaluate` at `theta`, or at a better point that the closed forms give."""

    @abstractmethod
    def solvable(self, varied: Sequence[int]) -> Indices:
        """The parameters that are worth solving for again when those in `varied` change."""

    @abstractmethod
    def improved(self, thetas: Array, moving: Indices) -> tuple[Array, Array]:
        """Each row after one step in the parameters `moving`; and its value there."""


class Staged(Likelihood):
    """A likelihood whose scale can be estimated first, with the drift taken as zero."""

    @abstractmethod
    def drift_and_scale(self) -> tuple[Sequence[int], Sequence[int]]:
        """The parameters in the drift, and those in the scale."""

    @abstractmethod
    def without_drift(self) -> Likelihood:
        """The likelihood of that first stage."""


class Piloted(Likelihood):
    """A likelihood with local maxima that mean nothing, as an expansion has where it fails.

    Only those that continue the maxima of a simpler one are sought.
    """

    @abstractmethod
    def pilot(self) -> Likelihood:
        """The simpler likelihood, on the same space."""


class Periodic(Likelihood):
    """A likelihood that can tell how many local maxima a frequency makes."""

    @abstractmethod
    def cycles(self, theta: Array, position: int, grid: Array) -> float:
        """About how many lie along a `grid` of one parameter; 0 for a phase."""


class Thresholded(Likelihood):
    """A likelihood that may have `ParameterSpace.thresholds`, which are found by a scan."""

    @abstractmethod
    def splits(self, theta: Array, position: int) -> Array:
        """In ascending order, a value of that threshold for each allowed way to split the data."""


class Simulated(Likelihood):
    """A likelihood that is only estimated, afresh at each call and without bias.

    It has no slope, so it has no maximum to seek. A chain that keeps each state's estimate still
    has the true posterior.
    """

    @abstractmethod
    def tuned(self, theta: Array) -> Self:
        """One whose noise near `theta` suits a chain."""

    @abstractmethod
    def closer(self, theta: Array) -> tuple[float, float]:
        """A better estimate of the value than `values` gives, and its standard error."""

    def evaluate(self, theta: Array) -> None:
        return None

    def scores(self, theta: Array) -> Iterator[Array]:
        raise EstimationError(f"The {self.name} has no scores. Use cov='posterior'.")


class SeriesTerms(NamedTuple):
    """Along the first axis: each series' log-likelihood or -inf, and its derivatives."""

    values: Array
    scores: Array
    hessians: Array
    informations: Array


class Grouped(Likelihood):
    """A sum over independent series, which brings clustered errors and the wrappers of `panels`.

    In the methods that take `thetas`, each series has a row of parameters of its own. Their
    defaults go through the series one by one, and a likelihood overrides them to be fast.
    """

    #: Whether `scores` has one for each series, there being none for single observations.
    scores_by_series = False

    @property
    @abstractmethod
    def sizes(self) -> Indices:
        """The number of observations in each series."""

    @abstractmethod
    def of_series(self, chosen: Indices) -> Self:
        """The likelihood of some series, by position. They may repeat."""

    def by_series(self, thetas: Array) -> SeriesTerms:
        """The terms of the sum."""
        count, p = thetas.shape
        terms = SeriesTerms(
            np.full(count, -np.inf), np.zeros((count, p)), *np.zeros((2, count, p, p))
        )
        for k, theta in enumerate(thetas):
            if at := self.of_series(np.array([k])).evaluate(theta):
                terms.values[k], terms.scores[k] = at.value, at.score
                terms.hessians[k], terms.informations[k] = at.hessian, at.information
        return terms

    def series_values(self, thetas: Array) -> Array:
        """Their values alone."""
        return self.by_series(thetas).values

    def series_scores(self, theta: Array) -> Array:
        """Their scores alone, at one vector of parameters."""
        return self.by_series(np.broadcast_to(theta, (len(self.sizes), len(theta)))).scores

    def own_scores(self, thetas: Array) -> tuple[Array, Indices]:
        """What `scores` gives, as one matrix; and the edges of the series in it."""
        alone = (self.of_series(np.array([k])).scores(theta) for k, theta in enumerate(thetas))
        parts = [np.hstack([*each]) for each in alone]
        return np.hstack(parts), np.cumsum([0, *(part.shape[1] for part in parts)])

    def redrawn(self, thetas: Array, rng: np.random.Generator) -> Self | None:
        """The likelihood of simulated data, with the same times, inputs and first values."""
        return None
