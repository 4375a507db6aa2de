"""Continuous-time ARMA processes."""

from .model import CARMA

__all__ = ["CARMA"]
