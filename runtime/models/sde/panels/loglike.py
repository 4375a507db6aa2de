"""The log-likelihood of a panel at given parameters."""

from typing import Any

import numpy as np

from symsde.arguments import Box
from symsde.data.observations import Observations
from symsde.data.panels import PanelTable
from symsde.inference.panels.checks import of_quadrature
from symsde.inference.panels.variation import Variation
from symsde.likelihoods.gaussian.orders import likelihood_of, read_order
from symsde.likelihoods.gaussian.transitions import transitions_of
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.likelihoods.kalman.readings import readings_of
from symsde.likelihoods.panels.random_effects import RandomEffects
from symsde.likelihoods.protocol import Grouped
from symsde.models.sde.hidden.checks import of_integration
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
    interpolate: str | None,
) -> float:
    """For `SDE.loglike`. `interpolate` is None unless the Kalman filter is used."""
    assert isinstance(data.table, PanelTable)
    labels, variation = data.table.series, given.variation
    thetas, held = (
        given.for_labels(labels).centres(system, len(labels)),
        variation.shared(given.shared),
    )
    refuse_frequencies(system, variation)
    whole: Grouped
    if interpolate is None:
        whole = likelihood_of(transitions_of(system, data), read_order(order, system), bounds, held)
    else:
        whole = KalmanLikelihood.of(readings_of(system, interpolate, data), bounds, held)
    whole, error = whole.refined(np.median(thetas, axis=0))
    doubts = [*data.warnings(), *of_integration(error)]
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
