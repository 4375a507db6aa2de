"""Find the maxima of any `Likelihood`: screening, then local steps."""

from .maxima import Maxima
from .newton import Maximum, local_maximum
from .search import maximize

__all__ = ["Maxima", "Maximum", "local_maximum", "maximize"]
