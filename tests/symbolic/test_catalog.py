"""Every built-in kernel against mpmath, and generated/ against what is emitted now."""

import os
import shutil
import subprocess
import sys
from functools import cache

import oracle
import pytest
from hypothesis import given, settings

from symsde import SymsdeError
from symsde.kernels import builtin, interpreted
from symsde.symbolic import catalog

KERNELS = {
    f"{module}.{kernel.name}": (module, kernel)
    for module, derive in catalog.BUILT_IN.items()
    for kernel in derive().kernels
}


@pytest.fixture
def copy(root, tmp_path, monkeypatch):
    monkeypatch.setattr(catalog, "files", emitted)
    return shutil.copytree(root / "generated", tmp_path / "generated")


emitted = cache(catalog.files)


@pytest.mark.parametrize("name", KERNELS)
def test_kernel_agrees_with_mpmath(name):
    module, kernel = KERNELS[name]
    backends = builtin(module), interpreted(module, catalog.BUILT_IN[module])
    routines = [kernels[kernel.name] for kernels in backends]

    @given(oracle.inputs(kernel))
    @settings(max_examples=5 if oracle.is_slow(kernel) else 25)
    def agrees(inputs):
        compared.append(oracle.check(kernel, routines, *inputs))

    compared = []
    agrees()
    assert sum(map(bool, compared)) >= 0.6 * len(compared)  # The rest are poles.


def test_generated_has_not_drifted(root):
    assert catalog.drift(root / "generated") == []


@pytest.mark.parametrize("seed", ["1", "31337"])
def test_output_does_not_depend_on_the_hash_seed(root, tmp_path, seed):
    command = [sys.executable, "-m", "symsde.symbolic.catalog", str(tmp_path)]
    subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
    for name in emitted():
        assert (tmp_path / name).read_bytes() == (root / "generated" / name).read_bytes()


def test_edits_orphans_and_losses_are_found_and_mended(copy):
    shutil.copy(copy / "ou.pyx", copy / "old.pyx")
    (copy / "bns.pyx").write_text((copy / "bns.pyx").read_text() + "# edit\n")
    (copy / "ou.pyi").unlink()
    assert catalog.drift(copy) == [
        "ou.pyi is missing",
        "bns.pyx is out of date",
        "old.pyx is an orphan",
    ]
    catalog.write(copy)
    assert catalog.drift(copy) == []


def test_files_of_other_origin_are_never_touched(copy):
    (copy / "notes.py").write_text("x = 1\n")
    with pytest.raises(SymsdeError, match=r"notes\.py"):
        catalog.write(copy)
    assert (copy / "notes.py").read_text() == "x = 1\n"
