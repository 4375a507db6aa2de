"""New data for a fitted panel, with time counted as it was in the fit."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from symsde.data.observations import Observations, since
from symsde.data.times import as_times, has_column
from symsde.data.timing import YEAR, Timing, unit_name
from symsde.symbolic.errors import ParameterError
from symsde.symbolic.language.system import System

from .reading import read_panel


def read_later(
    fitted: Observations, system: System, data: Any, by: Any, timing: Timing, *, for_filter: bool
) -> Observations:
    """Unless told otherwise, `data` take their times as `fitted` did."""
    clock, seen = fitted.clock, [each.column for each in system.seen]
    is_by_calendar = clock.source.startswith("from the dates")
    if timing.unit and (unit := clock.unit or is_by_calendar * YEAR) and timing.unit != unit:
        raise ParameterError(
            f"The parameters are for time in {unit_name(unit)}, not {unit_name(timing.unit)}. "
            "Leave unit out, or fit again with it."
        )
    is_told = timing != Timing() if np.ndim(timing.dt) == np.ndim(timing.time) == 0 else True
    if timing.time is None and clock.column is not None and has_column(data, clock.column):
        timing = replace(timing, time=clock.column)
    if clock.source.startswith("given") and not is_told:
        timing = replace(timing, dt=clock.dt)

    def read(timing: Timing) -> Observations:
        return read_panel(data, seen, system.covariates, by, timing, for_filter=for_filter)

    new = read(timing := replace(timing, unit=timing.unit or clock.unit))
    if is_by_calendar and timing.dt is None and (new.clock.unit or new.clock.dt != clock.dt):
        new = read(replace(timing, dt=clock.dt))  # A few dates may not show the fit's calendar.
    own, dates = (
        None if each.table.index is None else as_times(each.table.index) for each in (fitted, new)
    )
    if not (isinstance(own, pd.DatetimeIndex) and isinstance(dates, pd.DatetimeIndex)):
        return new
    first = int(own.argmin())
    times = clock.times()[first] + since(own[[first]], dates, clock.unit)
    return (
        new
        if clock.known_times is None
        else replace(new, clock=replace(new.clock, known_times=times))
    )
