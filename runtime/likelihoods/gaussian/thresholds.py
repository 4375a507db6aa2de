"""The values at which a threshold, such as c in (X > c), splits the steps in different ways."""

import numpy as np

from symsde.data.expressions import evaluate
from symsde.kernels import Array
from symsde.likelihoods.parameters import ParameterSpace
from symsde.symbolic.language.calculus import slope_if_linear

from .start_values import by_dimensions
from .transitions import MANY_STEPS, Transitions

#: A regime keeps this share of the steps, unless a bound says otherwise; and never fewer than the
#: second figure. In a smaller one, a scale of its own could fit all but exactly.
_LEAST_SHARE, _FEWEST = 0.05, 5
#: Where a comparison is not linear in the threshold, these multiples of its size are tried.
_MULTIPLES = np.geomspace(1e-3, 1e3, 3000)


def splits(data: Transitions, space: ParameterSpace, theta: Array, i: int) -> Array:
    """See `Thresholded.splits`."""
    crossings = _crossings(data, space, theta, i)
    least = max(_LEAST_SHARE * len(crossings), _FEWEST)
    distinct = np.unique(crossings)
    values = (distinct[:-1] + distinct[1:]) / 2
    below = np.searchsorted(crossings, values)
    margins = np.where(np.isfinite([space.lower[i], space.upper[i]]), _FEWEST, least)
    kept = (below >= margins[0]) & (len(crossings) - below >= margins[1])
    for j in set(space.thresholds) - {i}:
        if np.array_equal(_crossings(data, space, theta, j), crossings):  # As in a < X < b.
            kept &= np.abs(below - np.searchsorted(crossings, theta[j])) >= least
    return np.asarray(values[kept & (space.lower[i] <= values) & (values <= space.upper[i])])


def _crossings(data: Transitions, space: ParameterSpace, theta: Array, i: int) -> Array:
    """In ascending order, each value of parameter i at which a step changes sides."""
    name, known, found = space.names[i], dict(zip(space.names, theta, strict=True)), list[Array]()
    for gap in (gap for gap in data.system.comparisons if name in gap.names()):
        if slope := slope_if_linear(gap, name):
            at_0 = known | data.named() | {name: 0.0}
            own = -evaluate(gap, at_0) / evaluate(slope, at_0)
        else:
            sizes = by_dimensions(data, space).sizes
            assert sizes is not None
            grid = sizes[i] * np.append(-_MULTIPLES[::-1], _MULTIPLES)
            signs = np.sign(
                evaluate(gap, known | data.thinned(MANY_STEPS).named() | {name: grid[:, None]})
            )
            own = grid[1:].repeat(np.count_nonzero(np.abs(np.diff(signs, axis=0)) > 1, axis=1))
        if not any(np.array_equal(own, other) for other in found):  # As X > c and X <= c are.
            found.append(own)
    crossings = np.concatenate(found)
    return np.sort(crossings[np.isfinite(crossings)])
