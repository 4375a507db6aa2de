"""From a file, as its publisher wrote it, to numeric columns in order of time."""

from .cells.options import Options
from .contents import Contents, load, read

__all__ = ["Contents", "Options", "load", "read"]
