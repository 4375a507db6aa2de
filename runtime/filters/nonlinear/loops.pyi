from typing import Any

from symsde.kernels import Array, Indices, Kernels

class GridLoop:
    sharpness: float
    work: float
    is_too_fine: bool
    def __init__(
        self, kernels: Kernels, theta: Array, free_parameters: Indices, plan: Any, reach: float
    ) -> None: ...
    def run(
        self,
        start: Array,
        first: int,
        stages: Indices,
        floors: Array,
        terms: Array,
        surveys: Array,
        budget: float,
        record: list[Any] | None = None,
    ) -> bool: ...
    def pull(
        self, kind: int, row: int, floor: float, first: int, before: Array, ratios: Array
    ) -> Array: ...

class ExtendedLoop:
    work: float
    def __init__(
        self,
        kernels: Kernels,
        theta: Array,
        directions: Array,
        d: int,
        columns: int,
        inputs: int,
        tolerance: float,
        budget: float,
    ) -> None: ...
    def run(
        self,
        start: Array,
        pieces: Array,
        edges: Indices,
        inputs: Array,
        cells: Array,
        terms: Array,
        moments: Array | None = None,
        flows: Array | None = None,
        signals: Array | None = None,
    ) -> bool: ...

class Island:
    def __init__(
        self, kernels: Kernels, theta: Array, normals: Any, stream: Any, count: int
    ) -> None: ...
    def run(
        self,
        states: Array,
        logs: Array,
        pieces: Array,
        edges: Indices,
        cells: Array,
        levels: Array,
        resamples: bool = True,
    ) -> None: ...

def resampled(weights: Array, offset: float) -> Indices: ...
