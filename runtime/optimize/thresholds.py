"""The maximum in thresholds, along which a likelihood jumps from one observation to the next.

Each is scanned with the other parameters at their best: first over its whole range, and then ever
more finely around the values that are near the top. Several are scanned in turn, from
starts in ascending and in descending order.
"""

import math
from collections.abc import Callable

import numpy as np

from symsde.kernels import Array
from symsde.likelihoods import Likelihood
from symsde.likelihoods.protocol import Thresholded
from symsde.progress import progress
from symsde.symbolic.errors import EstimationError

from .candidates import LEAST_GAIN
from .maxima import Maxima, Stretch
from .newton import Maximum, local_maximum

#: The points of the first scan, and the factor by which each further one is finer.
_POINTS, _FINER = 128, 4
#: Up to this many points are looked around, if they are within this of the top.
_MOST_NEAR, _NEAR = 24, 6.0
#: Half of the 95% point of the likelihood ratio in Hansen, "Sample splitting and threshold
#: estimation".
SUPPORTED = 3.675
_TOLERANCE, _MOST_ROUNDS = 1e-6, 10


def scan(likelihood: Thresholded, theta: Array, smooth: Callable[[Likelihood], Maxima]) -> Maxima:
    """`theta` is a guess, and `smooth` maximizes a likelihood whose thresholds are held."""
    space = likelihood.space
    free = [i for i in space.thresholds if i in space.free]
    orders = [free, free[::-1]] if len(free) > 1 else [free]
    scans = [_in_turn(likelihood, theta.copy(), order, smooth) for order in orders]
    top = max(each.found[0].at.value for each in scans)
    # Two thresholds may change places if the terms that they switch change signs.
    level = (each for each in scans if each.found[0].at.value > top - LEAST_GAIN)
    return min(level, key=lambda each: np.count_nonzero(each.found[0].at.theta < 0))


def _in_turn(
    likelihood: Thresholded, theta: Array, free: list[int], smooth: Callable[[Likelihood], Maxima]
) -> Maxima:
    """The thresholds `free` start evenly spread, and ascending."""
    for k, i in enumerate(free, 1):
        values = _splits(likelihood, theta, i)
        theta[i] = values[len(values) * k // (len(free) + 1)]

    def at(theta: Array) -> Maxima:
        return smooth(likelihood.holding({i: theta[i] for i in free}))

    found, stretches = at(theta), {}
    for _ in range(_MOST_ROUNDS):
        before = best = found.found[0]
        for i in free:
            best, stretches[i] = _along(likelihood, best, i)
        found = at(best.at.theta)
        gained_elsewhere = found.found[0].at.value > best.at.value + LEAST_GAIN
        if found.found[0].at.value < best.at.value - LEAST_GAIN:
            found = Maxima([best], [best])
        moved = len(free) > 1 and best.at.value > before.at.value + LEAST_GAIN
        if not (moved or gained_elsewhere):
            break
    return found._replace(stretches=stretches)


def _splits(likelihood: Thresholded, theta: Array, i: int) -> Array:
    if not len(values := likelihood.splits(theta, i)):
        raise EstimationError(
            f"No value of the threshold {likelihood.space.names[i]} leaves enough rows on each "
            "side. Widen its bounds, give more data, or pass its value in fixed=."
        )
    return values


def _along(likelihood: Thresholded, start: Maximum, i: int) -> tuple[Maximum, Stretch]:
    values, seen = _splits(likelihood, start.at.theta, i), set[int]()
    spacing = math.ceil(len(values) / _POINTS)
    places, best = {*range(0, len(values), spacing), len(values) - 1}, start
    heights: dict[int, float] = {}
    while True:
        with progress("Scanning", len(places)) as advance:
            for place in sorted(places - seen):
                theta = best.at.theta.copy()
                theta[i] = values[place]
                if found := local_maximum(likelihood, theta, _TOLERANCE):
                    heights[place] = found.at.value
                    best = found if found.converged and heights[place] > best.at.value else best
                advance(1)
        seen |= places
        if spacing == 1:
            break
        near = sorted(heights, key=lambda place: -heights[place])[:_MOST_NEAR]
        near = [place for place in near if heights[place] > best.at.value - _NEAR]
        reach, spacing = spacing, math.ceil(spacing / _FINER)
        around = (place + step for place in near for step in range(-reach, reach + 1, spacing))
        places = {place for place in around if 0 <= place < len(values)}
    supported = [values[k] for k, height in heights.items() if height > best.at.value - SUPPORTED]
    low, high = np.quantile([best.at.theta[i], *supported], [0, 1])
    return best, Stretch(low, high, is_open=low <= values[0] or high >= values[-1])
