"""The optimal quadratic estimating function of the BNS model.

With the innovations R and Q of V1 and X, the functions (V1, X, V1^2, V1 X, X^2) less their means
given V0 span the same space as

    m = (R,  Q,  R^2 - Var R,  R Q - Cov(R, Q),  Q^2 - Var Q).

With C their covariance given V0, and G minus their expected derivative, the estimate solves
sum of G' C^-1 m = 0, and its information is E[G' C^-1 G]. G needs cumulants to order 2 only.
"""

import sympy as sp

from ..cumulants import Table, moments_from_cumulants
from ..kernels.kernel import MapReduce, Module, Steps, Sum, symmetric
from ..ou import K, dt, lam
from ..transitions.gaussian import factorise
from .estimator import PARAMETERS, Q, R, d, innovations, v1, x
from .moments import cumulant, named_joint, v0

#: The powers of (Q, R) in m.
_ORDERS = [(0, 1), (1, 0), (0, 2), (1, 1), (2, 0)]


def module() -> Module:
    """The estimating equations on data, and the information under any law of V0."""
    steps = Steps()
    joint = named_joint(steps)

    def centred(n: int, m: int) -> sp.Expr:
        return sp.S.Zero if n + m == 1 else cumulant(n, m, v0, joint)

    moment = moments_from_cumulants(centred, steps)
    C = symmetric(
        5, lambda i, j: steps.let(f"C{i}{j}", _covariance(moment, _ORDERS[i], _ORDERS[j]))
    )
    _, D, inverse = factorise(sp.Matrix(C), steps)
    whiten = sp.diag(*(steps.let(f"root{i}", 1 / sp.sqrt(pivot)) for i, pivot in enumerate(D)))

    def whitened(name: str, matrix: sp.Matrix) -> sp.Matrix:
        return steps.each(f"white_{name}", whiten * inverse * steps.each(name, matrix))

    means = [cumulant(*order, v0, joint) for order in _ORDERS]
    G = whitened("G", steps.jacobian(means, PARAMETERS))
    found = {s: steps.let(f"{s}_i", innovations()[s].xreplace({d: v1 - v0})) for s in (Q, R)}
    m = whitened("m", sp.Matrix([found[Q] ** n * found[R] ** k - moment(n, k) for n, k in _ORDERS]))
    psi = [steps.let(f"psi{i}", G[:, i].dot(m)) for i in range(6)]
    weight = sp.Symbol("weight", positive=True)
    weighted = steps.each("weighted", weight * G)
    scalars = (*PARAMETERS, K(3), K(4), dt)
    # In these, the cumulants belong to some law, so C is positive definite.
    ranges = {K(2): (0.5, 1), K(3): (0.5, 1), K(4): (3, 9), lam: (1, 100), dt: (1e-3, 0.03)}
    kernels = [
        MapReduce(
            name="equations",
            doc="The estimating equations, their information and their outer product.",
            scalars=scalars,
            series=(v0, v1, x),
            outputs={
                "value": [Sum(entry) for entry in psi],
                "information": symmetric(6, lambda i, j: Sum(G[:, i].dot(G[:, j]))),
                "meat": symmetric(6, lambda i, j: Sum(psi[i] * psi[j])),
            },
            steps=steps,
            ranges=ranges,
        ),
        MapReduce(
            name="information",
            doc="The information, for V0 with the given weights.",
            scalars=scalars,
            series=(v0, weight),
            outputs={"value": symmetric(6, lambda i, j: Sum(weighted[:, i].dot(G[:, j])))},
            steps=steps,
            ranges=ranges,
        ),
    ]
    return Module(
        source="symbolic/bns/optimal.py", doc="The optimal BNS estimator.", kernels=kernels
    )


def _covariance(moment: Table, first: tuple[int, int], second: tuple[int, int]) -> sp.Expr:
    return moment(first[0] + second[0], first[1] + second[1]) - moment(*first) * moment(*second)
