"""Parameters that look like something else: a slip for a variable, a product, or a constant."""

import re
from collections.abc import Iterator, Sequence

from .notation.words import glued
from .syntax import FUNCTIONS, Node, mistake_at
from .system import System


def refuse_slips(system: System, names: Sequence[Node]) -> None:
    """Refuse a parameter that looks like a slip for a variable that is never used."""
    used = {node.name for node in names}
    in_starts = {
        name for each in system.starts for node in each.arguments() for name in node.names()
    }
    names = [node for node in names if node.name not in in_starts]
    whole = {(node.start, node.name) for node in system.expressions() if node.op == "name"}
    for variable in (name for name in system.variables if name not in used):
        for node in (node for node in names if node.name in system.parameters and not node.quoted):
            # In dS = mu dt + s dW, s is plainly a parameter.
            alone = (node.start, node.name) in whole
            if meant := _meant(node.name, variable, alone, len(system.variables) == 1):
                message = (
                    f"{node.name} would be a parameter, and the variable {variable} is never used. "
                    f"Write {meant}, or give the parameter another name."
                )
                raise mistake_at(system.text, node, message)


def doubts(system: System, names: Sequence[Node]) -> Iterator[str]:
    """A message for each parameter that may not have been meant as one."""
    trusted = {node.name for node in names if node.quoted}
    doubtful = [name for name in system.parameters if name not in trusted]
    varying = [*system.columns, *system.covariates]
    parts = [part for node in system.expressions() for part in node.walk()]
    # Only in an angle or an exponent is a name such as wt likelier a product than a name.
    timed = {n for part in parts if part.op in ("sin", "cos", "exp") for n in part.names()}
    for name in doubtful:
        if alike := [v for v in varying if name in (f"{v}t", v.removesuffix("_t"))]:
            yield (
                f"{name} is read as a parameter. For the variable, write {alike[0]}. To keep it, "
                f"write it in back-quotes: `{name}`."
            )
        elif factors := glued(name, [*varying, *["t"] * (name in timed)], system.parameters):
            yield (
                f"{name} is read as one parameter. For a product, write {'*'.join(factors)}. To "
                f"keep it, write it in back-quotes: `{name}`."
            )
    for part in (part for part in parts if "e" in doubtful and part.op == "pow"):
        if part.args[0] == Node("name", name="e") and part.args[1].names():
            exponent = re.sub(r"^[({](.*)[)}]$", r"\1", system.source(part.args[1]))
            yield (
                f"e is read as a parameter. For the exponential, write exp({exponent}). To keep "
                "it, write it in back-quotes: `e`."
            )
            return


def _meant(name: str, variable: str, alone: bool, scalar: bool) -> str | None:
    lower = variable.casefold()
    spellings = lower, f"{lower}_t", f"{lower}t", lower.removesuffix("_t")
    if not alone and name.casefold() in spellings:
        return variable
    if (function := variable.removesuffix(name).rstrip("_")) in FUNCTIONS and variable != function:
        return f"{variable} for the variable itself, or d {function}({name}) on the left"
    factor = name.removesuffix(variable)
    if scalar and variable.isupper() and factor != name and factor.islower() and factor.isalnum():
        return f"{factor}*{variable}"
    return None
