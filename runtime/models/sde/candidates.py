"""Where to look for peaks: points spread over the parameters that may make several."""

from __future__ import annotations

import numpy as np

from symsde.data.expressions import evaluate
from symsde.kernels import Array

from .contrast import Contrast
from .guesses import Guesses
from .sample import Sample, by_user_name

_MOST = 32_768
_GRID = 256


class Candidates:
    """Makes rows of parameters that differ from a base in those that are `varied`."""

    def __init__(
        self, contrast: Contrast, sample: Sample, guesses: Guesses, base: Array, varied: list[int]
    ) -> None:
        self._contrast, self._guesses, self.varied = contrast, guesses, varied
        self._positive = {flip[0] for flip in contrast.kernels.facts["flips"]}
        #: For each frequency, about how many peaks lie along its range. Phases are left out.
        self.cycles = self._count_cycles(sample, base)

    def uncovered(self) -> list[int]:
        """The frequencies whose range is unbounded, or too wide for the candidates to cover."""
        boxed = np.isfinite(self._contrast.upper - self._contrast.lower)
        return [i for i, count in self.cycles.items() if not boxed[i] or count > _MOST / 8]

    def everywhere(self, base: Array) -> Array:
        """All the varied parameters at once, by a Kronecker sequence."""
        axes = sorted(self.varied, key=lambda i: -self.cycles.get(i, 0))
        return self._rows(base, axes, 4 * 2 ** min(len(axes), 4))

    def along(self, base: Array, axis: int) -> Array:
        """One parameter over its whole range. Every other row also varies those not frequencies.

        This finds a second frequency once the first is right, where a joint grid would be vast.
        """
        others = [i for i in self.varied if i != axis and i not in self.cycles]
        rows = self._rows(base, [axis, *others], 12)
        rows[::2, others] = base[others]
        return rows

    def _rows(self, base: Array, axes: list[int], per_cycle: int) -> Array:
        count = int(np.clip(per_cycle * self.cycles.get(axes[0], 0), 64 * min(len(axes), 8), _MOST))
        golden = 2.0
        for _ in range(30):
            golden = (1 + golden) ** (1 / max(len(axes), 2))
        rows = np.tile(base, (count, 1))
        for position, i in enumerate(axes):
            # The first axis needs the finest cover, and gets an even grid.
            stride = golden**-position if position else 1 / count
            rows[:, i] = self._spread(i, (np.arange(count) + 0.5) * stride % 1, i in self._positive)
        return rows

    def _spread(self, i: int, uniform: Array, positive: bool) -> Array:
        lower, upper = self._contrast.lower[i], self._contrast.upper[i]
        return self._guesses.spread(i, uniform, lower, upper, positive)

    def _count_cycles(self, sample: Sample, base: Array) -> dict[int, float]:
        system = sample.system
        periodic = [i for i in self.varied if i in self._contrast.kernels.facts["periodic"]]
        if not periodic:
            return {}
        values = by_user_name(system, sample.thinned(_GRID))
        values |= dict(zip(system.parameters, base, strict=True))
        calls = [
            n for c in system.coefficients() for n in c.walk() if n.op in ("sin", "cos", "tan")
        ]
        cycles: dict[int, float] = {}
        for i in periodic:
            name = system.parameters[i]
            grid = np.sort(self._spread(i, (np.arange(_GRID) + 0.5) / _GRID, positive=True))
            for call in (call for call in calls if name in call.names()):
                angles = evaluate(call.args[0], values | {name: grid[:, None]})
                # The widest gap between candidates decides what they can miss.
                gap = np.nan_to_num(np.diff(angles, axis=0).std(axis=1)).max()
                if gap > 1e-9:
                    cycles[i] = max(cycles.get(i, 0.0), float(gap) * _GRID / 2)
        return cycles
