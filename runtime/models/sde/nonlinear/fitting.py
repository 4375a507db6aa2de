"""The fit of hidden states that are not linear."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from typing import Any

import numpy as np

from symsde.arguments import Box, Seed, generator, whole
from symsde.data.expressions import evaluate
from symsde.filters.nonlinear.series import nonlinear_form
from symsde.inference.covariance import ScoreEquations
from symsde.inference.methods import solve_refined
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.likelihoods.nonlinear.likelihood import FilterLikelihood, OverSeries
from symsde.likelihoods.nonlinear.particles import MAX_PARTICLES, ParticleLikelihood
from symsde.likelihoods.protocol import Grouped
from symsde.likelihoods.readings import Readings, of_unused_columns
from symsde.models.sde.hidden import checks as shared
from symsde.models.sde.hidden.choice import origin_of
from symsde.models.sde.hidden.fitting import (
    readings_for,
    refuse_thresholds,
    require_enough,
    rests_on_few_rows,
)
from symsde.models.sde.request import FitRequest, Solved
from symsde.progress import working
from symsde.symbolic.errors import (
    ApproximationWarning,
    DataError,
    EstimationError,
    ParameterError,
    SymsdeWarning,
    warn,
)

from . import checks
from .fitted import FittedNonlinear, diffuse_and_stationary

#: Counts that are mostly over this go to the extended filter.
_HUGE = 1e5
#: A value at which no usual coefficient vanishes.
_ORDINARY = 0.37
#: What `loglike` asks of `FilterLikelihood.refined`.
_WANTED = (1e-7, 2e7), (1e-3, 1e8), (0.1, 1e9)


def read_particles(particles: Any, name: str, usual: int | None = None) -> int | None:
    if particles is not None and name != "particle":
        raise ParameterError("particles is for likelihood='particle'. Give that, or leave it out.")
    return (
        usual if particles is None else whole(particles, "particles", least=2, most=MAX_PARTICLES)
    )


def filter_likelihood(
    name: str,
    data: Readings,
    bounds: Box,
    fixed: Mapping[str, float],
    particles: int | None = None,
    seed: Seed = 0,
) -> Grouped:
    """That of any of the `FILTERS`."""
    if name == "kalman":
        return KalmanLikelihood.of(data, bounds, fixed)
    kind = origin_of(data.system) if name == "particle" else name
    refuse_thresholds(data.system, fixed)
    _require_seen_states(data, kind)
    found = FilterLikelihood.of(data, kind, bounds, fixed)
    if name != "particle":
        return found
    if obstacle := checks.against_particles(data.system):
        raise ParameterError(
            f"The particle filter cannot be used: {obstacle}. Use likelihood='auto'."
        )
    return ParticleLikelihood.like(found, particles, generator(seed))


def fit_nonlinear(
    request: FitRequest, interpolate: str, name: str, particles: int | None, is_automatic: bool
) -> tuple[FittedNonlinear, Solved, ScoreEquations]:
    """In a panel whose parameters vary, the estimate is that of the shared ones."""
    system, call = request.system, request.call
    if name == "particle" and (
        call["method"] != "bayes" or call["cov"] not in ("auto", "posterior") or request.variation
    ):
        raise ParameterError(
            "The particle filter's likelihood is noisy, so it has no maximum to seek and no "
            "scores. Use it with method='bayes', without cov, each or random."
        )
    data = readings_for(request, interpolate)
    name = for_data(name, data, request.shared_fixed) if is_automatic else name
    of_data = [*of_unused_columns(system, request.data), *checks.of_zeros(data)]
    with np.errstate(all="ignore"), _explained(of_data):
        likelihood = filter_likelihood(
            name, data, request.bounds, request.shared_fixed, particles, request.solving["seed"]
        )
        assert isinstance(likelihood, OverSeries)
        conditioned = likelihood.conditioned
        _require_fixed(likelihood)
        require_enough(data, conditioned, likelihood.space)
        if call["method"] != "joint" and name != "particle" and not request.variation:
            likelihood = _fine_enough(likelihood, call["start"])
        with working("Fitting") if call["method"] == "joint" else nullcontext():
            solved = request.solved(likelihood)
            found, equations = request.concluded(
                solved, request.usual_cov(rests_on_few_rows(system))
            )
            remarks, doubts = checks.of_approximation(solved, generator(request.solving["seed"]))
        doubts += [*checks.of_rates(solved.inner, solved.typical), *of_data]
        doubts += checks.of_domain(solved.inner, solved.typical)
        diffuse, stationary = diffuse_and_stationary(system, name)
        doubts += [*checks.of_structure(system, name), *shared.of_later_starts(data)]
        found = found.remarking(
            [*remarks, *shared.notes(data, stationary, diffuse, conditioned)], doubts
        )
    own = {"likelihood": name} | ({"particles": particles} if particles else {})
    fineness = {"fineness": solved.inner.series[0].fineness}
    found = replace(found, call={**found.call, **own}, details={**found.details, **fineness})
    return FittedNonlinear(data, found, request.bounds, ()), solved, equations


@np.errstate(all="ignore")
def value_nonlinear(
    name: str,
    data: Readings,
    bounds: Box,
    values: Mapping[str, float],
    particles: int | None,
    seed: Seed,
) -> float:
    """For `SDE.loglike`."""
    held = filter_likelihood(name, data, bounds, values, particles, seed)
    theta, doubts = held.space.lower, list[SymsdeWarning](data.warnings())
    if isinstance(held, FilterLikelihood):
        held, error = held.refined(theta, _WANTED)
        doubts += checks.of_filter(held, error)
    elif isinstance(held, ParticleLikelihood):
        held = checks.with_substeps(held, np.tile(theta, (len(held.series), 1)))
    with working("Filtering"):
        value = float(held.values(theta))
    if (
        value == -np.inf
        and isinstance(held, FilterLikelihood)
        and (cause := held.cause(theta, True))
    ):
        doubts.append(ApproximationWarning(f"The filter found no value. {cause}"))
    for doubt in doubts:
        warn(doubt, depth=2)
    return value


def for_data(name: str, data: Readings, held: Mapping[str, float]) -> str:
    """What "auto" takes in place of a grid, where the noise is held at 0 or the counts are huge."""
    system = data.system
    if name != "grid" or (form := nonlinear_form(system)).startless or form.blind:
        return name
    known = defaultdict(
        lambda: np.float64(_ORDINARY), {key: np.float64(own) for key, own in held.items()}
    )
    is_still = not any(evaluate(entry, known) for entry in system.scale[system.hidden[0]])
    columns = zip(system.seen, data.rows.y, strict=True)
    sharp = (y for each, y in columns if each.law in ("poisson", "binomial"))
    is_huge = any(np.count_nonzero(y > _HUGE) > np.count_nonzero(y <= _HUGE) for y in sharp)
    return "extended" if is_still or is_huge else name


def _fine_enough(likelihood: OverSeries, start: Mapping[str, float]) -> OverSeries:
    """For a method that samples, so that its draws are made only once."""
    with working("Fitting"):
        likelihood, first, _ = solve_refined(likelihood, "joint", start)
    return likelihood.resumed(first.thetas())


@contextmanager
def _explained(doubts: Sequence[SymsdeWarning]) -> Iterator[None]:
    """A doubt about the data may be why a fit fails."""
    try:
        yield
    except EstimationError as error:
        raise EstimationError(" ".join(map(str, [error, *doubts]))) from None


def _require_fixed(likelihood: OverSeries) -> None:
    system = likelihood.system
    if (
        not likelihood.nobs
        and likelihood.whole.rows.count > len(system.variables) + 1
        and system.hidden
    ):
        name = system.columns[system.hidden[0]]
        raise DataError(
            f"No value fixes the diffuse start of {name}: a count of 0, or of all trials, only "
            f"bounds it. Add a line such as {name}(0) ~ normal(0, 3)."
        )


def _require_seen_states(data: Readings, kind: str) -> None:
    """The grid filter takes a seen state from one of its values to the next."""
    system, rows = data.system, data.rows
    is_still = rows.steps_to(0, rows.count) == 0
    is_still[data.edges[:-1]] = False
    for k, y in zip(system.exact if kind == "grid" else (), rows.y, strict=False):
        name, is_seen = system.columns[k], ~np.isnan(y)
        if (again := is_still & is_seen).any():
            raise DataError(
                f"{name} is seen exactly, but {data.label(int(again.argmax()))} has the time of "
                "the row before. Put all the values of one time in one row."
            )
        if not (has_any := np.logical_or.reduceat(is_seen, data.edges[:-1])).all():
            raise DataError(
                f"{name} has no value in the series that starts in "
                f"{data.label(data.edges[has_any.argmin()])}. Leave that series out."
            )
