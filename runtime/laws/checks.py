"""Whether a law that a user brought has mean 0 and variance t."""

import math

import numpy as np

from symsde.symbolic.errors import ParameterError

from .custom import FromFormula, FromFunctions
from .law import Law, family_of, theta_of

_DRAWS = 20_000


def standardisation_fault(law: Law, t: float) -> str | None:
    """What is wrong with the law at time t, if anything plainly is."""
    family = family_of(law)
    if not isinstance(family, FromFormula | FromFunctions):
        return None
    with np.errstate(all="ignore"):
        try:
            mean, variance, slack = _two_cumulants(law, t)
        except ParameterError:
            return None
    if not ((abs(mean) > slack * math.sqrt(t)) | (abs(variance / t - 1) > slack)).any():
        return None
    means, variances = (", ".join(f"{value:.3g}" for value in row) for row in (mean, variance))
    return (
        f"At t = {t:g}, the law {law.name!r} has mean {means} and variance {variances}. Noise must "
        "have mean 0 and variance t, or the law and the equation's parameters mean something else. "
        "Standardise the law."
    )


def _two_cumulants(law: Law, t: float) -> tuple[np.ndarray, np.ndarray, float]:
    """The mean and the variance of each component, and their relative error."""
    family, theta = family_of(law), theta_of(law)
    if family.has_exponent:
        u = 1e-3 / math.sqrt(t)
        axes = np.eye(law.dim).squeeze(0 if law.dim == 1 else ())
        exponent = np.log(family.cf(u * axes, t, theta))
        return exponent.imag / u, -2 * exponent.real / u**2, 0.02
    if law.dim == 1 and family.has_density:
        mean, variance = family.cumulants(2, t, theta)[:, None]
        return mean, variance, 0.02
    draws = family.draw(np.random.default_rng(0), t, (_DRAWS,), theta).reshape(_DRAWS, -1)
    kurtosis = float((draws**4).mean(axis=0).max()) / t**2
    return draws.mean(axis=0), draws.var(axis=0), 6 * math.sqrt(max(kurtosis, 1) / _DRAWS)
