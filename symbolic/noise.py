"""Normal variables by Box and Muller's map, and exponential ones by inversion. Both vectorise."""

import sympy as sp

from .kernels.kernel import MapReduce, Module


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
    mean = sp.Symbol("mean", positive=True)
    exponential = MapReduce(
        name="exponential",
        doc="An exponential variable from a uniform one on [0, 1).",
        scalars=(mean,),
        series=(first,),
        outputs={"value": -mean * sp.log(1 - first)},
        ranges=kernel.ranges,
    )
    return Module(
        source="symbolic/noise.py", doc="Random variables.", kernels=[kernel, exponential]
    )
