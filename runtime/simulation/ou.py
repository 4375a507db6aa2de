"""Paths of the non-negative OU process, from the subordinator that drives it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array, builtin
from symsde.symbolic.errors import SimulationError

from .variates import inverse_gaussian

MAX_JUMPS = 10**10
_JUMPS_AT_ONCE = 2**16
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
        jumps=lambda rng, size: rng.standard_exponential(size) / alpha,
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


def simulate_ou(
    driver: Subordinator, lam: float, dt: float, start: Array, n: int, rng: Generator
) -> tuple[Array, Array, Array]:
    """The process after each step, its integral, and the driver's increment; each (paths, n)."""
    scalars = {"lambda": lam, "dt": dt}
    U, S, Z = _innovations(driver, scalars, len(start) * n, rng).reshape(3, len(start), n)
    recursion = builtin("ou")["recursion"]
    if len(start) == 1:
        path = recursion(scalars, {"U": U[0], "S": S[0]}, start.copy())
        return path["V"][None], path["Y"][None], Z
    paths = recursion.paths(scalars, {"U": U.T, "S": S.T}, start[None].copy())
    return paths["V"].T, paths["Y"].T, Z


def _innovations(
    driver: Subordinator, scalars: dict[str, float], steps: int, rng: Generator
) -> Array:
    """(U, S, Z) for independent steps."""
    kernels = builtin("ou")
    clock_time = scalars["lambda"] * scalars["dt"]
    per_step = driver.rate * clock_time
    if per_step * steps > MAX_JUMPS:
        raise SimulationError(
            f"These parameters give {per_step * steps:.3g} jumps; the limit is {MAX_JUMPS:.0e}. "
            "Check that lambda and dt use the same unit of time, or simulate fewer steps."
        )
    totals = np.zeros((3, steps))
    stride = int(np.clip(_JUMPS_AT_ONCE / max(per_step, 1e-300), 1, steps))
    for first in range(0, steps, stride):
        part = totals[:, first : first + stride]
        remaining = rng.poisson(per_step * part.shape[1])
        while remaining:
            count = min(remaining, 2 * _JUMPS_AT_ONCE)
            remaining -= count
            step = rng.integers(part.shape[1], size=count)
            size = driver.jumps(rng, count)
            age = scalars["dt"] * rng.random(count)
            shares = kernels["jump_shares"](scalars, {"size": size, "age": age})
            for total, values in zip(part, (shares["U"], shares["S"], size), strict=True):
                total += np.bincount(step, values, part.shape[1])
    if driver.small:
        shares = kernels["mean_shares"](scalars)
        totals += np.outer([shares["U"], shares["S"], 1], driver.small(rng, clock_time, steps))
    return totals
