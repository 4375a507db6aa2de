"""One call of `SDE.fit`, with its arguments checked, and what both ways to fit do with it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from symsde.arguments import Box
from symsde.data.observations import Observations
from symsde.data.timing import Timing
from symsde.inference.covariance import ScoreEquations
from symsde.inference.estimate import Estimate
from symsde.inference.noise.blocks import Blocks
from symsde.inference.noise.law_fit import LawOptions
from symsde.symbolic.language.system import System

from .laws import Increments, with_laws
from .noise import Component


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
