"""Options that several commands share, and how their text is read."""

import math
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from symsde.arguments import choice, number
from symsde.data.expressions import evaluate
from symsde.models.bns import BNS
from symsde.models.car1 import CAR1
from symsde.models.carma import CARMA
from symsde.models.realized import RealizedBNS
from symsde.models.sde import SDE
from symsde.symbolic.errors import ParameterError, StorageError, did_you_mean
from symsde.symbolic.language.grammar import parse_expression
from symsde.symbolic.language.syntax import mistake

#: Each built-in model, with its laws. The first is the default.
BUILT_IN: dict[str, tuple[Any, list[str]]] = {
    "bns": (BNS, ["gamma", "ig", "none"]),
    "realized-bns": (RealizedBNS, ["gamma", "ig"]),
    "car1": (CAR1, ["gamma", "none"]),
}


def option(metavar: str, help: str, *flags: str) -> Any:
    """An option that takes a value. Without `flags`, it is named after its argument."""
    return typer.Option(*flags, metavar=metavar, help=help)


ModelName = Annotated[
    str,
    typer.Argument(
        metavar="MODEL", help=f"{', '.join(BUILT_IN)}, carma(P,Q), or an equation in quotes."
    ),
]
Noise = Annotated[
    str | None,
    option(
        "LAW",
        "The law of dJ, such as vg or nig, or one for each as in vg,nig. For bns: gamma, ig "
        "or none. For realized-bns: gamma or ig. For car1: gamma or none.",
        "--noise",
        "--law",
    ),
]
Bounds = Annotated[
    list[str] | None,
    option("NAME=LOW,HIGH", "As in g=0,2 or s=0, for an open end.", "--bounds", "--bound"),
]
Fixed = Annotated[
    list[str] | None, option("NAME=VALUE", "Hold a parameter, as in g=1/2.", "--fixed", "--fix")
]
Order = Annotated[
    str | None,
    option("ORDER", "For long steps of an equation: 2, 3, 4 or exact-moments.", "--order"),
]
Cov = Annotated[str, option("KIND", "Standard errors: auto, robust, cluster, model or none.")]
Block = Annotated[str | None, option("TIME", "The time over which noise is summed to fit its law.")]
Params = Annotated[
    list[str] | None,
    option(
        "NAME=VALUE,...",
        "The parameters. A built-in model has the demo's by default.",
        "--params",
        "--param",
        "-p",
    ),
]
Steps = Annotated[int, option("STEPS", "The number of steps.", "--n", "-n")]
Step = Annotated[str, option("STEP", "The time step, such as 1/252.", "--dt")]
FirstRow = Annotated[
    list[str] | None, option("VALUE", "The start: a number, or NAME=VALUE,...", "--x0")
]
Substeps = Annotated[int | None, option("COUNT", "For an equation, Euler steps for each row.")]
Factors = Annotated[int | None, option("COUNT", "For realized-bns; 1 by default.")]
Hidden = Annotated[list[str] | None, option("NAME", "A state that is not in the data.", "--hidden")]
LikelihoodName = Annotated[
    str | None,
    option(
        "NAME",
        "For an equation: auto, gaussian, kalman, grid, extended or particle.",
        "--likelihood",
    ),
]
Scheme = Annotated[str | None, option("NAME", "For an equation: auto, euler or exact.", "--scheme")]
Each = Annotated[
    list[str] | None, option("NAME", "A parameter of which each series has its own.", "--each")
]
Random = Annotated[
    list[str] | None, option("NAME", "A parameter that is normal across the series.", "--random")
]
Workers = Annotated[
    int | None, option("COUNT", "Local processes; by default, one a core.", "--workers")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]


def read_model(
    text: str,
    noise: str | None = None,
    bounds: Sequence[str] | None = None,
    covariates: Sequence[str] | None = None,
    factors: int | None = None,
    *,
    hidden: Sequence[str] | None = None,
    interpolate: str | None = None,
    errors: str | None = None,
) -> Any:
    """The model that a command names."""
    if factors is not None and text.lower() != "realized-bns":
        raise ParameterError("--factors is for realized-bns. Leave it out.")
    orders = re.fullmatch(r"carma[ :(]*([0-9]{1,3}) *, *([0-9]{1,3}) *\)?", text.strip().lower())
    if errors is not None and not orders:
        raise ParameterError(
            "--errors is for carma. In an equation, write Y ~ normal(X, error) and give "
            "--covariate error."
        )
    if orders or text.lower() in BUILT_IN:
        refuse_for_built_in(text, covariate=covariates, hidden=hidden, interpolate=interpolate)
    if orders:
        law = None if (noise or "none").lower() == "none" else str(noise).lower()
        return CARMA(
            int(orders[1]),
            int(orders[2]),
            law,
            errors=errors,
            bounds=dict(map(_bound, bounds or ())),
        )
    if text.lower() in BUILT_IN:
        make, laws = BUILT_IN[text.lower()]
        refuse_for_built_in(text, bounds=bounds)
        law = choice((noise or laws[0]).lower(), "--noise", laws)
        if make is RealizedBNS:
            return RealizedBNS(1 if factors is None else factors, law)
        return make(None if law == "none" else law)
    if "=" not in text:
        raise ParameterError(
            f"{text[:60]!r} is not a model.{did_you_mean(text, BUILT_IN)} Name "
            f'{", ".join(BUILT_IN)} or "carma(2,1)", or put an equation in quotes: '
            '"dX = k*(m - X) dt + s dW".'
        )
    names = [name.strip() for name in (noise or "none").lower().split(",")]
    laws_given = None if names == ["none"] else names if len(names) > 1 else names[0]
    box, unseen = dict(map(_bound, bounds or ())), _listed(hidden) or None
    return SDE(
        text, laws_given, _listed(covariates), box, hidden=unseen, interpolate=interpolate or "hold"
    )


def _listed(texts: Sequence[str] | None) -> list[str]:
    return [name.strip() for listed in texts or () for name in listed.split(",")]


def refuse_for_built_in(model: Any, **given: Any) -> None:
    """Refuse the options in `given` that have a value, unless `model` is an equation."""
    for name, value in given.items():
        if value is not None and not isinstance(model, SDE):
            raise ParameterError(f"--{name} is for equations, not built-in models. Leave it out.")


def constant(text: str, what: str) -> float:
    """The value of an expression without names, such as 1/252."""
    tree = parse_expression(text)
    for node in tree.walk():
        if node.name:
            raise mistake(text, node.start, node.end, f"{what} takes a number, such as 1/252.")
    return number(evaluate(tree, {}), what)


def assignments(texts: Sequence[str] | None, what: str) -> dict[str, float]:
    """Numbers by name, from texts such as "k=2, m=1/2"."""
    found: dict[str, float] = {}
    for part in (part for text in texts or () for part in re.split(r"[,;](?=[^,;=]*=)", text)):
        name, equals, value = (piece.strip() for piece in part.partition("="))
        if not (name and equals) or name in found:
            raise ParameterError(
                f"{what} cannot be {part!r:.40}. Give each name once, as NAME=VALUE."
            )
        found[name] = constant(value, what)
    return found


def fit_options(
    model: Any,
    cov: str,
    fixed: Sequence[str] | None,
    block: str | None,
    order: str | None,
    likelihood: str | None,
) -> dict[str, Any]:
    """The arguments of `fit` that `symsde fit` and `symsde study` share."""
    refuse_for_built_in(model, order=order)
    if not isinstance(model, CARMA):
        refuse_for_built_in(model, block=block, likelihood=likelihood)
    options: dict[str, Any] = {"cov": cov, "fixed": assignments(fixed, "--fixed")}
    options |= {} if likelihood is None else {"likelihood": likelihood}
    if order is not None:
        options["order"] = int(order) if re.fullmatch("[0-9]", order) else order
    if block is not None:
        options["block"] = None if block.lower() == "none" else constant(block, "--block")
    return options


def variation_options(
    model: Any, each: Sequence[str] | None, random: Sequence[str] | None
) -> dict[str, Any]:
    """Those that let parameters vary between series."""
    if not isinstance(model, CARMA):
        refuse_for_built_in(model, each=each, random=random)
    return {name: _listed(own) for name, own in (("each", each), ("random", random)) if own}


def path_options(
    model: Any, x0: Sequence[str] | None, substeps: int | None, scheme: str | None
) -> dict[str, Any]:
    """The arguments of `simulate` that `symsde simulate` and `symsde study` share."""
    given = {"substeps": substeps, "scheme": scheme}
    if not isinstance(model, CARMA):
        refuse_for_built_in(model, **given)
    options: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    if x0 and isinstance(model, RealizedBNS):
        raise ParameterError("realized-bns starts from its stationary law. Leave out --x0.")
    if x0:
        options["x0"] = assignments(x0, "--x0") if "=" in x0[0] else constant(x0[-1], "--x0")
    return options


def check_outputs(outputs: Sequence[Path | None], source: Path | None = None) -> None:
    """Before the work is done, and before anything is overwritten."""
    paths = [os.path.realpath(path) for path in (source, *outputs) if path]
    if len(set(paths)) < len(paths):
        raise ParameterError("The data and the outputs must be different files. Rename one.")
    for path in outputs:
        if path and (os.path.isdir(path) or not os.path.isdir(path.parent)):
            raise StorageError(f"Cannot write {path}. Name a file in a folder that exists.")


def json_number(value: Any) -> float | None:
    """JSON has no NaN."""
    return float(value) if math.isfinite(value) else None


def _bound(text: str) -> tuple[str, list[float | None]]:
    name, _, pair = text.partition("=")
    pair = pair.strip()
    pair = pair[1:-1] if re.fullmatch(r"[(\[][^()]*[)\]]", pair) else pair
    ends = [end.strip() for end in re.split(r"[,:]|\.\.", pair)]
    if len(ends) != 2:
        raise ParameterError(f"--bounds cannot be {text!r:.40}. Write NAME=LOW,HIGH, as in g=0,2.")
    is_open = ("", "none", "inf", "-inf", "+inf")
    values = [None if end.lower() in is_open else constant(end, "--bounds") for end in ends]
    return name.strip(), values
