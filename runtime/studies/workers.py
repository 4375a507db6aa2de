"""Hand batches of work to an executor, and take their results as they come."""

import os
import pickle
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from itertools import starmap
from typing import Any, TypeVar

from symsde.kernels import platform, threads
from symsde.progress import hidden
from symsde.symbolic.errors import ParameterError, SimulationError, SymsdeError

from .design import Design, Trial

#: Work that takes less than this is not worth starting processes for.
POOL_SECONDS = 2.0

_T = TypeVar("_T")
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
    with as_worker():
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


def completed(
    executor: Any, function: Callable[..., _T], calls: Sequence[tuple[Any, ...]], remedy: str = ""
) -> Generator[tuple[int, _T]]:
    """Each call's position and result, as they come. Without an executor, they run here.

    A worker gets its first argument as bytes. Whatever stops this cancels the calls not yet begun.
    """
    if executor is None:
        yield from enumerate(starmap(function, calls))
        return
    import cloudpickle

    try:
        payloads = {key: cloudpickle.dumps(v) for key, v in {id(c[0]): c[0] for c in calls}.items()}
    except (pickle.PicklingError, TypeError) as error:
        raise ParameterError(
            f"The work cannot be sent to other processes ({error}). Use workers=1."
        ) from None
    pending = {}
    try:
        for k, (first, *rest) in enumerate(calls):
            pending[executor.submit(function, payloads[id(first)], *rest)] = k
        for future in as_completed(pending):
            yield pending.pop(future), future.result()
    except SymsdeError:
        raise
    except Exception as error:
        raise SimulationError(
            f"The executor failed ({type(error).__name__}: {error!s:.300}). Check that it is "
            f"running, and that its workers have symsde and enough memory.{remedy}"
        ) from error
    finally:
        for future in pending:
            future.cancel()


@contextmanager
def as_worker() -> Iterator[None]:
    """On one thread and without a bar, so that the digits are the same anywhere."""
    with _one_blas_thread(), threads.alone(), hidden():
        yield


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
