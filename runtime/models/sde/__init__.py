"""Any equation that users type, fitted by Gaussian quasi-likelihood."""

from .model import SDE

__all__ = ["SDE"]
