"""Paths of the BNS model."""

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array, builtin
from symsde.simulation.ou import DRIVERS, simulate_ou
from symsde.simulation.variates import standard_normal
from symsde.symbolic.errors import ParameterError

from .laws import LAW_PARAMETERS

COLUMNS = ("X", "V", "Y", "Z")


def fill_paths(
    law: str | None, scalars: dict[str, float], start: float | None, values: Array, rng: Generator
) -> None:
    """Fill `values` (column, path, time). V begins at `start`, or in its stationary law."""
    if law is None:
        raise ParameterError("Simulation needs a law. Use BNS('gamma') or BNS('ig').")
    _, count, rows = values.shape
    X, V, Y, Z = values
    driver = DRIVERS[law](*(scalars[name] for name in LAW_PARAMETERS[law]))
    values[:, :, 0] = np.nan
    V[:, 0] = driver.stationary(rng, count) if start is None else start
    V[:, 1:], Y[:, 1:], Z[:, 1:] = simulate_ou(
        driver, scalars["lambda"], scalars["dt"], V[:, 0], rows - 1, rng
    )
    series = {"Y": Y.ravel(), "Z": Z.ravel(), "normal": standard_normal(rng, (X.size,))}
    X[:] = builtin("bns")["returns"](scalars, series)["X"].reshape(X.shape)
