"""Start values for a fully seen equation, from the sizes of its changes."""

import numpy as np

from symsde.likelihoods.dimensions import ROUGH, SHARE, WEAK, SizeEquations, log_size_of
from symsde.likelihoods.parameters import ParameterSpace, StartValues

from .transitions import FEW_STEPS, Transitions

#: The drift is taken to be this many of its own standard errors.
_DRIFT_ERRORS = 3


def by_dimensions(data: Transitions, space: ParameterSpace) -> StartValues:
    """A guess at each free parameter, and its size."""
    part, known, lower, upper = data.thinned(FEW_STEPS), space.fixed, space.lower, space.upper
    system, series = data.system, part.series
    held = {system.parameters[i]: np.float64(value) for i, value in known.items() if value}
    equations = SizeEquations(system.parameters, part.named() | held)
    h = series["h"]
    span = (h.mean() if isinstance(h, np.ndarray) else h) * data.count
    for k, (drift, row) in enumerate(zip(system.drift, system.scale, strict=True)):
        scale = log_size_of((series[f"x{k}_end"] - series[f"x{k}"]) / np.sqrt(h))
        for entry in row:
            equations.require(entry, scale)
        equations.require(drift, scale + np.log(_DRIFT_ERRORS / np.sqrt(span)), ROUGH)
    sizes = equations.solve()
    centre = SHARE * sizes
    for i, values in equations.locations.items():
        side = equations.sides.get(i, 0)
        centre[i] = np.sort(values)[(1 + side) * (len(values) - 1) // 2]
        centre[i] += side and 2 * side * values.std()
    for name in system.correlations:
        sizes[system.parameters.index(name)], centre[system.parameters.index(name)] = 1, WEAK
    for i in np.flatnonzero((centre <= lower) | (centre >= upper)).tolist():
        inward = min(sizes[i], (upper[i] - lower[i]) / 2)
        if lower[i] < -centre[i] < upper[i]:
            centre[i] = -centre[i]
        else:
            centre[i] = lower[i] + inward if centre[i] <= lower[i] else upper[i] - inward
    centre[list(known)] = list(known.values())
    return StartValues(centre[None], sizes, locations=equations.locations)
