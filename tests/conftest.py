import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from symsde.cli.app import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

os.environ["MPLBACKEND"] = "agg"
ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    os.environ["SYMSDE_CACHE_DIR"] = str(tmp_path_factory.mktemp("cache"))
    os.environ.pop("SYMSDE_BACKEND", None)


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared_data():
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the reference data, which may not be redistributed, is not in ../shared/data")
    return folder


@pytest.fixture
def numpy_backend(monkeypatch):
    """For tests of many equations, which need not each be compiled."""
    monkeypatch.setenv("SYMSDE_BACKEND", "numpy")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


@pytest.fixture
def symsde(monkeypatch, capsys):
    """The command line: gives the exit status, standard output and standard error."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["symsde", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run
