"""A result as text."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

if TYPE_CHECKING:
    from symsde.data.clock import Clock

    from .result import Estimate, Result

COLUMNS = {
    "estimate": "estimate",
    "se": "std err",
    "z": "z",
    "pvalue": "P>|z|",
    "lower": "[0.025",
    "upper": "0.975]",
}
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
    rows = [["", *COLUMNS.values(), ""]]
    for name, row in table(result).iterrows():
        rows.append([str(name), *_cells(row), estimate.remarks.get(str(name), "")])
    remarks = [f"Note: {note}" for note in notes]
    remarks += [f"{type(warning).__name__}: {warning}" for warning in estimate.warnings]
    blocks = [
        str(result.model),
        "\n".join(_paragraph(f"{label:<16}{value}", 16) for label, value in facts.items()),
        aligned(rows),
        "\n".join(_paragraph(remark, 2) for remark in remarks),
    ]
    return Summary("\n\n".join(block for block in blocks if block))


def table(result: Result) -> pd.DataFrame:
    """A row for each parameter, with COLUMNS."""
    parts: list[Any] = [result.params, result.bse, result.tvalues, result.pvalues, result.conf_int()]
    return pd.concat(parts, axis=1).set_axis(list(COLUMNS), axis=1)


def _cells(row: pd.Series[float]) -> list[str]:
    """A precise estimate gets the digits that tell the ends of its interval apart."""
    large = abs(row["z"]) > 1e3
    digits = min(16, 2 + math.ceil(math.log10(min(abs(row["z"]), 1e20)))) if large else 5
    z = ".3g" if abs(row["z"]) > 1e6 else ".2f"
    formats = [f".{max(8, digits)}g", ".4g", z, ".3f", f".{digits}g", f".{digits}g"]
    return ["" if math.isnan(v) else f"{v:{f}}" for v, f in zip(row, formats, strict=True)]


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """A table whose first column is flush left and whose others are flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in rows
    )


def _paragraph(text: str, indent: int) -> str:
    return textwrap.fill(text, _WIDTH, subsequent_indent=" " * indent, break_on_hyphens=False)
