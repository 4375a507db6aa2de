"""The filters for states that are not linear: on a grid, extended, and by particles."""
