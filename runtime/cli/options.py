"""Options that several commands share, and how their text is read."""

from typing import Annotated

import typer

from symsde.arguments import choice, number
from symsde.data.expressions import evaluate
from symsde.models.bns import BNS
from symsde.symbolic.grammar import parse_expression
from symsde.symbolic.syntax import mistake

Law = Annotated[
    str | None,
    typer.Option(help="For bns, the law of the variance: gamma (the default), ig or none."),
]


def bns_model(law: str | None) -> BNS:
    """The BNS model for the text of --law."""
    name = choice((law or "gamma").lower(), "--law", ["gamma", "ig", "none"])
    return BNS(None if name == "none" else name)


def constant(text: str, what: str) -> float:
    """The value of an expression without names, such as 1/252."""
    tree = parse_expression(text)
    for node in tree.walk():
        if node.name:
            raise mistake(text, node.start, node.end, f"{what} takes a number, such as 1/252.")
    return number(evaluate(tree, {}), what)
