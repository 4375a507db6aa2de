"""Bessel's K in the form that densities need, with its derivatives in the order.

    G(nu, r) = log of the integral over w > 0 of w^(nu - 1) exp(-w - r^2/w) = log(2 r^nu K_nu(2 r)).

It neither overflows nor underflows, and G(nu, 0) = log Gamma(nu). Its first two derivatives in nu
are the mean and the variance of log w, and dG/dr = -2 r exp(G(nu - 1, r) - G(nu, r)).
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import mpmath
import sympy as sp

from .functions import special


def _slope_in_square(G: Callable[[Any, Any], sp.Expr], k: int, nu: sp.Expr) -> sp.Expr:
    """The derivative in r^2 of G's k-th derivative in nu."""
    ratio = sp.exp(G(0, nu - 1) - G(0, nu))
    return {0: -ratio, 1: -ratio * (G(1, nu - 1) - G(1, nu))}.get(int(k), sp.nan)


@lru_cache(maxsize=4096)
def _exact(k: Any, nu: Any, r: Any) -> Any:
    def G(order: Any) -> Any:
        if r == 0:
            return mpmath.loggamma(order)
        return mpmath.log(2 * mpmath.besselk(order, 2 * r)) + order * mpmath.log(r)

    def change(steps: int) -> Any:
        return mpmath.log(mpmath.exp(G(nu + steps * h) - centre))  # On the branch of the centre.

    if k == 0:
        return G(nu)
    with mpmath.extradps(mpmath.mp.dps):
        h, centre = mpmath.mpf(10) ** -(mpmath.mp.dps // 4), G(nu)
        return (change(1) - change(-1)) / (2 * h) if k == 1 else (change(1) + change(-1)) / h**2


def _plain(k: int, nu: sp.Expr, r: sp.Expr) -> sp.Expr:
    order = sp.Dummy("nu")
    G = sp.loggamma(order) if r == 0 else sp.log(2 * r**order * sp.besselk(order, 2 * r))
    return G.diff(order, k).subs(order, nu)


# The trapezoid rule in y = log(w/a), outward from the peak a, converges exponentially. A negative
# order is reflected. Past a width of 1e12, Laplace's approximation is exact to rounding.
log_gig: Any = special(
    "log_gig",
    "k, nu, r",
    derivative=lambda k, nu, r: (
        sp.nan,
        log_gig(k + 1, nu, r),
        2 * r * _slope_in_square(lambda j, order: log_gig(j, order, r), k, nu),
    ),
    cython="""\
if not (r >= 0 and nu == nu):
    return log(-1.0)
cdef double n = fabs(nu), floor = r if r > 1e-150 else 1e-150, width = hypot(n, 2*floor)
cdef double a = (n + width)/2, b = floor*(floor/a), h = 1/sqrt(16 + 2.2*width)
cdef double total = 1, first = 0, second = 0, up = expm1(h), down = expm1(-h)
cdef double reflection = 0 if nu > 0 else 2*log(r), y, term, rise, fall
cdef int side, j
for side in range(-1, 2 if width < 1e12 else -1, 2):
    rise = fall = 0  # expm1(|y|) and expm1(-|y|)
    for j in range(1, 4000):
        y, rise, fall = side*j*h, rise + up*(1 + rise), fall + down*(1 + fall)
        term = exp(n*y - (a*rise + b*fall if side > 0 else a*fall + b*rise))
        total, first, second = total + term, first + y*term, second + y*y*term
        if term < 1e-19:
            break
if width >= 1e12:
    total = sqrt(6.283185307179586/width)/h
    first, second = -total*n/(2*width*width), total/width
if k == 0:
    return n*log(a) - width + log(h*total) + (nu*reflection if nu else -reflection*(r == 0))
if k == 1:
    return (log(a) + first/total)*(1 if nu > 0 else -1) + reflection
return second/total - powi(first/total, 2)""",
    numpy="""\
nu, r = np.broadcast_arrays(nu, r)
n, floor = np.abs(nu), np.where(r >= 0, np.maximum(r, 1e-150), np.nan)
width = np.hypot(n, 2*floor)
a, h = (n + width)/2, 1/np.sqrt(16 + 2.2*width)
b, wide = floor*(floor/a), width >= 1e12
total, first, second = 1.0, 0.0, 0.0
for side, steep, flat in ((-1, b, a), (1, a, b)):
    for j in range(1, 4000):
        y, growth = side*j*h, np.expm1(j*h)
        term = np.nan_to_num(np.exp(n*y - steep*growth + flat*(growth/(1 + growth))))
        total, first, second = total + term, first + y*term, second + y*y*term
        if not np.any((term >= 1e-19) & ~wide):
            break
total = np.where(wide, np.sqrt(2*np.pi/width)/h, total)
mean = np.where(wide, -n/(2*width*width), first/total)
reflection = np.where(nu > 0, 0, 2*np.log(r))
if k == 0:
    pole = np.where(nu == 0, np.where(r == 0, np.inf, 0), nu*reflection)
    return n*np.log(a) - width + np.log(h*total) + pole
if k == 1:
    return (np.log(a) + mean)*np.where(nu > 0, 1, -1) + reflection
return np.where(wide, 1/width, second/total - mean**2)""",
    exact=_exact,
    plain=_plain,
    error=4e-15,
)


def log_gamma(nu: sp.Expr) -> sp.Expr:
    """log Gamma(nu) for nu > 0. The shift keeps the integrand's left tail short."""
    return log_gig(0, nu + 1, 0) - sp.log(nu)


class log_gig_of_square(sp.Function):
    """`log_gig(k, nu, sqrt(q))` for a complex q. `complex_parts` splits it into two real parts."""

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        k, nu, q = self.args
        if argindex == 2:
            return log_gig_of_square(k + 1, nu, q)
        return _slope_in_square(lambda j, order: log_gig_of_square(j, order, q), k, nu)


def _exact_part(part: Any, k: Any, nu: Any, x: Any, y: Any) -> Any:
    q = mpmath.mpc(x, y)
    value = _exact(k, nu, mpmath.sqrt(q))
    if k == 0:  # The branch that is continuous from q > 0 lies near the saddle point's value.
        width = mpmath.sqrt(nu**2 + 4 * q)
        near = nu * mpmath.log((nu + width) / 2) - width - mpmath.log(width) / 2
        value += 2j * mpmath.pi * mpmath.nint((near - value).imag / (2 * mpmath.pi))
    return value.imag if part else value.real


# From SciPy's K at an order below 2, upward by ratios. Each has a positive real part, so the sum
# of their logarithms is continuous. For q < 0, it is the limit from below, and the phase comes
# from J and Y, since it can be far smaller than rounding. The order's derivatives are differences.
complex_log_gig: Any = special(
    "complex_log_gig",
    "part, k, nu, x, y",
    derivative=lambda *arguments: (sp.nan,) * 5,
    cython="",
    numpy="""\
from scipy.special import jv, kve, yv

r = np.conj(np.sqrt(np.where(np.hypot(x, y) < 1e-300, 1e-300, x) + 1j*np.abs(y)))

def K(order):
    far = np.sqrt(np.pi/(4*r))*(1 + (4*order**2 - 1)/(16*r))
    return np.where(np.abs(r) > 1e8, far, kve(order, 2*r))

def G(order):
    whole, rest = divmod(abs(order), 1)
    low = K(rest)
    value, ratio = np.log(2*low) + rest*np.log(r) - 2*r, r*K(rest + 1)/low
    for j in range(int(whole)):
        value, ratio = value + np.log(ratio), rest + j + 1 + r*(r/ratio)
    if order < 0:
        return value + 2*order*np.log(r)
    z = 2*np.abs(r)
    if np.any(on_cut := (y == 0) & (x < 0) & (z < order + 0.8)):
        phase = np.nan_to_num(np.arctan2(jv(order, z), -yv(order, z)))
        return np.where(on_cut, value.real + 1j*phase, value)
    return value

h = 3e-3*np.sqrt(max(1, abs(nu)))
weights = [{0: 12}, {-2: 1, -1: -8, 1: 8, 2: -1}, {-2: -1, -1: 16, 0: -30, 1: 16, 2: -1}][int(k)]
total = sum(weight*G(nu + j*h) for j, weight in weights.items())/(12*h**k)
return np.where(y > 0, -total.imag, total.imag) if part else total.real""",
    exact=_exact_part,
    plain=lambda part, k, nu, x, y: (sp.im if part else sp.re)(
        _plain(k, nu, sp.sqrt(x + sp.I * y))
    ),
    error=1e-8,
)
