"""The kernels that fit a typed equation."""

from __future__ import annotations

from typing import Any

import sympy as sp

from ..equations import System
from ..functions import where
from ..kernel import MapReduce, Module, Steps, Sum, symmetric
from .coefficients import Coefficients, h
from .gaussian import Gaussian, derivative
from .structure import facts

#: 1, or 0 to take the drift as zero. Derivatives in the drift's parameters then mean nothing.
use_drift = sp.Symbol("use_drift")


def module(system: System) -> Module:
    """The contrast and all that comes from it."""
    plain = Coefficients.of(system)
    model, features = plain.with_features()
    steps = Steps()
    ends = [sp.Symbol(f"{x}_end") for x in model.states]
    residuals = []
    for k, (x, end, a) in enumerate(zip(model.states, ends, model.drift, strict=True)):
        expected = 0 if a == 0 else h * where(use_drift, a, 0)
        residuals.append(steps.let(f"r{k}", steps.let(f"change{k}", end - x) - expected))
    step = Gaussian(model, residuals, steps)
    size = len(model.theta)

    def kernel(name: str, doc: str, **outputs: Any) -> MapReduce:
        return MapReduce(
            name=name,
            doc=doc,
            scalars=[*model.theta, use_drift],
            series=[*model.states, *ends, h, *model.inputs],
            outputs=outputs,
            steps=steps,
        )

    log_det = Sum(step.log_determinant())
    kernels = [
        kernel(
            "contrast",
            "The quasi-log-likelihood is -(log_det + squares)/2.",
            log_det=log_det,
            squares=Sum(step.squared_length()),
        ),
        kernel(
            "derivatives",
            "The contrast with its score, its Hessian and n Gamma.",
            log_det=log_det,
            squares=Sum(step.z.dot(step.z)),
            score=[Sum(term) for term in step.score()],
            hessian=symmetric(size, lambda i, j: Sum(step.hessian(i, j))),
            gamma=symmetric(size, lambda i, j: Sum(step.gamma(i, j))),
        ),
        kernel("scores", "The score of each step.", scores=step.score()),
        kernel(
            "residuals",
            "The residuals, the deviation of each, and their form with unit covariance.",
            raw=residuals,
            deviation=[sp.sqrt(h * variance) for variance in step.S.diagonal()],
            standardised=list(_standardised(step)),
        ),
        MapReduce(
            name="features",
            doc="The costly parts of the coefficients that depend on the data alone.",
            scalars=[],
            series=[*plain.states, *plain.inputs],
            outputs={symbol.name: part for symbol, part in features.items()},
        ),
        _stiffness(plain),
    ]
    if system.levy and model.scale.is_square:
        kernels.append(kernel("loadings", "How the score depends on the noise.", **_loadings(step)))
        doc = "Each noise's increment, followed by its derivatives."
        kernels.append(kernel("noise", doc, noise=_noise(step).tolist()))
    return Module(source="a typed equation", doc="Estimation.", kernels=kernels, facts=facts(plain))


def _inverse_scale(step: Gaussian) -> sp.Matrix:
    """c^-1 = c' S^-1, which needs no pivoting."""
    rotation = step.named("O", step.hW * step.named("c", step.c))
    return step.named("ci", rotation.T * step.W)


def _standardised(step: Gaussian) -> sp.Matrix:
    """The noise itself if c is square, and otherwise r over the Cholesky factor."""
    return _inverse_scale(step) * step.r / sp.sqrt(h) if step.c.is_square else step.z


def _noise(step: Gaussian) -> sp.Matrix:
    """e = c^-1 r, and de/d theta_i = -c^-1 (h da_i + dc_i e)."""
    inverse = _inverse_scale(step)
    e = step.named("noise", inverse * step.r)
    changes = (
        h * da + derivative(step.c, p) * e for da, p in zip(step.da, step.theta, strict=True)
    )
    return sp.Matrix.hstack(e, *(-inverse * step.named("shift", change) for change in changes))


def _loadings(step: Gaussian) -> dict[str, Any]:
    """With e = c^-1 r, the score's random part is loadings . powers/sqrt(h); powers are e, e e'."""
    inverse = _inverse_scale(step)
    e = step.named("noise", inverse * step.r)
    pairs = [(k, m) for k in range(step.d) for m in range(k, step.d)]
    root_h = step.steps.let("root_h", sp.sqrt(h))
    loadings = []
    for i, p in enumerate(step.theta):
        first = inverse * step.named(f"da{i}", step.da[i])
        N = step.named(f"cN{i}", inverse * step.named(f"dc{i}", derivative(step.c, p)))
        second = [N[k, m] + N[m, k] if k != m else N[k, k] for k, m in pairs]
        loadings.append([*(root_h * v for v in first), *(v / root_h for v in second)])
    return {"loadings": loadings, "powers": [*e, *(e[k] * e[m] for k, m in pairs)]}


def _stiffness(model: Coefficients) -> MapReduce:
    def own_slope(k: int) -> sp.Expr:
        return sp.Add(*(entry.diff(model.states[k]) ** 2 for entry in model.scale[k, :]))

    return MapReduce(
        name="stiffness",
        doc="How much the coefficients change within a step, summed over the steps.",
        scalars=[*model.theta, use_drift],
        series=[*model.states, h, *model.inputs],
        outputs={
            "drift": [[Sum(h * a.diff(x)) for x in model.states] for a in model.drift],
            "scale": [Sum(h * own_slope(k)) for k in range(len(model.states))],
        },
    )
