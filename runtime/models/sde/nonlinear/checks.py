"""How near a nonlinear filter's likelihood is to the model's own, for the summary."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from symsde.data.expressions import evaluate
from symsde.data.panels.edges import spread
from symsde.filters.nonlinear.grid import GridFilter
from symsde.filters.nonlinear.particles import substeps_for
from symsde.filters.nonlinear.series import known_values, nonlinear_form
from symsde.filters.nonlinear.track import Predictive
from symsde.filters.state_space import NO_PARAMETERS, is_linear
from symsde.kernels import Array
from symsde.kernels.equations import filter_kernels
from symsde.likelihoods.nonlinear.likelihood import FilterLikelihood, OverSeries
from symsde.likelihoods.nonlinear.particles import ParticleEstimate, ParticleLikelihood
from symsde.likelihoods.panels.base import Wrapper
from symsde.likelihoods.readings import Readings
from symsde.models.sde.hidden import checks as shared
from symsde.models.sde.request import Solved
from symsde.symbolic.errors import ApproximationWarning, DataWarning, MisfitWarning, SymsdeWarning
from symsde.symbolic.language.calculus import slope_if_linear
from symsde.symbolic.language.syntax import ZERO
from symsde.symbolic.language.system import Reading, System

#: A finer filter may change the log-likelihood by this, or move the estimate by so many errors.
_TOO_ROUGH = 0.25
#: The check fails if the two log-likelihoods differ by this, and by so many of its errors besides.
#: A true difference of 2 could move an estimate by up to two standard errors, and seldom does by
#: one.
_GAP, _ERRORS = 2.0, 3.0
#: It takes so many runs of so many particles. Those grow by the factor while its error is over the
#: fourth figure, or it fails, and the substeps of all particles stay under the last.
_RUNS, _PARTICLES, _GROWTH, _PRECISE, _MOST_MOVES = 4, 1_000, 4, 1.5, 1e8
#: With an error over the first figure, or fewer effective particles than the second, it cannot
#: tell.
_VAGUE, _COLLAPSED = 5.0, 3.0
#: The most series of a panel that are checked, and the most rows of each whose rates are looked at.
_SERIES, _PROBED_ROWS = 40, 500
#: The share of exact zeros that is too many, and that of the states at which a law may have no
#: value.
_MANY_ZEROS, _LOST = 0.1, 1e-3
#: Values of a state that show whether a law has a value everywhere.
_FAR = np.array([-30.0, 30.0])
_REMEDY = "method='bayes' with likelihood='particle' needs no approximation"


def is_exact(system: System, name: str) -> bool:
    """Whether a filter has no error but that of its quadrature."""
    if name == "extended":
        is_known = not (system.noises or any(each.sd for each in system.starts))
        return is_linear(system) or (is_known and not nonlinear_form(system).diffuse)
    return name == "particle" or not (system.exact or _absorbs(system))


def _absorbs(system: System) -> bool:
    return bool(filter_kernels(system, "grid").facts["absorbs"])


def exactness(system: System, name: str) -> str:
    """The line of the summary."""
    if name == "particle":
        return "exact but for Monte Carlo error, which the chain allows for, and short substeps"
    if is_exact(system, name):
        return "exact to quadrature" if name == "grid" else "exact to the error of integration"
    if name == "grid" and _absorbs(system):
        return "approximate: the state is taken never to reach the bound at which it would stay"
    if name == "grid":
        return "approximate: the seen states are taken to second order in the step"
    return "approximate: the states are taken as normal"


def against_particles(system: System, theta: Array | None = None) -> str:
    """Why particles cannot be weighed, if they cannot."""
    zeros = {
        name
        for name, value in zip(system.parameters, () if theta is None else theta, strict=False)
        if not value
    }
    for each in (each for each in system.readings if not each.is_count):
        if each.sd == ZERO or zeros.intersection(
            node.name for node in (each.sd.args if each.sd.op == "mul" else [each.sd])
        ):
            return f"{each.column} is seen without error"
    if system.exact and not filter_kernels(system, "particles").facts["is_bridged"]:
        return "a state that is seen has no noise of its own"
    return ""


def of_structure(system: System, name: str) -> Iterator[SymsdeWarning]:
    yield from shared.of_structure(system, nonlinear_form(system).unobservable)
    yield from of_volatilities(system, name)


def of_volatilities(system: System, name: str) -> Iterator[SymsdeWarning]:
    form = nonlinear_form(system)
    if name == "extended" and form.volatilities:
        names = ", ".join(system.variables[k] for k in form.blind or form.volatilities)
        how = (
            "learns next to nothing of it, so its parameters are wrong"
            if form.blind
            else "sees it only roughly"
        )
        remedy = _REMEDY if form.obstacle else "likelihood='grid' sees it"
        yield ApproximationWarning(
            f"The hidden state {names} only sets a variance. The extended filter {how}: {remedy}."
        )


def of_zeros(data: Readings) -> Iterator[SymsdeWarning]:
    """A value that is exactly its mean draws a hidden variance to 0, without limit."""
    system = data.system
    for each, y in zip(system.seen, data.rows.y, strict=True):
        y = y[~np.isnan(y)]
        is_state = each not in system.readings and bool(nonlinear_form(system).volatilities)
        if is_state or (not system.holds_state(each.mean) and not each.is_count):
            share = np.count_nonzero((np.diff(y) if is_state else y) == 0) / max(len(y), 1)
            if share > _MANY_ZEROS:
                yield DataWarning(
                    f"{share:.0%} of the {'changes' if is_state else 'values'} of {each.column} "
                    "are exactly 0, which makes its volatility look far too changeable. If they "
                    "come from rounding or from days without trade, use longer steps, or set "
                    "them to NaN."
                )


def of_domain(likelihood: OverSeries, theta: Array) -> Iterator[SymsdeWarning]:
    """Whether the state goes where a count has no law. A grid gives it no density there."""
    system, first = likelihood.system, likelihood.series[0]
    if not (
        isinstance(first, GridFilter) and system.hidden[0] not in nonlinear_form(system).positive
    ):
        return
    known = known_values(
        system, theta, first.rows.inputs, np.tile(_FAR, (len(system.variables), 1, 1))
    )

    def lost(reading: Reading) -> float:
        arguments = [evaluate(node, known) for node in reading.arguments]
        return Predictive(reading.law, arguments, np.ones((1, len(_FAR)))).lost()

    for j, each in enumerate(system.seen):
        if (
            each.is_count
            and lost(each)
            and (share := first.track(theta).predictive()[j].lost()) > _LOST
        ):
            yield MisfitWarning(
                f"The law of {each.column} has no value for up to {share:.1%} of where the state "
                "may be, so this is no proper model, and its forecasts fail. Keep a mean "
                "positive with exp(X), and a probability within 0 and 1 with 1/(1 + exp(-X))."
            )


def of_rates(likelihood: OverSeries, theta: Array) -> Iterator[SymsdeWarning]:
    """For the stationary states whose drift is linear, and has a free parameter in its slope."""
    system, space = likelihood.system, likelihood.space
    settled, d = nonlinear_form(system).settled, len(system.variables)
    slopes = (
        slope_if_linear(system.drift[i], system.variables[j]) for i in settled for j in settled
    )
    if not {name for node in slopes if node for name in node.names()} & {
        space.names[i] for i in space.free
    }:
        return
    known = dict(
        zip([*system.parameters, *system.variables], [*theta, *np.eye(d, d + 1)], strict=True)
    )
    drifts = np.array([evaluate(system.drift[k], known) + np.zeros(d + 1) for k in settled])
    if np.isfinite(A := drifts[:, settled] - drifts[:, -1:]).all():
        span = sum(each.rows.steps_to(0, each.rows.count).sum() for each in likelihood.series)
        yield from shared.of_span(-np.linalg.eigvals(A).real, span)


def of_quadrature(likelihood: FilterLikelihood, error: float) -> Iterator[SymsdeWarning]:
    if error > _TOO_ROUGH:
        size = (
            f"changes the log-likelihood by {error:.2g}" if error < math.inf else "could not be run"
        )
        yield ApproximationWarning(
            f"The {likelihood.kind} filter cannot be made fine enough: a finer one {size}. An "
            "error or a noise may be all but 0, a state may stay at its bound, or a coefficient "
            "may jump. Check with loglike(..., likelihood='particle'), or fix the parameter at "
            "fault."
        )


def of_filter(likelihood: FilterLikelihood, error: float) -> list[SymsdeWarning]:
    """For `SDE.loglike`."""
    return [*of_quadrature(likelihood, error), *of_volatilities(likelihood.system, likelihood.kind)]


def with_substeps(likelihood: ParticleLikelihood, thetas: Array) -> ParticleLikelihood:
    """With as many as the rates need along a short run of the first series."""
    first, system = likelihood.series[0], likelihood.system
    if nonlinear_form(system).is_decoupled:
        return likelihood
    part = first.on(first.rows.between(0, _PROBED_ROWS), first.fineness)
    if part.terms(thetas[0], NO_PARAMETERS) is None:
        return likelihood
    states = np.nan_to_num(part.track(thetas[0]).filtered.means)
    return replace(
        likelihood, substeps=substeps_for(system, thetas[0], states, part.row_inputs, part.rows.dt)
    )


def of_approximation(solved: Solved, rng: Generator) -> tuple[list[str], list[SymsdeWarning]]:
    """Notes and warnings, from a finer filter and from particles at the estimate."""
    inner = solved.inner
    if not isinstance(inner, FilterLikelihood):
        return [], []
    error = inner.refined(solved.typical)[1] if isinstance(solved.whole, Wrapper) else solved.error
    notes, doubts = list[str](), [*of_quadrature(inner, error)]
    if inner.kind == "grid" and not doubts:
        change = f"{error:.1g}" if error > 1e-6 else "under 1e-6"
        notes.append(f"A finer grid changes the log-likelihood by {change}.")
    if is_exact(inner.system, inner.kind):
        return notes, doubts
    if obstacle := against_particles(inner.system, solved.typical):
        return [
            *notes,
            f"No particle filter can check the approximation, since {obstacle}.",
        ], doubts
    whole, thetas = solved.whole, np.tile(solved.solution.theta, (len(inner.series), 1))
    while isinstance(whole, Wrapper):
        thetas = whole.effects(thetas).thetas
        whole = whole.inner
    chosen = spread(len(thetas), _SERIES)
    part, thetas = inner.of_series(chosen), np.ascontiguousarray(thetas[chosen])
    value = float(part.series_values(thetas).sum())
    found = _by_particles(part, thetas, value, rng)
    gap, where = found.value - value, f" on {_SERIES} series" * (len(chosen) < len(inner.series))
    figure = f"{gap:+.1f} (error {found.error:.1f}){where}"
    is_vague = not (
        found.error < _VAGUE and (found.effective >= _COLLAPSED or not _fails(found, value))
    )
    if _fails(found, value) and (gap > 0 or not is_vague):
        doubts.append(
            ApproximationWarning(
                "The approximation fails its check: at the estimate, a particle filter's "
                f"log-likelihood differs by {figure}. The estimates may be biased, and AIC is "
                f"off; {_REMEDY}."
            )
        )
    elif not is_vague:
        notes.append(f"At the estimate, a particle filter's log-likelihood differs by {figure}.")
    else:
        message = (
            "A particle filter could not check the approximation: too few particles follow the "
            "data. Some rows are far from what the model expects, or the errors are small beside "
            "the noise."
        )
        if inner.kind == "grid":
            notes.append(message)
        else:
            doubts.append(
                ApproximationWarning(
                    f"{message} Look at fit.plot(), and see fit.bootstrap() for any bias."
                )
            )
    return notes, doubts


def _fails(found: ParticleEstimate, value: float) -> bool:
    return not abs(found.value - value) < _GAP + _ERRORS * found.error


def _by_particles(
    likelihood: FilterLikelihood, thetas: Array, value: float, rng: Generator
) -> ParticleEstimate:
    own = with_substeps(ParticleLikelihood.like(likelihood, _PARTICLES, rng), thetas)
    moves = _RUNS * likelihood.nobs * (own.substeps or 1)
    while True:
        found = own.estimate(thetas, _RUNS)
        is_clear = found.error < _PRECISE and not _fails(found, value)
        if (
            is_clear
            or _GROWTH * own.count * moves > _MOST_MOVES
            or own.count > _GROWTH**2 * _PARTICLES
        ):
            return found
        own = replace(own, count=_GROWTH * own.count)
