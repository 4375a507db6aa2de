"""The default sampler: Metropolis-Hastings, preconditioned at the peaks and tuned in the burn-in.

Steps alternate. One proposes an independent draw from a mixture of Student laws, one at each
peak, which crosses the posterior at once and jumps between peaks. The other is a random walk of
random length, which copes where the mixture fits badly. Nothing adapts after the burn-in, so the
draws that are kept come from an exact Markov chain.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array
from symsde.progress import Advance

from .mpcn import Chains, LogDensity

CHAINS = 8
_DEGREES = 5.0


@dataclass(frozen=True)
class Mixture:
    """Student laws with centres (peak, d), scale matrices root root' and weights."""

    centres: Array
    roots: Array
    weights: Array

    def draw(self, rng: Generator, count: int) -> Array:
        peak = rng.choice(len(self.weights), count, p=self.weights)
        stretch = np.sqrt(_DEGREES / rng.chisquare(_DEGREES, (count, 1)))
        normals = rng.standard_normal((count, self.centres.shape[1], 1))
        return np.asarray(self.centres[peak] + stretch * (self.roots[peak] @ normals)[..., 0])

    def log_parts(self, thetas: Array) -> Array:
        """The log density of each weighted component at each row, up to a constant."""
        gaps = (thetas[None] - self.centres[:, None]).swapaxes(1, 2)
        squares = np.sum(np.linalg.solve(self.roots, gaps) ** 2, axis=1)
        level = np.log(self.weights) - np.linalg.slogdet(self.roots)[1]
        power = (_DEGREES + thetas.shape[1]) / 2
        return np.asarray(level[:, None] - power * np.log1p(squares / _DEGREES))

    def log_density(self, thetas: Array) -> Array:
        return np.asarray(np.logaddexp.reduce(self.log_parts(thetas), axis=0))

    def refitted(self, thetas: Array) -> Mixture:
        """Each component moved towards the draws it explains best, as far as they are many."""
        d = thetas.shape[1]
        owner = self.log_parts(thetas).argmax(axis=0)
        centres, roots = self.centres.copy(), self.roots.copy()
        for peak, (centre, root) in enumerate(zip(self.centres, self.roots, strict=True)):
            own = thetas[owner == peak]
            distinct = len(np.unique(own[:, 0]))
            if distinct > 2 * d + 2:
                trust = distinct / (distinct + d * (d + 1))
                # In the old component's own units, where the problem is well conditioned.
                whitened = np.linalg.solve(root, (own - centre).T)
                spread = np.atleast_2d(np.cov(whitened))
                floor = min(1.0, float(np.trace(spread)) / d) * np.eye(d)
                centres[peak] = own.mean(axis=0)
                roots[peak] = root @ np.linalg.cholesky(trust * spread + (1 - trust) * floor)
        shares = np.bincount(owner, minlength=len(centres)) / len(owner)
        return Mixture(centres, roots, balanced(shares))


def balanced(shares: Array) -> Array:
    """Weights near `shares` that let every peak be proposed now and then."""
    return np.asarray(0.9 * shares / shares.sum() + 0.1 / len(shares))


def adaptive(
    log_density: LogDensity,
    mixture: Mixture,
    start: Array,
    draws: int,
    burn: int,
    rng: Generator,
    advance: Advance,
) -> Chains:
    """`draws` in all over CHAINS chains, of which `burn` are dropped. `start` has a density."""
    states = mixture.draw(rng, CHAINS)
    states[log_density(states) == -np.inf] = start
    tuning, kept = -(-burn // CHAINS), -(-(draws - burn) // CHAINS)
    # The burn-in is cut into windows, each as long as all before it.
    ends = sorted({tuning >> shift for shift in range(6) if tuning >> shift >= 8} | {tuning} - {0})
    for length in np.diff([0, *ends]):
        window, _ = _run(log_density, mixture, states, length, rng, advance)
        states = window[-1]
        mixture = mixture.refitted(window[length // 4 :].reshape(-1, len(start)))
    window, rate = _run(log_density, mixture, states, kept, rng, advance)
    return Chains(window.swapaxes(0, 1), rate)


def _run(
    log_density: LogDensity,
    mixture: Mixture,
    states: Array,
    length: int,
    rng: Generator,
    advance: Advance,
) -> tuple[Array, float]:
    """`length` steps of every chain, with axes (step, chain, parameter); and the share accepted."""
    d = states.shape[1]
    window = np.empty((length, CHAINS, d))
    states, heights, accepted = states.copy(), log_density(states), 0
    for first in range(0, length, 64):
        count = min(64, length - first)
        fresh = mixture.draw(rng, (count + 1) // 2 * CHAINS).reshape(-1, CHAINS, d)
        root = mixture.roots[rng.choice(len(mixture.weights), (count, CHAINS), p=mixture.weights)]
        lengths = 2.4 / np.sqrt(d) * np.exp(0.5 - rng.standard_exponential((count, CHAINS, 1)))
        walks = lengths * (root @ rng.standard_normal((count, CHAINS, d, 1)))[..., 0]
        for step in range(count):
            proposals = states + walks[step] if step % 2 else fresh[step // 2]
            proposed = log_density(proposals)
            log_ratio = proposed - heights
            if step % 2 == 0:
                old, new = mixture.log_density(np.vstack([states, proposals])).reshape(2, -1)
                log_ratio += old - new
            accept = log_ratio > -rng.standard_exponential(CHAINS)
            states[accept], heights[accept] = proposals[accept], proposed[accept]
            window[first + step] = states
            accepted += int(accept.sum())
            advance(CHAINS)
    return window, accepted / (length * CHAINS)
