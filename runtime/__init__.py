"""Estimate stochastic differential equations from time series."""

from symsde.inference.result import Result
from symsde.models.bns import BNS
from symsde.symbolic.errors import (
    BackendWarning,
    DataError,
    EquationError,
    EstimationError,
    MisfitWarning,
    ParameterError,
    SimulationError,
    SymsdeError,
    SymsdeWarning,
)

__version__ = "0.1.0"

__all__ = [
    "BNS",
    "BackendWarning",
    "DataError",
    "EquationError",
    "EstimationError",
    "MisfitWarning",
    "ParameterError",
    "Result",
    "SimulationError",
    "SymsdeError",
    "SymsdeWarning",
]
