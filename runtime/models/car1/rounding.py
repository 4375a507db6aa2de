"""How finely a series was recorded."""

import numpy as np

from symsde.kernels import Array

_SAMPLE = 200


def relative_error(y: Array, values: Array) -> Array:
    """How far rounding may have moved each of `values`, which are positive and come from `y`.

    `y` may have been cut to a number of decimals, to a number of digits, or to single precision.
    """
    sample = y[:: len(y) // _SAMPLE + 1]
    sample = np.append(sample[sample > 0], values)
    texts = [np.format_float_scientific(value, trim="-").split("e") for value in sample]
    digits = np.array([len(mantissa.replace(".", "")) for mantissa, _ in texts])
    powers = np.array([int(power) for _, power in texts])
    by_digits = 10.0 ** (powers[-len(values) :] + 1 - digits.max())
    by_decimals = 10.0 ** (powers + 1 - digits).min()
    with np.errstate(over="ignore"):
        single = (sample.astype(np.float32) == sample).all()
    binary = 2.0**-24 if single else 2.0**-52
    return np.asarray(np.maximum(np.maximum(by_digits, by_decimals) / (2 * values), binary))
