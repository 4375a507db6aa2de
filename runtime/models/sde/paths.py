"""What `SDE.simulate` does: all paths at once, or each with parameters and inputs of its own."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from symsde.data.containers import as_pandas
from symsde.data.table import format_label
from symsde.kernels import Array
from symsde.laws.checks import standardisation_fault
from symsde.simulation.arguments import as_columns, read_grid, read_start
from symsde.simulation.euler import Sampler, TimeGrid, fill_paths
from symsde.simulation.frames import allocate, as_frame
from symsde.simulation.laws import draw_readings
from symsde.simulation.linear import fill_exactly, on_grid
from symsde.symbolic.errors import (
    DataWarning,
    MisfitWarning,
    ParameterError,
    SimulationError,
    collected_warnings,
    warn,
)
from symsde.symbolic.language.system import System

from .hidden.paths import blanked, starting_states
from .noise import Component, law_sampler
from .panels.values import GivenValues


@dataclass(frozen=True)
class Simulation:
    """One call of `SDE.simulate`, with these of its arguments."""

    system: System
    components: Sequence[Component]
    interpolate: str
    given: GivenValues
    is_exact: bool
    rng: np.random.Generator

    def frame(
        self,
        n: Any,
        dt: Any,
        paths: Any,
        x0: Any,
        substeps: Any,
        covariates: Any,
        t0: Any,
        missing: Any,
    ) -> pd.DataFrame:
        system, given, own = self.system, self.given, self.given.own
        if own is not None and paths not in (None, len(own)):
            raise ParameterError(f"params has values for {len(own):,} series. Leave out paths.")
        paths = paths if own is None else len(own)
        sampler = law_sampler(system, self.components, given.shared, self.rng)
        columns = [*system.columns, *(each.column for each in system.readings), *system.covariates]
        result = allocate(len(columns), n, paths)
        _, count, rows = result.shape
        labels = pd.RangeIndex(count) if own is None else own.index
        inputs, starts = _by_path(covariates, labels, rows), _starts(x0, labels)
        grids = [read_grid(system, rows - 1, dt, substeps, z, t0, self.is_exact) for z in inputs]
        for each in self.components:
            step = np.mean(grids[0].steps) / grids[0].substeps
            if fault := standardisation_fault(each.at(given.shared), step):
                warn(MisfitWarning(fault), depth=1)
        with collected_warnings() as caught:
            if given.variation or len(grids) > 1 or len(starts) > 1:
                self._one_by_one(grids, starts, sampler, result)
            else:
                self._fill(given.centres(system, 1)[0], grids[0], x0, sampler, result)
        for warning in caught[:1]:
            warn(warning, depth=1)
        as_columns(system, result)
        if missing is not None:
            places = [columns.index(each.column) for each in system.seen]
            result[places] = blanked(result[places], missing)
        frame = as_frame(result, columns, grids[0].times, several=paths is not None)
        if own is not None:
            index: Any = frame.index
            frame.index = index.set_levels(own.index, level=0).set_names(
                [own.index.name or "path", "time"]
            )
        return frame

    def _one_by_one(
        self, grids: list[TimeGrid], starts: list[Any], sampler: Sampler, result: Array
    ) -> None:
        """A start that the model leaves open is the centre's, so it tells nothing of an effect."""
        system, count = self.system, result.shape[1]
        centres = self.given.centres(system, count)
        thetas, first = self.given.drawn(system, centres, self.rng), None
        for k in range(count):
            grid, x0 = grids[k % len(grids)], starts[k % len(starts)]
            if x0 is None and not system.needs_filter:
                if first is None or len(grids) > 1 or self.given.own is not None:
                    first = as_columns(system, read_start(system, centres[k], grid, None))
                x0 = first
            try:
                self._fill(thetas[k], grid, x0, sampler, result[:, k : k + 1])
            except (ParameterError, SimulationError) as error:
                pairs = zip(system.parameters, thetas[k], strict=True)
                at = ", ".join(f"{name} = {value:g}" for name, value in pairs)
                raise type(error)(f"In path {k}, which has {at}: {error}") from None

    def _fill(self, theta: Array, grid: TimeGrid, x0: Any, sampler: Sampler, result: Array) -> None:
        system, rng = self.system, self.rng
        d, seen = len(system.variables), len(system.readings)
        states = result[:d]
        if self.is_exact or system.starts or system.needs_filter:
            states[:, :, 0] = starting_states(system, theta, grid, x0, result.shape[1], rng)
        else:
            states[:, :, 0] = read_start(system, theta, grid, x0)[:, None]
        for column, values in zip(result[d + seen :], grid.covariates.values(), strict=True):
            column[:] = values
        if self.is_exact:
            model = on_grid(system.unobserved, grid, self.interpolate)
            fill_exactly(model, theta, rng, states, sampler if system.levy else None, grid.substeps)
        else:
            fill_paths(system, theta, grid, sampler, states)
        draw_readings(system, theta, grid, states, rng, result[d : d + seen])


def _starts(x0: Any, labels: pd.Index[Any]) -> list[Any]:
    """One for all paths, or from a DataFrame one for each."""
    if not isinstance(x0, pd.DataFrame):
        return [x0]
    return _in_order(x0.to_dict("records"), x0.index, labels, "x0")


def _in_order(parts: list[Any], own: pd.Index[Any], labels: pd.Index[Any], what: str) -> list[Any]:
    """One for each path: by label, or by position where either side only counts its rows."""
    if len(parts) != len(labels):
        raise ParameterError(
            f"{what} has {len(parts):,} series for {len(labels):,} paths. Give as many."
        )
    by_label = dict(zip(map(format_label, own), parts, strict=True))
    if by_label.keys() == set(wanted := [*map(format_label, labels)]):
        return [by_label[label] for label in wanted]
    if not any(each.equals(pd.RangeIndex(len(parts))) for each in (own, labels)):
        raise ParameterError(f"{what} and params have different labels. Give them the same.")
    return parts


def _by_path(covariates: Any, labels: pd.Index[Any], rows: int) -> list[Any]:
    """One set for all paths; or one for each, from a (path, time) index or from matrices."""
    given, paths = as_pandas(covariates), len(labels)
    if isinstance(getattr(given, "index", None), pd.MultiIndex):
        found = {
            key: part.reset_index(drop=True) for key, part in given.groupby(level=0, sort=False)
        }
        return _in_order([*found.values()], pd.Index([*found]), labels, "covariates")
    own = (
        {name: _matrix(v, labels, rows) for name, v in given.items()}
        if isinstance(given, Mapping)
        else {}
    )
    if not (own := {name: matrix for name, matrix in own.items() if matrix is not None}):
        return [covariates]
    return [{**given, **{name: matrix[k] for name, matrix in own.items()}} for k in range(paths)]


def _matrix(values: Any, labels: pd.Index[Any], rows: int) -> Any:
    """A row of values for each path; None unless `values` has those, or one constant for each."""
    try:
        matrix, paths = np.asarray(values), len(labels)
    except ValueError:
        return None
    if matrix.shape == (paths, 1) and paths in (rows - 1, rows) and paths > 1:
        message = (
            f"A covariate has one column of {paths} values, which were taken as one for each time. "
            f"For a constant in each path, repeat it: np.repeat(values, {rows}, axis=1)."
        )
        warn(DataWarning(message), depth=3)
        return None
    if matrix.shape not in ((paths, 1), (paths, rows - 1), (paths, rows)):
        return None
    matrix = matrix.repeat(rows, axis=1) if matrix.shape[1] == 1 else matrix
    is_labelled = isinstance(values, pd.DataFrame)
    return _in_order(list(matrix), values.index, labels, "covariates") if is_labelled else matrix
