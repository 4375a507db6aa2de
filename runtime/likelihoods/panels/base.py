"""What the two wrappers share: a sum over series, of terms that another likelihood gives."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

import numpy as np

from symsde.data.panels.edges import spread
from symsde.data.table import Mask
from symsde.kernels import Array, Indices
from symsde.likelihoods.parameters import ParameterSpace, StartValues
from symsde.likelihoods.protocol import Evaluation, Grouped

#: Observations on which guesses are followed, and the fewest series.
_SCREENING, _FEWEST_SERIES = 5_000, 30
#: The guesses that are followed.
_TRIES = 3
#: Where there is slack, a gain under this is not worth a step.
_ROUGHNESS = 1e-8


class Effects(NamedTuple):
    """Each series' values of the parameters that vary, as (series, parameter)."""

    #: A row of all the inner likelihood's parameters for each series; and those that vary.
    thetas: Array
    positions: Indices
    #: Their covariance given the wrapper's parameters, and their derivatives in those.
    covariances: Array
    slopes: Array
    #: Those that are on a bound, or not identified.
    undecided: Mask


@dataclass(frozen=True)
class Wrapper(Grouped):
    """The parameters `varying` of `inner` differ between series. `guesses` begin the search."""

    inner: Grouped
    varying: Indices
    guesses: Array
    #: What was last worked out. The errors ask again for the point at which the search ended.
    _last: dict[str, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    @abstractmethod
    def effects(self, thetas: Array) -> Effects:
        """What the data say of each series, given a row of the wrapper's parameters for each."""

    @abstractmethod
    def typical(self, theta: Array) -> Array:
        """The inner parameters of a series in the middle."""

    @property
    def name(self) -> str:  # type: ignore[override]
        return self.inner.name

    @property
    def advice(self) -> str:  # type: ignore[override]
        return "let fewer parameters vary between series"

    @property
    def names_copies(self) -> bool:  # type: ignore[override]
        return self.inner.names_copies

    @property
    def has_hessian(self) -> bool:  # type: ignore[override]
        return self.inner.has_hessian

    @property
    def slack(self) -> float:
        """See `Evaluation.slack`."""
        return self.inner.slack if isinstance(self.inner, Wrapper) else 0.0

    @property
    def nobs(self) -> int:
        return self.inner.nobs

    @property
    def sizes(self) -> Indices:
        return self.inner.sizes

    @property
    def caveat(self) -> str | None:
        return self.inner.caveat

    @property
    def is_unbounded(self) -> bool:
        return self.inner.is_unbounded

    def values(self, thetas: Array) -> Array:
        found = [self.series_values(self.tiled(theta)).sum() for theta in np.atleast_2d(thetas)]
        return np.where(np.isfinite(found), found, -np.inf).reshape(thetas.shape[:-1])

    def evaluate(self, theta: Array) -> Evaluation | None:
        value, score, hessian, information = (
            np.einsum("s...->...", each) for each in self.by_series(self.tiled(theta))
        )
        at = self.checked(theta, float(value), (score, hessian, information))
        at = at and at._replace(rounding=max(at.rounding, _ROUGHNESS * bool(self.slack)))
        return at and at._replace(slack=self.slack)

    def for_errors(self, at: Evaluation) -> Evaluation:
        """An inner information is right on average only where the effects are known.

        So without an inner Hessian, there is nothing to go on but differences of the score.
        """
        return at if self.has_hessian else self.with_differences(at)

    def start_values(self) -> StartValues:
        return StartValues(self.guesses, tries=_TRIES)

    def screening_size(self, varied: Sequence[int]) -> int:
        return _SCREENING

    def coarse(self, size: int) -> Self:
        count = len(self.sizes)
        wanted = max(count * size // self.nobs, _FEWEST_SERIES)
        return self if count <= 2 * wanted else self.of_series(spread(count, wanted))

    def of_series(self, chosen: Indices) -> Self:
        return replace(self, inner=self.inner.of_series(chosen))

    def tiled(self, theta: Array) -> Array:
        """The same parameters for every series."""
        return np.broadcast_to(theta, (len(self.sizes), len(theta)))

    def _remembered(self, work: Any, thetas: Array) -> Any:
        """`work(thetas)`, which depends on nothing else."""
        if thetas.strides[0] and len(thetas) > 1:
            return work(thetas)
        key, last = thetas[0].tobytes(), self._last.get(work.__name__)
        if last is None or last[0] != key:
            last = self._last[work.__name__] = key, work(thetas)
        return last[1]


def rearranged(space: ParameterSpace, order: Sequence[int]) -> ParameterSpace:
    """The space of some parameters, in this order. It keeps the symmetries among them."""
    place = {i: k for k, i in reversed([*enumerate(order)])}

    def moved(positions: Sequence[int]) -> list[int]:
        return [place[i] for i in positions if i in place]

    kinds = "periodic", "discontinuous", "thresholds", "scales", "vanishing", "squared"
    return ParameterSpace(
        [space.names[i] for i in order],
        space.lower[list(order)],
        space.upper[list(order)],
        sign_symmetries=[moved(each) for each in space.sign_symmetries if place.keys() >= {*each}],
        **{kind: moved(getattr(space, kind)) for kind in kinds},  # type: ignore[arg-type]
    )
