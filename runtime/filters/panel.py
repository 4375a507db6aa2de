"""A linear system on series that lie end to end, each with parameters of its own if need be."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, Self

import numpy as np

from symsde.data.panels.edges import edges_of, positions, ranks
from symsde.kernels import Array, Indices, threads
from symsde.kernels.equations import linear_kernels

from .kalman import SeriesFilter
from .state_space import NO_PARAMETERS, RowBatch, StateSpace

#: Whole series are taken in batches of about so many rows, which threads share.
_ROWS = 8192


class SeriesSums(NamedTuple):
    """A pass over all series. It answers as a `Filter` does after its last row."""

    #: For each series: the value, the cells that count, their squares, and the score.
    sums: Array
    #: For each series if that was asked for, and otherwise in all; and each row's scores squared.
    information: Array
    outer: Array
    #: The outputs that were asked for, and the rows that they are for.
    batches: list[tuple[dict[str, Array], RowBatch]]
    conditioned: Indices

    @property
    def value(self) -> float:
        return float(self.sums[:, 0].sum())

    @property
    def counts(self) -> tuple[None, int, float]:
        return None, int(self.sums[:, 1].sum()), float(self.sums[:, 2].sum())

    def derivatives(self, free: Indices, count: int) -> tuple[Array, Array, Array]:
        score = np.zeros(count)
        score[free] = self.sums[:, 3 : 3 + len(free)].sum(axis=0)
        return score, self.information, self.outer


@dataclass(frozen=True, kw_only=True)
class ManySeries(StateSpace):
    """Series k has the rows from edges[k], and the step to the first of them is 0.

    Row k of `ordinals` is what `conditioned` is for one series, padded with -1. Parameters may be
    one vector, or a row for each series.
    """

    edges: Indices
    ordinals: Indices

    _filter = SeriesFilter

    @property
    def span(self) -> float:
        return super().span / (len(self.edges) - 1)

    @property
    def conditioned_count(self) -> int:
        return int(np.count_nonzero(self.ordinals >= 0))

    def run(self, theta: Array, free: Indices = NO_PARAMETERS, entries: Array | None = None) -> Any:
        return self.sweep(theta, free)

    def recorded(
        self,
        theta: Array,
        names: Sequence[str],
        free: Indices = NO_PARAMETERS,
        every_piece: bool = False,
    ) -> Iterator[tuple[dict[str, Array], RowBatch]]:
        for outputs, batch in self.sweep(theta, free, names).batches:
            own = slice(None) if every_piece else batch.own
            yield {name: each[own] for name, each in outputs.items()}, batch

    def sweep(
        self,
        theta: Array,
        free: Indices = NO_PARAMETERS,
        names: Sequence[str] = (),
        apart: bool = False,
        noise: Array | None = None,
    ) -> SeriesSums:
        """With each series' information, if they are to be kept `apart`.

        With `noise` (row, column), the output "draws" has values drawn for the cells that count.
        """
        count, p, size = len(self.edges) - 1, self._lanes(free).tangents, theta.shape[-1]
        entries, shapes = self._entries(theta), self.output_shapes(free)
        sums, ordinals = np.empty((count, 3 + p)), self.ordinals.copy()
        informations = np.empty((count, p, p)) if apart else None
        found: list[Any] = [None] * len(self._groups)

        @np.errstate(all="ignore")
        def run(first: int, stop: int) -> None:
            for k, own in enumerate(self._groups[first:stop], first):
                edges = self.edges[own.start : own.stop + 1]
                by_row = theta if theta.ndim == 1 else theta[own].repeat(np.diff(edges), axis=0)
                batch = self.batch(by_row, edges[0], edges[-1], free)
                outputs = {n: np.full((len(batch.steps), *shapes[n]), np.nan) for n in names}
                if noise is not None:
                    outputs["draws"] = np.zeros((len(batch.steps), noise.shape[1]))
                    outputs["draws"][batch.own] = noise[edges[0] : edges[-1]]
                edges = edges - edges[0]
                edges = (
                    edges if isinstance(batch.own, slice) else np.append(0, batch.own + 1)[edges]
                )
                uses = int(edges[-1] if theta.ndim == 1 else edges[-1] // (len(edges) - 1))
                running = self.start(entries[own.start], free, uses=uses)
                assert isinstance(running, SeriesFilter)
                each = None if informations is None else informations[own]
                series = edges, entries[own], ordinals[own], sums[own], each
                running.advance_series(*series, *batch[:4], **outputs)
                found[k] = running.derivatives(free, size)[1:], (outputs, batch)

        threads.share(run, len(found), len(found))
        information, outer = np.sum([each for each, _ in found], axis=0)
        information = information if informations is None else informations
        return SeriesSums(sums, information, outer, [each for _, each in found], ordinals)

    def of_series(self, chosen: Indices, most_rows: int | None = None) -> Self:
        """Some of the series, which may repeat, each cut off after `most_rows`."""
        rows, edges = positions(self.edges, chosen)
        if most_rows is not None:
            rows = rows[ranks(edges) < most_rows]
            edges = edges_of(np.minimum(np.diff(edges), most_rows))
        own = replace(
            self.rows,
            y=self.rows.y[:, rows],
            steps=self.rows.steps_to(0, self.rows.count)[rows[1:]],
            inputs={name: values[rows] for name, values in self.rows.inputs.items()},
        )
        return replace(self, rows=own, edges=edges, ordinals=self.ordinals[chosen])

    def member(self, k: int) -> StateSpace:
        """One series alone."""
        own = [ordinal for ordinal in self.ordinals[k].tolist() if ordinal >= 0]
        rows = self.rows.between(*self.edges[k : k + 2])
        return StateSpace(self.system, rows, self.floors, own, self.resolution)

    def _entries(self, theta: Array) -> Array:
        count = len(self.edges) - 1
        firsts = [values[self.edges[:-1]] for values in self.rows.inputs.values()]
        if theta.ndim == 1 and not firsts:
            return np.tile(self.entries(theta), (count, 1))
        rows = np.column_stack([np.broadcast_to(theta, (count, theta.shape[-1])), *firsts])
        return np.ascontiguousarray(linear_kernels(self.system)["first"](rows)["values"])

    @cached_property
    def _groups(self) -> list[slice]:
        size = _ROWS // (self.resolution if self.course == "curved" else 1) + 1
        firsts = np.flatnonzero(np.diff(self.edges[:-1] // size, prepend=-1))
        return [slice(*span) for span in pairwise([*firsts.tolist(), len(self.edges) - 1])]
