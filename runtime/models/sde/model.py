"""The public face of a typed equation."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from symsde.arguments import (
    Params,
    Seed,
    choice,
    generator,
    number,
    numbers_by_name,
    whole,
)
from symsde.data.clock import elapsed, given_steps
from symsde.data.table import as_table
from symsde.inference.result import Result
from symsde.kernels import Array
from symsde.simulation.frames import allocate, as_frame
from symsde.simulation.noise import LAWS
from symsde.symbolic.equations import read_system
from symsde.symbolic.errors import DataError, DomainWarning, EquationError, ParameterError

from .bounds import read_bounds, within_bounds
from .compiled import fitting_kernels
from .contrast import quasi_loglike
from .fitting import Fitting
from .paths import Grid, Sampler, checked_start, fill_paths
from .sample import read_sample

MAX_SUBSTEPS = 100_000


class SDE:
    """An equation or a system, such as "dX = k*(m - X) dt + s*X^g dW".

    dW, dW1, ... are independent Brownian motions, and dJ, dJ1, ... are Levy processes with mean 0
    and variance t. `t` is time, `covariates` names observed inputs, and every other name is a
    parameter. `bounds` maps parameters to (lower, upper), with None for an open end. `noise` is
    the law of dJ, "vg" or "normal"; only simulation needs it.
    """

    def __init__(
        self,
        text: str,
        noise: str | None = None,
        covariates: Sequence[str] = (),
        bounds: Mapping[str, Any] | None = None,
    ) -> None:
        if not isinstance(text, str):
            raise EquationError(
                "The equation must be text, such as 'dX = k*(m - X) dt + s dW'. "
                "For SymPy expressions, use SDE.from_sympy."
            )
        names = [covariates] if isinstance(covariates, str) else covariates or ()
        self._system = read_system(text, [str(name) for name in names])
        self._box = read_bounds(bounds, self._system.parameters)
        self.noise = choice(noise, "noise", [None, *LAWS])
        if noise not in (None, "normal") and not self._system.levy:
            raise ParameterError(
                f"noise={noise!r} is the law of dJ, which the equation lacks. Write dJ for dW."
            )

    @classmethod
    def from_sympy(
        cls, variables: Any, drift: Any, scale: Any, *, levy: bool = False, **options: Any
    ) -> SDE:
        """The model  d variables = drift dt + scale dW,  or dJ if `levy`.

        For a system, `variables` and `drift` are lists, and `scale` is a matrix with a column for
        each noise. `options` are those of `SDE`.
        """
        from symsde.symbolic.sde.text import equations

        return cls(equations(variables, drift, scale, "dJ" if levy else "dW"), **options)

    @property
    def text(self) -> str:
        """The equations."""
        return self._system.text

    @property
    def variables(self) -> list[str]:
        """The names that have an equation."""
        return list(self._system.variables)

    @property
    def covariates(self) -> list[str]:
        """The names of the observed inputs."""
        return list(self._system.covariates)

    @property
    def param_names(self) -> list[str]:
        """The equation's parameters in order of appearance, then those of the noise's law."""
        return [
            *self._system.parameters,
            *(n for names in self._law_names().values() for n in names),
        ]

    def fit(
        self,
        data: Any,
        dt: Any = None,
        *,
        method: str = "joint",
        cov: str = "auto",
        start: Params = None,
        fixed: Params = None,
        seed: Seed = None,
        copy: bool = True,
    ) -> Result:
        """Maximise the Gaussian quasi-likelihood. No start values are needed.

        `method` is "joint", "stepwise" (the scale with no drift, then the drift) or "three-step"
        (and then the scale again). `cov` is "robust" (which "auto" chooses), "model" or "none".
        `start` adds a point to the search, and `fixed` holds parameters at given values.
        """
        choice(method, "method", ["joint", "stepwise", "three-step"])
        choice(cov, "cov", ["auto", "robust", "model", "none"])
        held, first = self._positions(fixed, "fixed"), self._positions(start, "start")
        fewest = (len(self._system.parameters) - len(held)) // len(self.variables) + 2
        sample = read_sample(self._system, data, dt, copy=copy, fewest=fewest)
        with np.errstate(all="ignore"):  # The search passes through values that overflow.
            fitting = Fitting(sample, self._box, held, first)
            fitting.run(method)
            if law_names := self.param_names[len(self._system.parameters) :]:
                note = f"The fit uses no law, and does not estimate {', '.join(law_names)}."
                fitting.notes.append(note)
            estimate = fitting.estimate(method, "robust" if cov == "auto" else cov)
        for warning in estimate.warnings:
            warnings.warn(warning, stacklevel=2)
        return Result(self, estimate)

    def loglike(self, params: Params, data: Any, dt: Any = None) -> float:
        """The Gaussian quasi-log-likelihood with its constants; -inf where there is no density."""
        names = self._system.parameters
        values = numbers_by_name(params, "params", self.param_names, required=names)
        theta = np.array([values[name] for name in names])
        series = read_sample(self._system, data, dt, copy=False, fewest=1).series
        return quasi_loglike(fitting_kernels(self._system), theta, series)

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
    ) -> pd.DataFrame:
        """n steps of the Euler scheme, each cut into `substeps`, as n + 1 rows.

        `x0` is a number, a sequence or a mapping by variable; by default, a point where the drift
        is zero. `covariates` gives each covariate's value in every row. A substep that would leave
        the equation's domain is not taken, with a warning; a path that explodes is an error.
        """
        system, names = self._system, self.param_names
        law_names = names[len(system.parameters) :]
        values = numbers_by_name(params, "params", names, required=names, positive=law_names)
        theta = np.array([values[name] for name in system.parameters])
        samplers = self._samplers(values, generator(seed))
        d = len(system.variables)
        result = allocate(d + len(system.covariates), n, paths)
        grid = self._grid(result.shape[2] - 1, dt, substeps, covariates)
        result[:d, :, 0] = checked_start(system, theta, grid, self._start(x0))[:, None]
        for column, given in zip(result[d:], grid.covariates.values(), strict=True):
            column[:] = given
        held = fill_paths(system, theta, grid, samplers, result[:d])
        if held.any():
            warnings.warn(
                f"{held.sum():,.0f} of {held.size * (result.shape[2] - 1) * grid.substeps:,} "
                f"substeps, on {np.count_nonzero(held):,} of {held.size:,} paths, would have left "
                "the equation's domain, and the path stayed where it was. Raise substeps, or say "
                "what happens outside, as sqrt(max(X, 0)) does.",
                DomainWarning,
                stacklevel=2,
            )
        columns = [*system.variables, *system.covariates]
        return as_frame(result, columns, grid.times, several=paths is not None)

    def __repr__(self) -> str:
        return f"SDE({self.text!r})"

    def __str__(self) -> str:
        lines = self.text.replace(";", "\n").splitlines()
        return "\n".join(line.strip() for line in lines if line.strip())

    def _law_names(self) -> dict[str, list[str]]:
        """For each Levy noise, its law's parameters. They take a prefix where names would clash."""
        system, own = self._system, LAWS[self.noise].parameters if self.noise else ()
        prefixed = len(system.levy) > 1 or not system.aliases.keys().isdisjoint(own)
        return {j: [f"{j[1:]}.{name}" if prefixed else name for name in own] for j in system.levy}

    def _positions(self, values: Params, what: str) -> dict[int, float]:
        names = self._system.parameters
        given = numbers_by_name(values, what, self.param_names)
        found = {i: given[name] for i, name in enumerate(names) if name in given}
        return within_bounds(found, what, names, self._box)

    def _samplers(self, values: dict[str, float], rng: np.random.Generator) -> list[Sampler]:
        if self._system.levy and self.noise is None:
            raise ParameterError(
                "Simulating dJ needs its law. Name one, as in SDE(text, noise='vg')."
            )
        law_names = self._law_names()

        def sampler(noise: str) -> Sampler:
            law = LAWS[self.noise if self.noise and noise in law_names else "normal"]
            named = zip(law.parameters, law_names.get(noise, []), strict=True)
            return partial(law.draw, rng, **{own: values[name] for own, name in named})

        return [sampler(noise) for noise in self._system.noises]

    def _start(self, x0: Any) -> Array | None:
        names = self._system.variables
        if x0 is None:
            return None
        if isinstance(x0, Mapping | pd.Series):
            given = numbers_by_name(x0, "x0", [*names, *self.covariates], required=names)
            return np.array([given[name] for name in names])
        values = [x0] * len(names) if np.ndim(x0) == 0 else list(x0)
        if len(values) != len(names):
            raise ParameterError(
                f"x0 has {len(values)} values. Give one for each of {', '.join(names)}."
            )
        return np.array([number(value, "x0") for value in values])

    def _grid(self, n: int, dt: Any, substeps: Any, covariates: Any) -> Grid:
        if whole(substeps, "substeps") > MAX_SUBSTEPS:
            raise ParameterError(
                f"substeps is {substeps:,}, and the limit is {MAX_SUBSTEPS:,}. Use fewer."
            )
        names, columns = self._system.covariates, {}
        if bool(names) != (covariates is not None):
            raise ParameterError(
                f"Pass covariates= with n + 1 values for each of {', '.join(names)}."
                if names
                else "The model has no covariates. Declare them, as in SDE(text, covariates=['Z'])."
            )
        for name, values in (
            as_table(covariates, names, copy=False).columns.items() if names else ()
        ):
            if len(values) not in (n, n + 1) or not np.isfinite(values).all():
                raise DataError(
                    f"The covariate {name} has {np.isfinite(values).sum():,} finite values in "
                    f"{len(values):,} rows. Give one for each of the {n + 1:,} rows."
                )
            columns[self._system.aliases[name]] = np.append(values, values[-1])[: n + 1]
        steps = given_steps(dt, n)
        return Grid(elapsed(steps, n), steps, int(substeps), columns)
