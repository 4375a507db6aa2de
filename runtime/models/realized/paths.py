"""Paths of returns and realized variance."""

import numpy as np
from numpy.random import Generator

from symsde.kernels import Array, builtin
from symsde.simulation.ou import DRIVERS, simulate_ou
from symsde.simulation.variates import standard_normal

from .estimator import INTRADAY

COLUMNS = ("RV", "X", "V", "Y")
_STEPS_AT_ONCE = 2**15


def fill_path(
    law: str,
    factors: Array,
    scalars: dict[str, float],
    intraday: int | None,
    values: Array,
    rng: Generator,
) -> None:
    """Fill `values` (column, time) from the stationary law. `factors` has rows (lambda, eta).

    Without `intraday`, RV is Y times a gamma variable, plus the squared price jumps.
    """
    cuts, dt = intraday or (INTRADAY if scalars["rho"] else 1), scalars["dt"]
    drivers = []
    for rate, eta in factors[factors[:, 1] > 0]:
        moments = {"zeta": scalars["zeta"] * eta / factors[:, 1].sum(), "eta": eta}
        parameters = builtin("ou")[f"{law}_parameters"](moments)["parameters"]
        drivers.append((rate, DRIVERS[law](*parameters)))
    levels = np.array([driver.stationary(rng, 1) for _, driver in drivers])
    values[:, 0] = np.nan, np.nan, levels.sum(), np.nan
    stride = max(1, _STEPS_AT_ONCE // cuts)
    for first in range(1, values.shape[1], stride):
        RV, X, V, Y = values[:, first : first + stride]
        pairs, n = zip(drivers, levels, strict=True), len(X) * cuts
        paths = [simulate_ou(driver, rate, dt / cuts, v0, n, rng) for (rate, driver), v0 in pairs]
        parts = np.array(paths)[:, :, 0]
        levels, (spot, integral, jumps) = parts[:, 0, -1:], parts.sum(axis=0)
        series = {"Y": integral, "Z": jumps, "normal": standard_normal(rng, spot.shape)}
        returns = builtin("bns")["returns"](scalars | {"dt": dt / cuts}, series)["X"]
        squared = returns if intraday else scalars["rho"] * jumps
        RV[:], X[:], Y[:] = np.reshape([squared**2, returns, integral], (3, -1, cuts)).sum(axis=2)
        V[:] = spot[cuts - 1 :: cuts]
    if not intraday:
        _add_measurement(law, factors, scalars, values[0, 1:], values[3, 1:], rng)


def _add_measurement(
    law: str, factors: Array, scalars: dict[str, float], RV: Array, Y: Array, rng: Generator
) -> None:
    """The variance of the error, with that of the squared jumps, is noise_var."""
    kernels, eta, dt = builtin("ou"), factors[:, 1].sum(), scalars["dt"]
    parameters = kernels[f"{law}_parameters"]({"zeta": scalars["zeta"], "eta": eta})["parameters"]
    fourth = kernels[f"{law}_cumulants"](parameters)["cumulants"][3]
    of_jumps = 4 * scalars["rho"] ** 4 * dt * fourth * (factors[:, 0] @ factors[:, 1]) / eta
    series: dict[str, Array | float] = {"lambda": factors[:, 0], "eta": factors[:, 1], "lag": 1.0}
    variances = builtin("realized1")["autocovariance"](scalars, series)["variance"]
    second = sum(variances, (scalars["zeta"] * dt) ** 2)
    spread = (scalars["noise_var"] - of_jumps) / second
    RV += Y * rng.gamma(1 / spread, spread, len(Y)) if spread > 0 else Y
