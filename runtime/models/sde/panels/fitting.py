"""What the fit of a panel adds to that of one series: before it, and after it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from symsde.arguments import Box
from symsde.data.containers import as_pandas
from symsde.data.observations import Observations
from symsde.data.panels import PanelTable, is_panel, of_series, read_panel
from symsde.data.panels.edges import totals
from symsde.data.timing import Timing
from symsde.filters.nonlinear.series import nonlinear_form
from symsde.filters.state_space import form_of, is_linear
from symsde.inference.covariance import ScoreEquations
from symsde.inference.panels.checks import of_panel, some
from symsde.inference.panels.effects import with_effects
from symsde.inference.panels.variation import Variation
from symsde.kernels import Array
from symsde.kernels.equations import euler_kernels
from symsde.likelihoods.gaussian.transitions import (
    require_likelihood,
    require_observed,
    without_density,
)
from symsde.likelihoods.panels.base import Wrapper
from symsde.likelihoods.readings import readings_of
from symsde.models.sde.hidden.base import FittedFilter
from symsde.models.sde.nonlinear.fitting import filter_likelihood
from symsde.models.sde.request import FitRequest, Solved
from symsde.models.sde.seen.fitted import FittedSDE
from symsde.symbolic.errors import DataError, EstimationError, ParameterError
from symsde.symbolic.language.calculus import slope_if_linear
from symsde.symbolic.language.system import System
from symsde.symbolic.sde.structure import Structure

from .fitted import FittedPanel

#: Fewer equal values than this may be chance, as on a scale of ratings.
_CONSTANT = 5


def read_if_panel(
    system: System, data: Any, by: Any, timing: Timing, by_filter: str, **options: Any
) -> Observations | None:
    """None for one series. Data that have been read stay so. `read_panel` takes `options`."""
    if isinstance(data, Observations):
        return data
    if not is_panel(data := as_pandas(data), by):
        return None
    if not by_filter:
        require_likelihood(system)
    if not by_filter and hasattr(data, "ndim"):
        require_observed(system, data)
    seen = [each.column for each in system.seen]
    return read_panel(
        data, seen, system.covariates, by, timing, for_filter=bool(by_filter), **options
    )


def variation_of(system: System, bounds: Box, each: Any, random: Any) -> Variation:
    """Logarithms are for a parameter bounded below at 0, and a scale whose sign says nothing."""
    if each is None and random is None:
        return Variation()
    if not (found := Variation.of(each, random, system.parameters)).random:
        return found
    positive = np.flatnonzero(bounds[0][: len(system.parameters)] >= 0).tolist()
    if not (system.needs_filter or without_density(system)):
        structure = Structure(**euler_kernels(system).facts["structure"])
        scales = set(structure.in_scale).difference(structure.in_drift)
        positive += scales.intersection(signs[0] for signs in structure.sign_symmetries)
    elif system.needs_filter or is_linear(system):
        form = form_of(system) if is_linear(system) else nonlinear_form(system)
        positive += set(form.scales).intersection(signs[0] for signs in form.sign_symmetries)
        positive += [*form.squared, *form.variances]
    return found.positive([system.parameters[i] for i in positive if bounds[1][i] > 0])


def checked(request: FitRequest, by_filter: str, interpolate: str) -> FitRequest:
    """Refuse what a panel cannot have, and leave out the series that are too short to use."""
    variation, call, data = request.variation, request.call, request.read
    if data is None or not isinstance(data.table, PanelTable):
        if variation:
            raise ParameterError(
                "each and random are for several series. Name the column of their labels with by= "
                "(--by), or pass a list of series."
            )
        return request
    if held := [name for name in variation.each if name in call["fixed"]]:
        raise ParameterError(f"{held[0]} is in both each and fixed. Keep it in one.")
    refuse_frequencies(request.system, variation)
    has_free_law = any(c.names.keys() - c.own(call["fixed"]) for c in request.components)
    if (has_free_law and by_filter) or (variation and (request.components or request.empirical)):
        raise ParameterError(
            "In a panel, the law of dJ is fitted only where every state is seen and no parameter "
            "varies. Fit the model without noise=, which needs no law."
        )
    if variation and call["method"] not in ("joint", *["bayes"] * (not variation.each)):
        raise ParameterError(
            f"method={call['method']!r} does not go with "
            f"{'each' if variation.each else 'random'}=. Use method='joint', or method='bayes' "
            "with random= alone."
        )
    if variation and request.system.levy and call["cov"] == "model":
        raise ParameterError("With dJ and parameters that vary, use cov='robust' or 'cluster'.")
    _refuse_constant(request.system, variation, data.table)
    system, sizes = request.system, np.diff(data.table.edges) - 1
    least = 1 + len(variation.each) // len(system.seen)
    if by_filter:
        with np.errstate(all="ignore"):
            rows = readings_of(system, interpolate, data)
            sizes = filter_likelihood(by_filter, rows, request.bounds, request.shared_fixed).sizes
    if not (is_long := sizes >= least).any():
        raise DataError(
            f"Every series is too short: each needs {least} or more rows beyond those that start "
            "it. Give longer series, or fewer parameters in each=."
        )
    return (
        request
        if is_long.all()
        else replace(request, read=of_series(data, np.flatnonzero(is_long)))
    )


def refuse_frequencies(system: System, variation: Variation) -> None:
    """A frequency gives each series many peaks, which nodes about one of them would miss."""
    moving = {"t", *system.covariates, *system.variables}
    nodes = (
        (node for each in system.expressions() for node in each.walk()) if variation.random else ()
    )
    for angle in (node.args[0] for node in nodes if node.op in ("sin", "cos", "tan")):
        for name in set(variation.random).intersection(angle.names()):
            if not moving.isdisjoint((slope_if_linear(angle, name) or angle).names()):
                raise EstimationError(
                    f"{name} is a frequency, so each series' likelihood has many peaks in it, and "
                    "it cannot be integrated out. Use fit_each, which searches every series in "
                    "full."
                )


def as_panel(
    request: FitRequest, fitted: FittedSDE | FittedFilter, solved: Solved, equations: ScoreEquations
) -> FittedPanel:
    """From the fit of the shared parameters."""
    table, estimate, variation = fitted.data.table, fitted.estimate, request.variation
    assert isinstance(table, PanelTable)
    with np.errstate(all="ignore"):
        firsts = _firsts(request.system, table)
        doubts = [*of_panel(equations, estimate, table.series, firsts, solved.error)]
        estimate = estimate.remarking(_notes(variation, solved.whole), doubts)
        if isinstance(solved.whole, Wrapper):
            estimate = with_effects(estimate, solved.whole, table.series)
    return FittedPanel.of(
        fitted, replace(estimate, call={**estimate.call, **variation.options()}), variation
    )


def _refuse_constant(system: System, variation: Variation, table: PanelTable) -> None:
    """A series that never moves would take a scale of its own to 0, and decide all the rest."""
    sizes = [*(entry for row in system.scale for entry in row), *(each.sd for each in system.seen)]
    scales = {name for node in sizes for name in node.names()} & {
        *variation.each,
        *variation.random,
    }
    for column in (each.column for each in system.seen if scales):
        values = table.columns[column]
        low, high = (each.reduceat(values, table.edges[:-1]) for each in (np.fmin, np.fmax))
        if (is_flat := (low == high) & (totals(~np.isnan(values), table.edges) >= _CONSTANT)).any():
            raise DataError(
                f"{column} is constant in the series {some(table.series[is_flat])}, so the "
                f"likelihood has no maximum if {min(scales)} varies. Leave those series out, or "
                "keep it shared."
            )


def _firsts(system: System, table: PanelTable) -> Mapping[str, Array]:
    """The first values of the seen states that have no law for them."""
    started = {each.state for each in system.starts if each.sd}
    own = (name for k, name in enumerate(system.columns) if k not in {*system.hidden, *started})
    return {name: table.columns[name][table.edges[:-1]] for name in own}


def _notes(variation: Variation, whole: Any) -> Iterator[str]:
    for name in variation.random:
        if name in variation.in_logs:
            yield (
                f"Across the series, log({name}) is normal. {name} is the median, and sd({name}) "
                "the SD of the logarithm."
            )
        else:
            yield f"Across the series, {name} is normal, with the SD sd({name})."
    if variation.random:
        nodes = (whole.inner if variation.each else whole).nodes
        yield f"Effects are integrated out on {nodes} adaptive nodes each. See fit.effects."
