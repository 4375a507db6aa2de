"""`symsde demo`, and the examples that other commands take their default parameters from."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

import typer

from symsde.arguments import choice
from symsde.results.summary import aligned

from .options import BUILT_IN, assignments, constant, read_model


class _Example(NamedTuple):
    model: str
    noise: str | None
    truth: dict[str, float]
    n: int
    dt: str


_EXAMPLES = {
    "bns": _Example(
        "bns",
        None,
        {"nu": 2.56, "alpha": 64, "lambda": 256, "mu": 1.2, "beta": -0.5, "rho": -0.1},
        8000,
        "1/250",
    ),
    "sde": _Example(
        "dX = k*(m - X) dt + s*X^g dW", None, {"k": 2, "m": 1, "s": 0.3, "g": 0.7}, 10_000, "1/252"
    ),
    "levy": _Example(
        "dX = a1*(a2 - X) dt + g dJ",
        "vg",
        {"a1": 0.4, "a2": 0.25, "g": 0.25, "eta": 1},
        50_000,
        "0.02",
    ),
    "realized-bns": _Example(
        "realized-bns",
        None,
        {"zeta": 0.04, "lambda": 25, "eta": 6e-4, "noise_var": 1e-9},
        8000,
        "1/250",
    ),
    "car1": _Example("car1", None, {"a": 0.6, "sigma": 1, "gamma": 2}, 5000, "1"),
}


def demo(
    name: Annotated[
        str, typer.Argument(metavar="EXAMPLE", help=", ".join(_EXAMPLES) + ".")
    ] = "bns",
    seed: Annotated[int, typer.Option(help="The seed of the simulation.")] = 1,
) -> None:
    """Simulate an example, and estimate it again.

    \b
    Example:
      symsde demo car1 --seed 2
    """
    example = _EXAMPLES[choice(name.lower(), "The example", list(_EXAMPLES))]
    model = read_model(example.model, example.noise)
    path = model.simulate(example.truth, example.n, constant(example.dt, "dt"), seed=seed)
    result = model.fit(path)
    rows = [["", "truth", "estimate", "std err", "errors off"]]
    for parameter, truth in example.truth.items():
        value, error = result.params[parameter], result.bse[parameter]
        off = (value - truth) / error
        rows.append([parameter, f"{truth:g}", f"{value:.4g}", f"{error:.3g}", f"{off:+.2f}"])
    print(f"{model._title()}: {example.n:,} simulated steps, dt = {example.dt}\n\n{aligned(rows)}")


def parameters(model: str, names: Sequence[str], texts: Sequence[str] | None) -> dict[str, float]:
    """The values of --params, or without any, those of a built-in model's example."""
    if texts or model.lower() not in BUILT_IN:
        return assignments(texts, "--params")
    return {name: value for name, value in _EXAMPLES[model.lower()].truth.items() if name in names}
