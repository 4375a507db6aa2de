"""The approximations of a step's mean and covariance that `order` chooses among."""

from __future__ import annotations

import numbers
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

from symsde.kernels.equations import euler_kernels, exact_kernels, expansion_kernels
from symsde.symbolic.errors import ParameterError
from symsde.symbolic.language.equations import ZERO, System, with_exponents

from .contrast import StepKernels
from .exact import ExactKernels
from .sample import Sample

Order: TypeAlias = int | Literal["exact-moments"]
EXACT: Order = "exact-moments"


def read_order(order: Any, system: System) -> Order:
    """`order`, if the system's noise allows it."""
    if isinstance(order, str) and order == EXACT:
        return EXACT
    if isinstance(order, bool) or not isinstance(order, numbers.Real) or order not in (1, 2, 3, 4):
        raise ParameterError(
            f"order cannot be {order!r:.40}. Choose from: 1, 2, 3, 4, 'exact-moments'."
        )
    if order != 1 and system.levy:
        raise ParameterError(
            f"order={order} is for dW: with dJ, the expansion depends on the noise's higher "
            "moments. Use order='exact-moments' if the drift is affine and the squared scale at "
            "most quadratic, and otherwise order=1."
        )
    return int(float(order))


def step_kernels(sample: Sample, order: Order, held: Mapping[str, float]) -> StepKernels:
    """The kernels of that order. An exponent among the `held` values may make them exact."""
    system = sample.system
    if isinstance(order, str):
        return ExactKernels(exact_kernels(with_exponents(system, held)), sample)
    return euler_kernels(system) if order == 1 else expansion_kernels(system, order)


def unrecoverable(system: System, order: Order) -> str | None:
    """Why the residuals do not give the noise, if they do not."""
    if len(system.noises) != len(system.variables):
        return "there are more noises than variables"
    if order != 1 and any(c != ZERO for k, row in enumerate(system.scale) for c in row[k + 1 :]):
        return f"order={order!r} needs a lower triangular scale for that"
    return None
