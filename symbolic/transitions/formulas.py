"""The formulas of a typed equation, in the user's names. Each is for one step dt."""

from collections.abc import Callable

import sympy as sp

from ..kernels.formula import Formula
from ..kernels.functions import plain
from ..kernels.kernel import Steps, symmetric
from ..language.system import System
from ..sde.coefficients import Coefficients, h
from .gaussian import Gaussian

_OF_STEP: dict[str, Callable[[Gaussian], sp.Basic]] = {
    "contrast": lambda step: -(step.log_determinant() + step.squared_length()) / 2,
    "score": lambda step: sp.Matrix(step.score()),
    "hessian": lambda step: sp.Matrix(symmetric(len(step.theta), step.hessian)),
    "gamma": lambda step: sp.Matrix(symmetric(len(step.theta), step.gamma)),
}
FORMULAS = ("drift", "scale", *_OF_STEP)


def formula(system: System, name: str) -> Formula:
    """`name` is among FORMULAS. The change of a variable X over the step is dX."""
    model, steps = Coefficients.of(system), Steps()
    changes = sp.symbols(f"change:{len(model.states)}")
    residuals = [steps.let(f"r{k}", dx - h * model.drift[k]) for k, dx in enumerate(changes)]
    if name in _OF_STEP:
        S = model.scale * model.scale.T
        found = _OF_STEP[name](Gaussian(model.drift, S, model.theta, residuals, steps))
    else:
        found = model.drift if name == "drift" else model.scale
    value = sp.ImmutableMatrix(found) if found.is_Matrix else found
    if len(changes) == 1:  # One variable needs no named steps.
        value = steps.inline(value)
    names = {sp.Symbol(alias): sp.Symbol(own) for own, alias in system.aliases.items()}
    names |= {dx: sp.Symbol(f"d{x}") for dx, x in zip(changes, system.variables, strict=True)}
    names[h] = sp.Symbol("dt")
    taken = {symbol.name for symbol in names.values()}
    names |= {step: sp.Symbol(f"{step}'") for step in steps.values if step.name in taken}
    shown = Steps()
    shown.values = {
        step.xreplace(names): _tidy(part).xreplace(names) for step, part in steps.needed([value])
    }
    return Formula(_tidy(value).xreplace(names), shown)


def _tidy(value: sp.Basic) -> sp.Basic:
    """Powers as powers, and the roots of variances squared away."""

    def as_power(call: sp.Expr) -> sp.Expr:
        exponent, logarithm = call.args[0].as_independent(sp.log, as_Add=False)
        return logarithm.args[0] ** exponent if isinstance(logarithm, sp.log) else call

    value = plain(value).replace(lambda node: isinstance(node, sp.exp), as_power)
    return value.applyfunc(sp.factor_terms) if value.is_Matrix else value
