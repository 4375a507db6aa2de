"""Find the kernels of a model: prebuilt, cached, compiled now, or run through NumPy."""

from __future__ import annotations

import importlib
import os
import warnings
from collections.abc import Callable
from functools import cache
from importlib.machinery import ExtensionFileLoader
from importlib.util import module_from_spec, spec_from_loader
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from symsde.symbolic.errors import BackendWarning, ParameterError

from . import compiler
from .cache import digest, obtain
from .driver import cpu_level
from .routine import Kernels

if TYPE_CHECKING:
    from symsde.symbolic.kernels.kernel import Module

_loaded: dict[tuple[str, str], Kernels] = {}
_warned = False


def backend() -> str:
    """The backend asked for: "cython", unless SYMSDE_BACKEND says "numpy"."""
    name = os.environ.get("SYMSDE_BACKEND", "").strip().lower() or "cython"
    if name not in ("cython", "numpy"):
        raise ParameterError(f"SYMSDE_BACKEND is {name!r}. Set it to 'cython' or 'numpy'.")
    return name


def platform() -> tuple[str, str]:
    """The backend in use, and the CPU level. Together they decide the last digits of a result."""
    return "cython and numpy" if _warned and backend() == "cython" else backend(), cpu_level()


def builtin(name: str) -> Kernels:
    """The kernels of `symsde.generated.<name>`."""

    def derive() -> Module:
        from symsde.symbolic.catalog import BUILT_IN

        return BUILT_IN[name]()

    return interpreted(name, derive) if backend() == "numpy" else _prebuilt(name)


def recipe(function: str, *arguments: Any) -> tuple[str, Callable[[], Module]]:
    """The identity of what a function in `symbolic/` derives, and a way to call it.

    Each argument stands in the identity by its own `identity`, or else by its repr.
    """

    def derive() -> Any:
        file, _, name = function.rpartition(".")
        return getattr(importlib.import_module(f"symsde.symbolic.{file}"), name)(*arguments)

    return f"{function} {[getattr(each, 'identity', each) for each in arguments]}", derive


def on_demand(identity: str, derive: Callable[[], Module]) -> Kernels:
    """The kernels that `derive` describes, compiled if that is possible.

    `identity` must determine them: `derive` is called only if nothing is cached under it.
    """
    if backend() == "numpy":
        return interpreted(identity, derive)
    if ("cython", identity) not in _loaded:
        try:
            kernels = Kernels(_compiled(identity, derive))
        except (compiler.BuildError, ImportError, OSError) as error:
            _warn_once(error)
            kernels = interpreted(identity, derive)
        _loaded["cython", identity] = kernels
    return _loaded["cython", identity]


def interpreted(identity: str, derive: Callable[[], Module]) -> Kernels:
    """As `on_demand`, through NumPy. For kernels that run once, this is faster than compiling."""

    @cache
    def emit() -> str:
        from symsde.symbolic.emit import numpy

        return numpy.source(derive())

    def build(folder: Path) -> Path:
        (folder / "kernels.py").write_text(emit(), encoding="ascii")
        return folder / "kernels.py"

    if ("numpy", identity) not in _loaded:
        try:
            source = obtain(_key(identity, "numpy"), ".py", build).read_text(encoding="ascii")
        except OSError:  # Not even a temporary folder can be written.
            source = emit()
        _loaded["numpy", identity] = Kernels(python_module(source))
    return _loaded["numpy", identity]


def python_module(source: str) -> ModuleType:
    """Run emitted NumPy code. The emitter writes it from renamed symbols, never from user text."""
    module = ModuleType("symsde_kernels")
    exec(compile(source, "<symsde kernels>", "exec"), vars(module))
    return module


@cache
def _prebuilt(name: str) -> Kernels:
    return Kernels(importlib.import_module(f"symsde.generated.{name}"))


def _compiled(identity: str, derive: Callable[[], Module]) -> ModuleType:
    key = _key(identity, compiler.target())
    name = f"symsde_{key}"

    def emit() -> str:
        from symsde.symbolic.emit import cython

        return cython.source(derive())

    def build(folder: Path) -> Path:
        compiler.require_compiler()
        return compiler.compile_module(name, emit, folder)

    loader = ExtensionFileLoader(name, str(obtain(key, compiler.SUFFIX, build)))
    spec: Any = spec_from_loader(name, loader)
    module = module_from_spec(spec)
    loader.exec_module(module)
    return module


def _key(identity: str, target: str) -> str:
    return digest(ascii((identity, target, _sources())).encode())


@cache
def _sources() -> str:
    """A hash of the code that derives, emits and builds, so that any change to it misses."""
    files = [p for p in sorted(compiler.SYMBOLIC.rglob("*")) if p.suffix in (".py", ".h")]
    return digest(b"".join(path.read_bytes() for path in [*files, compiler.TOOLCHAIN]))


def _warn_once(error: Exception) -> None:
    global _warned
    if not _warned:
        _warned = True
        warnings.warn(
            f"Kernels run through NumPy, which is slower, because {error}. Install a C compiler "
            "and Python's headers, or set SYMSDE_BACKEND=numpy to accept this.",
            BackendWarning,
            stacklevel=2,
        )
