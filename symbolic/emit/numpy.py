"""A module of kernels as NumPy code, exported in the same form as the Cython."""

import textwrap

from ..kernels.functions import Forms
from ..kernels.kernel import Module
from .plan import Plan, Stage, plan
from .printer import banner, functions_used, json_literal, statements

_HEAD = """\
import numpy as np

sqrt = np.sqrt


def powi(x, n):
    return np.power(x, n)"""


def source(module: Module) -> str:
    """The text of the `.py` file."""
    plans = [plan(kernel) for kernel in module.kernels]
    blocks = [f"{banner(module)}\n# fmt: off\n# ruff: noqa\n\n{_HEAD}"]
    blocks += map(_definition, functions_used(plans))
    blocks.append(f"FACTS = {json_literal(module.facts)}")
    blocks += [block for each in plans for block in _kernel(each)]
    return "\n\n\n".join(blocks) + "\n"


def _definition(forms: Forms) -> str:
    body = forms.numpy if "return " in forms.numpy else f"return {forms.numpy}"
    return f"def {forms.name}({forms.arguments}):\n{textwrap.indent(body, '    ')}"


def _kernel(each: Plan) -> list[str]:
    name = each.kernel.name
    loops = [f"{name}_loop{k}" for k in range(len(each.loop))]
    exports = ", ".join([json_literal(each.layout), f"{name}_setup", *loops])
    return [
        _function(f"{name}_setup(p, c)", each.setup),
        *(_function(f"{n}(c, s, w)", stage) for n, stage in zip(loops, each.loop, strict=True)),
        f"{name} = ({exports})",
    ]


def _function(signature: str, stage: Stage) -> str:
    lines = statements(stage, lambda array, index: f"{array}[{index}]", "    ")
    return "\n".join([f"def {signature}:", *lines])
