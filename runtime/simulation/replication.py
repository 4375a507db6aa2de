"""The seeded loop behind coverage checks, bootstraps and studies."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from symsde.symbolic.errors import SymsdeError, SymsdeWarning

_T = TypeVar("_T")


@dataclass(frozen=True)
class Replication(Generic[_T]):
    """What one run gave, or why it failed, and the kinds of warning it raised."""

    index: int
    value: _T | None
    failure: str | None
    warnings: tuple[str, ...]


def replicate(
    task: Callable[[np.random.Generator], _T], indices: Iterable[int], seed: int
) -> Iterator[Replication[_T]]:
    """Run `task` for each index. Run i depends on `seed` and i alone, so any split gives the same.

    A SymsdeError is recorded as that run's failure. Any other exception is a fault, and stops it.
    """
    for index in indices:
        rng = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(index,)))
        value, failure = None, None
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", SymsdeWarning)
            try:
                value = task(rng)
            except SymsdeError as error:
                failure = f"{type(error).__name__}: {error}"
        yield Replication(index, value, failure, tuple(w.category.__name__ for w in caught))
