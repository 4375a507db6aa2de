"""What the Bayes and hybrid estimators share: their options, and the quasi-posterior."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator

from symsde.arguments import number, whole
from symsde.inference.optimise import Peak, Point
from symsde.inference.priors import Prior
from symsde.kernels import Array
from symsde.symbolic.errors import EstimationError, ParameterError

from .contrast import Contrast
from .fitting import Fitting
from .peaks import Peaks, flipped, flips, positive_signs

MAX_DRAWS = 50_000_000
_FEWEST_KEPT = 100
_MOST_IMAGES = 64
#: Terms of the contrast in one call, so that Ctrl-C is noticed within a fraction of a second.
_TERMS_AT_ONCE = 20_000_000


@dataclass(frozen=True)
class Sampling:
    """How to run a chain. `draws` includes the burn-in."""

    draws: int
    burn: int
    constants: tuple[float, float]
    rng: Generator

    @classmethod
    def read(
        cls, options: dict[str, Any], usual_draws: int, burn_share: float, rng: Generator
    ) -> Sampling:
        """From the options `draws`, `burn`, `mpcn_k` and `mpcn_nu`, where they are given."""
        draws = whole(options.get("draws", usual_draws), "draws")
        burn = whole(options.get("burn", int(draws * burn_share)), "burn", least=0)
        if draws - burn < _FEWEST_KEPT or draws > MAX_DRAWS:
            raise ParameterError(
                f"draws is {draws:,} and includes the burn-in of {burn:,}. Keep at least "
                f"{_FEWEST_KEPT} beyond the burn-in, and at most {MAX_DRAWS:,} in all."
            )
        k, nu = (
            number(options.get("mpcn_k", 0.8), "mpcn_k"),
            number(options.get("mpcn_nu", 2), "mpcn_nu"),
        )
        if not (0 < k < 1 and nu >= 0):
            raise ParameterError("mpcn_k must lie between 0 and 1, and mpcn_nu must be 0 or more.")
        return cls(draws, burn, (k, nu), rng)


@dataclass(frozen=True)
class Posterior:
    """exp(power * contrast) times the prior, as a density of the contrast's free parameters."""

    contrast: Contrast
    prior: Prior
    theta: Array
    power: float = 1.0

    def complete(self, rows: Array) -> Array:
        """Rows of free parameters, with the others put in."""
        thetas = np.empty((*rows.shape[:-1], len(self.theta)))
        thetas[...] = self.theta
        thetas[..., self.contrast.free] = rows
        return thetas

    def __call__(self, rows: Array) -> Array:
        thetas = self.complete(rows)
        total = self.prior.log_density(thetas)
        possible = np.flatnonzero(total > -np.inf)
        size = max(1, _TERMS_AT_ONCE // len(self.contrast.series["x0"]))
        for first in range(0, len(possible), size):
            part = possible[first : first + size]
            total[part] += self.power * self.contrast.value(thetas[part])
        return total

    def folded(self, rows: Array) -> Array:
        """Draws with the conventional signs: the scale's, and any the prior cannot tell apart."""
        thetas = self.complete(rows.reshape(-1, rows.shape[-1]))
        some = thetas[:: len(thetas) // 16 + 1]
        chosen = [
            flip
            for flip in flips(self.contrast, self.theta)
            if flip[0] in self.contrast.kernels.facts["in_scale"] or self._is_symmetric(some, flip)
        ]
        folded = positive_signs(self.contrast, thetas, chosen)
        return folded[:, self.contrast.free].reshape(rows.shape)

    def with_mirror_images(self, peaks: list[Peak]) -> list[Point]:
        """The peaks, and their copies of other sign wherever the prior makes a difference."""
        points = [peak.point for peak in peaks]
        for flip in flips(self.contrast, self.theta):
            thetas = np.array([point.theta for point in points])
            if len(points) <= _MOST_IMAGES and not self._is_symmetric(thetas, flip):
                images = flipped(thetas, flip)
                points += filter(
                    None, map(self.contrast.point, images[self.contrast.inside(images)])
                )
        return points

    def _is_symmetric(self, thetas: Array, flip: list[int]) -> bool:
        own, other = (self.prior.log_density(rows) for rows in (thetas, flipped(thetas, flip)))
        return bool(np.allclose(own, other, rtol=0, atol=1e-9))

    def best_start(self, peaks: list[Peak], rng: Generator) -> Array:
        """The peak of highest density or, if the prior rules them all out, a point near by."""
        free = self.contrast.free
        rows = np.array([peak.point.theta[free] for peak in peaks])
        if not (self(rows) > -np.inf).any():
            reach = 10 ** rng.uniform(-6, 1, (1000, 1)) * np.where(rows[0], np.abs(rows[0]), 1)
            rows = rows[0] + reach * rng.standard_normal((1000, len(free)))
        heights = self(rows)
        if heights.max() == -np.inf:
            raise EstimationError(
                "The prior is zero at and around the peak of the quasi-likelihood. "
                "Give bounds that match the prior's support."
            )
        return np.asarray(rows[heights.argmax()])


def search_under(fitting: Fitting, prior: Prior, free: list[int], use_drift: bool) -> Peaks:
    """The peaks within the prior's support. Where there may be many, its bulk is searched."""
    tame = np.isin(np.arange(len(fitting.theta)), fitting.kernels.facts["tame"])
    lower, upper = (np.where(tame, *ends) for ends in zip(prior.box, prior.bulk, strict=True))
    return fitting.search(fitting.contrast(free, use_drift, (lower, upper)))
