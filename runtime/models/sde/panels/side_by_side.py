"""Separate Euler fits of many short series, as one computation.

It takes only the series for which it can tell what `fit` would report. The rest are left to `fit`.
"""

from typing import NamedTuple

import numpy as np

from symsde.data.panels.edges import totals
from symsde.data.table import Mask
from symsde.inference.checks import EDGE, VANISHING
from symsde.kernels import Array, Indices
from symsde.likelihoods.gaussian.euler import Euler
from symsde.likelihoods.gaussian.transitions import MANY_STEPS
from symsde.likelihoods.panels.modes import modes
from symsde.likelihoods.protocol import SeriesTerms
from symsde.linalg.stacks import diagonals, inverses, least_eigenvalues
from symsde.models.sde.seen.checks import COARSE, EULER_GAP, SHORT
from symsde.models.sde.seen.measurement import may_be_noisy

#: The squared distance from a maximum, in standard errors, that the last step then covers.
_TOLERANCE = 1e-12
#: On a unit diagonal, a curvature under this may be flat. Residuals under this share of the level
#: may be rounding.
_WEAK, _TINY = 1e-9, 1e-9


class Together(NamedTuple):
    """A row for each series. Only those that are `done` count."""

    done: Mask
    values: Array
    errors: Array
    llf: Array
    #: For each kind of warning, the series that have it.
    warnings: dict[str, Mask]


def applies(likelihood: Euler) -> bool:
    """Whether one local search finds the maximum."""
    space = likelihood.space
    free = set(space.free.tolist())
    return bool(free) and free <= set(space.unimodal).difference(
        space.discontinuous, space.thresholds
    )


@np.errstate(all="ignore")
def fit_together(likelihood: Euler, guess: Array) -> Together:
    """Every series from `guess`, with robust errors."""
    space, free, sizes = likelihood.space, likelihood.space.free, likelihood.sizes
    block, bounds = (slice(None), free[:, None], free), (space.lower[free], space.upper[free])

    def parameters(rows: Indices, x: Array) -> Array:
        thetas = np.tile(guess, (len(x), 1))
        thetas[:, free] = x
        return thetas

    def objective(rows: Indices, x: Array, terms: SeriesTerms) -> SeriesTerms:
        return SeriesTerms(terms[0], terms[1][:, free], terms[2][block], terms[3][block])

    start = _near_each(likelihood, guess)[:, free].clip(*bounds)
    found = modes(likelihood, parameters, objective, start, bounds, _TOLERANCE)
    thetas = space.with_positive(parameters(free, found.x + found.step), space.sign_symmetries)
    own, x = objective(free, found.x, likelihood.by_series(thetas)), thetas[:, free]
    scores, edges = likelihood.own_scores(thetas)
    meat = np.array([[totals(a * b, edges) for a in scores[free]] for b in scores[free]]).T
    bread = inverses(-own.hessians)
    variances = diagonals(bread @ meat @ bread)
    is_regular = (
        (bounds[0] < x)
        & (x < bounds[1])
        & (variances > VANISHING * diagonals(inverses(own.informations)))
    )
    is_regular &= diagonals(-own.hessians) < EDGE * diagonals(own.informations)
    done = (found.distance < _TOLERANCE**0.5) & is_regular.all(axis=1) & (sizes <= MANY_STEPS)
    done &= np.minimum(*map(least_eigenvalues, (-own.hessians, own.informations))) > _WEAK
    done &= sizes >= len(free) // len(likelihood.data.system.variables) + 2
    is_plain, warnings = _warnings(likelihood, np.where(done[:, None], thetas, guess))
    errors = np.full(thetas.shape, np.nan)
    errors[:, free] = np.sqrt(variances)
    return Together(done & is_plain, thetas, errors, own.values, warnings)


def _near_each(likelihood: Euler, guess: Array) -> Array:
    """A level, such as m in m - X, starts at each series' own mean."""
    data, thetas = likelihood.data, np.tile(guess, (len(likelihood.sizes), 1))
    some = data.thinned(1).named()
    for i, values in likelihood.on(data.thinned(1)).start_values().locations.items():
        for name in (name for name in some if np.array_equal(some[name], values)):
            if i in likelihood.space.free and i in likelihood.structure.linear:
                thetas[:, i] = totals(data.named()[name], data.series_edges) / likelihood.sizes
    return thetas


def _warnings(likelihood: Euler, thetas: Array) -> tuple[Mask, dict[str, Mask]]:
    """The series whose only warnings are about their step and their span; and those warnings."""
    data, sizes, edges = likelihood.data, likelihood.sizes, likelihood.data.series_edges
    found, is_plain = likelihood.call("residuals", thetas, edges), np.ones(len(sizes), bool)
    for k, (raw, deviations) in enumerate(zip(found["raw"], found["deviation"], strict=True)):
        starts = data.series[f"x{k}"]
        is_plain &= totals(np.abs(raw), edges) > _TINY * totals(np.abs(starts), edges)
        is_plain &= ~may_be_noisy(raw / deviations, starts, data.series["h"] / deviations, edges)
    sums = likelihood.kernels["stiffness"](thetas, data.series, edges=edges)
    drifts = np.where(np.isfinite(sums["drift"]), sums["drift"], 0) / sizes[:, None, None]
    rates = np.abs(np.linalg.eigvals(drifts)).max(axis=1)
    scales = np.fmax.reduce(sums["scale"], axis=1, initial=0) / sizes
    if isinstance(h := data.series["h"], np.ndarray):
        longest, shortest = (each.reduceat(h, edges[:-1]) for each in (np.maximum, np.minimum))
        is_harmless = longest * rates * sizes <= EULER_GAP * COARSE[1] * totals(h, edges)
        is_plain &= is_harmless | (longest <= EULER_GAP * shortest)
    free = set(likelihood.space.free.tolist())
    rows = np.array(
        [k for k, own in enumerate(likelihood.structure.reverting) if free & {*own}], np.intp
    )
    is_short = np.zeros(len(sizes), bool)
    if len(rows):
        own = np.linalg.eigvals(drifts[:, rows[:, None], rows])
        is_plain &= np.abs(own).min(axis=1) > _WEAK**0.5 * np.abs(own).max(axis=1)
        is_short = np.abs(own.real.max(axis=1)) * sizes < SHORT
    is_coarse = np.maximum(rates, scales) > COARSE[1]
    return is_plain, {"CoarseStepWarning": is_coarse, "ShortSpanWarning": is_short}
