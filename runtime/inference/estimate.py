"""The numbers of a fit, as an estimator hands them to the result."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from statistics import NormalDist
from typing import Any, Self

import numpy as np

from symsde.arguments import tail_levels
from symsde.kernels import Array
from symsde.symbolic.errors import SymsdeWarning

from . import spread


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """What an estimator hands over."""

    names: Sequence[str]
    values: Array
    #: NaN in the rows and columns of parameters that have no standard error.
    cov: Array
    cov_type: str
    method: str
    nobs: int
    #: For a parameter whose interval is not the normal one, its quantiles at `spread.SCORES`.
    quantiles: Mapping[str, Array] = field(default_factory=dict)
    llf: float | None = None
    #: The number of parameters that were estimated.
    degrees_of_freedom: int = 0
    #: Why AIC and BIC do not hold, if they do not.
    criteria_caveat: str | None = None
    converged: bool = True
    #: The local maxima found, with their heights.
    peaks: Sequence[tuple[Array, float]] = ()
    #: What a method adds, by the name of the result's attribute.
    details: Mapping[str, Any] = field(default_factory=dict)
    #: Why a parameter has no standard error, in a word or two.
    remarks: Mapping[str, str] = field(default_factory=dict)
    notes: Sequence[str] = ()
    warnings: Sequence[SymsdeWarning] = ()
    #: The options that repeat this fit on other data.
    call: Mapping[str, Any] = field(default_factory=dict)

    def remarking(self, notes: Iterable[str], warnings: Iterable[SymsdeWarning] = ()) -> Self:
        """The same with more notes and warnings."""
        return replace(self, notes=[*self.notes, *notes], warnings=[*self.warnings, *warnings])

    def by_name(self) -> dict[str, float]:
        return dict(zip(self.names, self.values.tolist(), strict=True))

    def table(self, alpha: float) -> Array:
        """Four rows: the estimates, their errors, and the two ends of their intervals."""
        levels, errors = list(tail_levels(alpha).values()), np.sqrt(self.cov.diagonal())
        half_width = -NormalDist().inv_cdf(levels[0]) * errors
        rows = np.array([self.values, errors, self.values - half_width, self.values + half_width])
        for name, draws in self.details["draws"].items() if self.cov_type == "posterior" else ():
            rows[2:, self.names.index(name)] = np.quantile(draws, levels)
        for name, table in self.quantiles.items():
            rows[2:, self.names.index(name)] = [spread.quantile(table, p) for p in levels]
        return rows

    def criteria(self) -> dict[str, float]:
        """AIC and BIC, if there is a likelihood."""
        if self.llf is None:
            return {}
        penalties = {"AIC": 2.0, "BIC": math.log(self.nobs)}
        return {name: p * self.degrees_of_freedom - 2 * self.llf for name, p in penalties.items()}
