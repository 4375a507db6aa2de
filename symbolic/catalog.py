"""The built-in modules, and the files of `generated/` that they become.

`python -m symbolic.catalog generated` rewrites that folder, with nothing built or installed.
"""

import sys
from collections.abc import Callable
from pathlib import Path

from . import car1, noise, ou, panels
from .bns import kernels as bns
from .bns import optimal, realized, transform
from .emit import cython, numpy
from .errors import SymsdeError
from .kernels.kernel import Module
from .laws import fitting
from .laws import kernels as laws

BUILT_IN: dict[str, Callable[[], Module]] = {
    "bns": bns.estimator_module,
    "bns_covariance": bns.covariance_module,
    "bns_moments": bns.moments_module,
    "bns_optimal": optimal.module,
    "bns_transform": transform.module,
    "car1": car1.module,
    "law_densities": laws.densities_module,
    "law_exponents": laws.exponents_module,
    "law_exponents_bessel": laws.bessel_exponents_module,
    "law_fitting": fitting.module,
    "law_shapes": laws.shapes_module,
    "noise": noise.module,
    "ou": ou.module,
    "panels": panels.module,
    "realized1": lambda: realized.module(1),
    "realized2": lambda: realized.module(2),
}

_MARK = "# Emitted from symbolic/"


def files() -> dict[str, str]:
    """The text of every file in `generated/`, by name."""
    texts = {"__init__.py": f'{_MARK}catalog.py. Do not edit.\n"""The prebuilt kernels."""\n'}
    for name, derive in BUILT_IN.items():
        module = derive()
        suffix, emitter = (".pyx", cython) if module.compiled else (".py", numpy)
        texts |= {name + suffix: emitter.source(module), f"{name}.pyi": cython.stub(module)}
    return texts


def drift(folder: Path) -> list[str]:
    """How `folder` differs from what would be emitted now."""
    expected, found = files(), _sources_in(folder)
    return [
        *(f"{name} is missing" for name in expected if name not in found),
        *(f"{name} is out of date" for name, v in found.items() if v != expected.get(name, v)),
        *(f"{name} is an orphan" for name in found if name not in expected),
    ]


def write(folder: Path) -> None:
    """Bring `folder` up to date. Files that were not emitted are never touched."""
    expected, found = files(), _sources_in(folder)
    if foreign := [name for name, text in found.items() if _MARK not in text[:200]]:
        raise SymsdeError(
            f"{folder} holds files that symsde did not emit ({', '.join(foreign[:5])}). "
            "Move them, or name another folder."
        )
    folder.mkdir(parents=True, exist_ok=True)
    for name in found.keys() - expected.keys():
        (folder / name).unlink()
    for name, text in expected.items():
        if found.get(name) != text:
            (folder / name).write_text(text, encoding="ascii", newline="\n")


def _sources_in(folder: Path) -> dict[str, str]:
    return {
        path.name: path.read_text(encoding="ascii", errors="replace")
        for path in sorted(folder.glob("[!.]*"))
        if path.is_file() and path.suffix not in (".so", ".pyd")
    }


if __name__ == "__main__":
    write(Path(sys.argv[1]))
