"""Steps grouped into intervals of time: step j is in block i if (i - 1) b < t_j <= i b."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from symsde.arguments import number
from symsde.data.clock import Clock, elapsed
from symsde.data.panels.edges import summed
from symsde.kernels import Array, Indices
from symsde.symbolic.errors import DataError, ParameterError

FEWEST = 10
_DEFAULT_STEPS = 20


@dataclass(frozen=True)
class Blocks:
    """Whole blocks only. One in which no step ends is left out."""

    #: None if each step is a block.
    length: float | None
    #: The number of steps up to the end of each block.
    ends: Indices
    #: The time that each block's steps take.
    durations: Array
    usual_step: float

    @classmethod
    def of(cls, clock: Clock, block: Any) -> Self:
        """`block` is a length of time, None for single steps, or "auto"."""
        count, dt = clock.step_count, clock.dt
        if block is None:
            return cls(None, np.arange(1, count + 1), np.broadcast_to(clock.steps, count), dt)
        if isinstance(block, str) and block == "auto":
            block = 1 if 10 <= round(1 / dt, 3) <= 100 else _DEFAULT_STEPS * dt
        length = number(block, "block", positive=True)
        if length < dt * (1 - 1e-5):
            raise ParameterError(
                f"block is {length:g}, which is shorter than a step of {dt:g}. It is a length of "
                "time. For single steps, use block=None."
            )
        ratio = length / dt
        if not isinstance(clock.steps, np.ndarray) and abs(ratio / round(ratio) - 1) < 1e-5:
            ends = np.arange(round(ratio), count + 1, round(ratio))
            return cls(length, ends, np.full(len(ends), round(ratio) * clock.steps), dt)
        times = elapsed(clock.steps, count)
        slack = 1e-6 * dt + 1e-12 * times[-1]
        numbers = np.ceil((times[1:] - slack) / length)
        ends = np.flatnonzero(np.diff(numbers, append=(times[-1] + slack) // length + 1) > 0) + 1
        return cls(length, ends, np.diff(times[ends], prepend=0), dt)

    def sums(self, chunks: Iterable[Array]) -> Array:
        """Sums along the last axis, which runs over the steps and comes in pieces.

        One more entry follows the blocks': the sum of the steps after the last.
        """
        return summed(chunks, np.concatenate([[0], self.ends, [np.iinfo(np.intp).max]]))

    def require(self, fewest: int, purpose: str, remedy: str = "") -> None:
        """Refuse fewer than `fewest` blocks."""
        if len(self.ends) < fewest:
            raise DataError(
                f"The data make {self}, and {purpose} needs at least {fewest}. "
                f"Give a shorter block{remedy}."
            )

    def __str__(self) -> str:
        if self.length is None:
            return f"{len(self.ends):,} single steps"
        steps = self.length / self.usual_step
        return f"{len(self.ends):,} blocks of length {self.length:.6g} ({steps:.4g} steps)"
