"""Everything symsde raises for bad input, and all its warnings."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches


class SymsdeError(ValueError):
    """Bad input. The message names the cause and the remedy."""


class EquationError(SymsdeError):
    """An equation or expression cannot be read, or describes no model."""


class DataError(SymsdeError):
    """The data or their time steps cannot be used."""


class ParameterError(SymsdeError):
    """A parameter or option is missing, unknown or outside its domain."""


class EstimationError(SymsdeError):
    """The estimator does not exist for this model and these data."""


class SimulationError(SymsdeError):
    """A path cannot be simulated."""


class StorageError(SymsdeError):
    """A file cannot be written, or what was saved cannot be read back."""


class SymsdeWarning(UserWarning):
    """The base of all symsde warnings."""


class BackendWarning(SymsdeWarning):
    """Kernels cannot be compiled, and run through NumPy instead."""


class EquationWarning(SymsdeWarning):
    """An equation was read in a way that may not be the one meant."""


class DataWarning(SymsdeWarning):
    """The data or their times were read in a way that may not be the one meant."""


class MisfitWarning(SymsdeWarning):
    """The data contradict the fitted model, or its errors."""


class ConvergenceWarning(SymsdeWarning):
    """The optimiser did not reach a maximum."""


class BoundaryWarning(SymsdeWarning):
    """An estimate lies on one of its bounds."""


class IdentificationWarning(SymsdeWarning):
    """The data cannot tell some parameters apart."""


class PeakWarning(SymsdeWarning):
    """The quasi-likelihood has, or may have, another peak of similar or greater height."""


class CoarseStepWarning(SymsdeWarning):
    """The step is too long for the order of approximation."""


class ApproximationWarning(SymsdeWarning):
    """The likelihood of a filter is, or may be, too far from the model's own."""


class ShortSpanWarning(SymsdeWarning):
    """The data span too few half-lives for the usual errors of the drift."""


class PosteriorWarning(SymsdeWarning):
    """The spread of a quasi-posterior is not a valid measure of uncertainty."""


class CriterionWarning(SymsdeWarning):
    """An information criterion is not valid for this model."""


class DomainWarning(SymsdeWarning):
    """Simulated steps would have left the domain of the equation, and were not taken."""


class ReplicationWarning(SymsdeWarning):
    """Some replications of a study failed."""


_collector: ContextVar[list[SymsdeWarning] | None] = ContextVar("collector", default=None)


def warn(warning: SymsdeWarning, depth: int = 0) -> None:
    """Raise a warning at the user's call, which is `depth` calls above the caller's caller."""
    if (collected := _collector.get()) is not None:
        collected.append(warning)
    else:
        warnings.warn(warning, stacklevel=3 + depth)


@contextmanager
def collected_warnings() -> Iterator[list[SymsdeWarning]]:
    """Gather what `warn` is given. Unlike a warnings filter, this is safe in threads."""
    collected: list[SymsdeWarning] = []
    token = _collector.set(collected)
    try:
        yield collected
    finally:
        _collector.reset(token)


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence naming the choice closest to `word`, after a space; empty if none is close."""
    by_lower = {choice.lower(): choice for choice in choices}
    close = get_close_matches(word.lower(), by_lower, n=1, cutoff=0.65)
    return f" Did you mean {by_lower[close[0]]!r}?" if close else ""
