"""How to call a kernel: what the emitter records beside its code."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]


@dataclass(frozen=True)
class Layout:
    """The inputs of a kernel by name, the size of its memory, and where its outputs end up."""

    scalars: Sequence[str] = ()
    constants: int = 0
    #: For each output without a value per observation, its places among the constants (in a
    #: point kernel) or the totals.
    values: Mapping[str, Any] = field(default_factory=dict)
    series: Sequence[str] = ()
    state: Sequence[str] = ()
    #: For a filter, the place of each state's first value among the constants.
    initial: Sequence[int] = ()
    backward: bool = False
    #: The number of columns. The series come first.
    width: int = 0
    #: The columns that are handed back, and the places of each output among those.
    keep: Sequence[int] = ()
    columns: Mapping[str, Any] = field(default_factory=dict)
    totals: int = 0
    #: Rows of (kind, total, weight, column, second column).
    reductions: Sequence[tuple[str, int, float, int, int]] = ()

    def gram(self, output: str) -> "Layout":
        """The same loop, giving "gram": the sums of the products of an output's columns."""
        own = [self.keep[place] for place in self.columns[output]]
        pairs = sorted({(max(a, b), min(a, b)) for a in own for b in own})
        total = {pair: k for k, pair in enumerate(pairs)}
        return replace(
            self,
            keep=(),
            columns={},
            totals=len(pairs),
            values={"gram": [[total[max(a, b), min(a, b)] for b in own] for a in own]},
            reductions=[("dot", k, 1.0, a, b) for (a, b), k in total.items()],
        )
