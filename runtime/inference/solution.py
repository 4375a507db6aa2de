"""Where a method has put the parameters, before there are errors."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from symsde.kernels import Array
from symsde.likelihoods import Evaluation, Likelihood
from symsde.likelihoods.protocol import Staged
from symsde.optimize import Maxima, maximize
from symsde.symbolic.errors import ParameterError, SymsdeWarning

from . import checks


@dataclass(frozen=True)
class Solution:
    """The outcome of a method, or of one of its stages."""

    theta: Array
    converged: bool = True
    #: The local maxima that were reached, highest first.
    maxima: Sequence[Evaluation] = ()
    warnings: Sequence[SymsdeWarning] = ()
    notes: Sequence[str] = ()
    #: What the method adds to the result, by attribute.
    details: Mapping[str, Any] = field(default_factory=dict)
    #: The derivatives at `theta`, if the method has them in all free parameters.
    at: Evaluation | None = None
    #: The likelihood of an earlier stage, while its estimates stand.
    first_stage: Likelihood | None = None

    @staticmethod
    def of_search(likelihood: Likelihood, maxima: Maxima, at_top: bool = True) -> "Solution":
        """`at_top` is whether the estimate rests on the search having converged."""
        top, converged = maxima.found[0].at, maxima.found[0].converged or not at_top
        reached = [each.at for each in maxima.found if each.converged]
        warnings = list(checks.of_search(likelihood, maxima, converged))
        notes = [*checks.on_thresholds(likelihood, maxima), *checks.on_copies(likelihood, maxima)]
        return Solution(top.theta, converged, reached, warnings, notes, at=top)

    def thetas(self) -> Array:
        """The maxima as rows; or the estimate, if none was reached."""
        return np.array([each.theta for each in self.maxima] or [self.theta])

    def then(self, later: "Solution") -> Self:
        """The values of `later`, with what both have found, and the longer list of maxima."""
        return replace(
            self,
            theta=later.theta,
            converged=self.converged and later.converged,
            maxima=max(later.maxima, self.maxima, key=len),
            warnings=list({str(each): each for each in (*self.warnings, *later.warnings)}.values()),
            notes=[*self.notes, *later.notes],
            details={**self.details, **later.details},
            at=None,
        )


def maximum_of(likelihood: Likelihood, start: Mapping[int, float] | None = None) -> Solution:
    """The highest maximum over all the free parameters."""
    if not len(likelihood.space.free):
        return Solution(likelihood.space.lower)
    return Solution.of_search(likelihood, maximize(likelihood, start))


def scale_stage(likelihood: Likelihood, method: str) -> Likelihood:
    """The likelihood of the scale's parameters alone, with the drift taken as zero."""
    if not isinstance(likelihood, Staged):
        raise ParameterError(
            f"method={method!r} fits the scale without the drift, which this {likelihood.name} "
            "needs. Use method='joint'."
        )
    space = likelihood.space
    drift, scale = ([i for i in part if i in space.free] for part in likelihood.drift_and_scale())
    if shared := [i for i in scale if i in drift]:
        raise ParameterError(
            f"method={method!r} fits the scale apart from the drift, but they share "
            f"{space.listed(shared)}. Use method='joint'."
        )
    guess = likelihood.start_values().rows[0]
    return likelihood.without_drift().holding({i: guess[i] for i in drift})


def drift_stage(
    likelihood: Likelihood, first_stage: Likelihood, first: Solution, start: Mapping[int, float]
) -> Solution:
    """The `first` solution, followed by the maximum over the parameters that its stage held."""
    rest = likelihood.holding({i: first.theta[i] for i in first_stage.space.free.tolist()})
    return replace(first.then(maximum_of(rest, start)), first_stage=first_stage)
