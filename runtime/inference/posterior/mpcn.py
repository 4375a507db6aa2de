"""The mixed preconditioned Crank-Nicolson sampler, as Kamatani, Nogita and Uchida state it.

In d dimensions: draw r from InvGamma(shape (nu + d)/2, rate (nu + |theta|^2)/2), propose
sqrt(k) theta + sqrt((1 - k) r) N(0, I), and accept with ratio p(new) w(old)/(p(old) w(new)),
where w = (nu + |theta|^2)^(-(nu + d)/2).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array
from symsde.progress import Advance

#: Gives the log density of each row, and -inf outside the support.
LogDensity = Callable[[Array], Array]

_MOST_AT_ONCE = 32


@dataclass(frozen=True)
class Chains:
    """Draws after the burn-in, with axes (chain, draw, parameter)."""

    draws: Array
    acceptance_rate: float


def mpcn(
    log_density: LogDensity,
    start: Array,
    draws: int,
    burn: int,
    constants: tuple[float, float],
    rng: Generator,
    advance: Advance,
) -> Chains:
    """One chain of `draws` steps, of which the first `burn` are dropped.

    Most proposals fail, and all until the next success leave from the same point. So they are
    evaluated in batches, and those after a success are made afresh. The chain is the same.
    """
    k, nu = constants
    shape = (nu + len(start)) / 2
    spreads = np.sqrt((1 - k) / (2 * rng.standard_gamma(shape, draws)))
    moves = spreads[:, None] * rng.standard_normal((draws, len(start)))
    thresholds = -rng.standard_exponential(draws)

    def log_ratio(thetas: Array) -> Array:
        return np.asarray(log_density(thetas) + shape * np.log(nu + np.sum(thetas**2, axis=1)))

    chain = np.empty((draws, len(start)))
    theta, height = start, log_ratio(start[None])[0]
    done = successes = kept_successes = 0
    while done < draws:
        size = min(draws - done, _MOST_AT_ONCE, 2 + done // (3 * successes + 1))
        batch = slice(done, done + size)
        proposals = math.sqrt(k) * theta + math.sqrt(nu + theta @ theta) * moves[batch]
        heights = log_ratio(proposals)
        accepted = heights - height > thresholds[batch]
        chain[batch] = theta
        if accepted.any():
            size = int(accepted.argmax()) + 1
            theta, height = proposals[size - 1], heights[size - 1]
            chain[done + size - 1] = theta
            successes += 1
            kept_successes += done + size > burn
        done += size
        advance(size)
    return Chains(chain[None, burn:], kept_successes / (draws - burn))
