"""The size of a simulation, and the frame it returns."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from symsde.arguments import whole
from symsde.kernels import Array
from symsde.symbolic.errors import ParameterError

MAX_VALUES = 10**9


def allocate(columns: int, n: Any, paths: Any) -> Array:
    """Room for the result, with axes (column, path, time)."""
    shape = (columns, 1 if paths is None else whole(paths, "paths"), whole(n, "n") + 1)
    if (size := shape[0] * shape[1] * shape[2]) > MAX_VALUES:
        raise ParameterError(
            f"The result would hold {size:,} values, and the limit is {MAX_VALUES:,}. "
            "Simulate fewer steps or paths at a time."
        )
    return np.empty(shape)


def as_frame(values: Array, names: Sequence[str], times: Array, several: bool) -> pd.DataFrame:
    """`values` from `allocate`, indexed by time or, for `several` paths, by (path, time)."""
    columns, paths, rows = values.shape
    index: pd.Index[Any] = pd.Index(times, name="time", copy=False)
    if several:
        # pandas keeps codes in the narrowest signed type, and copies any that are wider.
        path, time = (np.arange(n, dtype=np.min_scalar_type(-n - 2)) for n in (paths, rows))
        codes: Any = [np.repeat(path, rows), np.tile(time, paths)]
        levels: Any = [pd.RangeIndex(paths), index]
        index = pd.MultiIndex(levels, codes, names=["path", "time"], verify_integrity=False)
    return pd.DataFrame(values.reshape(columns, -1).T, index=index, columns=list(names), copy=False)
