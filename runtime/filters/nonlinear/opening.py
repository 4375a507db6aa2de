"""Where the state of a grid filter starts: the nodes that have any mass, and those masses."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from symsde.kernels import Array, Indices, Kernels

#: The range of xi, by the number of its ends.
ENDS = (-math.inf, math.inf), (0.0, math.inf), (0.0, math.pi / 2)
#: Points at which a density is first looked for, around a centre; and those of each closer look.
_LADDER, _CLOSER = np.geomspace(1e-13, 1e13, 200), (np.arange(96) + 0.5) / 96
#: A look is the last if so many points have mass.
_ENOUGH, _LOOKS = 24, 14
#: A start that is known is blurred by this share of the spacing, which changes a density by its
#: square.
_BLUR = 1e-4
_MOST_NODES = 40_000
#: A log density that rises by this much has run off, and rounding hides its shape.
_ROUNDED = 1e12
#: The kernels give no less than -1e30, and that stands for no density.
NO_DENSITY = -1e29
#: Sets of parameters at which a stationary law is looked for, to tell whether there can be one.
_TRIALS = 32


class Region(NamedTuple):
    """An interval of xi that holds a density, with its mean and its SD."""

    low: float
    high: float
    mean: float
    sd: float


def region(
    density: Callable[[Array], Array], centre: float, ends: int, reach: float
) -> Region | None:
    """None if the log density `density` has no finite integral."""
    lower, upper = ENDS[ends]
    points = np.concatenate(
        [centre - _LADDER[::-1], centre + _LADDER, upper * _CLOSER if ends == 2 else []]
    )
    points = np.unique(points[(lower < points) & (points < upper)])
    for look in range(_LOOKS if len(points) > 1 else 0):
        logs = density(points)
        masses = logs + np.log(np.diff(points, append=2 * points[-1] - points[-2]))
        if not abs(top := masses.max()) < _ROUNDED and (top > 0 or look or not np.isfinite(top)):
            return None
        inside, last = np.flatnonzero(masses >= top - reach**2 / 2 - 2), len(points) - 1
        is_open = (inside[0] == 0 and not ends) or (inside[-1] == last and ends < 2)
        if not look and (is_open or masses[0] > top - 1e-3):
            return None
        lower = points[inside[0] - 1] if inside[0] else lower
        upper = points[inside[-1] + 1] if inside[-1] < last else upper
        weights = np.exp(masses - top)
        if len(inside) >= _ENOUGH and (look or weights.sum() > 2):
            mean = float(weights @ points / weights.sum())
            return Region(
                lower, upper, mean, math.sqrt(weights @ (points - mean) ** 2 / weights.sum())
            )
        points = lower + (upper - lower) * _CLOSER
    return None


@dataclass(frozen=True)
class Opening:
    """The law that the kernel "start" gives. `scalars` are those that follow the parameters."""

    kernels: Kernels
    theta: Array
    scalars: Array

    def region(self, spacing: float, reach: float) -> Region | None:
        blur = _BLUR * spacing * self._is_given
        if not math.isfinite(centre := self.centre()):
            return None
        ends = self.kernels.facts["ends"]
        return region(lambda points: self._logs(points, blur)[0], centre, ends, reach)

    def centre(self) -> float:
        """That of a start which is given."""
        return float(self._call(np.ones(1), 0.0)["centre"][0]) if self._is_given else 0.0

    def masses(
        self, within: Region, spacing: float, free: Indices, is_flat: bool
    ) -> tuple[float, int, Array] | None:
        """The spacing that this law needs, the first node, and the masses with their slopes."""
        own = spacing / 2 ** max(math.ceil(math.log2(1.3 * spacing / within.sd)), 0)
        first, stop = math.floor(within.low / own), math.ceil(within.high / own - 1e-9)
        if stop - first > _MOST_NODES:
            return None
        points = (np.arange(first, stop) + 0.5) * own
        if is_flat:
            return (
                own,
                first,
                np.vstack([np.full(len(points), own), np.zeros((len(free), len(points)))]),
            )
        logs = self._logs(points, _BLUR * spacing if self._is_given else own)[
            np.append(0, 1 + free)
        ]
        masses = np.exp(logs[0] - logs[0].max())
        masses /= masses.sum()
        slopes = np.where(masses > 0, logs[1:], 0)
        slopes = masses * (slopes - (slopes @ masses)[:, None])
        return (own, first, np.vstack([masses, slopes])) if np.isfinite(masses).all() else None

    @property
    def _is_given(self) -> bool:
        return bool(self.kernels.facts["start"] == "given")

    def _call(self, points: Array, spacing: float) -> dict[str, Array]:
        scalars = np.concatenate([self.theta, self.scalars])
        scalars[len(self.theta) + 1] = spacing
        return self.kernels["start"](
            scalars, {"xi0": np.append(points[0], points[:-1]), "xi1": points}
        )

    def _logs(self, points: Array, spacing: float) -> Array:
        """The log density and its derivatives. Rises are added outward from the last peak."""
        found = self._call(points, spacing)
        rises, logs = found["rise"], found["level"].copy()
        is_dead = ~(np.abs(rises[0]) < -NO_DENSITY) | ~(logs[0] > NO_DENSITY)
        if self.kernels.facts["start"] == "stationary":
            rises = np.where(is_dead, 0, rises)
            peak = int(np.append(0, np.flatnonzero(rises[0] > 0))[-1])
            is_dead |= rises[0, peak] > _ROUNDED and bool(is_dead[peak + 1 :].all())
            logs[:, peak + 1 :] += np.cumsum(rises[:, peak + 1 :], axis=1)
            logs[:, :peak] -= np.cumsum(rises[:, peak:0:-1], axis=1)[:, ::-1]
        logs[0, is_dead] = -np.inf
        return logs


@np.errstate(all="ignore")
def can_be_stationary(kernels: Kernels, parameters: int) -> bool:
    """Whether any parameters give a stationary law. So the structure alone decides."""
    if kernels.facts["start"] != "stationary":
        return False
    rng, size = np.random.default_rng(0), len(kernels["start"].layout.scalars)
    for trial in range(_TRIALS):
        values = rng.uniform(0.1, 0.9, size) * rng.choice([1, -1], size) ** (trial % 2)
        if Opening(kernels, values[:parameters], np.abs(values[parameters:])).region(0, 6):
            return True
    return False
