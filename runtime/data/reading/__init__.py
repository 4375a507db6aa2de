"""From a file, as its publisher wrote it, to numeric columns in order of time."""

from .contents import Contents, load, read
from .options import Options

__all__ = ["Contents", "Options", "load", "read"]
