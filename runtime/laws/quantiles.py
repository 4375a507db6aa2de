"""Quantiles, and draws by inversion, for a law that has only its tails."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from symsde.kernels import Array

#: Draws reach tails of exp(-this), beyond the resolution of a uniform variable.
_DEPTH = 38.0
_SPACING, _MOST_NODES = 0.1, 20_000
_WIDTH = 1e-140


class Quantiles:
    """A table of z = logit F(x) against v = asinh((x - centre)/1e-140).

    v resolves a pole at the centre as well as a heavy tail. `log_tails` takes x - centre.
    """

    def __init__(
        self, log_tails: Callable[[Array], tuple[Array, Array]], centre: float, scale: float
    ) -> None:
        self._log_tails, self._centre, self._scale = log_tails, centre, scale

    def exact(self, p: Array) -> Array:
        """The quantiles of probabilities strictly between 0 and 1, as roots of the cdf."""
        from scipy.optimize.elementwise import find_root

        z, far = np.log(p) - np.log1p(-p), float(self._v(np.array(1e150)))
        nodes, heights = self._brackets
        ends, place = np.concatenate([[-far], nodes, [far]]), np.searchsorted(heights, z)
        solve: Any = find_root
        found = solve(
            lambda v, z: self._logit(v.ravel()).reshape(v.shape) - z,
            (ends[np.maximum(place - 1, 0)], ends[np.minimum(place + 2, len(ends) - 1)]),
            args=(z,),
            tolerances={"fatol": 1e-12, "xatol": 1e-13},
        )
        return np.asarray(self._centre + self._offset(found.x))

    def draw(self, rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
        """Draws, by monotone cubic interpolation in a fine table."""
        z = np.clip(rng.logistic(size=shape), *self._inverse.x[[0, -1]])
        return np.asarray(self._centre + self._inverse(z))

    @cached_property
    def _brackets(self) -> tuple[Array, Array]:
        return self._table(lambda rise, run: (rise > 1) & (run > 0.1))

    @cached_property
    def _inverse(self) -> Any:
        from scipy.interpolate import PchipInterpolator

        def coarse(rise: Array, run: Array) -> Any:
            return (rise > _SPACING) | ((rise > 1e-4) & (run * rise > _SPACING * (rise + 1e-3)))

        nodes, heights = self._table(coarse)
        return PchipInterpolator(heights, self._offset(nodes))

    def _table(self, coarse: Callable[[Array, Array], Any]) -> tuple[Array, Array]:
        """v and z. An interval is halved while `coarse(its rise in z, its run in v)`."""
        # By Chebyshev's inequality, the table's ends are within exp(depth/2) deviations.
        reach = self._v(abs(self._centre) + self._scale * np.exp(np.arange(-8, _DEPTH / 2 + 4, 3)))
        v = np.concatenate([-reach[::-1], reach])
        z = self._logit(v)
        while True:
            run = np.diff(v)
            split = np.flatnonzero(coarse(np.diff(np.clip(z, -_DEPTH, _DEPTH)), run) & (run > 1e-9))
            if not len(split) or len(v) > _MOST_NODES:
                break
            added = v[split] + run[split] / 2
            v, z = np.insert(v, split + 1, added), np.insert(z, split + 1, self._logit(added))
        rising = z > np.maximum.accumulate(np.concatenate([[-np.inf], z[:-1]])) + 1e-7
        return v[rising], z[rising]

    def _logit(self, v: Array) -> Array:
        lower, upper = self._log_tails(self._offset(v))
        return np.asarray(np.clip(lower - upper, -1e4, 1e4))

    @staticmethod
    def _offset(v: Array) -> Array:
        return _WIDTH * np.sinh(v)

    @staticmethod
    def _v(offset: Array) -> Array:
        return np.arcsinh(offset / _WIDTH)


def draw_at_times(
    draw: Callable[[float, tuple[int, ...]], Array], t: Array, shape: tuple[int, ...]
) -> Array:
    """Draws at many times from a sampler that is costly to set up for each.

    With few distinct times, each is drawn as it is. Otherwise, since increments add, each time is
    a sum of powers of two, to 1 part in 4,000, and the draw is scaled to the exact variance.
    """
    t, result = np.broadcast_to(t, shape), np.zeros(shape)
    times, which = distinct_times(t)
    if len(times) <= 16:
        for k, time in enumerate(times.tolist()):
            result[which == k] = draw(time, (int((which == k).sum()),))
        return result
    unit = 2.0 ** (math.floor(math.log2(times[0])) - 11)
    counts = np.round(t / unit)
    for digit in range(int(math.log2(counts.max())) + 1):
        chosen = counts // 2**digit % 2 == 1
        result[chosen] += draw(unit * 2**digit, (int(chosen.sum()),))
    return np.asarray(result * np.sqrt(t / (unit * counts)))


def distinct_times(t: Array) -> tuple[Array, np.ndarray]:
    """The times in `t` that differ by more than rounding, and which each entry is."""
    _, first, which = np.unique(np.round(np.log(t), 8), return_index=True, return_inverse=True)
    return t.ravel()[first], which.reshape(t.shape)
