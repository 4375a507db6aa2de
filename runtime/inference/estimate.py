"""The numbers of a fit, as an estimator hands them to the result."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from statistics import NormalDist
from typing import Any, NamedTuple, Self

import numpy as np

from symsde.arguments import tail_levels
from symsde.kernels import Array, Indices
from symsde.symbolic.errors import SymsdeWarning

from . import spread


class OwnErrors(NamedTuple):
    """The errors of values that each series has of its own, without the matrix of them all.

    Given the shared parameters, series are independent. Values go by parameter, and then by series.
    """

    #: For each series, the covariance of its values given the shared ones, and their slopes in
    #: those.
    blocks: Array
    slopes: Array

    def variances(self, shared: Array) -> Array:
        through = np.einsum("sai,sai->sa", self.slopes @ np.nan_to_num(shared), self.slopes)
        return np.asarray((self.blocks.diagonal(axis1=1, axis2=2) + through).T.ravel())

    def covariance(self, shared: Array, positions: Indices) -> Array:
        """Of some parameters, where the shared ones come first."""
        is_own = positions >= len(shared)
        kinds, series = np.divmod(positions[is_own] - len(shared), len(self.blocks))
        slopes = np.zeros((len(positions), len(shared)))
        slopes[~is_own, positions[~is_own]], slopes[is_own] = 1, self.slopes[series, kinds]
        matrix = slopes @ np.nan_to_num(shared) @ slopes.T
        first, second = np.nonzero(series[:, None] == series)
        places = np.flatnonzero(is_own)
        matrix[places[first], places[second]] += self.blocks[
            series[first], kinds[first], kinds[second]
        ]
        lacks = np.isnan(np.append(shared.diagonal(), self.variances(shared))[positions])
        matrix[lacks] = matrix[:, lacks] = np.nan
        return np.asarray(matrix)


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """What an estimator hands over."""

    names: Sequence[str]
    values: Array
    #: NaN in the rows and columns of parameters that have no standard error.
    cov: Array
    #: With this, `cov` is that of the first parameters, and the rest belong to single series.
    own: OwnErrors | None = None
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

    def errors(self) -> Array:
        own = () if self.own is None else self.own.variances(self.cov)
        return np.asarray(np.sqrt(np.append(self.cov.diagonal(), own)))

    def covariance(self, positions: Iterable[int]) -> Array:
        """That of some parameters."""
        at = np.array([*positions], np.intp)
        return self.cov[np.ix_(at, at)] if self.own is None else self.own.covariance(self.cov, at)

    def table(self, alpha: float) -> Array:
        """Four rows: the estimates, their errors, and the two ends of their intervals."""
        levels, errors = list(tail_levels(alpha).values()), self.errors()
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
