"""From a kernel to source code: `plan` orders the work, `cython` and `numpy` print it."""
