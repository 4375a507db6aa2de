"""The result of a fit, for every model."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from symsde.arguments import Params, number, numbers_by_name
from symsde.data.clock import Clock
from symsde.kernels import Array
from symsde.symbolic.errors import CriterionWarning, ParameterError, SymsdeWarning

from .summary import Summary, summarise


class WaldTest(NamedTuple):
    """A chi-squared statistic, its p-value and its degrees of freedom."""

    statistic: float
    pvalue: float
    df: int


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
    clock: Clock
    #: Gives the raw and the standardised residuals. It must pickle.
    residuals: Callable[[], tuple[Any, Any]]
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

    def criteria(self) -> dict[str, float]:
        """AIC and BIC, if there is a likelihood."""
        if self.llf is None:
            return {}
        penalties = {"AIC": 2.0, "BIC": math.log(self.nobs)}
        return {name: p * self.degrees_of_freedom - 2 * self.llf for name, p in penalties.items()}


class Result:
    """Estimates with their errors, as `model.fit` returns them.

    These attributes are None unless the method gives them. "hybrid": `q`, `initial`, and `steps`
    (the initial estimate, then each raw Newton step). "bayes": `draws`, `ess` and `rhat`. Both:
    `acceptance_rate`.
    """

    def __init__(self, model: Any, estimate: Estimate) -> None:
        self.model = model
        self._estimate = estimate
        self.method = estimate.method
        self.cov_type = estimate.cov_type
        self.nobs = estimate.nobs
        self.dt = estimate.clock.dt
        self.converged = estimate.converged
        self.llf = estimate.llf
        self.warnings = tuple(estimate.warnings)
        self.q: float | None = estimate.details.get("q")
        self.steps: pd.DataFrame | None = estimate.details.get("steps")
        self.initial = None if self.steps is None else self.steps.iloc[0].rename("initial")
        self.draws: pd.DataFrame | None = estimate.details.get("draws")
        self.ess: pd.Series[float] | None = estimate.details.get("ess")
        self.rhat: pd.Series[float] | None = estimate.details.get("rhat")
        self.acceptance_rate: float | None = estimate.details.get("acceptance_rate")

    @property
    def params(self) -> pd.Series[float]:
        """The estimates."""
        return self._series(self._estimate.values, "params")

    @property
    def bse(self) -> pd.Series[float]:
        """The standard errors; NaN where the summary gives a reason for having none."""
        return self._series(np.sqrt(np.diag(self._estimate.cov)), "bse")

    @property
    def tvalues(self) -> pd.Series[float]:
        """Each estimate over its standard error."""
        return (self.params / self.bse).rename("tvalues")

    @property
    def pvalues(self) -> pd.Series[float]:
        """Two-sided normal p-values for each parameter being zero."""
        return self._series([math.erfc(abs(t) / math.sqrt(2)) for t in self.tvalues], "pvalues")

    @property
    def aic(self) -> float | None:
        """Akaike's criterion; None where the estimator has no likelihood."""
        return self._criterion("AIC")

    @property
    def bic(self) -> float | None:
        """Schwarz's criterion; None where the estimator has no likelihood."""
        return self._criterion("BIC")

    @property
    def peaks(self) -> pd.DataFrame:
        """The local maxima that the search found, highest first, indexed by log-likelihood."""
        found = self._estimate.peaks
        heights = pd.Index([height for _, height in found], name="llf", dtype=float)
        return pd.DataFrame([theta for theta, _ in found], heights, self._index)

    @property
    def resid(self) -> Any:
        """The one-step errors, labelled by the end of each step: a Series, or a DataFrame."""
        return self._residuals[0].copy()

    @property
    def std_resid(self) -> Any:
        """The one-step errors, scaled to unit variance."""
        return self._residuals[1].copy()

    def cov_params(self) -> pd.DataFrame:
        """The covariance of the estimates."""
        names = list(self._estimate.names)
        return pd.DataFrame(self._estimate.cov.copy(), index=names, columns=names)

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        """Normal intervals of level 1 - alpha; with posterior errors, credible intervals."""
        if not 0 < number(alpha, "alpha") < 1:
            raise ParameterError(f"alpha must lie between 0 and 1, not {alpha}. For 95%, use 0.05.")
        if self.cov_type == "posterior" and self.draws is not None:
            ends = {"lower": alpha / 2, "upper": 1 - alpha / 2}
            return pd.DataFrame(
                {end: self.draws.quantile(p) for end, p in ends.items()}, self._index
            )
        half_width = -NormalDist().inv_cdf(alpha / 2) * self.bse
        return pd.DataFrame({"lower": self.params - half_width, "upper": self.params + half_width})

    def wald_test(self, values: Params) -> WaldTest:
        """Test jointly that parameters have the given values, as in `wald_test({"g": 0.5})`."""
        from scipy.special import chdtrc

        null = numbers_by_name(values, "The hypothesis", self._estimate.names)
        if not null:
            raise ParameterError(
                "The hypothesis is empty. Give a value for at least one parameter."
            )
        names, errors = list(null), self.bse
        for name in names:
            if not errors[name] > 0:
                reason = self._estimate.remarks.get(name, f"cov={self.cov_type!r}")
                raise ParameterError(
                    f"{name} has no standard error ({reason}), so it cannot be tested. "
                    "Leave it out of the hypothesis, or fit again with errors for it."
                )
        scale = errors[names].to_numpy()
        distance = (self.params[names].to_numpy() - list(null.values())) / scale
        correlation = self.cov_params().loc[names, names].to_numpy() / np.outer(scale, scale)
        statistic = float(distance @ np.linalg.pinv(correlation, hermitian=True) @ distance)
        return WaldTest(statistic, float(chdtrc(len(names), statistic)), len(names))

    def summary(self) -> Summary:
        """A table of the estimates, with how they were made and any warnings."""
        return summarise(self, self._estimate)

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value:.6g}" for name, value in self.params.items())
        return f"<Result of {self.model!r}: {values}>"

    def _criterion(self, name: str) -> float | None:
        if self._estimate.criteria_caveat:
            warnings.warn(self._estimate.criteria_caveat, CriterionWarning, stacklevel=3)
        return self._estimate.criteria().get(name)

    @cached_property
    def _residuals(self) -> tuple[Any, Any]:
        return self._estimate.residuals()

    def _series(self, values: Any, name: str) -> pd.Series[float]:
        return pd.Series(values, index=self._index, name=name, dtype=float, copy=True)

    @cached_property
    def _index(self) -> pd.Index[str]:
        return pd.Index(list(self._estimate.names))
