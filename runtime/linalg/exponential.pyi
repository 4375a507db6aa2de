from symsde.kernels.layout import Array, Indices

def mean_rates(jet: Array, p: int, steps: Array, places: Indices, out: Array) -> None:
    """Fill out[row, part] with the entries `places` of (exp(h M) - I)/h, for h = steps[row]."""
