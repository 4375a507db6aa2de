"""Systems that oscillate: at equal steps, a whole turn more in each step looks the same."""

import numpy as np

from symsde.kernels import Array

from .transitions import MANY_STEPS, Transitions

#: Radians in a step, up to which Euler's own estimate is a good start.
_SLOW = 0.5
#: Steps within this share of the usual length turn by about as much.
_ALIKE = 0.35
#: Steps that a regression needs for each variable.
_STEPS_PER_VARIABLE = 10


def at_slowest_alias(data: Transitions) -> Transitions:
    """Steps whose Euler estimate starts a higher order at the slowest of the aliases.

    If a step multiplies the state by F, Euler finds the rate F - I where it is log F. So each
    change is multiplied by log F/(F - I), along the directions that turn.
    """
    if (d := len(data.system.variables)) == 1:
        return data
    part, series = data.thinned(MANY_STEPS), data.series
    if np.count_nonzero(usual := near_usual(part, _ALIKE)) < _STEPS_PER_VARIABLE * d:
        return data
    rates, vectors = np.linalg.eig(_autoregression(part.take(usual)))
    turning = (rates.imag != 0) & (np.abs(np.angle(rates)) > _SLOW)
    if not turning.any():
        return data
    logs = np.log(rates)[:, None] * series["h"] / data.clock.dt
    extra = np.where(turning[:, None] & near_usual(data, _ALIKE), logs / np.expm1(logs) - 1, 0)
    changes = np.array([series[f"x{k}_end"] - series[f"x{k}"] for k in range(d)])
    added = (vectors @ (extra * (np.linalg.pinv(vectors) @ changes))).real
    return data.on(series | {f"x{k}_end": series[f"x{k}_end"] + added[k] for k in range(d)})


def near_usual(data: Transitions, within: float) -> Array:
    """Which steps differ from the usual length by less than that share of it."""
    return np.broadcast_to(np.abs(data.series["h"] / data.clock.dt - 1) < within, data.count)


def _autoregression(data: Transitions) -> Array:
    """F, by regressing the steps' ends on their starts, the covariates and time."""
    named, variables = data.named(), data.system.variables
    inputs = np.array([*(named.pop(name) for name in variables), *named.values()]).T
    ends = np.array([data.series[f"x{k}_end"] for k in range(len(variables))]).T
    inputs, ends = inputs - inputs.mean(axis=0), ends - ends.mean(axis=0)
    sizes = np.maximum(np.abs(inputs).max(axis=0), np.finfo(float).tiny)
    return np.asarray(np.linalg.lstsq(inputs / sizes, ends)[0].T / sizes)[:, : len(variables)]
