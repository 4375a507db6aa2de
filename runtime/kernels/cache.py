"""The folder where built modules are kept, shared safely between processes and machines.

An entry is a folder with one finished file, named by the hash of its contents and moved there
in one step. So a half-written or damaged file is never loaded, with or without a working lock.
"""

import atexit
import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_dir


def obtain(key: str, suffix: str, build: Callable[[Path], Path]) -> Path:
    """The file cached under `key`. If there is none, `build` makes it in an empty folder."""
    root = Path(os.environ.get("SYMSDE_CACHE_DIR") or user_cache_dir("symsde"))
    try:
        return _obtain(root / key, suffix, build)
    except OSError:
        return _obtain(_temporary_root(os.getpid()) / key, suffix, build)


def digest(content: bytes) -> str:
    """A name for `content`."""
    return hashlib.sha256(content).hexdigest()[:24]


def _obtain(entry: Path, suffix: str, build: Callable[[Path], Path]) -> Path:
    if found := _intact(entry, suffix):
        return found
    entry.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
    with _locked(entry.with_suffix(".lock")):
        if found := _intact(entry, suffix):
            return found
        _remove(entry)
        entry.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=entry, ignore_cleanup_errors=True) as folder:
            built = build(Path(folder))
            return built.replace(entry / f"{digest(built.read_bytes())}{suffix}")


def _intact(entry: Path, suffix: str) -> Path | None:
    with suppress(OSError):
        for path in entry.glob(f"*{suffix}"):
            if path.name == f"{digest(path.read_bytes())}{suffix}":
                return path
    return None


def _remove(entry: Path) -> None:
    """Clear away a damaged entry, or what a killed build left."""
    if entry.is_dir():
        shutil.rmtree(entry, ignore_errors=True)
    else:
        entry.unlink(missing_ok=True)


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """The operating system holds the lock, and releases it when its process dies."""
    lock = FileLock(path)
    with suppress(NotImplementedError):  # Some network file systems have no locks.
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


@cache
def _temporary_root(pid: int) -> Path:
    """A private folder for the life of this process, for when the cache cannot be written."""
    root = Path(tempfile.mkdtemp(prefix="symsde-"))

    @atexit.register
    def remove() -> None:
        if os.getpid() == pid:  # A forked child leaves its parent's folder alone.
            shutil.rmtree(root, ignore_errors=True)

    return root
