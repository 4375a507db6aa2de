"""The threads that share a long loop."""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from symsde.symbolic.errors import ParameterError

#: More threads than this only wait for memory, so the default stops here.
_USUAL_MOST = 8
_MOST = 256

_alone = ContextVar("alone", default=False)


def count() -> int:
    """SYMSDE_THREADS, or else OMP_NUM_THREADS, or else the cores that this process may use."""
    if _alone.get():
        return 1
    if own := os.environ.get("SYMSDE_THREADS", "").strip():
        if not (own.isdecimal() and 1 <= int(own) <= _MOST):
            raise ParameterError(
                f"SYMSDE_THREADS is {own!r}. Set it to a number from 1 to {_MOST}."
            )
        return int(own)
    general = os.environ.get("OMP_NUM_THREADS", "").strip()
    return max(1, min(int(general) if general.isdecimal() else _cores(), _USUAL_MOST))


@contextmanager
def alone() -> Iterator[None]:
    """Use no other threads for what runs within, as a study's workers must."""
    token = _alone.set(True)
    try:
        yield
    finally:
        _alone.reset(token)


def share(run: Callable[[int, int], None], size: int, most: int) -> None:
    """Call `run(first, stop)` over all of range(size), on at most `most` threads."""
    threads = min(count(), size, most)
    if threads < 2:
        run(0, size)
        return
    # Several turns for each, so that a thread that is held up leaves its work to the others.
    turns = min(size, most, 8 * threads)
    pending = iter([(size * k // turns, size * (k + 1) // turns) for k in range(turns)])

    def work() -> None:
        for span in pending:
            run(*span)

    try:
        helpers = [_pool(os.getpid()).submit(work) for _ in range(threads - 1)]
    except RuntimeError:  # No thread can start, or the interpreter is shutting down.
        helpers = []
    work()
    for helper in helpers:
        if not helper.cancel():
            helper.result()


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


@cache
def _pool(pid: int) -> ThreadPoolExecutor:
    """A forked child has none of its parent's threads, so each process has its own pool."""
    return ThreadPoolExecutor(_MOST, "symsde")
