"""Estimate stochastic differential equations from time series."""

from symsde.data.reading import read
from symsde.inference.forecast import Forecast
from symsde.inference.result import Result
from symsde.laws import Law
from symsde.models.bns import BNS
from symsde.models.sde import SDE
from symsde.symbolic.errors import (
    BackendWarning,
    BoundaryWarning,
    CoarseStepWarning,
    ConvergenceWarning,
    CriterionWarning,
    DataError,
    DomainWarning,
    EquationError,
    EstimationError,
    IdentificationWarning,
    MisfitWarning,
    ParameterError,
    PeakWarning,
    PosteriorWarning,
    SimulationError,
    SymsdeError,
    SymsdeWarning,
)

__version__ = "0.1.0"

__all__ = [
    "BNS",
    "SDE",
    "BackendWarning",
    "BoundaryWarning",
    "CoarseStepWarning",
    "ConvergenceWarning",
    "CriterionWarning",
    "DataError",
    "DomainWarning",
    "EquationError",
    "EstimationError",
    "Forecast",
    "IdentificationWarning",
    "Law",
    "MisfitWarning",
    "ParameterError",
    "PeakWarning",
    "PosteriorWarning",
    "Result",
    "SimulationError",
    "SymsdeError",
    "SymsdeWarning",
    "read",
]
