"""Turn emitted Cython into an extension module, in a process of its own."""

import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

from symsde import symbolic

from .driver import cpu_level

SUFFIX = EXTENSION_SUFFIXES[0]
TOOLCHAIN = Path(__file__).with_name("toolchain.py")
SYMBOLIC = Path(symbolic.__file__).parent


class BuildError(Exception):
    """There is no compiler, or it failed."""


def target() -> str:
    """All that a binary depends on, besides its source."""
    flags = [os.environ.get(name, "") for name in ("CFLAGS", "CPPFLAGS", "LDFLAGS")]
    libc = os.confstr("CS_GNU_LIBC_VERSION") if "CS_GNU_LIBC_VERSION" in _conf_names() else ""
    return repr((SUFFIX, sysconfig.get_platform(), libc, cpu_level(), flags))


def require_compiler() -> None:
    """Fail early, before anything is derived, if there is plainly no C compiler."""
    command = shlex.split(os.environ.get("CC") or sysconfig.get_config_var("CC") or "")
    if os.name == "posix" and not (command and shutil.which(command[0])):
        raise BuildError("no C compiler was found")


def compile_module(name: str, source: str, folder: Path) -> Path:
    """Build `source` in `folder`, and return the binary."""
    (folder / f"{name}.pyx").write_text(source, encoding="ascii")
    command = [sys.executable, "-P", str(TOOLCHAIN), name, str(SYMBOLIC / "emit"), cpu_level()]
    search_path = os.pathsep.join(os.path.abspath(path) for path in sys.path if path)
    done = subprocess.run(
        command,
        cwd=folder,
        env=os.environ | {"PYTHONPATH": search_path},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
    )
    if done.returncode:
        lines = done.stderr.strip().splitlines() or [f"exit status {done.returncode}"]
        reason = next((line for line in lines if "error:" in line), lines[-1])
        raise BuildError(f"the build failed ({reason.strip()[:300]})")
    return folder / f"{name}{SUFFIX}"


def _conf_names() -> dict[str, int]:
    return getattr(os, "confstr_names", {})
