"""Priors: uniform within the bounds, unless the user gives others."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from symsde.arguments import by_name
from symsde.kernels import Array
from symsde.likelihoods import ParameterSpace
from symsde.symbolic.errors import ParameterError

#: A search covers a prior but for this much in each tail.
_TAIL = 1e-3


@dataclass(frozen=True)
class Prior:
    """A prior on all parameters, cut off at the bounds."""

    #: The parameters, with their bounds narrowed to the support.
    space: ParameterSpace
    #: Where nearly all the mass is; infinite if that is not known.
    bulk: tuple[Array, Array]
    marginals: dict[int, Any]
    joint: Callable[[dict[str, float]], float] | None

    def log_density(self, thetas: Array) -> Array:
        """For each row, up to a constant."""
        inside = self.space.contains(thetas)
        total = np.where(inside, 0.0, -np.inf)
        for i, law in self.marginals.items():
            total[inside] += law.logpdf(thetas[inside, i])
        for row in np.flatnonzero(inside) if self.joint else ():
            assert self.joint is not None
            value = self.joint(dict(zip(self.space.names, thetas[row].tolist(), strict=True)))
            if np.ndim(value) or not isinstance(value, int | float | np.number | np.ndarray):
                raise ParameterError(f"prior gave {value!r:.40}. It must return one log density.")
            total[row] = value
        return np.where(total < np.inf, total, -np.inf)

    def normal_approximation(self) -> tuple[Array, Array]:
        """A rough centre and precision for each parameter; the precision is 0 if it is unknown."""
        lower, upper = self.bulk
        known = np.isfinite(upper - lower)
        centre = np.where(known, (lower + upper) / 2, 0.0)
        precision = 12 / (upper - lower) ** 2
        for i, law in self.marginals.items():
            low, centre[i], high = _quantiles(law, [0.16, 0.5, 0.84])
            precision[i] = max(precision[i], 4 / (high - low) ** 2)
        return centre, precision


def read_prior(prior: Any, space: ParameterSpace, method: str) -> Prior:
    """`prior` is None, a SciPy distribution for each of some names, or a log density of them all.

    The free parameters must end up with a proper prior.
    """
    names, needed = space.names, space.free.tolist()
    joint = prior if callable(prior) and not hasattr(prior, "logpdf") else None
    given = {} if joint else by_name(prior, "prior", names)
    lower, upper = space.lower.copy(), space.upper.copy()
    low, high = lower.copy(), upper.copy()
    marginals = {}
    for name, law in given.items():
        i = names.index(name)
        try:
            ends = _quantiles(law, [0, _TAIL, 1 - _TAIL, 1])
            usable = np.isfinite(law.logpdf(ends[1:3])).all()
        except (AttributeError, TypeError, ValueError):
            usable = False
        if not usable:
            raise ParameterError(
                f"The prior of {name} must be a continuous SciPy distribution with valid "
                "parameters, such as scipy.stats.norm(0, 1)."
            )
        if i not in needed:
            raise ParameterError(
                f"{name} has a prior, but method={method!r} does not sample it. Remove the prior."
            )
        lower[i], upper[i] = max(lower[i], ends[0]), min(upper[i], ends[3])
        if lower[i] >= upper[i]:
            raise ParameterError(
                f"The prior of {name} lies outside its bounds. Change one of them."
            )
        low[i], high[i] = max(lower[i], ends[1]), min(upper[i], ends[2])
        if low[i] >= high[i]:
            low[i], high[i] = lower[i], upper[i]
        marginals[i] = law
    lacking = [names[i] for i in needed if i not in marginals and upper[i] - lower[i] == np.inf]
    if lacking and joint is None:
        raise ParameterError(
            f"method={method!r} needs finite bounds or a proper prior for: {', '.join(lacking)}. "
            f"Give bounds={{{lacking[0]!r}: (low, high)}} to SDE, or "
            f"prior={{{lacking[0]!r}: scipy.stats.norm(...)}} to fit."
        )
    return Prior(replace(space, lower=lower, upper=upper), (low, high), marginals, joint)


def _quantiles(law: Any, levels: list[float]) -> Array:
    # SciPy's frozen distributions call it ppf, and its newer classes icdf.
    return np.asarray((law.ppf if hasattr(law, "ppf") else law.icdf)(np.array(levels)), np.float64)
