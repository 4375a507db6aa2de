"""Each series' values of the parameters that vary, with their errors, added to an estimate."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from symsde.arguments import printable
from symsde.data.table import format_label
from symsde.inference.checks import VANISHING
from symsde.inference.estimate import Estimate, OwnErrors
from symsde.kernels import Array
from symsde.likelihoods.panels.base import Effects, Wrapper
from symsde.likelihoods.panels.each import EachSeries
from symsde.linalg.stacks import diagonals

#: A series has a sandwich of its own from so many observations for each of its parameters.
_FOR_SANDWICH = 30


def own_names(name: str, labels: pd.Index[Any]) -> list[str]:
    """Such as m[1], m[2], ..."""
    texts = (
        labels.tolist() if labels.dtype.kind in "iuf" else map(printable, map(format_label, labels))
    )
    return [f"{name}[{text}]" for text in texts]


@np.errstate(all="ignore")
def with_effects(estimate: Estimate, whole: Wrapper, labels: pd.Index[Any]) -> Estimate:
    """`details` gets the "effects" and the "effect_errors", with a row for each series."""
    theta, shared = estimate.values, estimate.cov
    values, errors, layer = dict[str, Array](), dict[str, Array](), whole
    thetas, slopes = whole.tiled(theta), None
    while isinstance(layer, Wrapper):
        found = layer.effects(thetas)
        names = [layer.inner.space.names[i] for i in found.positions.tolist()]
        if slopes is not None:  # Through the series' own values too, were they known.
            found = found._replace(slopes=found.slopes @ slopes)
        if isinstance(layer, EachSeries):
            found = _with_sandwiches(layer, theta, found, estimate.cov_type)
            slopes = np.zeros((len(labels), len(layer.inner.space.names), len(theta)))
            slopes[:, layer.shared, np.arange(len(theta))] = 1
            slopes[:, found.positions] = found.slopes
        own = _errors(found, estimate)
        values |= dict(zip(names, found.thetas[:, found.positions].T, strict=True))
        errors |= dict(
            zip(names, np.sqrt(own.variances(shared)).reshape(len(names), -1), strict=True)
        )
        if isinstance(layer, EachSeries):
            estimate = _with_own(estimate, layer, found, own, labels)
        layer, thetas = layer.inner, found.thetas  # type: ignore[assignment]
    tables = {
        "effects": pd.DataFrame(values, labels),
        "effect_errors": pd.DataFrame(errors, labels),
    }
    return replace(estimate, details={**estimate.details, **tables})


def _with_sandwiches(each: EachSeries, theta: Array, found: Effects, cov: str) -> Effects:
    """A sandwich of few observations is far too small, as is one that a few of them decide."""
    is_long = each.sizes >= _FOR_SANDWICH * len(each.varying)
    if cov not in ("robust", "cluster") or each.scores_by_series or not is_long.any():
        return found
    robust = each.robust_covariances(theta)
    is_long &= (diagonals(robust) >= VANISHING * diagonals(found.covariances)).all(axis=1)
    return found._replace(covariances=np.where(is_long[:, None, None], robust, found.covariances))


def _errors(found: Effects, estimate: Estimate) -> OwnErrors:
    """A value that moves with a parameter that is not identified has no error either."""
    flat = [
        estimate.remarks.get(name) == "not identified"
        for name in estimate.names[: len(estimate.cov)]
    ]
    lacks = (found.slopes[:, :, np.array(flat, bool)] != 0).any(axis=2) | found.undecided
    lacks |= estimate.cov_type == "none"
    blocks = np.where(lacks[:, :, None] | lacks[:, None], np.nan, found.covariances)
    return OwnErrors(blocks, np.nan_to_num(found.slopes))


def _with_own(
    estimate: Estimate, each: EachSeries, found: Effects, own: OwnErrors, labels: pd.Index[Any]
) -> Estimate:
    space, values = each.inner.space, found.thetas[:, found.positions]
    names = [name for i in found.positions.tolist() for name in own_names(space.names[i], labels)]
    on_bound = (values == space.lower[found.positions]) | (values == space.upper[found.positions])
    remarks = {
        names[k]: "on bound" if on_bound.T.flat[k] else "not identified"
        for k in np.flatnonzero(found.undecided.T).tolist()
    }
    return replace(
        estimate,
        names=[*estimate.names, *names],
        values=np.append(estimate.values, values.T),
        own=own,
        degrees_of_freedom=estimate.degrees_of_freedom + len(names),
        remarks={**estimate.remarks, **remarks},
        converged=estimate.converged and bool(each.profiled(estimate.values).modes.converged.all()),
    )
