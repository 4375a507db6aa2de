"""The laws of the cells, from weighted points that stand for the states."""

from typing import Any, NamedTuple

import numpy as np

from symsde.data.expressions import evaluate
from symsde.filters.rows import Rows
from symsde.kernels import Array
from symsde.kernels.equations import filter_kernels
from symsde.symbolic.language.system import System

from .series import input_names, known_values
from .track import Predictive

#: The values of the hidden states' noise over a step, for each point.
_NODES = 7


class Cloud(NamedTuple):
    """`points` is (state, row, point), and `weights` is (row, point)."""

    points: Array
    weights: Array


def predictive(
    system: System, rows: Rows, theta: Array, predicted: Cloud, filtered: Cloud
) -> list[Predictive]:
    """A reading's law is also given the seen states of its row."""
    known = known_values(system, theta, rows.inputs, predicted.points)
    readings = [
        Predictive(each.law, [evaluate(node, known) for node in each.arguments], predicted.weights)
        for each in system.readings
    ]
    return [*_of_seen_states(system, rows, theta, filtered), *readings]


def _of_seen_states(system: System, rows: Rows, theta: Array, filtered: Cloud) -> list[Predictive]:
    """Each is normal, given the states in the row before and the noise of the hidden ones."""
    if not (exact := system.exact):
        return []
    kernels, (count, size) = filter_kernels(system, "particles"), filtered.weights.shape
    series = {f"x{k}": np.roll(own, 1, axis=0).ravel() for k, own in enumerate(filtered.points)}
    series["h"] = rows.steps_to(0, count).repeat(size)
    for name, share in (("ua", 0.0), ("ub", 1.0)):
        inputs = rows.within(np.arange(count), share)
        series |= {f"{name}{k}": inputs[u].repeat(size) for k, u in enumerate(input_names(system))}
    nodes, weights = np.polynomial.hermite_e.hermegauss(_NODES)
    noises, rng, parts = kernels.facts["noises"], np.random.default_rng(0), []
    for node in nodes:
        draws = rng.standard_normal((noises, count * size)) if noises > 1 else [node] * noises
        given = series | {f"noise{m}": each for m, each in enumerate(draws)}
        routine = kernels["increment"]
        found = routine(theta, dict.fromkeys(routine.layout.series, 0.0) | given)
        parts.append(np.reshape([found["means"], found["variances"]], (2, -1, count, size)))
    means, variances = np.concatenate(parts, axis=-1)
    shares: Any = np.kron(
        weights if noises == 1 else np.ones(_NODES), np.roll(filtered.weights, 1, axis=0)
    )
    for j in range(len(exact)):
        means[j, np.append(True, np.isnan(rows.y[j, :-1]))] = np.nan
    return [
        Predictive("normal", [m, np.sqrt(v)], shares) for m, v in zip(means, variances, strict=True)
    ]
