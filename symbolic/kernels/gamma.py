"""log Gamma(x) and its derivative for x > 0, by Stirling's series at x + 10.

Unlike `bessel.log_gamma`, they have no branch and no loop, so they run in vectors. The laws of
counts need that.
"""

import mpmath
import sympy as sp

from .bessel import log_gig
from .functions import special

_STIRLING = [sp.bernoulli(2 * n) / (2 * n * (2 * n - 1)) for n in range(1, 8)]


def _series(order: int) -> str:
    """In r = 1/(x + 10): the series, or its first derivative."""
    factors = (c * (1 - 2 * n) ** order for n, c in enumerate(_STIRLING, 1))
    return " + ".join(f"{float(c)!r}*powi(r, {2 * n + 1 + order})" for n, c in enumerate(factors))


def _forms(value: str) -> dict[str, str]:
    return {
        "cython": f"cdef double r = 1/(x + 10)\nreturn {value}",
        "numpy": f"r = 1/(x + 10)\nreturn {value.replace('log', 'np.log')}",
    }


digamma = special(
    "digamma",
    "x",
    derivative=lambda x: (log_gig(2, x, 0),),
    exact=mpmath.digamma,
    plain=sp.digamma,
    error=2e-15,
    **_forms(f"log(x + 10) - r/2 + {_series(1)} - {' - '.join(f'1/(x + {k})' for k in range(10))}"),
)
ln_gamma = special(
    "ln_gamma",
    "x",
    derivative=lambda x: (digamma(x),),
    exact=mpmath.loggamma,
    plain=sp.loggamma,
    error=2e-14,
    **_forms(
        f"(x + 9.5)*log(x + 10) - x + {float(sp.log(2 * sp.pi) / 2 - 10)!r} + {_series(0)} - log(x)"
        f" - log({'*'.join(f'(x + {k})' for k in range(1, 10))})"
    ),
)
