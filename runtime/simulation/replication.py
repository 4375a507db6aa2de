"""The random numbers of a replication, and a plain loop over replications."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from symsde.symbolic.errors import SymsdeError, collected_warnings

_T = TypeVar("_T")


@dataclass(frozen=True)
class Replication(Generic[_T]):
    """What one run gave, or why it failed, and the kinds of warning it raised."""

    index: int
    value: _T | None
    failure: str | None
    warnings: tuple[str, ...]


def stream(seed: int, index: int) -> np.random.Generator:
    """Depends on `seed` and `index` alone, so any split of the work gives the same."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(index,)))


def replicate(
    task: Callable[[np.random.Generator], _T], indices: Iterable[int], seed: int
) -> Iterator[Replication[_T]]:
    """Run `task` for each index. A SymsdeError is recorded as that run's failure."""
    for index in indices:
        value, failure = None, None
        with collected_warnings() as caught:
            try:
                value = task(stream(seed, index))
            except SymsdeError as error:
                failure = f"{type(error).__name__}: {error}"
        yield Replication(index, value, failure, tuple(type(w).__name__ for w in caught))
