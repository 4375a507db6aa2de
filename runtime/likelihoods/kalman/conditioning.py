"""The cells that do not count: those that fix a diffuse start, and a seen state's first.

They are found once, at moderate parameters, so that every value is a density of the same cells.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from symsde.data.panels import PanelClock
from symsde.data.table import Mask
from symsde.filters.panel import ManySeries
from symsde.filters.state_space import StateSpace, form_of
from symsde.kernels import Array, Indices
from symsde.likelihoods.parameters import ParameterSpace
from symsde.likelihoods.readings import Readings

from .start_values import guesses

#: The first rows nearly always fix a diffuse start. This width makes stretches of about 1,000.
_FEW_ROWS = 100
_GUESSES = 32


def conditioned(data: Readings, floors: Array, space: ParameterSpace) -> tuple[StateSpace, Mask]:
    """The system on its rows, and the cells that count as (row, column)."""
    system, form, counted = data.system, form_of(data.system), ~np.isnan(data.rows.y.T)
    model, edges = StateSpace(system, data.rows, floors), np.array([0, len(counted)])
    if isinstance(data.clock, PanelClock):
        edges = data.clock.edges
        none = np.empty((len(edges) - 1, 0), np.intp)
        model = ManySeries(system, data.rows, floors, edges=edges, ordinals=none)
    exact = [k for k in range(len(system.variables)) if k not in system.hidden]
    columns = [exact.index(k) for k in form.stationary if k in exact]
    if not (columns or form.diffuse):
        return model, counted
    cells, width = np.flatnonzero(counted), counted.shape[1]
    firsts = np.searchsorted(cells, edges * width)
    parts = [_fixing(model, space)] if form.diffuse else []
    for column in columns:
        own = np.append(np.flatnonzero(cells % width == column), len(cells))
        found = own[np.searchsorted(own, firsts[:-1])]
        parts.append(np.where(found < firsts[1:], found - firsts[:-1], -1)[:, None])
    ordinals = _ascending(np.hstack(parts))
    counted.flat[cells[(ordinals + firsts[:-1, None])[ordinals >= 0]]] = False
    if isinstance(model, ManySeries):
        return replace(model, ordinals=ordinals), counted
    return replace(model, conditioned=ordinals[ordinals >= 0].tolist()), counted


def _ascending(ordinals: Indices) -> Indices:
    """Each row in order, without repeats, and with its -1 last."""
    last = np.iinfo(np.intp).max
    own = np.sort(np.where(ordinals < 0, last, ordinals), axis=1)
    own[:, 1:][own[:, 1:] == own[:, :-1]] = last
    own.sort(axis=1)
    return np.where(own == last, -1, own)


def _fixing(model: StateSpace, space: ParameterSpace) -> Indices:
    """For each series, the cells that fix its diffuse states."""
    count, searching = len(form_of(model.system).diffuse), replace(model, conditioned=None)
    for theta in _moderate(model, space):
        if isinstance(searching, ManySeries):
            blank = np.full((len(searching.ordinals), count), -1, np.intp)
            sums = replace(searching, ordinals=blank).sweep(theta)
            found = sums.conditioned
            is_done = bool(((sums.sums[:, 0] > -np.inf) | (found[:, -1] >= 0)).all())
        else:
            running = searching.start(searching.entries(theta))
            for stretch in searching.stretches(theta, width=_FEW_ROWS):
                running.advance(*stretch[:4])
                if running.failed or len(running.conditioned) == count:
                    break
            found = np.array([running.conditioned], np.intp)
            is_done = not running.failed or len(running.conditioned) == count
        if is_done:
            break
    return found


def _moderate(model: StateSpace, space: ParameterSpace) -> Iterator[Array]:
    unbounded = ParameterSpace(space.names, *np.full((2, len(space.names)), [[-np.inf], [np.inf]]))
    return (theta for each in (unbounded, space) for theta in guesses(model, each, _GUESSES))
