"""The laws of the state on a grid, from the masses that a pass has recorded."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from symsde.filters.rows import Rows
from symsde.kernels import Array
from symsde.symbolic.language.system import System

from .clouds import Cloud, predictive
from .loops import GridLoop
from .mesh import GridPlan
from .track import POINTS, Marginals, Track, normal_quantiles

#: All the states, as (state, row, point), from xi as (row, point).
StatesAt = Callable[..., Array]

#: A wider window is smooth, and is thinned to so many nodes.
_WIDEST = 256
#: Nodes with under this share of the largest mass are dropped.
_NEGLIGIBLE = 1e-9


class NodeLaws(NamedTuple):
    """In each row: the first xi, the spacing, and the masses as (row, node)."""

    firsts: Array
    spacings: Array
    masses: Array

    @staticmethod
    def of(windows: Sequence[tuple[float, int, Array]]) -> "NodeLaws":
        """From the spacing, the first node and the masses of each row."""
        firsts, spacings, parts = [], [], []
        for spacing, first, masses in windows:
            low, high = np.flatnonzero(masses >= _NEGLIGIBLE * masses.max())[[0, -1]]
            stride = (high - low) // _WIDEST + 1
            firsts.append((first + low + 0.5) * spacing)
            spacings.append(stride * spacing)
            parts.append(masses[low : high + 1 : stride])
        sizes = np.array([*map(len, parts)])
        masses = np.zeros((len(parts), sizes.max()))
        masses[np.arange(sizes.max()) < sizes[:, None]] = np.concatenate(parts)
        return NodeLaws(np.array(firsts), np.array(spacings), masses / masses.sum(axis=1)[:, None])

    def at(self, places: Any) -> Array:
        """xi at these places among each row's nodes. Past the last, it stays there."""
        last = self.masses.shape[1] - 1 - (self.masses[:, ::-1] > 0).argmax(axis=1)
        return np.asarray(
            self.firsts[:, None] + self.spacings[:, None] * np.clip(places, -0.5, last[:, None])
        )

    def cloud(self, states: StatesAt) -> Cloud:
        return Cloud(states(self.at(np.arange(self.masses.shape[1]))), self.masses)

    def quantiles(self, levels: Iterable[float]) -> Array:
        """Of xi, as (row, level). Normal scores are interpolated between the edges of the cells.

        Sums of masses fall short of the density's spread by Sheppard's 1/12, which is put back.
        """
        from scipy.special import ndtri

        places, wanted = np.arange(self.masses.shape[1]), normal_quantiles(levels)
        scores = ndtri(np.cumsum(self.masses, axis=1).clip(1e-15, 1 - 1e-15))
        found = np.array([np.interp(wanted, own, places + 0.5) for own in scores])
        means = (self.masses @ places)[:, None]
        variances = (self.masses * (places - means) ** 2).sum(axis=1, keepdims=True)
        return self.at(means + (found - means) * np.sqrt(1 + 1 / (12 * np.maximum(variances, 0.5))))

    def marginals(self, states: StatesAt) -> Marginals:
        points = self.cloud(states).points
        means = (points * self.masses).sum(axis=2)
        variances = ((points - means[..., None]) ** 2 * self.masses).sum(axis=2)

        def quantiles(levels: Sequence[float]) -> Array:
            """The state may fall as xi rises."""
            ends = states(self.quantiles([*levels, *(1 - level for level in levels)]))
            rising, falling = np.split(np.moveaxis(ends, 2, 0), 2)
            is_low = np.array(levels)[:, None, None] < 0.5
            return np.where(is_low, np.minimum(rising, falling), np.maximum(rising, falling))

        return Marginals(means, np.sqrt(variances), quantiles)


def smoothed(loop: GridLoop, plan: GridPlan, floors: Array, record: list[Any]) -> list[NodeLaws]:
    """The laws in each row before its readings, after them, and given all rows."""
    windows: list[tuple[Any, ...]] = []
    later = record[-1][4]
    for stage in range(len(record) - 1, -1, -1):
        (level, first, before, node, after), (kind, row) = record[stage], plan.stages[stage]
        if row >= 0:
            spacing = plan.spacings[level]
            windows.append(
                ((spacing, first, before), (spacing, node, after), (spacing, node, later))
            )
        if stage:
            ratios, own = np.zeros(len(before)), slice(node - first, node - first + len(after))
            np.divide(later, before[own], out=ratios[own], where=before[own] > 0)
            _, _, _, source, masses = record[stage - 1]
            later = masses * (
                ratios if kind < 0 else loop.pull(kind, row, floors[stage], source, masses, ratios)
            )
            later = later / later.sum()
    return [NodeLaws.of(each[::-1]) for each in zip(*windows, strict=True)]


def track(
    system: System, rows: Rows, theta: Array, laws: list[NodeLaws], states: StatesAt, fixing: int
) -> Track:
    """A seen state has no law at a time that lacks its value, nor a diffuse one before `fixing`."""
    predicted, filtered, smooth = laws
    blank = np.zeros((len(system.variables), rows.count))
    times = np.cumsum(rows.steps_to(0, rows.count))
    for k, y in zip(system.exact, rows.y, strict=False):
        blank[k] = np.where(np.isin(times, times[~np.isnan(y)]), 0, np.nan)

    def marginals(own: NodeLaws) -> Marginals:
        means, sds, quantiles = own.marginals(states)
        sds[system.exact] = 0
        return Marginals(means + blank, sds + blank, lambda levels: quantiles(levels) + blank)

    def last(count: int, rng: Generator) -> Array:
        own = NodeLaws(*(each[-1:] for each in filtered))
        return np.asarray(states(own.quantiles(rng.random(count).clip(1e-12)), [-1])[:, 0])

    return Track(
        _unknown_before(marginals(filtered), system.hidden[0], fixing),
        marginals(smooth),
        states(smooth.quantiles((np.arange(POINTS) + 0.5) / POINTS)),
        lambda: predictive(system, rows, theta, predicted.cloud(states), filtered.cloud(states)),
        last,
    )


def _unknown_before(laws: Marginals, state: int, row: int) -> Marginals:
    is_open = np.zeros(laws.means.shape, bool)
    is_open[state, : max(row, 0)] = True

    def quantiles(levels: Sequence[float]) -> Array:
        ends = np.where(np.array(levels) < 0.5, -np.inf, np.inf)[:, None, None]
        return np.where(is_open, ends, laws.quantiles(levels))

    return Marginals(
        np.where(is_open, np.nan, laws.means), np.where(is_open, np.inf, laws.sds), quantiles
    )
