"""From the days to the estimate: the filter's maximum, and then what the returns add."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from symsde.inference.conclusion import conclude
from symsde.inference.covariance import ScoreEquations, long_run
from symsde.inference.estimate import Estimate
from symsde.inference.methods import solve
from symsde.kernels import Array
from symsde.likelihoods.realized import RATES, RealizedVariance
from symsde.linalg import block, inverse
from symsde.symbolic.errors import DataError, EstimationError, MisfitWarning

from .days import Days
from .leverage import with_returns

OF_RETURNS = ("mu", "beta", "rho")
#: Five-minute returns in a day of the New York exchange.
INTRADAY = 78
#: The Hessian holds the sixth power of RV, which must stay within floating point.
_LARGEST = 1e40
#: The variance of the returns may be this many times larger or smaller than the mean of RV.
_UNITS_TOLERANCE = 4
_TOO_MUCH_LEVERAGE = (
    "Returns move with the variance more than this model allows: price jumps of that size do not "
    "fit within RV. So RV was taken to hold none, as with jumps=False, and rho describes the "
    "leverage without the model accounting for it."
)


def of_variance(
    likelihood: RealizedVariance, start: Mapping[str, float], cov: str
) -> tuple[Estimate, ScoreEquations]:
    """The parameters that the filter sees."""
    least, most = np.nanmin(likelihood.rv), np.nanmax(likelihood.rv)
    if least == most or not 1 / _LARGEST < most < _LARGEST:
        raise DataError("RV is constant, or too large or small to be squared. Check the data.")
    return conclude(likelihood, solve(likelihood, start=start), "kalman", cov)


def of_returns(
    first: Estimate, equations: ScoreEquations, days: Days, law: str, jumps: bool
) -> Estimate:
    """`first` with mu, beta and rho. Its `call` says whether price jumps were taken out."""
    likelihood, warnings, notes = equations.likelihood, _of_units(days), []
    assert isinstance(likelihood, RealizedVariance)
    joint = with_returns(likelihood, days.returns(), first.values, law, jumps)
    if joint is None and jumps:
        joint, jumps = with_returns(likelihood, days.returns(), first.values, law, False), False
        warnings.append(MisfitWarning(_TOO_MUCH_LEVERAGE))
    if joint is None:
        raise EstimationError(
            "RV shows no persistence, so beta and rho cannot be estimated. Fit RV alone."
        )
    if jumps:
        share = 1 - joint.theta[0] / first.values[0]
        notes.append(f"Price jumps make {share:.1%} of RV, which zeta and eta leave out.")
    names, cov = [*first.names, *OF_RETURNS], np.full_like(joint.jacobian, np.nan)
    if first.cov_type != "none":
        influence = np.zeros((len(first.names), len(days.rv)))
        influence[equations.used] = equations.bread @ equations.all_terms
        influence = np.linalg.solve(joint.jacobian, np.vstack([influence, -joint.conditions]))
        influence[[*map(names.index, first.remarks)]] = np.nan
        cov = long_run(influence, equations.lags)
    found = replace(first, names=names, values=joint.theta, cov=cov, call={"jumps": int(jumps)})
    return found.remarking(notes, warnings)


def of_squares(likelihood: RealizedVariance, estimate: Estimate) -> Estimate:
    """With a note of what squared returns cost. A sum of m has an error of variance 2 E Y^2/m."""
    names, theta = estimate.names, estimate.values
    used = np.array([i for i, name in enumerate(names) if name not in estimate.remarks], np.intp)

    def variances(noise_var: float) -> Array:
        found = likelihood.call("scoring", np.append(theta[:-1], noise_var))
        information = block(found["information"], used)
        return inverse(information).diagonal()[np.isin(used, range(len(theta))[RATES])]

    note = "RV is the squared return, and any price jumps in it inflate zeta and eta."
    ratios = np.sqrt(variances(theta[-1]) / variances(theta[-1] / INTRADAY))
    if len(ratios) and np.isfinite(ratios).all():
        note += (
            f" It is {INTRADAY} times as noisy as realized variance from {INTRADAY} returns a day, "
            f"which makes the error of lambda about {ratios.max():.2g} times as large."
        )
    return estimate.remarking([note])


def _of_units(days: Days) -> list[MisfitWarning]:
    ratio = np.nanvar(days.returns()) / np.nanmean(days.rv)
    message = (
        f"The variance of X is {ratio:.3g} times the mean of RV, and they should be near. RV must "
        "be the variance of X over one period, not annualised, and in the same units."
    )
    return [] if 1 / _UNITS_TOLERANCE < ratio < _UNITS_TOLERANCE else [MisfitWarning(message)]
