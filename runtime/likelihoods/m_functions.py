"""M-functions m(x, t, parameters), whose sum over the increments a law's parameters maximise."""

import math
from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import Any, TypeAlias

import numpy as np

from symsde.kernels import Array, builtin
from symsde.laws.custom import UserFunction
from symsde.laws.family import Derivatives, Family, Theta, by_differences
from symsde.laws.quantiles import distinct_times
from symsde.symbolic.chain_rule import chain_gradient, chain_hessian

MFunction: TypeAlias = Callable[[Array, float, Theta], Derivatives]

#: In units of 1/deviation. Higher ones would feel the errors in the residuals.
_FREQUENCIES = np.geomspace(0.25, 4, 9)
#: With more distinct durations than this, each is rounded to a power of `_RATIO`.
_MOST_DURATIONS, _RATIO = 8, 1.05


def smooth(family: Family) -> MFunction:
    """Minus the squared distance of exp(i u x) from the characteristic function, summed over u.

    Its mean is greatest at the true parameters, and it is smooth and bounded in x.
    """
    unit = np.eye(family.dim)
    diagonals = [(a + s * b) / math.sqrt(2) for a, b in combinations(unit, 2) for s in (1, -1)]
    standard = np.multiply.outer(_FREQUENCIES, [*unit, *diagonals]).reshape(-1, family.dim)

    def m(x: Array, t: float, theta: Theta) -> Derivatives:
        u = standard / math.sqrt(t)
        points = u[:, 0] if family.dim == 1 else u
        exponent = np.log(family.cf(points, t, theta))
        dim, size = family.dim, family.dim + len(theta)
        inputs = {"a": exponent.real.repeat(len(x)), "b": exponent.imag.repeat(len(x))}
        angles = (u @ x.reshape(len(x), -1).T).ravel()
        found = builtin("law_fitting")["distance"]({}, inputs | {"angle": angles})
        value, gradient, hessian = (
            np.moveaxis(found[name].reshape(*found[name].shape[:-1], len(u), -1), -2, 0)
            for name in Derivatives._fields
        )
        # For each frequency, the derivatives of (angle, a, b) in x and in the parameters.
        jacobian, second = np.zeros((len(u), size, 3)), np.zeros((len(u), size, size, 3))
        once, twice = family.exponent_slopes(1j * points, t, theta)
        jacobian[:, :dim, 0] = u
        jacobian[:, dim:, 1:] = np.transpose([once.real, once.imag])
        second[:, dim:, dim:, 1:] = np.transpose([twice.real, twice.imag])
        hessian = chain_hessian(jacobian, second, gradient, hessian)
        return Derivatives(value.sum(axis=0), chain_gradient(jacobian, gradient), hessian)

    return m


def users(function: Any, family: Family) -> MFunction:
    """A function of (x, t, **parameters) that was written in Python."""
    names = [each.name for each in family.parameters]
    checked = UserFunction(function, "m_function", "x t", names)

    def value(x: Array, t: float, theta: Theta) -> Array:
        return checked(x.shape[:1], theta, x, t)

    return partial(by_differences, value, family.parameters)


def over_blocks(
    m: MFunction, x: Array, durations: Array, is_density: bool
) -> Callable[[Theta], Derivatives]:
    """m of each increment at its own duration.

    Where durations must be rounded, the increments are scaled to the variance of the rounded ones.
    """
    times, which = distinct_times(durations)
    if len(times) == 1:
        return partial(m, x, float(times[0]))
    if len(times) > _MOST_DURATIONS:
        usual = np.median(durations)
        rounded = usual * _RATIO ** np.round(np.log(durations / usual) / math.log(_RATIO))
        times, which = distinct_times(rounded)
    factor, dim = np.sqrt(times[which] / durations), x.size // len(x)
    scaled = (x.T * factor).T
    back = np.argsort(np.argsort(which, kind="stable"))

    def total(theta: Theta) -> Derivatives:
        parts = [m(scaled[which == k], time, theta) for k, time in enumerate(times.tolist())]
        value, gradient, hessian = (
            np.concatenate(each, axis=-1)[..., back] for each in zip(*parts, strict=True)
        )
        eye = np.eye(len(gradient))[..., None]
        jacobian = np.concatenate([eye[:dim] * factor, eye[dim:] * np.ones(len(x))])
        scaled_terms = Derivatives(value + is_density * dim * np.log(factor), gradient, hessian)
        return scaled_terms.chained(jacobian, np.zeros((len(eye),) * 3))

    return total
