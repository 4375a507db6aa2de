"""The Barndorff-Nielsen and Shephard stochastic volatility model."""

from .model import BNS

__all__ = ["BNS"]
