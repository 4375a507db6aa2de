"""A model at its estimate, with its data: what a result needs beyond the numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from statistics import NormalDist
from typing import Any, ClassVar, NamedTuple

import numpy as np
import pandas as pd
from numpy.random import Generator

from symsde.arguments import tail_levels
from symsde.data.observations import Observations
from symsde.data.table import Table
from symsde.data.timing import Timing
from symsde.inference.estimate import Estimate
from symsde.inference.noise.blocks import FEWEST, Blocks
from symsde.kernels import Array
from symsde.laws import Law
from symsde.likelihoods import Likelihood
from symsde.symbolic.errors import EstimationError, ParameterError

#: The paths of a forecast. A large panel gets as many as make the second number of values.
USUAL_PATHS, _USUAL_VALUES, _FEWEST_PATHS = 10_000, 2 * 10**7, 400


@dataclass(frozen=True)
class OneStep:
    """For the rows `ends` of a table, each variable's error and its deviation given the past."""

    table: Table
    ends: Any
    names: Sequence[str]
    errors: Array
    deviations: Array
    #: The time over which each error arose.
    steps: float | Array
    #: For each name, the function of it that the errors are in, if any is.
    transforms: Sequence[str] = ()
    #: The predictions, if there are some for cells without a value too.
    means: Array | None = None
    #: Gives the predictions' quantile at a level, if a filter knows their laws.
    quantile: Callable[[float], Array] | None = None

    def labelled(self, values: Array, names: Sequence[str] | None = None) -> Any:
        """A row of `values` for each variable, as a Series or a DataFrame."""
        pairs = zip_longest(self.transforms, self.names)
        own = [f"{transform}({name})" if transform else name for transform, name in pairs]
        return labelled(values, self.table.labels(self.ends), names or own)


@dataclass(frozen=True)
class States:
    """Laws as (name, time). They are normal unless there are `quantiles`."""

    index: pd.Index[Any]
    names: Sequence[str]
    means: Array
    sds: Array
    #: For the means of the columns: their values, and the states that are among those means.
    values: Array | None = None
    shown: Sequence[str] = ()
    #: Gives them at some levels, as (level, name, time).
    quantiles: Callable[[Sequence[float]], Array] | None = None
    #: For a picture, where a name needs a title of its own.
    titles: Mapping[str, str] = field(default_factory=dict)

    def band(self, levels: Sequence[float]) -> Array:
        if self.quantiles is not None:
            return self.quantiles(levels)
        scores = np.array([NormalDist().inv_cdf(level) for level in levels])[:, None, None]
        return np.asarray(np.where(np.isinf(self.sds), 0, self.means) + scores * self.sds)

    def frame(self, alpha: float) -> pd.DataFrame:
        """For each name: mean, sd, lower and upper."""
        parts = np.stack([self.means, self.sds, *self.band([*tail_levels(alpha).values()])], axis=1)
        columns = pd.MultiIndex.from_product([self.names, ["mean", "sd", "lower", "upper"]])
        return pd.DataFrame(parts.reshape(len(columns), -1).T, self.index, columns)


class Curves(NamedTuple):
    """A function of the model, the data's estimate of it, and the band that should hold that."""

    grid: Array
    model: Array
    points: Array
    estimates: Array
    band: Array


@dataclass(frozen=True)
class ForecastRequest:
    """What a forecast asks for. `by_law` is whether to draw the noise from the fitted law."""

    steps: int
    paths: int
    rng: Generator
    by_law: bool | None
    covariates: Any

    def within(self, size: int) -> ForecastRequest:
        """With fewer than the usual paths, if at `size` values each they would be too many."""
        paths = int(np.clip(_USUAL_VALUES // size, _FEWEST_PATHS, USUAL_PATHS))
        return replace(self, paths=paths) if self.paths == USUAL_PATHS else self

    def refuse_covariates(self) -> None:
        if self.covariates is not None:
            raise ParameterError("The model has no covariates. Leave out covariates=.")

    def refuse_all_but_law(self) -> None:
        """For a model whose paths come from its law alone."""
        self.refuse_covariates()
        if self.by_law is False:
            raise ParameterError("This model forecasts from its law. Leave out noise='residuals'.")


@dataclass(frozen=True)
class Fitted:
    """Each model has its own, which adds what that model can do. It must pickle."""

    data: Observations
    estimate: Estimate

    #: Whether the standardised residuals should be normal.
    gaussian = False
    #: Whether the noise is Brownian. A long step need not be normal even so.
    brownian = False
    #: Whether their squares may be autocorrelated under the model.
    clusters = False
    #: What `fit` calls the likelihood.
    likelihood_name: ClassVar[str | None] = None
    #: Whether a filter gives its states. Then `nobs` counts rows, and not steps.
    has_states = False
    #: Whether the residuals should be uncorrelated, as far as a test can tell.
    tests_lags = True
    #: The passes over the data that one value of the likelihood is worth.
    effort = 1.0
    #: What a filter's standardised residuals are called, and what it means if they are not normal.
    residual_name = "Standardised innovations"
    if_not_normal = "tails are not Brownian; try dJ"

    @property
    def theta(self) -> Array:
        """The estimate, as a point of the likelihood."""
        return self.estimate.values

    def likelihood(self) -> Likelihood | None:
        """What was maximized, if anything was."""
        return None

    def profiled(self) -> list[str]:
        """The parameters that have a profile."""
        likelihood = self.likelihood()
        return [likelihood.space.names[i] for i in likelihood.space.free] if likelihood else []

    def facts(self) -> dict[str, str]:
        """What the summary adds about the data."""
        return {}

    def series(self) -> pd.Index[Any] | None:
        """The labels of a panel's series."""
        return None

    def of_series(self, labels: Any) -> Fitted:
        """The same, with forecasts and pictures of those series alone; None stands for all."""
        if labels is not None:
            raise ParameterError("series= is for a fit to several series. Leave it out.")
        return self

    def members(self) -> Iterator[tuple[Any, Fitted]]:
        """Each of `series`, with the fit of it alone."""
        return iter(())

    def effects(self) -> pd.DataFrame | None:
        """See `Result.effects`."""
        if (values := self.estimate.details.get("effects")) is None:
            return None
        parts = {"estimate": values, "se": self.estimate.details["effect_errors"]}
        return pd.DataFrame({(name, kind): parts[kind][name] for name in values for kind in parts})

    def noise(self) -> Law | dict[str, Law] | None:
        """The fitted law of the noise."""
        return None

    def laws(self) -> Sequence[str | Law]:
        """The laws that `compare_noise` tries. The first is built in."""
        return ()

    def variance(self, kind: str) -> pd.Series[float] | None:
        """The "filtered" or the "smoothed" variance, if the model has a hidden one."""
        return None

    def states(self, smoothed: bool, at: Any = None) -> States:
        """Given all rows, or those so far; at each row, or at the times `at`."""
        raise EstimationError(
            "This fit has no filter of states. Add a line such as "
            "Y ~ normal(X, e), or fit with likelihood='kalman'. RealizedBNS has fit.smoothed."
        )

    def signals(self) -> States | None:
        """The smoothed mean of each column, if there are `states`."""
        return None

    def spectra(self) -> tuple[Curves, Curves] | None:
        """The spectrum and the autocovariance, if the model is one of those."""
        return None

    def resampling(self, model: Any) -> dict[str, Any]:
        """The arguments of the study that is this fit's parametric bootstrap."""
        n, dt = self.estimate.nobs, self.data.clock.steps
        return {"model": model, "n": n, "dt": dt, "simulate": {}}

    def nested_test(self, large: Fitted, order: list[int]) -> tuple[float, int, str] | None:
        """The test of this model within `large`; None unless it is known to be a special case.

        It gives the statistic, its degrees of freedom, and why it is NaN if it is. `order` has the
        position in `large` of each variable.
        """
        return None

    def corrected(self, errors: Array, reps: int, alpha: float, seed: int) -> dict[str, Any]:
        """For each parameter that a short span biases: its corrected value, and an interval."""
        raise EstimationError(
            "The bias correction is for typed equations. fit.bootstrap().table() shows this "
            "estimator's bias."
        )

    def one_step(self) -> OneStep:
        """The errors within the sample."""
        raise EstimationError("This model has no residuals.")

    def on(self, data: Any, timing: Timing) -> Fitted:
        """The same estimate with other data."""
        raise NotImplementedError

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        """Names, and paths with axes (name, path, step) that start at the last row.

        A panel has an axis of series before the last.
        """
        raise NotImplementedError

    def standardised(self) -> Any:
        """The errors with unit variance."""
        found = self.one_step()
        return found.labelled(found.errors / found.deviations)

    def noise_steps(self) -> tuple[Sequence[str], Array]:
        """The names of the noises, and a row of increments over each step for each."""
        raise EstimationError(
            "This model's noise cannot be recovered from its data. See fit.resid."
        )

    def increments(self, block: Any) -> tuple[Blocks, Sequence[str], Array]:
        """As `noise_steps`, summed over blocks."""
        names, steps = self.noise_steps()
        blocks = Blocks.of(self.data.clock, block)
        return blocks, names, blocks.sums([steps])[:, :-1]

    def equal_increments(self, block: Any) -> tuple[Sequence[str], Array, float]:
        """The increments, scaled as if each block had the usual duration, and that duration."""
        automatic = isinstance(block, str) and block == "auto"
        own = self.estimate.call.get("block", "auto")
        blocks, names, sums = self.increments(own if automatic else block)
        blocks.require(FEWEST, "a law")
        rate = sums.sum(axis=1, keepdims=True) / blocks.durations.sum()
        usual = float(np.median(blocks.durations))
        centred = (sums - rate * blocks.durations) * np.sqrt(usual / blocks.durations)
        return names, rate * usual + centred, usual


def labelled(values: Array, index: pd.Index[Any], names: Sequence[str]) -> Any:
    """A row of `values` for each name: a Series for one, and a DataFrame for several."""
    if len(values) == 1:
        return pd.Series(values[0], index, name=names[0])
    return pd.DataFrame(np.asarray(values).T, index, columns=list(names))
