"""Normal variables from uniform ones, by Box and Muller's map, which vectorises."""

import sympy as sp

from .kernel import MapReduce, Module


def module() -> Module:
    """The transformation of uniform draws."""
    first, second = sp.symbols("first second", nonnegative=True)
    radius, angle = sp.sqrt(-2 * sp.log(1 - first)), 2 * sp.pi * second
    kernel = MapReduce(
        name="normal_pairs",
        doc="Two independent standard normal variables from two uniform ones on [0, 1).",
        scalars=(),
        series=(first, second),
        outputs={"normals": [radius * sp.cos(angle), radius * sp.sin(angle)]},
        ranges={first: (1e-9, 0.999999), second: (0, 1)},
    )
    return Module(source="symbolic/noise.py", doc="Random variables.", kernels=[kernel])
