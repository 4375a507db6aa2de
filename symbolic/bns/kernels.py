"""The kernels of the BNS model."""

from collections.abc import Sequence
from typing import Any

import sympy as sp

from ..kernels.kernel import MapReduce, Max, Module, Point, Steps, Sum, symmetric
from ..ou import LAWS, K, cumulant_kernel, dt, lam
from . import estimator
from .estimator import PARAMETERS, Q, R, d, mean_v, v1, var_v, x
from .moments import beta, cumulant, moments, mu, period_return, rho, v0

PREBUILT_ORDER = 4

_RANGES = {lam: (1e-2, 300.0), dt: (1e-4, 0.03)}
# The root does not need the variance of X, which is thus free to check the model.
_COVARIANCES = {**estimator.SAMPLE_COVARIANCES, (x, x): sp.Symbol("var_x")}
_SHIFTS = dict(zip((v0, d, x), sp.symbols("shift_v shift_d shift_x", real=True), strict=True))


def estimator_module() -> Module:
    """From the data to the estimate and its robust errors, and the return of a simulated step."""
    Y, Z = sp.symbols("Y Z", positive=True)
    normal = sp.Symbol("normal", real=True)
    returns = MapReduce(
        name="returns",
        doc="The return over each step of a simulated path.",
        scalars=(mu, beta, rho, dt),
        series=(Y, Z, normal),
        outputs={"X": period_return(Y, Z, normal)},
    )
    return Module(
        source="symbolic/bns/kernels.py",
        doc="The explicit estimator of the BNS model.",
        kernels=[_pair_sums(), _sample_moments(), _root(), _influence(), *_innovations(), returns],
    )


def covariance_module() -> Module:
    """The asymptotic covariance."""
    steps = Steps()
    kernel = Point(
        name="asymptotic_cov",
        doc="The covariance of sqrt(n) (estimate - truth) for zeta, eta, lambda, mu, beta, rho.",
        scalars=_scalars(4),
        outputs={"cov": estimator.asymptotic_cov(steps).tolist()},
        steps=steps,
        ranges=_RANGES,
    )
    doc = "The asymptotic covariance of the explicit BNS estimator."
    return Module(source="symbolic/bns/kernels.py", doc=doc, kernels=[kernel])


def moments_module() -> Module:
    """All joint moments up to PREBUILT_ORDER."""
    orders = [(n, m) for n in range(PREBUILT_ORDER + 1) for m in range(PREBUILT_ORDER + 1 - n)]
    return Module(
        source="symbolic/bns/kernels.py",
        doc=f"Joint moments of return and variance in the BNS model, to order {PREBUILT_ORDER}.",
        kernels=[_moments(orders, conditional) for conditional in (True, False)],
    )


def higher_moment_module(n: int, m: int, conditional: bool) -> Module:
    """One joint moment of any order, and the cumulants that it needs."""
    laws = [cumulant_kernel(law, n + m) for law in LAWS.values()]
    return Module(
        source="symbolic/bns/kernels.py",
        doc="A joint moment of return and variance in the BNS model.",
        kernels=[_moments([(n, m)], conditional), *laws],
    )


def _scalars(order: int) -> tuple[sp.Symbol, ...]:
    return (*(K(n) for n in range(1, order + 1)), lam, mu, beta, rho, dt)


def _moments(orders: Sequence[tuple[int, int]], conditional: bool) -> Point:
    steps = Steps()
    moment = moments(steps, v0 if conditional else None)
    return Point(
        name="conditional" if conditional else "stationary",
        doc=f"m_n_k is E[X^n V^k{' | v0' if conditional else ''}].",
        scalars=(*_scalars(max(map(sum, orders))), *[v0] * conditional),
        outputs={f"m_{n}_{m}": moment(n, m) for n, m in orders},
        steps=steps,
        ranges=_RANGES,
    )


def _pair_sums() -> MapReduce:
    steps = Steps()
    observed = {v0: v0, d: steps.let("change", v1 - v0), x: x}
    shifted = {s: steps.let(f"{s}_shifted", observed[s] - _SHIFTS[s]) for s in observed}
    sums = [Sum(shifted[s]) for s in estimator.SAMPLE_MEANS]
    sums += [Sum(shifted[a] * shifted[b]) for a, b in _COVARIANCES]
    return MapReduce(
        name="pair_sums",
        doc="Sums and products of V0, V1 - V0 and X, about rough means so that little cancels.",
        scalars=tuple(_SHIFTS.values()),
        series=(v0, v1, x),
        outputs={"sums": sums, "deficit": Max(-v1)},
        steps=steps,
    )


def _sample_moments() -> Point:
    n = sp.Symbol("count", positive=True)
    first = {s: sp.Symbol(f"sum_{s}", real=True) for s in estimator.SAMPLE_MEANS}
    second = {(a, b): sp.Symbol(f"sum_{a}_{b}", real=True) for a, b in _COVARIANCES}
    outputs = {m.name: _SHIFTS[s] + first[s] / n for s, m in estimator.SAMPLE_MEANS.items()}
    for (a, b), covariance in _COVARIANCES.items():
        outputs[covariance.name] = (second[a, b] - first[a] * first[b] / n) / n
    return Point(
        name="sample_moments",
        doc="Means and covariances from the results of pair_sums.",
        scalars=(*first.values(), *second.values(), *_SHIFTS.values(), n),
        outputs=outputs,
    )


def _root() -> Point:
    steps = Steps()
    return Point(
        name="root",
        doc="The root of the estimating equations.",
        scalars=(*estimator.SAMPLE_MOMENTS, dt),
        outputs={symbol.name: value for symbol, value in estimator.root(steps).items()},
        steps=steps,
        ranges={estimator.cov_dv: (-0.9, -1e-6), var_v: (1, 10), estimator.var_d: (1, 10)},
    )


def _influence() -> Point:
    steps = Steps()
    return Point(
        name="influence",
        doc="The derivative of the estimate in the sample mean of the estimating functions.",
        scalars=(*PARAMETERS, dt, mean_v, var_v),
        outputs={"jacobian": estimator.influence(steps).tolist()},
        steps=steps,
        ranges=_RANGES,
    )


def _innovations() -> list[Point]:
    steps = Steps()
    change = {d: steps.let("change", v1 - v0)}
    named = {s: steps.let(f"{s}_i", f.xreplace(change)) for s, f in estimator.innovations().items()}
    psi = [steps.let(f"psi_{i}", f.xreplace(named)) for i, f in enumerate(estimator.psi())]
    shared: dict[str, Any] = {"series": (v0, v1, x), "steps": steps, "ranges": _RANGES}
    meat = MapReduce(
        name="outer_product",
        doc="The sum of psi psi' over the pairs.",
        scalars=(*PARAMETERS, dt, mean_v),
        outputs={"meat": symmetric(6, lambda i, j: Sum(psi[i] * psi[j]))},
        **shared,
    )
    residuals = MapReduce(
        name="residuals",
        doc="X and V less their conditional means, and their conditional SDs.",
        scalars=(*PARAMETERS, dt),
        outputs={
            "raw": [named[Q], named[R]],
            "deviation": [sp.sqrt(cumulant(2, 0)), sp.sqrt(cumulant(0, 2))],
        },
        **shared,
    )
    # If V is the true variance over k, only the diffusive part of X's variance is off, by k.
    excess = steps.let("excess", named[Q] ** 2 - cumulant(2, 0))
    every = [*psi, excess]
    proxy = MapReduce(
        name="proxy",
        doc="The equation for a proxy's scale, its derivatives, and all seven's outer product.",
        scalars=(*PARAMETERS, dt, mean_v),
        outputs={
            "excess": Sum(excess),
            "diffusive": Sum(cumulant(2, 0).xreplace({beta: 0, rho: 0})),
            "slopes": [Sum(-cumulant(2, 0).diff(parameter)) for parameter in PARAMETERS],
            "meat": symmetric(7, lambda i, j: Sum(every[i] * every[j])),
        },
        **shared,
    )
    powers = [1, 2, 0, 0, -1, -1]
    rescaling = Point(
        name="rescaling",
        doc="The derivative of the parameters in the logarithm of V's scale.",
        scalars=PARAMETERS,
        outputs={
            "slopes": [k * parameter for k, parameter in zip(powers, PARAMETERS, strict=True)]
        },
    )
    return [meat, residuals, proxy, rescaling]
