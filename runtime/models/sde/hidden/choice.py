"""Which filter a fit uses, and what each one refuses."""

from typing import Any

from symsde.arguments import choice
from symsde.filters.nonlinear.series import nonlinear_form
from symsde.filters.state_space import is_linear
from symsde.likelihoods.gaussian.transitions import without_density
from symsde.symbolic.errors import EstimationError, ParameterError
from symsde.symbolic.language.system import System

FILTERS = "kalman", "grid", "extended", "particle"

_OBSTACLES = {
    "several": "is for exactly one hidden state",
    "noiseless": "needs a hidden state that has noise of its own",
    "exact": "needs every observation line to have an error, and no law for a seen state's start",
}


def chosen_filter(
    system: System, likelihood: Any, order: Any, interpolate: str, method: Any = None
) -> str:
    """The one of `FILTERS` that these options of a fit choose; empty if they need none."""
    name = choice(likelihood, "likelihood", ["auto", "gaussian", *FILTERS])
    if name == "auto":
        name = _automatic(system, order, method)
    elif name == "gaussian" and system.needs_filter:
        raise ParameterError(
            "likelihood='gaussian' needs every state seen, and no line with ~. Leave it out."
        )
    if name != "gaussian" and order != 1:
        own = (
            "The Kalman filter is exact at any step."
            if name == "kalman"
            else "A filter chooses its own substeps."
        )
        raise ParameterError(f"{own} Leave out order.")
    if name == "gaussian" and interpolate != "hold":
        raise ParameterError(
            "interpolate='linear' is for a filter, as with likelihood='kalman'. Give that, or "
            "leave it out."
        )
    if name in FILTERS[1:]:
        _require(system, name)
    return "" if name == "gaussian" else str(name)


def origin_of(system: System) -> str:
    """The deterministic filter that suits a system which is not linear."""
    form = nonlinear_form(system)
    if form.obstacle:
        return "extended"
    # The grid takes a seen state as straight between its rows, which feedback makes count.
    return "extended" if form.has_feedback and not (form.volatilities or form.startless) else "grid"


def _automatic(system: System, order: Any, method: Any) -> str:
    if not system.needs_filter:
        is_singular = bool(system.noises) and without_density(system) is not None
        return "kalman" if is_singular and order == 1 and is_linear(system) else "gaussian"
    if is_linear(system):
        return "kalman"
    if (name := origin_of(system)) == "grid" or system.levy:
        return name
    form = nonlinear_form(system)
    if method == "bayes" and form.volatilities:
        return "particle"
    if form.blind:
        names = ", ".join(system.variables[k] for k in form.blind)
        how = (
            "likelihood='particle'"
            if method is None
            else "method='bayes', with bounds or priors: that runs particle MCMC"
        )
        raise EstimationError(
            f"The hidden state {names} only sets a variance, so the extended filter cannot see it, "
            f"and the grid filter {_OBSTACLES[form.obstacle]}. Use {how}."
        )
    return name


def _require(system: System, name: str) -> None:
    form = nonlinear_form(system)
    if system.levy:
        raise EstimationError(
            "With dJ, hidden states must be linear and their laws normal, for the Kalman filter. "
            "Use dW, with student_t for readings that have outliers."
        )
    if name == "grid" and form.obstacle:
        raise ParameterError(
            f"The grid filter {_OBSTACLES[form.obstacle]}. Use likelihood='extended'."
        )
    if form.startless and (origin_of(system) if name == "particle" else name) == "extended":
        column = system.columns[form.startless[0]]
        raise EstimationError(
            f"The drift of {column} is not linear, so the extended filter must be told about where "
            f"it starts. Add a line such as {column}(0) = {column.lower()}0, which makes that a "
            "parameter."
        )
