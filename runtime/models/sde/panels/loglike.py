"""The log-likelihood of a panel at given parameters."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from symsde.arguments import Box
from symsde.data.observations import Observations
from symsde.data.panels import PanelTable
from symsde.inference.panels.checks import of_quadrature
from symsde.inference.panels.variation import Variation
from symsde.likelihoods.gaussian.orders import likelihood_of, read_order
from symsde.likelihoods.gaussian.transitions import transitions_of
from symsde.likelihoods.nonlinear.likelihood import FilterLikelihood
from symsde.likelihoods.panels.random_effects import RandomEffects
from symsde.likelihoods.protocol import Grouped
from symsde.models.sde.hidden.checks import of_integration
from symsde.models.sde.nonlinear.checks import of_filter
from symsde.symbolic.errors import warn
from symsde.symbolic.language.system import System

from .fitting import refuse_frequencies
from .values import GivenValues


@np.errstate(all="ignore")
def value_of_panel(
    system: System,
    bounds: Box,
    given: GivenValues,
    data: Observations,
    order: Any,
    by_filter: Callable[[Observations, Mapping[str, float]], Grouped] | None,
) -> float:
    """For `SDE.loglike`. `by_filter` gives a filter's likelihood, with some values held."""
    assert isinstance(data.table, PanelTable)
    labels, variation = data.table.series, given.variation
    thetas, held = (
        given.for_labels(labels).centres(system, len(labels)),
        variation.shared(given.shared),
    )
    refuse_frequencies(system, variation)
    whole: Grouped
    if by_filter is None:
        whole = likelihood_of(transitions_of(system, data), read_order(order, system), bounds, held)
    else:
        whole = by_filter(data, held)
    whole, error = whole.refined(np.median(thetas, axis=0))
    doubts = [
        *data.warnings(),
        *(
            of_filter(whole, error)
            if isinstance(whole, FilterLikelihood)
            else of_integration(error)
        ),
    ]
    if variation.random:
        sds = np.array([[given.shared[name] for name in variation.sds]])
        whole = Variation((), variation.random, variation.in_logs).around(
            whole, {}, thetas[:1], sds
        )
        assert isinstance(whole, RandomEffects)
        thetas = whole.rows_of(thetas, sds)
        whole, error = whole.refined(np.median(thetas, axis=0))
        doubts += of_quadrature(whole, error)
    for doubt in doubts:
        warn(doubt, depth=2)
    return float(whole.series_values(thetas).sum())
