from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from symsde.kernels import Array, Indices

SETTLED: int
STATIONARY: int
DIFFUSE: int
FITTED: int

def lanes(states: int, parameters: int) -> int: ...

class Filter:
    failed: bool
    value: float
    counts: tuple[int, int, float]
    conditioned: list[int]
    def __init__(
        self,
        values: Array,
        places: Indices,
        starts: NDArray[np.int8],
        floors: Array,
        p: int,
        usual_step: float,
        conditioned: Sequence[int] | None,
        ramp: bool,
        uses: int,
        may_settle: bool,
    ) -> None: ...
    def advance(
        self,
        steps: Array,
        y: Array,
        columns: Array | None = None,
        places: Indices | None = None,
        **outputs: Array,
    ) -> None: ...
    def draw(
        self,
        steps: Array,
        columns: Array | None,
        places: Indices | None,
        state: Array,
        noise: Array,
        is_forcing: bool,
    ) -> None: ...
    def law(self) -> tuple[Array, Array, Array]: ...
    def derivatives(self, free: Indices, count: int) -> tuple[Array, Array, Array]: ...

class SeriesFilter(Filter):
    def advance_series(
        self,
        edges: Indices,
        values: Array,
        conditioned: Indices,
        sums: Array,
        informations: Array | None,
        steps: Array,
        y: Array,
        columns: Array | None,
        places: Indices | None,
        **outputs: Array,
    ) -> None: ...
