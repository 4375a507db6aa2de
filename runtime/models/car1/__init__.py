"""The non-negative Levy-driven Ornstein-Uhlenbeck model."""

from .model import CAR1

__all__ = ["CAR1"]
