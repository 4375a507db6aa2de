"""The built-in laws. Noise has mean 0 and variance t.

Most are Brownian motion on a random clock:  J_t = beta (tau_t - t) + sigma W(tau_t).  The variance
is t if beta^2 Var tau_1 + sigma^2 = 1. So with rho, the correlation of noise and clock,

    beta = rho/sqrt(Var tau_1),    sigma^2 = 1 - rho^2,

and any rho in (-1, 1) meets the constraint. The drivers of non-negative processes are clocks
themselves, scaled to variance t. Their mean is sqrt(gamma) t.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import factorial

import sympy as sp
from sympy.codegen.cfunctions import hypot, log1p

from ..kernels.bessel import log_gamma, log_gig
from ..kernels.functions import absolute
from ..kernels.kernel import Steps
from . import clocks
from .clocks import GIG, ORDER, RandomClock, t

x, s = sp.symbols("x s")
eta, omega, nu, alpha, gamma = sp.symbols("eta omega nu alpha gamma", positive=True)
delta1, delta2 = sp.symbols("delta1 delta2", positive=True)
rho, p = sp.symbols("rho p")

#: The end of a strip that has none.
_FAR = sp.Integer(10) ** 150


@dataclass(frozen=True, kw_only=True)
class LawFormulas:
    """log E exp(s J_t) = exponent + s centre, for s within `strip`.

    `centre` is where the process would be without its jumps. Only there can the density have a
    pole or a cusp.
    """

    parameters: Sequence[sp.Symbol]
    steps: Steps
    exponent: sp.Expr | None = None
    centre: sp.Expr = sp.S.Zero
    strip: Sequence[sp.Expr] = (sp.S.Zero, sp.S.Zero)
    cumulants: Sequence[sp.Expr] = ()
    log_density: sp.Expr | None = None
    #: The arguments of the density and of the exponent, one for each component.
    points: Sequence[sp.Symbol] = (x,)
    tilts: Sequence[sp.Symbol] = (s,)
    #: The strip with the usable parts of the branch cuts, if there are any. See `RandomClock`.
    wide_strip: Sequence[sp.Expr] = ()
    tail_index: sp.Expr | int = ORDER + 1
    #: What a sampler needs.
    constants: Mapping[str, sp.Expr] = field(default_factory=dict)


def _normal(steps: Steps) -> LawFormulas:
    return LawFormulas(
        parameters=(),
        steps=steps,
        exponent=t * s**2 / 2,
        strip=(-_FAR, _FAR),
        cumulants=[t * int(n == 2) for n in range(1, ORDER + 1)],
        log_density=-(sp.log(2 * sp.pi * t) + x**2 / t) / 2,
    )


def _mixture(
    parameters: Sequence[sp.Symbol], clock: RandomClock, skew: sp.Expr | int, steps: Steps
) -> LawFormulas:
    beta = steps.let("beta", skew / sp.sqrt(clock.cumulants[1]))
    variance = steps.let("variance", sp.sympify((1 - skew) * (1 + skew)))

    def strip(limit: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
        root = steps.let("root", sp.sqrt(beta**2 + 2 * variance * limit))
        return -(root + beta) / variance, (root - beta) / variance

    # The cumulant generating function is the clock's, taken at beta s + variance s^2/2.
    cumulants = [
        t
        * sum(
            clock.cumulants[n - j - 1]
            * beta ** (n - 2 * j)
            * (variance / 2) ** j
            * (factorial(n) // (factorial(j) * factorial(n - 2 * j)))
            for j in range(n // 2 + 1)
        )
        for n in range(2, ORDER + 1)
    ]
    return LawFormulas(
        parameters=parameters,
        steps=steps,
        exponent=t * clock.exponent(steps.let("v", s * (beta + variance * s / 2))),
        centre=-beta * t,
        strip=strip(clock.limit),
        cumulants=[sp.S.Zero, *cumulants],
        log_density=clock.density and _mixture_density(clock.density, beta, variance, steps),
        wide_strip=strip(clock.limit + clock.cut),
        tail_index=2 * clock.tail_index,
        constants={"beta": beta, "sigma": sp.sqrt(variance)},
    )


def _mixture_density(clock: GIG, beta: sp.Expr, variance: sp.Expr, steps: Steps) -> sp.Expr:
    """The normal density times the clock's is again of the clock's form, with a, b and order."""
    y = steps.let("y", x + beta * t)
    order, a = clock.order - sp.S.Half, steps.let("rate", clock.a + beta**2 / (2 * variance))
    distance = steps.let("distance", y / sp.sqrt(2 * variance))
    root_b = absolute(distance) if clock.b == 0 else hypot(sp.sqrt(clock.b), distance)
    root_b = steps.let("root_b", root_b)
    if a == 0:
        integral = log_gamma(-order) + 2 * order * sp.log(root_b)
    else:
        integral = log_gig(0, order, steps.let("r", sp.sqrt(a) * root_b)) - order * sp.log(a)
    constant = steps.let("constant", clock.log_integral + sp.log(2 * sp.pi * variance) / 2)
    return beta * y / variance + steps.let("integral", integral) - constant


def _bilateral_gamma(steps: Steps) -> LawFormulas:
    """The difference of two gamma processes, with shapes delta1 t and delta2 t and equal means."""
    mean = steps.let("mean", 1 / sp.sqrt(1 / delta1 + 1 / delta2))
    up, down = steps.let("up", mean / delta1), steps.let("down", mean / delta2)
    return LawFormulas(
        parameters=(delta1, delta2),
        steps=steps,
        exponent=-t * (delta1 * log1p(-up * s) + delta2 * log1p(down * s)),
        strip=(-1 / down, 1 / up),
        cumulants=[t * mean * factorial(n) * (up**n - (-down) ** n) for n in range(ORDER)],
        constants={"up": up, "down": down},
    )


def _driver(clock: RandomClock, steps: Steps) -> LawFormulas:
    mean, density = sp.sqrt(gamma), None
    if clock.density:
        order, a, b, log_integral = clock.density
        tau = steps.let("tau", x / mean)
        density = (order - 1) * sp.log(tau) - a * tau - b / tau - log_integral - sp.log(mean)
    return LawFormulas(
        parameters=(gamma,),
        steps=steps,
        exponent=t * clock.exponent(mean * s),
        strip=(-_FAR, clock.limit / mean),
        cumulants=[t * mean**n * value for n, value in enumerate(clock.cumulants, 1)],
        log_density=density,
        constants={"mean": mean, "limit": clock.limit},
    )


_HALF = sp.S.Half
_FAMILIES: dict[str, Callable[[Steps], LawFormulas]] = {
    "normal": _normal,
    "vg": lambda steps: _mixture([eta], clocks.gamma(eta), 0, steps),
    "skewed_vg": lambda steps: _mixture([eta, rho], clocks.gamma(eta), rho, steps),
    "nig": lambda steps: _mixture(
        [eta, rho], clocks.tempered_stable(eta, _HALF, steps), rho, steps
    ),
    "bilateral_gamma": _bilateral_gamma,
    "nts": lambda steps: _mixture(
        [eta, rho, alpha], clocks.tempered_stable(eta, alpha, steps), rho, steps
    ),
    "hyperbolic": lambda steps: _mixture(
        [omega, rho], clocks.generalised_inverse_gaussian(sp.S.One, omega, steps), rho, steps
    ),
    "gh": lambda steps: _mixture(
        [omega, rho, p], clocks.generalised_inverse_gaussian(p, omega, steps), rho, steps
    ),
    "t": lambda steps: _mixture([nu], clocks.inverse_gamma(nu, steps), 0, steps),
    "gamma": lambda steps: _driver(clocks.gamma(gamma), steps),
    "ig": lambda steps: _driver(clocks.tempered_stable(gamma, _HALF, steps), steps),
    "compound_poisson": lambda steps: _driver(
        clocks.tempered_stable(gamma, -sp.S.One, steps), steps
    ),
}


def families() -> dict[str, LawFormulas]:
    """Every built-in law, by the name that its kernels start with."""
    return {name: derive(Steps()) for name, derive in _FAMILIES.items()}
