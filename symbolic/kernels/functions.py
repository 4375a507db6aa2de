"""The functions a kernel may call: the derivative of each, and its form in every backend."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import mpmath
import sympy as sp
from sympy.codegen.cfunctions import expm1, hypot, log1p


@dataclass(frozen=True)
class Forms:
    """One function in each backend.

    `cython` is the whole definition: None if `kernel.h` declares the function, and empty if it
    runs through NumPy only. `numpy` is an expression in `arguments`, or a function's body.
    `plain` writes it with SymPy's own functions. `error` bounds its error beyond rounding,
    relative to 1 + |value|.
    """

    name: str
    arguments: str
    cython: str | None
    numpy: str
    mpmath: Callable[..., Any]
    plain: Callable[..., sp.Expr]
    error: float = 0.0


TABLE: dict[type, Forms] = {}


def _library(function: Any, numpy: str | None = None) -> None:
    name = function.__name__
    TABLE[function] = Forms(
        name, "x", None, f"np.{numpy or name}(x)", getattr(mpmath, name), function
    )


for _function in (sp.exp, sp.log, expm1, log1p, sp.sin, sp.cos, sp.tan, sp.sinh, sp.cosh, sp.tanh):
    _library(_function)
for _function in (sp.asin, sp.acos, sp.atan):
    _library(_function, f"arc{_function.__name__[1:]}")
TABLE[sp.atan2] = Forms("atan2", "y, x", None, "np.arctan2(y, x)", mpmath.atan2, sp.atan2)
TABLE[hypot] = Forms("hypot", "x, y", None, "np.hypot(x, y)", mpmath.hypot, hypot)


def special(
    name: str,
    arguments: str,
    *,
    derivative: Callable[..., tuple[sp.Expr, ...]],
    cython: str,
    numpy: str,
    exact: Callable[..., Any],
    plain: Callable[..., sp.Expr],
    error: float = 0.0,
) -> Any:
    """A SymPy function that is never simplified, entered in the table."""

    def fdiff(self: sp.Function, argindex: int = 1) -> sp.Expr:
        return sp.sympify(derivative(*self.args)[argindex - 1], strict=True)

    function = type(sp.Function)(name, (sp.Function,), {"fdiff": fdiff, "__module__": __name__})
    signature = ", ".join(f"double {argument}" for argument in arguments.split(", "))
    body = "".join(f"    {line}\n" for line in cython.splitlines())
    definition = f"cdef inline double {name}({signature}) noexcept nogil:\n{body}"
    TABLE[function] = Forms(name, arguments, cython and definition, numpy, exact, plain, error)
    return function


# log_tail(n, x) = sum over k > n of u^k/k, with u = 1 - exp(-x). It equals x less the first n
# terms, which cancels unless u is near 1; below 0.9 the series converges in 400 terms.
def _exact_log_tail(n: Any, x: Any) -> Any:
    with mpmath.extradps(int((n + 1) * max(0, -mpmath.log10(x))) + 10):
        u = -mpmath.expm1(-x)
        return x - mpmath.fsum(u**k / k for k in range(1, int(n) + 1))


log_tail = special(
    "log_tail",
    "n, x",
    derivative=lambda n, x: (sp.nan, (-expm1(-x)) ** n),
    cython="""\
cdef double u = -expm1(-x), total = 0
cdef int k
if u < 0.9:
    for k in range(<int>n + (40 if u < 0.3 else 400), <int>n, -1):
        total = u*(1.0/k + total)
    return powi(u, <int>n)*total
for k in range(<int>n, 0, -1):
    total = u*(1.0/k + total)
return x - total""",
    numpy=(
        "np.where((u := -np.expm1(-x)) < 0.9,"
        " u**(n + 1)*np.polyval(1/np.arange(n + 400, n, -1), u),"
        " x - u*np.polyval(1/np.arange(n, 0, -1), u))"
    ),
    exact=_exact_log_tail,
    plain=lambda n, x: x - sum((1 - sp.exp(-x)) ** k / k for k in range(1, n + 1)),
)

# Li2(-x) for x >= 0, by Bernoulli's series in log(1 + x), after the reflection x -> 1/x above 1.
_BERNOULLI = " + ".join(
    f"{float(sp.bernoulli(n) / sp.factorial(n + 1))!r}*powi(y, {n + 1})" for n in range(18, 1, -2)
).replace("+ -", "- ")
dilog_of_minus = special(
    "dilog_of_minus",
    "x",
    derivative=lambda x: (-log1p(x) / x,),
    cython=f"""\
cdef double y = log1p(1/x if x > 1 else x)
cdef double series = {_BERNOULLI} + y*y/4 + y
return series - 1.6449340668482264 - powi(log(x), 2)/2 if x > 1 else -series""",
    numpy=f"""\
y = np.log1p(np.minimum(x, 1/x))
series = {_BERNOULLI} + y*y/4 + y
return np.where(x > 1, series - np.pi**2/6 - np.log(x)**2/2, -series)""",
    exact=lambda x: mpmath.polylog(2, -x).real,
    plain=lambda x: sp.polylog(2, -x),
)

# The functions of typed equations. SymPy would simplify its own away (sqrt(x)^2 to x), and with
# them the check that x is in their domain. Where the true derivative is infinite or one-sided,
# theirs is finite, so that sqrt(max(x, 0)) has derivative 0 for x < 0, not 0/0.
where: Any = special(
    "where",
    "x, a, b",
    derivative=lambda x, a, b: (0, where(x, 1, 0), where(x, 0, 1)),
    cython="return a if x > 0 else b",
    numpy="np.where(x > 0, a, b)",
    exact=lambda x, a, b: a if x > 0 else b,
    plain=lambda x, a, b: sp.Piecewise((a, x > 0), (b, True)),
)
# The first branch if x was observed, and the second if it is missing. A factor of 0 would not
# do, since 0 times NaN is NaN.
if_observed: Any = special(
    "if_observed",
    "x, a, b",
    derivative=lambda x, a, b: (0, if_observed(x, 1, 0), if_observed(x, 0, 1)),
    cython="return a if x == x else b",
    numpy="np.where(x == x, a, b)",
    exact=lambda x, a, b: b if mpmath.isnan(x) else a,
    plain=lambda x, a, b: a,
)
larger = special(
    "larger",
    "a, b",
    derivative=lambda a, b: (where(a - b, 1, 0), where(a - b, 0, 1)),
    cython="return a if (a > b) | (a != a) else b",
    numpy="np.maximum(a, b)",
    exact=max,
    plain=sp.Max,
)
sign = special(
    "sign",
    "x",
    derivative=lambda x: (0,),
    cython="return 1 if x > 0 else -1 if x < 0 else x",
    numpy="np.sign(x)",
    exact=mpmath.sign,
    plain=sp.sign,
)
absolute = special(
    "absolute",
    "x",
    derivative=lambda x: (sign(x),),
    cython="return fabs(x)",
    numpy="np.abs(x)",
    exact=abs,
    plain=sp.Abs,
)
reciprocal_or_0: Any = special(
    "reciprocal_or_0",
    "x",
    derivative=lambda x: (-(reciprocal_or_0(x) ** 2),),
    cython="cdef double value = 1/x\nreturn 0 if x == 0 else value",
    numpy="np.where(x == 0, 0.0, np.divide(1, x))",
    exact=lambda x: 1 / x if x else x,
    plain=lambda x: 1 / x,
)
square_root: Any = special(
    "square_root",
    "x",
    derivative=lambda x: (reciprocal_or_0(square_root(x)) / 2,),
    cython="return sqrt(x)",
    numpy="np.sqrt(x)",
    exact=mpmath.sqrt,
    plain=sp.sqrt,
)
ln = special(
    "ln",
    "x",
    derivative=lambda x: (1 / x,),
    cython="return log(x)",
    numpy="np.log(x)",
    exact=mpmath.log,
    plain=sp.log,
)
# x^g is exp(g log_base(x)). With a huge finite value at 0, 0^g and its derivatives in g are right.
# The Cython tests the result, not x: a call under a condition would not be vectorised.
log_base = special(
    "log_base",
    "x",
    derivative=lambda x: (reciprocal_or_0(x),),
    cython="cdef double value = log(x)\nreturn -1e100 if value < -1e100 else value",
    numpy="np.where(x == 0, -1e100, np.log(x))",
    exact=lambda x: mpmath.log(x) if x else mpmath.mpf(-1e100),
    plain=sp.log,
)


def plain(expression: sp.Basic) -> sp.Basic:
    """`expression` in SymPy's own functions, for people to read and work with."""
    readable = {function: forms.plain for function, forms in TABLE.items() if forms.cython}
    readable |= {expm1: lambda x: sp.exp(x) - 1, log1p: lambda x: sp.log(1 + x)}
    return expression.replace(
        lambda node: type(node) in readable, lambda node: readable[type(node)](*node.args)
    )
