"""Steps cut into pieces, for coefficients that bend or jump within them."""

import numpy as np

from symsde.data.expressions import evaluate
from symsde.data.panels.edges import edges_of, owners, ranks
from symsde.kernels import Array, Indices
from symsde.symbolic.language.system import System

from .rows import Rows

#: A gap gets no more pieces than so many usual steps.
_LONGEST_GAP = 1000


def pieces(
    system: System, rows: Rows, theta: Array, ends: Indices, resolution: float
) -> tuple[Indices, Array, Array]:
    """For the steps that lead to the rows `ends`: each piece's step, its middle and its width.

    The last two are shares of the step. A usual step has `resolution` pieces, and one more wherever
    an indicator switches, so that no pulse between two rows is missed.
    """
    lengths = np.minimum(rows.steps_to(ends[0], ends[-1] + 1) / rows.dt, _LONGEST_GAP)
    counts = np.maximum(np.ceil(lengths * resolution - 1e-6), 1).astype(np.intp)
    steps = owners(edges := edges_of(counts))
    starts = ranks(edges) / counts[steps]
    if system.comparisons:
        shares = _switches(system, rows, theta, ends)
        _, cut = where = np.nonzero((shares > 0) & (shares < 1))
        order = np.lexsort([starts := np.append(starts, shares[where]), np.append(steps, cut)])
        steps, starts = np.append(steps, cut)[order], starts[order]
    stops = np.where(np.diff(steps, append=-1) == 0, np.roll(starts, -1), 1)
    return steps, (starts + stops) / 2, stops - starts


@np.errstate(all="ignore")
def _switches(system: System, rows: Rows, theta: Array, ends: Indices) -> Array:
    """For each comparison and step, the share at which its sides meet if they run straight."""
    gaps = []
    for share in (0.0, 1.0):
        inputs = rows.within(ends, share)
        known = {name: inputs[alias] for name, alias in system.aliases.items() if alias in inputs}
        known |= dict(zip(system.parameters, theta.T, strict=True))
        own = [gap for gap in system.comparisons if known.keys() >= {*gap.names()}]
        gaps.append([np.broadcast_to(evaluate(gap, known), len(ends)) for gap in own])
    before, after = np.reshape(gaps, (2, -1, len(ends)))
    return np.asarray(before / (before - after))
