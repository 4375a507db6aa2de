"""Find the bulk of a posterior whose likelihood is noisy and has no slope.

A population is drawn from a Student law, which is then fitted to it by importance weights. Those
are tempered so that enough draws count. Once the draws stop rising, the law is near the posterior.
"""

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array
from symsde.progress import progress
from symsde.symbolic.errors import EstimationError

from .adaptive import Mixture
from .density import Posterior

#: The draws of a round for each parameter, the fewest, and the share that must count.
_PER_PARAMETER, _FEWEST, _EFFECTIVE = 20, 80, 0.25
#: The most rounds. They end sooner if so many in a row raise the median height by less than this.
_ROUNDS, _CALM_ROUNDS, _GAIN = 80, 5, 0.3
#: The share of the old covariance that is kept, so that the law cannot collapse by chance.
_KEPT = 0.4


def bulk(target: Posterior, guesses: Array, rng: Generator) -> tuple[Mixture, Array]:
    """A law near the posterior, and a point that has a density. `guesses` are free parameters."""
    size, calm, highest = guesses.shape[1], 0, -np.inf
    count, heights = max(_PER_PARAMETER * size, _FEWEST), target(guesses)
    order = np.argsort(-heights)[: 2 * size + 2]
    if not len(order := order[heights[order] > -np.inf]):
        raise EstimationError(
            f"The {target.likelihood.name} is 0 at every guess that the prior allows. Check the "
            "data for faulty values, raise particles, or give start=."
        )
    best = guesses[order[0]]
    variances = np.median((guesses[order] - best) ** 2, axis=0) + (np.abs(best) / 10 + 1e-9) ** 2
    centre, covariance = best, np.diag(variances)
    with progress("Searching", _ROUNDS) as advance:
        for _ in range(_ROUNDS):
            law = Mixture(centre[None], np.linalg.cholesky(covariance)[None], np.ones(1))
            draws = law.draw(rng, 20 * count)
            draws = draws[target.prior.log_density(target.complete(draws)) > -np.inf][:count]
            logs = (heights := target(draws)) - law.log_density(draws)
            if np.count_nonzero(is_finite := logs > -np.inf) <= size:
                covariance = covariance / 4
                continue
            weights = _tempered(logs[is_finite])
            draws, best, moved = draws[is_finite], draws[heights.argmax()], centre
            centre = weights @ draws
            spread = (draws - moved).T * weights @ (draws - moved)
            covariance = _KEPT * covariance + (1 - _KEPT) * spread
            advance(1)
            calm = 0 if (level := np.median(heights[is_finite])) > highest + _GAIN else calm + 1
            highest = max(highest, level)
            if calm == _CALM_ROUNDS:
                break
    return Mixture(centre[None], np.linalg.cholesky(covariance)[None], np.ones(1)), best


def _tempered(logs: Array) -> Array:
    """The weights, to the highest power at which enough draws count."""
    power = 1.0
    while True:
        weights = np.exp(power * (logs - logs.max()))
        weights /= weights.sum()
        if 1 / (weights @ weights) >= _EFFECTIVE * len(logs):
            return np.asarray(weights)
        power *= 0.8
