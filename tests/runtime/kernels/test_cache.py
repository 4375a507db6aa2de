"""Compiling on demand, under the conditions that real machines have."""

import os
import signal
import sysconfig
import time

import processes
import pytest

from symsde import SDE, ParameterError
from symsde.kernels import compiler, loading

USE = """
import warnings, symsde
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    value = symsde.SDE("dX = s dW").loglike({"s": 2}, [0, 1, 3], 1)
    if MORE:
        symsde.SDE("dX = s*X dW").loglike({"s": 2}, [1, 2, 3], 1)
print(round(value, 10), *(w.category.__name__ for w in caught))
"""
ONCE, TWICE = USE.replace("MORE", "False"), USE.replace("MORE", "True")
VALUE = "-3.8491714275"


def counting_compiler(folder, before=""):
    """A compiler that adds a line to folder/runs for each file that it compiles."""
    script = folder / "cc"
    real = sysconfig.get_config_var("CC")
    script.write_text(
        f'#!/bin/sh\ncase " $* " in *" -c "*) echo >> "{folder}/runs"; {before} ;; esac\n'
        f'exec {real} "$@"\n'
    )
    script.chmod(0o755)
    return script


def binaries(folder):
    return list(folder.glob(f"*/*{compiler.SUFFIX}"))


def test_eight_processes_share_one_build_and_later_ones_load_nothing_heavy(tmp_path):
    environment = {"SYMSDE_CACHE_DIR": tmp_path / "cache", "CC": counting_compiler(tmp_path)}
    running = [processes.start(ONCE, **environment) for _ in range(8)]
    assert [processes.finish(process) for process in running] == [VALUE] * 8
    assert (tmp_path / "runs").read_text() == "\n"
    fit = "symsde.SDE('dY = v dW').fit([0, 1, 3, 2, 5], 1).summary()"
    assert processes.run(ONCE + fit + processes.HEAVY_IMPORTS, **environment) == f"{VALUE}\n[]"


def test_a_killed_build_and_damaged_entries_are_rebuilt(tmp_path):
    cache = tmp_path / "cache"
    process = processes.start(
        ONCE, SYMSDE_CACHE_DIR=cache, CC=counting_compiler(tmp_path, "sleep 300")
    )
    while not (tmp_path / "runs").exists():
        assert process.poll() is None
        time.sleep(0.05)
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    for damage in (lambda content: content[: len(content) // 2], lambda content: b"", None):
        assert processes.run(ONCE, SYMSDE_CACHE_DIR=cache) == VALUE
        (binary,) = binaries(cache)
        assert list(binary.parent.iterdir()) == [binary]
        if damage:
            binary.write_bytes(damage(binary.read_bytes()))


def test_a_home_that_cannot_be_written(tmp_path):
    (tmp_path / "file").touch()  # Unlike permissions, this also stops root.
    (tmp_path / "temp").mkdir()
    home = {"HOME": tmp_path / "file", "XDG_CACHE_HOME": "", "SYMSDE_CACHE_DIR": ""}
    assert processes.run(ONCE, TMPDIR=tmp_path / "temp", **home) == VALUE
    assert list((tmp_path / "temp").iterdir()) == []


def test_each_cpu_level_has_its_own_entry(tmp_path):
    if compiler.cpu_level() == "baseline":
        pytest.skip("this CPU has only one level")
    older = "from symsde.kernels import compiler\ncompiler.cpu_level = lambda: 'baseline'\n"
    for code in (ONCE, older + ONCE):
        assert processes.run(code, SYMSDE_CACHE_DIR=tmp_path) == VALUE
    assert len(binaries(tmp_path)) == 2


@pytest.mark.parametrize("broken", ["no-such-compiler", "false"])
def test_without_a_working_compiler_numpy_runs_after_one_warning(tmp_path, broken):
    assert processes.run(TWICE, SYMSDE_CACHE_DIR=tmp_path, CC=broken) == f"{VALUE} BackendWarning"


def test_the_numpy_backend_is_silent_and_cached(tmp_path):
    environment = {"SYMSDE_CACHE_DIR": tmp_path, "SYMSDE_BACKEND": "numpy"}
    assert processes.run(ONCE, **environment) == VALUE
    assert processes.run(ONCE + processes.HEAVY_IMPORTS, **environment) == f"{VALUE}\n[]"
    assert binaries(tmp_path) == []


def test_an_unknown_backend(monkeypatch):
    monkeypatch.setenv("SYMSDE_BACKEND", "numba")
    with pytest.raises(ParameterError, match="'cython' or 'numpy'"):
        loading.backend()


def test_a_full_five_dimensional_model_compiles_and_fits():
    rows = range(1, 6)
    model = SDE(
        ";".join(
            f"dX{i} = (b{i} + {'+'.join(f'a{i}{j}*X{j}' for j in rows)}) dt + "
            + "+".join(f"c{i}{j}*sqrt(1 + X{j}^2/4) dW{j}" for j in range(1, i + 1))
            for i in rows
        )
    )
    truth = {
        name: {"a": -1, "c": 0.5}[name[0]] if name[1:] == name[1] * 2 else 0.1
        for name in model.param_names
    }
    fit = model.fit(model.simulate(truth, 10_000, 0.01, seed=0, x0=0))
    assert fit.converged
    assert fit.wald_test(truth).pvalue > 0.001
