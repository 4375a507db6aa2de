"""Markdown for the page of reproduced papers."""

from pathlib import Path

SEED = 2024
DOCS = Path(__file__).resolve().parents[2] / "docs"


def table(heading, rows):
    lines = [heading, ["---"] * len(heading), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def cells(means, deviations, digits):
    """Each mean with its standard deviation in brackets."""
    return [f"{m:.{digits}f} ({s:.{digits}f})" for m, s in zip(means, deviations, strict=True)]


def moments(frame, digits):
    return cells(frame.mean(), frame.std(), digits)


def figure(drawn, name, description):
    (DOCS / "figures").mkdir(exist_ok=True)
    drawn.savefig(DOCS / "figures" / f"{name}.png", dpi=80, metadata={"Software": None})
    return f"![{description}](figures/{name}.png)"
