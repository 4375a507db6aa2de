"""The protocol that the search and the inference work with, and each likelihood behind it."""

from .parameters import ParameterSpace, StartValues
from .protocol import Evaluation, Likelihood

__all__ = ["Evaluation", "Likelihood", "ParameterSpace", "StartValues"]
