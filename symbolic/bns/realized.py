"""Realized variance as the integral of independent OU factors, plus white noise.

For each factor, V1 = g V0 + U and Y = eps V0 + S, and the trivariate cumulants give the covariance
of (S, U). With the factors' V0, less their means, as the state, of mean m and covariance P,

    e = RV - zeta Delta - eps'm,    F = eps'P eps + sum Var S + noise_var,
    M = g P eps + Cov(S, U),        m <- g m + M e/F,    P <- g P g + Var U - M M'/F.

A day that is not seen has NaN for RV, and no update.

Price jumps rho dZ add their squares to RV. That leaves its form as it is, with zeta and each eta
inflated. Three conditions on the returns then give mu, beta and rho.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import sympy as sp

from .. import ou
from ..kernels.formula import Formula
from ..kernels.functions import if_observed, larger
from ..kernels.kernel import MapReduce, Module, Point, Scan, Steps, Sum, symmetric
from ..kernels.sensitivities import differentiate
from ..ou import dt, trivariate_cumulant, zeta
from .moments import beta, mu, rho

noise_var, rv, ratio = sp.symbols("noise_var rv ratio", positive=True)
_SOURCE = "symbolic/bns/realized.py"


class Factors:
    """The parameters, in the order zeta, lambda1, eta1, lambda2, ..., noise_var."""

    def __init__(self, count: int) -> None:
        self.range = range(count)
        self.rates = sp.symbols(f"lambda1:{count + 1}", positive=True)
        self.etas = sp.symbols(f"eta1:{count + 1}", positive=True)
        pairs = zip(self.rates, self.etas, strict=True)
        self.theta = [zeta, *(symbol for pair in pairs for symbol in pair), noise_var]
        self.ranges = {dt: (0.1, 1.0), ratio: (0.5, 1.5)}
        self.ranges |= dict.fromkeys([*self.theta, rv], (0.1, 3.0))

    def each(self, value: sp.Expr) -> list[sp.Expr]:
        """`value`, a formula for one OU process, for each factor."""
        pairs = zip(self.rates, self.etas, strict=True)
        return [value.xreplace({ou.lam: rate, ou.eta: eta}) for rate, eta in pairs]


class _Filter:
    """One day of the Kalman filter."""

    def __init__(self, factors: Factors, from_ratio: bool = False) -> None:
        self.factors, self.steps = factors, Steps()
        let, size = self.steps.let, len(factors.range)

        formulas = [("g", ou.g), ("eps", ou.eps)]
        formulas += [("K", trivariate_cumulant(2 - k, k, 0)) for k in range(3)]
        g, eps, SS, SU, UU = (self.steps.each(n, sp.Matrix(factors.each(v))) for n, v in formulas)
        m = sp.Matrix(sp.symbols(f"m:{size}", real=True))
        P = sp.Matrix(symmetric(size, lambda i, j: sp.Symbol(f"P{i}{j}", positive=True)))
        spread = self.steps.each("spread", P * eps)
        self.mean = let("mean", zeta * dt + eps.dot(m))
        self.F = let("F", eps.dot(spread) + sum(SS) + noise_var)
        self.observed = (
            let("drawn", larger(self.mean, zeta * dt / 100) * ratio) if from_ratio else rv
        )
        self.e = let("e", if_observed(self.observed, self.observed - self.mean, 0))
        self.weight = let("weight", if_observed(self.observed, 1 / self.F, 0))
        self.M = [let("M", g[k] * spread[k] + SU[k]) for k in factors.range]
        gain = [let("gain", M * self.weight) for M in self.M]
        self.state = {m[k]: let("m_next", g[k] * m[k] + gain[k] * self.e) for k in factors.range}
        self.stationary = dict.fromkeys(m, sp.S.Zero)
        for i in factors.range:
            for j in range(i, size):
                value = g[i] * g[j] * P[i, j] + UU[i] * int(i == j) - gain[i] * self.M[j]
                self.state[P[i, j]] = let("P_next", value)
                self.stationary[P[i, j]] = factors.etas[i] * int(i == j)

    def kernel(self, name: str, doc: str, **outputs: Any) -> Scan:
        is_filter = self.observed == rv
        diagonal = {
            s: (0.5, 1.0) if value else (1e-3, 1e-2) for s, value in self.stationary.items()
        }
        return Scan(
            name=name,
            doc=doc,
            scalars=[*self.factors.theta, dt],
            series=[rv if is_filter else ratio],
            state=self.state,
            initial=self.stationary if is_filter else {},
            outputs=outputs,
            steps=self.steps,
            ranges=self.factors.ranges | diagonal,
        )


def _likelihood(factors: Factors) -> list[Scan]:
    """With u = de/sqrt(F) and v = dF/F, a day's information is u u' + v v'/2."""
    day, theta = _Filter(factors), factors.theta
    let = day.steps.let
    two_pi_F = let("two_pi_F", if_observed(rv, 2 * sp.pi * day.F, 1))
    term = -sp.log(two_pi_F) / 2 - let("squares", day.e**2 * day.weight) / 2

    def derivatives(order: int, name: str, doc: str) -> Scan:
        scan = differentiate(day.kernel(name, doc, term=term, e=day.e, F=day.F), theta, order)
        found, size = scan.outputs, len(theta)
        u = [let("u", slope * let("root", sp.sqrt(day.weight))) for slope in found["d_e"]]
        v = [let("v", slope * day.weight) for slope in found["d_F"]]
        sums = {"value": Sum(term), "score": [*map(Sum, found["d_term"])]}
        sums["information"] = symmetric(size, lambda i, j: Sum(u[i] * u[j] + v[i] * v[j] / 2))
        if order == 2:
            sums["hessian"] = symmetric(size, lambda i, j: Sum(found["d2_term"][i][j]))
        return replace(scan, outputs=sums)

    scores = differentiate(day.kernel("scores", "The score of each day.", term=term), theta)
    return [
        day.kernel("value", "The quasi-log-likelihood alone.", value=Sum(term)),
        derivatives(1, "scoring", "The same with its score and its information."),
        derivatives(2, "derivatives", "The same with its Hessian too."),
        replace(scores, outputs={"scores": scores.outputs["d_term"]}),
        day.kernel(
            "filter",
            "The prediction, its error and its variance, and the variance given the days so far.",
            mean=day.mean,
            error=day.e,
            variance=day.F,
            filtered=day.mean + (day.F - noise_var) * day.weight * day.e,
            M=day.M,
        ),
    ]


def _smoother(factors: Factors) -> Scan:
    """r weighs the errors of later days."""
    steps, size = Steps(), len(factors.range)
    filtered, error, variance = sp.symbols("filtered error variance", positive=True)
    M, r = (sp.Matrix(sp.symbols(f"{name}:{size}", real=True)) for name in ("M", "r"))
    later = steps.let("later", M.dot(r))
    surprise = steps.let("surprise", if_observed(rv, (error - later) / variance, 0))
    pairs = zip(factors.each(ou.g), factors.each(ou.eps), strict=True)
    return Scan(
        name="smoother",
        doc="The variance over each day given all days.",
        scalars=[*factors.theta, dt],
        series=[filtered, error, variance, rv, *M],
        state={r[k]: g * r[k] + eps * surprise for k, (g, eps) in enumerate(pairs)},
        initial=dict.fromkeys(r, sp.S.Zero),
        outputs={"smoothed": filtered + later * if_observed(rv, noise_var / variance, 1)},
        steps=steps,
        backward=True,
        ranges=factors.ranges | {variance: (1.0, 3.0)} | dict.fromkeys(M, (0.01, 0.1)),
    )


def _ahead(factors: Factors) -> Scan:
    day = _Filter(factors, from_ratio=True)
    doc = "A path on which each day is its prediction times a ratio."
    return day.kernel("ahead", doc, rv=day.observed)


def _autocovariance() -> MapReduce:
    lag = sp.Symbol("lag", positive=True)
    of_start = ou.eta * ou.eps**2
    return MapReduce(
        name="autocovariance",
        doc="The variance of one factor's Y, and its autocovariance at a lag of 1 or more.",
        scalars=(dt,),
        series=(ou.lam, ou.eta, lag),
        outputs={
            "variance": of_start + trivariate_cumulant(2, 0, 0),
            "lagged": of_start * sp.exp(-ou.lam * dt * (lag - 1)),
        },
        ranges={dt: (0.01, 1.0), ou.lam: (0.01, 3.0), lag: (1.0, 50.0)},
    )


def _leverage(factors: Factors) -> list[Point]:
    """The factors share a law up to their weights, so K3 of each is `skew` eta_k eta/zeta.

    A = X - beta RV less its mean is uncorrelated with the past. Its covariance with the RV of s
    days later is the sum of eps^2 g^(s - 1) (2 rho lambda eta_k - beta excess_k). `future` weighs
    those days by discount^(s - 1), and `reach` is the share of that weight that was seen.
    """
    skew, jumps, discount = sp.symbols("skew jumps discount", positive=True)
    x, past, future = sp.symbols("x past future", real=True)
    reach = sp.symbols(f"reach:{len(factors.range)}", positive=True)
    theta, eta, steps = [*factors.theta, mu, beta, rho], sum(factors.etas), Steps()
    activity = steps.let("activity", sum(factors.each(ou.lam * ou.eta)))
    in_mean = steps.let("in_mean", jumps * 2 * rho**2 * activity)
    excess = factors.each(jumps * 3 * rho**2 * ou.lam * skew * ou.eta * sp.Symbol("total") / zeta)
    excess = [steps.let("excess", value.subs("total", eta)) for value in excess]
    inflated = [zeta + in_mean]
    for k in factors.range:
        inflated += [factors.rates[k], factors.etas[k] + excess[k]]
    inflated += [noise_var]
    A = steps.let("A", x - beta * (rv - dt * in_mean) - dt * (mu + rho * activity * zeta / eta))
    weights = factors.each(ou.eps**2 / (1 - discount * ou.g))
    leverage = factors.each(2 * rho * ou.lam * ou.eta)
    expected = sum(reach[k] * weights[k] * (leverage[k] - beta * excess[k]) for k in factors.range)
    psi = [A, steps.let("psi1", A * past), steps.let("psi2", A * future - expected)]
    shared: dict[str, Any] = {"steps": steps, "ranges": factors.ranges | {discount: (0.01, 0.9)}}
    shared["scalars"] = [*theta, dt, skew, jumps, discount]
    series = [x, rv, past, future, *reach]
    return [
        Point(
            name="inflated",
            doc="The parameters that the filter sees, and their derivatives.",
            outputs={"value": inflated, "jacobian": steps.jacobian(inflated, theta).tolist()},
            **shared,
        ),
        MapReduce(
            name="returns",
            doc="The conditions on the returns, and their derivatives.",
            series=series,
            outputs={
                "value": [Sum(entry) for entry in psi],
                "jacobian": [[Sum(v) for v in row] for row in steps.jacobian(psi, theta).tolist()],
            },
            **shared,
        ),
        MapReduce(
            name="conditions",
            doc="The same for each day.",
            series=series,
            outputs={"psi": psi},
            **shared,
        ),
    ]


def module(count: int) -> Module:
    """The kernels for `count` factors."""
    factors = Factors(count)
    kernels = [*_likelihood(factors), _smoother(factors), _ahead(factors), *_leverage(factors)]
    kernels += [_autocovariance()] * (count == 1)
    return Module(source=_SOURCE, doc=f"Realized variance; factors: {count}.", kernels=kernels)


#: What `derive` offers.
FORMULAS: dict[str, Callable[[], Formula]] = {
    "autocovariance": lambda: Formula(sp.Matrix([*_autocovariance().outputs.values()]), Steps()),
    "state-covariance": lambda: Formula(
        sp.Matrix(symmetric(2, lambda i, j: trivariate_cumulant(2 - i - j, i + j, 0))), Steps()
    ),
}
