"""Which parameters vary between series, and the likelihood that lets them."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from symsde.arguments import by_name, listed_names
from symsde.kernels import Array, Indices
from symsde.likelihoods.panels.base import Wrapper
from symsde.likelihoods.panels.each import EachSeries
from symsde.likelihoods.panels.random_effects import MOST_EFFECTS, RandomEffects, sd_name
from symsde.likelihoods.protocol import Grouped
from symsde.linalg.stacks import diagonals
from symsde.optimize import maximize
from symsde.symbolic.errors import DataError, EstimationError, ParameterError, SymsdeError

#: Observations on which guesses are found, and the maxima of the pooled fit that are taken.
_GUESSING, _POOLED = 5_000, 2
#: A series that has so many observations for each parameter gives a guess of its own.
_PER_PARAMETER = 3
#: The guess at an SD in logarithms lies within these.
_LOG_SDS = 0.1, 1.0


@dataclass(frozen=True)
class Variation:
    """The parameters that `each` series has of its own, and those that are `random` across them."""

    each: tuple[str, ...] = ()
    random: tuple[str, ...] = ()
    #: The random ones whose logarithms are normal.
    in_logs: tuple[str, ...] = ()

    @classmethod
    def of(cls, each: Any, random: Any, names: Sequence[str]) -> Self:
        """From the arguments of a fit, in the order of `names`."""
        given = [
            by_name(dict.fromkeys(listed_names(() if own is None else own, what)), what, names)
            for what, own in (("each", each), ("random", random))
        ]
        if both := [name for name in given[0] if name in given[1]]:
            raise ParameterError(f"{both[0]} is in both each and random. Keep it in one.")
        if len(given[1]) > MOST_EFFECTS:
            raise ParameterError(
                f"random has {len(given[1])} parameters, and the limit is {MOST_EFFECTS}. Keep "
                "those that differ most between series."
            )
        return cls(*(tuple(name for name in names if name in own) for own in given))

    def __bool__(self) -> bool:
        return bool(self.each or self.random)

    @property
    def sds(self) -> list[str]:
        return [*map(sd_name, self.random)]

    def options(self) -> dict[str, list[str]]:
        """The arguments of a fit."""
        return {name: list(own) for name in ("each", "random") if (own := getattr(self, name))}

    def positive(self, names: Collection[str]) -> Self:
        """With those of `names` that are random taken in logarithms."""
        return replace(self, in_logs=tuple(name for name in self.random if name in names))

    def shared(self, values: Mapping[str, float]) -> dict[str, float]:
        """Those of `values` that hold in every series."""
        varying = {*self.each, *self.random, *self.sds}
        return {name: value for name, value in values.items() if name not in varying}

    def wrapped(
        self, inner: Grouped, fixed: Mapping[str, float], start: Mapping[str, float]
    ) -> Grouped:
        """`inner` has the shared ones among `fixed` held already."""
        if not self:
            return inner
        space = inner.space
        if free := [i for i in space.thresholds if i in space.free]:
            raise EstimationError(
                f"The threshold {space.listed(free)} cannot be sought where parameters vary "
                "between series. Give it in fixed=, as from the fit without each and random."
            )
        if self.random and len(inner.sizes) < 2:
            raise DataError("random needs several series, and the data have one. Leave it out.")
        guesses = _guesses(inner, space.positions(start))
        sds = np.empty(0)
        if self.random:
            guesses, sds = _with_sds(inner, guesses, self._places(inner, self.random), self._logs)
        return self.around(inner, fixed, guesses, sds)

    def around(
        self, inner: Grouped, fixed: Mapping[str, float], guesses: Array, sds: Array
    ) -> Grouped:
        """With these guesses at the inner parameters, and at the SDs."""
        whole: Grouped = inner
        if self.random:
            random = self._places(inner, self.random)
            own = RandomEffects.of(inner, random, self._logs, guesses, sds)
            whole = own = own.holding(own.space.positions(fixed))
            guesses = own.space.clip(own.guesses)
        return EachSeries.of(whole, self._places(whole, self.each), guesses) if self.each else whole

    @property
    def _logs(self) -> list[bool]:
        return [name in self.in_logs for name in self.random]

    @staticmethod
    def _places(likelihood: Grouped, names: Sequence[str]) -> Indices:
        return np.array([*map(likelihood.space.names.index, names)], np.intp)


def unwrapped(likelihood: Any, theta: Array) -> tuple[Any, Array]:
    """The innermost likelihood, and the parameters of a typical series."""
    while isinstance(likelihood, Wrapper):
        likelihood, theta = likelihood.inner, likelihood.typical(theta)
    return likelihood, theta


def _guesses(inner: Grouped, start: Mapping[int, float]) -> Array:
    """The pooled maxima; and since series that differ much mislead those, that of one alone."""
    part = inner.coarse(_GUESSING)
    found = [each.at.theta for each in maximize(part, start).found[:_POOLED]]
    if inner.sizes.max() >= _PER_PARAMETER * len(inner.space.free) and len(inner.sizes) > 1:
        with suppress(SymsdeError):
            alone = inner.of_series(np.array([inner.sizes.argmax()])).coarse(_GUESSING)
            found.append(maximize(alone, start).found[0].at.theta)
    found.append(part.start_values().rows[0])
    if start:
        found.append(inner.space.holding(start).clip(found[0]))
    return inner.space.clip(np.array(found))


def _with_sds(
    inner: Grouped, guesses: Array, random: Indices, in_logs: Sequence[bool]
) -> tuple[Array, Array]:
    """A step of scoring in each series shows where the effects lie, and how far apart."""
    rows, sds = list[Array](), list[Array]()
    for guess in guesses:
        theta = guess.copy()
        theta[random] = np.where(
            in_logs & ~(guess[random] > 0), guesses[:, random].max(axis=0), guess[random]
        )
        terms = inner.by_series(np.tile(theta, (len(inner.sizes), 1)))
        weights = np.nan_to_num(diagonals(terms.informations)[:, random], posinf=0)
        steps = np.nan_to_num(terms.scores[:, random] / weights, posinf=0, neginf=0)
        total = np.maximum(weights.sum(axis=0), np.finfo(float).tiny)
        shift = (weights * steps).sum(axis=0) / total
        spread = np.sqrt((weights * (steps - shift) ** 2).sum(axis=0) / total)
        by_chance = np.where(
            weights.any(axis=0), np.sqrt(len(steps) / total), np.abs(theta[random])
        )
        spread = np.maximum(spread, by_chance)
        moved = theta.copy()
        moved[random] += np.where(in_logs, 0, shift)
        rows += [theta, moved] if (np.abs(moved - theta)[random] > spread).any() else [theta]
        own = np.where(in_logs, np.nan_to_num(spread / theta[random]).clip(*_LOG_SDS), spread)
        sds += [own] * (len(rows) - len(sds))
    return np.array(rows), np.array(sds)
