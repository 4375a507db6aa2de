"""`symsde fit`."""

import json
import math
from pathlib import Path
from typing import Annotated, Any

import typer

from symsde.inference.result import Result
from symsde.models.bns import BNS
from symsde.models.sde import SDE
from symsde.symbolic.errors import ParameterError

from .options import Law, bns_model, constant
from .source import read_source


def fit(
    model: Annotated[str, typer.Argument(help="bns, or an equation in quotes.")],
    file: Annotated[Path, typer.Argument(help="A CSV file with a header row.")],
    var: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=EXPRESSION", help="Define a variable from the file's columns."),
    ] = None,
    dt: Annotated[
        str | None, typer.Option(help="The time step, such as 1/252. By default, from the dates.")
    ] = None,
    law: Law = None,
    cov: Annotated[
        str, typer.Option(help="Standard errors: auto, robust, model or none.")
    ] = "auto",
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Fit a model to a file.

    \b
    Examples:
      symsde fit "dX = k*(m - X) dt + s*X^g dW" vix.csv --var X=CLOSE
      symsde fit bns realized.csv --var X=open_to_close --var "V=250*rv5" --dt 1/250
    """
    chosen = _model(model, law)
    step = None if dt is None else constant(dt, "--dt")
    data, _ = read_source(file, chosen.variables, var)
    result = chosen.fit(data, step, cov=cov)
    print(json.dumps(_as_object(result), allow_nan=False) if as_json else result.summary())


def _model(text: str, law: str | None) -> BNS | SDE:
    if text.lower() == "bns":
        return bns_model(law)
    if "=" not in text:
        raise ParameterError(
            f"{text[:60]!r} is not a model. Name bns, or put an equation in quotes, "
            'as in "dX = k*(m - X) dt + s dW".'
        )
    if law is not None:
        raise ParameterError("--law is the law of the variance in bns. Leave it out.")
    return SDE(text)


def _as_object(result: Result) -> dict[str, Any]:
    return {
        "params": result.params.to_dict(),
        "bse": {name: None if math.isnan(se) else se for name, se in result.bse.items()},
        "nobs": result.nobs,
        "dt": result.dt,
        "converged": result.converged,
        "llf": result.llf,
        "method": result.method,
        "cov_type": result.cov_type,
        "warnings": [{"kind": type(w).__name__, "message": str(w)} for w in result.warnings],
    }
