"""The laws of Levy noise: built in, or brought by the user."""

from .law import Law

__all__ = ["Law"]
