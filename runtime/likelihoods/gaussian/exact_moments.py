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
        parts = [self] * len(theta)
        if edges is not None:
            parts = [self.on(self.data.take(slice(*span))) for span in pairwise(edges)]
        rows = [part.call(kernel, row) for row, part in zip(theta, parts, strict=True)]
        by_step = self.kernels[kernel].layout.columns
        return {
            name: np.concatenate(own, axis=-1) if name in by_step else np.array(own)
            for name, own in ((name, [row[name] for row in rows]) for name in rows[0])
        }

    def outer_scores(self, theta: Array) -> Array:
        return np.asarray(self._run(self.kernels["scores"].gram("scores"), 1, theta)["gram"])

    def _run(self, routine: Routine, depth: int, theta: Array) -> dict[str, Any]:
        p, size, places = len(theta), self.system.size, np.array(self.system.beta, np.intp)
        given, outputs = np.concatenate([self.centre, theta]), dict[str, Any]()
        parts = 1, 1 + p, (p + 1) * (p + 2) // 2
        jet = np.zeros((parts[-1], size, size))
        jet.reshape(-1)[self.system.entries] = self.kernels["flow"](given)["entries"]
        for groups in self._groups:
            beta = np.empty((len(groups.steps), parts[depth], len(places)))
            mean_rates(jet[: parts[depth]], p, groups.steps, places, beta)
            rows = np.empty((len(beta), len(places) + len(given)))
            rows[:, : len(places)], rows[:, len(places) :] = beta[:, 0], given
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

    @cached_property
    def _groups(self) -> list[_Groups]:
        if not isinstance(h := self.data.series["h"], np.ndarray):
            return [_Groups(self.data.series, np.array([h], np.float64))]
        order = np.argsort(h, kind="stable")
        steps, firsts = np.unique(h[order], return_index=True)
        edges, count = np.append(firsts, len(h)), len(self.system.beta)
        most = max(1, _VALUES_AT_ONCE // (count * (2 * count + len(self.space.names) ** 2)))
        batches = []
        for first in range(0, len(steps), most):
            own = edges[first : first + most + 1]
            rows, lengths = order[own[0] : own[-1]], steps[first : first + most]
            batches.append(_Groups(self.data.take(rows).series, lengths, own - own[0], rows))
        return batches


def _in_parameters(
    found: dict[str, Array], beta: Array, p: int, edges: Indices | None
) -> Iterator[tuple[str, Array]]:
    """A kernel's outputs, with derivatives in theta for those in beta, and sums over all groups."""
    jacobian = beta[:, 1 : 1 + p]

    def by_step(slopes: Array) -> Array:
        own = jacobian if edges is None else jacobian.repeat(np.diff(edges), axis=0)
        return chain_gradient(np.moveaxis(own, 0, -1)[None], slopes[None])

    for name, values in found.items():
        if name == "hessian":
            yield name, chain_hessian(jacobian, beta[:, 1 + p + _pairs(p)], found["score"], values)
        elif name in ("information", "gram"):
            yield name, chain_information(jacobian, values)
        elif name == "score":
            yield name, chain_gradient(jacobian, values)
        elif name in ("scores", "loadings"):
            yield name, by_step(values)
        elif name == "noise":
            yield name, np.array([[row[0], *by_step(row[1:])] for row in values])
        else:
            yield name, values.sum(axis=0) if name in ("log_det", "squares") else values


@cache
def _pairs(p: int) -> Indices:
    """The place of each (i, j) among the pairs with i <= j."""
    low, high = np.sort(np.indices((p, p)), axis=0)
    return np.asarray(low * p - low * (low + 1) // 2 + high)
