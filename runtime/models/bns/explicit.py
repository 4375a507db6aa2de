"""The explicit estimator, from the sample moments to the estimate and its errors."""

from collections.abc import Sequence

import numpy as np

from symsde.inference.covariance import sandwich
from symsde.inference.estimate import Estimate
from symsde.kernels import Array, builtin
from symsde.symbolic.errors import DataError, EstimationError, MisfitWarning

from .laws import cumulant_scalars, law_parameters
from .pairs import Pairs
from .proxy import of_noise, scaled_cov

SHARED_PARAMETERS = ("lambda", "mu", "beta", "rho")
GENERAL = ("zeta", "eta", *SHARED_PARAMETERS)
#: The returns' variance may be this many times larger or smaller than the model's.
_VARIANCE_TOLERANCE = 8


def estimate(
    law: str | None,
    pairs: Pairs,
    cov: str,
    cumulants: Sequence[float] | None,
    is_scaled: bool = False,
) -> Estimate:
    """Solve the estimating equations. The errors allow for a V that `is_scaled` to X."""
    scalars = root(pairs)
    params, jacobian = law_parameters(law, scalars)
    params |= {name: scalars[name] for name in SHARED_PARAMETERS}
    scalars |= cumulant_scalars(law, params, cumulants, 4 if cov == "model" else 2)

    matrix = np.full((6, 6), np.nan)
    if cov == "model":
        matrix = model_cov(law, scalars) / pairs.count
    elif cov == "robust":
        influence = builtin("bns")["influence"](scalars)["jacobian"] / pairs.count
        if is_scaled:
            matrix = sandwich(jacobian, scaled_cov(scalars, pairs, influence))
        else:
            meat = builtin("bns")["outer_product"](scalars, pairs.series)["meat"]
            matrix = sandwich(jacobian @ influence, meat)
    return Estimate(
        names=list(params),
        values=np.array(list(params.values())),
        cov=matrix,
        cov_type=cov,
        method="explicit",
        nobs=pairs.count,
        notes=described(law, scalars, pairs),
        warnings=[*_check_units(scalars, pairs.count), *of_noise(scalars, pairs)],
    )


def root(pairs: Pairs) -> dict[str, float]:
    """The sample moments, the step, and the estimate of GENERAL."""
    scalars = {**pairs.moments, "dt": pairs.clock.dt}
    _require_root(pairs)
    scalars |= builtin("bns")["root"](scalars)
    _require_domain(scalars)
    return scalars


def described(law: str | None, scalars: dict[str, float], pairs: Pairs) -> list[str]:
    """The notes of a summary."""
    moments = f"V has mean zeta = {scalars['zeta']:.8g} and variance eta = {scalars['eta']:.8g}."
    gaps = f"Pairs left out because they span a gap or lack a return: {pairs.left_out:,}."
    return [moments] * bool(law) + [gaps] * bool(pairs.left_out)


def model_cov(law: str | None, scalars: dict[str, float]) -> Array:
    """The covariance of sqrt(n) (estimate - truth) in the law's parameters."""
    general = builtin("bns_covariance")["asymptotic_cov"](scalars)["cov"]
    matrix = sandwich(law_parameters(law, scalars)[1], general)
    if not (np.isfinite(matrix).all() and (np.diag(matrix) > 0).all()):
        raise overflow(scalars)
    return matrix


def overflow(scalars: dict[str, float]) -> EstimationError:
    """The error for a covariance that is not finite."""
    return EstimationError(
        f"The covariance overflows at lambda*dt = {scalars['lambda'] * scalars['dt']:.3g}. "
        "Check that lambda and dt use the same unit of time."
    )


def _require_root(pairs: Pairs) -> None:
    moments = pairs.moments
    if not np.isfinite(list(moments.values())).all():
        raise DataError("The data are too large to be squared. Rescale X and V.")
    for name, variance in (("V", moments["var_v"]), ("X", moments["var_x"])):
        if variance <= 0:
            raise DataError(
                f"{name} is constant, so the model cannot be estimated. "
                "Pass the returns as X and a variance that changes over time as V."
            )
    autocorrelation = 1 + moments["cov_dv"] / moments["var_v"]
    if autocorrelation <= 0:
        raise EstimationError(
            "The estimating equations have no root: the lag-one autocorrelation of V is "
            f"{autocorrelation:.3g}, and it must be positive. Sample more often, or check that V "
            "is the variance and in time order."
        )
    if autocorrelation >= 1:
        raise EstimationError(
            "The estimating equations have no root: the lag-one autocorrelation of V is "
            f"{autocorrelation:.6g}, and it must be below 1. V does not revert to a mean here. "
            "Use a longer series, or check that V is not cumulated."
        )


def _require_domain(scalars: dict[str, float]) -> None:
    # Rounding leaves about 1e-16 of the increments' variance in eta*(1 - g^2).
    innovation = scalars["eta"] * min(1.0, 2 * scalars["lambda"] * scalars["dt"])
    if not (scalars["zeta"] > 0 and innovation > 1e-12 * scalars["var_d"]):
        raise EstimationError(
            f"The root has mean variance {scalars['zeta']:.3g} and variance of variance "
            f"{scalars['eta']:.3g}, and both must be clearly positive. V does little but decay "
            "here. Use a longer series, in which it also rises."
        )


def _check_units(scalars: dict[str, float], count: int) -> list[MisfitWarning]:
    """The estimator never uses the variance of X, so wrong units would pass unnoticed."""
    if count < 50:
        return []
    moments = builtin("bns_moments")["stationary"](scalars | {"mu": 0.0})
    model, diffusive = moments["m_2_0"] - moments["m_1_0"] ** 2, scalars["zeta"] * scalars["dt"]
    # If V is far too small, beta and rho grow to match, and only what they leave over shows it.
    left_over = scalars["var_x"] - (model - diffusive)
    if left_over > max(_VARIANCE_TOLERANCE * diffusive, 0.3 * scalars["var_x"]):
        ratio = left_over / diffusive
    elif (ratio := scalars["var_x"] / model) > 1 / _VARIANCE_TOLERANCE:
        return []
    message = (
        f"The variance of X is about {ratio:.3g} times what V implies. X must be the return "
        "over each step, not a price or a percentage, and V the variance per unit of time: for "
        "daily data with dt = 1/250, that is 250 times the daily variance. For a proxy known only "
        "up to a factor, pass scale_proxy=True."
    )
    return [MisfitWarning(message)]
