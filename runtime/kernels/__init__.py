"""Compile, cache and call kernels."""

from .layout import Array
from .loading import builtin, interpreted, on_demand, platform
from .routine import Kernels, Routine

__all__ = ["Array", "Kernels", "Routine", "builtin", "interpreted", "on_demand", "platform"]
