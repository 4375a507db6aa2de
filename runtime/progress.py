"""A progress bar for long runs."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar

#: Runs shorter than this show no bar.
DELAY_SECONDS = 0.5

Advance = Callable[[int], None]

_shown = ContextVar("shown", default=False)
_advance: ContextVar[Advance | None] = ContextVar("advance", default=None)


@contextmanager
def progress(label: str, total: int | None) -> Iterator[Advance]:
    """Gives a function to call with each amount done.

    The bar shows on a terminal or in a notebook, and only for the outermost run.
    """
    if _shown.get() or not (_in_notebook() or (sys.stderr and sys.stderr.isatty())):
        yield lambda amount: None
        return
    begin, done = time.monotonic(), 0
    show: Advance | None = None

    def advance(amount: int) -> None:
        nonlocal done, show
        done += amount
        if show is None and time.monotonic() - begin >= DELAY_SECONDS:
            show = (_NotebookBar if _in_notebook() else _start_bar)(label, total, stack)
        if show is not None:
            show(done)

    with ExitStack() as stack:
        stack.enter_context(hidden())
        yield advance


@contextmanager
def working(label: str) -> Iterator[None]:
    """A bar for a run of unknown length. Each `tick` within counts one pass over the data."""
    with progress(label, None) as advance:
        token = _advance.set(advance)
        try:
            yield
        finally:
            _advance.reset(token)


def tick() -> None:
    """Tell the bar of `working`, if there is one."""
    if advance := _advance.get():
        advance(1)


@contextmanager
def hidden() -> Iterator[None]:
    """Show no bars for what runs within."""
    token = _shown.set(True)
    try:
        yield
    finally:
        _shown.reset(token)


def _in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


class _NotebookBar:
    """An HTML bar that is updated in place, which needs no widgets."""

    def __init__(self, label: str, total: int | None, stack: ExitStack) -> None:
        self._display = sys.modules["IPython.display"]
        self._label, self._total, self._last = label, total, 0.0
        self._handle = self._display.display(self._display.HTML(""), display_id=True)
        stack.callback(self._handle.update, self._display.HTML(""))

    def __call__(self, done: int) -> None:
        if time.monotonic() - self._last > 0.2:
            self._last = time.monotonic()
            bar = f"<progress></progress> {done:,} passes"
            if total := self._total:
                bar = f'<progress value="{done}" max="{total}"></progress> {done / total:.0%}'
            self._handle.update(self._display.HTML(f"{self._label} {bar}"))


def _start_bar(label: str, total: int | None, stack: ExitStack) -> Advance:
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    stack.enter_context(bar)
    task = bar.add_task(label, total=total)
    return lambda done: bar.update(task, completed=done)
