"""`symsde derive` and `symsde generate`: the commands that run SymPy."""

from pathlib import Path
from typing import Annotated

import typer

from symsde.symbolic.errors import ParameterError, SymsdeError

from .options import ModelName, Noise, read_model


def derive(
    model: ModelName,
    name: Annotated[
        str | None,
        typer.Argument(
            metavar="FORMULA",
            help="For equations: contrast, score, hessian, gamma, drift or scale. For bns: root, "
            "cumulant N M L, moment N M, conditional-moment N M, cf, conditional-cf, "
            "estimating-functions, jacobian or covariance. For realized-bns: autocovariance or "
            "state-covariance. For car1: laplace, cumulants, increment or limit-scale. The first "
            "of each is the default.",
        ),
    ] = None,
    order: Annotated[list[int] | None, typer.Argument(help="The formula's orders.")] = None,
    noise: Noise = None,
    latex: Annotated[bool, typer.Option("--latex", help="Print LaTeX.")] = False,
) -> None:
    """Print a formula of a model. For bns it is in general cumulants, unless a law is named.

    \b
    Examples:
      symsde derive "dX = k*(m - X) dt + s*X^g dW" gamma
      symsde derive bns moment 2 1 --law gamma --latex
    """
    kind = model.lower()
    chosen = read_model(model, noise or ("none" if kind == "bns" else None))
    if order and kind != "bns":
        raise ParameterError("Only formulas of bns take orders. Leave the numbers out.")
    defaults = {"bns": "root", "realized-bns": "autocovariance", "car1": "laplace"}
    default = defaults.get(kind, "drift" if chosen._needs_filter() else "contrast")
    found = chosen._formula(name or default, *order or ())
    print(found.latex() if latex else found.text())


def generate(
    folder: Annotated[Path, typer.Argument(help="Where the files go.")] = Path("generated"),
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing; exit with 1 if the folder differs.")
    ] = False,
) -> None:
    """Emit the Cython source of the built-in models.

    \b
    Example:
      symsde generate --check
    """
    from symsde.symbolic import catalog

    try:
        if not check:
            catalog.write(folder)
        elif differences := catalog.drift(folder):
            print("\n".join([*differences, "Run `make generate`."]))
            raise typer.Exit(1)
    except OSError as error:
        raise SymsdeError(f"Cannot use {folder}: {error.strerror}. Name another folder.") from None
