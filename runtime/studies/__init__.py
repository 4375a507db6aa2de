"""Monte Carlo studies: simulate and fit many times, on any executor."""

from .outcome import Study
from .running import study

__all__ = ["Study", "study"]
