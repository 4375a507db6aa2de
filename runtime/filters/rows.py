"""The rows that a filter runs over, and the inputs within each step."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from symsde.kernels import Array, Indices

Inputs = dict[str, Array]


@dataclass(frozen=True)
class Rows:
    """`y` is (column, row), with NaN where there is no value. A step may be 0."""

    y: Array
    steps: float | Array
    #: The usual step.
    dt: float
    #: The covariates and t in each row, by their aliases.
    inputs: Inputs
    #: Whether a covariate keeps its value up to the next row ("hold"), or runs there ("linear").
    interpolate: str

    @property
    def count(self) -> int:
        return int(self.y.shape[1])

    def between(self, first: int, stop: int) -> Self:
        """The rows from `first` up to `stop`."""
        steps = self.steps[first : stop - 1] if isinstance(self.steps, np.ndarray) else self.steps
        inputs = {name: values[first:stop] for name, values in self.inputs.items()}
        return replace(self, y=self.y[:, first:stop], steps=steps, inputs=inputs)

    def steps_to(self, first: int, stop: int) -> Array:
        """The step that leads to each of these rows. That to row 0 is 0."""
        if first and isinstance(self.steps, np.ndarray):
            return self.steps[first - 1 : stop - 1]
        steps = np.zeros(stop - first)
        is_even = not isinstance(self.steps, np.ndarray)
        steps[not first :] = self.steps if is_even else self.steps[: stop - 1]  # type: ignore[index]
        return steps

    def within(self, ends: Indices, share: float | Array) -> Inputs:
        """The inputs a `share` of the way through the steps that lead to the rows `ends`."""
        before = np.maximum(ends - 1, 0)
        found = {name: values[before] for name, values in self.inputs.items()}
        for name in (name for name in found if name == "t" or self.interpolate == "linear"):
            found[name] = found[name] + share * (self.inputs[name][ends] - found[name])
        return found

    def divided(self, parts: int) -> Self:
        """With each step cut into equal `parts`, and no values."""
        ends, shares = np.divmod(np.arange(parts - 1, parts * self.count), parts)
        inputs = self.within(ends, (shares + 1) / parts)
        for name, values in self.inputs.items():
            inputs[name][::parts] = values
        steps = np.repeat(self.steps, parts) if isinstance(self.steps, np.ndarray) else self.steps
        return replace(
            self,
            y=blank(len(self.y), len(ends)),
            steps=steps / parts,
            dt=self.dt / parts,
            inputs=inputs,
        )


def blank(columns: int, count: int) -> Array:
    """The `y` of rows in which nothing is seen."""
    return np.broadcast_to(math.nan, (columns, count))
