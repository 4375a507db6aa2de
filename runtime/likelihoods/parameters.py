"""Where parameters may lie, and where to begin looking for them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
from numpy.random import Generator

from symsde.arguments import Box
from symsde.kernels import Array, Indices
from symsde.symbolic.filters.form import StateRoles


@dataclass(frozen=True)
class ParameterSpace:
    """Names, bounds and symmetries. Parameters are given by position.

    A parameter whose two bounds are equal is fixed.
    """

    names: Sequence[str]
    lower: Array
    upper: Array
    #: Open intervals around the bounds. If given, steps are taken in logarithms or logits.
    domain: Box | None = None
    #: Those that cannot make a second local maximum. Any other calls for a global search.
    unimodal: Sequence[int] = ()
    #: Those inside a function of period 2 pi, and those in which the likelihood may jump.
    periodic: Sequence[int] = ()
    discontinuous: Sequence[int] = ()
    #: Those that split the data into regimes. The likelihood is a step function of them.
    thresholds: Sequence[int] = ()
    #: Sets whose signs can change together without changing the model.
    sign_symmetries: Sequence[Sequence[int]] = ()
    #: Those whose sign is a mere convention, even under a prior that prefers the other.
    scales: Sequence[int] = ()
    #: Those for which the bound 0 is an ordinary estimate, as for the SD of an error. Some of them
    #: enter only as their square, in which steps are then taken.
    vanishing: Sequence[int] = ()
    squared: Sequence[int] = ()
    #: Sets that can trade places, as a mixture's components can.
    components: Sequence[Sequence[int]] = ()
    free: Indices = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "free", (self.lower < self.upper).nonzero()[0])

    @classmethod
    def of_roles(
        cls, names: Sequence[str], bounds: Box, roles: StateRoles, may_vanish: bool = True
    ) -> Self:
        """For a model with hidden states. `may_vanish` is whether its filter takes an SD of 0."""
        lower, upper = (ends[: len(names)].copy() for ends in bounds)
        squared = [i for i in roles.squared if upper[i] > 0 and i not in roles.divisors]
        vanishing = [*squared, *(i for i in roles.variances if upper[i] > 0)]
        lower[vanishing] = np.maximum(lower[vanishing], 0)
        return cls(
            names,
            lower,
            upper,
            unimodal=[i for i in range(len(lower)) if i not in roles.periodic],
            periodic=roles.periodic,
            sign_symmetries=roles.sign_symmetries,
            scales=roles.scales,
            vanishing=vanishing * may_vanish,
            squared=squared * may_vanish,
        )

    @property
    def fixed(self) -> dict[int, float]:
        """The value of each parameter that is not free."""
        return {i: self.lower[i] for i in (self.lower == self.upper).nonzero()[0].tolist()}

    def holding(self, values: Mapping[int, float]) -> Self:
        """The same with more parameters fixed, even outside their bounds."""
        lower, upper = self.lower.copy(), self.upper.copy()
        for i, value in values.items():
            lower[i] = upper[i] = value
        return replace(self, lower=lower, upper=upper) if values else self

    def positions(self, values: Mapping[str, float]) -> dict[int, float]:
        """Those of `values` that belong to this space, by position."""
        return {i: values[name] for i, name in enumerate(self.names) if name in values}

    def listed(self, positions: Iterable[int], theta: Array | None = None) -> str:
        """Some names for a message, with their values if `theta` is given."""
        return ", ".join(
            self.names[i] + ("" if theta is None else f" = {theta[i]:g}") for i in positions
        )

    def clip(self, thetas: Array) -> Array:
        """One row or many, moved within the bounds."""
        return np.minimum(np.maximum(thetas, self.lower), self.upper)

    def contains(self, thetas: Array) -> Any:
        """Whether one row, or each of many, is within the bounds."""
        return ((self.lower <= thetas) & (thetas <= self.upper)).all(axis=-1)

    def on_bound(self, theta: Array) -> list[int]:
        """The free parameters that lie on a bound."""
        return [i for i in self.free.tolist() if theta[i] in (self.lower[i], self.upper[i])]

    def mirrored(self, thetas: Array, signs: Sequence[int]) -> Array:
        """One row or many, with the signs of one of the `sign_symmetries` changed."""
        images = thetas.copy()
        images[..., signs] = 0.0 - thetas[..., signs]
        return images

    def with_positive(self, thetas: Array, symmetries: Iterable[Sequence[int]]) -> Array:
        """One row or many, with the first of each symmetry positive where the bounds allow."""
        for signs in symmetries:
            if (negative := thetas[..., signs[0]] < 0).any():
                images = self.mirrored(thetas, signs)
                thetas = np.where((negative & self.contains(images))[..., None], images, thetas)
        return thetas

    def conventional(self, theta: Array) -> Array:
        """The copy of `theta` to report: signs positive, and components by their first value."""
        theta = self.with_positive(theta, self.sign_symmetries)
        if places := list(self.components):
            ordered = theta.copy()
            ordered[places] = sorted(theta[places].tolist())
            return ordered if self.contains(ordered) else theta
        return theta


@dataclass(frozen=True)
class StartValues:
    """What the data suggest, before any likelihood has been computed."""

    #: Vectors of all the parameters. The first is the best single guess.
    rows: Array
    #: Each parameter's typical size, by which the search spreads candidates of its own. Without
    #: sizes, `rows` are all the candidates, and the search goes on from the best `tries` of them.
    sizes: Array | None = None
    tries: int = 1
    #: For a parameter that data are subtracted from, such as m in m - X, those data.
    locations: Mapping[int, Array] = field(default_factory=dict)


def drawn_within(space: ParameterSpace, thetas: Array, rng: Generator) -> Array:
    """A value outside its bounds changes its sign, or else is drawn within them."""
    lower, upper = space.lower, space.upper

    def is_inside(values: Array) -> Array:
        return np.asarray((lower < values) & (values < upper))

    reach = np.where(
        np.isfinite(upper - lower),
        (upper - lower) * rng.uniform(0.05, 0.95, thetas.shape),
        np.abs(thetas),
    )
    drawn = np.where(np.isfinite(lower), lower + reach, upper - reach)
    return np.where(is_inside(thetas), thetas, np.where(is_inside(-thetas), -thetas, drawn))
