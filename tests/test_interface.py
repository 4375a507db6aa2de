"""A program written against a release keeps working: names may be added, and none may change."""

import json
from pathlib import Path

import interface
import pytest

RELEASES = {
    path.stem: json.loads(path.read_text())
    for path in sorted((Path(__file__).parent / "fixtures" / "releases").glob("*.json"))
}
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def breaks(old, new, where=""):
    """How `new` fails a program that was written against `old`."""
    if isinstance(old, dict):
        present = new if isinstance(new, dict) else {}
        for name, part in old.items():
            if name in present:
                yield from breaks(part, present[name], f"{where}/{name}")
            else:
                yield f"{where}/{name} is gone"
    elif isinstance(old, list):
        yield from broken_calls(old, new or [], where)
    elif old is not None and old != new:
        yield f"{where} was {old!r}, and is {new!r}"


def broken_calls(old, new, where):
    for place, row in enumerate(old):
        if row not in (new[place : place + 1] if row[1] in POSITIONAL else new):
            yield f"{where}: {row[0]} has changed"
    for name, kind, default in (row for row in new if row not in old):
        if default is None and not kind.startswith("VAR"):
            yield f"{where}: {name} is required"


@pytest.fixture(scope="module")
def today():
    return interface.describe()


@pytest.mark.parametrize("release", RELEASES)
def test_a_released_interface_still_holds(today, release):
    assert list(breaks(RELEASES[release]["interface"], today)) == []


@pytest.mark.parametrize("release", RELEASES)
def test_a_seed_gives_the_paths_that_it_gave(release):
    found = interface.seeded_paths()
    for name, row in RELEASES[release]["paths"].items():
        assert found[name] == pytest.approx(row, rel=1e-10), name


@pytest.mark.parametrize(
    ("changed", "count"),
    [
        (lambda data, dt=None, *, seed=0, new=1: 0, 0),
        (lambda data, dt=None, new=1, *, seed=0: 0, 0),
        (lambda data, new=1, dt=None, *, seed=0: 0, 1),
        (lambda data, dt=None, *, seed=1: 0, 1),
        (lambda data, dt=None, *, seed=0, new: 0, 1),
        (lambda data, *, dt=None, seed=0: 0, 1),
        (lambda data, dt=None: 0, 1),
    ],
)
def test_additions_pass_and_changes_do_not(changed, count):
    old = {"fit": interface.signature(lambda data, dt=None, *, seed=0: 0)}
    assert len(list(breaks(old, {"fit": interface.signature(changed)}))) == count
    assert list(breaks(old, {})) == ["/fit is gone"]
