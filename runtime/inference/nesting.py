"""The test of a fit within the same model with fewer parameters fixed."""

import numpy as np

from symsde.kernels import Array
from symsde.likelihoods import Likelihood, ParameterSpace

from .conclusion import robust_at


def of_fixed(
    small: ParameterSpace, large: Likelihood, theta: Array
) -> tuple[float, int, str] | None:
    """See `Fitted.nested_test`. `theta` is the estimate of `large`."""
    space, mine = large.space, small.fixed
    if list(space.names) != list(small.names) or not space.fixed.items() < mine.items():
        return None
    tested = [k for k, i in enumerate(space.free.tolist()) if i in mine]
    null = np.array([mine[i] for i in space.free[tested].tolist()])
    cov = robust_at(large, theta)[0][np.ix_(tested, tested)]
    if (null == space.lower[space.free[tested]]).any() or not np.isfinite(cov).all():
        return np.nan, len(tested), "no test: a parameter is on a bound, or not identified"
    gap = theta[space.free[tested]] - null
    return float(gap @ np.linalg.solve(cov, gap)), len(tested), ""
