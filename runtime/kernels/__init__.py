"""Compile, cache and call kernels."""

from .layout import Array, Indices
from .loading import builtin, interpreted, on_demand, platform, recipe
from .routine import Kernels, Routine

__all__ = [
    "Array",
    "Indices",
    "Kernels",
    "Routine",
    "builtin",
    "interpreted",
    "on_demand",
    "platform",
    "recipe",
]
