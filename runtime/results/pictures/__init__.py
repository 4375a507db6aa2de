"""Figures. Only these modules import Matplotlib."""
