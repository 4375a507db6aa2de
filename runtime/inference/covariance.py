"""The covariance of an estimate that solves a set of estimating equations."""

import numpy as np

from symsde.kernels import Array


def sandwich(influence: Array, meat: Array) -> Array:
    """influence meat influence', exactly symmetric.

    `meat` is the covariance of the equations, and `influence` is the derivative of the estimate
    in them. With a Jacobian and a covariance, this is the delta method.
    """
    product = influence @ meat @ influence.T
    return np.asarray((product + product.T) / 2)
