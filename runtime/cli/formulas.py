"""`symsde derive` and `symsde generate`: the commands that run SymPy."""

from pathlib import Path
from typing import Annotated

import typer

from symsde.arguments import choice
from symsde.models.bns.model import formula
from symsde.symbolic.errors import SymsdeError

from .options import bns_model


def derive(
    model: Annotated[str, typer.Argument(help="bns.")],
    name: Annotated[
        str,
        typer.Argument(
            metavar="FORMULA",
            help="cumulant N M L, moment N M, conditional-moment N M, estimating-functions, root, "
            "jacobian or covariance.",
        ),
    ] = "root",
    order: Annotated[list[int] | None, typer.Argument(help="The formula's orders.")] = None,
    law: Annotated[
        str, typer.Option(help="The law of the variance: gamma, ig, or none for general cumulants.")
    ] = "none",
    latex: Annotated[bool, typer.Option("--latex", help="Print LaTeX.")] = False,
) -> None:
    """Print a formula of a model.

    \b
    Example:
      symsde derive bns moment 2 1 --law gamma --latex
    """
    choice(model.lower(), "The model", ["bns"])
    found = formula(bns_model(law), name, order or [])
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
