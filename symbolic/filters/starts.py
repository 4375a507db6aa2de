"""How each state of a linear system starts, and which states the data can tell.

The structure decides both, not the values of the parameters. A property that holds at values drawn
at random holds at almost all.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from ..language.system import System

#: What is under this share of its terms has cancelled.
_CANCELLED = 1e-9


class StartingStates(NamedTuple):
    """See `LinearForm`."""

    settled: list[int]
    stationary: list[int]
    diffuse: list[int]


def closure(links: Sequence[Sequence[bool]]) -> Any:
    """Whether state i depends on state j, by way of any others."""
    return np.linalg.matrix_power(np.array(links) | np.eye(len(links), dtype=bool), len(links))


def classify(
    system: System, parts: dict[str, sp.Matrix], inputs: Sequence[sp.Symbol]
) -> StartingStates:
    """A hidden state is stationary if noise reaches it, and all that it depends on can revert."""
    A, d = parts["A"], parts["A"].rows
    depends = closure([[A[i, j] != 0 for j in range(d)] for i in range(d)])
    samples = [at_random(A, seed) for seed in range(2)]
    reverts = [
        _can_revert([each[np.ix_(block, block)] for each in samples])
        and not ({*inputs} & (A[i, :].free_symbols | parts["c"][i].free_symbols))
        for i, block in enumerate(depends & depends.T)
    ]
    is_noisy = depends @ np.array([parts["V"][i, i] != 0 for i in range(d)])
    given = [each.state for each in system.starts if each.sd or each.state in system.hidden]
    able = [
        i for i in range(d) if is_noisy[i] and all(np.array(reverts)[depends[i]]) and i not in given
    ]
    settled = np.flatnonzero(depends[[i for i in able if i in system.hidden]].any(axis=0)).tolist()
    stationary = [i for i in able if i in settled]
    return StartingStates(
        settled, stationary, [i for i in range(d) if i not in (*given, *stationary)]
    )


def unobservable(parts: dict[str, sp.Matrix], inputs: Sequence[sp.Symbol]) -> list[int]:
    """The states that have a part in a direction which no column ever shows."""
    d = parts["A"].rows
    times = range(1 + d * bool(inputs))
    drifts, loadings = ([at_random(parts[name], 0, inputs, k) for k in times] for name in "Az")
    shown, new = np.zeros((0, d)), np.vstack(loadings)
    while len(new):
        sizes = np.linalg.norm(new, axis=1, keepdims=True)
        new = new / np.where(sizes > 0, sizes, 1)
        _, values, rows = np.linalg.svd(new - new @ shown.T @ shown, full_matrices=False)
        shown = np.vstack([shown, found := rows[values > _CANCELLED][: d - len(shown)]])
        new = np.vstack([found @ A / max(np.abs(A).max(), 1e-300) for A in drifts])
        new = new[np.linalg.norm(new, axis=1) > _CANCELLED]
    return [int(i) for i in np.flatnonzero((shown**2).sum(axis=0) < 1 - _CANCELLED)]


def _can_revert(samples: list[NDArray[np.float64]]) -> bool:
    """A stable matrix has a characteristic polynomial with positive coefficients."""
    one, other = (np.poly(each)[1:] for each in samples)
    if np.array_equal(samples[0], samples[1]):
        return bool(
            np.linalg.eigvals(samples[0]).real.max() < -_CANCELLED * np.abs(samples[0]).max()
        )
    sizes = np.poly(-np.sort(np.abs(np.linalg.eigvals(samples[0]))))[1:]
    is_fixed = np.abs(one - other) <= _CANCELLED * np.abs(one)
    is_singular = np.linalg.cond(samples[0]) > _CANCELLED**-1.5
    return not (
        is_singular or (np.abs(one) <= _CANCELLED * sizes).any() or (one[is_fixed] < 0).any()
    )


def at_random(
    matrix: sp.Matrix, seed: int, inputs: Sequence[sp.Symbol] = (), time: int = 0
) -> NDArray[np.float64]:
    """A symbol's value depends on its name and the seed, and that of an input also on `time`."""

    def draw(name: str, *key: int) -> float:
        return float(np.random.default_rng([seed, *key, *name.encode()]).uniform(0.3, 0.9))

    values = {s: sp.Float(draw(s.name, time * (s in inputs))) for s in matrix.free_symbols}

    def number(entry: sp.Expr) -> float:
        """One that has no value there is still not 0."""
        try:
            value = float(entry.xreplace(values))
        except TypeError:
            value = math.nan
        return value if entry == 0 or (math.isfinite(value) and value) else draw(str(entry))

    return np.array([[number(entry) for entry in row] for row in matrix.tolist()])
