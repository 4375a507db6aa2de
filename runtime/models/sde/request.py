"""One call of `SDE.fit`, with its arguments checked, and what both ways to fit do with it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from symsde.arguments import Box
from symsde.data.observations import Observations
from symsde.data.timing import Timing
from symsde.inference.conclusion import conclude
from symsde.inference.covariance import ScoreEquations, has_many_series
from symsde.inference.estimate import Estimate
from symsde.inference.methods import solve_refined
from symsde.inference.noise.blocks import Blocks
from symsde.inference.noise.law_fit import LawOptions
from symsde.inference.panels.variation import Variation, unwrapped
from symsde.inference.solution import Solution
from symsde.kernels import Array
from symsde.likelihoods.protocol import Grouped
from symsde.symbolic.errors import ParameterError
from symsde.symbolic.language.system import System

from .laws import Increments, with_laws
from .noise import Component


class Solved(NamedTuple):
    """Where a method ended, on the likelihood `whole`."""

    solution: Solution
    whole: Grouped
    #: The likelihood within any wrappers, and its parameters in a typical series.
    inner: Any
    typical: Array
    #: That of its integrals.
    error: float


@dataclass(frozen=True)
class FitRequest:
    """`bounds` are for the equation's parameters, and then those of the laws `components`."""

    system: System
    bounds: Box
    components: Sequence[Component]
    empirical: bool
    data: Any
    timing: Timing
    copy: bool
    #: The options that repeat the fit; and the seed, with those that go to `solve`.
    call: dict[str, Any]
    solving: dict[str, Any]
    #: For a panel, the data as they have been read, and the parameters that vary in it.
    read: Observations | None = None
    variation: Variation = field(default_factory=Variation)

    @property
    def shared_fixed(self) -> dict[str, float]:
        return self.variation.shared(self.call["fixed"])

    def solved(self, inner: Grouped) -> Solved:
        """The estimate, by way of any wrappers for parameters that vary between series."""
        call = self.call
        whole = self.variation.wrapped(inner, call["fixed"], call["start"])
        whole, solution, error = solve_refined(whole, call["method"], call["start"], **self.solving)
        return Solved(solution, whole, *unwrapped(whole, solution.theta), error)

    def concluded(self, found: Solved, usual: str) -> tuple[Estimate, ScoreEquations]:
        """`usual` is what cov="auto" means for one series."""
        cov, method, whole = self.call["cov"], self.call["method"], found.whole
        if cov == "robust" and whole.scores_by_series:
            cov = "cluster"
        if cov == "cluster" and len(whole.sizes) < 2:
            raise ParameterError(
                "cov='cluster' needs several series. Give by=, or use cov='robust'."
            )
        if cov == "auto":
            cov = usual
            if whole.scores_by_series and usual == "robust":
                cov = "cluster" if self.system.levy else "model"
            cov = "cluster" if cov != "posterior" and has_many_series(whole) else cov
        estimate, equations = conclude(whole, found.solution, method, cov)
        return replace(estimate, call=self.call | {"cov": cov}), equations

    def usual_cov(self, rests_on_few_rows: bool = False) -> str:
        own = {"hybrid": "model", "bayes": "posterior"} | (
            {"joint": "model"} if rests_on_few_rows else {}
        )
        return "robust" if self.system.levy else own.get(self.call["method"], "robust")

    def check_block(self, data: Observations) -> None:
        """So that a mistake shows before the work."""
        if not (isinstance(block := self.call["block"], str) and block == "auto"):
            Blocks.of(data.clock, block)

    def with_laws(
        self, found: Estimate, equations: ScoreEquations, recover: Callable[[], Increments]
    ) -> Estimate:
        """The estimate with the parameters of any laws."""
        if not self.components:
            return found
        call, of_laws = (
            self.call,
            (name for each in self.components for name in each.names.values()),
        )
        bounds = dict(zip([*found.names, *of_laws], zip(*self.bounds, strict=True), strict=True))
        options = LawOptions(
            call["block"], call["m_function"], bounds, call["fixed"], call["start"]
        )
        return with_laws(found, equations, recover, self.components, options)
