"""Expressions of the parameters, with their errors by the delta method."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from statistics import NormalDist
from typing import Any

import numpy as np
import pandas as pd

from symsde.arguments import abridged, tail_levels
from symsde.kernels import Array, interpreted, recipe
from symsde.symbolic.errors import MisfitWarning, ParameterError, did_you_mean, warn
from symsde.symbolic.language.constants import check_sizes
from symsde.symbolic.language.grammar import parse_expression
from symsde.symbolic.language.syntax import Node, mistake, spelled

from . import spread
from .covariance import sandwich
from .estimate import Estimate

_COLUMNS = ["estimate", "se", "lower", "upper"]


def derived(estimate: Estimate, dt: float, expressions: Any, alpha: float) -> Any:
    """See `Result.derived`."""
    tail_levels(alpha)
    if isinstance(expressions, str):
        return pd.Series(_row(estimate, dt, expressions, alpha), _COLUMNS, name=expressions)
    named = isinstance(expressions, Mapping)
    texts = list(expressions.values() if named else np.ravel(np.array(expressions, object)))
    if not all(isinstance(text, str) for text in texts):
        raise ParameterError("derived takes text, such as 'log(2)/k', or a list or a dict of it.")
    rows = []
    for text in texts:  # Before Python 3.12, a comprehension would add a frame to the warnings.
        rows.append(_row(estimate, dt, text, alpha))
    return pd.DataFrame(rows, list(expressions) if named else texts, _COLUMNS)


def _row(estimate: Estimate, dt: float, text: str, alpha: float) -> list[float]:
    known = {"dt": dt} | estimate.by_name()
    names, function = _compiled(text, list(known))
    centre = np.array([known[name] for name in names])
    found = function(centre)
    if not math.isfinite(value := float(found["value"])):
        where = ", ".join(f"{name} = {known[name]:g}" for name in names)
        raise ParameterError(f"{text} has no finite value at the estimate, {where}. Change it.")
    varying = [n for n in names if n in estimate.names and estimate.remarks.get(n) != "fixed"]
    own = [names.index(name) for name in varying]
    at = [estimate.names.index(name) for name in varying]
    cov, gradient = estimate.covariance(at), found["gradient"][own]
    tables = [estimate.quantiles[name] for name in varying if name in estimate.quantiles]
    carried = len(varying) == len(tables) == 1
    if np.isnan(cov).any() and not carried:
        return [value, math.nan, math.nan, math.nan]

    def values(rows: Array) -> Array:
        points = np.tile(centre, (len(rows), 1))
        points[:, own] = rows
        return np.asarray(function(points)["value"])

    levels = list(tail_levels(alpha).values())
    if estimate.cov_type == "posterior" and {*varying} <= {*estimate.details["draws"]}:
        draws = values(estimate.details["draws"][varying].to_numpy())
        return [value, draws.std(ddof=1), *np.quantile(draws, levels)]
    error = float(np.sqrt(np.maximum(sandwich(gradient[None], cov).item(), 0)))
    reach = np.array([1, -1]) * NormalDist().inv_cdf(levels[0])
    ends, slack, holds = value + reach * error, 1e-12 * abs(value), True
    if carried:
        across = spread.at_scores(tables[0], reach[1] * np.linspace(-1, 1, 201))
        image = values(across[:, None])
        ends, rises = np.array([image.min(), image.max()]), np.diff(image)
        holds = bool((rises >= -slack).all() or (rises <= slack).all())
    elif varying and cov.any():
        deviations = np.sqrt(cov.diagonal())
        moves = reach[:, None] * (cov @ gradient / error if error else deviations)
        holds = bool((np.abs(values(centre[own] + moves) - ends) <= reach[1] * error + slack).all())
        if len(tables) == len(varying):  # Each moves as many errors, but within its own law.
            scores = (moves / deviations).T
            moved = [spread.at_scores(t, z) for t, z in zip(tables, scores, strict=True)]
            ends = np.sort(values(np.transpose(moved)))
    if not holds:
        message = (
            f"{text} is far from linear within the errors of {', '.join(varying)}, so its own "
            "error and interval may not hold. Apply it across fit.conf_int() if it has one "
            "parameter, or to the estimates of fit.bootstrap()."
        )
        warn(MisfitWarning(message), depth=2)
    return [value, error, *ends]


def _compiled(text: str, known: list[str]) -> tuple[list[str], Callable[[Array], dict[str, Any]]]:
    """The names in `text`, and the kernel that takes their values."""

    def checked(node: Node) -> Node:
        if node.name and node.name not in known:
            hint = f"{did_you_mean(node.name, known)} The names are: {abridged(known)}."
            if not all(map(str.isidentifier, known)):
                hint += " Put one with a dot or brackets in back-quotes."
            raise mistake(text, node.start, node.end, f"{node.name} is not a parameter.{hint}")
        return replace(node, op="name" if node.name else node.op, args=(*map(checked, node.args),))

    tree = checked(parse_expression(text))
    check_sizes(text, tree)
    aliases = {name: f"p{i}" for i, name in enumerate(tree.names())}
    _, derive = recipe("derived.module", tree, text, aliases)
    return list(aliases), interpreted(f"derived {spelled(tree, aliases)}", derive)["derived"]
