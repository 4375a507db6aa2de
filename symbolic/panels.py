"""A parameter that differs between the series of a panel, by a normal law.

With z standard normal, a series has the value

    centre + sd z,    or in logarithms    centre exp(sd z).

Written so, sd = 0 is an ordinary point, at which every series has the centre.
"""

import sympy as sp

from .kernels.kernel import MapReduce, Module, Steps


def module() -> Module:
    """The value, with its derivatives in the centre, the SD and z."""
    centre, sd, z = variables = sp.symbols("centre sd z")
    kernels = []
    for name, value in (("plain", centre + sd * z), ("in_logs", centre * sp.exp(sd * z))):
        gradient, hessian = (steps := Steps()).slopes(value, variables)
        kernel = MapReduce(
            name=name,
            doc="A series' value of a parameter.",
            scalars=(),
            series=variables,
            outputs={"value": value, "gradient": gradient, "hessian": hessian},
            steps=steps,
        )
        kernels.append(kernel)
    return Module(source="symbolic/panels.py", doc="Random effects.", kernels=kernels)
