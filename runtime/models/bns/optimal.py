"""The optimal quadratic estimator, as the root nearest the explicit one."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from symsde.inference.covariance import sandwich
from symsde.inference.estimate import Estimate
from symsde.kernels import Array, builtin
from symsde.laws import Law
from symsde.linalg import inverse
from symsde.symbolic.errors import ConvergenceWarning, EstimationError, ParameterError

from .explicit import GENERAL, described, overflow
from .laws import cumulant_scalars, law_parameters
from .pairs import Pairs

#: As squared distances in standard errors: how near the root is sought, and what counts as there.
_TOLERANCE, _SOLVED = 1e-14, 1e-6
#: What the root finder is told where the equations have no value.
_FAR = 1e9


def estimate(
    law: str | None, pairs: Pairs, first: Estimate, cov: str, cumulants: Sequence[float] | None
) -> Estimate:
    """`first` is the explicit estimate."""
    from scipy.optimize import root

    params = first.by_name()
    params |= cumulant_scalars(law, params, cumulants, 4)
    start = np.array([params[name] for name in GENERAL])

    def scalars_at(theta: Array) -> dict[str, float]:
        general = params | dict(zip(GENERAL, theta.tolist(), strict=True)) | {"dt": pairs.clock.dt}
        own = law_parameters(law, general)[0]
        return general | own | (cumulant_scalars(law, own, None, 4) if law else {})

    def scoring(theta: Array) -> tuple[Array, float, dict[str, Any]]:
        """The step toward the root, and its squared length in standard errors."""
        found = builtin("bns_optimal")["equations"](scalars_at(theta), pairs.series)
        if (theta[:3] <= 0).any() or not np.isfinite(found["information"]).all():
            return np.full(6, np.nan), math.inf, found
        step = inverse(found["information"]) @ found["value"]
        return step, float(step @ found["value"]), found

    _, distance, found = scoring(start)
    if distance == math.inf:
        raise EstimationError(
            "The weights of the optimal estimator have no value at the explicit estimate. "
            "Use method='explicit'."
        )
    units = np.sqrt(inverse(found["information"]).diagonal())

    def at(z: Array) -> Array:
        """z is in standard errors from the start, and keeps the first three positive."""
        return np.append(start[:3] * np.exp(z[:3] * units[:3] / start[:3]), (start + z * units)[3:])

    def scaled_step(z: Array) -> Array:
        theta = at(z)
        step, distance, _ = scoring(theta)
        step[:3] *= start[:3] / theta[:3]
        return 0 * z if distance < _TOLERANCE else np.nan_to_num(step / units, nan=_FAR)

    # Near the root, the step is minus the distance from it, which spares a first Jacobian.
    jacobian: Any = lambda z: -np.eye(len(z))  # noqa: E731
    z = root(scaled_step, 0 * start, jac=jacobian).x
    if scaled_step(z).any():  # The data stray far from the model.
        z = root(scaled_step, z).x
    _, distance, found = scoring(theta := at(z))
    if distance == math.inf:
        raise EstimationError(
            "The optimal estimating equations have no root near the explicit estimate, so the data "
            "stray far from the model. Use method='explicit', or RealizedBNS for a noisy V."
        )
    scalars, matrix = scalars_at(theta), np.full((6, 6), np.nan)
    if cov != "none":
        bread = law_parameters(law, scalars)[1] @ inverse(found["information"])
        matrix = sandwich(bread, found["meat" if cov == "robust" else "information"])
    warnings = list(first.warnings)
    if not (converged := distance < _SOLVED):
        message = (
            "The optimal estimating equations have not been solved, so neither estimates nor "
            "errors can be trusted. Use method='explicit'."
        )
        warnings.append(ConvergenceWarning(message))
    return replace(
        first,
        values=np.array([scalars[name] for name in first.names]),
        cov=matrix,
        cov_type=cov,
        method="optimal",
        converged=converged,
        notes=described(law, scalars, pairs),
        warnings=warnings,
    )


def model_cov(law: str | None, scalars: dict[str, float]) -> Array:
    """The inverse of the information, averaged over V's law by the trapezoid rule in log V."""
    if law is None:
        raise ParameterError(
            "The optimal estimator's covariance depends on the whole law of V. "
            "Use BNS('gamma') or BNS('ig')."
        )
    shape = scalars["zeta"] ** 2 / scalars["eta"]
    step, reach = min(0.1, 0.3 / math.sqrt(shape)), 12 / math.sqrt(shape) + 40 / shape
    x = math.sqrt(shape) * np.exp(np.arange(-min(reach, 60), math.log1p(2 * reach), step))
    weights = step * x * Law(law, gamma=shape).pdf(x)
    weights[0] += 1 - weights.sum()  # What lies further down is as good as 0.
    series = {"v0": x * math.sqrt(scalars["eta"]), "weight": weights}
    information = builtin("bns_optimal")["information"](scalars, series)["value"]
    if not np.isfinite(information).all():
        raise overflow(scalars)
    return sandwich(law_parameters(law, scalars)[1], inverse(information))
