"""The laws of the noise. Each has mean 0, and variance h over a step h."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array, builtin


@dataclass(frozen=True)
class Law:
    """`draw(rng, h, shape, *parameters)` gives increments over steps h, divided by sqrt(h)."""

    parameters: tuple[str, ...]
    draw: Callable[..., Array]


def standard_normal(rng: Generator, shape: tuple[int, ...]) -> Array:
    """As `rng.standard_normal`, but about three times as fast."""
    count = math.prod(shape)
    first, second = rng.random((2, (count + 1) // 2))
    pairs: Array = builtin("noise")["normal_pairs"]({}, {"first": first, "second": second})[
        "normals"
    ]
    return pairs.ravel()[:count].reshape(shape)


def _normal(rng: Generator, h: float | Array, shape: tuple[int, ...]) -> Array:
    return standard_normal(rng, shape)


def _variance_gamma(rng: Generator, h: float | Array, shape: tuple[int, ...], eta: float) -> Array:
    """A normal variable times the root of Gamma(shape eta h, rate eta)."""
    return np.asarray(
        standard_normal(rng, shape) * np.sqrt(rng.standard_gamma(eta * h, shape) / (eta * h))
    )


LAWS = {"normal": Law((), _normal), "vg": Law(("eta",), _variance_gamma)}
