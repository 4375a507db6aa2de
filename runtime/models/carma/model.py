"""The public face of CARMA."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields
from typing import Any

import numpy as np
import pandas as pd

from symsde.arguments import Params, Seed, real_numbers, whole
from symsde.data.observations import Observations
from symsde.filters.state_space import StateSpace
from symsde.inference.estimate import Estimate
from symsde.kernels import Array
from symsde.models.base import Model
from symsde.results.fitted import Fitted
from symsde.results.result import Result
from symsde.results.separate import SeriesFits
from symsde.simulation.euler import TimeGrid
from symsde.simulation.linear import on_grid
from symsde.symbolic.errors import ParameterError, collected_warnings, warn
from symsde.symbolic.language.equations import MAX_VARIABLES

from . import spectra
from .equations import CarmaEquations

#: A root of b at so many times the rate of sampling changes all but nothing.
_FAR_ROOT = 300


class CARMA(Model):
    """The continuous-time ARMA process Y = mean + b(D) X, where a(D) X = sigma DL.

    Here a(z) = z^p + a1 z^(p-1) + ... + ap and b(z) = b0 + b1 z + ... + z^q. The process is
    stationary. The likelihood does not tell a root of b from its mirror image, so the roots that
    are reported have negative real parts.

    Parameters
    ----------
    p, q
        The orders, with 0 <= q < p <= 12.
    noise
        The law of L, such as "nig", or a `Law`. By default, L is Brownian motion.
    errors
        The name of a column that holds the SD of each value's error.
    bounds
        (lower, upper) for some parameters, with None for an open end.

    Examples
    --------
    >>> model = symsde.CARMA(2, 1)
    >>> truth = {"a1": 0.3, "a2": 0.4, "b0": 1.5, "sigma": 10, "mean": 45}
    >>> model.fit(model.simulate(truth, n=500, dt=1, seed=1)).converged
    True
    """

    def __init__(
        self,
        p: int,
        q: int = 0,
        noise: Any = None,
        *,
        errors: str | None = None,
        bounds: Mapping[str, Any] | None = None,
    ) -> None:
        self.p, self.q = whole(p, "p", most=MAX_VARIABLES), whole(q, "q", least=0)
        if self.q >= self.p:
            raise ParameterError(f"q must be below p, which is {self.p}. Lower q, or raise p.")
        own = {
            "Y",
            "t",
            "sigma",
            "mean",
            *(f"{letter}{k}" for letter in "abX" for k in range(self.p + 1)),
        }
        if errors is not None and (
            not isinstance(errors, str)
            or errors in own
            or not errors.isprintable()
            or "`" in errors
            or not errors
        ):
            raise ParameterError(
                "errors is the name of the column of error bars, such as 'error'. It cannot be a "
                "name of the model's own, such as sigma; rename that column."
            )
        self.noise, self.errors = noise, errors
        self._sde = CarmaEquations(self.p, self.q, noise, errors, bounds)

    @property
    def param_names(self) -> list[str]:
        """a1 to ap, b0 to b(q-1), sigma, mean, and then those of the noise's law."""
        return self._sde.param_names

    @property
    def variables(self) -> list[str]:
        """The name that `fit` looks for in data with several columns."""
        return ["Y"]

    @property
    def covariates(self) -> list[str]:
        """The column of error bars, if there is one."""
        return self._sde.covariates

    def fit(
        self,
        data: Any,
        dt: Any = None,
        *,
        time: Any = None,
        unit: Any = None,
        by: Any = None,
        each: str | Sequence[str] | None = None,
        random: str | Sequence[str] | None = None,
        likelihood: str = "auto",
        method: str = "joint",
        cov: str = "auto",
        start: Params = None,
        fixed: Params = None,
        seed: Seed = 0,
        copy: bool = True,
        block: float | str | None = "auto",
        m_function: Any = "auto",
        draws: int | None = None,
        burn: int | None = None,
        prior: Any = None,
        sampler: str | None = None,
    ) -> Result:
        """Estimate the model by the Kalman filter, at any times. No start values are needed.

        With a Levy law, the likelihood is a quasi-likelihood, and the law is then fitted to the
        recovered driver. The arguments are those of `SDE.fit`; `method` is "joint" or "bayes".
        """
        options = {
            "time": time,
            "unit": unit,
            "likelihood": likelihood,
            "method": method,
            "cov": cov,
            "start": start,
            "fixed": fixed,
        }
        options |= {"seed": seed, "copy": copy, "block": block, "m_function": m_function}
        options |= {"draws": draws, "burn": burn, "prior": prior, "sampler": sampler}
        options |= {"by": by, "each": each, "random": random}
        with collected_warnings():
            fitted = self._sde.fit(data, dt, **options)._fitted
        for warning in fitted.estimate.warnings:
            warn(warning)
        return Result(self, _as_carma(fitted))

    def fit_each(self, data: Any, dt: Any = None, **options: Any) -> SeriesFits:
        """Fit every series on its own, as `SDE.fit_each` does."""
        return self._sde.fit_each(data, dt, **options)

    def loglike(
        self,
        params: Params,
        data: Any,
        dt: Any = None,
        *,
        time: Any = None,
        unit: Any = None,
        by: Any = None,
    ) -> float:
        """The Gaussian log-likelihood; -inf where the process is not stationary."""
        return self._sde.loglike(params, data, dt, time=time, unit=unit, by=by)

    def simulate(
        self,
        params: Params,
        n: int,
        dt: Any,
        *,
        seed: Seed = None,
        x0: Any = None,
        paths: int | None = None,
        substeps: int = 1,
        covariates: Any = None,
        t0: Any = 0.0,
        scheme: str = "auto",
        missing: Any = None,
    ) -> pd.DataFrame:
        """n + 1 rows of Y, from a start with the stationary mean and covariance.

        Brownian paths are exact. The arguments are those of `SDE.simulate`: `covariates` has the
        error bars, and `x0` the states X1 to Xp.
        """
        options = {"seed": seed, "x0": x0, "paths": paths, "substeps": substeps, "t0": t0}
        frame = self._sde.simulate(
            params, n, dt, covariates=covariates, scheme=scheme, missing=missing, **options
        )
        return frame[["Y", *self.covariates]]

    def spectrum(self, params: Params, frequencies: Any) -> Array:
        """The spectral density at `frequencies`, in cycles per unit of time.

        Its integral over all frequencies, negative ones too, is the variance of Y without errors.
        """
        return spectra.spectrum(*self._at(params), real_numbers(frequencies, "frequencies"))

    def autocovariance(self, params: Params, lags: Any) -> Array:
        """The autocovariance of Y without errors, at `lags` in units of time."""
        return spectra.autocovariance(*self._at(params), real_numbers(lags, "lags"))

    def compare_orders(
        self, data: Any, dt: Any = None, *, time: Any = None, unit: Any = None
    ) -> pd.DataFrame:
        """Fit every order up to this model's p and q, with Brownian noise.

        Returns
        -------
        DataFrame
            A row for each (p, q), with the number of `parameters`, `llf`, `aic` and `bic` (lower
            is better), whether the fit `converged`, and the kinds of its `warnings`.
        """
        rows, fits = {}, dict[tuple[int, int], Result]()
        orders = [(p, q) for p in range(1, self.p + 1) for q in range(min(p, self.q + 1))]
        for p, q in orders:
            start = _with_far_root(fits[p, q - 1], q) if q else None
            with collected_warnings():
                model = CARMA(p, q, errors=self.errors)
                fit = fits[p, q] = model.fit(data, dt, time=time, unit=unit, start=start)
            kinds = ", ".join(dict.fromkeys(type(warning).__name__ for warning in fit.warnings))
            rows[p, q] = len(fit.params), fit.llf, fit.aic, fit.bic, fit.converged, kinds
        for doubt in fit._fitted.data.warnings():
            warn(doubt)
        columns = ["parameters", "llf", "aic", "bic", "converged", "warnings"]
        return pd.DataFrame(
            [*rows.values()], pd.MultiIndex.from_tuples(rows, names=["p", "q"]), columns
        )

    def __repr__(self) -> str:
        options = {"noise": getattr(self.noise, "name", self.noise), "errors": self.errors}
        given = "".join(f", {name}={value!r}" for name, value in options.items() if value)
        return f"CARMA({self.p}, {self.q}{given})"

    def _at(self, params: Params) -> tuple[StateSpace, Array]:
        system = self._sde._system
        grid = TimeGrid(
            np.zeros(2), 1.0, 1, {system.aliases[name]: np.zeros(2) for name in self.covariates}
        )
        return on_grid(system, grid, "hold"), np.array(
            [*self._sde._equation_values(params).values()]
        )

    def _needs_filter(self) -> bool:
        return True

    def _defaults(self) -> dict[str, float]:
        return self._sde._defaults()

    def _names_at(
        self, params: Params, fits: Iterable[Mapping[str, Any]] | None = None
    ) -> list[str]:
        return self._sde._names_at(params, fits)

    def _equations(self) -> str:
        return self._sde._equations()

    def _formula(self, name: str, *order: int) -> Any:
        return self._sde._formula(name)

    def _spec(self) -> dict[str, Any]:
        own = self._sde._spec()
        shared = {name: own[name] for name in ("bounds", "laws")}
        return {"kind": "carma", "p": self.p, "q": self.q, "errors": self.errors, **shared}

    def _restore(self, data: Observations, estimate: Estimate) -> Fitted:
        return _as_carma(self._sde._restore(data, estimate))


def _as_carma(fitted: Fitted) -> Fitted:
    if fitted.series() is not None:
        return fitted
    return spectra.FittedCarma(**{each.name: getattr(fitted, each.name) for each in fields(fitted)})


def _with_far_root(lower: Result, q: int) -> dict[str, float]:
    """The model of order q - 1 as one of order q, so that the larger is never found to be worse."""
    values, root = lower._estimate.by_name(), _FAR_ROOT / lower.dt
    b = np.convolve([*(values[f"b{k}"] for k in range(q - 1)), 1], [root, 1])
    return {**values, **{f"b{k}": float(b[k]) for k in range(q)}, "sigma": values["sigma"] / root}
