"""Random clocks: subordinators tau with mean t, on which the laws of noise are built.

A clock's exponent is log E exp(v tau_1). Where tau_t has a density, it is generalised inverse
Gaussian: proportional to tau^(order - 1) exp(-a tau - b/tau).
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from ..cumulants import cumulants_from_moments
from ..kernels.bessel import log_gamma, log_gig, log_gig_of_square
from ..kernels.functions import where
from ..kernels.kernel import Steps

#: The highest cumulant.
ORDER = 8

t = sp.Symbol("t", positive=True)


class GIG(NamedTuple):
    """A density's constants, and the logarithm of its integral."""

    order: sp.Expr
    a: sp.Expr
    b: sp.Expr
    log_integral: sp.Expr


@dataclass(frozen=True)
class RandomClock:
    """`exponent(v)` is finite for v < `limit`. `cumulants` are those of tau_1, from order 1."""

    exponent: Callable[[sp.Expr], sp.Expr]
    limit: sp.Expr
    cumulants: list[sp.Expr]
    #: The density of tau_t, or of tau_1 alone if the law is not closed under convolution.
    density: GIG | None = None
    #: How far past `limit` the exponent's real part goes on convex and nearly real, along its
    #: branch cut. For a Bessel function of order n, that is to an argument of about 0.9 n.
    cut: sp.Expr = sp.S.Zero
    #: Moments of this order and above are infinite.
    tail_index: sp.Expr | int = ORDER + 1


def _tempered_cumulants(eta: sp.Expr, alpha: sp.Expr) -> list[sp.Expr]:
    b = eta * (1 - alpha)
    return [sp.Mul(*((j - alpha) / b for j in range(1, n))) for n in range(1, ORDER + 1)]


def gamma(eta: sp.Expr) -> RandomClock:
    """The gamma process with variance t/eta."""
    density = GIG(eta * t, eta, sp.S.Zero, log_gamma(eta * t) - eta * t * sp.log(eta))
    cumulants = _tempered_cumulants(eta, sp.S.Zero)
    return RandomClock(lambda v: -eta * log1p(-v / eta), eta, cumulants, density)


def tempered_stable(eta: sp.Expr, alpha: sp.Expr, steps: Steps) -> RandomClock:
    """Variance t/eta and Levy density proportional to z^(-1 - alpha) exp(-b z).

    alpha = 1/2 is the inverse Gaussian process, and -1 has exponential jumps at a finite rate.
    """
    b = steps.let("b", eta * (1 - alpha))

    def exponent(v: sp.Expr) -> sp.Expr:
        return -b / alpha * expm1(alpha * steps.let("logarithm", log1p(-v / b)))

    density = GIG(-alpha, eta / 2, eta * t**2 / 2, sp.log(2 * sp.pi / (eta * t**2)) / 2 - eta * t)
    cumulants = _tempered_cumulants(eta, alpha)
    return RandomClock(exponent, b, cumulants, density if alpha == sp.S.Half else None)


def generalised_inverse_gaussian(p: sp.Expr, omega: sp.Expr, steps: Steps) -> RandomClock:
    """tau_1 = w/E w, where w has density proportional to w^(p - 1) exp(-w - omega^2/(4 w))."""
    r = omega / 2
    G = [steps.let(f"G{n}", log_gig(0, p + n, r)) for n in range(ORDER + 1)]
    a = steps.let("a", sp.exp(G[1] - G[0]))
    moments = [sp.exp(G[n] - n * G[1] + (n - 1) * G[0]) for n in range(1, ORDER + 1)]

    def exponent(v: sp.Expr) -> sp.Expr:
        return log_gig_of_square(0, -p, steps.let("q", r**2 * (1 - v / a))) - log_gig(0, -p, r)

    density = GIG(p, a, r**2 / a, G[0] - p * sp.log(a))
    cut = where(-p - 1, a * p**2 / (5 * r**2), 0)
    return RandomClock(exponent, a, cumulants_from_moments(moments, steps), density, cut)


def inverse_gamma(nu: sp.Expr, steps: Steps) -> RandomClock:
    """tau_1 = (nu - 2)/chi-squared(nu), which makes Student's law."""
    b = (nu - 2) / 2
    moments = [sp.Mul(*(b / (nu / 2 - j) for j in range(2, n + 1))) for n in range(1, ORDER + 1)]
    return RandomClock(
        lambda v: log_gig_of_square(0, nu / 2, steps.let("q", -b * v)) - log_gamma(nu / 2),
        sp.S.Zero,
        cumulants_from_moments(moments, steps),
        GIG(-nu / 2, sp.S.Zero, b, log_gamma(nu / 2) - nu / 2 * sp.log(b)),
        cut=(nu / 2) ** 2 / (5 * b),
        tail_index=nu / 2,
    )
