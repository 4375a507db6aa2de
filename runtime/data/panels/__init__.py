"""Many series in one table, end to end: each in order of time, and all in order of their labels."""

from .containers import is_panel
from .reading import read_panel
from .table import PanelClock, PanelTable, member, of_series

__all__ = ["PanelClock", "PanelTable", "is_panel", "member", "of_series", "read_panel"]
