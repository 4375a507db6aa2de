"""mu, beta and rho from the returns, and zeta and eta cleared of the price jumps in RV."""

from dataclasses import dataclass

import numpy as np

from symsde.kernels import Array, builtin
from symsde.likelihoods.realized import RATES, RealizedVariance
from symsde.simulation.ou import paths_from_innovations
from symsde.symbolic.errors import DataError

from .days import FEWEST

#: The scaled equations are solved to this.
_TOLERANCE = 1e-11
#: Later days are discounted by a factor within this range.
_DISCOUNTS = 0.01, 0.99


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


def with_returns(
    likelihood: RealizedVariance, x: Array, inflated: Array, law: str, jumps: bool
) -> Joint | None:
    """The parameters whose inflated form is the filter's estimate; None if there are none."""
    from scipy.optimize import root

    kernels, dt, rv = likelihood.kernels, likelihood.dt, likelihood.rv
    if (both := ~np.isnan(x)).sum() < FEWEST:
        raise DataError(f"Only {both.sum()} rows have both X and RV. Give {FEWEST}, or RV alone.")
    discount, instruments = _instruments(likelihood, inflated)
    series = {name: v[both] for name, v in (instruments | {"x": x, "rv": rv}).items()}
    given, start = constants(dt, law, jumps, discount), np.append(inflated, [0, 0, 0])

    def equations(theta: Array) -> tuple[Array, Array]:
        scalars = np.append(theta, given)
        first, second = kernels["inflated"](scalars), kernels["returns"](scalars, series)
        gaps = np.append(first["value"] - inflated, second["value"])
        return gaps, np.vstack([first["jacobian"], second["jacobian"]])

    # Unknowns and equations are scaled to a size of 1. A variance of 0 stays there.
    size = np.sqrt(np.mean(series["x"] ** 2))
    units = np.append(inflated, [size / dt, *[size / np.nanstd(rv)] * 2])
    moving = units > 0
    weights = 1 / np.abs(equations(start)[1] * units).max(axis=1)[moving]
    basis = np.diag(units)[:, moving]

    def scaled(z: Array) -> tuple[Array, Array]:
        gaps, jacobian = equations(start + basis @ z)
        return weights * gaps[moving], weights[:, None] * (jacobian[moving] @ basis)

    found = root(scaled, 0 * weights, jac=True, tol=_TOLERANCE / 100)
    theta = start + basis @ found.x
    if not np.abs(found.fun).max() < _TOLERANCE or (theta[: len(inflated)] < 0).any():
        return None
    conditions = np.zeros((3, len(x)))
    conditions[:, both] = kernels["conditions"](np.append(theta, given), series)["psi"]
    return Joint(theta, equations(theta)[1], conditions)


def _instruments(likelihood: RealizedVariance, inflated: Array) -> tuple[float, dict[str, Array]]:
    """The filter's prediction, and later days discounted as the filter discounts earlier ones."""
    dt, is_seen = likelihood.dt, ~np.isnan(likelihood.rv)
    found, level = likelihood.call("filter", inflated), inflated[0] * dt
    decays = np.exp(-inflated[RATES] * dt)
    gain = np.median(found["M"].sum(axis=0) / found["variance"]) * dt
    discount = float(np.clip(decays.max() - gain, *_DISCOUNTS))

    def later(values: Array, factor: float) -> Array:
        backward = np.where(is_seen, values, 0)[None, ::-1]
        sums = paths_from_innovations(-np.log(factor), 1.0, np.zeros(1), backward)[0]
        return np.append(sums[-2::-1], 0)

    past, seen = found["mean"] - level, [later(np.ones(1), discount * g) for g in decays]
    # What the past already predicts of the future would only add noise.
    future = later(likelihood.rv - level, discount) - decays[0] * seen[0] * past
    reach = {f"reach{k}": weight * (1 - discount * decays[k]) for k, weight in enumerate(seen)}
    return discount, {"past": past, "future": future, **reach}
