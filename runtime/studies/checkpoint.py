"""A study's progress on disk: a line of JSON that says which study it is, then one for each batch.

Lines are only appended, and each has a checksum. One that a kill cut short is ignored, and its
replications run again.
"""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from filelock import FileLock, Timeout

from symsde.storage import files
from symsde.storage.values import array_in, array_out
from symsde.symbolic.errors import StorageError

from .design import Trial
from .workers import Batch

KIND, VERSION = "study checkpoint", 1


class Checkpoint:
    """`batches` are those that the file held when it was opened."""

    def __init__(self, file: IO[bytes], batches: list[Batch]) -> None:
        self._file, self.batches = file, batches

    def add(self, batch: Batch) -> None:
        trials = [
            [
                index,
                [[t.values is not None and array_out(t.values), t.failure, t.warnings] for t in ts],
            ]
            for index, ts in batch.trials.items()
        ]
        content = {"platform": batch.platform, "trials": trials}
        # The line break comes first, to end any line that was cut short.
        line = "\n" + json.dumps(content | {"checksum": files.checksum(content)}, allow_nan=False)
        try:
            self._file.write(line.encode())
            self._file.flush()
            os.fsync(self._file.fileno())
        except OSError as error:
            raise StorageError(
                f"Cannot write {self._file.name}: {error.strerror}. Make room, and resume."
            ) from None


def stored_identity(path: Any) -> dict[str, Any] | None:
    """The study in a file; None if there is no file, or an empty one."""
    try:
        with files.as_path(path).open("rb") as file:
            head = file.readline(2**28)
    except FileNotFoundError:
        return None
    except OSError as error:
        raise StorageError(f"Cannot open {path}: {error.strerror}. Check the path.") from None
    identity: dict[str, Any] | None = head and files.unsealed(head, KIND, VERSION, path)["study"]  # type: ignore[assignment]
    return identity or None


@contextmanager
def opened(path: Any, identity: dict[str, Any]) -> Iterator[Checkpoint]:
    """The checkpoint of this study, which is begun if there is none."""
    target = files.as_path(path)
    if not target.parent.is_dir():
        raise StorageError(f"Cannot write {path}: its folder does not exist. Create it.")
    with _locked(target):
        stored = stored_identity(target)
        if stored is None:
            files.write_text(target, json.dumps(files.sealed(KIND, VERSION, {"study": identity})))
        elif differing := [name for name, value in identity.items() if stored.get(name) != value]:
            held = json.dumps(stored.get(differing[0]))
            raise different(path, f"it differs in {', '.join(differing)}, and has {held:.200}")
        try:
            file = target.open("a+b")
        except OSError as error:
            raise StorageError(f"Cannot write {path}: {error.strerror}. Check the path.") from None
        with file:
            file.seek(0)
            yield Checkpoint(file, [batch for line in file if (batch := _batch_in(line))])


def different(path: Any, how: str) -> StorageError:
    return StorageError(
        f"{path} is the checkpoint of a different study: {how}. Name another file, or delete it."
    )


@contextmanager
def _locked(target: Path) -> Iterator[None]:
    lock = FileLock(f"{target}.lock", timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise StorageError(
            f"Another study is writing {target}. Wait, or name another file."
        ) from None
    except OSError as error:
        raise StorageError(
            f"Cannot write beside {target}: {error.strerror}. Check the path."
        ) from None
    try:
        yield
    finally:
        with suppress(OSError):
            os.unlink(lock.lock_file)
        lock.release()


def _batch_in(line: bytes) -> Batch | None:
    try:
        content = json.loads(line)
        if content.pop("checksum") != files.checksum(content):
            return None
        trials = {
            index: [
                Trial(array_in(v) if v else None, failure, tuple(kinds)) for v, failure, kinds in ts
            ]
            for index, ts in content["trials"]
        }
        return Batch(trials, tuple(content["platform"]))
    except (ValueError, LookupError, TypeError, AttributeError):
        return None
