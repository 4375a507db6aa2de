"""A result as text."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from symsde.data.clock import Clock

    from .result import Estimate, Result

_WIDTH = 88
_ERRORS = {
    "robust": "robust (sandwich)",
    "model": "model (valid only if the model is right)",
    "posterior": "posterior (standard deviations and credible intervals)",
    "none": "none (not computed)",
}


class Summary(str):
    """Text that an interactive prompt shows as `print` would."""

    def __repr__(self) -> str:
        return str(self)


def summarise(result: Result, estimate: Estimate, clock: Clock) -> Summary:
    """The facts of a fit, its table, and then its notes and warnings."""
    facts = {
        "Method": estimate.method + ("" if estimate.converged else " (NOT CONVERGED)"),
        "Errors": _ERRORS[estimate.cov_type],
        "Observations": f"{estimate.nobs:,} steps",
        "Step": clock.describe(),
    }
    notes = list(estimate.notes)
    if estimate.llf is not None:
        facts["Log-likelihood"] = f"{estimate.llf:.3f} (Gaussian quasi-likelihood)"
        if estimate.criteria_caveat:
            notes.append(estimate.criteria_caveat)
        else:
            facts["AIC, BIC"] = ", ".join(f"{value:.3f}" for value in estimate.criteria().values())
    intervals = result.conf_int()
    columns = [
        (result.params, ".8g"),
        (result.bse, ".4g"),
        (result.tvalues, ".2f"),
        (result.pvalues, ".3f"),
        (intervals["lower"], ".5g"),
        (intervals["upper"], ".5g"),
    ]
    rows = [["", "estimate", "std err", "z", "P>|z|", "[0.025", "0.975]", ""]]
    for name in estimate.names:
        cells = ["" if math.isnan(values[name]) else f"{values[name]:{f}}" for values, f in columns]
        rows.append([name, *cells, estimate.remarks.get(name, "")])
    remarks = [f"Note: {note}" for note in notes]
    remarks += [f"{type(warning).__name__}: {warning}" for warning in estimate.warnings]
    blocks = [
        str(result.model),
        "\n".join(_paragraph(f"{label:<16}{value}", 16) for label, value in facts.items()),
        aligned(rows),
        "\n".join(_paragraph(remark, 2) for remark in remarks),
    ]
    return Summary("\n\n".join(block for block in blocks if block))


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """A table whose first column is flush left and whose others are flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in rows
    )


def _paragraph(text: str, indent: int) -> str:
    return textwrap.fill(text, _WIDTH, subsequent_indent=" " * indent, break_on_hyphens=False)
