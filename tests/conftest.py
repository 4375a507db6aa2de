import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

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
