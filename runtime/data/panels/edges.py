"""Runs that lie end to end. Run k is from edges[k] up to edges[k + 1], and none is empty."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from symsde.data.table import Mask
from symsde.kernels import Array, Indices


def edges_of(sizes: Indices) -> Indices:
    return np.concatenate([[0], np.cumsum(sizes)]).astype(np.intp)


def of_steps(edges: Indices) -> Indices:
    """The edges among the steps, from those among the rows."""
    return edges - np.arange(len(edges))


def owners(edges: Indices) -> Indices:
    """The run of each position."""
    return np.arange(len(edges) - 1).repeat(np.diff(edges))


def ranks(edges: Indices) -> Indices:
    """The place of each position within its run."""
    return np.arange(edges[-1]) - edges[:-1].repeat(np.diff(edges))


def within(edges: Indices) -> Mask:
    """For each position but the last, whether the next is in the same run."""
    same = np.ones(edges[-1] - 1, bool)
    same[edges[1:-1] - 1] = False
    return same


def positions(edges: Indices, runs: Indices) -> tuple[Indices, Indices]:
    """The positions of some runs, which may repeat; and the edges that they then have."""
    sizes = np.diff(edges)[runs]
    own = edges_of(sizes)
    return np.arange(own[-1]) + (edges[runs] - own[:-1]).repeat(sizes), own


def totals(values: Array | Mask, edges: Indices) -> Array:
    """The sum over each run, along the last axis."""
    return np.add.reduceat(values, edges[:-1], axis=-1, dtype=np.float64)


def summed(chunks: Iterable[Array], edges: Indices) -> Array:
    """`totals` of a matrix that comes some columns at a time."""
    total: Any = None
    first = 0
    for values in chunks:
        last = first + values.shape[-1]
        low, high = np.searchsorted(edges, [first, last - 1], "right")
        total = np.zeros((*values.shape[:-1], len(edges) - 1)) if total is None else total
        starts = np.concatenate([[0], edges[low:high] - first])
        total[..., low - 1 : high] += np.add.reduceat(values, starts, axis=-1)
        first = last
    return np.asarray(total)


def spread(count: int, most: int) -> Indices:
    """At most `most` of `count` runs, from all over."""
    return np.arange(min(count, most)) * count // min(count, most)
