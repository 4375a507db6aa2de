"""The BNS model observed through realized variance."""

from .model import RealizedBNS

__all__ = ["RealizedBNS"]
