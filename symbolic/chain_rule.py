"""The chain rule to second order, for arrays of derivatives that kernels have evaluated.

For f(v(theta)), with J = dv/dtheta,

    df/dtheta_a           = sum over k of J_ak f_k
    d2f/dtheta_a dtheta_b = sum over k, l of J_ak J_bl f_kl + sum over k of (dJ_ak/dtheta_b) f_k.

The sizes are known only when a fit runs, so these stay loops, and SymPy gives their entries.

Every array has a first axis over terms, which are summed. The axes of the derivatives follow, in
the order of the indices above. Any further axes, such as observations, are kept, and broadcast.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

_Array = NDArray[Any]


def chain_gradient(jacobian: _Array, gradient: _Array) -> _Array:
    """The gradient in theta, from the gradient in v."""
    return np.asarray(np.einsum("uak...,uk...->a...", jacobian, gradient))


def chain_information(jacobian: _Array, matrix: _Array) -> _Array:
    """J matrix J', which is how an information or an outer product of gradients changes."""
    half = np.einsum("uak...,ukl...->ual...", jacobian, matrix)
    return np.asarray(np.einsum("ubl...,ual...->ab...", jacobian, half))


def chain_hessian(jacobian: _Array, second: _Array, gradient: _Array, hessian: _Array) -> _Array:
    """The Hessian in theta. `second` is the derivative of `jacobian`."""
    bending = np.einsum("uabk...,uk...->ab...", second, gradient)
    return np.asarray(chain_information(jacobian, hessian) + bending)


def eliminated(
    curvature: _Array, inverse: _Array, own: _Array, shared: _Array
) -> tuple[_Array, _Array]:
    """For a stack of quadratics, each at its maximum in the coordinates `own`.

    With the curvature in blocks [[A, B], [B', C]] and `inverse` that of A, those coordinates have
    the slopes -A^-1 B in the `shared` ones, whose curvature is the Schur complement C - B' A^-1 B.
    Here the first axis is the stack, and is not summed.
    """
    cross = curvature[:, own[:, None], shared]
    slopes = -np.einsum("sab,sbi->sai", inverse, cross)
    return slopes, curvature[:, shared[:, None], shared] + np.einsum("sai,saj->sij", cross, slopes)
