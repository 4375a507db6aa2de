"""The bias that values of each series' own leave in the shared parameters, and its repair.

The profile score has a mean other than 0, which does not shrink as series are added (Nickell,
"Biases in dynamic models with fixed effects"). Series like the data's show that mean. Taking it off
is the adjustment of McCullagh and Tibshirani, "A simple method for the adjustment of profile
likelihoods". For a level in a linear drift, the mean is free of the levels, so the repair holds for
any length of series (Dhaene and Jochmans, "Likelihood inference in an autoregression with fixed
effects").
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from symsde.inference.covariance import ScoreEquations, by_cluster, has_many_series, sandwich
from symsde.inference.estimate import Estimate
from symsde.kernels import Array, Indices
from symsde.likelihoods.panels.each import EachSeries
from symsde.linalg import block, inverse
from symsde.progress import progress
from symsde.symbolic.errors import EstimationError, ShortSpanWarning

#: For the warning: the observations that are drawn, and the fewest and the most series.
_DRAWN, _SERIES = 20_000, (16, 400)
#: A bias of so many standard errors takes the coverage of a 95% interval down to 93%.
_MATTERS = 0.4
#: For the repair: the most observations that are drawn, and the fewest copies of the data.
_MOST_DRAWN, _FEWEST_COPIES = 200_000, 4
#: In standard errors: the step of the differences, and the distance from the root that is accepted.
_STEP, _SOLVED = 0.05, 0.01
#: The most Newton steps, and the most halvings of one.
_ITERATIONS, _HALVINGS = 30, 8


def of_short_series(
    each: EachSeries, equations: ScoreEquations, errors: Array
) -> Iterator[ShortSpanWarning]:
    """`errors` are those of the shared parameters."""
    theta, used, count = equations.at.theta, equations.used, len(each.sizes)
    drawn = int(np.clip(_DRAWN * count // each.nobs, *_SERIES))
    excess = _excess(each, theta, np.arange(drawn) * count // drawn, 0)[:, used]
    if len(excess := excess[np.isfinite(excess).all(axis=1)]) < 2 or not len(used):
        return
    spread = inverse(block(equations.at.information, used))
    sizes = np.where(errors[used] > 0, errors[used], np.sqrt(spread.diagonal()))
    biases = count * excess @ spread / sizes
    means, noise = biases.mean(axis=0), biases.std(axis=0) / np.sqrt(len(biases))
    if (off := np.abs(means) > np.maximum(_MATTERS, 2 * noise)).any():
        found = ", ".join(
            f"{each.space.names[i]} is too {'high' if z > 0 else 'low'} by about {abs(z):.2g}"
            for i, z in zip(used[off].tolist(), means[off], strict=True)
        )
        yield ShortSpanWarning(
            f"The series are too short to have their own {each.inner.space.listed(each.varying)} "
            f"without bias in the rest. In standard errors, {found}. More series will not help. "
            "Use fit.correct_bias(), or random= in place of each=."
        )


@np.errstate(all="ignore")
def adjusted(each: EachSeries, estimate: Estimate, reps: int, seed: int) -> Estimate:
    """The shared parameters at the root of the adjusted score, with their covariance."""
    errors = np.sqrt(estimate.cov.diagonal())
    if not len(used := np.flatnonzero(errors > 0)):
        raise EstimationError(
            "No shared parameter has a standard error in this fit, so there is nothing to correct."
        )
    count, centre = len(each.sizes), estimate.values[: len(errors)]
    chosen = np.tile(np.arange(count), int(np.clip(_MOST_DRAWN // each.nobs, _FEWEST_COPIES, reps)))

    def moved(x: Array) -> Array:
        theta = centre.copy()
        theta[used] += x * errors[used]
        return each.space.clip(theta)

    def terms(x: Array) -> Array:
        """Each series' adjusted score, for parameters in standard errors from the estimate."""
        excess = _excess(each, theta := moved(x), chosen, seed).reshape(-1, count, len(theta))
        finite = np.isfinite(excess)
        means = np.where(finite, excess, 0).sum(axis=0) / np.maximum(finite.sum(axis=0), 1)
        scores = (each.series_scores(theta) - means)[:, used] * errors[used]
        is_valid = finite.mean() > 0.5 and each.values(theta) > -np.inf
        return np.asarray(scores if is_valid else scores * np.nan)

    x, found = np.zeros(len(used)), terms(np.zeros(len(used)))
    with progress("Correcting", _ITERATIONS) as advance:
        for _ in range(_ITERATIONS):
            score = found.sum(axis=0)
            nearby = [terms(x + step).sum(axis=0) for step in _STEP * np.eye(len(used))]
            if not np.isfinite(slopes := (np.transpose(nearby) - score[:, None]) / _STEP).all():
                break
            influence = -np.linalg.pinv(slopes)
            if np.abs(step := influence @ score).max() < _SOLVED:
                meat = by_cluster(found)
                # Among few series, the scores vary as the fit's errors have it.
                if not has_many_series(each) and (at := each.evaluate(centre)):
                    curvature = -block(each.for_errors(at).hessian, used) * errors[used, None]
                    meat = sandwich(curvature, block(estimate.cov, used))
                cov = np.full_like(estimate.cov, np.nan)
                cov[used[:, None], used] = sandwich(errors[used, None] * influence, meat)
                shared = estimate.names[: len(errors)]
                return replace(estimate, names=shared, values=moved(x + step), cov=cov, own=None)
            for share in 0.5 ** np.arange(_HALVINGS):
                trial = terms(x + share * step)
                if np.linalg.norm(influence @ trial.sum(axis=0)) < np.linalg.norm(step):
                    break
            else:
                break
            x, found = x + share * step, trial
            advance(1)
    raise EstimationError(
        "No parameters within the bounds would give these estimates on average. The series may "
        "show no mean reversion at all. Use random= in place of each=, or longer series."
    )


def _excess(each: EachSeries, theta: Array, chosen: Indices, seed: int) -> Array:
    """For a draw of each of some series, its profile score less a control that has the mean 0.

    That is the efficient score at the values which the series was drawn at. In a long series it
    takes away nearly all the noise.
    """
    real, part = each.effects(each.tiled(theta)), each.of_series(chosen)
    thetas = real.thetas[chosen]
    if (drawn := part.inner.redrawn(thetas, np.random.default_rng(seed))) is None:
        return np.full((len(chosen), len(theta)), np.nan)
    found = replace(part, inner=drawn, anchors=thetas[:, each.varying]).profiled(theta)
    plain, scores = drawn.by_series(thetas).scores, found.terms.scores
    control = plain[:, each.shared] + np.einsum(
        "sai,sa->si", real.slopes[chosen], plain[:, each.varying]
    )
    valid = found.modes.converged & np.isfinite(found.terms.values + control.sum(axis=1))
    centred = control[valid] - control[valid].sum(axis=0) / max(np.count_nonzero(valid), 1)
    weights = np.nan_to_num((centred * scores[valid]).sum(axis=0) / (centred**2).sum(axis=0))
    return np.where(valid[:, None], scores - weights * control, np.nan)
