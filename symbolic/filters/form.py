"""What the runtime must know of a system that is linear in its states. No SymPy is loaded."""

from dataclasses import dataclass

#: For each value of a kernel: the position of its entry, and the parameter that it is the
#: derivative in, or -1.
Places = list[tuple[int, int]]
#: The parts of the model, in the order of their entries. See `linear`.
PARTS = ("A", "V", "c", "rise", "z", "o", "R", "mean", "cov")


def offsets(states: int, columns: int) -> dict[str, int]:
    """The position of each part's first entry, and of the "end"."""
    d, m = states, columns
    sizes = d * d, d * d, d, d, m * d, m, m, d, d * d
    return {name: sum(sizes[:k]) for k, name in enumerate((*PARTS, "end"))}


@dataclass(frozen=True)
class LinearForm:
    """States and parameters are given by position."""

    #: Those of the kernels "first", "motion" and "reading".
    places: dict[str, Places]
    #: For inputs that are held or "linear", how the drift and the scale run within a step:
    #: "constant", "ramp" (only c changes, in a straight line) or "curved".
    courses: dict[str, str]
    #: The states that make up the stationary law, those that start in it, and those that start
    #: diffuse.
    settled: list[int]
    stationary: list[int]
    diffuse: list[int]
    #: The states that no values of the parameters would let the data tell.
    unobservable: list[int]
    #: The parameters of the drift matrix and of the loadings z; those among them that no diagonal
    #: entry has; and those that stand in a denominator.
    structural: list[int]
    couplings: list[int]
    divisors: list[int]
    #: Those that move only the means, and those linearly.
    levels: list[int]
    #: Those that multiply a noise or an SD. Some enter only as their square, or under a root.
    scales: list[int]
    squared: list[int]
    variances: list[int]
    periodic: list[int]
    sign_symmetries: list[list[int]]
