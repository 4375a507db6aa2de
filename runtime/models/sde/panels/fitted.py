"""A panel at its estimate. What belongs to one series is asked of that series alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd

from symsde.data.containers import as_pandas
from symsde.data.observations import Observations
from symsde.data.panels import PanelTable, is_panel
from symsde.data.panels.edges import totals
from symsde.data.panels.later import read_later
from symsde.data.table import format_label
from symsde.data.timing import Timing
from symsde.inference.estimate import Estimate
from symsde.inference.nesting import of_fixed
from symsde.inference.panels.bias import adjusted
from symsde.inference.panels.checks import some
from symsde.inference.panels.effects import with_effects
from symsde.inference.panels.variation import Variation
from symsde.kernels import Array, Indices
from symsde.laws import Law
from symsde.likelihoods.panels.base import Effects
from symsde.likelihoods.panels.each import EachSeries
from symsde.likelihoods.panels.random_effects import effect
from symsde.likelihoods.protocol import Grouped
from symsde.models.sde.hidden.base import FittedFilter
from symsde.models.sde.seen.fitted import FittedSDE
from symsde.progress import progress
from symsde.results.fitted import Fitted, ForecastRequest, OneStep, States
from symsde.symbolic.errors import (
    DataError,
    EstimationError,
    ParameterError,
    SymsdeError,
    collected_warnings,
    did_you_mean,
    warn,
)

from .resampling import resampling
from .uncertain import NewSeries, UncertainSeries

#: The most values that the paths of a forecast hold: 1.6 GB.
_MOST_FORECAST = 2 * 10**8
#: A series' own values leave its residuals a correlation of about -1/length. Over all series, that
#: may be this many standard errors before the tests of lags are left out.
_SPURIOUS = 0.5
#: A short series costs about so many times its rows. Random effects cost far more.
_EFFORT = 20.0


@dataclass(frozen=True)
class FittedPanel(Fitted):
    """`pooled` has the same data. Its `thetas` are each series' parameters, where those vary."""

    pooled: FittedSDE | FittedFilter
    variation: Variation
    #: The series that forecasts and pictures are of; by default, all.
    chosen: Indices | None = None

    @classmethod
    def of(cls, fitted: FittedSDE | FittedFilter, estimate: Estimate, variation: Variation) -> Self:
        """`fitted` gives the data and the model. `estimate` has the effects, if any vary."""
        if not variation:
            return cls(fitted.data, estimate, replace(fitted, estimate=estimate), variation)
        names, effects = fitted.data.system.parameters, estimate.details["effects"]
        shared = dict(
            zip(estimate.names[: len(estimate.cov)], estimate.values.tolist(), strict=False)
        )
        thetas = np.empty((len(effects), len(names)))
        for i, name in enumerate(names):
            thetas[:, i] = effects[name] if name in effects else shared[name]
        typical = [shared[n] if n in shared else np.median(effects[n]) for n in names]
        call = {**estimate.call, "fixed": variation.shared(estimate.call["fixed"])}
        own = replace(estimate, names=names, values=np.array(typical), call=call)
        return cls(fitted.data, estimate, replace(fitted, estimate=own, thetas=thetas), variation)

    def __post_init__(self) -> None:
        flags = "gaussian", "brownian", "clusters", "has_states"
        for name in (*flags, "likelihood_name", "order", "residual_name", "if_not_normal"):
            object.__setattr__(self, name, getattr(self.pooled, name, None))

    @property
    def table(self) -> PanelTable:
        assert isinstance(self.data.table, PanelTable)
        return self.data.table

    @property
    def theta(self) -> Array:
        return (
            self.estimate.values[: len(self.estimate.cov)] if self.variation else self.pooled.theta
        )

    @property
    def tests_lags(self) -> bool:  # type: ignore[override]
        count, varying = len(self.table.series), len({*self.variation.each, *self.variation.random})
        return bool(varying * count / np.sqrt(self.estimate.nobs) < _SPURIOUS)

    @property
    def effort(self) -> float:  # type: ignore[override]
        return np.inf if self.variation.random else _EFFORT * self.pooled.effort

    def likelihood(self) -> Grouped:
        return self._likelihood

    def facts(self) -> dict[str, str]:
        table, sizes = self.table, np.diff(self.table.edges)
        rows = f"{sizes.min():,}" + f" to {sizes.max():,}" * bool(np.ptp(sizes))
        text = f"{len(sizes):,}" + f" by {table.series.name}" * (table.series.name != "series")
        text += f", of {rows} rows"
        if left := table.left_out:
            text += f"; too short to use: {len(left):,} ({some(left)})"
        return {"Series": text, **self.pooled.facts()}

    def noise(self) -> Law | dict[str, Law] | None:
        return self.pooled.noise()

    def laws(self) -> Sequence[str | Law]:
        return self.pooled.laws()

    def one_step(self) -> OneStep:
        return self.pooled.one_step()

    def standardised(self) -> Any:
        return self.pooled.standardised()

    def noise_steps(self) -> tuple[Sequence[str], Array]:
        if self.has_states:
            raise EstimationError(
                "A filter recovers the noise of one series at a time. See fit.resid."
            )
        return self.pooled.noise_steps()

    def series(self) -> pd.Index[Any]:
        return self.table.series if self.chosen is None else self.table.series[self.chosen]

    def of_series(self, labels: Any) -> Self:
        if labels is None:
            return self
        texts = [*map(format_label, self.table.series)]
        places = {text: k for k, text in enumerate(texts)}
        wanted = [*map(format_label, labels if np.ndim(labels) else [labels])]
        for text in (text for text in wanted or [""] if text not in places):
            if text in map(format_label, self.table.left_out):
                raise ParameterError(
                    f"The series {text!r:.40} was too short to use. Choose another."
                )
            raise ParameterError(
                f"The fit has no series {text!r:.40}.{did_you_mean(text, texts[:1000])} It has: "
                f"{some(texts)}."
            )
        return replace(self, chosen=np.array([places[text] for text in dict.fromkeys(wanted)]))

    def members(self) -> Iterator[tuple[Any, Fitted]]:
        for k in range(len(self.table.series)) if self.chosen is None else self.chosen.tolist():
            one: Fitted = self.pooled.member(k)
            if self.variation.random:
                names = self.variation.random
                effects, in_logs = self._random_effects, np.isin(names, self.variation.in_logs)
                one = UncertainSeries(
                    one.data, one.estimate, one, effects.positions, in_logs, effects.covariances[k]
                )
            yield self.table.series[k], one

    def states(self, smoothed: bool, at: Any = None) -> States:
        if not self.has_states:
            return super().states(smoothed, at)
        parts = self._for_each("States", lambda _, one: one.states(smoothed, at))
        labels, times = self.series(), parts[0].index.append([part.index for part in parts[1:]])
        index = pd.MultiIndex.from_arrays([labels.repeat([len(p.index) for p in parts]), times])
        means, sds = (np.hstack([getattr(p, name) for p in parts]) for name in ("means", "sds"))

        def quantiles(levels: Sequence[float]) -> Array:
            return np.concatenate([part.band(levels) for part in parts], axis=2)

        return States(index, parts[0].names, means, sds, quantiles=quantiles)

    def on(self, data: Any, timing: Timing) -> Fitted:
        """A series that the fit has not seen gets the centres."""
        if not is_panel(data := as_pandas(data), self._by(data)):
            self._require_shared(["the new series"])
            alone = replace(self.pooled.member(0), estimate=self.pooled.estimate).on(data, timing)
            return self._with_population(alone, None)
        system = self.pooled.data.system
        new = read_later(
            self.data, system, data, self._by(data), timing, for_filter=self.has_states
        )
        if (thetas := self.pooled.thetas) is None:
            return self.pooled.with_data(new)
        assert isinstance(new.table, PanelTable)
        known = {format_label(label): k for k, label in enumerate(self.table.series)}
        if isinstance(data, list | tuple) and len(data) != len(known) + len(self.table.left_out):
            known = {}  # Positions are labels only in a list like the fit's own.
        places = np.array([known.get(format_label(label), -1) for label in new.table.series])
        self._require_shared(new.table.series[places < 0])
        thetas = np.vstack([thetas, self.pooled.theta])[places]
        return self._with_population(replace(self.pooled.with_data(new), thetas=thetas), places < 0)

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        size = len(self.series()) * len(self.table.columns) * (request.steps + 1)
        request = request.within(size)
        if size * request.paths > _MOST_FORECAST:
            raise ParameterError(
                f"The paths would hold {size * request.paths:,} values, and the limit is "
                f"{_MOST_FORECAST:,}. Give fewer paths or steps, or some labels in series=."
            )

        def one_ahead(label: Any, one: Fitted) -> tuple[Sequence[str], Array]:
            return one.ahead(replace(request, covariates=self._inputs(label, one, request)))

        found = self._for_each("Forecasting", one_ahead)
        return found[0][0], np.stack([values for _, values in found], axis=2)

    def resampling(self, model: Any) -> dict[str, Any]:
        if len(self.table.series) == 1 and not self.variation:
            return self.pooled.member(0).resampling(model)
        return resampling(model, Observations(self.table, self.data.clock), self.estimate)

    def nested_test(self, large: Fitted, order: list[int]) -> tuple[float, int, str] | None:
        if not isinstance(large, FittedPanel):
            return None
        if not (self.variation or large.variation):
            return self.pooled.nested_test(large.pooled, order)
        if large.pooled.data.system.identity != self.pooled.data.system.identity:
            return None
        mine, theirs = self.variation, large.variation
        if mine.each == theirs.each and set(mine.random) < set(theirs.random):
            return (
                np.nan,
                len(theirs.random) - len(mine.random),
                "no test: an SD of 0 is on its bound",
            )
        return of_fixed(self.likelihood().space, large.likelihood(), large.theta)

    def corrected(self, errors: Array, reps: int, alpha: float, seed: int) -> dict[str, Any]:
        if len(self.table.series) == 1 and not self.variation:
            return self.pooled.member(0).corrected(errors, reps, alpha, seed)
        if not isinstance(each := self.likelihood(), EachSeries):
            raise EstimationError(
                "In a panel, the correction is for the bias that each= leaves. This fit's bias "
                "shrinks as series are added."
            )
        found = with_effects(adjusted(each, self.estimate, reps, seed), each, self.table.series)
        return dict(zip(found.names, found.table(alpha)[[0, 2, 3]].T.tolist(), strict=True))

    @cached_property
    def _likelihood(self) -> Grouped:
        inner, variation, values = self.pooled.likelihood(), self.variation, self.estimate.by_name()
        if (thetas := self.pooled.thetas) is None:
            return inner
        with np.errstate(all="ignore"):
            sds = np.array([[values[name] for name in variation.sds]])
            whole = variation.around(
                inner, self.estimate.call["fixed"], self.pooled.theta[None], sds
            )
            if isinstance(whole, EachSeries):
                own = [*map(inner.space.names.index, variation.each)]
                whole = replace(whole, anchors=thetas[:, own])
            return whole.refined(self.theta)[0]

    @cached_property
    def _random_effects(self) -> Effects:
        whole: Any = self.likelihood()
        with np.errstate(all="ignore"):
            found: Effects = whole.effects(whole.tiled(self.theta))
            return whole.inner.effects(found.thetas) if self.variation.each else found

    def _with_population(self, fitted: Any, is_new: Any) -> Fitted:
        """With each random effect one SD up and one down, in the series that are new."""
        values, names, pairs = self.estimate.by_name(), self.pooled.data.system.parameters, []
        for name, sd in zip(self.variation.random, self.variation.sds, strict=True):
            pair = []
            for z in (-1.0, 1.0):
                theta = self.pooled.theta.copy()
                theta[names.index(name)] = effect(
                    values[name], values[sd], z, name in self.variation.in_logs
                )[0]
                if is_new is None:
                    pair.append(replace(fitted, estimate=replace(fitted.estimate, values=theta)))
                else:
                    pair.append(
                        replace(fitted, thetas=np.where(is_new[:, None], theta, fitted.thetas))
                    )
            pairs.append(pair)
        return NewSeries(fitted.data, fitted.estimate, fitted, pairs)

    def _for_each(self, doing: str, work: Any) -> list[Any]:
        """An error names its series, and a kind of warning is raised once."""
        found = []
        with collected_warnings() as caught, progress(doing, len(self.series())) as advance:
            for label, one in self.members():
                try:
                    found.append(work(label, one))
                except SymsdeError as error:
                    raise type(error)(f"In series {format_label(label):.40}: {error}") from None
                advance(1)
        for warning in {type(each): each for each in caught}.values():
            warn(warning, depth=2)
        return found

    def _by(self, data: Any) -> list[str] | None:
        columns = {*map(str, data)} if isinstance(data, pd.DataFrame | dict) else set()
        return list(self.table.by) if self.table.by and columns >= {*self.table.by} else None

    def _require_shared(self, new: Any) -> None:
        if self.variation.each and len(new):
            raise DataError(
                f"The fit has no {self.variation.each[0]} for {some(new)}. Pass series with the "
                "fit's labels, or fit with random= in place of each=."
            )

    def _inputs(self, label: Any, one: Fitted, request: ForecastRequest) -> Any:
        """A series' future covariates. One that is constant within every series stays so."""
        given = as_pandas(request.covariates)
        if isinstance(getattr(given, "index", None), pd.MultiIndex):
            if label not in given.index:
                raise DataError("covariates has no rows for it. Index them by (series, step).")
            given = given.loc[label].reset_index(drop=True)
        elif isinstance(given, pd.Series | pd.DataFrame) and self._is_by_series(given.index):
            if label not in given.index:
                raise DataError("covariates has no row for it. Give one for each series.")
            given = given.loc[[label] * request.steps].reset_index(drop=True)
        if not self._constants or not (
            given is None or (hasattr(given, "items") and np.ndim(given) != 1)
        ):
            return given
        held = {name: np.full(request.steps, one.data.column(name)[-1]) for name in self._constants}
        return held | ({} if given is None else {str(k): np.asarray(v) for k, v in given.items()})

    def _is_by_series(self, index: pd.Index[Any]) -> bool:
        """Whole numbers count the steps, unless they bear the name of the labels."""
        is_named = index.name is not None and index.name == self.table.series.name
        return is_named or (index.dtype.kind == "O" and bool(index.isin(self.table.series).any()))

    @cached_property
    def _constants(self) -> list[str]:
        def is_constant(values: Array) -> bool:
            firsts = values[self.table.edges[:-1]].repeat(np.diff(self.table.edges))
            return not totals(values != firsts, self.table.edges).any()

        return [n for n in self.pooled.data.system.covariates if is_constant(self.table.columns[n])]
