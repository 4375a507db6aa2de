"""What the form of a model with hidden states says about each parameter."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp

from ..kernels.functions import square_root
from ..sde.analysis import sign_symmetries
from ..sde.coefficients import Coefficients


def positions(model: Coefficients, chosen: Iterable[sp.Symbol]) -> list[int]:
    return sorted(list(model.theta).index(p) for p in set(chosen) if p in model.theta)


def roles(
    model: Coefficients,
    centres: Sequence[sp.Expr],
    sds: Sequence[sp.Expr],
    structural: set[sp.Symbol],
) -> dict[str, Any]:
    """The fields of `StateRoles`. `sds` are the laws', and `centres` their other arguments."""
    means, sizes = sp.Tuple(*model.drift, *centres), sp.Tuple(*model.scale, *sds)
    everything = replace(
        model,
        drift=sp.Matrix(means),
        scale=sp.diag(model.scale, *sds) if model.scale.cols else sp.diag(*sds),
    )
    symmetries, entries = sign_symmetries(everything), means + sizes
    factors = {factor for size in sizes for factor in sp.Mul.make_args(size)}
    inside = sp.Tuple(*(each for each in factors if not each.is_Symbol)).free_symbols
    only_sizes = positions(model, sizes.free_symbols - means.free_symbols)
    return {
        "divisors": positions(model, (p.base for p in entries.atoms(sp.Pow) if p.exp.is_negative)),
        "scales": positions(model, factors - structural - inside),
        "squared": [i for i in only_sizes if [i] in symmetries],
        "variances": positions(model, (p for p in model.theta if square_root(p) in factors)),
        "periodic": positions(model, sp.Tuple(*entries.atoms(sp.sin, sp.cos)).free_symbols),
        "sign_symmetries": symmetries,
    }
