"""The `symsde` command: its subcommands, and how errors and warnings reach the terminal."""

import sys
import warnings
from typing import Any

import typer

from symsde.arguments import printable
from symsde.symbolic.errors import SymsdeError

from .demo import demo
from .fit import fit
from .formulas import derive, generate
from .read import read
from .simulate import simulate, study

app = typer.Typer(
    help="Estimate stochastic differential equations from time series.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _command in (fit, read, simulate, study, demo, derive, generate):
    app.command()(_command)


def main() -> None:
    """Run a command. Bad input gives one message and exit status 2."""
    if hasattr(sys.stdout, "reconfigure"):  # A Greek name must not stop a legacy console.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            app(prog_name="symsde")
    except (SymsdeError, MemoryError) as error:
        lacks_memory = "There is not enough memory. Use less data, or fewer steps or paths."
        cause = error if isinstance(error, SymsdeError) else lacks_memory
        _tell(f"Error: {cause}")
        sys.exit(2)


def _show_warning(message: Any, category: type[Warning], *_: Any, **__: Any) -> None:
    _tell(f"{category.__name__}: {message}")


def _tell(message: str) -> None:
    """A message may quote a file, which must not steer the terminal."""
    print("\n".join(map(printable, message.split("\n"))), file=sys.stderr)
