"""The arguments of `SDE.simulate`, checked and turned into what the Euler scheme needs."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from symsde.arguments import number, numbers_by_name, whole
from symsde.data import transforms
from symsde.data.clock import elapsed, given_steps
from symsde.data.expressions import evaluate
from symsde.data.table import as_floats, as_table
from symsde.kernels import Array
from symsde.kernels.equations import simulation_kernels
from symsde.symbolic.errors import DataError, ParameterError
from symsde.symbolic.language.system import System

from .euler import TimeGrid

MAX_SUBSTEPS = 100_000
#: The drift that the root finder is told where it has none, and the size of a root that is 0.
_FAR, _ORIGIN = 1e300, 1e-12


def read_grid(
    system: System,
    n: int,
    dt: Any,
    substeps: Any,
    covariates: Any,
    t0: Any,
    may_be_zero: bool = False,
) -> TimeGrid:
    """The times and covariates of n steps."""
    substeps = whole(substeps, "substeps", most=MAX_SUBSTEPS)
    given = read_covariates(system, covariates, n + 1, "rows")
    steps = given_steps(dt, n, may_be_zero)
    columns = {system.aliases[name]: values for name, values in given.items()}
    if np.ndim(t0) == 0:
        return TimeGrid(number(t0, "t0") + elapsed(steps, n), steps, substeps, columns)
    times = as_floats(t0, "t0", copy=True)
    if len(times) != n + 1 or not (np.isfinite(times).all() and (np.diff(times) >= 0).all()):
        raise ParameterError(f"t0 must be one number, or {n + 1:,} that ascend, one for each row.")
    return TimeGrid(times, steps, substeps, columns)


def read_covariates(system: System, covariates: Any, count: int, what: str) -> dict[str, Array]:
    """`count` values of each covariate. The last starts no step, so it may be left out."""
    names, columns = system.covariates, {}
    if names and covariates is None:
        raise ParameterError(
            f"Pass covariates= with a value of {', '.join(names)} for each of the {count:,} {what}."
        )
    if covariates is not None and not names:
        raise ParameterError(
            "The model has no covariates. Declare them: SDE(text, covariates=['Z'])."
        )
    for name, values in as_table(covariates, names, copy=False).columns.items() if names else ():
        if len(values) not in (max(count - 1, 1), count) or not np.isfinite(values).all():
            raise DataError(
                f"The covariate {name} has {np.isfinite(values).sum():,} finite values in "
                f"{len(values):,} rows. Give one for each of the {count:,} {what}."
            )
        columns[name] = np.append(values, values[-1])[:count]
    return columns


def read_start(system: System, theta: Array, grid: TimeGrid, x0: Any) -> Array:
    """The first row, at which the coefficients must have values."""
    names = system.variables
    start = _default_start(system, theta, grid) if x0 is None else read_state(system, x0)
    known = dict(zip(system.parameters, theta, strict=True))
    fixed_pivots = (pivot for pivot in system.pivots if known.keys() >= set(pivot.names()))
    if any(np.isnan(evaluate(pivot, known)) for pivot in fixed_pivots):
        raise ParameterError(
            "No noises can have these correlations. Each must lie between -1 and 1, and together "
            "they must make a positive definite matrix."
        )
    if not np.isfinite([*start, *_coefficients(system, theta, grid, start).ravel()]).all():
        where = ", ".join(f"{name} = {x:g}" for name, x in zip(names, start, strict=True))
        raise ParameterError(
            f"The drift or the scale has no value at the start, {where}. "
            "Give an x0 in the equation's domain, and check the parameters."
        )
    return start


def read_state(system: System, x0: Any) -> Array:
    """A value for each variable, from those of the columns: a number, a sequence or a mapping."""
    return np.array([*map(transforms.forward, system.transforms, _read_row(system, x0))])


def as_columns(system: System, values: Array) -> Array:
    """`values`, after each variable along the first axis has been turned into its column."""
    for k, transform in enumerate(system.transforms):
        if transform:
            values[k] = transforms.backward(transform, values[k])
    return values


def _read_row(system: System, x0: Any) -> Array:
    names = system.columns
    if isinstance(x0, Mapping | pd.Series):
        given = numbers_by_name(x0, "x0", [*names, *system.covariates], required=names)
        return np.array([given[name] for name in names])
    values = [x0] * len(names) if np.ndim(x0) == 0 else list(x0)
    if len(values) != len(names):
        raise ParameterError(
            f"x0 has {len(values)} values. Give one for each of {', '.join(names)}."
        )
    return np.array([number(value, "x0") for value in values])


def _coefficients(system: System, theta: Array, grid: TimeGrid, x: Array) -> Array:
    """The drift and the variance at the first time, as two rows."""
    inputs = {"t": grid.times[0], **{name: z[0] for name, z in grid.covariates.items()}}
    inputs |= {f"x{k}": value for k, value in enumerate(x)}
    found = simulation_kernels(system)["coefficients"](theta, inputs)
    return np.array([found["drift"][:, 0], found["variance"][:, 0]])


def _default_start(system: System, theta: Array, grid: TimeGrid) -> Array:
    """The first of these with noise and a finite drift: a zero of the drift, all 0, all 1."""
    from scipy.optimize import root

    def drift(x: Array) -> Array:
        return np.asarray(np.nan_to_num(_coefficients(system, theta, grid, x)[0], nan=_FAR))

    ones = np.ones(len(system.variables))
    rest = root(drift, ones)
    has_drift = np.any([drift(0 * ones), drift(ones)])
    found = has_drift and rest.success and np.abs(rest.x).max() > _ORIGIN
    for x in [*([rest.x] if found else []), 0 * ones]:
        coefficients = _coefficients(system, theta, grid, x)
        if np.isfinite(coefficients).all() and (coefficients[1] > 0).all():
            return np.asarray(x)
    return ones
