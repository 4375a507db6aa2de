"""Run Python, or the command line, in a fresh process."""

import os
import subprocess
import sys


def start(code, **environment):
    return subprocess.Popen(
        [sys.executable, "-c", code],
        env=os.environ | {name: str(value) for name, value in environment.items()},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def finish(process):
    """The standard output of a process that must succeed."""
    out, err = process.communicate(timeout=300)
    assert process.returncode == 0, err
    return out.strip()


def run(code, **environment):
    return finish(start(code, **environment))


#: Prints which slow imports have happened. pyarrow imports the root of Cython itself.
HEAVY_IMPORTS = """
import sys
heavy = {"sympy", "Cython.Compiler.Main", "setuptools", "matplotlib", "dask"}
print(sorted(heavy & sys.modules.keys()))
"""
