"""A summary in LaTeX and in HTML."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

import pandas as pd

from symsde.symbolic.language.typeset import LATEX, MATHML, latex_text

_STYLE = """\
.symsde table { border-collapse: collapse; margin: 1em 0; font-variant-numeric: tabular-nums }
.symsde th, .symsde td { padding: .2em .7em; text-align: right; vertical-align: top }
.symsde thead th { border-bottom: 1px solid #888 }
.symsde .facts td, .symsde tr > :first-child, .symsde tr > :last-child { text-align: left }
.symsde math[display] { font-size: 1.3em; width: fit-content; margin: .8em 0 }
.symsde .warning { border-left: 4px solid #d55e00; background: #d55e0018; padding: .5em .8em }"""


@dataclass(frozen=True)
class Parts:
    """What a summary says. A table is rows of cells, of which the first is the heading."""

    title: str
    equations: str
    facts: dict[str, str]
    frame: pd.DataFrame
    estimates: list[list[str]]
    tests: list[list[str]]
    notes: list[str]
    warnings: list[str]


def latex(parts: Parts) -> str:
    """The equations, the tables, and the notes."""

    def tabular(columns: str, rows: Sequence[Sequence[str]], ruled: bool = True) -> str:
        # The braces keep a cell that starts with [ from being taken for an option of \\.
        lines = [
            " & ".join(f"{{{cell}}}" if cell[:1] in ("[", "*") else cell for cell in row) + r" \\"
            for row in rows
        ]
        body = [r"\hline", lines[0], r"\hline", *lines[1:], r"\hline"] if ruled else lines
        return "\n".join([rf"\begin{{tabular}}{{{columns}}}", *body, r"\end{tabular}"])

    heading, *rows = ([*map(_latex_cell, row)] for row in parts.estimates)
    pairs = zip(parts.estimates[1:], rows, strict=True)
    named = [[f"${LATEX.name(old[0])}$", *new[1:]] for old, new in pairs]
    blocks = [
        f"\\[\n{LATEX.equations(parts.equations)}\n\\]",
        tabular(
            r"lp{0.7\linewidth}", [[*map(latex_text, fact)] for fact in parts.facts.items()], False
        ),
        tabular("lrrrrrrl", [heading, *named]),
        *(
            [tabular("lrrrl", [[*map(_latex_cell, row)] for row in parts.tests])]
            if parts.tests
            else []
        ),
        *map(latex_text, [*parts.notes, *parts.warnings]),
    ]
    return "\n\n".join(blocks) + "\n"


def _latex_cell(cell: str) -> str:
    return f"$-${cell[1:]}" if cell[:1] == "-" and cell[1:2].isdigit() else latex_text(cell)


def html(parts: Parts) -> str:
    """Warnings come first. The classes keep a notebook from typesetting a user's dollar signs."""
    facts = "".join(f"<tr><th>{k}</th><td>{escape(v)}</td></tr>" for k, v in parts.facts.items())
    blocks = [
        f"<style>\n{_STYLE}\n</style>",
        MATHML.equations(parts.equations),
        *(f'<p class="warning">{escape(warning)}</p>' for warning in parts.warnings),
        f'<table class="facts">{facts}</table>',
        *(_html_table(rows) for rows in (parts.estimates, parts.tests) if rows),
        *(f"<p>{escape(note)}</p>" for note in parts.notes),
    ]
    return "\n".join(['<div class="symsde tex2jax_ignore mathjax_ignore">', *blocks, "</div>"])


def _html_table(rows: Sequence[Sequence[str]]) -> str:
    def line(row: Sequence[str], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in row)}</tr>"

    body = "\n".join(line(row, "td") for row in rows[1:])
    return f"<table>\n<thead>{line(rows[0], 'th')}</thead>\n<tbody>{body}</tbody>\n</table>"
