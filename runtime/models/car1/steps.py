"""The pairs (Y0, Y1) of a series, and what the estimators need from them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from symsde.data.clock import Clock, read_clock
from symsde.data.observations import Observations
from symsde.data.table import Table, as_table
from symsde.data.timing import Timing
from symsde.kernels import Array, builtin
from symsde.symbolic.errors import DataError, EstimationError

FEWEST_STEPS = 10


@dataclass(frozen=True)
class PairSums:
    """`first` is the result of the one pass over `series`."""

    series: dict[str, Any]
    first: dict[str, Any]

    @staticmethod
    def of(y: Array, h: float | Array) -> PairSums:
        series = {"y0": y[:-1], "y1": y[1:], "h": h}
        kernel = "unequal_steps" if isinstance(h, np.ndarray) else "equal_steps"
        return PairSums(series, builtin("car1")[kernel]({}, series))

    @property
    def count(self) -> int:
        return len(self.series["y0"])

    def fastest_fall(self) -> tuple[float, int]:
        """The minimum-ratio estimate of a, and the step that gives it."""
        if "a" in self.first:
            return float(self.first["a"]), int(self.first["a_at"])
        rate = builtin("car1")["rate"]({"fall": self.first["fall"], "h": self.series["h"]})
        return float(rate["a"]), int(self.first["fall_at"])

    def runner_up(self, step: int) -> float:
        """The fastest fall in any other step."""
        kernel, parts = builtin("car1")["unequal_steps"], (slice(step), slice(step + 1, None))
        series = [
            {k: v[part] if np.ndim(v) else v for k, v in self.series.items()} for part in parts
        ]
        return max(float(kernel({}, each)["a"]) for each in series if len(each["y0"]))

    def profile(self, a: float) -> dict[str, float]:
        """See `profile` in `symbolic/car1.py`."""
        kernels, h = builtin("car1"), self.series["h"]
        if isinstance(h, np.ndarray):
            sums = kernels["unequal_sums"]({"a": a}, self.series)["sums"]
        else:
            sums = kernels["equal_sums"](np.array([a, h, self.count, *self.first["sums"]]))["sums"]
        found = kernels["profile"](np.append(a, sums))
        return {name: float(value) for name, value in found.items()}

    def at(self, a: float) -> Array:
        """(a, sigma, gamma)."""
        found = self.profile(a)
        return np.array([a, found["sigma"], found["gamma"]])


@dataclass(frozen=True)
class ObservedPairs(PairSums, Observations):
    """The pairs of a user's data."""

    def moment_estimate(self) -> float | None:
        """The a that leaves the innovations uncorrelated with Y0, if there is one."""
        from scipy.optimize import brentq

        def equation(log_a: float) -> float:
            return self.profile(math.exp(log_a))["equation"]

        low, high = math.log(1e-6 / (self.count * self.clock.dt)), math.log(30 / self.clock.dt)
        if not equation(low) < 0 < equation(high):
            return None
        return math.exp(brentq(equation, low, high, xtol=1e-13))

    def describe(self, step: int) -> str:
        """A pair, by its values and its rows."""
        first, second = (self.label(step + k) for k in (0, 1))
        values = self.series["y0"][step], self.series["y1"][step]
        return f"from {values[0]:g} in {first} to {values[1]:g} in {second}"

    def require_variation(self) -> None:
        total, _, squares, *_ = self.first["sums"]
        if not np.isfinite(self.first["sums"]).all():
            raise DataError("The data are too large to be squared. Rescale Y.")
        if squares - total**2 / self.count <= 1e-12 * squares:
            raise EstimationError(
                "Y is constant, or varies by under a millionth of its level, so there is nothing "
                "to fit. Check the data."
            )


def read_steps(data: Any, timing: Timing, copy: bool, fewest: int = FEWEST_STEPS) -> ObservedPairs:
    """Check the data and reduce it. Complete data on equal steps is read once and never copied."""
    table = as_table(data, ["Y"], timing, copy=copy)
    y = table.columns["Y"]
    whole = PairSums.of(y, 1.0) if len(y) > 1 else None  # This pass does not depend on the step.
    complete = whole is not None and np.isfinite(whole.first["sums"]).all()
    absent = None if complete else table.absent()
    if whole is None or whole.first["deficit"] > 0 or y[0] < 0:
        table.refuse_negative(
            "Y",
            "This model is for series that cannot fall below 0. Correct the value, or fit an "
            "equation with dJ.",
        )
    clock = read_clock(table, timing, absent, fewest)
    if whole is None or not complete or isinstance(clock.steps, np.ndarray):
        return steps_of(table, clock)
    return ObservedPairs(table, clock, whole.series | {"h": clock.steps}, whole.first)


def steps_of(table: Table, clock: Clock) -> ObservedPairs:
    """The pairs of data that have been read."""
    pairs = PairSums.of(table.columns["Y"][clock.rows], clock.steps)
    return ObservedPairs(table, clock, pairs.series, pairs.first)
