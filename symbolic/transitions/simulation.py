"""The kernels that simulate a typed equation.

A step proposes  X + h a + sqrt(h) c N,  with noise N of unit variance. If that is outside the
domain of the coefficients, the path stays where it is, and the step is counted.
"""

from functools import reduce

import sympy as sp
from sympy.codegen.cfunctions import log1p

from ..kernels.functions import absolute, larger, ln, log_base, square_root, where
from ..kernels.kernel import MapReduce, Module, Scan, Steps
from ..language.system import System
from ..sde.coefficients import Coefficients, h
from .gaussian import factorise

_TINY = sp.Rational(1, 10**300)
#: For each function, what is positive when its argument is outside its domain.
_EXCESS = {
    square_root: lambda x: -x,
    log_base: lambda x: -x,
    ln: lambda x: _TINY - x,
    log1p: lambda x: -1 - x,
    sp.asin: lambda x: absolute(x) - 1,
    sp.acos: lambda x: absolute(x) - 1,
}


def module(system: System, cholesky: bool = False) -> Module:
    """The Euler step, and the coefficients themselves.

    With `cholesky`, the scale is the Cholesky factor of c c', with a noise for each variable.
    """
    model = Coefficients.of(system)
    steps = Steps()
    scale = model.scale
    if cholesky:
        L, D, _ = factorise(scale * scale.T, steps)
        scale = L * sp.diag(*map(sp.sqrt, D))
    noises = sp.symbols(f"noise:{scale.cols}")
    increments = [steps.let(f"dw{m}", sp.sqrt(h) * noise) for m, noise in enumerate(noises)]
    proposal = {}
    for k, x in enumerate(model.states):
        # What does not depend on the state comes first, off the chain from step to step.
        parts = [c.as_independent(*model.states, as_Add=False) for c in scale[k, :]]
        pairs = zip(parts, increments, strict=True)
        shock = sp.Add(*(steps.let("load", known * dw) * rest for (known, rest), dw in pairs))
        proposal[x] = steps.let(f"y{k}", steps.let(f"mean{k}", x + h * model.drift[k]) + shock)

    held = sp.Symbol("held")
    state = {**proposal, held: held}
    if excesses := _excesses(model):
        outside = steps.let("outside", reduce(larger, excesses).xreplace(proposal))
        state = {x: steps.let(f"{x}_next", where(outside, x, y)) for x, y in proposal.items()}
        state[held] = held + where(outside, 1, 0)
    euler = Scan(
        name="euler",
        doc="One Euler step. `held` counts the steps that were not taken.",
        scalars=model.theta,
        series=[h, *noises, *model.inputs],
        state=state,
        outputs={"path": [state[x] for x in model.states]},
        steps=steps,
    )
    coefficients = MapReduce(
        name="coefficients",
        doc="The drift, and the variance of each variable per unit of time.",
        scalars=model.theta,
        series=[*model.states, *model.inputs],
        outputs={
            "drift": list(model.drift),
            "variance": [sp.Add(*(c**2 for c in row)) for row in model.scale.tolist()],
        },
    )
    return Module(source="a typed equation", doc="Simulation.", kernels=[euler, coefficients])


def _excesses(model: Coefficients) -> list[sp.Expr]:
    calls = sp.Tuple(*model.drift, *model.scale).atoms(*_EXCESS)
    found = {_EXCESS[type(call)](*call.args) for call in calls if call.has(*model.states)}
    return sorted(found, key=sp.default_sort_key)
