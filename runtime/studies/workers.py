"""Hand batches of replications to an executor, and take their results as they come."""

import os
import pickle
import signal
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any

from symsde.kernels import platform, threads
from symsde.progress import hidden
from symsde.symbolic.errors import ParameterError, SimulationError

from .design import Design, Trial

_lock = threading.Lock()
_limits: list[Any] = []


@dataclass(frozen=True)
class Batch:
    """The trials of some replications, by index, and the backend and CPU level that ran them."""

    trials: dict[int, list[Trial]]
    platform: tuple[str, str]


def run_batch(design: Design | bytes, indices: Sequence[int], strict: bool = False) -> Batch:
    """What a worker runs. The design comes from the study's own process."""
    loaded: Design = pickle.loads(design) if isinstance(design, bytes) else design
    with _one_blas_thread(), threads.alone(), hidden():
        return Batch({index: loaded.run(index, strict) for index in indices}, platform())


def local_cores() -> int:
    """The cores that this process may use."""
    import loky

    return int(loky.cpu_count())


def local_pool(workers: int) -> Any:
    """Processes that outlive a study, and need no `if __name__ == "__main__"` in a script."""
    import loky

    settings = {name: value for name, value in os.environ.items() if name.startswith("SYMSDE_")}
    return loky.get_reusable_executor(
        workers, timeout=60, env=settings, initializer=_serve, initargs=(os.getpid(),)
    )


def _serve(parent: int) -> None:
    """Leave Ctrl-C to the study's process, and end if that process is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":  # Elsewhere, a launcher may stand between, and the id never changes.
        threading.Thread(target=watch, daemon=True).start()


def as_executor(given: Any) -> Any:
    """A `concurrent.futures` executor, from one or from a Dask client."""
    if isinstance(given, type) or not hasattr(given, "submit"):
        raise ParameterError(
            "executor must be a concurrent.futures executor or a dask.distributed.Client. "
            "To set the number of local processes, use workers=."
        )
    return given.get_executor(pure=False) if hasattr(given, "get_executor") else given


def run_batches(executor: Any, design: Design, batches: list[list[int]]) -> Iterator[Batch]:
    """Whatever stops this cancels the batches that have not begun."""
    import cloudpickle

    try:
        payload = cloudpickle.dumps(design)
    except (pickle.PicklingError, TypeError) as error:
        raise ParameterError(
            f"The study cannot be sent to other processes ({error}). Use workers=1."
        ) from None
    pending = set()
    try:
        for indices in batches:
            pending.add(executor.submit(run_batch, payload, indices))
        for future in as_completed(pending):
            pending.remove(future)
            yield future.result()
    except Exception as error:
        raise SimulationError(
            f"The executor failed ({type(error).__name__}: {error!s:.300}). Check that it is "
            "running, and that its workers have symsde and enough memory. With checkpoint=, the "
            "study goes on from where it stopped."
        ) from error
    finally:
        for future in pending:
            future.cancel()


@contextmanager
def _one_blas_thread() -> Iterator[None]:
    """BLAS orders its sums by the number of threads. The last batch to end lifts the limit."""
    with _lock:
        _limits.append(_limits[0] if _limits else _controller().limit(limits=1))
    try:
        yield
    finally:
        with _lock:
            limit = _limits.pop()
            if not _limits:
                limit.restore_original_limits()


@cache
def _controller() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
