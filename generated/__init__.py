# Emitted from symbolic/catalog.py. Do not edit.
"""The prebuilt kernels."""
