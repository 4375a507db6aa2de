"""The kernels of a system, derived and compiled the first time they are needed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from symsde.kernels import Kernels, on_demand
from symsde.symbolic.equations import System

if TYPE_CHECKING:
    from symsde.symbolic.kernel import Module


def fitting_kernels(system: System) -> Kernels:
    """See `symbolic/sde/fitting.py`."""

    def derive() -> Module:
        from symsde.symbolic.sde import fitting

        return fitting.module(system)

    return on_demand(f"fit {system.identity}", derive)


def euler_kernels(system: System, cholesky: bool = False) -> Kernels:
    """See `symbolic/sde/euler.py`."""

    def derive() -> Module:
        from symsde.symbolic.sde import euler

        return euler.module(system, cholesky)

    return on_demand(f"euler {cholesky} {system.identity}", derive)
