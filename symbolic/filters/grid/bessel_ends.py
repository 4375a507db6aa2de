"""What a grid needs near an end where the state is a Bessel process, of density u^(2a)."""

import mpmath
import numpy as np
import sympy as sp

from ...kernels.functions import where
from ...kernels.gamma import ln_gamma
from ...kernels.kernel import Steps

#: Up to this R, the power series with so many terms is used, and beyond it Debye's expansion. Both
#: are right to 4e-5.
_SWITCH, _TERMS = 8, 14
#: Debye's polynomials in (nu/R)^2, from DLMF 10.41.10.
_DEBYE = ((3, -5), 24), ((81, -462, 385), 1152), ((30375, -369603, 765765, -425425), 414720)


def is_absorbing(a: sp.Expr) -> bool:
    """As 0 is for a population that can die out."""
    return bool(a.is_number and a <= -sp.S.Half)


def log_scaled_bessel(nu: sp.Expr, z: sp.Expr, steps: Steps) -> sp.Expr:
    """log(sqrt(2 pi z) exp(-z) I_nu(z)), which tends to 0 as z grows. It needs nu > -1."""
    let = steps.let
    R, quarter, series = let("R", sp.sqrt(nu**2 + z**2)), let("quarter", z**2 / 4), sp.S.One
    for j in range(_TERMS, 0, -1):
        series = let("series", 1 + quarter * let("factor", 1 / (j * (j + nu))) * series)
    small = (nu + sp.S.Half) * sp.log(z / 2) + sp.log(series) - z
    small += sp.log(4 * sp.pi).n(17) / 2 - ln_gamma(nu + 1)
    inverse = let("inverse", 1 / R)
    p, total = let("p", (nu * inverse) ** 2), sp.S.One
    for k, (factors, divisor) in enumerate(_DEBYE, 1):
        total += inverse**k * sum(c * p**j for j, c in enumerate(factors)) / divisor
    large = (
        nu**2 / (R + z)
        + nu * sp.log(z / (nu + R))
        + sp.log(let("total", total) ** 2 * z * inverse) / 2
    )
    return where(R - _SWITCH, let("large", large), let("small", small))


def first_weight(a: sp.Expr) -> sp.Expr:
    """The weight of the first node that makes the midpoint rule exact for u^(2a), to leading order.

    That is 1 - 4^a zeta(-2a, 1/2). Without its pole at a = -1/2, it is near a polynomial. From a =
    1 the node has next to no mass.
    """
    points = np.polynomial.chebyshev.chebpts1(6) * 0.75 + 0.25
    values = [float((2 * x + 1) * (1 - 4**x * mpmath.zeta(-2 * x, 0.5))) for x in points.tolist()]
    fitted = np.polynomial.polynomial.polyfit(points, values, len(points) - 1).round(9)
    return where(1 - a, sum(sp.Float(c) * a**j for j, c in enumerate(fitted)) / (2 * a + 1), 1)
