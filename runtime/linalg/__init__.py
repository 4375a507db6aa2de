"""Small matrices, in prebuilt loops."""
