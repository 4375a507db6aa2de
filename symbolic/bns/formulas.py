"""The BNS formulas by name, for users."""

from collections.abc import Callable, Sequence

import sympy as sp

from ..errors import ParameterError, did_you_mean
from ..kernels.formula import Formula
from ..kernels.kernel import Steps
from ..ou import LAWS, StationaryLaw, eta, g, trivariate_cumulant, u, zeta
from . import estimator
from .moments import moments
from .transform import log_cf

_Derive = Callable[..., sp.Basic]


def formula(name: str, order: Sequence[int], law: str | None) -> Formula:
    """One of FORMULAS, for `law` or for general cumulants."""
    if name not in FORMULAS:
        raise ParameterError(
            f"There is no formula {name!r}.{did_you_mean(name, FORMULAS)} "
            f"Choose from: {', '.join(FORMULAS)}."
        )
    indices, derive = FORMULAS[name]
    if len(order) != indices:
        wanted = f"{indices} orders, such as {' '.join('211'[:indices])}" if indices else "no order"
        raise ParameterError(f"The formula {name!r} takes {wanted}.")
    steps = Steps()
    chosen = LAWS[law] if law else None
    value = derive(steps, chosen, *order)
    cumulants = chosen.cumulants(max(4, sum(order))) if chosen else {}
    shorthand = {sp.Symbol("g"): g} | ({} if name.endswith("cf") else {sp.Symbol("u"): u})
    return Formula(value, steps, shorthand).substituted(cumulants)


def _root(steps: Steps, law: StationaryLaw | None) -> sp.Matrix:
    root = estimator.root(steps)
    first = law.from_moments() if law else [zeta, eta]
    return sp.Matrix([*first, *estimator.PARAMETERS[2:]]).xreplace(root)


def _jacobian(steps: Steps, law: StationaryLaw | None) -> sp.Matrix:
    return steps.jacobian(_root(steps, law), estimator.SAMPLE_MOMENTS)


def _covariance(steps: Steps, law: StationaryLaw | None) -> sp.Matrix:
    general = estimator.asymptotic_cov(steps)
    named = sp.Matrix(6, 6, lambda i, j: steps.let(f"T_{i}{j}", general[i, j]))
    first = sp.Matrix(law.from_moments()).jacobian([zeta, eta]) if law else sp.eye(2)
    change = sp.diag(first, sp.eye(4))
    return change * named * change.T


def _cf(steps: Steps, law: StationaryLaw | None, conditional: bool) -> sp.Expr:
    if law is None:
        raise ParameterError("The characteristic function needs a law. Name gamma or ig.")
    return sp.exp(log_cf(law.name, steps, conditional))


#: For each name, how many orders it takes, and its derivation.
FORMULAS: dict[str, tuple[int, _Derive]] = {
    "cumulant": (3, lambda _, __, *order: trivariate_cumulant(*order) if any(order) else sp.S.Zero),
    "moment": (2, lambda steps, _, n, m: moments(steps, None)(n, m)),
    "conditional-moment": (2, lambda steps, _, n, m: moments(steps)(n, m)),
    "cf": (0, lambda steps, law: _cf(steps, law, False)),
    "conditional-cf": (0, lambda steps, law: _cf(steps, law, True)),
    "estimating-functions": (0, lambda steps, _: sp.Matrix(estimator.estimating_functions(steps))),
    "root": (0, _root),
    "jacobian": (0, _jacobian),
    "covariance": (0, _covariance),
}
