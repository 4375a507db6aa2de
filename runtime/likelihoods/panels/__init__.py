"""Wrappers that let some parameters differ between the series of any `Grouped` likelihood."""
