"""Random variables that NumPy draws too slowly, or not at all."""

import math

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array, builtin


def standard_normal(rng: Generator, shape: tuple[int, ...]) -> Array:
    """As `rng.standard_normal`, but about three times as fast."""
    count = math.prod(shape)
    first, second = rng.random((2, (count + 1) // 2))
    uniforms = {"first": first, "second": second}
    pairs: Array = builtin("noise")["normal_pairs"]({}, uniforms)["normals"]
    return pairs.ravel()[:count].reshape(shape)


def standard_exponential(rng: Generator, size: int, mean: float = 1.0) -> Array:
    """As `rng.exponential`, but about twice as fast."""
    uniforms = {"first": rng.random(size)}
    draws: Array = builtin("noise")["exponential"]({"mean": mean}, uniforms)["value"]
    return draws


def inverse_gaussian(
    rng: Generator, delta: float | Array, gamma: float, size: int | tuple[int, ...]
) -> Array:
    """IG(delta, gamma) by Michael, Schucany and Haas, in a form that holds for tiny delta."""
    half = rng.standard_normal(size) ** 2 / (2 * delta * gamma)
    ratio = 1 + half + np.sqrt(half) * np.sqrt(half + 2)
    smaller = rng.random(size) * (1 + ratio) <= ratio
    return np.asarray(delta / gamma * np.where(smaller, 1 / ratio, ratio))
