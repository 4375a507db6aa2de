"""The non-negative OU process  dY = -a Y dt + sigma dL,  after Brockwell, Davis and Yang.

L rises, with Var L(1) = 1 and E L(1) = sqrt(gamma). Over a step h, Y1 = phi Y0 + Z, where
phi = exp(-a h) and Z >= 0. So no pair falls faster than a, and the fastest fall estimates it. Given
a, the spread of Z gives sigma, and the mean of the recovered driver gives gamma.

For the gamma driver, Y is in units of sigma b, with b = gamma^(-1/2). Its Laplace transform is
F(s) = exp(shape Li2(-s)), with shape = gamma/a, and Z's distribution function is near 0

    (z exp(a h/2))^alpha/Gamma(alpha + 1),    alpha = gamma h.
"""

from collections.abc import Callable
from math import factorial

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from . import ou
from .cumulants import moments_from_cumulants
from .kernels.bessel import log_gamma, log_gig
from .kernels.formula import Formula
from .kernels.functions import dilog_of_minus, log_tail, where
from .kernels.kernel import MapReduce, Max, Module, Point, Steps, Sum, symmetric

#: Fractional moments are integrals of the transform's derivatives, which go up to this order.
DERIVATIVES = 14

a, sigma, gamma, h, s, shape = sp.symbols("a sigma gamma h s shape", positive=True)
y0, y1, gap, count = sp.symbols("y0 y1 gap count", positive=True)
d, log_moment = sp.symbols("d log_moment", real=True)
THETA = (a, sigma, gamma)
_RANGES = {a: (0.01, 5.0), h: (1e-3, 2.0), gamma: (0.01, 10.0), gap: (1e-9, 1.0)}


def weight(n: int) -> sp.Expr:
    """The integral of exp(-n a s) over a step. Z's n-th cumulant is this times sigma L(1)'s."""
    return ou.eps.xreplace({ou.lam: n * a, ou.dt: h})


def cumulant(n: int) -> sp.Expr:
    """The n-th cumulant of Z: for any driver up to order 2, and beyond that for the gamma."""
    return sigma**n * factorial(n - 1) * gamma ** sp.Rational(2 - n, 2) * weight(n)


#: With d = Y1 - Y0, so that nothing cancels on short steps.
Z = d + a * weight(1) * y0
#: sigma times the driver's increment, with the integral of Y by the trapezoid rule.
RECOVERED = d + a * h * (y0 + d / 2)
_TERMS = {
    "Z": Z,
    "ZZ": Z**2,
    "Ze": Z * weight(1),
    "Zy": Z * y0,
    "e": weight(1),
    "ee": weight(1) ** 2,
    "ey": weight(1) * y0,
    "v": weight(2),
    "slope": h * sp.exp(-a * h),
    "recovered": RECOVERED,
    "h": h,
}
_SUMS = {name: sp.Symbol(f"sum_{name}", positive=True) for name in _TERMS}
_PAIR_SUMS = {
    monomial: sp.Symbol(f"sum_{name}", positive=True)
    for name, monomial in {"y": y0, "d": d, "yy": y0**2, "yd": y0 * d, "dd": d**2}.items()
}


def profile() -> dict[str, sp.Expr]:
    """What follows from a, given the sums over the steps.

    `equation` is zero at the moment estimate of a, whose variance under the model is `variance`.
    """
    S = _SUMS
    rate = S["Z"] / S["e"]
    variance = (S["ZZ"] - 2 * rate * S["Ze"] + rate**2 * S["ee"]) / S["v"]
    return {
        "sigma": sp.sqrt(variance),
        "gamma": (S["recovered"] / S["h"]) ** 2 / variance,
        "equation": S["Zy"] - rate * S["ey"],
        "variance": 2 * a * S["v"] / S["slope"] ** 2,
    }


def log_laplace(argument: sp.Expr, of_shape: sp.Expr) -> sp.Expr:
    """log F."""
    return of_shape * dilog_of_minus(argument)


def log_chance(ratio: sp.Expr) -> sp.Expr:
    """log P(Z < ratio Y0) for a small ratio, where `log_moment` is log E Y^alpha."""
    alpha = gamma * h
    return alpha * (sp.log(ratio) + a * h / 2) + log_moment - log_gamma(alpha + 1)


def limit_scale() -> sp.Expr:
    """a less its estimate tends to this times Weibull(alpha). It is k/(h phi c) in the paper."""
    return sp.exp(-(sp.log(count) + log_chance(h * sp.exp(-a * h))) / (gamma * h))


def _first_pass() -> list[MapReduce]:
    """A pair that ends at 0 says nothing of a."""
    steps = Steps()
    change = steps.let("change", y1 - y0)
    sums = [Sum(monomial.xreplace({d: change})) for monomial in _PAIR_SUMS]
    shared = {"deficit": Max(-y1), "sums": sums}
    rise = steps.let("rise", change / y1)
    return [
        MapReduce(
            name="equal_steps",
            doc="The largest Y0/Y1 - 1, and the sums that give everything else.",
            scalars=(),
            series=(y0, y1),
            outputs={"fall": Max(where(y1, -rise, -1)), **shared},
            steps=steps,
        ),
        MapReduce(
            name="unequal_steps",
            doc="The fastest fall of log Y.",
            scalars=(),
            series=(y0, y1, h),
            outputs={"a": Max(where(y1, log1p(-rise) / h, -1)), **shared},
            steps=steps,
        ),
    ]


def _sums() -> list[Point]:
    steps = Steps()
    change = {d: steps.let("change", y1 - y0)}
    fall = sp.Symbol("fall", positive=True)

    def from_pair_sums(term: sp.Expr) -> sp.Expr:
        parts = sp.Poly(term, y0, d).terms()
        return sum(c * _PAIR_SUMS.get(y0**i * d**j, count) for (i, j), c in parts)

    return [
        Point(
            name="rate",
            doc="a from the largest fall over equal steps.",
            scalars=(fall, h),
            outputs={"a": log1p(fall) / h},
        ),
        MapReduce(
            name="unequal_sums",
            doc="The sums over the steps at a.",
            scalars=(a,),
            series=(y0, y1, h),
            outputs={"sums": [Sum(term.xreplace(change)) for term in _TERMS.values()]},
            steps=steps,
            ranges=_RANGES,
        ),
        Point(
            name="equal_sums",
            doc="The same for equal steps, with no pass over the data.",
            scalars=(a, h, count, *_PAIR_SUMS.values()),
            outputs={"sums": [from_pair_sums(term) for term in _TERMS.values()]},
            steps=steps,
            ranges=_RANGES,
        ),
        Point(
            name="profile",
            doc="sigma and gamma at a, and the moment equation for a.",
            scalars=(a, *_SUMS.values()),
            outputs=profile(),
            ranges={_SUMS["Ze"]: (1e-9, 1e-8)},
        ),
    ]


def _per_step() -> list[MapReduce]:
    """The estimating functions are R (Y0 - E Y), R and R^2 - Var Z, with R = Z - E Z."""
    steps = Steps()
    change = {d: steps.let("change", y1 - y0)}
    centred = steps.let("centred", y0 - sigma * sp.sqrt(gamma) / a)
    R = steps.let("R", Z.xreplace(change) - cumulant(1))
    k2, k3, k4 = (steps.let(f"k{n}", cumulant(n)) for n in (2, 3, 4))
    psi = [steps.let(f"psi{i}", f) for i, f in enumerate([R * centred, R, R**2 - k2])]
    slopes = steps.jacobian(psi, THETA)
    loadings = [centred, 1, 1]

    def expected(i: int, j: int) -> Sum:
        return Sum(loadings[i] * loadings[j] * [k2, k3, k4 + 2 * k2**2][(i == 2) + (j == 2)])

    def kernel(name: str, doc: str, **outputs: object) -> MapReduce:
        return MapReduce(
            name=name,
            doc=doc,
            scalars=THETA,
            series=(y0, y1, h),
            outputs=outputs,
            steps=steps,
            ranges=_RANGES,
        )

    return [
        kernel(
            "equations",
            "The derivative of the estimating functions, and their covariance in two ways.",
            slopes=[[Sum(entry) for entry in row] for row in slopes.tolist()],
            robust=symmetric(3, lambda i, j: Sum(psi[i] * psi[j])),
            model=symmetric(3, expected),
        ),
        kernel(
            "residuals",
            "Z, the same less its mean, its deviation, and the driver's increment.",
            innovation=Z.xreplace(change),
            raw=R,
            deviation=sp.sqrt(k2),
            increment=RECOVERED.xreplace(change) / sigma,
        ),
    ]


def _limit() -> list[MapReduce]:
    """(-s)^n times the n-th derivative of log F is shape (n - 1)! sum over k >= n of u^k/k."""
    steps = Steps()
    u = steps.let("u", s / (1 + s))
    tails = {DERIVATIVES + 1: steps.let("tail", log_tail(DERIVATIVES, log1p(s)))}
    for n in range(DERIVATIVES, 0, -1):
        tails[n] = steps.let(f"tail{n}", tails[n + 1] + u**n / n)
    moment = moments_from_cumulants(lambda n: shape * factorial(n - 1) * tails[n], steps)
    return [
        MapReduce(
            name="laplace",
            doc="log F, and (-s)^n F^(n)/F for n from 1 up.",
            scalars=(shape,),
            series=(s,),
            outputs={
                "log_value": log_laplace(s, shape),
                "derivatives": [moment(n + 1) for n in range(DERIVATIVES)],
            },
            steps=steps,
        ),
        MapReduce(
            name="chance",
            doc="The logarithm of the chance that one pair comes within `gap` of a.",
            scalars=(),
            series=(a, gamma, h, gap, log_moment),
            outputs={"value": log_chance(sp.exp(-a * h) * expm1(gap * h))},
            ranges=_RANGES,
        ),
        MapReduce(
            name="limit",
            doc="The scale of the Weibull limit.",
            scalars=(),
            series=(a, gamma, h, count, log_moment),
            outputs={"scale": limit_scale()},
            ranges=_RANGES | {h: (0.1, 2.0), gamma: (0.5, 10.0)},
        ),
    ]


def module() -> Module:
    """The estimators, their errors, and the limit law."""
    kernels = [*_first_pass(), *_sums(), *_per_step(), *_limit()]
    return Module(source="symbolic/car1.py", doc="The non-negative OU model.", kernels=kernels)


def _readable_limit_scale() -> sp.Expr:
    """With c = (E Y^alpha)^(1/alpha), in the data's units."""
    alpha, c = gamma * h, sp.Symbol("c", positive=True)
    exponent = limit_scale().args[0].subs(log_gig(0, alpha + 2, 0), sp.log(sp.gamma(alpha + 2)))
    exponent = exponent.subs(log_moment, alpha * sp.log(c * sp.sqrt(gamma) / sigma))
    exponent = exponent.subs(sp.gamma(alpha + 2), (alpha + 1) * sp.gamma(alpha + 1))
    return sp.exp(sp.expand(exponent)).rewrite(sp.Pow).powsimp(force=True)


#: What `derive` offers.
FORMULAS: dict[str, Callable[[], Formula]] = {
    "laplace": lambda: Formula(sp.exp(log_laplace(sigma * s / sp.sqrt(gamma), gamma / a)), Steps()),
    "cumulants": lambda: Formula(sp.Matrix([cumulant(n) for n in range(1, 5)]), Steps()),
    "increment": lambda: Formula(RECOVERED.xreplace({d: y1 - y0}) / sigma, Steps()),
    "limit-scale": lambda: Formula(_readable_limit_scale(), Steps()),
}
