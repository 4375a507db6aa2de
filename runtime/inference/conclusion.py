"""From the parameters that a method found to the estimate, with its errors and warnings."""

import numpy as np

from symsde.kernels import Array
from symsde.likelihoods import Likelihood
from symsde.symbolic.errors import ConvergenceWarning, EstimationError

from .checks import Regularity, of_robust_errors
from .covariance import ScoreEquations, has_many_series
from .estimate import Estimate
from .solution import Solution


@np.errstate(all="ignore")
def conclude(
    likelihood: Likelihood, solution: Solution, method: str, cov: str
) -> tuple[Estimate, ScoreEquations]:
    """The estimate, and the equations that it solves, on which a later stage may build.

    Parameters
    ----------
    method
        What the result says the method was.
    cov
        "robust", "cluster", "model", "none", or "posterior" for a solution that has draws.
    """
    theta, free, notes = solution.theta, likelihood.space.free, list(solution.notes)
    if (at := solution.at or likelihood.evaluate(theta)) is None:
        raise EstimationError(
            f"The {likelihood.name} is not finite at the estimate: a scale is zero, or a "
            "coefficient has no value. Check the fixed values and the bounds."
        )
    at = likelihood.for_errors(at)
    regularity = Regularity.of(likelihood, at, edges=solution.converged)
    notes += regularity.notes()
    used, matrix = regularity.interior, np.full((len(theta), len(theta)), np.nan)
    equations = ScoreEquations(likelihood, at, used, solution.first_stage, cov == "cluster")
    if cov == "posterior":
        matrix[free[:, None], free] = solution.details["draws"].cov()
    elif cov != "none":
        covariance = equations.by_model if cov == "model" else equations.robust
        matrix[used[:, None], used] = covariance()
    without = regularity.flat + regularity.thresholds * (cov != "posterior")
    matrix[without, :] = matrix[:, without] = np.nan
    warnings = [*solution.warnings, *regularity.warnings()]
    is_undefined = cov != "none" and not np.isfinite(at.hessian[used[:, None], used]).all()
    if is_undefined or (matrix.diagonal() < 0).any():
        if likelihood.caveat and not is_undefined:
            raise EstimationError(
                "The noise's moments give a negative variance in this sample. Use cov='robust'."
            )
        matrix[:] = np.nan
        warnings.append(
            ConvergenceWarning(
                f"The {likelihood.name} is not concave at the estimate, so there are no errors. "
                f"Fix some parameters, or {likelihood.advice}."
            )
        )
    if cov in ("robust", "cluster"):
        warnings += of_robust_errors(equations, matrix)
        if equations.lags:
            notes.append(f"The errors are Newey and West's, with {equations.lags} lags.")
    estimate = Estimate(
        names=likelihood.space.names,
        values=theta,
        cov=matrix,
        cov_type=cov,
        method=method,
        nobs=likelihood.nobs,
        llf=at.value,
        degrees_of_freedom=len(free),
        criteria_caveat=likelihood.caveat,
        converged=solution.converged,
        peaks=[(each.theta, each.value) for each in solution.maxima],
        details=solution.details,
        remarks=regularity.remarks(thresholds=cov != "posterior"),
        notes=notes,
        warnings=warnings,
    )
    return estimate, equations


def robust_at(likelihood: Likelihood, theta: Array) -> tuple[Array, float]:
    """The robust covariance of the free parameters, and Takeuchi's count of them.

    The first is NaN unless each of them has a standard error.
    """
    count = len(likelihood.space.free)
    if (at := likelihood.evaluate(theta)) is None:
        return np.full((count, count), np.nan), np.nan
    regularity = Regularity.of(likelihood, at := likelihood.for_errors(at))
    equations = ScoreEquations(
        likelihood, at, regularity.interior, None, has_many_series(likelihood)
    )
    held = count - len(regularity.interior)
    cov = (
        np.full((count, count), np.nan)
        if held or regularity.flat or regularity.thresholds
        else equations.robust()
    )
    return cov, float(np.trace(equations.bread @ equations.meat) + held)
