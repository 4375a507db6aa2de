"""The likelihood as the particle filter estimates it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.random import Generator

from symsde.filters.nonlinear.particles import ParticleFilter, ParticleRun
from symsde.kernels import Array, threads
from symsde.likelihoods.parameters import StartValues
from symsde.likelihoods.protocol import Simulated

from .likelihood import FilterLikelihood, OverSeries
from .start_values import guesses

#: The most particles, which take about 100 bytes for each state.
MAX_PARTICLES = 10**7
#: A chain sticks wherever the log-likelihood's SD is much over 1. It is given this at the centre,
#: to leave room for its tails. So many runs measure it, within these numbers of particles.
_BEST_SD, _RUNS, _FEWEST, _MOST = 0.5, 24, 256, 20_000
#: `closer` takes so many runs, each with so many times the particles.
_CLOSER_RUNS, _CLOSER = 6, 8
_GUESSES = 128


class ParticleEstimate(NamedTuple):
    """The mean of several runs; its error; and the fewest effective particles in a row."""

    value: float
    error: float
    effective: float


@dataclass(frozen=True)
class ParticleLikelihood(OverSeries, Simulated):
    """`series` are the filters that give the first particles."""

    count: int
    rng: Generator
    #: Whether the user chose `count`.
    is_given: bool = False
    substeps: int | None = None

    name = "particle filter's likelihood"

    @staticmethod
    def like(origin: FilterLikelihood, count: int | None, rng: Generator) -> "ParticleLikelihood":
        space = replace(origin.space, vanishing=(), squared=())
        usual = int(np.clip(origin.sizes.max() // 2, _FEWEST, _MOST))
        own = origin.whole, origin.series, origin.jacobians
        return ParticleLikelihood(space, *own, count or usual, rng, count is not None)

    @cached_property
    def filters(self) -> list[ParticleFilter]:
        return [ParticleFilter(each, self.count, self.substeps) for each in self.series]

    def values(self, thetas: Array) -> Array:
        rows = np.atleast_2d(thetas)[:, None].repeat(len(self.series), axis=1)
        return np.reshape(self._runs(rows)[0].sum(axis=1), thetas.shape[:-1])

    def series_values(self, thetas: Array) -> Array:
        return np.asarray(self._runs(thetas[None])[0][0])

    def estimate(self, thetas: Array, runs: int) -> ParticleEstimate:
        """`thetas` has a row for each series."""
        values, effective = self._runs(np.broadcast_to(thetas, (runs, *thetas.shape)))
        value = float((np.logaddexp.reduce(values) - math.log(runs)).sum())
        return ParticleEstimate(
            value, math.sqrt(values.var(axis=0, ddof=1).sum() / runs), effective
        )

    def tuned(self, theta: Array) -> Self:
        if self.is_given:
            return self
        most = min(max(2 * self.nobs, 8 * _FEWEST), _MOST)
        variance = np.nan_to_num(self.values(np.tile(theta, (_RUNS, 1))).var(ddof=1), nan=np.inf)
        return replace(self, count=int(np.clip(self.count * variance / _BEST_SD**2, _FEWEST, most)))

    def closer(self, theta: Array) -> tuple[float, float]:
        more = replace(self, count=min(_CLOSER * self.count, MAX_PARTICLES))
        return more.estimate(np.tile(theta, (len(self.series), 1)), _CLOSER_RUNS)[:2]

    def start_values(self) -> StartValues:
        return StartValues(guesses(self.system, self.whole.rows, self.space, _GUESSES).thetas)

    def _runs(self, thetas: Array) -> tuple[Array, float]:
        """`thetas` is (run, series, parameter). Threads share the runs, or else the islands."""
        filters, shape = self.filters, thetas.shape[:2]
        streams, found = self.rng.spawn(math.prod(shape)), dict[int, ParticleRun]()

        @np.errstate(all="ignore")
        def run(first: int, stop: int) -> None:
            for k in range(first, stop):
                theta = np.ascontiguousarray(thetas[divmod(k, shape[1])])
                found[k] = filters[k % shape[1]].run(theta, streams[k])

        def alone(first: int, stop: int) -> None:
            with threads.alone():
                run(first, stop)

        run(0, 1) if len(streams) == 1 else threads.share(alone, len(streams), len(streams))
        values = np.reshape([found[k].value for k in range(len(streams))], shape)
        return values + self.jacobians, min(each.effective for each in found.values())
