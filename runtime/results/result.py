"""The result of a fit, for every model."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from symsde.arguments import Params, Seed, abridged, choice, generator, numbers_by_name, whole
from symsde.data.table import as_floats
from symsde.data.timing import Timing
from symsde.inference import spread
from symsde.inference.derived import derived
from symsde.inference.noise.comparison import compare_laws
from symsde.inference.profile import profile
from symsde.inference.residual_tests import residual_tests
from symsde.laws import Law
from symsde.likelihoods.protocol import Simulated
from symsde.storage import files
from symsde.studies import Study, study
from symsde.symbolic.errors import CriterionWarning, EstimationError, ParameterError

from . import saving
from .fitted import USUAL_PATHS, Fitted, ForecastRequest, labelled
from .forecast import Forecast, predict
from .summary import Summary, summarise

if TYPE_CHECKING:
    from matplotlib.figure import Figure


_MOST_PATHS = 10**6
#: A report leaves out the profiles if observations times parameters squared exceed this.
_MOST_PROFILE_WORK = 2e7


class WaldTest(NamedTuple):
    """A chi-squared statistic, its p-value and its degrees of freedom."""

    statistic: float
    pvalue: float
    df: int


class Result:
    """Estimates with their errors, as `model.fit` returns them.

    `likelihood` is "gaussian", "kalman", "grid", "extended" or "particle", or None for an explicit
    estimator.

    These attributes are None unless the method gives them. "hybrid": `q`, `initial`, and `steps`
    (the initial estimate, then each raw Newton step). "bayes": `draws`, `ess` and `rhat`. Both:
    `acceptance_rate`. A law fitted by likelihood: `noise_llf`. "ratio": `bias_corrected`.
    `scale_proxy=True`: `proxy_scale`.
    """

    def __init__(self, model: Any, fitted: Fitted) -> None:
        self.model, estimate = model, fitted.estimate
        self._estimate, self._fitted = estimate, fitted
        self.method = estimate.method
        self.likelihood = fitted.likelihood_name
        self.order: int | str | None = getattr(fitted, "order", None)
        self.cov_type = estimate.cov_type
        self.nobs = estimate.nobs
        self.dt = fitted.data.clock.dt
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
        self.bias_corrected: pd.Series[float] | None = estimate.details.get("bias_corrected")
        self.proxy_scale: float | None = estimate.details.get("proxy_scale")
        self.noise_llf: float | None = estimate.details.get("noise_llf")

    @property
    def params(self) -> pd.Series[float]:
        """The estimates."""
        return self._series(self._estimate.values, "params")

    @property
    def bse(self) -> pd.Series[float]:
        """The standard errors; NaN where the summary gives a reason for having none."""
        return self._series(self._estimate.errors(), "bse")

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
        names = self._index[: len(found[0][0])] if found else self._index
        return pd.DataFrame([theta for theta, _ in found], heights, names)

    @property
    def effects(self) -> pd.DataFrame | None:
        """For a panel, each series' values of the parameters in `each` and `random`.

        Returns
        -------
        DataFrame or None
            A row for each series, with the columns (parameter, "estimate" | "se"). A random
            effect's estimate is its mean given the series. The errors include those of the shared
            parameters. None if no parameter varies.
        """
        return self._fitted.effects()

    @property
    def resid(self) -> Any:
        """The one-step errors, labelled by the end of each step: a Series, or a DataFrame."""
        found = self._fitted.one_step()
        return found.labelled(found.errors)

    @property
    def std_resid(self) -> Any:
        """The one-step errors, scaled to unit variance.

        From the grid, extended and particle filters, these are quantile residuals, which are
        randomised for counts.
        """
        return self._fitted.standardised()

    @property
    def noise(self) -> Law | dict[str, Law] | None:
        """The fitted law of the noise, or one for each of J1, J2, ...; None if there is none."""
        return self._fitted.noise()

    @property
    def filtered(self) -> pd.Series[float] | None:
        """For realized variance: each period's, without its error, given the rows so far."""
        return self._fitted.variance("filtered")

    @property
    def smoothed(self) -> pd.Series[float] | None:
        """The same given all rows."""
        return self._fitted.variance("smoothed")

    def filter(self, alpha: float = 0.05) -> pd.DataFrame:
        """The states at each row, given the rows up to it.

        Parameters
        ----------
        alpha
            The band has the level 1 - alpha, at the estimated parameters.

        Returns
        -------
        DataFrame
            Indexed by time, with the columns (state, "mean" | "sd" | "lower" | "upper"). While a
            diffuse start leaves a state unknown, its mean is NaN and its SD infinite.
        """
        return self._fitted.states(smoothed=False).frame(alpha)

    def smooth(self, at: Any = None, alpha: float = 0.05) -> pd.DataFrame:
        """The states given all the data.

        Parameters
        ----------
        at
            Times like those of the data, between the rows or after them; by default, the rows'.
        alpha
            The band has the level 1 - alpha, at the estimated parameters.

        Returns
        -------
        DataFrame
            As `filter` gives.
        """
        return self._fitted.states(smoothed=True, at=at).frame(alpha)

    def cov_params(self) -> pd.DataFrame:
        """The covariance of the estimates."""
        names = list(self._estimate.names)
        return pd.DataFrame(self._estimate.covariance(range(len(names))), names, names, copy=False)

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        """Intervals of level 1 - alpha: normal ones, unless the summary says otherwise."""
        return pd.DataFrame(self._estimate.table(alpha)[2:].T, self._index, ["lower", "upper"])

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
        for i, name in enumerate(names):
            if name in self._estimate.quantiles:
                distance[i] = -spread.score(self._estimate.quantiles[name], null[name])
        correlation = self._estimate.covariance(
            self._index.get_indexer(pd.Index(names))
        ) / np.outer(scale, scale)
        statistic = float(distance @ np.linalg.pinv(correlation, hermitian=True) @ distance)
        return WaldTest(statistic, float(chdtrc(len(names), statistic)), len(names))

    def derived(self, expression: Any, alpha: float = 0.05) -> Any:
        """An expression of the parameters and dt, such as "log(2)/k", with its error.

        One gives a Series of estimate, se, lower and upper. A list, or a dict by label, gives a
        DataFrame with a row for each. The error is NaN if a parameter in it has none, unless that
        one was fixed.
        """
        return derived(self._estimate, self.dt, expression, alpha)

    def correct_bias(self, reps: int = 1000, seed: Seed = 0, alpha: float = 0.05) -> pd.DataFrame:
        """For a short span: each `estimate`, its median-unbiased value `corrected`, and the ends
        `lower` and `upper` of an interval that holds there.

        Trial values of each rate of reversion are tested on `reps` simulated paths. A rate of 0
        means that none may be there, and then a long-run mean is NaN, or its interval infinite.
        The scale's parameters keep their estimates and intervals.

        For a panel fitted with `each`, it removes the bias that short series leave in all the
        shared parameters.
        """
        table = self.conf_int(alpha)
        if not 2 / alpha <= whole(reps, "reps") <= _MOST_PATHS:
            raise ParameterError(
                f"reps is {reps:,}. At this alpha, give {math.ceil(2 / alpha):,} "
                f"to {_MOST_PATHS:,}."
            )
        table.insert(0, "corrected", self.params)
        stream = int(generator(seed).integers(2**63))
        found = self._fitted.corrected(np.asarray(self.bse), int(reps), alpha, stream)
        table.loc[list(found)] = np.reshape([*found.values()], (-1, 3))
        table.insert(0, "estimate", self.params)
        return table

    def increments(self, block: float | str | None = 1) -> Any:
        """The recovered noise, summed over intervals of time `block`; over each step for None.

        Each sum has the label of its last row. Steps after the last whole interval are left out.
        """
        blocks, names, sums = self._fitted.increments(block)
        blocks.require(1, "a sum")
        index = self._fitted.data.table.labels(self._fitted.data.clock.ends())[blocks.ends - 1]
        return labelled(sums, index, names)

    def kde(self, block: float | str | None = "auto", bw_method: Any = None) -> Any:
        """SciPy's kernel density estimate of the increments, by default over the fit's blocks."""
        from scipy.stats import gaussian_kde

        return gaussian_kde(self._fitted.equal_increments(block)[1], bw_method)

    def compare_noise(
        self, laws: Any = None, *, block: float | str | None = "auto", component: str | None = None
    ) -> pd.DataFrame:
        """Laws fitted to the increments with location and scale free, lowest AIC first.

        `ks` is the Kolmogorov-Smirnov distance. With several noises, each gets a fit of its own and
        the criteria are summed, unless `component` names one.
        """
        names, rows, _ = self._fitted.equal_increments(block)
        if component is not None:
            rows = rows[[list(names).index(choice(component, "component", names))]]
        return compare_laws(rows, laws, self._fitted.laws())

    def forecast(
        self,
        steps: int = 1,
        *,
        paths: int = USUAL_PATHS,
        seed: Seed = 0,
        noise: str | None = None,
        covariates: Any = None,
        series: Any = None,
    ) -> Forecast:
        """Simulate `steps` usual steps ahead of the last observation, at the estimate.

        `noise` is "residuals", to resample them, or "law"; the first is the default wherever the
        model allows it. `covariates` has each covariate's value in every future row.

        A panel is forecast by series: all, or those whose labels are in `series`. A large one gets
        fewer than the usual `paths`. Its `covariates` may be indexed by (series, step).
        """
        choice(noise, "noise", [None, "residuals", "law"])
        by_law = None if noise is None else noise == "law"
        sizes = whole(steps, "steps"), whole(paths, "paths")
        fitted = self._fitted.of_series(series)
        found = fitted.ahead(ForecastRequest(*sizes, generator(seed), by_law, covariates))
        return Forecast(fitted, *found)

    def predict(
        self,
        data: Any = None,
        dt: Any = None,
        *,
        time: Any = None,
        unit: Any = None,
        alpha: float | None = None,
    ) -> Any:
        """The mean of each row of `data` given the rows before it; by default, of the fit's data.

        A row that cannot be predicted, such as the first, is NaN. With `alpha`, the columns are
        mean, sd, lower and upper, a band of level 1 - alpha from the fit's residuals, or a normal
        one from a filter with dW. Without
        `dt`, `time` and `unit`, new data take their times as the fit's did.
        """
        return predict(self._fitted, data, Timing.of(dt, time, unit), alpha)

    def summary(self) -> Summary:
        """A table of the estimates, with how they were made and any warnings."""
        columns: list[Any] = [self.params, self.bse, self.tvalues, self.pvalues, self.conf_int()]
        tests = None
        with suppress(EstimationError):
            tests = self.residual_tests()
        return summarise(self.model, self._fitted, self.order, pd.concat(columns, axis=1), tests)

    def bootstrap(self, reps: int = 1000, seed: int = 0, **options: Any) -> Study:
        """The parametric bootstrap: a study at the estimate, fitted as this was.

        Paths have the data's steps, covariates and first row. For a panel, whole series are drawn
        with replacement instead. `options` are those of `study`.
        """
        arguments = self._fitted.resampling(self.model)
        arguments["fit"] = self._estimate.call
        if own := options.keys() & {"model", "params", "n", "dt"}:
            raise ParameterError(f"A bootstrap takes {own.pop()} from the fit. Use symsde.study.")
        for name in ("simulate", "fit"):
            arguments[name] = {**arguments[name], **(options.pop(name, None) or {})}
        for name, value in arguments["fit"].items():
            if saving.NOT_SAVED in repr(value):
                raise ParameterError(
                    f"This fit was loaded, and its {name} was code, which a file never holds. "
                    f"Pass it again: bootstrap(reps, fit={{{name!r}: ...}})."
                )
        arguments.setdefault("params", self.params)
        return study(reps=reps, seed=seed, **(arguments | options))

    def residual_tests(self) -> pd.DataFrame:
        """Tests of the standardised residuals, by variable: statistic, df and pvalue."""
        residuals = pd.DataFrame(self.std_resid)
        fitted = self._fitted
        return residual_tests(residuals, fitted.gaussian, fitted.clusters, fitted.tests_lags)

    def profile(self, name: str, values: Any = None) -> pd.Series[float]:
        """The highest quasi-log-likelihood at each of `values` of a parameter.

        By default they span four standard errors each way.
        """
        choice(name, "The parameter", self._estimate.names)
        if (likelihood := self._fitted.likelihood()) is None:
            raise EstimationError("This estimator has no likelihood, so there is no profile.")
        if isinstance(likelihood, Simulated):
            raise EstimationError(
                f"The {likelihood.name} is noisy, so it has no profile. See fit.draws."
            )
        if name not in (profiled := self._fitted.profiled()):
            raise ParameterError(
                f"{name} has no profile, since it is fixed, is one series' own, or comes from a "
                f"later stage of the fit. These have one: {', '.join(profiled) or 'none'}."
            )
        given = None if values is None else as_floats(np.atleast_1d(values), "values")
        at = likelihood.space.names.index(name)
        points, heights = profile(likelihood, self._fitted.theta, at, given, self.bse[name])
        return pd.Series(heights, pd.Index(points, name=name), name="llf")

    def plot(self, kind: str = "diagnostics", *, series: Any = None) -> Figure:
        """A Matplotlib figure: "diagnostics", the likelihood's "profile", or the draws' "trace".

        A fit with a filter also has "states", and CARMA has "spectrum". Its diagnostics hold both.
        A panel shows up to 12 series one by one, and more in a summary; `series` picks some.
        """
        kinds = ["diagnostics", "profile", "trace", "states", "spectrum"]
        return self._draw(choice(kind, "kind", kinds), managed=True, series=series)

    def report(self, path: Any, source: str = "") -> None:
        """Write one HTML page with the summary and the pictures. `source` describes the data."""
        from .report import page

        text = page(self.model._title(), str(source), self.summary().to_html(), self._pictures())
        files.write_text(files.as_path(path), text)

    def save(self, path: Any) -> None:
        """Write the fit and its data as JSON, for `symsde.load`."""
        saving.write(path, self.model._spec(), self._estimate, self._fitted.data)

    def _draw(self, kind: str, managed: bool, series: Any = None) -> Figure:
        from .pictures import charts, diagnostics, panels, states

        if (fitted := self._fitted.of_series(series)).series() is not None:
            if kind == "spectrum":
                raise ParameterError("A panel has no spectrum to plot. Use kind='diagnostics'.")
            if kind in ("states", "diagnostics"):
                return panels.draw(fitted, kind, managed)
        if kind in ("states", "spectrum") or (kind == "diagnostics" and self._fitted.has_states):
            return states.draw(self._fitted, kind, managed)
        if kind == "diagnostics":
            return diagnostics.diagnostics(self._fitted, managed)
        if kind == "profile":
            curves = [*map(self.profile, self._fitted.profiled() or self._estimate.names)]
            return charts.profiles(curves, self.params, self.bse, managed)
        if self.draws is None:
            raise ParameterError("This fit has no draws to trace. Fit with method='bayes'.")
        return charts.traces(self.draws, managed)

    def _pictures(self) -> Iterator[tuple[str, Callable[[], Figure]]]:
        """Those of a report, by heading."""
        work, labels = (
            self.nobs * len(self._estimate.cov) ** 2 * self._fitted.effort,
            self._fitted.series(),
        )
        yield "Data and residuals", lambda: self._draw("diagnostics", managed=False)
        if self.draws is not None:
            yield "Posterior", lambda: self._draw("trace", managed=False)
        elif self.llf is not None and 0 < work < _MOST_PROFILE_WORK:
            yield "Likelihood profiles", lambda: self._draw("profile", managed=False)
        if not getattr(self.model, "covariates", ()):
            some, count = (None, 1) if labels is None else (labels[:6], len(labels))
            steps = min(60, self.nobs // count // 5 + 1)
            yield (
                "Forecast",
                lambda: self.forecast(steps, paths=4000, series=some)._draw(managed=False),
            )

    def _repr_html_(self) -> str:
        return self.summary().to_html()

    def __repr__(self) -> str:
        values = abridged([f"{name}={value:.6g}" for name, value in self.params.items()])
        return f"<Result of {self.model!r}: {values}>"

    def _criterion(self, name: str) -> float | None:
        if self._estimate.criteria_caveat:
            warnings.warn(self._estimate.criteria_caveat, CriterionWarning, stacklevel=3)
        return self._estimate.criteria().get(name)

    def _series(self, values: Any, name: str) -> pd.Series[float]:
        return pd.Series(values, index=self._index, name=name, dtype=float, copy=True)

    @cached_property
    def _index(self) -> pd.Index[str]:
        return pd.Index(list(self._estimate.names))
