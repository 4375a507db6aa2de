"""The `symsde` command: its subcommands, and how errors and warnings reach the terminal."""

import sys
import warnings
from typing import Any

import typer

from symsde.symbolic.errors import SymsdeError

from .demo import demo
from .fit import fit
from .formulas import derive, generate

app = typer.Typer(
    help="Estimate stochastic differential equations from time series.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _command in (fit, demo, derive, generate):
    app.command()(_command)


def main() -> None:
    """Run a command. Bad input gives one message and exit status 2."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            app(prog_name="symsde")
    except SymsdeError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)


def _show_warning(message: Any, category: type[Warning], *_: Any, **__: Any) -> None:
    print(f"{category.__name__}: {message}", file=sys.stderr)
