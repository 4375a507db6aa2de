"""Exact moments, behind the same kernels as the other orders have.

The compiled kernels take beta, the coefficients of the mean and the covariance, which depend on the
parameters and on the length of the step (see `symbolic/sde/polynomial.py`). This finds beta for
each length, and carries derivatives from beta to the parameters.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from symsde.kernels import Array, Indices, Kernels, Routine
from symsde.linalg.exponential import mean_rates

from .sample import Sample, Series, take

#: How many derivatives of beta a kernel needs.
_DEPTH = {"derivatives": 2, "scores": 1, "noise": 1, "loadings": 1}
_VALUES_AT_ONCE = 2**21


@dataclass(frozen=True)
class _Groups:
    """Some steps, sorted by length. Those of length steps[g] run from edges[g] to edges[g + 1]."""

    series: Series
    steps: Array
    edges: Indices | None = None
    #: Where they stand in the whole series.
    positions: Indices | None = None


class ExactKernels:
    """The kernels by name, in the model's own parameters."""

    def __init__(self, kernels: Kernels, sample: Sample) -> None:
        self._kernels, self.facts = kernels, kernels.facts
        # About the value nearest 0, neither a level of a million nor growth over decades cancels.
        part = sample.thinned(512)
        self._centre = np.array([part[y][np.abs(part[y]).argmin()] for y in self.facts["y"]])
        self._entries, self._beta = (np.array(self.facts[k], np.intp) for k in ("entries", "beta"))
        p = len(sample.system.parameters)
        self._parts = 1, 1 + p, (p + 1) * (p + 2) // 2
        self._pairs = _pair_places(p)
        self._sorted: tuple[Series, list[_Groups]] = {}, []

    def __getitem__(self, name: str) -> _Chained:
        return _Chained(self, self._kernels[name], _DEPTH.get(name, 0))

    def run(self, routine: Routine, depth: int, scalars: Array, series: Series) -> dict[str, Any]:
        """The outputs at one vector of parameters."""
        given, size = np.concatenate([self._centre, scalars]), self.facts["size"]
        jet = np.zeros((self._parts[-1], size, size))
        jet.reshape(-1)[self._entries] = self._kernels["flow"](given[:-1])["entries"]
        jet, outputs = jet[: self._parts[depth]], dict[str, Any]()
        for groups in self._grouped(series):
            beta = np.empty((len(groups.steps), len(jet), len(self._beta)))
            mean_rates(jet, len(self._pairs), groups.steps, self._beta, beta)
            rows = np.empty((len(beta), len(self._beta) + len(given)))
            rows[:, : len(self._beta)], rows[:, len(self._beta) :] = beta[:, 0], given
            found = routine(rows, groups.series, edges=groups.edges)
            with np.errstate(all="ignore"):
                for name, values in self._chained(found, beta, groups.edges):
                    if groups.positions is None:
                        outputs[name] = values[0] if name in routine.layout.values else values
                    elif name in routine.layout.values:
                        outputs[name] = outputs.get(name, 0) + values.sum(axis=0)
                    else:
                        if name not in outputs:
                            outputs[name] = np.empty((*values.shape[:-1], len(series["h"])))
                        outputs[name][..., groups.positions] = values
        return outputs

    def _chained(
        self, found: dict[str, Array], beta: Array, edges: Indices | None
    ) -> Iterator[tuple[str, Array]]:
        slopes = beta[:, 1 : self._parts[1]]

        def each_step(values: Array) -> Any:
            if edges is None:
                return np.tensordot(slopes[0], values, 1)
            return np.einsum("npr,r...n->p...n", slopes.repeat(np.diff(edges), axis=0), values)

        for name, values in found.items():
            if name in ("hessian", "gamma", "gram"):
                values = slopes @ values @ slopes.swapaxes(1, 2)
            if name == "hessian":
                values += (beta[:, self._parts[1] :] @ found["score"][..., None])[:, self._pairs, 0]
            elif name == "score":
                values = (slopes @ values[..., None])[..., 0]
            elif name in ("scores", "loadings"):
                values = each_step(values)
            elif name == "noise":
                moved = each_step(values[:, 1:].swapaxes(0, 1)).swapaxes(0, 1)
                values = np.concatenate([values[:, :1], moved], axis=1)
            yield name, values

    def _grouped(self, series: Series) -> list[_Groups]:
        if not isinstance(h := series["h"], np.ndarray):
            return [_Groups(series, np.array([h], np.float64))]
        if self._sorted[0] is not series:
            order = np.argsort(h, kind="stable")
            steps, firsts = np.unique(h[order], return_index=True)
            edges, count = np.append(firsts, len(h)), len(self._beta)
            most = max(1, _VALUES_AT_ONCE // (count * (2 * count + self._parts[-1])))
            batches = []
            for first in range(0, len(steps), most):
                own = edges[first : first + most + 1]
                positions, lengths = order[own[0] : own[-1]], steps[first : first + most]
                batches.append(_Groups(take(series, positions), lengths, own - own[0], positions))
            self._sorted = series, batches
        return self._sorted[1]


@cache
def _pair_places(p: int) -> Indices:
    """The place of each (i, j) among the pairs with i <= j."""
    low, high = np.sort(np.indices((p, p)), axis=0)
    return np.asarray(low * p - low * (low + 1) // 2 + high)


@dataclass(frozen=True)
class _Chained:
    """Called as a `Routine` is."""

    owner: ExactKernels
    routine: Routine
    depth: int

    def __call__(
        self, scalars: Array, series: Series, edges: Indices | None = None
    ) -> dict[str, Any]:
        if scalars.ndim == 1:
            return self.owner.run(self.routine, self.depth, scalars, series)
        parts = [series] * len(scalars)
        if edges is not None:
            parts = [take(series, slice(*span)) for span in pairwise(edges)]
        rows = [self(row, part) for row, part in zip(scalars, parts, strict=True)]
        return {name: np.array([row[name] for row in rows]) for name in rows[0]}

    def gram(self, output: str) -> _Chained:
        return _Chained(self.owner, self.routine.gram(output), self.depth)
