"""A result as text, from which its other forms are made."""

import math
import textwrap
from collections.abc import Sequence
from typing import Any

import pandas as pd

from . import markup
from .fitted import Fitted
from .markup import Parts

_COLUMNS = {
    "estimate": "estimate",
    "se": "std err",
    "z": "z",
    "pvalue": "P>|z|",
    "lower": "[0.025",
    "upper": "0.975]",
}
_WIDTH = 88
#: The most values of single series that are listed.
_MOST_OWN = 30
_ERRORS = {
    "robust": "robust (sandwich)",
    "cluster": "clustered by series",
    "model": "model (valid only if the model is right)",
    "posterior": "posterior (standard deviations and credible intervals)",
    "none": "none (not computed)",
}
#: A residual test with a p-value under this is pointed out.
_REJECTED = 0.001
_MEANINGS = {
    "autocorrelation": "the drift misses something",
    "autocorrelation of squares": "volatility clusters",
}


class Summary(str):
    """Text that an interactive prompt shows as `print` would, and a notebook typeset."""

    parts: Parts

    def to_frame(self) -> pd.DataFrame:
        """A row for each parameter: estimate, se, z, pvalue, lower and upper (95%)."""
        return self.parts.frame.copy()

    def to_latex(self) -> str:
        """The equations and the tables. They need the amsmath package."""
        return markup.latex(self.parts)

    def to_html(self) -> str:
        """The same as a fragment of a page."""
        return markup.html(self.parts)

    def __repr__(self) -> str:
        return str(self)

    _repr_html_ = to_html


def summarise(model: Any, fitted: Fitted, order: Any, frame: pd.DataFrame, tests: Any) -> Summary:
    """The facts of a fit, its tables, and then its notes and warnings. `frame` has `_COLUMNS`."""
    parts = _parts(model, fitted, order, frame.set_axis(list(_COLUMNS), axis=1), tests)
    remarks = [*(f"Note: {note}" for note in parts.notes), *parts.warnings]
    blocks = [
        parts.title,
        "\n".join(_paragraph(f"{label:<16}{value}", 16) for label, value in parts.facts.items()),
        aligned(parts.estimates, last_is_text=True),
        aligned(parts.tests, last_is_text=True),
        "\n".join(_paragraph(remark, 2) for remark in remarks),
    ]
    summary = Summary("\n\n".join(block for block in blocks if block))
    summary.parts = parts
    return summary


def aligned(rows: Sequence[Sequence[str]], last_is_text: bool = False) -> str:
    """A table whose first column is flush left and whose others are flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    if rows and last_is_text:
        widths[-1] = 0
    return "\n".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in rows
    )


def _parts(model: Any, fitted: Fitted, order: Any, frame: pd.DataFrame, tests: Any) -> Parts:
    estimate, order = fitted.estimate, "" if order in (None, 1) else f", order {order}"
    facts = {
        "Method": estimate.method + order + ("" if estimate.converged else " (NOT CONVERGED)"),
        "Errors": _ERRORS[estimate.cov_type],
        "Observations": f"{estimate.nobs:,} {'rows' if fitted.has_states else 'steps'}",
        **fitted.facts(),
        "Step": fitted.data.clock.describe(),
    }
    notes = list(estimate.notes)
    if likelihood := fitted.likelihood():
        facts["Log-likelihood"] = f"{estimate.llf:.3f} ({likelihood.name})"
        if estimate.criteria_caveat:
            notes.append(estimate.criteria_caveat)
        else:
            facts["AIC, BIC"] = ", ".join(f"{value:.3f}" for value in estimate.criteria().values())
    shown = frame.index
    if estimate.own is not None and (own := len(shown) - len(estimate.cov)) > _MOST_OWN:
        shown = shown[: len(estimate.cov)]
        notes.append(f"The series' own {own:,} values are in fit.effects and fit.params.")
    rows = [[name, *_cells(frame.loc[name]), estimate.remarks.get(name, "")] for name in shown]
    return Parts(
        title=model._title(),
        equations=model._equations(),
        facts=facts,
        frame=frame,
        estimates=[["", *_COLUMNS.values(), ""], *rows],
        tests=[]
        if tests is None
        else _tests(tests, _MEANINGS | {"normality": fitted.if_not_normal}),
        notes=notes,
        warnings=[f"{type(warning).__name__}: {warning}" for warning in estimate.warnings],
    )


def _cells(row: Any) -> list[str]:
    """A precise estimate gets the digits that tell the ends of its interval apart."""
    large = abs(row["z"]) > 1e3
    digits = min(16, 2 + math.ceil(math.log10(min(abs(row["z"]), 1e20)))) if large else 5
    z = ".3g" if abs(row["z"]) > 1e6 else ".2f"
    formats = [f".{max(8, digits)}g", ".4g", z, ".3f", f".{digits}g", f".{digits}g"]
    return ["" if math.isnan(v) else f"{v:{f}}" for v, f in zip(row, formats, strict=True)]


def _tests(table: Any, meanings: dict[str, str]) -> list[list[str]]:
    several = table.index.get_level_values(0).nunique() > 1
    rows = [
        [
            f"{name}: {test}" if several else test,
            f"{row.statistic:.1f}",
            f"{row.df:.0f}",
            f"{row.pvalue:.3f}",
            f"rejected: {meanings[test]}" if row.pvalue < _REJECTED else "",
        ]
        for (name, test), row in table.iterrows()
    ]
    return [["Residual test", "chi2", "df", "p", ""], *rows] if rows else []


def _paragraph(text: str, indent: int) -> str:
    return textwrap.fill(text, _WIDTH, subsequent_indent=" " * indent, break_on_hyphens=False)
