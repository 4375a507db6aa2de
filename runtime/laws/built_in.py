"""The built-in laws: the domains of their parameters, and their samplers.

The formulas are in `symbolic/laws/families.py`.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array, Routine, builtin
from symsde.simulation.variates import inverse_gaussian, standard_normal

from .derived import Derived
from .family import Parameter, Theta

Shape = tuple[int, ...]
#: (rng, t, shape, values) gives increments. `values` holds parameters and the law's constants.
Sampler = Callable[[Generator, Any, Shape, dict[str, Any]], Any]


@dataclass(frozen=True, eq=False)
class BuiltIn(Derived):
    """A law without a `sampler` is drawn by inversion."""

    name: str
    parameters: tuple[Parameter, ...]
    sampler: Sampler | None = None
    closed_under_convolution: bool = True
    rises: bool = False
    has_exponent = True

    def kernel(self, name: str) -> Routine | None:
        exponents = "law_exponents" if self.closed_under_convolution else "law_exponents_bessel"
        modules = {"shape": "law_shapes", "density": "law_densities", "exponent": exponents}
        kernels = builtin(modules[name.removesuffix("_slopes")])
        return kernels.get(f"{self.name.replace('-', '_')}_{name}")

    def draw(self, rng: Generator, t: float | Array, shape: Shape, theta: Theta) -> Array:
        if self.sampler is None:
            return super().draw(rng, t, shape, theta)
        values = {each.name: value for each, value in zip(self.parameters, theta, strict=True)}
        return np.asarray(self.sampler(rng, t, shape, values | self.shape(1, theta)))

    def __reduce__(self) -> tuple[Any, ...]:
        return named, (self.name,)


def named(name: str) -> BuiltIn:
    """The built-in law of that name."""
    return LAWS[name]


def _normal(rng: Generator, t: Any, shape: Shape, values: dict[str, Any]) -> Any:
    return np.sqrt(t) * standard_normal(rng, shape)


def _gamma_clock(rng: Generator, t: Any, shape: Shape, eta: float) -> Any:
    return rng.standard_gamma(eta * t, shape) / eta


def _inverse_gaussian_clock(rng: Generator, t: Any, shape: Shape, eta: float) -> Any:
    return inverse_gaussian(rng, math.sqrt(eta) * t, math.sqrt(eta), shape)


def _on_clock(clock: Callable[..., Array]) -> Sampler:
    def draw(rng: Generator, t: Any, shape: Shape, values: dict[str, Any]) -> Any:
        tau = clock(rng, t, shape, values["eta"])
        motion = values["sigma"] * np.sqrt(tau) * standard_normal(rng, shape)
        return values["beta"] * (tau - t) + motion if values["beta"] else motion

    return draw


def _bilateral_gamma(rng: Generator, t: Any, shape: Shape, values: dict[str, Any]) -> Any:
    up, down = (rng.standard_gamma(values[name] * t, shape) for name in ("delta1", "delta2"))
    return values["up"] * up - values["down"] * down


def _poisson_clock(rng: Generator, t: Any, shape: Shape, eta: float) -> Any:
    return rng.standard_gamma(rng.poisson(2 * eta * t, shape)) / (2 * eta)


def _driver(name: str, clock: Callable[..., Array]) -> BuiltIn:
    def draw(rng: Generator, t: Any, shape: Shape, values: dict[str, Any]) -> Any:
        return values["mean"] * clock(rng, t, shape, values["gamma"])

    return BuiltIn(name, (replace(_ETA, name="gamma"),), draw, rises=True)


_ETA = Parameter("eta", (0, math.inf), (1e-6, 1e4), (0.03, 0.3, 2, 20), is_rate=True)
_RHO = Parameter("rho", (-1, 1), (-0.999, 0.999), (0,))
_ALPHA = Parameter("alpha", (0, 1), (0.01, 0.99), (0.5,))
_OMEGA = Parameter("omega", (0, math.inf), (1e-4, 1e3), (0.3, 3, 30))
_P = Parameter("p", (-1000, 1000), (-50, 50), (-0.5, 1))
_NU = Parameter("nu", (2, 1e4), (2.01, 200), (3, 6, 30))

LAWS = {
    law.name: law
    for law in (
        BuiltIn("normal", (), _normal),
        BuiltIn("vg", (_ETA,), _on_clock(_gamma_clock)),
        BuiltIn("skewed-vg", (_ETA, _RHO), _on_clock(_gamma_clock)),
        BuiltIn("nig", (_ETA, _RHO), _on_clock(_inverse_gaussian_clock)),
        BuiltIn(
            "bilateral-gamma",
            (replace(_ETA, name="delta1"), replace(_ETA, name="delta2")),
            _bilateral_gamma,
        ),
        BuiltIn("nts", (_ETA, _RHO, _ALPHA)),
        BuiltIn("hyperbolic", (_OMEGA, _RHO), closed_under_convolution=False),
        BuiltIn("gh", (_OMEGA, _RHO, _P), closed_under_convolution=False),
        BuiltIn("t", (_NU,), closed_under_convolution=False),
        _driver("gamma", _gamma_clock),
        _driver("ig", _inverse_gaussian_clock),
        _driver("compound-poisson", _poisson_clock),
    )
}
#: The laws with mean 0, which dJ can have.
NOISES = [name for name, law in LAWS.items() if not law.rises]
DRIVERS = [name for name, law in LAWS.items() if law.rises]
