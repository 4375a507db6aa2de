"""One page that holds a fit's summary and its pictures, and needs no other file."""

from __future__ import annotations

import base64
import io
from collections.abc import Callable, Iterator
from html import escape
from typing import TYPE_CHECKING

from matplotlib.figure import Figure

from symsde.symbolic.errors import SymsdeError, collected_warnings

if TYPE_CHECKING:
    from symsde.inference.result import Result

_PAGE = """\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
body {{ font: 15px/1.45 system-ui, sans-serif; max-width: 62em; margin: 2em auto; padding: 0 1em }}
body {{ color: #222; background: #fff }}
h1 {{ font-size: 1.4em }}
h2 {{ font-size: 1.15em; margin-top: 1.8em }}
img {{ max-width: 100% }}
pre {{ white-space: pre-wrap; color: #555 }}
p, pre {{ overflow-wrap: anywhere }}
.symsde {{ overflow-x: auto }}
</style>
</head>
<body>
<h1>Fitted model</h1>
<pre>{title}</pre>
{body}
</body>
</html>
"""
#: Profiles are left out if observations times parameters squared exceed this.
_MOST_PROFILE_WORK = 2e7
_DOTS = 130
_CAPTIONS = {
    "Likelihood profiles": "A profile that is steeper than the robust error implies is a sign of "
    "heavy tails. Trust the error then, not the likelihood.",
    "Forecast": "The bands take the estimate as the truth.",
}


def page(result: Result, source: str) -> str:
    """`source` says where the data came from."""
    blocks = [f"<p>{escape(source)}</p>"] * bool(source) + [result.summary().to_html()]
    for heading, draw in _pictures(result):
        with collected_warnings() as caught:
            try:
                shown = _image(draw(), heading)
            except SymsdeError as error:
                shown = f"<p>Not drawn. {escape(str(error))}</p>"
        remarks = dict.fromkeys(map(str, caught))
        captions = (f"<p>{escape(text)}</p>" for text in (_CAPTIONS.get(heading), *remarks) if text)
        blocks += [f"<h2>{heading}</h2>", shown, *captions]
    return _PAGE.format(title=escape(str(result.model)), body="\n".join(blocks))


def _pictures(result: Result) -> Iterator[tuple[str, Callable[[], Figure]]]:
    yield "Data and residuals", lambda: result._draw("diagnostics", managed=False)
    if result.draws is not None:
        yield "Posterior", lambda: result._draw("trace", managed=False)
    elif result.llf is not None and result.nobs * len(result.params) ** 2 < _MOST_PROFILE_WORK:
        yield "Likelihood profiles", lambda: result._draw("profile", managed=False)
    if not getattr(result.model, "covariates", ()):
        steps = min(60, result.nobs // 5 + 1)
        yield "Forecast", lambda: result.forecast(steps, paths=4000)._draw(managed=False)


def _image(figure: Figure, description: str) -> str:
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=_DOTS, metadata={"Software": None})
    data, width = base64.b64encode(picture.getvalue()).decode(), round(85 * figure.get_figwidth())
    return f'<img alt="{description}" width="{width}" src="data:image/png;base64,{data}">'
