"""What every model offers to results, saved fits and studies."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from symsde.arguments import Params, Seed
from symsde.data.observations import Observations
from symsde.inference.estimate import Estimate
from symsde.results.fitted import Fitted
from symsde.results.result import Result
from symsde.studies.design import Design
from symsde.symbolic.errors import warn
from symsde.symbolic.language.typeset import LATEX

if TYPE_CHECKING:
    from symsde.symbolic.kernels.formula import Formula


class Model:
    """Methods that start with an underscore are for the package's own use."""

    #: What a study calls the data of its replications.
    _sample = "paths"

    @property
    def param_names(self) -> list[str]:
        raise NotImplementedError

    @property
    def variables(self) -> list[str]:
        raise NotImplementedError

    def simulate(self, params: Params, n: int, dt: Any, *, seed: Seed = None) -> Any:
        raise NotImplementedError

    def _path(self, params: Params, n: int, dt: Any, seed: Seed, **options: Any) -> Any:
        """One path for a study to fit: what `simulate` gives, or the same without pandas."""
        return self.simulate(params, n, dt, seed=seed, **options)

    def _path_options(self, design: Design) -> Mapping[str, Any]:
        """A study's options for `simulate`, with any that its fits call for."""
        return design.simulate

    def _names_at(
        self, params: Params, fits: Iterable[Mapping[str, Any]] | None = None
    ) -> list[str]:
        """The parameters of a path at `params`; or of the fits to it that have these options."""
        return self.param_names

    def _defaults(self) -> dict[str, float]:
        """The parameters that `simulate` has values for."""
        return {}

    def _limit_laws(
        self, params: Mapping[str, float], n: int, dt: Any, options: Mapping[str, Any]
    ) -> Mapping[str, Callable[[Any], Any]]:
        """The limit density of each estimate that theory gives one for, under a fit's options."""
        return {}

    def _needs_filter(self) -> bool:
        """Whether its fits have hidden states, and take several rows at one time."""
        return False

    def _title(self) -> str:
        """What heads a summary."""
        return str(self)

    def _roles(self) -> dict[str, list[str]]:
        """The names of each kind, for a model that was typed."""
        return {}

    def _equations(self) -> str:
        """The model in the grammar, for typesetting."""
        return ""

    def _formula(self, name: str, *order: int) -> Formula:
        """What `derive` gives, with its named steps."""
        raise NotImplementedError

    def _spec(self) -> dict[str, Any]:
        """Plain data that `load` makes the model from. "kind" names the class."""
        raise NotImplementedError

    def _restore(self, data: Observations, estimate: Estimate) -> Fitted:
        """The model at a saved estimate."""
        raise NotImplementedError

    def _result(self, fitted: Fitted) -> Result:
        """What `fit` returns. Its warnings are raised at the user's call, those on time first."""
        if doubts := fitted.data.warnings():
            every = [*doubts, *fitted.estimate.warnings]
            fitted = replace(fitted, estimate=replace(fitted.estimate, warnings=every))
        for warning in fitted.estimate.warnings:
            warn(warning, depth=1)
        return Result(self, fitted)

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"

    def _repr_latex_(self) -> str:
        roles = (
            rf"\text{{{kind}: }} {', '.join(map(LATEX.name, names))}"
            for kind, names in self._roles().items()
        )
        lines = filter(None, [LATEX.equations(self._equations()), r" \qquad ".join(roles)])
        return "\n\n".join(f"$${line}$$" for line in lines)
