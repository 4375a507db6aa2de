import io

import pytest

import symsde


@pytest.fixture
def read():
    """`symsde.read` on the content of a file."""

    def run(content, **options):
        data = content.encode() if isinstance(content, str) else content
        return symsde.read(io.BytesIO(data), **options)

    return run
