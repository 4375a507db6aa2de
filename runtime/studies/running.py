"""Run a study: what is left of it, in batches, here or on an executor."""

import json
import math
import time
from collections.abc import Generator, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from symsde.arguments import Params, numbers_by_name, tail_levels, whole
from symsde.progress import progress
from symsde.symbolic.errors import ParameterError, ReplicationWarning, warn

from . import checkpoint as checkpoints
from .design import Design
from .outcome import Study
from .workers import POOL_SECONDS, Batch, as_executor, completed, local_cores, local_pool, run_batch

MAX_REPS = 10**7
#: Batches aim for this many seconds, but there are at least and at most so many of them.
_BATCH_SECONDS, _FEWEST_BATCHES, _MOST_BATCHES = 0.2, 32, 20_000
_RESUMES = " With checkpoint=, the study goes on from where it stopped."


def study(
    model: Any,
    params: Params,
    n: int,
    dt: Any,
    reps: int = 1000,
    seed: int = 0,
    executor: Any = None,
    *,
    simulate: Mapping[str, Any] | None = None,
    fit: Mapping[str, Any] | None = None,
    methods: Sequence[str] | Mapping[str, Mapping[str, Any]] | None = None,
    fit_model: Any = None,
    truth: Params = None,
    alpha: float = 0.05,
    workers: int | None = None,
    batch_size: int | None = None,
    checkpoint: Any = None,
) -> Study:
    """Simulate `reps` paths of n steps at `params`, and fit each.

    simulate, fit: options for `model.simulate` and for the fit. With `paths`, an equation's
        replications are panels, and `params` may hold SDs such as sd(m).
    methods: names of methods, or further fit options by label, to compare on the same paths.
    fit_model: the model to fit, if it is not the one simulated. `truth` gives the values that its
        estimates are compared with, where `params` lacks them or means something else.
    alpha: the intervals have level 1 - alpha.
    executor: a `concurrent.futures` executor or a Dask client. Without one, `workers` local
        processes are used, by default one for each core.
    checkpoint: a file that keeps the progress, from which the same call resumes.

    Replication i depends on `seed` and i alone.
    """
    fit_model = model if fit_model is None else fit_model
    for given in (model, fit_model):
        if not hasattr(given, "_spec") or isinstance(given, type):
            raise ParameterError(
                "A study needs a model, such as symsde.SDE('dX = s dW') or symsde.BNS()."
            )
    tail_levels(alpha)
    values = model._defaults() | numbers_by_name(params, "params", model._names_at(params))
    fits = _fits(fit, methods)
    names = fit_model._names_at(values, fits.values())
    compared = values | numbers_by_name(truth, "truth", names)
    design = Design(
        model=model,
        params=values,
        n=whole(n, "n"),
        dt=dt,
        seed=whole(seed, "seed", least=0),
        simulate={} if simulate is None else simulate,
        fit_model=fit_model,
        fits=fits,
        alpha=alpha,
        truth={name: compared.get(name, math.nan) for name in names},
    )
    reps = whole(reps, "reps", most=MAX_REPS)
    if executor is not None and workers is not None:
        raise ParameterError("workers is for local processes. With an executor, leave it out.")
    design = replace(design, simulate=model._path_options(design))
    scheduler = _Scheduler(design, executor, workers, batch_size)
    batches = _all_batches(scheduler, reps, checkpoint)
    result = Study(design, reps, batches, methods is not None)
    if len(result.failures):
        warn(ReplicationWarning(result._failure_report()))
    return result


def _fits(fit: Any, methods: Any) -> dict[str, Mapping[str, Any]]:
    shared = {} if fit is None else fit
    if methods is None:
        return {"": shared}
    if not isinstance(methods, Mapping):
        names = [methods] if isinstance(methods, str) else methods
        methods = {name: {"method": name} for name in names}
    if not methods or not all(isinstance(o, Mapping) for o in (shared, *methods.values())):
        raise ParameterError(
            "methods must list methods, as in ['joint', 'stepwise'], or map labels to options of "
            "fit, as in {'robust': {'cov': 'robust'}}. fit must map options to values."
        )
    return {str(label): {**shared, **options} for label, options in methods.items()}


class _Scheduler:
    """Where replications run, and how many at a time."""

    def __init__(self, design: Design, executor: Any, workers: Any, batch_size: Any) -> None:
        self.design = design
        self._executor = None if executor is None else as_executor(executor)
        self._workers = None if workers is None else whole(workers, "workers")
        self._size = None if batch_size is None else whole(batch_size, "batch_size")

    def probe(self, indices: list[int]) -> tuple[list[Batch], float]:
        """The first replications, and the seconds that one takes.

        They run here, so a mistake is raised at once and kernels are compiled once.
        """
        batches, seconds = [], math.inf
        for index in indices[:2]:
            begin = time.perf_counter()
            batches.append(run_batch(self.design, [index], strict=True))
            if (seconds := time.perf_counter() - begin) > 20:
                break
        return batches, seconds

    def run(self, indices: list[int], seconds: float) -> Generator[Batch]:
        fitting = min(_BATCH_SECONDS / seconds, len(indices) / _FEWEST_BATCHES)
        size = self._size or math.ceil(max(fitting, len(indices) / _MOST_BATCHES, 1))
        batches = [indices[first : first + size] for first in range(0, len(indices), size)]
        executor = self._executor
        if executor is None and batches:
            worthwhile = seconds * len(indices) > POOL_SECONDS
            if (workers := self._workers or (local_cores() if worthwhile else 1)) > 1:
                executor = local_pool(workers)
        calls = [(self.design, batch) for batch in batches]
        with closing(completed(executor, run_batch, calls, _RESUMES)) as results:
            yield from (batch for _, batch in results)


def _all_batches(scheduler: _Scheduler, reps: int, path: Any) -> list[Batch]:
    # Before a checkpoint is begun, so that a mistake in the call leaves no file behind.
    is_new = path is None or checkpoints.stored_identity(path) is None
    probed = scheduler.probe(list(range(min(reps, 2)))) if is_new else None
    with ExitStack() as stack:
        done: list[Batch] = []
        store = None
        if path is not None:
            store = stack.enter_context(checkpoints.opened(path, scheduler.design.identity()))
            done = list(store.batches)
            _require_same_code(scheduler.design, done, path)
        known = {index for batch in done for index in batch.trials}
        left = [index for index in range(reps) if index not in known]
        advance = stack.enter_context(progress("Replications", reps))
        advance(reps - len(left))
        first, seconds = probed or scheduler.probe(left)
        rest = stack.enter_context(closing(scheduler.run(left[len(first) :], seconds)))
        for batch in chain(first, rest):
            if store:
                store.add(batch)
            done.append(batch)
            advance(len(batch.trials))
    return done


def _require_same_code(design: Design, done: list[Batch], path: Any) -> None:
    """A file cannot hold a user's functions, so a stored replication is run again to compare."""
    if not done or '"kind": "custom"' not in json.dumps(design.identity()):
        return
    index, stored = next(iter(done[0].trials.items()))
    for old, new in zip(stored, run_batch(design, [index], True).trials[index], strict=True):
        both = [np.nan if trial.values is None else trial.values[0] for trial in (old, new)]
        if not np.allclose(both[0], both[1], rtol=1e-5, atol=0, equal_nan=True):
            raise checkpoints.different(path, "one of your functions gives other results now")
