"""A model at its estimate, with its data: what a result needs beyond the numbers."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

import numpy as np
import pandas as pd
from numpy.random import Generator

from symsde.data.calendars import calendar
from symsde.data.clock import Clock
from symsde.data.table import Table
from symsde.kernels import Array
from symsde.laws import Law
from symsde.symbolic.errors import DataError, EstimationError, ParameterError

from .noise.blocks import FEWEST, Blocks


class _Clocked(Protocol):
    @property
    def clock(self) -> Clock: ...


_Read = TypeVar("_Read", bound=_Clocked)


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

    def labelled(self, values: Array, names: Sequence[str] | None = None) -> Any:
        """A row of `values` for each name, as a Series or a DataFrame."""
        return labelled(values, self.table.labels(self.ends), names or self.names)


@dataclass(frozen=True)
class ForecastRequest:
    """What a forecast asks for. `by_law` is whether to draw the noise from the fitted law."""

    steps: int
    paths: int
    rng: Generator
    by_law: bool | None
    covariates: Any

    def refuse_covariates(self) -> None:
        if self.covariates is not None:
            raise ParameterError("The model has no covariates. Leave out covariates=.")

    def refuse_all_but_law(self) -> None:
        """For a model whose paths come from its law alone."""
        self.refuse_covariates()
        if self.by_law is False:
            raise ParameterError("This model forecasts from its law. Leave out noise='residuals'.")


class Fitted:
    """Each model has its own. It must pickle."""

    table: Table
    clock: Clock
    #: The laws that `compare_noise` tries. The first is built in.
    laws: Sequence[str | Law] = ()
    #: The block that the law was fitted on.
    block: Any
    #: The fitted law of the noise.
    noise: Law | dict[str, Law] | None = None
    #: Whether the standardised residuals should be normal.
    gaussian = False
    #: Whether the noise is Brownian. A long step need not be normal even so.
    brownian = False
    #: Whether their squares may be autocorrelated under the model.
    clusters = False

    def variance(self, kind: str) -> pd.Series[float] | None:
        """The "filtered" or the "smoothed" variance, if the model has a hidden one."""
        return None

    def resampling(self, model: Any) -> dict[str, Any]:
        """The arguments of the study that is this fit's parametric bootstrap."""
        raise NotImplementedError

    def profile(self, name: str, values: Array | None, error: float) -> tuple[Array, Array]:
        """Values of a parameter, and the highest log-likelihood at each."""
        raise EstimationError("This estimator has no likelihood, so there is no profile.")

    def corrected(self, errors: Array, reps: int, alpha: float, seed: int) -> dict[str, Any]:
        """For each parameter that a short span biases: its corrected value, and an interval."""
        raise EstimationError(
            "The bias correction is for typed equations. fit.bootstrap().table() shows this "
            "estimator's bias."
        )

    def profiled(self) -> list[str]:
        """The parameters that have a profile."""
        return []

    def one_step(self) -> OneStep:
        """The errors within the sample."""
        raise NotImplementedError

    def on(self, data: Any, dt: Any) -> Fitted:
        """The same estimate with other data."""
        raise NotImplementedError

    def ahead(self, request: ForecastRequest) -> tuple[Sequence[str], Array]:
        """Names, and paths with axes (name, path, step) that start at the last row."""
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
        blocks = Blocks.of(self.clock, block)
        return blocks, names, blocks.sums([steps])[:, :-1]

    def equal_increments(self, block: Any) -> tuple[Sequence[str], Array, float]:
        """The increments, scaled as if each block had the usual duration, and that duration."""
        automatic = isinstance(block, str) and block == "auto"
        blocks, names, sums = self.increments(self.block if automatic else block)
        blocks.require(FEWEST, "a law")
        rate = sums.sum(axis=1, keepdims=True) / blocks.durations.sum()
        usual = float(np.median(blocks.durations))
        centred = (sums - rate * blocks.durations) * np.sqrt(usual / blocks.durations)
        return names, rate * usual + centred, usual

    def read_like(self, read: Callable[[Any], _Read], data: Any, dt: Any) -> _Read:
        """`read(dt)` for new data. Without `dt`, they take their steps as the fitted data did."""
        values = data.values() if isinstance(data, Mapping) else [data]
        indexes = [v.index for v in values if isinstance(v, pd.Series | pd.DataFrame)]
        if dt is not None:
            return read(dt)
        if self.clock.source.startswith("given") or all(i.dtype.kind in "iu" for i in indexes):
            return read(self.clock.dt)
        if all(index.dtype.kind == "f" for index in indexes):
            return read(None)
        # A few dates may not show their calendar, such as whether the market opens at weekends.
        with suppress(DataError):
            found = read(None)
            alike = 0.6 < found.clock.dt / self.clock.dt < 1.6
            if found.clock.count > 7 and (found.clock.dt == self.clock.dt or not alike):
                return found
        return read(self._steps_among_own_dates(indexes[0]))

    def _steps_among_own_dates(self, new: pd.Index[Any]) -> float | Array:
        own = self.table.labels(self.clock.rows)
        dated = isinstance(own, pd.DatetimeIndex) and isinstance(new, pd.DatetimeIndex)
        if not (dated and len(new) > 1 and new.is_unique and new.is_monotonic_increasing):
            return self.clock.dt
        own, new = (pd.DatetimeIndex(index).tz_localize(None) for index in (own, new))
        every = pd.DatetimeIndex(own.unique().union(new.unique()))
        found = calendar(every)
        multiples = np.diff(np.append(0, np.cumsum(found.multiples))[every.get_indexer(new)])
        return self.clock.dt if (multiples == 1).all() else np.asarray(found.unit * multiples)


def labelled(values: Array, index: pd.Index[Any], names: Sequence[str]) -> Any:
    """A row of `values` for each name: a Series for one, and a DataFrame for several."""
    if len(values) == 1:
        return pd.Series(values[0], index, name=names[0])
    return pd.DataFrame(np.asarray(values).T, index, columns=list(names))
