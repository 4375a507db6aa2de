"""Where to look for maxima: points spread over the parameters that may make several."""

import numpy as np

from symsde.kernels import Array
from symsde.likelihoods import Likelihood, StartValues
from symsde.likelihoods.protocol import Periodic

#: The most rows at a time, and the fewest for each parameter that varies, up to `MOST_AXES`.
_MOST, _PER_AXIS, MOST_AXES = 32_768, 64, 8
#: Rows for each cycle of a frequency: when it is scanned alone, and the fewest that cover it.
_PER_CYCLE, _FEWEST_PER_CYCLE = 12, 8
#: Among other parameters, it gets twice as many for each of them, up to this.
_MOST_PER_CYCLE = 64
#: Values of a frequency at which its cycles are counted.
_GRID = 256
#: A change of the log-likelihood that is too small to tell candidates apart.
LEAST_GAIN = 1e-3
#: Candidates run from this many decades below a parameter's size to as many above.
_DECADES = 2.0
#: The share of candidates that are negative, where the sign matters.
_NEGATIVE = 1 / 3
#: Those of a location reach outside its data, from and to these powers of ten deviations.
_OUTSIDE = -1.0, 1.5


class Candidates:
    """Makes rows of parameters that differ from a base in those that are `varied`."""

    def __init__(
        self, likelihood: Likelihood, starts: StartValues, base: Array, varied: list[int]
    ) -> None:
        self._space, self._starts, self._varied = likelihood.space, starts, varied
        self._positive = {signs[0] for signs in self._space.sign_symmetries}
        #: For each frequency, about how many maxima lie along its range. Phases are left out.
        self.cycles: dict[int, float] = {}
        for i in varied:
            if not isinstance(likelihood, Periodic):
                count = self._counted(likelihood.coarse(likelihood.screening_size([i])), base, i)
            else:
                count = i in self._space.periodic and likelihood.cycles(base, i, self._grid(i))
            if count:
                self.cycles[i] = count

    def _grid(self, i: int, size: int = _GRID) -> Array:
        return np.sort(self._spread(i, (np.arange(size) + 0.5) / size, positive=True))

    def _counted(self, likelihood: Likelihood, base: Array, i: int) -> float:
        """The maxima on a grid fine enough to part them; 0 if any grid of candidates would do."""
        size = _GRID
        while True:
            rows = np.tile(base, (size, 1))
            rows[:, i] = self._grid(i, size)
            values = [likelihood.values(part) for part in np.array_split(rows, size // _PER_AXIS)]
            rises = np.diff(np.concatenate(values))
            count = np.count_nonzero(np.diff(np.sign(rises[np.abs(rises) > LEAST_GAIN])) < 0)
            if count * _FEWEST_PER_CYCLE <= size or size == _MOST:
                return int(count) if count * _FEWEST_PER_CYCLE > _PER_AXIS else 0
            size = min(int(count) * _PER_CYCLE, _MOST)

    def uncovered(self) -> list[int]:
        """The frequencies whose range is unbounded, or too wide for the candidates to cover."""
        boxed = np.isfinite(self._space.upper - self._space.lower)
        return [i for i, n in self.cycles.items() if not boxed[i] or n * _FEWEST_PER_CYCLE > _MOST]

    def everywhere(self, base: Array) -> Array:
        """All the varied parameters at once."""
        axes = sorted(self._varied, key=lambda i: -self.cycles.get(i, 0))
        per_cycle = min(_FEWEST_PER_CYCLE * 2 ** (len(axes) - 1), _MOST_PER_CYCLE)
        return self._rows(base, axes, per_cycle)

    def along(self, base: Array, axis: int) -> Array:
        """One parameter over its whole range. Every other row also varies those not frequencies.

        This finds a second frequency once the first is right, where a joint grid would be vast.
        """
        others = [i for i in self._varied if i != axis and i not in self.cycles]
        rows = self._rows(base, [axis, *others], _PER_CYCLE)
        rows[::2, others] = base[others]
        return rows

    def _rows(self, base: Array, axes: list[int], per_cycle: int) -> Array:
        """The first axis needs the finest cover, and gets an even grid.

        The others follow a Kronecker sequence, whose strides are powers of the root of
        x^d = x + 1. Importing `scipy.stats.qmc` would take longer than many global fits.
        """
        fewest = _PER_AXIS * min(len(axes), MOST_AXES)
        count = int(np.clip(per_cycle * self.cycles.get(axes[0], 0), fewest, _MOST))
        root = np.abs(np.roots([1, *[0] * (len(axes) - 2), -1, -1])).max()
        rows = np.tile(base, (count, 1))
        for position, i in enumerate(axes):
            stride = root**-position if position else 1 / count
            rows[:, i] = self._spread(i, (np.arange(count) + 0.5) * stride % 1, i in self._positive)
        return rows

    def _spread(self, i: int, uniform: Array, positive: bool) -> Array:
        """Values of parameter i, from numbers in (0, 1): over its box if it has one."""
        lower, upper = self._space.lower[i], self._space.upper[i]
        if np.isfinite(lower) and np.isfinite(upper):
            return np.asarray(lower + (upper - lower) * uniform)
        if (values := self._starts.locations.get(i)) is not None:
            # Half lie among the data, and a quarter on each side, as c must in sqrt(X - c).
            position = 2 * uniform - 0.5
            beyond = np.abs(position - 0.5) - 0.5
            gap = (beyond > 0) * values.std() * 10 ** np.interp(beyond, [0, 0.5], _OUTSIDE)
            among = np.quantile(values, np.clip(position, 0, 1))
            return np.asarray(np.clip(among + np.sign(position) * gap, lower, upper))
        assert self._starts.sizes is not None
        one_sided = np.isfinite(lower) or np.isfinite(upper)
        either_sign = np.interp(uniform, [0, _NEGATIVE, 1], [-1, 0, 1])
        signed = uniform if one_sided or positive else either_sign
        sizes = self._starts.sizes[i] * 10 ** (_DECADES * (2 * np.abs(signed) - 1))
        if one_sided:
            return np.asarray(lower + sizes if np.isfinite(lower) else upper - sizes)
        return np.asarray(np.sign(signed) * sizes)
