"""The public face of a typed equation."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from inspect import signature
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from symsde.arguments import (
    Params,
    Seed,
    by_name,
    choice,
    generator,
    listed_names,
    number,
    numbers_by_name,
    read_bounds,
    within_bounds,
)
from symsde.data.observations import Observations
from symsde.data.panels import PanelTable
from symsde.data.timing import Timing
from symsde.filters.state_space import is_linear
from symsde.inference.estimate import Estimate
from symsde.inference.methods import METHODS, given_options
from symsde.inference.panels.variation import Variation
from symsde.likelihoods.gaussian.orders import likelihood_of
from symsde.likelihoods.gaussian.stiffness import Stiffness
from symsde.likelihoods.gaussian.transitions import (
    read_transitions,
    require_likelihood,
    transitions_of,
)
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.likelihoods.panels.random_effects import sd_name
from symsde.likelihoods.readings import of_unused_columns, read_readings, readings_of
from symsde.models.base import Model
from symsde.results.fitted import Fitted
from symsde.results.result import Result
from symsde.results.separate import SeriesFits
from symsde.simulation.arguments import read_state
from symsde.storage.laws import law_out
from symsde.storage.values import number_out
from symsde.studies.design import Design
from symsde.symbolic import errors
from symsde.symbolic.errors import ParameterError, collected_warnings, warn
from symsde.symbolic.language.equations import read_system
from symsde.symbolic.language.printing import ito_drifts, roles, written
from symsde.symbolic.language.system import System, with_exponents

from .hidden.base import FittedFilter
from .hidden.choice import FILTERS, chosen_filter
from .hidden.fitted import FittedLinear
from .hidden.fitting import fit_by_filter, value_by_filter
from .hidden.paths import is_exact, pilot_options
from .moments import moment, read_power, require_domain
from .noise import EMPIRICAL, read_noise
from .nonlinear.fitted import FittedNonlinear
from .nonlinear.fitting import (
    filter_likelihood,
    fit_nonlinear,
    for_data,
    read_particles,
    value_nonlinear,
)
from .panels.fitted import FittedPanel
from .panels.fitting import as_panel, checked, read_if_panel, variation_of
from .panels.loglike import value_of_panel
from .panels.separate import Job, fit_separately
from .panels.values import GivenValues
from .paths import Simulation
from .request import FitRequest
from .seen.fitted import FittedSDE
from .seen.fitting import fit_by_steps, value_by_steps

if TYPE_CHECKING:
    from symsde.symbolic.kernels.formula import Formula

#: Substeps of the path on which a study measures how many it needs; and the number if that fails.
_PILOT_SUBSTEPS, _SAFE_SUBSTEPS = 20, 100
#: The particles of `loglike`.
_PARTICLES = 10_000
_COMMENT = re.compile(r"(?m)^((?:`[^`]*`|[^`#])*)#.*")


class SDE(Model):
    """An equation or a system, such as "dX = k*(m - X) dt + s*X^g dW".

    dW, dW1, ... are independent Brownian motions, and dJ, dJ1, ... are Levy processes with mean 0
    and variance t. `t` is time, `covariates` names observed inputs, and every other name is a
    parameter. `bounds` maps parameters to (lower, upper), with None for an open end. `noise` is
    the law of dJ: a name or a `Law`, a list or a dict with one for each dJ, or "empirical" for the
    law of the residuals. A fit needs none.

    A line such as "Y ~ normal(X, e)" says how the column Y is seen, and "X(0) = x0" where a state
    starts. With such observation lines every state is hidden, unless `hidden` names those that are.
    `interpolate` is how a filter takes a covariate from one row to the next: it is kept
    ("hold"), or runs in a straight line ("linear").
    """

    _kalman = KalmanLikelihood

    def __init__(
        self,
        text: str,
        noise: Any = None,
        covariates: Sequence[str] = (),
        bounds: Mapping[str, Any] | None = None,
        *,
        hidden: Sequence[str] | None = None,
        interpolate: str = "hold",
    ) -> None:
        if not isinstance(text, str):
            raise errors.EquationError(
                "The equation must be text, such as 'dX = k*(m - X) dt + s dW'. "
                "For SymPy expressions, use SDE.from_sympy."
            )
        unseen = None if hidden is None else listed_names(hidden, "hidden")
        self._system = self._read(text, listed_names(covariates or (), "covariates"), unseen)
        self._interpolate = choice(interpolate, "interpolate", ["hold", "linear"])
        self._components = read_noise(self._system, noise)
        self._bounds = read_bounds(
            bounds, self.param_names, dict.fromkeys(self._system.correlations, (-1.0, 1.0))
        )
        for doubt in self._system.doubts:
            warn(errors.EquationWarning(doubt))
        self.noise, self._empirical = noise, isinstance(noise, str) and noise == EMPIRICAL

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
        """The columns that `fit` looks for: the states that are seen, and the observations."""
        return [each.column for each in self._system.seen]

    @property
    def states(self) -> list[str]:
        """The names that have an equation."""
        return list(self._system.columns)

    @property
    def covariates(self) -> list[str]:
        """The names of the observed inputs."""
        return list(self._system.covariates)

    @property
    def param_names(self) -> list[str]:
        """The equation's parameters in order of appearance, then those of the noise's law."""
        of_laws = (name for each in self._components for name in each.names.values())
        return [*self._system.parameters, *of_laws]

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
        order: int | str = 1,
        cov: str = "auto",
        start: Params = None,
        fixed: Params = None,
        seed: Seed = 0,
        copy: bool = True,
        block: float | str | None = "auto",
        m_function: str | Callable[..., Any] = "auto",
        q: float | Sequence[float] | None = None,
        draws: int | None = None,
        burn: int | None = None,
        prior: Any = None,
        sampler: str | None = None,
        mpcn_k: float | None = None,
        mpcn_nu: float | None = None,
        particles: int | None = None,
    ) -> Result:
        """Estimate the parameters by maximum likelihood. No start values are needed.

        dt: the step, as one number or one for each step. By default, the times give it.
        time: the column or index that holds the times, by name, or the times themselves. Numbers
            are used as they are.
        unit: for dates and durations, the unit of elapsed time: "second" to "year", or a
            Timedelta. Without it, dates are in years by the calendar that they seem to follow,
            which may be a market's, and durations are in seconds.
        by: for many series, the column or columns that tell them apart. A (series, time) index or
            a list of series needs none. Rows may come in any order.
        each: parameters of which each series has its own, named m[1], m[2], ...
        random: parameters that are normal across the series, with the centre m and the SD sd(m).
            A scale, and one bounded below at 0, is normal in logarithms.
        likelihood: "gaussian", the quasi-likelihood of each step of a fully seen equation; or
            a filter, which uses rows that are partly missing. "kalman" is exact for a system that
            is linear in its states, and "grid" for any one hidden state. "extended" approximates
            several. "particle" needs no approximation, and goes with "bayes". "auto" is the first
            of these that suits the model.
        method: "joint"; "stepwise" (the scale with no drift, then the drift); "three-step" (and
            then the scale again); "hybrid" (a tempered posterior mean, then Newton steps); or
            "bayes" (the posterior mean). The last two need finite bounds or a prior.
        order: 1 is Euler's approximation of a step. For long steps, 2, 3 and 4 expand its mean and
            covariance further (dW only), and "exact-moments" makes them exact where the drift is
            affine and the squared scale at most quadratic. These go with "joint" and "bayes".
        cov: "robust", "cluster" (by series), "model", "none", or for "bayes" also "posterior".
            "auto" is "cluster" from 30 series, and otherwise "robust". But with dW it is
            "posterior" for "bayes", and "model" for "hybrid", for `random`, and where a start has
            parameters.
        start: values to add to the search. For "hybrid", they replace the Bayes step.
        fixed: values at which to hold parameters.
        seed: for the methods that sample.
        block: the time over which the noise is summed to fit its law, or None for single steps.
            "auto" is 1 if that is 10 to 100 steps, and otherwise 20 steps.
        m_function: what the law's parameters maximise: "likelihood", "smooth" (a match of the
            characteristic function), or a function of (x, t, **params). "auto" is the likelihood
            unless the density is too sharp for it.
        q: for "hybrid", the tempering, or a list of which the best is kept (0.05, 0.1, ..., 0.5).
        draws, burn: the length of the sampling in all, and the part of it that is dropped.
        prior: a SciPy distribution for each of some names, or a function from a dict of all
            parameters to their log density. Otherwise it is uniform within the bounds.
        sampler: for "bayes", "adaptive" or "mpcn".
        mpcn_k, mpcn_nu: MpCN's constants (0.8 and 2).
        particles: for "particle", their number. By default, it suits the chain.
        """
        by_filter = chosen_filter(self._system, likelihood, order, self._interpolate, method)
        particles = read_particles(particles, by_filter)
        sampled = ["posterior"] * (choice(method, "method", list(METHODS)) == "bayes")
        choice(cov, "cov", ["auto", "robust", "cluster", "model", "none", *sampled])
        options = given_options(
            method,
            q=q,
            draws=draws,
            burn=burn,
            prior=prior,
            sampler=sampler,
            mpcn_k=mpcn_k,
            mpcn_nu=mpcn_nu,
        )
        if not callable(m_function):
            choice(m_function, "m_function", ["auto", "likelihood", "smooth"])
        if m_function != "auto" and len(self.param_names) == len(self._system.parameters):
            raise ParameterError("m_function fits a law's parameters. Give one, as in noise='vg'.")
        if not self.param_names:
            raise ParameterError(
                "The equation has no parameters, so there is nothing to fit. Use loglike."
            )
        system, timing = self._system, Timing.of(dt, time, unit)
        variation = variation_of(system, self._bounds, each, random)
        fixed = self._within_bounds(fixed, "fixed", variation.sds)
        start = self._within_bounds(start, "start", variation.sds)
        call = {"method": method, "cov": cov, "start": start, "fixed": fixed, **options}
        call |= {"block": block, "m_function": m_function}
        model = system, self._bounds, self._components, self._empirical
        read = read_if_panel(system, data, by, timing, by_filter, copy=copy)
        request = FitRequest(
            *model, data, timing, copy, call, {"seed": seed, **options}, read, variation
        )
        request = checked(request, by_filter, self._interpolate)
        found: tuple[FittedSDE | FittedFilter, Any, Any]
        if by_filter == "kalman":
            found = fit_by_filter(request, self._interpolate, self._kalman)
        elif by_filter:
            found = fit_nonlinear(
                request, self._interpolate, by_filter, particles, likelihood == "auto"
            )
        else:
            found = fit_by_steps(request, order)
        is_panel = isinstance(found[0].data.table, PanelTable)
        return self._result(as_panel(request, *found) if is_panel else found[0])

    def fit_each(
        self,
        data: Any,
        dt: Any = None,
        *,
        time: Any = None,
        unit: Any = None,
        by: Any = None,
        executor: Any = None,
        workers: int | None = None,
        **options: Any,
    ) -> SeriesFits:
        """Fit every series on its own.

        Parameters
        ----------
        data, dt, time, unit, by
            As for `fit`.
        executor
            A `concurrent.futures` executor or a Dask client. The digits are the same on any.
        workers
            Without one, the number of local processes: by default one for each core, if the work
            is worth it.
        **options
            The other options of `fit`, such as `fixed` or `order`.

        Returns
        -------
        SeriesFits
            With `params`, `bse` and `table`. A series that cannot be fitted is a row that says why.
        """
        known = [n for n in signature(self.fit).parameters if n not in ("each", "random")][5:]
        by_name(options, "fit_each", known)
        likelihood, order = options.get("likelihood", "auto"), options.get("order", 1)
        by_filter = chosen_filter(
            self._system, likelihood, order, self._interpolate, options.get("method", "joint")
        )
        timing, faults = Timing.of(dt, time, unit), dict[Any, str]()
        panel = read_if_panel(self._system, data, by, timing, by_filter, faults=faults)
        if panel is None:
            raise ParameterError(
                "fit_each is for several series. Name the column of their labels with by= (--by), "
                "or pass a list of series."
            )
        found = fit_separately(Job(self, panel, options), by_filter, executor, workers, faults)
        for warning in (
            *panel.warnings(),
            *of_unused_columns(self._system, data),
            *found._warnings(),
        ):
            warn(warning)
        return found

    def loglike(
        self,
        params: Params,
        data: Any,
        dt: Any = None,
        *,
        time: Any = None,
        unit: Any = None,
        by: Any = None,
        each: str | Sequence[str] | None = None,
        random: str | Sequence[str] | None = None,
        likelihood: str = "auto",
        order: int | str = 1,
        particles: int | None = None,
        seed: Seed = 0,
    ) -> float:
        """The log-likelihood with its constants; -inf where there is no density.

        The options are those of `fit`. For a panel, `params` may hold sd(m), or m[1], m[2], ...;
        `each` and `random` follow from that, and are only checked. With likelihood="particle", the
        value is an estimate from `particles` (10,000), and `seed` fixes it.
        """
        system, timing = self._system, Timing.of(dt, time, unit)
        by_filter = chosen_filter(system, likelihood, order, self._interpolate)
        particles = read_particles(particles, by_filter, _PARTICLES)
        given = GivenValues.of(
            params, system, self._bounds, self.param_names, list(system.parameters)
        )
        if (
            stated := variation_of(system, self._bounds, each, random)
        ) and stated != given.variation:
            raise ParameterError(
                "params must hold sd(m) for each m in random, and m[label] for each m in each."
            )
        if (panel := read_if_panel(system, data, by, timing, by_filter)) is not None:

            def filtered(data: Observations, held: Mapping[str, float]) -> Any:
                rows = readings_of(system, self._interpolate, data)
                name = for_data(by_filter, rows, held) if likelihood == "auto" else by_filter
                return filter_likelihood(name, rows, self._bounds, held, particles, seed)

            how = filtered if by_filter else None
            return value_of_panel(system, self._bounds, given, panel, order, how)
        values = self._equation_values(params)
        if by_filter and by_filter != "kalman":
            rows = read_readings(system, self._interpolate, data, timing)
            by_filter = for_data(by_filter, rows, values) if likelihood == "auto" else by_filter
            return value_nonlinear(by_filter, rows, self._bounds, values, particles, seed)
        if by_filter:
            return value_by_filter(system, self._bounds, values, data, timing, self._interpolate)
        return value_by_steps(system, self._bounds, values, data, timing, order)

    def moment(self, n: Any, params: Params, dt: float | None = None, x0: Any = None) -> float:
        """E[X^n] a time `dt` after `x0`, or in the stationary law if `x0` is None.

        For a system, `n` has a power for each variable, as in (1, 2) or {"Y": 2}. The drift must
        be affine, the squared scale at most quadratic, and the noise dW.
        """
        power, values = read_power(self._system, n), self._equation_values(params)
        theta, start = np.array([*values.values()]), None
        if x0 is not None:
            if dt is None:
                raise ParameterError("A moment given x0 needs dt, the time since then. Give it.")
            start = read_state(self._system, x0), number(dt, "dt", positive=True)
            require_domain(self._system, values, start[0])
        return moment(with_exponents(self._system, values), power, theta, start)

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
        """n steps, as n + 1 rows with a column for each state, observation and covariate.

        params: for paths that differ, it may hold an SD such as sd(m), or values m[1], m[2], ...,
            or be a DataFrame with a row for each path.
        x0: a number, a sequence, a mapping by state, or a DataFrame with a row for each path. By
            default, a state follows its line X(0),
            or a hidden one its stationary law; or else it starts where the drift is zero.
        substeps: Euler steps for each row. One that would leave the equation's domain is not
            taken, with a warning; a path that explodes is an error.
        covariates: each covariate's value in every row. For paths that differ, give a matrix with
            a row for each (of one value, if it is constant), or a (path, time) index.
        t0: the first time, or the time t of every row.
        scheme: "euler", or "exact" for a system that is linear in its states. "auto" is "exact"
            for such a system if it has hidden states or lines with a law.
        missing: True for each row, or each cell of the columns that are seen, to leave as NaN.
        """
        system = self._system
        required = [name for name in self.param_names if name not in self._defaults()]
        given = GivenValues.of(params, system, self._bounds, self.param_names, required)
        exact = is_exact(system, scheme)
        call = Simulation(
            system, self._components, self._interpolate, given, exact, generator(seed)
        )
        return call.frame(n, dt, paths, x0, substeps, covariates, t0, missing)

    def derive(self, name: str) -> Any:
        """A formula for one step in SymPy, with dt for its length and dX for the change in X.

        The names are "drift", "scale", "contrast" (the quasi-log-likelihood), and its "score",
        "hessian" and "gamma" (expected information) in the equation's parameters.
        """
        return self._formula(name).expression()

    def summary(self) -> str:
        """How the model was read.

        Returns
        -------
        str
            The equations in the grammar, and then its states, parameters and noises as comments.
            `SDE` reads this text as the same model.
        """
        system = self._system
        facts = [f"{kind}: {', '.join(names)}" for kind, names in self._roles().items()]
        facts += ito_drifts(system) if system.is_stratonovich else ()
        return "\n".join([self._equations(), *(f"# {fact}" for fact in facts)])

    def __repr__(self) -> str:
        return f"SDE({self.text!r})"

    def __str__(self) -> str:
        """The equations; or `summary`, if they had to be translated."""
        return self.summary() if self._system.is_translated else self._title()

    def _needs_filter(self) -> bool:
        return self._system.needs_filter

    def _title(self) -> str:
        if self._system.is_translated:
            return self._equations()
        lines = _COMMENT.sub(r"\1", self.text).replace(";", "\n").splitlines()
        return "\n".join(line.strip() for line in lines if line.strip())

    def _roles(self) -> dict[str, list[str]]:
        return roles(self._system) | ({"Parameters": self.param_names} if self._components else {})

    def _read(self, text: str, covariates: list[str], hidden: list[str] | None) -> System:
        return read_system(text, covariates, hidden)

    def _equation_values(self, params: Params) -> dict[str, float]:
        names = self._system.parameters
        values = numbers_by_name(params, "params", self.param_names, required=names)
        return {name: values[name] for name in names}

    def _path_options(self, design: Design) -> Mapping[str, Any]:
        """A higher order describes the equation itself, which single Euler steps do not follow."""
        given = design.simulate
        by_filter = any(fit.get("likelihood") in FILTERS for fit in design.fits.values())
        if by_filter and is_linear(self._system.unobserved):
            return {"scheme": "exact", **given}
        if (by_filter or self._system.needs_filter) and not is_linear(self._system.unobserved):
            return given if "substeps" in given else {**given, **pilot_options(self, design)}
        if "substeps" in given or all(fit.get("order", 1) == 1 for fit in design.fits.values()):
            return given
        substeps, values = _SAFE_SUBSTEPS, design.params
        with suppress(errors.SymsdeError), collected_warnings():
            values = {name: values[name] for name in self.param_names if name in values}
            options = {"seed": 0, "substeps": _PILOT_SUBSTEPS, **given, "paths": None}
            pilot = self.simulate(values, design.n, design.dt, **options)
            steps = read_transitions(self._system, pilot, Timing(design.dt))
            held = likelihood_of(steps, 1, self._bounds, values)
            substeps = Stiffness.at(held, held.space.lower).substeps()
        return {**given, "substeps": substeps}

    def _defaults(self) -> dict[str, float]:
        return {c.names[own]: v for c in self._components for own, v in c.law.params.items()}

    def _equations(self) -> str:
        return written(self._system.lines)

    def _formula(self, name: str, *order: int) -> Formula:
        from symsde.symbolic.transitions.formulas import FORMULAS, formula

        if choice(name, "The formula", list(FORMULAS)) not in ("drift", "scale"):
            if self._system.needs_filter:
                raise ParameterError(
                    f"A filter has no {name} for one step alone. Ask for 'drift' or 'scale'."
                )
            require_likelihood(self._system)
        return formula(self._system, name)

    def _spec(self) -> dict[str, Any]:
        ends = zip(self.param_names, *self._bounds, strict=True)
        system = self._system
        of_filter = {
            "hidden": [system.columns[k] for k in system.hidden],
            "interpolate": self._interpolate,
        }
        return (of_filter if system.needs_filter or self._interpolate != "hold" else {}) | {
            "kind": "sde",
            "text": self.text,
            "covariates": self.covariates,
            "bounds": {name: [*map(number_out, pair)] for name, *pair in ends},
            "empirical": self._empirical,
            "laws": [[each.label, law_out(each.law)] for each in self._components],
        }

    def _restore(self, data: Observations, estimate: Estimate) -> Fitted:
        system, call = self._system, estimate.call
        fitted: FittedSDE | FittedFilter
        if call.get("likelihood") in FILTERS:
            rows = readings_of(system, self._interpolate, data)
            kind = FittedLinear if call["likelihood"] == "kalman" else FittedNonlinear
            fitted = kind(rows, estimate, self._bounds, self._components)
        else:
            steps = transitions_of(system, data)
            fitted = FittedSDE(steps, estimate, self._bounds, self._components, self._empirical)
        if not isinstance(data.table, PanelTable):
            return fitted
        return FittedPanel.of(
            fitted,
            estimate,
            variation_of(system, self._bounds, call.get("each"), call.get("random")),
        )

    def _names_at(
        self, params: Params, fits: Iterable[Mapping[str, Any]] | None = None
    ) -> list[str]:
        names = self.param_names
        if fits is None:
            given = {str(name) for name, _ in params.items()} if hasattr(params, "items") else set()
            return [*names, *(sd_name(n) for n in names if sd_name(n) in given.difference(names))]
        found = [Variation.of(fit.get("each"), fit.get("random"), names) for fit in fits]
        shared = [name for name in names if not all(name in own.each for own in found)]
        return [*shared, *dict.fromkeys(name for own in found for name in own.sds)]

    def _within_bounds(
        self, values: Params, what: str, sds: Sequence[str] = ()
    ) -> dict[str, float]:
        given = numbers_by_name(values, what, [*self.param_names, *sds])
        for each in self._components:
            each.at(given)  # The law checks its own domain.
        if sds:
            within_bounds(given, what, sds, (np.zeros(len(sds)), np.full(len(sds), np.inf)))
        return within_bounds(given, what, self.param_names, self._bounds)
