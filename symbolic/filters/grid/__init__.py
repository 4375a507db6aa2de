"""The filter on a grid, for one hidden state."""

from .kernels import module

__all__ = ["module"]
