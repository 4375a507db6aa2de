"""mu, beta and rho from the returns, and zeta and eta cleared of the price jumps in RV."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from symsde.kernels import Array, builtin
from symsde.simulation.ou import paths_from_innovations
from symsde.symbolic.errors import DataError

from .days import FEWEST
from .likelihood import Likelihood


@dataclass(frozen=True)
class Joint:
    """All parameters, and the derivatives of their equations: the filter's, then the returns'."""

    theta: Array
    jacobian: Array
    #: The three conditions on the returns, for each day.
    conditions: Array


def constants(dt: float, law: str, jumps: bool, discount: float = 0.0) -> list[float]:
    """The scalars that follow the parameters. Both laws have zeta = eta = 1 at parameters of 1."""
    return [dt, builtin("ou")[f"{law}_cumulants"](np.ones(2))["cumulants"][2], jumps, discount]


def with_returns(likelihood: Likelihood, inflated: Array, law: str, jumps: bool) -> Joint | None:
    """The parameters whose inflated form is the filter's estimate; None if there are none."""
    days, kernels, dt = likelihood.days, likelihood.kernels, likelihood.days.clock.dt
    x = days.returns()
    if (both := ~np.isnan(x)).sum() < FEWEST:
        raise DataError(f"Only {both.sum()} rows have both X and RV. Give {FEWEST}, or RV alone.")
    discount, instruments = _instruments(likelihood, inflated)
    series = {name: v[both] for name, v in (instruments | {"x": x, "rv": days.rv}).items()}
    given, theta = constants(dt, law, jumps, discount), np.append(inflated, [0, 0, 0])
    size = np.sqrt(np.mean(series["x"] ** 2))
    units = np.append(np.where(inflated > 0, inflated, 1), [size / dt, *[size / days.rv.std()] * 2])
    for _ in range(60):
        scalars = np.append(theta, given)
        first, second = kernels["inflated"](scalars), kernels["returns"](scalars, series)
        jacobian = np.vstack([first["jacobian"], second["jacobian"]])
        rows = 1 / np.abs(jacobian * units).max(axis=1)
        gaps = rows * np.append(first["value"] - inflated, second["value"])
        if not np.isfinite(jacobian).all() or theta[0] <= 0 or (theta[: len(inflated)] < 0).any():
            break
        if np.abs(gaps).max() < 1e-11:
            conditions = np.zeros((3, len(x)))
            conditions[:, both] = kernels["conditions"](scalars, series)["psi"]
            return Joint(theta, jacobian, conditions)
        step = np.linalg.lstsq(rows[:, None] * jacobian * units, gaps)[0]
        theta = theta - units * np.where(np.append(inflated, [1, 1, 1]) > 0, step, 0)
    return None


def _instruments(likelihood: Likelihood, inflated: Array) -> tuple[float, dict[str, Array]]:
    """The filter's prediction, and later days discounted as the filter discounts earlier ones."""
    days, dt = likelihood.days, likelihood.days.clock.dt
    found, level = likelihood.run("filter", inflated)[0], inflated[0] * dt
    decays = np.exp(-inflated[likelihood.rates] * dt)
    gain = np.median(found["M"].sum(axis=0) / found["variance"]) * dt
    discount = float(np.clip(decays.max() - gain, 0.01, 0.99))

    def later(values: Array, factor: float) -> Array:
        sums = paths_from_innovations(-np.log(factor), 1.0, np.zeros(1), values[None, ::-1])[0]
        return np.append(sums[-2::-1], 0)

    past, seen = found["mean"] - level, [later(days.seen, discount * g) for g in decays]
    # What the past already predicts of the future would only add noise.
    future = later((days.rv - level) * days.seen, discount) - decays[0] * seen[0] * past
    reach = {f"reach{k}": weight * (1 - discount * decays[k]) for k, weight in enumerate(seen)}
    return discount, {"past": past, "future": future, **reach}
