"""A family of laws as the estimators see it, and all that follows from its density alone."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array, builtin
from symsde.symbolic.chain_rule import chain_gradient, chain_hessian
from symsde.symbolic.errors import ParameterError

from .inversion import Complex
from .quantiles import Quantiles, draw_at_times

Theta = tuple[float, ...]


@dataclass(frozen=True)
class Parameter:
    """A value lies strictly within `domain`. A fit starts from `starts`, and stays in `search`."""

    name: str
    domain: tuple[float, float]
    search: tuple[float, float]
    starts: tuple[float, ...]
    #: Whether the shape depends on the value times t, in which `search` and `starts` are given.
    is_rate: bool = False


class Derivatives(NamedTuple):
    """A function of (x, parameters) with its derivatives. The points are the last axis."""

    value: Array
    gradient: Array
    hessian: Array

    def chained(self, jacobian: Array, second: Array) -> Derivatives:
        """The same in other variables, given these derivatives of the present ones in them."""
        inner, gradient = jacobian[None], self.gradient[None]
        hessian = chain_hessian(inner, second[None], gradient, self.hessian[None])
        return Derivatives(self.value, chain_gradient(inner, gradient), hessian)


class Family:
    """Laws of J_t, by parameters. Points are a vector, or a row each if `dim` exceeds 1.

    Callers turn off NumPy's floating-point warnings.
    """

    name: str
    parameters: Sequence[Parameter] = ()
    dim = 1
    #: Whether there is a density with a likelihood.
    has_density = True
    #: Whether `cf` and `exponent_slopes` are exact and quick.
    has_exponent = False
    #: Whether the process only rises. Otherwise its mean is 0.
    rises = False

    def log_density(self, x: Array, t: float, theta: Theta) -> Array:
        raise self.lacks("density")

    def slopes(self, x: Array, t: float, theta: Theta) -> Derivatives:
        """The log density with its derivatives."""
        return by_differences(self.log_density, self.parameters, x, t, theta)

    def centre(self, t: float, theta: Theta) -> float:
        """The one point where the density may have a pole."""
        return 0.0

    def log_tails(self, y: Array, t: float, theta: Theta) -> tuple[Array, Array]:
        """log P(J <= x) and log P(J > x), at x = centre + y."""
        side = np.where(y > 0, 1.0, -1.0)
        mass = self._integral(lambda x: 1, side, np.abs(y), t, theta)
        small, large = np.log(mass), np.log1p(-mass)
        return np.where(y > 0, large, small), np.where(y > 0, small, large)

    def quantile(self, p: Array, t: float, theta: Theta) -> Array:
        return _quantiles(self, t, theta).exact(p)

    def draw(self, rng: Generator, t: float | Array, shape: tuple[int, ...], theta: Theta) -> Array:
        """Increments over times t, which broadcast to `shape`. A joint law adds a last axis."""
        if isinstance(t, np.ndarray):
            return draw_at_times(lambda time, size: self.draw(rng, time, size, theta), t, shape)
        if self.dim > 1:
            raise self.lacks("sampler")
        return _quantiles(self, t, theta).draw(rng, shape)

    def cf(self, u: Array, t: float, theta: Theta) -> Complex:
        def part(function: Any) -> Array:
            sides = [self._integral(function, side, 0, t, theta, u) for side in (1.0, -1.0)]
            return np.asarray(sides[0] + sides[1])

        return np.asarray(part(lambda x, u: np.cos(u * x)) + 1j * part(lambda x, u: np.sin(u * x)))

    def exponent_slopes(self, s: Complex, t: float, theta: Theta) -> tuple[Complex, Complex]:
        """The gradient and Hessian in the parameters of log E exp(s J)."""
        raise self.lacks("characteristic function")

    def cumulants(self, order: int, t: float, theta: Theta) -> Array:
        powers = np.arange(1.0, order + 1)
        moments = sum(self._integral(np.power, side, 0, t, theta, powers) for side in (1.0, -1.0))
        return cumulants_of(np.asarray(moments))

    def lacks(self, what: str) -> ParameterError:
        """The error for a function that this law does not have."""
        return ParameterError(
            f"The law {self.name!r} has no {what}. Give it one when you define it."
        )

    def _integral(
        self, function: Any, side: Any, start: Any, t: float, theta: Theta, *arguments: Array
    ) -> Array:
        """The integral of function(x, *arguments) times the density, from `start` outward."""
        from scipy.integrate import tanhsinh

        scale = math.sqrt(t)

        def integrand(distance: Array, side: Array, start: Array, *arguments: Array) -> Array:
            x = side * (start + scale * distance)
            density = np.exp(self.log_density(x.ravel(), t, theta)).reshape(x.shape)
            product = scale * density * function(x, *arguments)
            return np.asarray(np.nan_to_num(product, posinf=0, neginf=0))

        # Split, since the map of a half-line loses the digits that a pole at its end needs.
        parts = (
            tanhsinh(integrand, *ends, args=(side, start, *arguments), atol=1e-300).integral
            for ends in ((0, 1), (1, np.inf))
        )
        return np.asarray(sum(parts))


@lru_cache(maxsize=64)
def _quantiles(family: Family, t: float, theta: Theta) -> Quantiles:
    def log_tails(y: Array) -> tuple[Array, Array]:
        return family.log_tails(y, t, theta)

    return Quantiles(log_tails, family.centre(t, theta), math.sqrt(t))


def cumulants_of(moments: Array) -> Array:
    """Cumulants from moments, both from order 1 up."""
    padded = np.zeros(8)
    padded[: len(moments)] = moments
    return np.asarray(builtin("law_shapes")["cumulants"](padded)["cumulants"][: len(moments)])


def by_differences(
    function: Callable[[Array, float, Theta], Array],
    parameters: Sequence[Parameter],
    x: Array,
    t: float,
    theta: Theta,
) -> Derivatives:
    """Central differences, for a function that was written in Python."""
    dim = 1 if x.ndim == 1 else x.shape[1]
    sizes = [
        min(max(abs(value), 1), value - each.domain[0], each.domain[1] - value)
        for each, value in zip(parameters, theta, strict=True)
    ]
    steps = 2e-4 * np.array([math.sqrt(t)] * dim + sizes)
    unit = np.diag(steps)

    def at(move: Array) -> Array:
        return function(x + move[:dim], t, tuple((theta + move[dim:]).tolist()))

    value = at(0 * steps)
    up, down = (np.array([at(sign * move) for move in unit]) for sign in (1, -1))
    bend = up + down - 2 * value
    hessian = np.eye(len(steps))[:, :, None] * bend
    for i, j in combinations(range(len(steps)), 2):
        both = at(unit[i] + unit[j]) + at(-unit[i] - unit[j]) - 2 * value
        hessian[i, j] = hessian[j, i] = (both - bend[i] - bend[j]) / 2
    hessian /= np.outer(steps, steps)[:, :, None]
    return Derivatives(value, (up - down) / (2 * steps[:, None]), hessian)
