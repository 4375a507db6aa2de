"""What the runtime must know of a system with hidden states. No SymPy is loaded."""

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
class StateRoles:
    """States and parameters are given by position."""

    #: The states that make up the stationary law, those that start in it, and those that start
    #: diffuse.
    settled: list[int]
    stationary: list[int]
    diffuse: list[int]
    #: The parameters that stand in a denominator.
    divisors: list[int]
    #: Those that multiply a noise or an SD. Some enter only as their square, or under a root.
    scales: list[int]
    squared: list[int]
    variances: list[int]
    periodic: list[int]
    sign_symmetries: list[list[int]]


@dataclass(frozen=True)
class LinearForm(StateRoles):
    """For a system that is linear in its states."""

    #: Those of the kernels "first", "motion" and "reading".
    places: dict[str, Places]
    #: For inputs that are held or "linear", how the drift and the scale run within a step:
    #: "constant", "ramp" (only c changes, in a straight line) or "curved".
    courses: dict[str, str]
    #: The states that no values of the parameters would let the data tell.
    unobservable: list[int]
    #: The parameters of the drift matrix and of the loadings z, and those among them that no
    #: diagonal entry has.
    structural: list[int]
    couplings: list[int]
    #: Those that move only the means, and those linearly.
    levels: list[int]


@dataclass(frozen=True)
class NonlinearForm(StateRoles):
    """For any system. How its states start is as the extended filter has it."""

    #: The diffuse states whose drift is not linear, but has a known point of rest; and those that
    #: must be given a start.
    resting: list[int]
    startless: list[int]
    #: The hidden states that move no column's mean, but set a variance; and those among them that
    #: the extended filter does not see at all.
    volatilities: list[int]
    blind: list[int]
    #: The hidden states on which no column depends in any way.
    unobservable: list[int]
    #: Why the grid filter does not apply, as "several", "noiseless" or "exact"; or empty.
    obstacle: str
    #: Whether the hidden states' equations hold a state that is seen.
    has_feedback: bool
    #: Whether each state has a normal transition of its own, as an OU process has.
    is_decoupled: bool
    #: The states whose drift is not linear, or depends on one that is not.
    bent: list[int]
    #: The states that multiply their own drift or stand under a root, and so stay positive.
    positive: list[int]
