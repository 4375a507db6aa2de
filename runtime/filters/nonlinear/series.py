"""What the three nonlinear filters share: one series, its substeps, and what a pass gives."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.random import Generator

from symsde.data.expressions import evaluate
from symsde.data.table import Mask
from symsde.filters.pieces import pieces
from symsde.filters.rows import Rows
from symsde.kernels import Array, Indices
from symsde.kernels.equations import nonlinear_facts
from symsde.symbolic.filters.form import NonlinearForm
from symsde.symbolic.language.system import System

from .track import Track

#: The `OneSeries.fineness` that will do for a search.
ROUGH = -1

_forms: dict[str, NonlinearForm] = {}


def nonlinear_form(system: System) -> NonlinearForm:
    if system.identity not in _forms:
        _forms[system.identity] = NonlinearForm(**nonlinear_facts(system))
    return _forms[system.identity]


def input_names(system: System) -> list[str]:
    """The aliases of the covariates and of t, in the order of the kernels."""
    return [system.aliases[name] for name in system.covariates] + ["t"] * system.uses_time


def known_values(
    system: System, theta: Array, inputs: Mapping[str, Array], states: Any
) -> dict[str, Any]:
    """The values of all names, to `evaluate` a tree at some points in each row."""
    known = {
        name: inputs[alias][:, None] for name, alias in system.aliases.items() if alias in inputs
    }
    return known | dict(
        zip([*system.parameters, *system.variables], [*theta, *states], strict=True)
    )


class Substeps(NamedTuple):
    """The pieces of all the steps that have a length. Inputs are as (piece, input)."""

    #: The row to which each leads, and the share of that row's step at which it starts and ends.
    owners: Indices
    starts: Array
    stops: Array
    lengths: Array
    before: Array
    after: Array

    @staticmethod
    def of(system: System, rows: Rows, theta: Array, resolution: float) -> "Substeps":
        """A usual step has `resolution` pieces, and every step has at least one."""
        owners, middles, widths = pieces(system, rows, theta, np.arange(rows.count), resolution)
        lengths = rows.steps_to(0, rows.count)[owners] * widths
        owners = owners[lengths > 0]
        middles, widths, lengths = (each[lengths > 0] for each in (middles, widths, lengths))
        shares = middles - widths / 2, middles + widths / 2
        inputs = (as_matrix(system, rows.within(owners, share), len(owners)) for share in shares)
        return Substeps(owners, *shares, lengths, *inputs)

    def edges(self, count: int) -> Indices:
        """Row r has the pieces from edges[r] up to edges[r + 1]."""
        return np.searchsorted(self.owners, np.arange(count + 1))


def as_matrix(system: System, inputs: Mapping[str, Array], count: int) -> Array:
    """As (row, input)."""
    names = input_names(system)
    return np.reshape([inputs[name] for name in names], (len(names), count)).T


class RowTerms(NamedTuple):
    """Each row's log-likelihood and its score in some parameters; 0 unless the row counts."""

    logs: Array
    scores: Array
    information: Array
    #: About how many operations the pass took.
    work: float


class Failure(NamedTuple):
    """The row at which a pass found no density, if known; and whether it ran out of work."""

    row: int | None
    is_too_costly: bool


@dataclass(frozen=True)
class OneSeries(ABC):
    """A deterministic filter on one series. Each step of `fineness` makes it more accurate."""

    system: System
    rows: Rows
    fineness: int

    @property
    @abstractmethod
    def counted(self) -> Mask:
        """The cells whose density is in the likelihood, as (row, column)."""

    @abstractmethod
    def terms(self, theta: Array, free: Indices) -> RowTerms | None:
        """None if the data have no density."""

    @abstractmethod
    def why_not(self, theta: Array) -> Failure:
        """For parameters at which `terms` gives None."""

    @abstractmethod
    def track(self, theta: Array) -> Track:
        """The laws of the states and of the cells."""

    @abstractmethod
    def first_particles(
        self, theta: Array, count: int, rng: Generator
    ) -> tuple[Array, Array] | None:
        """The log-likelihood of the rows that particles cannot take, and states after those."""

    @abstractmethod
    def on(self, rows: Rows, fineness: int) -> Self:
        """The same filter for rows that begin as these do."""

    @cached_property
    def nobs(self) -> int:
        return int(self.counted.any(axis=1).sum())

    @cached_property
    def row_inputs(self) -> Array:
        return as_matrix(self.system, self.rows.inputs, self.rows.count)

    def informative(self, columns: Sequence[int]) -> Mask:
        """The cells of these columns that can fix a diffuse state. A count of 0 only bounds one."""
        y, found = self.rows.y, np.zeros(self.rows.y.shape, bool)
        known = {
            n: self.rows.inputs[a] for n, a in self.system.aliases.items() if a in self.rows.inputs
        }
        for j in columns:
            reading = self.system.seen[j]
            is_spread = not self.system.holds_state(reading.mean)
            found[j] = y[j] != 0 if reading.is_count or is_spread else True
            if reading.law == "binomial" and known.keys() >= {*reading.arguments[0].names()}:
                found[j] &= y[j] < evaluate(reading.arguments[0], known)
        return np.asarray(found & ~np.isnan(y)).T
