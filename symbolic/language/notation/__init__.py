"""From the notation of books and papers to the grammar. Loads no SymPy.

    text -> scanning -> marks -> lines -> roles -> writing -> text in the grammar

Every piece keeps its place in the user's text, so that later errors can point there.
"""

from collections.abc import Sequence

from ..syntax import mistake
from .lines import statements
from .marks import attached
from .pieces import Unreadable
from .scanning import is_latex, is_terse, scanned
from .writing import Translation, Writer


def translate(text: str, covariates: Sequence[str] = ()) -> Translation:
    """`text` in the grammar."""
    latex = is_latex(text)
    try:
        lines = statements(attached(scanned(text), latex))
        return Writer(lines, covariates, latex, is_terse(text)).translation()
    except Unreadable as error:
        piece, message = error.args
        raise mistake(text, piece.start, piece.end, message) from None
