"""What `SDE.simulate` does: all paths at once, or each with parameters and inputs of its own."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from symsde.data.containers import as_pandas
from symsde.kernels import Array
from symsde.laws.checks import standardisation_fault
from symsde.simulation.arguments import as_columns, read_grid, read_start
from symsde.simulation.euler import Sampler, TimeGrid, fill_paths
from symsde.simulation.frames import allocate, as_frame
from symsde.simulation.laws import draw_readings
from symsde.simulation.linear import fill_exactly, on_grid
from symsde.symbolic.errors import (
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
        inputs, starts = _by_path(covariates, count, rows), _starts(x0, count)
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
            model = on_grid(system, grid, self.interpolate)
            fill_exactly(model, theta, rng, states, sampler if system.levy else None, grid.substeps)
        else:
            fill_paths(system, theta, grid, sampler, states)
        draw_readings(system, theta, grid, states, rng, result[d : d + seen])


def _starts(x0: Any, paths: int) -> list[Any]:
    """One for all paths, or from a DataFrame one for each."""
    if not isinstance(x0, pd.DataFrame):
        return [x0]
    if len(x0) != paths:
        raise ParameterError(f"x0 has {len(x0):,} rows for {paths:,} paths. Give one for each.")
    return x0.to_dict("records") if paths > 1 else [x0.iloc[0]]


def _by_path(covariates: Any, paths: int, rows: int) -> list[Any]:
    """One set for all paths; or one for each, from a (path, time) index or from matrices."""
    given = as_pandas(covariates)
    if isinstance(getattr(given, "index", None), pd.MultiIndex):
        found = [part.reset_index(drop=True) for _, part in given.groupby(level=0, sort=False)]
        if len(found) != paths:
            raise ParameterError(
                f"covariates has {len(found):,} series for {paths:,} paths. Give as many."
            )
        return found
    if not isinstance(given, Mapping) or not any(
        _is_by_path(v, paths, rows) for v in given.values()
    ):
        return [covariates]
    return [
        {
            name: np.resize(np.asarray(v)[k], rows if np.shape(v)[1] == 1 else np.shape(v)[1])
            if _is_by_path(v, paths, rows)
            else v
            for name, v in given.items()
        }
        for k in range(paths)
    ]


def _is_by_path(values: Any, paths: int, rows: int) -> bool:
    """A row for each path, of a value for each time or of one for all."""
    is_table = isinstance(values, np.ndarray | pd.DataFrame) or (
        isinstance(values, list) and all(isinstance(row, list | np.ndarray) for row in values[:1])
    )
    return (
        is_table
        and len(values) == paths
        and {np.shape(row) for row in np.asarray(values, object)[:1]}
        <= {(1,), (rows - 1,), (rows,)}
    )
