"""The kernels of a system, derived and compiled the first time they are needed."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any

from symsde.symbolic.language.equations import System

from .loading import interpreted, on_demand
from .routine import Kernels

if TYPE_CHECKING:
    from symsde.symbolic.kernels.kernel import Module


def euler_kernels(system: System) -> Kernels:
    return on_demand(*_recipe("transitions.euler", "module", system))


def expansion_kernels(system: System, order: int) -> Kernels:
    return on_demand(*_recipe("transitions.expansion", "module", system, order))


def exact_kernels(system: System) -> Kernels:
    return on_demand(*_recipe("transitions.moments", "module", system))


def moment_kernels(system: System, power: tuple[int, ...]) -> Kernels:
    return interpreted(*_recipe("transitions.moments", "moment_module", system, power))


def slope_kernels(system: System) -> Kernels:
    return interpreted(*_recipe("sde.coefficients", "slopes_module", system))


def simulation_kernels(system: System, cholesky: bool = False) -> Kernels:
    return on_demand(*_recipe("transitions.simulation", "module", system, cholesky))


def _recipe(
    file: str, function: str, system: System, *options: Any
) -> tuple[str, Callable[[], Module]]:
    """The identity of what a function in `symbolic/` derives, and a way to call it."""

    def derive() -> Any:
        return getattr(import_module(f"symsde.symbolic.{file}"), function)(system, *options)

    return f"{file}.{function}{options} {system.identity}", derive
