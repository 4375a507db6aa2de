"""The public face of the BNS model for realized variance."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from symsde.arguments import Params, Seed, choice, generator, number, numbers_by_name, whole
from symsde.data.clock import elapsed
from symsde.data.observations import Observations
from symsde.data.timing import Timing
from symsde.inference.estimate import Estimate
from symsde.likelihoods.realized import RealizedVariance
from symsde.models.base import Model
from symsde.results.result import Result
from symsde.simulation.frames import allocate, as_frame
from symsde.symbolic.errors import ParameterError

from .days import days_of, observed, read_days
from .estimator import OF_RETURNS, of_returns, of_squares, of_variance
from .fitted import FittedRealized
from .paths import COLUMNS, fill_path

if TYPE_CHECKING:
    from symsde.symbolic.kernels.formula import Formula

MAX_FACTORS, MAX_INTRADAY = 4, 100_000


class RealizedBNS(Model):
    """The BNS model, seen through the variance RV that was realized over each period.

    RV is the integral of the spot variance plus an error of variance `noise_var`. The spot
    variance has mean `zeta`, and is a sum of `factors` OU processes, each with a rate `lambda` and
    a variance `eta`. `law` is their stationary law, "gamma" or "ig". It matters only for simulation
    and for the price jumps within RV.
    """

    def __init__(self, factors: int = 1, law: str = "gamma") -> None:
        self.factors = whole(factors, "factors", most=MAX_FACTORS)
        self.law = choice(law, "law", ["gamma", "ig"])

    @property
    def param_names(self) -> list[str]:
        """The parameters of the variance, slowest factor first. Returns add mu, beta and rho."""
        numbers = [""] if self.factors == 1 else range(1, self.factors + 1)
        return ["zeta", *(f"{name}{k}" for k in numbers for name in ("lambda", "eta")), "noise_var"]

    @property
    def variables(self) -> list[str]:
        """The name that `fit` looks for. It also takes the returns, X."""
        return ["RV"]

    def fit(
        self,
        data: Any,
        dt: Any = None,
        *,
        time: Any = None,
        unit: Any = None,
        method: str = "kalman",
        cov: str = "auto",
        start: Params = None,
        fixed: Params = None,
        seed: Seed = None,
        copy: bool = True,
        jumps: bool = True,
    ) -> Result:
        """Estimate the model from "RV", from "RV" and the returns "X", or from "X" alone.

        RV is the variance over one period, not annualised. `cov` is "robust" or "none". Pass
        `jumps=False` if RV leaves price jumps out, as bipower variation does. `dt`, `time` and
        `unit` are as for `SDE.fit`.
        """
        choice(method, "method", ["kalman"])
        cov = "robust" if choice(cov, "cov", ["auto", "robust", "none"]) == "auto" else cov
        names, given = self.param_names, observed(data)
        held, first = self._values(fixed, "fixed", names), self._values(start, "start", names)
        shifted = [name for name in held if name.startswith(("zeta", "eta"))]
        if len(given) == 2 and jumps and shifted:
            raise ParameterError(
                f"With returns, {shifted[0]} depends on the price jumps in RV, and cannot be "
                "fixed. Fit RV alone, or test its value with wald_test."
            )
        days = read_days(data, Timing.of(dt, time, unit), copy)
        likelihood = RealizedVariance.of(names, days.rv, days.clock.dt, held)
        with np.errstate(all="ignore"):
            found, equations = of_variance(likelihood, first, cov)
            if len(given) == 2:
                found = of_returns(found, equations, days, self.law, bool(jumps))
            elif given == ["X"]:
                found = of_squares(likelihood, found)
        call = {"jumps": int(jumps), **found.call, "cov": cov, "start": first, "fixed": held}
        return self._result(FittedRealized(days, replace(found, call=call), self.law))

    def simulate(
        self,
        params: Params,
        n: int,
        dt: float,
        *,
        seed: Seed = None,
        paths: int | None = None,
        intraday: int | None = None,
        observed: Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """n periods from the stationary law, as n + 1 rows: RV, X, the spot variance V, and its
        integral Y.

        X is there only if `params` has any of mu, beta and rho; the others are then 0. With
        `intraday`, RV is the sum of that many squared returns, and `noise_var` is not used.
        `observed` keeps only some of the columns.
        """
        names = self.param_names
        required = names[:-1] if intraday else names
        given = self._values(params, "params", [*names, *OF_RETURNS], required)
        factors = np.array([given[name] for name in names[1:-1]]).reshape(-1, 2)
        if not factors[:, 1].any():
            raise ParameterError("Every eta is 0, so the variance never moves. Make one positive.")
        intraday = None if intraday is None else whole(intraday, "intraday", most=MAX_INTRADAY)
        scalars = dict.fromkeys(OF_RETURNS, 0.0) | given | {"dt": number(dt, "dt", positive=True)}
        usual = [c for c in COLUMNS if c != "X" or given.keys() & set(OF_RETURNS)]
        kept = usual if observed is None else [choice(c, "A column", COLUMNS) for c in observed]
        values, rng = allocate(len(COLUMNS), n, paths), generator(seed)
        for path in values.swapaxes(0, 1):
            fill_path(self.law, factors, scalars, intraday, path, rng)
        times = elapsed(scalars["dt"], values.shape[2] - 1)
        return as_frame(values[[*map(COLUMNS.index, kept)]], kept, times, several=paths is not None)

    def derive(self, name: str) -> Any:
        """A formula for one factor in SymPy: "autocovariance" or "state-covariance"."""
        return self._formula(name).expression()

    def __repr__(self) -> str:
        return f"RealizedBNS({self.factors}, {self.law!r})"

    def __str__(self) -> str:
        return f"BNS on realized variance, {self.factors} factor{'s' * (self.factors > 1)}"

    def _values(
        self, given: Params, what: str, names: Sequence[str], required: Sequence[str] = ()
    ) -> dict[str, float]:
        positive = [name for name in names if name.startswith(("zeta", "lambda"))]
        values = numbers_by_name(given, what, names, required=required, positive=positive)
        for name in (name for name in self.param_names if values.get(name, 0) < 0):
            raise ParameterError(f"{name} in {what} is a variance, so it must be 0 or more.")
        return values

    def _names_at(self, params: Params, fits: Any = None) -> list[str]:
        with_returns = hasattr(params, "keys") and not set(OF_RETURNS).isdisjoint(params.keys())
        return [*self.param_names, *OF_RETURNS * with_returns]

    def _equations(self) -> str:
        numbers = [""] if self.factors == 1 else [str(k + 1) for k in range(self.factors)]
        factors = [f"dV{k} = -lambda{k}*V{k} dt + dZ{k}" for k in numbers]
        total = " + ".join(f"V{k}" for k in numbers)
        return "; ".join([*factors, f"dY = ({total}) dt", "RV = Delta*Y + noise"])

    def _formula(self, name: str, *order: int) -> Formula:
        from symsde.symbolic.bns.realized import FORMULAS

        return FORMULAS[choice(name, "The formula", list(FORMULAS))]()

    def _spec(self) -> dict[str, Any]:
        return {"kind": "realized-bns", "factors": self.factors, "law": self.law}

    def _restore(self, data: Observations, estimate: Estimate) -> FittedRealized:
        return FittedRealized(days_of(data.table, data.clock), estimate, self.law)
