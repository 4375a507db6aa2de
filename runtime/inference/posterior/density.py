"""What the Bayes and hybrid estimators share: their options, and the posterior density."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from symsde.arguments import number, whole
from symsde.kernels import Array
from symsde.likelihoods import Evaluation, Likelihood
from symsde.optimize import Maxima, Maximum, maximize
from symsde.symbolic.errors import EstimationError, ParameterError

from .priors import Prior

MAX_DRAWS, _FEWEST_KEPT = 50_000_000, 100
#: MpCN's number of draws, share of burn-in and constants (k, nu), as its paper has them.
MPCN_DRAWS, _MPCN_K, _MPCN_NU = (50_000, 0.1), 0.8, 2
#: Mirror images are not added to more maxima than this.
_MOST_IMAGES = 64
#: A prior is symmetric if, on about this many draws, its log density changes by under this.
_SYMMETRY_DRAWS, _SAME_DENSITY = 16, 1e-9
#: Where the prior rules out every maximum: points tried, and their relative distances in decades.
_NEARBY, _NEARBY_DECADES = 1000, (-6, 1)
#: Terms of the likelihood in one call, so that Ctrl-C is noticed within a fraction of a second.
_TERMS_AT_ONCE = 20_000_000


class Sampling(NamedTuple):
    """How to run a chain. `draws` includes the burn-in, and `constants` are MpCN's."""

    draws: int
    burn: int
    constants: tuple[float, float]


def read_sampling(options: Mapping[str, Any], usual_draws: int, burn_share: float) -> Sampling:
    """From the options `draws`, `burn`, `mpcn_k` and `mpcn_nu`, where they are given."""
    draws = whole(options.get("draws", usual_draws), "draws")
    burn = whole(options.get("burn", int(draws * burn_share)), "burn", least=0)
    if draws - burn < _FEWEST_KEPT or draws > MAX_DRAWS:
        raise ParameterError(
            f"draws is {draws:,} and includes the burn-in of {burn:,}. Keep at least "
            f"{_FEWEST_KEPT} beyond the burn-in, and at most {MAX_DRAWS:,} in all."
        )
    k = number(options.get("mpcn_k", _MPCN_K), "mpcn_k")
    nu = number(options.get("mpcn_nu", _MPCN_NU), "mpcn_nu")
    if not (0 < k < 1 and nu >= 0):
        raise ParameterError("mpcn_k must lie between 0 and 1, and mpcn_nu must be 0 or more.")
    return Sampling(draws, burn, (k, nu))


@dataclass(frozen=True)
class Posterior:
    """The likelihood to a `power`, times the prior, as a log density of the free parameters."""

    likelihood: Likelihood
    prior: Prior
    power: float = 1.0

    def __call__(self, rows: Array) -> Array:
        thetas = self.complete(rows)
        total = self.prior.log_density(thetas)
        possible = np.flatnonzero(total > -np.inf)
        size = max(1, _TERMS_AT_ONCE // self.likelihood.nobs)
        for first in range(0, len(possible), size):
            part = possible[first : first + size]
            total[part] += self.power * self.likelihood.values(thetas[part])
        return total

    def complete(self, rows: Array) -> Array:
        """Rows of free parameters, with the fixed ones put in."""
        space = self.likelihood.space
        thetas = np.empty((*rows.shape[:-1], len(space.lower)))
        thetas[...] = space.lower
        thetas[..., space.free] = rows
        return thetas

    def maxima(self, start: Mapping[int, float]) -> Maxima:
        """Those of the likelihood in the prior's support; in its bulk where there may be many."""
        support, (low, high) = self.prior.space, self.prior.bulk
        unimodal = np.isin(np.arange(len(low)), support.unimodal)
        ends = np.where(unimodal, [support.lower, support.upper], [low, high])
        searched = replace(support, lower=ends[0], upper=ends[1])
        return maximize(self.likelihood.within(searched), start)

    def folded(self, rows: Array) -> Array:
        """Draws with the conventional signs: the scale's, and any the prior cannot tell apart."""
        space, thetas = self.likelihood.space, self.complete(rows.reshape(-1, rows.shape[-1]))
        some = thetas[:: len(thetas) // _SYMMETRY_DRAWS + 1]
        every = space.sign_symmetries
        chosen = [s for s in every if s[0] in space.scales or self._is_symmetric(some, s)]
        return space.with_positive(thetas, chosen)[:, space.free].reshape(rows.shape)

    def with_mirror_images(self, maxima: list[Maximum]) -> list[Evaluation]:
        """The maxima, and their copies of other sign wherever the prior makes a difference."""
        space, points = self.likelihood.space, [each.at for each in maxima]
        for signs in space.sign_symmetries:
            thetas = np.array([point.theta for point in points])
            if len(points) <= _MOST_IMAGES and not self._is_symmetric(thetas, signs):
                images = space.mirrored(thetas, signs)
                allowed = images[space.contains(images)]
                points += filter(None, map(self.likelihood.evaluate, allowed))
        return points

    def best_start(self, maxima: list[Maximum], rng: Generator) -> Array:
        """The maximum of highest density or, if the prior rules them all out, a point near by."""
        rows = np.array([each.at.theta[self.likelihood.space.free] for each in maxima])
        if not (self(rows) > -np.inf).any():
            sizes = np.where(rows[0], np.abs(rows[0]), 1)
            reach = 10 ** rng.uniform(*_NEARBY_DECADES, (_NEARBY, 1)) * sizes
            rows = rows[0] + reach * rng.standard_normal(reach.shape)
        if (heights := self(rows)).max() == -np.inf:
            raise EstimationError(
                f"The prior is zero at and around the peak of the {self.likelihood.name}. "
                "Give bounds that match the prior's support."
            )
        return np.asarray(rows[heights.argmax()])

    def _is_symmetric(self, thetas: Array, signs: Sequence[int]) -> bool:
        images = self.likelihood.space.mirrored(thetas, signs)
        own, other = self.prior.log_density(thetas), self.prior.log_density(images)
        return bool(np.allclose(own, other, rtol=0, atol=_SAME_DENSITY))
