"""The approximations of a step's mean and covariance that `order` chooses among."""

import numbers
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import numpy as np

from symsde.arguments import Box
from symsde.kernels.equations import euler_kernels, exact_kernels, expansion_kernels
from symsde.likelihoods.parameters import ParameterSpace
from symsde.symbolic.errors import ParameterError
from symsde.symbolic.language.syntax import ZERO
from symsde.symbolic.language.system import System, with_exponents
from symsde.symbolic.sde.structure import MomentSystem, Structure

from .base import GaussianLikelihood
from .euler import Euler
from .exact_moments import ExactMoments
from .expansion import Expansion
from .transitions import FEW_STEPS, Transitions

Order: TypeAlias = int | Literal["exact-moments"]
EXACT: Order = "exact-moments"
ORDERS = 1, 2, 3, 4


def read_order(order: Any, system: System) -> Order:
    """`order`, if the system's noise allows it."""
    if isinstance(order, str) and order == EXACT:
        return EXACT
    if isinstance(order, bool) or not isinstance(order, numbers.Real) or order not in ORDERS:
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


def likelihood_of(
    data: Transitions, order: Order, bounds: Box, fixed: Mapping[str, float]
) -> GaussianLikelihood:
    """The quasi-likelihood of that order. A `fixed` exponent may be what makes moments exact."""
    system, size = data.system, len(data.system.parameters)
    if isinstance(order, str):
        kernels = exact_kernels(with_exponents(system, fixed))
    else:
        kernels = euler_kernels(system) if order == 1 else expansion_kernels(system, order)
    structure = Structure(**kernels.facts["structure"])
    space = ParameterSpace(
        system.parameters,
        bounds[0][:size],
        bounds[1][:size],
        unimodal=structure.unimodal,
        periodic=structure.periodic,
        discontinuous=structure.in_sign,
        thresholds=system.thresholds,
        sign_symmetries=structure.sign_symmetries,
        scales=structure.in_scale,
    )
    parts = space.holding(space.positions(fixed)), data, kernels, structure
    if order != EXACT:
        return Euler(*parts) if order == 1 else Expansion(*parts)
    moments, some = MomentSystem(**kernels.facts["system"]), data.thinned(FEW_STEPS).series
    # About the value nearest 0, neither a level of a million nor growth over decades cancels.
    centre = np.array([some[y][np.abs(some[y]).argmin()] for y in moments.inputs])
    return ExactMoments(*parts, moments, centre)


def unrecoverable(system: System, order: Order) -> str | None:
    """Why the residuals do not give the noise, if they do not."""
    if len(system.noises) != len(system.variables):
        return "there are more noises than variables"
    if order != 1 and any(c != ZERO for k, row in enumerate(system.scale) for c in row[k + 1 :]):
        return f"order={order!r} needs a lower triangular scale for that"
    return None
