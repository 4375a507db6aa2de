"""What the form of an equation says about its likelihood. No SymPy is loaded."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Structure:
    """Parameters are given by position. `analysis` finds this, and a module's facts store it."""

    in_drift: list[int]
    in_scale: list[int]
    #: Those that cancel out, or have no slope for another reason.
    without_slope: list[int]
    #: Those inside sign(), and those inside sin, cos or tan.
    in_sign: list[int]
    periodic: list[int]
    #: Those that cannot make a second local maximum.
    unimodal: list[int]
    #: The drift is linear in each of these, and jointly so in any that are not coupled.
    linear: list[int]
    #: For each parameter, those in the drift's derivative in it.
    coupled: list[list[int]]
    #: For each parameter, those in the exponents that it multiplies, as g is for b in b*X^g.
    exponents: list[list[int]]
    #: Ways (powers, shifts) to multiply the scale by k: each p goes to p k^power + shift log k.
    factors: list[tuple[list[float], list[float]]]
    #: Sets whose signs can change together. The first of each is in no other set.
    sign_symmetries: list[list[int]]
    #: For each variable, the parameters that set how fast it reverts.
    reverting: list[list[int]]
    #: Whether exact moments exist, and whether Brownian noise makes the steps exactly normal.
    polynomial: bool
    normal: bool


@dataclass(frozen=True)
class MomentSystem:
    """The matrix M of `transitions/moments.py`. Places count along flattened matrices."""

    size: int
    #: The places of the entries of M and of its derivatives, in the order that `flow` gives them.
    entries: list[int]
    #: The place of each beta within exp(h M).
    beta: list[int]
    #: The series that the polynomials are in.
    inputs: list[str]
