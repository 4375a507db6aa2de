"""How fine a grid is, and the steps between its levels for the rows of one series.

The trapezoid rule's error falls as exp(-2 pi^2 (SD/spacing)^2). So the spacing at a row is about
the SD of what is integrated there: the precisions of the steps on both sides and of the readings
add.
"""

import math
from typing import NamedTuple

import numpy as np

from symsde.filters.rows import Rows
from symsde.kernels import Array, Indices

from .series import Substeps

#: A step's precision counts so many times at a row, and so many between substeps.
_AT_ROWS, _BETWEEN = 1.3, 1.7
#: A new mesh is finer than needed by the first factor, and serves until it is too coarse by the
#: second, or too fine by the third. It then seldom changes as a search closes in.
_MARGIN, _COARSE, _FINE = 1.1, 1.15, 2.0
#: The margin of its reach, and the excess at which that is too long, in SDs.
_MORE_REACH, _LONG = 0.5, 2.0
#: A step of several substeps is worked out whole, and kept, if it is taken so often.
_OFTEN = 60


class Mesh(NamedTuple):
    """Precisions are in xi, and include the fineness."""

    #: That of a usual step, and that of the sharpest row of readings.
    motion: float
    sharpness: float
    #: The substeps in a usual step; and how far that step's precision exceeds `motion`, because the
    #: state reverts within it.
    resolution: float
    reversion: float
    #: How many SDs a band and a window reach.
    reach: float

    def serves(self, needs: "Mesh", is_lean: bool = False) -> bool:
        """`is_lean` also asks that it be not much finer than that."""
        ratios = [mine / own for mine, own in zip(self._sizes(), needs._sizes(), strict=True)]
        if is_lean and (max(ratios) > _FINE or self.reach > needs.reach + _LONG):
            return False
        return min(ratios) * _COARSE >= 1 and self.reach >= needs.reach

    def with_margin(self) -> "Mesh":
        return self._replace(
            motion=_MARGIN * self.motion,
            sharpness=_MARGIN * self.sharpness,
            reach=self.reach + _MORE_REACH,
        )

    def _sizes(self) -> tuple[float, ...]:
        return self.motion, self.motion * self.reversion + self.sharpness, max(self.resolution, 1)


class GridPlan(NamedTuple):
    """The arrays that `GridLoop` takes. Level 0 is that of the start, whose spacing may be cut."""

    kinds: Indices
    parts: Indices
    moves: Array
    spacings: Array
    counts: Indices
    ends: int
    links: Array
    cells: Array
    stages: Indices


def plan(
    mesh: Mesh,
    rows: Rows,
    substeps: Substeps,
    moving: list[int],
    ends: int,
    links: Array,
    cells: Array,
    is_linked: bool,
) -> GridPlan:
    """`moving` are the inputs on which a step depends. If `is_linked`, a row's step stays whole."""
    owners, lengths, steps = substeps.owners, substeps.lengths, rows.steps_to(0, rows.count)
    edges = substeps.edges(rows.count)
    moved = np.flatnonzero(np.diff(edges))
    firsts, lasts = edges[moved], edges[moved + 1] - 1
    inputs = np.hstack([substeps.before[:, moving], substeps.after[:, moving]])
    whole_keys = np.column_stack([_rounded(steps[moved]), inputs[firsts], inputs[lasts]])
    which, uses, _ = _alike(whole_keys)
    is_whole = (lasts > firsts) & (is_linked | (uses[which] >= _OFTEN))

    short = mesh.motion * np.maximum(rows.dt / lengths, mesh.reversion)
    long = mesh.motion * np.maximum(rows.dt / steps[moved], mesh.reversion)
    into, out_of = (np.where(is_whole, long, short[at]) for at in (lasts, firsts))
    least = mesh.motion * mesh.reversion
    at_rows = (
        _AT_ROWS * np.maximum(np.append(least, into), np.append(out_of, least)) + mesh.sharpness
    )
    usual = float(np.median(at_rows))

    def spacing(precisions: Array) -> Array:
        """Levels differ by a factor 2 in precision. Between two ends, nodes come in fours."""
        found = (usual * 2 ** np.ceil(np.log2(precisions / usual) - 0.25)) ** -0.5
        return np.asarray(math.pi / 8 / np.ceil(math.pi / 8 / found) if ends == 2 else found)

    rows_spacing = spacing(at_rows)
    targets = spacing(_BETWEEN * np.maximum(short, np.roll(short, -1)))
    odd = 2 * np.ceil((rows_spacing[1:] * np.sqrt(short[lasts]) - 1) / 2).clip(0) + 1
    targets[lasts] = rows_spacing[1:] / np.where(is_whole, odd, 1)
    spacings, levels = np.unique(np.append(rows_spacing[1:], targets), return_inverse=True)
    spacings = np.append(rows_spacing[0], spacings)
    row_levels, to = np.append(0, levels[: len(moved)] + 1), levels[len(moved) :] + 1
    source = np.roll(to, 1)
    source[firsts] = row_levels[:-1]

    simple, uses, some = _alike(np.column_stack([source, to, _rounded(lengths), inputs]))
    is_part = is_whole.repeat(lasts - firsts + 1)
    is_kept = (uses > 1) | (np.bincount(simple, is_part, len(uses)) > 0) & (not len(moving))
    kinds = np.column_stack([source[some], to[some], is_kept, np.zeros((len(some), 2))])
    moves = np.zeros((len(some), cells.shape[1]))
    own = np.column_stack([lengths, spacings[to], substeps.before, substeps.after])[some]
    moves[:, : own.shape[1]] = own

    wholes = np.flatnonzero(is_whole)
    keys = np.column_stack([row_levels[wholes], row_levels[wholes + 1], whole_keys[wholes]])
    composed, uses, some = _alike(keys)
    at = wholes[some]
    more = np.column_stack(
        [row_levels[at], row_levels[at + 1], uses > 1, firsts[at], lasts[at] + 1]
    )
    moves = np.vstack([moves, moves[simple[lasts[at]]]])
    moves[len(kinds) :, 1] = spacings[row_levels[at + 1]]
    taken, is_last = simple.copy(), np.zeros(len(owners), bool)
    taken[lasts[wholes]], is_last[lasts] = len(kinds) + composed, True
    is_stage, still = is_last | ~is_part, np.flatnonzero(np.diff(edges) == 0)
    stages = np.vstack(
        [
            np.column_stack([taken, np.where(is_last, owners, -1)])[is_stage],
            np.column_stack([np.full(len(still), -1), still]),
        ]
    )
    stages = stages[np.argsort(np.append(owners[is_stage], still), kind="stable")]
    counts = np.round(math.pi / 2 / spacings) if ends == 2 else np.full(len(spacings), 2**60)
    kinds = np.vstack([kinds, more]).astype(np.intp)
    return GridPlan(
        kinds, simple, moves, spacings, counts.astype(np.intp), ends, links, cells, stages
    )


def even_plan(mesh: Mesh, rows: Rows, links: Array, cells: Array) -> GridPlan:
    """What `plan` gives for an OU process at equal steps, in a fraction of the time."""
    spacings = np.full(2, (_AT_ROWS * mesh.motion + mesh.sharpness) ** -0.5)
    kinds, moves = (
        np.array([[0, 1, 0, 0, 0], [1, 1, 1, 0, 0]], np.intp),
        np.zeros((2, cells.shape[1])),
    )
    moves[:, :2], order = (rows.steps, spacings[1]), np.arange(rows.count)
    stages = np.column_stack([np.minimum(order - 1, 1), order])
    return GridPlan(
        kinds, order[:0], moves, spacings, np.zeros(2, np.intp), 0, links, cells, stages
    )


def _rounded(lengths: Array) -> Array:
    """So that steps which differ by rounding alone share their work."""
    return np.asarray(np.log(lengths).round(11))


def _alike(keys: Array) -> tuple[Indices, Indices, Indices]:
    """The kind of each row of `keys`; and for each kind, its number of rows and one of them."""
    order = np.lexsort(keys.T)
    is_new = np.append(True, (keys[order[1:]] != keys[order[:-1]]).any(axis=1))[: len(keys)]
    kinds = np.empty(len(keys), np.intp)
    kinds[order] = np.cumsum(is_new) - 1
    return kinds, np.bincount(kinds), order[is_new]
