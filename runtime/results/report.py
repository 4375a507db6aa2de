"""One page that holds a fit's summary and its pictures, and needs no other file."""

import base64
import io
from collections.abc import Callable, Iterable
from html import escape

from matplotlib.figure import Figure

from symsde.symbolic.errors import SymsdeError, collected_warnings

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
_DOTS = 130
_CAPTIONS = {
    "Likelihood profiles": "A profile that is steeper than the robust error implies is a sign of "
    "heavy tails. Trust the error then, not the likelihood.",
    "Forecast": "The bands take the estimate as the truth.",
}


def page(
    title: str, source: str, summary: str, pictures: Iterable[tuple[str, Callable[[], Figure]]]
) -> str:
    """`source` says where the data came from, and `summary` is HTML."""
    blocks = [f"<p>{escape(source)}</p>"] * bool(source) + [summary]
    for heading, draw in pictures:
        with collected_warnings() as caught:
            try:
                shown = _image(draw(), heading)
            except SymsdeError as error:
                shown = f"<p>Not drawn. {escape(str(error))}</p>"
        remarks = dict.fromkeys(map(str, caught))
        captions = (f"<p>{escape(text)}</p>" for text in (_CAPTIONS.get(heading), *remarks) if text)
        blocks += [f"<h2>{heading}</h2>", shown, *captions]
    return _PAGE.format(title=escape(title), body="\n".join(blocks))


def _image(figure: Figure, description: str) -> str:
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=_DOTS, metadata={"Software": None})
    data, width = base64.b64encode(picture.getvalue()).decode(), round(85 * figure.get_figwidth())
    return f'<img alt="{description}" width="{width}" src="data:image/png;base64,{data}">'
