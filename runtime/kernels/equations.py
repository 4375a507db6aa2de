"""The kernels of a system, derived and compiled the first time they are needed."""

from typing import Any

from symsde.symbolic.language.system import System

from .loading import interpreted, on_demand, recipe
from .routine import Kernels

_linear: dict[str, Kernels] = {}


def euler_kernels(system: System) -> Kernels:
    return on_demand(*recipe("transitions.euler.module", system))


def expansion_kernels(system: System, order: int) -> Kernels:
    return on_demand(*recipe("transitions.expansion.module", system, order))


def exact_kernels(system: System) -> Kernels:
    return on_demand(*recipe("transitions.moments.module", system))


def moment_kernels(system: System, power: tuple[int, ...]) -> Kernels:
    return interpreted(*recipe("transitions.moments.moment_module", system, power))


def slope_kernels(system: System) -> Kernels:
    return interpreted(*recipe("sde.coefficients.slopes_module", system))


def linear_kernels(system: System) -> Kernels:
    """They give only a filter's entries, so compiling them would gain nothing."""
    if system.identity not in _linear:  # Each pass of a filter asks several times.
        _linear[system.identity] = interpreted(*recipe("filters.linear.module", system))
    return _linear[system.identity]


def simulation_kernels(system: System, cholesky: bool = False) -> Kernels:
    return on_demand(*recipe("transitions.simulation.module", system, cholesky))


def nonlinear_facts(system: System) -> dict[str, Any]:
    return interpreted(*recipe("filters.nonlinear.module", system)).facts


def filter_kernels(system: System, name: str) -> Kernels:
    """Those of the filter "grid", "extended" or "particles"."""
    return on_demand(*recipe(f"filters.{name}.module", system))
