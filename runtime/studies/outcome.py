"""The result of a study."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from symsde.arguments import tail_levels
from symsde.kernels import Array

from .design import ROWS, Design
from .workers import Batch

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STATISTICS = ("mean", "bias", "sd", "rmse", "se", "coverage")


class Study:
    """Estimates from many simulated paths. With `methods`, labels are (method, parameter).

    `backend` and `cpu_level` say what ran it; with the same two, it repeats to the last bit.
    """

    def __init__(self, design: Design, reps: int, batches: Sequence[Batch], labelled: bool) -> None:
        self._design, self._labelled = design, labelled
        self.reps, self.seed = reps, design.seed
        names, labels = list(design.truth), list(design.fits)
        self._values = np.full((len(ROWS), reps, len(labels), len(names)), np.nan)
        failures, warnings = {}, {}
        for batch in batches:
            for index, trials in batch.trials.items():
                for k, trial in enumerate(trials if index < reps else ()):
                    if trial.values is not None:
                        self._values[:, index, k] = trial.values
                    if trial.failure:
                        failures[index, labels[k]] = trial.failure
                    if trial.warnings:
                        warnings[index, labels[k]] = ", ".join(trial.warnings)
        self._columns: pd.Index[Any] = (
            pd.MultiIndex.from_product([labels, names], names=["method", "parameter"])
            if labelled
            else pd.Index(names, name="parameter")
        )
        #: Why each failed replication failed.
        self.failures = self._by_replication(failures, "failure")
        #: The kinds of warning that each replication raised, if it raised any.
        self.warnings = self._by_replication(warnings, "warnings")
        self.truth = pd.Series([*design.truth.values()] * len(labels), self._columns, name="truth")
        self.backend, self.cpu_level = (
            ", ".join(sorted({batch.platform[k] for batch in batches})) for k in (0, 1)
        )

    @property
    def estimates(self) -> pd.DataFrame:
        """A row for each replication, and a column for each parameter. NaN where it failed."""
        return self._frame(0)

    @property
    def bse(self) -> pd.DataFrame:
        """The standard errors that the fits reported."""
        return self._frame(1)

    def table(self) -> pd.DataFrame:
        """For each parameter: mean, bias, sd, rmse, se (the mean reported error) and coverage.

        Columns such as `bias_mcse` are their Monte Carlo errors, and `reps` counts the fits that
        did not fail. A fit that gave no interval, as on a bound, counts as not covering.
        """
        estimates, errors, lower, upper = map(self._frame, range(len(ROWS)))
        count, squares = estimates.count(), (estimates - self.truth) ** 2
        covered = (lower.le(self.truth) & upper.ge(self.truth)).astype(float)
        covered = covered.where(estimates.notna() & self.truth.notna() & upper.notna().any())
        sd, rmse = estimates.std(), squares.mean() ** 0.5
        found = {
            "mean": (estimates.mean(), estimates.sem()),
            "bias": (estimates.mean() - self.truth, estimates.sem().where(self.truth.notna())),
            "sd": (sd, ((estimates - estimates.mean()) ** 2).sem() / (2 * sd)),
            "rmse": (rmse, squares.sem() / (2 * rmse)),
            "se": (errors.mean(), errors.sem()),
            "coverage": (covered.mean(), covered.sem()),
        }
        return pd.DataFrame(
            {"truth": self.truth}
            | {name: value for name, (value, _) in found.items()}
            | {f"{name}_mcse": error for name, (_, error) in found.items()}
            | {"reps": count}
        )

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        """For a bootstrap, its basic intervals: the estimate less quantiles of the errors.

        For a parameter that is positive on every path, they are taken on the log scale.
        """
        estimates, ends = self.estimates, {}
        positive = (estimates.min() > 0) & (self.truth > 0)
        for end, p in tail_levels(alpha).items():
            other = estimates.quantile(1 - p)
            ends[end] = (self.truth**2 / other).where(positive, 2 * self.truth - other)
        return pd.DataFrame(ends)

    def plot(self) -> Figure:
        """A Matplotlib figure: a histogram of each parameter's estimates, against its limit law."""
        return self._draw(managed=True)

    def __repr__(self) -> str:
        design, table = self._design, self.table()
        level = f"{100 * (1 - design.alpha):g}%"
        shown = table[["truth", *_STATISTICS]].assign(**{"+-": table["coverage_mcse"]})
        paths = design.simulate.get("paths")
        sample = f"panels of {paths:,} series" if paths else design.model._sample
        lines = [
            f"{self.reps:,} {sample} of {design.n:,} steps, seed {self.seed}; {level} intervals",
            "",
            shown.to_string(float_format="{:.5g}".format, formatters={"+-": "{:.3f}".format}),
        ]
        kinds = Counter(kind for text in self.warnings for kind in text.split(", "))
        lines += ["", f"Warnings: {', '.join(f'{k} {n:,}' for k, n in kinds.items()) or 'none'}"]
        lines += [self._failure_report() if len(self.failures) else "Failures: none"]
        return "\n".join(lines)

    def _failure_report(self) -> str:
        """Reasons that differ only in their numbers count as one."""
        groups: dict[str, list[str]] = {}
        for reason in self.failures:
            groups.setdefault(re.sub(r"[-+\d.e,]*\d", "", reason), []).append(reason)
        commonest = sorted(groups.values(), key=len, reverse=True)[:3]
        return (
            f"{len(self.failures):,} of {self.reps * len(self._design.fits):,} fits failed, and "
            "the statistics are of the rest. See failures. "
            + " ".join(f"{len(group):,} like this: {group[0]}" for group in commonest)
        )

    def _draw(self, managed: bool) -> Figure:
        from .picture import histograms

        design = self._design
        laws: list[Any] = [
            design.fit_model._limit_laws(design.truth, design.n, design.dt, options)
            if design.fit_model._spec() == design.model._spec()
            else {}
            for options in design.fits.values()
        ]
        limits = [by_name.get(name) for by_name in laws for name in design.truth]
        return histograms(self.estimates, self.truth, self.bse.mean(), limits, managed)

    def _frame(self, row: int) -> pd.DataFrame:
        values: Array = self._values[row].reshape(self.reps, -1)
        return pd.DataFrame(values, pd.RangeIndex(self.reps, name="rep"), self._columns, copy=True)

    def _by_replication(self, found: dict[tuple[int, str], str], name: str) -> pd.Series[Any]:
        keys = sorted(found)
        index: pd.Index[Any] = pd.MultiIndex.from_arrays(
            [[key[0] for key in keys], [key[1] for key in keys]], names=["rep", "method"]
        )
        index = index if self._labelled else index.get_level_values("rep")
        return pd.Series([found[key] for key in keys], index, name=name, dtype=object)
