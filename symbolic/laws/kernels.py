"""The kernels of a law. Their scalars are its parameters, and then the time t."""

from collections.abc import Iterator
from typing import Any

import sympy as sp

from ..cumulants import cumulants_from_moments
from ..kernels.bessel import log_gig_of_square
from ..kernels.complex_parts import ComplexParts
from ..kernels.kernel import MapReduce, Module, Point, Steps, map_entries
from .clocks import ORDER, t
from .families import LawFormulas, alpha, families, nu, omega, p, rho, x

_SOURCE = "symbolic/laws/kernels.py"
_RANGES = {rho: (-0.99, 0.99), alpha: (0.01, 0.99), nu: (2.1, 60), p: (-6, 6), omega: (0.01, 30)}


def shape(name: str, family: LawFormulas) -> Point:
    """What a law is at one time, apart from its functions."""
    return Point(
        name=f"{name}_shape",
        doc=f"The cumulants and constants of the {name} law.",
        scalars=[*family.parameters, t],
        outputs={
            "centre": family.centre,
            "strip": list(family.strip),
            "wide_strip": list(family.wide_strip or family.strip),
            "tail_index": family.tail_index,
            "cumulants": list(family.cumulants),
            **family.constants,
        },
        steps=family.steps,
        ranges=_RANGES,
    )


def densities(name: str, family: LawFormulas) -> Iterator[MapReduce]:
    """The log density, and then with its derivatives in the point and the parameters."""
    if (value := family.log_density) is None:
        return
    gradient, hessian = family.steps.slopes(value, [*family.points, *family.parameters])
    for suffix, doc, outputs in [
        ("", "", {}),
        ("_slopes", ", with its derivatives", {"gradient": gradient, "hessian": hessian}),
    ]:
        yield MapReduce(
            name=f"{name}_density{suffix}",
            doc=f"The log density of the {name} law{doc}.",
            scalars=[*family.parameters, t],
            series=family.points,
            outputs={"value": value, **outputs},
            steps=family.steps,
            ranges=_RANGES | ({x: (1e-3, 10)} if "mean" in family.constants else {}),
        )


def exponents(name: str, family: LawFormulas) -> Iterator[MapReduce]:
    """The exponent at a complex s, and then the derivatives of exponent + s centre."""
    if (value := family.exponent) is None:
        return
    whole = value + family.tilts[0] * family.centre
    gradient, hessian = family.steps.slopes(whole, family.parameters)
    inputs = {s: sp.symbols(f"{s}_re {s}_im", real=True) for s in family.tilts}
    parts = ComplexParts(family.steps, inputs)

    def kernel(suffix: str, doc: str, **outputs: Any) -> MapReduce:
        return MapReduce(
            name=f"{name}_exponent{suffix}",
            doc=f"{doc} of the {name} law, as real and imaginary parts.",
            scalars=[*family.parameters, t],
            series=[part for pair in inputs.values() for part in pair],
            outputs={k: map_entries(lambda e: list(parts(e)), v) for k, v in outputs.items()},
            steps=family.steps,
            ranges=_RANGES | {im: (0.01, 10) for _, im in inputs.values()},
        )

    yield kernel("", "The exponent", value=value)
    if family.parameters:
        yield kernel("_slopes", "The exponent's derivatives", gradient=gradient, hessian=hessian)


def shapes_module() -> Module:
    """The cumulants and constants of the built-in laws."""
    steps, moments = Steps(), sp.symbols(f"m1:{ORDER + 1}")
    conversion = Point(
        name="cumulants",
        doc="Cumulants from moments.",
        scalars=moments,
        outputs={"cumulants": cumulants_from_moments(moments, steps)},
        steps=steps,
    )
    kernels = [conversion, *(shape(name, family) for name, family in families().items())]
    return Module(source=_SOURCE, doc="Cumulants and constants of laws.", kernels=kernels)


def densities_module() -> Module:
    """The densities that have a closed form."""
    kernels = [k for name, family in families().items() for k in densities(name, family)]
    return Module(source=_SOURCE, doc="Log densities of laws.", kernels=kernels)


def exponents_module() -> Module:
    """The exponents that are elementary."""
    return Module(source=_SOURCE, doc="Exponents of laws.", kernels=_exponents(bessel=False))


def bessel_exponents_module() -> Module:
    """The exponents that need SciPy's Bessel functions of a complex argument."""
    doc = "Exponents of laws that are not closed under convolution."
    return Module(source=_SOURCE, doc=doc, kernels=_exponents(bessel=True), compiled=False)


def _exponents(bessel: bool) -> list[MapReduce]:
    return [
        kernel
        for name, family in families().items()
        if sp.Tuple(family.exponent).has(log_gig_of_square) == bessel
        for kernel in exponents(name, family)
    ]
