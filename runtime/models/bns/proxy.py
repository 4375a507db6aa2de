"""A proxy in place of the spot variance: a check for noise in it, and its scale."""

from dataclasses import replace

import numpy as np

from symsde.inference.covariance import sandwich
from symsde.inference.residual_tests import portmanteau
from symsde.kernels import Array, builtin
from symsde.symbolic.errors import EstimationError, MisfitWarning

from .pairs import Pairs, pairs_of

_MOST_PAIRS, _LAGS = 10_000, 3
#: Chi-squared with three degrees of freedom exceeds this once in 100,000.
_NOISY = 25.9


def of_noise(scalars: dict[str, float], pairs: Pairs) -> list[MisfitWarning]:
    """If V's autocorrelations fall as one exponential, its innovations are independent.

    They are clipped, since a few spikes would hide the pattern.
    """
    v0, v1 = (pairs.series[name][-_MOST_PAIRS:] for name in ("v0", "v1"))
    innovations = v1 - np.exp(-scalars["lambda"] * scalars["dt"]) * v0
    innovations -= innovations.mean()
    limit = 2 * np.sqrt(innovations @ innovations / len(v0))
    clipped, centred = np.clip(innovations, -limit, limit), v0 - v0.mean()
    # Between rare jumps, the error in lambda alone would look like a pattern.
    clipped -= centred * (centred @ clipped / max(centred @ centred, 1e-300))
    if portmanteau(clipped, _LAGS) < _NOISY:
        return []
    message = (
        "The autocorrelations of V do not fall as one exponential from lag 0, so V is not the spot "
        "variance of this model. Noise in a proxy, such as realized variance, overstates lambda, "
        "often severalfold, and the errors do not allow for that. Use symsde.RealizedBNS, or "
        "realized-bns on the command line."
    )
    return [MisfitWarning(message)]


def scale_of(scalars: dict[str, float], pairs: Pairs) -> float:
    """The factor on V that gives the returns their variance. `scalars` is the plain estimate."""
    found = builtin("bns")["proxy"](scalars, pairs.series)
    if not (scale := 1 + found["excess"] / found["diffusive"]) > 0:
        raise EstimationError(
            "V cannot be scaled to the returns: its jumps explain all their variance. "
            "Check that X is the return over each step."
        )
    return float(scale)


def scaled(pairs: Pairs, scale: float) -> Pairs:
    """The same pairs, with V times `scale`."""
    columns = pairs.table.columns | {"V": scale * pairs.table.columns["V"]}
    return pairs_of(replace(pairs.table, columns=columns), pairs.clock, fewest=1)


def scaled_cov(scalars: dict[str, float], pairs: Pairs, influence: Array) -> Array:
    """The robust covariance with the scale's error. `influence` is that of the six equations."""
    found = builtin("bns")["proxy"](scalars, pairs.series)
    of_scale = np.append(found["slopes"] @ influence, 1) / found["diffusive"]
    moved = builtin("bns")["rescaling"](scalars)["slopes"]
    return sandwich(np.pad(influence, ((0, 0), (0, 1))) + np.outer(moved, of_scale), found["meat"])
