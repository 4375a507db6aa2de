"""The quasi-likelihood with a step's exact mean and covariance.

The kernels take beta, the coefficients of those moments, which depend on the parameters and on the
length of the step (see `symbolic/transitions/moments.py`). This finds beta and its derivatives for
each length, and hands the kernels' derivatives in beta to the chain rule.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from symsde.data.panels.edges import owners, totals
from symsde.kernels import Array, Indices, Routine
from symsde.linalg.exponential import mean_rates
from symsde.symbolic.chain_rule import chain_gradient, chain_hessian, chain_information
from symsde.symbolic.sde.structure import MomentSystem

from .expansion import Expansion
from .transitions import Series

#: How many derivatives of beta a kernel needs.
_DEPTH = {"derivatives": 2, "scores": 1, "noise": 1, "loadings": 1}
#: Values of beta and of the sums in one call: 16 MB.
_VALUES_AT_ONCE = 2**21


class _Groups(NamedTuple):
    """Some steps, sorted by length. Those of length steps[g] run from edges[g] to edges[g + 1]."""

    series: Series
    steps: Array
    edges: Indices | None = None
    #: Where they stand in the whole series.
    positions: Indices | None = None


@dataclass(frozen=True)
class ExactMoments(Expansion):
    """The whole series, by a matrix exponential. The moments are polynomials about `centre`."""

    system: MomentSystem
    centre: Array

    def call(self, kernel: str, theta: Array, edges: Indices | None = None) -> dict[str, Any]:
        if theta.ndim == 1:
            return self._of_columns(self._run(self.kernels[kernel], _DEPTH.get(kernel, 0), theta))
        if edges is None:
            rows = [self.call(kernel, row) for row in theta]
            return {name: np.array([row[name] for row in rows]) for name in rows[0]}
        routine, most = self.kernels[kernel], self._most_groups(len(theta[0]))
        blocks = np.append(np.flatnonzero(np.diff(edges[:-1] // most, prepend=-1)), len(theta))
        parts = [
            self._by_series(
                routine, _DEPTH.get(kernel, 0), theta[first:stop], edges[first : stop + 1]
            )
            for first, stop in pairwise(blocks.tolist())
        ]
        return {
            name: np.concatenate(
                [part[name] for part in parts], axis=-(name in routine.layout.columns)
            )
            for name in parts[0]
        }

    def outer_scores(self, theta: Array) -> Array:
        return np.asarray(self._run(self.kernels["scores"].gram("scores"), 1, theta)["gram"])

    def _run(self, routine: Routine, depth: int, theta: Array) -> dict[str, Any]:
        p, outputs = len(theta), dict[str, Any]()
        for groups in self._groups:
            beta, rows = self._scalars_of(theta[None], depth, groups.steps, [0, len(groups.steps)])
            found = routine(rows, groups.series, edges=groups.edges)
            for name, values in _in_parameters(found, beta, p, groups.edges):
                if name in routine.layout.values:
                    outputs[name] = outputs.get(name, 0) + values
                elif groups.positions is None:
                    outputs[name] = values
                else:
                    whole = outputs.setdefault(name, np.empty((*values.shape[:-1], self.nobs)))
                    whole[..., groups.positions] = values
        return outputs

    def _by_series(
        self, routine: Routine, depth: int, thetas: Array, edges: Indices
    ) -> dict[str, Any]:
        """Each row of `thetas` on its own steps. A group is one series' steps of one length."""
        data, edges = self.data.take(slice(edges[0], edges[-1])), edges - edges[0]
        series, order, h = data.series, None, np.broadcast_to(data.series["h"], data.count)
        groups, firsts = edges, np.arange(len(edges))
        if np.ndim(series["h"]):
            order = np.lexsort([h, owners(edges)])
            series, h = data.take(order).series, h[order]
            groups = np.union1d(edges, np.flatnonzero(np.diff(h)) + 1)
            firsts = np.searchsorted(groups, edges)
        beta, rows = self._scalars_of(thetas, depth, h[groups[:-1]], firsts.tolist())
        outputs = dict(
            _in_parameters(routine(rows, series, edges=groups), beta, thetas.shape[1], groups, True)
        )
        for name, values in outputs.items():
            if name not in routine.layout.columns:
                outputs[name] = np.moveaxis(totals(values, firsts), -1, 0)
            elif order is not None:
                values[..., order] = values.copy()
        return outputs

    def _scalars_of(
        self, thetas: Array, depth: int, steps: Array, firsts: list[int]
    ) -> tuple[Array, Array]:
        """For each step, beta with its derivatives, and what a kernel takes.

        Row k of `thetas` has the steps from firsts[k].
        """
        (count, p), size, places = (
            thetas.shape,
            self.system.size,
            np.array(self.system.beta, np.intp),
        )
        given = np.empty((count, len(self.centre) + p))
        given[:, : len(self.centre)], given[:, len(self.centre) :] = self.centre, thetas
        parts = 1, 1 + p, (p + 1) * (p + 2) // 2
        jets, beta = (
            np.zeros((count, parts[-1], size, size)),
            np.empty((len(steps), parts[depth], len(places))),
        )
        jets.reshape(count, -1)[:, self.system.entries] = self.kernels["flow"](given)["entries"]
        for jet, (first, stop) in zip(jets[:, : parts[depth]], pairwise(firsts), strict=True):
            mean_rates(jet, p, steps[first:stop], places, beta[first:stop])
        rows = np.empty((len(beta), len(places) + given.shape[1]))
        rows[:, : len(places)] = beta[:, 0]
        rows[:, len(places) :] = given if count == 1 else given.repeat(np.diff(firsts), axis=0)
        return beta, rows

    def _most_groups(self, p: int) -> int:
        count = len(self.system.beta)
        return max(1, _VALUES_AT_ONCE // (count * (2 * count + p**2)))

    @cached_property
    def _groups(self) -> list[_Groups]:
        if not isinstance(h := self.data.series["h"], np.ndarray):
            return [_Groups(self.data.series, np.array([h], np.float64))]
        order = np.argsort(h, kind="stable")
        steps, firsts = np.unique(h[order], return_index=True)
        edges, most = np.append(firsts, len(h)), self._most_groups(len(self.space.names))
        batches = []
        for first in range(0, len(steps), most):
            own = edges[first : first + most + 1]
            rows, lengths = order[own[0] : own[-1]], steps[first : first + most]
            batches.append(_Groups(self.data.take(rows).series, lengths, own - own[0], rows))
        return batches


def _in_parameters(
    found: dict[str, Array], beta: Array, p: int, edges: Indices | None, apart: bool = False
) -> Iterator[tuple[str, Array]]:
    """A kernel's outputs, with derivatives in theta for those in beta.

    Sums run over all groups, unless those are kept `apart` along the last axis.
    """

    def grouped(values: Array) -> Array:
        return np.ascontiguousarray(np.moveaxis(values, 0, -1))[None] if apart else values

    def by_step(slopes: Array) -> Array:
        own = beta[:, 1 : 1 + p]
        own = own if edges is None else own.repeat(np.diff(edges), axis=0)
        return chain_gradient(np.moveaxis(own, 0, -1)[None], slopes[None])

    jacobian = grouped(beta[:, 1 : 1 + p])
    for name, values in found.items():
        if name == "hessian":
            parts = beta[:, 1 + p + _pairs(p)], found["score"], values
            yield name, chain_hessian(jacobian, *map(grouped, parts))
        elif name in ("information", "gram"):
            yield name, chain_information(jacobian, grouped(values))
        elif name == "score":
            yield name, chain_gradient(jacobian, grouped(values))
        elif name in ("scores", "loadings"):
            yield name, by_step(values)
        elif name == "noise":
            yield name, np.array([[row[0], *by_step(row[1:])] for row in values])
        else:
            yield name, grouped(values).sum(axis=0) if name in ("log_det", "squares") else values


@cache
def _pairs(p: int) -> Indices:
    """The place of each (i, j) among the pairs with i <= j."""
    low, high = np.sort(np.indices((p, p)), axis=0)
    return np.asarray(low * p - low * (low + 1) // 2 + high)
