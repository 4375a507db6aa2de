"""A progress bar for long runs."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

#: Runs shorter than this show no bar.
DELAY_SECONDS = 0.5

Advance = Callable[[int], None]


@contextmanager
def progress(label: str, total: int) -> Iterator[Advance]:
    """Gives a function to call with each amount done. The bar shows only on a terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda amount: None
        return
    begin, done = time.monotonic(), 0
    show: Advance | None = None

    def advance(amount: int) -> None:
        nonlocal done, show
        done += amount
        if show is None and time.monotonic() - begin >= DELAY_SECONDS:
            show = _start_bar(label, total, stack)
        if show is not None:
            show(done)

    with ExitStack() as stack:
        yield advance


def _start_bar(label: str, total: int, stack: ExitStack) -> Advance:
    from rich.console import Console
    from rich.progress import Progress

    bar = stack.enter_context(
        Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    )
    task = bar.add_task(label, total=total)
    return lambda done: bar.update(task, completed=done)
