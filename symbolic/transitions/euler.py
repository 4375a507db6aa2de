"""The kernels that fit a typed equation by the Euler approximation."""

import sympy as sp

from ..kernels.functions import where
from ..kernels.kernel import MapReduce, Module, Steps, Sum
from ..language.system import System
from ..sde.analysis import structure_of
from ..sde.coefficients import Coefficients, h
from .step import Transition


def module(system: System) -> Module:
    """The contrast and all that comes from it."""
    plain = Coefficients.of(system)
    model, features = plain.with_features()
    c = model.scale
    # 1, or 0 to take the drift as zero. Derivatives in the drift's parameters then mean nothing.
    weight = sp.Symbol("drift_weight")
    step = Transition(
        model, model.drift, c * c.T, model.theta, Steps(), lambda a: where(weight, a, 0), [weight]
    )
    kernels = [
        *step.kernels(c if c.is_square else None, levy=bool(system.levy)),
        MapReduce(
            name="features",
            doc="The costly parts of the coefficients that depend on the data alone.",
            scalars=[],
            series=[*plain.states, *plain.inputs],
            outputs={symbol.name: part for symbol, part in features.items()},
        ),
        _stiffness(plain),
    ]
    facts = {"structure": vars(structure_of(plain))}
    return Module(source="a typed equation", doc="Estimation.", kernels=kernels, facts=facts)


def _stiffness(model: Coefficients) -> MapReduce:
    def own_slope(k: int) -> sp.Expr:
        return sp.Add(*(entry.diff(model.states[k]) ** 2 for entry in model.scale[k, :]))

    return MapReduce(
        name="stiffness",
        doc="How much the coefficients change within a step, summed over the steps.",
        scalars=model.theta,
        series=[*model.states, h, *model.inputs],
        outputs={
            "drift": [[Sum(h * a.diff(x)) for x in model.states] for a in model.drift],
            "scale": [Sum(h * own_slope(k)) for k in range(len(model.states))],
        },
    )
