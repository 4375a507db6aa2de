"""The public face of the non-negative OU model."""

from __future__ import annotations

from collections.abc import Callable, Mapping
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
    refuse_fixed,
    whole,
)
from symsde.data.clock import elapsed, given_steps
from symsde.data.observations import Observations
from symsde.data.timing import Timing
from symsde.inference.estimate import Estimate
from symsde.models.base import Model
from symsde.results.result import Result
from symsde.simulation.frames import allocate, as_frame
from symsde.simulation.ou import gamma_process_paths
from symsde.symbolic.errors import ParameterError

from .estimators import NAMES, by_moments, by_ratio
from .fitted import FittedCAR1
from .limit import limit_scale
from .steps import read_steps, steps_of

if TYPE_CHECKING:
    from symsde.symbolic.kernels.formula import Formula

LARGEST_ALPHA = 10_000


class CAR1(Model):
    """A positive series that jumps up and decays:  dY = -a Y dt + sigma dL.

    L only rises, with variance t and mean sqrt(gamma) t. `noise` is its law: "gamma", or None to
    assume none.
    """

    def __init__(self, noise: str | None = "gamma") -> None:
        self.noise = choice(noise, "noise", ["gamma", None])

    @property
    def param_names(self) -> list[str]:
        """The parameters, in the order that results use."""
        return list(NAMES)

    @property
    def variables(self) -> list[str]:
        """The name that `fit` looks for in data with several columns."""
        return ["Y"]

    def fit(
        self,
        data: Any,
        dt: Any = None,
        *,
        time: Any = None,
        unit: Any = None,
        method: str = "ratio",
        cov: str = "auto",
        start: Params = None,
        fixed: Params = None,
        seed: Seed = 0,
        copy: bool = True,
    ) -> Result:
        """Estimate the model. Both estimators are explicit, and make no use of `start`.

        dt, time, unit: as for `SDE.fit`.
        method: "ratio" takes a from the fastest fall, which is very precise if the model holds
            exactly, and ruined by noise. "moments" takes it from the autocorrelation.
        cov: "model" assumes the gamma driver, "robust" assumes none, and "none" skips the errors.
            "auto" is "model" for "ratio" with a law, and otherwise "robust".
        seed: for the bootstrap that calibrates the intervals of "ratio".
        """
        choice(method, "method", ["ratio", "moments"])
        if choice(cov, "cov", ["auto", "robust", "model", "none"]) == "auto":
            cov = "model" if self.noise and method == "ratio" else "robust"
        if cov == "model":
            self._require_law("cov='model'")
        numbers_by_name(start, "start", NAMES)
        refuse_fixed(fixed, NAMES)
        steps = read_steps(data, Timing.of(dt, time, unit), copy)
        steps.require_variation()
        with np.errstate(all="ignore"):
            rng = generator(seed)
            found = by_ratio(steps, cov, rng) if method == "ratio" else by_moments(steps, cov)
        found = replace(found, call={"method": method, "cov": cov})
        return self._result(FittedCAR1(steps, found, self.noise))

    def simulate(
        self,
        params: Params,
        n: int,
        dt: Any,
        *,
        seed: Seed = None,
        x0: Any = None,
        paths: int | None = None,
    ) -> pd.DataFrame:
        """n exact steps, as n + 1 rows. Y starts from its stationary law, or at `x0`."""
        self._require_law("Simulation")
        a, sigma, gamma = _read(params)
        values = allocate(1, n, paths)
        steps = given_steps(dt, values.shape[2] - 1)
        start = first_value(x0, "Y")
        gamma_process_paths(a, sigma, gamma, steps, start, values[0], generator(seed))
        times = elapsed(steps, values.shape[2] - 1)
        return as_frame(values, ["Y"], times, several=paths is not None)

    def limit_law(self, params: Params, n: int, dt: float) -> Any:
        """The Weibull limit of a less its minimum-ratio estimate, as a SciPy distribution."""
        from scipy.stats import weibull_min

        self._require_law("The limit law")
        (a, _, gamma), h = _read(params), number(dt, "dt", positive=True)
        if gamma * h > LARGEST_ALPHA:
            raise ParameterError(
                f"gamma*dt is {gamma * h:g}, and the limit is {LARGEST_ALPHA}. Use a shorter step."
            )
        scale = limit_scale(a, gamma, h, whole(n, "n"))
        return weibull_min(gamma * h, scale=max(scale, np.finfo(float).tiny))

    def derive(self, name: str) -> Any:
        """A formula in SymPy: "laplace", "cumulants", "increment" or "limit-scale"."""
        return self._formula(name).expression()

    def __repr__(self) -> str:
        return f"CAR1({self.noise!r})"

    def __str__(self) -> str:
        driver = "gamma driver" if self.noise else "no law assumed"
        return f"Non-negative OU process, {driver}"

    def _limit_laws(
        self, params: Mapping[str, float], n: int, dt: Any, options: Mapping[str, Any]
    ) -> Mapping[str, Callable[[Any], Any]]:
        if options.get("method") == "moments" or np.ndim(dt):
            return {}
        return {"a": lambda a: self.limit_law(params, n, dt).pdf(params["a"] - a)}

    def _equations(self) -> str:
        return "dY = -a*Y dt + sigma*dL"

    def _formula(self, name: str, *order: int) -> Formula:
        from symsde.symbolic.car1 import FORMULAS

        return FORMULAS[choice(name, "The formula", list(FORMULAS))]()

    def _spec(self) -> dict[str, Any]:
        return {"kind": "car1", "noise": self.noise}

    def _restore(self, data: Observations, estimate: Estimate) -> FittedCAR1:
        return FittedCAR1(steps_of(data.table, data.clock), estimate, self.noise)

    def _require_law(self, what: str) -> None:
        if self.noise is None:
            raise ParameterError(f"{what} needs the driver's law. Use CAR1('gamma').")


def _read(params: Params) -> list[float]:
    values = numbers_by_name(params, "params", NAMES, required=NAMES, positive=NAMES)
    return [values[name] for name in NAMES]
