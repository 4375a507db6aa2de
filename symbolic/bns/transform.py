"""The joint characteristic function of the return X over a step and the variance V1 at its end.

At a = i u and b = i w, with q = a beta + a^2/2 and k(z) = log E exp(z Z(1)),

    log E[exp(a X + b V1) | V0] = a mu Delta + (q eps + b g) V0 + integral of k(A + B y) dy/y,

from y = g to 1, where A = q/lambda + a rho and B = b - q/lambda. The argument of k has no positive
real part, so principal branches serve throughout.
"""

import sympy as sp
from sympy.codegen.cfunctions import log1p

from ..kernels.complex_parts import ComplexParts
from ..kernels.kernel import MapReduce, Module, Steps
from ..ou import LAWS, alpha, delta, dt, eps, g, gamma, lam, nu
from ..ou import u as decay
from .moments import beta, mu, rho, v0

u, w = sp.symbols("u w", real=True)


def log_cf(law: str, steps: Steps, conditional: bool) -> sp.Expr:
    """Given V0, or under the stationary law."""
    a, b = sp.I * u, sp.I * w
    q = steps.let("q", a * beta - u**2 / 2)
    A, first = steps.let("A", q / lam + a * rho), steps.let("first", b + a * rho)
    change = steps.let("change", b * decay - q * eps)  # B (1 - g)
    of_start = steps.let("of_start", q * eps + b * g)
    if law == "gamma":  # k(z) = nu z/(alpha - z)
        logarithm = log1p(steps.let("ratio", -change / (alpha - first + change)))
        driver = nu * (A * lam * dt - alpha * logarithm) / (alpha - A)
        stationary = -nu * log1p(-of_start / alpha)
    else:  # k(z) = delta z/sqrt(gamma^2 - 2 z)
        points = A, first, first - change, of_start
        D, z0, z1, root = (steps.let("root", sp.sqrt(gamma**2 - 2 * z)) for z in points)
        gap = steps.let("gap", 2 * change / (z0 + z1))
        driver = delta * (gap + A / D * (lam * dt - 2 * log1p(steps.let("ratio", -gap / (D + z1)))))
        stationary = 2 * delta * of_start / (gamma + root)
    return a * mu * dt + driver + (of_start * v0 if conditional else stationary)


def module() -> Module:
    """A kernel for each law, conditional and stationary."""
    kernels = []
    for name, law in LAWS.items():
        for kind in ("conditional", "stationary"):
            steps = Steps()
            value = sp.exp(log_cf(name, steps, kind == "conditional"))
            kernel = MapReduce(
                name=f"{name}_{kind}",
                doc="E exp(i u X + i w V1), as its real and imaginary parts.",
                scalars=(*law.parameters, lam, mu, beta, rho, dt, *[v0] * (kind == "conditional")),
                series=(u, w),
                outputs={"value": list(ComplexParts(steps, {})(value))},
                steps=steps,
                ranges={dt: (1e-4, 0.03)},
            )
            kernels.append(kernel)
    doc = "The characteristic function of the BNS model."
    return Module(source="symbolic/bns/transform.py", doc=doc, kernels=kernels)
