"""The methods of estimation. Each works on any likelihood that has what it needs."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from symsde.arguments import Seed, generator
from symsde.likelihoods import Likelihood
from symsde.symbolic.errors import ParameterError

from .posterior import bayes, hybrid
from .solution import Solution, drift_stage, maximum_of, scale_stage

#: Each method, with the options that it takes.
METHODS: dict[str, tuple[str, ...]] = {
    "joint": (),
    "stepwise": (),
    "three-step": (),
    "hybrid": hybrid.OPTIONS,
    "bayes": bayes.OPTIONS,
}
#: A fit is repeated with finer integrals at most so many times.
_REFITS = 3

_L = TypeVar("_L", bound=Likelihood)


@np.errstate(all="ignore")
def solve(
    likelihood: Likelihood,
    method: str = "joint",
    start: Mapping[str, float] | None = None,
    seed: Seed = 0,
    **options: Any,
) -> Solution:
    """Estimate the free parameters of `likelihood`.

    Parameters
    ----------
    method
        One of `METHODS`, as `SDE.fit` describes them.
    start
        Values by name, which are added to the search.
    seed, options
        For the methods that sample.
    """
    first = likelihood.space.positions(start or {})
    if method == "joint":
        return maximum_of(likelihood, first)
    if method in ("bayes", "hybrid"):
        sample = bayes.posterior_mean if method == "bayes" else hybrid.multi_step
        return sample(likelihood, first, options, generator(seed))
    stage = scale_stage(likelihood, method)
    two = drift_stage(likelihood, stage, maximum_of(stage, first), first)
    if method == "stepwise":
        return two
    scale = likelihood.holding({i: two.theta[i] for i in stage.space.fixed})
    return replace(two.then(maximum_of(scale, dict(enumerate(two.theta)))), first_stage=None)


def solve_refined(
    likelihood: _L, method: str, start: Mapping[str, float], **options: Any
) -> tuple[_L, Solution, float]:
    """`solve`, again with finer integrals while the estimate needs them; and the error left."""
    for _ in range(_REFITS):
        solution = solve(likelihood, method, start, **options)
        finer, error = likelihood.refined(solution.theta)
        if finer is likelihood:
            return likelihood, solution, error
        likelihood = finer.resumed(solution.thetas())
        own = dict(zip(likelihood.space.names, solution.theta, strict=True))
        start = own if likelihood is finer else {}
    return likelihood, replace(solution, at=None), error


def given_options(method: str, **options: Any) -> dict[str, Any]:
    """The options that are not None, if `method` takes them."""
    given = {name: value for name, value in options.items() if value is not None}
    for name in (name for name in given if name not in METHODS[method]):
        owners = " or ".join(repr(owner) for owner in METHODS if name in METHODS[owner])
        raise ParameterError(f"{name} has no effect on method={method!r}. It is for {owners}.")
    return given
