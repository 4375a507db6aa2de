"""Laws that users bring: Python functions, or a formula."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.random import Generator

from symsde.arguments import number, read_bounds
from symsde.kernels import Array, Routine, interpreted
from symsde.symbolic.errors import ParameterError

from .derived import Derived
from .family import Family, Parameter, Theta
from .quantiles import distinct_times

if TYPE_CHECKING:
    from symsde.symbolic.laws.custom import Written

_RESERVED = ("t", "x", "u", "q", "size", "seed", "random_state", "order", "rng")


def read_parameters(params: Any, bounds: Any) -> list[Parameter]:
    """Parameters from their start values and their bounds."""
    if params is not None and not hasattr(params, "items"):
        raise ParameterError("params must map names to start values, as in {'eta': 1}.")
    starts = {} if params is None else dict(params.items())
    found = []
    for name, lower, upper in zip(starts, *read_bounds(bounds, list(starts)), strict=True):
        if not (isinstance(name, str) and name.isidentifier()) or name in _RESERVED:
            raise ParameterError(
                f"A law's parameter cannot be named {name!r}. Use a plain name other than "
                f"{', '.join(_RESERVED)}."
            )
        start = number(starts[name], f"{name} in params")
        if not lower < start < upper:
            raise ParameterError(
                f"{name} in params is {start:g}, and must be strictly within its bounds "
                f"({lower:g}, {upper:g}). Change the value or the bounds."
            )
        ends = [end + 1e-6 * (start - end) if math.isfinite(end) else end for end in (lower, upper)]
        found.append(Parameter(name, (lower, upper), (ends[0], ends[1]), (start,)))
    return found


class UserFunction:
    """A function called as f(*arguments, **parameters), whose result is checked."""

    def __init__(self, function: Any, what: str, arguments: str, names: Sequence[str]) -> None:
        self._function, self._what, self._names = function, what, names
        try:
            inspect.signature(function).bind(*arguments.split(), **dict.fromkeys(names))
        except (TypeError, ValueError):
            wanted = ", ".join([*arguments.split(), *names])
            raise ParameterError(f"{what} must be a function of ({wanted}).") from None

    def __call__(self, shape: tuple[int, ...], theta: Theta, *arguments: Any) -> Array:
        result = self._function(*arguments, **dict(zip(self._names, theta, strict=True)))
        if np.shape(result) != shape or np.asarray(result).dtype.kind not in "fiu":
            raise ParameterError(
                f"{self._what} returned a {type(result).__name__} of shape {np.shape(result)}. "
                f"It must return real numbers of shape {shape}."
            )
        return np.asarray(result, np.float64)


class _Brought(Family):
    """What a user's functions give, in place of the general method."""

    def adopt(self, functions: Mapping[str, Callable[..., Any] | None]) -> None:
        names = [each.name for each in self.parameters]
        arguments = {"rvs": "rng size t", "ppf": "q t"}
        self._functions = {
            name: UserFunction(function, name, arguments.get(name, "x t"), names)
            for name, function in functions.items()
            if function is not None
        }

    def draw(self, rng: Generator, t: float | Array, shape: tuple[int, ...], theta: Theta) -> Array:
        if "rvs" not in self._functions:
            return super().draw(rng, t, shape, theta)
        row = (self.dim,) * (self.dim > 1)
        times, which = distinct_times(np.broadcast_to(t, shape if np.ndim(t) else 1).ravel())
        counts = np.bincount(which) if np.ndim(t) else [math.prod(shape)]
        parts = [
            self._functions["rvs"]((int(count), *row), theta, rng, int(count), time)
            for count, time in zip(counts, times.tolist(), strict=True)
        ]
        draws = np.concatenate(parts)
        if np.ndim(t):
            draws[np.argsort(which, kind="stable")] = draws.copy()
        return draws.reshape(*shape, *row)


class FromFunctions(_Brought):
    """A law written in Python."""

    def __init__(
        self, name: str, parameters: Sequence[Parameter], dim: int, **functions: Any
    ) -> None:
        self.name, self.parameters, self.dim = name, parameters, dim
        self.adopt(functions)
        self.has_density = bool(self._functions.keys() & {"pdf", "logpdf"})
        if not (self.has_density or "rvs" in self._functions):
            raise ParameterError("A law needs a sampler or a density. Give rvs, pdf or logpdf.")

    def log_density(self, x: Array, t: float, theta: Theta) -> Array:
        if "logpdf" in self._functions:
            return self._functions["logpdf"](x.shape[:1], theta, x, t)
        if "pdf" in self._functions:
            return np.log(self._functions["pdf"](x.shape[:1], theta, x, t))
        raise self.lacks("density")

    def log_tails(self, y: Array, t: float, theta: Theta) -> tuple[Array, Array]:
        if "cdf" not in self._functions:
            return super().log_tails(y, t, theta)
        mass = self._functions["cdf"](y.shape, theta, y, t)
        return np.log(mass), np.log1p(-mass)

    def quantile(self, p: Array, t: float, theta: Theta) -> Array:
        if "ppf" not in self._functions:
            return super().quantile(p, t, theta)
        return self._functions["ppf"](p.shape, theta, p, t)

    def draw(self, rng: Generator, t: float | Array, shape: tuple[int, ...], theta: Theta) -> Array:
        if "rvs" not in self._functions and "ppf" in self._functions and not np.ndim(t):
            return self.quantile(rng.random(math.prod(shape)), float(t), theta).reshape(shape)
        return super().draw(rng, t, shape, theta)


class FromFormula(_Brought, Derived):
    """A law from a density or a characteristic function that SymPy differentiates."""

    def __init__(
        self, name: str, parameters: Sequence[Parameter], written: Written, rvs: Any
    ) -> None:
        self.name, self.parameters, self.dim = name, parameters, written.dim
        self.has_exponent, self.closed_under_convolution = written.is_cf, written.has_time
        self._written, self._identity = written, written.identity
        self.adopt({"rvs": rvs})
        self.kernel("shape")  # Any mistake in the formula shows now.

    def kernel(self, name: str) -> Routine | None:
        return interpreted(self._identity, self._written.module).get(f"law_{name}")
