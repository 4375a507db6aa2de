"""Several fits to the same data, side by side."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from symsde.inference.conclusion import robust_at
from symsde.symbolic import errors
from symsde.symbolic.errors import ParameterError, warn

from .result import Result

_UNTESTED = {"within": "", "statistic": math.nan, "df": math.nan, "pvalue": math.nan, "note": ""}


def compare(fits: Sequence[Result] | Mapping[Any, Result]) -> pd.DataFrame:
    """A row for each fit, in the order given. `fits` is a list, or a mapping from labels.

    The columns are the number of free `parameters`, `llf`, `aic`, `bic`, and `tic` (Takeuchi's
    criterion, which also holds for heavy tails); lower criteria are better. If an equation is a
    special case of others, `within` names the smallest, and `statistic`, `df` and `pvalue` are the
    robust Wald test of the restriction. `note` says why such a test cannot be made.
    """
    labelled = _labelled(fits)
    first = next(iter(labelled))
    for label, fit in labelled.items():
        if fit.llf is None:
            raise ParameterError(
                f"The fit {label!r} has no likelihood, so it has no criteria. Leave it out."
            )
        _same_variables(labelled, first, label)
    if unfinished := [label for label, fit in labelled.items() if not fit.converged]:
        message = f"{unfinished[0]!r} has not converged, so its row may mislead."
        warn(errors.ConvergenceWarning(message))
    if caveat := max(fit._estimate.criteria_caveat or "" for fit in labelled.values()):
        warn(errors.CriterionWarning(f"{caveat.partition('. ')[0]}. Use the column tic."))
    with np.errstate(all="ignore"):
        rows = [_criteria(fit) | _test(labelled, label) for label, fit in labelled.items()]
    table = pd.DataFrame(rows, pd.Index(list(labelled), name="model", tupleize_cols=False))
    return table.astype({"df": float})


def _labelled(fits: Any) -> dict[Any, Result]:
    given = list(fits.values() if isinstance(fits, Mapping) else fits if np.iterable(fits) else ())
    if not given or not all(isinstance(fit, Result) for fit in given):
        raise ParameterError(
            "compare takes a list of fits, or a dict of them by label, as in "
            "compare({'CIR': cir.fit(x), 'CKLS': ckls.fit(x)})."
        )
    if isinstance(fits, Mapping):
        return dict(fits)
    labels = [_label(fit) for fit in given]
    return {
        f"{label} #{k + 1}" if labels.count(label) > 1 else label: fit
        for k, (label, fit) in enumerate(zip(labels, given, strict=True))
    }


def _label(fit: Result) -> str:
    held = [f"{name} = {value:g}" for name, value in fit._estimate.call.get("fixed", {}).items()]
    call = fit._estimate.call
    varying = [f"{kind} {', '.join(call[kind])}" for kind in ("each", "random") if kind in call]
    order = [] if fit.order in (None, 1) else [f"order {fit.order}"]
    return ", ".join([fit.model._title().replace("\n", "; "), *held, *order, *varying])


def _same_variables(fits: Mapping[Any, Result], one: Any, other: Any) -> list[int]:
    """The position in `other` of each variable of `one`. Names may differ; values may not."""

    def observed(fit: Result) -> list[Any]:
        data, inputs = fit._fitted.data, getattr(fit.model, "covariates", ())
        return [data.column(name) for name in data.table.columns if name not in inputs]

    a, b = fits[one], fits[other]
    mine, theirs = observed(a), observed(b)
    same = [[np.array_equal(x, y, equal_nan=True) for y in theirs] for x in mine]
    order = [row.index(True) if any(row) else -1 for row in same]
    if a.nobs != b.nobs:
        cause = f"{a.nobs:,} and {b.nobs:,} observations"
        if sorted(order) == list(range(len(theirs))):
            raise errors.DataError(
                f"{one!r} and {other!r} are densities of different data ({cause}), since they are "
                "conditional on different first rows. Give both the same kind of start: a series "
                "without error can be written Y ~ normal(X, 0), and X(0) can be given a law."
            )
    elif sorted(order) != list(range(len(theirs))):
        cause = "other values, as a series and its logarithm have"
    elif not np.allclose(a._fitted.data.clock.steps, b._fitted.data.clock.steps, rtol=1e-9, atol=0):
        cause = "other time steps"
    else:
        return order
    raise errors.DataError(
        f"{one!r} and {other!r} were fitted to different data ({cause}), so their likelihoods "
        "cannot be compared. Fit both to the same rows of the same series."
    )


def _criteria(fit: Result) -> dict[str, Any]:
    estimate, likelihood = fit._estimate, fit._fitted.likelihood()
    penalty = robust_at(likelihood, fit._fitted.theta)[1] if likelihood else math.nan
    penalty += len(estimate.names) - len(estimate.cov)
    return {
        "parameters": estimate.degrees_of_freedom,
        "llf": fit.llf,
        **{name.lower(): value for name, value in estimate.criteria().items()},
        "tic": 2 * (penalty - (fit.llf or 0)),
    }


def _test(fits: Mapping[Any, Result], label: Any) -> dict[str, Any]:
    from scipy.special import chdtrc

    sizes = {other: fit._estimate.degrees_of_freedom for other, fit in fits.items()}
    for other in sorted((k for k in fits if sizes[k] > sizes[label]), key=sizes.__getitem__):
        order = _same_variables(fits, label, other)
        if found := fits[label]._fitted.nested_test(fits[other]._fitted, order):
            statistic, df, note = found
            values = other, statistic, df, float(chdtrc(df, statistic)), note
            return dict(zip(_UNTESTED, values, strict=True))
    return _UNTESTED
