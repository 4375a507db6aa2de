"""Typed equations fitted to many series."""
