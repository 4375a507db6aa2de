"""Reasons not to trust the fit of a panel, as warnings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from symsde.arguments import printable
from symsde.data.panels.edges import spread
from symsde.data.table import format_label
from symsde.inference.covariance import MANY_SERIES, ScoreEquations, effective_series
from symsde.inference.estimate import Estimate
from symsde.kernels import Array, Indices
from symsde.likelihoods.panels.each import EachSeries
from symsde.likelihoods.panels.random_effects import RandomEffects
from symsde.likelihoods.protocol import Grouped, Periodic
from symsde.linalg import inverse
from symsde.linalg.stacks import inverses
from symsde.symbolic import errors
from symsde.symbolic.errors import SymsdeWarning

from .bias import of_short_series

#: Series differ if their scores vary this many times as much as those of their steps allow.
_DIFFERENT = 2.0
#: The share of fits in which a test may warn by chance.
_CHANCE = 1e-3
#: Observations that show what series would gain from a drift of their own.
_TESTED = 20_000
#: With fewer series than this, an SD across them is too low by a tenth or more.
_FEW_SERIES = 8
#: An error of the quadrature that may move an estimate by a fifth of its standard error.
_ROUGH = 0.1
#: Labels that a message names.
_NAMED = 3


def of_panel(
    equations: ScoreEquations,
    estimate: Estimate,
    labels: pd.Index[Any],
    firsts: Mapping[str, Array],
    error: float,
) -> Iterator[SymsdeWarning]:
    """The likelihood is conditional on the values `firsts`. `error` is its quadrature's."""
    whole = equations.likelihood
    assert isinstance(whole, Grouped)
    if estimate.cov_type == "cluster" and (count := effective_series(whole)) < MANY_SERIES:
        other = "model" if whole.scores_by_series else "robust"
        yield errors.MisfitWarning(
            f"Errors clustered by series need some tens of series, and these count as {count:.0f}. "
            f"They are likely too small. Use cov={other!r}."
        )
    if isinstance(whole, EachSeries):
        yield from _of_own_values(whole, equations.at.theta, labels)
        yield from of_short_series(whole, equations, np.sqrt(estimate.cov.diagonal()))
    random = whole.inner if isinstance(whole, EachSeries) else whole
    if isinstance(random, RandomEffects):
        yield from (*_of_population(random), *of_quadrature(random, error))
    if isinstance(whole, RandomEffects):
        yield from _of_first_values(whole, equations, firsts)
    elif not isinstance(whole, EachSeries) and len(labels) > 1 and not equations.first_stage:
        yield from _of_pooling(whole, equations, firsts)


def some(labels: Any) -> str:
    """A few labels for a message."""
    texts = [printable(f"{format_label(label):.40}") for label in labels[:_NAMED]]
    return ", ".join(texts) + (
        f" and {len(labels) - _NAMED:,} more" if len(labels) > _NAMED else ""
    )


def _of_pooling(
    pooled: Grouped, equations: ScoreEquations, firsts: Mapping[str, Array]
) -> Iterator[SymsdeWarning]:
    """Series with levels of their own look like one that hardly reverts.

    That shows in the spread of their scores; in what long ones would gain from a drift of their
    own; or for short ones, in scores that follow the first values. Series that differ only in scale
    bias nothing, and clustered errors allow for them.
    """
    from scipy.special import chdtri

    space, used, count = pooled.space, equations.used, effective_series(pooled)
    ratios = (equations.series_scores**2).sum(axis=0) / equations.per_observation.diagonal()
    least = max(_DIFFERENT, chdtri(count, _CHANCE / max(len(used), 1)) / count)
    is_scale = np.isin(used, space.scales)
    if len(differing := used[(ratios > least) & ~(is_scale & equations.is_clustered)]):
        what = space.listed(differing)
    elif len(drift := used[~is_scale]) and (
        _gain_apart(pooled, equations.at.theta, drift) or _following(equations, drift, firsts)
    ):
        what = f"some of {space.listed(drift)}"
    else:
        return
    yield errors.MisfitWarning(
        f"The series differ by more than chance in {what}, or the model misses something. One "
        "value for all biases the other estimates: different levels, for one, hide mean "
        "reversion. Let some vary, with random= or each=."
    )


def _gain_apart(pooled: Grouped, theta: Array, own: Indices) -> bool:
    """Chow's test, by scores. In a short series it is not chi-squared, but up to twice as large."""
    from scipy.special import chdtri

    count = len(pooled.sizes)
    if count > (wanted := max(count * _TESTED // pooled.nobs, MANY_SERIES)):
        pooled = pooled.of_series(spread(count, wanted))
    terms = pooled.by_series(np.tile(theta, (len(pooled.sizes), 1)))
    scores, information = terms.scores[:, own], terms.informations[:, own[:, None], own]
    inverted = inverses(information)
    gain = np.einsum("sa,sab,sb->", scores, inverted, scores)
    df = float(np.sum(inverted * information))
    return bool(df > 0.5 and gain > _DIFFERENT * chdtri(df, _CHANCE))


def _following(
    equations: ScoreEquations, own: Indices, firsts: Mapping[str, Array]
) -> tuple[int, str] | None:
    """A parameter among `own` and a column, if the score test finds the one to follow the other."""
    from scipy.special import chdtri

    scores, places = equations.series_scores, np.flatnonzero(np.isin(equations.used, own))
    for column, values in firsts.items():
        centred = np.nan_to_num(values - np.nanmean(values))
        for k in places.tolist() if np.ptp(centred) else ():
            terms = np.column_stack([scores[:, k] * centred, scores])
            total = terms.sum(axis=0)
            if total @ inverse(terms.T @ terms) @ total > chdtri(
                1, _CHANCE / len(places) / len(firsts)
            ):
                return int(equations.used[k]), column
    return None


def _of_own_values(
    each: EachSeries, theta: Array, labels: pd.Index[Any]
) -> Iterator[SymsdeWarning]:
    inner, found = each.inner, each.profiled(theta)
    if not found.modes.converged.all():
        yield errors.ConvergenceWarning(
            f"The fit has not converged in the series {some(labels[~found.modes.converged])}: "
            f"their own {inner.space.listed(each.varying)} may have no maximum. Leave them out, "
            "give bounds, or use random= in place of each=."
        )
    if (undecided := each.effects(each.tiled(theta)).undecided).any():
        yield errors.BoundaryWarning(
            f"In the series {some(labels[np.flatnonzero(undecided.any(axis=1))])}, "
            f"{inner.space.listed(each.varying[undecided.any(axis=0)])} is on a bound or not "
            "identified, and has no standard error. Use random= in place of each=."
        )
    typical = each.typical(theta)
    for i in set(each.varying.tolist()).intersection(inner.space.periodic):
        grid = typical[i] + np.linspace(0, abs(typical[i]) or 1, 8)
        if not isinstance(inner, Periodic) or inner.cycles(typical, i, grid):
            yield errors.PeakWarning(
                f"Each series' {inner.space.names[i]} was sought from the common value, and may be "
                "on a lower peak. fit_each searches every series in full."
            )


def _of_population(random: RandomEffects) -> Iterator[SymsdeWarning]:
    names = random.inner.space.listed(random.varying)
    if len(random.sizes) < _FEW_SERIES:
        yield errors.MisfitWarning(
            f"{len(random.sizes)} series are few to show how {names} varies: its SD is "
            "understated, and the intervals of its centre and its SD are too short. Use each= in "
            "place of random=."
        )


def of_quadrature(random: RandomEffects, error: float) -> Iterator[SymsdeWarning]:
    if error > _ROUGH:
        names = random.inner.space.listed(random.varying)
        yield errors.ConvergenceWarning(
            f"The integral over {names} is uncertain by {error:.2g} in log-likelihood, so the "
            "estimates may be off. If one cannot be negative, bound it below at 0, which takes it "
            "in logarithms. Otherwise let fewer vary."
        )


def _of_first_values(
    random: RandomEffects, equations: ScoreEquations, firsts: Mapping[str, Array]
) -> Iterator[SymsdeWarning]:
    if found := _following(equations, random.centres, firsts):
        name, column = random.space.names[found[0]], found[1]
        yield errors.MisfitWarning(
            f"A series' {name} is related to its first value of {column}, but the likelihood is "
            "conditional on that value and takes the two as unrelated. That biases the estimates. "
            f"If {name} is a level, give the start a law, as in {column}(0) ~ normal({name}, s0). "
            f"Or pass the first value as a covariate that moves {name}, or use each=."
        )
