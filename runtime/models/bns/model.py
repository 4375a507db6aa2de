"""The public face of the BNS model."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from symsde.arguments import (
    Params,
    Seed,
    choice,
    first_value,
    generator,
    number,
    numbers_by_name,
    real_numbers,
    refuse_fixed,
    whole,
)
from symsde.data.clock import elapsed
from symsde.data.observations import Observations
from symsde.data.timing import Timing
from symsde.inference.estimate import Estimate
from symsde.kernels import Array, builtin, interpreted, recipe
from symsde.models.base import Model
from symsde.results.result import Result
from symsde.simulation.frames import allocate, as_frame
from symsde.symbolic.errors import ParameterError

from . import explicit, optimal, proxy
from .fitted import FittedBNS
from .laws import LAW_PARAMETERS, cumulant_scalars
from .pairs import pairs_of, read_pairs
from .paths import COLUMNS, fill_paths

if TYPE_CHECKING:
    from symsde.symbolic.kernels.formula import Formula

MAX_ORDER = 16
_EQUATIONS = "dX = (mu + beta*V) dt + sqrt(V) dW + rho*dZ_\u03bbt; dV = -lambda*V dt + dZ_\u03bbt"
_TITLES = {"gamma": "Gamma-OU variance", "ig": "IG-OU variance", None: "no law assumed"}


class BNS(Model):
    """Returns X and a variance V that jumps up and decays:

        dX = (mu + beta V) dt + sqrt(V) dW + rho dZ(lambda t)
        dV = -lambda V dt + dZ(lambda t)

    `law` is V's stationary law: "gamma" (parameters nu, alpha), "ig" (delta, gamma), or None to
    assume none (mean zeta, variance eta). With None, methods that need higher cumulants take
    them as `cumulants=[K3, K4, ...]`.
    """

    def __init__(self, law: str | None = "gamma") -> None:
        self.law = choice(law, "law", list(LAW_PARAMETERS))

    @property
    def param_names(self) -> list[str]:
        """The parameters, in the order that results use."""
        return [*LAW_PARAMETERS[self.law], *explicit.SHARED_PARAMETERS]

    @property
    def variables(self) -> list[str]:
        """The names that `fit` looks for in the data."""
        return ["X", "V"]

    def fit(
        self,
        data: Any,
        dt: Any = None,
        *,
        time: Any = None,
        unit: Any = None,
        method: str = "explicit",
        cov: str = "auto",
        start: Params = None,
        fixed: Params = None,
        seed: Seed = None,
        copy: bool = True,
        cumulants: Sequence[float] | None = None,
        scale_proxy: bool = False,
    ) -> Result:
        """Estimate the model from returns "X" and the variance "V" at the end of each period.

        V has one value more than X, or as many, and then the first return is not used.
        `method` is "explicit", or "optimal" for the optimal quadratic estimating function. `cov` is
        "robust" (which "auto" chooses), "model" or "none". With `scale_proxy`, V is known only up
        to a factor, which the variance of the returns gives. `start` and `seed` are not used.
        `dt`, `time` and `unit` are as for `SDE.fit`.
        """
        choice(method, "method", ["explicit", "optimal"])
        choice(cov, "cov", ["auto", "robust", "model", "none"])
        numbers_by_name(start, "start", self.param_names)
        refuse_fixed(fixed, self.param_names)
        if scale_proxy and (method != "explicit" or cov == "model"):
            raise ParameterError(
                "scale_proxy needs the explicit method and robust errors. Use those."
            )
        call: dict[str, Any] = {"method": method, "cov": cov, "cumulants": cumulants}
        call["scale_proxy"] = int(scale_proxy)
        pairs, cov = (
            read_pairs(data, Timing.of(dt, time, unit), copy),
            "robust" if cov == "auto" else cov,
        )
        scale = proxy.scale_of(explicit.root(pairs), pairs) if scale_proxy else 1.0
        pairs = proxy.scaled(pairs, scale) if scale_proxy else pairs
        if method == "explicit":
            found = explicit.estimate(self.law, pairs, cov, cumulants, bool(scale_proxy))
        else:
            first = explicit.estimate(self.law, pairs, "none", cumulants)
            with np.errstate(all="ignore"):
                found = optimal.estimate(self.law, pairs, first, cov, cumulants)
        found = replace(found, call=call)
        if scale_proxy:
            note = f"V is the proxy times {scale:.8g}, which gives the returns their variance."
            found = replace(found.remarking([note]), details={"proxy_scale": scale})
        return self._result(FittedBNS(pairs, found, self.law))

    def moment(
        self,
        n: int,
        m: int,
        params: Params,
        dt: float,
        v0: float | None = None,
        *,
        cumulants: Sequence[float] | None = None,
    ) -> float:
        """E[X^n V^m] for the return over a step and the variance at its end.

        It is conditional on the variance `v0` at the start, or stationary if that is None.
        """
        n, m = _orders((n, m))
        scalars = self._scalars(params, dt)
        if v0 is not None:
            scalars["v0"] = _variance(v0)
        name, key = "stationary" if v0 is None else "conditional", f"m_{n}_{m}"
        kernels, of_law = builtin("bns_moments"), None
        if key not in kernels[name].layout.values:
            higher = recipe("bns.kernels.higher_moment_module", n, m, v0 is not None)
            kernels = of_law = interpreted(*higher)
        scalars |= cumulant_scalars(self.law, scalars, cumulants, n + m, of_law)
        value = float(kernels[name](scalars)[key])
        if not math.isfinite(value):
            raise ParameterError(
                "This moment is beyond the range of floating point. Rescale the parameters."
            )
        return value

    def asymptotic_cov(
        self,
        params: Params,
        dt: float,
        *,
        method: str = "explicit",
        cumulants: Sequence[float] | None = None,
    ) -> pd.DataFrame:
        """The covariance of sqrt(n) (estimate - truth), for "explicit" or "optimal"."""
        of_method = {"explicit": explicit.model_cov, "optimal": optimal.model_cov}
        covariance = of_method[choice(method, "method", list(of_method))]
        scalars = self._scalars(params, dt)
        scalars |= cumulant_scalars(self.law, scalars, cumulants, 4)
        names = self.param_names
        return pd.DataFrame(covariance(self.law, scalars), index=names, columns=names)

    def cf(self, u: Any, w: Any, params: Params, dt: float, v0: float | None = None) -> Any:
        """E exp(i u X + i w V), conditional on `v0` or stationary as for `moment`.

        `u` and `w` are real numbers, or arrays that broadcast together.
        """
        if self.law is None:
            raise ParameterError("This needs the law of V. Use BNS('gamma') or BNS('ig').")
        scalars = self._scalars(params, dt) | ({} if v0 is None else {"v0": _variance(v0)})
        u, w = real_numbers(u, "u"), real_numbers(w, "w")
        try:
            u, w = np.broadcast_arrays(u, w)
        except ValueError:
            raise ParameterError("u and w have different shapes. Make them agree.") from None
        kind = "stationary" if v0 is None else "conditional"
        kernel = builtin("bns_transform")[f"{self.law}_{kind}"]
        real, imaginary = kernel(scalars, {"u": u.ravel(), "w": w.ravel()})["value"]
        return (real + 1j * imaginary).reshape(u.shape)[()]

    def simulate(
        self,
        params: Params,
        n: int,
        dt: float,
        *,
        seed: Seed = None,
        x0: Any = None,
        paths: int | None = None,
    ) -> pd.DataFrame:
        """n steps, as n + 1 rows: the return X, the variance V, its integral Y, the driver's Z.

        X, Y and Z belong to the period that ends in their row. V starts from its stationary
        law, or at `x0`.
        """
        values = self._paths(params, n, dt, seed, x0, paths)
        times = elapsed(float(dt), values.shape[2] - 1)
        return as_frame(values, COLUMNS, times, several=paths is not None)

    def derive(self, name: str, *order: int) -> Any:
        """A formula as a SymPy expression or matrix.

        The names are "cumulant" (with three orders, for S, U and Z), "moment" and
        "conditional-moment" (with two, for X and V), "cf", "conditional-cf",
        "estimating-functions", "root", "jacobian" and "covariance".
        """
        return self._formula(name, *order).expression()

    def __repr__(self) -> str:
        return f"BNS({self.law!r})"

    def __str__(self) -> str:
        return f"BNS stochastic volatility, {_TITLES[self.law]}"

    def _paths(
        self,
        params: Params,
        n: int,
        dt: float,
        seed: Seed,
        x0: Any = None,
        paths: int | None = None,
    ) -> Array:
        scalars, values = self._scalars(params, dt), allocate(len(COLUMNS), n, paths)
        fill_paths(self.law, scalars, first_value(x0, "V"), values, generator(seed))
        return values

    def _path(self, params: Params, n: int, dt: Any, seed: Seed, **options: Any) -> Any:
        return dict(zip(COLUMNS, self._paths(params, n, dt, seed, **options)[:, 0], strict=True))

    def _limit_laws(
        self, params: Mapping[str, float], n: int, dt: Any, options: Mapping[str, Any]
    ) -> Mapping[str, Callable[[Any], Any]]:
        from scipy.stats import norm

        if options.get("scale_proxy"):
            return {}
        method = options.get("method", "explicit")
        errors = np.sqrt(np.diag(self.asymptotic_cov(params, dt, method=method)) / n)
        pairs = zip(self.param_names, errors, strict=True)
        return {name: norm(params[name], sd).pdf for name, sd in pairs}

    def _equations(self) -> str:
        return _EQUATIONS

    def _formula(self, name: str, *order: int) -> Formula:
        from symsde.symbolic.bns import formulas

        return formulas.formula(name, _orders(order), self.law)

    def _spec(self) -> dict[str, Any]:
        return {"kind": "bns", "law": self.law}

    def _restore(self, data: Observations, estimate: Estimate) -> FittedBNS:
        return FittedBNS(pairs_of(data.table, data.clock, fewest=1), estimate, self.law)

    def _scalars(self, params: Params, dt: float) -> dict[str, float]:
        names = self.param_names
        values = numbers_by_name(params, "params", names, required=names, positive=names[:3])
        return values | {"dt": number(dt, "dt", positive=True)}


def _orders(order: Sequence[Any]) -> list[int]:
    orders = [whole(value, "An order", least=0) for value in order]
    if sum(orders) > MAX_ORDER:
        raise ParameterError(
            f"The orders add up to {sum(orders)}, and the limit is {MAX_ORDER}. Ask for less."
        )
    return orders


def _variance(v0: Any) -> float:
    if (variance := number(v0, "v0")) < 0:
        raise ParameterError(f"v0 is a variance, so it must be 0 or more, not {variance:g}.")
    return variance
