"""Paths of the non-negative OU process, from the subordinator that drives it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from symsde.kernels import Array, builtin
from symsde.symbolic.errors import SimulationError

from .variates import inverse_gaussian, standard_exponential

MAX_JUMPS = 10**10
#: Few enough that the arrays stay in the cache, and that the allocator keeps their memory.
_JUMPS_AT_ONCE = 12_000
#: The IG process is split into jumps and an IG process with this many times its gamma.
_TEMPERING = 32


@dataclass(frozen=True)
class Subordinator:
    """A compound Poisson process, plus perhaps a process of very small jumps.

    The small jumps of a step are drawn as one exact total and spread evenly over the step.
    """

    rate: float
    jumps: Callable[[Generator, int], Array]
    stationary: Callable[[Generator, int], Array]
    small: Callable[[Generator, float, int], Array] | None = None


def gamma_driver(nu: float, alpha: float) -> Subordinator:
    """Makes the stationary law Gamma(nu, rate alpha). Exact."""
    return Subordinator(
        rate=nu,
        jumps=lambda rng, size: standard_exponential(rng, size, 1 / alpha),
        stationary=lambda rng, size: rng.standard_gamma(nu, size) / alpha,
    )


def ig_driver(delta: float, gamma: float) -> Subordinator:
    """Makes the stationary law IG(delta, gamma).

    The driver is an IG(delta/2, gamma) process plus jumps N^2/gamma^2 at rate delta gamma/2. For
    any G > gamma, the former is an IG(delta/2, G) process plus jumps N^2/y^2, with y uniform on
    (gamma, G), at rate delta (G - gamma)/2. Only the last IG process is spread evenly, and it has
    a share of (gamma/G)^3/2 = 1.5e-5 in the driver's variance.
    """
    steep = _TEMPERING * gamma

    def jumps(rng: Generator, size: int) -> Array:
        return (rng.standard_normal(size) / np.maximum(rng.uniform(0, steep, size), gamma)) ** 2

    return Subordinator(
        rate=delta * steep / 2,
        jumps=jumps,
        stationary=lambda rng, size: inverse_gaussian(rng, delta, gamma, size),
        small=lambda rng, time, size: inverse_gaussian(rng, delta * time / 2, steep, size),
    )


#: By the name of the stationary law.
DRIVERS: dict[str, Callable[[float, float], Subordinator]] = {
    "gamma": gamma_driver,
    "ig": ig_driver,
}


def simulate_ou(
    driver: Subordinator, lam: float, dt: float, start: Array, n: int, rng: Generator
) -> tuple[Array, Array, Array]:
    """The process after each step, its integral, and the driver's increment; each (paths, n)."""
    U, S = _innovations(driver, lam, dt, len(start) * n, rng).reshape(2, len(start), n)
    return *_recursion(lam, dt, start, U, S), U + lam * S


def gamma_process_paths(
    a: float,
    sigma: float,
    gamma: float,
    h: float | Array,
    start: float | None,
    paths: Array,
    rng: Generator,
) -> Array:
    """Fill `paths` (path, time) for a gamma process as the driver, and return the innovations.

    They are exact, and begin at `start` or else in the stationary law.
    """
    unit, shape = sigma / math.sqrt(gamma), (len(paths), paths.shape[1] - 1)
    if start is None:
        # What is older than this adds under exp(-40) of what is newer, but for that chance.
        memory = min(745, 40 + math.sqrt(80 * a / gamma)) / a
        paths[:, 0] = unit * _gamma_innovations(a, gamma, memory, len(paths), rng)
    else:
        paths[:, 0] = start
    lengths = np.tile(h, len(paths)) if isinstance(h, np.ndarray) else h
    U = unit * _gamma_innovations(a, gamma, lengths, math.prod(shape), rng).reshape(shape)
    paths[:, 1:] = paths_from_innovations(a, h, paths[:, 0], U)
    return U


def paths_from_innovations(a: float, h: float | Array, start: Array, U: Array) -> Array:
    """The process after each step. `U` and the result have axes (path, step)."""
    return _recursion(a, h, start, U, np.broadcast_to(0.0, U.shape))[0]


def _recursion(
    lam: float, dt: float | Array, start: Array, U: Array, S: Array
) -> tuple[Array, Array]:
    shares = _shares(lam, 1.0, dt)
    series = {"decay": shares["U"].squeeze(), "weight": shares["S"].squeeze()}
    recursion = builtin("ou")["recursion"]
    if len(start) < 8:  # So few paths are faster one after another.
        rows = [
            recursion({}, series | {"U": u, "S": s}, np.array([first]))
            for u, s, first in zip(U, S, start, strict=True)
        ]
        return np.array([row["V"] for row in rows]), np.array([row["Y"] for row in rows])
    paths = recursion.paths({}, series | {"U": U.T, "S": S.T}, start[None].copy())
    return paths["V"].T, paths["Y"].T


def _shares(lam: float, size: float | Array, age: float | Array) -> dict[str, Array]:
    return builtin("ou")["jump_shares"]({"lambda": lam}, {"size": size, "age": age})


def _innovations(driver: Subordinator, lam: float, dt: float, steps: int, rng: Generator) -> Array:
    """(U, S) for independent steps."""
    totals = np.zeros((2, steps))
    for part, step, fraction in _jumps(driver.rate * lam * dt, steps, rng):
        shares = _shares(lam, driver.jumps(rng, len(step)), dt * fraction)
        for total, name in zip(totals[:, part], "US", strict=True):
            total += np.bincount(step, shares[name], len(total))
    if driver.small:
        shares = builtin("ou")["mean_shares"]({"lambda": lam, "dt": dt})
        totals += np.outer([shares["U"], shares["S"]], driver.small(rng, lam * dt, steps))
    return totals


def _gamma_innovations(
    a: float, gamma: float, h: float | Array, steps: int, rng: Generator
) -> Array:
    """For a gamma process of scale 1: Gamma(gamma h) at the age h, and exponential jumps.

    The jumps number Poisson(gamma a h^2/2), and have ages h sqrt(Uniform). Since that grows as the
    square, a long step is cut into pieces.
    """
    pieces = math.ceil(math.sqrt(gamma * a * np.mean(h**2) / 8))
    _refuse_beyond_limit(4.0 * pieces * steps)
    h, total = h / pieces, np.zeros(steps)
    decay = np.exp(-a * h)
    for _ in range(pieces):
        total = decay * (total + rng.standard_gamma(gamma * h, steps))
        for part, step, fraction in _jumps(gamma * a * h**2 / 2, steps, rng):
            length = h[part][step] if isinstance(h, np.ndarray) else h
            ages = length * np.sqrt(fraction)
            shares = _shares(a, standard_exponential(rng, len(step)), ages)["U"]
            total[part] += np.bincount(step, shares, len(total[part]))
    return total


def _jumps(
    per_step: float | Array, steps: int, rng: Generator
) -> Iterator[tuple[slice, NDArray[np.intp], Array]]:
    """Poisson jumps in batches: a run of steps, then each jump's step and a uniform draw."""
    average = float(np.mean(per_step))
    _refuse_beyond_limit(average * steps)
    stride = int(np.clip(_JUMPS_AT_ONCE / max(average, 1e-300), 1, steps))
    for first in range(0, steps, stride):
        part, length = slice(first, first + stride), min(stride, steps - first)
        if isinstance(per_step, np.ndarray):
            if len(step := np.repeat(np.arange(length), rng.poisson(per_step[part]))):
                yield part, step, rng.random(len(step))
            continue
        remaining = rng.poisson(per_step * length)
        while remaining:
            count = min(remaining, 2 * _JUMPS_AT_ONCE)
            remaining -= count
            places = rng.random(count)
            places *= length
            step = places.astype(np.intp)
            places -= step
            yield part, step, places


def _refuse_beyond_limit(jumps: float) -> None:
    if jumps > MAX_JUMPS:
        raise SimulationError(
            f"These parameters give {jumps:.3g} jumps; the limit is {MAX_JUMPS:.0e}. "
            "Check that the rates and dt use the same unit of time, or simulate fewer steps."
        )
