"""The non-negative Ornstein-Uhlenbeck process  dV = -lambda V dt + dZ(lambda t).

K_n are the cumulants of V's stationary law, and Z(1) has cumulants n K_n. Over a step Delta, with
g = exp(-lambda Delta), u = 1 - g and eps = u/lambda, the variance and its integral are

    V1 = g V0 + U,    Y = eps V0 + S.

A jump of Z that is s old at the end of the step adds to U with weight exp(-lambda s), and to S
with weight (1 - exp(-lambda s))/lambda.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import comb, factorial

import sympy as sp
from sympy.codegen.cfunctions import expm1

from .kernels.functions import log_tail
from .kernels.kernel import MapReduce, Module, Point, Scan

lam, dt, zeta, eta = sp.symbols("lambda dt zeta eta", positive=True)
g = sp.exp(-lam * dt)
u = -expm1(-lam * dt)
eps = u / lam


def K(n: int) -> sp.Symbol:
    """The n-th cumulant of the stationary law."""
    return (zeta, eta)[n - 1] if n <= 2 else sp.Symbol(f"K{n}", positive=True)


def e(n: int, m: int) -> sp.Expr:
    """The integral over a step of the S weight to the n times the U weight to the m.

    Substituting w = 1 - exp(-lambda s) gives an incomplete beta function, whose expansions have
    positive terms only. The alternating binomial sum would cancel for small lambda Delta.
    """
    if n == m == 0:
        return dt
    if m == 0:
        return log_tail(n, lam * dt) / lam ** (n + 1)
    beta = sp.Rational(factorial(n) * factorial(m - 1), factorial(n + m))
    binomial = sum(comb(n + m, j) * u**j * g ** (n + m - j) for j in range(n + 1, n + m + 1))
    return binomial * (beta / lam ** (n + 1))


def trivariate_cumulant(n: int, m: int, k: int) -> sp.Expr:
    """The joint cumulant of order (n, m, k) of (S, U, Z)."""
    order = n + m + k
    return lam * order * K(order) * e(n, m)


@dataclass(frozen=True)
class StationaryLaw:
    """A stationary law with two parameters."""

    name: str
    parameters: tuple[sp.Symbol, ...]
    cumulant: Callable[[int], sp.Expr]

    def cumulants(self, order: int) -> dict[sp.Symbol, sp.Expr]:
        """K_1 to K_order in the law's parameters."""
        return {K(n): self.cumulant(n) for n in range(1, order + 1)}

    def from_moments(self) -> list[sp.Expr]:
        """The parameters in terms of the mean zeta and the variance eta."""
        (root,) = sp.solve([k - value for k, value in self.cumulants(2).items()], self.parameters)
        return [sp.powsimp(value) for value in root]


nu, alpha, delta, gamma = sp.symbols("nu alpha delta gamma", positive=True)
LAWS = {
    "gamma": StationaryLaw("gamma", (nu, alpha), lambda n: nu * factorial(n - 1) / alpha**n),
    "ig": StationaryLaw(
        "ig", (delta, gamma), lambda n: delta * sp.factorial2(2 * n - 3) / gamma ** (2 * n - 1)
    ),
}


def cumulant_kernel(law: StationaryLaw, order: int) -> Point:
    """K_1 to K_order of `law`."""
    return Point(
        name=f"{law.name}_cumulants",
        doc=f"The first {order} cumulants of the {law.name} law.",
        scalars=law.parameters,
        outputs={"cumulants": list(law.cumulants(order).values())},
    )


def _parameter_kernel(law: StationaryLaw) -> Point:
    parameters = sp.Matrix(law.from_moments())
    return Point(
        name=f"{law.name}_parameters",
        doc=f"The parameters of the {law.name} law with a given mean and variance.",
        scalars=(zeta, eta),
        outputs={
            "parameters": list(parameters),
            "jacobian": parameters.jacobian([zeta, eta]).tolist(),
        },
    )


def module() -> Module:
    """The stationary laws, and the recursion that simulation uses."""
    size, age, U, S, v0 = sp.symbols("size age U S v0", positive=True)
    decay, weight = sp.symbols("decay weight", positive=True)
    v1 = decay * v0 + U
    jumps = MapReduce(
        name="jump_shares",
        doc="What a jump adds to U and to S, by its age at the end of the step.",
        scalars=(lam,),
        series=(size, age),
        outputs={"U": size * g.subs(dt, age), "S": size * eps.subs(dt, age)},
    )
    spread = Point(
        name="mean_shares",
        doc="The weights in U and S, averaged over a step.",
        scalars=(lam, dt),
        outputs={"U": e(0, 1) / dt, "S": e(1, 0) / dt},
    )
    recursion = Scan(
        name="recursion",
        doc="The process at the end of each step, and its integral over the step.",
        scalars=(),
        series=(decay, weight, U, S),
        state={v0: v1},
        outputs={"V": v1, "Y": weight * v0 + S},
        ranges={decay: (0.01, 1)},
    )
    laws = [k for law in LAWS.values() for k in (cumulant_kernel(law, 4), _parameter_kernel(law))]
    return Module(
        source="symbolic/ou.py",
        doc="The non-negative Ornstein-Uhlenbeck process and its stationary laws.",
        kernels=[*laws, jumps, spread, recursion],
    )
