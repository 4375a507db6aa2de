"""Conditional and stationary moments of a polynomial diffusion."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from symsde.arguments import by_name, whole
from symsde.data.expressions import evaluate
from symsde.kernels import Array
from symsde.kernels.equations import moment_kernels
from symsde.symbolic.errors import ParameterError
from symsde.symbolic.language.system import System

MAX_DEGREE = 40
#: The relative error of a sum of terms, and of an eigenvalue for each degree.
_SUM_ROUNDING, _RATE_ROUNDING = 1e-15, 1e-14
#: A moment is refused if rounding may have changed it by more than this share.
_ACCURACY = 1e-6


def read_power(system: System, n: Any) -> tuple[int, ...]:
    """The exponent of each variable: a number, a sequence, or a mapping by name."""
    names = system.variables
    if system.levy or system.covariates or system.uses_time:
        raise ParameterError(
            "Moments are derived for dW equations without covariates or t. Average over paths "
            "from simulate instead."
        )
    if any(system.transforms):
        raise ParameterError(
            f"Moments are derived for an equation in {', '.join(system.columns)} itself. Write "
            "one, or average over paths from simulate."
        )
    if isinstance(n, Mapping):
        n = [by_name(n, "n", names).get(name, 0) for name in names]
    given = list(n) if np.ndim(n) else [n]
    if len(given) != len(names):
        raise ParameterError(
            f"n needs a power for each of {', '.join(names)}, as in {{{names[0]!r}: 2}}."
        )
    power = tuple(whole(exponent, "n", least=0) for exponent in given)
    if sum(power) > MAX_DEGREE:
        raise ParameterError(f"Moments go up to order {MAX_DEGREE}. Ask for a lower one.")
    return power


def require_domain(system: System, params: Mapping[str, float], x0: Array) -> None:
    """Refuse a start at which the polynomials are not the equation's."""
    known = dict(params) | dict(zip(system.variables, x0, strict=True))
    if not all(np.isfinite(evaluate(node, known)) for node in system.coefficients()):
        raise ParameterError("The drift or the scale has no value at x0. Give one in its domain.")


def moment(
    system: System, power: tuple[int, ...], theta: Array, start: tuple[Array, float] | None
) -> float:
    """E X^power, a time after the `start` (state, time); stationary if that is None."""
    kernels = moment_kernels(system, power)
    powers = np.array(kernels.facts["powers"])
    generator = np.zeros((len(powers), len(powers)))
    generator.reshape(-1)[kernels.facts["entries"]] = kernels["generator"](theta)["entries"]
    if not np.isfinite(generator).all():
        raise ParameterError("The drift or the scale has no value at these parameters. Check them.")
    with np.errstate(all="ignore"):
        if start is None:
            moments, rounding = _stationary(generator, powers.sum(axis=1)), np.zeros(len(powers))
        else:
            first = (start[0] ** powers).prod(axis=1)
            moments, rounding = _conditional(generator * start[1], first)
        _require_means_inside(system, theta, generator, powers, moments)
    by_power = {tuple(own): k for k, own in enumerate(kernels.facts["powers"])}
    if not np.isfinite(value := float(moments[by_power[power]])):
        raise ParameterError(
            "This moment is beyond the range of floating point. Rescale the parameters."
        )
    # A moment with an odd power may rightly be 0, so it is judged by the second moments.
    squares = [by_power.get(tuple(2 * row)) for row in np.eye(len(power), dtype=int)]
    size = math.prod(
        1 if n == 0 else math.inf if k is None else abs(moments[k]) ** (n / 2)
        for k, n in zip(squares, power, strict=True)
    )
    if rounding[by_power[power]] > _ACCURACY * max(abs(value), size):
        raise ParameterError(
            "This moment is lost to rounding: its terms are far larger than their sum, as when the "
            "mean passes through 0. Ask for a lower one, or average over paths from simulate."
        )
    return value


def _require_means_inside(
    system: System, theta: Array, generator: Array, powers: Array, moments: Array
) -> None:
    """If the drift leads out of the scale's domain, the polynomials describe no process."""
    degrees = powers.sum(axis=1)
    low = np.flatnonzero(degrees <= 1)
    means = [moments[degrees == 1]]
    with suppress(ParameterError):
        means.append(_stationary(generator[low[:, None], low], degrees[low])[degrees[low] == 1])
    names = [system.variables[power.argmax()] for power in powers[degrees == 1]]
    for mean in filter(lambda mean: np.isfinite(mean).all(), means):
        known = dict(zip([*system.parameters, *names], [*theta, *mean], strict=True))
        for node in system.coefficients():
            if set(node.names()) <= known.keys() and np.isnan(evaluate(node, known)):
                where = ", ".join(f"{x} = {known[x]:g}" for x in names if x in node.names())
                raise ParameterError(
                    "At these parameters, the scale has no value where the drift leads"
                    f"{where and f', at {where}'}, so there is no such process. Check them."
                )


def _stationary(generator: Array, degrees: Array) -> Array:
    """E L X^n = 0, solved a degree at a time."""
    moments = (degrees == 0).astype(float)
    for degree in np.unique(degrees[degrees > 0]):
        own = np.flatnonzero(degrees == degree)
        block = generator[own[:, None], own]
        rounding = _RATE_ROUNDING * degree * np.abs(generator.diagonal()[degrees <= degree]).max()
        if np.linalg.eigvals(block).real.max() >= -rounding:
            raise ParameterError(
                f"There is no stationary moment of order {degree}: at these parameters, the "
                "process does not revert, or its tails are too heavy. Give dt and x0 for a "
                "conditional one."
            )
        moments[own] = np.linalg.solve(block, -generator[own] @ moments)
    return np.asarray(moments)


def _conditional(flow: Array, start: Array) -> tuple[Array, Array]:
    """exp(flow) start, and its rounding. In units of their sizes, small moments keep digits."""
    from scipy.linalg import expm

    damping = np.maximum(-flow.diagonal(), 1)
    coupling = np.abs(flow - np.diag(flow.diagonal())) / damping[:, None]
    sizes = np.abs(start)
    for _ in flow:
        sizes = np.maximum(sizes, (coupling * sizes).max(axis=1) / len(flow))
    if not np.isfinite(sizes).all():
        return np.full_like(sizes, np.nan), sizes
    sizes[sizes == 0] = sizes[sizes > 0].min(initial=1)
    terms = expm(flow * sizes / sizes[:, None]) * (start / sizes)
    return sizes * terms.sum(axis=1), _SUM_ROUNDING * sizes * np.abs(terms).sum(axis=1)
