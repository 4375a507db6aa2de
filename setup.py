"""The extension modules: the emitted kernels, and the runtime's own compiled parts."""

import runpy
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

toolchain = runpy.run_path("runtime/kernels/toolchain.py")
sources = {
    f"symsde.generated.{path.stem}": path for path in sorted(Path("generated").glob("*.pyx"))
}
for path in sorted(Path("runtime").rglob("*.pyx")):
    sources[".".join(["symsde", *path.with_suffix("").parts[1:]])] = path

setup(
    ext_modules=cythonize(
        [
            Extension(
                name,
                [path.as_posix()],
                include_dirs=["symbolic/emit", path.parent.as_posix()],
                depends=["symbolic/emit/kernel.h", *map(Path.as_posix, path.parent.glob("*.h"))],
            )
            for name, path in sources.items()
        ],
        build_dir="build/cython",
    ),
    cmdclass={"build_ext": toolchain["BuildKernels"]},
)
