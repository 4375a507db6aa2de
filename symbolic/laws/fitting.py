"""The pieces of a law's fit that are the same for every law, each with its derivatives."""

from collections.abc import Sequence

import sympy as sp

from ..kernels.functions import where
from ..kernels.kernel import MapReduce, Module, Steps


def module() -> Module:
    """The smooth M-function, a location and a scale, and the links of bounded parameters."""
    angle, a, b, x, location, z, low, high = sp.symbols("angle a b x location z low high")
    scale = sp.Symbol("scale", positive=True)
    has_low, has_high = sp.symbols("has_low has_high")
    logistic = low + (high - low) / (1 + sp.exp(-z))
    one_sided = where(has_low, low + sp.exp(z), where(has_high, high - sp.exp(-z), z))
    kernels = [
        _with_derivatives(
            "distance",
            "Minus half the squared distance of exp(i angle) from exp(a + i b).",
            sp.exp(a) * sp.cos(angle - b) - (1 + sp.exp(2 * a)) / 2,
            [angle, a, b],
        ),
        _with_derivatives(
            "standardised", "x in standard units.", (x - location) / scale, [location, scale], x
        ),
        _with_derivatives(
            "log_jacobian", "What that adds to a log density.", -sp.log(scale), [location, scale]
        ),
        _with_derivatives(
            "inverse_link",
            "The point of an interval that z stands for, by a logit, a logarithm or neither.",
            where(has_low * has_high, logistic, one_sided),
            [z],
            *(low, high, has_low, has_high),
        ),
    ]
    return Module(source="symbolic/laws/fitting.py", doc="The fit of a law.", kernels=kernels)


def _with_derivatives(
    name: str, doc: str, value: sp.Expr, variables: Sequence[sp.Symbol], *given: sp.Symbol
) -> MapReduce:
    gradient, hessian = (steps := Steps()).slopes(value, variables)
    outputs = {"value": value, "gradient": gradient, "hessian": hessian}
    series = [*variables, *given]
    return MapReduce(name=name, doc=doc, scalars=(), series=series, outputs=outputs, steps=steps)
