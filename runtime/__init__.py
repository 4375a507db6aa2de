"""Estimate stochastic differential equations from time series."""

from symsde.data.intraday import realized_measures
from symsde.data.reading import read
from symsde.laws import Law
from symsde.models.bns import BNS
from symsde.models.car1 import CAR1
from symsde.models.carma import CARMA
from symsde.models.loading import load
from symsde.models.realized import RealizedBNS
from symsde.models.sde import SDE
from symsde.results.comparison import compare
from symsde.results.forecast import Forecast
from symsde.results.result import Result
from symsde.results.separate import SeriesFits
from symsde.studies import Study, study
from symsde.symbolic.errors import (
    ApproximationWarning,
    BackendWarning,
    BoundaryWarning,
    CoarseStepWarning,
    ConvergenceWarning,
    CriterionWarning,
    DataError,
    DataWarning,
    DomainWarning,
    EquationError,
    EquationWarning,
    EstimationError,
    IdentificationWarning,
    MisfitWarning,
    ParameterError,
    PeakWarning,
    PosteriorWarning,
    ReplicationWarning,
    ShortSpanWarning,
    SimulationError,
    StorageError,
    SymsdeError,
    SymsdeWarning,
)

__version__ = "0.1.0"

__all__ = [
    "BNS",
    "CAR1",
    "CARMA",
    "SDE",
    "ApproximationWarning",
    "BackendWarning",
    "BoundaryWarning",
    "CoarseStepWarning",
    "ConvergenceWarning",
    "CriterionWarning",
    "DataError",
    "DataWarning",
    "DomainWarning",
    "EquationError",
    "EquationWarning",
    "EstimationError",
    "Forecast",
    "IdentificationWarning",
    "Law",
    "MisfitWarning",
    "ParameterError",
    "PeakWarning",
    "PosteriorWarning",
    "RealizedBNS",
    "ReplicationWarning",
    "Result",
    "SeriesFits",
    "ShortSpanWarning",
    "SimulationError",
    "StorageError",
    "Study",
    "SymsdeError",
    "SymsdeWarning",
    "compare",
    "load",
    "read",
    "realized_measures",
    "study",
]
