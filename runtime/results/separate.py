"""Separate fits of many series, as one table."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from symsde.inference.panels.checks import some
from symsde.kernels import Array
from symsde.symbolic import errors
from symsde.symbolic.errors import SymsdeWarning


class SeriesFit(NamedTuple):
    """What is kept of one fit. `warnings` are their kinds."""

    values: Array
    errors: Array
    llf: float
    nobs: int
    converged: bool
    warnings: tuple[str, ...] = ()
    failure: str = ""

    @staticmethod
    def failed(parameters: int, why: str) -> SeriesFit:
        blank = np.full(parameters, np.nan)
        return SeriesFit(blank, blank, math.nan, 0, False, (), why)


class SeriesFits:
    """The fits that `fit_each` returns, with a row for each series.

    Attributes
    ----------
    params, bse : DataFrame
        The estimates and their standard errors; NaN where a fit failed.
    table : DataFrame
        Both, the errors as se(k); and `llf`, `nobs`, `converged`, the kinds of `warnings`, and the
        `failure`, which is empty unless there is no fit.
    """

    def __init__(
        self,
        names: Sequence[str],
        labels: pd.Index[Any],
        fits: list[SeriesFit],
        unread: Mapping[Any, str],
    ) -> None:
        rows = [*fits, *(SeriesFit.failed(len(names), why) for why in unread.values())]
        index = labels.append(pd.Index(list(unread))).rename(labels.name) if unread else labels
        order = np.arange(len(index))
        with suppress(TypeError):
            order = index.argsort() if unread else order
        columns = dict(zip(SeriesFit._fields, zip(*rows, strict=True), strict=True))
        self.params, self.bse = (
            pd.DataFrame(np.array(columns.pop(name)), index, list(names)).iloc[order]
            for name in ("values", "errors")
        )
        rest = pd.DataFrame(columns | {"warnings": [*map(", ".join, columns["warnings"])]}, index)
        self._rest, named = rest.iloc[order], self.bse.add_prefix("se(").add_suffix(")")
        self.table = pd.concat([self.params, named, self._rest], axis=1)

    def __repr__(self) -> str:
        remarks = [f"{type(each).__name__}: {each}" for each in self._warnings()]
        shown = self.table.iloc[:, : 2 * self.params.shape[1] + 2]
        return "\n".join([f"Separate fits of {len(shown):,} series", repr(shown), *remarks])

    def _repr_html_(self) -> str:
        return self.table.to_html(max_rows=20)

    def _warnings(self) -> Iterator[SymsdeWarning]:
        """One for the failures, and one for each kind."""
        rest, having = self._rest, defaultdict(list)
        if len(failed := rest["failure"][rest["failure"] != ""]):
            yield errors.ReplicationWarning(
                f"{len(failed):,} of {len(rest):,} fits failed ({some(failed.index)}). See the "
                f"column failure. The first: {failed.iloc[0]}"
            )
        for label, kinds in zip(rest.index.tolist(), rest["warnings"].tolist(), strict=True):
            for kind in kinds.split(", ") if kinds else ():
                having[kind].append(label)
        for kind, labels in sorted(having.items()):
            yield getattr(errors, kind)(
                f"{len(labels):,} of {len(rest):,} fits have this warning ({some(labels)}). Fit "
                "one of those series alone to read it."
            )
