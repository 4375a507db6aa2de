"""The derivatives of a scan in its parameters, as a scan.

If the state follows s' = f(s, theta) from s0(theta), its derivative follows

    ds' = (df/ds) ds + df/dtheta,    from  ds0/dtheta,

so the two are carried together. Second derivatives are carried in the same way.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations_with_replacement
from typing import Any

import sympy as sp

from .kernel import Scan, Sum, symmetric


def differentiate(scan: Scan, parameters: Sequence[sp.Symbol], order: int = 1) -> Scan:
    """The filter `scan`, with the derivatives of its outputs in some of its scalars.

    Beside each output `name`, which is one column or one sum, `d_name` is its gradient. At `order`
    2, `d2_name` is its Hessian.
    """
    steps, positions = scan.steps, range(len(parameters))
    affected = [_dependent(scan, {parameter}) for parameter in parameters]
    # (s, i, j) is the derivative of the state s in the parameters i <= j, unless it is always 0.
    carried = {
        (s, *taken): sp.Symbol(f"{s}_d{'_'.join(map(str, taken))}") if taken else s
        for count in range(order + 1)
        for taken in combinations_with_replacement(positions, count)
        for s in scan.state
        if all(s in affected[i] for i in taken)
    }
    variables = [
        steps.variable(
            {parameter: sp.S.One}
            | {
                v: carried.get((s, *sorted([*taken, i])), sp.S.Zero)
                for (s, *taken), v in carried.items()
            }
        )
        for i, parameter in enumerate(parameters)
    ]

    def derivative(entry: Any, *taken: int) -> Any:
        if isinstance(entry, Sum):
            return Sum(derivative(entry.term, *taken))
        for i in taken:
            entry = steps.let("slope", steps.diff(entry, variables[i]))
        return entry

    outputs = dict(scan.outputs)
    for name, output in scan.outputs.items():
        outputs[f"d_{name}"] = [derivative(output, i) for i in positions]
        if order == 2:
            outputs[f"d2_{name}"] = symmetric(len(parameters), partial(derivative, output))
    state, initial = (
        {v: derivative(rule[s], *taken) for (s, *taken), v in carried.items()}
        for rule in (scan.state, scan.initial)
    )
    return replace(scan, state=state, initial=initial, outputs=outputs)


def _dependent(scan: Scan, reached: set[sp.Symbol]) -> list[sp.Symbol]:
    """The parts of the state that the symbols `reached` affect, after any number of steps."""
    rules = [*scan.steps.values.items(), *scan.state.items(), *scan.initial.items()]
    size = 0
    while size < (size := len(reached)):
        reached.update(symbol for symbol, value in rules if reached & value.free_symbols)
    return [symbol for symbol in scan.state if symbol in reached]
