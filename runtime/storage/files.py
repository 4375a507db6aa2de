"""Write a file whole or not at all, and wrap data with its format version and a checksum."""

import hashlib
import json
import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path
from typing import Any

from symsde.symbolic.errors import StorageError


def as_path(path: Any) -> Path:
    """A user's path."""
    if not isinstance(path, str | os.PathLike) or "\0" in str(path) or not str(path):
        raise StorageError(f"{path!r:.60} is not a path. Give a file name, such as 'fit.json'.")
    return Path(os.path.expanduser(path))


def write_text(path: Any, text: str) -> None:
    """If this fails, any file that was there is left as it was."""
    target = as_path(path)
    data = text.encode("utf-8", "replace")
    try:
        if target.exists() and not target.is_file():  # A device or a pipe cannot be replaced.
            target.write_bytes(data)
        else:
            _replace(target.resolve(), data)
    except OSError as error:
        raise StorageError(
            f"Cannot write {path}: {error.strerror}. Check that its folder exists and is writable."
        ) from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()


def sealed(kind: str, version: int, content: dict[str, Any]) -> dict[str, Any]:
    """`content` with what identifies it."""
    return {"symsde": kind, "format_version": version, **content, "checksum": checksum(content)}


def unsealed(text: bytes, kind: str, version: int, path: Any) -> dict[str, Any]:
    """The content of a sealed object whose version is at most `version`."""
    try:
        content = json.loads(text)
    except (ValueError, RecursionError):
        raise damaged(kind, path, "it is not complete JSON") from None
    if not isinstance(content, dict) or content.pop("symsde", None) != kind:
        raise StorageError(f"{path} is not a {kind} that symsde saved. Check the path.")
    found = content.pop("format_version", None)
    if type(found) is not int or found < 1:
        raise damaged(kind, path, "it has no format version")
    if found > version:
        raise StorageError(
            f"{path} has format version {found}, from a newer symsde, and this one reads up to "
            f"version {version}. Upgrade symsde."
        )
    if content.pop("checksum", None) != checksum(content):
        raise damaged(kind, path, "it has changed since it was saved")
    return content


def damaged(kind: str, path: Any, reason: str) -> StorageError:
    return StorageError(
        f"{path} is damaged, or is not a saved {kind}: {reason}. Restore a copy, or make it again."
    )


def checksum(content: Any) -> str:
    """It does not depend on spacing or on the order of keys."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
