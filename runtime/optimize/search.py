"""Find the highest maximum of a likelihood.

One local search is enough if no parameter can make a second maximum. Otherwise many candidates are
screened on a cheaper version of the likelihood, and the best are followed. Then each parameter that
makes maxima is scanned again from the highest, until none leads higher. Thresholds have a scan of
their own.
"""

from collections.abc import Iterable, Mapping
from itertools import cycle, islice
from typing import Any

import numpy as np

from symsde.kernels import Array, Indices
from symsde.likelihoods import Likelihood, ParameterSpace, StartValues
from symsde.likelihoods.protocol import ClosedForms, Piloted, Thresholded
from symsde.linalg import block, inverse
from symsde.progress import progress
from symsde.symbolic.errors import DataError, EstimationError

from .candidates import LEAST_GAIN, MOST_AXES, Candidates
from .maxima import Maxima, conventional, distinct, without_copies
from .newton import Maximum, local_maximum
from .thresholds import scan

#: Terms of the likelihood in one screening, and in one call; and the most rows in one call.
_MOST_TERMS, _TERMS_AT_ONCE, _ROWS_AT_ONCE = 10**9, 10**7, 128
#: Of the screened candidates, the best few are followed, and then the best that lie apart.
_FEW_BEST, _BEST_APART, _RANKED = 4, 7, 2000
#: Apart means by this many rows, or by this share of them if that is less.
_ROWS_APART, _SHARE_APART = 48, 1 / 32
#: The tolerance and the number of steps of a local search that only ranks candidates.
_ROUGH = 1e-3, 40
#: Maxima of a cheaper version that are within this of its best are followed on the likelihood.
_CONTENDER = 25.0
#: With this many maxima, there are probably more. A part of the data then grows by the factor.
_SEVERAL, _GROWTH = 3, 5
#: The most scans of each parameter.
_ROUNDS = 3
#: A warm start comes from one observation in `_THINNING`, and from no fewer than `_WARM_SIZE`. It
#: pays from `_WARM_FROM` observations up. Its steps end at this tolerance, or at this number.
_THINNING, _WARM_SIZE, _WARM_FROM, _WARM_TOLERANCE, _WARM_STEPS = 50, 2_000, 16_000, 2, 30
#: Candidates that are tried on all the data, if those from a part have no density there.
_FALLBACKS = 256
#: An SD that is so many standard errors from 0 has no rival there. A gain of the second figure is
#: more than the tolerance of rough steps.
_CLEAR, _REAL_GAIN = 12, 0.01
#: The quantile of the candidates that counts as large.
_LARGE = 0.95
#: The most maxima of a pilot that are followed.
_FOLLOWED = 10


@np.errstate(all="ignore")  # The search passes through values that overflow.
def maximize(likelihood: Likelihood, start: Mapping[int, float] | None = None) -> Maxima:
    """Every local maximum found, highest first.

    Parameters
    ----------
    likelihood
        What to maximize, within its space.
    start
        Values of some parameters by position, which add one more point to the search.
    """
    space, starts = likelihood.space, likelihood.start_values()
    given = {i: value for i, value in (start or {}).items() if i in space.free}
    if isinstance(likelihood, Thresholded) and any(i in space.free for i in space.thresholds):
        return scan(likelihood, space.clip(starts.rows[0]), lambda held: maximize(held, given))
    found = _follow(likelihood, [space.holding(given).clip(starts.rows[0])] if given else [])
    if isinstance(likelihood, Piloted):
        return _from_pilot(likelihood, starts.rows[0], found, given)
    if starts.sizes is not None:
        return _global_search(likelihood, starts, found)
    rows, size = space.clip(starts.rows), likelihood.screening_size(space.free.tolist())
    if not (found := found + _screen(likelihood, rows, size, space.free[:0], starts.tries)):
        raise likelihood.failure(rows)
    return _maxima(space, found)


def _global_search(likelihood: Likelihood, starts: StartValues, found: list[Maximum]) -> Maxima:
    space, centre = likelihood.space, likelihood.space.clip(starts.rows[0])
    free = space.free.tolist()
    multimodal = [i for i in free if i not in space.unimodal]
    if multimodal or not any(each.converged for each in found):
        warm = _warm_start(likelihood, centre)
        found = found + (_follow(likelihood, warm) or _follow(likelihood, [centre]))
    converged = [each.at.theta for each in found if each.converged]
    if converged and not multimodal:
        return _maxima(space, found)

    base, varied = (converged[0], multimodal) if converged else (centre, free)
    candidates = Candidates(likelihood, starts, base, varied)
    rows, size = candidates.everywhere(base), likelihood.screening_size(varied)
    linear = likelihood.solvable(varied) if isinstance(likelihood, ClosedForms) else space.free[:0]
    if not (found := distinct(space, found + _screen(likelihood, rows, size, linear))):
        raise likelihood.failure(rows)
    several = len(without_copies(space, found)) >= _SEVERAL
    axes, unimproved = list(candidates.cycles) or multimodal[: MOST_AXES * several], 0
    for axis in islice(cycle(axes), _ROUNDS * len(axes) if len(varied) > 1 else 0):
        best = found[0].at
        others = np.array([i for i in free if i != axis and i not in candidates.cycles], np.intp)
        more = _screen(likelihood, candidates.along(best.theta, axis), size, others)
        found = distinct(space, found + more)
        unimproved = unimproved + 1 if found[0].at.value < best.value + LEAST_GAIN else 0
        if unimproved == len(axes):
            break
    phases = [i for i in multimodal if i in space.periodic and i not in candidates.cycles]
    for i in phases:
        found = distinct(space, found + _follow(likelihood, _wrapped(space, found[0].at.theta, i)))
    originals = without_copies(space, found, phases)
    chosen = [conventional(likelihood, each, phases) for each in originals]
    return Maxima(chosen, distinct(space, chosen + found), candidates.uncovered())


def _from_pilot(
    likelihood: Piloted, centre: Array, found: list[Maximum], start: Mapping[int, float]
) -> Maxima:
    space, pilot, uncovered = likelihood.space, likelihood.pilot(), list[int]()
    if unimodal := set(space.free.tolist()) <= set(space.unimodal):
        part = pilot.coarse(_WARM_SIZE)
        if rough := local_maximum(part, centre, part.nobs / _THINNING, _WARM_STEPS):
            theta = rough.at.theta
            found = found + _follow(likelihood, _warm_start(likelihood, theta) or [theta])
    if not (unimodal and any(each.converged for each in found)):
        try:
            first = maximize(pilot, start)
        except DataError:  # As where Euler's scale is 0, which a higher order can allow.
            if not (found := found + _follow(likelihood, [centre])):
                raise
        else:
            found = found + _follow(likelihood, [each.at.theta for each in first.found[:_FOLLOWED]])
            uncovered = list(first.uncovered)
    if not any(each.converged for each in found):
        found = found + _follow(likelihood, [centre])
    if not found:
        raise EstimationError(
            f"The {likelihood.name} is not finite at the estimate of its simplest approximation. "
            "Give start=, or use that approximation."
        )
    return _maxima(space, found)._replace(uncovered=uncovered)


def _maxima(space: ParameterSpace, found: list[Maximum]) -> Maxima:
    every = distinct(space, found)
    return Maxima(without_copies(space, every), every)


def _follow(likelihood: Likelihood, starts: Iterable[Array], *limits: Any) -> list[Maximum]:
    """The local maximum from each start at which the likelihood is finite."""
    found = (local_maximum(likelihood, start, *limits) for start in starts)
    return [conventional(likelihood, each) for each in found if each]


def _warm_start(likelihood: Likelihood, start: Array) -> list[Array]:
    """For a long series, the maximum of a part saves passes over the whole. There may be none."""
    if likelihood.nobs < _WARM_FROM:
        return []
    part = likelihood.coarse(max(_WARM_SIZE, likelihood.nobs // _THINNING))
    found = local_maximum(part, start, _WARM_TOLERANCE, _WARM_STEPS)
    return [found.at.theta] if found and found.converged else []


def _wrapped(space: ParameterSpace, theta: Array, phase: int) -> Array:
    """Steps that a phase's bound has stopped can go on a period away, or at the other bound."""
    lower, upper, starts = space.lower[phase], space.upper[phase], np.array([theta, theta])
    inward, other = (1, upper) if theta[phase] == lower else (-1, lower)
    starts[:, phase] = theta[phase] + inward * 2 * np.pi, other
    return np.asarray(starts[np.isfinite(starts[:, phase]) & (theta[phase] in (lower, upper))])


def _screen(
    likelihood: Likelihood, rows: Array, size: int, moving: Indices, tries: int | None = None
) -> list[Maximum]:
    """Screen `rows` on `size` observations, and follow the best.

    If several maxima are nearly level there, that part may hide the true one, and a larger is used.
    """
    while True:
        part = likelihood.coarse(size)
        are_all_tried = len(rows) <= (1 if isinstance(part, ClosedForms) else tries or 1)
        starts = rows if are_all_tried else _best_rows(part, rows, moving, tries)
        if part is likelihood and len(starts) == 1 and not part.space.vanishing:
            return _follow(likelihood, starts)
        rough = _credible(part, distinct(part.space, _follow(part, starts, *_ROUGH)))
        rough = _with_vanished(part, rough, rows) if rough and part.space.vanishing else rough
        level = [each for each in rough if each.at.value > rough[0].at.value - _CONTENDER]
        whole, size = part.nobs == likelihood.nobs, _GROWTH * size
        too_costly = size * len(rows) > _MOST_TERMS
        if whole or too_costly or len(without_copies(part.space, level)) < _SEVERAL:
            break
    found = _credible(likelihood, _follow(likelihood, [each.at.theta for each in level]))
    if found or whole:
        return found
    # Only observations outside the part rule those out, so look for what holds on all of them.
    some = rows[:: len(rows) // _FALLBACKS + 1]
    return _follow(likelihood, _best_rows(likelihood, some, moving, tries))


def _credible(likelihood: Likelihood, found: list[Maximum]) -> list[Maximum]:
    reached = [each for each in found if each.converged]
    return reached if reached and likelihood.is_unbounded else found


def _with_vanished(likelihood: Likelihood, found: list[Maximum], rows: Array) -> list[Maximum]:
    """An SD often has one maximum at 0 and one above. Look for the one that has not been found.

    It is held there, or at a large value among the candidates `rows`, until the others adapt.
    """
    space = likelihood.space
    own = [i for i in space.vanishing if i in space.free and space.lower[i] == 0]
    for _ in range(_ROUNDS):
        best, errors, starts = found[0].at, np.zeros(len(space.lower)), list[Array]()
        errors[space.free] = np.sqrt(inverse(block(best.information, space.free)).diagonal())
        zeros, away = [i for i in own if not best.theta[i]], best.theta.copy()
        away[zeros] = np.quantile(rows[:, zeros], _LARGE, axis=0) if zeros else ()
        near = [i for i in own if 0 < best.theta[i] < _CLEAR * errors[i]]
        near.sort(key=lambda i: best.theta[i] / errors[i])
        for i in [*zeros[:MOST_AXES], *near[:MOST_AXES]]:
            held = _follow(likelihood.holding({i: away[i] if i in zeros else 0.0}), [away], *_ROUGH)
            starts += [
                each.at.theta
                for each in held
                if i in zeros or each.at.value > best.value - _CONTENDER
            ]
        found = _credible(likelihood, distinct(space, found + _follow(likelihood, starts, *_ROUGH)))
        if found[0].at.value < best.value + _REAL_GAIN:
            break
    return found


def _best_rows(likelihood: Likelihood, rows: Array, moving: Indices, tries: int | None) -> Array:
    """With closed forms, each row first takes a step in the parameters `moving`."""
    # In batches, so that Ctrl-C is noticed and the derivatives of a large model fit in memory.
    size = int(np.clip(_TERMS_AT_ONCE // likelihood.nobs, 1, _ROWS_AT_ONCE))
    thetas, values = rows.copy(), np.empty(len(rows))
    with progress("Searching", len(rows)) as advance:
        for batch in (slice(first, first + size) for first in range(0, len(rows), size)):
            if isinstance(likelihood, ClosedForms):
                thetas[batch], values[batch] = likelihood.improved(rows[batch], moving)
            else:
                values[batch] = likelihood.values(rows[batch])
            advance(size)
    best = np.argsort(-values, kind="stable")[:_RANKED]
    ranked = best[values[best] > -np.inf].tolist()
    return thetas[ranked[:tries] if tries else _spaced(ranked, len(rows))]


def _spaced(ranked: list[int], count: int) -> list[int]:
    """The best of `count` candidates. Most lie apart on the grid, so as not to share a maximum."""
    chosen, gap = list[int](), min(count * _SHARE_APART, _ROWS_APART)
    for i in ranked:
        if all(abs(i - other) > gap for other in chosen):
            chosen.append(i)
            if len(chosen) == _BEST_APART:
                break
    return list(dict.fromkeys([*ranked[:_FEW_BEST], *chosen]))
