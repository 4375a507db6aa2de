"""The public face of a law."""

from __future__ import annotations

import copy
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from symsde.arguments import (
    Params,
    Seed,
    choice,
    generator,
    number,
    numbers_by_name,
    real_numbers,
    whole,
)
from symsde.kernels import Array
from symsde.symbolic.errors import ParameterError

from .built_in import LAWS
from .custom import FromFormula, FromFunctions, read_parameters
from .empirical import Empirical
from .family import Family, Theta

MAX_ORDER = 8


class Law:
    """The law of a Levy process J with variance t, such as `Law("vg", eta=1)`.

    With mean 0: "normal", "vg" (eta), "skewed-vg" and "nig" (eta, rho), "bilateral-gamma" (delta1,
    delta2), "nts" (eta, rho, alpha), "hyperbolic" (omega, rho), "gh" (omega, rho, p) and "t" (nu).
    Rising, with mean sqrt(gamma) t: "gamma", "ig" and "compound-poisson" (gamma).

    Every method describes J at time `t`, and takes any parameter as a keyword. Calling a law gives
    a copy with other values.
    """

    def __init__(self, name: str, **params: float) -> None:
        self._family: Family = LAWS[choice(name, "The law", list(LAWS))]
        self._values = self._checked(params)

    @classmethod
    def from_functions(
        cls,
        params: Params = None,
        *,
        rvs: Callable[..., Any] | None = None,
        pdf: Callable[..., Any] | None = None,
        logpdf: Callable[..., Any] | None = None,
        cdf: Callable[..., Any] | None = None,
        ppf: Callable[..., Any] | None = None,
        bounds: Mapping[str, Any] | None = None,
        dim: int = 1,
        name: str = "custom",
    ) -> Law:
        """A law from `rvs(rng, size, t, **params)`, `pdf(x, t, **params)` and so on.

        `params` maps names to start values. With `dim` above 1, x and the draws have a column for
        each component.
        """
        functions = {"rvs": rvs, "pdf": pdf, "logpdf": logpdf, "cdf": cdf, "ppf": ppf}
        parameters = read_parameters(params, bounds)
        return law_of(FromFunctions(str(name), parameters, whole(dim, "dim"), **functions), params)

    @classmethod
    def from_density(cls, density: Any, params: Params = None, **options: Any) -> Law:
        """A law from its density in x (or x1, x2, ...) and t, as text or in SymPy.

        The options are `rvs`, `bounds`, `dim` and `name`, as for `from_functions`.
        """
        return _from_formula(density, False, params, **options)

    @classmethod
    def from_cf(cls, cf: Any, params: Params = None, **options: Any) -> Law:
        """As `from_density`, from the characteristic function in u. In text, I is sqrt(-1)."""
        return _from_formula(cf, True, params, **options)

    @classmethod
    def empirical(cls, values: Any, t: float = 1.0) -> Law:
        """The law of increments observed over steps t, after centring and scaling them."""
        step, rows = number(t, "t", positive=True), real_numbers(values, "values")
        if rows.ndim not in (1, 2):
            raise ParameterError("values must have a row for each increment.")
        return law_of(Empirical(rows[:, 0] if rows.shape[1:] == (1,) else rows, step))

    @property
    def name(self) -> str:
        return self._family.name

    @property
    def dim(self) -> int:
        """The number of components."""
        return self._family.dim

    @property
    def param_names(self) -> list[str]:
        return [each.name for each in self._family.parameters]

    @property
    def params(self) -> dict[str, float]:
        """The values that the law has been given."""
        return dict(self._values)

    def __call__(self, **params: float) -> Law:
        other = copy.copy(self)
        other._values = self._values | self._checked(params)
        return other

    def logpdf(self, x: Any, t: float = 1.0, **params: float) -> Any:
        """The logarithm of the density."""
        return self._at_points(self._family.log_density, x, t, params, (-np.inf, -np.inf))

    def pdf(self, x: Any, t: float = 1.0, **params: float) -> Any:
        """The density."""
        return _exp(self.logpdf(x, t, **params))

    def logcdf(self, x: Any, t: float = 1.0, **params: float) -> Any:
        """log P(J <= x)."""
        return self._log_tail(0, x, t, params)

    def logsf(self, x: Any, t: float = 1.0, **params: float) -> Any:
        """log P(J > x)."""
        return self._log_tail(1, x, t, params)

    def cdf(self, x: Any, t: float = 1.0, **params: float) -> Any:
        """P(J <= x)."""
        return _exp(self.logcdf(x, t, **params))

    def sf(self, x: Any, t: float = 1.0, **params: float) -> Any:
        """P(J > x)."""
        return _exp(self.logsf(x, t, **params))

    def ppf(self, q: Any, t: float = 1.0, **params: float) -> Any:
        """The quantile function; NaN outside [0, 1]."""
        self._require_one_component("quantiles")
        q = real_numbers(q, "q")
        marked = np.select([q == 0, q == 1, (q > 0) & (q < 1)], [-np.inf, np.inf, q], np.nan)
        ends = (0 if self._family.rises else -np.inf, np.inf)
        return self._at_points(self._family.quantile, marked, t, params, ends)

    def cf(self, u: Any, t: float = 1.0, **params: float) -> Any:
        """The characteristic function E exp(i u J)."""
        if not (self._family.has_exponent or isinstance(self._family, Empirical)):
            self._require_one_component("characteristic function")
        return self._at_points(self._family.cf, u, t, params, (0j, 0j))

    def rvs(
        self,
        size: Any = None,
        t: float = 1.0,
        *,
        random_state: Seed = None,
        seed: Seed = None,
        **params: float,
    ) -> Any:
        """Independent draws. `seed` is another name for `random_state`."""
        sizes = () if size is None else size if np.ndim(size) else [size]
        shape = tuple(whole(n, "size", least=0) for n in sizes)
        rng = generator(random_state if seed is None else seed)
        with np.errstate(all="ignore"):
            draws = self._family.draw(rng, _time(t), shape or (1,), theta_of(self(**params)))
        return draws if shape else draws[0]

    def cumulants(self, order: int = 4, t: float = 1.0, **params: float) -> Array:
        """The cumulants of orders 1 to `order`, which is at most 8."""
        self._require_one_component("list of cumulants")
        order = whole(order, "order", most=MAX_ORDER)
        with np.errstate(all="ignore"):
            return self._family.cumulants(order, _time(t), theta_of(self(**params)))

    def __repr__(self) -> str:
        values = "".join(f", {name}={value:.6g}" for name, value in self._values.items())
        return f"Law({self.name!r}{values})"

    def _checked(self, params: Params) -> dict[str, float]:
        values = numbers_by_name(params, f"The law {self.name!r}", self.param_names)
        for each in self._family.parameters:
            if not each.domain[0] < values.get(each.name, each.starts[0]) < each.domain[1]:
                raise ParameterError(
                    f"{each.name} is {values[each.name]:g}, but in the law {self.name!r} it must "
                    f"be strictly between {each.domain[0]:g} and {each.domain[1]:g}."
                )
        return values

    def _require_one_component(self, what: str) -> None:
        if self.dim > 1:
            raise ParameterError(f"This joint law has no {what}. Work with draws from rvs.")

    def _log_tail(self, side: int, x: Any, t: float, params: Params) -> Any:
        self._require_one_component("cdf")

        def tail(x: Array, t: float, theta: Theta) -> Array:
            return self._family.log_tails(x - self._family.centre(t, theta), t, theta)[side]

        return self._at_points(tail, x, t, params, (0, -np.inf) if side else (-np.inf, 0))

    def _at_points(
        self, function: Callable[..., Any], x: Any, t: float, params: Params, ends: tuple[Any, Any]
    ) -> Any:
        """`function` at the finite points, and `ends` at minus and plus infinity."""
        points, time, theta = real_numbers(x, "The argument"), _time(t), theta_of(self(**params))
        if self.dim > 1 and points.shape[-1:] != (self.dim,):
            raise ParameterError(f"This law has {self.dim} components. Give a column for each.")
        total = points.sum(axis=-1) if self.dim > 1 else points
        result = np.select([total == -np.inf, total == np.inf], ends, np.nan)
        if (finite := np.isfinite(total)).any():
            with np.errstate(all="ignore"):
                result[finite] = function(points[finite], time, theta)
        return result[()]


def law_of(family: Family, values: Params = None) -> Law:
    """A law of any family."""
    law = object.__new__(Law)
    law._family = family
    law._values = law._checked(values)
    return law


def family_of(law: Law) -> Family:
    """What does a law's work."""
    return law._family


def theta_of(law: Law) -> Theta:
    """The values of all of a law's parameters."""
    if missing := [name for name in law.param_names if name not in law.params]:
        raise ParameterError(
            f"The law {law.name!r} has no value for {', '.join(missing)}. "
            f"Give one, as in Law({law.name!r}, {missing[0]}=...)."
        )
    return tuple(law.params[name] for name in law.param_names)


def _from_formula(
    formula: Any,
    is_cf: bool,
    params: Params,
    *,
    rvs: Any = None,
    bounds: Any = None,
    dim: int = 1,
    name: str = "custom",
) -> Law:
    from symsde.symbolic.laws.custom import Written

    parameters = read_parameters(params, bounds)
    written = Written.read(formula, is_cf, whole(dim, "dim"), [each.name for each in parameters])
    return law_of(FromFormula(str(name), parameters, written, rvs), params)


def _time(t: Any) -> float:
    return number(t, "t", positive=True)


def _exp(values: Any) -> Any:
    with np.errstate(all="ignore"):
        return np.exp(values)
