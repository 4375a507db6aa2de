"""The rules of the layout that import-linter cannot hold."""

import ast
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCES = [
    path
    for folder in ("runtime", "symbolic")
    for path in (ROOT / folder).rglob("*")
    if path.suffix in (".py", ".pyx")
]
MOST_FILES = 12


def test_no_two_classes_share_a_name():
    trees = [ast.parse(path.read_text("utf-8")) for path in SOURCES if path.suffix == ".py"]
    classes = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    counts = Counter(node.name.lstrip("_") for node in classes)
    assert counts["Likelihood"] == 1
    assert [name for name, count in counts.items() if count > 1] == []


def test_a_folder_fits_in_the_head():
    counts = Counter(path.parent for path in SOURCES if path.name != "__init__.py")
    assert counts.most_common(1)[0][1] <= MOST_FILES, counts.most_common(3)


def test_the_tests_mirror_the_source():
    folders = {
        path.parent.relative_to(ROOT / "tests") for path in (ROOT / "tests").glob("*/**/test_*.py")
    }
    assert Path("runtime/optimize") in folders
    assert [folder for folder in folders if not (ROOT / folder).is_dir()] == []
