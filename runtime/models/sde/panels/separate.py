"""A separate fit for each series of a panel, in batches, here or on an executor."""

import math
import pickle
import time
from collections.abc import Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from symsde.arguments import whole
from symsde.data.observations import Observations
from symsde.data.panels import PanelTable, member, of_series
from symsde.inference.checks import COPY
from symsde.kernels import Array
from symsde.likelihoods.gaussian.euler import Euler
from symsde.likelihoods.gaussian.orders import likelihood_of
from symsde.likelihoods.gaussian.transitions import transitions_of
from symsde.models.sde.seen.checks import of_reading, require_estimable
from symsde.optimize import maximize
from symsde.progress import progress
from symsde.results.separate import SeriesFit, SeriesFits
from symsde.studies.workers import (
    POOL_SECONDS,
    as_executor,
    as_worker,
    completed,
    local_cores,
    local_pool,
)
from symsde.symbolic import errors
from symsde.symbolic.errors import ParameterError, SymsdeError, collected_warnings

from .side_by_side import applies, fit_together

#: A batch has about so many rows if its series are fitted side by side, and otherwise at most so
#: many series. Batches depend on the data alone, and so do the digits.
_ROWS, _SERIES = 50_000, 16
#: The options with which series can be fitted side by side.
_PLAIN = {
    "likelihood": ("auto", "gaussian"),
    "method": ("joint",),
    "order": (1,),
    "cov": ("auto", "robust"),
}
_TOO_SHORT = "The series has too few values to use."


@dataclass(frozen=True)
class Job:
    """Some series, the options of `fit`, and a start if they can be fitted side by side."""

    model: Any
    data: Observations
    options: Mapping[str, Any]
    guess: Array | None = None

    def run(self) -> list[SeriesFit]:
        table = self.data.table
        assert isinstance(table, PanelTable)
        found: list[Any] = [None] * len(table.series)
        if self.guess is not None:
            own = fit_together(likelihood := self.euler(), self.guess)
            rows = zip(
                own.values, own.errors, own.llf.tolist(), likelihood.sizes.tolist(), strict=True
            )
            for k, row in enumerate(rows):
                if own.done[k]:
                    kinds = tuple(kind for kind, has in own.warnings.items() if has[k])
                    found[k] = SeriesFit(*row, True, kinds)
        return [each or self._alone(k) for k, each in enumerate(found)]

    def euler(self) -> Euler:
        model = self.model
        fixed = model._within_bounds(self.options.get("fixed"), "fixed")
        likelihood = likelihood_of(
            transitions_of(model._system, self.data), 1, model._bounds, fixed
        )
        assert isinstance(likelihood, Euler)
        return likelihood

    def _alone(self, k: int) -> SeriesFit:
        """A mistake in the call is raised, since every series would meet it."""
        try:
            with collected_warnings() as caught:
                estimate = self.model.fit(member(self.data, k), **self.options)._estimate
        except (ParameterError, errors.EquationError):
            raise
        except (SymsdeError, ArithmeticError, ValueError) as error:
            return SeriesFit.failed(len(self.model.param_names), f"{type(error).__name__}: {error}")
        has_copy = any(note.startswith(COPY) for note in estimate.notes)
        kinds = tuple(
            sorted({type(each).__name__ for each in caught} | {*["PeakWarning"] * has_copy})
        )
        return SeriesFit(
            estimate.values,
            estimate.errors(),
            estimate.llf,
            estimate.nobs,
            estimate.converged,
            kinds,
        )


def fit_separately(
    job: Job, by_filter: str, executor: Any, workers: Any, faults: Mapping[Any, str]
) -> SeriesFits:
    """The first batch runs here, so that a mistake is raised at once and kernels compile once."""
    table = job.data.table
    assert isinstance(table, PanelTable)
    if executor is not None and workers is not None:
        raise ParameterError("workers is for local processes. With an executor, leave it out.")
    executor = None if executor is None else as_executor(executor)
    workers, count = None if workers is None else whole(workers, "workers"), len(table.series)
    with as_worker():
        first = job._alone(int(np.diff(table.edges).argmax()))
        if "PeakWarning" in first.warnings and not job.options.get("start"):
            # Of two estimates that fit equally well, all series then report the same one.
            start = dict(zip(job.model._system.parameters, first.values.tolist(), strict=False))
            job = replace(job, options={**job.options, "start": start}) if by_filter else job
        job = job if by_filter else replace(job, guess=_guess(job))
    size = min(_SERIES, math.ceil(count / _SERIES))
    size = size if job.guess is None else math.ceil(_ROWS * count / table.length)
    chosen = np.array_split(np.arange(count), math.ceil(count / size))
    jobs = [replace(job, data=of_series(job.data, own, relabel=True)) for own in chosen]
    with progress("Series", count) as advance:
        begin, done = time.perf_counter(), {0: run_job(jobs[0])}
        advance(len(done[0]))
        is_long = (time.perf_counter() - begin) * len(jobs) > POOL_SECONDS
        if (
            executor is None
            and len(jobs) > 1
            and (workers := workers or (local_cores() if is_long else 1)) > 1
        ):
            executor = local_pool(workers)
        calls = [(each,) for each in jobs[1:]]
        with closing(completed(executor, run_job, calls)) as results:
            for k, found in results:
                done[k + 1] = found
                advance(len(found))
    rows = [row for k in range(len(jobs)) for row in done[k]]
    others = {label: f"DataError: {faults.get(label, _TOO_SHORT)}" for label in table.left_out}
    return SeriesFits(job.model.param_names, table.series, rows, others)


def run_job(job: Job | bytes) -> list[SeriesFit]:
    """What a worker runs. The job comes from the caller's own process."""
    loaded: Job = pickle.loads(job) if isinstance(job, bytes) else job
    with as_worker():
        return loaded.run()


def _guess(job: Job) -> Array | None:
    """The estimate for the longest series; None unless the series can be fitted side by side."""
    options = {name: value for name, value in job.options.items() if name not in ("fixed", "seed")}
    is_plain = all(name in _PLAIN and value in _PLAIN[name] for name, value in options.items())
    if not is_plain or job.model._components:
        return None
    with suppress(SymsdeError), np.errstate(all="ignore"):
        likelihood = job.euler()
        require_estimable(likelihood)
        if applies(likelihood) and not any(of_reading(likelihood.data)):
            longest = likelihood.of_series(np.array([likelihood.sizes.argmax()]))
            found = maximize(longest).found[0]
            return found.at.theta if found.converged else maximize(likelihood).found[0].at.theta
    return None
